% rank 13
@* An example pair. The paper's first figure shows one pair. Ours is chosen by rule: among the pairs on
different tetrodes, the one at the upper quartile of coherence in the preferred condition. Its day is recorded
again, which gives the same trials.

@s plan int
@s summary int

@c
#include "experiment.h"
#include <gammaweb/signal/filters/smooth.h>
#include <gammaweb/stats/interval.h>

@<Draw the parts of the figure@>@;

gw_status report_example(gw_ctx *cx, const plan *p, gw_results *out)
{
  double *all = NULL, quartile, miss = INFINITY;
  size_t n = 0, index = 0;
  gw_site_pair pair = {0};
  for (const summary *s = p->days; s < p->days + p->model.days; s++)
    for (size_t i = 0; i < s->found.pairs; i++)
      if (s->details[i].distance > 0 || p->model.sites == 1) GW_APPEND(cx, all, n, s->found.pair[i].coherence[0]);
  GW_TRY(gw_quantile(cx, all, n, 0.75, &quartile));
  for (const summary *s = p->days; s < p->days + p->model.days; s++)
    for (size_t i = 0; i < s->found.pairs; i++) {
      const double off = fabs(s->found.pair[i].coherence[0] - quartile);
      if (off < miss && (s->details[i].distance > 0 || p->model.sites == 1)) {
        miss = off;
        index = (size_t)(s - p->days);
        pair = s->found.pair[i];
      }
    }
  gw_v1_truth truth;
  gw_day day;
  GW_TRY(gw_v1_plant(cx, &p->model, &p->shared, index, &truth));
  GW_TRY(gw_v1_record(cx, &p->model, &truth, &day));
  GW_TRY(time_courses(cx, &day, &pair, out));
  GW_TRY(spectra(cx, p, &day, &pair, out));
  return coherogram(cx, p, &day.spikes[pair.unit][pair.best], &day.lfp[pair.site][pair.best], out);
}

@ The paper smooths rates by a Gaussian with a standard deviation of 25~ms. Ours is the near likeness of one
that \chap{signal/filters/smooth} provides.

@<Draw the parts of the figure@>=
static gw_status time_courses(gw_ctx *cx, const gw_day *day, const gw_site_pair *pair, gw_results *out)
{
  gw_table *t = gw_put_table(out, "example_rate", "role time[s] mean[1/s]");
  gw_trials grid = day->lfp[0][0], rate, smooth;
  grid.trials = 1;
  for (size_t role = 0; role < ROLES; role++) {
    GW_TRY(gw_spikes_histogram(cx, &day->spikes[pair->unit][pair->best ^ role], &grid, &rate));
    GW_TRY(gw_pseudo_gaussian(cx, &rate, (size_t)lround(2 * 0.025 * rate.rate), &smooth));
    for (size_t i = 0; i < smooth.samples; i += 5)
      GW_ROW(t, (double)role, gw_time(&smooth, i), smooth.data[i] * smooth.rate / (double)day->lfp[0][0].trials);
  }
  return GW_OK;
}

@ One helper lists a pair's power and coherence, with jackknife limits, through any bank.

@<Draw the parts of the figure@>=
static gw_status list(gw_ctx *cx, const gw_bank *bank, const gw_spikes *spikes, const gw_trials *lfp, double level,
  size_t role, gw_table *t)
{
  gw_transforms x, y;
  gw_cross cross;
  double *c;
  GW_NEW(cx, c, 4 * bank->bins);
  double *lo = c + bank->bins, *hi = lo + bank->bins, *power = hi + bank->bins;
  GW_TRY(gw_transform_spikes(cx, bank, spikes, &x));
  GW_TRY(gw_transform_field(cx, bank, lfp, &y));
  GW_TRY(gw_cross_new(cx, &x, &y, &cross));
  gw_coherence(&cross, c);
  gw_transform_power(&y, power);
  GW_TRY(gw_coherence_limits(cx, &cross, level, lo, hi));
  for (size_t b = 0; b < bank->bins; b++)
    GW_ROW(t, (double)role, gw_bank_frequency(bank, b), c[b], lo[b], hi[b], power[b]);
  return GW_OK;
}

static gw_status spectra(gw_ctx *cx, const plan *p, const gw_day *day, const gw_site_pair *pair, gw_results *out)
{
  gw_table *t = gw_put_table(out, "example_spectra", "role frequency[Hz] sfc lo hi power[1/Hz]");
  for (size_t role = 0; role < ROLES; role++)
    GW_TRY(list(cx, &p->wide, &day->spikes[pair->unit][pair->best ^ role],
      &day->lfp[pair->site][pair->best ^ role], p->level, role, t));
  return GW_OK;
}

@ The sliding window is shorter than the main one, and we scale $NW$ to keep the same smoothing. It moves in
steps of 5~ms, where the paper's moves by one; a figure cannot show the difference. Beside it go the spectra
of the first window, before the grating, and of the window that begins at 0.6~s.

@<Draw the parts of the figure@>=
static gw_status coherogram(gw_ctx *cx, const plan *p, const gw_spikes *spikes, const gw_trials *lfp,
  gw_results *out)
{
  const double nw = p->how.nw * p->sliding / (p->how.window.hi - p->how.window.lo), start[] = {0.6, lfp->start};
  const gw_range band = {0, 100};
  gw_table *epochs = gw_put_table(out, "example_epochs", "role frequency[Hz] sfc lo hi power[1/Hz]");
  gw_bank bank;
  for (size_t k = 0; k < 2; k++) {
    const gw_range window = {start[k], start[k] + p->sliding};
    GW_TRY(gw_bank_new(cx, lfp, window, nw, 0, (size_t)lround(lfp->rate / 2), band, &bank));
    GW_TRY(list(cx, &bank, spikes, lfp, p->level, k, epochs));
  }
  gw_coherogram g;
  GW_TRY(gw_coherogram_new(cx, &bank, spikes, lfp, (size_t)lround(0.005 * lfp->rate), 0, &g));
  gw_table *t = gw_put_table(out, "coherogram", "time[s] frequency[Hz] sfc");
  for (size_t j = 0; j < g.times; j++)
    for (size_t b = 0; b < g.bins; b++)
      GW_ROW(t, g.start + (double)j * g.step, gw_bank_frequency(&bank, b), g.c[j * g.bins + b]);
  return GW_OK;
}
