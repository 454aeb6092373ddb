@s uint32_t int
@* Neurons with a fixed and a moving threshold. \cite{lakshminarasimhan} report that a model neuron with a fixed
threshold gains too little coherence as it fires faster, and that one whose threshold rises with its mean activity
does better. Their equations are in a supplement that we do not have. {\it The neuron of this chapter is our own
construction}, the simplest we could make that fits those words, and it may differ from theirs in any detail.
@^integrate-and-fire neuron@>@^threshold, dynamic@>

It is a leaky integrator, with voltage $v$ measured from rest:
$$\tau\,dv=\bigl(-v+\mu+b\,\Psi(t)\bigr)\,dt+\sqrt{J\mu\tau}\,dW.\eqno(1)$$
The drive $\mu$ stands for a stream of synaptic events, each of which lifts $v$ by~$J$. They must arrive at the rate
$\mu/J\tau$, and if they are Poisson their count has a variance equal to its mean, which gives the noise term. So more
drive brings more noise. The rhythm $\Psi$ enters with the amplitude~$b$. When $v$ reaches the threshold
$$\theta=\theta_0+\beta\nu\eqno(2)$$
the cell fires and $v$ returns to rest. Here $\nu$ is the cell's own recent rate: it jumps by $1/\tau_\nu$ at each
spike and decays with the time constant~$\tau_\nu$. With $\beta=0$ the threshold is fixed.

|gw_threshold_run| plays the trials of $\Psi$, one after another, to |GW_LANES| cells that differ only in their noise,
and gives each cell's spikes with a train for each trial. |gw_threshold_tune| finds the drive for a wanted rate.

