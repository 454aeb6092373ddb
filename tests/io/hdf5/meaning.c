/* What an HDF5 or NWB file says beside its samples must reach the reader: links, a third axis, scales, units. */
#include "io/hdf5/files.h"
#include <errno.h>
#include <gammaweb/io/recordings/recording.h>
#include <gammaweb/io/results/archive.h>

/* The HDF5 library calls this in place of the system's, so a test can be on a disk that refuses locks. */
static int lock_error;
int flock(int descriptor, int operation);
int flock(int descriptor, int operation)
{
  (void)descriptor, (void)operation;
  errno = lock_error;
  return lock_error ? -1 : 0;
}

static gw_recording got;
static gw_status load(const char *name, gw_request s)
{
  return gw_read_recording(cx, gw_format(cx, "%s:%s", scratch("x"), name), &s, NULL, &got);
}

static gw_request channel(const char *text)
{
  gw_request s = gw_select_all();
  s.channel = text;
  return s;
}

static void soft(const char *to, const char *name)
{
  const hid_t links = H5Pcreate(H5P_LINK_CREATE);
  H5Pset_create_intermediate_group(links, 1);
  EXPECT(H5Lcreate_soft(to, file, name, links, H5P_DEFAULT) >= 0);
  H5Pclose(links);
}

TEST(links_to_groups_are_followed_and_make_no_name_ambiguous)
{
  begin_session();
  soft("/lfp", "processing/LFP/lfp"), soft("/processing", "again"), soft("/nothing", "dangling");
  soft("/b", "a/to_b"), soft("/a", "b/to_a"), soft("/lfp", "b/lfp");
  put("twin/samples", H5T_STD_I16LE, 3, 2, six), WORDS("twin", "neurodata_type", "TimeSeries");
  PUT("clock", 2000, 2001, 2002), WORDS("clock", "unit", "ms");
  soft("samples", "twin/data"), soft("/clock", "twin/timestamps");
  OK(finish());
  const char *names[] = {"lfp", "processing/LFP/lfp", "again/LFP/lfp", "a/to_b/lfp", "to_b/lfp"};
  for (size_t k = 0; k < COUNT(names); k++) {
    OK(load(names[k], channel("@2")));
    EXPECT(got.signal.data[2] == 112 && got.signal.start == 7);
  }
  OK(load("twin", channel("@1")));
  EXPECT(got.signal.data[1] == 3 && got.signal.rate == 1000 && got.signal.start == 2);
  REFUSED(load("", channel("@1")), "the file has lfp, twin");
  REFUSED(load("dangling", channel("@1")), "leads nowhere");
  EXPECT(found.n < 20);
}

TEST(a_linked_dataset_has_the_rate_of_its_own_group)
{
  begin();
  PUT("thinned/x", 1, 3, 2), number("thinned", "fs", 1000), number("/", "fs", 30000);
  soft("thinned/x", "alias"), soft("/thinned", "folder");
  H5Lcreate_hard(file, "thinned", file, "twice", H5P_DEFAULT, H5P_DEFAULT);
  OK(finish());
  EXPECT(item("alias")->rate == 1000 && item("folder/x")->rate == 1000 && item("twice/x")->rate == 1000);
  OK(load("x", gw_select_all()));
  OK(load("", gw_select_all()));
}

