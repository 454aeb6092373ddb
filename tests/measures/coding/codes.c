#include "support.h"
#include <gammaweb/measures/coding/codes.h>

static gw_resultant made_up(const void *source, size_t i, size_t j)
{
  (void)source;
  return (gw_resultant){0.5 + 0.4 * cos((double)(i * j)), sin((double)i) - sin((double)j)};
}

static void compare_with_the_double_sum(gw_neighbourhood around)
{
  const size_t w = around.width, n = w * around.height;
  double *code = zeros(n, sizeof *code);
  OK(gw_phase_code(cx, &around, made_up, NULL, code));
  for (size_t i = 0; i < n; i++) {
    double sum = 0, weight = 0;
    for (size_t j = 0; j < n; j++) {
      const size_t yi = i / w, yj = j / w;
      const double dx = (double)(i % w) - (double)(j % w), dy = (double)yi - (double)yj;
      const double d = around.ring ? fabs(gw_wrap(2 * M_PI * dx / (double)w)) : hypot(dx, dy);
      if (i == j || d > around.radius) continue;
      sum += made_up(NULL, i, j).angle * made_up(NULL, i, j).length * exp(-d / around.decay);
      weight += exp(-d / around.decay);
    }
    NEAR(code[i], sum / weight, 1e-12);
  }
}

TEST(the_phase_code_is_its_formula)
{
  compare_with_the_double_sum((gw_neighbourhood){.width = 40, .height = 1, .ring = true, .decay = 0.4,
    .radius = INFINITY});
  compare_with_the_double_sum((gw_neighbourhood){.width = 41, .height = 1, .ring = true, .decay = 0.4, .radius = 1});
  compare_with_the_double_sum((gw_neighbourhood){.width = 13, .height = 9, .ring = false, .decay = 2, .radius = 5});
  REFUSED(gw_phase_code(cx, &(gw_neighbourhood){.width = 4, .height = 2, .ring = true, .decay = 1, .radius = 1},
                        made_up, NULL, NULL), "no ring");
}

/* Coupling has moved part of the stimulus from the frequencies into the phases, at 4 Hz per radian. */
TEST(the_planted_scaling_is_found)
{
  enum { N = 2000 };
  double stimulus[N], frequency[N], phase[N], scaling;
  const gw_trials noise = make_noise(1, N, 1, 3);
  const gw_stream random = gw_stream_root(1);
  gw_score score;
  for (size_t i = 0; i < N; i++) {
    stimulus[i] = 30 + 3 * sin((double)i);
    phase[i] = 0.3 * noise.data[i];
    frequency[i] = stimulus[i] - 4 * phase[i];
  }
  const gw_codes codes = {N, stimulus, frequency, phase}, useless = {N, stimulus, stimulus, phase};
  OK(gw_best_scaling(cx, &codes, 1, 10, (gw_range){0.5, 32}, 25, &scaling));
  NEAR(scaling, 4, 1e-9);
  OK(gw_score_codes(cx, &codes, scaling, 10, 20, &random, &score));
  NEAR(score.information[GW_COMBINED_CODE], 1, 1e-9);
  NEAR(score.information[GW_PHASE_CODE], score.shuffled[GW_PHASE_CODE], 0.005);
  EXPECT(score.information[GW_FREQUENCY_CODE] > 0.2 && score.information[GW_FREQUENCY_CODE] < 0.5);
  OK(gw_best_scaling(cx, &useless, 1, 10, (gw_range){0.5, 32}, 25, &scaling));
  NEAR(scaling, 0, 0);

  OK(gw_best_scaling(cx, &codes, 1, 10, (gw_range){1, 4}, 3, &scaling)); /* the end of the range is tried */
  NEAR(scaling, 4, 1e-9);
  const gw_codes outvoted[] = {useless, codes, codes}, outvoting[] = {useless, useless, codes};
  OK(gw_best_scaling(cx, outvoted, 3, 10, (gw_range){4, 4}, 1, &scaling));
  NEAR(scaling, 4, 1e-9);
  OK(gw_best_scaling(cx, outvoting, 3, 10, (gw_range){4, 4}, 1, &scaling));
  NEAR(scaling, 0, 0);

  gw_score bare;
  OK(gw_score_codes(cx, &codes, 4, 10, 0, NULL, &bare));
  for (size_t c = 0; c < GW_CODES; c++) {
    NEAR(bare.information[c], score.information[c], 1e-9);
    EXPECT(bare.shuffled[c] == 0 && score.shuffled[c] > 0);
  }
}

RUN(CASE(the_phase_code_is_its_formula), CASE(the_planted_scaling_is_found))
