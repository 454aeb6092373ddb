/* Pairwise phase consistency, the spike-triggered average and spike removal. */
#include "support.h"
#include <gammaweb/measures/spike_field/ppc.h>
#include <gammaweb/measures/spike_field/triggered.h>
#include <gammaweb/signal/spectra/spectrum.h>
#include <gammaweb/synthetic/v1/modulated_cell.h>
#include <gsl/gsl_interp.h>

static gw_spikes spikes_at(const double *time, size_t n)
{
  const gw_range span = {0, 1};
  gw_spikes s;
  OK(gw_spikes_new(cx, 1, span, &s));
  for (size_t j = 0; j < n; j++) OK(gw_spikes_add(cx, &s, 0, time[j]));
  return s;
}

TEST(each_form_is_a_mean_over_its_pairs)
{
  const double theta[] = {0.1, 0.9, -2, 0.4, 1.3, 0.2, 3};
  const size_t trial[] = {0, 0, 0, 2, 3, 3, 0}; /* trial 1 is empty */
  gw_phase_sum sums[4] = {0};
  double total[3] = {0}, weight[3] = {0};
  for (size_t j = 0; j < COUNT(theta); j++) {
    sums[trial[j]].count++;
    sums[trial[j]].sum += cexp(I * theta[j]);
  }
  for (size_t j = 0; j < COUNT(theta); j++)
    for (size_t k = 0; k < j; k++) {
      const double apart = trial[j] != trial[k];
      const double w[] = {1, apart, apart / (sums[trial[j]].count * sums[trial[k]].count)};
      for (size_t i = 0; i < 3; i++) {
        total[i] += w[i] * cos(theta[j] - theta[k]);
        weight[i] += w[i];
      }
    }
  const gw_consistency ppc = gw_ppc(sums, 4), alone = gw_ppc(sums, 2);
  NEAR(ppc.all, total[0] / weight[0], 1e-12);
  NEAR(ppc.across, total[1] / weight[1], 1e-12);
  NEAR(ppc.by_trial, total[2] / weight[2], 1e-12);
  EXPECT(isfinite(alone.all) && isnan(alone.across) && isnan(alone.by_trial));
}

TEST(a_spike_has_the_phase_of_the_field_even_at_the_edges)
{
  const double times[] = {0, 0.0031, 0.5004, 0.9999};
  gw_trials field = make_trials(1, 1000, 1000);
  gw_phase_sum z;
  const gw_spikes all = spikes_at(times, COUNT(times));
  OK(gw_spike_phases(cx, &field, &all, 40, 0.125, &z));
  EXPECT(z.count == 0);
  for (size_t i = 0; i < 1000; i++) field.data[i] = 7 + cos(2 * M_PI * 40 * gw_time(&field, i) + 1);
  for (size_t j = 0; j < COUNT(times); j++) {
    const gw_spikes s = spikes_at(times + j, 1);
    OK(gw_spike_phases(cx, &field, &s, 40, 0.125, &z));
    NEAR(cabs(z.sum - cexp(I * (2 * M_PI * 40 * times[j] + 1))), 0, 1e-6);
  }
  REFUSED(gw_spike_phases(cx, &field, &all, 40, 2, &z), "fit in a trial");
  REFUSED(gw_spike_phases(cx, &field, &all, 600, 0.1, &z), "no phase");
}

TEST(a_phase_in_noise_is_that_of_the_plain_sum)
{ /* so few cycles that the mean of the segment matters */
  const gw_trials field = make_noise(1, 200, 1000, 1);
  const double time = 0.1002;
  const gw_spikes s = spikes_at(&time, 1);
  for (size_t n = 27; n < 45; n++) {
    const size_t from = 100 - n / 2;
    const double mean = gw_mean(field.data + from, n);
    gw_tapers hann;
    gw_phase_sum z;
    gw_complex sum = 0;
    OK(gw_hann_taper(cx, n, &hann));
    OK(gw_spike_phases(cx, &field, &s, 40, (double)n / 1000, &z));
    for (size_t i = from; i < from + n; i++)
      sum += hann.w[i - from] * (field.data[i] - mean) * cexp(2 * M_PI * I * 40 * (time - gw_time(&field, i)));
    NEAR(cabs(z.sum - sum / cabs(sum)), 0, 1e-12);
  }
}

