@* Noise with a given spectrum. A rhythm in the brain stands on a background whose power falls with frequency.
|gw_add_background| adds to every trial an independent Gaussian noise with any one-sided density, times a |gain| in
power. The density may be a measured baseline (\chap{signal/spectra/spectrum}) or the formula of |gw_power_law|.
@^background noise@>

The noise is made in the frequency domain, so it is periodic: a trial's last sample is as close to its first as to
the one before. It has no mean.

@(background.h@>=
#pragma once
#include <gammaweb/base/random.h>
#include <gammaweb/signal/spectra/spectrum.h>

gw_status gw_power_law(gw_ctx *cx, const gw_trials *layout, double pink, double white,
  gw_spectrum *out);
gw_status gw_add_background(gw_ctx *cx, const gw_spectrum *density, double gain,
  const gw_stream *random, gw_trials *x);

@ The formula is $S(f)={\it pink}\cdot(1\,{\rm Hz})/f+{\it white}$, at the frequencies that a trial resolves. It levels
off below 1~Hz, as an amplifier's high-pass would make it.

@c
#include <gammaweb/signal/noise/background.h>
#include <math.h>

gw_status gw_power_law(gw_ctx *cx, const gw_trials *layout, double pink, double white,
  gw_spectrum *out)
{
  GW_REQUIRE(cx, pink >= 0 && white >= 0, "a spectral density cannot be negative");
  out->n = layout->samples / 2 + 1;
  out->step = layout->rate / (double)layout->samples;
  GW_NEW(cx, out->power, out->n);
  for (size_t k = 0; k < out->n; k++) out->power[k] = pink / fmax(1, (double)k * out->step) + white;
  return GW_OK;
}

@ A density on another grid is interpolated, and keeps its last value beyond its end.

@c
static double density_at(const gw_spectrum *s, double frequency)
{
  const double place = frequency / s->step;
  if (place >= (double)(s->n - 1)) return s->power[s->n - 1];
  const size_t k = (size_t)place;
  return s->power[k] + (place - (double)k) * (s->power[k + 1] - s->power[k]);
}

@ Give each of the $n$ Fourier coefficients, at positive and negative frequencies alike, independent normal real and
imaginary parts of variance $v_k$. The real part of their backward transform then has variance $v_k+v_{n-k}=2v_k$ at
frequency $k\,\delta f$. That should be $S\,\delta f$, which fixes $v_k$. The imaginary part is a second noise,
independent of the first, so one transform serves two trials.

@c
gw_status gw_add_background(gw_ctx *cx, const gw_spectrum *density, double gain,
  const gw_stream *random, gw_trials *x)
{
  const size_t n = x->samples;
  const double step = x->rate / (double)n;
  GW_REQUIRE(cx, density->n > 0 && density->step > 0 && gain >= 0,
    "a background needs a spectrum, and a gain that is not negative");
  for (size_t k = 0; k < density->n; k++)
    GW_REQUIRE(cx, isfinite(density->power[k]) && density->power[k] >= 0,
      "a background's density must be finite and not negative");
  gw_holding *mark = gw_mark(cx);
  gw_fft fft;
  double *sd;
  float *z;
  GW_TRY(gw_fft_new(cx, n, &fft));
  GW_NEW(cx, sd, n);
  GW_NEW(cx, z, 2 * n);
  for (size_t k = 1; k <= n / 2; k++)
    sd[k] = sd[n - k] = sqrt(gain * density_at(density, (double)k * step) * step / 2);
  for (size_t trial = 0; trial < x->trials; trial += 2) {
    gw_stream noise = gw_stream_child(random, "background", trial);
    gw_normals(&noise, z, 2 * n);
    double *parts = (double *)fft.spectrum, *to = gw_trial(x, trial);
    for (size_t k = 0; k < 2 * n; k++) parts[k] = sd[k / 2] * z[k];
    gw_fft_backward(&fft);
    for (size_t i = 0; i < n; i++) to[i] += creal(fft.signal[i]);
    if (trial + 1 < x->trials)
      for (size_t i = 0; i < n; i++) to[n + i] += cimag(fft.signal[i]);
  }
  gw_release(cx, mark);
  return GW_OK;
}
