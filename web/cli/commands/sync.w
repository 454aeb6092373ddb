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
#include <gammaweb/cli/answers.h>
#include <gammaweb/cli/commands/sync.gp.h>
#include <gammaweb/cli/inputs.h>
#include <gammaweb/cli/preparation.h>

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

@ The summary sets each measure beside its level of chance.

@c
static void summarise(FILE *f, const gw_results *r)
{
  const bool corrected = gw_get(r, "corrected_plv") != NULL;
  fprintf(f, "; peaks at %.1f and %.1f Hz\n", gw_get_number(r, "peak_a"), gw_get_number(r, "peak_b"));
  fprintf(f, "PLV               %7.3f (%.3f when shuffled)\n", gw_get_number(r, "plv"), gw_get_number(r, "shuffled_plv"));
  fprintf(f, "mean phase, a - b %7.3f rad\n", gw_get_number(r, "mean_phase"));
  fprintf(f, "detuning          %7.2f Hz\n", gw_get_number(r, "detuning"));
  fprintf(f, "coupling          %7.2f Hz (%.2f when shuffled)%s\n", gw_get_number(r, "coupling"),
    gw_get_number(r, "shuffled_coupling"), gw_get_number(r, "coupling_reliable") == 1 ? "" : ", UNRELIABLE");
  if (corrected) {
    fprintf(f, "SNR at the peaks  %7.1f and %.1f\n", gw_get_number(r, "snr_a"), gw_get_number(r, "snr_b"));
    fprintf(f, "corrected PLV     %7.3f\n", gw_get_number(r, "corrected_plv"));
    fprintf(f, "corrected coupling%7.2f Hz\n", gw_get_number(r, "corrected_coupling"));
  }
  fprintf(f, "phase noise       %7.1f Hz%s\n", gw_get_number(r, "sigma"),
    corrected ? "" : " (includes measurement noise; see --baseline)");
  fprintf(f, "predicted PLV     %7.3f\n", gw_get_number(r, "predicted_plv"));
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
  return GW_OK;
}

const gw_command gw_sync_command = {.name = "sync",@/
  .purpose = "phase locking, detuning and coupling of two recorded rhythms",@/
  .about = "Whole trials are filtered before the window is cut out, so leave some data on each side of it.\n"@/
  "Phases are a minus b. The coupling can be trusted only beyond 4 Hz of detuning.\n\n"@/
  "Example: gammaweb sync --a one.mat --b two.mat --rate 1000 --band 30:70 --plot pair.png\n",@/
  .options = options, .run = run, .plot = plot};
