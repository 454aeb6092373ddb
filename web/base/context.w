@* Errors and memory. The library's own code never prints and never exits. (FFTW and OpenMP, on which it stands, do end the
process if the system denies them memory or threads; \chap{signal/spectra/fft} takes what care it can.) A function
that can fail takes a {\it context\/} as its first argument and returns a
status; after a failure the context holds a sentence that says what went wrong.
@^context@>@^errors@>

The context is also the caller's workspace. Whatever a function allocates, be
it a result, scratch memory or an open file, is entered in the context and
stays there until the caller lets it go. No function has to tidy up on its way
out of a failure, which is why the numerical code in this book can be read
without stepping over error handling. A whole program looks like this:
\example
gw_ctx cx = gw_context();
if (gw_something(&cx, ...) != GW_OK) fprintf(stderr, "%s\n", cx.message);
gw_release(&cx, NULL);
\endexample
A context belongs to one thread at a time.

@(context.h@>=
#pragma once
#include <stdbool.h>
#include <stddef.h>

typedef enum {
  GW_OK, /* success */
  GW_EINPUT, /* the caller's data or arguments are at fault */
  GW_EIO, /* the system refused to write or to run something */
  GW_ENOMEM, /* memory ran out */
  GW_ENUMERIC /* a numerical method broke down */
} gw_status;

typedef struct gw_holding gw_holding;
typedef void gw_progress(void *listener, const char *label, size_t done, size_t total);
typedef void gw_disposer(void *object);

typedef struct {
  gw_status status; /* of the latest failure */
  char message[1024]; /* its cause, for a person to read */
  gw_holding *holdings; /* what must be let go, newest first */
  gw_progress *progress; /* if set, hears how long loops advance */
  void *listener; /* passed to |progress| */
} gw_ctx;

gw_ctx gw_context(void);

@ GSL aborts the process on an error unless it has been given a handler, of which the whole process has one. The
first context installs one that does nothing, since we look at the status that GSL returns. If the host program has a handler
of its own, that one stays. It will hear of our errors too, some of which are expected, and so it should return.
@^host program@>

@c
#include <gammaweb/base/context.h>
#include <gammaweb/base/large.h>
#include <gsl/gsl_errno.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void silence_gsl(void)
{
  gsl_error_handler_t *const hosts = gsl_set_error_handler_off();
  if (hosts) gsl_set_error_handler(hosts);
}

gw_ctx gw_context(void)
{
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  gw_ctx cx = {0};
  pthread_once(&once, silence_gsl);
  return cx;
}

@*1 Failing. Three macros carry nearly all the error handling. |GW_FAIL| notes
a cause and has the status as its value; |GW_REQUIRE| returns |GW_EINPUT| unless
a condition holds; |GW_TRY| passes a callee's failure up. The function |gw_blame| lets a
success through, and puts the name of a file or an option in front of a failure.

@(context.h@>=
#define GW_PRINTF(f, a) @[__attribute__((format(printf, f, a)))@]
#define GW_FAIL(cx, code, ...) @[(gw_note_failure(cx, code, __VA_ARGS__), code)@]
#define GW_REQUIRE(cx, condition, ...) \
  do { if (!(condition)) return GW_FAIL(cx, GW_EINPUT, __VA_ARGS__); } while (0)
#define GW_TRY(call) \
  do { const gw_status tried = (call); if (tried != GW_OK) return tried; } while (0)

void gw_note_failure(gw_ctx *cx, gw_status status, const char *format, ...) @,@, GW_PRINTF(3, 4);

static inline gw_status gw_blame(gw_ctx *cx, gw_status status, const char *culprit)
{
  if (status != GW_OK) gw_note_failure(cx, status, "%s: %s", culprit, cx->message);
  return status;
}

@ The message is composed on the side, so that it may quote the previous one,
as |gw_blame|'s does.

@c
void gw_note_failure(gw_ctx *cx, gw_status status, const char *format, ...)
{
  char message[sizeof cx->message];
  va_list args;
  va_start(args, format);
  vsnprintf(message, sizeof message, format, args);
  va_end(args);
  memcpy(cx->message, message, strlen(message) + 1);
  cx->status = status;
}

@*1 Holding and letting go. The holdings form a stack. A function that needs
scratch memory allocates its results first, takes a {\it mark}, allocates the
scratch, and releases down to the mark when it has succeeded. Releasing down to
|NULL| empties the context. |gw_hold| enters a foreign object together with the
function that disposes of it; if even that fails, the object is disposed of at once.

@(context.h@>=
gw_status gw_hold(gw_ctx *cx, void *object, gw_disposer *dispose);
gw_holding *gw_mark(const gw_ctx *cx);
void gw_release(gw_ctx *cx, const gw_holding *mark);

@ The stack is a linked list. Letting go newest first means that an object is always disposed of before whatever it was made
from, a dataset before its file.

@c
struct gw_holding {
  gw_holding *older;
  void *object;
  gw_disposer *dispose;
};

gw_status gw_hold(gw_ctx *cx, void *object, gw_disposer *dispose)
{
  gw_holding *h = object ? malloc(sizeof *h) : NULL;
  if (!h) {
    if (object) dispose(object);
    return GW_FAIL(cx, GW_ENOMEM, "out of memory");
  }
  h->older = cx->holdings;
  h->object = object;
  h->dispose = dispose;
  cx->holdings = h;
  return GW_OK;
}

gw_holding *gw_mark(const gw_ctx *cx)
{
  return cx->holdings;
}

void gw_release(gw_ctx *cx, const gw_holding *mark)
{
  while (cx->holdings && cx->holdings != mark) {
    gw_holding *h = cx->holdings;
    cx->holdings = h->older;
    h->dispose(h->object);
    free(h);
  }
}

@*1 Arrays. |GW_NEW(cx, p, n)| points |p| at |n| zeroed elements, or returns
from the enclosing function. |GW_APPEND| adds one element to an array that
began empty and has grown in no other way; elements may move when it does.

@(context.h@>=
#define GW_NEW(cx, p, n) \
  do { (p) = gw_alloc(cx, n, sizeof *(p)); if (!(p)) return GW_ENOMEM; } while (0)
#define GW_APPEND(cx, p, n, item) \
  do { void *grown = gw_grow(cx, p, n, sizeof *(p)); \
    if (!grown) return GW_ENOMEM; \
    (p) = grown; (p)[(n)++] = (item); } while (0)

void *gw_alloc(gw_ctx *cx, size_t count, size_t size);
void *gw_grow(gw_ctx *cx, void *array, size_t count, size_t size);

@ Blocks start on a 64-byte boundary. That suits the widest vector loads, and it
means FFTW sees the same alignment, hence picks the same algorithm and rounds
the same way, in every run. The largest are left to \chap{base/large}.

@c
static void *small_block(gw_ctx *cx, size_t size)
{
  const size_t line = 64;
  void *block = aligned_alloc(line, (size / line + 1) * line);
  return gw_hold(cx, block, free) == GW_OK ? memset(block, 0, size) : NULL;
}

void *gw_alloc(gw_ctx *cx, size_t count, size_t size)
{
  void *block = NULL;
  if (size == 0 || count < PTRDIFF_MAX / size)
    block = count * size < GW_LARGE ? small_block(cx, count * size) : gw_large_block(cx, count * size);
  if (!block) gw_note_failure(cx, GW_ENOMEM, "out of memory for %zu items of %zu bytes", count, size);
  return block;
}

@ A growing array needs no record of its capacity: it is full exactly when its
length is zero or a power of two, and then it doubles. It starts with room for 16, since a recording has
many thousands of short spike trains.

@c
void *gw_grow(gw_ctx *cx, void *array, size_t count, size_t size)
{
  const size_t least = 16;
  if (count > 0 && (count < least || (count & (count - 1)))) return array;
  void *larger = gw_alloc(cx, count ? 2 * count : least, size);
  if (larger && count) memcpy(larger, array, count * size);
  return larger;
}

@ Finally, |gw_format| is |sprintf| into memory that the context holds. It gives
|NULL| if there is none.

@(context.h@>=
#include <stdarg.h>
char *gw_format(gw_ctx *cx, const char *format, ...) @,@, GW_PRINTF(2, 3);
char *gw_vformat(gw_ctx *cx, const char *format, va_list args) @,@, GW_PRINTF(2, 0);

@ The text is formatted twice, first only to learn its length.

@c
char *gw_vformat(gw_ctx *cx, const char *format, va_list args)
{
  va_list again;
  va_copy(again, args);
  const size_t size = (size_t)vsnprintf(NULL, 0, format, again) + 1;
  va_end(again);
  char *text = gw_alloc(cx, size, 1);
  if (text) vsnprintf(text, size, format, args);
  return text;
}

char *gw_format(gw_ctx *cx, const char *format, ...)
{
  va_list args;
  va_start(args, format);
  char *text = gw_vformat(cx, format, args);
  va_end(args);
  return text;
}
