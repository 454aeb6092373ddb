@s gw_term int
@* Synapses without a matrix product. In the networks of \chap{models/spiking/ping} and \chap{models/hodgkin_huxley/synapses} each
cell~$j$ has one gate $s_j$ for all the synapses that it makes, and cell~$i$ receives the sum
$$c_i=\sum_jw_{ji}s_j$$
from each population. Recomputing these sums would cost some $10^5$ multiplications a step. But the gate of a
cell that is not firing only decays, and all the gates of a population decay by the same factor~$f$. Write
a step as $s'_j=fs_j+g_j$, where the {\it gain\/} $g_j$ is zero for all but a few cells. Then
$$c'_i=fc_i+\sum_{j:\,g_j\ne0}g_jw_{ji}.$$
So we keep the sums, let them fade, and touch only the rows of weights of the cells that fire. Rounding errors
fade with the sums themselves.
@^synapse, sums of@>

The caller lists a |gw_term| for each such cell, and |gw_renew_sums| takes the step. The
sums and the rows must be padded to whole {\it strips\/} of sixteen
registers (no kin of those in \chap{signal/spectra/batch_fft}); a network of up to 256 cells fills one.

@(currents.h@>=
#pragma once
#include <gammaweb/base/lanes.h>

enum { GW_STRIP = 16 * GW_LANES };

typedef struct {
  size_t row; /* where $w_{j0}$ is among the weights */
  float gain; /* $g_j$ */
} gw_term;

void gw_renew_sums(float *sum, size_t width, float fade, float least, const float *weights, const gw_term *term,
  size_t terms);

GW_INLINE size_t gw_whole_strips(size_t n)
{
  return (n + GW_STRIP - 1) / GW_STRIP * GW_STRIP;
}

@ Whatever only decays will in the end become a subnormal number, over which some processors crawl. So a
positive quantity is set to zero when it is negligible. One that may be negative has no |least| value, and
passes $-\infty$.

@(currents.h@>=
#define GW_NEGLIGIBLE 1e-20F

GW_INLINE float gw_faded(float x, float factor, float least)
{
  return x > least ? x * factor : 0;
}

@ Fetching the rows is most of the work, so nothing else should touch memory. When the loops over a strip are
unrolled, the compiler keeps its sums in registers while all the terms are added, in their order.

@c
#include <gammaweb/models/spiking/currents.h>

GW_KERNEL static void renew_strip(float *restrict sum, float fade, float least, const float *restrict weights,
  const gw_term *restrict term, size_t terms)
{
#pragma @=GCC unroll 16@>
  for (size_t at = 0; at < GW_STRIP; at += GW_LANES)
#pragma @=omp simd@>
    for (size_t l = 0; l < GW_LANES; l++) sum[at + l] = gw_faded(sum[at + l], fade, least);
  for (size_t k = 0; k < terms; k++) {
    const float gain = term[k].gain, *row = weights + term[k].row;
#pragma @=GCC unroll 16@>
    for (size_t at = 0; at < GW_STRIP; at += GW_LANES)
#pragma @=omp simd@>
      for (size_t l = 0; l < GW_LANES; l++) sum[at + l] += gain * row[at + l];
  }
}

void gw_renew_sums(float *sum, size_t width, float fade, float least, const float *weights, const gw_term *term,
  size_t terms)
{
  for (size_t at = 0; at < width; at += GW_STRIP) renew_strip(sum + at, fade, least, weights + at, term, terms);
}
