/* Each sample's value tells where it was stored, so a wrong choice cannot pass for a right one. */
#include "io/recordings/matrices.h"
#include <gammaweb/io/recordings/recording.h>

static gw_request s;
static gw_recording r;

static void fresh(double rate)
{
  s = gw_select_all();
  s.rate = rate;
}

static gw_status load(const char *source)
{
  return gw_read_recording(cx, source, &s, NULL, &r);
}

static gw_trials coded(size_t rows, size_t columns)
{
  gw_trials x = make_trials(rows, columns, 100);
  for (size_t k = 0; k < rows; k++)
    for (size_t i = 0; i < columns; i++) gw_trial(&x, k)[i] = (double)(1000 * (k + 1) + i);
  return x;
}

static double at(size_t k, size_t i)
{
  return gw_trial(&r.signal, k)[i];
}

TEST(lists_conditions_and_exclusions_use_the_stored_numbers)
{
  const gw_trials x = coded(6, 20);
  const char *path = write_npy("x.npy", &x);
  const char *table = write_text("c.csv", "side,contrast,rt\nL,25,0.1\nR,50,0.2\nL,50,\nR,50,0.4\nL,50,0.5\nL,100,0.6\n");
  double *rt;
  fresh(100);
  s.trials = "6,1,3-5", s.exclude = "4";
  OK(load(path));
  EXPECT(r.signal.trials == 4 && at(0, 0) == 1000 && at(1, 7) == 3007 && at(2, 0) == 5000 && at(3, 19) == 6019);
  REFUSED(gw_recording_values(cx, gw_format(cx, "%s:rt", table), &s, &r, &rt), "trial 3 is NaN");
  s.trials = NULL, s.exclude = write_text("bad.txt", "3\n");
  s.where = gw_format(cx, "%s:contrast=50,100 and %s:side!=R", table, table);
  OK(load(path));
  OK(gw_recording_values(cx, gw_format(cx, "%s:rt", table), &s, &r, &rt));
  EXPECT(r.signal.trials == 2 && at(0, 0) == 5000 && rt[0] == 0.5 && rt[1] == 0.6);
  s.where = gw_format(cx, "%s:contrast=51", table);
  REFUSED(load(path), "no trial has");
  s.where = NULL, s.exclude = write_text("mask.txt", "1 1 0 1 1 1\n");
  OK(load(path));
  EXPECT(r.signal.trials == 1 && at(0, 0) == 3000);
  const char *bad[][2] = {{"0", "numbered from 1"}, {"2-7", "no trial 7"}, {"3-2", "backwards"}, {"1,,2", "not a list"},
                          {"1:6", "none of the 6"}};
  for (size_t i = 0; i < COUNT(bad); i++) {
    s.exclude = bad[i][0];
    REFUSED(load(path), bad[i][1]);
  }
}

TEST(three_axes_must_be_named)
{
  double data[2 * 5 * 3];
  size_t dims[] = {2, 5, 3};
  for (size_t i = 0; i < COUNT(data); i++) data[i] = (double)i;
  mat_t *mat = Mat_CreateVer(scratch("x.mat"), NULL, MAT_FT_MAT5);
  put(mat, Mat_VarCreate("eeg", MAT_C_DOUBLE, MAT_T_DOUBLE, 3, dims, data, 0));
  Mat_Close(mat);
  fresh(100);
  REFUSED(load(scratch("x.mat")), "`axes`");
  s.axes = "channel,sample,trial";
  REFUSED(load(scratch("x.mat")), "2 channels; choose one");
  s.channel = "2";
  OK(load(scratch("x.mat")));
  EXPECT(r.signal.trials == 3 && r.signal.samples == 5 && at(2, 3) == 1 + 2 * 3 + 10 * 2);
  s.axes = "channel,sample,sample";
  REFUSED(load(scratch("x.mat")), "at most once");
}

