/* Mutated files for the parsers that are our own. Each must accept a file or refuse it with a
   message; under `make sanitize` a stray access, a leak or undefined arithmetic fails too.
   Compiled by clang with -DLIBFUZZER -fsanitize=fuzzer, and with the parsers' sources, this is a
   libFuzzer target whose first byte picks the parser. FUZZ_CORPUS=DIR makes the tests save their seeds for it. */
#include "support.h"
#include <gammaweb/base/params.h>
#include <gammaweb/base/text.h>
#include <gammaweb/claims/sheet.h>
#include <gammaweb/io/text/csv.h>
#include <gammaweb/io/files/formats.h>
#include <gammaweb/io/pictures/image.h>
#include <jpeglib.h>

static gw_status read_all(const gw_item *item)
{
  if (item->kind == GW_ITEM_OTHER || !item->shape[1] || !item->shape[2]) return GW_OK;
  if (!item->shape[0]) return GW_OK;
  double *x = zeros(item->shape[1] * item->shape[2], sizeof *x);
  const char **words;
  for (size_t j = 0; item->labels && j < item->shape[1]; j++) EXPECT(item->labels[j]);
  for (size_t j = 0; item->words && j < item->shape[1]; j++) GW_TRY(item->words(cx, item, j, &words));
  for (size_t i = 0; i < item->shape[0]; i++) {
    const gw_block b = {{i, 0, 0}, {1, item->lengths ? item->lengths[i] : item->shape[1], item->shape[2]}};
    if (b.count[1] > 0) GW_TRY(item->read(cx, item, &b, x));
  }
  return GW_OK;
}

static gw_status recording(const char *path)
{
  gw_catalogue c;
  gw_item trains;
  GW_TRY(gw_list_file(cx, path, NULL, &c));
  GW_TRY(read_all(c.items));
  if (gw_is_text(c.items) && gw_text_trains(cx, c.items, 3, &trains) == GW_OK) OK(read_all(&trains));
  return GW_OK;
}

static gw_status decoding(const char *path)
{
  char *text;
  GW_TRY(gw_read_text(cx, path, &text));
  for (; *text; text += gw_utf8_length(text)) EXPECT(gw_utf8_length(text) > 0 && *text != '\r');
  return GW_OK;
}

static gw_status parameters(const char *path)
{
  gw_params *p;
  GW_TRY(gw_params_read(cx, path, &p));
  const double a = gw_real(p, "a", "Hz", 0, 100);
  const size_t n = gw_count(p, "n", 1, 9), kind = gw_choice(p, "k", "x y");
  const gw_range band = gw_interval(p, "b", "s", -5, 5);
  GW_TRY(gw_params_finish(cx, p));
  EXPECT(a >= 0 && a <= 100 && n >= 1 && n <= 9 && kind < 2 && band.lo <= band.hi);
  return GW_OK;
}

static gw_status sheet(const char *path)
{
  gw_record *records;
  size_t n;
  GW_TRY(gw_sheet_read(cx, path, "id note", &records, &n));
  for (size_t i = 0; i < n; i++) EXPECT(!strchr(records[i].cell[0], '\t') && !strchr(records[i].cell[1], '\n'));
  return GW_OK;
}

/* Of a picture we parse only the Exif block, so the file is put as such into a sound JPEG. */
static gw_status exif(const char *path)
{
  struct jpeg_compress_struct c;
  struct jpeg_error_mgr errors;
  JSAMPLE pixels[2] = {0, 255}, *row = pixels;
  size_t size;
  gw_picture picture;
  const char *block = read_bytes(path, &size);
  FILE *file = fopen(path, "wb");
  EXPECT(file);
  c.err = jpeg_std_error(&errors);
  jpeg_create_compress(&c);
  jpeg_stdio_dest(&c, file);
  c.image_width = 2, c.image_height = 1, c.input_components = 1, c.in_color_space = JCS_GRAYSCALE;
  jpeg_set_defaults(&c);
  jpeg_start_compress(&c, TRUE);
  jpeg_write_marker(&c, JPEG_APP0 + 1, (const JOCTET *)block, (unsigned)(size % 65000));
  jpeg_write_scanlines(&c, &row, 1);
  jpeg_finish_compress(&c);
  jpeg_destroy_compress(&c);
  fclose(file);
  OK(gw_read_picture(cx, path, &picture));
  EXPECT(picture.width * picture.height == 2);
  return picture.height == 2 ? GW_OK : GW_FAIL(cx, GW_EINPUT, "the orientation was lost");
}

static gw_status (*const parsers[])(const char *path) = {recording, decoding, parameters, sheet, exif};

static bool accepts(size_t parser, const void *bytes, size_t size)
{
  const gw_holding *mark = gw_mark(cx);
  cx->message[0] = '\0';
  remove(scratch("input")); /* some file systems flush a file that is overwritten */
  const gw_status status = parsers[parser](write_bytes("input", bytes, size));
  EXPECT(status == GW_OK || (status == GW_EINPUT && cx->message[0]));
  gw_release(cx, mark);
  return status == GW_OK;
}

