@* The body of a table. Once the layout of a text file is known (\chap{io/text/table_finder}), |gw_text_body_fill| reads its numbers into
memory in one pass, and refuses a file that was plainly cut off. What the columns mean is left to \chap{io/text/csv}.
@^text files@>

The numbers are stored row after row, without the empty cells at the end of each. Blank rows are not stored, but their places are
kept, as we shall need them for spikes. Words are NaN here; each column only keeps a tally of them.

@(body.h@>=
#pragma once
#include <gammaweb/io/text/table_finder.h>
#include <math.h>

typedef struct {
  size_t numbers, words;
  gw_cell word; /* the first, \dots */
  size_t line; /* \dots\ and where it is */
} gw_column_tally;

typedef struct {
  gw_layout layout;
  size_t rows, columns;
  size_t skipped; /* columns on the left that are not data */
  size_t *start; /* row |i| is |value[start[i]]| up to |value[start[i + 1]]| */
  size_t *place; /* of each row, if blank rows are counted; then the number of them all */
  double *value;
  gw_column_tally *column;
  size_t gap_line; /* the first that follows a blank row within the body */
  size_t odd_line; /* the first whose length is not that of the first row */
} gw_text_body;

gw_status gw_text_body_fill(gw_ctx *cx, gw_text_body *t); /* zero but for its |layout| */

@ Beyond the end of a short row all values are missing.

@(body.h@>=
static inline size_t gw_row_length(const gw_text_body *t, size_t i)
{
  return t->start[i + 1] - t->start[i];
}

static inline double gw_row_entry(const gw_text_body *t, size_t i, size_t j)
{
  return j < gw_row_length(t, i) ? t->value[t->start[i] + j] : NAN;
}

@*1 Signs of a cut. A file that was cut off almost always lacks its last line end, but so do many whole ones. To tell them apart we
compare the last row with those above it. Any row may turn out to be the last, so each is added to what we know of the others only
when the next one arrives.

@c
#include <gammaweb/io/text/body.h>
#include <stdint.h>
#include <string.h>

typedef struct {
  gw_cell end, before; /* the last cell of the latest row, and of the one above it */
  size_t line, cells; /* of the latest row */
  size_t fewest; /* cells in any row above it */
  bool fixed, padded; /* do all those end with equally many decimals? Does any end with a zero? */
} ending;

static size_t decimals(gw_cell cell, char mark)
{
  const char *at = cell.length ? memchr(cell.text, mark, cell.length) : NULL;
  return at ? cell.length - (size_t)(at - cell.text) : 0;
}

static void watch(const gw_text_body *t, gw_cell last, size_t line, size_t cells, ending *e)
{
  const char mark = t->layout.mark;
  if (t->rows > 0 && e->cells < e->fewest) e->fewest = e->cells;
  if (t->rows > 1 && decimals(e->end, mark) != decimals(e->before, mark)) e->fixed = false;
  if (e->end.length > 0 && e->end.text[e->end.length - 1] == '0') e->padded = true;
  e->before = e->end;
  e->end = last;
  e->line = line;
  e->cells = cells;
}

@ We call the file cut if the last row is the only one that is short, unless under a header it merely ends with empty cells.
We do so too if the last number has fewer decimals than all those above it, which were padded with zeros to one length.
A cut at the end of a line, or within numbers of free length, cannot be seen.

@c
static gw_status check_ending(gw_ctx *cx, const gw_text_body *t, const ending *e)
{
  const size_t usual = gw_row_length(t, 0), last = gw_row_length(t, t->rows - 1);
  const char mark = t->layout.mark;
  GW_REQUIRE(cx, t->odd_line != e->line || last > usual || (t->layout.labels && e->cells >= e->fewest),
    "the file looks cut off: line %zu stops after %zu of %zu cells; remove that line, or if it is whole, end it "@|
    "with a line break", e->line, last, usual);
  GW_REQUIRE(cx, !e->fixed || !e->padded || t->rows < 8 || decimals(e->end, mark) >= decimals(e->before, mark)
    || gw_cell_sort(e->end) == GW_CELL_MISSING,@| "the file looks cut off: line %zu ends with '%.*s', which has fewer "@|
    "digits than the rows above; remove that line, or if it is whole, end it with a line break", e->line,
    gw_cell_shown(e->end), e->end.text);
  return GW_OK;
}

@*1 Filling. The layout has bounds on the numbers of rows and cells, so the memory is taken at once.

@c
gw_status gw_text_body_fill(gw_ctx *cx, gw_text_body *t)
{
  const gw_layout *l = &t->layout;
  gw_cursor c = l->body;
  ending e = {.fewest = SIZE_MAX, .fixed = true};
  size_t place = l->leading; /* rows so far, with the blank ones */
  GW_NEW(cx, t->start, l->rows + 1);
  GW_NEW(cx, t->place, l->rows + 1);
  GW_NEW(cx, t->value, l->cells);
  while (*c.at) {
    if (gw_skip_comment(&c)) continue;
    const size_t line = c.line;
    size_t cells = 0, width = 0; /* with and without the empty cells at the end */
    gw_cell last = {0};
    @<Read the cells of one row@>@;
    if (width > 0) @<Enter the row in the table@>@;
    place++;
  }
  t->place[t->rows] = place;
  const bool unended = c.at[-1] != '\n' && t->rows > 2 && t->place[t->rows - 1] + 1 == place;
  return unended ? check_ending(cx, t, &e) : GW_OK;
}

@ Values go straight to their places. Those of empty cells at the end are overwritten by the next row.

@<Read the cells of one row@>=
for (gw_cell cell = {0}; !cell.last; cells++) {
  const gw_column_tally none = {0};
  cell = gw_next_cell(&c);
  const gw_cell_kind kind = gw_cell_value(cell, l->mark, &t->value[t->start[t->rows] + cells]);
  if (kind == GW_CELL_EMPTY) continue;
  while (t->columns <= cells) GW_APPEND(cx, t->column, t->columns, none);
  gw_column_tally *k = &t->column[cells];
  k->numbers += kind == GW_CELL_NUMBER;
  if (kind == GW_CELL_WORD && k->words++ == 0) {
    k->word = cell;
    k->line = line;
  }
  width = cells + 1;
  last = cell;
}

@ With a header, no row may be longer than it. The usual cause is a decimal comma among commas. A row of another length, or one
after a blank row, is only noted: whether it is a fault depends on what the table is read as.

@<Enter the row in the table@>=
{
  GW_REQUIRE(cx, !l->labels || width <= l->n_labels,@| "line %zu has %zu cells, ending with '%.*s', but the header "@|
    "names %zu; name them all, and quote any cell with a delimiter in it", line, width, gw_cell_shown(last),
    last.text, l->n_labels);
  if (t->rows > 0 && width != gw_row_length(t, 0) && !t->odd_line) t->odd_line = line;
  if (t->rows > 0 && place > t->place[t->rows - 1] + 1 && !t->gap_line) t->gap_line = line;
  watch(t, last, line, cells, &e);
  t->place[t->rows] = place;
  t->start[t->rows + 1] = t->start[t->rows] + width;
  t->rows++;
}
