/* The causal chain against a plain one, trial by trial, and against planted phases. */
#include "support.h"
#include <gammaweb/base/lanes.h>
#include <gammaweb/measures/gain/preinput.h>
#include <gammaweb/signal/filters/analytic.h>
#include <gammaweb/signal/spectra/autoregression.h>
#include <gammaweb/signal/spectra/fft.h>
#include <gammaweb/signal/filters/filter.h>
#include <gammaweb/signal/filters/resample.h>

static const double input = 0.042;

static double planted(size_t k, double f, double t)
{
  return 2 * M_PI * f * t + 2.4 * (double)k;
}

static gw_trials field(size_t trials, double rate, double f, double amplitude)
{
  gw_trials x = make_noise(trials, (size_t)(0.7 * rate), rate, 3);
  x.start = -0.5;
  for (size_t k = 0; k < trials; k++)
    for (size_t j = 0; j < x.samples; j++)
      gw_trial(&x, k)[j] = 7 + 0.5 * gw_trial(&x, k)[j] + amplitude * cos(planted(k, f, gw_time(&x, j)));
  return x;
}

/* Burg's method with the errors recomputed from the coefficients at every order. */
static gw_ar plain_burg(const double *x, size_t n, size_t order)
{
  gw_ar model = {order, {1}};
  for (size_t m = 1; m <= order; m++) {
    const gw_ar old = model;
    double cross = 0, total = 0;
    for (size_t j = m; j < n; j++) {
      double f = 0, b = 0;
      for (size_t i = 0; i < m; i++) {
        f += old.a[i] * x[j - i];
        b += old.a[i] * x[j - m + i];
      }
      cross += f * b;
      total += f * f + b * b;
    }
    for (size_t i = 1; i <= m; i++) model.a[i] -= 2 * cross / total * old.a[m - i];
  }
  return model;
}

/* The history has 397 to 400 samples, of which every fourth is kept, counting back from the last. */
static void compare_with_plain(size_t samples, size_t order)
{
  enum { TRIALS = 21 };
  const double frequency[] = {10, 36, 50, 100};
  gw_chain chain = gw_chain_default();
  chain.history = (double)samples / 1000, chain.filter_order = order;
  const gw_trials x = field(TRIALS, 1000, 50, 1);
  gw_preinput fast;
  OK(gw_preinput_phase(cx, &x, input, frequency, COUNT(frequency), &chain, &fast));
  NEAR(fast.time, 0.041, 1e-12);
  for (size_t f = 0; f < COUNT(frequency); f++) {
    const size_t ahead = (size_t)ceil(1000 / frequency[f]);
    const gw_trials y = make_trials(TRIALS, 100 + ahead, 250);
    gw_trials past;
    gw_filter filter;
    gw_analytic z;
    gw_ar mean = {.order = 6, .a = {1}};
    OK(gw_trials_crop(cx, &x, (gw_range){input - chain.history, input}, &past));
    OK(gw_butterworth(cx, order, (gw_range){frequency[f] * 7 / 8, frequency[f] * 9 / 8}, 1000, &filter));
    for (size_t k = 0; k < TRIALS; k++) {
      gw_filter_forward(&filter, gw_trial(&past, k), samples);
      for (size_t j = 0; j < 100; j++) gw_trial(&y, k)[j] = gw_trial(&past, k)[samples - 1 - 4 * (99 - j)];
      const gw_ar fit = plain_burg(gw_trial(&y, k), 100, 6);
      for (size_t i = 1; i <= 6; i++) mean.a[i] += fit.a[i] / TRIALS;
    }
    gw_ar_stabilise(&mean);
    for (size_t k = 0; k < TRIALS; k++) gw_ar_forecast(&mean, gw_trial(&y, k), 100, ahead);
    OK(gw_hilbert(cx, &y, &z));
    for (size_t k = 0; k < TRIALS; k++)
      NEAR(remainder(fast.phase[f * TRIALS + k] - gw_trial(&z.phase, k)[99], 2 * M_PI), 0, 1e-5);
  }
}

TEST(the_fast_chain_is_the_plain_one)
{
  compare_with_plain(400, 2);
  compare_with_plain(397, 2);
  compare_with_plain(398, 1); /* a section without a partner */
  compare_with_plain(399, 3); /* and after a pair */
}

static gw_complex agreement(double rate, double f, double rhythm, double amplitude)
{
  const gw_chain chain = gw_chain_default();
  const gw_trials x = field(100, rate, rhythm, amplitude);
  gw_preinput p;
  gw_complex sum = 0;
  OK(gw_preinput_phase(cx, &x, input, &f, 1, &chain, &p));
  for (size_t k = 0; k < x.trials; k++) sum += cexp(I * (p.phase[k] - planted(k, rhythm, p.time)));
  return sum / (double)x.trials;
}

TEST(a_planted_phase_is_found_at_any_rate)
{
  const double rate[] = {500, 1000, 1017, 2000}, frequency[] = {10, 50, 100};
  for (size_t r = 0; r < COUNT(rate); r++)
    for (size_t f = 0; f < COUNT(frequency); f++) {
      const gw_complex z = agreement(rate[r], frequency[f], frequency[f], 1);
      EXPECT(cabs(z) > 0.95);
      NEAR(carg(z), 0, 0.2);
    }
  EXPECT(cabs(agreement(1017, 50, 50, 0)) < 0.25);
  NEAR(carg(agreement(1000, 50, 52.5, 1) / agreement(1000, 50, 50, 1)) * 180 / M_PI, -35, 5);
}

