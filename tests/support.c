#include "support.h"
#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/files/npy.h>
#include <gsl/gsl_randist.h>
#include <sys/wait.h>
#include <unistd.h>

static gw_ctx context;
gw_ctx *const cx = &context;
static char *folder;

int test_begin(void **state)
{
  const char *base = getenv("TMPDIR");
  (void)state;
  context = gw_context();
  folder = gw_format(cx, "%s/gammaweb-test-XXXXXX", base ? base : "/tmp");
  return folder && mkdtemp(folder) ? 0 : 1;
}

static int remove_one(const char *path, const struct stat *about, int kind, struct FTW *place)
{
  (void)about, (void)kind, (void)place;
  return remove(path);
}

int test_end(void **state)
{
  const int failed = nftw(folder, remove_one, 8, FTW_DEPTH | FTW_PHYS);
  (void)state;
  gw_release(cx, NULL);
  return failed;
}

void give_up(const char *file, int line, const char *format, ...)
{
  va_list args;
  va_start(args, format);
  vprint_error(format, args);
  va_end(args);
  print_error("\n");
  _fail(file, line);
  abort();
}

void check_near(double got, double wanted, double tolerance, const char *what, const char *file, int line)
{
  if (!(fabs(got - wanted) <= tolerance))
    give_up(file, line, "%s is %.12g, not within %g of %.12g", what, got, tolerance, wanted);
}

void check_refused(gw_status status, const char *words, const char *file, int line)
{
  if (status != GW_EINPUT || !strstr(cx->message, words))
    give_up(file, line, "expected a refusal with '%s'; got status %d, '%s'", words, (int)status,
            status ? cx->message : "");
}

void *zeros(size_t count, size_t size)
{
  void *block = gw_alloc(cx, count, size);
  EXPECT(block);
  return block;
}

gw_trials make_trials(size_t trials, size_t samples, double rate)
{
  return (gw_trials){trials, samples, rate, 0, zeros(trials * samples, sizeof(double))};
}

gw_trials make_tone(size_t samples, double rate, double frequency, double amplitude, double phase)
{
  const gw_trials x = make_trials(1, samples, rate);
  for (size_t i = 0; i < samples; i++) x.data[i] = amplitude * cos(2 * M_PI * frequency * gw_time(&x, i) + phase);
  return x;
}

gw_trials make_noise(size_t trials, size_t samples, double rate, uint64_t seed)
{
  const gw_trials x = make_trials(trials, samples, rate);
  gw_stream s = gw_stream_root(seed);
  const gsl_rng r = gw_stream_gsl(&s);
  for (size_t i = 0; i < trials * samples; i++) x.data[i] = gsl_ran_gaussian_ziggurat(&r, 1);
  return x;
}

const char *scratch(const char *name)
{
  const char *path = gw_format(cx, "%s/%s", folder, name);
  EXPECT(path);
  return path;
}

const char *write_bytes(const char *name, const void *bytes, size_t size)
{
  FILE *f = fopen(scratch(name), "wb");
  EXPECT(f && fwrite(bytes, 1, size, f) == size && fclose(f) == 0);
  return scratch(name);
}

const char *write_text(const char *name, const char *text)
{
  return write_bytes(name, text, strlen(text));
}

const char *write_npy(const char *name, const gw_trials *x)
{
  const size_t head = 128, size = gw_trials_size(x) * sizeof(double);
  char *bytes = zeros(head + size, 1);
  const char lead[10] = {'\x93', 'N', 'U', 'M', 'P', 'Y', 1, 0, 118, 0};
  memcpy(bytes, lead, sizeof lead);
  snprintf(bytes + 10, 119, "%-117s\n", gw_format(cx, "{'descr': '%cf8', 'fortran_order': False, 'shape': (%zu, %zu), }",
           gw_host_is_big_endian() ? '>' : '<', x->trials, x->samples));
  memcpy(bytes + head, x->data, size);
  return write_bytes(name, bytes, head + size);
}

char *read_bytes(const char *path, size_t *size)
{
  FILE *f;
  size_t n;
  OK(gw_open_input(cx, path, &f, &n));
  char *bytes = zeros(n + 1, 1);
  EXPECT(fread(bytes, 1, n, f) == n);
  if (size) *size = n;
  return bytes;
}

size_t scratch_files(void)
{
  size_t n = 0;
  DIR *d = opendir(folder);
  EXPECT(d);
  for (const struct dirent *e; (e = readdir(d)) != NULL;) n += e->d_name[0] != '.';
  closedir(d);
  return n;
}

const char *outside_data(const char *name)
{
  const char *data = getenv("GAMMAWEB_DATA");
  if (!data || !*data) skip();
  return gw_format(cx, "%s/%s", data, name);
}

static void free_json(void *json)
{
  json_decref(json);
}

outcome run_command(const char *const *arguments)
{
  const char *program = getenv("GAMMAWEB"), *out = scratch(".out"), *err = scratch(".err");
  const char *argv[64] = {program ? program : "generated/bin/gammaweb"};
  int ending = 0;
  for (size_t i = 0; arguments[i] && i + 2 < COUNT(argv); i++) argv[i + 1] = arguments[i];
  const pid_t child = fork();
  if (child == 0) {
    dup2(open(out, O_WRONLY | O_CREAT | O_TRUNC, 0600), STDOUT_FILENO);
    dup2(open(err, O_WRONLY | O_CREAT | O_TRUNC, 0600), STDERR_FILENO);
    execv(argv[0], (char *const *)argv);
    _exit(127);
  }
  EXPECT(child > 0 && waitpid(child, &ending, 0) == child);
  outcome o = {WIFEXITED(ending) ? WEXITSTATUS(ending) : -1, read_bytes(out, NULL), read_bytes(err, NULL), NULL};
  o.json = json_loads(o.out, 0, NULL);
  if (o.json) OK(gw_hold(cx, o.json, free_json));
  return o;
}

double key(outcome o, const char *name)
{
  const json_t *value = json_object_get(o.json, name);
  if (o.status != 0 || !json_is_number(value))
    give_up(__FILE__, __LINE__, "no number '%s'; exit %d; %s", name, o.status, o.err);
  return json_number_value(value);
}

void check_rejected(outcome o, const char *words, const char *file, int line)
{
  if (o.status != 2 || *o.out || !strstr(o.err, words))
    give_up(file, line, "expected exit 2 with '%s'; got %d, '%s'", words, o.status, o.err);
}
