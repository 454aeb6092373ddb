/* The cosine depth, its bias and the additive part: against closed forms, a plain fit and planted truth. */
#include "support.h"
#include <gammaweb/measures/gain/modulation_depth.h>
#include <gammaweb/measures/gain/modulation_group.h>
#include <gammaweb/stats/circular.h>
#include <gsl/gsl_multifit.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sort.h>

static double *random_phases(size_t n, uint64_t seed)
{
  gw_stream s = gw_stream_root(seed);
  double *phi = zeros(n, sizeof *phi);
  for (size_t i = 0; i < n; i++) phi[i] = gw_wrap(2 * M_PI * gw_uniform(&s));
  return phi;
}

static gw_depth measure(const gw_phased *actual, const gw_phased *surrogate, size_t n, size_t m, size_t shuffles)
{
  const gw_stream random = gw_stream_root(7);
  gw_depths d;
  OK(gw_depth_measure(cx, actual, surrogate, n, 1, m, shuffles, &random, &d));
  return d.at[0];
}

TEST(a_cosine_is_flattened_by_the_width_of_a_bin)
{
  enum { N = 600 };
  double phi[N], r[N];
  for (size_t i = 0; i < N; i++) {
    phi[i] = gw_bin_centre(i, N);
    r[i] = 10 + 3 * cos(phi[i] - 1);
  }
  for (size_t m = 50; m <= 400; m *= 2) {
    const gw_depth d = measure(&(gw_phased){phi, r}, NULL, N, m, 99);
    const double a = M_PI * (double)m / N;
    NEAR(d.depth, 6 * sin(a) / a, 1e-4);
    NEAR(d.best, 1, 1e-9);
    NEAR(d.mean, 10, 1e-9);
    NEAR(d.p, 0.01, 1e-12);
  }
}

TEST(uneven_bins_agree_with_sorting_and_a_general_solver)
{
  enum { N = 130, M = 40 };
  double *phi = random_phases(N, 1), design[18], y[6], c[3], covariance[9], distance[N], error;
  const double *r = make_noise(1, N, 1, 2).data;
  size_t order[N];
  for (size_t i = 0; i < N; i++) phi[i] += 0.7 * sin(phi[i]);
  for (size_t b = 0; b < 6; b++) {
    double u = 0, v = 0;
    for (size_t i = 0; i < N; i++) distance[i] = fabs(gw_wrap(phi[i] - (60 * (double)b - 150) * M_PI / 180));
    gsl_sort_index(order, distance, 1, N);
    y[b] = 0;
    for (size_t j = 0; j < M; j++) {
      y[b] += r[order[j]] / M;
      u += cos(phi[order[j]]);
      v += sin(phi[order[j]]);
    }
    design[3 * b] = 1;
    design[3 * b + 1] = u / hypot(u, v);
    design[3 * b + 2] = v / hypot(u, v);
  }
  gsl_matrix_view x = gsl_matrix_view_array(design, 6, 3), cov = gsl_matrix_view_array(covariance, 3, 3);
  gsl_vector_view yv = gsl_vector_view_array(y, 6), cv = gsl_vector_view_array(c, 3);
  gsl_multifit_linear_workspace *work = gsl_multifit_linear_alloc(6, 3);
  gsl_multifit_linear(&x.matrix, &yv.vector, &cv.vector, &cov.matrix, &error, work);
  gsl_multifit_linear_free(work);
  const gw_depth d = measure(&(gw_phased){phi, r}, NULL, N, M, 1);
  NEAR(d.depth, 2 * hypot(c[1], c[2]), 1e-12);
  NEAR(d.best, atan2(c[2], c[1]), 1e-10);
  NEAR(d.mean, c[0], 1e-12);
}

TEST(the_bias_has_its_closed_form)
{
  enum { N = 900 };
  const gw_phased a = {random_phases(N, 1), make_noise(1, N, 1, 2).data};
  const gw_phased b = {random_phases(N, 3), make_noise(1, N, 1, 4).data};
  NEAR(measure(&a, NULL, N, 75, 2000).bias / sqrt(2 * M_PI / 225), 1, 0.07);
  NEAR(measure(&a, &b, N, 75, 2000).bias / sqrt(4 * M_PI / 225), 1, 0.07);
}

