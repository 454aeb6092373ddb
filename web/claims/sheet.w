@* Sheets and blanks. Claims and their bands are kept in tab-separated files with a line of headings. |gw_sheet_read| returns
the columns that the caller names, in the caller's order, as a grid of strings. A name that ends in `\.?' may be absent, and its cells are then |NULL|. It passes over blank lines, and undoes the
quoting that a spreadsheet adds on saving.

No measured number is ever typed into a caption or a note. The text has a {\it blank\/} instead, a name in braces, and
|gw_fill| puts in the value, text or parameter of that name. A value gets three significant digits, or the number after a colon, as in
\.{\{plv\_r2:2\}}. A parameter is written \.{\{p.sigma\}}.
@^blanks@>

@(sheet.h@>=
#pragma once
#include <gammaweb/io/results/results.h>

typedef struct {
  const char *place; /* file and line */
  const char **cell;
} gw_record;

gw_status gw_sheet_read(gw_ctx *cx, const char *path, const char *columns,
  gw_record **records, size_t *n);
const char *gw_rounded(gw_ctx *cx, double x, int digits);
const char *gw_listed(gw_ctx *cx, const char *words); /* with commas between them */
gw_status gw_fill(gw_ctx *cx, const gw_results *r, const char *text, const char **out);

@ A spreadsheet encloses a cell in double quotes, and doubles those inside.

@c
#include <gammaweb/claims/sheet.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/results/output.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static char *unquote(char *cell)
{
  const size_t n = strlen(cell);
  if (n < 2 || cell[0] != '"' || cell[n - 1] != '"') return cell;
  char *out = cell;
  for (size_t i = 1; i < n - 1; i++) {
    *out++ = cell[i];
    if (cell[i] == '"' && cell[i + 1] == '"') i++;
  }
  *out = '\0';
  return gw_trim(cell);
}

static gw_status cells_of(gw_ctx *cx, char *line, char separator, const char ***cells, size_t *n)
{
  *cells = NULL;
  *n = 0;
  for (char *cell; (cell = gw_split(&line, separator)) != NULL;)
    GW_APPEND(cx, *cells, *n, unquote(cell));
  return GW_OK;
}

@ The first line with anything on it has the headings. Cells missing from the end of a line are empty, since editors strip
trailing tabs.

@c
gw_status gw_sheet_read(gw_ctx *cx, const char *path, const char *columns,
  gw_record **records, size_t *n)
{
  const char **wanted, **cells;
  size_t n_wanted, n_cells, n_headings = 0, *where;
  char *text;
  if (!path) return GW_ENOMEM;
  GW_TRY(gw_read_text(cx, path, &text));
  GW_TRY(cells_of(cx, gw_format(cx, "%s", columns), ' ', &wanted, &n_wanted));
  GW_NEW(cx, where, n_wanted);
  *records = NULL;
  *n = 0;
  for (size_t number = 1; text; number++) {
    char *line = text;
    if ((text = strchr(text, '\n')) != NULL) *text++ = '\0';
    if (!line[strspn(line, " \t")]) continue;
    GW_TRY(cells_of(cx, line, '\t', &cells, &n_cells));
    gw_record record = {.place = gw_format(cx, "%s:%zu", path, number)};
    if (!record.place) return GW_ENOMEM;
    if (n_headings == 0) @<Find the wanted columns among the headings@>@;
    else @<Keep the wanted cells@>@;
  }
  GW_REQUIRE(cx, n_headings > 0, "%s: the file is empty", path);
  return GW_OK;
}

@ Columns are found by their headings, so a file may order them as it likes and have others besides.

@<Find the wanted columns among the headings@>=
{
  n_headings = n_cells;
  for (size_t w = 0; w < n_wanted; w++) {
    const size_t length = strcspn(wanted[w], "?");
    while (where[w] < n_cells && (strncasecmp(cells[where[w]], wanted[w], length) != 0 || cells[where[w]][length]))
      where[w]++;
    GW_REQUIRE(cx, where[w] < n_cells || wanted[w][length],
      "%s: expected headings separated by tabs, with '%s' among them", record.place, wanted[w]);
  }
}

@ A surplus cell usually means a stray tab, which would have shifted the cells after it into the wrong columns.

@<Keep the wanted cells@>=
{
  for (size_t c = n_headings; c < n_cells; c++)
    GW_REQUIRE(cx, !*cells[c], "%s: more cells than headings", record.place);
  GW_NEW(cx, record.cell, n_wanted);
  for (size_t w = 0; w < n_wanted; w++)
    if (where[w] < n_headings) record.cell[w] = where[w] < n_cells ? cells[where[w]] : "";
  GW_APPEND(cx, *records, *n, record);
}

@*1 Filling in the blanks. A whole number is shown whole. Otherwise trailing zeros are kept, since they are significant, and very
small or large numbers get an exponent and a digit less.

@c
const char *gw_rounded(gw_ctx *cx, double x, int digits)
{
  char text[32];
  if (isnan(x)) return "NaN";
  if (isinf(x)) return x > 0 ? "inf" : "-inf";
  if (x == floor(x) && fabs(x) < 1e9) return gw_format(cx, "%.0f", x + 0.0);
  snprintf(text, sizeof text, "%.*e", digits - 1, x);
  const long exponent = strtol(strchr(text, 'e') + 1, NULL, 10);
  if (exponent < -4 || exponent > 8) return gw_format(cx, "%.*e", digits > 2 ? digits - 2 : 0, x);
  return gw_format(cx, "%.*f", (int)fmax(0, (double)(digits - 1 - exponent)), x);
}

const char *gw_listed(gw_ctx *cx, const char *words)
{
  char *rest = gw_format(cx, "%s", words);
  const char *list = rest ? "" : NULL;
  for (const char *word; list && (word = gw_split(&rest, ' ')) != NULL;)
    if (*word) list = gw_format(cx, "%s%s%s", list, *list ? ", " : "", word);
  return list;
}

@ A blank whose name begins with \.{p.} is a parameter, and a list is shown with commas. Any other is sought
among the values and then among the texts. A name that the results lack is an error.

@c
gw_status gw_fill(gw_ctx *cx, const gw_results *r, const char *text, const char **out)
{
  gw_draft *draft;
  GW_TRY(gw_draft_open(cx, &draft));
  for (const char *blank; (blank = strchr(text, '{')) != NULL;) {
    const char *end = strchr(blank, '}'), *filling = NULL;
    GW_REQUIRE(cx, end, "a brace is never closed");
    char *format = gw_format(cx, "%.*s", (int)(end - blank - 1), blank + 1);
    const char *name = gw_split(&format, ':');
    if (!name) return GW_ENOMEM;
    const int digits = format && *format >= '1' && *format <= '9' ? *format - '0' : 3;
    const gw_setting *setting = strncmp(name, "p.", 2) == 0 ? gw_get_setting(r, name + 2) : NULL;
    if (setting) filling = gw_listed(cx, setting->value);
    else if (gw_get(r, name)) filling = gw_rounded(cx, gw_get(r, name)->value, digits);
    else filling = gw_get_text(r, name);
    GW_REQUIRE(cx, filling, "the results have nothing named '%s'", name);
    fprintf(draft->file, "%.*s%s", (int)(blank - text), text, filling);
    text = end + 1;
  }
  fputs(text, draft->file);
  GW_TRY(gw_draft_finish(cx, draft));
  *out = draft->text;
  return GW_OK;
}
