@* Taking out a trend. A singular spectrum decomposition (\chap{signal/ssd/ssd}) treats its signal as a ring. If the
signal has a trend, that would join its ends in a jump. So for a trend we use the ordinary trajectory matrix, not the
circular one of \chap{signal/ssd/trajectory}: $X_{tm}=v_{t+m}$ with $M=\lfloor N/3\rfloor$ columns and $N-M+1$ rows.
Only the leading term of its singular value decomposition is kept.
@^trend@>@^trajectory matrix@>

|gw_ssd_trend_of| turns that term back into a signal~|r| of $N$ samples, right in shape but not in scale. A
|gw_ssd_trend| is its workspace, for signals of one length.

@(trend.h@>=
#pragma once
#include <gammaweb/signal/spectra/fft.h>

typedef struct {
  size_t samples;
  gw_fft fft;
  gw_complex *V, *U; /* transforms of the signal, and of the vector that it multiplies */
  double *krylov;
} gw_ssd_trend;

gw_status gw_ssd_trend_new(gw_ctx *cx, size_t samples, gw_ssd_trend *out);
void gw_ssd_trend_of(const gw_ssd_trend *w, const double *v, double *r); /* |r| may be |v| */

@ The matrix is never formed, since multiplying by $X$ or by $X^T$ is a correlation with $v$, cut short. No term of it
reaches beyond sample~$N$, so transforms of any length from $N$ up give the same answer. We take a length with many
factors of two, which is the quickest.

@c
#include <gammaweb/signal/ssd/trend.h>
#include <gammaweb/signal/ssd/small_eigen.h>
#include <math.h>

enum { STEPS = 48, ROUND = 128 };

gw_status gw_ssd_trend_new(gw_ctx *cx, size_t samples, gw_ssd_trend *out)
{
  GW_REQUIRE(cx, samples >= 3, "a trend needs at least 3 samples, not %zu", samples);
  out->samples = samples;
  GW_TRY(gw_fft_new(cx, ROUND * gw_fft_length((samples - 1) / ROUND + 1), &out->fft));
  GW_NEW(cx, out->V, out->fft.n / 2 + 1);
  GW_NEW(cx, out->U, out->fft.n / 2 + 1);
  GW_NEW(cx, out->krylov, (STEPS + 1) * gw_row(samples / 3));
  return GW_OK;
}

@ All the work is done in place, on the first |n| numbers of |fft.real|. |transform| pads them with zeros and
transforms them; |combine| multiplies their transform by another and goes back.
That is a convolution if |sign| is~1; if it is $-1$ their transform is conjugated first, which makes
a correlation.

@c
GW_INLINE void transform(const gw_fft *fft, size_t n)
{
  memset(fft->real + n, 0, (fft->n - n) * sizeof(double));
  gw_fft_forward(fft);
}

GW_INLINE void combine(const gw_fft *fft, const gw_complex *other, double sign)
{
  const double *restrict y = (const double *)other;
  double *restrict x = (double *)fft->spectrum;
  for (size_t k = 0; k < fft->n / 2 + 1; k++) {
    const double re = x[2 * k], im = sign * x[2 * k + 1];
    x[2 * k] = re * y[2 * k] - im * y[2 * k + 1];
    x[2 * k + 1] = re * y[2 * k + 1] + im * y[2 * k];
  }
  gw_real_signal(fft, fft->spectrum, 1, fft->real);
}

GW_INLINE void correlate(const gw_ssd_trend *w, size_t n)
{
  transform(&w->fft, n);
  combine(&w->fft, w->V, -1);
}

@ With $e$ the leading eigenvector of $X^TX$, the term is $(Xe)e^T$. The trend is the sum along its antidiagonals, which
is the convolution of $Xe$ with~$e$. The
sums are not divided by their lengths, so the trend tapers off at both ends and later rounds take the rest.

@c
GW_KERNEL static void leading_term(const gw_ssd_trend *w, const double *v, double *r)
{
  const size_t N = w->samples, M = N / 3, row = gw_row(M), bins = w->fft.n / 2 + 1;
  double *e = w->fft.real;
  memcpy(e, v, N * sizeof *v);
  transform(&w->fft, N);
  memcpy(w->V, w->fft.spectrum, bins * sizeof *w->V);
  @<Let |e| be the leading eigenvector of $X^TX$@>@;
  transform(&w->fft, M);
  memcpy(w->U, w->fft.spectrum, bins * sizeof *w->U);
  combine(&w->fft, w->V, -1);
  transform(&w->fft, N - M + 1);
  combine(&w->fft, w->U, 1);
  memcpy(r, e, N * sizeof *r);
}

void gw_ssd_trend_of(const gw_ssd_trend *w, const double *v, double *r)
{
  leading_term(w, v, r);
}

@ Lanczos's method multiplies a vector by $X^TX$ again and again, keeping the results $q_j$ orthonormal. In
their basis the matrix is tridiagonal, and its leading eigenvector $y$ soon settles: after $n$ steps the
equation is missed by $\beta_n\vert y_n\vert$, where $\beta_n$ is the length of the next vector before it is
normalised.
@^Lanczos's method@>

@<Let |e| be the leading eigenvector of $X^TX$@>=
double alpha[STEPS], beta[STEPS], value[STEPS], scratch[2 * STEPS], A[STEPS * STEPS], Y[STEPS * STEPS];
double *q = w->krylov;
for (size_t m = 0; m < M; m++) q[m] = 1 + sin((double)m * 2 / (double)M);
double length = sqrt(gw_row_dot(q, q, row));
size_t due = 1; /* the next step at which to look at $y$ */
for (size_t n = 1;; n++, q += row) {
  for (size_t m = 0; m < M; m++) e[m] = q[m] /= length;
  correlate(w, M);
  correlate(w, N - M + 1);
  memcpy(q + row, e, M * sizeof *e);
  alpha[n - 1] = gw_row_dot(q, q + row, row);
  for (size_t j = 2 * n; j-- > 0;) { /* twice over, against rounding */
    const double *old = w->krylov + j % n * row;
    gw_row_add(q + row, -gw_row_dot(old, q + row, row), old, row);
  }
  length = beta[n - 1] = sqrt(gw_row_dot(q + row, q + row, row));
  if (n < due && n < STEPS && n < M && length > 1e-9 * alpha[0]) continue;
  @<If the leading eigenvector has settled, put it in |e| and |break|@>@;
}

@ The small problem can cost as much as a step, and a step gains a digit or two. So while the equation is missed by far we
let a step or two pass without solving it, unless the vectors have run out. A step too many would do no harm.

@<If the leading eigenvector has settled...@>=
const size_t width = gw_row(n);
size_t top = 0;
memset(A, 0, n * width * sizeof *A);
for (size_t j = 0; j < n; j++) {
  A[j * width + j] = alpha[j];
  if (j) A[j * width + j - 1] = A[(j - 1) * width + j] = beta[j - 1];
}
gw_small_eigen(n, A, value, Y, scratch);
for (size_t j = 1; j < n; j++)
  if (value[j] > value[top]) top = j;
const double miss = length * fabs(Y[top * width + n - 1]);
due = n + 1 + (miss > 1e-7 * value[top]) + (miss > 1e-4 * value[top]);
if (miss <= 1e-9 * value[top] || n == STEPS || n == M) {
  memset(e, 0, row * sizeof *e);
  for (size_t j = 0; j < n; j++) gw_row_add(e, Y[top * width + j], w->krylov + j * row, row);
  break;
}
