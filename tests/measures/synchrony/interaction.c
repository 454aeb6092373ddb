#include "support.h"
#include <gammaweb/base/lanes.h>
#include <gammaweb/measures/synchrony/phase_noise.h>
#include <gammaweb/models/pair/density.h>
#include <gammaweb/signal/filters/filter.h>

static gw_twin rig(size_t trials, double noise, uint64_t seed)
{
  gw_twin t = {.recorder = {.layout = {.trials = trials, .samples = 600, .rate = 250}, .frequency = 42,
    .noise = noise}, .method = gw_rhythm_defaults((gw_range){20, 65}, (gw_range){0.2, 2.2}),
    .random = gw_stream_root(seed)};
  return t;
}

static gw_interaction observe(gw_twin t, gw_pair pair)
{
  gw_interaction x;
  OK(gw_twin_observe(cx, &t, &pair, &x));
  return x;
}

TEST(both_methods_find_a_tones_frequency_and_lead)
{
  const gw_trials a = make_tone(2000, 1000, 43, 2, 0.9), b = make_tone(2000, 1000, 43, 5, 0.2);
  gw_rhythm_method m = gw_rhythm_defaults((gw_range){25, 60}, (gw_range){0.5, 1.5});
  for (int wavelet = 0; wavelet < 2; wavelet++) {
    gw_rhythm ra, rb;
    m.extraction = wavelet ? GW_WAVELET : GW_BANDPASS;
    OK(gw_rhythm_of(cx, &a, &m, &ra));
    OK(gw_rhythm_of(cx, &b, &m, &rb));
    NEAR(ra.peak, 43, 0.01);
    NEAR(ra.frequency.data[300], 43, 0.02);
    NEAR(ra.amplitude.data[300], 2, 0.01);
    NEAR(gw_locking(&ra, &rb).angle, 0.7, 1e-3);
    NEAR(gw_locking(&ra, &rb).length, 1, 1e-4);
  }
}

TEST(signals_without_a_phase_are_refused)
{
  const gw_trials x = make_noise(3, 500, 1000, 1);
  const gw_rhythm_method m = gw_rhythm_defaults((gw_range){25, 60}, (gw_range){0, 0.5});
  gw_rhythm r;
  memset(gw_trial(&x, 1), 0, 500 * sizeof(double));
  REFUSED(gw_rhythm_of(cx, &x, &m, &r), "trial 2 is flat");
  x.data[7] = NAN;
  REFUSED(gw_rhythm_of(cx, &x, &m, &r), "trial 1, sample 8");
}

TEST(eq_28_is_applied_as_printed)
{ /* one sample in each bin, on a curve with known harmonics */
  gw_rhythm a = {0}, b = {0};
  gw_interaction x;
  a.phase = make_trials(1, GW_BINS, 1), a.frequency = make_trials(1, GW_BINS, 1);
  a.amplitude = b.amplitude = b.phase = b.frequency = make_trials(1, GW_BINS, 1);
  for (size_t i = 0; i < GW_BINS; i++) {
    const double t = a.phase.data[i] = gw_bin_centre(i, GW_BINS);
    a.frequency.data[i] = -6 - 1.5 * sin(t) + 0.4 * cos(2 * t) + 0.3 * sin(3 * t)
      + 0.5 * cos(14 * t) + 0.63 * cos(15 * t) + 0.315 * sin(30 * t) + 0.2 * cos(31 * t); /* the floor is 15 to 30 */
  }
  OK(gw_interaction_of(cx, &a, &b, &x));
  NEAR(x.detuning, -6, 1e-12);
  NEAR(x.coupling, 1.5 + 0.4 - 0.02 - 0.01, 1e-12);
  EXPECT(x.coverage == 0 && isnan(x.error[0]));
}