/* The plain way: move whole trials' responses, and measure again from the start. */
TEST(the_bias_is_the_mean_depth_of_shuffled_trials)
{
  enum { N = 130, M = 40, SHUFFLES = 9 };
  const gw_phased a = {random_phases(N, 1), make_noise(1, N, 1, 2).data};
  const gw_phased b = {random_phases(N, 3), make_noise(1, N, 1, 4).data};
  const gw_depth d = measure(&a, &b, N, M, SHUFFLES);
  gw_stream random = gw_stream_root(7);
  const gsl_rng rng = gw_stream_gsl(&random);
  size_t order[N];
  double r[N], s[N], bias = 0, deeper = 1;
  for (size_t i = 0; i < N; i++) order[i] = i;
  for (size_t k = 0; k < SHUFFLES; k++) {
    gsl_ran_shuffle(&rng, order, N, sizeof *order);
    for (size_t i = 0; i < N; i++) {
      r[i] = a.response[order[i]];
      s[i] = b.response[order[i]];
    }
    const double depth = measure(&(gw_phased){a.phase, r}, &(gw_phased){b.phase, s}, N, M, 1).depth;
    bias += depth / SHUFFLES;
    deeper += depth >= d.depth;
  }
  NEAR(d.bias, bias, 1e-12);
  NEAR(d.p, deeper / (SHUFFLES + 1), 1e-12);
}

TEST(rows_are_in_the_unit_asked_for)
{
  gw_depth at[] = {{.depth = 6, .bias = 2}, {.depth = 1, .bias = 3}};
  const gw_depths d = {.n = 2, .sd = 1, .at = at};
  double depth[2], bias[2];
  gw_depth_row(&d, 4, depth, bias);
  EXPECT(depth[0] == 1.5 && bias[0] == 0.5 && depth[1] == 0.25 && bias[1] == 0.75);
  gw_depth_row(&d, 0, depth, bias);
  EXPECT(depth[0] == 0 && bias[1] == 0);
}

TEST(noise_is_as_deep_as_its_bias_even_when_bins_share_trials)
{
  enum { N = 150, SETS = 600 };
  double depth = 0, bias = 0, alarms = 0;
  for (uint64_t k = 0; k < SETS; k++) {
    const gw_phased a = {random_phases(N, 4 * k), make_noise(1, N, 1, 4 * k + 1).data};
    const gw_phased b = {random_phases(N, 4 * k + 2), make_noise(1, N, 1, 4 * k + 3).data};
    const gw_depth d = measure(&a, &b, N, 75, 99);
    depth += d.depth;
    bias += d.bias;
    alarms += d.p <= 0.05;
  }
  NEAR(depth / bias, 1, 0.07);
  NEAR(alarms / SETS, 0.05, 0.027);
}

TEST(the_excess_is_the_squared_signal_where_the_depth_is_too_large)
{
  enum { N = 450, SETS = 400 };
  const double a = M_PI / 6, signal = 0.2 * sin(a) / a;
  for (int planted = 0; planted < 2; planted++) {
    double depth = 0, excess = 0;
    for (uint64_t k = 0; k < SETS; k++) {
      const double *phi = random_phases(N, 2 * k);
      double *r = make_noise(1, N, 1, 2 * k + 1).data;
      for (size_t i = 0; i < N; i++) r[i] += 0.1 * planted * cos(phi[i]);
      const gw_depth d = measure(&(gw_phased){phi, r}, NULL, N, 75, 40);
      depth += d.depth / SETS;
      excess += gw_depth_excess(d.depth, d.bias) / SETS;
    }
    NEAR(excess, planted * signal * signal, planted ? 0.009 : 0.005);
    EXPECT(depth > planted * signal + 0.04);
  }
}

TEST(subtraction_removes_ongoing_firing_and_leaves_gain)
{
  enum { N = 6000 };
  const double *phi = random_phases(N, 1), *earlier = random_phases(N, 2);
  double *r = zeros(N, sizeof *r), *s = zeros(N, sizeof *s);
  for (int planted = 0; planted < 2; planted++) {
    for (size_t i = 0; i < N; i++) {
      r[i] = 20 + 8 * cos(phi[i] + 1) + 30 * (1 + 0.1 * planted * cos(phi[i] - 2));
      s[i] = 20 + 8 * cos(earlier[i] + 1);
    }
    const gw_phased actual = {phi, r}, surrogate = {earlier, s};
    const gw_depth d = measure(&actual, &surrogate, N, 300, 10);
    EXPECT(measure(&actual, NULL, N, 300, 10).depth > 9);
    NEAR(d.depth, 6 * planted, 0.2);
    NEAR(d.mean, 0, 0.2); /* the additive part includes the mean response */
    if (planted) NEAR(d.best, 2, 0.05);
  }
}

TEST(bad_input_is_refused_and_a_flat_response_is_not_significant)
{
  double *phi = random_phases(200, 1), *flat = zeros(200, sizeof *flat);
  const gw_stream random = gw_stream_root(1);
  gw_depths d;
  NEAR(measure(&(gw_phased){phi, flat}, NULL, 200, 75, 10).p, 1, 0);
  REFUSED(gw_depth_measure(cx, &(gw_phased){phi, flat}, NULL, 112, 1, 75, 10, &random, &d), "at least 113");
  REFUSED(gw_depth_measure(cx, &(gw_phased){flat, phi}, NULL, 200, 1, 75, 10, &random, &d), "same phase");
  phi[3] = NAN;
  REFUSED(gw_depth_measure(cx, &(gw_phased){phi, flat}, NULL, 200, 1, 75, 10, &random, &d), "phases");
}

