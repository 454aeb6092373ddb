@* The tree of a Matlab variable. A variable may be a cell array or a structure, whose parts are variables again. The matio library
describes it as a tree of |matvar_t|: the branches are cells and structures, and the leaves are arrays of numbers or letters.
Every node has a class and at least two dimensions, of which the first runs fastest. These functions find the way in such a tree,
whether matio made it or \chap{io/mat/v73} did. None of them touches the file.
@^MAT files@>

@s matvar_t int
@s gw_mat_node int
@(tree.h@>=
#pragma once
#include <gammaweb/io/mat/v73.h>

size_t gw_mat_size(const matvar_t *v); /* elements; 0 for |NULL| */
bool gw_mat_is_vector(const matvar_t *v);
matvar_t *gw_mat_child(const matvar_t *v, size_t k);
size_t gw_mat_fields(const matvar_t *v, char *const **names); /* how many; 0 unless a structure */
matvar_t *gw_mat_field(const matvar_t *v, size_t member, const char *name);
const char *gw_mat_fault(const matvar_t *v); /* |NULL| if the node is sound */
const char *gw_mat_type(const matvar_t *v);

@ Before version 7.3 a child may be missing, which is one way to store an empty one. So a null pointer has a size, zero.
A size that would overflow stays at the largest, where the limits refuse it. An array is a vector if one dimension holds all of it.

@c
#include <gammaweb/io/mat/tree.h>
#include <stdint.h>
#include <string.h>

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
The fields' names are kept by matio or, for version 7.3, in our own node, which is known by having no |internal| part.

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

@ Only a node of version 7.3 can have a fault of its own; in an older file any fault condemns the whole. Types are named as
Matlab's \.{class} names them, and the table is in the order of matio's classes.

@c
const char *gw_mat_fault(const matvar_t *v)
{
  return v && !v->internal ? ((const gw_mat_node *)v)->fault : NULL;
}

const char *gw_mat_type(const matvar_t *v)
{
  static const char *const names[] = {"object", "cell", "struct", "object", "char", "sparse", "double", "single",
    "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64", "function"};
  if (!v || (v->class_type == MAT_C_EMPTY && gw_mat_size(v) == 0)) return "double";
  if (gw_mat_fault(v)) return "unknown";
  if (v->isLogical && v->class_type != MAT_C_SPARSE) return "logical";
  return v->class_type <= MAT_C_FUNCTION ? names[v->class_type] : "object";
}
