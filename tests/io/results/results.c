#include "support.h"
#include <gammaweb/io/results/archive.h>
#include <gammaweb/io/results/export.h>
#include <gammaweb/io/results/output.h>
#include <hdf5.h>
#include <signal.h>
#include <sys/resource.h>

static gw_results *sample(void)
{
  gw_results *r;
  OK(gw_results_new(cx, &r));
  gw_put(r, "zeta", 0.1, "Hz");
  gw_put(r, "alpha", NAN, "");
  gw_put_text(r, "label", "it's \"σ\"\n`x`");
  gw_put_provenance(r, "seed", "7");
  gw_put_setting(r, &(gw_setting){"sigma", "18", "Hz", "calibrated", "a b", "Why."});
  gw_table *t = gw_put_table(r, "curve", "time[s] amplitude");
  for (int i = 0; i < 5; i++) GW_ROW(t, i, 1.0 / (i + 3));
  gw_put_table(r, "empty", "x");
  return r;
}

static void expect_sample(const gw_results *r)
{
  const gw_table *t = gw_get_table(r, "curve");
  EXPECT(r->n_values == 2 && r->values[0].value == 0.1 && isnan(gw_get(r, "alpha")->value));
  assert_string_equal(r->values[0].units, "Hz");
  assert_string_equal(gw_get_text(r, "label"), "it's \"σ\"\n`x`");
  assert_string_equal(gw_get_provenance(r, "seed"), "7");
  assert_string_equal(gw_get_setting(r, "sigma")->claims, "a b");
  EXPECT(t && t->rows == 5 && t->cells[8] == 4 && t->cells[9] == 1.0 / 7);
  assert_string_equal(t->column[0].name, "time");
  assert_string_equal(t->column[1].text, "1");
  EXPECT(gw_get_table(r, "empty")->rows == 0);
}

TEST(results_survive_the_file_and_equal_results_give_equal_bytes)
{
  gw_results *back;
  size_t size[2];
  OK(gw_results_save(cx, sample(), scratch("a.h5")));
  OK(gw_results_load(cx, scratch("a.h5"), &back));
  expect_sample(back);
  OK(gw_results_save(cx, back, scratch("b.h5")));
  const char *a = read_bytes(scratch("a.h5"), &size[0]), *b = read_bytes(scratch("b.h5"), &size[1]);
  EXPECT(size[0] == size[1] && memcmp(a, b, size[0]) == 0);
}

TEST(a_file_stored_in_format_1_still_opens)
{
  gw_results *r;
  OK(gw_results_load(cx, "tests/io/results/format-1.h5", &r));
  expect_sample(r);
}

TEST(cut_foreign_and_newer_files_are_refused)
{
  const int newer = GW_RESULTS_VERSION + 1;
  gw_results *r;
  size_t size;
  OK(gw_results_save(cx, sample(), scratch("a.h5")));
  const char *bytes = read_bytes(scratch("a.h5"), &size);
  REFUSED(gw_results_load(cx, write_bytes("cut.h5", bytes, size / 2), &r), "cut.h5: HDF5: truncated");
  H5Fclose(H5Fcreate(scratch("other.h5"), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT));
  REFUSED(gw_results_load(cx, scratch("other.h5"), &r), "not a gammaweb results file");
  const hid_t file = H5Fopen(scratch("a.h5"), H5F_ACC_RDWR, H5P_DEFAULT);
  const hid_t set = H5Dopen2(file, "format_version", H5P_DEFAULT);
  H5Dwrite(set, H5T_NATIVE_INT, H5S_ALL, H5S_ALL, H5P_DEFAULT, &newer);
  H5Dclose(set);
  H5Fclose(file);
  REFUSED(gw_results_load(cx, scratch("a.h5"), &r), "written in format version");
}

TEST(a_mistake_in_recording_stops_the_save)
{
  gw_results *r = sample();
  gw_put(r, "zeta", 1, "");
  REFUSED(gw_results_save(cx, r, scratch("a.h5")), "already have a 'zeta'");
  r = sample();
  GW_ROW(r->tables[0], 1, 2, 3);
  REFUSED(gw_results_save(cx, r, scratch("a.h5")), "2 columns, not 3");
  r = sample();
  gw_put(r, "../x", 1, "");
  REFUSED(gw_results_save(cx, r, scratch("a.h5")), "not a name");
  EXPECT(scratch_files() == 0);
}

TEST(a_failed_write_leaves_the_old_file_and_no_litter)
{
  struct rlimit old;
  const char *path = write_text("a.h5", "precious");
  const gw_results *r = sample();
  getrlimit(RLIMIT_FSIZE, &old);
  signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, old.rlim_max});
  const gw_status status = gw_results_save(cx, r, path);
  setrlimit(RLIMIT_FSIZE, &old);
  EXPECT(status == GW_EIO && scratch_files() == 1);
  HAS(cx->message, "a.h5: cannot write");
  assert_string_equal(read_bytes(path, NULL), "precious");
  OK(gw_write_file(cx, path, "precious!", 9));
  assert_string_equal(read_bytes(path, NULL), "precious!");
}

TEST(exports_keep_every_digit_and_quote_text)
{
  gw_draft *d;
  gw_results *r = sample();
  gw_put_text(r, "name", "caf\xe9");
  OK(gw_draft_open(cx, &d));
  OK(gw_print_json(cx, d->file, r));
  OK(gw_draft_finish(cx, d));
  HAS(d->text, "\"alpha\": null");
  HAS(d->text, "\"label\": \"it's \\\"σ\\\"\\n`x`\", \"name\": \"caf?\"");
  HAS(d->text, "\"curve\": {\"time\": [0, 1, 2, 3, 4]");
  OK(gw_export_for_gnuplot(cx, r, scratch("")));
  HAS(read_bytes(scratch("curve.tsv"), NULL), "time\tamplitude\n0\t0.3333333333333333\n1\t0.25\n");
  HAS(read_bytes(scratch("values.gp"), NULL), "t_label = 'it''s \"σ\"?`x`'\n");
}

RUN(CASE(results_survive_the_file_and_equal_results_give_equal_bytes), CASE(a_file_stored_in_format_1_still_opens),
    CASE(cut_foreign_and_newer_files_are_refused), CASE(a_mistake_in_recording_stops_the_save),
    CASE(a_failed_write_leaves_the_old_file_and_no_litter), CASE(exports_keep_every_digit_and_quote_text))
