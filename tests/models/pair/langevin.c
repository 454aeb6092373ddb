#include "support.h"
#include <gammaweb/models/pair/langevin.h>
#include <gammaweb/signal/spectra/spectrum.h>
#include <gsl/gsl_statistics_double.h>

static double plain_drift(double theta)
{
  return 2 * M_PI * (1 + 2 * (0.2 - sin(theta) + 0.3 * cos(2 * theta)));
}

TEST(the_vector_kernel_follows_a_plain_heun_step_on_the_same_noise)
{
  const gw_stream root = gw_stream_root(4);
  const gw_trials layout = {.trials = 3, .samples = 100, .rate = 500};
  gw_pair pair = gw_sine_pair(1, 2, 10);
  gw_trials fast;
  pair.G = (gw_shape){.harmonics = 2, .a = {0.2, 0, 0.3}, .b = {0, -1}};
  OK(gw_pair_difference(cx, &pair, &layout, &root, &fast));
  gw_stream s = gw_stream_child(&root, "difference", 0);
  double theta[64];
  float z[64];
  for (size_t l = 0; l < 64; l++) theta[l] = 2 * M_PI * gw_uniform(&s);
  for (size_t step = 0; step < 1200; step++) {
    gw_normals(&s, z, 64);
    for (size_t l = 0; l < 3; l++) {
      const double kick = 2 * M_PI * 10 * 0.001 * sqrt(2) * z[l], f = plain_drift(theta[l]);
      theta[l] += 0.0005 * (f + plain_drift(theta[l] + 0.001 * f + kick)) + kick;
      if (step >= 1000 && step % 2) NEAR(gw_trial(&fast, l)[(step - 1000) / 2], theta[l], 1e-3);
    }
  }
}

TEST(an_uncoupled_pair_drifts_and_spreads_as_its_parameters_say)
{
  enum { N = 4000 };
  const gw_stream root = gw_stream_root(1);
  const gw_pair pair = gw_sine_pair(3, 0, 18);
  gw_trials theta;
  double step[N];
  OK(gw_pair_difference(cx, &pair, &(gw_trials){.trials = N, .samples = 2, .rate = 4}, &root, &theta));
  for (size_t k = 0; k < N; k++) step[k] = theta.data[2 * k + 1] - theta.data[2 * k];
  NEAR(gsl_stats_mean(step, 1, N), 2 * M_PI * 3 / 4, 0.16);
  NEAR(gsl_stats_variance(step, 1, N) / (2 * 12.791 / 4), 1, 4 * sqrt(2.0 / N));
}

TEST(a_recording_has_the_snr_asked_for_and_an_empty_baseline)
{
  const gw_stream root = gw_stream_root(1);
  const gw_pair pair = gw_sine_pair(6, 0, 18);
  const gw_recorder recorder = {.layout = {.trials = 300, .samples = 2250, .rate = 250, .start = -1}, .frequency = 40,
    .noise = gw_noise_for_snr(&pair, 3)};
  gw_trials x[2], part;
  gw_spectrum during, before;
  double noise;
  OK(gw_pair_record(cx, &pair, &recorder, &root, x));
  OK(gw_trials_crop(cx, &x[0], (gw_range){0, 8}, &part));
  OK(gw_welch(cx, &part, 2000, &during));
  OK(gw_trials_crop(cx, &x[0], (gw_range){-1, 0}, &part));
  OK(gw_welch(cx, &part, 250, &before));
  OK(gw_band_power(cx, &before, (gw_range){31, 50}, &noise));
  NEAR(gsl_stats_mean(during.power + 43 * 8 - 1, 1, 3) / (noise / 20) - 1, 3, 0.5);
}

RUN(CASE(the_vector_kernel_follows_a_plain_heun_step_on_the_same_noise),
    CASE(an_uncoupled_pair_drifts_and_spreads_as_its_parameters_say),
    CASE(a_recording_has_the_snr_asked_for_and_an_empty_baseline))
