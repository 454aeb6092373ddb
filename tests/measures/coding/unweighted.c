#include "support.h"
#include <gammaweb/measures/coding/unweighted.h>
#include <gammaweb/stats/circular.h>

/* Wider than a register, and with partial patches on both edges. */
enum { WIDTH = 19, HEIGHT = 7, SITES = WIDTH * HEIGHT, SAMPLES = 47, PATCH = 3 };

static double phase[SITES][SAMPLES];

static gw_phase_record recorded(void)
{
  gw_phase_record p;
  OK(gw_phase_record_new(cx, (gw_grid){WIDTH, HEIGHT, false}, SAMPLES, &p));
  for (size_t i = 0; i < SITES; i++)
    for (size_t t = 0; t < SAMPLES; t++) {
      gw_record_row(&p, i / WIDTH, t)[i % WIDTH] = (float)cos(phase[i][t]);
      gw_record_row(&p, i / WIDTH, t)[p.stride + i % WIDTH] = (float)sin(phase[i][t]);
    }
  return p;
}

static double plain(size_t i)
{
  double sum = 0;
  for (size_t j = 0; j < SITES; j++) {
    const gw_resultant r = gw_mean_difference(phase[i], phase[j], SAMPLES);
    sum += r.length * r.angle / SITES;
  }
  return sum;
}

static double worst_error(size_t patch)
{
  const gw_phase_record p = recorded();
  double code[SITES], worst = 0;
  OK(gw_unweighted_code(cx, &p, patch, code));
  for (size_t i = 0; i < SITES; i++) {
    EXPECT(isfinite(code[i]));
    worst = fmax(worst, fabs(code[i] - plain(i)));
  }
  return worst;
}

TEST(single_sites_give_the_plain_sum_and_patches_of_scattered_angles_do_not)
{
  gw_stream s = gw_stream_root(3);
  for (size_t i = 0; i < SITES; i++) {
    const double lead = 2.5 * gw_uniform(&s);
    for (size_t t = 0; t < SAMPLES; t++) phase[i][t] = (double)t + lead + 2 * gw_uniform(&s);
  }
  NEAR(worst_error(1), 0, 1e-5);
  EXPECT(worst_error(PATCH) > 0.01);
}

TEST(patches_that_move_as_one_lose_nothing)
{
  gw_stream s = gw_stream_root(4);
  for (size_t i = 0; i < SITES; i++) {
    const size_t corner = i / WIDTH / PATCH * PATCH * WIDTH + i % WIDTH / PATCH * PATCH;
    const double lead = 2.5 * gw_uniform(&s);
    for (size_t t = 0; t < SAMPLES; t++)
      phase[i][t] = i == corner ? (double)t + lead + 2 * gw_uniform(&s) : phase[corner][t];
  }
  NEAR(worst_error(PATCH), 0, 1e-5);
}

TEST(a_locked_grid_gives_each_lead_over_the_mean_and_a_level_one_gives_zero)
{
  for (int tilted = 0; tilted < 2; tilted++) {
    const double tilt = 0.01 * tilted;
    double code[SITES];
    for (size_t i = 0; i < SITES; i++)
      for (size_t t = 0; t < SAMPLES; t++) phase[i][t] = (double)t + tilt * (double)i;
    const gw_phase_record p = recorded();
    for (size_t patch = 1; patch <= PATCH; patch++) {
      OK(gw_unweighted_code(cx, &p, patch, code));
      /* A patch's sum is short by half the variance of its angles, which is under 2 per cent here. */
      for (size_t i = 0; i < SITES; i++)
        NEAR(code[i], tilt * ((double)i - (SITES - 1) / 2.0), 1e-5 + (patch > 1 ? 0.02 * tilt * SITES / 2 : 0));
    }
    REFUSED(gw_unweighted_code(cx, &p, 0, code), "at least one site");
  }
}

RUN(CASE(single_sites_give_the_plain_sum_and_patches_of_scattered_angles_do_not),
    CASE(patches_that_move_as_one_lose_nothing),
    CASE(a_locked_grid_gives_each_lead_over_the_mean_and_a_level_one_gives_zero))
