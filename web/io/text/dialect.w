@* The dialect of a text file. Before a table can be cut into cells (\chap{io/text/tokens}) we must know how its letters are encoded
and what stands between its cells. |gw_cells_open| finds out both, unless the input's |dialect| says. It reads the whole file into the
context as UTF-8, and puts a cursor at its beginning. It sets |*legacy| if it had to assume an old code page.
@^text files@>@^CSV@>

@(dialect.h@>=
#pragma once
#include <gammaweb/io/text/tokens.h>

gw_status gw_cells_open(gw_ctx *cx, const gw_input *input, gw_cursor *start, bool *legacy);

@*1 The delimiter. We try each candidate on the beginning of the file. The right one leaves the most rows that are all
numbers. If that does not decide, as in a table with a column of words, it should cut most of the rows, and then leave
the most digits in numbers.

@c
#include <gammaweb/io/text/dialect.h>
#include <gammaweb/base/text.h>
#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct {
  size_t numeric, cutting, digits; /* the three criteria */
  size_t cut; /* rows of numbers that were cut */
} merit;

static bool better(merit a, merit b)
{
  if (a.numeric != b.numeric) return a.numeric > b.numeric;
  if (a.cutting != b.cutting) return a.cutting > b.cutting;
  return a.digits > b.digits;
}

@ For the second criterion a candidate earns two points by cutting over half the rows. Words have spaces in them, so the space
must cut every row, and even then earns only one. Digits count for nothing if the candidate has done no cutting to speak of.

@c
static merit try_delimiter(const char *sample, char delimiter)
{
  gw_cursor c = {.at = sample, .line = 1, .delimiter = delimiter};
  merit m = {0};
  size_t rows = 0, cut = 0;
  while (*c.at) {
    size_t cells = 0, numbers = 0, words = 0;
    if (gw_skip_comment(&c)) continue;
    @<Count the |cells|, |numbers| and |words| of one row@>@;
    rows += numbers + words > 0;
    cut += numbers + words > 0 && cells > 1;
    m.numeric += numbers > 0 && words == 0;
    m.cut += numbers > 1 && words == 0;
  }
  if (delimiter == ' ') m.cutting = cut == rows && m.digits > 0;
  else if (2 * cut > rows) m.cutting = 2;
  if (!m.cutting && !m.cut) m.digits = 0;
  return m;
}

@ A row that a candidate does not cut cannot count as one number with groups: \.{1,234.5} is two. So in a cell that is alone in its
row, and not quoted, a comma can only be the decimal mark.

@<Count the |cells|, |numbers|...@>=
for (gw_cell cell = {0}; !cell.last; cells++) {
  cell = gw_next_cell(&c);
  gw_cell_kind kind = gw_cell_sort(cell);
  const bool alone = cells == 0 && cell.last && !cell.quoted;
  if (alone && memchr(cell.text, ',', cell.length)
      && (gw_cell_value(cell, ',', NULL) != GW_CELL_NUMBER || memchr(cell.text, '.', cell.length)))
    kind = GW_CELL_WORD;
  words += kind == GW_CELL_WORD;
  numbers += kind == GW_CELL_NUMBER || kind == GW_CELL_MISSING;
  for (size_t i = 0; kind == GW_CELL_NUMBER && i < cell.length; i++)
    if (isdigit((unsigned char)cell.text[i])) m.digits++;
}

@ The candidates are tried on the first 200\thinspace000 bytes, cut back to a whole line unless the lines are very long.
The one to beat is the line feed, which stands for a single column.

@c
static gw_status find_delimiter(gw_ctx *cx, gw_cursor *c, const char *decimal)
{
  char *sample = gw_format(cx, "%.200000s", c->at);
  if (!sample) return GW_ENOMEM;
  if (c->at[strlen(sample)] && strrchr(sample, '\n') > sample + 100000) strrchr(sample, '\n')[1] = '\0';
  const merit single = try_delimiter(sample, '\n');
  merit best = single;
  for (const char *d = "\t;|, "; *d; d++) {
    const merit m = try_delimiter(sample, *d);
    if (better(m, best)) {
      best = m;
      c->delimiter = *d;
    }
  }
  if (strchr(",\n", c->delimiter) && single.numeric >= best.numeric && single.numeric > 0)
    @<Decide between one column with decimal commas and two of integers@>@;
  return GW_OK;
}

