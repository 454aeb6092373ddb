#include "support.h"
#include <gammaweb/models/hodgkin_huxley/reference.h>
#include <gammaweb/models/hodgkin_huxley/synapses.h>
#include <gsl/gsl_sort_double.h>

static const gw_hh_model printed = {.networks = 1, .cells = {80, 20},
  .cell = {{.leak = 0.0205, .sodium = 50, .potassium = 4.8, .slow = 0.15, .shift = -61.5, .slow_time = 1123.5},
           {.leak = 0.015, .sodium = 46, .potassium = 5.1, .slow = 0, .shift = -61.84, .slow_time = 1123.5}},
  .leak_reversal = -70, .sodium_reversal = 50, .potassium_reversal = -90, .spike_level = -17.5, .reversal = {0, -80},
  .opening = {1, 2}, .decay = {2.4, 20}, .connections = {{35, 20}, {20, 15}}, .cross_connections = 8,
  .strength = {{0.05, 0.6}, {0.8, 0.5}}, .input_rate = 800, .rate_spread = 100, .size_spread = 0.1, .input_rise = 1,
  .input_decay = 5.2, .inhibitory_drive = 0.01,
  .reading = {.drive = GW_HH_MEAN, .irregularity = 1, .partners = GW_HH_NEAREST, .afferent_inhibition = false,
              .within = GW_HH_BY_COUNT, .across = GW_HH_BY_COUNT, .gaba_scale = 1}};

static gw_hh_model small_pair(void)
{
  gw_hh_model m = printed;
  m.networks = 2, m.cells[GW_E] = 8, m.cells[GW_I] = 3, m.cross_connections = 2;
  m.connections[GW_E][GW_E] = m.connections[GW_E][GW_I] = m.connections[GW_I][GW_E] = 4;
  m.connections[GW_I][GW_I] = 2;
  return m;
}

TEST(both_forms_of_the_kinetics_are_those_of_the_paper)
{
  const gw_hh_cell *c = printed.cell;
  for (int i = 0; i < 15000; i++) { /* passes close to each removable singularity */
    const double v = -95.003 + i / 100.0, u = v - c->shift;
    const double tau = 1123.5 / (3.3 * exp((v + 35) / 20) + exp(-(v + 35) / 20)), p = 1 / (1 + exp(-(v + 35) / 10));
    const double alpha[] = {-0.32 * (u - 13) / expm1(-(u - 13) / 4), 0.128 * exp(-(u - 17) / 18),
                            -0.032 * (u - 15) / expm1(-(u - 15) / 5), p / tau};
    const double beta[] = {0.28 * (u - 40) / expm1((u - 40) / 5), 4 / (1 + exp(-(u - 40) / 5)),
                           0.5 * exp(-(u - 10) / 40), (1 - p) / tau};
    const gw_hh_rates r = gw_hh_kinetics(c, v);
    float a[GW_HH_GATES], b[GW_HH_GATES], w, alpha_h;
    gw_hh_exponentials((float)u, &w, &alpha_h);
    gw_hh_fast_kinetics((float)u, w, alpha_h, (float)exp(-(c->shift + 35) / 20), 1 / 1123.5F, a, b);
    for (size_t x = 0; x < GW_HH_GATES; x++) {
      NEAR(r.opening[x] / alpha[x], 1, 1e-9);
      NEAR(r.closing[x] / beta[x], 1, 1e-9);
      NEAR(a[x] / alpha[x], 1, 3e-5);
      NEAR(b[x] / beta[x], 1, 3e-5);
    }
  }
  NEAR(gw_hh_kinetics(c, c->shift + 13).opening[GW_HH_M], 1.28, 1e-12);
}

/* The mean weight that a cell of one population gets from all cells of another. */
static double total(const gw_hh_model *m, size_t from_net, size_t from, size_t to)
{
  const gw_stream random = gw_stream_root(1);
  const size_t n = gw_hh_size(m);
  double *w, sum = 0;
  OK(gw_hh_wire(cx, m, 0.02, &random, &w));
  for (size_t i = 0; i < n; i++) EXPECT(w[i * n + i] == 0);
  for (size_t j = 0; j < m->cells[from]; j++)
    for (size_t i = 0; i < m->cells[to]; i++) sum += w[(gw_hh_first(m, from_net, from) + j) * n + gw_hh_first(m, 0, to) + i];
  return sum / (double)m->cells[to];
}

