/* The probed population against the closed forms of its causes. */
#include "support.h"
#include <complex.h>
#include <gammaweb/synthetic/gain/probed.h>

enum { GAMMA = GW_PROBED_GAMMA, ALPHA = GW_PROBED_ALPHA };

typedef struct {
  gw_probed_data data;
  gw_probed_truth truth;
} site;

static gw_probed model(void)
{
  const gw_probed m = {
    .groups = 2, .group = {{7, 2, 0.05, {50, 12}, 1}, {2, 1, 0.05, {50, 12}, 0}},
    .trials = {2001, 2001}, .span = {-0.25, 0.25}, .sampling = 1000, .drive = -2,
    .rhythm = {{30, 3, 0.4, 0.1, 0.25, 0.4}, {20, 1, 0.3, 0.4, 0.1, 0.2}},
    .background = 50, .evoked = 80, .evoked_frequency = 10, .evoked_decay = 0.05,
    .resting = 40, .rate = 100, .response = 400, .response_delay = 0.08, .response_width = 0.02,
    .best_phase = 1, .reaction = 0.35, .reaction_sd = 0.02, .reaction_swing = 0.03};
  return m;
}

static site make(const gw_probed *m, size_t i)
{
  const gw_stream root = gw_stream_root(5);
  site s;
  OK(gw_probed_site(cx, m, &root, i, &s.data, &s.truth));
  return s;
}

static double complex unit(double angle)
{
  return cexp((double complex)I * angle);
}

/* The amplitude and phase with which a value per trial follows a rhythm's phase at the input. */
static double complex tuning(const site *s, size_t k, const double *y)
{
  const size_t n = s->data.lfp.trials;
  double mean = 0;
  double complex sum = 0;
  for (size_t i = 0; i < n; i++) mean += y[i] / (double)n;
  for (size_t i = 0; i < n; i++) sum += (y[i] - mean) * unit(s->truth.phase[k][i]);
  return 2 * sum / (double)n;
}

static double *counts(const site *s, double lo, double hi)
{
  double *y = zeros(s->data.spikes.trains, sizeof *y);
  for (size_t n = 0; n < s->data.spikes.trains; n++) {
    const gw_train *t = &s->data.spikes.train[n];
    for (size_t j = 0; j < t->n; j++) y[n] += t->time[j] >= lo && t->time[j] < hi;
  }
  return y;
}

static double complex locking(const site *s)
{
  double complex sum = 0;
  size_t count = 0;
  for (size_t n = 0; n < s->data.spikes.trains; n++) {
    const gw_train *t = &s->data.spikes.train[n];
    for (size_t j = 0; j < t->n && t->time[j] < 0; j++, count++) {
      const size_t i = (size_t)lround((t->time[j] + 0.25) * 1000);
      sum += unit(gw_probed_phase(&s->truth, &s->data.lfp, GAMMA, n, i));
    }
  }
  return sum / (double)count;
}

TEST(gain_scales_the_response_and_the_twin_has_none)
{
  const gw_probed m = model(), twin = gw_probed_twin(&m, GW_PROBED_ADDITIVE);
  const site s = make(&m, 0), flat = make(&twin, 0);
  const double area = 400 * 0.02 * sqrt(2 * M_PI), *y = counts(&s, 0.05, 0.22);
  NEAR(cabs(tuning(&s, GAMMA, y)), 0.4 * area, 0.7);
  NEAR(carg(tuning(&s, GAMMA, y)), 1, 0.1);
  NEAR(cabs(tuning(&s, ALPHA, y)), 0.2 * area, 0.9);
  NEAR(cabs(tuning(&flat, GAMMA, counts(&flat, 0.05, 0.22))), 0, 0.7);
  NEAR((double)gw_spikes_count(&s.data.spikes) / 2001, 50 + area, 0.9);
  NEAR(gw_probed_depth(&s.truth, GAMMA, 0.015), 100 * 0.8 * 4 * 0.8, 1e-9);
  NEAR(cabs(tuning(&s, GAMMA, s.data.reaction) + 0.015 * unit(1)), 0, 0.0025);
  NEAR(cabs(tuning(&flat, GAMMA, flat.data.reaction)), 0, 0.0025);
  for (size_t i = 0; i < gw_trials_size(&s.data.lfp); i++) EXPECT(s.data.lfp.data[i] == flat.data.lfp.data[i]);
}

