@* Pink noise. Noise is {\it pink\/} if its power falls as $1/f$, so that every octave holds the same
variance. Added to an oscillator's frequency it acts on all time scales at once: the fast part jitters the
phase, and the slow part detunes the oscillator for seconds on end. |gw_pink_new| makes a sheet of such
noise, one series of unit variance for each site of a grid, with neighbouring sites correlated.
@^pink noise@>

A series is a sum of all the harmonics that fit into the record. Two things follow. Its mean over the record
is zero, so the noise leaves the mean frequency of a free oscillator alone; a stationary pink process would
not. And it is periodic, so a run may begin at any step and go round. A sheet of $100\times100$ sites and 5000
steps takes 230~MB; it is only read once made, and any number of runs can share it.

@(pink.h@>=
#pragma once
#include <gammaweb/base/context.h>
#include <gammaweb/base/random.h>

typedef struct {
  size_t width, height;
  bool ring; /* a single row whose ends meet; otherwise the edges are open */
} gw_grid;

typedef struct {
  gw_grid grid;
  size_t steps;
  size_t stride, frame; /* floats from row to row, and from step to step */
  float *data;
} gw_pink;

gw_status gw_grid_check(gw_ctx *cx, gw_grid grid);
gw_status gw_pink_new(gw_ctx *cx, gw_grid grid, size_t steps, size_t box, const gw_stream *random,
  gw_pink *out);

static inline const float *gw_pink_row(const gw_pink *p, size_t step, size_t y)
{
  return p->data + step % p->steps * p->frame + y * p->stride;
}

@ The oscillators that will feel the noise stand on the same kind of grid, and share this check. Its bound keeps
products of sizes from overflowing.

@c
#include <gammaweb/signal/noise/pink.h>
#include <gammaweb/signal/spectra/fft.h>
#include <gammaweb/signal/spectra/batch_fft.h>
#include <math.h>

gw_status gw_grid_check(gw_ctx *cx, gw_grid grid)
{
  GW_REQUIRE(cx, grid.width >= 1 && grid.height >= 1 && grid.width <= 4096 && grid.height <= 4096,
    "a grid of %zu by %zu sites is not possible; each side must be from 1 to 4096", grid.width, grid.height);
  GW_REQUIRE(cx, !grid.ring || grid.height == 1, "a ring has one row, not %zu", grid.height);
  return GW_OK;
}

@*1 In time. For $n$ steps let
$$w_t=\sum_{k=1}^{n-1}a_k\,e^{2\pi i(u_k+kt/n)},\qquad a_k^2={A\over\min(k,n-k)},$$
with independent $u_k$ uniform on $(0,1)$. The terms $k$ and $n-k$ are the same frequency, turning opposite
ways. Since each term's phase is random, the real and imaginary parts of $w$ are uncorrelated, and each has
the spectrum $1/f$ and the variance ${1\over2}\sum a_k^2$, which we make~1 by the choice of~$A$. So one
transform serves two sites.

We make 16 such $w$ at a time, in the lanes of a strip (\chap{signal/spectra/batch_fft}). The direction of a pair of normal deviates is uniform, and
gives $u_k$. For each lane |z| has a row of $2n$ deviates, and the rows lie |apart|.

@c
enum { L = GW_LANES };

GW_KERNEL static void scatter_phases(const float *a, const float *z, size_t apart, size_t n, float *restrict strip)
{
  for (size_t first = 0; first < n; first += L) {
    float re[L * L], im[L * L];
    gw_turn_tile(z + first, apart, re);
    gw_turn_tile(z + n + first, apart, im);
    for (size_t k = first; k < first + L && k < n; k++) {
      const float *x = re + (k - first) * L, *y = im + (k - first) * L;
#pragma @=omp simd@>
      for (size_t l = 0; l < L; l++) {
        const float scale = a[k] / sqrtf(x[l] * x[l] + y[l] * y[l] + 1e-30F);
        strip[k * L + l] = scale * x[l];
        strip[gw_half_strip(n) + k * L + l] = scale * y[l];
      }
    }
  }
}

@ A strip can be transformed as it lies only if $n$ has no large prime factor. Otherwise its lanes go through FFTW one by one, and the steps come out in order.

@c
static void transform_plainly(const gw_fft *fft, float *strip)
{
  for (float *re = strip, *im = strip + gw_half_strip(fft->n); re < strip + L; re++, im++) {
    for (size_t k = 0; k < fft->n; k++) fft->spectrum[k] = re[k * L] + I * im[k * L];
    gw_fft_backward(fft);
    for (size_t t = 0; t < fft->n; t++) {
      re[t * L] = (float)creal(fft->signal[t]);
      im[t * L] = (float)cimag(fft->signal[t]);
    }
  }
}

@ A line of the strip now holds one step for 32 neighbouring sites, of which we want |count|, and |when| says which step it is. Successive lines go to
distant places, in an order that the processor cannot foresee, so we announce each place some lines |AHEAD|.

@c
enum { AHEAD = 16 };

GW_KERNEL static void deal_out(const float *strip, const size_t *when, const gw_pink *p, size_t site, size_t count)
{
  const float *re = strip, *im = strip + gw_half_strip(p->steps);
  for (size_t line = 0; line < p->steps; line++, re += L, im += L) {
    float both[2 * L], *to = p->data + when[line] * p->frame + site;
#pragma @=omp simd@>
    for (size_t l = 0; l < L; l++) {
      both[2 * l] = re[l];
      both[2 * l + 1] = im[l];
    }
    for (size_t x = 0; x < count; x += L) {
      __builtin_prefetch(p->data + when[line + AHEAD] * p->frame + site + x, 1);
      memcpy(to + x, both + x, L * sizeof *to);
    }
  }
}

@ The amplitudes $a_k$ are the same for all sites; only the phases are drawn anew. The strip's transform has the opposite sign in its exponent, which
is to say that it gives $w_{-t}$.

@c
static gw_status synthesise(gw_ctx *cx, const gw_pink *p, size_t used, gw_stream random)
{
  const size_t n = p->steps, apart = gw_padded(2 * n) + L;
  const bool quick = gw_fft_length(n) == n;
  gw_fft fft;
  float *a, *z, *strip, *roots = NULL;
  size_t *when;
  double total = 0;
  GW_TRY(quick ? gw_strip_roots(cx, n, &roots) : gw_fft_new(cx, n, &fft));
  GW_NEW(cx, a, n);
  GW_NEW(cx, when, n + AHEAD);
  GW_NEW(cx, z, L * apart);
  GW_NEW(cx, strip, 2 * gw_half_strip(n));
  for (size_t k = 1; k < n; k++) total += 1 / (double)(k < n - k ? k : n - k);
  for (size_t k = 1; k < n; k++) a[k] = (float)sqrt(2 / total / (double)(k < n - k ? k : n - k));
  for (size_t line = 1; line < n; line++) when[line] = quick ? n - gw_strip_frequency(line, n) : line;
  for (size_t site = 0; site < p->frame; site += 2 * (size_t)L) { @<Make the series of 32 sites@>@; }
  return GW_OK;
}

@ Only the first |used| series of a row are wanted. The rest are padding, which gets whatever its lane held before; its share of the stream is passed over.

@<Make the series of 32 sites@>=
const size_t count = site + L < p->frame ? 2 * L : L;
for (size_t l = 0; 2 * l < count; l++)
  if ((site + 2 * l) % p->stride < used) gw_normals(&random, z + l * apart, 2 * n);
  else gw_skip_normals(&random, 2 * n);
scatter_phases(a, z, apart, n, strip);
if (quick) gw_strip_forward(roots, n, strip, n);
else transform_plainly(&fft, strip);
deal_out(strip, when, p, site, count);

@*1 In space. Each site takes the sum of $b=\hbox{|box|}$ independent series along a row, or of $b\times b$ on
a sheet, divided by the root of their number. Sites $d$ apart along an axis then have the correlation $1-d/b$,
and none from $d=b$ on. An open grid draws on a margin of extra series, so its edges are like its middle; a
ring copies its beginning into that margin. The sums are taken in place, |some| rows at a time, while the next step is on its way from memory.

@c
GW_KERNEL static void smooth(const gw_pink *p, size_t t, size_t box, size_t rows, float *restrict sum)
{
  const size_t stride = p->stride, end = p->grid.height * stride, some = stride * (1 + 512 / stride);
  const float scale = 1 / sqrtf((float)(box * rows));
  for (size_t at = 0; at < end; at += some) {
    const size_t n = end - at < some ? end - at : some;
    const float *next = gw_pink_row(p, t + 1, 0) + at;
    float *top = p->data + t * p->frame + at;
    for (size_t i = 0; i < n; i += L) __builtin_prefetch(next + i, 1, 2);
    memcpy(sum, top, n * sizeof *sum);
    for (const float *below = top + stride; below < top + rows * stride; below += stride)
      for (size_t i = 0; i < n; i++) sum[i] += below[i];
    for (size_t j = 0; p->grid.ring && j + 1 < box; j++) sum[p->grid.width + j] = sum[j];
    for (size_t i = 0; i < n; i++) top[i] = scale * sum[i];
    for (size_t j = 1; j < box; j++)
      for (size_t i = 0; i < n; i++) top[i] += scale * sum[i + j];
  }
}

@ The sheet has a margin of $b-1$ series to the right and below, and its rows are padded to whole registers.

@c
gw_status gw_pink_new(gw_ctx *cx, gw_grid grid, size_t steps, size_t box, const gw_stream *random,
  gw_pink *out)
{
  GW_TRY(gw_grid_check(cx, grid));
  GW_REQUIRE(cx, steps >= 2 && steps <= 100000000, "pink noise cannot last %zu steps", steps);
  GW_REQUIRE(cx, box >= 1 && box <= (grid.ring ? grid.width : 4096),
    "noise cannot be smoothed over %zu sites", box);
  const size_t rows = grid.height > 1 ? box : 1, stride = gw_padded(grid.width + box - 1);
  const gw_pink p = {.grid = grid, .steps = steps, .stride = stride, .frame = stride * (grid.height + rows - 1)};
  float *sum;
  *out = p;
  GW_NEW(cx, out->data, steps * p.frame);
  const gw_holding *mark = gw_mark(cx);
  GW_NEW(cx, sum, p.frame + box);
  GW_TRY(synthesise(cx, out, grid.width + box - 1, *random));
  for (size_t t = 0; t < steps; t++) smooth(out, t, box, rows, sum);
  gw_release(cx, mark);
  return GW_OK;
}
