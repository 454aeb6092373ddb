/* Hum, resampling, granger's choice of rate, and exact spike times, through the library's own calls. */
#include "support.h"
#include <gammaweb/analyses/gammaweb.h>

static gw_results *r;
#define VALUE(name) gw_get_number(r, name)
#define WARNINGS gw_get_text(r, "warnings")
#define HUMS (strstr(WARNINGS, "steady line") != NULL)

/* A background that falls from 8 Hz on, and a rhythm whose phase diffuses so that its peak is `width` Hz wide. */
static gw_trials field(size_t trials, size_t samples, double rate, double size, double hz, double width, uint64_t seed)
{
  const gw_trials x = make_noise(trials, samples, rate, seed), kicks = make_noise(trials, samples, rate, seed + 1000);
  double slow = 0, phase = 0;
  for (size_t i = 0; i < gw_trials_size(&x); i++) {
    slow = exp(-50 / rate) * slow + x.data[i] * sqrt(1000 / rate);
    phase += 2 * M_PI * hz / rate + kicks.data[i] * sqrt(2 * M_PI * width / rate) + (i % samples ? 0 : 9 * kicks.data[i]);
    x.data[i] = slow + size * cos(phase);
  }
  return x;
}

/* Signals that get the same frequency get the same hum. Its phase and its drift begin anew in each trial. */
static gw_trials with_hum(const gw_trials *x, double size, double hz, double drift, double harmonic)
{
  const gw_trials y = make_trials(x->trials, x->samples, x->rate);
  gw_stream s = gw_stream_root(5);
  for (size_t k = 0; k < x->trials; k++) {
    const double begin = 2 * M_PI * gw_uniform(&s), wander = 2 * M_PI * gw_uniform(&s);
    for (size_t i = 0; i < x->samples; i++) {
      const double t = gw_time(x, i), phase = begin + 2 * M_PI * hz * t + 20 * drift * sin(2 * M_PI * t / 20 + wander);
      gw_trial(&y, k)[i] = gw_trial(x, k)[i] + size * cos(harmonic * phase);
    }
  }
  return y;
}

TEST(hum_is_named_and_removed_in_short_trials_and_in_one_long_one)
{
  const size_t shapes[][2] = {{100, 500}, {30, 2000}, {1, 60000}};
  const double mains[][3] = {{2, 50, 0}, {3, 59.85, 0}, {50, 50.1, 0.15}};
  for (size_t i = 0; i < 9; i++) {
    const gw_trials clean = field(shapes[i / 3][0], shapes[i / 3][1], 1000, 1.5, 70, 4, i);
    const gw_trials x = with_hum(&clean, mains[i % 3][0], mains[i % 3][1], mains[i % 3][2], 1);
    gw_spectrum_query q = gw_default_spectrum();
    q.segment = 0.5;
    OK(gw_analyse_spectrum(cx, &clean, &q, &r));
    const double power = VALUE("band_power"), right = round(mains[i % 3][1]);
    EXPECT(!HUMS);
    OK(gw_analyse_spectrum(cx, &x, &q, &r));
    HAS(WARNINGS, gw_format(cx, "`mains` %g removes it", right));
    q.mains = 110 - right;
    OK(gw_analyse_spectrum(cx, &x, &q, &r));
    HAS(WARNINGS, gw_format(cx, "try %g", right));
    q.mains = right;
    OK(gw_analyse_spectrum(cx, &x, &q, &r));
    assert_string_equal(WARNINGS, "");
    NEAR(VALUE("peak_frequency"), 70, 1);
    NEAR(VALUE("band_power"), power, 0.03 * power);
  }
}

TEST(an_alias_of_a_harmonic_is_hum_too)
{
  const gw_trials clean = field(50, 250, 250, 1.5, 40, 4, 1), x = with_hum(&clean, 3, 60.05, 0, 3);
  gw_spectrum_query q = gw_default_spectrum();
  OK(gw_analyse_spectrum(cx, &x, &q, &r));
  HAS(WARNINGS, "`mains` 60 removes it");
  q.mains = 60;
  OK(gw_analyse_spectrum(cx, &x, &q, &r));
  NEAR(VALUE("peak_frequency"), 40, 1);
}

TEST(a_rhythm_on_the_mains_is_not_hum_and_outlives_its_removal)
{
  for (uint64_t seed = 0; seed < 12; seed++) {
    const double hz = seed % 2 ? 60 : 50;
    const gw_trials clean = field(100, 500, 1000, 3, hz, 2 + (double)seed, seed), x = with_hum(&clean, 20, hz, 0, 1);
    gw_spectrum_query q = gw_default_spectrum();
    OK(gw_analyse_spectrum(cx, &clean, &q, &r));
    EXPECT(!HUMS);
    q.mains = hz;
    OK(gw_analyse_spectrum(cx, &x, &q, &r));
    NEAR(VALUE("peak_frequency"), hz, 1);
    if (seed == 0) HAS(WARNINGS, "went with the hum");
  }
}

