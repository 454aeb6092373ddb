@s int64_t int
@* The trajectory matrix as a filter. The heart of a singular spectrum decomposition (\chap{signal/ssd/ssd}) is
stated in terms of a large matrix. Column $m$ of the $N\times M$ {\it trajectory matrix\/} $X$ is the signal $v$
delayed circularly by $m$ samples. One takes its singular value decomposition $X=\sum_is_iu_ie_i^T$, keeps the
terms whose $u_i$ has its spectral peak in a given band, and turns their sum back into a signal $r$ by averaging
the $M$ entries that stand for each sample. This chapter gets the same $r$ without forming $X$ or any $u_i$.
@^trajectory matrix@>

|gw_ssd_aim| sets the window $M$ and the band. |gw_ssd_gain| then takes the power $P_k=\vert V_k\vert^2$ of the
signal's transform and returns real gains with $R_k=H_kV_k$. Both arrays cover $k=0,\ldots,\lfloor N/2\rfloor$
and have |row| entries, the rest being zero; bins that have a mirror image count twice in every sum below.

@(trajectory.h@>=
#pragma once
#include <gammaweb/base/context.h>

typedef struct {
  size_t window; /* $M$ */
  size_t first, end, centre; /* the band is |first<=k<end|, about the bin |centre| */
  size_t lowest, modes; /* the cosines to use; 0 and $M$ for all */
} gw_ssd_target;

typedef struct {
  size_t samples, row, capacity;
  gw_ssd_target target;
  size_t count[2]; /* of cosines in each family */
  double *sine, *rows; /* $\sin(\pi k/2N)$ for $k<5N$; five rows of scratch */
  double *Q[2], *a[2], *c[2], *Y[2], *value[2], *B, *T;
} gw_ssd_filter;

gw_status gw_ssd_filter_new(gw_ctx *cx, size_t samples, gw_ssd_filter *out);
gw_status gw_ssd_aim(gw_ctx *cx, gw_ssd_filter *f, const gw_ssd_target *target);
void gw_ssd_gain(const gw_ssd_filter *f, const double *P, double *H);

@*1 Why it is a filter. Three facts do the work, and all come from the wrapping.

First, $(X^TX)_{mn}=\sum_tv_{t-m}v_{t-n}$ depends only on $m-n$: it is the circular autocovariance, and $X^TX$
is a Toeplitz matrix. Its eigenvectors are the $e_i$. If $E(\omega)=\sum_me_me^{-i\omega m}$ is the transfer
function of a vector $e$ of $M$ taps, and $E_k$ its value at $\omega=2\pi k/N$, then by Parseval's theorem
$$e^TX^TXe'={1\over N}\sum_kP_kE_k^*E'_k.\eqno(1)$$
@^Toeplitz matrix@>

Second, $s_iu_i=Xe_i$ is $v$ convolved with $e_i$. So its power spectrum is $\vert E_{ik}\vert^2P_k$, and we can
read off its peak.

Third, entry $(t,m)$ of the term $s_iu_ie_i^T$ stands for sample $t-m$. Averaging over those that stand for
sample $t$ gives ${1\over M}\sum_me_{im}(Xe_i)_{t+m}$, which is the same filter run backwards. Hence
$$R_k=H_kV_k,\qquad H_k={1\over M}\sum_{i\;\rm kept}\vert E_{ik}\vert^2.\eqno(2)$$
The gain is real, so no phase is shifted; and it would be 1 if every term were kept.

@c
#include <gammaweb/signal/ssd/trajectory.h>
#include <gammaweb/signal/ssd/small_eigen.h>
#include <math.h>

enum { BLOCK = 32 }; /* bins that are worked on together */

gw_status gw_ssd_filter_new(gw_ctx *cx, size_t samples, gw_ssd_filter *out)
{
  memset(out, 0, sizeof *out);
  out->samples = samples;
  out->row = (samples / 2 / BLOCK + 1) * BLOCK;
  GW_NEW(cx, out->sine, 5 * samples + 1);
  GW_NEW(cx, out->rows, 5 * out->row);
  for (size_t k = 0; k <= samples; k++) {
    const double s = sin(M_PI * (double)k / (double)(2 * samples));
    out->sine[k] = out->sine[2 * samples - k] = out->sine[4 * samples + k] = s;
    out->sine[2 * samples + k] = out->sine[4 * samples - k] = -s;
  }
  return GW_OK;
}

@*1 A basis of cosines. We write the eigenvectors in the orthonormal basis
$$q_{jm}=\nu_j\cos\theta_j(m+{\textstyle{1\over2}}),\qquad\theta_j=\pi j/M,\qquad\nu_0^2=1/M,\quad\nu_j^2=2/M.$$
Those with even $j$ are symmetric about the middle of the window, and the others antisymmetric. A symmetric
Toeplitz matrix is unchanged by reversing time, so it does not mix the two {\it families}, and the problem falls
into halves.

The transfer function of $q_j$ is a pair of geometric series. Apart from a phase that a whole family shares, they sum to
$$Q_j(\omega)={c_j\,b(\omega)\over a_j-\sin^2(\omega/2)},\qquad a_j=\sin^2{\theta_j\over2},\quad c_j=\nu_j\cos{\theta_j\over2},\eqno(3)$$
where $b=\sin(\omega/2)\sin(M\omega/2)$ for even $j$ and $\sin(\omega/2)\cos(M\omega/2)$ for odd.

@c
GW_KERNEL static void tabulate(const gw_ssd_filter *f, size_t family)
{
  const size_t N = f->samples, M = f->target.window, bins = N / 2 + 1;
  const size_t lowest = f->target.lowest + family, shift = lowest % 2 ? N : 0;
  double *restrict b = f->rows + family * f->row, *restrict s2 = f->rows + 2 * f->row;
  for (size_t k = 0, angle = 0; k < bins; k++) {
    b[k] = f->sine[2 * k] * f->sine[angle + shift];
    s2[k] = f->sine[2 * k] * f->sine[2 * k];
    angle += 2 * M;
    if (angle >= 4 * N) angle -= 4 * N;
  }
  for (size_t i = 0; i < f->count[family]; i++) {
    const size_t j = lowest + 2 * i;
    const double half = M_PI * (double)j / (double)(2 * M), nu = sqrt((j ? 2 : 1) / (double)M);
    const double a = f->a[family][i] = sin(half) * sin(half), c = f->c[family][i] = nu * cos(half);
    double *restrict Q = f->Q[family] + i * f->row;
    for (size_t k = 0; k < bins; k++) Q[k] = c * b[k] / (a - s2[k]);
    @<Mend the bin where $\omega=\theta_j$, if there is one@>@;
  }
}

@ There (3) is $0/0$. Its limit is $\nu_jM/2$ in size, or twice that for $j=0$, and is positive when $j$ leaves
a remainder of 1 or 2 on division by~4.

@<Mend the bin...@>=
if (j * N % (2 * M) == 0) {
  const double size = j == 0 ? 1 : 0.5, sign = j % 4 == 1 || j % 4 == 2 ? 1 : -1;
  Q[j * N / (2 * M)] = nu * (double)M * (sign * size);
}

@ Cosine $j$ responds mainly to frequencies near $\theta_j$. So a caller who wants only the eigenvectors of a
band may name just the cosines in and around it, and gets the best approximations that these can make (the
Rayleigh--Ritz method). With all $M$, nothing is approximated. The workspace grows when it must.

@c
gw_status gw_ssd_aim(gw_ctx *cx, gw_ssd_filter *f, const gw_ssd_target *target)
{
  f->target = *target;
  f->count[0] = (target->modes + 1) / 2;
  f->count[1] = target->modes / 2;
  if (f->count[0] > f->capacity) {
    const size_t n = f->capacity = gw_row(f->count[0] + f->count[0] / 2);
    GW_NEW(cx, f->B, 2 * n * n);
    GW_NEW(cx, f->T, 4 * n);
    for (size_t family = 0; family < 2; family++) {
      GW_NEW(cx, f->Q[family], n * f->row);
      GW_NEW(cx, f->Y[family], n * n);
      GW_NEW(cx, f->a[family], 3 * n);
      f->c[family] = f->a[family] + n;
      f->value[family] = f->c[family] + n;
    }
  }
  for (size_t family = 0; family < 2; family++) tabulate(f, family);
  return GW_OK;
}

@*1 The eigenvectors. By (1) the matrix in this basis is $B_{ij}=\sum_kP_kQ_{ik}Q_{jk}$, up to a constant. That
looks like a sum for every entry. But (3) says $(a_j-\sin^2(\omega/2))\,Q_j=c_jb$; multiply this by $Q_i$,
exchange $i$ and $j$, and subtract, and there remains $(a_j-a_i)\,Q_iQ_j=c_jbQ_i-c_ibQ_j$. Therefore
$$B_{ij}={c_jT_i-c_iT_j\over a_j-a_i},\qquad T_i=\sum_kP_kb_kQ_{ik},$$
and two sums for each cosine, $T_i$ and $B_{ii}$, give the whole matrix. This is the Toeplitz structure in
another dress.

@c
GW_KERNEL static gw_eigenproblem family_matrix(const gw_ssd_filter *f, size_t family, const double *P)
{
  const size_t n = f->count[family], width = gw_row(n), row = f->row;
  const double *a = f->a[family], *c = f->c[family], *b = f->rows + family * row;
  double *restrict weight = f->rows + 3 * row;
  double *B = f->B + family * f->capacity * f->capacity, *T = f->T + 2 * family * f->capacity;
  memcpy(weight, P, row * sizeof *P);
  weight[0] /= 2;
  if (f->samples % 2 == 0) weight[f->samples / 2] /= 2;
  memset(B, 0, n * width * sizeof *B);
  for (size_t i = 0; i < n; i++) {
    const double *Q = f->Q[family] + i * row;
    double across[16] = {0}, along[16] = {0};
    for (size_t k = 0; k < row; k += 16) {
#pragma @=omp simd@>
      for (size_t l = 0; l < 16; l++) {
        const double PQ = weight[k + l] * Q[k + l];
        across[l] += PQ * b[k + l];
        along[l] += PQ * Q[k + l];
      }
    }
    for (size_t l = 0; l < 8; l++) {
      across[l] += across[l + 8];
      along[l] += along[l + 8];
    }
    T[i] = gw_row_total(across);
    B[i * width + i] = gw_row_total(along);
    for (size_t j = 0; j < i; j++)
      B[i * width + j] = B[j * width + i] = (c[j] * T[i] - c[i] * T[j]) / (a[j] - a[i]);
  }
  const gw_eigenproblem problem = {.n = n, .A = B, .value = f->value[family], .Y = f->Y[family], .scratch = T};
  return problem;
}

@*1 Choosing among them. The transfer function is linear in the taps, so an eigenvector with coordinates $y_j$ has
$E=\sum_jy_jQ_j$. |respond| finds $E^2$ for one block of bins.

@c
GW_INLINE void respond(const gw_ssd_filter *f, size_t family, size_t i, size_t block, double *restrict E2)
{
  const size_t n = f->count[family];
  const double *y = f->Y[family] + i * gw_row(n), *Q = f->Q[family] + block * BLOCK;
  double E[BLOCK] = {0};
  for (size_t j = 0; j < n; j++, Q += f->row) {
#pragma @=omp simd@>
    for (size_t l = 0; l < 8; l++) { /* four sums that do not wait for each other */
      E[l] += y[j] * Q[l];
      E[l + 8] += y[j] * Q[l + 8];
      E[l + 16] += y[j] * Q[l + 16];
      E[l + 24] += y[j] * Q[l + 24];
    }
  }
  for (size_t l = 0; l < BLOCK; l++) E2[block * BLOCK + l] = E[l] * E[l];
}

@ The peak lies in the band unless some bin outside beats the best inside. For most vectors one does, and we
find it soonest by looking first near the frequency of the vector's largest cosine. If none does, we have all of
$E^2$, which is just when it is needed. The caller has already filled in the blocks from |lo| to |hi|, which
cover the band.

@c
GW_INLINE bool peaks_inside(const gw_ssd_filter *f, size_t family, size_t i, const double *P,
  size_t lo, size_t hi, double *E2)
{
  const gw_ssd_target *t = &f->target;
  const size_t n = f->count[family], blocks = f->row / BLOCK;
  const double *y = f->Y[family] + i * gw_row(n);
  double best = 0;
#pragma @=omp simd reduction(max:best)@>
  for (size_t k = t->first; k < t->end; k++) best = E2[k] * P[k] > best ? E2[k] * P[k] : best;
  size_t largest = 0;
  for (size_t j = 1; j < n; j++)
    if (fabs(y[j]) > fabs(y[largest])) largest = j;
  size_t block = (t->lowest + family + 2 * largest) * f->samples / (2 * t->window) / BLOCK;
  for (size_t tried = 0; tried < blocks; tried++, block = block + 1 < blocks ? block + 1 : 0) {
    int64_t higher = 0;
    if (block < lo || block > hi) respond(f, family, i, block, E2);
    for (size_t k = 0; k < BLOCK; k++) higher += E2[block * BLOCK + k] * P[block * BLOCK + k] > best;
    if (higher) return false;
  }
  return best > 0;
}

@ Besides those that peak in the band, the method keeps the unit vector $u_i$ that is strongest at the band's
centre, where its power is $E^2P/s_i^2$. If none peaks in the band it keeps the leading one alone. Squaring $X$
has cost us the vectors whose $s_i^2$ is lost in the rounding of the largest; they carry next to nothing, and we
pass over them.

@c
GW_KERNEL static void gain_of(const gw_ssd_filter *f, const double *P, double *H)
{
  const gw_ssd_target *t = &f->target;
  const size_t lo = (t->first < t->centre ? t->first : t->centre) / BLOCK;
  const size_t hi = (t->end > t->centre ? t->end - 1 : t->centre) / BLOCK;
  double *E2 = f->rows + 4 * f->row, greatest = 0, strength = -1;
  size_t leading = 0, strongest = 0; /* vector |m| is number |m/2| of family |m%2| */
  bool any = false, included = false;
  const gw_eigenproblem halves[2] = {family_matrix(f, 0, P), family_matrix(f, 1, P)};
  gw_small_eigen_pair(halves);
  for (size_t m = 0; m < t->modes; m++)
    if (f->value[m % 2][m / 2] > greatest) {
      greatest = f->value[m % 2][m / 2];
      leading = m;
    }
  memset(H, 0, f->row * sizeof *H);
  for (size_t m = 0; m < t->modes; m++) {
    const double s2 = f->value[m % 2][m / 2];
    if (s2 <= 1e-12 * greatest) continue;
    for (size_t block = lo; block <= hi; block++) respond(f, m % 2, m / 2, block, E2);
    const bool keep = peaks_inside(f, m % 2, m / 2, P, lo, hi, E2);
    if (keep) {
      gw_row_add(H, 1 / (double)t->window, E2, f->row);
      any = true;
    }
    if (E2[t->centre] / s2 > strength) {
      strength = E2[t->centre] / s2;
      strongest = m;
      included = keep;
    }
  }
  if (included) return;
  const size_t m = any ? strongest : leading;
  for (size_t block = 0; block < f->row / BLOCK; block++) respond(f, m % 2, m / 2, block, E2);
  gw_row_add(H, 1 / (double)t->window, E2, f->row);
}

void gw_ssd_gain(const gw_ssd_filter *f, const double *P, double *H)
{
  gain_of(f, P, H);
}
