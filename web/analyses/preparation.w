@* Preparing a signal. Two things may be done to a recording before any question is asked of it: a change of its sampling rate
(\chap{signal/filters/rate}), and the removal of hum (\chap{signal/filters/hum}). Every query of a recording has the fields |resample| and |mains| for them,
in hertz; zero or NaN asks for nothing. Hum is looked for whether or not it was removed. A |gw_preparation| carries the two wishes through
an analysis, and |gw_put_preparation| records at its end what was done.

@(preparation.h@>=
#pragma once
#include <gammaweb/analyses/analysis.h>
#include <gammaweb/signal/filters/hum.h>
#include <gammaweb/signal/filters/rate.h>

typedef struct {
  double mains, resample;
  double recorded_rate; /* zero unless it was changed */
  size_t lines; /* of hum that were removed */
  bool followed[2]; /* is the brain known to follow the phase at 50, and at 60 Hz? */
  bool hums; /* has a line been warned of? */
} gw_preparation;

gw_status gw_prepare_window(gw_ctx *cx, gw_preparation *p, const gw_trials *x, gw_range window, double stop, gw_trials *out);
gw_status gw_check_passband(gw_ctx *cx, gw_results *r, const gw_preparation *p, gw_range band);
gw_status gw_prepare_hum(gw_ctx *cx, gw_results *r, gw_preparation *p, gw_cleaning job);
gw_status gw_warn_of_hum(gw_ctx *cx, gw_results *r, gw_preparation *p, const gw_cleaning *job, double longest);
void gw_put_preparation(gw_results *r, const gw_preparation *p);

@*1 The rate. |gw_prepare_window| gives a copy of a window, at the rate that was asked for.

@c
#include <gammaweb/analyses/preparation.h>
#include <gammaweb/signal/spectra/spectrum.h>

gw_status gw_prepare_window(gw_ctx *cx, gw_preparation *p, const gw_trials *x, gw_range window, double stop, gw_trials *out)
{
  gw_trials layout;
  size_t first;
  if (isnan(p->resample) || p->resample == 0 || fabs(p->resample - x->rate) <= 1e-9 * x->rate)
    return gw_trials_crop(cx, x, window, out);
  GW_TRY(gw_window_layout(cx, x, window, &layout, &first));
  p->recorded_rate = x->rate;
  return gw_blame(cx, gw_change_rate(cx, x, window, p->resample, stop, out), "`resample`");
}

gw_status gw_check_passband(gw_ctx *cx, gw_results *r, const gw_preparation *p, gw_range band)
{
  const double rate = fmin(p->resample, p->recorded_rate);
  if (p->recorded_rate == 0) return GW_OK;
  GW_REQUIRE(cx, band.hi <= rate / 2, "`band` reaches %g Hz, but with `resample` %g the Nyquist frequency is %g Hz",
    band.hi, p->resample, rate / 2);
  if (band.hi > GW_PASSED * rate)
    gw_put_warning(r, "`resample` %g weakens all above %g Hz, and the band reaches %g Hz", p->resample,
      GW_PASSED * rate, band.hi);
  return GW_OK;
}

@*1 Hum. Whatever the brain does on the very frequency of the mains goes with the hum. That is little of a broad rhythm in a long trial,
and much of a narrow one in a short trial, and we say when it is over a tenth of the band.
With no results to warn in, the signals are only cleaned.

@c
gw_status gw_prepare_hum(gw_ctx *cx, gw_results *r, gw_preparation *p, gw_cleaning job)
{
  double share = 0;
  if (isnan(p->mains) || p->mains == 0) return GW_OK;
  GW_REQUIRE(cx, p->mains >= 10 && p->mains <= 1000, "`mains` is a frequency such as 50 or 60 Hz, not %g", p->mains);
  GW_TRY(gw_blame(cx, gw_remove_hum(cx, p->mains, &job), "`mains`"));
  if (job.lines > p->lines) p->lines = job.lines;
  for (size_t s = 0; r && s < job.fields; s++) {
    gw_spectrum spectrum;
    double kept;
    if (job.lost[s] == 0) continue;
    GW_TRY(gw_welch(cx, job.x[s], (size_t)fmin((double)job.x[s]->samples, 4 * job.x[s]->rate), &spectrum));
    const gw_range band = {job.band.lo - spectrum.step / 2, job.band.hi + spectrum.step / 2};
    GW_TRY(gw_band_power(cx, &spectrum, band, &kept));
    share = fmax(share, job.lost[s] / (job.refill ? kept : kept + job.lost[s]));
  }
  if (share > 0.1)
    gw_put_warning(r, "about %.0f%% of the band's own power lay on the mains and went with the hum, so results near it "@|
      "may be too weak; longer trials and windows lose less", 100 * fmin(1, share));
  return GW_OK;
}

@ Hum matters in the band, and as far outside it as tapers or a filter's skirts reach. An analysis that resolves fine detail is troubled by fainter
hum, and says so by allowing blocks of up to |longest| seconds. Harmonics of 50 and 60~Hz can coincide, so we name the mains whose line is the lower harmonic. A line is no hum if the brain
follows a phase that can only be the line's, because it has eight times the power of the rest of a band a quarter as wide as its frequency.

@c
gw_status gw_warn_of_hum(gw_ctx *cx, gw_results *r, gw_preparation *p, const gw_cleaning *job, double longest)
{
  const double margin = fmax(10, 4 * job->x[0]->rate / (double)job->x[0]->samples);
  const gw_range near = {job->band.lo - margin, job->band.hi + margin};
  const char *who[] = {"the LFP has", "signal a has", "signal b has", "both signals have"};
  gw_hum hum = {0};
  double mains = 0;
  size_t where = 0;
  for (size_t i = 0; i < 2 * job->fields; i++) {
    const double nominal = i % 2 ? 60 : 50;
    gw_hum found;
    GW_TRY(gw_find_hum(cx, job->x[i / 2], nominal, near, longest, &found));
    if (!found.harmonic || (found.harmonic == 1 && p->followed[i % 2] && found.worth > 2 * nominal)) continue;
    if (job->fields > 1) where |= 1 + i / 2;
    if (hum.harmonic && hum.harmonic <= found.harmonic) continue;
    hum = found;
    mains = nominal;
  }
  p->hums = hum.harmonic > 0;
  if (p->hums) @<Say what was found, and what to do@>@;
  return GW_OK;
}

@ A steady tone of any other origin would look the same, and only the user can know of one.

@<Say what was found...@>=
{
  const char *advice = gw_format(cx, "`mains` %g removes it", mains);
  if (fabs(p->mains - mains) < 0.3) advice = "`mains` could not remove it all, so distrust results near it";
  else if (p->mains > 0) advice = gw_format(cx, "it remains after `mains` %g; try %g", p->mains, mains);
  gw_put_warning(r, "%s a steady line at %.1f Hz, of amplitude %.3g, like hum from %g Hz mains, which can pass for a "@|
    "rhythm or for locking; %s", who[where], hum.frequency, hum.amplitude, mains, advice ? advice : "");
}

@ These keys appear only when they have something to say.

@c
void gw_put_preparation(gw_results *r, const gw_preparation *p)
{
  if (p->recorded_rate > 0) gw_put(r, "recorded_rate", p->recorded_rate, "Hz");
  if (p->mains > 0) {
    gw_put(r, "mains", p->mains, "Hz");
    gw_put(r, "mains_lines", (double)p->lines, "");
  }
}
