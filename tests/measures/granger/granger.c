#include "support.h"
#include <gammaweb/measures/granger/granger.h>
#include <gammaweb/signal/filters/filter.h>
#include <gammaweb/signal/ssd/ssd.h>
#include <gsl/gsl_linalg.h>

static gw_trials a, b;

/* a is white, and b_t = own b_(t-1) + gain a_(t-delay) + noise. */
static void plant(size_t trials, size_t samples, double own, double gain, size_t delay, uint64_t seed)
{
  a = make_noise(trials, samples, 1000, 2 * seed);
  b = make_noise(trials, samples, 1000, 2 * seed + 1);
  for (size_t i = delay; i < trials * samples; i++) b.data[i] += own * b.data[i - 1] + gain * a.data[i - delay];
}

static void narrow(gw_trials *x, size_t order, double floor, uint64_t seed)
{
  gw_filter filter;
  gw_trials all;
  OK(gw_butterworth(cx, order, (gw_range){30, 50}, 1000, &filter));
  OK(gw_filter_zero_phase(cx, &filter, x, &all));
  OK(gw_trials_crop(cx, &all, (gw_range){0.1, gw_time(x, x->samples) - 0.1}, x));
  const gw_trials noise = make_noise(x->trials, x->samples, 1000, seed);
  for (size_t i = 0; i < gw_trials_size(x); i++) x->data[i] += floor * noise.data[i];
}

/* The plain reference: build the design matrix, and let GSL factor it. */
static double residual(const gw_trials *y, const gw_trials *other, size_t lags)
{
  const size_t n = y->trials * (y->samples - lags), m = 1 + (other ? 2 : 1) * lags;
  gsl_matrix_view x = gsl_matrix_view_array(zeros(n * m, sizeof(double)), n, m);
  gsl_vector_view tau = gsl_vector_view_array(zeros(m, sizeof(double)), m);
  double *target = zeros(n, sizeof(double)), sum = 0;
  for (size_t k = 0, row = 0; k < y->trials; k++)
    for (size_t t = lags; t < y->samples; t++, row++) {
      double *cell = x.matrix.data + row * m;
      target[row] = gw_trial(y, k)[t];
      cell[0] = 1;
      for (size_t j = 1; j <= lags; j++) {
        cell[j] = gw_trial(y, k)[t - j];
        if (other) cell[lags + j] = gw_trial(other, k)[t - j];
      }
    }
  gsl_vector_view v = gsl_vector_view_array(target, n);
  EXPECT(gsl_linalg_QR_decomp(&x.matrix, &tau.vector) == 0);
  EXPECT(gsl_linalg_QR_QTvec(&x.matrix, &tau.vector, &v.vector) == 0);
  for (size_t i = m; i < n; i++) sum += target[i] * target[i];
  return sum;
}

/* The log ratios must match it to within the error that the web predicts. */
static gw_lagged compare(size_t lags)
{
  gw_lagged f;
  gw_directions d;
  OK(gw_lagged_of(cx, &a, &b, lags, &f));
  OK(gw_granger(cx, &a, &b, lags, &d));
  const double bound = 1e-13 + 4e-16 * f.condition * (f.reflected ? 1 : f.condition);
  const double ratio = residual(&b, NULL, lags) / residual(&b, &a, lags);
  const double freedom = (double)(a.trials * (a.samples - lags) - 2 * lags - 1);
  NEAR(d.a_to_b.log_ratio, log(ratio), bound);
  NEAR(d.b_to_a.log_ratio, log(residual(&a, NULL, lags) / residual(&a, &b, lags)), bound);
  NEAR(d.a_to_b.F, (ratio - 1) * freedom / (double)lags, bound * ratio * freedom);
  NEAR((double)d.freedom, freedom, 0);
  return f;
}

TEST(it_matches_qr_for_every_shape_of_block)
{
  const size_t shapes[][3] = {{1, 2500, 3}, {40, 8, 7}, {3, 1034, 10}, {3, 1035, 10}, {5, 61, 1}, {2, 400, 40}};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    plant(shapes[i][0], shapes[i][1], 0.5, 0.4, 1, i);
    EXPECT(!compare(shapes[i][2]).reflected);
  }
}

TEST(narrow_rhythms_lose_no_more_digits_than_predicted)
{
  const double floors[] = {1e-2, 1e-3, 1e-4, 1e-6, 1e-8, 0};
  for (size_t i = 0; i < COUNT(floors); i++) {
    plant(4, 1200, 0, 0.7, 3, 9);
    narrow(&a, 4, floors[i], 50);
    narrow(&b, 4, floors[i], 51);
    const gw_lagged f = compare(10);
    EXPECT(f.reflected == (floors[i] < 1e-7));
    EXPECT(floors[i] > 0 || f.condition > 1e8); /* beyond any normal equations in double precision */
  }
}

TEST(ssd_components_take_the_quick_way)
{
  plant(4, 2000, 0, 0.7, 3, 9);
  narrow(&a, 2, 0.2, 50);
  narrow(&b, 2, 0.2, 51);
  const gw_trials raw[2] = {a, b};
  OK(gw_ssd_band(cx, &raw[0], (gw_range){25, 60}, 10, &a));
  OK(gw_ssd_band(cx, &raw[1], (gw_range){25, 60}, 10, &b));
  EXPECT(!compare(10).reflected);
  gw_directions d;
  OK(gw_granger(cx, &a, &b, 10, &d));
  NEAR(d.a_to_b.log_ratio / log(residual(&b, NULL, 10) / residual(&b, &a, 10)), 1, 1e-4);
  NEAR(d.b_to_a.log_ratio / log(residual(&a, NULL, 10) / residual(&a, &b, 10)), 1, 1e-4);
}

