@* The command \.{synth}. Before trusting an analysis with a recording whose answer is unknown, one should try it on a
recording whose answer is known. This command writes such a recording with the generators of this book, says what it
planted, and prints the commands that ought to find it again.
\example
gammaweb synth pair pair.mat --coupling 3 --trials 50
\endexample
With few trials it shows how much data an estimate needs; with the effect set to zero, what chance alone produces. The
generators obey the assumptions of the analyses, so success here does not show that a cortex does.
@^synthetic recordings@>

@(synth.h@>=
#pragma once
#include <gammaweb/cli/command.h>
extern const gw_command gw_synth_command;

@ An option's default depends on the kind of recording.

@c
#include <gammaweb/cli/commands/synth.h>
#include <gammaweb/cli/commands/synth.gp.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/results/export.h>
#include <gammaweb/io/results/output.h>
#include <gammaweb/models/pair/density.h>
#include <gammaweb/models/pair/langevin.h>
#include <gammaweb/synthetic/v1/grating.h>
#include <gammaweb/synthetic/v1/modulated_cell.h>
#include <gammaweb/synthetic/gain/probed.h>
#include <math.h>
#include <string.h>
#include <strings.h>

static const gw_option options[] = {@/
  {"KIND", "NAME", NULL, "pair, flow, cell or gain"},@/
  {"FILE", "FILE", NULL, "the MAT file to write, ending in .mat"},@/
  {"trials", "N", "", "how many, up to 4096 (else 200; for gain 600)"},@/
  {"frequency", "HZ", "", "of the rhythm (else 42; for gain 50)"},@/
  {"detuning", "HZ", "", "pair: frequency of a minus b, uncoupled (else 6)"},@/
  {"coupling", "HZ", "", "pair: interaction strength (else 2)"},@/
  {"sigma", "HZ", "", "pair: each oscillator's frequency noise (else 18)"},@/
  {"weight", "W", "", "flow: how much of a reaches b, 8 ms later (else 0.5)"},@/
  {"firing", "HZ", "", "cell, gain: ongoing spikes per second (else 30; for gain 100)"},@/
  {"depth", "D", "", "cell, gain: share by which the phase moves the rate or the response (else 0.5)"},@/
  {"seed", "N", "1", "for the noise"},@/
  {NULL, NULL, NULL, NULL}};

static const unsigned char plot[] = GW_SCRIPT;

typedef struct {
  gw_call *call;
  gw_stream random;
  size_t trials;
  gw_trials signal[2]; /* |a| and |b|, or the field alone */
  gw_spikes spikes;
  const char *file; /* as a word for the shell */
  const char *commands;
} synthesis;

@ Every planted value is checked, shown, and entered in the results. So is whatever follows from them by theory, under the
name that the analysis gives its estimate.

@c
static void state(const synthesis *s, const char *name, double x, const char *units)
{
  gw_put(s->call->results, name, x, units);
  fprintf(s->call->summary, "  %-16s %.4g%s%s\n", name, x, *units ? " " : "", units);
}

static gw_status plant(gw_ctx *cx, const synthesis *s, const char *name, double usual, double least, double most,
  const char *units, double *x)
{
  GW_TRY(gw_option_real(cx, s->call, name, x));
  if (isnan(*x)) *x = usual;
  GW_REQUIRE(cx, *x >= least && *x <= most, "--%s must be from %g to %g, not %g", name, least, most, *x);
  state(s, name, *x, units);
  return GW_OK;
}

@*1 Four kinds. A {\it pair\/} is the two oscillators of \chap{models/pair/langevin}, and \chap{models/pair/density} gives their
true locking. The suggested window leaves the filter some room at either end.

@c
static gw_status make_pair(gw_ctx *cx, synthesis *s)
{
  gw_recorder recorder = {{s->trials, 1300, 500, 0, NULL}, 0, 0};
  gw_pair pair = gw_sine_pair(0, 0, 0);
  gw_stationary truth;
  GW_TRY(plant(cx, s, "frequency", 42, 25, 150, "Hz", &recorder.frequency));
  GW_TRY(plant(cx, s, "detuning", 6, -20, 20, "Hz", &pair.detuning));
  GW_TRY(plant(cx, s, "coupling", 2, 0, 20, "Hz", &pair.coupling));
  GW_TRY(plant(cx, s, "sigma", 18, 1, 50, "Hz", &pair.sigma));
  GW_TRY(gw_pair_solve(cx, &pair, 0, NULL, &truth));
  state(s, "plv", truth.locking.length, "");
  state(s, "mean_phase", pair.coupling > 0 ? truth.locking.angle : NAN, "rad");
  s->commands = gw_format(cx, "gammaweb sync --a %s:a --b %s:b --window 0.3:2.3 --band %g:%g\n",
    s->file, s->file, recorder.frequency - 17, recorder.frequency + 18);
  return gw_pair_record(cx, &pair, &recorder, &s->random, s->signal);
}

@ The pair pull on each other equally, so they have no direction to find. A {\it flow\/} has one. Take two independent
fields $a$ and $u$ of the same spectrum~$S$ (\chap{synthetic/v1/grating}), and let $b(t)=u(t)+w\,a(t-d)$. Then $b$ has the
spectrum $(1+w^2)S$, of which $S$ is its own. The influence of $a$ on $b$ is the logarithm of that ratio
(\chap{measures/granger/geweke}), $\ln(1+w^2)$ at every frequency, and that of $b$ on $a$ is zero. The first $d$ samples of a
trial, which have no past, are cut off.

@c
static gw_status make_flow(gw_ctx *cx, synthesis *s)
{
  const size_t delay = 2;
  const gw_trials layout = {s->trials, 250 + delay, 250, 0, NULL};
  const gw_range kept = {gw_time(&layout, delay), INFINITY};
  gw_grating_cortex cortex = {0, 0, 8, 50, 1, 10};
  gw_trials x[2];
  double w;
  GW_TRY(plant(cx, s, "frequency", 42, 10, 100, "Hz", &cortex.base));
  GW_TRY(plant(cx, s, "weight", 0.5, -10, 10, "", &w));
  state(s, "a_to_b", log1p(w * w), "");
  state(s, "b_to_a", 0, "");
  for (size_t j = 0; j < 2; j++) {
    const gw_stream own = gw_stream_child(&s->random, "site", j);
    GW_TRY(gw_grating_lfp(cx, &cortex, cortex.best_contrast, &layout, &own, &x[j]));
  }
  for (size_t k = 0; k < layout.trials; k++)
    for (size_t i = delay; i < layout.samples; i++) gw_trial(&x[1], k)[i] += w * gw_trial(&x[0], k)[i - delay];
  for (size_t j = 0; j < 2; j++) GW_TRY(gw_trials_crop(cx, &x[j], kept, &s->signal[j]));
  s->commands = gw_format(cx, "gammaweb granger --a %s:a --b %s:b\n", s->file, s->file);
  return GW_OK;
}

@ A {\it cell\/} fires at the rate $a\,(1+d\cos\phi)$ beside a field that holds $\sqrt2\cos\phi$, so that its
sensitivity is $g=ad/\sqrt2$ (\chap{synthetic/v1/modulated_cell}).

@c
static gw_status make_cell(gw_ctx *cx, synthesis *s)
{
  const gw_trials layout = {s->trials, 1000, 1000, 0, NULL};
  gw_drifting rhythm = {0, 1, 0.5};
  gw_trials wave;
  double firing, depth;
  GW_TRY(plant(cx, s, "frequency", 42, 25, 150, "Hz", &rhythm.frequency));
  GW_TRY(plant(cx, s, "firing", 30, 0.1, 500, "spikes/s", &firing));
  GW_TRY(plant(cx, s, "depth", 0.5, 0, 1, "", &depth));
  state(s, "g", firing * depth / M_SQRT2, "spikes/s/signal");
  const char *field = gw_format(cx, "--lfp %s:lfp --band %g:%g", s->file, rhythm.frequency - 15, rhythm.frequency + 15);
  if (!field) return GW_ENOMEM;
  s->commands = gw_format(cx, "gammaweb spectrum %s\ngammaweb sfc %s --spikes %s:spikes\n"@|
    "gammaweb sensitivity %s --spikes %s:spikes\n", field, field, s->file, field, s->file);
  GW_TRY(gw_drifting_field(cx, &rhythm, &layout, &s->random, &wave, &s->signal[0]));
  return gw_modulated_spikes(cx, &wave, firing, depth, &s->random, &s->spikes);
}

@ For {\it gain\/} an input meets the rhythm at a random phase, which scales the response (\chap{synthetic/gain/probed}).
The ongoing firing stays rhythmic when the depth is zero, so that case is the additive rhythm which the analysis must not
mistake for a gain. The analysis sees the response through a kernel of about 11~ms, and we state the swing that is left
after it. The estimate only comes near that: estimating and binning the phase lower it, and noise raises it.

@c
static gw_status make_gain(gw_ctx *cx, synthesis *s)
{
  const gw_probed_group site = {1, 1, 0.04, {0, 12}, 1};
  const gw_probed_rhythm rhythm = {60, 2, 0.2, 0.1, 0.4, 0}, absent = {0, 0, 0, 1, 0, 0};
  gw_probed m = {0};
  gw_probed_data data;
  gw_probed_truth truth;
  @<Describe the site@>@;
  GW_TRY(plant(cx, s, "frequency", 50, 25, 90, "Hz", &m.group[0].frequency[GW_PROBED_GAMMA]));
  GW_TRY(plant(cx, s, "firing", 100, 0.1, 500, "spikes/s", &m.rate));
  GW_TRY(plant(cx, s, "depth", 0.5, 0, 1, "", &m.rhythm[GW_PROBED_GAMMA].gain));
  GW_TRY(gw_probed_site(cx, &m, &s->random, 0, &data, &truth));
  state(s, "input_time", truth.latency, "s");
  state(s, "peak_time", truth.peak_time, "s");
  state(s, "peak_depth", gw_probed_depth(&truth, GW_PROBED_GAMMA, 0.011) * truth.rate / 100, "spikes/s");
  s->signal[0] = data.lfp;
  s->spikes = data.spikes;
  s->commands = gw_format(cx, "gammaweb gain --lfp %s:lfp --spikes %s:spikes --itc-frequency 30\n",
    s->file, s->file);
  return GW_OK;
}

@ It is a clean site with a strong response, and has no alpha rhythm. So clear an evoked potential shows in the paper's
10~Hz wavelet even at the event, 40~ms before it begins (\chap{measures/gain/evoked}). The command that we suggest therefore seeks the
input with a shorter wavelet.

@<Describe the site@>=
m.groups = 1;
m.group[0] = site;
m.rhythm[GW_PROBED_GAMMA] = rhythm;
m.rhythm[GW_PROBED_ALPHA] = absent;
m.trials.lo = m.trials.hi = (double)s->trials;
m.span.lo = -0.6;
m.span.hi = 0.3;
m.sampling = 1000;
m.drive = -10;
m.background = 40;
m.evoked = 150;
m.evoked_frequency = 10;
m.evoked_decay = 0.05;
m.response = 200;
m.response_delay = 0.06;
m.response_width = 0.015;

@*1 The file. MATLAB, Octave and SciPy all read a MAT file of version~5. Matio writes only to a named file, whereas we
compose in memory so that the file arrives whole (\chap{io/results/output}); and the part of the format that we need is small.
Each element begins with its type and its length in bytes. A matrix is an element that holds four more: its class, its
dimensions, its name padded to eight bytes, and its numbers, column after column.
@^MAT files@>

@c
enum { MI_INT8 = 1, MI_INT32 = 5, MI_UINT32 = 6, MI_DOUBLE = 9, MI_MATRIX = 14, MX_CELL = 1, MX_DOUBLE = 6 };

static void put_words(FILE *f, size_t first, size_t second)
{
  const uint32_t words[] = {(uint32_t)first, (uint32_t)second};
  fwrite(words, sizeof words, 1, f);
}

static void put_heading(FILE *f, const char *name, size_t mx, size_t rows, size_t columns, size_t contents)
{
  const size_t length = strlen(name), padded = (length + 7) / 8 * 8;
  put_words(f, MI_MATRIX, 40 + padded + contents);
  put_words(f, MI_UINT32, 8);
  put_words(f, mx, 0);
  put_words(f, MI_INT32, 8);
  put_words(f, rows, columns);
  put_words(f, MI_INT8, length);
  for (size_t i = 0; i < padded; i++) fputc(i < length ? name[i] : 0, f);
}

static void put_matrix(FILE *f, const char *name, size_t rows, size_t columns, const double *x)
{
  put_heading(f, name, MX_DOUBLE, rows, columns, 8 + 8 * rows * columns);
  put_words(f, MI_DOUBLE, 8 * rows * columns);
  for (size_t j = 0; j < columns; j++)
    for (size_t i = 0; i < rows; i++) fwrite(&x[i * columns + j], sizeof *x, 1, f);
}

@ The header ends with a version and two letters that show the byte order. It has no date, so a seed always gives the same
bytes. A cell holds nameless matrices, each of 56 bytes besides its numbers.

@c
static gw_status save(gw_ctx *cx, const synthesis *s, const char *path)
{
  const gw_trials *x = s->signal;
  const uint16_t version[] = {0, 0, 0, 0, 0x100, 'M' * 256 + 'I'};
  gw_draft *draft;
  double *times;
  GW_NEW(cx, times, x->samples);
  for (size_t i = 0; i < x->samples; i++) times[i] = gw_time(x, i);
  GW_TRY(gw_draft_open(cx, &draft));
  FILE *f = draft->file;
  fprintf(f, "%-116s", "MATLAB 5.0 MAT-file, a synthetic recording from gammaweb");
  fwrite(version, sizeof version, 1, f);
  put_matrix(f, "fs", 1, 1, &x->rate);
  put_matrix(f, "time", 1, x->samples, times);
  put_matrix(f, x[1].data ? "a" : "lfp", x->trials, x->samples, x->data);
  if (x[1].data) put_matrix(f, "b", x->trials, x->samples, x[1].data);
  else put_heading(f, "spikes", MX_CELL, x->trials, 1, 56 * x->trials + 8 * gw_spikes_count(&s->spikes));
  for (size_t k = 0; k < s->spikes.trains; k++) put_matrix(f, "", 1, s->spikes.train[k].n, s->spikes.train[k].time);
  return gw_draft_save(cx, draft, path);
}

@*1 The procedure. An option that belongs to another kind is refused, since its user believes it was planted.

@c
static const struct {
  const char *name, *takes;
  size_t trials;
  gw_status (*make)(gw_ctx *cx, synthesis *s);
} kinds[] = {@/
  {"pair", "detuning coupling sigma", 200, make_pair},@/
  {"flow", "weight", 200, make_flow},@/
  {"cell", "firing depth", 200, make_cell},@/
  {"gain", "firing depth", 600, make_gain}};

static gw_status run(gw_ctx *cx, gw_call *call)
{
  const char *name = gw_option_text(call, "KIND"), *path = gw_option_text(call, "FILE"), *dot = strrchr(path, '.');
  size_t k = 0, seed = 1;
  synthesis s = {0};
  while (k < sizeof kinds / sizeof *kinds && strcmp(kinds[k].name, name) != 0) k++;
  GW_REQUIRE(cx, k < sizeof kinds / sizeof *kinds, "KIND must be pair, flow, cell or gain, not '%s'", name);
  GW_REQUIRE(cx, dot && strcasecmp(dot, ".mat") == 0, "%s: the name must end in .mat", path);
  for (const gw_option *o = options; o->name; o++)
    GW_REQUIRE(cx, !gw_option_text(call, o->name) || gw_has_word("KIND FILE trials frequency seed", o->name)
      || gw_has_word(kinds[k].takes, o->name), "--%s means nothing for the kind %s", o->name, name);
  s.call = call;
  s.trials = kinds[k].trials;
  GW_TRY(gw_option_whole(cx, call, "trials", 1, &s.trials));
  GW_REQUIRE(cx, s.trials <= 4096, "--trials must be at most 4096, not %zu", s.trials);
  GW_TRY(gw_option_whole(cx, call, "seed", 0, &seed));
  GW_TRY(gw_check_output(cx, path));
  s.random = gw_stream_root(seed);
  s.file = gw_shell_word(cx, path);
  if (!s.file) return GW_ENOMEM;
  fputs("Planted:\n", call->summary);
  GW_TRY(kinds[k].make(cx, &s));
  if (!s.commands) return GW_ENOMEM;
  @<Describe the recording@>@;
  return save(cx, &s, path);
}

@ The first trial goes into the results, for the plot.

@<Describe the recording@>=
const gw_trials *x = s.signal;
gw_trials second = x[1];
if (!second.data) GW_TRY(gw_spikes_bin(cx, &s.spikes, x, &second));
gw_table *t = gw_put_table(call->results, "first_trial", x[1].data ? "time[s] a b" : "time[s] lfp spikes");
for (size_t i = 0; i < x->samples; i++) GW_ROW(t, gw_time(x, i), x->data[i], second.data[i]);
gw_put(call->results, "trials", (double)x->trials, "");
gw_put_text(call->results, "commands", s.commands);
fprintf(call->summary, "Wrote %zu trials at %g Hz, %.4g to %.4g s. To look for the truth:\n%s",
  x->trials, x->rate, x->start, gw_time(x, x->samples), s.commands);

@ The help names the null case of each kind.

@c
const gw_command gw_synth_command = {"synth", "write a synthetic recording whose truth is known",@/
  "Writes a MAT file with its rate and times, and prints the truth and the commands that estimate it.\n"@/
  "  pair  two coupled oscillators a and b, for sync; --coupling 0 is the null case\n"@/
  "  flow  a field a that feeds a field b, for granger; --weight 0 is the null case\n"@/
  "  cell  lfp and locked spikes, for spectrum, sfc and sensitivity; --depth 0 is the null\n"@/
  "  gain  lfp and spikes around an event, for gain; --depth 0 leaves a rhythm that only adds\n\n"@/
  "The depth that gain finds is approximate: errors in the phase lower it, and noise raises it.\n\n"@/
  "Example: gammaweb synth pair pair.mat --coupling 3 --trials 50\n",@/
  options, run, plot};
