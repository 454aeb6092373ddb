@* SpikeGLX. Each stream (\chap{io/rigs/stream}) is a \.{.bin} of 16-bit integers, described by a \.{.meta} of the same name. A
Neuropixels probe gives an \.{ap} stream and, up to version~1.0, an \.{lf} stream at a twelfth of its rate. Other inputs come through
a card (\.{nidq}) or a OneBox (\.{obx}). |gw_spikeglx_add| enters the stream that a |meta| describes in a catalogue, under the given |name|.
Probes are read in microvolts and the rest in volts. Time~0 is the file's first sample, as it is for SpikeGLX's own tools.
@^SpikeGLX@>@^Neuropixels@>

@(spikeglx.h@>=
#pragma once
#include <gammaweb/io/files/catalogue.h>

gw_status gw_spikeglx_add(gw_ctx *cx, const char *meta, const char *name, gw_catalogue *out);

@ The three devices differ in the prefix of their keys, and in the kinds of channel that they save. These stand in the file in
a fixed order, and one key has the number of each. Digital words and the synchronising pulse come last.

@s glx_device int
@s glx_file int
@c
#include <gammaweb/io/rigs/spikeglx.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/rigs/sidecar.h>
#include <gammaweb/io/rigs/stream.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  const char *name, *rate, *range, *largest, *counts; /* the value of \.{typeThis}, and four keys */
  const char *kinds[4];
  size_t analog; /* how many of the kinds are */
} glx_device;

static const glx_device devices[] = {@/
  {"imec", "imSampRate", "imAiRangeMax", "imMaxInt", "snsApLfSy", {"AP", "LF", "SY", "SY"}, 2},@/
  {"nidq", "niSampRate", "niAiRangeMax", "niMaxInt", "snsMnMaXaDw", {"MN", "MA", "XA", "XD"}, 3},@/
  {"obx", "obSampRate", "obAiRangeMax", "obMaxInt", "snsXaDwSy", {"XA", "XD", "SY", "SY"}, 1}};

typedef struct {
  gw_sidecar meta;
  const glx_device *by;
  size_t n; /* channels saved */
  size_t *kind, *number; /* of each; the latter among those of its kind that were acquired */
  const char *probe; /* the code of its type */
} glx_file;

@ Several values are lists of whole numbers, some in brackets. We read up to |most| of them, as far as a closing bracket. A part
number such as \.{NP1110} counts as its digits.

@c
static size_t integers(const char *text, size_t most, size_t *out)
{
  size_t n = 0;
  for (char *end; n < most && *(text += strcspn(text, "0123456789)")) && *text != ')'; text = end)
    out[n++] = strtoul(text, &end, 10);
  return n;
}

@*1 Which channels were saved. They are listed by their place among all that were acquired, as in \.{384:400,768}.

@c
static gw_status find_channels(gw_ctx *cx, glx_file *d)
{
  const char *subset = gw_sidecar_text(&d->meta, "snsSaveChanSubset");
  const bool all = !*subset || gw_has_word("all *", subset);
  size_t counts[4] = {0}, n = 0;
  GW_NEW(cx, d->kind, d->n);
  GW_NEW(cx, d->number, d->n);
  char *rest = all ? gw_format(cx, "0:%zu", d->n - 1) : gw_format(cx, "%s", subset);
  for (const char *range; (range = gw_split(&rest, ',')) != NULL;) {
    size_t ends[2] = {1, 0};
    if (integers(range, 2, ends) == 1) ends[1] = ends[0];
    for (size_t k = ends[0]; k <= ends[1] && n <= d->n; k++, n++)
      if (n < d->n) d->number[n] = k;
  }
  GW_REQUIRE(cx, n == d->n, "%s has nSavedChans=%zu, but snsSaveChanSubset lists another number", d->meta.name, d->n);
  GW_REQUIRE(cx, integers(gw_sidecar_text(&d->meta, d->by->counts), 4, counts) > 0, "%s gives no %s", d->meta.name,
    d->by->counts);
  n = 0;
  for (size_t kind = 0; kind < 4; kind++)
    for (size_t i = 0; i < counts[kind] && n <= d->n; i++, n++)
      if (n < d->n) d->kind[n] = kind;
  GW_REQUIRE(cx, n == d->n, "%s has nSavedChans=%zu, but %s adds up to another number", d->meta.name, d->n, d->by->counts);
  @<Number the channels within their kinds@>@;
  return GW_OK;
}

@ Tools that make an \.{lf} file from an \.{ap} file may leave the places as they were, and those we keep.

@<Number the channels within their kinds@>=
const char *key = gw_format(cx, "acq%s", d->by->counts + 3);
if (!key) return GW_ENOMEM;
integers(gw_sidecar_text(&d->meta, key), 4, counts);
for (size_t c = 0; c < d->n; c++)
  for (size_t kind = 0; kind < d->kind[c]; kind++)
    if (d->number[c] >= counts[kind]) d->number[c] -= counts[kind];

