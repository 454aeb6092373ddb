@s uint16_t int
@s uint32_t int
@s uint64_t int
@s off_t int
@* NumPy's array files. A \.{.npy} file is a six-byte signature, a version, a header that describes one array, and the
array's bytes. |gw_npy_list| enters that array in a catalogue (\chap{io/files/catalogue}). It may be of any real type, in
either byte order and either memory order, and only the blocks that are asked for are ever read. |gw_npy_read| is a short
cut for a whole vector or matrix. A vector is one trial; the rows of a matrix are trials. The file has no rate or
start time, and those fields are left NaN.
@^NumPy files@>

@(npy.h@>=
#pragma once
#include <gammaweb/base/trials.h>
#include <gammaweb/io/files/catalogue.h>
#include <stdio.h>

typedef struct {
  char kind; /* |'f'|, |'i'|, |'u'| or |'b'|: floating, signed, unsigned, boolean */
  size_t size; /* bytes */
  bool big_endian;
} gw_dtype;

double gw_decode(gw_dtype type, const unsigned char *bytes);
bool gw_host_is_big_endian(void);
gw_status gw_npy_read(gw_ctx *cx, FILE *file, size_t size, gw_trials *out);
gw_status gw_npy_list(gw_ctx *cx, const gw_input *input, gw_catalogue *out);

@ An element is first assembled into an integer, which takes care of byte order, and then interpreted. Half-precision numbers
have five bits of exponent and ten of fraction.

@c
#include <gammaweb/io/files/npy.h>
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
  if (type.size == 2) return half(bits);
  const uint32_t low = (uint32_t)bits;
  float single;
  double full;
  memcpy(&single, &low, sizeof single);
  memcpy(&full, &bits, sizeof full);
  return type.size == 4 ? single : full;
}

@ A long double is whatever the writer's processor had, and the header gives only its size. On Intel's it is ten
bytes and some padding: 64~bits of mantissa with the leading one written out, then 15~bits of exponent and the sign.
Elsewhere it is the IEEE quadruple, with the same exponent and sign on top of 112~bits of fraction. Of these we need
only the upper half and a little more, since the result is a double.

@c
static double long_double(gw_dtype type, bool quadruple, const unsigned char *bytes)
{
  uint64_t low = 0, high = 0;
  for (size_t i = 0; i < type.size; i++) {
    const uint64_t byte = bytes[type.big_endian ? type.size - 1 - i : i];
    if (i < 8) low |= byte << 8 * i;
    else high |= byte << 8 * (i - 8);
  }
  const uint64_t top = quadruple ? high >> 48 : high & 0xffff, one = (uint64_t)1 << 63;
  const uint64_t mantissa = quadruple ? one | high << 15 | low >> 49 | (low << 15 != 0) : low;
  const int exponent = (int)(top & 0x7fff);
  const double sign = top >> 15 ? -1 : 1;
  if (exponent == 0x7fff) return mantissa << 1 ? NAN : sign * INFINITY;
  return sign * ldexp((double)mantissa, exponent - 16383 - 63);
}

@*1 The header. It is a Python dictionary with three keys, such as
\example
{'descr': '<f8', 'fortran_order': False, 'shape': (92, 4096), }
\endexample
We do not need Python's grammar to read it, only the text after each key's colon.

@c
typedef struct {
  FILE *file;
  size_t offset; /* of the first element */
  gw_dtype type;
  bool by_columns, quadruple;
  size_t rank, shape[64]; /* NumPy allows no more axes */
} stored;

static const char *after_key(const char *header, const char *key)
{
  const char *at = strstr(header, key);
  at = at ? strchr(at, ':') : NULL;
  return at ? at + 1 + strspn(at + 1, " \t\n") : "";
}

@ A type is written as a byte order, a letter for its kind and a size in bytes, as in \.{<f8}.
What is not real numbers is refused with what it is. An array of objects is a pickle, a program for Python to run,
and we do not run it.

@c
static const char *instead_of_reals(char kind)
{
  if (kind == 'c') return "complex, ";
  if (strchr("SU", kind)) return "text, ";
  return strchr("mM", kind) ? "dates or durations, " : "";
}

