/* Limits for the length and the angle of a mean of complex Gaussians. */
#include "support.h"
#include <gammaweb/stats/arrow.h>

enum { RUNS = 4000, MOST = 50 };

static gw_arrow draw(gw_stream *s, double length, size_t n, double *angle)
{
  float noise[2 * MOST];
  gw_complex z[MOST], sum = 0;
  gw_normals(s, noise, 2 * n);
  for (size_t i = 0; i < n; i++) sum += z[i] = length + sqrt((double)n) * ((double)noise[2 * i] + (double)noise[2 * i + 1] * I);
  for (size_t i = 0; i < n; i++) z[i] = (sum - z[i]) / (double)(n - 1);
  *angle = carg(sum);
  return gw_jackknife_arrow(sum / (double)n, z, n);
}

TEST(the_limits_keep_their_level_at_every_length)
{
  const double lengths[] = {0, 1, 3, 20}, levels[] = {0.95, 0.8};
  const size_t trials[] = {5, MOST};
  gw_stream s = gw_stream_root(1);
  for (size_t i = 0; i < 16; i++) {
    const double length = lengths[i % 4], level = levels[i / 8], tail = (1 - level) / 2;
    const size_t n = trials[i / 4 % 2];
    const gw_margins k = gw_margins_of(level, 1, n);
    double above = 0, below = 0, astray = 0, angle;
    for (size_t run = 0; run < RUNS; run++) {
      const gw_arrow a = draw(&s, length, n, &angle);
      const gw_range limits = gw_length_limits(a, k);
      above += limits.lo > length;
      below += limits.hi < length;
      astray += fabs(angle) > gw_angle_margin(a, k);
    }
    NEAR(above / RUNS, tail, 0.01 + tail / (n == 5 ? 4 : 10)); /* the curve between the extremes is rough for few trials */
    EXPECT(below / RUNS < 1.3 * tail);
    if (length > 0) EXPECT(astray / RUNS < 2.6 * tail);
  }
}

TEST(with_many_trials_the_margins_are_gauss_and_rayleighs)
{
  const gw_margins k = gw_margins_of(0.95, 10, 1000000);
  NEAR(k.plain, 1.95996, 1e-4);
  NEAR(k.far, 2.80703, 1e-4);
  NEAR(k.near, sqrt(-2 * log(0.0025)), 1e-4);
}

RUN(CASE(the_limits_keep_their_level_at_every_length), CASE(with_many_trials_the_margins_are_gauss_and_rayleighs))
