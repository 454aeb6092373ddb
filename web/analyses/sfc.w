@* Whether spikes follow the field. |gw_analyse_sfc| gives the spike-field coherence of one unit with one field, as \cite{lakshminarasimhan}
measure it: squared (\chap{measures/spike_field/coherence}), and with a shuffle test (\chap{measures/spike_field/shuffles}). The limits are our own (\chap{measures/spike_field/locking_limits}).
The spikes have a train for each trial of the field, on its clock.

The lesson of that paper is that coherence follows the firing rate. So the pairwise phase consistency, which does not
(\chap{measures/spike_field/ppc}), always stands beside it. A difference between conditions that shows in the one and not in the other
may be a difference in rate alone.

@(sfc.h@>=
#pragma once
#include <gammaweb/base/spikes.h>
#include <gammaweb/io/results/results.h>
#include <stdint.h>

typedef struct {
  gw_range window; /* s; infinite for everything */
  gw_range band; /* where to look for the peak, Hz */
  double nw, smoothing; /* $NW$, or the half-bandwidth in Hz; with both NaN, $NW=4$ */
  size_t tapers; /* zero for $2NW-1$ */
  double pad; /* with zeros, to this many seconds; NaN for none */
  double level; /* of the confidence limits */
  double alpha; /* of the shuffle test, at each frequency */
  size_t shuffles;
  uint64_t seed;
  bool pseudo; /* add each trial's pseudo-coherence? */
  size_t dropped_spikes; /* that a reader has left out, for lying outside the trials */
  double mains, resample; /* Hz: the hum to remove, and the rate to analyse at; zero for neither */
} gw_sfc_query;

gw_sfc_query gw_default_sfc(void);
gw_status gw_analyse_sfc(gw_ctx *cx, const gw_trials *lfp, const gw_spikes *spikes, const gw_sfc_query *query,
  gw_results **out);

@ An |analysis| has a curve over frequency for each quantity. What cannot be computed stays NaN.

@c
#include <gammaweb/analyses/sfc.h>
#include <gammaweb/analyses/field.h>
#include <gammaweb/measures/spike_field/locking_limits.h>
#include <gammaweb/measures/spike_field/shuffles.h>
#include <gammaweb/stats/jackknife.h>
#include <gammaweb/stats/prominence.h>
#include <gammaweb/stats/ranks.h>
#include <gsl/gsl_statistics_double.h>

typedef struct {
  gw_sfc_query q;
  gw_field in;
  gw_trials unfilled; /* the field, with nothing put in the place of its hum */
  gw_bank bank;
  gw_transforms spikes, field;
  gw_cross cross;
  size_t from, count, highest, top; /* the bins of the band, the most coherent, and the one at the peak */
  double peak; /* Hz */
  double early; /* how far binning has moved the mean spike, s */
  double *c, *phase, *lo, *hi, *p, *ppc, *ppc_lo, *ppc_hi, *power;
  bool tested, fitted; /* are there trials enough for limits? is |peak| a fitted centre? */
  gw_margins each, picked; /* for the limits at any one frequency, and at the peak */
  struct {
    gw_range frequency, coherence, ppc, phase, band;
  } limits;
  double peak_p;
  gw_leakage leakage;
} analysis;

gw_sfc_query gw_default_sfc(void)
{
  return (gw_sfc_query){.window = GW_UNBOUNDED, .band = {30, 80}, .nw = NAN, .smoothing = NAN, .pad = NAN,@|
    .level = 0.95, .alpha = 0.01, .shuffles = 999, .seed = 1};
}

@*1 Measuring. The filling of a notch (\chap{signal/filters/hum}) can be put into counts, but not into spike times. To them it would
be noise, so the PPC gets a field without it.

@c
static gw_status remove_hum(gw_ctx *cx, gw_results *r, analysis *x)
{
  x->unfilled = x->in.lfp;
  if (x->q.mains > 0) {
    GW_TRY(gw_trials_crop(cx, &x->in.lfp, GW_UNBOUNDED, &x->unfilled));
    GW_TRY(gw_prepare_hum(cx, NULL, &x->in.preparation, (gw_cleaning){.x = {&x->unfilled}, .signals = 1, .fields = 1}));
  }
  return gw_field_hum(cx, r, &x->in, INFINITY);
}

@ Below 1~kHz the spikes keep their exact times (\chap{measures/spike_field/exact}). From there up they are counted in bins, as other
toolboxes count them, which costs at most 2\% of the coherence at 80~Hz. The bins date the spikes early, and we note by how much on average, to put the phase right.
This must come before the hum is removed, so that the counts share the field's notch.

@c
static gw_status bin(gw_ctx *cx, analysis *x)
{
  const gw_trials *lfp = &x->in.lfp;
  const gw_spikes *s = &x->in.spikes;
  gw_spikes whole = *s;
  if (lfp->rate < 999) return GW_OK;
  whole.span = (gw_range){lfp->start, gw_time(lfp, lfp->samples)};
  for (size_t k = 0; k < s->trains; k++)
    for (size_t j = 0; j < s->train[k].n; j++) {
      const double place = (s->train[k].time[j] - lfp->start) * lfp->rate;
      x->early += place - floor(place + 1e-6);
    }
  x->early /= lfp->rate * (double)gw_spikes_count(s);
  return gw_spikes_bin(cx, &whole, lfp, &x->in.counts);
}

@ We keep every frequency up to half the sampling rate.

@c
static gw_status transform(gw_ctx *cx, gw_results *r, analysis *x)
{
  const gw_trials *lfp = &x->in.lfp;
  gw_tapering t = {.nw = x->q.nw, .smoothing = x->q.smoothing, .count = x->q.tapers};
  size_t length;
  GW_TRY(gw_field_tapers(cx, r, &x->in, lfp->samples, &t));
  GW_TRY(gw_field_padding(cx, &x->in, lfp->samples, x->q.pad, &length));
  GW_REQUIRE(cx, lfp->trials * t.count > 1, "one trial under one taper always has a coherence of 1");
  GW_TRY(gw_bank_new(cx, lfp, GW_UNBOUNDED, t.nw, t.count, length, GW_UNBOUNDED, &x->bank));
  GW_TRY(gw_blame(cx, gw_bank_band(cx, &x->bank, x->in.band, &x->from, &x->count), "`band`"));
  GW_TRY(gw_transform_field(cx, &x->bank, &x->in.counts, &x->spikes));
  GW_TRY(gw_transform_field(cx, &x->bank, lfp, &x->field));
  return gw_cross_new(cx, &x->spikes, &x->field, &x->cross);
}

@ Coherence, its phase and the power of the field come straight from the transforms. The search for the peak
begins at the most coherent bin of the band.

@c
static gw_status measure(gw_ctx *cx, analysis *x)
{
  double **curves[] = {&x->c, &x->phase, &x->lo, &x->hi, &x->p, &x->ppc, &x->ppc_lo, &x->ppc_hi, &x->power};
  for (size_t i = 0; i < sizeof curves / sizeof *curves; i++) {
    GW_NEW(cx, *curves[i], x->bank.bins);
    for (size_t b = 0; b < x->bank.bins; b++) (*curves[i])[b] = NAN;
  }
  gw_coherence(&x->cross, x->c);
  gw_coherence_phase(&x->cross, x->phase);
  for (size_t b = 0; b < x->bank.bins; b++)
    x->phase[b] = remainder(x->phase[b] - 2 * M_PI * gw_bank_frequency(&x->bank, b) * x->early, 2 * M_PI);
  gw_transform_power(&x->field, x->power);
  x->top = x->highest = x->from + gsl_stats_max_index(x->c + x->from, 1, x->count);
  GW_REQUIRE(cx, !isnan(x->c[x->top]) && isfinite(x->power[x->top]),
    "the coherence is undefined: the counts do not vary, or the LFP's values are too large or too small");
  return GW_OK;
}

@ The tapers give the peak a flat top, $2W$ wide, on which noise decides the highest bin. And coherence leans toward the side where
the field has less background. The modulus of the cross-spectrum does not, so we fit the centre of that (\chap{stats/prominence}),
above a floor at the level of chance. The floor keeps the noise of its logarithm to that of about ten estimates. A centre with less than half the greatest
coherence belongs to some other peak, and is ignored. One within half a hertz of a row of the table is given as that row's.

@c
static gw_status modulus_without(gw_ctx *cx, const analysis *x, size_t first, size_t end, gw_spectrum *out)
{ /* the trials from |first| up to |end| are left out */
  const size_t bins = x->bank.bins, trials = x->cross.trials;
  const double chance = 1 / (double)(trials * x->bank.tapers.count), kept = 1 - (double)(end - first) / (double)trials;
  *out = (gw_spectrum){.n = bins, .step = x->bank.step};
  GW_NEW(cx, out->power, bins);
  for (size_t b = 0; b < bins; b++) {
    gw_products s = x->cross.total[b];
    for (size_t k = first; k < end; k++) s = gw_products_add(s, -1, x->cross.trial[k * bins + b]);
    const double power = x->power[b] * (s.yy / x->cross.total[b].yy / kept);
    out->power[b] = sqrt(chance) + sqrt(fmax(0, gw_products_coherence(s) * power / x->power[x->highest]));
  }
  return GW_OK;
}

static gw_status centre(gw_ctx *cx, analysis *x)
{
  gw_spectrum modulus;
  gw_prominence found;
  GW_TRY(modulus_without(cx, x, 0, 0, &modulus));
  GW_TRY(gw_peak_near(cx, &modulus, x->in.band, 10, x->top, &found));
  x->fitted = x->c[found.bin] >= x->c[x->top] / 2;
  if (x->fitted) x->top = found.bin;
  x->peak = gw_bank_frequency(&x->bank, x->top);
  if (x->fitted && fabs(found.frequency - x->peak) > 0.5) x->peak = found.frequency;
  return GW_OK;
}

@*1 Judging. Limits and significance both come from the differences between trials. We run every shuffle at every frequency, so
each $p$ is good in itself and not only as a verdict. Five trials have 120 orders, and fewer have too few to reach the usual levels.

@c
static gw_status judge(gw_ctx *cx, gw_results *r, analysis *x)
{
  const size_t shuffles = x->q.shuffles;
  GW_REQUIRE(cx, x->q.level > 0 && x->q.level < 1, "`level` must lie between 0 and 1, not at %g", x->q.level);
  GW_REQUIRE(cx, x->q.alpha > 0 && x->q.alpha < 1, "`alpha` must lie between 0 and 1, not at %g", x->q.alpha);
  GW_REQUIRE(cx, 1 / ((double)shuffles + 1) <= x->q.alpha, "`shuffles` %zu is too few to reach `alpha` %g",
    shuffles, x->q.alpha);
  const gw_range none = {NAN, NAN};
  x->limits.frequency = x->limits.coherence = x->limits.ppc = x->limits.phase = x->limits.band = none;
  x->peak_p = NAN;
  x->tested = x->cross.trials >= 5;
  if (!x->tested) {
    gw_put_warning(r, "limits and significance need at least 5 trials, and with so few even a high peak "@|
      "may be chance; cut a long recording into trials");
    return GW_OK;
  }
  gw_stream random = gw_stream_root(x->q.seed);
  GW_TRY(gw_coherence_test(cx, &x->spikes, &x->field, shuffles, 1, &random, x->p));
  return gw_band_test(cx, &x->spikes, &x->field, &x->cross, x->in.band, shuffles, &random, &x->peak_p);
}

@ The table's limits are each for its own frequency. Those of the peak allow for its having been picked, and so reach lower than its row's.
The search does not bias the phase, which needs only that the locking be real. A trial without spikes gives no degree of freedom.

@c
static gw_status bound(gw_ctx *cx, analysis *x)
{
  const double level = x->q.level;
  gw_arrow *arrows;
  size_t active = 0;
  GW_NEW(cx, arrows, x->bank.bins);
  GW_TRY(gw_coherence_arrows(cx, &x->cross, arrows));
  for (size_t k = 0; k < x->cross.trials; k++) active += x->in.spikes.train[k].n > 0;
  if (active < 2) active = 2;
  x->each = gw_margins_of(level, 1, active);
  x->picked = gw_margins_of(level, gw_peak_looks(&x->cross, arrows, x->from, x->count, level), active);
  for (size_t b = 0; b < x->bank.bins; b++) {
    const gw_range limits = gw_coherence_range(arrows[b], x->each);
    x->lo[b] = limits.lo;
    x->hi[b] = limits.hi;
  }
  const double turn = gw_angle_margin(arrows[x->top], x->peak_p <= x->q.alpha ? x->each : x->picked);
  x->limits.coherence = gw_coherence_range(arrows[x->top], x->picked);
  x->limits.phase = (gw_range){x->phase[x->top] - turn, x->phase[x->top] + turn};
  GW_TRY(gw_band_coherence_range(cx, &x->cross, arrows, x->in.band, level, &x->limits.band));
  return GW_OK;
}

@ For the limits of the peak's frequency we fit its centre again without each group of trials (\chap{stats/jackknife}), and stretch them to the row that may have been given in its place.
A peak that may be chance, that could not be fitted, or whose centre is outside the band, may lie anywhere in the band.

@c
static gw_status bound_frequency(gw_ctx *cx, analysis *x)
{
  enum { MOST_GROUPS = 12 };
  const size_t trials = x->cross.trials, n = trials < MOST_GROUPS ? trials : MOST_GROUPS;
  const gw_range band = x->in.band;
  gw_spectrum all, without[MOST_GROUPS];
  double centres[MOST_GROUPS];
  x->limits.frequency = band;
  if (!x->fitted || !(x->limits.coherence.lo > 0 || x->peak_p <= x->q.alpha)) return GW_OK;
  GW_TRY(modulus_without(cx, x, 0, 0, &all));
  for (size_t g = 0; g < n; g++) GW_TRY(modulus_without(cx, x, g * trials / n, (g + 1) * trials / n, &without[g]));
  GW_TRY(gw_peak_variants(cx, &all, band, 10, x->highest, without, n, centres));
  const double mean = gsl_stats_mean(centres, 1, n);
  const double reach = gw_margins_of(x->q.level, 1, n).plain * gw_jackknife_error(centres, n);
  if (isnan(reach) || mean < band.lo || mean > band.hi) return GW_OK;
  x->limits.frequency = (gw_range){fmax(band.lo, fmin(x->peak, mean - reach)), fmin(band.hi, fmax(x->peak, mean + reach))};
  return GW_OK;
}

@ A spike's phase is taken from five cycles around it, so there is none at frequencies too low for the window to hold five.
Pairs of spikes come from different trials, if there are several. So short a segment makes a smooth curve, and where the
frequencies are many we spare the cost by skipping some.

@c
static gw_status consistency(gw_ctx *cx, analysis *x)
{
  const gw_trials *lfp = &x->unfilled;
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
    if (!x->tested) continue;
    gw_range limits;
    GW_TRY(gw_ppc_range(cx, sums, lfp->trials, x->each, &limits));
    x->ppc_lo[b] = limits.lo;
    x->ppc_hi[b] = limits.hi;
    if (b == x->top) GW_TRY(gw_ppc_range(cx, sums, lfp->trials, x->picked, &x->limits.ppc));
  }
  return GW_OK;
}

