@* Recording from a probed rhythm. |gw_probed_site| makes one site of the population that
\chap{synthetic/gain/probed_model} describes, whose symbols we keep. Give it the same stream for every site. What an
experimenter would have comes back in one structure, and what only we know in another, which no measure is
given. |gw_probed_phase| reads the true phase of rhythm~$k$ at any sample, and |gw_probed_depth| says what depth
of modulation the planted gain amounts to.

@(probed.h@>=
#pragma once
#include <gammaweb/base/random.h>
#include <gammaweb/base/spikes.h>
#include <gammaweb/synthetic/gain/probed_model.h>

typedef struct {
  gw_trials lfp;
  gw_spikes spikes;
  double *reaction; /* for each trial */
} gw_probed_data;

typedef struct {
  double latency, frequency[GW_PROBED_RHYTHMS];
  double rate, response, peak_time, response_width; /* of this site */
  double gain[GW_PROBED_RHYTHMS];
  double *phase[GW_PROBED_RHYTHMS]; /* $\phi_k(t_0)$ in each trial */
  float *turns[GW_PROBED_RHYTHMS]; /* the whole course, for |gw_probed_phase| */
} gw_probed_truth;

gw_status gw_probed_site(gw_ctx *cx, const gw_probed *m, const gw_stream *population, size_t site,
  gw_probed_data *data, gw_probed_truth *truth);
double gw_probed_phase(const gw_probed_truth *truth, const gw_trials *lfp, size_t k, size_t trial, size_t sample);
double gw_probed_depth(const gw_probed_truth *truth, size_t k, double kernel_sd);

@ We need three things in turn: the rhythms, which differ from trial to trial; the course of everything else,
which does not; and the field and spikes that they make together. The background noise is that of
\chap{signal/noise/pink}.

@c
#include <gammaweb/synthetic/gain/probed.h>
#include <gammaweb/base/lanes.h>
#include <gammaweb/signal/noise/pink.h>
#include <gsl/gsl_randist.h>
#include <math.h>

@*1 Rhythms that wander and burst. Let $u$ and $v$ be independent Ornstein--Uhlenbeck processes of unit variance and
correlation time~$\tau$. Over a step $\Delta t$ each keeps the fraction $\rho=e^{-\Delta t/\tau}$ of itself and gains
fresh noise of variance $1-\rho^2$. The frequency is $f+su$, and the envelope is
$$a=e^{bv-b^2},$$
whose mean square is~1 for any burstiness~$b$. Over a time $T$ the phase then strays from a steady clock by a Gaussian
angle, $2\pi s\int u\,dt$. Two values of $u$ a time $t$ apart have covariance $e^{-t/\tau}$, so its variance is
$$(2\pi s)^2\int_0^T\!\!\int_0^Te^{-\vert t-t'\vert/\tau}dt\,dt'=2\,(2\pi s\tau)^2\,(T/\tau-1+e^{-T/\tau}),$$
which limits how well any method can foretell it. We advance a register of trials at once, and count phase in turns.
@^Ornstein--Uhlenbeck process@>

@c
GW_KERNEL static void wander(const gw_probed_rhythm *r, double frequency, const gw_trials *grid,
  const float *restrict start, const float *restrict z, float *restrict turns, float *restrict wave)
{
  const float rho = (float)exp(-1 / (grid->rate * r->memory)), fresh = sqrtf(1 - rho * rho);
  const float step = (float)(frequency / grid->rate), s = (float)(r->wander / grid->rate), b = (float)r->burst;
  const size_t samples = grid->samples;
  float u[GW_LANES], v[GW_LANES], phi[GW_LANES];
  memcpy(u, z, sizeof u);
  memcpy(v, z + GW_LANES, sizeof v);
  memcpy(phi, start, sizeof phi);
  for (size_t i = 0; i < samples; i++, turns += GW_LANES, wave += GW_LANES) {
    z += (size_t)2 * GW_LANES;
    for (size_t l = 0; l < GW_LANES; l++) {
      float sine, cosine;
      gw_sincosf(phi[l], &sine, &cosine);
      turns[l] = phi[l];
      wave[l] = gw_expf(b * (v[l] - b)) * cosine;
      phi[l] += step + s * u[l];
      phi[l] -= gw_nearest(phi[l]);
      u[l] = rho * u[l] + fresh * z[l];
      v[l] = rho * v[l] + fresh * z[GW_LANES + l];
    }
  }
}

double gw_probed_phase(const gw_probed_truth *truth, const gw_trials *lfp, size_t k, size_t trial, size_t sample)
{
  return 2 * M_PI * (double)truth->turns[k][(trial / GW_LANES * lfp->samples + sample) * GW_LANES + trial % GW_LANES];
}

@*1 What every trial has in common. The drive takes hold with a time constant of 30~ms, raising the rate and bringing
gamma with it. The evoked potential is a damped sine that starts downwards at~$t_0$. The response is a Gaussian bump,
cut off before~$t_0$.

@c
typedef struct {
  double drive, ongoing, evoked, response;
} moment;

static moment moment_at(const gw_probed *m, const gw_probed_truth *truth, double driven, double size, double t)
{
  const double since = t - truth->latency, rise = 0.03, z = (t - truth->peak_time) / m->response_width;
  moment now = {.drive = since > m->drive ? -driven * expm1((m->drive - since) / rise) : 0};
  now.ongoing = size * (m->resting + now.drive * (m->rate - m->resting));
  if (since > 0) {
    now.evoked = -m->evoked * exp(-since / m->evoked_decay) * sin(2 * M_PI * m->evoked_frequency * since);
    now.response = truth->response * exp(-z * z / 2);
  }
  return now;
}

@ An analysis sees the response through a smoothing kernel. Gaussians of widths $w$ and $\sigma$ convolve to one of
width $\sqrt{w^2+\sigma^2}$ and the same area, so the peak falls by the ratio of the widths. The gain swings it by
$2M_k$ from the worst phase to the best. As a percentage of the ongoing rate, that is the depth which a perfect
knowledge of the phase would find. For a truncated kernel, pass the standard deviation that is left to it.

@c
double gw_probed_depth(const gw_probed_truth *truth, size_t k, double kernel_sd)
{
  const double w = truth->response_width;
  return 100 * 2 * truth->gain[k] * truth->response * w / hypot(w, kernel_sd) / truth->rate;
}

@*1 A site. The recording's stream decides what its sites share, and the site's own stream the rest.

@c
static double within(gw_stream *s, double spread)
{
  return spread * (2 * gw_uniform(s) - 1);
}

gw_status gw_probed_site(gw_ctx *cx, const gw_probed *m, const gw_stream *population, size_t site,
  gw_probed_data *data, gw_probed_truth *truth)
{
  const gw_probed_place at = gw_probed_locate(m, site);
  GW_REQUIRE(cx, at.sites > 0, "no recording holds site %zu", site);
  const gw_probed_group *g = &m->group[at.group];
  gw_stream shared = gw_stream_child(population, "recording", at.recording);
  gw_stream own = gw_stream_child(population, "site", site);
  const gsl_rng shared_gsl = gw_stream_gsl(&shared), own_gsl = gw_stream_gsl(&own);
  @<Draw the causes@>@;
  @<Make room for the trials@>@;
  for (size_t first = 0; first < grid.trials; first += GW_LANES) {
    @<Draw the rhythms of a register of trials@>@;
    for (size_t n = first; n < first + GW_LANES && n < grid.trials; n++) {
      @<Let the input meet the rhythms in trial |n|@>@;
      @<Write the field and the spikes of trial |n|@>@;
    }
  }
  return GW_OK;
}

@ One factor, |size|, scales all the rates of a site, as a lower threshold on the electrode would. The input arrives
on a sample.

@<Draw the causes@>=
GW_REQUIRE(cx, m->trials.lo >= 1 && m->trials.hi >= m->trials.lo && m->trials.hi <= 4096,
  "a recording cannot have %g to %g trials; the limits are 1 and 4096", m->trials.lo, m->trials.hi);
const size_t trials = (size_t)(m->trials.lo + gw_uniform(&shared) * (m->trials.hi + 1 - m->trials.lo));
const double samples = round((m->span.hi - m->span.lo) * m->sampling);
const double arrival = round((g->latency + within(&shared, m->latency_spread) - m->span.lo) * m->sampling);
GW_REQUIRE(cx, arrival >= 0 && arrival < samples, "the input arrives outside the trial, %g to %g s", m->span.lo,
  m->span.hi);
const gw_trials grid = {.trials = trials, .samples = (size_t)samples, .rate = m->sampling, .start = m->span.lo};
const double size = exp(gsl_ran_gaussian(&own_gsl, m->site_spread));
truth->latency = gw_time(&grid, (size_t)arrival);
truth->frequency[GW_PROBED_GAMMA] = g->frequency[GW_PROBED_GAMMA] + within(&shared, m->peak_spread);
truth->frequency[GW_PROBED_ALPHA] = g->frequency[GW_PROBED_ALPHA];
truth->response = size * m->response;
truth->peak_time = truth->latency + m->response_delay;
truth->response_width = m->response_width;
const moment met = moment_at(m, truth, g->driven, size, truth->latency);
truth->rate = met.ongoing;
truth->gain[GW_PROBED_GAMMA] = met.drive * m->rhythm[GW_PROBED_GAMMA].gain;
truth->gain[GW_PROBED_ALPHA] = m->rhythm[GW_PROBED_ALPHA].gain;
GW_REQUIRE(cx, truth->gain[GW_PROBED_GAMMA] + truth->gain[GW_PROBED_ALPHA] <= 1,
  "gains that sum to more than 1 would make the response negative");

@ Pink noise is made for a grid of sites, and we put a trial in place of each. It is
periodic, so we make it longer than a trial, and of a length that transforms fast. The spike trains grow while
the work space is in use, so it stays with the caller's context; release that after each site.

@<Make room for the trials@>=
const size_t block = grid.samples * GW_LANES;
const gw_range span = {grid.start, gw_time(&grid, grid.samples)};
GW_TRY(gw_trials_like(cx, &grid, &data->lfp));
GW_TRY(gw_spikes_new(cx, trials, span, &data->spikes));
GW_NEW(cx, data->reaction, trials);
for (size_t k = 0; k < GW_PROBED_RHYTHMS; k++) {
  GW_NEW(cx, truth->phase[k], trials);
  GW_NEW(cx, truth->turns[k], gw_padded(trials) * grid.samples);
}
const gw_stream noise = gw_stream_child(&own, "background", 0);
const gw_grid row = {.width = trials, .height = 1, .ring = false};
gw_pink pink;
moment *course;
float *z, *wave;
GW_TRY(gw_pink_new(cx, row, (grid.samples / 256 + 1) * 256, 1, &noise, &pink));
GW_NEW(cx, course, grid.samples);
GW_NEW(cx, z, 2 * (block + GW_LANES));
GW_NEW(cx, wave, GW_PROBED_RHYTHMS * block);
for (size_t i = 0; i < grid.samples; i++) course[i] = moment_at(m, truth, g->driven, size, gw_time(&grid, i));

@ Every trial starts at phases of its own, which is what makes the event unforeseen.

@<Draw the rhythms of a register of trials@>=
for (size_t k = 0; k < GW_PROBED_RHYTHMS; k++) {
  float start[GW_LANES];
  for (size_t l = 0; l < GW_LANES; l++) start[l] = (float)within(&shared, 0.5);
  gw_normals(&shared, z, 2 * (block + GW_LANES));
  wander(&m->rhythm[k], truth->frequency[k], &grid, start, z, truth->turns[k] + first * grid.samples,
    wave + k * block);
}

@ The gamma phase that gives the strongest response also gives the shortest reaction time.

@<Let the input meet the rhythms in trial |n|@>=
double gain = 1, favour[GW_PROBED_RHYTHMS];
for (size_t k = 0; k < GW_PROBED_RHYTHMS; k++) {
  truth->phase[k][n] = gw_probed_phase(truth, &grid, k, n, (size_t)arrival);
  favour[k] = cos(truth->phase[k][n] - m->best_phase);
  gain += truth->gain[k] * favour[k];
}
data->reaction[n] = m->reaction + gsl_ran_gaussian(&shared_gsl, m->reaction_sd)
  - met.drive * m->reaction_swing / 2 * favour[GW_PROBED_GAMMA];

@ Measured in expected spikes, $\int r\,dt$, the intervals of a Poisson process are exponential with mean~1. So
we draw such an interval, spend it sample by sample, and fire where it runs out. The rate holds for half a step
on either side of a sample, and is cut off at zero in the rare burst that would take it below.
@^Poisson process@>

@<Write the field and the spikes of trial |n|@>=
const gw_probed_rhythm *fast = &m->rhythm[GW_PROBED_GAMMA], *slow = &m->rhythm[GW_PROBED_ALPHA];
const double dt = 1 / grid.rate;
double *x = gw_trial(&data->lfp, n), left = -log(gw_uniform(&own));
for (size_t i = 0; i < grid.samples; i++) {
  const moment *now = &course[i];
  const size_t j = i * GW_LANES + n - first;
  const double quick = now->drive * (double)wave[j], alpha = (double)wave[block + j];
  const double ongoing = now->ongoing * (1 + fast->locking * quick + slow->locking * alpha);
  const double expected = ((ongoing > 0 ? ongoing : 0) + gain * now->response) * dt;
  x[i] = fast->amplitude * quick + slow->amplitude * alpha + now->evoked
    + m->background * (double)pink.data[i * pink.frame + n];
  while (left < expected) {
    const double t = gw_time(&grid, i) + (left / expected - 0.5) * dt;
    if (t >= span.lo) GW_TRY(gw_spikes_add(cx, &data->spikes, n, t));
    left -= log(gw_uniform(&own));
  }
  left -= expected;
}
