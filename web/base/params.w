@s dev_t int
@s ino_t int

@* Parameter files. Every number that an experiment depends on stands in its
\.{params.ini}, with its unit and, on the indented lines below, where it came from:
\smallskip
\begingroup\small\tt\frenchspacing
\leftline{\hskip2em [noise]}
\leftline{\hskip2em sigma = 18 Hz}
\leftline{\hskip4em printed: Results, on Fig 4.}
\leftline{\hskip2em noise\char95 step = 0.001 s}
\leftline{\hskip4em assumed: The paper gives no time step.}
\endgroup\smallskip\noindent
Headings only group the keys for the reader. The origin is one of four words.
A value is {\it printed\/} if the paper gives it, {\it corrected\/} if the paper's is an
evident slip, {\it assumed\/} if the paper is silent and we chose without regard to the
outcome, and {\it calibrated\/} if we chose it by looking at a result or against the
paper's word. The last kind bars the verdict ``reproduced'' from all the experiment's
model claims, or from those that it lists, as in `\.{calibrated for plv-r2 phase-r2:}'.
@^parameters@>@^calibrated@>

What several experiments share stands once, in a file of the same form that each of them includes:
\example
include ../population.ini
    calibrated for rates slope
\endexample
The claims belong to the experiment and not to the shared file. So the second line, which is optional, lists those on which that file's
calibrated values bear here.

@(params.h@>=
#pragma once
#include <gammaweb/base/trials.h>

typedef struct {
  const char *name, *value, *units;
  const char *origin; /* printed, corrected, assumed, calibrated; or set, by an override */
  const char *claims; /* those a calibrated value was tuned on; empty for all */
  const char *reason;
} gw_setting;

typedef struct gw_params gw_params;

gw_status gw_params_read(gw_ctx *cx, const char *path, gw_params **out);
gw_status gw_params_override(gw_ctx *cx, gw_params *p, const char *assignment);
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
#include <errno.h>
#include <ini.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
  gw_setting setting;
  const char *place; /* file and line, for messages */
  bool asked;
} entry;

typedef struct { /* to a file */
  dev_t device;
  ino_t number;
  const char *from; /* the place that includes it */
  bool finished;
} visit;

struct gw_params {
  gw_ctx own;
  const char *path;
  entry *entries;
  visit *files;
  size_t count, n_files;
  const char *missing; /* a key that was asked for in vain */
};

static entry *find(const gw_params *p, const char *key)
{
  for (size_t i = 0; i < p->count; i++)
    if (strcmp(p->entries[i].setting.name, key) == 0) return &p->entries[i];
  return NULL;
}

const gw_setting *gw_params_setting(const gw_params *p, size_t i)
{
  return i < p->count ? &p->entries[i].setting : NULL;
}

@*1 Parsing. The syntax is left to the inih library. We feed it the lines ourselves,
to know their numbers, and to refuse one that it would cut short. Each file has a reader of its own,
and all readers add to one list of entries.

@c
typedef struct {
  gw_params *params;
  const char *path;
  char *unread; /* the rest of the file */
  const char *place; /* of the current line */
  size_t line;
  const char *key; /* the latest in this file */
  bool indented; /* the current line continues that key */
  bool includes; /* the current line names a file */
  const char *included; /* that file, until the next key */
  size_t first; /* of the entries that it gave */
} reader;

static char *next_line(char *buffer, int room, void *stream)
{
  reader *r = stream;
  gw_ctx *cx = &r->params->own;
  if (!r->unread || cx->status != GW_OK) return NULL;
  r->indented = *r->unread == ' ' || *r->unread == '\t';
  r->place = gw_format(cx, "%s:%zu", r->path, ++r->line);
  if (!r->place) return NULL;
  const char *line = gw_split(&r->unread, '\n');
  if (snprintf(buffer, (size_t)room, "%s%s", r->indented ? " " : "", line) >= room - 2) {
    gw_note_failure(cx, GW_EINPUT, "%s: the line is too long", r->place);
    return NULL;
  }
  @<Disguise a line that includes a file as a key and its value@>@;
  return buffer;
}

@ The library would refuse a line with neither `\.=' nor `\.:'. So \.{include} takes no name away from the keys,
and we have only to supply the sign.

@<Disguise a line that includes a file as a key and its value@>=
const size_t word = strcspn(buffer, " \t");
const char sign = buffer[strcspn(buffer, "=:;")];
r->includes = word == strlen("include") && strncmp(buffer, "include", word) == 0
  && buffer[word] && sign != '=' && sign != ':';
if (r->includes) buffer[word] = '=';

