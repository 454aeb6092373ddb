@* Bands. A verdict is a coarse instrument: a bug could move a number a long way without crossing the rule. So \.{make check} also
compares every value that a claim rests on with a {\it band\/} recorded in the experiment's \.{bands.tsv}. We cannot ask for the same bits on another machine,
where a different rounding in the mathematics library sends a chaotic simulation down another path. But that is no different from another seed, so the band
is taken from the spread over seeds.
@^bands@>

|gw_bands_check| lists what has moved. |gw_bands_record| writes the file anew from runs with several seeds, the reference run first; it is called only by
\.{make record}, and the change shows in version control. The file also notes how many of those seeds gave the reference verdict, which
|gw_bands_support| enters in a study's claims. An experiment that can run on different data names the set in a text called \.{variant}, and has a file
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
#include <gammaweb/claims/ensemble.h>
#include <gammaweb/io/results/output.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { ID, VERDICT, SEEDS, QUANTITY, LOW, HIGH };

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
  return gw_sheet_read(cx, path, "id verdict seeds quantity low high", rows, n);
}

static const gw_record *row_for(const gw_record *rows, size_t n, const char *id, const char *quantity)
{
  for (size_t i = 0; i < n; i++)
    if (strcmp(rows[i].cell[ID], id) == 0
      && (!quantity || strcmp(rows[i].cell[QUANTITY], quantity) == 0)) return &rows[i];
  return NULL;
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
  fprintf(f, "%.8g\t%.8g\n", mean - reach, mean + reach);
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
  fputs("id\tverdict\tseeds\tquantity\tlow\thigh\n", draft->file);
  for (size_t i = 0; i < runs->n_claims; i++) {
    const gw_claim *c = &runs->claims[i];
    const size_t agree = gw_seeds_giving(runs, n, i, c->verdict);
    for (size_t e = 0; e < c->n_evidence || e == 0; e++) {
      fprintf(draft->file, "%s\t%s\t%zu of %zu\t", c->id, gw_verdict_name(c->verdict), agree, n);
      if (c->n_evidence == 0) fputs("-\t-\t-\n", draft->file);
      else @<Print the band of evidence |e|@>@;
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
one that has quietly been dropped.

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
    if (!row) COMPLAIN("%s: no verdict is recorded\n", c->id);
    else if (strcmp(row->cell[VERDICT], verdict) != 0)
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

@ The support is a phrase like `7 of 8'. It stays a dash if this verdict is not the one on record. A pass that other seeds do not share is shown with the explanation of their miss.

@c
gw_status gw_bands_support(gw_ctx *cx, const gw_study *s)
{
  gw_record *rows = NULL;
  size_t n;
  GW_TRY(read_bands(cx, s, &rows, &n));
  for (size_t i = 0; i < s->n_claims; i++) {
    gw_claim *c = &s->claims[i];
    const gw_record *row = row_for(rows, n, c->id, NULL);
    if (!row || strcmp(row->cell[VERDICT], gw_verdict_name(c->verdict)) != 0) continue;
    c->seeds = row->cell[SEEDS];
    const char *all = strrchr(c->seeds, ' ');
    c->fragile = all && strtoul(c->seeds, NULL, 10) != strtoul(all, NULL, 10);
    if (c->fragile && c->excuse) c->note = gw_format(cx, "On other seeds this differs. %s", c->excuse);
    if (!c->note) return GW_ENOMEM;
  }
  return GW_OK;
}
