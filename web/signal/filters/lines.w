@* Spectral lines. The mains hum at 50 or 60~Hz, and so may a cortex. What tells them apart is steadiness: hum keeps its amplitude and phase
for seconds, and a gamma rhythm for a few cycles. So we cut a signal into {\it blocks}, and in each write what lies near a frequency $f$ as
$$\mathop{\rm Re}\sum_jc_j\,u_j(t)\,e^{2\pi ift},$$
where $u_j$ is a polynomial of degree~$j$. Let $P_j$ be the mean of $\vert c_j\vert^2\!/2$ over the blocks. Noise with a smooth spectrum gives
every {\it order\/}~$j$ the same power. A steady line adds its variance to $P_0$ alone, and one that drifts adds a little to the next few.
@^line noise@>@^mains@>

|gw_line_near| finds the strongest line within |reach| hertz of a frequency, and |gw_is_steady| judges it. Blocks overlap by at least half.

@(lines.h@>=
#pragma once
#include <gammaweb/base/trials.h>
#include <gammaweb/signal/spectra/fft.h>

enum { GW_ORDERS = 14, GW_LEAST_BLOCK = 20 };

typedef struct {
  size_t n, each; /* samples in a block, and blocks in a trial */
  size_t samples; /* in a trial */
  double duration, spread; /* of a block, and the standard deviation of its times; s */
  double *taper, *u; /* $u_j$ begins at |u[j*n]| */
  double noise[GW_ORDERS]; /* what white noise puts into each order, over what it puts into the first */
  gw_complex *wave;
  double *work; /* a block's real parts, then its imaginary parts */
} gw_blocks;

typedef struct {
  double frequency, beyond; /* Hz: where it was measured, and how far off it still seems to lie */
  double power[GW_ORDERS];
  gw_complex bound[GW_ORDERS]; /* the part of it whose angle is fixed by that of $c_0$ */
  double blocks; /* how many independent ones went into the |power| */
} gw_line;

gw_status gw_blocks_new(gw_ctx *cx, const gw_trials *layout, double seconds, gw_blocks *out);
void gw_blocks_tune(const gw_blocks *b, double frequency);
size_t gw_block_start(const gw_blocks *b, size_t i);
void gw_block_fit(const gw_blocks *b, const gw_trials *x, size_t block, size_t orders, gw_complex *c);
gw_line gw_line_at(const gw_blocks *b, const gw_trials *x, double frequency, size_t orders);
gw_line gw_line_near(const gw_blocks *b, const gw_trials *x, double frequency, double reach);
double gw_line_floor(const gw_line *l, size_t from); /* the mean power of four orders */
bool gw_stands_out(const gw_line *l, double power, double floor, double p);
bool gw_is_steady(const gw_line *l, const gw_blocks *b);

@*1 Fitting a block. A field's slow waves are far stronger than its gamma, and sharp edges would let them leak into the fit. A taper $w$ that rises
over the first 40~ms, and falls over the last, stops that and wastes few samples. We scale it to a sum of~1.

@c
#include <gammaweb/signal/filters/lines.h>
#include <gammaweb/base/lanes.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

gw_status gw_blocks_new(gw_ctx *cx, const gw_trials *layout, double seconds, gw_blocks *out)
{
  const size_t n = (size_t)fmin((double)layout->samples, fmax(GW_LEAST_BLOCK, round(seconds * layout->rate)));
  const double edge = fmin(0.04 * layout->rate, (double)n / 4);
  double total = 0;
  GW_REQUIRE(cx, n >= GW_LEAST_BLOCK, "a line cannot be fitted to %zu samples", n);
  gw_blocks b = {.n = n, .each = 1 + (2 * (layout->samples - n) + n - 1) / n, .samples = layout->samples,@|
    .duration = (double)n / layout->rate};
  GW_NEW(cx, b.taper, n);
  GW_NEW(cx, b.u, GW_ORDERS * n);
  GW_NEW(cx, b.wave, n);
  GW_NEW(cx, b.work, 2 * n);
  for (size_t i = 0; i < n; i++) {
    const double inside = fmin((double)i, (double)(n - 1 - i)) + 0.5;
    total += b.taper[i] = inside < edge ? (1 - cos(M_PI * inside / edge)) / 2 : 1;
  }
  for (size_t i = 0; i < n; i++) b.taper[i] /= total;
  @<Make the polynomials orthonormal under the taper@>@;
  *out = b;
  return GW_OK;
}

@ With time counted from the block's middle, such polynomials obey $s_{j+1}u_{j+1}=t\,u_j-s_ju_{j-1}$, where $s_{j+1}$ is whatever gives
$u_{j+1}$ unit length. The first of these, $s_1$, is the spread of the times. Higher orders lean more on the edges, where the taper is
low, and would seem to hold less noise; we note by how much.

@<Make the polynomials orthonormal...@>=
double s = 0, white = 0;
for (size_t i = 0; i < n; i++) {
  b.u[i] = 1;
  white += b.taper[i] * b.taper[i];
}
b.noise[0] = 1;
for (size_t j = 1; j < GW_ORDERS; j++) {
  double *u = b.u + j * n, square = 0;
  for (size_t i = 0; i < n; i++) {
    const double t = ((double)i - (double)(n - 1) / 2) / layout->rate;
    u[i] = t * b.u[(j - 1) * n + i] - (j > 1 ? s * b.u[(j - 2) * n + i] : 0);
    square += b.taper[i] * u[i] * u[i];
  }
  s = sqrt(square);
  for (size_t i = 0; i < n; i++) {
    u[i] /= s;
    b.noise[j] += b.taper[i] * u[i] * b.taper[i] * u[i] / white;
  }
  if (j == 1) b.spread = s;
}

@ The coefficients are then scalar products, $c_j=2\sum w\,u_j\,(x-\bar x)\,e^{-2\pi ift}$, at the frequency to which the blocks were last tuned.
Blocks are numbered through all the trials.

@c
void gw_blocks_tune(const gw_blocks *b, double frequency)
{
  const gw_complex turn = cexp(2 * M_PI * I * frequency * b->duration / (double)b->n);
  b->wave[0] = 1;
  for (size_t i = 1; i < b->n; i++) b->wave[i] = b->wave[i - 1] * turn;
}

size_t gw_block_start(const gw_blocks *b, size_t i)
{ /* of block |i| of a trial */
  return b->each > 1 ? i * (b->samples - b->n) / (b->each - 1) : 0;
}

GW_KERNEL static void demodulate(const gw_blocks *b, const double *y, double *restrict re, double *restrict im)
{
  const size_t n = b->n;
  const double first = y[0], *wave = (const double *)b->wave;
#pragma @=omp simd@>
  for (size_t i = 0; i < n; i++) re[i] = y[i] - first;
  const double mean = gw_dot(b->taper, re, n);
#pragma @=omp simd@>
  for (size_t i = 0; i < n; i++) {
    const double tapered = 2 * b->taper[i] * (re[i] - mean);
    re[i] = tapered * wave[2 * i];
    im[i] = -tapered * wave[2 * i + 1];
  }
}

void gw_block_fit(const gw_blocks *b, const gw_trials *x, size_t block, size_t orders, gw_complex *c)
{
  const double *y = gw_trial(x, block / b->each) + gw_block_start(b, block % b->each);
  const size_t n = b->n;
  demodulate(b, y, b->work, b->work + n);
  for (size_t j = 0; j < orders; j++) c[j] = gw_dot(b->u + j * n, b->work, n) + I * gw_dot(b->u + j * n, b->work + n, n);
}

@*1 Finding a line. Of a large recording we take a sample of blocks, evenly spread. A line that lies $\delta$ above $f$ has the envelope
$c_0(1+2\pi i\delta t+\cdots)$, so $c_1=2\pi i\delta s_1c_0$. That gives $\delta$ whatever the phase in each block. Drift that differs from block to block
cancels there, but not in the mean of $c_j^2$ once the phase of $c_0$ is taken out. Noise cancels in both.

@c
gw_line gw_line_at(const gw_blocks *b, const gw_trials *x, double frequency, size_t orders)
{
  const size_t all = x->trials * b->each, enough = 16 + 400000 / b->n, used = all < enough ? all : enough;
  gw_line l = {.frequency = frequency, .blocks = fmin((double)used, (double)gw_trials_size(x) / (double)b->n)};
  gw_complex c[GW_ORDERS] = {0};
  double turning = 0;
  gw_blocks_tune(b, frequency);
  for (size_t i = 0; i < used; i++) {
    gw_block_fit(b, x, i * all / used, orders, c);
    const double size = gw_squared_modulus(c[0]);
    const gw_complex back = size > 0 ? conj(c[0] * c[0]) / size : 1;
    for (size_t j = 0; j < orders; j++) {
      l.power[j] += gw_squared_modulus(c[j]) / (2 * (double)used * b->noise[j]);
      l.bound[j] += c[j] * c[j] * back / (2 * (double)used * b->noise[j]);
    }
    turning += cimag(c[1] * conj(c[0])) / (2 * (double)used);
  }
  if (l.power[0] > 0) l.beyond = turning / l.power[0] / (2 * M_PI * b->spread);
  return l;
}

@ The formula holds while $\delta$ is under half a cycle a block. A grid brings us that near, and two corrections do the rest.

@c
gw_line gw_line_near(const gw_blocks *b, const gw_trials *x, double frequency, double reach)
{
  const size_t points = 1 + 2 * (size_t)(2 * reach * b->duration + 0.5);
  const gw_range range = {frequency - reach, frequency + reach};
  gw_line best = gw_line_at(b, x, frequency, 2);
  for (size_t i = 0; points > 1 && i < points; i++) {
    const gw_line l = gw_line_at(b, x, gw_spaced(range, i, points), 2);
    if (l.power[0] > best.power[0]) best = l;
  }
  for (size_t i = 0; i < 2; i++)
    best = gw_line_at(b, x, fmax(range.lo, fmin(range.hi, best.frequency + best.beyond)), i ? GW_ORDERS : 2);
  return best;
}

@*1 Judging it. In noise, the ratio of one order's power to the mean of four others has Fisher's distribution. A power {\it stands out\/} if chance
would reach it with a probability below~|p|.

@c
double gw_line_floor(const gw_line *l, size_t from)
{
  return (l->power[from] + l->power[from + 1] + l->power[from + 2] + l->power[from + 3]) / 4;
}

bool gw_stands_out(const gw_line *l, double power, double floor, double p)
{
  return power > floor && gsl_cdf_fdist_Q(power / floor, 2 * l->blocks, 8 * l->blocks) < p;
}

@ A narrow rhythm stands out too. But its phase diffuses, so that its power goes on falling from order to order, whereas beside a line there is
only the flat background. So we ask the fall from $P_0$ to the next two orders to be twice the fall from those to the later ones. Strong hum
that drifts fails this test, and is known instead by a fall steeper than any rhythm's: twelvefold after order~0, or a hundredfold after order~1.
Lastly, a steady tone that is out of reach, by more than the error of $\delta$, is some other tone.

@c
bool gw_is_steady(const gw_line *l, const gw_blocks *b)
{
  const double *P = l->power, next = fmax(P[1], P[2]), later = gw_line_floor(l, 3);
  if (!gw_stands_out(l, P[0], gw_line_floor(l, 1), 1e-5)) return false;
  if (fabs(l->beyond) > 0.05 + 2 * sqrt(later / P[0] / l->blocks) / (2 * M_PI * b->spread)) return false;
  return P[0] > next * fmin(12, 2 * fmax(1, next / later)) || P[0] + P[1] > 100 * fmax(P[2], P[3]);
}
