% rank 10
@s v4_study int
@s v4_site int
@s survey int
@s controls int
@* Gain modulation in macaque V4. A monkey watches a grating, which induces gamma in V4, and at a random moment the
grating changes colour. Figures 1 to~3 of \cite{ni2016} show that the burst of spikes which follows depends on the
phase that the input met, in the gamma band and in an alpha-beta band. We plant such a gain in the \val{sites} synthetic
sites of \chap{synthetic/probed} and run the analysis of \chap{measures/gain} on them.
@^gain modulation@>

Two questions should be kept apart. Does the analysis {\it detect\/} the gain, at the right frequencies and only when it
is there? And does it {\it measure\/} it? The bands it finds are \val{gamma_lo} to \val{gamma_hi}~Hz and \val{alpha_lo}
to \val{alpha_hi}~Hz. The median depth in the first is \val{gamma_raw:3}\% of the ongoing rate, where
\val{gamma_planted:3}\% was planted and shuffled trials give \val{gamma_bias:3}\%. Two errors of opposite sign are at
work. Noise adds depth, since a cosine can be fitted to anything. An uncertain phase takes depth away: if the estimate
is off by an angle~$\delta$, the mean of $\cos(\phi+\delta)$ is $\cos\phi$ times the resultant length of~$\delta$,
here \val{gamma_arrival:2}. The paper foresees the second error and argues that the first is absent.

How large each error is depends on firing rates and on the rhythms' steadiness, which the paper does not give.
Detection depends on them too: we made gamma steadier after the analysis had missed the gain in our first population,
and we report both. Our numbers show what the method can do to a depth; they are no correction to the published ones.

\results

@ A task analyses one site and leaves a summary in that site's slot.

