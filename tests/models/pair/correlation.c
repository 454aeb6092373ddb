#include "support.h"
#include <gammaweb/models/pair/correlation.h>
#include <gammaweb/models/pair/density.h>

enum { LAGS = 51 };
static gw_complex C[2][2][LAGS];
static const gw_correlations out = {.lags = LAGS, .step = 0.002, .at = {{C[0][0], C[0][1]}, {C[1][0], C[1][1]}}};

TEST(uncoupled_oscillators_decay_each_at_its_own_rate)
{
  assert_true(gw_pair_correlations(&(gw_two_phases){.detuning = 6, .diffusion = {10, 20}}, &out));
  NEAR(cabs(C[0][0][50] - cexp((I * M_PI * 6 - 5) * 0.1)), 0, 1e-3);
  NEAR(cabs(C[1][1][50] - cexp((-I * M_PI * 6 - 10) * 0.1)), 0, 1e-3);
  NEAR(cabs(C[0][1][50]), 0, 1e-15);
}

TEST(the_cross_correlation_begins_at_the_locking_of_the_stationary_density)
{
  for (int coupling = 2; coupling < 30; coupling *= 3) {
    const gw_pair pair = gw_sine_pair(3, coupling, 18);
    const double D = gw_diffusion(&pair);
    gw_stationary s;
    OK(gw_pair_solve(cx, &pair, 0, NULL, &s));
    assert_true(gw_pair_correlations(&(gw_two_phases){.detuning = 3, .pull = {1, coupling - 1}, .diffusion = {D, D}}, &out));
    NEAR(cabs(C[0][1][0]), s.locking.length, 1e-8);
    NEAR(carg(C[0][1][0]), s.locking.angle, 1e-8);
  }
  assert_false(gw_pair_correlations(&(gw_two_phases){.pull = {5, 5}, .diffusion = {0.1, 0.1}}, &out));
}

TEST(an_unequal_pair_agrees_with_its_simulation)
{
  const gw_two_phases p = {.detuning = 3, .pull = {3, 1}, .even = 1.5, .diffusion = {8, 16}};
  const double dt = 0.001;
  const int spans = 20000;
  gw_stream random = gw_stream_root(1);
  gw_complex seen[2][2] = {{0}};
  double phi[2] = {0};
  for (int k = 0; k < spans; k++) {
    const double before[] = {phi[0], phi[1]};
    float z[200];
    gw_normals(&random, z, 200);
    for (size_t i = 0; i < 100; i++) {
      const double s = sin(phi[0] - phi[1]), c = cos(phi[0] - phi[1]);
      phi[0] += 2 * M_PI * dt * (p.detuning / 2 - p.pull[0] * s + p.even * c) + sqrt(p.diffusion[0] * dt) * z[2 * i];
      phi[1] += 2 * M_PI * dt * (-p.detuning / 2 + p.pull[1] * s + p.even * c) + sqrt(p.diffusion[1] * dt) * z[2 * i + 1];
    }
    for (size_t i = 0; i < 4; i++) seen[i / 2][i % 2] += cexp(I * (phi[i / 2] - before[i % 2])) / spans;
  }
  assert_true(gw_pair_correlations(&p, &out));
  for (size_t i = 0; i < 4; i++) NEAR(cabs(C[i / 2][i % 2][50] - seen[i / 2][i % 2]), 0, 0.02);
}

RUN(CASE(uncoupled_oscillators_decay_each_at_its_own_rate),
    CASE(the_cross_correlation_begins_at_the_locking_of_the_stationary_density),
    CASE(an_unequal_pair_agrees_with_its_simulation))
