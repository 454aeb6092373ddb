@s ragged int
@* Tables in NWB. Whatever in an NWB file (\chap{io/hdf5/nwb}) is not a time series is a table: the trials, the electrodes, and even
the spikes, which are a column of the table of units. Each function here fills in one |item| of the catalogue from such a group.
|gw_nwb_units| makes trains of the spike times, |gw_nwb_watched| a table of when each unit was observed, and |gw_nwb_table| a
table of the ordinary columns.
@^NWB@>

@(nwb_table.h@>=
#pragma once
#include <gammaweb/io/hdf5/dataset.h>

gw_status gw_nwb_units(gw_ctx *cx, hid_t file, gw_item *item);
gw_status gw_nwb_watched(gw_ctx *cx, hid_t file, const char *units, gw_item *item);
gw_status gw_nwb_table(gw_ctx *cx, hid_t file, const char *path, gw_item *item);

@*1 Ragged columns. A table is a group with a dataset for each column and one, \.{id}, that names the rows. A
column with a list in each row is stored end to end, and a second dataset, with \.{\_index} added to the name,
says where each list {\it ends}. With $e_{-1}=0$, row~$k$ owns elements $e_{k-1}$ to $e_k-1$. So the ends may
not decrease, and the last must be the length of the column. An index that has overflowed a narrow integer fails
one test or the other.

@c
#include <gammaweb/io/hdf5/nwb_table.h>
#include <gammaweb/io/hdf5/nwb.h>
#include <math.h>
#include <string.h>

typedef struct {
  gw_dataset *values;
  size_t *edges; /* row $k$ reaches from |edges[k]| to just before |edges[k+1]| */
} ragged;

static gw_status find_ragged(gw_ctx *cx, hid_t file, const char *table, const char *name, size_t rows, ragged *r)
{
  const char *index = gw_format(cx, "%s_index", name);
  double *ends;
  size_t n;
  if (!index) return GW_ENOMEM;
  GW_TRY(gw_nwb_member(cx, file, table, name, &r->values));
  GW_TRY(gw_nwb_numbers(cx, file, table, index, &ends, &n));
  GW_REQUIRE(cx, n == rows, "%s has %zu rows, but id has %zu", index, n, rows);
  GW_NEW(cx, r->edges, n + 1);
  const size_t length = r->values->shape[0];
  for (size_t k = 0; k < n; k++) {
    GW_REQUIRE(cx, ends[k] >= (double)r->edges[k] && ends[k] == floor(ends[k]),
      "%s is out of order: %.15g follows %zu", index, ends[k], r->edges[k]);
    GW_REQUIRE(cx, ends[k] <= (double)length, "%s points to %.15g, beyond the %zu values of %s", index, ends[k],
      length, name);
    r->edges[k + 1] = (size_t)ends[k];
  }
  GW_REQUIRE(cx, r->edges[n] == length, "%s ends at %zu, but %s has %zu values", index, r->edges[n], name, length);
  return GW_OK;
}

@ The spikes of sorted units are such a column. Reading one unit touches only its own stretch.

@c
static gw_status read_train(gw_ctx *cx, const gw_item *item, const gw_block *block, double *out)
{
  const ragged *r = item->state;
  return gw_dataset_rows(cx, r->values, r->edges[block->first[0]] + block->first[1], block->count[1], out);
}

gw_status gw_nwb_units(gw_ctx *cx, hid_t file, gw_item *item)
{
  ragged *r;
  double *ids;
  size_t n, *lengths;
  GW_NEW(cx, r, 1);
  GW_TRY(gw_nwb_numbers(cx, file, item->name, "id", &ids, &n));
  GW_TRY(find_ragged(cx, file, item->name, "spike_times", n, r));
  GW_REQUIRE(cx, r->values->holds == GW_HOLDS_NUMBERS && r->values->rank == 1,
    "spike_times is not a vector of numbers");
  GW_NEW(cx, lengths, n);
  GW_NEW(cx, item->labels, n);
  for (size_t k = 0; k < n; k++) {
    lengths[k] = r->edges[k + 1] - r->edges[k];
    if (lengths[k] > item->shape[1]) item->shape[1] = lengths[k];
    if (!(item->labels[k] = gw_format(cx, "%.0f", ids[k]))) return GW_ENOMEM;
  }
  item->type = r->values->type;
  item->rank = 2;
  item->shape[0] = n;
  item->axis[0] = GW_AXIS_CHANNEL;
  item->lengths = lengths;
  item->unit = "s";
  item->read = read_train;
  item->state = r;
  return GW_OK;
}

@ A unit may have been watched for only part of the session, and outside those intervals the lack of spikes
means nothing. The ragged column \.{obs\_intervals} becomes a table of its own, with a row for each interval:
the unit's \.{id}, the start, the stop.

@c
static gw_status read_watched(gw_ctx *cx, const gw_item *item, const gw_block *block, double *out)
{
  const double *cells = item->state;
  (void)cx;
  for (size_t i = 0; i < block->count[0]; i++)
    memcpy(out + i * block->count[1], cells + 3 * (block->first[0] + i) + block->first[1],
      block->count[1] * sizeof *out);
  return GW_OK;
}

gw_status gw_nwb_watched(gw_ctx *cx, hid_t file, const char *units, gw_item *item)
{
  static const char *labels[] = {"unit", "observed_from", "observed_to"};
  ragged r;
  double *ids, *pairs, *cells;
  size_t n;
  GW_TRY(gw_nwb_numbers(cx, file, units, "id", &ids, &n));
  GW_TRY(find_ragged(cx, file, units, "obs_intervals", n, &r));
  const size_t rows = r.edges[n];
  GW_REQUIRE(cx, rows == 0 || (r.values->rank == 2 && r.values->shape[1] == 2), "it is not a list of pairs");
  GW_REQUIRE(cx, rows <= GW_NWB_MOST_ROWS, "it has more than %d rows, which is the limit", GW_NWB_MOST_ROWS);
  GW_NEW(cx, pairs, 2 * rows);
  GW_NEW(cx, cells, 3 * rows);
  GW_TRY(gw_dataset_rows(cx, r.values, 0, rows, pairs));
  for (size_t k = 0; k < n; k++)
    for (size_t i = r.edges[k]; i < r.edges[k + 1]; i++) {
      GW_REQUIRE(cx, pairs[2 * i] <= pairs[2 * i + 1], "unit %.0f is observed from %g s to %g s", ids[k],
        pairs[2 * i], pairs[2 * i + 1]);
      cells[3 * i] = ids[k];
      cells[3 * i + 1] = pairs[2 * i];
      cells[3 * i + 2] = pairs[2 * i + 1];
    }
  item->rank = 2;
  item->shape[0] = rows;
  item->shape[1] = 3;
  item->labels = labels;
  item->read = read_watched;
  item->state = cells;
  return GW_OK;
}

@*1 Tables. Trials, epochs and electrodes are tables whose cells are numbers or text. A list of strings, such as
an epoch's tags, is joined with commas. A column with one value in each row is a |ragged| without |edges|.

@c
static gw_status read_table(gw_ctx *cx, const gw_item *item, const gw_block *block, double *out)
{
  const ragged *columns = item->state;
  const gw_holding *mark = gw_mark(cx);
  double *x;
  GW_NEW(cx, x, block->count[0]);
  for (size_t j = 0; j < block->count[1]; j++) {
    gw_dataset *d = columns[block->first[1] + j].values;
    const bool text = d->holds == GW_HOLDS_TEXT;
    if (!text) GW_TRY(gw_blame(cx, gw_dataset_rows(cx, d, block->first[0], block->count[0], x), d->path));
    for (size_t i = 0; i < block->count[0]; i++) out[i * block->count[1] + j] = text ? NAN : x[i];
  }
  gw_release(cx, mark);
  return GW_OK;
}

static gw_status read_words(gw_ctx *cx, const gw_item *item, size_t j, const char ***words)
{
  const ragged *r = (const ragged *)item->state + j;
  const char **all;
  *words = NULL;
  if (r->values->holds != GW_HOLDS_TEXT) return GW_OK;
  GW_TRY(gw_blame(cx, gw_dataset_words(cx, r->values, &all), r->values->path));
  *words = all;
  if (!r->edges) return GW_OK;
  GW_NEW(cx, *words, item->shape[0]);
  for (size_t k = 0; k < item->shape[0]; k++) {
    size_t size = 1;
    char *end;
    for (size_t i = r->edges[k]; i < r->edges[k + 1]; i++) size += strlen(all[i]) + 1;
    GW_NEW(cx, end, size);
    (*words)[k] = end;
    for (size_t i = r->edges[k]; i < r->edges[k + 1]; i++) end = stpcpy(stpcpy(end, i > r->edges[k] ? "," : ""), all[i]);
  }
  return GW_OK;
}

@ The attribute \.{colnames} gives the columns in order; we add \.{id} at the end. Those whose cells are neither
a number nor text are left out, and the item says so.

@c
gw_status gw_nwb_table(gw_ctx *cx, hid_t file, const char *path, gw_item *item)
{
  const char **names;
  gw_dataset *id;
  ragged *columns;
  size_t n;
  GW_TRY(gw_h5_words(cx, file, path, "colnames", &names, &n));
  GW_TRY(gw_nwb_member(cx, file, path, "id", &id));
  const size_t rows = id->shape[0];
  GW_NEW(cx, columns, n + 1);
  GW_NEW(cx, item->labels, n + 1);
  for (size_t j = 0; j <= n; j++) {
    const char *name = j < n ? names[j] : "id", *index = gw_format(cx, "%s_index", name);
    ragged *r = &columns[item->shape[1]];
    if (!index) return GW_ENOMEM;
    GW_REQUIRE(cx, gw_nwb_has(cx, file, path, name), "its column %s is missing", name);
    const bool lists = gw_nwb_has(cx, file, path, index);
    @<Find the values of the column, or leave it out and |continue|@>@;
    if (lists) GW_TRY(find_ragged(cx, file, path, name, rows, r));
    else GW_REQUIRE(cx, r->values->shape[0] == rows, "%s has %zu rows, but id has %zu", name, r->values->shape[0], rows);
    item->labels[item->shape[1]++] = name;
  }
  item->rank = 2;
  item->shape[0] = rows;
  item->read = read_table;
  item->words = read_words;
  item->state = columns;
  return GW_OK;
}

@ One odd column should not cost the user the whole table. But a table cannot do without its \.{id}, nor a table of trials
without its times: if these cannot be read, the table fails.

@<Find the values of the column, or leave it out and |continue|@>=
if (gw_nwb_member(cx, file, path, name, &r->values) != GW_OK) {
  GW_REQUIRE(cx, j < n && strcmp(name, "start_time") != 0 && strcmp(name, "stop_time") != 0, "%s", cx->message);
  r->values = NULL;
}
if (!r->values || r->values->rank != 1
    || !(r->values->holds == GW_HOLDS_TEXT || (r->values->holds == GW_HOLDS_NUMBERS && !lists))) {
  item->reason = item->reason ? gw_format(cx, "%s, %s", item->reason, name) : gw_format(cx, "without %s", name);
  continue;
}