TEST(a_planted_influence_has_its_closed_form_in_any_units)
{
  gw_directions d, scaled;
  plant(30, 1800, 0.5, 0.6, 2, 1);
  OK(gw_granger(cx, &a, &b, 10, &d));
  NEAR(d.a_to_b.log_ratio, log(1 + 0.6 * 0.6), 0.015);
  EXPECT(d.a_to_b.p < 1e-100 && d.b_to_a.p > 0.01 && d.instantaneous < 2e-4);
  for (size_t i = 0; i < gw_trials_size(&a); i++) {
    a.data[i] = 1e-12 * a.data[i] + 1e-7;
    b.data[i] *= -1e9;
  }
  const gw_holding *mark = gw_mark(cx);
  OK(gw_granger(cx, &b, &a, 10, &scaled));
  EXPECT(gw_mark(cx) == mark);
  NEAR(scaled.b_to_a.F, d.a_to_b.F, 1e-6);
  NEAR(scaled.a_to_b.F, d.b_to_a.F, 1e-6);
}

TEST(what_is_shared_at_once_has_no_direction)
{
  gw_directions d;
  plant(30, 1800, 0, 0, 1, 2);
  for (size_t i = 0; i < gw_trials_size(&a); i++) b.data[i] += a.data[i];
  OK(gw_granger(cx, &a, &b, 4, &d));
  NEAR(d.instantaneous, log(2), 0.02);
  EXPECT(d.a_to_b.p > 0.01 && d.b_to_a.p > 0.01);
}

TEST(p_is_uniform_for_unrelated_signals_unless_they_are_filtered)
{
  double raw = 0, mean = 0, filtered = 0;
  gw_directions d;
  for (uint64_t seed = 0; seed < 1000; seed++) {
    gw_holding *mark = gw_mark(cx);
    plant(2, 500, 0.8, 0, 1, seed);
    OK(gw_granger(cx, &a, &b, 5, &d));
    raw += (d.a_to_b.p < 0.05) / 1000.0;
    mean += d.a_to_b.p / 1000;
    narrow(&a, 2, 0, 1);
    narrow(&b, 2, 0, 1);
    OK(gw_granger(cx, &a, &b, 5, &d));
    filtered += (d.a_to_b.p < 0.05) / 1000.0;
    gw_release(cx, mark);
  }
  NEAR(raw, 0.05, 0.021);
  NEAR(mean, 0.5, 0.03);
  EXPECT(filtered > 0.25);
}

TEST(bic_finds_the_planted_order)
{
  for (size_t delay = 1; delay < 10; delay += 4) {
    gw_lagged f;
    double bic[20];
    plant(10, 500, 0.5, 0.3, delay, 3);
    OK(gw_lagged_of(cx, &a, &b, 20, &f));
    EXPECT(gw_granger_order(&f, bic) == delay && bic[delay - 1] == 0 && bic[19] > 0);
  }
}

TEST(singular_and_short_signals_are_refused)
{
  gw_directions d;
  plant(1, 5000, 0, 0, 1, 4);
  REFUSED(gw_granger(cx, &a, &a, 10, &d), "copy of the other");
  for (size_t i = 0; i < 5000; i++) b.data[i] = 7 - 0.3 * a.data[i];
  REFUSED(gw_granger(cx, &a, &b, 10, &d), "copy of the other");
  for (size_t i = 3; i < 5000; i++) b.data[i] = a.data[i - 3];
  REFUSED(gw_granger(cx, &a, &b, 10, &d), "copy of the other");
  b = make_tone(5000, 1000, 41.3, 2, 1);
  REFUSED(gw_granger(cx, &a, &b, 10, &d), "signal b follows exactly");
  REFUSED(gw_granger(cx, &b, &a, 2, &d), "signal a follows exactly");
  for (size_t i = 0; i < 5000; i++) b.data[i] = 0.1;
  REFUSED(gw_granger(cx, &a, &b, 10, &d), "signal b is flat");
  b.data[7] = 1e200;
  REFUSED(gw_granger(cx, &a, &b, 10, &d), "rescale");
  b.data[7] = NAN;
  REFUSED(gw_granger(cx, &a, &b, 10, &d), "not finite");
  REFUSED(gw_granger(cx, &a, &b, 0, &d), "number of lags");
  REFUSED(gw_granger(cx, &a, &b, 201, &d), "number of lags");
  plant(1, 33, 0, 0, 1, 4);
  OK(gw_granger(cx, &a, &b, 10, &d));
  EXPECT(d.freedom == 2 && isfinite(d.a_to_b.F));
  REFUSED(gw_granger(cx, &a, &b, 11, &d), "too short");
  REFUSED(gw_granger(cx, &a, &b, 40, &d), "too short");
  b.samples--;
  REFUSED(gw_granger(cx, &a, &b, 2, &d), "differ in size");
}

RUN(CASE(it_matches_qr_for_every_shape_of_block), CASE(narrow_rhythms_lose_no_more_digits_than_predicted),
    CASE(a_planted_influence_has_its_closed_form_in_any_units), CASE(what_is_shared_at_once_has_no_direction),
    CASE(p_is_uniform_for_unrelated_signals_unless_they_are_filtered), CASE(bic_finds_the_planted_order),
    CASE(ssd_components_take_the_quick_way), CASE(singular_and_short_signals_are_refused))
