/* The forecast of a rhythm's phase, and the depth that is fitted on it. */
#include "support.h"
#include <gammaweb/measures/gain/fitted_depth.h>
#include <gammaweb/synthetic/stress/nuisances.h>

enum { TRIALS = 600, SAMPLES = 300, INPUT = 275 };
static gw_trials lfp, phase;
static const gw_forecast_query query = {.past = {-0.55, 0}, .band = {10, 100}};

static void plant(gw_rhythm_kind temper, double snr)
{
  const gw_trials layout = {.trials = TRIALS, .samples = SAMPLES, .rate = 500, .start = -0.55};
  const gw_unruly u = {.temper = temper, .frequency = 46, .width = 2};
  const gw_stream rhythm = gw_stream_root(1), noise = gw_stream_root(2);
  OK(gw_unruly_rhythm(cx, &u, &layout, &rhythm, &lfp, &phase));
  OK(gw_add_slope(cx, &u, snr, 2, &noise, &lfp));
}

static gw_forecast forecast(gw_forecast_query q)
{
  gw_forecast f;
  OK(gw_forecast_phase(cx, &lfp, &q, &f));
  return f;
}

/* Over all moments, the true unit vector must have the slope 1 on its forecast. */
static void expect_calibrated(const gw_forecast *f, size_t sample)
{
  gw_complex cross = 0;
  double power = 0;
  for (size_t i = 0; i < f->moments; i++)
    for (size_t k = 0; k < TRIALS; k++) {
      const gw_complex u = f->scale * f->z[i * TRIALS + k];
      cross += cexp(I * gw_trial(&phase, k)[sample - i * (size_t)lround(f->step * lfp.rate)]) * conj(u);
      power += gw_squared_modulus(u);
    }
  NEAR(cabs(cross) / power, 1, 0.08);
  NEAR(carg(cross), 0, 0.15); /* the drifting rhythm slows, and falls behind its forecast */
  NEAR(f->skill, cabs(cross) / sqrt(power * (double)(TRIALS * f->moments)), 0.05);
  EXPECT(!f->doubt);
}

TEST(the_forecast_is_the_expected_phase_vector)
{
  const gw_rhythm_kind tempers[] = {GW_LINEAR, GW_SMOOTH, GW_DIFFUSING, GW_DRIFTING};
  const double kurtosis[] = {2, 2, 1.28, 1.28};
  for (size_t i = 0; i < COUNT(tempers); i++) {
    gw_forecast_query ahead = query;
    ahead.time = 0.02;
    plant(tempers[i], 5);
    const gw_forecast now = forecast(query), later = forecast(ahead);
    expect_calibrated(&now, INPUT);
    expect_calibrated(&later, INPUT + 10);
    NEAR(now.kurtosis, kurtosis[i], 0.25);
    EXPECT(later.skill < now.skill && later.scale < later.scale_at_end);
  }
}

TEST(neither_the_future_nor_units_nor_offsets_matter)
{
  plant(GW_LINEAR, 5);
  const gw_forecast f = forecast(query);
  for (size_t k = 0; k < TRIALS; k++)
    for (size_t j = INPUT; j < SAMPLES; j++) gw_trial(&lfp, k)[j] = NAN;
  const gw_forecast cut = forecast(query);
  EXPECT(cut.scale == f.scale);
  for (size_t k = 0; k < TRIALS; k++) EXPECT(cut.z[k] == f.z[k]);
  for (size_t k = 0; k < TRIALS; k++)
    for (size_t j = 0; j < INPUT; j++) gw_trial(&lfp, k)[j] = 1e-6 * gw_trial(&lfp, k)[j] + 1e-3 * (double)k;
  const gw_forecast volts = forecast(query);
  for (size_t k = 0; k < TRIALS; k++) NEAR(cabs(volts.scale * volts.z[k] - f.scale * f.z[k]), 0, 1e-3);
}

