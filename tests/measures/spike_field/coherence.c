/* Tapered transforms, coherence, its jackknife and its shuffle tests, against plain sums and theory. */
#include "support.h"
#include <gammaweb/measures/spike_field/poisson.h>
#include <gammaweb/measures/spike_field/shuffles.h>
#include <gammaweb/synthetic/v1/modulated_cell.h>

static const gw_range whole = {-INFINITY, INFINITY}, gamma_band = {30, 50};
static const gw_drifting model = {.frequency = 40, .linewidth = 4, .noise = 1};

typedef struct {
  gw_trials wave, field, counts;
  gw_spikes spikes;
  gw_transforms x, y;
  gw_cross cross;
} recording;

static gw_bank bank_for(size_t length, gw_range band)
{
  const gw_trials layout = {.trials = 1, .samples = 125, .rate = 250, .start = -0.1};
  gw_bank bank;
  OK(gw_bank_new(cx, &layout, whole, 2, 3, length, band, &bank));
  return bank;
}

static recording record(const gw_bank *bank, size_t trials, double rate, double depth, uint64_t seed)
{
  gw_stream random = gw_stream_root(seed);
  gw_trials layout = bank->grid;
  recording r;
  layout.trials = trials;
  OK(gw_drifting_field(cx, &model, &layout, &random, &r.wave, &r.field));
  OK(gw_modulated_spikes(cx, &r.wave, rate, depth, &random, &r.spikes));
  OK(gw_spikes_bin(cx, &r.spikes, &r.field, &r.counts));
  OK(gw_transform_spikes(cx, bank, &r.spikes, &r.x));
  OK(gw_transform_field(cx, bank, &r.field, &r.y));
  OK(gw_cross_new(cx, &r.x, &r.y, &r.cross));
  return r;
}

static gw_complex plain_transform(const gw_bank *bank, const double *x, size_t k, size_t b)
{
  const size_t n = bank->tapers.n;
  const double mean = gw_mean(x, n), step = 2 * M_PI * gw_bank_frequency(bank, b) / bank->grid.rate;
  gw_complex sum = 0;
  for (size_t t = 0; t < n; t++) sum += bank->tapers.w[k * n + t] * (x[t] - mean) * cexp(-I * step * (double)t);
  return sum;
}

/* From the definition. Spike trial order[n] meets field trial n, and trial `skip` is left out. */
static double plain_coherence(const gw_bank *bank, const recording *r, size_t b, size_t skip, const size_t *order)
{
  gw_complex xy = 0;
  double xx = 0, yy = 0;
  for (size_t n = 0; n < r->field.trials; n++)
    for (size_t k = 0; n != skip && k < bank->tapers.count; k++) {
      const gw_complex x = plain_transform(bank, gw_trial(&r->counts, order ? order[n] : n), k, b);
      const gw_complex y = plain_transform(bank, gw_trial(&r->field, n), k, b);
      xy += x * conj(y);
      xx += gw_squared_modulus(x);
      yy += gw_squared_modulus(y);
    }
  return gw_squared_modulus(xy) / (xx * yy);
}

/* Odd and even windows, whole and broken groups of tapers, and a band too wide for direct sums. */
TEST(transforms_are_their_definition_by_either_route)
{
  const size_t samples[] = {125, 128, 37, 125}, tapers[] = {3, 4, 9, 3}, length[] = {200, 128, 75, 2000};
  const gw_range band = {0, 60};
  for (size_t i = 0; i < COUNT(samples); i++) {
    const gw_trials layout = {.trials = 1, .samples = samples[i], .rate = 250, .start = -0.1};
    gw_bank bank;
    OK(gw_bank_new(cx, &layout, whole, 5, tapers[i], length[i], band, &bank));
    EXPECT((bank.wave != NULL) == (i < 3));
    const recording r = record(&bank, 2, 100, 0.8, 1);
    for (size_t k = 0; k < tapers[i]; k++)
      for (size_t b = 0; b < bank.bins; b++) {
        const size_t at = k * 2 * GW_LANES + b % GW_LANES;
        const float *x = gw_lanes_at(&r.x, 1, b) + at, *y = gw_lanes_at(&r.y, 1, b) + at;
        NEAR(cabs(x[0] + I * x[GW_LANES] - plain_transform(&bank, gw_trial(&r.counts, 1), k, b)), 0, 5e-6);
        NEAR(cabs(y[0] + I * y[GW_LANES] - plain_transform(&bank, gw_trial(&r.field, 1), k, b)), 0, 5e-6);
      }
  }
}

