% rank 11
@* Test inputs to a PING network. At a moment that the rhythm cannot foresee, every E cell gets a pulse of
\param{pulse_duration}~ms. We pool the spikes of \param{cells_pooled} cells and hand them, with the LFP, to the
analysis of \cite{ni2016} (\chap{measures/gain/gain}). It is spared two estimates, since we know when the input
arrives and the cells answer at once: the input time is the start of the pulse, and the response is read at its
middle.

With nothing planted there is no truth to check against, so we need a control of another kind. Each network is
run again with a {\it sham\/} pulse of no strength. Its firing still depends on the phase, and strongly. If the
analysis takes out that additive part as it should, the sham leaves no more depth than shuffled trials do.

The paper's kernel averages over more than a gamma cycle. We repeat everything with a narrow one, which sees the
cells' immediate answer. The depth is then \val{narrow_depth:2}\% of the rate, and \val{narrow_sham_depth:2}\% for
the sham.

Here ``gain'' means no more than that input and rhythm do not simply add. With the paper's kernel the pulse changes
the response by \val{evoked:2}\% of the rate on average, against a depth of \val{depth:2}\%. But the histogram shows
that it also moves the volleys that follow. An input that brings a volley forward at one phase and not at another
changes the count as a gain would, and the analysis does not tell the two apart.

@s input_study int
@c
#include "experiment.h"
#include <gammaweb/base/lanes.h>
#include <gammaweb/measures/spike_field/alignment.h>
#include <gammaweb/measures/gain/modulation_group.h>
#include <gammaweb/measures/gain/gain.h>

enum { BEFORE = 560, AFTER = 60 }; /* ms; the surrogate's phase needs 550 */
enum { PULSE, SHAM, VARIANTS = 4 }; /* a variant is |2*kernel+sham| */

typedef struct {
  const bridge *b;
  gw_gain_options options;
  double *depth[VARIANTS], *bias[VARIANTS]; /* [network][frequency], in percent of the rate */
  gw_depth *at_peak[VARIANTS]; /* [network], likewise */
  size_t *peak[2]; /* [network]: the frequency nearest to its rhythm's */
  double *histogram[2]; /* [network][ms], spikes per cell and second */
} input_study;

@ A task runs one pair, with the pulse or with the sham.

@c
static gw_status knock(gw_ctx *cx, size_t i, void *job)
{
  const input_study *s = job;
  const bridge *b = s->b;
  const size_t sham = i % 2, pair = i / 2, bins = s->options.frequencies.n;
  const gw_stream random = gw_stream_child(&b->random, "inputs", i);
  gw_ping_condition c = b->base;
  gw_probe probe = b->probe;
  gw_trials lfp[2];
  gw_spikes spikes[2];
  c.trials = b->pulse_trials;
  c.samples = BEFORE + AFTER;
  probe.before = BEFORE;
  if (sham) probe.strength[GW_E] = probe.strength[GW_I] = 0;
  GW_TRY(gw_ping_probe(cx, b->ping[pair], &c, &probe, &random, lfp, spikes));
  for (size_t net = 0; net < 2; net++) {
    const size_t n = 2 * pair + net;
    @<Pool the cells into |mua|@>@;
    @<Find the |peak| frequency@>@;
    for (size_t v = sham; v < VARIANTS; v += 2) @<Analyse variant |v|@>@;
  }
  return GW_OK;
}

@ The mean voltage lies far below zero. An amplifier would remove that offset, and so do we. The cells' spikes are
merged into one train for each trial, as an electrode would merge them, and counted into the histogram on the way.

