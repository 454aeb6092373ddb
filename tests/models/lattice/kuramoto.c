#include "support.h"
#include <gammaweb/models/lattice/kuramoto.h>

enum { STEPS = 30, SKIP = 6, EVERY = 5 };

static double plain_pull(const gw_kuramoto *m, gw_grid g, const double *theta, size_t t, size_t i)
{
  const size_t n = g.width * g.height;
  double pull = 0;
  for (size_t j = 0; j < n; j++) {
    const size_t yi = i / g.width, yj = j / g.width;
    double dx = fabs((double)(i % g.width) - (double)(j % g.width));
    if (g.ring) dx = fmin(dx, (double)n - dx);
    const double D = hypot(dx, (double)yi - (double)yj);
    if (j == i || D > m->reach || (g.ring && 2 * D == (double)n)) continue;
    const size_t lag = (size_t)lround((m->delay + m->slowness * D) / m->step);
    const double sine = sin(theta[(t > lag ? t - lag : 0) * n + j] - theta[t * n + i]);
    const double H = m->response == GW_ADVANCE_ONLY ? fmax(sine, 0) : m->response == GW_DELAY_ONLY ? fmin(sine, 0) : sine;
    pull += m->strength * exp(-D / m->length) * H;
  }
  return pull;
}

/* The equation of motion, pair by pair in double precision, on the engine's own draws. */
static void compare_with_plain(gw_grid g, gw_response response, double reach)
{
  const gw_kuramoto m = {.strength = 8, .length = 2.5, .reach = reach, .delay = 0.0007, .slowness = 0.0009,
    .response = response, .sigma = 4, .step = 0.002, .duration = STEPS * 0.002, .settle = SKIP * 0.002,
    .every = EVERY};
  const gw_stream root = gw_stream_root(5), for_noise = gw_stream_child(&root, "noise", 0);
  const size_t n = g.width * g.height;
  double *nu = zeros(n, sizeof *nu), *theta = zeros((STEPS + 1) * n, sizeof *theta);
  gw_stream draws = root;
  gw_pink noise;
  gw_phase_record fast;
  for (size_t i = 0; i < n; i++) {
    nu[i] = 30 + 5 * sin((double)i);
    theta[i] = 2 * M_PI * (gw_uniform(&draws) - 0.5);
  }
  OK(gw_pink_new(cx, g, STEPS, 3, &for_noise, &noise));
  OK(gw_kuramoto_run(cx, &m, nu, &noise, &root, &fast));
  const size_t entry = (size_t)(gw_uniform(&draws) * STEPS);
  EXPECT(fast.samples == 5);
  for (size_t t = 0; t < STEPS; t++)
    for (size_t i = 0; i < n; i++) {
      const size_t x = i % g.width, y = i / g.width;
      const double hertz = nu[i] + m.sigma * gw_pink_row(&noise, entry + t, y)[x], now = theta[t * n + i];
      theta[(t + 1) * n + i] = now + m.step * (2 * M_PI * hertz + plain_pull(&m, g, theta, t, i));
      if (t < SKIP || (t - SKIP) % EVERY) continue;
      NEAR(gw_record_row(&fast, y, (t - SKIP) / EVERY)[x], cos(now), 5e-5);
      NEAR(gw_record_row(&fast, y, (t - SKIP) / EVERY)[fast.stride + x], sin(now), 5e-5);
    }
  for (size_t i = 0; i < n; i++)
    NEAR(fast.frequency[i], (theta[STEPS * n + i] - theta[SKIP * n + i]) / (2 * M_PI * (STEPS - SKIP) * m.step), 2e-4);
}

