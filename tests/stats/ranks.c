#include "support.h"
#include <gammaweb/stats/interval.h>
#include <gammaweb/stats/ranks.h>
#include <gammaweb/stats/regression.h>

TEST(tied_values_share_their_ranks)
{
  const double x[] = {7, 2, 7, 9, 7, 2}, wanted[] = {4, 1.5, 4, 6, 4, 1.5}, bad[] = {1, NAN};
  double rank[6], ties;
  OK(gw_ranks(cx, x, 6, rank, &ties));
  for (size_t i = 0; i < 6; i++) NEAR(rank[i], wanted[i], 0);
  NEAR(ties, 24 + 6, 0);
  REFUSED(gw_ranks(cx, bad, 2, rank, NULL), "observation 2");
  REFUSED(gw_ranks(cx, x, 0, rank, NULL), "empty");
}

TEST(small_cases_agree_with_their_closed_forms)
{
  const double x[] = {1, 2, 3, 4, 5, 6}, cubes[] = {1, 8, 27, 64, 125, 216}, b[] = {0, 0, 0, 0, 0, 6};
  const double p[] = {0.1, 0.2}, impossible[] = {2};
  const size_t sizes[] = {2, 2, 2};
  gw_test t;
  OK(gw_rank_sum(cx, x, 3, x + 3, 3, &t));
  NEAR(t.statistic, -4 / sqrt(5.25), 1e-12);
  OK(gw_kruskal_wallis(cx, x, sizes, 3, &t));
  NEAR(t.p, exp(-16.0 / 7), 1e-12);
  OK(gw_sign_test(cx, x, b, 6, &t));
  NEAR(t.p, 2.0 / 32, 1e-12);
  NEAR(t.statistic, 1, 0);
  OK(gw_spearman(cx, x, cubes, 6, &t));
  NEAR(t.statistic, 1, 1e-12);
  OK(gw_pearson(cx, x, cubes, 4, &t));
  NEAR(t.p, 1 - t.statistic, 1e-12); /* with four points, r is uniform */
  OK(gw_fisher_combined(cx, p, 2, &t));
  NEAR(t.p, 0.02 * (1 - log(0.02)), 1e-12);
  REFUSED(gw_fisher_combined(cx, impossible, 1, &t), "no probability");
}

TEST(a_partial_correlation_is_that_of_the_remainders_and_a_difference_keeps_its_level)
{
  const double z[] = {1, 1, -1, -1}, x[] = {3, 1, -1, -3}, y[] = {8, -6, 0, -2};
  gw_test xy, xz, yz; /* less their parts along z, x is (1, -1, 1, -1) and y is (7, -7, 1, -1) */
  OK(gw_pearson(cx, x, y, 4, &xy));
  OK(gw_pearson(cx, x, z, 4, &xz));
  OK(gw_pearson(cx, y, z, 4, &yz));
  NEAR(gw_partial_correlation(xy.statistic, xz.statistic, yz.statistic), 0.8, 1e-12);
  const gw_trials noise = make_noise(4000, 40, 1, 5);
  double alarms = 0;
  for (size_t r = 0; r < noise.trials; r++) {
    double *u = gw_trial(&noise, r);
    for (size_t i = 0; i < 20; i++) u[20 + i] += u[i];
    OK(gw_pearson(cx, u, u + 20, 10, &xy));
    OK(gw_pearson(cx, u + 10, u + 30, 10, &xz));
    alarms += gw_compare_correlations(xy.statistic, xz.statistic, 10).p < 0.05;
  }
  NEAR(alarms / 4000, 0.05, 0.012);
  NEAR(gw_compare_correlations(tanh(0.7), tanh(0.2), 53).statistic, 2.5, 1e-12);
  EXPECT(isnan(gw_compare_correlations(0.5, 0.1, 3).p));
}

