@* Simulating the pair. The density of \chap{models/pair/density} is checked against direct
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
#include <gammaweb/models/pair/pair.h>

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

@ Time steps must follow one another, but trials need not, so we advance 64 trials side by side in vector lanes.
The phase difference is kept in turns, in which the drift is simply $f=\Delta\omega+\varepsilon G$. It is a
|double|, since it grows without bound; only its fraction goes to the single-precision sines.

@c
#include <gammaweb/models/pair/langevin.h>
#include <gammaweb/base/lanes.h>
#include <math.h>

enum { WIDTH = 4 * GW_LANES };

GW_INLINE float sine_of(float turns)
{
  float sine, unused;
  gw_sincosf(turns, &sine, &unused);
  return sine;
}

@ Any constant in $G$ joins the detuning. Only the first harmonic needs a sine and a cosine; each further one is the
last, turned once more by~$\theta$. The commonest $G$ is a bare sine, and needs no cosine.

@c
GW_INLINE void drift(const gw_pair *pair, const float *restrict turns, float *restrict f)
{
  const gw_shape *G = &pair->G;
  const float constant = (float)(pair->detuning + pair->coupling * G->a[0]);
  float c1[WIDTH], s1[WIDTH], c[WIDTH], s[WIDTH];
  if (G->harmonics == 1 && G->a[1] == 0) {
    const float b = (float)(pair->coupling * G->b[1]);
#pragma @=omp simd@>
    for (size_t l = 0; l < WIDTH; l++) f[l] = constant + b * sine_of(turns[l]);
    return;
  }
#pragma @=omp simd@>
  for (size_t l = 0; l < WIDTH; l++) {
    gw_sincosf(turns[l], &s1[l], &c1[l]);
    c[l] = c1[l];
    s[l] = s1[l];
    f[l] = constant;
  }
  for (size_t k = 1; k <= G->harmonics; k++) {
    const float a = (float)(pair->coupling * G->a[k]), b = (float)(pair->coupling * G->b[k]);
#pragma @=omp simd@>
    for (size_t l = 0; l < WIDTH; l++) {
      const float cosine = c[l], sine = s[l];
      f[l] += a * cosine + b * sine;
      c[l] = cosine * c1[l] - sine * s1[l];
      s[l] = sine * c1[l] + cosine * s1[l];
    }
  }
}

@ Euler's step, $f\,dt$ plus a random kick, would widen the density by an amount proportional to
$dt$, about one per cent at 1~ms. Heun's step takes Euler's as a trial, and then repeats it with the same
kick and the mean of the drifts at both ends. Its error in the density goes as $dt^2$.
The kicks are drawn for many steps at a time. |fraction| rounds as |gw_nearest| does (\chap{base/lanes}).
@^Heun's method@>

@c
enum { AHEAD = 20 };

GW_INLINE float fraction(double turns)
{
  const double large = 6755399441055744.0, shifted = turns + large; /* $1.5\cdot2^{52}$ */
  return (float)(turns - (shifted - large));
}

GW_KERNEL static void advance(const gw_pair *pair, double *restrict turns, size_t steps,
  double dt, gw_stream *noise)
{
  const float spread = (float)(sqrt(2 * gw_diffusion(pair) * dt) / (2 * M_PI)), h = (float)dt;
  float kicks[AHEAD * WIDTH], x[WIDTH], before[WIDTH], after[WIDTH];
  for (size_t step = 0; step < steps; step++) {
    const float *z = kicks + step % AHEAD * WIDTH;
    if (z == kicks) gw_normals(noise, kicks, (steps - step < AHEAD ? steps - step : AHEAD) * WIDTH);
    for (size_t l = 0; l < WIDTH; l++) x[l] = fraction(turns[l]);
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
independently of $\theta$, with a quarter of its variance: the sum and the difference of two like noises are
uncorrelated and equally large, and $\psi$ takes half the sum. The voltages are
$$x_{1,2}=\cos(\psi\pm\theta/2)+\hbox{white noise}.$$
The rhythm has power $1/2$, so the noise has density |noise|$/2$ up to the Nyquist frequency $r/2$, and variance
|noise|${}\cdot r/4$. This {\it measurement\/} noise hides the oscillators but does not touch them, unlike the
phase noise~$\sigma$. The rhythm begins at time zero, so a layout that starts earlier gets a baseline of noise
alone. The cosines are taken in single precision, whose error is a noise of some $10^{-7}$.
@^measurement noise@>

@c
GW_KERNEL static void voltages(const double *restrict psi, const double *restrict on, const float *restrict z,
  double hiss, size_t n, double *restrict x1, double *restrict x2)
{ /* |x1| comes in as $\theta$ */
  for (size_t i = 0; i < n; i++) {
    float unused, first, second;
    gw_sincosf(fraction((psi[i] + x1[i] / 2) * (0.5 / M_PI)), &unused, &first);
    gw_sincosf(fraction((psi[i] - x1[i] / 2) * (0.5 / M_PI)), &unused, &second);
    x1[i] = on[i] * first + hiss * z[3 * i + 1];
    x2[i] = on[i] * second + hiss * z[3 * i + 2];
  }
}

@ Each sample takes three normal deviates, one for $\psi$ and one for each electrode.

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
  double *psi, *on;
  GW_NEW(cx, z, 3 * n);
  GW_NEW(cx, psi, n);
  GW_NEW(cx, on, n);
  for (size_t i = 0; i < n; i++) on[i] = gw_time(&signal[0], i) >= 0;
  for (size_t k = 0; k < signal[0].trials; k++) {
    gw_stream noise = gw_stream_child(random, "recording", k);
    const double gain = 2 * M_PI * recorder->frequency / rate;
    double phase = 2 * M_PI * gw_uniform(&noise);
    gw_normals(&noise, z, 3 * n);
    for (size_t i = 0; i < n; i++) psi[i] = phase += gain + wander * z[3 * i];
    voltages(psi, on, z, hiss, n, gw_trial(&signal[0], k), gw_trial(&signal[1], k));
  }
  gw_release(cx, mark);
  return GW_OK;
}

@ \cite{lowet2017} quote noise as a signal-to-noise ratio of spectral densities (their eq.~12), which we read at
the gamma peak. One uncoupled oscillator's phase strays by a normal amount $\delta$ of variance $Dt$, half that
of a difference. Its autocorrelation decays as $E[e^{i\delta}]=e^{-Dt/2}$, so its spectral line is a Lorentzian,
$D/2\pi$ wide. Per unit of power, the line's height is $\int e^{-D\vert t\vert/2}\,dt=4/D$, and the noise that
gives a certain ratio follows. An infinite ratio gives none.
@^signal-to-noise ratio (SNR)@>

Such a ratio sounds better than it is. At $\sigma=18$~Hz the line is 2~Hz wide, so at a ratio of~3 a
band of 20~Hz holds twice as much noise as rhythm.

@c
double gw_noise_for_snr(const gw_pair *pair, double snr)
{
  return 4 / (gw_diffusion(pair) * snr);
}
