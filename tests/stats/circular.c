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

TEST(the_fast_sum_agrees_with_the_mathematics_library)
{
  gw_stream s = gw_stream_root(2);
  double a[70], b[70];
  for (int power = 0; power <= 8; power++)
    for (size_t n = 1; n <= 70; n++) { /* every length of tail */
      const double size = pow(10, power);
      double x = 0, y = 0;
      for (size_t i = 0; i < n; i++) {
        a[i] = n % 5 ? size * (2 * gw_uniform(&s) - 1) : M_PI_2 * ((double)i - 30);
        b[i] = n % 5 ? gw_uniform(&s) : 0;
        x += cos(a[i] - b[i]) / (double)n;
        y += sin(a[i] - b[i]) / (double)n;
      }
      const gw_resultant r = n % 5 ? gw_mean_difference(a, b, n) : gw_mean_angle(a, n);
      NEAR(hypot(r.length * cos(r.angle) - x, r.length * sin(r.angle) - y), 0, 1e-14 + 3e-16 * size);
    }
  a[3] = NAN;
  EXPECT(isnan(gw_mean_angle(a, 70).length));
}

TEST(unit_vectors_agree_with_the_mathematics_library_at_any_angle)
{
  enum { MOST = 100 };
  const double special[] = {0, M_PI_2, -M_PI_2, M_PI, -M_PI, 4, -1e6, 1e300};
  gw_stream s = gw_stream_root(1);
  for (size_t n = 0; n < MOST; n++) {
    double theta[MOST] = {0}, cosine[MOST] = {0}, sine[MOST] = {0};
    for (size_t i = 0; i < n; i++) theta[i] = i < COUNT(special) ? special[i] : M_PI * (2 * gw_uniform(&s) - 1);
    gw_unit_vectors(theta, n, cosine, sine);
    for (size_t i = 0; i < n; i++) {
      NEAR(cosine[i], cos(theta[i]), 5e-16);
      NEAR(sine[i], sin(theta[i]), 5e-16);
    }
    EXPECT(cosine[n] == 0 && sine[n] == 0);
  }
}

RUN(CASE(the_fast_sum_agrees_with_the_mathematics_library),
    CASE(unit_vectors_agree_with_the_mathematics_library_at_any_angle),
    CASE(angles_average_round_the_circle), CASE(every_angle_lands_in_the_bin_with_the_nearest_centre),
    CASE(r_squared_punishes_a_wrong_scale_but_not_a_whole_turn))
