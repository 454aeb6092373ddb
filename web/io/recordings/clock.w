@* Clocks. A wrong rate moves every frequency, and a wrong start moves every window, yet both give results that look
right. So we take the timing from the file where it has any, compare its statements with each other, and never make one up.
|gw_view_time| finds where the timing of a view (\chap{io/recordings/axes}) comes from. |gw_view_runs| then settles the rate, and the
runs of one trial.
@^sampling rate@>@^time stamps@>

@(clock.h@>=
#pragma once
#include <gammaweb/io/recordings/stamps.h>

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
#include <math.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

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

@ A file with several signals may name each companion after its own, as \.{lfp\_fs}, \.{t\_lfp} or \.{lfpT0}. That is more to the
point than a plain \.{fs}. Case does not matter here.

@c
static bool is_among(const char *names, const char *word, size_t length)
{
  for (size_t n; *names; names += n + (names[n] == ' ')) {
    n = strcspn(names, " ");
    if (n == length && strncasecmp(names, word, n) == 0) return true;
  }
  return false;
}

static bool is_own(const gw_view *v, const gw_item *other, const char *names)
{
  const char *own = gw_last_name(v->item), *name = gw_last_name(other);
  const size_t n = strlen(own), m = strlen(name);
  if (n == 0 || m <= n) return false;
  const size_t before = name[m - n - 1] == '_', after = name[n] == '_';
  return (strncasecmp(name, own, n) == 0 && is_among(names, name + n + after, m - n - after))
    || (strcasecmp(name + m - n, own) == 0 && is_among(names, name, m - n - before));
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
  for (const gw_item *other = all->items; other < end; other++) {
    if (!is_companion(v, other, prefix, n)) continue;
    if (is_own(v, other, GW_TIME_NAMES)) GW_TRY(adopt(cx, other, true, v));
    if (!*names || !is_own(v, other, GW_RATE_NAMES)) continue;
    GW_TRY(adopt(cx, other, false, v));
    if (!first && !isnan(v->rate)) first = other;
  }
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

@ The time of the first sample is sought in the same way, if it is still unknown. It may be repeated for every trial. Starts that differ from trial to trial are mostly
the trials' places in a session, and we remark only on those whose names, beginning with a~\.t, suggest a trial's own clock.

@c
static gw_status find_start(gw_ctx *cx, const gw_catalogue *all, const char *prefix, size_t n, gw_view *v)
{
  const gw_item *first = NULL;
  for (const gw_item *other = all->items; other < all->items + all->n && (first || isnan(v->start)); other++) {
    gw_trials x;
    bool same = true;
    const char *name = gw_last_name(other);
    if (!is_companion(v, other, prefix, n) || !(is_among(GW_START_NAMES, name, strlen(name)) || is_own(v, other, GW_START_NAMES))
      || gw_long_axes(other) > 1 || (gw_item_size(other) != 1 && gw_item_size(other) != v->trials)) continue;
    GW_TRY(gw_item_whole(cx, other, &x));
    for (size_t k = 1; k < x.samples; k++) same = same && x.data[k] == *x.data;
    if (!same && !v->stamps && (*name == 't' || *name == 'T'))
      GW_TRY(gw_view_warn(cx, v, gw_format(cx,@| "%s differs from trial to trial and is not used; `start` gives "@|
        "one time for the first sample of all", other->name)));
    if (!same || !isfinite(*x.data)) continue;
    if (!first) {
      first = other;
      v->start = *x.data;
    } else if (fabs(*x.data - v->start) > 1e-6 * fabs(v->start))
      GW_TRY(gw_view_warn(cx, v, gw_format(cx,@| "%s is %.9g but %s is %.9g; the first is taken for the time of the "@|
        "first sample (see `start`)", first->name, v->start, other->name, *x.data)));
  }
  return GW_OK;
}

static gw_status start_near(gw_ctx *cx, const gw_source *source, gw_view *v)
{
  const size_t n = (size_t)(gw_last_name(source->item) - source->item->name);
  GW_TRY(find_start(cx, &source->all, source->item->name, n, v));
  return n > 0 ? find_start(cx, &source->all, "", 0, v) : GW_OK;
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
  if (v->stamps) v->start = NAN;
  return v->stamps || !isnan(s->start) ? GW_OK : start_near(cx, &other, v);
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
  if (isnan(s->start) && !item->clock && !(s->timing && v->stamps)) GW_TRY(start_near(cx, source, v));
  v->stated = v->rate;
  if (v->stamps) v->rate = NAN;
  if (!isnan(s->rate)) v->rate = s->rate;
  GW_REQUIRE(cx, v->stamps || !isnan(v->rate), "the file gives no sampling rate; pass `rate`, or `timing` FILE%s",
    strstr(v->warnings, "transposed") ? "; its time axis would fit with `transpose`" : "");
  return GW_OK;
}

@*1 Judging the stamps. They are scanned in \chap{io/recordings/stamps}. A doubt that every trial would raise is voiced once: we look for its |gist| among the warnings.

@c
static gw_status warn_once(gw_ctx *cx, gw_view *v, const char *gist, const char *line)
{
  return strstr(v->warnings, gist) ? GW_OK : gw_view_warn(cx, v, line);
}

@ Stamps that are no clock are refused, with what is wrong at the first bad entry. A user who states the rate may overrule them, and is told
what that risks. We never suggest it, except for stamps that may only be rounded, which the rate can then confirm.

@c
static gw_status uneven(gw_ctx *cx, gw_view *v, const gw_request *s, size_t trial, const char *whose,
  const gw_stamp_scan *scan)
{
  const size_t entry = scan->stall ? scan->stall : scan->fault;
  double t[2] = {NAN, NAN};
  GW_TRY(gw_read_stamps(cx, v, trial, entry > 1 ? entry - 2 : 0, entry > 1 ? 2 : 1, entry > 1 ? t : t + 1));
  const char *how = t[1] == t[0] ? gw_format(cx, ": %.9g is repeated", t[1])
    : t[1] < t[0] ? gw_format(cx, ": they go backward, from %.9g to %.9g", t[0], t[1]) : "";
  const char *what = !isfinite(t[1]) ? gw_format(cx, "the times %s have a missing value at entry %zu", whose, entry)
    : how ? gw_format(cx, "the times %s do not rise in even steps, at entry %zu%s", whose, entry, how) : NULL;
  if (!what) return GW_ENOMEM;
  @<Refuse the stamps, unless |rate| overrules them@>@;
  v->n_runs = 1;
  *v->runs = (gw_run){.count = gw_view_length(v, trial), .start = v->runs->start};
  return warn_once(cx, v, "overruled", gw_format(cx,@| "%s; they are overruled by `rate`, so all that follows is "@|
    "misplaced if samples were lost or repeated", what));
}

@ Two layouts of a table are common enough to name: trials that stand one below the other, and channels that take turns. The
second shows in a rate that is a whole multiple of the true one, and no word of the user's makes it one signal.

@<Refuse the stamps, unless...@>=
const double turns = 1 / (scan->step * s->rate);
const bool startless = !isfinite(v->runs->start) && isnan(s->start);
GW_REQUIRE(cx, !isnan(s->rate) || !isfinite(t[1]) || !gw_find_label(v->item, GW_TRIAL_STEMS),@| "%s, and there is a "@|
  "column of trials; if the rows are spikes, give this as `spikes`; if samples, save the table as CSV, which may "@|
  "hold trials one below the other", what);
GW_REQUIRE(cx, t[1] != t[0] || !(turns > 1.5 && fabs(turns - round(turns)) < 0.02),@| "%s; at %.9g Hz there are %.0f "@|
  "values for each sample, so save each channel or trial as a column of its own", what, s->rate, turns);
GW_REQUIRE(cx, !isnan(s->rate) && !startless, "%s%s", what,
  scan->fault ? "" : "; if they are only rounded or jittered, give the amplifier's `rate`");

@ A rate is rounded to nine digits, to make 999.9999999999 into 1000, and further if the stamps are too rough to tell the difference over the
length of the trial.

@c
static double rounded_rate(double step, int digits)
{
  const double power = digits - 1 - floor(log10(1 / step)), unit = pow(10, fabs(power));
  return power < 0 ? round(1 / step / unit) * unit : round(unit / step) / unit;
}

double gw_rate_of_step(double step)
{
  return rounded_rate(step, 9);
}

static double simplest_rate(const gw_stamp_scan *scan, double n)
{
  for (int digits = 1; digits < 9; digits++)
    if (fabs(rounded_rate(scan->step, digits) * scan->step - 1) * n < fmin(2 * scan->scatter, 0.5))
      return rounded_rate(scan->step, digits);
  return gw_rate_of_step(scan->step);
}

@ To change the unit of the stamps we stretch the clock about a |fixed| time. Knots that all lie within a hundredth of a step of the even grid
are dropped, so that even stamps give exactly what a rate and a start would.

@c
static void stretch(gw_view *v, double fixed, double factor)
{
  for (size_t j = v->runs->knot; j < v->n_knots; j++) v->knots[j].time /= factor;
  for (size_t r = 0; r < v->n_runs; r++) v->runs[r].start = fixed + (v->runs[r].start - fixed) / factor;
}

static void drop_idle_knots(gw_view *v)
{
  for (gw_run *r = v->runs; r < v->runs + v->n_runs; r++) {
    bool idle = true;
    for (size_t j = r->knot; j < r->knot + r->knots; j++)
      idle = idle && fabs(v->knots[j].time * v->rate - v->knots[j].place) < 0.01;
    if (idle) r->knots = 0;
  }
}

@ Stamps that now and then fail to rise, yet keep time, may be rounded or jitter; but they may also belong to several channels, or to
samples out of order. It is jitter if hardly any is repeated, and rounding if the mean number of samples to a stamp is far from whole. Otherwise only a
rate that is known from elsewhere can tell.

@c
static gw_status stamped_runs(gw_ctx *cx, gw_view *v, const gw_request *s, size_t trial)
{
  const double n = (double)gw_view_length(v, trial), known = isnan(s->rate) ? v->stated : s->rate;
  const char *whose = "of the samples";
  gw_stamp_scan scan;
  if (v->item->lengths) whose = gw_format(cx, "of trial %zu", trial + 1);
  else if (v->stamps != v->item) whose = gw_format(cx, "in %s", v->stamps->name);
  GW_TRY(whose ? gw_scan_stamps(cx, v, trial, &scan) : GW_ENOMEM);
  const double first = v->runs->start;
  @<Convert stamps that are in milliseconds or microseconds@>@;
  const double error = fabs(known * scan.step - 1);
  const bool rough = 1000 * (double)scan.repeats < n || fabs(remainder(n / (n - (double)scan.repeats), 1)) > 0.05;
  if (scan.fault || (scan.stall && !(error < 0.01) && !(rough && n >= 256 && isnan(known))))
    return uneven(cx, v, s, trial, whose, &scan);
  if (isnan(v->rate)) v->rate = error * n < 0.5 || n < 2 ? known : simplest_rate(&scan, n);
  GW_REQUIRE(cx, !isnan(s->rate) || !(fabs(v->rate * scan.step - 1) > fmax(1e-3, 0.5 / n)),
    "the times %s give %.9g Hz, but the rate is otherwise %.9g Hz", whose, 1 / scan.step, v->rate);
  if (error > fmin(0.01, fmax(1e-3, 0.5 / n))) @<Report a rate that contradicts the stamps@>@;
  @<Report rough stamps, and a start that contradicts them@>@;
  drop_idle_knots(v);
  return GW_OK;
}

@ The product of the step and a known rate should be~1. If it is 1000, the stamps are in milliseconds, as EEGLAB's are;
taken as seconds they would put the first sample a thousand times too far from zero.

@<Convert stamps that are in...@>=
const double factor = known * scan.step > 3e4 ? 1e6 : 1e3;
if (fabs(known * scan.step / factor - 1) < 0.01) {
  stretch(v, 0, factor);
  scan.step /= factor;
  GW_TRY(warn_once(cx, v, "are taken as", gw_format(cx,@| "the times %s are taken as %sseconds, since the rate is "@|
    "%.9g Hz", whose, factor > 1e3 ? "micro" : "milli", known)));
}

@ Stamps overrule a rate in the file. A rate from the user names the frequencies, but the stamps still place events and spikes, unless
they are so far from it that they cannot be in seconds. Then we rescale them, gaps and all. For stamps that just number the samples, from a start that the user has
given, that deserves no remark.

@<Report a rate that contradicts...@>=
{
  const char *outcome = "; `rate` overrules that, and so moves every event and spike against the samples";
  if (isnan(s->rate)) outcome = gw_format(cx, ", which is used, but the file also states %.9g Hz", known);
  else if (error <= 0.01) outcome = "; `rate` sets the frequencies, but the times still place events and spikes";
  else {
    stretch(v, v->runs->start, known * scan.step);
    if (isnan(s->start))
      outcome = gw_format(cx, "%s; their start of %.9g s is kept (see `start`)", outcome, v->runs->start);
  }
  if (!outcome) return GW_ENOMEM;
  if (isnan(s->start) || fabs(scan.step - 1) > 1e-9)
    GW_TRY(warn_once(cx, v, " give ", gw_format(cx, "the times %s give %.9g Hz%s", whose, 1 / scan.step, outcome)));
}

@ A stated start may be in the stamps' own unit.

@<Report rough stamps, and...@>=
if (scan.slip)
  GW_TRY(warn_once(cx, v, "for a gap", gw_format(cx,@| "the times %s are repeated or go backward at entry %zu, which "@|
    "is taken for a gap", whose, scan.slip)));
if (scan.stall || scan.scatter > 0.35)
  GW_TRY(warn_once(cx, v, "scatter", gw_format(cx,@| "the times %s scatter by %.2g ms%s; that is taken for rounding or "@|
    "jitter, and the samples for one signal at an even %.9g Hz", whose, 1000 * scan.scatter / v->rate,
    scan.stall ? ", and some are repeated or go backward" : "", v->rate)));
if (isnan(s->start) && !v->item->lengths && fmin(fabs(v->start - v->runs->start), fabs(v->start - first)) * v->rate > 0.5)
  GW_TRY(gw_view_warn(cx, v, gw_format(cx,@| "the times %s begin at %.9g s, which is used, but the file also states "@|
    "a start of %.9g s", whose, v->runs->start, v->start)));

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
  v->realigned = v->realigned || (v->item->lengths && v->stamps && fabs(s->start - v->runs->start) * v->rate > 0.05);
  for (size_t r = v->n_runs; !isnan(s->start) && r-- > 0;)
    v->runs[r].start = r ? s->start + (v->runs[r].start - v->runs->start) : s->start;
  GW_REQUIRE(cx, v->rate > 0 && v->rate <= 1e7 && isfinite(v->runs->start),
    "a rate of %g Hz from %g s is not possible", v->rate, v->runs->start);
  return gw_view_breaks(cx, v, s);
}