TEST(each_reading_gives_the_total_weights_it_should)
{
  gw_hh_model m = printed;
  m.networks = 2;
  NEAR(total(&m, 0, GW_E, GW_I), 0.6, 1e-12);
  NEAR(total(&m, 0, GW_I, GW_E), 0.2, 1e-12);
  NEAR(total(&m, 1, GW_E, GW_I), 0.02, 1e-12);
  EXPECT(total(&m, 1, GW_I, GW_E) == 0);
  m.reading.afferent_inhibition = true;
  NEAR(total(&m, 0, GW_I, GW_E), 0.8, 1e-12);
  m.reading.afferent_inhibition = false, m.reading.partners = GW_HH_EACH_SIDE;
  NEAR(total(&m, 0, GW_I, GW_E), 0.4, 1e-12);
  NEAR(total(&m, 0, GW_I, GW_I), 0.5 * 19 / 15, 1e-12);
  NEAR(total(&m, 1, GW_E, GW_E), 0.04, 1e-12);
  m.reading.within = GW_HH_BY_INPUTS;
  NEAR(total(&m, 0, GW_I, GW_E), 0.8, 1e-12);
  m.reading.within = GW_HH_UNDIVIDED, m.reading.partners = GW_HH_RANDOM;
  NEAR(total(&m, 0, GW_E, GW_E), 35 * 0.05, 1e-12);
}

TEST(nearest_partners_wrap_round_the_circle)
{
  const gw_stream random = gw_stream_root(1);
  gw_hh_model m = printed;
  double *w;
  m.connections[GW_E][GW_E] = 4;
  OK(gw_hh_wire(cx, &m, 0, &random, &w));
  for (size_t j = 1; j < 80; j++) EXPECT((w[j * 100] > 0) == (j <= 2 || j >= 78));
}

TEST(a_train_has_its_rate_size_and_irregularity)
{
  const gw_stream random = gw_stream_root(2);
  const gw_hh_condition c = {.drive = {0.06}, .duration = 1};
  const double sizes[] = {0.06 / 3.36, 0.06 / 4.2, 0.06, 0.06 / 0.54546}, irregularities[] = {1, 0.35, 0, 1};
  for (size_t k = 0; k < COUNT(sizes); k++) {
    gw_hh_model m = printed;
    gw_hh_train *t;
    double last = 0, squares = 0, size = 0;
    const int n = 50000;
    m.reading.drive = (gw_hh_drive)k, m.reading.irregularity = irregularities[k], m.rate_spread = 0;
    OK(gw_hh_input(cx, &m, &c, &random, &t));
    for (int i = 0; i < n; i++, gw_hh_take(&m, t)) {
      squares += pow(t->time[t->next] - last - 1.25, 2) / n, size += (double)t->size[t->next] / n;
      last = t->time[t->next];
    }
    NEAR(last / n, 1.25, 0.02);
    NEAR(sqrt(squares) / 1.25, irregularities[k], 0.02);
    NEAR(size / sizes[k], 1, 0.003);
  }
}

static double timing_error(const gw_hh_model *m, gw_hh_condition c, double step, const gw_spikes *exact, uint64_t seed,
                           size_t each) /* how many spikes of a cell to compare */
{
  const gw_stream random = gw_stream_root(seed);
  gw_hh_activity a;
  double *error = zeros(gw_spikes_count(exact), sizeof *error);
  size_t n = 0;
  c.step = step;
  OK(gw_hh_run(cx, m, &c, &random, &a));
  for (size_t i = 0; i < exact->trains; i++)
    for (size_t j = 0; j < exact->train[i].n && j < each; j++)
      error[n++] = j < a.spikes.train[i].n ? fabs(a.spikes.train[i].time[j] - exact->train[i].time[j]) : 1;
  gsl_sort(error, 1, n);
  return 1000 * error[n * 3 / 4]; /* the upper quartile, in ms */
}

TEST(the_leapfrog_converges_to_the_adaptive_solution_at_second_order)
{
  const gw_hh_model m = small_pair();
  const gw_stream random = gw_stream_root(3);
  const gw_hh_condition c = {.drive = {0.08, 0.06}, .coupling = 0.05, .settle = 0.002, .duration = 0.06};
  gw_spikes exact;
  OK(gw_hh_reference(cx, &m, &c, 1e-9, &random, &exact));
  EXPECT(gw_spikes_count(&exact) > 30);
  const double coarse = timing_error(&m, c, 0.1, &exact, 3, 1), fine = timing_error(&m, c, 0.025, &exact, 3, 1);
  EXPECT(timing_error(&m, c, 0.00625, &exact, 3, 100) < 0.01);
  NEAR(log2(coarse / fine) / 2, 2, 0.4);
  EXPECT(timing_error(&m, c, 0.00625, &exact, 4, 100) > 1); /* other input, other spikes */
}