@ An origin is one word, which for a calibrated value may go on with `\.{for}' and some claims.

@c
static bool parse_origin(char *text, gw_setting *s)
{
  s->origin = gw_split(&text, ' ');
  const bool listed = text && strcmp(s->origin, "calibrated") == 0
    && strncmp(text, "for ", 4) == 0;
  s->claims = listed ? text + 4 : "";
  return (!text || listed) && gw_has_word("printed corrected assumed calibrated", s->origin);
}

@ The first indented line under a key opens with the origin and a colon. Further
ones continue the reason.

@c
static gw_status annotate(gw_ctx *cx, const reader *r, gw_setting *s, const char *text)
{
  if (s->origin) {
    s->reason = gw_format(cx, "%s %s", s->reason, text);
    return cx->status;
  }
  char *rest = gw_format(cx, "%s", text);
  char *head = gw_split(&rest, ':');
  if (!head) return GW_ENOMEM;
  GW_REQUIRE(cx, rest && parse_origin(head, s),
    "%s: expected printed:, corrected:, assumed: or calibrated: and a reason", r->place);
  s->reason = gw_trim(rest);
  return GW_OK;
}

@ The library reports an indented line as one more value of the key above it, and that is how an origin
reaches |annotate|. Any other repetition of a key is a mistake, in one file or across several.

@c
static gw_status enter(gw_ctx *cx, reader *r, const char *key, const char *value)
{
  gw_params *p = r->params;
  entry *known = find(p, key);
  r->included = NULL;
  if (known && r->indented && strcmp(key, r->key) == 0) return annotate(cx, r, &known->setting, value);
  GW_REQUIRE(cx, !known, "%s: %s is already set at %s", r->place, key, known->place);
  entry e = {.setting = {.units = ""}, .place = r->place};
  e.setting.name = gw_format(cx, "%s", key);
  e.setting.value = gw_format(cx, "%s", value);
  GW_TRY(cx->status);
  GW_APPEND(cx, p->entries, p->count, e);
  r->key = e.setting.name;
  return GW_OK;
}

@ A line is thus one of three things. The two that concern shared files come below.

@c
static gw_status read_shared(gw_ctx *cx, reader *r, const char *name);
static gw_status list_claims(gw_ctx *cx, const reader *r, const char *text);

static int on_line(void *stream, const char *heading, const char *key, const char *value)
{
  reader *r = stream;
  gw_ctx *cx = &r->params->own;
  (void)heading;
  if (r->includes) return read_shared(cx, r, value) == GW_OK;
  if (r->included && r->indented && strcmp(key, "include") == 0)
    return list_claims(cx, r, value) == GW_OK;
  return enter(cx, r, key, value) == GW_OK;
}

@ A value without an origin is an error: nothing enters an experiment unaccounted for.
|from| is the place that names the file, or |NULL| for the first one.

@c
static gw_status read_file(gw_ctx *cx, gw_params *p, const char *path, const char *from)
{
  reader r = {.params = p, .path = path, .key = ""};
  const size_t first = p->count, self = p->n_files;
  const gw_status opened = gw_read_text(cx, path, &r.unread);
  GW_TRY(from ? gw_blame(cx, opened, from) : opened);
  @<Refuse a file that has been met before@>@;
  const int bad_line = ini_parse_stream(next_line, &r, on_line, &r);
  GW_TRY(cx->status);
  GW_REQUIRE(cx, bad_line == 0, "%s:%d: expected key = value, or include FILE", path, bad_line);
  for (size_t i = first; i < p->count; i++) {
    const entry *e = &p->entries[i];
    if (e->setting.origin) continue;
    GW_REQUIRE(cx, strcmp(e->setting.name, "include") != 0,
      "%s: write include FILE, without = or :", e->place);
    return GW_FAIL(cx, GW_EINPUT, "%s: %s needs an indented line below it that gives its origin",
      e->place, e->setting.name);
  }
  p->files[self].finished = true;
  return GW_OK;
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
  const gw_status status = read_file(&p->own, p, p->path, NULL);
  if (status != GW_OK) return GW_FAIL(cx, status, "%s", p->own.message);
  *out = p;
  return GW_OK;
}

@*1 Shared files. An included file is sought from the folder of the file that names it, and its entries take the place of
that line. \.{make} must find the same files, to know what to run again (\.{web/build/params.awk}), so a name may have only characters that
mean nothing to it.

@c
static gw_status read_shared(gw_ctx *cx, reader *r, const char *name)
{
  static const char plain[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ" "abcdefghijklmnopqrstuvwxyz" "0123456789._-/";
  GW_REQUIRE(cx, *name && *name != '/' && !name[strspn(name, plain)],
    "%s: include takes one relative path, of letters, digits and ._-/, not '%s'", r->place, name);
  const char *slash = strrchr(r->path, '/');
  r->included = gw_format(cx, "%.*s%s", slash ? (int)(slash + 1 - r->path) : 0, r->path, name);
  if (!r->included) return GW_ENOMEM;
  r->first = r->params->count;
  return read_file(cx, r->params, r->included, r->place);
}

@ One file has many paths, so we know it by its device and number. If we meet it again before its end, it includes itself.

@<Refuse a file that has been met before@>=
struct stat about;
GW_REQUIRE(cx, stat(path, &about) == 0, "%s: %s", path, strerror(errno));
const visit now = {.device = about.st_dev, .number = about.st_ino, .from = from};
for (size_t i = 0; i < p->n_files; i++) {
  const visit *v = &p->files[i];
  if (v->device != now.device || v->number != now.number) continue;
  GW_REQUIRE(cx, v->finished, "%s: %s includes itself by way of this line", from, path);
  return GW_FAIL(cx, GW_EINPUT, "%s: %s is already included at %s", from, path, v->from);
}
GW_APPEND(cx, p->files, p->n_files, now);

@ An indented line under \.{include} gives its claims to those calibrated values of the file that have none yet: to all of them, or
to one |key|. A line that would do nothing is a mistake.

@c
static gw_status give_claims(gw_ctx *cx, const reader *r, const char *key, const char *claims)
{
  size_t given = 0;
  for (size_t i = r->first; i < r->params->count; i++) {
    gw_setting *s = &r->params->entries[i].setting;
    if (strcmp(s->origin, "calibrated") != 0 || *s->claims) continue;
    if (key && strcmp(key, s->name) != 0) continue;
    s->claims = claims;
    given++;
  }
  GW_REQUIRE(cx, given > 0, "%s: %s has no calibrated %s that is still without claims",
    r->place, r->included, key ? key : "value");
  return GW_OK;
}

@ The keys, if there are any, follow a colon, as in `\.{calibrated for tongue: settle step}'.

