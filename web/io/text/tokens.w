@* Cells of text. A table saved as text is lines of cells, and nothing in it says how it was written. The same numbers may be
\.{1.5,2.5} in Boston and \.{1,5;2,5} in Bonn. This chapter finds the encoding and the delimiter, and hands out cells;
\chap{io/text/table_finder} finds the table in them. The rule of both is that what the file settles is worked out, and what it
leaves open is asked, never guessed.
@^text files@>@^CSV@>

|gw_cells_open| reads the file and puts a {\it cursor\/} at its beginning. |gw_next_cell| moves the cursor and does not
change the text, so a copy of a cursor is a bookmark. |gw_cell_value| says what a cell is under a given decimal mark.

@(tokens.h@>=
#pragma once
#include <gammaweb/io/files/catalogue.h>

typedef struct {
  const char *at;
  size_t line; /* from 1 */
  char delimiter; /* a space stands for any run of blanks, a line feed for none */
} gw_cursor;

typedef struct {
  const char *text; /* without the blanks and quotes around it */
  size_t length;
  bool quoted, unclosed, last; /* |last| of its row */
} gw_cell;

typedef enum { GW_CELL_EMPTY, GW_CELL_MISSING, GW_CELL_NUMBER, GW_CELL_WORD } gw_cell_kind;

gw_status gw_cells_open(gw_ctx *cx, const gw_input *input, gw_cursor *start, bool *legacy);
gw_cell gw_next_cell(gw_cursor *c);
bool gw_skip_comment(gw_cursor *c);
gw_cell_kind gw_cell_value(gw_cell cell, char mark, double *x); /* |x| may be |NULL| */
gw_cell_kind gw_cell_sort(gw_cell cell); /* under either mark */
char *gw_cell_string(gw_ctx *cx, gw_cell cell);
bool gw_cell_is_spoilt(gw_cell cell); /* is this word more like a number than a name? */
int gw_cell_shown(gw_cell cell); /* how many of its bytes a message should quote */

@ Quotes work as in RFC~4180: a cell that opens with one runs to the next that is not doubled, and may hold delimiters and
line ends. If more follows the closing quote, the whole is taken as it stands.

@c
#include <gammaweb/io/text/tokens.h>
#include <gammaweb/base/text.h>
#include <math.h>
#include <string.h>
#include <strings.h>

static bool digit(char c)
{
  return c >= '0' && c <= '9';
}

static const char *past_blanks(const char *s, char delimiter)
{
  while (*s == ' ' || (*s == '\t' && delimiter != '\t')) s++;
  return s;
}

gw_cell gw_next_cell(gw_cursor *c)
{
  const char d = c->delimiter, *s = past_blanks(c->at, d), *end = s, *closing = NULL;
  gw_cell cell = {s, 0, false, false, false};
  if (*s == '"') {
    for (end++; *end && (*end != '"' || end[1] == '"'); end += *end == '"' ? 2 : 1) c->line += *end == '\n';
    cell.unclosed = !*end;
    closing = end;
  }
  while (*end && *end != d && *end != '\n' && (d != ' ' || *end != '\t')) end++;
  const char *next = d == ' ' ? past_blanks(end, d) : end;
  cell.last = !*next || *next == '\n';
  c->line += *next == '\n';
  c->at = next + (*next == '\n' || (*next && d != ' '));
  while (end > s && (end[-1] == ' ' || end[-1] == '\t')) end--;
  cell.quoted = closing && closing + 1 == end;
  if (cell.quoted) {
    cell.text = s = past_blanks(s + 1, ' ');
    for (end--; end > s && end[-1] == ' ';) end--;
  }
  cell.length = (size_t)(end - s);
  return cell;
}

@ A cell is copied only when it is wanted as a string. A message quotes its beginning, up to a whole character.

@c
char *gw_cell_string(gw_ctx *cx, gw_cell cell)
{
  char *s = gw_alloc(cx, cell.length + 1, 1);
  for (size_t i = 0, n = 0; s && i < cell.length; i += cell.quoted && cell.text[i] == '"' ? 2 : 1)
    s[n++] = cell.text[i];
  return s;
}

int gw_cell_shown(gw_cell cell)
{
  size_t n = 0;
  while (n < cell.length && cell.text[n] != '\n' && (n < 40 || (cell.text[n] & 0xc0) == 0x80)) n++;
  return (int)n;
}

@ A comment begins as in Python, Matlab or~C; the fence of a table pasted from Markdown counts as one. Excel's errors, such as \.{\#N/A}, and a column that is named \.\# are not
comments.

@c
bool gw_skip_comment(gw_cursor *c)
{
  const char *s = past_blanks(c->at, ' ');
  if (*s != '#' && *s != '%' && (*s != '/' || s[1] != '/') && (*s != '`' || s[1] != '`')) return false;
  const size_t word = strspn(s + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
  if (*s == '#' && (strncmp(s, "#N/A", 4) == 0 || (word >= 3 && (s[word + 1] == '!' || s[word + 1] == '?'))))
    return false;
  if (s[1] == c->delimiter && strchr(",;|", s[1])) return false;
  s += strcspn(s, "\n");
  c->at = s + (*s == '\n');
  c->line++;
  return true;
}

@*1 Numbers. A number has a sign, digits, the decimal mark and an exponent, each where one expects it. Before the mark the
digits may be grouped in threes, by the other mark or an apostrophe. We check this form ourselves, because |strtod| would also
take \.{0x1A}, and copy it in the plain spelling for conversion.

@c
static bool spell(gw_cell cell, char mark, char *out)
{
  const char *s = cell.text, *end = s + cell.length, other = mark == '.' ? ',' : '.';
  size_t digits = 0;
  if (*s == '-' || *s == '+') *out++ = *s++;
  const bool zero = *s == '0';
  for (; s < end && digit(*s); digits++) *out++ = *s++;
  if (digits >= 1 && digits <= 3 && !zero)
    while (end - s >= 4 && (*s == other || *s == '\'') && digit(s[1]) && digit(s[2]) && digit(s[3])) {
      memcpy(out, s + 1, 3);
      out += 3, s += 4;
      if (s < end && digit(*s)) return false;
    }
  if (s < end && *s == mark) {
    *out++ = '.';
    if (++s == end && mark == ',') return false;
    for (; s < end && digit(*s); digits++) *out++ = *s++;
  }
  if (end - s >= 2 && (*s == 'e' || *s == 'E')) {
    *out++ = *s++;
    if (end - s >= 2 && (*s == '-' || *s == '+')) *out++ = *s++;
    while (s < end && digit(*s)) *out++ = *s++;
  }
  *out = '\0';
  return digits > 0 && s == end;
}

@ An empty cell, and each of the usual words for a missing value, is NaN and never zero.

@c
gw_cell_kind gw_cell_value(gw_cell cell, char mark, double *x)
{
  char plain[400];
  if (x) *x = NAN;
  if (cell.length == 0) return GW_CELL_EMPTY;
  if (cell.length >= sizeof plain) return GW_CELL_WORD;
  if (spell(cell, mark, plain)) {
    if (x) gw_parse_real(plain, x); /* on overflow it is infinite */
    return GW_CELL_NUMBER;
  }
  for (size_t i = 0; i < cell.length; i++) {
    const char c = cell.text[i];
    plain[i] = (char)(c == ' ' ? '_' : c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
  }
  plain[cell.length] = '\0';
  if (gw_has_word("nan -nan +nan na n/a #n/a <na> null []", plain)) return GW_CELL_MISSING;
  if (!gw_has_word("inf +inf -inf infinity -infinity", plain)) return GW_CELL_WORD;
  if (x) *x = *plain == '-' ? -INFINITY : INFINITY;
  return GW_CELL_NUMBER;
}

gw_cell_kind gw_cell_sort(gw_cell cell)
{
  const gw_cell_kind kind = gw_cell_value(cell, '.', NULL);
  return kind == GW_CELL_WORD ? gw_cell_value(cell, ',', NULL) : kind;
}

@ Some words are numbers gone wrong, such as \.{(2.5)}, \.{2.5-} or \.{\#DIV/0!}, and must not pass for names.
We know them by having digits and no letters, or by Excel's signs.

@c
bool gw_cell_is_spoilt(gw_cell cell)
{
  bool digits = false, letters = false;
  for (size_t i = 0; i < cell.length; i++) {
    const char c = cell.text[i];
    digits = digits || digit(c);
    letters = letters || ((unsigned char)c >= 'A' && c != '[' && c != ']');
  }
  return (digits && !letters) || (cell.length > 2 && *cell.text == '#' && strchr("!?", cell.text[cell.length - 1]));
}

@*1 The delimiter. We try each candidate on the beginning of the file. The right one leaves the most rows that are all
numbers. If that does not decide, as in a table with a column of words, it should cut most of the rows, and then leave
the most digits in numbers. Words have spaces in them, so the space must cut every row, and it yields to the others.
A row that a candidate does not cut cannot count as one number with groups: \.{1,234.5} is two.

@c
typedef struct {
  size_t numeric, cutting, digits; /* the three criteria */
  size_t cut; /* rows of numbers that were cut */
} merit;

static merit try_delimiter(const char *sample, char delimiter)
{
  gw_cursor c = {sample, 1, delimiter};
  merit m = {0, 0, 0, 0};
  size_t rows = 0, cut = 0;
  while (*c.at) {
    size_t cells = 0, numbers = 0, words = 0;
    if (gw_skip_comment(&c)) continue;
    for (gw_cell cell = {0}; !cell.last; cells++) {
      cell = gw_next_cell(&c);
      gw_cell_kind kind = gw_cell_sort(cell);
      const char *comma = cell.quoted || cells > 0 || !cell.last ? NULL : memchr(cell.text, ',', cell.length);
      if (comma && (gw_cell_value(cell, ',', NULL) != GW_CELL_NUMBER || memchr(cell.text, '.', cell.length)))
        kind = GW_CELL_WORD;
      words += kind == GW_CELL_WORD;
      numbers += kind == GW_CELL_NUMBER || kind == GW_CELL_MISSING;
      for (size_t i = 0; kind == GW_CELL_NUMBER && i < cell.length; i++) m.digits += digit(cell.text[i]);
    }
    rows += numbers + words > 0;
    cut += numbers + words > 0 && cells > 1;
    m.numeric += numbers > 0 && words == 0;
    m.cut += numbers > 1 && words == 0;
  }
  m.cutting = delimiter == ' ' ? cut == rows && m.digits > 0 : 2 * cut > rows ? 2 : 0;
  if (!m.cutting && !m.cut) m.digits = 0;
  return m;
}

static bool better(merit a, merit b)
{
  return a.numeric != b.numeric ? a.numeric > b.numeric
    : a.cutting != b.cutting ? a.cutting > b.cutting : a.digits > b.digits;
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
    if (better(m, best)) best = m, c->delimiter = *d;
  }
  if (strchr(",\n", c->delimiter) && single.numeric >= best.numeric && single.numeric > 0)
    @<Decide between one column with decimal commas and two of integers@>@;
  return GW_OK;
}

@ Rows like \.{3,25} are the one case that this cannot settle. A header with a comma in it speaks for two columns. For one
column speak \.{3,05} and \.{-0,25}, since nobody writes the integers \.{05} and \.{-0}. Without either we ask.

@<Decide between one column with decimal commas and two of integers@>=
{
  gw_cursor scan = {sample, c->line, '\n'};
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
    if (!line) example = cell, line = here;
    one = one || (comma[1] == '0' && digit(comma[2])) || strncmp(cell.text, "-0,", 3) == 0;
  }
  if (decimal && *decimal == '.') one = false, two = true;
  GW_REQUIRE(cx, !line || one || two,@| "line %zu: '%.*s' may be one number or two; pass `decimal` , for one "@|
    "or `delimiter` , for two", line, gw_cell_shown(example), example.text);
  if (line) c->delimiter = one && (!two || decimal) ? '\n' : ',';
}

@*1 Opening. Word processors and web pages leave their own minus signs, spaces and invisible marks in what is copied from them. We
put plain ones in their place, as we do for the wide digits and brackets of East Asian keyboards. A fixed space between digits groups them, and a DOS file may end with a control-Z.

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
    const char narrow = (char)((c[2] & 0x3f) + ' ');
    const bool after_digit = out > text && digit(out[-1]);
    if (gw_has_word("\xe2\x88\x92", c) || (gw_has_word("\xe2\x80\x93", c) && digit(*s) && !after_digit)) *out++ = '-';
    else if (strncmp(c, "\xef\xbc", 2) == 0 && strchr("0123456789.+-()", narrow)) *out++ = narrow;
    else if (gw_has_word("\xc2\xa0 \xe2\x80\xaf \xe2\x80\x89", c)) *out++ = after_digit && digit(*s) ? '\'' : ' ';
    else if (!gw_has_word("\xef\xbb\xbf \xe2\x80\x8b", c)) memcpy(out, c, n), out += n;
  }
  *out = '\0';
}