TEST(a_passive_cell_sits_where_its_conductances_balance)
{
  gw_hh_model m = small_pair();
  const gw_stream random = gw_stream_root(5);
  const gw_hh_condition c = {.drive = {0.01, 0}, .settle = 0.4, .duration = 0.1, .step = 0.05};
  gw_hh_activity a;
  for (size_t p = GW_E; p <= GW_I; p++) m.cell[p].sodium = m.cell[p].potassium = m.cell[p].slow = 0;
  m.reading.irregularity = m.rate_spread = m.size_spread = m.inhibitory_drive = 0;
  OK(gw_hh_run(cx, &m, &c, &random, &a));
  const double v = -70 * 0.0205 / 0.0305;
  NEAR(gw_mean(a.voltage[0].data, 100), v, 0.02);
  NEAR(gw_mean(a.synaptic[0].data, 100), 0.01 * v * 8 / 11, 1e-3);
  NEAR(gw_mean(a.membrane[0].data, 100), 0, 1e-3);
  NEAR(gw_mean(a.voltage[1].data, 100), -70, 1e-3);
  EXPECT(gw_spikes_count(&a.spikes) == 0);
}

TEST(the_membrane_current_is_the_fall_of_the_traced_voltages)
{
  const gw_hh_model m = small_pair();
  const gw_stream random = gw_stream_root(6);
  const size_t second[] = {11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21};
  const gw_hh_condition c = {.drive = {0.06, 0.06}, .duration = 0.1, .step = 0.05, .n_traced = 11, .traced = second};
  gw_hh_activity a;
  OK(gw_hh_run(cx, &m, &c, &random, &a));
  EXPECT(a.spikes.train[11].n > 0);
  for (size_t t = 0; t < 99; t++) {
    double fall = 0;
    for (size_t k = 0; k < 11; k++) fall += (gw_trial(&a.traces, k)[20 * t] - gw_trial(&a.traces, k)[20 * t + 20]) / 11;
    NEAR(a.membrane[1].data[t], fall, 1e-4);
  }
}

TEST(without_channels_all_the_membrane_current_is_synaptic)
{
  const gw_stream random = gw_stream_root(8);
  const gw_hh_condition c = {.drive = {0.06, 0.06}, .duration = 0.1, .step = 0.05};
  for (int leaky = 0; leaky < 2; leaky++) {
    gw_hh_model m = small_pair();
    gw_hh_activity a;
    double apart = 0, highest = -INFINITY;
    for (gw_hh_cell *cell = m.cell; cell < m.cell + 2; cell++)
      cell->sodium = cell->potassium = cell->slow = 0, cell->leak *= leaky;
    OK(gw_hh_run(cx, &m, &c, &random, &a));
    for (size_t t = 0; t < 100; t++) {
      apart = fmax(apart, fabs(a.membrane[0].data[t] - a.synaptic[0].data[t]));
      highest = fmax(highest, a.voltage[0].data[t]);
    }
    EXPECT(leaky ? apart > 0.1 : apart < 1e-3);
    EXPECT(leaky || a.voltage[0].data[99] < highest - 1); /* only inhibition can have lowered it */
  }
}

TEST(a_network_feels_its_partner_only_when_coupled)
{
  const gw_hh_model m = small_pair();
  const gw_stream random = gw_stream_root(7);
  for (int coupled = 0; coupled < 2; coupled++) {
    gw_hh_condition c = {.drive = {0.06, 0.03}, .coupling = 0.02 * coupled, .duration = 0.2, .step = 0.05};
    gw_hh_activity a, b;
    OK(gw_hh_run(cx, &m, &c, &random, &a));
    c.drive[1] = 0.08;
    OK(gw_hh_run(cx, &m, &c, &random, &b));
    EXPECT((a.voltage[0].data[199] != b.voltage[0].data[199]) == coupled);
  }
}

/* Waves of voltage pass over two full networks, so that the active cells fill from none to several registers. */
TEST(the_synapses_follow_the_plain_gates_and_the_matrix_product)
{
  enum { N = 200, PADDED = 208, PER_STEP = 20 };
  gw_hh_model m = printed;
  m.networks = 2;
  const gw_stream random = gw_stream_root(4);
  gw_hh_synapses y;
  double *w, s[N] = {0};
  float v[2][PADDED] = {{0}};
  size_t most = 0, least = N;
  OK(gw_hh_synapses_new(cx, &m, 0.02, PER_STEP, &random, &y));
  OK(gw_hh_wire(cx, &m, 0.02, &random, &w));
  for (size_t t = 0; t < 150; t++) {
    float *now = v[t % 2];
    for (size_t j = 0; j < N; j++) {
      now[j] = (float)(-70 + 60 * sin((double)t / 30) * (1 + 0.5 * sin((double)(3 * j + t) / 7)));
      const size_t p = gw_hh_population(&m, j);
      const double a = m.opening[p] * (1 + tanh(now[j] / 4.0)), b = a + 1 / gw_hh_decay(&m, p);
      s[j] += (a - b * s[j]) / (PER_STEP + b / 2);
    }
    gw_hh_find_active(&y, v[1 - t % 2], now);
    gw_hh_release(&y, now);
    gw_hh_transmit(&y);
    most = y.active > most ? y.active : most, least = y.active < least ? y.active : least;
    for (size_t i = 0; i < N; i++) {
      double sum[2] = {0, 0};
      for (size_t j = 0; j < N; j++) sum[gw_hh_population(&m, j)] += w[j * N + i] * s[j];
      for (size_t p = GW_E; p <= GW_I; p++) NEAR(y.conductance[p][i], sum[p], 1e-5);
    }
  }
  EXPECT(least == 0 && most > (size_t)4 * GW_LANES);
}

