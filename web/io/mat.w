% rank 60
@* Matlab's files. The matio library reads MAT files of versions 5 to~7.3. |gw_mat_read| takes from one a real vector or matrix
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

@ Left to itself, matio prints its complaints, and after some of them hands back an array that it has only partly filled. We
catch the first complaint instead, and treat it as a failure. Its logging hook has no argument for a context, hence the
variable, of which each thread has its own.

@c
#include <gammaweb/io/mat.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/npy.h>
#include <errno.h>
#include <math.h>
#include <matio.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

static const char time_names[] = "t time times timeVals";
static const char rate_names[] = "fs Fs fsample srate rate";
static _Thread_local char complaint[256];

static void hear(int level, char *message)
{
  if (level <= MATIO_LOG_LEVEL_WARNING && !*complaint)
    snprintf(complaint, sizeof complaint, "%.*s", (int)strcspn(message, "\n"), message);
}

static gw_status intact(gw_ctx *cx, bool succeeded)
{
  GW_REQUIRE(cx, succeeded && !*complaint, "the MAT file is damaged or cut off%s%s",
    *complaint ? ": " : "", complaint);
  return GW_OK;
}

static void close_mat(void *mat)
{
  Mat_Close(mat);
}

static void free_variable(void *variable)
{
  Mat_VarFree(variable);
}

@ Opening a file installs the hook.

@c
static gw_status open_mat(gw_ctx *cx, const char *path, mat_t **mat)
{
  *complaint = '\0';
  Mat_LogInitFunc("gammaweb", hear);
  *mat = Mat_Open(path, MAT_ACC_RDONLY);
  if (*mat) GW_TRY(gw_hold(cx, *mat, close_mat));
  return intact(cx, *mat != NULL);
}

@ The numeric classes come in a row in matio's list: double, single, and then signed and unsigned integers of each size in turn.
Matlab stores a matrix by columns.

@c
static bool is_real(const matvar_t *v)
{
  return v->class_type >= MAT_C_DOUBLE && v->class_type <= MAT_C_UINT64 && !v->isComplex;
}

static size_t elements(const matvar_t *v)
{
  size_t n = 1;
  for (int d = 0; d < v->rank; d++) n *= v->dims[d];
  return n;
}

static gw_status decode_matrix(gw_ctx *cx, const matvar_t *v, const gw_trials *layout, gw_trials *out)
{
  gw_dtype type = {'f', Mat_SizeOfClass((int)v->class_type), gw_host_is_big_endian()};
  if (v->class_type >= MAT_C_INT8) type.kind = (v->class_type - MAT_C_INT8) % 2 ? 'u' : 'i';
  GW_TRY(intact(cx, v->data && v->nbytes / type.size / layout->trials == layout->samples));
  GW_TRY(gw_trials_like(cx, layout, out));
  const unsigned char *bytes = v->data;
  for (size_t i = 0; i < out->samples; i++)
    for (size_t k = 0; k < out->trials; k++, bytes += type.size)
      gw_trial(out, k)[i] = gw_decode(type, bytes);
  return GW_OK;
}

static gw_status read_matrix(gw_ctx *cx, mat_t *mat, matvar_t *v, gw_trials *out)
{
  GW_REQUIRE(cx, is_real(v), "%s is not an array of real numbers", v->name);
  GW_REQUIRE(cx, elements(v) > 0, "%s is empty", v->name);
  gw_trials layout = {1, 1, NAN, NAN, NULL};
  for (int d = 0; d < v->rank; d++) {
    if (v->dims[d] == 1) continue;
    GW_REQUIRE(cx, layout.trials == 1,
      "%s has more than two dimensions; expected trials x samples", v->name);
    layout.trials = layout.samples;
    layout.samples = v->dims[d];
  }
  GW_TRY(intact(cx, Mat_VarReadDataAll(mat, v) == 0));
  return decode_matrix(cx, v, &layout, out);
}

@ We first go through the file's table of contents, without reading any data. A cell array is a candidate only if
|cells| says so.

@s contents int
@c
typedef struct {
  mat_t *mat;
  matvar_t **all, *chosen;
  size_t n;
} contents;

