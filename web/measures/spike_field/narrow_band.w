@* Transforms in a narrow band. The gamma band is 16 of some 500 frequencies, and it is quicker to do those few sums of
\chap{measures/spike_field/transforms} directly, a register of them at a time, than to take a fast Fourier transform. That chapter calls on this one
when it pays; a program need not.

Symmetry halves the work. Count time $u$ from the middle $t_0$ of the
window, and fold the signal, less its mean, into $x_\pm(u)=x(t_0+u)\pm x(t_0-u)$. A Slepian taper is even or odd
about $t_0$ as $k$ is, so with $\omega=2\pi f$ and sums over the first half of the window,
$$X_k=e^{-i\omega t_0}\Bigl(\sum_uw_kx_\pm\cos\omega u-i\sum_uw_kx_\mp\sin\omega u\Bigr),$$
the upper signs being for even~$k$. The sums are in single precision. Their errors are a few parts in $10^7$ of
the signal's {\it strongest\/} frequencies, in the band or not.

|gw_narrow_tables| equips a bank. |gw_narrow_field| transforms all trials of a field, whose window begins at sample |offset|, and
|gw_narrow_spikes| one train, given the samples |at| which its spikes fall.

@(narrow_band.h@>=
#pragma once
#include <gammaweb/measures/spike_field/transforms.h>

enum { GW_NARROW_BINS = 256, GW_NARROW_SAMPLES = 4096 }; /* the most for which it pays */

gw_status gw_narrow_tables(gw_ctx *cx, gw_bank *bank);
gw_status gw_narrow_field(gw_ctx *cx, const gw_trials *x, size_t offset, const gw_transforms *out);
void gw_narrow_spikes(const size_t *at, size_t count, size_t trial, const gw_transforms *out);

@ The table |half| holds the first half of each taper, |wave| holds $e^{-i\omega u}$ for each block and~$u$, |shift|
is $e^{-i\omega t_0}$, and |offset| is $W_k$, the transform of the taper itself. Zeros fill up the halves to whole registers, and the tapers to whole groups.

@c
#include <gammaweb/measures/spike_field/narrow_band.h>
#include <math.h>

enum { L = GW_LANES, PAIR = 2 * L }; /* floats in a register of real numbers, and of complex ones */
enum { GROUP = 8 }; /* complex sums that are taken together */

static size_t half_length(const gw_bank *bank)
{
  return gw_padded((bank->tapers.n + 1) / 2);
}

gw_status gw_narrow_tables(gw_ctx *cx, gw_bank *bank)
{
  const size_t n = bank->tapers.n, tapers = bank->tapers.count, rows = half_length(bank);
  const size_t blocks = gw_padded(bank->bins) / L;
  GW_REQUIRE(cx, n <= GW_NARROW_SAMPLES, "a window of %zu samples is too long for direct sums", n);
  GW_NEW(cx, bank->half, (tapers + GROUP) * rows);
  GW_NEW(cx, bank->wave, blocks * rows * PAIR);
  GW_NEW(cx, bank->shift, blocks * PAIR);
  GW_NEW(cx, bank->offset, blocks * tapers * PAIR);
  for (size_t k = 0; k < tapers; k++)
    for (size_t j = 0; 2 * j < n; j++) bank->half[k * rows + j] = (float)bank->tapers.w[k * n + j];
  for (size_t b = 0; b < bank->bins; b++) {
    const size_t block = b / L, m = bank->first + b;
    const gw_complex shift = cexp(-M_PI * I * (double)(m * (n - 1)) / (double)bank->length);
    gw_set_lane(bank->shift + block * PAIR, b, shift);
    for (size_t j = 0, angle = 0; 2 * j < n; j++, angle += m) {
      if (angle >= bank->length) angle -= bank->length;
      gw_set_lane(bank->wave + (block * rows + j) * PAIR, b, bank->turn[angle] * conj(shift));
    }
    for (size_t k = 0; k < tapers; k++)
      gw_set_lane(bank->offset + (block * tapers + k) * PAIR, b, bank->level[k * bank->bins + b]);
  }
  return GW_OK;
}

@ Fields and spikes both end with the factor $e^{-i\omega t_0}$.

@c
GW_INLINE void shift_into(float *restrict z, const float *restrict sum, const float *restrict shift)
{
#pragma @=omp simd@>
  for (size_t l = 0; l < L; l++) {
    z[l] = sum[l] * shift[l] - sum[L + l] * shift[L + l];
    z[L + l] = sum[l] * shift[L + l] + sum[L + l] * shift[l];
  }
}

@*1 Fields. A trial is folded once, into $x_+$ and $x_-$, which lie a fixed distance |APART| so that the next kernel has
constant addresses. If the window has a middle sample, that is its own mirror
image and must count once.

@c
enum { APART = GW_NARROW_SAMPLES / 2 + L };

GW_KERNEL static void fold_trial(const double *x, size_t n, float *restrict centred, float *restrict folded)
{
  const double mean = gw_mean_in_lanes(x, n, L);
  for (size_t i = 0; i < n; i++) centred[i] = (float)(x[i] - mean);
  const float *last = centred + n - 1;
  for (ptrdiff_t i = 0; i < (ptrdiff_t)(n / 2); i++) {
    folded[i] = centred[i] + last[-i];
    folded[APART + i] = centred[i] - last[-i];
  }
  if (n % 2) folded[n / 2] = centred[n / 2];
}

@ A |GROUP| of trials shares each product $w_ke^{-i\omega u}$. Their sums stay in registers, and none waits for another. The loop over lanes must
not be unrolled, or clang no longer sees it as one vector and takes six times as long.

@c
GW_KERNEL static void sum_fields(const gw_transforms *t, size_t first, const float *folded, size_t k, size_t b)
{ /* for the trials from |first| on, taper |k|, and the block that begins with bin |b| */
  const gw_bank *bank = t->bank;
  const size_t rows = half_length(bank), n = (bank->tapers.n + 1) / 2;
  const float *wave = bank->wave + b / L * rows * PAIR, *w = bank->half + k * rows;
  const float *with_cosine = folded + k % 2 * APART, *with_sine = folded + (k + 1) % 2 * APART;
  float sum[GROUP][PAIR] = {{0}};
  for (size_t j = 0; j < n; j++)
#pragma @=GCC unroll 8@>
    for (size_t i = 0; i < GROUP; i++)
#pragma @=GCC unroll 1@>
      for (size_t l = 0; l < L; l++) {
        sum[i][l] += with_cosine[2 * i * APART + j] * (w[j] * wave[j * PAIR + l]);
        sum[i][L + l] += with_sine[2 * i * APART + j] * (w[j] * wave[j * PAIR + L + l]);
      }
  for (size_t i = 0; i < GROUP && first + i < t->trials; i++)
    shift_into(gw_lanes_at(t, first + i, b) + k * PAIR, sum[i], bank->shift + b / L * PAIR);
}

@ The last group may be short. Its spare places keep earlier trials, whose sums are dropped.

@c
gw_status gw_narrow_field(gw_ctx *cx, const gw_trials *x, size_t offset, const gw_transforms *out)
{
  const gw_bank *bank = out->bank;
  const gw_holding *mark = gw_mark(cx);
  float *centred, *folded;
  GW_NEW(cx, centred, bank->tapers.n);
  GW_NEW(cx, folded, 2 * (size_t)GROUP * APART);
  for (size_t first = 0; first < x->trials; first += GROUP) {
    for (size_t i = 0; i < GROUP && first + i < x->trials; i++)
      fold_trial(gw_trial(x, first + i) + offset, bank->tapers.n, centred, folded + 2 * i * APART);
    for (size_t b = 0; b < bank->bins; b += L)
      for (size_t k = 0; k < bank->tapers.count; k++) sum_fields(out, first, folded, k, b);
  }
  gw_release(cx, mark);
  return GW_OK;
}

@*1 Spikes. These need no folding: the sum has a term for each spike, less the mean count times~$W_k$.
Here it is a |GROUP| of tapers whose sums stay in registers.

@c
GW_KERNEL static void sum_spikes(const gw_transforms *t, size_t trial, const size_t *at, size_t count)
{
  const gw_bank *bank = t->bank;
  const size_t n = bank->tapers.n, tapers = bank->tapers.count, rows = half_length(bank);
  const float mean = (float)count / (float)n;
  for (size_t block = 0; block * L < bank->bins; block++)
    for (size_t first = 0; first < tapers; first += GROUP) {
      float sum[GROUP][PAIR] = {{0}};
      for (size_t i = 0; i < count; i++) @<Add spike |i| under a group of tapers@>@;
      for (size_t k = first; k < first + GROUP && k < tapers; k++) {
        float *z = gw_lanes_at(t, trial, block * L) + k * PAIR;
        shift_into(z, sum[k - first], bank->shift + block * PAIR);
#pragma @=omp simd@>
        for (size_t l = 0; l < PAIR; l++) z[l] -= mean * bank->offset[(block * tapers + k) * PAIR + l];
      }
    }
}

void gw_narrow_spikes(const size_t *at, size_t count, size_t trial, const gw_transforms *out)
{
  sum_spikes(out, trial, at, count);
}

@ A spike in the second half of the window takes its mirror image's place in the tables. That conjugates its wave, and
changes the sign of the odd tapers.

@<Add spike |i| under a group of tapers@>=
{
  const size_t mirror = n - 1 - at[i], j = at[i] < mirror ? at[i] : mirror;
  const float *wave = bank->wave + (block * rows + j) * PAIR, *w = bank->half + first * rows + j;
  const float sign = (float)(2 * (j == at[i]) - 1);
#pragma @=GCC unroll 8@>
  for (size_t k = 0; k < GROUP; k++)
#pragma @=GCC unroll 1@>
    for (size_t l = 0; l < L; l++) {
      sum[k][l] += w[k * rows] * (k % 2 ? sign * wave[l] : wave[l]);
      sum[k][L + l] += w[k * rows] * (k % 2 ? wave[L + l] : sign * wave[L + l]);
    }
}
