% rank 11
@s v4_study int
@s v4_site int
@* Macaque V4: the averages and the example. Figure~1 of the paper shows what the recordings look like around
the grating's onset and around its change, and Figure~2 follows one site through the analysis. This chapter
makes both, and checks on that site that the phase cannot see the response.

For the onset we ask the generator for the same sites with the drive coming on at time~0. Time courses are kept every
2~ms. Power is kept every 20~ms and 5~Hz, more coarsely than in the paper; no claim rests on it.

@c
#include "experiment.h"
#include <gammaweb/base/lanes.h>
#include <gammaweb/measures/gain/preinput.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { ONSET, CHANGE, EPOCHS, TIMES = 320, BANDS = 19, FRAMES = 32, THINNING = TIMES / FRAMES };
static const gw_range shown = {-0.3, 0.34};

typedef struct {
  double rate[TIMES], erp[TIMES], power[BANDS][FRAMES];
} average;

typedef struct {
  const v4_study *study;
  double frequency[BANDS];
  average *site[EPOCHS];
} averages;

static double time_of(size_t j)
{
  return shown.lo + (shown.hi - shown.lo) * (double)j / TIMES;
}

static size_t index_of(const gw_trials *x, double t)
{
  return (size_t)fmin(round((t - x->start) * x->rate), (double)(x->samples - 1));
}

@ Power in both epochs is a percentage change from the baseline before the onset. A site's rate is the mean of its
trials' spike densities.

@c
static gw_status average_site(gw_ctx *cx, size_t i, void *job)
{
  const averages *a = job;
  const v4_study *s = a->study;
  const size_t hop = (size_t)lround((time_of(THINNING) - shown.lo) * s->model.sampling);
  gw_probed model[EPOCHS] = {s->model, s->model};
  gw_trials before, power, erp, each, density;
  model[ONSET].drive = 0;
  model[ONSET].evoked *= s->onset_scale;
  model[ONSET].response *= s->onset_scale;
  for (size_t e = 0; e < EPOCHS; e++) {
    gw_probed_data d;
    gw_probed_truth unused;
    average *out = &a->site[e][i];
    GW_TRY(gw_probed_site(cx, &model[e], &s->population, i, &d, &unused));
    if (e == ONSET) GW_TRY(gw_hann_power(cx, &d.lfp, a->frequency, BANDS, 4, s->baseline, hop, &before));
    GW_TRY(gw_hann_power(cx, &d.lfp, a->frequency, BANDS, 4, shown, hop, &power));
    GW_TRY(gw_erp(cx, &d.lfp, s->baseline, &erp));
    GW_TRY(gw_spike_density(cx, &d.spikes, &d.lfp, s->options.kernel_sd, 2, &each));
    GW_TRY(gw_trial_average(cx, &each, &density));
    for (size_t j = 0; j < TIMES; j++) {
      out->rate[j] = density.data[index_of(&density, time_of(j))];
      out->erp[j] = erp.data[index_of(&erp, time_of(j))];
    }
    for (size_t f = 0; f < BANDS; f++) {
      const double base = gw_mean(gw_trial(&before, f), before.samples);
      for (size_t j = 0; j < FRAMES; j++)
        out->power[f][j] = 100 * (gw_trial(&power, f)[index_of(&power, time_of(j * THINNING))] / base - 1);
    }
  }
  return GW_OK;
}

@ The grand averages weigh every site alike.

@c
gw_status record_averages(gw_ctx *cx, const v4_study *s, gw_results *r)
{
  const size_t n = gw_probed_sites(&s->model);
  const double root = sqrt((double)n);
  averages a = {.study = s};
  double *x, *y;
  GW_NEW(cx, x, n);
  GW_NEW(cx, y, n);
  for (size_t f = 0; f < BANDS; f++) a.frequency[f] = 10 + 5 * (double)f;
  for (size_t e = 0; e < EPOCHS; e++) GW_NEW(cx, a.site[e], n);
  GW_TRY(gw_parallel(cx, "averages", n, average_site, &a));
  for (size_t e = 0; e < EPOCHS; e++) {
    gw_table *t = gw_put_table(r, e == ONSET ? "onset" : "change", "time[s] rate[Hz] rate_sem[Hz] erp[uV] erp_sem[uV]");
    for (size_t j = 0; j < TIMES; j++) {
      for (size_t i = 0; i < n; i++) {
        x[i] = a.site[e][i].rate[j];
        y[i] = a.site[e][i].erp[j];
      }
      GW_ROW(t, time_of(j), gw_mean(x, n), gsl_stats_sd(x, 1, n) / root, gw_mean(y, n), gsl_stats_sd(y, 1, n) / root);
    }
    t = gw_put_table(r, e == ONSET ? "onset_power" : "change_power", "time[s] frequency[Hz] change[%]");
    for (size_t f = 0; f < BANDS; f++)
      for (size_t j = 0; j < FRAMES; j++) {
        for (size_t i = 0; i < n; i++) x[i] = a.site[e][i].power[f][j];
        GW_ROW(t, time_of(j * THINNING), a.frequency[f], gw_mean(x, n));
      }
  }
  return GW_OK;
}

