/* The command that info suggests must find the planted 45 Hz, or there must be none. */
#include "cli/shell.h"

static gw_trials tones(size_t trials, size_t samples)
{
  gw_trials x = make_noise(trials, samples, 1000, 1);
  for (size_t k = 0; k < trials; k++)
    for (size_t i = 0; i < samples; i++)
      gw_trial(&x, k)[i] = 0.01 * gw_trial(&x, k)[i] + cos(2 * M_PI * 45 * (double)i / 1000 + (double)(k * k));
  return x;
}

/* Runs the suggestion, which must hold the words. */
static void follow(const char *arguments, const char *words)
{
  const outcome o = succeeds(gw_format(cx, "gammaweb info %s >said; cat said >&2\n"
                                           "sed -n 's/^ *\\(gammaweb spectrum.*\\) --plot.*/\\1 --json/p' said | sh -e", arguments));
  HAS(o.err, words);
  NEAR(key(o, "peak_frequency"), 45, 1);
  NEAR(key(o, "band_power"), 0.5, 0.02);
}

static void declines(const char *arguments, const char *words)
{
  const outcome o = succeeds(gw_format(cx, "gammaweb info %s", arguments));
  HAS(o.out, words);
  EXPECT(!strstr(o.out, "Try:"));
}

TEST(dead_channels_and_trials_are_passed_over)
{
  gw_trials x = tones(6, 1000);
  write_npy("x.npy", &x);
  follow("x.npy --rate 1000", "--rate 1000 --plot");
  for (size_t i = 0; i < 1000; i++) gw_trial(&x, 0)[i] = 0, gw_trial(&x, 1)[i] = NAN, gw_trial(&x, 3)[i] = 5;
  write_npy("x.npy", &x);
  follow("x.npy --rate 1000", "--exclude 1,2,4");
  follow("x.npy --rate 1000 --axes channel,sample", "--channel 3 --plot");
  for (size_t i = 0; i < 1000; i++) gw_trial(&x, 3)[i] = i % 100 < 50;
  write_npy("x.npy", &x);
  follow("x.npy --rate 1000 --axes channel,sample", "--channel-b '@5'");
}

TEST(the_window_avoids_nan_that_every_trial_has)
{
  gw_trials x = tones(3, 1000);
  for (size_t k = 0; k < 3; k++) gw_trial(&x, k)[99] = gw_trial(&x, k)[900 + k] = NAN;
  write_npy("x.npy", &x);
  follow("x.npy --rate 1000", "--window 0.1:0.9");
}

TEST(no_command_is_built_on_a_doubtful_guess)
{
  gw_trials x = tones(300, 200);
  write_npy("tall.npy", &x);
  declines("tall.npy --rate 1000", "which way time runs");
  x = tones(1, 1000);
  const char *table = "time,V1\n";
  for (size_t i = 0; i < 1000; i++) table = gw_format(cx, "%s%zu,%.4f\n", table, i, x.data[i]);
  write_text("ms.csv", table);
  declines("ms.csv", "1000, if they are in ms");
  follow("ms.csv --rate 1000", "taken as milliseconds");
  for (size_t i = 1; i < 1000; i++) x.data[i] = x.data[i - 1] + fabs(x.data[i]);
  write_npy("times.npy", &x);
  declines("times.npy --rate 1000", "never fall");
}

TEST(hum_is_removed_and_a_table_of_spikes_is_no_signal)
{
  gw_trials x = tones(20, 1000);
  const char *table = "spike_times,spike_clusters\n";
  for (size_t i = 0; i < gw_trials_size(&x); i++) x.data[i] += 3 * cos(2 * M_PI * 60 * (double)i / 1000);
  write_npy("x.npy", &x);
  follow("x.npy --rate 1000", "--mains 60 --plot");
  for (size_t i = 0; i < 500; i++) table = gw_format(cx, "%s%.3f,%zu\n", table, 0.013 * (double)i, i * i % 7);
  write_text("spikes.csv", table);
  declines("spikes.csv --rate 1000", "--spikes spikes.csv");
}

RUN(CASE(hum_is_removed_and_a_table_of_spikes_is_no_signal),
    CASE(dead_channels_and_trials_are_passed_over), CASE(the_window_avoids_nan_that_every_trial_has),
    CASE(no_command_is_built_on_a_doubtful_guess))
