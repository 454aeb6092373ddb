/* Every analysis that names a peak must find a planted one to within a hertz. */
#include "support.h"
#include <gammaweb/analyses/sensitivity.h>
#include <gammaweb/analyses/sfc.h>
#include <gammaweb/analyses/spectrum.h>
#include <gammaweb/analyses/sync.h>
#include <gammaweb/stats/prominence.h>
#include <gammaweb/signal/spectra/multitaper.h>

enum { RATE = 500 };
static const gw_range gamma_band = {30, 80};

/* Unit variance, with a Lorentzian line of half width `width`; a sine if that is 0. */
static gw_trials rhythm(size_t trials, size_t samples, double frequency, double width, uint64_t seed)
{
  gw_trials x = make_noise(trials, samples, RATE, seed);
  gw_stream s = gw_stream_root(seed + 500);
  for (size_t k = 0; k < trials; k++) {
    double phase = 2 * M_PI * gw_uniform(&s), *y = gw_trial(&x, k);
    for (size_t i = 0; i < samples; i++) {
      phase += 2 * M_PI * frequency / RATE + sqrt(4 * M_PI * width / RATE) * y[i];
      y[i] = M_SQRT2 * cos(phase);
    }
  }
  return x;
}

/* `pole` 0 gives a flat background, and 0.97 one that falls as 1/f^2; both have nearly the same density at 80 Hz. */
static gw_trials on_background(const gw_trials *x, double size, double pole, uint64_t seed)
{
  gw_trials y = make_noise(x->trials, x->samples, RATE, seed + 900);
  for (size_t k = 0; k < y.trials; k++) {
    double *at = gw_trial(&y, k), slow = at[0] * pole / sqrt(1 - pole * pole);
    for (size_t i = 0; i < y.samples; i++) {
      slow = pole * slow + at[i];
      at[i] = gw_trial(x, k)[i] + size * slow;
    }
  }
  return y;
}

TEST(a_spectrum_finds_sines_and_broad_peaks_anywhere_in_the_band_under_any_tapers)
{
  const double places[] = {30, 31.3, 35, 40, 47.7, 60, 73, 79.5}, nws[] = {1, 2.5, 4, 8};
  for (size_t i = 0; i < 4 * COUNT(places); i++) {
    const double f = places[i / 4], width = i % 2 ? 4 : 0;
    const gw_trials x = rhythm(width > 0 ? 150 : 30, 250, f, width, i), lfp = on_background(&x, 0.4, i % 4 < 2 ? 0 : 0.97, i);
    gw_spectrum_query q = gw_default_spectrum();
    gw_results *r;
    q.nw = nws[(i + i / 4) % 4];
    OK(gw_analyse_spectrum(cx, &lfp, &q, &r));
    NEAR(gw_get_number(r, "peak_frequency"), f, width > 0 ? 1 : 0.3);
    EXPECT(!strstr(gw_get_text(r, "warnings"), "no clear peak"));
  }
}

TEST(a_background_alone_and_the_flank_of_a_peak_outside_are_not_clear)
{
  const gw_trials none = make_trials(30, 250, RATE), below = rhythm(30, 250, 26, 0, 1);
  gw_prominence p;
  for (uint64_t seed = 0; seed < 20; seed++) {
    const gw_trials lfp = on_background(seed ? &none : &below, 0.4, seed % 2 ? 0 : 0.97, seed);
    OK(gw_rhythm_peak(cx, &lfp, gamma_band, &p));
    EXPECT(!p.clear && p.frequency >= 30 && p.frequency <= 80);
  }
}

TEST(of_two_sines_the_stronger_is_found_and_not_their_middle)
{
  const gw_trials strong = rhythm(30, 250, 40, 0, 1), weak = rhythm(30, 250, 48, 0, 2);
  gw_trials lfp = on_background(&strong, 0.2, 0.97, 3);
  gw_prominence p;
  for (size_t i = 0; i < gw_trials_size(&lfp); i++) lfp.data[i] += 0.6 * weak.data[i];
  OK(gw_rhythm_peak(cx, &lfp, gamma_band, &p));
  NEAR(p.frequency, 40, 0.3);
}

