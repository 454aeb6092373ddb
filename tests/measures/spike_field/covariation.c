/* Modulation indices and signal and noise correlations, on numbers that can be worked by hand. */
#include "support.h"
#include <gammaweb/measures/spike_field/covariation.h>

TEST(signal_correlation_compares_conditions_and_not_roles)
{
  const gw_site_pair a = {.best = 0, .rate = {4, 2, 3, 1}, .power = {1, 1, 1, 1}};
  gw_site_pair b = a;
  double r;
  OK(gw_signal_correlation(cx, &a, &b, GW_RATE, &r));
  NEAR(r, 1, 1e-12);
  b.best = 3;
  OK(gw_signal_correlation(cx, &a, &b, GW_RATE, &r));
  NEAR(r, -1, 1e-12);
  b.best = 1;
  OK(gw_signal_correlation(cx, &a, &b, GW_RATE, &r));
  NEAR(r, -0.6, 1e-12);
  OK(gw_signal_correlation(cx, &a, &b, GW_POWER, &r));
  EXPECT(isnan(r));
  NEAR(gw_pair_modulation(&a, GW_RATE, GW_PE_NPO), 1.0 / 3, 1e-12);
  NEAR(gw_pair_modulation(&a, GW_RATE, GW_NPE_PO), 1.0 / 7, 1e-12);
  NEAR(gw_pair_modulation(&a, GW_POWER, GW_NPE_PO), 0, 0);
}

TEST(noise_correlation_ignores_tuning_and_silent_conditions)
{
  const double x[] = {1, -1, 1, -1}, y[] = {1, 1, -1, -1};
  gw_series a[GW_CONDITIONS], b[GW_CONDITIONS];
  for (size_t c = 0; c < GW_CONDITIONS; c++) {
    OK(gw_series_new(cx, 4, &a[c]));
    OK(gw_series_new(cx, 4, &b[c]));
    for (size_t i = 0; i < 4 && c > 0; i++) {
      a[c].of[GW_RATE][i] = a[c].of[GW_POWER][i] = 10.0 * (double)c + x[i];
      b[c].of[GW_RATE][i] = 10.0 * (double)c + y[i];
      b[c].of[GW_POWER][i] = 3 * x[i] + 4 * y[i];
      a[c].of[GW_COHERENCE][i] = -x[i];
    }
  }
  double r;
  OK(gw_noise_correlation(cx, a, b, GW_RATE, &r));
  NEAR(r, 0, 1e-12);
  OK(gw_noise_correlation(cx, a, b, GW_POWER, &r));
  NEAR(r, 0.6, 1e-12);
  gw_test follows;
  OK(gw_follows(cx, &a[1], GW_RATE, &follows));
  NEAR(follows.statistic, -1, 1e-12);
  OK(gw_follows(cx, &a[0], GW_RATE, &follows));
  EXPECT(isnan(follows.statistic));
  b[2].trials = 3;
  REFUSED(gw_noise_correlation(cx, a, b, GW_RATE, &r), "same trials");
}

RUN(CASE(signal_correlation_compares_conditions_and_not_roles),
  CASE(noise_correlation_ignores_tuning_and_silent_conditions))
