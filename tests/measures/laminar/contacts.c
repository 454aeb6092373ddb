#include "synthetic/laminar/tiny.h"
#include <gammaweb/measures/laminar/contacts.h>

TEST(a_survey_finds_the_planted_depths_links_and_detunings)
{
  const gw_monkey *m = tiny_monkey(tiny_species(6), tiny_individual());
  const gw_protocol how = tiny_protocol();
  const gw_stream random = gw_stream_root(2);
  const bool wanted[GW_LINK_KINDS] = {true, true, true, true, true, false, true, true};
  const size_t counts[GW_LINK_KINDS] = {49, 9, 14, 1, 14, 0, 1, 1};
  gw_profiles f;
  gw_survey s;
  OK(gw_profiles_of(cx, &m->campaign, &how, &random, &f));
  OK(gw_survey_of(cx, &m->campaign, &how, &f, wanted, &s));
  for (size_t k = 0; k < GW_LINK_KINDS; k++) assert_int_equal(s.links[k].n, counts[k]);
  size_t reversed = 0;
  for (const gw_link *l = s.links->link; l < s.links->link + 49; l++) {
    const double sign = l->a->probe ? -1 : 1;
    size_t zeroed = 0;
    reversed += l->a->probe;
    EXPECT(l->a->probe != l->b->probe && l->distance == m->campaign.day->probe[1].place);
    for (size_t c = 0; c < GW_CONTRASTS; c++) zeroed += l->at[c].x.locking.angle == 0;
    EXPECT(zeroed == 1);
    if (l->a->depth != -3 || l->b->depth != -3) continue;
    for (size_t c = 0; c < GW_CONTRASTS; c += 4) NEAR(sign * l->at[c].x.detuning, 6 - 1.5 * (double)c, 1.5);
    NEAR(l->a->frequency[4], 40, 1.5);
    EXPECT(l->a->snr > 5);
    for (size_t k = 0; k < 6 * (size_t)GW_CONTRASTS; k++) EXPECT(l->a->swing[k] > 1 && l->a->swing[k] < 50);
  }
  EXPECT(reversed == 24);
  for (size_t k = GW_FILTERED_CSD_LINKS; k <= GW_FILTERED_LFP_LINKS; k++) {
    const gw_link *l = s.links[k].link;
    EXPECT(l->a->depth == -3 && l->b->depth == -3 && (l->offset == 0) == (k == GW_FILTERED_LFP_LINKS));
    for (size_t c = 0; c < GW_CONTRASTS; c += 4) NEAR(l->at[c].x.detuning, 6 - 1.5 * (double)c, 2);
  }
  size_t responses = 0; /* each side's own curve, turned like the link's, leaves the link's as their difference */
  for (const gw_link *l = s.links->link; l < s.links->link + 49; l++) {
    EXPECT((l->response[0] != NULL) == (l->a->depth == l->b->depth));
    for (size_t c = 0; l->response[0] && c < GW_CONTRASTS; c++) {
      const bool reliable = gw_interaction_reliable(&l->at[c].x, how.least_detuning);
      EXPECT((l->response[1][c].coverage > 0) == reliable);
      responses += reliable;
      for (size_t bin = 0; reliable && bin < GW_BINS; bin++)
        NEAR(l->response[0][c].curve[bin] - l->response[1][c].curve[GW_BINS - 1 - bin], l->at[c].x.curve[bin], 1e-9);
    }
  }
  EXPECT(responses >= 7);
}

TEST(probes_at_different_depths_are_aligned)
{
  gw_individual self = tiny_individual();
  self.days = self.full_days = 2, self.border = (gw_range){5, 10};
  const gw_monkey *m = tiny_monkey(tiny_species(3), self);
  const gw_protocol how = tiny_protocol();
  const gw_stream random = gw_stream_root(2);
  gw_profiles f;
  gw_take take;
  gw_trials csd[GW_MOST_PROBES][GW_CONTACTS];
  size_t unlike = 0;
  OK(gw_profiles_of(cx, &m->campaign, &how, &random, &f));
  for (size_t p = 0; p < 6; p++) {
    NEAR(gw_contact_depth(&f, p, (size_t)m->column[p].border), 0, 0);
    unlike += m->column[p].border != m->column->border;
  }
  EXPECT(unlike >= 2);
  REFUSED(gw_take_prepare(cx, &m->campaign, &how, 2, 0, &take, csd), "day 3");
}

TEST(a_change_of_depth_is_found_and_none_where_there_is_none)
{
  gw_individual self = tiny_individual();
  self.full_days = 1, self.border = (gw_range){5, 10};
  const gw_monkey *m = tiny_monkey(tiny_species(6), self);
  const gw_protocol how = tiny_protocol();
  const gw_stream random = gw_stream_root(2);
  gw_profiles f;
  int drift;
  OK(gw_profiles_of(cx, &m->campaign, &how, &random, &f));
  EXPECT(m->column[1].border != m->column->border || m->column[2].border != m->column->border);
  for (size_t p = 0; p < 3; p++) { /* a probe against itself, and as if it had moved from where the first is */
    OK(gw_depth_drift(cx, &f, p * GW_CONTRASTS, p * GW_CONTRASTS, 4, &random, &drift));
    NEAR(drift, 0, 0);
    OK(gw_depth_drift(cx, &f, 0, p * GW_CONTRASTS, 4, &random, &drift));
    NEAR(drift, m->column->border - m->column[p].border, 0);
  }
  for (size_t i = 0; i < gw_trials_size(f.each[GW_EVOKED_CSD]); i++)
    NEAR(f.each[GW_EARLY_CSD]->data[i] + f.each[GW_LATE_CSD]->data[i], 2 * f.each[GW_EVOKED_CSD]->data[i], 1e-9);
  REFUSED(gw_depth_drift(cx, &f, 0, 3 * (size_t)GW_CONTRASTS, 4, &random, &drift), "no such probe");
}