TEST(shared_hum_is_not_locking)
{
  const gw_trials a = field(25, 1000, 1000, 0, 0, 0, 1), b = field(25, 1000, 1000, 0, 0, 0, 2);
  const gw_trials ha = with_hum(&a, 2, 50, 0.1, 1), hb = with_hum(&b, 2, 50, 0.1, 1);
  gw_sync_query q = gw_default_sync();
  q.window = (gw_range){0.2, 0.8};
  OK(gw_analyse_sync(cx, &ha, &hb, &q, &r));
  EXPECT(VALUE("plv") > 0.4 && HUMS);
  q.mains = 50;
  q.resample = 333;
  OK(gw_analyse_sync(cx, &ha, &hb, &q, &r));
  EXPECT(VALUE("plv") < 0.1 && !HUMS && VALUE("rate") == 333 && VALUE("recorded_rate") == 1000);
  q.resample = 100;
  REFUSED(gw_analyse_sync(cx, &ha, &hb, &q, &r), "Nyquist frequency is 50");
}

/* A cell that fires at 100 (1 + 0.8 cos) spikes/s with a 70 Hz rhythm, whose field is sampled at any rate. */
static gw_trials cell(double rate, bool on_grid, gw_spikes *spikes)
{
  const gw_trials x = make_noise(100, (size_t)rate, rate, 1);
  gw_stream s = gw_stream_root(2);
  const double clock = on_grid ? rate : 10000;
  OK(gw_spikes_new(cx, x.trials, (gw_range){0, gw_time(&x, x.samples)}, spikes));
  for (size_t k = 0; k < x.trials; k++) {
    const double phase = 2 * M_PI * gw_uniform(&s);
    for (size_t i = 0; i < x.samples; i++)
      gw_trial(&x, k)[i] = 0.01 * gw_trial(&x, k)[i] + cos(2 * M_PI * 70 * gw_time(&x, i) + phase);
    for (size_t i = 0; (double)i / clock < spikes->span.hi; i++)
      if (gw_uniform(&s) < 100 * (1 + 0.8 * cos(2 * M_PI * 70 * (double)i / clock + phase)) / clock)
        OK(gw_spikes_add(cx, spikes, k, (double)i / clock));
  }
  return x;
}

TEST(spikes_have_one_phase_and_one_sensitivity_at_any_rate)
{
  const double rates[][2] = {{1000, 0}, {250, 0}, {3051.7578125, 250}, {250, 0}};
  double coherence = 0;
  for (size_t i = 0; i < COUNT(rates); i++) {
    gw_spikes spikes;
    const gw_trials x = cell(rates[i][0], i == 3, &spikes);
    gw_sfc_query q = gw_default_sfc();
    gw_sensitivity_query g = gw_default_sensitivity();
    q.shuffles = 99;
    q.resample = g.resample = rates[i][1];
    OK(gw_analyse_sfc(cx, &x, &spikes, &q, &r));
    NEAR(gw_get_cell(gw_get_table(r, "main"), "phase", 70), 0, 0.06);
    NEAR(gw_get_cell(gw_get_table(r, "main"), "ppc", 70), 0.16, 0.02);
    if (i == 0) coherence = gw_get_cell(gw_get_table(r, "main"), "coherence", 70);
    if (i < 3) NEAR(gw_get_cell(gw_get_table(r, "main"), "coherence", 70), coherence, 0.03);
    OK(gw_analyse_sensitivity(cx, &x, &spikes, &g, &r));
    NEAR(VALUE("g"), 80, 4);
  }
}

TEST(a_cell_that_follows_a_rhythm_on_the_mains_keeps_its_coherence_at_any_rate)
{
  for (size_t rate = 500; rate <= 1000; rate *= 2) {
    const gw_trials clean = field(100, rate / 2, (double)rate, 20, 50, 8, 1), x = with_hum(&clean, 60, 50, 0, 1);
    gw_stream s = gw_stream_root(3);
    gw_spikes spikes;
    gw_sfc_query q = gw_default_sfc();
    OK(gw_spikes_new(cx, x.trials, (gw_range){0, 0.5}, &spikes));
    for (size_t i = 0; i < gw_trials_size(&x); i++)
      if (gw_uniform(&s) * x.rate < 100 + 4 * clean.data[i]) OK(gw_spikes_add(cx, &spikes, i / x.samples, gw_time(&x, i % x.samples)));
    q.shuffles = 99, q.nw = 2;
    OK(gw_analyse_sfc(cx, &clean, &spikes, &q, &r));
    const double right = gw_get_cell(gw_get_table(r, "main"), "coherence", 25);
    OK(gw_analyse_sfc(cx, &x, &spikes, &q, &r));
    EXPECT(HUMS && gw_get_cell(gw_get_table(r, "main"), "coherence", 25) < right / 2);
    q.mains = 50;
    OK(gw_analyse_sfc(cx, &x, &spikes, &q, &r));
    NEAR(gw_get_cell(gw_get_table(r, "main"), "coherence", 25), right, 0.2 * right);
  }
}

