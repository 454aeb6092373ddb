#include "tiny.h"
#include <gammaweb/models/pair/density.h>
#include <gammaweb/signal/filters/csd.h>
#include <gammaweb/synthetic/laminar/rhythms.h>
#include <gammaweb/synthetic/laminar/electrodes.h>

TEST(the_design_is_as_described)
{
  gw_individual self = tiny_individual();
  self.days = 4, self.full_days = 3;
  const gw_monkey *m = tiny_monkey(tiny_species(2), self);
  const gw_sitting *day = m->campaign.day;
  EXPECT(gw_probe_number(&m->campaign, 4, 0) == 11 && day[3].probes == 2);
  for (size_t d = 0; d < 3; d++) {
    const gw_insertion *p = day[d].probe;
    NEAR(p[1].place, 2.75 - 0.5 * (double)d, 0.25);
    NEAR(hypot(p[2].v1[0] - p[0].v1[0], p[2].v1[1] - p[0].v1[1]) * 2.5, p[2].place, 1e-12);
    EXPECT(p[0].contrast[0] == 60 && p[1].contrast[0] == 40 && p[2].contrast[0] == 20);
    NEAR(gw_monkey_drive(m, d, 0, 0), 3, 1e-12);
    NEAR(gw_monkey_drive(m, d, 1, 0), 0, 1e-12);
  }
  NEAR(gw_monkey_coupling(m, 7), 2.3 / M_E, 1e-12);
}

/* The mean of exp(i theta) between two generators, once they are steady. */
static gw_complex resultant(const gw_oscillation *a, const gw_oscillation *b)
{
  gw_complex sum = 0;
  for (size_t k = 0; k < a->sine.trials; k++)
    for (size_t i = k * 2200 + 1200; i < (k + 1) * 2200; i += 10) {
      const gw_complex z = (a->cosine.data[i] + I * a->sine.data[i]) * (b->cosine.data[i] - I * b->sine.data[i]);
      sum += z / cabs(z);
    }
  return sum / (100 * (double)a->sine.trials);
}

TEST(two_columns_are_the_theorys_pair_whatever_their_haste)
{
  for (int k = 0; k < 3; k++) {
    gw_individual self = tiny_individual();
    self.coupling = k < 2 ? 5 : 0, self.haste = k == 1;
    const gw_monkey *m = tiny_monkey(tiny_species(200), self);
    const gw_pair pair = gw_sine_pair(3, gw_monkey_coupling(m, m->campaign.day->probe[1].place), 18);
    gw_oscillation o[GW_MOST_PROBES][GW_GENERATORS];
    gw_stationary theory;
    OK(gw_monkey_rhythms(cx, m, 0, 2, o));
    OK(gw_pair_solve(cx, &pair, 0, NULL, &theory));
    const gw_complex wanted = theory.locking.length * cexp(I * theory.locking.angle);
    EXPECT(k == 2 || cabs(wanted) > 0.25);
    for (size_t g = GW_UPPER; g <= GW_LOWER; g++) NEAR(cabs(resultant(&o[0][g], &o[1][g]) - wanted), 0, 0.05);
    NEAR(cabs(resultant(&o[0][GW_UPPER], &o[0][GW_LOWER])), 0, 0.08);
    NEAR(o[0][GW_UPPER].cosine.data[1040], 0, 0);
  }
}

/* Under a very wide disc the CSD is the current, averaged under a triangle that reaches the next contacts. */
TEST(the_csd_returns_the_planted_current)
{
  gw_species s = tiny_species(1);
  s.gamma = s.local = s.pink = s.white = s.hum = 0, s.radius = 300, s.gap = (gw_range){1e5, 1e5};
  const gw_monkey *m = tiny_monkey(s, tiny_individual());
  const gw_patch *c = m->column;
  gw_take take;
  gw_trials csd[GW_CONTACTS];
  OK(gw_monkey_play(cx, m, 0, 0, &take));
  OK(gw_csd(cx, take.lfp[0], GW_CONTACTS, 0.15, 0, csd));
  for (int i = c->border - 2; i <= c->border + 4; i++) {
    double wanted = 0;
    for (int k = -100; k <= 100; k++) {
      const double u = (i - c->border + c->offset + k / 100.0 - 0.5) / 1.5;
      wanted += 4 * c->gain * u * exp((1 - u * u) / 2) * (1 - abs(k) / 100.0) / 100;
    }
    NEAR(csd[i].data[1045], wanted, 0.06);
    NEAR(csd[i].data[500], 0, 1e-6); /* the distant background drops out */
  }
}

TEST(a_take_is_repeatable_and_its_spikes_follow_the_drive)
{
  const gw_monkey *m = tiny_monkey(tiny_species(20), tiny_individual());
  const int border = m->column->border;
  gw_take a, b, other;
  gw_spikes part;
  OK(gw_monkey_play(cx, m, 0, 0, &a));
  OK(gw_monkey_play(cx, m, 0, 1, &other));
  OK(gw_monkey_play(cx, m, 0, 0, &b));
  assert_memory_equal(a.lfp[1][9].data, b.lfp[1][9].data, sizeof(double) * 20 * 2200);
  EXPECT(gw_spikes_count(&a.mua[0][border]) == gw_spikes_count(&b.mua[0][border]));
  EXPECT(a.lfp[1][9].data[7] != other.lfp[1][9].data[7]);
  OK(gw_spikes_crop(cx, &a.mua[0][border], (gw_range){0.2, 1.2}, &part));
  NEAR(gw_spikes_rate(&part), 60 * exp(0.15), 6);
  OK(gw_spikes_crop(cx, &a.mua[0][border], (gw_range){-1, 0}, &part));
  NEAR(gw_spikes_rate(&part), 12 * exp(0.15), 3);
  EXPECT(gw_spikes_count(&a.mua[0][border + 4]) == 0);
}

