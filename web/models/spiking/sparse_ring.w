@* A ring of sparsely firing cells. In the cortex a pyramidal cell fires in only a few of the cycles of a
gamma rhythm. A network can do the same if it is large, so that enough cells fire in every cycle to recruit
the interneurons. \cite{lowet2015} build one from thousands of Izhikevich cells (\chap{models/spiking/izhikevich}) on
a circle. Every cell reaches every other, with a weight that depends only on their kinds and their
distance~$D$ in radians:
$$w=W\,e^{-D/\lambda}.$$
|gw_sparse_ring_run| simulates it in steps of a millisecond and returns all spikes, and the voltages of one
E~cell and of the I~cell nearest below it. Time is zero when the recording begins. The E cells must be a
multiple of the I cells in number; the I~cells sit at evenly spaced E~cells' places, and cells in the same
place are not connected.
@^sparse firing@>

@(sparse_ring.h@>=
#pragma once
#include <gammaweb/base/spikes.h>
#include <gammaweb/models/spiking/ping.h>

typedef struct {
  gw_cell_type type[2]; /* arrays of two are indexed by |GW_E| and |GW_I| */
  size_t cells[2];
  double weight[2][2], reach[2][2]; /* $W$ and $\lambda$, as [from][to] */
  double opening, decay[2]; /* $\alpha$ in 1/ms, and $\tau$ in ms by sending population */
  const double *drive[2]; /* each cell's constant input */
  double noise[2]; /* standard deviation of what is added to it at each step */
  double settle, duration; /* s */
  size_t traced; /* the E cell whose voltage is kept */
} gw_sparse_ring;

typedef struct {
  gw_spikes spikes[2];
  gw_trials traces; /* a trial for each population, mV */
} gw_sparse_activity;

gw_status gw_sparse_ring_run(gw_ctx *cx, const gw_sparse_ring *ring, const gw_stream *random,
  gw_sparse_activity *out);

@ Each cell has one gate $s$ for all the synapses that it makes, and its voltage opens it:
$$\dot s=\alpha\,T(v)\,(1-s)-s/\tau,\qquad T(v)={1+\tanh(v/10+2)\over2}={1\over1+e^{-v/5-4}}.$$
A cell that has just fired is reset first, so the gate sees the upstroke and never the peak. With $\alpha$
above one per millisecond, Euler's step can carry $s$ beyond~1. That is no solution of the equation, but it is
what a third party's copy of the first author's script does, so we keep it.

@s network int

@c
#include <gammaweb/models/spiking/sparse_ring.h>
#include <gammaweb/signal/filters/smooth.h>
#include <math.h>

typedef struct {
  gw_cells cells[2];
  size_t spacing[2]; /* cell $j$ is at place |j*spacing| */
  double *gate[2]; /* by place, and zero where a population has no cell */
  double *sum[2]; /* by sending population, then place */
} network;

static void open_gates(const gw_sparse_ring *ring, size_t p, network *net)
{
  const gw_cells *cells = &net->cells[p];
  const double closing = 1 / ring->decay[p];
  for (size_t j = 0; j < cells->n; j++) {
    const float v = cells->v[j] >= GW_SPIKE_PEAK ? cells->type.c : cells->v[j];
    double *s = &net->gate[p][j * net->spacing[p]];
    *s += ring->opening / (1 + expf(-v / 5 - 4)) * (1 - *s) - *s * closing;
  }
}

@ The synaptic current into a cell is $\sum_jw_js_j$, with no reversal potential. As a matrix product that
would be 25~million multiplications a step for 5000 cells. But a weight that depends only on distance makes
the sum a convolution, and |gw_ring_sum| does one in a few operations for each place (\chap{signal/filters/smooth}).
The E~cells go first, and their sums serve the I~cells too if the reach is the same.

@c
static void excite(const gw_sparse_ring *ring, size_t to, gw_stream *noise, network *net)
{
  float *input = net->cells[to].input;
  const size_t n = ring->cells[to];
  gw_normals(noise, input, n);
  for (size_t i = 0; i < n; i++) input[i] = (float)(ring->drive[to][i] + ring->noise[to] * input[i]);
  for (size_t from = GW_E; from <= GW_I; from++) {
    if (ring->weight[from][to] == 0) continue;
    const double *reach = ring->reach[from], *sum = net->sum[from];
    const bool known = to == GW_I && ring->weight[from][GW_E] != 0 && reach[GW_I] == reach[GW_E];
    if (!known) gw_ring_sum(net->gate[from], ring->cells[GW_E], reach[to], net->sum[from]);
    for (size_t i = 0; i < n; i++) input[i] += (float)(ring->weight[from][to] * sum[i * net->spacing[to]]);
  }
}

@ In each millisecond all gates move, and then the cells get their input and move. The spike trains grow as we
go, so the network's own arrays stay in the context with them.

@c
gw_status gw_sparse_ring_run(gw_ctx *cx, const gw_sparse_ring *ring, const gw_stream *random,
  gw_sparse_activity *out)
{
  @<Check the ring@>@;
  const size_t settle = (size_t)round(1000 * ring->settle), samples = (size_t)round(1000 * ring->duration);
  const gw_trials layout = {.trials = 2, .samples = samples, .rate = 1000};
  const gw_range span = {0, gw_time(&layout, samples)};
  gw_stream noise = gw_stream_child(random, "noise", 0);
  network net;
  GW_TRY(gw_trials_like(cx, &layout, &out->traces));
  for (size_t p = GW_E; p <= GW_I; p++) {
    net.spacing[p] = ring->cells[GW_E] / ring->cells[p];
    GW_TRY(gw_cells_new(cx, ring->type[p], ring->cells[p], &net.cells[p]));
    GW_NEW(cx, net.gate[p], ring->cells[GW_E]);
    GW_NEW(cx, net.sum[p], ring->cells[GW_E]);
    GW_TRY(gw_spikes_new(cx, ring->cells[p], span, &out->spikes[p]));
  }
  for (size_t t = 0; t < settle + samples; t++) {
    for (size_t p = GW_E; p <= GW_I; p++) open_gates(ring, p, &net);
    for (size_t p = GW_E; p <= GW_I; p++) {
      excite(ring, p, &noise, &net);
      gw_cells_step_in_halves(&net.cells[p]);
      if (t >= settle) @<Record the spikes and the traced voltage of population |p|@>@;
    }
  }
  return GW_OK;
}

@ A spike is dated by its step, so no lag can be known to better than a millisecond.

@<Record the spikes and the traced voltage of population |p|@>=
{
  const gw_cells *cells = &net.cells[p];
  gw_trial(&out->traces, p)[t - settle] = cells->v[ring->traced / net.spacing[p]];
  for (size_t k = 0; k < cells->spikes; k++)
    GW_TRY(gw_spikes_add(cx, &out->spikes[p], cells->fired[k], gw_time(&layout, t - settle)));
}

@ A gate that decays in less than a step would change sign.

@<Check the ring@>=
GW_REQUIRE(cx, ring->cells[GW_I] > 0 && ring->cells[GW_E] % ring->cells[GW_I] == 0,
  "%zu I cells cannot be spread evenly among %zu E cells", ring->cells[GW_I], ring->cells[GW_E]);
GW_REQUIRE(cx, ring->traced < ring->cells[GW_E], "there is no E cell %zu to trace", ring->traced);
GW_REQUIRE(cx, ring->settle >= 0 && ring->duration > 0 && ring->settle + ring->duration < 1e6,
  "a ring cannot settle for %g s and run for %g s", ring->settle, ring->duration);
for (size_t p = GW_E; p <= GW_I; p++)
  GW_REQUIRE(cx, ring->decay[p] >= 1 && ring->reach[p][GW_E] > 0 && ring->reach[p][GW_I] > 0,
    "synapses need a positive reach and a decay time of at least 1 ms");
