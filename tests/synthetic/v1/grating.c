#include "support.h"
#include <gammaweb/signal/spectra/relative_power.h>
#include <gammaweb/signal/spectra/multitaper.h>
#include <gammaweb/synthetic/v1/grating.h>

static const gw_grating_cortex v1 = {.base = 25, .slope = 0.25, .damping = 3, .best_contrast = 40, .strength = 0.6,
  .corner = 10};
static const gw_range before = {-0.5, 0}, during = {0, 1}, gamma_band = {20, 60};

static gw_trials record(double contrast)
{
  const gw_trials layout = {.trials = 300, .samples = 1500, .rate = 1000, .start = -0.5};
  const gw_stream random = gw_stream_root(1);
  gw_trials x;
  OK(gw_grating_lfp(cx, &v1, contrast, &layout, &random, &x));
  return x;
}

static gw_relative relative(const gw_trials *x)
{
  gw_tapers tapers;
  gw_relative r;
  OK(gw_slepian(cx, 500, 1.5, 0, &tapers));
  OK(gw_relative_power(cx, x, before, during, &tapers, 0, &r));
  return r;
}

TEST(the_stimulus_adds_a_rhythm_of_the_planted_size_and_frequency)
{
  const gw_trials x = record(40), blank = record(0);
  const gw_relative r = relative(&x);
  double added = 0, background = 0, frequency;
  for (size_t i = 0; i < gw_trials_size(&x); i++) {
    if (i % 1500 < 500) EXPECT(x.data[i] == blank.data[i]);
    added += pow(x.data[i] - blank.data[i], 2) / 300000, background += pow(blank.data[i], 2) / 450000;
  }
  NEAR(sqrt(added), 0.6, 0.02);
  NEAR(background, 1, 0.04);
  OK(gw_peak_centre(cx, &r.change, gamma_band, &frequency));
  NEAR(frequency, 35, 1);
}

TEST(without_contrast_the_change_is_zero_within_its_error)
{
  const gw_trials x = record(0);
  const gw_relative r = relative(&x);
  double squares = 0;
  for (size_t f = 10; f < 240; f++) squares += pow(r.change.power[f] / r.error[f], 2) / 230;
  NEAR(squares, 1, 0.35);
}

TEST(a_doubled_signal_has_three_times_more_power)
{
  gw_trials x = record(0);
  for (size_t i = 0; i < gw_trials_size(&x); i++)
    if (i % 1500 >= 500) x.data[i] = 2 * x.data[i / 1500 * 1500 + i % 500];
  const gw_relative r = relative(&x);
  NEAR(r.change.power[20], 3, 1e-9);
  NEAR(r.error[20], 0, 1e-9);
}

TEST(impossible_requests_are_refused)
{
  const gw_stream random = gw_stream_root(1);
  gw_trials x, flat = make_trials(2, 1500, 1000);
  gw_tapers tapers;
  gw_relative r;
  flat.start = -0.5;
  REFUSED(gw_grating_lfp(cx, &v1, 101, &flat, &random, &x), "contrast of 101");
  OK(gw_hann_taper(cx, 500, &tapers));
  REFUSED(gw_relative_power(cx, &flat, before, during, &tapers, 0, &r), "no power");
}

RUN(CASE(the_stimulus_adds_a_rhythm_of_the_planted_size_and_frequency), CASE(without_contrast_the_change_is_zero_within_its_error),
    CASE(a_doubled_signal_has_three_times_more_power), CASE(impossible_requests_are_refused))
