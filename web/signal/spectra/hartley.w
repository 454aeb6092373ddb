@* The way back to a real signal. The backward transform of \chap{signal/spectra/fft} is complex, and does twice the work that
is needed if the signal is known to be real. |gw_real_signal| takes the half transform $X_0,\ldots,X_{\lfloor n/2\rfloor}$
of a real signal and returns its $n$ samples, times a |factor|. It uses up |fft->real| and |fft->spectrum|; |X| may be
the second, and |x| the first.

@(hartley.h@>=
#pragma once
#include <gammaweb/signal/spectra/fft.h>

void gw_real_signal(const gw_fft *fft, const gw_complex *X, double factor, double *x);

@ Hartley's transform of a real signal is itself real:
$$h_k=\sum_jx_j\Bigl(\cos{2\pi jk\over n}+\sin{2\pi jk\over n}\Bigr)={\rm Re}\,X_k-{\rm Im}\,X_k,
  \qquad h_{n-k}={\rm Re}\,X_k+{\rm Im}\,X_k.$$
Its matrix is symmetric, and its rows are orthogonal and of length $\sqrt n$. So doing it twice gives $n$ times the
signal, and the way back is one more {\it forward\/} transform, of~$h$.
@^Hartley transform@>

@c
#include <gammaweb/signal/spectra/hartley.h>
#include <gammaweb/base/lanes.h>

GW_KERNEL static void hartley(const gw_complex *X, size_t n, double factor, double *restrict h)
{
  const double *part = (const double *)X;
  h[0] = factor * part[0];
  for (size_t k = 1; k < (n + 1) / 2; k++) h[k] = factor * (part[2 * k] - part[2 * k + 1]);
  for (size_t k = 1; k < n / 2 + 1; k++) h[n - k] = factor * (part[2 * k] + part[2 * k + 1]);
}

void gw_real_signal(const gw_fft *fft, const gw_complex *X, double factor, double *x)
{
  hartley(X, fft->n, 1, fft->real);
  gw_fft_forward(fft);
  hartley(fft->spectrum, fft->n, factor / (double)fft->n, x);
}
