/* The synthetic V1: what is recorded, as the estimators see it, against what was planted. */
#include "support.h"
#include <gammaweb/measures/spike_field/triggered.h>
#include <gammaweb/synthetic/v1/v1_limit.h>
#include <gammaweb/synthetic/v1/v1_record.h>

static const gw_criteria how = {.baseline = {-0.3, 0}, .window = {0.4, 1}, .band = {30, 45}, .nw = 4, .resolution = 1,
  .responsive_level = 0.05, .coherent_level = 0.01, .tapers = 7, .consecutive = 8, .shuffles = 199};

static gw_v1 small(size_t trials)
{
  const gw_v1 model = {.days = 1, .sites = 2, .units = 2, .trials = trials, .rate = 1000, .span = {-0.3, 1},
    .spacing = 200, .adjacent = 1, .responsive = 1, .locking_days = 1, .locked = 1, .best_rate = 40,
    .baseline = 0.1, .activation = {0.5, 0.5, 0.6, 110, 280}, .rhythm = {0.15, 0.15, 0.45, 3500, 3500},
    .frequency = {38, 38}, .depth = {0.7, 0.7}, .linewidth = 4, .scatter = 0.1, .background = 1};
  return model;
}

static gw_v1_truth plant(const gw_v1 *model, size_t day)
{
  const gw_stream random = gw_stream_root(1);
  gw_v1_truth truth;
  OK(gw_v1_plant(cx, model, &random, day, &truth));
  return truth;
}

TEST(units_are_dealt_and_g_follows_activation_but_not_in_the_twin)
{
  gw_v1 model = small(8);
  model.days = 158, model.units = 811, model.locking_days = 0.5, model.scatter = 0;
  gw_v1 constant = model;
  constant.constant_g = true;
  size_t units = 0, days = 0;
  for (size_t d = 0; d < model.days; d++) {
    const gw_v1_truth t = plant(&model, d), twin = plant(&constant, d);
    units += t.units, days += t.unit[0].locked;
    for (size_t c = 0; c < GW_CONDITIONS; c++) {
      NEAR(t.unit[0].g[c] / t.unit[0].activation[c], t.unit[0].locked ? 0.7 / M_SQRT2 : 0, 1e-12);
      NEAR(twin.unit[0].activation[c], t.unit[0].activation[c], 0);
      NEAR(gw_v1_sensitivity(&constant, &twin, 0, c), twin.unit[0].g[0], 1e-9);
    }
  }
  EXPECT(units == 811 && days == 79);
  const gw_stream random = gw_stream_root(1);
  gw_v1_truth truth;
  REFUSED(gw_v1_plant(cx, &model, &random, 158, &truth), "no day 158");
  model.days = 2;
  REFUSED(gw_v1_plant(cx, &model, &random, 0, &truth), "at most");
}

TEST(selectivity_bounds_the_tuning_and_sets_the_depth)
{
  gw_v1 model = small(8);
  model.days = 200, model.units = 400, model.scatter = 0;
  const gw_v1 plain = model;
  model.selectivity = (gw_v1_selectivity){.bend = 3, .floor = 0.1, .margin = 0.2, .loss = {0.3, 0.1}, .excess = {0.4, -0.2}};
  for (size_t d = 0; d < model.days; d++) {
    const gw_v1_unit n = plant(&model, d).unit[0], was = plant(&plain, d).unit[0];
    const size_t best = gw_preferred(n.activation);
    EXPECT(best == gw_preferred(was.activation));
    NEAR(n.g[best], was.g[best], 1e-12);
    for (size_t k = 0; k < 2; k++) {
      const size_t other = best ^ (k + 1);
      const double z = log(was.activation[best] / was.activation[other]) / 0.5;
      const double h = 0.1 + 0.7 * exp(-0.5 * pow(z, 4));
      NEAR(n.activation[other] / n.activation[best], h, 1e-9);
      NEAR(n.g[other] / n.g[best], k ? 0.9 * pow(h, 0.8) : 0.7 * pow(h, 1.4), 1e-9);
    }
  }
}

TEST(the_background_has_its_covariance_and_falls_as_one_over_f)
{
  gw_v1 model = small(200);
  model.units = 0;
  const gw_v1_truth truth = plant(&model, 0);
  gw_day day;
  OK(gw_v1_record(cx, &model, &truth, &day));
  gw_trials before;
  OK(gw_trials_crop(cx, &day.lfp[0][0], how.baseline, &before));
  for (size_t lag = 0; lag < 30; lag += 7) {
    double sum = 0;
    for (size_t k = 0; k < 200; k++)
      for (size_t i = 0; i < 270; i++) sum += gw_trial(&before, k)[i] * gw_trial(&before, k)[i + lag];
    NEAR(sum / (200 * 270), gw_v1_background(&model, lag), 0.08);
  }
  gw_spectrum s;
  OK(gw_welch(cx, &before, 200, &s));
  NEAR(log(s.power[32] / s.power[4]) / log(8), -1, 0.15);
}

