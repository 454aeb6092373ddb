@* The command \.{predict}. It says how tightly two noisy oscillators will lock, in theory (\chap{analyses/predict}).
\example
gammaweb predict --detuning 2.8 --coupling 1.8 --sigma 18
\endexample

@(predict.h@>=
#pragma once
#include <gammaweb/cli/command.h>
extern const gw_command gw_predict_command;

@ The options are the terms of the pair's equation.

@c
#include <gammaweb/cli/commands/predict.h>
#include <gammaweb/analyses/predict.h>
#include <gammaweb/cli/answers.h>
#include <gammaweb/cli/commands/predict.gp.h>

static const gw_option options[] = {@/
  {"detuning", "HZ", NULL, "frequency of the first oscillator minus the second, uncoupled"},@/
  {"coupling", "HZ", NULL, "interaction strength"},@/
  {"sigma", "HZ", NULL, "each oscillator's frequency noise; 0 for none"},@/
  {"noise-step", "S", "0.001", "interval at which that noise is drawn anew"},@/
  {"sin", "B1,B2,...", "", "coefficients of sin(theta), sin(2 theta), ... in G"},@/
  {"cos", "A0,A1,...", "", "coefficients of 1, cos(theta), ... in G"},@/
  {0}};

static const unsigned char plot[] = GW_SCRIPT;

@ Only the plot needs the sweep over detuning.

@c
static gw_status run(gw_ctx *cx, gw_call *call)
{
  gw_predict_query q = gw_default_predict();
  gw_results *r;
  q.sweep = gw_option_text(call, "plot") != NULL;
  GW_TRY(gw_option_real(cx, call, "detuning", &q.detuning));
  GW_TRY(gw_option_real(cx, call, "coupling", &q.coupling));
  GW_TRY(gw_option_real(cx, call, "sigma", &q.sigma));
  GW_TRY(gw_option_real(cx, call, "noise-step", &q.noise_step));
  GW_TRY(gw_option_list(cx, call, "sin", &q.sin));
  GW_TRY(gw_option_list(cx, call, "cos", &q.cos));
  GW_TRY(gw_adopt(cx, call, gw_predict(cx, &q, &r), &r));
  fprintf(call->summary, "PLV                   %8.4f\n"@/
    "mean phase            %8.4f rad (positive when the first leads)\n"@/
    "frequency difference  %8.4f Hz (what remains of the detuning)\n",
    gw_get_number(r, "plv"), gw_get_number(r, "mean_phase"), gw_get_number(r, "frequency_difference") + 0.0);
  return GW_OK;
}

const gw_command gw_predict_command = {.name = "predict",@/
  .purpose = "phase locking of two noisy coupled oscillators, from theory",@/
  .about = "Solves d(theta)/dt = 2 pi (detuning + coupling G(theta) + noise) for its stationary density.\n"@/
  "G is -sin(theta) unless --sin or --cos is given.\n\n"@/
  "Example: gammaweb predict --detuning 2.8 --coupling 1.8 --sigma 18 --plot pair.png\n",@/
  .options = options, .run = run, .plot = plot};
