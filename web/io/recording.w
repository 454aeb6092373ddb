% rank 70
@* Reading a recording. |gw_read_signal| is the door through which outside signals enter, and |gw_read_spikes| that for spikes.
A |source| is
\.{FILE} or \.{FILE:VARIABLE}. The format is recognised from the file's first bytes, never from its name.
@^recordings@>

A rate or start time given by the caller takes precedence over the file's; NaN means none is given. Without either, the start is
zero, and the lack of a rate is an error. What comes back is sure to be finite, and every error names the source.

@(recording.h@>=
#pragma once
#include <gammaweb/base/spikes.h>

gw_status gw_read_signal(gw_ctx *cx, const char *source, double rate, double start, gw_trials *out);

@ A colon is legal in a file's name, so the source is split, at its last colon, only if no file has the whole name.

@c
#include <gammaweb/io/recording.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/mat.h>
#include <gammaweb/io/npy.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

@<Read the file by its signature@>@;

static gw_status open_source(gw_ctx *cx, const char *source, gw_trials *out, gw_stored_spikes *spikes)
{
  FILE *file;
  size_t size;
  char *path = gw_format(cx, "%s", source);
  if (!path) return GW_ENOMEM;
  char *variable = access(path, F_OK) == 0 ? NULL : strrchr(path, ':');
  if (variable) *variable++ = '\0';
  GW_TRY(gw_open_input(cx, path, &file, &size));
  return gw_blame(cx, read_any(cx, path, variable, file, size, out, spikes), path);
}

static gw_status read_source(gw_ctx *cx, const char *source, double rate, double start, gw_trials *out)
{
  GW_TRY(open_source(cx, source, out, NULL));
  if (!isnan(rate)) out->rate = rate;
  if (!isnan(start)) out->start = start;
  if (isnan(out->start)) out->start = 0;
  GW_REQUIRE(cx, !isnan(out->rate), "%s: the file gives no sampling rate; pass --rate", source);
  GW_REQUIRE(cx, out->rate > 0 && out->rate <= 1e7 && isfinite(out->start),
    "%s: a rate of %g Hz from %g s is not possible", source, out->rate, out->start);
  for (size_t i = 0; i < gw_trials_size(out); i++)
    GW_REQUIRE(cx, isfinite(out->data[i]), "%s: trial %zu, sample %zu is %s", source,
      i / out->samples + 1, i % out->samples + 1, isnan(out->data[i]) ? "NaN" : "infinite");
  return GW_OK;
}

@ The readers work in a context of their own, so that the file is closed and their buffers are freed by the time we return. Only a copy of the samples goes to the caller.

@c
gw_status gw_read_signal(gw_ctx *cx, const char *source, double rate, double start, gw_trials *out)
{
  const gw_range everything = {-INFINITY, INFINITY};
  gw_ctx own = gw_context();
  gw_trials x;
  gw_status status = read_source(&own, source, rate, start, &x);
  if (status == GW_OK) status = gw_trials_crop(cx, &x, everything, out);
  else gw_note_failure(cx, status, "%s", own.message);
  gw_release(&own, NULL);
  return status;
}

@ A MAT file of version 5 or later has a header of 128 bytes, which ends with the letters \.{MI} in the writer's byte order.
An array goes to |out|. Cells of times are accepted only if there is a place for |spikes|, and |out| is then its |counts|.

@<Read the file by its signature@>=
static gw_status read_any(gw_ctx *cx, const char *path, const char *variable, FILE *file,
  size_t size, gw_trials *out, gw_stored_spikes *spikes)
{
  char head[128] = {0};
  GW_REQUIRE(cx, fread(head, 1, sizeof head, file) > 0, "the file is empty");
  if (memcmp(head, "\x93NUMPY", 6) == 0) {
    GW_REQUIRE(cx, !variable, "a .npy file holds one array with no name; leave out :%s", variable);
    return gw_npy_read(cx, file, size, out);
  }
  GW_REQUIRE(cx, memcmp(head + 126, "IM", 2) == 0 || memcmp(head + 126, "MI", 2) == 0,
    "not a MAT file (version 5 to 7.3) or a .npy file");
  return spikes ? gw_mat_read_spikes(cx, path, variable, spikes) : gw_mat_read(cx, path, variable, out);
}

@*1 Spikes. Spikes are read beside the signal that was recorded with them, since a list of times does not say when the
listening began or ended. They come as a MAT cell array with the times of each trial, in seconds on the clock of |lfp|, or as
an array of counts with the shape of |lfp|. The trains that we return span its trials, to one step beyond the last sample.
Spikes outside that span are left out, and their number is put in |dropped|.
@^spike train@>

@(recording.h@>=
gw_status gw_read_spikes(gw_ctx *cx, const char *source, const gw_trials *lfp, gw_spikes *out, size_t *dropped);

@ A counted spike is given the time of its sample, so that binning gives the counts back. No electrode yields thousands of
spikes a second for long. Such an array holds rates or a signal, and we refuse it before it fills the memory.

@c
static gw_status from_counts(gw_ctx *cx, const gw_trials *n, const gw_trials *lfp, gw_spikes *out)
{
  const double most = 5000; /* spikes per second */
  double total = 0;
  GW_REQUIRE(cx, n->trials == lfp->trials && n->samples == lfp->samples,
    "the counts are %zu trials of %zu samples, but the LFP is %zu trials of %zu; %s",
    n->trials, n->samples, lfp->trials, lfp->samples, n->trials == lfp->samples && n->samples == lfp->trials
    ? "one of them is transposed" : "give counts on the LFP's grid, or a MAT cell of times for each trial");
  for (size_t i = 0; i < gw_trials_size(n); i++) {
    const double c = n->data[i];
    GW_REQUIRE(cx, isfinite(c) && c >= 0 && c == floor(c), "trial %zu, sample %zu is %g, but a count of spikes "
      "is a whole number and not negative", i / n->samples + 1, i % n->samples + 1, c);
    total += c;
  }
  const double rate = total / (double)gw_trials_size(n) * lfp->rate;
  GW_REQUIRE(cx, rate <= most, "as counts, these would be %.3g spikes/s; are they rates, or a signal?", rate);
  for (size_t k = 0; k < n->trials; k++)
    for (size_t i = 0; i < n->samples; i++)
      for (size_t c = (size_t)gw_trial(n, k)[i]; c > 0; c--) GW_TRY(gw_spikes_add(cx, out, k, gw_time(lfp, i)));
  return GW_OK;
}

@ Times may come in any order. One that rounding has put a hair before an edge counts as on it, with the slack that
binning uses (\chap{base/spikes}); so every spike that we keep has a bin.

@c
static gw_status from_times(gw_ctx *cx, const gw_stored_spikes *s, const gw_trials *lfp, gw_spikes *out,
  size_t *dropped)
{
  const double slack = 1e-6;
  gw_range seen = {INFINITY, -INFINITY};
  GW_REQUIRE(cx, s->trains == lfp->trials, "there are spikes for %zu trials, but the LFP has %zu",
    s->trains, lfp->trials);
  for (size_t k = 0; k < s->trains; k++) {
    const gw_train *t = &s->train[k];
    for (size_t j = 0; j < t->n; j++)
      GW_REQUIRE(cx, isfinite(t->time[j]), "trial %zu, spike %zu has the time %g", k + 1, j + 1, t->time[j]);
    gsl_sort(t->time, 1, t->n);
    for (size_t j = 0; j < t->n; j++) {
      const double time = t->time[j], bin = (time - lfp->start) * lfp->rate + slack;
      seen = (gw_range){fmin(seen.lo, time), fmax(seen.hi, time)};
      if (bin >= 0 && bin < (double)lfp->samples) GW_TRY(gw_spikes_add(cx, out, k, fmax(time, lfp->start)));
      else ++*dropped;
    }
  }
  @<Refuse times that are on another clock@>@;
  return GW_OK;
}

@ Of times in milliseconds, about one in a thousand would land inside the trial, and those few would give an answer that
means nothing. The sign of it is that nearly all are dropped, and that they range over many times the length of a trial.

@<Refuse times that are on another clock@>=
const size_t kept = gw_spikes_count(out);
const gw_range span = out->span;
GW_REQUIRE(cx, *dropped <= 9 * kept || seen.hi - seen.lo <= 50 * (span.hi - span.lo),
  "the spike times run from %g to %g, but the LFP spans %g:%g s; they look like milliseconds, samples or "
  "a session's clock, and must be seconds within each trial", seen.lo, seen.hi, span.lo, span.hi);
GW_REQUIRE(cx, kept > 0 || *dropped == 0, "no spike falls within the LFP's span of %g:%g s; their times run "
  "from %g to %g, so check their unit and --start", span.lo, span.hi, seen.lo, seen.hi);

@ Here too the file is held by a context of its own.

@c
gw_status gw_read_spikes(gw_ctx *cx, const char *source, const gw_trials *lfp, gw_spikes *out, size_t *dropped)
{
  const gw_range span = {lfp->start, gw_time(lfp, lfp->samples)};
  gw_stored_spikes s = {0};
  *dropped = 0;
  GW_TRY(gw_spikes_new(cx, lfp->trials, span, out));
  gw_ctx own = gw_context();
  gw_status status = open_source(&own, source, &s.counts, &s);
  if (status != GW_OK) gw_note_failure(cx, status, "%s", own.message);
  else if (s.train) status = gw_blame(cx, from_times(cx, &s, lfp, out, dropped), source);
  else status = gw_blame(cx, from_counts(cx, &s.counts, lfp, out), source);
  gw_release(&own, NULL);
  GW_TRY(status);
  GW_REQUIRE(cx, gw_spikes_count(out) > 0, "%s: there are no spikes in any trial", source);
  return GW_OK;
}
