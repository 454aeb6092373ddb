@* Fields, spikes and tapers on the command line. The commands \.{spectrum}, \.{sfc} and \.{sensitivity} take the
same kinds of input, and their users can make the same mistakes. This chapter reads those options once for all three, and
records what was analysed.

A |gw_field| is the signal of \.{--lfp}, as read and within \.{--window}, with the \.{--band} in which a rhythm is sought.
|gw_option_spikes| adds the spikes of \.{--spikes}. |gw_option_tapers| settles the tapers for segments of |n| samples.

@(field.h@>=
#pragma once
#include <gammaweb/base/spikes.h>
#include <gammaweb/cli/inputs.h>
#include <gammaweb/signal/spectra/spectrum.h>

typedef struct {
  gw_trials whole, lfp; /* before and after the window is cut out */
  gw_range band;
  gw_trials counts; /* on the grid of |lfp| */
  gw_spikes spikes; /* the same spikes, with their exact times */
  gw_recording recording; /* how |whole| was chosen; if zero, it is all of its file */
} gw_field;

typedef struct {
  double nw;
  size_t count;
} gw_tapering;

gw_status gw_option_field(gw_ctx *cx, gw_call *call, gw_field *out);
gw_status gw_option_spikes(gw_ctx *cx, gw_call *call, gw_field *x);
gw_status gw_option_tapers(gw_ctx *cx, gw_call *call, const gw_field *x, size_t n, gw_tapering *out);
gw_status gw_option_padding(gw_ctx *cx, const gw_call *call, const gw_field *x, size_t n, size_t *length);
gw_status gw_field_peak(gw_ctx *cx, gw_call *call, const gw_field *x, const gw_spectrum *s, size_t estimates,
  size_t *bin);

#define GW_FIELD_OPTIONS @[\
  {"lfp", "FILE[:VAR]", NULL, "the field potential (MAT, NWB, HDF5, .npy or text; see gammaweb info)"},@/ \
  GW_INPUT_OPTIONS,@/ \
  {"window", "LO:HI", "", "seconds to analyse, without HI (else everything)"},@/ \
  {"band", "LO:HI", "30:80", "where to look for the peak, Hz"}@]
#define GW_SPIKES_OPTION @[\
  {"spikes", "FILE[:VAR]", NULL, "times in s, by trial or for the session, or counts shaped like the LFP"},@/ \
  {"unit", "NAME", "", "which unit of --spikes: an id, or a number from 1"}@]
#define GW_TAPER_OPTIONS @[\
  {"nw", "NW", "", "duration times half-bandwidth, a pure number (else 4)"},@/ \
  {"smoothing", "HZ", "", "the half-bandwidth itself, instead of --nw"},@/ \
  {"tapers", "K", "", "how many Slepian tapers (else 2 NW - 1)"},@/ \
  {"pad", "S", "", "pad with zeros to this many seconds (else no padding)"}@]

@ A flat trial is usually one that was blanked as an artefact. It does not stop us, unless all are.

@c
#include <gammaweb/cli/field.h>
#include <gammaweb/io/recordings/recording.h>
#include <gammaweb/signal/spectra/prominence.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

