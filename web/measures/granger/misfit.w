@* Whether a model resolves a band. An autoregression weighs all frequencies alike, up to half the sampling rate. At 2000~Hz the gamma band is a
twentieth of them, and BIC may settle for a past of half a cycle, which cannot show a peak there. Yet a short past is no fault in itself: two
lags describe a resonance exactly. So we ask the errors. If the model is right they are white, and whatever it has missed in a |band| is left in
their spectrum. |gw_model_misses| says whether that is so.
@^Granger causality@>

@(misfit.h@>=
#pragma once
#include <gammaweb/measures/granger/geweke.h>

gw_status gw_model_misses(gw_ctx *cx, const gw_trials x[2], const gw_pair_model *model, gw_range band, bool *misses);

@ We scale the two errors to unit variance, and take from the second what it shares with the first. The model's constant is left in them, since each
segment will lose its mean.

@c
#include <gammaweb/measures/granger/misfit.h>
#include <gammaweb/signal/spectra/spectrum.h>
#include <math.h>

static void errors(const gw_trials x[2], size_t trial, const gw_pair_model *m, double *const e[2])
{
  const double *y[2] = {gw_trial(&x[0], trial), gw_trial(&x[1], trial)};
  for (size_t t = m->lags; t < x->samples; t++) {
    double left[2] = {y[0][t], y[1][t]};
    for (size_t k = 1; k <= m->lags; k++)
      for (size_t i = 0; i < 2; i++) {
        const double *w = m->weight + 4 * (k - 1) + 2 * i;
        left[i] -= w[0] * y[0][t - k] + w[1] * y[1][t - k];
      }
    e[0][t - m->lags] = left[0] / sqrt(m->variance[0]);
    e[1][t - m->lags] = (left[1] - m->covariance / m->variance[0] * left[0]) / sqrt(m->variance[1] * m->unshared);
  }
}

@ Their $2\times2$ spectral matrix $S$ should then be the identity at every frequency. We estimate it from segments of five cycles of the band's
middle, and of at least 0.1~s, which overlap by half. The two lowest frequencies of a segment are spoilt by the loss of its mean.

@s matrix int
@c
typedef struct {
  double power[2];
  gw_complex cross;
} matrix;

gw_status gw_model_misses(gw_ctx *cx, const gw_trials x[2], const gw_pair_model *model, gw_range band, bool *misses)
{
  const size_t length = x->samples - model->lags;
  const size_t n = (size_t)fmin((double)length, round(x->rate * fmax(0.1, 10 / (band.lo + band.hi))));
  *misses = false;
  if (n < 8) return GW_OK;
  const double step = x->rate / (double)n;
  const size_t first = (size_t)fmax(2, round(band.lo / step));
  const size_t end = (size_t)fmin((double)n / 2, round(band.hi / step) + 1);
  const gw_holding *mark = gw_mark(cx);
  gw_tapers hann;
  gw_fft fft[2];
  matrix *S;
  double *e[2], segments = 0, energy = 0;
  GW_TRY(gw_hann_taper(cx, n, &hann));
  GW_NEW(cx, S, n);
  for (size_t s = 0; s < 2; s++) {
    GW_TRY(gw_fft_new(cx, n, &fft[s]));
    GW_NEW(cx, e[s], length);
  }
  for (size_t k = 0; k < x->trials; k++) @<Add the segments of trial |k| to |S|@>@;
  @<See whether |S| strays from the identity@>@;
  gw_release(cx, mark);
  return GW_OK;
}

@ @<Add the segments of trial |k| to |S|@>=
{
  errors(x, k, model, e);
  for (size_t at = 0; at + n <= length; at += n / 2) {
    for (size_t s = 0; s < 2; s++) gw_tapered_transform(&hann, 0, e[s] + at, &fft[s]);
    for (size_t b = first; b < end; b++) {
      for (size_t s = 0; s < 2; s++) S[b].power[s] += gw_squared_modulus(fft[s].spectrum[b]);
      S[b].cross += fft[0].spectrum[b] * conj(fft[1].spectrum[b]);
    }
    segments++;
  }
}

@ Let $D$ be the sum of the squared moduli of the entries of $S-I$. For $M$ independent segments and a true model, $MD$ is a $\chi^2$ variable with four
degrees of freedom. A miss must be beyond chance, which passes 28 once in 80{,}000 times, and large enough to matter, a fifth of the power.

@<See whether |S| strays from the identity@>=
for (size_t i = 0; i < n; i++) energy += segments * hann.w[i] * hann.w[i];
for (size_t b = first; b < end; b++) {
  const double D = pow(S[b].power[0] / energy - 1, 2) + pow(S[b].power[1] / energy - 1, 2)@|
    + 2 * gw_squared_modulus(S[b].cross / energy);
  if (segments * D > 28 && D > 0.04) *misses = true;
}
