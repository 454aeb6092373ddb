@* Aligning laminar probes. A probe is lowered anew each day, and nobody sees how deep it ends up. But the cortex
has landmarks. A stimulus evokes sinks and sources at fixed depths (\chap{signal/filters/csd}), and the field is coherent
within a group of layers but not across its border. \cite{lowet2017} slide their probes along one another, by whole
contacts, until first the one landmark and then the other agree best.
@^laminar alignment@>@^laminar probe@>
\example
GW_TRY(gw_align_probes(cx, evoked, probes, 4, &random, shift));
GW_TRY(gw_refine_probes(cx, coherence, probes, 4, &random, shift));
GW_TRY(gw_depth_mean(cx, evoked, probes, shift, &mean, &count));
\endexample
Each probe brings a {\it profile}, a |gw_trials| with a row for each contact, top first; all have one layout. For
|gw_align_probes| a row is the current source density averaged over trials. For |gw_refine_probes| it is a row of
the coherence matrix of \chap{measures/laminar/layers}. Afterwards contact $c$ of probe $p$ lies at the common depth
$c+\hbox{|shift[p]|}$. Only differences of shifts can be known, and we make the smallest shift zero. No probe moves
more than |max_shift| either way, so the shifts run from 0 to at most twice that.

@(probe_alignment.h@>=
#pragma once
#include <gammaweb/base/random.h>
#include <gammaweb/base/trials.h>

gw_status gw_align_probes(gw_ctx *cx, const gw_trials *profiles, size_t probes, size_t max_shift,
  const gw_stream *random, int *shift);
gw_status gw_refine_probes(gw_ctx *cx, const gw_trials *coherence, size_t probes, size_t max_shift,
  const gw_stream *random, int *shift);
gw_status gw_depth_mean(gw_ctx *cx, const gw_trials *profiles, size_t probes, const int *shift,
  gw_trials *mean, size_t **count);
gw_status gw_depth_mean_matrix(gw_ctx *cx, const gw_trials *matrices, size_t probes, const int *shift,
  gw_trials *mean);

@ The paper minimises the squared error between all probes. It does not say how it scales them or treats their overlap. In a plain sum
the loudest probe would decide, and two probes could lower the error by
drawing apart, or by overlapping only where nothing happens. We avoid both at once. Gather what the two probes have in
their overlap into vectors $a$ and~$b$, and scale each to unit length before comparing:
$$D={1\over2}\,\Bigl\vert{a\over\vert a\vert}-{b\over\vert b\vert}\Bigr\vert^2
  =1-{a\cdot b\over\vert a\vert\,\vert b\vert}.$$
This {\it mismatch\/} is 0 for profiles of the same shape, and about 1 for unrelated ones however few contacts they
share. An overlap in which one probe is silent also counts as~1. In the code, the second probe lies |lag| contacts
deeper than the first.

We also leave out the first and last contact of each probe. Their densities are guesses (\chap{signal/filters/csd}), into
which all the current beyond the ends is booked. That error travels with the probe and not with the cortex, so it
draws the probes' ends together and makes the shifts too small.

@c
#include <gammaweb/measures/laminar/probe_alignment.h>
#include <gammaweb/stats/tempering.h>
#include <math.h>

typedef double comparison(const gw_trials *upper, const gw_trials *lower, size_t lag);

static double mismatch(double ab, double aa, double bb)
{
  return aa > 0 && bb > 0 ? 1 - ab / (sqrt(aa) * sqrt(bb)) : 1;
}

static double compare_profiles(const gw_trials *upper, const gw_trials *lower, size_t lag)
{
  const double *a = gw_trial(upper, lag), *b = lower->data;
  double ab = 0, aa = 0, bb = 0;
  for (size_t i = upper->samples; i < (upper->trials - lag - 1) * upper->samples; i++) {
    ab += a[i] * b[i];
    aa += a[i] * a[i];
    bb += b[i] * b[i];
  }
  return mismatch(ab, aa, bb);
}

@ A coherence matrix slides along its diagonal, rows and columns together. Its plainest feature, that coherence
falls with the distance $d$ between two contacts, looks the same at every lag and says nothing about depth. So we
take from each diagonal its mean over the overlap, and compare what is left. A remainder that is mere rounding error
counts as silence.

@c
static double compare_matrices(const gw_trials *upper, const gw_trials *lower, size_t lag)
{
  const size_t shared = upper->trials - lag, stride = upper->samples + 1;
  const double rounding = 1e-24;
  double ab = 0, aa = 0, bb = 0;
  for (size_t d = 1; d < shared; d++) {
    const double *a = upper->data + lag * stride + d, *b = lower->data + d;
    const size_t n = shared - d;
    double mean_a = 0, mean_b = 0;
    for (size_t i = 0; i < n; i++) {
      mean_a += a[i * stride] / (double)n;
      mean_b += b[i * stride] / (double)n;
    }
    for (size_t i = 0; i < n; i++) {
      const double da = a[i * stride] - mean_a, db = b[i * stride] - mean_b;
      ab += da * db;
      aa += da * da;
      bb += db * db;
    }
  }
  return aa > rounding && bb > rounding ? mismatch(ab, aa, bb) : 1;
}

@*1 The search. With $P$ probes at shifts $s_p$, the energy to be minimised is
$$E={1\over P-1}\sum_{p<q}D_{pq}(s_q-s_p).$$
The divisor makes the cost of misplacing one probe its mean rise in mismatch, a number below about~1 whatever~$P$
is. Each $D_{pq}$ is needed at only a few lags, so we tabulate it, and the search never touches the profiles.

@c
typedef struct {
  size_t probes, reach; /* lags run from |-reach| to |reach| */
  double *d; /* pair after pair */
} pair_table;

static double total_mismatch(const void *data, const int *shift)
{
  const pair_table *t = data;
  const double *row = t->d + t->reach;
  double sum = 0;
  for (size_t p = 0, pair = 0; p < t->probes; p++)
    for (size_t q = p + 1; q < t->probes; q++, pair++)
      sum += (row + pair * (2 * t->reach + 1))[shift[q] - shift[p]];
  return sum / (double)(t->probes - 1);
}

static gw_status tabulate(gw_ctx *cx, const gw_trials *x, comparison *compare, pair_table *t)
{
  const size_t width = 2 * t->reach + 1;
  GW_NEW(cx, t->d, t->probes * (t->probes - 1) / 2 * width);
  for (size_t p = 0, pair = 0; p < t->probes; p++)
    for (size_t q = p + 1; q < t->probes; q++, pair++)
      for (size_t lag = 0; lag <= t->reach; lag++) {
        t->d[pair * width + t->reach + lag] = compare(x + p, x + q, lag);
        t->d[pair * width + t->reach - lag] = compare(x + q, x + p, lag);
      }
  return GW_OK;
}

@ Sinks and sources alternate, so a probe that is out by one whole alternation sits in a false hollow, and so may a
group of probes that agree among themselves. Hence parallel tempering (\chap{stats/tempering}). The paper takes 3000
single steps at four temperatures up to~1, and trades states when the hotter is the better. Steps are cheap
with the table, so we take 3000 sweeps at eight temperatures, and use the rule for trading that is derived there.
If |warm| is set, the search starts from the shifts it is given.

@c
@<Check the profiles@>@;

static gw_status search(gw_ctx *cx, const gw_trials *x, size_t probes, size_t max_shift, comparison *compare,
  bool warm, const gw_stream *random, int *shift)
{
  @<Refuse what cannot be aligned@>@;
  pair_table table = {.probes = probes, .reach = 2 * max_shift};
  const gw_landscape land = {.size = probes, .lo = 0, .hi = (int)table.reach, .energy = total_mismatch,
    .data = &table};
  const gw_ladder ladder = {.walkers = 8, .temperature = {0.002, 1}, .sweeps = 3000};
  gw_holding *mark = gw_mark(cx);
  GW_TRY(tabulate(cx, x, compare, &table));
  if (probes == 1) shift[0] = 0;
  else GW_TRY(gw_temper(cx, &land, &ladder, warm ? shift : NULL, random, shift, NULL));
  int smallest = shift[0];
  for (size_t p = 1; p < probes; p++)
    if (shift[p] < smallest) smallest = shift[p];
  for (size_t p = 0; p < probes; p++) shift[p] -= smallest;
  gw_release(cx, mark);
  return GW_OK;
}

@ The two steps differ in what they compare and where they start. As in the paper, the second judges by coherence
alone. It will give up a good alignment for a worse one if the matrices show no border, so keep the first answer and
compare the two. Neither step can tell that a probe lies beyond |max_shift|, or that there is no landmark at all.

@c
gw_status gw_align_probes(gw_ctx *cx, const gw_trials *profiles, size_t probes, size_t max_shift,
  const gw_stream *random, int *shift)
{
  GW_TRY(check_layouts(cx, profiles, probes, false));
  return search(cx, profiles, probes, max_shift, compare_profiles, false, random, shift);
}

gw_status gw_refine_probes(gw_ctx *cx, const gw_trials *coherence, size_t probes, size_t max_shift,
  const gw_stream *random, int *shift)
{
  GW_TRY(check_layouts(cx, coherence, probes, true));
  return search(cx, coherence, probes, max_shift, compare_matrices, true, random, shift);
}

@ A very short overlap can match by chance, whatever the scaling. The paper's limit of 4 leaves any two probes of 16
contacts half of them in common; we insist on a quarter, and on four contacts. A probe that is flat has no depth to
find.

@<Refuse what cannot be aligned@>=
GW_REQUIRE(cx, max_shift <= 3 * x->trials / 8 && 2 * max_shift + 4 <= x->trials,@|
  "shifts of %zu either way would let probes of %zu contacts overlap by less than a quarter or 4 contacts",
  max_shift, x->trials);
for (size_t p = 0; p < probes; p++) {
  bool flat = true;
  for (size_t i = 0; i < gw_trials_size(x); i++) {
    GW_REQUIRE(cx, isfinite(x[p].data[i]), "probe %zu has a value that is not finite at contact %zu",
      p + 1, i / x->samples + 1);
    if (x[p].data[i] != x[p].data[i % x->samples]) flat = false;
  }
  GW_REQUIRE(cx, !flat, "probe %zu is the same at every contact, so it cannot be aligned", p + 1);
}

@ All the functions of this chapter need profiles of one layout, and two of them need square ones.

@<Check the profiles@>=
static gw_status check_layouts(gw_ctx *cx, const gw_trials *x, size_t probes, bool square)
{
  GW_REQUIRE(cx, probes > 0 && x->trials > 0 && x->samples > 0, "there are no profiles");
  GW_REQUIRE(cx, !square || x->trials == x->samples,
    "a matrix of contacts must be square, not %zu by %zu", x->trials, x->samples);
  for (size_t p = 1; p < probes; p++)
    if (gw_trials_match(cx, x, x + p) != GW_OK)
      return GW_FAIL(cx, GW_EINPUT, "probes 1 and %zu: %s", p + 1, cx->message);
  return GW_OK;
}

@*1 Grand means. Once the shifts are known, any quantity with a row for each contact can be averaged by depth: an
evoked response, a spectrum, or a single number. Row $r$ of the mean is common depth~$r$, and there are as many rows
as contacts plus the largest shift. In a matrix the columns move too. A NaN stands for a missing value and is left
out; where no probe has a value, the mean is NaN. Probes are averaged as they come, with no correction for gain.

@c
static gw_status shifted_mean(gw_ctx *cx, const gw_trials *x, size_t probes, const int *shift, bool square,
  gw_trials *mean)
{
  size_t largest = 0, *n;
  GW_TRY(check_layouts(cx, x, probes, square));
  for (size_t p = 0; p < probes; p++) {
    GW_REQUIRE(cx, shift[p] >= 0 && (size_t)shift[p] <= x->trials,
      "probe %zu has the shift %d, outside 0:%zu", p + 1, shift[p], x->trials);
    if ((size_t)shift[p] > largest) largest = (size_t)shift[p];
  }
  gw_trials layout = *x;
  layout.trials += largest;
  if (square) layout.samples += largest;
  GW_TRY(gw_trials_like(cx, &layout, mean));
  gw_holding *mark = gw_mark(cx);
  GW_NEW(cx, n, gw_trials_size(mean));
  @<Add each probe at its depth, and divide@>@;
  gw_release(cx, mark);
  return GW_OK;
}

@ Each entry keeps its own tally |n|.

@<Add each probe at its depth, and divide@>=
for (size_t p = 0; p < probes; p++)
  for (size_t c = 0; c < x->trials; c++) {
    const size_t s = (size_t)shift[p], at = (c + s) * mean->samples + (square ? s : 0);
    const double *row = gw_trial(x + p, c);
    for (size_t i = 0; i < x->samples; i++)
      if (!isnan(row[i])) {
        mean->data[at + i] += row[i];
        n[at + i]++;
      }
  }
for (size_t i = 0; i < gw_trials_size(mean); i++)
  mean->data[i] = n[i] ? mean->data[i] / (double)n[i] : (double)NAN;

@ The outermost depths rest on few probes. Unless |count| is |NULL|, it is given a new array that says how many
reach each depth.

@c
gw_status gw_depth_mean(gw_ctx *cx, const gw_trials *profiles, size_t probes, const int *shift,
  gw_trials *mean, size_t **count)
{
  GW_TRY(shifted_mean(cx, profiles, probes, shift, false, mean));
  if (!count) return GW_OK;
  GW_NEW(cx, *count, mean->trials);
  for (size_t p = 0; p < probes; p++)
    for (size_t c = 0; c < profiles->trials; c++) (*count)[c + (size_t)shift[p]]++;
  return GW_OK;
}

gw_status gw_depth_mean_matrix(gw_ctx *cx, const gw_trials *matrices, size_t probes, const int *shift,
  gw_trials *mean)
{
  return shifted_mean(cx, matrices, probes, shift, true, mean);
}
