@* A recording from a long table. Once the rows of a table are sorted into series (\chap{io/text/series}), nothing else need know that they
were ever mixed. |gw_list_long| looks at the one table in a catalogue. If it is long, it adds the item \.{samples}, with the axes trial, channel and
sample; and, if there are trials, the table \.{conditions}, with a row for each. The table itself can then still be read by columns, but not as a signal.
@^long tables@>

|gw_long_part| finds what \.{FILE:NAME} means as a signal: one of the channels, or all of them if it names their column. It gives |NULL| if neither.
|gw_long_column| is the heading of the column that holds the first channel of such an item.

@(long_table.h@>=
#pragma once
#include <gammaweb/io/files/catalogue.h>

gw_status gw_list_long(gw_ctx *cx, gw_catalogue *all);
bool gw_is_long(const gw_item *item); /* is it such \.{samples}? */
const gw_item *gw_long_part(gw_ctx *cx, const gw_item *samples, const char *name);
const char *gw_long_column(const gw_item *samples);
bool gw_long_is_key(const gw_item *conditions, size_t column); /* does it tell the trials apart? */
const gw_item *gw_long_joined(const gw_item *samples); /* its table, if that is a continuous signal too */

@*1 Reading. The values stay in the table, and we keep only the row of each. A trial has every time that any of its channels has, so a row that
is missing from one channel is NaN there, and one that is missing from all is a gap in the time stamps.

@c
#include <gammaweb/io/text/long_table.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/text/keys.h>
#include <gammaweb/io/text/rounded_times.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  size_t n;
  double *time;
  size_t *row; /* from 1, for each level of the channels' key and each time; 0 if there is none */
} trial;

typedef struct {
  gw_item table;
  trial *trials;
  size_t *value, values; /* the columns of samples; each level of the key has a channel for each */
  size_t offset; /* channels before the item's first */
  size_t *fact, *example; /* the columns that describe trials, and a row of each trial */
  gw_axis *role; /* of each column */
} layout;

static gw_status read_cell(gw_ctx *cx, const layout *l, size_t row, size_t column, double *out)
{
  return l->table.read(cx, &l->table, &(gw_block){.first = {row, column}, .count = {1, 1, 1}}, out);
}

static gw_status read_samples(gw_ctx *cx, const gw_item *item, const gw_block *b, double *out)
{
  const layout *l = item->state;
  for (const trial *t = l->trials + b->first[0]; t < l->trials + b->first[0] + b->count[0]; t++)
    for (size_t c = l->offset + b->first[1]; c < l->offset + b->first[1] + b->count[1]; c++)
      for (size_t i = b->first[2]; i < b->first[2] + b->count[2]; i++, out++) {
        const size_t row = t->row[c / l->values * t->n + i];
        *out = NAN;
        if (row) GW_TRY(read_cell(cx, l, row - 1, l->value[c % l->values], out));
      }
  return GW_OK;
}

static gw_status read_times(gw_ctx *cx, const gw_item *item, size_t k, size_t first, size_t count, double *out)
{
  const layout *l = item->state;
  (void)cx;
  memcpy(out, l->trials[k].time + first, count * sizeof *out);
  return GW_OK;
}

bool gw_is_long(const gw_item *item)
{
  return item->read == read_samples;
}

@ The table of trials shows one row of each.

@c
static gw_status read_facts(gw_ctx *cx, const gw_item *item, const gw_block *b, double *out)
{
  const layout *l = item->state;
  for (size_t k = 0; k < b->count[0]; k++)
    for (size_t j = 0; j < b->count[1]; j++)
      GW_TRY(read_cell(cx, l, l->example[b->first[0] + k], l->fact[b->first[1] + j], out++));
  return GW_OK;
}

bool gw_long_is_key(const gw_item *conditions, size_t column)
{
  const layout *l = conditions->state;
  return l->role[l->fact[column]] == GW_AXIS_TRIAL;
}

static gw_status read_fact_words(gw_ctx *cx, const gw_item *item, size_t column, const char ***words)
{
  const layout *l = item->state;
  const char **all;
  *words = NULL;
  GW_TRY(l->table.words(cx, &l->table, l->fact[column], &all));
  if (all) GW_NEW(cx, *words, item->shape[0]);
  for (size_t k = 0; all && k < item->shape[0]; k++) (*words)[k] = all[l->example[k]];
  return GW_OK;
}

