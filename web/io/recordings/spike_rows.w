@* A row for each spike. |gw_read_spike_rows| takes a table whose columns are known (\chap{io/recordings/spike_columns}), and deals the times of
the unit that a request names into lists, for \chap{io/recordings/spike_trains} to judge. Without a column of trials there is a single list.
Pooling two units gives a number that looks like a result, so whatever in the table might tell the chosen rows apart is reported.
@^spike train@>

@(spike_rows.h@>=
#pragma once
#include <gammaweb/io/recordings/spike_columns.h>

typedef struct {
  gw_column *list; /* of times in seconds, for each available trial */
  size_t n;
  const char *label; /* of the unit, if the table names it */
  const char *warnings; /* one to a line */
} gw_spike_rows;

gw_status gw_read_spike_rows(gw_ctx *cx, const gw_spike_table *t, const gw_request *s, const gw_plan *p,
  gw_spike_rows *out);

@*1 Choosing the unit. Each test narrows the rows that are kept. Rows that have no unit cannot be of the chosen one, but the user should know of them.

@c
#include <gammaweb/io/recordings/spike_rows.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/text/csv.h>
#include <gammaweb/io/text/table_finder.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <string.h>

typedef struct {
  gw_spike_table t;
  gw_column time;
  bool *kept;
  size_t *list; /* of each kept row */
  gw_spike_rows *out;
} dealing;

static const char *heading(const dealing *d, size_t j)
{
  return d->t.table->labels ? d->t.table->labels[j] : "unit";
}

static const char *some_values(gw_ctx *cx, const gw_column *c)
{
  gw_factor f;
  if (gw_factor_of(cx, c, 10000, false, &f) != GW_OK || !f.levels) return "very many";
  const char **names = gw_alloc(cx, f.levels, sizeof *names);
  for (size_t k = 0; names && k < f.levels && k < 12; k++) names[k] = gw_column_text(cx, c, f.first[k]);
  return gw_some_labels(cx, names, f.levels);
}

static gw_status narrow(gw_ctx *cx, dealing *d, size_t j, const char *value)
{
  const char *absent;
  size_t nameless = 0, left = 0;
  gw_column c;
  bool *equal;
  GW_TRY(gw_table_column(cx, d->t.table, j, &c));
  GW_NEW(cx, equal, c.n + 1);
  GW_TRY(gw_mark_values(cx, &c, heading(d, j), &value, 1, equal, &absent, &d->out->warnings));
  GW_REQUIRE(cx, !absent, "no row has the unit %s; the column %s has %s", value, heading(d, j), some_values(cx, &c));
  for (size_t i = 0; i < c.n; i++) {
    nameless += d->kept[i] && !equal[i] && !isnan(d->time.at[i]) && gw_is_missing(&c, i);
    d->kept[i] = d->kept[i] && equal[i];
    left += d->kept[i];
  }
  GW_REQUIRE(cx, left > 0, "no row meets all the conditions of `unit`");
  return !nameless ? GW_OK : gw_add_line(cx, &d->out->warnings,
    gw_format(cx, "spikes with no value for %s are left out: %zu", heading(d, j), nameless));
}

@ A column of which we know nothing {\it could be a key\/} if it has words or whole numbers, and at least two rows for each. Columns that
are known to describe a spike or its trial are |harmless|.

@c
static bool harmless(const char *label)
{
  char stem[64];
  gw_label_stem(label, stem);
  if (gw_names_index(label) || gw_time_label(label) > 0 || gw_names_key(label, GW_SAMPLE_NOUNS " template")) return true;
  for (char *rest = stem, *word; (word = gw_split(&rest, '_')) != NULL;)
    if (gw_has_word("amplitude amplitudes amp amps depth depths width isi energy peak valley waveform pc1 pc2 pc3 pca "@|
      "phase snr x y z position positions time times", word)) return true;
  return false;
}

static bool unknown(const dealing *d, size_t j)
{
  const gw_spike_table *t = &d->t;
  return t->table->labels && j != t->time && j != t->trial && j != t->unit && j != t->site
    && !harmless(t->table->labels[j]);
}

static gw_status guess_unit(gw_ctx *cx, dealing *d)
{
  size_t found = 0, candidates = 0;
  for (size_t j = 0; j < d->t.table->shape[1]; j++) {
    gw_column c;
    gw_factor f;
    if (!unknown(d, j)) continue;
    GW_TRY(gw_table_column(cx, d->t.table, j, &c));
    GW_TRY(gw_factor_of(cx, &c, c.n / 2 < 10000 ? c.n / 2 : 10000, false, &f));
    if (f.levels && !gw_is_missing(&c, *f.first) && gw_is_whole(&c) && candidates++ == 0) found = j;
  }
  GW_REQUIRE(cx, candidates == 1, "the column of units is missing or empty, so `unit` has nothing to choose from%s",
    candidates ? "; name another, as `unit` COLUMN=VALUE" : "");
  d->t.unit = found;
  return gw_add_line(cx, &d->out->warnings, gw_format(cx, "the column %s is taken to name the units", heading(d, found)));
}

@ A unit is chosen by its value in the column of units, for which one of channels may stand. Where that is not enough, as when units are numbered
afresh on each channel, it is chosen by conditions such as \.{channel=3,unit=1}.

@c
static gw_status choose(gw_ctx *cx, dealing *d, const char *chosen)
{
  char *rest = gw_format(cx, "%s", chosen);
  if (!rest) return GW_ENOMEM;
  if (!strchr(chosen, '=') || !d->t.table->labels) {
    if (d->t.unit == GW_NO_COLUMN) GW_TRY(guess_unit(cx, d));
    return narrow(cx, d, d->t.unit, gw_trim(rest));
  }
  for (char *text; (text = gw_split(&rest, ',')) != NULL;) {
    const char *name = gw_split(&text, '=');
    size_t j;
    GW_REQUIRE(cx, text, "`unit` is one value, or conditions such as channel=3,unit=1, not '%s'", chosen);
    GW_TRY(gw_pick(cx, d->t.table->labels, d->t.table->shape[1], name, "column", &j));
    GW_TRY(narrow(cx, d, j, gw_trim(text)));
  }
  return GW_OK;
}

@ A column |varies| if two kept spikes differ in it; with |in_list|, two of the same trial. Rows that only name a silent trial do not count.

@c
static gw_status varies(gw_ctx *cx, const dealing *d, const gw_column *c, bool in_list, bool *out)
{
  size_t *first; /* row of each list, from 1 */
  GW_NEW(cx, first, d->out->n);
  *out = false;
  for (size_t i = 0; i < c->n && !*out; i++) {
    if (!d->kept[i] || (isnan(d->time.at[i]) && gw_is_missing(c, i))) continue;
    size_t *f = &first[in_list ? d->list[i] : 0];
    if (!*f) *f = i + 1;
    *out = c->words ? strcmp(gw_column_text(cx, c, i), gw_column_text(cx, c, *f - 1)) != 0
      : c->at[i] != c->at[*f - 1] && !(isnan(c->at[i]) && isnan(c->at[*f - 1]));
  }
  return GW_OK;
}

@ Several units that were not asked for are an error. Anything else that varies earns a warning, since it may be innocent: a unit is heard
on neighbouring channels, and a column of unknown meaning may be a measurement. A column that cannot be read is of unknown meaning too.

@c
static gw_status check_pooling(gw_ctx *cx, dealing *d, const char *chosen)
{
  for (size_t j = 0; j < d->t.table->shape[1]; j++) {
    bool several = true;
    gw_column c;
    if (j == d->t.unit ? chosen && !strchr(chosen, '=') : j != d->t.site && !unknown(d, j)) continue;
    const gw_status status = gw_table_column(cx, d->t.table, j, &c);
    if (status == GW_ENOMEM) return status;
    cx->status = GW_OK;
    if (status == GW_OK && d->t.wide && !gw_is_whole(&c)) continue; /* another unit's times */
    if (status == GW_OK) GW_TRY(varies(cx, d, &c, unknown(d, j), &several));
    if (j == d->t.unit && !chosen) {
      GW_REQUIRE(cx, !several, "there are several units; choose one with `unit`: %s", some_values(cx, &c));
      if (c.n) d->out->label = gw_column_text(cx, &c, 0);
    }
    if (!several) continue;
    const char *name = heading(d, j);
    const char *cause = j == d->t.site ? "the unit's spikes come from several channels, and are pooled"
      : gw_format(cx, "the column %s varies, and its spikes are pooled", name);
    const char *also = !chosen || d->t.wide ? "" : strchr(chosen, '=') ? gw_format(cx, ",%s", chosen)
      : gw_format(cx, ",%s=%s", heading(d, d->t.unit), chosen);
    const char *other = d->t.trial == GW_NO_COLUMN && unknown(d, j) ? ", and if trials, head it trial" : "";
    if (!cause || !also) return GW_ENOMEM;
    GW_TRY(gw_add_line(cx, &d->out->warnings,
      gw_format(cx, "%s; if it tells units apart, give `unit` %s=VALUE%s%s", cause, name, also, other)));
  }
  return GW_OK;
}

@*1 Trials. If the field has keys, they decide (\chap{io/recordings/trial_keys}). Otherwise a number is a position. Python counts trials from~0 and Matlab from~1, and the wrong choice pairs every train with another trial's field, which
destroys all locking. A row with trial~0 or trial~$n$, of any unit, settles it. If there is neither, one of those two trials was
silent and we cannot know which.

@c
static gw_status find_lists(gw_ctx *cx, dealing *d)
{
  const size_t n = d->out->n;
  double base = 1; /* the number of the first trial */
  bool last = false;
  gw_column trial;
  GW_TRY(gw_table_column(cx, d->t.table, d->t.trial, &trial));
  if (trial.words) @<Take the number at the end of each name@>@;
  for (size_t i = 0; i < trial.n; i++) {
    if (trial.at[i] == 0) base = 0;
    last = last || trial.at[i] >= (double)n;
  }
  for (size_t i = 0; i < trial.n; i++) {
    const double k = trial.at[i] - base;
    const bool known = k >= 0 && k < (double)n && k == floor(k);
    GW_REQUIRE(cx, known || !d->kept[i] || isnan(d->time.at[i]), "row %zu names trial %s, but the LFP has trials %g to %g",
      i + 1, gw_column_text(cx, &trial, i), base, base + (double)n - 1);
    d->list[i] = known ? (size_t)k : 0;
  }
  return base == 0 || last ? GW_OK : gw_add_line(cx, &d->out->warnings, gw_format(cx,@| "no row names trial 0 or trial "@|
    "%zu, so trials are taken to count from 1; to settle it, add a row for the silent one with the time NaN", n));
}

@ Trials may be called \.{t01}, \.{t02} and so on, if what stands before the number is always the same.

@<Take the number at the end...@>=
for (size_t i = 0; i < trial.n; i++) {
  const char *name = gw_column_text(cx, &trial, i), *first = gw_column_text(cx, &trial, 0);
  const size_t stem = strcspn(first, "0123456789");
  if (strncmp(name, first, stem) != 0 || !gw_parse_real(name + stem, &trial.at[i])) trial.at[i] = NAN;
}

@*1 Faulty rows. A row without a time is the way to name a silent trial. In a trial that has spikes, or where there are no trials, it is a lost spike.

Rows that were saved twice make a unit agree with itself, and so inflate its locking. But rounding too makes equal times, by chance about half
as often as it makes times that are one tick apart, the tick being the least interval.

@c
static gw_status check_rows(gw_ctx *cx, dealing *d)
{
  size_t lost = 0, equal = 0, close = 0;
  double tick = INFINITY;
  for (size_t i = 0; i < d->time.n && !d->t.wide; i++)
    lost += d->kept[i] && isnan(d->time.at[i]) && d->out->list[d->list[i]].n > 0;
  for (int counting = 0; counting < 2; counting++)
    for (const gw_column *t = d->out->list; t < d->out->list + d->out->n; t++) {
      if (!counting && t->n) gsl_sort(t->at, 1, t->n);
      for (size_t i = 1; i < t->n; i++) {
        const double gap = t->at[i] - t->at[i - 1];
        if (gap > 0) tick = fmin(tick, gap);
        equal += counting && gap == 0;
        close += counting && gap > 0 && gap < 1.5 * tick;
      }
    }
  if (lost) GW_TRY(gw_add_line(cx, &d->out->warnings, gw_format(cx, "rows without a spike time are left out: %zu", lost)));
  return (double)equal <= 0.6 * (double)close + 3 * sqrt((double)close) + 2 ? GW_OK : gw_add_line(cx, &d->out->warnings,
    gw_format(cx, "%zu spikes have the very time of another, and all are counted; "@|
      "if rows were saved twice, remove them", equal));
}

@*1 All together. The reader of text has already turned the times that it knows into seconds; otherwise the heading may name their unit.

@c
gw_status gw_read_spike_rows(gw_ctx *cx, const gw_spike_table *t, const gw_request *s, const gw_plan *p,
  gw_spike_rows *out)
{
  dealing d = {.t = *t, .out = out};
  const char *name = t->table->labels ? t->table->labels[t->time] : "time";
  char stem[64];
  double per_second = gw_is_text(t->table) && gw_names_moment(name) ? 1 : fmax(1, gw_label_stem(name, stem));
  *out = (gw_spike_rows){.n = t->trial != GW_NO_COLUMN ? p->available : 1, .label = t->wide && !t->ids ? name : s->unit,
    .warnings = t->warnings ? t->warnings : ""};
  if (d.t.unit == GW_NO_COLUMN) d.t.unit = t->site;
  GW_TRY(gw_table_column(cx, t->table, t->time, &d.time));
  @<Refuse a column that does not hold times@>@;
  size_t *trial;
  GW_TRY(gw_match_rows(cx, &p->keys, t->table, t->trial, p->kept, &trial, &out->warnings));
  if (trial) out->n = p->available;
  GW_NEW(cx, out->list, out->n);
  GW_NEW(cx, d.kept, d.time.n + 1);
  GW_NEW(cx, d.list, d.time.n + 1);
  for (size_t i = 0; i < d.time.n; i++) d.kept[i] = i > 0 || !t->ids;
  if (s->unit && !t->wide) GW_TRY(choose(cx, &d, s->unit));
  for (size_t i = 0; trial && i < d.time.n; i++) {
    d.kept[i] = d.kept[i] && trial[i];
    if (trial[i]) d.list[i] = trial[i] - 1;
  }
  if (!trial && t->trial != GW_NO_COLUMN) GW_TRY(find_lists(cx, &d));
  GW_TRY(check_pooling(cx, &d, s->unit));
  for (size_t i = 0; i < d.time.n; i++) {
    gw_column *list = &out->list[d.list[i]];
    if (d.kept[i] && !isnan(d.time.at[i])) GW_APPEND(cx, list->at, list->n, d.time.at[i] / per_second);
  }
  return check_rows(cx, &d);
}

@ Samples may be those of the field or of a faster clock, and a table does not say which.

@<Refuse a column that does not hold times@>=
GW_REQUIRE(cx, !d.time.words, "the column %s has words, such as '%s', and not times", name, gw_column_text(cx, &d.time, 0));
GW_REQUIRE(cx, t->trial != GW_NO_COLUMN || d.t.unit != GW_NO_COLUMN || t->wide || t->table->shape[1] == 1
  || !gw_is_ramp(d.time.at, d.time.n),@| "the times climb evenly, so this looks like a table of counts, but it has "@|
  "%zu rows and the LFP %zu samples", d.time.n, p->stored_samples);
GW_REQUIRE(cx, s->spike_rate > 0 || !gw_names_key(name, GW_SAMPLE_NOUNS),@| "the column %s counts samples, of a clock "@|
  "whose rate the table does not give; pass `spike_rate`", name);
GW_REQUIRE(cx, !(s->spike_rate > 0) || gw_label_stem(name, stem) == 0,@| "the heading %s gives the unit of the times; "@|
  "leave out `spike_rate`", name);
