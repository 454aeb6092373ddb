@* The scorecard. The verdicts are shown in four forms. This chapter has the two plain ones: a summary for the terminal, printed at the end
of a run, and the table \.{generated/claims.tsv}, for programs. \chap{claims/gallery} makes the web page and \chap{claims/typeset} the pages of this book.
@^scorecard@>

@(scorecard.h@>=
#pragma once
#include <gammaweb/claims/study.h>
#include <stdio.h>

void gw_print_totals(FILE *f, const gw_study *studies, size_t n);
void gw_print_scorecard(FILE *f, const gw_study *studies, size_t n);
void gw_print_claims(FILE *f, const gw_study *studies, size_t n);

@ The totals always mention failures, even when there are none.

@c
#include <gammaweb/claims/scorecard.h>

void gw_print_totals(FILE *f, const gw_study *studies, size_t n)
{
  size_t count[GW_VERDICTS], total = 0;
  gw_tally(studies, n, count);
  for (size_t v = 0; v < GW_VERDICTS; v++) total += count[v];
  fprintf(f, "%zu claims:", total);
  for (gw_verdict v = 0; v < GW_FAILED; v++)
    if (count[v]) fprintf(f, " %zu %s,", count[v], gw_verdict_name(v));
  fprintf(f, " %zu failed", count[GW_FAILED]);
}

@ The scorecard has a line for each claim, with the paper's number beside ours. A remark follows if a recovery
was tuned, other seeds disagree, the claim was skipped, or a difference has no explanation.

@c
void gw_print_scorecard(FILE *f, const gw_study *studies, size_t n)
{
  for (const gw_study *s = studies; s < studies + n; s++) {
    fprintf(f, "\n%-26s %-11s %-18s %s\n", s->id, "verdict", "published", "ours");
    if (!s->reference) fprintf(f, "  (NOT THE REFERENCE RUN: %s)\n", s->run);
    for (size_t i = 0; i < s->n_claims; i++) {
      const gw_claim *c = &s->claims[i];
      fprintf(f, "  %-24s %-11s %-18s %s", c->name, gw_verdict_name(c->verdict), c->published, c->shown);
      if (gw_recovered_by_tuning(c)) fputs("  (tuned)", f);
      if (c->fragile) fprintf(f, "  (in %s seeds)", c->seeds);
      if (c->verdict == GW_SKIPPED) fprintf(f, "  %s", c->note);
      fputs(c->unexplained ? "  (unexplained)\n" : "\n", f);
    }
  }
  fputc('\n', f);
  gw_print_totals(f, studies, n);
  fputs(".\n", f);
}

@ No cell of the table can hold a tab or a line break, since all came from such a table or from single lines.

@c
void gw_print_claims(FILE *f, const gw_study *studies, size_t n)
{
  fputs("id\tkind\tpublished\ttruth\tvalue\tverdict\tseeds\trun\trule\ttest\tclaim\tnote\ttuned\n", f);
  for (const gw_study *s = studies; s < studies + n; s++)
    for (size_t i = 0; i < s->n_claims; i++) {
      const gw_claim *c = &s->claims[i];
      fprintf(f, "%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\n", c->id, c->kind, c->published,
        c->truth, c->value, gw_verdict_name(c->verdict), c->seeds, s->run, c->rule, c->test,
        c->statement, *c->note ? c->note : "-", *c->tuned ? c->tuned : "-");
    }
}
