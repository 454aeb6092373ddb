#include "support.h"
#include <gammaweb/io/recordings/recording.h>
#include <matio.h>

static gw_trials x;

static gw_status load(const char *source)
{
  return gw_read_signal(cx, source, 100, NAN, &x);
}

static const char *npy(const char *descr, const char *order, const char *shape, const char *data, size_t size)
{
  char bytes[256] = "\x93NUMPY\x01\x00\x76";
  snprintf(bytes + 10, 119, "%-118s", gw_format(cx, "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }", descr, order, shape));
  memcpy(bytes + 128, data, size);
  return write_bytes("x.bin", bytes, 128 + size);
}

TEST(npy_types_and_orders)
{
  OK(load(npy(">i2", "True", "(2, 3)", "\0\1\xff\xfe\0\3\0\4\0\5\x80\0", 12)));
  EXPECT(x.trials == 2 && x.samples == 3 && x.rate == 100 && x.start == 0);
  EXPECT(x.data[0] == 1 && x.data[1] == 3 && x.data[2] == 5 && x.data[3] == -2 && x.data[5] == -32768);
  OK(load(npy("|u1", "False", "(2, 1)", "\xff\1", 2)));
  EXPECT(x.trials == 1 && x.samples == 2 && x.data[0] == 255);
  OK(load(npy("<f2", "False", "(2,)", "\0\x3e\1\x80", 4)));
  EXPECT(x.data[0] == 1.5 && x.data[1] == -0x1p-24);
  OK(load(npy("<f4", "False", "(1,)", "\0\0\xc0\xbf", 4)));
  EXPECT(x.data[0] == -1.5);
}

TEST(bad_npy_files_are_named)
{
  REFUSED(load(npy("<f8", "False", "(2, 3)", "12345678", 8)), "x.bin: the file is cut off");
  REFUSED(load(npy("<f8", "False", "(99999999999, 99999999999)", "", 0)), "cut off");
  REFUSED(load(npy("<c16", "False", "(1,)", "", 0)), "type <c16");
  REFUSED(load(npy("|u1", "False", "(2, 2, 2)", "12345678", 8)), "more than two dimensions");
  REFUSED(load(npy("|u1", "False", "(0, 2)", "", 0)), "empty");
  REFUSED(load(npy("<f4", "False", "(2,)", "\0\0\0\0\0\0\xc0\x7f", 8)), "trial 1, sample 2 is NaN");
  REFUSED(gw_read_signal(cx, npy("|u1", "False", "(2,)", "12", 2), NAN, NAN, &x), "pass `rate`");
  OK(load(write_text("x.mat", "1,2,3\n")));
  EXPECT(x.trials == 1 && x.samples == 3 && x.data[2] == 3);
  REFUSED(load(scratch("")), "not a regular file");
}

TEST(a_scrambled_npy_header_never_crashes)
{
  size_t size, accepted = 0;
  const char *whole = read_bytes(npy("<i2", "False", "(2, 3)", "abcdefghijkl", 12), &size);
  gw_stream s = gw_stream_root(1);
  for (int i = 0; i < 2000; i++) {
    char bytes[256];
    const gw_holding *mark = gw_mark(cx);
    memcpy(bytes, whole, size);
    bytes[6 + gw_random_word(&s) % 70] = (char)gw_random_word(&s);
    const gw_status status = load(write_bytes("y", bytes, i % 4 ? size : gw_random_word(&s) % size));
    EXPECT(status == GW_OK || status == GW_EINPUT);
    accepted += status == GW_OK;
    gw_release(cx, mark);
  }
  EXPECT(accepted > 0 && accepted < 1000);
}

static void put(mat_t *mat, const char *name, enum matio_classes kind, enum matio_types type, size_t rows,
                size_t columns, void *data)
{
  size_t dims[] = {rows, columns};
  matvar_t *v = Mat_VarCreate(name, kind, type, 2, dims, data, 0);
  EXPECT(Mat_VarWrite(mat, v, MAT_COMPRESSION_ZLIB) == 0);
  Mat_VarFree(v);
}

static const char *mat_file(enum mat_ft version, bool second)
{
  int16_t lfp[] = {1, -2, 3, 4, 5, 6};
  double t[] = {-0.1, -0.098, -0.096};
  mat_t *mat = Mat_CreateVer(scratch("a:b.dat"), NULL, version);
  put(mat, "t", MAT_C_DOUBLE, MAT_T_DOUBLE, 1, 3, t);
  put(mat, "lfp", MAT_C_INT16, MAT_T_INT16, 2, 3, lfp);
  if (second) put(mat, "other", MAT_C_UINT16, MAT_T_UINT16, 6, 1, lfp);
  Mat_Close(mat);
  return scratch("a:b.dat");
}

TEST(mat_files_of_both_versions_give_the_same_trials_and_their_timing)
{
  const enum mat_ft versions[] = {MAT_FT_MAT5, MAT_FT_MAT73};
  for (size_t i = 0; i < 2; i++) {
    OK(gw_read_signal(cx, mat_file(versions[i], false), NAN, NAN, &x));
    EXPECT(x.trials == 2 && x.samples == 3 && x.data[1] == 3 && x.data[3] == -2);
    EXPECT(x.rate == 500 && x.start == -0.1);
    const char *path = mat_file(versions[i], true);
    REFUSED(load(path), "say which variable");
    REFUSED(load(gw_format(cx, "%s:nope", path)), "no variable nope; the file has");
    OK(load(gw_format(cx, "%s:other", path)));
    EXPECT(x.trials == 1 && x.samples == 6 && x.data[1] == 65534 && x.rate == 100);
  }
}

TEST(a_cut_mat_file_is_refused)
{
  enum { N = 5000 };
  size_t size;
  mat_t *mat = Mat_CreateVer(scratch("whole.mat"), NULL, MAT_FT_MAT5);
  put(mat, "lfp", MAT_C_DOUBLE, MAT_T_DOUBLE, 1, N, make_noise(1, N, 1, 1).data);
  Mat_Close(mat);
  OK(load(scratch("whole.mat")));
  const char *bytes = read_bytes(scratch("whole.mat"), &size);
  for (size_t keep = 140; keep < size - 8; keep += size / 7) REFUSED(load(write_bytes("cut.mat", bytes, keep)), "cut.mat: ");
}

RUN(CASE(npy_types_and_orders), CASE(bad_npy_files_are_named), CASE(a_scrambled_npy_header_never_crashes),
    CASE(mat_files_of_both_versions_give_the_same_trials_and_their_timing), CASE(a_cut_mat_file_is_refused))
