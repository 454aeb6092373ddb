#include "support.h"
#include <gammaweb/models/pair/density.h>
#include <gammaweb/signal/filters/analytic.h>
#include <gammaweb/stats/prominence.h>
#include <gammaweb/synthetic/stress/nuisances.h>

static const gw_trials layout = {.trials = 100, .samples = 500, .rate = 250};

static double density_near(const gw_trials *x, double f)
{
  gw_spectrum s;
  double power;
  OK(gw_welch(cx, x, x->samples, &s));
  OK(gw_band_power(cx, &s, (gw_range){f - 0.5, f + 0.5}, &power));
  return power / 1.5;
}

TEST(every_rhythm_has_its_frequency_and_phase_and_the_plain_ones_their_width)
{
  const gw_stream random = gw_stream_root(1);
  for (gw_rhythm_kind t = GW_LINEAR; t <= GW_STUART_LANDAU; t++) {
    const gw_unruly u = {.temper = t, .frequency = 45, .width = 3};
    gw_trials wave, phase;
    gw_prominence peak;
    double along = 0, across = 0;
    OK(gw_unruly_rhythm(cx, &u, &layout, &random, &wave, &phase));
    OK(gw_rhythm_peak(cx, &wave, (gw_range){30, 80}, &peak));
    NEAR(peak.frequency, 45, 0.6);
    for (size_t j = 0; j < 50000; j++) along += wave.data[j] * cos(phase.data[j]), across += wave.data[j] * sin(phase.data[j]);
    EXPECT(along / 50000 > 0.55 && fabs(across) / 50000 < 0.02);
    if (t <= GW_DIFFUSING) NEAR((density_near(&wave, 42) + density_near(&wave, 48)) / 2 / density_near(&wave, 45), 0.53, 0.12);
  }
}

TEST(a_pair_locks_as_the_theory_says_and_not_without_coupling)
{
  const gw_stream random = gw_stream_root(2);
  for (size_t i = 0; i < 4; i++) {
    const gw_unruly u = {.temper = i < 2 ? GW_DIFFUSING : GW_STUART_LANDAU, .frequency = 47, .width = gw_width_of_sigma(18),
                         .detuning = 2, .coupling = i % 2 ? 3 : 0};
    const gw_pair pair = gw_sine_pair(u.detuning, u.coupling, 18);
    gw_stationary theory;
    gw_trials wave[2];
    gw_analytic z[2];
    OK(gw_pair_solve(cx, &pair, 0, NULL, &theory));
    OK(gw_unruly_pair(cx, &u, &layout, &random, wave));
    for (size_t s = 0; s < 2; s++) OK(gw_hilbert(cx, &wave[s], &z[s]));
    for (size_t j = 0; j < 50000; j++) z[0].phase.data[j] -= z[1].phase.data[j];
    const gw_resultant seen = gw_mean_angle(z[0].phase.data, 50000);
    NEAR(seen.length, theory.locking.length, i < 2 ? 0.04 : 0.08);
    if (i % 2) NEAR(seen.angle, theory.locking.angle, 0.15);
  }
}

TEST(the_background_has_its_ratio_and_slope_and_a_cell_its_rate_and_dead_time)
{
  const gw_stream random = gw_stream_root(3);
  const gw_unruly u = {.frequency = 45, .width = 3};
  gw_trials x = make_trials(100, 500, 250);
  gw_spikes spikes;
  OK(gw_add_slope(cx, &u, 4, 2, &random, &x));
  NEAR(density_near(&x, 45) * M_PI * 3 * 4, 1, 0.2);
  NEAR(density_near(&x, 90) * M_PI * 3 * 4, 0.25, 0.05);
  for (size_t j = 0; j < 50000; j++) x.data[j] = 40;
  OK(gw_fire(cx, &x, 0, &random, &spikes));
  NEAR(gw_spikes_rate(&spikes), 40, 1.5);
  OK(gw_fire(cx, &x, 0.01, &random, &spikes));
  NEAR(gw_spikes_rate(&spikes), 40 / 1.4, 1);
}

RUN(CASE(every_rhythm_has_its_frequency_and_phase_and_the_plain_ones_their_width),
    CASE(a_pair_locks_as_the_theory_says_and_not_without_coupling),
    CASE(the_background_has_its_ratio_and_slope_and_a_cell_its_rate_and_dead_time))
