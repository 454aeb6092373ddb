@s json_t int
@s json_error_t int
@s stamped int
@s acquisition int
@* Open Ephys. A recording in its binary format is a folder, which the JSON file \.{structure.oebin} describes. Under \.{continuous} it has
a folder for each stream (\chap{io/rigs/stream}), and under \.{events} one for each source of pulses. |gw_open_ephys_add| enters both in a
catalogue. If |only| names a stream's \.{continuous.dat}, the other streams are left out; if a file of the events' times, all else is.
@^Open Ephys@>

@(open_ephys.h@>=
#pragma once
#include <gammaweb/io/files/catalogue.h>

gw_status gw_open_ephys_add(gw_ctx *cx, const char *structure, const char *only, gw_catalogue *out);

@ Everything is timed from the start of the acquisition, which may be long before that of the recording, and we keep that clock.
Beside samples and events alike there are {\it sample numbers}, on their device's own clock. Up to version 0.5 these are called
\.{timestamps.npy}. From 0.6 that name is for {\it seconds}, on a clock common to all devices, and the type tells which we have.

@c
#include <gammaweb/io/rigs/open_ephys.h>
#include <gammaweb/io/rigs/sidecar.h>
#include <gammaweb/io/rigs/stream.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  const char *name, *folder; /* the latter is |NULL| if it is missing */
  double rate;
  gw_item numbers, seconds;
} stamped;

typedef struct {
  const char *root, *only;
  gw_rig *streams;
  size_t n;
  bool synchronised;
} acquisition;

static const char *text_of(const json_t *object, const char *key)
{
  const char *text = json_string_value(json_object_get(object, key));
  return text ? text : "";
}

@ The samples of a recording's only stream are often moved up beside its description.

@c
static gw_status open_part(gw_ctx *cx, const acquisition *r, const char *under, const json_t *entry, stamped *p)
{
  char *name = gw_format(cx, "%s", text_of(entry, "folder_name"));
  if (!name) return GW_ENOMEM;
  for (char *c = name; (c = strchr(c, '\\')) != NULL;) *c = '/';
  if (gw_ends_with(name, "/")) name[strlen(name) - 1] = '\0';
  *p = (stamped){.name = name, .folder = gw_file_in(cx, gw_file_in(cx, r->root, under), name),
    .rate = json_number_value(json_object_get(entry, "sample_rate"))};
  if (!p->folder && r->n == 1 && *under == 'c') p->folder = r->root;
  GW_TRY(gw_vector_open(cx, gw_file_in(cx, p->folder, "sample_numbers.npy"), &p->numbers));
  GW_TRY(gw_vector_open(cx, gw_file_in(cx, p->folder, "timestamps.npy"), &p->seconds));
  if (p->seconds.read && *p->seconds.type != 'f') {
    p->numbers = p->seconds;
    p->seconds = gw_item_blank("", GW_ITEM_ARRAY);
  }
  return GW_OK;
}

@*1 Clocks. The two bands of a Neuropixels probe are two streams of one device. Their names end in \.{-AP} and \.{-LFP} or, up to
version~0.5, in an even number and the next.

@c
static const char *device_of(gw_ctx *cx, const char *name)
{
  char *device = gw_format(cx, "%.*s", (int)strcspn(name, "/"), name);
  if (!device) return NULL;
  char *last = device + strlen(device) - (*device != '\0');
  if (gw_ends_with(device, "-AP")) last[-2] = '\0';
  else if (gw_ends_with(device, "-LFP")) last[-3] = '\0';
  else if (strncmp(device, "Neuropix", 8) == 0 && strchr("13579", *last)) --*last;
  return device;
}

@ A stream that was not synchronised has $-1$ for its seconds. We use the seconds only if every stream has them.

@c
static gw_status check_seconds(gw_ctx *cx, const stamped *p, bool *synchronised)
{
  const size_t n = p->seconds.shape[0];
  double first = -1, last = -1;
  if (n == 0 && p->numbers.shape[0] == 0) return GW_OK;
  if (n > 0) GW_TRY(gw_vector_read(cx, &p->seconds, 0, 1, &first));
  if (n > 0) GW_TRY(gw_vector_read(cx, &p->seconds, n - 1, 1, &last));
  *synchronised = *synchronised && first >= 0 && last > first;
  return GW_OK;
}

