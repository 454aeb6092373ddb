#include "support.h"
#include <gammaweb/io/pictures/bsds.h>
#include <gammaweb/measures/coding/borders.h>
#include <gammaweb/signal/pictures/resize.h>

enum { WIDTH = 40, HEIGHT = 30, REACH = 5, SIDE = 2 * REACH + 1 };

/* Region 1 where a x + b y >= first, and 2 from second on. */
static gw_picture bands(size_t a, size_t b, size_t first, size_t second)
{
  gw_picture p;
  OK(gw_picture_new(cx, WIDTH, HEIGHT, &p));
  for (size_t y = 0; y < HEIGHT; y++)
    for (size_t x = 0; x < WIDTH; x++) *gw_pixel(&p, x, y) = (a * x + b * y >= first) + (a * x + b * y >= second);
  return p;
}

static size_t count(gw_picture labels)
{
  gw_transect *at;
  size_t n;
  OK(gw_border_windows(cx, &labels, REACH, &at, &n));
  return n;
}

TEST(only_straight_and_lonely_borders_get_windows)
{
  EXPECT(count(bands(1, 0, 20, 99)) == HEIGHT - 2 && count(bands(0, 1, 12, 99)) == WIDTH - 2);
  EXPECT(count(bands(0, 0, 1, 99)) == 0 && count(bands(1, 1, 30, 99)) == 0);
  EXPECT(count(bands(1, 0, 15, 15 + REACH)) == 0 && count(bands(1, 0, 15, 16 + REACH)) == 2 * (HEIGHT - 2));
  EXPECT(count(bands(1, 0, REACH, 99)) == 0 && count(bands(1, 0, REACH + 1, 99)) == HEIGHT - 2);
  const gw_picture specked = bands(1, 0, 20, 99);
  *gw_pixel(&specked, 22, 10) = 7; /* makes border pixels in two rows, which four windows involve */
  gw_transect *at;
  size_t n;
  EXPECT(count(specked) == HEIGHT - 2 - 4);
  REFUSED(gw_border_windows(cx, &specked, 15, &at, &n), "do not suit");
}

static double same_region(const void *labels, size_t a, size_t b)
{
  const gw_picture *p = labels;
  EXPECT(a <= b && b < gw_picture_size(p));
  return p->data[a] == p->data[b];
}

TEST(observers_weigh_alike_and_the_edge_lies_just_past_the_centre)
{
  gw_picture labels[] = {bands(1, 0, 20, 99), bands(0, 1, 12, 99), bands(0, 0, 1, 99)};
  const gw_scene scene = {"three", labels[0], 3, labels};
  gw_windows w;
  double slope[2 * REACH], matrix[SIDE * SIDE];
  OK(gw_scene_windows(cx, &scene, REACH, &w));
  NEAR(w.per_observer, (HEIGHT - 2 + WIDTH - 2) / 3.0, 1e-12);
  gw_window_slope(&w, &labels[0], slope);
  for (size_t j = 0; j < 2 * REACH; j++) NEAR(slope[j], j == REACH ? 0.5 : 0, 1e-12);
  gw_window_matrix(&w, same_region, &labels[1], matrix);
  for (size_t j = 0; j < SIDE; j++)
    for (size_t k = 0; k < SIDE; k++) NEAR(matrix[j * SIDE + k], (j > REACH) == (k > REACH) ? 1 : 0.5, 1e-12);
}

TEST(scattered_windows_stay_inside_and_favour_no_position)
{
  gw_picture labels = bands(1, 0, 20, 99);
  const gw_scene scene = {"one", labels, 1, &labels};
  gw_windows w, moved;
  double slope[2 * REACH], mean[2 * REACH] = {0};
  OK(gw_scene_windows(cx, &scene, REACH, &w));
  for (uint64_t seed = 0; seed < 500; seed++) {
    const gw_stream s = gw_stream_root(seed);
    OK(gw_windows_scatter(cx, &w, WIDTH, HEIGHT, &s, &moved));
    for (size_t i = 0; i < moved.n; i++)
      EXPECT(gw_transect_pixel(moved.at[i], REACH, 0) / WIDTH
             == gw_transect_pixel(moved.at[i], REACH, SIDE - 1) / WIDTH);
    gw_window_slope(&moved, &labels, slope);
    for (size_t j = 0; j < 2 * REACH; j++) mean[j] += slope[j] / 500;
  }
  for (size_t j = 0; j < 2 * REACH; j++) NEAR(mean[j], 1.0 / (WIDTH - 2 * REACH), 0.006);
}

TEST(about_eighty_of_the_first_hundred_photographs_have_enough_borders)
{
  gw_bsds set;
  double kept = 0;
  OK(gw_bsds_list(cx, outside_data("bsds500"), &set));
  for (size_t i = 0; i < 100; i++) {
    const gw_holding *mark = gw_mark(cx);
    gw_scene s;
    gw_windows w;
    OK(gw_bsds_read(cx, &set, i, &s));
    OK(gw_resize_scene(cx, &s, 100, 100, &s));
    OK(gw_scene_windows(cx, &s, 15, &w));
    kept += w.per_observer > 10;
    gw_release(cx, mark);
  }
  NEAR(kept, 80, 5);
}

RUN(CASE(only_straight_and_lonely_borders_get_windows),
    CASE(observers_weigh_alike_and_the_edge_lies_just_past_the_centre),
    CASE(scattered_windows_stay_inside_and_favour_no_position),
    CASE(about_eighty_of_the_first_hundred_photographs_have_enough_borders))
