#include "support.h"
#include <gammaweb/io/files/formats.h>
#include <gammaweb/io/files/npy.h>
#include <unistd.h>

static gw_item item;

static const char *npy(const char *descr, bool fortran, const char *shape, const void *data, size_t size)
{
  char *bytes = zeros(128 + size, 1);
  snprintf(bytes, 8, "\x93NUMPY\2");
  bytes[8] = 116;
  snprintf(bytes + 12, 116, "{'descr': %s, 'fortran_order': %s, 'shape': %s}", descr, fortran ? "True" : "False", shape);
  memcpy(bytes + 128, data, size);
  return write_bytes("x", bytes, 128 + size);
}

static gw_status list(const char *path)
{
  gw_catalogue c;
  GW_TRY(gw_list_file(cx, path, NULL, &c));
  item = c.items[0];
  return GW_OK;
}

TEST(any_block_comes_out_in_row_order_from_either_memory_order)
{
  enum { A = 3, B = 5, C = 4000 };
  const gw_block blocks[] = {{{0, 0, 0}, {A, B, C}}, {{2, 4, C - 1}, {1, 1, 1}}, {{1, 2, 7}, {2, 1, 3500}}};
  unsigned char *data = zeros(A * B * C, 2);
  double *x = zeros(A * B * C, sizeof *x);
  for (int fortran = 0; fortran < 2; fortran++) {
    for (size_t v = 0; v < A * B * C; v++) {
      const size_t at = fortran ? v / (B * C) + A * (v / C % B + B * (v % C)) : v;
      data[2 * at] = (unsigned char)(v >> 8), data[2 * at + 1] = (unsigned char)v;
    }
    OK(list(npy("'>u2'", fortran, "(3, 1, 5, 4000)", data, 2 * A * B * C)));
    EXPECT(item.rank == 3 && item.shape[1] == B && strcmp(item.type, "uint16") == 0);
    for (const gw_block *b = blocks; b < blocks + COUNT(blocks); b++) {
      const double *got = x;
      OK(item.read(cx, &item, b, x));
      for (size_t i = b->first[0]; i < b->first[0] + b->count[0]; i++)
        for (size_t j = b->first[1]; j < b->first[1] + b->count[1]; j++)
          for (size_t k = b->first[2]; k < b->first[2] + b->count[2]; k++) EXPECT(*got++ == (double)((i * B + j) * C + k));
    }
  }
}

TEST(only_the_block_is_read)
{
  const char *path = npy("'|b1'", false, "(100, 1000000)", "\1\0\1", 3);
  const gw_block head = {{0, 0, 0}, {1, 3, 1}}, tail = {{99, 0, 0}, {1, 3, 1}};
  double x[3];
  EXPECT(truncate(path, 100000128) == 0);
  OK(list(path));
  EXPECT(truncate(path, 131) == 0);
  OK(item.read(cx, &item, &head, x));
  EXPECT(x[0] == 1 && x[1] == 0 && x[2] == 1);
  REFUSED(item.read(cx, &item, &tail, x), "cannot be read");
}

TEST(long_doubles_of_either_processor)
{
  const char *intel = "\0\0\0\0\0\0\0\xc0\0\xc0\1\2\3\4\5\6", *quadruple = "\xc0\0\x80\0\0\0\0\0\0\0\0\0\0\0\0\0";
  const char *const forms[][2] = {{"'<f16'", intel}, {"'<f12'", intel}, {"'>f16'", quadruple}};
  const gw_block all = {{0, 0, 0}, {1, 1, 1}};
  for (size_t i = 0; i < COUNT(forms); i++) {
    double x;
    OK(list(npy(forms[i][0], false, "()", forms[i][1], 16)));
    OK(item.read(cx, &item, &all, &x));
    NEAR(x, -3, 0);
  }
}

TEST(what_is_not_real_numbers_is_named)
{
  REFUSED(list(npy("'|O'", false, "(2,)", "", 0)), "pickled Python objects");
  REFUSED(list(npy("[('a', '<f8')]", false, "(2,)", "", 0)), "records with fields");
  REFUSED(list(npy("'<c8'", false, "(2,)", "", 0)), "<c8, which are complex");
  REFUSED(list(npy("'<U4'", false, "(2,)", "", 0)), "<U4, which are text");
  REFUSED(list(npy("'<M8[ns]'", false, "(2,)", "", 0)), "dates");
  REFUSED(list(npy("'<i2'", false, "(2, 3)", "0123456789a", 11)), "cut off: it has 5 of its 6 numbers");
  OK(list(npy("'|u1'", false, "(2, 2, 2, 2)", "0123456789abcdef", 16)));
  EXPECT(item.kind == GW_ITEM_OTHER);
}

TEST(the_short_cut_reads_a_whole_matrix)
{
  FILE *file = fopen(npy("'|i1'", true, "(2, 1, 3)", "\1\2\3\4\5\xff", 6), "rb");
  gw_trials x;
  EXPECT(file);
  const gw_status status = gw_npy_read(cx, file, 134, &x);
  fclose(file);
  OK(status);
  EXPECT(x.trials == 2 && x.samples == 3 && x.data[1] == 3 && x.data[5] == -1 && isnan(x.rate));
}

RUN(CASE(any_block_comes_out_in_row_order_from_either_memory_order), CASE(only_the_block_is_read),
    CASE(long_doubles_of_either_processor), CASE(what_is_not_real_numbers_is_named),
    CASE(the_short_cut_reads_a_whole_matrix))
