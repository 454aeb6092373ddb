% rank 10
@* Statistics of angles. The average of $179^\circ$ and $-179^\circ$ is not zero. To
average angles, put each on the unit circle and average the points:
$$R\,e^{i\bar\theta}={1\over n}\sum_{j=1}^n e^{i\theta_j}.$$
The direction $\bar\theta$ of this {\it resultant\/} is the mean angle. Its length~$R$ runs
from 0, for angles spread evenly, to~1, for angles that all agree. When the angles are
phase differences between two rhythms, $R$ is the {\it phase-locking value\/} or PLV
(\cite{lachaux1999}; eqs.~9 and~10 of \cite{lowet2017}).
@^resultant@>@^phase-locking value (PLV)@>

The length is biased upward: $n$ independent, uniformly random angles give
$E[R^2]=1/n$, not zero. And it misses a distribution with two opposite peaks.

@(circular.h@>=
#pragma once
#include <math.h>
#include <stddef.h>

typedef struct {
  double length, angle;
} gw_resultant;

gw_resultant gw_polar(double x, double y);
gw_resultant gw_mean_angle(const double *theta, size_t n);
gw_resultant gw_mean_difference(const double *a, const double *b, size_t n); /* of $a_j-b_j$ */

@ @c
#include <gammaweb/stats/circular.h>

gw_resultant gw_polar(double x, double y)
{
  const gw_resultant r = {hypot(x, y), atan2(y, x)};
  return r;
}

gw_resultant gw_mean_difference(const double *a, const double *b, size_t n)
{
  double x = 0, y = 0;
  for (size_t j = 0; j < n; j++) {
    const double theta = b ? a[j] - b[j] : a[j];
    x += cos(theta);
    y += sin(theta);
  }
  return gw_polar(x / (double)n, y / (double)n);
}

gw_resultant gw_mean_angle(const double *theta, size_t n)
{
  return gw_mean_difference(theta, NULL, n);
}

@ Angles are reported in $[-\pi,\pi)$. A function of angle is tabulated on $n$ equal
bins of that interval, at their centres; every histogram, curve and density in this
book uses this one grid, so they can be compared bin by bin.

@(circular.h@>=
static inline double gw_wrap(double theta)
{
  return theta - 2 * M_PI * floor(theta / (2 * M_PI) + 0.5);
}

static inline double gw_bin_centre(size_t bin, size_t n)
{
  return 2 * M_PI * ((double)bin + 0.5) / (double)n - M_PI;
}

static inline size_t gw_bin_of(double theta, size_t n)
{ /* |theta| must be finite */
  const double turns = theta / (2 * M_PI) + 0.5;
  const size_t bin = (size_t)((turns - floor(turns)) * (double)n);
  return bin < n ? bin : n - 1;
}
