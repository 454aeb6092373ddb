/* Writing a MAT file, a matrix at a time. */
#pragma once
#include "support.h"
#include <matio.h>

static inline matvar_t *matrix(const char *name, size_t rows, size_t columns, double *values)
{
  size_t shape[] = {rows, columns};
  return Mat_VarCreate(name, MAT_C_DOUBLE, MAT_T_DOUBLE, 2, shape, values, 0);
}

static inline void put(mat_t *mat, matvar_t *v)
{
  EXPECT(Mat_VarWrite(mat, v, MAT_COMPRESSION_NONE) == 0);
  Mat_VarFree(v);
}
