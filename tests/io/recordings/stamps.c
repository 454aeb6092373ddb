/* Each sample holds its own number and each spike comes half a step after a known sample, so misplacing either shows. */
#include "io/recordings/matrices.h"
#include <gammaweb/io/recordings/recording.h>

enum { N = 40000, EVERY = 97 };
static double truth[N], stamps[N];
static gw_request s;
static gw_recording r;

/* 1000 Hz by a crystal that is 50 ppm slow and wanders by 3 ms, with a pause after the first half. */
static void wander(double start, double pause)
{
  for (size_t i = 0; i < N; i++)
    stamps[i] = truth[i] = start + (double)i * 1.00005e-3 + 3e-3 * sin((double)i / 5000) + (i >= N / 2 ? pause : 0);
  s = gw_select_all();
}

static const char *saved(const char *name, const char *scalar, double value)
{
  static double x[N];
  for (size_t i = 0; i < N; i++) x[i] = (double)i + (i % 2 ? 0.6 : 0);
  mat_t *mat = Mat_CreateVer(scratch(name), NULL, MAT_FT_MAT5);
  put(mat, matrix("lfp", 1, N, x));
  put(mat, matrix(scalar, 1, 1, &value));
  if (!isnan(stamps[0])) put(mat, matrix("t", 1, N, stamps));
  else put(mat, matrix("fs", 1, 1, (double[]){1000}));
  Mat_Close(mat);
  return scratch(name);
}

static gw_status load(void)
{
  return gw_read_recording(cx, saved("x.mat", "unused", 0), &s, NULL, &r);
}

static void spikes_meet_their_samples(void)
{
  gw_trials times = make_trials(1, N / EVERY, 1);
  gw_spikes spikes;
  size_t dropped;
  for (size_t j = 0; j < times.samples; j++) times.data[j] = truth[j * EVERY] + 5e-4;
  OK(gw_recording_spikes(cx, write_npy("s.npy", &times), &s, &r, &spikes, &dropped));
  EXPECT(dropped == 0 && !*r.spike_warnings);
  for (size_t k = 0; k < spikes.trains; k++)
    for (size_t j = 0; j < spikes.train[k].n; j++) {
      const double place = (spikes.train[k].time[j] - r.signal.start) * r.signal.rate + floor(*gw_trial(&r.signal, k));
      NEAR(fmod(place, EVERY), 0.5, 0.25);
    }
}

TEST(epochs_segments_and_windows_follow_a_wandering_clock)
{
  for (int given = 0; given < 2; given++) {
    wander(100, 5);
    s.rate = given ? 1000 : NAN;
    s.events = gw_format(cx, "%.9f,%.9f", truth[7000], truth[25000]), s.epoch = (gw_range){0, 12};
    OK(load());
    EXPECT(*gw_trial(&r.signal, 0) == 7000 && *gw_trial(&r.signal, 1) == 25000 && !*r.warnings);
    spikes_meet_their_samples();
    s.events = NULL, s.epoch = s.window, s.segments = 9;
    OK(load());
    EXPECT(r.signal.trials == 4 && *gw_trial(&r.signal, 2) == 0.5 * N);
    spikes_meet_their_samples();
    s.segments = NAN, s.window = (gw_range){truth[26000], truth[39000]};
    OK(load());
    NEAR(floor(*r.signal.data), 26000, 1);
    spikes_meet_their_samples();
  }
}

TEST(jitter_and_rounding_are_averaged_away)
{
  const gw_trials noise = make_noise(1, N, 1, 1);
  for (int kind = 0; kind < 4; kind++) {
    wander(kind == 2 ? 20000 : 0, 0);
    for (size_t i = 0; i < N; i++)
      stamps[i] = kind < 2    ? truth[i] + (kind ? 4e-4 : 1e-4) * noise.data[i]
                  : kind == 2 ? (double)(float)truth[i]
                              : 2.5e-3 * round(truth[i] / 2.5e-3);
    OK(load());
    NEAR(r.signal.rate, 1000, 0.3);
    if (kind) HAS(r.warnings, "rounding or jitter");
    else EXPECT(!*r.warnings);
    spikes_meet_their_samples();
  }
}

