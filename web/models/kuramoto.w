% rank 80
@* Rings and lattices of phase oscillators. Put an oscillator on every site of a grid, give each its own
frequency $\nu_i$, and let neighbours pull on one another, the less the farther apart they are:
$${d\theta_i\over dt}=2\pi\bigl(\nu_i+\sigma\zeta_i(t)\bigr)
  +\sum_{j\ne i}K_{ij}\,H\bigl(\theta_j(t-T_{ij})-\theta_i(t)\bigr),
  \qquad K_{ij}=Ce^{-D_{ij}/s},\qquad T_{ij}=v_0+vD_{ij}.$$
This is Kuramoto's model as \cite{lowet2015} use it. $D_{ij}$ is the distance in sites, $\zeta$ is pink noise
(\chap{models/pink}), and the phase response $H$ is the sine, or only its positive or its negative half.
Time advances by Euler's method, and delays are rounded to whole steps. The step is part of the model, as it
is in the paper: nothing is claimed about the limit of small steps.
@^Kuramoto model@>@^phase response curve@>

The sum stops at the distance |reach|. On a sheet, the share of the weight beyond $r$ decay lengths is about
$(1+r)e^{-r}$, which is 9\% at four and 0.7\% at seven. A ring leaves out the site directly opposite.

@(kuramoto.h@>=
#pragma once
#include <gammaweb/base/params.h>
#include <gammaweb/models/pink.h>

typedef enum { GW_BOTH_WAYS, GW_ADVANCE_ONLY, GW_DELAY_ONLY } gw_response;

typedef struct {
  double strength; /* $C$, rad/s */
  double length, reach; /* $s$, and the greatest distance coupled, in sites */
  double delay, slowness; /* $v_0$ in s, and $v$ in s per site */
  gw_response response; /* $H$ */
  double sigma; /* Hz */
  double step, duration, settle; /* s; the first |settle| of the |duration| is not recorded */
  size_t every; /* steps between recorded phases */
} gw_kuramoto;

gw_kuramoto gw_kuramoto_params(gw_params *in); /* all but the four numbers that concern distance */

@ A run returns each oscillator's mean frequency, and its phase as a {\it phasor\/} $e^{i\theta}$, which is the
form that every measure of locking wants (\chap{measures/neighbours}). For each row of the grid and each sample
there are |stride| cosines followed by |stride| sines. Rows are padded to whole blocks, a block being as much
as the kernels keep in registers. One row's worth of slack lies before and after the record.

|gw_kuramoto_run| takes the grid from the noise. The stream decides the first phases and the step at which the
noise is entered.

@(kuramoto.h@>=
enum { GW_RECORD_BLOCK = 112 };

typedef struct {
  gw_grid grid;
  size_t stride, samples;
  float *data;
  double *frequency; /* Hz, site after site */
} gw_phase_record;

static inline float *gw_record_row(const gw_phase_record *p, size_t y, size_t sample)
{
  return p->data + (y * p->samples + sample) * 2 * p->stride;
}

gw_status gw_phase_record_new(gw_ctx *cx, gw_grid grid, size_t samples, gw_phase_record *out);
gw_status gw_kuramoto_steps(gw_ctx *cx, const gw_kuramoto *m, size_t *steps); /* checks |m| too */
double gw_kuramoto_kernel(const gw_kuramoto *m, double distance); /* $K$, rad/s */
gw_status gw_kuramoto_run(gw_ctx *cx, const gw_kuramoto *m, const double *nu, const gw_pink *noise,
  const gw_stream *random, gw_phase_record *out);

@ @c
#include <gammaweb/models/kuramoto.h>
#include <gammaweb/base/lanes.h>
#include <math.h>

enum { BLOCK = GW_RECORD_BLOCK };

gw_status gw_phase_record_new(gw_ctx *cx, gw_grid grid, size_t samples, gw_phase_record *out)
{
  GW_TRY(gw_grid_check(cx, grid));
  GW_REQUIRE(cx, samples >= 1 && samples <= 100000000, "cannot record %zu samples", samples);
  out->grid = grid;
  out->stride = (grid.width + BLOCK - 1) / BLOCK * BLOCK;
  out->samples = samples;
  GW_NEW(cx, out->frequency, grid.width * grid.height);
  GW_NEW(cx, out->data, (grid.height * samples + 1) * 2 * out->stride);
  out->data += out->stride;
  return GW_OK;
}

gw_status gw_kuramoto_steps(gw_ctx *cx, const gw_kuramoto *m, size_t *steps)
{
  GW_REQUIRE(cx, m->step > 0 && m->settle >= 0 && m->duration >= m->settle + 2 * m->step
    && m->duration <= 1e8 * m->step && m->every >= 1,
    "cannot run for %g s in steps of %g s, dropping the first %g s and recording one step in %zu",
    m->duration, m->step, m->settle, m->every);
  GW_REQUIRE(cx, isfinite(m->strength) && isfinite(m->sigma) && m->length > 0 && m->reach >= 0,
    "coupling and noise must be finite, the decay length positive and the reach not negative");
  GW_REQUIRE(cx, m->delay >= 0 && m->slowness >= 0 && m->delay + m->slowness * m->reach <= 1000 * m->step,
    "delays must be from 0 to 1000 steps");
  *steps = (size_t)lround(m->duration / m->step);
  return GW_OK;
}

double gw_kuramoto_kernel(const gw_kuramoto *m, double distance)
{
  return distance > 0 && distance <= m->reach ? m->strength * exp(-distance / m->length) : 0;
}

@ In a parameter file the coupling is given as the phase that it adds in one step.

@c
gw_kuramoto gw_kuramoto_params(gw_params *in)
{
  gw_kuramoto m = {0};
  m.step = gw_real(in, "step", "ms", 0.01, 10) / 1000;
  m.strength = gw_real(in, "coupling", "rad/step", 0, 1) / m.step;
  m.sigma = gw_real(in, "sigma", "Hz", 0, 100);
  m.duration = gw_real(in, "duration", "s", 0.1, 1000);
  m.settle = gw_real(in, "settle", "s", 0, 100);
  m.every = gw_count(in, "record_every", 1, 1000);
  return m;
}

@*1 The sum as a convolution. Taken pair by pair, a lattice of $10^4$ sites with 400 neighbours each needs
$2\cdot10^{10}$ sines for ten seconds. But with $z=e^{i\theta}$,
$$\sum_jK_{ij}\sin(\theta_j-\theta_i)={\rm Im}\,(\bar z_iF_i),\qquad F_i=\sum_jK_{ij}\,z_j(t-T_{ij}),$$
so one sine and cosine per site are enough, and the {\it field\/} $F$ is a convolution. Weight and delay depend
only on distance, so the four neighbours at $(\pm a,\pm b)$ share both. For a row $y$ we use that in three stages:
$$\eqalign{f_{b,T}(x)&=z(x,y+b,t-T)+z(x,y-b,t-T),\cr
g_a(x)&=\textstyle\sum_bK(a,b)\,f_{b,T(a,b)}(x),\cr
F(x)&=g_0(x)+\textstyle\sum_{a>0}\bigl(g_a(x-a)+g_a(x+a)\bigr).\cr}$$
(For $b=0$ the {\it fold\/} $f$ has one term.) Only the middle stage grows with the kernel's area, and it covers a
quarter of it. Nothing is approximated. The work grows with the square of the reach; for kernels several times wider than
ours, Fourier transforms would be the better way.

A {\it tap\/} is one $(a,b)$ of that quarter. Phases are kept in turns and weights in turns per step.

@c
typedef struct {
  size_t b, lag;
} fold_key;

typedef struct {
  size_t fold; /* which $f$ */
  float weight;
} tap;

typedef struct {
  gw_grid grid;
  gw_response response;
  size_t stride, columns, n_folds, depth; /* |columns| values of $a$; |depth| steps of history */
  size_t margin; /* on either side of each $g_a$ */
  fold_key *folds;
  tap *taps;
  size_t *first; /* the taps of column $a$ begin at |first[a]| and end with a weight of zero */
  float *history; /* [step modulo |depth|][cosine or sine][row][|stride|] */
  float *zeros, *f, *g, *field, *pull;
  float *advance, *theta, *turns; /* $\nu\,\Delta t$; the phase within $\pm{1\over2}$; whole turns made */
} engine;

static gw_status list_taps(gw_ctx *cx, const gw_kuramoto *m, engine *e)
{
  const size_t reach = (size_t)fmin(m->reach, 4096), widest = (e->grid.width - 1) / (e->grid.ring ? 2 : 1);
  const size_t rows = reach < e->grid.height ? reach + 1 : e->grid.height;
  size_t n = 0;
  e->columns = (reach < widest ? reach : widest) + 1;
  e->depth = 1;
  GW_NEW(cx, e->taps, e->columns * (rows + 1));
  GW_NEW(cx, e->folds, e->columns * rows);
  GW_NEW(cx, e->first, e->columns + 1);
  for (size_t a = 0; a < e->columns; e->first[++a] = ++n)
    for (size_t b = 0; b < rows; b++) {
      const double D = hypot((double)a, (double)b), weight = gw_kuramoto_kernel(m, D) * m->step / (2 * M_PI);
      if (fabs(weight) < 1e-30) continue;
      const fold_key wanted = {b, (size_t)((m->delay + m->slowness * D) / m->step + 0.5 + 1e-9)};
      size_t k = 0;
      while (k < e->n_folds && (e->folds[k].b != b || e->folds[k].lag != wanted.lag)) k++;
      if (k == e->n_folds) e->folds[e->n_folds++] = wanted;
      if (wanted.lag >= e->depth) e->depth = wanted.lag + 1;
      e->taps[n].fold = k;
      e->taps[n++].weight = (float)weight;
    }
  return GW_OK;
}

@ Part 0 of a phasor is its cosine and part 1 its sine. Rows beyond the edge are zeros, and that is all there is to
an open boundary. (Above the top, the unsigned row number wraps round to a huge one.)

@c
GW_INLINE float *past(const engine *e, size_t t, size_t lag, size_t part, size_t y)
{
  const size_t now = t < lag ? t + e->depth - lag : t - lag; /* |t| is already modulo |depth| */
  return y < e->grid.height ? e->history + ((now * 2 + part) * e->grid.height + y) * e->stride : e->zeros;
}

@ Each stage works on a block of 112 sites, whose running sums fill seven of the widest registers and stay there
while the taps go by. Folds and columns for one part of one row fit in the first-level cache. The taps end at a
zero and not at a count, because GCC would fuse the passes of a counted loop in pairs and then fail to vectorise them.

@c
GW_INLINE void fold_rows(const engine *e, size_t t, size_t part, size_t y, size_t x0)
{
  for (size_t k = 0; k < e->n_folds; k++) {
    const fold_key at = e->folds[k];
    const float *below = past(e, t, at.lag, part, y + at.b) + x0;
    const float *above = at.b ? past(e, t, at.lag, part, y - at.b) + x0 : e->zeros;
    float *f = e->f + k * BLOCK;
#pragma @=omp simd@>
    for (size_t x = 0; x < BLOCK; x++) f[x] = above[x] + below[x];
  }
}

GW_INLINE float *column(const engine *e, size_t a)
{ /* $g_a$ */
  return e->g + a * (e->stride + e->margin * 2) + e->margin;
}

GW_INLINE void weigh_folds(const engine *e, size_t x0)
{
  for (size_t a = 0; a < e->columns; a++) {
    const tap *k = e->taps + e->first[a];
    float sum[BLOCK], *g = column(e, a) + x0;
    if (k->weight == 0) continue; /* this $g_a$ is zero for good */
#pragma @=omp simd@>
    for (size_t x = 0; x < BLOCK; x++) sum[x] = k->weight * e->f[k->fold * BLOCK + x];
    for (k++; k->weight != 0; k++) {
      const float *f = e->f + k->fold * BLOCK, weight = k->weight;
#pragma @=omp simd@>
      for (size_t x = 0; x < BLOCK; x++) sum[x] += weight * f[x];
    }
#pragma @=omp simd@>
    for (size_t x = 0; x < BLOCK; x++) g[x] = sum[x];
  }
}

@ The last stage reads $g_a$ up to $a$ sites beyond each end. On an open grid it finds zeros there; on a ring we
first copy in the other end.

@c
GW_INLINE void close_ring(const engine *e, size_t a)
{
  float *g = column(e, a);
  memcpy(g - a, g + e->grid.width - a, a * sizeof *g);
  memcpy(g + e->grid.width, g, a * sizeof *g);
}

GW_INLINE void add_columns(const engine *e, size_t x0, float *field)
{
  float sum[BLOCK];
  const float *centre = column(e, 0) + x0;
#pragma @=omp simd@>
  for (size_t x = 0; x < BLOCK; x++) sum[x] = centre[x];
  for (size_t a = 1; a < e->columns; a++) {
    const float *left = column(e, a) + x0 - a, *right = left + 2 * a;
#pragma @=omp simd@>
    for (size_t x = 0; x < BLOCK; x++) sum[x] += left[x] + right[x];
  }
#pragma @=omp simd@>
  for (size_t x = 0; x < BLOCK; x++) field[x0 + x] = sum[x];
}

GW_KERNEL static void pull_by_field(const engine *shared, size_t t, size_t y)
{
  const engine own = *shared, *e = &own; /* a copy, which no store can alter */
  for (size_t part = 0; part < 2; part++) {
    for (size_t x0 = 0; x0 < e->stride; x0 += BLOCK) {
      fold_rows(e, t, part, y, x0);
      weigh_folds(e, x0);
    }
    for (size_t a = 1; e->grid.ring && a < e->columns; a++) close_ring(e, a);
    for (size_t x0 = 0; x0 < e->stride; x0 += BLOCK) add_columns(e, x0, e->field + part * e->stride);
  }
  const float *c = past(e, t, 0, 0, y), *s = past(e, t, 0, 1, y);
  float *pull = e->pull + y * e->stride;
#pragma @=omp simd@>
  for (size_t x = 0; x < e->stride; x++) pull[x] = c[x] * e->field[e->stride + x] - s[x] * e->field[x];
}

@*1 Half a sine. A response that only advances, $H=(\sin+\vert\sin\vert)/2$, or only delays,
$H=(\sin-\vert\sin\vert)/2$, does not split into a function of $\theta_i$ times one of $\theta_j$. We must visit each
pair, though its sine still comes from two products. This is several times slower, which a ring can afford.
|pull_along| handles |n| sites from |x| on, whose partners begin at |from| in another row.

@c
GW_INLINE void pull_along(const engine *e, size_t t, size_t y, const tap *k, size_t row, size_t x, size_t from,
  size_t n)
{
  const size_t lag = e->folds[k->fold].lag;
  const float *c = past(e, t, 0, 0, y) + x, *s = past(e, t, 0, 1, y) + x;
  const float *cj = past(e, t, lag, 0, row) + from, *sj = past(e, t, lag, 1, row) + from;
  const float side = e->response == GW_ADVANCE_ONLY ? 1.0F : -1.0F, half = k->weight / 2;
  float *pull = e->pull + y * e->stride + x;
#pragma @=omp simd@>
  for (size_t i = 0; i < n; i++) {
    const float sine = c[i] * sj[i] - s[i] * cj[i];
    pull[i] += half * (sine + side * fabsf(sine));
  }
}

GW_KERNEL static void pull_by_pairs(const engine *e, size_t t, size_t y)
{
  const size_t width = e->grid.width;
  memset(e->pull + y * e->stride, 0, e->stride * sizeof *e->pull);
  for (size_t a = 0; a < e->columns; a++)
    for (const tap *k = e->taps + e->first[a]; k->weight != 0; k++) {
      const size_t b = e->folds[k->fold].b, rows[2] = {y + b, y - b};
      for (size_t r = 0; r < (b ? 2U : 1U); r++) {
        pull_along(e, t, y, k, rows[r], 0, a, width - a);
        if (a) pull_along(e, t, y, k, rows[r], a, 0, width - a);
        if (!e->grid.ring) continue;
        pull_along(e, t, y, k, rows[r], width - a, 0, a);
        pull_along(e, t, y, k, rows[r], 0, width - a, a);
      }
    }
}

@*1 The run. Single precision is enough because the phase never grows: whole turns are taken out and counted, which
is exact. The padding of a row must stay zero in the history, or it would act as neighbours.

@c
GW_KERNEL static void move(const engine *e, size_t t, size_t y, const float *zeta, float kick)
{
  const size_t at = y * e->stride, width = e->grid.width, n = gw_padded(width);
  const float *advance = e->advance + at, *pull = e->pull + at;
  float *theta = e->theta + at, *turns = e->turns + at, *c = past(e, t, 0, 0, y), *s = past(e, t, 0, 1, y);
#pragma @=omp simd@>
  for (size_t x = 0; x < n; x++) {
    const float moved = theta[x] + (advance[x] + kick * zeta[x] + pull[x]), whole = gw_nearest(moved);
    theta[x] = moved - whole;
    turns[x] += whole;
    gw_sincosf(moved - whole, &s[x], &c[x]);
  }
  for (size_t x = width; x < n; x++) c[x] = s[x] = 0;
}

static double phase_of(const engine *e, size_t site)
{ /* unwrapped, in turns */
  const size_t at = site / e->grid.width * e->stride + site % e->grid.width;
  return (double)e->turns[at] + e->theta[at];
}

@ Phases start at random, and are taken to have stood still before that. The mean frequency is the phase gained
after settling, divided by the time it took.

@c
gw_status gw_kuramoto_run(gw_ctx *cx, const gw_kuramoto *m, const double *nu, const gw_pink *noise,
  const gw_stream *random, gw_phase_record *out)
{
  size_t steps;
  GW_TRY(gw_kuramoto_steps(cx, m, &steps));
  GW_REQUIRE(cx, noise->steps >= steps, "the noise lasts %zu steps and the run %zu", noise->steps, steps);
  const size_t width = noise->grid.width, height = noise->grid.height, skip = (size_t)lround(m->settle / m->step);
  GW_TRY(gw_phase_record_new(cx, noise->grid, (steps - skip + m->every - 1) / m->every, out));
  const gw_holding *mark = gw_mark(cx);
  gw_stream draws = *random;
  engine e = {0};
  @<Build the engine@>@;
  @<Set the frequencies and the first phases@>@;
  const size_t entry = (size_t)(gw_uniform(&draws) * (double)noise->steps);
  for (size_t t = 0; t < steps; t++) {
    const size_t now = t % e.depth, next = (t + 1) % e.depth;
    if (t >= skip) { @<Record what is due@>@; }
    for (size_t y = 0; y < height; y++)
      if (m->response == GW_BOTH_WAYS) pull_by_field(&e, now, y);
      else pull_by_pairs(&e, now, y);
    for (size_t y = 0; y < height; y++)
      move(&e, next, y, gw_pink_row(noise, entry + t, y), (float)(m->sigma * m->step));
  }
  for (size_t i = 0; i < width * height; i++)
    out->frequency[i] = (phase_of(&e, i) - out->frequency[i]) / ((double)(steps - skip) * m->step);
  gw_release(cx, mark);
  return GW_OK;
}

@ @<Build the engine@>=
e.grid = noise->grid;
e.response = m->response;
e.stride = out->stride;
GW_TRY(list_taps(cx, m, &e));
e.margin = gw_padded(e.columns);
GW_NEW(cx, e.history, e.depth * 2 * height * e.stride);
GW_NEW(cx, e.zeros, e.stride);
GW_NEW(cx, e.f, (e.n_folds + 1) * BLOCK);
GW_NEW(cx, e.g, e.columns * (e.stride + e.margin * 2));
GW_NEW(cx, e.field, 2 * e.stride);
GW_NEW(cx, e.pull, height * e.stride);
GW_NEW(cx, e.advance, height * e.stride);
GW_NEW(cx, e.theta, height * e.stride);
GW_NEW(cx, e.turns, height * e.stride);

@ @<Set the frequencies and the first phases@>=
for (size_t y = 0; y < height; y++)
  for (size_t x = 0; x < width; x++) {
    const double hertz = nu[y * width + x];
    const float theta = (float)(gw_uniform(&draws) - 0.5);
    GW_REQUIRE(cx, fabs(hertz * m->step) < 1000, "oscillator (%zu, %zu) has the frequency %g Hz", x, y, hertz);
    e.advance[y * e.stride + x] = (float)(hertz * m->step);
    e.theta[y * e.stride + x] = theta;
    for (size_t t = 0; t < e.depth; t++) gw_sincosf(theta, past(&e, t, 0, 1, y) + x, past(&e, t, 0, 0, y) + x);
  }

@ Until the run ends, |frequency| holds the phases at which recording began.

@<Record what is due@>=
for (size_t i = 0; t == skip && i < width * height; i++) out->frequency[i] = phase_of(&e, i);
for (size_t y = 0; (t - skip) % m->every == 0 && y < height; y++)
  for (size_t part = 0; part < 2; part++)
    memcpy(gw_record_row(out, y, (t - skip) / m->every) + part * e.stride, past(&e, now, 0, part, y),
      e.stride * sizeof(float));
