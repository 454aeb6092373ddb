@* The command \.{sync}. It takes two simultaneous recordings and does to them what \cite{lowet2017} do to a pair of contacts: measures their locking, estimates detuning, coupling and phase noise, and asks the theory
what locking those would give.
\example
gammaweb sync --a one.mat --b two.mat --rate 250 --band 35:75 --window 0.5:1.5
\endexample
The paper pools many conditions and this is one, so there are two differences. We assume $G=-\sin(\theta-\theta_0)$ and do not estimate it, since a single curve is shifted by the noise (\chap{measures/synchrony/interaction}); the
predicted PLV does not depend on $\theta_0$. And the paper can choose well-detuned conditions for $\varepsilon$, whereas we can only warn when this one is not.

The measured values are reported as they are. With \.{--baseline}, the measurement noise is estimated and allowed for in $\sigma$, and corrected values of PLV and coupling are added.

@(sync.h@>=
#pragma once
#include <gammaweb/cli/command.h>
extern const gw_command gw_sync_command;

@ An |analysis| carries what each stage hands to the next: the signals, their phases, the interaction seen in those, its level
by chance, and the simulated twin that gives the noise.

@c
#include <gammaweb/cli/commands/sync.h>
#include <gammaweb/cli/commands/sync.gp.h>
#include <gammaweb/cli/inputs.h>
#include <gammaweb/base/lanes.h>
#include <gammaweb/measures/synchrony/phase_noise.h>
#include <gammaweb/models/pair/density.h>
#include <string.h>

static const gw_option options[] = {@/
  GW_PAIR_OPTIONS,@/
  {"window", "LO:HI", "", "seconds to analyse, without HI (else everything)"},@/
  {"band", "LO:HI", "25:60", "where the rhythm lies, Hz"},@/
  {"method", "NAME", "bandpass", "bandpass, wavelet or ssd (singular spectrum decomposition)"},@/
  {"baseline", "LO:HI", "", "seconds without the rhythm, to correct for measurement noise"},@/
  {"seed", "N", "1", "for the simulations behind sigma and the corrections"},@/
  {NULL, NULL, NULL, NULL}};

static const unsigned char plot[] = GW_SCRIPT;

typedef struct {
  gw_trials signal[2];
  gw_rhythm_method method;
  gw_rhythm rhythm[2];
  gw_interaction seen;
  double chance_plv, chance_coupling;
  bool reliable; /* is the coupling to be trusted? */
  gw_twin twin;
} analysis;

static const char *const side[2] = {"a", "b"};

@*1 Measuring. An error about one signal names its file.

@c
static gw_status measure(gw_ctx *cx, gw_call *call, analysis *x)
{
  const char *method = gw_option_text(call, "method");
  gw_range band, window;
  GW_TRY(gw_option_range(cx, call, "band", &band));
  GW_TRY(gw_option_range(cx, call, "window", &window));
  x->method = gw_rhythm_defaults(band, window);
  if (strcmp(method, "wavelet") == 0) x->method.extraction = GW_WAVELET;
  else if (strcmp(method, "ssd") == 0) x->method.extraction = GW_SSD;
  else GW_REQUIRE(cx, strcmp(method, "bandpass") == 0, "--method must be bandpass, wavelet or ssd, not '%s'", method);
  GW_TRY(gw_option_pair(cx, call, true, x->signal));
  for (size_t i = 0; i < 2; i++)
    GW_TRY(gw_blame(cx, gw_rhythm_of(cx, &x->signal[i], &x->method, &x->rhythm[i]), gw_option_text(call, side[i])));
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
  const size_t pieces = r->phase.trials > 1 ? 1 : r->phase.samples < 9 ? 2 : 9;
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
static gw_status make_twin(gw_ctx *cx, const gw_call *call, analysis *x)
{
  const gw_trials *all = x->signal, *inside = &x->rhythm->phase;
  const double before = fmin(0.5, inside->start - all->start);
  const double after = fmin(0.5, gw_time(all, all->samples) - gw_time(inside, inside->samples));
  const double length = fmin(4, (double)inside->samples / all->rate);
  const double rate = fmin(all->rate, fmax(1000, 8 * x->method.band.hi));
  const gw_trials layout = {(size_t)fmin(1024, 64 * ceil(4 / length)),
    (size_t)ceil((before + length + after) * rate - 1e-6), rate, 0, NULL};
  double seed;
  GW_TRY(gw_option_real(cx, call, "seed", &seed));
  GW_REQUIRE(cx, seed >= 0 && seed < 1e15 && seed == floor(seed), "--seed must be a whole number");
  x->twin.recorder.layout = layout;
  x->twin.recorder.frequency = (x->rhythm[0].peak + x->rhythm[1].peak) / 2;
  x->twin.method = x->method;
  x->twin.method.window.lo = before;
  x->twin.method.window.hi = before + length;
  x->twin.random = gw_stream_root((uint64_t)seed);
  return GW_OK;
}

@ The twin has the same noise on both sides, so it gets the geometric mean of the two levels.

@c
static gw_status weigh_noise(gw_ctx *cx, const gw_call *call, analysis *x)
{
  gw_range window;
  gw_noise_level level[2];
  GW_TRY(gw_option_range(cx, call, "baseline", &window));
  for (size_t i = 0; i < 2; i++) {
    gw_spectrum baseline;
    gw_status status = gw_window_spectrum(cx, &x->signal[i], window, &baseline);
    if (status == GW_OK) status = gw_noise_level_of(cx, &x->rhythm[i].spectrum, &baseline, x->method.band, &level[i]);
    GW_TRY(gw_blame(cx, gw_blame(cx, status, gw_option_text(call, side[i])), "--baseline"));
    gw_put(call->results, i ? "snr_b" : "snr_a", level[i].snr, "");
  }
  x->twin.recorder.noise = sqrt(level[0].noise * level[1].noise);
  fprintf(call->summary, "SNR at the peaks  %7.1f and %.1f\n", level[0].snr, level[1].snr);
  return GW_OK;
}

@ The reference pair for the corrections has the recording's detuning, or 5~Hz if that is too small to show a coupling, and a coupling of 2~Hz.

@c
static gw_status correct(gw_ctx *cx, const gw_call *call, const analysis *x, gw_pair *pair,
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
  gw_put(call->results, "corrected_plv", *plv, "");
  gw_put(call->results, "corrected_coupling", pair->coupling, "Hz");
  fprintf(call->summary, "corrected PLV     %7.3f\ncorrected coupling%7.2f Hz\n", *plv, pair->coupling);
  return GW_OK;
}

@ The phase noise $\sigma$ is that at which the twin's frequency difference varies as much as the recording's. With
the detuning and the coupling it completes the pair's equation, whose PLV is the prediction. If that is more than 0.2
from the measured one, we warn that the model does not describe these signals.

@c
static gw_status model(gw_ctx *cx, gw_call *call, analysis *x)
{
  const bool baseline = gw_option_text(call, "baseline") != NULL;
  gw_pair pair = gw_sine_pair(x->seen.detuning, fmax(0, x->seen.coupling), 0);
  gw_stationary theory = {{1, 0}, 0}; /* what two identical signals deserve */
  double plv = x->seen.locking.length;
  bool matched;
  GW_TRY(make_twin(cx, call, x));
  if (baseline) GW_TRY(weigh_noise(cx, call, x));
  GW_TRY(gw_match_sigma(cx, &x->twin, x->seen.spread, &pair, &matched));
  if (!matched) GW_TRY(gw_warn(cx, call, "no phase noise makes a simulated pair's frequency difference "@|
    "vary as this one's does; sigma is only a bound"));
  if (baseline) GW_TRY(correct(cx, call, x, &pair, &plv));
  if (pair.sigma > 0 || pair.detuning != 0 || pair.coupling > 0) GW_TRY(gw_pair_solve(cx, &pair, 0, NULL, &theory));
  if (fabs(theory.locking.length - plv) > 0.2)
    GW_TRY(gw_warn(cx, call, "the measured PLV is far from the predicted one; two weakly coupled oscillators with "@|
      "these estimates do not describe the pair"));
  gw_put(call->results, "sigma", pair.sigma, "Hz");
  gw_put(call->results, "predicted_plv", theory.locking.length, "");
  fprintf(call->summary, "phase noise       %7.1f Hz%s\npredicted PLV     %7.3f\n", pair.sigma,
    baseline ? "" : " (includes measurement noise; see --baseline)", theory.locking.length);
  return GW_OK;
}

@*1 Warning. Most pairs that a lab happens to record are not detuned enough for the paper's estimate of $\varepsilon$, and it matters that we say so. A sloping background can
fake a detuning by dragging down the frequency of the noisier signal, so we also ask the spectral peaks to bear it out.

@c
static gw_status caution(gw_ctx *cx, gw_call *call, analysis *x)
{
  const gw_interaction *s = &x->seen;
  const double beats = fabs(s->detuning) * (double)x->rhythm->phase.samples / x->signal->rate;
  const bool detuned = gw_interaction_reliable(s, GW_LEAST_DETUNING);
  const bool apart = (x->rhythm[0].peak - x->rhythm[1].peak) / s->detuning > 0.5;
  x->reliable = detuned && apart && beats >= 2 && s->coupling >= 2.5 * x->chance_coupling;
  if (fabs(s->detuning) <= GW_LEAST_DETUNING)
    GW_TRY(gw_warn(cx, call, "the detuning, %.2f Hz, is within %g Hz of zero, where the frequency difference "@|
      "understates the coupling; do not trust coupling or predicted_plv", s->detuning, GW_LEAST_DETUNING));
  if (s->coverage < GW_LEAST_COVERAGE)
    GW_TRY(gw_warn(cx, call, "phase coverage is poor: only %.0f%% of the phase bins are well filled; "@|
      "do not trust detuning, coupling or predicted_plv", 100 * s->coverage));
  if (detuned && !x->reliable)
    GW_TRY(gw_warn(cx, call, "%s; do not trust coupling or predicted_plv", !apart
      ? "the spectral peaks are less than half the detuning apart" : beats < 2
      ? "the window is shorter than two beats of the detuning"
      : "the coupling is not well above what shuffled data give"));
  if (x->signal->trials > x->signal->samples)
    GW_TRY(gw_warn(cx, call, "there are more trials (%zu) than samples (%zu); are the arrays transposed?",
      x->signal->trials, x->signal->samples));
  for (size_t i = 0; i < 2; i++) {
    const gw_rhythm *r = &x->rhythm[i];
    size_t first, last, top;
    GW_TRY(gw_band_bins(cx, &r->spectrum, x->method.band, &first, &last));
    GW_TRY(gw_peak(cx, &r->spectrum, x->method.band, &top));
    if (top == first || top == last)
      GW_TRY(gw_warn(cx, call, "signal %s is strongest at the edge of the band; "@|
        "it may have no rhythm there", side[i]));
    if (x->method.extraction == GW_SSD) { @<Warn of trials whose component lies outside the band@>@; }
  }
  return GW_OK;
}

@ A filter always returns something in the band, but SSD does not: where gamma is weak, the best component may be mostly a slower wave. Such trials lower the PLV and
add a false detuning. We know them by their mean frequency.

@<Warn of trials whose component...@>=
size_t strays = 0;
for (size_t k = 0; k < r->frequency.trials; k++) {
  const double f = gw_mean(gw_trial(&r->frequency, k), r->frequency.samples);
  strays += f < x->method.band.lo || f > x->method.band.hi;
}
if (strays > 0)
  GW_TRY(gw_warn(cx, call, "in %zu of %zu trials the SSD component of signal %s has a mean frequency "@|
    "outside the band; compare with --method bandpass", strays, r->frequency.trials, side[i]));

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

@ The command measures, shuffles and warns, and records what it saw before it turns to the model.

@c
static gw_status run(gw_ctx *cx, gw_call *call)
{
  analysis x = {0};
  gw_results *r = call->results;
  const gw_interaction *s = &x.seen;
  GW_TRY(measure(cx, call, &x));
  GW_TRY(shuffle(cx, &x));
  GW_TRY(caution(cx, call, &x));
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
  @<Summarise the measurements@>@;
  GW_TRY(model(cx, call, &x));
  return tables(cx, r, &x);
}

const gw_command gw_sync_command = {"sync", "phase locking, detuning and coupling of two recorded rhythms",@/
  "Whole trials are filtered before the window is cut out, so leave some data on each side of it.\n"@/
  "Phases are a minus b. The coupling can be trusted only beyond 4 Hz of detuning.\n\n"@/
  "Example: gammaweb sync --a one.mat --b two.mat --rate 1000 --band 30:70 --plot pair.png\n",@/
  options, run, plot};

@ The summary sets each measure beside its level of chance.

@<Summarise the measurements@>=
const gw_trials *inside = &x.rhythm->phase;
FILE *f = call->summary;
fprintf(f, "%zu trial%s at %g Hz, %.4g to %.4g s; peaks at %.1f and %.1f Hz\n", inside->trials,
  inside->trials > 1 ? "s" : "", inside->rate, inside->start, gw_time(inside, inside->samples),
  x.rhythm[0].peak, x.rhythm[1].peak);
fprintf(f, "PLV               %7.3f (%.3f when shuffled)\n", s->locking.length, x.chance_plv);
fprintf(f, "mean phase, a - b %7.3f rad\n", s->locking.angle);
fprintf(f, "detuning          %7.2f Hz\n", s->detuning);
fprintf(f, "coupling          %7.2f Hz (%.2f when shuffled)%s\n", s->coupling, x.chance_coupling,
  x.reliable ? "" : ", UNRELIABLE");