static gw_status choose(gw_ctx *cx, const char *path, const char *variable, bool cells, contents *out)
{
  matvar_t **all = NULL, *chosen = NULL;
  size_t n = 0, candidates = 0;
  const char *names = "";
  mat_t *mat;
  GW_TRY(open_mat(cx, path, &mat));
  for (matvar_t *v; (v = Mat_VarReadNextInfo(mat)) != NULL;) {
    GW_TRY(gw_hold(cx, v, free_variable));
    if (!v->name) continue;
    GW_APPEND(cx, all, n, v);
    names = gw_format(cx, "%s%s%s", names, *names ? ", " : "", v->name);
    if (!names) return GW_ENOMEM;
    const bool samples = is_real(v) && elements(v) > 1 && !gw_has_word(time_names, v->name);
    if (variable ? strcmp(v->name, variable) == 0 : samples || (cells && v->class_type == MAT_C_CELL)) {
      chosen = v;
      candidates++;
    }
  }
  GW_TRY(intact(cx, true));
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
static gw_status take_timing(gw_ctx *cx, mat_t *mat, matvar_t *v, gw_trials *x)
{
  gw_trials t;
  if (gw_has_word(rate_names, v->name) && elements(v) == 1 && isnan(x->rate)) {
    GW_TRY(read_matrix(cx, mat, v, &t));
    x->rate = *t.data;
  } else if (gw_has_word(time_names, v->name) && elements(v) == x->samples && x->samples > 1) {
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
numbers as they are for \chap{io/recording} to judge.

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
static bool is_vector(const matvar_t *v)
{
  int long_dimensions = 0;
  for (int d = 0; d < v->rank; d++) long_dimensions += v->dims[d] > 1;
  return long_dimensions <= 1;
}

gw_status gw_mat_read_spikes(gw_ctx *cx, const char *path, const char *variable, gw_stored_spikes *out)
{
  contents c;
  GW_TRY(choose(cx, path, variable, true, &c));
  const char *name = c.chosen->name;
  out->train = NULL;
  if (c.chosen->class_type != MAT_C_CELL) return read_matrix(cx, c.mat, c.chosen, &out->counts);
  GW_REQUIRE(cx, elements(c.chosen) > 0, "%s is empty", name);
  GW_REQUIRE(cx, is_vector(c.chosen), "%s has rows and columns of cells; expected one cell for each trial", name);
  matvar_t *cells = Mat_VarRead(c.mat, name);
  if (cells) GW_TRY(gw_hold(cx, cells, free_variable));
  GW_TRY(intact(cx, cells && cells->class_type == MAT_C_CELL && cells->data));
  out->trains = elements(cells);
  GW_NEW(cx, out->train, out->trains);
  for (size_t k = 0; k < out->trains; k++) {
    const matvar_t *v = Mat_VarGetCell(cells, (int)k);
    GW_TRY(intact(cx, v != NULL));
    if (v->rank == 0 || elements(v) == 0) continue;
    GW_REQUIRE(cx, is_real(v) && is_vector(v), "%s{%zu} is not a vector of spike times", name, k + 1);
    gw_trials times = {1, elements(v), NAN, NAN, NULL};
    GW_TRY(decode_matrix(cx, v, &times, &times));
    out->train[k] = (gw_train){times.samples, times.data};
  }
  return GW_OK;
}

@*1 Pictures in cells. Segmentations come as a cell array of structures (\chap{io/bsds}). |gw_mat_read_cells| takes
the matrix in one field of each structure, as a picture with the matrix's rows.

@(mat.h@>=
gw_status gw_mat_read_cells(gw_ctx *cx, const char *path, const char *variable, const char *field,
  gw_picture **out, size_t *n);

@ The file and matio's copy of the variable are held by a second context, |own|, and so are gone when we return.

@c
static gw_status read_cells(gw_ctx *cx, gw_ctx *own, const char *path, const char *variable,
  const char *field, gw_picture **out, size_t *n)
{
  mat_t *mat;
  GW_REQUIRE(cx, access(path, R_OK) == 0, "%s", strerror(errno));
  GW_TRY(intact(cx, open_mat(own, path, &mat) == GW_OK));
  matvar_t *cells = Mat_VarRead(mat, variable);
  if (cells && gw_hold(own, cells, free_variable) != GW_OK) return GW_FAIL(cx, GW_ENOMEM, "out of memory");
  GW_TRY(intact(cx, true));
  GW_REQUIRE(cx, cells && cells->class_type == MAT_C_CELL && elements(cells) > 0,
    "there is no cell array %s, or it is empty", variable);
  GW_TRY(intact(cx, cells->data != NULL));
  *n = elements(cells);
  GW_NEW(cx, *out, *n);
  for (size_t k = 0; k < *n; k++) {
    matvar_t *cell = Mat_VarGetCell(cells, (int)k);
    const matvar_t *v = cell && cell->class_type == MAT_C_STRUCT && cell->data && elements(cell) == 1
      ? Mat_VarGetStructFieldByName(cell, field, 0) : NULL;
    GW_REQUIRE(cx, v && is_real(v) && v->rank == 2 && elements(v) > 0,
      "%s{%zu} has no matrix %s", variable, k + 1, field);
    gw_trials rows = {v->dims[0], v->dims[1], NAN, NAN, NULL};
    GW_TRY(decode_matrix(cx, v, &rows, &rows));
    (*out)[k] = (gw_picture){rows.samples, rows.trials, rows.data};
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
