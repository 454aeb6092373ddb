% rank 80
@* Locking across a grid. For oscillators $i$ and $j$ with phasors $z=e^{i\theta}$, the time average
$$\langle z_j\bar z_i\rangle=\psi_{ij}\,e^{i\theta_{ij}}$$
has the PLV $\psi_{ij}$ as its length, and as its angle the {\it phase relation\/} $\theta_{ij}$, positive when $j$
leads. A lattice has $10^8$ such pairs, and we want two small families of them. |gw_record_field| pairs one site with
all others, which gives its {\it synchronisation field}. |gw_record_offsets| pairs every site with the one that lies
$(dx,dy)$ from it, for a list of offsets. Offsets do not go round a ring; those from 1 to $N-1$ reach all its pairs.
@^synchronisation field@>@^phase relation@>

Phases need not be recorded at every step. If they are taken at the rate $r$, the only new error is that oscillators
a multiple of $r$ apart in frequency would seem locked, and that the PLV of unrelated ones cannot fall much below
one over the root of the number of samples.

@(offsets.h@>=
#pragma once
#include <gammaweb/models/kuramoto.h>
#include <gammaweb/stats/circular.h>

typedef struct {
  int dx, dy;
} gw_offset;

typedef struct {
  gw_grid grid;
  size_t stride, n;
  const gw_offset *offset; /* the caller's list */
  float *mean; /* [row][offset][real or imaginary][|stride|] */
} gw_offset_locking;

gw_status gw_record_field(gw_ctx *cx, const gw_phase_record *p, size_t x, size_t y, double *plv, double *relation);
gw_status gw_record_offsets(gw_ctx *cx, const gw_phase_record *p, const gw_offset *offset, size_t n,
  gw_offset_locking *out);

@ A site has a partner at offset |k| if that falls on the grid; only then is there anything to look up. The PLV has
a function of its own, since the angle costs far more.

@(offsets.h@>=
static inline bool gw_offset_partner(const gw_offset_locking *l, size_t k, size_t x, size_t y, size_t *site)
{
  const size_t u = x + (size_t)l->offset[k].dx, v = y + (size_t)l->offset[k].dy;
  *site = v * l->grid.width + u;
  return u < l->grid.width && v < l->grid.height;
}

static inline float *gw_offset_row(const gw_offset_locking *l, size_t k, size_t y)
{
  return l->mean + (y * l->n + k) * 2 * l->stride;
}

static inline double gw_offset_plv(const gw_offset_locking *l, size_t k, size_t x, size_t y)
{
  const double re = gw_offset_row(l, k, y)[x], im = gw_offset_row(l, k, y)[l->stride + x];
  return sqrt(re * re + im * im);
}

static inline double gw_offset_relation(const gw_offset_locking *l, size_t k, size_t x, size_t y)
{
  return atan2f(gw_offset_row(l, k, y)[l->stride + x], gw_offset_row(l, k, y)[x]);
}

@ One site against all is cheap, and is done plainly.

@c
#include <gammaweb/measures/offsets.h>
#include <gammaweb/base/lanes.h>
#include <stdlib.h>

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

@ Hundreds of offsets are another matter: the record is far larger than any cache, and must not be read once for
each. We take one row and a short stretch of time, and let all offsets use it before moving on. Lists run fastest when
offsets of equal $dy$ stand together. Where a partner is off the side of the grid the kernel reads whatever lies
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
{ /* with a constant count, the loop over time is unrolled and its sums stay in registers */
  if (left >= STRETCH) add_products(own, other, stride, STRETCH, scale, mean);
  else
    for (size_t t = 0; t < left; t++)
      add_products(own + 2 * t * stride, other + 2 * t * stride, stride, 1, scale, mean);
}

gw_status gw_record_offsets(gw_ctx *cx, const gw_phase_record *p, const gw_offset *offset, size_t n,
  gw_offset_locking *out)
{
  const gw_offset_locking l = {p->grid, p->stride, n, offset, NULL};
  *out = l;
  GW_NEW(cx, out->mean, (p->grid.height * n + 1) * 2 * p->stride);
  for (size_t y = 0; y < p->grid.height; y++)
    for (size_t t = 0; t < p->samples; t += STRETCH)
      for (size_t k = 0; k < n; k++) {
        const size_t v = y + (size_t)offset[k].dy;
        if (v >= p->grid.height || (size_t)labs(offset[k].dx) >= p->grid.width) continue;
        correlate(gw_record_row(p, y, t), gw_record_row(p, v, t) + offset[k].dx, p->stride, p->samples - t,
          1 / (float)p->samples, gw_offset_row(out, k, y));
      }
  return GW_OK;
}