@*1 Laying out a trial. Its |n| entries are sorted again, by time alone. Without a clock, an entry's time is its place in its series.
A clock that is not in seconds will not be seen by the reader of time stamps, so there we leave a place for each sample that it skips,
from the |origin| of all trials unless this one has a stretch of the clock to itself.

@c
static gw_status lay_out(gw_ctx *cx, const gw_row_series *s, gw_row_place *e, size_t n, double origin, trial *t)
{
  const size_t levels = s->channel.levels;
  size_t *place, longest = 0;
  double step = INFINITY;
  GW_NEW(cx, place, n + 1);
  for (size_t i = 0, first = 0; i < n; i++) {
    if (e[i].series != e[first].series) first = i;
    if (!s->clock) e[i].time = (double)(i - first);
    if (i > first) step = fmin(step, e[i].time - e[i - 1].time);
    if (i - first >= longest) longest = i - first + 1;
  }
  for (size_t i = 0; i < n; i++) e[i].series = 0;
  qsort(e, n, sizeof *e, gw_entry_order);
  const double late = n && s->clock && !s->timed ? (e->time - origin) / step : 0;
  if (2 * late < (double)longest) *place = (size_t)(late + 0.01);
  for (size_t i = 1; i < n; i++) {
    const double gap = e[i].time - e[i - 1].time, steps = s->timed ? 1 : fmax(1, floor(gap / step + 0.01));
    place[i] = place[i - 1] + (gap > 0 ? (size_t)fmin(steps, 1e9) : 0);
  }
  t->n = n ? place[n - 1] + 1 : 0;
  GW_REQUIRE(cx, 2 * t->n <= 3 * longest + 2 && (double)t->n * (double)levels <= 64 * (double)s->n,@| "the channels "@|
    "do not share their times, or most rows are missing; save each channel in a file of its own");
  GW_NEW(cx, t->time, t->n + 1);
  GW_NEW(cx, t->row, t->n * levels + 1);
  for (size_t i = 0; i < n; i++) {
    t->time[place[i]] = e[i].time;
    t->row[s->channel.code[e[i].row] * t->n + place[i]] = e[i].row + 1;
  }
  if (s->timed) gw_restore_grid(t->time, t->n);
  return GW_OK;
}

@*1 The other columns. One that is the same throughout each trial describes the trials. One of numbers that changes within a series is a signal,
unless it only counts the rows or the samples. A dead channel, all zeros or all missing, keeps its place among the others.

@c
static gw_status sort_columns(gw_ctx *cx, const gw_row_series *s, layout *l, gw_item *facts)
{
  GW_NEW(cx, l->value, l->table.shape[1]);
  GW_NEW(cx, l->fact, l->table.shape[1]);
  GW_NEW(cx, facts->labels, l->table.shape[1]);
  for (size_t j = 0; j < l->table.shape[1]; j++) {
    const gw_holding *mark = gw_mark(cx);
    const char *name = l->table.labels[j];
    bool in_trial = false, in_series = false, dead = s->channel.levels == 1, counts = true;
    gw_column c;
    if (s->role[j] == GW_AXIS_SAMPLE || s->role[j] == GW_AXIS_CHANNEL || gw_names_index(name)) continue;
    const gw_status status = gw_table_column(cx, &l->table, j, &c);
    if (status == GW_ENOMEM) return status;
    cx->status = GW_OK;
    if (status == GW_OK) @<See how the column |c| changes@>@;
    const bool signal = status != GW_OK || (!c.words && (dead || (in_series && !counts)));
    gw_release(cx, mark);
    if (signal) l->value[l->values++] = j;
    else if (!in_trial) {
      l->fact[facts->shape[1]] = j;
      facts->labels[facts->shape[1]++] = name;
    }
  }
  return GW_OK;
}

@ @<See how the column |c| changes@>=
for (size_t i = 1; i < s->n; i++) {
  const size_t a = s->entry[i - 1].row, b = s->entry[i].row;
  const bool differ = c.words ? gw_label_order(c.words[a], c.words[b]) != 0
    : c.at[a] != c.at[b] && !(isnan(c.at[a]) && isnan(c.at[b]));
  const bool same_series = s->entry[i].series == s->entry[i - 1].series;
  in_trial = in_trial || (differ && s->trial.code[a] == s->trial.code[b]);
  in_series = in_series || (differ && same_series);
  dead = dead && !differ && (c.at[a] == 0 || isnan(c.at[a])) && !gw_names_key(name, GW_TRIAL_NOUNS " " GW_SITE_NOUNS);
  counts = counts && (!same_series || (c.at[b] > c.at[a] && c.at[b] == floor(c.at[b]) && s->n >= 16 * s->series));
}