@c
static gw_status list_claims(gw_ctx *cx, const reader *r, const char *text)
{
  gw_setting mark;
  char *keys = gw_format(cx, "%s", text);
  char *head = gw_split(&keys, ':');
  if (!head) return GW_ENOMEM;
  GW_REQUIRE(cx, parse_origin(head, &mark) && *mark.claims,
    "%s: expected 'calibrated for CLAIMS', and perhaps a colon and keys", r->place);
  if (!keys) return give_claims(cx, r, NULL, mark.claims);
  keys = gw_trim(keys);
  GW_REQUIRE(cx, *keys, "%s: expected keys after the colon", r->place);
  for (const char *key; (key = gw_split(&keys, ' ')) != NULL;)
    if (*key) GW_TRY(give_claims(cx, r, key, mark.claims));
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
  entry *e = find(p, key);
  GW_REQUIRE(cx, e, "%s: %s has no key %s", place, p->path, key);
  e->place = place;
  e->setting.value = gw_trim(value);
  if (strcmp(e->setting.origin, "calibrated") != 0) e->setting.origin = "set";
  e->setting.reason = "Overridden for this run.";
  return GW_OK;
}

@*1 Asking. Every question marks its key as known. It gets no entry to look at if
the key is absent or an earlier question has gone wrong.

@c
static entry *ask(gw_params *p, const char *key)
{
  entry *e = find(p, key);
  if (e) e->asked = true;
  else if (!p->missing) p->missing = gw_format(&p->own, "%s", key);
  return p->own.status == GW_OK ? e : NULL;
}

@ A value is its numbers, then perhaps the unit, which must be the expected one. We
convert nothing: `\.{18 ms}' where seconds are wanted is refused.

@c
static gw_status parse_list(gw_ctx *cx, entry *e, const char *units, gw_range limits, gw_list *out)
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
  entry *e = ask(p, key);
  if (e) parse_list(&p->own, e, units, limits, &list);
  return list;
}

@ The other numeric questions are lists with a further condition. After a mistake a
list is empty.

@c
static bool insist(gw_params *p, const char *key, bool holds, const char *wanted)
{
  const entry *e = ask(p, key);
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
  const entry *e = ask(p, key);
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
  for (size_t i = 0; i < p->count; i++)
    GW_REQUIRE(cx, p->entries[i].asked, "%s: unknown key %s",
      p->entries[i].place, p->entries[i].setting.name);
  GW_REQUIRE(cx, !p->missing, "%s: the key %s is missing", p->path, p->missing);
  return GW_OK;
}
