@s gsl_vector int
@s gsl_vector_view int
@s gsl_matrix int
@s gsl_multifit_nlinear_fdf int
@s gsl_multifit_nlinear_parameters int
@s gsl_multifit_nlinear_workspace int
@* Nonlinear least squares. |gw_least_squares| improves a |guess| at some parameters until the sum of the squared residuals
will fall no more. The method is that of Levenberg and Marquardt, from GSL. It accepts only steps that lower the sum, so wherever it stops is
the best fit that it has seen; whether that is good enough is for the caller to judge.
@^least squares@>

@(nonlinear.h@>=
#pragma once
#include <gammaweb/base/context.h>

typedef void gw_fit_function(const double *parameters, const void *data, double *out);

typedef struct {
  size_t n, parameters; /* how many residuals, and how many unknowns */
  gw_fit_function *residuals;
  gw_fit_function *derivatives; /* a row for each residual; |NULL| for finite differences */
  const void *data;
  double tolerance; /* on a step, relative to the parameters, and on the gradient */
} gw_curve_problem;

gw_status gw_least_squares(gw_ctx *cx, const gw_curve_problem *problem, double *guess);

@ The solver's vectors and its matrix are its own, and have no gaps between their elements.

@c
#include <gammaweb/stats/nonlinear.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <math.h>
#include <string.h>

static int residuals(const gsl_vector *v, void *problem, gsl_vector *r)
{
  const gw_curve_problem *p = problem;
  p->residuals(v->data, p->data, r->data);
  return GSL_SUCCESS;
}

static int derivatives(const gsl_vector *v, void *problem, gsl_matrix *jacobian)
{
  const gw_curve_problem *p = problem;
  p->derivatives(v->data, p->data, jacobian->data);
  return GSL_SUCCESS;
}

@ GSL's finite differences write straight into a column of its matrix, which does have gaps. So we take them ourselves,
in steps that suit parameters of a size near~1 or above.

@c
typedef struct {
  gw_curve_problem p; /* first, so that the functions above can be given the whole */
  double *at, *here, *there;
} differenced;

static int differences(const gsl_vector *v, void *problem, gsl_matrix *jacobian)
{
  const differenced *d = problem;
  const gw_curve_problem *p = &d->p;
  p->residuals(v->data, p->data, d->here);
  for (size_t j = 0; j < p->parameters; j++) {
    const double step = 1e-7 * fmax(1, fabs(v->data[j]));
    memcpy(d->at, v->data, p->parameters * sizeof *d->at);
    d->at[j] += step;
    p->residuals(d->at, p->data, d->there);
    for (size_t i = 0; i < p->n; i++) gsl_matrix_set(jacobian, i, j, (d->there[i] - d->here[i]) / step);
  }
  return GSL_SUCCESS;
}

@ Two hundred steps are far more than a fit of a few parameters needs.

@c
gw_status gw_least_squares(gw_ctx *cx, const gw_curve_problem *problem, double *guess)
{
  const gw_holding *mark = gw_mark(cx);
  const size_t n = problem->n, m = problem->parameters;
  differenced d = {.p = *problem};
  GW_REQUIRE(cx, m > 0 && n >= m, "%zu values cannot settle %zu parameters", n, m);
  GW_NEW(cx, d.at, m);
  GW_NEW(cx, d.here, n);
  GW_NEW(cx, d.there, n);
  const gsl_multifit_nlinear_parameters how = gsl_multifit_nlinear_default_parameters();
  gsl_multifit_nlinear_workspace *solver = gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &how, n, m);
  gsl_multifit_nlinear_fdf f = {.f = residuals, .df = d.p.derivatives ? derivatives : differences,@|
    .n = n, .p = m, .params = &d};
  const gsl_vector_view first = gsl_vector_view_array(guess, m);
  int reason;
  if (!solver) return GW_FAIL(cx, GW_ENOMEM, "no memory for a fit");
  gsl_multifit_nlinear_init(&first.vector, &f, solver);
  gsl_multifit_nlinear_driver(200, problem->tolerance, problem->tolerance, 0, NULL, NULL, &reason, solver);
  memcpy(guess, gsl_multifit_nlinear_position(solver)->data, m * sizeof *guess);
  gsl_multifit_nlinear_free(solver);
  gw_release(cx, mark);
  return GW_OK;
}
