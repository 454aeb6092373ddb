#include "support.h"
#include <gammaweb/signal/filters/smooth.h>
#include <gammaweb/stats/circular.h>

TEST(the_ring_sum_is_the_sum_over_pairs)
{
  const size_t sizes[] = {1, 2, 3, 4, 161, 400};
  for (size_t k = 0; k < 2 * COUNT(sizes); k++) {
    const size_t n = sizes[k / 2];
    const double lambda = k % 2 ? 0.3 : 5, *x = make_noise(1, n, 1, k).data;
    double *y = zeros(n, sizeof *y);
    gw_ring_sum(x, n, lambda, y);
    for (size_t i = 0; i < n; i++) {
      double sum = 0;
      for (size_t j = 0; j < n; j++)
        if (j != i) sum += x[j] * exp(-fabs(gw_wrap(2 * M_PI * ((double)i - (double)j) / (double)n)) / lambda);
      NEAR(y[i], sum, 1e-11);
    }
  }
}

TEST(smoothing_scales_a_tone_and_does_not_delay_it)
{
  const gw_trials x = make_tone(200, 1000, 40, 1, 0.3);
  const double half = M_PI * 40 / 1000;
  gw_trials y;
  for (size_t width = 4; width <= 5; width++) {
    const double w = (double)width, gain = sin(w * half) / (w * (width % 2 ? sin(half) : tan(half)));
    OK(gw_pseudo_gaussian(cx, &x, width, &y));
    for (size_t i = 6; i < 194; i++) NEAR(y.data[i], pow(gain, 3) * x.data[i], 1e-12);
  }
  REFUSED(gw_pseudo_gaussian(cx, &x, 0, &y), "at least one sample");
}

RUN(CASE(the_ring_sum_is_the_sum_over_pairs), CASE(smoothing_scales_a_tone_and_does_not_delay_it))
