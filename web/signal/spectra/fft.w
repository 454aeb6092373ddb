@* Fourier transforms. All transforms but those of \chap{signal/spectra/batch_fft} go through FFTW (\cite{frigo2005}). A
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
#include <gammaweb/signal/spectra/fft.h>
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

@ A plan costs as much as dozens of transforms, and an analysis asks for the same few lengths thousands of
times. So the plans of the first lengths that a program uses stay on a shelf for good, and all threads share
them. This is the library's only lasting state, and it cannot change a result: a plan depends on nothing but the
length, since all our buffers are aligned alike. Plans for long transforms are large, and are not kept.

@c
enum { SHELF = 64, LONGEST_KEPT = 1 << 16 };

static gw_fft shelf[SHELF]; /* only |n| and the plans are used; guarded by |planner| */

static bool plan(gw_fft *fft)
{ /* true if the plans belong to the shelf */
  const unsigned flags = FFTW_ESTIMATE | FFTW_PRESERVE_INPUT;
  gw_fft *kept = shelf;
  while (kept < shelf + SHELF && kept->n && kept->n != fft->n) kept++;
  if (kept < shelf + SHELF && kept->n) {
    fft->forward = kept->forward;
    fft->backward = kept->backward;
    return true;
  }
  fft->forward = fftw_plan_dft_r2c_1d((int)fft->n, fft->real, fft->spectrum, flags);
  fft->backward = fftw_plan_dft_1d((int)fft->n, fft->spectrum, fft->signal, FFTW_BACKWARD, flags);
  if (kept == shelf + SHELF || fft->n > LONGEST_KEPT || !fft->forward || !fft->backward) return false;
  *kept = *fft;
  return true;
}

@ Plans that are not kept go with the context. A transform names its buffers, because a shared plan was made for others.

@c
gw_status gw_fft_new(gw_ctx *cx, size_t n, gw_fft *out)
{
  GW_REQUIRE(cx, n > 0 && n <= INT_MAX, "cannot transform %zu samples", n);
  out->n = n;
  GW_NEW(cx, out->real, n);
  GW_NEW(cx, out->spectrum, n);
  GW_NEW(cx, out->signal, n);
  pthread_mutex_lock(&planner);
  const bool kept = plan(out);
  pthread_mutex_unlock(&planner);
  if (kept) return GW_OK;
  const gw_status first = gw_hold(cx, out->forward, destroy);
  GW_TRY(gw_hold(cx, out->backward, destroy));
  return first;
}

void gw_fft_forward(const gw_fft *fft)
{
  fftw_execute_dft_r2c(fft->forward, fft->real, fft->spectrum);
}

void gw_fft_backward(const gw_fft *fft)
{
  fftw_execute_dft(fft->backward, fft->spectrum, fft->signal);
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
