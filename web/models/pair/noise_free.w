@* The noise-free limit. With no noise the pair of \chap{models/pair/pair} does one of two
things, according to whether its drift $f(\theta)=\Delta\omega+\varepsilon G(\theta)$ ever vanishes.
If it does, the phase difference comes to rest and the PLV is~1. If not, it goes round for
ever, and spends time at each angle in inverse proportion to its speed there.

For $G=-\sin\theta$ and $\Delta\omega>\varepsilon$ this can be worked out. A turn takes
$\int d\theta/2\pi f=1/\sqrt{\Delta\omega^2-\varepsilon^2}$ seconds, so that root is the number of slips per second.
But the number of slips is also the mean of $f=\Delta\omega-\varepsilon\sin\theta$ over time, which gives us the mean of
$\sin\theta$. That of $\cos\theta$ is zero, since $f$ is symmetric about $\pi/2$. So for either sign of the detuning
$$\hbox{PLV}=\bigl(\vert\Delta\omega\vert-\sqrt{\Delta\omega^2-\varepsilon^2}\,\bigr)/\varepsilon,$$
at a mean phase of $\pm\pi/2$. A PLV between 0 and 1 thus needs no noise: it can be the mark
of {\it intermittent\/} synchrony.
@^intermittent synchrony@>

|gw_pair_noise_free| handles any $G$, and ignores |sigma|. There is seldom a reason to call it,
because |gw_pair_solve| does so when needed. A resting point has no density; it is
shown as all the probability in its bin.