/* The limit's closed forms and sketches share nothing with the estimators. */
TEST(many_trials_approach_the_limit)
{
  const gw_v1 model = small(1500);
  const gw_v1_truth truth = plant(&model, 0);
  const gw_stream random = gw_stream_root(2);
  gw_day day;
  gw_day_transforms t;
  gw_selection found, limit;
  gw_v1_draws draws[4];
  OK(gw_v1_record(cx, &model, &truth, &day));
  OK(gw_transform_day(cx, &day, &how, &t));
  OK(gw_select_transformed(cx, &day, &t, &how, &random, &found));
  OK(gw_v1_limit(cx, &model, &truth, &how, &limit));
  EXPECT(found.pairs == 4 && limit.pairs == 4);
  OK(gw_v1_sketch(cx, &model, &truth, &how, limit.pair, 4, 8000, draws));
  gw_series series[4][GW_CONDITIONS];
  for (size_t p = 0; p < 4; p++) {
    const gw_site_pair *a = &found.pair[p], *b = &limit.pair[p];
    double follows[2] = {0, 0};
    NEAR(a->frequency, 38, 3);
    for (size_t c = 0; c < GW_CONDITIONS; c++) {
      NEAR(a->rate[a->best ^ c] / b->rate[b->best ^ c], 1, 0.05);
      NEAR(a->power[a->best ^ c] / b->power[b->best ^ c], 1, 0.07);
      NEAR(a->coherence[a->best ^ c] / b->coherence[b->best ^ c], 1, 0.17);
      NEAR((draws[p].finite[0].coherence[c] + draws[p].finite[4].coherence[c]) / b->coherence[c], 2, 0.25);
      OK(gw_pair_series(cx, &day, &t, how.window, a, c, &series[p][c]));
      for (size_t m = GW_RATE; m <= GW_POWER; m++) {
        gw_test measured, sketched;
        OK(gw_follows(cx, &series[p][c], m, &measured));
        OK(gw_follows(cx, &draws[p].series[c], m, &sketched));
        follows[m] += (measured.statistic - sketched.statistic) / GW_CONDITIONS;
      }
    }
    NEAR(follows[GW_RATE], 0, 0.04);
    NEAR(follows[GW_POWER], 0, 0.04);
  }
  for (size_t m = 0; m < GW_MEASURES; m++) {
    double measured, sketched;
    OK(gw_noise_correlation(cx, series[0], series[3], m, &measured));
    OK(gw_noise_correlation(cx, draws[0].series, draws[3].series, m, &sketched));
    EXPECT(sketched > 0.1);
    NEAR(measured, sketched, 0.04);
  }
  gw_spikes spikes;
  gw_trials lfp, sta;
  OK(gw_spikes_crop(cx, &day.spikes[0][0], how.window, &spikes));
  OK(gw_trials_crop(cx, &day.lfp[0][0], how.window, &lfp));
  OK(gw_triggered_average(cx, &lfp, &spikes, 0.15, &sta));
  NEAR(gw_triggered_peak(&sta) / gw_v1_triggered(&model, &truth, 0, 0), 1, 0.06);
}

TEST(spikes_leak_into_their_own_tetrode_alone)
{
  gw_v1 model = small(8);
  model.units = 1;
  const gw_v1_truth truth = plant(&model, 0);
  gw_day clean, leaky;
  OK(gw_v1_record(cx, &model, &truth, &clean));
  model.leak = 2;
  OK(gw_v1_record(cx, &model, &truth, &leaky));
  gw_trials counts;
  OK(gw_spikes_bin(cx, &leaky.spikes[0][0], &leaky.lfp[0][0], &counts));
  EXPECT(gw_spikes_count(&leaky.spikes[0][0]) > 50);
  const double *n = counts.data;
  for (size_t i = 1; i + 1 < counts.samples; i++) {
    NEAR(leaky.lfp[0][0].data[i] - clean.lfp[0][0].data[i], n[i - 1] - 2 * n[i] + n[i + 1], 1e-12);
    NEAR(leaky.lfp[1][0].data[i], clean.lfp[1][0].data[i], 0);
  }
}

TEST(selection_keeps_the_units_that_respond_and_lock)
{
  gw_v1 model = small(100);
  model.units = 4;
  gw_v1_truth truth = plant(&model, 0);
  for (size_t c = 0; c < GW_CONDITIONS; c++) truth.unit[1].g[c] = 0;
  truth.unit[2].responsive = false;
  truth.unit[3].baseline = 100; /* suppressed by the grating, though locked */
  const gw_stream random = gw_stream_root(3);
  gw_day day;
  gw_selection found;
  OK(gw_v1_record(cx, &model, &truth, &day));
  OK(gw_select_pairs(cx, &day, &how, &random, &found));
  EXPECT(found.responsive == 2 && found.locked == 1 && found.pairs == 2);
  EXPECT(found.pair[0].unit == 0 && found.pair[1].unit == 0 && found.pair[1].site == 1);
  for (size_t role = 1; role < GW_CONDITIONS; role++) EXPECT(found.pair[0].rate[role] < found.pair[0].rate[0]);
  for (size_t c = 0; c < GW_CONDITIONS; c++) OK(gw_spikes_new(cx, 100, model.span, &day.spikes[0][c]));
  OK(gw_select_pairs(cx, &day, &how, &random, &found));
  EXPECT(found.responsive == 1 && found.pairs == 0);
  day.sites = 0;
  REFUSED(gw_select_pairs(cx, &day, &how, &random, &found), "sites");
}