@<Pool the cells into |mua|@>=
const size_t size = gw_trials_size(&lfp[net]);
const double offset = gw_mean(lfp[net].data, size);
gw_trials counts, one;
gw_spikes mua;
for (size_t j = 0; j < size; j++) lfp[net].data[j] -= offset;
GW_TRY(gw_trials_like(cx, &lfp[net], &counts));
for (size_t cell = 0; cell < probe.watched; cell++) {
  const gw_holding *mark = gw_mark(cx);
  const gw_spikes part = gw_spikes_part(&spikes[net], cell * c.trials, c.trials);
  GW_TRY(gw_spikes_bin(cx, &part, &lfp[net], &one));
  for (size_t j = 0; j < size; j++) counts.data[j] += one.data[j];
  gw_release(cx, mark);
}
GW_TRY(gw_spikes_new(cx, c.trials, spikes[net].span, &mua));
for (size_t j = 0; j < size; j++)
  for (size_t left = (size_t)counts.data[j]; left > 0; left--) {
    GW_TRY(gw_spikes_add(cx, &mua, j / c.samples, gw_time(&counts, j % c.samples)));
    s->histogram[sham][n * c.samples + j % c.samples] += 1000 / (double)spikes[net].trains;
  }

@ As with the cats, the frequency at which we quote the depth is taken from the field's spectrum.

@<Find the |peak| frequency@>=
gw_alignment al;
GW_TRY(gw_align(cx, &lfp[net], b->gamma, &al));
const size_t peak = gw_nearest_frequency(s->options.frequencies, al.frequency);
s->peak[sham][n] = peak;

@ Both kernels are applied to the same spikes. Everything is kept as a percentage of the network's own rate
before the pulse, so that networks can be averaged.

@<Analyse variant |v|@>=
{
  gw_gain_options options = s->options;
  gw_gain g;
  options.kernel_sd = b->kernels.at[v / 2];
  options.random = gw_stream_child(&random, "shuffles", 2 * v + net);
  GW_TRY(gw_gain_measure(cx, &lfp[net], &mua, NULL, &options, &g));
  gw_depth_row(&g.gain, g.rate / 100, s->depth[v] + n * bins, s->bias[v] + n * bins);
  gw_depth *d = &s->at_peak[v][n];
  *d = g.gain.at[peak];
  for (size_t j = 0; j < GW_PHASE_BINS; j++) {
    d->response[j] *= 100 / g.rate;
    d->additive[j] *= 100 / g.rate;
  }
}

@*1 Across networks. The depth that we quote is taken at each network's own peak frequency, which is read from the
LFP and not from the depth. The shuffle test is the paper's: depth against its bias under shuffling, with the
largest $t$ over all frequencies as the yardstick (\chap{measures/gain/modulation_group}). We give its $p$ at the first
network's peak; it cannot be less than one over the number of permutations.

@c
static gw_status report(gw_ctx *cx, const input_study *s, size_t v, double *depth)
{
  static const char *const names[VARIANTS][6] = {@|
    {"depth", "bias", "excess", "p", "spectrum", "bins"},@|
    {"sham_depth", "sham_bias", "sham_excess", "sham_p", "sham_spectrum", "sham_bins"},@|
    {"narrow_depth", "narrow_bias", "narrow_excess", "narrow_p", "narrow_spectrum", "narrow_bins"},@|
    {"narrow_sham_depth", "narrow_sham_bias", "narrow_sham_excess", "narrow_sham_p",
      "narrow_sham_spectrum", "narrow_sham_bins"}};
  const bridge *b = s->b;
  const size_t bins = s->options.frequencies.n, *peak = s->peak[v % 2];
  const gw_stream random = gw_stream_child(&b->random, "permutations", v);
  gw_depth_group group;
  double *x;
  GW_NEW(cx, x, b->networks);
  for (size_t n = 0; n < b->networks; n++) {
    depth[n] = s->depth[v][n * bins + peak[n]];
    x[n] = s->bias[v][n * bins + peak[n]];
  }
  GW_TRY(put_mean(cx, b, names[v][0], depth, "%"));
  GW_TRY(put_mean(cx, b, names[v][1], x, "%"));
  for (size_t n = 0; n < b->networks; n++) x[n] = depth[n] - x[n];
  GW_TRY(put_mean(cx, b, names[v][2], x, "%"));
  GW_TRY(gw_depth_test(cx, s->depth[v], s->bias[v], b->networks, bins, b->permutations, &random, &group));
  gw_put(b->results, names[v][3], group.p[peak[0]], "");
  for (size_t n = 0; n < b->networks; n++) x[n] = gw_mean(s->at_peak[v][n].response, GW_PHASE_BINS) - 100;
  if (v == PULSE) GW_TRY(put_mean(cx, b, "evoked", x, "%"));
  @<Tabulate the spectrum, and the response in each phase bin@>@;
  return GW_OK;
}