TEST(a_lost_sample_or_a_change_of_rate_costs_only_its_epochs)
{
  wander(0, 1e-3);
  s.events = "5,19.5,30", s.epoch = (gw_range){0, 1};
  OK(load());
  HAS(r.warnings, "1 of 3 epochs (first: trial 2)");
  spikes_meet_their_samples();
  for (size_t i = 0; i < N; i++) stamps[i] = 1e-3 * (i < 28000 ? (double)i : 28000 + 1.2 * (double)(i - 28000));
  OK(load());
  HAS(r.warnings, "1 of 3 epochs (first: trial 3)");
  s = gw_select_all();
  REFUSED(load(), "do not keep to their usual 1000 Hz");
}

TEST(repeated_and_backward_stamps_are_named_and_no_rate_hides_them)
{
  wander(0, 0);
  for (size_t i = 0; i < N; i++) stamps[i] = floor((double)i / 2) / 1000;
  REFUSED(load(), "0 is repeated");
  s.rate = 1000;
  REFUSED(load(), "2 values for each sample");
  wander(0, -2e-3);
  REFUSED(load(), "where they repeat or go backward");
  s.segments = 9;
  OK(load());
  HAS(r.warnings, "go backward at entry 20001");
  spikes_meet_their_samples();
  wander(0, -7);
  REFUSED(load(), "at entry 20001: they go backward");
  EXPECT(!strstr(cx->message, "`rate`"));
  s.rate = 1000;
  OK(load());
  HAS(r.warnings, "misplaced");
  wander(0, 0);
  s.rate = 1250, s.start = 0;
  OK(load());
  HAS(r.warnings, "`rate` overrules that");
}

TEST(a_second_signal_is_cut_by_its_own_stamps)
{
  gw_recording b;
  wander(0, 0);
  s.events = "8,24", s.epoch = (gw_range){0, 1};
  OK(load());
  OK(gw_read_recording(cx, scratch("x.mat"), &s, &r, &b));
  EXPECT(!*b.warnings);
  for (size_t i = 0; i < N; i++) stamps[i] = (double)i / 1000 - 2;
  OK(gw_read_recording(cx, saved("b.mat", "unused", 0), &s, &r, &b));
  EXPECT(b.signal.rate == r.signal.rate && *gw_trial(&b.signal, 1) == 26000);
  HAS(b.warnings, "from those of the first signal");
}

TEST(a_start_beside_the_signal_is_used_and_held_against_a_time_axis)
{
  wander(-0.5, 0);
  OK(gw_read_recording(cx, saved("x.mat", "t0", -0.5), &s, NULL, &r));
  EXPECT(!*r.warnings);
  OK(gw_read_recording(cx, saved("x.mat", "t0", -2), &s, NULL, &r));
  HAS(r.warnings, "also states a start of -2 s");
  EXPECT(r.signal.start == -0.5);
  stamps[0] = NAN;
  const char *names[] = {"t0", "tmin", "start_time", "T0", "unused"};
  for (size_t i = 0; i < COUNT(names); i++) {
    OK(gw_read_recording(cx, saved("x.mat", names[i], -2), &s, NULL, &r));
    EXPECT(r.signal.start == (i < 4 ? -2 : 0));
  }
}

RUN(CASE(epochs_segments_and_windows_follow_a_wandering_clock), CASE(jitter_and_rounding_are_averaged_away),
    CASE(a_lost_sample_or_a_change_of_rate_costs_only_its_epochs),
    CASE(repeated_and_backward_stamps_are_named_and_no_rate_hides_them), CASE(a_second_signal_is_cut_by_its_own_stamps),
    CASE(a_start_beside_the_signal_is_used_and_held_against_a_time_axis))
