@* Finding the keys of a table. |gw_find_series| decides which columns of a table say whose each row is, and leaves the rows sorted by them
(\chap{io/text/series}). Headings help, but people head columns as they please, so the evidence that counts is in the rows: times that repeat, and a
column that ends the repeats.
@^long tables@>

There are three outcomes. The table is |stacked|; or it is plainly not one signal but cannot be sorted out, and there is a |refusal|; or
it is an ordinary table. Any of them may come with a |doubt|.

@(keys.h@>=
#pragma once
#include <gammaweb/io/text/series.h>

gw_status gw_find_series(gw_ctx *cx, const gw_item *table, gw_row_series *out);

@*1 Keys. A column is read as a possible key if it has two spellings at least, and no more than |most| levels. One that cannot be read is no key, and its fault is
reported to whoever asks for its values.

@c
#include <gammaweb/io/text/keys.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/text/table_finder.h>
#include <stdint.h>
#include <string.h>

static gw_status read_key(gw_ctx *cx, gw_row_series *s, size_t j, size_t most)
{
  const gw_holding *mark = gw_mark(cx);
  if (s->key[j].levels) return GW_OK;
  const gw_status status = gw_table_column(cx, s->table, j, &s->column[j]);
  if (status == GW_ENOMEM) return status;
  cx->status = GW_OK;
  if (status == GW_OK) GW_TRY(gw_factor_of(cx, &s->column[j], most, s->clock != NULL, &s->key[j]));
  if (s->key[j].levels > 1 || s->key[j].respelt) return GW_OK;
  s->key[j].levels = 0;
  gw_release(cx, mark);
  return GW_OK;
}

@ The {\it habit\/} of a key is how it behaves down the rows, or down each series once there are entries. Stacked signals make long runs.
Interleaved ones change at every row, and nearly always to the level that followed the last time.

@c
typedef struct {
  size_t changes, foreseen, rises; /* from one row to the next; the last, to the next level or the first */
  size_t jumps; /* changes between rows that are not neighbours in the file */
  size_t fewest, most; /* rows of one level */
} habit;

static gw_status habit_of(gw_ctx *cx, const gw_row_series *s, const gw_factor *f, habit *h)
{
  size_t *next, *count;
  GW_NEW(cx, next, f->levels);
  GW_NEW(cx, count, f->levels);
  *h = (habit){.fewest = SIZE_MAX};
  for (size_t i = 0, last = 0; i < (s->entry ? s->n : s->table->shape[0]); i++) {
    const size_t row = s->entry ? s->entry[i].row : i, from = f->code[last], to = f->code[row];
    count[to]++;
    if (from != to && (s->entry ? gw_continues(s, i) : i > 0)) {
      h->changes++;
      h->foreseen += !next[from] || next[from] == to + 1;
      h->rises += to == (from + 1) % f->levels;
      h->jumps += row != last + 1;
      next[from] = to + 1;
    }
    last = row;
  }
  for (size_t k = 0; k < f->levels; k++) {
    if (count[k] < h->fewest) h->fewest = count[k];
    if (count[k] > h->most) h->most = count[k];
  }
  return GW_OK;
}

@ A heading is not proof, for a signal of whole numbers may be headed \.{channel}. Unless the times |fall| somewhere, a key of numbers
must be foreseeable or have levels of like size. Without a clock, a column of trials that keeps returning to one level, in long runs, marks
stretches of a continuous recording.

@c
static gw_status take_named_keys(gw_ctx *cx, gw_row_series *s, bool fall)
{
  const size_t rows = s->table->shape[0];
  for (size_t j = 0; s->table->labels && j < s->table->shape[1]; j++) {
    const bool trial = gw_names_key(s->table->labels[j], GW_TRIAL_NOUNS);
    habit h;
    if (!trial && !gw_names_key(s->table->labels[j], GW_SITE_NOUNS " " GW_UNIT_NOUNS)) continue;
    GW_TRY(read_key(cx, s, j, rows / 2 < GW_MOST_LEVELS ? rows / 2 : GW_MOST_LEVELS));
    if (!s->key[j].levels) continue;
    GW_TRY(habit_of(cx, s, &s->key[j], &h));
    const bool orderly = gw_is_whole(&s->column[j]) && (10 * (h.changes - h.foreseen) < rows || 2 * h.fewest >= h.most);
    const bool marker = trial && !s->clock && 4 * h.changes < rows && 3 * h.foreseen < 2 * h.changes;
    if ((fall || s->column[j].words || orderly) && !marker) s->role[j] = trial ? GW_AXIS_TRIAL : GW_AXIS_CHANNEL;
  }
  return GW_OK;
}

@ One key may say all that the others of its kind do, as a channel's number does of its shank. The likeliest such key is then the only one, so that
channels keep their plain names and trials their order.

@c
static gw_status arrange_by_fewest(gw_ctx *cx, gw_row_series *s)
{
  bool dropped = false;
  GW_TRY(gw_arrange(cx, s));
  for (gw_axis role = GW_AXIS_TRIAL; role <= GW_AXIS_CHANNEL; role++) {
    const size_t levels = role == GW_AXIS_TRIAL ? s->trial.levels : s->channel.levels;
    size_t best = SIZE_MAX, least = SIZE_MAX;
    for (size_t j = 0; j < s->table->shape[1]; j++) {
      if (s->role[j] != role || s->key[j].levels != levels) continue;
      const size_t rank = gw_names_key(s->table->labels[j], GW_TRIAL_NOUNS " " GW_SITE_NOUNS " " GW_UNIT_NOUNS);
      if (rank >= least) continue;
      best = j;
      least = rank;
    }
    for (size_t j = 0; best != SIZE_MAX && j < s->table->shape[1]; j++)
      if (s->role[j] == role && j != best) {
        s->role[j] = GW_AXIS_UNKNOWN;
        dropped = true;
      }
  }
  return dropped ? gw_arrange(cx, s) : GW_OK;
}

@ A key of another name is taken to tell channels apart, since channels are never pooled: the worst that can come of a wrong guess is a question.
Only what names a part of an experiment tells trials apart.

@c
static gw_axis likely_role(const gw_row_series *s, size_t j)
{
  const char *nouns = "condition cond block run session segment stimulus stim event trialtype contrast orientation";
  return s->table->labels && gw_names_key(s->table->labels[j], nouns) ? GW_AXIS_TRIAL : GW_AXIS_CHANNEL;
}

static const char *heading(gw_ctx *cx, const gw_row_series *s, size_t j)
{
  const char *text = s->table->labels ? s->table->labels[j] : gw_format(cx, "%zu", j + 1);
  return text ? text : "";
}

static gw_status adopt(gw_ctx *cx, gw_row_series *s, size_t j)
{
  s->role[j] = likely_role(s, j);
  const bool trials = s->role[j] == GW_AXIS_TRIAL;
  const bool plain = s->table->labels && gw_has_word("variable name key", s->table->labels[j]); /* from a melted frame */
  if (!plain && !(trials && s->clock))
    GW_TRY(gw_add_line(cx, &s->doubt, gw_format(cx, "the column %s is taken to tell %s apart; for %s, head it %s",
      heading(cx, s, j), trials ? "trials" : "channels", trials ? "channels" : "trials", trials ? "channel" : "trial")));
  return gw_arrange(cx, s);
}

@ While times repeat within a series, we try every other column as a key and adopt the one that leaves the fewest ties. It must leave
the series even, and either end the ties or add half as many places again, which a column of markers does not. In that case a column of numbers must also have
levels of like size, taken in order unless the times |fall|; a signal of whole numbers has neither.

@c
static gw_status break_ties(gw_ctx *cx, gw_row_series *s, bool fall)
{
  while (s->ties > 0) {
    size_t best = SIZE_MAX, fewest = s->ties;
    for (size_t j = 0; j < s->table->shape[1] && fewest > 0; j++) {
      bool even = false;
      if (s->role[j]) continue;
      GW_TRY(read_key(cx, s, j, s->n / 3 < 4096 ? s->n / 3 : 4096));
      if (!s->key[j].levels) continue;
      const gw_holding *mark = gw_mark(cx);
      gw_row_series t = *s;
      t.entry = NULL;
      s->role[j] = likely_role(s, j);
      if (gw_arrange(cx, &t) == GW_OK) GW_TRY(gw_steps_evenly(cx, &t, &even));
      cx->status = GW_OK;
      s->role[j] = GW_AXIS_UNKNOWN;
      gw_release(cx, mark);
      if (!even || t.ties >= fewest || (t.ties > 0 && 2 * (t.n - t.ties) < 3 * (s->n - s->ties))) continue;
      habit h;
      GW_TRY(habit_of(cx, s, &s->key[j], &h));
      if (t.ties > 0 && !s->column[j].words && (2 * h.fewest < h.most || (!fall && 10 * h.rises < 9 * h.changes))) continue;
      best = j;
      fewest = t.ties;
    }
    if (best == SIZE_MAX) break;
    GW_TRY(adopt(cx, s, best));
  }
  return GW_OK;
}

@*1 Tables without a clock. Here only its habit betrays a key. It is one if it is interleaved, in rising order if it is of numbers; or if its levels are blocks, of one
size or from different parts of the file. Other blocks may be the states of one recording, and a long cycle may count its packets, so these
are only doubted.

@c
static gw_status find_patterns(gw_ctx *cx, gw_row_series *s)
{
  for (size_t j = 0; j < s->table->shape[1]; j++) {
    habit h;
    if (s->role[j]) continue;
    GW_TRY(read_key(cx, s, j, s->n / 16 < 1024 ? s->n / 16 : 1024));
    const size_t levels = s->key[j].levels;
    if (!levels || !gw_is_whole(&s->column[j])) continue;
    if (!s->entry) GW_TRY(gw_arrange(cx, s));
    GW_TRY(habit_of(cx, s, &s->key[j], &h));
    const bool cycle = 10 * (s->column[j].words ? h.changes : h.rises) > 9 * s->n;
    const bool blocks = h.changes > 0 && h.changes <= s->series * (levels - 1) && h.fewest >= 16;
    if (cycle ? levels <= 128 : blocks && (h.jumps == h.changes || h.fewest == h.most)) GW_TRY(adopt(cx, s, j));
    else if (s->series == 1 && (cycle || (blocks && h.fewest >= 128)))
      GW_TRY(gw_add_line(cx, &s->doubt, gw_format(cx,@| "the rows are read as one signal, although the column %s divides "@|
        "them; if it tells trials or channels apart, head it trial or channel", heading(cx, s, j))));
  }
  return GW_OK;
}

@ The clock may be there under a name that we do not know. We cannot tell its unit, but it puts the rows in order. It is among the first
columns, its levels are evenly spaced, and each series has nearly all of them, once.

@c
static gw_status find_counter(gw_ctx *cx, gw_row_series *s)
{
  for (size_t j = 0; j < s->table->shape[1] && j < 6 && !s->clock && s->series > 1; j++) {
    gw_row_series t = *s;
    bool even;
    if (s->role[j]) continue;
    GW_TRY(read_key(cx, s, j, 2 * s->n / s->series < GW_MOST_LEVELS ? 2 * s->n / s->series - 1 : GW_MOST_LEVELS));
    if (s->key[j].levels < 16 || s->column[j].words) continue;
    t.entry = NULL;
    t.clock = s->column[j].at;
    GW_TRY(gw_arrange(cx, &t));
    GW_TRY(gw_steps_evenly(cx, &t, &even));
    if (!even || t.ties > 0) continue;
    *s = t;
    s->role[j] = GW_AXIS_SAMPLE;
  }
  return GW_OK;
}

@ If every time has |k| rows and there is no key, the times may yet have been cut short. But a signal is more like its next sample than
like the |k|th, and if a column is not, it holds |k| signals in turn.

@c
static gw_status doubt_repeats(gw_ctx *cx, gw_row_series *s)
{
  const size_t k = gw_repeats(s);
  if (k < 2 || k > 256) return GW_OK;
  for (size_t j = 0; j < s->table->shape[1]; j++) {
    double next = 0, kth = 0;
    gw_column c;
    if (s->role[j]) continue;
    GW_TRY(gw_table_column(cx, s->table, j, &c));
    for (size_t i = k; i < c.n; i++) {
      next += (c.at[i] - c.at[i - 1]) * (c.at[i] - c.at[i - 1]);
      kth += (c.at[i] - c.at[i - k]) * (c.at[i] - c.at[i - k]);
    }
    GW_REQUIRE(cx, !(kth < 0.8 * next),@| "each time stands in %zu rows, which look like as many channels or trials in "@|
      "turn; add a column channel or trial that says which", k);
  }
  return gw_add_line(cx, &s->doubt, gw_format(cx,@| "each time stands in %zu rows, which are read as successive samples; "@|
    "if they are channels or trials, add a column that says which", k));
}

@*1 Tables with a clock. A table whose times never fall is an ordinary one, unless it has channels or its trials share their times; a
column of trials beside a session's clock changes nothing. So is a table without keys in which few times are out of place: that is a
faulty clock, for \chap{io/recordings/clock} to judge.

@c
static gw_status sort_by_clock(gw_ctx *cx, gw_row_series *s)
{
  const size_t rows = s->table->shape[0];
  size_t falls = 0, stays = 0, keys = 0;
  bool even;
  for (size_t i = 1; i < rows; i++) {
    falls += s->clock[i] < s->clock[i - 1];
    stays += s->clock[i] == s->clock[i - 1];
  }
  GW_TRY(take_named_keys(cx, s, falls > 0));
  for (size_t j = 0; j < s->table->shape[1]; j++) @<Count column |j| among the |keys|, or dismiss it@>@;
  if (falls + stays + keys == 0) return GW_OK;
  GW_TRY(arrange_by_fewest(cx, s));
  GW_TRY(break_ties(cx, s, falls > 0));
  @<Keep apart labels that are alike, if they share a time@>@;
  if (s->series < 2 && 4 * s->ties < rows && 4 * falls < rows) return GW_OK;
  if (s->ties) GW_TRY(gw_drop_copies(cx, s));
  if (s->series < 2 && !falls && s->ties) return doubt_repeats(cx, s);
  if (s->ties && s->timed && !gw_repeats(s)) GW_TRY(gw_undo_rounding(cx, s));
  GW_TRY(gw_steps_evenly(cx, s, &even));
  GW_REQUIRE(cx, even || s->series < 2,@| "the rows belong to several trials or channels, but their times do not "@|
    "step evenly; if the rows are spikes, give this as `spikes`");
  for (size_t i = 0; s->ties && i < s->n; i++)
    GW_REQUIRE(cx, !gw_tied(s, i),@| "times repeat, as %.9g does in rows %zu and %zu of the data, and no column tells "@|
      "such rows apart; add a column trial or channel, or remove the rows that do not belong", s->entry[i].time,
      s->entry[i - 1].row + 1, s->entry[i].row + 1);
  s->stacked = even;
  return GW_OK;
}

@ @<Count column |j| among the |keys|...@>=
{
  habit h;
  if (s->role[j] != GW_AXIS_TRIAL && s->role[j] != GW_AXIS_CHANNEL) continue;
  GW_TRY(habit_of(cx, s, &s->key[j], &h));
  if (s->role[j] == GW_AXIS_TRIAL && !falls && 4 * h.changes < rows) s->role[j] = GW_AXIS_UNKNOWN;
  else keys += s->key[j].levels > 1;
}

@ The channels \.{Fz} and \.{FZ} are one if they never have a sample at the same time.

@<Keep apart labels...@>=
for (size_t j = 0; j < s->table->shape[1]; j++) {
  const gw_factor loose = s->key[j];
  const size_t ties = s->ties;
  if (!s->role[j] || !loose.respelt) continue;
  GW_TRY(gw_factor_of(cx, &s->column[j], rows, false, &s->key[j]));
  GW_TRY(gw_arrange(cx, s));
  if (s->ties < ties) continue;
  s->key[j] = loose;
  GW_TRY(gw_arrange(cx, s));
}

@*1 All together. The clock is the column of times or else one that numbers the samples. A table of events or spikes that says so by its
headings is left alone. Whatever fails on the way becomes the refusal, for the table may still be of use as something other than a signal.

@c
static gw_status sort_out(gw_ctx *cx, gw_row_series *s)
{
  const gw_item *table = s->table;
  GW_REQUIRE(cx, !gw_find_label(table, GW_SPIKE_STEMS) || gw_find_label(table, "time"),
    "the rows are spikes and not a signal; give this as `spikes`, beside a field");
  for (int timed = 1; timed >= 0; timed--)
    for (size_t j = 0; table->labels && j < table->shape[1] && !s->clock; j++) {
      if (timed ? strcmp(table->labels[j], "time") != 0 : !gw_names_key(table->labels[j], GW_SAMPLE_NOUNS)) continue;
      GW_TRY(gw_table_column(cx, table, j, &s->column[j]));
      if (!timed && (s->column[j].words || !gw_is_whole(&s->column[j]))) continue;
      s->clock = s->column[j].at;
      s->timed = timed;
      s->role[j] = GW_AXIS_SAMPLE;
    }
  if (s->clock) return sort_by_clock(cx, s);
  if (gw_find_label(table, "onset onset_time start_time event_time")) return GW_OK;
  GW_TRY(take_named_keys(cx, s, false));
  for (size_t j = 0; j < table->shape[1] && !s->entry; j++)
    if (s->role[j]) GW_TRY(arrange_by_fewest(cx, s));
  GW_TRY(find_patterns(cx, s));
  GW_TRY(find_counter(cx, s));
  s->stacked = s->series > 1 && s->n >= 4 * s->series;
  return GW_OK;
}

gw_status gw_find_series(gw_ctx *cx, const gw_item *table, gw_row_series *out)
{
  *out = (gw_row_series){.table = table, .n = table->shape[0]};
  GW_NEW(cx, out->role, table->shape[1]);
  GW_NEW(cx, out->column, table->shape[1]);
  GW_NEW(cx, out->key, table->shape[1]);
  const gw_status status = sort_out(cx, out);
  if (status != GW_EINPUT) return status;
  cx->status = GW_OK;
  out->refusal = gw_format(cx, "%s", cx->message);
  return out->refusal ? GW_OK : GW_ENOMEM;
}