TEST(what_a_monkey_lacks_is_refused)
{
  const gw_species s = tiny_species(2);
  gw_individual self = tiny_individual();
  gw_monkey *m = tiny_monkey(s, self);
  const gw_stream random = gw_stream_root(1);
  gw_take take;
  REFUSED(gw_monkey_play(cx, m, 1, 0, &take), "no such take");
  REFUSED(gw_monkey_play(cx, m, 0, GW_CONTRASTS, &take), "no such take");
  self.contrasts.n = 8;
  REFUSED(gw_monkey_new(cx, &s, &self, &random, &m), "9 contrasts");
}

/* The potential of a bell at a depth, as a phasor: the phase of a rhythm lags upward. A dipole is the bell's slope. */
static gw_complex plain_lead(const gw_species *s, double centre, double width, bool dipole, double depth, double apart)
{
  gw_complex sum = 0;
  for (int k = -40; k <= 40; k++) {
    const double z = k / 4.0, u = z / width, r = hypot(apart, (depth - centre - z) * s->spacing);
    sum += exp(-u * u / 2) * (dipole ? u * sqrt(M_E) : cexp(I * z * M_PI / 6)) * (hypot(r, s->radius) - r);
  }
  return sum * s->spacing / 4 / (2 * GW_CONDUCTIVITY);
}

/* Takes away, sample by sample, what one column gives at a depth. */
static void take_column_away(const gw_species *s, const gw_oscillation *o, double gain, double depth, double apart,
                             const gw_trials *x)
{
  const double centre[] = {-3.2, 2.5, 7}, width[] = {1.7, 0.9, 0.9};
  const double early = creal(plain_lead(s, 0.5, 1.5, true, depth, apart));
  const double late = -creal(plain_lead(s, -5, 1.2, true, depth, apart)) / 2;
  for (size_t g = 0; g < GW_GENERATORS; g++) {
    const gw_complex lead = gain * s->gamma * plain_lead(s, centre[g], width[g], false, depth, apart);
    for (size_t j = 0; j < gw_trials_size(x); j++) x->data[j] -= creal(lead * (o[g].cosine.data[j] + I * o[g].sine.data[j]));
  }
  for (size_t j = 0; j < gw_trials_size(x); j++) {
    const double t = gw_time(x, j % x->samples), a = (t - 0.045) / 0.008, b = (t - 0.085) / 0.015;
    x->data[j] -= gain * s->evoked * (early * exp(-a * a / 2) + late * exp(-b * b / 2));
  }
}

TEST(a_voltage_is_the_plain_sum_of_its_sources_on_top_of_the_noise)
{
  gw_species s = tiny_species(2), noise = s;
  gw_individual self = tiny_individual();
  gw_oscillation o[GW_MOST_PROBES][GW_GENERATORS];
  gw_take take, rest;
  self.full_days = 1;
  noise.gamma = noise.evoked = noise.hum = 0;
  const gw_monkey *m = tiny_monkey(s, self);
  const gw_insertion *probe = m->campaign.day->probe;
  const gw_stream random = gw_stream_child(&m->random, "take", 2);
  gw_stream mains = gw_stream_child(&random, "mains", 0);
  double start[2];
  for (size_t k = 0; k < 2; k++) start[k] = gw_uniform(&mains);
  OK(gw_monkey_rhythms(cx, m, 0, 2, o));
  OK(gw_monkey_play(cx, m, 0, 2, &take));
  OK(gw_monkey_play(cx, tiny_monkey(noise, self), 0, 2, &rest));
  for (size_t p = 0; p < 3; p++)
    for (size_t i = 0; i < GW_CONTACTS; i++) {
      const gw_trials *x = &take.lfp[p][i];
      const double depth = (double)i - m->column[p].border + m->column[p].offset, hum = s.hum * (0.5 + gw_uniform(&mains));
      for (size_t q = 0; q < 3; q++) take_column_away(&s, o[q], m->column[q].gain, depth, probe[p].place - probe[q].place, x);
      for (size_t k = 0; k < 2; k++)
        for (size_t j = 0; j < x->samples; j++) {
          const double angle = 2 * M_PI * (start[k] + (double)j / 20);
          NEAR(gw_trial(x, k)[j] - hum * (sin(angle) + sin(3 * angle) / 3), gw_trial(&rest.lfp[p][i], k)[j], 1e-12);
        }
    }
}

RUN(CASE(a_voltage_is_the_plain_sum_of_its_sources_on_top_of_the_noise),
    CASE(the_design_is_as_described), CASE(two_columns_are_the_theorys_pair_whatever_their_haste),
    CASE(the_csd_returns_the_planted_current), CASE(a_take_is_repeatable_and_its_spikes_follow_the_drive),
    CASE(what_a_monkey_lacks_is_refused))
