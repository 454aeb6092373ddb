#include "support.h"
#include <gammaweb/io/mat/mat.h>
#include <gammaweb/io/recordings/recording.h>
#include <matio.h>

static const gw_trials lfp = {3, 10, 100, -0.03, NULL};
static gw_spikes s;
static size_t dropped;

static gw_status load(const char *source)
{
  return gw_read_spikes(cx, source, &lfp, &s, &dropped);
}

/* The first trial has all the times but the last, the second none, and the third the last. */
static const char *cell_file(enum mat_ft version, size_t rows, size_t columns, double *times, size_t n)
{
  size_t shape[] = {rows, columns};
  mat_t *mat = Mat_CreateVer(scratch("spikes.mat"), NULL, version);
  matvar_t *cells = Mat_VarCreate("unit", MAT_C_CELL, MAT_T_CELL, 2, shape, NULL, 0);
  for (size_t k = 0; k < rows * columns; k++) {
    size_t dims[] = {n == 0 ? 0 : k == 0 ? n - 1 : k == 2, 1};
    double *first = dims[0] == 0 ? NULL : k == 0 ? times : times + n - 1;
    Mat_VarSetCell(cells, (int)k, Mat_VarCreate(NULL, MAT_C_DOUBLE, MAT_T_DOUBLE, 2, dims, first, 0));
  }
  EXPECT(Mat_VarWrite(mat, cells, MAT_COMPRESSION_NONE) == 0);
  Mat_VarFree(cells);
  Mat_Close(mat);
  return scratch("spikes.mat");
}

TEST(unsorted_times_empty_trials_and_edges)
{
  const enum mat_ft versions[] = {MAT_FT_MAT5, MAT_FT_MAT73};
  double times[] = {0.069, 0.07, 0.03, -0.03 - 1e-13, -0.031, 0.03, 0};
  const double wanted[30] = {[0] = 1, [6] = 2, [9] = 1, [23] = 1};
  gw_trials counts;
  for (size_t v = 0; v < 2; v++) {
    OK(load(cell_file(versions[v], v ? 3 : 1, v ? 1 : 3, times, COUNT(times))));
    EXPECT(dropped == 2 && s.train[0].n == 4 && s.train[1].n == 0 && s.train[0].time[3] == 0.069);
    OK(gw_spikes_bin(cx, &s, &lfp, &counts));
    assert_memory_equal(counts.data, wanted, sizeof wanted);
  }
}

TEST(bad_times_are_explained)
{
  double ms[] = {-25, 12, 31, 66}, late[] = {1.01, 1.02}, missing[] = {0, NAN};
  REFUSED(load(cell_file(MAT_FT_MAT5, 1, 3, ms, 4)), "look like milliseconds");
  REFUSED(load(cell_file(MAT_FT_MAT5, 1, 3, late, 2)), "no spike falls within");
  REFUSED(load(cell_file(MAT_FT_MAT5, 1, 3, missing, 2)), "trial 3, spike 1");
  REFUSED(load(cell_file(MAT_FT_MAT5, 1, 3, NULL, 0)), "spikes.mat: there are no spikes");
  REFUSED(load(cell_file(MAT_FT_MAT5, 1, 4, late, 2)), "spikes for 4 trials, but the LFP has 3");
  REFUSED(load(cell_file(MAT_FT_MAT5, 2, 3, late, 2)), "rows and columns");
}

TEST(a_cut_cell_array_is_refused)
{
  double times[] = {0.01, 0.02, 0.03};
  size_t size;
  const char *bytes = read_bytes(cell_file(MAT_FT_MAT5, 1, 3, times, 3), &size);
  for (size_t keep = 130; keep < size; keep += 5) REFUSED(load(write_bytes("cut.mat", bytes, keep)), "cut.mat: ");
}

TEST(counts_come_back_from_binning_and_bad_ones_are_refused)
{
  gw_trials n = make_trials(3, 10, 100), back;
  REFUSED(load(write_npy("n.npy", &n)), "no spikes in any trial");
  n.data[0] = n.data[29] = 1;
  n.data[7] = 3;
  OK(load(write_npy("n.npy", &n)));
  OK(gw_spikes_bin(cx, &s, &lfp, &back));
  assert_memory_equal(back.data, n.data, 30 * sizeof(double));
  EXPECT(dropped == 0);
  const double bad[] = {-1, 0.5, NAN, INFINITY};
  for (size_t i = 0; i < COUNT(bad); i++) {
    n.data[12] = bad[i];
    REFUSED(load(write_npy("n.npy", &n)), "n.npy: trial 2, sample 3");
  }
  n.data[12] = 1e12;
  REFUSED(load(write_npy("n.npy", &n)), "are they rates");
  n = make_trials(10, 3, 100);
  REFUSED(load(write_npy("n.npy", &n)), "transposed");
  n = make_trials(2, 10, 100);
  REFUSED(load(write_npy("n.npy", &n)), "are 2 trials of 10 samples, but the LFP is 3");
}

TEST(the_mat_reader_gives_trains_as_stored)
{
  double times[] = {0.05, 0.01, 0.02};
  gw_stored_spikes stored = {0};
  const char *path = cell_file(MAT_FT_MAT5, 1, 3, times, COUNT(times));
  OK(gw_mat_read_spikes(cx, path, NULL, &stored));
  EXPECT(stored.trains == 3 && stored.train[0].n == 2 && stored.train[1].n == 0);
  EXPECT(stored.train[0].time[0] == 0.05 && stored.train[2].time[0] == 0.02);
  REFUSED(gw_mat_read_spikes(cx, path, "absent", &stored), "absent");
}

RUN(CASE(the_mat_reader_gives_trains_as_stored), CASE(unsorted_times_empty_trials_and_edges),
    CASE(bad_times_are_explained), CASE(a_cut_cell_array_is_refused),
    CASE(counts_come_back_from_binning_and_bad_ones_are_refused))
