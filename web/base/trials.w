@* Trials. Nearly every signal in this book is a set of trials of equal length,
sampled at a fixed rate. Sample $i$ of trial $k$ is |gw_trial(x, k)[i]|, taken at
time $\hbox{|start|}+i/\hbox{|rate|}$. A continuous recording is a single trial.
Times are in seconds and frequencies in hertz throughout the library.
@^trials@>

@(trials.h@>=
#pragma once
#include <gammaweb/base/context.h>

typedef struct {
  size_t trials, samples;
  double rate; /* samples per second */
  double start; /* time of each trial's first sample */
  double *data; /* trial after trial */
} gw_trials;

typedef struct {
  double lo, hi;
} gw_range; /* a window of time or a band of frequencies */

static inline double *gw_trial(const gw_trials *x, size_t k)
{
  return x->data + k * x->samples;
}

static inline size_t gw_trials_size(const gw_trials *x)
{
  return x->trials * x->samples;
}

static inline double gw_time(const gw_trials *x, size_t i)
{
  return x->start + (double)i / x->rate;
}

static inline double gw_spaced(gw_range r, size_t i, size_t n)
{ /* the $i$th of $n$ evenly spaced values, both ends included */
  return n > 1 ? r.lo + (r.hi - r.lo) * (double)i / (double)(n - 1) : r.lo;
}

@ A map over unevenly spaced values is drawn as cells that meet halfway between them. Cell $i$ of $n\ge2$ reaches from edge $i$ to edge $i+1$.

@(trials.h@>=
static inline double gw_cell_edge(const double *x, size_t n, size_t i)
{
  if (i == 0) return x[0] - (x[1] - x[0]) / 2;
  return i == n ? x[n - 1] + (x[n - 1] - x[n - 2]) / 2 : (x[i - 1] + x[i]) / 2;
}

@ To make a set of trials, fill in a {\it layout}, which is a |gw_trials| whose
data are ignored; |gw_trials_like| gives zeros of that shape. The next two functions return copies: of the samples inside a window, and of the trials in
rotated order.

@(trials.h@>=
gw_status gw_trials_like(gw_ctx *cx, const gw_trials *layout, gw_trials *out);
gw_status gw_trials_crop(gw_ctx *cx, const gw_trials *x, gw_range window, gw_trials *out);
gw_status gw_trials_rotate(gw_ctx *cx, const gw_trials *x, size_t by, gw_trials *out);
gw_status gw_window_layout(gw_ctx *cx, const gw_trials *x, gw_range window,
  gw_trials *layout, size_t *first);
gw_status gw_trials_match(gw_ctx *cx, const gw_trials *a, const gw_trials *b);

@ A layout may come from a user's file, so we make sure that its size does not overflow before allocating.

@c
#include <gammaweb/base/trials.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

gw_status gw_trials_like(gw_ctx *cx, const gw_trials *layout, gw_trials *out)
{
  GW_REQUIRE(cx, layout->trials > 0 && layout->samples > 0, "there are no samples");
  GW_REQUIRE(cx, layout->samples <= SIZE_MAX / layout->trials, "there are too many samples");
  *out = *layout;
  GW_NEW(cx, out->data, gw_trials_size(out));
  return GW_OK;
}

@ A window is half-open: it holds the samples with $\hbox{|lo|}\le t<\hbox{|hi|}$.
An edge such as 0.1~s rarely falls exactly on a sample in binary arithmetic,
so a sample within a millionth of a step counts as being on it. An infinite
edge means the end of the data on that side.

A window that reaches beyond the data is an error rather than being clipped,
because it usually means that the rate or the start time is wrong.

@c
gw_status gw_window_layout(gw_ctx *cx, const gw_trials *x, gw_range window,
  gw_trials *layout, size_t *first)
{
  const double slack = 1e-6, n = (double)x->samples;
  const double lo = isinf(window.lo) ? 0 : ceil((window.lo - x->start) * x->rate - slack);
  const double hi = isinf(window.hi) ? n : ceil((window.hi - x->start) * x->rate - slack);
  GW_REQUIRE(cx, lo >= 0 && hi <= n,
    "the window %g:%g s reaches outside the data, which span %g:%g s",
    window.lo, window.hi, x->start, gw_time(x, x->samples));
  GW_REQUIRE(cx, lo < hi, "the window %g:%g s holds no sample", window.lo, window.hi);
  *first = (size_t)lo;
  *layout = *x;
  layout->samples = (size_t)(hi - lo);
  layout->start = gw_time(x, *first);
  layout->data = NULL;
  return GW_OK;
}

gw_status gw_trials_crop(gw_ctx *cx, const gw_trials *x, gw_range window, gw_trials *out)
{
  gw_trials layout;
  size_t first;
  GW_TRY(gw_window_layout(cx, x, window, &layout, &first));
  GW_TRY(gw_trials_like(cx, &layout, out));
  for (size_t k = 0; k < x->trials; k++)
    memcpy(gw_trial(out, k), gw_trial(x, k) + first, out->samples * sizeof(double));
  return GW_OK;
}

@ Rotating the trials of one signal is the {\it trial shuffle}. It keeps all that
is locked to the stimulus and destroys whatever two signals share only within a
trial. Unlike a random permutation, it leaves no trial with its own partner.
@^trial shuffle@>

@c
gw_status gw_trials_rotate(gw_ctx *cx, const gw_trials *x, size_t by, gw_trials *out)
{
  GW_TRY(gw_trials_like(cx, x, out));
  for (size_t k = 0; k < x->trials; k++)
    memcpy(gw_trial(out, k), gw_trial(x, (k + by) % x->trials), x->samples * sizeof(double));
  return GW_OK;
}

@ Two signals can be compared sample by sample only if they have the same layout.

@c
gw_status gw_trials_match(gw_ctx *cx, const gw_trials *a, const gw_trials *b)
{
  GW_REQUIRE(cx, a->trials == b->trials && a->samples == b->samples,
    "the signals differ in size: %zu trials of %zu samples against %zu of %zu",
    a->trials, a->samples, b->trials, b->samples);
  GW_REQUIRE(cx, fabs(a->rate - b->rate) <= 1e-6 * a->rate
    && fabs(a->start - b->start) * a->rate <= 1e-3,
    "the signals differ in timing: %g Hz from %g s against %g Hz from %g s",
    a->rate, a->start, b->rate, b->start);
  return GW_OK;
}
