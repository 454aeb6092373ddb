@* The command \.{sfc}. It gives the spike-field coherence of one unit with one field, as \cite{lakshminarasimhan}
measure it: squared, with jackknife limits (\chap{measures/spike_field/coherence}) and a shuffle test (\chap{measures/spike_field/shuffles}).
\example
gammaweb sfc --lfp v1.mat --spikes unit.mat --rate 2000 --start -1 \
    --window 0.25:0.75 --nw 2
\endexample
The lesson of that paper is that coherence follows the firing rate. So the pairwise phase consistency, which does not
(\chap{measures/spike_field/ppc}), always stands beside it. A difference between conditions that shows in the one and not in the other
may be a difference in rate alone.

@(sfc.h@>=
#pragma once
#include <gammaweb/cli/command.h>
extern const gw_command gw_sfc_command;

@ An |analysis| has a curve over frequency for each quantity. What cannot be computed stays NaN.

@c
#include <gammaweb/cli/commands/sfc.h>
#include <gammaweb/cli/field.h>
#include <gammaweb/cli/commands/sfc.gp.h>
#include <gammaweb/measures/spike_field/ppc.h>
#include <gammaweb/measures/spike_field/shuffles.h>
#include <gammaweb/stats/ranks.h>
#include <gsl/gsl_statistics_double.h>

static const gw_option options[] = {@/
  GW_SPIKES_OPTION,@/
  GW_FIELD_OPTIONS,@/
  GW_TAPER_OPTIONS,@/
  {"level", "P", "0.95", "of the confidence limits"},@/
  {"alpha", "P", "0.01", "level of the shuffle test, for each frequency"},@/
  {"shuffles", "N", "999", "of the trials"},@/
  {"seed", "N", "1", "for the shuffles"},@/
  {"pseudo", NULL, "", "add each trial's pseudo-coherence, averaged over the band"},@/
  {NULL, NULL, NULL, NULL}};

static const unsigned char plot[] = GW_SCRIPT;

typedef struct {
  gw_field in;
  gw_bank bank;
  gw_transforms spikes, field;
  gw_cross cross;
  size_t from, count, top; /* the bins of the band, and the most coherent of them */
  double level, alpha;
  double *c, *phase, *lo, *hi, *p, *ppc, *power;
} analysis;

@*1 Measuring. We keep every frequency up to half the sampling rate.

@c
static gw_status transform(gw_ctx *cx, gw_call *call, analysis *x)
{
  const gw_range everything = {-INFINITY, INFINITY};
  const gw_trials *lfp = &x->in.lfp;
  gw_tapering t;
  size_t length;
  GW_TRY(gw_option_field(cx, call, &x->in));
  GW_TRY(gw_option_spikes(cx, call, &x->in));
  GW_TRY(gw_option_tapers(cx, call, &x->in, lfp->samples, &t));
  GW_TRY(gw_option_padding(cx, call, &x->in, lfp->samples, &length));
  GW_REQUIRE(cx, lfp->trials * t.count > 1, "one trial under one taper always has a coherence of 1");
  GW_TRY(gw_bank_new(cx, lfp, everything, t.nw, t.count, length, everything, &x->bank));
  GW_TRY(gw_blame(cx, gw_bank_band(cx, &x->bank, x->in.band, &x->from, &x->count), "--band"));
  GW_TRY(gw_transform_field(cx, &x->bank, &x->in.counts, &x->spikes));
  GW_TRY(gw_transform_field(cx, &x->bank, lfp, &x->field));
  return gw_cross_new(cx, &x->spikes, &x->field, &x->cross);
}

@ Coherence, its phase and the power of the field come straight from the transforms. The peak is the most coherent
bin of the band.

@c
static gw_status measure(gw_ctx *cx, analysis *x)
{
  double **curves[] = {&x->c, &x->phase, &x->lo, &x->hi, &x->p, &x->ppc, &x->power};
  for (size_t i = 0; i < sizeof curves / sizeof *curves; i++) {
    GW_NEW(cx, *curves[i], x->bank.bins);
    for (size_t b = 0; b < x->bank.bins; b++) (*curves[i])[b] = NAN;
  }
  gw_coherence(&x->cross, x->c);
  gw_coherence_phase(&x->cross, x->phase);
  gw_transform_power(&x->field, x->power);
  x->top = x->from + gsl_stats_max_index(x->c + x->from, 1, x->count);
  GW_REQUIRE(cx, !isnan(x->c[x->top]) && isfinite(x->power[x->top]),
    "the coherence is undefined: the counts do not vary, or the LFP's values are too large or too small");
  return GW_OK;
}

@ Limits and significance both come from the differences between trials. We run every shuffle at every frequency, so
each $p$ is good in itself and not only as a verdict. Five trials have 120 orders, and fewer have too few to reach the usual levels.

@c
static gw_status judge(gw_ctx *cx, gw_call *call, analysis *x)
{
  size_t shuffles, seed;
  GW_TRY(gw_option_real(cx, call, "level", &x->level));
  GW_TRY(gw_option_real(cx, call, "alpha", &x->alpha));
  GW_TRY(gw_option_whole(cx, call, "shuffles", 1, &shuffles));
  GW_TRY(gw_option_whole(cx, call, "seed", 0, &seed));
  GW_REQUIRE(cx, x->level > 0 && x->level < 1, "--level must lie between 0 and 1, not at %g", x->level);
  GW_REQUIRE(cx, x->alpha > 0 && x->alpha < 1, "--alpha must lie between 0 and 1, not at %g", x->alpha);
  GW_REQUIRE(cx, 1 / ((double)shuffles + 1) <= x->alpha, "--shuffles %zu is too few to reach --alpha %g",
    shuffles, x->alpha);
  if (x->cross.trials < 5)
    return gw_warn(cx, call, "limits and significance need at least 5 trials, and with so few even a high peak "@|
      "may be chance; cut a long recording into trials");
  gw_stream random = gw_stream_root(seed);
  GW_TRY(gw_coherence_limits(cx, &x->cross, x->level, x->lo, x->hi));
  return gw_coherence_test(cx, &x->spikes, &x->field, shuffles, 1, &random, x->p);
}

@ A spike's phase is taken from five cycles around it, so there is none at frequencies too low for the window to hold five.
Pairs of spikes come from different trials, if there are several. So short a segment makes a smooth curve, and where the
frequencies are many we spare the cost by skipping some.

@c
static gw_status consistency(gw_ctx *cx, analysis *x)
{
  const gw_trials *lfp = &x->in.lfp;
  const double cycles = 5;
  const size_t stride = 1 + x->bank.bins / 2500;
  gw_phase_sum *sums;
  GW_NEW(cx, sums, lfp->trials);
  for (size_t b = x->top % stride; 2 * b < x->bank.length; b += stride) {
    const double f = gw_bank_frequency(&x->bank, b);
    if (f * (double)lfp->samples < (cycles - 1e-9) * lfp->rate) continue;
    GW_TRY(gw_spike_phases(cx, lfp, &x->in.spikes, f, cycles / f, sums));
    const gw_consistency ppc = gw_ppc(sums, lfp->trials);
    x->ppc[b] = lfp->trials > 1 ? ppc.across : ppc.all;
  }
  return GW_OK;
}

@*1 Trial by trial. On request each trial gets its pseudo-coherence, beside the two things that the paper relates it to.
A quantity that is the same in all trials has no correlation.

@c
static void relate(gw_ctx *cx, gw_call *call, const char *name, const double *q, const double *other, size_t n)
{
  gw_test t;
  if (gw_spearman(cx, q, other, n, &t) != GW_OK) t.statistic = t.p = NAN;
  else fprintf(call->summary, "pseudo-coherence against %s: Spearman's rho %.3f, p = %.2g\n", name, t.statistic, t.p);
  gw_put(call->results, gw_format(cx, "pseudo_%s_rho", name), t.statistic, "");
  gw_put(call->results, gw_format(cx, "pseudo_%s_p", name), t.p, "");
}

static gw_status by_trial(gw_ctx *cx, gw_call *call, const analysis *x)
{
  const size_t n = x->cross.trials;
  double *q, *count, *power;
  GW_NEW(cx, q, n);
  GW_NEW(cx, count, n);
  GW_NEW(cx, power, n);
  GW_TRY(gw_blame(cx, gw_pseudo_coherence(cx, &x->cross, x->in.band, q), "--pseudo"));
  gw_trial_power(&x->field, x->in.band, power);
  gw_table *t = gw_put_table(call->results, "by_trial", "trial pseudo_coherence spikes power[signal^2/Hz]");
  for (size_t k = 0; k < n; k++) {
    count[k] = (double)x->in.spikes.train[k].n;
    GW_ROW(t, (double)k + 1, q[k], count[k], power[k]);
  }
  relate(cx, call, "spikes", q, count, n);
  relate(cx, call, "power", q, power, n);
  return GW_OK;
}

@*1 Reporting. The peak is the largest of many noisy values, so its coherence is a little flattering and its $p$ is not
corrected for the search. The number of significant frequencies in the band is the safer guide.

@c
static void report(gw_call *call, const analysis *x)
{
  gw_results *r = call->results;
  const size_t top = x->top;
  const double peak = gw_bank_frequency(&x->bank, top), chance = 1 / (double)(x->cross.trials * x->bank.tapers.count);
  const bool tested = !isnan(x->p[top]);
  double significant = 0;
  for (size_t b = x->from; b < x->from + x->count; b++) significant += x->p[b] <= x->alpha;
  gw_put(r, "peak_frequency", peak, "Hz");
  gw_put(r, "peak_coherence", x->c[top], "");
  gw_put(r, "peak_ppc", x->ppc[top], "");
  gw_put(r, "chance", chance, "");
  gw_put(r, "significant_bins", tested ? significant : NAN, "");
  gw_put(r, "longest_run", tested ? (double)gw_longest_run(x->p + x->from, x->count, x->alpha) : NAN, "");
  gw_table *t = gw_put_table(r, "main", "frequency[Hz] coherence lower upper p phase[rad] ppc power[signal^2/Hz]");
  for (size_t b = 0; b < x->bank.bins; b++)
    GW_ROW(t, gw_bank_frequency(&x->bank, b), x->c[b], x->lo[b], x->hi[b], x->p[b], x->phase[b], x->ppc[b], x->power[b]);
  @<Summarise the peak@>@;
}

@ A coherence means little without the level that unrelated signals would reach, so the two are printed together.

@<Summarise the peak@>=
FILE *f = call->summary;
fprintf(f, "peak in the band  %7.4g Hz\nsquared coherence %7.4f", peak, x->c[top]);
if (tested) fprintf(f, " (%g%% limits %.4f to %.4f)", 100 * x->level, x->lo[top], x->hi[top]);
fprintf(f, "\nchance level      %7.4f\nspikes lead by    %7.3f rad\n", chance, x->phase[top]);
if (!isnan(x->ppc[top])) fprintf(f, "PPC               %7.4f (unlike coherence, not biased by rate)\n", x->ppc[top]);
if (tested) fprintf(f, "significant       %7.0f of %zu frequencies in %g:%g Hz, at p <= %g\n", significant, x->count,
  x->in.band.lo, x->in.band.hi, x->alpha);

@ The command is these steps in turn.

@c
static gw_status run(gw_ctx *cx, gw_call *call)
{
  analysis x = {0};
  double mean;
  GW_TRY(transform(cx, call, &x));
  GW_TRY(measure(cx, &x));
  GW_TRY(judge(cx, call, &x));
  GW_TRY(consistency(cx, &x));
  GW_TRY(gw_band_coherence(cx, &x.cross, x.in.band, &mean, NULL));
  gw_put(call->results, "band_coherence", mean, "");
  report(call, &x);
  return gw_option_text(call, "pseudo") ? by_trial(cx, call, &x) : GW_OK;
}

const gw_command gw_sfc_command = {"sfc", "spike-field coherence, with limits, significance and PPC",@/
  "The coherence is squared. It grows with the firing rate even if locking does not; to compare conditions\n"@/
  "that differ in rate, use the PPC. A spike's waveform in an LFP from the same electrode inflates both.\n\n"@/
  "Example: gammaweb sfc --lfp v1.mat --spikes unit.mat --rate 2000 --start -1 --window 0.25:0.75 --nw 2\n",@/
  options, run, plot};
