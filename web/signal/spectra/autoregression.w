@* Autoregressive models. A rhythm can be continued beyond its last sample by supposing that each sample is a
fixed combination of the $p$ before it, apart from an unpredictable error:
$$x_j+a_1x_{j-1}+\cdots+a_px_{j-p}=e_j.$$
Without the errors the solutions are sums of $z^j$ over the roots $z$ of $A(z)=1+a_1z^{-1}+\cdots+a_pz^{-p}$.
A pair of roots $re^{\pm i\theta}$ is an oscillation of $\theta$ radians a sample that shrinks by the factor $r$
at each, so a model of order~6 can carry three oscillations.
@^autoregressive model@>

|gw_burg| fits a model to each of |GW_LANES| signals of $n>p$ samples, stored side by side as for |gw_resample|;
it needs |2*n*GW_LANES| numbers of |work|. |gw_ar_stabilise| damps a model whose forecasts would grow, and
returns the factor by which it shrank the roots, 1 if it did nothing. |gw_ar_forecast| appends |ahead| samples
to one signal of $n\ge p$.

@(autoregression.h@>=
#pragma once
#include <gammaweb/base/context.h>

enum { GW_MAX_LAGS = 16 };

typedef struct {
  size_t order; /* $p$, at most |GW_MAX_LAGS| */
  double a[GW_MAX_LAGS + 1]; /* $a_0=1$ */
} gw_ar;

void gw_burg(const double *x, size_t n, size_t order, double *work, gw_ar *models);
bool gw_ar_stable(const gw_ar *model);
double gw_ar_stabilise(gw_ar *model);
void gw_ar_forecast(const gw_ar *model, double *x, size_t n, size_t ahead);

@ A forecast takes every future error to be zero.

@c
#include <gammaweb/signal/spectra/autoregression.h>
#include <gammaweb/base/lanes.h>
#include <math.h>

void gw_ar_forecast(const gw_ar *model, double *x, size_t n, size_t ahead)
{
  for (size_t j = n; j < n + ahead; j++) {
    x[j] = 0;
    for (size_t i = 1; i <= model->order; i++) x[j] -= model->a[i] * x[j - i];
  }
}

@*1 Burg's fit. The Yule--Walker equations treat the signal as zero outside the record, which makes a few
cycles of a steady rhythm look heavily damped. Burg's method assumes nothing there. It raises the order one step
at a time, keeping the errors $f_j$ of predicting $x_j$ from the $m$ samples before it, and the errors $b_j$ of
predicting $x_{j-m}$ from the $m$ after it. At order 0 both are $x_j$. The next order mixes them:
$$f'_j=f_j+k\,b_{j-1},\qquad b'_j=b_{j-1}+k\,f_j.$$
The total $\sum(f_j'^2+b_j'^2)$ is quadratic in $k$, and least at
$$k=-{2\sum f_jb_{j-1}\over\sum(f_j^2+b_{j-1}^2)}.$$
Since $2\vert fb\vert\le f^2+b^2$, this {\it reflection coefficient\/} never exceeds 1 in size.
@^Burg's method@>

We store $f_{j+m}$ and $b_{j+m}$ at place $j$, so that both can be overwritten from left to right. One sweep
applies the last $k$ to the errors |f0| and |b0|, and gathers from the new errors the sums for the next~$k$.
The first sweep starts from the signal itself, and has nothing to apply.

@c
GW_INLINE void sweep(const double *f0, const double *b0, bool mix, double *f, double *b, size_t pairs,
  double *restrict k)
{
  double cross[GW_LANES] = {0}, total[GW_LANES] = {0}, v[GW_LANES];
  for (size_t l = 0; l < GW_LANES; l++) v[l] = mix ? b0[l] + k[l] * f0[GW_LANES + l] : b0[l];
  for (size_t j = 1; j <= pairs; j++)
#pragma @=omp simd@>
    for (size_t l = 0; l < GW_LANES; l++) {
      const size_t here = j * GW_LANES + l;
      const double ahead = f0[mix ? here + GW_LANES : here], behind = b0[here];
      const double u = mix ? ahead + k[l] * behind : ahead;
      cross[l] += u * v[l];
      total[l] += u * u + v[l] * v[l];
      if (mix) {
        f[here] = u;
        b[here - GW_LANES] = v[l];
      }
      v[l] = mix ? behind + k[l] * ahead : behind;
    }
  for (size_t l = 0; l < GW_LANES; l++) k[l] = total[l] > 0 ? -2 * cross[l] / total[l] : 0;
}

@ The backward predictor is the forward one reversed, so the same mixture, written for the coefficients of the
new order $m$, is Levinson's recursion $a'_i=a_i+k\,a_{m-i}$.

@c
GW_KERNEL static void fit(const double *x, size_t n, size_t order, double *work, double (*a)[GW_LANES])
{
  double *f = work, *b = work + n * GW_LANES, k[GW_LANES] = {0};
  for (size_t m = 1; m <= order; m++) {
    if (m == 1) sweep(x, x, false, f, b, n - m, k);
    else sweep(m == 2 ? x : f, m == 2 ? x : b, true, f, b, n - m, k);
    for (size_t i = 0; 2 * i <= m; i++)
#pragma @=omp simd@>
      for (size_t l = 0; l < GW_LANES; l++) {
        const double low = a[i][l], high = a[m - i][l];
        a[i][l] = low + k[l] * high;
        a[m - i][l] = high + k[l] * low;
      }
  }
}

@ The recursion starts from the model of order 0, which is $a_0=1$ alone, and at the end each lane's
coefficients are gathered into a model of its own.

@c
void gw_burg(const double *x, size_t n, size_t order, double *work, gw_ar *models)
{
  double a[GW_MAX_LAGS + 1][GW_LANES] = {{0}};
  for (size_t l = 0; l < GW_LANES; l++) a[0][l] = 1;
  fit(x, n, order, work, a);
  for (size_t l = 0; l < GW_LANES; l++) {
    models[l].order = order;
    for (size_t i = 0; i <= GW_MAX_LAGS; i++) models[l].a[i] = a[i][l];
  }
}

@*1 Stability. Forecasts die away if all the roots lie inside the unit circle, and by the theorem of Schur and
Cohn they do just when every $\vert k\vert<1$. We can recover the $k$'s of any model by running the recursion
backward: $k=a'_m$, and $a_i=(a'_i-k\,a'_{m-i})/(1-k^2)$.
@^stability of a model@>

@c
bool gw_ar_stable(const gw_ar *model)
{
  gw_ar lower = *model;
  for (size_t m = model->order; m > 0; m--) {
    const gw_ar upper = lower;
    const double k = upper.a[m];
    if (!(fabs(k) < 1)) return false;
    for (size_t i = 1; i < m; i++) lower.a[i] = (upper.a[i] - k * upper.a[m - i]) / (1 - k * k);
  }
  return true;
}

@ So no fit of Burg's can grow. But the stable models do not form a convex set beyond order~2, and an
{\it average\/} of fits may. Replacing $a_i$ by $\rho^ia_i$ turns $A(z)$ into $A(z/\rho)$, which multiplies every
root by $\rho$ and leaves its angle, the frequency, alone. We find by bisection the largest $\rho$ that is safe.

@c
double gw_ar_stabilise(gw_ar *model)
{
  if (gw_ar_stable(model)) return 1;
  const gw_ar given = *model;
  double safe = 0, unsafe = 1;
  for (int step = 0; step < 30; step++) {
    const double rho = (safe + unsafe) / 2;
    gw_ar damped = given;
    for (size_t i = 1; i <= given.order; i++) damped.a[i] *= pow(rho, (double)i);
    if (gw_ar_stable(&damped)) {
      safe = rho;
      *model = damped;
    } else unsafe = rho;
  }
  return safe;
}
