@* Very large arrays. The system hands out memory a page at a time, when it is first touched. For an array of
hundreds of megabytes, in pages of 4~kB, that can take longer than computing what goes into it. Linux has pages of
2~MB too, but often gives them only to a program that asks. So |gw_alloc| (\chap{base/context}) passes requests for
|GW_LARGE| bytes or more to |gw_large_block|, which asks. Where there are no such pages nothing is lost but the time.
@^huge pages@>

A program need not call anything here: |gw_large_floats| does just what |GW_NEW| does for an array of floats.

@(large.h@>=
#pragma once
#include <gammaweb/base/context.h>

enum { GW_LARGE = 1 << 23 };

void *gw_large_block(gw_ctx *cx, size_t size); /* zeroed and held by the context, or |NULL| */
gw_status gw_large_floats(gw_ctx *cx, size_t count, float **out);

@ Pages fresh from the system are already zero, and |calloc| knows when it need not clear them again. It does not
align, so we take a page too much and begin at the first boundary. The request, |madvise|, is not part of POSIX; the
first line makes the headers declare it.

@c
#define _DEFAULT_SOURCE @=/* NOLINT */@>
#include <gammaweb/base/large.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

void *gw_large_block(gw_ctx *cx, size_t size)
{
  const size_t page = (size_t)1 << 21;
  char *block = size < PTRDIFF_MAX - page ? calloc(size + page, 1) : NULL;
  if (gw_hold(cx, block, free) != GW_OK) return NULL;
  block += -(uintptr_t)block % page;
#ifdef MADV_HUGEPAGE
  madvise(block, size / page * page, MADV_HUGEPAGE);
#endif
  return block;
}

gw_status gw_large_floats(gw_ctx *cx, size_t count, float **out)
{
  GW_NEW(cx, *out, count);
  return GW_OK;
}