@*1 Trial by trial. On request each trial gets its pseudo-coherence, beside the two things that the paper relates it to.
A quantity that is the same in all trials has no correlation.

@c
static void relate(gw_ctx *cx, gw_results *r, const char *name, const double *q, const double *other, size_t n)
{
  gw_test t;
  if (gw_spearman(cx, q, other, n, &t) != GW_OK) t.statistic = t.p = NAN;
  gw_put(r, gw_format(cx, "pseudo_%s_rho", name), t.statistic, "");
  gw_put(r, gw_format(cx, "pseudo_%s_p", name), t.p, "");
}

static gw_status by_trial(gw_ctx *cx, gw_results *r, const analysis *x)
{
  const size_t n = x->cross.trials;
  double *q, *count, *power;
  GW_NEW(cx, q, n);
  GW_NEW(cx, count, n);
  GW_NEW(cx, power, n);
  GW_TRY(gw_blame(cx, gw_pseudo_coherence(cx, &x->cross, x->in.band, q), "`pseudo`"));
  gw_trial_power(&x->field, x->in.band, power);
  gw_table *t = gw_put_table(r, "by_trial", "trial pseudo_coherence spikes power[signal^2/Hz]");
  for (size_t k = 0; k < n; k++) {
    count[k] = (double)x->in.spikes.train[k].n;
    GW_ROW(t, (double)k + 1, q[k], count[k], power[k]);
  }
  relate(cx, r, "spikes", q, count, n);
  relate(cx, r, "power", q, power, n);
  return GW_OK;
}

