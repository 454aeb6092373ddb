@* Times that do not count. An NWB file can mark stretches of a session as invalid, and can say when each unit was being
observed. The second matters most: a unit that had drifted away looks exactly like one that was silent.
|gw_doubtful_trials| holds the kept trials of a plan against the table with the given |name|, if there is one. With a |unit|,
the table's rows are an id, a start and a stop, and a trial must lie within that unit's intervals. Without, they begin with
a start and a stop, and a trial must not touch any. Only the times in |used| matter. What comes back in |*list| is
|NULL| if all is well, and otherwise the numbers of the trials at fault, as the setting |exclude| takes them.

@(invalid_times.h@>=
#pragma once
#include <gammaweb/io/recordings/trial_choice.h>

gw_status gw_doubtful_trials(gw_ctx *cx, const gw_source *source, const char *name, const char *unit,
  const gw_plan *p, gw_range used, const char **list);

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
short after forty trials.

@c
gw_status gw_doubtful_trials(gw_ctx *cx, const gw_source *source, const char *name, const char *unit,
  const gw_plan *p, gw_range used, const char **list)
{
  gw_source table = *source;
  gw_column from = {0}, to = {0};
  size_t faults = 0;
  *list = NULL;
  for (table.item = table.all.items; table.item < table.all.items + table.all.n; table.item++)
    if (table.item->kind == GW_ITEM_TABLE && strcmp(table.item->name, name) == 0)
      GW_TRY(read_intervals(cx, table, unit, &from, &to));
  for (size_t k = 0; from.n && k < p->grid.trials && faults <= 40; k++) {
    const double begin = p->piece[k].origin + used.lo + 1 / p->grid.rate;
    const double end = p->piece[k].origin + used.hi - 1 / p->grid.rate;
    size_t lo = 0, hi = from.n;
    while (hi - lo > 1)
      if (from.at[(lo + hi) / 2] < end) lo = (lo + hi) / 2;
      else hi = (lo + hi) / 2;
    const bool within = from.at[lo] <= begin && end <= to.at[lo], clear = from.at[lo] >= end || to.at[lo] <= begin;
    if (unit ? within : clear) continue;
    if (++faults > 40) *list = gw_format(cx, "%s and more", *list);
    else *list = gw_format(cx, "%s%s%zu", *list ? *list : "", *list ? "," : "", p->piece[k].number + 1);
    if (!*list) return GW_ENOMEM;
  }
  return GW_OK;
}
