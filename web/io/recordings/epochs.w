@* Cutting a continuous recording. An {\it epoch\/} is a stretch of time about an {\it event}, such as the onset of a stimulus, and
becomes one trial. |gw_find_events| gets the times of the events that a request names, and |gw_find_segments| makes up evenly spaced
ones. Either may set the |epoch|. Once the trials have been chosen, |gw_place_epochs| finds the samples of each, and completes the plan
(\chap{io/recordings/trial_choice}). An epoch never reaches across a gap in the time stamps.
@^epochs@>

@(epochs.h@>=
#pragma once
#include <gammaweb/io/recordings/trial_choice.h>

gw_status gw_find_events(gw_ctx *cx, const gw_source *home, const gw_request *s, gw_source *events,
  gw_column *c, gw_range *epoch);
gw_status gw_find_segments(gw_ctx *cx, const gw_view *v, double seconds, gw_column *c, gw_range *epoch);
gw_status gw_place_epochs(gw_ctx *cx, gw_view *v, gw_range epoch, bool all, gw_plan *p);

@ If no variable is named, events are sought in a table of trials, then under their usual names, and then in any vector.

@c
#include <gammaweb/io/recordings/epochs.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/text/table_finder.h>
#include <math.h>
#include <string.h>

static int event_fitness(const gw_catalogue *all, const gw_item *item)
{
  if (item->kind == GW_ITEM_TABLE && strcmp(gw_last_name(item), "trials") == 0) return 3;
  return gw_has_word("events onsets event_times", gw_last_name(item)) ? 2 : gw_vector_fitness(all, item) > 0;
}

@ Events are typed, or come from a file. A table of intervals, such as NWB's trials, gives its start times unless
another column is named; it can also give the epoch, which is then the length of the shortest interval. Other tables give their onsets.

@c
gw_status gw_find_events(gw_ctx *cx, const gw_source *home, const gw_request *s, gw_source *events,
  gw_column *c, gw_range *epoch)
{
  char *rest = gw_format(cx, "%s", s->events);
  gw_column stop;
  size_t k;
  double x;
  if (!s->events[strspn(s->events, "0123456789,.-+eE ")]) {
    for (const char *word; (word = gw_split(&rest, ',')) != NULL;) {
      GW_REQUIRE(cx, gw_parse_real(word, &x), "'%s' is not a time in seconds", word);
      GW_APPEND(cx, c->at, c->n, x);
    }
    return GW_OK;
  }
  GW_TRY(gw_source_open(cx, s->events, &s->dialect, home, event_fitness, events));
  const gw_item *item = events->item;
  const bool intervals = !events->part && item->kind == GW_ITEM_TABLE
    && gw_pick(cx, item->labels, item->shape[1], "start_time", "column", &k) == GW_OK;
  if (intervals) events->part = "start_time";
  if (!events->part) events->part = gw_find_label(item, "onset onset_time event_time");
  GW_TRY(gw_blame(cx, gw_source_column(cx, events, c), s->events));
  if (!intervals || isfinite(epoch->lo)) return GW_OK;
  events->part = "stop_time";
  GW_TRY(gw_blame(cx, gw_source_column(cx, events, &stop), "without `epoch`"));
  epoch->lo = 0;
  for (k = 0; k < c->n; k++) epoch->hi = fmin(epoch->hi, stop.at[k] - c->at[k]);
  return GW_OK;
}

@ Segments are epochs whose events follow each other without a pause. They begin anew after a gap.

@c
gw_status gw_find_segments(gw_ctx *cx, const gw_view *v, double seconds, gw_column *c, gw_range *epoch)
{
  const double n = round(seconds * v->rate);
  GW_REQUIRE(cx, n >= 2 && n <= (double)v->samples, "`segments` must be from %g to %g s for these data, not %g",
    2 / v->rate, (double)v->samples / v->rate, seconds);
  GW_REQUIRE(cx, (double)v->samples / n <= 1e7, "`segments` %g would make over 1e7 trials, the limit", seconds);
  *epoch = (gw_range){0, n / v->rate};
  for (const gw_run *r = v->runs; r < v->runs + v->n_runs; r++)
    for (size_t i = 0; i + (size_t)n <= r->count; i += (size_t)n)
      GW_APPEND(cx, c->at, c->n, gw_run_time(v->knots, r, v->rate, (double)i));
  GW_REQUIRE(cx, c->n > 0, "no stretch between the gaps in the time stamps is %g s long", seconds);
  return GW_OK;
}

@ Time zero is the sample nearest to the event, by the clock of the stamps (\chap{io/recordings/stamps}); for a second signal, the one
nearest to the first signal's time zero. Spikes will be timed from that sample too, not from the event, so the
rounding shifts both alike and costs nothing in phase. The only run that can hold the epoch is the last to start
by the epoch's middle, and is found by bisection. The rate must hold within the epoch, and need not elsewhere.

@c
static bool place_epoch(const gw_view *v, const gw_trials *grid, double event, gw_piece *piece)
{
  size_t lo = 0, hi = v->n_runs;
  while (hi - lo > 1) {
    const size_t middle = (lo + hi) / 2;
    if (v->runs[middle].start <= event + gw_time(grid, grid->samples / 2) + 0.5 / v->rate) lo = middle;
    else hi = middle;
  }
  const gw_run *run = &v->runs[lo];
  const double zero = round(gw_run_place(v->knots, run, v->rate, event)), first = zero + round(grid->start * v->rate);
  if (!(first >= 0 && first + (double)grid->samples <= (double)run->count)) return false;
  if (!gw_run_is_even(v->knots, run, v->rate, first, first + (double)grid->samples)) return false;
  piece->run = *run;
  piece->trial = 0;
  piece->first = run->first + (size_t)first;
  piece->origin = gw_run_time(v->knots, run, v->rate, zero);
  piece->span = (gw_range){grid->start, gw_time(grid, grid->samples)};
  return true;
}

@ The grid has the whole numbers of steps from time zero that lie in the epoch, which is half-open. A millionth of a step is allowed for
rounding, and adding zero turns a start of $-0$ into~0. An event too near an end or a gap is common, and is left out with a warning.
A second signal has no such freedom: it must have |all| the trials of the first.

@c
gw_status gw_place_epochs(gw_ctx *cx, gw_view *v, gw_range epoch, bool all, gw_plan *p)
{
  const double lo = ceil(epoch.lo * v->rate - 1e-6), n = ceil(epoch.hi * v->rate - 1e-6) - lo;
  const bool steady = gw_run_is_even(v->knots, v->runs, v->rate, 0, (double)v->runs->count);
  size_t kept = 0, lost = 0;
  GW_REQUIRE(cx, isfinite(n), "`events` needs `epoch` LO:HI, the seconds to take about each event");
  GW_REQUIRE(cx, n >= 1 && n <= (double)v->samples, "the epoch %g:%g s %s", epoch.lo, epoch.hi,
    n < 1 ? "holds no sample" : "is longer than the recording");
  p->session = gw_view_span(v);
  p->grid.samples = (size_t)n;
  p->grid.rate = v->rate;
  p->grid.start = lo / v->rate + 0;
  for (size_t k = 0; k < p->grid.trials; k++)
    if (place_epoch(v, &p->grid, all ? p->piece[k].origin : p->piece[k].event, &p->piece[k]))
      p->piece[kept++] = p->piece[k];
    else if (!lost) lost = p->piece[k].number + 1;
  const char *line = gw_format(cx, "%zu of %zu epochs (first: trial %zu) do not lie within the recording, %.9g:%.9g s%s",
    p->grid.trials - kept, p->grid.trials, lost, p->session.lo, p->session.hi,
    v->n_runs > 1 ? ", clear of its gaps and boundaries" : steady ? "" : ", where its time stamps keep their usual rate");
  if (!line) return GW_ENOMEM;
  GW_REQUIRE(cx, kept > 0 && !(lost && all), "%s; events are in seconds on its clock", line);
  p->grid.trials = kept;
  return lost ? gw_view_warn(cx, v, gw_format(cx, "%s, and are left out", line)) : GW_OK;
}
