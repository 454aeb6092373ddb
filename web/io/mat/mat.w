@* Matlab's files in one call. For a program that has no use for a catalogue, |gw_mat_read| takes from a MAT file a real vector or matrix
of any numeric class, as trials by samples. If no variable is named and the file has just one that could be a signal,
that one is taken; if several, the error lists them.
@^MAT files@>

A MAT file has no fixed place for timing. We accept a variable called \.{t}, \.{time}, \.{times} or \.{timeVals} as the time axis, in
seconds, if it has one evenly spaced entry for each sample; and failing that, a single number called \.{fs}, \.{Fs}, \.{fsample},
\.{srate} or \.{rate} as the sampling rate. What the file does not say is left NaN.

@s matvar_t int
@(mat.h@>=
#pragma once
#include <gammaweb/base/picture.h>
#include <gammaweb/base/spikes.h>

gw_status gw_mat_read(gw_ctx *cx, const char *path, const char *variable, gw_trials *out);

@ These calls are short cuts through the catalogue (\chap{io/mat/listing}), which does all the reading. They differ from
\chap{io/recordings/recording} in what they leave alone: NaN is passed on, and a file need not state its rate.

@c
#include <gammaweb/io/mat/mat.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/mat/leaves.h>
#include <gammaweb/io/mat/listing.h>
#include <gammaweb/io/recordings/clock.h>
#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

static const char time_names[] = "t time times timeVals";
static const char rate_names[] = "fs Fs fsample srate rate";

static gw_status open_input(gw_ctx *cx, const char *path, gw_input *in)
{
  *in = (gw_input){.path = path};
  GW_REQUIRE(cx, access(path, R_OK) == 0, "%s", strerror(errno));
  return gw_open_input(cx, path, &in->file, &in->size);
}

@ Only a variable in its own right is taken unasked, never a part of a cell or structure, nor a sparse matrix.
An array with too many axes to be read still competes, lest some lesser variable be taken in its place.
For spikes, a cell array is a candidate too.

@c
static bool is_variable(const gw_item *item)
{
  return !strpbrk(item->name, ".{(");
}

static bool is_plain_array(const gw_item *item)
{
  return is_variable(item) && item->kind == GW_ITEM_ARRAY && strcmp(item->type, "sparse") != 0;
}

static int samples_fitness(const gw_catalogue *all, const gw_item *item)
{
  (void)all;
  if (gw_has_word(time_names, item->name)) return 0;
  if (item->kind == GW_ITEM_OTHER) return is_variable(item) && strstr(item->reason, "more than three axes");
  return is_plain_array(item) && gw_item_size(item) > 1;
}

static int spikes_fitness(const gw_catalogue *all, const gw_item *item)
{
  return samples_fitness(all, item) || (is_variable(item) && strcmp(item->type, "cell") == 0);
}

@ The variable is found as any source is (\chap{io/recordings/source}). That would also offer a file's only item, fit or not,
and one cell out of many; neither is wanted here.

@c
static gw_status choose(gw_ctx *cx, const char *path, const char *variable, gw_fitness *fitness, gw_source *s)
{
  gw_input in;
  *s = (gw_source){.path = path};
  GW_TRY(open_input(cx, path, &in));
  GW_TRY(gw_mat_list(cx, &in, &s->all));
  GW_TRY(gw_source_find(cx, variable, fitness, s));
  GW_REQUIRE(cx, variable || fitness(&s->all, s->item), "no variable is an array of samples; the file has %s",
    s->item->name);
  GW_REQUIRE(cx, !s->part, "there is no variable %s; it is a part of %s", variable, s->item->name);
  return GW_OK;
}

static gw_status read_matrix(gw_ctx *cx, const gw_item *item, gw_trials *out)
{
  GW_REQUIRE(cx, item->kind == GW_ITEM_ARRAY, "%s is not an array of real numbers", item->name);
  return gw_item_whole(cx, item, out);
}

@ Any of the other variables may hold the timing.

@c
gw_status gw_mat_read(gw_ctx *cx, const char *path, const char *variable, gw_trials *out)
{
  gw_source s;
  GW_TRY(choose(cx, path, variable, samples_fitness, &s));
  GW_TRY(read_matrix(cx, s.item, out));
  for (const gw_item *other = s.all.items; other < s.all.items + s.all.n; other++) {
    const size_t n = gw_item_size(other);
    gw_trials t;
    if (other == s.item || !is_plain_array(other)) continue;
    if (gw_has_word(rate_names, other->name) && n == 1 && isnan(out->rate)) {
      GW_TRY(gw_item_whole(cx, other, &t));
      out->rate = *t.data;
    } else if (gw_has_word(time_names, other->name) && n == out->samples && n > 1)
      @<Take the rate and the start from a time axis@>@;
  }
  return GW_OK;
}

@ Times are often stored rounded, so an axis counts as even if no entry is off by a tenth of a step. This is stricter than
\chap{io/recordings/clock}, as there is no way here to report a gap or a doubt.

@<Take the rate and the start from a time axis@>=
{
  GW_TRY(gw_item_whole(cx, other, &t));
  const double step = (t.data[n - 1] - t.data[0]) / (double)(n - 1);
  for (size_t i = 0; i < n; i++)
    GW_REQUIRE(cx, fabs(t.data[i] - t.data[0] - (double)i * step) < 0.1 * step,
      "the times in %s do not rise in even steps, at entry %zu", other->name, i + 1);
  out->rate = gw_rate_of_step(step);
  out->start = t.data[0];
}

@*1 Spikes. Trials differ in their number of spikes, so spike times come as a cell array with a vector for each
trial. Spikes may also come as a matrix of counts. |gw_mat_read_spikes| fills in whichever it finds, and leaves the
numbers as they are for the caller to judge.

@(mat.h@>=
typedef struct {
  size_t trains;
  gw_train *train; /* |NULL| if the file holds counts */
  gw_trials counts;
} gw_stored_spikes;

gw_status gw_mat_read_spikes(gw_ctx *cx, const char *path, const char *variable, gw_stored_spikes *out);

@ An empty cell is a trial without spikes, whatever its class. A cell array with both rows and columns probably holds
several units, and we will not guess which way round. Cells in more than two dimensions are listed in one row, labelled with their
subscripts; they lie along a single dimension if the last cell has its own number among its subscripts.

@c
static bool several_ways(const gw_item *item)
{
  char subscripts[260], number[32];
  if (!item->labels) return false;
  snprintf(subscripts, sizeof subscripts, ",%s,", item->labels[item->shape[0] - 1]);
  snprintf(number, sizeof number, ",%zu,", item->shape[0]);
  return !strstr(subscripts, number);
}

gw_status gw_mat_read_spikes(gw_ctx *cx, const char *path, const char *variable, gw_stored_spikes *out)
{
  gw_source s;
  GW_TRY(choose(cx, path, variable, spikes_fitness, &s));
  const gw_item *item = s.item;
  out->train = NULL;
  if (item->kind == GW_ITEM_ARRAY) return gw_item_whole(cx, item, &out->counts);
  GW_REQUIRE(cx, item->kind == GW_ITEM_TRAINS, "%s does not hold vectors of spike times", item->name);
  GW_REQUIRE(cx, item->rank == 2 && !several_ways(item),
    "%s has rows and columns of cells; expected one cell for each trial", item->name);
  out->trains = item->shape[0];
  GW_NEW(cx, out->train, out->trains);
  for (size_t k = 0; k < out->trains; k++) {
    gw_column times;
    GW_TRY(gw_read_train(cx, item, k, &times));
    if (times.n > 0) out->train[k] = (gw_train){.n = times.n, .time = times.at};
  }
  return GW_OK;
}

@*1 Pictures in cells. Segmentations come as a cell array of structures (\chap{io/pictures/bsds}). |gw_mat_read_cells| takes
the matrix in one field of each structure, as a picture with the matrix's rows.

@(mat.h@>=
gw_status gw_mat_read_cells(gw_ctx *cx, const char *path, const char *variable, const char *field,
  gw_picture **out, size_t *n);

@ The catalogue names only the first few thousand cells, so here we go down the tree directly (\chap{io/mat/tree}).
The file and matio's copy of the variable are held by a second context, |own|, and so are gone when we return.

@c
static gw_status read_cells(gw_ctx *cx, gw_ctx *own, const char *path, const char *variable,
  const char *field, gw_picture **out, size_t *n)
{
  gw_input in;
  gw_mat *mat;
  const matvar_t *cells = NULL;
  gw_status opened = open_input(own, path, &in);
  if (opened == GW_OK) opened = gw_mat_open(own, &in, &mat);
  if (opened != GW_OK) return GW_FAIL(cx, opened, "%s", own->message);
  for (size_t i = 0; i < mat->n; i++)
    if (mat->variables[i]->name && strcmp(mat->variables[i]->name, variable) == 0) cells = mat->variables[i];
  GW_REQUIRE(cx, cells && cells->class_type == MAT_C_CELL && gw_mat_size(cells) > 0,
    "there is no cell array %s, or it is empty", variable);
  *n = gw_mat_size(cells);
  GW_NEW(cx, *out, *n);
  for (size_t k = 0; k < *n; k++) {
    const matvar_t *cell = gw_mat_child(cells, k);
    matvar_t *v = gw_mat_size(cell) == 1 ? gw_mat_field(cell, 0, field) : NULL;
    GW_REQUIRE(cx, v && !gw_mat_obstacle(mat, v) && v->rank == 2 && gw_mat_size(v) > 0,
      "%s{%zu} has no matrix %s", variable, k + 1, field);
    const gw_mat_view view = {.file = mat, .leaf = v, .along = {0, 1, -1}};
    const gw_block all = {.count = {v->dims[0], v->dims[1], 1}};
    double *pixels;
    GW_NEW(cx, pixels, gw_mat_size(v));
    GW_TRY(gw_mat_fetch(cx, &view, &all, pixels));
    (*out)[k] = (gw_picture){.width = v->dims[1], .height = v->dims[0], .data = pixels};
  }
  return GW_OK;
}

@ Pictures are read by parallel tasks, and matio does not promise to be safe for threads; so they take turns.

@c
gw_status gw_mat_read_cells(gw_ctx *cx, const char *path, const char *variable, const char *field,
  gw_picture **out, size_t *n)
{
  static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
  gw_ctx own = gw_context();
  pthread_mutex_lock(&turn);
  const gw_status status = read_cells(cx, &own, path, variable, field, out, n);
  gw_release(&own, NULL);
  pthread_mutex_unlock(&turn);
  return status;
}
