@* Spike trains. A spike is an event, and all we keep of it is its time. A |gw_spikes| is a set of
{\it trains\/} that were watched over the same span of time: the cells of a network in one run, or one cell
in many trials. Spike $j$ of train $k$ is at |s.train[k].time[j]| seconds. Within a train the times never decrease, and they lie in the half-open span. A train may be empty; the span is what makes its silence a measurement.
@^spike train@>
\example
gw_spikes s;
GW_TRY(gw_spikes_new(cx, cells, span, &s));
GW_TRY(gw_spikes_add(cx, &s, cell, time));
GW_TRY(gw_spikes_bin(cx, &s, &lfp, &counts));
\endexample
A train grows in the context that is passed to |gw_spikes_add|. So a simulation must not release to a mark
that it took before the last spike was added (\chap{base/context}).

@(spikes.h@>=
#pragma once
#include <gammaweb/base/trials.h>

typedef struct {
  size_t n;
  double *time;
} gw_train;

typedef struct {
  size_t trains;
  gw_range span;
  gw_train *train;
} gw_spikes;

gw_status gw_spikes_new(gw_ctx *cx, size_t trains, gw_range span, gw_spikes *out);
gw_status gw_spikes_add(gw_ctx *cx, gw_spikes *s, size_t k, double time);
gw_status gw_spikes_crop(gw_ctx *cx, const gw_spikes *s, gw_range window, gw_spikes *out);
gw_status gw_spikes_pool(gw_ctx *cx, const gw_spikes *s, size_t group, gw_spikes *out);
size_t gw_spikes_count(const gw_spikes *s);
double gw_train_rate(const gw_spikes *s, size_t k); /* spikes per second */
double gw_spikes_rate(const gw_spikes *s); /* the mean over trains */
gw_status gw_spikes_bin(gw_ctx *cx, const gw_spikes *s, const gw_trials *grid, gw_trials *out);
gw_status gw_spikes_histogram(gw_ctx *cx, const gw_spikes *s, const gw_trials *grid, gw_trials *out);

static inline gw_spikes gw_spikes_part(const gw_spikes *s, size_t first, size_t trains)
{ /* some neighbouring trains, not copied */
  gw_spikes part = *s;
  part.trains = trains;
  part.train += first;
  return part;
}

@ Everything below relies on the order and the span, so they are checked as each spike comes in.

@c
#include <gammaweb/base/spikes.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>

gw_status gw_spikes_new(gw_ctx *cx, size_t trains, gw_range span, gw_spikes *out)
{
  GW_REQUIRE(cx, trains > 0, "there are no spike trains");
  GW_REQUIRE(cx, isfinite(span.hi - span.lo) && span.lo < span.hi,
    "spike trains cannot span %g:%g s", span.lo, span.hi);
  out->trains = trains;
  out->span = span;
  GW_NEW(cx, out->train, trains);
  return GW_OK;
}

gw_status gw_spikes_add(gw_ctx *cx, gw_spikes *s, size_t k, double time)
{
  GW_REQUIRE(cx, k < s->trains, "there is no train %zu among %zu", k + 1, s->trains);
  gw_train *t = &s->train[k];
  GW_REQUIRE(cx, time >= s->span.lo && time < s->span.hi,
    "train %zu has a spike at %g s, outside its span of %g:%g s", k + 1, time, s->span.lo, s->span.hi);
  GW_REQUIRE(cx, t->n == 0 || time >= t->time[t->n - 1],
    "the spikes of train %zu are out of order at %g s", k + 1, time);
  GW_APPEND(cx, t->time, t->n, time);
  return GW_OK;
}

@ A rate is a count divided by the span. Over $T$ seconds it moves in steps of $1/T$, which limits what
a short run can say about small differences of frequency.

@c
size_t gw_spikes_count(const gw_spikes *s)
{
  size_t count = 0;
  for (size_t k = 0; k < s->trains; k++) count += s->train[k].n;
  return count;
}

double gw_train_rate(const gw_spikes *s, size_t k)
{
  return (double)s->train[k].n / (s->span.hi - s->span.lo);
}

double gw_spikes_rate(const gw_spikes *s)
{
  return (double)gw_spikes_count(s) / (double)s->trains / (s->span.hi - s->span.lo);
}

@ Cropping copies the spikes inside a half-open window. As with trials, an infinite edge means the end of
the data, and a window that reaches beyond them is an error.

@c
gw_status gw_spikes_crop(gw_ctx *cx, const gw_spikes *s, gw_range window, gw_spikes *out)
{
  const gw_range w = {isinf(window.lo) ? s->span.lo : window.lo, isinf(window.hi) ? s->span.hi : window.hi};
  gw_spikes kept;
  GW_REQUIRE(cx, w.lo >= s->span.lo && w.hi <= s->span.hi,
    "the window %g:%g s reaches outside the spikes, which span %g:%g s", w.lo, w.hi, s->span.lo, s->span.hi);
  GW_TRY(gw_spikes_new(cx, s->trains, w, &kept));
  for (size_t k = 0; k < s->trains; k++)
    for (size_t j = 0; j < s->train[k].n; j++) {
      const double time = s->train[k].time[j];
      if (time >= w.lo && time < w.hi) GW_TRY(gw_spikes_add(cx, &kept, k, time));
    }
  *out = kept;
  return GW_OK;
}

@ Pooling merges each |group| of neighbouring trains into one, as an electrode does that cannot tell
its cells apart.
@^multi-unit activity@>

@c
gw_status gw_spikes_pool(gw_ctx *cx, const gw_spikes *s, size_t group, gw_spikes *out)
{
  gw_spikes pooled;
  GW_REQUIRE(cx, group > 0 && s->trains % group == 0,
    "%zu trains do not make groups of %zu", s->trains, group);
  GW_TRY(gw_spikes_new(cx, s->trains / group, s->span, &pooled));
  for (size_t k = 0; k < s->trains; k++) {
    gw_train *t = &pooled.train[k / group];
    for (size_t j = 0; j < s->train[k].n; j++) GW_APPEND(cx, t->time, t->n, s->train[k].time[j]);
  }
  for (size_t k = 0; k < pooled.trains; k++) gsl_sort(pooled.train[k].time, 1, pooled.train[k].n);
  *out = pooled;
  return GW_OK;
}

@*1 Binning. To set spikes beside a sampled signal we count them on its grid, of which only the rate, the
start and the number of samples matter. Bin $i$ holds the spikes with $t_i\le t<t_{i+1}$, where $t_i$ is the
time of sample~$i$. So a spike on an edge is counted once, and one that follows the last sample by less than
a step is not lost. The price is that a spike is dated half a step early on average, which at frequency~$f$ is
a phase of $\pi f/\hbox{|rate|}$. The slack is that of a window's edge (\chap{base/trials}).

Spikes off the grid are left out. A grid that reaches beyond the span is refused, since it would show
silence where nobody listened. |gw_spikes_bin| gives a trial for each train, and |gw_spikes_histogram|
their sum, as a single trial.

@c
static gw_status count_on(gw_ctx *cx, const gw_spikes *s, const gw_trials *grid, bool summed, gw_trials *out)
{
  const double slack = 1e-6, end = gw_time(grid, grid->samples);
  const gw_trials layout = {.trials = summed ? 1 : s->trains, .samples = grid->samples, .rate = grid->rate,
    .start = grid->start};
  GW_REQUIRE(cx, grid->rate > 0 && isfinite(grid->rate), "spikes cannot be binned at %g Hz", grid->rate);
  GW_REQUIRE(cx, (s->span.lo - grid->start) * grid->rate <= slack && (end - s->span.hi) * grid->rate <= slack,
    "bins over %g:%g s reach outside the spikes, which span %g:%g s", grid->start, end, s->span.lo, s->span.hi);
  GW_TRY(gw_trials_like(cx, &layout, out));
  for (size_t k = 0; k < s->trains; k++)
    for (size_t j = 0; j < s->train[k].n; j++) {
      const double bin = floor((s->train[k].time[j] - layout.start) * layout.rate + slack);
      if (bin >= 0 && bin < (double)layout.samples) gw_trial(out, summed ? 0 : k)[(size_t)bin]++;
    }
  return GW_OK;
}

gw_status gw_spikes_bin(gw_ctx *cx, const gw_spikes *s, const gw_trials *grid, gw_trials *out)
{
  return count_on(cx, s, grid, false, out);
}

gw_status gw_spikes_histogram(gw_ctx *cx, const gw_spikes *s, const gw_trials *grid, gw_trials *out)
{
  return count_on(cx, s, grid, true, out);
}