@ There is a stamp for every sample, but mostly the first says all. Samples that were lost, or a clock that drifts, would move every
later stamp. So we look at a few, and keep the stamps only if one of those is off by a twentieth of a step.

@d PROBES 64
@c
static gw_status find_clock(gw_ctx *cx, const acquisition *r, const stamped *p, gw_rig *rig)
{
  const gw_item *stamps = r->synchronised ? &p->seconds : &p->numbers;
  const size_t n = stamps->shape[0];
  *rig = (gw_rig){.name = p->name, .rate = p->rate, .streams = r->streams, .n = r->n};
  if (n == 0) return GW_OK;
  rig->device = device_of(cx, p->name);
  rig->synchronised = r->synchronised;
  rig->tick = r->synchronised ? 1 : 1 / p->rate;
  for (size_t k = 0; k <= PROBES; k++) {
    const size_t i = (n - 1) * k / PROBES;
    double t;
    GW_TRY(gw_vector_read(cx, stamps, i, 1, &t));
    if (k == 0) rig->start = r->synchronised ? t : t / p->rate;
    if (!(fabs((t * rig->tick - rig->start) * p->rate - (double)i) < 0.05)) rig->stamps = *stamps;
  }
  return GW_OK;
}

static gw_status read_stamps(gw_ctx *cx, const gw_item *item, size_t trial, size_t first, size_t count, double *out)
{
  (void)trial;
  GW_TRY(gw_vector_read(cx, &item->rig->stamps, first, count, out));
  for (size_t i = 0; i < count; i++) out[i] *= item->rig->tick;
  return GW_OK;
}

@*1 Streams. Each channel has its own factor, which gives microvolts for a headstage and volts for other inputs. An item has one unit,
so where they are mixed we take the smaller. Some versions leave the unit empty, and then the channel's name tells.

@c
static gw_status find_channels(gw_ctx *cx, const json_t *entry, gw_flat *layout, gw_item *item)
{
  const json_t *channels = json_object_get(entry, "channels"), *count = json_object_get(entry, "num_channels");
  const size_t n = layout->shape[1] = json_array_size(channels);
  double *factor, *micro, least = INFINITY;
  GW_REQUIRE(cx, n > 0 && (!count || json_number_value(count) == (double)n),@| "structure.oebin lists %zu channels, "@|
    "and has num_channels %g", n, json_number_value(count));
  GW_NEW(cx, factor, n);
  GW_NEW(cx, micro, n);
  GW_NEW(cx, item->labels, n);
  for (size_t c = 0; c < n; c++) {
    const json_t *channel = json_array_get(channels, c);
    const char *unit = text_of(channel, "units"), *label = item->labels[c] = text_of(channel, "channel_name");
    factor[c] = json_number_value(json_object_get(channel, "bit_volts"));
    GW_REQUIRE(cx, factor[c] != 0, "structure.oebin gives no bit_volts for channel %zu", c + 1);
    micro[c] = strcmp(unit, "mV") == 0 ? 1e3 : strcmp(unit, "V") == 0 || (!*unit && strstr(label, "ADC")) ? 1e6 : 1;
    least = fmin(least, micro[c]);
  }
  for (size_t c = 0; c < n; c++) factor[c] *= micro[c] / least;
  item->unit = least == 1 ? "uV" : least == 1e3 ? "mV" : "V";
  layout->gains = factor;
  return GW_OK;
}

@ After a crash the header of the stamps counts fewer than were written, or none.

