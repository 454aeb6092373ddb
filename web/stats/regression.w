@* Regression. \cite{lakshminarasimhan} ask whether a change of stimulus moves coherence as it moves the firing rate, or
as it moves the power of the field. They put the three on one scale, and then fit lines across cells. Each fit here comes
with bootstrap limits (\chap{stats/interval}), unless |how| is |NULL|. Whole points are resampled, so the scatter need
not be the same all along the line.
@^regression@>
\example
const double *x[] = {rate_index, power_index};
gw_estimate beta[3];
GW_TRY(gw_regress_multiple(cx, x, 2, coherence_index, pairs,
  &how, beta));
\endexample

@(regression.h@>=
#pragma once
#include <gammaweb/stats/interval.h>

typedef struct {
  gw_estimate slope, intercept;
} gw_line_fit;

double gw_modulation_index(double a, double b);
gw_status gw_regress(gw_ctx *cx, const double *x, const double *y, size_t n, const gw_resampling *how,
  gw_line_fit *out);
gw_status gw_regress_perpendicular(gw_ctx *cx, const double *x, const double *y, size_t n,
  const gw_resampling *how, gw_line_fit *out);
gw_status gw_regress_multiple(gw_ctx *cx, const double *const *x, size_t predictors, const double *y, size_t n,
  const gw_resampling *how, gw_estimate *beta); /* one for each predictor, then the intercept */
gw_status gw_normalised_residuals(gw_ctx *cx, const gw_line_fit *fit, const double *x, const double *y,
  const double *variance, size_t n, double *out);

@ The common scale is the {\it modulation index\/} of their eq.~2. For two responses that are not negative,
$$M={a-b\over a+b}=\tanh\Bigl({1\over2}\ln{a\over b}\Bigr)$$
lies between $-1$ and~1 and depends on the ratio alone. So two quantities that are proportional have the same index.
No response to either stimulus counts as no preference.
@^modulation index@>

@s gsl_matrix_view int
@s gsl_vector_view int
@c
#include <gammaweb/stats/regression.h>
#include <gammaweb/stats/ranks.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

double gw_modulation_index(double a, double b)
{
  return a == b ? 0 : (a - b) / (a + b);
}

@ Every fit passes through the centre of the points, and needs only the means and the sums of products about them,
$S_{jl}=\sum_i(x_{ij}-\bar x_j)(x_{il}-\bar x_l)$. We treat $y$ as one more variable, after the $k$ predictors. The means
are summed as departures from the first point, so that a constant variable has exactly no spread.

@c
typedef struct {
  const double *const *x;
  size_t k;
  const double *y;
} cloud;

static gw_status moments(gw_ctx *cx, const cloud *c, const size_t *pick, size_t n, double **mean, double **s)
{
  const size_t m = c->k + 1;
  double *d;
  GW_NEW(cx, *mean, m);
  GW_NEW(cx, *s, m * m);
  GW_NEW(cx, d, m * n);
  for (size_t j = 0; j < m; j++) {
    const double *x = j < c->k ? c->x[j] : c->y;
    double sum = 0;
    for (size_t i = 0; i < n; i++) sum += x[pick[i]] - x[pick[0]];
    (*mean)[j] = x[pick[0]] + sum / (double)n;
    for (size_t i = 0; i < n; i++) d[j * n + i] = x[pick[i]] - (*mean)[j];
    for (size_t l = 0; l <= j; l++) {
      double product = 0;
      for (size_t i = 0; i < n; i++) product += d[j * n + i] * d[l * n + i];
      (*s)[j * m + l] = (*s)[l * m + j] = product;
    }
  }
  return GW_OK;
}

@*1 Least squares. To minimise $\sum_i(y_i-\beta_0-\sum_j\beta_jx_{ij})^2$, set its derivatives to zero:
$$\sum_lS_{jl}\beta_l=S_{jy},\qquad\beta_0=\bar y-\sum_j\beta_j\bar x_j.$$
This is the paper's eq.~3 with the intercept eliminated. Cholesky's factorisation solves it. The square of the
factor's $j$th diagonal element is the part of $S_{jj}$ that earlier predictors leave unexplained; if next to nothing is
left, the coefficients are not determined.
@^least squares@>

@c
static gw_status least_squares(gw_ctx *cx, const size_t *pick, size_t n, const void *data, double *beta)
{
  const cloud *c = data;
  const size_t k = c->k, m = k + 1;
  double *mean, *s, *spread;
  GW_TRY(moments(cx, c, pick, n, &mean, &s));
  GW_NEW(cx, spread, k);
  for (size_t j = 0; j < k; j++) spread[j] = s[j * m + j];
  gsl_matrix_view left = gsl_matrix_view_array_with_tda(s, k, k, m);
  gsl_vector_view right = gsl_vector_view_array(s + k * m, k), solution = gsl_vector_view_array(beta, k);
  bool determined = gsl_linalg_cholesky_decomp1(&left.matrix) == 0;
  for (size_t j = 0; j < k; j++) determined = determined && pow(s[j * m + j], 2) > 1e-10 * spread[j];
  GW_REQUIRE(cx, determined, "a predictor is constant, or follows from the others");
  gsl_linalg_cholesky_solve(&left.matrix, &right.vector, &solution.vector);
  beta[k] = mean[k];
  for (size_t j = 0; j < k; j++) beta[k] -= beta[j] * mean[j];
  return GW_OK;
}

@*1 Perpendicular regression. Least squares blames all the scatter on~$y$. If $x$ is noisy too, as a measured index is,
the slope comes out too shallow. The remedy is to minimise the distances at right angles to the line, which is to find
the direction~$\theta$ along which the points spread most. That spread is
$$S_{xx}\cos^2\theta+2S_{xy}\sin\theta\cos\theta+S_{yy}\sin^2\theta
  ={S_{xx}+S_{yy}\over2}+{S_{xx}-S_{yy}\over2}\cos2\theta+S_{xy}\sin2\theta,$$
and it is greatest when $2\theta$ is the angle of the vector $(S_{xx}-S_{yy},\,2S_{xy})$. The slope is $\tan\theta$. It is
the true one only if both variables are equally noisy; if $y$ is the noisier, it is too steep. For a slope that needs no such luck, see \chap{stats/split_half}.
@^regression, perpendicular@>

@c
static gw_status major_axis(gw_ctx *cx, const size_t *pick, size_t n, const void *data, double *beta)
{
  double *mean, *s;
  GW_TRY(moments(cx, data, pick, n, &mean, &s));
  GW_REQUIRE(cx, s[1] != 0 || s[0] > s[3], "the points lie along no line of finite slope");
  beta[0] = tan(atan2(2 * s[1], s[0] - s[3]) / 2);
  beta[1] = mean[1] - beta[0] * mean[0];
  return GW_OK;
}

@*1 The three fits. They differ only in the statistic that they hand to the bootstrap.

@c
static gw_status fit_cloud(gw_ctx *cx, gw_statistic *method, const cloud *c, size_t n, const gw_resampling *how,
  gw_estimate *beta)
{
  GW_REQUIRE(cx, c->k > 0 && n > c->k, "%zu points cannot be regressed on %zu predictors", n, c->k);
  for (size_t j = 0; j <= c->k; j++) GW_TRY(gw_all_finite(cx, j < c->k ? c->x[j] : c->y, n));
  return gw_bootstrap(cx, method, c, n, c->k + 1, how, beta);
}

static gw_status fit_line(gw_ctx *cx, gw_statistic *method, const double *x, const double *y, size_t n,
  const gw_resampling *how, gw_line_fit *out)
{
  const cloud c = {.x = &x, .k = 1, .y = y};
  gw_estimate beta[2];
  GW_TRY(fit_cloud(cx, method, &c, n, how, beta));
  *out = (gw_line_fit){.slope = beta[0], .intercept = beta[1]};
  return GW_OK;
}

gw_status gw_regress(gw_ctx *cx, const double *x, const double *y, size_t n, const gw_resampling *how,
  gw_line_fit *out)
{
  return fit_line(cx, least_squares, x, y, n, how, out);
}

gw_status gw_regress_perpendicular(gw_ctx *cx, const double *x, const double *y, size_t n,
  const gw_resampling *how, gw_line_fit *out)
{
  return fit_line(cx, major_axis, x, y, n, how, out);
}

gw_status gw_regress_multiple(gw_ctx *cx, const double *const *x, size_t predictors, const double *y, size_t n,
  const gw_resampling *how, gw_estimate *beta)
{
  const cloud c = {.x = x, .k = predictors, .y = y};
  return fit_cloud(cx, least_squares, &c, n, how, beta);
}

@ A {\it normalised residual\/} is a point's squared miss in units of the |variance| with which that point was measured.
A line that leaves only the error of measurement has residuals that average~1. If |variance| is |NULL| we use that of $y$
across the points, and the average is then about the share of it that the line leaves unexplained.
@^residual, normalised@>

@c
gw_status gw_normalised_residuals(gw_ctx *cx, const gw_line_fit *fit, const double *x, const double *y,
  const double *variance, size_t n, double *out)
{
  GW_TRY(gw_all_finite(cx, x, n));
  GW_TRY(gw_all_finite(cx, y, n));
  const double across = gsl_stats_variance(y, 1, n);
  for (size_t i = 0; i < n; i++) {
    const double v = variance ? variance[i] : across;
    GW_REQUIRE(cx, v > 0, "point %zu has a variance of %g, so its residual cannot be normalised", i + 1, v);
    out[i] = pow(fit->intercept.value + fit->slope.value * x[i] - y[i], 2) / v;
  }
  return GW_OK;
}