@ Rows like \.{3,25} are the one case that this cannot settle. A header with a comma in it speaks for two columns. For one
column speak \.{3,05} and \.{-0,25}, since nobody writes the integers \.{05} and \.{-0}. Without either we ask.

@<Decide between one column with decimal commas and two of integers@>=
{
  gw_cursor scan = {.at = sample, .line = c->line, .delimiter = '\n'};
  gw_cell example = {0};
  size_t line = 0;
  bool one = decimal && *decimal == ',', two = false;
  while (*scan.at) {
    if (gw_skip_comment(&scan)) continue;
    const size_t here = scan.line;
    const gw_cell cell = gw_next_cell(&scan);
    const char *comma = memchr(cell.text, ',', cell.length);
    if (gw_cell_sort(cell) == GW_CELL_WORD && !line) two = comma && comma[1] != ' ';
    if (!comma || cell.quoted || gw_cell_sort(cell) != GW_CELL_NUMBER) continue;
    if (!line) {
      example = cell;
      line = here;
    }
    one = one || (comma[1] == '0' && isdigit((unsigned char)comma[2])) || strncmp(cell.text, "-0,", 3) == 0;
  }
  if (decimal && *decimal == '.') {
    one = false;
    two = true;
  }
  GW_REQUIRE(cx, !line || one || two,@| "line %zu: '%.*s' may be one number or two; pass `decimal` , for one "@|
    "or `delimiter` , for two", line, gw_cell_shown(example), example.text);
  if (line) c->delimiter = one && (!two || decimal) ? '\n' : ',';
}

@*1 Opening. Word processors and web pages leave their own minus signs, spaces and invisible marks in what is copied from them. We
put plain ones in their place, which never makes the text longer. A DOS file may end with a control-Z.

@c
static void simplify(char *text)
{
  char *out = text;
  for (const char *s = text; *s;) {
    if ((unsigned char)*s < 0x80) {
      if (*s != '\x1a' || s[1]) *out++ = *s;
      s++;
      continue;
    }
    const size_t n = gw_utf8_length(s);
    char c[5] = {0};
    memcpy(c, s, n);
    s += n;
    @<Append the plain form of the character |c|@>@;
  }
  *out = '\0';
}

@ A dash is a minus sign only in front of a number; between two it makes a range. A fixed space between digits groups them, as an
apostrophe does. East Asian keyboards have wide digits and brackets, which stand in the order of ASCII from U+FF00 on.

@<Append the plain form...@>=
const bool minus = strcmp(c, "\xe2\x88\x92") == 0, dash = strcmp(c, "\xe2\x80\x93") == 0;
const bool wide = strncmp(c, "\xef\xbc", 2) == 0;
const bool fixed_space = gw_has_word("\xc2\xa0 \xe2\x80\xaf \xe2\x80\x89", c);
const bool invisible = gw_has_word("\xef\xbb\xbf \xe2\x80\x8b", c);
const bool after_digit = out > text && isdigit((unsigned char)out[-1]), before_digit = isdigit((unsigned char)*s);
const char narrow = (char)((c[2] & 0x3f) + ' ');
if (minus || (dash && before_digit && !after_digit)) *out++ = '-';
else if (wide && strchr("0123456789.+-()", narrow)) *out++ = narrow;
else if (fixed_space) *out++ = after_digit && before_digit ? '\'' : ' ';
else if (!invisible) {
  memcpy(out, c, n);
  out += n;
}

@ Any file that no other format has claimed arrives here, so we look at its beginning before reading it all.
Text has no control characters but tabs, line ends and a few relics.

