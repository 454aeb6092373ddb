@* Fitting a Gaussian bump. The time at which a noisy response is largest jumps from one ripple to another. The centre of a fitted curve
is steadier, because every sample has a say in it. |gw_fit_bump| fits
$$y(t)=b+h\,e^{-u^2\!/2},\qquad u=(t-t_0)/w,$$
to a single trial by least squares. It refuses data whose best fit is a dip, or is centred outside them. For a response that rises faster
than it falls, the centre lies somewhat after the maximum.
@^Gaussian fit@>

@(bump.h@>=
#pragma once
#include <gammaweb/base/trials.h>

typedef struct {
  double base, height, centre, width; /* $b$, $h$, $t_0$ and $w$ */
} gw_bump;

gw_status gw_fit_bump(gw_ctx *cx, const gw_trials *x, gw_bump *out);

@ The solver (\chap{stats/nonlinear}) wants the residuals and their derivatives by the four parameters. With $E=e^{-u^2\!/2}$ these are
$1$, $E$, $hEu/w$ and $hEu^2\!/w$.

@c
#include <gammaweb/stats/bump.h>
#include <gammaweb/stats/ranks.h>
#include <gammaweb/stats/nonlinear.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

static gw_bump bump_of(const double *v)
{
  return (gw_bump){.base = v[0], .height = v[1], .centre = v[2], .width = v[3]};
}

static void residuals(const double *v, const void *data, double *r)
{
  const gw_trials *x = data;
  const gw_bump b = bump_of(v);
  for (size_t i = 0; i < x->samples; i++) {
    const double u = (gw_time(x, i) - b.centre) / b.width;
    r[i] = b.base + b.height * exp(-u * u / 2) - x->data[i];
  }
}

static void derivatives(const double *v, const void *data, double *jacobian)
{
  const gw_trials *x = data;
  const gw_bump b = bump_of(v);
  for (size_t i = 0; i < x->samples; i++) {
    const double u = (gw_time(x, i) - b.centre) / b.width, e = exp(-u * u / 2);
    const double row[] = {1, e, b.height * e * u / b.width, b.height * e * u * u / b.width};
    for (size_t j = 0; j < 4; j++) jacobian[4 * i + j] = row[j];
  }
}

@ We start from the highest sample. A Gaussian stays above half its height for $2.355\,w$, which gives a first width.

@c
gw_status gw_fit_bump(gw_ctx *cx, const gw_trials *x, gw_bump *out)
{
  GW_REQUIRE(cx, x->trials == 1 && x->samples >= 5, "a Gaussian is fitted to one trial of at least 5 samples");
  GW_TRY(gw_all_finite(cx, x->data, x->samples));
  const size_t top = gsl_stats_max_index(x->data, 1, x->samples);
  const double low = gsl_stats_min(x->data, 1, x->samples), height = x->data[top] - low;
  double above = 0;
  GW_REQUIRE(cx, height > 0, "there is no peak to fit: the values are all the same");
  for (size_t i = 0; i < x->samples; i++) above += x->data[i] >= low + height / 2;
  double guess[] = {low, height, gw_time(x, top), above / x->rate / 2.355};
  const gw_curve_problem problem = {.n = x->samples, .parameters = 4, .residuals = residuals,@|
    .derivatives = derivatives, .data = x, .tolerance = 1e-9};
  GW_TRY(gw_least_squares(cx, &problem, guess));
  *out = bump_of(guess);
  out->width = fabs(out->width);
  GW_REQUIRE(cx, out->height > 0 && out->centre >= x->start && out->centre <= gw_time(x, x->samples - 1),
    "a Gaussian fit finds no peak within %g:%g s", x->start, gw_time(x, x->samples));
  return GW_OK;
}
