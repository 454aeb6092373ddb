#include "support.h"

static gw_trials ramp(void)
{
  gw_trials x = make_trials(3, 1000, 1000);
  x.start = -0.3;
  for (size_t i = 0; i < 3000; i++) x.data[i] = (double)i;
  return x;
}

TEST(a_window_includes_its_start_and_not_its_end)
{
  const gw_trials x = ramp();
  gw_trials y;
  OK(gw_trials_crop(cx, &x, (gw_range){0.1, 0.4}, &y));
  EXPECT(y.samples == 300 && y.data[0] == 400 && gw_trial(&y, 2)[299] == 2699);
  NEAR(y.start, 0.1, 1e-12);
  OK(gw_trials_crop(cx, &x, (gw_range){0.1005, INFINITY}, &y));
  EXPECT(y.data[0] == 401 && y.samples == 599);
}

TEST(a_window_outside_the_data_or_between_samples_is_refused)
{
  const gw_trials x = ramp();
  gw_trials y;
  OK(gw_trials_crop(cx, &x, (gw_range){-0.3, 0.7}, &y));
  REFUSED(gw_trials_crop(cx, &x, (gw_range){0, 0.702}, &y), "span -0.3:0.7 s");
  REFUSED(gw_trials_crop(cx, &x, (gw_range){-0.31, 0}, &y), "outside");
  REFUSED(gw_trials_crop(cx, &x, (gw_range){0.1001, 0.1002}, &y), "no sample");
}

TEST(rotation_moves_whole_trials)
{
  const gw_trials x = ramp();
  gw_trials y;
  OK(gw_trials_rotate(cx, &x, 1, &y));
  EXPECT(y.data[5] == 1005 && gw_trial(&y, 2)[5] == 5);
  OK(gw_trials_match(cx, &x, &y));
  y.start += 0.001;
  REFUSED(gw_trials_match(cx, &x, &y), "timing");
}

RUN(CASE(a_window_includes_its_start_and_not_its_end),
    CASE(a_window_outside_the_data_or_between_samples_is_refused), CASE(rotation_moves_whole_trials))