@c
static gw_status check_is_text(gw_ctx *cx, const gw_input *in)
{
  char head[4097] = {0}, *text = head;
  size_t size = fread(head, 1, sizeof head - 1, in->file);
  GW_REQUIRE(cx, strncmp(head, "MATLAB 5.0 MAT", 14) != 0 && strncmp(head, "MATLAB 7.3 MAT", 14) != 0,
    "begins as a MAT file but is damaged or cut off");
  if (in->dialect.encoding || gw_decode_text(cx, NULL, &text, &size) != GW_OK) size = 0;
  cx->status = GW_OK; /* the whole file's decoding will say what is wrong, if anything is */
  for (size_t i = 0; i < size; i++)
    GW_REQUIRE(cx, (unsigned char)text[i] >= ' ' || (text[i] && strchr("\t\n\r\f\x1a", text[i])),
      "not a MAT file (version 5 to 7.3), a .npy file, HDF5 or text: byte %zu is a control character", i + 1);
  GW_REQUIRE(cx, (double)in->size <= 2 * GW_MOST_SELECTED,@| "has %.3g GB of text, and the limit is %g GB; "@|
    "save it as .npy or HDF5", (double)in->size / 1e9, 2 * GW_MOST_SELECTED / 1e9);
  return GW_OK;
}

@ Digits and delimiters are the same in all the legacy code pages; only names differ. So text that is not UTF-8 is read as
Windows-1252, or as Latin-1 if it has one of the five bytes that the former lacks, and |legacy| tells the caller to say so.

@c
static gw_status decode(gw_ctx *cx, const gw_input *in, char **text, bool *legacy)
{
  size_t size = in->size;
  GW_NEW(cx, *text, size + 1);
  GW_REQUIRE(cx, fseeko(in->file, 0, SEEK_SET) == 0 && fread(*text, 1, size, in->file) == size,
    "the file cannot be read to its end");
  GW_TRY(gw_decode_text(cx, in->dialect.encoding, text, &size));
  GW_REQUIRE(cx, strlen(*text) == size,@| "has a zero byte after %zu bytes of text; it is damaged, "@|
    "or needs another `encoding`", strlen(*text));
  *legacy = gw_plain_lines(*text, size) > 0;
  if (*legacy) GW_TRY(gw_decode_text(cx, strpbrk(*text, "\x81\x8d\x8f\x90\x9d") ? "LATIN1" : "CP1252", text, &size));
  GW_REQUIRE(cx, !*legacy || gw_plain_lines(*text, size) == 0, "is not text; pass `encoding`");
  simplify(*text);
  return GW_OK;
}

@ The user's word on the delimiter comes first, then Excel's line \.{sep=;} and then our own search.

@c
gw_status gw_cells_open(gw_ctx *cx, const gw_input *input, gw_cursor *start, bool *legacy)
{
  static const char *const names[] = {"tab", "\\t", "space", "comma", "semicolon"};
  const char *given = input->dialect.delimiter, *decimal = input->dialect.decimal;
  char *text, delimiter = '\0';
  if (decimal && strcmp(decimal, "comma") == 0) decimal = ",";
  if (decimal && strcmp(decimal, "point") == 0) decimal = ".";
  GW_REQUIRE(cx, !decimal || gw_has_word(". ,", decimal), "`decimal` is . or , and not '%s'", decimal);
  for (size_t i = 0; given && i < 5; i++)
    if (strcmp(given, names[i]) == 0) delimiter = "\t\t ,;"[i];
  if (given && strlen(given) == 1 && strchr("\t ,;|:", *given)) delimiter = *given;
  GW_REQUIRE(cx, !given || delimiter, "`delimiter` is tab, space or one of , ; | : and not '%s'", given);
  GW_TRY(check_is_text(cx, input));
  GW_TRY(decode(cx, input, &text, legacy));
  *start = (gw_cursor){.at = text, .line = 1, .delimiter = '\n'};
  const char *s = text + (*text == '"');
  if (strncasecmp(s, "sep=", 4) == 0 && s[4] && strchr("\t ,;|:", s[4])) {
    if (!delimiter) delimiter = s[4];
    gw_next_cell(start);
  }
  if (!delimiter) return find_delimiter(cx, start, decimal);
  start->delimiter = delimiter;
  return GW_OK;
}