TEST(a_recording_is_the_model_taken_sample_by_sample)
{
  enum { N = 1300 };
  gw_v1 model = small(8);
  model.sites = model.units = 1;
  const gw_v1_truth truth = plant(&model, 0);
  const gw_v1_unit *unit = &truth.unit[0];
  gw_day day;
  OK(gw_v1_record(cx, &model, &truth, &day));
  gw_stream fields = gw_stream_child(&truth.random, "fields", 0), firing = gw_stream_child(&truth.random, "firing", 0);
  double p[4], w[4], b[4] = {0}, variance = 0;
  float z[N], kick[N];
  for (size_t j = 0; j < 4; j++) {
    const double corner = 2 * pow(5, (double)j);
    p[j] = exp(-2 * M_PI * corner / 1000), w[j] = (1 - p[j]) / sqrt(corner);
  }
  for (size_t j = 0; j < 16; j++) variance += w[j / 4] * w[j % 4] / (1 - p[j / 4] * p[j % 4]);
  gw_normals(&fields, z, N);
  for (size_t i = 0; i < N; i++)
    for (size_t j = 0; j < 4; j++) b[j] = p[j] * b[j] + w[j] * z[i];
  for (size_t trial = 0; trial < model.trials; trial++) {
    const gw_v1_gains gains = gw_v1_draw_gains(&model, &truth, &fields);
    const gw_train *train = &day.spikes[0][0].train[trial];
    const double depth = gw_v1_depth(&truth, 0, 0, gains.u[0]);
    double turns = gw_uniform(&fields), wait = -log(gw_uniform(&firing));
    size_t fired = 0;
    gw_normals(&fields, kick, N);
    gw_normals(&fields, z, N);
    for (size_t i = 0; i < N; i++) {
      const double t = gw_time(&day.lfp[0][0], i), envelope = fmin(1, fmax(0, (t - 0.1) / 0.2));
      turns += 0.038 + sqrt(4 / (2000 * M_PI)) * kick[i];
      double y = M_SQRT2 * truth.amplitude[0][0] * gains.u[0] * envelope * cos(2 * M_PI * turns);
      for (size_t j = 0; j < 4; j++) y += (b[j] = p[j] * b[j] + w[j] * z[i]) / sqrt(variance);
      NEAR(gw_trial(&day.lfp[0][0], trial)[i], y, envelope > 0 ? 1e-4 : 1e-12); /* the rhythm is in floats */
      const double rate = t < 0.05 ? unit->baseline : unit->activation[0] * gains.v[0]
        * (1 + 1.5 * exp((0.05 - t) / 0.045)) * (1 + depth * envelope * cos(2 * M_PI * turns - unit->lag));
      wait -= rate / 1000;
      while (wait < 0) {
        EXPECT(fired < train->n);
        NEAR(train->time[fired++], t + 0.001 + wait / rate, 2e-6);
        wait -= log(gw_uniform(&firing));
      }
    }
    EXPECT(fired == train->n && fired > 0);
  }
}

TEST(counts_in_a_window_are_those_of_the_cropped_trains)
{
  const gw_v1 model = small(8);
  const gw_v1_truth truth = plant(&model, 0);
  gw_day day;
  gw_spikes part;
  double count[8], duration;
  OK(gw_v1_record(cx, &model, &truth, &day));
  const gw_spikes *s = &day.spikes[0][0];
  const gw_range window = {s->train[0].time[1], s->train[0].time[6]};
  OK(gw_spikes_crop(cx, s, window, &part));
  OK(gw_count_within(cx, s, window, count, &duration));
  for (size_t i = 0; i < 8; i++) NEAR(count[i] / duration, gw_train_rate(&part, i), 0);
  EXPECT(count[0] == 5);
  REFUSED(gw_count_within(cx, s, (gw_range){0, 2}, count, &duration), "outside the spikes");
}

RUN(CASE(counts_in_a_window_are_those_of_the_cropped_trains),
    CASE(a_recording_is_the_model_taken_sample_by_sample),
    CASE(units_are_dealt_and_g_follows_activation_but_not_in_the_twin),
    CASE(selectivity_bounds_the_tuning_and_sets_the_depth),
  CASE(the_background_has_its_covariance_and_falls_as_one_over_f), CASE(many_trials_approach_the_limit),
  CASE(spikes_leak_into_their_own_tetrode_alone), CASE(selection_keeps_the_units_that_respond_and_lock))
