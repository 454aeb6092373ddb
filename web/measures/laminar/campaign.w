@* A campaign of laminar recordings. \cite{lowet2017} recorded from each monkey on six or seven days. Every day two or
three probes, each a needle with a row of contacts, went into V1 at new places and to unknown depths, and the monkey
looked at gratings whose contrast differed from place to place. A |gw_campaign| is what an experimenter knows of this
afterwards: where the probes stood, what contrast each saw in each condition, and a way to |play| the recordings back.
@^laminar probe@>

That is all that the analysis is given. \chap{measures/laminar/profiles} finds how deep each probe went,
\chap{measures/laminar/contacts} measures every pair of contacts, \chap{measures/laminar/calibration} corrects for noise, and
\chap{measures/laminar/tongue} compares the pairs with the theory. A campaign is some gigabytes of voltages, so they are asked
for one |gw_take| at a time: all trials of one condition on one day. |play| may be called from several threads at once,
and allocates in the context that it is given.

@(campaign.h@>=
#pragma once
#include <gammaweb/base/spikes.h>
#include <gammaweb/measures/synchrony/rhythm.h>

enum { GW_MOST_PROBES = 3, GW_CONTACTS = 16, GW_CONTRASTS = 9 };

typedef struct {
  double place; /* along the row of probes, mm */
  double v1[2], v2[2]; /* receptive fields in V1 and in V2 below it, degrees from the fovea */
  double contrast[GW_CONTRASTS]; /* in the V1 field, per cent */
} gw_insertion;

typedef struct {
  size_t probes;
  gw_insertion probe[GW_MOST_PROBES];
} gw_sitting; /* one day's work */

typedef struct {
  gw_trials lfp[GW_MOST_PROBES][GW_CONTACTS]; /* mV, top contact first; the stimulus begins at time 0 */
  gw_spikes mua[GW_MOST_PROBES][GW_CONTACTS];
} gw_take;

typedef gw_status gw_playback(gw_ctx *cx, const void *source, size_t day, size_t condition,
  gw_take *out);

typedef struct {
  size_t days;
  const gw_sitting *day;
  double spacing; /* of the contacts, mm */
  gw_playback *play;
  const void *source;
} gw_campaign;

size_t gw_probe_number(const gw_campaign *c, size_t day, size_t probe);

@ The choices of the analysis are gathered in a |gw_protocol|. Before anything else the voltages lose their line noise
(\chap{signal/filters/mains}) and are turned into current source density (\chap{signal/filters/csd}); |gw_take_prepare| plays a take and
does both.

@(campaign.h@>=
typedef struct {
  double mains; /* Hz */
  size_t harmonics; /* of the mains, the fundamental included */
  double smoothing; /* over depth, in contacts */
  gw_range baseline, response; /* s; the evoked response is used for alignment */
  size_t max_shift; /* of a probe, in contacts */
  gw_range cortex; /* the depths of V1, mm from the last contact of layer 4 */
  int v2_depth; /* in contacts */
  gw_rhythm_method rhythm; /* band, window, wavelet and smoothing */
  size_t components, lags; /* of the decomposition; of Granger's regression */
  double density; /* SD of the kernel that smooths spikes, s */
  double least_detuning; /* for estimating coupling, Hz */
} gw_protocol;

gw_protocol gw_protocol_params(gw_params *p);
gw_status gw_take_prepare(gw_ctx *cx, const gw_campaign *c, const gw_protocol *how, size_t day,
  size_t condition, gw_take *out, gw_trials csd[GW_MOST_PROBES][GW_CONTACTS]);

@ The probes of a campaign are numbered through, day after day. So the number of the first probe of the day after the
last is how many there are.

@c
#include <gammaweb/measures/laminar/campaign.h>
#include <gammaweb/signal/filters/csd.h>
#include <gammaweb/signal/filters/mains.h>

size_t gw_probe_number(const gw_campaign *c, size_t day, size_t probe)
{
  for (size_t d = 0; d < day; d++) probe += c->day[d].probes;
  return probe;
}

gw_status gw_take_prepare(gw_ctx *cx, const gw_campaign *c, const gw_protocol *how, size_t day,
  size_t condition, gw_take *out, gw_trials csd[GW_MOST_PROBES][GW_CONTACTS])
{
  GW_REQUIRE(cx, day < c->days && condition < GW_CONTRASTS && c->day[day].probes <= GW_MOST_PROBES,
    "there is no condition %zu on day %zu with at most %d probes", condition + 1, day + 1,
    GW_MOST_PROBES);
  GW_TRY(c->play(cx, c->source, day, condition, out));
  for (size_t p = 0; p < c->day[day].probes; p++) {
    for (size_t i = 0; i < GW_CONTACTS; i++)
      GW_TRY(gw_remove_mains(cx, &out->lfp[p][i], how->mains, how->harmonics));
    GW_TRY(gw_csd(cx, out->lfp[p], GW_CONTACTS, c->spacing, how->smoothing, csd[p]));
  }
  return GW_OK;
}

@ An experiment states the protocol in its parameters.

@c
gw_protocol gw_protocol_params(gw_params *p)
{
  gw_protocol how = {0};
  const gw_range band = gw_interval(p, "band", "Hz", 5, 100);
  how.mains = gw_real(p, "mains", "Hz", 10, 100);
  how.harmonics = gw_count(p, "mains_harmonics", 1, 4);
  how.smoothing = gw_real(p, "csd_smoothing", "", 0, 4);
  how.baseline = gw_interval(p, "baseline", "s", -10, 0);
  how.response = gw_interval(p, "response", "s", 0, 1);
  how.max_shift = gw_count(p, "max_shift", 0, GW_CONTACTS / 2 - 1);
  how.cortex = gw_interval(p, "cortex", "mm", -5, 5);
  how.v2_depth = (int)gw_count(p, "v2_depth", 1, GW_CONTACTS);
  how.rhythm = gw_rhythm_defaults(band, gw_interval(p, "window", "s", 0, 10));
  how.rhythm.cycles = gw_real(p, "wavelet_cycles", "", 1, 50);
  how.rhythm.smoothing = gw_real(p, "smoothing", "s", 0.001, 1);
  how.rhythm.degree = gw_count(p, "smoothing_degree", 1, 6);
  how.components = gw_count(p, "ssd_components", 1, 100);
  how.lags = gw_count(p, "granger_lags", 1, 100);
  how.density = gw_real(p, "spike_kernel", "s", 0.001, 0.1);
  how.least_detuning = gw_real(p, "least_detuning", "Hz", 0, 20);
  return how;
}
