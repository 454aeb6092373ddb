@* Mutual information. How much does an estimate $y$ tell about a stimulus~$x$? A correlation answers only
for straight lines. Shannon's answer holds for any relation: sort the $n$ pairs into bins, let $p(x,y)$ be
the share in each, and take
$$I(X;Y)=\sum_{x,y}p(x,y)\log{p(x,y)\over p(x)\,p(y)}=H(X)+H(Y)-H(X,Y),$$
where $H=-\sum p\log p$ is the entropy. No estimate can tell more than the stimulus itself, so
\cite{lowet2015} divide by $I(X;X)=H(X)$. This {\it normalised\/} information, which |gw_information|
computes, is 0 if $y$ is independent of~$x$ and 1 if the bin of $y$ fixes that of~$x$.
@^mutual information@>

The number means little without two others. One is the number of bins~$B$, here of equal width over each
variable's own range. Finer bins ask more of the estimate, so a noisy one scores less. The other is the {\it
floor}, the score of an estimate that knows nothing. Chance alone makes a table of counts uneven. Expand the
logarithm to second order about $p(x,y)=p(x)p(y)$, and $2nI$ becomes Pearson's $\chi^2$ for the table. For
independent variables that has the mean $(B-1)^2$, as long as most of the $B^2$ cells are filled. So the floor
is about
$${(B-1)^2\over2n\,H(X)},$$
with $H$ in natural units. So with few points, finer bins make a bad estimate look better.
|gw_information_floor| measures the floor by shuffling~$y$. Shuffling also destroys the likeness of
neighbouring points, so a smooth but unrelated estimate of a smooth stimulus can score well above it.
@^floor, shuffled@>

