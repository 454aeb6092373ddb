@* The command \.{granger}. It asks which of two simultaneous recordings better predicts the other
(\chap{measures/granger/granger}), at what frequencies (\chap{measures/granger/geweke}), and whether that direction can be
believed (\chap{measures/granger/direction}).
\example
gammaweb granger --a one.mat --b two.mat --rate 250 --window 0.5:1.5
\endexample
\cite{lowet2017} fit ten lags to gamma components. The command fits the signals as they are given, and they are
best given unfiltered: \.{--band} only says which part of the spectrum to summarise.

@(granger.h@>=
#pragma once
#include <gammaweb/cli/command.h>
extern const gw_command gw_granger_command;

@ The order is left to the data unless \.{--lags} fixes it.

@c
#include <gammaweb/cli/commands/granger.h>
#include <gammaweb/cli/commands/granger.gp.h>
#include <gammaweb/cli/inputs.h>
#include <gammaweb/base/text.h>
#include <gammaweb/measures/granger/direction.h>
#include <gammaweb/signal/filters/filter.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

static const gw_option options[] = {@/
  GW_PAIR_OPTIONS,@/
  {"window", "LO:HI", "", "seconds to analyse, without HI (else everything)"},@/
  {"lags", "N", "", "samples of the past in the model (else chosen by BIC)"},@/
  {"max-lags", "N", "", "the most that BIC may choose (else 100 ms, within 20 to 100 lags)"},@/
  {"band", "LO:HI", "", "Hz to summarise; nothing is filtered (else up to 100 Hz)"},@/
  {NULL, NULL, NULL, NULL}};

static const unsigned char plot[] = GW_SCRIPT;

typedef struct {
  gw_trials signal[2]; /* inside the window */
  gw_range band;
  size_t lags, searched, best; /* the order used, the highest tried, and BIC's choice */
  double bic[GW_MOST_LAGS];
  gw_direction found;
} analysis;

@*1 Reading. A flat trial is usually one that was blanked as an artefact. It is predicted without error, and
so overstates the degrees of freedom.

@c
static gw_status load(gw_ctx *cx, gw_call *call, analysis *x)
{
  const char *side[2] = {"a", "b"};
  gw_trials all[2];
  gw_range window;
  GW_TRY(gw_option_range(cx, call, "window", &window));
  GW_TRY(gw_option_range(cx, call, "band", &x->band));
  GW_TRY(gw_option_pair(cx, call, false, all));
  if (gw_option_text(call, "band")) GW_TRY(gw_check_band(cx, x->band, all->rate));
  else x->band.lo = 0, x->band.hi = fmin(100, all->rate / 2);
  for (size_t s = 0; s < 2; s++) {
    const gw_trials *y = &x->signal[s];
    size_t flat = 0;
    GW_TRY(gw_trials_crop(cx, &all[s], window, &x->signal[s]));
    for (size_t k = 0; k < y->trials; k++)
      flat += gsl_stats_min(gw_trial(y, k), 1, y->samples) == gsl_stats_max(gw_trial(y, k), 1, y->samples);
    if (flat) GW_TRY(gw_warn(cx, call, "signal %s is flat in %zu of %zu trials, which still count",
      side[s], flat, y->trials));
  }
  return GW_OK;
}

@*1 The order. We search back 100~ms, some cycles of gamma, but over no more than a quarter of a trial, and
leave ten samples for each coefficient. The search is made even when the order is given, to see whether it is
enough. It may then be singular where the given order is not, and we settle for the orders up to that one.

@c
static gw_status choose(gw_ctx *cx, const gw_call *call, const char *both, analysis *x)
{
  const gw_trials *a = &x->signal[0], *b = &x->signal[1];
  const double room = fmin((double)a->samples / 4, (double)gw_trials_size(a) / 30);
  gw_lagged f;
  x->searched = (size_t)fmax(2, fmin(room, fmin(100, fmax(20, round(0.1 * a->rate)))));
  GW_TRY(gw_option_whole(cx, call, "lags", 1, &x->lags));
  GW_TRY(gw_option_whole(cx, call, "max-lags", 1, &x->searched));
  GW_REQUIRE(cx, !x->lags || !gw_option_text(call, "max-lags"), "give --lags or --max-lags, not both");
  if (x->searched < x->lags) x->searched = x->lags;
  GW_REQUIRE(cx, x->searched <= GW_MOST_LAGS, "--%s may be at most %d; for a longer past, lower the "@|
    "sampling rate", x->lags ? "lags" : "max-lags", GW_MOST_LAGS);
  gw_status status = gw_lagged_of(cx, a, b, x->searched, &f);
  if (status == GW_EINPUT && x->lags) status = gw_lagged_of(cx, a, b, x->searched = x->lags, &f);
  if (status == GW_EINPUT && !x->lags)
    gw_note_failure(cx, status, "%s (tried %zu lags; see --lags)", cx->message, x->searched);
  GW_TRY(gw_blame(cx, status, both));
  x->best = gw_granger_order(&f, x->bic);
  if (!x->lags) x->lags = x->best;
  return GW_OK;
}

@*1 Warning. Each doubt about the direction has its own likely cause. The $p$ values have separate enemies: too
few lags, and whatever lifts the $F$ of shuffled trials, which should be near~1. Lastly, a sinusoid or a copy
that was stored in single precision escapes being singular only by its rounding errors. We know it by an error
of prediction below a hundred-thousandth of the signal, or by errors that are all but identical.

@c
static gw_status caution(gw_ctx *cx, gw_call *call, const analysis *x)
{
  const gw_direction *d = &x->found;
  const char *doubts[] = {NULL, "neither signal predicts the other better than chance",@/
    "the two influences do not differ by more than their error",@/
    "shuffled trials give as much net influence, as responses locked to the stimulus would",@/
    "there is as much net influence when time is reversed, as with a shared signal and unequal noise"};
  if (d->doubt != GW_NO_DOUBT) GW_TRY(gw_warn(cx, call, "no direction is established: %s", doubts[d->doubt]));
  else if (d->net * gw_net_influence(&d->reversed) > 0)
    GW_TRY(gw_warn(cx, call, "the net influence shrinks but keeps its sign when time is reversed; part of it "@|
      "may come from a shared signal and unequal noise"));
  if (x->best > x->lags)
    GW_TRY(gw_warn(cx, call, "BIC prefers %zu lags to %zu, so the residuals are not white; do not trust p",
      x->best, x->lags));
  else if (x->best == x->searched && !gw_option_text(call, "lags"))
    GW_TRY(gw_warn(cx, call, "BIC chose the most lags it was allowed, %zu, so the residuals may not be white; "@|
      "raise --max-lags (after a steep anti-aliasing filter no order may be enough)", x->best));
  if (d->shuffled_F > 1 + 3 * sqrt(1 / (double)x->lags))
    GW_TRY(gw_warn(cx, call, "shuffled data give F = %.3g where 1 is expected, as filtering, line noise or an "@|
      "evoked response would; do not trust p", d->shuffled_F));
  for (size_t s = 0; s < 2; s++)
    if (d->model.variance[s] < 1e-10 * gsl_stats_variance(x->signal[s].data, 1, gw_trials_size(x->signal)))
      GW_TRY(gw_warn(cx, call, "signal %c is almost perfectly predictable, like a sinusoid or a filtered "@|
        "signal; the result may reflect the filter or rounding errors", "ab"[s]));
  if (d->model.unshared < 0.01)
    GW_TRY(gw_warn(cx, call, "the residuals are correlated by over 0.99; the signals are nearly copies"));
  return GW_OK;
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

@ Each direction has the same keys, and one line of the summary. We return its mean over the band.

@c
static double report(gw_ctx *cx, gw_call *call, const analysis *x, size_t from)
{
  const gw_direction *d = &x->found;
  const gw_influence *seen = from ? &d->seen.b_to_a : &d->seen.a_to_b;
  const double reversed = (from ? d->reversed.b_to_a : d->reversed.a_to_b).log_ratio;
  const size_t points = 1000;
  double mean = 0, top = -1, peak = 0;
  for (size_t k = 0; k <= points; k++) {
    const double hz = gw_spaced(x->band, k, points + 1), f = gw_geweke(&d->model, from, hz / x->signal->rate);
    mean += (k % points ? f : f / 2) / (double)points;
    if (f > top) top = f, peak = hz;
  }
  const char *keys[] = {"", "f_", "p_", "shuffled_", "reversed_", "band_", "peak_", "peak_frequency_"};
  const double values[] = {seen->log_ratio, seen->F, seen->p, d->shuffled[from], reversed, mean, top, peak};
  for (size_t i = 0; i < 8; i++)
    gw_put(call->results, gw_format(cx, "%s%s", keys[i], from ? "b_to_a" : "a_to_b"), values[i],
      i == 7 ? "Hz" : "");
  fprintf(call->summary, "%s %10.5f %9.5f %9.5f %9.4g ", from ? "b -> a" : "a -> b", seen->log_ratio,
    d->shuffled[from], reversed, seen->F);
  if (seen->p < 1e-300) fputs("  <1e-300", call->summary);
  else fprintf(call->summary, "%9.2g", seen->p);
  fprintf(call->summary, " %9.5f %7.1f Hz\n", mean, peak);
  return mean;
}

@ The direction is reported only if no doubt remains.

@c
static gw_status run(gw_ctx *cx, gw_call *call)
{
  analysis x = {0};
  gw_results *r = call->results;
  const gw_direction *d = &x.found;
  const gw_trials *a = &x.signal[0];
  const char *both = gw_format(cx, "%s and %s", gw_option_text(call, "a"), gw_option_text(call, "b"));
  GW_TRY(both ? load(cx, call, &x) : GW_ENOMEM);
  GW_TRY(choose(cx, call, both, &x));
  GW_TRY(gw_blame(cx, gw_direction_check(cx, a, &x.signal[1], x.lags, &x.found), both));
  GW_TRY(caution(cx, call, &x));
  const int direction = d->doubt != GW_NO_DOUBT ? 0 : d->net > 0 ? 1 : -1;
  @<Summarise the two directions@>@;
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
  return GW_OK;
}

const gw_command gw_granger_command = {"granger", "directed influence between two signals, by frequency",@/
  "Give unfiltered signals, and a window in which they are steady. Influences are log variance ratios.\n"@/
  "A direction is named only if it passes a jackknife, a trial shuffle and a reversal of time.\n\n"@/
  "Example: gammaweb granger --a one.mat --b two.mat --rate 1000 --band 30:70 --plot flow.png\n",@/
  options, run, plot};

@ The summary sets each influence beside its controls. The verdict is about the whole spectrum, so we say if
the band disagrees with it.

@<Summarise the two directions@>=
FILE *f = call->summary;
fprintf(f, "%zu trial%s at %g Hz, %.4g to %.4g s; %zu lag%s (%.3g ms)%s; band %g to %g Hz\n", a->trials,
  a->trials > 1 ? "s" : "", a->rate, a->start, gw_time(a, a->samples), x.lags, x.lags > 1 ? "s" : "",
  1000 * (double)x.lags / a->rate, gw_option_text(call, "lags") ? "" : " by BIC", x.band.lo, x.band.hi);
fputs("        influence  shuffled  reversed         F         p   in band    peak at\n", f);
const double forth = report(cx, call, &x, 0), back = report(cx, call, &x, 1);
if (direction * (forth - back) < 0)
  GW_TRY(gw_warn(cx, call, "the direction is that of all frequencies together; from %g to %g Hz the other "@|
    "influence is the stronger", x.band.lo, x.band.hi));
fprintf(f, "F has %zu and %zu degrees of freedom; shared within one sample: %.5f\n", x.lags,
  d->seen.freedom, d->seen.instantaneous);
fprintf(f, "net influence %.5f +- %.5f (95%%): %s\n", d->net, d->margin,
  direction > 0 ? "stronger from a to b" : direction < 0 ? "stronger from b to a" : "NO DIRECTION ESTABLISHED");
