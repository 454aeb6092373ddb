@* Labels and keys. People type the names in a table, and so one thing gets several spellings: \.{Grating} and \.{grating}, \.{ch 1} and
\.{ch1}, \.{50} and \.{50.0}. This chapter has the one rule for comparing them, whatever the format of the file.
@^labels@>

|gw_label_order| is zero for labels that are {\it alike}, and otherwise sorts them as a person would, with \.{t2} before \.{t10}.
|gw_table_column| reads column |j| of a table. A {\it key\/} is a column that says which trial, channel or unit a row belongs to.
|gw_names_key| says whether a heading is one of some |nouns|, as \.{Cluster ID} is of \.{cluster}; the answer is 0 if not, and is the
smaller the likelier the heading.

@(labels.h@>=
#pragma once
#include <gammaweb/io/files/catalogue.h>

typedef struct {
  size_t n;
  double *at;
  const char **words; /* if the column is of text */
} gw_column;

int gw_label_order(const char *a, const char *b);
gw_status gw_table_column(gw_ctx *cx, const gw_item *table, size_t j, gw_column *out);
const char *gw_column_text(gw_ctx *cx, const gw_column *c, size_t row);
bool gw_is_whole(const gw_column *c); /* are there only words, whole numbers and missing values? */

#define GW_TRIAL_NOUNS "trial epoch sweep repetition repeat rep"
#define GW_UNIT_NOUNS "unit cluster neuron cell clu clust sortedunit spiketrain sortcode template"
#define GW_SITE_NOUNS "channel electrode tetrode chan ch elec sensor contact site shank"
#define GW_SAMPLE_NOUNS @["sample frame tick timesample timessample timeinsample timestampsample timeframe " \
  "timetick timestamptick"@]
size_t gw_names_key(const char *label, const char *nouns);
bool gw_names_index(const char *label); /* of the rows, as data frames add */

@ A {\it factor\/} numbers the different values of a column, its {\it levels}, in rising order. It has no levels if there would be more
than |most|. If it is |loose|, labels that are alike make one level. |gw_mark_values| marks the rows that have any of |n| values which the user
typed, and adds any doubts about the column |name| to |*warnings|, a line each.

