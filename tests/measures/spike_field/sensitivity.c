#include "support.h"
#include <gammaweb/measures/spike_field/sensitivity.h>
#include <gammaweb/signal/filters/filter.h>
#include <gammaweb/synthetic/v1/modulated_cell.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_statistics_double.h>

static const gw_range band = {30, 45};

/* A 40 Hz tone of unit variance, at a new phase in each trial. */
static gw_trials tones(size_t trials, uint64_t seed)
{
  gw_stream random = gw_stream_root(seed);
  const gw_trials x = make_trials(trials, 600, 1000);
  for (size_t k = 0; k < trials; k++) {
    const double phase = 2 * M_PI * gw_uniform(&random);
    for (size_t j = 0; j < 600; j++) gw_trial(&x, k)[j] = M_SQRT2 * cos(2 * M_PI * 0.04 * (double)j + phase);
  }
  return x;
}

static gw_trials wandering(size_t trials, uint64_t seed)
{
  const gw_trials white = make_noise(trials, 1000, 1000, seed);
  gw_filter filter;
  gw_trials passed, x;
  OK(gw_butterworth(cx, 2, band, 1000, &filter));
  OK(gw_filter_zero_phase(cx, &filter, &white, &passed));
  OK(gw_trials_crop(cx, &passed, (gw_range){0.2, 0.8}, &x));
  return x;
}

/* Poisson counts at the rate a + g psi; with seed 0, their expectation. */
static gw_trials fire(const gw_trials *psi, double a, double g, uint64_t seed)
{
  gw_stream random = gw_stream_root(seed);
  const gsl_rng rng = gw_stream_gsl(&random);
  gw_trials counts;
  OK(gw_trials_like(cx, psi, &counts));
  for (size_t i = 0; i < gw_trials_size(psi); i++) {
    const double mean = (a + g * psi->data[i]) / psi->rate;
    counts.data[i] = seed ? gsl_ran_poisson(&rng, mean) : mean;
  }
  return counts;
}

static gw_sensitivity measure(const gw_trials *lfp, const gw_trials *counts, double reach)
{
  const gw_stream random = gw_stream_root(9);
  gw_alignment al;
  gw_sensitivity s;
  OK(gw_align(cx, lfp, band, &al));
  OK(gw_measure_sensitivity(cx, lfp, counts, &al, reach, 30, &random, &s));
  return s;
}

TEST(aligning_brings_tones_into_step)
{
  const gw_trials x = tones(50, 1);
  gw_alignment al;
  gw_trials shifted, mean;
  OK(gw_align(cx, &x, band, &al));
  OK(gw_shift_trials(cx, &x, &al, &shifted));
  OK(gw_aligned_mean(cx, &x, &al, &mean));
  NEAR(al.frequency, 40, 1e-9);
  for (size_t j = 0; j < 600; j++) NEAR(mean.data[j], M_SQRT2 * cos(2 * M_PI * 0.04 * (double)j), 0.04);
  for (size_t k = 0; k < 50; k++) {
    EXPECT(labs(al.shift[k]) <= 13);
    for (ptrdiff_t j = 0; j < 600; j++)
      NEAR(gw_trial(&shifted, k)[(j + al.shift[k] + 600) % 600], gw_trial(&x, k)[j], 0);
  }
}

TEST(a_planted_sensitivity_is_found_in_the_units_of_the_lfp)
{
  const gw_trials psi = tones(200, 2), counts = fire(&psi, 30, 12, 3);
  const gw_sensitivity s = measure(&psi, &counts, GW_SENSITIVITY_REACH), raw = measure(&psi, &counts, INFINITY);
  NEAR(s.rate, 30, 1.5);
  NEAR(s.g, 12, 1.2);
  NEAR(raw.g, 12, 1.5);
  NEAR(raw.shuffled, 30 * 1000 / 200.0, 10);
  NEAR(raw.aligned, gsl_stats_tss(raw.r.data, 1, 600) / 600, 1e-9);
  for (size_t i = 0; i < gw_trials_size(&psi); i++) psi.data[i] = 5 - 100 * psi.data[i];
  NEAR(measure(&psi, &counts, GW_SENSITIVITY_REACH).g, 0.12, 0.012);
}

