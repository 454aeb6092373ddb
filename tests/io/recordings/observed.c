/* When a unit was listened to, which unit it was, and in what its times are counted. */
#include "io/recordings/matrices.h"
#include <gammaweb/io/recordings/recording.h>

enum { TRIALS = 20 };
static gw_request s;
static gw_recording r;
static gw_spikes spikes;
static size_t one[] = {1, 1};

static matvar_t *cells(size_t n, matvar_t **parts)
{
  size_t shape[] = {1, n};
  matvar_t *c = Mat_VarCreate(NULL, MAT_C_CELL, MAT_T_CELL, 2, shape, NULL, 0);
  for (size_t k = 0; k < n; k++) Mat_VarSetCell(c, (int)k, parts[k]);
  return c;
}

/* Trials from -0.5 to 1.5 s at 100 Hz, and the unit 7, which fires 40 times a second during `fires`. */
static const char *fieldtrip(double fsample, gw_range fires, gw_range observed)
{
  const char *raw[] = {"label", "trial", "time", "fsample"}, *unit[] = {"label", "trial", "time", "trialtime"};
  const gw_trials x = make_noise(TRIALS, 200, 100, 1);
  double t[200], time[TRIALS * 80], trial[TRIALS * 80], spans[2 * TRIALS];
  matvar_t *samples[TRIALS], *axes[TRIALS];
  size_t n = 0, shape[] = {TRIALS, 2};
  for (size_t i = 0; i < 200; i++) t[i] = -0.5 + (double)i / 100;
  for (size_t k = 0; k < TRIALS; k++) {
    samples[k] = matrix(NULL, 1, 200, gw_trial(&x, k)), axes[k] = matrix(NULL, 1, 200, t);
    spans[k] = observed.lo, spans[TRIALS + k] = observed.hi;
    for (size_t j = 0; j < 80; j++) {
      time[n] = -0.5 + ((double)j + ((double)k + 0.5) / TRIALS) / 40, trial[n] = (double)k + 1;
      n += time[n] >= fires.lo && time[n] < fires.hi;
    }
  }
  matvar_t *parts[2][4] = {{NULL, cells(TRIALS, samples), cells(TRIALS, axes), matrix(NULL, 1, 1, &fsample)},
                           {NULL, cells(1, (matvar_t *[]){matrix(NULL, 1, n, trial)}),
                            cells(1, (matvar_t *[]){matrix(NULL, 1, n, time)}),
                            Mat_VarCreate(NULL, MAT_C_DOUBLE, MAT_T_DOUBLE, 2, shape, spans, 0)}};
  mat_t *mat = Mat_CreateVer(scratch("ft.mat"), NULL, MAT_FT_MAT5);
  for (size_t i = 0; i < 2; i++) {
    matvar_t *v = Mat_VarCreateStruct(i ? "spike" : "data", 2, one, i ? unit : raw, 4);
    parts[i][0] = cells(1, (matvar_t *[]){Mat_VarCreate(NULL, MAT_C_CHAR, MAT_T_UINT8, 2, one, "7", 0)});
    for (size_t f = 0; f < 4; f++) Mat_VarSetStructFieldByIndex(v, f, 0, parts[i][f]);
    put(mat, v);
  }
  Mat_Close(mat);
  s = gw_select_all();
  return scratch("ft.mat");
}

static gw_status load(const char *lfp, const char *unit)
{
  size_t dropped;
  OK(gw_read_recording(cx, lfp, &s, NULL, &r));
  return gw_recording_spikes(cx, unit, &s, &r, &spikes, &dropped);
}

static const gw_range all = {-0.5, 1.5}, part = {0, 0.5};

TEST(time_outside_trialtime_is_not_silence)
{
  const char *path = fieldtrip(100, part, part);
  REFUSED(load(path, path), "only during 0:0.5 s");
  s.window = part;
  OK(load(path, path));
  EXPECT(gw_spikes_count(&spikes) == (size_t)20 * TRIALS && !*r.spike_warnings);
  OK(load(fieldtrip(100, part, all), path));
  EXPECT(!*r.spike_warnings);
}

TEST(a_time_axis_overrules_fsample_and_a_new_start_leaves_the_spikes_behind)
{
  const char *path = fieldtrip(250, all, all);
  OK(load(path, path));
  EXPECT(r.signal.rate == 100);
  HAS(r.warnings, "also states 250 Hz");
  OK(load(fieldtrip(100, all, all), path));
  EXPECT(!*r.warnings && !*r.spike_warnings);
  s.start = 0, s.window = part;
  OK(load(path, path));
  HAS(r.spike_warnings, "but not the spikes");
}

