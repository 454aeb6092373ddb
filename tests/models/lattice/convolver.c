#include "support.h"
#include <gammaweb/base/lanes.h>
#include <gammaweb/base/random.h>
#include <gammaweb/models/lattice/convolver.h>

enum { STEPS = 5 };

/* The defining sum at one site of one plane; the same plane of earlier steps lies |frame| floats back. */
static double plain_field(const gw_kernels *k, const float *plane, size_t frame, size_t t, size_t width,
                          size_t height, size_t x, size_t y)
{
  double sum = 0;
  for (size_t T = 0; T < k->depth && T <= t; T++)
    for (size_t v = 0; v < height; v++)
      for (size_t u = 0; u < width; u++) {
        const size_t a = u > x ? u - x : x - u, b = v > y ? v - y : y - v;
        if (a < k->columns && b < k->rows)
          sum += (double)k->weight[(T * k->rows + b) * k->columns + a]
                 * (plane - T * frame)[v * gw_padded(width) + u];
      }
  return sum;
}

static void compare_with_plain(size_t width, size_t height, size_t columns, size_t rows, size_t depth, bool in_order)
{
  const size_t stride = gw_padded(width), frame = 2 * height * stride;
  const gw_kernels k = {depth, rows, columns, zeros(depth * rows * columns, sizeof(float))};
  float *pictures = zeros(STEPS * frame, sizeof(float)), *field = zeros(frame, sizeof(float));
  gw_stream random = gw_stream_root(3);
  gw_convolver c;
  gw_normals(&random, k.weight, depth * rows * columns);
  OK(gw_convolver_new(cx, width, height, &k, &c));
  if (in_order) c.halfway = NULL;
  for (size_t t = 0; t < STEPS; t++) {
    float *picture = pictures + t * frame;
    if (!in_order && t == 1) continue;                          /* a step that is not seen counts as zero */
    if (!in_order) gw_convolve(&c, t, pictures, stride, field); /* and a step may be taken again */
    for (size_t row = 0; row < 2 * height; row++) gw_normals(&random, picture + row * stride, width);
    gw_convolve(&c, t, picture, stride, field);
    for (size_t row = 0; row < 2 * height; row++)
      for (size_t x = 0; x < width; x++)
        NEAR(field[row * stride + x],
             plain_field(&k, picture + row / height * height * stride, frame, t, width, height, x, row % height),
             5e-6 * sqrt((double)(depth * rows * columns)));
  }
}

TEST(the_field_is_the_defining_sum)
{
  for (int in_order = 0; in_order < 2; in_order++) {
    compare_with_plain(1, 1, 1, 1, 1, in_order);
    compare_with_plain(12, 28, 5, 5, 3, in_order);  /* the padding just suffices */
    compare_with_plain(13, 29, 5, 5, 2, in_order);  /* and one site more doubles it */
    compare_with_plain(100, 5, 13, 5, 3, in_order); /* a strip that is skipped */
    compare_with_plain(3, 140, 3, 9, 7, in_order);  /* more delays than steps */
  }
}

TEST(padding_is_the_least_that_keeps_the_edges_apart)
{
  EXPECT(gw_convolver_length(1, 1) == 16);
  EXPECT(gw_convolver_length(116, 13) == 128);
  EXPECT(gw_convolver_length(117, 13) == 256);
}

TEST(impossible_kernels_are_refused)
{
  float weight[4] = {0};
  gw_convolver c;
  REFUSED(gw_convolver_new(cx, 3, 3, &(gw_kernels){.depth = 1, .rows = 1, .columns = 4, .weight = weight}, &c),
          "cannot convolve");
  REFUSED(gw_convolver_new(cx, 3, 3, &(gw_kernels){.depth = 0, .rows = 1, .columns = 1, .weight = weight}, &c),
          "cannot convolve");
}

RUN(CASE(the_field_is_the_defining_sum), CASE(padding_is_the_least_that_keeps_the_edges_apart),
    CASE(impossible_kernels_are_refused))
