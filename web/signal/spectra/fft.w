@s AT_LOADING static
@* Fourier transforms. All transforms but those of \chap{signal/spectra/batch_fft} go through FFTW (\cite{frigo2005}). A
|gw_fft| is a workspace for one length~$n$, with an array on each side of
$$X_k=\sum_{j=0}^{n-1}x_j\,e^{-2\pi ijk/n}.$$
Fill |real| and call |gw_fft_forward|, and |spectrum| holds $X_0,\ldots,X_{\lfloor n/2\rfloor}$;
the rest are their conjugates and are left as they were. The way back is complex,
because what we mostly want from it is an analytic signal: |gw_fft_backward| turns all
$n$ entries of |spectrum| into |signal|, without the factor $1/n$. Neither call
disturbs its input.

A signal that is known to be real comes back with half the work. |gw_real_signal| takes $X_0,\ldots,X_{\lfloor n/2\rfloor}$
and returns the $n$ samples, times a |factor|. It uses up |real| and |spectrum|; |X| may be the second, and |x| the first.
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
  void *forward, *backward, *to_real; /* FFTW's plans */
} gw_fft;

gw_status gw_fft_new(gw_ctx *cx, size_t n, gw_fft *out);
void gw_fft_forward(const gw_fft *fft);
void gw_fft_backward(const gw_fft *fft);
void gw_real_signal(const gw_fft *fft, const gw_complex *X, double factor, double *x);
size_t gw_fft_length(size_t at_least); /* the next length with no prime factor above 5 */

static inline double gw_squared_modulus(gw_complex z)
{
  return creal(z) * creal(z) + cimag(z) * cimag(z);
}

@*1 Sharing FFTW with a host. FFTW has one planner for the whole process, and the program that has linked this library may
be using it too. The planner is not safe for threads until it is told to take a lock. That must happen before any thread is
inside it, so we do it as the library is loaded. Executing a plan needs no lock.
@^host program@>

@c
#include <gammaweb/signal/spectra/fft.h>
#include <gammaweb/base/lanes.h>
#include <fftw3.h>
#include <limits.h>
#include <pthread.h>
#include <stdint.h>
#include <string.h>

#define AT_LOADING @[__attribute__((constructor))@]

AT_LOADING static void lock_the_planner(void)
{
  fftw_make_planner_thread_safe();
}

@ FFTW can time several algorithms and keep the fastest, but then the rounding errors would depend on the load of the machine.
We ask for its estimate instead. Yet if the host has had the same length timed, FFTW remembers the winner, as {\it wisdom}, and
gives us that. It sets wisdom aside only when asked for a constraint under which the timing was not done. So we ask it to
conserve memory, which hosts seldom do, and which leaves its estimate as it was.

Under that constraint it finds no real transform of an odd length above~32768. There we ask again without it, and a host's
wisdom can change the last digits.

@c
static void plan_the_missing(gw_fft *fft, unsigned flags)
{
  const int n = (int)fft->n;
  const unsigned gentle = flags | FFTW_PRESERVE_INPUT;
  if (!fft->forward) fft->forward = fftw_plan_dft_r2c_1d(n, fft->real, fft->spectrum, gentle);
  if (!fft->backward) fft->backward = fftw_plan_dft_1d(n, fft->spectrum, fft->signal, FFTW_BACKWARD, gentle);
  if (!fft->to_real) fft->to_real = fftw_plan_dft_c2r_1d(n, fft->spectrum, fft->real, flags);
}

@ When FFTW runs out of memory it aborts the process, and it has no way to report instead. So before planning we see whether
there is room for its tables. We measured up to 33 bytes a sample for lengths with small factors and 150 for large primes, and
ask for more. This is a precaution and no promise: another thread may take the room, and some transforms allocate as they run.

@c
static bool room_to_plan(size_t n)
{
  const size_t fixed = (size_t)1 << 20, each = gw_fft_length(n) == n ? 48 : 256;
  void *room = n < (PTRDIFF_MAX - fixed) / each ? fftw_malloc(fixed + each * n) : NULL;
  if (!room) return false;
  fftw_free(room);
  return true;
}

