#include "support.h"
#include <gammaweb/base/lanes.h>
#include <gammaweb/synthetic/listener.h>
#include <gsl/gsl_statistics_double.h>

static const gw_spectral_line peak = {37, 4};
static const gw_trials layout = {1000, 600, 1000, 0.4, NULL};

TEST(the_rhythm_has_its_stated_covariance_and_no_fixed_phase)
{
  const gw_stream random = gw_stream_root(1);
  gw_trials psi;
  OK(gw_wandering_rhythm(cx, peak, &layout, &random, &psi));
  NEAR(gsl_stats_mean(psi.data, 600, 1000), 0, 0.1);
  for (size_t lag = 0; lag < 200; lag += 9) {
    double sum = 0;
    for (size_t k = 0; k < 1000; k++)
      for (size_t i = 0; i < 400; i++) sum += gw_trial(&psi, k)[i] * gw_trial(&psi, k)[i + lag];
    NEAR(sum / 400000, gw_wandering_covariance(peak, (double)lag / 1000), 0.04);
  }
  REFUSED(gw_wandering_rhythm(cx, (gw_spectral_line){600, 4}, &layout, &random, &psi), "cannot be sampled");
}

TEST(the_listener_is_poisson_with_the_planted_slope)
{
  const gw_stream random = gw_stream_root(2), firing = gw_stream_root(3);
  gw_trials psi, counts;
  OK(gw_wandering_rhythm(cx, peak, &layout, &random, &psi));
  for (int g = 0; g <= 20; g += 20) {
    double totals[1000];
    OK(gw_listener(cx, &psi, 40, g, &firing, &counts));
    for (size_t k = 0; k < 1000; k++) totals[k] = 600 * gw_mean(gw_trial(&counts, k), 600);
    NEAR(gw_mean(totals, 1000), 24, 0.5);
    NEAR(gsl_stats_variance(totals, 1, 1000), 24, 3.5);
    NEAR(1000 * gsl_stats_covariance(psi.data, 1, counts.data, 1, 600000), g, 0.8);
  }
  REFUSED(gw_listener(cx, &psi, 10, 10, &firing, &counts), "give a rate of -");
}

RUN(CASE(the_rhythm_has_its_stated_covariance_and_no_fixed_phase), CASE(the_listener_is_poisson_with_the_planted_slope))
