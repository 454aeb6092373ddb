/* Tables of spikes and of conditions, beside two seconds of noise. */
#include "support.h"
#include <gammaweb/io/recordings/recording.h>

static gw_request s;
static gw_recording r;
static const char *field;

static void begin(void)
{
  const gw_trials x = make_noise(1, 200, 100, 1);
  field = write_npy("x.npy", &x);
  s = gw_select_all();
  s.rate = 100;
  s.segments = 1;
  OK(gw_read_recording(cx, field, &s, NULL, &r));
}

/* The spikes of a unit, trial after trial, or the reason that they were refused. */
static const char *trains(const char *text, const char *part, const char *unit)
{
  const char *shown = "", *source = gw_format(cx, "%s%s", write_text("s.csv", text), part);
  gw_spikes spikes;
  size_t dropped;
  s.unit = unit;
  if (gw_recording_spikes(cx, source, &s, &r, &spikes, &dropped) != GW_OK) return cx->message;
  for (size_t k = 0; k < spikes.trains; k++) {
    for (size_t j = 0; j < spikes.train[k].n; j++) shown = gw_format(cx, "%s%g ", shown, spikes.train[k].time[j]);
    shown = gw_format(cx, "%s/", shown);
  }
  return shown;
}

#define ROWS "0.1,5\n0.2,9\n1.3,5\n1.4,9\n"
#define FIVE "0.1 /0.3 /"

TEST(the_usual_headings_name_units)
{
  const char *heads[] = {"spike_clusters", "ClusterID", "unit_index", "Unit #", "UNIT NAME", "spike_templates", "Neuron"};
  begin();
  for (size_t i = 0; i < COUNT(heads); i++) {
    const char *text = gw_format(cx, "spike_times,%s\n" ROWS, heads[i]);
    HAS(trains(text, "", NULL), "several units; choose one with `unit`: 5, 9");
    assert_string_equal(trains(text, "", "5"), FIVE);
    assert_string_equal(r.spike_warnings, "");
  }
  assert_string_equal(trains("unit,SpikeTime (ms),amplitude\n5,100,1.5\n9,200,2\n5,1300,3.1\n", "", "5"), FIVE);
  assert_string_equal(r.spike_warnings, "");
  assert_string_equal(trains("when_ms,unit\n100,5\n200,9\n1300,5\n", ":when_ms", "5"), FIVE);
  assert_string_equal(trains("trial,time\nt01,0.1\nt02,0.3\n", "", NULL), FIVE);
}

TEST(what_might_tell_units_apart_is_used_or_reported)
{
  const char *afresh = "time,channel,unit\n0.1,5,1\n0.2,9,1\n1.3,5,1\n1.4,5,2\n";
  begin();
  assert_string_equal(trains("time,source\n" ROWS, "", "5"), FIVE);
  HAS(r.spike_warnings, "source is taken to name the units");
  assert_string_equal(trains("time,source\n" ROWS, "", NULL), "0.1 0.2 /0.3 0.4 /");
  HAS(r.spike_warnings, "source varies, and its spikes are pooled");
  assert_string_equal(trains(ROWS, "", "5"), FIVE);
  HAS(r.spike_warnings, "column 2 as units");
  assert_string_equal(trains("1,0.1\n1,0.2\n2,0.3\n", "", NULL), "0.1 0.2 /0.3 /");
  HAS(r.spike_warnings, "column 1 as trials");
  trains(afresh, "", "1");
  HAS(r.spike_warnings, "give `unit` channel=VALUE,unit=1");
  assert_string_equal(trains(afresh, "", "channel=5,unit=1"), FIVE);
  assert_string_equal(r.spike_warnings, "");
}

TEST(a_wide_table_has_a_column_for_each_unit)
{
  const char *text = "9,5\n";
  begin();
  for (size_t i = 0; i < 40; i++) text = gw_format(cx, "%s%.3f,%s\n", text, 0.01 + 0.04 * (double)i, i > 1 ? "" : i ? "1.3" : "0.1");
  assert_string_equal(trains(text, "", "5"), FIVE);
  HAS(trains(text, "", "2"), "none is 2");
  assert_string_equal(trains("trial,a,b\n1,0.2,0.1\n1,0.4,\n2,0.5,0.3\n", "", "b"), FIVE);
}

TEST(faulty_rows_are_counted_and_faulty_tables_explained)
{
  begin();
  assert_string_equal(trains("time,unit\n" ROWS ",5\nNaN,5\n0.7,\n", "", "5"), FIVE);
  HAS(r.spike_warnings, "without a spike time are left out: 2");
  HAS(r.spike_warnings, "no value for unit are left out: 1");
  trains("time,unit\n" ROWS ROWS ROWS ROWS ROWS, "", "5");
  HAS(r.spike_warnings, "8 spikes have the very time of another");
  HAS(trains("amplitude,unit\n" ROWS, "", "3"), "no column of spike times");
  HAS(trains("time,unit\n0.1,\n0.2,\n", "", "5"), "missing or empty");
  HAS(trains("sample_index,unit\n3000,5\n39000,5\n", "", "5"), "pass `spike_rate`");
  s.spike_rate = 30000;
  assert_string_equal(trains("sample_index,unit\n3000,5\n4000,9\n39000,5\n", "", "5"), FIVE);
}

static size_t kept(const char *where)
{
  s.where = where;
  OK(gw_read_recording(cx, field, &s, NULL, &r));
  return r.signal.trials;
}

TEST(labels_that_nearly_match_are_never_passed_over_in_silence)
{
  begin();
  s.segments = NAN, s.epoch = (gw_range){0, 0.2};
  s.events = write_text("e.csv", "onset,Trial Type,size\n0.1,grating,50\n0.4,Grating,50.0\n0.7,blank,all\n1,n/a,all\n1.3,grating,25\n");
  EXPECT(kept("trial_type=blank") == 1 && !*r.warnings);
  EXPECT(kept("trial_type=grating,Grating") == 3 && !*r.warnings);
  EXPECT(kept("trial_type!=blank,NaN") == 3 && !*r.warnings);
  EXPECT(kept("size=50") == 2);
  EXPECT(kept("trial_type=grating") == 2);
  HAS(r.warnings, "'Grating' in row 2");
  EXPECT(kept("trial_type!=grating") == 3);
  HAS(r.warnings, "'Grating' in row 2");
  HAS(r.warnings, "no value for trial_type");
  EXPECT(kept("trial_type=BLANK") == 1);
  HAS(r.warnings, "is taken for 'BLANK'");
}

RUN(CASE(the_usual_headings_name_units), CASE(what_might_tell_units_apart_is_used_or_reported),
    CASE(a_wide_table_has_a_column_for_each_unit), CASE(faulty_rows_are_counted_and_faulty_tables_explained),
    CASE(labels_that_nearly_match_are_never_passed_over_in_silence))
