@* The command \.{granger}. It asks which of two recordings better predicts the other (\chap{analyses/granger}).
\example
gammaweb granger --a one.mat --b two.mat --rate 250 --window 0.5:1.5
\endexample

@(granger.h@>=
#pragma once
#include <gammaweb/cli/command.h>
extern const gw_command gw_granger_command;

@ The rate and the order are left to the data unless an option fixes them.

@c
#include <gammaweb/cli/commands/granger.h>
#include <gammaweb/analyses/granger.h>
#include <gammaweb/analyses/analysis.h>
#include <gammaweb/cli/answers.h>
#include <gammaweb/cli/commands/granger.gp.h>
#include <gammaweb/cli/inputs.h>
#include <gammaweb/cli/preparation.h>

static const gw_option options[] = {@/
  GW_PAIR_OPTIONS,@/
  {"window", "LO:HI", "", "seconds to analyse, without HI (else everything)"},@/
  {"lags", "N", "", "samples of the past in the model (else chosen, with the rate, to resolve the band)"},@/
  {"max-lags", "N", "", "the most that BIC may choose (else 100 ms, within 20 to 100 lags)"},@/
  {"band", "LO:HI", "", "Hz to summarise; nothing is filtered (else up to 100 Hz)"},@/
  GW_PREPARATION_OPTIONS,@/
  {0}};

static const unsigned char plot[] = GW_SCRIPT;

@ The summary has a line for each direction, with the influence beside its controls and its limits below it.

@c
static void summarise_influence(FILE *f, const gw_results *r, const char *label, const char *direction)
{
  enum { SEEN, SHUFFLED, REVERSED, RATIO, P, BAND, PEAK, KEYS };
  const char *prefix[KEYS] = {"", "shuffled_", "reversed_", "f_", "p_", "band_", "peak_frequency_"};
  double x[KEYS];
  for (size_t i = 0; i < KEYS; i++) {
    char key[32];
    snprintf(key, sizeof key, "%s%s", prefix[i], direction);
    x[i] = gw_get_number(r, key);
  }
  fprintf(f, "%s %10.5f %9.5f %9.5f %9.4g ", label, x[SEEN], x[SHUFFLED], x[REVERSED], x[RATIO]);
  if (x[P] < 1e-300) fputs("  <1e-300", f);
  else fprintf(f, "%9.2g", x[P]);
  fprintf(f, " %9.5f %7.1f Hz\n", x[BAND], x[PEAK]);
  char in_band[32];
  snprintf(in_band, sizeof in_band, "band_%s", direction);
  const gw_range whole = gw_get_limits(r, direction), band = gw_get_limits(r, in_band);
  fprintf(f, "95%% from %8.5f %49.5f\n      to %8.5f %49.5f\n", whole.lo, band.lo, whole.hi, band.hi);
}

static void summarise(FILE *f, const gw_results *r, bool given)
{
  const char *verdicts[] = {"stronger from b to a", "NO DIRECTION ESTABLISHED", "stronger from a to b"};
  const double lags = gw_get_number(r, "lags");
  fprintf(f, "; %.0f lag%s (%.3g ms)%s; band %g to %g Hz\n", lags, lags > 1 ? "s" : "", 1000 * lags / gw_get_number(r, "rate"),
    given || lags != gw_get_number(r, "bic_lags") ? "" : " by BIC",@|
    gw_get_number(r, "band_lo"), gw_get_number(r, "band_hi"));
  fputs("        influence  shuffled  reversed         F         p   in band    peak at\n", f);
  summarise_influence(f, r, "a -> b", "a_to_b");
  summarise_influence(f, r, "b -> a", "b_to_a");
  fprintf(f, "F has %.0f and %.0f degrees of freedom; shared within one sample: %.5f\n", lags,
    gw_get_number(r, "freedom"), gw_get_number(r, "instantaneous"));
  fprintf(f, "net influence %.5f +- %.5f (95%%): %s\n", gw_get_number(r, "net"), gw_get_number(r, "net_margin"),
    verdicts[1 + (int)gw_get_number(r, "direction")]);
  if (gw_get_number(r, "direction_reliable") == 1)
    fprintf(f, "It passes the controls%s. A third source that reaches one site sooner would pass too.\n",
      *gw_get_text(r, "warnings") ? ", but see the warnings" : "");
  else if (gw_get_number(r, "direction") != 0)
    fputs("UNRELIABLE: shared signal, filtered differently on the two sides, would look the same.\n", f);
}

@ Only the window is read, so what lies outside it cannot reach the model.

@c
static gw_status run(gw_ctx *cx, gw_call *call)
{
  gw_granger_query q = gw_default_granger();
  gw_trials x[2];
  gw_results *found;
  GW_TRY(gw_option_range(cx, call, "window", &q.window));
  GW_TRY(gw_option_range(cx, call, "band", &q.band));
  GW_TRY(gw_option_whole(cx, call, "lags", 1, &q.lags));
  GW_TRY(gw_option_whole(cx, call, "max-lags", 1, &q.max_lags));
  GW_TRY(gw_option_preparation(cx, call, &q.mains, &q.resample));
  GW_TRY(gw_option_pair(cx, call, false, x));
  GW_TRY(gw_adopt(cx, call, gw_analyse_granger(cx, &x[0], &x[1], &q, &found), &found));
  gw_summarise_preparation(call);
  GW_TRY(gw_summarise_trials(cx, call, x, q.window));
  summarise(call->summary, found, q.lags > 0);
  return GW_OK;
}

const gw_command gw_granger_command = {.name = "granger",@/
  .purpose = "directed influence between two signals, by frequency",@/
  .about = "Give unfiltered signals, and a window in which they are steady. Influences are log variance ratios.\n"@/
  "A direction is named only if it passes a jackknife, a trial shuffle and a reversal of time,\n"@/
  "and is called reliable only if no ordinary filter on one side would explain it.\n\n"@/
  "Example: gammaweb granger --a one.mat --b two.mat --rate 1000 --band 30:70 --plot flow.png\n",@/
  .options = options, .run = run, .plot = plot};
