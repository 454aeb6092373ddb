#include "support.h"
#include <gammaweb/measures/coding/lattice_readout.h>

enum { WIDTH = 30, HEIGHT = 16, SITES = WIDTH * HEIGHT };

TEST(the_phase_code_is_the_weighted_sum_over_all_pairs)
{
  const gw_grid grids[] = {{9, 6, false}, {20, 1, true}, {21, 1, true}};
  const gw_stream root = gw_stream_root(1);
  for (const gw_grid *g = grids; g < grids + COUNT(grids); g++) {
    const size_t n = g->width * g->height;
    gw_kuramoto m = gw_lattice_working().model;
    double nu[54], code[54];
    gw_pink noise;
    gw_phase_record record;
    gw_neighbours all;
    m.duration = 1;
    m.reach = g->ring ? 20 : 4.5;
    for (size_t i = 0; i < n; i++) nu[i] = 30 + sin((double)i);
    OK(gw_pink_new(cx, *g, 500, 3, &root, &noise));
    OK(gw_kuramoto_run(cx, &m, nu, &noise, &root, &record));
    OK(gw_record_neighbours(cx, &record, INFINITY, 0, &all));
    OK(gw_lattice_phase_code(cx, &m, &all, code));
    for (size_t i = 0; i < n; i++) {
      double sum = 0;
      for (size_t j = 0; j < n; j++) {
        const int dx = abs((int)(i % g->width) - (int)(j % g->width)), dy = (int)(i / g->width) - (int)(j / g->width);
        const double D = hypot(g->ring ? fmin(dx, (int)n - dx) : dx, dy);
        const gw_resultant r = gw_neighbour_relation(&all, i, j);
        if (!(g->ring && 2 * dx == (int)n)) sum += gw_kuramoto_kernel(&m, D) * r.length * r.angle / (2 * M_PI);
      }
      NEAR(code[i], sum, 1e-9);
    }
  }
}

static gw_lattice_view look(const gw_lattice_reading *r, double left, double right, double ripple)
{
  const gw_stream root = gw_stream_root(2);
  double contrast[SITES];
  gw_lattice_view v;
  for (size_t i = 0; i < SITES; i++) contrast[i] = (i % WIDTH < WIDTH / 2 ? left : right) + ripple * sin((double)(i * i));
  OK(gw_lattice_look(cx, r, contrast, WIDTH, HEIGHT, 11, 8, &root, &v));
  return v;
}

TEST(synchrony_stops_at_a_step_in_contrast_and_not_without_one)
{
  const gw_lattice_reading r = gw_lattice_working();
  const gw_lattice_view step = look(&r, 10, 70, 0), flat = look(&r, 10, 10, 0);
  NEAR(step.intrinsic[WIDTH - 1], 42.5, 1e-12);
  NEAR(step.plv[8 * WIDTH + 11], 1, 1e-5);
  EXPECT(step.plv[8 * WIDTH + 4] > 0.4 && step.plv[8 * WIDTH + 18] < 0.2);
  EXPECT(flat.plv[8 * WIDTH + 18] > 0.5);
}

TEST(a_locked_sheet_hides_the_picture_in_its_phases)
{
  gw_lattice_reading r = gw_lattice_working();
  r.model.sigma = r.model.slowness = 0;
  r.model.duration = 4;
  r.model.settle = 3;
  const gw_lattice_view v = look(&r, 20, 20, 4);
  for (size_t i = 0; i < SITES; i++) {
    NEAR(v.frequency[i], v.frequency[0], 1e-3);
    NEAR(v.combined[i], v.intrinsic[i], 0.02); /* the picture spans 2 Hz */
  }
  r.model.strength = 0;
  const gw_lattice_view uncoupled = look(&r, 20, 20, 4);
  for (size_t i = 0; i < SITES; i++) {
    NEAR(uncoupled.frequency[i], v.intrinsic[i], 1e-3);
    NEAR(uncoupled.phase[i], 0, 1e-12);
  }
}

TEST(the_working_reading_is_that_of_the_experiment)
{
  gw_params *in;
  OK(gw_params_read(cx, "experiments/lowet2015/lattice/params.ini", &in));
  const gw_lattice_reading a = gw_lattice_params(in), b = gw_lattice_working();
#define SAME(field) NEAR((double)a.field, (double)b.field, 1e-12)
  SAME(model.strength), SAME(model.length), SAME(model.reach), SAME(model.delay), SAME(model.slowness);
  SAME(model.sigma), SAME(model.step), SAME(model.duration), SAME(model.settle), SAME(model.every);
  SAME(base), SAME(slope), SAME(box);
}

TEST(a_bad_point_or_contrast_is_refused)
{
  const gw_lattice_reading r = gw_lattice_working();
  const gw_stream root = gw_stream_root(1);
  const double contrast[4] = {1, 2, NAN, 4};
  gw_lattice_view v;
  REFUSED(gw_lattice_look(cx, &r, contrast, 2, 2, 2, 0, &root, &v), "outside the lattice");
  REFUSED(gw_lattice_look(cx, &r, contrast, 2, 2, 0, 0, &root, &v), "pixel 2");
}

RUN(CASE(the_phase_code_is_the_weighted_sum_over_all_pairs),
    CASE(synchrony_stops_at_a_step_in_contrast_and_not_without_one),
    CASE(a_locked_sheet_hides_the_picture_in_its_phases), CASE(the_working_reading_is_that_of_the_experiment),
    CASE(a_bad_point_or_contrast_is_refused))
