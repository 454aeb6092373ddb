@* Rhythms that break the rules. An estimator that is tested only on the model it assumes will pass. These generators were written apart from our fits, and most of them
break an assumption that some fit makes.
\smallskip
\item{$\bullet$} |GW_LINEAR| is noise through one damped resonator. It is Gaussian, and its line is Lorentzian.
\item{$\bullet$} |GW_SMOOTH| has a line with short skirts, nearer to a Gaussian curve. For a single rhythm it is noise through four resonators in a row; in a pair, the noise in the frequency lasts 10~ms and is not white.
\item{$\bullet$} |GW_DIFFUSING| is the phase oscillator of \chap{models/pair/pair}, with an amplitude that swells and fades by a quarter.
\item{$\bullet$} |GW_BURSTING| is the same oscillator, heard in bursts of about 150~ms, between which it falls to a fifth.
\item{$\bullet$} |GW_DRIFTING| has a new frequency in each trial, with a standard deviation of 2~Hz, and slows by 3~Hz in each second. A pair drifts together, but for 0.5~Hz.
\item{$\bullet$} |GW_STUART_LANDAU| is a limit cycle whose amplitude feels the noise and the coupling, and acts back on the phase.
\smallskip\noindent
|gw_unruly_rhythm| makes one rhythm with unit variance and, unless |phase| is |NULL|, gives its true phase, which is 0 at a crest. |gw_unruly_pair| makes two of any kind but the first, each with unit variance.
@^Stuart--Landau oscillator@>@^bursts@>