TEST(a_transposed_array_is_noticed_even_when_it_is_wide)
{
  gw_trials x = make_noise(40, 60, 100, 1);
  fresh(100);
  OK(load(write_npy("white.npy", &x)));
  EXPECT(!*r.warnings);
  for (size_t i = 60; i < gw_trials_size(&x); i++) x.data[i] = 0.97 * x.data[i - 60] + 0.25 * x.data[i];
  OK(load(write_npy("x.npy", &x)));
  HAS(r.warnings, "transposed");
  s.transpose = true;
  OK(load(scratch("x.npy")));
  EXPECT(r.signal.trials == 60 && at(7, 3) == gw_trial(&x, 3)[7]);
  HAS(r.warnings, "more trials (60)");
  s.transpose = false, s.axes = "sample,trial";
  OK(load(scratch("x.npy")));
  EXPECT(!*r.warnings);
}

TEST(nan_matters_only_in_what_is_selected)
{
  gw_trials x = coded(3, 20);
  x.data[2] = x.data[20 + 10] = x.data[40 + 18] = NAN;
  const char *path = write_npy("x.npy", &x);
  fresh(100);
  s.window = (gw_range){0.05, 0.15};
  REFUSED(load(path), "trial 2, sample 11 is NaN");
  s.exclude = "2";
  OK(load(path));
  EXPECT(r.signal.samples == 10 && at(1, 0) == 3005 && !*r.warnings);
  s.margins = true;
  OK(load(path));
  EXPECT(r.signal.samples == 15 && r.signal.start == 0.03 && at(0, 0) == 1003 && at(1, 14) == 3017);
  HAS(r.warnings, "NaN outside the window");
}

/* Two channels at 100 Hz from 10 s, with a gap from 12 to 15 s; channel b holds the time itself. */
static const char *gapped(void)
{
  const char *text = "time,a,b\n";
  for (int i = 0; i < 500; i++) {
    const double t = (i < 200 ? 1000 + i : 1300 + i) / 100.0;
    text = gw_format(cx, "%s%.2f,%d,%.2f\n", text, t, i, t);
  }
  return write_text("gap.csv", text);
}

TEST(nothing_is_read_across_a_gap_in_the_time_stamps)
{
  const char *path = gapped();
  fresh(NAN);
  s.channel = "b";
  REFUSED(load(path), "1 gap, the first from 11.99 to 15 s");
  s.window = (gw_range){11.5, 15.5};
  REFUSED(load(path), "the longest is 15:18");
  s.window = (gw_range){15.5, 16};
  OK(load(path));
  EXPECT(r.signal.rate == 100 && r.signal.samples == 50 && at(0, 0) == 15.5);
  fresh(NAN);
  s.channel = "2", s.segments = 0.9;
  OK(load(path));
  EXPECT(r.signal.trials == 5 && at(1, 0) == 10.9 && at(2, 0) == 15 && at(4, 89) == 17.69);
}

TEST(a_session_is_cut_alike_for_both_signals_and_the_spikes)
{
  const char *path = gapped();
  gw_recording other;
  gw_spikes spikes;
  size_t dropped;
  fresh(NAN);
  s.channel = "b", s.events = "16.004,11.9,10.5,17", s.exclude = "4";
  REFUSED(load(path), "needs `epoch`");
  s.epoch = (gw_range){-0.1, 0.2};
  OK(load(path));
  HAS(r.warnings, "1 of 3 epochs (first: trial 2)");
  EXPECT(r.signal.trials == 2 && r.signal.samples == 30 && r.signal.start == -0.1 && at(0, 10) == 16 && at(1, 0) == 10.4);
  s.channel = "a";
  OK(gw_read_recording(cx, path, &s, &r, &other));
  EXPECT(other.signal.trials == 2 && other.signal.data[10] == 300 && other.signal.data[40] == 50);
  const char *rows = write_text("s.csv", "unit,time\n7,16.123\n8,16.05\n7,10.4\n7,10.7\n7,11.95\n7,17.01\n");
  REFUSED(gw_recording_spikes(cx, rows, &s, &r, &spikes, &dropped), "`unit`");
  s.unit = "7";
  OK(gw_recording_spikes(cx, rows, &s, &r, &spikes, &dropped));
  EXPECT(spikes.train[0].n == 1 && spikes.train[1].n == 1 && dropped == 0);
  NEAR(spikes.train[0].time[0], 0.123, 1e-12);
  NEAR(spikes.train[1].time[0], -0.1, 1e-12);
  s.events = "16004,10500", s.exclude = NULL;
  REFUSED(load(path), "events are in seconds");
}

