@s glob_t int
@* Files that describe other files. A recording rig writes its samples bare, and says what they are in a small file beside them.
This chapter finds such files and reads the two kinds that are lines of \.{key=value}. |gw_file_in| gives the path of a file in a
folder, or |NULL| if there is none. |gw_find_files| gives those that match a pattern of the shell's, in order. Both take a null
|folder| for one that is empty.
@^sidecar files@>

@(sidecar.h@>=
#pragma once
#include <gammaweb/io/files/catalogue.h>

const char *gw_base_name(const char *path); /* after the last slash, of either kind */
const char *gw_folder_of(gw_ctx *cx, const char *path);
const char *gw_with_ending(gw_ctx *cx, const char *path, const char *ending, const char *other);
bool gw_ends_with(const char *text, const char *ending); /* in either case */
bool gw_same_file(const char *a, const char *b);
const char *gw_file_in(gw_ctx *cx, const char *folder, const char *name);
gw_status gw_find_files(gw_ctx *cx, const char *folder, const char *pattern, const char ***paths, size_t *n);

@ |gw_sidecar_text| gives the value of a key, which is empty if it is absent. |gw_sidecar_number| leaves |*x| as it is if the key is
absent; but if that is NaN, the key is required. Lists of numbers are kept in \.{.npy} files. |gw_vector_open| makes an item of one, with
its length in |shape[0]|, and leaves |read| null if the |path| is.

@(sidecar.h@>=
typedef struct {
  const char *key, *value;
} gw_assignment;

typedef struct {
  const char *name; /* of the file, for messages */
  gw_assignment *line;
  size_t n;
} gw_sidecar;

gw_status gw_sidecar_read(gw_ctx *cx, const char *path, gw_sidecar *out);
const char *gw_sidecar_text(const gw_sidecar *s, const char *key);
gw_status gw_sidecar_number(gw_ctx *cx, const gw_sidecar *s, const char *key, double least, double *x);
gw_status gw_description_text(gw_ctx *cx, const char *path, char **text);
gw_status gw_vector_open(gw_ctx *cx, const char *path, gw_item *out);
gw_status gw_vector_read(gw_ctx *cx, const gw_item *vector, size_t first, size_t count, double *out);

@*1 Paths. Those inside a description were mostly written on Windows. |gw_with_ending| exchanges the ending of a path for another, and
gives |NULL| unless it had the first and a file exists with the second.

@c
#include <gammaweb/io/rigs/sidecar.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/files/flat.h>
#include <gammaweb/io/files/npy.h>
#include <glob.h>
#include <math.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

const char *gw_base_name(const char *path)
{
  const char *base = path;
  for (const char *c = path; *c; c++)
    if (*c == '/' || *c == '\\') base = c + 1;
  return base;
}

const char *gw_folder_of(gw_ctx *cx, const char *path)
{
  const char *slash = strrchr(path, '/');
  return slash ? gw_format(cx, "%.*s", (int)(slash - path) + (slash == path), path) : ".";
}

bool gw_ends_with(const char *text, const char *ending)
{
  const size_t n = strlen(text), m = strlen(ending);
  return n >= m && strcasecmp(text + n - m, ending) == 0;
}

static const char *existing(const char *path)
{
  return path && access(path, F_OK) == 0 ? path : NULL;
}

const char *gw_with_ending(gw_ctx *cx, const char *path, const char *ending, const char *other)
{
  if (!gw_ends_with(path, ending)) return NULL;
  return existing(gw_format(cx, "%.*s%s", (int)(strlen(path) - strlen(ending)), path, other));
}

const char *gw_file_in(gw_ctx *cx, const char *folder, const char *name)
{
  return folder && name ? existing(gw_format(cx, "%s/%s", folder, name)) : NULL;
}

bool gw_same_file(const char *a, const char *b)
{
  struct stat x, y;
  return a && b && stat(a, &x) == 0 && stat(b, &y) == 0 && x.st_dev == y.st_dev && x.st_ino == y.st_ino;
}

@ The folder's own name must not be taken for a pattern.

@c
static void free_matches(void *matches)
{
  globfree(matches);
}

gw_status gw_find_files(gw_ctx *cx, const char *folder, const char *pattern, const char ***paths, size_t *n)
{
  char *plain;
  glob_t *found;
  if (!folder) return GW_OK;
  GW_NEW(cx, plain, 2 * strlen(folder) + 1);
  GW_NEW(cx, found, 1);
  for (char *out = plain; *folder; *out++ = *folder++)
    if (strchr("*?[\\", *folder)) *out++ = '\\';
  const char *whole = gw_format(cx, "%s/%s", plain, pattern);
  if (!whole) return GW_ENOMEM;
  const int failure = glob(whole, 0, NULL, found);
  GW_TRY(gw_hold(cx, found, free_matches));
  if (failure == GLOB_NOSPACE) return GW_FAIL(cx, GW_ENOMEM, "out of memory");
  for (size_t i = 0; i < found->gl_pathc; i++) GW_APPEND(cx, *paths, *n, found->gl_pathv[i]);
  return GW_OK;
}

@*1 Keys and values. A user's notes or a path may be in a legacy code page, which is no reason to refuse the numbers beside them.

@c
gw_status gw_description_text(gw_ctx *cx, const char *path, char **text)
{
  FILE *file;
  size_t size;
  GW_TRY(gw_open_input(cx, path, &file, &size));
  GW_REQUIRE(cx, size < 1 << 26, "%s is too large to be a description", gw_base_name(path));
  GW_NEW(cx, *text, size + 1);
  GW_REQUIRE(cx, fread(*text, 1, size, file) == size, "%s cannot be read to its end", gw_base_name(path));
  GW_TRY(gw_blame(cx, gw_decode_text(cx, NULL, text, &size), gw_base_name(path)));
  while (size > 0 && strchr("\x1a", (*text)[size - 1])) (*text)[--size] = '\0';
  if (gw_plain_lines(*text, size) == 0) return GW_OK;
  GW_TRY(gw_decode_text(cx, "LATIN1", text, &size));
  GW_REQUIRE(cx, gw_plain_lines(*text, size) == 0, "%s is not text", gw_base_name(path));
  return GW_OK;
}

@ SpikeGLX marks its long values with a tilde, which is no part of the key. A list in Python may run over several lines. The last of two
assignments counts, as it would there.

@c
gw_status gw_sidecar_read(gw_ctx *cx, const char *path, gw_sidecar *out)
{
  char *rest;
  *out = (gw_sidecar){.name = gw_base_name(path)};
  GW_TRY(gw_description_text(cx, path, &rest));
  for (char *c = rest; gw_ends_with(path, ".py") && (c = strstr(c, "= [")) != NULL;)
    for (; *c && *c != ']'; c++)
      if (*c == '\n') *c = ' ';
  for (char *line; (line = gw_split(&rest, '\n')) != NULL;) {
    const char *key = gw_split(&line, '=');
    if (line) GW_APPEND(cx, out->line, out->n, ((gw_assignment){.key = key + (*key == '~'), .value = gw_trim(line)}));
  }
  return GW_OK;
}

const char *gw_sidecar_text(const gw_sidecar *s, const char *key)
{
  for (size_t i = s->n; i-- > 0;)
    if (strcmp(s->line[i].key, key) == 0) return s->line[i].value;
  return "";
}

@ Python may follow a number with a comment, group its digits with underscores, or wrap it, as in \.{np.float64(30000.0)}.

@c
gw_status gw_sidecar_number(gw_ctx *cx, const gw_sidecar *s, const char *key, double least, double *x)
{
  const char *value = gw_sidecar_text(s, key);
  char digits[64] = "";
  size_t n = 0;
  GW_REQUIRE(cx, *value || !isnan(*x), "%s gives no %s", s->name, key);
  if (!*value) return GW_OK;
  const size_t wrapper = strspn(value, "abcdefghijklmnopqrstuvwxyz.12346");
  for (const char *c = value[wrapper] == '(' ? value + wrapper + 1 : value; *c && *c != '#' && n + 1 < sizeof digits; c++)
    if (*c != '_' && *c != ';' && (*c != ')' || value[wrapper] != '(')) digits[n++] = *c;
  GW_REQUIRE(cx, gw_parse_real(gw_trim(digits), x) && *x >= least && *x < 1e18,
    "%s gives %s as '%.40s', which is not a possible number", s->name, key, value);
  return GW_OK;
}

@*1 Vectors. Matlab's writer gives them a second axis of length~1, which does not change where the numbers lie.

@c
gw_status gw_vector_open(gw_ctx *cx, const char *path, gw_item *out)
{
  gw_input in = {.path = path};
  gw_catalogue all = {0};
  *out = gw_item_blank("", GW_ITEM_ARRAY);
  if (!path) return GW_OK;
  GW_TRY(gw_open_input(cx, path, &in.file, &in.size));
  GW_TRY(gw_blame(cx, gw_npy_list(cx, &in, &all), gw_base_name(path)));
  gw_flat flat = *(const gw_flat *)all.items->state;
  const size_t n = flat.shape[0] * flat.shape[1] * flat.shape[2];
  GW_REQUIRE(cx, all.items->kind == GW_ITEM_ARRAY && (n == flat.shape[0] || n == flat.shape[1]), "%s is not a vector",
    gw_base_name(path));
  flat.shape[0] = n;
  flat.shape[1] = flat.shape[2] = out->rank = 1;
  return gw_flat_item(cx, &flat, out);
}

gw_status gw_vector_read(gw_ctx *cx, const gw_item *vector, size_t first, size_t count, double *out)
{
  const gw_block b = {.first = {first, 0, 0}, .count = {count, 1, 1}};
  return count ? vector->read(cx, vector, &b, out) : GW_OK;
}