TEST(only_the_past_matters)
{
  const double rate[] = {1000, 1017}, frequency[] = {10, 50, 100};
  const gw_chain chain = gw_chain_default();
  for (size_t r = 0; r < COUNT(rate); r++) {
    const gw_trials x = field(20, rate[r], 50, 1);
    gw_preinput a, b;
    size_t after = 0;
    while (gw_time(&x, after) < input - 1e-12) after++;
    OK(gw_preinput_phase(cx, &x, input, frequency, 3, &chain, &a));
    for (size_t k = 0; k < x.trials; k++)
      for (size_t j = after; j < x.samples; j++) gw_trial(&x, k)[j] = NAN;
    OK(gw_preinput_phase(cx, &x, input, frequency, 3, &chain, &b));
    assert_memory_equal(a.phase, b.phase, 60 * sizeof(double));
    x.data[after - 1] += 1;
    OK(gw_preinput_phase(cx, &x, input, frequency, 3, &chain, &b));
    EXPECT(a.phase[0] != b.phase[0]);
  }
}

TEST(resampling_ends_on_the_last_sample)
{
  enum { N = 407 };
  double *x = zeros((size_t)N * GW_LANES, sizeof *x), *y = zeros((size_t)N * GW_LANES, sizeof *y);
  gw_resampler r;
  for (size_t j = 0; j < N; j++)
    for (size_t l = 0; l < GW_LANES; l++) x[j * GW_LANES + l] = cos(planted(l, 100, ((double)j - 406) / 1017));
  OK(gw_resampler_new(cx, N, 1017, 250, &r));
  EXPECT(r.samples == 100);
  gw_resample(&r, x, y);
  for (size_t j = 0; j < 100; j++)
    for (size_t l = 0; l < GW_LANES; l++)
      NEAR(y[j * GW_LANES + l], cos(planted(l, 100, ((double)j - 99) / 250)), j == 99 ? 0 : 1.5e-3);
}

TEST(a_growing_model_is_damped_at_its_own_frequency)
{
  gw_ar growing = {.order = 2, .a = {1, -2 * 1.05 * cos(0.3), 1.05 * 1.05}},
    fading = {.order = 2, .a = {1, -1.8 * cos(0.3), 0.81}};
  NEAR(gw_ar_stabilise(&growing), 1 / 1.05, 1e-8);
  NEAR(gw_ar_stabilise(&fading), 1, 0);
  double x[50] = {1, cos(0.3)};
  gw_ar_forecast(&growing, x, 2, 48);
  NEAR(x[49], cos(0.3 * 49), 1e-6);
}

/* Clean tones of different frequencies have roots on the unit circle, and the average of their fits has one outside. */
TEST(an_unstable_average_is_damped_and_counted)
{
  const gw_chain chain = gw_chain_default();
  const gw_trials x = make_trials(2, 400, 1000), noisy = field(20, 1000, 50, 1);
  const double f = 50;
  gw_preinput p;
  for (size_t j = 0; j < 400; j++) {
    gw_trial(&x, 0)[j] = cos(planted(0, 44, gw_time(&x, j)));
    gw_trial(&x, 1)[j] = cos(planted(1, 56, gw_time(&x, j)));
  }
  OK(gw_preinput_phase(cx, &x, 0.4, &f, 1, &chain, &p));
  EXPECT(p.damped == 1 && isfinite(p.phase[0]) && isfinite(p.phase[1]));
  OK(gw_preinput_phase(cx, &noisy, input, &f, 1, &chain, &p));
  EXPECT(p.damped == 0);
}

TEST(unfit_data_are_refused)
{
  const gw_chain chain = gw_chain_default();
  const gw_trials x = field(3, 1000, 50, 1), slow = field(3, 200, 50, 1);
  const double f = 50, high = 120;
  gw_preinput p;
  REFUSED(gw_preinput_phase(cx, &x, -0.2, &f, 1, &chain, &p), "from -0.6 s on");
  REFUSED(gw_preinput_phase(cx, &x, NAN, &f, 1, &chain, &p), "finite");
  REFUSED(gw_preinput_phase(cx, &x, 0, &high, 1, &chain, &p), "Nyquist");
  REFUSED(gw_preinput_phase(cx, &slow, 0, &f, 1, &chain, &p), "200 Hz");
  memset(gw_trial(&x, 1), 0, x.samples * sizeof(double));
  REFUSED(gw_preinput_phase(cx, &x, 0, &f, 1, &chain, &p), "trial 2");
}

RUN(CASE(the_fast_chain_is_the_plain_one), CASE(a_planted_phase_is_found_at_any_rate),
    CASE(only_the_past_matters), CASE(resampling_ends_on_the_last_sample),
    CASE(a_growing_model_is_damped_at_its_own_frequency), CASE(an_unstable_average_is_damped_and_counted),
    CASE(unfit_data_are_refused))