TEST(without_sensitivity_the_radicand_straddles_zero_by_the_predicted_error)
{
  enum { RUNS = 80 };
  const gw_trials psi = tones(40, 4);
  double radicand[RUNS], error[RUNS];
  size_t negative = 0;
  for (size_t i = 0; i < RUNS; i++) {
    const gw_trials counts = fire(&psi, 15, 0, 10 + i);
    const gw_sensitivity s = measure(&psi, &counts, GW_SENSITIVITY_REACH);
    radicand[i] = s.radicand, error[i] = s.radicand_error;
    negative += s.radicand < 0;
    EXPECT((s.radicand < 0) == (isnan(s.g) != 0));
    NEAR(gw_signed_g(&s) * fabs(gw_signed_g(&s)), s.radicand, 1e-9);
  }
  const double predicted = 2 * 15 / 40.0 * sqrt(20 / 0.6);
  EXPECT(negative > 28 && negative < 58);
  NEAR(gsl_stats_mean(radicand, 1, RUNS), 0, 3 * predicted / sqrt(RUNS));
  NEAR(gsl_stats_sd(radicand, 1, RUNS), predicted, 0.25 * predicted);
  NEAR(gsl_stats_mean(error, 1, RUNS), predicted, 0.2 * predicted);
}

TEST(the_unaligned_part_costs_only_its_floor)
{
  const gw_trials psi = wandering(20, 5), counts = fire(&psi, 30, 12, 0);
  const gw_sensitivity s = measure(&psi, &counts, INFINITY);
  EXPECT(s.input < 0.3 * gsl_stats_variance(psi.data, 1, gw_trials_size(&psi)));
  EXPECT(s.input_floor > 0.1 * s.input);
  NEAR(s.radicand, 144 * (1 - s.input_floor / s.input), 1e-6);
}

TEST(noise_in_the_lfp_dilutes_the_estimate)
{
  const gw_trials psi = wandering(1000, 6), lfp = wandering(1000, 7), counts = fire(&psi, 30, 12, 0);
  NEAR(measure(&psi, &counts, GW_SENSITIVITY_REACH).g, 12, 0.1);
  for (size_t i = 0; i < gw_trials_size(&psi); i++) lfp.data[i] += psi.data[i];
  NEAR(measure(&lfp, &counts, GW_SENSITIVITY_REACH).g, 6, 0.4);
}

TEST(the_band_holds_both_its_edges_and_nothing_beyond)
{
  const double bin[] = {17, 18, 24, 30, 31}, size[] = {1, 2, 16, 4, 8}; /* 30 to 50 Hz are bins 18 to 30 */
  const gw_trials psi = make_trials(2, 600, 1000);
  for (size_t i = 0; i < gw_trials_size(&psi); i++)
    for (size_t b = 0; b < COUNT(bin); b++) psi.data[i] += size[b] * cos(2 * M_PI * bin[b] * (double)i / 600);
  const gw_trials counts = fire(&psi, 100, 1, 0);
  NEAR(measure(&psi, &counts, 10).input, (4 + 256 + 16) / 2.0, 1e-9);
}

/* Two trials a fifth of a cycle apart have two deals: the true one, and one that leaves them two fifths apart. */
TEST(two_trials_give_the_shuffle_and_its_error_in_closed_form)
{
  const gw_trials psi = make_trials(2, 600, 1000);
  for (size_t k = 0; k < 2; k++)
    for (size_t j = 0; j < 600; j++) gw_trial(&psi, k)[j] = M_SQRT2 * cos(2 * M_PI * (double)(j + 5 * k) / 25);
  const gw_trials counts = fire(&psi, 30, 12, 0);
  const gw_sensitivity s = measure(&psi, &counts, INFINITY);
  const double lost = 1 - pow(cos(2 * M_PI / 5), 2), swaps = 30 * (1 - s.input_floor) / lost;
  NEAR(s.input, 1, 1e-9);
  NEAR(s.rate, 30, 1e-9);
  NEAR(swaps, round(swaps), 1e-9);
  NEAR(swaps, 15, 8);
  NEAR(s.radicand_error, 144 * lost * sqrt(swaps * (30 - swaps) / (30 * 29)) * sqrt(31.0 / 30), 1e-6);
}