@ The map of channels has a header and then an entry such as \.{(LF7;391:7)} for each. We take its names if it lists just those
that were saved, and otherwise make them in the same way.

@c
static gw_status find_labels(gw_ctx *cx, const glx_file *d, const char ***labels)
{
  const char *map = gw_sidecar_text(&d->meta, "snsChanMap"), *at = strchr(map, '(');
  size_t entries = 0;
  for (const char *c = map; *c; c++) entries += *c == ';';
  GW_NEW(cx, *labels, d->n);
  for (size_t c = 0; c < d->n; c++) {
    at = at && entries == d->n ? strchr(at + 1, '(') : NULL;
    (*labels)[c] = at ? gw_format(cx, "%.*s", (int)strcspn(at + 1, ";)"), at + 1)
      : gw_format(cx, "%s%zu", d->by->kinds[d->kind[c]], d->number[c]);
    if (!(*labels)[c]) return GW_ENOMEM;
  }
  return GW_OK;
}

@*1 Volts. An integer $i$ stands for $i\,V_{\rm max}/(I_{\rm max}\,g)$, where $g$ is the channel's gain. A probe of version~1.0 has two gains
for each channel, the fourth and fifth numbers of its entry in the table \.{imroTbl}; type 1110 has them once, in the table's header. A
probe of version~2.0 has a fixed gain, which recent files state. We leave |*gain| zero if we cannot tell.

@d ADJUSTABLE "0 1020 1030 1100 1120 1121 1122 1123 1200 1300"
@d EARLY_2 "21 24"
@d LATER_2 "2003 2004 2013 2014 2020 2021"
@c
static gw_status probe_gain(gw_ctx *cx, const glx_file *d, size_t c, double *gain)
{
  const char *entry = strchr(gw_sidecar_text(&d->meta, "imroTbl"), '(');
  const bool adjustable = gw_has_word(ADJUSTABLE, d->probe);
  size_t field[5] = {0};
  for (size_t k = 0; adjustable && entry && k <= d->number[c]; k++) entry = strchr(entry + 1, '(');
  if (entry && (adjustable || strcmp(d->probe, "1110") == 0)) integers(entry, 5, field);
  *gain = (double)field[3 + d->kind[c]];
  if (*gain == 0 && d->kind[c] == 1) GW_TRY(gw_sidecar_number(cx, &d->meta, "imChan0lfGain", 0, gain));
  if (*gain == 0 && (d->kind[c] == 0 || !adjustable)) GW_TRY(gw_sidecar_number(cx, &d->meta, "imChan0apGain", 0, gain));
  if (*gain == 0) *gain = gw_has_word(EARLY_2, d->probe) ? 80 : gw_has_word(LATER_2, d->probe) ? 100 : 0;
  return GW_OK;
}

@ Digital channels are left as they are. So is everything, with a warning, if a gain is unknown.

@c
static gw_status find_gains(gw_ctx *cx, const glx_file *d, gw_flat *layout, gw_item *item)
{
  const bool probe = d->by == devices;
  double range = NAN, *factor, largest = !probe ? 32768 : gw_has_word(EARLY_2, d->probe) ? 8192
    : gw_has_word(LATER_2, d->probe) ? 2048 : 512;
  GW_TRY(gw_sidecar_number(cx, &d->meta, d->by->range, 1e-9, &range));
  GW_TRY(gw_sidecar_number(cx, &d->meta, d->by->largest, 1, &largest));
  GW_NEW(cx, factor, d->n);
  for (size_t c = 0; c < d->n; c++) {
    double gain = factor[c] = 1;
    if (d->kind[c] >= d->by->analog) continue;
    if (probe) GW_TRY(probe_gain(cx, d, c, &gain));
    else if (d->by == &devices[1] && d->kind[c] < 2) {
      gain = NAN;
      GW_TRY(gw_sidecar_number(cx, &d->meta, d->kind[c] ? "niMAGain" : "niMNGain", 1e-9, &gain));
    }
    if (gain == 0)
      return gw_item_doubt(cx, item, gw_format(cx,@| "%s gives no gain for its probe of type %s, so the values are as stored, "@|
        "not in microvolts", d->meta.name, d->probe));
    factor[c] = (probe ? 1e6 : 1) * range / largest / gain;
  }
  layout->gains = factor;
  item->unit = probe ? "uV" : "V";
  return GW_OK;
}

@*1 Time. The rate is the calibrated one, such as 2500.0325. Spikes are sorted from the \.{ap} stream, so beside an \.{lf} stream we look
for its description. The key \.{firstSample} counts each stream's samples from the start of the run, and so says by how much one file
leads the other. The same count in both is a copy, made by a tool that derived one from the other.

