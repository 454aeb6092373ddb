@* Time stamps. An amplifier samples evenly by its own crystal, and the stamps say when that was on the session's clock. The two clocks
drift and wander against each other by a millisecond or so in an hour, which is nothing to a spectrum and a large part of a cycle to a spike's
phase. The stamps may also jitter or be rounded, which the samples did not. So we follow the slow changes and average the fast ones away.
@^time stamps@>

|gw_scan_stamps| divides a trial of a view (\chap{io/recordings/axes}) into runs at its gaps, and gives each run {\it knots}: the mean place and the mean time of
every block of a few hundred samples. The run's clock is the broken line through them. A run without knots is even, at the |rate| given.
What the scan finds is judged in \chap{io/recordings/clock}.

@(stamps.h@>=
#pragma once
#include <gammaweb/io/recordings/axes.h>

typedef struct {
  double step; /* the mean within runs, in the stamps' unit; NaN for a single sample */
  double scatter; /* the root mean square distance of the stamps from the clock, in steps */
  size_t fault; /* the entry, from 1, at which the stamps cease to be a clock; or 0 */
  size_t stall; /* the first that fails to rise, although those about it keep time; or 0 */
  size_t repeats; /* how many of those equal the one before */
  size_t slip; /* the first at which the stamps fall a little behind for good, and a run begins; or 0 */
} gw_stamp_scan;

gw_status gw_read_stamps(gw_ctx *cx, const gw_view *v, size_t trial, size_t first, size_t count, double *t);
gw_status gw_scan_stamps(gw_ctx *cx, gw_view *v, size_t trial, gw_stamp_scan *out);

@ Places are counted in samples from the beginning of the run, and need not be whole. |gw_run_time| and |gw_run_place| are each other's inverse.
|gw_run_is_even| says whether the clock keeps to the |rate| between two places, to a part in a hundred.

@(stamps.h@>=
double gw_run_time(const gw_knot *knots, const gw_run *run, double rate, double place);
double gw_run_place(const gw_knot *knots, const gw_run *run, double rate, double time);
bool gw_run_is_even(const gw_knot *knots, const gw_run *run, double rate, double from, double to);
gw_range gw_view_span(const gw_view *v); /* from the first run's start to the last one's end */

@ Stamps are read a chunk at a time, since there are as many as samples. They come from the item's own clock, from its
column of times, or from a companion, which may be a row or a column.

@d CHUNK 65536
@d BLOCK 256 /* samples to a knot */
@d REACH 32 /* samples on either side by which a step is judged */
@c
#include <gammaweb/io/recordings/stamps.h>
#include <float.h>
#include <gsl/gsl_fit.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

gw_status gw_read_stamps(gw_ctx *cx, const gw_view *v, size_t trial, size_t first, size_t count, double *t)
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

static size_t least(size_t a, size_t b)
{
  return a < b ? a : b;
}

@*1 Gaps. The usual step comes from the first stamps. We measure over |reach| steps at a time, so that rounding matters little,
and average those measurements that are near their median, which leaves out the pauses. The stamps in |t| are overwritten.

@c
static double usual_step(double *t, size_t n, size_t reach)
{
  double sum = 0, count = 0;
  if (n < 2) return 0;
  n -= reach;
  for (size_t i = 0; i < n; i++) t[i] = isfinite(t[i + reach] - t[i]) ? (t[i + reach] - t[i]) / (double)reach : 0;
  const double median = gsl_stats_median(t, 1, n);
  for (size_t i = 0; i < n; i++)
    if (fabs(t[i] - median) <= median / 8) {
      sum += t[i];
      count++;
    }
  return count > 0 ? sum / count : median;
}

@ A step that is off by half may be a lost sample, or only a late stamp. The difference is that after a loss all the stamps stay late. So we compare the
mean lateness of some stamps from |*t| on with that of some |before|. The answer is the sign of the shift, or~0 if it is within half a step and
what the roughness of the steps nearby, or the usual |jitter| of a step, could cause. We do not look beyond a much larger step, which will be judged in its turn.

@c
static int lasting_shift(const double *t, size_t before, size_t after, double usual, double jitter)
{
  const double size = fabs(*t - t[-1] - usual);
  double early = 0, late = 0, rough = 0;
  size_t n = 1;
  for (size_t j = 1; j <= before; j++) {
    early += *(t - j) - *t + (double)j * usual;
    if (j > 1) rough += fabs(*(t - j + 1) - *(t - j) - usual);
  }
  for (; n < after && fabs(t[n] - t[n - 1] - usual) < 2 * size + 2 * usual + 8 * jitter; n++) {
    late += t[n] - *t - (double)n * usual;
    rough += fabs(t[n] - t[n - 1] - usual);
  }
  const double shift = late / (double)n - early / (double)before;
  const double doubt = usual / 2 + 6 * fmax(jitter, rough / (double)(before + n)) / sqrt((double)least(before, n));
  return (shift > doubt) - (shift < -doubt);
}

@ Single precision has a grain of a quarter of a millisecond after an hour, and soon cannot tell one sample from the next. A step that
is right to within that grain needs no other explanation.

@c
static bool is_usual(const double *t, double usual)
{
  const double error = fabs(*t - t[-1] - usual);
  if (error <= usual / 2) return *t > t[-1];
  return fabs(*t) < FLT_MAX && (double)(float)*t == *t && (double)(float)t[-1] == t[-1]
    && error < ldexp(FLT_EPSILON, *t == 0 ? -200 : ilogb(*t)) && usual > 0;
}

@ The first pass finds the runs. A few samples written twice, now and then in a long recording, only end a run. Stamps that fall behind
further or more often are at fault, and so are those with a gap in
every ten samples: they are not a clock with pauses, but no clock at all.

@c
static gw_status find_runs(gw_ctx *cx, gw_view *v, size_t trial, double *t, gw_stamp_scan *scan)
{
  const size_t n = gw_view_length(v, trial), few = least(n, 4096), reach = least(REACH, n / 8 + 1);
  size_t slips = 0, held = 0; /* the latter is the number of the stamp in |t[0]| */
  GW_TRY(gw_read_stamps(cx, v, trial, 0, few, t));
  const double usual = usual_step(t, few, reach);
  GW_TRY(gw_read_stamps(cx, v, trial, 0, few, t));
  for (size_t i = 0; i + 1 < few; i++) t[i] = isfinite(t[i + 1] - t[i]) ? fabs(t[i + 1] - t[i] - usual) : 0;
  const double jitter = few > 16 ? gsl_stats_median(t, 1, few - 1) : 0;
  for (size_t i = 0; i < n && !scan->fault; i++) {
    if (i % CHUNK == 0) {
      held = i - least(i, reach);
      GW_TRY(gw_read_stamps(cx, v, trial, held, least(n, i + CHUNK + reach) - held, t));
    }
    const double *at = t + (i - held);
    const gw_run fresh = {.first = i, .start = *at};
    int shift = i == 0;
    if (i > 0 && !is_usual(at, usual)) {
      shift = lasting_shift(at, least(reach, v->runs[v->n_runs - 1].count), least(reach, n - i), usual, jitter);
      if (shift > 0 && *at <= at[-1]) shift = 0;
      if (shift < 0 && *at <= at[-1] && n >= 1000 && slips++ < 10
        && at[-1] - *at < fmin(REACH * usual, (at[-1] - v->runs[v->n_runs - 1].start) / 2)) {
        shift = 1;
        if (!scan->slip) scan->slip = i + 1;
      } else if (*at <= at[-1]) {
        if (!scan->stall) scan->stall = i + 1;
        scan->repeats += *at == at[-1];
      }
    }
    if (shift > 0) GW_APPEND(cx, v->runs, v->n_runs, fresh);
    if (!isfinite(*at) || shift < 0 || (scan->stall && !(usual > 0)) || (v->n_runs > 10 && 10 * v->n_runs > n))
      scan->fault = i + 1;
    if (scan->fault && !(i > 0 && *at > at[-1])) scan->stall = 0; /* the fault speaks for itself */
    v->runs[v->n_runs - 1].count++;
  }
  return GW_OK;
}

@*1 Knots. The second pass fits a line to each block, of which a run has at least two. The knot is the middle of that line. Its time is
counted from the run's start, so that moving the start moves the whole clock.

@c
static gw_status find_knots(gw_ctx *cx, gw_view *v, size_t trial, gw_run *run, double *t, gw_stamp_scan *scan)
{
  const size_t blocks = run->count < 2 ? 0 : run->count / BLOCK < 2 ? 2 : run->count / BLOCK;
  double place[2 * BLOCK], offset, slope, unused, squares;
  size_t held = 0, end = 0;
  for (size_t i = 0; i < least(run->count, (size_t)2 * BLOCK); i++) place[i] = (double)i;
  run->knot = v->n_knots;
  for (size_t b = 0, first = 0; b < blocks; b++) {
    const size_t n = (run->count - first) / (blocks - b);
    if (first + n > end) {
      held = first;
      end = least(run->count, first + CHUNK);
      GW_TRY(gw_read_stamps(cx, v, trial, run->first + held, end - held, t));
    }
    double *block = t + (first - held);
    for (size_t i = 0; i < n; i++) block[i] -= run->start;
    const gw_knot knot = {.place = (double)first + (double)(n - 1) / 2, .time = gsl_stats_mean(block, 1, n)};
    if (b > 0 && !(knot.time > v->knots[v->n_knots - 1].time)) scan->fault = run->first + first + 1;
    GW_APPEND(cx, v->knots, v->n_knots, knot);
    if (n > 2 && gsl_fit_linear(place, 1, block, 1, n, &offset, &slope, &unused, &unused, &unused, &squares) == 0)
      scan->scatter += squares;
    first += n;
  }
  run->knots = blocks;
  return GW_OK;
}

@ The step is the mean from knot to knot. If the rate was changed during the recording that would suit neither part, so we leave out
steps that are far from the median.

@c
static gw_status mean_step(gw_ctx *cx, const gw_view *v, double *out)
{
  double *steps, time = 0, places = 0;
  size_t n = 0;
  GW_NEW(cx, steps, v->n_knots - v->runs->knot + 1);
  for (const gw_run *r = v->runs; r < v->runs + v->n_runs; r++)
    for (size_t j = r->knot + 1; j < r->knot + r->knots; j++)
      steps[n++] = (v->knots[j].time - v->knots[j - 1].time) / (v->knots[j].place - v->knots[j - 1].place);
  const double median = n ? gsl_stats_select(steps, 1, n, n / 2) : NAN;
  for (const gw_run *r = v->runs; r < v->runs + v->n_runs; r++)
    for (size_t j = r->knot + 1; j < r->knot + r->knots; j++) {
      const double dt = v->knots[j].time - v->knots[j - 1].time, di = v->knots[j].place - v->knots[j - 1].place;
      if (fabs(dt / di - median) > median / 100) continue;
      time += dt;
      places += di;
    }
  *out = places > 0 ? time / places : NAN;
  return GW_OK;
}

gw_status gw_scan_stamps(gw_ctx *cx, gw_view *v, size_t trial, gw_stamp_scan *out)
{
  double *t;
  *out = (gw_stamp_scan){.step = NAN};
  GW_REQUIRE(cx, gw_view_length(v, trial) > 0, "trial %zu has no time stamps", trial + 1);
  GW_NEW(cx, t, least(gw_view_length(v, trial), CHUNK + 2 * REACH));
  GW_TRY(find_runs(cx, v, trial, t, out));
  for (size_t r = 0; r < v->n_runs && !out->fault; r++) GW_TRY(find_knots(cx, v, trial, &v->runs[r], t, out));
  if (!out->fault) GW_TRY(mean_step(cx, v, &out->step));
  out->scatter = sqrt(out->scatter / (double)gw_view_length(v, trial)) / out->step;
  return GW_OK;
}

@*1 Reading the clock. Bisection finds the pair of knots about a place or a time. The first and last pairs serve for all beyond them.

@c
static const gw_knot *pair_about(const gw_knot *knots, const gw_run *run, double x, bool time)
{
  size_t lo = run->knot, hi = lo + run->knots - 1;
  while (hi - lo > 1) {
    const size_t middle = (lo + hi) / 2;
    if ((time ? knots[middle].time : knots[middle].place) <= x) lo = middle;
    else hi = middle;
  }
  return knots + lo;
}

static double step_after(const gw_knot *k)
{
  return (k[1].time - k->time) / (k[1].place - k->place);
}

double gw_run_time(const gw_knot *knots, const gw_run *run, double rate, double place)
{
  if (!run->knots) return run->start + place / rate;
  const gw_knot *k = pair_about(knots, run, place, false);
  return run->start + k->time + (place - k->place) * step_after(k);
}

double gw_run_place(const gw_knot *knots, const gw_run *run, double rate, double time)
{
  if (!run->knots) return (time - run->start) * rate;
  const gw_knot *k = pair_about(knots, run, time - run->start, true);
  return k->place + (time - run->start - k->time) / step_after(k);
}

gw_range gw_view_span(const gw_view *v)
{
  const gw_run *last = &v->runs[v->n_runs - 1];
  return (gw_range){v->runs->start, gw_run_time(v->knots, last, v->rate, (double)last->count)};
}

@ Knots of a short run are close together, so we also allow half a sample between them.

@c
bool gw_run_is_even(const gw_knot *knots, const gw_run *run, double rate, double from, double to)
{
  if (!run->knots) return true;
  const gw_knot *last = pair_about(knots, run, to, false);
  for (const gw_knot *k = pair_about(knots, run, from, false); k <= last; k++)
    if (fabs(step_after(k) * rate - 1) > fmax(0.01, 0.5 / (k[1].place - k->place))) return false;
  return true;
}