/* The cell of `gammaweb synth cell`, with few trials so that the bias stands out. */
TEST(the_floor_is_the_whole_bias_on_a_drifting_rhythm)
{
  enum { RUNS = 400 };
  const gw_drifting rhythm = {.frequency = 40, .linewidth = 1, .noise = 0.5};
  const gw_trials layout = {.trials = 20, .samples = 250, .rate = 250};
  gw_stream random = gw_stream_root(11);
  double plain[RUNS], undone[RUNS], g[RUNS], input = 0;
  for (size_t i = 0; i < RUNS; i++) {
    const gw_holding *mark = gw_mark(cx);
    gw_trials wave, lfp, counts;
    gw_spikes spikes;
    OK(gw_drifting_field(cx, &rhythm, &layout, &random, &wave, &lfp));
    OK(gw_modulated_spikes(cx, &wave, 200, 0.6, &random, &spikes));
    OK(gw_spikes_bin(cx, &spikes, &lfp, &counts));
    const gw_sensitivity s = measure(&lfp, &counts, GW_SENSITIVITY_REACH);
    plain[i] = s.radicand / 7200; /* g is 200 x 0.6 / sqrt 2 */
    undone[i] = plain[i] / (1 - s.input_floor / s.input);
    g[i] = sqrt(7200 * undone[i]);
    input += s.input / RUNS;
    gw_release(cx, mark);
  }
  NEAR(gw_mean(plain, RUNS), 1 - 1 / (20 * input), 0.03);
  NEAR(gw_mean(undone, RUNS), 1, 0.02);
  NEAR(gsl_stats_sd(g, 1, RUNS) / sqrt(200 / (20 * input)), 1, 0.25);
}

TEST(bad_input_is_refused)
{
  const gw_trials psi = tones(4, 8), one = tones(1, 8), flat = make_trials(4, 600, 1000);
  const gw_stream random = gw_stream_root(1);
  gw_alignment al;
  gw_sensitivity s;
  gw_trials out;
  REFUSED(gw_align(cx, &one, band, &al), "at least 2 trials");
  REFUSED(gw_align(cx, &flat, band, &al), "power");
  OK(gw_align(cx, &psi, band, &al));
  REFUSED(gw_shift_trials(cx, &one, &al, &out), "shifts for 4");
  REFUSED(gw_measure_sensitivity(cx, &psi, &flat, &al, 10, 5, &random, &s), "no spikes");
  REFUSED(gw_measure_sensitivity(cx, &psi, &one, &al, 10, 5, &random, &s), "trials");
  REFUSED(gw_measure_sensitivity(cx, &psi, &flat, &al, 10, 1, &random, &s), "2 shuffles");
  REFUSED(gw_measure_sensitivity(cx, &psi, &flat, &al, 0, 5, &random, &s), "reach");
}

/* The field takes the plain route, so we give the counts as the field too. */
TEST(the_listed_spikes_are_shuffled_as_whole_trials_would_be)
{
  const gw_trials psi = tones(20, 1), sparse = fire(&psi, 100, 60, 2);
  const gw_sensitivity s = measure(&sparse, &sparse, INFINITY);
  NEAR(s.shuffled / (s.input_floor * 1000 * 1000), 1, 1e-12);
}

RUN(CASE(the_listed_spikes_are_shuffled_as_whole_trials_would_be),
    CASE(aligning_brings_tones_into_step), CASE(a_planted_sensitivity_is_found_in_the_units_of_the_lfp),
    CASE(without_sensitivity_the_radicand_straddles_zero_by_the_predicted_error),
    CASE(the_unaligned_part_costs_only_its_floor), CASE(noise_in_the_lfp_dilutes_the_estimate),
    CASE(the_band_holds_both_its_edges_and_nothing_beyond),
    CASE(two_trials_give_the_shuffle_and_its_error_in_closed_form),
    CASE(the_floor_is_the_whole_bias_on_a_drifting_rhythm), CASE(bad_input_is_refused))
