@* Streams. A {\it stream\/} is a set of channels that one clock samples together. Rigs write it as it comes: the first sample of every
channel, then the second of every channel, and so on. |gw_stream_item| makes an item of such a file, given the |layout|'s type,
offset, gains and number of channels, which is |shape[1]|. |gw_raw_list| lists a file of which only the user knows these.
@^flat binary files@>@^streams@>

@(stream.h@>=
#pragma once
#include <gammaweb/io/files/flat.h>

gw_status gw_stream_item(gw_ctx *cx, const char *path, gw_flat layout, gw_item *item);
gw_status gw_raw_list(gw_ctx *cx, const gw_input *in, gw_catalogue *out);
bool gw_parse_dtype(const char *text, gw_dtype *type);
gw_status gw_item_doubt(gw_ctx *cx, gw_item *item, const char *line); /* adds to its warning */
gw_status gw_excuse(gw_ctx *cx, gw_status status, const char *name, gw_catalogue *out);

@ A rig's samples, its events and the spikes sorted from it do not count time alike. So their items carry a |gw_rig|, by which
\chap{io/rigs/alignment} brings them to one clock. That of a stream says when its samples were taken, and |gw_rig_time| gives the time of any
|position| in its file, whole or not. That of events says only on which clock they lie.

@(stream.h@>=
typedef struct gw_rig gw_rig;
struct gw_rig {
  const char *name; /* of the stream; for sorted spikes, the paths in which it may occur */
  const char *device; /* whose clock this is; |NULL| if that is not known */
  bool synchronised; /* has the rig put all its devices on one clock? */
  bool aside; /* is it known to be no probe, so that no spikes come from it? */
  double rate, start; /* the nominal rate, and the time of the first sample */
  gw_item stamps; /* a vector; its |read| is null if the above say all */
  double tick; /* the unit of the stamps, in seconds */
  const gw_rig *streams; /* all that were recorded with it, and itself */
  size_t n;
  const char **groups; /* for sorted spikes, what each unit was judged to be */
};

gw_status gw_rig_time(gw_ctx *cx, const gw_rig *rig, double position, double *t);

@ A size that is not a whole number of samples is the one sign that a wrong type or count gives, so it is an error.

@c
#include <gammaweb/io/rigs/stream.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/rigs/sidecar.h>
#include <math.h>
#include <string.h>

gw_status gw_stream_item(gw_ctx *cx, const char *path, gw_flat layout, gw_item *item)
{
  const size_t channels = layout.shape[1], frame = channels * layout.type.size;
  size_t size;
  GW_TRY(gw_open_input(cx, path, &layout.file, &size));
  GW_REQUIRE(cx, size > layout.offset, "%s has no samples in its %zu bytes", gw_base_name(path), size);
  size -= layout.offset;
  layout.shape[0] = size / frame;
  layout.shape[2] = 1;
  item->rank = 2;
  item->axis[0] = GW_AXIS_SAMPLE;
  item->axis[1] = GW_AXIS_CHANNEL;
  GW_TRY(gw_flat_item(cx, &layout, item));
  GW_REQUIRE(cx, size % frame == 0,@| "%zu bytes do not divide into %zu channels of %s, but leave %zu over; the file is cut "@|
    "off, or has another type, count of channels or header", size, channels, item->type, size % frame);
  return GW_OK;
}

gw_status gw_item_doubt(gw_ctx *cx, gw_item *item, const char *line)
{
  item->doubt = line && item->doubt ? gw_format(cx, "%s; and %s", item->doubt, line) : line;
  return item->doubt ? GW_OK : GW_ENOMEM;
}

@ Large streams are often left behind when a recording is copied. So where the |status| of listing one part is a refusal, |gw_excuse| lists
the part with that as its reason, and the rest can be used.

@c
gw_status gw_excuse(gw_ctx *cx, gw_status status, const char *name, gw_catalogue *out)
{
  gw_item item = gw_item_blank(name, GW_ITEM_OTHER);
  if (status != GW_EINPUT) return status;
  item.reason = gw_format(cx, "%s", cx->message);
  return gw_catalogue_add(cx, out, &item);
}

@ Types have NumPy's names, long or short, or Matlab's. They are little-endian unless a \.> stands before them.

@c
bool gw_parse_dtype(const char *text, gw_dtype *type)
{
  static const char *const names[] = {"i1 int8", "i2 int16", "i4 int32", "i8 int64", "u1 uint8", "u2 uint16", "u4 uint32",
    "u8 uint64", "f4 float32 single", "f8 float64 double"};
  const char *name = text + (*text && strchr("<>=|", *text));
  for (size_t i = 0; *name && i < sizeof names / sizeof *names; i++)
    if (gw_has_word(names[i], name)) {
      *type = (gw_dtype){.kind = names[i][0], .size = (size_t)(names[i][1] - '0'), .big_endian = *text == '>'};
      return true;
    }
  return false;
}

@ No count of channels is assumed, not even one: read so, interleaved channels give a spectrum that looks like any other.

@c
static bool whole_number(const char *text, double least, size_t *n)
{
  double x;
  if (!gw_parse_real(text, &x) || x < least || x > 1e12 || x != floor(x)) return false;
  *n = (size_t)x;
  return true;
}

gw_status gw_raw_list(gw_ctx *cx, const gw_input *in, gw_catalogue *out)
{
  const gw_dialect *d = &in->dialect;
  gw_item item = gw_item_blank("", GW_ITEM_ARRAY);
  gw_flat layout = {0};
  GW_REQUIRE(cx, d->type || d->channel_count,@| "is binary, but not a MAT file, .npy or HDF5, and no .meta, structure.oebin or "@|
    "params.py describes it; if it holds interleaved samples, pass `type` (such as int16), `channel_count` and `rate`");
  GW_REQUIRE(cx, d->type && d->channel_count, "flat binary needs both `type` and `channel_count`");
  GW_REQUIRE(cx, gw_parse_dtype(d->type, &layout.type),@| "`type` is int8 to int64, uint8 to uint64, float32 or float64, "@|
    "after > if big-endian; not '%s'", d->type);
  GW_REQUIRE(cx, whole_number(d->channel_count, 1, &layout.shape[1]),@| "`channel_count` must be a whole number from 1, "@|
    "not '%s'", d->channel_count);
  GW_REQUIRE(cx, !d->header_bytes || whole_number(d->header_bytes, 0, &layout.offset),@| "`header_bytes` must be a whole "@|
    "number from 0, not '%s'", d->header_bytes);
  GW_TRY(gw_stream_item(cx, in->path, layout, &item));
  out->format = "flat binary";
  return gw_catalogue_add(cx, out, &item);
}

@ Between stamps, and beyond them, time runs at the nominal rate.

@c
gw_status gw_rig_time(gw_ctx *cx, const gw_rig *rig, double position, double *t)
{
  *t = rig->start + position / rig->rate;
  if (!rig->stamps.read) return GW_OK;
  const double before = fmax(0, fmin(floor(position), (double)rig->stamps.shape[0] - 1));
  GW_TRY(gw_vector_read(cx, &rig->stamps, (size_t)before, 1, t));
  *t = *t * rig->tick + (position - before) / rig->rate;
  return GW_OK;
}
