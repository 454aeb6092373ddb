@* Power relative to a baseline. The spectrum of a field potential falls so steeply that a gamma rhythm may be
no more than a shoulder on it. Dividing by the spectrum before the stimulus turns the shoulder into a peak.
|gw_relative_power| gives
$$R=(\bar S-\bar B)/\bar B,$$
where $\bar S$ and $\bar B$ are the means over trials of the power in two windows. Each window is cut into
segments as long as the tapers, which do not overlap and are padded to |length| samples
(\chap{signal/spectra/spectrum}).
@^relative power@>

The division has a price. A falling baseline favours the upper flank of a peak, and so moves it up a little:
the more, the broader the peak.

@(relative_power.h@>=
#pragma once
#include <gammaweb/signal/spectra/spectrum.h>

typedef struct {
  gw_spectrum change; /* $R$ */
  double *error; /* its standard error over trials */
} gw_relative;

gw_status gw_relative_power(gw_ctx *cx, const gw_trials *x, gw_range baseline, gw_range stimulus,
  const gw_tapers *tapers, size_t length, gw_relative *out);

@ We average first and divide afterwards, since one trial's baseline can be near zero by chance. How sure is the
ratio $Q=\bar S/\bar B$? If its true value is $Q_0$, then
$$Q-Q_0={\bar S-Q_0\bar B\over\bar B}={1\over n}\sum_k{S_k-Q_0B_k\over\bar B},$$
a mean over the $n$ trials. To first order we may hold the divisor fixed and put $Q$ for $Q_0$ in the terms,
and the standard error of $R=Q-1$ is then that of a mean:
$\bigl(\sum(S_k-QB_k)^2/n(n-1)\bigr)^{1/2}\!/\bar B$.

@c
#include <gammaweb/signal/spectra/relative_power.h>
#include <math.h>

static gw_status trial_spectra(gw_ctx *cx, const gw_trials *x, gw_range window, const gw_tapers *tapers,
  size_t length, gw_spectrum **each)
{
  gw_trials part;
  GW_TRY(gw_trials_crop(cx, x, window, &part));
  GW_NEW(cx, *each, part.trials);
  for (size_t k = 0; k < part.trials; k++) {
    const gw_trials one = {.trials = 1, .samples = part.samples, .rate = part.rate, .start = part.start,
      .data = gw_trial(&part, k)};
    GW_TRY(gw_tapered_spectrum(cx, &one, tapers, tapers->n, length, *each + k));
  }
  return GW_OK;
}

gw_status gw_relative_power(gw_ctx *cx, const gw_trials *x, gw_range baseline, gw_range stimulus,
  const gw_tapers *tapers, size_t length, gw_relative *out)
{
  const double n = (double)x->trials;
  gw_spectrum *b, *s;
  GW_REQUIRE(cx, x->trials >= 2, "relative power needs at least two trials for its error");
  GW_TRY(trial_spectra(cx, x, baseline, tapers, length, &b));
  GW_TRY(trial_spectra(cx, x, stimulus, tapers, length, &s));
  out->change = *s;
  GW_NEW(cx, out->change.power, s->n);
  GW_NEW(cx, out->error, s->n);
  for (size_t f = 0; f < s->n; f++) {
    double before = 0, during = 0, squares = 0;
    for (size_t k = 0; k < x->trials; k++) {
      before += b[k].power[f] / n;
      during += s[k].power[f] / n;
    }
    GW_REQUIRE(cx, before > 0, "the baseline has no power at %g Hz", (double)f * s->step);
    for (size_t k = 0; k < x->trials; k++) squares += pow(s[k].power[f] - during / before * b[k].power[f], 2);
    out->change.power[f] = during / before - 1;
    out->error[f] = sqrt(squares / (n * (n - 1))) / before;
  }
  return GW_OK;
}
