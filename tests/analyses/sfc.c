/* The limits and the verdict of sfc, and the guard against spike leakage. */
#include "support.h"
#include <gammaweb/analyses/gammaweb.h>
#include <gammaweb/synthetic/stress/nuisances.h>
#include <gammaweb/synthetic/v1/modulated_cell.h>

static gw_trials lfp;
static gw_spikes spikes;

static gw_results *sfc(void)
{
  gw_sfc_query q = gw_default_sfc();
  gw_results *r;
  q.nw = 2;
  q.shuffles = 99;
  OK(gw_analyse_sfc(cx, &lfp, &spikes, &q, &r));
  return r;
}

static bool holds(const gw_results *r, const char *name, double truth)
{
  return gw_get_number(r, gw_format(cx, "%s_lower", name)) <= truth
         && truth <= gw_get_number(r, gw_format(cx, "%s_upper", name));
}

TEST(the_limits_hold_the_closed_form_with_and_without_locking)
{
  enum { RUNS = 60 };
  const gw_drifting model = {.frequency = 46, .linewidth = 4, .noise = 0.1};
  const gw_trials layout = {.trials = 30, .samples = 125, .rate = 250};
  const gw_range all = {-INFINITY, INFINITY};
  gw_stream random = gw_stream_root(1);
  gw_bank bank;
  OK(gw_bank_new(cx, &layout, all, 2, 3, 125, all, &bank));
  for (size_t locked = 0; locked < 2; locked++) {
    const double depth = locked ? 0.6 : 0;
    double c[63], band = 0, over = 0, ppc_over = 0, found = 0, held[4] = {0};
    OK(gw_drifting_coherence(cx, &model, &bank, 20, depth, c));
    for (size_t b = 15; b <= 40; b++) band += c[b] / 26;
    for (size_t run = 0; run < RUNS; run++) {
      gw_trials wave;
      OK(gw_drifting_field(cx, &model, &layout, &random, &wave, &lfp));
      OK(gw_modulated_spikes(cx, &wave, 20, depth, &random, &spikes));
      for (size_t k = 0; k < spikes.trains; k++) /* onto their samples, as the closed form has them */
        for (size_t j = 0; j < spikes.train[k].n; j++) spikes.train[k].time[j] = floor(spikes.train[k].time[j] * 250) / 250;
      const gw_results *r = sfc();
      const gw_table *t = gw_get_table(r, "main");
      for (size_t b = 15; b <= 40; b++) {
        over += gw_get_cell(t, "lower", b) > c[b];
        ppc_over += gw_get_cell(t, "ppc_lower", b) > depth * depth / 4;
      }
      found += gw_get_number(r, "peak_p") <= 0.05;
      held[0] += holds(r, "peak_coherence", c[lround(gw_get_number(r, "peak_frequency") / 2)]);
      held[1] += holds(r, "band_coherence", band);
      held[2] += holds(r, "peak_frequency", 46);
      held[3] += holds(r, "peak_phase", 0);
      EXPECT(holds(r, "peak_ppc", gw_get_number(r, "peak_ppc")));
    }
    NEAR(over / RUNS / 26, 0.025, 0.015);
    EXPECT(ppc_over / RUNS / 26 < 0.05);
    NEAR(found / RUNS, locked ? 1 : 0.05, 0.07);
    for (size_t i = 0; i < COUNT(held); i++) EXPECT(held[i] >= 0.87 * RUNS);
  }
}

typedef struct {
  double rate, rhythm, broadband, leak; /* the sampling rate; spikes/s for each unit of rhythm and of field; depth */
} recipe;

static void plant(recipe how, uint64_t seed)
{
  const gw_unruly u = {.temper = GW_LINEAR, .frequency = 46, .width = 3};
  const gw_trials layout = {.trials = 60, .samples = (size_t)(how.rate / 2), .rate = how.rate};
  const gw_stream root = gw_stream_root(seed), noise = gw_stream_child(&root, "noise", 0), cell = gw_stream_child(&root, "cell", 0);
  gw_trials drive = make_trials(layout.trials, layout.samples, layout.rate);
  OK(gw_unruly_rhythm(cx, &u, &layout, &root, &lfp, NULL));
  for (size_t i = 0; i < gw_trials_size(&lfp); i++) drive.data[i] = 30 + how.rhythm * lfp.data[i];
  OK(gw_add_slope(cx, &u, 4, 2, &noise, &lfp));
  for (size_t i = 0; i < gw_trials_size(&lfp); i++) drive.data[i] += how.broadband * lfp.data[i];
  OK(gw_fire(cx, &drive, 0.002, &cell, &spikes));
  gw_leak(&spikes, how.leak, &lfp);
}

static bool warned(void)
{
  gw_results *r;
  OK(gw_analyse_sensitivity(cx, &lfp, &spikes, &(gw_sensitivity_query){.window = {-INFINITY, INFINITY}, .band = {30, 80},
                                                                       .reach = 10, .shuffles = 2}, &r));
  return strstr(gw_get_text(r, "warnings"), "spike leakage") != NULL;
}

TEST(leakage_draws_a_warning_and_locking_does_not)
{
  const double rates[] = {250, 1000, 10000};
  for (size_t i = 0; i < COUNT(rates); i++) {
    plant((recipe){.rate = rates[i], .leak = i == 1 ? -2 : 2}, i);
    EXPECT(warned());
    plant((recipe){.rate = rates[i], .rhythm = 15}, i);
    EXPECT(!warned());
    plant((recipe){.rate = rates[i], .broadband = 8}, i);
    EXPECT(!warned());
  }
}

TEST(sfc_reports_leakage_in_any_units_and_says_when_it_cannot_look)
{
  plant((recipe){.rate = 500, .leak = 2}, 1);
  const gw_results *r = sfc();
  EXPECT(gw_get_number(r, "leakage") == 1 && gw_get_number(r, "leakage_share") > 0.5);
  for (size_t i = 0; i < gw_trials_size(&lfp); i++) lfp.data[i] *= 1e-6;
  NEAR(gw_get_number(sfc(), "leakage_share"), gw_get_number(r, "leakage_share"), 1e-9);
  plant((recipe){.rate = 180, .leak = 2}, 1);
  EXPECT(isnan(gw_get_number(sfc(), "leakage")));
}

/* The unit leaks into its own electrode. That is little beside the gamma, but is most of what the baseline has. */
TEST(a_real_leak_draws_a_warning_only_where_it_matters)
{
#define V1(electrode, window) \
  GAMMAWEB("sfc", "--lfp", outside_data("v1_spike_lfp/" electrode ".mat"), "--spikes", outside_data("v1_spike_lfp/elec34_SID0.mat"), \
           "--rate", "2000", "--start", "-0.8475", "--window", window, "--shuffles", "199")
  const outcome driven = V1("elec34", "0.25:0.75"), other = V1("elec90", "0.25:0.75");
  HAS(driven.out, "The spikes are locked");
  EXPECT(other.status == 0 && !*driven.err && !*other.err);
  HAS(V1("elec34", "-0.5:0").err, "spike leakage");
}

RUN(CASE(the_limits_hold_the_closed_form_with_and_without_locking), CASE(leakage_draws_a_warning_and_locking_does_not),
    CASE(sfc_reports_leakage_in_any_units_and_says_when_it_cannot_look), CASE(a_real_leak_draws_a_warning_only_where_it_matters))
