@* Clocks. A wrong rate moves every frequency, and a wrong start moves every window, yet both give results that look
right. So we take the timing from the file where it has any, compare its statements with each other, and never make one up.
|gw_view_time| finds where the timing of a view (\chap{io/recordings/axes}) comes from. |gw_view_runs| then settles the rate, and the
runs of one trial.
@^sampling rate@>@^time stamps@>

@(clock.h@>=
#pragma once
#include <gammaweb/io/recordings/axes.h>

gw_status gw_view_time(gw_ctx *cx, const gw_source *source, const gw_request *s, gw_view *v);
gw_status gw_view_runs(gw_ctx *cx, gw_view *v, const gw_request *s, size_t trial);
double gw_rate_of_step(double step); /* its reciprocal, to nine digits */

@*1 Finding the clock. Most formats have no fixed place for timing, so we look for {\it companions\/} with the usual
names: a vector with a time for each sample, or a single number for the rate. A vector that fits the other axis instead
betrays a transposed array.

@c
#include <gammaweb/io/recordings/clock.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/text/table_finder.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

static gw_status adopt(gw_ctx *cx, const gw_item *other, bool times, gw_view *v)
{
  const gw_block one = {.count = {1, 1, 1}};
  const size_t n = gw_item_size(other);
  if (!times) return n == 1 && isnan(v->rate) ? other->read(cx, other, &one, &v->rate) : GW_OK;
  if (n < 2 || gw_long_axes(other) > 1) return GW_OK;
  if (n == v->samples && !v->item->lengths) {
    const double tick = gw_time_label(gw_format(cx, "t %s", other->unit ? other->unit : "s"));
    v->stamps = other;
    v->tick = tick > 0 ? tick : 1;
  } else if (v->assumed && n == v->trials * v->channels)
    return gw_view_warn(cx, v, gw_format(cx,@| "%s has a time for each of the %zu %s, not for each of the %zu "@|
      "samples; is the array transposed? (see `transpose`)", other->name, n, v->trials > 1 ? "trials" : "channels",
      v->samples));
  return GW_OK;
}

@ Companions are sought among the items whose names have a given |prefix| of |n| characters. Of several rates we take the one
with the most trusted name, and warn if another contradicts it.

@c
static bool is_companion(const gw_view *v, const gw_item *other, const char *prefix, size_t n)
{
  return other != v->item && other->kind == GW_ITEM_ARRAY && (size_t)(gw_last_name(other) - other->name) == n
    && strncmp(other->name, prefix, n) == 0;
}

static gw_status companions(gw_ctx *cx, const gw_catalogue *all, const char *prefix, size_t n, gw_view *v)
{
  char *names = gw_format(cx, "%s", isnan(v->rate) ? GW_RATE_NAMES : "");
  const gw_item *end = all->items + all->n, *first = NULL;
  if (!names) return GW_ENOMEM;
  for (const gw_item *other = all->items; other < end; other++)
    if (is_companion(v, other, prefix, n) && gw_has_word(GW_TIME_NAMES, gw_last_name(other)))
      GW_TRY(adopt(cx, other, true, v));
  for (const char *name; (name = gw_split(&names, ' ')) != NULL && *name;)
    for (const gw_item *other = all->items; other < end; other++) {
      const double taken = v->rate;
      if (!is_companion(v, other, prefix, n) || strcmp(gw_last_name(other), name) != 0) continue;
      v->rate = NAN;
      GW_TRY(adopt(cx, other, false, v));
      if (first && fabs(v->rate - taken) > 1e-6 * taken)
        GW_TRY(gw_view_warn(cx, v, gw_format(cx,@| "%s is %.9g but %s is %.9g; the first is taken for the file's "@|
          "sampling rate", first->name, taken, other->name, v->rate)));
      if (first) v->rate = taken;
      else if (!isnan(v->rate)) first = other;
    }
  return GW_OK;
}

@ Timing may also come from another file. What the user names there need not have a usual name.

@c
static int timing_fitness(const gw_catalogue *all, const gw_item *item)
{
  (void)all;
  if (item->kind != GW_ITEM_ARRAY) return 0;
  return gw_has_word(GW_TIME_NAMES, gw_last_name(item)) ? 2 : gw_has_word(GW_RATE_NAMES, gw_last_name(item));
}

static gw_status borrow_timing(gw_ctx *cx, const gw_source *source, const gw_request *s, gw_view *v)
{
  gw_source other;
  GW_TRY(gw_source_open(cx, s->timing, &s->dialect, source, timing_fitness, &other));
  GW_REQUIRE(cx, !other.part && !other.item->lengths, "%s must be a vector of times or a rate", s->timing);
  v->rate = NAN;
  v->stamps = NULL;
  GW_TRY(adopt(cx, other.item, gw_item_size(other.item) > 1, v));
  GW_REQUIRE(cx, v->stamps || !isnan(v->rate), "%s has %zu values, but a trial has %zu samples%s", s->timing,
    gw_item_size(other.item), v->samples, gw_item_size(other.item) == v->trials ? "; try `transpose`" : "");
  return GW_OK;
}

@ The user's word counts above the item's own, and that above its companions': first those beside it, then those at the top
of the file. An item that has a rate but no start may still have a time axis beside it. Stamps overrule a rate, which we keep to check them by.

@c
gw_status gw_view_time(gw_ctx *cx, const gw_source *source, const gw_request *s, gw_view *v)
{
  const gw_item *item = v->item;
  const size_t n = (size_t)(gw_last_name(item) - item->name);
  v->rate = item->rate;
  v->start = item->start;
  v->tick = 1;
  if (s->timing) GW_TRY(gw_blame(cx, borrow_timing(cx, source, s, v), "`timing`"));
  else if (item->clock) v->stamps = item;
  else if (v->time_column != SIZE_MAX) {
    v->stamps = item;
    v->tick = gw_time_label(item->labels[v->time_column]);
  } else if (isnan(v->rate) || isnan(v->start)) {
    GW_TRY(companions(cx, &source->all, item->name, n, v));
    if (n > 0 && !v->stamps && isnan(v->rate)) GW_TRY(companions(cx, &source->all, "", 0, v));
  }
  v->stated = v->rate;
  if (v->stamps && !item->lengths) v->rate = NAN;
  if (!isnan(s->rate)) v->rate = s->rate;
  GW_REQUIRE(cx, v->stamps || !isnan(v->rate), "the file gives no sampling rate; pass `rate`, or `timing` FILE%s",
    strstr(v->warnings, "transposed") ? "; its time axis would fit with `transpose`" : "");
  return GW_OK;
}

@*1 Time stamps. They are read a chunk at a time, since there are as many as samples. They come from the item's own clock, from its
column of times, or from a companion, which may be a row or a column.

@d CHUNK 65536
@c
static gw_status read_stamps(gw_ctx *cx, const gw_view *v, size_t trial, size_t first, size_t count, double *t)
{
  const gw_item *item = v->stamps;
  gw_block b = {.count = {1, 1, 1}};
  size_t a = 0;
  if (item == v->item && item->clock) return item->clock(cx, item, item->lengths ? trial : 0, first, count, t);
  if (item == v->item) b.first[1] = v->time_column;
  else while (item->shape[a] == 1) a++;
  b.first[a] = first;
  b.count[a] = count;
  GW_TRY(item->read(cx, item, &b, t));
  for (size_t i = 0; i < count; i++) t[i] *= v->tick;
  return GW_OK;
}

@ The usual step is the median of the first ones, and a step half as long again is a gap. This first pass finds the runs, and
the mean |step| within them. It leaves in |*fault| the place of a stamp that fails to rise, counted from~1. Stamps with a gap in
every ten samples are at fault too: they are not a clock with pauses, but no clock at all.

@c
static gw_status find_gaps(gw_ctx *cx, gw_view *v, size_t trial, double *t, double *step, size_t *fault)
{
  const size_t n = gw_view_length(v, trial), few = n < 1024 ? n : 1024;
  double last = -INFINITY, duration = 0;
  GW_REQUIRE(cx, n > 0, "trial %zu has no time stamps", trial + 1);
  GW_TRY(read_stamps(cx, v, trial, 0, few, t));
  for (size_t i = 0; i + 1 < few; i++) t[i] = isfinite(t[i + 1] - t[i]) ? t[i + 1] - t[i] : 0;
  const double usual = few > 1 ? gsl_stats_median(t, 1, few - 1) : 0;
  for (size_t i = 0; i < n; i++) {
    if (i % CHUNK == 0) GW_TRY(read_stamps(cx, v, trial, i, n - i < CHUNK ? n - i : CHUNK, t));
    const gw_run fresh = {.first = i, .start = t[i % CHUNK]};
    if (i == 0 || fresh.start - last > 1.5 * usual) {
      if (i > 0) duration += last - v->runs[v->n_runs - 1].start;
      GW_APPEND(cx, v->runs, v->n_runs, fresh);
    }
    if (!isfinite(fresh.start) || fresh.start <= last || (v->n_runs > 10 && 10 * v->n_runs > n)) {
      *fault = i + 1;
      return GW_OK;
    }
    v->runs[v->n_runs - 1].count++;
    last = fresh.start;
  }
  *step = (duration + last - v->runs[v->n_runs - 1].start) / (double)(n - v->n_runs);
  return GW_OK;
}

@ Stamps are often rounded, or jitter. The second pass accepts them if each is nearer to its own place on the even grid than
to a neighbour's.

@c
static gw_status check_even(gw_ctx *cx, const gw_view *v, size_t trial, double *t, double step, size_t *fault)
{
  const size_t n = gw_view_length(v, trial);
  const gw_run *run = v->runs;
  for (size_t i = 0; run && i < n && !*fault && n > 1; i++) {
    if (i % CHUNK == 0) GW_TRY(read_stamps(cx, v, trial, i, n - i < CHUNK ? n - i : CHUNK, t));
    if (i == run->first + run->count) run++;
    if (!(fabs(t[i % CHUNK] - run->start - (double)(i - run->first) * step) < 0.5 * step)) *fault = i + 1;
  }
  return GW_OK;
}

@ Stamps that fail either pass are refused, unless the user has stated the rate. Two causes are common enough to name: a
missing time, and a table in which the trials stand one below the other.

@c
static gw_status uneven(gw_ctx *cx, gw_view *v, const gw_request *s, size_t trial, const char *whose, size_t fault)
{
  double t;
  GW_TRY(read_stamps(cx, v, trial, fault - 1, 1, &t));
  const char *what = gw_format(cx, "the times %s %s at entry %zu", whose,
    isfinite(t) ? "do not rise in even steps," : "have a missing value", fault);
  if (!what) return GW_ENOMEM;
  GW_REQUIRE(cx, !isnan(s->rate) || !isfinite(t) || !gw_find_label(v->item, GW_TRIAL_STEMS),@| "%s, and there is a column "@|
    "of trials; if the rows are spikes, give this as `spikes`; if samples, save each trial as a column and add "@|
    "`axes` sample,trial", what);
  const bool startless = !isfinite(v->runs->start) && isnan(s->start);
  GW_REQUIRE(cx, !isnan(s->rate) && !startless, "%s; `rate`%s would overrule them", what, startless ? " and `start`" : "");
  v->n_runs = 1;
  v->runs->count = gw_view_length(v, trial);
  return strstr(v->warnings, "overruled") ? GW_OK : gw_view_warn(cx, v, gw_format(cx, "%s, and are overruled by `rate`", what));
}

@ Even stamps give a rate, which is rounded to nine digits to make 999.9999999999 into 1000. A rate that the format states, or that
an earlier trial had, must agree with this trial's stamps to half a sample over its length.

@c
double gw_rate_of_step(double step)
{
  const double unit = pow(10, 8 - floor(log10(1 / step)));
  return round(unit / step) / unit;
}

static gw_status stamped_runs(gw_ctx *cx, gw_view *v, const gw_request *s, size_t trial)
{
  const size_t n = gw_view_length(v, trial);
  const char *whose = "of the samples";
  if (v->item->lengths) whose = gw_format(cx, "of trial %zu", trial + 1);
  else if (v->stamps != v->item) whose = gw_format(cx, "in %s", v->stamps->name);
  double *t, step = NAN;
  size_t fault = 0;
  GW_NEW(cx, t, n < CHUNK ? n : CHUNK);
  GW_TRY(whose ? find_gaps(cx, v, trial, t, &step, &fault) : GW_ENOMEM);
  GW_TRY(check_even(cx, v, trial, t, step, &fault));
  if (fault) return uneven(cx, v, s, trial, whose, fault);
  if (!v->item->lengths) @<Hold the stamps against a rate that is known otherwise@>@;
  if (isnan(v->rate)) v->rate = gw_rate_of_step(step);
  GW_REQUIRE(cx, !isnan(s->rate) || n < 2 || fabs(v->rate * step - 1) * (double)n < 0.5 + 1e-8 * (double)n,
    "the times %s give %.9g Hz, but the rate is otherwise %.9g Hz", whose, 1 / step, v->rate);
  return GW_OK;
}

@ The product of the step and a known rate should be~1. If it is 1000, the stamps are in milliseconds, as EEGLAB's are, and we
convert them; taken as seconds they would put the first sample a thousand times too far from zero. Any other disagreement
beyond a part in a hundred is reported.

@<Hold the stamps against...@>=
{
  const double known = isnan(s->rate) ? v->stated : s->rate;
  if (fabs(known * step / 1000 - 1) < 0.01) {
    step /= 1000;
    for (size_t r = 0; r < v->n_runs; r++) v->runs[r].start /= 1000;
    GW_TRY(gw_view_warn(cx, v, gw_format(cx, "the times %s are taken as milliseconds, since the rate is %.9g Hz",
      whose, known)));
  } else if (fabs(known * step - 1) > 0.01 && (isnan(s->rate) || isnan(s->start))) {
    const char *line = isnan(s->rate)
      ? gw_format(cx, "the times %s give %.9g Hz, which is used, but the file also states %.9g Hz", whose, 1 / step, known)
      : gw_format(cx,@| "the times %s give %.9g Hz; `rate` overrules that, but their start of %.9g s is kept "@|
        "(see `start`)", whose, 1 / step, v->runs->start);
    GW_TRY(gw_view_warn(cx, v, line));
  }
}

@ The trials of an array share their runs, which are found once. A start time from the user moves the whole clock.

@c
gw_status gw_view_runs(gw_ctx *cx, gw_view *v, const gw_request *s, size_t trial)
{
  const gw_run whole = {.count = gw_view_length(v, trial), .start = isnan(v->start) ? 0 : v->start};
  if (v->runs && !v->item->lengths) return GW_OK;
  GW_REQUIRE(cx, whole.count > 0, "trial %zu is empty; leave it out with `exclude`", trial + 1);
  v->runs = NULL;
  v->n_runs = 0;
  if (v->stamps) GW_TRY(stamped_runs(cx, v, s, trial));
  else GW_APPEND(cx, v->runs, v->n_runs, whole);
  for (size_t r = v->n_runs; !isnan(s->start) && r-- > 0;)
    v->runs[r].start = r ? s->start + (v->runs[r].start - v->runs->start) : s->start;
  GW_REQUIRE(cx, v->rate > 0 && v->rate <= 1e7 && isfinite(v->runs->start),
    "a rate of %g Hz from %g s is not possible", v->rate, v->runs->start);
  return GW_OK;
}
