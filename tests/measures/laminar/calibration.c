#include "synthetic/laminar/tiny.h"
#include <gammaweb/measures/laminar/calibration.h>
#include <gammaweb/signal/noise/background.h>
#include <gammaweb/models/pair/langevin.h>

/* One link whose signals are what twins are: a pair, and white noise with a twentieth of its power in the band. */
static gw_status calibrate(double sigma, double detuning, gw_link_kind kind, size_t twins, gw_calibration *k)
{
  const gw_protocol how = tiny_protocol();
  const gw_recorder recorder = {.layout = {.trials = 20, .samples = 1000, .rate = 1000, .start = 0.2},
    .frequency = 40};
  const gw_stream root = gw_stream_root(1);
  gw_trials baseline = make_trials(1, 501, 1);
  gw_profiles f = {.probes = 1, .trials = 20, .rate = 1000, .mean[GW_CSD_BASELINE] = &baseline};
  gw_tap tap = {.snr = 20};
  gw_link link = {.a = &tap, .b = &tap};
  const gw_survey s = {.taps = 1, .tap = &tap, .links = {{.n = 1, .link = &link}}};
  for (size_t i = 0; i < 501; i++) baseline.data[i] = 0.47 / 20 / 35;
  const gw_spectrum white = gw_profile_spectrum(&baseline, 0);
  for (size_t c = 0; c < GW_CONTRASTS; c++) {
    const gw_pair pair = gw_sine_pair(c % 2 ? detuning : -detuning, 2, sigma);
    const gw_stream random = gw_stream_child(&root, "data", c);
    gw_trials x[2];
    gw_gamma g[2];
    tap.frequency[c] = 40;
    OK(gw_pair_record(cx, &pair, &recorder, &random, x));
    for (size_t i = 0; i < 2; i++) {
      const gw_stream own = gw_stream_child(&random, "noise", i);
      OK(gw_add_background(cx, &white, 1, &own, &x[i]));
      OK(gw_gamma_of(cx, &x[i], &how, &g[i]));
    }
    OK(gw_interaction_of(cx, &g[0].rhythm, &g[1].rhythm, &link.at[c].x));
    OK(gw_trial_spreads(cx, &g[0], &g[1], &link.at[c].typical, &link.at[c].by_trial));
  }
  return gw_calibrate(cx, &how, &f, &s, kind, twins, GW_TYPICAL, &root, k);
}

TEST(twins_of_twins_find_what_was_planted)
{
  for (int sigma = 14; sigma <= 22; sigma += 8) {
    gw_calibration k;
    OK(calibrate(sigma, 6, GW_UPPER_LINKS, 5, &k));
    NEAR(k.pair.sigma, sigma, 1.5);
    NEAR(k.match[GW_TYPICAL].sigma, k.pair.sigma, 1e-12);
    NEAR(k.reading[GW_BY_TRIAL].sigma, sigma, 2.5);
    EXPECT(k.reading[GW_BY_TRIAL].observed < k.reading[GW_BY_MEETING].observed);
    EXPECT(k.reading[GW_BY_MEETING].observed < k.reading[GW_POOLED].observed);
    for (size_t i = 0; i < GW_READINGS; i++) EXPECT(k.reading[i].lowest <= k.reading[i].sigma);
    NEAR(k.pair.coupling, 2, 0.4);
    NEAR(k.pair.G.b[1], -1, 0.25);
    NEAR(k.plv_gain[GW_SNR_LEVELS - 1], 1, 0.15);
    EXPECT(k.plv_gain[0] < 0.5);
  }
}

TEST(a_links_gain_is_interpolated_and_held_at_the_ends)
{
  const gw_calibration k = {.snr = {1 / 9.0, 1 / 3.0, 1, 3, 9, 27}, .plv_gain = {0.1, 0.2, 0.4, 0.6, 0.8, 0.9}};
  const gw_tap none = {.snr = -0.5}, middling = {.snr = sqrt(3)}, superb = {.snr = 1000};
  NEAR(gw_plv_gain(&k, &(gw_link){.a = &middling, .b = &middling}), 0.5, 1e-12);
  NEAR(gw_plv_gain(&k, &(gw_link){.a = &none, .b = &superb}), 0.3, 1e-12);
}

TEST(what_cannot_be_calibrated_is_refused)
{
  gw_calibration k;
  REFUSED(calibrate(18, 0, GW_UPPER_LINKS, 3, &k), "detuned");
  REFUSED(calibrate(18, 6, GW_LOWER_LINKS, 3, &k), "needs links");
  REFUSED(calibrate(18, 6, GW_LINK_KINDS, 3, &k), "kind of link");
}

RUN(CASE(twins_of_twins_find_what_was_planted), CASE(a_links_gain_is_interpolated_and_held_at_the_ends),
    CASE(what_cannot_be_calibrated_is_refused))
