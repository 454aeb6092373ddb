@s matvar_t int
@s gw_eeglab int
@s table int
@* EEGLAB's events. A dataset of EEGLAB (\chap{io/mat/eeglab}) has a structure for each event, with a \.{type}, a \.{latency} and any
fields that its owner added. The latency is a number of samples, counted from~1 through all the epochs laid end to end, and need not be
whole. Taken for seconds it would cut the wrong trials, so our tables give it, and \.{duration}, in seconds.
@^EEGLAB@>

For a continuous recording |gw_eeglab_table| makes a table with a row for each event, and notes in |signal| where the recording was
cut. For one in epochs, there is a row for each epoch. The table stays of no use if the events have no latencies.

@(eeglab_events.h@>=
#pragma once
#include <gammaweb/io/mat/leaves.h>

typedef struct {
  gw_mat *file;
  size_t channels, samples, trials; /* |samples| in each trial */
  double rate, start;
} gw_eeglab;

gw_status gw_eeglab_table(gw_ctx *cx, const gw_eeglab *set, const matvar_t *events, gw_item *signal, gw_item *item);

@ Lists of events or channels are structure arrays or, as SciPy writes a list, cells of structures. |gw_eeglab_part| takes a field of
member~|k| from either. What is not one number has NaN for its number, and what is neither that nor text has an empty word.

@(eeglab_events.h@>=
matvar_t *gw_eeglab_part(const matvar_t *list, size_t k, const char *name);
gw_status gw_eeglab_number(gw_ctx *cx, gw_mat *f, matvar_t *v, double *x);
gw_status gw_eeglab_word(gw_ctx *cx, gw_mat *f, matvar_t *v, const char **word);

@ Editing leaves some values wrapped in a cell of their own.

@c
#include <gammaweb/io/mat/eeglab_events.h>
#include <gammaweb/base/text.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool is(const matvar_t *v, enum matio_classes kind)
{
  return v && v->class_type == kind;
}

matvar_t *gw_eeglab_part(const matvar_t *list, size_t k, const char *name)
{
  matvar_t *v = is(list, MAT_C_CELL) ? gw_mat_field(gw_mat_child(list, k), 0, name) : gw_mat_field(list, k, name);
  return is(v, MAT_C_CELL) && gw_mat_size(v) == 1 ? gw_mat_child(v, 0) : v;
}

gw_status gw_eeglab_number(gw_ctx *cx, gw_mat *f, matvar_t *v, double *x)
{
  *x = NAN;
  return gw_mat_size(v) == 1 && !gw_mat_obstacle(f, v) ? gw_mat_run(cx, f, v, 0, 1, x) : GW_OK;
}

gw_status gw_eeglab_word(gw_ctx *cx, gw_mat *f, matvar_t *v, const char **word)
{
  double x;
  if (is(v, MAT_C_CHAR)) return gw_mat_text(cx, f, v, 0, word);
  GW_TRY(gw_eeglab_number(cx, f, v, &x));
  *word = isnan(x) ? "" : gw_format(cx, "%.15g", x);
  return *word ? GW_OK : GW_ENOMEM;
}

@*1 The table. A cell is read when it is wanted. A column is of text if any of its cells is, since numbered types often stand
beside the word \.{boundary}.

@c
typedef struct {
  gw_eeglab set;
  const matvar_t *events;
  size_t *event; /* of each row; |SIZE_MAX| if it has none */
} table;

static matvar_t *cell(const gw_item *item, size_t row, size_t column)
{
  const table *t = item->state;
  const char *name = column == 0 ? "latency" : item->labels[column];
  return t->event[row] == SIZE_MAX ? NULL : gw_eeglab_part(t->events, t->event[row], name);
}

static gw_status read_numbers(gw_ctx *cx, const gw_item *item, const gw_block *block, double *out)
{
  const gw_eeglab *set = &((const table *)item->state)->set;
  for (size_t i = block->first[0]; i < block->first[0] + block->count[0]; i++)
    for (size_t j = block->first[1]; j < block->first[1] + block->count[1]; j++, out++) {
      const double before = set->trials > 1 ? (double)(i * set->samples) : 0;
      GW_TRY(gw_eeglab_number(cx, set->file, cell(item, i, j), out));
      if (j == 0 || strcmp(item->labels[j], "latency") == 0) *out = set->start + (*out - 1 - before) / set->rate;
      else if (strcmp(item->labels[j], "duration") == 0) *out /= set->rate;
    }
  return GW_OK;
}

static gw_status read_words(gw_ctx *cx, const gw_item *item, size_t column, const char ***words)
{
  const table *t = item->state;
  bool text = false;
  *words = NULL;
  for (size_t i = 0; i < item->shape[0] && !text; i++)
    text = is(cell(item, i, column), MAT_C_CHAR) && gw_mat_size(cell(item, i, column)) > 0;
  if (text) GW_NEW(cx, *words, item->shape[0]);
  for (size_t i = 0; text && i < item->shape[0]; i++)
    GW_TRY(gw_eeglab_word(cx, t->set.file, cell(item, i, column), &(*words)[i]));
  return GW_OK;
}

@ Where a stretch was removed, or two recordings were joined, EEGLAB puts an event of type \.{boundary}, or $-99$, half way between
the samples that now meet. Its clock runs on as if nothing were missing.

@c
static int rising(const void *a, const void *b)
{
  return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

static gw_status find_breaks(gw_ctx *cx, const table *t, const double *latency, gw_item *signal)
{
  size_t *breaks = NULL, n = 0;
  for (size_t k = 0; k < gw_mat_size(t->events); k++) {
    const char *type;
    const double first = ceil(latency[k]) - 1;
    GW_TRY(gw_eeglab_word(cx, t->set.file, gw_eeglab_part(t->events, k, "type"), &type));
    if (strcasecmp(type, "boundary") != 0 && strcmp(type, "-99") != 0) continue;
    if (first > 0 && first < (double)t->set.samples) GW_APPEND(cx, breaks, n, (size_t)first);
  }
  if (n > 0) qsort(breaks, n, sizeof *breaks, rising);
  for (size_t k = 0; k < n; k++)
    if (k == 0 || breaks[k] != breaks[signal->n_breaks - 1]) breaks[signal->n_breaks++] = breaks[k];
  signal->breaks = breaks;
  return GW_OK;
}

@ An epoch may hold many events, such as the response and the next stimulus. Its condition is that of the one at time zero, about
which it was cut. Rounding may have moved that by a sample, so we take the nearest within a sample and a half.

@c
static gw_status find_anchors(gw_ctx *cx, table *t, const double *latency, gw_item *item)
{
  const gw_eeglab *set = &t->set;
  double *distance;
  GW_NEW(cx, distance, set->trials);
  item->reason = "the event at time 0 of each epoch";
  for (size_t i = 0; i < set->trials; i++) t->event[i] = SIZE_MAX;
  for (size_t k = 0; k < gw_mat_size(t->events); k++) {
    const double place = latency[k] - 1 + set->start * set->rate, epoch = round(place / (double)set->samples);
    const double off = fabs(place - epoch * (double)set->samples);
    if (!(epoch >= 0 && epoch < (double)set->trials && off <= 1.5)) continue;
    const size_t i = (size_t)epoch;
    if (t->event[i] != SIZE_MAX && off == distance[i])
      item->reason = item->doubt = "some epochs have several events at time 0, and only the first of them is seen";
    if (t->event[i] != SIZE_MAX && off >= distance[i]) continue;
    t->event[i] = k;
    distance[i] = off;
  }
  return GW_OK;
}

@ The first column is the latency again, under the name \.{onset}, by which the times of events are sought (\chap{io/recordings/epochs}).

@c
gw_status gw_eeglab_table(gw_ctx *cx, const gw_eeglab *set, const matvar_t *events, gw_item *signal, gw_item *item)
{
  const size_t n = gw_mat_size(events), rows = set->trials > 1 ? set->trials : n;
  char *const *names;
  const size_t fields = gw_mat_fields(is(events, MAT_C_CELL) ? gw_mat_child(events, 0) : events, &names);
  bool timed = false;
  double *latency;
  table *t;
  if (fields == 0 || n == 0) return GW_OK;
  GW_NEW(cx, latency, n);
  for (size_t k = 0; k < n; k++) {
    GW_TRY(gw_eeglab_number(cx, set->file, gw_eeglab_part(events, k, "latency"), &latency[k]));
    timed = timed || isfinite(latency[k]);
  }
  if (!timed) return GW_OK;
  GW_NEW(cx, t, 1);
  *t = (table){.set = *set, .events = events};
  GW_NEW(cx, t->event, rows);
  for (size_t i = 0; i < rows; i++) t->event[i] = i;
  @<Describe the table@>@;
  return set->trials > 1 ? find_anchors(cx, t, latency, item) : find_breaks(cx, t, latency, signal);
}

@ @<Describe the table@>=
GW_NEW(cx, item->labels, fields + 1);
item->labels[item->shape[1]++] = "onset";
for (size_t j = 0; j < fields; j++)
  if (names[j] && strcmp(names[j], "onset") != 0) item->labels[item->shape[1]++] = names[j];
item->kind = GW_ITEM_TABLE;
item->type = "EEGLAB events";
item->reason = "onset, latency and duration are given in seconds";
item->rank = 2;
item->shape[0] = rows;
item->auxiliary = true;
item->read = read_numbers;
item->words = read_words;
item->state = t;
