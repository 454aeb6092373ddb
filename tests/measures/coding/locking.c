#include "support.h"
#include <gammaweb/measures/coding/locking.h>

TEST(phasors_agree_with_the_plain_resultant)
{
  gw_trials phase = make_noise(5, 1003, 500, 1);
  gw_relations r;
  for (size_t i = 0; i < 5; i++)
    for (size_t t = 0; t < phase.samples; t++) gw_trial(&phase, i)[t] += 0.4 * (double)(t + i);
  OK(gw_phase_relations(cx, &phase, &r));
  for (size_t i = 0; i < 5; i++)
    for (size_t j = 0; j < 5; j++) {
      const gw_resultant plain = gw_mean_difference(gw_trial(&phase, i), gw_trial(&phase, j), phase.samples);
      NEAR(r.pair[i * 5 + j].length, plain.length, 1e-6);
      NEAR(r.pair[i * 5 + j].angle, plain.angle, 1e-6);
    }
}

/* At 25 Hz: a leader, a follower 4 ms later, one that joins every fourth cycle 6 ms later; then 31 Hz, and silence. */
TEST(planted_lags_come_back_as_phases)
{
  gw_spikes s;
  gw_relations r;
  OK(gw_spikes_new(cx, 5, (gw_range){1, 5}, &s));
  for (int k = 0; k < 100; k++) {
    OK(gw_spikes_add(cx, &s, 0, 1 + k * 0.04));
    OK(gw_spikes_add(cx, &s, 1, 1.004 + k * 0.04));
    if (k % 4 == 0) OK(gw_spikes_add(cx, &s, 2, 1.006 + k * 0.04));
  }
  for (int k = 0; k < 124; k++) OK(gw_spikes_add(cx, &s, 3, 1 + k / 31.0));
  OK(gw_spike_relations(cx, &s, (gw_correlogram){.bin = 0.002}, &r));
  NEAR(r.pair[0].length, 1, 1e-12);
  NEAR(r.pair[1].length, 1, 1e-12);
  NEAR(r.pair[1].angle, 2 * M_PI / 10, 1e-12);
  NEAR(r.pair[5].angle, -2 * M_PI / 10, 1e-12);
  EXPECT(r.pair[3].length < 0.1 && r.pair[4].length == 0);
  OK(gw_spike_relations(cx, &s, (gw_correlogram){.bin = 0.002, .frequency = 25}, &r));
  NEAR(r.pair[2].length, 0.5, 1e-12);
  NEAR(r.pair[2].angle, 2 * M_PI * 0.15, 1e-12);
  NEAR(gw_locking_extent(&r, 0, 0.25), 0.5, 0);
  NEAR(gw_driven_leads(&r, (const double[]){3, 2, 1, 0, 0}, 0.25), 1, 0);
  NEAR(gw_driven_leads(&r, (const double[]){1, 3, 2, 0, 0}, 0.25), 1.0 / 3, 1e-12);
  NEAR(gw_mean_locking(&r), 0.2, 0.03);
  REFUSED(gw_spike_relations(cx, &s, (gw_correlogram){0, 0}, &r), "bins of 0");
}

TEST(the_sparse_correlogram_is_the_dense_one)
{
  gw_stream random = gw_stream_root(2);
  gw_spikes s;
  gw_trials x;
  gw_relations r;
  OK(gw_spikes_new(cx, 2, (gw_range){0, 4}, &s));
  for (size_t k = 0; k < 2; k++)
    for (int ms = 0; ms < 4000; ms++)
      if (gw_uniform(&random) < 0.2) OK(gw_spikes_add(cx, &s, k, ms / 1000.0));
  OK(gw_spikes_bin(cx, &s, &(gw_trials){.trials = 1, .samples = 1000, .rate = 250}, &x));
  OK(gw_spike_relations(cx, &s, (gw_correlogram){.bin = 0.004, .frequency = 12}, &r));
  const double *a = gw_trial(&x, 0), *b = gw_trial(&x, 1);
  double aa = 0, bb = 0, top = 0, lag = 0;
  for (int t = 0; t < 1000; t++) {
    aa += a[t] * a[t];
    bb += b[t] * b[t];
  }
  for (int l = -10; l <= 10; l++) {
    double sum = 0;
    for (int t = 0; t < 1000; t++) sum += t + l >= 0 && t + l < 1000 ? a[t] * b[t + l] : 0;
    if (sum > top) {
      top = sum;
      lag = l * 0.004;
    }
  }
  NEAR(r.pair[1].length, top / sqrt(aa * bb), 1e-12);
  NEAR(r.pair[1].angle, 2 * M_PI * 12 * lag, 1e-12);
}

RUN(CASE(phasors_agree_with_the_plain_resultant), CASE(planted_lags_come_back_as_phases),
    CASE(the_sparse_correlogram_is_the_dense_one))
