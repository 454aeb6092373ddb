#include "support.h"
#include <gammaweb/base/lanes.h>
#include <gammaweb/base/parallel.h>
#include <gammaweb/signal/filters/analytic.h>
#include <gammaweb/signal/ssd/ssd.h>
#include <gammaweb/signal/ssd/small_eigen.h>
#include <gammaweb/signal/ssd/trajectory.h>
#include <gammaweb/signal/ssd/peak.h>
#include <gammaweb/stats/circular.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>

static const gw_range gamma_band = {25, 60};

static double correlation(const double *a, const double *b, size_t n)
{
  return gsl_stats_correlation(a, 1, b, 1, n);
}

/* A wandering rhythm at 1 kHz on slow and white noise. */
static gw_trials wandering(size_t trials, size_t n, double amplitude, gw_trials *phase)
{
  const gw_trials x = make_noise(trials, n, 1000, 1), kicks = make_noise(4 * trials, n, 1000, 2);
  *phase = make_trials(trials, n, 1000);
  for (size_t k = 0; k < trials; k++) {
    double drift = 0, angle = 0, slow[3] = {0};
    const double keep[3] = {0.995, 0.96, 0.7};
    for (size_t t = 0; t < n; t++) {
      drift = 0.98 * drift + 0.6 * gw_trial(&kicks, 4 * k + 3)[t];
      angle += 2 * M_PI * (gw_spaced((gw_range){34, 48}, k, trials) + drift) / 1000;
      for (size_t j = 0; j < 3; j++)
        slow[j] = keep[j] * slow[j] + sqrt(1 - keep[j] * keep[j]) * gw_trial(&kicks, 4 * k + j)[t];
      gw_trial(phase, k)[t] = angle;
      gw_trial(&x, k)[t] = amplitude * cos(angle) + 0.5 * (gw_trial(&x, k)[t] + slow[0] + slow[1] + slow[2]);
    }
  }
  return x;
}

/* The plain method: form the wrapped matrix, take its SVD, select, and average the diagonals. */
static double *by_full_svd(const double *v, const gw_fft *fft, gw_ssd_target t)
{
  const size_t N = fft->n, M = t.window;
  double *U = zeros(N * M, sizeof *U), *E = zeros(M * M, sizeof *E), *s = zeros(2 * M, sizeof *s);
  double *r = zeros(N, sizeof *r), strength = 0;
  bool *keep = zeros(M, sizeof *keep), any = false;
  size_t strongest = 0;
  for (size_t i = 0; i < N; i++)
    for (size_t m = 0; m < M; m++) U[i * M + m] = v[(i + N - m) % N];
  gsl_matrix_view left = gsl_matrix_view_array(U, N, M), right = gsl_matrix_view_array(E, M, M);
  gsl_vector_view values = gsl_vector_view_array(s, M), work = gsl_vector_view_array(s + M, M);
  EXPECT(gsl_linalg_SV_decomp(&left.matrix, &right.matrix, &values.vector, &work.vector) == 0);
  for (size_t j = 0; j < M; j++) {
    size_t top = 0;
    for (size_t i = 0; i < N; i++) fft->real[i] = U[i * M + j];
    gw_fft_forward(fft);
    for (size_t k = 0; k <= N / 2; k++)
      if (cabs(fft->spectrum[k]) > cabs(fft->spectrum[top])) top = k;
    keep[j] = top >= t.first && top < t.end;
    any = any || keep[j];
    if (cabs(fft->spectrum[t.centre]) > strength) strength = cabs(fft->spectrum[t.centre]), strongest = j;
  }
  keep[any ? strongest : 0] = true;
  for (size_t j = 0; j < M; j++)
    for (size_t i = 0; keep[j] && i < N; i++)
      for (size_t m = 0; m < M; m++) r[(i + N - m) % N] += s[j] * U[i * M + j] * E[m * M + j] / (double)M;
  return r;
}

