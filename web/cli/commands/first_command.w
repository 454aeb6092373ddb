@s gw_suggestion int
@s course int
@* A first command. |gw_first_command| builds a \.{spectrum} command for the item of a |file|, an option at a time, and tries it.
Of the options in |call|, those that are listed in |passed| are copied into it. The choice of the item, and the commands
that follow, are in \chap{cli/commands/suggestions}.

A suggestion that fails would be worse than none. So we do not reason about whether it will work: we run it, without the
picture, and offer it only if it did. One that runs and gives a wrong number would be worse still. So every guess is put into the
advice, with any doubt that the readers raise; and where the file suggests that a guess is wrong, we fail with the reason.

@(first_command.h@>=
#pragma once
#include <gammaweb/cli/command.h>
#include <gammaweb/io/recordings/axes.h>

typedef struct {
  const gw_call *call; /* of \.{info} */
  const char *word[80]; /* the arguments of a command, as a shell would pass them */
  int n, shared; /* the first |shared| say how to read the signal, and suit any command */
  gw_view view; /* of the signal */
  const gw_item *spikes; /* if a command was found for them */
  const char *advice; /* sentences, one to a line */
  const char *warnings; /* from the last rehearsal; may be |NULL| */
  const char *mains; /* the frequency of hum, if there is any */
  bool works;
} gw_suggestion;

gw_status gw_first_command(gw_ctx *cx, const gw_call *call, const gw_option *passed, const gw_source *file,
  gw_suggestion *out);

void gw_add_option(gw_suggestion *g, const char *option, const char *value);
void gw_advise(gw_ctx *cx, gw_suggestion *g, const char *line);
void gw_note_doubts(gw_ctx *cx, gw_suggestion *g, const char *warnings, const char *source);
gw_status gw_rehearse(gw_ctx *cx, const gw_command *command, gw_suggestion *g);
const char *gw_source_text(gw_ctx *cx, const gw_source *file, const gw_item *item);
size_t gw_live_channel(gw_ctx *cx, gw_view v, size_t from); /* |v.channels| if there is none */

@ A null word means that memory ran out, and is caught before the command is tried.

@c
#include <gammaweb/cli/commands/first_command.h>
#include <gammaweb/base/text.h>
#include <gammaweb/cli/answers.h>
#include <gammaweb/cli/inputs.h>
#include <gammaweb/cli/commands/spectrum.h>
#include <gammaweb/io/results/output.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

void gw_add_option(gw_suggestion *g, const char *option, const char *value)
{
  g->word[g->n++] = option;
  g->word[g->n++] = value;
}

void gw_advise(gw_ctx *cx, gw_suggestion *g, const char *line)
{
  g->advice = g->advice && line ? gw_format(cx, "%s%s\n", g->advice, line) : NULL;
}

gw_status gw_rehearse(gw_ctx *cx, const gw_command *command, gw_suggestion *g)
{
  gw_call call = {0};
  gw_draft *summary;
  for (int i = 0; i < g->n; i++)
    if (!g->word[i]) return GW_ENOMEM;
  GW_TRY(gw_parse_call(cx, command, g->n, (char **)g->word, &call));
  GW_TRY(gw_results_new(cx, &call.results));
  GW_TRY(gw_draft_open(cx, &summary));
  call.summary = summary->file;
  GW_TRY(command->run(cx, &call));
  g->warnings = gw_get_text(call.results, "warnings");
  return gw_results_check(cx, call.results);
}

const char *gw_source_text(gw_ctx *cx, const gw_source *file, const gw_item *item)
{
  return gw_format(cx, "%s%s%s%s", *file->path == '-' ? "./" : "", file->path, *item->name ? ":" : "", item->name);
}

@ The readers' doubts are those warnings that begin with the name of a source. Each is noted once.

@c
void gw_note_doubts(gw_ctx *cx, gw_suggestion *g, const char *warnings, const char *source)
{
  char *lines = gw_format(cx, "%s", warnings ? warnings : "");
  const size_t n = strlen(source);
  for (const char *line; (line = gw_split(&lines, '\n')) != NULL;) {
    if (strncmp(line, source, n) != 0 || strncmp(line + n, ": ", 2) != 0) continue;
    const char *note = gw_format(cx, "Note: %s.", gw_with_flags(cx, g->call, line + n + 2));
    if (!note || !g->advice || !strstr(g->advice, note)) gw_advise(cx, g, note);
  }
}

@*1 Axes and channel. A reference or a dead electrode is flat, or is NaN. A trigger has only two levels. Times and row numbers never fall. A channel is {\it live\/} if
it is none of these, in a stretch at its beginning or one in its middle.

@c
typedef enum { FLAT, CLIMBS, LIVE } course;

static course probe(gw_ctx *cx, const gw_view *v, size_t trial)
{
  double x[1024];
  const size_t length = gw_view_length(v, trial), n = length < 1024 ? length : 1024;
  bool rises = false, falls = false, graded = false;
  for (size_t half = 0; half < 2 && !(falls && graded); half++) {
    if (n == 0 || gw_view_read(cx, v, trial, half * (length - n) / 2, n, x) != GW_OK) return FLAT;
    for (size_t i = 1, other = 0; i < n; i++) {
      if (other == 0 && x[i] != *x) other = i;
      graded = graded || (x[i] != *x && x[i] != x[other]);
      rises = rises || x[i] > x[i - 1];
      falls = falls || x[i] < x[i - 1];
    }
  }
  if (!graded) return FLAT;
  return falls ? LIVE : rises ? CLIMBS : FLAT;
}

size_t gw_live_channel(gw_ctx *cx, gw_view v, size_t from)
{
  for (v.channel = from; v.channel < v.channels && v.channel < from + 256; v.channel++)
    if (probe(cx, &v, 0) == LIVE || probe(cx, &v, v.trials / 2) == LIVE) return v.channel;
  return v.channels;
}

static gw_status name_channel(gw_ctx *cx, const gw_source *file, size_t k, gw_request *s, gw_view *v)
{
  gw_view by_label;
  const char *position = s->channel = gw_format(cx, "@@%zu", k + 1);
  GW_TRY(position ? gw_view_new(cx, file, s, v) : GW_ENOMEM);
  s->channel = v->label;
  if (!v->label || !*v->label || *v->label == '-' || gw_view_new(cx, file, s, &by_label) != GW_OK
    || by_label.channel != k || strcmp(by_label.warnings, v->warnings) != 0)
    s->channel = position;
  return GW_OK;
}

@ A bare matrix with more rows than columns is taken to have time running down its columns, and so is a series that should have had
time first but is wider than long. A second attempt may ask for the |other| way round.

@c
static gw_status suggest_axes(gw_ctx *cx, const gw_source *file, bool other, gw_request *s, gw_suggestion *g)
{
  const gw_item *item = file->item;
  gw_view *v = &g->view;
  const bool wide = item->rank == 2 && item->axis[0] == GW_AXIS_SAMPLE && !item->clock && !item->labels
    && item->shape[1] > item->shape[0];
  gw_status status = gw_view_new(cx, file, s, v);
  const bool tall = status == GW_OK && v->assumed && v->trials > v->samples;
  if (!s->axes && (tall || wide || item->turned) != other) {
    s->transpose = true;
    g->word[g->n++] = "--transpose";
    if (tall) gw_advise(cx, g, "There are more rows than columns, so time is taken to run down the columns.");
    else gw_advise(cx, g, "The array seems to be transposed, and is read so.");
    status = gw_view_new(cx, file, s, v);
  }
  if (status != GW_OK && v->channels > 1) @<Choose the first live channel@>@;
  else GW_TRY(status);
  GW_REQUIRE(cx, probe(cx, v, 0) != CLIMBS || probe(cx, v, v->trials / 2) != CLIMBS,
    "its values never fall, so they are more like times than a field");
  if (v->assumed)
    gw_advise(cx, g, gw_format(cx, "The %zu %s are taken as trials; if they are channels, add --channel N.", v->trials,
      s->transpose ? "columns" : "rows"));
  return GW_OK;
}

@ If none is live we keep the first, and the command will say what is wrong with it.

@<Choose the first live channel@>=
{
  GW_TRY(name_channel(cx, file, 0, s, v));
  const size_t live = gw_live_channel(cx, *v, 0);
  if (live > 0 && live < v->channels) {
    GW_TRY(name_channel(cx, file, live, s, v));
    gw_advise(cx, g, gw_format(cx, "The channels before %s are flat, missing or not signals.", s->channel));
  }
  gw_add_option(g, "--channel", s->channel);
  if (item->kind == GW_ITEM_TABLE && !s->axes)
    gw_advise(cx, g, "The columns are taken as channels; if they are trials, give --axes sample,trial instead.");
}

@*1 Times. A rate is never made up. One laboratory's files, which many have copied, keep the time axis in \.{lfpInfo.mat} in the same folder,
and that we do look for.

@c
static gw_status suggest_clock(gw_ctx *cx, const gw_source *file, gw_request *s, gw_view *v, gw_suggestion *g)
{
  const char *slash = strrchr(file->path, '/');
  const gw_status status = gw_view_time(cx, file, s, v);
  if (status == GW_OK || s->timing || !strstr(cx->message, "no sampling rate")) return status;
  s->timing = gw_format(cx, "%.*slfpInfo.mat", slash ? (int)(slash + 1 - file->path) : 0, file->path);
  if (s->timing && access(s->timing, R_OK) == 0 && gw_view_time(cx, file, s, v) == GW_OK) {
    gw_add_option(g, "--timing", s->timing);
    return GW_OK;
  }
  return GW_FAIL(cx, GW_EINPUT, "the file gives no sampling rate; add --rate HZ (and --start S, if the first sample "@|
    "is not at 0) or --timing FILE to this command, and it will suggest one");
}

@ Of a trial with gaps we use the longest run.

@c
static const gw_run *longest_run(const gw_view *v)
{
  const gw_run *run = v->runs;
  for (size_t r = 1; r < v->n_runs; r++) run = v->runs[r].count > run->count ? &v->runs[r] : run;
  return run;
}

@ Among the first |trials|, those that are flat, hold times, or have NaN in the |window| are left out, unless they are most of them. In
that case the window shrinks to the longest stretch that has no NaN in any.

@c
static gw_status avoid_faults(gw_ctx *cx, const gw_request *s, size_t trials, gw_range *window, gw_suggestion *g)
{
  gw_view *v = &g->view;
  const size_t n = (size_t)round((window->hi - window->lo) * v->rate);
  const char *list = "";
  size_t faults = 0;
  double *x;
  bool *missing;
  GW_NEW(cx, x, n);
  GW_NEW(cx, missing, n + 1);
  for (size_t k = 0; k < trials && list; k++) {
    bool bad = probe(cx, v, k) == CLIMBS, flat = true;
    @<Read the window of trial |k| into |x|@>@;
    for (size_t i = 0; i < n; i++) {
      if (!isfinite(x[i])) bad = missing[i] = true;
      flat = flat && x[i] == *x;
    }
    if (bad || flat) list = gw_format(cx, "%s%s%zu", list, faults++ ? "," : "", k + 1);
  }
  if (faults > 0 && 2 * faults <= trials && !s->exclude) {
    gw_add_option(g, "--exclude", list);
    gw_advise(cx, g, "Trials that are flat, have NaN, or climb like times are left out.");
  } else if (faults > 0) @<Shrink the window to avoid NaN@>@;
  return list ? GW_OK : GW_ENOMEM;
}

@ @<Read the window of trial |k|...@>=
GW_TRY(gw_view_runs(cx, v, s, k));
const gw_run *run = longest_run(v);
const size_t skip = (size_t)fmax(0, round((window->lo - run->start) * v->rate));
if (n == 0 || skip + n > run->count) return GW_OK;
GW_TRY(gw_view_read(cx, v, k, run->first + skip, n, x));

@ @<Shrink the window...@>=
{
  size_t from = 0, to = 0;
  missing[n] = true;
  for (size_t i = 0, begun = 0; i <= n; i++) {
    if (!missing[i]) continue;
    if (i - begun > to - from) {
      from = begun;
      to = i;
    }
    begun = i + 1;
  }
  if (to - from >= 16 && to - from < n)
    *window = (gw_range){window->lo + (double)from / v->rate, window->lo + (double)to / v->rate};
}

@ The window is what all trials have; if they have too little in common we take the first alone. A first
look should be quick, so it takes in no more than two million samples.

@c
static gw_status suggest_times(gw_ctx *cx, const gw_request *s, gw_view *v, gw_suggestion *g)
{
  const size_t most = 2000000, trials = v->trials < 1000 ? v->trials : 1000;
  gw_range shared = {-INFINITY, INFINITY}, first = shared;
  bool partial = false, between = false;
  for (size_t k = 0; k < trials; k++) {
    GW_TRY(gw_view_runs(cx, v, s, k));
    const gw_run *run = longest_run(v);
    const gw_range own = {run->start,@| run->start + fmin((double)run->count, floor((double)most / (double)trials)) / v->rate};
    if (k == 0) first = own;
    partial = partial || v->n_runs > 1 || run->count * trials > most || own.lo != first.lo || own.hi != first.hi;
    between = between || fabs(remainder((own.lo - first.lo) * v->rate, 1)) > 0.05;
    shared.lo = fmax(shared.lo, own.lo);
    shared.hi = fmin(shared.hi, own.hi);
  }
  @<Refuse times that are not likely to be seconds@>@;
  const bool alone = between || (trials > 1 && partial && (shared.hi - shared.lo) * v->rate < 16);
  g->shared = g->n;
  if (alone) {
    shared = first;
    gw_add_option(g, "--trials", "1");
    gw_advise(cx, g, "The trials do not share a time axis; --start 0 would align their first samples.");
  } else if (trials < v->trials) gw_add_option(g, "--trials", "1-1000");
  const gw_range whole = shared;
  GW_TRY(avoid_faults(cx, s, alone ? 1 : trials, &shared, g));
  partial = partial || shared.lo != whole.lo || shared.hi != whole.hi;
  @<Add the window, and settings that suit its length and rate@>@;
  return GW_OK;
}

@ Times in milliseconds or in samples, if they bear no unit, give a rate of a few hertz. No field is recorded so slowly.

@<Refuse times that...@>=
GW_REQUIRE(cx, v->rate > 50 || !v->stamps || v->item->clock || v->tick != 1 || !isnan(s->rate) || !isnan(v->stated),@|
  "if its times are in seconds, the rate is only %.9g Hz; add `rate` HZ to this command (%.9g, if they are in ms)",
  v->rate, 1000 * v->rate);

@ The default tapers and band suit about a second of data at some hundreds of hertz or more.

@<Add the window, and settings that suit its length and rate@>=
const double seconds = shared.hi - shared.lo;
if (partial) {
  gw_add_option(g, "--window", gw_format(cx, "%.15g:%.15g", shared.lo, shared.hi));
  gw_advise(cx, g, "The window is a part of the data that is whole in every trial, and quick to analyse.");
}
if (v->rate < 160) {
  gw_add_option(g, "--band", gw_format(cx, "%.3g:%.3g", v->rate / 10, 0.45 * v->rate));
  gw_advise(cx, g, gw_format(cx, "At %.9g Hz the gamma band is not all below the Nyquist frequency.", v->rate));
} else if (seconds > 8) gw_add_option(g, "--segment", "2");
if (seconds < 0.15) gw_advise(cx, g, gw_format(cx, "Trials of %.3g s are too short to resolve a gamma peak.", seconds));
if (seconds < 0.3 || seconds * v->rate < 32)
  gw_add_option(g, "--nw", seconds < 0.15 || seconds * v->rate < 16 ? "1" : "2");

@ The item is named even if it is the only candidate, so that the command shows how. Trials that the file marks as bad are left out,
in the words that its warning ends with.

@c
static gw_status attempt(gw_ctx *cx, const gw_call *call, const gw_option *passed, const gw_source *file,
  bool other, gw_suggestion *g)
{
  gw_request s;
  *g = (gw_suggestion){.call = call, .advice = ""};
  GW_TRY(gw_option_selection(cx, call, &s));
  gw_add_option(g, "--lfp", file->part ? gw_option_text(call, "FILE") : gw_source_text(cx, file, file->item));
  for (const gw_option *o = passed; o->name; o++)
    if (gw_option_text(call, o->name)) gw_add_option(g, gw_format(cx, "--%s", o->name), gw_option_text(call, o->name));
  if (file->item->marked) {
    gw_add_option(g, "--exclude", s.exclude = strrchr(file->item->marked, ':'));
    gw_advise(cx, g, "The trials that are marked for rejection are left out.");
  }
  GW_TRY(suggest_axes(cx, file, other, &s, g));
  GW_TRY(suggest_clock(cx, file, &s, &g->view, g));
  GW_TRY(suggest_times(cx, &s, &g->view, g));
  return gw_rehearse(cx, &gw_spectrum_command, g);
}

@ Hum would be reported as the peak, so it is removed if that lays bare another. If not, the line may be the very rhythm that
is sought, and we only pass the warning on.

@c
static gw_status suggest_mains(gw_ctx *cx, gw_suggestion *g)
{
  const char *remedy = g->warnings ? strstr(g->warnings, "`mains` ") : NULL;
  if (!remedy) return GW_OK;
  const char *hertz = gw_format(cx, "%.2s", remedy + strlen("`mains` "));
  gw_suggestion clean = *g;
  gw_add_option(&clean, "--mains", hertz);
  const gw_status status = gw_rehearse(cx, &gw_spectrum_command, &clean);
  if (status == GW_ENOMEM) return status;
  const bool bare = status == GW_OK && !(clean.warnings && strstr(clean.warnings, "no clear peak"));
  if (bare) *g = clean;
  g->mains = hertz;
  gw_advise(cx, g, gw_format(cx, "There is a steady line like hum from the mains, which --mains %s removes.", hertz));
  return GW_OK;
}

@ If the readers suspect that we have the array the wrong way round, we try the other. If they suspect that too, only the user can say.

@c
static bool suspected(const gw_suggestion *g)
{
  const char *warnings = g->warnings ? g->warnings : g->view.warnings;
  return warnings && strstr(warnings, "transposed?");
}

gw_status gw_first_command(gw_ctx *cx, const gw_call *call, const gw_option *passed, const gw_source *file,
  gw_suggestion *out)
{
  gw_status status = attempt(cx, call, passed, file, false, out);
  if (status != GW_ENOMEM && suspected(out)) status = attempt(cx, call, passed, file, true, out);
  GW_TRY(status);
  GW_REQUIRE(cx, !suspected(out), "it is not clear which way time runs; say so with `axes`, as in trial,sample");
  GW_TRY(suggest_mains(cx, out));
  gw_note_doubts(cx, out, out->warnings, out->word[1]);
  out->works = true;
  return GW_OK;
}
