@* The gamma of one contact. \cite{lowet2017} take three things from each signal, and use each for what it does best.
Singular spectrum decomposition (\chap{signal/ssd/ssd}) isolates the gamma {\it component\/} of every trial; Granger's test
runs on that. Its Hilbert transform gives a phase that follows fast changes, for frequency and for the mean phase
difference. A wavelet at the signal's own peak gives a steadier phase, for the PLV.

|gw_gamma_of| does all this for the window of a protocol (\chap{measures/laminar/campaign}). Spike densities are too noisy to be
decomposed, so |gw_gamma_by_wavelet| takes both phases from the wavelet and leaves no component. |gw_gamma_by_filter|
is the paper's check that nothing hangs on the decomposition: a band-pass stands in for it, and the wavelet sees the raw signal.

@(contact_gamma.h@>=
#pragma once
#include <gammaweb/measures/laminar/campaign.h>
#include <gammaweb/measures/synchrony/interaction.h>

typedef struct {
  gw_trials component;
  gw_rhythm rhythm; /* from the Hilbert transform */
  gw_trials steady; /* the wavelet's phase */
} gw_gamma;

gw_status gw_gamma_of(gw_ctx *cx, const gw_trials *x, const gw_protocol *how, gw_gamma *out);
gw_status gw_gamma_by_wavelet(gw_ctx *cx, const gw_trials *x, const gw_protocol *how, gw_gamma *out);
gw_status gw_gamma_by_filter(gw_ctx *cx, const gw_trials *x, const gw_protocol *how, gw_gamma *out);
gw_resultant gw_steady_locking(const gw_gamma *a, const gw_gamma *b);
gw_status gw_typical_spread(gw_ctx *cx, const gw_gamma *a, const gw_gamma *b, double *spread);
gw_status gw_trial_spreads(gw_ctx *cx, const gw_gamma *a, const gw_gamma *b, double *median, double *mean);
gw_status gw_frequency_swings(gw_ctx *cx, const gw_gamma *g, double *swing); /* one for each trial, Hz */
gw_status gw_outlier_share(gw_ctx *cx, const double *x, size_t n, double *share);
gw_status gw_by_phase_difference(gw_ctx *cx, const gw_gamma *a, const gw_gamma *b,
  const gw_trials *quantity, gw_interaction *out);

@ Only the window is decomposed, so that the evoked response cannot take up components. The price is that the first and
last cycle of the window feel its ends.

@c
#include <gammaweb/measures/laminar/contact_gamma.h>
#include <gammaweb/base/lanes.h>
#include <gammaweb/signal/ssd/ssd.h>
#include <gammaweb/signal/ssd/small_eigen.h>
#include <gammaweb/stats/interval.h>

gw_status gw_gamma_of(gw_ctx *cx, const gw_trials *x, const gw_protocol *how, gw_gamma *out)
{
  const gw_rhythm_method *method = &how->rhythm;
  gw_rhythm *r = &out->rhythm;
  gw_trials inside;
  gw_analytic z;
  GW_TRY(gw_trials_crop(cx, x, method->window, &inside));
  GW_TRY(gw_ssd_band(cx, &inside, method->band, how->components, &out->component));
  GW_TRY(gw_hilbert(cx, &out->component, &z));
  r->phase = z.phase;
  r->amplitude = z.amplitude;
  GW_TRY(gw_frequency_of(cx, &z.phase, method, &r->frequency));
  GW_TRY(gw_window_spectrum(cx, &inside, method->window, &r->spectrum));
  GW_TRY(gw_peak_centre(cx, &r->spectrum, method->band, &r->peak));
  const gw_wavelet wavelet = {.frequency = r->peak, .sigma = method->cycles / (6 * r->peak), .reach = 4};
  GW_TRY(gw_morlet(cx, &out->component, wavelet, &z));
  out->steady = z.phase;
  return GW_OK;
}

@ With a wavelet alone the two phases are one. Every kind of gamma has a steady phase, so spikes can be compared
with currents.

@c
gw_status gw_gamma_by_wavelet(gw_ctx *cx, const gw_trials *x, const gw_protocol *how, gw_gamma *out)
{
  const gw_trials none = {0};
  gw_rhythm_method method = how->rhythm;
  method.extraction = GW_WAVELET;
  GW_TRY(gw_rhythm_of(cx, x, &method, &out->rhythm));
  out->component = none;
  out->steady = out->rhythm.phase;
  return GW_OK;
}

gw_status gw_gamma_by_filter(gw_ctx *cx, const gw_trials *x, const gw_protocol *how, gw_gamma *out)
{
  gw_rhythm_method method = how->rhythm;
  method.extraction = GW_BANDPASS;
  GW_TRY(gw_gamma_by_wavelet(cx, x, how, out));
  return gw_rhythm_of(cx, x, &method, &out->rhythm);
}

gw_resultant gw_steady_locking(const gw_gamma *a, const gw_gamma *b)
{
  return gw_mean_difference(a->steady.data, b->steady.data, gw_trials_size(&a->steady));
}

@ Now and then the decomposition fails: it leaves slow activity in the gamma component, whose frequency then
swings by tens of hertz. The paper counts such trials at one or two in a hundred, and keeps them. They do little
to a mean, but much to a standard deviation. So besides the spread of the frequency difference over all samples
(\chap{measures/synchrony/interaction}) we offer the {\it typical\/} spread, the median over trials of each trial's own.
|gw_trial_spreads| gives their mean as well.

@c
GW_KERNEL static double spread_between(const double *first, const double *second, size_t n, double *restrict x)
{ /* |x| has room for |gw_row(n)| numbers, and is zero beyond the |n|th */
  for (size_t i = 0; i < n; i++) x[i] = first[i] - second[i];
  const double mean = gw_mean(x, n);
  for (size_t i = 0; i < n; i++) x[i] -= mean;
  return sqrt(gw_row_dot(x, x, gw_row(n)) / (double)n);
}

gw_status gw_trial_spreads(gw_ctx *cx, const gw_gamma *a, const gw_gamma *b, double *median, double *mean)
{
  const gw_trials *f1 = &a->rhythm.frequency, *f2 = &b->rhythm.frequency;
  const size_t n = f1->samples;
  gw_holding *mark = gw_mark(cx);
  double *each, *x;
  GW_TRY(gw_trials_match(cx, f1, f2));
  GW_NEW(cx, each, f1->trials);
  GW_NEW(cx, x, gw_row(n));
  for (size_t k = 0; k < f1->trials; k++) each[k] = spread_between(gw_trial(f1, k), gw_trial(f2, k), n, x);
  GW_TRY(gw_median(cx, each, f1->trials, median));
  *mean = gw_mean(each, f1->trials);
  gw_release(cx, mark);
  return GW_OK;
}

gw_status gw_typical_spread(gw_ctx *cx, const gw_gamma *a, const gw_gamma *b, double *spread)
{
  double mean;
  return gw_trial_spreads(cx, a, b, spread, &mean);
}

@ The paper finds its failures by the variation of frequency within a trial, which we take as a standard deviation and call
the trial's {\it swing}. A swing is an outlier if it lies more than one and a half times the interquartile range
beyond either quartile. Those fences stand 2.7 standard deviations from the middle of a normal distribution, so they
would catch 0.7 per cent of trials in which nothing was wrong.
@^outlier@>

@c
gw_status gw_frequency_swings(gw_ctx *cx, const gw_gamma *g, double *swing)
{
  const gw_trials *f = &g->rhythm.frequency;
  gw_holding *mark = gw_mark(cx);
  double *zero, *x;
  GW_NEW(cx, zero, f->samples);
  GW_NEW(cx, x, gw_row(f->samples));
  for (size_t k = 0; k < f->trials; k++) swing[k] = spread_between(gw_trial(f, k), zero, f->samples, x);
  gw_release(cx, mark);
  return GW_OK;
}

gw_status gw_outlier_share(gw_ctx *cx, const double *x, size_t n, double *share)
{
  double lower, upper, beyond = 0;
  GW_TRY(gw_quantile(cx, x, n, 0.25, &lower));
  GW_TRY(gw_quantile(cx, x, n, 0.75, &upper));
  const double reach = 1.5 * (upper - lower);
  for (size_t i = 0; i < n; i++) beyond += x[i] < lower - reach || x[i] > upper + reach;
  *share = beyond / (double)n;
  return GW_OK;
}

@ Anything that is known at every moment can be averaged by phase difference, as the frequency difference is in
\chap{measures/synchrony/interaction}: the power at some frequency, say. We let the |quantity| stand in for the first
rhythm's own frequency. The |curve| and |error| of the result are then the quantity's.

@c
gw_status gw_by_phase_difference(gw_ctx *cx, const gw_gamma *a, const gw_gamma *b,
  const gw_trials *quantity, gw_interaction *out)
{
  gw_rhythm first = a->rhythm;
  GW_TRY(gw_trials_match(cx, quantity, &first.phase));
  first.frequency = *quantity;
  return gw_response_of(cx, &first, &b->rhythm, out);
}