/* FieldTrip trials at 100 Hz, each sample holding its own time. */
static const char *fieldtrip(const double start[3])
{
  const char *fields[] = {"label", "trial", "time", "fsample"};
  const size_t lengths[] = {30, 40, 25};
  size_t one[] = {1, 1}, three[] = {1, 3};
  double t[40], rate = 100;
  matvar_t *data = Mat_VarCreateStruct("data", 2, one, fields, COUNT(fields));
  for (size_t f = 1; f < 3; f++) {
    matvar_t *cells = Mat_VarCreate(NULL, MAT_C_CELL, MAT_T_CELL, 2, three, NULL, 0);
    for (size_t k = 0; k < 3; k++) {
      for (size_t i = 0; i < lengths[k]; i++) t[i] = start[k] + (double)i / rate;
      Mat_VarSetCell(cells, (int)k, matrix(NULL, 1, lengths[k], t));
    }
    Mat_VarSetStructFieldByName(data, fields[f], 0, cells);
  }
  matvar_t *label = Mat_VarCreate(NULL, MAT_C_CELL, MAT_T_CELL, 2, one, NULL, 0);
  Mat_VarSetCell(label, 0, Mat_VarCreate(NULL, MAT_C_CHAR, MAT_T_UINT8, 2, three, "V1a", 0));
  Mat_VarSetStructFieldByName(data, "label", 0, label);
  Mat_VarSetStructFieldByName(data, "fsample", 0, matrix(NULL, 1, 1, &rate));
  mat_t *mat = Mat_CreateVer(scratch("ft.mat"), NULL, MAT_FT_MAT5);
  put(mat, data);
  Mat_Close(mat);
  return scratch("ft.mat");
}

TEST(trials_with_different_time_axes_meet_in_the_window_or_are_refused)
{
  const char *path = fieldtrip((double[]){-0.1, -0.2, -0.05});
  fresh(NAN);
  s.channel = "v1A";
  REFUSED(load(path), "what they share, -0.05:0.2");
  s.window = (gw_range){-0.1, 0.1};
  REFUSED(load(path), "what they share");
  s.window = (gw_range){0, 0.2};
  OK(load(path));
  EXPECT(r.signal.trials == 3 && r.signal.samples == 20);
  for (size_t i = 0; i < 60; i++) NEAR(r.signal.data[i], (double)(i % 20) / 100, 1e-12);
  REFUSED(load(fieldtrip((double[]){-0.1, -0.2, -0.045})), "trial 3 fall between those of trial 1");
  s.exclude = "3";
  OK(load(path));
  REFUSED(load(fieldtrip((double[]){0, 5, 10})), "no time in common");
}

TEST(timing_comes_from_a_companion_file)
{
  const gw_trials x = coded(3, 20);
  double t[20];
  for (size_t i = 0; i < 20; i++) t[i] = -0.01 + (double)i / 500;
  for (size_t uneven = 0; uneven < 2; uneven++) {
    mat_t *mat = Mat_CreateVer(scratch("info.mat"), NULL, MAT_FT_MAT5);
    t[9] = uneven ? t[8] : t[9];
    put(mat, matrix("electrodes", 1, 20, x.data));
    put(mat, matrix("timeVals", 1, 20, t));
    Mat_Close(mat);
    fresh(NAN);
    s.timing = scratch("info.mat");
    if (uneven) REFUSED(load(write_npy("x.npy", &x)), "even steps, at entry 10");
    else OK(load(write_npy("x.npy", &x)));
    EXPECT(uneven || (r.signal.rate == 500 && r.signal.start == -0.01));
  }
  const gw_trials tall = coded(20, 3);
  REFUSED(load(write_npy("x.npy", &tall)), "try `transpose`");
}

/* The spikes of a text, trial after trial, or the reason that it was refused. */
static const char *trains(const char *text)
{
  const char *shown = "";
  gw_spikes spikes;
  size_t dropped;
  if (gw_recording_spikes(cx, write_text("s.csv", text), &s, &r, &spikes, &dropped) != GW_OK) return cx->message;
  for (size_t k = 0; k < spikes.trains; k++) {
    for (size_t j = 0; j < spikes.train[k].n; j++) shown = gw_format(cx, "%s%g ", shown, spikes.train[k].time[j]);
    shown = gw_format(cx, "%s/", shown);
  }
  return shown;
}

