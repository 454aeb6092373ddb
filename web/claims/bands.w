@* Bands. A verdict is a coarse instrument: a bug could move a number a long way without crossing the rule. So \.{make check} also
compares every value that a claim rests on with a {\it band\/} recorded in the experiment's \.{bands.tsv}. We cannot ask for the same bits on another machine,
where a different rounding in the mathematics library sends a chaotic simulation down another path. But that is no different from another seed, so the band
is taken from the spread over seeds.
@^bands@>

|gw_bands_check| lists what has moved. |gw_bands_record| writes the file anew from runs with several seeds, the reference run first; it is called only by
\.{make record}, and the change shows in version control. The file also notes how many of those seeds gave each verdict, from which
|gw_bands_support| settles a study's claims (\chap{claims/consensus}). An experiment that can run on different data names the set in a text called \.{variant}, and has a file
\.{bands-}{\it variant\/}\.{.tsv} for each.

@(bands.h@>=
#pragma once
#include <gammaweb/claims/study.h>
#include <stdio.h>

gw_status gw_bands_record(gw_ctx *cx, const gw_study *runs, size_t n);
gw_status gw_bands_check(gw_ctx *cx, const gw_study *s, FILE *complaints, size_t *count);
gw_status gw_bands_support(gw_ctx *cx, const gw_study *s);

@ The file has a row for each value of each claim. A missing file reads as an empty one, so that a new experiment is told
that nothing is recorded.

@c
#include <gammaweb/claims/bands.h>
#include <gammaweb/base/text.h>
#include <gammaweb/claims/consensus.h>
#include <gammaweb/claims/ensemble.h>
#include <gammaweb/io/results/output.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { ID, VERDICT, SEEDS, QUANTITY, LOW, HIGH, OTHERS };

static const char *bands_path(gw_ctx *cx, const gw_study *s)
{
  const char *variant = gw_get_text(s->results, "variant");
  return gw_format(cx, "%s/bands%s%s.tsv", s->folder, variant ? "-" : "", variant ? variant : "");
}

static gw_status read_bands(gw_ctx *cx, const gw_study *s, gw_record **rows, size_t *n)
{
  const char *path = bands_path(cx, s);
  *n = 0;
  if (path && access(path, F_OK) != 0) return GW_OK;
  return gw_sheet_read(cx, path, "id verdict seeds quantity low high others?", rows, n);
}

static const gw_record *row_for(const gw_record *rows, size_t n, const char *id, const char *quantity)
{
  for (size_t i = 0; i < n; i++)
    if (strcmp(rows[i].cell[ID], id) == 0
      && (!quantity || strcmp(rows[i].cell[QUANTITY], quantity) == 0)) return &rows[i];
  return NULL;
}

@ A row has the verdict of the first seed with its count, as in `7 of 10', and then the others, as in `differs 2, failed 1'.
Files from version 0.3.0 do not name the others. But a test can only pass or miss, so we know what they were.

@c
static gw_status vote(gw_ctx *cx, const gw_record *row, const char *name, size_t count, gw_votes *v)
{
  gw_verdict k = 0;
  while (k < GW_INCONCLUSIVE && strcmp(gw_verdict_name(k), name) != 0) k++;
  GW_REQUIRE(cx, k < GW_INCONCLUSIVE, "%s: '%s' is not a verdict", row->place, name);
  v->giving[k] += count;
  v->seeds += count;
  return GW_OK;
}

static gw_status votes_of(gw_ctx *cx, const gw_record *row, const gw_claim *c, gw_votes *v)
{
  *v = (gw_votes){0};
  if (!row) return GW_OK;
  const char *last = strrchr(row->cell[SEEDS], ' ');
  const size_t first = strtoul(row->cell[SEEDS], NULL, 10), all = last ? strtoul(last, NULL, 10) : 0;
  GW_REQUIRE(cx, first > 0 && first <= all, "%s: seeds must read like '7 of 10'", row->place);
  GW_TRY(vote(cx, row, row->cell[VERDICT], first, v));
  const gw_verdict opposite = v->giving[c->verdict] ? c->otherwise : c->verdict;
  if (!row->cell[OTHERS]) return vote(cx, row, gw_verdict_name(opposite), all - first, v);
  char *others = gw_format(cx, "%s", row->cell[OTHERS]);
  for (char *count; first < all && (count = gw_split(&others, ',')) != NULL;) {
    const char *name = gw_split(&count, ' ');
    GW_TRY(vote(cx, row, name, count ? strtoul(count, NULL, 10) : 0, v));
  }
  GW_REQUIRE(cx, v->seeds == all, "%s: the verdicts do not add up to %zu seeds", row->place, all);
  return GW_OK;
}

@*1 Recording. If $n$ seeds give a mean $m$ and a standard deviation $s$, then for normal variation one more run falls within
$$m\pm t\,s\sqrt{1+1/n}$$
with a probability given by Student's distribution on $n-1$ degrees of freedom. We choose $t$ for one false alarm in $10^4$ per value, since a
check looks at hundreds. A value that does not depend on the seed still gets room for rounding: a part in $10^6$, and $10^{-10}$ for one that is itself
a rounding error.

@c
static void print_band(FILE *f, const double *x, size_t n)
{
  const double mean = gsl_stats_mean(x, 1, n), t = gsl_cdf_tdist_Qinv(0.5e-4, (double)n - 1);
  const double spread = t * gsl_stats_sd(x, 1, n) * sqrt(1 + 1 / (double)n);
  const double reach = spread + 1e-6 * fabs(mean) + 1e-10;
  fprintf(f, "%.8g\t%.8g", mean - reach, mean + reach);
}

gw_status gw_bands_record(gw_ctx *cx, const gw_study *runs, size_t n)
{
  gw_draft *draft;
  double *x;
  GW_REQUIRE(cx, n >= 5, "bands need at least 5 seeds, not %zu", n);
  GW_REQUIRE(cx, runs->reference, "%s: bands are recorded from the reference run, not %s",
    runs->id, runs->run);
  GW_NEW(cx, x, n);
  GW_TRY(gw_draft_open(cx, &draft));
  fputs("id\tverdict\tseeds\tquantity\tlow\thigh\tothers\n", draft->file);
  for (size_t i = 0; i < runs->n_claims; i++) {
    const gw_claim *c = &runs->claims[i];
    const size_t agree = gw_seeds_giving(runs, n, i, c->verdict);
    const char *others = gw_other_verdicts(cx, runs, n, i);
    if (!others) return GW_ENOMEM;
    for (size_t e = 0; e < c->n_evidence || e == 0; e++) {
      fprintf(draft->file, "%s\t%s\t%zu of %zu\t", c->id, gw_verdict_name(c->verdict), agree, n);
      if (c->n_evidence == 0) fputs("-\t-\t-", draft->file);
      else @<Print the band of evidence |e|@>@;
      fprintf(draft->file, "\t%s\n", *others ? others : "-");
    }
  }
  return gw_draft_save(cx, draft, bands_path(cx, runs));
}

@ The same value is fetched from every seed's run.

@<Print the band of evidence |e|@>=
{
  const char *name = c->evidence[e]->name;
  GW_TRY(gw_seed_values(cx, runs, n, name, x));
  fprintf(draft->file, "%s\t", name);
  print_band(draft->file, x, n);
}

@*1 Checking. A failure or an unexplained difference never passes, even if someone has recorded it. Nor does a claim with nothing on record, or
one that has quietly been dropped. But where ten or more seeds have disagreed among themselves, any of their verdicts passes: another machine
is as another seed. The values must still keep to their bands.

@c
gw_status gw_bands_check(gw_ctx *cx, const gw_study *s, FILE *complaints, size_t *count)
{
  gw_record *rows = NULL;
  size_t n;
  GW_TRY(read_bands(cx, s, &rows, &n));
#define COMPLAIN(...) \
  @[do { fprintf(complaints, __VA_ARGS__); ++*count; } while (0)@]
  for (size_t i = 0; i < s->n_claims; i++) {
    const gw_claim *c = &s->claims[i];
    const gw_record *row = row_for(rows, n, c->id, NULL);
    const char *verdict = gw_verdict_name(c->verdict);
    gw_votes votes;
    GW_TRY(votes_of(cx, row, c, &votes));
    const bool seen = votes.seeds >= GW_LEAST_SEEDS && votes.giving[c->verdict] > 0;
    if (!row) COMPLAIN("%s: no verdict is recorded\n", c->id);
    else if (strcmp(row->cell[VERDICT], verdict) != 0 && !seen)
      COMPLAIN("%s: was %s, is now %s\n", c->id, row->cell[VERDICT], verdict);
    else if (c->verdict == GW_FAILED) COMPLAIN("%s: failed\n", c->id);
    else if (c->unexplained) COMPLAIN("%s: differs, and no note explains it\n", c->id);
    for (size_t e = 0; row && e < c->n_evidence; e++) @<Check evidence |e| against its band@>@;
  }
  for (size_t i = 0; i < n; i++) {
    const char *id = rows[i].cell[ID], *dot = strchr(id, '.');
    if (row_for(rows, n, id, NULL) == &rows[i] && !(dot && gw_study_claim(s, dot + 1)))
      COMPLAIN("%s: is recorded, but no longer claimed\n", id);
  }
  return GW_OK;
}

@ The comparison is written so that NaN lies outside every band.

@<Check evidence |e| against its band@>=
{
  const gw_value *v = c->evidence[e];
  const gw_record *band = row_for(rows, n, c->id, v->name);
  double low, high;
  if (!band) {
    COMPLAIN("%s: no band is recorded for %s\n", c->id, v->name);
    continue;
  }
  GW_REQUIRE(cx, gw_parse_real(band->cell[LOW], &low) && gw_parse_real(band->cell[HIGH], &high),
    "%s: low and high must be numbers with a decimal point", band->place);
  if (!(v->value >= low && v->value <= high))
    COMPLAIN("%s: %s is %.8g, outside %.8g to %.8g\n", c->id, v->name, v->value, low, high);
}

@ The record is of the reference parameters, so it says nothing about a run in which some were overridden.

@c
gw_status gw_bands_support(gw_ctx *cx, const gw_study *s)
{
  gw_record *rows = NULL;
  size_t n = 0;
  if (!*gw_get_provenance(s->results, "overrides")) GW_TRY(read_bands(cx, s, &rows, &n));
  for (gw_claim *c = s->claims; c < s->claims + s->n_claims; c++) {
    gw_votes votes;
    GW_TRY(votes_of(cx, row_for(rows, n, c->id, NULL), c, &votes));
    GW_TRY(gw_settle(cx, &votes, c));
  }
  return GW_OK;
}
