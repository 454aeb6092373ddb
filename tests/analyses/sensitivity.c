#include "support.h"
#include <gammaweb/analyses/sensitivity.h>
#include <gammaweb/synthetic/stress/nuisances.h>

typedef struct {
  size_t trials, lag; /* the lag is in samples */
  double g, snr, leak, evoked, hum, second;
  uint64_t seed;
} scene;

static gw_trials lfp;
static gw_spikes spikes;

static gw_results *analyse(void)
{
  gw_sensitivity_query q = gw_default_sensitivity();
  gw_results *r;
  q.shuffles = 40;
  OK(gw_analyse_sensitivity(cx, &lfp, &spikes, &q, &r));
  return r;
}

/* A cell at 60 spikes/s follows a rhythm of unit variance at 42 Hz, and by `second` a faint one at 66 Hz. */
static gw_results *play(scene s)
{
  const gw_unruly u = {.temper = GW_DIFFUSING, .frequency = 42, .width = 3};
  const gw_unruly other = {.temper = GW_SMOOTH, .frequency = 66, .width = 2};
  const gw_stream root = gw_stream_root(s.seed), noise = gw_stream_child(&root, "noise", 0);
  const gw_stream cell = gw_stream_child(&root, "cell", 0), more = gw_stream_child(&root, "more", 0);
  gw_trials rate = make_trials(s.trials, 250, 500), fast = rate;
  OK(gw_unruly_rhythm(cx, &u, &rate, &root, &lfp, NULL));
  if (s.second > 0) OK(gw_unruly_rhythm(cx, &other, &rate, &more, &fast, NULL));
  for (size_t i = 0; i < gw_trials_size(&lfp); i++)
    rate.data[i] = 60 + s.second * fast.data[i] + (i % 250 >= s.lag ? s.g * lfp.data[i - s.lag] : 0);
  for (size_t i = 0; i < gw_trials_size(&lfp); i++) {
    const double wave = s.evoked * exp(-pow(((double)(i % 250) - 100) / 15, 2)) * cos(0.53 * (double)(i % 250));
    rate.data[i] += 10 * wave;
    lfp.data[i] += wave + s.hum * sin(2 * M_PI * 50.02 * (double)i / 500) + (s.second > 0 ? 0.15 * fast.data[i] : 0);
  }
  OK(gw_fire(cx, &rate, 0, &cell, &spikes));
  OK(gw_add_slope(cx, &u, s.snr, 2, &noise, &lfp));
  gw_leak(&spikes, s.leak, &lfp);
  return analyse();
}

#define V(name) gw_get_number(r, name)

TEST(the_fit_undoes_the_dilution_that_lowers_the_papers_g)
{
  const gw_results *r = play((scene){.trials = 600, .g = 20, .snr = 1.5, .seed = 1});
  NEAR(V("fitted_g"), 20, 2.5);
  EXPECT(V("fitted_g_lower") < 20 && V("fitted_g_upper") > 20 && V("fitted_g_lower") > 14 && V("fit_ok") == 1);
  EXPECT(V("g_lower") < V("g") && V("g") < V("g_upper") && V("g_upper") < 15);
  NEAR(V("fitted_snr"), 1.3, 0.4);
  r = play((scene){.trials = 600, .snr = 1.5, .seed = 1});
  EXPECT(V("fitted_g_lower") == 0 && V("fitted_g_upper") < 7 && V("g_lower") == 0 && V("fit_ok") == 1);
}

TEST(a_lag_of_a_cycle_costs_little)
{
  const gw_results *r = play((scene){.trials = 400, .g = 20, .snr = 20, .lag = 12, .seed = 2});
  NEAR(V("fitted_g"), 20, 2);
}

TEST(leaked_spikes_neither_make_a_sensitivity_nor_change_one)
{
  const gw_results *r = play((scene){.trials = 400, .snr = 8, .leak = 4, .seed = 3});
  EXPECT(V("g_lower") > 0 && V("fitted_g_lower") == 0);
  HAS(gw_get_text(r, "warnings"), "leakage");
  r = play((scene){.trials = 400, .g = 20, .snr = 8, .leak = 2, .seed = 3});
  NEAR(V("fitted_g"), 20, 2);
}

TEST(an_evoked_wave_in_both_signals_is_no_sensitivity)
{
  const gw_results *r = play((scene){.trials = 200, .snr = 8, .evoked = 4, .seed = 4});
  EXPECT(V("fitted_g_lower") == 0 && V("fitted_g_upper") < 6);
}

TEST(hum_a_second_drive_and_a_missing_rhythm_are_objected_to)
{
  const gw_results *r = play((scene){.trials = 100, .g = 20, .snr = 8, .hum = 1, .seed = 5});
  EXPECT(V("fit_ok") == 0);
  HAS(gw_get_text(r, "warnings"), "fitted_g: hum");
  r = play((scene){.trials = 400, .g = 4, .snr = 8, .second = 30, .seed = 5});
  HAS(gw_get_text(r, "warnings"), "besides its rhythm");
  r = play((scene){.trials = 100, .g = 20, .snr = 0.01, .seed = 5});
  EXPECT(V("fit_ok") == 0);
}

TEST(the_limits_cover_what_each_estimate_measures)
{
  enum { RUNS = 30 };
  double lo[RUNS], hi[RUNS], square = 0, fitted = 0, aligned = 0;
  for (size_t i = 0; i < RUNS; i++) {
    const gw_results *r = play((scene){.trials = 50, .g = 20, .snr = 4, .seed = 10 + i});
    fitted += V("fitted_g_lower") < 20 && V("fitted_g_upper") > 20;
    lo[i] = V("g_lower");
    hi[i] = V("g_upper");
    square += V("radicand") / RUNS;
  }
  for (size_t i = 0; i < RUNS; i++) aligned += lo[i] < sqrt(square) && hi[i] > sqrt(square);
  EXPECT(fitted >= 26 && aligned >= 26);
}

TEST(units_do_not_matter_and_too_few_trials_have_no_fit)
{
  const gw_results *r = play((scene){.trials = 50, .g = 20, .snr = 4, .seed = 6});
  const double g = V("fitted_g"), upper = V("fitted_g_upper");
  for (size_t i = 0; i < gw_trials_size(&lfp); i++) lfp.data[i] *= 1e-6;
  r = analyse();
  NEAR(V("fitted_g") * 1e-6, g, 1e-3);
  NEAR(V("fitted_g_upper") * 1e-6, upper, 1e-3);
  r = play((scene){.trials = 3, .g = 20, .snr = 4, .seed = 6});
  EXPECT(isnan(V("fitted_g")) && isnan(V("fitted_g_lower")) && V("fit_ok") == 0 && V("g") >= 0);
  HAS(gw_get_text(r, "warnings"), "there is no fitted_g");
}

RUN(CASE(the_fit_undoes_the_dilution_that_lowers_the_papers_g), CASE(a_lag_of_a_cycle_costs_little),
    CASE(leaked_spikes_neither_make_a_sensitivity_nor_change_one), CASE(an_evoked_wave_in_both_signals_is_no_sensitivity),
    CASE(hum_a_second_drive_and_a_missing_rhythm_are_objected_to), CASE(the_limits_cover_what_each_estimate_measures),
    CASE(units_do_not_matter_and_too_few_trials_have_no_fit))
