@* The jackknife. How much would an estimate change if the experiment were repeated? We cannot repeat it, but we can see how much the
estimate changes when a part of the data is left out. That needs no model of the noise, only parts that are independent. Trials nearly are.
@^jackknife@>
\example
const gw_grouping parts = gw_group_trials(trials, 20);
for (size_t g = 0; g < parts.groups; g++) without[g] = estimate_without(g);
gw_range limits = gw_jackknife_limits(estimate, without, parts.groups);
\endexample
A |gw_grouping| cuts each trial into |pieces|, and deals the resulting {\it units\/} into |groups|. Unit |u| is piece |u%pieces| of trial |u/pieces|, and group |g|
has the units from |gw_group_start(&parts,g)| up to the start of the next. All limits are at 95\%, and are NaN with fewer than three groups.

@(jackknife.h@>=
#pragma once
#include <gammaweb/base/trials.h>

typedef struct {
  size_t pieces, units, groups;
} gw_grouping;

gw_grouping gw_group_trials(size_t trials, size_t most);
double gw_jackknife_error(const double *without, size_t groups);
gw_range gw_student_limits(double value, double error, size_t groups);
gw_range gw_jackknife_limits(double value, const double *without, size_t groups);

static inline size_t gw_group_start(const gw_grouping *parts, size_t group)
{
  return group * parts->units / parts->groups;
}

@ Trials are cut only if there are fewer than nine. A group holds neighbours, so that a slow change in the animal's state counts as
the noise that it is, and does not cancel within each group.

@c
#include <gammaweb/stats/jackknife.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

gw_grouping gw_group_trials(size_t trials, size_t most)
{
  const size_t pieces = trials > 0 ? (8 + trials) / trials : 1, units = trials * pieces;
  return (gw_grouping){.pieces = pieces, .units = units, .groups = units < most ? units : most};
}

@ Suppose the estimate is a mean over $n$ groups with values~$x_g$. Without group $g$ it is $\theta_g=(n\bar x-x_g)/(n-1)$, so the $\theta_g$ scatter
$n-1$ times less than the~$x_g$. The variance of the mean, $\sum(x_g-\bar x)^2\!/n(n-1)$, is therefore
$${n-1\over n}\sum_g(\theta_g-\bar\theta)^2.$$
The same holds for any estimate that is a smooth function of means. It does not hold for a median, or for the place of a maximum among a few bins.
The variance is itself estimated from $n$ values, so the limits are Student's.

@c
double gw_jackknife_error(const double *without, size_t groups)
{
  return groups < 3 ? NAN : sqrt(gsl_stats_tss(without, 1, groups) * (double)(groups - 1) / (double)groups);
}

gw_range gw_student_limits(double value, double error, size_t groups)
{
  const double margin = groups < 3 ? NAN : error * gsl_cdf_tdist_Pinv(0.975, (double)(groups - 1));
  return (gw_range){value - margin, value + margin};
}

gw_range gw_jackknife_limits(double value, const double *without, size_t groups)
{
  return gw_student_limits(value, gw_jackknife_error(without, groups), groups);
}
