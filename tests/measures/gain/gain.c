/* The whole chain on one site, in which a steady rhythm sets the ongoing rate, the gain, or neither. */
#include "support.h"
#include <gammaweb/measures/gain/gain.h>

typedef struct {
  gw_trials lfp;
  gw_spikes spikes;
  double *reaction;
} site;

static const double input = 0.05, peak = 0.13, frequencies[] = {12, 50};

static site make_site(size_t trials, double locking, double gain)
{
  site s = {make_noise(trials, 950, 1000, 1), {0, {0, 0}, NULL}, zeros(trials, sizeof(double))};
  gw_stream random = gw_stream_root(2);
  s.lfp.start = -0.65;
  OK(gw_spikes_new(cx, trials, (gw_range){-0.65, 0.3}, &s.spikes));
  for (size_t k = 0; k < trials; k++) {
    const double phi = 2 * M_PI * gw_uniform(&random);
    s.reaction[k] = 0.3 - 0.05 * gain * cos(phi - 1) + 0.01 * gw_uniform(&random);
    for (size_t i = 0; i < s.lfp.samples; i++) {
      const double t = gw_time(&s.lfp, i), wave = cos(phi + 2 * M_PI * 12 * (t - input));
      const double bump = 300 * exp(-pow((t - peak) / 0.02, 2) / 2);
      gw_trial(&s.lfp, k)[i] += wave + (t > input ? 3 * exp((input - t) / 0.02) * sin(100 * M_PI * (t - input)) : 0);
      if (1000 * gw_uniform(&random) < 200 * (1 + locking * wave) + bump * (1 + gain * cos(phi - 1)))
        OK(gw_spikes_add(cx, &s.spikes, k, t));
    }
  }
  return s;
}

static gw_gain_options options(double input_time)
{
  gw_gain_options o = gw_gain_defaults();
  o.frequencies = (gw_list){2, frequencies};
  o.input_time = input_time;
  return o;
}

TEST(planted_gain_is_recovered_at_its_frequency)
{
  const site s = make_site(600, 0.5, 0.4);
  const gw_gain_options o = options(input);
  gw_gain g;
  OK(gw_gain_measure(cx, &s.lfp, &s.spikes, s.reaction, &o, &g));
  NEAR(g.peak_time, peak, 0.002);
  NEAR(g.surrogate_time, input - 0.15, 1e-12);
  NEAR(g.rate, 200, 6);
  NEAR(g.gain.at[0].depth, 2 * 0.4 * 300 * 0.02 / hypot(0.02, 0.0114), 35);
  NEAR(g.gain.at[0].best, 1, 0.3);
  EXPECT(g.gain.at[1].depth < 3 * g.gain.at[1].bias);
  NEAR(g.reaction.at[0].depth, 0.04, 0.004);
  NEAR(g.reaction.at[0].best, 1 - M_PI, 0.3);
}

TEST(superposition_modulates_the_total_but_not_the_gain)
{
  const site s = make_site(600, 0.8, 0);
  const gw_gain_options o = options(input);
  gw_gain g;
  OK(gw_gain_measure(cx, &s.lfp, &s.spikes, NULL, &o, &g));
  EXPECT(g.total.at[0].depth > 6 * g.total.at[0].bias);
  EXPECT(g.gain.at[0].depth < 2.5 * g.gain.at[0].bias);
  EXPECT(g.reaction.at == NULL);
}

TEST(the_input_time_is_found_and_the_surrogate_kept_before_it)
{
  const site s = make_site(150, 0, 0);
  gw_gain_options o = options(NAN);
  gw_gain g;
  o.itc_frequency = 50;
  o.peak_time = 0.2;
  OK(gw_gain_measure(cx, &s.lfp, &s.spikes, NULL, &o, &g));
  EXPECT(g.input_time <= input && g.input_time > input - 0.02);
  NEAR(g.surrogate_time + (0.2 - g.input_time) + 0.03, g.input_time, 1e-12);
}

