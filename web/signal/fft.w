% rank 10
@* Fourier transforms. All transforms go through FFTW (\cite{frigo2005}). A
|gw_fft| is a workspace for one length~$n$, with an array on each side of
$$X_k=\sum_{j=0}^{n-1}x_j\,e^{-2\pi ijk/n}.$$
Fill |real| and call |gw_fft_forward|, and |spectrum| holds $X_0,\ldots,X_{\lfloor n/2\rfloor}$;
the rest are their conjugates and are left as they were. The way back is complex,
because what we mostly want from it is an analytic signal: |gw_fft_backward| turns all
$n$ entries of |spectrum| into |signal|, without the factor $1/n$. Neither call
disturbs its input.
@^Fourier transform@>

@(fft.h@>=
#pragma once
#include <gammaweb/base/context.h>
#include <complex.h>

typedef double complex gw_complex;

typedef struct {
  size_t n;
  double *real;
  gw_complex *spectrum, *signal;
  void *forward, *backward; /* FFTW's plans */
} gw_fft;

gw_status gw_fft_new(gw_ctx *cx, size_t n, gw_fft *out);
void gw_fft_forward(const gw_fft *fft);
void gw_fft_backward(const gw_fft *fft);
size_t gw_fft_length(size_t at_least); /* the next length with no prime factor above 5 */

static inline double gw_squared_modulus(gw_complex z)
{
  return creal(z) * creal(z) + cimag(z) * cimag(z);
}

@ FFTW can time several algorithms and keep the fastest, but then the rounding
errors would depend on the load of the machine. We ask for its estimate instead.
Its planner is not safe for threads, so planning takes a lock; executing needs none.

@c
#include <gammaweb/signal/fft.h>
#include <fftw3.h>
#include <limits.h>
#include <pthread.h>

static pthread_mutex_t planner = PTHREAD_MUTEX_INITIALIZER;

static void destroy(void *plan)
{
  pthread_mutex_lock(&planner);
  fftw_destroy_plan(plan);
  pthread_mutex_unlock(&planner);
}

gw_status gw_fft_new(gw_ctx *cx, size_t n, gw_fft *out)
{
  const unsigned flags = FFTW_ESTIMATE | FFTW_PRESERVE_INPUT;
  GW_REQUIRE(cx, n > 0 && n <= INT_MAX, "cannot transform %zu samples", n);
  out->n = n;
  GW_NEW(cx, out->real, n);
  GW_NEW(cx, out->spectrum, n);
  GW_NEW(cx, out->signal, n);
  pthread_mutex_lock(&planner);
  out->forward = fftw_plan_dft_r2c_1d((int)n, out->real, out->spectrum, flags);
  pthread_mutex_unlock(&planner);
  GW_TRY(gw_hold(cx, out->forward, destroy));
  pthread_mutex_lock(&planner);
  out->backward = fftw_plan_dft_1d((int)n, out->spectrum, out->signal, FFTW_BACKWARD, flags);
  pthread_mutex_unlock(&planner);
  return gw_hold(cx, out->backward, destroy);
}

void gw_fft_forward(const gw_fft *fft)
{
  fftw_execute(fft->forward);
}

void gw_fft_backward(const gw_fft *fft)
{
  fftw_execute(fft->backward);
}

@ Where padding is harmless, as in a convolution, it pays to round the length up to
one that FFTW likes. Such lengths are dense enough to be found by counting.

@c
size_t gw_fft_length(size_t at_least)
{
  for (size_t n = at_least ? at_least : 1;; n++) {
    size_t rest = n;
    for (size_t p = 2; p <= 5; p++)
      while (rest % p == 0) rest /= p;
    if (rest == 1) return n;
  }
}
