@* Smoothing in time and round a ring. Two kernels serve the spiking networks. |gw_pseudo_gaussian| smooths
each trial in time. |gw_ring_sum| adds up, for each of $n$ evenly spaced places on a circle, what is at all
the {\it other\/} places, weighted by $e^{-D/\lambda}$ at a distance of $D$ radians the shorter way round. Its
|x| and |y| must not overlap, and $\lambda$ must be positive.
@^smoothing@>

@(smooth.h@>=
#pragma once
#include <gammaweb/base/trials.h>

gw_status gw_pseudo_gaussian(gw_ctx *cx, const gw_trials *x, size_t width, gw_trials *out);
void gw_ring_sum(const double *restrict x, size_t n, double lambda, double *restrict y);

@ A running mean over $w=\hbox{|width|}$ samples is a flat kernel, of variance about $w^2\!/12$. Variances add
under convolution, so three passes come close to a Gaussian whose standard deviation is $w/2$. An even width
is centred by giving half weight to a sample at each end, so that nothing is delayed. Near the ends of a trial
the mean is over what there is.
@^pseudo-Gaussian@>

@c
#include <gammaweb/signal/filters/smooth.h>
#include <math.h>

static void running_mean(const double *x, size_t n, size_t width, double *y)
{
  const size_t reach = width / 2;
  for (size_t i = 0; i < n; i++) {
    double sum = 0, total = 0;
    for (size_t j = i > reach ? i - reach : 0; j <= i + reach && j < n; j++) {
      const double weight = width % 2 == 0 && (j + reach == i || j == i + reach) ? 0.5 : 1;
      sum += weight * x[j];
      total += weight;
    }
    y[i] = sum / total;
  }
}

gw_status gw_pseudo_gaussian(gw_ctx *cx, const gw_trials *x, size_t width, gw_trials *out)
{
  const gw_trials in = *x;
  double *between;
  GW_REQUIRE(cx, width >= 1, "smoothing needs a width of at least one sample");
  GW_TRY(gw_trials_like(cx, &in, out));
  GW_NEW(cx, between, in.samples);
  for (size_t k = 0; k < in.trials; k++) {
    running_mean(gw_trial(&in, k), in.samples, width, gw_trial(out, k));
    running_mean(gw_trial(out, k), in.samples, width, between);
    running_mean(between, in.samples, width, gw_trial(out, k));
  }
  return GW_OK;
}

@ A sum over all pairs would take $n^2$ operations, and a Fourier transform $n\log n$. An exponential kernel
needs only~$n$. Let $q=e^{-2\pi/(n\lambda)}$ be the weight of a neighbour. Each place has
$h=\lfloor(n-1)/2\rfloor$ others on its left, which give
$$L_i=\sum_{k=1}^hq^kx_{i-k}.$$
One step to the right, everything is farther by one place; $x_i$ comes in, and the farthest term drops out:
$$L_{i+1}=q\,(L_i+x_i-q^hx_{i-h}).$$
The sum on the right is the mirror image. If $n$ is even, one place lies exactly opposite and belongs to
neither side. Nothing is approximated, and rounding errors shrink by $q$ at each step. The two sides share a
loop so that the processor can overlap them.
@^convolution on a ring@>

@c
void gw_ring_sum(const double *restrict x, size_t n, double lambda, double *restrict y)
{
  const size_t h = (n - 1) / 2;
  const double q = exp(-2 * M_PI / ((double)n * lambda)), farthest = pow(q, (double)h);
  const double opposite = n % 2 ? 0 : farthest * q;
  double left = 0, right = 0; /* of place 0, and of place $n-1$ */
  for (size_t k = h; k >= 1; k--) {
    left = q * (left + x[n - k]);
    right = q * (right + x[k - 1]);
  }
  for (size_t i = 0; i < n; i++) y[i] = opposite * x[i < n / 2 ? i + n / 2 : i - n / 2];
  for (size_t i = 0; i < n; i++) {
    const size_t behind = i >= h ? i - h : i + n - h;
    y[i] += left;
    y[n - 1 - i] += right;
    left = q * (left + (x[i] - farthest * x[behind]));
    right = q * (right + (x[n - 1 - i] - farthest * x[n - 1 - behind]));
  }
}
