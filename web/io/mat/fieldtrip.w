@* FieldTrip's structures. The FieldTrip toolbox keeps a recording in a Matlab structure whose fields have agreed names. Three kinds
hold what we can use. A {\it raw\/} structure has the cell arrays \.{trial} and \.{time}, with a matrix of channels by samples
and a vector of seconds for each trial. A {\it timelock\/} structure has one vector \.{time}, and either an array \.{trial} of
trials by channels by samples or just their mean, \.{avg}. A {\it spike\/} structure has, for each unit, a vector in \.{time} and
a vector in \.{trial} that says to which trial each spike belongs; \.{trialtime} has a row for each trial. All name their channels in \.{label}.
@^FieldTrip@>

|gw_fieldtrip_item| makes one item of a member of a structure array, and says in |*found| whether it is one of these.
If its fields contradict each other, the item is of no use and says why.

@(fieldtrip.h@>=
#pragma once
#include <gammaweb/io/mat/leaves.h>

gw_status gw_fieldtrip_item(gw_ctx *cx, gw_mat *f, const matvar_t *v, size_t member, gw_item *item, bool *found);

@ The item's state is the fields that it reads from. When a condition fails, |UNLESS| marks the item as unusable,
with the reason, and returns success, so that the rest of the file is still listed.

@s structure int
@c
#include <gammaweb/io/mat/fieldtrip.h>
#include <math.h>
#include <string.h>

typedef struct {
  gw_mat *file;
  matvar_t *trial, *time;
  bool mean; /* |trial| is the field \.{avg} */
  double *spikes; /* train after train */
  size_t *offset; /* of each train */
} structure;

static bool is(const matvar_t *v, enum matio_classes kind)
{
  return v && v->class_type == kind;
}

static bool is_series(const gw_mat *f, const matvar_t *v)
{
  return !gw_mat_obstacle(f, v) && gw_mat_is_vector(v);
}

#define UNLESS(condition, ...) \
  do { if (!(condition)) { item->kind = GW_ITEM_OTHER; item->reason = gw_format(cx, __VA_ARGS__); \
    return item->reason ? GW_OK : GW_ENOMEM; } } while (0)

@*1 Signals. A trial of a raw structure is a leaf of its own, with its own clock. Like an average, it has no dimension for trials.
A timelock structure with a single time has none for samples, since Matlab drops a last dimension of length one.

@c
static gw_status read_samples(gw_ctx *cx, const gw_item *item, const gw_block *block, double *out)
{
  const structure *s = item->state;
  gw_mat_view view = {.file = s->file, .leaf = s->trial, .along = {-1, 0, 1}};
  if (is(s->trial, MAT_C_CELL)) view.leaf = gw_mat_child(s->trial, block->first[0]);
  else if (!s->mean)
    view = (gw_mat_view){.file = s->file, .leaf = s->trial, .along = {0, 1, s->trial->rank > 2 ? 2 : -1}};
  return gw_mat_fetch(cx, &view, block, out);
}

static gw_status read_clock(gw_ctx *cx, const gw_item *item, size_t trial, size_t first, size_t count, double *out)
{
  const structure *s = item->state;
  return gw_mat_run(cx, s->file, is(s->time, MAT_C_CELL) ? gw_mat_child(s->time, trial) : s->time, first, count, out);
}

@ Every trial must have a row for each label and a column for each time.

@c
static gw_status describe_raw(gw_ctx *cx, const structure *s, gw_item *item)
{
  size_t *lengths;
  const size_t trials = item->shape[0] = gw_mat_size(s->trial);
  item->type = "FieldTrip raw";
  UNLESS(trials > 0, "it has no trials");
  UNLESS(gw_mat_size(s->time) == trials, "it has %zu trials but %zu time axes", trials, gw_mat_size(s->time));
  GW_NEW(cx, lengths, trials);
  for (size_t k = 0; k < trials; k++) {
    const matvar_t *x = gw_mat_child(s->trial, k), *t = gw_mat_child(s->time, k);
    UNLESS(!gw_mat_obstacle(s->file, x), "trial{%zu}: %s", k + 1, gw_mat_obstacle(s->file, x));
    UNLESS(is_series(s->file, t), "time{%zu} is not a vector of times", k + 1);
    lengths[k] = gw_mat_size(t);
    UNLESS(gw_mat_size(x) == 0 ? lengths[k] == 0
      : x->rank == 2 && x->dims[0] == item->shape[1] && x->dims[1] == lengths[k],
      "trial{%zu} is not %zu channels by %zu samples, as label and time{%zu} say", k + 1, item->shape[1],
      lengths[k], k + 1);
    if (lengths[k] > item->shape[2]) item->shape[2] = lengths[k];
  }
  item->lengths = lengths;
  return GW_OK;
}

@ In a timelock structure the field \.{dimord} names the axes. We accept the usual order only.

@c
static gw_status describe_timelock(gw_ctx *cx, const structure *s, const char *order, gw_item *item)
{
  size_t *lengths;
  const matvar_t *x = s->trial;
  const int channel = s->mean ? 0 : 1;
  item->type = s->mean ? "FieldTrip average" : "FieldTrip timelock";
  UNLESS(!gw_mat_obstacle(s->file, x), "%s", gw_mat_obstacle(s->file, x));
  UNLESS(!*order || !strcmp(order, "chan_time") || !strcmp(order, "rpt_chan_time") || !strcmp(order, "subj_chan_time"),
    "its dimord is not rpt_chan_time or chan_time");
  UNLESS(is_series(s->file, s->time), "time is not a vector of times");
  UNLESS(gw_mat_size(x) > 0, "it has no samples");
  item->shape[0] = s->mean ? 1 : x->dims[0];
  item->shape[2] = gw_mat_size(s->time);
  UNLESS(x->rank >= 2 && x->rank <= channel + 2 && x->dims[channel] == item->shape[1]
    && gw_mat_size(x) / item->shape[0] / item->shape[1] == item->shape[2],
    "its samples are not %zu channels by %zu times, as label and time say", item->shape[1], item->shape[2]);
  GW_NEW(cx, lengths, item->shape[0]);
  for (size_t k = 0; k < item->shape[0]; k++) lengths[k] = item->shape[2];
  item->lengths = lengths;
  return GW_OK;
}

@*1 Spikes. The catalogue wants the length of every train, so spikes are the one thing that is read while listing. They are kept train after train,
with all the trials of one unit together.

@c
static gw_status read_spikes(gw_ctx *cx, const gw_item *item, const gw_block *block, double *out)
{
  const structure *s = item->state;
  (void)cx;
  memcpy(out, s->spikes + s->offset[block->first[0] * item->shape[1] + block->first[1]] + block->first[2],
    block->count[2] * sizeof *out);
  return GW_OK;
}

static gw_status describe_spikes(gw_ctx *cx, structure *s, matvar_t *spans, gw_item *item)
{
  const size_t units = item->shape[1], trials = gw_mat_size(spans) / 2;
  size_t *lengths, total = 0;
  double *time, *train;
  item->type = "FieldTrip spike";
  UNLESS(trials > 0 && !gw_mat_obstacle(s->file, spans) && spans->dims[0] == trials
    && gw_mat_size(spans) == 2 * trials,
    "trialtime does not have a row of two times for each trial");
  UNLESS(gw_mat_size(s->time) == units && gw_mat_size(s->trial) == units,
    "time and trial do not have a cell for each label");
  for (size_t u = 0; u < units; u++) {
    const matvar_t *t = gw_mat_child(s->time, u), *k = gw_mat_child(s->trial, u);
    UNLESS(is_series(s->file, t) && is_series(s->file, k) && gw_mat_size(t) == gw_mat_size(k),
      "time{%zu} and trial{%zu} are not vectors of one length", u + 1, u + 1);
    total += gw_mat_size(t);
  }
  UNLESS((double)total + (double)units * (double)trials <= GW_MOST_SELECTED / 4, "it has too many spikes or trials");
  GW_NEW(cx, lengths, units * trials);
  GW_NEW(cx, time, total);
  GW_NEW(cx, train, total);
  @<Read the spikes, and count those of each train@>@;
  @<Deal the spikes into their trains@>@;
  @<Note when each trial was observed@>@;
  return GW_OK;
}

@ A unit's spikes may be in any order of trials. The number of each spike's trial, from~1, is turned into the number of its train, from~0.

@<Read the spikes, and count...@>=
for (size_t u = 0, i = 0; u < units; u++) {
  const size_t n = gw_mat_size(gw_mat_child(s->time, u));
  GW_TRY(gw_mat_run(cx, s->file, gw_mat_child(s->time, u), 0, n, time + i));
  GW_TRY(gw_mat_run(cx, s->file, gw_mat_child(s->trial, u), 0, n, train + i));
  for (const size_t end = i + n; i < end; i++) {
    UNLESS(train[i] >= 1 && train[i] <= (double)trials && train[i] == floor(train[i]),
      "trial{%zu} names trial %g, but trialtime has %zu rows", u + 1, train[i], trials);
    train[i] += (double)(u * trials) - 1;
    lengths[(size_t)train[i]]++;
  }
}

@ Each offset starts at the end of its train and moves back as the train is filled from behind, which keeps the spikes in order.

@<Deal the spikes...@>=
GW_NEW(cx, s->offset, units * trials);
GW_NEW(cx, s->spikes, total);
for (size_t k = 0, end = 0; k < units * trials; k++) {
  s->offset[k] = end += lengths[k];
  if (lengths[k] > item->shape[2]) item->shape[2] = lengths[k];
}
for (size_t i = total; i-- > 0;) s->spikes[--s->offset[(size_t)train[i]]] = time[i];
item->kind = GW_ITEM_TRAINS;
item->shape[0] = units;
item->shape[1] = trials;
item->axis[0] = GW_AXIS_CHANNEL;
item->axis[1] = GW_AXIS_TRIAL;
item->lengths = lengths;
item->read = read_spikes;
item->clock = NULL;

@ Spikes were collected only between the two times in a trial's row of \.{trialtime}, which may be much less than the field's trial.

@<Note when each trial was observed@>=
const gw_mat_view view = {.file = s->file, .leaf = spans, .along = {0, 1, -1}};
const gw_block all = {.count = {trials, 2, 1}};
gw_range *observed;
double *edges;
GW_NEW(cx, observed, trials);
GW_NEW(cx, edges, 2 * trials);
GW_TRY(gw_mat_fetch(cx, &view, &all, edges));
for (size_t k = 0; k < trials; k++) observed[k] = (gw_range){edges[2 * k], edges[2 * k + 1]};
item->observed = observed;

@*1 Telling them apart. Labels are a cell array of strings or, as SciPy writes a list, a matrix of letters.

@c
static gw_status read_labels(gw_ctx *cx, gw_mat *f, matvar_t *label, gw_item *item)
{
  const bool cells = is(label, MAT_C_CELL);
  const size_t n = item->shape[1] = cells ? gw_mat_size(label) : label->dims[0];
  GW_NEW(cx, item->labels, n);
  for (size_t c = 0; c < n; c++)
    GW_TRY(gw_mat_text(cx, f, cells ? gw_mat_child(label, c) : label, cells ? 0 : c, &item->labels[c]));
  return GW_OK;
}

@ Spikes that have not been cut into trials have only a \.{timestamp}, in ticks of the hardware's clock. Taken for seconds they
would give nonsense, so we refuse them.

@c
gw_status gw_fieldtrip_item(gw_ctx *cx, gw_mat *f, const matvar_t *v, size_t member, gw_item *item, bool *found)
{
  matvar_t *label = gw_mat_field(v, member, "label"), *rate = gw_mat_field(v, member, "fsample");
  matvar_t *trial = gw_mat_field(v, member, "trial"), *time = gw_mat_field(v, member, "time");
  matvar_t *spans = gw_mat_field(v, member, "trialtime"), *mean = gw_mat_field(v, member, "avg");
  const bool cells = is(trial, MAT_C_CELL) && is(time, MAT_C_CELL);
  const bool arrays = time && (trial || mean) && !is(time, MAT_C_CELL) && !is(trial, MAT_C_CELL);
  const bool ticks = is(gw_mat_field(v, member, "timestamp"), MAT_C_CELL);
  const char *order;
  structure *s;
  *found = (is(label, MAT_C_CELL) || is(label, MAT_C_CHAR)) && gw_mat_size(label) > 0 && (cells || arrays || ticks);
  if (!*found) return GW_OK;
  item->type = "FieldTrip spike";
  UNLESS(!ticks || (cells && spans), "its spikes are in clock ticks; cut them into trials with ft_spike_maketrials");
  GW_NEW(cx, s, 1);
  *s = (structure){.file = f, .trial = trial ? trial : mean, .time = time, .mean = !trial};
  item->kind = GW_ITEM_TRIALS;
  item->rank = 3;
  item->axis[0] = GW_AXIS_TRIAL;
  item->axis[1] = GW_AXIS_CHANNEL;
  item->axis[2] = GW_AXIS_SAMPLE;
  item->read = read_samples;
  item->clock = read_clock;
  item->state = s;
  GW_TRY(read_labels(cx, f, label, item));
  if (cells && spans) return describe_spikes(cx, s, spans, item);
  if (gw_mat_size(rate) == 1 && !gw_mat_obstacle(f, rate)) GW_TRY(gw_mat_run(cx, f, rate, 0, 1, &item->rate));
  if (cells) return describe_raw(cx, s, item);
  GW_TRY(gw_mat_text(cx, f, gw_mat_field(v, member, "dimord"), 0, &order));
  return describe_timelock(cx, s, order, item);
}
