@* Reading a recording. This is the door through which outside data enter, in any format that \chap{io/files/formats} knows.
A |source| is \.{FILE} or \.{FILE:NAME} (\chap{io/recordings/source}), and a request says what is wanted of it (\chap{io/recordings/axes}).
@^recordings@>
\example
gw_request s = gw_select_all();
gw_recording lfp;
s.channel = "V1-3";
s.events = ":trials";
s.where = "contrast=100";
GW_TRY(gw_read_recording(cx, "session.nwb", &s, NULL, &lfp));
GW_TRY(gw_recording_spikes(cx, "session.nwb", &s, &lfp, &spikes, &dropped));
\endexample
The samples that come back are sure to be finite, and every error names the source. Whatever was recorded at the same time
is read |beside| the first signal, and so has the same trials: a second signal, spikes, or a value for each trial.

@(recording.h@>=
#pragma once
#include <gammaweb/base/spikes.h>
#include <gammaweb/io/recordings/trial_choice.h>

typedef struct {
  gw_trials signal;
  gw_plan plan;
  size_t skip; /* samples of the plan's grid that come before |signal| */
  bool trimmed; /* were margins given up, for holding NaN? */
  const char *channel, *unit; /* the label of the one used, or |NULL|; the latter is set with the spikes */
  const char *warnings; /* one to a line */
  const char *spike_warnings; /* likewise, set with the spikes */
  gw_range spikes_needed; /* may be set before spikes are read, if they matter at fewer times than the signal has */
  const char *rig; /* the source, if it is a rig's stream, whose clock others must follow */
} gw_recording;

gw_status gw_read_recording(gw_ctx *cx, const char *source, const gw_request *s, const gw_recording *beside,
  gw_recording *out);
gw_status gw_recording_spikes(gw_ctx *cx, const char *source, const gw_request *s, gw_recording *beside,
  gw_spikes *out, size_t *dropped);
gw_status gw_recording_values(gw_ctx *cx, const char *source, const gw_request *s, const gw_recording *beside,
  double **out);

@ Two shorter calls serve a file that holds just the trials that are wanted. A rate or start time given by the caller takes
precedence over the file's; NaN means none is given. Without either, the start is zero, and the lack of a rate is an error.

@(recording.h@>=
gw_status gw_read_signal(gw_ctx *cx, const char *source, double rate, double start, gw_trials *out);
gw_status gw_read_spikes(gw_ctx *cx, const char *source, const gw_trials *lfp, gw_spikes *out, size_t *dropped);

@ The readers work in a context of their own, so that the file is closed and their buffers are freed by the time we return.
Only the results are put in the caller's context, which is called |keep| where both are in sight.

@c
#include <gammaweb/io/recordings/recording.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/recordings/invalid_times.h>
#include <gammaweb/io/recordings/overlap.h>
#include <gammaweb/io/recordings/spike_trains.h>
#include <gammaweb/io/text/long_table.h>
#include <math.h>
#include <string.h>

static gw_ctx own_context(const gw_ctx *cx)
{
  gw_ctx own = gw_context();
  own.progress = cx->progress;
  own.listener = cx->listener;
  return own;
}

static gw_status conclude(gw_ctx *cx, gw_ctx *own, gw_status status)
{
  if (status != GW_OK) gw_note_failure(cx, status, "%s", status == GW_ENOMEM ? "out of memory" : own->message);
  gw_release(own, NULL);
  return status;
}

@*1 Signals. The samples that are {\it needed\/} run from the beginning of the window or the baseline, whichever is first, to
the end of the other. No window means all of them.

@c
static gw_status needed(gw_ctx *cx, const gw_trials *grid, const gw_request *s, size_t *from, size_t *to)
{
  gw_trials part;
  size_t first;
  GW_TRY(gw_window_layout(cx, grid, s->window, &part, from));
  *to = *from + part.samples;
  if (isinf(s->baseline.lo) && isinf(s->baseline.hi)) return GW_OK;
  GW_TRY(gw_blame(cx, gw_window_layout(cx, grid, s->baseline, &part, &first), "`baseline`"));
  if (first < *from) *from = first;
  if (first + part.samples > *to) *to = first + part.samples;
  return GW_OK;
}

@ A NaN among them is an error. One in the margins only makes the margins shorter, in all trials alike.

@c
static gw_status keep_finite(gw_ctx *cx, size_t from, size_t to, gw_recording *r)
{
  gw_trials *x = &r->signal;
  size_t lo = 0, hi = x->samples;
  for (size_t k = 0; k < x->trials; k++)
    for (size_t i = 0; i < x->samples; i++) {
      const double value = gw_trial(x, k)[i];
      const gw_piece *piece = &r->plan.piece[k];
      if (isfinite(value)) continue;
      GW_REQUIRE(cx, r->skip + i < from || r->skip + i >= to, "trial %zu, sample %zu is %s (at %.9g s); avoid it with %s`window`",
        piece->number + 1, (r->plan.cut ? 0 : piece->first) + r->skip + i + 1, isnan(value) ? "NaN" : "infinite",
        gw_time(x, i), r->plan.available > 1 ? "`exclude` or " : "");
      if (r->skip + i < from && i >= lo) lo = i + 1;
      if (r->skip + i >= to && i < hi) hi = i;
    }
  r->trimmed = hi - lo < x->samples;
  if (!r->trimmed) return GW_OK;
  for (size_t k = 0; k < x->trials; k++)
    memmove(x->data + k * (hi - lo), gw_trial(x, k) + lo, (hi - lo) * sizeof(double));
  x->samples = hi - lo;
  r->skip += lo;
  x->start = gw_time(&r->plan.grid, r->skip);
  return GW_OK;
}

@ A matrix does not say which way time runs, and the wrong way gives numbers that look like results. There are two signs of it.
One is to have more rows than samples. The other is in the values: a field changes little from one sample to the next, and
much from trial to trial. For independent values of variance~$v$ the mean squared difference is~$2v$. So we suspect a matrix
in which it exceeds $v$ along the rows, and is under a quarter of that down the columns.
@^transposed arrays@>

@c
static bool smoother_across(const gw_trials *x)
{
  double along = 0, across = 0, mean = 0, variance = 0;
  if (x->trials < 8 || x->samples < 8) return false;
  for (size_t i = 0; i < gw_trials_size(x); i++) mean += x->data[i] / (double)gw_trials_size(x);
  for (size_t k = 1; k < x->trials; k++)
    for (size_t i = 1; i < x->samples; i++) {
      const double *at = gw_trial(x, k) + i, left = *at - at[-1], up = *at - *(at - x->samples);
      along += left * left;
      across += up * up;
      variance += (*at - mean) * (*at - mean);
    }
  return along > variance && across > 0 && 4 * across < along;
}

static gw_status doubt_axes(gw_ctx *cx, gw_view *v, const gw_trials *x)
{
  const size_t rows = v->trials * v->channels;
  if (!v->assumed || strstr(v->warnings, "transposed") || (v->stamps && rows != v->samples)) return GW_OK;
  if (rows > v->samples)
    return gw_view_warn(cx, v, gw_format(cx,@| "there are more %s (%zu) than samples (%zu); is the array transposed? "@|
      "(see `transpose`)", v->trials > 1 ? "trials" : "channels", rows, v->samples));
  return smoother_across(x) ? gw_view_warn(cx, v,@| "the values change less from trial to trial than from sample to "@|
    "sample; is the array transposed? (see `transpose`)") : GW_OK;
}

@ Reading takes four steps: the axes, the clock, the plan, and only then the samples. The limit on size is applied to the plan, before any memory is taken for samples.

@c
static gw_status read_signal(gw_ctx *cx, gw_ctx *keep, const gw_source *source, const gw_request *s,
  const gw_plan *beside, gw_recording *r)
{
  gw_view v;
  size_t from, to;
  GW_TRY(gw_view_new(cx, source, s, &v));
  GW_TRY(gw_view_time(cx, source, s, &v));
  GW_TRY(gw_plan_new(cx, source, &v, s, beside, &r->plan));
  gw_trials layout = r->plan.grid;
  GW_TRY(needed(cx, &layout, s, &from, &to));
  if (!s->margins) {
    r->skip = from;
    layout.start = gw_time(&layout, from);
    layout.samples = to - from;
  }
  GW_REQUIRE(cx, (double)layout.trials * (double)layout.samples <= GW_MOST_SELECTED,@| "%zu trials of %zu samples are "@|
    "more than the limit of %g values; select less", layout.trials, layout.samples, GW_MOST_SELECTED);
  GW_TRY(gw_trials_like(keep, &layout, &r->signal));
  for (size_t k = 0; k < layout.trials; k++) {
    const gw_piece *piece = &r->plan.piece[k];
    GW_TRY(gw_view_read(cx, &v, piece->trial, piece->first + r->skip, layout.samples, gw_trial(&r->signal, k)));
    if (cx->progress) cx->progress(cx->listener, "reading", k + 1, layout.trials);
  }
  GW_TRY(keep_finite(cx, from, to, r));
  GW_TRY(doubt_axes(cx, &v, &r->signal));
  @<Warn of times that were read as samples@>@;
  @<Warn of times that the file calls invalid@>@;
  if (!beside) @<Warn of epochs that overlap unseen@>@;
  @<Copy the plan and the remarks to the caller's context@>@;
  return GW_OK;
}

@ Times that have no heading (\chap{io/recordings/axes}) are usually the first or the last trial, or the only one.

@<Warn of times that were read as samples@>=
const bool top = gw_is_ramp(r->signal.data, r->signal.samples);
const bool bottom = gw_is_ramp(gw_trial(&r->signal, layout.trials - 1), r->signal.samples);
if (top != bottom || (top && v.trials == 1))
  GW_TRY(gw_view_warn(cx, &v, gw_format(cx, "trial %zu climbs evenly, like times and unlike a field; see `%s`",
    r->plan.piece[top ? 0 : layout.trials - 1].number + 1, top && bottom ? "channel" : "exclude")));

@ Whether to use invalid stretches is for the user to say (\chap{io/recordings/invalid_times}).

@<Warn of times that the file calls invalid@>=
const gw_range used = {gw_time(&r->plan.grid, from), gw_time(&r->plan.grid, to)};
const char *invalid;
GW_TRY(gw_doubtful_trials(cx, source, "intervals/invalid_times", NULL, &r->plan, used, &invalid));
if (invalid)
  GW_TRY(gw_view_warn(cx, &v, gw_format(cx,@| "the file marks times as invalid in trials %s, which still count; "@|
    "see `exclude`", invalid)));

@ The analyses find overlapping trials for themselves, unless the samples hide it (\chap{io/recordings/overlap}).

@<Warn of epochs that overlap unseen@>=
{
  const char *line;
  GW_TRY(gw_hidden_overlap(cx, &r->plan, &r->signal, s->window, &line));
  if (line) GW_TRY(gw_view_warn(cx, &v, line));
}

@ The plan and the remarks were made in the readers' context, which is about to be emptied.

@<Copy the plan and the remarks to the caller's context@>=
const gw_piece *pieces = r->plan.piece;
if (r->trimmed)
  GW_TRY(gw_view_warn(cx, &v, gw_format(cx, "there is NaN outside the window, so only %.9g:%.9g s is used",
    r->signal.start, gw_time(&r->signal, r->signal.samples))));
GW_NEW(keep, r->plan.piece, layout.trials);
memcpy(r->plan.piece, pieces, layout.trials * sizeof *pieces);
GW_NEW(keep, r->plan.knots, v.n_knots + 1);
if (v.n_knots) memcpy(r->plan.knots, v.knots, v.n_knots * sizeof *v.knots);
const gw_plan made = r->plan;
const size_t words = made.keys.n * (made.keys.trials + 1);
GW_NEW(keep, r->plan.kept, made.available);
if (made.kept) memcpy(r->plan.kept, made.kept, made.available * sizeof *made.kept);
GW_NEW(keep, r->plan.keys.text, words + 1);
for (size_t i = 0; i < words; i++) {
  r->plan.keys.text[i] = gw_format(keep, "%s", made.keys.text[i]);
  if (!r->plan.keys.text[i]) return GW_ENOMEM;
}
r->channel = v.label ? gw_format(keep, "%s", v.label) : NULL;
r->warnings = gw_format(keep, "%s", v.warnings);
if (!r->warnings) return GW_ENOMEM;

@ Where the user names no variable, a plain array is preferred to anything inside a structure (\chap{io/recordings/axes}). That may be a
list of conditions beside the recording. So if a structure holds trials, or a larger array, we say which was taken, whether the
reading succeeds or fails.

@c
static const gw_item *rival(const gw_source *file)
{
  for (const gw_item *item = file->all.items; item < file->all.items + file->all.n; item++) {
    if (file->item->kind == GW_ITEM_TRIALS || gw_signal_fitness(&file->all, item) < 2) continue;
    if (item->kind == GW_ITEM_TRIALS || gw_item_size(item) > gw_item_size(file->item)) return item;
  }
  return NULL;
}

static gw_status read_source(gw_ctx *cx, gw_ctx *keep, const char *source, const gw_request *s,
  const gw_recording *beside, gw_recording *r)
{
  gw_source file;
  GW_TRY(gw_source_open(cx, source, &s->dialect, NULL, gw_signal_fitness, &file));
  if ((s->events || !isnan(s->segments)) && gw_is_long(file.item) && gw_long_joined(file.item)) {
    file.part = file.item->shape[1] == 1 ? gw_long_column(file.item) : NULL;
    file.item = gw_long_joined(file.item);
  }
  const gw_status status = gw_blame(cx, read_signal(cx, keep, &file, s, beside ? &beside->plan : NULL, r), source);
  if (status == GW_OK && file.item->rig) {
    GW_TRY(gw_doubt_signal(cx, file.item, r->channel, beside ? beside->rig : NULL, s, &r->warnings));
    r->warnings = gw_format(keep, "%s", r->warnings);
    r->rig = gw_format(keep, "%s", source);
    return r->warnings && r->rig ? GW_OK : GW_ENOMEM;
  }
  const gw_item *other = strcmp(source, file.path) == 0 ? rival(&file) : NULL;
  if (!other || status == GW_ENOMEM) return status;
  const char *line = gw_format(cx, "%s was read, not the %s %s", file.item->name,
    other->kind == GW_ITEM_TRIALS ? "trials in" : "larger", other->name);
  if (line && status != GW_OK) return GW_FAIL(cx, status, "%s (%s)", cx->message, line);
  r->warnings = line ? gw_format(keep, "%s%s\n", r->warnings, line) : NULL;
  return r->warnings ? GW_OK : GW_ENOMEM;
}

@ The public functions add the opening and the closing of the readers' context.

@c
gw_status gw_read_recording(gw_ctx *cx, const char *source, const gw_request *s, const gw_recording *beside,
  gw_recording *out)
{
  gw_ctx own = own_context(cx);
  memset(out, 0, sizeof *out);
  return conclude(cx, &own, read_source(&own, cx, source, s, beside, out));
}

gw_status gw_read_signal(gw_ctx *cx, const char *source, double rate, double start, gw_trials *out)
{
  gw_request s = gw_select_all();
  gw_recording r;
  s.rate = rate;
  s.start = start;
  GW_TRY(gw_read_recording(cx, source, &s, NULL, &r));
  *out = r.signal;
  return GW_OK;
}

@*1 Spikes. Their forms are the business of \chap{io/recordings/spike_trains}. A unit that never fires is refused here.

@c
gw_status gw_recording_spikes(gw_ctx *cx, const char *source, const gw_request *s, gw_recording *beside,
  gw_spikes *out, size_t *dropped)
{
  const gw_trials *grid = &beside->plan.grid;
  const gw_range span = {grid->start, gw_time(grid, grid->samples)};
  gw_spike_reading r = {.plan = &beside->plan, .skip = beside->skip, .count = beside->signal.samples,
    .keep = cx, .out = out, .warnings = "", .needed = beside->spikes_needed, .rig = beside->rig};
  gw_source file;
  GW_TRY(gw_spikes_new(cx, grid->trials, span, out));
  gw_ctx own = own_context(cx);
  gw_status status = gw_source_open(&own, source, &s->dialect, NULL, gw_spike_fitness, &file);
  if (status == GW_OK) status = gw_blame(&own, gw_read_unit(&own, &file, s, &r), source);
  beside->unit = r.label ? gw_format(cx, "%s", r.label) : NULL;
  beside->spike_warnings = r.warnings ? gw_format(cx, "%s", r.warnings) : NULL;
  *dropped = r.dropped;
  GW_TRY(conclude(cx, &own, beside->spike_warnings ? status : GW_ENOMEM));
  GW_REQUIRE(cx, gw_spikes_count(out) > 0, "%s: there are no spikes in %s", source,
    r.count < grid->samples ? "the window of any trial" : "any trial");
  return GW_OK;
}

@ A bare signal stands for the plan that keeps all of it.

@c
gw_status gw_read_spikes(gw_ctx *cx, const char *source, const gw_trials *lfp, gw_spikes *out, size_t *dropped)
{
  const gw_request s = gw_select_all();
  const gw_range span = {lfp->start, gw_time(lfp, lfp->samples)};
  gw_recording r = {.signal = *lfp,
    .plan = {.available = lfp->trials, .grid = *lfp, .stored_trials = lfp->trials, .stored_samples = lfp->samples}};
  GW_NEW(cx, r.plan.piece, lfp->trials);
  for (size_t k = 0; k < lfp->trials; k++) r.plan.piece[k] = (gw_piece){.number = k, .trial = k, .span = span};
  return gw_recording_spikes(cx, source, &s, &r, out, dropped);
}

@*1 A value for each trial. The file has one for every available trial, and we return those of the trials kept. The others
may be missing, as the reaction time of an aborted trial is. There is no way to warn from here, so keys that do not match are refused.

@c
static gw_status read_values(gw_ctx *cx, const gw_source *source, const gw_plan *p, double *out)
{
  gw_column c;
  const gw_item *item = source->item;
  GW_REQUIRE(cx, item->kind != GW_ITEM_ARRAY || gw_long_axes(item) < 2,@| "%zu trials need a vector of as many values, "@|
    "not %zu x %zu", p->available, item->shape[0], item->shape[1] * item->shape[2]);
  GW_TRY(gw_source_column(cx, source, &c));
  const char *doubts = "";
  GW_TRY(gw_match_column(cx, &p->keys, source, p->kept, &c, &doubts));
  GW_REQUIRE(cx, !strstr(doubts, "by position"),@| "the trials are not keyed like the signal's; give both tables the "@|
    "same keys, or the values alone in the signal's order");
  GW_REQUIRE(cx, c.n == p->available, "%zu trials need a vector of as many values, not %zu", p->available, c.n);
  for (size_t k = 0; k < p->grid.trials; k++) {
    out[k] = c.at[p->piece[k].number];
    GW_REQUIRE(cx, isfinite(out[k]), "the value for trial %zu is %s; leave it out with `exclude`",
      p->piece[k].number + 1, isnan(out[k]) ? "NaN" : "infinite");
  }
  return GW_OK;
}

gw_status gw_recording_values(gw_ctx *cx, const char *source, const gw_request *s, const gw_recording *beside,
  double **out)
{
  gw_source file;
  GW_NEW(cx, *out, beside->plan.grid.trials);
  gw_ctx own = own_context(cx);
  gw_status status = gw_source_open(&own, source, &s->dialect, NULL, gw_vector_fitness, &file);
  if (status == GW_OK) status = gw_blame(&own, read_values(&own, &file, &beside->plan, *out), source);
  return conclude(cx, &own, status);
}
