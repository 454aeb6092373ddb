@* Choosing trials. A |gw_plan| says where in a file the wanted trials lie. It is made before a sample is read, from a view
and a selection (\chap{io/recordings/axes}). Whatever was recorded together is then read by the same plan, so that signals, spikes and
reaction times cannot fall out of step.

There are three stages. The {\it available\/} trials are those stored, or else those cut from a continuous recording; they are
numbered from~1, and every list of trials refers to those numbers. Some of them are {\it kept}. Lastly the kept trials are laid
on one |grid| of times. A plan for a second signal is made |beside| that of the first, and has its events and its kept trials.
@^trials, choosing@>

@(trial_choice.h@>=
#pragma once
#include <gammaweb/io/recordings/clock.h>

typedef struct {
  size_t number; /* among the available trials, from 0 */
  size_t trial, first; /* where the grid's first sample is stored */
  double event, origin; /* if cut: the event, and the time of the sample that stands for it */
  gw_range span; /* all that was recorded of this trial, on its own clock */
} gw_piece;

typedef struct {
  size_t available;
  gw_piece *piece; /* one for each trial of |grid| */
  gw_trials grid; /* a layout: the times that all kept trials have */
  bool cut;
  size_t stored_trials, stored_samples;
  gw_range session; /* if cut, the span of the whole recording */
} gw_plan;

gw_status gw_plan_new(gw_ctx *cx, const gw_source *source, gw_view *v, const gw_request *s,
  const gw_plan *beside, gw_plan *out);
int gw_vector_fitness(const gw_catalogue *all, const gw_item *item);

@ Each kind of list is sought first under its usual names, and then as any vector.

@c
#include <gammaweb/io/recordings/trial_choice.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/text/table_finder.h>
#include <math.h>
#include <string.h>

int gw_vector_fitness(const gw_catalogue *all, const gw_item *item)
{
  (void)all;
  if (item->kind != GW_ITEM_ARRAY) return item->kind == GW_ITEM_TRAINS || item->kind == GW_ITEM_TABLE;
  if (gw_long_axes(item) > 1 || item->auxiliary || gw_time_label(item->name) > 0) return 0;
  return gw_item_size(item) == 1 || strchr(item->name, '.') ? 1 : 2;
}

static int index_fitness(const gw_catalogue *all, const gw_item *item)
{
  return gw_vector_fitness(all, item) > 0;
}

static int bad_fitness(const gw_catalogue *all, const gw_item *item)
{
  return gw_has_word("badTrials bad_trials badtrials", gw_last_name(item)) ? 2 : index_fitness(all, item);
}

static int event_fitness(const gw_catalogue *all, const gw_item *item)
{
  if (item->kind == GW_ITEM_TABLE && strcmp(gw_last_name(item), "trials") == 0) return 3;
  return gw_has_word("events onsets event_times", gw_last_name(item)) ? 2 : index_fitness(all, item);
}

@*1 Keeping. A typed list has numbers and ranges, as in \.{1,4,7-9}. A range includes both its ends, and may be written
with a colon, as in Matlab.

@c
static gw_status mark_range(gw_ctx *cx, double lo, double hi, size_t n, bool *marked)
{
  GW_REQUIRE(cx, lo >= 1 && hi <= (double)n && lo == floor(lo) && hi == floor(hi),
    "there is no trial %g; they are numbered from 1 to %zu", lo >= 1 && lo == floor(lo) ? hi : lo, n);
  GW_REQUIRE(cx, lo <= hi, "the range %g-%g runs backwards", lo, hi);
  for (size_t k = (size_t)lo; k <= (size_t)hi; k++) marked[k - 1] = true;
  return GW_OK;
}

static gw_status mark_typed(gw_ctx *cx, const char *text, size_t n, bool *marked)
{
  char *rest = gw_format(cx, "%s", text);
  if (!rest) return GW_ENOMEM;
  for (char *word; (word = gw_split(&rest, ',')) != NULL;) {
    char *second = strpbrk(word, "-:");
    double lo, hi;
    if (second) *second++ = '\0';
    GW_REQUIRE(cx, gw_parse_real(word, &lo) && gw_parse_real(second ? second : word, &hi),
      "'%s' is not a list such as 1,4,7-9", text);
    GW_TRY(mark_range(cx, lo, hi, n, marked));
  }
  return GW_OK;
}

@ A list in a file holds either the numbers of trials, or a 0 or~1 for every trial.

@c
static gw_status mark(gw_ctx *cx, const gw_source *home, const gw_request *s, const char *text,
  gw_fitness *fitness, size_t n, bool *marked)
{
  gw_source list;
  gw_column c;
  if (!text[strspn(text, "0123456789,-: ")]) return mark_typed(cx, text, n, marked);
  GW_TRY(gw_source_open(cx, text, &s->dialect, home, fitness, &list));
  GW_TRY(gw_blame(cx, gw_source_column(cx, &list, &c), text));
  bool mask = c.n == n;
  for (size_t k = 0; k < c.n; k++) mask = mask && (c.at[k] == 0 || c.at[k] == 1);
  for (size_t k = 0; k < c.n; k++)
    if (mask) marked[k] = c.at[k] == 1;
    else GW_TRY(gw_blame(cx, mark_range(cx, c.at[k], c.at[k], n, marked), text));
  return GW_OK;
}

@ A condition names a column. We look for it in the tables that have a row for each trial: that of the events, and then those
in the signal's file. Failing that, it is a variable of that file or, if it has a colon, a source of its own.

@c
static gw_status find_column(gw_ctx *cx, const gw_source *home, const gw_source *events, const gw_request *s,
  const char *name, size_t n, gw_column *out)
{
  gw_source found = *home;
  const char *known = NULL;
  size_t k;
  for (size_t i = 0; i <= home->all.n; i++) {
    found.item = i ? &home->all.items[i - 1] : events->item;
    found.part = name;
    if (!found.item || found.item->kind != GW_ITEM_TABLE || found.item->shape[0] != n) continue;
    if (gw_pick(cx, found.item->labels, found.item->shape[1], name, "column", &k) == GW_OK)
      return gw_source_column(cx, &found, out);
    if (!known) known = gw_some_labels(cx, found.item->labels, found.item->shape[1]);
  }
  if (strchr(name, ':')) GW_TRY(gw_source_open(cx, name, &s->dialect, home, gw_vector_fitness, &found));
  else if (gw_source_find(cx, name, gw_vector_fitness, &found) != GW_OK)
    return known ? GW_FAIL(cx, GW_EINPUT, "there is no column %s; there are %s", name, known)
      : GW_FAIL(cx, GW_EINPUT,@| "the file has no table or vector %s with a row for each of the %zu trials; "@|
        "name one elsewhere, as FILE:COLUMN=VALUE", name, n);
  GW_TRY(gw_source_column(cx, &found, out));
  GW_REQUIRE(cx, out->n == n, "%s has %zu values, but there are %zu trials", name, out->n, n);
  return GW_OK;
}

@ A condition is written \.{COLUMN=A,B} or \.{COLUMN!=A,B}. Numbers are compared to single precision, in which many are stored. A value
that no trial has is most likely mistyped, and is an error.

@c
static gw_status apply_condition(gw_ctx *cx, const gw_source *home, const gw_source *events,
  const gw_request *s, char *text, size_t n, bool *keep)
{
  char *values = strrchr(text, '=');
  gw_column c;
  bool *equal;
  GW_REQUIRE(cx, values && values > text && values[1], "'%s' is not of the form COLUMN=VALUE", text);
  const bool negated = values[-1] == '!';
  values[negated ? -1 : 0] = '\0', values++;
  const char *name = gw_trim(text);
  GW_TRY(find_column(cx, home, events, s, name, n, &c));
  GW_NEW(cx, equal, n);
  for (const char *word; (word = gw_split(&values, ',')) != NULL;) {
    double x = NAN;
    size_t hits = 0;
    if (!gw_parse_real(word, &x)) x = NAN;
    for (size_t k = 0; k < n; k++)
      if (c.words ? c.words[k] && strcmp(c.words[k], word) == 0
        : c.at[k] == x || (x != floor(x) && fabs(c.at[k] - x) <= 1e-7 * fabs(x))) equal[k] = true, hits++;
    GW_REQUIRE(cx, hits > 0, "no trial has %s = %s; the first has %s", name, word,
      c.words ? gw_some_labels(cx, c.words, 1) : gw_format(cx, "%.9g", *c.at));
  }
  for (size_t k = 0; k < n; k++) keep[k] = keep[k] && equal[k] != negated;
  return GW_OK;
}

@ A trial is kept if it passes every test; conditions are joined by `\.{and}'. Trials stay in their stored order.

@c
static gw_status keep_trials(gw_ctx *cx, const gw_source *home, const gw_source *events, const gw_request *s,
  gw_plan *p)
{
  const size_t n = p->available;
  char *rest = s->where ? gw_format(cx, "%s", s->where) : NULL;
  bool *keep, *bad;
  GW_NEW(cx, keep, n);
  GW_NEW(cx, bad, n);
  if (s->where && !rest) return GW_ENOMEM;
  for (size_t k = 0; k < n; k++) keep[k] = !s->trials;
  if (s->trials) GW_TRY(gw_blame(cx, mark(cx, home, s, s->trials, index_fitness, n, keep), "`trials`"));
  if (s->exclude) GW_TRY(gw_blame(cx, mark(cx, home, s, s->exclude, bad_fitness, n, bad), "`exclude`"));
  for (char *text; (text = rest) != NULL;) {
    if ((rest = strstr(text, " and ")) != NULL) *rest = '\0', rest += 5;
    GW_TRY(gw_blame(cx, apply_condition(cx, home, events, s, text, n, keep), "`where`"));
  }
  for (size_t k = 0; k < n; k++)
    if (keep[k] && !bad[k]) {
      p->piece[p->grid.trials] = p->piece[k];
      p->piece[p->grid.trials++].number = k;
    }
  GW_REQUIRE(cx, p->grid.trials > 0, "none of the %zu trials is left by `trials`, `where` and `exclude`", n);
  return GW_OK;
}

@*1 Cutting. Events are typed, or come from a file. A table of intervals, such as NWB's trials, gives its start times unless
another column is named; it can also give the epoch, which is then the length of the shortest interval. Other tables give their onsets.

@c
static gw_status read_events(gw_ctx *cx, const gw_source *home, const gw_request *s, gw_source *events,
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
static gw_status segment(gw_ctx *cx, const gw_view *v, double seconds, gw_column *c, gw_range *epoch)
{
  const double n = round(seconds * v->rate);
  GW_REQUIRE(cx, n >= 2 && n <= (double)v->samples, "`segments` must be from %g to %g s for these data, not %g",
    2 / v->rate, (double)v->samples / v->rate, seconds);
  GW_REQUIRE(cx, (double)v->samples / n <= 1e7, "`segments` %g would make over 1e7 trials, the limit", seconds);
  epoch->lo = 0, epoch->hi = n / v->rate;
  for (const gw_run *r = v->runs; r < v->runs + v->n_runs; r++)
    for (size_t i = 0; i + (size_t)n <= r->count; i += (size_t)n)
      GW_APPEND(cx, c->at, c->n, r->start + (double)i / v->rate);
  GW_REQUIRE(cx, c->n > 0, "no stretch between the gaps in the time stamps is %g s long", seconds);
  return GW_OK;
}

@ Time zero is the sample nearest to the event. Spikes will be timed from that sample too, not from the event, so the
rounding shifts both alike and costs nothing in phase. The run is found by bisection.

@c
static bool place_epoch(const gw_view *v, const gw_trials *grid, gw_piece *piece)
{
  size_t lo = 0, hi = v->n_runs;
  while (hi - lo > 1) {
    const size_t middle = (lo + hi) / 2;
    if (v->runs[middle].start <= piece->event + grid->start + 0.5 / v->rate) lo = middle;
    else hi = middle;
  }
  const gw_run *run = &v->runs[lo];
  const double zero = round((piece->event - run->start) * v->rate), first = zero + round(grid->start * v->rate);
  if (!(first >= 0 && first + (double)grid->samples <= (double)run->count)) return false;
  piece->trial = 0;
  piece->first = run->first + (size_t)first;
  piece->origin = run->start + zero / v->rate;
  piece->span.lo = grid->start, piece->span.hi = gw_time(grid, grid->samples);
  return true;
}

@ An event too near an end or a gap is common, and is left out with a warning. A second signal has no such freedom.

@c
static gw_status place_epochs(gw_ctx *cx, gw_view *v, gw_range epoch, bool all, gw_plan *p)
{
  const double lo = ceil(epoch.lo * v->rate - 1e-6), n = ceil(epoch.hi * v->rate - 1e-6) - lo;
  const gw_run *last = &v->runs[v->n_runs - 1];
  size_t kept = 0, lost = 0;
  GW_REQUIRE(cx, isfinite(n), "`events` needs `epoch` LO:HI, the seconds to take about each event");
  GW_REQUIRE(cx, n >= 1 && n <= (double)v->samples, "the epoch %g:%g s %s", epoch.lo, epoch.hi,
    n < 1 ? "holds no sample" : "is longer than the recording");
  p->session.lo = v->runs->start, p->session.hi = last->start + (double)last->count / v->rate;
  p->grid.samples = (size_t)n, p->grid.rate = v->rate, p->grid.start = lo / v->rate + 0;
  for (size_t k = 0; k < p->grid.trials; k++)
    if (place_epoch(v, &p->grid, &p->piece[k])) p->piece[kept++] = p->piece[k];
    else if (!lost) lost = p->piece[k].number + 1;
  const char *line = gw_format(cx, "%zu of %zu epochs (first: trial %zu) do not lie within the recording, %.9g:%.9g s%s",
    p->grid.trials - kept, p->grid.trials, lost, p->session.lo, p->session.hi, v->n_runs > 1 ? ", clear of its gaps" : "");
  if (!line) return GW_ENOMEM;
  GW_REQUIRE(cx, kept > 0 && !(lost && all), "%s; events are in seconds on its clock", line);
  p->grid.trials = kept;
  return lost ? gw_view_warn(cx, v, gw_format(cx, "%s, and are left out", line)) : GW_OK;
}

@*1 Stored trials. A trial with gaps can be used only within one run, the one that holds the window.

@c
static gw_status choose_run(gw_ctx *cx, const gw_view *v, gw_range window, const gw_run **out)
{
  const gw_run *longest = *out = v->runs;
  const double slack = 1e-6 / v->rate;
  if (v->n_runs == 1) return GW_OK;
  for (const gw_run *r = v->runs; r < v->runs + v->n_runs; r++) {
    if (r->count > longest->count) longest = r;
    if (window.lo >= r->start - slack && window.hi <= r->start + (double)r->count / v->rate + slack)
      return *out = r, GW_OK;
  }
  return GW_FAIL(cx, GW_EINPUT,@| "the time stamps have %zu gap%s, the first from %.9g to %.9g s; give a `window` within "@|
    "one stretch (the longest is %.9g:%.9g), or cut with `segments` or `events`", v->n_runs - 1, v->n_runs > 2 ? "s" : "",
    v->runs->start + (double)(v->runs->count - 1) / v->rate, v->runs[1].start, longest->start,
    longest->start + (double)longest->count / v->rate);
}

@ Trials may differ in length and in start. The grid is the stretch that they all have. We count samples from the first of
the first kept trial; each other trial must begin a whole number of steps from there, or its samples would fall between the grid's.
Since the grid may be far shorter than the trials, we do not settle for it unless the user has given a window.

@c
static gw_status align(gw_ctx *cx, gw_view *v, const gw_request *s, gw_plan *p)
{
  double lo = -INFINITY, hi = INFINITY, start = 0, *offset;
  bool ragged = false;
  GW_NEW(cx, offset, p->grid.trials);
  for (size_t k = 0; k < p->grid.trials; k++) {
    gw_piece *piece = &p->piece[k];
    const gw_run *run;
    GW_TRY(gw_view_runs(cx, v, s, piece->trial = piece->number));
    GW_TRY(choose_run(cx, v, s->window, &run));
    if (k == 0) start = run->start;
    offset[k] = (run->start - start) * v->rate;
    piece->first = run->first;
    piece->span.lo = run->start, piece->span.hi = run->start + (double)run->count / v->rate;
    const double from = round(offset[k]), to = from + (double)run->count;
    ragged = ragged || (k > 0 && (from != lo || to != hi));
    lo = fmax(lo, from), hi = fmin(hi, to);
  }
  @<Refuse trials that do not share the window and its grid@>@;
  p->grid.samples = (size_t)(hi - lo), p->grid.rate = v->rate, p->grid.start = common.lo;
  for (size_t k = 0; k < p->grid.trials; k++) p->piece[k].first += (size_t)(lo - round(offset[k]));
  return GW_OK;
}

@ Each refusal says what would work instead.

@<Refuse trials that do not share the window and its grid@>=
const gw_range common = {start + lo / v->rate, start + hi / v->rate};
const double slack = 1e-6 / v->rate;
GW_REQUIRE(cx, lo < hi, "the trials have different time axes, with no time in common; choose among them with "
  "`trials`, or align their first samples with `start` 0");
for (size_t k = 0; k < p->grid.trials; k++)
  GW_REQUIRE(cx, fabs(offset[k] - round(offset[k])) <= 0.05,@| "the trials have different time axes: the samples of "@|
    "trial %zu fall between those of trial %zu; resample them, or align their first samples with `start` 0",
    p->piece[k].number + 1, p->piece->number + 1);
GW_REQUIRE(cx, !ragged || (s->window.lo >= common.lo - slack && s->window.hi <= common.hi + slack),
  "the trials differ in length or time axis; give a `window` within what they share, %.12g:%.12g", common.lo, common.hi);

@*1 The three stages together. Options that would have no effect are refused, since the user believes that they have one.

@c
gw_status gw_plan_new(gw_ctx *cx, const gw_source *source, gw_view *v, const gw_request *s,
  const gw_plan *beside, gw_plan *out)
{
  gw_source events = {0};
  gw_column times = {0};
  gw_range epoch = s->epoch;
  memset(out, 0, sizeof *out);
  out->cut = s->events || !isnan(s->segments);
  out->stored_trials = v->trials, out->stored_samples = v->samples;
  GW_REQUIRE(cx, !s->events || isnan(s->segments), "give `events` or `segments`, not both");
  GW_REQUIRE(cx, s->events || isinf(epoch.lo), "`epoch` needs `events`; for stored trials use `window`");
  GW_REQUIRE(cx, !out->cut || v->trials == 1,@| "the data are already cut into %zu trials, so `events` and "@|
    "`segments` do not apply", v->trials);
  GW_REQUIRE(cx, v->trials <= 10000000, "%zu trials are more than the limit of 1e7; is the array transposed?", v->trials);
  if (out->cut) GW_TRY(gw_view_runs(cx, v, s, 0));
  if (beside) @<Take the trials of the first signal@>@;
  else {
    if (s->events) GW_TRY(gw_blame(cx, read_events(cx, source, s, &events, &times, &epoch), "`events`"));
    else if (out->cut) GW_TRY(segment(cx, v, s->segments, &times, &epoch));
    if (events.item && events.item->doubt)
      GW_TRY(gw_view_warn(cx, v, gw_format(cx, "`events` %s: %s", s->events, events.item->doubt)));
    out->available = out->cut ? times.n : v->trials;
    GW_REQUIRE(cx, out->available > 0, "`events`: there are no events");
    GW_NEW(cx, out->piece, out->available);
    for (size_t k = 0; k < times.n; k++) out->piece[k].event = times.at[k];
    GW_TRY(keep_trials(cx, source, &events, s, out));
  }
  return out->cut ? place_epochs(cx, v, epoch, beside != NULL, out) : align(cx, v, s, out);
}

@ The second signal must have had the same trials to choose from.

@<Take the trials of the first signal@>=
{
  GW_REQUIRE(cx, v->trials == beside->stored_trials,@| "the signals differ in size: %zu trials of %zu samples "@|
    "against %zu of %zu", beside->stored_trials, beside->stored_samples, v->trials, v->samples);
  out->available = beside->available;
  out->grid.trials = beside->grid.trials;
  GW_NEW(cx, out->piece, out->grid.trials);
  memcpy(out->piece, beside->piece, out->grid.trials * sizeof *out->piece);
  epoch = beside->piece->span;
}
