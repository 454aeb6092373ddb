@* Parameters. An experiment gets its parameters from a file (\chap{base/settings}). A reader may override some of them for one run, and
then the program asks for each by name.
@^parameters@>

@(params.h@>=
#pragma once
#include <gammaweb/base/settings.h>
#include <gammaweb/base/trials.h>

typedef struct gw_params gw_params;

gw_status gw_params_read(gw_ctx *cx, const char *path, gw_params **out);
gw_status gw_params_override(gw_ctx *cx, gw_params *p, const char *assignment);
void gw_params_default(gw_params *p, const char *key, const char *value);
const gw_setting *gw_params_setting(const gw_params *p, size_t i); /* |NULL| past the last */

@ The program says what it expects by asking for each key with its unit and its
permitted range. These calls do not fail one by one: after a mistake they return
the lower limit, and |gw_params_finish| reports it. That call also objects to any key
that nobody asked for. Ask for everything, finish, and only then compute.

A list is numbers separated by spaces or commas; a range is a list of two, rising.
|gw_choice| returns the place of the value among words separated by spaces.

@(params.h@>=
typedef struct {
  size_t n;
  const double *at;
} gw_list;

double gw_real(gw_params *p, const char *key, const char *units, double lo, double hi);
size_t gw_count(gw_params *p, const char *key, size_t lo, size_t hi);
gw_list gw_reals(gw_params *p, const char *key, const char *units, double lo, double hi);
gw_list gw_tuple(gw_params *p, const char *key, size_t n, const char *units,
  double lo, double hi); /* a list of exactly |n| */
void gw_couple(gw_params *p, const char *key, const char *units, double lo, double hi,
  double to[2]); /* a list of two, copied */
gw_range gw_interval(gw_params *p, const char *key, const char *units, double lo, double hi);
size_t gw_choice(gw_params *p, const char *key, const char *words);
gw_status gw_params_finish(gw_ctx *cx, gw_params *p);

@ The parameters have a context of their own, which holds their memory and
remembers the first mistake.

@c
#include <gammaweb/base/params.h>
#include <gammaweb/base/text.h>
#include <math.h>
#include <string.h>

struct gw_params {
  gw_ctx own;
  const char *path;
  gw_settings all;
  const char *missing; /* a key that was asked for in vain */
};

const gw_setting *gw_params_setting(const gw_params *p, size_t i)
{
  return i < p->all.count ? &p->all.entries[i].setting : NULL;
}

@ The caller's context holds the parameters, and hears of a mistake in any of the files.

@c
static void dispose(void *params)
{
  gw_release(&((gw_params *)params)->own, NULL);
}

gw_status gw_params_read(gw_ctx *cx, const char *path, gw_params **out)
{
  gw_params *p;
  GW_NEW(cx, p, 1);
  p->own = gw_context();
  GW_TRY(gw_hold(cx, p, dispose));
  p->path = gw_format(cx, "%s", path);
  if (!p->path) return GW_ENOMEM;
  const gw_status status = gw_read_settings(&p->own, p->path, &p->all);
  if (status != GW_OK) return GW_FAIL(cx, status, "%s", p->own.message);
  *out = p;
  return GW_OK;
}

@*1 Overrides. An override, `\.{key=value}', replaces a value for one run. It cannot add a key.
A value chosen by the reader is not the paper's, so its origin becomes ``set'';
but if it replaces a calibrated value, it stays calibrated.

@c
gw_status gw_params_override(gw_ctx *cx, gw_params *p, const char *assignment)
{
  char *value = gw_format(&p->own, "%s", assignment);
  const char *place = gw_format(&p->own, "SET %s", assignment);
  if (!value || !place) return GW_FAIL(cx, GW_ENOMEM, "out of memory");
  const char *key = gw_split(&value, '=');
  GW_REQUIRE(cx, value, "%s: expected key=value", place);
  gw_entry *e = gw_find_entry(&p->all, key);
  GW_REQUIRE(cx, e, "%s: %s has no key %s", place, p->path, key);
  e->place = place;
  e->setting.value = gw_trim(value);
  if (strcmp(e->setting.origin, "calibrated") != 0) e->setting.origin = "set";
  e->setting.reason = "Overridden for this run.";
  return GW_OK;
}

@ A file that was written for an earlier release lacks the keys that have been added since, and must still serve. So before a program asks for such a key, it
gives a default, if possible the value that it used to imply.

@c
static gw_status supply(gw_ctx *cx, gw_params *p, const char *key, const char *value)
{
  const gw_entry e = {.place = p->path, .setting = {.name = gw_format(cx, "%s", key), .value = gw_format(cx, "%s", value),@|
    .units = "", .origin = "assumed", .claims = "", .reason = "The parameter file does not give it."}};
  GW_TRY(cx->status);
  GW_APPEND(cx, p->all.entries, p->all.count, e);
  return GW_OK;
}

void gw_params_default(gw_params *p, const char *key, const char *value)
{
  if (!gw_find_entry(&p->all, key)) supply(&p->own, p, key, value);
}

@*1 Asking. Every question marks its key as known. It gets no entry to look at if
the key is absent or an earlier question has gone wrong.

@c
static gw_entry *ask(gw_params *p, const char *key)
{
  gw_entry *e = gw_find_entry(&p->all, key);
  if (e) e->asked = true;
  else if (!p->missing) p->missing = gw_format(&p->own, "%s", key);
  return p->own.status == GW_OK ? e : NULL;
}

@ A value is its numbers, then perhaps the unit, which must be the expected one. We
convert nothing: `\.{18 ms}' where seconds are wanted is refused.

@c
static gw_status parse_list(gw_ctx *cx, gw_entry *e, const char *units, gw_range limits, gw_list *out)
{
  gw_setting *s = &e->setting;
  char *numbers = gw_format(cx, "%s", s->value);
  double *at = NULL, x;
  size_t n = 0;
  if (!numbers) return GW_ENOMEM;
  char *last = strrchr(numbers, ' ');
  if (last && *units && strcmp(last + 1, units) == 0) *last = '\0';
  for (char *c = numbers; *c; c++)
    if (*c == ',' || *c == '\t') *c = ' ';
  char *rest = gw_format(cx, "%s", numbers);
  for (const char *word; (word = gw_split(&rest, ' ')) != NULL;) {
    if (!*word) continue;
    GW_REQUIRE(cx, gw_parse_real(word, &x), "%s: %s: '%s' is not a number%s%s",
      e->place, s->name, word, *units ? " or the unit " : "", units);
    GW_REQUIRE(cx, x >= limits.lo && x <= limits.hi, "%s: %s must lie between %g and %g, not %s",
      e->place, s->name, limits.lo, limits.hi, word);
    GW_APPEND(cx, at, n, x);
  }
  GW_REQUIRE(cx, n > 0, "%s: %s has no value", e->place, s->name);
  s->value = gw_trim(numbers);
  s->units = gw_format(cx, "%s", units);
  out->n = n;
  out->at = at;
  return cx->status;
}

gw_list gw_reals(gw_params *p, const char *key, const char *units, double lo, double hi)
{
  const gw_range limits = {lo, hi};
  gw_list list = {0};
  gw_entry *e = ask(p, key);
  if (e) parse_list(&p->own, e, units, limits, &list);
  return list;
}

@ The other numeric questions are lists with a further condition. After a mistake a
list is empty.

@c
static bool insist(gw_params *p, const char *key, bool holds, const char *wanted)
{
  const gw_entry *e = ask(p, key);
  if (e && !holds)
    gw_note_failure(&p->own, GW_EINPUT, "%s: %s must be %s, not '%s'",
      e->place, key, wanted, e->setting.value);
  return e && holds;
}

gw_list gw_tuple(gw_params *p, const char *key, size_t n, const char *units,
  double lo, double hi)
{
  char wanted[64] = "one number (with a decimal point, not a comma)";
  gw_list list = gw_reals(p, key, units, lo, hi);
  if (n != 1) snprintf(wanted, sizeof wanted, "%zu numbers", n);
  if (!insist(p, key, list.n == n, wanted)) list.n = 0;
  return list;
}

@ A single number is a list of one, a count is a whole one, and an interval is a rising list of two.

@c
double gw_real(gw_params *p, const char *key, const char *units, double lo, double hi)
{
  const gw_list list = gw_tuple(p, key, 1, units, lo, hi);
  return list.n ? list.at[0] : lo;
}

void gw_couple(gw_params *p, const char *key, const char *units, double lo, double hi, double to[2])
{
  const gw_list list = gw_tuple(p, key, 2, units, lo, hi);
  for (size_t i = 0; i < 2; i++) to[i] = list.n ? list.at[i] : lo;
}

size_t gw_count(gw_params *p, const char *key, size_t lo, size_t hi)
{
  const double x = gw_real(p, key, "", (double)lo, (double)hi);
  return insist(p, key, x == floor(x), "a whole number") ? (size_t)x : lo;
}

gw_range gw_interval(gw_params *p, const char *key, const char *units, double lo, double hi)
{
  const gw_list list = gw_tuple(p, key, 2, units, lo, hi);
  gw_range r = {lo, hi};
  if (list.n && insist(p, key, list.at[0] < list.at[1], "two rising numbers")) {
    r.lo = list.at[0];
    r.hi = list.at[1];
  }
  return r;
}

@ A choice must be one of the given |words|. After a mistake it is the first of them.

@c
size_t gw_choice(gw_params *p, const char *key, const char *words)
{
  const gw_entry *e = ask(p, key);
  char *rest = gw_format(&p->own, "%s", words);
  const char *wanted = gw_format(&p->own, "one of: %s", words), *word;
  if (!e || !wanted) return 0;
  for (size_t i = 0; (word = gw_split(&rest, ' ')) != NULL; i++)
    if (strcmp(word, e->setting.value) == 0) return i;
  insist(p, key, false, wanted);
  return 0;
}

@ A misspelt key is both unknown and missing. We report it as unknown, since that
message has a line to point at.

@c
gw_status gw_params_finish(gw_ctx *cx, gw_params *p)
{
  if (p->own.status != GW_OK) return GW_FAIL(cx, p->own.status, "%s", p->own.message);
  for (size_t i = 0; i < p->all.count; i++)
    GW_REQUIRE(cx, p->all.entries[i].asked, "%s: unknown key %s",
      p->all.entries[i].place, p->all.entries[i].setting.name);
  GW_REQUIRE(cx, !p->missing, "%s: the key %s is missing", p->path, p->missing);
  return GW_OK;
}
