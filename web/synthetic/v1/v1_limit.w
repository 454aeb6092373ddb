@* The synthetic cortex after unlimited trials. To judge an analysis we need the value that each of its
statistics would take if the trials never ran out. This chapter finds those values from the planted causes of
\chap{synthetic/v1/v1}. It never sees a recorded trial, and uses none of the analysis's spectral estimators. But the
experiments put both sets of values through the same correlations and regressions, so a fault in those would not show
in the comparison; their own tests must catch it.

|gw_v1_limit| gives the selection that an analyst with unlimited trials would make: every locked unit with
every site, described in closed form at the frequency of the rhythm. |gw_v1_triggered| gives the peak of a
unit's normalised spike-triggered average on its own tetrode. Rank correlations between single trials have no
closed form, and for them |gw_v1_sketch| draws as many trials as one likes from a model of their Fourier
coefficients. All three leave out the leaked spikes, which are an artefact that the analysis should not
report.

@(v1_limit.h@>=
#pragma once
#include <gammaweb/measures/spike_field/covariation.h>
#include <gammaweb/synthetic/v1/v1.h>

typedef struct {
  gw_series series[GW_CONDITIONS];
  gw_site_pair *finite; /* the pair as each whole block of |trials| draws describes it */
} gw_v1_draws;

gw_status gw_v1_limit(gw_ctx *cx, const gw_v1 *model, const gw_v1_truth *truth, const gw_criteria *how,
  gw_selection *out);
double gw_v1_triggered(const gw_v1 *model, const gw_v1_truth *truth, size_t unit, size_t condition);
gw_status gw_v1_sketch(gw_ctx *cx, const gw_v1 *model, const gw_v1_truth *truth, const gw_criteria *how,
  const gw_site_pair *pair, size_t pairs, size_t draws, gw_v1_draws *out);

@*1 Spectra in closed form. Through tapers $w_k$ of unit energy, a process with autocovariance $c(\tau)$ has
the expected two-sided density
$$S(f)=\Delta t\sum_\tau Q(\tau)\,c(\tau)\cos2\pi f\tau\Delta t,\qquad Q(\tau)={1\over K}\sum_k\sum_tw_k(t)\,w_k(t+\tau).$$
We need it at $f_0$ for two processes: $R$ for the rhythm $\sqrt2\cos\phi$, and $B$ for the background.

@c
#include <gammaweb/synthetic/v1/v1_limit.h>
#include <gammaweb/base/lanes.h>
#include <gammaweb/signal/spectra/multitaper.h>
#include <gammaweb/synthetic/v1/v1_record.h>
#include <gsl/gsl_randist.h>
#include <math.h>

typedef struct {
  double rhythm, background; /* $R$ and $B$ */
} densities;

static double rhythm_covariance(const gw_v1 *model, const gw_v1_truth *truth, double t, double lag)
{
  return exp(-M_PI * model->linewidth * fabs(t)) * cos(2 * M_PI * truth->frequency * t + lag);
}

GW_KERNEL static void add_overlaps(const double *restrict w, size_t n, double *restrict q)
{ /* one taper's part of $KQ$, at all lags together */
  for (size_t t = 0; t < n; t++)
    for (size_t tau = 0; tau < n - t; tau++) q[tau] += w[t] * w[t + tau];
}

static gw_status smooth(gw_ctx *cx, const gw_v1 *model, const gw_v1_truth *truth, const gw_criteria *how,
  densities *d)
{
  const size_t n = (size_t)lround((how->window.hi - how->window.lo) * model->rate);
  gw_tapers w;
  GW_TRY(gw_slepian(cx, n, how->nw, how->tapers, &w));
  double *overlap;
  GW_NEW(cx, overlap, n);
  for (size_t k = 0; k < w.count; k++) add_overlaps(w.w + k * n, n, overlap);
  d->rhythm = d->background = 0;
  for (size_t tau = 0; tau < n; tau++) {
    const double t = (double)tau / model->rate;
    const double q = overlap[tau] * ((tau ? 2 : 1) * cos(2 * M_PI * truth->frequency * t)
      / ((double)w.count * model->rate));
    d->rhythm += q * rhythm_covariance(model, truth, t, 0);
    d->background += q * gw_v1_background(model, tau);
  }
  return GW_OK;
}

@ On one trial the unit's rate carries the rhythm with weight $avm/\sqrt2$, on top of Poisson noise of
density~$av$, and the field of site $s$ carries it with weight $A_su_s$. The gains $u$ and $v$ are
independent, with mean~1, so over trials
$$S_{xx}=a+{a^2\over2}E[v^2]\,E[m^2]\,R,\qquad S_{yy}=A_s^2E[u^2]\,R+B,\qquad
\vert S_{xy}\vert={aA_s\over\sqrt2}E[u_sm]\,R.$$
A uniform gain on $1\pm j$ has $E[u^2]=1+j^2\!/3$. The depth $m$ depends on the gain $u_0$ at the unit's own
site. Two uniform numbers made from normal ones of correlation $\rho$ have correlation
$\rho'={6\over\pi}\arcsin{\rho\over2}$, and we put $E[u_s-1\mid u_0]=\rho'(u_0-1)$. That is exact for the part
of $m$ that is linear in $u_0$, and so for all of it unless the depth saturates.

@c
typedef struct {
  double xx, yy, xy;
} spectra;

static spectra expected(const gw_v1 *model, const gw_v1_truth *truth, densities d, size_t unit, size_t site,
  size_t c)
{
  const gw_v1_unit *n = &truth->unit[unit];
  const double a = n->activation[c], amplitude = truth->amplitude[site][c];
  const double uu = 1 + pow(model->rhythm.jitter, 2) / 3;
  const double vv = model->constant_g ? 1 : 1 + pow(model->activation.jitter, 2) / 3;
  const double apart = fabs(truth->position[site] - truth->position[n->site]);
  const double rho = 6 / M_PI * asin(exp(-apart / model->rhythm.jitter_length) / 2);
  const double um = rho * gw_v1_mean_depth(model, truth, unit, c, 1, 1)
    + (1 - rho) * gw_v1_mean_depth(model, truth, unit, c, 0, 1);
  const spectra s = {.xx = a + a * a / 2 * vv * gw_v1_mean_depth(model, truth, unit, c, 0, 2) * d.rhythm,
    .yy = amplitude * amplitude * uu * d.rhythm + d.background, .xy = a * amplitude / M_SQRT2 * um * d.rhythm};
  return s;
}

@ With unlimited trials every locked unit pairs with every site, and its coherence is
$\vert S_{xy}\vert^2/(S_{xx}S_{yy})$. Power is reported one-sided, as the analysis reports it.

@c
gw_status gw_v1_limit(gw_ctx *cx, const gw_v1 *model, const gw_v1_truth *truth, const gw_criteria *how,
  gw_selection *out)
{
  densities d;
  GW_TRY(smooth(cx, model, truth, how, &d));
  out->responsive = out->locked = out->pairs = 0;
  for (size_t u = 0; u < truth->units; u++) {
    out->responsive += truth->unit[u].responsive;
    out->locked += truth->unit[u].locked;
    for (size_t site = 0; site < truth->sites && truth->unit[u].locked; site++) {
      gw_site_pair *pair = &out->pair[out->pairs++];
      pair->unit = u;
      pair->site = site;
      pair->frequency = truth->frequency;
      pair->best = gw_preferred(truth->unit[u].activation);
      for (size_t role = 0; role < GW_CONDITIONS; role++) {
        const spectra s = expected(model, truth, d, u, site, pair->best ^ role);
        pair->rate[role] = truth->unit[u].activation[pair->best ^ role];
        pair->coherence[role] = s.xy * s.xy / (s.xx * s.yy);
        pair->power[role] = 2 * s.yy;
      }
    }
  }
  return GW_OK;
}

@*1 The spike-triggered average. Spikes sample the field with weight $r(t)$, so the average at lag $\tau$ is
$${E[r(t)\,y(t+\tau)]\over E[r]}={A\over\sqrt2}E[um]\,e^{-D\vert\tau\vert}\cos(2\pi f_0\tau+\hbox{lag}).$$
We divide by the field's standard deviation, and seek the largest size within a cycle of the spike. The
activation has cancelled: with $g$ proportional to $a$ the average does not depend on the rate.

@c
double gw_v1_triggered(const gw_v1 *model, const gw_v1_truth *truth, size_t unit, size_t condition)
{
  const gw_v1_unit *n = &truth->unit[unit];
  const double amplitude = truth->amplitude[n->site][condition];
  const double variance =
    amplitude * amplitude * (1 + pow(model->rhythm.jitter, 2) / 3) + gw_v1_background(model, 0);
  const int reach = (int)(model->rate / truth->frequency);
  double peak = 0;
  for (int i = -reach; i <= reach; i++)
    peak = fmax(peak, fabs(rhythm_covariance(model, truth, i / model->rate, n->lag)));
  return amplitude / M_SQRT2 * gw_v1_mean_depth(model, truth, unit, condition, 1, 1) * peak / sqrt(variance);
}

@*1 Sketching single trials. At $f_0$ a trial is summed up by $K$ tapered Fourier coefficients of each signal.
Those of the rhythm,
$$Z_k=\sqrt{\Delta t\over2}\sum_tw_k(t)\,e^{i\theta(t)},$$
depend only on the slow drift $\theta=\phi-2\pi f_0t$, for which a coarse grid will do.

@c
enum { STEPS = 64, MOST_TAPERS = 32 };

GW_KERNEL static void sketch_drift(const gw_tapers *w, double dt, double linewidth, gw_stream *random,
  gw_complex *z)
{
  enum { WIDTH = GW_LANES / 2 };
  float turns[STEPS], sine[STEPS], cosine[STEPS], theta = 0;
  const float kick = (float)sqrt(linewidth * dt / (2 * M_PI));
  gw_normals(random, turns, STEPS);
  for (size_t t = 0; t < STEPS; t++) turns[t] = theta += kick * turns[t];
  for (size_t t = 0; t < STEPS; t++) gw_sincosf(turns[t], &sine[t], &cosine[t]);
  for (size_t k = 0; k < w->count; k++) {
    const double *taper = w->w + k * STEPS;
    double re[WIDTH] = {0}, im[WIDTH] = {0}, x = 0, y = 0;
    for (size_t t = 0; t < STEPS; t += WIDTH)
#pragma @=omp simd@>
      for (size_t l = 0; l < WIDTH; l++) {
        re[l] += taper[t + l] * cosine[t + l];
        im[l] += taper[t + l] * sine[t + l];
      }
    for (size_t l = 0; l < WIDTH; l++) {
      x += re[l];
      y += im[l];
    }
    z[k] = sqrt(dt / 2) * (x + y * I);
  }
}

@ Given a Poisson count of spikes, and so the trial's rate $\hat r$, the coefficients of the unit and of the
field are
$$X_k={\hat rm\over\sqrt2}Z_k+\sqrt{\hat r}\,\xi_k,\qquad Y_k=AuZ_k+\sqrt B\,\eta_k,$$
with $\xi$ and $\eta$ standard complex normal. For $\xi$ that is an approximation, which is roughest on trials
of one or two spikes.

It also needs a correction. Part of the Poisson noise along $Z$ {\it is\/} the fluctuation of the count, and
we have drawn that already. A given number of independent spikes has the covariance of Poisson noise less the
square of the mean of each, and so keeps the share $1-m^2\sum_k\vert Z_k\vert^2\!/T$ of its variance in that
one direction. Here $m^2\!/T$ is called |spent|.

@c
static void mix(const gw_complex *z, size_t n, double weight, double density, double spent,
  gw_stream *random, gw_complex *out)
{
  float noise[2 * MOST_TAPERS];
  gw_normals(random, noise, 2 * n);
  const double spread = sqrt(density / 2);
  double norm = 0, along = 0;
  for (size_t k = 0; k < n; k++) {
    norm += gw_squared_modulus(z[k]);
    along += noise[2 * k] * creal(z[k]) + noise[2 * k + 1] * cimag(z[k]);
  }
  weight -= spread * along / norm * (1 - sqrt(1 - spent * norm));
  for (size_t k = 0; k < n; k++) out[k] = weight * z[k] + spread * noise[2 * k] + spread * noise[2 * k + 1] * I;
}

@ A sketch draws trial after trial in each condition, and lets every pair take its measures from the same draw.

@c
gw_status gw_v1_sketch(gw_ctx *cx, const gw_v1 *model, const gw_v1_truth *truth, const gw_criteria *how,
  const gw_site_pair *pair, size_t pairs, size_t draws, gw_v1_draws *out)
{
  GW_REQUIRE(cx, how->tapers <= MOST_TAPERS && draws >= model->trials,
    "a sketch needs at most %d tapers and at least %zu draws", MOST_TAPERS, model->trials);
  const double duration = how->window.hi - how->window.lo;
  densities d;
  gw_tapers w;
  GW_TRY(smooth(cx, model, truth, how, &d));
  GW_TRY(gw_slepian(cx, STEPS, how->nw, how->tapers, &w));
  for (size_t p = 0; p < pairs; p++) {
    GW_NEW(cx, out[p].finite, draws / model->trials);
    for (size_t b = 0; b < draws / model->trials; b++) out[p].finite[b] = pair[p];
  }
  for (size_t c = 0; c < GW_CONDITIONS && pairs > 0; c++) {
    gw_stream s = gw_stream_child(&truth->random, "sketch", c);
    const gsl_rng r = gw_stream_gsl(&s);
    @<Prepare each pair's series and sums@>@;
    for (size_t i = 0; i < draws; i++) {
      @<Draw the coefficients of one trial@>@;
      for (size_t p = 0; p < pairs; p++) { @<Measure the trial's influence on pair |p|@>@; }
      if ((i + 1) % model->trials != 0) continue;
      for (size_t p = 0; p < pairs; p++) { @<Describe pair |p| from the block just ended@>@; }
    }
  }
  return GW_OK;
}

@ A trial's influence will be measured against the pair's exact |mean| spectra. The running sums are for the blocks.

@<Prepare each pair's series and sums@>=
spectra *mean, *sum;
gw_complex *cross;
GW_NEW(cx, mean, pairs);
GW_NEW(cx, sum, pairs);
GW_NEW(cx, cross, pairs);
for (size_t p = 0; p < pairs; p++) {
  GW_REQUIRE(cx, pair[p].unit < truth->units && truth->unit[pair[p].unit].locked,
    "unit %zu is not locked to the rhythm, and has no coherence to sketch", pair[p].unit);
  mean[p] = expected(model, truth, d, pair[p].unit, pair[p].site, c);
  GW_TRY(gw_series_new(cx, draws, &out[p].series[c]));
}

@ All the signals of a trial share one drift and one set of gains, which is what correlates them with each other.

@<Draw the coefficients of one trial@>=
gw_complex z[MOST_TAPERS], x[GW_MOST_UNITS][MOST_TAPERS], y[GW_MOST_SITES][MOST_TAPERS];
double rate[GW_MOST_UNITS];
const gw_v1_gains gains = gw_v1_draw_gains(model, truth, &s);
sketch_drift(&w, duration / STEPS, model->linewidth, &s, z);
for (size_t k = 0; k < truth->sites; k++)
  mix(z, w.count, truth->amplitude[k][c] * gains.u[k], d.background, 0, &s, y[k]);
for (size_t u = 0; u < truth->units; u++) {
  const gw_v1_unit *n = &truth->unit[u];
  if (!n->locked) continue;
  rate[u] = gsl_ran_poisson(&r, n->activation[c] * gains.v[n->site] * duration) / duration;
  const double m = gw_v1_depth(truth, u, c, gains.u[n->site]);
  mix(z, w.count, rate[u] * m / M_SQRT2, rate[u], m * m / duration, &s, x[u]);
}

@ With many trials, a pseudo-value is a constant plus a multiple of the trial's first-order effect on
$\log C=2\log\vert S_{xy}\vert- \log S_{xx}-\log S_{yy}$ (\chap{measures/spike_field/coherence}).
Correlations ignore the constant and the multiple,
so we need only
$${2\mathop{\rm Re}s_{xy}\over\vert S_{xy}\vert}-{s_{xx}\over S_{xx}}-{s_{yy}\over S_{yy}},$$
where small letters are the trial's own spectra. No jackknife is run.

@<Measure the trial's influence on pair |p|@>=
const gw_complex *xs = x[pair[p].unit], *ys = y[pair[p].site];
const double share = 1 / (double)w.count;
double xx = 0, yy = 0;
gw_complex xy = 0;
for (size_t k = 0; k < w.count; k++) {
  xx += share * gw_squared_modulus(xs[k]);
  yy += share * gw_squared_modulus(ys[k]);
  xy += share * xs[k] * conj(ys[k]);
}
double *const *of = out[p].series[c].of;
of[GW_RATE][i] = rate[pair[p].unit];
of[GW_POWER][i] = 2 * yy;
of[GW_COHERENCE][i] = 2 * creal(xy) / mean[p].xy - xx / mean[p].xx - yy / mean[p].yy;
sum[p].xx += xx;
sum[p].yy += yy;
cross[p] += xy;

@ Taken in blocks, the draws also show what sampling error alone does to a study of the paper's size, with a
perfect selection and the exact frequency.

@<Describe pair |p| from the block just ended@>=
const size_t role = pair[p].best ^ c, first = i + 1 - model->trials;
gw_site_pair *block = &out[p].finite[first / model->trials];
block->rate[role] = gw_mean(out[p].series[c].of[GW_RATE] + first, model->trials);
block->power[role] = gw_mean(out[p].series[c].of[GW_POWER] + first, model->trials);
block->coherence[role] = fmax(0, gw_squared_modulus(cross[p]) / (sum[p].xx * sum[p].yy));
sum[p].xx = sum[p].yy = 0;
cross[p] = 0;