@*1 The phase cannot see the response. We overwrite the field from the input time on, estimate every phase again, and
count those that differ in any bit. To show that the count can be other than zero, we then start the damage 10~ms
earlier.

@c
static gw_status count_changed(gw_ctx *cx, const v4_study *s, v4_site *v, double from, double *changed)
{
  const gw_trials *x = &v->data.lfp;
  const gw_list f = s->options.frequencies;
  const gw_chain chain = gw_chain_default();
  gw_stream random = gw_stream_child(&s->random, "damage", 0);
  gw_preinput again;
  for (size_t n = 0; n < x->trials; n++)
    for (size_t i = index_of(x, from); i < x->samples; i++) gw_trial(x, n)[i] = 1e4 * gw_uniform(&random);
  GW_TRY(gw_preinput_phase(cx, x, v->gain.input_time, f.at, f.n, &chain, &again));
  *changed = 0;
  for (size_t j = 0; j < f.n * x->trials; j++) *changed += again.phase[j] != v->gain.phase[j];
  return GW_OK;
}

@*1 The example. Its evoked potential and inter-trial coherence come first, then the phases and the six bins.

@c
gw_status record_example(gw_ctx *cx, const v4_study *s, size_t i, gw_results *r)
{
  const size_t f = gw_nearest_frequency(s->options.frequencies, s->model.group[0].frequency[GW_PROBED_GAMMA]);
  v4_site v;
  gw_trials itc, erp;
  double changed;
  GW_TRY(analyse_site(cx, s, i, &v));
  const gw_trials *x = &v.data.lfp;
  const gw_depth *total = &v.gain.total.at[f], *gain = &v.gain.gain.at[f];
  GW_TRY(gw_itc(cx, x, &s->options.itc_frequency, 1, shown, 1, &itc));
  GW_TRY(gw_erp(cx, x, s->baseline, &erp));
  gw_table *t = gw_put_table(r, "example", "time[s] erp[uV] erp_sem[uV] itc");
  for (size_t j = 0; j < TIMES; j++) {
    const size_t at = index_of(x, time_of(j));
    const double sem = gsl_stats_sd(x->data + at, x->samples, x->trials) / sqrt((double)x->trials);
    GW_ROW(t, time_of(j), erp.data[at], sem, itc.data[index_of(&itc, time_of(j))]);
  }
  t = gw_put_table(r, "example_phases", "phase[rad]");
  for (size_t n = 0; n < x->trials; n++) GW_ROW(t, v.gain.phase[f * x->trials + n]);
  t = gw_put_table(r, "example_bins", "phase[rad] response[Hz] additive[Hz]");
  for (size_t b = 0; b < GW_PHASE_BINS; b++) GW_ROW(t, gain->phase[b], gain->response[b], gain->additive[b]);
  @<Record the example's numbers@>@;
  @<Keep the field of its first trials@>@;
  GW_TRY(count_changed(cx, s, &v, v.gain.input_time, &changed));
  gw_put(r, "changed_after", changed, "");
  GW_TRY(count_changed(cx, s, &v, v.gain.input_time - 0.01, &changed));
  gw_put(r, "changed_before", changed, "");
  gw_put(r, "changed_share", changed / (double)(FREQUENCIES * x->trials), "");
  return GW_OK;
}

@ Figure~S1 shows what gamma looks like in single trials. We take the first four, whatever they hold.

@<Keep the field of its first trials@>=
t = gw_put_table(r, "traces", "trial time[s] lfp[uV]");
for (size_t n = 0; n < 4 && n < x->trials; n++)
  for (size_t j = 0; j < x->samples; j++) GW_ROW(t, (double)n + 1, gw_time(x, j), gw_trial(x, n)[j]);

@ The caption quotes these, and the figure needs the fitted cosine. The two $p$ values are those of the site's
own shuffles, before and after the additive part is subtracted.

@<Record the example's numbers@>=
gw_put(r, "example_trials", (double)x->trials, "");
gw_put(r, "example_frequency", s->options.frequencies.at[f], "Hz");
gw_put(r, "example_threshold", v.onset.threshold, "");
gw_put(r, "example_input", 1000 * v.gain.input_time, "ms");
gw_put(r, "example_latency", 1000 * v.truth.latency, "ms");
gw_put(r, "example_peak", 1000 * v.gain.peak_time, "ms");
gw_put(r, "example_total_p", total->p, "");
gw_put(r, "example_p", gain->p, "");
gw_put(r, "example_depth", gain->depth, "Hz");
gw_put(r, "example_best", gain->best, "rad");
gw_put(r, "example_mean", gain->mean, "Hz");
