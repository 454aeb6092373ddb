@* Which signal drives the other. |gw_analyse_granger| asks which of two simultaneous recordings better predicts the other
(\chap{measures/granger/granger}), at what frequencies (\chap{measures/granger/geweke}), and whether that direction can be
believed (\chap{measures/granger/direction}).

\cite{lowet2017} fit ten lags to gamma components. We fit the signals as they are given, and they are
best given unfiltered: the |band| only says which part of the spectrum to summarise.

@(granger.h@>=
#pragma once
#include <gammaweb/io/results/results.h>

typedef struct {
  gw_range window; /* s; infinite for everything */
  gw_range band; /* Hz; infinite for all up to 100 */
  size_t lags; /* the order; zero to let BIC choose */
  size_t max_lags; /* the most that it may choose; zero for about 100 ms */
} gw_granger_query;

gw_granger_query gw_default_granger(void);
gw_status gw_analyse_granger(gw_ctx *cx, const gw_trials *a, const gw_trials *b, const gw_granger_query *query,
  gw_results **out);

@ By default the order is left to the data.

@c
#include <gammaweb/analyses/granger.h>
#include <gammaweb/analyses/analysis.h>
#include <gammaweb/analyses/overlap.h>
#include <gammaweb/measures/granger/direction.h>
#include <gammaweb/signal/filters/filter.h>
#include <gsl/gsl_statistics_double.h>

typedef struct {
  gw_granger_query q;
  gw_trials signal[2]; /* inside the window */
  gw_range band;
  size_t lags, searched, best; /* the order used, the highest tried, and BIC's choice */
  double bic[GW_MOST_LAGS];
  gw_direction found;
} analysis;

gw_granger_query gw_default_granger(void)
{
  return (gw_granger_query){.window = GW_UNBOUNDED, .band = GW_UNBOUNDED};
}

@*1 The window. A flat trial is predicted without error, and so overstates the degrees of freedom.

@c
static gw_status crop(gw_ctx *cx, gw_results *r, const gw_trials *a, const gw_trials *b, analysis *x)
{
  x->band = x->q.band;
  if (gw_is_bounded(x->band)) GW_TRY(gw_check_band(cx, x->band, a->rate));
  else x->band = (gw_range){0, fmin(100, a->rate / 2)};
  for (size_t s = 0; s < 2; s++) {
    GW_TRY(gw_trials_crop(cx, s ? b : a, x->q.window, &x->signal[s]));
    const size_t flat = gw_flat_trials(&x->signal[s]);
    if (flat) gw_put_warning(r, "signal %c is flat in %zu of %zu trials, which still count", "ab"[s], flat, a->trials);
  }
  return GW_OK;
}

@*1 The order. We search back 100~ms, some cycles of gamma, but over no more than a quarter of a trial, and
leave ten samples for each coefficient. The search is made even when the order is given, to see whether it is
enough. It may then be singular where the given order is not, and we settle for the orders up to that one.

@c
static gw_status choose(gw_ctx *cx, analysis *x)
{
  const gw_trials *a = &x->signal[0], *b = &x->signal[1];
  const double room = fmin((double)a->samples / 4, (double)gw_trials_size(a) / 30);
  gw_lagged f;
  const size_t usual = (size_t)fmax(2, fmin(room, fmin(100, fmax(20, round(0.1 * a->rate)))));
  GW_REQUIRE(cx, !x->q.lags || !x->q.max_lags, "give `lags` or `max_lags`, not both");
  x->lags = x->q.lags;
  x->searched = x->q.max_lags ? x->q.max_lags : usual;
  if (x->searched < x->lags) x->searched = x->lags;
  GW_REQUIRE(cx, x->searched <= GW_MOST_LAGS, "`%s` may be at most %d; for a longer past, lower the "@|
    "sampling rate", x->lags ? "lags" : "max_lags", GW_MOST_LAGS);
  gw_status status = gw_lagged_of(cx, a, b, x->searched, &f);
  if (status == GW_EINPUT && x->lags) {
    x->searched = x->lags;
    status = gw_lagged_of(cx, a, b, x->searched, &f);
  } else if (status == GW_EINPUT)
    gw_note_failure(cx, status, "%s (tried %zu lags; see `lags`)", cx->message, x->searched);
  GW_TRY(gw_blame(cx, status, "`a` and `b`"));
  x->best = gw_granger_order(&f, x->bic);
  if (!x->lags) x->lags = x->best;
  return GW_OK;
}

@*1 Warning. Each doubt about the direction has its own likely cause. The $p$ values have separate enemies: too
few lags, and whatever lifts the $F$ of shuffled trials, which should be near~1. Lastly, a sinusoid or a copy
that was stored in single precision escapes being singular only by its rounding errors. We know it by an error
of prediction below a hundred-thousandth of the signal, or by errors that are all but identical.

@c
static void caution(gw_results *r, const analysis *x)
{
  const gw_direction *d = &x->found;
  const char *doubts[] = {NULL, "neither signal predicts the other better than chance",@/
    "the two influences do not differ by more than their error",@/
    "shuffled trials give as much net influence, as responses locked to the stimulus would",@/
    "there is as much net influence when time is reversed, as with a shared signal and unequal noise"};
  if (d->doubt != GW_NO_DOUBT) gw_put_warning(r, "no direction is established: %s", doubts[d->doubt]);
  else if (d->net * gw_net_influence(&d->reversed) > 0)
    gw_put_warning(r, "the net influence shrinks but keeps its sign when time is reversed; part of it "@|
      "may come from a shared signal and unequal noise");
  if (x->best > x->lags)
    gw_put_warning(r, "BIC prefers %zu lags to %zu, so the residuals are not white; do not trust p",
      x->best, x->lags);
  else if (x->best == x->searched && !x->q.lags)
    gw_put_warning(r, "BIC chose the most lags it was allowed, %zu, so the residuals may not be white; "@|
      "raise `max_lags` (after a steep anti-aliasing filter no order may be enough)", x->best);
  if (d->shuffled_F > 1 + 3 * sqrt(1 / (double)x->lags))
    gw_put_warning(r, "shuffled data give F = %.3g where 1 is expected, as filtering, line noise or an "@|
      "evoked response would; do not trust p", d->shuffled_F);
  for (size_t s = 0; s < 2; s++)
    if (d->model.variance[s] < 1e-10 * gsl_stats_variance(x->signal[s].data, 1, gw_trials_size(x->signal)))
      gw_put_warning(r, "signal %c is almost perfectly predictable, like a sinusoid or a filtered "@|
        "signal; the result may reflect the filter or rounding errors", "ab"[s]);
  if (d->model.unshared < 0.01)
    gw_put_warning(r, "the residuals are correlated by over 0.99; the signals are nearly copies");
}

@*1 Reporting. The main table runs to the Nyquist frequency, in steps of a quarter of a hertz where that makes
between 500 and 8000 of them. The band has a grid of its own, so it may be as narrow as one likes.

@c
static void tables(gw_results *r, const analysis *x)
{
  const gw_pair_model *model = &x->found.model, *back = &x->found.reversed_model;
  const double rate = x->signal->rate, steps = fmin(8000, fmax(500, round(2 * rate)));
  gw_table *t = gw_put_table(r, "main", "frequency[Hz] spectrum_a_to_b[] spectrum_b_to_a[] "@|
    "reversed_spectrum_a_to_b[] reversed_spectrum_b_to_a[]");
  for (size_t k = 0; k <= (size_t)steps; k++) {
    const double c = (double)k / (2 * steps);
    GW_ROW(t, (double)k * rate / (2 * steps), gw_geweke(model, 0, c), gw_geweke(model, 1, c),
      gw_geweke(back, 0, c), gw_geweke(back, 1, c));
  }
  t = gw_put_table(r, "by_order", "lags[] bic[]");
  for (size_t k = 0; k < x->searched; k++) GW_ROW(t, (double)k + 1, x->bic[k]);
}

@ Each direction has the same keys. We return its mean over the band.

@c
static double report(gw_ctx *cx, gw_results *r, const analysis *x, size_t from)
{
  const gw_direction *d = &x->found;
  const gw_influence *seen = from ? &d->seen.b_to_a : &d->seen.a_to_b;
  const double reversed = (from ? d->reversed.b_to_a : d->reversed.a_to_b).log_ratio;
  const size_t points = 1000;
  double mean = 0, top = -1, peak = 0;
  for (size_t k = 0; k <= points; k++) {
    const double hz = gw_spaced(x->band, k, points + 1), f = gw_geweke(&d->model, from, hz / x->signal->rate);
    mean += (k % points ? f : f / 2) / (double)points;
    if (f > top) {
      top = f;
      peak = hz;
    }
  }
  const char *keys[] = {"", "f_", "p_", "shuffled_", "reversed_", "band_", "peak_", "peak_frequency_"};
  const double values[] = {seen->log_ratio, seen->F, seen->p, d->shuffled[from], reversed, mean, top, peak};
  for (size_t i = 0; i < 8; i++)
    gw_put(r, gw_format(cx, "%s%s", keys[i], from ? "b_to_a" : "a_to_b"), values[i],
      i == 7 ? "Hz" : "");
  return mean;
}

@ The direction is reported only if no doubt remains. It is a verdict on the whole spectrum, so we say if the band disagrees with it.

@c
gw_status gw_analyse_granger(gw_ctx *cx, const gw_trials *a, const gw_trials *b, const gw_granger_query *query,
  gw_results **out)
{
  analysis x = {.q = query ? *query : gw_default_granger()};
  const gw_direction *d = &x.found;
  const gw_holding *mark;
  GW_TRY(gw_check_pair(cx, a, b));
  GW_TRY(gw_check_range(cx, x.q.window, "`window`"));
  GW_TRY(gw_check_range(cx, x.q.band, "`band`"));
  GW_TRY(gw_analysis_begin(cx, out, &mark));
  gw_results *r = *out;
  GW_TRY(crop(cx, r, a, b, &x));
  GW_TRY(gw_warn_of_overlap(cx, r, (const gw_trials *[]){a, b}, x.q.window, true));
  GW_TRY(choose(cx, &x));
  GW_TRY(gw_blame(cx, gw_direction_check(cx, &x.signal[0], &x.signal[1], x.lags, &x.found), "`a` and `b`"));
  caution(r, &x);
  int direction = 0;
  if (d->doubt == GW_NO_DOUBT) direction = d->net > 0 ? 1 : -1;
  const double forth = report(cx, r, &x, 0), back = report(cx, r, &x, 1);
  if (direction * (forth - back) < 0)
    gw_put_warning(r, "the direction is that of all frequencies together; from %g to %g Hz the other "@|
      "influence is the stronger", x.band.lo, x.band.hi);
  gw_put(r, "direction", direction, "");
  gw_put(r, "net", d->net, "");
  gw_put(r, "net_margin", d->margin, "");
  gw_put(r, "reversal_margin", d->reversal_margin, "");
  gw_put(r, "instantaneous", d->seen.instantaneous, "");
  gw_put(r, "shuffled_f", d->shuffled_F, "");
  gw_put(r, "lags", (double)x.lags, "");
  gw_put(r, "bic_lags", (double)x.best, "");
  gw_put(r, "freedom", (double)d->seen.freedom, "");
  gw_put(r, "band_lo", x.band.lo, "Hz");
  gw_put(r, "band_hi", x.band.hi, "Hz");
  gw_put(r, "trials", (double)a->trials, "");
  gw_put(r, "rate", a->rate, "Hz");
  tables(r, &x);
  return gw_analysis_end(cx, r, mark);
}
