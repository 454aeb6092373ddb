#include "support.h"
#include <gammaweb/io/files/formats.h>
#include <gammaweb/io/mat/mat.h>
#include <matio.h>
#include <unistd.h>

static gw_catalogue found;
static const struct {
  enum mat_ft version;
  enum matio_compression compression;
} kinds[] = {{MAT_FT_MAT5, MAT_COMPRESSION_NONE}, {MAT_FT_MAT5, MAT_COMPRESSION_ZLIB}, {MAT_FT_MAT73, MAT_COMPRESSION_ZLIB}};

static gw_status list(const char *path)
{
  return gw_list_file(cx, path, NULL, &found);
}

static const gw_item *item(const char *name)
{
  for (size_t i = 0; i < found.n; i++)
    if (strcmp(found.items[i].name, name) == 0) return &found.items[i];
  give_up(__FILE__, __LINE__, "no item %s", name);
}

static gw_status read_one(const gw_item *x, size_t i, size_t j, size_t k, double *out)
{
  const gw_block block = {{i, j, k}, {1, 1, 1}};
  return x->read(cx, x, &block, out);
}

static double at(const char *name, size_t i, size_t j, size_t k)
{
  double value;
  OK(read_one(item(name), i, j, k, &value));
  return value;
}

/* The values are first, first + 1, ... in Matlab's order. */
static matvar_t *ramp(const char *name, size_t rows, size_t columns, double first)
{
  size_t dims[] = {rows, columns};
  double *x = zeros(rows * columns, sizeof *x);
  for (size_t i = 0; i < rows * columns; i++) x[i] = first + (double)i;
  return Mat_VarCreate(name, MAT_C_DOUBLE, MAT_T_DOUBLE, 2, dims, x, 0);
}

static matvar_t *text(const char *s)
{
  size_t dims[] = {1, strlen(s)};
  return Mat_VarCreate(NULL, MAT_C_CHAR, MAT_T_UINT8, 2, dims, (char *)s, 0);
}

static matvar_t *pair(const char *name, matvar_t *a, matvar_t *b)
{
  size_t dims[] = {1, 2};
  matvar_t *cells[] = {a, b};
  return Mat_VarCreate(name, MAT_C_CELL, MAT_T_CELL, 2, dims, cells, 0);
}

/* Two trials of two channels, with 3 and 40 samples. */
static matvar_t *raw(size_t times)
{
  size_t dims[] = {1, 1};
  const char *fields[] = {"trial", "time", "label", "trialinfo"};
  matvar_t *v = Mat_VarCreateStruct("data", 2, dims, fields, 4);
  Mat_VarSetStructFieldByIndex(v, 0, 0, pair(NULL, ramp(NULL, 2, 3, 10), ramp(NULL, 2, 40, 100)));
  Mat_VarSetStructFieldByIndex(v, 1, 0, pair(NULL, ramp(NULL, 1, 3, -1), ramp(NULL, 1, times, -5)));
  Mat_VarSetStructFieldByIndex(v, 2, 0, pair(NULL, text("V1"), text("V4")));
  Mat_VarSetStructFieldByIndex(v, 3, 0, ramp(NULL, 2, 1, 7));
  return v;
}

static const char *save(size_t kind, matvar_t *v)
{
  static int serial;
  const char *path = scratch(gw_format(cx, "%d.mat", serial++));
  mat_t *mat = Mat_CreateVer(path, NULL, kinds[kind].version);
  EXPECT(Mat_VarWrite(mat, v, kinds[kind].compression) == 0);
  Mat_VarFree(v);
  Mat_Close(mat);
  return path;
}

TEST(fieldtrip_trials_keep_their_lengths_clocks_and_labels)
{
  for (size_t kind = 0; kind < COUNT(kinds); kind++) {
    double t;
    OK(list(save(kind, raw(40))));
    const gw_item *x = item("data");
    EXPECT(x->kind == GW_ITEM_TRIALS && x->lengths[0] == 3 && x->lengths[1] == 40 && !strcmp(x->labels[1], "V4"));
    EXPECT(at("data", 0, 1, 2) == 15 && at("data", 1, 0, 39) == 178 && at("data.trialinfo", 1, 0, 0) == 8);
    OK(x->clock(cx, x, 1, 2, 1, &t));
    EXPECT(t == -3 && item("data.trialinfo")->auxiliary);
    OK(list(save(kind, raw(39))));
    EXPECT(item("data")->kind == GW_ITEM_OTHER);
    HAS(item("data")->reason, "trial{2} is not 2 channels by 39 samples");
  }
}

