#include "support.h"
#include <gammaweb/analyses/sync.h>
#include <gammaweb/measures/synchrony/pair_fit.h>
#include <gammaweb/measures/synchrony/whittle.h>
#include <gammaweb/synthetic/stress/nuisances.h>

static const gw_range band = {25, 60};

static void record(gw_trials x[2], size_t trials, double detuning, double coupling, double mixing, uint64_t seed)
{
  const gw_unruly u = {.temper = GW_DIFFUSING, .frequency = 45, .width = gw_width_of_sigma(18), .detuning = detuning,
    .coupling = coupling};
  const gw_stream root = gw_stream_root(seed);
  OK(gw_unruly_pair(cx, &u, &(gw_trials){.trials = trials, .samples = 250, .rate = 250}, &root, x));
  for (size_t i = 0; i < 2; i++) {
    const gw_stream own = gw_stream_child(&root, "background", i);
    OK(gw_add_slope(cx, &u, 20, 2, &own, &x[i]));
  }
  gw_mix(x, mixing);
}

static void add_to_both(gw_trials x[2], const gw_trials *common, double gain)
{
  for (size_t j = 0; j < gw_trials_size(x); j++)
    for (size_t i = 0; i < 2; i++) x[i].data[j] += gain * common->data[j];
}

static gw_pair_fit fit(const gw_trials x[2])
{
  gw_pair_fit f;
  OK(gw_fit_pair(cx, x, band, 0, &f));
  return f;
}

static bool covers(gw_pair_estimate e, double truth)
{
  return e.limits.lo <= truth && truth <= e.limits.hi;
}

TEST(the_expected_spectrum_of_a_decay_is_a_lorentzian_of_unit_area)
{
  const gw_trials x[] = {make_noise(1, 1900, 1000, 1), make_noise(1, 1900, 1000, 2)};
  gw_pieces p;
  gw_complex line[500], S[100];
  OK(gw_pieces_of(cx, x, band, 0, &p));
  for (size_t i = 0; i < p.lags; i++) line[i] = exp(-2 * M_PI * 5 * (double)(i * p.stride) / 1000);
  gw_expected_spectrum(&p, 40, line, line, S);
  for (size_t j = 0; j < p.bins; j++) {
    const double f = (double)p.bin[j] * p.step;
    NEAR(creal(S[j]) / (5 / M_PI * (1 / (25 + pow(f - 40, 2)) + 1 / (25 + pow(f + 40, 2)))), 1, 0.02);
  }
}

TEST(a_planted_pair_is_recovered_with_or_without_detuning_mixing_and_coupling)
{
  for (uint64_t k = 0; k < 8; k++) {
    const double detuning = k & 1 ? 6 : 0, coupling = k & 2 ? 2 : 0;
    gw_trials x[2];
    record(x, 400, detuning, coupling, k & 4 ? 0.2 : 0, k);
    const gw_pair_fit f = fit(x);
    assert_int_equal(f.verdict, GW_PAIR_FITS);
    NEAR(f.coupling.value, coupling, 0.45);
    NEAR(f.detuning.value, detuning, 0.2);
    NEAR(f.sigma.value, 18, 1.8);
  }
}

TEST(the_limits_cover_the_truth_and_are_no_wider_than_the_scatter_warrants)
{
  double covered = 0, squares = 0, half_width = 0;
  for (uint64_t seed = 0; seed < 30; seed++) {
    gw_trials x[2];
    record(x, 40, 6, 2, 0.1, 100 + seed);
    const gw_pair_fit f = fit(x);
    covered += covers(f.coupling, 2) + covers(f.detuning, 6) + covers(f.sigma, 18);
    squares += pow(f.coupling.value - 2, 2) / 30;
    half_width += (f.coupling.limits.hi - f.coupling.limits.lo) / 2 / 30;
  }
  assert_true(covered >= 80);
  NEAR(half_width / sqrt(squares), 2.2, 0.7);
}

TEST(tight_locking_has_limits_that_reach_further_up_than_down)
{
  gw_trials x[2];
  record(x, 100, 0, 6, 0, 1);
  const gw_pair_estimate e = fit(x).coupling;
  assert_true(e.limits.lo > 0 && covers(e, 6));
  assert_true(e.limits.hi - e.value > e.value - e.limits.lo);
}

TEST(units_change_nothing_and_polarity_only_the_sign)
{
  gw_trials x[2];
  record(x, 100, 6, 2, 0, 1);
  const gw_pair_fit before = fit(x);
  for (size_t j = 0; j < gw_trials_size(x); j++) x[0].data[j] *= -1e-6;
  const gw_pair_fit after = fit(x);
  NEAR(after.coupling.value, -before.coupling.value, 1e-3);
  NEAR(after.sigma.limits.hi, before.sigma.limits.hi, 1e-2);
}