#ifdef LIBFUZZER
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
  if (!gw_mark(cx)) test_begin(NULL);
  if (size > 0) accepts(*data % COUNT(parsers), data + 1, size - 1);
  return 0;
}
#else
enum { ROOM = 1024 };

static size_t mutate(gw_stream *s, char *bytes, size_t size)
{
  static const char *const tokens[] = {",", ";", "\t", " ", "\n", "\r", "\"", "#", ".", "-", "0", "e308", "NaN", "(",
    ":", "=", "\xff", "\xe2\x88\x92", "\xc2\xa0", "18446744073709551616", "time", "sep="};
  const size_t at = gw_random_word(s) % (size + 1), span = gw_random_word(s) % (size - at + 1) % 24;
  const char *token = tokens[gw_random_word(s) % COUNT(tokens)];
  const size_t n = strlen(token);
  switch (gw_random_word(s) % 8) {
  case 0: return at;
  case 1: memmove(bytes + at, bytes + at + span, size - at - span); return size - span;
  case 2: memmove(bytes + at + span, bytes + at, size - at); return size + span;
  case 3: case 4: bytes[at] = (char)gw_random_word(s); return size;
  case 5: bytes[at] = *token; return size;
  default:
    memmove(bytes + at + n, bytes + at, size - at);
    for (size_t i = 0; i < n; i++) bytes[at + i] = token[i];
    return size + n;
  }
}

/* The seed is sound, and its mutants must include both sound and unsound files. */
static void fuzz(size_t parser, const char *seed, size_t seed_size)
{
  enum { RUNS = 600 };
  gw_stream s = gw_stream_root(seed_size);
  size_t accepted = 0;
  const char *corpus = getenv("FUZZ_CORPUS");
  FILE *saved = corpus ? fopen(gw_format(cx, "%s/%zu-%zu", corpus, parser, seed_size), "wb") : NULL;
  if (saved) fputc((int)parser, saved), fwrite(seed, 1, seed_size, saved), fclose(saved);
  EXPECT(seed_size < ROOM / 2 && accepts(parser, seed, seed_size));
  for (size_t run = 0; run < RUNS; run++) {
    char bytes[ROOM];
    size_t size = seed_size;
    memcpy(bytes, seed, size);
    for (size_t i = 0; i <= run % 4; i++) size = mutate(&s, bytes, size);
    accepted += accepts(parser, bytes, size);
  }
  EXPECT(accepted > 0 && accepted < RUNS);
}
#define FUZZ(parser, seed) fuzz(parser, seed, sizeof(seed) - 1)

TEST(npy_files)
{
  FUZZ(0, "\x93NUMPY\1\0\x3a\0{'descr': '>i2', 'fortran_order': True, 'shape': (2,3,2)}\n0123456789abcdefghijklmn");
  FUZZ(0, "\x93NUMPY\2\0\x38\0\0\0{'descr': '<f16', 'fortran_order': False, 'shape': (1,)}0123456789abcdef");
}

TEST(text_tables)
{
  FUZZ(0, "Title\n,t (ms),\"a \"\"b\"\"\",kind\n0,0,1.5,x\n1,2,-2e3,\"y,\nz\"\n");
  FUZZ(0, "sep=;\n0,1;0,25\n\n1.000,5\n");
  FUZZ(0, "# trial time\n1 0.5\n3 0.25\n");
  FUZZ(0, "t\nms\n0\n2\n3\n5\n7\n8\n10\n12\n13\n15\n17\n18\n20\n22\n23\n25\n27\n28\n");
  FUZZ(0, "0,1,2\n0.5,NaN,2\n3,4,5");
}

TEST(encodings)
{
  FUZZ(1, "\xef\xbb\xbf" "a σ €\r\n\xf0\x9f\x90\x92\r");
  FUZZ(1, "\xff\xfe" "a\0\r\0\n\0\x3d\xd8\x12\xdc");
  FUZZ(0, "a\0\t\0\xb5\0\n\0" "1\0\t\0" "2\0\n\0");
}

TEST(parameter_files)
{
  FUZZ(2, "[s]\na = 1.5 Hz\n printed: x\n  y\nn = 3\n assumed: z\nb = -1, 2 s\n calibrated for c d: e\nk = y\n corrected: f\n");
  write_text("shared", "a = 1\n calibrated: x\nn = 3\n calibrated: z\nb = 1 2\n printed: e\nk = y\n assumed: f\n");
  FUZZ(2, "; The rest of this line is only a remark.\ninclude shared\n calibrated for c: n\n calibrated for d e\n");
}

TEST(claim_sheets)
{
  FUZZ(3, "id\tkind\tnote\na\tb\t\"c \"\"d\"\"\"\n\ne\tf\n");
}

TEST(exif_blocks)
{
  FUZZ(4, "Exif\0\0MM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0\6\0\0\0\0\0\0");
}

RUN(CASE(npy_files), CASE(text_tables), CASE(encodings), CASE(parameter_files), CASE(claim_sheets), CASE(exif_blocks))
#endif
