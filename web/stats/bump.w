@s gsl_vector int
@s gsl_vector_view int
@s gsl_matrix int
@s gsl_multifit_nlinear_fdf int
@s gsl_multifit_nlinear_parameters int
@s gsl_multifit_nlinear_workspace int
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

@ GSL's Levenberg--Marquardt solver wants the residuals and their derivatives by the four parameters. With $E=e^{-u^2\!/2}$ these are
$1$, $E$, $hEu/w$ and $hEu^2\!/w$.

@c
#include <gammaweb/stats/bump.h>
#include <gammaweb/stats/ranks.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

static gw_bump bump_of(const gsl_vector *v)
{
  return (gw_bump){.base = gsl_vector_get(v, 0), .height = gsl_vector_get(v, 1), .centre = gsl_vector_get(v, 2),
    .width = gsl_vector_get(v, 3)};
}

static int residuals(const gsl_vector *v, void *data, gsl_vector *r)
{
  const gw_trials *x = data;
  const gw_bump b = bump_of(v);
  for (size_t i = 0; i < x->samples; i++) {
    const double u = (gw_time(x, i) - b.centre) / b.width;
    gsl_vector_set(r, i, b.base + b.height * exp(-u * u / 2) - x->data[i]);
  }
  return GSL_SUCCESS;
}

static int derivatives(const gsl_vector *v, void *data, gsl_matrix *jacobian)
{
  const gw_trials *x = data;
  const gw_bump b = bump_of(v);
  for (size_t i = 0; i < x->samples; i++) {
    const double u = (gw_time(x, i) - b.centre) / b.width, e = exp(-u * u / 2);
    const double row[] = {1, e, b.height * e * u / b.width, b.height * e * u * u / b.width};
    for (size_t j = 0; j < 4; j++) gsl_matrix_set(jacobian, i, j, row[j]);
  }
  return GSL_SUCCESS;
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
  @<Improve the |guess|, and put the result in |out|@>@;
  out->width = fabs(out->width);
  GW_REQUIRE(cx, out->height > 0 && out->centre >= x->start && out->centre <= gw_time(x, x->samples - 1),
    "a Gaussian fit finds no peak within %g:%g s", x->start, gw_time(x, x->samples));
  return GW_OK;
}

@ The solver accepts only steps that lower the error, so wherever it stops is the best fit it has seen. The check above judges that.

@<Improve the |guess|, and put the result in |out|@>=
const gsl_multifit_nlinear_parameters how = gsl_multifit_nlinear_default_parameters();
gsl_multifit_nlinear_workspace *solver =
  gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &how, x->samples, 4);
gw_trials data = *x;
gsl_multifit_nlinear_fdf problem = {.f = residuals, .df = derivatives, .n = x->samples, .p = 4, .params = &data};
const gsl_vector_view first = gsl_vector_view_array(guess, 4);
int reason;
if (!solver) return GW_FAIL(cx, GW_ENOMEM, "no memory for a Gaussian fit");
gsl_multifit_nlinear_init(&first.vector, &problem, solver);
gsl_multifit_nlinear_driver(200, 1e-9, 1e-9, 0, NULL, NULL, &reason, solver);
*out = bump_of(gsl_multifit_nlinear_position(solver));
gsl_multifit_nlinear_free(solver);
