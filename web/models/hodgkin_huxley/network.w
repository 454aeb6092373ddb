@* Running a Hodgkin--Huxley network. |gw_hh_run| wires a model (\chap{models/hodgkin_huxley/circuit}), draws its input
(\chap{models/hodgkin_huxley/input}), and integrates it with a fixed step in single precision (\chap{models/hodgkin_huxley/engine}).
It returns every spike, and three summaries of each network at 1~kHz, each the mean over a millisecond. Every cell starts at the leak's
reversal potential with its gates at rest.
\example
const gw_hh_model model = gw_hh_params(params, 1);
gw_hh_condition run = {.drive = {0.06}, .settle = 2, .duration = 5};
run.step = 0.04;
GW_TRY(gw_hh_run(cx, &model, &run, &random, &activity));
\endexample
The method is of second order, and nothing in it estimates its own error. \chap{models/hodgkin_huxley/reference} solves
the same equations adaptively, which is how to find out whether a step is small enough. Below about 0.01~ms
rounding takes over, and a smaller step gains little. The weights are a full matrix,
which suits hundreds of cells and not thousands.

@(network.h@>=
#pragma once
#include <gammaweb/base/spikes.h>
#include <gammaweb/models/hodgkin_huxley/input.h>

typedef struct {
  gw_spikes spikes; /* a train for each cell */
  gw_trials voltage[2]; /* mean of each network's E cells, mV */
  gw_trials membrane[2]; /* outward ionic and synaptic current, mean of all its cells, $\mu$A/cm$^2$ */
  gw_trials synaptic[2]; /* the synaptic part of that */
  gw_trials traces; /* a trial for each traced cell and a sample for each step, mV */
} gw_hh_activity;

gw_status gw_hh_run(gw_ctx *cx, const gw_hh_model *model, const gw_hh_condition *condition,
  const gw_stream *random, gw_hh_activity *out);

static inline gw_spikes gw_hh_spikes(const gw_hh_model *model, const gw_spikes *all, size_t network,
  size_t population)
{
  return gw_spikes_part(all, gw_hh_first(model, network, population), model->cells[population]);
}

@ The spikes grow in the caller's context while the engine lives in another, |work|, which can be let go at the
end. Nothing is kept of the settling.

@c
#include <gammaweb/models/hodgkin_huxley/network.h>
#include <gammaweb/models/hodgkin_huxley/engine.h>
#include <math.h>

static gw_status simulate(gw_ctx *cx, gw_ctx *work, const gw_hh_model *model, const gw_hh_condition *condition,
  const gw_stream *random, gw_hh_activity *out)
{
  gw_hh_engine *e;
  gw_hh_crossing *spikes;
  GW_TRY(gw_hh_engine_new(work, model, condition, random, &e));
  GW_NEW(work, spikes, gw_hh_size(model));
  const size_t settle = (size_t)round(1000 * condition->settle),@| samples = (size_t)round(1000 * condition->duration);
  const size_t steps = (size_t)round(1 / condition->step);
  @<Make room for the results@>@;
  for (size_t k = 0; k < settle * steps; k++) gw_hh_leap(e, spikes);
  gw_hh_begin_sums(e);
  for (size_t t = 0; t < samples; t++) {
    for (size_t now = t * steps; now < (t + 1) * steps; now++) @<Take a step, and record its traces and spikes@>@;
    @<Record the summaries of millisecond |t|@>@;
  }
  return GW_OK;
}

@ Only the traces keep every step. The summaries have a sample for each millisecond after the settling.

@<Make room for the results@>=
const gw_trials layout = {.trials = 1, .samples = samples, .rate = 1000};
const gw_trials traces = {.trials = condition->n_traced, .samples = samples * steps, .rate = 1000 * (double)steps};
const gw_range span = {0, (double)samples / 1000};
GW_TRY(gw_spikes_new(cx, gw_hh_size(model), span, &out->spikes));
if (traces.trials > 0) GW_TRY(gw_trials_like(cx, &traces, &out->traces));
for (size_t net = 0; net < model->networks; net++) {
  GW_TRY(gw_trials_like(cx, &layout, &out->voltage[net]));
  GW_TRY(gw_trials_like(cx, &layout, &out->membrane[net]));
  GW_TRY(gw_trials_like(cx, &layout, &out->synaptic[net]));
}

@ A trace takes the voltage at the start of the step, which puts its first sample at time zero.

@<Take a step, and record its traces and spikes@>=
{
  for (size_t c = 0; c < traces.trials; c++) gw_trial(&out->traces, c)[now] = gw_hh_voltage(e, condition->traced[c]);
  const size_t count = gw_hh_leap(e, spikes);
  for (size_t k = 0; k < count; k++) {
    const double time = ((double)now + spikes[k].fraction) / traces.rate;
    if (time < span.hi) GW_TRY(gw_spikes_add(cx, &out->spikes, spikes[k].cell, time));
  }
}

@ \cite{lowet2015} treat each cell as a point source of its total membrane current, all at about the same
distance from an electrode, so that the field potential is proportional to the summed current. Taken strictly
that is zero, since in a single compartment the capacitive current cancels the rest. The rest is |membrane|.
We leave it as a current, because the paper gives no area for a cell.
@^local field potential@>

@<Record the summaries of millisecond |t|@>=
gw_hh_summary summary[2];
gw_hh_summarise(e, summary);
for (size_t net = 0; net < model->networks; net++) {
  out->voltage[net].data[t] = summary[net].voltage;
  out->membrane[net].data[t] = summary[net].membrane;
  out->synaptic[net].data[t] = summary[net].synaptic;
}

@ The engine checks the model and the condition, all but the cells to be traced. Its complaints are passed on to the
caller's context.

@c
gw_status gw_hh_run(gw_ctx *cx, const gw_hh_model *model, const gw_hh_condition *condition,
  const gw_stream *random, gw_hh_activity *out)
{
  const gw_hh_activity silence = {0};
  for (size_t c = 0; c < condition->n_traced; c++)
    GW_REQUIRE(cx, condition->traced[c] < gw_hh_size(model), "there is no cell %zu to trace", condition->traced[c]);
  *out = silence;
  gw_ctx work = gw_context();
  const gw_status status = simulate(cx, &work, model, condition, random, out);
  if (work.status != GW_OK) gw_note_failure(cx, work.status, "%s", work.message);
  gw_release(&work, NULL);
  return status;
}
