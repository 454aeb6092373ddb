#include "support.h"
#include <gammaweb/stats/agreement.h>
#include <gammaweb/stats/circular.h>

TEST(angles_average_round_the_circle)
{
  const double near_pi[] = {3, -3}, spread[] = {0, 2 * M_PI / 3, 4 * M_PI / 3};
  NEAR(fabs(gw_mean_angle(near_pi, 2).angle), M_PI, 1e-12);
  NEAR(gw_mean_angle(near_pi, 2).length, -cos(3), 1e-12);
  NEAR(gw_mean_angle(spread, 3).length, 0, 1e-12);
  NEAR(gw_mean_difference(near_pi, spread, 1).angle, 3, 1e-12);
}

TEST(every_angle_lands_in_the_bin_with_the_nearest_centre)
{
  gw_stream s = gw_stream_root(1);
  for (int i = 0; i < 10000; i++) {
    const double theta = i ? 200 * gw_uniform(&s) - 100 : nextafter(-M_PI, -4);
    const size_t bin = gw_bin_of(theta, 63);
    EXPECT(bin < 63 && fabs(gw_wrap(theta - gw_bin_centre(bin, 63))) <= M_PI / 63 + 1e-12);
  }
}

TEST(r_squared_punishes_a_wrong_scale_but_not_a_whole_turn)
{
  const double y[] = {-1, 0, 1}, twice[] = {-2, 0, 2}, close[] = {-1, 0.5, 1}, turned[] = {-1, 2 * M_PI, 1};
  NEAR(gw_r_squared(y, twice, 3), 0, 1e-12);
  NEAR(gw_r_squared(y, close, 3), 0.875, 1e-12);
  NEAR(gw_r_squared_angles(y, turned, 3), 1, 1e-12);
  EXPECT(gw_r_squared(y, turned, 3) < 0 && isnan(gw_r_squared(y, y, 1)));
}

RUN(CASE(angles_average_round_the_circle), CASE(every_angle_lands_in_the_bin_with_the_nearest_centre),
    CASE(r_squared_punishes_a_wrong_scale_but_not_a_whole_turn))
