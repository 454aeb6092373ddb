@* Numbers from a MAT file. The matio library reads MAT files of versions 5 to~7. It describes a variable as a tree of
|matvar_t|, whose branches are cells and structures and whose leaves are arrays. This chapter opens a file, gets the trees
without their numbers, and fetches numbers or text from a leaf on demand. It serves the three chapters that follow.
For version 7.3 the same trees come from \chap{io/mat/v73}.
@^MAT files@>

@s mat_t int
@s matvar_t int
@s mat_sparse_t int
@s gw_mat int
@s gw_mat_hdf int
@s gw_mat_node int
@s gw_mat_view int
@s constant_hook int
@(v5.h@>=
#pragma once
#include <gammaweb/io/mat/check.h>
#include <gammaweb/io/mat/v73.h>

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
gw_status gw_mat_text(gw_ctx *cx, gw_mat *f, matvar_t *v, size_t row, const char **out);

@ A {\it view\/} says along which of a leaf's dimensions each axis of a block runs; $-1$ is an axis that the leaf does not have,
and the block must then be one thick. |gw_mat_fetch| fills |out| as a |gw_block_reader| does, and |gw_mat_run| does so for a
stretch of a vector, be it a row or a column.

@(v5.h@>=
typedef struct {
  gw_mat *file;
  matvar_t *leaf;
  int along[3];
} gw_mat_view;

gw_status gw_mat_fetch(gw_ctx *cx, const gw_mat_view *view, const gw_block *block, double *out);
gw_status gw_mat_run(gw_ctx *cx, gw_mat *f, matvar_t *v, size_t first, size_t count, double *out);

size_t gw_mat_size(const matvar_t *v); /* elements; 0 for |NULL| */
bool gw_mat_is_vector(const matvar_t *v);
const char *gw_mat_type(const matvar_t *v);
const char *gw_mat_obstacle(const gw_mat *f, const matvar_t *v); /* |NULL| if it can be fetched */
matvar_t *gw_mat_child(const matvar_t *v, size_t k);
size_t gw_mat_fields(const matvar_t *v, char *const **names); /* how many; 0 unless a structure */
matvar_t *gw_mat_field(const matvar_t *v, size_t member, const char *name);

@ Left to itself, matio prints its complaints, and after some of them hands back an array that it has only partly filled. We
catch the first complaint instead, and treat it as a failure. Its logging hook has no argument for a context, hence the
variable, of which each thread has its own.

@c
#include <gammaweb/io/mat/v5.h>
#include <gammaweb/io/mat/v73_array.h>
#include <gammaweb/io/files/npy.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_RANK = 32, AHEAD = 1 << 24 };
static _Thread_local char complaint[256];

static void hear(int level, const char *message)
{
  if (level <= MATIO_LOG_LEVEL_WARNING && !*complaint)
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

@ The window is the last block read from a file of version 7.3, in the leaf's own dimensions.

@s gw_mat_window int
@c
typedef struct gw_mat_window {
  const matvar_t *leaf;
  int first[MOST_RANK], count[MOST_RANK];
  unsigned char *bytes;
} gw_mat_window;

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

@ The last four bytes of the header give the version, 1 or~2 in one byte of a pair, and the byte order. A file of the older kind
is surveyed first (\chap{io/mat/check}), and matio must then find as many variables as the survey did.

@c
gw_status gw_mat_open(gw_ctx *cx, const gw_input *in, gw_mat **out)
{
  gw_mat *f;
  char header[128];
  size_t surveyed = 0;
  GW_NEW(cx, f, 1);
  GW_NEW(cx, f->window, 1);
  f->input = *in;
  GW_REQUIRE(cx, fseeko(in->file, 0, SEEK_SET) == 0 && fread(header, 1, 128, in->file) == 128,
    "the MAT file is damaged or cut off: it ends inside its header");
  GW_TRY(gw_hold(cx, f, close_file));
  *complaint = '\0';
  if (header[124] + header[125] == 2) GW_TRY(gw_mat_hdf_open(cx, in, &f->hdf5, &f->variables, &f->n));
  else {
    GW_TRY(gw_mat_survey(cx, in, &f->entries, &surveyed));
    listen_to_matio();
    f->mat = Mat_Open(in->path, MAT_ACC_RDONLY);
    GW_TRY(intact(cx, f->mat != NULL));
    for (matvar_t *v; f->n < surveyed && (v = Mat_VarReadNextInfo(f->mat)) != NULL;) {
      GW_TRY(gw_hold(cx, v, free_variable));
      GW_APPEND(cx, f->variables, f->n, v);
    }
    GW_TRY(intact(cx, f->n == surveyed));
  }
  GW_REQUIRE(cx, f->n > 0, "the MAT file holds no variables");
  *out = f;
  return GW_OK;
}

@*1 Finding the way in a tree. Before version 7.3 a child may be missing, which is one way to store an empty one.

@c
size_t gw_mat_size(const matvar_t *v)
{
  size_t n = v && v->rank > 0 && v->dims;
  for (int d = 0; n > 0 && d < v->rank; d++)
    n = v->dims[d] > SIZE_MAX / n ? SIZE_MAX : n * v->dims[d];
  return n;
}

bool gw_mat_is_vector(const matvar_t *v)
{
  const size_t n = gw_mat_size(v);
  for (int d = 0; n > 0 && d < v->rank; d++)
    if (v->dims[d] == n) return true;
  return n == 0;
}

matvar_t *gw_mat_child(const matvar_t *v, size_t k)
{
  return v->data && k < v->nbytes / sizeof(matvar_t *) ? ((matvar_t **)v->data)[k] : NULL;
}

@ The children of a structure array are the fields of its first member, then those of the second, and so on.
The fields' names are kept by matio or, for version 7.3, in our own node.

@c
size_t gw_mat_fields(const matvar_t *v, char *const **names)
{
  *names = NULL;
  if (!v || v->class_type != MAT_C_STRUCT) return 0;
  *names = v->internal ? Mat_VarGetStructFieldnames(v) : ((const gw_mat_node *)v)->names;
  if (!*names) return 0;
  return v->internal ? Mat_VarGetNumberOfFields((matvar_t *)v) : ((const gw_mat_node *)v)->fields;
}

matvar_t *gw_mat_field(const matvar_t *v, size_t member, const char *name)
{
  char *const *names;
  const size_t fields = gw_mat_fields(v, &names);
  for (size_t j = 0; j < fields; j++)
    if (names[j] && strcmp(names[j], name) == 0) return gw_mat_child(v, member * fields + j);
  return NULL;
}

@ Only a node of version 7.3 can have a fault of its own. HDF5 lets an array declare a size without storing it, and would give
us zeros; we notice when even the best compression could not have fitted it into the file.

@c
static const char *fault(const matvar_t *v)
{
  return v && !v->internal ? ((const gw_mat_node *)v)->fault : NULL;
}

const char *gw_mat_type(const matvar_t *v)
{
  static const char *const names[] = {"object", "cell", "struct", "object", "char", "sparse", "double", "single",
    "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64", "function"};
  if (!v || (v->class_type == MAT_C_EMPTY && gw_mat_size(v) == 0)) return "double";
  if (fault(v)) return "unknown";
  if (v->isLogical && v->class_type != MAT_C_SPARSE) return "logical";
  return v->class_type <= MAT_C_FUNCTION ? names[v->class_type] : "object";
}

const char *gw_mat_obstacle(const gw_mat *f, const matvar_t *v)
{
  const size_t n = gw_mat_size(v);
  if (fault(v)) return fault(v);
  if (!v || (v->class_type == MAT_C_EMPTY && n == 0)) return NULL;
  if (v->class_type == MAT_C_CHAR) return "it is text";
  if (v->class_type == MAT_C_CELL || v->class_type == MAT_C_STRUCT) return "it is not an array of numbers";
  if (v->class_type < MAT_C_SPARSE || v->class_type > MAT_C_UINT64)
    return "it is a Matlab object, such as a table, string or function; save its numbers as a plain array";
  if (v->isComplex) return "it is complex; save its real part or its magnitude";
  if (v->rank > MOST_RANK) return "it has more than three axes";
  for (int d = 0; n > 0 && d < v->rank; d++)
    if (v->dims[d] > INT_MAX) return "it has an axis longer than 2147483647, which is the limit for MAT files";
  if (v->class_type != MAT_C_SPARSE && (double)n > 1032 * (double)f->input.size)
    return "it declares more values than the file can hold";
  return NULL;
}

@*1 Fetching. Before version 7.3 a leaf is read whole and kept, since a compressed one can only be read from its
beginning. (Besides, matio 1.5.23 misreads parts of a leaf inside a compressed cell.)
A sparse matrix is read whole in any version.

@c
static gw_dtype dtype(enum matio_types t)
{
  gw_dtype type = {'u', Mat_SizeOf(t), gw_host_is_big_endian()};
  if (t == MAT_T_DOUBLE || t == MAT_T_SINGLE) type.kind = 'f';
  if (t == MAT_T_INT8 || t == MAT_T_INT16 || t == MAT_T_INT32 || t == MAT_T_INT64) type.kind = 'i';
  return type;
}

static gw_dtype dtype_of_class(enum matio_classes c)
{
  gw_dtype type = {'f', Mat_SizeOfClass((int)c), gw_host_is_big_endian()};
  if (c >= MAT_C_INT8) type.kind = (c - MAT_C_INT8) % 2 ? 'u' : 'i';
  return type;
}

@<Tell whether a sparse matrix is well formed@>@;

gw_status gw_mat_load(gw_ctx *cx, gw_mat *f, matvar_t *v)
{
  const bool sparse = v->class_type == MAT_C_SPARSE;
  const size_t n = gw_mat_size(v);
  if (!v->data) {
    GW_REQUIRE(cx, sparse || f->loaded + (double)n <= GW_MOST_SELECTED,
      "more than %g values would have to be held in memory, which is the limit; save the file with -v7.3",
      GW_MOST_SELECTED);
    for (size_t i = 0; f->entries && i < f->n; i++)
      if (f->variables[i] == v) GW_TRY(gw_mat_verify(cx, &f->input, &f->entries[i]));
    *complaint = '\0';
    gw_status status = f->hdf5 ? gw_mat_hdf_load(cx, f->hdf5, v)
      : intact(cx, Mat_VarReadDataAll(f->mat, v) == 0 && (v->data || v->class_type == MAT_C_CHAR));
    if (status == GW_OK && sparse) status = intact(cx, well_formed(v));
    if (status != GW_OK && v->data) v->isComplex = -1; /* marks what was read as spoilt */
    GW_TRY(status);
    if (!sparse) f->loaded += (double)n;
  }
  return intact(cx, !v->isComplex
    && (sparse || v->class_type == MAT_C_CHAR || v->nbytes / dtype_of_class(v->class_type).size == n));
}

@ Column $j$ of a sparse matrix has the values numbered from |jc[j]| up to |jc[j+1]|, and |ir| gives their rows, in rising order.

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
  return s->jc[v->dims[1]] == 0 || dtype(v->data_type).size > 0;
}

static double sparse_at(const matvar_t *v, size_t index)
{
  const mat_sparse_t *s = v->data;
  const size_t row = index % v->dims[0], column = index / v->dims[0];
  for (size_t lo = s->jc[column], hi = s->jc[column + 1]; lo < hi;) {
    const size_t k = (lo + hi) / 2;
    if (s->ir[k] < row) lo = k + 1;
    else if (s->ir[k] > row) hi = k;
    else {
      const gw_dtype type = dtype(v->data_type);
      return gw_decode(type, (const unsigned char *)s->data + k * type.size);
    }
  }
  return 0;
}

@ From version 7.3 we read only the block. But Matlab compresses an array in chunks that cut across its rows, so reading trial
after trial would inflate every chunk once for each trial. When a block is the last one moved along an axis on which it is one thick,
we therefore read ahead on that axis, up to |AHEAD| values.

@c
static gw_status move_window(gw_ctx *cx, gw_mat *f, matvar_t *v, const int *first, const int *count)
{
  gw_mat_window *w = f->window;
  int moved = 0, axis = 0;
  size_t n = 1;
  for (int d = 0; d < v->rank; d++) {
    if (first[d] < w->first[d] || first[d] + count[d] > w->first[d] + w->count[d]) moved++, axis = d;
    n *= (size_t)count[d];
  }
  if (w->leaf == v && moved == 0) return GW_OK;
  const bool ahead = w->leaf == v && moved == 1 && count[axis] == 1 && first[axis] > w->first[axis] && n < AHEAD;
  memcpy(w->first, first, sizeof w->first);
  memcpy(w->count, count, sizeof w->count);
  if (ahead) {
    const size_t rest = v->dims[axis] - (size_t)first[axis], more = rest < AHEAD / n ? rest : AHEAD / n;
    w->count[axis] = (int)more;
    n *= more;
  }
  w->leaf = NULL;
  free(w->bytes);
  w->bytes = calloc(n, dtype_of_class(v->class_type).size);
  if (!w->bytes) return GW_FAIL(cx, GW_ENOMEM, "out of memory");
  GW_TRY(gw_mat_hdf_block(cx, f->hdf5, v, w->first, w->count, w->bytes));
  w->leaf = v;
  return GW_OK;
}

@ Either way the numbers now lie in memory with the first dimension running fastest, and it remains to find the step for each axis
of the block.

@c
gw_status gw_mat_fetch(gw_ctx *cx, const gw_mat_view *view, const gw_block *block, double *out)
{
  matvar_t *v = view->leaf;
  const gw_mat_window *w = view->file->window;
  const bool sparse = v->class_type == MAT_C_SPARSE, whole = sparse || !view->file->hdf5 || v->data;
  int first[MOST_RANK] = {0}, count[MOST_RANK];
  size_t step[3] = {0}, origin = 0, stride = 1;
  for (int d = 0; d < MOST_RANK; d++) count[d] = 1;
  for (int a = 0; a < 3; a++)
    if (view->along[a] >= 0) {
      first[view->along[a]] = (int)block->first[a];
      count[view->along[a]] = (int)block->count[a];
    }
  GW_TRY(whole ? gw_mat_load(cx, view->file, v) : move_window(cx, view->file, v, first, count));
  for (int d = 0; d < v->rank; d++) {
    origin += stride * (size_t)(first[d] - (whole ? 0 : w->first[d]));
    for (int a = 0; a < 3; a++)
      if (view->along[a] == d) step[a] = stride;
    stride *= whole ? v->dims[d] : (size_t)w->count[d];
  }
  const unsigned char *bytes = whole ? v->data : w->bytes;
  const gw_dtype type = dtype_of_class(sparse ? MAT_C_DOUBLE : v->class_type);
  for (size_t i = 0; i < block->count[0]; i++)
    for (size_t j = 0; j < block->count[1]; j++)
      for (size_t k = 0; k < block->count[2]; k++) {
        const size_t at = origin + i * step[0] + j * step[1] + k * step[2];
        *out++ = sparse ? sparse_at(v, at) : gw_decode(type, bytes + at * type.size);
      }
  return GW_OK;
}

@ A vector runs along its longest dimension.

@c
gw_status gw_mat_run(gw_ctx *cx, gw_mat *f, matvar_t *v, size_t first, size_t count, double *out)
{
  gw_mat_view view = {f, v, {0, -1, -1}};
  const gw_block block = {{first, 0, 0}, {count, 1, 1}};
  if (count == 0) return GW_OK;
  for (int d = 1; d < v->rank; d++)
    if (v->dims[d] > v->dims[view.along[0]]) view.along[0] = d;
  return gw_mat_fetch(cx, &view, &block, out);
}

@ Text is a matrix of letters, a string to a row, padded with blanks. It is stored as UTF-8 or as UTF-16, and we give UTF-8.
The rows of a matrix in UTF-8 are interleaved letter by letter, not byte by byte.

@c
gw_status gw_mat_text(gw_ctx *cx, gw_mat *f, matvar_t *v, size_t row, const char **out)
{
  unsigned char *text;
  size_t n = 0, letter = 0;
  *out = "";
  GW_REQUIRE(cx, !fault(v), "a label or other text cannot be read: %s", fault(v));
  if (gw_mat_size(v) == 0 || v->class_type != MAT_C_CHAR) return GW_OK;
  GW_TRY(gw_mat_load(cx, f, v));
  const bool utf8 = v->data_type == MAT_T_UTF8;
  const gw_dtype type = {'u', utf8 ? 1 : Mat_SizeOf(v->data_type), gw_host_is_big_endian()};
  const size_t units = v->data && type.size > 0 && type.size <= 4 ? v->nbytes / type.size : 0;
  GW_NEW(cx, text, 4 * (gw_mat_size(v) / v->dims[0]) + 8);
  for (size_t i = 0, high = 0; i < units && n < 4 * (gw_mat_size(v) / v->dims[0]); i++) {
    size_t c = (size_t)gw_decode(type, (const unsigned char *)v->data + i * type.size);
    if (i > 0 && !(utf8 && (c & 0xc0) == 0x80)) letter++;
    if (letter % v->dims[0] != row) continue;
    if (utf8 || c < 0x80) text[n++] = (unsigned char)c;
    else @<Append |c| in UTF-8@>@;
  }
  while (n > 0 && text[n - 1] == ' ') text[--n] = '\0';
  *out = (const char *)text;
  return GW_OK;
}

@ A letter beyond the first 65536 comes as two surrogates, with ten bits in each.

@<Append |c| in UTF-8@>=
{
  if (c >> 10 == 0x36) {
    high = c & 0x3ff;
    continue;
  }
  if (c >> 10 == 0x37) c = 0x10000 + (high << 10) + (c & 0x3ff);
  const size_t more = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  text[n++] = (unsigned char)(0xff80u >> more | c >> 6 * more);
  for (size_t k = more; k-- > 0;) text[n++] = (unsigned char)(0x80 | (c >> 6 * k & 0x3f));
}
