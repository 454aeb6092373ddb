@* A field potential that follows contrast. When a monkey looks at a grating, its primary visual cortex hums,
and the stronger the contrast the higher the note. \cite{lowet2015} open with such a recording, which we do
not have. |gw_grating_lfp| makes a stand-in: trials of one channel, with a stimulus of the given contrast that
comes on at time zero.

What is planted is a resonance. The spectrum, its peak and the ratio to the baseline are left for the analysis
to find. The stand-in has no evoked transient, no drift of frequency within a trial and no eye movements, so
it is kinder than a monkey.
@^contrast@>

@(grating.h@>=
#pragma once
#include <gammaweb/base/random.h>
#include <gammaweb/base/trials.h>

typedef struct {
  double base, slope; /* the resonance is at $\hbox{|base|}+\hbox{|slope|}\cdot c$ Hz, for $c$ per cent */
  double damping; /* half its width at half height, Hz */
  double best_contrast, strength; /* where its standard deviation is greatest, and that value */
  double corner; /* of the background, whose standard deviation is 1; Hz */
} gw_grating_cortex;

static inline double gw_grating_frequency(const gw_grating_cortex *v1, double contrast)
{
  return v1->base + v1->slope * contrast;
}

gw_status gw_grating_lfp(gw_ctx *cx, const gw_grating_cortex *v1, double contrast, const gw_trials *layout,
  const gw_stream *random, gw_trials *out);

@ Rhythm and background are each the real part of a damped oscillator kicked by noise. Over a sample $\Delta t$,
$$z\gets re^{2\pi if\Delta t}z+\sqrt{1-r^2}\,\xi,\qquad r=e^{-2\pi w\Delta t},$$
where both parts of $\xi$ are standard normal. The real part then keeps unit variance, since $r^2+(1-r^2)=1$.
At a lag~$t$ its correlation is $e^{-2\pi w\vert t\vert}\cos2\pi ft$, whose Fourier transform at a frequency
$f'$ near~$f$ is proportional to $1/\bigl(w^2+(f'-f)^2\bigr)$: a peak at $f$ that falls to half at $f\pm w$.
The background has $f=0$, and so falls as the inverse square of frequency above its corner.

@c
#include <gammaweb/synthetic/v1/grating.h>
#include <gsl/gsl_randist.h>
#include <math.h>

static void add_resonance(const gw_trials *x, size_t trial, double f, double w, double size, double onset,
  gw_stream random)
{
  const gsl_rng rng = gw_stream_gsl(&random);
  const double r = exp(-2 * M_PI * w / x->rate), kick = sqrt(1 - r * r);
  const double c = r * cos(2 * M_PI * f / x->rate), s = r * sin(2 * M_PI * f / x->rate);
  double re = gsl_ran_gaussian_ziggurat(&rng, 1), im = gsl_ran_gaussian_ziggurat(&rng, 1);
  for (size_t i = 0; i < x->samples; i++) {
    const double turned = c * re - s * im;
    im = s * re + c * im + gsl_ran_gaussian_ziggurat(&rng, kick);
    re = turned + gsl_ran_gaussian_ziggurat(&rng, kick);
    if (gw_time(x, i) >= onset) gw_trial(x, trial)[i] += size * re;
  }
}

@ The rhythm's size is $2q/(1+q^2)$ times its strength, where $q$ is the contrast over the best contrast. So
it grows at first and then declines, as in the paper's monkey.

@c
gw_status gw_grating_lfp(gw_ctx *cx, const gw_grating_cortex *v1, double contrast, const gw_trials *layout,
  const gw_stream *random, gw_trials *out)
{
  const double f = gw_grating_frequency(v1, contrast), q = contrast / v1->best_contrast;
  GW_REQUIRE(cx, contrast >= 0 && contrast <= 100, "a contrast of %g %% is impossible", contrast);
  GW_REQUIRE(cx, f > 0 && f < layout->rate / 2, "a rhythm of %g Hz cannot be sampled at %g Hz", f, layout->rate);
  GW_REQUIRE(cx, v1->damping > 0 && v1->corner > 0 && v1->best_contrast > 0,
    "the damping, the corner and the best contrast must be positive");
  GW_TRY(gw_trials_like(cx, layout, out));
  for (size_t k = 0; k < out->trials; k++) {
    add_resonance(out, k, 0, v1->corner, 1, -INFINITY, gw_stream_child(random, "background", k));
    add_resonance(out, k, f, v1->damping, v1->strength * 2 * q / (1 + q * q), 0, gw_stream_child(random, "rhythm", k));
  }
  return GW_OK;
}
