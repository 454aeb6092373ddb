@* A row for each spike. Spike sorters and data frames give a table with a row for each spike, which has its time and perhaps its
trial and its unit. |gw_spike_column| says whether a table is of this kind, by giving the heading of its times or |NULL|.
|gw_read_spike_rows| takes a source whose part is that column, and deals the times of the |chosen| unit into lists, for
\chap{io/recordings/spike_trains} to judge. Without a column of trials there is a single list.
@^spike train@>

@(spike_rows.h@>=
#pragma once
#include <gammaweb/io/recordings/trial_choice.h>

typedef struct {
  gw_column *list; /* of times in seconds, for each available trial */
  size_t n;
  const char *numbering; /* a warning, if trials might count from 0 or from 1 */
  bool scattered; /* was the unit found on several channels? */
} gw_spike_rows;

const char *gw_spike_column(const gw_item *item, const gw_plan *p);
gw_status gw_read_spike_rows(gw_ctx *cx, const gw_source *source, const char *chosen, const gw_plan *p,
  gw_spike_rows *out);

@ A heading that we failed to know would pool units or trials in silence, so the lists of names are generous. Counts too can have a
column of times, but then they have a row for each sample and say nothing of trials or units.

@d UNIT_STEMS "unit units unit_id cluster cluster_id neuron neuron_id cell cell_id"
@d SITE_STEMS "channel channel_id electrode tetrode"
@c
#include <gammaweb/io/recordings/spike_rows.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/text/csv.h>
#include <gammaweb/io/text/table_finder.h>
#include <math.h>
#include <string.h>

const char *gw_spike_column(const gw_item *item, const gw_plan *p)
{
  const char *time = gw_find_label(item, "spike_time spike_times");
  const bool keyed = gw_find_label(item, GW_TRIAL_STEMS) || gw_find_label(item, UNIT_STEMS);
  if (time || item->kind != GW_ITEM_TABLE || !item->labels) return time;
  for (size_t c = 0; !time && c < item->shape[1]; c++)
    if (gw_time_label(item->labels[c]) > 0) time = item->labels[c];
  if (keyed) return time ? time : gw_find_label(item, "spike spikes");
  return item->shape[0] != p->stored_samples || item->shape[1] == 1 ? time : NULL;
}

@ A column that the table lacks has no values, and none of its rows |differ|. Units may be named by words or by numbers.

@c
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

@ Without a column of units, one of channels stands for it. The reader of text has already turned its times into seconds;
in other tables the heading may name a unit of time.

@c
gw_status gw_read_spike_rows(gw_ctx *cx, const gw_source *source, const char *chosen, const gw_plan *p,
  gw_spike_rows *out)
{
  gw_column time, trial, unit, site;
  char stem[64];
  double base = 1; /* the number of the first trial */
  GW_TRY(gw_source_column(cx, source, &time));
  GW_TRY(headed(cx, *source, GW_TRIAL_STEMS, &trial));
  GW_TRY(headed(cx, *source, UNIT_STEMS " " SITE_STEMS, &unit));
  GW_TRY(headed(cx, *source, SITE_STEMS, &site));
  GW_REQUIRE(cx, unit.at || !chosen, "there is no column called unit for `unit` to choose from");
  GW_REQUIRE(cx, trial.at || unit.at || source->item->shape[1] == 1 || !gw_is_ramp(time.at, time.n),@| "the times climb "@|
    "evenly, so this looks like a table of counts, but it has %zu rows and the LFP %zu samples", time.n,
    p->stored_samples);
  const size_t n = trial.at ? p->available : 1;
  const double per_second = gw_is_text(source->item) ? 1 : fmax(1, gw_label_stem(source->part, stem));
  *out = (gw_spike_rows){.n = n};
  GW_NEW(cx, out->list, n);
  if (trial.at) @<Find the number of the first trial@>@;
  @<Deal the rows of the chosen unit into the lists@>@;
  return GW_OK;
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
  if (base == 1 && !last) {
    out->numbering = gw_format(cx,@| "no row names trial 0 or trial %zu, so trials are taken to count from 1; "@|
      "to settle it, add a row for the silent one with the time NaN", n);
    if (!out->numbering) return GW_ENOMEM;
  }
}

@ If no unit was chosen, all rows must be of one. A table with both units and channels may number the units afresh on each channel,
so we note whether the chosen one is found on several.

@<Deal the rows of the chosen unit into the lists@>=
size_t first = time.n; /* the chosen unit's first row */
double id = NAN;
if (chosen && !gw_parse_real(chosen, &id)) id = NAN;
for (size_t j = 0; j < time.n; j++) {
  const double k = trial.at ? trial.at[j] - base : 0;
  GW_REQUIRE(cx, chosen || !differ(&unit, 0, j), "there are several units; choose one with `unit`");
  if (chosen && (unit.words ? strcmp(unit.words[j], chosen) != 0 : unit.at[j] != id)) continue;
  if (first == time.n) first = j;
  out->scattered = out->scattered || differ(&site, first, j);
  if (isnan(time.at[j])) continue; /* a row that only names a silent trial */
  GW_REQUIRE(cx, k >= 0 && k < (double)n && k == floor(k), "row %zu names trial %g, but the LFP has trials %g to %g",
    j + 1, k + base, base, base + (double)n - 1);
  gw_column *list = &out->list[(size_t)k];
  GW_APPEND(cx, list->at, list->n, time.at[j] / per_second);
}
GW_REQUIRE(cx, !chosen || first < time.n, "no row has the unit %s", chosen);
