@s gw_dataset int
@s hobj_ref_t int
@s series int
@* Neurodata Without Borders. NWB~2 is a schema laid over HDF5: it fixes the names, axes and units of what a
neurophysiology experiment records. All its times are in seconds on one clock for the session, so trials, spikes
and fields line up without further ado. |gw_nwb_group| looks at one group of such a file and adds to the
catalogue what it finds there: a time series, the spike trains of a table of units, or any other table. The walk
through the file is in \chap{io/hdf5/listing}.
@^NWB@>

Laboratories derive their own types from the standard ones, so we know a group by its members and not by the
name of its type. We do not read images, spike waveforms, or the references from a table's rows to stretches of
a series.

@(nwb.h@>=
#pragma once
#include <gammaweb/io/hdf5/dataset.h>

gw_status gw_nwb_group(gw_ctx *cx, hid_t file, const char *path, gw_catalogue *out);

@ Three helpers fetch a group's members, here and for the tables of \chap{io/hdf5/nwb_table}. Vectors that describe the data, such as
indices and identifiers, are read whole while listing, and have a limit of their own.

@(nwb.h@>=
#define GW_NWB_MOST_ROWS 10000000
bool gw_nwb_has(gw_ctx *cx, hid_t place, const char *group, const char *name);
gw_status gw_nwb_member(gw_ctx *cx, hid_t place, const char *group, const char *name, gw_dataset **d);
gw_status gw_nwb_numbers(gw_ctx *cx, hid_t place, const char *group, const char *name, double **x, size_t *n);

@ A failure names the member, since the item's own name is shown beside it.

@c
#include <gammaweb/io/hdf5/nwb.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/hdf5/nwb_table.h>
#include <math.h>
#include <string.h>

bool gw_nwb_has(gw_ctx *cx, hid_t place, const char *group, const char *name)
{
  const char *path = gw_format(cx, "%s/%s", group, name);
  return path && gw_h5_has(place, path);
}

gw_status gw_nwb_member(gw_ctx *cx, hid_t place, const char *group, const char *name, gw_dataset **d)
{
  return gw_blame(cx, gw_dataset_find(cx, place, gw_format(cx, "%s/%s", group, name), d), name);
}

gw_status gw_nwb_numbers(gw_ctx *cx, hid_t place, const char *group, const char *name, double **x, size_t *n)
{
  gw_dataset *d;
  GW_TRY(gw_nwb_member(cx, place, group, name, &d));
  GW_REQUIRE(cx, d->holds == GW_HOLDS_NUMBERS && d->rank == 1, "%s is not a vector of numbers", name);
  *n = d->shape[0];
  GW_REQUIRE(cx, *n <= GW_NWB_MOST_ROWS, "%s has more than %d rows, which is the limit", name, GW_NWB_MOST_ROWS);
  GW_NEW(cx, *x, *n);
  return gw_blame(cx, gw_dataset_rows(cx, d, 0, *n, *x), name);
}

@*1 Time series. A series is a group whose member \.{data} has time as its first axis and, in an \.{ElectricalSeries}, channels as its
second. Amplifiers write integers. A stored value $s$ on channel~$c$ stands for
$$x=s\,g\,g_c+x_0$$
in the series' unit, where $g$ and $x_0$ are the attributes \.{conversion} and \.{offset} of the data, and $g_c$ comes from the
member \.{channel\_conversion}. Where absent they are 1, 0 and~1.

Time stamps are as many as the samples, so they too are read by the block, and as they stand. Whether they are
even enough for a spectrum is decided in \chap{io/recordings/clock}, for the stretch that was chosen; a pause between trials is then no
obstacle.

@c
typedef struct {
  gw_dataset *data, *stamps;
  double gain, offset, *channel_gain;
  double per_second; /* of the stamps */
} series;

static gw_status read_series(gw_ctx *cx, const gw_item *item, const gw_block *block, double *out)
{
  const series *s = item->state;
  GW_TRY(gw_dataset_read(cx, s->data, block, out));
  for (size_t i = 0; i < block->count[0]; i++)
    for (size_t j = 0; j < block->count[1]; j++) {
      const size_t c = item->turned ? block->first[0] + i : block->first[1] + j;
      const double gain = s->gain * (s->channel_gain ? s->channel_gain[c] : 1);
      for (size_t k = 0; k < block->count[2]; k++, out++) *out = *out * gain + s->offset;
    }
  return GW_OK;
}

static gw_status read_stamps(gw_ctx *cx, const gw_item *item, size_t trial, size_t first, size_t count, double *out)
{
  const series *s = item->state;
  (void)trial;
  GW_TRY(gw_blame(cx, gw_dataset_rows(cx, s->stamps, first, count, out), "timestamps"));
  for (size_t i = 0; i < count; i++) out[i] /= s->per_second;
  return GW_OK;
}

@ A common mistake is to write the data with channels as their first axis. It shows when the number of time stamps, or of electrodes,
fits only the other axis, and neither fits its own. We then read the series as it was meant, and say so. Whatever else describes it must agree.

@c
static size_t channels(const gw_item *item)
{
  return item->shape[!item->turned];
}

static gw_status find_axes(gw_ctx *cx, hid_t file, gw_item *item)
{
  const char *witness[] = {"timestamps", "electrodes"};
  bool fits = false;
  for (size_t a = 0; a < 2 && item->rank == 2; a++) {
    gw_dataset *d;
    if (!gw_nwb_has(cx, file, item->name, witness[a])) continue;
    GW_TRY(gw_nwb_member(cx, file, item->name, witness[a], &d));
    fits = fits || d->shape[0] == item->shape[a];
    if (d->shape[0] != item->shape[1 - a] || item->turned) continue;
    item->turned = gw_format(cx,@| "its %zu %s fit the other axis, so it is taken as transposed, "@|
      "channels by samples", d->shape[0], witness[a]);
    if (!item->turned) return GW_ENOMEM;
  }
  if (fits) item->turned = NULL;
  if (item->turned) item->reason = item->turned;
  item->axis[item->turned != NULL] = GW_AXIS_SAMPLE;
  if (item->rank > 1) item->axis[!item->turned] = GW_AXIS_CHANNEL;
  return GW_OK;
}

@ A factor that is present but unreadable must not quietly become~1.

@c
static gw_status find_scale(gw_ctx *cx, hid_t file, series *s, gw_item *item)
{
  const char *data = s->data->path;
  s->gain = gw_h5_has_attribute(file, data, "conversion") ? gw_h5_number(file, data, "conversion") : 1;
  s->offset = gw_h5_has_attribute(file, data, "offset") ? gw_h5_number(file, data, "offset") : 0;
  GW_REQUIRE(cx, isfinite(s->gain) && s->gain != 0, "its conversion is zero or not a number");
  GW_REQUIRE(cx, isfinite(s->offset), "its offset is not a number");
  item->unit = gw_h5_word(cx, file, data, "unit");
  if (!gw_nwb_has(cx, file, item->name, "channel_conversion")) return GW_OK;
  size_t n;
  GW_TRY(gw_nwb_numbers(cx, file, item->name, "channel_conversion", &s->channel_gain, &n));
  GW_REQUIRE(cx, n == channels(item), "channel_conversion has %zu factors for %zu channels", n, channels(item));
  return GW_OK;
}

@ A series has either \.{timestamps}, often a link to those of another series, or a \.{starting\_time} that
bears the rate. The schema fixes their unit as the second, but a file that names another is believed.

@c
static gw_status find_time_unit(gw_ctx *cx, const gw_dataset *d, series *s)
{
  const char *unit = gw_h5_unit(cx, d->place, d->path);
  s->per_second = unit && *unit ? gw_h5_per_second(unit) : 1;
  GW_REQUIRE(cx, s->per_second > 0, "its times are in %s, and must be in seconds", unit);
  return GW_OK;
}

static gw_status find_clock(gw_ctx *cx, hid_t file, series *s, gw_item *item)
{
  if (gw_nwb_has(cx, file, item->name, "timestamps")) {
    GW_TRY(gw_nwb_member(cx, file, item->name, "timestamps", &s->stamps));
    GW_REQUIRE(cx, s->stamps->holds == GW_HOLDS_NUMBERS && s->stamps->rank == 1,
      "timestamps is not a vector of numbers");
    const size_t samples = item->shape[item->turned != NULL];
    GW_REQUIRE(cx, s->stamps->shape[0] == samples, "it has %zu timestamps for %zu samples", s->stamps->shape[0], samples);
    item->clock = read_stamps;
    return find_time_unit(cx, s->stamps, s);
  }
  gw_dataset *start;
  GW_REQUIRE(cx, gw_nwb_has(cx, file, item->name, "starting_time"), "it has neither timestamps nor a starting_time");
  GW_TRY(gw_nwb_member(cx, file, item->name, "starting_time", &start));
  GW_REQUIRE(cx, start->rank == 1 && start->shape[0] == 1, "starting_time is not a single number");
  GW_TRY(gw_dataset_rows(cx, start, 0, 1, &item->start));
  GW_TRY(find_time_unit(cx, start, s));
  item->start /= s->per_second;
  item->rate = gw_h5_number(file, start->path, "rate");
  GW_REQUIRE(cx, isfinite(item->start), "starting_time is not a finite number");
  GW_REQUIRE(cx, isfinite(item->rate) && item->rate > 0, "its rate is missing or not a positive number");
  return GW_OK;
}

@ The member \.{electrodes} gives for each channel a row, counted from~0, of the table that its attribute
\.{table} refers to. Without that attribute we take the table from its standard place.

@c
static gw_status open_electrodes(gw_ctx *cx, hid_t file, const char *path, hid_t *table)
{
  const char *region = gw_format(cx, "%s/electrodes", path);
  hid_t attribute, space;
  hobj_ref_t reference;
  if (!region) return GW_ENOMEM;
  if (!gw_h5_has_attribute(file, region, "table"))
    return gw_h5_hold(cx, gw_h5_open(file, "general/extracellular_ephys/electrodes"), table);
  GW_TRY(gw_h5_hold(cx, H5Aopen_by_name(file, region, "table", H5P_DEFAULT, H5P_DEFAULT), &attribute));
  GW_TRY(gw_h5_hold(cx, H5Aget_space(attribute), &space));
  GW_REQUIRE(cx, H5Sget_simple_extent_npoints(space) == 1, "it is not a single reference");
  GW_TRY(gw_h5_done(cx, H5Aread(attribute, H5T_STD_REF_OBJ, &reference)));
  return gw_h5_hold(cx, H5Rdereference2(file, H5P_DEFAULT, H5R_OBJECT, &reference), table);
}

@ A channel is labelled with its electrode's name, if the table has a column of names, and otherwise with its
\.{id}.

@c
static gw_status find_labels(gw_ctx *cx, hid_t file, gw_item *item)
{
  const char *columns[] = {"label", "channel_name"}, **names = NULL;
  double *rows, *ids;
  size_t n, electrodes;
  hid_t table;
  GW_TRY(gw_nwb_numbers(cx, file, item->name, "electrodes", &rows, &n));
  GW_REQUIRE(cx, n == channels(item), "it has %zu electrodes for %zu channels", n, channels(item));
  GW_TRY(gw_blame(cx, open_electrodes(cx, file, item->name, &table), "its table of electrodes cannot be found"));
  GW_TRY(gw_blame(cx, gw_nwb_numbers(cx, table, ".", "id", &ids, &electrodes), "its table of electrodes"));
  for (size_t k = 0; k < 2 && !names; k++) {
    gw_dataset *d;
    if (!gw_h5_has(table, columns[k])) continue;
    GW_TRY(gw_nwb_member(cx, table, ".", columns[k], &d));
    if (d->holds == GW_HOLDS_TEXT && d->rank == 1 && d->shape[0] == electrodes) GW_TRY(gw_dataset_words(cx, d, &names));
  }
  GW_NEW(cx, item->labels, n);
  for (size_t c = 0; c < n; c++) {
    GW_REQUIRE(cx, rows[c] >= 0 && rows[c] < (double)electrodes && rows[c] == floor(rows[c]),
      "electrodes points to row %g of a table of %zu electrodes", rows[c], electrodes);
    const size_t row = (size_t)rows[c];
    item->labels[c] = names && *names[row] ? names[row] : gw_format(cx, "%.0f", ids[row]);
    if (!item->labels[c]) return GW_ENOMEM;
  }
  return GW_OK;
}

@ A \.{DecompositionSeries} has a third axis, of frequency bands, which its table \.{bands} names. Its \.{metric} says whether it holds
their phase, amplitude or power. None of these is a field, and the spectrum of one is not the field's.

@c
static gw_status describe_bands(gw_ctx *cx, hid_t file, gw_item *item)
{
  gw_dataset *d;
  static const char *only[] = {"1"};
  const char **metric = NULL;
  if (item->shape[2] == 1) item->slices = only;
  if (gw_nwb_member(cx, file, item->name, "metric", &d) == GW_OK && d->holds == GW_HOLDS_TEXT && d->shape[0] > 0)
    GW_TRY(gw_dataset_words(cx, d, &metric));
  item->reason = item->doubt = gw_format(cx,@| "it holds the %.40s of frequency bands, not a field; "@|
    "for that, name the series that it was made from", metric ? *metric : "phase, amplitude or power");
  if (gw_nwb_member(cx, file, item->name, "bands/band_name", &d) == GW_OK && d->holds == GW_HOLDS_TEXT
    && d->rank == 1 && d->shape[0] == item->shape[2]) GW_TRY(gw_dataset_words(cx, d, &item->slices));
  return item->doubt ? GW_OK : GW_ENOMEM;
}

@ What was shown to the animal, and what it did, are series too, but are never taken for the recording unless asked for.

@c
static gw_status describe_series(gw_ctx *cx, hid_t file, gw_item *item)
{
  const char *type = item->type;
  const bool bands = strcmp(type, "DecompositionSeries") == 0 || gw_nwb_has(cx, file, item->name, "metric");
  series *s;
  GW_NEW(cx, s, 1);
  GW_REQUIRE(cx, strcmp(type, "SpikeEventSeries") != 0, "it holds spike waveforms, not a continuous signal");
  GW_REQUIRE(cx, !gw_nwb_has(cx, file, item->name, "format") && !gw_nwb_has(cx, file, item->name, "external_file"),
    "it holds images");
  GW_TRY(gw_nwb_member(cx, file, item->name, "data", &s->data));
  GW_REQUIRE(cx, s->data->holds == GW_HOLDS_NUMBERS, "its data are %s, not numbers", s->data->type);
  item->type = s->data->type;
  item->rank = s->data->rank;
  memcpy(item->shape, s->data->shape, sizeof item->shape);
  if (s->data->unwritten) item->reason = item->doubt = GW_UNWRITTEN;
  if (bands) GW_TRY(describe_bands(cx, file, item));
  GW_TRY(find_axes(cx, file, item));
  item->auxiliary = strncmp(item->name, "stimulus/", 9) == 0 || strncmp(item->name, "processing/behavior/", 20) == 0
    || gw_has_word("SpatialSeries IntervalSeries", type);
  item->read = read_series;
  item->state = s;
  if (gw_nwb_has(cx, file, item->name, "electrodes")) GW_TRY(find_labels(cx, file, item));
  GW_TRY(find_scale(cx, file, s, item));
  return find_clock(cx, file, s, item);
}

@*1 The group. A fault in one item does not spoil the file: the item is listed with the fault as its reason. The
trains take the name of their table, and its other columns go under \.{columns}.

@c
static gw_status enter(gw_ctx *cx, gw_status described, gw_item *item, gw_catalogue *out)
{
  if (described == GW_EINPUT) {
    const char *type = item->type;
    *item = gw_item_blank(item->name, GW_ITEM_OTHER);
    item->type = type;
    if (!(item->reason = gw_format(cx, "%s", cx->message))) return GW_ENOMEM;
  } else GW_TRY(described);
  if (item->kind == GW_ITEM_TABLE) item->auxiliary = true;
  return item->name ? gw_catalogue_add(cx, out, item) : GW_ENOMEM;
}

gw_status gw_nwb_group(gw_ctx *cx, hid_t file, const char *path, gw_catalogue *out)
{
  const char *type = gw_h5_word(cx, file, path, "neurodata_type");
  if (!type) return GW_OK;
  gw_item item = gw_item_blank(path, GW_ITEM_ARRAY);
  item.type = type;
  if (!gw_h5_has_attribute(file, path, "colnames") && !gw_nwb_has(cx, file, path, "spike_times")) {
    const bool timed = gw_nwb_has(cx, file, path, "timestamps") || gw_nwb_has(cx, file, path, "starting_time");
    if (!timed && !(strstr(type, "Series") && gw_nwb_has(cx, file, path, "data"))) return GW_OK;
    return enter(cx, describe_series(cx, file, &item), &item, out);
  }
  if (gw_nwb_has(cx, file, path, "spike_times")) {
    item.kind = GW_ITEM_TRAINS;
    GW_TRY(enter(cx, gw_nwb_units(cx, file, &item), &item, out));
    if (gw_nwb_has(cx, file, path, "obs_intervals")) {
      item = gw_item_blank(gw_format(cx, "%s/obs_intervals", path), GW_ITEM_TABLE);
      GW_TRY(enter(cx, gw_nwb_watched(cx, file, path, &item), &item, out));
    }
    item = gw_item_blank(gw_format(cx, "%s/columns", path), GW_ITEM_TABLE);
    item.type = type;
  }
  item.kind = GW_ITEM_TABLE;
  return enter(cx, gw_nwb_table(cx, file, path, &item), &item, out);
}
