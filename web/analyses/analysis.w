@* What all analyses share. Each begins with |gw_analysis_begin|, which makes its results and then takes a mark, and ends with |gw_analysis_end|,
which lets go of all the scratch since. In between it checks its arrays. Those from our own readers are sound, but a caller's may
hold anything, and one NaN would spread through a filter to every number.

@(analysis.h@>=
#pragma once
#include <gammaweb/io/results/results.h>
#include <math.h>

gw_status gw_analysis_begin(gw_ctx *cx, gw_results **out, const gw_holding **mark);
gw_status gw_analysis_end(gw_ctx *cx, const gw_results *r, const gw_holding *mark);
gw_status gw_check_signal(gw_ctx *cx, const gw_trials *x, const char *name);
gw_status gw_check_pair(gw_ctx *cx, const gw_trials *a, const gw_trials *b);
gw_status gw_check_range(gw_ctx *cx, gw_range range, const char *name);
size_t gw_flat_trials(const gw_trials *x);
void gw_put_limits(gw_results *r, const char *key, gw_range limits, const char *unit);
gw_range gw_get_limits(const gw_results *r, const char *key); /* NaN if it has none */

#define GW_UNBOUNDED @[((gw_range){-INFINITY, INFINITY})@]

static inline bool gw_is_bounded(gw_range range) /* on either side; if not, it was left out */
{
  return isfinite(range.lo) || isfinite(range.hi);
}

@ The warnings are there from the start, so that a caller finds them empty and not absent.

@c
#include <gammaweb/analyses/analysis.h>
#include <gammaweb/version.h>
#include <gsl/gsl_statistics_double.h>
#include <stdint.h>
#include <stdio.h>

gw_status gw_analysis_begin(gw_ctx *cx, gw_results **out, const gw_holding **mark)
{
  GW_REQUIRE(cx, out, "there is nowhere to put the results");
  GW_TRY(gw_results_new(cx, out));
  gw_put_provenance(*out, "producer", "libgammaweb " GW_VERSION);
  gw_put_text(*out, "warnings", "");
  *mark = gw_mark(cx);
  return GW_OK;
}

gw_status gw_analysis_end(gw_ctx *cx, const gw_results *r, const gw_holding *mark)
{
  gw_release(cx, mark);
  return gw_results_check(cx, r);
}

@ A signal needs samples, a clock, and finite values. The two of a pair must also have the same layout.

@c
gw_status gw_check_signal(gw_ctx *cx, const gw_trials *x, const char *name)
{
  GW_REQUIRE(cx, x && x->data && x->trials > 0 && x->samples > 0, "%s: there are no samples", name);
  GW_REQUIRE(cx, x->samples <= SIZE_MAX / sizeof *x->data / x->trials, "%s: there are too many samples", name);
  GW_REQUIRE(cx, x->rate > 0 && isfinite(x->rate) && isfinite(x->start),
    "%s: a signal cannot be sampled at %g Hz from %g s", name, x->rate, x->start);
  for (size_t i = 0; i < gw_trials_size(x); i++)
    GW_REQUIRE(cx, isfinite(x->data[i]), "%s: trial %zu, sample %zu is not finite", name,
      i / x->samples + 1, i % x->samples + 1);
  return GW_OK;
}

gw_status gw_check_pair(gw_ctx *cx, const gw_trials *a, const gw_trials *b)
{
  GW_TRY(gw_check_signal(cx, a, "`a`"));
  GW_TRY(gw_check_signal(cx, b, "`b`"));
  return gw_blame(cx, gw_trials_match(cx, a, b), "`a` and `b`");
}

gw_status gw_check_range(gw_ctx *cx, gw_range range, const char *name)
{
  GW_REQUIRE(cx, range.lo < range.hi, "%s must have its lower limit below its upper, not %g:%g", name, range.lo, range.hi);
  return GW_OK;
}

@ The limits of a value have its key and a suffix.

@c
void gw_put_limits(gw_results *r, const char *key, gw_range limits, const char *unit)
{
  char name[128];
  snprintf(name, sizeof name, "%s_lower", key);
  gw_put(r, name, limits.lo, unit);
  snprintf(name, sizeof name, "%s_upper", key);
  gw_put(r, name, limits.hi, unit);
}

gw_range gw_get_limits(const gw_results *r, const char *key)
{
  char lower[128], upper[128];
  snprintf(lower, sizeof lower, "%s_lower", key);
  snprintf(upper, sizeof upper, "%s_upper", key);
  return (gw_range){gw_get_number(r, lower), gw_get_number(r, upper)};
}

@ A flat trial is usually one that was blanked as an artefact.

@c
size_t gw_flat_trials(const gw_trials *x)
{
  size_t flat = 0;
  for (size_t k = 0; k < x->trials; k++)
    flat += gsl_stats_min(gw_trial(x, k), 1, x->samples) == gsl_stats_max(gw_trial(x, k), 1, x->samples);
  return flat;
}