TEST(a_row_for_each_spike_reaches_its_trial_and_units_are_never_pooled)
{
  const gw_trials x = coded(3, 4);
  const char *forms[] = {"trial,time\n3,0.3\n1,0.1\n1,0.2\n", "Spike time (ms);Trial\n100;0\n200;0\n300;2\n",
                         "trial_id,t\n0,0.1\n0,0.2\n1,NaN\n2,0.3\n", "Trial number,spikes\n1,0.1\n1,0.2\n3,0.3\n"};
  fresh(10);
  OK(load(write_npy("x.npy", &x)));
  for (size_t i = 0; i < COUNT(forms); i++) {
    assert_string_equal(trains(forms[i]), "0.1 0.2 //0.3 /");
    EXPECT(!*r.spike_warnings);
  }
  assert_string_equal(trains("trial,time\n1,0.1\n2,0.2\n"), "0.1 /0.2 //");
  HAS(r.spike_warnings, "taken to count from 1");
  HAS(trains("trial,time\n0,0.1\n3,0.1\n"), "row 2 names trial 3, but the LFP has trials 0 to 2");
  const char *heads[] = {"unit", "Cluster ID", "neuron", "channel"};
  for (size_t i = 0; i < COUNT(heads); i++) {
    const char *text = gw_format(cx, "trial,spike_time,%s\n0,0.1,7\n1,0.2,8\n", heads[i]);
    s.unit = NULL;
    HAS(trains(text), "several units");
    s.unit = "8";
    assert_string_equal(trains(text), "/0.2 //");
    s.unit = "9";
    HAS(trains(text), "no row has the unit 9");
  }
  trains("channel,unit,trial,time\n1,9,3,0.1\n2,9,3,0.2\n");
  HAS(r.spike_warnings, "several channels");
  s.unit = NULL;
  HAS(trains("0.1,0.2\n0.15,0\n0,0\n"), "padded with zeros");
  assert_string_equal(trains("0,0.2\n0,NaN\n0.1,0.3\n"), "0 0.2 /0 /0.1 0.3 /");
  s.axes = "sample,trial";
  assert_string_equal(trains("0.1,0.15,0.3\n0.2,NaN,0.35\n0.25,NaN,NaN\n"), "0.1 0.2 0.25 /0.15 /0.3 0.35 /");
}

/* Three trials of 20 samples at 500 Hz from -0.01 s, with that time axis times `scale` and two named rates. */
static const char *timed(double scale, double fs, double rate)
{
  const gw_trials x = coded(20, 3);
  double t[20];
  for (size_t i = 0; i < 20; i++) t[i] = scale * (-0.01 + (double)i / 500);
  mat_t *mat = Mat_CreateVer(scratch("timed.mat"), NULL, MAT_FT_MAT5);
  put(mat, matrix("rate", 1, 1, &rate));
  put(mat, matrix("lfp", 3, 20, x.data));
  put(mat, matrix("sfreq", 1, 1, &fs));
  if (scale > 0) put(mat, matrix("times", 1, 20, t));
  Mat_Close(mat);
  return scratch("timed.mat");
}

