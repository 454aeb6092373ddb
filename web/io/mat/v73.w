@* MAT files built on HDF5. Version 7.3 is HDF5 behind Matlab's header. Each variable is a dataset or a group,
whose attribute \.{MATLAB\_class} says what it is. An array is a dataset with its dimensions in reverse, since
Matlab runs the first fastest and HDF5 the last. A cell array is a dataset of {\it references}, which are the
addresses of its cells. A structure is a group with a member for each field.
@^MAT files@>@^HDF5@>

We walk these ourselves, because matio takes far more than linear time over many cells, and gives up a whole file
for one function handle. The result is the same tree of |matvar_t| that matio makes of an older file, so
\chap{io/mat/file}, the only caller, can treat both alike. A node of ours has no |internal| part, and must never be
handed to matio. |gw_mat_hdf_open| makes the trees without their numbers, which \chap{io/mat/v73_array} reads.

@s matvar_t int
@s mat_sparse_t int
@s mat_uint32_t int
@s hobj_ref_t int
@s H5L_info_t int
@s hvl_t int
@s gw_dataset int
@s gw_mat_node int
@s gw_mat_hdf int
@(v73.h@>=
#pragma once
#include <gammaweb/io/hdf5/dataset.h>
#include <matio.h>

typedef struct {
  matvar_t v; /* first, so that a pointer to it is a pointer to the node */
  hobj_ref_t address;
  const char *fault; /* why it cannot be read, or |NULL| */
  size_t fields;
  char **names; /* of the fields */
} gw_mat_node;
typedef struct gw_mat_hdf gw_mat_hdf;

gw_status gw_mat_hdf_open(gw_ctx *cx, const gw_input *in, gw_mat_hdf **out, matvar_t ***variables, size_t *n);
double gw_mat_elements(const matvar_t *v); /* as declared, which may be more than a |size_t| holds */

@ The trees live in a context of the file's own, |kept|. Whatever is opened to look at a node goes into the
caller's, and is closed as soon as the node is done, so a million cells do not mean a million open datasets.

@(v73.h@>=
enum { GW_OPEN_LEAVES = 4 };

struct gw_mat_hdf {
  gw_ctx kept;
  hid_t file;
  size_t bytes, visits, parts, depth;
  bool hopeless; /* a limit was passed, so the walk must end */
  gw_mat_node *empty; /* the latest empty array */
  struct {
    const matvar_t *leaf;
    hid_t id;
  } open[GW_OPEN_LEAVES]; /* the leaves last read */
  size_t turn;
};

@ Closing the file lets go of the trees and of any leaves still open.

@c
#include <gammaweb/io/mat/v73.h>
#include <math.h>
#include <string.h>

enum { DEEPEST = 256, MOST_PARTS = 10000000 };

static void close_file(void *object)
{
  gw_mat_hdf *f = object;
  for (size_t i = 0; i < GW_OPEN_LEAVES; i++)
    if (f->open[i].leaf) H5Dclose(f->open[i].id);
  gw_release(&f->kept, NULL);
}

@*1 Shapes. The function |gw_dataset_find| (\chap{io/hdf5/dataset}) vets storage and then type. It stops at a fourth axis, which we must
allow, having by then named the type but not set the rank. Matlab gives everything at least two dimensions.

@c
static gw_status take_shape(gw_ctx *cx, gw_mat_hdf *f, hid_t id, matvar_t *v, gw_dataset **d)
{
  hid_t space;
  hsize_t shape[H5S_MAX_RANK];
  *d = NULL;
  const gw_status vetted = gw_dataset_find(cx, id, ".", d);
  if (!*d) return GW_ENOMEM;
  if (!*(*d)->type || (*d)->rank > 0) GW_TRY(vetted);
  GW_TRY(gw_h5_hold(cx, H5Dget_space(id), &space));
  const int rank = H5Sget_simple_extent_dims(space, shape, NULL);
  GW_REQUIRE(cx, rank >= 0 && H5Sget_simple_extent_type(space) != H5S_NULL, "it has no shape");
  v->rank = rank < 2 ? 2 : rank;
  GW_NEW(&f->kept, v->dims, (size_t)v->rank);
  for (int a = 0; a < v->rank; a++) v->dims[a] = a < rank ? (size_t)shape[rank - 1 - a] : 1;
  return GW_OK;
}

double gw_mat_elements(const matvar_t *v)
{
  double n = 1;
  for (int a = 0; a < v->rank; a++) n *= (double)v->dims[a];
  return n;
}

@ An empty array is marked by an attribute, and holds its dimensions in place of values. A structure without
fields may be stored so too, whatever its size.

@c
static gw_status take_empty(gw_ctx *cx, gw_mat_hdf *f, gw_dataset *d, matvar_t *v)
{
  double dims[H5S_MAX_RANK];
  const double rank = gw_mat_elements(v);
  GW_REQUIRE(cx, d->rank > 0 && rank >= 2 && rank <= H5S_MAX_RANK, "it is marked as empty but has no shape");
  GW_TRY(gw_dataset_rows(cx, d, 0, d->shape[0], dims));
  v->rank = (int)rank;
  GW_NEW(&f->kept, v->dims, (size_t)rank);
  for (int a = 0; a < v->rank; a++) {
    GW_REQUIRE(cx, dims[a] >= 0 && dims[a] <= GW_MOST_STORED, "it is marked as empty but has no shape");
    v->dims[a] = (size_t)dims[a];
  }
  GW_REQUIRE(cx, gw_mat_elements(v) == 0 || v->class_type == MAT_C_STRUCT, "it is marked as empty but has a size");
  return GW_OK;
}

@*1 Branches. A branch's |data| is an array of pointers to its children.

@c
static gw_status visit(gw_ctx *cx, gw_mat_hdf *f, hid_t id, matvar_t **out);

static gw_status make_room(gw_ctx *cx, gw_mat_hdf *f, matvar_t *v, double n)
{
  f->hopeless = !(n + (double)f->parts <= MOST_PARTS);
  GW_REQUIRE(cx, !f->hopeless, "the MAT file has more than 1e7 cells and fields, which is the limit");
  f->parts += (size_t)n;
  v->nbytes = (size_t)n * sizeof(matvar_t *);
  v->data = gw_alloc(&f->kept, v->nbytes, 1);
  return v->data ? GW_OK : GW_ENOMEM;
}

@ We follow the |n| references in a dataset, and put what they lead to in every |step|th place of |children|.
Each costs one seek, as we never ask for the name of what we find. Matlab points all unfilled cells at one empty
array, which need not be looked at again.

@c
static gw_status follow(gw_ctx *cx, gw_mat_hdf *f, hid_t id, size_t n, size_t step, matvar_t **children)
{
  hobj_ref_t *to;
  GW_NEW(cx, to, n);
  GW_TRY(gw_h5_done(cx, H5Dread(id, H5T_STD_REF_OBJ, H5S_ALL, H5S_ALL, H5P_DEFAULT, to)));
  for (size_t k = 0; k < n; k++)
    if (f->empty && f->empty->address == to[k]) children[k * step] = &f->empty->v;
    else GW_TRY(visit(cx, f, H5Rdereference2(f->file, H5P_DEFAULT, H5R_OBJECT, &to[k]), &children[k * step]));
  return GW_OK;
}

@ HDF5 lists a group's members by the alphabet. Two names at the top, \.{\#refs\#} and \.{\#subsystem\#}, are
Matlab's stores for cells and for objects, and are not variables.

@s listing int
@c
typedef struct {
  gw_ctx *kept;
  gw_mat_node *node;
} listing;

static gw_status add_name(gw_ctx *kept, gw_mat_node *node, const char *name, size_t length)
{
  char *copy = gw_format(kept, "%.*s", (int)length, name);
  if (!copy) return GW_ENOMEM;
  GW_APPEND(kept, node->names, node->fields, copy);
  return GW_OK;
}

static herr_t note_member(hid_t group, const char *name, const H5L_info_t *about, void *data)
{
  const listing *l = data;
  (void)group;
  (void)about;
  return *name == '#' || add_name(l->kept, l->node, name, strlen(name)) == GW_OK ? 0 : -1;
}

@ The order in which the owner made the fields is usually kept in an attribute, as lists of letters.

@c
static gw_status take_names(gw_ctx *cx, gw_mat_hdf *f, hid_t group, gw_mat_node *node)
{
  listing l = {.kept = &f->kept, .node = node};
  hid_t attribute, type, letter, space;
  hvl_t *names;
  gw_status status = GW_OK;
  if (H5Aexists(group, "MATLAB_fields") <= 0)
    return gw_h5_done(cx, H5Literate(group, H5_INDEX_NAME, H5_ITER_INC, NULL, note_member, &l));
  GW_TRY(gw_h5_hold(cx, H5Aopen(group, "MATLAB_fields", H5P_DEFAULT), &attribute));
  GW_TRY(gw_h5_hold(cx, H5Aget_type(attribute), &type));
  GW_TRY(gw_h5_hold(cx, H5Aget_space(attribute), &space));
  GW_REQUIRE(cx, H5Tget_class(type) == H5T_VLEN, "the names of its fields are not stored as Matlab stores them");
  GW_TRY(gw_h5_hold(cx, H5Tget_super(type), &letter));
  const size_t n = (size_t)H5Sget_simple_extent_npoints(space);
  GW_REQUIRE(cx, H5Tget_size(letter) == 1 && n <= f->bytes, "the names of its fields are damaged");
  GW_NEW(cx, names, n);
  if (n > 0) GW_TRY(gw_h5_done(cx, H5Aread(attribute, type, names)));
  for (size_t j = 0; j < n; j++) {
    if (status == GW_OK) status = add_name(&f->kept, node, names[j].p ? names[j].p : "", names[j].len);
    H5free_memory(names[j].p);
  }
  return status;
}

@ In a single structure each member of the group is a field's value. In an array of structures it is a dataset of
references, one for each structure, which differs from a cell array only in having no class. The first field tells which of the two we have,
and an array takes its shape from it.

@c
static gw_status take_fields(gw_ctx *cx, gw_mat_hdf *f, hid_t group, gw_mat_node *node)
{
  matvar_t *v = &node->v, field = {0};
  gw_dataset *d;
  hid_t id;
  const bool array = node->fields > 0 && !gw_h5_has_attribute(group, node->names[0], "MATLAB_class")
    && gw_h5_hold(cx, gw_h5_open(group, node->names[0]), &id) == GW_OK
    && take_shape(cx, f, id, &field, &d) == GW_OK && strcmp(d->type, "reference") == 0;
  if (array) {
    v->rank = field.rank;
    v->dims = field.dims;
  }
  GW_TRY(make_room(cx, f, v, gw_mat_elements(v) * (double)node->fields));
  for (size_t j = 0; j < node->fields; j++) {
    matvar_t **children = (matvar_t **)v->data + j;
    id = gw_h5_open(group, node->names[j]);
    if (array) {
      GW_TRY(gw_h5_hold(cx, id, &id));
      GW_TRY(take_shape(cx, f, id, &field, &d));
      GW_REQUIRE(cx, gw_mat_elements(&field) == gw_mat_elements(v), "its fields differ in their number of members");
      GW_TRY(follow(cx, f, id, (size_t)gw_mat_elements(v), node->fields, children));
    } else GW_TRY(visit(cx, f, id, children));
  }
  return GW_OK;
}

@*1 The walk. The names of the classes stand in matio's order. Any other name is that of an object, and we look
no further into it, nor into a function.

@c
static enum matio_classes class_named(const char *name)
{
  static const char *const names[] = {"", "cell", "struct", "", "char", "", "double", "single", "int8", "uint8",
    "int16", "uint16", "int32", "uint32", "int64", "uint64", "function_handle"};
  if (strcmp(name, "logical") == 0) return MAT_C_UINT8;
  if (strcmp(name, "canonical empty") == 0) return MAT_C_DOUBLE;
  for (int c = MAT_C_CELL; c <= MAT_C_FUNCTION; c++)
    if (*name && strcmp(name, names[c]) == 0) return (enum matio_classes)c;
  return MAT_C_OBJECT;
}

@ A node begins as a single element, and learns its class from the attribute. We note its address, so that a leaf can be
opened again without its name. What is not a group is a dataset: an empty array, the references of a cell array, or values.
Complex numbers are stored as compounds of two parts.

@c
static gw_status describe(gw_ctx *cx, gw_mat_hdf *f, hid_t id, gw_mat_node *node)
{
  matvar_t *v = &node->v;
  gw_dataset *d;
  const char *kind;
  GW_REQUIRE(cx, id >= 0, "it is damaged, or is a link that leads nowhere or to another file");
  GW_TRY(gw_h5_hold(cx, id, &id));
  GW_TRY(gw_h5_done(cx, H5Rcreate(&node->address, id, ".", H5R_OBJECT, -1)));
  GW_REQUIRE(cx, H5Aexists(id, "MATLAB_class") > 0, "it has no attribute MATLAB_class to say what it is");
  GW_TRY(gw_h5_text(cx, id, "MATLAB_class", &kind));
  v->class_type = class_named(kind);
  v->isLogical = strcmp(kind, "logical") == 0;
  if (v->class_type == MAT_C_OBJECT || v->class_type == MAT_C_FUNCTION) return GW_OK;
  if (H5Iget_type(id) == H5I_GROUP) @<Describe a structure or a sparse matrix, and return@>@;
  GW_TRY(take_shape(cx, f, id, v, &d));
  if (H5Aexists(id, "MATLAB_empty") > 0 && gw_h5_number(id, ".", "MATLAB_empty") != 0)
    return take_empty(cx, f, d, v);
  if (v->class_type == MAT_C_CELL) {
    GW_TRY(make_room(cx, f, v, gw_mat_elements(v)));
    return follow(cx, f, id, (size_t)gw_mat_elements(v), 1, v->data);
  }
  v->isComplex = strcmp(d->type, "compound") == 0;
  GW_REQUIRE(cx, v->class_type != MAT_C_STRUCT && (v->isComplex || d->holds == GW_HOLDS_NUMBERS),
    "it is not stored as Matlab stores a %s", kind);
  return GW_OK;
}

@ A sparse matrix is a group too. An attribute gives its rows, and the dataset \.{jc} has an entry for each column
and one more. If all its values are zero, it has no \.{data}.

@<Describe a structure or...@>=
{
  if (v->class_type == MAT_C_STRUCT) {
    GW_TRY(take_names(cx, f, id, node));
    return take_fields(cx, f, id, node);
  }
  const double rows = gw_h5_number(id, ".", "MATLAB_sparse");
  GW_REQUIRE(cx, rows >= 0 && rows <= GW_MOST_STORED, "it is not stored as Matlab stores a %s", kind);
  GW_TRY(gw_dataset_find(cx, id, "jc", &d));
  GW_REQUIRE(cx, d->shape[0] > 0, "it is sparse but has no list of columns");
  v->class_type = MAT_C_SPARSE;
  v->dims[0] = (size_t)rows;
  v->dims[1] = d->shape[0] * d->shape[1] * d->shape[2] - 1;
  if (!gw_h5_has(id, "data")) return GW_OK;
  GW_TRY(gw_dataset_find(cx, id, "data", &d));
  v->isComplex = strcmp(d->type, "compound") == 0;
  return GW_OK;
}

@ A node that cannot be described stays in the tree with its fault, and the rest of the file can be used. It counts
as one element, so that it is never taken for an empty trial. But references can run in a circle, or reach the same
cells by ever more paths. We give up on a file that is nested too deeply, or leads to more nodes than it has bytes.

@c
static void begin_node(gw_mat_node *node, size_t one[2])
{
  one[0] = one[1] = 1;
  *node = (gw_mat_node){.v = {.rank = 2, .dims = one}};
}

static gw_status visit(gw_ctx *cx, gw_mat_hdf *f, hid_t id, matvar_t **out)
{
  gw_mat_node *node = gw_alloc(&f->kept, 1, sizeof *node);
  size_t *one = gw_alloc(&f->kept, 2, sizeof *one);
  f->hopeless = f->depth > DEEPEST || ++f->visits > f->bytes;
  if (!node || !one || f->hopeless) {
    if (id >= 0) H5Oclose(id);
    GW_REQUIRE(cx, !f->hopeless,@| "the MAT file is damaged: its cells or fields contain themselves, "@|
      "or are nested more than %d deep", DEEPEST);
    return GW_ENOMEM;
  }
  *out = &node->v;
  begin_node(node, one);
  const gw_holding *mark = gw_mark(cx);
  f->depth++;
  const gw_status status = describe(cx, f, id, node);
  f->depth--;
  gw_release(cx, mark);
  if (status == GW_OK && f->depth > 0 && gw_mat_elements(&node->v) == 0) f->empty = node;
  if (status != GW_EINPUT || f->hopeless) return status;
  begin_node(node, one);
  node->fault = gw_format(&f->kept, "%s", cx->message);
  return node->fault ? GW_OK : GW_ENOMEM;
}

@ The variables are the members of the file's top group.

@c
gw_status gw_mat_hdf_open(gw_ctx *cx, const gw_input *in, gw_mat_hdf **out, matvar_t ***variables, size_t *n)
{
  gw_mat_hdf *f;
  gw_mat_node top = {0};
  GW_TRY(gw_h5_quiet(cx));
  GW_NEW(cx, f, 1);
  GW_TRY(gw_h5_file(cx, in->path, &f->file));
  f->kept = gw_context();
  f->bytes = in->size;
  GW_TRY(gw_hold(cx, f, close_file));
  GW_TRY(gw_blame(cx, take_names(cx, f, f->file, &top), "the MAT file is damaged or cut off"));
  GW_NEW(cx, *variables, top.fields);
  for (size_t i = 0; i < top.fields; i++) {
    const gw_status status = visit(cx, f, gw_h5_open(f->file, top.names[i]), &(*variables)[i]);
    if (status != GW_OK) return status == GW_ENOMEM ? GW_FAIL(cx, status, "out of memory") : status;
    (*variables)[i]->name = top.names[i];
  }
  *n = top.fields;
  *out = f;
  return GW_OK;
}
