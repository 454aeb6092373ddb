@* Convolving a moving picture. A lattice of oscillators (\chap{models/lattice/kuramoto}) needs, at every step, the field
$$F(x,y,t)=\sum_T\sum_{a,b}K_T(a,b)\,z(x+a,y+b,t-T)$$
of a complex picture~$z$ that is zero beyond its edges. There is a real kernel $K_T$ for each delay~$T$, even in both $a$
and~$b$. The Fourier transform turns each convolution into a product,
$$\hat F(t)=\sum_T\hat K_T\,\hat z(t-T),$$
so if we keep the last few $\hat z$, a step takes one transform forward and one back, whatever the kernels' width and
however many they are. A transform joins opposite edges, so the picture is padded with zeros as far as the kernels reach.
@^convolution@>

|gw_convolver_new| takes the quarter $a,b\ge0$ of each kernel. |gw_convolve| takes the picture at step~|t|, remembers
it, and gives the field; steps not yet seen count as zero. Picture and field are a plane of real parts followed by a plane
of imaginary ones. Their rows are |stride| apart, which must be at least |gw_padded(width)|, and the picture's padding
must be zero. Rounding errors are about $10^{-7}$ of the {\it largest\/} field, also at sites where the field is small.
A caller that will give every step once, in order, may set |halfway| to |NULL|, which is faster.