TEST(every_grid_and_response_follows_the_plain_equation)
{
  for (gw_response r = GW_BOTH_WAYS; r <= GW_DELAY_ONLY; r++) {
    compare_with_plain((gw_grid){.width = 13, .height = 11}, r, 5.5);
    compare_with_plain((gw_grid){.width = 118, .height = 2}, r, 4); /* two blocks to a row */
    compare_with_plain((gw_grid){.width = 3, .height = 5}, r, 20);  /* a kernel wider than the grid */
    compare_with_plain((gw_grid){.width = 112, .height = 1, .ring = true}, r, 9);  /* no padding */
    compare_with_plain((gw_grid){.width = 20, .height = 1, .ring = true}, r, 20);
    compare_with_plain((gw_grid){.width = 21, .height = 1, .ring = true}, r, 20);
    compare_with_plain((gw_grid){.width = 1, .height = 1}, r, 0);
  }
  compare_with_plain((gw_grid){.width = 23, .height = 19}, GW_BOTH_WAYS, 10); /* wide enough for Fourier transforms */
  compare_with_plain((gw_grid){.width = 100, .height = 9}, GW_BOTH_WAYS, 1.5); /* and too narrow for them */
}

static gw_phase_record pair_of(double detuning, double pull, gw_response response)
{
  const gw_kuramoto m = {.strength = 2 * M_PI * pull * M_E, .length = 1, .reach = 1, .delay = 0, .slowness = 0,
    .response = response, .sigma = 0, .step = 0.0005, .duration = 22, .settle = 2, .every = 1000};
  const gw_stream root = gw_stream_root(1);
  const double nu[2] = {30 + detuning, 30};
  gw_pink noise;
  gw_phase_record r;
  OK(gw_pink_new(cx, (gw_grid){.width = 2, .height = 1}, 44000, 1, &root, &noise));
  OK(gw_kuramoto_run(cx, &m, nu, &noise, &root, &r));
  return r;
}

TEST(two_oscillators_lock_and_beat_as_adler_found)
{
  gw_phase_record r = pair_of(1, 1, GW_BOTH_WAYS);
  const float *z = gw_record_row(&r, 0, 3);
  NEAR(r.frequency[0], 30.5, 1e-3);
  NEAR(r.frequency[1], 30.5, 1e-3);
  NEAR(z[r.stride] * z[1] - z[0] * z[r.stride + 1], 0.5, 1e-3);
  r = pair_of(3, 1, GW_BOTH_WAYS);
  NEAR(r.frequency[0] - r.frequency[1], sqrt(5), 0.03);
  r = pair_of(1, 0, GW_BOTH_WAYS);
  NEAR(r.frequency[0] - r.frequency[1], 1, 1e-3);
}

TEST(advance_locks_to_the_faster_and_delay_to_the_slower)
{
  NEAR(pair_of(1, 2, GW_ADVANCE_ONLY).frequency[1], 31, 1e-3);
  NEAR(pair_of(1, 2, GW_DELAY_ONLY).frequency[0], 30, 1e-3);
}

TEST(impossible_runs_are_refused)
{
  const gw_kuramoto good = {.strength = 1, .length = 1, .reach = 2, .delay = 0, .slowness = 0,
    .response = GW_BOTH_WAYS, .sigma = 1, .step = 0.002, .duration = 0.1, .settle = 0, .every = 1};
  const gw_stream root = gw_stream_root(1);
  double nu[4] = {30, 30, 30, 30};
  gw_pink noise;
  gw_phase_record r;
  gw_kuramoto m = good;
  OK(gw_pink_new(cx, (gw_grid){.width = 2, .height = 2}, 50, 1, &root, &noise));
  OK(gw_kuramoto_run(cx, &m, nu, &noise, &root, &r));
  m.settle = 0.1;
  REFUSED(gw_kuramoto_run(cx, &m, nu, &noise, &root, &r), "cannot run");
  m = good;
  m.duration = 1;
  REFUSED(gw_kuramoto_run(cx, &m, nu, &noise, &root, &r), "the noise lasts");
  m = good;
  m.length = 0;
  REFUSED(gw_kuramoto_run(cx, &m, nu, &noise, &root, &r), "decay length");
  m = good;
  m.delay = -1;
  REFUSED(gw_kuramoto_run(cx, &m, nu, &noise, &root, &r), "delays");
  nu[3] = NAN;
  REFUSED(gw_kuramoto_run(cx, &good, nu, &noise, &root, &r), "oscillator (1, 1)");
}

RUN(CASE(every_grid_and_response_follows_the_plain_equation), CASE(two_oscillators_lock_and_beat_as_adler_found),
    CASE(advance_locks_to_the_faster_and_delay_to_the_slower), CASE(impossible_runs_are_refused))