TEST(coherence_is_its_definition_for_few_spikes_and_for_many)
{
  const gw_range band = {0, 60};
  const gw_bank bank = bank_for(200, band);
  const double rates[] = {3, 300}; /* the first leaves trials empty; the second fills bins twice */
  double *c = zeros(bank.bins, sizeof *c), *direct = zeros(bank.bins, sizeof *direct);
  for (size_t i = 0; i < COUNT(rates); i++) {
    const recording r = record(&bank, 12, rates[i], 0.8, 1);
    gw_coherence(&r.cross, c);
    OK(gw_coherence_of(cx, &r.x, &r.y, direct));
    for (size_t b = 0; b < bank.bins; b++) {
      NEAR(c[b], plain_coherence(&bank, &r, b, SIZE_MAX, NULL), 1e-6);
      NEAR(direct[b], c[b], 1e-14);
    }
  }
}

TEST(power_is_the_multitaper_spectrum_and_phase_is_the_lead)
{
  const gw_range all = {0, INFINITY}, one = {40, 40};
  const gw_bank bank = bank_for(250, all);
  const recording r = record(&bank, 100, 200, 1, 2);
  double density[126], each[100], phase[126];
  gw_spectrum s;
  OK(gw_multitaper(cx, &r.field, 2, 3, 250, &s));
  gw_transform_power(&r.y, density);
  for (size_t b = 0; b < s.n; b++) NEAR(density[b] / s.power[b], 1, 1e-6);
  gw_trial_power(&r.y, one, each);
  NEAR(gw_mean(each, 100) / s.power[40], 1, 1e-6);
  gw_trials early = r.field; /* a sample ahead */
  gw_transforms x;
  gw_cross cross;
  early.data++;
  early.trials--;
  gw_trials late = early;
  late.data--;
  gw_transforms y;
  OK(gw_transform_field(cx, &bank, &early, &x));
  OK(gw_transform_field(cx, &bank, &late, &y));
  OK(gw_cross_new(cx, &x, &y, &cross));
  gw_coherence_phase(&cross, phase);
  NEAR(phase[40], 2 * M_PI * 40 / 250, 0.02);
}

TEST(the_jackknife_equals_leaving_each_trial_out)
{
  enum { N = 10 };
  const gw_range two = {40, 42};
  const gw_bank bank = bank_for(0, gamma_band);
  const recording r = record(&bank, N, 60, 0.9, 3);
  double q[N], lo[11], hi[11], mean, error, sum[2] = {0}, squares[2] = {0};
  OK(gw_pseudo_coherence(cx, &r.cross, two, q));
  OK(gw_band_coherence(cx, &r.cross, two, &mean, &error));
  OK(gw_coherence_limits(cx, &r.cross, 0.95, lo, hi));
  const double all[] = {plain_coherence(&bank, &r, 5, N, NULL), plain_coherence(&bank, &r, 6, N, NULL)};
  for (size_t n = 0; n < N; n++) {
    const double c[] = {plain_coherence(&bank, &r, 5, n, NULL), plain_coherence(&bank, &r, 6, n, NULL)};
    const double left_out[] = {(c[0] + c[1]) / 2, atanh(sqrt(c[0]))};
    double wanted = 0;
    for (size_t j = 0; j < 2; j++) {
      wanted += (N * sqrt(-4 * log(1 - all[j])) - (N - 1) * sqrt(-4 * log(1 - c[j]))) / 2;
      sum[j] += left_out[j];
      squares[j] += left_out[j] * left_out[j];
    }
    NEAR(q[n], wanted, 1e-5);
  }
  const double reach = 2.262157 * sqrt((squares[1] - sum[1] * sum[1] / N) * (N - 1) / N); /* Student's t on 9 */
  NEAR(mean, (all[0] + all[1]) / 2, 1e-6);
  NEAR(error, sqrt((squares[0] - sum[0] * sum[0] / N) * (N - 1) / N), 1e-6);
  NEAR(lo[5], pow(tanh(atanh(sqrt(all[0])) - reach), 2), 1e-5);
  NEAR(hi[5], pow(tanh(atanh(sqrt(all[0])) + reach), 2), 1e-5);
}

TEST(limits_stay_between_zero_and_one_at_both_extremes)
{
  const gw_bank bank = bank_for(0, gamma_band);
  const recording r = record(&bank, 4, 5, 0, 4);
  gw_cross cases[2] = {r.cross};
  double c[11], lo[11], hi[11];
  OK(gw_cross_new(cx, &r.y, &r.y, &cases[1]));
  for (size_t i = 0; i < 2; i++) {
    gw_coherence(&cases[i], c);
    OK(gw_coherence_limits(cx, &cases[i], 0.99, lo, hi));
    for (size_t b = 0; b < 11; b++) EXPECT(0 <= lo[b] && lo[b] <= c[b] && c[b] <= hi[b] + 1e-9 && hi[b] <= 1);
  }
  NEAR(c[5], 1, 1e-9);
}