TEST(the_filter_equals_the_full_svd)
{
  /* window, first, end, centre, lowest, modes */
  const gw_ssd_target targets[] = {{30, 18, 31, 24, 0, 30}, {31, 18, 31, 24, 0, 31}, {3, 200, 290, 250, 0, 3},
    {150, 1, 9, 2, 0, 150}, {75, 5, 70, 12, 0, 75}, {20, 40, 40, 40, 0, 20}, {24, 0, 301, 30, 0, 24}};
  for (size_t N = 600; N <= 601; N++) {
    gw_trials phase;
    const gw_trials x = wandering(1, N, 1, &phase);
    gw_fft fft;
    gw_ssd_filter f;
    OK(gw_fft_new(cx, N, &fft));
    OK(gw_ssd_filter_new(cx, N, &f));
    double *P = zeros(f.row, sizeof *P), *H = zeros(f.row, sizeof *H);
    gw_complex *V = zeros(N, sizeof *V);
    memcpy(fft.real, x.data, N * sizeof *x.data);
    gw_fft_forward(&fft);
    for (size_t k = 0; k <= N / 2; k++) V[k] = fft.spectrum[k], P[k] = gw_squared_modulus(V[k]);
    for (size_t i = 0; i < COUNT(targets); i++) {
      OK(gw_ssd_aim(cx, &f, &targets[i]));
      gw_ssd_gain(&f, P, H);
      memcpy(fft.real, by_full_svd(x.data, &fft, targets[i]), N * sizeof *x.data);
      gw_fft_forward(&fft);
      for (size_t k = 0; k <= N / 2; k++) NEAR(cabs(H[k] * V[k] - fft.spectrum[k]), 0, 1e-7);
    }
  }
}

TEST(the_small_eigensolver_agrees_with_gsl)
{
  for (size_t n = 1; n <= 41; n += 4)
    for (size_t rank = 0; rank <= 50; rank = 7 * rank + 1) {
      const size_t row = gw_row(n);
      const gw_trials x = make_noise(n, 56, 1, n);
      double *A = zeros(n * row, sizeof *A), *B = zeros(n * n, sizeof *B), *Y = zeros(n * row, sizeof *Y);
      double *ours = zeros(n, sizeof *ours), *theirs = zeros(n, sizeof *theirs);
      for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
          for (size_t k = 0; k < rank; k++) B[i * n + j] += gw_trial(&x, i)[k] * gw_trial(&x, j)[k];
          A[i * row + j] = B[i * n + j];
        }
      gw_small_eigen(n, A, ours, Y, zeros(2 * row, sizeof *A));
      for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
          double entry = 0;
          for (size_t k = 0; k < n; k++) entry += ours[k] * Y[k * row + i] * Y[k * row + j];
          NEAR(entry, B[i * n + j], 1e-11);
          NEAR(gw_row_dot(Y + i * row, Y + j * row, row), i == j, 1e-13);
        }
      gsl_matrix_view matrix = gsl_matrix_view_array(B, n, n);
      gsl_vector_view values = gsl_vector_view_array(theirs, n);
      gsl_eigen_symm_workspace *w = gsl_eigen_symm_alloc(n);
      gsl_eigen_symm(&matrix.matrix, &values.vector, w);
      gsl_eigen_symm_free(w);
      gsl_sort(ours, 1, n);
      gsl_sort(theirs, 1, n);
      for (size_t i = 0; i < n; i++) NEAR(ours[i], theirs[i], 1e-11);
    }
}

TEST(the_fit_finds_a_planted_width)
{
  gw_ssd_peak w;
  OK(gw_ssd_peak_new(cx, 1000, &w));
  for (int neighbour = 0; neighbour < 2; neighbour++) {
    for (int k = 0; k < GW_SSD_BINS; k++)
      w.power[k] = exp(-pow((k - 200) / 12.5, 2) / 2)
        + neighbour * (0.5 * exp(-pow((k - 281) / 7.0, 2) / 2) + 0.05 * exp(-pow((k - 240.5) / 200, 2) / 2));
    NEAR(gw_ssd_width(&w), 12.5, 1e-3);
  }
  for (int k = 0; k < GW_SSD_BINS; k++) w.power[k] = 1.0 / (1 + k);
  EXPECT(gw_ssd_width(&w) == 0);
}

