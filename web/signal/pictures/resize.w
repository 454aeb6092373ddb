@* Resizing a picture. The lattice of \cite{lowet2015} has one oscillator for each pixel, so a photograph must
first be brought to the lattice's size, stretched if need be. They used Matlab's \.{imresize}. |gw_resize|
follows that function's default, cubic convolution with a guard against aliasing. Region numbers cannot be
averaged, so |gw_resize_labels| takes the nearest pixel instead; and |gw_resize_scene| does the right thing to
each part of a scene.
@^resizing@>

@(resize.h@>=
#pragma once
#include <gammaweb/base/picture.h>

gw_status gw_resize(gw_ctx *cx, const gw_picture *p, size_t width, size_t height, gw_picture *out);
gw_status gw_resize_labels(gw_ctx *cx, const gw_picture *p, size_t width, size_t height,
  gw_picture *out);
gw_status gw_resize_scene(gw_ctx *cx, const gw_scene *s, size_t width, size_t height, gw_scene *out);

@ Keys's kernel is the piecewise cubic
$$k(u)=\cases{{3\over2}u^3-{5\over2}u^2+1,&$0\le u<1$;\cr -{1\over2}u^3+{5\over2}u^2-4u+2,&$1\le u<2$;\cr}$$
it is even, and zero farther out. It is 1 at the origin and 0 at the other integers, so it passes through the
samples, and it reproduces any quadratic exactly.

@c
#include <gammaweb/signal/pictures/resize.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

static double keys(double u)
{
  u = fabs(u);
  if (u < 1) return (1.5 * u - 2.5) * u * u + 1;
  return u < 2 ? ((2.5 - 0.5 * u) * u - 4) * u + 2 : 0;
}

@ Let a row of $n$ pixels become one of $m$, and put $s=n/m$. Pixel~$j$ covers the interval from $j$ to $j+1$,
so the centre of new pixel~$i$ lies at $c=(i+{1\over2})s$ on the old row. Old pixel~$j$ gets the weight
$k\bigl((j+{1\over2}-c)/\max(s,1)\bigr)$. Widening the kernel by~$s$ when shrinking is what keeps fine texture
from posing as coarse. We divide by the sum of the weights, which also takes care of the ends of the row;
Matlab mirrors the row there, a difference that reaches two pixels in.

This function resizes the rows and writes them as columns. Calling it twice does both directions.

@c
static void resize_and_transpose(const gw_picture *p, const gw_picture *out)
{
  const double s = (double)p->width / (double)out->height, spread = fmax(s, 1);
  for (size_t i = 0; i < out->height; i++) {
    const double c = ((double)i + 0.5) * s;
    const size_t first = (size_t)fmax(c - 2 * spread, 0);
    const size_t end = (size_t)fmin(ceil(c + 2 * spread), (double)p->width);
    double total = 0, *sum = gw_pixel(out, 0, i);
    for (size_t j = first; j < end; j++) {
      const double weight = keys(((double)j + 0.5 - c) / spread);
      total += weight;
      for (size_t y = 0; y < p->height; y++) sum[y] += weight * *gw_pixel(p, j, y);
    }
    for (size_t y = 0; y < p->height; y++) sum[y] /= total;
  }
}

@ The kernel's negative lobes overshoot at a sharp edge. A grey level below black would make nonsense of
contrast, so the result is clipped to the range of the original.

@c
gw_status gw_resize(gw_ctx *cx, const gw_picture *p, size_t width, size_t height, gw_picture *out)
{
  gw_picture halfway, result;
  double lo, hi;
  GW_TRY(gw_picture_new(cx, width, height, &result));
  const gw_holding *mark = gw_mark(cx);
  GW_TRY(gw_picture_new(cx, p->height, width, &halfway));
  resize_and_transpose(p, &halfway);
  resize_and_transpose(&halfway, &result);
  gsl_stats_minmax(&lo, &hi, p->data, 1, gw_picture_size(p));
  for (size_t i = 0; i < width * height; i++) result.data[i] = fmin(fmax(result.data[i], lo), hi);
  gw_release(cx, mark);
  *out = result;
  return GW_OK;
}

@ The nearest old pixel is the one that holds the point~$c$.

@c
gw_status gw_resize_labels(gw_ctx *cx, const gw_picture *p, size_t width, size_t height,
  gw_picture *out)
{
  gw_picture result;
  GW_TRY(gw_picture_new(cx, width, height, &result));
  for (size_t y = 0; y < height; y++)
    for (size_t x = 0; x < width; x++)
      *gw_pixel(&result, x, y) =
        *gw_pixel(p, (2 * x + 1) * p->width / (2 * width), (2 * y + 1) * p->height / (2 * height));
  *out = result;
  return GW_OK;
}

gw_status gw_resize_scene(gw_ctx *cx, const gw_scene *s, size_t width, size_t height, gw_scene *out)
{
  gw_scene result = *s;
  GW_TRY(gw_resize(cx, &s->grey, width, height, &result.grey));
  GW_NEW(cx, result.labels, s->observers);
  for (size_t k = 0; k < s->observers; k++)
    GW_TRY(gw_resize_labels(cx, &s->labels[k], width, height, &result.labels[k]));
  *out = result;
  return GW_OK;
}
