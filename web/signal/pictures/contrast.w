@* Local contrast. Gamma in the visual cortex runs faster where the stimulus has more contrast. To drive a model
with a picture we therefore need a contrast at each pixel. \cite{lowet2015} take the standard deviation of the
grey level~$L$ in a small patch, relative to the patch's mean:
$$C={1\over\bar L}\sqrt{\sum_iw_i(L_i-\bar L)^2\over\sum_iw_i},\qquad \bar L={\sum_iw_iL_i\over\sum_iw_i},
\qquad w_i={1+\cos(\pi r_i/p)\over2}.$$
Here $r_i$ is the distance of pixel~$i$ from the patch's centre, and the weights fall smoothly to zero at the
radius~$p$. |gw_local_contrast| gives $C$ as a fraction, not in percent. A fine grating of Michelson
contrast~$m$ has $C=m/\sqrt2$, and turning up the light changes nothing.
@^contrast, local RMS@>

The division by $\bar L$ has its price: a few faint specks on black have an enormous contrast, well above~1.
A patch that is all black is given none. At the picture's edge the patch is simply cut off.

@(contrast.h@>=
#pragma once
#include <gammaweb/base/picture.h>

gw_status gw_local_contrast(gw_ctx *cx, const gw_picture *grey, double radius, gw_picture *out);

@ The weights depend only on the distances along the two axes, so a quarter of the patch is enough to keep.

@c
#include <gammaweb/signal/pictures/contrast.h>
#include <math.h>

@<Find the contrast of one patch@>@;

gw_status gw_local_contrast(gw_ctx *cx, const gw_picture *grey, double radius, gw_picture *out)
{
  gw_picture w, result;
  GW_REQUIRE(cx, radius > 1 && radius <= 1000,
    "the radius for contrast must be above 1 pixel and at most 1000, not %g", radius);
  for (size_t i = 0; i < gw_picture_size(grey); i++)
    GW_REQUIRE(cx, grey->data[i] >= 0 && isfinite(grey->data[i]),
      "contrast is not defined for a grey level of %g", grey->data[i]);
  GW_TRY(gw_picture_new(cx, grey->width, grey->height, &result));
  const gw_holding *mark = gw_mark(cx);
  GW_TRY(gw_picture_new(cx, (size_t)ceil(radius), (size_t)ceil(radius), &w));
  for (size_t y = 0; y < w.height; y++)
    for (size_t x = 0; x < w.width; x++)
      *gw_pixel(&w, x, y) = (1 + cos(M_PI * fmin(hypot((double)x, (double)y) / radius, 1))) / 2;
  for (size_t y = 0; y < grey->height; y++)
    for (size_t x = 0; x < grey->width; x++) *gw_pixel(&result, x, y) = contrast_at(grey, &w, x, y);
  gw_release(cx, mark);
  *out = result;
  return GW_OK;
}

@ We sum the departures $d_i$ from the central pixel rather than the grey levels themselves. The variance
$\overline{d^2}-\bar d^2$ is the same, and a uniform patch gives exactly zero.

@<Find the contrast of one patch@>=
static double contrast_at(const gw_picture *grey, const gw_picture *w, size_t xc, size_t yc)
{
  const size_t reach = w->width - 1;
  const double centre = *gw_pixel(grey, xc, yc);
  double total = 0, first = 0, second = 0;
  for (size_t y = yc > reach ? yc - reach : 0; y <= yc + reach && y < grey->height; y++)
    for (size_t x = xc > reach ? xc - reach : 0; x <= xc + reach && x < grey->width; x++) {
      const double weight = *gw_pixel(w, x > xc ? x - xc : xc - x, y > yc ? y - yc : yc - y);
      const double d = *gw_pixel(grey, x, y) - centre;
      total += weight;
      first += weight * d;
      second += weight * d * d;
    }
  const double shift = first / total, mean = centre + shift;
  return mean > 0 ? sqrt(fmax(second / total - shift * shift, 0)) / mean : 0;
}
