@* Signals that share a column. A data frame in {\it long\/} form has a row for each sample of each channel or trial, and keys
(\chap{io/text/labels}) that say whose it is. Read straight down, such a column is a plausible signal at the wrong rate.
Once \chap{io/text/keys} has given the columns their roles, this chapter sorts the rows into {\it series}, one for each trial and channel, and
\chap{io/text/long_table} makes a recording of them.
@^long tables@>

@(series.h@>=
#pragma once
#include <gammaweb/io/text/labels.h>

typedef struct {
  size_t series; /* the trial times the number of channels, plus the channel */
  double time;
  size_t row;
} gw_row_place;

typedef struct {
  const gw_item *table;
  gw_axis *role; /* of each column; unknown unless it is a key or the clock */
  gw_column *column; /* the keys and the clock, as read */
  gw_factor *key; /* the keys, numbered */
  const double *clock; /* times or numbers of samples, if a column has them */
  bool timed; /* is the clock in seconds? */
  gw_factor trial, channel; /* all the keys of each kind together */
  gw_row_place *entry; /* the rows that have a time, sorted */
  size_t n, series, ties; /* entries; series that have any; entries with the series and time of the one before */
  bool stacked;
  const char *refusal, *doubt;
} gw_row_series;

const char *gw_key_text(gw_ctx *cx, const gw_row_series *s, gw_axis role, size_t row); /* its keys, joined by slashes */
int gw_entry_order(const void *a, const void *b); /* for |qsort| */

@ |gw_arrange| sorts the entries by the present roles, and counts the series and the ties. The other functions ask about the result, or mend it.

@(series.h@>=
#define GW_MOST_LEVELS 100000 /* trials, or channels */

gw_status gw_arrange(gw_ctx *cx, gw_row_series *s);
bool gw_continues(const gw_row_series *s, size_t i); /* is entry |i| of the series before it? */
bool gw_tied(const gw_row_series *s, size_t i); /* and of its time? */
size_t gw_repeats(const gw_row_series *s);
gw_status gw_steps_evenly(gw_ctx *cx, const gw_row_series *s, bool *even);
gw_status gw_drop_copies(gw_ctx *cx, gw_row_series *s);
gw_status gw_undo_rounding(gw_ctx *cx, gw_row_series *s);

@*1 Sorting by the keys. Several keys of one kind, such as a block and a trial within it, are joined into one factor.

@c
#include <gammaweb/io/text/series.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/text/rounded_times.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>

static gw_status join_keys(gw_ctx *cx, const gw_row_series *s, gw_axis role, gw_factor *out)
{
  gw_column both = {.n = s->table->shape[0]};
  GW_NEW(cx, both.at, both.n);
  GW_TRY(gw_factor_of(cx, &both, 1, false, out));
  for (size_t j = 0; j < s->table->shape[1]; j++) {
    if (s->role[j] != role) continue;
    for (size_t i = 0; i < both.n; i++) both.at[i] = (double)(out->code[i] * s->key[j].levels + s->key[j].code[i]);
    GW_TRY(gw_factor_of(cx, &both, GW_MOST_LEVELS, false, out));
    GW_REQUIRE(cx, out->levels, "the table has over %d trials or channels, which is the limit", GW_MOST_LEVELS);
  }
  return GW_OK;
}

const char *gw_key_text(gw_ctx *cx, const gw_row_series *s, gw_axis role, size_t row)
{
  const char *text = "";
  for (size_t j = 0; text && j < s->table->shape[1]; j++)
    if (s->role[j] == role) text = gw_format(cx, "%s%s%s", text, *text ? "/" : "", gw_column_text(cx, &s->column[j], row));
  return text ? text : "";
}

@ Without a clock, the rows of a series keep their order in the file.

@c
int gw_entry_order(const void *a, const void *b)
{
  const gw_row_place *x = a, *y = b;
  if (x->series != y->series) return x->series < y->series ? -1 : 1;
  if (x->time != y->time) return x->time < y->time ? -1 : 1;
  return (x->row > y->row) - (x->row < y->row);
}

bool gw_continues(const gw_row_series *s, size_t i)
{
  return i > 0 && s->entry[i].series == s->entry[i - 1].series;
}

bool gw_tied(const gw_row_series *s, size_t i)
{
  return gw_continues(s, i) && s->entry[i].time == s->entry[i - 1].time;
}

gw_status gw_arrange(gw_ctx *cx, gw_row_series *s)
{
  GW_TRY(join_keys(cx, s, GW_AXIS_TRIAL, &s->trial));
  GW_TRY(join_keys(cx, s, GW_AXIS_CHANNEL, &s->channel));
  if (!s->entry) GW_NEW(cx, s->entry, s->table->shape[0]);
  s->n = s->series = s->ties = 0;
  for (size_t i = 0; i < s->table->shape[0]; i++)
    if (!s->clock || isfinite(s->clock[i]))
      s->entry[s->n++] = (gw_row_place){.series = s->trial.code[i] * s->channel.levels + s->channel.code[i],
        .time = s->clock ? s->clock[i] : (double)i, .row = i};
  qsort(s->entry, s->n, sizeof *s->entry, gw_entry_order);
  for (size_t i = 0; i < s->n; i++) {
    s->series += !gw_continues(s, i);
    s->ties += gw_tied(s, i);
  }
  return GW_OK;
}

@ Samples step evenly, unlike spikes or events. We allow for rounding and for missing rows: four steps in five must be within about a factor of two
of the median.

@c
gw_status gw_steps_evenly(gw_ctx *cx, const gw_row_series *s, bool *even)
{
  double *step;
  size_t n = 0, usual = 0;
  GW_NEW(cx, step, s->n + 1);
  for (size_t i = 0; i < s->n; i++)
    if (gw_continues(s, i) && !gw_tied(s, i)) step[n++] = s->entry[i].time - s->entry[i - 1].time;
  const double median = n ? gsl_stats_median(step, 1, n) : 0;
  for (size_t i = 0; i < n; i++) usual += step[i] > 0.45 * median && step[i] < 2.1 * median;
  *even = n >= s->series && 5 * usual >= 4 * n;
  return GW_OK;
}

@*1 Ties that remain. They have two innocent causes. A row may have been saved twice, and then its copy is dropped.

@c
gw_status gw_drop_copies(gw_ctx *cx, gw_row_series *s)
{
  size_t n = 0;
  for (size_t j = 0; j < s->table->shape[1]; j++) {
    if (s->role[j] || (s->table->labels && gw_names_index(s->table->labels[j]))) continue;
    for (size_t i = 0; i < s->n; i++) {
      double x[2];
      if (!gw_tied(s, i)) continue;
      for (size_t k = 0; k < 2; k++)
        GW_TRY(s->table->read(cx, s->table, &(gw_block){.first = {s->entry[i - k].row, j}, .count = {1, 1, 1}}, &x[k]));
      if (x[0] != x[1] && !(isnan(x[0]) && isnan(x[1]))) return GW_OK;
    }
  }
  for (size_t i = 0; i < s->n; i++)
    if (!gw_tied(s, i)) s->entry[n++] = s->entry[i];
  GW_TRY(gw_add_line(cx, &s->doubt, gw_format(cx, "rows that only repeat another are left out: %zu", s->ties)));
  s->n = n;
  s->ties = 0;
  return GW_OK;
}

@ Or the times were rounded more coarsely than they step (\chap{io/text/rounded_times}). That hardly ever gives every time the same
number of rows, as interleaving does. |gw_repeats| returns that number, or 0.

@c
size_t gw_repeats(const gw_row_series *s)
{
  size_t k = 1;
  while (k < s->n && gw_tied(s, k)) k++;
  for (size_t i = 0; i < s->n; i++)
    if (gw_tied(s, i) != (i % k > 0)) return 0;
  return k;
}

gw_status gw_undo_rounding(gw_ctx *cx, gw_row_series *s)
{
  double *t;
  GW_NEW(cx, t, s->n);
  for (size_t i = 0, first = 0; i < s->n; i++) {
    t[i] = s->entry[i].time;
    if (i + 1 < s->n && gw_continues(s, i + 1)) continue;
    gw_restore_grid(t + first, i + 1 - first);
    first = i + 1;
  }
  s->ties = 0;
  for (size_t i = 0; i < s->n; i++) {
    s->entry[i].time = t[i];
    s->ties += gw_tied(s, i);
  }
  return GW_OK;
}