TEST(a_silent_cell_is_no_evidence)
{
  const double none[6] = {0}, x[] = {1, 2, 3};
  const size_t sizes[] = {3, 3};
  gw_test t;
  OK(gw_rank_sum(cx, none, 6, none, 4, &t));
  NEAR(t.p, 1, 0);
  OK(gw_kruskal_wallis(cx, none, sizes, 2, &t));
  NEAR(t.p, 1, 0);
  OK(gw_sign_test(cx, none, NULL, 6, &t));
  NEAR(t.p, 1, 0);
  REFUSED(gw_spearman(cx, none, x, 3, &t), "vary");
  REFUSED(gw_rank_sum(cx, x, 3, x, 0, &t), "empty");
}

TEST(heavy_ties_keep_the_level_and_a_shift_is_found)
{
  const size_t runs = 2000, sizes[] = {40, 40, 40};
  gw_trials x = make_noise(runs, 120, 1, 1);
  double alarms[3] = {0}, found = 0;
  for (size_t i = 0; i < gw_trials_size(&x); i++) x.data[i] = x.data[i] > 0.8;
  for (size_t r = 0; r < runs; r++) {
    double *a = gw_trial(&x, r);
    gw_test t[3];
    OK(gw_rank_sum(cx, a, 60, a + 60, 60, &t[0]));
    OK(gw_kruskal_wallis(cx, a, sizes, 3, &t[1]));
    OK(gw_spearman(cx, a, a + 60, 60, &t[2]));
    for (size_t j = 0; j < 3; j++) alarms[j] += t[j].p < 0.05;
    for (size_t i = 0; i < 60; i++) a[i] += 0.5;
    OK(gw_rank_sum(cx, a, 60, a + 60, 60, &t[0]));
    found += t[0].p < 0.05 && t[0].statistic > 0;
  }
  for (size_t j = 0; j < 3; j++) NEAR(alarms[j] / (double)runs, 0.05, 0.015);
  EXPECT(found > 0.95 * (double)runs);
}

TEST(the_bootstrap_finds_the_known_standard_errors)
{
  const gw_trials x = make_noise(1, 2500, 1, 2);
  const gw_resampling how = {.resamples = 1000, .level = 0.95, .random = gw_stream_root(3)};
  const double few[] = {4, 1, 3, 2};
  gw_estimate e;
  OK(gw_mean_interval(cx, x.data, 2500, &how, &e));
  NEAR(e.sd, 0.02, 0.002);
  NEAR(e.hi - e.lo, 2 * 1.96 * 0.02, 0.008);
  OK(gw_median_interval(cx, x.data, 2500, &how, &e));
  NEAR(e.sd, 0.02 * sqrt(M_PI / 2), 0.008);
  OK(gw_median_interval(cx, few, 4, NULL, &e));
  EXPECT(e.value == 2.5 && isnan(e.sd));
  OK(gw_quantile(cx, few, 4, 0.25, &e.value));
  EXPECT(e.value == 1.75 && few[0] == 4);
}

TEST(binomial_limits_agree_with_their_closed_forms)
{
  NEAR(gw_binomial_interval(0, 20, 0.95).hi, 1 - pow(0.025, 0.05), 1e-12);
  NEAR(gw_binomial_interval(20, 20, 0.95).lo, pow(0.025, 0.05), 1e-12);
  NEAR(gw_binomial_range(0.5, 10, 0.95).lo, 0.2, 1e-12);
  NEAR(gw_binomial_range(0.5, 10, 0.95).hi, 0.8, 1e-12);
  EXPECT(isnan(gw_binomial_interval(3, 2, 0.95).lo));
}

TEST(noise_in_x_flattens_least_squares_but_not_the_perpendicular_fit)
{
  const size_t n = 4000;
  const gw_trials z = make_noise(3, n, 1, 4);
  const gw_resampling how = {.resamples = 200, .level = 0.999, .random = gw_stream_root(5)};
  double *x = gw_trial(&z, 1), *y = gw_trial(&z, 2);
  gw_line_fit fit;
  for (size_t i = 0; i < n; i++) {
    x[i] += z.data[i];
    y[i] += 2 * z.data[i] + 3;
  }
  OK(gw_regress(cx, x, y, n, &how, &fit));
  NEAR(fit.slope.value, 1, 0.06);
  NEAR(fit.slope.sd, sqrt(1.5 / (double)n), 0.004);
  OK(gw_regress_perpendicular(cx, x, y, n, &how, &fit));
  EXPECT(fit.slope.lo < 2 && 2 < fit.slope.hi && fit.slope.sd < 0.06);
  NEAR(fit.intercept.value, 3, 0.12);
}

