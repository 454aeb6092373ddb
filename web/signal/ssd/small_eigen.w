@* Small symmetric eigenproblems. One singular spectrum decomposition (\chap{signal/ssd/ssd}) solves dozens of
eigenproblems with ten or twenty unknowns. At that size a general library spends most of its time in calls
and checks, so here is the textbook method in plain loops. The tests hold it against GSL's.
@^eigenvectors@>

A matrix of order $n$ is stored in rows of |gw_row(n)| numbers, filled up with zeros. |gw_small_eigen|
destroys |A|, and leaves eigenvalue $i$ in |value[i]| and its unit eigenvector in row $i$ of |Y|, in no
particular order. It needs two rows of |scratch|. |gw_row_dot| is the inner product of two such rows, summed in
the same order on every processor. |gw_small_eigen_pair| solves two problems in little more than the time of one,
and gives each the result that it would get alone.

@(small_eigen.h@>=
#pragma once
#include <gammaweb/base/lanes.h>

void gw_small_eigen(size_t n, double *A, double *value, double *Y, double *scratch);

typedef struct {
  size_t n; /* may be 0 */
  double *A, *value, *Y, *scratch;
} gw_eigenproblem;

void gw_small_eigen_pair(const gw_eigenproblem problem[2]);

GW_INLINE size_t gw_row(size_t n)
{
  return (n + 7) / 8 * 8;
}

GW_INLINE double gw_row_total(const double s[8])
{
  return ((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7]));
}

GW_INLINE double gw_row_dot(const double *a, const double *b, size_t row)
{
  double s[8] = {0};
  for (size_t i = 0; i < row; i += 8) {
#pragma @=omp simd@>
    for (size_t l = 0; l < 8; l++) s[l] += a[i + l] * b[i + l];
  }
  return gw_row_total(s);
}

GW_INLINE void gw_row_add(double *restrict to, double factor, const double *restrict from, size_t row)
{
  for (size_t i = 0; i < row; i += 8) {
#pragma @=omp simd@>
    for (size_t l = 0; l < 8; l++) to[i + l] += factor * from[i + l];
  }
}

@ Reflections make the matrix tridiagonal, and rotations then make it diagonal. The product of them all is~$Y$.
A |chase| holds what the rotations need to remember.

@c
#include <gammaweb/signal/ssd/small_eigen.h>
#include <float.h>
#include <math.h>
#include <stdbool.h>

GW_INLINE void rotate(double *restrict a, double *restrict b, double c, double s, size_t row)
{
  for (size_t i = 0; i < row; i += 8) {
#pragma @=omp simd@>
    for (size_t l = 0; l < 8; l++) {
      const double first = a[i + l], second = b[i + l];
      a[i + l] = c * first + s * second;
      b[i + l] = c * second - s * first;
    }
  }
}

typedef struct {
  double *d, *e, *Y; /* |e[i]| joins |d[i]| to |d[i+1]| */
  double negligible, x, z;
  size_t row, sweeps; /* the sweeps that are still allowed */
  size_t first, k, last; /* the next rotation is of rows |k| and |k+1|, within this block */
} chase;

GW_INLINE chase tridiagonalise(const gw_eigenproblem *problem)
{
  const size_t n = problem->n, row = gw_row(n), last = n ? n - 1 : 0;
  double *A = problem->A, *Y = problem->Y, *d = problem->value, *e = problem->scratch, *p = e + row;
  double size = 0;
  for (size_t i = 0; i < n; i++) size += fabs(A[i * row + i]) + (i ? fabs(A[i * row + i - 1]) : 0);
  const double negligible = DBL_EPSILON * size / 16;
  for (size_t i = n; i-- > 0;) { @<Reflect row |i| on to its subdiagonal@>@; }
  @<Let $Y$ be the product of the reflections@>@;
  const chase start = {.d = d, .e = e, .Y = Y, .negligible = negligible, .row = row, .sweeps = 60 * n,
    .first = last, .k = last, .last = last};
  return start;
}

@ Let $a$ be the part of row $i$ left of the diagonal, and $u$ its difference from a vector of the same length
along the last axis, scaled so that $u^Tu=2$. Householder's reflection $I-uu^T$ exchanges the two. Applied on both
sides it changes $A$ by $-uq^T-qu^T$, where $p=Au$ and $q=p-{1\over2}(u^Tp)u$. We keep $u$ in place of the row.

