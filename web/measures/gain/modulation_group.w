@* Modulation depth across sites. One site seldom shows a modulation beyond doubt, so \cite{ni2016} ask whether
the depth exceeds its bias (\chap{measures/gain/modulation_depth}) consistently over many. The routines here take tables with a
row for each site, or session, and a column for each frequency.

|gw_depth_test| gives the mean spectra with their standard errors, and at each frequency a paired $t$ and a
two-sided $p$ corrected for the number of frequencies. |gw_depth_band| reads a significant band from the result,
and |gw_band_mean| averages a row over one. |gw_align_to_peak| is for sites whose rhythms differ in frequency.

@(modulation_group.h@>=
#pragma once
#include <gammaweb/base/params.h>
#include <gammaweb/base/random.h>

typedef struct {
  size_t n; /* frequencies */
  double *depth, *depth_sem, *bias, *bias_sem, *t, *p;
} gw_depth_group;

gw_status gw_depth_test(gw_ctx *cx, const double *depth, const double *bias, size_t sites, size_t frequencies,
  size_t permutations, const gw_stream *random, gw_depth_group *out);
gw_range gw_depth_band(const gw_depth_group *g, const double *frequency, double level, gw_range within);
double gw_band_mean(const double *row, gw_list frequencies, gw_range band);
size_t gw_nearest_frequency(gw_list frequencies, double wanted); /* its index */
gw_status gw_align_to_peak(gw_ctx *cx, const double *rows, size_t sites, gw_list frequencies, const double *peak,
  gw_list offsets, double *out);

@ The paper exchanges a site's two spectra at random. That flips the sign of their difference, so the test is
the one in \chap{stats/signflip}. It is exact if the difference is symmetric about zero under the null
hypothesis, and here that is not quite so. The depth has Rayleigh's distribution, with a long upper tail, while
the bias is a mean and nearly constant. A sample that happens to miss the tail has both a low mean and a small
spread, so large {\it negative\/} values of $t$ are commoner than the flips suggest, and large positive ones
rarer. False alarms thus lean towards a depth {\it below\/} its bias, which nobody would read as a modulation;
the fewer the sites, the more so. The test also takes sites to be independent, which those recorded together are
not entirely.
@^permutation test@>

@c
#include <gammaweb/measures/gain/modulation_group.h>
#include <gammaweb/stats/signflip.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

gw_status gw_depth_test(gw_ctx *cx, const double *depth, const double *bias, size_t sites, size_t frequencies,
  size_t permutations, const gw_stream *random, gw_depth_group *out)
{
  double **columns[] = {&out->depth, &out->depth_sem, &out->bias, &out->bias_sem, &out->t, &out->p}, *excess;
  out->n = frequencies;
  for (size_t j = 0; j < sizeof columns / sizeof *columns; j++) GW_NEW(cx, *columns[j], frequencies);
  const gw_holding *mark = gw_mark(cx);
  GW_NEW(cx, excess, sites * frequencies);
  for (size_t i = 0; i < sites * frequencies; i++) excess[i] = depth[i] - bias[i];
  GW_TRY(gw_signflip_test(cx, excess, sites, frequencies, permutations, random, out->t, out->p));
  for (size_t f = 0; f < frequencies; f++) {
    out->depth[f] = gsl_stats_mean(depth + f, frequencies, sites);
    out->bias[f] = gsl_stats_mean(bias + f, frequencies, sites);
    out->depth_sem[f] = gsl_stats_sd(depth + f, frequencies, sites) / sqrt((double)sites);
    out->bias_sem[f] = gsl_stats_sd(bias + f, frequencies, sites) / sqrt((double)sites);
  }
  gw_release(cx, mark);
  return GW_OK;
}

@ A band is an unbroken run of frequencies at which the depth significantly exceeds the bias. We return the run
round the largest $t$, going no further than |within|; its ends are not numbers if there is none. Here, and in
the mean, a band includes both its ends.

@c
static bool inside(double f, gw_range band)
{
  return f >= band.lo - 1e-9 && f <= band.hi + 1e-9;
}

static bool counts(const gw_depth_group *g, const double *frequency, size_t f, double level, gw_range within)
{
  return inside(frequency[f], within) && g->t[f] > 0 && g->p[f] < level;
}

gw_range gw_depth_band(const gw_depth_group *g, const double *frequency, double level, gw_range within)
{
  size_t lo = g->n;
  for (size_t f = 0; f < g->n; f++)
    if (counts(g, frequency, f, level, within) && (lo == g->n || g->t[f] > g->t[lo])) lo = f;
  if (lo == g->n) return (gw_range){NAN, NAN};
  size_t hi = lo;
  while (lo > 0 && counts(g, frequency, lo - 1, level, within)) lo--;
  while (hi + 1 < g->n && counts(g, frequency, hi + 1, level, within)) hi++;
  return (gw_range){frequency[lo], frequency[hi]};
}

@ A row can then be summed up by its mean over a band, or by its value at the filter nearest to a known peak.

@c
size_t gw_nearest_frequency(gw_list frequencies, double wanted)
{
  size_t best = 0;
  for (size_t f = 1; f < frequencies.n; f++)
    if (fabs(frequencies.at[f] - wanted) < fabs(frequencies.at[best] - wanted)) best = f;
  return best;
}

double gw_band_mean(const double *row, gw_list frequencies, gw_range band)
{
  double sum = 0, n = 0;
  for (size_t f = 0; f < frequencies.n; f++)
    if (inside(frequencies.at[f], band)) {
      sum += row[f];
      n++;
    }
  return n > 0 ? sum / n : NAN;
}

@ Averaging spectra whose peaks differ would smear the effect. So each row is read at its own |peak| plus each
of the |offsets|, on a straight line between the neighbouring frequencies, which must rise. The peak has to come
from something other than the depth, such as the power spectrum: aligning noise to its own maximum makes a peak
out of nothing.

@c
gw_status gw_align_to_peak(gw_ctx *cx, const double *rows, size_t sites, gw_list frequencies, const double *peak,
  gw_list offsets, double *out)
{
  const double *at = frequencies.at;
  GW_REQUIRE(cx, frequencies.n >= 2, "aligning spectra needs two frequencies");
  for (size_t f = 1; f < frequencies.n; f++) GW_REQUIRE(cx, at[f] > at[f - 1], "the frequencies must rise");
  const gw_range known = {at[0], at[frequencies.n - 1]};
  for (size_t i = 0; i < sites; i++)
    for (size_t j = 0; j < offsets.n; j++) {
      const double wanted = peak[i] + offsets.at[j], *row = rows + i * frequencies.n;
      size_t f = 1;
      GW_REQUIRE(cx, inside(wanted, known), "site %zu would be read at %g Hz, outside %g:%g Hz",
        i + 1, wanted, known.lo, known.hi);
      while (f + 1 < frequencies.n && at[f] < wanted) f++;
      out[i * offsets.n + j] = row[f - 1] + (row[f] - row[f - 1]) * (wanted - at[f - 1]) / (at[f] - at[f - 1]);
    }
  return GW_OK;
}
