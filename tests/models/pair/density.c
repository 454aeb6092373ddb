#include "support.h"
#include <complex.h>
#include <gammaweb/models/pair/density.h>
#include <gsl/gsl_sf_bessel.h>

static gw_stationary solve(gw_pair pair)
{
  gw_stationary s;
  OK(gw_pair_solve(cx, &pair, 0, NULL, &s));
  return s;
}

/* An independent solution. With P = sum of c_n exp(i n theta) / 2 pi and c_0 = 1, a constant
   current means sum_k F_k c_(n-k) = i n D c_n for n != 0: a banded system, solved here by
   Gaussian elimination with pivoting. Returns the resultant, conj(c_1). */
static double complex fourier_resultant(const gw_pair *pair, double *slip_rate)
{
  enum { M = 700, N = 2 * M + 1, K = 3, W = 3 * K + 1 };
  const double D = 4 * M_PI * M_PI * pair->sigma * pair->sigma * pair->noise_step;
  double complex F[2 * K + 1], (*A)[W] = zeros(N, sizeof *A), *c = zeros(N + 2 * K, sizeof *c);
  for (int k = 1; k <= K; k++) {
    F[K + k] = M_PI * pair->coupling * (pair->G.a[k] - I * pair->G.b[k]);
    F[K - k] = conj(F[K + k]);
  }
  F[K] = 2 * M_PI * (pair->detuning + pair->coupling * pair->G.a[0]);
#define AT(row, column) A[row][(column) - (row) + K]
  for (int r = 0; r < N; r++)
    for (int k = -K; k <= K; k++)
      if (r - k >= 0 && r - k < N) AT(r, r - k) = r == M ? k == 0 : F[K + k] - (k == 0 ? D * (r - M) * I : 0);
  c[M] = 1;
  for (int j = 0; j < N; j++)
    for (int r = j + 1; r <= j + K && r < N; r++) {
      const bool swap = cabs(AT(r, j)) > cabs(AT(j, j));
      const double complex factor = swap ? AT(j, j) / AT(r, j) : AT(r, j) / AT(j, j);
      for (int k = j; k <= j + 2 * K + 1; k++) { /* the last k stands for the right-hand side */
        double complex *upper = k <= j + 2 * K ? &AT(j, k) : &c[j], *lower = k <= j + 2 * K ? &AT(r, k) : &c[r];
        const double complex pivot = swap ? *lower : *upper, other = swap ? *upper : *lower;
        *upper = pivot;
        *lower = other - factor * pivot;
      }
    }
  for (int j = N - 1; j >= 0; j--) {
    for (int k = j + 1; k <= j + 2 * K; k++) c[j] -= AT(j, k) * c[k];
    c[j] /= AT(j, j);
  }
  *slip_rate = 0;
  for (int k = -K; k <= K; k++) *slip_rate += creal(F[K + k] * c[M - k]) / (2 * M_PI);
  return conj(c[M + 1]);
}

TEST(the_density_agrees_with_a_fourier_solution_from_1_to_100_hz)
{
  const double tolerance = 1e-9;
  gw_stream s = gw_stream_root(1);
  for (int i = 0; i < 120; i++) {
    const gw_holding *mark = gw_mark(cx);
    gw_pair pair = gw_sine_pair(16 * gw_uniform(&s) - 8, 3 * gw_uniform(&s), pow(10, (i % 5) / 2.0));
    double slip_rate;
    pair.G.harmonics = 3; /* small enough to leave one hollow, where the Fourier system is well posed */
    for (size_t k = 0; k <= 3; k++) pair.G.a[k] = 0.1 * gw_uniform(&s) / (double)(k + 1);
    pair.G.b[2] = 0.2 * gw_uniform(&s);
    const double complex z = fourier_resultant(&pair, &slip_rate);
    const gw_stationary ours = solve(pair);
    NEAR(cabs(ours.locking.length * cexp(I * ours.locking.angle) - z), 0, tolerance);
    NEAR(ours.slip_rate, slip_rate, 10 * tolerance);
    gw_release(cx, mark);
  }
}