static gw_decomposition checked(const gw_trials *x, gw_ssd_method method)
{
  gw_decomposition d;
  OK(gw_ssd(cx, x, 0, &method, &d));
  double size = 0;
  for (size_t t = 0; t < x->samples; t++) size = fmax(size, fabs(x->data[t]));
  for (size_t t = 0; t < x->samples; t++) {
    double sum = d.residual.data[t];
    for (size_t i = 0; i < d.components.trials; i++) sum += gw_trial(&d.components, i)[t];
    NEAR(sum / size, x->data[t] / size, 1e-12);
  }
  return d;
}

static double share_left(const gw_decomposition *d, const gw_trials *x)
{
  return gsl_stats_variance(d->residual.data, 1, x->samples) / gsl_stats_variance(x->data, 1, x->samples);
}

static double inner(const double *a, const double *b, size_t n)
{
  double sum = 0;
  for (size_t t = 0; t < n; t++) sum += a[t] * b[t];
  return sum;
}

/* One round in the time domain: a window of 1.2 periods, a band of 2.5 widths, two passes, and the best scale. */
TEST(the_first_component_is_that_of_the_plain_method)
{
  enum { N = 600 };
  gw_trials phase;
  const gw_trials x = wandering(1, N, 1.5, &phase);
  const gw_decomposition d = checked(&x, gw_ssd_defaults());
  const double mean = gw_mean(x.data, N), per_step = (double)N / GW_SSD_GRID;
  gw_ssd_peak peak;
  gw_fft fft;
  for (size_t t = 0; t < N; t++) x.data[t] -= mean;
  OK(gw_fft_new(cx, N, &fft));
  OK(gw_ssd_peak_new(cx, N, &peak));
  gw_ssd_spectrum(&peak, x.data);
  const double top = (double)peak.top, reach = 2.5 * gw_ssd_width(&peak);
  EXPECT(d.frequency[0] > 25 && d.frequency[0] < 60 && reach < top);
  const gw_ssd_target target = {.window = (size_t)(1.2 * 1000 / d.frequency[0]), .centre = (size_t)round(top * per_step),
    .first = (size_t)(round(top - reach) * per_step) + 1, .end = (size_t)ceil(round(top + reach) * per_step)};
  const double *once = by_full_svd(x.data, &fft, target), *twice = by_full_svd(once, &fft, target);
  const double *r = inner(twice, x.data, N) < inner(twice, twice, N) ? once : twice;
  const double scale = inner(r, x.data, N) / inner(r, r, N);
  for (size_t t = 0; t < N; t++) NEAR(d.components.data[t], scale * r[t], 1e-8);
}

TEST(a_tone_is_one_component_in_any_unit)
{
  const double units[] = {1, 1e-200, 1e90};
  for (size_t i = 0; i < COUNT(units); i++) {
    const gw_trials x = make_tone(1000, 1000, 40, units[i], 0.3);
    const gw_decomposition d = checked(&x, gw_ssd_defaults());
    EXPECT(d.components.trials == 1);
    NEAR(d.frequency[0], 40, 0.25);
    for (size_t t = 0; t < 1000; t++) NEAR(d.residual.data[t] / units[i], 0, 1e-9);
  }
}

TEST(two_tones_and_a_late_third_come_apart)
{
  const gw_trials parts[] = {make_tone(1000, 1000, 5, 1, -M_PI / 2), make_tone(1000, 1000, 75, 1, -M_PI / 2),
    make_tone(1000, 1000, 15, 0.1, -M_PI / 2)}, x = make_trials(1, 1000, 1000);
  memset(parts[1].data, 0, 500 * sizeof(double));
  for (size_t t = 0; t < 1000; t++) x.data[t] = parts[0].data[t] + parts[1].data[t] + parts[2].data[t];
  gw_ssd_method method = gw_ssd_defaults();
  method.threshold = 0.005;
  for (int exact = 0; exact < 2; exact++) {
    method.exact = exact;
    const gw_decomposition d = checked(&x, method);
    EXPECT(d.components.trials == 3 && share_left(&d, &x) <= 0.005);
    for (size_t i = 0; i < 3; i++)
      for (size_t j = 0; j < 3; j++)
        NEAR(correlation(gw_trial(&d.components, i), parts[j].data, 1000), i == j, i == j ? 0.03 : 0.15);
  }
}