TEST(a_structure_array_is_offered_by_member_and_by_field)
{
  size_t dims[] = {1, 2};
  const char *fields[] = {"spikes", "contrast"};
  for (size_t kind = 0; kind < COUNT(kinds); kind++) {
    matvar_t *v = Mat_VarCreateStruct("a", 2, dims, fields, 2);
    for (size_t k = 0; k < 2; k++) {
      Mat_VarSetStructFieldByIndex(v, 0, k, ramp(NULL, 2 + k, 1, 10 * (double)k));
      Mat_VarSetStructFieldByIndex(v, 1, k, ramp(NULL, 1, 1, 50 + (double)k));
    }
    OK(list(save(kind, v)));
    EXPECT(item("a.spikes")->kind == GW_ITEM_TRAINS && item("a.spikes")->lengths[1] == 3);
    EXPECT(at("a.spikes", 1, 2, 0) == 12 && at("a(2).spikes", 2, 0, 0) == 12 && at("a.contrast", 1, 0, 0) == 51);
  }
}

TEST(cells_of_many_dimensions_keep_their_subscripts)
{
  for (size_t rank = 2; rank <= 3; rank++) {
    size_t dims[] = {2, rank == 2 ? 3 : 1, 3};
    matvar_t *cells[6];
    for (size_t k = 0; k < 6; k++) cells[k] = ramp(NULL, 1, k + 1, 10 * (double)k);
    OK(list(save(1, Mat_VarCreate("c", MAT_C_CELL, MAT_T_CELL, (int)rank, dims, cells, 0))));
    if (rank == 2) EXPECT(item("c")->lengths[1] == 3 && at("c", 0, 1, 2) == 22);
    else EXPECT(!strcmp(item("c")->labels[3], "2,1,2") && at("c", 3, 1, 0) == 31);
  }
}

TEST(what_cannot_be_used_says_why)
{
  size_t dims[] = {2, 2, 2, 2};
  double x[16] = {0};
  mat_complex_split_t z = {x, x};
  for (size_t kind = 0; kind < COUNT(kinds); kind++) {
    OK(list(save(kind, Mat_VarCreate("z", MAT_C_DOUBLE, MAT_T_DOUBLE, 2, dims, &z, MAT_F_COMPLEX))));
    HAS(item("z")->reason, "complex");
    OK(list(save(kind, Mat_VarCreate("x", MAT_C_DOUBLE, MAT_T_DOUBLE, 4, dims, x, 0))));
    HAS(item("x")->reason, "more than three axes");
  }
  mat_t *mat = Mat_CreateVer(scratch("old.mat"), NULL, MAT_FT_MAT4);
  matvar_t *v = ramp("x", 2, 3, 0);
  EXPECT(Mat_VarWrite(mat, v, MAT_COMPRESSION_NONE) == 0);
  Mat_VarFree(v);
  Mat_Close(mat);
  REFUSED(list(scratch("old.mat")), "version 4");
}

TEST(a_file_cut_anywhere_is_refused_without_a_word_on_stderr)
{
  FILE *heard = tmpfile();
  const int console = dup(2);
  size_t missed = 0;
  EXPECT(heard && console >= 0);
  for (size_t trial = 0; trial < 2 * COUNT(kinds); trial++) {
    size_t size;
    const char *bytes = read_bytes(save(trial / 2, trial % 2 ? raw(40) : ramp("x", 3, 30, 1)), &size);
    dup2(fileno(heard), 2);
    for (size_t keep = 19; keep < size; keep += 1 + size / 500) {
      const gw_holding *mark = gw_mark(cx);
      missed += list(write_bytes("cut.mat", bytes, keep)) != GW_EINPUT
        || !strstr(cx->message, keep == 128 && trial < 4 ? "no variables" : "cut off");
      gw_release(cx, mark);
    }
    dup2(console, 2);
  }
  const off_t printed = lseek(fileno(heard), 0, SEEK_END);
  fclose(heard);
  close(console);
  EXPECT(missed == 0 && printed == 0);
}

