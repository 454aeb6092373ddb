/* A small monkey and a protocol for it, which a test may alter before use. */
#pragma once
#include "support.h"
#include <gammaweb/synthetic/laminar/monkey.h>

static inline gw_species tiny_species(size_t trials)
{
  gw_species s = {.layout = {trials, 2200, 1000, -1, NULL}, .spacing = 0.15, .gap = {1, 3}, .eccentricity = {3, 6},
                  .per_contrast = 0.15, .reach = 7, .relaxation = 50, .wander = 0.15, .v2_shift = {1, 2},
                  .v2_reach = 1.5, .v2_detuning = -4, .rate = 60, .rate_per_hz = 0.05, .locking = 0.4, .radius = 0.5,
                  .gamma = 1.2, .evoked = 4, .local = 0.3, .distant = 0.03, .pink = 0.01, .white = 0.0005, .hum = 0.02};
  s.G = gw_sine_pair(0, 0, 0).G;
  return s;
}

static inline gw_individual tiny_individual(void)
{
  static const double contrasts[] = {60, 55, 50, 45, 40, 35, 30, 25, 20};
  return (gw_individual){.days = 1, .contrasts = {GW_CONTRASTS, contrasts}, .border = {6, 8}, .magnification = 2.5,
                         .frequency = 40, .sigma = 18, .coupling = 2.3, .deep = 1};
}

static inline gw_monkey *tiny_monkey(gw_species s, gw_individual self)
{
  const gw_stream random = gw_stream_root(1);
  gw_monkey *m = NULL;
  OK(gw_monkey_new(cx, &s, &self, &random, &m));
  return m;
}

static inline gw_protocol tiny_protocol(void)
{
  gw_protocol how = {.mains = 50, .harmonics = 3, .smoothing = 1.2, .baseline = {-1, 0}, .response = {0, 0.15},
                     .max_shift = 4, .cortex = {-0.9, 0.45}, .v2_depth = 7, .components = 10, .lags = 10,
                     .density = 0.004, .least_detuning = 4};
  how.rhythm = gw_rhythm_defaults((gw_range){25, 60}, (gw_range){0.2, 1.2});
  return how;
}
