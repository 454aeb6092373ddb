@* Showing progress. A command that is silent for a minute looks broken, and one that chatters during a second's work is
a nuisance. |gw_run_with_progress| runs a command's procedure and, if that takes more than two seconds, says on standard
error how far it has come. On a terminal this is one line, rewritten every second and wiped at the end. In a log it is
a new line every ten seconds. The variable \.{GAMMAWEB\_PROGRESS} gives another delay in seconds, or is \.{off}.
@^progress@>

@(progress.h@>=
#pragma once
#include <gammaweb/cli/command.h>

gw_status gw_run_with_progress(gw_ctx *cx, gw_call *call);

@ Parallel loops tell the context's listener of each task (\chap{base/parallel}), but reading a large file or fitting
one large model tells nobody. So the listener only takes a note, and a thread that watches the clock does the
printing. Between loops it can show no more than the time.

@s pthread_t int
@s pthread_cond_t int
@s pthread_condattr_t int
@s timespec int

@c
#include <gammaweb/cli/progress.h>
#include <gammaweb/base/text.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

typedef struct {
  pthread_mutex_t lock;
  pthread_cond_t finished;
  bool over;
  const char *command;
  double delay;
  char note[72];
} watcher;

static void take_note(void *listener, const char *label, size_t done, size_t total)
{
  watcher *w = listener;
  pthread_mutex_lock(&w->lock);
  if (done < total) snprintf(w->note, sizeof w->note, "%.24s, %zu of %zu", label, done, total);
  else w->note[0] = '\0';
  pthread_mutex_unlock(&w->lock);
}

@ The watcher sleeps until its next line is due, but is woken as soon as the work is over. A line is wiped with
spaces, which every terminal understands.

@c
static void *watch(void *object)
{
  watcher *w = object;
  const bool terminal = isatty(STDERR_FILENO);
  int width = 0;
  struct timespec due;
  clock_gettime(CLOCK_MONOTONIC, &due);
  const long long nanoseconds = due.tv_nsec + (long long)(w->delay * 1e9);
  due.tv_sec += (time_t)(nanoseconds / 1000000000);
  due.tv_nsec = (long)(nanoseconds % 1000000000);
  pthread_mutex_lock(&w->lock);
  for (int seconds = (int)w->delay, step = terminal ? 1 : 10; !w->over;) {
    if (pthread_cond_timedwait(&w->finished, &w->lock, &due) == 0) continue;
    if (terminal) fprintf(stderr, "\r%*s\r", width, "");
    width = fprintf(stderr, "gammaweb %s: %s (%d s)%s", w->command, *w->note ? w->note : "working", seconds,
      terminal ? "" : "\n");
    seconds += step;
    due.tv_sec += step;
  }
  pthread_mutex_unlock(&w->lock);
  if (terminal && width) fprintf(stderr, "\r%*s\r", width, "");
  return NULL;
}

@ If no thread can be had, the work is done in silence.

@c
gw_status gw_run_with_progress(gw_ctx *cx, gw_call *call)
{
  const char *wish = getenv("GAMMAWEB_PROGRESS");
  watcher w = {.lock = PTHREAD_MUTEX_INITIALIZER, .command = call->command->name, .delay = 2};
  pthread_condattr_t steady;
  pthread_t thread;
  if (wish && strcmp(wish, "off") == 0) return call->command->run(cx, call);
  GW_REQUIRE(cx, !wish || !*wish || (gw_parse_real(wish, &w.delay) && w.delay >= 0 && w.delay <= 1e6),
    "GAMMAWEB_PROGRESS must be a delay in seconds, or off, not '%s'", wish);
  pthread_condattr_init(&steady);
  pthread_condattr_setclock(&steady, CLOCK_MONOTONIC);
  pthread_cond_init(&w.finished, &steady);
  pthread_condattr_destroy(&steady);
  const bool watched = pthread_create(&thread, NULL, watch, &w) == 0;
  cx->progress = take_note;
  cx->listener = &w;
  const gw_status status = call->command->run(cx, call);
  cx->progress = NULL;
  cx->listener = NULL;
  @<Wake the watcher and wait for it@>@;
  return status;
}

@ Its line must be gone before any result or message is printed.

@<Wake the watcher and wait for it@>=
pthread_mutex_lock(&w.lock);
w.over = true;
pthread_cond_signal(&w.finished);
pthread_mutex_unlock(&w.lock);
if (watched) pthread_join(thread, NULL);
pthread_cond_destroy(&w.finished);
