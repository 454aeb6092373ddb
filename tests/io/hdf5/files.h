/* Writing plain HDF5 and NWB files with the HDF5 library, and listing them. */
#pragma once
#include "support.h"
#include <gammaweb/io/files/formats.h>
#include <hdf5.h>
#include <unistd.h>

static hid_t file;
static gw_catalogue found;

static const gw_holding *before_listing;

static inline void close_listing(void)
{
  if (before_listing) gw_release(cx, before_listing);
  before_listing = NULL;
}

static inline int end(void **state)
{
  close_listing();
  return test_end(state);
}
#define FILE_CASE(name) cmocka_unit_test_setup_teardown(name, test_begin, end)

static inline void begin(void)
{
  close_listing();
  file = H5Fcreate(scratch("x"), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
  EXPECT(file >= 0);
}

/* Lists the file; the HDF5 library must print nothing meanwhile. */
static inline gw_status list(const char *path)
{
  size_t printed;
  const int old = dup(2);
  FILE *trap = fopen(scratch("stderr"), "w");
  EXPECT(trap && old >= 0);
  before_listing = gw_mark(cx);
  dup2(fileno(trap), 2);
  const gw_status status = gw_list_file(cx, path, NULL, &found);
  dup2(old, 2), close(old), fclose(trap);
  read_bytes(scratch("stderr"), &printed);
  EXPECT(printed == 0);
  return status;
}

static inline gw_status finish(void)
{
  EXPECT(H5Fclose(file) >= 0);
  return list(scratch("x"));
}

static inline const gw_item *item(const char *name)
{
  for (size_t k = 0; k < found.n; k++)
    if (strcmp(found.items[k].name, name) == 0) return &found.items[k];
  give_up(__FILE__, __LINE__, "no item %s", name);
}

static inline const char *fault(const char *name)
{
  EXPECT(item(name)->kind == GW_ITEM_OTHER);
  return item(name)->reason;
}

static inline double *fetch(const char *name, size_t row, size_t rows, size_t column, size_t columns)
{
  const gw_block block = {{row, column, 0}, {rows, columns, 1}};
  double *out = zeros(rows * columns, sizeof *out);
  if (item(name)->kind == GW_ITEM_OTHER) give_up(__FILE__, __LINE__, "%s", item(name)->reason);
  OK(item(name)->read(cx, item(name), &block, out));
  return out;
}

/* A dataset that replaces any of that name; a vector if it has no columns. */
static inline hid_t create(const char *path, hid_t type, size_t rows, size_t columns, hid_t creation)
{
  const hsize_t shape[] = {rows, columns};
  const hid_t space = H5Screate_simple(columns ? 2 : 1, shape, NULL), links = H5Pcreate(H5P_LINK_CREATE);
  H5Pset_create_intermediate_group(links, 1);
  H5E_BEGIN_TRY { H5Ldelete(file, path, H5P_DEFAULT); } H5E_END_TRY;
  const hid_t id = H5Dcreate2(file, path, type, space, links, creation, H5P_DEFAULT);
  EXPECT(id >= 0);
  H5Sclose(space), H5Pclose(links);
  return id;
}

static inline void put(const char *path, hid_t type, size_t rows, size_t columns, const double *x)
{
  const hid_t id = create(path, type, rows, columns, H5P_DEFAULT);
  EXPECT(H5Dwrite(id, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, x) >= 0);
  H5Dclose(id);
}
#define PUT(path, ...) \
  put(path, H5T_IEEE_F64LE, COUNT(((double[]){__VA_ARGS__})), 0, (double[]){__VA_ARGS__})

static inline void attach(const char *path, const char *name, hid_t type, hsize_t n, const void *values)
{
  const hid_t space = H5Screate_simple(1, &n, NULL), object = H5Oopen(file, path, H5P_DEFAULT);
  if (H5Aexists(object, name) > 0) H5Adelete(object, name);
  const hid_t id = H5Acreate2(object, name, type, space, H5P_DEFAULT, H5P_DEFAULT);
  EXPECT(H5Awrite(id, type, values) >= 0);
  H5Aclose(id), H5Sclose(space), H5Oclose(object);
}

static inline void number(const char *path, const char *name, double x)
{
  attach(path, name, H5T_NATIVE_DOUBLE, 1, &x);
}

/* An attribute of strings or, without a name, a dataset of them. */
static inline void words(const char *path, const char *name, size_t n, const char **texts)
{
  const hid_t type = H5Tcopy(H5T_C_S1);
  H5Tset_size(type, H5T_VARIABLE);
  if (name) attach(path, name, type, n, texts);
  else {
    const hid_t id = create(path, type, n, 0, H5P_DEFAULT);
    EXPECT(H5Dwrite(id, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, texts) >= 0);
    H5Dclose(id);
  }
  H5Tclose(type);
}
#define WORDS(path, name, ...) \
  words(path, name, COUNT(((const char *[]){__VA_ARGS__})), (const char *[]){__VA_ARGS__})

static const double six[] = {1, 2, 3, 4, 5, 6};

static inline void begin_session(void)
{
  hobj_ref_t table;
  begin();
  WORDS("/", "nwb_version", "2.6.0");
  PUT("sites/id", 10, 11, 12);
  put("lfp/data", H5T_STD_I16LE, 3, 2, six);
  WORDS("lfp", "neurodata_type", "ElectricalSeries"), WORDS("lfp/data", "unit", "volts");
  number("lfp/data", "conversion", 0.5), number("lfp/data", "offset", 100);
  PUT("lfp/channel_conversion", 1, 4), PUT("lfp/electrodes", 2, 0);
  H5Rcreate(&table, file, "sites", H5R_OBJECT, -1);
  attach("lfp/electrodes", "table", H5T_STD_REF_OBJ, 1, &table);
  PUT("lfp/starting_time", 7), number("lfp/starting_time", "rate", 1000);
  PUT("units/id", 5, 6, 9), PUT("units/spike_times", 1, 2, 0.5, 1.5, 2.5);
  PUT("units/spike_times_index", 2, 2, 5), PUT("units/obs_intervals_index", 1, 1, 3);
  put("units/obs_intervals", H5T_IEEE_F64LE, 3, 2, six);
  WORDS("units", "neurodata_type", "Units"), WORDS("units", "colnames", "spike_times", "obs_intervals");
  PUT("trials/id", 0, 1), PUT("trials/start_time", 7, 8), PUT("trials/stop_time", 7.5, 8.5);
  WORDS("trials/side", NULL, "left", "right"), WORDS("trials", "neurodata_type", "TimeIntervals");
  WORDS("trials", "colnames", "start_time", "stop_time", "side");
}