@(convolver.h@>=
#pragma once
#include <gammaweb/base/context.h>

typedef struct {
  size_t depth, rows, columns; /* the numbers of values of $T$, $b$ and $a$ */
  float *weight; /* $[T][b][a]$ */
} gw_kernels;

typedef struct {
  size_t width, height, depth;
  size_t nx, ny; /* the padded size, in powers of two */
  float *roots; /* cosine and sine of $-2\pi k/\max(n_x,n_y)$ */
  float *gain, *spectra; /* $\hat K_T$, and $\hat z$ by step modulo |depth| */
  float *strip, *halfway; /* room to work in */
} gw_convolver;

size_t gw_convolver_length(size_t sites, size_t columns); /* $n_x$; and likewise $n_y$ */
gw_status gw_convolver_new(gw_ctx *cx, size_t width, size_t height, const gw_kernels *k, gw_convolver *out);
void gw_convolve(const gw_convolver *c, size_t t, const float *picture, size_t stride, float *field);

@ The picture is cut into upright strips, sixteen sites wide, which are transformed along~$y$ (\chap{signal/spectra/batch_fft}). To go along~$x$,
lanes and lines must change places, one tile at a time, from a strip of |m| lines to one of~|n|.

@c
#include <gammaweb/models/lattice/convolver.h>
#include <gammaweb/signal/spectra/batch_fft.h>
#include <math.h>

enum { L = GW_LANES, RUN = 4 * L };

GW_KERNEL static void transpose(const float *restrict from, size_t m, float *restrict to, size_t n)
{
  for (size_t part = 0; part < 2; part++) gw_turn_tile(from + part * gw_half_strip(m), L, to + part * gw_half_strip(n));
}

@ A spectrum is thus $n_y/16$ strips of $n_x$ lines. The gains lie in the same order, and are real.
The sum over delays is taken for a |RUN| of numbers at a time, which stay in registers.

@c
GW_INLINE float *spectrum(const gw_convolver *c, size_t t, size_t v)
{ /* the strip that begins at place |v| along $y$ */
  return c->spectra + (t % c->depth * c->ny + v) / L * 2 * gw_half_strip(c->nx);
}

GW_INLINE float *product(const gw_convolver *c, size_t t, size_t v)
{ /* where that strip of $\hat F(t)$ goes */
  return c->halfway ? c->halfway + v / L * 2 * gw_half_strip(c->nx) : spectrum(c, t + 1, v);
}

GW_INLINE size_t earlier(const gw_convolver *c, size_t slot) { return (slot ? slot : c->depth) - 1; }

GW_INLINE void weigh_spectra(const gw_convolver *c, size_t t, size_t v, float *out)
{
  const size_t im = gw_half_strip(c->nx), newest = t % c->depth, apart = c->ny / L * 2 * im;
  const float *first = spectrum(c, 0, v);
  for (size_t at = 0; at < c->nx * L; at += RUN) {
    const float *gain = c->gain + v * c->nx + at, *z = first + newest * apart + at;
    float sum[2][RUN];
#pragma @=omp simd@>
    for (size_t i = 0; i < RUN; i++) {
      sum[0][i] = gain[i] * z[i];
      sum[1][i] = gain[i] * z[im + i];
    }
    for (size_t slot = earlier(c, newest); slot != newest; slot = earlier(c, slot)) {
      gain += c->ny * c->nx;
      z = first + slot * apart + at;
#pragma @=omp simd@>
      for (size_t i = 0; i < RUN; i++) {
        sum[0][i] += gain[i] * z[i];
        sum[1][i] += gain[i] * z[im + i];
      }
    }
#pragma @=omp simd@>
    for (size_t i = 0; i < RUN; i++) {
      out[at + i] = sum[0][i];
      out[im + at + i] = sum[1][i];
    }
  }
}

@ A step has three stages, each of which finishes with one strip before it takes the next. Upright strips that
lie wholly in the padding are zero on the way in and not wanted on the way out, so they are skipped.

@c
GW_KERNEL static void convolve(const gw_convolver *c, size_t t, const float *picture, size_t stride, float *field)
{
  const size_t nx = c->nx, ny = c->ny, width = gw_padded(c->width), height = c->height;
  const size_t line = L * sizeof(float), period = nx > ny ? nx : ny;
  for (size_t x = 0; x < width; x += L) { @<Transform the strip at |x| along $y$@>@; }
  for (size_t v = 0; v < ny; v += L) { @<Transform along $x$, weigh, and transform back@>@; }
  for (size_t x = 0; x < width; x += L) { @<Transform the strip at |x| back along $y$@>@; }
}

void gw_convolve(const gw_convolver *c, size_t t, const float *picture, size_t stride, float *field)
{
  convolve(c, t, picture, stride, field);
}

@ The new spectrum takes the place of the oldest.

@<Transform the strip at |x| along $y$@>=
for (size_t part = 0; part < 2; part++) {
  float *to = c->strip + part * gw_half_strip(ny);
  for (size_t y = 0; y < height; y++) memcpy(to + y * L, picture + (part * height + y) * stride + x, line);
  memset(to + height * L, 0, (ny - height) * line);
}
gw_strip_forward(c->roots, period, c->strip, ny);
for (size_t v = 0; v < ny; v += L) transpose(c->strip + v * L, ny, spectrum(c, t, v) + x * L, nx);

@ The lines of the skipped strips still hold the old spectrum, and must be cleared first. If no step is repeated or left out, the oldest
spectrum is not needed again once it has been weighed. So without |halfway| the product takes its place; the less memory a step touches, the more of it stays in the cache.

@<Transform along $x$, weigh, and transform back@>=
float *z = spectrum(c, t, v);
for (size_t part = 0; part < 2; part++) memset(z + part * gw_half_strip(nx) + width * L, 0, (nx - width) * line);
gw_strip_forward(c->roots, period, z, nx);
weigh_spectra(c, t, v, product(c, t, v));
gw_strip_backward(c->roots, period, product(c, t, v), nx);

@ The rows below the picture hold what spilled over its top and bottom, and are dropped.

@<Transform the strip at |x| back along $y$@>=
float *from = c->strip;
for (size_t v = 0; v < ny; v += L) transpose(product(c, t, v) + x * L, nx, from + v * L, ny);
gw_strip_backward(c->roots, period, from, ny);
for (size_t part = 0; part < 2; part++, from += gw_half_strip(ny))
  for (size_t y = 0; y < height; y++) memcpy(field + (part * height + y) * stride + x, from + y * L, line);

@*1 Setting up. An even kernel has a transform made of cosines,
$$\hat K(u,v)=\sum_{a,b\ge0}K(a,b)\,h_a(u/n_x)\,h_b(v/n_y),\qquad h_0=1,\quad h_a(f)=2\cos2\pi af.$$
|harmonic| gives $h$ for the frequency that lies at a certain place.

@c
static double harmonic(size_t a, size_t place, size_t n)
{
  const size_t k = gw_strip_frequency(place, n);
  return a ? 2 * cos(2 * M_PI * (double)((a * k) & (n - 1)) / (double)n) : 1;
}

@ The kernel reaches |columns-1| sites beyond an edge, and that many zeros keep it from the opposite edge. We
pad on to a power of two, and to at least one strip. One table of |roots|, for the longer side, serves both.

@c
size_t gw_convolver_length(size_t sites, size_t columns)
{
  size_t n = L;
  while (n + 1 < sites + columns) n *= 2;
  return n;
}

gw_status gw_convolver_new(gw_ctx *cx, size_t width, size_t height, const gw_kernels *k, gw_convolver *out)
{
  GW_REQUIRE(cx, k->columns >= 1 && k->columns <= width && width <= 4096@| && k->rows >= 1 && k->rows <= height
    && height <= 4096 && k->depth >= 1 && k->depth <= 4096,
    "cannot convolve a picture of %zu by %zu with %zu kernels of %zu by %zu",@| width, height, k->depth,
    k->columns, k->rows);
  const size_t nx = gw_convolver_length(width, k->columns), ny = gw_convolver_length(height, k->rows);
  const size_t n = nx > ny ? nx : ny;
  gw_convolver c = {.width = width, .height = height, .depth = k->depth, .nx = nx, .ny = ny};
  GW_TRY(gw_strip_roots(cx, n, &c.roots));
  GW_NEW(cx, c.gain, c.depth * nx * ny);
  GW_NEW(cx, c.spectra, c.depth * ny / L * 2 * gw_half_strip(nx));
  GW_NEW(cx, c.strip, 2 * gw_half_strip(n));
  GW_NEW(cx, c.halfway, ny / L * 2 * gw_half_strip(nx));
  @<Transform the kernels@>@;
  *out = c;
  return GW_OK;
}

@ We sum over $b$ and then over $a$, in double precision. The gains also take out the factor $n_xn_y$ that the
transforms put in.

@<Transform the kernels@>=
const gw_holding *mark = gw_mark(cx);
double *h, *total;
GW_NEW(cx, h, k->columns * nx);
GW_NEW(cx, total, nx);
for (size_t a = 0; a < k->columns; a++)
  for (size_t u = 0; u < nx; u++) h[a * nx + u] = harmonic(a, u, nx) / (double)(nx * ny);
for (size_t T = 0; T < c.depth; T++)
  for (size_t v = 0; v < ny; v++) {
    memset(total, 0, nx * sizeof *total);
    for (size_t a = 0; a < k->columns; a++) {
      double sum = 0;
      for (size_t b = 0; b < k->rows; b++) {
        const double weight = k->weight[(T * k->rows + b) * k->columns + a];
        if (weight != 0) sum += weight * harmonic(b, v, ny);
      }
      for (size_t u = 0; u < nx; u++) total[u] += sum * h[a * nx + u];
    }
    for (size_t u = 0; u < nx; u++) c.gain[(T * ny + v / L * L) * nx + u * L + v % L] = (float)total[u];
  }
gw_release(cx, mark);
