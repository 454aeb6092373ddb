#include "support.h"
#include <gammaweb/stats/prominence.h>

TEST(a_bump_lower_than_the_edge_of_the_band_is_found)
{
  double power[101] = {0};
  const gw_spectrum s = {.n = 101, .step = 1, .power = power};
  const gw_range band = {30, 80}, narrow = {49, 51};
  gw_prominence p;
  size_t highest;
  REFUSED(gw_prominent_peak(cx, &s, band, 100, &p), "is zero");
  for (size_t k = 1; k <= 100; k++) power[k] = pow((double)k, -3);
  OK(gw_prominent_peak(cx, &s, band, 100, &p));
  EXPECT(!p.clear && p.excess < 1e-9);
  for (size_t k = 1; k <= 100; k++) power[k] *= exp(exp(-pow(((double)k - 50) / 3, 2)));
  OK(gw_peak(cx, &s, band, &highest));
  OK(gw_prominent_peak(cx, &s, band, 100, &p));
  EXPECT(highest == 30 && p.bin == 50 && p.clear);
  NEAR(p.excess, 1, 0.15);
  OK(gw_prominent_peak(cx, &s, band, 4, &p));
  EXPECT(!p.clear);
  OK(gw_prominent_peak(cx, &s, narrow, 100, &p));
  EXPECT(p.bin == 50 && !p.clear);
}

RUN(CASE(a_bump_lower_than_the_edge_of_the_band_is_found))
