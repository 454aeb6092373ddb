/* The split-half regression, through the installed interface. */
#include "support.h"
#include <gammaweb/analyses/gammaweb.h>
#include <gsl/gsl_randist.h>

enum { UNITS = 100, RUNS = 400 };
static double x[2][UNITS], y[2][UNITS];

/* The noise of y is partly that of x in the same half. */
static gw_split_fit plant(double slope, double spread, double noise, uint64_t seed)
{
  gw_stream s = gw_stream_root(seed);
  const gsl_rng random = gw_stream_gsl(&s);
  gw_split_fit fit;
  for (size_t i = 0; i < UNITS; i++) {
    const double index = 1 + gsl_ran_gaussian(&random, spread);
    for (size_t h = 0; h < 2; h++) {
      const double u = gsl_ran_gaussian(&random, noise);
      x[h][i] = index + u;
      y[h][i] = 2 + slope * index + u / 2 + gsl_ran_gaussian(&random, noise);
    }
  }
  OK(gw_regress_split_half(cx, (gw_halves){x[0], x[1]}, (gw_halves){y[0], y[1]}, UNITS, 0.95, &fit));
  return fit;
}

TEST(without_noise_the_line_is_exact)
{
  const gw_split_fit fit = plant(0.7, 1, 0, 1);
  NEAR(fit.slope, 0.7, 1e-12);
  NEAR(fit.intercept, 2, 1e-12);
  NEAR(fit.slope_lower, 0.7, 1e-6);
  NEAR(fit.slope_upper, 0.7, 1e-6);
  NEAR(fit.reliability, 1, 1e-12);
}

TEST(shared_noise_leaves_no_bias_and_the_limits_cover)
{
  for (size_t null = 0; null < 2; null++) {
    const double slope = null ? 0 : 0.7;
    double mean = 0, covered = 0, reliability = 0;
    for (uint64_t seed = 0; seed < RUNS; seed++) {
      const gw_split_fit fit = plant(slope, 1, 1, seed);
      mean += fit.slope / RUNS;
      reliability += fit.reliability / RUNS;
      covered += fit.slope_lower < slope && slope < fit.slope_upper;
    }
    NEAR(mean, slope, 0.03);
    NEAR(reliability, 2.0 / 3, 0.02);
    NEAR(covered / RUNS, 0.95, 0.03);
  }
}

TEST(units_that_do_not_differ_bound_no_slope)
{
  size_t unbounded = 0;
  for (uint64_t seed = 0; seed < 100; seed++) unbounded += isinf(plant(0.7, 0, 1, seed).slope_upper) != 0;
  EXPECT(unbounded >= 93);
}

TEST(bad_input_is_refused)
{
  const double flat[] = {1, 1, 1, 1}, rising[] = {1, 2, 3, 4}, holed[] = {1, NAN, 3, 4};
  const gw_halves good = {rising, rising};
  gw_split_fit fit;
  REFUSED(gw_regress_split_half(cx, good, good, 3, 0.95, &fit), "at least 4");
  REFUSED(gw_regress_split_half(cx, good, good, 4, 95, &fit), "`level`");
  REFUSED(gw_regress_split_half(cx, good, (gw_halves){rising, holed}, 4, 0.95, &fit), "`y`");
  REFUSED(gw_regress_split_half(cx, good, (gw_halves){rising, NULL}, 4, 0.95, &fit), "both halves");
  REFUSED(gw_regress_split_half(cx, (gw_halves){flat, flat}, good, 4, 0.95, &fit), "the same at every point");
}

RUN(CASE(without_noise_the_line_is_exact), CASE(shared_noise_leaves_no_bias_and_the_limits_cover),
    CASE(units_that_do_not_differ_bound_no_slope), CASE(bad_input_is_refused))
