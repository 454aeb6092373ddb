@* Choosing spike--field pairs. A day of recording gives a few units and a few field potentials, under four
conditions: two orientations, shown to either eye. \cite{lakshminarasimhan} keep a pair of a unit and a site
if the unit responds to the grating, and its spikes cohere with the site's field in the gamma band under some
condition. |gw_select_pairs| applies those two tests, and describes each pair that passes by its rate,
coherence and field power.
@^selection of pairs@>

Condition $c$ shows orientation $c\bmod2$ to eye $\lfloor c/2\rfloor$. But results are compared across units
by the {\it role\/} that a condition plays for the unit: preferred or non-preferred eye (pE, npE), and
orientation (pO, npO). If |best| is the preferred condition, role $r$ is played by condition |best^r|, their
bitwise exclusive or.

@(pair_selection.h@>=
#pragma once
#include <gammaweb/base/params.h>
#include <gammaweb/base/random.h>
#include <gammaweb/base/spikes.h>
#include <gammaweb/measures/spike_field/coherence.h>

enum { GW_CONDITIONS = 4, GW_MOST_SITES = 6, GW_MOST_UNITS = 16 };
enum { GW_PE_PO, GW_PE_NPO, GW_NPE_PO, GW_NPE_NPO };

typedef struct {
  size_t sites, units;
  double position[GW_MOST_SITES]; /* micrometres along a line */
  size_t site_of[GW_MOST_UNITS];
  gw_trials lfp[GW_MOST_SITES][GW_CONDITIONS];
  gw_spikes spikes[GW_MOST_UNITS][GW_CONDITIONS];
} gw_day;

typedef struct {
  gw_range baseline, window, band;
  double nw, resolution, responsive_level, coherent_level;
  size_t tapers, consecutive, shuffles;
} gw_criteria;

typedef struct {
  size_t unit, site, best;
  double frequency; /* of the gamma peak */
  double rate[GW_CONDITIONS], coherence[GW_CONDITIONS], power[GW_CONDITIONS]; /* by role */
} gw_site_pair;

typedef struct {
  size_t responsive, locked, pairs; /* the first two count units */
  gw_site_pair pair[GW_MOST_UNITS * GW_MOST_SITES]; /* in order of unit, then site */
} gw_selection;

gw_criteria gw_criteria_read(gw_params *p);
gw_status gw_select_pairs(gw_ctx *cx, const gw_day *day, const gw_criteria *how, const gw_stream *random,
  gw_selection *out);
size_t gw_preferred(const double *rate); /* of four, by condition */
gw_status gw_count_within(gw_ctx *cx, const gw_spikes *s, gw_range window, double *count, double *duration);

@ Most of the work goes into tapered transforms. An analysis that needs them again can take the two steps
itself, and keep what lies between.

@(pair_selection.h@>=
typedef struct {
  gw_bank *bank;
  gw_transforms field[GW_MOST_SITES][GW_CONDITIONS], spikes[GW_MOST_UNITS][GW_CONDITIONS];
} gw_day_transforms;

gw_status gw_transform_day(gw_ctx *cx, const gw_day *day, const gw_criteria *how, gw_day_transforms *out);
gw_status gw_select_transformed(gw_ctx *cx, const gw_day *day, const gw_day_transforms *t,
  const gw_criteria *how, const gw_stream *random, gw_selection *out);

@ The criteria are read from a parameter file, under the same keys for every experiment that selects pairs.

@c
#include <gammaweb/measures/spike_field/pair_selection.h>
#include <gammaweb/measures/spike_field/shuffles.h>
#include <gammaweb/stats/ranks.h>
#include <math.h>

gw_criteria gw_criteria_read(gw_params *p)
{
  gw_criteria how;
  how.baseline = gw_interval(p, "baseline_window", "s", -5, 0);
  how.window = gw_interval(p, "window", "s", 0, 5);
  how.band = gw_interval(p, "gamma_band", "Hz", 1, 500);
  how.tapers = gw_count(p, "tapers", 2, 50);
  how.nw = gw_real(p, "nw", "", 1, 25);
  how.resolution = gw_real(p, "resolution", "Hz", 0.1, 10);
  how.responsive_level = gw_real(p, "responsive_level", "", 1e-9, 1);
  how.coherent_level = gw_real(p, "coherent_level", "", 1e-9, 1);
  how.consecutive = gw_count(p, "consecutive_bins", 1, 1000);
  how.shuffles = gw_count(p, "shuffles", 1, 100000);
  return how;
}

@ One bank of tapers serves the whole day. It is padded to the resolution asked for.

@c
gw_status gw_transform_day(gw_ctx *cx, const gw_day *day, const gw_criteria *how, gw_day_transforms *out)
{
  GW_REQUIRE(cx, day->sites >= 1 && day->sites <= GW_MOST_SITES && day->units <= GW_MOST_UNITS,
    "a day needs 1 to %d sites and at most %d units", GW_MOST_SITES, GW_MOST_UNITS);
  const gw_trials *layout = &day->lfp[0][0];
  GW_NEW(cx, out->bank, 1);
  GW_TRY(gw_bank_new(cx, layout, how->window, how->nw, how->tapers,
    (size_t)lround(layout->rate / how->resolution), how->band, out->bank));
  for (size_t c = 0; c < GW_CONDITIONS; c++) {
    for (size_t s = 0; s < day->sites; s++)
      GW_TRY(gw_transform_field(cx, out->bank, &day->lfp[s][c], &out->field[s][c]));
    for (size_t u = 0; u < day->units; u++)
      GW_TRY(gw_transform_spikes(cx, out->bank, &day->spikes[u][c], &out->spikes[u][c]));
  }
  return GW_OK;
}

@ Much of what follows needs only the number of spikes that each trial has in a window. Cropping the first train checks
the window and gives its |duration|; the trains are then counted where they lie.

@c
gw_status gw_count_within(gw_ctx *cx, const gw_spikes *s, gw_range window, double *count, double *duration)
{
  const gw_spikes one = gw_spikes_part(s, 0, s->trains > 0);
  gw_spikes part;
  GW_TRY(gw_spikes_crop(cx, &one, window, &part));
  for (size_t i = 0; i < s->trains; i++) {
    size_t inside = 0;
    for (size_t j = 0; j < s->train[i].n; j++)
      inside += (size_t)(s->train[i].time[j] >= part.span.lo) & (s->train[i].time[j] < part.span.hi);
    count[i] = (double)inside;
  }
  *duration = part.span.hi - part.span.lo;
  return GW_OK;
}

@*1 Whether the unit responds. A rank-sum test compares spike counts before and after the grating, pooled over
conditions, and only an increase will do. The two stretches must be equally long. Rates from unequal stretches
have different distributions even when their means agree (the shorter has more zeros), and ranks would tell
them apart. So we take just as much of the window as there is baseline.

@c
static gw_status responds(gw_ctx *cx, const gw_spikes *spikes, const gw_criteria *how, bool *yes)
{
  const double length = fmin(how->baseline.hi - how->baseline.lo, how->window.hi - how->window.lo);
  const gw_range stretch[2] = {{how->window.lo, how->window.lo + length},
    {how->baseline.hi - length, how->baseline.hi}};
  double *count[2], duration;
  size_t n = 0;
  for (size_t c = 0; c < GW_CONDITIONS; c++) n += spikes[c].trains;
  for (size_t k = 0; k < 2; k++) {
    GW_NEW(cx, count[k], n);
    for (size_t c = 0, first = 0; c < GW_CONDITIONS; first += spikes[c++].trains)
      GW_TRY(gw_count_within(cx, &spikes[c], stretch[k], count[k] + first, &duration));
  }
  gw_test test;
  GW_TRY(gw_rank_sum(cx, count[0], n, count[1], n, &test));
  *yes = test.statistic > 0 && test.p < how->responsive_level;
  return GW_OK;
}

@ The paper names the preferred eye and orientation separately, each at the preferred value of the other. The
condition with the highest rate satisfies both definitions.

@c
size_t gw_preferred(const double *rate)
{
  size_t best = 0;
  for (size_t c = 1; c < GW_CONDITIONS; c++)
    if (rate[c] > rate[best]) best = c;
  return best;
}

@*1 Whether it coheres. The shuffle test (\chap{measures/spike_field/shuffles}) must reject at several consecutive
frequencies. This is a weaker safeguard than it sounds: the tapers smooth over more than the length of the
run, so neighbouring frequencies mostly pass or fail together. Over all its sites and conditions, a unit that
ignores the rhythm has a chance of a few percent of being kept.

@c
static gw_status coheres(gw_ctx *cx, const gw_day_transforms *t, const gw_site_pair *pair,
  const gw_criteria *how, gw_stream *random, bool *yes)
{
  double *p;
  GW_NEW(cx, p, t->bank->bins);
  *yes = false;
  for (size_t role = 0; role < GW_CONDITIONS && !*yes; role++) {
    const size_t c = pair->best ^ role;
    GW_TRY(gw_coherence_test(cx, &t->spikes[pair->unit][c], &t->field[pair->site][c], how->shuffles,
      how->coherent_level, random, p));
    *yes = gw_longest_run(p, t->bank->bins, how->coherent_level) >= how->consecutive;
  }
  return GW_OK;
}

@ The paper reads coherence at ``the peak gamma frequency''. We take one peak for each pair, that of the
coherence summed over conditions, so that the choice favours none of them. The tapers flatten its top, so we read at its centre and not at its highest bin. A condition without spikes has no
coherence, and counts as zero.

@c
static gw_status describe(gw_ctx *cx, const gw_day_transforms *t, gw_site_pair *pair)
{
  const size_t bins = t->bank->bins;
  double *coherence, *power, *sum;
  GW_NEW(cx, coherence, GW_CONDITIONS * bins);
  GW_NEW(cx, power, GW_CONDITIONS * bins);
  GW_NEW(cx, sum, bins);
  for (size_t role = 0; role < GW_CONDITIONS; role++) {
    const size_t c = pair->best ^ role;
    gw_cross cross;
    GW_TRY(gw_cross_new(cx, &t->spikes[pair->unit][c], &t->field[pair->site][c], &cross));
    gw_coherence(&cross, coherence + role * bins);
    gw_transform_power(&t->field[pair->site][c], power + role * bins);
    for (size_t b = 0; b < bins; b++) sum[b] += fmax(0, coherence[role * bins + b]);
  }
  const gw_spectrum by_bin = {.n = bins, .step = 1, .power = sum};
  double centre;
  GW_TRY(gw_peak_centre(cx, &by_bin, (gw_range){0, INFINITY}, &centre));
  const size_t peak = (size_t)lround(centre);
  pair->frequency = gw_bank_frequency(t->bank, peak);
  for (size_t role = 0; role < GW_CONDITIONS; role++) {
    pair->coherence[role] = fmax(0, coherence[role * bins + peak]);
    pair->power[role] = power[role * bins + peak];
  }
  return GW_OK;
}

@*1 Both tests together. Each pair shuffles with a stream of its own.

@c
gw_status gw_select_transformed(gw_ctx *cx, const gw_day *day, const gw_day_transforms *t,
  const gw_criteria *how, const gw_stream *random, gw_selection *out)
{
  out->responsive = out->locked = out->pairs = 0;
  for (size_t u = 0; u < day->units; u++) {
    bool yes;
    GW_TRY(responds(cx, day->spikes[u], how, &yes));
    if (!yes) continue;
    gw_site_pair pair = {0};
    @<Find the unit's rates and its preferred condition@>@;
    const size_t before = out->pairs;
    for (pair.site = 0; pair.site < day->sites; pair.site++) {
      gw_stream own = gw_stream_child(random, "pair", u * GW_MOST_SITES + pair.site);
      GW_TRY(coheres(cx, t, &pair, how, &own, &yes));
      if (!yes) continue;
      GW_TRY(describe(cx, t, &pair));
      out->pair[out->pairs++] = pair;
    }
    out->responsive++;
    out->locked += out->pairs > before;
  }
  return GW_OK;
}

gw_status gw_select_pairs(gw_ctx *cx, const gw_day *day, const gw_criteria *how, const gw_stream *random,
  gw_selection *out)
{
  const gw_holding *mark = gw_mark(cx);
  gw_day_transforms t;
  gw_status status = gw_transform_day(cx, day, how, &t);
  if (status == GW_OK) status = gw_select_transformed(cx, day, &t, how, random, out);
  gw_release(cx, mark);
  return status;
}

@ The same trials choose the preferred condition and measure its rate. For a unit that is hardly tuned, this
makes the preference look larger than it is.

@<Find the unit's rates and its preferred condition@>=
double rate[GW_CONDITIONS];
for (size_t c = 0; c < GW_CONDITIONS; c++) {
  const gw_spikes *s = &day->spikes[u][c];
  double *count, duration;
  GW_NEW(cx, count, s->trains);
  GW_TRY(gw_count_within(cx, s, how->window, count, &duration));
  rate[c] = gw_mean(count, s->trains) / duration;
}
pair.unit = u;
pair.best = gw_preferred(rate);
for (size_t role = 0; role < GW_CONDITIONS; role++) pair.rate[role] = rate[pair.best ^ role];