@(threshold.h@>=
#pragma once
#include <gammaweb/base/lanes.h>
#include <gammaweb/base/random.h>
#include <gammaweb/base/spikes.h>

typedef struct {
  double membrane_time, memory; /* $\tau$ and $\tau_\nu$, s */
  double event, threshold; /* $J$ and $\theta_0$, mV */
  double rise; /* $\beta$, mV for each spike per second */
  double drive; /* $\mu$, mV */
  double amplitude, depth; /* $b={}$|amplitude|${}+{}$|depth|${}\cdot\mu$ */
} gw_threshold_cell;

gw_status gw_threshold_run(gw_ctx *cx, const gw_threshold_cell *cell, const gw_trials *psi,
  const gw_stream *random, gw_spikes spikes[GW_LANES]);
gw_status gw_threshold_tune(gw_ctx *cx, gw_threshold_cell *cell, const gw_trials *psi,
  const gw_stream *random, double rate);
double gw_threshold_rate(const gw_spikes spikes[GW_LANES]); /* the mean over cells and trials */

@ The time step $h$ is the sampling interval of~$\Psi$. Between spikes (1) is linear, so a step can be exact: $v$ keeps
the share $p=e^{-h/\tau}$ of its distance from $\mu+b\Psi$, and gains a normal deviate whose variance is $1-p^2$ times
the stationary variance $J\mu/2$. But we look at the threshold only once a step, and miss crossings that turn back in
between. That acts like a threshold higher by $0.58$ standard deviations of one step's noise.

The cells advance side by side. Bit $l$ of |fired[i]| says that cell~$l$ fired in step~$i$.

@s population int
@c
#include <gammaweb/models/spiking/threshold.h>
#include <math.h>

typedef struct {
  float v[GW_LANES], nu[GW_LANES];
} population;

GW_KERNEL static void step_cells(const gw_threshold_cell *c, double h, const double *restrict psi, size_t n,
  const float *restrict z, population *state, uint32_t *restrict fired)
{
  const double p = exp(-h / c->membrane_time), b = c->amplitude + c->depth * c->drive;
  const float keep = (float)p, kick = (float)sqrt((1 - p * p) * c->event * c->drive / 2);
  const float fade = (float)exp(-h / c->memory), jump = (float)(1 / c->memory);
  const float theta = (float)c->threshold, beta = (float)c->rise;
  population s = *state;
  for (size_t i = 0; i < n; i++) {
    const float input = (float)((1 - p) * (c->drive + b * psi[i]));
    uint32_t mask = 0;
#pragma @=omp simd reduction(|:mask)@>
    for (uint32_t l = 0; l < GW_LANES; l++) {
      const float v = keep * s.v[l] + input + kick * z[i * GW_LANES + l];
      const bool spike = v >= theta + beta * s.nu[l];
      s.v[l] = spike ? 0 : v;
      s.nu[l] = fade * s.nu[l] + (spike ? jump : 0);
      mask |= (uint32_t)spike << l;
    }
    fired[i] = mask;
  }
  *state = s;
}

@ The cells carry their state from each trial into the next. Before the first, they hear the rhythm unobserved for
five times $\tau_\nu$, so that the threshold has settled.

@c
gw_status gw_threshold_run(gw_ctx *cx, const gw_threshold_cell *cell, const gw_trials *psi,
  const gw_stream *random, gw_spikes spikes[GW_LANES])
{
  @<Refuse a cell that cannot be simulated@>@;
  const size_t n = psi->samples, settling = (size_t)ceil(5 * cell->memory * psi->rate / (double)n);
  const gw_range span = {psi->start, gw_time(psi, n)};
  gw_stream noise = *random;
  population state = {0};
  float *z;
  uint32_t *fired;
  GW_NEW(cx, z, n * GW_LANES);
  GW_NEW(cx, fired, n);
  for (size_t l = 0; l < GW_LANES; l++) GW_TRY(gw_spikes_new(cx, psi->trials, span, &spikes[l]));
  for (size_t k = 0; k < settling + psi->trials; k++) {
    const size_t trial = k < settling ? k % psi->trials : k - settling;
    gw_normals(&noise, z, n * GW_LANES);
    step_cells(cell, 1 / psi->rate, gw_trial(psi, trial), n, z, &state, fired);
    if (k >= settling) { @<Note the spikes of this trial@>@; }
  }
  return GW_OK;
}

@ A threshold at rest would fire at every step, and a very long memory would take too long to settle.

@<Refuse a cell that cannot be simulated@>=
GW_REQUIRE(cx, psi->trials > 0 && psi->samples > 0 && psi->rate > 0, "the rhythm has no samples");
GW_REQUIRE(cx, cell->membrane_time > 0 && cell->memory > 0 && cell->memory <= 100,
  "a neuron's time constants must be positive, and its memory at most 100 s");
GW_REQUIRE(cx, cell->threshold > 0 && cell->event >= 0 && cell->drive >= 0 && cell->rise >= 0,
  "a neuron needs a threshold above rest, and no negative event, drive or rise");

@ Most steps have no spike, and cost one test.

@<Note the spikes of this trial@>=
for (size_t i = 0; i < n; i++)
  for (size_t l = 0; fired[i] >> l; l++)
    if (fired[i] >> l & 1) GW_TRY(gw_spikes_add(cx, &spikes[l], trial, gw_time(psi, i)));

@ The rate grows with the drive, so bisection finds the drive for a given rate. Every attempt hears the same noise. The
search reaches to four times the threshold that the wanted rate implies, and says so if that was not enough.

@c
double gw_threshold_rate(const gw_spikes spikes[GW_LANES])
{
  double sum = 0;
  for (size_t l = 0; l < GW_LANES; l++) sum += gw_spikes_rate(&spikes[l]);
  return sum / GW_LANES;
}

gw_status gw_threshold_tune(gw_ctx *cx, gw_threshold_cell *cell, const gw_trials *psi,
  const gw_stream *random, double rate)
{
  GW_REQUIRE(cx, rate > 0, "a neuron cannot be tuned to %g spikes/s", rate);
  const double most = 4 * (cell->threshold + cell->rise * rate);
  gw_range drive = {0, most};
  for (int attempt = 0; attempt < 11; attempt++) {
    const gw_holding *mark = gw_mark(cx);
    gw_spikes spikes[GW_LANES];
    cell->drive = (drive.lo + drive.hi) / 2;
    GW_TRY(gw_threshold_run(cx, cell, psi, random, spikes));
    if (gw_threshold_rate(spikes) < rate) drive.lo = cell->drive;
    else drive.hi = cell->drive;
    gw_release(cx, mark);
  }
  GW_REQUIRE(cx, drive.hi < most, "no drive up to %g mV gives %g spikes/s", most, rate);
  cell->drive = (drive.lo + drive.hi) / 2;
  return GW_OK;
}
