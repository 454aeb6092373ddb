% rank 90
@* A lattice looks at a picture. In the model of \cite{lowet2015} each pixel drives one oscillator
(\chap{models/kuramoto}), whose intrinsic frequency rises with the local contrast. Coupling then blurs the map of
frequencies, and what it takes out of them reappears as phase leads and lags. This chapter reads the picture back
from both. With |contrast| in per cent, row after row,
\example
const gw_lattice_reading reading = gw_lattice_working();
gw_lattice_look(cx, &reading, contrast, 100, 100, x, y, &random, &view);
\endexample
gives the three reconstructions, and the synchronisation field of the point $(x,y)$. A {\it reading\/} is a complete
set of parameters. The printed ones leave the lattice all but uncoupled; the working one is explained, and set beside
them, with the paper's experiments.

@(lattice.h@>=
#pragma once
#include <gammaweb/measures/offsets.h>

typedef struct {
  gw_kuramoto model;
  double base, slope; /* $\nu={}$|base|${}+{}$|slope|${}\times{}$contrast, in Hz */
  size_t box; /* the noise is smoothed over so many sites each way */
  double factor; /* $F$, the weight of the phase code in the combined one */
} gw_lattice_reading;

typedef struct {
  double *intrinsic, *frequency, *phase, *combined; /* the stimulus and its three codes, Hz */
  double *plv, *relation; /* with the point; in rad, positive where a site leads it */
} gw_lattice_view;

gw_lattice_reading gw_lattice_working(void);
gw_status gw_lattice_look(gw_ctx *cx, const gw_lattice_reading *r, const double *contrast, size_t width,
  size_t height, size_t x, size_t y, const gw_stream *random, gw_lattice_view *out);

@ A study of many pictures makes the noise once, and wants the locking of neighbours for its own purposes too. It
calls the stages itself.

@(lattice.h@>=
gw_status gw_lattice_drive(gw_ctx *cx, const gw_lattice_reading *r, const double *contrast, size_t sites,
  double *intrinsic);
gw_status gw_lattice_neighbours(gw_ctx *cx, const gw_phase_record *p, double reach, gw_offset_locking *out);
void gw_lattice_phase_code(const gw_kuramoto *m, const gw_offset_locking *l, double *code);

@ @c
#include <gammaweb/measures/lattice.h>

gw_lattice_reading gw_lattice_working(void)
{
  gw_lattice_reading r = {0};
  r.model.strength = 3;
  r.model.length = 2;
  r.model.reach = 12;
  r.model.delay = 0.001;
  r.model.slowness = 0.0004;
  r.model.sigma = 3;
  r.model.step = 0.002;
  r.model.duration = 10;
  r.model.settle = 0.2;
  r.model.every = 7;
  r.base = 25;
  r.slope = 0.25;
  r.box = 3;
  r.factor = 0.9;
  return r;
}

gw_status gw_lattice_drive(gw_ctx *cx, const gw_lattice_reading *r, const double *contrast, size_t sites,
  double *intrinsic)
{
  for (size_t i = 0; i < sites; i++) {
    GW_REQUIRE(cx, isfinite(contrast[i]) && contrast[i] >= 0, "the contrast of pixel %zu is %g", i, contrast[i]);
    intrinsic[i] = r->base + r->slope * contrast[i];
  }
  return GW_OK;
}

@ Each pair of neighbours is needed once, since seen from the other end it has the same PLV and the opposite
relation. So the offsets fill half a disc.

@c
gw_status gw_lattice_neighbours(gw_ctx *cx, const gw_phase_record *p, double reach, gw_offset_locking *out)
{
  GW_REQUIRE(cx, reach >= 0, "neighbours cannot reach %g sites", reach);
  const int across = (int)fmin(reach, (double)p->grid.width - 1), down = (int)fmin(reach, (double)p->grid.height - 1);
  gw_offset *offset;
  size_t n = 0;
  GW_NEW(cx, offset, (size_t)(2 * across + 1) * (size_t)(down + 1));
  for (int dy = 0; dy <= down; dy++)
    for (int dx = dy ? -across : 1; dx <= across; dx++)
      if (hypot(dx, dy) <= reach) {
        offset[n].dx = dx;
        offset[n++].dy = dy;
      }
  return gw_record_offsets(cx, p, offset, n, out);
}

@*1 Why the codes add up. Average the equation of motion over time. The noise drops out; and without delays the mean
of $\sin(\theta_j-\theta_i)$ is the imaginary part of $\langle z_j\bar z_i\rangle$. So the measured frequency $f_i$ obeys
$$\nu_i=f_i-{1\over2\pi}\sum_jK_{ij}\,\psi_{ij}\sin\theta_{ij}$$
exactly. The paper's {\it phase code\/} is this sum with $\theta_{ij}$ in place of its sine, and its {\it combined
code\/} is $f_i$ plus $F$ times that. It is thus very nearly the equation of motion solved for $\nu_i$. We keep the
factor $1/2\pi$ where the paper divides by the number of oscillators, so that the phase code is in hertz and $F$ should
come out near~1. Three things keep the sum from being perfect: $\theta$ is not $\sin\theta$; delays slow an oscillator
by an amount that depends on how well it is locked, which the code ignores; and the noise does not quite cancel over a
record that omits its beginning.
@^phase code@>@^combined code@>

@c
void gw_lattice_phase_code(const gw_kuramoto *m, const gw_offset_locking *l, double *code)
{
  const size_t width = l->grid.width, height = l->grid.height;
  for (size_t i = 0; i < width * height; i++) code[i] = 0;
  for (size_t k = 0; k < l->n; k++) {
    const double along = fabs((double)l->offset[k].dx);
    const double D = hypot(l->grid.ring ? fmin(along, (double)width - along) : along, l->offset[k].dy);
    const double weight = gw_kuramoto_kernel(m, D) / (2 * M_PI);
    for (size_t y = 0; weight != 0 && y < height; y++)
      for (size_t x = 0, j; x < width; x++)
        if (gw_offset_partner(l, k, x, y, &j)) {
          const double term = weight * gw_offset_plv(l, k, x, y) * gw_offset_relation(l, k, x, y);
          code[y * width + x] -= term;
          code[j] += term;
        }
  }
}

@ The whole errand. For $100\times100$ sites and ten seconds it needs about 330~MB, most of it noise, and that grows in
proportion to both.

@c
gw_status gw_lattice_look(gw_ctx *cx, const gw_lattice_reading *r, const double *contrast, size_t width,
  size_t height, size_t x, size_t y, const gw_stream *random, gw_lattice_view *out)
{
  const gw_grid grid = {width, height, false};
  const gw_stream for_noise = gw_stream_child(random, "noise", 0), for_run = gw_stream_child(random, "run", 0);
  double **maps[] = {&out->intrinsic, &out->frequency, &out->phase, &out->combined, &out->plv, &out->relation};
  size_t steps;
  gw_pink noise;
  gw_phase_record phasors;
  gw_offset_locking neighbours;
  GW_TRY(gw_grid_check(cx, grid));
  GW_TRY(gw_kuramoto_steps(cx, &r->model, &steps));
  GW_REQUIRE(cx, x < width && y < height, "the point (%zu, %zu) is outside the lattice of %zu by %zu",
    x, y, width, height);
  for (size_t k = 0; k < sizeof maps / sizeof *maps; k++) GW_NEW(cx, *maps[k], width * height);
  const gw_holding *mark = gw_mark(cx);
  GW_TRY(gw_lattice_drive(cx, r, contrast, width * height, out->intrinsic));
  GW_TRY(gw_pink_new(cx, grid, steps, r->box, &for_noise, &noise));
  GW_TRY(gw_kuramoto_run(cx, &r->model, out->intrinsic, &noise, &for_run, &phasors));
  GW_TRY(gw_record_field(cx, &phasors, x, y, out->plv, out->relation));
  GW_TRY(gw_lattice_neighbours(cx, &phasors, r->model.reach, &neighbours));
  gw_lattice_phase_code(&r->model, &neighbours, out->phase);
  for (size_t i = 0; i < width * height; i++) {
    out->frequency[i] = phasors.frequency[i];
    out->phase[i] *= r->factor;
    out->combined[i] = out->frequency[i] + out->phase[i];
  }
  gw_release(cx, mark);
  return GW_OK;
}