TEST(a_band_is_found_where_it_was_planted)
{
  enum { SITES = 40, F = 8 };
  const double frequency[F] = {10, 20, 30, 40, 50, 60, 70, 80}, shift[F] = {0, -2, 0, 2, 3, 2, 0, 2};
  double *depth = make_noise(SITES, F, 1, 1).data, *bias = zeros((size_t)SITES * F, sizeof *bias);
  const gw_stream random = gw_stream_root(1);
  gw_depth_group g;
  for (size_t i = 0; i < (size_t)SITES * F; i++) depth[i] += shift[i % F];
  OK(gw_depth_test(cx, depth, bias, SITES, F, 1000, &random, &g));
  const gw_range band = gw_depth_band(&g, frequency, 0.01, (gw_range){0, 100});
  EXPECT(band.lo == 40 && band.hi == 60);
  EXPECT(g.p[1] < 0.01 && isnan(gw_depth_band(&g, frequency, 0.01, (gw_range){0, 30}).lo));
  NEAR(g.t[4], g.depth[4] / g.depth_sem[4], 1e-9);
  NEAR(gw_band_mean(shift, (gw_list){F, frequency}, band), 7.0 / 3, 1e-12);
  const double wanted[] = {-5, 14, 16, 45, 200}, index[] = {0, 0, 1, 3, 7};
  for (size_t i = 0; i < COUNT(wanted); i++)
    NEAR((double)gw_nearest_frequency((gw_list){F, frequency}, wanted[i]), index[i], 0);
}

TEST(alignment_interpolates_round_each_peak)
{
  const double at[] = {10, 20, 40}, rows[] = {1, 2, 4, 5, 3, 7}, peak[] = {15, 35}, offset[] = {-5, 5, 6};
  double out[6];
  OK(gw_align_to_peak(cx, rows, 2, (gw_list){3, at}, peak, (gw_list){2, offset}, out));
  EXPECT(out[0] == 1 && out[1] == 2 && out[2] == 5 && out[3] == 7);
  REFUSED(gw_align_to_peak(cx, rows, 2, (gw_list){3, at}, peak, (gw_list){3, offset}, out), "41 Hz");
}

TEST(both_depths_at_once_are_those_measured_apart)
{
  enum { N = 130, M = 40 };
  const gw_phased a = {random_phases(N, 1), make_noise(1, N, 1, 2).data};
  const gw_phased b = {random_phases(N, 3), make_noise(1, N, 1, 4).data};
  const gw_stream random = gw_stream_root(7);
  const gw_depth apart[] = {measure(&a, NULL, N, M, 19), measure(&a, &b, N, M, 19)};
  gw_depths both[2];
  OK(gw_depth_measure_both(cx, &a, &b, N, 1, M, 19, &random, &both[0], &both[1]));
  for (size_t k = 0; k < 2; k++) assert_memory_equal(both[k].at, &apart[k], sizeof *apart);
  EXPECT(both[0].n == 1 && both[0].sd == both[1].sd && apart[0].depth != apart[1].depth);
}

TEST(bins_resolve_phases_within_a_turn_and_beyond_it)
{
  enum { N = 601 };
  double phi[N], centre[GW_PHASE_BINS];
  gw_phase_bins bins;
  for (size_t i = 0; i < N; i++) phi[i] = M_PI * ((double)i / 100 - 3);
  phi[0] = 1e300;
  OK(gw_phase_bins_new(cx, N, 100, &bins));
  gw_phase_bins_fill(&bins, phi, centre);
  for (size_t i = 0; i < N; i++) NEAR(hypot(bins.cosine[i] - cos(phi[i]), bins.sine[i] - sin(phi[i])), 0, 2e-15);
  for (size_t b = 0; b < GW_PHASE_BINS; b++) NEAR(centre[b], gw_bin_centre(b, GW_PHASE_BINS), 0.02);
  REFUSED(gw_phase_bins_new(cx, N, 0, &bins), "needs a trial");
}

RUN(CASE(bins_resolve_phases_within_a_turn_and_beyond_it),
    CASE(both_depths_at_once_are_those_measured_apart),
    CASE(a_cosine_is_flattened_by_the_width_of_a_bin), CASE(uneven_bins_agree_with_sorting_and_a_general_solver),
    CASE(the_bias_has_its_closed_form), CASE(noise_is_as_deep_as_its_bias_even_when_bins_share_trials),
    CASE(the_bias_is_the_mean_depth_of_shuffled_trials), CASE(rows_are_in_the_unit_asked_for),
    CASE(the_excess_is_the_squared_signal_where_the_depth_is_too_large),
    CASE(subtraction_removes_ongoing_firing_and_leaves_gain),
    CASE(bad_input_is_refused_and_a_flat_response_is_not_significant), CASE(a_band_is_found_where_it_was_planted),
    CASE(alignment_interpolates_round_each_peak))
