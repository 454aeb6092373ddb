@s matvar_t int
@s gw_eeglab int
@s gw_flat int
@* EEGLAB's datasets. A \.{.set} file is a MAT file. It holds a structure \.{EEG} or, since 2021, that structure's fields as variables.
The field \.{data} has \.{nbchan} channels by \.{pnts} samples by \.{trials} epochs, or else the name of a file that has them.
The rate is \.{srate}, and \.{xmin} is the time of the first sample in seconds. Channels are named in \.{chanlocs}.
The other fields, many of which are matrices, describe the recording and are never taken for it.
@^EEGLAB@>

|gw_eeglab_list| is given the |n| fields of any structure, or the variables of any file, and says in |*found| whether they are
such a dataset. If so it lists the samples, the events (\chap{io/mat/eeglab_events}) and the marks of rejection, each with the
|prefix| before its name, and sets to |NULL| the names of the fields that it has dealt with.

@(eeglab.h@>=
#pragma once
#include <gammaweb/io/mat/eeglab_events.h>

typedef struct {
  size_t n;
  const char **names;
  matvar_t **values;
} gw_mat_scope;

gw_status gw_eeglab_list(gw_ctx *cx, gw_mat *f, const char *prefix, gw_mat_scope *scope, gw_catalogue *out,
  bool *found);

@ A count is a whole number, at least~1.

@s gw_mat_scope int
@c
#include <gammaweb/io/mat/eeglab.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/files/flat.h>
#include <math.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static matvar_t *field(const gw_mat_scope *scope, const char *name)
{
  for (size_t j = 0; j < scope->n; j++)
    if (scope->names[j] && strcmp(scope->names[j], name) == 0) return scope->values[j];
  return NULL;
}

static void strike(gw_mat_scope *scope, const char *names)
{
  for (size_t j = 0; j < scope->n; j++)
    if (scope->names[j] && gw_has_word(names, scope->names[j])) scope->names[j] = NULL;
}

static gw_status count(gw_ctx *cx, gw_mat *f, const gw_mat_scope *scope, const char *name, size_t *n)
{
  double x;
  GW_TRY(gw_eeglab_number(cx, f, field(scope, name), &x));
  GW_REQUIRE(cx, x >= 1 && x <= GW_MOST_STORED && x == floor(x), "its %s is not a count", name);
  *n = (size_t)x;
  return GW_OK;
}

@ The field \.{times} repeats the clock in milliseconds. EEGLAB makes it anew from \.{xmin} and \.{srate}, so we believe those, and
warn if it contradicts them.

@c
static gw_status find_clock(gw_ctx *cx, const gw_mat_scope *scope, gw_eeglab *set, gw_item *item)
{
  matvar_t *times = field(scope, "times");
  double first = NAN, last = NAN;
  GW_TRY(gw_eeglab_number(cx, set->file, field(scope, "srate"), &set->rate));
  GW_REQUIRE(cx, set->rate > 0 && isfinite(set->rate), "its srate is not a positive number");
  GW_TRY(gw_eeglab_number(cx, set->file, field(scope, "xmin"), &set->start));
  if (gw_mat_size(times) == set->samples && gw_mat_is_vector(times) && !gw_mat_obstacle(set->file, times)) {
    GW_TRY(gw_mat_run(cx, set->file, times, 0, 1, &first));
    GW_TRY(gw_mat_run(cx, set->file, times, set->samples - 1, 1, &last));
  }
  if (!isfinite(set->start)) set->start = isfinite(first) ? first / 1000 : 0;
  const double end = set->start + (double)(set->samples - 1) / set->rate, slack = 1.5 / set->rate + 1e-6 * fabs(end);
  const bool seconds = fabs(first - set->start) <= slack && fabs(last - end) <= slack;
  if (!seconds && (fabs(first / 1000 - set->start) > slack || fabs(last / 1000 - end) > slack))
    item->doubt = gw_format(cx, "times runs from %g to %g ms, but xmin and srate, which are used, give %g to %g s",
      first, last, set->start, end);
  return GW_OK;
}

@*1 Samples. Wherever they are kept, the epochs either have an axis of their own or lie end to end in a matrix of channels by
samples. In the second case we read that matrix an epoch at a time.

@c
static gw_status read_array(gw_ctx *cx, const gw_item *item, const gw_block *block, double *out)
{
  return gw_mat_fetch(cx, item->state, block, out);
}

static gw_status read_epochs(gw_ctx *cx, const gw_item *item, const gw_block *block, double *out)
{
  const gw_item *matrix = item->state;
  const size_t n = block->count[0] * block->count[1];
  gw_block part = {.first = {block->first[0], 0, 0}, .count = {block->count[0], block->count[1], 1}};
  double *x = out;
  if (block->count[2] > 1) GW_NEW(cx, x, n);
  for (size_t k = 0; k < block->count[2]; k++) {
    part.first[1] = (block->first[2] + k) * item->shape[1] + block->first[1];
    GW_TRY(matrix->read(cx, matrix, &part, x));
    for (size_t i = 0; i < n; i++) out[i * block->count[2] + k] = x[i];
  }
  return GW_OK;
}

static gw_status shape_samples(gw_ctx *cx, const gw_eeglab *set, bool end_to_end, gw_item *item)
{
  if (end_to_end && set->trials > 1) {
    gw_item *matrix;
    GW_NEW(cx, matrix, 1);
    *matrix = *item;
    item->state = matrix;
    item->read = read_epochs;
  }
  item->kind = GW_ITEM_ARRAY;
  item->rank = set->trials > 1 ? 3 : 2;
  item->shape[0] = set->channels;
  item->shape[1] = set->samples;
  item->shape[2] = set->trials;
  item->axis[0] = GW_AXIS_CHANNEL;
  item->axis[1] = GW_AXIS_SAMPLE;
  if (set->trials > 1) item->axis[2] = GW_AXIS_TRIAL;
  item->rate = set->rate;
  item->start = set->start;
  return GW_OK;
}

@ An array in the dataset must have the shape that the counts give it.

@c
static gw_status samples_inside(gw_ctx *cx, const gw_eeglab *set, matvar_t *v, gw_item *item)
{
  gw_mat_view *view;
  GW_REQUIRE(cx, !gw_mat_obstacle(set->file, v), "%s", gw_mat_obstacle(set->file, v));
  GW_REQUIRE(cx, v && (double)gw_mat_size(v) == (double)set->channels * (double)set->samples * (double)set->trials
    && v->rank >= 2 && v->rank <= 3 && v->dims[0] == set->channels
    && (v->dims[1] == set->samples || v->dims[1] == set->samples * set->trials),@|
    "it is not %zu channels by %zu samples by %zu trials, as nbchan, pnts and trials say", set->channels,
    set->samples, set->trials);
  GW_NEW(cx, view, 1);
  *view = (gw_mat_view){.file = set->file, .leaf = v, .along = {0, 1, v->rank > 2 ? 2 : -1}};
  item->type = gw_mat_type(v);
  item->read = read_array;
  item->state = view;
  return shape_samples(cx, set, v->dims[1] != set->samples, item);
}

@ A file of samples is sought in the dataset's own folder only. When a pair is renamed or copied, the dataset still has the old name,
which may by now be another recording's. So a file with the dataset's present name comes first, and we warn if the other exists too.

@c
static gw_status find_file(gw_ctx *cx, const char *home, const char *name, gw_item *item, const char **path)
{
  for (const char *c = name; *c; c++)
    if (*c == '/' || *c == '\\') name = c + 1;
  const char *slash = strrchr(home, '/'), *base = slash ? slash + 1 : home;
  const char *dot = strrchr(base, '.'), *ending = strrchr(name, '.');
  const char *named = gw_format(cx, "%.*s%s", (int)(base - home), home, name);
  const char *twin = gw_format(cx, "%.*s%s", (int)(dot ? (size_t)(dot - home) : strlen(home)), home,
    ending && strcasecmp(ending, ".set") != 0 ? ending : ".fdt");
  if (!named || !twin) return GW_ENOMEM;
  const bool has_named = *name && access(named, F_OK) == 0, has_twin = access(twin, F_OK) == 0;
  GW_REQUIRE(cx, has_named || has_twin, "its samples are in %s, which is missing; put it beside this file",
    ending ? named : twin);
  *path = has_twin ? twin : named;
  if (has_named && has_twin && strcasecmp(named, twin) != 0)
    item->doubt = gw_format(cx, "the samples are taken from %s, though the dataset names %s", twin, named);
  item->reason = gw_format(cx, "the samples are in %s", *path);
  return GW_OK;
}

@ The file has nothing but single-precision numbers, with the low byte first. In an \.{.fdt} the channels run fastest. In the older
\.{.dat} each channel stands whole.

@c
static gw_status samples_outside(gw_ctx *cx, const gw_eeglab *set, matvar_t *v, gw_item *item)
{
  const double bytes = 4 * (double)set->channels * (double)set->samples * (double)set->trials;
  gw_flat flat = {.type = {.kind = 'f', .size = 4}, .shape = {set->channels, set->samples * set->trials, 1}};
  const char *name, *path;
  size_t size;
  GW_TRY(gw_mat_text(cx, set->file, v, 0, &name));
  GW_TRY(find_file(cx, set->file->input.path, name, item, &path));
  GW_TRY(gw_open_input(cx, path, &flat.file, &size));
  GW_REQUIRE(cx, (double)size == bytes,@| "%s has %zu bytes, but %zu channels of %zu samples in %zu trials take %.0f; "@|
    "it is %sanother dataset's", path, size, set->channels, set->samples, set->trials, bytes,
    (double)size < bytes ? "cut off, or " : "");
  flat.by_columns = strcasecmp(path + strlen(path) - (strlen(path) < 4 ? 0 : 4), ".dat") != 0;
  GW_TRY(gw_flat_item(cx, &flat, item));
  return shape_samples(cx, set, true, item);
}

@ Channels have labels only if there is one for each.

@c
static gw_status describe_signal(gw_ctx *cx, const gw_mat_scope *scope, gw_eeglab *set, gw_item *item)
{
  matvar_t *data = field(scope, "data"), *sites = field(scope, "chanlocs");
  GW_TRY(count(cx, set->file, scope, "nbchan", &set->channels));
  GW_TRY(count(cx, set->file, scope, "pnts", &set->samples));
  GW_TRY(count(cx, set->file, scope, "trials", &set->trials));
  GW_TRY(find_clock(cx, scope, set, item));
  if (gw_mat_size(data) == 0) data = field(scope, "datfile");
  GW_REQUIRE(cx, gw_mat_size(data) > 0, "it is empty");
  GW_TRY(data->class_type == MAT_C_CHAR ? samples_outside(cx, set, data, item) : samples_inside(cx, set, data, item));
  if (gw_mat_size(sites) != set->channels || !gw_eeglab_part(sites, 0, "labels")) return GW_OK;
  GW_NEW(cx, item->labels, set->channels);
  for (size_t c = 0; c < set->channels; c++) {
    GW_TRY(gw_eeglab_word(cx, set->file, gw_eeglab_part(sites, c, "labels"), &item->labels[c]));
    if (!*item->labels[c] && !(item->labels[c] = gw_format(cx, "%zu", c + 1))) return GW_ENOMEM;
  }
  return GW_OK;
}

@*1 Rejection. An epoch can be marked as bad and still be there. The structure \.{reject} has a vector of marks for each method, whose name
begins with \.{rej}, or \.{icarej} if it looked at components. Those that end in \.{E} or \.{col} are marks for each
electrode, or colours. We join the rest into one vector, \.{rejected}.

@c
static gw_status read_marks(gw_ctx *cx, const gw_item *item, const gw_block *block, double *out)
{
  (void)cx;
  memcpy(out, (const double *)item->state + block->first[0], block->count[0] * sizeof *out);
  return GW_OK;
}

static gw_status find_marks(gw_ctx *cx, const gw_eeglab *set, const matvar_t *reject, gw_item *signal, gw_item *item)
{
  char *const *names;
  const size_t fields = gw_mat_fields(reject, &names);
  size_t marked = 0;
  double *x, *marks;
  GW_NEW(cx, x, set->trials);
  GW_NEW(cx, marks, set->trials);
  for (size_t j = 0; j < fields; j++) {
    matvar_t *v = gw_mat_child(reject, j);
    const char *name = names[j] ? names[j] + (strncmp(names[j], "ica", 3) == 0 ? 3 : 0) : "";
    if (strncmp(name, "rej", 3) != 0 || strchr(name, 'E') || strstr(name, "col")) continue;
    if (gw_mat_size(v) != set->trials || !gw_mat_is_vector(v) || gw_mat_obstacle(set->file, v)) continue;
    GW_TRY(gw_mat_run(cx, set->file, v, 0, set->trials, x));
    for (size_t k = 0; k < set->trials; k++) marks[k] = marks[k] > 0 || x[k] > 0;
  }
  for (size_t k = 0; k < set->trials; k++) marked += marks[k] > 0;
  if (marked == 0) return GW_OK;
  signal->marked = gw_format(cx,@| "%zu of the %zu epochs are marked for rejection, which alone "@|
    "leaves none out; pass `exclude` :%s", marked, set->trials, item->name);
  item->kind = GW_ITEM_ARRAY;
  item->type = "logical";
  item->rank = 1;
  item->shape[0] = set->trials;
  item->auxiliary = true;
  item->read = read_marks;
  item->state = marks;
  return signal->marked ? GW_OK : GW_ENOMEM;
}

@*1 The dataset. If the samples cannot be had, they are listed with the reason, unless the
fields may only share some names with EEGLAB's by chance. The activations of independent components,
\.{icaact}, have the samples' clock, and are read if they are named.

@c
gw_status gw_eeglab_list(gw_ctx *cx, gw_mat *f, const char *prefix, gw_mat_scope *scope, gw_catalogue *out,
  bool *found)
{
  enum { SIGNAL, EVENTS, MARKS, COMPONENTS, ITEMS };
  const char *names[] = {"data", "event", "rejected", "icaact"};
  gw_eeglab set = {.file = f};
  gw_item *item;
  *found = field(scope, "data") && field(scope, "srate") && field(scope, "nbchan") && field(scope, "pnts")
    && field(scope, "trials");
  if (!*found) return GW_OK;
  const size_t before = out->n;
  GW_NEW(cx, item, ITEMS);
  for (size_t i = 0; i < ITEMS; i++) {
    item[i] = gw_item_blank(gw_format(cx, "%s%s", prefix, names[i]), GW_ITEM_OTHER);
    if (!item[i].name) return GW_ENOMEM;
  }
  const gw_status status = describe_signal(cx, scope, &set, &item[SIGNAL]);
  *found = status != GW_EINPUT || field(scope, "xmin") || field(scope, "chanlocs");
  if (!*found) return GW_OK;
  if (status == GW_EINPUT) {
    item[SIGNAL].kind = GW_ITEM_OTHER;
    item[SIGNAL].reason = gw_format(cx, "%s", cx->message);
  } else {
    GW_TRY(status);
    @<Describe the events, the marks and the components@>@;
  }
  item[SIGNAL].type = gw_format(cx, "EEGLAB%s%s", *item[SIGNAL].type ? " " : "", item[SIGNAL].type);
  if (!item[SIGNAL].type || (status != GW_OK && !item[SIGNAL].reason)) return GW_ENOMEM;
  for (size_t i = 0; i < ITEMS; i++)
    if (i == SIGNAL || item[i].kind != GW_ITEM_OTHER) GW_TRY(gw_catalogue_add(cx, out, &item[i]));
  for (size_t i = before; i < out->n; i++) strike(scope, out->items[i].name + strlen(prefix));
  strike(scope, "urevent");
  return GW_OK;
}

@ The table of a dataset in epochs takes the place of its field \.{epoch}, which repeats the events. We leave out
\.{urevent}, whose latencies are those of the recording before it was cut.

@<Describe the events, the marks and the components@>=
matvar_t *components = field(scope, "icaact");
if (set.trials > 1 && !(item[EVENTS].name = gw_format(cx, "%sepoch", prefix))) return GW_ENOMEM;
GW_TRY(gw_eeglab_table(cx, &set, field(scope, "event"), &item[SIGNAL], &item[EVENTS]));
if (set.trials > 1) GW_TRY(find_marks(cx, &set, field(scope, "reject"), &item[SIGNAL], &item[MARKS]));
set.channels = gw_mat_size(components) ? components->dims[0] : 0;
if (set.channels && samples_inside(cx, &set, components, &item[COMPONENTS]) == GW_ENOMEM) return GW_ENOMEM;
item[COMPONENTS].auxiliary = true;
item[COMPONENTS].marked = item[SIGNAL].marked;
item[COMPONENTS].breaks = item[SIGNAL].breaks;
item[COMPONENTS].n_breaks = item[SIGNAL].n_breaks;
