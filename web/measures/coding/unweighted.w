@* A phase code without weights. The phase code of \chap{measures/coding/codes} weights each partner by its coupling,
which a reader of the network would have to know. Without that knowledge all $n$ sites count alike:
$$S_i={1\over n}\sum_j\psi_{ij}\,\theta_{ij}={1\over n}\sum_jg\bigl(\langle z_i\bar z_j\rangle\bigr),
\qquad g(c)=\vert c\vert\arg c.$$
Here $z$ is a phasor and the brackets are a mean over time (\chap{measures/coding/neighbours}). |gw_unweighted_code|
gives $S$ in radians. With |patch| equal to~1 it takes the sum as it stands, which for a lattice means $10^8$
means over time. With a larger |patch| it takes a short cut, which divides the work by the square of |patch|.
@^phase code@>

@(unweighted.h@>=
#pragma once
#include <gammaweb/models/lattice/kuramoto.h>

gw_status gw_unweighted_code(gw_ctx *cx, const gw_phase_record *p, size_t patch, double *code);

@ The short cut rests on two facts. The mean over time is linear in the partner's phasor. And $g$ is linear along
any ray from the origin, so that $g(a)+g(b)=g(a+b)$ if $a$ and $b$ have the same angle. Cut the grid into square
patches, and let $Z_P=\sum_{j\in P}z_j$ be the summed phasor of patch~$P$. If its sites all stand at one angle
to site~$i$, however firmly each is locked, then
$$\sum_{j\in P}g\bigl(\langle z_i\bar z_j\rangle\bigr)=g\bigl(\langle z_i\bar Z_P\rangle\bigr).$$
The same holds to first order if their angles differ a little, unless they straddle $\pm\pi$. Since
$g(c)=\mathop{\rm Im}c+O(\theta^3)$, it also holds for all partners that are nearly in phase with~$i$. So every
site is heard, which would not be so in a sample of partners; what is lost is the scatter of angles within a
patch. How much that matters depends on the phases, and a caller should compare with |patch| equal to~1 once.

@c
#include <gammaweb/measures/coding/unweighted.h>
#include <gammaweb/base/lanes.h>
#include <math.h>

enum { GROUP = 4, L = GW_LANES }; /* patches, and sites, that are related at once */

@ The summed phasors are stored by groups of patches: for each group and each sample, |GROUP| pairs of a real
and an imaginary part. The last group is filled up with zeros, for which $g$ is zero.

@<Sum the phasors of each patch@>=
for (size_t y = 0; y < height; y++)
  for (size_t x = 0; x < width; x += patch) {
    const size_t k = y / patch * across + x / patch, end = width - x < patch ? width : x + patch;
    float *Z = sums + 2 * (k / GROUP * p->samples * GROUP + k % GROUP);
    for (size_t t = 0; t < p->samples; t++, Z += (size_t)2 * GROUP) {
      const float *z = gw_record_row(p, y, t);
      for (size_t u = x; u < end; u++) {
        Z[0] += z[u];
        Z[1] += z[p->stride + u];
      }
    }
  }

@ The kernel relates a register's worth of sites to one group, with all its sums in registers. Rows are padded
to whole registers, so it need not ask where one ends.

@c
GW_KERNEL static void relate_to_patches(const float *restrict own, size_t stride, size_t samples,
  const float *restrict Z, float *restrict out)
{
  float re[GROUP][L] = {{0}}, im[GROUP][L] = {{0}};
  for (size_t t = 0; t < samples; t++, own += 2 * stride, Z += (size_t)2 * GROUP)
#pragma @=GCC unroll 4@>
    for (size_t k = 0; k < GROUP; k++)
#pragma @=omp simd@>
      for (size_t x = 0; x < L; x++) {
        re[k][x] += own[x] * Z[2 * k] + own[stride + x] * Z[2 * k + 1];
        im[k][x] += own[stride + x] * Z[2 * k] - own[x] * Z[2 * k + 1];
      }
  memcpy(out, re, sizeof re);
  memcpy(out + (size_t)GROUP * L, im, sizeof im);
}

@ Patches at the right and the bottom may be smaller than the rest. They need no weight of their own, since a
sum of fewer phasors is shorter.

@c
gw_status gw_unweighted_code(gw_ctx *cx, const gw_phase_record *p, size_t patch, double *code)
{
  const size_t width = p->grid.width, height = p->grid.height;
  GW_REQUIRE(cx, patch >= 1, "a patch must be at least one site wide");
  const size_t across = (width - 1) / patch + 1, groups = (across * ((height - 1) / patch + 1) - 1) / GROUP + 1;
  const size_t size = p->samples * 2 * GROUP;
  const gw_holding *mark = gw_mark(cx);
  float *sums;
  GW_NEW(cx, sums, groups * size);
  @<Sum the phasors of each patch@>@;
  for (size_t y = 0; y < height; y++)
    for (size_t x = 0; x < width; x += L) { @<Sum $g$ over the patches, for the sites from $(x,y)$ on@>@; }
  gw_release(cx, mark);
  return GW_OK;
}

@ The divisions by the number of samples and of sites are left to the end.

@<Sum $g$ over the patches, for the sites from $(x,y)$ on@>=
const size_t sites = width - x < L ? width - x : L;
double total[L] = {0};
for (size_t group = 0; group < groups; group++) {
  float c[2 * GROUP * L];
  relate_to_patches(gw_record_row(p, y, 0) + x, p->stride, p->samples, sums + group * size, c);
  for (size_t k = 0; k < GROUP; k++)
    for (size_t u = 0; u < sites; u++) {
      const float re = c[k * L + u], im = c[(GROUP + k) * L + u];
      total[u] += sqrtf(re * re + im * im) * atan2f(im, re);
    }
}
for (size_t u = 0; u < sites; u++) code[y * width + x + u] = total[u] / (double)(p->samples * width * height);
