/* Limits for the paper's depth, on phases that are known. */
#include "support.h"
#include <gammaweb/measures/gain/depth_limits.h>

enum { TRIALS = 180, BANDS = 10, SHUFFLES = 99, RUNS = 300 };
static const double hz[BANDS] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10};

/* Unrelated phases in each band; the fourth modulates a response of unit noise, best at phase 1. */
static gw_depths measure(double depth, uint64_t seed)
{
  gw_stream s = gw_stream_root(seed);
  const gw_trials r = make_noise(1, TRIALS, 1, seed + RUNS), phase = make_trials(BANDS, TRIALS, 1);
  for (size_t i = 0; i < gw_trials_size(&phase); i++) phase.data[i] = M_PI * (2 * gw_uniform(&s) - 1);
  for (size_t k = 0; k < TRIALS; k++) r.data[k] += depth / 2 * cos(gw_trial(&phase, 3)[k] - 1);
  gw_depths d;
  OK(gw_depth_measure(cx, &(gw_phased){phase.data, r.data}, NULL, TRIALS, BANDS, TRIALS / 6, SHUFFLES, &s, &d));
  return d;
}

static bool holds(gw_range r, double x)
{
  return r.lo <= x && x <= r.hi;
}

static gw_depth_peak peak_of(const gw_depths *d)
{
  size_t top = 0;
  for (size_t f = 0; f < BANDS; f++)
    if (d->at[f].depth / d->at[f].bias > d->at[top].depth / d->at[top].bias) top = f;
  return gw_depth_peak_limits(d, d, SHUFFLES, hz, top);
}

TEST(limits_cover_none_a_weak_and_a_strong_modulation)
{
  const double depths[] = {0, 0.5, 4};
  for (size_t i = 0; i < COUNT(depths); i++) {
    double covered = 0, phase = 0;
    for (uint64_t seed = 0; seed < RUNS; seed++) {
      const gw_depths d = measure(depths[i], seed);
      covered += holds(gw_depth_limits(&d, &d, SHUFFLES, 3), depths[i] * 3 / M_PI); /* the bins flatten it */
      phase += holds(peak_of(&d).phase, 1) && holds(peak_of(&d).frequency, 4);
    }
    NEAR(covered / RUNS, 0.96, 0.035);
    EXPECT(depths[i] < 1 || phase / RUNS > 0.92);
  }
}

TEST(the_best_of_many_noises_is_no_modulation)
{
  double any = 0, peak = 0;
  for (uint64_t seed = 0; seed < RUNS; seed++) {
    const gw_depths d = measure(0, seed);
    for (size_t f = 0; f < BANDS; f++) any += gw_depth_limits(&d, &d, SHUFFLES, f).lo > 0;
    peak += peak_of(&d).depth.lo > 0;
  }
  NEAR(any / RUNS / BANDS, 0.025, 0.012);
  EXPECT(peak / RUNS < 0.05);
}

RUN(CASE(limits_cover_none_a_weak_and_a_strong_modulation), CASE(the_best_of_many_noises_is_no_modulation))