@*1 Reporting. The peak was picked from many noisy values, so its coherence is a little flattering and the $p$ in its row is not
corrected for the search. Whether there is locking at all is a question for |peak_p|.

@c
static void report(gw_results *r, const analysis *x)
{
  const size_t top = x->top;
  const double chance = 1 / (double)(x->cross.trials * x->bank.tapers.count);
  double significant = 0;
  for (size_t b = x->from; b < x->from + x->count; b++) significant += x->p[b] <= x->q.alpha;
  gw_put(r, "peak_frequency", x->peak, "Hz");
  gw_put(r, "peak_coherence", x->c[top], "");
  gw_put(r, "peak_ppc", x->ppc[top], "");
  gw_put(r, "chance", chance, "");
  gw_put(r, "significant_bins", x->tested ? significant : NAN, "");
  gw_put(r, "longest_run", x->tested ? (double)gw_longest_run(x->p + x->from, x->count, x->q.alpha) : NAN, "");
  gw_put(r, "band_bins", (double)x->count, "");
  gw_put(r, "peak_phase", x->phase[top], "rad");
  gw_table *t = gw_put_table(r, "main", "frequency[Hz] coherence lower upper p phase[rad] ppc power[signal^2/Hz] "@|
    "ppc_lower ppc_upper");
  for (size_t b = 0; b < x->bank.bins; b++)
    GW_ROW(t, gw_bank_frequency(&x->bank, b), x->c[b], x->lo[b], x->hi[b], x->p[b], x->phase[b], x->ppc[b], x->power[b],
      x->ppc_lo[b], x->ppc_hi[b]);
}

