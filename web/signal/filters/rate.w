@* Changing the sampling rate. A field that was recorded at 24414.0625~Hz is easier to analyse at 1000. But whatever lies above half
the new rate would come back below it as an {\it alias}, and must be filtered out first. |gw_change_rate| does both at once, for any
ratio of rates and without delay. It looks ahead as far as it looks back; for the past alone see \chap{signal/filters/resample}.
@^resampling@>@^alias@>

The result covers the |window|, and its first sample is at the time of the first old one there. Frequencies up to |GW_PASSED| times the lower
of the two rates are kept, and those from |stop| times that rate on are removed, both to about a part in 10{,}000. A |stop| of 0.5 leaves no alias at
all. With 0.6 there is none in the part that is kept, and the spectrum does not fall into a pit at its end, which matters to an autoregression.

@(rate.h@>=
#pragma once
#include <gammaweb/base/trials.h>

#define GW_PASSED 0.4

typedef struct {
  double reach; /* it is zero from this many samples away */
  double *value;
} gw_sinc;

gw_status gw_sinc_new(gw_ctx *cx, double stop, gw_sinc *out);
double gw_sinc_at(const gw_sinc *k, double samples);
gw_status gw_change_rate(gw_ctx *cx, const gw_trials *x, gw_range window, double rate, double stop, gw_trials *out);

@ The ideal filter with a cutoff of $c$ cycles a sample weights a sample at distance $u$ by $\sin(2\pi cu)/\pi u$, and never ends. We fade it
out with Kaiser's window, $I_0\bigl(\beta\sqrt{1-u^2\!/R^2}\,\bigr)/I_0(\beta)$. For 80~dB and a transition $\Delta$ cycles a sample wide, his rules
give $\beta=7.86$ and $R=2.5/\Delta$. The kernel is needed at any distance, so we tabulate it finely and interpolate.
@^Kaiser window@>

@c
#include <gammaweb/signal/filters/rate.h>
#include <gsl/gsl_sf_bessel.h>
#include <math.h>

enum { FINE = 256 }; /* entries to a sample */

gw_status gw_sinc_new(gw_ctx *cx, double stop, gw_sinc *out)
{
  const double beta = 7.86, cutoff = (GW_PASSED + stop) / 2;
  GW_REQUIRE(cx, stop >= 0.5 && stop <= 0.6, "a filter must stop at 0.5 to 0.6 of the rate, not %g", stop);
  out->reach = round(2.6 / (stop - GW_PASSED));
  const size_t n = (size_t)out->reach * FINE;
  GW_NEW(cx, out->value, n + 1);
  out->value[0] = 2 * cutoff;
  for (size_t i = 1; i < n; i++) {
    const double u = (double)i / FINE, v = u / out->reach;
    out->value[i] = sin(2 * M_PI * cutoff * u) / (M_PI * u)@|
      * gsl_sf_bessel_I0(beta * sqrt(1 - v * v)) / gsl_sf_bessel_I0(beta);
  }
  return GW_OK;
}

double gw_sinc_at(const gw_sinc *k, double samples)
{
  if (fabs(samples) >= k->reach) return 0;
  const double place = fabs(samples) * FINE;
  const size_t i = (size_t)place;
  return k->value[i] + (place - (double)i) * (k->value[i + 1] - k->value[i]);
}

@ Near an end of the trial the filter needs samples that do not exist. Zeros would make a step there. We turn the signal about its end
point instead, $x_{-i}=2v-x_i$, which continues both its value and its slope. The pivot $v$ cannot be the end sample itself, which would then pass
unfiltered. It is where a line, fitted to the |m| samples of one new step, meets the end.

@s ptrdiff_t int
@c
static void extend(double *end, ptrdiff_t inward, size_t n, size_t m, size_t by)
{ /* adds |by| samples beyond the |end| of |n| */
  const double count = (double)m;
  double pivot = *end;
  for (size_t i = 1; i < m; i++)
    pivot += (4 * count - 2 - 6 * (double)i) / (count * (count + 1)) * (end[inward * (ptrdiff_t)i] - *end);
  for (size_t i = 1; i <= by; i++)
    end[-inward * (ptrdiff_t)i] = 2 * pivot - end[inward * (ptrdiff_t)(i < n ? i : n - 1)];
}

@ A window of half a second should have 500 samples at 1000~Hz, although its 12207 at 24414.0625~Hz last a little less. So we count by the window's
own length where it has one, and the new samples may outlast the old by a fraction of an old step.

@c
gw_status gw_change_rate(gw_ctx *cx, const gw_trials *x, gw_range window, double rate, double stop, gw_trials *out)
{
  gw_trials layout, made;
  gw_sinc kernel;
  size_t first;
  GW_TRY(gw_window_layout(cx, x, window, &layout, &first));
  const double step = x->rate / rate, stretch = fmax(1, step);
  const double asked = window.hi - window.lo;
  const double samples = floor(isfinite(asked) ? asked * rate + 1e-6 : (double)layout.samples / step + 0.5 / stretch);
  GW_REQUIRE(cx, rate > 0 && step >= 1.0 / 16 && samples >= 2, "%zu samples at %g Hz cannot be brought to %g Hz",
    layout.samples, x->rate, rate);
  layout.samples = (size_t)samples;
  layout.rate = rate;
  GW_TRY(gw_trials_like(cx, &layout, &made));
  const gw_holding *mark = gw_mark(cx);
  GW_TRY(gw_sinc_new(cx, stop, &kernel));
  const size_t half = (size_t)ceil(kernel.reach * stretch), margin = half + 2, length = x->samples + 2 * margin;
  double *padded, *weight;
  GW_NEW(cx, padded, x->trials * length);
  GW_NEW(cx, weight, 2 * half + 1);
  @<Copy each trial into |padded|, and extend it@>@;
  for (size_t j = 0; j < made.samples; j++) @<Compute new sample |j| of every trial@>@;
  gw_release(cx, mark);
  *out = made;
  return GW_OK;
}

@ Outside the window, real samples are used as far as there are any.

@<Copy each trial into |padded|...@>=
for (size_t k = 0; k < x->trials; k++) {
  double *own = padded + k * length + margin;
  const size_t m = (size_t)fmin(round(stretch), (double)x->samples);
  for (size_t i = 0; i < x->samples; i++) own[i] = gw_trial(x, k)[i];
  extend(own, 1, x->samples, m, margin);
  extend(own + x->samples - 1, -1, x->samples, m, margin);
}

@ The weights are scaled to a sum of~1 and applied to differences from the nearest sample, so that a flat trial stays exactly flat.

@<Compute new sample |j| of every trial@>=
{
  const double place = (double)first + (double)j * step, whole = floor(place);
  double total = 0;
  for (size_t i = 0; i <= 2 * half; i++)
    total += weight[i] = gw_sinc_at(&kernel, (whole + (double)i - (double)half - place) / stretch);
  for (size_t k = 0; k < x->trials; k++) {
    const double *old = padded + k * length + margin + (size_t)whole - half;
    double sum = 0;
    for (size_t i = 0; i <= 2 * half; i++) sum += weight[i] * (old[i] - old[half]);
    gw_trial(&made, k)[j] = old[half] + sum / total;
  }
}
