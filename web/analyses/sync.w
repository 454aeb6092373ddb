@* How two rhythms lock. |gw_analyse_sync| takes two simultaneous recordings and does to them what \cite{lowet2017} do to a pair of contacts: measures their
locking, estimates detuning, coupling and phase noise, and asks the theory what locking those would give. Whole trials are filtered before the window is cut
out, so leave some data on each side of it.

The paper pools many conditions and this is one, so there are two differences. We assume $G=-\sin(\theta-\theta_0)$ and do not estimate it, since a single curve is shifted by the noise (\chap{measures/synchrony/interaction}); the
predicted PLV does not depend on $\theta_0$. And the paper can choose well-detuned conditions for $\varepsilon$, whereas we can only warn when this one is not.

The measured values are reported as they are. Given a |baseline|, the measurement noise is estimated and allowed for in $\sigma$, and corrected values of PLV and coupling are added.

@(sync.h@>=
#pragma once
#include <gammaweb/io/results/results.h>
#include <stdint.h>

typedef struct {
  gw_range window; /* s; infinite for everything */
  gw_range band; /* where the rhythm lies, Hz */
  const char *method; /* \.{bandpass}, \.{wavelet} or \.{ssd} */
  gw_range baseline; /* seconds without the rhythm; infinite for none */
  uint64_t seed; /* of the simulations */
  double mains, resample; /* Hz: the hum to remove, and the rate to analyse at; zero for neither */
  bool no_twin; /* skip the simulations, and leave NaN in what comes from them */
} gw_sync_query;

gw_sync_query gw_default_sync(void);
gw_status gw_analyse_sync(gw_ctx *cx, const gw_trials *a, const gw_trials *b, const gw_sync_query *query,
  gw_results **out);

@ An |analysis| carries what each stage hands to the next: the signals, their phases, the interaction seen in those, its level
by chance, and the simulated twin that gives the noise.

@c
#include <gammaweb/analyses/sync.h>
#include <gammaweb/io/recordings/overlap.h>
#include <gammaweb/analyses/preparation.h>
#include <gammaweb/base/lanes.h>
#include <gammaweb/measures/synchrony/phase_noise.h>
#include <gammaweb/models/pair/density.h>
#include <string.h>

typedef struct {
  gw_sync_query q;
  gw_preparation preparation;
  gw_trials signal[2];
  gw_rhythm_method method;
  gw_rhythm rhythm[2];
  gw_interaction seen;
  double chance_plv, chance_coupling;
  bool reliable; /* is the coupling to be trusted? */
  gw_twin twin;
} analysis;

static const char *const side[2] = {"`a`", "`b`"};

gw_sync_query gw_default_sync(void)
{
  return (gw_sync_query){.window = GW_UNBOUNDED, .band = {25, 60}, .method = "bandpass",@|
    .baseline = GW_UNBOUNDED, .seed = 1};
}

@*1 Measuring. Whole trials are resampled and cleaned, as they are filtered. The notch is then as narrow as can be, and we leave it empty, since
a filling would be noise in the phase. Resampling may shorten a trial by a fraction of a sample, and a window that ended with it still does.

@c
static gw_status prepare(gw_ctx *cx, gw_results *r, analysis *x)
{
  const gw_cleaning job = {.x = {&x->signal[0], &x->signal[1]}, .signals = 2, .fields = 2, .band = x->q.band};
  const double old_end = gw_time(x->signal, x->signal->samples) + 1e-6 / x->signal->rate;
  gw_range *spans[] = {&x->q.window, &x->q.baseline};
  x->preparation = (gw_preparation){.mains = x->q.mains, .resample = x->q.resample};
  for (size_t i = 0; i < 2; i++) {
    const gw_trials given = x->signal[i];
    GW_TRY(gw_prepare_window(cx, &x->preparation, &given, GW_UNBOUNDED, 0.5, &x->signal[i]));
    if (spans[i]->hi <= old_end) spans[i]->hi = fmin(spans[i]->hi, gw_time(&x->signal[i], x->signal[i].samples));
  }
  GW_TRY(gw_check_passband(cx, r, &x->preparation, x->q.band));
  GW_TRY(gw_prepare_hum(cx, r, &x->preparation, job));
  return gw_warn_of_hum(cx, r, &x->preparation, &job, 1);
}

@ Each signal becomes a rhythm (\chap{measures/synchrony/rhythm}), and the two an interaction (\chap{measures/synchrony/interaction}).

@c
static gw_status measure(gw_ctx *cx, analysis *x)
{
  const char *method = x->q.method ? x->q.method : "";
  const gw_range band = x->q.band;
  x->method = gw_rhythm_defaults(band, x->q.window);
  if (strcmp(method, "wavelet") == 0) x->method.extraction = GW_WAVELET;
  else if (strcmp(method, "ssd") == 0) x->method.extraction = GW_SSD;
  else GW_REQUIRE(cx, strcmp(method, "bandpass") == 0, "`method` must be bandpass, wavelet or ssd, not '%s'", method);
  for (size_t i = 0; i < 2; i++)
    GW_TRY(gw_blame(cx, gw_rhythm_of(cx, &x->signal[i], &x->method, &x->rhythm[i]), side[i]));
  GW_TRY(gw_interaction_of(cx, &x->rhythm[0], &x->rhythm[1], &x->seen));
  @<Filter each signal about its own peak, for the frequencies@>@;
  return GW_OK;
}

@ One filter for both signals is right for the PLV, but noise in it would pull their frequencies together and hide the detuning (\chap{measures/synchrony/rhythm}). So for everything else each
signal is filtered again, about its own peak, as widely as the band allows. If a peak is too near the band's edge for that, the first analysis stands.

@<Filter each signal about its own peak, for the frequencies@>=
const gw_interaction common = x->seen;
double room = INFINITY;
for (size_t i = 0; i < 2; i++)
  room = fmin(room, fmin(x->rhythm[i].peak - band.lo, band.hi - x->rhythm[i].peak));
if (x->method.extraction == GW_BANDPASS && room > (band.hi - band.lo) / 8) {
  x->method.half_width = room;
  for (size_t i = 0; i < 2; i++) GW_TRY(gw_rhythm_of(cx, &x->signal[i], &x->method, &x->rhythm[i]));
  GW_TRY(gw_interaction_of(cx, &x->rhythm[0], &x->rhythm[1], &x->seen));
  x->seen.locking = common.locking;
  memcpy(x->seen.density, common.density, sizeof common.density);
}

@ The trial shuffle is the yardstick for both the PLV and the coupling. We average up to eight rotations. A single trial is first cut into nine pieces.

@c
static gw_status shuffle(gw_ctx *cx, analysis *x)
{
  gw_rhythm r[2] = {x->rhythm[0], x->rhythm[1]}, wrong;
  size_t pieces = 1;
  if (r->phase.trials == 1) pieces = r->phase.samples < 9 ? 2 : 9;
  for (size_t i = 0; i < 2; i++) {
    gw_trials *parts[] = {&r[i].phase, &r[i].frequency, &r[i].amplitude};
    for (size_t k = 0; k < 3; k++) {
      parts[k]->trials *= pieces;
      parts[k]->samples /= pieces;
    }
  }
  const size_t rotations = r->phase.trials < 9 ? r->phase.trials - 1 : 8;
  for (size_t by = 1; by <= rotations; by++) {
    gw_interaction chance;
    gw_holding *mark = gw_mark(cx);
    GW_TRY(gw_rhythm_shuffle(cx, &r[1], by, &wrong));
    GW_TRY(gw_interaction_of(cx, &r[0], &wrong, &chance));
    x->chance_plv += chance.locking.length / (double)rotations;
    x->chance_coupling += chance.coupling / (double)rotations;
    gw_release(cx, mark);
  }
  return GW_OK;
}

@*1 Modelling. The twin imitates the recording's trials, window and margins, so that edge effects are alike too; but it needs no more than four seconds of window and half a second of margin. It is sampled like the
recording, unless that is far finer than the band requires.

@c
static void make_twin(analysis *x)
{
  const gw_trials *all = x->signal, *inside = &x->rhythm->phase;
  const double before = fmin(0.5, inside->start - all->start);
  const double after = fmin(0.5, gw_time(all, all->samples) - gw_time(inside, inside->samples));
  const double length = fmin(4, (double)inside->samples / all->rate);
  const double rate = fmin(all->rate, fmax(1000, 8 * x->method.band.hi));
  x->twin.recorder.layout = (gw_trials){.trials = (size_t)fmin(1024, 64 * ceil(4 / length)),@|
    .samples = (size_t)ceil((before + length + after) * rate - 1e-6), .rate = rate};
  x->twin.recorder.frequency = (x->rhythm[0].peak + x->rhythm[1].peak) / 2;
  x->twin.method = x->method;
  x->twin.method.window = (gw_range){before, before + length};
  x->twin.random = gw_stream_root(x->q.seed);
}

@ The twin has the same noise on both sides, so it gets the geometric mean of the two levels.

@c
static gw_status weigh_noise(gw_ctx *cx, gw_results *r, analysis *x)
{
  gw_noise_level level[2];
  for (size_t i = 0; i < 2; i++) {
    gw_spectrum baseline;
    gw_status status = gw_window_spectrum(cx, &x->signal[i], x->q.baseline, &baseline);
    if (status == GW_OK) status = gw_noise_level_of(cx, &x->rhythm[i].spectrum, &baseline, x->method.band, &level[i]);
    GW_TRY(gw_blame(cx, gw_blame(cx, status, side[i]), "`baseline`"));
    gw_put(r, i ? "snr_b" : "snr_a", level[i].snr, "");
  }
  x->twin.recorder.noise = sqrt(level[0].noise * level[1].noise);
  return GW_OK;
}

@ The reference pair for the corrections has the recording's detuning, or 5~Hz if that is too small to show a coupling, and a coupling of 2~Hz.

@c
static gw_status correct(gw_ctx *cx, gw_results *r, const analysis *x, gw_pair *pair,
  double *plv)
{
  gw_pair reference = *pair;
  gw_gains near, detuned;
  gw_twin common = x->twin;
  common.method.half_width = 0;
  reference.coupling = 2;
  GW_TRY(gw_twin_gains(cx, &common, &reference, &near));
  if (fabs(pair->detuning) <= GW_LEAST_DETUNING) reference.detuning = 5;
  GW_TRY(gw_twin_gains(cx, &x->twin, &reference, &detuned));
  *plv = fmin(1, *plv / near.plv);
  if (detuned.coupling > 0) pair->coupling /= detuned.coupling;
  gw_put(r, "corrected_plv", *plv, "");
  gw_put(r, "corrected_coupling", pair->coupling, "Hz");
  return GW_OK;
}

@ The phase noise $\sigma$ is that at which the twin's frequency difference varies as much as the recording's. With
the detuning and the coupling it completes the pair's equation, whose PLV is the prediction. If that is more than 0.2
from the measured one, we warn that the model does not describe these signals.

@c
static gw_status model(gw_ctx *cx, gw_results *r, analysis *x)
{
  const bool baseline = gw_is_bounded(x->q.baseline);
  gw_pair pair = gw_sine_pair(x->seen.detuning, fmax(0, x->seen.coupling), 0);
  gw_stationary theory = {.locking = {.length = 1}}; /* what two identical signals deserve */
  double plv = x->seen.locking.length;
  bool matched;
  make_twin(x);
  if (baseline) GW_TRY(weigh_noise(cx, r, x));
  if (x->q.no_twin) {
    const char *keys[] = {"corrected_plv", "corrected_coupling", "sigma", "predicted_plv"};
    for (size_t i = baseline ? 0 : 2; i < 4; i++) gw_put(r, keys[i], NAN, i % 3 ? "Hz" : "");
    return GW_OK;
  }
  GW_TRY(gw_match_sigma(cx, &x->twin, x->seen.spread, &pair, &matched));
  if (!matched)
    gw_put_warning(r, "no phase noise makes a simulated pair's frequency difference "@|
      "vary as this one's does; sigma is only a bound");
  if (baseline) GW_TRY(correct(cx, r, x, &pair, &plv));
  if (pair.sigma > 0 || pair.detuning != 0 || pair.coupling > 0) GW_TRY(gw_pair_solve(cx, &pair, 0, NULL, &theory));
  if (fabs(theory.locking.length - plv) > 0.2)
    gw_put_warning(r, "the measured PLV is far from the predicted one; two weakly coupled oscillators with "@|
      "these estimates do not describe the pair");
  gw_put(r, "sigma", pair.sigma, "Hz");
  gw_put(r, "predicted_plv", theory.locking.length, "");
  return GW_OK;
}

@*1 Warning. Most pairs that a lab happens to record are not detuned enough for the paper's estimate of $\varepsilon$, and it matters that we say so. A sloping background can
fake a detuning by dragging down the frequency of the noisier signal, so we also ask the spectral peaks to bear it out.

@c
static gw_status caution(gw_ctx *cx, gw_results *r, analysis *x)
{
  const gw_interaction *s = &x->seen;
  const double beats = fabs(s->detuning) * (double)x->rhythm->phase.samples / x->signal->rate;
  const bool detuned = gw_interaction_reliable(s, GW_LEAST_DETUNING);
  const bool apart = (x->rhythm[0].peak - x->rhythm[1].peak) / s->detuning > 0.5;
  const bool above_chance = s->coupling >= 2.5 * x->chance_coupling;
  const char *doubt = NULL;
  if (!apart) doubt = "the spectral peaks are less than half the detuning apart";
  else if (beats < 2) doubt = "the window is shorter than two beats of the detuning";
  else if (!above_chance) doubt = "the coupling is not well above what shuffled data give";
  x->reliable = detuned && !doubt;
  if (fabs(s->detuning) <= GW_LEAST_DETUNING)
    gw_put_warning(r, "the detuning, %.2f Hz, is within %g Hz of zero, where the frequency difference "@|
      "understates the coupling; do not trust coupling or predicted_plv", s->detuning, GW_LEAST_DETUNING);
  if (s->coverage < GW_LEAST_COVERAGE)
    gw_put_warning(r, "phase coverage is poor: only %.0f%% of the phase bins are well filled; "@|
      "do not trust detuning, coupling or predicted_plv", 100 * s->coverage);
  if (detuned && doubt) gw_put_warning(r, "%s; do not trust coupling or predicted_plv", doubt);
  if (x->signal->trials > x->signal->samples)
    gw_put_warning(r, "there are more trials (%zu) than samples (%zu); are the arrays transposed?",
      x->signal->trials, x->signal->samples);
  for (size_t i = 0; i < 2; i++) {
    const gw_rhythm *own = &x->rhythm[i];
    size_t first, last, top;
    GW_TRY(gw_band_bins(cx, &own->spectrum, x->method.band, &first, &last));
    GW_TRY(gw_peak(cx, &own->spectrum, x->method.band, &top));
    if (!own->clear)
      gw_put_warning(r, "signal %c %s the band; it may have no rhythm there", "ab"[i],@|
        top == first || top == last ? "is strongest at the edge of" : "has no clear peak within");
    if (x->method.extraction == GW_SSD) { @<Warn of trials whose component lies outside the band@>@; }
  }
  return GW_OK;
}

@ A filter always returns something in the band, but SSD does not: where gamma is weak, the best component may be mostly a slower wave. Such trials lower the PLV and
add a false detuning. We know them by their mean frequency.

@<Warn of trials whose component...@>=
size_t strays = 0;
for (size_t k = 0; k < own->frequency.trials; k++) {
  const double f = gw_mean(gw_trial(&own->frequency, k), own->frequency.samples);
  strays += f < x->method.band.lo || f > x->method.band.hi;
}
if (strays > 0)
  gw_put_warning(r, "in %zu of %zu trials the SSD component of signal %c has a mean frequency "@|
    "outside the band; compare with `method` bandpass", strays, own->frequency.trials, "ab"[i]);

@*1 Reporting. For the plot we keep the spectra to a little above the band, and the first trial's first two seconds.

@c
static gw_status tables(gw_ctx *cx, gw_results *r, const analysis *x)
{
  const gw_rhythm *a = &x->rhythm[0], *b = &x->rhythm[1];
  gw_table *t = gw_put_table(r, "spectrum", "frequency[Hz] a[signal^2/Hz] b[signal^2/Hz]");
  for (size_t k = 1; k < a->spectrum.n && (double)k * a->spectrum.step <= 1.3 * x->method.band.hi; k++)
    GW_ROW(t, (double)k * a->spectrum.step, a->spectrum.power[k], b->spectrum.power[k]);
  t = gw_put_table(r, "first_trial", "time[s] theta[rad] frequency_a[Hz] frequency_b[Hz]");
  const size_t stride = (size_t)ceil(a->phase.rate / 1000);
  for (size_t i = 0; i < a->phase.samples && (double)i < 2 * a->phase.rate; i += stride)
    GW_ROW(t, gw_time(&a->phase, i), gw_wrap(a->phase.data[i] - b->phase.data[i]),
      a->frequency.data[i], b->frequency.data[i]);
  return gw_put_interaction(cx, r, "by_phase", &x->seen, NULL);
}

@ We measure, shuffle and warn, and record what we saw before we turn to the model.

@c
gw_status gw_analyse_sync(gw_ctx *cx, const gw_trials *a, const gw_trials *b, const gw_sync_query *query,
  gw_results **out)
{
  const gw_sync_query q = query ? *query : gw_default_sync();
  const gw_holding *mark;
  GW_TRY(gw_check_pair(cx, a, b));
  GW_TRY(gw_check_range(cx, q.window, "`window`"));
  GW_TRY(gw_check_range(cx, q.band, "`band`"));
  GW_TRY(gw_check_range(cx, q.baseline, "`baseline`"));
  GW_TRY(gw_analysis_begin(cx, out, &mark));
  gw_results *r = *out;
  analysis x = {.q = q, .signal = {*a, *b}};
  GW_TRY(prepare(cx, r, &x));
  GW_TRY(measure(cx, &x));
  GW_TRY(shuffle(cx, &x));
  GW_TRY(gw_warn_of_overlap(cx, r, (const gw_trials *[]){a, b}, q.window, true));
  GW_TRY(caution(cx, r, &x));
  @<Record the measurements@>@;
  GW_TRY(model(cx, r, &x));
  GW_TRY(tables(cx, r, &x));
  gw_put_preparation(r, &x.preparation);
  return gw_analysis_end(cx, r, mark);
}

@ Each measure has its level of chance beside it.

@<Record the measurements@>=
const gw_interaction *s = &x.seen;
gw_put(r, "plv", s->locking.length, "");
gw_put(r, "mean_phase", s->locking.angle, "rad");
gw_put(r, "detuning", s->detuning, "Hz");
gw_put(r, "coupling", s->coupling, "Hz");
gw_put(r, "coupling_reliable", x.reliable, "");
gw_put(r, "coverage", s->coverage, "");
gw_put(r, "frequency_difference", s->mean, "Hz");
gw_put(r, "peak_a", x.rhythm[0].peak, "Hz");
gw_put(r, "peak_b", x.rhythm[1].peak, "Hz");
gw_put(r, "band_lo", x.method.band.lo, "Hz");
gw_put(r, "band_hi", x.method.band.hi, "Hz");
gw_put(r, "trials", (double)x.signal->trials, "");
gw_put(r, "rate", x.signal->rate, "Hz");
gw_put(r, "shuffled_plv", x.chance_plv, "");
gw_put(r, "shuffled_coupling", x.chance_coupling, "Hz");