TEST(in_gain_the_removal_of_hum_sees_nothing_after_the_input)
{
  gw_spikes spikes;
  gw_trials clean = cell(1000, false, &spikes), x = with_hum(&clean, 10, 60.1, 0.1, 1);
  gw_gain_query q = gw_default_gain();
  const double hz[] = {60, 70};
  for (size_t k = 0; k < spikes.trains; k++)
    for (size_t j = 0; j < spikes.train[k].n; j++) spikes.train[k].time[j] -= 0.75;
  spikes.span = (gw_range){-0.75, 0.25};
  x.start = -0.75;
  q = (gw_gain_query){.input_time = 0.04, .peak_time = 0.1, .itc_frequency = 10, .peak_window = q.peak_window,
                      .frequencies = {.n = 2, .at = hz}, .nearest = 16, .shuffles = 99};
  OK(gw_analyse_gain(cx, &x, &spikes, NULL, &q, &r));
  EXPECT(HUMS && VALUE("fit_ok") == 0);
  q.mains = 60;
  OK(gw_analyse_gain(cx, &x, &spikes, NULL, &q, &r));
  const double depth = VALUE("peak_depth"), phase = VALUE("peak_phase");
  EXPECT(!HUMS);
  for (size_t k = 0; k < x.trials; k++)
    for (size_t i = 790; i < x.samples; i++) gw_trial(&x, k)[i] = 100 * sin((double)(i * k));
  OK(gw_analyse_gain(cx, &x, &spikes, NULL, &q, &r));
  EXPECT(VALUE("peak_depth") == depth && VALUE("peak_phase") == phase);
  q.resample = 500;
  REFUSED(gw_analyse_gain(cx, &x, &spikes, NULL, &q, &r), "leave out `resample`");
}

/* Two noisy fields at 2 kHz, of which b hears a's rhythm after a delay. */
static void listen(double weight, size_t delay, gw_trials x[2])
{
  const gw_trials source = field(40, 1000, 2000, 4, 45, 6, 1), own = field(40, 1000, 2000, 4, 45, 6, 2);
  x[0] = make_noise(40, 1000, 2000, 3);
  x[1] = make_noise(40, 1000, 2000, 4);
  for (size_t i = delay; i < gw_trials_size(&source); i++) {
    x[0].data[i] += source.data[i];
    x[1].data[i] += own.data[i] + weight * source.data[i - delay];
  }
}

TEST(granger_chooses_a_model_that_resolves_the_band)
{
  gw_trials x[2];
  gw_granger_query q = {.window = {0.05, 0.5}, .band = {30, 80}};
  listen(0.4, 20, x);
  OK(gw_analyse_granger(cx, &x[0], &x[1], &q, &r));
  EXPECT(VALUE("direction") == 1 && VALUE("rate") == 250 && !strstr(WARNINGS, "too short"));
  q.lags = 8;
  OK(gw_analyse_granger(cx, &x[0], &x[1], &q, &r));
  EXPECT(VALUE("rate") == 2000 && VALUE("lags") == 8);
  HAS(WARNINGS, "too short to resolve 30:80");
  q.lags = 0;
  listen(0.25, 1, x);
  OK(gw_analyse_granger(cx, &x[0], &x[1], &q, &r));
  EXPECT(VALUE("direction") == 1);
  listen(0, 1, x);
  OK(gw_analyse_granger(cx, &x[0], &x[1], &q, &r));
  EXPECT(VALUE("direction") == 0);
}

RUN(CASE(hum_is_named_and_removed_in_short_trials_and_in_one_long_one), CASE(an_alias_of_a_harmonic_is_hum_too),
    CASE(a_rhythm_on_the_mains_is_not_hum_and_outlives_its_removal), CASE(shared_hum_is_not_locking),
    CASE(spikes_have_one_phase_and_one_sensitivity_at_any_rate), CASE(in_gain_the_removal_of_hum_sees_nothing_after_the_input),
    CASE(a_cell_that_follows_a_rhythm_on_the_mains_keeps_its_coherence_at_any_rate),
    CASE(granger_chooses_a_model_that_resolves_the_band))