TEST(without_detuning_the_density_is_von_mises)
{
  const gw_pair pair = gw_sine_pair(0, 1.7, 18);
  const double kappa = 2 * M_PI * 1.7 / 12.791007303811808;
  double P[63];
  gw_stationary s;
  OK(gw_pair_solve(cx, &pair, 63, P, &s));
  NEAR(s.locking.length, 0.384918, 1e-6);
  for (size_t b = 0; b < 63; b++)
    NEAR(P[b], exp(kappa * cos(gw_bin_centre(b, 63))) / (2 * M_PI * gsl_sf_bessel_I0(kappa)), 1e-12);
}

TEST(weak_coupling_follows_the_first_order_formula)
{
  const double d = 2 * M_PI * 18 * 18 * 0.001, eps = 0.01;
  for (int detuning = -6; detuning <= 6; detuning += 3) {
    const gw_stationary s = solve(gw_sine_pair(detuning, eps, 18));
    NEAR(s.locking.length / (eps / (2 * hypot(d, detuning))), 1, 1e-4);
    NEAR(s.locking.angle, atan(detuning / d), 1e-4);
  }
}

TEST(uncoupled_oscillators_do_not_lock)
{
  for (int sigma = 0; sigma <= 18; sigma += 18) {
    const gw_stationary s = solve(gw_sine_pair(-3, 0, sigma));
    EXPECT(s.locking.length == 0 && s.locking.angle == 0);
    NEAR(s.slip_rate, -3, 1e-9);
  }
}

TEST(the_noise_free_pair_follows_its_closed_form)
{
  const double ratios[] = {0, 0.5, -0.999999, 1, -1, 1.0000001, 1.001, -2, 30};
  for (size_t i = 0; i < COUNT(ratios); i++)
    for (int tiny = 0; tiny < 2; tiny++) {
      const double x = ratios[i], root = sqrt(fmax(0, x * x - 1));
      const gw_stationary s = solve(gw_sine_pair(2 * x, 2, tiny * 1e-30));
      NEAR(s.locking.length, fabs(x) <= 1 ? 1 : fabs(x) - root, 1e-6);
      NEAR(s.locking.angle, asin(fmax(-1, fmin(1, x))), 1e-6);
      NEAR(s.slip_rate, copysign(2 * root, x), 1e-6);
    }
}

TEST(of_several_hollows_the_noise_free_limit_picks_the_deepest)
{
  gw_pair pair = gw_sine_pair(0.2, 1, 0);
  pair.G = (gw_shape){.harmonics = 2, .b = {0, 0, 1}};
  NEAR(solve(pair).locking.length, 0, 1e-9); /* two equal hollows, half a turn apart */
  for (int side = -1; side <= 1; side += 2) {
    pair.G.a[1] = 0.3 * side;
    pair.sigma = 0;
    const gw_stationary limit = solve(pair);
    pair.sigma = 0.05;
    NEAR(limit.locking.length, 1, 1e-12);
    NEAR(limit.locking.angle, solve(pair).locking.angle, 1e-3);
  }
}

TEST(a_tabulated_function_becomes_its_series)
{
  double values[63];
  for (size_t b = 0; b < 63; b++) values[b] = 1 - pow(sin(gw_bin_centre(b, 63)), 3) + cos(2 * gw_bin_centre(b, 63));
  const gw_shape G = gw_shape_fit(values, 63, 99);
  EXPECT(G.harmonics == 31);
  NEAR(gw_shape_at(&G, 0.4), 1 - pow(sin(0.4), 3) + cos(0.8), 1e-12);
  NEAR(gw_shape_integral(&G, M_PI), M_PI - 4.0 / 3, 1e-12);
}

TEST(impossible_pairs_are_refused)
{
  const gw_pair pairs[] = {gw_sine_pair(1, 1, -1), gw_sine_pair(NAN, 1, 1), gw_sine_pair(0, 0, 0)};
  const char *causes[] = {"sigma", "detuning", "stays where it began"};
  gw_stationary s;
  for (size_t i = 0; i < 3; i++) REFUSED(gw_pair_solve(cx, &pairs[i], 0, NULL, &s), causes[i]);
}

RUN(CASE(the_density_agrees_with_a_fourier_solution_from_1_to_100_hz), CASE(without_detuning_the_density_is_von_mises),
    CASE(weak_coupling_follows_the_first_order_formula),
    CASE(uncoupled_oscillators_do_not_lock), CASE(the_noise_free_pair_follows_its_closed_form),
    CASE(of_several_hollows_the_noise_free_limit_picks_the_deepest), CASE(a_tabulated_function_becomes_its_series),
    CASE(impossible_pairs_are_refused))