@c
static gw_status find_clock(gw_ctx *cx, const char *path, const glx_file *d, gw_item *item)
{
  const char *base = gw_base_name(path), *sorted = gw_with_ending(cx, path, ".lf.meta", ".ap.meta");
  const size_t ending = gw_ends_with(base, ".lf.meta") || gw_ends_with(base, ".ap.meta") ? 8 : 5;
  const char *stem = gw_format(cx, "%.*s", (int)(strlen(base) - ending), base);
  double first[2] = {0, 0};
  gw_rig *rig;
  GW_NEW(cx, rig, 2);
  GW_TRY(gw_sidecar_number(cx, &d->meta, d->by->rate, 1e-9, &item->rate));
  GW_TRY(gw_sidecar_number(cx, &d->meta, "firstSample", 0, first));
  rig[0] = rig[1] = (gw_rig){.name = stem, .device = stem, .aside = d->by != devices, .rate = item->rate,
    .streams = rig, .n = sorted ? 2 : 1};
  item->rig = rig;
  item->start = 0;
  if (first[0] > 0) item->reason = gw_format(cx, "time 0 is %.9g s into the run", first[0] / item->rate);
  if (!sorted) return stem ? GW_OK : GW_ENOMEM;
  gw_sidecar other;
  rig[1].rate = NAN;
  first[1] = first[0];
  GW_TRY(gw_sidecar_read(cx, sorted, &other));
  GW_TRY(gw_sidecar_number(cx, &other, "imSampRate", 1e-9, &rig[1].rate));
  GW_TRY(gw_sidecar_number(cx, &other, "firstSample", 0, &first[1]));
  if (first[1] != first[0] && *gw_sidecar_text(&d->meta, "firstSample")) rig[1].start = first[1] / rig[1].rate - first[0] / rig[0].rate;
  return stem ? GW_OK : GW_ENOMEM;
}

@*1 The stream. The size is written when the recording ends, so a crash leaves none. The \.{ap} band of a probe that has an \.{lf} band
is high-passed at 300~Hz, unless the sixth number of the table's entries switches that off.

@c
gw_status gw_spikeglx_add(gw_ctx *cx, const char *meta, const char *name, gw_catalogue *out)
{
  const char *samples = gw_with_ending(cx, meta, ".meta", ".bin");
  gw_item item = gw_item_blank(name, GW_ITEM_ARRAY);
  gw_flat layout = {.type = {.kind = 'i', .size = 2}};
  glx_file d = {0};
  double n = NAN, size = 0;
  size_t field[6] = {0, 0, 0, 0, 0, 1};
  GW_TRY(gw_sidecar_read(cx, meta, &d.meta));
  @<Find the device, the probe and the number of channels@>@;
  GW_REQUIRE(cx, samples, "%s has no .bin beside it%s", d.meta.name,
    gw_with_ending(cx, meta, ".meta", ".cbin") ? "; unpack the .cbin with mtsdecomp" : "");
  GW_TRY(find_channels(cx, &d));
  GW_TRY(find_labels(cx, &d, &item.labels));
  GW_TRY(find_gains(cx, &d, &layout, &item));
  GW_TRY(find_clock(cx, meta, &d, &item));
  GW_TRY(gw_stream_item(cx, samples, layout, &item));
  GW_TRY(gw_sidecar_number(cx, &d.meta, "fileSizeBytes", 0, &size));
  if (size > 0 && size != 2 * n * (double)item.shape[0])
    GW_TRY(gw_item_doubt(cx, &item, gw_format(cx,@| "%s describes %.0f bytes, but there are %zu; the file was cut or changed, "@|
      "and its times and channels may not be as described", d.meta.name, size, 2 * d.n * item.shape[0])));
  const char *entry = strstr(gw_sidecar_text(&d.meta, "imroTbl"), ")(");
  if (entry) integers(entry + 1, 6, field);
  if (d.by == devices && d.kind[0] == 0 && gw_has_word(ADJUSTABLE, d.probe) && field[5])
    GW_TRY(gw_item_doubt(cx, &item, "this probe's ap band is high-passed at 300 Hz; the field potential is in the .lf.bin"));
  return gw_catalogue_add(cx, out, &item);
}

@ The earliest probes have no code for their type.

@<Find the device, the probe...@>=
const char *type = gw_sidecar_text(&d.meta, "typeThis");
for (size_t i = 0; i < sizeof devices / sizeof *devices; i++)
  if (*type ? strcmp(type, devices[i].name) == 0 : *gw_sidecar_text(&d.meta, devices[i].rate)) d.by = &devices[i];
GW_REQUIRE(cx, d.by, "%s is not SpikeGLX's, whose typeThis is imec, nidq or obx", d.meta.name);
d.probe = gw_sidecar_text(&d.meta, "imDatPrb_type");
if (!*d.probe) d.probe = "0";
GW_TRY(gw_sidecar_number(cx, &d.meta, "nSavedChans", 1, &n));
GW_REQUIRE(cx, n == floor(n) && n <= 65536, "%s has nSavedChans=%g, which is not possible", d.meta.name, n);
layout.shape[1] = d.n = (size_t)n;