/* The calendar against the trains, taken event by event in double precision. */
static void check_calendar(double rate, size_t steps)
{
  enum { LENGTH = 6000 };
  gw_hh_model m = small_pair();
  m.input_rate = rate, m.rate_spread = rate / 8;
  const gw_hh_condition c = {.drive = {0.06, 0}, .duration = 1};
  const gw_stream random = gw_stream_root(3);
  const size_t n = gw_hh_size(&m), padded = gw_padded(n);
  const double per_ms = (double)steps;
  gw_hh_calendar *calendar;
  gw_hh_train *trains;
  size_t events = 0;
  OK(gw_hh_calendar_new(cx, &m, &c, steps, &random, &calendar));
  OK(gw_hh_input(cx, &m, &c, &random, &trains));
  for (size_t k = 0; k < LENGTH; k++) {
    const float *page = gw_hh_turn_page(calendar);
    const double now = ((double)k + 0.5) / per_ms;
    for (size_t i = 0; i < padded; i++) {
      double slow = 0, fast = 0;
      for (gw_hh_train *t = trains + (i < n ? i : 0); i < n && t->time[t->next] < now; gw_hh_take(&m, t), events++) {
        slow += t->size[t->next] * exp((t->time[t->next] - now) / m.input_decay);
        fast += t->size[t->next] * exp((t->time[t->next] - now) / m.input_rise);
      }
      EXPECT(fabs(page[i] - slow) <= 2e-6 * slow && fabs(page[padded + i] - fast) <= 2e-6 * fast);
    }
  }
  const double expected = (double)n * rate * LENGTH / per_ms / 1000;
  NEAR((double)events, expected, 0.05 * expected + 4 * sqrt(expected) + (double)n);
}

TEST(the_calendar_brings_each_event_to_the_half_step_after_it)
{
  check_calendar(800, 25);
  check_calendar(30000, 10); /* several events in a step, and several batches in a filling */
  check_calendar(1e-9, 25);  /* only the events that are under way at the start */
}

TEST(impossible_runs_are_refused)
{
  gw_hh_model m = printed;
  const gw_stream random = gw_stream_root(1);
  const size_t absent = 100;
  gw_hh_activity a;
  REFUSED(gw_hh_run(cx, &m, &(gw_hh_condition){.duration = 1, .step = 0.03}, &random, &a), "step of 0.03");
  REFUSED(gw_hh_run(cx, &m, &(gw_hh_condition){.duration = 1}, &random, &a), "step of 0");
  REFUSED(gw_hh_run(cx, &m, &(gw_hh_condition){.step = 0.05}, &random, &a), "run for 0 s");
  REFUSED(gw_hh_run(cx, &m, &(gw_hh_condition){.drive = {-1}, .duration = 1, .step = 0.05}, &random, &a), "drive of -1");
  REFUSED(gw_hh_run(cx, &m, &(gw_hh_condition){.duration = 1, .step = 0.05, .n_traced = 1, .traced = &absent}, &random, &a),
          "no cell 100");
  m.connections[GW_I][GW_I] = 20;
  REFUSED(gw_hh_run(cx, &m, &(gw_hh_condition){.duration = 1, .step = 0.05}, &random, &a), "20 partners among 19");
}

RUN(CASE(both_forms_of_the_kinetics_are_those_of_the_paper), CASE(each_reading_gives_the_total_weights_it_should),
    CASE(nearest_partners_wrap_round_the_circle), CASE(a_train_has_its_rate_size_and_irregularity),
    CASE(the_leapfrog_converges_to_the_adaptive_solution_at_second_order),
    CASE(a_passive_cell_sits_where_its_conductances_balance), CASE(the_membrane_current_is_the_fall_of_the_traced_voltages),
    CASE(without_channels_all_the_membrane_current_is_synaptic),
    CASE(a_network_feels_its_partner_only_when_coupled), CASE(the_synapses_follow_the_plain_gates_and_the_matrix_product),
    CASE(the_calendar_brings_each_event_to_the_half_step_after_it), CASE(impossible_runs_are_refused))