TEST(two_bins_of_two_trials_are_averaged_as_by_hand)
{
  const double frequency[] = {3, 7, 5, 13}, amplitude[] = {3, 1, 3, 1};
  gw_rhythm a = {0}, b = {0};
  gw_interaction x;
  a.phase = make_trials(2, 2, 1), a.frequency = make_trials(2, 2, 1), a.amplitude = make_trials(2, 2, 1);
  b.amplitude = b.phase = b.frequency = make_trials(2, 2, 1);
  for (size_t i = 0; i < 4; i++) {
    a.phase.data[i] = gw_bin_centre(i % 2 ? 40 : 10, GW_BINS);
    a.frequency.data[i] = frequency[i], a.amplitude.data[i] = amplitude[i];
  }
  OK(gw_interaction_of(cx, &a, &b, &x));
  NEAR(x.curve[10], 4, 1e-12);
  NEAR(x.curve[40], 10, 1e-12);
  NEAR(x.error[10], 1, 1e-12); /* the standard error of two values is half their difference */
  NEAR(x.error[40], 3, 1e-12);
  NEAR(x.amplitude[10], 50, 1e-12);
  NEAR(x.amplitude[40], -50, 1e-12);
  NEAR(x.detuning, 7, 1e-12); /* empty bins do not count */
  NEAR(x.spread, sqrt(14), 1e-12);
  EXPECT(isnan(x.curve[11]) && isnan(x.amplitude[11]) && x.density[11] == 0);
}

TEST(exact_curves_of_either_sign_pool_to_their_shape)
{
  gw_interaction x[2] = {{.detuning = 5, .coupling = 1, .coverage = 1}, {.detuning = -6, .coupling = 2, .coverage = 1}};
  double G[GW_BINS], coupling;
  for (size_t i = 0; i < 2; i++)
    for (size_t b = 0; b < GW_BINS; b++) x[i].curve[b] = x[i].detuning - x[i].coupling * sin(gw_bin_centre(b, GW_BINS));
  OK(gw_interaction_shape(cx, x, 2, 4, G));
  for (size_t b = 0; b < GW_BINS; b++) NEAR(G[b], -sin(gw_bin_centre(b, GW_BINS)), 1e-12);
  OK(gw_interaction_coupling(cx, x, 2, 4, &coupling));
  NEAR(coupling, 1.5, 1e-12);
}

TEST(the_measured_curve_is_the_current_over_the_density)
{
  const gw_pair pair = gw_sine_pair(5, 2, 14);
  const gw_interaction x = observe(rig(600, 0, 1), pair);
  double P[GW_BINS], chi_squared = 0;
  gw_stationary s;
  OK(gw_pair_solve(cx, &pair, GW_BINS, P, &s));
  for (size_t b = 0; b < GW_BINS; b++) {
    NEAR(x.density[b], P[b], 0.015);
    chi_squared += pow((x.curve[b] - s.slip_rate / (2 * M_PI * P[b])) / x.error[b], 2) / GW_BINS;
  }
  EXPECT(chi_squared > 0.3 && chi_squared < 3); /* so the errors are of the right size too */
  NEAR(x.detuning, 5, 0.1);
  NEAR(x.mean, s.slip_rate, 0.1);
  NEAR(x.coupling, 2, 0.2);
  EXPECT(gw_interaction_reliable(&x, GW_LEAST_DETUNING));
}

TEST(no_coupling_is_found_without_coupling_or_after_a_shuffle)
{
  const gw_twin t = rig(400, 0, 2);
  const gw_pair pair = gw_sine_pair(5, 2, 18);
  gw_rhythm r[2], wrong;
  gw_interaction x;
  EXPECT(observe(t, gw_sine_pair(5, 0, 18)).coupling < 0.25);
  OK(gw_twin_rhythms(cx, &t, &pair, r));
  OK(gw_rhythm_shuffle(cx, &r[1], 1, &wrong));
  OK(gw_interaction_of(cx, &r[0], &wrong, &x));
  EXPECT(x.coupling < 0.25 && x.locking.length < 0.02 && gw_locking(&r[0], &r[1]).length > 0.15);
  REFUSED(gw_rhythm_shuffle(cx, &r[1], 400, &wrong), "does not shuffle");
}

TEST(unreliable_conditions_are_flagged_and_left_out_of_the_pool)
{
  const gw_interaction x[] = {observe(rig(200, 0, 1), gw_sine_pair(0, 2, 18)), observe(rig(30, 0, 2), gw_sine_pair(5, 9, 5)),
                              observe(rig(300, 0, 3), gw_sine_pair(6, 2, 18)), observe(rig(300, 0, 4), gw_sine_pair(-6, 2, 18))};
  double G[GW_BINS], coupling;
  EXPECT(x[0].coupling < 0.5 && x[0].coverage == 1 && x[1].coverage < 0.5);
  REFUSED(gw_interaction_shape(cx, x, 2, 4, G), "G cannot be estimated");
  REFUSED(gw_interaction_coupling(cx, x, 2, 4, &coupling), "cannot be estimated");
  OK(gw_interaction_coupling(cx, x, 4, 4, &coupling));
  NEAR(coupling, 2, 0.25);
  OK(gw_interaction_shape(cx, x, 4, 4, G));
  for (size_t b = 0; b < GW_BINS; b++) NEAR(G[b], -sin(gw_bin_centre(b, GW_BINS)), 0.25);
}