static gw_status parse_type(gw_ctx *cx, const char *descr, gw_dtype *type)
{
  char *end;
  GW_REQUIRE(cx, *descr != '[', "holds records with fields, not an array of numbers; save one field by itself");
  GW_REQUIRE(cx, strlen(descr) >= 5 && strchr("'\"", *descr) && strchr("<>|=", descr[1]),
    "the .npy header is damaged");
  type->big_endian = descr[1] == '=' ? gw_host_is_big_endian() : descr[1] == '>';
  type->kind = descr[2];
  const size_t n = type->size = strtoul(descr + 3, &end, 10);
  GW_REQUIRE(cx, type->kind != 'O',@| "holds pickled Python objects, such as a dictionary or lists of unequal "@|
    "length; save an array of numbers, or write a line of text for each trial");
  const bool usual = n == 2 || n == 4 || n == 8;
  const bool real = type->kind == 'f' ? usual || n == 12 || n == 16 : strchr("iub", type->kind) && (usual || n == 1);
  GW_REQUIRE(cx, real && *end == *descr, "holds elements of type %.*s, which are %snot real numbers",
    (int)strspn(descr + 1, "<>|=[]0123456789abcfimnsuDMSUV"), descr + 1, instead_of_reals(type->kind));
  return GW_OK;
}

@ The shape is a tuple, in which Python~2 put an \.L after long integers.

@c
static gw_status parse_shape(gw_ctx *cx, const char *shape, stored *s)
{
  GW_REQUIRE(cx, *shape == '(', "the .npy header is damaged");
  for (shape++; *(shape += strspn(shape, " ,L")) != ')';) {
    char *end;
    GW_REQUIRE(cx, *shape >= '0' && *shape <= '9' && s->rank < 64, "the .npy header is damaged");
    s->shape[s->rank++] = strtoull(shape, &end, 10);
    shape = end;
  }
  return GW_OK;
}

@ The header's length takes two bytes in version~1 and four in versions 2 and~3. We compare what the header promises with
the size of the file before allocating anything.

@c
static gw_status read_header(gw_ctx *cx, FILE *file, size_t size, stored *s)
{
  unsigned char lead[12];
  char *header;
  GW_REQUIRE(cx, size >= sizeof lead && fseeko(file, 0, SEEK_SET) == 0
    && fread(lead, 1, sizeof lead, file) == sizeof lead, "the file is cut off");
  GW_REQUIRE(cx, lead[6] >= 1 && lead[6] <= 3, ".npy version %d is not known", lead[6]);
  const gw_dtype length_type = {.kind = 'u', .size = lead[6] == 1 ? 2 : 4, .big_endian = false};
  const size_t length = (size_t)gw_decode(length_type, lead + 8), lead_size = 8 + length_type.size;
  GW_REQUIRE(cx, length <= size - lead_size, "the file is cut off");
  GW_NEW(cx, header, length + 1);
  GW_REQUIRE(cx, fseeko(file, (off_t)lead_size, SEEK_SET) == 0
    && fread(header, 1, length, file) == length, "the file is cut off");
  s->file = file;
  s->offset = lead_size + length;
  GW_TRY(parse_type(cx, after_key(header, "descr"), &s->type));
  GW_TRY(parse_shape(cx, after_key(header, "shape"), s));
  const char *order = after_key(header, "fortran_order");
  s->by_columns = strncmp(order, "True", 4) == 0;
  GW_REQUIRE(cx, s->by_columns || strncmp(order, "False", 5) == 0, "the .npy header is damaged");
  double values = 1;
  for (size_t a = 0; a < s->rank; a++) values *= (double)s->shape[a];
  const size_t room = (size - s->offset) / s->type.size;
  GW_REQUIRE(cx, values <= (double)room, "the file is cut off: it has %zu of its %.15g numbers", room, values);
  if (s->type.size == 16) @<Tell the two kinds of long double apart@>@;
  return GW_OK;
}

@ In Intel's form the top bit of the mantissa is set, and any measured quantity has an
exponent within about that of a double. We count how many of the first elements look so, and how many have such an
exponent in the quadruple's place, where Intel's has padding. Zeros look like neither, and read the same either way.