@<Reflect row |i| on to its subdiagonal@>=
double *u = A + i * row;
const size_t part = gw_row(i);
d[i] = u[i];
for (size_t j = i; j < row; j++) u[j] = 0;
if (i == 0) break;
const double length = sqrt(gw_row_dot(u, u, part));
e[i - 1] = -copysign(length, u[i - 1]);
const double scale = length > negligible ? 1 / sqrt(length * (length + fabs(u[i - 1]))) : 0;
u[i - 1] -= e[i - 1];
for (size_t j = 0; j < part; j++) {
  u[j] *= scale;
  p[j] = 0;
}
for (size_t j = 0; j < i; j++) gw_row_add(p, u[j], A + j * row, part);
gw_row_add(p, -gw_row_dot(u, p, part) / 2, u, part);
for (size_t j = 0; j < i; j++) {
  gw_row_add(A + j * row, -u[j], p, part);
  gw_row_add(A + j * row, -p[j], u, part);
}

@ Taken from the shortest to the longest, each reflection touches only a corner of the product.

@<Let $Y$ be the product of the reflections@>=
memset(Y, 0, n * row * sizeof *Y);
for (size_t i = 0; i < n; i++) {
  const double *u = A + i * row;
  Y[i * row + i] = 1;
  for (size_t j = 0; j < i; j++) gw_row_add(Y + j * row, -gw_row_dot(Y + j * row, u, gw_row(i)), u, gw_row(i));
}

@ Each sweep of rotations works on the last block whose entries beside the diagonal are not yet |negligible|;
when that block is down to one row, its diagonal entry is an eigenvalue.
A sweep is one step of the QR algorithm, shifted by the eigenvalue of the last $2\times2$ block that is nearer
its corner. With this shift, Wilkinson's, the last |e| always vanishes, usually in two sweeps.

@c
GW_INLINE bool begin_sweep(chase *h)
{ /* false if the matrix is diagonal */
  const double *d = h->d, *e = h->e;
  while (h->last > 0 && !(fabs(e[h->last - 1]) > h->negligible)) h->k = --h->last;
  if (h->last == 0 || h->sweeps == 0) return false;
  const size_t last = h->last;
  size_t first = last - 1;
  while (first > 0 && fabs(e[first - 1]) > h->negligible) first--;
  const double gap = (d[last - 1] - d[last]) / 2, b = e[last - 1] * e[last - 1];
  h->x = d[first] - d[last] + b / (gap + copysign(sqrt(gap * gap + b), gap));
  h->z = e[first];
  h->k = h->first = first;
  h->sweeps--;
  return true;
}

@ The first rotation of a sweep puts an entry $z$ outside the three diagonals, and the others chase it off the end.

@c
GW_INLINE bool next_rotation(chase *h)
{ /* false if none is left */
  if (h->k == h->last && !begin_sweep(h)) return false;
  const size_t k = h->k++;
  double *d = h->d, *e = h->e;
  const double r = sqrt(h->x * h->x + h->z * h->z), c = r > 0 ? h->x / r : 1, s = r > 0 ? h->z / r : 0;
  const double t = s * (d[k + 1] - d[k]) + 2 * c * e[k];
  if (k > h->first) e[k - 1] = r;
  d[k] += s * t;
  d[k + 1] -= s * t;
  h->x = e[k] = c * t - e[k];
  if (k + 1 < h->last) {
    h->z = s * e[k + 1];
    e[k + 1] *= c;
  }
  rotate(h->Y + k * h->row, h->Y + (k + 1) * h->row, c, s, h->row);
  return true;
}

@ A rotation is a square root and a division, and cannot begin before the last has ended; the processor mostly waits.
So two problems take turns, and each fills the other's pauses. A single problem is paired with an empty one.

@c
GW_KERNEL static void small_eigen(const gw_eigenproblem problem[2])
{
  chase one = tridiagonalise(&problem[0]), other = tridiagonalise(&problem[1]);
  for (bool busy = true; busy;) {
    busy = next_rotation(&one);
    busy = next_rotation(&other) || busy;
  }
}

void gw_small_eigen_pair(const gw_eigenproblem problem[2])
{
  small_eigen(problem);
}

void gw_small_eigen(size_t n, double *A, double *value, double *Y, double *scratch)
{
  const gw_eigenproblem problem[2] = {{.n = n, .A = A, .value = value, .Y = Y, .scratch = scratch},
    {.n = 0, .A = A, .value = value, .Y = Y, .scratch = scratch}};
  small_eigen(problem);
}
