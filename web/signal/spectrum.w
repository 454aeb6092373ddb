% rank 20
@* Power spectra. |gw_welch| estimates how the variance of a signal is spread over
frequency. Its result is a one-sided density, in squared signal units per hertz, so
that |gw_band_power| over all frequencies gives the variance back.
|gw_peak| finds the strongest bin in a band, and |gw_peak_centre| the middle of the peak that it belongs to.
@^power spectrum@>@^Welch's method@>

@(spectrum.h@>=
#pragma once
#include <gammaweb/base/trials.h>

typedef struct {
  size_t n;
  double step; /* |power[k]| belongs to frequency $k\cdot{}$|step| */
  double *power;
} gw_spectrum;

gw_status gw_welch(gw_ctx *cx, const gw_trials *x, size_t segment, gw_spectrum *out);
gw_status gw_band_bins(gw_ctx *cx, const gw_spectrum *s, gw_range band,
  size_t *first, size_t *last);
gw_status gw_band_power(gw_ctx *cx, const gw_spectrum *s, gw_range band, double *power);
gw_status gw_peak(gw_ctx *cx, const gw_spectrum *s, gw_range band, size_t *bin);
gw_status gw_peak_centre(gw_ctx *cx, const gw_spectrum *s, gw_range band, double *frequency);
void gw_hann(double *w, size_t n);

@ Cutting a segment of $n$ samples out of a signal leaks power from every frequency
into all the others. A taper $w_j$ that falls smoothly to zero confines the leak
to the neighbouring bins. Hann's is $w_j=\sin^2(\pi j/n)$.
@^Hann taper@>

@c
#include <gammaweb/signal/spectrum.h>
#include <gammaweb/base/lanes.h>
#include <gammaweb/signal/fft.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

void gw_hann(double *w, size_t n)
{
  for (size_t j = 0; j < n; j++) w[j] = 0.5 - 0.5 * cos(2 * M_PI * (double)j / (double)n);
}

@ Let $X_k$ be the transform of a segment after its mean is removed and the taper
applied. For white noise of variance $v$ the expectation of $\vert X_k\vert^2$ is
$v\sum w_j^2$, and its density should be $2v/r$ at rate~$r$, since the variance is
shared among the frequencies from 0 to $r/2$. Hence
$$S_k={2\,\vert X_k\vert^2\over r\sum_j w_j^2},$$
without the 2 at zero and at $r/2$, which have no mirror image. One such
estimate is as uncertain as it is large. Welch's remedy (\cite{welch1967}) is to
average over segments, here those of all trials, overlapping by half.

@c
gw_status gw_welch(gw_ctx *cx, const gw_trials *x, size_t segment, gw_spectrum *out)
{
  const size_t n = segment;
  GW_REQUIRE(cx, n >= 2 && n <= x->samples,
    "a spectrum cannot take segments of %zu samples from trials of %zu", n, x->samples);
  out->n = n / 2 + 1;
  out->step = x->rate / (double)n;
  GW_NEW(cx, out->power, out->n);
  gw_holding *mark = gw_mark(cx);
  gw_fft fft;
  double *w, energy = 0, segments = 0;
  GW_TRY(gw_fft_new(cx, n, &fft));
  GW_NEW(cx, w, n);
  gw_hann(w, n);
  for (size_t j = 0; j < n; j++) energy += w[j] * w[j];
  for (size_t trial = 0; trial < x->trials; trial++)
    for (size_t from = 0; from + n <= x->samples; from += n - n / 2)
      @<Add the squared transform of one segment@>@;
  for (size_t k = 0; k < out->n; k++)
    out->power[k] *= (k == 0 || 2 * k == n ? 1 : 2) / (x->rate * energy * segments);
  gw_release(cx, mark);
  return GW_OK;
}

@ @<Add the squared transform of one segment@>=
{
  const double *piece = gw_trial(x, trial) + from, mean = gw_mean(piece, n);
  for (size_t j = 0; j < n; j++) fft.real[j] = w[j] * (piece[j] - mean);
  gw_fft_forward(&fft);
  for (size_t k = 0; k < out->n; k++) out->power[k] += gw_squared_modulus(fft.spectrum[k]);
  segments++;
}

@ A band includes both its ends, and must hold at least one of the spectrum's frequencies.

@c
gw_status gw_band_bins(gw_ctx *cx, const gw_spectrum *s, gw_range band,
  size_t *first, size_t *last)
{
  const double lo = fmax(0, ceil(band.lo / s->step - 1e-9));
  const double hi = fmin((double)(s->n - 1), floor(band.hi / s->step + 1e-9));
  GW_REQUIRE(cx, lo <= hi, "the band %g:%g Hz holds no frequency of a spectrum with steps "
    "of %g Hz; use a wider band or a longer window", band.lo, band.hi, s->step);
  *first = (size_t)lo;
  *last = (size_t)hi;
  return GW_OK;
}

gw_status gw_band_power(gw_ctx *cx, const gw_spectrum *s, gw_range band, double *power)
{
  size_t first, last;
  GW_TRY(gw_band_bins(cx, s, band, &first, &last));
  *power = 0;
  for (size_t k = first; k <= last; k++) *power += s->power[k] * s->step;
  return GW_OK;
}

gw_status gw_peak(gw_ctx *cx, const gw_spectrum *s, gw_range band, size_t *bin)
{
  size_t first, last;
  GW_TRY(gw_band_bins(cx, s, band, &first, &last));
  *bin = first + gsl_stats_max_index(s->power + first, 1, last - first + 1);
  return GW_OK;
}

@ A gamma peak is broad and its top is rough, so the highest bin may lie a few hertz from the middle. The centre of mass of the part that stands above half the height is steadier, and is not tied to the grid.

@c
gw_status gw_peak_centre(gw_ctx *cx, const gw_spectrum *s, gw_range band, double *frequency)
{
  size_t first, last, top;
  double mass = 0, moment = 0;
  GW_TRY(gw_band_bins(cx, s, band, &first, &last));
  GW_TRY(gw_peak(cx, s, band, &top));
  const double half = s->power[top] / 2;
  size_t k = top;
  while (k > first && s->power[k - 1] > half) k--;
  for (; k <= last && s->power[k] > half; k++) {
    mass += s->power[k] - half;
    moment += (s->power[k] - half) * (double)k;
  }
  *frequency = s->step * (mass > 0 ? moment / mass : (double)top);
  return GW_OK;
}
