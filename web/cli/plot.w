@* Plotting from the command line. |gw_plot| draws results with a Gnuplot script, in the style of the book's figures. The format follows the file name's ending. Gnuplot works in a temporary folder and sends us the
picture through a pipe, so it never sees the user's file name, and a failure leaves any earlier picture as it was.
|gw_find_gnuplot| looks for the program beforehand, so that no long analysis is lost for want of it.
@^Gnuplot@>

@(plot.h@>=
#pragma once
#include <gammaweb/io/results/results.h>

gw_status gw_plot(gw_ctx *cx, const gw_results *r, const char *script, const char *format,
  const char *path);
gw_status gw_find_gnuplot(gw_ctx *cx);

@ The build turns the style and each script into a header that defines |GW_SCRIPT| as its bytes, so the command needs no files beside it. The folder is emptied and removed when the context lets it go.

@c
#include <gammaweb/cli/plot.h>
#include <gammaweb/base/text.h>
#include <gammaweb/book/style.gp.h>
#include <gammaweb/io/results/export.h>
#include <gammaweb/io/results/output.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const unsigned char style[] = GW_SCRIPT;

static void remove_folder(void *name)
{
  DIR *folder = opendir(name);
  for (const struct dirent *e; folder && (e = readdir(folder)) != NULL;)
    unlinkat(dirfd(folder), e->d_name, 0);
  if (folder) closedir(folder);
  rmdir(name);
}

@<Run Gnuplot in a folder, and collect the picture@>@;

gw_status gw_plot(gw_ctx *cx, const gw_results *r, const char *script, const char *format,
  const char *path)
{
  const char *base = getenv("TMPDIR");
  char *folder = gw_format(cx, "%s/gammaweb-XXXXXX", base && *base ? base : "/tmp");
  gw_draft *program, *picture;
  if (!folder) return GW_ENOMEM;
  if (!mkdtemp(folder)) return GW_FAIL(cx, GW_EIO, "%s: %s", folder, strerror(errno));
  GW_TRY(gw_hold(cx, folder, remove_folder));
  GW_TRY(gw_export_for_gnuplot(cx, r, folder));
  GW_TRY(gw_draft_open(cx, &program));
  fprintf(program->file, "format = '%s'\nload 'values.gp'\n%s\n%s\nunset multiplot\n",
    format, (const char *)style, script);
  GW_TRY(gw_draft_save(cx, program, gw_format(cx, "%s/plot.gp", folder)));
  GW_TRY(gw_draft_open(cx, &picture));
  GW_TRY(gw_blame(cx, gnuplot(cx, folder, picture->file), path));
  GW_TRY(gw_draft_finish(cx, picture));
  if (picture->size == 0) return GW_FAIL(cx, GW_EIO, "%s: gnuplot drew nothing", path);
  return gw_draft_save(cx, picture, path);
}

@ No shell is involved. Gnuplot's messages go to a file, and are shown only if it fails.

@<Run Gnuplot in a folder, and collect the picture@>=
enum { NOT_FOUND = 127 };

static void become_gnuplot(const char *folder, int output)
{
  if (chdir(folder) == 0 && dup2(output, STDOUT_FILENO) >= 0
    && dup2(open("log", O_WRONLY | O_CREAT, 0600), STDERR_FILENO) >= 0)
    execlp("gnuplot", "gnuplot", "-d", "plot.gp", (char *)NULL);
  _exit(NOT_FOUND);
}

static gw_status gnuplot(gw_ctx *cx, const char *folder, FILE *picture)
{
  int ends[2], ending = -1;
  char piece[4096], *log;
  if (pipe(ends) != 0) return GW_FAIL(cx, GW_EIO, "cannot run gnuplot: %s", strerror(errno));
  const pid_t child = fork();
  if (child == 0) become_gnuplot(folder, ends[1]);
  close(ends[1]);
  for (ssize_t n; (n = read(ends[0], piece, sizeof piece)) > 0;) fwrite(piece, 1, (size_t)n, picture);
  close(ends[0]);
  if (child > 0) waitpid(child, &ending, 0);
  if (ending == 0) return GW_OK;
  if (child < 0 || (WIFEXITED(ending) && WEXITSTATUS(ending) == NOT_FOUND))
    return GW_FAIL(cx, GW_EIO, "cannot run gnuplot; is it installed?");
  const char *path = gw_format(cx, "%s/log", folder);
  const bool said = path && gw_read_text(cx, path, &log) == GW_OK;
  return GW_FAIL(cx, GW_EIO, "gnuplot failed: %s", said ? gw_trim(log) : "no message");
}

@ The search is the one that |execlp| will make.

@c
gw_status gw_find_gnuplot(gw_ctx *cx)
{
  const char *folders = getenv("PATH");
  if (!folders) return GW_OK; /* the system has a default of its own */
  for (size_t n; *folders; folders += n + (folders[n] == ':')) {
    n = strcspn(folders, ":");
    const char *program = gw_format(cx, "%.*s/gnuplot", (int)n, folders);
    if (program && access(program, X_OK) == 0) return GW_OK;
  }
  return GW_FAIL(cx, GW_EIO, "cannot run gnuplot; is it installed?");
}