TEST(ppc_and_the_triggered_average_measure_depth_and_not_rate)
{
  const gw_drifting model = {.frequency = 40};
  const gw_trials layout = {.trials = 1000, .samples = 500, .rate = 1000};
  const double rates[] = {15, 60, 30}, depths[] = {0.8, 0.8, 0};
  gw_stream random = gw_stream_root(1);
  gw_phase_sum *sums = zeros(1000, sizeof *sums);
  gw_trials wave, field, sta;
  gw_spikes s;
  OK(gw_drifting_field(cx, &model, &layout, &random, &wave, &field));
  for (size_t i = 0; i < gw_trials_size(&field); i++) field.data[i] = 30 * field.data[i] + 100;
  for (size_t i = 0; i < COUNT(rates); i++) {
    OK(gw_modulated_spikes(cx, &wave, rates[i], depths[i], &random, &s));
    OK(gw_spike_phases(cx, &field, &s, 40, 0.125, sums));
    NEAR(gw_ppc(sums, 1000).across, depths[i] * depths[i] / 4, depths[i] > 0 ? 0.02 : 0.001);
    OK(gw_triggered_average(cx, &field, &s, 0.15, &sta));
    NEAR(gw_triggered_peak(&sta), depths[i] / M_SQRT2, 0.04);
    for (size_t j = 0; j < sta.samples; j++) /* a spike falls, on average, half a step after its rate was set */
      NEAR(sta.data[j], depths[i] / M_SQRT2 * cos(2 * M_PI * 40 * (gw_time(&sta, j) + 0.0005)), 0.04);
  }
  const gw_spikes none = spikes_at(NULL, 0);
  REFUSED(gw_triggered_average(cx, &field, &none, 0.15, &sta), "1 trials but the field has 1000");
  field.trials = 1;
  REFUSED(gw_triggered_average(cx, &field, &none, 0.15, &sta), "no spikes");
}

TEST(a_spline_removes_leaked_spikes_and_keeps_gamma)
{
  const double times[] = {0, 0.1, 0.3004, 0.5, 0.502, 0.9995};
  const gw_spikes s = spikes_at(times, COUNT(times));
  const gw_trials tone = make_tone(1000, 1000, 40, 1, 0.3);
  gw_trials dirty = make_tone(1000, 1000, 40, 1, 0.3), clean;
  for (size_t j = 0; j < COUNT(times); j++) dirty.data[(size_t)(times[j] * 1000 + 1e-6)] -= 20;
  OK(gw_remove_spikes(cx, &dirty, &s, 0.004, &clean));
  size_t changed = 0;
  for (size_t i = 0; i < 1000; i++) {
    NEAR(clean.data[i], tone.data[i], i < 2 || i > 997 ? 0.5 : 0.05);
    changed += clean.data[i] != dirty.data[i];
  }
  EXPECT(changed == 2 + 4 + 4 + 6 + 2);
  OK(gw_remove_spikes(cx, &dirty, &s, 0, &clean));
  EXPECT(clean.data[100] == dirty.data[100]);
  REFUSED(gw_remove_spikes(cx, &dirty, &s, 1, &clean), "too little of trial 1");
}

TEST(the_spline_is_that_of_gsl)
{
  const double times[] = {0.0005, 0.0055, 0.1005, 0.1035, 0.1085, 0.5005, 0.9935, 0.9985};
  const gw_spikes s = spikes_at(times, COUNT(times));
  const gw_trials x = make_noise(1, 1000, 1000, 1);
  double place[1000], value[1000];
  size_t kept = 0;
  gw_trials clean;
  OK(gw_remove_spikes(cx, &x, &s, 0.004, &clean));
  for (size_t i = 0; i < 1000; i++) {
    bool cut = false;
    for (size_t j = 0; j < COUNT(times); j++) cut |= fabs(gw_time(&x, i) - times[j]) < 0.002;
    if (!cut) place[kept] = (double)i, value[kept++] = x.data[i];
  }
  gsl_interp *spline = gsl_interp_alloc(gsl_interp_cspline, kept);
  gsl_interp_init(spline, place, value, kept);
  for (size_t i = 0; i < 1000; i++)
    NEAR(clean.data[i], gsl_interp_eval(spline, place, value, fmin(fmax((double)i, place[0]), place[kept - 1]), NULL), 1e-12);
  gsl_interp_free(spline);
}

TEST(thinning_in_batches_keeps_the_spikes_of_thinning_one_by_one)
{
  const gw_trials wave = make_tone(1000, 1000, 40, 1, 0.3);
  gw_stream random = gw_stream_root(1), again = random;
  gw_spikes s;
  size_t kept = 0;
  OK(gw_modulated_spikes(cx, &wave, 200, 0.5, &random, &s));
  double t = 0;
  while ((t -= log(gw_uniform(&again)) / 300) < 1)
    if (gw_uniform(&again) * 1.5 < 1 + 0.5 * wave.data[(size_t)(t * 1000)]) {
      EXPECT(kept < s.train[0].n);
      NEAR(s.train[0].time[kept++], t, 0);
    }
  EXPECT(kept == s.train[0].n && kept > 128);
}

RUN(CASE(thinning_in_batches_keeps_the_spikes_of_thinning_one_by_one),
    CASE(the_spline_is_that_of_gsl), CASE(a_phase_in_noise_is_that_of_the_plain_sum),
    CASE(each_form_is_a_mean_over_its_pairs), CASE(a_spike_has_the_phase_of_the_field_even_at_the_edges),
    CASE(ppc_and_the_triggered_average_measure_depth_and_not_rate), CASE(a_spline_removes_leaked_spikes_and_keeps_gamma))
