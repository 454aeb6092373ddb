@* A permutation test for paired maps. Each of $n$ subjects gives two maps, one for each condition, and we want
to know in which cells the conditions differ. For \cite{lowet2015} the subjects are pictures, the maps are
matrices of phase locking, and the conditions are windows on borders and windows anywhere; for \cite{ni2016}
they are recording sites, with a spectrum of depth and one of bias. If the condition made no difference, the two
maps of a subject could be exchanged, which turns their difference~$d$ into~$-d$. All $2^n$ patterns of signs
would be as likely as the one we saw, and a sample of them gives the null distribution of any statistic, with no
appeal to normality.
@^permutation test@>

With hundreds of cells, some would look significant by chance. So from each pattern we keep only the {\it
largest\/} $\vert t\vert$ over the cells, and compare every cell's own $\vert t\vert$ with these maxima, as
Nichols and Holmes recommend. The chance of even one false alarm in the whole map is then at most the level
chosen, however the cells are correlated. Whole subjects are flipped, never single windows, because neighbouring
windows in a picture are far from independent.

|gw_signflip_test| takes the differences, subject after subject, and fills in each cell's paired $t$ and its
corrected two-sided $p$. The observed pattern counts as one of the sample, so $p$ is never below
$1/(\hbox{|permutations|}+1)$.

@(signflip.h@>=
#pragma once
#include <gammaweb/base/context.h>
#include <gammaweb/base/random.h>

gw_status gw_signflip_test(gw_ctx *cx, const double *d, size_t subjects, size_t cells,
  size_t permutations, const gw_stream *random, double *t, double *p);

@ Flipping signs leaves $Q=\sum d^2$ alone and changes only $S=\sum d$. The mean is $S/n$ and the variance
$(Q-S^2\!/n)/(n-1)$. So with $u=S/\sqrt{nQ}$, which lies between $-1$ and~1, the mean over its standard error is
$$t=u\sqrt{n-1\over1-u^2}.$$
This rises with~$u$ in the same way for every cell, so we can rank by~$\vert u\vert$, and a pattern costs one
signed sum for each cell. A cell in which every difference is zero gets $t=0$ and $p=1$.

@c
#include <gammaweb/stats/signflip.h>
#include <gammaweb/base/lanes.h>
#include <math.h>

GW_KERNEL static void add_signed(const double *restrict d, const double *restrict sign, size_t subjects,
  size_t cells, double *restrict sum)
{
  for (size_t i = 0; i < subjects; i++)
    for (size_t c = 0; c < cells; c++) sum[c] += sign[i] * d[i * cells + c];
}

gw_status gw_signflip_test(gw_ctx *cx, const double *d, size_t subjects, size_t cells,
  size_t permutations, const gw_stream *random, double *t, double *p)
{
  const gw_holding *mark = gw_mark(cx);
  const double n = (double)subjects;
  gw_stream s = *random;
  double *scale, *u, *sum, *sign;
  GW_REQUIRE(cx, subjects >= 2 && permutations > 0, "a permutation test needs two subjects and a permutation");
  GW_NEW(cx, scale, cells);
  GW_NEW(cx, u, cells);
  GW_NEW(cx, sum, cells);
  GW_NEW(cx, sign, subjects);
  @<Find each cell's |scale|, |u| and |t|@>@;
  for (size_t k = 0; k < permutations; k++) @<Flip signs at random, and count the cells that are outdone@>@;
  for (size_t c = 0; c < cells; c++) p[c] /= (double)permutations + 1;
  gw_release(cx, mark);
  return GW_OK;
}

@ One pass over the subjects gives $S$ and $Q$, and the |scale| is $1/\sqrt{nQ}$. Each cell's count, kept in
|p|, starts at 1 for the observed pattern.

@<Find each cell's |scale|, |u| and |t|@>=
for (size_t c = 0; c < cells; c++) {
  double total = 0, squares = 0;
  for (size_t i = 0; i < subjects; i++) {
    total += d[i * cells + c];
    squares += d[i * cells + c] * d[i * cells + c];
  }
  GW_REQUIRE(cx, isfinite(squares), "a difference in cell %zu is not finite", c + 1);
  scale[c] = squares > 0 ? 1 / sqrt(n * squares) : 0;
  u[c] = total * scale[c];
  t[c] = u[c] * sqrt((n - 1) / fmax(1 - u[c] * u[c], 0));
  p[c] = 1;
}

@ A tie counts against the cell, even one that rounding has broken.

@<Flip signs at random, and count the cells that are outdone@>=
{
  double largest = 0;
  memset(sum, 0, cells * sizeof *sum);
  for (size_t i = 0; i < subjects; i++) sign[i] = (double)(gw_random_word(&s) & 1) * 2 - 1;
  add_signed(d, sign, subjects, cells, sum);
  for (size_t c = 0; c < cells; c++) {
    const double size = fabs(sum[c] * scale[c]);
    if (size > largest) largest = size;
  }
  for (size_t c = 0; c < cells; c++) p[c] += largest >= fabs(u[c]) - 1e-12;
}
