#include "support.h"
#include <gammaweb/measures/laminar/layers.h>

static const gw_range always = {-INFINITY, INFINITY}, band = {30, 80};

TEST(compartments_end_on_their_limits)
{
  const gw_range cortex = {-1.05, 0.45};
  for (int c = -10; c <= 6; c++)
    EXPECT(gw_compartment_at(0.15 * c, cortex)
           == (c < -7 ? GW_ABOVE_CORTEX : c <= 0 ? GW_LAYERS_2_4 : c <= 3 ? GW_LAYERS_5_6 : GW_BELOW_CORTEX));
}

TEST(the_first_sink_counts_and_not_the_strongest_or_a_thinly_covered_one)
{
  double v[] = {-9, 0, 0, 0, /**/ 0, 0, 0, -4, /**/ 0, 1, 1, 4, /**/ 0, -2, -3, 0, /**/ 0, -1, -1, 0, /**/ 0, 2, 3, 0};
  gw_trials x = {.trials = 6, .samples = 4, .rate = 1000, .start = 0, .data = v};
  const size_t count[] = {1, 5, 9, 9, 9, 5};
  const gw_range late = {0.003, 0.004}, beyond = {0, 1};
  size_t zero;
  OK(gw_find_reversal(cx, &x, count, always, &zero));
  EXPECT(zero == 4);
  OK(gw_find_reversal(cx, &x, count, late, &zero));
  EXPECT(zero == 1);
  REFUSED(gw_find_reversal(cx, &x, count, beyond, &zero), "outside the data");
  x.trials = 5;
  REFUSED(gw_find_reversal(cx, &x, count, always, &zero), "no source beneath");
  v[9] = NAN;
  REFUSED(gw_find_reversal(cx, &x, count, always, &zero), "not finite in row 3");
  x = make_trials(6, 4, 1000);
  REFUSED(gw_find_reversal(cx, &x, NULL, always, &zero), "no sink");
}

/* Two contacts that share half their power have a squared coherence of a quarter, whatever their gains. */
TEST(two_groups_of_contacts_give_two_blocks_and_their_border)
{
  enum { N = 10 };
  const gw_trials shared[] = {make_noise(60, 500, 1000, 50), make_noise(60, 500, 1000, 51)};
  gw_trials lfp[N], m;
  size_t zero;
  for (size_t c = 0; c < N; c++) {
    lfp[c] = make_noise(60, 500, 1000, c);
    for (size_t i = 0; i < gw_trials_size(lfp); i++)
      lfp[c].data[i] = (double)(c + 1) * (lfp[c].data[i] + shared[c > 5].data[i]);
  }
  OK(gw_probe_coherence(cx, lfp, N, always, band, &m));
  for (size_t a = 0; a < N; a++)
    for (size_t b = 0; b < N; b++) NEAR(gw_trial(&m, a)[b], a == b ? 1 : (a > 5) == (b > 5) ? 0.25 : 0, 0.05);
  OK(gw_coherence_border(cx, &m, NULL, &zero));
  EXPECT(zero == 5);
  REFUSED(gw_probe_coherence(cx, lfp, 1, always, band, &m), "at least 2");
  lfp[2] = make_trials(60, 500, 1000);
  REFUSED(gw_probe_coherence(cx, lfp, N, always, band, &m), "contact 3 is flat");
}

TEST(coherence_that_only_falls_with_distance_has_no_border)
{
  gw_trials m = make_trials(12, 12, 1), small = make_trials(5, 5, 1), oblong = make_trials(8, 9, 1);
  size_t zero;
  for (int a = 0; a < 12; a++)
    for (int b = 0; b < 12; b++) m.data[12 * a + b] = exp(-abs(a - b) / 3.0);
  REFUSED(gw_coherence_border(cx, &m, NULL, &zero), "no border");
  REFUSED(gw_coherence_border(cx, &small, NULL, &zero), "needs 6 depths");
  REFUSED(gw_coherence_border(cx, &oblong, NULL, &zero), "square");
  m.data[1] = NAN;
  REFUSED(gw_coherence_border(cx, &m, NULL, &zero), "not finite");
}

RUN(CASE(compartments_end_on_their_limits),
    CASE(the_first_sink_counts_and_not_the_strongest_or_a_thinly_covered_one),
    CASE(two_groups_of_contacts_give_two_blocks_and_their_border),
    CASE(coherence_that_only_falls_with_distance_has_no_border))
