@* The V-test. Do $n$ angles gather round a direction $\mu$ that we named beforehand? \cite{ni2016} ask this of the differences
between two preferred phases, with $\mu=0$. The statistic is the sum of their components along that direction,
$V=\sum\cos(\theta_j-\mu)$. For independent uniform angles each term has mean~0 and variance~$1\over2$, so $V\sqrt{2/n}$ is nearly a standard
normal deviate, and $p$ is its upper tail. The approximation is good from about ten angles on.
@^V-test@>

A small $p$ says that the angles are not uniform and lean towards~$\mu$. It does not say that their mean {\it is\/}~$\mu$: a tight cluster
$60^\circ$ away passes easily. So report the mean angle too.

@(vtest.h@>=
#pragma once
#include <gammaweb/stats/ranks.h>

gw_status gw_v_test(gw_ctx *cx, const double *theta, size_t n, double mu, gw_test *out);

@ In terms of the mean resultant, of length $R$ and angle $\bar\theta$, the sum is $nR\cos(\bar\theta-\mu)$.

@c
#include <gammaweb/stats/circular.h>
#include <gammaweb/stats/vtest.h>
#include <gsl/gsl_cdf.h>

gw_status gw_v_test(gw_ctx *cx, const double *theta, size_t n, double mu, gw_test *out)
{
  GW_REQUIRE(cx, n >= 2 && isfinite(mu), "the V-test needs two angles and a direction");
  GW_TRY(gw_all_finite(cx, theta, n));
  const gw_resultant mean = gw_mean_angle(theta, n);
  out->statistic = (double)n * mean.length * cos(mean.angle - mu);
  out->p = gsl_cdf_ugaussian_Q(out->statistic * sqrt(2 / (double)n));
  return GW_OK;
}
