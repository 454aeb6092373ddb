#include "support.h"
#include <gammaweb/signal/filters/rate.h>

static const gw_range all = {-INFINITY, INFINITY};

TEST(a_tone_keeps_its_size_and_time_at_any_ratio)
{
  const double rates[][2] = {{24414.0625, 1000}, {2000, 250}, {1017.25, 1000}, {250, 600}};
  for (size_t r = 0; r < COUNT(rates); r++) {
    gw_trials x = make_tone((size_t)(2 * rates[r][0]), rates[r][0], 70, 1, 0.4), y;
    x.start = -1;
    OK(gw_change_rate(cx, &x, (gw_range){-0.25, 0.25}, rates[r][1], 0.5, &y));
    NEAR((double)y.samples, rates[r][1] / 2, 0);
    NEAR(y.start, -0.25, 1 / x.rate);
    for (size_t i = 0; i < y.samples; i++) NEAR(y.data[i], cos(2 * M_PI * 70 * (gw_time(&y, i) + 1) + 0.4), 3e-4);
  }
}

TEST(nothing_above_the_new_nyquist_frequency_comes_back)
{
  const double tones[] = {126, 200, 290, 950};
  for (size_t f = 0; f < COUNT(tones); f++) {
    const gw_trials x = make_tone(4000, 2000, tones[f], 1, 0);
    gw_trials y;
    OK(gw_change_rate(cx, &x, (gw_range){0.5, 1.5}, 250, 0.5, &y));
    for (size_t i = 0; i < y.samples; i++) NEAR(y.data[i], 0, 2e-4);
  }
}

TEST(the_ends_follow_a_ramp_and_are_filtered_too)
{
  gw_trials x = make_trials(1, 1000, 2000), y;
  for (size_t i = 0; i < x.samples; i++) x.data[i] = 100 + 7 * gw_time(&x, i);
  OK(gw_change_rate(cx, &x, all, 300, 0.5, &y));
  for (size_t i = 0; i < y.samples; i++) NEAR(y.data[i], 100 + 7 * gw_time(&y, i), 1e-5);
  x = make_noise(200, 2000, 20000, 1);
  OK(gw_change_rate(cx, &x, all, 500, 0.5, &y));
  double first = 0;
  for (size_t k = 0; k < y.trials; k++) first += pow(gw_trial(&y, k)[0], 2) / 200;
  EXPECT(first < 0.15); /* unfiltered, it would be 1 */
  REFUSED(gw_change_rate(cx, &x, all, -5, 0.5, &y), "cannot be brought");
  REFUSED(gw_change_rate(cx, &x, all, 5, 0.5, &y), "cannot be brought");
}

RUN(CASE(a_tone_keeps_its_size_and_time_at_any_ratio), CASE(nothing_above_the_new_nyquist_frequency_comes_back),
    CASE(the_ends_follow_a_ramp_and_are_filtered_too))
