@s gw_dataset int
@s H5T_class_t int
@s H5Z_filter_t int
@s H5D_layout_t int
@s hvl_t int
@* Part of an HDF5 dataset. A dataset is an array that may be far larger than memory. It is stored in one piece,
or cut into {\it chunks\/} that are compressed one by one. |gw_dataset_find| describes one without reading it,
and |gw_dataset_read| fetches a block as doubles. Both the plain files of \chap{io/hdf5/listing} and the NWB files of
\chap{io/hdf5/nwb} are read this way. The caller has silenced the library with |gw_h5_quiet|, and keeps |place| open.
@^HDF5@>

A dataset whose data lie in other files is refused, as links to them are (\chap{io/hdf5/attributes}). We check shapes and types, but the file's
inner structures are the HDF5 library's to parse. Most have no checksum, and bytes overwritten there can crash
it.

@(dataset.h@>=
#pragma once
#include <gammaweb/io/files/catalogue.h>
#include <gammaweb/io/hdf5/attributes.h>

typedef enum { GW_HOLDS_OTHER, GW_HOLDS_NUMBERS, GW_HOLDS_TEXT, GW_HOLDS_LISTS } gw_holds;

typedef struct {
  hid_t place; /* a file or group */
  const char *path; /* from there */
  gw_holds holds; /* each element is a number, a string or a list of numbers */
  char type[24]; /* for a person */
  size_t rank, shape[3]; /* a scalar has rank 1; lengths beyond the rank are 1 */
  size_t chunk_rows, chunk_bytes; /* 0 if stored in one piece */
  hid_t id; /* open from the first read on */
  bool unwritten; /* were some of its parts never stored? */
  double missing; /* the stored value that stands for none, or NaN */
} gw_dataset;

gw_status gw_dataset_find(gw_ctx *cx, hid_t place, const char *path, gw_dataset **out);
gw_status gw_dataset_read(gw_ctx *cx, gw_dataset *d, const gw_block *block, double *out);
gw_status gw_dataset_rows(gw_ctx *cx, gw_dataset *d, size_t first, size_t count, double *out);
gw_status gw_dataset_list(gw_ctx *cx, gw_dataset *d, size_t element, size_t *length, double **values);
gw_status gw_dataset_words(gw_ctx *cx, gw_dataset *d, const char ***words);

#define GW_UNWRITTEN "parts of it were never written, and are read as its fill value"

@*1 Describing. A list has a type of variable length, built on that of its elements. Types are named as NumPy names them, where it has a name.

@c
#include <gammaweb/io/hdf5/dataset.h>
#include <math.h>
#include <stdlib.h>

static gw_holds contents(hid_t type)
{
  if (gw_h5_is_numeric(type)) return GW_HOLDS_NUMBERS;
  if (H5Tget_class(type) == H5T_STRING) return GW_HOLDS_TEXT;
  if (H5Tget_class(type) != H5T_VLEN) return GW_HOLDS_OTHER;
  const hid_t base = H5Tget_super(type);
  const bool lists = gw_h5_is_numeric(base);
  H5Tclose(base);
  return lists ? GW_HOLDS_LISTS : GW_HOLDS_OTHER;
}

static const char *family(hid_t type, gw_holds holds)
{
  const H5T_class_t kind = H5Tget_class(type);
  if (kind == H5T_COMPOUND) return "compound";
  if (kind == H5T_REFERENCE) return "reference";
  if (holds == GW_HOLDS_OTHER) return "unknown";
  if (holds == GW_HOLDS_TEXT) return "text";
  if (holds == GW_HOLDS_LISTS) return "lists";
  if (kind == H5T_ENUM) return "enum";
  if (kind == H5T_FLOAT) return "float";
  return H5Tget_sign(type) == H5T_SGN_NONE ? "uint" : "int";
}

static void name_type(hid_t type, gw_dataset *d)
{
  d->holds = contents(type);
  if (d->holds == GW_HOLDS_NUMBERS && H5Tget_class(type) != H5T_ENUM)
    snprintf(d->type, sizeof d->type, "%s%u", family(type, d->holds), (unsigned)(8 * H5Tget_size(type)));
  else snprintf(d->type, sizeof d->type, "%s", family(type, d->holds));
}

@ How the data are stored is asked before their shape, since the library may open the sources of a virtual
dataset merely to learn its size. A chunk passes through {\it filters}, such as compression. Those that the
library lacks are named now, because its own complaint at reading time speaks only of a missing folder of
plug-ins.

@c
static gw_status check_storage(gw_ctx *cx, hid_t creation)
{
  GW_REQUIRE(cx, H5Pget_layout(creation) != H5D_VIRTUAL, "it is a virtual dataset, whose sources are not followed");
  GW_REQUIRE(cx, H5Pget_external_count(creation) == 0, "it has external storage, which is not followed");
  for (int i = 0; i < H5Pget_nfilters(creation); i++) {
    char name[48] = "";
    const H5Z_filter_t filter = H5Pget_filter2(creation, (unsigned)i, NULL, NULL, NULL, sizeof name, name, NULL);
    GW_REQUIRE(cx, H5Zfilter_avail(filter) > 0,@| "it needs the HDF5 filter %d (%s), which is not installed; "@|
      "name the plug-in's folder in HDF5_PLUGIN_PATH, or save it with gzip", filter, *name ? name : "unnamed");
  }
  return GW_OK;
}

@ The rest of the description is the shape, of the whole and of a chunk. If the data are in one piece, the room
they take must agree with that shape. A chunk takes none until it is written.

@c
static gw_status describe(gw_ctx *cx, gw_dataset *d)
{
  hid_t id = gw_h5_open(d->place, d->path), creation, type, space;
  hsize_t shape[3] = {1, 1, 1}, chunk[3] = {1, 1, 1};
  const char *elsewhere = id < 0 ? gw_h5_elsewhere(cx, d->place, d->path) : NULL;
  GW_REQUIRE(cx, !elsewhere, "%s", elsewhere);
  GW_REQUIRE(cx, id >= 0, "%s", gw_h5_has(d->place, d->path)
    ? "it is damaged, or is a link that leads nowhere or to another file" : "it is missing");
  GW_TRY(gw_h5_hold(cx, id, &id));
  GW_REQUIRE(cx, H5Iget_type(id) == H5I_DATASET, "it is not a dataset");
  GW_TRY(gw_h5_hold(cx, H5Dget_create_plist(id), &creation));
  GW_TRY(check_storage(cx, creation));
  GW_TRY(gw_h5_hold(cx, H5Dget_type(id), &type));
  GW_TRY(gw_h5_hold(cx, H5Dget_space(id), &space));
  name_type(type, d);
  const int rank = H5Sget_simple_extent_ndims(space);
  GW_REQUIRE(cx, rank >= 0 && rank <= 3, "it has %d axes, and three is the most", rank);
  H5Sget_simple_extent_dims(space, shape, NULL);
  if (H5Sget_simple_extent_type(space) == H5S_NULL) shape[0] = 0;
  d->rank = rank ? (size_t)rank : 1;
  for (size_t a = 0; a < 3; a++) d->shape[a] = (size_t)shape[a];
  const double values = (double)shape[0] * (double)shape[1] * (double)shape[2];
  GW_REQUIRE(cx, values <= GW_MOST_STORED, "it has more than %g values, which is the limit", GW_MOST_STORED);
  if (H5Pget_layout(creation) == H5D_CHUNKED) {
    GW_REQUIRE(cx, H5Pget_chunk(creation, 3, chunk) == rank, "it is damaged: its chunks have another rank");
    d->chunk_rows = (size_t)chunk[0];
    d->chunk_bytes = (size_t)(chunk[0] * chunk[1] * chunk[2]) * H5Tget_size(type);
    hsize_t wanted = 1, written;
    for (size_t a = 0; a < 3; a++) wanted *= chunk[a] ? (shape[a] + chunk[a] - 1) / chunk[a] : 0;
    d->unwritten = H5Dget_num_chunks(id, space, &written) >= 0 && written < wanted;
  } else if (d->holds == GW_HOLDS_NUMBERS) {
    const double stored = (double)H5Dget_storage_size(id);
    GW_REQUIRE(cx, stored == 0 || stored >= values * (double)H5Tget_size(type),
      "it is damaged: its shape is larger than its data");
    d->unwritten = stored == 0 && values > 0;
  }
  return GW_OK;
}

@ A description leaves nothing open, so a file of many datasets is cheap to list. A failure's message does not
name the dataset.

@c
static void close_dataset(void *object)
{
  const gw_dataset *d = object;
  if (d->id > 0) H5Dclose(d->id);
}

gw_status gw_dataset_find(gw_ctx *cx, hid_t place, const char *path, gw_dataset **out)
{
  gw_dataset *d;
  if (!path) return GW_ENOMEM;
  GW_NEW(cx, d, 1);
  GW_TRY(gw_hold(cx, d, close_dataset));
  d->place = place;
  d->path = path;
  d->missing = NAN;
  const gw_holding *mark = gw_mark(cx);
  const gw_status status = describe(cx, d);
  gw_release(cx, mark);
  *out = d;
  return status;
}

@*1 Reading. To get one sample from a compressed chunk, all of the chunk must be expanded. The library keeps
recent chunks, but by default only a megabyte of them, and a chunk larger than that is expanded afresh for every
read: a thousand trials from one chunk would cost a thousand times what they should. We allow 64~MB, or four
chunks if that is more, which covers a trial that straddles a boundary. Only when a single read spans more than
that are chunks expanded again by the next. The memory is taken only as chunks arrive. The number of slots in
the cache's hash table should be prime.
@^chunk cache@>

@c
static gw_status open_dataset(gw_ctx *cx, gw_dataset *d)
{
  const size_t usual = (size_t)64 << 20, slots = 16411;
  hid_t access;
  if (d->id > 0) return GW_OK;
  GW_TRY(gw_h5_hold(cx, gw_h5_staying_inside(), &access));
  H5Pset_chunk_cache(access, slots, d->chunk_bytes > usual / 4 ? 4 * d->chunk_bytes : usual, 0);
  d->id = H5Dopen2(d->place, d->path, access);
  return gw_h5_done(cx, d->id < 0 ? -1 : 0);
}

@ A block of the file is called a {\it hyperslab}. We give the memory the same shape, for the library then
copies runs of elements, where otherwise it would map them one at a time.

@c
static gw_status transfer(gw_ctx *cx, gw_dataset *d, const gw_block *block, hid_t type, void *out)
{
  hsize_t first[3], count[3];
  hid_t space, memory;
  for (size_t a = 0; a < 3; a++) {
    first[a] = block->first[a];
    count[a] = block->count[a];
    GW_REQUIRE(cx, first[a] <= d->shape[a] && count[a] <= d->shape[a] - first[a], "a block lies outside the data");
  }
  if (!count[0] || !count[1] || !count[2]) return GW_OK;
  const gw_holding *mark = gw_mark(cx);
  GW_TRY(open_dataset(cx, d));
  GW_TRY(gw_h5_hold(cx, H5Dget_space(d->id), &space));
  GW_TRY(gw_h5_hold(cx, H5Screate_simple((int)d->rank, count, NULL), &memory));
  if (H5Sget_simple_extent_ndims(space) > 0)
    GW_TRY(gw_h5_done(cx, H5Sselect_hyperslab(space, H5S_SELECT_SET, first, NULL, count, NULL)));
  GW_TRY(gw_blame(cx, gw_h5_done(cx, H5Dread(d->id, type, memory, space, H5P_DEFAULT, out)),
    "the stored data are damaged"));
  gw_release(cx, mark);
  return GW_OK;
}

@ The library spends some kilobytes on each chunk that a read touches, so a long block is fetched a few hundred
rows of chunks at a time. Parts that were never written read as the dataset's fill value, as they do in other
programs. A value that the caller has declared |missing| becomes NaN.

@c
gw_status gw_dataset_read(gw_ctx *cx, gw_dataset *d, const gw_block *block, double *out)
{
  const size_t rows = block->count[0], step = d->chunk_rows ? 256 * d->chunk_rows : rows;
  gw_block part = *block;
  GW_REQUIRE(cx, d->holds == GW_HOLDS_NUMBERS, "%s does not hold numbers", d->path);
  for (size_t done = 0; done < rows; done += step) {
    part.first[0] = block->first[0] + done;
    part.count[0] = rows - done < step ? rows - done : step;
    GW_TRY(transfer(cx, d, &part, H5T_NATIVE_DOUBLE, out + done * part.count[1] * part.count[2]));
  }
  for (size_t i = 0; !isnan(d->missing) && i < rows * block->count[1] * block->count[2]; i++)
    if (out[i] == d->missing) out[i] = NAN;
  return GW_OK;
}

gw_status gw_dataset_rows(gw_ctx *cx, gw_dataset *d, size_t first, size_t count, double *out)
{
  const gw_block block = {.first = {first, 0, 0}, .count = {count, d->shape[1], d->shape[2]}};
  return gw_dataset_read(cx, d, &block, out);
}

@ An element that is a list can only be read whole. Elements are counted along the rows, and the values stay in
the context.

@c
gw_status gw_dataset_list(gw_ctx *cx, gw_dataset *d, size_t element, size_t *length, double **values)
{
  const gw_block block = {.first = {element / d->shape[1], element % d->shape[1], 0}, .count = {1, 1, 1}};
  hvl_t list = {0};
  hid_t type;
  GW_TRY(gw_h5_hold(cx, H5Tvlen_create(H5T_NATIVE_DOUBLE), &type));
  GW_TRY(transfer(cx, d, &block, type, &list));
  *length = list.len;
  *values = list.p;
  return list.p ? gw_hold(cx, list.p, free) : GW_OK;
}

@ Text is read whole (\chap{io/hdf5/attributes}).

@c
gw_status gw_dataset_words(gw_ctx *cx, gw_dataset *d, const char ***words)
{
  size_t n;
  GW_TRY(open_dataset(cx, d));
  return gw_h5_strings(cx, d->id, words, &n);
}