static void put_cube(const char *path)
{
  const double x[] = {1, 10, 2, 20, 3, 30, 4, 40, 5, 50, 6, 60};
  const hid_t space = H5Screate_simple(3, (hsize_t[]){3, 2, 2}, NULL);
  H5Ldelete(file, path, H5P_DEFAULT);
  const hid_t id = H5Dcreate2(file, path, H5T_IEEE_F64LE, space, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
  EXPECT(H5Dwrite(id, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, x) >= 0);
  H5Dclose(id), H5Sclose(space);
}

TEST(a_third_axis_is_sliced_only_when_asked)
{
  gw_request s = channel("@1");
  begin_session();
  put_cube("lfp/data");
  OK(finish());
  REFUSED(load("lfp", s), "2 slices along axis 3");
  s.slice = "2";
  OK(load("lfp", s));
  EXPECT(got.signal.data[1] == 30 && !*got.warnings);
  begin_session();
  put_cube("lfp/data"), WORDS("lfp", "neurodata_type", "DecompositionSeries");
  WORDS("lfp/metric", NULL, "power"), WORDS("lfp/bands/band_name", NULL, "theta", "gamma");
  OK(finish());
  s.slice = "gamma";
  OK(load("lfp", s));
  EXPECT(got.signal.data[2] == 50);
  HAS(got.warnings, "power of frequency bands, not a field");
  s.axes = "sample,slice,channel";
  s.slice = "2";
  OK(load("lfp", s));
  EXPECT(got.signal.data[1] == 4 * 4);
}

TEST(a_transposed_series_is_named_and_read)
{
  gw_request s = channel("@2");
  for (int witness = 0; witness < 2; witness++) {
    begin_session();
    put("lfp/data", H5T_STD_I16LE, 2, 3, six);
    if (witness) PUT("lfp/timestamps", 0, 0.001, 0.002), H5Ldelete(file, "lfp/electrodes", H5P_DEFAULT);
    OK(finish());
    for (int told = 0; told < 2; told++) {
      s.transpose = told;
      OK(load("lfp", s));
      EXPECT(got.signal.samples == 3 && got.signal.data[0] == 4 * 4 && got.signal.rate == 1000);
      if (told) EXPECT(!*got.warnings);
      else HAS(got.warnings, witness ? "3 timestamps fit the other axis" : "2 electrodes fit the other axis");
    }
  }
  begin_session();
  OK(finish());
  REFUSED(load("lfp", s), "leave out `transpose`");
  begin_session();
  put("lfp/data", H5T_STD_I16LE, 2, 3, six);
  H5Ldelete(file, "lfp/electrodes", H5P_DEFAULT), H5Ldelete(file, "lfp/channel_conversion", H5P_DEFAULT);
  OK(finish());
  OK(load("lfp", s));
  EXPECT(got.signal.samples == 3 && got.signal.data[0] == 4);
  REFUSED(load("lfp", channel("@2")), "pass `transpose`");
}

TEST(scales_missing_values_and_unwritten_parts_are_not_passed_over)
{
  const hid_t creation = H5Pcreate(H5P_DATASET_CREATE);
  begin();
  PUT("plain", 1, -9999, 2), PUT("fs", 2), WORDS("fs", "units", "kHz"), PUT("t0", -500), WORDS("t0", "units", "ms");
  PUT("scaled", 1, 3, 2), number("scaled", "scale_factor", 0.195);
  PUT("holed", 1, -9999, 2), number("holed", "_FillValue", -9999);
  H5Pset_chunk(creation, 1, (hsize_t[]){2});
  H5Dclose(create("blank", H5T_IEEE_F64LE, 4, 0, creation)), H5Pclose(creation);
  OK(finish());
  OK(load("plain", gw_select_all()));
  EXPECT(!*got.warnings && got.signal.rate == 2000 && got.signal.start == -0.5 && got.signal.data[1] == -9999);
  OK(load("scaled", gw_select_all()));
  HAS(got.warnings, "without its scale_factor of 0.195");
  REFUSED(load("holed", gw_select_all()), "sample 2 is NaN");
  OK(load("blank", gw_select_all()));
  HAS(got.warnings, "never written");
}

TEST(times_in_another_unit_are_converted_or_doubted)
{
  gw_request s = gw_select_all();
  begin();
  PUT("x", 1, 3, 2, 5, 4, 7), PUT("time", 0, 2, 4, 6, 8, 10), WORDS("time", "units", "milliseconds since 2020-01-01");
  PUT("events", 2, 6), WORDS("events", "unit", "ms"), PUT("cues", 0), WORDS("cues", "unit", "ms");
  OK(finish());
  s.events = ":events";
  s.epoch = (gw_range){0, 0.004};
  OK(load("x", s));
  EXPECT(got.signal.rate == 500 && got.signal.data[0] == 3 && got.signal.data[2] == 5 && !*got.warnings);
  s.events = ":cues";
  OK(load("x", s));
  HAS(got.warnings, "its unit is ms");
}

TEST(a_disk_without_locks_is_no_obstacle_but_a_writer_is)
{
  gw_results *r;
  char *bytes = zeros(1 << 16, 1);
  size_t size;
  begin();
  PUT("lfp", 1, 3, 2), PUT("fs", 1000);
  const hid_t letters = H5Tcopy(H5T_C_S1);
  H5Tset_size(letters, 6);
  attach("lfp", "MATLAB_class", letters, 1, "double"), H5Tclose(letters);
  EXPECT(H5Fclose(file) >= 0);
  const char *plain = read_bytes(scratch("x"), &size);
  snprintf(bytes, 129, "%-124s%c\2IM", "MATLAB 7.3 MAT-file", 0);
  memcpy(bytes + 512, plain, size);
  const char *paths[] = {scratch("x"), write_bytes("x.mat", bytes, size + 512)};
  OK(gw_results_new(cx, &r));
  OK(gw_results_save(cx, r, scratch("results.h5")));
  for (size_t k = 0; k < 2; k++) {
    lock_error = ENOLCK;
    OK(gw_read_signal(cx, gw_format(cx, "%s:lfp", paths[k]), 1000, 0, &got.signal));
    EXPECT(got.signal.data[1] == 3);
    OK(gw_results_load(cx, scratch("results.h5"), &r));
    lock_error = EWOULDBLOCK;
    if (!getenv("HDF5_USE_FILE_LOCKING")) REFUSED(gw_list_file(cx, paths[k], NULL, &found), "open for writing");
  }
  lock_error = 0;
}

RUN(FILE_CASE(links_to_groups_are_followed_and_make_no_name_ambiguous),
    FILE_CASE(a_linked_dataset_has_the_rate_of_its_own_group), FILE_CASE(a_third_axis_is_sliced_only_when_asked),
    FILE_CASE(a_transposed_series_is_named_and_read),
    FILE_CASE(scales_missing_values_and_unwritten_parts_are_not_passed_over),
    FILE_CASE(times_in_another_unit_are_converted_or_doubted),
    FILE_CASE(a_disk_without_locks_is_no_obstacle_but_a_writer_is))