@*1 The items. Trials come in the order of their key. Where it takes several keys to tell them apart, there is no such order, and they come as
the file first names them.

@c
static gw_status make_trials(gw_ctx *cx, gw_row_series *s, layout *l, gw_item *item)
{
  size_t keys = 0, *rank, *lengths;
  double origin = INFINITY;
  bool alike = true;
  GW_NEW(cx, rank, item->shape[0]);
  GW_NEW(cx, lengths, item->shape[0]);
  GW_NEW(cx, l->example, item->shape[0]);
  GW_NEW(cx, l->trials, item->shape[0]);
  for (size_t j = 0; j < l->table.shape[1]; j++) keys += s->role[j] == GW_AXIS_TRIAL;
  for (size_t i = 0, seen = 0; i < l->table.shape[0]; i++)
    if (s->trial.first[s->trial.code[i]] == i) rank[s->trial.code[i]] = keys > 1 ? seen++ : s->trial.code[i];
  for (size_t i = 0; i < s->n; i++) origin = fmin(origin, s->entry[i].time);
  for (size_t level = 0, first = 0, end = 0; level < item->shape[0]; level++, first = end) {
    while (end < s->n && s->trial.code[s->entry[end].row] == level) end++;
    l->example[rank[level]] = s->trial.first[level];
    GW_TRY(lay_out(cx, s, s->entry + first, end - first, origin, &l->trials[rank[level]]));
  }
  for (size_t k = 0; k < item->shape[0]; k++) {
    lengths[k] = l->trials[k].n;
    if (lengths[k] > item->shape[2]) item->shape[2] = lengths[k];
    alike = alike && lengths[k] == *lengths
      && (!s->timed || memcmp(l->trials[k].time, l->trials->time, *lengths * sizeof(double)) == 0);
  }
  item->kind = alike ? GW_ITEM_ARRAY : GW_ITEM_TRIALS;
  item->lengths = alike ? NULL : lengths;
  return GW_OK;
}

@ A channel is called by its key, by its column, or by both, as in \.{A/raw}.

@c
static gw_status name_channels(gw_ctx *cx, const gw_row_series *s, const layout *l, gw_item *item)
{
  GW_NEW(cx, item->labels, item->shape[1]);
  for (size_t c = 0; c < item->shape[1]; c++) {
    const char *key = gw_key_text(cx, s, GW_AXIS_CHANNEL, s->channel.first[c / l->values]);
    const char *column = l->table.labels[l->value[c % l->values]];
    item->labels[c] = s->channel.levels == 1 ? column : l->values == 1 ? key : gw_format(cx, "%s/%s", key, column);
    if (!item->labels[c]) return GW_ENOMEM;
  }
  return GW_OK;
}

@ An item's doubt is lines without a final line end.

@c
static gw_status gather_doubts(gw_ctx *cx, gw_row_series *s, const char **doubt)
{
  for (size_t j = 0; s->stacked && j < s->table->shape[1]; j++) {
    const gw_factor *f = &s->key[j];
    if (s->role[j] && f->respelt)
      GW_TRY(gw_add_line(cx, &s->doubt, gw_format(cx, "%s '%s' in row %zu is taken for '%s'", s->table->labels[j],
        s->column[j].words[f->respelt], f->respelt + 1, s->column[j].words[f->first[f->code[f->respelt]]])));
  }
  size_t timeless = 0;
  for (size_t i = 0; s->stacked && s->clock && i < s->table->shape[0]; i++)
    if (!isfinite(s->clock[i])) timeless++;
  if (timeless) GW_TRY(gw_add_line(cx, &s->doubt, gw_format(cx, "rows without a time are left out: %zu", timeless)));
  if (!s->doubt) return GW_OK;
  *doubt = gw_format(cx, "%.*s", (int)strlen(s->doubt) - 1, s->doubt);
  return *doubt ? GW_OK : GW_ENOMEM;
}

@ Without a header we cannot say which column is what, so keys that are found in a tall and narrow matrix only earn a doubt.

