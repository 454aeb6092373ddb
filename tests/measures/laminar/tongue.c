#include "support.h"
#include <gammaweb/measures/laminar/tongue.h>
#include <gammaweb/models/pair/density.h>

static const gw_binning detunings = {.span = {-5.8, 5.8}, .step = 0.2, .reach = 0.05},
  distances = {.span = {1, 4}, .step = 1, .reach = 0.4};

/* One point in each cell, as the theory has it, with a coupling of |strength| over the distance. */
static gw_points lattice(double strength)
{
  gw_points p = {0, zeros(236, sizeof *p.at)};
  for (int d = 1; d <= 4; d++)
    for (int c = -29; c <= 29; c++) {
      const gw_pair pair = gw_sine_pair(c / 5.0, strength / d, 18);
      gw_stationary s;
      OK(gw_pair_solve(cx, &pair, 0, NULL, &s));
      p.at[p.n++] = (gw_point){d, c / 5.0, abs(c) > 20 ? strength / d : NAN, s.locking.length, s.locking.angle, 0, NAN, NAN};
    }
  return p;
}

TEST(the_theory_predicts_its_own_tongue_and_a_wrong_one_does_not)
{
  gw_points p = lattice(3);
  gw_pair model = gw_sine_pair(0, 0, 18);
  gw_tongue t;
  double plv, phase;
  OK(gw_tongue_of(cx, &p, detunings, distances, &t));
  EXPECT(t.rows.n == 4 && t.cells.n == 236);
  OK(gw_tongue_predict(cx, &model, &t, &p));
  OK(gw_points_accuracy(cx, &t.cells, &plv, &phase));
  NEAR(plv, 1, 1e-9);
  NEAR(phase, 1, 1e-9);
  const gw_outline o = gw_tongue_outline(&t);
  EXPECT(o.height > 0.1 && o.widening > 0.1 && o.lead > 0.5);
  model.sigma = 6;
  OK(gw_tongue_predict(cx, &model, &t, &p));
  OK(gw_points_accuracy(cx, &p, &plv, &phase));
  EXPECT(plv < 0);
}

TEST(a_mere_tilt_has_no_outline)
{
  gw_points p = lattice(3);
  gw_tongue t;
  for (gw_point *q = p.at; q < p.at + p.n; q++) q->plv = 0.5 + q->detuning / 20, q->phase = 0.3;
  OK(gw_tongue_of(cx, &p, detunings, distances, &t));
  const gw_outline o = gw_tongue_outline(&t);
  NEAR(o.height, 0, 1e-12);
  NEAR(o.widening, 0, 1e-12);
  NEAR(o.lead, 0, 1e-12);
}

TEST(links_become_points_and_points_cells)
{
  gw_link l = {.distance = 2};
  gw_points p = {0, NULL};
  gw_tongue t;
  for (size_t c = 0; c < GW_CONTRASTS; c++) {
    l.at[c].x = (gw_interaction){.detuning = c < 2 ? 5 : 0, .coupling = c < 2 ? 1 : 99, .coverage = 1, .locking = {1, c ? 3 : -3}};
    l.at[c].steady.length = 0.1 * (double)c;
  }
  OK(gw_points_add(cx, &(gw_links){1, &l}, 4, 0.5, NULL, &p));
  OK(gw_tongue_of(cx, &p, detunings, distances, &t));
  EXPECT(p.n == 9 && t.rows.n == 1 && t.cells.n == 2);
  NEAR(t.cells.at[0].coupling, 2, 1e-12);
  NEAR(t.cells.at[0].plv, 0.5, 1e-12);
  NEAR(fabs(t.cells.at[1].phase), M_PI, 1e-12);
  REFUSED(gw_tongue_of(cx, &(gw_points){7, p.at + 2}, detunings, distances, &t), "detuned enough");
  REFUSED(gw_tongue_of(cx, &p, (gw_binning){.span = {0, 1}, .step = 0, .reach = 1}, distances, &t), "step upward");
  REFUSED(gw_points_add(cx, &(gw_links){1, &l}, 4, 0, NULL, &p), "gain");
}

RUN(CASE(the_theory_predicts_its_own_tongue_and_a_wrong_one_does_not), CASE(a_mere_tilt_has_no_outline),
    CASE(links_become_points_and_points_cells))
