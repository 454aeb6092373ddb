@* What the monkey's probes record. An electrode does not see a generator. It sees the potential that all the
currents in the neighbourhood set up, its own column's and the others', on top of noise. |gw_monkey_play| turns
the rhythms of \chap{synthetic/laminar/rhythms} into the voltages and spikes of one take. It is the |play| of the
monkey's campaign (\chap{measures/laminar/campaign}), and gives the same take whenever it is asked for it.
@^volume conduction@>

@(electrodes.h@>=
#pragma once
#include <gammaweb/synthetic/laminar/monkey.h>

gw_status gw_monkey_play(gw_ctx *cx, const void *monkey, size_t day, size_t condition, gw_take *out);

@*1 Currents. Every source of current is a profile over depth times a course in time. With $u$ the distance from the
source's centre in units of its width, the profiles are a bell $e^{-u^2/2}$ and its derivatives.
\smallskip
\item{$\bullet$} A rhythm has a bell, and its phase lags by a twelfth of a cycle with each contact upward, so
that it reverses across the upper layers. That makes two sources, one for $\cos\phi$ and one for $\sin\phi$. It
is also why the CSD phase of a pair of contacts needs a correction. The currents of a rhythm do not sum to zero
over depth: the rest returns far away, as it would along horizontal fibres, and so the rhythm is conducted to
the other probes.
\item{$\bullet$} The stimulus evokes a sink above a source across the lower edge of layer~4, and later a weaker
pair, the other way up, near the top of the cortex.
\item{$\bullet$} Each compartment has a background whose currents close within it, so that its contacts are coherent
with one another and little with the other's, even without a stimulus.

@c
#include <gammaweb/synthetic/laminar/electrodes.h>
#include <gammaweb/base/lanes.h>
#include <gammaweb/signal/noise/background.h>
#include <gammaweb/signal/filters/csd.h>
#include <gammaweb/synthetic/laminar/rhythms.h>
#include <math.h>

typedef enum { IN_PHASE, QUADRATURE, DIPOLE, CLOSED } form;

typedef struct {
  form kind;
  double centre, width; /* in contacts */
  double size; /* $\mu$A/mm$^3$ */
} profile;

static const double centres[GW_GENERATORS] = {-3.2, 2.5, 7}, widths[GW_GENERATORS] = {1.7, 0.9, 0.9};

static double current(const profile *p, double depth)
{
  const double u = (depth - p->centre) / p->width, bell = p->size * exp(-u * u / 2);
  const double lag = (p->centre - depth) * M_PI / 6;
  if (p->kind == IN_PHASE) return bell * cos(lag);
  if (p->kind == QUADRATURE) return bell * sin(lag);
  if (p->kind == DIPOLE) return bell * (u * sqrt(M_E));
  return bell * (1 - u * u);
}

@*1 From currents to potentials. A column is a stack of discs of radius $R$. In a medium of conductivity
$\sigma$, a disc of thickness $dz$ and current density $I$ sets up the potential
$$dV={I\,dz\over2\sigma}\bigl(\sqrt{r^2+R^2}-r\bigr)$$
on its axis at distance $r$, as one finds by adding up its rings: that of radius $\rho$ carries the current
$2\pi\rho\,d\rho\,I\,dz$, and a current's potential is $1/4\pi\sigma$ times itself over its distance, here
$\sqrt{r^2+\rho^2}$. For $r\gg R$ this is $I\pi R^2dz/4\pi\sigma r$, the potential of a point source, which is
the same in every direction. So we use the one formula for a probe's own column, where it is exact, and for the
others, where it is nearly so. With $I$ in $\mu$A/mm$^3$, lengths in mm and $\sigma$ in S/m, the potential is
in mV. The CSD returns $I$ itself only as $R\to\infty$; under a narrow column it returns $I$ less an average of
$I$ over depths within about~$R$.

@c
static double potential(const gw_species *s, const profile *p, double depth, double distance)
{
  const double slice = 0.25; /* contacts */
  double sum = 0;
  for (int k = -40; k <= 40; k++) {
    const double z = p->centre + k * slice, r = hypot(distance, (depth - z) * s->spacing);
    sum += current(p, z) * (hypot(r, s->radius) - r);
  }
  return sum * slice * s->spacing / (2 * GW_CONDUCTIVITY);
}

@ The sources of a take are gathered in a list, each with the potential that a unit of it gives at every contact. A
course with one trial serves for all trials.

@c
enum { SOURCES = GW_MOST_PROBES * (2 * GW_GENERATORS + 4) + 3 };

typedef struct {
  const gw_monkey *m;
  const gw_sitting *day;
  const gw_patch *column; /* of the day's probes */
  size_t n;
  gw_trials course[SOURCES];
  double lead[GW_MOST_PROBES][GW_CONTACTS][SOURCES]; /* mV */
} mixer;

static double depth_of(const gw_patch *c, size_t contact)
{
  return (double)contact - c->border + c->offset;
}

static void add_source(mixer *x, size_t q, profile shape, const gw_trials *course)
{
  for (size_t p = 0; p < x->day->probes; p++)
    for (size_t i = 0; i < GW_CONTACTS; i++)
      x->lead[p][i][x->n] = x->column[q].gain * potential(&x->m->species, &shape,
        depth_of(&x->column[p], i), x->day->probe[p].place - x->day->probe[q].place);
  x->course[x->n++] = *course;
}

@ Potentials add, so a contact's voltage is the sum over the sources of course times |lead|. We take a |PIECE| of a
trial at a time. The pieces of all the courses are laid side by side, where they stay in the nearest cache for
every contact of every probe; and a |STRIP| of the sum stays in registers until the last source is added.

@c
enum { PIECE = 128, STRIP = 32 };

GW_INLINE void mix_strip(const double *lead, const double *course, size_t sources, double *restrict sum)
{
  for (size_t k = 0; k < sources; k++, course += PIECE) {
#pragma @=omp simd@>
    for (size_t l = 0; l < 8; l++) { /* four sums that do not wait for each other */
      sum[l] += lead[k] * course[l];
      sum[l + 8] += lead[k] * course[l + 8];
      sum[l + 16] += lead[k] * course[l + 16];
      sum[l + 24] += lead[k] * course[l + 24];
    }
  }
}

GW_KERNEL static void mix(const mixer *x, size_t trial, const gw_take *take)
{
  const size_t n = x->m->species.layout.samples;
  double course[SOURCES][PIECE] = {{0}};
  for (size_t from = 0; from < n; from += PIECE) {
    const size_t count = n - from < PIECE ? n - from : PIECE;
    for (size_t k = 0; k < x->n; k++)
      memcpy(course[k], gw_trial(&x->course[k], trial % x->course[k].trials) + from, count * sizeof(double));
    for (size_t p = 0; p < x->day->probes; p++)
      for (size_t i = 0; i < GW_CONTACTS; i++) @<Add the piece to contact |i| of probe |p|@>@;
  }
}

@ The last strip of a trial may be mixed beyond its end, and that part is dropped.

@<Add the piece to contact |i| of probe |p|@>=
{
  double *restrict voltage = gw_trial(&take->lfp[p][i], trial) + from, mixed[PIECE];
  for (size_t at = 0; at < count; at += STRIP) {
    double sum[STRIP] = {0};
    mix_strip(x->lead[p][i], &course[0][at], x->n, sum);
    memcpy(mixed + at, sum, sizeof sum);
  }
  for (size_t t = 0; t < count; t++) voltage[t] += mixed[t];
}

@ An evoked course rises and falls like a Gaussian in time.

@c
static double pulse(double t, double peak, double width)
{
  return exp(-pow((t - peak) / width, 2) / 2);
}

static gw_status evoked(gw_ctx *cx, const gw_species *s, double peak, double width, gw_trials *out)
{
  gw_trials layout = s->layout;
  layout.trials = 1;
  GW_TRY(gw_trials_like(cx, &layout, out));
  for (size_t t = 0; t < out->samples; t++) out->data[t] = pulse(gw_time(out, t), peak, width);
  return GW_OK;
}

@ Column |q| has ten sources: two for each rhythm, the early and the late evoked response, and the two backgrounds. Only
the rhythms come from the simulation.

@c
static gw_status add_column(gw_ctx *cx, mixer *x, size_t q, const gw_oscillation *rhythm,
  const gw_spectrum *pink, const gw_stream *random)
{
  const gw_species *s = &x->m->species;
  const profile early = {.kind = DIPOLE, .centre = 0.5, .width = 1.5, .size = s->evoked};
  const profile late = {.kind = DIPOLE, .centre = -5, .width = 1.2, .size = -s->evoked / 2};
  gw_trials course;
  for (size_t g = 0; g < GW_GENERATORS; g++) {
    const double size = s->gamma * (g == GW_UPPER ? 1 : x->m->self.deep);
    const profile cosine = {.kind = IN_PHASE, .centre = centres[g], .width = widths[g], .size = size};
    const profile sine = {.kind = QUADRATURE, .centre = centres[g], .width = widths[g], .size = size};
    add_source(x, q, cosine, &rhythm[g].cosine);
    add_source(x, q, sine, &rhythm[g].sine);
  }
  GW_TRY(evoked(cx, s, 0.045, 0.008, &course));
  add_source(x, q, early, &course);
  GW_TRY(evoked(cx, s, 0.085, 0.015, &course));
  add_source(x, q, late, &course);
  for (size_t g = GW_UPPER; g <= GW_LOWER; g++) {
    const profile closed = {.kind = CLOSED, .centre = g == GW_UPPER ? -3 : 3, .width = g == GW_UPPER ? 2.2 : 1.6,
      .size = s->local};
    const gw_stream own = gw_stream_child(random, "compartment", q * GW_GENERATORS + g);
    GW_TRY(gw_trials_like(cx, &s->layout, &course));
    GW_TRY(gw_add_background(cx, pink, 1, &own, &course));
    add_source(x, q, closed, &course);
  }
  return GW_OK;
}

@ Two more sources lie outside the columns. Distant activity, and whatever the reference electrode picks up, is
the same at every contact. The mains hum at 50~Hz and its third harmonic, at a phase that changes from trial to
trial. Contacts pick the hum up unequally, so that taking the CSD does not remove it.

@c
static gw_status add_outside(gw_ctx *cx, mixer *x, const gw_spectrum *pink, const gw_stream *random)
{
  const gw_species *s = &x->m->species;
  gw_stream mains = gw_stream_child(random, "mains", 0);
  gw_trials *distant = &x->course[x->n], *hum = distant + 1;
  GW_TRY(gw_trials_like(cx, &s->layout, distant));
  GW_TRY(gw_trials_like(cx, &s->layout, hum));
  GW_TRY(gw_add_background(cx, pink, 1, random, distant));
  for (size_t k = 0; k < hum->trials; k++) {
    const gw_complex step = cexp(2 * M_PI * I * 50 / hum->rate);
    gw_complex z = cexp(2 * M_PI * I * gw_uniform(&mains));
    for (size_t t = 0; t < hum->samples; t++, z *= step) {
      const double v = cimag(z);
      gw_trial(hum, k)[t] = v + (3 * v - 4 * v * v * v) / 3;
    }
  }
  for (size_t p = 0; p < x->day->probes; p++)
    for (size_t i = 0; i < GW_CONTACTS; i++) {
      x->lead[p][i][x->n] = s->distant;
      x->lead[p][i][x->n + 1] = s->hum * (0.5 + gw_uniform(&mains));
    }
  x->n += 2;
  return GW_OK;
}

@*1 Spikes. The multi-unit activity of a contact is a Poisson process. Its rate is a fifth of the usual one during the
baseline; with the stimulus it bursts, and settles at a level that grows exponentially with the column's drive. Then it
also follows the local rhythm. Above the cortex and in the white matter there are no spikes.

We draw candidates at a ceiling rate and keep each with the probability that the true rate bears to the ceiling.
A modulation so deep that |locking| times the amplitude exceeds~1 is clipped, there and at zero.

Whether a candidate is kept is a toss that no processor can predict, and a wrong guess throws away the work begun on the
next candidates. So we make a |BATCH| of them at a time, in stages without such a branch. Each takes two uniform
numbers, one for the wait before it and one for the toss. The wait that overshoots the trial has no toss.

@c
enum { BATCH = 64 };

static gw_status fire(gw_ctx *cx, const gw_species *s, double rate, const gw_trials *rhythm,
  gw_stream *random, gw_spikes *out)
{
  const gw_range span = {rhythm->start, gw_time(rhythm, rhythm->samples)};
  const double ceiling = 2 * rate;
  GW_TRY(gw_spikes_new(cx, rhythm->trials, span, out));
  for (size_t k = 0; rate > 0 && k < rhythm->trials; k++)
    for (double next = span.lo - log(gw_uniform(random)) / ceiling; next < span.hi;) {
      double time[BATCH] = {0}, toss[BATCH];
      size_t n = 0, kept = 0;
      for (; n < BATCH && next < span.hi; n++) {
        time[n] = next;
        toss[n] = gw_uniform(random);
        next -= log(gw_uniform(random)) / ceiling;
      }
      @<Move the candidates that are kept to the front of |time|@>@;
      for (size_t j = 0; j < kept; j++) GW_TRY(gw_spikes_add(cx, out, k, time[j]));
    }
  return GW_OK;
}

@ The rhythm is read at the nearest sample.

@<Move the candidates that are kept to the front of |time|@>=
for (size_t j = 0; j < n; j++) {
  const double t = time[kept] = time[j];
  const size_t nearest = (size_t)((t - span.lo) * rhythm->rate + 0.5);
  const double wave = gw_trial(rhythm, k)[nearest < rhythm->samples ? nearest : rhythm->samples - 1];
  double level = 1;
  if (t < 0.04) level = 0.2;
  else if (t < 0.15) level = 1 + 0.8 * pulse(t, 0.055, 0.015);
  kept += toss[j] * ceiling < rate * level * (1 + s->locking * wave);
}

@*1 A take. Each contact also has noise of its own, pink and white.

@c
gw_status gw_monkey_play(gw_ctx *cx, const void *monkey, size_t day, size_t condition, gw_take *out)
{
  const gw_monkey *m = monkey;
  const gw_species *s = &m->species;
  const gw_stream random = gw_stream_child(&m->random, "take", day * GW_CONTRASTS + condition);
  gw_oscillation rhythm[GW_MOST_PROBES][GW_GENERATORS];
  gw_spectrum pink, own;
  mixer *x;
  GW_TRY(gw_monkey_rhythms(cx, m, day, condition, rhythm));
  GW_TRY(gw_power_law(cx, &s->layout, 1, 0, &pink));
  GW_TRY(gw_power_law(cx, &s->layout, s->pink * s->pink, s->white * s->white, &own));
  GW_NEW(cx, x, 1);
  x->m = m;
  x->day = &m->campaign.day[day];
  x->column = &m->column[gw_probe_number(&m->campaign, day, 0)];
  for (size_t p = 0; p < x->day->probes; p++) GW_TRY(add_column(cx, x, p, rhythm[p], &pink, &random));
  GW_TRY(add_outside(cx, x, &pink, &random));
  for (size_t p = 0; p < x->day->probes; p++) {
    const double rate = s->rate * x->column[p].yield
      * exp(s->rate_per_hz * gw_monkey_drive(m, day, p, condition));
    for (size_t i = 0; i < GW_CONTACTS; i++) @<Give contact |i| of probe |p| its noise and spikes@>@;
  }
  for (size_t k = 0; k < s->layout.trials; k++) mix(x, k, out);
  return GW_OK;
}

@ Layers 2--4 span the seven depths up to 0, and layers 5--6 the next three. Two depths of white matter lie between them
and~V2.

@<Give contact |i| of probe |p| its noise and spikes@>=
{
  gw_stream here = gw_stream_child(&random, "contact", p * GW_CONTACTS + i);
  const int depth = (int)i - x->column[p].border;
  const bool silent = depth < -6 || depth == 4 || depth == 5;
  size_t g = GW_V2;
  if (depth <= 0) g = GW_UPPER;
  else if (depth <= 3) g = GW_LOWER;
  GW_TRY(gw_trials_like(cx, &s->layout, &out->lfp[p][i]));
  GW_TRY(gw_add_background(cx, &own, 1, &here, &out->lfp[p][i]));
  GW_TRY(fire(cx, s, silent ? 0 : rate, &rhythm[p][g].cosine, &here, &out->mua[p][i]));
}
