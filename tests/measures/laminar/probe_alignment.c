#include "support.h"
#include <gammaweb/measures/laminar/probe_alignment.h>
#include <gammaweb/measures/laminar/layers.h>
#include <gammaweb/signal/filters/csd.h>

enum { PROBES = 20, CONTACTS = 16, SAMPLES = 150, ZERO = 12 };
static const gw_range always = {-INFINITY, INFINITY};

static double bell(double x, double width)
{
  return exp(-x * x / (2 * width * width));
}

/* An early sink that ends at depth ZERO with a source beneath, then a stronger pair higher up. */
static double evoked(double depth, double ms)
{
  const double z = depth - ZERO;
  return bell(ms - 45, 7) * (bell(z - 2, 1.2) - bell(z + 1, 1.2))
         + 1.6 * bell(ms - 85, 14) * (bell(z + 7, 1.2) - bell(z + 4, 1.2));
}

static void plant(uint64_t seed, double signal, double noise, gw_trials *x, int *truth)
{
  gw_stream s = gw_stream_root(seed);
  for (size_t p = 0; p < PROBES; p++) {
    const double gain = pow(4, gw_uniform(&s));
    truth[p] = p < 2 ? 8 * (int)p : (int)(9 * gw_uniform(&s));
    x[p] = make_noise(CONTACTS, SAMPLES, 1000, 100 * seed + p);
    for (size_t c = 0; c < CONTACTS; c++)
      for (size_t i = 0; i < SAMPLES; i++) {
        double *v = gw_trial(x + p, c) + i;
        *v = gain * (noise * *v + signal * evoked((double)c + truth[p], (double)i));
      }
  }
}

static int exact(const int *shift, const int *truth)
{
  int n = 0;
  for (size_t p = 0; p < PROBES; p++) n += shift[p] == truth[p];
  return n;
}

TEST(planted_depths_and_the_reversal_are_found_despite_gains_and_noise)
{
  for (uint64_t seed = 1; seed <= 4; seed++) {
    const gw_stream random = gw_stream_root(seed + 50);
    gw_trials x[PROBES], mean;
    int truth[PROBES], shift[PROBES];
    size_t *count, zero;
    plant(seed, 1, 0.4, x, truth);
    OK(gw_align_probes(cx, x, PROBES, seed % 2 ? 4 : 6, &random, shift)); /* room to draw apart is not used */
    EXPECT(exact(shift, truth) == PROBES);
    OK(gw_depth_mean(cx, x, PROBES, shift, &mean, &count));
    OK(gw_find_reversal(cx, &mean, count, always, &zero));
    EXPECT(zero == ZERO);
  }
}

TEST(noise_alone_does_not_give_the_planted_depths)
{
  const gw_stream random = gw_stream_root(1);
  gw_trials x[PROBES];
  int truth[PROBES], shift[PROBES];
  plant(1, 0, 1, x, truth);
  OK(gw_align_probes(cx, x, PROBES, 4, &random, shift));
  EXPECT(exact(shift, truth) < PROBES / 2);
}

/* Potentials of sheets of current, some beyond the ends of the probe, where the padding then errs. */
TEST(depths_are_found_from_potentials_through_the_smoothed_density)
{
  const gw_stream random = gw_stream_root(1);
  gw_trials x[PROBES], lfp[CONTACTS], csd[CONTACTS];
  int truth[PROBES], shift[PROBES];
  plant(7, 0, 0.1, x, truth);
  for (size_t p = 0; p < PROBES; p++) {
    for (int c = 0; c < CONTACTS; c++) {
      lfp[c] = make_trials(1, SAMPLES, 1000);
      for (size_t i = 0; i < SAMPLES; i++) {
        lfp[c].data[i] = gw_trial(x + p, (size_t)c)[i];
        for (int z = 0; z < 24; z++) lfp[c].data[i] -= evoked(z, (double)i) * abs(c + truth[p] - z) / 2;
      }
    }
    OK(gw_csd(cx, lfp, CONTACTS, 0.15, 1.2, csd));
    for (size_t c = 0; c < CONTACTS; c++) memcpy(gw_trial(x + p, c), csd[c].data, SAMPLES * sizeof(double));
  }
  OK(gw_align_probes(cx, x, PROBES, 4, &random, shift));
  EXPECT(exact(shift, truth) == PROBES);
}

