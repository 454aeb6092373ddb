/* Responses to an event, against closed forms, the Fourier wavelet and planted onsets. */
#include "support.h"
#include <gammaweb/measures/gain/evoked.h>
#include <gammaweb/signal/filters/analytic.h>
#include <gammaweb/signal/spectra/fft.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>

/* Noise on an offset, with a burst of 50 Hz from 40 ms on. */
static gw_trials field(size_t trials, double burst, uint64_t seed)
{
  gw_trials x = make_noise(trials, 300, 1000, seed);
  x.start = -0.15;
  for (size_t k = 0; k < trials; k++)
    for (size_t j = 0; j < x.samples; j++)
      gw_trial(&x, k)[j] += 9 + (j >= 190 && j < 250 ? burst * sin(2 * M_PI * 0.05 * (double)(j - 190)) : 0);
  return x;
}

TEST(a_spike_becomes_a_cut_gaussian_of_unit_area)
{
  const gw_trials grid = make_trials(1, 200, 1000);
  gw_spikes s;
  gw_trials d;
  OK(gw_spikes_new(cx, 2, (gw_range){0, 1}, &s));
  OK(gw_spikes_add(cx, &s, 0, 0.1004));
  OK(gw_spikes_add(cx, &s, 1, 0.9));
  OK(gw_spike_density(cx, &s, &grid, 0.0125, 2, &d));
  double area = 0;
  for (size_t j = 0; j < 200; j++) {
    const double u = (gw_time(&d, j) - 0.1004) / 0.0125;
    NEAR(d.data[j], fabs(u) < 2 ? 33.4369 * exp(-u * u / 2) : 0, 1e-3);
    NEAR(gw_trial(&d, 1)[j], 0, 0);
    area += d.data[j] / 1000;
  }
  NEAR(area, 1, 1e-3);
}

TEST(the_average_and_the_power_show_the_burst)
{
  const gw_trials x = field(1000, 2, 1), tone = make_tone(1000, 1000, 50, 3, 1);
  const double f = 50;
  gw_trials erp, power;
  OK(gw_erp(cx, &x, (gw_range){-0.15, 0}, &erp));
  NEAR(erp.data[195], 2, 0.12);
  NEAR(erp.data[100], 0, 0.12);
  OK(gw_hann_power(cx, &x, &f, 1, 4, (gw_range){-0.05, 0.1}, 10, &power));
  EXPECT(power.samples == 15 && power.data[12] > 20 * power.data[0]);
  NEAR(power.data[0], 2.0 / 1000, 2e-4);
  OK(gw_hann_power(cx, &tone, &f, 1, 4, (gw_range){0.4, 0.5}, 7, &power));
  NEAR(power.data[3], 4.5 / (1.5 / 0.08), 1e-5); /* the variance over Hann's noise bandwidth */
  REFUSED(gw_hann_power(cx, &x, &f, 1, 4, (gw_range){-0.14, 0}, 1, &power), "from -0.180");
}

TEST(the_coherence_is_that_of_the_fourier_wavelet)
{
  const gw_trials x = field(37, 1, 2);
  const double f = 50;
  gw_trials itc;
  gw_analytic z;
  for (size_t k = 0; k < x.trials; k++) /* so that the two ways of centring agree */
    for (size_t j = 0; j < 150; j++) gw_trial(&x, k)[j] = gw_trial(&x, k)[150 + j];
  OK(gw_itc(cx, &x, &f, 1, (gw_range){0, 0.1}, 2, &itc));
  OK(gw_morlet(cx, &x, (gw_wavelet){f, 1 / (M_PI * f), 3}, &z));
  for (size_t j = 0; j < itc.samples; j++) {
    gw_complex sum = 0;
    for (size_t k = 0; k < x.trials; k++) sum += cexp(I * gw_trial(&z.phase, k)[150 + 2 * j]);
    NEAR(itc.data[j], cabs(sum) / 37, 1e-5);
  }
}

TEST(an_onset_is_found_early_and_seldom_in_noise)
{
  const gw_range window = {0, 0.1};
  const gw_stream root = gw_stream_root(1);
  const gw_trials x = field(200, 2, 3);
  gw_onset onset;
  OK(gw_input_time(cx, &x, 50, window, 1000, 0.05, &root, &onset));
  EXPECT(onset.found && onset.time <= 0.04 && onset.time > 0.04 - 3 / (M_PI * 50));
  size_t alarms = 0;
  for (uint64_t i = 0; i < 400; i++) {
    const gw_stream random = gw_stream_child(&root, "null", i);
    const gw_trials noise = field(30, 0, 10 + i);
    OK(gw_input_time(cx, &noise, 50, window, 99, 0.05, &random, &onset));
    EXPECT(onset.found == !isnan(onset.time));
    alarms += onset.found;
  }
  NEAR((double)alarms, 20, 11); /* the binomial 99 % interval */
  REFUSED(gw_input_time(cx, &x, 50, window, 10, 0.05, &root, &onset), "10 randomisations");
}

/* The plain way to a draw is to flip the trials themselves, and take their coherence afresh. */
TEST(the_threshold_is_a_quantile_of_the_coherence_of_flipped_trials)
{
  enum { TRIALS = 37, DRAWS = 9 };
  const gw_range window = {0, 0.04};
  const gw_trials x = field(TRIALS, 0, 4), flipped = field(TRIALS, 0, 4);
  const gw_stream root = gw_stream_root(2);
  const double f = 50;
  gw_stream random = root;
  double largest[DRAWS];
  for (size_t r = 0; r < DRAWS; r++) {
    uint32_t bits = 0;
    gw_trials itc;
    for (size_t k = 0; k < TRIALS; k++) {
      if (k % 32 == 0) bits = gw_random_word(&random);
      for (size_t j = 0; j < x.samples; j++) gw_trial(&flipped, k)[j] = (bits >> k % 32 & 1 ? 1 : -1) * gw_trial(&x, k)[j];
    }
    OK(gw_itc(cx, &flipped, &f, 1, window, 1, &itc));
    largest[r] = gsl_stats_max(itc.data, 1, itc.samples);
  }
  gsl_sort(largest, 1, DRAWS);
  for (size_t top = 1; top <= DRAWS; top++) {
    gw_onset onset;
    OK(gw_input_time(cx, &x, f, window, DRAWS, ((double)top + 0.5) / (DRAWS + 1), &root, &onset));
    NEAR(onset.threshold, largest[DRAWS - top] + 1e-5, 1e-6);
  }
}

RUN(CASE(the_threshold_is_a_quantile_of_the_coherence_of_flipped_trials),
    CASE(a_spike_becomes_a_cut_gaussian_of_unit_area), CASE(the_average_and_the_power_show_the_burst),
    CASE(the_coherence_is_that_of_the_fourier_wavelet), CASE(an_onset_is_found_early_and_seldom_in_noise))
