% rank 50
@* NumPy's array files. A \.{.npy} file is a six-byte signature, a version, a header that describes one array, and the
array's bytes. |gw_npy_read| accepts a vector or a matrix of any real type, in either byte order and either memory
order, and returns doubles. A vector is one trial; the rows of a matrix are trials. The file has no rate or
start time, and those fields are left NaN.
@^NumPy files@>

@(npy.h@>=
#pragma once
#include <gammaweb/base/trials.h>
#include <stdio.h>

typedef struct {
  char kind; /* |'f'|, |'i'|, |'u'| or |'b'|: floating, signed, unsigned, boolean */
  size_t size; /* bytes */
  bool big_endian;
} gw_dtype;

double gw_decode(gw_dtype type, const unsigned char *bytes);
bool gw_host_is_big_endian(void);
gw_status gw_npy_read(gw_ctx *cx, FILE *file, size_t size, gw_trials *out);

@ An element is first assembled into an integer, which takes care of byte order, and then interpreted. Half-precision numbers
have five bits of exponent and ten of fraction.

@c
#include <gammaweb/io/npy.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

bool gw_host_is_big_endian(void)
{
  const uint16_t one = 1;
  return *(const unsigned char *)&one == 0;
}

static double half(uint64_t bits)
{
  const int exponent = (int)(bits >> 10 & 31);
  const double fraction = (double)(bits & 1023), sign = bits >> 15 ? -1 : 1;
  if (exponent == 31) return fraction > 0 ? NAN : sign * INFINITY;
  return sign * (exponent ? ldexp(1024 + fraction, exponent - 25) : ldexp(fraction, -24));
}

double gw_decode(gw_dtype type, const unsigned char *bytes)
{
  uint64_t bits = 0, all = 0;
  for (size_t i = 0; i < type.size; i++) {
    bits = bits << 8 | bytes[type.big_endian ? i : type.size - 1 - i];
    all = all << 8 | 0xff;
  }
  if (type.kind == 'i' && bits > all / 2) return -(double)(all - bits) - 1;
  if (type.kind != 'f') return (double)bits;
  const uint32_t low = (uint32_t)bits;
  float single;
  double full;
  memcpy(&single, &low, sizeof single);
  memcpy(&full, &bits, sizeof full);
  return type.size == 2 ? half(bits) : type.size == 4 ? single : full;
}

@ The header is a Python dictionary with three keys, such as
\example
{'descr': '<f8', 'fortran_order': False, 'shape': (92, 4096), }
\endexample
We do not need Python's grammar to read it, only the text after each key's colon.

@c
static const char *after_key(const char *header, const char *key)
{
  const char *at = strstr(header, key);
  at = at ? strchr(at, ':') : NULL;
  return at ? at + 1 + strspn(at + 1, " ") : "";
}

static gw_status parse_type(gw_ctx *cx, const char *descr, gw_dtype *type)
{
  GW_REQUIRE(cx, *descr != '[', "holds records with fields, not an array of numbers");
  GW_REQUIRE(cx, strlen(descr) >= 5 && strchr("<>|=", descr[1]), "the .npy header is damaged");
  type->big_endian = descr[1] == '=' ? gw_host_is_big_endian() : descr[1] == '>';
  type->kind = descr[2];
  type->size = (size_t)(descr[3] - '0');
  GW_REQUIRE(cx, strchr("fiub", type->kind) && strchr(type->kind == 'f' ? "248" : "1248", descr[3])
    && descr[4] == descr[0], "holds elements of type %.*s, not real numbers of up to 64 bits",
    (int)strcspn(descr + 1, "'\""), descr + 1);
  return GW_OK;
}

@ Dimensions of length one are ignored, so a column is a single trial just as a row is.

@c
static gw_status parse_shape(gw_ctx *cx, const char *shape, gw_trials *layout)
{
  size_t long_dimensions = 0;
  GW_REQUIRE(cx, *shape == '(', "the .npy header is damaged");
  layout->trials = layout->samples = 1;
  for (shape++; *(shape += strspn(shape, " ,L")) != ')';) {
    char *end;
    GW_REQUIRE(cx, *shape >= '0' && *shape <= '9', "the .npy header is damaged");
    const size_t length = strtoull(shape, &end, 10);
    shape = end;
    GW_REQUIRE(cx, length > 0, "the array is empty");
    if (length == 1) continue;
    GW_REQUIRE(cx, ++long_dimensions <= 2,
      "the array has more than two dimensions; expected trials x samples");
    layout->trials = layout->samples;
    layout->samples = length;
  }
  return GW_OK;
}

@ The header's length takes two bytes in version~1 and four in versions 2 and~3. We compare what the header promises with
the size of the file before allocating anything.

@c
gw_status gw_npy_read(gw_ctx *cx, FILE *file, size_t size, gw_trials *out)
{
  unsigned char lead[12];
  gw_trials layout = {0, 0, NAN, NAN, NULL};
  gw_dtype type;
  char *header;
  rewind(file);
  GW_REQUIRE(cx, fread(lead, 1, sizeof lead, file) == sizeof lead, "the file is cut off");
  GW_REQUIRE(cx, lead[6] >= 1 && lead[6] <= 3, ".npy version %d is not known", lead[6]);
  const gw_dtype length_type = {'u', lead[6] == 1 ? 2 : 4, false};
  const size_t length = (size_t)gw_decode(length_type, lead + 8), lead_size = 8 + length_type.size;
  GW_REQUIRE(cx, length <= size - lead_size, "the file is cut off");
  GW_NEW(cx, header, length + 1);
  GW_REQUIRE(cx, fseek(file, (long)lead_size, SEEK_SET) == 0
    && fread(header, 1, length, file) == length, "the file is cut off");
  GW_TRY(parse_type(cx, after_key(header, "descr"), &type));
  GW_TRY(parse_shape(cx, after_key(header, "shape"), &layout));
  const char *order = after_key(header, "fortran_order");
  const bool by_columns = strncmp(order, "True", 4) == 0;
  GW_REQUIRE(cx, by_columns || strncmp(order, "False", 5) == 0, "the .npy header is damaged");
  GW_REQUIRE(cx, layout.trials <= (size - lead_size - length) / type.size / layout.samples,
    "the file is cut off: it is too short for %zu x %zu numbers", layout.trials, layout.samples);
  GW_TRY(gw_trials_like(cx, &layout, out));
  @<Read and convert the elements, a block at a time@>@;
  return GW_OK;
}

@ @<Read and convert the elements, a block at a time@>=
unsigned char block[8192];
for (size_t i = 0, total = gw_trials_size(out); i < total;) {
  const size_t room = sizeof block / type.size, n = total - i < room ? total - i : room;
  GW_REQUIRE(cx, fread(block, type.size, n, file) == n, "the file cannot be read to its end");
  for (size_t j = 0; j < n; j++, i++)
    out->data[by_columns ? i % out->trials * out->samples + i / out->trials : i]
      = gw_decode(type, block + j * type.size);
}