TEST(spikes_lock_unless_told_not_to)
{
  const gw_probed m = model(), twin = gw_probed_twin(&m, GW_PROBED_NULL);
  const site s = make(&m, 0), null = make(&twin, 0), undriven = make(&m, 7);
  NEAR(cabs(locking(&s) - 0.25 / 2 * exp(-0.4 * 0.4 / 2)), 0, 0.012);
  NEAR(cabs(locking(&null)), 0, 0.012);
  NEAR(cabs(locking(&undriven)), 0, 0.02);
  NEAR(undriven.truth.rate, 40, 1e-9);
  NEAR(undriven.truth.gain[GAMMA], 0, 0);
}

TEST(the_field_and_its_phase_follow_the_formulas)
{
  const gw_probed m = model();
  const site s = make(&m, 0);
  const gw_trials *x = &s.data.lfp;
  double power = 0, before = 0, trough = 0;
  double complex kept = 0;
  for (size_t n = 0; n < x->trials; n++) {
    for (size_t i = 0; i < 300; i++) power += pow(gw_trial(x, n)[i], 2) / 300 / 2001;
    before += gw_trial(x, n)[299] / 2001;
    trough += gw_trial(x, n)[325] / 2001;
    kept += unit(s.truth.phase[GAMMA][n] - gw_probed_phase(&s.truth, x, GAMMA, n, 240)) / 2001;
  }
  NEAR(power, 2500 + 450 + 200, 90);
  NEAR(before, 0, 4);
  NEAR(trough, -80 * exp(-0.5), 4);
  NEAR(cabs(kept - exp(-pow(2 * M_PI * 0.3, 2) * (0.6 - 1 + exp(-0.6)))), 0, 0.05);
}

TEST(a_recording_shares_its_rhythm_and_nothing_else)
{
  gw_probed m = model();
  m.trials = (gw_range){20, 40};
  const site a = make(&m, 0), b = make(&m, 3), c = make(&m, 4);
  const gw_probed_place at = gw_probed_locate(&m, 6);
  EXPECT(gw_probed_sites(&m) == 9 && at.group == 0 && at.recording == 1 && at.first == 4 && at.sites == 3);
  EXPECT(a.data.lfp.trials == b.data.lfp.trials && a.data.reaction[19] == b.data.reaction[19]);
  EXPECT(a.truth.phase[GAMMA][19] == b.truth.phase[GAMMA][19]);
  EXPECT(a.truth.phase[GAMMA][0] != c.truth.phase[GAMMA][0] && a.data.lfp.data[0] != b.data.lfp.data[0]);
}

TEST(impossible_models_are_refused)
{
  const gw_stream root = gw_stream_root(5);
  gw_probed m = model();
  site s;
  REFUSED(gw_probed_site(cx, &m, &root, 9, &s.data, &s.truth), "site 9");
  m.rhythm[ALPHA].gain = 0.9;
  REFUSED(gw_probed_site(cx, &m, &root, 0, &s.data, &s.truth), "negative");
  m.span.hi = 0;
  REFUSED(gw_probed_site(cx, &m, &root, 0, &s.data, &s.truth), "outside the trial");
}

RUN(CASE(gain_scales_the_response_and_the_twin_has_none), CASE(spikes_lock_unless_told_not_to),
    CASE(the_field_and_its_phase_follow_the_formulas), CASE(a_recording_shares_its_rhythm_and_nothing_else),
    CASE(impossible_models_are_refused))