gw_status gw_option_field(gw_ctx *cx, gw_call *call, gw_field *out)
{
  const char *source = gw_option_text(call, "lfp");
  const gw_trials *x = &out->lfp;
  gw_range window;
  size_t flat = 0;
  GW_TRY(gw_option_range(cx, call, "window", &window));
  GW_TRY(gw_option_range(cx, call, "band", &out->band));
  GW_TRY(gw_option_recording(cx, call, "lfp", false, &out->recording));
  out->whole = out->recording.signal;
  GW_TRY(gw_blame(cx, gw_trials_crop(cx, &out->whole, window, &out->lfp), source));
  GW_REQUIRE(cx, out->band.lo >= 0 && out->band.hi <= x->rate / 2,
    "--band %g:%g must lie between 0 and the Nyquist frequency, %g Hz%s", out->band.lo, out->band.hi, x->rate / 2,
    x->rate < 50 && !gw_option_text(call, "rate") ? "; if the file's times are not in seconds, give --rate" : "");
  for (size_t k = 0; k < x->trials; k++)
    flat += gsl_stats_min(gw_trial(x, k), 1, x->samples) == gsl_stats_max(gw_trial(x, k), 1, x->samples);
  GW_REQUIRE(cx, flat < x->trials, "%s: every trial is flat in the window", source);
  if (flat) GW_TRY(gw_warn(cx, call, "the LFP is flat in %zu of %zu trials, which still count", flat, x->trials));
  gw_put(call->results, "trials", (double)x->trials, "");
  gw_put(call->results, "sampling_rate", x->rate, "Hz");
  gw_put(call->results, "band_lo", out->band.lo, "Hz");
  gw_put(call->results, "band_hi", out->band.hi, "Hz");
  fprintf(call->summary, "%zu trial%s at %g Hz, %.7g to %.7g s\n", x->trials, x->trials > 1 ? "s" : "",
    x->rate, x->start, gw_time(x, x->samples));
  return GW_OK;
}

@ The rhythm is where the spectrum stands highest above its slope (\chap{signal/spectra/prominence}). Every band has such a
place, so we warn if it is not convincing.

@c
gw_status gw_field_peak(gw_ctx *cx, gw_call *call, const gw_field *x, const gw_spectrum *s, size_t estimates,
  size_t *bin)
{
  gw_prominence peak;
  GW_TRY(gw_blame(cx, gw_prominent_peak(cx, s, x->band, (double)estimates, &peak), gw_option_text(call, "lfp")));
  *bin = peak.bin;
  return peak.clear ? GW_OK : gw_warn(cx, call, "the LFP has no clear peak within %g:%g Hz; "@|
    "there may be no rhythm at %.4g Hz", x->band.lo, x->band.hi, (double)peak.bin * s->step);
}

@*1 Spikes. The window's edges are moved back by the slack of binning (\chap{base/spikes}), so that times and counts agree
about a spike on an edge. A few spikes outside the LFP are usual, and we only count them. Many suggest a wrong clock.

@c
gw_status gw_option_spikes(gw_ctx *cx, gw_call *call, gw_field *x)
{
  const char *source = gw_option_text(call, "spikes");
  const double slack = 1e-6 / x->lfp.rate, end = gw_time(&x->lfp, x->lfp.samples);
  gw_request s;
  gw_spikes all;
  size_t dropped, empty = 0;
  GW_TRY(gw_option_selection(cx, call, &s));
  GW_TRY(x->recording.plan.piece ? gw_recording_spikes(cx, source, &s, &x->recording, &all, &dropped)
    : gw_read_spikes(cx, source, &x->whole, &all, &dropped));
  GW_TRY(gw_relay_warnings(cx, call, "spikes", x->recording.spike_warnings));
  const gw_range window = {fmax(all.span.lo, x->lfp.start - slack), end - slack};
  GW_TRY(gw_spikes_bin(cx, &all, &x->lfp, &x->counts));
  GW_TRY(gw_spikes_crop(cx, &all, window, &x->spikes));
  const size_t count = gw_spikes_count(&x->spikes), total = gw_spikes_count(&all) + dropped;
  const double rate = (double)count / (double)gw_trials_size(&x->lfp) * x->lfp.rate;
  GW_REQUIRE(cx, count > 0, "%s: there are no spikes in the window %g:%g s", source, x->lfp.start, end);
  for (size_t k = 0; k < all.trains; k++) empty += x->spikes.train[k].n == 0;
  if (20 * dropped > total)
    GW_TRY(gw_warn(cx, call, "%zu of %zu spikes lie outside the LFP's span of %g:%g s; are --start and --rate right?",
      dropped, total, all.span.lo, all.span.hi));
  if (count < 50) GW_TRY(gw_warn(cx, call, "the window holds too few spikes (%zu) for a steady estimate", count));
  @<Record the spikes@>@;
  return GW_OK;
}

@ The summary mentions only what is not zero.

