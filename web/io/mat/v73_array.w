@s mat_sparse_t int
@s mat_uint32_t int
@* Numbers from a MAT file built on HDF5. The walk of \chap{io/mat/v73} leaves each array as an address in the file. |gw_mat_hdf_block| reads
part of such a leaf, in the type of its class, and |gw_mat_hdf_load| reads all of one into its |data|, as matio would have.
Deflation shrinks data at most 1032-fold, so a leaf that claims more values than that per byte of the file is refused before
memory is taken for it.
@^MAT files@>

@(v73_array.h@>=
#pragma once
#include <gammaweb/io/mat/v73.h>

gw_status gw_mat_hdf_block(gw_ctx *cx, gw_mat_hdf *f, const matvar_t *v, const int *first, const int *count,
  void *out);
gw_status gw_mat_hdf_load(gw_ctx *cx, gw_mat_hdf *f, matvar_t *v);

@ The last few leaves stay open, each with a cache of its chunks, because a caller goes back and forth
between samples and their times. When all places are taken, the leaf that was opened first gives way.

@c
#include <gammaweb/io/mat/v73_array.h>
#include <math.h>
#include <string.h>

static gw_status open_leaf(gw_ctx *cx, gw_mat_hdf *f, const matvar_t *v, hid_t *id)
{
  hid_t access;
  for (size_t i = 0; i < GW_OPEN_LEAVES; i++)
    if (f->open[i].leaf == v) {
      *id = f->open[i].id;
      return GW_OK;
    }
  GW_TRY(gw_h5_hold(cx, H5Pcreate(H5P_DATASET_ACCESS), &access));
  H5Pset_chunk_cache(access, 4099, (size_t)64 << 20, 0);
  *id = H5Rdereference2(f->file, access, H5R_OBJECT, &((const gw_mat_node *)v)->address);
  GW_TRY(gw_h5_done(cx, *id < 0 ? -1 : 0));
  const size_t i = f->turn++ % GW_OPEN_LEAVES;
  if (f->open[i].leaf) H5Dclose(f->open[i].id);
  f->open[i].leaf = v;
  f->open[i].id = *id;
  return GW_OK;
}

@ A block is given in Matlab's dimensions, and without |first| it is the whole leaf. HDF5 has the dimensions in reverse, so the same bytes
are in Matlab's order when they arrive. It also converts them to the type of the class; letters arrive four bytes wide.

@c
gw_status gw_mat_hdf_block(gw_ctx *cx, gw_mat_hdf *f, const matvar_t *v, const int *first, const int *count,
  void *out)
{
  const hid_t types[] = {H5T_NATIVE_DOUBLE, H5T_NATIVE_FLOAT, H5T_NATIVE_INT8, H5T_NATIVE_UINT8, H5T_NATIVE_INT16,
    H5T_NATIVE_UINT16, H5T_NATIVE_INT32, H5T_NATIVE_UINT32, H5T_NATIVE_INT64, H5T_NATIVE_UINT64};
  const hid_t type = v->class_type == MAT_C_CHAR ? H5T_NATIVE_UINT32 : types[v->class_type - MAT_C_DOUBLE];
  const gw_holding *mark = gw_mark(cx);
  hsize_t start[H5S_MAX_RANK], extent[H5S_MAX_RANK];
  hid_t id, space, memory = H5S_ALL;
  GW_TRY(open_leaf(cx, f, v, &id));
  GW_TRY(gw_h5_hold(cx, H5Dget_space(id), &space));
  const int rank = H5Sget_simple_extent_ndims(space);
  if (first && rank > 0) {
    for (int a = 0; a < rank; a++) {
      start[rank - 1 - a] = (hsize_t)first[a];
      extent[rank - 1 - a] = (hsize_t)count[a];
    }
    GW_TRY(gw_h5_hold(cx, H5Screate_simple(rank, extent, NULL), &memory));
    GW_TRY(gw_h5_done(cx, H5Sselect_hyperslab(space, H5S_SELECT_SET, start, NULL, extent, NULL)));
  }
  GW_TRY(gw_blame(cx, gw_h5_done(cx, H5Dread(id, type, memory, space, H5P_DEFAULT, out)),
    "the MAT file is damaged or cut off"));
  gw_release(cx, mark);
  return GW_OK;
}

@ Each of the three lists of a sparse matrix is read as doubles, and two are then turned into indices. Whether they
agree with each other is for the caller to check.

@c
static gw_status read_list(gw_ctx *cx, gw_mat_hdf *f, hid_t group, const char *name, mat_uint32_t *n, double **x)
{
  gw_dataset *d;
  if (!gw_h5_has(group, name)) return GW_OK;
  GW_TRY(gw_dataset_find(cx, group, name, &d));
  const size_t count = d->shape[0] * d->shape[1] * d->shape[2];
  GW_REQUIRE(cx, (double)count <= fmin(GW_MOST_SELECTED, GW_MOST_DEFLATION * (double)f->bytes),
    "a sparse matrix declares more values than the file or memory can hold");
  *n = (mat_uint32_t)count;
  GW_NEW(cx, *x, count);
  return gw_dataset_rows(cx, d, 0, d->shape[0], *x);
}

static gw_status read_indices(gw_ctx *cx, gw_mat_hdf *f, hid_t group, const char *name, mat_uint32_t *n,
  mat_uint32_t **out)
{
  double *x = NULL;
  GW_TRY(read_list(cx, f, group, name, n, &x));
  GW_NEW(&f->kept, *out, *n);
  for (size_t k = 0; x && k < *n; k++) (*out)[k] = x[k] >= 0 && x[k] < UINT32_MAX ? (mat_uint32_t)x[k] : UINT32_MAX;
  return GW_OK;
}

@ A leaf gets its |data| only when all of it has been read.

@c
static gw_status load_sparse(gw_ctx *cx, gw_mat_hdf *f, matvar_t *v)
{
  mat_sparse_t *s;
  double *x = NULL, *values;
  hid_t group = H5Rdereference2(f->file, H5P_DEFAULT, H5R_OBJECT, &((gw_mat_node *)v)->address);
  GW_TRY(gw_h5_hold(cx, group, &group));
  GW_NEW(&f->kept, s, 1);
  GW_TRY(read_indices(cx, f, group, "jc", &s->njc, &s->jc));
  GW_TRY(read_indices(cx, f, group, "ir", &s->nir, &s->ir));
  GW_TRY(read_list(cx, f, group, "data", &s->ndata, &x));
  GW_NEW(&f->kept, values, s->ndata);
  if (x) memcpy(values, x, s->ndata * sizeof *x);
  s->data = values;
  v->data_type = MAT_T_DOUBLE;
  v->data = s;
  return GW_OK;
}

static gw_status load_array(gw_ctx *cx, gw_mat_hdf *f, matvar_t *v)
{
  const bool text = v->class_type == MAT_C_CHAR;
  unsigned char *bytes;
  GW_REQUIRE(cx, gw_mat_elements(v) <= GW_MOST_DEFLATION * (double)f->bytes,
    "an array declares more values than the file can hold");
  v->nbytes = (size_t)gw_mat_elements(v) * (text ? 4 : Mat_SizeOfClass((int)v->class_type));
  GW_NEW(&f->kept, bytes, v->nbytes);
  if (v->nbytes > 0) GW_TRY(gw_mat_hdf_block(cx, f, v, NULL, NULL, bytes));
  if (text) v->data_type = MAT_T_UINT32;
  v->data = bytes;
  return GW_OK;
}

gw_status gw_mat_hdf_load(gw_ctx *cx, gw_mat_hdf *f, matvar_t *v)
{
  const gw_holding *mark = gw_mark(cx);
  const gw_status status = v->class_type == MAT_C_SPARSE ? load_sparse(cx, f, v) : load_array(cx, f, v);
  gw_release(cx, mark);
  return status == GW_ENOMEM ? GW_FAIL(cx, status, "out of memory") : status;
}
