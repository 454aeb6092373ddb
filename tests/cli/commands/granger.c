#include "support.h"
#include <gammaweb/signal/filters/filter.h>

static gw_trials x, y;
static const char *a, *b;

static void save(void)
{
  a = write_npy("it's a.npy", &x);
  b = write_npy("b.npy", &y);
}

/* a resonates at 40 Hz, and reaches b three samples later. */
static void plant(size_t trials, size_t samples, double gain)
{
  x = make_noise(trials, samples, 250, 1);
  y = make_noise(trials, samples, 250, 2);
  for (size_t i = 3; i < trials * samples; i++) {
    x.data[i] += 1.8 * cos(2 * acos(-1) * 40 / 250) * x.data[i - 1] - 0.81 * x.data[i - 2];
    y.data[i] += gain * x.data[i - 3];
  }
  save();
}

#define GRANGER(...) GAMMAWEB("granger", "--a", a, "--b", b, "--rate", "250", __VA_ARGS__)

TEST(it_finds_a_planted_direction_order_and_frequency)
{
  for (size_t trials = 1; trials < 100; trials *= 6) {
    plant(trials, 18000 / trials, 0.2);
    const outcome o = GRANGER("--json", "--band", "25:60");
    EXPECT(key(o, "direction") == 1 && key(o, "lags") == 3);
    NEAR(key(o, "freedom"), 18000 - 3 * (double)trials - 7, 0);
    NEAR(key(o, "peak_frequency_a_to_b"), 40, 1);
    EXPECT(key(o, "band_a_to_b") > 2 * key(o, "a_to_b") && key(o, "band_b_to_a") < 0.002);
    EXPECT(key(o, "reversed_b_to_a") > key(o, "reversed_a_to_b") && key(o, "shuffled_a_to_b") < 0.001);
    assert_string_equal(o.err, "");
  }
  HAS(GAMMAWEB("granger", "--a", b, "--b", a, "--rate", "250").out, "stronger from b to a");
  EXPECT(GRANGER("--plot", scratch("p.png"), "--out", scratch("t.csv")).status == 0);
  size_t size;
  HAS(read_bytes(scratch("t.csv"), &size), "reversed_spectrum_a_to_b");
  EXPECT(read_bytes(scratch("p.png"), &size) && size > 10000);
  HAS(GAMMAWEB("granger", "--help").out, "Example: gammaweb granger");
}

TEST(it_warns_of_what_it_cannot_establish)
{
  plant(20, 500, 0.2);
  HAS(GRANGER("--lags", "1").err, "BIC prefers 3 lags");
  HAS(GRANGER("--max-lags", "2").err, "raise --max-lags");
  plant(20, 500, 0);
  const outcome o = GRANGER("--json", "--plot", scratch("p.svg"));
  EXPECT(key(o, "direction") == 0);
  HAS(o.err, "no direction is established");
  for (size_t i = 0; i < gw_trials_size(&x); i++) y.data[i] += x.data[i];
  save();
  HAS(GRANGER("--json").err, "when time is reversed");
  for (size_t i = 0; i < gw_trials_size(&x); i++) y.data[i] = (float)(0.3 * x.data[i]);
  save();
  HAS(GRANGER("--json").err, "nearly copies");
  plant(20, 500, 0);
  memset(y.data, 0, 500 * sizeof *y.data);
  save();
  HAS(GRANGER("--json").err, "signal b is flat in 1 of 20");
}

TEST(it_says_when_the_band_opposes_the_direction)
{
  plant(20, 1000, 0);
  for (size_t i = 2; i < gw_trials_size(&x); i++) y.data[i] += 0.1 * x.data[i - 1];
  const gw_trials slow = make_noise(20, 1000, 250, 8);
  for (size_t i = 1; i < gw_trials_size(&x); i++) {
    slow.data[i] += 0.9 * slow.data[i - 1];
    y.data[i] += 0.2 * slow.data[i];
    x.data[i] += 0.2 * slow.data[i - 1];
  }
  save();
  HAS(GRANGER("--band", "1:4").err, "the other influence is the stronger");
  EXPECT(!strstr(GRANGER("--band", "30:50").err, "the other influence"));
}

TEST(it_warns_of_filtered_signals)
{
  gw_filter filter;
  const gw_trials raw[2] = {make_noise(20, 1000, 250, 3), make_noise(20, 1000, 250, 4)};
  OK(gw_butterworth(cx, 4, (gw_range){8, 12}, 250, &filter));
  OK(gw_filter_zero_phase(cx, &filter, &raw[0], &x));
  OK(gw_filter_zero_phase(cx, &filter, &raw[1], &y));
  save();
  const outcome o = GRANGER("--lags", "8", "--window", "1:3");
  HAS(o.err, "almost perfectly predictable");
  HAS(o.err, "shuffled data give F");
}

TEST(singular_short_and_bad_input_is_rejected)
{
  plant(1, 2000, 0.2);
  REJECTED(GAMMAWEB("granger", "--a", a, "--b", a, "--rate", "250"), "copy of the other");
  REJECTED(GRANGER("--window", "0:0.02"), "too short");
  REJECTED(GRANGER("--window", "0:0.4", "--lags", "10"), "too short for the controls");
  REJECTED(GRANGER("--window", "0:9"), "outside the data");
  REJECTED(GRANGER("--lags", "0"), "whole number");
  REJECTED(GRANGER("--lags", "201"), "at most 200");
  REJECTED(GRANGER("--lags", "2", "--max-lags", "5"), "not both");
  REJECTED(GRANGER("--band", "30:200"), "200");
  y = make_tone(2000, 250, 40, 1, 0);
  save();
  REJECTED(GRANGER("--json"), "signal b follows exactly");
  y = make_trials(1, 2000, 250);
  save();
  REJECTED(GRANGER("--json"), "flat");
  y = make_noise(2, 1000, 250, 1);
  save();
  REJECTED(GRANGER("--json"), "differ in size");
}

RUN(CASE(it_finds_a_planted_direction_order_and_frequency), CASE(it_warns_of_what_it_cannot_establish),
    CASE(it_says_when_the_band_opposes_the_direction),
    CASE(it_warns_of_filtered_signals), CASE(singular_short_and_bad_input_is_rejected))
