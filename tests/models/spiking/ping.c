#include "support.h"
#include <gammaweb/base/lanes.h>
#include <gammaweb/models/spiking/ping.h>

static const gw_ping_model printed = {
  .type = {{.a = 0.02F, .b = 0.2F, .c = -65, .d = 8}, {.a = 0.1F, .b = 0.2F, .c = -65, .d = 2}},
  .cells = {200, 50}, .decay = {2, 8},
  .weight = {{0.05, 0.45}, {-0.35, -0.2}}, .cross = {0.007, 0.015}, .noise = {3, 3}, .shared_noise = 1};
enum { CELLS = 250, ALL = 2 * CELLS, ROW = 208 + 64 };

/* The plain reference: doubles, one full matrix, and every synaptic sum recomputed each step. */
static void plain_weights(const gw_stream *root, const double coupling[2], double (*w)[ALL])
{
  for (size_t net = 0; net < 2; net++) {
    gw_stream from[] = {gw_stream_child(root, "within", 2 * net), gw_stream_child(root, "within", 2 * net + 1)};
    gw_stream across = gw_stream_child(root, "across", net);
    for (size_t j = 0; j < CELLS; j++)
      for (size_t i = 0; i < CELLS; i++) {
        if (i != j) w[net * CELLS + j][net * CELLS + i] = printed.weight[j >= 200][i >= 200] * gw_uniform(&from[j >= 200]);
        if (j < 200)
          w[net * CELLS + j][(1 - net) * CELLS + i] = coupling[1 - net] * printed.cross[i >= 200] * gw_uniform(&across);
      }
  }
}

static void plain_run(const gw_stream *root, const gw_ping_condition *c, double (*mean)[2])
{
  double (*w)[ALL] = zeros(ALL, sizeof *w), v[ALL], u[ALL], s[ALL] = {0};
  gw_stream own = gw_stream_child(root, "own noise", 0), common = gw_stream_child(root, "shared noise", 0);
  float z[2 * ROW], shared[32];
  plain_weights(root, c->coupling, w);
  for (size_t i = 0; i < ALL; i++) v[i] = -65, u[i] = -13;
  for (size_t t = 0; t < c->samples; t++) {
    if (t % 16 == 0) gw_normals(&common, shared, 32);
    gw_normals(&own, z, 2 * ROW);
    for (size_t i = 0; i < ALL; i++) {
      const size_t net = i / CELLS, k = i % CELLS, p = k >= 200;
      const gw_cell_type type = printed.type[p];
      double input = c->drive[net][p] + 3 * z[net * ROW + k + 8 * p] + (p ? 0 : shared[2 * (t % 16) + net]);
      for (size_t j = 0; j < ALL; j++) input += w[j][i] * s[j];
      if (v[i] >= 30) v[i] = type.c, u[i] += type.d;
      v[i] = fmin(30, v[i] + 0.04 * v[i] * v[i] + 5 * v[i] + 140 - u[i] + input);
      u[i] += type.a * (type.b * v[i] - u[i]);
      if (!p) mean[t][net] += v[i] / 200;
    }
    for (size_t i = 0; i < ALL; i++) s[i] = v[i] >= 30 ? 1 : s[i] - s[i] / printed.decay[i % CELLS >= 200];
  }
}

static gw_ping_activity run(const gw_ping_condition *c, uint64_t seed)
{
  const gw_stream root = gw_stream_root(seed);
  gw_ping *ping;
  gw_ping_activity a;
  OK(gw_ping_wire(cx, &printed, &root, &ping));
  OK(gw_ping_run(cx, ping, c, &root, &a));
  return a;
}

TEST(the_fast_networks_follow_the_plain_ones)
{ /* for three cycles; after that, rounding makes a spike fall in another step */
  enum { STEPS = 75 };
  const gw_ping_condition c = {.drive = {{11, 4}, {9, 4}}, .coupling = {2, 6}, .settle = 0, .trials = 1,
    .samples = STEPS};
  const gw_stream root = gw_stream_root(1);
  const gw_ping_activity fast = run(&c, 1);
  double mean[STEPS][2] = {{0}};
  plain_run(&root, &c, mean);
  EXPECT(fast.rate[0][GW_E] > 10 && fast.rate[1][GW_I] > 10);
  for (size_t t = 0; t < STEPS; t++)
    for (size_t net = 0; net < 2; net++) NEAR(fast.signal[net].data[t], mean[t][net], 0.01);
}

TEST(a_network_feels_its_partner_only_through_its_own_cross_weights)
{
  gw_ping_condition c = {.drive = {{10, 4}, {10, 4}}, .coupling = {0, 5}, .settle = 0.1, .trials = 1, .samples = 500};
  const gw_ping_activity before = run(&c, 1);
  c.drive[1][GW_E] = 13;
  EXPECT(run(&c, 1).signal[0].data[499] == before.signal[0].data[499]);
  c.drive[1][GW_E] = 10;
  c.drive[0][GW_E] = 13;
  EXPECT(run(&c, 1).signal[1].data[499] != before.signal[1].data[499]);
}

