@* Suggesting commands. |gw_suggest| finds a \.{spectrum} command that works on a file; and \.{sfc} or \.{sync} too, if the file has
spikes or a second signal. The first is returned as |command|, which is |NULL| if none works. The others are part of the |advice|, with
whatever had to be guessed. Of the options in |call|, those that are listed in |passed| are copied into every suggestion.

A suggestion that fails would be worse than none. So we do not reason about whether it will work: we run it, without the
picture, and offer it only if it did. Otherwise the advice has the reason that it gave.

@(suggestions.h@>=
#pragma once
#include <gammaweb/cli/command.h>
#include <gammaweb/io/recordings/source.h>

gw_status gw_suggest(gw_ctx *cx, const gw_call *call, const gw_option *passed, const gw_source *file,
  const char **command, const char **advice);

@ A suggestion is a list of words, as a shell would pass them.

@c
#include <gammaweb/cli/commands/suggestions.h>
#include <gammaweb/base/text.h>
#include <gammaweb/cli/answers.h>
#include <gammaweb/cli/commands/contents.h>
#include <gammaweb/cli/inputs.h>
#include <gammaweb/cli/commands/sfc.h>
#include <gammaweb/cli/commands/spectrum.h>
#include <gammaweb/cli/commands/sync.h>
#include <gammaweb/io/results/export.h>
#include <gammaweb/io/files/formats.h>
#include <gammaweb/io/results/output.h>
#include <gammaweb/io/recordings/spike_trains.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

typedef struct {
  const char *word[40]; /* the arguments of a command */
  int n, shared; /* the first |shared| say how to read the signal, and suit any command */
  gw_view view; /* of the signal */
  const gw_item *spikes; /* if a command was found for them */
  const char *advice; /* sentences, one to a line */
  bool works;
} suggestion;

@*1 A command to start from. It is built an option at a time. A null word means that memory ran out, and is caught before
the command is tried.

@c
static void add(suggestion *g, const char *option, const char *value)
{
  g->word[g->n++] = option;
  g->word[g->n++] = value;
}

static void advise(gw_ctx *cx, suggestion *g, const char *line)
{
  g->advice = g->advice && line ? gw_format(cx, "%s%s\n", g->advice, line) : NULL;
}

static gw_status rehearse(gw_ctx *cx, const gw_command *command, suggestion *g)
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
  return gw_results_check(cx, call.results);
}

@ A command is printed as the shell must see it, and so is the name of an item.

@c
static const char *spelt(gw_ctx *cx, const gw_command *command, const suggestion *g)
{
  const char *line = gw_format(cx, "gammaweb %s", command->name);
  for (int i = 0; line && i < g->n; i++) {
    const char *word = gw_shell_word(cx, g->word[i]);
    line = word ? gw_format(cx, "%s %s", line, word) : NULL;
  }
  return line ? gw_format(cx, "%s --plot %s.png", line, command->name) : NULL;
}

static const char *source_of(gw_ctx *cx, const gw_source *file, const gw_item *item)
{
  return gw_format(cx, "%s%s%s%s", *file->path == '-' ? "./" : "", file->path, *item->name ? ":" : "", item->name);
}

@ Of several candidates we try first the fittest, and of equals one that is not made of whole numbers, for that is more likely
a field than counts of spikes; and then the largest. Lists of very unequal length are usually spikes too, and a short vector of
whole numbers is a list of trials or electrodes.

