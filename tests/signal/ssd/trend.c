#include "support.h"
#include <gammaweb/signal/ssd/small_eigen.h>
#include <gammaweb/signal/ssd/trend.h>
#include <gsl/gsl_linalg.h>

/* The plain reference: build the trajectory matrix, and sum its leading term along the antidiagonals. */
static double *leading_term(const double *v, size_t N)
{
  const size_t M = N / 3, rows = N - M + 1;
  double *U = zeros(rows * M, sizeof *U), *V = zeros(M * M, sizeof *V), *r = zeros(N, sizeof *r);
  for (size_t t = 0; t < rows; t++) memcpy(U + t * M, v + t, M * sizeof *v);
  gsl_matrix_view left = gsl_matrix_view_array(U, rows, M), right = gsl_matrix_view_array(V, M, M);
  gsl_vector_view s = gsl_vector_view_array(zeros(M, sizeof *v), M);
  gsl_vector_view work = gsl_vector_view_array(zeros(M, sizeof *v), M);
  EXPECT(gsl_linalg_SV_decomp(&left.matrix, &right.matrix, &s.vector, &work.vector) == 0);
  for (size_t t = 0; t < rows; t++)
    for (size_t m = 0; m < M; m++) r[t + m] += s.vector.data[0] * U[t * M] * V[m * M];
  return r;
}

TEST(the_trend_is_the_leading_term_of_the_svd)
{
  const size_t lengths[] = {3, 32, 128, 129, 301};
  gw_ssd_trend w;
  for (size_t i = 0; i < COUNT(lengths); i++)
    for (int noisy = 0; noisy < 2; noisy++) { /* without noise the matrix has rank 2 */
      const size_t N = lengths[i];
      double *v = make_noise(1, N, 1, i).data;
      for (size_t t = 0; t < N; t++) v[t] = noisy * v[t] + 6 * (double)t / (double)N - 2;
      const double *wanted = leading_term(v, N);
      OK(gw_ssd_trend_new(cx, N, &w));
      gw_ssd_trend_of(&w, v, v);
      for (size_t t = 0; t < N; t++) NEAR(v[t], wanted[t], 1e-8 * (double)N);
    }
  REFUSED(gw_ssd_trend_new(cx, 2, &w), "at least 3 samples");
}

static gw_eigenproblem problem_of_order(size_t n)
{
  const size_t row = gw_row(n);
  const gw_trials x = make_noise(n, n, 1, n);
  const gw_eigenproblem p = {n, zeros(n * row, sizeof(double)), zeros(n, sizeof(double)),
                             zeros(n * row, sizeof(double)), zeros(2 * row, sizeof(double))};
  for (size_t i = 0; i < n; i++)
    for (size_t j = 0; j < n; j++) p.A[i * row + j] = x.data[i * n + j] + x.data[j * n + i];
  return p;
}

TEST(two_eigenproblems_together_give_the_bytes_of_each_alone)
{
  for (size_t n = 1; n < 20; n += 3) {
    const gw_eigenproblem both[2] = {problem_of_order(n), problem_of_order(20 - n)};
    gw_small_eigen_pair(both);
    for (size_t i = 0; i < 2; i++) {
      const gw_eigenproblem p = problem_of_order(both[i].n);
      gw_small_eigen(p.n, p.A, p.value, p.Y, p.scratch);
      assert_memory_equal(p.value, both[i].value, p.n * sizeof(double));
      assert_memory_equal(p.Y, both[i].Y, p.n * gw_row(p.n) * sizeof(double));
    }
  }
}

RUN(CASE(the_trend_is_the_leading_term_of_the_svd),
    CASE(two_eigenproblems_together_give_the_bytes_of_each_alone))
