% rank 80
@* Locking across a grid. For oscillators $i$ and $j$ with phasors $z=e^{i\theta}$, the time average
$$\langle z_i\bar z_j\rangle=\psi_{ij}\,e^{i\theta_{ij}}$$
is their relation (\chap{measures/locking}): its length is the PLV, and its angle the phase by which $i$ leads. A
lattice has $10^8$ such pairs, and we want only two small families of them. |gw_record_field| relates every site to one
point, which gives that point's {\it synchronisation field}. |gw_record_neighbours| relates all pairs that are at most
|reach| apart, and those in one row or column that are at most |span| apart. Distances here do not go round a ring; an
infinite span takes in all its pairs.
@^synchronisation field@>

The results are looked up by the sites' indices, with functions that can be handed to |gw_relate|, |gw_phase_code| and
|gw_window_matrix|. A pair that was not measured gives NaN. The PLV has a function of its own, since the angle costs
far more.

Phases need not be recorded at every step. If they are taken at the rate $r$, oscillators a multiple of $r$ apart in
frequency will seem as locked as if they were not detuned, and the PLV of unrelated ones cannot fall much below one over
the root of the number of samples.

@(neighbours.h@>=
#pragma once
#include <gammaweb/models/kuramoto.h>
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

@ One site against all is cheap, and is done plainly.

@c
#include <gammaweb/measures/neighbours.h>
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

@ Neighbours are taken by {\it offset\/} $(dx,dy)$, a whole row of pairs at once. There are
hundreds of offsets: the record is far larger than any cache, and must not be read once for
each. We take one row and a short stretch of time, and let all offsets use it before moving on.
Where a partner is off the side of the grid the kernel reads whatever lies
next in the record, and the result is never looked at.

@c
enum { STRETCH = 10 };

GW_INLINE void add_products(const float *own, const float *other, size_t stride, size_t samples, float scale,
  float *mean)
{
#pragma @=omp simd@>
  for (size_t x = 0; x < stride; x++) {
    float re = 0, im = 0;
    for (size_t t = 0; t < samples; t++) {
      const size_t c = 2 * t * stride + x, s = c + stride;
      re += other[c] * own[c] + other[s] * own[s];
      im += other[s] * own[c] - other[c] * own[s];
    }
    mean[x] += scale * re;
    mean[stride + x] += scale * im;
  }
}

GW_KERNEL static void correlate(const float *own, const float *other, size_t stride, size_t left, float scale,
  float *mean)
{ /* a constant count unrolls the loop over time, and a constant stride fixes its addresses */
  if (left >= STRETCH && stride == GW_RECORD_BLOCK) add_products(own, other, GW_RECORD_BLOCK, STRETCH, scale, mean);
  else if (left >= STRETCH) add_products(own, other, stride, STRETCH, scale, mean);
  else
    for (size_t t = 0; t < left; t++)
      add_products(own + 2 * t * stride, other + 2 * t * stride, stride, 1, scale, mean);
}

@ A pair is stored once, under its earlier site, so the offsets fill half a disc and two arms.

@c
typedef struct {
  ptrdiff_t dx;
  size_t dy;
} shift;

gw_status gw_record_neighbours(gw_ctx *cx, const gw_phase_record *p, double reach, double span,
  gw_neighbours *out)
{
  const size_t width = p->grid.width, height = p->grid.height;
  gw_neighbours l = {p->grid, p->stride, 0, NULL, NULL};
  shift *by;
  GW_NEW(cx, l.place, 2 * width * height);
  GW_NEW(cx, by, 2 * width * height);
  for (size_t at = width + 1; at < 2 * width * height; at++) {
    const shift s = {(ptrdiff_t)(at % (2 * width)) - (ptrdiff_t)width, at / (2 * width)};
    const double D = hypot((double)s.dx, (double)s.dy);
    if (s.dx == -(ptrdiff_t)width || !(D <= reach || ((s.dx == 0 || s.dy == 0) && D <= span))) continue;
    by[l.offsets++] = s;
    l.place[at] = l.offsets;
  }
  GW_NEW(cx, l.mean, (height * l.offsets + 1) * 2 * l.stride);
  for (size_t y = 0; y < height; y++)
    for (size_t t = 0; t < p->samples; t += STRETCH)
      for (size_t k = 0; k < l.offsets && y + by[k].dy < height; k++)
        correlate(gw_record_row(p, y, t), gw_record_row(p, y + by[k].dy, t) + by[k].dx, l.stride,
          p->samples - t, 1 / (float)p->samples, l.mean + (y * l.offsets + k) * 2 * l.stride);
  *out = l;
  return GW_OK;
}

@ The kernel's angle is the lead of the later site over the earlier.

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
  const gw_resultant r = {sqrtf(re * re + im * im), atan2f(im, re)};
  return r;
}

double gw_neighbour_plv(const void *neighbours, size_t i, size_t j)
{
  float re, im;
  look_up(neighbours, i, j, &re, &im);
  return sqrtf(re * re + im * im);
}
