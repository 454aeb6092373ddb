@* The command \.{predict}. Given detuning, coupling and phase noise, it says how tightly two oscillators will lock and which will lead (\chap{models/pair/density}).
\example
gammaweb predict --detuning 2.8 --coupling 1.8 --sigma 18
\endexample

@(predict.h@>=
#pragma once
#include <gammaweb/cli/command.h>
extern const gw_command gw_predict_command;

@ The options are the terms of the pair's equation. The interaction function is $G=-\sin\theta$ unless its Fourier
coefficients are given.

@c
#include <gammaweb/cli/commands/predict.h>
#include <gammaweb/cli/commands/predict.gp.h>
#include <gammaweb/models/pair/density.h>

static const gw_option options[] = {@/
  {"detuning", "HZ", NULL, "frequency of the first oscillator minus the second, uncoupled"},@/
  {"coupling", "HZ", NULL, "interaction strength"},@/
  {"sigma", "HZ", NULL, "each oscillator's frequency noise; 0 for none"},@/
  {"noise-step", "S", "0.001", "interval at which that noise is drawn anew"},@/
  {"sin", "B1,B2,...", "", "coefficients of sin(theta), sin(2 theta), ... in G"},@/
  {"cos", "A0,A1,...", "", "coefficients of 1, cos(theta), ... in G"},@/
  {NULL, NULL, NULL, NULL}};

static const unsigned char plot[] = GW_SCRIPT;

@ Beside the prediction itself we record the density, and for the plot the PLV and phase at neighbouring detunings.

@c
static gw_status neighbours(gw_ctx *cx, gw_results *r, gw_pair pair)
{
  const size_t n = 120; /* even, so as to miss zero, where a pair with no coupling or noise has no density */
  const double reach = 1.5 * fabs(pair.detuning) + 2 * fabs(pair.coupling) + 1;
  const gw_range range = {-fmin(reach, 1e6), fmin(reach, 1e6)};
  gw_table *t = gw_put_table(r, "sweep", "detuning[Hz] plv mean_phase[rad]");
  for (size_t i = 0; i < n; i++) {
    gw_stationary s;
    pair.detuning = gw_spaced(range, i, n);
    GW_TRY(gw_pair_solve(cx, &pair, 0, NULL, &s));
    GW_ROW(t, pair.detuning, s.locking.length, s.locking.angle);
  }
  return GW_OK;
}

@ The procedure solves for the stationary density of the phase difference. It reports the PLV, the mean phase, and
the rate of slipping, which is what remains of the detuning.

@c
static gw_status run(gw_ctx *cx, gw_call *call)
{
  enum { BINS = 180 };
  gw_pair pair = gw_sine_pair(0, 0, 0);
  gw_list sines, cosines;
  gw_stationary s;
  double P[BINS];
  GW_TRY(gw_option_real(cx, call, "detuning", &pair.detuning));
  GW_TRY(gw_option_real(cx, call, "coupling", &pair.coupling));
  GW_TRY(gw_option_real(cx, call, "sigma", &pair.sigma));
  GW_TRY(gw_option_real(cx, call, "noise-step", &pair.noise_step));
  GW_TRY(gw_option_list(cx, call, "sin", &sines));
  GW_TRY(gw_option_list(cx, call, "cos", &cosines));
  if (sines.n || cosines.n) GW_TRY(gw_shape_from(cx, cosines, sines, &pair.G));
  GW_TRY(gw_pair_solve(cx, &pair, BINS, P, &s));
  gw_results *r = call->results;
  gw_put(r, "plv", s.locking.length, "");
  gw_put(r, "mean_phase", s.locking.angle, "rad");
  gw_put(r, "frequency_difference", s.slip_rate, "Hz");
  gw_put(r, "diffusion", gw_diffusion(&pair), "rad^2/s");
  gw_table *t = gw_put_table(r, "by_phase", "theta[rad] density[1/rad] drift[Hz]");
  for (size_t b = 0; b < BINS; b++)
    GW_ROW(t, gw_bin_centre(b, BINS), P[b], gw_drift(&pair, gw_bin_centre(b, BINS)));
  fprintf(call->summary, "PLV                   %8.4f\n"@/
    "mean phase            %8.4f rad (positive when the first leads)\n"@/
    "frequency difference  %8.4f Hz (what remains of the detuning)\n",
    s.locking.length, s.locking.angle, s.slip_rate + 0.0);
  return gw_option_text(call, "plot") ? neighbours(cx, r, pair) : GW_OK;
}

const gw_command gw_predict_command = {"predict", "phase locking of two noisy coupled oscillators, from theory",@/
  "Solves d(theta)/dt = 2 pi (detuning + coupling G(theta) + noise) for its stationary density.\n"@/
  "G is -sin(theta) unless --sin or --cos is given.\n\n"@/
  "Example: gammaweb predict --detuning 2.8 --coupling 1.8 --sigma 18 --plot pair.png\n",@/
  options, run, plot};