@c
static double promise(gw_ctx *cx, const gw_catalogue *all, const gw_item *item)
{
  const int fit = gw_signal_fitness(all, item);
  gw_block b = {.count = {1, 1, 1}};
  double x[16], fractional = 0;
  if (fit == 0 || gw_item_size(item) < 16 || strstr(item->name, "BadTrials")) return 0;
  if (item->kind == GW_ITEM_TRAINS && 2 * gw_shortest(item) < item->shape[1]) return 0;
  size_t a = 0; /* the first axis that is long enough to sample */
  while (a < 2 && item->shape[a] < 16) a++;
  b.count[a] = 16;
  if (item->kind == GW_ITEM_ARRAY && all->n > 1 && item->shape[a] >= 16 && item->read(cx, item, &b, x) == GW_OK)
    for (size_t i = 0; i < 16; i++) fractional = fmax(fractional, x[i] != floor(x[i]));
  if (fractional == 0 && all->n > 1 && item->axis[0] == GW_AXIS_UNKNOWN && gw_item_size(item) < 256) return 0;
  return 100 * fit + 50 * fractional + log((double)gw_item_size(item));
}

@ The axes are guessed only where the shape leaves little doubt, and we say that it is a guess. A first trial or channel that
is a ramp holds times or row numbers, and is passed over.

@c
static bool begins_with_ramp(gw_ctx *cx, const gw_view *v)
{
  double x[256];
  const size_t n = gw_view_length(v, 0) < 256 ? gw_view_length(v, 0) : 256;
  return n > 0 && gw_view_read(cx, v, 0, 0, n, x) == GW_OK && gw_is_ramp(x, n);
}

static gw_status name_channel(gw_ctx *cx, const gw_source *file, size_t k, gw_request *s, gw_view *v)
{
  gw_view by_label;
  const char *position = s->channel = gw_format(cx, "@@%zu", k + 1);
  GW_TRY(position ? gw_view_new(cx, file, s, v) : GW_ENOMEM);
  s->channel = v->label;
  if (!v->label || !*v->label || *v->label == '-' || gw_view_new(cx, file, s, &by_label) != GW_OK)
    s->channel = position;
  return GW_OK;
}

@ A bare matrix with more rows than columns is taken to have time running down its columns. Of several channels we
choose the first that is not a ramp. Each guess adds an option to the command, or a sentence to the advice, or both.

@c
static gw_status suggest_axes(gw_ctx *cx, const gw_source *file, gw_request *s, gw_view *v, suggestion *g)
{
  gw_status status = gw_view_new(cx, file, s, v);
  if (status == GW_OK && v->assumed && v->trials > v->samples) {
    s->transpose = true;
    g->word[g->n++] = "--transpose";
    advise(cx, g, "There are more rows than columns, so time is taken to run down the columns.");
    status = gw_view_new(cx, file, s, v);
  }
  if (status != GW_OK && v->channels > 1) {
    GW_TRY(name_channel(cx, file, 0, s, v));
    if (begins_with_ramp(cx, v)) GW_TRY(name_channel(cx, file, 1, s, v));
    add(g, "--channel", s->channel);
    if (file->item->kind == GW_ITEM_TABLE && !s->axes)
      advise(cx, g, "The columns are taken as channels; if they are trials, give --axes sample,trial instead.");
  } else GW_TRY(status);
  if (!v->assumed) return GW_OK;
  advise(cx, g, gw_format(cx, "The %zu %s are taken as trials; if they are channels, add --channel N.", v->trials,
    s->transpose ? "columns" : "rows"));
  if (begins_with_ramp(cx, v)) {
    add(g, "--exclude", "1");
    advise(cx, g, "The first of them climbs evenly, like times, and is left out.");
  }
  return GW_OK;
}

@ A rate is never made up. One laboratory's files, which many have copied, keep the time axis in \.{lfpInfo.mat} in the same folder,
and that we do look for.

@c
static gw_status suggest_clock(gw_ctx *cx, const gw_source *file, gw_request *s, gw_view *v, suggestion *g)
{
  const char *slash = strrchr(file->path, '/');
  const gw_status status = gw_view_time(cx, file, s, v);
  if (status == GW_OK || s->timing) return status;
  s->timing = gw_format(cx, "%.*slfpInfo.mat", slash ? (int)(slash + 1 - file->path) : 0, file->path);
  if (s->timing && access(s->timing, R_OK) == 0 && gw_view_time(cx, file, s, v) == GW_OK) {
    add(g, "--timing", s->timing);
    return GW_OK;
  }
  return GW_FAIL(cx, GW_EINPUT, "the file gives no sampling rate; add --rate HZ (and --start S, if the first sample "@|
    "is not at 0) or --timing FILE to this command, and it will suggest one");
}