static void report_doubts(gw_results *r, const analysis *x)
{
  gw_put_limits(r, "peak_frequency", x->limits.frequency, "Hz");
  gw_put_limits(r, "peak_coherence", x->limits.coherence, "");
  gw_put_limits(r, "peak_ppc", x->limits.ppc, "");
  gw_put_limits(r, "peak_phase", x->limits.phase, "rad");
  gw_put_limits(r, "band_coherence", x->limits.band, "");
  gw_put(r, "peak_p", x->peak_p, "");
  gw_put(r, "leakage_share", x->leakage.share, "");
  gw_put(r, "leakage", isnan(x->leakage.share) ? NAN : (double)x->leakage.matters, "");
}

@ The analysis is these steps in turn.

@c
gw_status gw_analyse_sfc(gw_ctx *cx, const gw_trials *lfp, const gw_spikes *spikes, const gw_sfc_query *query,
  gw_results **out)
{
  analysis x = {.q = query ? *query : gw_default_sfc()};
  const gw_holding *mark;
  double mean;
  GW_TRY(gw_analysis_begin(cx, out, &mark));
  gw_results *r = *out;
  const gw_preparation preparation = {.mains = x.q.mains, .resample = x.q.resample};
  GW_TRY(gw_field_of(cx, r, lfp, x.q.window, x.q.band, preparation, &x.in));
  GW_TRY(gw_field_spikes(cx, r, spikes, x.q.dropped_spikes, &x.in));
  GW_TRY(bin(cx, &x));
  GW_TRY(remove_hum(cx, r, &x));
  GW_TRY(gw_field_leakage(cx, r, &x.in, &x.leakage));
  GW_TRY(transform(cx, r, &x));
  GW_TRY(measure(cx, &x));
  GW_TRY(centre(cx, &x));
  GW_TRY(judge(cx, r, &x));
  if (x.tested) GW_TRY(bound(cx, &x));
  if (x.tested) GW_TRY(bound_frequency(cx, &x));
  GW_TRY(consistency(cx, &x));
  GW_TRY(gw_band_coherence(cx, &x.cross, x.in.band, &mean, NULL));
  gw_put(r, "band_coherence", mean, "");
  report(r, &x);
  if (x.q.pseudo) GW_TRY(by_trial(cx, r, &x));
  gw_put_preparation(r, &x.in.preparation);
  report_doubts(r, &x);
  return gw_analysis_end(cx, r, mark);
}