TEST(the_list_of_cells_at_a_level_is_that_of_a_plain_search)
{ /* every length up to three words, with none, some and all reaching; padding always reaches */
  gw_stream random = gw_stream_root(1);
  for (size_t n = 1; n <= 192; n++)
    for (int share = 0; share <= 4; share++) {
      float *x = zeros(gw_padded(n), sizeof *x);
      uint32_t *list = zeros(n + 1, sizeof *list);
      for (size_t i = 0; i < gw_padded(n); i++) x[i] = i >= n || 4 * gw_uniform(&random) < share ? 30 : 29.999F;
      const size_t count = gw_list_reaching(x, n, 30, list);
      size_t found = 0;
      for (size_t i = 0; i < n; i++)
        if (x[i] >= 30) EXPECT(list[found++] == i);
      EXPECT(found == count);
    }
}

TEST(a_cell_rests_below_its_threshold_current_and_fires_above)
{ /* 0.04 v^2 + 4.8 v + 140 + I = 0 has roots only for I <= 4; at I = 0 the lower is -70 */
  gw_cells cells;
  size_t spikes[2] = {0};
  OK(gw_cells_new(cx, printed.type[GW_E], 2, &cells));
  cells.input[1] = 5;
  cells.input[2] = 50; /* padding, which must never be reported */
  for (int t = 0; t < 2000; t++) {
    gw_cells_step(&cells);
    for (size_t i = 0; i < cells.spikes; i++) {
      EXPECT(cells.fired[i] < 2);
      spikes[cells.fired[i]]++;
    }
  }
  NEAR(cells.v[0], -70, 1e-3);
  EXPECT(spikes[0] == 0 && spikes[1] > 10);
}

static gw_status probed(const gw_ping_condition *c, const gw_probe *probe, gw_trials signal[2], gw_spikes spikes[2])
{
  const gw_stream root = gw_stream_root(1);
  gw_ping *ping;
  OK(gw_ping_wire(cx, &printed, &root, &ping));
  return gw_ping_probe(cx, ping, c, probe, &root, signal, spikes);
}

TEST(watching_changes_nothing_and_misses_no_spike)
{
  const gw_ping_condition c = {.drive = {{11, 4}, {9, 4}}, .coupling = {2, 6}, .settle = 0.1, .trials = 3,
    .samples = 200};
  const gw_probe idle = {.watched = 200, .before = 50, .duration = 10};
  const gw_ping_activity plain = run(&c, 1);
  gw_trials signal[2];
  gw_spikes spikes[2];
  OK(probed(&c, &idle, signal, spikes));
  for (size_t net = 0; net < 2; net++) {
    for (size_t i = 0; i < 600; i++) EXPECT(signal[net].data[i] == plain.signal[net].data[i]);
    NEAR(gw_spikes_rate(&spikes[net]), plain.rate[net][GW_E], 1e-9);
  }
}

TEST(a_pulse_arrives_at_time_zero_whatever_the_pause)
{ /* an input of 200 takes any cell to its peak in one step */
  const gw_ping_condition c = {.drive = {{10, 4}, {10, 4}}, .settle = 0.1, .trials = 5, .samples = 200};
  const gw_trials instant = {.trials = 15, .samples = 1, .rate = 1000};
  gw_probe knock = {.watched = 3, .before = 150, .duration = 1, .pause = 40, .strength = {200, 0}};
  gw_trials signal[2], counts;
  gw_spikes spikes[2];
  OK(probed(&c, &knock, signal, spikes));
  OK(gw_spikes_bin(cx, &spikes[1], &instant, &counts));
  NEAR(gw_mean(counts.data, 15), 1, 0);
  for (size_t k = 0; k < 5; k++) EXPECT(gw_trial(&signal[0], k)[149] < 0 && gw_trial(&signal[0], k)[150] > 29);
  knock.strength[GW_E] = 0;
  OK(probed(&c, &knock, signal, spikes));
  OK(gw_spikes_bin(cx, &spikes[1], &instant, &counts));
  EXPECT(gw_mean(counts.data, 15) < 0.5);
  knock.duration = 51;
  EXPECT(probed(&c, &knock, signal, spikes) == GW_EINPUT);
  knock.duration = 1;
  knock.watched = 201;
  EXPECT(probed(&c, &knock, signal, spikes) == GW_EINPUT);
}

RUN(CASE(the_list_of_cells_at_a_level_is_that_of_a_plain_search),
    CASE(watching_changes_nothing_and_misses_no_spike), CASE(a_pulse_arrives_at_time_zero_whatever_the_pause),
    CASE(the_fast_networks_follow_the_plain_ones), CASE(a_network_feels_its_partner_only_through_its_own_cross_weights),
    CASE(a_cell_rests_below_its_threshold_current_and_fires_above))
