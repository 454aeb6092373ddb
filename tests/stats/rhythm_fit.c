#include "support.h"
#include <gammaweb/stats/rhythm_fit.h>

/* A rhythm of unit variance at 46 Hz on noise with a corner at 5 Hz; each trial's frequency is off by a normal jitter. */
static gw_trials field(size_t trials, double damping, double jitter, double noise, uint64_t seed)
{
  const gw_trials y = make_noise(trials, 500, 1000, seed), e = make_noise(trials, 1002, 1000, seed + 1000);
  const double p = exp(-damping / 1000), q = exp(-2 * M_PI * 5 / 1000);
  for (size_t k = 0; k < trials; k++) {
    const double *u = gw_trial(&e, k);
    const gw_complex turn = p * cexp(2 * M_PI * I * (46 + jitter * u[1000]) / 1000);
    gw_complex z = u[0] + I * u[1];
    double *x = gw_trial(&y, k), red = u[1001];
    for (size_t j = 0; j < 500; j++) {
      if (j) z = turn * z + sqrt(1 - p * p) * (u[2 * j] + I * u[2 * j + 1]);
      red = q * red + sqrt(1 - q * q) * x[j];
      x[j] = creal(z) + noise * red;
    }
  }
  return y;
}

static gw_rhythm_data data_of(const gw_trials *y)
{
  gw_rhythm_data d = {.segment = y->samples, .estimates = (double)y->trials, .band = {30, 80}};
  OK(gw_welch(cx, y, d.segment, &d.spectrum));
  return d;
}

static gw_rhythm_fit fit_of(const gw_trials *y)
{
  const gw_rhythm_data d = data_of(y);
  gw_rhythm_fit fit;
  OK(gw_fit_rhythm(cx, &d, &fit));
  return fit;
}

TEST(a_lorentzian_a_gaussian_and_a_sine_are_parted_from_their_background)
{
  const double damping[] = {15, 0, 0}, jitter[] = {0, 4, 0}, density = 16 * 2 / M_PI * 5 / (25 + 46 * 46);
  for (size_t i = 0; i < 3; i++) {
    const gw_trials y = field(1000, damping[i], jitter[i], 4, i + 1);
    const gw_rhythm_fit fit = fit_of(&y);
    EXPECT(fit.ok);
    NEAR(fit.model.frequency, 46, 0.4);
    NEAR(fit.model.variance, 1, 0.15);
    NEAR(gw_background_density(&fit.model, 46) / density, 1, 0.12);
    NEAR(cabs(gw_rhythm_covariance(&fit.model, 0.05)) / fit.model.variance,
         exp(-0.05 * damping[i] - 2 * pow(M_PI * jitter[i] * 0.05, 2)), 0.12);
  }
}

TEST(the_misfit_is_near_one_when_the_model_is_right)
{
  double misfit = 0, ok = 0;
  for (uint64_t seed = 0; seed < 40; seed++) {
    const gw_trials y = field(100, 15, 0, 6, seed);
    const gw_rhythm_fit fit = fit_of(&y);
    misfit += fit.misfit / 40;
    ok += fit.ok;
  }
  NEAR(misfit, 1, 0.15);
  EXPECT(ok >= 38);
}

TEST(noise_alone_and_a_second_line_are_not_described)
{
  gw_trials y = make_noise(100, 500, 1000, 1);
  EXPECT(!fit_of(&y).clear);
  y = field(100, 15, 0, 4, 1);
  for (size_t j = 0; j < gw_trials_size(&y); j++) y.data[j] += 0.4 * sin(2 * M_PI * 60.1 * (double)j / 1000);
  const gw_rhythm_fit fit = fit_of(&y);
  EXPECT(fit.clear && !fit.ok && fit.misfit > 3);
}

TEST(a_refit_moves_as_a_fit_does_and_units_do_not_matter)
{
  gw_trials y = field(100, 15, 0, 4, 3);
  const gw_rhythm_fit all = fit_of(&y);
  y.trials = 95;
  const gw_rhythm_fit most = fit_of(&y);
  const gw_rhythm_model quick = gw_refit_rhythm(&all, data_of(&y).spectrum.power);
  NEAR(quick.frequency, most.model.frequency, 0.04);
  NEAR(quick.variance, most.model.variance, 0.02);
  for (size_t j = 0; j < gw_trials_size(&y); j++) y.data[j] *= 1e-6;
  NEAR(fit_of(&y).model.variance * 1e12, most.model.variance, 1e-4);
}

TEST(the_background_s_covariance_is_the_transform_of_its_density)
{
  const gw_rhythm_model m = {.frequency = 46, .level = 2 / M_PI * 5 / (25 + 46 * 46), .exponent = 2, .knee = 5};
  double c[100];
  OK(gw_background_covariance(cx, &m, 1000, COUNT(c), c));
  for (size_t j = 0; j < COUNT(c); j++) NEAR(c[j], exp(-2 * M_PI * 5 * (double)j / 1000), 0.01);
}

TEST(a_spectrum_with_few_frequencies_is_refused)
{
  const gw_trials y = make_noise(100, 20, 250, 1);
  const gw_rhythm_data d = data_of(&y);
  gw_rhythm_fit fit;
  REFUSED(gw_fit_rhythm(cx, &d, &fit), "too few frequencies");
}

RUN(CASE(a_lorentzian_a_gaussian_and_a_sine_are_parted_from_their_background),
    CASE(the_misfit_is_near_one_when_the_model_is_right), CASE(noise_alone_and_a_second_line_are_not_described),
    CASE(a_refit_moves_as_a_fit_does_and_units_do_not_matter),
    CASE(the_background_s_covariance_is_the_transform_of_its_density), CASE(a_spectrum_with_few_frequencies_is_refused))
