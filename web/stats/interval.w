@* Quantiles and intervals. An estimate is worth little without a statement of how far off it may be. For a share of
successes that statement can be exact. For nearly anything else, such as a median or the slope of a line, we get it from
the {\it bootstrap}.
@^bootstrap@>
\example
gw_resampling how = {.resamples = 1000, .level = 0.95, .random = stream};
gw_estimate median;
GW_TRY(gw_median_interval(cx, x, n, &how, &median));
\endexample
If |how| is |NULL| or asks for no resamples, only the |value| is computed, and the other fields are NaN.

@(interval.h@>=
#pragma once
#include <gammaweb/base/random.h>
#include <gammaweb/base/trials.h>

typedef struct {
  double value; /* from the sample itself */
  double sd, lo, hi; /* from the resamples */
} gw_estimate;

typedef struct {
  size_t resamples;
  double level; /* the share of them between |lo| and |hi| */
  gw_stream random;
} gw_resampling;

typedef gw_status gw_statistic(gw_ctx *cx, const size_t *pick, size_t n, const void *data, double *values);

gw_status gw_quantile(gw_ctx *cx, const double *x, size_t n, double q, double *out);
gw_status gw_median(gw_ctx *cx, const double *x, size_t n, double *out);
gw_status gw_bootstrap(gw_ctx *cx, gw_statistic *statistic, const void *data, size_t n, size_t values,
  const gw_resampling *how, gw_estimate *out);
gw_status gw_median_interval(gw_ctx *cx, const double *x, size_t n, const gw_resampling *how, gw_estimate *out);
gw_status gw_mean_interval(gw_ctx *cx, const double *x, size_t n, const gw_resampling *how, gw_estimate *out);
gw_range gw_binomial_interval(size_t hits, size_t n, double level);
gw_range gw_binomial_range(double p, size_t n, double level);

@ Quantile $q$ stands at position $q(n-1)$ among the sorted values, counting from zero, and is interpolated between
its neighbours. We sort a copy.
@^quantile@>

@c
#include <gammaweb/stats/interval.h>
#include <gammaweb/stats/ranks.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

gw_status gw_quantile(gw_ctx *cx, const double *x, size_t n, double q, double *out)
{
  const gw_holding *mark = gw_mark(cx);
  double *sorted;
  GW_REQUIRE(cx, q >= 0 && q <= 1, "a quantile lies between 0 and 1, not at %g", q);
  GW_TRY(gw_all_finite(cx, x, n));
  GW_NEW(cx, sorted, n);
  memcpy(sorted, x, n * sizeof *x);
  gsl_sort(sorted, 1, n);
  *out = gsl_stats_quantile_from_sorted_data(sorted, 1, n, q);
  gw_release(cx, mark);
  return GW_OK;
}

gw_status gw_median(gw_ctx *cx, const double *x, size_t n, double *out)
{
  return gw_quantile(cx, x, n, 0.5, out);
}

@*1 The bootstrap. We cannot draw more samples from the population, but the sample is our best picture of it. So we
draw $n$ cases from the sample, with replacement, compute the statistic again, and take its scatter over many such
resamples for the scatter of the estimate. The cases must be independent. With only a few dozen of them the limits
are somewhat too narrow, and no bias is corrected.

A |gw_statistic| is told which |n| cases of its |data| to use, by their indices in |pick|, and writes one or more
|values|. Whatever it allocates is let go after each call.

@c
gw_status gw_bootstrap(gw_ctx *cx, gw_statistic *statistic, const void *data, size_t n, size_t values,
  const gw_resampling *how, gw_estimate *out)
{
  const gw_holding *mark = gw_mark(cx);
  size_t *pick;
  double *value;
  GW_REQUIRE(cx, n > 0, "the sample is empty");
  GW_NEW(cx, pick, n);
  GW_NEW(cx, value, values);
  for (size_t i = 0; i < n; i++) pick[i] = i;
  GW_TRY(statistic(cx, pick, n, data, value));
  for (size_t v = 0; v < values; v++) out[v] = (gw_estimate){.value = value[v], .sd = NAN, .lo = NAN, .hi = NAN};
  if (how && how->resamples > 0) {
    const size_t resamples = how->resamples;
    double *drawn;
    GW_REQUIRE(cx, resamples >= 2 && how->level > 0 && how->level < 1,
      "a bootstrap needs at least 2 resamples, and a level between 0 and 1");
    GW_NEW(cx, drawn, values * resamples);
    @<Fill |drawn| with the values from each resample@>@;
    @<Read the spread and the limits off |drawn|@>@;
  }
  gw_release(cx, mark);
  return GW_OK;
}

@ A resample of a small sample can be degenerate: no line passes through one point taken $n$ times. If the statistic
refuses a resample we draw another, but give up when the refusals outnumber the resamples asked for.

@<Fill |drawn| with the values from each resample@>=
gw_stream stream = how->random;
const gsl_rng random = gw_stream_gsl(&stream);
const gw_holding *before = gw_mark(cx);
for (size_t r = 0, refused = 0; r < resamples;) {
  for (size_t i = 0; i < n; i++) pick[i] = gsl_rng_uniform_int(&random, n);
  const gw_status status = statistic(cx, pick, n, data, value);
  gw_release(cx, before);
  if (status == GW_EINPUT && ++refused <= resamples) continue;
  GW_TRY(gw_blame(cx, status, "in the bootstrap"));
  for (size_t v = 0; v < values; v++) drawn[v * resamples + r] = value[v];
  r++;
}

@ The limits are percentiles, which leave equal tails outside.

@<Read the spread and the limits off |drawn|@>=
for (size_t v = 0; v < values; v++) {
  const double *x = drawn + v * resamples;
  out[v].sd = gsl_stats_sd(x, 1, resamples);
  GW_TRY(gw_quantile(cx, x, resamples, (1 - how->level) / 2, &out[v].lo));
  GW_TRY(gw_quantile(cx, x, resamples, (1 + how->level) / 2, &out[v].hi));
}

@ The median and the mean show how the bootstrap is used. Each is a |gw_statistic| of one value, whose |data|
are the sample itself. GSL's median reorders its array, so it is given a copy of the picked cases.

@c
static gw_status picked_median(gw_ctx *cx, const size_t *pick, size_t n, const void *data, double *values)
{
  const double *x = data;
  double *picked;
  GW_NEW(cx, picked, n);
  for (size_t i = 0; i < n; i++) picked[i] = x[pick[i]];
  *values = gsl_stats_median(picked, 1, n);
  return GW_OK;
}

static gw_status picked_mean(gw_ctx *cx, const size_t *pick, size_t n, const void *data, double *values)
{
  const double *x = data;
  double sum = 0;
  for (size_t i = 0; i < n; i++) sum += x[pick[i]];
  GW_REQUIRE(cx, isfinite(sum), "the values are too large to be averaged");
  *values = sum / (double)n;
  return GW_OK;
}

gw_status gw_median_interval(gw_ctx *cx, const double *x, size_t n, const gw_resampling *how, gw_estimate *out)
{
  GW_TRY(gw_all_finite(cx, x, n));
  return gw_bootstrap(cx, picked_median, x, n, 1, how, out);
}

gw_status gw_mean_interval(gw_ctx *cx, const double *x, size_t n, const gw_resampling *how, gw_estimate *out)
{
  GW_TRY(gw_all_finite(cx, x, n));
  return gw_bootstrap(cx, picked_mean, x, n, 1, how, out);
}

@*1 Shares. Two questions are asked about $k$ successes in $n$ independent tries, and both are answered by the binomial
distribution function $F(k;p)$, which rises with~$k$ and falls with~$p$. Write $a$ for half of one minus the |level|.
Arguments that make no sense give NaN.
@^binomial interval@>

First, given the probability~$p$, where will the observed share fall? It runs from the least $k$ with $F\ge a$ to the
least with $F\ge1-a$, and we find each by bisection.

@c
static double binomial_quantile(double q, double p, size_t n)
{
  size_t lo = 0, hi = n;
  while (lo < hi) {
    const size_t k = (lo + hi) / 2;
    if (gsl_cdf_binomial_P((unsigned)k, p, (unsigned)n) >= q) hi = k;
    else lo = k + 1;
  }
  return (double)lo / (double)n;
}

gw_range gw_binomial_range(double p, size_t n, double level)
{
  const double a = (1 - level) / 2;
  if (!(n > 0 && p >= 0 && p <= 1 && level > 0 && level < 1)) return (gw_range){NAN, NAN};
  return (gw_range){binomial_quantile(a, p, n), binomial_quantile(1 - a, p, n)};
}

@ Second, given~$k$, what may $p$ be? Clopper and Pearson keep every $p$ under which neither tail at~$k$ is smaller
than~$a$. The upper limit solves $F(k;p)=a$, and the lower $F(k-1;p)=1-a$. Counts being whole, the interval covers the
truth a little more often than its level says.

@c
static double probability_with(double f, size_t k, size_t n)
{
  double lo = 0, hi = 1;
  for (int halving = 0; halving < 60; halving++) {
    const double p = (lo + hi) / 2;
    if (gsl_cdf_binomial_P((unsigned)k, p, (unsigned)n) > f) lo = p;
    else hi = p;
  }
  return lo;
}

gw_range gw_binomial_interval(size_t hits, size_t n, double level)
{
  const double a = (1 - level) / 2;
  if (!(n > 0 && hits <= n && level > 0 && level < 1)) return (gw_range){NAN, NAN};
  return (gw_range){hits ? probability_with(1 - a, hits - 1, n) : 0, hits < n ? probability_with(a, hits, n) : 1};
}
