@* Sweeps as separate jobs. Threads spread a sweep over the cores of one machine (\chap{base/parallel}). To spread it over
many machines, \.{make} runs the experiment's program several times. Each {\it job\/} works up to the sweep, does its share
of the tasks, writes what they found to a {\it part}, and stops. A last run skips the tasks, reads the parts instead, and goes
on. Since a task draws its random numbers from its own index, the results are the same bytes however the sweep was divided.
@^jobs@>@^Slurm@>

An experiment calls |gw_sweep| in place of |gw_parallel| for its longest loop, and for that one only. It must say where a task
leaves its findings: |places| lists that memory for task |index|, and returns the number of places. They must hold numbers
and no pointers.
\example
static size_t places(void *job, size_t i, gw_place *at)
{ at[0] = gw_place_of(&((sweep *)job)->plv[i], sizeof(double)); return 1; }
\endexample
Whatever comes before the sweep is repeated by every job, so it should be quick. Parts are raw memory: the machines must agree
in byte order, as they must anyway to run one program.

@(sweep.h@>=
#pragma once
#include <gammaweb/claims/experiment.h>

enum { GW_MOST_PLACES = 16 };

typedef struct {
  void *start;
  size_t size; /* bytes */
} gw_place;

typedef size_t gw_places(void *job, size_t index, gw_place at[GW_MOST_PLACES]);

static inline gw_place gw_place_of(void *start, size_t size)
{
  const gw_place place = {.start = start, .size = size};
  return place;
}

gw_status gw_sweep(gw_ctx *cx, const gw_experiment *ex, const char *label, size_t count, gw_task *task,
  gw_places *places, void *job);

@ Of $n$ jobs, job $k$ takes the tasks $k-1$, $k-1+n$, and so on. Neighbouring tasks tend to cost alike, so the shares do too.

@c
#include <gammaweb/claims/sweep.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/results/output.h>

typedef struct {
  size_t first, stride, count;
  gw_task *task;
  gw_places *places;
  void *job;
} share;

static gw_status do_task(gw_ctx *cx, size_t i, void *job)
{
  const share *s = job;
  return s->task(cx, s->first + i * s->stride, s->job);
}

@ Writing a part and reading it walk the same places in the same order. |copy| tells whether all went well.

@c
static bool copy(const share *s, FILE *file, bool reading)
{
  for (size_t i = s->first; i < s->count; i += s->stride) {
    gw_place at[GW_MOST_PLACES];
    const size_t n = s->places(s->job, i, at);
    for (const gw_place *p = at; p < at + n; p++)
      if ((reading ? fread(p->start, 1, p->size, file) : fwrite(p->start, 1, p->size, file)) != p->size)
        return false;
  }
  return true;
}

@ A job that has written its part must unwind the experiment, and the only way out is to fail. It notes that it is |done|, so
that \chap{claims/experiment} takes the failure for a success.

@c
gw_status gw_sweep(gw_ctx *cx, const gw_experiment *ex, const char *label, size_t count, gw_task *task,
  gw_places *places, void *job)
{
  gw_division *d = ex->division;
  share s = {.stride = d->parts, .count = count, .task = task, .places = places, .job = job};
  GW_REQUIRE(cx, !d->swept, "an experiment can divide only one sweep among jobs");
  d->swept = true;
  if (d->parts <= 1) return gw_parallel(cx, label, count, task, job);
  if (d->part == 0) {
    for (; s.first < d->parts; s.first++) @<Read the part that begins with task |s.first|@>@;
    return GW_OK;
  }
  gw_draft *draft;
  s.first = d->part - 1;
  GW_TRY(gw_parallel(cx, label, (count + d->parts - d->part) / d->parts, do_task, &s));
  GW_TRY(gw_draft_open(cx, &draft));
  if (!copy(&s, draft->file, false)) return GW_FAIL(cx, GW_ENOMEM, "out of memory");
  GW_TRY(gw_draft_save(cx, draft, gw_format(cx, "%s.%zu-of-%zu", d->stem, d->part, d->parts)));
  d->done = true;
  return GW_FAIL(cx, GW_EINPUT, "this job is done");
}

@ \.{make} sees to it that the parts are up to date and undamaged. We check only their length.

@<Read the part that begins with task |s.first|@>=
{
  const char *path = gw_format(cx, "%s.%zu-of-%zu", d->stem, s.first + 1, d->parts);
  gw_holding *mark = gw_mark(cx);
  FILE *file;
  size_t size;
  if (!path) return GW_ENOMEM;
  GW_TRY(gw_open_input(cx, path, &file, &size));
  GW_REQUIRE(cx, copy(&s, file, true) && getc(file) == EOF,
    "%s: this is not a whole part of the sweep; remove it and run make again", path);
  gw_release(cx, mark);
}