@(labels.h@>=
typedef struct {
  size_t levels;
  size_t *code; /* the level of each row */
  size_t *first; /* the first row of each level */
  size_t respelt; /* a row that is spelt unlike the first of its level, or 0 */
} gw_factor;

gw_status gw_factor_of(gw_ctx *cx, const gw_column *c, size_t most, bool loose, gw_factor *out);
bool gw_is_missing(const gw_column *c, size_t row);
gw_status gw_mark_values(gw_ctx *cx, const gw_column *c, const char *name, const char *const *values, size_t n,
  bool *marked, const char **absent, const char **warnings);
gw_status gw_add_line(gw_ctx *cx, const char **lines, const char *line);

@*1 Comparing. Blanks and a final full stop are passed over, the wide letters of East Asian keyboards are made narrow, and capitals are made small in the Latin, Greek and Cyrillic alphabets. We do not ask the locale,
which belongs to the host program.

@d DIGITS "0123456789"
@c
#include <gammaweb/io/text/labels.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/text/table_finder.h>
#include <math.h>
#include <string.h>

static const char *past_spaces(const char *s)
{
  for (;;)
    if (*s && strchr(" \t\r\n", *s)) s++;
    else if (strncmp(s, "\xc2\xa0", 2) == 0) s += 2;
    else return s;
}

static int small_letter(const char **s)
{
  int c = (unsigned char)*(*s)++;
  if (c == 0xef && (**s == '\xbc' || **s == '\xbd') && ((*s)[1] & 0xc0) == 0x80) {
    c = ' ' + ((*s)[1] & 0x3f) + (**s == '\xbd' ? 64 : 0);
    *s += 2;
  } else if ((c & 0xe0) == 0xc0 && (**s & 0xc0) == 0x80) c = (c & 0x1f) << 6 | (*(*s)++ & 0x3f);
  const bool capital = (c >= 'A' && c <= 'Z') || (c >= 0xc0 && c <= 0xde) || (c >= 0x391 && c <= 0x3a9)
    || (c >= 0x410 && c <= 0x42f);
  return capital ? c + 32 : c;
}

@ Labels that are numbers come first, by value. In the others a run of digits counts as a whole, the longer being the greater.

@c
static bool is_number(const char *label, double *x)
{
  char copy[64];
  label = past_spaces(label);
  return *label && strchr("+-." DIGITS, *label) && snprintf(copy, sizeof copy, "%s", label) < 64
    && gw_parse_real(gw_trim(copy), x) && fabs(*x) < 1e15;
}

int gw_label_order(const char *a, const char *b)
{
  double x = 0, y = 0;
  if (strcmp(a, b) == 0) return 0;
  const bool first = is_number(a, &x), second = is_number(b, &y);
  if (first || second) return first && second ? (x > y) - (x < y) : second - first;
  for (;;) {
    a = past_spaces(a);
    b = past_spaces(b);
    a += strcmp(a, ".") == 0;
    b += strcmp(b, ".") == 0;
    if (!*a || !*b) return (*a != 0) - (*b != 0);
    const size_t m = strspn(a, DIGITS), n = strspn(b, DIGITS);
    if (m > 0 && n > 0 && m != n) return m < n ? -1 : 1;
    const int difference = small_letter(&a) - small_letter(&b);
    if (difference) return difference;
  }
}

@ A key's heading is a noun, perhaps with \.{spike} before it, perhaps in the plural, and perhaps with a word such as \.{id} after it.
How these are joined does not matter. Earlier nouns are likelier, and so are earlier endings.

@c
size_t gw_names_key(const char *label, const char *nouns)
{
  static const char *const endings[] = {"", "s", "id", "ids", "number", "index", "indices", "idx", "ind", "num", "no",
    "nr", "n", "name", "names", "code", "label", "labels"};
  const size_t choices = sizeof endings / sizeof *endings;
  char stem[64], joined[64] = "";
  gw_label_stem(label ? label : "", stem);
  for (size_t i = 0, n = 0; stem[i]; i++)
    if (stem[i] != '_') joined[n++] = stem[i];
  for (size_t n, rank = 1; *nouns; nouns += n + (nouns[n] == ' '), rank += choices) {
    n = strcspn(nouns, " ");
    const char *word = strncmp(joined, "spike", 5) == 0 && strncmp(nouns, "spike", 5) != 0 ? joined + 5 : joined;
    for (size_t e = 0; e < choices && strncmp(word, nouns, n) == 0; e++)
      if (strcmp(word + n, endings[e]) == 0) return rank + e;
  }
  return 0;
}

bool gw_names_index(const char *label)
{
  char stem[64];
  gw_label_stem(label ? label : "", stem);
  return !*stem || strncmp(stem, "unnamed:", 8) == 0 || gw_has_word("index level_0 row rowid row_id row_names", stem);
}

@*1 Columns. A missing word is one that would be a missing number (\chap{io/text/tokens}).

@c
gw_status gw_table_column(gw_ctx *cx, const gw_item *table, size_t j, gw_column *out)
{
  const gw_block b = {.first = {0, j, 0}, .count = {table->shape[0], 1, 1}};
  *out = (gw_column){.n = table->shape[0]};
  GW_REQUIRE(cx, (double)out->n <= GW_MOST_SELECTED, "%zu values are more than the limit of %g", out->n,
    GW_MOST_SELECTED);
  GW_NEW(cx, out->at, out->n + 1);
  if (out->n) GW_TRY(table->read(cx, table, &b, out->at));
  return table->words ? table->words(cx, table, j, &out->words) : GW_OK;
}

static const char *word_at(const gw_column *c, size_t row)
{
  return c->words[row] ? c->words[row] : "";
}

const char *gw_column_text(gw_ctx *cx, const gw_column *c, size_t row)
{
  const char *text = c->words ? word_at(c, row) : gw_format(cx, "%.15g", c->at[row]);
  return text ? text : "";
}

static bool means_missing(const char *word)
{
  word = past_spaces(word);
  return gw_cell_value((gw_cell){.text = word, .length = strlen(word)}, '.', NULL) <= GW_CELL_MISSING;
}

bool gw_is_missing(const gw_column *c, size_t row)
{
  return c->words ? means_missing(word_at(c, row)) : isnan(c->at[row]);
}

bool gw_is_whole(const gw_column *c)
{
  for (size_t i = 0; !c->words && i < c->n; i++)
    if (!isnan(c->at[i]) && c->at[i] != floor(c->at[i])) return false;
  return true;
}

@ The levels are kept sorted as they are found, so a column of measurements is given up after its first few rows. A second round
gives each row its code. Missing numbers make one level, the last.

@c
static int row_order(const gw_column *c, size_t i, size_t j, bool loose)
{
  if (!c->words) {
    const double x = c->at[i], y = c->at[j];
    return isnan(x) || isnan(y) ? (isnan(x) != 0) - (isnan(y) != 0) : (x > y) - (x < y);
  }
  const int order = gw_label_order(word_at(c, i), word_at(c, j));
  return order || loose ? order : strcmp(word_at(c, i), word_at(c, j));
}

gw_status gw_factor_of(gw_ctx *cx, const gw_column *c, size_t most, bool loose, gw_factor *out)
{
  gw_factor f = {0};
  *out = f;
  GW_NEW(cx, f.first, (most < c->n ? most : c->n) + 1);
  for (int coding = 0; coding < 2; coding++) {
    if (coding) GW_NEW(cx, f.code, c->n + 1);
    for (size_t i = 0; i < c->n; i++) {
      size_t lo = 0;
      for (size_t hi = f.levels; lo < hi;)
        if (row_order(c, f.first[(lo + hi) / 2], i, loose) < 0) lo = (lo + hi) / 2 + 1;
        else hi = (lo + hi) / 2;
      if (coding) {
        f.code[i] = lo;
        if (!f.respelt && row_order(c, f.first[lo], i, false) != 0) f.respelt = i;
      } else if (lo == f.levels || row_order(c, f.first[lo], i, loose) != 0) {
        if (f.levels == most) return GW_OK;
        memmove(f.first + lo + 1, f.first + lo, (f.levels++ - lo) * sizeof *f.first);
        f.first[lo] = i;
      }
    }
  }
  *out = f;
  return GW_OK;
}

@*1 Choosing rows by value. A row has the typed word if the two differ at most by blanks at their ends, which nobody can see, or
are the same number. Fractions are compared to single precision, in which many are stored: the 0.1 that is typed is not the 0.1 of a |float|.

@c
static bool has_value(const gw_column *c, size_t k, const char *word)
{
  double x, y = c->words ? NAN : c->at[k];
  if (c->words) {
    const char *own = past_spaces(word_at(c, k));
    if (strncmp(own, word, strlen(word)) == 0 && !*past_spaces(own + strlen(word))) return true;
  }
  if (!is_number(word, &x) && !gw_parse_real(word, &x)) return means_missing(word) && gw_is_missing(c, k);
  if (c->words && !is_number(word_at(c, k), &y)) return false;
  return y == x || (x != floor(x) && fabs(y - x) <= 1e-7 * fabs(x));
}

gw_status gw_add_line(gw_ctx *cx, const char **lines, const char *line)
{
  *lines = line ? gw_format(cx, "%s%s\n", *lines ? *lines : "", line) : NULL;
  return *lines ? GW_OK : GW_ENOMEM;
}

@ Rows that are merely alike may be a slip, or may be meant, as \.A and \.a are in an oddball design. They are taken only if no
row has the word itself, and we speak up either way. A word that marks nothing is returned in |*absent|.

@c
gw_status gw_mark_values(gw_ctx *cx, const gw_column *c, const char *name, const char *const *values, size_t n,
  bool *marked, const char **absent, const char **warnings)
{
  *absent = NULL;
  for (size_t v = 0; v < n; v++) {
    size_t first = c->n, other = c->n;
    for (int loose = 0; loose <= (c->words != NULL) && first == c->n; loose++)
      for (size_t k = 0; k < c->n; k++) {
        if (loose ? gw_label_order(word_at(c, k), values[v]) != 0 : !has_value(c, k, values[v])) continue;
        marked[k] = true;
        if (first == c->n) first = k;
        if (loose || (c->words && strcmp(word_at(c, k), word_at(c, first)) != 0)) other = k;
      }
    if (first == c->n) *absent = values[v];
    if (other < c->n && strcmp(word_at(c, other), values[v]) == 0) other = first;
    if (other < c->n)
      GW_TRY(gw_add_line(cx, warnings, gw_format(cx, "%s '%s' in row %zu is taken for '%s', as is any like it", name, word_at(c, other),
        other + 1, values[v])));
  }
  for (size_t v = 0; c->words && v < n; v++) @<Warn of unmarked rows that are like value |v|@>@;
  return GW_OK;
}

@ @<Warn of unmarked rows...@>=
{
  size_t alike = 0, row = 0;
  for (size_t k = 0; k < c->n; k++)
    if (!marked[k] && gw_label_order(word_at(c, k), values[v]) == 0 && alike++ == 0) row = k;
  if (alike)
    GW_TRY(gw_add_line(cx, warnings, gw_format(cx,@| "%s differs from '%s' only in case, spaces or the "@|
      "like in %zu row%s, as '%s' in row %zu, and does not match there", name, values[v], alike, alike > 1 ? "s" : "",
      word_at(c, row), row + 1)));
}