@c
static gw_status describe_stream(gw_ctx *cx, const json_t *entry, const stamped *p, const gw_rig *rig, gw_item *item)
{
  const char *samples = gw_file_in(cx, p->folder, "continuous.dat");
  const size_t stamps = (rig->synchronised ? p->seconds : p->numbers).shape[0];
  gw_flat layout = {.type = {.kind = 'i', .size = 2}};
  GW_REQUIRE(cx, samples, "its continuous.dat is missing");
  GW_TRY(find_channels(cx, entry, &layout, item));
  GW_TRY(gw_stream_item(cx, samples, layout, item));
  item->rate = rig->rate;
  item->start = rig->start;
  item->rig = rig;
  GW_REQUIRE(cx, !rig->stamps.read || stamps >= item->shape[0],@| "there are %zu samples but %zu time stamps, which are "@|
    "uneven, so the rest cannot be placed", item->shape[0], stamps);
  if (rig->stamps.read) item->clock = read_stamps;
  if (!rig->device) item->reason = "without time stamps, so timed from its first sample";
  else if (stamps != item->shape[0])
    return gw_item_doubt(cx, item, gw_format(cx,@| "there are %zu samples of %zu channels, but %zu time stamps; one of the "@|
      "files was cut or changed", item->shape[0], layout.shape[1], stamps));
  return GW_OK;
}

@ Every stream gets its clock, even if its samples are not wanted or not there, since spikes may have been sorted from it.

@c
static gw_status add_streams(gw_ctx *cx, acquisition *r, const json_t *entries, gw_catalogue *out)
{
  stamped *p;
  GW_NEW(cx, p, r->n + 1);
  GW_NEW(cx, r->streams, r->n + 1);
  r->synchronised = true;
  for (size_t i = 0; i < r->n; i++) {
    GW_TRY(open_part(cx, r, "continuous", json_array_get(entries, i), &p[i]));
    GW_REQUIRE(cx, p[i].rate > 0, "structure.oebin gives no sample_rate for stream %zu", i + 1);
    GW_TRY(check_seconds(cx, &p[i], &r->synchronised));
  }
  for (size_t i = 0; i < r->n; i++) {
    gw_item item = gw_item_blank(p[i].name, GW_ITEM_ARRAY);
    GW_TRY(find_clock(cx, r, &p[i], &r->streams[i]));
    if (r->only && !gw_same_file(r->only, gw_file_in(cx, p[i].folder, "continuous.dat"))) continue;
    const gw_status status = describe_stream(cx, json_array_get(entries, i), &p[i], &r->streams[i], &item);
    if (status == GW_OK) GW_TRY(gw_catalogue_add(cx, out, &item));
    else GW_TRY(r->only ? status : gw_excuse(cx, status, p[i].name, out));
  }
  return GW_OK;
}

@*1 Events. Their times have a {\it state\/} each: $+k$ where line~$k$ rises, and $-k$ where it falls. Trials are meant to begin at one of these,
so the rises of each line are an item, and so are its falls. Their reader picks them out of all the times.

@s edges int
@c
typedef struct {
  gw_item times;
  double tick, *states;
  double state; /* the one that is wanted, or 0 for all */
} edges;

static gw_status read_edges(gw_ctx *cx, const gw_item *item, const gw_block *b, double *out)
{
  const edges *e = item->state;
  for (size_t i = 0, k = 0; k < b->first[0] + b->count[0]; i++) {
    if ((e->state != 0 && e->states[i] != e->state) || k++ < b->first[0]) continue;
    GW_TRY(gw_vector_read(cx, &e->times, i, 1, out));
    *out++ *= e->tick;
  }
  return GW_OK;
}

static gw_status add_edges(gw_ctx *cx, gw_item item, edges e, gw_catalogue *out)
{
  edges *copy;
  item.shape[0] = 0;
  for (size_t i = 0; i < e.times.shape[0]; i++) item.shape[0] += e.state == 0 || e.states[i] == e.state;
  if (item.shape[0] == 0 && e.state != 0) return GW_OK;
  if (e.state != 0) item.name = gw_format(cx, "%s/%s%.0f", item.name, e.state > 0 ? "rise" : "fall", fabs(e.state));
  GW_NEW(cx, copy, 1);
  *copy = e;
  item.auxiliary = e.state < 0;
  item.state = copy;
  item.read = read_edges;
  item.rank = 1;
  return item.name ? gw_catalogue_add(cx, out, &item) : GW_ENOMEM;
}

