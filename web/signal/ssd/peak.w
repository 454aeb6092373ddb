@* The dominant peak and its width. Each round of a singular spectrum decomposition (\chap{signal/ssd/ssd}) begins
by asking where the spectrum of what is left is highest, and how wide that peak is. |gw_ssd_spectrum| fills in
|power| and |top|; |gw_ssd_width| then gives the standard deviation of the peak. Both count frequency in steps of
1/4096 of the sampling rate. A |gw_ssd_peak| is their workspace, for signals of one length.

@(peak.h@>=
#pragma once
#include <gammaweb/signal/spectra/fft.h>

enum { GW_SSD_GRID = 4096, GW_SSD_BINS = GW_SSD_GRID / 2 + 1 };

typedef struct {
  double *power; /* |GW_SSD_BINS| values, the greatest being 1 */
  size_t top; /* where that is */
  size_t segment;
  double *taper, *columns;
  gw_fft coarse, fine;
} gw_ssd_peak;

gw_status gw_ssd_peak_new(gw_ctx *cx, size_t samples, gw_ssd_peak *out);
void gw_ssd_spectrum(gw_ssd_peak *w, const double *v);
double gw_ssd_width(const gw_ssd_peak *w);

@*1 The spectrum. It is Welch's, from eight segments that overlap by half under Hamming's taper, each padded to
4096 samples. Unlike those of \chap{signal/spectra/spectrum}, the segments keep their means, or a trend could not be seen.

@c
#include <gammaweb/signal/ssd/peak.h>
#include <gammaweb/signal/ssd/small_eigen.h>
#include <math.h>

enum { ROW = GW_SSD_BINS + 7, PARAMETERS = 6 };

gw_status gw_ssd_peak_new(gw_ctx *cx, size_t samples, gw_ssd_peak *out)
{
  const size_t n = out->segment = 2 * samples / 9;
  size_t length = 4;
  GW_REQUIRE(cx, n >= 2 && n <= GW_SSD_GRID, "cannot cut eight segments from %zu samples", samples);
  while (length < 2 * n) length *= 2;
  GW_NEW(cx, out->power, ROW);
  GW_NEW(cx, out->columns, (size_t)PARAMETERS * ROW);
  GW_NEW(cx, out->taper, n);
  for (size_t j = 0; j < n; j++) out->taper[j] = 0.54 - 0.46 * cos(2 * M_PI * (double)j / (double)(n - 1));
  GW_TRY(gw_fft_new(cx, length, &out->coarse));
  return gw_fft_new(cx, GW_SSD_GRID, &out->fine);
}

@ Eight long transforms are not needed. The power spectrum of $n$ samples is the transform of their autocorrelation,
which has only $2n-1$ lags, so a grid of $2n$ frequencies determines it everywhere. We sum the power on such a coarse
grid, go to the autocorrelation, and make one long transform of that. Two segments $a$ and $b$ share each short
transform, since that of $a+ib$ has $\vert Z_k\vert^2+\vert Z_{-k}\vert^2=2\vert A_k\vert^2+2\vert B_k\vert^2$; the real
part of the next transform supplies the sum over $\pm k$.

@c
GW_KERNEL static void spectrum_of(gw_ssd_peak *w, const double *v)
{
  const gw_fft *coarse = &w->coarse, *fine = &w->fine;
  const size_t n = w->segment, hop = n / 2, length = coarse->n;
  double *z = (double *)coarse->spectrum, *P = w->power;
  memset(coarse->real, 0, length * sizeof *z);
  memset(z, 0, 2 * length * sizeof *z);
  for (size_t pair = 0; pair < 4; pair++) {
    const double *a = v + 2 * pair * hop, *b = a + hop;
    for (size_t j = 0; j < n; j++) {
      z[2 * j] = w->taper[j] * a[j];
      z[2 * j + 1] = w->taper[j] * b[j];
    }
    gw_fft_backward(coarse);
    for (size_t k = 0; k < length; k++) coarse->real[k] += gw_squared_modulus(coarse->signal[k]);
  }
  gw_fft_forward(coarse);
  for (size_t lag = 0; lag < n; lag++) fine->real[lag] = z[2 * lag];
  fine->real[0] /= 2; /* every other lag stands for itself and its negative */
  gw_fft_forward(fine);
  @<Make the spectrum one-sided, find its top, and scale that to 1@>@;
}

void gw_ssd_spectrum(gw_ssd_peak *w, const double *v)
{
  spectrum_of(w, v);
}

@ Zero and the Nyquist frequency have no mirror image, so they count half.

@<Make the spectrum one-sided...@>=
for (size_t k = 0; k < GW_SSD_BINS; k++) P[k] = creal(fine->spectrum[k]);
P[0] /= 2;
P[GW_SSD_BINS - 1] /= 2;
double most = 0;
#pragma @=omp simd reduction(max:most)@>
for (size_t k = 0; k < ROW; k++) most = P[k] > most ? P[k] : most;
size_t top = 0;
while (top + 1 < GW_SSD_BINS && P[top] < most) top++;
w->top = top;
const double scale = most > 0 ? 1 / most : 0;
for (size_t k = 0; k < ROW; k++) P[k] *= scale;

@*1 Three Gaussians. The spectrum is modelled as
$$P_k\approx\sum_{a=1}^3A_a\,g_a(k),\qquad g_a(k)=e^{-(k-\mu_a)^2/2\sigma_a^2},$$
with $\mu_1$ and $\mu_2$ fixed at the two highest local maxima and $\mu_3$ midway between them. The second and third
Gaussians are there to keep a neighbouring peak and the background out of $\sigma_1$, which is all we want.
A |model| holds the six unknowns in the order $A_1,\sigma_1,A_2,\ldots$, and what least squares needs at that point:
the sum of squared residuals~$r$, and $J^TJ$ and $J^Tr$ for the Jacobian~$J$.

@c
typedef struct {
  size_t count; /* of unknowns: 6, or 2 if there is only one maximum */
  double mu[3], p[PARAMETERS];
  double cost, JJ[PARAMETERS][PARAMETERS], Jr[PARAMETERS];
} model;

@ On an even grid a Gaussian needs few exponentials. With $q=e^{-1/2\sigma^2}$ its value at distance $d$ is $q^{d^2}$;
going $s$ further multiplies this by $q^{2ds+s^2}$, and that factor by $q^{2s^2}$. We take eight single steps,
and go on from each in strides of eight. The first distance, $h$, is 0 or $1\over2$.

@c
GW_INLINE void half_gaussian(double sigma, double h, size_t count, double *restrict g)
{
  const double root = exp(-1 / (8 * sigma * sigma)), q = root * root * root * root;
  const double q2 = q * q, q8 = q2 * q2 * q2 * q2, q16 = q8 * q8, q64 = q16 * q16 * q16 * q16;
  double value[8], factor[8], step = h > 0 ? q2 : q;
  value[0] = h > 0 ? root : 1;
  factor[0] = h > 0 ? q64 * q8 : q64;
  for (size_t l = 1; l < 8; l++) {
    value[l] = value[l - 1] * step;
    factor[l] = factor[l - 1] * q16;
    step *= q2;
  }
  for (size_t l = 0; l < 8; l++) g[l] = value[l];
  for (size_t d = 8; d < count; d += 8) {
#pragma @=omp simd@>
    for (size_t l = 0; l < 8; l++) {
      value[l] *= factor[l];
      g[d + l] = value[l];
      factor[l] *= q64 * q64;
    }
  }
}

@ The columns of $J$ are $g$ and $(A/\sigma^3)\,(k-\mu)^2g$. We tabulate $g$ and $(k-\mu)^2g$ out to $7\sigma$,
where $g$ has fallen below $10^{-10}$; so a narrow peak costs little. The left half mirrors the right, which for that
purpose may run on into the next column. Zeros fill both halves up to whole registers.

@<Tabulate Gaussian |a| between |from[a]| and |to[a]|@>=
const double mu = m->mu[a], sigma = fmax(fabs(m->p[2 * a + 1]), 1e-3);
const size_t below = (size_t)mu, above = (size_t)ceil(mu), reach = (size_t)fmin(7 * sigma + 2, GW_SSD_BINS);
const size_t left = reach < below + 1 ? reach : below + 1;
const size_t right = reach < GW_SSD_BINS - above ? reach : GW_SSD_BINS - above;
double *g = w->columns + 2 * a * ROW, *moment = g + ROW;
half_gaussian(sigma, mu - (double)below, left > right ? left : right, g + above);
#pragma @=omp simd@>
for (size_t d = 0; d < left; d++) g[below - d] = g[above + d];
from[a] = (below + 1 - left) / 8 * 8;
to[a] = gw_row(above + right);
for (size_t l = 0; l < 8; l++) {
  if (from[a] + l + left <= below) g[from[a] + l] = 0;
  if (above + right + l < to[a]) g[above + right + l] = 0;
}
for (int k = (int)from[a]; k < (int)to[a]; k++) moment[k] = (k - mu) * (k - mu) * g[k];
scale[2 * a] = 1;
scale[2 * a + 1] = m->p[2 * a] / copysign(sigma * sigma * sigma, m->p[2 * a + 1]);

@ We need the products of the columns with each other and with~$P$. A Gaussian has two columns, and one pass over
them gives their products with any two other rows, in four sums that do not wait for each other.

@c
GW_INLINE void four_products(const double *g, const double *u, const double *v, size_t lo, size_t hi,
  double product[2][2])
{ /* of |g| and its moment, with |u| and |v| */
  const double *moment = g + ROW;
  double gu[8] = {0}, gv[8] = {0}, mu[8] = {0}, mv[8] = {0};
  for (size_t k = lo; k < hi; k += 8)
#pragma @=omp simd@>
    for (size_t l = 0; l < 8; l++) {
      gu[l] += g[k + l] * u[k + l];
      gv[l] += g[k + l] * v[k + l];
      mu[l] += moment[k + l] * u[k + l];
      mv[l] += moment[k + l] * v[k + l];
    }
  product[0][0] = gw_row_total(gu);
  product[0][1] = gw_row_total(gv);
  product[1][0] = gw_row_total(mu);
  product[1][1] = gw_row_total(mv);
}

@ The residual is never formed. It is $P-\sum A_ag_a$, so its products with the columns and with itself follow from
those. We leave the constant $P^TP$ out of the cost.

@c
GW_KERNEL static void evaluate(const gw_ssd_peak *w, model *m)
{
  size_t from[3] = {0}, to[3] = {0};
  double scale[PARAMETERS] = {0}, JP[PARAMETERS] = {0}, product[2][2];
  for (size_t a = 0; 2 * a < m->count; a++) {
    @<Tabulate Gaussian...@>@;
    four_products(g, w->power, w->power, from[a], to[a], product);
    for (size_t i = 0; i < 2; i++) JP[2 * a + i] = scale[2 * a + i] * product[i][0];
    for (size_t b = 0; b <= a; b++) @<Fill in $J^TJ$ for Gaussians |a| and |b|@>@;
  }
  m->cost = 0;
  for (size_t i = 0; i < m->count; i++) {
    m->Jr[i] = JP[i];
    for (size_t j = 0; j < m->count; j += 2) m->Jr[i] -= m->JJ[i][j] * m->p[j];
    if (i % 2 == 0) m->cost -= m->p[i] * (JP[i] + m->Jr[i]);
  }
}

@ Two Gaussians meet only where both are tabulated.

@<Fill in $J^TJ$ for Gaussians |a| and |b|@>=
{
  const double *other = w->columns + 2 * b * ROW;
  four_products(g, other, other + ROW, from[a] > from[b] ? from[a] : from[b],@|
    to[a] < to[b] ? to[a] : to[b], product);
  for (size_t i = 2 * a; i < 2 * a + 2; i++)
    for (size_t j = 2 * b; j < 2 * b + 2; j++)
      m->JJ[i][j] = m->JJ[j][i] = scale[i] * scale[j] * product[i % 2][j % 2];
}

@*1 The fit. Levenberg and Marquardt's step solves $(J^TJ+\lambda D)\,\delta=J^Tr$, where $D$ holds the largest
values that the diagonal of $J^TJ$ has had. A step that lowers the cost is taken and $\lambda$ falls; otherwise
$\lambda$ rises, which shortens the next step and turns it downhill. The fit ends after 100 steps, or at one
that moves no unknown by $10^{-4}$. The cost can have several minima, and another schedule for $\lambda$ would
sometimes find another.
@^Levenberg--Marquardt method@>

@c
static void fit(const gw_ssd_peak *w, model *m)
{
  const size_t n = m->count;
  double lambda = 1, D[PARAMETERS] = {0};
  evaluate(w, m);
  for (size_t iteration = 0; iteration < 100; iteration++) {
    model next = *m;
    double *delta = next.Jr, longest = 0;
    @<Solve for |delta|, overwriting |next.JJ|@>@;
    for (size_t i = 0; i < n; i++) {
      next.p[i] += delta[i];
      longest = fmax(longest, fabs(delta[i]));
    }
    if (!(longest >= 1e-4)) return;
    evaluate(w, &next);
    if (next.cost < m->cost) {
      *m = next;
      lambda = fmax(lambda / 3, 1e-9);
    } else lambda *= 4;
  }
}

@ The matrix is positive definite, so elimination needs no pivoting.

@<Solve for |delta|...@>=
for (size_t i = 0; i < n; i++) {
  D[i] = fmax(fmax(D[i], m->JJ[i][i]), 1e-30);
  next.JJ[i][i] += lambda * D[i];
}
for (size_t i = 0; i < n; i++)
  for (size_t j = i + 1; j < n; j++) {
    const double factor = next.JJ[i][j] / next.JJ[i][i];
    for (size_t k = j; k < n; k++) next.JJ[j][k] -= factor * next.JJ[i][k];
    delta[j] -= factor * delta[i];
  }
for (size_t i = n; i-- > 0;) {
  for (size_t j = i + 1; j < n; j++) delta[i] -= next.JJ[i][j] * delta[j];
  delta[i] /= next.JJ[i][i];
}

@ The two peaks start at half their heights, and as wide as the distance at which the spectrum, going up in
frequency, first drops below two thirds of them. The background starts low and broad. The ends of the spectrum
do not count as maxima, and a spectrum without any gives a width of zero.

@c
double gw_ssd_width(const gw_ssd_peak *w)
{
  const double *P = w->power;
  size_t peak[2] = {0, 0};
  double height[2] = {0, 0};
  for (size_t k = 1; k + 1 < GW_SSD_BINS; k++)
    if (P[k] > height[1] && P[k] > P[k - 1] && P[k] >= P[k + 1]) {
      const size_t place = P[k] > height[0] ? 0U : 1U;
      peak[1] = peak[0];
      height[1] = height[0];
      peak[place] = k;
      height[place] = P[k];
    }
  if (!peak[0]) return 0;
  model m = {0};
  m.count = peak[1] ? PARAMETERS : 2;
  m.mu[2] = (double)(peak[0] + peak[1]) / 2;
  m.p[4] = P[(peak[0] + peak[1] + 1) / 2] / 4;
  m.p[5] = 4 * fabs((double)peak[0] - (double)peak[1]);
  for (size_t a = 0; a < 2; a++) {
    size_t k = peak[a];
    while (k < GW_SSD_BINS && P[k] >= 2 * height[a] / 3) k++;
    m.mu[a] = (double)peak[a];
    m.p[2 * a] = height[a] / 2;
    m.p[2 * a + 1] = k < GW_SSD_BINS ? (double)(k - peak[a]) : m.p[5];
  }
  fit(w, &m);
  return fabs(m.p[1]);
}
