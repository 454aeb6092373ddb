@* Recordings as text. |gw_text_list| enters a text file in a catalogue (\chap{io/files/catalogue}) as one item: a table, or trains
if it has no header and its rows differ in length. A long table (\chap{io/text/long_table}) brings further items. The text and its numbers are both held in memory (\chap{io/text/body}), and the work is three
passes over them. |gw_text_trains| reads such an item as the spikes of a known number of |trials|.

@(csv.h@>=
#pragma once
#include <gammaweb/io/files/catalogue.h>

gw_status gw_text_list(gw_ctx *cx, const gw_input *input, gw_catalogue *out);
bool gw_is_text(const gw_item *item);
bool gw_names_moment(const char *label); /* then its column has been turned into seconds */
gw_status gw_text_trains(gw_ctx *cx, const gw_item *item, size_t trials, gw_item *out);

@*1 Columns. A column is of text if it has words and no numbers; or, under a header, if more than one cell and a tenth of all are
words, as in a list of contrasts with catch trials; in a column of units or channels one word is enough. The time is never text. Elsewhere a word is a mistake, reported when the column is read.

@c
#include <gammaweb/io/text/csv.h>
#include <gammaweb/io/text/body.h>
#include <gammaweb/io/text/labels.h>
#include <gammaweb/io/text/long_table.h>
#include <gammaweb/io/text/rounded_times.h>
#include <gammaweb/base/text.h>
#include <math.h>
#include <string.h>

static bool is_wordy(const gw_text_body *t, size_t j)
{
  const gw_column_tally *k = &t->column[j];
  if (t->layout.labels && strcmp(t->layout.labels[j], "time") == 0) return false;
  if (k->words == 0 || k->numbers == 0) return k->words > 0;
  if (!t->layout.labels || gw_cell_is_spoilt(k->word)) return false;
  return (k->words > 1 && 10 * k->words >= t->rows)
    || (t->columns > 1 && gw_names_key(t->layout.labels[j], GW_UNIT_NOUNS " " GW_SITE_NOUNS));
}

static gw_status check_column(gw_ctx *cx, const gw_text_body *t, size_t j)
{
  const gw_column_tally *k = &t->column[j];
  GW_REQUIRE(cx, k->words == 0,@| "line %zu, column %zu: '%.*s' is not a number; correct it, write NaN if it is "@|
    "missing, or put # before a line that is not data", k->line, j + 1, gw_cell_shown(k->word), k->word.text);
  return GW_OK;
}

@ In a single column a blank row is also how a spreadsheet saves an empty cell, and to skip it would shift all later
samples in time. So there we pass over blank rows only if the whole file is double-spaced.

@c
static gw_status read_block(gw_ctx *cx, const gw_item *item, const gw_block *b, double *out)
{
  const gw_text_body *t = item->state;
  const size_t first = t->skipped + b->first[1];
  GW_REQUIRE(cx, t->columns > 1 || !t->gap_line || t->place[t->rows - 1] - t->place[0] == 2 * (t->rows - 1),
    "the blank row above line %zu may be a missing value; write NaN there if it is, or else remove it", t->gap_line);
  for (size_t j = first; j < first + b->count[1]; j++)
    if (!is_wordy(t, j)) GW_TRY(check_column(cx, t, j));
  for (size_t i = 0; i < b->count[0]; i++)
    for (size_t j = 0; j < b->count[1]; j++) *out++ = gw_row_entry(t, b->first[0] + i, first + j);
  return GW_OK;
}

bool gw_is_text(const gw_item *item)
{
  return item->read == read_block;
}

@ Words take one more walk through the text. A key has a few of them in very many rows, so those seen lately are kept by a hash and shared.

@c
static gw_status read_words(gw_ctx *cx, const gw_item *item, size_t column, const char ***words)
{
  const gw_text_body *t = item->state;
  gw_cursor c = t->layout.body;
  const char *seen[1024] = {0};
  *words = NULL;
  if (!is_wordy(t, column + t->skipped)) return GW_OK;
  GW_NEW(cx, *words, t->rows);
  for (size_t i = 0; i < t->rows;) {
    gw_cell cell = {0}, wanted = {0};
    bool blank = true;
    if (gw_skip_comment(&c)) continue;
    for (size_t j = 0; !cell.last; j++) {
      cell = gw_next_cell(&c);
      blank = blank && cell.length == 0;
      if (j == column + t->skipped) wanted = cell;
    }
    if (blank) continue;
    size_t hash = 0;
    for (size_t k = 0; k < wanted.length; k++) hash = (31 * hash + (unsigned char)wanted.text[k]) % 1024;
    if (!seen[hash] || !wanted.length || strncmp(seen[hash], wanted.text, wanted.length) != 0 || seen[hash][wanted.length])
      seen[hash] = gw_cell_string(cx, wanted);
    (*words)[i] = seen[hash];
    if (!(*words)[i++]) return GW_ENOMEM;
  }
  return GW_OK;
}

@ Pandas and R add a column of row numbers on the left. We know it as rising integers without a name, or with the name \.{trial} beside
a header that counts.

@c
static bool is_index(const gw_text_body *t, size_t j)
{
  const gw_layout *l = &t->layout;
  char stem[64];
  if (!l->labels) return false;
  gw_label_stem(l->labels[j], stem);
  if (*stem && strcmp(stem, "unnamed:_0") != 0 && !(l->numbered && gw_has_word("trial index", stem))) return false;
  for (size_t i = 0; i < t->rows; i++) {
    const double x = gw_row_entry(t, i, j);
    if (x != floor(x) || (i > 0 && x <= gw_row_entry(t, i - 1, j))) return false;
  }
  return true;
}

@ Such a column is not data, and nor is one on the left that is quite empty. A header that only counts is dropped too,
and so are the names \.{V1}, \.{V2},~\dots\ that R makes up, once there are too many of them to be visual areas.

@c
static void drop_margins(gw_text_body *t)
{
  gw_layout *l = &t->layout;
  for (; t->skipped + 1 < t->columns; t->skipped++) {
    const gw_column_tally *k = &t->column[t->skipped];
    bool empty = k->numbers + k->words == 0 && (!l->labels || !*l->labels[t->skipped]);
    if (!l->labels) empty = empty && !t->odd_line && l->body.delimiter == l->body.at[t->skipped];
    if (!empty && !is_index(t, t->skipped)) break;
  }
  bool made_up = l->labels && t->columns - t->skipped >= 10;
  for (size_t j = t->skipped; made_up && j < t->columns; j++) {
    char name[64];
    snprintf(name, sizeof name, "V%zu Var%zu", j - t->skipped + 1, j - t->skipped + 1);
    made_up = gw_has_word(name, l->labels[j]);
  }
  if (made_up || (l->numbered && l->labels && gw_has_word("0 1", l->labels[t->skipped]))) l->labels = NULL;
}

@*1 Time. Columns that hold moments in time are turned into seconds. The first that is simply the time gets the name \.{time}, whatever
its spelling, and \.{trial} loses its capitals. Durations and the like keep their unit, since they are used to choose trials by the values that the user sees.

@c
bool gw_names_moment(const char *label)
{
  char stem[64];
  gw_label_stem(label, stem);
  return gw_time_label(label) > 0
    || gw_has_word("onset start stop start_time stop_time onset_time event_time spike spikes " GW_SPIKE_STEMS, stem);
}

static size_t convert_times(gw_text_body *t, const char **remark)
{
  size_t found = t->columns; /* the column of the time */
  for (size_t j = t->skipped; t->layout.labels && j < t->columns; j++) {
    char stem[64];
    const double per_second = gw_label_stem(t->layout.labels[j], stem);
    const bool clock = gw_time_label(t->layout.labels[j]) > 0;
    if (strcmp(stem, "trial") == 0) t->layout.labels[j] = "trial";
    if (!gw_names_moment(t->layout.labels[j])) continue;
    for (size_t i = 0; per_second > 1 && i < t->rows; i++)
      if (j < gw_row_length(t, i)) t->value[t->start[i] + j] /= per_second;
    if (per_second > 1) *remark = "times are converted to seconds from the unit in the header";
    if (!clock || found < j) continue;
    found = j;
    t->layout.labels[j] = "time";
  }
  return found;
}

@ The time is also rid of its rounding (\chap{io/text/rounded_times}), for which it must be gathered from the rows. This waits
until we know that the rows are one signal, since the repeated times of interleaved channels look just like rounding.

@c
static gw_status restore_times(gw_ctx *cx, gw_text_body *t, size_t j)
{
  double *time;
  GW_NEW(cx, time, t->rows);
  for (size_t i = 0; i < t->rows; i++) time[i] = gw_row_entry(t, i, j);
  gw_restore_grid(time, t->rows);
  for (size_t i = 0; i < t->rows; i++)
    if (j < gw_row_length(t, i)) t->value[t->start[i] + j] = time[i];
  return GW_OK;
}

@*1 The item. Its remark tells the user of anything that we did or noticed.

@c
gw_status gw_text_list(gw_ctx *cx, const gw_input *input, gw_catalogue *out)
{
  gw_item item = gw_item_blank("", GW_ITEM_TABLE);
  gw_cursor start;
  bool legacy, words = false;
  gw_text_body *t;
  GW_NEW(cx, t, 1);
  GW_TRY(gw_cells_open(cx, input, &start, &legacy));
  GW_TRY(gw_find_layout(cx, start, input->dialect.decimal, &t->layout));
  GW_TRY(gw_text_body_fill(cx, t));
  drop_margins(t);
  if (!t->layout.labels && !t->odd_line && t->layout.cells > t->rows * t->columns && t->layout.rows == t->rows)
    item.reason = "the rows end with empty cells, which are not counted as a column";
  const size_t time = convert_times(t, &item.reason);
  if (legacy) item.reason = "not UTF-8, so read as Western European; pass `encoding` if names look wrong";
  for (size_t j = 0; j < t->columns; j++) words = words || is_wordy(t, j);
  item.type = "text";
  item.rank = 2;
  item.shape[0] = t->rows;
  item.shape[1] = t->columns - t->skipped;
  item.labels = t->layout.labels ? t->layout.labels + t->skipped : NULL;
  item.read = read_block;
  item.words = read_words;
  item.state = t;
  if (!item.labels && !words && t->odd_line) @<Make the rows trains@>@;
  if (!item.labels && t->columns == 1 && t->rows > 1) @<Doubt a first row that is a bare zero@>@;
  out->format = "text";
  GW_TRY(gw_catalogue_add(cx, out, &item));
  GW_TRY(gw_list_long(cx, out));
  return time < t->columns && !out->items->refusal ? restore_times(cx, t, time) : GW_OK;
}

@ Over a single column, the header that pandas makes up is \.{0}. Nothing can tell it from a first value of zero, so we
read it as one and say so.

@<Doubt a first row that is a bare zero@>=
{
  gw_cursor c = t->layout.body;
  const gw_cell first = gw_next_cell(&c);
  if (first.length == 1 && *first.text == '0')
    item.doubt = "the first row, 0, is read as a value; if it is the header that pandas adds, save with "@|
      "header=False, and if not, write it as 0.0";
}

@ Rows of unequal length are usually spikes. If they were meant as a matrix, the remark says where it goes wrong.

@<Make the rows trains@>=
{
  size_t *lengths;
  GW_NEW(cx, lengths, t->rows);
  for (size_t i = 0; i < t->rows; i++)
    lengths[i] = gw_row_length(t, i) > t->skipped ? gw_row_length(t, i) - t->skipped : 0;
  for (size_t j = 0; j < t->columns; j++) GW_TRY(check_column(cx, t, j));
  item.kind = GW_ITEM_TRAINS;
  item.axis[0] = GW_AXIS_TRIAL;
  item.lengths = lengths;
  item.words = NULL;
  item.reason = gw_format(cx, "line %zu is the first whose length differs from the %zu cells of line %zu",
    t->odd_line, gw_row_length(t, 0), t->layout.body.line);
}

@*1 Spikes. Text may hold spike times as a row for each trial, or as a single list. (A row for each spike is an ordinary table, and
is left to \chap{io/recordings/spike_rows}.) Every row belongs to one train, its |owner|. Cells that are empty or NaN are padding.
One row or one column is a single list, unless it has just as many rows as there are trials, with or without the blank ones.

@c
static gw_status read_train(gw_ctx *cx, const gw_item *item, const gw_block *b, double *out)
{
  double *const *train = item->state;
  (void)cx;
  memcpy(out, train[b->first[0]] + b->first[1], b->count[1] * sizeof *out);
  return GW_OK;
}

gw_status gw_text_trains(gw_ctx *cx, const gw_item *item, size_t trials, gw_item *out)
{
  const gw_text_body *t = item->state;
  const bool one_row = t->rows == 1 && t->place[1] != trials;
  const bool one_column = t->columns - t->skipped == 1 && t->rows != trials && t->place[t->rows] != trials;
  const size_t trains = one_row || one_column ? 1 : trials;
  size_t *owner;
  GW_NEW(cx, owner, t->rows);
  for (size_t j = t->skipped; j < t->columns; j++) GW_TRY(check_column(cx, t, j));
  if (!one_row && !one_column) @<Give each row to a trial@>@;
  @<Gather the trains@>@;
  return GW_OK;
}

@ A blank row may be a trial without spikes, or may be there for the eye, and the wrong choice would pair every later train
with the wrong trial. The number of trials decides. Either no blank row counts, or all do but for a surplus at the end of the
file. If neither fits, we do not pick some.

@<Give each row to a trial@>=
{
  const bool blanks_count = t->rows != trials;
  GW_REQUIRE(cx, !blanks_count || (t->place[t->rows - 1] < trials && trials <= t->place[t->rows]),
    "there are %zu rows of spike times and %zu blank rows, but the signal has %zu trials; give a row for each trial, "@|
    "with NaN in those without spikes, or put the header trial,time over pairs", t->rows,
    t->place[t->rows] - t->rows, trials);
  for (size_t i = 0; i < t->rows; i++) owner[i] = blanks_count ? t->place[i] : i;
}

@ The first round counts the spikes of each train, and the second copies them.

@<Gather the trains@>=
double **train;
size_t *lengths;
GW_NEW(cx, train, trains);
GW_NEW(cx, lengths, trains);
*out = gw_item_blank(item->name, GW_ITEM_TRAINS);
for (int copying = 0; copying < 2; copying++) {
  for (size_t k = 0; copying && k < trains; k++) {
    if (lengths[k] > out->shape[1]) out->shape[1] = lengths[k];
    GW_NEW(cx, train[k], lengths[k]);
    lengths[k] = 0;
  }
  for (size_t i = 0; i < t->rows; i++)
    for (size_t j = t->skipped; j < gw_row_length(t, i); j++) {
      if (isnan(gw_row_entry(t, i, j))) continue;
      if (copying) train[owner[i]][lengths[owner[i]]] = gw_row_entry(t, i, j);
      lengths[owner[i]]++;
    }
}
out->type = item->type;
out->rank = 2;
out->shape[0] = trains;
out->shape[2] = 1;
out->axis[0] = GW_AXIS_TRIAL;
out->lengths = lengths;
out->read = read_train;
out->state = train;
