#include "support.h"
#include <gammaweb/base/lanes.h>
#include <gammaweb/measures/coding/ring_readout.h>

enum { N = 80 };

TEST(a_sine_has_no_plateaus_and_a_clipped_one_has)
{
  double sine[N], clipped[N];
  for (size_t i = 0; i < N; i++) {
    sine[i] = 30 + 4 * sin(gw_ring_place(i, N));
    clipped[i] = fmax(28, fmin(32, sine[i]));
  }
  NEAR(gw_plateau_slope(sine, N), 1, 1e-10);
  NEAR(gw_plateau_slope(clipped, N), 0, 1e-10);
  const gw_quarters q = gw_quarter_means(clipped, N);
  NEAR(q.trough, 28, 1e-12);
  NEAR(q.slope, 30, 1e-12);
  NEAR(q.peak, 32, 1e-12);
}

/* One half of the ring fires together at 28 Hz, the other at 35 Hz. */
TEST(two_planted_groups_are_found)
{
  gw_spikes s;
  gw_trials lpa;
  gw_local_rhythm rhythm;
  gw_relations r;
  OK(gw_spikes_new(cx, N, (gw_range){0, 3}, &s));
  for (size_t i = 0; i < N; i++) {
    const int f = i < N / 2 ? 28 : 35;
    for (int k = 0; k < 3 * f; k++) OK(gw_spikes_add(cx, &s, i, (k + 0.5) / f));
  }
  OK(gw_population_average(cx, &s, 0.4, 4, &lpa));
  NEAR(gw_mean(lpa.data, gw_trials_size(&lpa)), 31.5, 1e-9);
  const double stray = (exp(-M_PI / 2 / 0.4) - exp(-M_PI / 0.4)) / (1 - exp(-M_PI / 0.4));
  NEAR(gw_mean(gw_trial(&lpa, N / 4), lpa.samples), 28 + 7 * stray, 0.005);
  OK(gw_local_rhythms(cx, &lpa, (gw_range){20, 50}, 3, &rhythm));
  NEAR(rhythm.frequency[N / 4], 28, 0.05);
  NEAR(rhythm.frequency[3 * N / 4], 35, 0.05);
  OK(gw_phase_relations(cx, &rhythm.phase, &r));
  EXPECT(r.pair[10 * N + 30].length > 0.95 && r.pair[20 * N + 60].length < 0.1);
  OK(gw_spike_relations(cx, &s, (gw_correlogram){.bin = 0.002}, &r));
  NEAR(gw_quarter_extents(&r, 0.5).peak, 39.0 / 79, 1e-12);
}

RUN(CASE(a_sine_has_no_plateaus_and_a_clipped_one_has), CASE(two_planted_groups_are_found))