/* Coherence falls with distance, and by the given factor across the border. */
static gw_trials blocks(int shift, double across, double noise, uint64_t seed)
{
  gw_trials m = make_noise(CONTACTS, CONTACTS, 1, seed);
  for (int a = 0; a < CONTACTS; a++)
    for (int b = a; b < CONTACTS; b++) {
      const double clean = exp((a - b) / 8.0) * ((a + shift <= ZERO) == (b + shift <= ZERO) ? 1 : across);
      m.data[a * CONTACTS + b] = m.data[b * CONTACTS + a] = clean + noise * m.data[a * CONTACTS + b];
    }
  return m;
}

TEST(coherence_mends_an_alignment_and_without_a_border_leaves_it)
{
  const gw_stream random = gw_stream_root(3);
  gw_trials m[PROBES], mean;
  int truth[PROBES], shift[PROBES];
  size_t zero;
  for (int p = 0; p < PROBES; p++) {
    truth[p] = p % 9;
    shift[p] = p % 4 == 1 ? (p + 2) % 9 : truth[p];
    m[p] = blocks(truth[p], 0.5, 0.03, (uint64_t)p);
  }
  OK(gw_refine_probes(cx, m, PROBES, 4, &random, shift));
  EXPECT(exact(shift, truth) == PROBES);
  OK(gw_depth_mean_matrix(cx, m, PROBES, shift, &mean));
  OK(gw_coherence_border(cx, &mean, NULL, &zero));
  EXPECT(zero == ZERO && mean.samples == 24 && isnan(mean.data[23]));
  for (size_t p = 0; p < PROBES; p++) m[p] = blocks(0, 1, 0, 0);
  OK(gw_refine_probes(cx, m, PROBES, 4, &random, shift));
  EXPECT(exact(shift, truth) == PROBES);
}

TEST(the_grand_mean_is_over_the_probes_that_have_a_value)
{
  double a[] = {1, 2, NAN}, b[] = {10, 20, 30};
  const gw_trials x[] = {{3, 1, 1, 0, a}, {3, 1, 1, 0, b}};
  const int shift[] = {0, 1};
  const double wanted[] = {1, 6, 20, 30};
  const size_t reach[] = {1, 2, 2, 1};
  gw_trials mean;
  size_t *count;
  OK(gw_depth_mean(cx, x, 2, shift, &mean, &count));
  EXPECT(mean.trials == 4 && mean.samples == 1);
  for (size_t r = 0; r < 4; r++) EXPECT(mean.data[r] == wanted[r] && count[r] == reach[r]);
}

TEST(one_probe_stays_put_and_bad_input_is_refused)
{
  const gw_stream random = gw_stream_root(1);
  gw_trials x[] = {make_noise(16, 9, 1000, 1), make_noise(16, 9, 1000, 2), make_noise(15, 9, 1000, 3)}, mean;
  const gw_trials m[] = {blocks(0, 0.5, 0, 0), blocks(1, 0.5, 0, 0)};
  int shift[] = {5, -1, 0};
  OK(gw_align_probes(cx, x, 1, 4, &random, shift));
  EXPECT(shift[0] == 0);
  REFUSED(gw_align_probes(cx, x, 0, 4, &random, shift), "no profiles");
  REFUSED(gw_align_probes(cx, x, 3, 4, &random, shift), "probes 1 and 3");
  REFUSED(gw_align_probes(cx, x, 2, 7, &random, shift), "less than a quarter");
  REFUSED(gw_refine_probes(cx, x, 2, 4, &random, shift), "square");
  REFUSED(gw_refine_probes(cx, m, 2, 4, &random, shift), "outside 0:8");
  REFUSED(gw_depth_mean(cx, x, 2, shift, &mean, NULL), "probe 2 has the shift -1");
  x[1].data[20] = NAN;
  REFUSED(gw_align_probes(cx, x, 2, 4, &random, shift), "not finite at contact 3");
  x[1] = make_trials(16, 9, 1000);
  REFUSED(gw_align_probes(cx, x, 2, 4, &random, shift), "probe 2 is the same");
}

RUN(CASE(planted_depths_and_the_reversal_are_found_despite_gains_and_noise),
    CASE(noise_alone_does_not_give_the_planted_depths),
    CASE(depths_are_found_from_potentials_through_the_smoothed_density),
    CASE(coherence_mends_an_alignment_and_without_a_border_leaves_it),
    CASE(the_grand_mean_is_over_the_probes_that_have_a_value), CASE(one_probe_stays_put_and_bad_input_is_refused))
