@* Cells of text. A table saved as text is lines of cells, and nothing in it says how it was written. The same numbers may be
\.{1.5,2.5} in Boston and \.{1,5;2,5} in Bonn. This chapter cuts text into cells and reads their numbers,
\chap{io/text/dialect} finds the encoding and the delimiter, and \chap{io/text/table_finder} finds the table. The rule of all three is that what the file settles is worked out, and what it
leaves open is asked, never guessed.
@^text files@>@^CSV@>

A {\it cursor\/} is a place in the text. |gw_next_cell| moves the cursor and does not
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

gw_cell gw_next_cell(gw_cursor *c);
bool gw_skip_comment(gw_cursor *c);
gw_cell_kind gw_cell_value(gw_cell cell, char mark, double *x); /* |x| may be |NULL| */
gw_cell_kind gw_cell_sort(gw_cell cell); /* under either mark */
char *gw_cell_string(gw_ctx *cx, gw_cell cell);
bool gw_cell_is_spoilt(gw_cell cell); /* is this word more like a number than a name? */
int gw_cell_shown(gw_cell cell); /* how many of its bytes a message should quote */

@ A cell runs to the next delimiter or line end. By now the text is UTF-8, with a line feed for every line end and a null at the end.
A tab is a blank unless it is the delimiter.

@c
#include <gammaweb/io/text/tokens.h>
#include <gammaweb/base/text.h>
#include <math.h>
#include <string.h>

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
  gw_cell cell = {.text = s};
  if (*s == '"') @<Move |end| to the |closing| quote@>@;
  while (*end && *end != d && *end != '\n' && (d != ' ' || *end != '\t')) end++;
  @<Move the cursor past the delimiter or the line end@>@;
  @<Strip the blanks and the quotes around the cell@>@;
  return cell;
}

@ Quotes work as in RFC~4180: a cell that opens with one runs to the next that is not doubled, and may hold delimiters and
line ends. We count the latter, so that messages name the line that an editor shows.

@<Move |end| to the |closing| quote@>=
{
  for (end++; *end && (*end != '"' || end[1] == '"'); end += *end == '"' ? 2 : 1)
    if (*end == '\n') c->line++;
  cell.unclosed = !*end;
  closing = end;
}

@ Where blanks are the delimiter, a whole run of them is one, and those at the end of a line begin no further cell.
The cursor never passes the final null.

@<Move the cursor past...@>=
const char *next = d == ' ' ? past_blanks(end, d) : end;
cell.last = !*next || *next == '\n';
if (*next == '\n') c->line++;
if (*next == '\n' || (*next && d != ' ')) next++;
c->at = next;

@ If more follows the closing quote, the whole is taken as it stands, quotes and all.

@<Strip the blanks and the quotes...@>=
while (end > s && (end[-1] == ' ' || end[-1] == '\t')) end--;
cell.quoted = closing && closing + 1 == end;
if (cell.quoted) {
  cell.text = past_blanks(s + 1, ' ');
  for (end--; end > cell.text && end[-1] == ' ';) end--;
}
cell.length = (size_t)(end - cell.text);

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

@*1 Numbers. A number has a sign, digits, the decimal mark and an exponent, each where one expects it. A comma needs
something after it to be a decimal mark. We check this form ourselves, because |strtod| would also
take \.{0x1A}, and copy it in the plain spelling for conversion.

@c
static bool spell(gw_cell cell, char mark, char *out)
{
  const char *s = cell.text, *end = s + cell.length, other = mark == '.' ? ',' : '.';
  size_t digits = 0;
  if (*s == '-' || *s == '+') *out++ = *s++;
  const bool zero = *s == '0';
  for (; s < end && digit(*s); digits++) *out++ = *s++;
  @<Copy any groups of three digits@>@;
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

@ Before the mark the digits may be grouped in threes, by the other mark or an apostrophe. The first group has one to three
digits and does not begin with zero, so \.{0,125} and \.{1234,567} can only be decimals.

@<Copy any groups of three digits@>=
if (digits >= 1 && digits <= 3 && !zero)
  while (end - s >= 4 && (*s == other || *s == '\'') && digit(s[1]) && digit(s[2]) && digit(s[3])) {
    memcpy(out, s + 1, 3);
    out += 3;
    s += 4;
    if (s < end && digit(*s)) return false;
  }

@ An empty cell, and each of the usual words for a missing value, is NaN and never zero. Words are looked up in small letters,
and with underscores for blanks, since blanks part the words of the list.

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
    plain[i] = (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
    if (c == ' ') plain[i] = '_';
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
