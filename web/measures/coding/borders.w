@* Windows across borders. Does synchrony stop where an object ends? To ask this of many borders at once,
\cite{lowet2015} lay short lines of pixels across them, align the lines on the border, and average whatever
was measured along them. Such a {\it window\/} is horizontal or vertical, and has $2r+1$ pixels, where $r$ is
its reach. Its pixels are numbered $j=0,\ldots,2r$ from the left or the top.
@^border windows@>

|gw_border_windows| finds all the windows in one observer's segmentation. |gw_scene_windows| pools those of
all observers, with weights that give an equal say to each observer who has any. |gw_windows_scatter| moves
the same windows to random places, which shows what to expect where there is no particular border.

@(borders.h@>=
#pragma once
#include <gammaweb/base/picture.h>
#include <gammaweb/base/random.h>

typedef struct {
  size_t centre; /* the index of its middle pixel */
  size_t step; /* 1 if it is horizontal, the picture's width if vertical */
} gw_transect;

typedef struct {
  size_t reach, n;
  gw_transect *at;
  double *weight; /* these sum to 1, unless |n| is 0 */
  double per_observer; /* the mean number of windows */
} gw_windows;

static inline size_t gw_transect_pixel(gw_transect w, size_t reach, size_t j)
{
  return w.centre - reach * w.step + j * w.step;
}

gw_status gw_border_windows(gw_ctx *cx, const gw_picture *labels, size_t reach, gw_transect **at, size_t *n);
gw_status gw_scene_windows(gw_ctx *cx, const gw_scene *scene, size_t reach, gw_windows *out);
gw_status gw_windows_scatter(gw_ctx *cx, const gw_windows *w, size_t width, size_t height,
  const gw_stream *random, gw_windows *out);

@ A border runs between pixels, but a window must be centred on one. We call a pixel a {\it border pixel\/} if
its neighbour to the right or below is in another region. The true edge is then half a pixel past the window's
centre, between $j=r$ and $j=r+1$.

@c
#include <gammaweb/measures/coding/borders.h>
#include <math.h>
#include <string.h>

static bool on_border(const gw_picture *labels, size_t i)
{
  const double *l = labels->data;
  return ((i + 1) % labels->width != 0 && l[i + 1] != l[i])@|
    || (i + labels->width < gw_picture_size(labels) && l[i + labels->width] != l[i]);
}

@ The paper has two conditions: the border must run straight across the window for three pixels, and there
must be no other border in the window. We apply the second to all three lines of pixels that the first
involves. So a window passes if it, and the two beside it, each have a border pixel at the centre and nowhere
else. The paper could also be read as looking at the middle line alone; that admits more windows, and keeps
more pictures than the paper did.

@c
static bool crosses_once(const gw_picture *labels, gw_transect w, size_t reach)
{
  if (!on_border(labels, w.centre)) return false;
  for (size_t j = 0; j <= 2 * reach; j++)
    if (j != reach && on_border(labels, gw_transect_pixel(w, reach, j))) return false;
  return true;
}

static bool qualifies(const gw_picture *labels, gw_transect w, size_t aside, size_t reach)
{
  return crosses_once(labels, w, reach)
    && crosses_once(labels, (gw_transect){.centre = w.centre - aside, .step = w.step}, reach)
    && crosses_once(labels, (gw_transect){.centre = w.centre + aside, .step = w.step}, reach);
}

@ We try every pixel as the centre of a horizontal window and of a vertical one. All three lines must lie within
the picture.

@c
gw_status gw_border_windows(gw_ctx *cx, const gw_picture *labels, size_t reach, gw_transect **at, size_t *n)
{
  const size_t width = labels->width, height = labels->height;
  GW_REQUIRE(cx, reach > 0 && reach < (width + 1) / 2 && reach < (height + 1) / 2,
    "windows that reach %zu pixels each way do not suit a picture of %zu by %zu", reach, width, height);
  *at = NULL;
  *n = 0;
  for (size_t y = 1; y + 1 < height; y++)
    for (size_t x = 1; x + 1 < width; x++) {
      const gw_transect across = {.centre = y * width + x, .step = 1};
      const gw_transect down = {.centre = y * width + x, .step = width};
      if (x >= reach && x + reach < width && qualifies(labels, across, width, reach))
        GW_APPEND(cx, *at, *n, across);
      if (y >= reach && y + reach < height && qualifies(labels, down, 1, reach))
        GW_APPEND(cx, *at, *n, down);
    }
  return GW_OK;
}

@ If $m$ observers have windows, each window of one who has $n$ weighs $1/mn$. A weighted sum over the pool is
then the mean over observers of the mean over their windows.

@c
gw_status gw_scene_windows(gw_ctx *cx, const gw_scene *scene, size_t reach, gw_windows *out)
{
  gw_windows w = {.reach = reach};
  size_t m = 0, weights = 0;
  GW_REQUIRE(cx, scene->observers > 0, "nobody has segmented this picture");
  for (size_t k = 0; k < scene->observers; k++) {
    gw_transect *at;
    size_t n;
    GW_TRY(gw_border_windows(cx, &scene->labels[k], reach, &at, &n));
    m += n > 0;
    for (size_t i = 0; i < n; i++) {
      GW_APPEND(cx, w.at, w.n, at[i]);
      GW_APPEND(cx, w.weight, weights, 1 / (double)n);
    }
  }
  for (size_t i = 0; i < weights; i++) w.weight[i] /= (double)m;
  w.per_observer = (double)w.n / (double)scene->observers;
  *out = w;
  return GW_OK;
}

@ A scattered window keeps its direction and its weight, and may land wherever a border window could have
been. Some will cross a border by chance, as they should: the comparison is with the picture at large.

@c
gw_status gw_windows_scatter(gw_ctx *cx, const gw_windows *w, size_t width, size_t height,
  const gw_stream *random, gw_windows *out)
{
  gw_windows moved = *w;
  gw_stream s = *random;
  GW_REQUIRE(cx, w->reach > 0 && w->reach < (width + 1) / 2 && w->reach < (height + 1) / 2,
    "windows that reach %zu pixels each way do not suit a picture of %zu by %zu", w->reach, width, height);
  GW_NEW(cx, moved.at, w->n);
  for (size_t i = 0; i < w->n; i++) {
    const bool across = w->at[i].step == 1;
    const size_t left = across ? w->reach : 1, top = across ? 1 : w->reach;
    const size_t x = left + (size_t)(gw_uniform(&s) * (double)(width - 2 * left));
    const size_t y = top + (size_t)(gw_uniform(&s) * (double)(height - 2 * top));
    moved.at[i] = (gw_transect){.centre = y * width + x, .step = across ? 1 : width};
  }
  *out = moved;
  return GW_OK;
}

@*1 Averaging along windows. |gw_window_slope| gives the mean absolute step of a map from pixel~$j$ to pixel
$j+1$, for the $2r$ steps of a window. |gw_window_matrix| gives the mean of any symmetric quantity that
belongs to two pixels, such as their phase locking, as a square matrix of side $2r+1$. With no windows both
give zeros. Whether the matrices at borders differ from those at random places is a question for
\chap{stats/signflip}.

@(borders.h@>=
typedef double gw_pair_value(const void *data, size_t a, size_t b);

void gw_window_slope(const gw_windows *w, const gw_picture *map, double *out);
void gw_window_matrix(const gw_windows *w, gw_pair_value *value, const void *data, double *out);

@ Both are sums over the windows, with their weights. The matrix is filled above its diagonal and mirrored, so
|value| is asked only about pixels with $a\le b$.

@c
void gw_window_slope(const gw_windows *w, const gw_picture *map, double *out)
{
  memset(out, 0, 2 * w->reach * sizeof *out);
  for (size_t i = 0; i < w->n; i++)
    for (size_t j = 0; j < 2 * w->reach; j++) {
      const double *here = map->data + gw_transect_pixel(w->at[i], w->reach, j);
      out[j] += w->weight[i] * fabs(here[w->at[i].step] - *here);
    }
}

void gw_window_matrix(const gw_windows *w, gw_pair_value *value, const void *data, double *out)
{
  const size_t side = 2 * w->reach + 1;
  memset(out, 0, side * side * sizeof *out);
  for (size_t i = 0; i < w->n; i++)
    for (size_t j = 0; j < side; j++)
      for (size_t k = j; k < side; k++) {
        out[j * side + k] += w->weight[i]
          * value(data, gw_transect_pixel(w->at[i], w->reach, j), gw_transect_pixel(w->at[i], w->reach, k));
        out[k * side + j] = out[j * side + k];
      }
}