@<Record the spikes@>=
if (x->recording.unit) fprintf(call->summary, "--spikes is unit %s\n", x->recording.unit);
gw_put(call->results, "spikes", (double)count, "");
gw_put(call->results, "rate", rate, "spikes/s");
gw_put(call->results, "empty_trials", (double)empty, "");
gw_put(call->results, "dropped_spikes", (double)dropped, "");
fprintf(call->summary, "%zu spikes, %.3g spikes/s", count, rate);
if (empty) fprintf(call->summary, "; none in %zu trial%s", empty, empty > 1 ? "s" : "");
if (dropped) fprintf(call->summary, "; %zu outside the LFP dropped", dropped);
fputc('\n', call->summary);

@*1 Tapers. Some toolboxes ask for the product $NW$ and others for the half-bandwidth~$W$ in hertz, and a number carried
from one to the other is accepted without complaint. We take either under its own name, and always say what both are.

@c
gw_status gw_option_tapers(gw_ctx *cx, gw_call *call, const gw_field *x, size_t n, gw_tapering *out)
{
  const double duration = (double)n / x->lfp.rate;
  double nw, w;
  GW_TRY(gw_option_real(cx, call, "nw", &nw));
  GW_TRY(gw_option_real(cx, call, "smoothing", &w));
  GW_REQUIRE(cx, isnan(nw) || isnan(w), "give --nw or --smoothing, not both");
  if (isnan(nw)) nw = isnan(w) ? 4 : w * duration;
  w = nw / duration;
  GW_REQUIRE(cx, nw >= 0.5 && 2 * w < x->lfp.rate, "NW = %g over %g s smooths by +-%g Hz; NW must be at least 0.5, "@|
    "and the smoothing below the Nyquist frequency", nw, duration, w);
  const size_t most = (size_t)(2 * nw + 1e-9), good = most > 1 ? most - 1 : 1;
  out->nw = nw;
  out->count = good;
  GW_TRY(gw_option_whole(cx, call, "tapers", 1, &out->count));
  @<Question tapers that look like a mistake@>@;
  gw_put(call->results, "nw", nw, "");
  gw_put(call->results, "tapers", (double)out->count, "");
  gw_put(call->results, "half_bandwidth", w, "Hz");
  fprintf(call->summary, "NW %g with %zu taper%s, smoothing +-%.3g Hz\n", nw, out->count, out->count > 1 ? "s" : "", w);
  return GW_OK;
}

@ Only $2NW-1$ tapers keep their energy within the bandwidth (\chap{signal/spectra/multitaper}). And a blur whose full width is more
than half the frequency at the middle of the band would flatten the peak that is being sought.

@<Question tapers that look like a mistake@>=
GW_REQUIRE(cx, out->count <= most, "--tapers %zu is too many: NW = %g has %zu good ones "@|
  "(NW is duration times half-bandwidth, not Hz)", out->count, nw, good);
GW_REQUIRE(cx, (double)out->count * (double)n <= 1e8,
  "%zu tapers of %zu samples are too large; use shorter trials or less smoothing", out->count, n);
if (out->count > good)
  GW_TRY(gw_warn(cx, call, "the last of %zu tapers leaks; NW = %g has %zu good ones", out->count, nw, good));
if (8 * w > x->band.lo + x->band.hi)
  GW_TRY(gw_warn(cx, call, "NW = %g over %g s smooths by +-%.3g Hz, which will flatten a peak in the band; "@|
    "NW is not in Hz, --smoothing is", nw, duration, w));

@ Padding is given in seconds, so that \.{--pad 1} yields frequencies a hertz apart at any sampling rate.

@c
gw_status gw_option_padding(gw_ctx *cx, const gw_call *call, const gw_field *x, size_t n, size_t *length)
{
  const double duration = (double)n / x->lfp.rate;
  double seconds;
  GW_TRY(gw_option_real(cx, call, "pad", &seconds));
  const double samples = isnan(seconds) ? (double)n : round(seconds * x->lfp.rate);
  GW_REQUIRE(cx, samples >= (double)n && samples <= 64 * (double)n,
    "--pad is in seconds, from %g to %g for these data, not %g", duration, 64 * duration, seconds);
  *length = (size_t)samples;
  return GW_OK;
}
