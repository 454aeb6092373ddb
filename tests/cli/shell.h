/* Running the command from a shell, in the test's own folder, as a reader of the manual would. */
#pragma once
#include "support.h"
#include <fcntl.h>
#include <gammaweb/io/results/export.h>
#include <sys/wait.h>
#include <unistd.h>

static inline void drop_json(void *json)
{
  json_decref(json);
}

/* The script stops at the first failure. It finds `gammaweb` on its PATH, and in $GW. */
static inline outcome shell(const char *script)
{
  const char *given = getenv("GAMMAWEB"), *out = scratch(".out"), *err = scratch(".err");
  char *program = realpath(given ? given : "generated/bin/gammaweb", NULL);
  EXPECT(program && script);
  const char *whole = gw_format(cx, "set -e; GW=%s; PATH=${GW%%/*}:$PATH; cd %s\n%s", gw_shell_word(cx, program),
                                gw_shell_word(cx, scratch("")), script);
  free(program);
  int ending = 0;
  const pid_t child = fork();
  if (child == 0) {
    dup2(open(out, O_WRONLY | O_CREAT | O_TRUNC, 0600), STDOUT_FILENO);
    dup2(open(err, O_WRONLY | O_CREAT | O_TRUNC, 0600), STDERR_FILENO);
    execl("/bin/sh", "sh", "-c", whole, (char *)NULL);
    _exit(127);
  }
  EXPECT(child > 0 && waitpid(child, &ending, 0) == child);
  outcome o = {WIFEXITED(ending) ? WEXITSTATUS(ending) : -1, read_bytes(out, NULL), read_bytes(err, NULL), NULL};
  o.json = json_loads(o.out, 0, NULL);
  if (o.json) OK(gw_hold(cx, o.json, drop_json));
  return o;
}

static inline outcome succeeds(const char *script)
{
  const outcome o = shell(script);
  if (o.status != 0) give_up(__FILE__, __LINE__, "exit %d from %s\n%s", o.status, script, o.err);
  return o;
}
