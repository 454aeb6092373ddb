@* Tests on ranks. Firing rates and coherences are skewed, and a few cells have far more of either than the rest.
So \cite{lakshminarasimhan} mostly test the {\it order\/} of their measurements and not the values. This chapter has
those tests, together with Pearson's correlation, of which Spearman's is a case, and Fisher's way of combining tests.
@^rank tests@>
\example
gw_test t;
GW_TRY(gw_rank_sum(cx, evoked, trials, spontaneous, trials, &t));
if (t.p < 0.05 && t.statistic > 0) ... the cell responds ...
\endexample
Every $p$ is two-sided, and every test takes its observations to be independent. Of the tests on order, only
the sign test is exact. The others use the distribution for large samples,
which is rough with fewer than about ten observations in a group.

@(ranks.h@>=
#pragma once
#include <gammaweb/base/context.h>

typedef struct {
  double statistic, p;
} gw_test;

gw_status gw_all_finite(gw_ctx *cx, const double *x, size_t n);
gw_status gw_ranks(gw_ctx *cx, const double *x, size_t n, double *rank, double *ties);
gw_status gw_rank_sum(gw_ctx *cx, const double *a, size_t na, const double *b, size_t nb, gw_test *out);
gw_status gw_kruskal_wallis(gw_ctx *cx, const double *x, const size_t *sizes, size_t groups, gw_test *out);
gw_status gw_sign_test(gw_ctx *cx, const double *a, const double *b, size_t n, gw_test *out);
gw_status gw_pearson(gw_ctx *cx, const double *x, const double *y, size_t n, gw_test *out);
gw_status gw_spearman(gw_ctx *cx, const double *x, const double *y, size_t n, gw_test *out);
gw_status gw_fisher_combined(gw_ctx *cx, const double *p, size_t n, gw_test *out);
double gw_partial_correlation(double xy, double xz, double yz);
gw_test gw_compare_correlations(double a, double b, size_t n);

@ A NaN has no place in an order, and sorting one gives nonsense without complaint. So samples are looked over first.

@c
#include <gammaweb/stats/ranks.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

gw_status gw_all_finite(gw_ctx *cx, const double *x, size_t n)
{
  GW_REQUIRE(cx, n > 0, "the sample is empty");
  for (size_t i = 0; i < n; i++)
    GW_REQUIRE(cx, isfinite(x[i]), "observation %zu of %zu is not finite", i + 1, n);
  return GW_OK;
}

@*1 Ranks and ties. Ranking is sorting, and an analysis may rank hundreds of thousands of samples. GSL's heapsort
spends its time on branches that the processor cannot predict. Merging needs none, for the outcome of a comparison
can serve as a number. Two sorted runs of equal |length| are merged from both ends at once, |length| steps from
each, so that neither end can run out and neither waits for the other.
@^merge sort@>

@s entry int
@c
typedef struct {
  double value;
  size_t place; /* in the sample */
} entry;

static void merge(const entry *from, size_t length, entry *to)
{
  size_t a = 0, b = length, last_a = length - 1, last_b = 2 * length - 1;
  for (size_t i = 0; i < length; i++) {
    const size_t low = from[b].value < from[a].value, high = from[last_b].value < from[last_a].value;
    to[i] = from[a + low * (b - a)];
    to[2 * length - 1 - i] = from[last_b - high * (last_b - last_a)];
    a += 1 - low;
    b += low;
    last_a -= high;
    last_b -= 1 - high;
  }
}

@ To keep the runs equal, the sample is padded with infinities to a short |length| times a power of two. The first runs
are made by insertion.

@<Sort the sample into |order|@>=
size_t length = n, runs = 1;
entry *order, *spare;
while (length > 4) {
  length = (length + 1) / 2;
  runs *= 2;
}
const size_t padded = length * runs;
GW_NEW(cx, order, 2 * padded);
spare = order + padded;
for (size_t run = 0; run < padded; run += length)
  for (size_t i = run; i < run + length; i++) {
    const entry next = {.value = i < n ? x[i] : (double)INFINITY, .place = i};
    size_t j = i;
    for (; j > run && order[j - 1].value > next.value; j--) order[j] = order[j - 1];
    order[j] = next;
  }
for (; length < padded; length *= 2) {
  entry *const merged = spare;
  for (size_t run = 0; run < padded; run += 2 * length) merge(order + run, length, merged + run);
  spare = order;
  order = merged;
}

@ The smallest of $n$ values has rank~1. Spike counts are small whole numbers, so ties are the rule,
and tied values share the mean of the ranks they would have had. That leaves the mean rank at $(n+1)/2$, but it narrows
the spread. Any $t$ consecutive whole numbers have squared deviations that sum to $(t^3-t)/12$, and a tie of $t$
values loses just that much. The ranks' own sum of squared deviations is therefore
$$S={n^3-n-T\over12},\qquad T=\sum_{\rm ties}(t^3-t).$$
We hand back $T$ in |ties|, unless that is |NULL|.
@^ties@>

@c
gw_status gw_ranks(gw_ctx *cx, const double *x, size_t n, double *rank, double *ties)
{
  const gw_holding *mark = gw_mark(cx);
  double lost = 0;
  GW_TRY(gw_all_finite(cx, x, n));
  @<Sort the sample into |order|@>@;
  for (size_t first = 0, end = 0; first < n; first = end) {
    while (end < n && order[end].value == order[first].value) end++;
    const double t = (double)(end - first);
    for (size_t i = first; i < end; i++) rank[order[i].place] = (double)first + (t + 1) / 2;
    lost += t * t * t - t;
  }
  if (ties) *ties = lost;
  gw_release(cx, mark);
  return GW_OK;
}

@*1 Whether groups differ. Rank all groups together. If they are alike, the $m$ ranks of one group are a draw without
replacement from all~$n$. Their sum then exceeds $m(n+1)/2$ by an amount~$D$ with mean zero and variance
$${m(n-m)\over n}\,v,\qquad v={S\over n-1}.$$
Both of the next tests start from each group's |excess|~$D$ and from~$v$.

@c
static gw_status rank_excess(gw_ctx *cx, const double *x, const size_t *sizes, size_t groups,
  double **excess, double *v)
{
  size_t total = 0;
  double *rank, ties;
  for (size_t g = 0; g < groups; g++) {
    GW_REQUIRE(cx, sizes[g] > 0, "group %zu of a rank test is empty", g + 1);
    total += sizes[g];
  }
  GW_NEW(cx, rank, total);
  GW_NEW(cx, *excess, groups);
  GW_TRY(gw_ranks(cx, x, total, rank, &ties));
  const double n = (double)total;
  for (size_t g = 0; g < groups; g++)
    for (size_t i = 0; i < sizes[g]; i++) (*excess)[g] += *rank++ - (n + 1) / 2;
  *v = (n * n * n - n - ties) / 12 / (n - 1);
  return GW_OK;
}

@ Wilcoxon's {\it rank-sum test}, which is also Mann and Whitney's, divides the first group's excess by its standard
deviation. The statistic is that~$z$, positive when |a| tends to be the larger. Since a smooth curve stands in for a
staircase, $D$ is first moved half a step toward zero. If all values are equal, as for a silent cell, there is
no evidence of anything: $z=0$ and $p=1$.
@^rank-sum test@>

@c
gw_status gw_rank_sum(gw_ctx *cx, const double *a, size_t na, const double *b, size_t nb, gw_test *out)
{
  const gw_holding *mark = gw_mark(cx);
  const size_t sizes[] = {na, nb};
  double *both, *excess, v;
  GW_NEW(cx, both, na + nb);
  for (size_t i = 0; i < na + nb; i++) both[i] = i < na ? a[i] : b[i - na];
  GW_TRY(rank_excess(cx, both, sizes, 2, &excess, &v));
  const double d = fabs(excess[0]) - 0.5, variance = (double)na * (double)nb / (double)(na + nb) * v;
  out->statistic = d > 0 ? copysign(d, excess[0]) / sqrt(variance) : 0;
  out->p = 2 * gsl_cdf_ugaussian_Q(fabs(out->statistic));
  gw_release(cx, mark);
  return GW_OK;
}

@ For $k$ groups, laid one after another in~|x|, Kruskal and Wallis take
$$H={1\over v}\sum_g{D_g^2\over m_g}.$$
By the variance above, term $g$ has the mean $1-m_g/n$, so $H$ has the mean $k-1$; and its distribution tends to
$\chi^2$ on $k-1$ degrees of freedom. The usual correction for ties is already in~$v$.
@^Kruskal--Wallis test@>

@c
gw_status gw_kruskal_wallis(gw_ctx *cx, const double *x, const size_t *sizes, size_t groups, gw_test *out)
{
  const gw_holding *mark = gw_mark(cx);
  double *excess, v, sum = 0;
  GW_REQUIRE(cx, groups >= 2, "the Kruskal-Wallis test needs at least 2 groups, not %zu", groups);
  GW_TRY(rank_excess(cx, x, sizes, groups, &excess, &v));
  for (size_t g = 0; g < groups; g++) sum += excess[g] * excess[g] / (double)sizes[g];
  out->statistic = sum > 0 ? sum / v : 0;
  out->p = gsl_cdf_chisq_Q(out->statistic, (double)groups - 1);
  gw_release(cx, mark);
  return GW_OK;
}

@ The {\it sign test\/} is for pairs. It asks only which of $a_i$ and $b_i$ is larger, and compares with zero if |b| is
|NULL|. Tied pairs say nothing and are left out. If the median difference is zero, the others are tosses of a fair
coin, and $p$ is twice the binomial tail of the rarer side. The statistic is the share of them in which $a$ wins.
@^sign test@>

@c
gw_status gw_sign_test(gw_ctx *cx, const double *a, const double *b, size_t n, gw_test *out)
{
  unsigned above = 0, below = 0;
  GW_TRY(gw_all_finite(cx, a, n));
  if (b) GW_TRY(gw_all_finite(cx, b, n));
  for (size_t i = 0; i < n; i++) {
    above += a[i] > (b ? b[i] : 0);
    below += a[i] < (b ? b[i] : 0);
  }
  const unsigned untied = above + below;
  out->statistic = untied ? (double)above / untied : 0.5;
  out->p = fmin(2 * gsl_cdf_binomial_P(above < below ? above : below, 0.5, untied), 1);
  return GW_OK;
}

@*1 Correlation. The line through $n$ points explains a share $r^2$ of the variance with one degree of freedom, and
leaves $1-r^2$ with $n-2$. For unrelated normal variables, then,
$$t=r\sqrt{n-2\over1-r^2}$$
has Student's distribution. The statistic we return is~$r$.
@^correlation, Pearson's@>

@c
static bool varies(const double *x, size_t n)
{
  return gsl_stats_min(x, 1, n) < gsl_stats_max(x, 1, n);
}

gw_status gw_pearson(gw_ctx *cx, const double *x, const double *y, size_t n, gw_test *out)
{
  GW_REQUIRE(cx, n >= 3, "a correlation needs at least 3 points, not %zu", n);
  GW_TRY(gw_all_finite(cx, x, n));
  GW_TRY(gw_all_finite(cx, y, n));
  GW_REQUIRE(cx, varies(x, n) && varies(y, n), "a correlation needs both variables to vary");
  const double r = gsl_stats_correlation(x, 1, y, 1, n), df = (double)n - 2;
  GW_REQUIRE(cx, isfinite(r), "the values are too large or too small to be correlated");
  out->statistic = fmax(-1, fmin(r, 1));
  out->p = fabs(r) < 1 ? 2 * gsl_cdf_tdist_Q(fabs(r) * sqrt(df / (1 - r * r)), df) : 0;
  return GW_OK;
}

@ Spearman's correlation is Pearson's between the ranks. Computed so, it needs no correction for ties.
@^correlation, Spearman's@>

@c
gw_status gw_spearman(gw_ctx *cx, const double *x, const double *y, size_t n, gw_test *out)
{
  const gw_holding *mark = gw_mark(cx);
  double *rank;
  GW_NEW(cx, rank, 2 * n);
  GW_TRY(gw_ranks(cx, x, n, rank, NULL));
  GW_TRY(gw_ranks(cx, y, n, rank + n, NULL));
  GW_TRY(gw_pearson(cx, rank, rank + n, n, out));
  gw_release(cx, mark);
  return GW_OK;
}

@ Two variables may be correlated only because both follow a third. Scale $x$, $y$ and $z$ to unit variance, and
take from the first two what the third predicts. The remainders $x-r_{xz}z$ and $y-r_{yz}z$ have the covariance
$r_{xy}-r_{xz}r_{yz}$ and the variances $1-r_{xz}^2$ and $1-r_{yz}^2$. Their correlation is called {\it partial}.
@^correlation, partial@>

@c
double gw_partial_correlation(double xy, double xz, double yz)
{
  return (xy - xz * yz) / sqrt((1 - xz * xz) * (1 - yz * yz));
}

@ Whatever the true correlation, Fisher's transform $\tanh^{-1}r$ is nearly normal with variance $1/(n-3)$. That
gives a test of the difference between correlations |a| and~|b| from two independent samples of $n$ points. The
statistic is a standard normal deviate; with fewer than four points it is NaN.

@c
gw_test gw_compare_correlations(double a, double b, size_t n)
{
  gw_test t = {.statistic = NAN, .p = NAN};
  if (n < 4) return t;
  t.statistic = (atanh(a) - atanh(b)) * sqrt((double)(n - 3) / 2);
  t.p = 2 * gsl_cdf_ugaussian_Q(fabs(t.statistic));
  return t;
}

@*1 Many weak tests. Where nothing is going on, $p$ is uniform, so $P(-2\ln p>x)=e^{-x/2}$: that is $\chi^2$ on two
degrees of freedom. Fisher's statistic, the sum of $-2\ln p$ over $n$ independent tests, is then $\chi^2$ on~$2n$. A small
combined~$p$ says that some of the effects are real. It does not say that they have the same sign.
@^Fisher's combined test@>

@c
gw_status gw_fisher_combined(gw_ctx *cx, const double *p, size_t n, gw_test *out)
{
  double sum = 0;
  GW_REQUIRE(cx, n > 0, "there are no tests to combine");
  for (size_t i = 0; i < n; i++) {
    GW_REQUIRE(cx, p[i] >= 0 && p[i] <= 1, "test %zu has a p of %g, which is no probability", i + 1, p[i]);
    sum -= 2 * log(p[i]);
  }
  out->statistic = sum;
  out->p = isinf(sum) ? 0 : gsl_cdf_chisq_Q(sum, 2 * (double)n);
  return GW_OK;
}
