#include "support.h"
#include <gammaweb/signal/noise/background.h>

static double covariance(const gw_trials *x, size_t apart)
{
  double sum = 0;
  for (size_t k = 0; k + 1 < x->trials; k += 2)
    for (size_t i = 0; i < x->samples; i++) sum += gw_trial(x, k)[i] * gw_trial(x, k + apart)[i];
  return 2 * sum / (double)gw_trials_size(x);
}

TEST(every_trial_has_the_density_asked_for)
{
  const gw_stream random = gw_stream_root(1);
  gw_trials x = make_trials(401, 500, 1000);
  gw_spectrum law;
  OK(gw_power_law(cx, &x, 8, 0.1, &law));
  OK(gw_add_background(cx, &law, 3, &random, &x));
  for (int f = 2; f < 500; f *= 4) { /* a plain Fourier sum */
    double density = 0;
    for (size_t k = 0; k < x.trials; k++) {
      gw_complex sum = 0;
      for (size_t i = 0; i < 500; i++) sum += gw_trial(&x, k)[i] * cexp(2 * M_PI * I * f * (double)i / 1000);
      density += 2 * pow(cabs(sum), 2) / (500 * 1000) / 401;
    }
    NEAR(density / (3 * (8.0 / f + 0.1)), 1, 0.17);
  }
  EXPECT(gw_trial(&x, 400)[0] != 0);
}

TEST(two_trials_of_one_transform_are_independent)
{
  const gw_stream random = gw_stream_root(2);
  const gw_spectrum flat = {.n = 2, .step = 10, .power = (double[]){0.002, 0.002}}; /* held beyond its end */
  gw_trials x = make_trials(100, 999, 1000);
  OK(gw_add_background(cx, &flat, 1, &random, &x));
  NEAR(covariance(&x, 0), 1, 0.025);
  NEAR(covariance(&x, 1), 0, 0.02);
  const double before = x.data[5];
  OK(gw_add_background(cx, &flat, 0, &random, &x));
  NEAR(x.data[5], before, 0);
}

TEST(impossible_spectra_are_refused)
{
  const gw_stream random = gw_stream_root(3);
  gw_trials x = make_trials(2, 100, 1000);
  gw_spectrum s = {.n = 2, .step = 10, .power = (double[]){1, -1}};
  REFUSED(gw_add_background(cx, &s, 1, &random, &x), "negative");
  s.power[1] = NAN;
  REFUSED(gw_add_background(cx, &s, 1, &random, &x), "finite");
  s.power[1] = 1;
  REFUSED(gw_add_background(cx, &s, -1, &random, &x), "gain");
  REFUSED(gw_power_law(cx, &x, -1, 0, &s), "negative");
}

RUN(CASE(every_trial_has_the_density_asked_for), CASE(two_trials_of_one_transform_are_independent),
    CASE(impossible_spectra_are_refused))
