% rank 30
@* Simulating the pair. The density of \chap{models/density} is checked against direct
simulation, and the estimators are calibrated on simulated recordings. |gw_pair_difference|
integrates the Langevin equation and returns the unwrapped phase difference, in trials of the
given layout. |gw_pair_record| goes on to make the two voltages that a pair of electrodes would see.
@^Langevin equation@>

Each trial starts at a uniformly random phase difference and runs unobserved for a second, which
at gamma-like noise is a dozen relaxation times. With little noise and weak coupling that may
not be enough to forget the start.

@(langevin.h@>=
#pragma once
#include <gammaweb/base/random.h>
#include <gammaweb/base/trials.h>
#include <gammaweb/models/pair.h>

typedef struct {
  gw_trials layout;
  double frequency; /* midway between $\omega_1$ and $\omega_2$, Hz */
  double noise; /* density of measurement noise over the rhythm's power, 1/Hz */
} gw_recorder;

gw_status gw_pair_difference(gw_ctx *cx, const gw_pair *pair, const gw_trials *layout,
  const gw_stream *random, gw_trials *theta);
gw_status gw_pair_record(gw_ctx *cx, const gw_pair *pair, const gw_recorder *recorder,
  const gw_stream *random, gw_trials signal[2]);
double gw_noise_for_snr(const gw_pair *pair, double snr);

@ Time steps must follow one another, but trials need not, so we advance 64 trials side by side
in vector lanes. The phase difference is kept in turns, in which the drift is simply
$f=\Delta\omega+\varepsilon G$. It is a |double|, since it grows without bound; only its fraction goes to
the single-precision sines. Any constant in $G$ joins the detuning.

@c
#include <gammaweb/models/langevin.h>
#include <gammaweb/base/lanes.h>
#include <math.h>

enum { WIDTH = 4 * GW_LANES };

GW_INLINE void drift(const gw_pair *pair, const float *restrict turns, float *restrict f)
{
  for (size_t l = 0; l < WIDTH; l++)
    f[l] = (float)(pair->detuning + pair->coupling * pair->G.a[0]);
  for (size_t k = 1; k <= pair->G.harmonics; k++) {
    const float a = (float)(pair->coupling * pair->G.a[k]);
    const float b = (float)(pair->coupling * pair->G.b[k]), order = (float)k;
#pragma @=omp simd@>
    for (size_t l = 0; l < WIDTH; l++) {
      float sine, cosine;
      gw_sincosf(order * turns[l], &sine, &cosine);
      f[l] += a * cosine + b * sine;
    }
  }
}

@ Euler's step, $f\,dt$ plus a random kick, would widen the density by an amount proportional to
$dt$, about one per cent at 1~ms. Heun's step takes Euler's as a trial, and then repeats it with the same
kick and the mean of the drifts at both ends. Its error in the density goes as $dt^2$.
@^Heun's method@>

@c
GW_KERNEL static void advance(const gw_pair *pair, double *restrict turns, size_t steps,
  double dt, gw_stream *noise)
{
  const float spread = (float)(sqrt(2 * gw_diffusion(pair) * dt) / (2 * M_PI)), h = (float)dt;
  float z[WIDTH], x[WIDTH], before[WIDTH], after[WIDTH];
  for (size_t step = 0; step < steps; step++) {
    gw_normals(noise, z, WIDTH);
    for (size_t l = 0; l < WIDTH; l++) x[l] = (float)(turns[l] - rint(turns[l]));
    drift(pair, x, before);
    for (size_t l = 0; l < WIDTH; l++) x[l] += before[l] * h + spread * z[l];
    drift(pair, x, after);
    for (size_t l = 0; l < WIDTH; l++) turns[l] += (before[l] + after[l]) * h / 2 + spread * z[l];
  }
}

@ The step is the longest that divides the sampling interval and is no more than a millisecond.
That suits detunings and couplings up to some tens of hertz.

@c
gw_status gw_pair_difference(gw_ctx *cx, const gw_pair *pair, const gw_trials *layout,
  const gw_stream *random, gw_trials *theta)
{
  GW_TRY(gw_pair_check(cx, pair));
  GW_REQUIRE(cx, layout->rate >= 1e-3, "cannot simulate at a rate of %g Hz", layout->rate);
  GW_TRY(gw_trials_like(cx, layout, theta));
  const double steps = fmax(1, ceil(1000 / layout->rate - 1e-9)), dt = 1 / (layout->rate * steps);
  for (size_t first = 0; first < theta->trials; first += WIDTH) {
    gw_stream noise = gw_stream_child(random, "difference", first);
    double turns[WIDTH];
    for (size_t l = 0; l < WIDTH; l++) turns[l] = gw_uniform(&noise);
    advance(pair, turns, 1000, 0.001, &noise);
    for (size_t i = 0; i < theta->samples; i++) {
      advance(pair, turns, (size_t)steps, dt, &noise);
      for (size_t l = 0; l < WIDTH && first + l < theta->trials; l++)
        gw_trial(theta, first + l)[i] = 2 * M_PI * turns[l];
    }
  }
  return GW_OK;
}

@*1 What electrodes would record. Let each oscillator feel half the coupling. Then it cancels from
their mean phase $\psi=(\phi_1+\phi_2)/2$, which advances at the mean frequency and diffuses
independently of $\theta$, with a quarter of its variance. The voltages are
$$x_{1,2}=\cos(\psi\pm\theta/2)+\hbox{white noise}.$$
The rhythm has power $1/2$, so the noise has density |noise|$/2$ up to the Nyquist frequency $r/2$,
and variance |noise|${}\cdot r/4$. This {\it measurement\/} noise hides the oscillators but does not
touch them, unlike the phase noise~$\sigma$. The rhythm begins at time zero, so a layout that starts earlier gets a baseline
of noise alone.
@^measurement noise@>

@c
gw_status gw_pair_record(gw_ctx *cx, const gw_pair *pair, const gw_recorder *recorder,
  const gw_stream *random, gw_trials signal[2])
{
  const double rate = recorder->layout.rate;
  const size_t n = recorder->layout.samples;
  GW_REQUIRE(cx, recorder->noise >= 0, "measurement noise cannot be negative");
  const double wander = sqrt(gw_diffusion(pair) / (2 * rate));
  const double hiss = sqrt(recorder->noise * rate / 4);
  GW_TRY(gw_pair_difference(cx, pair, &recorder->layout, random, &signal[0]));
  GW_TRY(gw_trials_like(cx, &recorder->layout, &signal[1]));
  gw_holding *mark = gw_mark(cx);
  float *z;
  GW_NEW(cx, z, 3 * n);
  for (size_t k = 0; k < signal[0].trials; k++) {
    gw_stream noise = gw_stream_child(random, "recording", k);
    double *x1 = gw_trial(&signal[0], k), *x2 = gw_trial(&signal[1], k);
    double psi = 2 * M_PI * gw_uniform(&noise);
    gw_normals(&noise, z, 3 * n);
    for (size_t i = 0; i < n; i++) {
      const double theta = x1[i], on = gw_time(&signal[0], i) >= 0;
      psi += 2 * M_PI * recorder->frequency / rate + wander * z[3 * i];
      x1[i] = on * cos(psi + theta / 2) + hiss * z[3 * i + 1];
      x2[i] = on * cos(psi - theta / 2) + hiss * z[3 * i + 2];
    }
  }
  gw_release(cx, mark);
  return GW_OK;
}

@ \cite{lowet2017} quote noise as a signal-to-noise ratio of spectral densities (their eq.~12),
which we read at the gamma peak. One uncoupled oscillator's phase spreads with variance $Dt$, so its
autocorrelation decays as $e^{-Dt/2}$ and its spectral line is a Lorentzian. Per unit of power, the
line's height is $\int e^{-D\vert t\vert/2}\,dt=4/D$, and the noise that gives a certain ratio follows. An
infinite ratio gives none.
@^signal-to-noise ratio (SNR)@>

Such a ratio sounds better than it is. At $\sigma=18$~Hz the line is 2~Hz wide, so at a ratio of~3 a
band of 20~Hz holds twice as much noise as rhythm.

@c
double gw_noise_for_snr(const gw_pair *pair, double snr)
{
  return 4 / (gw_diffusion(pair) * snr);
}
