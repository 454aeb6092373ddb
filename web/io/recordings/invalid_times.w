@* Times that do not count. An NWB file can mark stretches of a session as invalid, and can say when each unit was being
observed. The second matters most: a unit that had drifted away looks exactly like one that was silent.
|gw_doubtful_trials| holds the kept trials of a plan against the table with the given |name|, if there is one. With a |unit|,
the table's rows are an id, a start and a stop, and a trial must lie within that unit's intervals. Without, they begin with
a start and a stop, and a trial must not touch any. Only the times in |used| matter. What comes back in |*list| is
|NULL| if all is well, and otherwise the numbers of the trials at fault, as the setting |exclude| takes them.

@(invalid_times.h@>=
#pragma once
#include <gammaweb/base/spikes.h>
#include <gammaweb/io/recordings/trial_choice.h>

gw_status gw_doubtful_trials(gw_ctx *cx, const gw_source *source, const char *name, const char *unit,
  const gw_plan *p, gw_range used, const char **list);

@ |gw_check_observed| refuses trials in which a |unit| of the source's trains was not observed throughout the times |used|, by that table or by
FieldTrip's \.{trialtime}. Most files have neither, and then |gw_doubt_silence| looks in the spikes themselves for a sign that the listening stopped.
It gives a warning or |NULL|.

@(invalid_times.h@>=
gw_status gw_check_observed(gw_ctx *cx, const gw_source *source, const char *unit, const gw_plan *p, gw_range used);
const char *gw_doubt_silence(gw_ctx *cx, const gw_spikes *spikes, const gw_plan *p, gw_range used);

@ The intervals are sorted, and those that touch are merged. Then the only one that can hold a trial or overlap it is the last to
start before the trial's end.

@c
#include <gammaweb/io/recordings/invalid_times.h>
#include <gammaweb/base/text.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <string.h>

static gw_status read_intervals(gw_ctx *cx, gw_source table, const char *unit, gw_column *from, gw_column *to)
{
  const char *parts[] = {"@@1", unit ? "@@2" : "start_time", unit ? "@@3" : "stop_time"};
  gw_column ids, *columns[] = {&ids, from, to};
  double id = NAN;
  size_t n = 0;
  for (size_t c = 0; c < 3; c++) {
    table.part = parts[c];
    GW_TRY(gw_source_column(cx, &table, columns[c]));
  }
  if (unit && !gw_parse_real(unit, &id)) id = NAN;
  for (size_t i = 0; i < from->n; i++)
    if ((!unit || ids.at[i] == id) && from->at[i] < to->at[i]) {
      from->at[n] = from->at[i];
      to->at[n++] = to->at[i];
    }
  if (n) gsl_sort2(from->at, 1, to->at, 1, n);
  from->n = 0;
  for (size_t i = 0; i < n; i++)
    if (from->n && from->at[i] <= to->at[from->n - 1]) to->at[from->n - 1] = fmax(to->at[from->n - 1], to->at[i]);
    else {
      from->at[from->n] = from->at[i];
      to->at[from->n++] = to->at[i];
    }
  return GW_OK;
}

@ We allow a sample's leeway at each end, since an epoch was moved by up to half a sample when it was cut. The list is cut
short after forty trials. A |verdict| also has the times, on the trials' own clock, at which all of them were observed.

@c
typedef struct {
  const char *list;
  size_t faults;
  gw_range shared;
  gw_range span; /* of the table's intervals */
} verdict;

static gw_status note_fault(gw_ctx *cx, const gw_piece *piece, verdict *v)
{
  if (++v->faults <= 40) v->list = gw_format(cx, "%s%s%zu", v->list ? v->list : "", v->list ? "," : "", piece->number + 1);
  else if (v->faults == 41) v->list = gw_format(cx, "%s and more", v->list);
  return v->list ? GW_OK : GW_ENOMEM;
}

static gw_status hold_against(gw_ctx *cx, const gw_source *source, const char *name, const char *unit,
  const gw_plan *p, gw_range used, verdict *v)
{
  gw_source table = *source;
  gw_column from = {0}, to = {0};
  for (table.item = table.all.items; table.item < table.all.items + table.all.n; table.item++)
    if (table.item->kind == GW_ITEM_TABLE && strcmp(table.item->name, name) == 0)
      GW_TRY(read_intervals(cx, table, unit, &from, &to));
  if (from.n) v->span = (gw_range){from.at[0], to.at[from.n - 1]};
  for (size_t k = 0; from.n && k < p->grid.trials; k++) {
    const double begin = gw_file_time(p, k, used.lo) + 1 / p->grid.rate;
    const double end = gw_file_time(p, k, used.hi) - 1 / p->grid.rate;
    size_t lo = 0, hi = from.n;
    while (hi - lo > 1)
      if (from.at[(lo + hi) / 2] < end) lo = (lo + hi) / 2;
      else hi = (lo + hi) / 2;
    const bool within = from.at[lo] <= begin && end <= to.at[lo], clear = from.at[lo] >= end || to.at[lo] <= begin;
    if (unit ? within : clear) continue;
    v->shared.lo = fmax(v->shared.lo, gw_grid_time(p, k, from.at[lo]));
    v->shared.hi = fmin(v->shared.hi, gw_grid_time(p, k, to.at[lo]));
    GW_TRY(note_fault(cx, &p->piece[k], v));
  }
  return GW_OK;
}

gw_status gw_doubtful_trials(gw_ctx *cx, const gw_source *source, const char *name, const char *unit,
  const gw_plan *p, gw_range used, const char **list)
{
  verdict v = {.shared = used};
  GW_TRY(hold_against(cx, source, name, unit, p, used, &v));
  *list = v.list;
  return GW_OK;
}

@ FieldTrip has one interval for each trial, on that trial's clock, or a single one for a whole session. The message offers a window only if one would do.

@c
gw_status gw_check_observed(gw_ctx *cx, const gw_source *source, const char *unit, const gw_plan *p, gw_range used)
{
  const gw_item *item = source->item;
  const char *where = gw_format(cx, item->observed ? "%s.trialtime" : "%s/obs_intervals", item->name);
  const bool session = item->shape[1] == 1;
  const double leeway = 1.001 / p->grid.rate;
  verdict v = {.shared = used};
  if (!where) return GW_ENOMEM;
  if (!item->observed) GW_TRY(hold_against(cx, source, where, unit, p, used, &v));
  for (size_t k = 0; item->observed && (session || item->shape[1] == p->available) && k < p->grid.trials; k++) {
    gw_range seen = item->observed[session ? 0 : p->piece[k].number];
    if (session) seen = (gw_range){gw_grid_time(p, k, seen.lo), gw_grid_time(p, k, seen.hi)};
    if (!(seen.lo > used.lo + leeway || seen.hi < used.hi - leeway)) continue;
    v.shared = (gw_range){fmax(v.shared.lo, seen.lo), fmin(v.shared.hi, seen.hi)};
    GW_TRY(note_fault(cx, &p->piece[k], &v));
  }
  const char *which = v.faults > 1 && v.faults == p->grid.trials ? "the trials" : gw_format(cx, "trials %s", v.list ? v.list : "");
  const char *advice = !(v.shared.hi - v.shared.lo > 2 * leeway) ? "leave them out with `exclude`"
    : gw_format(cx, "it was observed in all only during %.9g:%.9g s, so give a `window` within that%s", v.shared.lo,
      v.shared.hi, v.faults < p->grid.trials ? ", or use `exclude`" : "");
  if (v.span.lo < v.span.hi) where = gw_format(cx, "%s, which runs from %.9g to %.9g s", where, v.span.lo, v.span.hi);
  if (!which || !advice || !where) return GW_ENOMEM;
  GW_REQUIRE(cx, !v.faults, "unit %s was not observed throughout %s (see %s); %s", unit, which, where, advice);
  return GW_OK;
}

@*1 Silence that is too long. A unit may pause, burst, or answer only to a stimulus, so we ask much before we speak. We lay the times that were used
end to end, trial after trial, and measure the silence before the first spike and after the last. One of them must be a tenth of the
whole, and five times as long as any pause between. Among a hundred spikes that is next to impossible by chance.

@c
static const char *doubt_session(gw_ctx *cx, const gw_spikes *spikes, const gw_plan *p, gw_range used)
{
  const double length = used.hi - used.lo, whole = length * (double)spikes->trains;
  double first = NAN, last = NAN, pause = 0;
  size_t n = 0, trial[2] = {0, 0};
  for (size_t k = 0; k < spikes->trains; k++)
    for (size_t j = 0; j < spikes->train[k].n; j++) {
      const double t = spikes->train[k].time[j] - used.lo;
      if (t < 0 || t >= length) continue;
      if (n++ == 0) {
        first = (double)k * length + t;
        trial[0] = k;
      } else pause = fmax(pause, (double)k * length + t - last);
      last = (double)k * length + t;
      trial[1] = k;
    }
  const double enough = fmax(fmax(whole / 10, 5 * pause), spikes->trains > 1 ? 2 * length : 5);
  if (n < 100 || fmax(first, whole - last) < enough) return NULL;
  if (spikes->trains == 1)
    return gw_format(cx, "the unit fires only from %.9g to %.9g s; if it was not recorded outside that, the rest counts "@|
      "as silence, so give a `window` within it", used.lo + first, used.lo + last);
  return gw_format(cx, "the unit fires only from trial %zu to trial %zu; if it was not recorded in the others, they count "@|
    "as silence, so choose with `trials`", p->piece[trial[0]].number + 1, p->piece[trial[1]].number + 1);
}

@ Then we lay the trials on top of each other. Spikes that were cut to a shorter trial stop at full rate, whereas a response fades. So the
silence must be a twentieth of the window and have room for fifty spikes, and the last twentieth before it must have half its share of them. A response can
begin abruptly, but not at time zero, so silence at the beginning counts only if it ends by then.

@c
const char *gw_doubt_silence(gw_ctx *cx, const gw_spikes *spikes, const gw_plan *p, gw_range used)
{
  gw_range seen = {INFINITY, -INFINITY};
  double n = 0, early = 0, late = 0;
  for (int pass = 0; pass < 2; pass++)
    for (size_t k = 0; k < spikes->trains; k++)
      for (size_t j = 0; j < spikes->train[k].n; j++) {
        const double t = spikes->train[k].time[j];
        seen = (gw_range){fmin(seen.lo, t), fmax(seen.hi, t)};
        n += pass;
        early += pass && t < seen.lo + (seen.hi - seen.lo) / 20;
        late += pass && t > seen.hi - (seen.hi - seen.lo) / 20;
      }
  const double gap = (seen.hi - seen.lo) / n, enough = fmax((used.hi - used.lo) / 20, 50 * gap);
  const bool stops = used.hi - seen.hi > enough && 40 * late > n;
  const bool begins = seen.lo - used.lo > enough && 40 * early > n && seen.lo < fmin(8 * gap, 0.015);
  if (spikes->trains < 5 || n < 100 || !(gap > 0) || !(stops || begins)) return doubt_session(cx, spikes, p, used);
  return gw_format(cx, "in every trial the spikes lie within %.4g:%.4g s, and end there abruptly; if none were collected "@|
    "outside that, the rest counts as silence, so give a `window` within it", seen.lo, seen.hi);
}
