/* Tests between coefficients and between correlations: closed forms, and their level where nothing differs. */
#include "support.h"
#include <gammaweb/stats/differences.h>
#include <gsl/gsl_randist.h>

enum { POINTS = 2000 };
static double a[POINTS], b[POINTS], y[POINTS];

/* Predictors of unit variance and correlation rho, and y = beta_a a + beta_b b + unit noise. */
static void plant(gw_stream *s, size_t n, double rho, double beta_a, double beta_b)
{
  const gsl_rng g = gw_stream_gsl(s);
  for (size_t i = 0; i < n; i++) {
    a[i] = gsl_ran_ugaussian(&g);
    b[i] = rho * a[i] + sqrt(1 - rho * rho) * gsl_ran_ugaussian(&g);
    y[i] = 3 + beta_a * a[i] + beta_b * b[i] + gsl_ran_ugaussian(&g);
  }
}

TEST(the_error_of_a_difference_allows_for_correlated_predictors)
{
  gw_stream s = gw_stream_root(1);
  const gw_resampling how = {.resamples = 600, .level = 0.95, .random = gw_stream_root(2)};
  for (int sign = -1; sign <= 1; sign += 2) {
    const double rho = 0.8 * sign, error = sqrt(2 / (POINTS * (1 - rho)));
    gw_t_test t;
    plant(&s, POINTS, rho, 0.9, 0.3);
    OK(gw_compare_coefficients(cx, a, b, y, POINTS, &how, &t));
    NEAR(t.sem / error, 1, 0.12); /* adding the two variances would give 0.75 and 2.2 */
    NEAR(t.mean, 0.6, 3 * error);
    NEAR(t.df, POINTS - 3, 0);
    assert_true(t.t > 0 && t.p < 1e-6);
  }
  gw_t_test t;
  REFUSED(gw_compare_coefficients(cx, a, b, y, 3, &how, &t), "at least 4");
  REFUSED(gw_compare_coefficients(cx, a, b, y, POINTS, NULL, &t), "resamples");
  REFUSED(gw_compare_coefficients(cx, a, a, y, POINTS, &how, &t), "follows from the others");
}

TEST(equal_coefficients_differ_one_time_in_twenty)
{
  gw_stream s = gw_stream_root(3);
  double alarms = 0;
  for (size_t k = 0; k < 1000; k++) {
    const gw_resampling how = {.resamples = 100, .level = 0.95, .random = gw_stream_child(&s, "resample", k)};
    gw_t_test t;
    plant(&s, 100, 0.6, 0.5, 0.5);
    OK(gw_compare_coefficients(cx, a, b, y, 100, &how, &t));
    alarms += t.p < 0.05;
  }
  NEAR(alarms / 1000, 0.05, 0.022);
}

TEST(correlations_worked_by_hand)
{
  /* z = 0, 0.3, 0.6 with weights 10, 20, 30 has the mean 0.4, so Q = 1.6 + 0.2 + 1.2. */
  const double r[] = {0, tanh(0.3), tanh(0.6)}, perfect[] = {0.5, 1};
  const size_t sizes[] = {13, 23, 33}, equal[] = {40, 40}, few[] = {40, 3};
  gw_test t;
  OK(gw_correlations_alike(cx, r, sizes, 3, &t));
  NEAR(t.statistic, 3, 1e-12);
  NEAR(t.p, exp(-1.5), 1e-12);
  OK(gw_correlations_alike(cx, r, equal, 2, &t));
  NEAR(t.p, gw_compare_correlations(r[0], r[1], 40).p, 1e-12);
  REFUSED(gw_correlations_alike(cx, r, sizes, 1, &t), "2 groups");
  REFUSED(gw_correlations_alike(cx, r, few, 2, &t), "at least 4");
  REFUSED(gw_correlations_alike(cx, perfect, equal, 2, &t), "between -1 and 1");
}

TEST(groups_differ_one_time_in_twenty_unless_one_is_unlike)
{
  const size_t sizes[] = {80, 50, 30};
  gw_stream s = gw_stream_root(4);
  double found[2] = {0, 0};
  for (size_t k = 0; k < 4000; k++) {
    double r[3];
    gw_test t;
    for (size_t g = 0; g < 3; g++) {
      plant(&s, sizes[g], k % 2 && g == 1 ? 0 : 0.7, 0, 0);
      OK(gw_pearson(cx, a, b, sizes[g], &t));
      r[g] = t.statistic;
    }
    OK(gw_correlations_alike(cx, r, sizes, 3, &t));
    found[k % 2] += t.p < 0.05;
  }
  NEAR(found[0] / 2000, 0.05, 0.015);
  assert_true(found[1] / 2000 > 0.98);
}

RUN(CASE(the_error_of_a_difference_allows_for_correlated_predictors), CASE(equal_coefficients_differ_one_time_in_twenty),
    CASE(correlations_worked_by_hand), CASE(groups_differ_one_time_in_twenty_unless_one_is_unlike))
