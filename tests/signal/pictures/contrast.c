#include "support.h"
#include <gammaweb/signal/pictures/contrast.h>
#include <gammaweb/signal/pictures/resize.h>

/* mean + depth cos(2 pi x / period) along the rows. */
static gw_picture grating(size_t width, size_t height, double mean, double depth, double period)
{
  gw_picture p;
  OK(gw_picture_new(cx, width, height, &p));
  for (size_t i = 0; i < width * height; i++)
    p.data[i] = mean + depth * cos(2 * M_PI * (double)(i % width) / period);
  return p;
}

TEST(resizing_keeps_a_ramp_in_place_and_a_picture_of_the_same_size_as_it_is)
{
  gw_picture ramp, out;
  OK(gw_picture_new(cx, 60, 10, &ramp));
  for (size_t y = 0; y < 10; y++)
    for (size_t x = 0; x < 60; x++) *gw_pixel(&ramp, x, y) = (double)x + 0.5 + 7 * ((double)y + 0.5);
  OK(gw_resize(cx, &ramp, 20, 25, &out));
  for (size_t y = 5; y < 20; y++)
    for (size_t x = 2; x < 18; x++)
      NEAR(*gw_pixel(&out, x, y), 3 * ((double)x + 0.5) + 7 * 0.4 * ((double)y + 0.5), 1e-10);
  OK(gw_resize(cx, &ramp, 60, 10, &out));
  for (size_t i = 0; i < 600; i++) NEAR(out.data[i], ramp.data[i], 1e-12);
  REFUSED(gw_resize(cx, &ramp, 0, 10, &out), "0 by 10");
}

TEST(shrinking_removes_fine_stripes_and_keeps_coarse_ones)
{
  const gw_picture fine = grating(500, 4, 0.5, 0.5, 2.3), coarse = grating(500, 4, 0.5, 0.5, 100);
  gw_picture a, b;
  OK(gw_resize(cx, &fine, 100, 1, &a));
  OK(gw_resize(cx, &coarse, 100, 1, &b));
  for (size_t x = 2; x < 98; x++) {
    NEAR(a.data[x], 0.5, 0.01);
    NEAR(b.data[x], coarse.data[5 * x + 2], 0.001);
  }
}

TEST(an_edge_does_not_overshoot_and_labels_are_not_mixed)
{
  const gw_picture edge = {.width = 4, .height = 1, .data = (double[]){0, 0, 1, 1}},
    dot = {.width = 1, .height = 1, .data = (double[]){0.3}};
  const gw_scene scene = {.name = "edge", .grey = edge, .observers = 1,
    .labels = &(gw_picture){.width = 3, .height = 2, .data = (double[]){1, 5, 9, 2, 6, 8}}};
  gw_scene s;
  gw_picture flat;
  OK(gw_resize_scene(cx, &scene, 30, 4, &s));
  for (size_t i = 0; i < 120; i++) {
    EXPECT(s.grey.data[i] >= 0 && s.grey.data[i] <= 1);
    EXPECT(s.labels->data[i] == *gw_pixel(scene.labels, i % 30 / 10, i / 60));
  }
  OK(gw_resize(cx, &dot, 7, 7, &flat));
  for (size_t i = 0; i < 49; i++) EXPECT(flat.data[i] == 0.3);
}

TEST(a_grating_has_its_michelson_contrast_over_root_two_in_any_light)
{
  gw_picture c;
  for (int light = 1; light <= 4; light *= 2) {
    const gw_picture p = grating(61, 61, 0.1 * light, 0.04 * light, 5);
    OK(gw_local_contrast(cx, &p, 25, &c));
    NEAR(*gw_pixel(&c, 30, 30), 0.4 / sqrt(2), 1e-3);
  }
}

/* One white pixel on black that has the share s of a patch's weight gives C^2 = 1/s - 1. */
TEST(a_speck_shows_the_weights_and_a_uniform_patch_has_no_contrast)
{
  gw_picture p = grating(11, 11, 0, 0, 1), c;
  *gw_pixel(&p, 5, 5) = 1;
  OK(gw_local_contrast(cx, &p, 2, &c));
  const double diagonal = (1 + cos(M_PI / sqrt(2))) / 2, total = 1 + 4 * 0.5 + 4 * diagonal;
  NEAR(*gw_pixel(&c, 5, 5), sqrt(total - 1), 1e-12);
  NEAR(*gw_pixel(&c, 5, 4), sqrt(total / 0.5 - 1), 1e-12);
  NEAR(*gw_pixel(&c, 6, 4), sqrt(total / diagonal - 1), 1e-12);
  EXPECT(*gw_pixel(&c, 7, 5) == 0);
  p = grating(4, 2, 0.7, 0, 1);
  OK(gw_local_contrast(cx, &p, 3, &c));
  for (size_t i = 0; i < 8; i++) EXPECT(c.data[i] == 0);
  REFUSED(gw_local_contrast(cx, &p, 1, &c), "radius");
  p.data[3] = -0.1;
  REFUSED(gw_local_contrast(cx, &p, 3, &c), "grey level");
}

RUN(CASE(resizing_keeps_a_ramp_in_place_and_a_picture_of_the_same_size_as_it_is),
    CASE(shrinking_removes_fine_stripes_and_keeps_coarse_ones),
    CASE(an_edge_does_not_overshoot_and_labels_are_not_mixed),
    CASE(a_grating_has_its_michelson_contrast_over_root_two_in_any_light),
    CASE(a_speck_shows_the_weights_and_a_uniform_patch_has_no_contrast))