TEST(a_trend_is_taken_first_and_leaves_the_rhythm)
{
  const gw_trials tone = make_tone(2000, 1000, 40, 1, 0), x = make_trials(1, 2000, 1000);
  gw_trials y;
  for (size_t t = 0; t < 2000; t++) x.data[t] = tone.data[t] + (double)t / 100;
  EXPECT(checked(&x, gw_ssd_defaults()).frequency[0] < 1);
  OK(gw_ssd_band(cx, &x, gamma_band, 10, &y));
  EXPECT(correlation(y.data + 200, tone.data + 200, 1600) > 0.99);
}

TEST(noise_and_odd_signals_decompose_without_nan)
{
  const size_t lengths[] = {GW_SSD_SHORTEST, 33, 101, 640};
  for (size_t i = 0; i < COUNT(lengths); i++)
    for (size_t kind = 0; kind < 5; kind++) {
      const size_t n = lengths[i];
      const gw_trials x = make_noise(1, n, 1000, n);
      gw_trials y;
      for (size_t t = 0; kind > 0 && t < n; t++)
        x.data[t] = (double)(kind == 1 ? t % 2 : kind == 2 ? t == n - 1 : kind == 3 ? 2 * t > n : t);
      const gw_decomposition d = checked(&x, gw_ssd_defaults());
      EXPECT(share_left(&d, &x) < 0.9);
      OK(gw_ssd_band(cx, &x, gamma_band, 10, &y));
      EXPECT(isfinite(gw_mean(y.data, n)));
    }
}

/* The mean resultant of extracted minus planted phase, and the trials in which it is below 0.6. */
static double following(const gw_trials *y, const gw_trials *phase, size_t *lost)
{
  gw_analytic z;
  double mean = 0;
  OK(gw_hilbert(cx, y, &z));
  *lost = 0;
  for (size_t k = 0; k < y->trials; k++) {
    const double r = gw_mean_difference(gw_trial(&z.phase, k), gw_trial(phase, k), y->samples).length;
    mean += r / (double)y->trials;
    *lost += r < 0.6;
  }
  return mean;
}

TEST(the_strongest_component_follows_a_planted_phase_better_than_the_purest)
{
  gw_trials phase, y, x = wandering(60, 1800, 1, &phase);
  gw_ssd_method purest = gw_ssd_defaults();
  size_t lost, lost_by_purest;
  purest.purest = true;
  OK(gw_ssd_band(cx, &x, gamma_band, 10, &y));
  const double strongest = following(&y, &phase, &lost);
  OK(gw_ssd_band_by(cx, &x, gamma_band, &purest, &y));
  const double other = following(&y, &phase, &lost_by_purest);
  print_message("resultant %.3f, %zu of 60 trials lost; by purity %.3f, %zu\n", strongest, lost, other, lost_by_purest);
  EXPECT(strongest > 0.9 && strongest > other && lost <= 3 && lost_by_purest >= lost + 3);
  x = wandering(20, 1800, 0, &phase);
  OK(gw_ssd_band(cx, &x, gamma_band, 10, &y));
  EXPECT(following(&y, &phase, &lost) < 0.25);
}

TEST(the_short_cuts_hardly_move_the_gamma_component)
{
  gw_trials phase, fast, full;
  const gw_trials x = wandering(24, 900, 0.6, &phase); /* weak, so that slow components come first */
  gw_ssd_method exact = gw_ssd_defaults();
  double r[24];
  exact.exact = true;
  OK(gw_ssd_band(cx, &x, gamma_band, 10, &fast));
  OK(gw_ssd_band_by(cx, &x, gamma_band, &exact, &full));
  for (size_t k = 0; k < x.trials; k++) r[k] = correlation(gw_trial(&fast, k), gw_trial(&full, k), x.samples);
  gsl_sort(r, 1, x.trials);
  print_message("correlation with the exact method: least %.4f, median %.7f\n", r[0], r[12]);
  EXPECT(r[12] > 0.9999 && r[2] > 0.99 && gw_mean(r, x.trials) > 0.98);
  EXPECT(r[0] < 1 - 1e-9); /* or no short cut was taken */
}

