#include "support.h"
#include <gammaweb/models/spiking/sparse_ring.h>
#include <gammaweb/stats/circular.h>

enum { E = 24, ALL = 30, STEPS = 30 };
static double drive[ALL];

static gw_sparse_ring small_ring(void)
{
  for (size_t i = 0; i < ALL; i++) drive[i] = i < E ? 9 + 2 * sin((double)i) : 3.5;
  return (gw_sparse_ring){.type = {{0.02F, 0.2F, -65, 8}, {0.1F, 0.2F, -65, 2}}, .cells = {E, ALL - E},
    .weight = {{0.3, 2}, {-1.5, -0.8}}, .reach = {{0.4, 0.5}, {0.6, 0.7}}, .opening = 3, .decay = {3.3, 13.3},
    .drive = {drive, drive + E}, .duration = STEPS / 1000.0, .traced = 9};
}

/* The same model with a weight for every pair, in double precision. */
static void plain_step(const gw_sparse_ring *m, double *v, double *u, double *s)
{
  for (size_t i = 0; i < ALL; i++) {
    if (v[i] >= 30) {
      v[i] = m->type[i >= E].c;
      u[i] += m->type[i >= E].d;
    }
    s[i] += m->opening * (1 + tanh(v[i] / 10 + 2)) / 2 * (1 - s[i]) - s[i] / m->decay[i >= E];
  }
  for (size_t i = 0; i < ALL; i++) {
    double input = drive[i];
    for (size_t j = 0; j < ALL; j++) {
      const double apart = (double)(i < E ? i : 4 * (i - E)) - (double)(j < E ? j : 4 * (j - E));
      const double d = fabs(gw_wrap(2 * M_PI * apart / E));
      if (d > 0) input += m->weight[j >= E][i >= E] * exp(-d / m->reach[j >= E][i >= E]) * s[j];
    }
    for (int half = 0; half < 2; half++) v[i] += 0.5 * (0.04 * v[i] * v[i] + 5 * v[i] + 140 - u[i] + input);
    u[i] += m->type[i >= E].a * (m->type[i >= E].b * v[i] - u[i]);
  }
}

static void compare_with_dense(gw_sparse_ring m)
{
  const gw_stream random = gw_stream_root(1);
  gw_sparse_activity got;
  double v[ALL], u[ALL], s[ALL] = {0};
  size_t count[ALL] = {0};
  for (size_t i = 0; i < ALL; i++) {
    v[i] = -65;
    u[i] = -13;
  }
  OK(gw_sparse_ring_run(cx, &m, &random, &got));
  for (size_t t = 0; t < STEPS; t++) {
    plain_step(&m, v, u, s);
    NEAR(gw_trial(&got.traces, GW_E)[t], fmin(30, v[9]), 0.02);
    NEAR(gw_trial(&got.traces, GW_I)[t], fmin(30, v[E + 2]), 0.02);
    for (size_t i = 0; i < ALL; i++) {
      const gw_train *train = &got.spikes[i >= E].train[i % E];
      if (v[i] >= 30) EXPECT(count[i] < train->n && train->time[count[i]++] == (double)t / 1000);
    }
  }
  for (size_t i = 0; i < ALL; i++) EXPECT(count[i] > 0 && count[i] == got.spikes[i >= E].train[i % E].n);
}

TEST(the_convolution_is_the_dense_network)
{
  gw_sparse_ring m = small_ring();
  compare_with_dense(m);
  for (size_t p = GW_E; p <= GW_I; p++) m.reach[p][GW_I] = m.reach[p][GW_E]; /* the sums are shared */
  compare_with_dense(m);
  m.weight[GW_E][GW_E] = 0; /* and now the E cells leave none to share */
  compare_with_dense(m);
}

TEST(noise_comes_from_the_stream)
{
  gw_sparse_ring m = small_ring();
  gw_sparse_activity run[3];
  m.noise[GW_E] = 1.5;
  for (size_t k = 0; k < 3; k++) {
    const gw_stream random = gw_stream_root(k / 2);
    OK(gw_sparse_ring_run(cx, &m, &random, &run[k]));
  }
  EXPECT(run[0].traces.data[20] == run[1].traces.data[20] && run[0].traces.data[20] != run[2].traces.data[20]);
  m.cells[GW_I] = 5;
  REFUSED(gw_sparse_ring_run(cx, &m, &(gw_stream){0}, run), "spread evenly");
}

RUN(CASE(the_convolution_is_the_dense_network), CASE(noise_comes_from_the_stream))
