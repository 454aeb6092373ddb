@s uint8_t int
@s uint32_t int
@s gw_hh_synapses int
@* The synapses of a Hodgkin--Huxley network. In \chap{models/hodgkin_huxley/circuit} a spike opens its cell's synaptic gate
through the release term $1+\tanh(V/4)=2/(1+e^{-V/2})$. That is less than $10^{-6}$ below $-30$~mV. There we
take it to be zero, so that a gate only decays, and the sums $\sum_jw_{ji}s_j$ can be kept as in
\chap{models/spiking/currents}. The few cells that are in the middle of a spike are {\it active}, and only their gates
need more thought.

A step has three parts, between which \chap{models/hodgkin_huxley/engine} does its other work. |gw_hh_release| moves the gates,
|gw_hh_transmit| brings the conductances up to date, and when the voltages have moved |gw_hh_find_active| renews the
list. Arrays of voltages are padded to whole registers.

@(synapses.h@>=
#pragma once
#include <gammaweb/models/spiking/currents.h>
#include <gammaweb/models/hodgkin_huxley/circuit.h>

enum { GW_HH_ACTIVE_ABOVE = -30 }; /* mV */

typedef struct {
  float *conductance[2]; /* $\sum_jw_{ji}s_j$, by sending population */
  size_t active, excitatory; /* how many cells are active, and how many of those are E cells */
  uint32_t *cell; /* who they are, the E cells first */
  @<The private part of the synapses@>@;
} gw_hh_synapses;

gw_status gw_hh_synapses_new(gw_ctx *cx, const gw_hh_model *model, double coupling, float per_step,
  const gw_stream *random, gw_hh_synapses *out); /* |per_step| is $1/\Delta t$ */
void gw_hh_release(const gw_hh_synapses *y, const float *v);
void gw_hh_transmit(const gw_hh_synapses *y);
void gw_hh_find_active(gw_hh_synapses *y, const float *before, const float *v);

@ What the active cells need is copied side by side, so that they too can be taken in lanes.

@<The private part of the synapses@>=
size_t n, width; /* cells, and cells padded to whole strips */
float per_step, *weights; /* a row of |width| for each sender */
float opening[2], closing[2], fade[2]; /* $2\alpha$, $1/\tau$ and what a step leaves of a gate, by population */
uint8_t *population;
float *s, *fading; /* each cell's gate and its |fade| */
float *v, *decayed, *opened; /* each active cell's voltage, and its gate without and with release */
gw_term *term;
uint32_t *listed; /* the active cells in rising order */
bool begun;

@ Every gate obeys $\dot s=a-bs$, with $a=2\alpha/(1+e^{-V/2})$ and $b=a+1/\tau$, and moves by the trapezoidal
rule of \chap{models/hodgkin_huxley/cell}. An idle gate fades by the same rule with $a=0$. All gates fade first, and so an active
one must undo that to find where it started. Lanes past the last active cell are not used.

@c
#include <gammaweb/models/hodgkin_huxley/synapses.h>
#include <math.h>

GW_KERNEL static void move_synaptic_gates(const gw_hh_synapses *whole, const float *v)
{
  const gw_hh_synapses y = *whole; /* which no store can be suspected of changing */
  for (size_t at = 0; at < y.n; at += GW_LANES)
#pragma @=omp simd@>
    for (size_t l = 0; l < GW_LANES; l++) y.s[at + l] = gw_faded(y.s[at + l], y.fading[at + l], GW_NEGLIGIBLE);
  for (size_t k = 0; k < y.active; k++) {
    y.v[k] = v[y.cell[k]];
    y.decayed[k] = y.s[y.cell[k]];
  }
  for (size_t at = 0; at < y.active; at += GW_LANES) {
    const int excitatory = (int)y.excitatory - (int)at;
#pragma @=omp simd@>
    for (int l = 0; l < GW_LANES; l++) @<Open the gate of the active cell in lane |l|@>@;
  }
}

void gw_hh_release(const gw_hh_synapses *y, const float *v)
{
  move_synaptic_gates(y, v);
}

@ The receptors are AMPA for the E~cells, which come first, and GABA$_{\rm A}$ for the rest.

@<Open the gate of the active cell in lane |l|@>=
{
  const bool ampa = l < excitatory;
  const float a = (ampa ? y.opening[GW_E] : y.opening[GW_I]) / (1 + gw_expf(-0.5F * (y.v + at)[l]));
  const float b = a + (ampa ? y.closing[GW_E] : y.closing[GW_I]);
  const float start = (y.decayed + at)[l] / (ampa ? y.fade[GW_E] : y.fade[GW_I]);
  (y.opened + at)[l] = gw_hh_relax(start, a, b, y.per_step);
}

@ A cell's gain is what its gate has won over mere decay.

@c
void gw_hh_transmit(const gw_hh_synapses *y)
{
  for (size_t k = 0; k < y->active; k++) {
    y->s[y->cell[k]] = y->opened[k];
    y->term[k].gain = y->opened[k] - y->decayed[k];
  }
  for (size_t p = GW_E; p <= GW_I; p++)
    gw_renew_sums(y->conductance[p], y->width, y->fade[p], GW_NEGLIGIBLE, y->weights,@|
      y->term + p * y->excitatory, p == GW_E ? y->excitatory : y->active - y->excitatory);
}

@ A cell stays active for many steps, so the list seldom changes. It does when $-30-V$ has changed its sign for some
cell, and we can tell that for all of them at once from the sign bits. The list is then made as
\chap{models/spiking/izhikevich} lists its spikes, and sorted by population.

@c
GW_KERNEL static void list_active(gw_hh_synapses *y, const float *before, const float *v)
{
  const float level = GW_HH_ACTIVE_ABOVE;
  uint32_t changed = 0;
#pragma @=omp simd reduction(|:changed)@>
  for (size_t i = 0; i < gw_padded(y->n); i++) changed |= gw_bits_of(level - v[i]) ^ gw_bits_of(level - before[i]);
  if (y->begun && changed >> 31 == 0) return;
  y->begun = true;
  y->active = gw_list_reaching(v, y->n, nextafterf(level, 0), y->listed);
  for (size_t p = GW_E, k = 0; p <= GW_I; p++) {
    y->excitatory = k; /* which is right the second time */
    for (size_t a = 0; a < y->active; a++) {
      y->cell[k] = y->listed[a];
      k += y->population[y->listed[a]] == p;
    }
  }
  for (size_t k = 0; k < y->active; k++) y->term[k].row = y->cell[k] * y->width;
}

void gw_hh_find_active(gw_hh_synapses *y, const float *before, const float *v)
{
  list_active(y, before, v);
}

@ All gates start shut. The weights are kept in single precision, with their rows padded. All cells may be active at
once, and a list needs one place to spare.

@c
gw_status gw_hh_synapses_new(gw_ctx *cx, const gw_hh_model *model, double coupling, float per_step,
  const gw_stream *random, gw_hh_synapses *out)
{
  const size_t n = gw_hh_size(model), padded = gw_padded(n);
  gw_hh_synapses y = {0};
  double *weights;
  y.n = n;
  y.width = gw_whole_strips(n);
  y.per_step = per_step;
  GW_NEW(cx, y.weights, n * y.width);
  GW_NEW(cx, y.population, n);
  GW_NEW(cx, y.term, n);
  GW_NEW(cx, y.listed, 2 * (n + 1));
  GW_NEW(cx, y.s, 5 * padded);
  y.cell = y.listed + n + 1;
  y.fading = y.s + padded;
  y.v = y.fading + padded;
  y.decayed = y.v + padded;
  y.opened = y.decayed + padded;
  for (size_t p = GW_E; p <= GW_I; p++) {
    GW_NEW(cx, y.conductance[p], y.width);
    y.opening[p] = 2 * (float)model->opening[p];
    y.closing[p] = 1 / (float)gw_hh_decay(model, p);
    y.fade[p] = gw_hh_relax(1, 0, y.closing[p], per_step);
  }
  gw_holding *mark = gw_mark(cx);
  GW_TRY(gw_hh_wire(cx, model, coupling, random, &weights));
  for (size_t j = 0; j < n; j++) {
    y.population[j] = (uint8_t)gw_hh_population(model, j);
    y.fading[j] = y.fade[y.population[j]];
    for (size_t i = 0; i < n; i++) y.weights[j * y.width + i] = (float)weights[j * n + i];
  }
  gw_release(cx, mark);
  *out = y;
  return GW_OK;
}
