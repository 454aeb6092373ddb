@* Reading spikes. Spikes are read beside the signal that was recorded with them, and by its plan (\chap{io/recordings/trial_choice}), since a
list of times does not say when the listening began or ended. The trains that we return span the plan's grid, to one step
beyond its last sample. Spikes that fall outside their trial are left out, and their number is put in |dropped|.
Users call this chapter through \chap{io/recordings/recording}: the file is held by |cx|, and the result by |keep|.
@^spike train@>

Spikes come as times in seconds, with a list for each trial or one for a whole session; or as counts with the shape of the
signal. Of counts we read only the samples that were read of the signal, |count| of them from |skip| on.

@(spike_trains.h@>=
#pragma once
#include <gammaweb/base/spikes.h>
#include <gammaweb/io/recordings/trial_choice.h>

typedef struct {
  const gw_plan *plan;
  size_t skip, count;
  gw_ctx *keep;
  gw_spikes *out;
  size_t dropped;
  size_t inside; /* spikes within their trial or session */
  gw_range seen; /* the range of all the times */
  const char *label; /* of the unit, if there was a choice */
  const char *warnings; /* one to a line; begins empty */
} gw_spike_reading;

int gw_spike_fitness(const gw_catalogue *all, const gw_item *item);
gw_status gw_read_unit(gw_ctx *cx, const gw_source *source, const gw_request *s, gw_spike_reading *r);

@ Lists of times are the likeliest spikes, though a plain variable comes before lists inside a structure.

@c
#include <gammaweb/io/recordings/spike_trains.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/text/csv.h>
#include <gammaweb/io/recordings/invalid_times.h>
#include <gammaweb/io/text/table_finder.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <string.h>

int gw_spike_fitness(const gw_catalogue *all, const gw_item *item)
{
  if (item->kind != GW_ITEM_TRAINS) return 2 * gw_signal_fitness(all, item);
  return item->auxiliary ? 0 : strchr(item->name, '.') ? 7 : 9;
}

static gw_status warn(gw_ctx *cx, gw_spike_reading *r, const char *line)
{
  r->warnings = line ? gw_format(cx, "%s%s\n", r->warnings, line) : NULL;
  return r->warnings ? GW_OK : GW_ENOMEM;
}

@*1 Counts. A counted spike is given the time of its sample, so that binning gives the counts back. No electrode yields
thousands of spikes a second for long. Such an array holds rates or a signal, and we refuse it before it fills the memory.

@c
static gw_status from_counts(gw_ctx *cx, const gw_view *v, gw_spike_reading *r)
{
  const double most = 5000; /* spikes per second */
  const gw_plan *p = r->plan;
  gw_trials n = {p->grid.trials, r->count, p->grid.rate, 0, NULL};
  double total = 0;
  GW_TRY(gw_trials_like(cx, &n, &n));
  for (size_t k = 0; k < n.trials; k++) {
    const gw_piece *piece = &p->piece[k];
    const size_t first = piece->first + r->skip;
    GW_REQUIRE(cx, first + n.samples <= gw_view_length(v, piece->trial), "trial %zu is shorter than the LFP's",
      piece->number + 1);
    GW_TRY(gw_view_read(cx, v, piece->trial, first, n.samples, gw_trial(&n, k)));
    for (size_t i = 0; i < n.samples; i++) {
      const double c = gw_trial(&n, k)[i];
      GW_REQUIRE(cx, isfinite(c) && c >= 0 && c == floor(c),@| "trial %zu, sample %zu is %g, but a count of spikes "@|
        "is a whole number and not negative", piece->number + 1, first + i + 1, c);
      total += c;
    }
  }
  const double rate = total / (double)gw_trials_size(&n) * n.rate;
  GW_REQUIRE(cx, rate <= most, "as counts, these would be %.3g spikes/s; are they rates, or a signal?", rate);
  for (size_t k = 0; k < n.trials; k++)
    for (size_t i = 0; i < n.samples; i++)
      for (size_t c = (size_t)gw_trial(&n, k)[i]; c > 0; c--)
        GW_TRY(gw_spikes_add(r->keep, r->out, k, gw_time(&p->grid, r->skip + i)));
  return GW_OK;
}

@*1 Times. They may come in any order. One that rounding has put a hair before an edge counts as on it, with the slack that
binning uses (\chap{base/spikes}); so every spike that we keep has a bin.

@d SLACK 1e-6 /* of a step */
@c
static gw_status survey(gw_ctx *cx, gw_column *t, size_t number, gw_range span, gw_spike_reading *r)
{
  const double slack = SLACK / r->plan->grid.rate;
  for (size_t j = 0; j < t->n; j++) {
    GW_REQUIRE(cx, isfinite(t->at[j]), "trial %zu, spike %zu has the time %g", number + 1, j + 1, t->at[j]);
    r->seen.lo = fmin(r->seen.lo, t->at[j]), r->seen.hi = fmax(r->seen.hi, t->at[j]);
    if (t->at[j] + slack >= span.lo && t->at[j] + slack < span.hi) r->inside++;
    else r->dropped++;
  }
  if (t->n) gsl_sort(t->at, 1, t->n);
  return GW_OK;
}

@ The spikes of trial |k| are found in a sorted list by bisection, so that many epochs of a long session take no longer than
their spikes.

@c
static gw_status take(const gw_column *t, size_t k, gw_spike_reading *r)
{
  const gw_trials *grid = &r->plan->grid;
  const double origin = r->plan->piece[k].origin;
  size_t lo = 0, hi = t->n;
  while (lo < hi) {
    const size_t middle = (lo + hi) / 2;
    if ((t->at[middle] - origin - grid->start) * grid->rate + SLACK < 0) lo = middle + 1;
    else hi = middle;
  }
  for (; lo < t->n && (t->at[lo] - origin - grid->start) * grid->rate + SLACK < (double)grid->samples; lo++)
    GW_TRY(gw_spikes_add(r->keep, r->out, k, fmax(t->at[lo] - origin, grid->start)));
  return GW_OK;
}

@ Of times in milliseconds, about one in a thousand would land inside the trial, and those few would give an answer that
means nothing. The sign of it is that nearly all are dropped, and that they range over many times the length of a trial.

@c
static gw_status check_clock(gw_ctx *cx, gw_range span, const gw_spike_reading *r)
{
  GW_REQUIRE(cx, r->dropped <= 9 * r->inside || r->seen.hi - r->seen.lo <= 50 * (span.hi - span.lo),
    "the spike times run from %g to %g, but the LFP spans %g:%g s; they look like milliseconds, samples or "@|
    "a session's clock, and must be seconds on the clock of the LFP", r->seen.lo, r->seen.hi, span.lo, span.hi);
  GW_REQUIRE(cx, r->inside > 0 || r->dropped == 0,@| "no spike falls within the LFP's span of %g:%g s; their times run "@|
    "from %g to %g, so check their unit and `start`", span.lo, span.hi, r->seen.lo, r->seen.hi);
  return GW_OK;
}

@ Whatever form times were stored in, they arrive here as |n| lists. One list beside a continuous signal is on the
session's clock. Otherwise there must be one for each available trial, on that trial's clock.

@c
static gw_status from_lists(gw_ctx *cx, gw_column *list, size_t n, gw_spike_reading *r)
{
  const gw_plan *p = r->plan;
  if (p->cut && n == 1) {
    GW_TRY(survey(cx, list, 0, p->session, r));
    for (size_t k = 0; k < p->grid.trials; k++) GW_TRY(take(list, k, r));
    return check_clock(cx, p->session, r);
  }
  GW_REQUIRE(cx, n == p->available, "there are spikes for %zu trial%s, but the LFP has %zu%s", n, n == 1 ? "" : "s",
    p->available, n == 1 ? "; times on a session's clock need a continuous LFP, with `events` or `segments`" : "");
  for (size_t k = 0; k < p->grid.trials; k++) {
    gw_column *t = &list[p->piece[k].number];
    GW_TRY(survey(cx, t, p->piece[k].number, p->piece[k].span, r));
    for (size_t j = 0; p->cut && j < t->n; j++) t->at[j] += p->piece[k].origin;
    GW_TRY(take(t, k, r));
  }
  return check_clock(cx, r->out->span, r);
}

@*1 The forms of times. Trains are stored by trial, by unit, or both ways at once. In the last case, unless the format says, the axis of trials is the
one of the right length, and the user must say which if both are.

@c
static gw_status from_trains(gw_ctx *cx, const gw_source *source, const gw_request *s, gw_spike_reading *r)
{
  const gw_item *item = source->item;
  const char *unit = source->part ? source->part : s->unit;
  const size_t rows = item->shape[0], columns = item->rank == 3 ? item->shape[1] : 1, wanted = r->plan->available;
  bool down = item->axis[0] != GW_AXIS_CHANNEL; /* do trials run down the rows? */
  size_t u = 0;
  gw_column *list;
  GW_REQUIRE(cx, rows * columns > 0, "%s is empty", item->name);
  if (item->rank == 2 && unit && r->plan->stored_trials == 1) down = false;
  if (item->rank == 3 && item->axis[1] != GW_AXIS_TRIAL) {
    GW_REQUIRE(cx, unit, "%s has rows and columns of cells; choose one unit with `unit`", item->name);
    GW_REQUIRE(cx, rows != columns || s->axes,@| "%s has as many rows as columns; say with `axes` whether trials "@|
      "come first", item->name);
    down = rows == columns ? strncmp(s->axes, "trial", 5) == 0 : rows == wanted;
  }
  const size_t units = down ? columns : rows, n = down ? rows : columns;
  const char **labels = !down && (item->rank == 2 || item->axis[1] == GW_AXIS_TRIAL) ? item->labels : NULL;
  GW_REQUIRE(cx, unit || units == 1, "there are %zu units; choose one with `unit`: %s", units,
    gw_some_labels(cx, labels, units));
  if (unit) GW_TRY(gw_pick(cx, labels, units, unit, "unit", &u));
  if (unit) r->label = labels ? gw_format(cx, "%s (number %zu of %zu)", labels[u], u + 1, units) : unit;
  if (labels) @<Refuse trials in which the unit was not observed@>@;
  GW_NEW(cx, list, n);
  for (size_t k = 0; k < (n == wanted ? r->plan->grid.trials : n == 1); k++) {
    const size_t j = n == wanted ? r->plan->piece[k].number : 0;
    GW_TRY(gw_read_train(cx, item, down ? j * columns + u : u * columns + j, &list[j]));
  }
  return from_lists(cx, list, n, r);
}

@ Trials in which the unit was not observed would pass for trials in which it was silent (\chap{io/recordings/invalid_times}).

@<Refuse trials in which the unit was not observed@>=
{
  const gw_range used = {gw_time(&r->plan->grid, r->skip), gw_time(&r->plan->grid, r->skip + r->count)};
  const char *table = gw_format(cx, "%s/obs_intervals", item->name), *missed;
  GW_TRY(table ? gw_doubtful_trials(cx, source, table, labels[u], r->plan, used, &missed) : GW_ENOMEM);
  GW_REQUIRE(cx, !missed, "unit %s was not observed throughout trials %s (see %s); use `exclude` or `window`",
    labels[u], missed, table);
}

@ A table may have a row for each spike, with its time and perhaps its trial and its unit. A heading that we failed to know would
pool units or trials in silence, so the lists of names are generous. Counts too can have a column of times, but then they have a
row for each sample and say nothing of trials or units. This gives the heading of the times, if the table is one of spikes.

@d UNIT_STEMS "unit units unit_id cluster cluster_id neuron neuron_id cell cell_id"
@d SITE_STEMS "channel channel_id electrode tetrode"
@c
static const char *spike_column(const gw_item *item, const gw_plan *p)
{
  const char *time = gw_find_label(item, "spike_time spike_times");
  const bool keyed = gw_find_label(item, GW_TRIAL_STEMS) || gw_find_label(item, UNIT_STEMS);
  if (time || item->kind != GW_ITEM_TABLE || !item->labels) return time;
  for (size_t c = 0; !time && c < item->shape[1]; c++)
    if (gw_time_label(item->labels[c]) > 0) time = item->labels[c];
  if (keyed) return time ? time : gw_find_label(item, "spike spikes");
  return item->shape[0] != p->stored_samples || item->shape[1] == 1 ? time : NULL;
}

static gw_status headed(gw_ctx *cx, gw_source source, const char *stems, gw_column *out)
{
  out->at = NULL;
  source.part = gw_find_label(source.item, stems);
  return source.part ? gw_source_column(cx, &source, out) : GW_OK;
}

static bool differ(const gw_column *c, size_t i, size_t j)
{
  return c->at && (c->words ? strcmp(c->words[i], c->words[j]) != 0 : i != j && c->at[i] != c->at[j]);
}

@ Without a column of units, one of channels stands for it. With both, the units may be numbered afresh on each channel, and
we warn if the chosen one is found on several. The reader of text has already turned its times into seconds.

@c
static gw_status from_rows(gw_ctx *cx, gw_source source, const gw_request *s, gw_spike_reading *r)
{
  gw_column time, trial, unit, site, *list;
  char stem[64];
  double id = NAN, base = 1;
  GW_TRY(gw_source_column(cx, &source, &time));
  GW_TRY(headed(cx, source, GW_TRIAL_STEMS, &trial));
  GW_TRY(headed(cx, source, UNIT_STEMS " " SITE_STEMS, &unit));
  GW_TRY(headed(cx, source, SITE_STEMS, &site));
  GW_REQUIRE(cx, unit.at || !s->unit, "there is no column called unit for `unit` to choose from");
  GW_REQUIRE(cx, trial.at || unit.at || source.item->shape[1] == 1 || !gw_is_ramp(time.at, time.n),@| "the times climb "@|
    "evenly, so this looks like a table of counts, but it has %zu rows and the LFP %zu samples", time.n,
    r->plan->stored_samples);
  const size_t n = trial.at ? r->plan->available : 1;
  const double per_second = gw_is_text(source.item) ? 1 : fmax(1, gw_label_stem(source.part, stem));
  size_t first = time.n; /* the chosen unit's first row */
  bool scattered = false;
  if (s->unit && !gw_parse_real(s->unit, &id)) id = NAN;
  r->label = s->unit;
  if (trial.at) @<Find the number of the first trial@>@;
  GW_NEW(cx, list, n);
  for (size_t j = 0; j < time.n; j++) {
    const double k = trial.at ? trial.at[j] - base : 0;
    GW_REQUIRE(cx, s->unit || !differ(&unit, 0, j), "there are several units; choose one with `unit`");
    if (s->unit && (unit.words ? strcmp(unit.words[j], s->unit) != 0 : unit.at[j] != id)) continue;
    if (first == time.n) first = j;
    scattered = scattered || differ(&site, first, j);
    if (isnan(time.at[j])) continue; /* a row that only names a silent trial */
    GW_REQUIRE(cx, k >= 0 && k < (double)n && k == floor(k), "row %zu names trial %g, but the LFP has trials %g to %g",
      j + 1, k + base, base, base + (double)n - 1);
    GW_APPEND(cx, list[(size_t)k].at, list[(size_t)k].n, time.at[j] / per_second);
  }
  GW_REQUIRE(cx, !s->unit || first < time.n, "no row has the unit %s", s->unit);
  if (scattered) GW_TRY(warn(cx, r, "the unit's spikes come from several channels, and are pooled"));
  return from_lists(cx, list, n, r);
}

@ Python counts trials from~0 and Matlab from~1, and the wrong choice pairs every train with another trial's field, which
destroys all locking. A row with trial~0 or trial~$n$, of any unit, settles it. If there is neither, one of those two trials was
silent and we cannot know which.

@<Find the number of the first trial@>=
{
  bool last = false;
  for (size_t j = 0; j < trial.n; j++) {
    if (trial.at[j] == 0) base = 0;
    last = last || trial.at[j] >= (double)n;
  }
  if (base == 1 && !last)
    GW_TRY(warn(cx, r, gw_format(cx,@| "no row names trial 0 or trial %zu, so trials are taken to count from 1; "@|
      "to settle it, add a row for the silent one with the time NaN", n)));
}

@ In text, a blank row may be a silent trial or only decoration. The reader of text can tell, once it knows how many trials there
should be.

@c
static gw_status from_text(gw_ctx *cx, gw_source source, gw_spike_reading *r)
{
  const gw_request plain = gw_select_all();
  gw_item trains;
  GW_TRY(gw_text_trains(cx, source.item, r->plan->available, &trains));
  source.item = &trains;
  return from_trains(cx, &source, &plain, r);
}

@ An array that does not have the signal's shape may hold times: a vector of them, or a row for each trial padded with NaN.
But if all its values are whole, it is surely counts of the wrong shape. Rows padded with zeros would put a burst of spikes at
time~0 of every trial; they give themselves away by ending with a zero that is no later than the value before it.

@c
static gw_status from_padded(gw_ctx *cx, const gw_source *source, const gw_view *v, gw_spike_reading *r)
{
  const gw_plan *p = r->plan;
  const bool text = gw_is_text(v->item) && !v->label && v->along[GW_AXIS_TRIAL] != 1;
  const bool possible = (text || v->trials == p->available || v->trials == 1) && v->trials * v->samples <= 100000000;
  bool whole = true, zeros = false;
  gw_column *list;
  GW_NEW(cx, list, possible ? v->trials : 1);
  for (size_t k = 0; k < (possible ? v->trials : v->samples <= 1000000); k++) {
    gw_column *t = &list[k];
    GW_NEW(cx, t->at, (t->n = gw_view_length(v, k)) + 1);
    const gw_status status = t->n ? gw_view_read(cx, v, k, 0, t->n, t->at) : GW_OK;
    if (status == GW_EINPUT && text) return from_text(cx, *source, r); /* blank rows, perhaps */
    GW_TRY(status);
    while (t->n > 0 && isnan(t->at[t->n - 1])) t->n--;
    for (size_t j = 0; j < t->n; j++) whole = whole && t->at[j] == floor(t->at[j]);
    zeros = zeros || (t->n > 1 && t->at[t->n - 1] == 0 && t->at[t->n - 2] >= 0);
  }
  GW_REQUIRE(cx, !whole, "the counts are %zu trials of %zu samples, but the LFP is %zu trials of %zu; %s",
    v->trials, v->samples, p->stored_trials, p->stored_samples,
    v->trials == p->stored_samples && v->samples == p->stored_trials ? "one of them is transposed"
    : "give counts on the LFP's grid, or times in seconds, not in samples or ms");
  GW_REQUIRE(cx, possible,@| "the array is %zu x %zu, but times need a row for each of the LFP's %zu trials, and at most "@|
    "1e8 values", v->trials, v->samples, p->available);
  GW_REQUIRE(cx, !zeros, "the times seem to be padded with zeros, which would count as spikes; pad them with NaN");
  if (v->item->doubt) GW_TRY(warn(cx, r, v->item->doubt));
  return text ? from_text(cx, *source, r) : from_lists(cx, list, v->trials, r);
}

@ An array's axes are taken to be like the signal's, with units for channels. If that does not give the signal's shape, the
usual order may.

@c
gw_status gw_read_unit(gw_ctx *cx, const gw_source *source, const gw_request *s, gw_spike_reading *r)
{
  const gw_item *item = source->item;
  const gw_plan *p = r->plan;
  gw_request like = *s;
  gw_source part = *source;
  gw_view v;
  r->seen.lo = INFINITY, r->seen.hi = -INFINITY;
  if (item->kind == GW_ITEM_TRAINS && gw_is_text(item) && !s->unit && !source->part) return from_text(cx, *source, r);
  if (item->kind == GW_ITEM_TRAINS) return from_trains(cx, source, s, r);
  part.part = spike_column(item, p);
  if (part.part && (!source->part || strcmp(source->part, part.part) == 0)) return from_rows(cx, part, s, r);
  like.channel = s->unit;
  like.events = NULL, like.segments = NAN;
  gw_status status = gw_view_new(cx, source, &like, &v);
  if ((s->axes || s->transpose) && (status != GW_OK || v.trials != p->stored_trials)) {
    like.axes = NULL, like.transpose = false;
    status = gw_view_new(cx, source, &like, &v);
  }
  if (status != GW_OK && v.channels > 1 && !s->unit)
    return GW_FAIL(cx, GW_EINPUT, "there are %zu channels or units; choose one with `unit`", v.channels);
  GW_TRY(status);
  r->label = v.label;
  return v.trials == p->stored_trials && v.samples == p->stored_samples ? from_counts(cx, &v, r)
    : from_padded(cx, source, &v, r);
}
