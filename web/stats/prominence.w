@* A peak on a slope. The power of a field falls with frequency, roughly as a power law. In a wide band the highest
bin is therefore often the first, even when there is a plain gamma bump farther on. Someone who knows the recording can
draw the band tightly round the bump. A program cannot, so it looks for the frequency that stands highest above the slope.
@^spectral peak@>

|gw_prominent_peak| needs to know how many independent |estimates| were averaged into the spectrum: trials times tapers.

@(prominence.h@>=
#pragma once
#include <gammaweb/signal/spectra/spectrum.h>

typedef struct {
  size_t bin;
  double excess; /* the natural logarithm of its power over the slope's */
  bool clear; /* it is inside the band, and more than noise would give */
} gw_prominence;

gw_status gw_prominent_peak(gw_ctx *cx, const gw_spectrum *s, gw_range band, double estimates, gw_prominence *out);

@ A power law is a straight line between the logarithms. We fit it to the band, bump and all, which understates the excess
but hardly moves its place. Powers more than twelve decades below the greatest are rounding error, and are raised to that floor.
A band of fewer than five bins has no slope to speak of; we take its highest bin, and do not call it clear.

@c
#include <gammaweb/stats/prominence.h>
#include <gammaweb/stats/regression.h>
#include <math.h>

gw_status gw_prominent_peak(gw_ctx *cx, const gw_spectrum *s, gw_range band, double estimates, gw_prominence *out)
{
  const gw_holding *mark = gw_mark(cx);
  size_t first, last;
  double *x, *y;
  gw_line_fit fit;
  GW_TRY(gw_band_bins(cx, s, band, &first, &last));
  GW_TRY(gw_peak(cx, s, band, &out->bin));
  const double least = 1e-12 * s->power[out->bin];
  GW_REQUIRE(cx, least > 0 && isfinite(least), "the power in %g:%g Hz is zero or too large", band.lo, band.hi);
  out->excess = 0;
  out->clear = false;
  if (first == 0) first = 1;
  if (last < first + 4) return GW_OK;
  const size_t n = last - first + 1;
  GW_NEW(cx, x, n);
  GW_NEW(cx, y, n);
  for (size_t i = 0; i < n; i++) {
    x[i] = log((double)(first + i));
    y[i] = log(fmax(s->power[first + i], least));
  }
  GW_TRY(gw_regress(cx, x, y, n, NULL, &fit));
  @<Find the greatest excess over the line, and judge it@>@;
  if (out->excess > 0) @<Move to the middle of the peak@>@;
  gw_release(cx, mark);
  return GW_OK;
}

@ The logarithm of a mean of $m$ estimates has a standard deviation of about $1/\sqrt m$. We call a peak clear at four of
those, which the largest of some tens of bins seldom reaches by chance. This is a guide for a warning, and not a test:
a background that bends can pass it.

@<Find the greatest excess over the line, and judge it@>=
for (size_t i = 0; i < n; i++) {
  y[i] -= fit.intercept.value + fit.slope.value * x[i];
  if (y[i] > out->excess) {
    out->excess = y[i];
    out->bin = first + i;
  }
}
out->clear = out->bin > first && out->bin < last && out->excess * sqrt(estimates) > 4;

@ Slepian tapers give a sharp line a flat top, on which the highest bin may lie anywhere. So we end on the bin nearest the
peak's centre (\chap{signal/spectra/spectrum}), in the spectrum of what stands above the line.

@<Move to the middle of the peak@>=
{
  gw_spectrum above = *s;
  double centre;
  GW_NEW(cx, above.power, s->n);
  for (size_t i = 0; i < n; i++) above.power[first + i] = expm1(y[i]);
  GW_TRY(gw_peak_centre(cx, &above, band, &centre));
  out->bin = (size_t)lround(centre / s->step);
}
