@* Writing files whole. A file that was cut short by a full disk or an interrupt must not be mistaken for a
finished one, and must not have destroyed the one before it. So everything we write is first composed in memory.
|gw_write_file| then puts it under a temporary name in the same folder, forces it to the disk and renames it,
which the system does in one step. A file that already has these very contents is left alone, date and all, so that
\.{make} sees no change.
@^atomic writing@>

To compose text, open a |gw_draft|, print to its |file| without checking each call, and save it. Before long work,
|gw_check_output| tells whether the file could be written, without touching it.

@(output.h@>=
#pragma once
#include <gammaweb/base/context.h>
#include <stdio.h>

typedef struct {
  FILE *file;
  char *text; /* valid after |gw_draft_finish| */
  size_t size;
} gw_draft;

gw_status gw_write_file(gw_ctx *cx, const char *path, const void *bytes, size_t size);
gw_status gw_draft_open(gw_ctx *cx, gw_draft **out);
gw_status gw_draft_finish(gw_ctx *cx, gw_draft *draft);
gw_status gw_draft_save(gw_ctx *cx, gw_draft *draft, const char *path);
gw_status gw_check_output(gw_ctx *cx, const char *path);

@ The comparison with the old file goes a page at a time. Writing must be prepared for the system to take fewer bytes than it
was offered, or to be interrupted by a signal.

@c
#include <gammaweb/io/results/output.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool holds_already(const char *path, const char *bytes, size_t size)
{
  char piece[4096];
  FILE *file = fopen(path, "rb");
  bool same = file != NULL;
  for (size_t n; same && (n = fread(piece, 1, sizeof piece, file)) > 0; bytes += n, size -= n)
    same = n <= size && memcmp(piece, bytes, n) == 0;
  if (file) fclose(file);
  return same && size == 0;
}

static bool write_all(int fd, const char *bytes, size_t size)
{
  while (size > 0) {
    const ssize_t n = write(fd, bytes, size);
    if (n < 0 && errno == EINTR) continue;
    if (n < 0) return false;
    bytes += n;
    size -= (size_t)n;
  }
  return fsync(fd) == 0;
}

@ The temporary name carries our process number, lest two runs share it, and only the start of a long name, lest it
grow beyond what the system allows. The surest way to learn whether a folder takes a new file is to make one.

@c
static const char *temporary_name(gw_ctx *cx, const char *path)
{
  const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
  return gw_format(cx, "%.*s%.200s.%ld.part", (int)(name - path), path, name, (long)getpid());
}

gw_status gw_check_output(gw_ctx *cx, const char *path)
{
  struct stat old;
  const char *temporary = temporary_name(cx, path);
  if (!temporary) return GW_ENOMEM;
  const bool exists = stat(path, &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) return GW_FAIL(cx, GW_EIO, "%s: not a regular file", path);
  const bool allowed = exists ? access(path, W_OK) == 0 : errno == ENOENT;
  if (allowed) unlink(temporary);
  const int fd = allowed ? open(temporary, O_WRONLY | O_CREAT | O_EXCL, 0600) : -1;
  if (fd < 0) return GW_FAIL(cx, GW_EIO, "%s: cannot write: %s", path, strerror(errno));
  close(fd);
  unlink(temporary);
  return GW_OK;
}

@ Renaming would replace a device or a pipe as readily as a file, so we refuse those. A file that is replaced hands
on its permissions, so that private results stay private.

@c
gw_status gw_write_file(gw_ctx *cx, const char *path, const void *bytes, size_t size)
{
  struct stat old;
  if (!path) return GW_ENOMEM; /* it came from |gw_format| */
  const bool exists = stat(path, &old) == 0;
  if (exists) {
    if (!S_ISREG(old.st_mode)) return GW_FAIL(cx, GW_EIO, "%s: not a regular file", path);
    if (holds_already(path, bytes, size)) return GW_OK;
  }
  const char *temporary = temporary_name(cx, path);
  if (!temporary) return GW_ENOMEM;
  unlink(temporary);
  const int fd = open(temporary, O_WRONLY | O_CREAT | O_EXCL, 0666);
  if (fd >= 0 && exists) fchmod(fd, old.st_mode & 0777);
  int cause = fd >= 0 && write_all(fd, bytes, size) ? 0 : errno;
  if (fd >= 0 && close(fd) != 0 && !cause) cause = errno;
  if (!cause && rename(temporary, path) != 0) cause = errno;
  if (!cause) return GW_OK;
  unlink(temporary);
  return GW_FAIL(cx, GW_EIO, "%s: cannot write: %s", path, strerror(cause));
}

@ A draft is a stream in memory. The only thing that can go wrong with it is running out of memory, which
the stream remembers until we ask.

@c
static void discard(void *object)
{
  gw_draft *draft = object;
  if (draft->file) fclose(draft->file);
  free(draft->text);
}

gw_status gw_draft_open(gw_ctx *cx, gw_draft **out)
{
  GW_NEW(cx, *out, 1);
  GW_TRY(gw_hold(cx, *out, discard));
  (*out)->file = open_memstream(&(*out)->text, &(*out)->size);
  return (*out)->file ? GW_OK : GW_FAIL(cx, GW_ENOMEM, "out of memory");
}

gw_status gw_draft_finish(gw_ctx *cx, gw_draft *draft)
{
  if (fflush(draft->file) == 0 && !ferror(draft->file)) return GW_OK;
  return GW_FAIL(cx, GW_ENOMEM, "out of memory");
}

gw_status gw_draft_save(gw_ctx *cx, gw_draft *draft, const char *path)
{
  GW_TRY(gw_draft_finish(cx, draft));
  return gw_write_file(cx, path, draft->text, draft->size);
}
