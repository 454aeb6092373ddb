/* Tables read beside a signal with keys. Each sample, spike and value says which trial it belongs to. */
#include "support.h"
#include <gammaweb/io/recordings/recording.h>

/* A digit of `trials` is a trial; with `blocks` it is keyed by a word and a number. */
static const char *table(const char *name, const char *trials, bool blocks, char form)
{
  const char *path = scratch(name);
  FILE *f = fopen(path, "w");
  EXPECT(f);
  fprintf(f, "%s,%s\n", blocks ? "block,trial" : form == 'l' ? "epoch" : "trial",
          form == 's' ? "time" : form == 'v' ? "value" : "time,value");
  for (; *trials; trials++)
    for (int i = 0, k = *trials - '0'; i < (form == 's' || form == 'v' ? 1 : 20); i++) {
      if (blocks) fprintf(f, "%s,", k / 2 ? "late" : "early");
      fprintf(f, "%d,", blocks ? k % 2 + 1 : k);
      if (form == 's') fprintf(f, "%g\n", (k + 1) / 100.0);
      else if (form == 'v') fprintf(f, "%d\n", k);
      else fprintf(f, "%g,%d\n", i / 100.0, form == 'c' ? i == k + 1 : k + 10 * (i % 2));
    }
  fclose(f);
  return path;
}

static gw_request s;
static gw_recording a, b;

static void first(const char *trials, bool blocks, const char *exclude)
{
  s = gw_select_all();
  s.exclude = exclude;
  OK(gw_read_recording(cx, table("a.csv", trials, blocks, 'l'), &s, NULL, &a));
}

static gw_status spikes(const char *trials, bool blocks, char form, gw_spikes *out)
{
  size_t dropped;
  return gw_recording_spikes(cx, table("s.csv", trials, blocks, form), &s, &a, out, &dropped);
}

static void all_match(const char *trials, bool blocks)
{
  double *values;
  gw_spikes t;
  OK(gw_read_recording(cx, table("b.csv", trials, blocks, 'l'), &s, &a, &b));
  const char *column = gw_format(cx, "%s:value", table("v.csv", trials, blocks, 'v'));
  OK(gw_recording_values(cx, column, &s, &a, &values));
  for (size_t k = 0; k < a.signal.trials; k++)
    EXPECT(*gw_trial(&b.signal, k) == *gw_trial(&a.signal, k) && values[k] == *gw_trial(&a.signal, k));
  for (const char *form = "sc"; *form; form++) {
    gw_trials n;
    OK(spikes(trials, blocks, *form, &t));
    OK(gw_spikes_bin(cx, &t, &a.signal, &n));
    for (size_t k = 0; k < a.signal.trials; k++) EXPECT(gw_trial(&n, k)[(size_t)values[k] + 1] == 1);
  }
  gw_request one = s;
  one.where = gw_format(cx, "%s=3", column);
  OK(gw_read_recording(cx, scratch("a.csv"), &one, NULL, &b));
  EXPECT(b.signal.trials == 1 && *b.signal.data == 3);
}

TEST(trials_are_matched_by_their_keys)
{
  first("2031", true, NULL);
  all_match("0123", true);
  first("1378", false, NULL);
  all_match("8137", false);
  EXPECT(!*a.spike_warnings);
  first("0134", false, "4");
  all_match("0123", false);
  HAS(a.spike_warnings, "left out");
}

TEST(trials_are_never_shifted)
{
  gw_spikes t;
  first("0134", false, NULL);
  EXPECT(gw_read_recording(cx, table("b.csv", "0124", false, 'l'), &s, &a, &b) == GW_EINPUT);
  HAS(cx->message, "epoch 3 is not here");
  first("0123", false, NULL);
  EXPECT(spikes("1234", false, 's', &t) == GW_EINPUT);
  HAS(cx->message, "from 0 and the other from 1");
  OK(spikes("123", false, 's', &t));
  HAS(a.spike_warnings, "no row has the signal's epoch 0");
  first("1234", false, NULL);
  REFUSED(spikes("0123", false, 's', &t), "from 0 and the other from 1");
  REFUSED(spikes("0123", true, 's', &t), "more than one block");
}

RUN(CASE(trials_are_matched_by_their_keys), CASE(trials_are_never_shifted))