@ In a phase bin we show the response less its additive part. That is $(G-1)\,e$ in the terms of
\chap{measures/gain/modulation_depth}, and would be zero in every bin if input and rhythm simply added.

@<Tabulate the spectrum, and the response in each phase bin@>=
gw_table *t = gw_put_table(b->results, names[v][4], "frequency[Hz] depth[%] sem[%] bias[%] t p");
for (size_t f = 0; f < bins; f++)
  GW_ROW(t, s->options.frequencies.at[f], group.depth[f], group.depth_sem[f], group.bias[f], group.t[f],
    group.p[f]);
t = gw_put_table(b->results, names[v][5], "phase[deg] gain[%] lo[%] hi[%]");
for (size_t j = 0; j < GW_PHASE_BINS; j++) {
  gw_estimate e;
  for (size_t n = 0; n < b->networks; n++) x[n] = s->at_peak[v][n].response[j] - s->at_peak[v][n].additive[j];
  GW_TRY(gw_mean_interval(cx, x, b->networks, &b->how, &e));
  GW_ROW(t, 60 * (double)j - 150, e.value, e.lo, e.hi);
}

@ Last comes the comparison that owes nothing to shuffling: in each network, the depth with the pulse less the
depth with the sham.

@c
gw_status test_inputs(gw_ctx *cx, const bridge *b)
{
  input_study s = {0};
  double *real, *sham;
  @<Set the options and make room@>@;
  GW_TRY(gw_parallel(cx, "test inputs", 2 * b->pairs, knock, &s));
  for (size_t v = 0; v < VARIANTS; v += 2) {
    GW_TRY(report(cx, &s, v + PULSE, real));
    GW_TRY(report(cx, &s, v + SHAM, sham));
    for (size_t n = 0; n < b->networks; n++) real[n] -= sham[n];
    GW_TRY(put_mean(cx, b, v == 0 ? "over_sham" : "narrow_over_sham", real, "%"));
  }
  gw_put(b->results, "peak_frequency", s.options.frequencies.at[s.peak[PULSE][0]], "Hz");
  gw_table *t = gw_put_table(b->results, "histogram", "time[ms] pulse[1/s] sham[1/s]");
  for (size_t i = BEFORE - AFTER / 2; i < BEFORE + AFTER; i++) {
    double rate[2] = {0};
    for (size_t j = 0; j < 2 * b->networks; j++)
      rate[j % 2] += s.histogram[j % 2][j / 2 * (BEFORE + AFTER) + i] / (double)b->networks;
    GW_ROW(t, (double)i - BEFORE, rate[PULSE], rate[SHAM]);
  }
  return GW_OK;
}

@ The two times that we know are given here, in seconds; all else is as the paper has it for the macaque.

@<Set the options and make room@>=
s.b = b;
s.options = gw_gain_defaults();
s.options.input_time = 0;
s.options.peak_time = (double)b->probe.duration / 2000;
for (size_t v = 0; v < VARIANTS; v++) {
  GW_NEW(cx, s.depth[v], b->networks * s.options.frequencies.n);
  GW_NEW(cx, s.bias[v], b->networks * s.options.frequencies.n);
  GW_NEW(cx, s.at_peak[v], b->networks);
}
for (size_t i = 0; i < 2; i++) {
  GW_NEW(cx, s.peak[i], b->networks);
  GW_NEW(cx, s.histogram[i], b->networks * (BEFORE + AFTER));
}
GW_NEW(cx, real, b->networks);
GW_NEW(cx, sham, b->networks);
