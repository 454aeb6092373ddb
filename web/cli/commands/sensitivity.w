@* The command \.{sensitivity}. It estimates by how many spikes per second a unit's rate moves for each unit of the
field's rhythm. This is the $g$ of \cite{lakshminarasimhan}, derived in \chap{measures/spike_field/sensitivity}.
\example
gammaweb sensitivity --lfp v1.mat --spikes unit.mat --rate 2000 --start -1 \
    --window 0.25:0.75
\endexample
The estimate is the square root of a noisy difference, which can be negative. A script that loops over units should
neither stop at such a unit nor be misled by it. So |g| is then zero, the nearest value that it can have, with a
warning; and the radicand and its signed root are always given.

@(sensitivity.h@>=
#pragma once
#include <gammaweb/cli/command.h>
extern const gw_command gw_sensitivity_command;

@ The inputs are those of \chap{cli/field}.

@c
#include <gammaweb/cli/commands/sensitivity.h>
#include <gammaweb/cli/field.h>
#include <gammaweb/cli/commands/sensitivity.gp.h>
#include <gammaweb/measures/spike_field/sensitivity.h>
#include <gammaweb/signal/spectra/spectrum.h>
#include <gammaweb/stats/circular.h>
#include <math.h>

static const gw_option options[] = {@/
  GW_SPIKES_OPTION,@/
  GW_FIELD_OPTIONS,@/
  {"reach", "HZ", "", "use the frequencies this near the peak (else 10); the sampling rate takes in all"},@/
  {"shuffles", "N", "200", "of the trials' delays"},@/
  {"seed", "N", "1", "for the shuffles"},@/
  {NULL, NULL, NULL, NULL}};

static const unsigned char plot[] = GW_SCRIPT;

@ The frequency is chosen from the field alone. Choosing it where the spikes lock best would inflate~$g$.

@c
static gw_status align(gw_ctx *cx, gw_call *call, const gw_field *x, gw_alignment *al)
{
  gw_spectrum s;
  size_t bin;
  GW_TRY(gw_welch(cx, &x->lfp, x->lfp.samples, &s));
  GW_TRY(gw_field_peak(cx, call, x, &s, x->lfp.trials, &bin));
  const gw_range peak = {((double)bin - 0.5) * s.step, ((double)bin + 0.5) * s.step};
  return gw_blame(cx, gw_align(cx, &x->lfp, peak, al), gw_option_text(call, "lfp"));
}

@ With the trials aligned, the estimate is that of \chap{measures/spike_field/sensitivity}, from the frequencies within
\.{--reach} of the peak.

@c
static gw_status measure(gw_ctx *cx, gw_call *call, gw_alignment *al, gw_sensitivity *s)
{
  gw_field x;
  size_t shuffles, seed;
  double reach;
  GW_TRY(gw_option_real(cx, call, "reach", &reach));
  GW_TRY(gw_option_whole(cx, call, "shuffles", 2, &shuffles));
  GW_TRY(gw_option_whole(cx, call, "seed", 0, &seed));
  GW_TRY(gw_option_field(cx, call, &x));
  GW_TRY(gw_option_spikes(cx, call, &x));
  GW_TRY(align(cx, call, &x, al));
  const gw_stream random = gw_stream_root(seed);
  if (isnan(reach)) reach = GW_SENSITIVITY_REACH;
  gw_put(call->results, "reach", reach, "Hz");
  GW_TRY(gw_measure_sensitivity(cx, &x.lfp, &x.counts, al, reach, shuffles, &random, s));
  GW_REQUIRE(cx, isfinite(s->radicand) && isfinite(s->input),
    "%s: the values are too large or too small; rescale them", gw_option_text(call, "lfp"));
  return GW_OK;
}

@ A positive radicand may be chance too, and half of all unlocked units have one. The other warning is of the bias that
comes from a field which the shuffles do not cancel.

@c
static gw_status caution(gw_ctx *cx, gw_call *call, const gw_sensitivity *s)
{
  if (s->radicand < 0)
    GW_TRY(gw_warn(cx, call, "the radicand is negative (%.3g): aligned spikes vary less than shuffled ones, so g is "@|
      "given as 0; to pool units use signed_g", s->radicand));
  else if (s->radicand <= 2 * s->radicand_error)
    GW_TRY(gw_warn(cx, call, "the radicand is within two standard deviations of chance; g may be noise"));
  if (s->input_floor > 0.2 * s->input)
    GW_TRY(gw_warn(cx, call, "%.0f%% of the aligned LFP's variance survives shuffling, so g is too low; "@|
      "the trials are too few, or the LFP is locked to the stimulus", 100 * s->input_floor / s->input));
  return GW_OK;
}

@ In bins of one sample the mean rate is nearly all counting noise. For the eye we fold both aligned means onto one cycle
of the rhythm, at whose crest the phase is zero. The estimate does not use this.

@c
static void fold(gw_results *r, const gw_alignment *al, const gw_sensitivity *s)
{
  enum { BINS = 12 };
  double n[BINS] = {0}, lfp[BINS] = {0}, rate[BINS] = {0};
  gw_table *t = gw_put_table(r, "aligned", "time[s] lfp[signal] rate[spikes/s]");
  for (size_t j = 0; j < s->r.samples; j++) {
    const size_t b = gw_bin_of(2 * M_PI * al->frequency * (double)j / s->r.rate, BINS);
    n[b]++;
    lfp[b] += s->psi.data[j];
    rate[b] += s->r.data[j];
    GW_ROW(t, gw_time(&s->r, j), s->psi.data[j], s->r.data[j]);
  }
  t = gw_put_table(r, "by_phase", "phase[rad] lfp[signal] rate[spikes/s]");
  for (size_t b = 0; b < BINS; b++)
    if (n[b] > 0) GW_ROW(t, gw_bin_centre(b, BINS), lfp[b] / n[b], rate[b] / n[b]);
}

@ The three variances of the paper's eq.~6 are recorded with the result.

@c
static gw_status run(gw_ctx *cx, gw_call *call)
{
  gw_results *r = call->results;
  gw_alignment al;
  gw_sensitivity s;
  GW_TRY(measure(cx, call, &al, &s));
  const double g = s.radicand > 0 ? s.g : 0;
  gw_put(r, "g", g, "spikes/s/signal");
  gw_put(r, "signed_g", gw_signed_g(&s), "spikes/s/signal");
  gw_put(r, "radicand", s.radicand, "(spikes/s/signal)^2");
  gw_put(r, "radicand_error", s.radicand_error, "(spikes/s/signal)^2");
  gw_put(r, "peak_frequency", al.frequency, "Hz");
  gw_put(r, "aligned_variance", s.aligned, "(spikes/s)^2");
  gw_put(r, "shuffled_variance", s.shuffled, "(spikes/s)^2");
  gw_put(r, "input_variance", s.input, "signal^2");
  gw_put(r, "input_floor", s.input_floor, "signal^2");
  fold(r, &al, &s);
  fprintf(call->summary, "aligned at    %9.4g Hz\nsensitivity g %9.4g spikes/s per LFP unit%s\n", al.frequency, g,
    s.radicand < 0 ? ", NEGATIVE RADICAND" : "");
  fprintf(call->summary, "radicand      %9.4g (chance gives 0 +- %.2g)\n", s.radicand, s.radicand_error);
  return caution(cx, call, &s);
}

const gw_command gw_sensitivity_command = {"sensitivity", "how strongly a unit's rate follows the field's rhythm",@/
  "Trials are aligned by the phase of the LFP's peak, and the rate is taken to be a + g LFP near that frequency.\n"@/
  "Noise in the LFP lowers g. If the radicand is negative, g is 0 and signed_g is negative.\n\n"@/
  "Example: gammaweb sensitivity --lfp v1.mat --spikes unit.mat --rate 2000 --start -1 --window 0.25:0.75\n",@/
  options, run, plot};