@(experiment.h@>=
#pragma once
#include <gammaweb/claims/experiment.h>
#include <gammaweb/measures/evoked.h>
#include <gammaweb/measures/gain.h>
#include <gammaweb/synthetic/probed.h>

enum { FREQUENCIES = 46, RHYTHMS = GW_PROBED_RHYTHMS }; /* the default bank, 10 to 100 Hz */

typedef struct {
  gw_probed model;
  gw_stream population, random;
  gw_gain_options options;
  gw_range itc_window, baseline, search[RHYTHMS];
  size_t randomisations, permutations;
  double level, onset_scale, restless;
} v4_study;

typedef struct {
  gw_probed_data data;
  gw_probed_truth truth;
  gw_onset onset;
  gw_gain gain;
} v4_site;

gw_status analyse_site(gw_ctx *cx, const v4_study *s, size_t i, v4_site *out);
size_t nearest_filter(const v4_study *s, double frequency);
gw_status record_averages(gw_ctx *cx, const v4_study *s, gw_results *r);
gw_status record_example(gw_ctx *cx, const v4_study *s, size_t i, gw_results *r);

@ The analysis of a site is given its field and its spikes, and nothing of the truth.

@c
#include "experiment.h"
#include "controls.h"
#include <gammaweb/base/lanes.h>
#include <gammaweb/measures/depth_group.h>
#include <gammaweb/stats/circular.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

gw_status analyse_site(gw_ctx *cx, const v4_study *s, size_t i, v4_site *out)
{
  const gw_stream signs = gw_stream_child(&s->random, "input time", i);
  gw_gain_options o = s->options;
  GW_TRY(gw_probed_site(cx, &s->model, &s->population, i, &out->data, &out->truth));
  GW_TRY(gw_input_time(cx, &out->data.lfp, o.itc_frequency, s->itc_window, s->randomisations, s->level, &signs,
    &out->onset));
  GW_REQUIRE(cx, out->onset.found, "site %zu has no evoked potential from which to take an input time", i);
  o.input_time = out->onset.time;
  o.random = gw_stream_child(&s->random, "shuffles", i);
  return gw_gain_measure(cx, &out->data.lfp, &out->data.spikes, NULL, &o, &out->gain);
}

size_t nearest_filter(const v4_study *s, double frequency)
{
  const gw_list f = s->options.frequencies;
  size_t best = 0;
  for (size_t j = 1; j < f.n; j++)
    if (fabs(f.at[j] - frequency) < fabs(f.at[best] - frequency)) best = j;
  return best;
}

@*1 Each site against its truth. Spectra are kept in units of the response's standard deviation, for the test across
sites, and as percentages of the rate, for the effect size. Each other quantity has a column with an entry per site.

@c
enum { Z_GAIN, Z_TOTAL, PERCENT, SPECTRA };
enum { PLANTED, FOLLOWS, ARRIVAL, ORACLE, CHECKS };

typedef struct {
  v4_study study;
  size_t sites;
  double *depth[SPECTRA], *bias[SPECTRA]; /* site after site */
  double *input_time, *latency, *check[RHYTHMS][CHECKS];
} survey;

static size_t sample_at(const gw_trials *x, double t)
{
  return (size_t)lround((t - x->start) * x->rate);
}

@ We compare the estimated phase with the planted one twice: at the sample to which it belongs, and at the true
arrival of the input, which is the phase that sets the gain. A constant offset does no harm to a cosine of free phase,
and the resultant length ignores it.

@c
static gw_status compare_phases(gw_ctx *cx, const v4_site *v, size_t k, size_t filter, size_t sample, double *length)
{
  const size_t n = v->gain.trials;
  double *error;
  GW_NEW(cx, error, n);
  for (size_t j = 0; j < n; j++)
    error[j] = v->gain.phase[filter * n + j] - gw_probed_phase(&v->truth, &v->data.lfp, k, j, sample);
  *length = gw_mean_angle(error, n).length;
  return GW_OK;
}

@ An {\it oracle\/} separates the faults of the phase from those of everything after it. It bins the same responses,
and subtracts the additive part in the same way, but by the planted phase at the true arrival.

@c
static gw_status ask_oracle(gw_ctx *cx, const v4_study *s, const v4_site *v, size_t k, double *percent)
{
  const gw_gain *g = &v->gain;
  const gw_gain_options *o = &s->options;
  const double lag = g->input_time - g->surrogate_time, rate = v->data.lfp.rate;
  const gw_trials grid = {0, 2 * (size_t)lround(o->half_width * rate) + 1, rate, g->peak_time - lag - o->half_width,
    NULL};
  gw_trials density;
  gw_depths depths;
  double *phase, *ongoing;
  GW_TRY(gw_spike_density(cx, &v->data.spikes, &grid, o->kernel_sd, 2, &density));
  GW_NEW(cx, phase, g->trials);
  GW_NEW(cx, ongoing, g->trials);
  for (size_t j = 0; j < g->trials; j++) {
    phase[j] = gw_probed_phase(&v->truth, &v->data.lfp, k, j, sample_at(&v->data.lfp, v->truth.latency - lag));
    ongoing[j] = gw_mean(gw_trial(&density, j), density.samples);
  }
  const gw_phased actual = {v->truth.phase[k], g->response}, surrogate = {phase, ongoing};
  GW_TRY(gw_depth_measure(cx, &actual, &surrogate, g->trials, 1, o->nearest, o->shuffles, &s->random, &depths));
  *percent = 100 * depths.at[0].depth / g->rate;
  return GW_OK;
}

@ The planted depth is that of the smoothed response. A Gaussian kernel cut at two standard deviations keeps 0.88 of
its width, and averaging over $\pm h$ adds a variance of $h^2\!/3$.

@c
static gw_status survey_site(gw_ctx *cx, size_t i, void *job)
{
  survey *u = job;
  const v4_study *s = &u->study;
  const size_t row = i * FREQUENCIES;
  const double smoothing = hypot(0.88 * s->options.kernel_sd, s->options.half_width / sqrt(3));
  v4_site v;
  GW_TRY(analyse_site(cx, s, i, &v));
  const gw_gain *g = &v.gain;
  const gw_trials *x = &v.data.lfp;
  gw_depth_row(&g->gain, g->gain.sd, u->depth[Z_GAIN] + row, u->bias[Z_GAIN] + row);
  gw_depth_row(&g->total, g->total.sd, u->depth[Z_TOTAL] + row, u->bias[Z_TOTAL] + row);
  gw_depth_row(&g->gain, g->rate / 100, u->depth[PERCENT] + row, u->bias[PERCENT] + row);
  u->input_time[i] = 1000 * g->input_time;
  u->latency[i] = 1000 * v.truth.latency;
  for (size_t k = 0; k < RHYTHMS; k++) {
    const size_t filter = nearest_filter(s, v.truth.frequency[k]);
    u->check[k][PLANTED][i] = gw_probed_depth(&v.truth, k, smoothing);
    GW_TRY(compare_phases(cx, &v, k, filter, sample_at(x, g->input_time) - 1, &u->check[k][FOLLOWS][i]));
    GW_TRY(compare_phases(cx, &v, k, filter, sample_at(x, v.truth.latency), &u->check[k][ARRIVAL][i]));
    GW_TRY(ask_oracle(cx, s, &v, k, &u->check[k][ORACLE][i]));
  }
  return GW_OK;
}

static gw_status run_survey(gw_ctx *cx, const char *label, const v4_study *s, survey *u)
{
  u->study = *s;
  u->sites = gw_probed_sites(&s->model);
  for (size_t j = 0; j < SPECTRA; j++) {
    GW_NEW(cx, u->depth[j], u->sites * FREQUENCIES);
    GW_NEW(cx, u->bias[j], u->sites * FREQUENCIES);
  }
  GW_NEW(cx, u->input_time, u->sites);
  GW_NEW(cx, u->latency, u->sites);
  for (size_t k = 0; k < RHYTHMS; k++)
    for (size_t j = 0; j < CHECKS; j++) GW_NEW(cx, u->check[k][j], u->sites);
  return gw_parallel(cx, label, u->sites, survey_site, u);
}

@*1 Across sites. The sites of one monkey, or of both, give a mean spectrum, its bias, and a $p$ for each frequency that is corrected
for all the others.

@c
static gw_status record_spectrum(gw_ctx *cx, const survey *u, size_t which, size_t first, size_t sites,
  const char *name, gw_results *r, gw_depth_group *g)
{
  const v4_study *s = &u->study;
  const gw_stream random = gw_stream_child(&s->random, name, 0);
  GW_TRY(gw_depth_test(cx, u->depth[which] + first * FREQUENCIES, u->bias[which] + first * FREQUENCIES, sites,
    FREQUENCIES, s->permutations, &random, g));
  gw_table *t = gw_put_table(r, name, "frequency[Hz] depth depth_sem bias bias_sem t p");
  for (size_t f = 0; f < FREQUENCIES; f++)
    GW_ROW(t, s->options.frequencies.at[f], g->depth[f], g->depth_sem[f], g->bias[f], g->bias_sem[f], g->t[f], g->p[f]);
  return GW_OK;
}

static const char *const rhythm_name[RHYTHMS] = {"gamma", "alpha"};

static gw_status put_named(gw_ctx *cx, gw_results *r, size_t k, const char *what, double value, const char *units)
{
  const char *name = gw_format(cx, "%s_%s", rhythm_name[k], what);
  if (!name) return GW_ENOMEM;
  gw_put(r, name, value, units);
  return GW_OK;
}

static double middle(double *x, size_t n)
{ /* the median; this reorders |x| */
  return gsl_stats_median(x, 1, n);
}

@ As in the paper, a site's effect size is its mean depth over the band that proved significant. Should there be no
such band, we say so with limits of zero and use the planted frequency.

The paper subtracts no bias, and we give its raw median. To correct it, note that the fitted cosine is the sum of two
vectors, signal and noise, whose squares add on average. Noise alone has a Rayleigh distribution, with a mean square
$4/\pi$ times its squared mean, the bias~$B$. So the signal's depth is
$\sqrt{\langle D^2\rangle-4\langle B^2\rangle/\pi}$, with the means taken over sites and over the band.

@c
static gw_status record_size(gw_ctx *cx, const survey *u, const gw_depth_group *all, size_t k, gw_results *r)
{
  const v4_study *s = &u->study;
  const gw_list f = s->options.frequencies;
  const size_t n = u->sites;
  const double peak = s->model.group[0].frequency[k], filter = f.at[nearest_filter(s, peak)];
  gw_range band = gw_depth_band(all, f.at, s->level, s->search[k]);
  double *raw, *bias, excess = 0, squares[FREQUENCIES];
  GW_TRY(put_named(cx, r, k, "peak", peak, "Hz"));
  GW_TRY(put_named(cx, r, k, "lo", isnan(band.lo) ? 0 : band.lo, "Hz"));
  GW_TRY(put_named(cx, r, k, "hi", isnan(band.lo) ? 0 : band.hi, "Hz"));
  if (isnan(band.lo)) band.lo = band.hi = filter;
  GW_NEW(cx, raw, n);
  GW_NEW(cx, bias, n);
  gw_table *t = gw_put_table(r, rhythm_name[k], "raw[%] bias[%] planted[%] oracle[%] follows arrival");
  double *const *c = u->check[k];
  for (size_t i = 0; i < n; i++) {
    raw[i] = gw_band_mean(u->depth[PERCENT] + i * FREQUENCIES, f, band);
    bias[i] = gw_band_mean(u->bias[PERCENT] + i * FREQUENCIES, f, band);
    for (size_t j = 0, at = i * FREQUENCIES; j < FREQUENCIES; j++, at++)
      squares[j] = pow(u->depth[PERCENT][at], 2) - 4 / M_PI * pow(u->bias[PERCENT][at], 2);
    excess += gw_band_mean(squares, f, band) / (double)n;
    GW_ROW(t, raw[i], bias[i], c[PLANTED][i], c[ORACLE][i], c[FOLLOWS][i], c[ARRIVAL][i]);
  }
  GW_TRY(put_named(cx, r, k, "raw", middle(raw, n), "%"));
  GW_TRY(put_named(cx, r, k, "bias", middle(bias, n), "%"));
  GW_TRY(put_named(cx, r, k, "corrected", sqrt(fmax(excess, 0)), "%"));
  GW_TRY(put_named(cx, r, k, "planted", middle(c[PLANTED], n), "%"));
  GW_TRY(put_named(cx, r, k, "oracle", middle(c[ORACLE], n), "%"));
  GW_TRY(put_named(cx, r, k, "follows", middle(c[FOLLOWS], n), ""));
  return put_named(cx, r, k, "arrival", middle(c[ARRIVAL], n), "");
}

@ An input time may be early, which costs accuracy. It must not be late, for then the phase could be a part of the
response.

@c
static void record_input_times(const survey *u, gw_results *r)
{
  const size_t n = u->sites, first = u->study.model.group[0].sites;
  gw_table *t = gw_put_table(r, "input_times", "latency[ms] estimate[ms]");
  double margin = INFINITY;
  for (size_t i = 0; i < n; i++) {
    GW_ROW(t, u->latency[i], u->input_time[i]);
    margin = fmin(margin, u->latency[i] - u->input_time[i]);
  }
  gw_put(r, "input_margin", margin, "ms");
  gw_put(r, "input_sd", gsl_stats_sd(u->input_time, 1, n), "ms");
  gw_put(r, "input_p", middle(u->input_time, first), "ms");
  gw_put(r, "input_r", middle(u->input_time + first, n - first), "ms");
  gw_put(r, "latency_p", middle(u->latency, first), "ms");
  gw_put(r, "latency_r", middle(u->latency + first, n - first), "ms");
}

@*1 Superposition alone. In the twin population the firing is as rhythmic as before, but every trial gets the same
response. At gamma this control is easy to pass, because the smoothing kernel removes a 50~Hz ripple before anything is
subtracted. At alpha the ripple survives, and we demand both that it shows in the total response and that the
subtraction removes it.

@c
static double least_p(const gw_depth_group *g, gw_list f, gw_range band)
{ /* among the frequencies whose depth exceeds its bias */
  double p = 1;
  for (size_t j = 0; j < f.n; j++)
    if (f.at[j] >= band.lo && f.at[j] <= band.hi && g->t[j] > 0) p = fmin(p, g->p[j]);
  return p;
}

static gw_status record_additive(gw_ctx *cx, const v4_study *s, gw_results *r)
{
  v4_study twin = *s;
  survey u;
  gw_depth_group total, gain;
  twin.model = gw_probed_twin(&s->model, GW_PROBED_ADDITIVE);
  GW_TRY(run_survey(cx, "additive twin", &twin, &u));
  GW_TRY(record_spectrum(cx, &u, Z_TOTAL, 0, u.sites, "additive_total", r, &total));
  GW_TRY(record_spectrum(cx, &u, Z_GAIN, 0, u.sites, "additive_gain", r, &gain));
  for (size_t k = 0; k < RHYTHMS; k++) {
    GW_TRY(put_named(cx, r, k, "total_p", least_p(&total, s->options.frequencies, s->search[k]), ""));
    GW_TRY(put_named(cx, r, k, "additive_p", least_p(&gain, s->options.frequencies, s->search[k]), ""));
  }
  return GW_OK;
}

@*1 A restless gamma. The input time comes some two gamma cycles too early, and the filter looks back two more. The
method therefore needs a rhythm that keeps its phase that long. Here is the population as we first made it, with the
same gain but a gamma that wanders further.

@c
static gw_status record_restless(gw_ctx *cx, const v4_study *s, gw_results *r)
{
  v4_study twin = *s;
  survey u;
  gw_depth_group g;
  twin.model.rhythm[GW_PROBED_GAMMA].wander = s->restless;
  GW_TRY(run_survey(cx, "restless twin", &twin, &u));
  GW_TRY(record_spectrum(cx, &u, Z_GAIN, 0, u.sites, "restless", r, &g));
  gw_put(r, "restless_p", least_p(&g, s->options.frequencies, s->search[GW_PROBED_GAMMA]), "");
  gw_put(r, "restless_arrival", middle(u.check[GW_PROBED_GAMMA][ARRIVAL], u.sites), "");
  return GW_OK;
}

@*1 Steady rhythms. If the phase misses the planted one, the fault could be in our filters. So we also try a site whose
rhythms neither wander nor burst, in the same background.

@c
static gw_status record_steady(gw_ctx *cx, const v4_study *s, gw_results *r)
{
  v4_study steady = *s;
  v4_site v;
  for (size_t k = 0; k < RHYTHMS; k++) steady.model.rhythm[k].wander = steady.model.rhythm[k].burst = 0;
  GW_TRY(analyse_site(cx, &steady, 0, &v));
  for (size_t k = 0; k < RHYTHMS; k++) {
    double length;
    GW_TRY(compare_phases(cx, &v, k, nearest_filter(s, v.truth.frequency[k]),
      sample_at(&v.data.lfp, v.gain.input_time) - 1, &length));
    GW_TRY(put_named(cx, r, k, "steady", length, ""));
  }
  return GW_OK;
}

@*1 The whole. The example of Figure~2 is chosen by rule: a quarter of the sites have a greater depth at the planted
gamma frequency.

@c
static size_t choose_example(const survey *u)
{
  const double *z = u->depth[Z_GAIN] + nearest_filter(&u->study, u->study.model.group[0].frequency[GW_PROBED_GAMMA]);
  for (size_t i = 0; i < u->sites; i++) {
    size_t greater = 0;
    for (size_t j = 0; j < u->sites; j++) greater += z[j * FREQUENCIES] > z[i * FREQUENCIES];
    if (greater == u->sites / 4) return i;
  }
  return 0;
}

static v4_study read_study(const gw_experiment *ex)
{
  gw_params *p = ex->params;
  v4_study s;
  s.model = gw_probed_read(p);
  s.population = gw_stream_child(&ex->random, "population", 0);
  s.random = gw_stream_child(&ex->random, "analysis", 0);
  s.onset_scale = gw_real(p, "onset_scale", "", 0, 10);
  s.restless = gw_real(p, "restless_wander", "Hz", 0, 50);
  s.options = gw_gain_defaults();
  s.options.itc_frequency = gw_real(p, "itc_frequency", "Hz", 5, 100);
  s.options.nearest = gw_count(p, "nearest", 1, 4096);
  s.options.shuffles = gw_count(p, "shuffles", 10, 10000);
  s.itc_window = gw_interval(p, "itc_window", "s", -1, 1);
  s.randomisations = gw_count(p, "itc_randomisations", 100, 100000);
  s.permutations = gw_count(p, "permutations", 100, 1000000);
  s.level = gw_real(p, "level", "", 0.001, 0.5);
  s.search[GW_PROBED_GAMMA] = gw_interval(p, "gamma_search", "Hz", 10, 100);
  s.search[GW_PROBED_ALPHA] = gw_interval(p, "alpha_search", "Hz", 10, 100);
  s.baseline = gw_interval(p, "baseline", "s", -2, 0);
  return s;
}

@ The figures come first, in the paper's order, and then the controls.

@c
static gw_status run(gw_ctx *cx, const gw_experiment *ex)
{
  const v4_study s = read_study(ex);
  const controls plan = read_controls(ex->params);
  gw_results *r = ex->results;
  survey u;
  gw_depth_group g;
  GW_TRY(gw_params_finish(cx, ex->params));
  GW_REQUIRE(cx, s.model.groups == 2, "sites must list two monkeys, not %zu", s.model.groups);
  GW_REQUIRE(cx, s.options.frequencies.n == FREQUENCIES, "the bank must have %d filters", FREQUENCIES);
  GW_TRY(record_averages(cx, &s, r));
  GW_TRY(run_survey(cx, "sites", &s, &u));
  const size_t first = s.model.group[0].sites;
  gw_put(r, "sites", (double)u.sites, "");
  GW_TRY(record_example(cx, &s, choose_example(&u), r));
  GW_TRY(record_spectrum(cx, &u, Z_GAIN, 0, first, "monkey_p", r, &g));
  GW_TRY(record_spectrum(cx, &u, Z_GAIN, first, u.sites - first, "monkey_r", r, &g));
  GW_TRY(record_spectrum(cx, &u, Z_GAIN, 0, u.sites, "both", r, &g));
  for (size_t k = 0; k < RHYTHMS; k++) GW_TRY(record_size(cx, &u, &g, k, r));
  record_input_times(&u, r);
  GW_TRY(record_steady(cx, &s, r));
  GW_TRY(record_restless(cx, &s, r));
  GW_TRY(record_additive(cx, &s, r));
  return run_controls(cx, ex, &s.model, &plan);
}

int main(int argc, char **argv)
{
  return gw_experiment_main(argc, argv, run);
}
