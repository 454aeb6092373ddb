@* The command \.{spectrum}. Before asking what a rhythm does, one should see whether there is one. This command gives
the power spectrum of a recording, averaged over trials, by Thomson's method (\chap{signal/spectra/multitaper}) or by Welch's
(\chap{signal/spectra/spectrum}).
\example
gammaweb spectrum --lfp v1.mat --rate 2000 --start -1 \
    --window 0.25:0.75 --baseline -0.5:0
\endexample
A field's power falls steeply with frequency, and a weak rhythm may be no more than a shoulder on that slope. It shows
better in the ratio to a baseline.

@(spectrum.h@>=
#pragma once
#include <gammaweb/cli/command.h>
extern const gw_command gw_spectrum_command;

@ Its options are mostly those of \chap{cli/field}.

@c
#include <gammaweb/cli/commands/spectrum.h>
#include <gammaweb/base/text.h>
#include <gammaweb/cli/field.h>
#include <gammaweb/cli/commands/spectrum.gp.h>
#include <gammaweb/signal/spectra/multitaper.h>
#include <math.h>
#include <string.h>

static const gw_option options[] = {@/
  GW_FIELD_OPTIONS,@/
  {"method", "NAME", "multitaper", "multitaper or welch (one Hann taper)"},@/
  {"segment", "S", "", "average over half-overlapping segments this long (else the whole window)"},@/
  GW_TAPER_OPTIONS,@/
  {"baseline", "LO:HI", "", "seconds to compare with, at least a segment long"},@/
  {NULL, NULL, NULL, NULL}};

static const unsigned char plot[] = GW_SCRIPT;

@ The two methods differ only in their tapers.

@c
static gw_status make_tapers(gw_ctx *cx, gw_call *call, const gw_field *x, gw_tapers *tapers)
{
  const char *method = gw_option_text(call, "method");
  const double samples = (double)x->lfp.samples;
  double seconds;
  gw_tapering t;
  GW_REQUIRE(cx, gw_has_word("multitaper welch", method), "--method must be multitaper or welch, not '%s'", method);
  GW_TRY(gw_option_real(cx, call, "segment", &seconds));
  const double n = isnan(seconds) ? samples : round(seconds * x->lfp.rate);
  GW_REQUIRE(cx, n >= 2 && n <= samples, "--segment must be from %g to %g s for this window, not %g",
    2 / x->lfp.rate, samples / x->lfp.rate, seconds);
  if (strcmp(method, "welch") == 0) {
    GW_REQUIRE(cx, !gw_option_text(call, "nw") && !gw_option_text(call, "smoothing")
      && !gw_option_text(call, "tapers"), "--nw, --smoothing and --tapers do not apply to --method welch");
    return gw_hann_taper(cx, (size_t)n, tapers);
  }
  GW_TRY(gw_option_tapers(cx, call, x, (size_t)n, &t));
  return gw_slepian(cx, (size_t)n, t.nw, t.count, tapers);
}

@ The baseline is seen through the same tapers as the window, so both have the same frequencies and the same blur.

@c
static gw_status estimate(gw_ctx *cx, gw_call *call, const gw_field *x, gw_spectrum *s, gw_spectrum *base,
  size_t *top)
{
  gw_tapers tapers;
  gw_range window;
  gw_trials before;
  size_t length;
  GW_TRY(make_tapers(cx, call, x, &tapers));
  GW_TRY(gw_option_padding(cx, call, x, tapers.n, &length));
  const size_t hop = tapers.n - tapers.n / 2;
  GW_TRY(gw_tapered_spectrum(cx, &x->lfp, &tapers, hop, length, s));
  GW_TRY(gw_field_peak(cx, call, x, s, x->lfp.trials * tapers.count * (x->lfp.samples / tapers.n), top));
  if (!gw_option_text(call, "baseline")) return GW_OK;
  GW_TRY(gw_option_range(cx, call, "baseline", &window));
  GW_TRY(gw_blame(cx, gw_trials_crop(cx, &x->whole, window, &before), "--baseline"));
  GW_REQUIRE(cx, before.samples >= tapers.n, "--baseline is shorter than the %g s that a spectrum is taken over; "@|
    "lengthen it, or give a shorter --segment", (double)tapers.n / before.rate);
  return gw_tapered_spectrum(cx, &before, &tapers, hop, length, base);
}

@ The change from the baseline is $10\log_{10}$ of the ratio of the two spectra, in decibels. Its peak in the band
need not be that of the power.

@c
static gw_status compare(gw_ctx *cx, gw_call *call, const gw_spectrum *s, const gw_spectrum *base, gw_range band)
{
  gw_spectrum change = *s;
  size_t top;
  GW_NEW(cx, change.power, s->n);
  gw_table *t = gw_put_table(call->results, "main",
    "frequency[Hz] power[signal^2/Hz] baseline[signal^2/Hz] change[dB]");
  for (size_t k = 0; k < s->n; k++) {
    change.power[k] = 10 * log10(s->power[k] / base->power[k]);
    GW_ROW(t, (double)k * s->step, s->power[k], base->power[k], change.power[k]);
  }
  GW_TRY(gw_peak(cx, &change, band, &top));
  GW_REQUIRE(cx, isfinite(change.power[top]), "--baseline: the LFP has no power in the band");
  gw_put(call->results, "peak_change", change.power[top], "dB");
  gw_put(call->results, "peak_change_frequency", (double)top * s->step, "Hz");
  fprintf(call->summary, "greatest change %9.1f dB at %.4g Hz\n", change.power[top], (double)top * s->step);
  return GW_OK;
}

@ The total power is the variance that the tapers see, which leaves out what is slower than a segment.

@c
static gw_status run(gw_ctx *cx, gw_call *call)
{
  gw_results *r = call->results;
  gw_field x;
  gw_spectrum s, base = {0};
  size_t top;
  double inside, total;
  GW_TRY(gw_option_field(cx, call, &x));
  GW_TRY(estimate(cx, call, &x, &s, &base, &top));
  GW_TRY(gw_band_power(cx, &s, x.band, &inside));
  GW_TRY(gw_band_power(cx, &s, (gw_range){0, INFINITY}, &total));
  gw_put(r, "peak_frequency", (double)top * s.step, "Hz");
  gw_put(r, "peak_power", s.power[top], "signal^2/Hz");
  gw_put(r, "band_power", inside, "signal^2");
  gw_put(r, "total_power", total, "signal^2");
  fprintf(call->summary, "peak            %9.4g per Hz at %.4g Hz\n", s.power[top], (double)top * s.step);
  fprintf(call->summary, "band power      %9.4g in %g:%g Hz, %.3g%% of the total\n", inside, x.band.lo, x.band.hi,
    100 * inside / total);
  if (base.power) return compare(cx, call, &s, &base, x.band);
  gw_table *t = gw_put_table(r, "main", "frequency[Hz] power[signal^2/Hz]");
  for (size_t k = 0; k < s.n; k++) GW_ROW(t, (double)k * s.step, s.power[k]);
  return GW_OK;
}

const gw_command gw_spectrum_command = {"spectrum", "the power spectrum of a recording",@/
  "The power is a one-sided density in squared signal units per Hz, after each segment's mean is removed.\n"@/
  "Give --segment for a long continuous recording.\n\n"@/
  "Example: gammaweb spectrum --lfp v1.mat --rate 2000 --start -1 --window 0.25:0.75 --baseline -0.5:0\n",@/
  options, run, plot};