@ Events are read on the clock that the streams use. Only a file of seconds that was asked for by name is read as it stands.

@d LINES 256
@c
static gw_status add_events(gw_ctx *cx, const acquisition *r, const json_t *entry, gw_catalogue *out)
{
  stamped p;
  gw_item states;
  gw_rig *rig;
  GW_TRY(open_part(cx, r, "events", entry, &p));
  const bool alone = r->only && gw_ends_with(r->only, ".npy");
  if (alone && !gw_same_file(gw_folder_of(cx, r->only), p.folder)) return GW_OK;
  const bool seconds = p.seconds.read && (r->synchronised || (alone && gw_ends_with(r->only, "timestamps.npy")));
  edges e = {.times = seconds ? p.seconds : p.numbers, .tick = seconds ? 1 : 1 / p.rate};
  const char *path = gw_file_in(cx, p.folder, "states.npy");
  GW_TRY(gw_vector_open(cx, path ? path : gw_file_in(cx, p.folder, "channel_states.npy"), &states));
  const size_t n = states.shape[0];
  if (!e.times.read || !isfinite(e.tick) || (!alone && n == 0)) return GW_OK;
  GW_REQUIRE(cx, !states.read || n == e.times.shape[0], "the events of %s have %zu times, but %zu states", p.name,
    e.times.shape[0], n);
  GW_NEW(cx, e.states, n + 1);
  GW_TRY(gw_vector_read(cx, &states, 0, n, e.states));
  GW_NEW(cx, rig, 1);
  *rig = (gw_rig){.name = p.name, .device = device_of(cx, p.name), .synchronised = seconds, .start = r->streams->start};
  @<Add all the edges as one item, or else an item for each state@>@;
  return GW_OK;
}

@ Whoever names the file of times gets them all, and probably does not know that the falls are among them.

@<Add all the edges as one item...@>=
gw_item item = gw_item_blank(alone ? "" : p.name, GW_ITEM_ARRAY);
bool mixed = false;
item.type = "event times";
item.unit = "s";
item.rig = rig;
for (size_t i = 0; i < n; i++) mixed = mixed || e.states[i] != e.states[0];
if (alone && mixed)
  GW_TRY(gw_item_doubt(cx, &item, gw_format(cx,@| "these are the rises and falls of all lines together; for one line's rises, "@|
    "give the recording's folder and :%s/rise%.0f", p.name, fabs(e.states[0]))));
if (alone) return add_edges(cx, item, e, out);
for (int k = 2; k < 2 * LINES + 2; k++) {
  const int line = k / 2;
  e.state = k % 2 ? -line : line;
  GW_TRY(add_edges(cx, item, e, out));
}

@*1 The recording. Its items point into the JSON, which therefore stays in the context.

@c
static void drop_json(void *json)
{
  json_decref(json);
}

gw_status gw_open_ephys_add(gw_ctx *cx, const char *structure, const char *only, gw_catalogue *out)
{
  const size_t before = out->n;
  json_error_t error;
  char *text;
  GW_TRY(gw_description_text(cx, structure, &text));
  json_t *root = json_loads(text, JSON_DECODE_INT_AS_REAL, &error);
  GW_REQUIRE(cx, root, "structure.oebin is not JSON, at line %d: %s", error.line, error.text);
  GW_TRY(gw_hold(cx, root, drop_json));
  const json_t *streams = json_object_get(root, "continuous"), *events = json_object_get(root, "events");
  acquisition r = {.root = gw_folder_of(cx, structure), .only = only, .n = json_array_size(streams)};
  GW_TRY(add_streams(cx, &r, streams, out));
  if (only && out->n == before && !gw_ends_with(only, ".npy")) return GW_OK;
  for (size_t i = 0; i < json_array_size(events); i++) {
    const json_t *entry = json_array_get(events, i);
    const gw_status status = add_events(cx, &r, entry, out);
    GW_TRY(only && gw_ends_with(only, ".npy") ? status : gw_excuse(cx, status, text_of(entry, "folder_name"), out));
  }
  return GW_OK;
}
