@* A synthetic monkey. We do not have the recordings of \cite{lowet2017}, so we make a monkey that could have given
them, and see whether their analysis finds what we put into it. This chapter draws up the experiment: where the probes
go, what they see, and what the cortex is like there. \chap{synthetic/laminar/rhythms} sets that cortex oscillating, and
\chap{synthetic/laminar/electrodes} records it.
@^synthetic monkey@>

{\it The monkey's rhythms obey the very equation that the paper tests.} So when the theory predicts them, that says
nothing for the theory. It says that the long road from voltages to a prediction (current source density, depth
alignment, decomposition, phase, corrections, binning) does not lose the answer on the way, and it shows where the road
is rough. The independent test of the theory is the spiking network of \chap{models/spiking/ping}.

|gw_monkey_new| makes a |gw_monkey|. Its |campaign| may be handed to the measures; the rest is the truth, for judging
them afterwards.

@(monkey.h@>=
#pragma once
#include <gammaweb/base/random.h>
#include <gammaweb/measures/laminar/campaign.h>
#include <gammaweb/models/pair/pair.h>

typedef struct { /* what differs between monkeys */
  size_t days, full_days; /* the first |full_days| have three probes, the rest two */
  gw_list contrasts; /* at the first probe, condition by condition; the last sees them reversed */
  gw_range border; /* the contacts, from 0, at which layer 4 may end */
  double magnification; /* mm of cortex per degree */
  double frequency, sigma; /* Hz, at the middle contrast and eccentricity */
  double coupling; /* between columns no distance apart, Hz */
  double haste; /* how much an input in phase speeds a rhythm, over the coupling */
  double deep; /* the currents of the deep and V2 rhythms, over the superficial one's */
} gw_individual;

typedef struct { /* what they share */
  gw_trials layout;
  double spacing; /* of the contacts, mm */
  gw_range gap, eccentricity; /* mm between neighbouring probes; degrees */
  double per_contrast, per_degree, scatter; /* of the frequency, Hz */
  double reach; /* over which coupling falls by $e$, mm */
  gw_shape G;
  double relaxation, wander; /* of the amplitude: 1/s, and its relative SD */
  gw_range v2_shift; /* of V2's fields from V1's, degrees */
  double v2_coupling, v2_reach, v2_detuning; /* Hz, degrees, Hz */
  double rate, rate_per_hz, rate_scatter, locking; /* of the multi-unit activity */
  double radius; /* of a column, mm */
  double gamma, evoked; /* peak current densities, $\mu$A/mm$^3$ */
  double local, distant, pink, white, hum; /* the backgrounds */
} gw_species;

@ What is drawn at random for each probe is kept in a |gw_patch|. Depth is counted in contacts, downward, from the last
contact of layers 2--4.

@(monkey.h@>=
typedef struct {
  int border; /* the contact at depth 0 */
  double offset; /* its true depth, a fraction of a contact */
  double drive; /* the column's own excitability, as Hz */
  double yield, gain; /* factors on its spike counts and its currents */
} gw_patch;

typedef struct {
  gw_species species;
  gw_individual self;
  gw_campaign campaign;
  gw_patch *column; /* by |gw_probe_number| */
  gw_stream random;
} gw_monkey;

gw_status gw_species_params(gw_ctx *cx, gw_params *p, gw_species *out);
gw_status gw_individual_params(gw_ctx *cx, gw_params *p, const char *prefix, gw_individual *out);
gw_status gw_monkey_new(gw_ctx *cx, const gw_species *species, const gw_individual *self,
  const gw_stream *random, gw_monkey **out);
double gw_monkey_drive(const gw_monkey *m, size_t day, size_t probe, size_t condition); /* Hz */
double gw_monkey_coupling(const gw_monkey *m, double distance); /* $\varepsilon$, Hz */

@*1 What is planted. A column's drive grows with the contrast in its receptive field and falls with eccentricity, and
each column has a little of its own. We express the drive as the hertz that it adds to the rhythm's natural frequency.
The firing rate follows the same drive, which is the paper's explanation of why detuning goes with the difference of
rates. Coupling falls exponentially with distance.

@c
#include <gammaweb/synthetic/laminar/monkey.h>
#include <gammaweb/synthetic/laminar/electrodes.h>
#include <gsl/gsl_randist.h>
#include <math.h>

double gw_monkey_drive(const gw_monkey *m, size_t day, size_t probe, size_t condition)
{
  const gw_species *s = &m->species;
  const gw_insertion *at = &m->campaign.day[day].probe[probe];
  const double middle = (s->eccentricity.lo + s->eccentricity.hi) / 2;
  return s->per_contrast * (at->contrast[condition] - m->self.contrasts.at[GW_CONTRASTS / 2])
    + s->per_degree * (hypot(at->v1[0], at->v1[1]) - middle)
    + m->column[gw_probe_number(&m->campaign, day, probe)].drive;
}

double gw_monkey_coupling(const gw_monkey *m, double distance)
{
  return m->self.coupling * exp(-distance / m->species.reach);
}

@*1 The design. The probes stand in a row. On alternate days their receptive fields run away from the fovea or
across that direction. The grating's contrast rises along the row or falls, according to the condition, and a
middle probe always sees the middle value. The analysis is told the distances and receptive fields exactly,
whereas the paper had to map the fields and infer the distances from them.

@c
static double between(gw_stream *random, gw_range r)
{
  return r.lo + (r.hi - r.lo) * gw_uniform(random);
}

static void plan_day(const gw_monkey *m, size_t d, gw_stream *random, gw_sitting *day)
{
  const gw_species *s = &m->species;
  const double eccentricity = between(random, s->eccentricity);
  const size_t last = d < m->self.full_days ? 2 : 1;
  day->probes = last + 1;
  @<Space the probes@>@;
  for (size_t p = 0; p <= last; p++) {
    gw_insertion *at = &day->probe[p];
    const double along = (at->place - day->probe[last].place / 2) / m->self.magnification;
    at->v1[0] = eccentricity + (d % 2 ? 0 : along);
    at->v1[1] = d % 2 ? along : 0;
    at->v2[0] = at->v1[0];
    at->v2[1] = at->v1[1] - between(random, s->v2_shift);
    for (size_t c = 0; c < GW_CONTRASTS; c++) {
      size_t level = GW_CONTRASTS / 2;
      if (p == 0) level = c;
      else if (p == last) level = GW_CONTRASTS - 1 - c;
      at->contrast[c] = m->self.contrasts.at[level];
    }
  }
}

@ With so few days, gaps drawn independently would often leave a range of distances empty, which no experimenter
would allow. So the range of gaps is cut into as many parts as there are days, and each day draws its gaps from
a part of its own. Two probes stand as far apart as the outer two of three would.

@<Space the probes@>=
const double part = (s->gap.hi - s->gap.lo) / (double)m->self.days;
const gw_range own = {s->gap.hi - part * (double)(d + 1), s->gap.hi - part * (double)d};
const double first = between(random, own), second = between(random, own);
day->probe[1].place = first;
day->probe[last].place = first + second;

@ A probe's depth is a whole number of contacts, which the analysis is to find, and up to a quarter of a contact more
or less, which it cannot.

@c
static gw_patch draw_column(const gw_monkey *m, gw_stream *random)
{
  const gsl_rng r = gw_stream_gsl(random);
  const gw_range contacts = {m->self.border.lo, m->self.border.hi + 1}, fraction = {-0.25, 0.25};
  gw_patch c;
  c.border = (int)between(random, contacts);
  c.offset = between(random, fraction);
  c.drive = gsl_ran_gaussian(&r, m->species.scatter);
  c.yield = gsl_ran_lognormal(&r, 0, m->species.rate_scatter);
  c.gain = gsl_ran_lognormal(&r, 0, 0.15);
  return c;
}

@ Making a monkey simulates nothing yet. It plans the days, each from a stream of its own, and keeps the stream
from which every take will be played when it is asked for.

@c
gw_status gw_monkey_new(gw_ctx *cx, const gw_species *species, const gw_individual *self,
  const gw_stream *random, gw_monkey **out)
{
  gw_monkey *m;
  gw_sitting *days;
  GW_REQUIRE(cx, self->days > 0 && self->contrasts.n == GW_CONTRASTS,
    "a monkey needs a day of recording and %d contrasts", GW_CONTRASTS);
  GW_NEW(cx, m, 1);
  GW_NEW(cx, days, self->days);
  GW_NEW(cx, m->column, self->days * GW_MOST_PROBES);
  const gw_campaign campaign = {.days = self->days, .day = days, .spacing = species->spacing,
    .play = gw_monkey_play, .source = m};
  m->species = *species;
  m->self = *self;
  m->campaign = campaign;
  m->random = *random;
  for (size_t d = 0, number = 0; d < self->days; d++) {
    gw_stream plan = gw_stream_child(random, "plan", d);
    plan_day(m, d, &plan, &days[d]);
    for (size_t p = 0; p < days[d].probes; p++) m->column[number++] = draw_column(m, &plan);
  }
  *out = m;
  return GW_OK;
}

@*1 Parameters. An experiment gives the species once, and each individual under a prefix of its own.

@c
gw_status gw_species_params(gw_ctx *cx, gw_params *p, gw_species *out)
{
  const gw_range trial = gw_interval(p, "trial", "s", -10, 10);
  const gw_list no_cosines = {0};
  gw_species s = {0};
  s.layout.trials = gw_count(p, "trials", 2, 1000);
  s.layout.rate = gw_real(p, "rate", "Hz", 500, 5000);
  s.layout.start = trial.lo;
  s.layout.samples = (size_t)lround((trial.hi - trial.lo) * s.layout.rate);
  s.spacing = gw_real(p, "contact_spacing", "mm", 0.01, 1);
  s.gap = gw_interval(p, "probe_gap", "mm", 0.1, 10);
  s.eccentricity = gw_interval(p, "eccentricity", "deg", 0, 30);
  @<Read the parameters of the rhythms@>@;
  @<Read those of the spikes and currents@>@;
  GW_TRY(gw_shape_from(cx, no_cosines, gw_reals(p, "shape_sines", "", -2, 2), &s.G));
  *out = s;
  return GW_OK;
}

@ The interaction function is given by its sines alone, since two like oscillators make it odd.

@<Read the parameters of the rhythms@>=
s.per_contrast = gw_real(p, "frequency_per_contrast", "Hz/%", -1, 1);
s.per_degree = gw_real(p, "frequency_per_degree", "Hz/deg", -5, 5);
s.scatter = gw_real(p, "frequency_scatter", "Hz", 0, 10);
s.reach = gw_real(p, "coupling_reach", "mm", 0.1, 1000);
s.relaxation = gw_real(p, "amplitude_relaxation", "1/s", 10, 200);
s.wander = gw_real(p, "amplitude_wander", "", 0, 0.5);
s.v2_shift = gw_interval(p, "v2_shift", "deg", 0, 20);
s.v2_coupling = gw_real(p, "v2_coupling", "Hz", 0, 10);
s.v2_reach = gw_real(p, "v2_reach", "deg", 0.1, 20);
s.v2_detuning = gw_real(p, "v2_detuning", "Hz", -20, 20);

@ Backgrounds are given as the root of their density at 1~Hz.

@<Read those of the spikes and currents@>=
s.rate = gw_real(p, "mua_rate", "1/s", 1, 300);
s.rate_per_hz = gw_real(p, "mua_per_hz", "1/Hz", 0, 0.2);
s.rate_scatter = gw_real(p, "mua_scatter", "", 0, 1);
s.locking = gw_real(p, "mua_modulation", "", 0, 1);
s.radius = gw_real(p, "column_radius", "mm", 0.05, 5);
s.gamma = gw_real(p, "gamma_current", "uA/mm^3", 0, 100);
s.evoked = gw_real(p, "evoked_current", "uA/mm^3", 0, 100);
s.local = gw_real(p, "local_background", "uA/mm^3", 0, 100);
s.distant = gw_real(p, "distant_background", "mV", 0, 10);
s.pink = gw_real(p, "pink_noise", "mV", 0, 10);
s.white = gw_real(p, "white_noise", "mV", 0, 10);
s.hum = gw_real(p, "line_noise", "mV", 0, 10);

@ The keys of an individual are the prefix, an underscore and the name.

@c
gw_status gw_individual_params(gw_ctx *cx, gw_params *p, const char *prefix, gw_individual *out)
{
  static const char *const names[] = {"days", "full_days", "contrasts", "border", "magnification",
    "frequency", "sigma", "coupling", "haste", "deep"};
  const char *key[sizeof names / sizeof *names];
  for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
    key[i] = gw_format(cx, "%s_%s", prefix, names[i]);
    if (!key[i]) return GW_ENOMEM;
  }
  out->days = gw_count(p, key[0], 1, 100);
  out->full_days = gw_count(p, key[1], 0, 100);
  out->contrasts = gw_tuple(p, key[2], GW_CONTRASTS, "%", 0, 100);
  out->border = gw_interval(p, key[3], "", 3, GW_CONTACTS - 4);
  out->magnification = gw_real(p, key[4], "mm/deg", 0.1, 20);
  out->frequency = gw_real(p, key[5], "Hz", 20, 80);
  out->sigma = gw_real(p, key[6], "Hz", 0, 100);
  out->coupling = gw_real(p, key[7], "Hz", 0, 10);
  out->haste = gw_real(p, key[8], "", -2, 2);
  out->deep = gw_real(p, key[9], "", 0, 10);
  return GW_OK;
}
