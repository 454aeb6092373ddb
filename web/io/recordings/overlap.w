@* Trials that share samples. Shuffles, jackknives and degrees of freedom all take trials to be independent. Epochs about events that come
closer together than the window is long are not: each stretch of the recording is counted several times, and chance looks like locking.
Such trials often arrive already cut, with nothing to say where they came from, so we find the overlap in the samples themselves.
@^overlapping trials@>

|gw_find_overlap| looks at the trials of |x|, which should hold just what is analysed. It sees through a baseline subtracted from each
trial and through rounding to single precision, but not through a filter or a detrending applied to each. |gw_warn_of_overlap| does the same for a |window|
of one |signal| or two (else the second is |NULL|), and adds a warning to the results; it advises a shorter one if the user |can_shorten| it.

@(overlap.h@>=
#pragma once
#include <gammaweb/io/recordings/trial_choice.h>
#include <gammaweb/io/results/results.h>

typedef struct {
  size_t trials; /* whose end is the beginning of another */
  size_t copies; /* those among them that are wholly another */
  size_t samples; /* that are there a second time */
  size_t closest; /* the least distance between the beginnings of two that are not copies, in samples */
  size_t pair[2]; /* the first two found, from 0 */
} gw_overlap;

gw_status gw_find_overlap(gw_ctx *cx, const gw_trials *x, gw_overlap *out);
gw_status gw_warn_of_overlap(gw_ctx *cx, gw_results *r, const gw_trials *signal[2], gw_range window, bool can_shorten);

@ Signals without noise, and very coarse or smooth ones, show nothing in their samples. If we cut the epochs ourselves we know better, and
|gw_hidden_overlap| gives a warning for just those that the analyses would miss, or else |NULL|.

@(overlap.h@>=
gw_status gw_hidden_overlap(gw_ctx *cx, const gw_plan *p, const gw_trials *x, gw_range window, const char **line);

@ Two windows of one length overlap just when the beginning of one, its {\it head}, is found in the other. So we put the heads in a hash table, and
look up every place in every trial. Two values count as equal within a |tolerance|, which covers single precision and a few decimals.
Quantised data have a coarser |grain|, their least step.

@d HEAD 8 /* samples */
@c
#include <gammaweb/io/recordings/overlap.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdint.h>

typedef struct {
  const gw_trials *x;
  double tolerance, grain, step; /* the last is the mean size of a step */
  size_t *first, *next, slots; /* chains of entries, which count from 1; each trial has two */
  size_t straight; /* sloping steps that equal the one before */
  double work; /* comparisons that may still be wasted */
} search;

static void measure(search *s)
{
  const gw_trials *x = s->x;
  double top = 0;
  s->grain = INFINITY;
  for (size_t k = 0; k < x->trials; k++)
    for (const double *at = gw_trial(x, k) + 1; at < gw_trial(x, k) + x->samples; at++) {
      if (fabs(*at) > top) top = fabs(*at);
      s->step += fabs(*at - at[-1]) / (double)gw_trials_size(x);
    }
  s->tolerance = fmax(3e-7 * top, 3e-4 * s->step);
  for (size_t k = 0; k < x->trials; k++)
    for (const double *at = gw_trial(x, k) + 1; at < gw_trial(x, k) + x->samples; at++) {
      const double step = *at - at[-1];
      if (fabs(step) <= s->tolerance) continue;
      if (fabs(step) < s->grain) s->grain = fabs(step);
      s->straight += at > gw_trial(x, k) + 1 && fabs(step - (at[-1] - at[-2])) <= s->tolerance;
    }
}

@ The key of a place is a weighted sum of the samples from there on, less the first. The weights are irrational, so that even
coarse data give many keys, and their sizes add up to less than a half. In units of the tolerance the keys of equal stretches therefore differ by under a half; a head is
entered in both of the unit cells that this can reach.

@c
static double key(const search *s, const double *at)
{
  static const double weight[HEAD] = {0, 0.0414214, -0.0732051, 0.0236068, 0.0645751, -0.0316625, -0.0605551, 0.1123106};
  double sum = 0;
  for (size_t i = 1; i < HEAD; i++) sum += weight[i] * (at[i] - *at);
  return sum / s->tolerance;
}

static size_t slot(const search *s, double key)
{
  return (size_t)(((uint64_t)(int64_t)floor(key) * 0x9e3779b97f4a7c15U) >> 32) & (s->slots - 1);
}

static gw_status index_heads(gw_ctx *cx, search *s)
{
  for (s->slots = 1024; s->slots < 8 * s->x->trials;) s->slots *= 2;
  GW_NEW(cx, s->first, s->slots);
  GW_NEW(cx, s->next, 2 * s->x->trials + 1);
  for (size_t e = 2 * s->x->trials; e > 0; e--) {
    size_t *chain = &s->first[slot(s, key(s, gw_trial(s->x, (e - 1) / 2)) + (e % 2 ? -0.5 : 0.5))];
    s->next[e] = *chain;
    *chain = e;
  }
  return GW_OK;
}

static size_t agreeing(const search *s, const double *a, const double *b, size_t n)
{
  size_t i = 1;
  while (i < n && fabs((a[i] - *a) - (b[i] - *b)) <= s->tolerance) i++;
  return i;
}

@*1 Agreement that means nothing. Flat, smooth or coarse stretches can agree by chance, so we ask that a shared stretch hold 64 bits of
surprise. A fourth difference is the error of predicting a sample from four others, and its size in grains gives the bits. We take the samples at whichever spacing
gives most, since a finely sampled signal is surprising only from afar.

@c
static bool is_surprising(const search *s, const double *a, size_t n)
{
  for (size_t d = 1; 4 * d < n; d *= 2) {
    double bits = 0;
    for (size_t i = 0; i + 4 * d < n; i += d) {
      const double error = a[i] - 4 * a[i + d] + 6 * a[i + 2 * d] - 4 * a[i + 3 * d] + a[i + 4 * d];
      bits += log2(1 + fabs(error) / (8 * s->grain));
      if (bits > 64) return true;
    }
  }
  return false;
}

@ A test signal without noise agrees with itself everywhere. It may be made mostly of straight lines, which |measure| has counted. Or a trial may repeat itself, whatever its shape.

@c
static bool is_periodic(search *s, const double *a)
{
  const size_t n = s->x->samples;
  for (size_t lag = 1; 4 * lag <= 3 * n && s->work > 0; lag++) {
    const size_t same = agreeing(s, a, a + lag, n - lag);
    if (same == n - lag) return true;
    s->work -= (double)same;
  }
  return false;
}

@ Or it is a sum of a few sines, whose periods need not be whole. Then one linear rule gives every sample from some earlier ones, however widely
these are spaced, whereas filtered noise soon forgets its past. We fit such a rule to places spread over all the trials, with a slight
ridge since it may not be unique, and see whether it leaves more than rounding would.

@d ORDER 16
@d ROWS 512
@c
static gw_status is_tonal(gw_ctx *cx, const search *s, bool *out)
{
  const gw_trials *x = s->x;
  const size_t order = x->samples / 4 < ORDER ? x->samples / 4 : ORDER, d = x->samples / (2 * order + 2);
  const size_t room = x->samples - (order + 1) * d;
  double *cells, tau[ORDER + 1], size = 0;
  GW_NEW(cx, cells, (ROWS + order) * (order + 1));
  for (size_t i = 0; i < ROWS; i++) {
    const double *at = gw_trial(x, i * x->trials / ROWS) + (size_t)(fmod((double)i * 0.6180339887, 1) * (double)room);
    for (size_t j = 0; j <= order; j++) cells[i * (order + 1) + j] = (at[(j + 1) * d] - *at) / s->step;
    size = hypot(size, cells[i * (order + 1) + order]);
  }
  for (size_t j = 0; j < order; j++) cells[(ROWS + j) * (order + 1) + j] = 1e-6 * size;
  gsl_matrix_view m = gsl_matrix_view_array(cells, ROWS + order, order + 1);
  gsl_vector_view t = gsl_vector_view_array(tau, order + 1);
  gsl_linalg_QR_decomp(&m.matrix, &t.vector);
  *out = fabs(gsl_matrix_get(&m.matrix, order, order)) < fmax(1e-3 * size, 0.45 * sqrt(ROWS) * s->grain / s->step);
  return GW_OK;
}

@*1 The search. We go along a trial until another begins; all the rest of it is then there a second time. Of
identical trials each points to a later one, so that one of them is left to count. Only one long comparison succeeds for each trial, and those that
fail are rationed, so the time is in proportion to the number of samples.

@c
static size_t successor(search *s, size_t k, size_t lag)
{
  const double *at = gw_trial(s->x, k) + lag;
  const size_t n = s->x->samples - lag;
  for (size_t e = s->first[slot(s, key(s, at))]; e > 0 && s->work > 0; e = s->next[e]) {
    const size_t other = (e - 1) / 2;
    s->work--;
    if (other == k || (lag == 0 && other < k)) continue;
    const size_t same = agreeing(s, at, gw_trial(s->x, other), n);
    if (same == n && is_surprising(s, at, n)) return other;
    s->work -= (double)same;
    if (same == n) break;
  }
  return SIZE_MAX;
}

static void count(gw_overlap *o, size_t k, size_t other, size_t lag, size_t samples)
{
  if (o->trials++ == 0) {
    o->pair[0] = k;
    o->pair[1] = other;
  }
  o->copies += lag == 0;
  o->samples += samples - lag;
  if (lag > 0 && lag < o->closest) o->closest = lag;
}

static gw_status find(gw_ctx *cx, search *s, gw_overlap *out)
{
  const gw_trials *x = s->x;
  bool tonal;
  measure(s);
  if (!isnormal(s->tolerance) || !isfinite(s->grain) || !isnormal(s->step) || 3 * s->straight > 2 * gw_trials_size(x))
    return GW_OK;
  GW_TRY(is_tonal(cx, s, &tonal));
  GW_TRY(index_heads(cx, s));
  for (size_t k = 0; k < x->trials && !tonal; k++) {
    size_t lag = 0, other = SIZE_MAX;
    s->work = 64 * (double)x->samples + 1024;
    while (lag + HEAD <= x->samples && (other = successor(s, k, lag)) == SIZE_MAX) lag++;
    if (other == SIZE_MAX || is_periodic(s, gw_trial(x, k))) continue;
    count(out, k, other, lag, x->samples);
  }
  return GW_OK;
}

gw_status gw_find_overlap(gw_ctx *cx, const gw_trials *x, gw_overlap *out)
{
  search s = {.x = x};
  const gw_holding *mark = gw_mark(cx);
  *out = (gw_overlap){.closest = x->samples};
  const gw_status status = x->trials > 1 && x->samples >= HEAD ? find(cx, &s, out) : GW_OK;
  gw_release(cx, mark);
  return status;
}

@*1 The warning. A window no longer than the least distance between trials removes every overlap but that of copies.

@c
static const char *describe(gw_ctx *cx, const gw_overlap *o, const gw_trials *x, bool can_shorten)
{
  const char *copies = "", *apart = "", *shorter = "";
  if (o->copies) copies = gw_format(cx, "; %zu %s of another, so keep one of each with `exclude`", o->copies,
    o->copies > 1 ? "are each a copy" : "is a copy");
  if (o->copies < o->trials) apart = gw_format(cx, "; keep only `trials` that are at least %.6g s apart",
    (double)x->samples / x->rate);
  if (o->copies < o->trials && can_shorten && 10 * o->closest >= x->samples)
    shorter = gw_format(cx, ", or use a `window` of at most %.6g s", floor(1e4 * (double)o->closest / x->rate + 1e-6) / 1e4);
  if (!copies || !apart || !shorter) return NULL;
  return gw_format(cx, "trials overlap: %zu of %zu run into another (first: numbers %zu and %zu of those analysed), "@|
    "and %.3g%% of the samples are repeats. Shuffles and limits need independent trials, so any p is too small and "@|
    "any limits too narrow%s%s%s", o->trials, x->trials, o->pair[0] + 1, o->pair[1] + 1,
    100 * (double)o->samples / (double)gw_trials_size(x), copies, apart, shorter);
}

static gw_status find_within(gw_ctx *cx, const gw_trials *x, gw_range window, gw_trials *layout, gw_overlap *o)
{
  const gw_holding *mark = gw_mark(cx);
  gw_trials part = *x;
  size_t first;
  GW_TRY(gw_window_layout(cx, x, window, layout, &first));
  if (layout->samples < x->samples && x->trials > 1) GW_TRY(gw_trials_crop(cx, x, window, &part));
  GW_TRY(gw_find_overlap(cx, &part, o));
  gw_release(cx, mark);
  return GW_OK;
}

gw_status gw_warn_of_overlap(gw_ctx *cx, gw_results *r, const gw_trials *signal[2], gw_range window, bool can_shorten)
{
  gw_trials layout;
  gw_overlap o = {0};
  for (size_t i = 0; i < 2 && signal[i] && o.trials == 0; i++) GW_TRY(find_within(cx, signal[i], window, &layout, &o));
  if (o.trials == 0) return GW_OK;
  const char *line = describe(cx, &o, &layout, can_shorten);
  if (line) gw_put_warning(r, "%s", line);
  return line ? GW_OK : GW_ENOMEM;
}

@ In the order of their first samples, each epoch need only be held against the next.

@c
gw_status gw_hidden_overlap(gw_ctx *cx, const gw_plan *p, const gw_trials *x, gw_range window, const char **line)
{
  gw_trials layout;
  gw_overlap known = {.closest = x->samples}, seen;
  double *first, *number;
  size_t skipped;
  *line = NULL;
  if (!p->cut) return GW_OK;
  GW_TRY(gw_window_layout(cx, x, window, &layout, &skipped));
  GW_NEW(cx, first, x->trials);
  GW_NEW(cx, number, x->trials);
  for (size_t k = 0; k < x->trials; k++) {
    first[k] = (double)p->piece[k].first;
    number[k] = (double)k;
  }
  gsl_sort2(first, 1, number, 1, x->trials);
  for (size_t k = 1; k < x->trials; k++)
    if (first[k] - first[k - 1] < (double)layout.samples)
      count(&known, (size_t)number[k - 1], (size_t)number[k], (size_t)(first[k] - first[k - 1]), layout.samples);
  if (known.copies == 0 && known.closest + 1 >= layout.samples) return GW_OK; /* one sample is rounding */
  GW_TRY(find_within(cx, x, window, &layout, &seen));
  if (seen.trials == 0) *line = describe(cx, &known, &layout, true);
  return seen.trials > 0 || *line ? GW_OK : GW_ENOMEM;
}