TEST(a_twin_finds_sigma_and_says_when_it_cannot)
{
  const gw_twin twin = rig(100, 0, 9);
  gw_pair guess = gw_sine_pair(5, 1.5, 0);
  bool matched;
  OK(gw_match_sigma(cx, &twin, observe(rig(100, 0, 1), gw_sine_pair(5, 1.5, 23)).spread, &guess, &matched));
  EXPECT(matched);
  NEAR(guess.sigma, 23, 1);
  OK(gw_match_sigma(cx, &twin, 0.01, &guess, &matched));
  EXPECT(!matched && guess.sigma == 0);
}

TEST(the_baseline_gives_the_noise_and_noise_lowers_the_gains)
{
  const gw_pair pair = gw_sine_pair(5, 2, 18);
  const gw_range band = {20, 65};
  gw_twin t = rig(400, 0.02, 1);
  gw_trials x[2];
  gw_spectrum during, before;
  gw_noise_level level;
  gw_gains noisy, clean;
  OK(gw_twin_gains(cx, &t, &pair, &noisy));
  t.recorder.layout.start = -1;
  OK(gw_pair_record(cx, &pair, &t.recorder, &t.random, x));
  OK(gw_window_spectrum(cx, x, (gw_range){0, 1.4}, &during));
  OK(gw_window_spectrum(cx, x, (gw_range){-1, 0}, &before));
  OK(gw_noise_level_of(cx, &during, &before, band, &level));
  NEAR(level.noise, 0.02, 0.002);
  REFUSED(gw_noise_level_of(cx, &before, &during, band, &level), "no more power");
  t = rig(400, 0, 1);
  OK(gw_twin_gains(cx, &t, &pair, &clean));
  NEAR(clean.plv, 1, 0.12);
  EXPECT(noisy.plv < 0.7 && noisy.coupling < 0.7 * clean.coupling);
}

TEST(groups_of_trials_give_the_rhythm_of_all_at_once)
{
  const gw_trials x = make_noise(70, 300, 250, 1);
  const gw_rhythm_method m = gw_rhythm_defaults((gw_range){25, 60}, (gw_range){0.2, 1});
  gw_filter filter;
  gw_trials narrow, phase;
  gw_analytic z;
  gw_rhythm grouped, whole;
  OK(gw_rhythm_of(cx, &x, &m, &grouped));
  OK(gw_butterworth(cx, m.order, m.band, x.rate, &filter));
  OK(gw_filter_zero_phase(cx, &filter, &x, &narrow));
  OK(gw_hilbert(cx, &narrow, &z));
  OK(gw_rhythm_of_analytic(cx, &z, &m, &whole));
  OK(gw_trials_crop(cx, &z.phase, m.window, &phase));
  OK(gw_trials_match(cx, &grouped.phase, &phase));
  const size_t size = gw_trials_size(&phase) * sizeof(double);
  assert_memory_equal(grouped.phase.data, phase.data, size);
  assert_memory_equal(grouped.frequency.data, whole.frequency.data, size);
  assert_memory_equal(grouped.amplitude.data, whole.amplitude.data, size);
}

/* The decomposition cuts the trial first, so an edge at the limit of the slack may round to either side of a sample. */
TEST(a_decomposed_rhythm_may_end_anywhere)
{
  const gw_trials x = make_noise(1, 400, 250, 1);
  for (size_t last = 290; last < 320; last++) {
    gw_rhythm_method m = gw_rhythm_defaults((gw_range){25, 60}, (gw_range){0.5, ((double)last + 1e-6) / 250});
    gw_rhythm r;
    m.extraction = GW_SSD;
    OK(gw_rhythm_of(cx, &x, &m, &r));
    NEAR((double)r.phase.samples, (double)last - 124.5, 0.5);
  }
}

