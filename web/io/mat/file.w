@* Opening a MAT file. Matlab has two formats under one name. Versions 5 to~7 are a row of variables, each perhaps compressed,
and the matio library reads them. Version 7.3 is HDF5, which we walk ourselves (\chap{io/mat/v73}). This chapter hides the
difference. |gw_mat_open| gives a tree for each variable (\chap{io/mat/tree}), with shapes and classes but without numbers, and
|gw_mat_load| fills one leaf when it is wanted. Blocks of numbers are then taken by \chap{io/mat/leaves}.
@^MAT files@>

@s mat_t int
@s matvar_t int
@s mat_sparse_t int
@s gw_mat int
@s gw_mat_hdf int
@s constant_hook int
@(file.h@>=
#pragma once
#include <gammaweb/io/mat/check.h>
#include <gammaweb/io/mat/tree.h>

typedef struct {
  gw_input input;
  mat_t *mat; /* before version 7.3 */
  gw_mat_hdf *hdf5; /* for version 7.3; otherwise |NULL| */
  size_t n;
  matvar_t **variables;
  gw_mat_entry *entries; /* one for each variable, unless |hdf5| */
  double loaded; /* values held in leaves */
  struct gw_mat_window *window;
} gw_mat;

gw_status gw_mat_open(gw_ctx *cx, const gw_input *in, gw_mat **out);
gw_status gw_mat_load(gw_ctx *cx, gw_mat *f, matvar_t *v); /* all of a leaf, into |v->data| */
const char *gw_mat_obstacle(const gw_mat *f, const matvar_t *v); /* |NULL| if it can be fetched */

@ From version 7.3 a leaf can be read in part. The file's {\it window\/} is the last block so read, in the leaf's own dimensions.

@s gw_mat_window int
@(file.h@>=
enum { GW_MAT_MOST_RANK = 32 };

typedef struct gw_mat_window {
  const matvar_t *leaf;
  int first[GW_MAT_MOST_RANK], count[GW_MAT_MOST_RANK];
  unsigned char *bytes;
} gw_mat_window;

@ Left to itself, matio prints its complaints, and after some of them hands back an array that it has only partly filled. We
catch the first complaint instead, and treat it as a failure, unless it is only of an object that matio passes over. Its logging
hook has no argument for a context, hence the variable, of which each thread has its own.

@c
#include <gammaweb/io/mat/file.h>
#include <gammaweb/io/mat/v73_array.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

static _Thread_local char complaint[256];

static void hear(int level, const char *message)
{
  if (level <= MATIO_LOG_LEVEL_WARNING && !*complaint && !strstr(message, "not a supported class"))
    snprintf(complaint, sizeof complaint, "%.*s", (int)strcspn(message, "\n"), message);
}

static gw_status intact(gw_ctx *cx, bool succeeded)
{
  const bool heard = *complaint != '\0';
  if (succeeded && !heard) return GW_OK;
  gw_note_failure(cx, GW_EINPUT, "the MAT file is damaged or cut off%s%s", heard ? ": " : "", complaint);
  *complaint = '\0';
  return GW_EINPUT;
}

@ Newer releases of matio pass the message as constant and older ones do not, and C holds the two kinds of hook to be
incompatible. We offer both, and the declaration in matio's header picks one.

@c
static void hear_mutable(int level, char *message)
{
  hear(level, message);
}

typedef int constant_hook(const char *program, void (*hook)(int level, const char *message));

static void listen_to_matio(void)
{
  Mat_LogInitFunc("gammaweb", @[_Generic(&Mat_LogInitFunc, constant_hook *: hear, default: hear_mutable)@]);
}

@ The context closes the file, and frees each tree that matio made.

@c
static void close_file(void *object)
{
  gw_mat *f = object;
  free(f->window->bytes);
  if (f->mat) Mat_Close(f->mat);
}

static void free_variable(void *variable)
{
  Mat_VarFree(variable);
}

@ Saving any string, date or table makes Matlab add a variable without a name, its private store for their contents. If that is
compressed, matio may fail on it and lose its place. It is nearly always the last, and we stop before it. Otherwise
we give matio a temporary copy of the file without it. Either way the nameless are struck from the |n| entries.

@c
static void close_copy(void *copy)
{
  fclose(copy);
}

static bool copy_bytes(FILE *from, size_t offset, size_t end, FILE *to)
{
  char buffer[16384];
  if (fseeko(from, (off_t)offset, SEEK_SET) != 0) return false;
  for (size_t part; offset < end; offset += part) {
    part = end - offset < sizeof buffer ? end - offset : sizeof buffer;
    if (fread(buffer, 1, part, from) != part || fwrite(buffer, 1, part, to) != part) return false;
  }
  return fflush(to) == 0;
}

static gw_status hide_nameless(gw_ctx *cx, const gw_input *in, gw_mat_entry *entry, size_t *n, const char **path)
{
  bool inner = false, copied = true;
  size_t kept = 0;
  for (size_t i = 1; i < *n; i++) inner = inner || (!*entry[i - 1].name && *entry[i].name);
  FILE *copy = inner ? tmpfile() : NULL;
  if (copy) GW_TRY(gw_hold(cx, copy, close_copy));
  if (inner) copied = copy && copy_bytes(in->file, 0, 128, copy);
  for (size_t i = 0; i < *n && copied; i++) {
    if (!*entry[i].name) continue;
    if (inner) copied = copy_bytes(in->file, entry[i].offset, i + 1 < *n ? entry[i + 1].offset : in->size, copy);
    entry[kept++] = entry[i];
  }
  GW_REQUIRE(cx, copied, "a temporary copy without Matlab's objects cannot be written; load the file and save it again");
  *n = kept;
  *path = copy ? gw_format(cx, "/dev/fd/%d", fileno(copy)) : in->path;
  return *path ? GW_OK : GW_ENOMEM;
}

@ Both formats begin with a header of 128 bytes. Its last four are the version, 1 or~2 in one byte of a pair, and a mark of the
byte order. The sum of the pair is the version in either order.

@c
gw_status gw_mat_open(gw_ctx *cx, const gw_input *in, gw_mat **out)
{
  gw_mat *f;
  char header[128];
  GW_NEW(cx, f, 1);
  GW_NEW(cx, f->window, 1);
  f->input = *in;
  GW_REQUIRE(cx, fseeko(in->file, 0, SEEK_SET) == 0 && fread(header, 1, 128, in->file) == 128,
    "the MAT file is damaged or cut off: it ends inside its header");
  GW_TRY(gw_hold(cx, f, close_file));
  *complaint = '\0';
  if (header[124] + header[125] == 2) GW_TRY(gw_mat_hdf_open(cx, in, &f->hdf5, &f->variables, &f->n));
  else @<Have matio list the variables@>@;
  GW_REQUIRE(cx, f->n > 0, "the MAT file holds no variables");
  *out = f;
  return GW_OK;
}

@ A file of the older kind is surveyed first (\chap{io/mat/check}). Since matio answers the end of a file and a failure alike, with
|NULL|, the survey's count of variables is what tells them apart.

@<Have matio list the variables@>=
{
  size_t surveyed = 0;
  const char *path;
  GW_TRY(gw_mat_survey(cx, in, &f->entries, &surveyed));
  GW_TRY(hide_nameless(cx, in, f->entries, &surveyed, &path));
  listen_to_matio();
  f->mat = Mat_Open(path, MAT_ACC_RDONLY);
  GW_TRY(intact(cx, f->mat != NULL));
  for (matvar_t *v; f->n < surveyed && (v = Mat_VarReadNextInfo(f->mat)) != NULL;) {
    GW_TRY(gw_hold(cx, v, free_variable));
    GW_APPEND(cx, f->variables, f->n, v);
  }
  GW_TRY(intact(cx, f->n == surveyed));
}

@*1 What can be read. Only real numbers can be fetched, and for anything else we have a reason to show the user. The last test
is for HDF5, which lets an array declare a size without storing it, and would give us zeros. We notice when even the best
compression could not have fitted the array into the file.

@c
const char *gw_mat_obstacle(const gw_mat *f, const matvar_t *v)
{
  const size_t n = gw_mat_size(v);
  if (gw_mat_fault(v)) return gw_mat_fault(v);
  if (!v || (v->class_type == MAT_C_EMPTY && n == 0)) return NULL;
  if (v->class_type == MAT_C_CHAR) return "it is text";
  if (v->class_type == MAT_C_CELL || v->class_type == MAT_C_STRUCT) return "it is not an array of numbers";
  if (v->class_type < MAT_C_SPARSE || v->class_type > MAT_C_UINT64)
    return "it is a Matlab object, such as a table, string or function; save its numbers as a plain array";
  if (v->isComplex) return "it is complex; save its real part or its magnitude";
  if (v->rank > GW_MAT_MOST_RANK) return "it has more than three axes";
  for (int d = 0; n > 0 && d < v->rank; d++)
    if (v->dims[d] > INT_MAX) return "it has an axis longer than 2147483647, which is the limit for MAT files";
  if (v->class_type != MAT_C_SPARSE && (double)n > GW_MOST_DEFLATION * (double)f->input.size)
    return "it declares more values than the file can hold";
  return NULL;
}

@*1 Loading. Before version 7.3 a leaf is read whole and kept, since a compressed one can only be read from its
beginning. (Besides, matio 1.5.23 misreads parts of a leaf inside a compressed cell.)
A sparse matrix is read whole in any version. Each call ends by checking that the leaf has as many bytes as its shape needs.

@c
@<Tell whether a sparse matrix is well formed@>@;

gw_status gw_mat_load(gw_ctx *cx, gw_mat *f, matvar_t *v)
{
  const bool sparse = v->class_type == MAT_C_SPARSE;
  const size_t n = gw_mat_size(v);
  if (!v->data) @<Read the leaf from the file@>@;
  return intact(cx, !v->isComplex
    && (sparse || v->class_type == MAT_C_CHAR || v->nbytes / Mat_SizeOfClass((int)v->class_type) == n));
}

@ The survey may have put off the check of a large variable until now. A failed read can leave data behind, which a second call
would take for good. So we mark such a leaf as complex, and no complex leaf passes.

@<Read the leaf from the file@>=
{
  GW_REQUIRE(cx, sparse || f->loaded + (double)n <= GW_MOST_SELECTED,
    "more than %g values would have to be held in memory, which is the limit; save the file with -v7.3",
    GW_MOST_SELECTED);
  for (size_t i = 0; f->entries && i < f->n; i++)
    if (f->variables[i] == v) GW_TRY(gw_mat_verify(cx, &f->input, &f->entries[i]));
  *complaint = '\0';
  gw_status status = f->hdf5 ? gw_mat_hdf_load(cx, f->hdf5, v)
    : intact(cx, Mat_VarReadDataAll(f->mat, v) == 0 && (v->data || v->class_type == MAT_C_CHAR));
  if (status == GW_OK && sparse) status = intact(cx, well_formed(v));
  if (status != GW_OK && v->data) v->isComplex = -1;
  GW_TRY(status);
  if (!sparse) f->loaded += (double)n;
}

@ Column $j$ of a sparse matrix has the values numbered from |jc[j]| up to |jc[j+1]|, and |ir| gives their rows, in rising order.
All these are indices from the file, and will be followed without further checks.

@<Tell whether a sparse...@>=
static bool well_formed(const matvar_t *v)
{
  const mat_sparse_t *s = v->data;
  if (v->rank != 2 || !s->jc || s->njc != v->dims[1] + 1 || s->jc[0] != 0) return false;
  for (size_t j = 0; j < v->dims[1]; j++) {
    if (s->jc[j] > s->jc[j + 1] || s->jc[j + 1] > s->nir || s->jc[j + 1] > s->ndata) return false;
    for (size_t k = s->jc[j]; k < s->jc[j + 1]; k++)
      if (!s->ir || !s->data || s->ir[k] >= v->dims[0] || (k > s->jc[j] && s->ir[k] <= s->ir[k - 1])) return false;
  }
  return s->jc[v->dims[1]] == 0 || Mat_SizeOf(v->data_type) > 0;
}
