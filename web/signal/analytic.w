% rank 40
@* Instantaneous phase. A rhythm $x(t)=A(t)\cos\phi(t)$ is one function, and we want
two from it. The way to separate them is to find the complex signal
$z=Ae^{i\phi}$ whose real part is~$x$. Since
$\cos\phi=(e^{i\phi}+e^{-i\phi})/2$, and $\phi$ advances, $z$ is twice the part of $x$ that
lies at positive frequencies. This holds as long as $A$ and $\dot\phi$ vary more slowly
than the rhythm itself.
@^analytic signal@>@^phase, instantaneous@>

Both methods here keep positive frequencies and drop negative ones. |gw_hilbert|
keeps them all alike, so its input must already be confined to a band. |gw_morlet|
keeps those near a given frequency, and so is its own filter. Each returns $A$ in the
signal's units and $\phi$ in radians, zero at the crests and {\it unwrapped\/}: it goes on
growing instead of jumping back by $2\pi$.

@(analytic.h@>=
#pragma once
#include <gammaweb/base/trials.h>

typedef struct {
  gw_trials amplitude, phase;
} gw_analytic;

typedef struct {
  double frequency; /* Hz */
  double sigma; /* standard deviation of the envelope, s */
  double reach; /* the envelope is cut at this many standard deviations */
} gw_wavelet;

gw_status gw_hilbert(gw_ctx *cx, const gw_trials *x, gw_analytic *out);
gw_status gw_morlet(gw_ctx *cx, const gw_trials *x, gw_wavelet wavelet, gw_analytic *out);

@ What the two share is this: transform each trial, multiply the spectrum by a
response $H_k$, transform back. A real signal has $X_{n-k}=X_k^*$, which supplies the
half of the spectrum that the forward transform leaves out.

@c
#include <gammaweb/signal/analytic.h>
#include <gammaweb/base/lanes.h>
#include <gammaweb/signal/fft.h>
#include <math.h>

static void respond(const gw_fft *fft, const double *H, const gw_trials *x, bool centred,
  const gw_analytic *out)
{
  const size_t n = fft->n;
  for (size_t trial = 0; trial < x->trials; trial++) {
    const double *in = gw_trial(x, trial);
    const double mean = centred ? gw_mean(in, x->samples) : 0;
    for (size_t j = 0; j < x->samples; j++) fft->real[j] = in[j] - mean;
    gw_fft_forward(fft);
    for (size_t k = n / 2 + 1; k < n; k++) fft->spectrum[k] = H[k] * conj(fft->spectrum[n - k]);
    for (size_t k = 0; k <= n / 2; k++) fft->spectrum[k] *= H[k];
    gw_fft_backward(fft);
    @<Split |fft->signal| into amplitude and unwrapped phase@>@;
  }
}

@ To unwrap, we count the whole turns completed so far, taking each step of the
phase to be the shorter way round.

@<Split |fft->signal| into amplitude and unwrapped phase@>=
double *A = gw_trial(&out->amplitude, trial), *phi = gw_trial(&out->phase, trial);
double previous = 0, turns = 0;
for (size_t j = 0; j < x->samples; j++) {
  const double angle = carg(fft->signal[j]);
  turns += (angle - previous < -M_PI) - (angle - previous > M_PI);
  previous = angle;
  phi[j] = angle + 2 * M_PI * turns;
  A[j] = sqrt(gw_squared_modulus(fft->signal[j])) / (double)n;
}

@*1 The Hilbert transform. Here $H$ is 2 at positive frequencies and 0 at negative
ones; zero and the Nyquist frequency, which are both, get~1. The transform treats a
trial as periodic, so the cycle or two nearest each end feel the other end.
@^Hilbert transform@>

@c
gw_status gw_hilbert(gw_ctx *cx, const gw_trials *x, gw_analytic *out)
{
  const size_t n = x->samples;
  GW_TRY(gw_trials_like(cx, x, &out->amplitude));
  GW_TRY(gw_trials_like(cx, x, &out->phase));
  gw_holding *mark = gw_mark(cx);
  gw_fft fft;
  double *H;
  GW_TRY(gw_fft_new(cx, n, &fft));
  GW_NEW(cx, H, n);
  for (size_t k = 0; k <= n / 2; k++) H[k] = k == 0 || 2 * k == n ? 1 : 2;
  respond(&fft, H, x, false, out);
  gw_release(cx, mark);
  return GW_OK;
}

@*1 The Morlet wavelet. This is a complex wave of frequency $f$ under a Gaussian envelope,
$$\psi(t)\propto e^{2\pi ift}\,e^{-t^2/2\sigma^2},$$
and convolving with it multiplies the spectrum by a Gaussian centred on $f$ with standard
deviation $1/2\pi\sigma$. \cite{lowet2017} count the cycles within $\pm3\sigma$ and use six,
which means $\sigma=1/f$. (Their eq.~7 prints the frequency where $\sigma$ belongs.)
@^Morlet wavelet@>@^misprints@>

We scale the envelope to sum to~2, so that a cosine at $f$ comes out with its own
amplitude. Each trial loses its mean and is padded with zeros, so its ends do not
meet; within $2\sigma$ of an end the amplitude sags.

@c
gw_status gw_morlet(gw_ctx *cx, const gw_trials *x, gw_wavelet wavelet, gw_analytic *out)
{
  const double f = wavelet.frequency, sigma = wavelet.sigma;
  const double span = floor(wavelet.reach * sigma * x->rate);
  GW_REQUIRE(cx, f > 0 && f < x->rate / 2,
    "a wavelet at %g Hz must lie between 0 and the Nyquist frequency, %g Hz", f, x->rate / 2);
  GW_REQUIRE(cx, span >= 1 && span < (double)x->samples,
    "a wavelet reaching %g s each way does not suit trials of %zu samples at %g Hz",
    wavelet.reach * sigma, x->samples, x->rate);
  const size_t half = (size_t)span, n = gw_fft_length(x->samples + half);
  GW_TRY(gw_trials_like(cx, x, &out->amplitude));
  GW_TRY(gw_trials_like(cx, x, &out->phase));
  gw_holding *mark = gw_mark(cx);
  gw_fft fft;
  double *H;
  GW_TRY(gw_fft_new(cx, n, &fft));
  GW_NEW(cx, H, n);
  @<Let $H$ be the transform of the wavelet@>@;
  respond(&fft, H, x, true, out);
  gw_release(cx, mark);
  return GW_OK;
}

@ Because $\psi(-t)=\psi(t)^*$, the response is real, which is to say that the wavelet
shifts no phase; and the forward transform of $\psi$ is the backward transform of $\psi^*$.

@<Let $H$ be the transform of the wavelet@>=
double area = 0;
for (size_t j = 0; j <= half; j++) {
  const double t = (double)j / x->rate, envelope = exp(-t * t / (2 * sigma * sigma));
  const gw_complex psi = envelope * cexp(2 * M_PI * I * f * t);
  fft.spectrum[(n - j) % n] = psi;
  fft.spectrum[j] = conj(psi);
  area += j == 0 ? envelope : 2 * envelope;
}
gw_fft_backward(&fft);
for (size_t k = 0; k < n; k++) H[k] = 2 * creal(fft.signal[k]) / area;