TEST(the_tallies_are_those_of_a_plain_loop_and_of_shuffled_copies)
{
  const gw_twin t = rig(7, 0.01, 1);
  const gw_pair pair = gw_sine_pair(5, 2, 18);
  gw_rhythm r[2], wrong;
  gw_interaction x, chance;
  double n[GW_BINS] = {0}, sum[GW_BINS] = {0}, size[GW_BINS] = {0}, coupling;
  OK(gw_twin_rhythms(cx, &t, &pair, r));
  OK(gw_interaction_of(cx, &r[0], &r[1], &x));
  for (size_t i = 0; i < gw_trials_size(&r[0].phase); i++) {
    const size_t bin = gw_bin_of(r[0].phase.data[i] - r[1].phase.data[i], GW_BINS);
    n[bin]++;
    sum[bin] += r[0].frequency.data[i] - r[1].frequency.data[i];
    size[bin] += r[0].amplitude.data[i] + r[1].amplitude.data[i];
  }
  for (size_t bin = 0; bin < GW_BINS; bin++) {
    NEAR(x.curve[bin], sum[bin] / n[bin], 1e-12);
    NEAR(1 + x.amplitude[bin] / 100, size[bin] / n[bin] / (gw_mean(size, GW_BINS) / gw_mean(n, GW_BINS)), 1e-12);
  }
  OK(gw_rhythm_shuffle(cx, &r[1], 9, &wrong));
  OK(gw_interaction_of(cx, &r[0], &wrong, &chance));
  OK(gw_shuffled_coupling(cx, &r[0], &r[1], 9, &coupling));
  NEAR(coupling, chance.coupling, 0);
  EXPECT(coupling != x.coupling);
  REFUSED(gw_shuffled_coupling(cx, &r[0], &r[1], 7, &coupling), "does not shuffle");
}

TEST(half_the_range_passes_over_empty_bins)
{
  gw_interaction x = {0};
  NEAR(gw_half_range(&x), 0, 0);
  for (size_t bin = 0; bin < GW_BINS; bin++) x.curve[bin] = -6 + 1.5 * sin(gw_bin_centre(bin, GW_BINS));
  x.curve[0] = x.curve[GW_BINS - 1] = NAN;
  NEAR(gw_half_range(&x), 1.5, 0.002);
}

TEST(only_the_rhythm_that_listens_has_a_response)
{ /* without noise: the second runs freely, and the first answers it with 0.5 + cos - sin of its lead */
  gw_rhythm r[2];
  gw_interaction x;
  for (size_t i = 0; i < 2; i++)
    r[i] = (gw_rhythm){.phase = make_trials(1, 20000, 1000), .frequency = make_trials(1, 20000, 1000),
                       .amplitude = make_trials(1, 20000, 1000)};
  double phase[2] = {0, 0};
  for (size_t t = 0; t < 20000; t++) {
    const double lead = phase[0] - phase[1], f[2] = {45.5 + cos(lead) - sin(lead), 40};
    for (size_t i = 0; i < 2; i++) {
      r[i].phase.data[t] = phase[i], r[i].frequency.data[t] = f[i];
      phase[i] += 2 * M_PI * f[i] / 1000;
    }
  }
  OK(gw_response_of(cx, &r[0], &r[1], &x));
  for (size_t bin = 0; bin < GW_BINS; bin++)
    NEAR(x.curve[bin], 45.5 + cos(gw_bin_centre(bin, GW_BINS)) - sin(gw_bin_centre(bin, GW_BINS)), 0.02);
  NEAR(x.coupling, sqrt(2), 0.01);
  OK(gw_response_of(cx, &r[1], &r[0], &x));
  NEAR(x.detuning, 40, 1e-9);
  NEAR(x.coupling, 0, 1e-9);
}

RUN(CASE(half_the_range_passes_over_empty_bins), CASE(only_the_rhythm_that_listens_has_a_response),
    CASE(groups_of_trials_give_the_rhythm_of_all_at_once), CASE(a_decomposed_rhythm_may_end_anywhere),
    CASE(the_tallies_are_those_of_a_plain_loop_and_of_shuffled_copies),
    CASE(both_methods_find_a_tones_frequency_and_lead), CASE(signals_without_a_phase_are_refused),
    CASE(eq_28_is_applied_as_printed), CASE(two_bins_of_two_trials_are_averaged_as_by_hand),
    CASE(exact_curves_of_either_sign_pool_to_their_shape), CASE(the_measured_curve_is_the_current_over_the_density),
    CASE(no_coupling_is_found_without_coupling_or_after_a_shuffle),
    CASE(unreliable_conditions_are_flagged_and_left_out_of_the_pool), CASE(a_twin_finds_sigma_and_says_when_it_cannot),
    CASE(the_baseline_gives_the_noise_and_noise_lowers_the_gains))
