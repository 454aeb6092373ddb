#include "support.h"
#include <gammaweb/base/lanes.h>

TEST(the_exponential_has_single_precision_over_its_whole_range)
{
  for (int i = -87000; i <= 87000; i++) {
    const float x = (float)i / 1000;
    NEAR(gw_expf(x) / exp((double)x), 1, 4e-7);
  }
  EXPECT(gw_expf(0) == 1);
}

TEST(the_exponential_saturates_instead_of_overflowing)
{
  EXPECT(gw_expf(1e30F) == gw_expf(87) && isfinite(gw_expf(87)));
  EXPECT(gw_expf(-1e30F) == gw_expf(-87) && isnormal(gw_expf(-87)));
}

TEST(the_logarithm_undoes_the_exponential)
{
  for (int i = -800; i <= 800; i++) NEAR(gw_logf(gw_expf((float)i / 10)), i / 10.0, 2e-5);
}

TEST(a_mean_takes_every_element_once_in_any_number_of_lanes)
{
  double x[50];
  for (size_t n = 1; n <= COUNT(x); n++) {
    x[n - 1] = (double)(2 * n - 1); /* the first n odd numbers have the mean n */
    EXPECT(gw_mean(x, n) == (double)n && gw_mean_in_lanes(x, n, GW_LANES) == (double)n);
  }
}

RUN(CASE(a_mean_takes_every_element_once_in_any_number_of_lanes),
    CASE(the_exponential_has_single_precision_over_its_whole_range),
    CASE(the_exponential_saturates_instead_of_overflowing), CASE(the_logarithm_undoes_the_exponential))
