/* Files with strings, tables and other objects, which matio cannot write; so they are put together here, byte by byte. */
#include "support.h"
#include <gammaweb/io/files/flat.h>
#include <gammaweb/io/recordings/recording.h>
#include <matio.h>
#include <zlib.h>

typedef struct {
  const void *at;
  size_t n;
} bytes;

static bytes join(size_t n, const bytes *parts)
{
  size_t total = 0;
  for (size_t k = 0; k < n; k++) total += parts[k].n;
  char *all = zeros(total + 1, 1), *end = all;
  for (size_t k = 0; k < n; end += parts[k++].n) memcpy(end, parts[k].at, parts[k].n);
  return (bytes){all, total};
}
#define JOIN(...) join(COUNT(((bytes[]){__VA_ARGS__})), (bytes[]){__VA_ARGS__})
#define WORDS(...) (bytes){(uint32_t[]){__VA_ARGS__}, sizeof((uint32_t[]){__VA_ARGS__})}

static bytes element(uint32_t type, bytes b)
{
  return JOIN(WORDS(type, (uint32_t)b.n), b, (bytes){"\0\0\0\0\0\0\0", -b.n % 8});
}

static bytes text(const char *s)
{
  return element(MAT_T_INT8, (bytes){s, strlen(s)});
}

static bytes array(uint32_t kind, uint32_t n, const char *name, bytes body)
{
  return element(MAT_T_MATRIX, JOIN(element(MAT_T_UINT32, WORDS(kind, 0)), element(MAT_T_INT32, WORDS(1, n)), text(name), body));
}

static bytes samples(const char *name)
{
  return array(MAT_C_DOUBLE, 3, name, element(MAT_T_DOUBLE, (bytes){(double[]){1, 3, 2}, 3 * sizeof(double)}));
}

static bytes object(bool old, const char *name)
{
  if (old) return array(MAT_C_OBJECT, 1, name, JOIN(text("inline"), WORDS(4 << 16 | MAT_T_INT32, 8), text("formula_"), samples("")));
  return element(MAT_T_MATRIX, JOIN(element(MAT_T_UINT32, WORDS(MAT_C_OPAQUE, 0)), text(name), text("MCOS"), text("string"),
                                    array(MAT_C_UINT32, 6, "", element(MAT_T_UINT32, WORDS(0xdd000000, 2, 1, 1, 1, 1)))));
}

/* Whether matio fails on the nameless variable depends on how it happens to compress. */
static bytes store(uint32_t n)
{
  const gw_trials x = make_noise(1, n, 1, n);
  unsigned char *b = zeros(n, 1);
  for (size_t i = 0; i < n; i++) b[i] = (unsigned char)(i % 4 ? 0 : fabs(2 * x.data[i]));
  return array(MAT_C_UINT8, n, "", element(MAT_T_UINT8, (bytes){b, n}));
}

static const char *save(bool compressed, const bytes variable[3])
{
  bytes all = {gw_format(cx, gw_host_is_big_endian() ? "%-124s\1%cMI" : "%-124s%c\1IM", "MATLAB 5.0 MAT-file", 0), 128};
  for (size_t k = 0; k < 3; k++) {
    uLongf n = compressBound(variable[k].n);
    Bytef *packed = zeros(n, 1);
    EXPECT(compress(packed, &n, variable[k].at, variable[k].n) == Z_OK);
    all = compressed ? JOIN(all, WORDS(MAT_T_COMPRESSED, (uint32_t)n), (bytes){packed, n}) : JOIN(all, variable[k]);
  }
  return write_bytes("x.mat", all.at, all.n);
}

static gw_status load(const char *path, const char *name, gw_trials *x)
{
  return gw_read_signal(cx, gw_format(cx, "%s:%s", path, name), 1000, 0, x);
}

TEST(an_object_anywhere_spares_the_numbers)
{
  for (uint32_t k = 0; k < 40; k++) {
    const bool compressed = k % 4 != 0, old = k % 3 == 0;
    const bytes x = samples("x"), o = object(old, "subject"), s = store(40 + 97 * k);
    const bytes cells = array(MAT_C_CELL, 3, "c", JOIN(object(old, ""), samples(""), object(old, "")));
    const bytes orders[][3] = {{x, o, s}, {o, x, s}, {o, s, x}, {cells, o, s}};
    for (size_t i = 0; i < COUNT(orders); i++) {
      const char *path = save(compressed, orders[i]);
      gw_trials got;
      OK(load(path, i < 3 ? "x" : "c{2}", &got));
      EXPECT(got.samples == 3 && got.data[1] == 3);
      REFUSED(load(path, "subject", &got), "it is a Matlab object");
    }
  }
}

TEST(a_cut_in_the_nameless_variable_is_still_damage)
{
  size_t size;
  gw_trials got;
  const char *whole = read_bytes(save(true, (bytes[]){samples("x"), object(false, "subject"), store(500)}), &size);
  REFUSED(load(write_bytes("cut.mat", whole, size - 9), "x", &got), "cut off");
}

RUN(CASE(an_object_anywhere_spares_the_numbers), CASE(a_cut_in_the_nameless_variable_is_still_damage))
