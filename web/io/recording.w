% rank 70
@* Reading a recording. |gw_read_signal| is the one door through which outside data enter. Its |source| is
\.{FILE} or \.{FILE:VARIABLE}. The format is recognised from the file's first bytes, never from its name.
@^recordings@>

A rate or start time given by the caller takes precedence over the file's; NaN means none is given. Without either, the start is
zero, and the lack of a rate is an error. What comes back is sure to be finite, and every error names the source.

@(recording.h@>=
#pragma once
#include <gammaweb/base/trials.h>

gw_status gw_read_signal(gw_ctx *cx, const char *source, double rate, double start, gw_trials *out);

@ A colon is legal in a file's name, so the source is split, at its last colon, only if no file has the whole name.

@c
#include <gammaweb/io/recording.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/mat.h>
#include <gammaweb/io/npy.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

@<Read the file by its signature@>@;

static gw_status read_source(gw_ctx *cx, const char *source, double rate, double start, gw_trials *out)
{
  FILE *file;
  size_t size;
  char *path = gw_format(cx, "%s", source);
  if (!path) return GW_ENOMEM;
  char *variable = access(path, F_OK) == 0 ? NULL : strrchr(path, ':');
  if (variable) *variable++ = '\0';
  GW_TRY(gw_open_input(cx, path, &file, &size));
  GW_TRY(gw_blame(cx, read_any(cx, path, variable, file, size, out), path));
  if (!isnan(rate)) out->rate = rate;
  if (!isnan(start)) out->start = start;
  if (isnan(out->start)) out->start = 0;
  GW_REQUIRE(cx, !isnan(out->rate), "%s: the file gives no sampling rate; pass --rate", source);
  GW_REQUIRE(cx, out->rate > 0 && out->rate <= 1e7 && isfinite(out->start),
    "%s: a rate of %g Hz from %g s is not possible", source, out->rate, out->start);
  for (size_t i = 0; i < gw_trials_size(out); i++)
    GW_REQUIRE(cx, isfinite(out->data[i]), "%s: trial %zu, sample %zu is %s", source,
      i / out->samples + 1, i % out->samples + 1, isnan(out->data[i]) ? "NaN" : "infinite");
  return GW_OK;
}

@ The readers work in a context of their own, so that the file is closed and their buffers are freed by the time we return. Only a copy of the samples goes to the caller.

@c
gw_status gw_read_signal(gw_ctx *cx, const char *source, double rate, double start, gw_trials *out)
{
  const gw_range everything = {-INFINITY, INFINITY};
  gw_ctx own = gw_context();
  gw_trials x;
  gw_status status = read_source(&own, source, rate, start, &x);
  if (status == GW_OK) status = gw_trials_crop(cx, &x, everything, out);
  else gw_note_failure(cx, status, "%s", own.message);
  gw_release(&own, NULL);
  return status;
}

@ A MAT file of version 5 or later has a header of 128 bytes, which ends with the letters \.{MI} in the writer's byte order.

@<Read the file by its signature@>=
static gw_status read_any(gw_ctx *cx, const char *path, const char *variable, FILE *file,
  size_t size, gw_trials *out)
{
  char head[128] = {0};
  GW_REQUIRE(cx, fread(head, 1, sizeof head, file) > 0, "the file is empty");
  if (memcmp(head, "\x93NUMPY", 6) == 0) {
    GW_REQUIRE(cx, !variable, "a .npy file holds one array with no name; leave out :%s", variable);
    return gw_npy_read(cx, file, size, out);
  }
  GW_REQUIRE(cx, memcmp(head + 126, "IM", 2) == 0 || memcmp(head + 126, "MI", 2) == 0,
    "not a MAT file (version 5 to 7.3) or a .npy file");
  return gw_mat_read(cx, path, variable, out);
}
