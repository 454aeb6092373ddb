@* Matlab's files in one call. For a program that has no use for a catalogue, |gw_mat_read| takes from a MAT file a real vector or matrix
of any numeric class, as trials by samples. If no variable is named and the file has just one that could be a signal,
that one is taken; if several, the error lists them.
@^MAT files@>

A MAT file has no fixed place for timing. We accept a variable called \.{t}, \.{time}, \.{times} or \.{timeVals} as the time axis, in
seconds, if it has one evenly spaced entry for each sample; and failing that, a single number called \.{fs}, \.{Fs}, \.{fsample},
\.{srate} or \.{rate} as the sampling rate. What the file does not say is left NaN.

@(mat.h@>=
#pragma once
#include <gammaweb/base/picture.h>
#include <gammaweb/base/spikes.h>

gw_status gw_mat_read(gw_ctx *cx, const char *path, const char *variable, gw_trials *out);

@ The file is opened and checked as in \chap{io/mat/v5}.

@c
#include <gammaweb/io/mat/mat.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/mat/v5.h>
#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

static const char time_names[] = "t time times timeVals";
static const char rate_names[] = "fs Fs fsample srate rate";

static gw_status open_mat(gw_ctx *cx, const char *path, gw_mat **mat)
{
  gw_input in = {0};
  in.path = path;
  GW_REQUIRE(cx, access(path, R_OK) == 0, "%s", strerror(errno));
  GW_TRY(gw_open_input(cx, path, &in.file, &in.size));
  return gw_mat_open(cx, &in, mat);
}

@ The numeric classes come in a row in matio's list, from double to the widest integer. Dimensions of length one do not count.

@c
static bool is_real(const matvar_t *v)
{
  return v->class_type >= MAT_C_DOUBLE && v->class_type <= MAT_C_UINT64 && !v->isComplex;
}

static gw_status read_matrix(gw_ctx *cx, gw_mat *mat, matvar_t *v, gw_trials *out)
{
  GW_REQUIRE(cx, is_real(v), "%s is not an array of real numbers", v->name);
  GW_REQUIRE(cx, gw_mat_size(v) > 0, "%s is empty", v->name);
  GW_REQUIRE(cx, !gw_mat_obstacle(mat, v), "%s: %s", v->name, gw_mat_obstacle(mat, v));
  gw_trials layout = {1, 1, NAN, NAN, NULL};
  gw_mat_view view = {mat, v, {-1, -1, -1}};
  for (int d = 0; d < v->rank; d++) {
    if (v->dims[d] == 1) continue;
    GW_REQUIRE(cx, layout.trials == 1,
      "%s has more than two dimensions; expected trials x samples", v->name);
    layout.trials = layout.samples, view.along[0] = view.along[1];
    layout.samples = v->dims[d], view.along[1] = d;
  }
  const gw_block all = {{0, 0, 0}, {layout.trials, layout.samples, 1}};
  GW_TRY(gw_trials_like(cx, &layout, out));
  return gw_mat_fetch(cx, &view, &all, out->data);
}

@ We first go through the file's table of contents, without reading any data. A cell array is a candidate only if
|cells| says so.

@s contents int
@c
typedef struct {
  gw_mat *mat;
  matvar_t **all, *chosen;
  size_t n;
} contents;

static gw_status choose(gw_ctx *cx, const char *path, const char *variable, bool cells, contents *out)
{
  matvar_t **all = NULL, *chosen = NULL;
  size_t n = 0, candidates = 0;
  const char *names = "";
  gw_mat *mat;
  GW_TRY(open_mat(cx, path, &mat));
  for (size_t i = 0; i < mat->n; i++) {
    matvar_t *v = mat->variables[i];
    if (!v->name) continue;
    GW_APPEND(cx, all, n, v);
    names = gw_format(cx, "%s%s%s", names, *names ? ", " : "", v->name);
    if (!names) return GW_ENOMEM;
    const bool samples = is_real(v) && gw_mat_size(v) > 1 && !gw_has_word(time_names, v->name);
    if (variable ? strcmp(v->name, variable) == 0 : samples || (cells && v->class_type == MAT_C_CELL)) {
      chosen = v;
      candidates++;
    }
  }
  GW_REQUIRE(cx, n > 0, "the MAT file holds no variables");
  GW_REQUIRE(cx, chosen || !variable, "there is no variable %s; the file has %s", variable, names);
  GW_REQUIRE(cx, chosen, "no variable is an array of samples; the file has %s", names);
  GW_REQUIRE(cx, candidates == 1, "say which variable to use, as FILE:VARIABLE; the file has %s", names);
  *out = (contents){mat, all, chosen, n};
  return GW_OK;
}

@ Any of the other variables may hold the timing.

@c
@<Take the timing from the file, if it has any@>@;

gw_status gw_mat_read(gw_ctx *cx, const char *path, const char *variable, gw_trials *out)
{
  contents c;
  GW_TRY(choose(cx, path, variable, false, &c));
  GW_TRY(read_matrix(cx, c.mat, c.chosen, out));
  for (size_t i = 0; i < c.n; i++)
    if (c.all[i] != c.chosen && is_real(c.all[i])) GW_TRY(take_timing(cx, c.mat, c.all[i], out));
  return GW_OK;
}

@ Times are often stored rounded, so an axis counts as even if no entry is off by a tenth of a step; and the rate is rounded to nine
digits, to make 999.9999999999 into 1000.

@<Take the timing from the file, if it has any@>=
static gw_status take_timing(gw_ctx *cx, gw_mat *mat, matvar_t *v, gw_trials *x)
{
  gw_trials t;
  if (gw_has_word(rate_names, v->name) && gw_mat_size(v) == 1 && isnan(x->rate)) {
    GW_TRY(read_matrix(cx, mat, v, &t));
    x->rate = *t.data;
  } else if (gw_has_word(time_names, v->name) && gw_mat_size(v) == x->samples && x->samples > 1) {
    GW_TRY(read_matrix(cx, mat, v, &t));
    const double step = (t.data[x->samples - 1] - t.data[0]) / (double)(x->samples - 1);
    for (size_t i = 0; i < x->samples; i++)
      GW_REQUIRE(cx, fabs(t.data[i] - t.data[0] - (double)i * step) < 0.1 * step,
        "the times in %s do not rise in even steps, at entry %zu", v->name, i + 1);
    const double unit = pow(10, 8 - floor(log10(1 / step)));
    x->rate = round(unit / step) / unit;
    x->start = t.data[0];
  }
  return GW_OK;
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
several units, and we will not guess which way round.

@c
gw_status gw_mat_read_spikes(gw_ctx *cx, const char *path, const char *variable, gw_stored_spikes *out)
{
  contents c;
  GW_TRY(choose(cx, path, variable, true, &c));
  const char *name = c.chosen->name;
  out->train = NULL;
  if (c.chosen->class_type != MAT_C_CELL) return read_matrix(cx, c.mat, c.chosen, &out->counts);
  GW_REQUIRE(cx, gw_mat_size(c.chosen) > 0, "%s is empty", name);
  GW_REQUIRE(cx, gw_mat_is_vector(c.chosen), "%s has rows and columns of cells; expected one cell for each trial", name);
  out->trains = gw_mat_size(c.chosen);
  GW_NEW(cx, out->train, out->trains);
  for (size_t k = 0; k < out->trains; k++) {
    matvar_t *v = gw_mat_child(c.chosen, k);
    const size_t n = gw_mat_size(v);
    double *times;
    if (n == 0) continue;
    GW_REQUIRE(cx, !gw_mat_obstacle(c.mat, v) && gw_mat_is_vector(v), "%s{%zu} is not a vector of spike times", name, k + 1);
    GW_NEW(cx, times, n);
    GW_TRY(gw_mat_run(cx, c.mat, v, 0, n, times));
    out->train[k] = (gw_train){n, times};
  }
  return GW_OK;
}

@*1 Pictures in cells. Segmentations come as a cell array of structures (\chap{io/pictures/bsds}). |gw_mat_read_cells| takes
the matrix in one field of each structure, as a picture with the matrix's rows.

@(mat.h@>=
gw_status gw_mat_read_cells(gw_ctx *cx, const char *path, const char *variable, const char *field,
  gw_picture **out, size_t *n);

@ The file and matio's copy of the variable are held by a second context, |own|, and so are gone when we return.

@c
static gw_status read_cells(gw_ctx *cx, gw_ctx *own, const char *path, const char *variable,
  const char *field, gw_picture **out, size_t *n)
{
  gw_mat *mat;
  const matvar_t *cells = NULL;
  const gw_status opened = open_mat(own, path, &mat);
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
    const gw_mat_view view = {mat, v, {0, 1, -1}};
    const gw_block all = {{0, 0, 0}, {v->dims[0], v->dims[1], 1}};
    double *pixels;
    GW_NEW(cx, pixels, gw_mat_size(v));
    GW_TRY(gw_mat_fetch(cx, &view, &all, pixels));
    (*out)[k] = (gw_picture){v->dims[1], v->dims[0], pixels};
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