TEST(a_flat_top_that_straddles_the_edge_of_the_band_keeps_its_centre)
{
  const gw_trials x = rhythm(30, 250, 32, 0, 1), lfp = on_background(&x, 0.1, 0, 1);
  gw_tapers tapers;
  gw_spectrum s;
  gw_prominence p;
  double centre;
  OK(gw_slepian(cx, 250, 4, 7, &tapers));
  OK(gw_tapered_spectrum(cx, &lfp, &tapers, 250, 0, &s));
  OK(gw_prominent_peak(cx, &s, gamma_band, 210, &p));
  OK(gw_peak_centre(cx, &s, gamma_band, &centre));
  NEAR(p.frequency, 32, 0.3);
  NEAR(centre, 32, 0.3);
}

TEST(the_change_from_a_baseline_peaks_at_the_rhythm)
{
  gw_trials x = rhythm(40, 500, 41, 0, 1);
  gw_spectrum_query q = gw_default_spectrum();
  gw_results *r;
  for (size_t k = 0; k < x.trials; k++) memset(gw_trial(&x, k), 0, 250 * sizeof(double));
  const gw_trials lfp = on_background(&x, 0.4, 0.97, 1);
  q.baseline = (gw_range){0, 0.5};
  q.window = (gw_range){0.5, 1};
  OK(gw_analyse_spectrum(cx, &lfp, &q, &r));
  NEAR(gw_get_number(r, "peak_change_frequency"), 41, 0.3);
}

TEST(sync_finds_peaks_that_are_lower_than_the_edge_of_the_band)
{
  const gw_trials x = rhythm(60, 500, 71, 2, 1), y = rhythm(60, 500, 64, 2, 2);
  const gw_trials a = on_background(&x, 2.2, 0.97, 1), b = on_background(&y, 2.2, 0.97, 2);
  gw_sync_query q = gw_default_sync();
  gw_results *r;
  q.band = (gw_range){20, 85};
  OK(gw_analyse_sync(cx, &a, &b, &q, &r));
  EXPECT(gw_get_cell(gw_get_table(r, "spectrum"), "a", 19) > gw_get_cell(gw_get_table(r, "spectrum"), "a", 70));
  NEAR(gw_get_number(r, "peak_a"), 71, 1);
  NEAR(gw_get_number(r, "peak_b"), 64, 1);
  EXPECT(!strstr(gw_get_text(r, "warnings"), "no rhythm"));
}

TEST(coherence_and_sensitivity_peak_at_the_rhythm_between_two_bins)
{
  const double places[] = {33, 45, 77};
  for (size_t i = 0; i < COUNT(places); i++) {
    const gw_trials x = rhythm(60, 250, places[i], 0, i), lfp = on_background(&x, 0.4, 0.97, i);
    gw_stream s = gw_stream_root(i);
    gw_spikes spikes;
    gw_sfc_query q = gw_default_sfc();
    gw_results *r;
    OK(gw_spikes_new(cx, x.trials, (gw_range){0, 0.5}, &spikes));
    for (size_t j = 0; j < gw_trials_size(&x); j++)
      if (gw_uniform(&s) < 30 * (1 + 0.5 * x.data[j]) / RATE) OK(gw_spikes_add(cx, &spikes, j / 250, gw_time(&x, j % 250)));
    q.shuffles = 99;
    OK(gw_analyse_sfc(cx, &lfp, &spikes, &q, &r));
    NEAR(gw_get_number(r, "peak_frequency"), places[i], 0.5);
    NEAR(gw_get_number(r, "peak_phase"), 0, 0.2);
    OK(gw_analyse_sensitivity(cx, &lfp, &spikes, NULL, &r));
    NEAR(gw_get_number(r, "peak_frequency"), places[i], 0.3);
    NEAR(gw_get_number(r, "g"), 15, 2.5);
  }
}

RUN(CASE(a_spectrum_finds_sines_and_broad_peaks_anywhere_in_the_band_under_any_tapers),
    CASE(a_background_alone_and_the_flank_of_a_peak_outside_are_not_clear),
    CASE(of_two_sines_the_stronger_is_found_and_not_their_middle),
    CASE(a_flat_top_that_straddles_the_edge_of_the_band_keeps_its_centre),
    CASE(the_change_from_a_baseline_peaks_at_the_rhythm), CASE(sync_finds_peaks_that_are_lower_than_the_edge_of_the_band),
    CASE(coherence_and_sensitivity_peak_at_the_rhythm_between_two_bins))