@c
gw_status gw_list_long(gw_ctx *cx, gw_catalogue *all)
{
  gw_item *table = all->items, item = gw_item_blank("samples", GW_ITEM_ARRAY);
  gw_item facts = gw_item_blank("conditions", GW_ITEM_TABLE);
  gw_row_series s;
  layout *l;
  if (table->kind != GW_ITEM_TABLE || table->shape[1] < 2) return GW_OK;
  if (!table->labels && (table->shape[1] > 6 || table->shape[0] < 256)) return GW_OK;
  GW_TRY(gw_find_series(cx, table, &s));
  if (!table->labels) {
    if (s.stacked) table->doubt = "a column seems to say which channel or trial each row belongs to; if so, add a header "@|
      "such as time,channel,value";
    return GW_OK;
  }
  table->refusal = s.refusal;
  if (!s.stacked) return s.refusal || s.series > 1 ? GW_OK : gather_doubts(cx, &s, &table->doubt);
  GW_NEW(cx, l, 1);
  l->table = *table;
  l->role = s.role;
  GW_TRY(sort_columns(cx, &s, l, &facts));
  if (l->values == 0) {
    if (s.clock) table->refusal = "the table has times and keys, but no column of samples; if the rows are spikes, "@|
      "give it as `spikes`";
    return GW_OK;
  }
  @<Add the items \.{samples} and \.{conditions}@>@;
}

@ @<Add the items...@>=
item.type = facts.type = table->type;
item.state = facts.state = l;
item.rank = 3;
item.shape[0] = facts.shape[0] = s.trial.levels;
item.shape[1] = s.channel.levels * l->values;
for (size_t a = 0; a < 3; a++) item.axis[a] = (gw_axis)(GW_AXIS_TRIAL + a);
item.read = read_samples;
item.clock = s.timed ? read_times : NULL;
item.reason = "the rows of the table, sorted by their keys";
facts.rank = 2;
facts.auxiliary = true;
facts.read = read_facts;
facts.words = read_fact_words;
const gw_status status = make_trials(cx, &s, l, &item);
if (status == GW_ENOMEM) return status;
cx->status = GW_OK;
table->refusal = status == GW_OK ? "the columns of this table hold several trials or channels; name the file alone, "@|
  "and choose with `channel`" : gw_format(cx, "%s", cx->message);
if (status != GW_OK) return table->refusal ? GW_OK : GW_ENOMEM;
table->auxiliary = true;
GW_TRY(name_channels(cx, &s, l, &item));
GW_TRY(gather_doubts(cx, &s, &item.doubt));
GW_TRY(gw_catalogue_add(cx, all, &item));
return s.trial.levels > 1 ? gw_catalogue_add(cx, all, &facts) : GW_OK;

@ Trials that stand in blocks, with a column for each channel and no times, may well be a continuous recording that is labelled by trial.
A user who asks to cut it says that it is.

@c
const gw_item *gw_long_joined(const gw_item *samples)
{
  const layout *l = samples->state;
  size_t rows = 0;
  if (samples->clock || samples->shape[0] < 2) return NULL;
  for (const trial *t = l->trials; t < l->trials + samples->shape[0]; t++) {
    if (t->n == 0 || t->row[t->n - 1] != t->row[0] + t->n - 1) return NULL;
    rows += t->n;
  }
  return rows == l->table.shape[0] ? &l->table : NULL;
}

@ One channel is the same item, seen through a narrower opening.

@c
const char *gw_long_column(const gw_item *samples)
{
  const layout *l = samples->state;
  return l->table.labels[l->value[l->offset % l->values]];
}

const gw_item *gw_long_part(gw_ctx *cx, const gw_item *samples, const char *name)
{
  const layout *whole = samples->state;
  size_t found = 0, matches = 0;
  for (int loose = 0; loose < 2 && !matches; loose++)
    for (size_t c = 0; c < samples->shape[1]; c++)
      if ((loose ? gw_label_order(samples->labels[c], name) : strcmp(samples->labels[c], name)) == 0) {
        found = c;
        matches++;
      }
  if (matches != 1 && (whole->values > 1 || gw_label_order(gw_long_column(samples), name) != 0)) return NULL;
  gw_item *item = gw_alloc(cx, 1, sizeof *item);
  layout *l = gw_alloc(cx, 1, sizeof *l);
  if (!item || !l) return NULL;
  *l = *whole;
  *item = *samples;
  item->state = l;
  if (matches != 1) return item;
  l->offset = found;
  item->shape[1] = 1;
  item->labels += found;
  return item;
}
