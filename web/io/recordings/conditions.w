@* Keeping some trials. A request (\chap{io/recordings/axes}) can narrow the trials in three ways: |trials| lists those to keep,
|exclude| lists those to leave out, and |where| states conditions on a table with a row for each trial. |gw_keep_trials| applies
all three to a plan (\chap{io/recordings/trial_choice}) that has a piece for every available trial, and moves the kept pieces to the front.
The signal is in |home|, and |events| is the source of the events, or has no item.
@^trials, choosing@>

@(conditions.h@>=
#pragma once
#include <gammaweb/io/recordings/trial_choice.h>

gw_status gw_keep_trials(gw_ctx *cx, const gw_source *home, const gw_source *events, const gw_request *s,
  gw_plan *p);

@ If a list is in a file and no variable is named, any vector may be meant. For bad trials the usual names come first.

@c
#include <gammaweb/io/recordings/conditions.h>
#include <gammaweb/base/text.h>
#include <math.h>
#include <string.h>

static int index_fitness(const gw_catalogue *all, const gw_item *item)
{
  return gw_vector_fitness(all, item) > 0;
}

static int bad_fitness(const gw_catalogue *all, const gw_item *item)
{
  return gw_has_word("badTrials bad_trials badtrials", gw_last_name(item)) ? 2 : index_fitness(all, item);
}

@*1 Lists. A typed list has numbers and ranges, as in \.{1,4,7-9}. A range includes both its ends, and may be written
with a colon, as in Matlab.

@c
static gw_status mark_range(gw_ctx *cx, double lo, double hi, size_t n, bool *marked)
{
  GW_REQUIRE(cx, lo >= 1 && hi <= (double)n && lo == floor(lo) && hi == floor(hi),
    "there is no trial %g; they are numbered from 1 to %zu", lo >= 1 && lo == floor(lo) ? hi : lo, n);
  GW_REQUIRE(cx, lo <= hi, "the range %g-%g runs backwards", lo, hi);
  for (size_t k = (size_t)lo; k <= (size_t)hi; k++) marked[k - 1] = true;
  return GW_OK;
}

static gw_status mark_typed(gw_ctx *cx, const char *text, size_t n, bool *marked)
{
  char *rest = gw_format(cx, "%s", text);
  if (!rest) return GW_ENOMEM;
  for (char *word; (word = gw_split(&rest, ',')) != NULL;) {
    char *second = strpbrk(word, "-:");
    double lo, hi;
    if (second) *second++ = '\0';
    GW_REQUIRE(cx, gw_parse_real(word, &lo) && gw_parse_real(second ? second : word, &hi),
      "'%s' is not a list such as 1,4,7-9", text);
    GW_TRY(mark_range(cx, lo, hi, n, marked));
  }
  return GW_OK;
}

@ A list in a file holds either the numbers of trials, or a 0 or~1 for every trial.

@c
static gw_status mark(gw_ctx *cx, const gw_source *home, const gw_request *s, const char *text,
  gw_fitness *fitness, size_t n, bool *marked)
{
  gw_source list;
  gw_column c;
  if (!text[strspn(text, "0123456789,-: ")]) return mark_typed(cx, text, n, marked);
  GW_TRY(gw_source_open(cx, text, &s->dialect, home, fitness, &list));
  GW_TRY(gw_blame(cx, gw_source_column(cx, &list, &c), text));
  bool mask = c.n == n;
  for (size_t k = 0; k < c.n; k++) mask = mask && (c.at[k] == 0 || c.at[k] == 1);
  for (size_t k = 0; k < c.n; k++)
    if (mask) marked[k] = c.at[k] == 1;
    else GW_TRY(gw_blame(cx, mark_range(cx, c.at[k], c.at[k], n, marked), text));
  return GW_OK;
}

@*1 Conditions. A condition names a column. We look for it in the tables that have a row for each trial: that of the events, and then those
in the signal's file. Failing that, it is a variable of that file or, if it has a colon, a source of its own.

@c
static gw_status find_column(gw_ctx *cx, const gw_source *home, const gw_source *events, const gw_request *s,
  const char *name, size_t n, gw_column *out)
{
  gw_source found = *home;
  const char *known = NULL;
  size_t k;
  for (size_t i = 0; i <= home->all.n; i++) {
    found.item = i ? &home->all.items[i - 1] : events->item;
    found.part = name;
    if (!found.item || found.item->kind != GW_ITEM_TABLE || found.item->shape[0] != n) continue;
    if (gw_pick(cx, found.item->labels, found.item->shape[1], name, "column", &k) == GW_OK)
      return gw_source_column(cx, &found, out);
    if (!known) known = gw_some_labels(cx, found.item->labels, found.item->shape[1]);
  }
  if (strchr(name, ':')) GW_TRY(gw_source_open(cx, name, &s->dialect, home, gw_vector_fitness, &found));
  else if (gw_source_find(cx, name, gw_vector_fitness, &found) != GW_OK)
    return known ? GW_FAIL(cx, GW_EINPUT, "there is no column %s; there are %s", name, known)
      : GW_FAIL(cx, GW_EINPUT,@| "the file has no table or vector %s with a row for each of the %zu trials; "@|
        "name one elsewhere, as FILE:COLUMN=VALUE", name, n);
  GW_TRY(gw_source_column(cx, &found, out));
  GW_REQUIRE(cx, out->n == n, "%s has %zu values, but there are %zu trials", name, out->n, n);
  return GW_OK;
}

@ Words must match exactly, and so must whole numbers. Fractions are compared to single precision, in which many are stored:
the 0.1 that is typed is not the 0.1 of a |float|.

@c
static bool has_value(const gw_column *c, size_t k, const char *word, double x)
{
  if (c->words) return c->words[k] && strcmp(c->words[k], word) == 0;
  return c->at[k] == x || (x != floor(x) && fabs(c->at[k] - x) <= 1e-7 * fabs(x));
}

@ A condition is written \.{COLUMN=A,B} or \.{COLUMN!=A,B}. A value that no trial has is most likely mistyped, and is an error.

@c
static gw_status apply_condition(gw_ctx *cx, const gw_source *home, const gw_source *events,
  const gw_request *s, char *text, size_t n, bool *keep)
{
  char *values = strrchr(text, '=');
  gw_column c;
  bool *equal;
  GW_REQUIRE(cx, values && values > text && values[1], "'%s' is not of the form COLUMN=VALUE", text);
  const bool negated = values[-1] == '!';
  values[negated ? -1 : 0] = '\0';
  values++;
  const char *name = gw_trim(text);
  GW_TRY(find_column(cx, home, events, s, name, n, &c));
  GW_NEW(cx, equal, n);
  for (const char *word; (word = gw_split(&values, ',')) != NULL;) {
    double x = NAN;
    size_t hits = 0;
    if (!gw_parse_real(word, &x)) x = NAN;
    for (size_t k = 0; k < n; k++)
      if (has_value(&c, k, word, x)) {
        equal[k] = true;
        hits++;
      }
    GW_REQUIRE(cx, hits > 0, "no trial has %s = %s; the first has %s", name, word,
      c.words ? gw_some_labels(cx, c.words, 1) : gw_format(cx, "%.9g", *c.at));
  }
  for (size_t k = 0; k < n; k++) keep[k] = keep[k] && equal[k] != negated;
  return GW_OK;
}

@*1 All together. A trial is kept if it passes every test; conditions are joined by `\.{and}'. Trials stay in their stored order.

@c
gw_status gw_keep_trials(gw_ctx *cx, const gw_source *home, const gw_source *events, const gw_request *s,
  gw_plan *p)
{
  const size_t n = p->available;
  char *rest = s->where ? gw_format(cx, "%s", s->where) : NULL;
  bool *keep, *bad;
  GW_NEW(cx, keep, n);
  GW_NEW(cx, bad, n);
  if (s->where && !rest) return GW_ENOMEM;
  for (size_t k = 0; k < n; k++) keep[k] = !s->trials;
  if (s->trials) GW_TRY(gw_blame(cx, mark(cx, home, s, s->trials, index_fitness, n, keep), "`trials`"));
  if (s->exclude) GW_TRY(gw_blame(cx, mark(cx, home, s, s->exclude, bad_fitness, n, bad), "`exclude`"));
  for (char *text; (text = rest) != NULL;) {
    rest = strstr(text, " and ");
    if (rest) {
      *rest = '\0';
      rest += strlen(" and ");
    }
    GW_TRY(gw_blame(cx, apply_condition(cx, home, events, s, text, n, keep), "`where`"));
  }
  for (size_t k = 0; k < n; k++)
    if (keep[k] && !bad[k]) {
      p->piece[p->grid.trials] = p->piece[k];
      p->piece[p->grid.trials++].number = k;
    }
  GW_REQUIRE(cx, p->grid.trials > 0, "none of the %zu trials is left by `trials`, `where` and `exclude`", n);
  return GW_OK;
}