TEST(a_gain_is_recovered_and_a_sum_is_not_taken_for_one)
{
  plant(GW_DIFFUSING, 3);
  const gw_forecast f = forecast(query);
  for (int depth = 0; depth <= 4; depth += 4) {
    const gw_trials r = make_noise(f.moments, TRIALS, 1, 3);
    gw_fitted_depth with, without;
    for (size_t i = 0; i < f.moments; i++)
      for (size_t k = 0; k < TRIALS; k++) {
        const double phi = gw_trial(&phase, k)[INPUT - i * (size_t)lround(f.step * lfp.rate)];
        gw_trial(&r, i)[k] += sin(phi) + (i == 0 ? depth / 2.0 * cos(phi - 1) : 0);
      }
    OK(gw_fit_depth(cx, &f, r.data, &(gw_sham){.first = 4, .moments = 6, .response = gw_trial(&r, 4)}, &with));
    OK(gw_fit_depth(cx, &f, r.data, NULL, &without));
    EXPECT(with.limits.lo <= depth && depth < with.limits.hi && with.limits.hi - with.limits.lo < 2);
    EXPECT(without.limits.lo > depth + 0.5);
  }
}

TEST(what_the_model_does_not_describe_is_doubted)
{
  gw_forecast f;
  plant(GW_LINEAR, 1e-6);
  REFUSED(gw_forecast_phase(cx, &lfp, &query, &f), "no clear rhythm");
  plant(GW_LINEAR, 20);
  for (size_t k = 0; k < TRIALS; k++)
    for (size_t j = 0; j < SAMPLES; j++) gw_trial(&lfp, k)[j] *= exp(2 * gw_time(&lfp, j));
  HAS(forecast(query).doubt, "strength changes");
  plant(GW_LINEAR, 20);
  for (size_t k = 0; k < TRIALS; k++)
    for (size_t j = 0; j < SAMPLES; j++) gw_trial(&lfp, k)[j] += 0.6 * cos(2 * M_PI * 66 * gw_time(&lfp, j) + (double)k);
  HAS(forecast(query).doubt, "not one peak");
}

TEST(the_onset_is_found_only_where_there_is_one)
{
  static gw_train trains[TRIALS];
  static double times[TRIALS];
  const gw_spikes spikes = {.trains = TRIALS, .train = trains, .span = {-0.55, 0.05}};
  gw_range onset = {-1, -1};
  plant(GW_LINEAR, 5);
  OK(gw_evoked_onset(cx, &lfp, &spikes, 0.05, &onset));
  EXPECT(onset.lo == -1 && onset.hi == -1);
  for (size_t k = 0; k < TRIALS; k++)
    for (size_t j = INPUT + 10; j < SAMPLES; j++) gw_trial(&lfp, k)[j] -= 300 * (gw_time(&lfp, j) - 0.02);
  OK(gw_evoked_onset(cx, &lfp, &spikes, 0.05, &onset));
  NEAR(onset.hi, 0.02, 0.0021);
  EXPECT(0.008 < onset.lo && onset.lo < 0.02);
  for (size_t k = 0; k < TRIALS; k++) { /* firing that begins first, at 10 ms */
    times[k] = 0.01 + 0.02 * (double)k / TRIALS;
    trains[k] = (gw_train){.n = 1, .time = times + k};
  }
  OK(gw_evoked_onset(cx, &lfp, &spikes, 0.05, &onset));
  EXPECT(0.004 < onset.lo && onset.lo < 0.01);
  NEAR(onset.hi, 0.01, 0.0021);
}

RUN(CASE(the_forecast_is_the_expected_phase_vector), CASE(neither_the_future_nor_units_nor_offsets_matter),
    CASE(a_gain_is_recovered_and_a_sum_is_not_taken_for_one), CASE(what_the_model_does_not_describe_is_doubted),
    CASE(the_onset_is_found_only_where_there_is_one))
