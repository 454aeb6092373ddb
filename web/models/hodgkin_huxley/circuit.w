@* Circuits of Hodgkin--Huxley cells. \cite{lowet2015} build three models from the same parts: one PING
network, two of them joined, and a ring. A |gw_hh_model| describes any of these. It has one or two networks,
each of excitatory (E) and inhibitory (I) cells; every cell of a network has a place on a circle; and four
pathways, E and I to E and I, each have a number of connections~$m$ and a strength~$g$. Cells are numbered
network by network, the E cells first. |gw_hh_params| reads a model from an experiment's parameters, and
|gw_hh_wire| turns it into a matrix of weights.

A synapse is a gate too. It belongs to the sending cell $j$, whose spike opens it:
$$\dot s_j=\alpha\bigl(1+\tanh(V_j/4)\bigr)(1-s_j)-s_j/\tau.$$
The current into cell $i$ is $I_{\rm syn}=\sum_jw_{ji}s_j\,(V_i-E_j)$, where $\alpha$, $\tau$ and the reversal
potential $E_j$ are those of AMPA receptors if $j$ is excitatory and of GABA$_{\rm A}$ receptors if it is not.
@^synapse, kinetic@>

@(circuit.h@>=
#pragma once
#include <gammaweb/base/params.h>
#include <gammaweb/models/hodgkin_huxley/cell.h>
#include <gammaweb/models/spiking/ping.h>

@<The ways to read the paper@>@;

typedef struct {
  size_t networks, cells[2]; /* arrays of two are indexed by |GW_E| and |GW_I| */
  gw_hh_cell cell[2];
  double leak_reversal, sodium_reversal, potassium_reversal, spike_level; /* mV */
  double reversal[2], opening[2], decay[2]; /* $E$, $\alpha$ and $\tau$, by sending population */
  size_t connections[2][2], cross_connections; /* $m$, as [from][to]; and from the other network */
  double strength[2][2]; /* $g$ */
  double input_rate, rate_spread; /* of the external events, Hz */
  double size_spread; /* their coefficient of variation */
  double input_rise, input_decay; /* ms */
  double inhibitory_drive; /* of every I cell, mS/cm$^2$ */
  gw_hh_reading reading;
} gw_hh_model;

static inline size_t gw_hh_size(const gw_hh_model *model)
{
  return model->networks * (model->cells[GW_E] + model->cells[GW_I]);
}

static inline size_t gw_hh_first(const gw_hh_model *model, size_t network, size_t population)
{
  return network * (model->cells[GW_E] + model->cells[GW_I]) + population * model->cells[GW_E];
}

static inline size_t gw_hh_population(const gw_hh_model *model, size_t cell)
{
  return cell % (model->cells[GW_E] + model->cells[GW_I]) < model->cells[GW_E] ? GW_E : GW_I;
}

static inline double gw_hh_decay(const gw_hh_model *model, size_t population)
{
  return model->decay[population] * (population == GW_I ? model->reading.gaba_scale : 1);
}

gw_hh_model gw_hh_params(gw_params *p, size_t networks);
gw_hh_model gw_hh_as_printed(gw_hh_model model);
gw_status gw_hh_wire(gw_ctx *cx, const gw_hh_model *model, double coupling, const gw_stream *random,
  double **weights); /* $w_{ji}$ is element $jn+i$, for $n$ cells in all */

@ The paper's description leaves choices open, and the most literal ones do not give us all of the paper's
results. So the choices are data. A {\it reading\/} settles each of them, and the first alternative is always
the one closest to the text.
@^reading of a paper@>

@<The ways to read the paper@>=
typedef enum { GW_HH_MEAN, GW_HH_AREA, GW_HH_AMPLITUDE, GW_HH_PEAK } gw_hh_drive;
typedef enum { GW_HH_NEAREST, GW_HH_EACH_SIDE, GW_HH_RANDOM } gw_hh_partners;
typedef enum { GW_HH_BY_COUNT, GW_HH_BY_INPUTS, GW_HH_UNDIVIDED } gw_hh_division;

typedef struct {
  gw_hh_drive drive; /* what a drive measures (\chap{models/hodgkin_huxley/input}) */
  double irregularity; /* of the input: 1 for a Poisson train, 0 for a clock */
  gw_hh_partners partners; /* the $m$ nearest cells, $m$ on either side, or any $m$ */
  bool afferent_inhibition; /* does $m$ count what a cell receives from I cells, not what they send? */
  gw_hh_division within, across; /* is $g$ divided by $m$, by the receiver's inputs, or not at all? */
  double gaba_scale; /* multiplies the decay time of inhibition */
} gw_hh_reading;

@ Any model can be turned back into the literal one. That keeps all its numbers and replaces only the reading,
so an experiment can run both from one set of parameters.

@c
#include <gammaweb/models/hodgkin_huxley/circuit.h>
#include <math.h>
#include <stdlib.h>

gw_hh_model gw_hh_as_printed(gw_hh_model model)
{
  const gw_hh_reading literal = {.drive = GW_HH_MEAN, .irregularity = 1, .partners = GW_HH_NEAREST,
    .afferent_inhibition = false, .within = GW_HH_BY_COUNT, .across = GW_HH_BY_COUNT, .gaba_scale = 1};
  model.reading = literal;
  return model;
}

@*1 Wiring. The $k$th of a population's $n$ cells sits at $(k+{1\over2})/n$ of the way round. A cell that
chooses its partners ranks the candidates by their distance round the circle, or by lot, and takes the
first~$m$. It never takes itself. Where two candidates tie for the last place, even cells take the one on one
side and odd cells the other, so that the ring has no preferred direction.

@c
typedef struct {
  double distance;
  size_t cell;
} candidate;

static int nearer(const void *a, const void *b)
{
  const candidate *x = a, *y = b;
  if (x->distance != y->distance) return x->distance < y->distance ? -1 : 1;
  return x->cell < y->cell ? -1 : 1;
}

static void rank(candidate *list, size_t n, size_t chooser, size_t choosers, bool own, gw_stream *lot)
{
  const double place = ((double)chooser + (chooser % 2 ? 0.501 : 0.499)) / (double)choosers;
  for (size_t k = 0; k < n; k++) {
    const double apart = fabs(((double)k + 0.5) / (double)n - place);
    if (own && k == chooser) list[k].distance = 2; /* farther than any other cell */
    else list[k].distance = lot ? gw_uniform(lot) : fmin(apart, 1 - apart);
    list[k].cell = k;
  }
  qsort(list, n, sizeof *list, nearer);
}

@ In an {\it afferent\/} pathway each receiver chooses $m$ senders, and in an {\it efferent\/} one each sender
chooses $m$ receivers. The paper makes its inhibitory pathways efferent. This matters: there are four E cells
to each I~cell, so an E~cell then has only $m/4$ inhibitory inputs, and if each weighs $g/m$ their total is
$g/4$.

@s candidate int
@s pathway int

@c
typedef struct {
  size_t from, senders, to, receivers; /* the first cell at each end, and how many there are */
  size_t count;
  double strength;
  bool efferent;
  gw_hh_division division;
} pathway;

static gw_status connect(gw_ctx *cx, const gw_hh_model *model, pathway p, gw_stream lot, double *weights)
{
  const size_t n = gw_hh_size(model), choosers = p.efferent ? p.senders : p.receivers;
  const size_t candidates = p.efferent ? p.receivers : p.senders, most = candidates - (p.from == p.to);
  const gw_hh_partners partners = model->reading.partners;
  GW_REQUIRE(cx, p.count <= most, "a cell cannot have %zu partners among %zu cells", p.count, most);
  const size_t wanted = partners == GW_HH_EACH_SIDE ? 2 * p.count : p.count;
  double *block = weights + p.from * n + p.to;
  candidate *list;
  GW_NEW(cx, list, candidates);
  for (size_t c = 0; c < choosers; c++) {
    rank(list, candidates, c, choosers, p.from == p.to, partners == GW_HH_RANDOM ? &lot : NULL);
    for (size_t k = 0; k < wanted && k < most; k++)
      block[p.efferent ? c * n + list[k].cell : list[k].cell * n + c] = 1;
  }
  for (size_t i = 0; i < p.receivers; i++) @<Give the synapses on receiver |i| their weight@>@;
  return GW_OK;
}

@ So far a synapse is marked by a~1. Divided by the receiver's own inputs, the weights add up to $g$ in every
cell. Divided by $m$ they do so only in an afferent pathway with $m$ partners in all; with $m$ on each side
they add up to~$2g$.

@<Give the synapses on receiver |i| their weight@>=
{
  double inputs = 0;
  for (size_t j = 0; j < p.senders; j++) inputs += block[j * n + i];
  double divisor = 1;
  if (p.division == GW_HH_BY_COUNT) divisor = (double)p.count;
  if (p.division == GW_HH_BY_INPUTS) divisor = inputs;
  for (size_t j = 0; j < p.senders && inputs > 0; j++) block[j * n + i] *= p.strength / divisor;
}

@ Between two networks only the E cells project, to both populations and with one strength, the |coupling|.

@c
gw_status gw_hh_wire(gw_ctx *cx, const gw_hh_model *model, double coupling, const gw_stream *random,
  double **weights)
{
  const size_t n = gw_hh_size(model), *cells = model->cells;
  const gw_hh_reading *reading = &model->reading;
  GW_REQUIRE(cx, model->networks >= 1 && model->networks <= 2 && cells[GW_E] > 0 && cells[GW_I] > 0,
    "a model needs one or two networks, each with both kinds of cell");
  GW_REQUIRE(cx, coupling >= 0, "a coupling of %g is not a conductance", coupling);
  GW_NEW(cx, *weights, n * n);
  gw_holding *mark = gw_mark(cx);
  for (size_t net = 0; net < model->networks; net++)
    for (size_t to = GW_E; to <= GW_I; to++) {
      const size_t target = gw_hh_first(model, net, to), k = 2 * net + to;
      for (size_t from = GW_E; from <= GW_I; from++) {
        const pathway p = {.from = gw_hh_first(model, net, from), .senders = cells[from], .to = target,
          .receivers = cells[to], .count = model->connections[from][to], .strength = model->strength[from][to],
          .efferent = from == GW_I && !reading->afferent_inhibition, .division = reading->within};
        GW_TRY(connect(cx, model, p, gw_stream_child(random, "within", 2 * k + from), *weights));
      }
      if (model->networks == 1) continue;
      const pathway p = {.from = gw_hh_first(model, 1 - net, GW_E), .senders = cells[GW_E], .to = target,
        .receivers = cells[to], .count = model->cross_connections, .strength = coupling, .efferent = false,
        .division = reading->across};
      GW_TRY(connect(cx, model, p, gw_stream_child(random, "across", k), *weights));
    }
  gw_release(cx, mark);
  return GW_OK;
}

@*1 Parameters. Most keys hold a pair, for E and I cells. A faulty key leaves zeros here, and
|gw_params_finish| reports it.

@c
static void pair(gw_params *p, const char *key, const char *units, double lo, double hi, double *e, double *i)
{
  const gw_list list = gw_tuple(p, key, 2, units, lo, hi);
  if (list.n == 2) {
    *e = list.at[GW_E];
    *i = list.at[GW_I];
  }
}

static void counts(gw_params *p, const char *key, double lo, size_t out[2])
{
  double x[2] = {0};
  pair(p, key, "", lo, 4000, &x[GW_E], &x[GW_I]);
  for (size_t k = GW_E; k <= GW_I; k++) out[k] = (size_t)round(x[k]);
}

gw_hh_model gw_hh_params(gw_params *p, size_t networks)
{
  gw_hh_model m = {0};
  const char *g = "mS/cm²", *divisions = "count inputs none";
  m.networks = networks;
  @<Read the cells@>@;
  @<Read the synapses and the input@>@;
  @<Read the reading@>@;
  return m;
}

@ The two kinds of cell differ in their conductances and their threshold (\chap{models/hodgkin_huxley/cell}), and share
the reversal potentials.

@<Read the cells@>=
gw_hh_cell *e = &m.cell[GW_E], *i = &m.cell[GW_I];
counts(p, "cells", 1, m.cells);
pair(p, "leak", g, 0, 10, &e->leak, &i->leak);
pair(p, "sodium", g, 0, 200, &e->sodium, &i->sodium);
pair(p, "potassium", g, 0, 200, &e->potassium, &i->potassium);
pair(p, "slow_potassium", g, 0, 10, &e->slow, &i->slow);
pair(p, "threshold_shift", "mV", -80, -40, &e->shift, &i->shift);
e->slow_time = i->slow_time = gw_real(p, "slow_time", "ms", 10, 1e5);
m.leak_reversal = gw_real(p, "leak_reversal", "mV", -120, 0);
m.sodium_reversal = gw_real(p, "sodium_reversal", "mV", 0, 100);
m.potassium_reversal = gw_real(p, "potassium_reversal", "mV", -120, 0);
m.spike_level = gw_real(p, "spike_level", "mV", -30, 20);

@ A synapse's constants go by the sender. So does a key such as \.{strengths\_from\_e}, whose pair is for the
two kinds of receiver.

@<Read the synapses and the input@>=
pair(p, "synaptic_reversal", "mV", -120, 100, &m.reversal[GW_E], &m.reversal[GW_I]);
pair(p, "synaptic_opening", "1/ms", 0, 10, &m.opening[GW_E], &m.opening[GW_I]);
pair(p, "synaptic_decay", "ms", 0.5, 1000, &m.decay[GW_E], &m.decay[GW_I]);
counts(p, "connections_from_e", 0, m.connections[GW_E]);
counts(p, "connections_from_i", 0, m.connections[GW_I]);
pair(p, "strengths_from_e", g, 0, 10, &m.strength[GW_E][GW_E], &m.strength[GW_E][GW_I]);
pair(p, "strengths_from_i", g, 0, 10, &m.strength[GW_I][GW_E], &m.strength[GW_I][GW_I]);
if (networks == 2) m.cross_connections = gw_count(p, "cross_connections", 0, 4000);
m.input_rate = gw_real(p, "input_rate", "Hz", 1, 1e4);
m.rate_spread = gw_real(p, "input_rate_spread", "Hz", 0, 1e4);
m.size_spread = gw_real(p, "input_size_spread", "", 0, 1);
m.input_rise = gw_real(p, "input_rise", "ms", 0.5, 100);
m.input_decay = gw_real(p, "input_decay", "ms", 0.5, 100);
m.inhibitory_drive = gw_real(p, "inhibitory_drive", g, 0, 1);

@ Each list of words is in the order of its enumeration.

@<Read the reading@>=
m.reading.drive = (gw_hh_drive)gw_choice(p, "drive_measures", "mean area amplitude peak");
m.reading.irregularity = gw_real(p, "input_irregularity", "", 0, 1);
m.reading.partners = (gw_hh_partners)gw_choice(p, "partners", "nearest each-side random");
m.reading.afferent_inhibition = gw_choice(p, "inhibition", "efferent afferent") == 1;
m.reading.within = (gw_hh_division)gw_choice(p, "divide_by", divisions);
if (networks == 2) m.reading.across = (gw_hh_division)gw_choice(p, "divide_cross_by", divisions);
m.reading.gaba_scale = gw_real(p, "gaba_scale", "", 0.1, 10);
