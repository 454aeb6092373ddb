#include "support.h"
#include <gammaweb/stats/anova.h>
#include <gammaweb/stats/signflip.h>
#include <gsl/gsl_cdf.h>

TEST(with_two_conditions_the_three_tests_are_one)
{
  const double a[] = {11, 22, 33}, b[] = {10, 20, 30}, x[] = {11, 10, 22, 20, 33, 30};
  gw_t_test t;
  gw_anova f;
  double q, p;
  OK(gw_paired_t(cx, a, b, 3, &t));
  NEAR(t.t, 2 * sqrt(3), 1e-12);
  NEAR(t.p, 1 - sqrt(12.0 / 14), 1e-12); /* Student's distribution on 2 degrees of freedom */
  OK(gw_repeated_anova(cx, x, 3, 2, &f));
  NEAR(f.f, 12, 1e-10);
  NEAR(f.p, t.p, 1e-12);
  NEAR(f.epsilon, 1, 1e-12);
  OK(gw_tukey_hsd(cx, &f, -t.mean, &q, &p));
  NEAR(q, sqrt(2) * t.t, 1e-10);
  NEAR(p, t.p, 1e-10);
  REFUSED(gw_paired_t(cx, a, a, 3, &t), "vary");
  REFUSED(gw_paired_t(cx, a, b, 1, &t), "at least 2");
  REFUSED(gw_repeated_anova(cx, (double[]){1, 2, 3, NAN}, 2, 2, &f), "finite");
}

TEST(the_studentized_range_matches_the_tables_and_keeps_its_digits_far_out)
{
  NEAR(gw_studentized_range_tail(3.877, 3, 10), 0.05, 5e-5);
  NEAR(gw_studentized_range_tail(5.294, 5, 20), 0.01, 2e-5);
  NEAR(gw_studentized_range_tail(0, 4, 7), 1, 1e-10);
  const double df[] = {1, 5, 158, 5000};
  for (size_t i = 0; i < COUNT(df); i++)
    NEAR(gw_studentized_range_tail(40, 2, df[i]) / (2 * gsl_cdf_tdist_Q(40 / sqrt(2), df[i])), 1, 1e-6);
  EXPECT(isnan(gw_studentized_range_tail(1, 1, 5)));
}

TEST(the_analysis_of_variance_keeps_its_level_however_subjects_differ)
{
  enum { RUNS = 2000, N = 10, K = 3 };
  const gw_trials noise = make_noise(RUNS, N * K, 1, 1);
  double alarms = 0, found = 0;
  for (size_t r = 0; r < RUNS; r++) {
    double *x = gw_trial(&noise, r);
    gw_anova f;
    for (size_t i = 0; i < N; i++)
      for (size_t j = 0; j < K; j++) x[i * K + j] += 100 * (double)i;
    OK(gw_repeated_anova(cx, x, N, K, &f));
    alarms += f.p < 0.05;
    for (size_t i = 0; i < N; i++) x[i * K] += 2;
    OK(gw_repeated_anova(cx, x, N, K, &f));
    found += f.p_corrected < 0.05;
  }
  NEAR(alarms / RUNS, 0.05, 0.015);
  EXPECT(found / RUNS > 0.95);
}

TEST(flipping_signs_gives_the_exact_probability_of_a_small_case)
{
  /* Only 2 of the 16 patterns are as extreme as four positive differences. */
  const double d[] = {1, 0, 2, 0, 3, 0, 5, 0}, first[] = {1, 2, 3, 5}, none[4] = {0};
  const gw_stream s = gw_stream_root(1);
  double t[2], p[2];
  gw_t_test plain;
  OK(gw_signflip_test(cx, d, 4, 2, 20000, &s, t, p));
  OK(gw_paired_t(cx, first, none, 4, &plain));
  NEAR(t[0], plain.t, 1e-12);
  NEAR(p[0], 0.125, 0.008);
  EXPECT(t[1] == 0 && p[1] == 1);
  REFUSED(gw_signflip_test(cx, d, 1, 2, 10, &s, t, p), "two subjects");
}

TEST(flipping_signs_holds_the_error_of_the_whole_map_and_finds_a_planted_cell)
{
  enum { RUNS = 600, N = 16, CELLS = 30 };
  const gw_trials noise = make_noise(RUNS, N * CELLS, 1, 2);
  double t[CELLS], p[CELLS], alarms = 0;
  for (size_t r = 0; r < RUNS; r++) {
    const gw_stream s = gw_stream_root(r);
    bool any = false;
    OK(gw_signflip_test(cx, gw_trial(&noise, r), N, CELLS, 99, &s, t, p));
    for (size_t c = 0; c < CELLS; c++) any |= p[c] <= 0.1;
    alarms += any;
  }
  NEAR(alarms / RUNS, 0.1, 0.035);
  const gw_stream s = gw_stream_root(1);
  for (size_t i = 0; i < N; i++) noise.data[i * CELLS + 7] -= 3;
  OK(gw_signflip_test(cx, noise.data, N, CELLS, 999, &s, t, p));
  EXPECT(t[7] < 0 && p[7] >= 0.001 && p[7] < 0.005);
}

RUN(CASE(with_two_conditions_the_three_tests_are_one),
    CASE(the_studentized_range_matches_the_tables_and_keeps_its_digits_far_out),
    CASE(the_analysis_of_variance_keeps_its_level_however_subjects_differ),
    CASE(flipping_signs_gives_the_exact_probability_of_a_small_case),
    CASE(flipping_signs_holds_the_error_of_the_whole_map_and_finds_a_planted_cell))
