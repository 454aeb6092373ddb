@* Knowing a table of spikes. Spike sorters and data frames give a table with a row for each spike, which has its time and perhaps its
trial, its unit and its channel. |gw_find_spike_table| says whether a source is of this kind and, if so, which column is which;
\chap{io/recordings/spike_rows} then reads it. If it is not, |table| is left |NULL|, and the source may still be counts or lists of times. 
@^spike train@>

@(spike_columns.h@>=
#pragma once
#include <gammaweb/io/recordings/trial_choice.h>
#include <stdint.h>

#define GW_NO_COLUMN SIZE_MAX

typedef struct {
  const gw_item *table;
  size_t time, trial, unit, site; /* the columns, from 0 */
  bool wide; /* each unit has a column of times, and |time| is the chosen one's */
  bool ids; /* the first row has the units' numbers, and is not data */
  const char *warnings; /* one to a line, or |NULL| */
} gw_spike_table;

gw_status gw_find_spike_table(gw_ctx *cx, const gw_source *source, const gw_request *s, const gw_plan *p,
  gw_spike_table *out);

@*1 Headings. Of several columns that could be a key we take the likeliest (\chap{io/text/labels}). One that is quite empty is no key, and nor is
one of fractions beside no other times: it holds the times of a unit that is called \.{unit}.

@c
#include <gammaweb/io/recordings/spike_columns.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/text/csv.h>
#include <gammaweb/io/text/long_table.h>
#include <gammaweb/io/text/table_finder.h>
#include <math.h>
#include <string.h>

static gw_status find_key(gw_ctx *cx, const gw_spike_table *t, const char *nouns, size_t *key)
{
  size_t best = SIZE_MAX;
  *key = GW_NO_COLUMN;
  for (size_t j = 0; j < t->table->shape[1]; j++) {
    const size_t rank = gw_names_key(t->table->labels[j], nouns);
    size_t missing = 0;
    gw_column c;
    if (!rank || rank >= best || j == t->time) continue;
    GW_TRY(gw_table_column(cx, t->table, j, &c));
    while (missing < c.n && gw_is_missing(&c, missing)) missing++;
    if (missing == c.n || (t->time == GW_NO_COLUMN && !gw_is_whole(&c))) continue;
    best = rank;
    *key = j;
  }
  return GW_OK;
}

static size_t position(const gw_item *table, const char *label)
{
  for (size_t j = 0; label && j < table->shape[1]; j++)
    if (table->labels[j] == label) return j;
  return GW_NO_COLUMN;
}

static size_t find_times(const gw_item *table)
{
  size_t j = position(table, gw_find_label(table, GW_SPIKE_STEMS));
  for (size_t c = 0; j == GW_NO_COLUMN && c < table->shape[1]; c++)
    if (gw_time_label(table->labels[c]) > 0) j = c;
  return j;
}

@ Counts too can have a column of times, but then they have a row for each sample; and without a column of units or trials, that is enough
to tell them by. Beside keys, a column \.{spikes} holds times, and so does any column that the user names.

@c
static gw_status from_headings(gw_ctx *cx, const char *part, const char *chosen, const gw_plan *p, gw_spike_table *t)
{
  const gw_item *table = t->table;
  const size_t columns = table->shape[1], known = t->time = find_times(table);
  gw_column time = {0};
  if (part && !(known != GW_NO_COLUMN && gw_time_label(part) > 0 && gw_time_label(table->labels[known]) > 0))
    GW_TRY(gw_pick(cx, table->labels, columns, part, "column", &t->time));
  GW_TRY(find_key(cx, t, GW_TRIAL_NOUNS, &t->trial));
  GW_TRY(find_key(cx, t, GW_UNIT_NOUNS, &t->unit));
  GW_TRY(find_key(cx, t, GW_SITE_NOUNS, &t->site));
  const bool named = t->unit != GW_NO_COLUMN || t->site != GW_NO_COLUMN, keyed = named || t->trial != GW_NO_COLUMN;
  if (t->time == GW_NO_COLUMN && keyed) t->time = position(table, gw_find_label(table, "spike spikes"));
  if (t->time == GW_NO_COLUMN) @<Look for the times under other headings@>@;
  if (t->time != GW_NO_COLUMN) GW_TRY(gw_table_column(cx, table, known != GW_NO_COLUMN ? known : t->time, &time));
  const bool sampled = table->shape[0] == p->stored_samples && columns > 1;
  if (t->time == GW_NO_COLUMN || (sampled && (keyed ? gw_is_ramp(time.at, time.n) : !gw_find_label(table, GW_SPIKE_STEMS))))
    t->table = NULL;
  else if (part && t->time != known && !keyed && !chosen) {
    t->wide = known == GW_NO_COLUMN;
    if (known != GW_NO_COLUMN && gw_is_ramp(time.at, time.n)) t->table = NULL;
  }
  return GW_OK;
}

@ Times may be counted in samples. Failing that, a table that has a column of units has simply lost its times. One that has none may be
{\it wide}, with a column of times for each unit.

@<Look for the times under other headings@>=
{
  const char *headings = gw_some_labels(cx, table->labels, columns);
  for (size_t j = columns; j-- > 0 && table->shape[0] != p->stored_samples;)
    if (gw_names_key(table->labels[j], GW_SAMPLE_NOUNS)) t->time = j;
  const bool timeless = t->time == GW_NO_COLUMN && table->shape[0] != p->stored_samples;
  t->wide = timeless && chosen && !named && !gw_parse_real(chosen + (*chosen == '@@'), &(double){0});
  for (size_t j = 0; timeless && chosen && !named && j < columns; j++)
    t->wide = t->wide || gw_label_order(table->labels[j], chosen) == 0;
  if (t->wide || (chosen && !keyed)) {
    size_t j;
    if (gw_pick(cx, table->labels, columns, chosen, "unit", &j) != GW_OK)
      return GW_FAIL(cx, GW_EINPUT,@| "there is no column of spike times, such as spike_time, nor a column %s for that "@|
        "unit; the columns are %s", chosen, headings);
    if (t->wide && keyed) t->time = j;
  }
  GW_REQUIRE(cx, !timeless || !keyed || t->time != GW_NO_COLUMN,@| "there is no column of spike times among %s; head it "@|
    "spike_time, or name it as FILE:COLUMN", headings);
}

@*1 No headings. A tall matrix in which one column has only whole numbers, and another has fractions or few repeats, is not a train for each row. If there are just these
two, the whole numbers are trials when the field is stored in trials, or when it is cut and every time lies within an epoch. Otherwise they are units.

@c
static gw_status from_shape(gw_ctx *cx, const gw_item *table, const char *chosen, const gw_plan *p, gw_spike_table *t)
{
  size_t key = GW_NO_COLUMN;
  bool within = p->cut && !chosen;
  if (table->rank != 2 || table->shape[1] < 2 || table->shape[1] > 4 || table->shape[0] <= table->shape[1]) return GW_OK;
  for (size_t j = 0; j < table->shape[1]; j++) @<Note whether column |j| could be the key or the time@>@;
  if (key == GW_NO_COLUMN || t->time == GW_NO_COLUMN) return GW_OK;
  GW_REQUIRE(cx, table->shape[1] == 2,@| "the rows look like spikes, each with its unit or trial, but nothing says "@|
    "which column is which; save them as text under a header such as trial,unit,spike_time");
  const bool trials = p->stored_trials > 1 || within;
  t->table = table;
  *(trials ? &t->trial : &t->unit) = key;
  return gw_add_line(cx, &t->warnings, gw_format(cx,@| "there is no header, so column %zu is read as times "@|
    "and column %zu as %s", t->time + 1, key + 1, trials ? "trials" : "units"));
}

@ With as many rows as trials, the matrix may be trains padded with zeros, and we ask for more evidence.

@<Note whether column |j|...@>=
{
  gw_column c;
  gw_factor f;
  bool full = true, varies = false;
  if (gw_table_column(cx, table, j, &c) != GW_OK) {
    cx->status = GW_OK; /* whoever reads it next will say why */
    return GW_OK;
  }
  for (size_t i = 0; i < c.n; i++) {
    full = full && !gw_is_missing(&c, i);
    varies = varies || c.at[i] != c.at[0];
  }
  GW_TRY(gw_factor_of(cx, &c, c.n / 2 < 2000 ? c.n / 2 : 2000, false, &f));
  const bool samples = !f.levels && c.n >= 16 && c.n != p->available && c.n != p->stored_samples;
  if (gw_is_whole(&c) && !samples) {
    if (full && (c.n != p->available || (c.n >= 8 && varies))) key = j;
    continue;
  }
  t->time = j;
  for (size_t i = 0; i < c.n; i++)
    within = within && !(c.at[i] < p->piece->span.lo - 1e-3 || c.at[i] > p->piece->span.hi + 1e-3);
}

@ Text whose first column rises, row after row, has its times running down, with a column for each unit. If the first row is whole numbers it names the units,
though it looks like data to the reader of text. If not, it is for the user to say that the rows are not the units.

@c
static gw_status from_ids(gw_ctx *cx, const gw_item *table, const gw_request *s, const gw_plan *p, gw_spike_table *t)
{
  gw_column first, top = {.n = table->shape[1]};
  size_t rises = 0;
  double id = NAN;
  if (table->shape[0] < 32 || table->shape[0] <= top.n || table->shape[0] == p->stored_samples || top.n < 2) return GW_OK;
  GW_TRY(gw_table_column(cx, table, 0, &first));
  for (size_t i = 2; i < first.n; i++) {
    if (first.at[i] < first.at[i - 1]) return GW_OK;
    rises += first.at[i] > first.at[i - 1];
  }
  if (rises < 8 || gw_is_whole(&first)) return GW_OK;
  GW_NEW(cx, top.at, top.n);
  GW_TRY(table->read(cx, table, &(gw_block){.count = {1, top.n, 1}}, top.at));
  GW_REQUIRE(cx, gw_is_whole(&top) || s->transpose || s->axes,@| "the times seem to run down the columns; give "@|
    "each column its unit's name, as in unit1,unit2");
  if (!gw_is_whole(&top)) return GW_OK;
  if (!gw_parse_real(s->unit, &id)) id = NAN;
  for (size_t j = 0; j < top.n; j++)
    if (top.at[j] == id) {
      t->table = table;
      t->time = j;
      t->wide = t->ids = true;
      return GW_OK;
    }
  return GW_FAIL(cx, GW_EINPUT, "the first row numbers the units, and none is %s", s->unit);
}

@*1 All together. Rows of spikes can pass for a long table (\chap{io/text/long_table}), if a unit fires regularly or the times have an odd heading.
We take such a table for counts if it has the field's shape, or begins with whole numbers among which is a zero.

@c
static gw_status holds_counts(gw_ctx *cx, const gw_item *item, const gw_plan *p, bool *counts)
{
  const size_t n = item->lengths ? *item->lengths : item->shape[2];
  gw_column c = {.n = n};
  bool zero = false;
  GW_NEW(cx, c.at, n + 1);
  if (n) GW_TRY(item->read(cx, item, &(gw_block){.count = {1, 1, n}}, c.at));
  for (size_t i = 0; i < n; i++) zero = zero || c.at[i] == 0;
  *counts = (item->shape[0] == p->stored_trials && item->shape[2] == p->stored_samples)
    || (item->clock && zero && gw_is_whole(&c));
  return GW_OK;
}

gw_status gw_find_spike_table(gw_ctx *cx, const gw_source *source, const gw_request *s, const gw_plan *p,
  gw_spike_table *out)
{
  const gw_item *item = source->item;
  const char *part = source->part, *chosen = s->unit;
  bool counts = false;
  *out = (gw_spike_table){.time = GW_NO_COLUMN, .trial = GW_NO_COLUMN, .unit = GW_NO_COLUMN, .site = GW_NO_COLUMN};
  if (gw_is_long(item)) {
    GW_TRY(holds_counts(cx, item, p, &counts));
    if (counts) return GW_OK;
    if (item != source->all.items + 1) part = gw_long_column(item);
    item = source->all.items;
  }
  if (item->kind == GW_ITEM_TRAINS && !(gw_is_text(item) && chosen)) return GW_OK;
  out->table = item;
  if (item->kind == GW_ITEM_TABLE && item->labels) return from_headings(cx, part, chosen, p, out);
  GW_REQUIRE(cx, !chosen || gw_long_axes(item) > 1 || item->labels || gw_has_word("1 @@1", chosen),
    "there is a single list of values, and no column of units for `unit` to choose from");
  out->table = NULL;
  if (part || (item->axis[0] != GW_AXIS_UNKNOWN && !gw_is_text(item))) return GW_OK;
  if (item->kind != GW_ITEM_TRAINS) GW_TRY(from_shape(cx, item, chosen, p, out));
  return !out->table && chosen && gw_is_text(item) ? from_ids(cx, item, s, p, out) : GW_OK;
}