TEST(a_rate_named_after_the_signal_comes_before_a_general_one)
{
  const gw_trials x = make_noise(1, 100, 100, 1);
  const char *names[] = {"lfp_fs", "Fs_LFP", "lfpSampleRate", "emg_fs"};
  for (size_t i = 0; i < COUNT(names); i++) {
    mat_t *mat = Mat_CreateVer(scratch("two.mat"), NULL, MAT_FT_MAT5);
    put(mat, matrix("lfp", 1, 100, x.data));
    put(mat, matrix("fs", 1, 1, (double[]){2000}));
    put(mat, matrix(names[i], 1, 1, (double[]){500}));
    Mat_Close(mat);
    s = gw_select_all();
    OK(gw_read_recording(cx, scratch("two.mat"), &s, NULL, &r));
    EXPECT(r.signal.rate == (i < 3 ? 500 : 2000) && (i < 3) == (strstr(r.warnings, "but fs is 2000") != NULL));
  }
}

TEST(a_numbered_condition_is_in_trialinfo_and_not_in_sampleinfo)
{
  const gw_trials x = make_noise(2, 4, 100, 1);
  const char *fields[] = {"sampleinfo", "trialinfo", "trial", "time", "label"};
  double t[] = {0, 0.01, 0.02, 0.03};
  matvar_t *parts[] = {matrix(NULL, 2, 2, (double[]){1, 5, 4, 8}), matrix(NULL, 2, 1, (double[]){2, 1}),
                       cells(2, (matvar_t *[]){matrix(NULL, 1, 4, x.data), matrix(NULL, 1, 4, x.data + 4)}),
                       cells(2, (matvar_t *[]){matrix(NULL, 1, 4, t), matrix(NULL, 1, 4, t)}),
                       cells(1, (matvar_t *[]){Mat_VarCreate(NULL, MAT_C_CHAR, MAT_T_UINT8, 2, one, "a", 0)})};
  matvar_t *v = Mat_VarCreateStruct("data", 2, one, fields, 5);
  mat_t *mat = Mat_CreateVer(scratch("info.mat"), NULL, MAT_FT_MAT5);
  for (size_t f = 0; f < 5; f++) Mat_VarSetStructFieldByIndex(v, f, 0, parts[f]);
  put(mat, v);
  Mat_Close(mat);
  s = gw_select_all();
  s.where = "1=1";
  OK(gw_read_recording(cx, scratch("info.mat"), &s, NULL, &r));
  EXPECT(r.signal.trials == 1 && r.plan.piece->number == 1);
}

TEST(a_position_among_numbered_units_or_channels_is_announced)
{
  const char *path = fieldtrip(100, all, all), *asked[] = {NULL, "7", "@1", "1"};
  for (size_t i = 0; i < COUNT(asked); i++) {
    s.unit = s.channel = asked[i];
    OK(load(path, path));
    assert_string_equal(r.unit, "7");
    EXPECT(i == 3 || (!*r.warnings && !*r.spike_warnings));
  }
  HAS(r.spike_warnings, "no unit has the id 1");
  HAS(r.warnings, "no channel has the id 1");
}

/* The warnings for 1000 spikes at random within the first `span` seconds of 100, those late in their second left out. */
static const char *said(double span, double cut, bool fade)
{
  const gw_trials x = make_noise(1, 10000, 100, 2), z = make_noise(2, 1000, 1, 3);
  gw_trials t = make_trials(1, 1000, 1);
  t.samples = 0;
  for (size_t j = 0; j < 1000; j++) {
    const double time = span * erfc(z.data[j] / M_SQRT2) / 2;
    if (fmod(time, 1) < cut * (fade ? erfc(z.data[1000 + j] / M_SQRT2) / 2 : 1)) t.data[t.samples++] = time;
  }
  s = gw_select_all();
  s.rate = 100, s.segments = 1;
  OK(load(write_npy("x.npy", &x), write_npy("t.npy", &t)));
  return r.spike_warnings;
}

TEST(spikes_that_stop_short_are_doubted_and_those_that_fade_are_not)
{
  EXPECT(!*said(100, 1, false) && !*said(100, 0.6, true));
  HAS(said(60, 1, false), "only from trial 1 to trial 60");
  HAS(said(100, 0.6, false), "end there abruptly");
}

TEST(whole_numbers_do_not_pass_for_seconds)
{
  const gw_trials x = make_noise(1, 10000, 100, 2);
  const char *path = write_npy("x.npy", &x);
  s = gw_select_all();
  s.rate = 100;
  REFUSED(load(path, write_text("s.csv", "spike_time\n12\n95\n230\n410\n870\n")), "whole numbers");
  OK(load(path, write_text("s.csv", "spike_time\n12\n25\n30\n41\n87\n")));
  HAS(r.spike_warnings, "whole numbers");
  OK(load(path, write_text("s.csv", "spike_time\n12\n25\n30.5\n41\n87\n")));
  EXPECT(!*r.spike_warnings);
}

RUN(CASE(a_rate_named_after_the_signal_comes_before_a_general_one),
    CASE(a_numbered_condition_is_in_trialinfo_and_not_in_sampleinfo),
    CASE(time_outside_trialtime_is_not_silence),
    CASE(a_time_axis_overrules_fsample_and_a_new_start_leaves_the_spikes_behind),
    CASE(a_position_among_numbered_units_or_channels_is_announced),
    CASE(spikes_that_stop_short_are_doubted_and_those_that_fade_are_not), CASE(whole_numbers_do_not_pass_for_seconds))
