@s int32_t int
@s uint32_t int
@s uint64_t int
@s gw_hh_calendar int
@* Input from outside the network. The rest of the brain reaches each cell as its own train of excitatory
events. An event of size $a$ at time zero adds
$$a\,(e^{-t/\tau_d}-e^{-t/\tau_r})$$
to the cell's AMPA conductance, rising with time constant $\tau_r$ and decaying with $\tau_d$.
|gw_hh_input| sets up a train for each cell, and |gw_hh_take| moves a train on to its next event. The events do
not depend on the time step, so two integrators, or one at two steps, can be given exactly the same input.

A |gw_hh_condition| is what an experiment varies. Time is zero when the recording begins.

@(input.h@>=
#pragma once
#include <gammaweb/models/hodgkin_huxley/circuit.h>

typedef struct {
  double drive[2]; /* of each network's E cells, mS/cm$^2$ */
  const double *profile; /* if given, what each E cell of a network gets on top of that */
  double coupling; /* between two networks, mS/cm$^2$ */
  double settle, duration; /* simulated before time zero and after it, s */
  double step; /* ms; a whole number of steps must make a millisecond */
  size_t n_traced;
  const size_t *traced; /* the cells whose voltage is to be kept at every step */
} gw_hh_condition;

enum { GW_HH_BATCH = 64 };

typedef struct {
  double time[GW_HH_BATCH]; /* in ms since the settling began */
  float size[GW_HH_BATCH]; /* $a$ */
  size_t next; /* the event of this batch that is to come */
  double mean_size;
  gw_stream random;
} gw_hh_train;

void gw_hh_draw(const gw_hh_model *model, double after, gw_hh_train *train); /* a new batch */

static inline void gw_hh_take(const gw_hh_model *model, gw_hh_train *train)
{
  if (++train->next == GW_HH_BATCH) gw_hh_draw(model, train->time[GW_HH_BATCH - 1], train);
}

gw_status gw_hh_input(gw_ctx *cx, const gw_hh_model *model, const gw_hh_condition *condition,
  const gw_stream *random, gw_hh_train **trains); /* one for each cell */

@ The area under one event is $a(\tau_d-\tau_r)$, so events at rate $\nu$ give the mean conductance
$\nu a(\tau_d-\tau_r)$. \cite{lowet2015} call their drive now a mean conductance and now an amplitude, and an
amplitude may be the factor~$a$, the area, or the height of the peak, which comes at
$t=\ln(\tau_d/\tau_r)/(1/\tau_r-1/\tau_d)$. Here is $a$ for a unit of drive on each reading.

@c
#include <gammaweb/models/hodgkin_huxley/input.h>
#include <math.h>

static double event_size(const gw_hh_model *model)
{
  const double rise = model->input_rise, decay = model->input_decay;
  const double top = log(decay / rise) / (1 / rise - 1 / decay);
  const double measure[] = {model->input_rate / 1000 * (decay - rise), decay - rise, 1,@|
    exp(-top / decay) - exp(-top / rise)};
  return 1 / measure[model->reading.drive];
}

@ The paper's trains are Poisson, with a rate that has a standard deviation; over what, it does not say. We draw a new rate $\nu$ for each
interval, never less than a tenth of the mean, and make the interval
$$(1-c+cX)/\nu,$$
where $X$ is exponential with mean~1. The {\it irregularity\/} $c$ is 1 for a Poisson train. At $c=0$ only the
spread of the rate is left to disturb a clock, which is the other thing that the paper's words could describe.
Since the mean of $1/\nu$ exceeds the inverse of the mean, a spread of one eighth costs about a sixty-fourth
of the events.

Half the sum of the squares of two normal numbers is exponential, so four normal numbers make an event. The
intervals are found in lanes, and only adding them up goes event by event.

@c
GW_KERNEL static void shape_events(const gw_hh_model *model, const float *restrict z, gw_hh_train *restrict train)
{ /* leaves intervals in the place of times */
  const double c = model->reading.irregularity, rate = model->input_rate;
  const double rate_spread = model->rate_spread, size_spread = model->size_spread, mean_size = train->mean_size;
  for (size_t k = 0; k < GW_HH_BATCH; k++) {
    const float *x = z + 4 * k;
    const double now = rate + rate_spread * x[0], scale = 1 + size_spread * x[1];
    train->time[k] = 1000 * (1 - c + c * (x[2] * x[2] + x[3] * x[3]) / 2) / (now > rate / 10 ? now : rate / 10);
    train->size[k] = (float)(scale > 0 ? mean_size * scale : 0);
  }
}

void gw_hh_draw(const gw_hh_model *model, double after, gw_hh_train *train)
{
  float z[4 * GW_HH_BATCH];
  gw_normals(&train->random, z, sizeof z / sizeof *z);
  shape_events(model, z, train);
  for (size_t k = 0; k < GW_HH_BATCH; k++) {
    after += train->time[k];
    train->time[k] = after > 0 ? after : 0;
  }
  train->next = 0;
}

@ Each train begins at a random moment in the interval before the run, so that clocks start out of step.

@c
gw_status gw_hh_input(gw_ctx *cx, const gw_hh_model *model, const gw_hh_condition *condition,
  const gw_stream *random, gw_hh_train **trains)
{
  const size_t n = gw_hh_size(model), each = model->cells[GW_E] + model->cells[GW_I];
  GW_REQUIRE(cx, condition->settle >= 0 && condition->duration >= 0.001 && condition->settle + condition->duration < 1e4,
    "a network cannot settle for %g s and run for %g s", condition->settle, condition->duration);
  GW_REQUIRE(cx, model->input_rise > 0 && model->input_rise < model->input_decay,
    "an input event must rise faster than it decays");
  GW_REQUIRE(cx, model->input_rate > 0, "the input needs a positive rate");
  GW_NEW(cx, *trains, n);
  for (size_t i = 0; i < n; i++) {
    gw_hh_train *train = *trains + i;
    double drive = model->inhibitory_drive;
    if (gw_hh_population(model, i) != GW_I)
      drive = condition->drive[i / each] + (condition->profile ? condition->profile[i % each] : 0);
    GW_REQUIRE(cx, drive >= 0 && drive <= 10, "cell %zu cannot have a drive of %g mS/cm²", i, drive);
    train->mean_size = drive * event_size(model);
    train->random = gw_stream_child(random, "input", i);
    gw_hh_draw(model, -1000 * gw_uniform(&train->random) / model->input_rate, train);
  }
  return GW_OK;
}

@*1 A calendar of events. An integrator with a fixed step wants the events step by step, not cell by cell. It
keeps the two exponentials of each cell's conductance at half steps, so an event {\it arrives\/} at the first half
step after it, less what it has decayed in the meantime. Each call of |gw_hh_turn_page| moves on by a step, and
returns what arrives in it: an array for the slow exponentials of all cells, padded to whole registers, and then one
for the fast. The page is good until the next call.

@(input.h@>=
typedef struct gw_hh_calendar gw_hh_calendar;

gw_status gw_hh_calendar_new(gw_ctx *cx, const gw_hh_model *model, const gw_hh_condition *condition,
  size_t steps, const gw_stream *random, gw_hh_calendar **out); /* |steps| in a millisecond */
const float *gw_hh_turn_page(gw_hh_calendar *calendar);

@ Whether a cell has another event soon is a toss-up, and a poor thing to branch on. So the calendar is filled for
many steps at a time, and the processor guesses wrong only once for each cell. More pages would not stay in its cache.

@d PAGES 128
@s booking int

@c
typedef struct {
  uint64_t step;
  float slow, fast;
} booking;

struct gw_hh_calendar {
  const gw_hh_model *model;
  size_t steps, padded; /* in a millisecond; and cells, in whole registers */
  uint64_t now; /* the step that is to come */
  gw_hh_train *trains;
  booking *bookings; /* a batch for each cell */
  float *pages;
};

@ A whole batch of a train is booked at once, so that its exponentials can be taken in lanes. The first half step of
millisecond~$t$ collects the events from half a step before~$t$ on. We guess an event's millisecond, erring on the
early side, and correct the guess; |at| is then its time from that start, and its |age| on arrival is counted in steps.
No run lasts until |never|.

@c
GW_KERNEL static void book_batch(const gw_hh_calendar *c, size_t cell)
{
  const gw_hh_train *train = &c->trains[cell];
  const double steps = (double)c->steps, half = 0.5 / steps, never = 2e7;
  const float slow = (float)(1 / (steps * c->model->input_decay)), fast = (float)(1 / (steps * c->model->input_rise));
  int32_t millisecond[GW_HH_BATCH], step[GW_HH_BATCH];
  float age[GW_HH_BATCH], left[2][GW_HH_BATCH];
  for (size_t k = 0; k < GW_HH_BATCH; k++) {
    const double time = train->time[k] < never ? train->time[k] : never, guess = (int32_t)(time + half - 1e-6);
    const double t = (time - (guess - half)) * steps < steps ? guess : guess + 1, at = (time - (t - half)) * steps;
    millisecond[k] = (int32_t)t;
    step[k] = (int32_t)at;
    age[k] = (float)(step[k] + 1 - at);
  }
  for (size_t k = 0; k < GW_HH_BATCH; k++) {
    left[0][k] = train->size[k] * gw_expf(-age[k] * slow);
    left[1][k] = train->size[k] * gw_expf(-age[k] * fast);
  }
  booking *b = c->bookings + cell * GW_HH_BATCH;
  for (size_t k = 0; k < GW_HH_BATCH; k++) {
    b[k].step = (uint64_t)(uint32_t)millisecond[k] * (uint32_t)c->steps + (uint32_t)step[k];
    b[k].slow = left[0][k];
    b[k].fast = left[1][k];
  }
}

@ To begin with, each cell's first batch is booked.

@c
gw_status gw_hh_calendar_new(gw_ctx *cx, const gw_hh_model *model, const gw_hh_condition *condition,
  size_t steps, const gw_stream *random, gw_hh_calendar **out)
{
  const size_t n = gw_hh_size(model);
  gw_hh_calendar *c;
  GW_REQUIRE(cx, steps >= 1 && steps <= 10000, "a calendar cannot have %zu steps in a millisecond", steps);
  GW_NEW(cx, c, 1);
  c->model = model;
  c->steps = steps;
  c->padded = gw_padded(n);
  GW_TRY(gw_hh_input(cx, model, condition, random, &c->trains));
  GW_NEW(cx, c->bookings, n * GW_HH_BATCH);
  GW_NEW(cx, c->pages, 2 * c->padded * PAGES);
  for (size_t i = 0; i < n; i++) book_batch(c, i);
  *out = c;
  return GW_OK;
}

@ When the pages are used up, each cell writes in its events of the steps to come.

@c
static void fill_pages(gw_hh_calendar *c)
{
  const size_t n = gw_hh_size(c->model), padded = c->padded;
  const uint64_t now = c->now;
  memset(c->pages, 0, 2 * padded * PAGES * sizeof *c->pages);
  for (size_t i = 0; i < n; i++) {
    gw_hh_train *train = &c->trains[i];
    const booking *batch = c->bookings + i * GW_HH_BATCH;
    size_t k = train->next;
    while (batch[k].step < now + PAGES) {
      float *place = c->pages + 2 * padded * (batch[k].step > now ? batch[k].step - now : 0) + i;
      place[0] += batch[k].slow;
      place[padded] += batch[k].fast;
      if (++k < GW_HH_BATCH) continue;
      gw_hh_draw(c->model, train->time[GW_HH_BATCH - 1], train);
      book_batch(c, i);
      k = 0;
    }
    train->next = k;
  }
}

const float *gw_hh_turn_page(gw_hh_calendar *c)
{
  if (c->now % PAGES == 0) fill_pages(c);
  return c->pages + 2 * c->padded * (c->now++ % PAGES);
}