TEST(multiple_regression_gives_no_credit_to_a_bystander)
{
  const size_t n = 2000;
  const gw_trials z = make_noise(3, n, 1, 6);
  double *cause = z.data, *bystander = gw_trial(&z, 1), *y = gw_trial(&z, 2);
  double *variance = zeros(n, sizeof(double)), *residual = zeros(n, sizeof(double)), mean = 0;
  const double *x[] = {cause, bystander}, *twice[] = {cause, cause};
  gw_estimate beta[3];
  gw_line_fit fit;
  for (size_t i = 0; i < n; i++) {
    bystander[i] += cause[i];
    y[i] = 0.7 * cause[i] - 1 + 0.1 * y[i];
    variance[i] = 0.01;
  }
  OK(gw_regress_multiple(cx, x, 2, y, n, NULL, beta));
  NEAR(beta[0].value, 0.7, 0.01);
  NEAR(beta[1].value, 0, 0.01);
  NEAR(beta[2].value, -1, 0.01);
  OK(gw_regress(cx, cause, y, n, NULL, &fit));
  OK(gw_normalised_residuals(cx, &fit, cause, y, variance, n, residual));
  for (size_t i = 0; i < n; i++) mean += residual[i] / (double)n;
  NEAR(mean, 1, 0.1);
  REFUSED(gw_regress_multiple(cx, twice, 2, y, n, NULL, beta), "follows from the others");
  REFUSED(gw_regress(cx, variance, y, n, NULL, &fit), "constant");
  REFUSED(gw_regress_perpendicular(cx, variance, y, n, NULL, &fit), "finite slope");
}

TEST(degenerate_resamples_are_drawn_again)
{
  const double x[] = {0, 1, 2}, y[] = {1, 3, 5};
  const gw_resampling how = {.resamples = 200, .level = 0.95, .random = gw_stream_root(7)};
  gw_line_fit fit;
  OK(gw_regress(cx, x, y, 3, &how, &fit));
  NEAR(fit.slope.lo, 2, 1e-12);
  NEAR(fit.slope.hi, 2, 1e-12);
  EXPECT(gw_modulation_index(3, 1) == 0.5 && gw_modulation_index(0, 0) == 0);
}

TEST(ranks_are_counts_of_smaller_values_at_every_length)
{
  enum { MOST = 300 };
  double rank[MOST];
  for (size_t n = 1; n <= MOST; n++) {
    double *x = make_noise(1, n, 1, n).data;
    for (size_t i = 0; i < n && n % 3 == 0; i++) x[i] = round(2 * x[i]);
    OK(gw_ranks(cx, x, n, rank, NULL));
    for (size_t i = 0; i < n; i++) {
      double wanted = 0.5;
      for (size_t j = 0; j < n; j++) wanted += x[j] < x[i] ? 1 : x[j] == x[i] ? 0.5 : 0;
      NEAR(rank[i], wanted, 0);
    }
  }
}

RUN(CASE(ranks_are_counts_of_smaller_values_at_every_length),
    CASE(tied_values_share_their_ranks), CASE(small_cases_agree_with_their_closed_forms),
    CASE(a_partial_correlation_is_that_of_the_remainders_and_a_difference_keeps_its_level),
    CASE(a_silent_cell_is_no_evidence), CASE(heavy_ties_keep_the_level_and_a_shift_is_found),
    CASE(the_bootstrap_finds_the_known_standard_errors), CASE(binomial_limits_agree_with_their_closed_forms),
    CASE(noise_in_x_flattens_least_squares_but_not_the_perpendicular_fit),
    CASE(multiple_regression_gives_no_credit_to_a_bystander), CASE(degenerate_resamples_are_drawn_again))
