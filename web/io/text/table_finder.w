@* Finding the table. Above the numbers in a text file there may be a title, some comments, a header and a row of units.
|gw_find_layout| says where the body begins, what its columns are called, and which decimal mark it uses. The danger
throughout is to take a row of data for a title, and so lose it without a word; in doubt a row counts as data, where any
word in it will be reported.

@(table_finder.h@>=
#pragma once
#include <gammaweb/io/text/dialect.h>

typedef struct {
  gw_cursor body; /* at the first row of data */
  size_t leading; /* blank rows just above it */
  const char **labels; /* |NULL| without a header */
  size_t n_labels;
  bool numbered; /* the header only counts the columns */
  char mark; /* the decimal mark */
  size_t rows, cells; /* bounds on the size of the body */
} gw_layout;

gw_status gw_find_layout(gw_ctx *cx, gw_cursor start, const char *decimal, gw_layout *out);

#define GW_TRIAL_STEMS "trial trials trial_id trial_number trial_index"
#define GW_SPIKE_STEMS "spike_time spike_times spiketime spiketimes spike_timestamp spike_timestamps spk_time spk_times"
double gw_label_stem(const char *label, char stem[64]);
double gw_time_label(const char *label); /* the unit in seconds, or 0 if it does not name a time */
const char *gw_find_label(const gw_item *table, const char *stems); /* |NULL| if it has none */

@ A column's name may end with a unit of time, as in \.{Time (ms)}, \.{t/s} or \.{onset\_ms}. |gw_label_stem| gives the name
without it, in small letters and with underscores between its words, and returns how many of the unit make a second, or
zero if there is none.

@c
#include <gammaweb/io/text/table_finder.h>
#include <gammaweb/base/text.h>
#include <math.h>
#include <string.h>

double gw_label_stem(const char *label, char stem[64])
{
  static const char *const units[] = {"s sec secs second seconds", "ms msec millisecond milliseconds",
    "us usec microseconds \xc2\xb5s \xce\xbcs", "ns nanoseconds"};
  size_t n = 0;
  for (const char *s = label; *s && n < 62; s++) {
    const bool capital = *s >= 'A' && *s <= 'Z', gap = strchr(" _-/.,()[]#", *s) != NULL;
    if (n > 0 && stem[n - 1] != '_' && (gap || (capital && s[-1] >= 'a' && s[-1] <= 'z'))) stem[n++] = '_';
    if (!gap) stem[n++] = (char)(capital ? *s - 'A' + 'a' : *s);
  }
  stem[n - (n > 0 && stem[n - 1] == '_')] = '\0';
  char *last = strrchr(stem, '_');
  for (size_t u = 0; u < 4; u++)
    if (gw_has_word(units[u], last ? last + 1 : stem)) {
      if (!last) return 0;
      *last = '\0';
      if (last - stem > 3 && strcmp(last - 3, "_in") == 0) last[-3] = '\0';
      return pow(1000, (double)u);
    }
  return 0;
}

@ People head a column of times in many ways. All questions about headings are put to their stems, so that \.{Trial ID} and
\.{trial\_id} are one. |gw_find_label| tries its |stems| in order, and gives the heading of the first that a table has.

@c
double gw_time_label(const char *label)
{
  char stem[64];
  const double per_second = gw_label_stem(label ? label : "", stem);
  if (!gw_has_word("t time times timestamp timestamps time_stamp time_vals timevals seconds", stem)) return 0;
  return per_second > 0 ? 1 / per_second : 1;
}

const char *gw_find_label(const gw_item *table, const char *stems)
{
  for (size_t n; table->kind == GW_ITEM_TABLE && table->labels && *stems; stems += n + (stems[n] == ' ')) {
    n = strcspn(stems, " ");
    for (size_t j = 0; j < table->shape[1]; j++) {
      char stem[64];
      gw_label_stem(table->labels[j], stem);
      if (strlen(stem) == n && strncmp(stem, stems, n) == 0) return table->labels[j];
    }
  }
  return NULL;
}

static bool familiar(const char *label)
{
  char stem[64];
  gw_label_stem(label, stem);
  return gw_time_label(label) > 0 || gw_has_word("trial onset unit cluster channel epoch spike_clusters " GW_SPIKE_STEMS, stem);
}

@*1 The body and the header. We judge a row by a summary of it. A missing value is counted among the numbers, since it stands where
one would.

@c
typedef struct {
  gw_cursor start;
  size_t cells, width; /* with and without the empty cells at the end */
  size_t numbers, words, units;
  gw_cell_kind corner, first; /* of the first cell, and the first that is not empty */
  bool spoilt; /* the first cell is a number gone wrong */
  bool ids; /* a name for the time and then only whole numbers, as over a pivoted table */
  bool counts, fraction; /* the latter if the first cell is more than digits */
} row;

static row summarise(gw_cursor *c)
{
  row r = {.start = *c, .counts = true};
  double origin = 0;
  for (gw_cell cell = {0}; !cell.last; r.cells++) {
    cell = gw_next_cell(c);
    const gw_cell_kind kind = gw_cell_sort(cell);
    const bool whole = cell.length > 0 && strspn(cell.text, "0123456789") >= cell.length;
    if (r.cells == 0) {
      r.corner = kind;
      r.fraction = !whole;
      r.spoilt = gw_cell_is_spoilt(cell);
    }
    if (kind == GW_CELL_EMPTY) continue;
    char word[16];
    snprintf(word, sizeof word, "%.*s", gw_cell_shown(cell), cell.text);
    r.ids = r.cells == 0 ? kind == GW_CELL_WORD && gw_time_label(word) > 0 : r.ids && whole;
    if (r.width == 0) r.first = kind;
    r.width = r.cells + 1;
    r.words += kind == GW_CELL_WORD;
    r.numbers += kind != GW_CELL_WORD;
    @<Note whether the cell is a unit@>@;
    @<See whether the row still counts@>@;
  }
  r.counts = r.counts && r.numbers > 0 && r.numbers + (r.corner != GW_CELL_NUMBER) == r.width;
  return r;
}

@ A unit is anything in brackets, or one of the few that recordings have.

@<Note whether the cell is a unit@>=
r.units += strchr("([", *word) || gw_has_word("s sec ms us V mV uV \xc2\xb5V \xce\xbcV Hz deg - %", word);

@ A row {\it counts\/} if its cells after the first are 0, 1, 2,~\dots, or if all are: pandas
writes such a header over any matrix. After a word or an empty cell, the count may also start from~1.

@<See whether the row still counts@>=
if (!r.counts || (r.cells == 0 && kind == GW_CELL_WORD)) continue;
double x;
gw_cell_value(cell, '.', &x);
if (r.cells == 1 && r.corner != GW_CELL_NUMBER && x == 0) origin = -1;
r.counts = whole && x == (double)r.cells + origin;

@ The names are the cells of the header. Where spaces are the delimiter, a unit in brackets belongs to the name before it.

@c
static gw_status read_labels(gw_ctx *cx, gw_cursor c, gw_layout *t)
{
  size_t n = 0;
  t->labels = NULL;
  t->n_labels = 0;
  for (gw_cell cell = {0}; !cell.last;) {
    cell = gw_next_cell(&c);
    const char *name = gw_cell_string(cx, cell);
    if (name && n > 0 && c.delimiter == ' ' && (*name == '(' || *name == '['))
      name = t->labels[n - 1] = gw_format(cx, "%.200s %s", t->labels[n - 1], name);
    else GW_APPEND(cx, t->labels, n, name);
    if (!name) return GW_ENOMEM;
    if (*name) t->n_labels = n;
  }
  return GW_OK;
}

@ The first few hundred rows are enough to judge by. Their later half shows what a row of data looks like: how wide it is,
and whether it has words.

@c
static gw_status find_body(gw_ctx *cx, gw_cursor c, gw_layout *t)
{
  enum { MOST = 400 };
  row *r;
  size_t n = 0, width = 0, cells = 0, wordy = 0, first = 0;
  const gw_cursor top = c;
  GW_NEW(cx, r, MOST + 1);
  while (*c.at && n < MOST)
    if (!gw_skip_comment(&c) && (r[n] = summarise(&c)).width > 0) n++;
  GW_REQUIRE(cx, n > 0, "the file is empty, but for blank lines and comments");
  for (size_t i = n / 2; i < n; i++) {
    if (r[i].width > width) width = r[i].width;
    if (r[i].cells > cells) cells = r[i].cells;
    wordy += r[i].words > 0;
  }
  bool ids = false;
  const bool has_words = 2 * wordy > n - n / 2;
  @<Pass over the rows that are not data@>@;
  GW_REQUIRE(cx, first < n, "line %zu has words, and no rows of numbers follow it", r[n - 1].start.line);
  t->body = r[first].start;
  @<Take the header from the rows above the body@>@;
  @<Count the blank rows above the body, and look for a header in a comment@>@;
  return GW_OK;
}

@ We go down from the top until a row is data. A row is |named| if the one above it is full and has no numbers, and so could be its header.
A row such as \.{time,3,7,12} is a header, for all its numbers.

@<Pass over the rows that are not data@>=
for (; first < n; first++) {
  const row *here = &r[first], *above = first > 0 ? here - 1 : NULL, *below = first + 1 < n ? here + 1 : NULL;
  const bool named = above && above->numbers == 0 && above->width >= width;
  ids = !named && !has_words && here->ids && !here->counts && below && here->width == width && width > 2;
  if (ids) {
    first++;
    break;
  }
  if (!named && here->counts && below && here->width >= width && here->width > 1)
    @<Stop below this row, if it is a header that counts@>@;
  @<Stop at this row, if it is data@>@;
}

@ The numbers 0, 1, 2 might well be data. We take them for a header if there are five or more, or if the row is unlike the one below
it: that begins with a fraction where this has a whole number, or with a number where this has none.

@<Stop below this row, if it is a header that counts@>=
{
  if (here->corner == GW_CELL_NUMBER) t->numbered = here->width >= 5 || below->fraction;
  else t->numbered = below->corner == GW_CELL_NUMBER;
  if (t->numbered) {
    first++;
    break;
  }
}

@ The tests are made in order. A row is data if it has more numbers than words, or begins with a number, even a spoilt one; a line
like \.{Rate,1000} does neither. Where spaces delimit, a leading number is no proof, for a title such as \.{3 trials of V1} has one.
A row of units under the names is not data. Any other row right under the names is, if it has a number or the table has words.
Lastly, so is a full row with a number, unless it begins with a word in a table that has none.

@<Stop at this row, if it is data@>=
if (here->numbers > here->words) break;
if (here->first != GW_CELL_WORD && (c.delimiter != ' ' || has_words)) break;
if (here->spoilt && here->width == width) break;
if (named && here->numbers == 0 && here->units == here->words && width > 1) continue;
if (named && (has_words || (here->numbers > 0 && width > 1 && c.delimiter != ' '))) break;
if (here->numbers > 0 && here->width >= width && (has_words || here->first != GW_CELL_WORD)) break;

@ The header is the last row above the body, or the last but one if that is a row of units. A row that is narrower than the body is a
title. One that is wider is a title too, unless it begins with a familiar name. But a narrow row that begins so was surely meant as a
header, and to drop it would lose the column of times.

@<Take the header from the rows above the body@>=
if (first > 0) {
  const row *last = &r[first - 1];
  const bool units = first > 1 && last->units == last->words && last->numbers == 0 && last[-1].width >= width;
  GW_TRY(read_labels(cx, last[units ? -1 : 0].start, t));
  if (units) @<Join units of time to the names above them@>@;
  if (t->n_labels + 1 == width && strncmp(t->body.at, "\"1\"", 3) == 0 && *last->start.at == '"')
    @<Add an empty name for R's row numbers@>@;
  const bool fits = t->n_labels >= width && (t->n_labels <= cells || has_words || familiar(t->labels[0]));
  GW_REQUIRE(cx, fits || t->n_labels < 2 || t->n_labels > width || c.delimiter == ' ' || !familiar(t->labels[0]),
    "line %zu names %zu columns, but rows below it have %zu; name them all, and quote any decimal commas",
    last->start.line, t->n_labels, width);
  if (!fits || (!t->numbered && !ids && last->numbers > last->words)) t->labels = NULL;
}

@ Only a unit of time changes how a column is read. Other units are left off, so that a channel keeps the name by which it is chosen.

@<Join units of time...@>=
{
  gw_layout below = {0};
  GW_TRY(read_labels(cx, last->start, &below));
  for (size_t j = 0; j < below.n_labels && j < t->n_labels; j++) {
    char stem[64];
    const char *joined = gw_format(cx, "%s %s", t->labels[j], below.labels[j]);
    if (!joined) return GW_ENOMEM;
    if (gw_label_stem(t->labels[j], stem) == 0 && gw_label_stem(joined, stem) > 0) t->labels[j] = joined;
  }
}

@ R's \.{write.table} begins each row with its number in quotes, and gives that column no heading, so its header is one short.

@<Add an empty name for R's row numbers@>=
{
  const char **shifted;
  GW_NEW(cx, shifted, width);
  for (size_t j = 0; j < width; j++) shifted[j] = j > 0 ? t->labels[j - 1] : "";
  t->labels = shifted;
  t->n_labels = width;
}

@ NumPy's \.{savetxt} writes the header as a comment. We believe the last comment above the body if it has a name for each
column, and the first is familiar.

@<Count the blank rows above the body, and look for a header in a comment@>=
gw_cursor comment = {.delimiter = c.delimiter};
for (c = top; c.at < t->body.at;) {
  const char *at = c.at;
  if (gw_skip_comment(&c)) {
    comment.at = at + strspn(at, " \t#%/");
    t->leading = 0;
  } else t->leading = summarise(&c).width == 0 ? t->leading + 1 : 0;
}
if (!t->labels && comment.at) {
  GW_TRY(read_labels(cx, comment, t));
  if (t->n_labels != width || !familiar(t->labels[0])) t->labels = NULL;
}
if (!t->labels) t->n_labels = 0;

@*1 The decimal mark. One pass over the body measures it and collects {\it witnesses}. A cell like \.{0,5} is a number
under one mark only, and testifies for it. A cell like \.{1,234} is a number under both, a thousand times apart; it is in
{\it doubt}. Index 0 is for the point and 1 for the comma. Only the first witness of each kind is kept, so once the point has both, cells
without a comma need no further look.

@c
typedef struct {
  gw_cell cell;
  size_t line; /* 0 if there is none */
} witness;

static gw_status survey(gw_ctx *cx, gw_layout *t, witness sure[2], witness doubt[2])
{
  for (gw_cursor c = t->body; *c.at; t->rows++) {
    if (gw_skip_comment(&c)) continue;
    for (gw_cell cell = {0}; !cell.last; t->cells++) {
      const size_t line = c.line;
      cell = gw_next_cell(&c);
      GW_REQUIRE(cx, !cell.unclosed, "line %zu: the quote in '%.*s' is never closed; is the file cut off?",
        line, gw_cell_shown(cell), cell.text);
      const bool comma = memchr(cell.text, ',', cell.length) != NULL;
      if (!comma && ((sure[0].line && doubt[0].line) || !memchr(cell.text, '.', cell.length))) continue;
      const bool by_point = gw_cell_value(cell, '.', NULL) == GW_CELL_NUMBER;
      const bool by_comma = gw_cell_value(cell, ',', NULL) == GW_CELL_NUMBER;
      if (!by_point && !by_comma) continue;
      witness *w = by_point && by_comma ? &doubt[comma] : &sure[by_comma];
      if (!w->line) *w = (witness){.cell = cell, .line = line};
    }
  }
  return GW_OK;
}

@ Witnesses for both marks are an error. A cell in doubt is read as a decimal if another cell vouches for its mark. The
point needs no such help, except among semicolons, which come from lands where it groups thousands. No cell in doubt is ever
read as thousands unless the user has named the mark.

@c
gw_status gw_find_layout(gw_ctx *cx, gw_cursor start, const char *decimal, gw_layout *out)
{
  witness sure[2] = {0}, doubt[2] = {0};
  memset(out, 0, sizeof *out);
  GW_TRY(find_body(cx, start, out));
  GW_TRY(survey(cx, out, sure, doubt));
  const bool comma = decimal ? *decimal == ',' || *decimal == 'c' : sure[1].line > 0;
  out->mark = comma ? ',' : '.';
  if (decimal) return GW_OK;
  GW_REQUIRE(cx, !sure[0].line || !sure[1].line,@| "line %zu has '%.*s' and line %zu has '%.*s'; use one decimal "@|
    "mark throughout, or name it with `decimal`", sure[0].line, gw_cell_shown(sure[0].cell), sure[0].cell.text,
    sure[1].line, gw_cell_shown(sure[1].cell), sure[1].cell.text);
  const bool unvouched = !comma && !sure[0].line && start.delimiter == ';' && doubt[0].line;
  const witness *w = &doubt[!comma && !unvouched];
  GW_REQUIRE(cx, !w->line,@| "line %zu: the mark in '%.*s' may be decimal or may group thousands; pass `decimal` , "@|
    "or `decimal` . to name the decimal mark", w->line, gw_cell_shown(w->cell), w->cell.text);
  return GW_OK;
}