static gw_status one_trial(gw_ctx *own, size_t k, void *job)
{
  const gw_trials *both = job;
  gw_trials x = both[0], y;
  x.trials = 1;
  x.data = gw_trial(&both[0], k);
  GW_TRY(gw_ssd_band(own, &x, gamma_band, 10, &y));
  memcpy(gw_trial(&both[1], k), y.data, y.samples * sizeof *y.data);
  return GW_OK;
}

TEST(a_trial_gives_the_same_bytes_alone_and_on_any_thread)
{
  gw_trials phase, together, both[] = {wandering(16, 1801, 0.5, &phase), make_trials(16, 1801, 1000)};
  OK(gw_ssd_band(cx, &both[0], gamma_band, 10, &together));
  OK(gw_parallel(cx, "ssd", 16, one_trial, both));
  assert_memory_equal(together.data, both[1].data, gw_trials_size(&together) * sizeof(double));
}

TEST(bad_input_is_refused)
{
  const gw_trials x = make_noise(2, 500, 1000, 1), flat = make_trials(1, 500, 1000);
  const gw_trials brief = make_noise(1, 31, 1000, 1), endless = make_noise(1, GW_SSD_LONGEST + 1, 1000, 1);
  gw_ssd_method method = gw_ssd_defaults();
  gw_decomposition d;
  gw_trials y;
  REFUSED(gw_ssd_band(cx, &flat, gamma_band, 10, &y), "trial 1 is flat");
  REFUSED(gw_ssd_band(cx, &brief, gamma_band, 10, &y), "samples, not 31");
  REFUSED(gw_ssd_band(cx, &endless, gamma_band, 10, &y), "samples, not 18433");
  REFUSED(gw_ssd_band(cx, &x, gamma_band, 0, &y), "number of components");
  REFUSED(gw_ssd_band(cx, &x, (gw_range){25, 600}, 10, &y), "Nyquist");
  REFUSED(gw_ssd_band(cx, &x, (gw_range){40.5, 41}, 10, &y), "holds no frequency");
  REFUSED(gw_ssd(cx, &x, 2, &method, &d), "no trial 3");
  x.data[507] = NAN;
  REFUSED(gw_ssd_band(cx, &x, gamma_band, 10, &y), "trial 2, sample 8 is nan");
  method.threshold = NAN;
  REFUSED(gw_ssd(cx, &x, 0, &method, &d), "share of variance");
}

TEST(the_vector_arctangent_agrees_with_the_c_library)
{
  const gw_trials x = make_noise(1, 5000, 1000, 3);
  gw_analytic z;
  gw_fft fft;
  OK(gw_hilbert(cx, &x, &z));
  OK(gw_fft_new(cx, 5000, &fft));
  memcpy(fft.real, x.data, 5000 * sizeof *x.data);
  gw_fft_forward(&fft);
  for (size_t k = 1; k < 2500; k++) fft.spectrum[k] *= 2;
  gw_fft_backward(&fft);
  for (size_t t = 0; t < 5000; t++) {
    const double angle = carg(fft.signal[t]), turns = round((z.phase.data[t] - angle) / (2 * M_PI));
    NEAR(z.phase.data[t], angle + 2 * M_PI * turns, 1e-15 * (1 + fabs(z.phase.data[t])));
    EXPECT(t == 0 || fabs(z.phase.data[t] - z.phase.data[t - 1]) <= M_PI);
  }
}

RUN(CASE(the_filter_equals_the_full_svd), CASE(the_small_eigensolver_agrees_with_gsl),
    CASE(the_fit_finds_a_planted_width), CASE(the_first_component_is_that_of_the_plain_method),
    CASE(a_tone_is_one_component_in_any_unit),
    CASE(two_tones_and_a_late_third_come_apart), CASE(a_trend_is_taken_first_and_leaves_the_rhythm),
    CASE(noise_and_odd_signals_decompose_without_nan),
    CASE(the_strongest_component_follows_a_planted_phase_better_than_the_purest),
    CASE(the_short_cuts_hardly_move_the_gamma_component), CASE(a_trial_gives_the_same_bytes_alone_and_on_any_thread),
    CASE(bad_input_is_refused), CASE(the_vector_arctangent_agrees_with_the_c_library))
