@* Running an experiment. An experiment is a function that reads parameters and records results. It does not know what the
paper found or how it will be judged; that is decided afterwards, from its results file alone (\chap{claims/verdict}). Its program is
\example
static gw_status run(gw_ctx *cx, const gw_experiment *ex) { ... }
int main(int argc, char **argv) { return gw_experiment_main(argc, argv, run); }
\endexample
and \.{make} calls it with the experiment's name, the parameter file, the file to write, the seed, the commit, and any
overrides. From here on we are outside the library, and may print.
@^experiments@>

@(experiment.h@>=
#pragma once
#include <gammaweb/base/parallel.h>
#include <gammaweb/base/random.h>
#include <gammaweb/io/results/results.h>

enum { GW_REFERENCE_SEED = 1 };

typedef struct { /* of a sweep among jobs, for \chap{claims/sweep} */
  size_t part, parts; /* this job's, from 1, or 0 to gather them all */
  const char *stem; /* of their files */
  bool swept, done;
} gw_division;

typedef struct {
  gw_params *params;
  gw_results *results;
  gw_stream random; /* this experiment's own */
  gw_stream shared; /* the same for all experiments on one paper */
  gw_division *division;
} gw_experiment;

typedef gw_status gw_procedure(gw_ctx *cx, const gw_experiment *ex);

int gw_experiment_main(int argc, char **argv, gw_procedure *run);
int gw_conclude(gw_ctx *cx, gw_status status, const char *program);

@ All our programs end the same way: with 0 for success, 2 for bad usage or input, and 1 for anything else. Output that could not
be delivered is a failure too.

@c
#include <gammaweb/claims/experiment.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/results/archive.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

int gw_conclude(gw_ctx *cx, gw_status status, const char *program)
{
  if (status == GW_OK && (fflush(stdout) != 0 || ferror(stdout)))
    status = GW_FAIL(cx, GW_EIO, "cannot write to standard output");
  if (status != GW_OK) fprintf(stderr, "%s: %s\n", program, cx->message);
  gw_release(cx, NULL);
  if (status == GW_OK) return 0;
  return status == GW_EINPUT ? 2 : 1;
}

@ Several experiments may share a terminal, so progress comes as whole lines, one every few seconds.

@c
typedef struct {
  const char *name;
  time_t last;
} ticker;

static void tick(void *listener, const char *label, size_t done, size_t total)
{
  ticker *t = listener;
  if (difftime(time(NULL), t->last) < 4) return;
  t->last = time(NULL);
  printf("  ...      %s: %s, %zu of %zu\n", t->name, label, done, total);
  fflush(stdout);
}

@ Each experiment's random stream descends from the seed and its own name. A second stream descends from
the paper's name, the part before the first hyphen, so that several experiments can study one synthetic animal.
A run is the {\it reference run\/} if it has the
reference seed and no overrides; the results of any other say so, and so does everything made from them.
@^reference run@>

@c
static gw_status conduct(gw_ctx *cx, int argc, char **argv, gw_procedure *run)
{
  GW_REQUIRE(cx, argc >= 6, "usage: %s NAME PARAMS.ini OUT.h5 SEED COMMIT [KEY=VALUE ...]", argv[0]);
  const char *name = argv[1], *digits = argv[4], *overrides = "";
  gw_experiment ex;
  errno = 0;
  const unsigned long long seed = strtoull(digits, NULL, 10);
  GW_REQUIRE(cx, *digits && !digits[strspn(digits, "0123456789")] && errno == 0,
    "SEED must be a whole number from 0 to 2^64-1, not '%s'", digits);
  const gw_stream root = gw_stream_root(seed);
  ex.random = gw_stream_child(&root, name, 0);
  const char *paper = gw_format(cx, "%.*s", (int)strcspn(name, "-"), name);
  if (!paper) return GW_ENOMEM;
  ex.shared = gw_stream_child(&root, paper, 1);
  GW_TRY(gw_results_new(cx, &ex.results));
  GW_TRY(gw_params_read(cx, argv[2], &ex.params));
  for (int i = 6; i < argc && overrides; i++) {
    GW_TRY(gw_params_override(cx, ex.params, argv[i]));
    overrides = gw_format(cx, "%s%s%s", overrides, i > 6 ? " " : "", argv[i]);
  }
  @<Run, as the whole experiment or as one of its jobs@>@;
  GW_TRY(gw_params_finish(cx, ex.params));
  @<Record how the results came about@>@;
  return gw_results_save(cx, ex.results, argv[3]);
}

int gw_experiment_main(int argc, char **argv, gw_procedure *run)
{
  gw_ctx cx = gw_context();
  ticker t = {.name = argv[argc > 1], .last = time(NULL)};
  cx.progress = tick;
  cx.listener = &t;
  @<Keep freed memory for reuse@>@;
  return gw_conclude(&cx, conduct(&cx, argc, argv, run), t.name);
}

@ \.{make} divides a sweep by setting \.{GAMMAWEB\_PARTS} to the job's number, a slash, the number of jobs, a colon, and the
stem of their files. A job that is done has no results to save.

@<Run, as the whole experiment or as one of its jobs@>=
const char *parts = getenv("GAMMAWEB_PARTS");
gw_division division = {.parts = 1};
if (parts && *parts) {
  char *end;
  division.part = strtoul(parts, &end, 10);
  division.parts = *end == '/' ? strtoul(end + 1, &end, 10) : 0;
  GW_REQUIRE(cx, *end == ':' && division.parts > 0 && division.part <= division.parts,
    "GAMMAWEB_PARTS must be K/N:STEM, not '%s'", parts);
  division.stem = end + 1;
}
ex.division = &division;
const gw_status status = run(cx, &ex);
if (division.done) return GW_OK;
GW_TRY(status);
GW_REQUIRE(cx, division.part == 0, "there is no sweep to divide among jobs");

@ The results carry all that is needed to make them again.

@<Record how the results came about@>=
for (size_t i = 0; gw_params_setting(ex.params, i); i++)
  gw_put_setting(ex.results, gw_params_setting(ex.params, i));
gw_put_provenance(ex.results, "producer", name);
gw_put_provenance(ex.results, "seed", gw_format(cx, "%llu", seed));
gw_put_provenance(ex.results, "overrides", overrides);
gw_put_provenance(ex.results, "reference", seed == GW_REFERENCE_SEED && argc == 6 ? "yes" : "no");
gw_put_provenance(ex.results, "commit", argv[5]);
gw_put_libraries(ex.results);

@ A sweep allocates and frees the same large arrays for every condition. GNU~C's allocator would hand each back to the system and have it
mapped afresh, page by page, which can take longer than the arithmetic. Each thread keeps an arena of its own, so that none waits for another.

@<Keep freed memory for reuse@>=
#ifdef __GLIBC__
mallopt(M_MMAP_MAX, 0);
mallopt(M_TRIM_THRESHOLD, 1 << 30);
#endif