@(noise_free.h@>=
#pragma once
#include <gammaweb/models/pair/pair.h>
#include <gammaweb/stats/circular.h>

typedef struct {
  gw_resultant locking; /* PLV and mean phase difference */
  double slip_rate; /* the mean frequency difference that results, Hz */
} gw_stationary;

gw_status gw_pair_noise_free(gw_ctx *cx, const gw_pair *pair, size_t bins, double *density,
  gw_stationary *out);
gw_resultant gw_clean_resultant(double x, double y);

@ A density with no preferred angle leaves a resultant made of rounding errors. Its direction
would be arbitrary, so we report zero.

@c
#include <gammaweb/models/pair/noise_free.h>
#include <gsl/gsl_integration.h>
#include <string.h>

gw_resultant gw_clean_resultant(double x, double y)
{
  const double noise = 1e-13;
  gw_resultant r = gw_polar(fabs(x) < noise ? 0 : x, fabs(y) < noise ? 0 : y);
  r.length = fmin(r.length, 1);
  return r;
}

@ Everything turns on the roots of $f$. A series of $K$ harmonics has at most $2K$ of them, and a fine grid finds them
all unless two nearly coincide.

@c
enum { SCAN = 8192 };

typedef struct {
  double theta, area; /* where $f=0$, and $\int_0^\theta f$ */
  bool stable;
} root;

@<Follow a phase difference that never rests@>@;
@<Share the probability among the resting points@>@;

@ We scan the drift for changes of sign, and for the place where it is slowest. If the sign never changes the pair
circulates, unless the drift just touches zero at that place, as it does on the edge of the tongue.

@c
gw_status gw_pair_noise_free(gw_ctx *cx, const gw_pair *pair, size_t bins, double *density,
  gw_stationary *out)
{
  GW_TRY(gw_pair_check(cx, pair));
  const double h = 2 * M_PI / SCAN;
  const double size = fabs(pair->detuning) + fabs(pair->coupling) * gw_shape_bound(&pair->G, 0);
  GW_REQUIRE(cx, fabs(pair->detuning + pair->coupling * pair->G.a[0])@|
    + fabs(pair->coupling) * gw_shape_bound(&pair->G, 1) > 0,@|
    "with no detuning, coupling or noise the phase difference just stays where it began");
  root roots[2 * GW_HARMONICS + 2];
  size_t n = 0;
  double slowest = 0;
  for (size_t j = 0; j < SCAN; j++) {
    double a = gw_bin_centre(j, SCAN), b = a + h;
    const bool rising = gw_drift(pair, a) > 0;
    if (fabs(gw_drift(pair, a)) < fabs(gw_drift(pair, slowest))) slowest = a;
    if (rising != (gw_drift(pair, b) > 0) && n < sizeof roots / sizeof *roots)
      @<Bisect $[a,b]$ and note the root@>@;
  }
  if (n == 0) {
    @<Narrow down |slowest|@>@;
    if (fabs(gw_drift(pair, slowest)) > 1e-13 * size)
      return circulate(cx, pair, slowest, bins, density, out);
    roots[n].theta = slowest;
    roots[n].area = 0;
    roots[n++].stable = true;
  }
  rest(pair, roots, n, bins, density, out);
  return GW_OK;
}

@ A root is stable if the drift points toward it from both sides.

@<Bisect $[a,b]$ and note the root@>=
{
  for (int i = 0; i < 50; i++) {
    const double middle = (a + b) / 2;
    if ((gw_drift(pair, middle) > 0) == rising) a = middle;
    else b = middle;
  }
  roots[n].theta = a;
  roots[n].area = pair->detuning * a + pair->coupling * gw_shape_integral(&pair->G, a);
  roots[n++].stable = rising;
}

@ A dip narrower than the grid could still reach zero. We close in on its bottom by comparing two inner points, and
discarding the third of the interval that lies beyond the higher one.

@<Narrow down |slowest|@>=
const double sign = copysign(1, gw_drift(pair, slowest));
double a = slowest - h, b = slowest + h;
for (int i = 0; i < 60; i++) {
  const double third = (b - a) / 3;
  if (sign * gw_drift(pair, a + third) < sign * gw_drift(pair, b - third)) b -= third;
  else a += third;
}
slowest = (a + b) / 2;

@ A turn takes $\int d\theta/2\pi\vert f\vert$ seconds, and $P\propto1/\vert f\vert$. We need three integrals of
$1/\vert f\vert$: a plain one, and one each with the weights $\cos\theta$ and $\sin\theta$.

@<Follow a phase difference that never rests@>=
typedef struct {
  const gw_pair *pair;
  double (*weight)(double); /* |cos|, |sin|, or none */
} dwelling;

static double dwell(double theta, void *data)
{
  const dwelling *d = data;
  return (d->weight ? d->weight(theta) : 1) / fabs(gw_drift(d->pair, theta));
}

static void free_workspace(void *w)
{
  gsl_integration_workspace_free(w);
}

@ Near the edge of the tongue the integrand has a sharp peak at the slowest place. We put the ends of the
interval there, and let an adaptive rule close in on them. Very near the edge $f$ is a small difference of large
terms, and the rule cannot reach its tolerance; but then the peak, however inexact, holds nearly all the
probability, and the ratios are still right.

@<Follow a phase difference that never rests@>=
static gw_status circulate(gw_ctx *cx, const gw_pair *pair, double slowest, size_t bins,
  double *density, gw_stationary *out)
{
  const size_t limit = 1000;
  dwelling d[3] = {{.pair = pair}, {.pair = pair, .weight = cos}, {.pair = pair, .weight = sin}};
  double sum[3] = {0}, error;
  gw_holding *mark = gw_mark(cx);
  gsl_integration_workspace *w = gsl_integration_workspace_alloc(limit);
  GW_TRY(gw_hold(cx, w, free_workspace));
  for (size_t i = 0; i < 3; i++) {
    const gsl_function f = {.function = dwell, .params = &d[i]};
    gsl_integration_qag(&f, slowest, slowest + 2 * M_PI, 1e-10 * sum[0], 1e-10, limit,
      GSL_INTEG_GAUSS61, w, &sum[i], &error);
  }
  out->locking = gw_clean_resultant(sum[1] / sum[0], sum[2] / sum[0]);
  out->slip_rate = copysign(2 * M_PI / sum[0], gw_drift(pair, slowest));
  for (size_t b = 0; b < bins; b++) density[b] = dwell(gw_bin_centre(b, bins), &d[0]) / sum[0];
  gw_release(cx, mark);
  return GW_OK;
}

@ If there are several stable roots, a truly noiseless pair would stay in whichever it met first. The limit of
small noise is more definite. In formula~(3) of \chap{models/pair/density} the largest exponent wins outright, so all
the probability goes to the root $\theta$ with the greatest {\it depth\/} $\max_x\int_x^\theta f$, where $x$
runs over the turn that starts at $\theta$. The maximum is at another root or at an end of that turn. Roots of
equal depth arise from symmetry, as with $G=\sin2\theta$, and share equally.

@<Share the probability among the resting points@>=
static void rest(const gw_pair *pair, const root *roots, size_t n, size_t bins, double *density,
  gw_stationary *out)
{
  const double tilt = 2 * M_PI * (pair->detuning + pair->coupling * pair->G.a[0]);
  const double tie = 1e-12 * fabs(pair->coupling) * gw_shape_bound(&pair->G, 0);
  double depth[2 * GW_HARMONICS + 2] = {0}, deepest = 0, winners = 0, x = 0, y = 0;
  for (size_t i = 0; i < n; i++)
    for (size_t j = 0; j < n; j++) {
      depth[i] = fmax(depth[i], roots[i].area - roots[j].area - (j <= i ? tilt : 0));
      if (roots[i].stable) deepest = fmax(deepest, depth[i]);
    }
  if (bins) memset(density, 0, bins * sizeof *density);
  for (size_t i = 0; i < n; i++)
    if (roots[i].stable && depth[i] >= deepest - tie) {
      winners++;
      x += cos(roots[i].theta);
      y += sin(roots[i].theta);
      if (bins) density[gw_bin_of(roots[i].theta, bins)] += (double)bins / (2 * M_PI);
    }
  for (size_t b = 0; b < bins; b++) density[b] /= winners;
  out->locking = gw_clean_resultant(x / winners, y / winners);
  out->slip_rate = 0;
}