@ The window is what all trials have, of their longest run; if they have too little in common we take the first alone. A first
look should be quick, so it takes in no more than two million samples.

@c
static gw_status suggest_times(gw_ctx *cx, const gw_request *s, gw_view *v, suggestion *g)
{
  const size_t most = 2000000, trials = v->trials < 1000 ? v->trials : 1000;
  gw_range shared = {-INFINITY, INFINITY}, first = shared;
  bool partial = false, between = false;
  for (size_t k = 0; k < trials; k++) {
    GW_TRY(gw_view_runs(cx, v, s, k));
    const gw_run *run = v->runs;
    for (size_t r = 1; r < v->n_runs; r++) run = v->runs[r].count > run->count ? &v->runs[r] : run;
    const gw_range own = {run->start, run->start + fmin((double)run->count, floor((double)most / (double)trials)) / v->rate};
    if (k == 0) first = own;
    partial = partial || v->n_runs > 1 || run->count * trials > most || own.lo != first.lo || own.hi != first.hi;
    between = between || fabs(remainder((own.lo - first.lo) * v->rate, 1)) > 0.05;
    shared.lo = fmax(shared.lo, own.lo);
    shared.hi = fmin(shared.hi, own.hi);
  }
  if (between || (trials > 1 && partial && (shared.hi - shared.lo) * v->rate < 16)) {
    shared = first;
    add(g, "--trials", "1");
    advise(cx, g, "The trials do not share a time axis; --start 0 would align their first samples.");
  } else if (trials < v->trials) add(g, "--trials", "1-1000");
  @<Add the window, and settings that suit its length and rate@>@;
  return GW_OK;
}

@ The default tapers and band suit about a second of data at some hundreds of hertz or more.

@<Add the window, and settings that suit its length and rate@>=
const double seconds = shared.hi - shared.lo;
if (partial) {
  add(g, "--window", gw_format(cx, "%.15g:%.15g", shared.lo, shared.hi));
  advise(cx, g, "The window is a part of the data that is whole in every trial, and quick to analyse.");
}
if (v->rate < 160) {
  add(g, "--band", gw_format(cx, "%.3g:%.3g", v->rate / 10, 0.45 * v->rate));
  advise(cx, g, gw_format(cx, "At %.9g Hz the gamma band is not all below the Nyquist frequency%s.", v->rate,
    v->stamps && isnan(s->rate) ? "; if the file's times are not in seconds, give --rate" : ""));
} else if (seconds > 8) add(g, "--segment", "2");
if (seconds < 0.15) advise(cx, g, gw_format(cx, "Trials of %.3g s are too short to resolve a gamma peak.", seconds));
if (seconds < 0.3 || seconds * v->rate < 32) add(g, "--nw", seconds < 0.15 || seconds * v->rate < 16 ? "1" : "2");

@ The item is named even if it is the only candidate, so that the command shows how.

@c
static gw_status suggest(gw_ctx *cx, const gw_call *call, const gw_option *passed, const gw_source *file,
  suggestion *g)
{
  gw_request s;
  GW_TRY(gw_option_selection(cx, call, &s));
  add(g, "--lfp", file->part ? gw_option_text(call, "FILE") : source_of(cx, file, file->item));
  for (const gw_option *o = passed; o->name; o++)
    if (gw_option_text(call, o->name)) add(g, gw_format(cx, "--%s", o->name), gw_option_text(call, o->name));
  GW_TRY(suggest_axes(cx, file, &s, &g->view, g));
  GW_TRY(suggest_clock(cx, file, &s, &g->view, g));
  g->shared = g->n;
  GW_TRY(suggest_times(cx, &s, &g->view, g));
  GW_TRY(rehearse(cx, &gw_spectrum_command, g));
  g->works = true;
  return GW_OK;
}

