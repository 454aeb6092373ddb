#include "support.h"
#include <gammaweb/signal/filters/mains.h>
#include <gsl/gsl_multifit.h>

static double power(const gw_trials *x)
{
  double sum = 0;
  for (size_t i = 0; i < gw_trials_size(x); i++) sum += x->data[i] * x->data[i];
  return sum / (double)gw_trials_size(x);
}

TEST(hum_goes_and_the_offset_stays_even_without_whole_cycles)
{
  const size_t lengths[] = {3000, 1237, 27};
  for (size_t l = 0; l < COUNT(lengths); l++) {
    gw_trials x = make_trials(3, lengths[l], 1000);
    for (size_t k = 0; k < x.trials; k++)
      for (size_t i = 0; i < x.samples; i++) {
        gw_trial(&x, k)[i] = 7;
        for (int h = 1; h <= 3; h++) gw_trial(&x, k)[i] += cos(2 * M_PI * 50 * h * gw_time(&x, i) + (double)k) / h;
      }
    OK(gw_remove_mains(cx, &x, 50, 3));
    for (size_t i = 0; i < gw_trials_size(&x); i++) NEAR(x.data[i], 7, 1e-10);
  }
}

TEST(the_fit_is_that_of_a_general_least_squares_solver)
{
  enum { N = 333, M = 5 };
  gw_trials x = make_noise(1, N, 500, 1);
  double design[N * M], before[N], c[M], covariance[M * M], residual;
  memcpy(before, x.data, sizeof before);
  for (size_t i = 0; i < N; i++) {
    const double angle = 2 * M_PI * 60 * (double)i / 500;
    const double row[M] = {1, cos(angle), sin(angle), cos(2 * angle), sin(2 * angle)};
    memcpy(design + i * M, row, sizeof row);
  }
  gsl_matrix_view a = gsl_matrix_view_array(design, N, M), v = gsl_matrix_view_array(covariance, M, M);
  gsl_vector_view y = gsl_vector_view_array(before, N), fit = gsl_vector_view_array(c, M);
  gsl_multifit_linear_workspace *work = gsl_multifit_linear_alloc(N, M);
  gsl_multifit_linear(&a.matrix, &y.vector, &fit.vector, &v.matrix, &residual, work);
  gsl_multifit_linear_free(work);
  OK(gw_remove_mains(cx, &x, 60, 2));
  for (size_t i = 0; i < N; i++) {
    for (size_t j = 1; j < M; j++) before[i] -= c[j] * design[i * M + j];
    NEAR(x.data[i], before[i], 1e-12);
  }
}

TEST(a_tone_beside_the_mains_keeps_the_power_that_theory_says)
{
  const double offsets[] = {0.05, 0.15, -0.25, 0.5, 1.5, -10, 150};
  for (size_t k = 0; k < COUNT(offsets); k++) {
    gw_trials x = make_tone(3000, 1000, 50 + offsets[k], 1, 0.4);
    const double before = power(&x), angle = M_PI * offsets[k] * 3;
    OK(gw_remove_mains(cx, &x, 50, 3));
    NEAR(power(&x) / before, 1 - pow(sin(angle) / angle, 2), 0.003);
  }
}

TEST(bad_input_is_refused_and_left_alone)
{
  gw_trials x = make_noise(2, 100, 1000, 2), brief = make_noise(1, 19, 1000, 3), none = x;
  const double first = x.data[0];
  none.trials = 0;
  REFUSED(gw_remove_mains(cx, &none, 50, 1), "no samples");
  REFUSED(gw_remove_mains(cx, &x, 0, 1), "positive frequency");
  REFUSED(gw_remove_mains(cx, &x, NAN, 1), "positive frequency");
  REFUSED(gw_remove_mains(cx, &x, 50, 0), "one harmonic");
  REFUSED(gw_remove_mains(cx, &x, 50, 10), "half the sampling rate");
  REFUSED(gw_remove_mains(cx, &brief, 50, 1), "shorter than one cycle");
  x.data[150] = NAN;
  REFUSED(gw_remove_mains(cx, &x, 50, 3), "trial 2");
  NEAR(x.data[0], first, 0);
}

RUN(CASE(hum_goes_and_the_offset_stays_even_without_whole_cycles),
    CASE(the_fit_is_that_of_a_general_least_squares_solver),
    CASE(a_tone_beside_the_mains_keeps_the_power_that_theory_says), CASE(bad_input_is_refused_and_left_alone))
