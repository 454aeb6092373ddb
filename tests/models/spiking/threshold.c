#include "support.h"
#include <gammaweb/models/spiking/threshold.h>

static const gw_threshold_cell fixed = {.membrane_time = 0.01, .memory = 1, .event = 1, .threshold = 15, .rise = 0,
  .drive = 12};

/* Siegert's rate for a leaky integrator under white noise, with the threshold raised by as much
   as looking only once in a step h implies. */
static double siegert(const gw_threshold_cell *c, double threshold, double h)
{
  const double sigma = sqrt(c->event * c->drive), lo = -c->drive / sigma;
  const double hi = (threshold - c->drive) / sigma + 0.5826 * sqrt(h / c->membrane_time);
  double sum = 0;
  for (int i = 0; i < 2000; i++) {
    const double u = lo + (hi - lo) * (i + 0.5) / 2000;
    sum += exp(u * u) * erfc(-u) * (hi - lo) / 2000;
  }
  return 1 / (c->membrane_time * sqrt(M_PI) * sum);
}

static double rate_of(const gw_threshold_cell *c, const gw_trials *psi)
{
  const gw_stream random = gw_stream_root(1);
  gw_spikes spikes[GW_LANES];
  OK(gw_threshold_run(cx, c, psi, &random, spikes));
  return gw_threshold_rate(spikes);
}

TEST(rates_follow_siegert_at_the_threshold_they_imply)
{
  const gw_trials silence = make_trials(60, 4000, 4000);
  const double plain = rate_of(&fixed, &silence);
  NEAR(plain, siegert(&fixed, 15, 1 / 4000.0), 0.03 * plain);
  gw_threshold_cell moving = fixed;
  moving.rise = 0.2, moving.memory = 4;
  const double slower = rate_of(&moving, &silence);
  EXPECT(slower < 0.7 * plain);
  NEAR(slower, siegert(&moving, 15 + 0.2 * slower, 1 / 4000.0), 0.04 * slower);
}

TEST(the_kernel_agrees_with_a_plain_neuron)
{
  const gw_trials psi = make_tone(2000, 2000, 40, 1, 0);
  const gw_threshold_cell c = {.membrane_time = 0.01, .memory = 0.15, .event = 1, .threshold = 15, .rise = 0.3,
    .drive = 16, .amplitude = 1, .depth = 0.2};
  gw_stream random = gw_stream_root(2);
  gw_spikes spikes[GW_LANES];
  OK(gw_threshold_run(cx, &c, &psi, &random, spikes));
  const size_t block = 2000 * (size_t)GW_LANES;
  float *z = zeros(2 * block, sizeof *z);
  gw_normals(&random, z, block);
  gw_normals(&random, z + block, block);
  for (size_t l = 0; l < GW_LANES; l++) {
    const double p = exp(-0.05);
    double v = 0, nu = 0;
    size_t seen = 0;
    for (size_t i = 0; i < 4000; i++) {
      v = p * v + (1 - p) * (16 + 4.2 * psi.data[i % 2000]) + sqrt(8 * (1 - p * p)) * z[i * GW_LANES + l];
      const bool spike = v >= 15 + 0.3 * nu;
      nu *= exp(-0.0005 / 0.15);
      if (spike) v = 0, nu += 1 / 0.15;
      if (!spike || i < 2000) continue;
      EXPECT(seen < spikes[l].train[0].n);
      NEAR(spikes[l].train[0].time[seen++], (double)(i - 2000) / 2000, 1e-9);
    }
    EXPECT(seen > 5 && seen == spikes[l].train[0].n);
  }
}

TEST(tuning_finds_a_rate_or_says_it_cannot)
{
  const gw_trials silence = make_trials(30, 2000, 2000);
  const gw_stream random = gw_stream_root(3);
  gw_threshold_cell c = fixed;
  OK(gw_threshold_tune(cx, &c, &silence, &random, 7));
  NEAR(rate_of(&c, &silence), 7, 0.5);
  REFUSED(gw_threshold_tune(cx, &c, &silence, &random, 0), "cannot be tuned");
  const gw_trials brief = make_trials(1, 200, 2000);
  c.memory = 0.01;
  REFUSED(gw_threshold_tune(cx, &c, &brief, &random, 1500), "no drive");
  c.threshold = 0;
  REFUSED(gw_threshold_tune(cx, &c, &brief, &random, 7), "threshold above rest");
}

RUN(CASE(rates_follow_siegert_at_the_threshold_they_imply), CASE(the_kernel_agrees_with_a_plain_neuron),
    CASE(tuning_finds_a_rate_or_says_it_cannot))
