% rank 60
@* Reading text. Parameter files and tables of claims get edited on all sorts of
machines. Every reader of text therefore starts here. |gw_read_text| returns a
file as UTF-8 with plain line feeds, whatever byte-order mark or line ends it was
saved with. The other functions take such a text apart in place.
@^encodings@>

@(text.h@>=
#pragma once
#include <gammaweb/base/context.h>
#include <stdio.h>

gw_status gw_open_input(gw_ctx *cx, const char *path, FILE **file, size_t *size);
gw_status gw_read_text(gw_ctx *cx, const char *path, char **text);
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

@ UTF-16 announces itself by its first two bytes. A two-byte unit never needs more
than three bytes of UTF-8.

@c
static gw_status from_utf16(gw_ctx *cx, char **text, size_t *size)
{
  size_t room = 2 * *size;
  char *converted;
  GW_NEW(cx, converted, room + 1);
  char *in = *text, *out = converted;
  iconv_t converter = iconv_open("UTF-8", "UTF-16");
  if (converter == (iconv_t)-1) return GW_FAIL(cx, GW_EIO, "this system cannot read UTF-16");
  const size_t outcome = iconv(converter, &in, size, &out, &room);
  iconv_close(converter);
  GW_REQUIRE(cx, outcome != (size_t)-1, "starts as UTF-16 but is damaged or cut off");
  *text = converted;
  *size = (size_t)(out - converted);
  return GW_OK;
}

gw_status gw_read_text(gw_ctx *cx, const char *path, char **text)
{
  FILE *file;
  size_t size;
  char *raw;
  GW_TRY(gw_open_input(cx, path, &file, &size));
  GW_NEW(cx, raw, size + 1);
  GW_REQUIRE(cx, fread(raw, 1, size, file) == size, "%s: cannot be read to its end", path);
  if (strncmp(raw, "\xff\xfe", 2) == 0 || strncmp(raw, "\xfe\xff", 2) == 0)
    GW_TRY(gw_blame(cx, from_utf16(cx, &raw, &size), path));
  @<Check the encoding and unify the line ends@>@;
  *text = raw;
  return GW_OK;
}

@ A legacy code page cannot be told from another by looking, so we do not guess:
a byte that is not UTF-8 is reported with its line.

@<Check the encoding and unify the line ends@>=
char *out = raw;
size_t line = 1;
for (size_t i = strncmp(raw, "\xef\xbb\xbf", 3) == 0 ? 3 : 0; i < size;) {
  size_t length = gw_utf8_length(raw + i);
  GW_REQUIRE(cx, length > 0, "%s:%zu: not UTF-8 text; save the file as UTF-8", path, line);
  if (raw[i] == '\r' || raw[i] == '\n') {
    i += raw[i] == '\r' && raw[i + 1] == '\n' ? 2 : 1;
    *out++ = '\n';
    line++;
  } else while (length-- > 0) *out++ = raw[i++];
}
*out = '\0';

@ The first byte of a UTF-8 character gives its length, and the others must lie
in {\tt 80}--{\tt BF}. Four first bytes narrow the range of the second, to rule
out needlessly long forms, surrogates and values beyond Unicode.

@c
size_t gw_utf8_length(const char *s)
{
  const unsigned char *b = (const unsigned char *)s;
  if (b[0] < 0x80) return b[0] != 0;
  if (b[0] < 0xc2 || b[0] > 0xf4) return 0;
  const size_t length = b[0] < 0xe0 ? 2 : b[0] < 0xf0 ? 3 : 4;
  if (b[1] < (b[0] == 0xe0 ? 0xa0 : b[0] == 0xf0 ? 0x90 : 0x80)) return 0;
  if (b[1] > (b[0] == 0xed ? 0x9f : b[0] == 0xf4 ? 0x8f : 0xbf)) return 0;
  for (size_t i = 2; i < length; i++)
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
