@s gw_hh_engine int
@s gw_hh_crossing int
@s gw_hh_summary int
@* One step of a Hodgkin--Huxley network. An {\it engine\/} holds the state of a network in single precision.
|gw_hh_engine_new| wires a model (\chap{models/hodgkin_huxley/circuit}), draws its input (\chap{models/hodgkin_huxley/input}), and puts
every cell at the leak's reversal potential with its gates at rest. Each |gw_hh_leap| then moves it by the
condition's step, with the leapfrog method of \chap{models/hodgkin_huxley/cell}, and says which cells have spiked.
After |gw_hh_begin_sums|, it also adds up what
|gw_hh_summarise| needs at the end of every millisecond. Most callers will want \chap{models/hodgkin_huxley/network}, which
does all this for a whole run.

@(engine.h@>=
#pragma once
#include <gammaweb/models/hodgkin_huxley/input.h>

typedef struct {
  size_t cell;
  float fraction; /* of the step that had passed when it spiked */
} gw_hh_crossing;

typedef struct {
  double voltage, membrane, synaptic; /* as in \chap{models/hodgkin_huxley/network} */
} gw_hh_summary;

typedef struct gw_hh_engine gw_hh_engine;

gw_status gw_hh_engine_new(gw_ctx *cx, const gw_hh_model *model, const gw_hh_condition *condition,
  const gw_stream *random, gw_hh_engine **out); /* keeps a pointer to the model */
size_t gw_hh_leap(gw_hh_engine *e, gw_hh_crossing *spikes); /* needs room for every cell */
float gw_hh_voltage(const gw_hh_engine *e, size_t cell);
void gw_hh_begin_sums(gw_hh_engine *e);
void gw_hh_summarise(gw_hh_engine *e, gw_hh_summary out[2]); /* one for each network */

@ Cells are stored in blocks, one cell to a lane, with their constants beside them so that a block may mix the
two kinds. The voltages lie apart, since the synapses need them too. Lanes past the last cell
hold copies of an E cell that nothing reaches. A step is a series of
{\it stages}, each a loop over the blocks that is short enough for the processor to overlap several of them.

@s block int

@c
#include <gammaweb/models/hodgkin_huxley/engine.h>
#include <gammaweb/models/hodgkin_huxley/synapses.h>
#include <math.h>

typedef struct {
  float gate[GW_HH_GATES][GW_LANES];
  float slow_input[GW_LANES], fast_input[GW_LANES]; /* the external conductance is their difference */
  float v_sum[GW_LANES], synaptic_sum[GW_LANES]; /* over the present millisecond \dots */
  float previous[GW_LANES]; /* \dots\ and the voltage at its start */
  float u[GW_LANES], w[GW_LANES], alpha_h[GW_LANES], power[2][GW_LANES]; /* handed from stage to stage */
  float alpha[GW_HH_GATES][GW_LANES], rate[GW_HH_GATES][GW_LANES];
  float g_na[GW_LANES], g_k[GW_LANES], ampa[GW_LANES];
  float leak[GW_LANES], sodium[GW_LANES], potassium[GW_LANES], slow[GW_LANES]; /* constants */
  float shift[GW_LANES], y_factor[GW_LANES], slow_rate[GW_LANES];
} block;

struct gw_hh_engine {
  const gw_hh_model *model;
  block *blocks, *end;
  float *v, *before; /* the voltages now and a step ago */
  float per_step, input_fade[2]; /* $1/\Delta t$, and what a step leaves of the slow and the fast input */
  gw_hh_synapses synapses;
  gw_hh_calendar *calendar;
  double *shares; /* workspace for the summaries */
  bool summing;
};

@ The first leap moves the gates, from half a step before the present voltage to half a step after it. Their
rates are those of \chap{models/hodgkin_huxley/cell} at that voltage, whose exponentials take two stages. The first needs no
guard against overflow, which would take $\vert u\vert>1500$~mV.

@c
GW_INLINE void find_exponentials(const gw_hh_engine *e, block *first, const block *end)
{
  const float *v = e->v;
  for (block *b = first; b < end; b++, v += GW_LANES)
#pragma @=omp simd@>
    for (size_t l = 0; l < GW_LANES; l++) {
      b->u[l] = v[l] - b->shift[l];
      b->w[l] = gw_exp_split(gw_hh_w_exponent(b->u[l]), &b->power[0][l]);
      b->alpha_h[l] = gw_exp_split(gw_hh_h_exponent(b->u[l]), &b->power[1][l]);
    }
  for (block *b = first; b < end; b++)
    for (size_t l = 0; l < GW_LANES; l++) gw_hh_expand(&b->w[l], &b->alpha_h[l], b->power[0][l], b->power[1][l]);
}

GW_INLINE void find_rates(block *first, const block *end)
{ /* |rate| is $\alpha+\beta$ */
  for (block *b = first; b < end; b++)
    for (size_t l = 0; l < GW_LANES; l++) {
      float alpha[GW_HH_GATES], beta[GW_HH_GATES];
      gw_hh_fast_kinetics(b->u[l], b->w[l], b->alpha_h[l], b->y_factor[l], b->slow_rate[l], alpha, beta);
      for (size_t x = 0; x < GW_HH_GATES; x++) {
        b->alpha[x][l] = alpha[x];
        b->rate[x][l] = alpha[x] + beta[x];
      }
    }
}

@ The moved gates give the conductances for sodium and potassium.

@c
GW_INLINE void move_gates(block *first, const block *end, float per_step)
{
  for (block *b = first; b < end; b++)
    for (size_t l = 0; l < GW_LANES; l++) {
      float open[GW_HH_GATES];
      for (size_t x = 0; x < GW_HH_GATES; x++)
        b->gate[x][l] = open[x] = gw_hh_relax(b->gate[x][l], b->alpha[x][l], b->rate[x][l], per_step);
      const float m = open[GW_HH_M], n2 = open[GW_HH_N] * open[GW_HH_N];
      b->g_na[l] = b->sodium[l] * m * m * m * open[GW_HH_H];
      b->g_k[l] = b->potassium[l] * n2 * n2 + b->slow[l] * open[GW_HH_P];
    }
}

@ The second leap moves the voltage, for which $b$ is the sum of all conductances and $a$, the |pull|, is the sum
of each times its reversal potential. The two arrays of voltages change places.

@c
GW_INLINE void move_voltages(gw_hh_engine *e, block *first, const block *end)
{
  const gw_hh_model *m = e->model;
  const float per_step = e->per_step, e_leak = (float)m->leak_reversal;
  const float e_na = (float)m->sodium_reversal, e_k = (float)m->potassium_reversal;
  const float e_ampa = (float)m->reversal[GW_E], e_gaba = (float)m->reversal[GW_I];
  const float *excitation = e->synapses.conductance[GW_E], *inhibition = e->synapses.conductance[GW_I];
  float *v = e->before, *before = e->v;
  e->v = v;
  e->before = before;
  size_t at = 0;
  for (block *b = first; b < end; b++, at += GW_LANES)
#pragma @=omp simd@>
    for (size_t l = 0; l < GW_LANES; l++) {
      const float leak = b->leak[l], g_na = b->g_na[l], g_k = b->g_k[l], gaba = inhibition[at + l];
      const float ampa = excitation[at + l] + b->slow_input[l] - b->fast_input[l];
      const float pull = leak * e_leak + g_na * e_na + g_k * e_k + ampa * e_ampa + gaba * e_gaba;
      v[at + l] = gw_hh_relax(before[at + l], pull, leak + g_na + g_k + ampa + gaba, per_step);
      b->ampa[l] = ampa;
    }
}

@*1 A step. The release of transmitter is one long chain of dependent operations on a few cells. So it is started
well before its result is needed, and the processor finds the rates in the meantime.

@c
GW_KERNEL static void leap_all(gw_hh_engine *e)
{
  block *first = e->blocks, *end = e->end;
  @<Let the external input fade, and add what arrives@>@;
  find_exponentials(e, first, end);
  gw_hh_release(&e->synapses, e->v);
  find_rates(first, end);
  gw_hh_transmit(&e->synapses);
  move_gates(first, end, e->per_step);
  move_voltages(e, first, end);
  if (e->summing) @<Add the step to the sums@>@;
  gw_hh_find_active(&e->synapses, e->before, e->v);
}

@ The input is a known function of time, and fades by its exact exponentials. The calendar has already aged each
event to the half step.

@<Let the external input fade, and add what arrives@>=
const float slow = e->input_fade[0], fast = e->input_fade[1];
const float *new_slow = gw_hh_turn_page(e->calendar), *new_fast = new_slow + GW_LANES * (end - first);
for (block *b = first; b < end; b++, new_slow += GW_LANES, new_fast += GW_LANES)
#pragma @=omp simd@>
  for (size_t l = 0; l < GW_LANES; l++) {
    b->slow_input[l] = gw_faded(b->slow_input[l], slow, GW_NEGLIGIBLE) + new_slow[l];
    b->fast_input[l] = gw_faded(b->fast_input[l], fast, GW_NEGLIGIBLE) + new_fast[l];
  }

@ A spike is an upward crossing of the model's level, dated by linear interpolation. A cell that has just crossed
it must be active, so only those are searched.

@c
size_t gw_hh_leap(gw_hh_engine *e, gw_hh_crossing *spikes)
{
  const float level = (float)e->model->spike_level;
  size_t count = 0;
  leap_all(e);
  for (size_t k = 0; k < e->synapses.active; k++) {
    const size_t j = e->synapses.cell[k];
    const float before = e->before[j], v = e->v[j];
    if (before > level || v <= level) continue;
    spikes[count].cell = j;
    spikes[count++].fraction = (level - before) / (v - before);
  }
  return count;
}

float gw_hh_voltage(const gw_hh_engine *e, size_t cell)
{
  return e->v[cell];
}

@*1 Summaries. The sums take the voltage at the |middle| of the step, where the conductances belong.

@<Add the step to the sums@>=
{
  const float e_ampa = (float)e->model->reversal[GW_E], e_gaba = (float)e->model->reversal[GW_I];
  const float *gaba = e->synapses.conductance[GW_I], *before = e->before, *v = e->v;
  size_t at = 0;
  for (block *b = first; b < end; b++, at += GW_LANES)
#pragma @=omp simd@>
    for (size_t l = 0; l < GW_LANES; l++) {
      const float middle = 0.5F * (before[at + l] + v[at + l]);
      b->synaptic_sum[l] += b->ampa[l] * (middle - e_ampa) + gaba[at + l] * (middle - e_gaba);
      b->v_sum[l] += middle;
    }
}

@ The outward current through a cell's channels equals $-\dot V$, so its mean over a millisecond is the fall of
the voltage in that time. Each cell's share in its network's means is found in lanes, and the shares are added in the
order of the cells.

@c
void gw_hh_begin_sums(gw_hh_engine *e)
{
  const float *v = e->v;
  for (block *b = e->blocks; b < e->end; b++, v += GW_LANES) {
    memcpy(b->previous, v, sizeof b->previous);
    for (size_t l = 0; l < GW_LANES; l++) b->v_sum[l] = b->synaptic_sum[l] = 0;
  }
  e->summing = true;
}

GW_KERNEL static void find_shares(const gw_hh_engine *e, double *restrict voltage, double *restrict membrane,
  double *restrict synaptic)
{
  const double per_cell = 1 / (double)(e->model->cells[GW_E] + e->model->cells[GW_I]);
  const double dt = 1 / (double)e->per_step, e_cells = (double)e->model->cells[GW_E];
  const float *v = e->v;
  size_t at = 0;
  for (const block *b = e->blocks; b < e->end; b++, at += GW_LANES)
#pragma @=omp simd@>
    for (size_t l = 0; l < GW_LANES; l++) {
      voltage[at + l] = b->v_sum[l] * dt / e_cells;
      membrane[at + l] = (b->previous[l] - v[at + l]) * per_cell;
      synaptic[at + l] = b->synaptic_sum[l] * dt * per_cell;
    }
}

void gw_hh_summarise(gw_hh_engine *e, gw_hh_summary out[2])
{
  const size_t e_cells = e->model->cells[GW_E], each = e_cells + e->model->cells[GW_I];
  const size_t padded = gw_padded(gw_hh_size(e->model));
  double *voltage = e->shares, *membrane = voltage + padded, *synaptic = membrane + padded;
  find_shares(e, voltage, membrane, synaptic);
  gw_hh_begin_sums(e);
  for (size_t net = 0; net < e->model->networks; net++) {
    gw_hh_summary sum = {0};
    for (size_t i = net * each; i < (net + 1) * each; i++) {
      if (i < net * each + e_cells) sum.voltage += voltage[i];
      sum.membrane += membrane[i];
      sum.synaptic += synaptic[i];
    }
    out[net] = sum;
  }
}

@*1 Starting. Beyond a tenth of a millisecond a spike's rise is lost between two steps, so we refuse. A spike
is sought only among the active cells of \chap{models/hodgkin_huxley/synapses}, so its level must not be below theirs.

@c
gw_status gw_hh_engine_new(gw_ctx *cx, const gw_hh_model *model, const gw_hh_condition *condition,
  const gw_stream *random, gw_hh_engine **out)
{
  const double steps = round(1 / condition->step);
  const size_t n = gw_hh_size(model), padded = gw_padded(n);
  gw_hh_engine *e;
  GW_REQUIRE(cx, steps >= 10 && steps <= 1e4 && fabs(steps * condition->step - 1) < 1e-6,
    "a step of %g ms is not a millisecond divided by a whole number from 10 to 10000", condition->step);
  GW_REQUIRE(cx, model->spike_level >= GW_HH_ACTIVE_ABOVE, "spikes cannot be detected below %d mV", GW_HH_ACTIVE_ABOVE);
  GW_NEW(cx, e, 1);
  e->model = model;
  e->per_step = (float)steps;
  e->input_fade[0] = gw_expf(-1 / (e->per_step * (float)model->input_decay));
  e->input_fade[1] = gw_expf(-1 / (e->per_step * (float)model->input_rise));
  GW_TRY(gw_hh_synapses_new(cx, model, condition->coupling, e->per_step, random, &e->synapses));
  GW_TRY(gw_hh_calendar_new(cx, model, condition, (size_t)steps, random, &e->calendar));
  GW_NEW(cx, e->blocks, padded / GW_LANES);
  GW_NEW(cx, e->v, 2 * padded);
  GW_NEW(cx, e->shares, 3 * padded);
  e->end = e->blocks + padded / GW_LANES;
  e->before = e->v + padded;
  for (size_t i = 0; i < padded; i++) @<Put cell |i| at rest@>@;
  *out = e;
  return GW_OK;
}

@ At rest $\dot x=0$, so a gate stands at $\alpha/(\alpha+\beta)$. That value serves for half a step before
the start as well.

@<Put cell |i| at rest@>=
{
  const size_t p = i < n ? gw_hh_population(model, i) : GW_E, l = i % GW_LANES;
  const gw_hh_cell *c = &model->cell[p];
  const gw_hh_rates r = gw_hh_kinetics(c, model->leak_reversal);
  block *b = e->blocks + i / GW_LANES;
  e->v[i] = (float)model->leak_reversal;
  for (size_t x = 0; x < GW_HH_GATES; x++) b->gate[x][l] = (float)(r.opening[x] / (r.opening[x] + r.closing[x]));
  b->leak[l] = (float)c->leak;
  b->sodium[l] = (float)c->sodium;
  b->potassium[l] = (float)c->potassium;
  b->slow[l] = (float)c->slow;
  b->shift[l] = (float)c->shift;
  b->slow_rate[l] = (float)(1 / c->slow_time);
  b->y_factor[l] = (float)exp(-(c->shift + 35) / 20);
}
