@* Spectra of spikes and field, group by group. The fitted sensitivity of \chap{measures/spike_field/fitted_g} needs the spectra of a
field and of a unit's rate, and their cross-spectrum; and it needs them again with each group of trials left out (\chap{stats/jackknife}).
|gw_sum_crosses| goes through the data once. After that |gw_crosses_without| gives the mean spectra without any one group, or with all if
it is given the number of groups. They are one-sided densities.

@(cross_sums.h@>=
#pragma once
#include <gammaweb/signal/spectra/spectrum.h>
#include <gammaweb/stats/jackknife.h>

typedef struct {
  double *field, *rate; /* $P_y$ and $P_x$ */
  gw_complex *cross; /* $C$, the rate's transform times the conjugate of the field's */
  double *hann; /* $P_y$ again, under the Hann taper */
} gw_crosses;

typedef struct {
  gw_grouping parts;
  size_t segment, bins;
  double step; /* Hz */
  double shared; /* so many bins carry the information of one */
  gw_crosses *sum; /* of each group, and then of all */
  double *variance; /* of the mean of |hann| */
} gw_cross_sums;

gw_status gw_sum_crosses(gw_ctx *cx, const gw_trials *lfp, const gw_trials *counts, double frequency, gw_cross_sums *out);
gw_status gw_crosses_new(gw_ctx *cx, size_t bins, gw_crosses *out);
void gw_crosses_without(const gw_cross_sums *s, size_t group, const gw_crosses *out);

@ Every spectrum has all the bins up to the Nyquist frequency.

@c
#include <gammaweb/measures/spike_field/cross_sums.h>
#include <math.h>

gw_status gw_crosses_new(gw_ctx *cx, size_t bins, gw_crosses *out)
{
  GW_NEW(cx, out->field, bins);
  GW_NEW(cx, out->rate, bins);
  GW_NEW(cx, out->cross, bins);
  GW_NEW(cx, out->hann, bins);
  return GW_OK;
}

void gw_crosses_without(const gw_cross_sums *s, size_t group, const gw_crosses *out)
{
  const gw_crosses *all = &s->sum[s->parts.groups], *part = &s->sum[group];
  const double left_out = group < s->parts.groups;
  const double size = (double)(gw_group_start(&s->parts, group + 1) - gw_group_start(&s->parts, group));
  const double units = (double)s->parts.units - left_out * size;
  for (size_t k = 0; k < s->bins; k++) {
    out->field[k] = (all->field[k] - left_out * part->field[k]) / units;
    out->rate[k] = (all->rate[k] - left_out * part->rate[k]) / units;
    out->cross[k] = (all->cross[k] - left_out * part->cross[k]) / units;
    out->hann[k] = (all->hann[k] - left_out * part->hann[k]) / units;
  }
}

@ Fifty cycles of the rhythm's |frequency| resolve all that we need, so longer trials are cut. So are a few trials, to make groups enough, but
not into pieces of under fifteen cycles.

@<Cut the trials into pieces@>=
const double cycles = frequency * (double)lfp->samples / lfp->rate;
gw_grouping parts = gw_group_trials(lfp->trials, GROUPS);
parts.pieces = (size_t)fmax(1, fmax(cycles / 50, fmin((double)parts.pieces, cycles / 15)));
parts.units = parts.pieces * lfp->trials;
parts.groups = parts.units < GROUPS ? parts.units : GROUPS;
const size_t n = lfp->samples / parts.pieces;
GW_REQUIRE(cx, parts.groups >= 5, "there are too few trials, or they are too short");
GW_REQUIRE(cx, n >= 12, "the trials are too short");
*out = (gw_cross_sums){.parts = parts, .segment = n, .bins = n / 2 + 1, .step = lfp->rate / (double)n};

@ A taper weights a spike by its square, and unequal weights waste spikes: the variance of a sum grows by $n\sum w^4/(\sum w^2)^2$, which is nearly 2
for Hann's. Spikes are what we are short of. So our taper is flat but for a sixth at each end, where it falls as Hann's does. Both are scaled
so that a squared transform is a density.

@<Make the two tapers@>=
gw_tapers tapers = {.count = 2, .n = n};
GW_NEW(cx, tapers.w, 2 * n);
gw_hann(tapers.w + HANN * n, n);
for (size_t j = 0; j < n; j++) tapers.w[j] = pow(sin(M_PI * fmin(0.5, 3 * fmin((double)j, (double)(n - j)) / (double)n)), 2);
for (double *w = tapers.w; w < tapers.w + 2 * n; w += n) {
  double energy = 0;
  for (size_t j = 0; j < n; j++) energy += w[j] * w[j];
  for (size_t j = 0; j < n; j++) w[j] *= sqrt(2 / (lfp->rate * energy));
}
for (size_t j = 0; j < n; j++) out->shared += (double)n * pow(tapers.w[j] * tapers.w[j] * lfp->rate / 2, 2);

@ A stimulus can evoke a wave in the field and a burst of spikes, neither of which causes the other. Both are the same in every trial,
so we subtract each signal's mean over trials. With few trials that would cost too much, and would tie them to one another.

@c
enum { GROUPS = 25, FLAT = 0, HANN = 1 };

static gw_status induced(gw_ctx *cx, const gw_trials *x, double factor, gw_trials *out)
{
  double *mean;
  GW_TRY(gw_trials_like(cx, x, out));
  GW_NEW(cx, mean, x->samples);
  for (size_t t = 0; x->trials >= 10 && t < x->trials; t++)
    for (size_t j = 0; j < x->samples; j++) mean[j] += gw_trial(x, t)[j];
  for (size_t j = 0; j < x->samples; j++) mean[j] /= (double)x->trials;
  for (size_t t = 0; t < x->trials; t++)
    for (size_t j = 0; j < x->samples; j++) gw_trial(out, t)[j] = factor * (gw_trial(x, t)[j] - mean[j]);
  return GW_OK;
}

@ Counts become a rate on the way.

@c
gw_status gw_sum_crosses(gw_ctx *cx, const gw_trials *lfp, const gw_trials *counts, double frequency, gw_cross_sums *out)
{
  gw_trials x, y;
  gw_fft fx, fy;
  GW_TRY(gw_trials_match(cx, lfp, counts));
  @<Cut the trials into pieces@>@;
  GW_NEW(cx, out->sum, parts.groups + 1);
  GW_NEW(cx, out->variance, out->bins);
  for (size_t g = 0; g <= parts.groups; g++) GW_TRY(gw_crosses_new(cx, out->bins, &out->sum[g]));
  const gw_holding *mark = gw_mark(cx);
  const gw_crosses *all = &out->sum[parts.groups];
  @<Make the two tapers@>@;
  GW_TRY(gw_fft_new(cx, n, &fx));
  GW_TRY(gw_fft_new(cx, n, &fy));
  GW_TRY(induced(cx, counts, counts->rate, &x));
  GW_TRY(induced(cx, lfp, 1, &y));
  for (size_t g = 0; g < parts.groups; g++) {
    const gw_crosses *part = &out->sum[g];
    for (size_t u = gw_group_start(&parts, g); u < gw_group_start(&parts, g + 1); u++) @<Add piece |u| to its group@>@;
    for (size_t k = 0; k < out->bins; k++) {
      all->field[k] += part->field[k];
      all->rate[k] += part->rate[k];
      all->cross[k] += part->cross[k];
      all->hann[k] += part->hann[k];
    }
  }
  const double m = (double)parts.units;
  for (size_t k = 0; k < out->bins; k++) out->variance[k] = (out->variance[k] / m - pow(all->hann[k] / m, 2)) / (m - 1);
  gw_release(cx, mark);
  return GW_OK;
}

@ @<Add piece |u| to its group@>=
{
  const size_t at = u / parts.pieces * y.samples + u % parts.pieces * n;
  gw_tapered_transform(&tapers, FLAT, x.data + at, &fx);
  gw_tapered_transform(&tapers, FLAT, y.data + at, &fy);
  for (size_t k = 0; k < out->bins; k++) {
    part->field[k] += gw_squared_modulus(fy.spectrum[k]);
    part->rate[k] += gw_squared_modulus(fx.spectrum[k]);
    part->cross[k] += fx.spectrum[k] * conj(fy.spectrum[k]);
  }
  gw_tapered_transform(&tapers, HANN, y.data + at, &fy);
  for (size_t k = 0; k < out->bins; k++) {
    const double power = gw_squared_modulus(fy.spectrum[k]);
    part->hann[k] += power;
    out->variance[k] += power * power;
  }
}
