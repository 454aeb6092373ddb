% rank 10
@* Recording from a PING network. We take the network of \chap{models/spiking/ping} with its printed parameters, wire it
\val{networks} times over, and treat each copy as a recording site. The mean voltage of its E cells stands for
the LFP. Two questions are put to it.

{\it Does $g$ rise with the firing rate?} \cite{lakshminarasimhan} find that cortical cells listen harder to the
rhythm when they fire more. As the drive takes our cells from \val{rate_low:2} to \val{rate_high:2} spikes a
second, their $g$ goes from \val{g_low:2} to \val{g_high:2} spikes a second for each millivolt. If it goes as a
power of the rate, the exponent is \val{exponent:2}, with a 95\% interval from \val{exponent_lo:2} to
\val{exponent_hi:2}. An exponent of~0 would mean that the rhythm adds to the rate, and one of~1 that it
multiplies it. This chapter has the details.

{\it Does the phase of gamma set the response to an input?} The analysis of \cite{ni2016} gives a modulation
depth of \val{depth:2}\% of the firing rate, where shuffled trials give \val{bias:2}\% and a sham input
\val{sham_depth:2}\%. The next chapter has those.

\results

@ Both halves work on the same networks. They are simulated in pairs, with no coupling between the two.

@s bridge int
@(experiment.h@>=
#pragma once
#include <gammaweb/claims/experiment.h>
#include <gammaweb/models/spiking/ping.h>
#include <gammaweb/stats/interval.h>
#include <math.h>

typedef struct {
  gw_results *results;
  gw_stream random;
  size_t pairs, networks;
  gw_ping **ping; /* one for each pair */
  gw_ping_condition base;
  gw_range gamma;
  gw_resampling how;
  gw_range drive_range; /* from here on, for the sensitivity \dots */
  size_t drives, recorded, drive_trials, tapers, shuffles;
  double nw;
  gw_probe probe; /* \dots\ and from here for the test inputs */
  size_t pulse_trials, permutations;
  gw_list kernels;
} bridge;

gw_status put_mean(gw_ctx *cx, const bridge *b, const char *name, const double *x, const char *units);
gw_status test_inputs(gw_ctx *cx, const bridge *b);

@ The cells of one network share a rhythm and are not independent witnesses. Networks are, so every interval
comes from resampling one number for each network.

@c
#include "experiment.h"
#include <gammaweb/measures/spike_field/coherence.h>
#include <gammaweb/measures/spike_field/sensitivity.h>
#include <gammaweb/stats/regression.h>

gw_status put_mean(gw_ctx *cx, const bridge *b, const char *name, const double *x, const char *units)
{
  gw_estimate e;
  const char *lo = gw_format(cx, "%s_lo", name), *hi = gw_format(cx, "%s_hi", name);
  if (!lo || !hi) return GW_ENOMEM;
  GW_TRY(gw_mean_interval(cx, x, b->networks, &b->how, &e));
  gw_put(b->results, name, e.value, units);
  gw_put(b->results, lo, e.lo, units);
  gw_put(b->results, hi, e.hi, units);
  return GW_OK;
}

@*1 Coherence and sensitivity over drive. At each drive we note six things about a network: its peak frequency;
the amplitude of its rhythm, as the standard deviation of the LFP; its cells' mean rate~$a$; their coherence with
the LFP at the peak; their sensitivity~$g$ (\chap{measures/spike_field/sensitivity}); and the {\it swing\/} $g\,{\rm SD}[\Psi]/a$,
which is how far the linear model would move the rate, relative to its mean.

@s drive_sweep int
@c
enum { FREQUENCY, AMPLITUDE, RATE, SFC, SENSITIVITY, SWING, MEASURES };

typedef struct {
  const bridge *b;
  double *seen[MEASURES]; /* [drive][network] */
} drive_sweep;

static gw_status measure(gw_ctx *cx, const bridge *b, const gw_trials *lfp, const gw_spikes *spikes,
  const gw_stream *random, double seen[MEASURES])
{
  gw_alignment al;
  gw_bank bank;
  gw_transforms field;
  GW_TRY(gw_align(cx, lfp, b->gamma, &al));
  const gw_range peak = {al.frequency - 0.5, al.frequency + 0.5}; /* one bin */
  GW_TRY(gw_bank_new(cx, lfp, spikes->span, b->nw, b->tapers, lfp->samples, peak, &bank));
  GW_TRY(gw_transform_field(cx, &bank, lfp, &field));
  for (size_t j = 0; j < b->recorded; j++) @<Add cell |j| to the means@>@;
  const double mean = gw_mean(lfp->data, gw_trials_size(lfp));
  double squares = 0;
  for (size_t i = 0; i < gw_trials_size(lfp); i++) squares += (lfp->data[i] - mean) * (lfp->data[i] - mean);
  seen[FREQUENCY] = al.frequency;
  seen[AMPLITUDE] = sqrt(squares / (double)gw_trials_size(lfp));
  seen[SWING] = seen[SENSITIVITY] * seen[AMPLITUDE] / seen[RATE];
  return GW_OK;
}

@ The sensitivity wants a cell's spikes counted on the LFP's grid, and the coherence wants their times. We
average the signed~$g$, so that a cell whose estimate falls below zero by chance offsets one that is too high.

@<Add cell |j| to the means@>=
{
  const gw_spikes cell = gw_spikes_part(spikes, j * lfp->trials, lfp->trials);
  const gw_stream deals = gw_stream_child(random, "cell", j);
  gw_trials counts;
  gw_transforms train;
  gw_cross cross;
  gw_sensitivity s;
  GW_TRY(gw_spikes_bin(cx, &cell, lfp, &counts));
  GW_TRY(gw_measure_sensitivity(cx, lfp, &counts, &al, GW_SENSITIVITY_REACH, b->shuffles, &deals, &s));
  GW_TRY(gw_transform_spikes(cx, &bank, &cell, &train));
  GW_TRY(gw_cross_new(cx, &train, &field, &cross));
  seen[RATE] += s.rate / (double)b->recorded;
  seen[SENSITIVITY] += gw_signed_g(&s) / (double)b->recorded;
  seen[SFC] += gw_products_coherence(cross.total[0]) / (double)b->recorded;
}

@ A task drives one pair at one level, and only watches.

@c
static gw_status drive_pair(gw_ctx *cx, size_t i, void *job)
{
  const drive_sweep *s = job;
  const bridge *b = s->b;
  const gw_stream random = gw_stream_child(&b->random, "drive", i);
  const gw_probe watch = {.watched = b->recorded};
  gw_ping_condition c = b->base;
  gw_trials lfp[2];
  gw_spikes spikes[2];
  c.trials = b->drive_trials;
  c.samples = 1000;
  c.drive[0][GW_E] = c.drive[1][GW_E] = gw_spaced(b->drive_range, i / b->pairs, b->drives);
  GW_TRY(gw_ping_probe(cx, b->ping[i % b->pairs], &c, &watch, &random, lfp, spikes));
  for (size_t net = 0; net < 2; net++) {
    const gw_stream own = gw_stream_child(&random, "network", net);
    double seen[MEASURES] = {0};
    GW_TRY(measure(cx, b, &lfp[net], &spikes[net], &own, seen));
    for (size_t m = 0; m < MEASURES; m++) s->seen[m][2 * i + net] = seen[m];
  }
  return GW_OK;
}

@ The exponent is the slope of $\log g$ against $\log a$, fitted in each network over the drives. It is a summary,
and the figure shows how good a one. It should be read with two cautions. The model behind $g$ is linear, and a
swing near or above~1 means that it asks for negative rates; ours is \val{swing_low:2} at the weakest drive and
\val{swing_high:2} at the strongest. Cells that fire in volleys and are silent between them have a rhythm in
their rate that is proportional to the rate itself, so that $g$ tends to go as $a/{\rm SD}[\Psi]$ whether or not
anything in the cell has changed. And our LFP is the cells' own voltage, spikes included, so it is as much an
effect of their firing as a cause.

@c
static gw_status put_exponent(gw_ctx *cx, const drive_sweep *s, size_t m, const char *name)
{
  const bridge *b = s->b;
  double *x, *y, *slope;
  GW_NEW(cx, x, b->drives);
  GW_NEW(cx, y, b->drives);
  GW_NEW(cx, slope, b->networks);
  for (size_t n = 0; n < b->networks; n++) {
    gw_line_fit fit;
    for (size_t d = 0; d < b->drives; d++) {
      x[d] = log(s->seen[RATE][d * b->networks + n]);
      y[d] = log(s->seen[m][d * b->networks + n]);
    }
    GW_TRY(gw_blame(cx, gw_regress(cx, x, y, b->drives, NULL, &fit), name));
    slope[n] = fit.slope.value;
  }
  return put_mean(cx, b, name, slope, "");
}

@ Every pair is run at every drive. The coherence gets an exponent too, for comparison.

@c
static gw_status sweep_drive(gw_ctx *cx, const bridge *b)
{
  static const char *const names[] = {"frequency", "amplitude", "rate", "sfc", "g", "swing"};
  static const char *const units[] = {"Hz", "mV", "1/s", "", "1/s/mV", ""};
  drive_sweep s = {.b = b};
  for (size_t m = 0; m < MEASURES; m++) GW_NEW(cx, s.seen[m], b->drives * b->networks);
  GW_TRY(gw_parallel(cx, "drives", b->drives * b->pairs, drive_pair, &s));
  for (size_t m = 0; m < MEASURES; m++) @<Record measure |m| at every drive@>@;
  GW_TRY(put_exponent(cx, &s, SFC, "sfc_exponent"));
  return put_exponent(cx, &s, SENSITIVITY, "exponent");
}

@ A measure's table gives its mean over networks, and the interval, against both drive and rate. The text quotes
its two ends.

@<Record measure |m| at every drive@>=
{
  const char *columns = gw_format(cx, "drive rate[1/s] mean[%s]", *units[m] ? units[m] : "1");
  const char *low = gw_format(cx, "%s_low", names[m]), *high = gw_format(cx, "%s_high", names[m]);
  if (!columns || !low || !high || !(columns = gw_format(cx, "%s lo hi", columns))) return GW_ENOMEM;
  gw_table *t = gw_put_table(b->results, names[m], columns);
  for (size_t d = 0; d < b->drives; d++) {
    gw_estimate e;
    GW_TRY(gw_mean_interval(cx, s.seen[m] + d * b->networks, b->networks, &b->how, &e));
    GW_ROW(t, gw_spaced(b->drive_range, d, b->drives), gw_mean(s.seen[RATE] + d * b->networks, b->networks),
      e.value, e.lo, e.hi);
    if (d == 0 || d == b->drives - 1) gw_put(b->results, d == 0 ? low : high, e.value, units[m]);
  }
}

@*1 The program. Parameters that differ between E and I cells come in pairs.

@c
static gw_status run(gw_ctx *cx, const gw_experiment *ex)
{
  gw_params *in = ex->params;
  gw_ping_model model = gw_ping_params(in);
  bridge b = {0};
  for (size_t net = 0; net < 2; net++) gw_couple(in, "drive", "", -100, 100, b.base.drive[net]);
  @<Read the plan of the recordings@>@;
  GW_TRY(gw_params_finish(cx, in));
  GW_NEW(cx, b.ping, b.pairs);
  for (size_t i = 0; i < b.pairs; i++) {
    const gw_stream wiring = gw_stream_child(&ex->random, "wiring", i);
    GW_TRY(gw_ping_wire(cx, &model, &wiring, &b.ping[i]));
  }
  gw_put(b.results, "networks", (double)b.networks, "");
  GW_TRY(sweep_drive(cx, &b));
  return test_inputs(cx, &b);
}

int main(int argc, char **argv)
{
  return gw_experiment_main(argc, argv, run);
}

@ The cells and synapses are as printed, but no paper made these recordings, so their plan is ours.

@<Read the plan of the recordings@>=
b.results = ex->results;
b.random = ex->random;
b.pairs = gw_count(in, "pairs", 2, 1000);
b.networks = 2 * b.pairs;
b.base.settle = gw_real(in, "settle", "s", 0, 100);
b.gamma = gw_interval(in, "gamma_band", "Hz", 10, 100);
b.how.resamples = gw_count(in, "resamples", 100, 1000000);
b.how.level = 0.95;
b.how.random = gw_stream_child(&ex->random, "bootstrap", 0);
b.drive_range = gw_interval(in, "drive_range", "", 0, 100);
b.drives = gw_count(in, "drives", 3, 100);
b.recorded = gw_count(in, "cells_recorded", 1, 5000);
b.drive_trials = gw_count(in, "drive_trials", 2, 10000);
b.tapers = gw_count(in, "tapers", 1, 50);
b.nw = gw_real(in, "nw", "", 1, 50);
b.shuffles = gw_count(in, "sensitivity_shuffles", 2, 10000);
gw_couple(in, "pulse", "", -100, 100, b.probe.strength);
b.probe.duration = gw_count(in, "pulse_duration", 1, 20);
b.probe.pause = gw_count(in, "pause", 0, 10000);
b.probe.watched = gw_count(in, "cells_pooled", 1, 5000);
b.pulse_trials = gw_count(in, "pulse_trials", 75, 100000);
b.kernels = gw_tuple(in, "kernels", 2, "s", 0.001, 0.02);
b.permutations = gw_count(in, "permutations", 100, 1000000);