@ We try up to four candidates. If none works, the reason that counts is the first one's.

@c
static gw_status search(gw_ctx *cx, const gw_call *call, const gw_option *passed, gw_source file, suggestion *out)
{
  const gw_item *named = file.item;
  double *score;
  GW_NEW(cx, score, file.all.n + 1);
  for (size_t i = 0; i < file.all.n; i++)
    score[i] = named ? named == &file.all.items[i] : promise(cx, &file.all, &file.all.items[i]);
  for (size_t tries = 0; tries < 4; tries++) {
    suggestion g = {0};
    size_t best = 0;
    g.advice = "";
    for (size_t i = 1; i < file.all.n; i++) best = score[i] > score[best] ? i : best;
    if (score[best] == 0) {
      if (tries == 0) advise(cx, out, "No command can use this file alone: each needs a sampled signal, and nothing here "@|
        "looks like one.");
      break;
    }
    score[best] = 0;
    file.item = &file.all.items[best];
    const gw_status status = suggest(cx, call, passed, &file, &g);
    if (status != GW_EINPUT) {
      *out = g;
      return status;
    }
    if (tries == 0) advise(cx, out, gw_format(cx, "No command yet for %s: %s.",
      *file.item->name ? file.item->name : "these data", gw_with_flags(cx, call, cx->message)));
  }
  return GW_OK;
}

@*1 Further commands. These cost more than a spectrum, so they are tried on the first trials only, and not at all if those are long.
A continuous recording is cut into seconds. Stored trials keep the window that was found for them. A command that fails is simply
not offered.

@d FEW 30 /* trials */
@c
static bool offer(gw_ctx *cx, const gw_command *command, const char *lead, suggestion *next, suggestion *g)
{
  const gw_view *v = &g->view;
  const bool cut = v->trials == 1 && (double)v->samples > 8 * v->rate;
  const double trials = cut ? (double)v->samples / v->rate : (double)v->trials;
  if (fmin(trials, FEW) * (cut ? v->rate : (double)v->samples) > 200000) return false;
  if (cut) add(next, "--segments", "1");
  for (int i = g->shared; !cut && i < g->n; i += 2)
    if (strcmp(g->word[i], "--window") == 0) add(next, g->word[i], g->word[i + 1]);
  if (trials > FEW) add(next, "--trials", gw_format(cx, "1-%d", FEW));
  const char *line = rehearse(cx, command, next) == GW_OK ? spelt(cx, command, next) : NULL;
  if (line) advise(cx, g, gw_format(cx, "%s%s:\n  %s", lead, trials > FEW ? ", on the first trials" : "", line));
  return line != NULL;
}

@ Spikes are lists of times, or else something that is called spikes or has the signal's shape; \.{sfc} itself will refuse what
is not counts. Of several units we take the one with the most spikes. We give up after three candidates.

@c
static bool same_shape(const gw_item *a, const gw_item *b)
{
  return a->kind == b->kind && memcmp(a->shape, b->shape, sizeof a->shape) == 0;
}

static void offer_sfc(gw_ctx *cx, const gw_source *file, suggestion *g)
{
  const gw_item *item = file->all.items;
  for (size_t tries = 0; item < file->all.items + file->all.n && tries < 3 && !g->spikes; item++) {
    if (item == g->view.item || !gw_spike_fitness(&file->all, item)) continue;
    if (item->kind != GW_ITEM_TRAINS && !strstr(item->name, "pike") && !same_shape(item, g->view.item)) continue;
    suggestion next = *g;
    size_t best = 0;
    next.n = g->shared;
    tries++;
    add(&next, "--spikes", source_of(cx, file, item));
    if (item->kind == GW_ITEM_TRAINS && item->axis[0] == GW_AXIS_CHANNEL) {
      for (size_t u = 1; item->rank == 2 && u < item->shape[0]; u++)
        if (item->lengths[u] > item->lengths[best]) best = u;
      add(&next, "--unit", item->labels ? item->labels[best] : gw_format(cx, "%zu", best + 1));
    }
    if (offer(cx, &gw_sfc_command, "If these are spikes recorded with it", &next, g)) g->spikes = item;
  }
}

