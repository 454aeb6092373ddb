@* Pictures. A picture is a rectangle of numbers, stored row after row from the top; $x$ counts columns from
the left and $y$ rows from the top, both from zero. The numbers may be grey levels, from 0 for black to 1 for
white, or any other quantity that has a value at each pixel.
@^pictures@>

A {\it scene\/} is a grey picture together with what some observers saw in it. Each observer has divided it into
regions, and gives a picture of the same size whose value at a pixel is the number of that pixel's region.
Photographs (\chap{io/pictures/bsds}) and generated pictures (\chap{synthetic/pictures/dead_leaves}) both come in this form, so no
analysis can tell which it has been given.
@^scene@>

@(picture.h@>=
#pragma once
#include <gammaweb/base/context.h>

typedef struct {
  size_t width, height;
  double *data;
} gw_picture;

typedef struct {
  const char *name;
  gw_picture grey;
  size_t observers;
  gw_picture *labels; /* one for each observer */
} gw_scene;

static inline double *gw_pixel(const gw_picture *p, size_t x, size_t y)
{
  return p->data + y * p->width + x;
}

static inline size_t gw_picture_size(const gw_picture *p)
{
  return p->width * p->height;
}

gw_status gw_picture_new(gw_ctx *cx, size_t width, size_t height, gw_picture *out);

@ A new picture is black.

@c
#include <gammaweb/base/picture.h>
#include <stdint.h>

gw_status gw_picture_new(gw_ctx *cx, size_t width, size_t height, gw_picture *out)
{
  GW_REQUIRE(cx, width > 0 && height > 0 && width <= SIZE_MAX / height,
    "a picture cannot have %zu by %zu pixels", width, height);
  out->width = width;
  out->height = height;
  GW_NEW(cx, out->data, width * height);
  return GW_OK;
}