@(information.h@>=
#pragma once
#include <gammaweb/base/context.h>
#include <gammaweb/base/random.h>

gw_status gw_information(gw_ctx *cx, const double *x, const double *y, size_t n, size_t bins, double *out);
gw_status gw_information_floor(gw_ctx *cx, const double *x, const double *y, size_t n, size_t bins,
  size_t shuffles, const gw_stream *random, double *out);

@ Bins are half-open, but for the last, which takes in the maximum. Firing rates are multiples of one step and
often fall exactly on an edge; a little slack keeps rounding from deciding their side. A constant goes into
the first bin.

@c
#include <gammaweb/stats/information.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

static gw_status sort_into_bins(gw_ctx *cx, const double *x, size_t n, size_t bins, size_t **out)
{
  double lo, hi;
  gsl_stats_minmax(&lo, &hi, x, 1, n);
  GW_REQUIRE(cx, isfinite(hi - lo), "information cannot be measured in values that are not finite");
  GW_NEW(cx, *out, n);
  if (hi > lo)
    for (size_t i = 0; i < n; i++) {
      const size_t bin = (size_t)((x[i] - lo) / (hi - lo) * (double)bins + 1e-9);
      (*out)[i] = bin < bins ? bin : bins - 1;
    }
  return GW_OK;
}

@ The information is found from three entropies, as $H(X)+H(Y)-H(X,Y)$.
One array holds the joint counts, and after them those of $x$ and of~$y$ alone.

@c
typedef struct {
  size_t n, bins;
  size_t *x, *y; /* the bin of each point */
  size_t *counts;
} binned_pairs;

static double entropy(const size_t *counts, size_t cells, size_t n)
{
  double h = 0;
  for (size_t c = 0; c < cells; c++)
    if (counts[c]) h -= (double)counts[c] / (double)n * log((double)counts[c] / (double)n);
  return h;
}

static double normalised(const binned_pairs *p)
{
  const size_t b = p->bins;
  size_t *joint = p->counts, *of_x = joint + b * b, *of_y = of_x + b;
  memset(joint, 0, (b + 2) * b * sizeof *joint);
  for (size_t i = 0; i < p->n; i++) {
    joint[p->x[i] * b + p->y[i]]++;
    of_x[p->x[i]]++;
    of_y[p->y[i]]++;
  }
  const double hx = entropy(of_x, b, p->n);
  return fmax(0, hx + entropy(of_y, b, p->n) - entropy(joint, b * b, p->n)) / hx;
}

@ A stimulus that never varies has no entropy to divide by, and is refused.

@c
static gw_status prepare(gw_ctx *cx, const double *x, const double *y, binned_pairs *p)
{
  GW_REQUIRE(cx, p->n >= 2, "information needs at least 2 points, not %zu", p->n);
  GW_REQUIRE(cx, p->bins >= 2 && p->bins <= 4096, "information needs 2 to 4096 bins, not %zu", p->bins);
  GW_TRY(sort_into_bins(cx, x, p->n, p->bins, &p->x));
  GW_TRY(sort_into_bins(cx, y, p->n, p->bins, &p->y));
  GW_REQUIRE(cx, gsl_stats_min(x, 1, p->n) < gsl_stats_max(x, 1, p->n),
    "the stimulus is constant, so there is nothing to know about it");
  GW_NEW(cx, p->counts, (p->bins + 2) * p->bins);
  return GW_OK;
}

gw_status gw_information(gw_ctx *cx, const double *x, const double *y, size_t n, size_t bins, double *out)
{
  gw_holding *mark = gw_mark(cx);
  binned_pairs p = {.n = n, .bins = bins};
  GW_TRY(prepare(cx, x, y, &p));
  *out = normalised(&p);
  gw_release(cx, mark);
  return GW_OK;
}

@ A shuffle keeps the histogram of $y$ and breaks its tie to~$x$. The floor is the mean over shuffles.

@c
gw_status gw_information_floor(gw_ctx *cx, const double *x, const double *y, size_t n, size_t bins,
  size_t shuffles, const gw_stream *random, double *out)
{
  gw_holding *mark = gw_mark(cx);
  binned_pairs p = {.n = n, .bins = bins};
  gw_stream stream = *random;
  GW_REQUIRE(cx, shuffles > 0, "a floor needs at least one shuffle");
  GW_TRY(prepare(cx, x, y, &p));
  *out = 0;
  for (size_t k = 0; k < shuffles; k++) {
    gw_shuffle(&stream, p.y, n, sizeof *p.y);
    *out += normalised(&p) / (double)shuffles;
  }
  gw_release(cx, mark);
  return GW_OK;
}

@ When stimulus and estimate have the same unit, a fixed resolution, say one hertz, is another natural choice.
|gw_information_to| rounds both to multiples of |step|. A few stray values then no longer stretch the bins for
all the rest.

@(information.h@>=
gw_status gw_information_to(gw_ctx *cx, const double *x, const double *y, size_t n, double step, double *out);

@ After rounding, the values are whole numbers. With at least as many bins as either variable spans, each gets
a bin to itself, and empty bins add no entropy.

@c
gw_status gw_information_to(gw_ctx *cx, const double *x, const double *y, size_t n, double step, double *out)
{
  gw_holding *mark = gw_mark(cx);
  double *a, *b;
  GW_REQUIRE(cx, n >= 2 && step > 0, "information cannot be measured in %zu points to a step of %g", n, step);
  GW_NEW(cx, a, n);
  GW_NEW(cx, b, n);
  for (size_t i = 0; i < n; i++) {
    a[i] = round(x[i] / step);
    b[i] = round(y[i] / step);
  }
  const double span = fmax(gsl_stats_max(a, 1, n) - gsl_stats_min(a, 1, n),@|
    gsl_stats_max(b, 1, n) - gsl_stats_min(b, 1, n));
  GW_REQUIRE(cx, span < 4000, "a step of %g makes too many bins", step);
  GW_TRY(gw_information(cx, a, b, n, (size_t)span + 2, out));
  gw_release(cx, mark);
  return GW_OK;
}
