#include "support.h"
#include <gammaweb/base/spikes.h>

static gw_spikes three_trains(void)
{
  gw_spikes s;
  OK(gw_spikes_new(cx, 3, (gw_range){-0.1, 0.4}, &s));
  const double times[] = {-0.1, 0.2, 0.2, 0.2999, 0.3, 0.3995};
  for (size_t j = 0; j < COUNT(times); j++) OK(gw_spikes_add(cx, &s, 0, times[j]));
  OK(gw_spikes_add(cx, &s, 2, 0.2005));
  return s;
}

TEST(rates_count_silent_trains_too)
{
  const gw_spikes s = three_trains(), last = gw_spikes_part(&s, 1, 2);
  EXPECT(gw_spikes_count(&s) == 7);
  NEAR(gw_train_rate(&s, 0), 12, 1e-12);
  NEAR(gw_train_rate(&s, 1), 0, 0);
  NEAR(gw_spikes_rate(&s), 14.0 / 3, 1e-12);
  NEAR(gw_spikes_rate(&last), 1, 1e-12);
}

TEST(bins_are_half_open)
{
  const gw_spikes s = three_trains();
  gw_trials x, sum;
  OK(gw_spikes_bin(cx, &s, &(gw_trials){.trials = 1, .samples = 500, .rate = 1000, .start = -0.1}, &x));
  EXPECT(x.trials == 3 && x.data[0] == 1 && x.data[300] == 2 && x.data[399] == 1 && x.data[400] == 1);
  EXPECT(x.data[499] == 1 && gw_trial(&x, 2)[300] == 1);
  OK(gw_spikes_histogram(cx, &s, &(gw_trials){.trials = 1, .samples = 1, .rate = 10, .start = 0.2}, &sum));
  EXPECT(sum.trials == 1 && sum.data[0] == 4);
}

TEST(a_spike_on_every_edge_is_counted_once)
{
  gw_spikes s;
  gw_trials x;
  OK(gw_spikes_new(cx, 1, (gw_range){0.3, 5.3}, &s));
  for (int i = 300; i < 5300; i++) OK(gw_spikes_add(cx, &s, 0, i / 1000.0));
  OK(gw_spikes_bin(cx, &s, &(gw_trials){.trials = 1, .samples = 5000, .rate = 1000, .start = 0.3}, &x));
  for (size_t i = 0; i < x.samples; i++) EXPECT(x.data[i] == 1);
}

TEST(cropping_and_pooling_keep_the_order)
{
  const gw_spikes s = three_trains();
  gw_spikes part, pooled;
  OK(gw_spikes_crop(cx, &s, (gw_range){0.2, 0.3}, &part));
  NEAR(gw_train_rate(&part, 0), 30, 1e-9);
  OK(gw_spikes_crop(cx, &s, (gw_range){0.3, INFINITY}, &part));
  EXPECT(gw_spikes_count(&part) == 2);
  OK(gw_spikes_pool(cx, &s, 3, &pooled));
  EXPECT(pooled.trains == 1 && pooled.train[0].n == 7 && pooled.train[0].time[3] == 0.2005);
}

TEST(mistakes_are_named)
{
  gw_spikes s = three_trains(), other;
  gw_trials x;
  REFUSED(gw_spikes_add(cx, &s, 1, 0.4), "outside its span");
  REFUSED(gw_spikes_add(cx, &s, 1, NAN), "outside its span");
  REFUSED(gw_spikes_add(cx, &s, 0, 0.1), "out of order");
  REFUSED(gw_spikes_add(cx, &s, 3, 0.1), "no train 4");
  REFUSED(gw_spikes_new(cx, 1, (gw_range){0, INFINITY}, &other), "cannot span");
  REFUSED(gw_spikes_crop(cx, &s, (gw_range){0, 1}, &other), "reaches outside");
  REFUSED(gw_spikes_pool(cx, &s, 2, &other), "groups of 2");
  REFUSED(gw_spikes_bin(cx, &s, &(gw_trials){.trials = 1, .samples = 501, .rate = 1000, .start = -0.1}, &x),
          "reach outside");
}

RUN(CASE(rates_count_silent_trains_too), CASE(bins_are_half_open), CASE(a_spike_on_every_edge_is_counted_once),
    CASE(cropping_and_pooling_keep_the_order), CASE(mistakes_are_named))