TEST(an_array_that_claims_more_than_it_holds_is_refused)
{
  size_t size;
  gw_trials x;
  char *bytes = read_bytes(save(0, ramp("x", 3, 30, 1)), &size);
  const int32_t claims[] = {4, 2, 2000000000, -1};
  for (size_t i = 0; i < COUNT(claims); i++) {
    memcpy(bytes + 160, &claims[i], 4); /* the number of rows */
    REFUSED(list(write_bytes("bad.mat", bytes, size)), "does not hold what it declares");
    REFUSED(gw_mat_read(cx, scratch("bad.mat"), NULL, &x), "damaged");
  }
}

TEST(a_large_array_is_checked_when_it_is_read)
{
  size_t size, dims[] = {1100, 1000};
  double value;
  uint8_t *x = zeros(dims[0], dims[1]);
  x[1101] = 9;
  const char *path = save(1, Mat_VarCreate("x", MAT_C_UINT8, MAT_T_UINT8, 2, dims, x, 0));
  OK(list(path));
  EXPECT(at("x", 1, 1, 0) == 9);
  char *bytes = read_bytes(path, &size);
  bytes[size - 1] ^= 1; /* the checksum */
  OK(list(write_bytes("bad.mat", bytes, size)));
  REFUSED(read_one(item("x"), 1, 1, 0, &value), "damaged");
}

TEST(a_changed_byte_never_crashes_and_under_compression_never_misleads)
{
  for (size_t kind = 0; kind < 2; kind++) {
    size_t size, refused = 0;
    char *bytes = read_bytes(save(kind, raw(40)), &size);
    for (size_t i = 128; i < size; i++) {
      const gw_holding *mark = gw_mark(cx);
      const unsigned char change = (unsigned char)(1 << (i + i / 8) % 8);
      double value;
      ((unsigned char *)bytes)[i] ^= change;
      if (list(write_bytes("bad.mat", bytes, size)) != GW_OK) refused++;
      else if (kind == 1) EXPECT(at("data", 1, 0, 39) == 178);
      else
        for (size_t k = 0; k < found.n; k++) {
          const gw_item *x = &found.items[k];
          if (x->kind != GW_ITEM_OTHER && x->shape[0] && x->shape[1] && (!x->lengths || x->lengths[0]))
            refused += read_one(x, 0, 0, 0, &value) != GW_OK;
        }
      ((unsigned char *)bytes)[i] ^= change;
      gw_release(cx, mark);
    }
    EXPECT(refused > 100);
  }
}

TEST(the_real_twins_agree)
{
  const char *names[] = {"raw", "epoched"};
  for (size_t i = 0; i < 2; i++) {
    OK(list(outside_data(gw_format(cx, "fieldtrip/%s_v7.mat", names[i]))));
    const gw_item *a = item("data");
    OK(list(outside_data(gw_format(cx, "fieldtrip/%s_v73.mat", names[i]))));
    const gw_item *b = item("data");
    EXPECT(a->kind == GW_ITEM_TRIALS && !memcmp(a->shape, b->shape, sizeof a->shape) && a->rate == b->rate);
    const size_t n = a->shape[2];
    double *x = zeros(2 * n, sizeof *x), *y = zeros(2 * n, sizeof *y);
    for (size_t k = 0; k < a->shape[0]; k++)
      for (size_t c = 0; c < a->shape[1]; c++) {
        const gw_block block = {{k, c, 0}, {1, 1, n}};
        OK(a->read(cx, a, &block, x));
        OK(b->read(cx, b, &block, y));
        OK(a->clock(cx, a, k, 0, n, x + n));
        OK(b->clock(cx, b, k, 0, n, y + n));
        EXPECT(!strcmp(a->labels[c], b->labels[c]) && x[n + 1] > x[n]);
        for (size_t j = 0; j < 2 * n; j++) EXPECT(x[j] == y[j]);
      }
  }
}

RUN(CASE(fieldtrip_trials_keep_their_lengths_clocks_and_labels), CASE(a_structure_array_is_offered_by_member_and_by_field),
    CASE(cells_of_many_dimensions_keep_their_subscripts), CASE(what_cannot_be_used_says_why),
    CASE(a_file_cut_anywhere_is_refused_without_a_word_on_stderr), CASE(an_array_that_claims_more_than_it_holds_is_refused),
    CASE(a_large_array_is_checked_when_it_is_read), CASE(a_changed_byte_never_crashes_and_under_compression_never_misleads),
    CASE(the_real_twins_agree))
