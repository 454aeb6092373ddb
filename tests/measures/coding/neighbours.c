#include "support.h"
#include <gammaweb/measures/coding/neighbours.h>

enum { WIDTH = 9, HEIGHT = 7, SITES = WIDTH * HEIGHT, SAMPLES = 47 };

static double phase[SITES][SAMPLES];

/* Each site keeps its own lead, with some jitter. */
static gw_phase_record planted(void)
{
  gw_stream s = gw_stream_root(3);
  gw_phase_record p;
  OK(gw_phase_record_new(cx, (gw_grid){WIDTH, HEIGHT, false}, SAMPLES, &p));
  for (size_t i = 0; i < SITES; i++)
    for (size_t t = 0; t < SAMPLES; t++) {
      phase[i][t] = (double)t + 0.03 * (double)i + 2 * gw_uniform(&s);
      gw_record_row(&p, i / WIDTH, t)[i % WIDTH] = (float)cos(phase[i][t]);
      gw_record_row(&p, i / WIDTH, t)[p.stride + i % WIDTH] = (float)sin(phase[i][t]);
    }
  return p;
}

TEST(pairs_within_reach_match_the_plain_mean_and_the_others_are_missing)
{
  const gw_phase_record p = planted();
  const double reaches[] = {0, 2.5, INFINITY};
  for (size_t k = 0; k < COUNT(reaches); k++) {
    gw_neighbours l;
    OK(gw_record_neighbours(cx, &p, reaches[k], 5, &l));
    for (size_t i = 0; i < SITES; i++)
      for (size_t j = 0; j < SITES; j++) {
        const int dx = (int)(i % WIDTH) - (int)(j % WIDTH), dy = (int)(i / WIDTH) - (int)(j / WIDTH);
        const gw_resultant fast = gw_neighbour_relation(&l, i, j);
        const gw_resultant plain = gw_mean_difference(phase[i], phase[j], SAMPLES);
        if (hypot(dx, dy) <= reaches[k] || (dx * dy == 0 && hypot(dx, dy) <= 5)) {
          NEAR(fast.length, plain.length, 1e-5);
          NEAR(fast.angle, plain.angle, 1e-5);
          NEAR(gw_neighbour_plv(&l, i, j), plain.length, 1e-5);
        } else
          EXPECT(isnan(fast.length) && isnan(gw_neighbour_plv(&l, i, j)));
      }
  }
}

TEST(a_field_holds_each_sites_lead_over_the_point)
{
  const gw_phase_record p = planted();
  double plv[SITES], lead[SITES];
  OK(gw_record_field(cx, &p, 2, 4, plv, lead));
  for (size_t i = 0; i < SITES; i++) {
    const gw_resultant plain = gw_mean_difference(phase[i], phase[4 * WIDTH + 2], SAMPLES);
    NEAR(plv[i], plain.length, 1e-5);
    NEAR(lead[i], plain.angle, 1e-5);
  }
  REFUSED(gw_record_field(cx, &p, 2, HEIGHT, plv, lead), "outside the grid");
}

RUN(CASE(pairs_within_reach_match_the_plain_mean_and_the_others_are_missing),
    CASE(a_field_holds_each_sites_lead_over_the_point))
