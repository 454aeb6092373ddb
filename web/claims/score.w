@* Scoring an estimator. To learn what an estimator is worth, we run it on many recordings whose truth we know. A |gw_reading| is what one run
gave: a value with its limits, which |gw_reading_of| fetches from an analysis's results by the value's key. A |gw_merit| sums up many.
@^coverage@>@^bias@>

The {\it bias\/} is the mean value less the truth. The {\it coverage\/} is the share of runs whose limits hold the truth, and should be 95\%. A run has {\it detected\/}
an effect if its lower limit is above zero; the share of such runs is the power or, if the truth is zero, the rate of false positives. A run without limits
neither covers nor detects, and one without a value is left out of the mean.

@(score.h@>=
#pragma once
#include <gammaweb/io/results/results.h>

typedef struct {
  double value, lower, upper;
} gw_reading;

typedef struct {
  double truth, mean, sd, bias; /* in the value's unit */
  double relative_bias, coverage, detected; /* in percent */
} gw_merit;

gw_reading gw_reading_of(const gw_results *r, const char *key);
gw_merit gw_score_of(const gw_reading *runs, size_t n, double truth);

@ |gw_put_score| records the values {\it name\/}\.{\_mean}, \.{\_sd}, \.{\_bias}, \.{\_coverage} and \.{\_detected}. The bias is in percent, unless the truth is zero. For a
table with the columns |GW_SCORE_COLUMNS|, |GW_SCORE_CELLS| gives the cells.

@(score.h@>=
void gw_put_score(gw_results *r, const char *name, gw_merit s, const char *unit);

#define GW_SCORE_COLUMNS "truth mean sd bias[%] coverage[%] detected[%]"
#define GW_SCORE_CELLS(s) @[(s).truth, (s).mean, (s).sd, (s).relative_bias, (s).coverage, (s).detected@]

@ The limits of a value have its key and a suffix.

@c
#include <gammaweb/claims/score.h>
#include <gammaweb/analyses/analysis.h>
#include <math.h>
#include <stdio.h>

gw_reading gw_reading_of(const gw_results *r, const char *key)
{
  const gw_range limits = gw_get_limits(r, key);
  return (gw_reading){.value = gw_get_number(r, key), .lower = limits.lo, .upper = limits.hi};
}

gw_merit gw_score_of(const gw_reading *runs, size_t n, double truth)
{
  double count = 0, sum = 0, squares = 0, covered = 0, detected = 0;
  for (const gw_reading *x = runs; x < runs + n; x++) {
    covered += x->lower <= truth && truth <= x->upper;
    detected += x->lower > 0;
    if (isnan(x->value)) continue;
    count++;
    sum += x->value - truth;
    squares += (x->value - truth) * (x->value - truth);
  }
  const double bias = sum / count;
  return (gw_merit){.truth = truth, .mean = truth + bias, .bias = bias,@|
    .sd = sqrt(fmax(0, squares - sum * bias) / (count - 1)), .relative_bias = truth != 0 ? 100 * bias / truth : NAN,@|
    .coverage = 100 * covered / (double)n, .detected = 100 * detected / (double)n};
}

void gw_put_score(gw_results *r, const char *name, gw_merit s, const char *unit)
{
  const bool relative = s.truth != 0;
  const char *suffix[] = {"mean", "sd", "bias", "coverage", "detected"};
  const char *units[] = {unit, unit, relative ? "%" : unit, "%", "%"};
  const double values[] = {s.mean, s.sd, relative ? s.relative_bias : s.bias, s.coverage, s.detected};
  for (size_t i = 0; i < 5; i++) {
    char key[128];
    snprintf(key, sizeof key, "%s_%s", name, suffix[i]);
    gw_put(r, key, values[i], units[i]);
  }
}
