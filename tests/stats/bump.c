/* The Gaussian fit, on planted bumps and on data that have none. */
#include "support.h"
#include <gammaweb/stats/bump.h>

TEST(a_planted_bump_is_recovered)
{
  for (int noisy = 0; noisy < 2; noisy++) {
    const gw_trials x = make_noise(1, 300, 1000, 1);
    gw_bump b;
    for (size_t i = 0; i < x.samples; i++)
      x.data[i] = 3 * noisy * x.data[i] + 40 + 60 * exp(-pow((gw_time(&x, i) - 0.1337) / 0.02, 2) / 2);
    OK(gw_fit_bump(cx, &x, &b));
    NEAR(b.centre, 0.1337, noisy ? 1e-3 : 1e-8);
    NEAR(b.width, 0.02, noisy ? 1e-3 : 1e-8);
    NEAR(b.height, 60, noisy ? 2 : 1e-5);
    NEAR(b.base, 40, noisy ? 1 : 1e-5);
  }
}

TEST(flat_or_ever_rising_data_have_no_peak)
{
  const gw_trials x = make_trials(1, 100, 1000);
  gw_bump b;
  REFUSED(gw_fit_bump(cx, &x, &b), "no peak");
  for (size_t i = 0; i < x.samples; i++) x.data[i] = exp(30 * gw_time(&x, i));
  REFUSED(gw_fit_bump(cx, &x, &b), "no peak");
}

RUN(CASE(a_planted_bump_is_recovered), CASE(flat_or_ever_rising_data_have_no_peak))
