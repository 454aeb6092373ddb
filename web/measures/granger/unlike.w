@* Electrodes that filter differently. Signal that two electrodes share has no lag, and reversing time exposes the false influence that it causes (\chap{measures/granger/direction}). But let one electrode have a higher impedance,
or one amplifier another corner, or let the converter visit one channel later. Then the shared signal does arrive later on one side, and passes every control.
@^filtering, unlike@>@^volume conduction@>

|gw_unlike_of| asks whether {\it all\/} the lag between two signals is such as one ordinary filter would give. If so it names the likeliest. That does not show that the influence is false, only that
the data cannot tell: an influence that merely copies a signal a millisecond later is the same thing to any analysis. The |rate| is that at which the signals were recorded.

@(unlike.h@>=
#pragma once
#include <gammaweb/base/trials.h>

typedef enum { GW_SKEW, GW_LOW_PASS, GW_HIGH_PASS } gw_blemish;

typedef struct {
  bool explains; /* does it account for the lag? If not, ignore the rest */
  gw_blemish kind;
  size_t side; /* 0 if it acts on $a$, 1 if on $b$ */
  double size; /* the skew in seconds, or the corner in hertz */
} gw_unlike;

gw_status gw_unlike_of(gw_ctx *cx, const gw_trials x[2], double rate, gw_unlike *out);

@*1 What a filter does to shared signal. Independent sources with spectra $S_j$, heard with real weights $\alpha_j$ and $\beta_j$, give the cross-spectrum $\sum\alpha_j\beta_jS_j(f)$, which is real. Pass $b$ through a filter~$H$, and
add any noise to either. Then
$$S_{ab}(f)=\overline{H(f)}\,\sum_j\alpha_j\beta_jS_j(f),\qquad\hbox{so}\qquad{\rm Im}\,\bigl(S_{ab}(f)\,H(f)\bigr)=0\eqno(1)$$
at every frequency. A true influence has a delay of some milliseconds, or turns its phase quickly about a resonance; and if signal is shared as well, part of $S_{ab}$ turns and part does not. No gentle filter makes that real.

We take the cross-spectrum of each group of trials (\chap{stats/jackknife}) in Hann segments of half a trial or half a second, and divide by the root of the two spectra so that all frequencies count alike.

@c
#include <gammaweb/measures/granger/unlike.h>
#include <gammaweb/signal/spectra/spectrum.h>
#include <gammaweb/stats/jackknife.h>
#include <math.h>

enum { GROUPS = 20, BANDS = 24, WEAKER = 45, STRONGER = 12, POLES = 8 };

typedef struct {
  size_t groups, bins; /* bin 0 is not used */
  double step, rate; /* between bins, and of the recording; Hz */
  gw_complex *cross; /* of group $g$ in bin $k$: |cross[k*groups+g]| */
  double *power; /* of signal $s$: |power[2*k+s]| */
  gw_complex *turn; /* room for $H/\vert H\vert$ */
} evidence;

static gw_status gather(gw_ctx *cx, const gw_trials x[2], gw_grouping parts, size_t n, evidence *e)
{
  const size_t length = x->samples / parts.pieces, segments = 2 * (length - n) / n + 1 + (length % n > 0);
  gw_tapers hann;
  gw_fft fft[2];
  GW_TRY(gw_hann_taper(cx, n, &hann));
  for (size_t s = 0; s < 2; s++) GW_TRY(gw_fft_new(cx, n, &fft[s]));
  GW_NEW(cx, e->power, 2 * e->bins);
  GW_NEW(cx, e->cross, e->bins * e->groups);
  GW_NEW(cx, e->turn, e->bins);
  for (size_t g = 0; g < e->groups; g++)
    for (size_t u = gw_group_start(&parts, g); u < gw_group_start(&parts, g + 1); u++)
      for (size_t j = 0; j < segments; j++) @<Add segment |j| of unit |u| to group |g|@>@;
  for (size_t i = 0; i < e->bins * e->groups; i++) {
    const double *both = e->power + 2 * (i / e->groups);
    if (both[0] > 0 && both[1] > 0) e->cross[i] /= sqrt(both[0]) * sqrt(both[1]);
  }
  return GW_OK;
}

@ The segments are spread evenly, and overlap by about half.

@<Add segment |j| of unit |u| to group |g|@>=
{
  const size_t from = u % parts.pieces * length + (j ? j * (length - n) / (segments - 1) : 0);
  for (size_t s = 0; s < 2; s++) gw_tapered_transform(&hann, 0, gw_trial(&x[s], u / parts.pieces) + from, &fft[s]);
  for (size_t k = 1; k < e->bins; k++) {
    e->cross[k * e->groups + g] += fft[0].spectrum[k] * conj(fft[1].spectrum[k]);
    for (size_t s = 0; s < 2; s++) e->power[2 * k + s] += gw_squared_modulus(fft[s].spectrum[k]);
  }
}

@ To test (1) for a given $H$, we sum its left side within each of some bands, which are narrower at low frequencies, and take Student's $t$ over the groups. With $\nu$ degrees of freedom $t^2$ has the mean $\nu/(\nu-2)$ by
chance. We scale that to~1 and take it away, so that the sum over the bands,
$$Q(H)=\sum\Bigl({\nu-2\over\nu}\,t^2-1\Bigr),$$
measures the lag that $H$ leaves unexplained. By chance each term has the variance $2(\nu-1)/(\nu-4)$. A filter on $a$ turns the other way.

@c
static double unexplained(const evidence *e, size_t side, double *chance)
{
  const double nu = (double)e->groups - 1, sign = side ? 1 : -1;
  double Q = 0, bands = 0;
  for (size_t band = 1, k = 1; band <= BANDS; band++) {
    double lag[GROUPS] = {0}, mean = 0, variance = 0;
    for (; k * BANDS * BANDS < e->bins * band * band; k++)
      for (size_t g = 0; g < e->groups; g++) {
        const gw_complex S = e->cross[k * e->groups + g];
        lag[g] += cimag(S) * creal(e->turn[k]) + sign * creal(S) * cimag(e->turn[k]);
      }
    for (size_t g = 0; g < e->groups; g++) mean += lag[g] / (nu + 1);
    for (size_t g = 0; g < e->groups; g++) variance += (lag[g] - mean) * (lag[g] - mean) / nu;
    if (!(variance > 0)) continue;
    Q += (nu - 2) / nu * (nu + 1) * mean * mean / variance - 1;
    bands++;
  }
  *chance = sqrt(bands * 2 * (nu - 1) / (nu - 4));
  return Q;
}

@*1 The suspects. We try a pure skew; Butterworth low-passes of order up to~8, both analogue and as a program would make them at the recorded rate; the simplest digital low-pass, $y_t=py_{t-1}+(1-p)x_t$, which has order~0 in the table;
and high-passes of order up to~4.

@c
typedef struct {
  gw_blemish kind;
  int order;
  bool digital;
} suspect;

static const suspect suspects[] = {@/
  {GW_SKEW, 0, false}, {GW_HIGH_PASS, 1, false}, {GW_HIGH_PASS, 2, false}, {GW_HIGH_PASS, 4, false},@/
  {GW_LOW_PASS, 1, false}, {GW_LOW_PASS, 2, false}, {GW_LOW_PASS, 4, false}, {GW_LOW_PASS, POLES, false},@/
  {GW_LOW_PASS, 0, true}, {GW_LOW_PASS, 1, true}, {GW_LOW_PASS, 2, true}, {GW_LOW_PASS, 3, true},@/
  {GW_LOW_PASS, 4, true}, {GW_LOW_PASS, 6, true}, {GW_LOW_PASS, POLES, true}};

@ A Butterworth low-pass of order $n$ has its poles $p_j$ evenly spaced on the left half of the unit circle, and $H=1/\prod(iu-p_j)$, with $u$ the frequency over the corner. A digital one has $\tan(\pi f/r)$ in place of
each frequency, and a high-pass has $-1/u$ for~$u$. We need only the angle.

@c
static void respond(const suspect *s, double size, evidence *e)
{
  const double turn = M_PI / e->rate, p = exp(-2 * turn * size);
  gw_complex pole[POLES];
  for (int j = 0; j < s->order; j++) pole[j] = I * cexp(I * M_PI * (j + 0.5) / s->order);
  for (size_t k = 1; k < e->bins; k++) {
    const double f = (double)k * e->step;
    gw_complex inverse = 1;
    if (s->kind == GW_SKEW) inverse = cexp(2 * M_PI * I * f * size);
    else if (s->order == 0) inverse = 1 - p * cexp(-2 * I * turn * f);
    else {
      const double u = s->kind == GW_HIGH_PASS ? -size / f : s->digital ? tan(turn * f) / tan(turn * size) : f / size;
      for (int j = 0; j < s->order; j++) inverse *= I * u - pole[j];
    }
    e->turn[k] = conj(inverse) / sqrt(gw_squared_modulus(inverse));
  }
}

@ Filters of any strength could mimic any delay, so we must say what is ordinary. A skew may be a sample or a millisecond, whichever is more. A high-pass may have its corner at up to 20~Hz, or 10~Hz if it is of fourth order. A low-pass may delay slow waves by 3.2~ms, as
one of first order does with its corner at 50~Hz; in general that delay is $1/2\pi f_c\sin(\pi/2n)$. From there the sizes fall by a tenth at each step.

@c
static double size_of(const suspect *s, double rate, int step)
{
  const double share = pow(0.9, step);
  if (s->kind == GW_SKEW) return share * fmax(1e-3, 1 / rate);
  if (s->kind == GW_HIGH_PASS) return share * fmin(20, 40.0 / s->order);
  return 50 / (share * sin(M_PI / (2 * fmax(1, s->order))));
}

@ A stronger low-pass, of up to some 11~ms, is admitted only on other evidence. It must leave its mark on the power: relative to the other signal, the octave above its corner must have less than half of what the octave below has.
A digital corner must lie below the Nyquist frequency.

@c
static bool dims(const evidence *e, size_t side, double corner)
{
  double sum[2] = {0}, count[2] = {0};
  for (size_t k = 1; k < e->bins; k++) {
    const double u = (double)k * e->step / corner;
    if (u < 0.5 || u > 2) continue;
    sum[u > 1] += log(e->power[2 * k + side] / e->power[2 * k + 1 - side]);
    count[u > 1]++;
  }
  return sum[1] / count[1] - sum[0] / count[0] < -log(2);
}

static void try_size(const suspect *s, size_t side, int step, evidence *e, double *best, int *at)
{
  const double size = size_of(s, e->rate, step);
  double chance;
  if (step < 0 && !(s->kind == GW_LOW_PASS && step >= -STRONGER && dims(e, side, size))) return;
  if (s->digital && s->order > 0 && size >= e->rate / 2) return;
  respond(s, size, e);
  const double Q = unexplained(e, side, &chance);
  if (Q < *best) *at = step;
  *best = fmin(*best, Q);
}

@*1 The verdict. A real filter is never exactly one of ours. So the best suspect explains the lag if it leaves no more than a tenth of it, beyond two standard deviations of chance. Where there is little lag to
begin with, anything would pass that test, and we also ask that it remove more than that allowance for chance. And it must not be clearly beaten by a rival: a plain delay of 5 to 40~ms, such as an axon would give. Even so a weak true influence is sometimes flagged, and a barely established false one sometimes missed.

Longer skews, filters of very different shapes, and two unlike filters at once are not covered. Nor is a third source that reaches one electrode sooner.

@c
gw_status gw_unlike_of(gw_ctx *cx, const gw_trials x[2], double rate, gw_unlike *out)
{
  const gw_grouping parts = gw_group_trials(x->trials, GROUPS);
  const size_t length = x->samples / parts.pieces, n = (size_t)fmin((double)length / 2, round(x->rate / 2));
  const gw_holding *mark = gw_mark(cx);
  evidence e = {.groups = parts.groups, .step = x->rate / (double)n, .rate = rate};
  double chance;
  *out = (gw_unlike){0};
  if (n < 8) return GW_OK;
  e.bins = (size_t)fmin((double)n / 2, fmax(4, 1000 / e.step));
  GW_TRY(gather(cx, x, parts, n, &e));
  respond(suspects, 0, &e);
  const double all = unexplained(&e, 0, &chance);
  double least = INFINITY;
  for (const suspect *s = suspects; s < suspects + sizeof suspects / sizeof *suspects; s++)
    for (size_t side = 0; side < 2; side++) @<Find the best size of suspect |s| on this |side|@>@;
  out->explains = least <= all / 10 + 2 * chance && all - least > 2 * chance;
  for (int ms = 5; out->explains && ms <= 40; ms++) {
    if (ms < 1500 / rate) continue; /* too like a skew of one sample */
    respond(suspects, ms * 1e-3, &e);
    const double rival = fmin(unexplained(&e, 0, &chance), unexplained(&e, 1, &chance));
    out->explains = rival > least - 1.5 * chance;
  }
  gw_release(cx, mark);
  return GW_OK;
}

@ For each suspect and side we try every fourth size, and then close in on the best.

@<Find the best size of suspect |s| on this |side|@>=
{
  double best = INFINITY;
  int at = 0;
  for (int step = s->kind == GW_LOW_PASS ? -STRONGER : 0; step < WEAKER; step += 4) try_size(s, side, step, &e, &best, &at);
  for (int by = 2; by > 0; by--) {
    const int middle = at;
    try_size(s, side, middle - by, &e, &best, &at);
    try_size(s, side, middle + by, &e, &best, &at);
  }
  if (best < least) *out = (gw_unlike){.kind = s->kind, .side = side, .size = size_of(s, rate, at)};
  least = fmin(least, best);
}
