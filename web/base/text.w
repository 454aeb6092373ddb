@* Reading text. Parameter files and tables of claims get edited on all sorts of
machines. Every reader of text therefore starts here. |gw_read_text| returns a
file as UTF-8 with plain line feeds, whatever byte-order mark or line ends it was
saved with. |gw_decode_text| is its first step, for a reader that can also make use
of other encodings. The other functions take a text apart in place.
@^encodings@>

@(text.h@>=
#pragma once
#include <gammaweb/base/context.h>
#include <stdio.h>

gw_status gw_open_input(gw_ctx *cx, const char *path, FILE **file, size_t *size);
gw_status gw_read_text(gw_ctx *cx, const char *path, char **text);
gw_status gw_decode_text(gw_ctx *cx, const char *encoding, char **text, size_t *size);
size_t gw_plain_lines(char *text, size_t size); /* 0, or the first line that is not UTF-8 */
size_t gw_utf8_length(const char *s); /* bytes in the first character; 0 if invalid */
char *gw_trim(char *s);
char *gw_split(char **rest, char separator); /* the next field, trimmed; |NULL| at the end */
bool gw_parse_real(const char *s, double *x); /* is all of |s| one finite number? */
bool gw_has_word(const char *list, const char *word); /* in a list separated by spaces */

@ Text or not, an input must be a regular file. It stays open until the context
lets it go.

@c
#include <gammaweb/base/text.h>
#include <errno.h>
#include <iconv.h>
#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static void close_file(void *file)
{
  fclose(file);
}

gw_status gw_open_input(gw_ctx *cx, const char *path, FILE **file, size_t *size)
{
  struct stat about;
  GW_REQUIRE(cx, stat(path, &about) == 0, "%s: %s", path, strerror(errno));
  GW_REQUIRE(cx, S_ISREG(about.st_mode), "%s: not a regular file", path);
  *file = fopen(path, "rb");
  GW_REQUIRE(cx, *file, "%s: %s", path, strerror(errno));
  *size = (size_t)about.st_size;
  return gw_hold(cx, *file, close_file);
}

@ UTF-16 and UTF-32 announce themselves by their first bytes. Without that mark, UTF-16
still shows, because digits and Latin letters have a zero for one of their two bytes,
and other text has no zeros at all.

@c
static const char *wide_encoding(const char *text, size_t size)
{
  const size_t n = size < 4096 ? size : 4096;
  size_t zeros[2] = {0, 0};
  if (size >= 4 && (memcmp(text, "\xff\xfe\0\0", 4) == 0 || memcmp(text, "\0\0\xfe\xff", 4) == 0))
    return "UTF-32";
  if (strncmp(text, "\xff\xfe", 2) == 0 || strncmp(text, "\xfe\xff", 2) == 0) return "UTF-16";
  for (size_t i = 0; i < n; i++) zeros[i % 2] += text[i] == '\0';
  if (n < 4 || 4 * (zeros[0] + zeros[1]) < n) return NULL;
  if (zeros[1] > 8 * zeros[0]) return "UTF-16LE";
  return zeros[0] > 8 * zeros[1] ? "UTF-16BE" : NULL;
}

@ |gw_decode_text| replaces |size| bytes, which a zero must follow, by their UTF-8. The
|encoding| is any that iconv knows. If it is |NULL|, only the wide encodings are
converted. One byte never needs more than three of UTF-8, and a two-byte unit no more either.

@c
gw_status gw_decode_text(gw_ctx *cx, const char *encoding, char **text, size_t *size)
{
  const char *from = encoding ? encoding : wide_encoding(*text, *size);
  size_t room = (encoding ? 3 : 2) * *size, left = *size;
  char *converted;
  if (!from) return GW_OK;
  GW_NEW(cx, converted, room + 1);
  char *in = *text, *out = converted;
  iconv_t converter = iconv_open("UTF-8", from);
  GW_REQUIRE(cx, converter != (iconv_t)-1, "this system knows no encoding '%s'; `iconv -l` lists them", from);
  const bool done = iconv(converter, &in, &left, &out, &room) != (size_t)-1
    && iconv(converter, NULL, NULL, &out, &room) != (size_t)-1;
  iconv_close(converter);
  GW_REQUIRE(cx, done || encoding, "starts as %s but is damaged or cut off", from);
  GW_REQUIRE(cx, done, "byte %zu is not text in the encoding %s", *size - left + 1, from);
  *text = converted;
  *size = (size_t)(out - converted);
  return GW_OK;
}

@ A legacy code page cannot be told from another by looking. Parameters and claims go
into the book, so for them we do not guess: a byte that is not UTF-8 is reported with its line.

@c
gw_status gw_read_text(gw_ctx *cx, const char *path, char **text)
{
  FILE *file;
  size_t size;
  char *raw;
  GW_TRY(gw_open_input(cx, path, &file, &size));
  GW_NEW(cx, raw, size + 1);
  GW_REQUIRE(cx, fread(raw, 1, size, file) == size, "%s: cannot be read to its end", path);
  GW_TRY(gw_blame(cx, gw_decode_text(cx, NULL, &raw, &size), path));
  const size_t line = gw_plain_lines(raw, size);
  GW_REQUIRE(cx, line == 0, "%s:%zu: not UTF-8 text; save the file as UTF-8", path, line);
  *text = raw;
  return GW_OK;
}

@ |gw_plain_lines| changes nothing unless all is UTF-8. Then it removes the byte-order mark
and unifies the line ends. Two returns before a line feed are one line end too: Python
writes that on Windows when its \.{csv} module is given a file in text mode.

@c
static size_t line_end(const char *s)
{
  if (*s != '\r') return *s == '\n';
  if (s[1] == '\n') return 2;
  return s[1] == '\r' && s[2] == '\n' ? 3 : 1;
}

size_t gw_plain_lines(char *text, size_t size)
{
  char *out = text;
  for (size_t i = 0, line = 1; i < size;) {
    const size_t end = line_end(text + i), length = end ? end : gw_utf8_length(text + i);
    if (length == 0) return line;
    line += end > 0;
    i += length;
  }
  for (size_t i = strncmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0; i < size;) {
    const size_t end = line_end(text + i);
    if (end) {
      *out++ = '\n';
      i += end;
    } else *out++ = text[i++];
  }
  *out = '\0';
  return 0;
}

@ The first byte of a UTF-8 character gives its length, and the others must lie
in {\tt 80}--{\tt BF}. Four first bytes narrow the range of the second, to rule
out needlessly long forms, surrogates and values beyond Unicode.

@c
size_t gw_utf8_length(const char *s)
{
  const unsigned char *b = (const unsigned char *)s;
  if (b[0] < 0x80) return b[0] != 0;
  if (b[0] < 0xc2 || b[0] > 0xf4) return 0;
  if ((b[0] == 0xe0 && b[1] < 0xa0) || (b[0] == 0xf0 && b[1] < 0x90)) return 0; /* needlessly long */
  if (b[0] == 0xed && b[1] > 0x9f) return 0; /* a surrogate */
  if (b[0] == 0xf4 && b[1] > 0x8f) return 0; /* beyond Unicode */
  const size_t length = 2U + (b[0] >= 0xe0) + (b[0] >= 0xf0);
  for (size_t i = 1; i < length; i++)
    if ((b[i] & 0xc0) != 0x80) return 0;
  return length;
}

@*1 Fields and numbers. Unlike |strtok|, |gw_split| keeps empty fields and has no
hidden state, so loops over lines and over the fields of a line can nest.

@c
char *gw_trim(char *s)
{
  s += strspn(s, " \t\n");
  size_t n = strlen(s);
  while (n > 0 && strchr(" \t\n", s[n - 1])) s[--n] = '\0';
  return s;
}

char *gw_split(char **rest, char separator)
{
  char *field = *rest;
  if (!field) return NULL;
  *rest = strchr(field, separator);
  if (*rest) *(*rest)++ = '\0';
  return gw_trim(field);
}

bool gw_has_word(const char *list, const char *word)
{
  const size_t n = strlen(word);
  for (const char *at = list; n > 0 && (at = strstr(at, word)) != NULL; at++)
    if ((at == list || at[-1] == ' ') && (at[n] == ' ' || at[n] == '\0')) return true;
  return false;
}

@ A number has a decimal point even when the program that calls us has chosen a
locale with a decimal comma.

@c
static locale_t plain_locale;

static void make_plain_locale(void)
{
  plain_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

bool gw_parse_real(const char *s, double *x)
{
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  char *end;
  pthread_once(&once, make_plain_locale);
  locale_t callers = uselocale(plain_locale);
  *x = strtod(s, &end);
  uselocale(callers);
  return end != s && *end == '\0' && isfinite(*x);
}
