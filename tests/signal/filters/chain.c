#include "support.h"
#include <gammaweb/base/lanes.h>
#include <gammaweb/signal/filters/analytic.h>
#include <gammaweb/signal/filters/filter.h>
#include <gammaweb/signal/filters/savgol.h>
#include <gammaweb/signal/spectra/spectrum.h>

TEST(a_spectrum_holds_the_variance_at_the_right_frequency)
{
  const gw_trials tone = make_tone(4000, 1000, 40.3, 3, 1), noise = make_noise(100, 1000, 500, 1);
  gw_spectrum s;
  double power, centre;
  OK(gw_welch(cx, &tone, 1000, &s));
  OK(gw_band_power(cx, &s, (gw_range){30, 50}, &power));
  NEAR(power, 4.5, 1e-3);
  OK(gw_band_power(cx, &s, (gw_range){60, 500}, &power));
  NEAR(power, 0, 1e-6);
  OK(gw_peak_centre(cx, &s, (gw_range){25, 60}, &centre));
  NEAR(centre, 40.3, 0.3);
  OK(gw_welch(cx, &noise, 251, &s));
  NEAR(gw_mean(s.power + 3, s.n - 4), 2.0 / 500, 0.02 * 2 / 500);
  REFUSED(gw_band_power(cx, &s, (gw_range){40.1, 40.2}, &power), "holds no frequency");
}

static double butterworth_gain_squared(double f, gw_range band, double rate, size_t order)
{
  const double w = tan(M_PI * f / rate), lo = tan(M_PI * band.lo / rate), hi = tan(M_PI * band.hi / rate);
  return 1 / (1 + pow((w * w - lo * hi) / (w * (hi - lo)), 2 * (double)order));
}

TEST(the_zero_phase_filter_has_butterworths_gain_and_no_lag)
{
  const gw_range bands[] = {{30, 50}, {5, 200}}; /* the wide one has real poles at odd orders */
  for (size_t b = 0; b < 2; b++)
    for (size_t order = 1; order <= 5; order++)
      for (int f = 10; f < 300; f += 20) {
        const gw_trials x = make_tone(6000, 1000, f, 1, 0.3);
        gw_filter filter;
        gw_trials y;
        OK(gw_butterworth(cx, order, bands[b], 1000, &filter));
        OK(gw_filter_zero_phase(cx, &filter, &x, &y));
        for (size_t i = 2990; i < 3010; i++)
          NEAR(y.data[i], butterworth_gain_squared(f, bands[b], 1000, order) * x.data[i], 1e-8);
      }
}

TEST(the_forward_filter_is_causal_and_ignores_an_offset)
{
  double x[200];
  gw_filter filter;
  OK(gw_butterworth(cx, 3, (gw_range){30, 50}, 1000, &filter));
  for (size_t i = 0; i < 200; i++) x[i] = i == 100 ? 1001 : 1000;
  gw_filter_forward(&filter, x, 200);
  for (size_t i = 0; i < 100; i++) EXPECT(x[i] == 0);
  EXPECT(x[100] > 0);
  REFUSED(gw_butterworth(cx, 3, (gw_range){30, 500}, 1000, &filter), "Nyquist");
}

TEST(hilbert_separates_amplitude_from_phase)
{
  for (size_t n = 1000; n <= 1001; n++) {
    const gw_trials x = make_trials(1, n, (double)n);
    gw_analytic z;
    for (size_t i = 0; i < n; i++) {
      const double t = 2 * M_PI * gw_time(&x, i);
      x.data[i] = (2 + sin(3 * t)) * cos(40 * t + 0.5 + sin(2 * t));
    }
    OK(gw_hilbert(cx, &x, &z));
    for (size_t i = 0; i < n; i++) {
      const double t = 2 * M_PI * gw_time(&x, i);
      NEAR(z.amplitude.data[i], 2 + sin(3 * t), 1e-9);
      NEAR(z.phase.data[i], 40 * t + 0.5 + sin(2 * t), 1e-9);
    }
  }
}