@ Any file that no other format has claimed arrives here, so we look at its beginning before reading it all, and name
the usual strays. Text has no control characters but tabs, line ends and a few relics.

@c
static gw_status check_is_text(gw_ctx *cx, const gw_input *in)
{
  char head[4097] = {0}, *text = head;
  size_t size = fread(head, 1, sizeof head - 1, in->file);
  GW_REQUIRE(cx, memcmp(head, "PK\3\4", 4) != 0,@| "is a zip archive, such as .npz or .xlsx; "@|
    "unzip a .npz and give one of its .npy files, or save a spreadsheet as CSV");
  GW_REQUIRE(cx, memcmp(head, "\x1f\x8b", 2) != 0, "is compressed with gzip; unpack it first");
  GW_REQUIRE(cx, memcmp(head, "\xd0\xcf\x11\xe0", 4) != 0, "is an old Office file, such as .xls; save it as CSV");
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
  if (decimal) decimal = strcmp(decimal, "comma") == 0 ? "," : strcmp(decimal, "point") == 0 ? "." : decimal;
  GW_REQUIRE(cx, !decimal || gw_has_word(". ,", decimal), "`decimal` is . or , and not '%s'", decimal);
  for (size_t i = 0; given && i < 5; i++)
    if (strcmp(given, names[i]) == 0) delimiter = "\t\t ,;"[i];
  if (given && strlen(given) == 1 && strchr("\t ,;|:", *given)) delimiter = *given;
  GW_REQUIRE(cx, !given || delimiter, "`delimiter` is tab, space or one of , ; | : and not '%s'", given);
  GW_TRY(check_is_text(cx, input));
  GW_TRY(decode(cx, input, &text, legacy));
  *start = (gw_cursor){text, 1, '\n'};
  const char *s = text + (*text == '"');
  if (strncasecmp(s, "sep=", 4) == 0 && s[4] && strchr("\t ,;|:", s[4])) {
    if (!delimiter) delimiter = s[4];
    gw_next_cell(start);
  }
  if (!delimiter) return find_delimiter(cx, start, decimal);
  start->delimiter = delimiter;
  return GW_OK;
}
