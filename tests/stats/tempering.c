#include "support.h"
#include <gammaweb/stats/tempering.h>

enum { SIZE = 6, VALUES = 5 };

/* A random energy for each pair of values of each pair of integers: a landscape full of hollows. */
static double rugged(const void *data, const int *s)
{
  const double *table = data;
  double sum = 0;
  for (int p = 0; p < SIZE; p++)
    for (int q = 0; q < p; q++) sum += table[((p * SIZE + q) * VALUES + s[p] + 2) * VALUES + s[q] + 2];
  return sum;
}

static double exhaustive(const double *table)
{
  double least = INFINITY;
  for (int code = 0; code < 15625; code++) {
    int s[SIZE];
    for (int p = 0, rest = code; p < SIZE; p++, rest /= VALUES) s[p] = rest % VALUES - 2;
    least = fmin(least, rugged(table, s));
  }
  return least;
}

TEST(tempering_finds_the_least_energy_where_a_cold_walker_with_as_many_moves_sticks)
{
  const gw_ladder ladder = {.walkers = 6, .temperature = {0.05, 4}, .sweeps = 5000},
    cold = {.walkers = 1, .temperature = {0.05, 0.05}, .sweeps = 30000};
  int stuck = 0;
  for (uint64_t seed = 0; seed < 20; seed++) {
    const double *table = make_noise(SIZE * (size_t)SIZE, VALUES * (size_t)VALUES, 1, seed).data;
    const gw_landscape land = {SIZE, -2, 2, rugged, table};
    const gw_stream random = gw_stream_root(100 + seed);
    const double truth = exhaustive(table);
    int best[SIZE];
    double least;
    OK(gw_temper(cx, &land, &ladder, NULL, &random, best, &least));
    NEAR(least, truth, 0);
    NEAR(rugged(table, best), least, 0);
    OK(gw_temper(cx, &land, &cold, NULL, &random, best, &least));
    stuck += least > truth;
  }
  EXPECT(stuck >= 10);
}

/* With two states, every proposal that is evaluated is of the state that the walker is not in. */
static double two_levels(const void *data, const int *s)
{
  size_t *const *visits = data;
  (*visits)[1 - s[0]]++;
  return s[0];
}

TEST(trading_states_keeps_the_boltzmann_distribution)
{
  size_t visits[2] = {0}, *tally = visits;
  const gw_landscape land = {.size = 1, .lo = 0, .hi = 1, .energy = two_levels, .data = &tally};
  const gw_ladder ladder = {.walkers = 2, .temperature = {0.4, 3}, .sweeps = 200000};
  const gw_stream random = gw_stream_root(1);
  int best;
  OK(gw_temper(cx, &land, &ladder, NULL, &random, &best, NULL));
  NEAR((double)visits[1] / (double)(visits[0] + visits[1]),
       (1 / (1 + exp(1 / 0.4)) + 1 / (1 + exp(1 / 3.0))) / 2, 0.004);
}

static double needle(const void *data, const int *s)
{
  return s[0] == 77 && s[1] == -300 ? *(const double *)data : 0;
}

TEST(a_good_start_is_kept_and_bad_input_is_refused)
{
  double depth = -1;
  gw_landscape land = {.size = 2, .lo = -1000, .hi = 1000, .energy = needle, .data = &depth};
  const gw_ladder ladder = {.walkers = 3, .temperature = {1, 10}, .sweeps = 50},
    nobody = {.walkers = 0, .temperature = {1, 2}, .sweeps = 5},
    frozen = {.walkers = 2, .temperature = {0, 2}, .sweeps = 5};
  const gw_stream random = gw_stream_root(2);
  int s[2] = {77, -300};
  OK(gw_temper(cx, &land, &ladder, s, &random, s, NULL));
  EXPECT(s[0] == 77 && s[1] == -300);
  REFUSED(gw_temper(cx, &land, &nobody, s, &random, s, NULL), "one walker");
  REFUSED(gw_temper(cx, &land, &frozen, s, &random, s, NULL), "temperatures");
  depth = NAN;
  REFUSED(gw_temper(cx, &land, &ladder, s, &random, s, NULL), "not finite");
  land.lo = 0;
  REFUSED(gw_temper(cx, &land, &ladder, s, &random, s, NULL), "outside 0:1000");
  land.hi = -1;
  REFUSED(gw_temper(cx, &land, &ladder, NULL, &random, s, NULL), "no states");
}

RUN(CASE(tempering_finds_the_least_energy_where_a_cold_walker_with_as_many_moves_sticks),
    CASE(trading_states_keeps_the_boltzmann_distribution), CASE(a_good_start_is_kept_and_bad_input_is_refused))