TEST(a_wavelet_has_a_gaussian_response_and_shifts_no_phase)
{
  const gw_wavelet w = {.frequency = 40, .sigma = 0.025, .reach = 6};
  for (int f = 30; f <= 55; f += 5) {
    const gw_trials x = make_tone(1000, 1000, f, 2, 0.7);
    gw_analytic z;
    OK(gw_morlet(cx, &x, w, &z));
    NEAR(z.amplitude.data[500], 2 * exp(-2 * pow(M_PI * w.sigma * (f - 40), 2)), 1e-6);
    NEAR(remainder(z.phase.data[500] - (M_PI * f + 0.7), 2 * M_PI), 0, 1e-6);
  }
}

TEST(the_smoothed_slope_is_exact_up_to_its_degree_and_no_further)
{
  const gw_trials x = make_trials(2, 100, 250);
  for (size_t degree = 1; degree <= 5; degree++)
    for (size_t power = degree; power <= degree + 1; power++) {
      gw_trials slope;
      double worst = 0;
      for (size_t i = 0; i < 200; i++) x.data[i] = pow(1 + 5 * gw_time(&x, i % 100), (double)power);
      OK(gw_savgol_slope(cx, &x, 0.06, degree, &slope));
      for (size_t i = 0; i < 200; i++)
        worst = fmax(worst, fabs(slope.data[i] - 5 * (double)power * pow(1 + 5 * gw_time(&x, i % 100), (double)power - 1)));
      EXPECT(power == degree ? worst < 1e-8 : worst > 1e-5);
    }
}

TEST(the_smoothing_window_has_the_width_asked_for)
{
  const gw_trials x = make_trials(1, 200, 1000);
  gw_trials slope;
  x.data[100] = 1;
  OK(gw_savgol_slope(cx, &x, 0.031, 2, &slope));
  NEAR(slope.data[85], 1000 * 15.0 / 2480, 1e-9); /* j over the sum of j squared */
  EXPECT(slope.data[84] == 0);
}

TEST(the_zero_phase_filter_is_two_forward_passes_over_a_reflected_trial)
{
  enum { N = 60, PAD = 15, ALL = N + 2 * PAD };
  const gw_trials x = make_noise(1, N, 1000, 1);
  double there[ALL], back[ALL];
  gw_filter f;
  gw_trials y;
  OK(gw_butterworth(cx, 2, (gw_range){25, 60}, 1000, &f));
  OK(gw_filter_zero_phase(cx, &f, &x, &y));
  for (int j = -PAD; j < N + PAD; j++)
    there[j + PAD] = j < 0 ? 2 * x.data[0] - x.data[-j] : j < N ? x.data[j] : 2 * x.data[N - 1] - x.data[2 * N - 2 - j];
  gw_filter_forward(&f, there, ALL);
  for (size_t j = 0; j < ALL; j++) back[j] = there[ALL - 1 - j];
  gw_filter_forward(&f, back, ALL);
  for (size_t j = 0; j < N; j++) NEAR(y.data[j], back[ALL - 1 - PAD - j], 0);
}

TEST(trials_filtered_side_by_side_have_the_bytes_of_each_alone)
{
  const gw_trials x = make_noise(2 * GW_LANES + 3, 101, 1000, 1);
  gw_filter f;
  gw_trials all, alone;
  OK(gw_butterworth(cx, 3, (gw_range){25, 60}, 1000, &f));
  OK(gw_filter_zero_phase(cx, &f, &x, &all));
  for (size_t k = 0; k < x.trials; k++) {
    const gw_trials one = {1, x.samples, x.rate, x.start, gw_trial(&x, k)};
    OK(gw_filter_zero_phase(cx, &f, &one, &alone));
    assert_memory_equal(gw_trial(&all, k), alone.data, x.samples * sizeof(double));
  }
}

RUN(CASE(the_zero_phase_filter_is_two_forward_passes_over_a_reflected_trial),
    CASE(trials_filtered_side_by_side_have_the_bytes_of_each_alone),
    CASE(a_spectrum_holds_the_variance_at_the_right_frequency), CASE(the_zero_phase_filter_has_butterworths_gain_and_no_lag),
    CASE(the_forward_filter_is_causal_and_ignores_an_offset), CASE(hilbert_separates_amplitude_from_phase),
    CASE(a_wavelet_has_a_gaussian_response_and_shifts_no_phase),
    CASE(the_smoothed_slope_is_exact_up_to_its_degree_and_no_further), CASE(the_smoothing_window_has_the_width_asked_for))
