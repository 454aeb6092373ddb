@* A cell whose coherence is known. To check a measure we need data for which theory has the answer. Here is the
cell of \chap{measures/spike_field/poisson}, with the plainest rhythm that has a peak of some width: $\Psi=\sqrt2\cos\phi$,
where $\phi$ advances at a steady |frequency| and also diffuses. Its variance is~1. The field is $\Psi$ plus
white noise, and a cell fires at the rate $a\,(1+d\cos\phi)$, so that its sensitivity is $g=ad/\sqrt2$. With a
depth $d$ of at most~1 the rate is never negative.
@^Poisson process@>

|gw_drifting_field| makes the trials of a field, and |gw_modulated_spikes| adds as many cells to it as one likes.
|gw_drifting_coherence| is what theory expects of them.

@(modulated_cell.h@>=
#pragma once
#include <gammaweb/base/random.h>
#include <gammaweb/measures/spike_field/transforms.h>

typedef struct {
  double frequency, linewidth; /* the peak's centre and its full width at half height, in hertz */
  double noise; /* the standard deviation added to each sample of the field */
} gw_drifting;

gw_status gw_drifting_field(gw_ctx *cx, const gw_drifting *model, const gw_trials *layout, gw_stream *random,
  gw_trials *wave, gw_trials *field); /* |wave| is $\cos\phi$ */
gw_status gw_modulated_spikes(gw_ctx *cx, const gw_trials *wave, double rate, double depth, gw_stream *random,
  gw_spikes *out);
gw_status gw_drifting_coherence(gw_ctx *cx, const gw_drifting *model, const gw_bank *bank, double rate,
  double depth, double *c);

@ Let the phase gain a variance of $2\pi B$ per second. A Gaussian angle of variance $v$ has a mean cosine of
$e^{-v/2}$, so
$$R_\Psi(\tau)=e^{-\pi B\vert\tau\vert}\cos2\pi f\tau,$$
whose spectrum is a Lorentzian peak of full width~$B$. Each trial starts at a phase of its own. We count phase
in turns.

@c
#include <gammaweb/synthetic/v1/modulated_cell.h>
#include <gammaweb/measures/spike_field/poisson.h>
#include <math.h>

gw_status gw_drifting_field(gw_ctx *cx, const gw_drifting *model, const gw_trials *layout, gw_stream *random,
  gw_trials *wave, gw_trials *field)
{
  GW_REQUIRE(cx, model->linewidth >= 0, "a peak cannot be %g Hz wide", model->linewidth);
  GW_TRY(gw_trials_like(cx, layout, wave));
  GW_TRY(gw_trials_like(cx, layout, field));
  const double step = model->frequency / layout->rate, jitter = sqrt(model->linewidth / (2 * M_PI * layout->rate));
  gw_holding *mark = gw_mark(cx);
  float *z;
  GW_NEW(cx, z, 2 * layout->samples);
  for (size_t n = 0; n < layout->trials; n++) {
    double turns = gw_uniform(random);
    gw_normals(random, z, 2 * layout->samples);
    for (size_t i = 0; i < layout->samples; i++) {
      gw_trial(wave, n)[i] = cos(2 * M_PI * turns);
      gw_trial(field, n)[i] = M_SQRT2 * gw_trial(wave, n)[i] + model->noise * (double)z[2 * i];
      turns += step + jitter * (double)z[2 * i + 1];
    }
  }
  gw_release(cx, mark);
  return GW_OK;
}

@ That covariance, and the white noise's single value at lag zero, are all that \chap{measures/spike_field/poisson} needs.

@c
gw_status gw_drifting_coherence(gw_ctx *cx, const gw_drifting *model, const gw_bank *bank, double rate,
  double depth, double *c)
{
  gw_holding *mark = gw_mark(cx);
  double *rhythm, *noise;
  GW_NEW(cx, rhythm, bank->tapers.n);
  GW_NEW(cx, noise, bank->tapers.n);
  for (size_t lag = 0; lag < bank->tapers.n; lag++) {
    const double tau = (double)lag / bank->grid.rate;
    rhythm[lag] = exp(-M_PI * model->linewidth * tau) * cos(2 * M_PI * model->frequency * tau);
  }
  noise[0] = model->noise * model->noise;
  const gw_modulated cell = {.rate = rate, .gain = rate * depth / M_SQRT2, .rhythm = rhythm, .noise = noise};
  GW_TRY(gw_poisson_coherence(cx, bank, &cell, c));
  gw_release(cx, mark);
  return GW_OK;
}

@ Spikes are drawn by {\it thinning}. Candidates come at the highest rate, $a\,(1+d)$, and each is kept with the
probability that brings this down to the rate of the moment. The rate holds from one sample to the next, so the
count in each bin is exactly Poisson.

@c
gw_status gw_modulated_spikes(gw_ctx *cx, const gw_trials *wave, double rate, double depth, gw_stream *random,
  gw_spikes *out)
{
  const gw_range span = {wave->start, gw_time(wave, wave->samples)};
  GW_REQUIRE(cx, rate > 0 && isfinite(rate) && depth >= 0 && depth <= 1,
    "a cell cannot fire at %g/s with a depth of modulation of %g", rate, depth);
  GW_TRY(gw_spikes_new(cx, wave->trials, span, out));
  for (size_t n = 0; n < wave->trials; n++) {
    double t = span.lo;
    while (t < span.hi) @<Draw a batch of candidates, and thin it@>@;
  }
  return GW_OK;
}

@ A candidate reads one sample of a wave that is seldom in the cache. We draw a batch before reading any, so that
the processor can wait for them all at once.

@<Draw a batch of candidates, and thin it@>=
{
  enum { BATCH = 64 };
  double time[BATCH], lot[BATCH];
  size_t sample[BATCH], drawn = 0, kept = 0;
  while (drawn < BATCH && (t -= log(gw_uniform(random)) / (rate * (1 + depth))) < span.hi) {
    sample[drawn] = (size_t)fmin((t - span.lo) * wave->rate, (double)(wave->samples - 1));
    time[drawn] = t;
    lot[drawn++] = gw_uniform(random) * (1 + depth);
  }
  for (size_t j = 0; j < drawn; j++) {
    time[kept] = time[j];
    kept += depth == 0 || lot[j] < 1 + depth * gw_trial(wave, n)[sample[j]];
  }
  for (size_t j = 0; j < kept; j++) GW_TRY(gw_spikes_add(cx, out, n, time[j]));
}
