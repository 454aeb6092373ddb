@* Matching trials by key. A long table (\chap{io/text/long_table}) calls its trials by one key or more. Another table may have them in another order, or have
lost others, so that pairing by position would join each trial to a stranger and destroy all locking. |gw_keys_of| takes the keys of a signal, if it has any.
@^trials, matching@>

|gw_match_rows| gives the trial of each row of a table, counted from~1, or 0 if the signal lacks it. |gw_match_trials| serves a source that has
each trial once, and gives the place in it, from~0, of each trial; those that are |needed| must be there. Both give |NULL| if either side has no keys, and then position
stands. In a table without headings, |column| is that of the trials.

@(trial_keys.h@>=
#pragma once
#include <gammaweb/io/recordings/source.h>

typedef struct {
  size_t n, trials;
  const char **text; /* the |n| headings, and then the |n| keys of each trial */
} gw_trial_keys;

gw_status gw_keys_of(gw_ctx *cx, const gw_source *signal, gw_trial_keys *out);
gw_status gw_match_rows(gw_ctx *cx, const gw_trial_keys *keys, const gw_item *table, size_t column, const bool *needed,
  size_t **trial, const char **warnings);
gw_status gw_match_trials(gw_ctx *cx, const gw_trial_keys *keys, const gw_source *source, const bool *needed,
  size_t **place, const char **warnings);
gw_status gw_match_column(gw_ctx *cx, const gw_trial_keys *keys, const gw_source *source, const bool *needed,
  gw_column *c, const char **warnings); /* puts a column of |source| in the order of the trials */

@ The keys of a long table are among its \.{conditions}.

@c
#include <gammaweb/io/recordings/trial_keys.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/text/long_table.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>

static const gw_item *table_of(const gw_source *s)
{
  if (gw_is_long(s->item)) return s->all.n > 2 ? &s->all.items[2] : NULL;
  return s->item->kind == GW_ITEM_TABLE && s->item->labels ? s->item : NULL;
}

gw_status gw_keys_of(gw_ctx *cx, const gw_source *signal, gw_trial_keys *out)
{
  const gw_item *table = gw_is_long(signal->item) ? table_of(signal) : NULL;
  *out = (gw_trial_keys){0};
  if (!table) return GW_OK;
  out->trials = table->shape[0];
  for (size_t j = 0; j < table->shape[1]; j++) out->n += gw_long_is_key(table, j);
  GW_NEW(cx, out->text, out->n * (out->trials + 1) + 1);
  for (size_t j = 0, a = 0; j < table->shape[1]; j++) {
    gw_column c;
    if (!gw_long_is_key(table, j)) continue;
    GW_TRY(gw_table_column(cx, table, j, &c));
    for (size_t k = 0; k < c.n; k++) out->text[(k + 1) * out->n + a] = gw_column_text(cx, &c, k);
    out->text[a++] = table->labels[j];
  }
  return GW_OK;
}

static const char *name_of(gw_ctx *cx, const gw_trial_keys *keys, size_t k)
{
  const char *name = "";
  for (size_t a = 0; name && a < keys->n; a++)
    name = gw_format(cx, "%s%s%s %s", name, a ? ", " : "", keys->text[a], keys->text[(k + 1) * keys->n + a]);
  return name ? name : "";
}

@ A key is found under its own heading. Failing that, one word for a trial is as good as another.

@c
static size_t find_heading(const gw_item *table, const char *key)
{
  size_t found = SIZE_MAX, best = SIZE_MAX;
  for (size_t j = 0; j < table->shape[1]; j++) {
    const size_t rank = gw_names_key(table->labels[j], GW_TRIAL_NOUNS);
    if (gw_label_order(table->labels[j], key) == 0) return j;
    if (!rank || rank >= best || !gw_names_key(key, GW_TRIAL_NOUNS)) continue;
    best = rank;
    found = j;
  }
  return found;
}

@ Rows are looked up among the sorted trials by bisection.

@c
typedef struct {
  const char **text;
  size_t n, trial;
} entry;

static int entry_order(const void *left, const void *right)
{
  const entry *a = left, *b = right;
  int order = 0;
  for (size_t i = 0; i < a->n && !order; i++) order = gw_label_order(a->text[i], b->text[i]);
  return order;
}

static gw_status look_up(gw_ctx *cx, const gw_trial_keys *keys, const gw_column *c, size_t *trial)
{
  entry *sorted, row = {.n = keys->n};
  GW_NEW(cx, sorted, keys->trials);
  GW_NEW(cx, row.text, keys->n);
  for (size_t k = 1; k <= keys->trials; k++)
    sorted[k - 1] = (entry){.text = keys->text + k * keys->n, .n = keys->n, .trial = k};
  qsort(sorted, keys->trials, sizeof *sorted, entry_order);
  for (size_t i = 0; i < c->n; i++) {
    const gw_holding *mark = gw_mark(cx);
    for (size_t a = 0; a < keys->n; a++) row.text[a] = gw_column_text(cx, &c[a], i);
    const entry *found = bsearch(&row, sorted, keys->trials, sizeof *sorted, entry_order);
    trial[i] = found ? found->trial : 0;
    gw_release(cx, mark);
  }
  return GW_OK;
}

@ Python counts from~0 and Matlab from~1. If the two sides begin so, and each has a trial that the other lacks, they may have lost one each or
may count differently, and nothing in them says which.

@c
static bool begin_apart(const gw_trial_keys *keys, const gw_column *c)
{
  for (size_t a = 0; a < keys->n; a++) {
    double ours = INFINITY, theirs = INFINITY, x;
    for (size_t k = 1; k <= keys->trials; k++)
      if (gw_parse_real(keys->text[k * keys->n + a], &x)) ours = fmin(ours, x);
    for (size_t i = 0; !c[a].words && i < c[a].n; i++) theirs = fmin(theirs, c[a].at[i]);
    if (fmin(ours, theirs) == 0 && fmax(ours, theirs) == 1) return true;
  }
  return false;
}

static gw_status by_position(gw_ctx *cx, const gw_trial_keys *keys, size_t **match, const char **warnings)
{
  *match = NULL;
  return gw_add_line(cx, warnings, gw_format(cx,@| "the trials are not keyed like the signal's, whose first is %s, so they "@|
    "are paired by position; give both tables the same keys", name_of(cx, keys, 0)));
}

gw_status gw_match_rows(gw_ctx *cx, const gw_trial_keys *keys, const gw_item *table, size_t column, const bool *needed,
  size_t **trial, const char **warnings)
{
  size_t found = 0, strangers = 0, absent = 0;
  gw_column *c;
  bool *named;
  *trial = NULL;
  if (!keys->n || !table) return GW_OK;
  GW_NEW(cx, c, keys->n);
  for (size_t a = 0; a < keys->n; a++) {
    const size_t j = table->labels ? find_heading(table, keys->text[a]) : a ? SIZE_MAX : column;
    if (j == SIZE_MAX) continue;
    GW_TRY(gw_table_column(cx, table, j, &c[a]));
    found++;
  }
  if (found < keys->n) return found ? by_position(cx, keys, trial, warnings) : GW_OK;
  GW_NEW(cx, *trial, c->n + 1);
  GW_NEW(cx, named, keys->trials + 1);
  GW_TRY(look_up(cx, keys, c, *trial));
  for (size_t i = 0; i < c->n; i++) {
    named[(*trial)[i]] = true;
    strangers += !(*trial)[i];
  }
  if (strangers == c->n) return by_position(cx, keys, trial, warnings);
  @<Refuse trials that are numbered afresh in each block, if the signal's are not@>@;
  @<Report the trials that only one side has@>@;
}

@ @<Refuse trials that are numbered afresh...@>=
for (size_t j = 0; table->labels && j < table->shape[1]; j++) {
  gw_column block;
  gw_factor f;
  size_t *level; /* of each trial, from 1 */
  if (!gw_names_key(table->labels[j], "block run session")) continue;
  GW_TRY(gw_table_column(cx, table, j, &block));
  GW_TRY(gw_factor_of(cx, &block, keys->trials, true, &f));
  GW_NEW(cx, level, keys->trials + 1);
  for (size_t i = 0; f.levels && i < block.n; i++) {
    const size_t k = (*trial)[i];
    if (!k || gw_is_missing(&block, i)) continue;
    GW_REQUIRE(cx, !level[k] || level[k] == f.code[i] + 1,@| "the signal's %s is here in more than one %s; give both "@|
      "tables the same keys", name_of(cx, keys, k - 1), table->labels[j]);
    level[k] = f.code[i] + 1;
  }
}

@ A trial without a row may be one in which no unit fired. We doubt that if it is the last, or the two sides begin apart.

@<Report the trials that only one side has@>=
while (absent < keys->trials && (named[absent + 1] || !needed[absent])) absent++;
const bool apart = absent < keys->trials && begin_apart(keys, c);
GW_REQUIRE(cx, !apart || !strangers,@| "one table numbers its trials from 0 and the other from 1, and no row has the "@|
  "signal's %s; renumber one of them, or, only if equal numbers do mean the same trial, `exclude` %zu",
  name_of(cx, keys, absent), absent + 1);
if (apart || absent + 1 == keys->trials)
  GW_TRY(gw_add_line(cx, warnings, gw_format(cx,@| "trials are matched by key, and no row has the signal's %s; "@|
    "see that both tables number them alike, and `exclude` %zu if it was lost", name_of(cx, keys, absent), absent + 1)));
return !strangers ? GW_OK : gw_add_line(cx, warnings,
  gw_format(cx, "trials are matched by key, and rows of trials that the signal lacks are left out: %zu", strangers));

@ Keys that do not tell the rows apart cannot match them.

@c
gw_status gw_match_trials(gw_ctx *cx, const gw_trial_keys *keys, const gw_source *source, const bool *needed,
  size_t **place, const char **warnings)
{
  const gw_item *table = table_of(source);
  size_t *trial;
  bool *seen;
  *place = NULL;
  GW_TRY(gw_match_rows(cx, keys, table, SIZE_MAX, needed, &trial, warnings));
  if (!trial || !table) return GW_OK;
  GW_NEW(cx, *place, keys->trials);
  GW_NEW(cx, seen, keys->trials);
  for (size_t i = 0; i < table->shape[0]; i++) {
    if (!trial[i]) continue;
    GW_REQUIRE(cx, !seen[trial[i] - 1], "the signal's %s is here more than once; give both tables the same keys",
      name_of(cx, keys, trial[i] - 1));
    seen[trial[i] - 1] = true;
    (*place)[trial[i] - 1] = i;
  }
  for (size_t k = 0; k < keys->trials; k++)
    GW_REQUIRE(cx, seen[k] || !needed[k],@| "trials are matched by key, and the signal's %s is not here; "@|
      "leave it out with `exclude` %zu", name_of(cx, keys, k), k + 1);
  return GW_OK;
}

@ A trial that is not needed and has no row gets the first row's value, which nobody reads.

@c
gw_status gw_match_column(gw_ctx *cx, const gw_trial_keys *keys, const gw_source *source, const bool *needed,
  gw_column *c, const char **warnings)
{
  const gw_column stored = *c;
  size_t *place;
  if (source->item->kind != GW_ITEM_TABLE) return GW_OK;
  GW_TRY(gw_match_trials(cx, keys, source, needed, &place, warnings));
  if (!place) return GW_OK;
  c->n = keys->trials;
  GW_NEW(cx, c->at, c->n);
  if (stored.words) GW_NEW(cx, c->words, c->n);
  for (size_t k = 0; k < c->n; k++) {
    c->at[k] = stored.at[place[k]];
    if (stored.words) c->words[k] = stored.words[place[k]];
  }
  return GW_OK;
}
