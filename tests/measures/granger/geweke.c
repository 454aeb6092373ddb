#include "support.h"
#include <gammaweb/measures/granger/direction.h>

static gw_trials a, b;

/* a_t = 0.9 a_(t-1) - 0.6 a_(t-2) + back b_(t-1) + e, b_t = 0.4 b_(t-1) + forth a_(t-1) + e' + shared e. */
static void plant(size_t trials, size_t samples, double forth, double back, double shared, uint64_t seed)
{
  a = make_noise(trials, samples, 1000, 2 * seed);
  b = make_noise(trials, samples, 1000, 2 * seed + 1);
  for (size_t i = 2; i < trials * samples; i++) {
    b.data[i] += shared * a.data[i] + 0.4 * b.data[i - 1] + forth * a.data[i - 1];
    a.data[i] += 0.9 * a.data[i - 1] - 0.6 * a.data[i - 2] + back * b.data[i - 1];
  }
}

TEST(the_spectrum_of_a_known_model_has_its_closed_form)
{
  gw_direction d;
  plant(100, 2000, 0.5, 0, 0, 1);
  OK(gw_direction_check(cx, &a, &b, 2, &d));
  for (int k = 0; k <= 20; k++) { /* ln(1 + forth^2 times the spectrum of a) */
    const double w = acos(-1) * k / 20;
    const double size = hypot(1 - 0.9 * cos(w) + 0.6 * cos(2 * w), 0.9 * sin(w) - 0.6 * sin(2 * w));
    const double wanted = log1p(0.25 / (size * size));
    NEAR(gw_geweke(&d.model, 0, k / 40.0), wanted, 0.04 * wanted);
    NEAR(gw_geweke(&d.model, 1, k / 40.0), 0, 3e-4);
  }
}

TEST(the_spectra_average_to_the_log_ratios_with_feedback_and_correlated_errors)
{
  gw_direction d;
  plant(50, 2000, 0.3, -0.2, 0.6, 2);
  OK(gw_direction_check(cx, &a, &b, 20, &d));
  double mean[2] = {0};
  for (size_t s = 0; s < 2; s++)
    for (int k = 0; k < 500; k++) mean[s] += gw_geweke(&d.model, s, (k + 0.5) / 1000) / 500;
  EXPECT(mean[0] > 0.03 && mean[1] > 0.03);
  NEAR(mean[0], d.seen.a_to_b.log_ratio, 3e-4);
  NEAR(mean[1], d.seen.b_to_a.log_ratio, 3e-4);
  NEAR(d.model.covariance, 0.6, 0.02);
  NEAR(d.model.unshared, 1 / 1.36, 0.01);
}

TEST(the_margin_is_the_scatter_of_the_net_influence)
{
  const size_t shapes[][2] = {{40, 100}, {1, 4000}, {3, 1300}};
  const double t[] = {2.131, 2.306, 2.306};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    double sum = 0, squares = 0, variance = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
      gw_holding *mark = gw_mark(cx);
      gw_direction d;
      plant(shapes[i][0], shapes[i][1], 0.2, 0, 0, seed);
      OK(gw_direction_check(cx, &a, &b, 2, &d));
      EXPECT(d.doubt == GW_NO_DOUBT && d.net > 0);
      sum += d.net / 200;
      squares += d.net * d.net / 200;
      variance += pow(d.margin / t[i], 2) / 200;
      gw_release(cx, mark);
    }
    NEAR(sqrt(variance / (squares - sum * sum)), 1, 0.15);
  }
}

static gw_doubt doubt(void)
{
  gw_direction d;
  OK(gw_direction_check(cx, &a, &b, 6, &d));
  return d.doubt;
}

TEST(each_control_catches_its_artefact)
{
  plant(30, 500, 0, 0, 0, 3);
  EXPECT(doubt() == GW_NO_INFLUENCE);

  for (size_t i = 0; i < gw_trials_size(&a); i++) b.data[i] += a.data[i]; /* a noisier view of a */
  EXPECT(doubt() == GW_SURVIVES_REVERSAL);

  plant(30, 500, 0, 0, 0, 3);
  const gw_trials evoked = make_noise(1, 503, 1000, 99);
  for (size_t i = 0; i < gw_trials_size(&a); i++) {
    a.data[i] += 2 * evoked.data[i % 500 + 3];
    b.data[i] += 2 * evoked.data[i % 500];
  }
  EXPECT(doubt() == GW_SURVIVES_SHUFFLE);

  a = make_noise(30, 500, 1000, 5);
  b = make_noise(30, 500, 1000, 6);
  for (size_t i = 1; i < gw_trials_size(&a); i++) {
    a.data[i] += 0.4 * b.data[i - 1];
    b.data[i] += 0.4 * a.data[i - 1];
  }
  EXPECT(doubt() == GW_BALANCED);
}

TEST(unequal_noise_seldom_passes_for_a_direction)
{
  size_t passed = 0;
  for (uint64_t seed = 0; seed < 300; seed++) {
    gw_holding *mark = gw_mark(cx);
    plant(16, 200, 0, 0, 0, seed);
    for (size_t i = 0; i < gw_trials_size(&a); i++) b.data[i] += a.data[i];
    const gw_doubt found = doubt();
    EXPECT(found == GW_NO_DOUBT || found == GW_SURVIVES_REVERSAL);
    passed += found == GW_NO_DOUBT;
    gw_release(cx, mark);
  }
  EXPECT(passed <= 15); /* 2.5% are expected */
}

RUN(CASE(unequal_noise_seldom_passes_for_a_direction),
    CASE(the_spectrum_of_a_known_model_has_its_closed_form),
    CASE(the_spectra_average_to_the_log_ratios_with_feedback_and_correlated_errors),
    CASE(the_margin_is_the_scatter_of_the_net_influence), CASE(each_control_catches_its_artefact))
