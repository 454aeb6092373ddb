% rank 35
@* One rhythm and one listener. To study an estimator it helps to have a case with nothing in it but the model: a
rhythm $\Psi$ of unit variance, recorded without noise, and a Poisson cell of rate $a+g\Psi$. |gw_wandering_rhythm|
makes the first and |gw_listener| the second, as counts on the rhythm's grid.
@^Poisson process@>

@(listener.h@>=
#pragma once
#include <gammaweb/base/random.h>
#include <gammaweb/base/trials.h>

typedef struct {
  double frequency, linewidth; /* centre and full width at half height, Hz */
} gw_spectral_line;

gw_status gw_wandering_rhythm(gw_ctx *cx, gw_spectral_line peak, const gw_trials *layout,
  const gw_stream *random, gw_trials *psi);
double gw_wandering_covariance(gw_spectral_line peak, double lag); /* at a lag in seconds */
gw_status gw_listener(gw_ctx *cx, const gw_trials *psi, double a, double g, const gw_stream *random,
  gw_trials *counts);

@ The rhythm is $\Psi=\sqrt2\cos\phi$. Its phase starts anywhere, advances at $f_0$, and diffuses with variance $2D$ per
second. A normal angle of variance $s^2$ has a mean cosine of $e^{-s^2/2}$, so the covariance at lag $\tau$ is
$e^{-D\vert\tau\vert}\cos2\pi f_0\tau$, and the spectrum is a Lorentzian line of full width $D/\pi$.

@c
#include <gammaweb/synthetic/listener.h>
#include <gammaweb/base/lanes.h>
#include <math.h>

double gw_wandering_covariance(gw_spectral_line peak, double lag)
{
  return exp(-M_PI * peak.linewidth * fabs(lag)) * cos(2 * M_PI * peak.frequency * lag);
}

@ We count the phase in turns, and keep only its fraction for the cosine.

@c
gw_status gw_wandering_rhythm(gw_ctx *cx, gw_spectral_line peak, const gw_trials *layout,
  const gw_stream *random, gw_trials *psi)
{
  GW_REQUIRE(cx, peak.frequency > 0 && 2 * peak.frequency < layout->rate && peak.linewidth >= 0,
    "a rhythm at %g Hz, %g Hz wide, cannot be sampled at %g Hz", peak.frequency, peak.linewidth, layout->rate);
  const double step = peak.frequency / layout->rate, kick = sqrt(peak.linewidth / (2 * M_PI * layout->rate));
  gw_stream stream = *random;
  float *z;
  GW_TRY(gw_trials_like(cx, layout, psi));
  GW_NEW(cx, z, psi->samples);
  for (size_t k = 0; k < psi->trials; k++) {
    double turns = gw_uniform(&stream), *y = gw_trial(psi, k);
    gw_normals(&stream, z, psi->samples);
    for (size_t i = 0; i < psi->samples; i++) {
      turns += step + kick * z[i];
      if (turns >= 1) turns--;
      z[i] = (float)turns;
    }
    for (size_t i = 0; i < psi->samples; i++) {
      float sine, cosine;
      gw_sincosf(z[i], &sine, &cosine);
      y[i] = M_SQRT2 * cosine;
    }
  }
  return GW_OK;
}

@ A Poisson cell fires each time the integral of its rate has grown by another exponential deviate. A negative rate is
refused, since to clip it would change the $g$ that we mean to plant.

@c
gw_status gw_listener(gw_ctx *cx, const gw_trials *psi, double a, double g, const gw_stream *random,
  gw_trials *counts)
{
  const size_t n = gw_trials_size(psi);
  const double dt = 1 / psi->rate;
  gw_stream stream = *random;
  double wait = -log(gw_uniform(&stream));
  GW_TRY(gw_trials_like(cx, psi, counts));
  for (size_t i = 0; i < n; i++) {
    const double rate = a + g * psi->data[i];
    GW_REQUIRE(cx, rate >= 0 && isfinite(rate), "a = %g and g = %g give a rate of %g spikes/s", a, g, rate);
    for (wait -= rate * dt; wait < 0; wait -= log(gw_uniform(&stream))) counts->data[i]++;
  }
  return GW_OK;
}
