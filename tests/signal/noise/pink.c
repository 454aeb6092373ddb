#include "support.h"
#include <gammaweb/signal/noise/pink.h>

static double correlation(const gw_pink *p, size_t x, size_t y, size_t u, size_t v)
{
  double sum = 0;
  for (size_t t = 0; t < p->steps; t++) sum += gw_pink_row(p, t, y)[x] * gw_pink_row(p, t, v)[u];
  return sum / (double)p->steps;
}

TEST(a_series_has_no_mean_unit_variance_and_equal_power_in_each_octave)
{
  enum { N = 512, SITES = 64 };
  const gw_stream root = gw_stream_root(1);
  gw_pink p;
  double harmonics = 0, variance = 0, octave[8] = {0}, wanted[8] = {0};
  OK(gw_pink_new(cx, (gw_grid){.width = SITES, .height = 1}, N, 1, &root, &p));
  for (size_t k = 1; k < N / 2; k++) harmonics += 1 / (double)k;
  for (size_t x = 0; x < SITES; x++) {
    variance += correlation(&p, x, 0, x, 0) / SITES;
    for (size_t k = 0; k < N / 2; k++) {
      double re = 0, im = 0;
      for (size_t t = 0; t < N; t++) {
        re += gw_pink_row(&p, t, 0)[x] * cos(2 * M_PI * (double)(k * t % N) / N) / N;
        im += gw_pink_row(&p, t, 0)[x] * sin(2 * M_PI * (double)(k * t % N) / N) / N;
      }
      if (k == 0) NEAR(re, 0, 1e-6);
      else {
        octave[ilogb((double)k)] += 2 * (re * re + im * im) / SITES;
        wanted[ilogb((double)k)] += 1 / ((double)k * harmonics * SITES);
      }
    }
  }
  NEAR(variance, 1, 0.05);
  for (size_t o = 0; o < 8; o++) NEAR(octave[o] / wanted[o], 1, o < 3 ? 0.3 : 0.1);
  EXPECT(gw_pink_row(&p, N + 3, 0) == gw_pink_row(&p, 3, 0));
}

/* Series after series as the chapter defines them, padding included, with no draw passed over. */
static double *plain_series(const gw_pink *p, gw_stream random)
{
  const size_t n = p->steps;
  double *w = zeros(p->frame * n, sizeof *w), total = 0;
  float *z = zeros(2 * n, sizeof *z);
  for (size_t k = 1; k < n; k++) total += 1 / fmin((double)k, (double)(n - k));
  for (size_t site = 0; site < p->frame; site += 2) {
    gw_normals(&random, z, 2 * n);
    for (size_t k = 1; k < n; k++)
      for (size_t t = 0; t < n; t++) {
        const double a = sqrt(2 / total / fmin((double)k, (double)(n - k)));
        const double angle = atan2((double)z[n + k], (double)z[k]) + 2 * M_PI * (double)(k * t) / (double)n;
        w[t * p->frame + site] += a * cos(angle);
        w[t * p->frame + site + 1] += a * sin(angle);
      }
  }
  return w;
}

TEST(the_sheet_is_its_definition_by_either_transform)
{
  const size_t steps[] = {2, 30, 40, 77}; /* the last is no length for a strip */
  /* an odd number of registers, and more rows than are smoothed at once */
  const gw_grid grid = {.width = 35, .height = 13};
  const gw_stream root = gw_stream_root(2);
  for (size_t i = 0; i < COUNT(steps); i++) {
    gw_pink p;
    OK(gw_pink_new(cx, grid, steps[i], 3, &root, &p));
    const double *w = plain_series(&p, root);
    for (size_t t = 0; t < p.steps; t++)
      for (size_t y = 0; y < grid.height; y++)
        for (size_t x = 0; x < grid.width; x++) {
          double sum = 0;
          for (size_t j = 0; j < 9; j++) sum += w[t * p.frame + (y + j / 3) * p.stride + x + j % 3];
          NEAR(gw_pink_row(&p, t, y)[x], sum / 3, 3e-6);
        }
  }
}

TEST(neighbours_are_correlated_as_their_boxes_overlap)
{
  enum { SIDE = 24 };
  const gw_stream root = gw_stream_root(2);
  gw_pink p;
  OK(gw_pink_new(cx, (gw_grid){SIDE, SIDE, false}, 1000, 3, &root, &p));
  for (size_t dy = 0; dy <= 3; dy++)
    for (size_t dx = 0; dx <= 3; dx++) {
      double mean = 0;
      for (size_t y = 0; y + dy < SIDE; y++)
        for (size_t x = 0; x + dx < SIDE; x++)
          mean += correlation(&p, x, y, x + dx, y + dy) / (double)((SIDE - dx) * (SIDE - dy));
      NEAR(mean, (1 - (double)dx / 3) * (1 - (double)dy / 3), 0.05);
    }
}

TEST(the_ends_of_a_ring_share_noise_and_those_of_a_row_do_not)
{
  for (int ring = 0; ring < 2; ring++) {
    double mean = 0;
    for (uint64_t seed = 0; seed < 50; seed++) {
      const gw_stream root = gw_stream_root(seed);
      gw_pink p;
      OK(gw_pink_new(cx, (gw_grid){.width = 16, .height = 1, .ring = ring}, 500, 3, &root, &p));
      mean += correlation(&p, 0, 0, 15, 0) / 50;
    }
    NEAR(mean, ring ? 2.0 / 3 : 0, 0.07);
  }
}

TEST(impossible_sheets_are_refused)
{
  const gw_stream root = gw_stream_root(1);
  gw_pink p;
  REFUSED(gw_pink_new(cx, (gw_grid){.width = 0, .height = 1}, 10, 1, &root, &p), "each side");
  REFUSED(gw_pink_new(cx, (gw_grid){.width = 8, .height = 2, .ring = true}, 10, 1, &root, &p), "one row");
  REFUSED(gw_pink_new(cx, (gw_grid){.width = 8, .height = 1, .ring = true}, 1, 1, &root, &p), "1 steps");
  REFUSED(gw_pink_new(cx, (gw_grid){.width = 8, .height = 1, .ring = true}, 10, 9, &root, &p), "smoothed");
}

RUN(CASE(the_sheet_is_its_definition_by_either_transform),
    CASE(a_series_has_no_mean_unit_variance_and_equal_power_in_each_octave),
    CASE(neighbours_are_correlated_as_their_boxes_overlap),
    CASE(the_ends_of_a_ring_share_noise_and_those_of_a_row_do_not), CASE(impossible_sheets_are_refused))
