#include "support.h"
#include <gammaweb/io/mat/mat.h>
#include <matio.h>

static const enum mat_ft versions[] = {MAT_FT_MAT5, MAT_FT_MAT73};

/* The values are first, first + step, ... in Matlab's order. */
static matvar_t *ramp(const char *name, size_t rows, size_t columns, size_t pages, double first, double step)
{
  size_t dims[] = {rows, columns, pages};
  double *x = zeros(rows * columns * pages, sizeof *x);
  for (size_t i = 0; i < rows * columns * pages; i++) x[i] = first + (double)i * step;
  return Mat_VarCreate(name, MAT_C_DOUBLE, MAT_T_DOUBLE, pages > 1 ? 3 : 2, dims, x, 0);
}

/* Cell k, from 0, holds the k + 1 times k, k + 0.25, ... */
static matvar_t *trains(size_t rows, size_t columns, size_t pages)
{
  size_t dims[] = {rows, columns, pages};
  matvar_t **cells = zeros(rows * columns * pages, sizeof *cells);
  for (size_t k = 0; k < rows * columns * pages; k++) cells[k] = ramp(NULL, 1, k + 1, 1, (double)k, 0.25);
  return Mat_VarCreate("c", MAT_C_CELL, MAT_T_CELL, pages > 1 ? 3 : 2, dims, cells, 0);
}

static matvar_t *structure(const char *name, const char *field, matvar_t *value)
{
  size_t dims[] = {1, 1};
  matvar_t *v = Mat_VarCreateStruct(name, 2, dims, &field, 1);
  Mat_VarSetStructFieldByIndex(v, 0, 0, value);
  return v;
}

static const char *save(enum mat_ft version, matvar_t **variables)
{
  static int serial;
  const char *path = scratch(gw_format(cx, "%d.mat", serial++));
  mat_t *mat = Mat_CreateVer(path, NULL, version);
  for (; *variables; variables++) {
    EXPECT(Mat_VarWrite(mat, *variables, MAT_COMPRESSION_NONE) == 0);
    Mat_VarFree(*variables);
  }
  Mat_Close(mat);
  return path;
}
#define SAVE(version, ...) save(version, (matvar_t *[]){__VA_ARGS__, NULL})

TEST(rows_are_trials_and_axes_of_length_one_do_not_count)
{
  gw_trials x;
  for (size_t i = 0; i < COUNT(versions); i++) {
    const char *path = SAVE(versions[i], ramp("matrix", 2, 3, 1, 0, 1), ramp("column", 4, 1, 1, 0, 1),
      ramp("thin", 2, 1, 3, 0, 1), ramp("box", 2, 2, 2, 0, 1), ramp("holes", 1, 3, 1, NAN, 0));
    const double by_rows[] = {0, 2, 4, 1, 3, 5};
    OK(gw_mat_read(cx, path, "matrix", &x));
    EXPECT(x.trials == 2 && x.samples == 3 && isnan(x.rate) && isnan(x.start));
    assert_memory_equal(x.data, by_rows, sizeof by_rows);
    OK(gw_mat_read(cx, path, "thin", &x));
    EXPECT(x.trials == 2 && x.samples == 3);
    assert_memory_equal(x.data, by_rows, sizeof by_rows);
    OK(gw_mat_read(cx, path, "column", &x));
    EXPECT(x.trials == 1 && x.samples == 4 && x.data[3] == 3);
    OK(gw_mat_read(cx, path, "holes", &x));
    EXPECT(isnan(x.data[1]));
    REFUSED(gw_mat_read(cx, path, "box", &x), "more than two dimensions");
    REFUSED(gw_mat_read(cx, path, NULL, &x), "say which variable");
  }
}

TEST(only_a_plain_array_is_taken_unasked)
{
  gw_trials x;
  for (size_t i = 0; i < COUNT(versions); i++) {
    const char *path = SAVE(versions[i], structure("s", "lfp", ramp(NULL, 5, 9, 1, 0, 1)), trains(1, 2, 1),
      ramp("x", 2, 3, 1, 7, 1), ramp("gain", 1, 1, 1, 2, 0));
    OK(gw_mat_read(cx, path, NULL, &x));
    EXPECT(x.trials == 2 && x.data[0] == 7);
    REFUSED(gw_mat_read(cx, path, "c", &x), "not an array of real numbers");
    REFUSED(gw_mat_read(cx, path, "c{1}", &x), "no variable c{1}");
    size_t dims[] = {2, 2, 2, 2};
    matvar_t *four = Mat_VarCreate("four", MAT_C_DOUBLE, MAT_T_DOUBLE, 4, dims, zeros(16, sizeof(double)), 0);
    REFUSED(gw_mat_read(cx, SAVE(versions[i], four, ramp("x", 1, 3, 1, 0, 1)), NULL, &x), "say which variable");
    REFUSED(gw_mat_read(cx, SAVE(versions[i], ramp("fs", 1, 1, 1, 2, 0)), NULL, &x), "no variable is an array of samples");
  }
}

TEST(a_time_axis_overrules_a_rate_and_must_be_even)
{
  gw_trials x;
  for (size_t i = 0; i < COUNT(versions); i++) {
    OK(gw_mat_read(cx, SAVE(versions[i], ramp("x", 2, 30, 1, 0, 1), ramp("Fs", 1, 1, 1, 250, 0)), NULL, &x));
    EXPECT(x.rate == 250 && isnan(x.start));
    OK(gw_mat_read(cx, SAVE(versions[i], ramp("Fs", 1, 1, 1, 250, 0), ramp("x", 2, 30, 1, 0, 1),
      ramp("t", 30, 1, 1, -0.3, 0.001)), NULL, &x));
    EXPECT(x.rate == 1000 && x.start == -0.3);
    matvar_t *t = ramp("t", 1, 30, 1, 0, 0.001);
    ((double *)t->data)[4] += 0.0002;
    REFUSED(gw_mat_read(cx, SAVE(versions[i], ramp("x", 2, 30, 1, 0, 1), t), NULL, &x), "even steps, at entry 5");
  }
}

TEST(spikes_are_one_line_of_cells_or_counts)
{
  gw_stored_spikes s;
  for (size_t i = 0; i < COUNT(versions); i++) {
    const size_t lines[][3] = {{3, 1, 1}, {1, 3, 1}, {1, 1, 3}};
    for (size_t k = 0; k < COUNT(lines); k++) {
      OK(gw_mat_read_spikes(cx, SAVE(versions[i], trains(lines[k][0], lines[k][1], lines[k][2])), NULL, &s));
      EXPECT(s.trains == 3 && s.train[2].n == 3 && s.train[2].time[1] == 2.25);
    }
    REFUSED(gw_mat_read_spikes(cx, SAVE(versions[i], trains(2, 3, 1)), NULL, &s), "rows and columns");
    REFUSED(gw_mat_read_spikes(cx, SAVE(versions[i], trains(2, 1, 3)), NULL, &s), "rows and columns");
    OK(gw_mat_read_spikes(cx, SAVE(versions[i], ramp("n", 2, 3, 1, 0, 1)), NULL, &s));
    EXPECT(!s.train && s.counts.trials == 2 && s.counts.data[1] == 2);
  }
}

RUN(CASE(rows_are_trials_and_axes_of_length_one_do_not_count), CASE(only_a_plain_array_is_taken_unasked),
    CASE(a_time_axis_overrules_a_rate_and_must_be_even), CASE(spikes_are_one_line_of_cells_or_counts))
