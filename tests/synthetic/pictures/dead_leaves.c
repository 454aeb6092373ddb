#include "support.h"
#include <gammaweb/measures/coding/borders.h>
#include <gammaweb/signal/pictures/contrast.h>
#include <gammaweb/signal/pictures/resize.h>
#include <gammaweb/synthetic/pictures/dead_leaves.h>

static gw_scene fall(const gw_leaves *model, uint64_t seed)
{
  const gw_stream random = gw_stream_root(seed);
  gw_scene s;
  OK(gw_dead_leaves(cx, model, &random, &s));
  return s;
}

TEST(plain_leaves_change_grey_exactly_at_their_borders)
{
  gw_leaves model = gw_default_leaves();
  model.shading = model.texture = 0;
  const gw_scene s = fall(&model, 1), again = fall(&model, 1), other = fall(&model, 2);
  const size_t n = gw_picture_size(&s.grey);
  const double *grey = s.grey.data, *label = s.labels->data;
  for (size_t i = 1; i < n; i++) {
    EXPECT(label[i] >= 1 && grey[i] >= model.grey.lo && grey[i] <= model.grey.hi);
    EXPECT((grey[i] == grey[i - 1]) == (label[i] == label[i - 1]));
    EXPECT(grey[i] == again.grey.data[i] && grey[i] != other.grey.data[i]);
  }
  const gw_stream random = gw_stream_root(1);
  gw_scene none;
  model.smallest = 0;
  REFUSED(gw_dead_leaves(cx, &model, &random, &none), "radii");
}

/* Two points show the same leaf if the first leaf to cover either covers both. For discs of one
   radius, that is the area of the lens that two discs share, over the area of their union. */
TEST(two_points_share_a_leaf_as_often_as_geometry_says_even_at_the_edge)
{
  gw_leaves model = gw_default_leaves();
  model.side = 16;
  model.smallest = model.largest = 0.25;
  const double lens = 2 * M_PI / 3 - sqrt(3) / 2; /* of unit discs one radius apart */
  double corner = 0, middle = 0;
  for (uint64_t seed = 0; seed < 2000; seed++) {
    const gw_picture *l = fall(&model, seed).labels;
    corner += *gw_pixel(l, 0, 0) == *gw_pixel(l, 4, 0);
    middle += *gw_pixel(l, 8, 6) == *gw_pixel(l, 8, 10);
  }
  NEAR(corner / 2000, lens / (2 * M_PI - lens), 0.03);
  NEAR(middle / 2000, lens / (2 * M_PI - lens), 0.03);
}

TEST(contrast_changes_fastest_at_a_pictures_own_borders_and_not_at_anothers)
{
  enum { REACH = 15, PICTURES = 20 };
  const gw_leaves model = gw_default_leaves();
  double centre[2] = {0}, ends[2] = {0}, slope[2 * REACH];
  gw_windows w[2] = {{.reach = REACH}, {.reach = REACH}};
  for (uint64_t seed = 0; seed < PICTURES; seed++) {
    gw_scene s = fall(&model, seed);
    gw_picture contrast;
    OK(gw_resize_scene(cx, &s, 100, 100, &s));
    OK(gw_local_contrast(cx, &s.grey, 3, &contrast));
    w[1] = w[0];
    OK(gw_scene_windows(cx, &s, REACH, &w[0]));
    for (size_t k = 0; k < 2; k++) {
      gw_window_slope(&w[k], &contrast, slope);
      centre[k] += slope[REACH - 1] + slope[REACH];
      ends[k] += slope[2] + slope[2 * REACH - 3];
    }
  }
  EXPECT(ends[0] > 0 && centre[0] > 2.5 * ends[0]);
  NEAR(centre[1] / ends[1], 1, 0.4);
}

RUN(CASE(plain_leaves_change_grey_exactly_at_their_borders),
    CASE(two_points_share_a_leaf_as_often_as_geometry_says_even_at_the_edge),
    CASE(contrast_changes_fastest_at_a_pictures_own_borders_and_not_at_anothers))