@ A second signal is the next channel or, in a file of single channels, the first other item of the same shape.

@c
static void offer_sync(gw_ctx *cx, const gw_source *file, suggestion *g)
{
  const gw_view *v = &g->view;
  const gw_item *item = file->all.items, *end = item + file->all.n;
  const bool channels = v->channel + 1 < v->channels;
  suggestion next = *g;
  while (item < end && (item == v->item || item == g->spikes || !same_shape(item, v->item)
    || !gw_signal_fitness(&file->all, item))) item++;
  if (!channels && item == end) return;
  next.n = g->shared;
  next.word[0] = "--a";
  add(&next, "--b", source_of(cx, file, channels ? v->item : item));
  if (channels) add(&next, "--channel-b", gw_format(cx, "@@%zu", v->channel + 2));
  offer(cx, &gw_sync_command, "For its locking to a second signal", &next, g);
}

@ An item that no suggested command reads may still be of use beside a signal: as spikes, events, a list of bad trials
or a clock. For up to three such items we name the option that would take them.

@c
static void other_uses(gw_ctx *cx, const gw_source *file, suggestion *g)
{
  size_t said = 0;
  for (const gw_item *item = file->all.items; item < file->all.items + file->all.n && said < 3; item++) {
    const char *last = gw_last_name(item), *use = NULL;
    if (item == g->spikes) continue;
    if (item->kind == GW_ITEM_TRAINS && item->axis[0] == GW_AXIS_CHANNEL)
      use = "With a field from the same session, sfc, sensitivity and gain take --spikes %s and --unit ID.";
    else if (item->kind == GW_ITEM_TRAINS && !item->auxiliary && gw_item_size(item) > 0)
      use = "If the lists are spike times by trial, use --spikes %s beside a field; if trial numbers, add {N} and use --trials.";
    else if (item->kind == GW_ITEM_TABLE && strcmp(last, "trials") == 0)
      use = "To cut trials, add --events %s --epoch LO:HI, and for one condition --where COLUMN=VALUE.";
    else if (gw_has_word("badTrials bad_trials", last)) use = "To leave out bad trials, add --exclude %s.";
    else if (!g->works && strcmp(last, "timeVals") == 0) use = "To time a signal in another file, add --timing %s.";
    const char *source = use ? source_of(cx, file, item) : NULL;
    const char *word = source ? gw_shell_word(cx, source) : NULL, *blank = word ? strstr(use, "%s") : NULL;
    if (!blank) continue;
    said++;
    advise(cx, g, gw_format(cx, "%.*s%s%s", (int)(blank - use), use, word, blank + 2));
  }
}

@ The further commands read the signal as the first does, so they are sought only once that works.

@c
gw_status gw_suggest(gw_ctx *cx, const gw_call *call, const gw_option *passed, const gw_source *file,
  const char **command, const char **advice)
{
  suggestion g = {0};
  g.advice = "";
  GW_TRY(search(cx, call, passed, *file, &g));
  if (g.works) {
    offer_sfc(cx, file, &g);
    offer_sync(cx, file, &g);
  }
  other_uses(cx, file, &g);
  *command = g.works ? spelt(cx, &gw_spectrum_command, &g) : NULL;
  *advice = g.advice;
  return g.advice && (*command || !g.works) ? GW_OK : GW_ENOMEM;
}