TEST(statements_of_timing_are_held_against_each_other)
{
  const struct {
    double scale, fs, rate, given, start;
    const char *warning;
  } cases[] = {{1, 500, 500, NAN, -0.01, NULL},
               {1000, 500, 500, NAN, -0.01, "milliseconds"},
               {1000, 1, 1, 500, -0.01, "milliseconds"},
               {1, 250, 250, NAN, -0.01, "also states 250 Hz"},
               {500, 500, 500, 500, -5, "start of -5 s is kept"},
               {0, 500, 12, NAN, 0, "sfreq is 500 but rate is 12"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    fresh(cases[i].given);
    OK(load(timed(cases[i].scale, cases[i].fs, cases[i].rate)));
    EXPECT(r.signal.rate == 500);
    NEAR(r.signal.start, cases[i].start, 1e-12);
    if (cases[i].warning) HAS(r.warnings, cases[i].warning);
    else EXPECT(!*r.warnings);
  }
  fresh(NAN);
  REFUSED(load(write_text("t.csv", "t,x\n0,1\n1,2\nNaN,0\n3,1\n4,2\n5,0\n")), "missing value at entry 3");
  OK(load(write_text("t.csv", "note,t,x\nok,0,1\nblink,1,2\nok,2,5\n")));
  EXPECT(at(0, 2) == 5);
  s.channel = "x";
  OK(load(write_text("t.csv", "trial,t,x\n1,0,1\n1,1,2\n1,2,0\n2,0,1\n2,1,2\n2,2,0\n")));
}

TEST(what_may_be_a_header_or_a_time_axis_is_not_read_in_silence)
{
  gw_trials x = make_noise(3, 50, 100, 2);
  fresh(100);
  OK(load(write_text("x.csv", "0\n1.5\n-2.5\n")));
  HAS(r.warnings, "header=False");
  OK(load(write_text("x.csv", "0.0\n1.5\n-2.5\n")));
  EXPECT(!*r.warnings);
  for (size_t i = 0; i < 50; i++) x.data[i] = (double)i / 100;
  OK(load(write_npy("x.npy", &x)));
  HAS(r.warnings, "trial 1 climbs evenly");
  s.channel = "2", s.events = write_text("e.csv", "0\n0.1\n0.3\n"), s.epoch = (gw_range){0, 0.1};
  OK(load(scratch("x.npy")));
  HAS(r.warnings, "header=False");
  s.events = write_text("e.csv", "contrast,Onset (ms)\n50,100\n25,300\n");
  OK(load(scratch("x.npy")));
  EXPECT(!*r.warnings && r.signal.trials == 2 && at(1, 0) == gw_trial(&x, 1)[30]);
}

TEST(a_plain_vector_is_not_taken_over_a_larger_field_in_silence)
{
  const char *fields[] = {"lfp"};
  const gw_trials x = coded(3, 20);
  size_t one[] = {1, 1};
  matvar_t *d = Mat_VarCreateStruct("d", 2, one, fields, 1);
  mat_t *mat = Mat_CreateVer(scratch("x.mat"), NULL, MAT_FT_MAT5);
  Mat_VarSetStructFieldByName(d, "lfp", 0, matrix(NULL, 3, 20, x.data));
  put(mat, d);
  put(mat, matrix("condition", 1, 3, x.data));
  Mat_Close(mat);
  fresh(NAN);
  REFUSED(load(scratch("x.mat")), "condition was read, not the larger d.lfp");
  fresh(100);
  OK(load(scratch("x.mat")));
  HAS(r.warnings, "condition was read");
  OK(load(scratch("x.mat:lfp")));
  EXPECT(!*r.warnings);
}

TEST(too_large_a_selection_is_refused_before_it_is_read)
{
  const gw_trials x = coded(1, 100000);
  gw_trials events = make_trials(1, 30000, 1);
  fresh(100);
  s.events = write_npy("events.npy", &events);
  s.epoch = (gw_range){0, 1000};
  REFUSED(load(write_npy("x.npy", &x)), "more than the limit");
}

RUN(CASE(lists_conditions_and_exclusions_use_the_stored_numbers), CASE(three_axes_must_be_named),
    CASE(a_transposed_array_is_noticed_even_when_it_is_wide), CASE(nan_matters_only_in_what_is_selected),
    CASE(nothing_is_read_across_a_gap_in_the_time_stamps), CASE(a_session_is_cut_alike_for_both_signals_and_the_spikes),
    CASE(trials_with_different_time_axes_meet_in_the_window_or_are_refused), CASE(timing_comes_from_a_companion_file),
    CASE(a_row_for_each_spike_reaches_its_trial_and_units_are_never_pooled),
    CASE(statements_of_timing_are_held_against_each_other),
    CASE(what_may_be_a_header_or_a_time_axis_is_not_read_in_silence),
    CASE(a_plain_vector_is_not_taken_over_a_larger_field_in_silence),
    CASE(too_large_a_selection_is_refused_before_it_is_read))