TEST(poisson_cells_have_the_coherence_of_the_closed_form)
{
  const gw_bank bank = bank_for(0, gamma_band);
  const recording r = record(&bank, 8000, 40, 0.8, 5);
  double c[11], theory[11], covariance[125] = {1};
  gw_coherence(&r.cross, c);
  OK(gw_drifting_coherence(cx, &model, &bank, 40, 0.8, theory));
  for (size_t b = 0; b < 11; b++) NEAR(c[b], theory[b], 4 * sqrt(2 * theory[b] / 24000));
  /* g^2 S = 2500/250 = a, and half the field is noise */
  const gw_modulated white = {.rate = 10, .gain = 50, .rhythm = covariance, .noise = covariance};
  OK(gw_poisson_coherence(cx, &bank, &white, theory));
  NEAR(theory[5], 0.25, 1e-12);
}

TEST(the_shuffle_test_approaches_the_share_of_all_permutations)
{
  const gw_range band = {10, 50}; /* two blocks */
  const gw_bank bank = bank_for(0, band);
  const recording r = record(&bank, 4, 40, 0.5, 6);
  gw_stream random = gw_stream_root(1);
  double p[21];
  OK(gw_coherence_test(cx, &r.x, &r.y, 19999, 1, &random, p));
  for (size_t b = 0; b < 21; b += 4) {
    const double observed = plain_coherence(&bank, &r, b, 4, NULL);
    double share = 0;
    for (size_t code = 0; code < 256; code++) {
      const size_t order[] = {code & 3, code >> 2 & 3, code >> 4 & 3, code >> 6};
      if ((1 << order[0] | 1 << order[1] | 1 << order[2] | 1 << order[3]) == 15)
        share += (plain_coherence(&bank, &r, b, 4, order) >= observed) / 24.0;
    }
    NEAR(p[b], share, 0.015);
  }
}

TEST(shuffles_taken_abreast_count_as_they_would_one_by_one)
{
  enum { TRIALS = 9, SHUFFLES = 21, BINS = 21 };
  const gw_bank bank = bank_for(0, (gw_range){10, 50});
  const recording r = record(&bank, TRIALS, 40, 0, 7);
  gw_stream random = gw_stream_root(1), again = random;
  const uint32_t call = gw_random_word(&again);
  double p[BINS];
  OK(gw_coherence_test(cx, &r.x, &r.y, SHUFFLES, 1, &random, p));
  for (size_t b = 0; b < BINS; b += 2) {
    const double observed = plain_coherence(&bank, &r, b, SIZE_MAX, NULL);
    gw_stream own = gw_stream_child(&again, "shuffles", call);
    size_t order[TRIALS] = {0, 1, 2, 3, 4, 5, 6, 7, 8}, hits = 0;
    for (size_t k = 0; k < SHUFFLES; k++) {
      for (size_t i = 0; i + 1 < TRIALS; i++) {
        const size_t j = i + (size_t)(ldexp(gw_random_word(&own), -32) * (double)(TRIALS - i)), chosen = order[j];
        order[j] = order[i], order[i] = chosen;
      }
      hits += plain_coherence(&bank, &r, b, SIZE_MAX, order) >= (1 - 1e-4) * observed;
    }
    NEAR(p[b], (double)(hits + 1) / (SHUFFLES + 1), 1e-12);
  }
}

TEST(stopping_early_changes_no_verdict_and_the_level_is_kept)
{
  const gw_bank bank = bank_for(0, gamma_band);
  double quick[11], full[11], alarms = 0;
  for (uint64_t i = 0; i <= 400; i++) {
    const recording r = record(&bank, 20, 40, i < 400 ? 0 : 1, 100 + i);
    gw_stream a = gw_stream_root(i), b = a;
    OK(gw_coherence_test(cx, &r.x, &r.y, 99, 0.1, &a, quick));
    OK(gw_coherence_test(cx, &r.x, &r.y, 99, 1, &b, full));
    for (size_t j = 0; j < 11; j++) EXPECT(full[j] <= 0.1 ? quick[j] == full[j] : quick[j] > 0.1);
    if (i < 400) alarms += quick[5] <= 0.1;
  }
  NEAR(alarms / 400, 0.1, 0.045);
  NEAR(quick[5], 0.01, 1e-12);
  const double p[] = {0.01, 0.5, 0.01, 0.001, 0.01, NAN, 0.01};
  EXPECT(gw_longest_run(p, COUNT(p), 0.01) == 3 && gw_longest_run(p, COUNT(p), 1e-4) == 0);
}

