/* The V-test: a case worked by hand, and its level on uniform angles. */
#include "support.h"
#include <gammaweb/stats/vtest.h>

TEST(only_the_named_direction_counts)
{
  double theta[8];
  gw_test t;
  for (size_t i = 0; i < 8; i++) theta[i] = 1 + (i % 2 ? M_PI : -M_PI) / 3;
  OK(gw_v_test(cx, theta, 8, 1, &t));
  NEAR(t.statistic, 4, 1e-12);
  NEAR(t.p, 0.0227501319, 1e-9); /* two standard deviations */
  OK(gw_v_test(cx, theta, 8, 1 + M_PI / 2, &t));
  NEAR(t.p, 0.5, 1e-12);
  REFUSED(gw_v_test(cx, theta, 1, 0, &t), "two angles");
}

TEST(uniform_angles_pass_one_time_in_twenty)
{
  gw_stream s = gw_stream_root(1);
  double theta[29], alarms = 0;
  for (int k = 0; k < 4000; k++) {
    gw_test t;
    for (size_t i = 0; i < COUNT(theta); i++) theta[i] = 2 * M_PI * gw_uniform(&s);
    OK(gw_v_test(cx, theta, COUNT(theta), 0, &t));
    alarms += t.p < 0.05;
  }
  NEAR(alarms / 4000, 0.05, 0.011);
}

RUN(CASE(only_the_named_direction_counts), CASE(uniform_angles_pass_one_time_in_twenty))
