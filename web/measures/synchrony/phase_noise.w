@* Phase noise and measurement noise. Two parameters cannot be read off a recording by formula. The spread of
the measured frequency difference grows with the phase noise~$\sigma$, but filtering and smoothing remove most
of it and measurement noise adds to it. And measurement noise shrinks the PLV and the coupling by factors that
depend on the whole analysis. \cite{lowet2017} meet both problems in one way: simulate a pair whose parameters
are known, analyse it exactly like the data, and compare. We call such a simulation a {\it twin}.
@^twin simulation@>@^phase noise@>

|gw_twin_observe| records and analyses a pair. |gw_match_sigma| finds the $\sigma$ at which the twin's spread equals
the observed one, and |gw_twin_gains| the factors to divide PLV and coupling by. The twin needs the level of
measurement noise, which |gw_noise_level_of| takes from a baseline period.

@(phase_noise.h@>=
#pragma once
#include <gammaweb/measures/synchrony/interaction.h>
#include <gammaweb/models/pair/langevin.h>

typedef struct {
  gw_recorder recorder;
  gw_rhythm_method method;
  gw_stream random;
} gw_twin;

typedef struct {
  double snr; /* at the rhythm's peak */
  double noise; /* as a |gw_recorder| wants it, 1/Hz */
} gw_noise_level;

typedef struct {
  double plv, coupling; /* measured over true */
} gw_gains;

gw_status gw_twin_rhythms(gw_ctx *cx, const gw_twin *twin, const gw_pair *pair, gw_rhythm out[2]);
gw_status gw_twin_observe(gw_ctx *cx, const gw_twin *twin, const gw_pair *pair,
  gw_interaction *out);
gw_status gw_noise_level_of(gw_ctx *cx, const gw_spectrum *stimulus, const gw_spectrum *baseline,
  gw_range band, gw_noise_level *out);
gw_status gw_match_sigma(gw_ctx *cx, const gw_twin *twin, double spread, gw_pair *pair,
  bool *matched);
gw_status gw_twin_gains(gw_ctx *cx, const gw_twin *twin, const gw_pair *reference, gw_gains *out);

@ A twin always uses the same random numbers, so what it yields is a repeatable and nearly smooth function of
the pair's parameters.

@c
#include <gammaweb/measures/synchrony/phase_noise.h>
#include <gammaweb/models/pair/density.h>
#include <gsl/gsl_roots.h>

gw_status gw_twin_rhythms(gw_ctx *cx, const gw_twin *twin, const gw_pair *pair, gw_rhythm out[2])
{
  gw_trials signal[2];
  GW_TRY(gw_pair_record(cx, pair, &twin->recorder, &twin->random, signal));
  GW_TRY(gw_rhythm_of(cx, &signal[0], &twin->method, &out[0]));
  return gw_rhythm_of(cx, &signal[1], &twin->method, &out[1]);
}

gw_status gw_twin_observe(gw_ctx *cx, const gw_twin *twin, const gw_pair *pair,
  gw_interaction *out)
{
  gw_holding *mark = gw_mark(cx);
  gw_rhythm rhythm[2];
  GW_TRY(gw_twin_rhythms(cx, twin, pair, rhythm));
  GW_TRY(gw_interaction_of(cx, &rhythm[0], &rhythm[1], out));
  gw_release(cx, mark);
  return GW_OK;
}

@*1 The level of noise. Gamma appears with the stimulus, so the spectrum before it is a fair guess at the noise
under it. The paper's eq.~12 is
$${\rm SNR}(f)={S_{\rm stimulus}(f)-S_{\rm baseline}(f)\over S_{\rm baseline}(f)},$$
which we report at the peak. For the twin, though, we want a measure that does not depend on the width of the
peak, since that is set by the $\sigma$ we have yet to find. We take the baseline's density near the peak over
the whole power that the stimulus adds in the band. The twin's noise is white, so it matches a sloping
background only near the peak.
@^signal-to-noise ratio (SNR)@>

The two spectra may have different resolutions. The baseline is averaged over 5~Hz on each side, to
steady it, and the peak is the bin that exceeds this average by most.

@c
static gw_status mean_density(gw_ctx *cx, const gw_spectrum *s, gw_range band, double *density)
{
  size_t first, last;
  GW_TRY(gw_band_bins(cx, s, band, &first, &last));
  GW_TRY(gw_band_power(cx, s, band, density));
  *density /= (double)(last - first + 1) * s->step;
  return GW_OK;
}

gw_status gw_noise_level_of(gw_ctx *cx, const gw_spectrum *stimulus, const gw_spectrum *baseline,
  gw_range band, gw_noise_level *out)
{
  size_t bin, last;
  double with, without, under = NAN;
  GW_TRY(gw_band_bins(cx, stimulus, band, &bin, &last));
  for (size_t k = bin; k <= last; k++) {
    const double f = (double)k * stimulus->step;
    double here;
    GW_TRY(mean_density(cx, baseline, (gw_range){f - 5, f + 5}, &here));
    if (stimulus->power[k] - here <= stimulus->power[bin] - under) continue;
    bin = k;
    under = here;
  }
  const double peak = (double)bin * stimulus->step;
  GW_TRY(mean_density(cx, stimulus, band, &with));
  GW_TRY(mean_density(cx, baseline, band, &without));
  GW_REQUIRE(cx, under > 0, "the baseline has no power near %g Hz", peak);
  GW_REQUIRE(cx, with > without, "there is no more power in %g:%g Hz than during the baseline",
    band.lo, band.hi);
  out->snr = stimulus->power[bin] / under - 1;
  out->noise = under / ((with - without) * (band.hi - band.lo));
  return GW_OK;
}

@*1 Matching the spread. We seek the $\sigma$ at which the |excess| of the twin's spread over the observed one
is zero. A function that GSL calls cannot return a failure, so ours notes it in the |search| and returns zero,
which ends the search.

The match puts {\it all\/} unexplained variation of frequency down to a random walk of the phase. A rhythm whose
phase jitters and returns, or whose amplitude sometimes fades, will get too large a~$\sigma$.

@c
typedef struct {
  gw_ctx *cx;
  const gw_twin *twin;
  gw_pair *pair;
  double spread;
  gw_status status;
} search;

static double excess(double sigma, void *data)
{
  search *s = data;
  gw_interaction seen;
  s->pair->sigma = sigma;
  if (s->status == GW_OK) s->status = gw_twin_observe(s->cx, s->twin, s->pair, &seen);
  return s->status == GW_OK ? seen.spread - s->spread : 0;
}

static void free_solver(void *solver)
{
  gsl_root_fsolver_free(solver);
}

@ Brent's method looks between $\sigma=0$ and 100~Hz. On entry |pair| holds the estimates of the other
parameters. If the observed spread is beyond reach, because measurement noise alone exceeds it or because no
phase noise gets so much through the filter, |matched| is false and $\sigma$ is left at the nearer limit.

@c
gw_status gw_match_sigma(gw_ctx *cx, const gw_twin *twin, double spread, gw_pair *pair,
  bool *matched)
{
  const double most = 100, tolerance = 0.05;
  search s = {.cx = cx, .twin = twin, .pair = pair, .spread = spread, .status = GW_OK};
  gsl_function f = {.function = excess, .params = &s};
  gw_holding *mark = gw_mark(cx);
  gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
  GW_TRY(gw_hold(cx, solver, free_solver));
  *matched = gsl_root_fsolver_set(solver, &f, 0, most) == 0;
  if (*matched) {
    for (int i = 0; i < 40; i++) {
      gsl_root_fsolver_iterate(solver);
      if (gsl_root_fsolver_x_upper(solver) - gsl_root_fsolver_x_lower(solver) < tolerance) break;
    }
    pair->sigma = gsl_root_fsolver_root(solver);
  } else pair->sigma = excess(0, &s) > 0 ? 0 : most;
  GW_TRY(s.status);
  gw_release(cx, mark);
  return GW_OK;
}

@*1 Correction factors. If measurement noise adds independent errors $\delta_1$ and $\delta_2$ to the two
phases, the resultant is multiplied by $E[e^{i\delta_1}]\,E[e^{-i\delta_2}]$, a factor that does not depend on
the locking itself. To first order the curve $\Delta{\rm IF}\propto1/P$ loses its modulation in the same
proportion. So one reference pair, chosen to resemble the data, gives factors that serve for its neighbours.
They take in every loss of the analysis, the shrinking at finite detuning included, and so differ from~1 even
without noise.

One loss does depend on the condition. A detuned oscillator is locked to its partner through a sideband at the
{\it partner's\/} frequency, and a wavelet centred on its own frequency weakens that sideband, by
$e^{-2\pi^2\sigma_t^2\Delta\omega^2}$ for an envelope of width $\sigma_t$. With six cycles at 40~Hz and a
detuning of 6~Hz the loss is a third. A wavelet PLV therefore needs a reference of similar detuning; a flat pass
band has no such trouble.

@c
gw_status gw_twin_gains(gw_ctx *cx, const gw_twin *twin, const gw_pair *reference, gw_gains *out)
{
  gw_interaction seen;
  gw_stationary exact;
  GW_REQUIRE(cx, reference->coupling > 0, "the reference pair must be coupled");
  GW_TRY(gw_pair_solve(cx, reference, 0, NULL, &exact));
  GW_TRY(gw_twin_observe(cx, twin, reference, &seen));
  out->plv = seen.locking.length / exact.locking.length;
  out->coupling = seen.coupling / reference->coupling;
  return GW_OK;
}