@(unruly.h@>=
#pragma once
#include <gammaweb/base/random.h>
#include <gammaweb/base/trials.h>

typedef enum { GW_LINEAR, GW_SMOOTH, GW_DIFFUSING, GW_BURSTING, GW_DRIFTING, GW_STUART_LANDAU } gw_rhythm_kind;

typedef struct {
  gw_rhythm_kind temper;
  double frequency; /* Hz; of a pair, midway between the two */
  double width; /* half the line's, at half its height, before any burst or drift; Hz */
  double detuning, coupling; /* of a pair, Hz */
} gw_unruly;

gw_status gw_unruly_rhythm(gw_ctx *cx, const gw_unruly *u, const gw_trials *layout, const gw_stream *random,
  gw_trials *wave, gw_trials *phase);
gw_status gw_unruly_pair(gw_ctx *cx, const gw_unruly *u, const gw_trials *layout, const gw_stream *random,
  gw_trials wave[2]);
double gw_width_of_sigma(double sigma);

@ A frequency error of $\sigma$ hertz, drawn anew every millisecond, adds $(2\pi\sigma)^2\!/1000$ to the variance of the phase each second. A phase
whose variance grows by $4\pi w$ a second gives a line of half width~$w$.

@c
#include <gammaweb/synthetic/stress/unruly.h>
#include <complex.h>
#include <math.h>

double gw_width_of_sigma(double sigma)
{
  return M_PI * sigma * sigma / 1000;
}

@ We take steps of at most a millisecond, and let each trial run unobserved for 0.3~s. A |generator| holds what is common to all trials, and room for one trial's noise:
two normal numbers for each step of each oscillator.

@c
typedef struct {
  gw_unruly u;
  size_t n, each, steps; /* oscillators, steps in a sample, and steps in a trial */
  double dt;
  float *noise;
  gw_trials *wave, *phase;
} generator;

typedef struct {
  double angle, radius, frequency;
  double colour, swell; /* slow noise in the frequency and the amplitude */
  bool on; /* in a burst? */
} oscillator;

static void record(const generator *g, size_t k, size_t step, size_t i, double radius, double angle)
{
  const size_t left = g->steps - 1 - step;
  if (left % g->each != 0 || left / g->each >= g->wave->samples) return;
  const size_t j = g->wave->samples - 1 - left / g->each;
  gw_trial(&g->wave[i], k)[j] = radius * cos(angle);
  if (g->phase) gw_trial(g->phase, k)[j] = remainder(angle, 2 * M_PI);
}

@*1 Resonators. We filter the complex envelope. Through $m$ stages that each decay at the rate $\lambda$, the power at $\delta$ hertz from the centre is
$(1+(2\pi\delta/\lambda)^2)^{-m}$, which is a half at $2\pi\delta=\lambda\sqrt{2^{1/m}-1}$. The first stage starts from its stationary state.

@c
static void resonate(const generator *g, size_t k, gw_stream *random)
{
  const size_t stages = g->u.temper == GW_SMOOTH ? 4 : 1;
  const double keep = exp(-2 * M_PI * g->u.width * g->dt / sqrt(pow(2, 1 / (double)stages) - 1));
  const double fresh = sqrt(1 - keep * keep), offset = 2 * M_PI * gw_uniform(random);
  double complex z[4] = {g->noise[0] + I * g->noise[1]};
  for (size_t step = 1; step < g->steps; step++) {
    z[0] = keep * z[0] + fresh * (g->noise[2 * step] + I * g->noise[2 * step + 1]);
    for (size_t s = 1; s < stages; s++) z[s] = keep * z[s] + (1 - keep) * z[s - 1];
    if ((g->steps - 1 - step) % g->each != 0) continue;
    const double carrier = offset + 2 * M_PI * g->u.frequency * g->dt * (double)step;
    record(g, k, step, 0, cabs(z[stages - 1]), carrier + carg(z[stages - 1]));
  }
}

@*1 Oscillators. Each pulls the other's frequency by $(\varepsilon/2)\sin\theta$. For the limit cycle,
$$\dot z=\bigl(\mu(1-\vert z\vert^2)+i\omega\bigr)z+\pi\varepsilon\,(z'-z)+\hbox{noise},$$
with $\mu=150$ per second and the same noise in every direction. We step it in a frame that turns with~$z$. At unit radius its phase obeys the same
equation as the others; but the radius wanders by about a sixth, so its true coupling and noise are somewhat above the nominal ones.

@c
static void advance(const generator *g, oscillator *o, double other, double theta, const float *noise, gw_stream *random)
{
  const double dt = g->dt, kick = sqrt(4 * M_PI * g->u.width * dt), pull = M_PI * g->u.coupling * dt;
  double turn = kick * noise[0] - pull * sin(theta);
  if (g->u.temper == GW_STUART_LANDAU) {
    const double r = o->radius, across = kick * noise[0] - pull * other * sin(theta);
    const double along = r + 150 * (1 - r * r) * r * dt + pull * (other * cos(theta) - r) + kick * noise[1];
    o->radius = sqrt(along * along + across * across);
    turn = atan2(across, along);
  } else if (g->u.temper == GW_BURSTING) {
    if (gw_uniform(random) < dt / 0.15) o->on = !o->on;
    o->radius += ((o->on ? 1 : 0.2) - o->radius) * dt / 0.02;
  } else {
    o->swell += 0.25 * sqrt(20 * dt) * noise[1] - 10 * dt * o->swell;
    o->radius = 1 + o->swell * (1 + o->swell / 2);
  }
  if (g->u.temper == GW_SMOOTH) {
    o->colour += (kick * noise[0] - o->colour) * dt / 0.01;
    turn += o->colour - kick * noise[0];
  }
  if (g->u.temper == GW_DRIFTING) o->frequency -= 3 * dt;
  o->angle += 2 * M_PI * o->frequency * dt + turn;
}

@ A drifting rhythm passes its nominal frequency in the middle of the trial.

@c
static void oscillate(const generator *g, size_t k, gw_stream *random)
{
  const double middle = 0.3 + (double)g->wave->samples / g->wave->rate / 2;
  oscillator o[2] = {0};
  float z[2];
  gw_normals(random, z, 2);
  const bool drifts = g->u.temper == GW_DRIFTING;
  const double shift = drifts ? 2 * z[0] + 3 * middle : 0, apart = g->u.detuning + (drifts ? 0.5 * z[1] : 0);
  for (size_t i = 0; i < g->n; i++) {
    o[i].angle = 2 * M_PI * gw_uniform(random);
    o[i].radius = 1;
    o[i].on = gw_uniform(random) < 0.5;
    o[i].frequency = g->u.frequency + shift + (g->n - 1 ? (i ? -apart : apart) / 2 : 0);
  }
  for (size_t step = 0; step < g->steps; step++) {
    const double theta = g->n == 2 ? o[0].angle - o[1].angle : 0, radius[] = {o[0].radius, o[1].radius};
    for (size_t i = 0; i < g->n; i++) {
      advance(g, &o[i], radius[1 - i], i ? -theta : theta, g->noise + 2 * (step * g->n + i), random);
      record(g, k, step, i, o[i].radius, o[i].angle);
    }
  }
}

@*1 Many trials. Each has its own stream. The variance is set to~1 over all trials together, so that they still differ in strength.

@c
static gw_status generate(gw_ctx *cx, generator *g, const gw_trials *layout, const gw_stream *random)
{
  GW_REQUIRE(cx, g->u.width > 0 && g->u.frequency > 0 && 2 * g->u.frequency < layout->rate,
    "a rhythm needs a positive width, and a frequency below half the sampling rate");
  for (size_t i = 0; i < g->n; i++) GW_TRY(gw_trials_like(cx, layout, &g->wave[i]));
  if (g->phase) GW_TRY(gw_trials_like(cx, layout, g->phase));
  const gw_holding *mark = gw_mark(cx);
  g->each = (size_t)ceil(1000 / layout->rate);
  g->dt = 1 / (layout->rate * (double)g->each);
  g->steps = layout->samples * g->each + (size_t)(0.3 / g->dt);
  GW_NEW(cx, g->noise, 2 * g->n * g->steps);
  for (size_t k = 0; k < layout->trials; k++) {
    gw_stream own = gw_stream_child(random, "trial", k);
    gw_normals(&own, g->noise, 2 * g->n * g->steps);
    if (g->n == 1 && g->u.temper <= GW_SMOOTH) resonate(g, k, &own);
    else oscillate(g, k, &own);
  }
  for (gw_trials *x = g->wave; x < g->wave + g->n; x++) {
    double power = 0;
    for (size_t j = 0; j < gw_trials_size(x); j++) power += x->data[j] * x->data[j];
    const double scale = sqrt((double)gw_trials_size(x) / power);
    for (size_t j = 0; j < gw_trials_size(x); j++) x->data[j] *= scale;
  }
  gw_release(cx, mark);
  return GW_OK;
}

gw_status gw_unruly_rhythm(gw_ctx *cx, const gw_unruly *u, const gw_trials *layout, const gw_stream *random,
  gw_trials *wave, gw_trials *phase)
{
  generator g = {.u = *u, .n = 1, .wave = wave, .phase = phase};
  g.u.coupling = 0;
  return generate(cx, &g, layout, random);
}

gw_status gw_unruly_pair(gw_ctx *cx, const gw_unruly *u, const gw_trials *layout, const gw_stream *random,
  gw_trials wave[2])
{
  generator g = {.u = *u, .n = 2, .wave = wave};
  GW_REQUIRE(cx, u->temper != GW_LINEAR, "a pair of resonators has no coupling of phases to plant");
  return generate(cx, &g, layout, random);
}