TEST(differences_are_found_where_they_are_planted_and_not_elsewhere)
{
  const gw_range peak = {38, 42};
  const gw_bank bank = bank_for(0, gamma_band);
  gw_stream random = gw_stream_root(7);
  double p, alarms = 0;
  for (uint64_t i = 0; i < 200; i++) {
    const recording a = record(&bank, 15, 40, 0.6, 2 * i), b = record(&bank, 25, 40, 0.6, 2 * i + 1);
    OK(gw_coherence_difference(cx, &a.cross, &b.cross, peak, 99, 0.2, &random, &p));
    alarms += p <= 0.2;
  }
  NEAR(alarms / 200, 0.2, 0.085);
  const recording weak = record(&bank, 80, 40, 0.3, 8), strong = record(&bank, 100, 40, 0.9, 9);
  OK(gw_coherence_difference(cx, &weak.cross, &strong.cross, peak, 199, 0.01, &random, &p));
  NEAR(p, 0.005, 1e-12);
  const double low[] = {1, 2}, high[] = {3, 4, 5}; /* two of the ten splits are as extreme */
  OK(gw_mean_difference_test(cx, low, 2, high, 3, 9999, 1, &random, &p));
  NEAR(p, 0.2, 0.015);
  OK(gw_mean_difference_test(cx, high, 3, high, 3, 199, 0.01, &random, &p));
  EXPECT(p == 1);
}

TEST(a_coherogram_shows_when_locking_begins)
{
  const gw_trials layout = {.trials = 100, .samples = 375, .rate = 250, .start = -0.1};
  const gw_bank bank = bank_for(0, gamma_band);
  gw_stream random = gw_stream_root(10);
  gw_trials wave, field;
  gw_spikes s;
  gw_coherogram g;
  double theory[11];
  OK(gw_drifting_field(cx, &model, &layout, &random, &wave, &field));
  for (size_t n = 0; n < 100; n++) memset(gw_trial(&wave, n), 0, 250 * sizeof(double));
  OK(gw_modulated_spikes(cx, &wave, 60, 1, &random, &s));
  OK(gw_coherogram_new(cx, &bank, &s, &field, 125, 0, &g));
  OK(gw_drifting_coherence(cx, &model, &bank, 60, 1, theory));
  EXPECT(g.times == 3 && g.c[5] < 0.02 && g.c[11 + 5] < 0.02);
  NEAR(g.c[22 + 5], theory[5], 0.1);
  NEAR(g.start + 2 * g.step, 1.15, 1e-12);
  REFUSED(gw_coherogram_new(cx, &bank, &s, &field, 125, 4, &g), "outside");
}

TEST(silence_is_undefined_and_mismatches_are_refused)
{
  const gw_range elsewhere = {60, 70};
  const gw_bank bank = bank_for(0, gamma_band), other = bank_for(250, gamma_band);
  const recording r = record(&bank, 5, 1e-9, 0, 11), one = record(&bank, 1, 40, 0, 12);
  const recording padded = record(&other, 5, 40, 0, 13);
  gw_stream random = gw_stream_root(1);
  gw_cross cross;
  gw_transforms t;
  double c[11], lo[11], hi[11];
  gw_coherence(&r.cross, c);
  OK(gw_coherence_limits(cx, &r.cross, 0.95, lo, hi));
  EXPECT(isnan(c[5]) && isnan(lo[5]) && isnan(hi[5]));
  OK(gw_coherence_test(cx, &r.x, &r.y, 199, 0.01, &random, c));
  EXPECT(c[5] == 1);
  REFUSED(gw_cross_new(cx, &r.x, &one.y, &cross), "5 trials but the field has 1");
  REFUSED(gw_cross_new(cx, &r.x, &padded.y, &cross), "different frequencies");
  REFUSED(gw_coherence_limits(cx, &one.cross, 0.95, lo, hi), "too few trials");
  REFUSED(gw_coherence_test(cx, &r.x, &r.y, 50, 0.01, &random, c), "too few");
  REFUSED(gw_pseudo_coherence(cx, &r.cross, elsewhere, c), "holds none");
  gw_trials faster = make_noise(5, 500, 500, 1);
  faster.start = -0.1;
  REFUSED(gw_transform_field(cx, &bank, &faster, &t), "differ");
}

RUN(CASE(shuffles_taken_abreast_count_as_they_would_one_by_one),
    CASE(transforms_are_their_definition_by_either_route),
    CASE(coherence_is_its_definition_for_few_spikes_and_for_many),
    CASE(power_is_the_multitaper_spectrum_and_phase_is_the_lead), CASE(the_jackknife_equals_leaving_each_trial_out),
    CASE(limits_stay_between_zero_and_one_at_both_extremes), CASE(poisson_cells_have_the_coherence_of_the_closed_form),
    CASE(the_shuffle_test_approaches_the_share_of_all_permutations),
    CASE(stopping_early_changes_no_verdict_and_the_level_is_kept),
    CASE(differences_are_found_where_they_are_planted_and_not_elsewhere), CASE(a_coherogram_shows_when_locking_begins),
    CASE(silence_is_undefined_and_mismatches_are_refused))
