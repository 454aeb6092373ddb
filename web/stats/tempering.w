@s int64_t int
@s gw_energy int
@* Parallel tempering. We want the list of integers that makes some {\it energy\/} least, and there are too many
lists to try. Walking downhill ends in the nearest hollow. A walker that sometimes steps uphill gets out of hollows,
but does not settle in the deepest either. Parallel tempering (\cite{earl2005}) runs several walkers, from a cold
one that hardly ever climbs to a hot one that roams, and lets them trade places, so that what the hot ones find is
handed down to be refined. GSL offers only simulated annealing, in which one walker cools once and for all.
@^parallel tempering@>

A |gw_landscape| describes the problem and a |gw_ladder| the search. The temperatures are in the units of the
energy and evenly spaced in their logarithm. The hottest should be about as high as the barriers, and the coldest
below the differences that matter. All walkers set out from |start|, or each from a random state if that is
|NULL|. |gw_temper| gives the best state that any of them visited and, unless |least| is |NULL|, its energy.
That is never worse than |start|; but nothing proves that no better state exists.

@(tempering.h@>=
#pragma once
#include <gammaweb/base/random.h>
#include <gammaweb/base/trials.h>

typedef double gw_energy(const void *data, const int *state);

typedef struct {
  size_t size; /* integers in a state */
  int lo, hi; /* the least and the greatest value of each */
  gw_energy *energy;
  const void *data; /* passed to |energy| */
} gw_landscape;

typedef struct {
  size_t walkers;
  gw_range temperature; /* of the coldest and the hottest; a lone walker is cold */
  size_t sweeps; /* in each, every walker tries |size| moves */
} gw_ladder;

gw_status gw_temper(gw_ctx *cx, const gw_landscape *land, const gw_ladder *ladder, const int *start,
  const gw_stream *random, int *best, double *least);

@ A walker at temperature $T=1/\beta$ is to visit the state $s$ with a probability $p(s)\propto e^{-\beta E(s)}$.
That distribution persists if as many walkers go from $s$ to $s'$ as come back. Let the move be proposed as often as
its reverse, and accepted with probability $A(s\to s')$. Then we need
$$p(s)\,A(s\to s')=p(s')\,A(s'\to s),$$
and the most generous choice that satisfies this is the rule of Metropolis,
$$A(s\to s')=\min\bigl(1,\,p(s')/p(s)\bigr),\qquad\ln{p(s')\over p(s)}=-\beta\,\bigl(E(s')-E(s)\bigr).$$
@^Metropolis rule@>

@c
#include <gammaweb/stats/tempering.h>
#include <math.h>
#include <string.h>

typedef struct {
  int *state;
  double energy;
} walker;

static bool accepted(double log_ratio, gw_stream *s)
{
  return log_ratio >= 0 || gw_uniform(s) < exp(log_ratio);
}

@ The walkers are independent, so the whole ladder has the probability $\prod_ie^{-\beta_iE_i}$. Trading the states
of walkers $i$ and $j$ is a move like any other, and is its own reverse. It changes two factors:
$${p'\over p}={e^{-\beta_iE_j}\,e^{-\beta_jE_i}\over e^{-\beta_iE_i}\,e^{-\beta_jE_j}}
  =e^{(\beta_i-\beta_j)(E_i-E_j)}.$$
If the hotter walker has the lower energy the exponent is positive and the trade is always made. Otherwise it is
still made now and then, which lets a trapped state climb the ladder and melt. Only neighbours have a fair chance, so
only they are asked: the even pairs after one sweep and the odd pairs after the next.

@<Let neighbours trade states@>=
for (size_t i = sweep % 2; i + 1 < ladder->walkers; i += 2)
  if (accepted((beta[i] - beta[i + 1]) * (w[i].energy - w[i + 1].energy), &s)) {
    const walker colder = w[i];
    w[i] = w[i + 1];
    w[i + 1] = colder;
  }

@ Most moves take one of the integers a step up or down. One in four lets it jump to any value, so that a lone
straggler need not climb every hill on its way home. And about once a sweep all the integers step together. Where
the energy depends mainly on differences, that carries a well-ordered group away from a bound, which single steps
could do only by breaking it up. Each kind is proposed as often as its reverse, provided that a move out of bounds
counts as tried and refused.

@c
static int any_integer(gw_stream *s, int lo, int hi)
{ /* any of |lo|, \dots, |hi| */
  return (int)(lo + (int64_t)(gw_uniform(s) * ((double)hi - lo + 1)));
}

static bool propose(const gw_landscape *land, const int *from, int *to, gw_stream *s)
{
  const size_t which = gw_random_word(s) % (land->size + 1);
  const bool up = gw_random_word(s) & 1, all = which == land->size;
  memcpy(to, from, land->size * sizeof *to);
  if (!all && gw_random_word(s) % 4 == 0) {
    to[which] = any_integer(s, land->lo, land->hi);
    return to[which] != from[which];
  }
  for (size_t k = all ? 0 : which; k < (all ? land->size : which + 1); k++) {
    if (to[k] == (up ? land->hi : land->lo)) return false;
    to[k] += up ? 1 : -1;
  }
  return true;
}

@ Every state whose energy is computed is also a candidate for the best.

@c
static gw_status evaluate(gw_ctx *cx, const gw_landscape *land, walker *w, walker *record)
{
  w->energy = land->energy(land->data, w->state);
  GW_REQUIRE(cx, isfinite(w->energy), "the energy of a state is not finite");
  if (w->energy < record->energy) {
    record->energy = w->energy;
    memcpy(record->state, w->state, land->size * sizeof *w->state);
  }
  return GW_OK;
}

@ Here is the search. One spare walker holds the state that is being tried. The caller's stream is copied, not
advanced, and |best| may be the same array as |start|.

@c
gw_status gw_temper(gw_ctx *cx, const gw_landscape *land, const gw_ladder *ladder, const int *start,
  const gw_stream *random, int *best, double *least)
{
  gw_stream s = *random;
  walker *w, spare, record;
  double *beta;
  @<Refuse a senseless search@>@;
  gw_holding *mark = gw_mark(cx);
  @<Put the walkers on the ladder@>@;
  for (size_t sweep = 0; sweep < ladder->sweeps; sweep++) {
    for (size_t i = 0; i < ladder->walkers; i++)
      for (size_t move = 0; move < land->size; move++) {
        if (!propose(land, w[i].state, spare.state, &s)) continue;
        GW_TRY(evaluate(cx, land, &spare, &record));
        if (!accepted(-beta[i] * (spare.energy - w[i].energy), &s)) continue;
        const walker left = w[i];
        w[i] = spare;
        spare = left;
      }
    @<Let neighbours trade states@>@;
  }
  memcpy(best, record.state, land->size * sizeof *best);
  if (least) *least = record.energy;
  gw_release(cx, mark);
  return GW_OK;
}

@ The chance of a trade depends on the ratio of two temperatures more than on their difference, which is why the
ladder is geometric.

@<Put the walkers on the ladder@>=
const gw_range logs = {log(ladder->temperature.lo), log(ladder->temperature.hi)};
GW_NEW(cx, w, ladder->walkers);
GW_NEW(cx, beta, ladder->walkers);
GW_NEW(cx, spare.state, land->size);
GW_NEW(cx, record.state, land->size);
record.energy = (double)INFINITY;
for (size_t i = 0; i < ladder->walkers; i++) {
  beta[i] = exp(-gw_spaced(logs, i, ladder->walkers));
  GW_NEW(cx, w[i].state, land->size);
  for (size_t k = 0; k < land->size; k++) w[i].state[k] = start ? start[k] : any_integer(&s, land->lo, land->hi);
  GW_TRY(evaluate(cx, land, w + i, &record));
}

@ There must be something to search, someone to search it, and a start inside the bounds.

@<Refuse a senseless search@>=
GW_REQUIRE(cx, land->size > 0 && land->lo <= land->hi && land->energy, "there are no states to search");
GW_REQUIRE(cx, ladder->walkers > 0 && ladder->sweeps > 0, "tempering needs at least one walker and one sweep");
GW_REQUIRE(cx, ladder->temperature.lo > 0 && ladder->temperature.lo <= ladder->temperature.hi@|
  && isfinite(ladder->temperature.hi),@| "the temperatures %g:%g must be positive, finite and in order",@|
  ladder->temperature.lo, ladder->temperature.hi);
for (size_t k = 0; start && k < land->size; k++)
  GW_REQUIRE(cx, start[k] >= land->lo && start[k] <= land->hi,
    "the start has the value %d, outside %d:%d", start[k], land->lo, land->hi);
