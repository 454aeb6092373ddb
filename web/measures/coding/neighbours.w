@* Locking across a grid. For oscillators $i$ and $j$ with phasors $z=e^{i\phi}$, the time average
$$\langle z_i\bar z_j\rangle=\psi_{ij}\,e^{i\theta_{ij}}$$
is their relation (\chap{measures/coding/locking}): its length is the PLV, and its angle the phase by which $i$
leads. A lattice has $10^8$ such pairs, and here we want only two small families of them. |gw_record_field| relates
every site to one point, which gives that point's {\it synchronisation field}. |gw_record_neighbours| relates
all pairs that are at most |reach| apart, and those in one row or column that are at most |span| apart.
Distances here do not go round a ring; an infinite span takes in all its pairs.
@^synchronisation field@>

The results are looked up by the sites' indices, with functions that can be handed to |gw_relate|,
|gw_phase_code| and |gw_window_matrix|. A pair that was not measured gives NaN. The PLV has a function of its
own, since the angle costs far more.

Phases need not be recorded at every step. If they are taken at the rate $r$, oscillators a multiple of $r$
apart in frequency will seem as locked as if they were not detuned, and the PLV of unrelated ones cannot fall
much below one over the root of the number of samples.

@(neighbours.h@>=
#pragma once
#include <gammaweb/models/lattice/kuramoto.h>
#include <gammaweb/stats/circular.h>

typedef struct {
  gw_grid grid;
  size_t stride, offsets;
  size_t *place; /* for each $(dx,dy)$ with $dy\ge0$, its number from 1, or 0 */
  float *mean; /* [row][offset][real or imaginary][|stride|] */
} gw_neighbours;

gw_status gw_record_field(gw_ctx *cx, const gw_phase_record *p, size_t x, size_t y, double *plv,
  double *relation);
gw_status gw_record_neighbours(gw_ctx *cx, const gw_phase_record *p, double reach, double span,
  gw_neighbours *out);
gw_resultant gw_neighbour_relation(const void *neighbours, size_t i, size_t j);
double gw_neighbour_plv(const void *neighbours, size_t i, size_t j);

@ One site against all is cheap, and is done plainly. Row by row, the two outputs first collect the real and
imaginary parts of the sum, and are then turned into its length and angle.

@c
#include <gammaweb/measures/coding/neighbours.h>
#include <gammaweb/base/lanes.h>

gw_status gw_record_field(gw_ctx *cx, const gw_phase_record *p, size_t x, size_t y, double *plv, double *relation)
{
  const size_t width = p->grid.width, height = p->grid.height;
  GW_REQUIRE(cx, x < width && y < height, "the point (%zu, %zu) is outside the grid of %zu by %zu",
    x, y, width, height);
  for (size_t v = 0; v < height; v++) {
    double *re = plv + v * width, *im = relation + v * width;
    for (size_t u = 0; u < width; u++) re[u] = im[u] = 0;
    for (size_t t = 0; t < p->samples; t++) {
      const float c = gw_record_row(p, y, t)[x], s = gw_record_row(p, y, t)[p->stride + x];
      const float *cj = gw_record_row(p, v, t), *sj = cj + p->stride;
      for (size_t u = 0; u < width; u++) {
        re[u] += cj[u] * c + sj[u] * s;
        im[u] += sj[u] * c - cj[u] * s;
      }
    }
    for (size_t u = 0; u < width; u++) {
      const gw_resultant r = gw_polar(re[u] / (double)p->samples, im[u] / (double)p->samples);
      re[u] = r.length;
      im[u] = r.angle;
    }
  }
  return GW_OK;
}

@ Neighbours are taken by {\it offset\/} $(dx,dy)$, a register's worth of pairs at once. There are hundreds of
offsets: the record is far larger than any cache, and must not be read once for each. We take a short stretch
of time, and let all offsets use it before moving on. |add_products| does one offset, with the partners'
phasors already in hand.

@c
enum { STRETCH = 10, L = GW_LANES };

typedef struct {
  ptrdiff_t dx;
  size_t dy;
} shift;

GW_INLINE void add_products(const float *own, const float *partners, size_t stride, size_t samples, float scale,
  float *mean)
{
#pragma @=omp simd@>
  for (size_t x = 0; x < L; x++) {
    float re = 0, im = 0;
#pragma @=GCC unroll 10@>
    for (size_t t = 0; t < samples; t++) {
      const float c = own[2 * t * stride + x], s = own[(2 * t + 1) * stride + x];
      const float cj = partners[2 * t * L + x], sj = partners[(2 * t + 1) * L + x];
      re += cj * c + sj * s;
      im += sj * c - cj * s;
    }
    mean[x] += scale * re;
    mean[stride + x] += scale * im;
  }
}

@ Fetching partners is the dear part, because a shift of $dx$ makes them straddle two lines of the cache. So
we fix the {\it partners'\/} row~|v|, fetch them once for each $dx$, and pair them with every row above. Where
only some of the partners are off the side of the grid we read whatever lies next in the record, and those
results are never looked at.

@c
GW_INLINE void add_stretch(const gw_phase_record *p, const gw_neighbours *l, const shift *by, size_t v, size_t t,
  size_t samples, size_t stride)
{
  const ptrdiff_t width = (ptrdiff_t)p->grid.width;
  const float scale = 1 / (float)p->samples;
  for (ptrdiff_t x = 0; x < width; x += L)
    for (size_t k = 0, end = 0; k < l->offsets; k = end) {
      const ptrdiff_t u = x + by[k].dx;
      float partners[2 * STRETCH * L];
      while (end < l->offsets && by[end].dx == by[k].dx) end++;
      if (u <= -L || u >= width) continue;
      const float *from = gw_record_row(p, v, t) + u;
#pragma @=GCC unroll 20@>
      for (size_t i = 0; i < 2 * samples; i++)
#pragma @=omp simd@>
        for (size_t j = 0; j < L; j++) partners[i * L + j] = from[i * stride + j];
      for (; k < end && by[k].dy <= v; k++)
        add_products(gw_record_row(p, v - by[k].dy, t) + x, partners, stride, samples, scale,
          l->mean + ((v - by[k].dy) * l->offsets + k) * 2 * stride + x);
    }
}

GW_KERNEL static void correlate(const gw_phase_record *p, const gw_neighbours *l, const shift *by, size_t v)
{ /* a constant count unrolls the loop over time, and a constant stride fixes its addresses */
  size_t t = 0;
  for (; t + STRETCH <= p->samples; t += STRETCH)
    if (p->stride == GW_RECORD_BLOCK) add_stretch(p, l, by, v, t, STRETCH, GW_RECORD_BLOCK);
    else add_stretch(p, l, by, v, t, STRETCH, p->stride);
  for (; t < p->samples; t++) add_stretch(p, l, by, v, t, 1, p->stride);
}

@ A pair is stored once, under its earlier site, so the offsets fill half a disc and two arms. They are listed
by $dx$, and then by $dy$.

@c
gw_status gw_record_neighbours(gw_ctx *cx, const gw_phase_record *p, double reach, double span,
  gw_neighbours *out)
{
  const size_t width = p->grid.width, height = p->grid.height;
  gw_neighbours l = {.grid = p->grid, .stride = p->stride};
  shift *by;
  GW_NEW(cx, l.place, 2 * width * height);
  GW_NEW(cx, by, 2 * width * height);
  for (size_t column = 1; column < 2 * width; column++)
    for (size_t dy = column > width ? 0 : 1; dy < height; dy++) {
      const shift s = {.dx = (ptrdiff_t)column - (ptrdiff_t)width, .dy = dy};
      const double D = hypot((double)s.dx, (double)s.dy);
      if (!(D <= reach || ((s.dx == 0 || s.dy == 0) && D <= span))) continue;
      by[l.offsets++] = s;
      l.place[dy * 2 * width + column] = l.offsets;
    }
  GW_NEW(cx, l.mean, (height * l.offsets + 1) * 2 * l.stride);
  for (size_t v = 0; v < height; v++) correlate(p, &l, by, v);
  *out = l;
  return GW_OK;
}

@ To look a pair up we go to its earlier site, and to the offset from there to the later one. The stored angle is
the lead of the later site over the earlier, so we take the conjugate when $i<j$.

@c
static void look_up(const gw_neighbours *l, size_t i, size_t j, float *re, float *im)
{
  const size_t width = l->grid.width, a = i < j ? i : j, b = i < j ? j : i, x = a % width, y = a / width;
  const size_t k = l->place[(b / width - y) * 2 * width + width + b % width - x];
  *re = i == j ? 1 : NAN;
  *im = 0;
  if (k == 0) return;
  const float *mean = l->mean + (y * l->offsets + k - 1) * 2 * l->stride + x;
  *re = mean[0];
  *im = i < j ? -mean[l->stride] : mean[l->stride];
}

gw_resultant gw_neighbour_relation(const void *neighbours, size_t i, size_t j)
{
  float re, im;
  look_up(neighbours, i, j, &re, &im);
  const gw_resultant r = {.length = sqrtf(re * re + im * im), .angle = atan2f(im, re)};
  return r;
}

double gw_neighbour_plv(const void *neighbours, size_t i, size_t j)
{
  float re, im;
  look_up(neighbours, i, j, &re, &im);
  return sqrtf(re * re + im * im);
}