TEST(a_rhythmic_reference_or_hum_is_named_and_not_taken_for_coupling)
{
  for (int hum = 0; hum < 2; hum++) {
    const gw_unruly u = {.temper = GW_DIFFUSING, .frequency = hum ? 50 : 45, .width = hum ? 1e-4 : 1};
    const gw_stream random = gw_stream_root(7);
    gw_trials x[2], third;
    record(x, 100, 6, 0, 0, 2);
    OK(gw_unruly_rhythm(cx, &u, x, &random, &third, NULL));
    add_to_both(x, &third, 0.5);
    const gw_pair_fit f = fit(x);
    assert_int_equal(f.verdict, GW_PAIR_THIRD_RHYTHM);
    NEAR(f.third, u.frequency, 0.5);
    NEAR(f.coupling.value, 0, 0.8);
  }
}

TEST(hum_that_was_removed_leaves_a_good_fit)
{
  const gw_trials hum = make_tone(100 * 250, 250, 50.02, 1, 0);
  gw_sync_query q = gw_default_sync();
  gw_trials x[2];
  gw_results *r;
  record(x, 100, 6, 2, 0, 3);
  add_to_both(x, &hum, 1);
  q.mains = 50;
  q.no_twin = true;
  OK(gw_analyse_sync(cx, &x[0], &x[1], &q, &r));
  NEAR(gw_get_number(r, "fit_ok"), 1, 0);
  NEAR(gw_get_number(r, "fitted_coupling"), 2, 0.7);
}

TEST(noise_a_delayed_copy_and_heavy_mixing_are_not_believed)
{
  gw_trials x[2] = {make_noise(100, 250, 250, 1), make_noise(100, 250, 250, 2)};
  assert_int_not_equal(fit(x).verdict, GW_PAIR_FITS);
  record(x, 100, 6, 0, 0, 1);
  for (size_t j = 5; j < gw_trials_size(x); j++) x[1].data[j] += x[0].data[j - 5];
  assert_int_equal(fit(x).verdict, GW_PAIR_MISFIT);
  record(x, 100, 6, 0, 0.7, 1);
  assert_int_equal(fit(x).verdict, GW_PAIR_MOSTLY_SHARED);
}

TEST(a_late_channel_neither_fakes_a_coupling_nor_hides_one)
{
  gw_sync_query q = gw_default_sync();
  q.no_twin = true;
  for (uint64_t k = 0; k < 4; k++) {
    const double coupling = k & 1 ? 2 : 0, late = k & 2 ? 1 : 0.25; /* of a sample */
    gw_trials x[2];
    gw_results *r;
    record(x, 200, 6, coupling, 0.2, 20 + k);
    for (size_t j = gw_trials_size(x); --j > 0;) x[1].data[j] += late * (x[1].data[j - 1] - x[1].data[j]);
    OK(gw_analyse_sync(cx, &x[0], &x[1], &q, &r));
    NEAR(gw_get_number(r, "fit_ok"), 1, 0);
    NEAR(gw_get_number(r, "fitted_coupling"), coupling, 0.55);
    NEAR(gw_get_number(r, "fitted_skew"), late * 2 * M_PI * 42.5 / 250, 0.1);
    NEAR(gw_get_number(r, "coupling_reliable"), 0, 0);
    assert_true(gw_get_number(r, "lag_p") < 0.01);
  }
}

TEST(data_that_cannot_be_fitted_do_not_fail_the_analysis)
{
  gw_sync_query q = gw_default_sync();
  gw_trials x[2];
  gw_pair_fit f;
  gw_results *r;
  record(x, 20, 6, 2, 0, 1);
  REFUSED(gw_fit_pair(cx, (gw_trials[]){x[0], x[0]}, band, 0, &f), "a copy");
  REFUSED(gw_fit_pair(cx, x, (gw_range){42, 48}, 0, &f), "8 frequencies");
  x[0].trials = x[1].trials = 5;
  q.no_twin = true;
  OK(gw_analyse_sync(cx, &x[0], &x[1], &q, &r));
  NEAR(gw_get_number(r, "fit_ok"), 0, 0);
  assert_true(isnan(gw_get_number(r, "fitted_coupling_lower")));
}

RUN(CASE(the_expected_spectrum_of_a_decay_is_a_lorentzian_of_unit_area),
    CASE(a_planted_pair_is_recovered_with_or_without_detuning_mixing_and_coupling),
    CASE(the_limits_cover_the_truth_and_are_no_wider_than_the_scatter_warrants),
    CASE(tight_locking_has_limits_that_reach_further_up_than_down),
    CASE(units_change_nothing_and_polarity_only_the_sign),
    CASE(a_rhythmic_reference_or_hum_is_named_and_not_taken_for_coupling), CASE(hum_that_was_removed_leaves_a_good_fit),
    CASE(a_late_channel_neither_fakes_a_coupling_nor_hides_one),
    CASE(noise_a_delayed_copy_and_heavy_mixing_are_not_believed), CASE(data_that_cannot_be_fitted_do_not_fail_the_analysis))
