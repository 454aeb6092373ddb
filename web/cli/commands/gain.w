@* The command \.{gain}. It asks of one site what \cite{ni2016} asked of many: does the phase of the field just
before an input change the response to it? Trials must be aligned so that the event is at time~0.
\example
gammaweb gain --lfp v4.mat --spikes mua.mat --rate 1000 --start -0.7 \
    --reaction rt.npy
\endexample
The analysis is that of the experiments (\chap{measures/gain/gain}), and here we only read, report and warn. The paper's
test compares depth with bias across sites. A single site has only its own shuffles, and needs a deep modulation
or many trials to stand out from them.

@(gain.h@>=
#pragma once
#include <gammaweb/cli/command.h>
extern const gw_command gw_gain_command;

@ The defaults are the paper's for the macaque, except that we shuffle more often, since the shuffles must also
serve as a test.

@c
#include <gammaweb/cli/commands/gain.h>
#include <gammaweb/base/lanes.h>
#include <gammaweb/cli/field.h>
#include <gammaweb/cli/commands/gain.gp.h>
#include <gammaweb/io/recordings/recording.h>
#include <gammaweb/measures/gain/evoked.h>
#include <gammaweb/measures/gain/gain.h>
#include <math.h>

static const gw_option options[] = {@/
  {"lfp", "FILE[:VAR]", NULL, "the field potential, the event at time 0 (any format; see gammaweb info)"},@/
  GW_SPIKES_OPTION,@/
  GW_INPUT_OPTIONS,@/
  {"window", "LO:HI", "", "seconds to read of each trial, without HI (else everything)"},@/
  {"reaction", "FILE[:VAR]", "", "a reaction time in s for each trial"},@/
  {"input-time", "S", "", "when the input reaches the site (else from the inter-trial coherence)"},@/
  {"itc-frequency", "HZ", "10", "where that coherence is taken"},@/
  {"peak-time", "S", "", "when to measure the response (else from a Gaussian fit)"},@/
  {"peak-window", "LO:HI", "0:0.3", "seconds to which that Gaussian is fitted"},@/
  {"frequencies", "F,F,...", "", "of the phase, rising, in Hz (else 10 to 100 in steps of 2)"},@/
  {"nearest", "N", "75", "trials in each of the six phase bins; a sixth of all is a good choice"},@/
  {"shuffles", "N", "1999", "of the trials, for the bias and the test"},@/
  {"seed", "N", "1", "for the shuffles"},@/
  {NULL, NULL, NULL, NULL}};

static const unsigned char plot[] = GW_SCRIPT;

static gw_status read_options(gw_ctx *cx, const gw_call *call, gw_gain_options *o)
{
  gw_list given;
  size_t seed;
  GW_TRY(gw_option_real(cx, call, "input-time", &o->input_time));
  GW_TRY(gw_option_real(cx, call, "itc-frequency", &o->itc_frequency));
  GW_TRY(gw_option_real(cx, call, "peak-time", &o->peak_time));
  GW_TRY(gw_option_range(cx, call, "peak-window", &o->response_window));
  GW_TRY(gw_option_list(cx, call, "frequencies", &given));
  GW_TRY(gw_option_whole(cx, call, "nearest", 1, &o->nearest));
  GW_TRY(gw_option_whole(cx, call, "shuffles", 1, &o->shuffles));
  GW_TRY(gw_option_whole(cx, call, "seed", 0, &seed));
  GW_REQUIRE(cx, o->shuffles <= 100000, "--shuffles may be at most 100000, not %zu", o->shuffles);
  @<See that the chain can follow the |given| frequencies@>@;
  if (given.n) o->frequencies = given;
  o->random = gw_stream_root(seed);
  return GW_OK;
}

@ The history must hold two cycles, which is about the filter's delay, and the band must survive the resampling.

@<See that the chain can follow the |given| frequencies@>=
const double lowest = 2 / o->chain.history, highest = floor(o->chain.rate / 2 / (1 + o->chain.half_width));
for (size_t f = 0; f < given.n; f++)
  GW_REQUIRE(cx, given.at[f] >= lowest && given.at[f] <= highest && (f == 0 || given.at[f] > given.at[f - 1]),
    "--frequencies must rise, and lie between %g and %g Hz", lowest, highest);

@ Reaction times are a row or a column with an entry for every trial, of which we get those that were kept.

@c
static gw_status read_reaction(gw_ctx *cx, gw_call *call, const gw_recording *lfp, const double **out)
{
  const char *source = gw_option_text(call, "reaction");
  gw_request s;
  double *times;
  if (!source) return GW_OK;
  GW_TRY(gw_option_selection(cx, call, &s));
  GW_TRY(gw_blame(cx, gw_recording_values(cx, source, &s, lfp, &times), "--reaction"));
  const double mean = gw_mean(times, lfp->signal.trials);
  *out = times;
  return mean < 20 ? GW_OK
    : gw_warn(cx, call, "the mean reaction time is %.4g s; are the times in milliseconds?", mean);
}

@*1 Doubts. The method rests on the input arriving at a phase that the rhythm could not foresee, so the phases
should be spread evenly. If $n$ of them are, the length $R$ of their mean exceeds $r$ with probability
$e^{-nr^2}$. We warn when that falls below 1\%, shared among the frequencies. The usual cause is an input time
that is too late, so that the evoked potential has begun to set the phase.

@c
static gw_status doubt(gw_ctx *cx, gw_call *call, const gw_gain_options *o, const gw_gain *g)
{
  const double n = (double)g->trials;
  double most = 0, where = 0;
  for (size_t f = 0; f < g->frequencies; f++) {
    double x = 0, y = 0;
    for (size_t k = 0; k < g->trials; k++) {
      x += cos(g->phase[f * g->trials + k]) / n;
      y += sin(g->phase[f * g->trials + k]) / n;
    }
    if (hypot(x, y) > most) where = g->frequency[f];
    most = fmax(most, hypot(x, y));
  }
  if (exp(-n * most * most) < 0.01 / (double)g->frequencies)
    GW_TRY(gw_warn(cx, call, "the trials agree in phase before the input (coherence %.2f at %g Hz); "@|
      "the input time may be too late, or the event predictable", most, where));
  @<Warn of settings that weaken the result@>@;
  return GW_OK;
}

@ An input time that falls on the first sample searched is only a bound. Bins that hold more than a third of the
trials overlap and flatten the modulation. And the least $p$ that the shuffles can give, times the number of
frequencies, must be able to reach 0.05.

@<Warn of settings that weaken the result@>=
if (isnan(o->input_time) && g->input_time < o->input_window.lo + 0.002)
  GW_TRY(gw_warn(cx, call, "the coherence at %g Hz is raised from the event on, so the input time is too early; "@|
    "give --input-time, or a higher --itc-frequency", o->itc_frequency));
if (g->trials < 3 * o->nearest)
  GW_TRY(gw_warn(cx, call, "each phase bin holds %zu of the %zu trials, which flattens the modulation; "@|
    "try a smaller --nearest", o->nearest, g->trials));
if (20 * g->frequencies > o->shuffles + 1)
  GW_TRY(gw_warn(cx, call, "with %zu frequencies the corrected p cannot reach 0.05 in fewer than %zu shuffles",
    g->frequencies, 20 * g->frequencies - 1));

@*1 Reporting. Responses and reaction times are reported alike, under different prefixes. The {\it peak\/} is the
frequency whose depth is the greatest multiple of its bias. Having searched for it, we multiply its $p$ by the number
of frequencies. That errs on the safe side, as neighbouring bands overlap.

@c
static const gw_depth *report_peak(gw_ctx *cx, gw_call *call, const gw_gain *g, const gw_depths *d,
  const char *prefix, const char *unit)
{
  gw_results *r = call->results;
  size_t top = 0;
  for (size_t f = 1; f < d->n; f++)
    if (d->at[f].depth * d->at[top].bias > d->at[top].depth * d->at[f].bias) top = f;
  const gw_depth *peak = &d->at[top];
  const double p = fmin(1, peak->p * (double)d->n);
  gw_put(r, gw_format(cx, "%speak_frequency", prefix), g->frequency[top], "Hz");
  gw_put(r, gw_format(cx, "%speak_depth", prefix), peak->depth, unit);
  gw_put(r, gw_format(cx, "%speak_bias", prefix), peak->bias, unit);
  gw_put(r, gw_format(cx, "%speak_phase", prefix), peak->best, "rad");
  gw_put(r, gw_format(cx, "%speak_mean", prefix), peak->mean, unit);
  gw_put(r, gw_format(cx, "%speak_p", prefix), p, "");
  gw_table *t = gw_put_table(r, gw_format(cx, "%sby_phase", prefix),
    gw_format(cx, "phase[rad] response[%s] additive[%s]", unit, unit));
  for (size_t b = 0; b < GW_PHASE_BINS; b++) GW_ROW(t, peak->phase[b], peak->response[b], peak->additive[b]);
  @<Summarise the peak@>@;
  return peak;
}

@ The depth is shown beside its bias, because a cosine fitted to pure noise has a depth too.

@<Summarise the peak@>=
fprintf(call->summary, "%s clearest at %g Hz, greatest at phase %.2f rad\n"@|
  "               depth %.3g %s, where noise alone gives %.3g\n"@|
  "               p = %.2g, corrected for %zu frequenc%s%s\n", *prefix ? "reaction time " : "gain          ",
  g->frequency[top], peak->best, peak->depth, unit, peak->bias, p, d->n, d->n > 1 ? "ies" : "y",
  p > 0.05 ? ": no evidence of modulation" : "");

@ The main table is the paper's spectrum of depth, in spikes per second. A site that is silent before the input has
no percentage.

@c
static void report(gw_ctx *cx, gw_call *call, const gw_gain *g)
{
  gw_results *r = call->results;
  gw_put(r, "input_time", g->input_time, "s");
  gw_put(r, "peak_time", g->peak_time, "s");
  gw_put(r, "surrogate_time", g->surrogate_time, "s");
  gw_put(r, "preinput_rate", g->rate, "spikes/s");
  gw_put(r, "response_sd", g->gain.sd, "spikes/s");
  fprintf(call->summary, "input time     %.4f s (%s), after %.3g spikes/s\nresponse peak  %.4f s, %.3g spikes/s\n",
    g->input_time, gw_option_text(call, "input-time") ? "given" : "estimated", g->rate, g->peak_time,
    gw_mean(g->response, g->trials));
  const gw_depth *peak = report_peak(cx, call, g, &g->gain, "", "spikes/s");
  gw_put(r, "peak_percent", g->rate > 0 ? 100 * peak->depth / g->rate : NAN, "%");
  gw_table *t = gw_put_table(r, "main",
    "frequency[Hz] depth[spikes/s] bias[spikes/s] p phase[rad] total_depth[spikes/s]");
  for (size_t f = 0; f < g->frequencies; f++) {
    const gw_depth *d = &g->gain.at[f];
    GW_ROW(t, g->frequency[f], d->depth, d->bias, d->p, d->best, g->total.at[f].depth);
  }
  if (g->reaction.n == 0) return;
  report_peak(cx, call, g, &g->reaction, "reaction_", "s");
  t = gw_put_table(r, "reaction", "frequency[Hz] depth[s] bias[s] p phase[rad]");
  for (size_t f = 0; f < g->frequencies; f++) {
    const gw_depth *d = &g->reaction.at[f];
    GW_ROW(t, g->frequency[f], d->depth, d->bias, d->p, d->best);
  }
}

@ Both times should be checked by eye, so we keep the mean field and spike density around them. The density stops
short of the end of the data, where it would sag.

@c
static gw_status report_evoked(gw_ctx *cx, gw_call *call, const gw_field *x, const gw_gain_options *o,
  const gw_gain *g)
{
  const gw_range baseline = {g->surrogate_time, g->input_time};
  const gw_range shown = {baseline.lo, fmin(g->peak_time + 0.2, x->spikes.span.hi - 2 * o->kernel_sd)};
  gw_trials field, erp, density;
  GW_TRY(gw_trials_crop(cx, &x->lfp, shown, &field));
  GW_TRY(gw_erp(cx, &field, baseline, &erp));
  GW_TRY(gw_spike_density(cx, &x->spikes, &erp, o->kernel_sd, 2, &density));
  GW_TRY(gw_trial_average(cx, &density, &density));
  gw_table *t = gw_put_table(call->results, "evoked", "time[s] lfp[signal] density[spikes/s]");
  for (size_t j = 0; j < erp.samples; j++) GW_ROW(t, gw_time(&erp, j), erp.data[j], density.data[j]);
  return GW_OK;
}

@ The command is these steps in turn. A file with no clock starts at 0, so that mistake gets its own advice.

@c
static gw_status run(gw_ctx *cx, gw_call *call)
{
  gw_gain_options o = gw_gain_defaults();
  gw_field x = {0};
  const double *reaction = NULL;
  gw_gain g;
  GW_TRY(read_options(cx, call, &o));
  GW_TRY(gw_option_recording(cx, call, "lfp", false, &x.recording));
  x.whole = x.recording.signal;
  x.lfp = x.whole;
  GW_REQUIRE(cx, x.lfp.start < 0, "%s starts at %g s, but the event must be at 0 with about %g s of data "@|
    "before it; --start gives the time of the first sample", gw_option_text(call, "lfp"), x.lfp.start,
    o.chain.history + o.surrogate_lag);
  GW_REQUIRE(cx, x.lfp.rate >= o.chain.rate, "the LFP must be sampled at %g Hz or more, not %g",
    o.chain.rate, x.lfp.rate);
  GW_TRY(gw_blame(cx, gw_depth_enough(cx, x.lfp.trials, o.nearest), "--nearest"));
  gw_put(call->results, "trials", (double)x.lfp.trials, "");
  gw_put(call->results, "sampling_rate", x.lfp.rate, "Hz");
  fprintf(call->summary, "%zu trials at %g Hz, %.4g to %.4g s\n", x.lfp.trials, x.lfp.rate, x.lfp.start,
    gw_time(&x.lfp, x.lfp.samples));
  GW_TRY(gw_option_spikes(cx, call, &x));
  GW_TRY(read_reaction(cx, call, &x.recording, &reaction));
  GW_TRY(gw_gain_measure(cx, &x.lfp, &x.spikes, reaction, &o, &g));
  GW_TRY(doubt(cx, call, &o, &g));
  report(cx, call, &g);
  return report_evoked(cx, call, &x, &o, &g);
}

const gw_command gw_gain_command = {"gain", "how the LFP's phase before an input changes the response to it",@/
  "Trials must be aligned to an event at time 0, with 0.55 s of data before it, or more if the response is slow.\n"@/
  "The depth is peak to peak, less what ongoing firing adds. Noise alone gives a depth: compare it with the bias.\n\n"@/
  "Example: gammaweb gain --lfp v4.mat --spikes mua.mat --rate 1000 --start -0.7 --reaction rt.npy\n",@/
  options, run, plot};