@*1 Keeping plans. A plan costs as much as dozens of transforms, and an analysis asks for the same few lengths thousands of
times. So the plans of the first lengths that a program uses stay on a shelf for good, and all threads share
them. The shelf cannot change a result: a plan depends on nothing but the
length, since all our buffers are aligned alike. Plans for long transforms are large, and are not kept. A host must not
use the library after |fftw_cleanup|, which voids all plans.

@c
enum { SHELF = 64, LONGEST_KEPT = 1 << 16 };

static gw_fft shelf[SHELF]; /* only |n| and the plans are used */
static pthread_mutex_t shelf_lock = PTHREAD_MUTEX_INITIALIZER;

static bool plan(gw_fft *fft)
{ /* true if the plans belong to the shelf */
  gw_fft *kept = shelf;
  while (kept < shelf + SHELF && kept->n && kept->n != fft->n) kept++;
  if (kept < shelf + SHELF && kept->n) {
    fft->forward = kept->forward;
    fft->backward = kept->backward;
    fft->to_real = kept->to_real;
    return true;
  }
  if (!room_to_plan(fft->n)) return false;
  plan_the_missing(fft, FFTW_ESTIMATE | FFTW_CONSERVE_MEMORY);
  plan_the_missing(fft, FFTW_ESTIMATE);
  const bool whole = fft->forward && fft->backward && fft->to_real;
  if (kept == shelf + SHELF || fft->n > LONGEST_KEPT || !whole) return false;
  *kept = *fft;
  return true;
}

@ Plans that are not kept go with the context. Each is handed over even if another is missing, so that none is lost.

@c
static void destroy(void *made)
{
  fftw_destroy_plan(made);
}

gw_status gw_fft_new(gw_ctx *cx, size_t n, gw_fft *out)
{
  GW_REQUIRE(cx, n > 0 && n <= INT_MAX, "cannot transform %zu samples", n);
  *out = (gw_fft){.n = n};
  GW_NEW(cx, out->real, n);
  GW_NEW(cx, out->spectrum, n);
  GW_NEW(cx, out->signal, n);
  pthread_mutex_lock(&shelf_lock);
  const bool kept = plan(out);
  pthread_mutex_unlock(&shelf_lock);
  if (kept) return GW_OK;
  bool held = gw_hold(cx, out->forward, destroy) == GW_OK;
  held &= gw_hold(cx, out->backward, destroy) == GW_OK;
  held &= gw_hold(cx, out->to_real, destroy) == GW_OK;
  return held ? GW_OK : GW_FAIL(cx, GW_ENOMEM, "out of memory for a transform of %zu samples", n);
}

@*1 Transforming. A transform names its buffers, because a shared plan was made for others.

@c
void gw_fft_forward(const gw_fft *fft)
{
  fftw_execute_dft_r2c(fft->forward, fft->real, fft->spectrum);
}

void gw_fft_backward(const gw_fft *fft)
{
  fftw_execute_dft(fft->backward, fft->spectrum, fft->signal);
}

@ FFTW's real inverse destroys its input, so it works on a scaled copy. It writes straight into |x| if that is aligned as the plan expects.

@c
GW_KERNEL static void scale(const double *from, size_t count, double by, double *to)
{
#pragma @=omp simd@>
  for (size_t i = 0; i < count; i++) to[i] = by * from[i];
}

void gw_real_signal(const gw_fft *fft, const gw_complex *X, double factor, double *x)
{
  double *aligned = fftw_alignment_of(x) == 0 ? x : fft->real;
  scale((const double *)X, 2 * (fft->n / 2 + 1), factor / (double)fft->n, (double *)fft->spectrum);
  fftw_execute_dft_c2r(fft->to_real, fft->spectrum, aligned);
  if (aligned != x) memmove(x, aligned, fft->n * sizeof *x);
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
