% rank 10
@s v4_study int
@s v4_site int
@s survey int
@s controls int
@* Gain modulation in macaque V4. A monkey watches a grating, which induces gamma in V4, and at a random moment
the grating changes colour. Figures 1 to~3 of \cite{ni2016} show that the burst of spikes which follows depends
on the phase that the input met, in the gamma band and in an alpha-beta band. We plant such a gain in the
\val{sites} synthetic sites of \chap{synthetic/gain/probed_model} and run the analysis of \chap{measures/gain/gain} on
them.
@^gain modulation@>

A published number is an estimate, so we do not plant it. We choose the evoked potential and the two gains so that the analysis
{\it measures\/} the published input times and median depths, on average over seeds. Each $\pm$ is a standard error over sites.
$$\vbox{\small\halign{#\hfil\quad&&\quad\hfil#\cr
&\it published&measured&planted\cr\noalign{\smallskip}
Input time of monkey P, ms&$41\pm2$&$\val{input_p:2}\pm\val{input_p_sem:1}$&\val{latency_p:2}\cr
Input time of monkey R, ms&$43\pm4$&$\val{input_r:2}\pm\val{input_r_sem:1}$&\val{latency_r:2}\cr
Median depth at gamma, \%&21.6&$\val{gamma_raw:3}\pm\val{gamma_raw_se:1}$&\val{gamma_planted:3}\cr
Median depth at alpha-beta, \%&20.2&$\val{alpha_raw:3}\pm\val{alpha_raw_se:1}$&\val{alpha_planted:3}\cr
Gamma band, Hz&40--66&\val{gamma_lo}--\val{gamma_hi}&\val{gamma_peak}\cr
Alpha-beta band, Hz&10--14&\val{alpha_lo}--\val{alpha_hi}&\val{alpha_peak}\cr}}$$

Two questions should be kept apart. Does the analysis {\it detect\/} the gain, at the right frequencies and only
when it is there? It does. And does it {\it measure\/} it? It finds $\val{gamma_share:2}\pm\val{gamma_share_se:1}$ of the planted depth at gamma, and
$\val{alpha_share:2}\pm\val{alpha_share_se:1}$ at alpha-beta. Two errors of opposite
sign are at work. Noise adds depth, since a cosine can be fitted to anything: shuffled trials give \val{gamma_bias:3}\%. An uncertain phase takes depth
away: if the estimate is off by an angle~$\delta$, the mean of $\cos(\phi+\delta)$ is $\cos\phi$ times the
resultant length of~$\delta$, here \val{gamma_arrival:2} at the peak frequency and less beside it. The second error is the larger. The paper
foresees it, and expects the true gain to exceed its estimate. In monkeys like ours, a true depth of about \val{gamma_planted:2}\% is needed to show what it saw.

How large each error is depends on firing rates and on the rhythms' steadiness, which the paper does not give, and on our taking a mean over the band. With twice our wander the same
gain is measured as \val{restless_raw:3}\%, so the true one would have to be greater still. Our numbers show what the method can do to a depth; they
are no correction to the published ones.

\results

@ This chapter holds the plan. The next four draw the averages and one example, survey the sites, repeat the
survey with one cause changed at a time, and count false alarms. They share a {\it study}, which is a population
and the settings of its analysis, and a way to take one site through it.

@(experiment.h@>=
#pragma once
#include <gammaweb/claims/experiment.h>
#include <gammaweb/measures/gain/modulation_group.h>
#include <gammaweb/measures/gain/evoked.h>
#include <gammaweb/measures/gain/gain.h>
#include <gammaweb/synthetic/gain/probed.h>

enum { FREQUENCIES = 46, RHYTHMS = GW_PROBED_RHYTHMS }; /* the default bank, 10 to 100 Hz */

typedef struct {
  gw_probed model;
  gw_stream population, random;
  gw_gain_options options;
  gw_range itc_window, baseline, search[RHYTHMS];
  size_t randomisations, permutations;
  double level, onset_scale, restless, clear_evoked, clear_delay;
} v4_study;

typedef struct {
  gw_probed_data data;
  gw_probed_truth truth;
  gw_onset onset;
  gw_gain gain;
} v4_site;

gw_status analyse_site(gw_ctx *cx, const v4_study *s, size_t i, v4_site *out);
gw_status record_averages(gw_ctx *cx, const v4_study *s, gw_results *r);
gw_status record_example(gw_ctx *cx, const v4_study *s, size_t i, gw_results *r);

@ The analysis of a site is given its field and its spikes, and nothing of the truth. We find the input time
here, and not inside |gw_gain_measure|, because Figure~2 shows its threshold.

@c
#include "experiment.h"
#include "controls.h"
#include "survey.h"
#include "twins.h"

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

@*1 The whole. The example of Figure~2 is chosen by rule: a quarter of the sites have a greater depth at the planted
gamma frequency.

@c
static size_t choose_example(const survey *u)
{
  const double peak = u->study.model.group[0].frequency[GW_PROBED_GAMMA];
  const double *z = u->depth[Z_GAIN] + gw_nearest_frequency(u->study.options.frequencies, peak);
  for (size_t i = 0; i < u->sites; i++) {
    size_t greater = 0;
    for (size_t j = 0; j < u->sites; j++) greater += z[j * FREQUENCIES] > z[i * FREQUENCIES];
    if (greater == u->sites / 4) return i;
  }
  return 0;
}

@ The population and the analysis draw on separate streams, so that a change to the analysis leaves the
recordings as they were. Settings that are not read here are the paper's, from |gw_gain_defaults|.

@c
static v4_study read_study(const gw_experiment *ex)
{
  gw_params *p = ex->params;
  v4_study s;
  s.model = gw_probed_read(p);
  s.population = gw_stream_child(&ex->random, "population", 0);
  s.random = gw_stream_child(&ex->random, "analysis", 0);
  s.onset_scale = gw_real(p, "onset_scale", "", 0, 10);
  s.restless = gw_real(p, "restless_wander", "Hz", 0, 50);
  gw_params_default(p, "clear_evoked", "80");
  s.clear_evoked = gw_real(p, "clear_evoked", "uV", 0, 1e4);
  gw_params_default(p, "clear_delay", "0.023");
  s.clear_delay = gw_real(p, "clear_delay", "s", 0, 0.1);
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
  GW_TRY(record_input_times(cx, &u, "", r));
  GW_TRY(record_twins(cx, &s, r));
  return run_controls(cx, ex, &s.model, &plan);
}

int main(int argc, char **argv)
{
  return gw_experiment_main(argc, argv, run);
}