TEST(the_field_from_the_input_on_changes_nothing)
{
  const site s = make_site(120, 0.5, 0.4);
  const gw_gain_options o = options(input);
  const size_t arrival = (size_t)lround((input - s.lfp.start) * s.lfp.rate);
  gw_gain a, b;
  OK(gw_gain_measure(cx, &s.lfp, &s.spikes, NULL, &o, &a));
  for (size_t k = 0; k < s.lfp.trials; k++)
    for (size_t i = arrival; i < s.lfp.samples; i++) gw_trial(&s.lfp, k)[i] += 100;
  OK(gw_gain_measure(cx, &s.lfp, &s.spikes, NULL, &o, &b));
  assert_memory_equal(a.phase, b.phase, 2 * s.lfp.trials * sizeof(double));
  s.lfp.data[arrival - 1] += 100;
  OK(gw_gain_measure(cx, &s.lfp, &s.spikes, NULL, &o, &b));
  EXPECT(a.phase[0] != b.phase[0]);
}

TEST(the_surrogate_is_the_same_measurement_made_earlier)
{
  const site s = make_site(120, 0.8, 0);
  gw_gain_options o = options(input + 0.0005); /* between samples, so that no spike is on an edge */
  gw_gain now, before;
  gw_depths d;
  double spikes = 0;
  OK(gw_gain_measure(cx, &s.lfp, &s.spikes, NULL, &o, &now));
  o.input_time -= 0.15;
  o.peak_time = now.peak_time - 0.15;
  OK(gw_gain_measure(cx, &s.lfp, &s.spikes, NULL, &o, &before));
  const gw_phased actual = {now.phase, now.response}, surrogate = {before.phase, before.response};
  OK(gw_depth_measure(cx, &actual, &surrogate, 120, 2, o.nearest, 1, &o.random, &d));
  for (size_t f = 0; f < 2; f++) NEAR(now.gain.at[f].depth, d.at[f].depth, 1e-9);
  for (size_t k = 0; k < 120; k++)
    for (size_t i = 0; i < s.spikes.train[k].n; i++)
      spikes += s.spikes.train[k].time[i] > input - 0.1495 && s.spikes.train[k].time[i] < input + 0.0005;
  NEAR(now.rate, spikes / (120 * 0.15), 1e-9);
}

TEST(one_spike_is_spread_as_widely_as_stated)
{
  const gw_gain_options o = gw_gain_defaults();
  const double step = 1e-4;
  gw_spikes one;
  double area = 0, centre = 0, variance = 0, response;
  OK(gw_spikes_new(cx, 1, (gw_range){-1, 1}, &one));
  OK(gw_spikes_add(cx, &one, 0, 0));
  for (int i = -400; i < 400; i++) {
    const double t = (i + 0.5) * step;
    OK(gw_gain_response(cx, &one, &o, t, &response));
    area += response * step;
    centre += t * response * step;
    variance += t * t * response * step;
  }
  NEAR(area, 1, 1e-4);
  NEAR(centre, 0, 1e-9);
  NEAR(gw_gain_smoothing(&o) / sqrt(variance), 1, 0.01);
}

TEST(refusals_say_how_much_is_needed)
{
  site s = make_site(120, 0, 0);
  gw_gain_options o = options(input);
  gw_gain g;
  REFUSED(gw_gain_measure(cx, &s.lfp, NULL, NULL, &o, &g), "spikes or reaction times");
  o.nearest = 200;
  REFUSED(gw_gain_measure(cx, &s.lfp, &s.spikes, NULL, &o, &g), "at least 300 trials");
  o.nearest = 75;
  s.lfp.start = -0.4;
  REFUSED(gw_gain_measure(cx, &s.lfp, &s.spikes, NULL, &o, &g), "start by -0.5 s");
  OK(gw_gain_measure(cx, &s.lfp, NULL, s.reaction, &o, &g));
}

RUN(CASE(planted_gain_is_recovered_at_its_frequency), CASE(superposition_modulates_the_total_but_not_the_gain),
    CASE(the_input_time_is_found_and_the_surrogate_kept_before_it), CASE(refusals_say_how_much_is_needed),
    CASE(the_field_from_the_input_on_changes_nothing), CASE(the_surrogate_is_the_same_measurement_made_earlier),
    CASE(one_spike_is_spread_as_widely_as_stated))