TEST(turning_a_curve_is_shifting_the_second_phase)
{
  gw_rhythm a = {.phase = make_noise(2, 5000, 1000, 1), .frequency = make_noise(2, 5000, 1000, 2)};
  gw_rhythm b = {.phase = make_noise(2, 5000, 1000, 3), .frequency = make_trials(2, 5000, 1000)};
  a.amplitude = b.amplitude = a.frequency;
  for (int bins = -20; bins <= 40; bins += 20) {
    const double angle = 2 * M_PI * bins / GW_BINS;
    gw_interaction turned, shifted;
    OK(gw_interaction_of(cx, &a, &b, &turned));
    gw_interaction_turn(&turned, angle);
    for (size_t i = 0; i < 10000; i++) b.phase.data[i] += angle;
    OK(gw_interaction_of(cx, &a, &b, &shifted));
    NEAR(gw_wrap(turned.locking.angle - shifted.locking.angle), 0, 1e-9);
    for (size_t bin = 0; bin < GW_BINS; bin++) {
      NEAR(turned.density[bin], shifted.density[bin], 1e-9);
      NEAR(turned.curve[bin], shifted.curve[bin], 1e-9);
    }
  }
}

TEST(gamma_follows_tones_and_sorts_a_quantity_by_their_difference)
{
  const gw_protocol how = tiny_protocol();
  const gw_trials x[] = {make_tone(1200, 1000, 40, 1, 1), make_tone(1200, 1000, 40, 2, 0), make_tone(1200, 1000, 35, 1, 0)};
  gw_gamma g[3], w;
  gw_interaction by;
  for (size_t i = 0; i < 3; i++) OK(gw_gamma_of(cx, &x[i], &how, &g[i]));
  OK(gw_gamma_by_wavelet(cx, &x[1], &how, &w));
  NEAR(gw_steady_locking(&g[0], &g[1]).angle, 1, 0.02);
  NEAR(gw_steady_locking(&g[1], &w).length, 1, 0.01);
  NEAR(gw_steady_locking(&g[0], &g[2]).length, 0, 0.03);
  OK(gw_gamma_by_filter(cx, &x[0], &how, &w));
  NEAR(gw_locking(&w.rhythm, &g[1].rhythm).angle, 1, 0.02);
  NEAR(gw_steady_locking(&w, &g[1]).angle, 1, 0.02);
  EXPECT(w.steady.data != w.rhythm.phase.data && !w.component.data);
  gw_trials q = make_trials(1, 1000, 1000);
  q.start = g[0].steady.start;
  for (size_t i = 0; i < 1000; i++) q.data[i] = sin(g[0].rhythm.phase.data[i] - g[2].rhythm.phase.data[i]);
  OK(gw_by_phase_difference(cx, &g[0], &g[2], &q, &by));
  for (size_t bin = 0; bin < GW_BINS; bin++) NEAR(by.curve[bin], sin(gw_bin_centre(bin, GW_BINS)), 0.05);
  REFUSED(gw_by_phase_difference(cx, &g[0], &g[2], &x[0], &by), "");
}

TEST(the_typical_spread_ignores_a_wild_trial)
{
  gw_gamma a = {.rhythm.frequency = make_trials(3, 10, 1000)}, b = {.rhythm.frequency = make_trials(3, 10, 1000)};
  double spread;
  for (size_t i = 0; i < 30; i++) a.rhythm.frequency.data[i] = 7 + (i % 2 ? 1 : -1) * (double[]){1, 100, 2}[i / 10];
  OK(gw_typical_spread(cx, &a, &b, &spread));
  NEAR(spread, 2, 1e-12);
  OK(gw_typical_spread(cx, &a, &a, &spread));
  NEAR(spread, 0, 0);
}

TEST(outliers_are_the_swings_beyond_either_fence)
{
  const double planted[] = {10, 11, 12, 13, 14, 15, 16, 21.5, 4.5}; /* quartiles 11 and 15, so fences at 5 and 21 */
  gw_gamma g = {.rhythm.frequency = make_trials(9, 10, 1000)};
  double swing[9], share;
  for (size_t i = 0; i < 90; i++) g.rhythm.frequency.data[i] = 40 + (i % 2 ? 1 : -1) * planted[i / 10];
  OK(gw_frequency_swings(cx, &g, swing));
  for (size_t k = 0; k < 9; k++) NEAR(swing[k], planted[k], 1e-12);
  OK(gw_outlier_share(cx, swing, 9, &share));
  NEAR(share, 2.0 / 9, 1e-15);
  swing[7] = 20.5, swing[8] = 5.5;
  OK(gw_outlier_share(cx, swing, 9, &share));
  NEAR(share, 0, 0);
  OK(gw_outlier_share(cx, make_noise(1, 100000, 1, 1).data, 100000, &share));
  NEAR(share, erfc(4 * 0.67449 / sqrt(2)), 0.001);
  REFUSED(gw_outlier_share(cx, swing, 0, &share), "");
}

RUN(CASE(outliers_are_the_swings_beyond_either_fence), CASE(a_change_of_depth_is_found_and_none_where_there_is_none),
    CASE(a_survey_finds_the_planted_depths_links_and_detunings), CASE(probes_at_different_depths_are_aligned),
    CASE(turning_a_curve_is_shifting_the_second_phase), CASE(gamma_follows_tones_and_sorts_a_quantity_by_their_difference),
    CASE(the_typical_spread_ignores_a_wild_trial))
