#include "support.h"
#include <gammaweb/base/random.h>
#include <gammaweb/models/spiking/currents.h>

TEST(the_sums_follow_the_matrix_product)
{ /* over more than one strip, with weights of both signs and steps in which nobody fires */
  enum { CELLS = 300, STEPS = 60 };
  const size_t width = gw_whole_strips(CELLS);
  const float fade = 0.875F;
  float *weights = zeros(CELLS * width, sizeof *weights), *sum = zeros(width, sizeof *sum);
  double gate[CELLS] = {0};
  gw_term term[CELLS];
  gw_stream random = gw_stream_root(1);
  EXPECT(width == (size_t)2 * GW_STRIP);
  for (size_t j = 0; j < CELLS; j++)
    for (size_t i = 0; i < CELLS; i++) weights[j * width + i] = (float)(2 * gw_uniform(&random) - 1);
  for (size_t t = 0; t < STEPS; t++) {
    size_t terms = 0;
    for (size_t j = 0; j < CELLS; j++) {
      gate[j] *= fade;
      if (t % 3 == 2 || gw_uniform(&random) > 0.05) continue;
      term[terms++] = (gw_term){j * width, (float)(1 - gate[j])};
      gate[j] = 1;
    }
    gw_renew_sums(sum, width, fade, -INFINITY, weights, term, terms);
    for (size_t i = 0; i < width; i++) {
      double product = 0;
      for (size_t j = 0; j < CELLS; j++) product += weights[j * width + i] * gate[j];
      NEAR(sum[i], product, 5e-5);
    }
  }
}

TEST(only_negligible_sums_are_dropped)
{
  const float no_weights[GW_STRIP] = {0};
  float sum[GW_STRIP] = {1e-19F, 1e-21F};
  gw_renew_sums(sum, GW_STRIP, 0.5F, GW_NEGLIGIBLE, no_weights, NULL, 0);
  EXPECT(sum[0] == 0.5F * 1e-19F && sum[1] == 0);
}

RUN(CASE(the_sums_follow_the_matrix_product), CASE(only_negligible_sums_are_dropped))