@<Tell the two kinds of long double apart@>=
{
  unsigned char b[16], swapped[16];
  size_t intel = 0, ieee = 0;
  for (size_t i = 0; i < 65536 && (double)i < values && fread(b, 16, 1, file) == 1; i++) {
    for (size_t j = 0; j < 16; j++) swapped[j] = b[s->type.big_endian ? 15 - j : j];
    intel += swapped[7] >= 0x80 && abs((swapped[9] & 0x7f) - 0x40) <= 4;
    ieee += abs((swapped[15] & 0x7f) - 0x40) <= 4;
  }
  s->quadruple = ieee > intel;
}

@ Axes of length one say nothing about the order of the elements, so they can be removed.

@c
static void squeeze(stored *s)
{
  size_t kept = 0;
  for (size_t a = 0; a < s->rank; a++)
    if (s->shape[a] != 1) s->shape[kept++] = s->shape[a];
  s->rank = kept;
}

@*1 Reading a block. We visit the wanted elements in the order of the file, whose slowest axis is the first, or in
Fortran's order the last. They come through a window of a few pages, which is refilled at the next wanted element when
that lies beyond it. One rule thus serves both a long run of samples and one channel out of many that are interleaved.

@c
static gw_status read_block(gw_ctx *cx, const gw_item *item, const gw_block *b, double *out)
{
  const stored *s = item->state;
  unsigned char window[16384];
  const size_t slow = s->by_columns ? 2 : 0, fast = 2 - slow, size = s->type.size;
  const size_t step[3] = {b->count[1] * b->count[2], b->count[2], 1};
  const size_t end = ((b->first[slow] + b->count[slow] - 1) * s->shape[1] + b->first[1] + b->count[1] - 1)
    * s->shape[fast] + b->first[fast] + b->count[fast];
  size_t from = 0, held = 0; /* the elements in the window */
  for (size_t i = 0; i < b->count[slow]; i++)
    for (size_t j = 0; j < b->count[1]; j++)
      for (size_t k = 0; k < b->count[fast]; k++) {
        const size_t at = ((b->first[slow] + i) * s->shape[1] + b->first[1] + j) * s->shape[fast] + b->first[fast] + k;
        if (at >= from + held) @<Move the window to |at|@>@;
        const unsigned char *bytes = window + (at - from) * size;
        out[i * step[slow] + j * step[1] + k * step[fast]]
          = size > 8 ? long_double(s->type, s->quadruple, bytes) : gw_decode(s->type, bytes);
      }
  return GW_OK;
}

@ The window never reaches past the block's last element.

@<Move the window to |at|@>=
{
  from = at;
  held = end - at < sizeof window / size ? end - at : sizeof window / size;
  GW_REQUIRE(cx, fseeko(s->file, (off_t)(s->offset + at * size), SEEK_SET) == 0
    && fread(window, size, held, s->file) == held, "the file cannot be read to its end");
}

@ The catalogue's one item has the array's own shape, unless that has more than three axes and some can be spared.

@c
static const char *type_name(gw_ctx *cx, gw_dtype type)
{
  if (type.kind == 'b') return "bool";
  if (type.kind == 'f') return gw_format(cx, "float%zu", 8 * type.size);
  return gw_format(cx, "%sint%zu", type.kind == 'u' ? "u" : "", 8 * type.size);
}

gw_status gw_npy_list(gw_ctx *cx, const gw_input *input, gw_catalogue *out)
{
  gw_item item = gw_item_blank("", GW_ITEM_ARRAY);
  stored *s;
  GW_NEW(cx, s, 1);
  GW_TRY(read_header(cx, input->file, input->size, s));
  if (s->rank > 3) squeeze(s);
  for (size_t a = s->rank; a < 3; a++) s->shape[a] = 1;
  item.type = type_name(cx, s->type);
  if (!item.type) return GW_ENOMEM;
  item.rank = s->rank ? s->rank : 1;
  memcpy(item.shape, s->shape, sizeof item.shape);
  item.read = read_block;
  item.state = s;
  out->format = "NumPy .npy";
  return gw_catalogue_add(cx, out, &item);
}

@ The short cut reads that item whole.

@c
gw_status gw_npy_read(gw_ctx *cx, FILE *file, size_t size, gw_trials *out)
{
  const gw_input input = {.file = file, .size = size};
  gw_catalogue all = {0};
  GW_TRY(gw_npy_list(cx, &input, &all));
  return gw_item_whole(cx, all.items, out);
}
