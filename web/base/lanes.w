@s uint32_t int
@s int32_t int
@* Arithmetic in vector lanes. The simulations spend their time in loops that do
the same thing to hundreds of cells or trials. We write them as plain loops and
let the compiler spread them over vector registers. This chapter has the two
things that takes: a way to compile a function for several processors, and
elementary functions that the compiler can see through.
@^vectorisation@>

A function marked |GW_KERNEL| is compiled three times on x86-64 with GNU~C's library,
and the loader picks the version that suits the processor. Elsewhere the mark
means nothing. |GW_INLINE| helpers become part of whichever version calls them.

@(lanes.h@>=
#pragma once
#include <stdint.h>
#include <string.h>

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(GW_BASELINE)
#define GW_KERNEL @[__attribute__((target_clones("avx512f", "avx2", "default")))@]
#else
#define GW_KERNEL
#endif
#define GW_INLINE @[static inline __attribute__((always_inline))@]

enum { GW_LANES = 16 }; /* floats in the widest register */

GW_INLINE size_t gw_padded(size_t n)
{ /* |n| rounded up to whole registers */
  return (n + GW_LANES - 1) / GW_LANES * GW_LANES;
}

@ Vector versions of |logf| and |sinf| exist in libmvec and SLEEF, but they are
calls, which break up a short loop, and libmvec's round differently on each
instruction set. The polynomials below use only the operations that IEEE~754
rounds exactly, and the build forbids fusing them, so all three versions of a
kernel give the same bits. They are in single precision, good to a few units in
the seventh digit, and take no care over infinities or NaN.

They need to look at the bits of a number, and to round without a library call.
Adding $1.5\cdot2^{23}$ to a float below $2^{22}$ in size pushes its fraction off
the end of the mantissa; taking it away again leaves the nearest integer.

@(lanes.h@>=
GW_INLINE uint32_t gw_bits_of(float x)
{
  uint32_t bits;
  memcpy(&bits, &x, sizeof bits);
  return bits;
}

GW_INLINE float gw_float_of(uint32_t bits)
{
  float x;
  memcpy(&x, &bits, sizeof x);
  return x;
}

GW_INLINE float gw_nearest(float x)
{
  const float shifted = x + 12582912.0F;
  return shifted - 12582912.0F;
}

@ For the logarithm write $x=2^em$ with $1/\sqrt2\le m<\sqrt2$. Subtracting the
bits of $1/\sqrt2$ from those of $x$ leaves $e$ in the exponent field. Then with
$s=(m-1)/(m+1)$,
$$\ln x=e\ln2+2\,(s+s^3\!/3+s^5\!/5+\cdots),$$
and since $\vert s\vert<0.172$ five terms suffice.

@(lanes.h@>=
GW_INLINE float gw_logf(float x)
{
  const uint32_t root_half = 0x3f3504f3U, one = 0x3f800000U;
  const uint32_t bits = gw_bits_of(x) + (one - root_half);
  const float e = (float)((int32_t)(bits >> 23) - 127);
  const float m = gw_float_of((bits & 0x7fffffU) + root_half);
  const float s = (m - 1) / (m + 1), q = s * s;
  const float series = 1 + q * (1.0F / 3 + q * (1.0F / 5 + q * (1.0F / 7 + q * (1.0F / 9))));
  return e * 0.69314718F + 2 * s * series;
}

@ The exponential goes the other way. With $k$ the integer nearest to $x/\ln2$ and $r=x-k\ln2$,
$$e^x=2^k(1+r+r^2\!/2+\cdots),\qquad\vert r\vert<0.347,$$
and $2^k$ is made by writing $k$ into an exponent field; the sum that does the rounding has $k$ in its last bits, from
where a shift moves it there. We take $k\ln2$ away in two parts, the
first so short that its product with $k$ is exact. Arguments beyond $\pm87$, where floats give out,
are treated as $\pm87$; sizes are compared by their bits, which compiles to fewer instructions.
The two halves are separate functions, for kernels that run faster with a loop for each.

@(lanes.h@>=
GW_INLINE float gw_exp_split(float x, float *power)
{ /* for $\vert x\vert\le87$; returns $r$, and |power| is $2^k$ */
  const float shifted = x * 1.44269504F + 12582912.0F, k = shifted - 12582912.0F;
  *power = gw_float_of((gw_bits_of(shifted) + 127) << 23);
  return x - k * 0.693359375F + k * 2.12194440e-4F;
}

GW_INLINE float gw_exp_reduce(float x, float *power)
{ /* the same for any $x$ */
  const uint32_t sign = gw_bits_of(x) & 0x80000000U, size = gw_bits_of(x) ^ sign, most = gw_bits_of(87);
  return gw_exp_split(gw_float_of(sign | (size < most ? size : most)), power);
}

GW_INLINE float gw_exp_series(float r)
{
  return 1 + r * (1 + r * (1.0F / 2 + r * (1.0F / 6 + r * (1.0F / 24 + r * (1.0F / 120 + r * (1.0F / 720))))));
}

GW_INLINE float gw_expf(float x)
{
  float power;
  const float r = gw_exp_reduce(x, &power);
  return gw_exp_series(r) * power;
}

@ Angles are given in {\it turns}, so that reducing them is exact. Take away the
nearest number $h$ of half turns; what is left is an angle $x$ within
$\pm\pi/2$, where Taylor's series converge fast, and both sine and cosine have
changed sign if $h$ is odd.

@(lanes.h@>=
GW_INLINE void gw_sincosf(float turns, float *sine, float *cosine)
{
  const float h = gw_nearest(2 * turns);
  const float x = (2 * turns - h) * 3.14159265F, q = x * x;
  const uint32_t flip = (uint32_t)(int32_t)h << 31;
  const float s = x * (1 - q * (1.0F / 6 - q * (1.0F / 120 - q * (1.0F / 5040@|
    - q * (1.0F / 362880 - q * (1.0F / 39916800.0F))))));
  const float c = 1 - q * (1.0F / 2 - q * (1.0F / 24 - q * (1.0F / 720 - q * (1.0F / 40320@|
    - q * (1.0F / 3628800 - q * (1.0F / 479001600.0F))))));
  *sine = gw_float_of(gw_bits_of(s) ^ flip);
  *cosine = gw_float_of(gw_bits_of(c) ^ flip);
}

@ A compiler may not reorder a sum, since that would change its rounding. To let it use
the lanes we reorder the sum ourselves, in the same way for every processor.

@(lanes.h@>=
double gw_sumf(const float *x, size_t n);
double gw_mean(const double *x, size_t n);
double gw_dot(const double *a, const double *b, size_t n);

@ Lane $l$ adds up every sixteenth element from the $l$th on. The lanes and the elements left over are then added in double
precision.

@c
#include <gammaweb/base/lanes.h>

GW_KERNEL static double sum_in_lanes(const float *x, size_t n)
{
  float lane[GW_LANES] = {0};
  double sum = 0;
  size_t i = 0;
  for (; i + GW_LANES <= n; i += GW_LANES)
#pragma @=omp simd@>
    for (size_t l = 0; l < GW_LANES; l++) lane[l] += x[i + l];
  for (; i < n; i++) sum += x[i];
  for (size_t l = 0; l < GW_LANES; l++) sum += lane[l];
  return sum;
}

double gw_sumf(const float *x, size_t n)
{
  return sum_in_lanes(x, n);
}

@ The mean of doubles is summed likewise. A kernel may use up to |GW_LANES| lanes, so that no addition waits for the
one before.

@(lanes.h@>=
GW_INLINE double gw_mean_in_lanes(const double *x, size_t n, size_t lanes)
{
  double lane[GW_LANES] = {0};
  size_t i = 0;
  for (; i + lanes <= n; i += lanes)
#pragma @=omp simd@>
    for (size_t l = 0; l < lanes; l++) lane[l] += x[i + l];
  for (; i < n; i++) lane[0] += x[i];
  for (size_t l = 1; l < lanes; l++) lane[0] += lane[l];
  return lane[0] / (double)n;
}

@ Outside the kernels four are enough.

@c
double gw_mean(const double *x, size_t n)
{
  return gw_mean_in_lanes(x, n, 4);
}

@ A scalar product keeps a partial sum in each lane too.

@c
GW_KERNEL static double project(const double *a, const double *b, size_t n)
{
  const size_t whole = n - n % GW_LANES;
  double part[GW_LANES] = {0}, sum = 0;
  for (size_t i = 0; i < whole; i += GW_LANES)
    for (size_t l = 0; l < GW_LANES; l++) part[l] += a[i + l] * b[i + l];
  for (size_t i = whole; i < n; i++) sum += a[i] * b[i];
  for (size_t l = 0; l < GW_LANES; l++) sum += part[l];
  return sum;
}

double gw_dot(const double *a, const double *b, size_t n)
{
  return project(a, b, n);
}
