@* Power spectra. |gw_welch| estimates how the variance of a signal is spread over
frequency. Its result is a one-sided density, in squared signal units per hertz, so
that |gw_band_power| over all frequencies gives the variance back.
|gw_peak| finds the strongest bin in a band, and |gw_peak_centre| the middle of the peak that it belongs to.
|gw_tapered_spectrum| is the same estimate under any tapers, such as those of \chap{signal/spectra/multitaper}, and
|gw_spectrogram| follows it through time.
@^power spectrum@>@^Welch's method@>

@(spectrum.h@>=
#pragma once
#include <gammaweb/base/trials.h>
#include <gammaweb/signal/spectra/fft.h>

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

@ A set of tapers also fixes the length of a segment. Segments begin every |hop| samples, and are padded with
zeros to |length| samples; a |length| of 0 means no padding. Padding draws the same curve through more
frequencies, and resolves nothing new.
@^padding@>@^spectrogram@>

@(spectrum.h@>=
typedef struct {
  size_t count, n;
  double *w; /* taper after taper, |n| samples each */
} gw_tapers;

typedef struct {
  size_t times;
  double start, step; /* |at[j]| belongs to the segment centred on |start+j*step| seconds */
  gw_spectrum *at;
} gw_spectra;

gw_status gw_hann_taper(gw_ctx *cx, size_t n, gw_tapers *out);
gw_status gw_tapered_spectrum(gw_ctx *cx, const gw_trials *x, const gw_tapers *tapers, size_t hop,
  size_t length, gw_spectrum *out);
gw_status gw_spectrogram(gw_ctx *cx, const gw_trials *x, const gw_tapers *tapers, size_t hop,
  size_t length, gw_spectra *out);
void gw_tapered_transform(const gw_tapers *tapers, size_t k, const double *segment, const gw_fft *fft);

@ Cutting a segment of $n$ samples out of a signal leaks power from every frequency
into all the others. A taper $w_j$ that falls smoothly to zero confines the leak
to the neighbouring bins. Hann's is $w_j=\sin^2(\pi j/n)$.
@^Hann taper@>

@c
#include <gammaweb/signal/spectra/spectrum.h>
#include <gammaweb/base/lanes.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

void gw_hann(double *w, size_t n)
{
  for (size_t j = 0; j < n; j++) w[j] = 0.5 - 0.5 * cos(2 * M_PI * (double)j / (double)n);
}

gw_status gw_hann_taper(gw_ctx *cx, size_t n, gw_tapers *out)
{
  out->count = 1;
  out->n = n;
  GW_NEW(cx, out->w, n);
  gw_hann(out->w, n);
  return GW_OK;
}

@ Every estimate starts from $X_k$, the transform of a segment after its mean is removed and a taper
applied. It is left in |fft->spectrum| with its phase, so that a cross-spectrum can be built on it too.
The workspace must be at least as long as the taper.

@c
GW_KERNEL static void apply_taper(const double *w, const double *segment, size_t n, double *restrict out)
{
  const double mean = gw_mean(segment, n);
  for (size_t j = 0; j < n; j++) out[j] = w[j] * (segment[j] - mean);
}

void gw_tapered_transform(const gw_tapers *tapers, size_t k, const double *segment, const gw_fft *fft)
{
  const size_t n = tapers->n;
  apply_taper(tapers->w + k * n, segment, n, fft->real);
  for (size_t j = n; j < fft->n; j++) fft->real[j] = 0;
  gw_fft_forward(fft);
}

@ For white noise of variance $v$ the expectation of $\vert X_k\vert^2$ is
$v\sum w_j^2$, and its density should be $2v/r$ at rate~$r$, since the variance is
shared among the frequencies from 0 to $r/2$. Hence
$$S_k={2\,\vert X_k\vert^2\over r\sum_j w_j^2},$$
without the 2 at zero and at $r/2$, which have no mirror image. One such
estimate is as uncertain as it is large, so we average: over trials, over tapers, and over |segments|
segments of each trial, of which the first begins at sample |from|.

@c
GW_KERNEL static void average_power(const gw_trials *x, const gw_tapers *tapers, size_t from, size_t hop, size_t segments,
  const gw_fft *fft, gw_spectrum *out)
{
  double energy = 0;
  for (size_t j = 0; j < tapers->count * tapers->n; j++) energy += tapers->w[j] * tapers->w[j];
  for (size_t trial = 0; trial < x->trials; trial++)
    for (size_t segment = 0; segment < segments; segment++)
      for (size_t taper = 0; taper < tapers->count; taper++) {
        gw_tapered_transform(tapers, taper, gw_trial(x, trial) + from + segment * hop, fft);
        for (size_t k = 0; k < out->n; k++) out->power[k] += gw_squared_modulus(fft->spectrum[k]);
      }
  for (size_t k = 0; k < out->n; k++)
    out->power[k] *= (k == 0 || 2 * k == fft->n ? 1 : 2) / (x->rate * energy * (double)(x->trials * segments));
}

@ A spectrogram keeps the segments apart, and a spectrum pools them. Samples after the last whole
segment are not used.

@c
static gw_status estimate(gw_ctx *cx, const gw_trials *x, const gw_tapers *tapers, size_t hop,
  size_t length, bool pooled, gw_spectra *out)
{
  const size_t n = tapers->n, padded = length ? length : n;
  @<Check that segments of |n| samples can be cut and padded@>@;
  const size_t segments = (x->samples - n) / hop + 1;
  out->times = pooled ? 1 : segments;
  out->start = x->start + (double)n / 2 / x->rate;
  out->step = (double)hop / x->rate;
  GW_NEW(cx, out->at, out->times);
  for (size_t j = 0; j < out->times; j++) {
    out->at[j].n = padded / 2 + 1;
    out->at[j].step = x->rate / (double)padded;
    GW_NEW(cx, out->at[j].power, out->at[j].n);
  }
  gw_holding *mark = gw_mark(cx);
  gw_fft fft;
  GW_TRY(gw_fft_new(cx, padded, &fft));
  for (size_t j = 0; j < out->times; j++)
    average_power(x, tapers, j * hop, hop, pooled ? segments : 1, &fft, &out->at[j]);
  gw_release(cx, mark);
  return GW_OK;
}

@ A segment loses its mean, so it needs two samples to have anything left. Padding can only lengthen it.

@<Check that segments of |n| samples can be cut and padded@>=
GW_REQUIRE(cx, n >= 2 && n <= x->samples,
  "a spectrum cannot take segments of %zu samples from trials of %zu", n, x->samples);
GW_REQUIRE(cx, hop > 0, "the segments of a spectrum must be at least a sample apart");
GW_REQUIRE(cx, padded >= n, "segments of %zu samples cannot be padded to %zu", n, padded);

@ Both estimates are now one call. The method of \cite{welch1967} is the case of one Hann taper,
with segments that overlap by half.

@c
gw_status gw_spectrogram(gw_ctx *cx, const gw_trials *x, const gw_tapers *tapers, size_t hop,
  size_t length, gw_spectra *out)
{
  return estimate(cx, x, tapers, hop, length, false, out);
}

gw_status gw_tapered_spectrum(gw_ctx *cx, const gw_trials *x, const gw_tapers *tapers, size_t hop,
  size_t length, gw_spectrum *out)
{
  gw_spectra one;
  GW_TRY(estimate(cx, x, tapers, hop, length, true, &one));
  *out = one.at[0];
  return GW_OK;
}

gw_status gw_welch(gw_ctx *cx, const gw_trials *x, size_t segment, gw_spectrum *out)
{
  const size_t n = segment, padded = n, hop = n - n / 2;
  gw_tapers hann;
  @<Check that segments...@>@;
  GW_TRY(gw_hann_taper(cx, n, &hann));
  return gw_tapered_spectrum(cx, x, &hann, hop, padded, out);
}

@ A band includes both its ends, and must hold at least one of the spectrum's frequencies.

@c
gw_status gw_band_bins(gw_ctx *cx, const gw_spectrum *s, gw_range band,
  size_t *first, size_t *last)
{
  const double lo = fmax(0, ceil(band.lo / s->step - 1e-9));
  const double hi = fmin((double)(s->n - 1), floor(band.hi / s->step + 1e-9));
  GW_REQUIRE(cx, lo <= hi,@| "the band %g:%g Hz holds no frequency of a spectrum with steps "@|
    "of %g Hz; use a wider band or a longer window", band.lo, band.hi, s->step);
  *first = (size_t)lo;
  *last = (size_t)hi;
  return GW_OK;
}

@ Each value of a density stands for one step of frequency, so the power in a band is their sum times the step.

@c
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

@ A gamma peak is broad and its top is rough, so the highest bin may lie a few hertz from the middle. The centre
of mass of the part that stands above half the height is steadier, and is not tied to the grid. It suits a spectrum with no background
to speak of, as of a simulated network; for a peak on a slope see \chap{stats/prominence}.

A peak that straddles an edge of the band would be pulled inward if we cut it there. So we follow it out to its half height, unless it
turns out to be the flank of something much higher.

@c
static size_t half_height(const gw_spectrum *s, size_t top, size_t edge, bool up)
{
  bool outside = false;
  for (size_t k = top; up ? k + 1 < s->n : k > 0; k = up ? k + 1 : k - 1) {
    const double next = s->power[up ? k + 1 : k - 1];
    outside = outside || k == edge;
    if (!(next > s->power[top] / 2)) return k;
    if (outside && next > 2 * s->power[top]) break;
  }
  return edge;
}

gw_status gw_peak_centre(gw_ctx *cx, const gw_spectrum *s, gw_range band, double *frequency)
{
  size_t first, last, top;
  double mass = 0, moment = 0;
  GW_TRY(gw_band_bins(cx, s, band, &first, &last));
  GW_TRY(gw_peak(cx, s, band, &top));
  const double half = s->power[top] / 2;
  const size_t from = half_height(s, top, first, false), to = half_height(s, top, last, true);
  for (size_t k = from; k <= to; k++) {
    mass += s->power[k] - half;
    moment += (s->power[k] - half) * (double)k;
  }
  *frequency = fmin(fmax(s->step * (mass > 0 ? moment / mass : (double)top), band.lo), band.hi);
  return GW_OK;
}
