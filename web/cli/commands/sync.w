@* The command \.{sync}. It measures the locking, detuning, coupling and phase noise of two recordings (\chap{analyses/sync}).
\example
gammaweb sync --a one.mat --b two.mat --rate 250 --band 35:75 --window 0.5:1.5
\endexample

@(sync.h@>=
#pragma once
#include <gammaweb/cli/command.h>
extern const gw_command gw_sync_command;

@ The defaults repeat those of the library, for the help to show.

@c
#include <gammaweb/cli/commands/sync.h>
#include <gammaweb/analyses/sync.h>
#include <gammaweb/analyses/analysis.h>
#include <gammaweb/cli/answers.h>
#include <gammaweb/cli/commands/sync.gp.h>
#include <gammaweb/cli/inputs.h>
#include <gammaweb/cli/preparation.h>
#include <math.h>

static const gw_option options[] = {@/
  GW_PAIR_OPTIONS,@/
  {"window", "LO:HI", "", "seconds to analyse, without HI (else everything)"},@/
  {"band", "LO:HI", "25:60", "where the rhythm lies, Hz"},@/
  {"method", "NAME", "bandpass", "bandpass, wavelet or ssd (singular spectrum decomposition)"},@/
  {"baseline", "LO:HI", "", "seconds without the rhythm, to correct for measurement noise"},@/
  {"seed", "N", "1", "for the simulations behind sigma and the corrections"},@/
  {"no-twin", NULL, "", "skip those simulations, which take most of the time"},@/
  GW_PREPARATION_OPTIONS,@/
  {0}};

static const unsigned char plot[] = GW_SCRIPT;

@ The summary has a line for each estimate that was made, with its limits, and sets the measures beside their levels of chance. The numbers of a rejected fit can be absurd, and are left out.

@c
static void line(FILE *f, const gw_results *r, const char *label, const char *key, const char *unit, int digits,
  const char *note)
{
  const gw_range range = gw_get_limits(r, key);
  char limits[64] = "";
  if (isnan(gw_get_number(r, key))) return;
  if (!isnan(range.lo)) snprintf(limits, sizeof limits, "%7.*f to %.*f", digits, range.lo, digits, range.hi);
  fprintf(f, "%-18s%7.*f %-*s%-*s%s\n", label, digits, gw_get_number(r, key), *limits || *note ? 4 : 0, unit,
    *note ? 20 : 0, limits, note);
}

static void summarise(FILE *f, const gw_results *r)
{
  const bool corrected = gw_get(r, "corrected_plv") != NULL;
  const bool fits = gw_get_number(r, "fit_ok") == 1;
  const char *paper = gw_get_number(r, "coupling_reliable") == 1 ? "" : "UNRELIABLE";
  char note[64];
  fputs("\n                 estimate        95% limits\n", f);
  line(f, r, "peak of a", "peak_a", "Hz", 1, "");
  line(f, r, "peak of b", "peak_b", "Hz", 1, "");
  snprintf(note, sizeof note, "%.3f when shuffled", gw_get_number(r, "shuffled_plv"));
  line(f, r, "PLV", "plv", "", 3, note);
  line(f, r, "  corrected", "corrected_plv", "", 3, "");
  line(f, r, "  predicted", "predicted_plv", "", 3, paper);
  line(f, r, "mean phase, a - b", "mean_phase", "rad", 3, "");
  line(f, r, "detuning", "detuning", "Hz", 2, "");
  if (fits) line(f, r, "  fitted", "fitted_detuning", "Hz", 2, "");
  snprintf(note, sizeof note, "%.2f when shuffled%s%s", gw_get_number(r, "shuffled_coupling"), *paper ? ", " : "", paper);
  line(f, r, "coupling", "coupling", "Hz", 2, note);
  line(f, r, "  corrected", "corrected_coupling", "Hz", 2, paper);
  if (fits) line(f, r, "  fitted", "fitted_coupling", "Hz", 2, "");
  line(f, r, "phase noise", "sigma", "Hz", 1, corrected ? "" : "includes measurement noise; see --baseline");
  if (fits) line(f, r, isnan(gw_get_number(r, "sigma")) ? "fitted phase noise" : "  fitted", "fitted_sigma", "Hz", 1, "");
  if (corrected) fprintf(f, "SNR at the peaks  %7.1f and %.1f\n", gw_get_number(r, "snr_a"), gw_get_number(r, "snr_b"));
}

@ It ends in plain words, and its last sentence says which coupling to use. What no guard can exclude is said only when there is a coupling to doubt.

@c
static void conclude(FILE *f, const gw_results *r)
{
  const char *locking[] = {"The rhythms lock with a lag, which shared signal on like channels cannot give.",@/
    "The locking has a lag, but by its phase alone much of it could be shared signal.",@/
    "The locking has no lag, so its phase alone cannot tell coupling from shared signal."};
  const int shared = (int)gw_get_number(r, "shared_signal");
  const bool locked = gw_get_number(r, "plv_lower") > gw_get_number(r, "shuffled_plv");
  const bool reliable = gw_get_number(r, "coupling_reliable") == 1;
  const bool fits = gw_get_number(r, "fit_ok") == 1;
  const bool attracts = gw_get_number(r, "fitted_coupling_lower") > 0, repels = gw_get_number(r, "fitted_coupling_upper") < 0;
  fprintf(f, "%s\n", locked ? locking[shared] : "The locking is not clearly above that of shuffled trials.");
  if (fits ? attracts : reliable)
    fputs("A third rhythm that reaches both sites could mimic a coupling; two signals cannot rule that out.\n", f);
  if (fits)
    fprintf(f, "Use the fitted coupling, %.2f Hz, which allows for shared signal: it %s.\n", gw_get_number(r, "fitted_coupling"),@|
      attracts ? "shows a coupling" : repels ? "shows a pull toward opposite phases" : "does not show a coupling");
  else if (reliable && !isnan(gw_get_number(r, "corrected_coupling")))
    fprintf(f, "No fit was accepted, so use the corrected coupling, %.2f Hz.\n", gw_get_number(r, "corrected_coupling"));
  else if (reliable)
    fprintf(f, "No fit was accepted, so use the coupling of %.2f Hz, which noise makes low.\n", gw_get_number(r, "coupling"));
  else fputs("Use no coupling from this pair: the one above is unreliable, and no fit was accepted; see the warnings.\n", f);
}

@ The signals are read with margins around the window, for the filters to run in on.

@c
static gw_status run(gw_ctx *cx, gw_call *call)
{
  gw_sync_query q = gw_default_sync();
  gw_trials x[2];
  gw_results *found;
  q.method = gw_option_text(call, "method");
  q.no_twin = gw_option_text(call, "no-twin") != NULL;
  GW_TRY(gw_option_range(cx, call, "band", &q.band));
  GW_TRY(gw_option_range(cx, call, "window", &q.window));
  GW_TRY(gw_option_range(cx, call, "baseline", &q.baseline));
  GW_TRY(gw_option_seed(cx, call, &q.seed));
  GW_TRY(gw_option_preparation(cx, call, &q.mains, &q.resample));
  GW_TRY(gw_option_pair(cx, call, true, x));
  GW_TRY(gw_adopt(cx, call, gw_analyse_sync(cx, &x[0], &x[1], &q, &found), &found));
  gw_summarise_preparation(call);
  GW_TRY(gw_summarise_trials(cx, call, x, q.window));
  summarise(call->summary, found);
  conclude(call->summary, found);
  return GW_OK;
}

const gw_command gw_sync_command = {.name = "sync",@/
  .purpose = "phase locking, detuning and coupling of two recorded rhythms",@/
  .about = "Whole trials are filtered before the window is cut out, so leave some data on each side of it.\n"@/
  "Phases are a minus b. The coupling can be trusted only beyond 4 Hz of detuning,\n"@/
  "and only if the locking has a lag: shared signal locks without one.\n\n"@/
  "Example: gammaweb sync --a one.mat --b two.mat --rate 1000 --band 30:70 --plot pair.png\n",@/
  .options = options, .run = run, .plot = plot};
