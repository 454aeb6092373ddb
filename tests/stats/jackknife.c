#include "support.h"
#include <gammaweb/claims/score.h>
#include <gammaweb/stats/jackknife.h>
#include <gammaweb/stats/spectral_limits.h>
#include <gammaweb/synthetic/stress/nuisances.h>

TEST(for_a_mean_the_limits_are_students)
{
  const double x[] = {1, 2, 4, 9};
  double without[4];
  for (size_t g = 0; g < 4; g++) without[g] = (16 - x[g]) / 3;
  NEAR(gw_jackknife_limits(4, without, 4).hi, 4 + 3.182446 * sqrt(38.0 / 12), 1e-5);
  EXPECT(isnan(gw_jackknife_limits(4, without, 2).lo));
  const gw_grouping few = gw_group_trials(2, 20), many = gw_group_trials(45, 20);
  EXPECT(few.pieces == 5 && few.groups == 10 && many.pieces == 1 && gw_group_start(&many, 20) == 45);
}

TEST(a_score_counts_bias_coverage_and_detections)
{
  const gw_reading runs[] = {{1, -1, 3}, {3, 2.5, 4}, {5, 1, 6}, {NAN, NAN, NAN}};
  const gw_merit s = gw_score_of(runs, 4, 2);
  EXPECT(s.mean == 3 && s.sd == 2 && s.relative_bias == 50 && s.coverage == 50 && s.detected == 50);
}

TEST(the_limits_of_a_bursting_peak_and_its_power_cover_the_truth_and_are_under_twice_too_wide)
{
  enum { RUNS = 60 };
  const gw_unruly u = {.temper = GW_BURSTING, .frequency = 47, .width = 3};
  const gw_trials layouts[] = {{.trials = 40, .samples = 125, .rate = 250}, {.trials = 1, .samples = 10000, .rate = 250}};
  const gw_range band = {30, 80};
  for (size_t l = 0; l < 2; l++) {
    gw_reading peaks[RUNS], powers[RUNS];
    double width = 0;
    for (size_t i = 0; i < RUNS; i++) {
      const gw_stream root = gw_stream_root(i), noise = gw_stream_child(&root, "noise", 0);
      gw_trials x, white = make_noise(layouts[l].trials, layouts[l].samples, 250, i);
      gw_prominence peak;
      gw_range at;
      gw_tapers hann;
      gw_spectrum s;
      OK(gw_unruly_rhythm(cx, &u, &layouts[l], &root, &x, NULL));
      OK(gw_add_slope(cx, &u, 10, 2, &noise, &x));
      OK(gw_rhythm_peak(cx, &x, band, &peak));
      OK(gw_peak_limits(cx, &x, band, &peak, &at));
      peaks[i] = (gw_reading){peak.frequency, at.lo, at.hi};
      width += (at.hi - at.lo) / RUNS;
      OK(gw_hann_taper(cx, 125, &hann));
      OK(gw_welch(cx, &white, 125, &s));
      OK(gw_band_power(cx, &s, band, &powers[i].value));
      OK(gw_power_limits(cx, &white, &hann, 0, band, powers[i].value, &at, NULL));
      powers[i].lower = at.lo, powers[i].upper = at.hi;
    }
    const gw_merit peak = gw_score_of(peaks, RUNS, 47);
    EXPECT(peak.coverage >= 88 && width < 7 * peak.sd);
    EXPECT(gw_score_of(powers, RUNS, 52.0 / 125).coverage >= 88 && gw_score_of(powers, RUNS, 60.0 / 125).coverage < 20);
  }
}

RUN(CASE(for_a_mean_the_limits_are_students), CASE(a_score_counts_bias_coverage_and_detections),
    CASE(the_limits_of_a_bursting_peak_and_its_power_cover_the_truth_and_are_under_twice_too_wide))
