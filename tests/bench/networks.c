/* networks MODEL DRIVE NOISE FOLDER: run one of the two spiking models as the experiments do, and
   print the least CPU seconds of three runs. The weights and the output go to FOLDER as raw doubles. */
#include <gammaweb/models/hodgkin_huxley/network.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static const char *folder;

static gw_status save(gw_ctx *cx, const char *name, const double *x, size_t n, const char *mode)
{
  char path[4096];
  snprintf(path, sizeof path, "%s/%s", folder, name);
  FILE *file = fopen(path, mode);
  GW_REQUIRE(cx, file, "cannot open %s", path);
  const bool written = n == 0 || fwrite(x, sizeof *x, n, file) == n;
  GW_REQUIRE(cx, fclose(file) == 0 && written, "cannot write %s", path);
  return GW_OK;
}

static double now(void)
{
  return (double)clock() / CLOCKS_PER_SEC;
}

/* One condition of lowet2015/pair. */
static gw_status hodgkin_huxley(gw_ctx *cx, double drive, double noise, double *seconds)
{
  const gw_hh_model model = {
      2, {80, 20}, {{0.0205, 50, 4.8, 0.15, -61.5, 1123.5}, {0.015, 46, 5.1, 0, -61.84, 1123.5}},
      -70, 50, -90, -17.5, {0, -80}, {1, 2}, {2.4, 20}, {{35, 20}, {20, 15}}, 8, {{0.05, 0.6}, {0.8, 0.5}},
      800, 100 * noise, 0.1 * noise, 1, 5.2, 0.01,
      {GW_HH_AREA, 0.35 * noise, GW_HH_EACH_SIDE, false, GW_HH_BY_INPUTS, GW_HH_BY_COUNT, 1}};
  const gw_hh_condition condition = {{drive, 0.0635}, NULL, 0.02, 2, 5, 0.04, 0, NULL};
  const gw_stream root = gw_stream_root(1);
  const size_t n = gw_hh_size(&model);
  gw_hh_activity a;
  double *weights;
  for (int k = 0; k < 3; k++) {
    const double start = now();
    GW_TRY(gw_hh_run(cx, &model, &condition, &root, &a));
    *seconds = fmin(*seconds, now() - start);
  }
  GW_TRY(gw_hh_wire(cx, &model, condition.coupling, &root, &weights));
  GW_TRY(save(cx, "weights", weights, n * n, "wb"));
  for (size_t i = 0; i < n; i++) {
    const double count = (double)a.spikes.train[i].n;
    GW_TRY(save(cx, "counts", &count, 1, i ? "ab" : "wb"));
    GW_TRY(save(cx, "times", a.spikes.train[i].time, a.spikes.train[i].n, i ? "ab" : "wb"));
  }
  return GW_OK;
}

/* One condition of lowet2017/ping. The wiring is opaque, so its weights are drawn again as a matrix. */
static gw_status izhikevich(gw_ctx *cx, double drive, double noise, double *seconds)
{
  enum { E = 200, CELLS = 250, ALL = 2 * CELLS };
  const gw_ping_model model = {{{0.02F, 0.2F, -65, 8}, {0.1F, 0.2F, -65, 2}}, {E, CELLS - E}, {2, 8},
                               {{0.05, 0.45}, {-0.35, -0.2}}, {0.007, 0.015}, {3 * noise, 3 * noise}, noise};
  const gw_ping_condition condition = {{{drive, 4}, {8, 4}}, {2, 2}, 0, 1, 61000};
  const gw_stream root = gw_stream_root(1);
  static double w[ALL][ALL];
  gw_ping *ping;
  gw_ping_activity a;
  GW_TRY(gw_ping_wire(cx, &model, &root, &ping));
  for (int k = 0; k < 3; k++) {
    const double start = now();
    GW_TRY(gw_ping_run(cx, ping, &condition, &root, &a));
    *seconds = fmin(*seconds, now() - start);
  }
  for (size_t net = 0; net < 2; net++) {
    gw_stream from[] = {gw_stream_child(&root, "within", 2 * net), gw_stream_child(&root, "within", 2 * net + 1)};
    gw_stream across = gw_stream_child(&root, "across", net);
    for (size_t j = 0; j < CELLS; j++)
      for (size_t i = 0; i < CELLS; i++) {
        double *row = w[net * CELLS + j];
        if (i != j) row[net * CELLS + i] = model.weight[j >= E][i >= E] * gw_uniform(&from[j >= E]);
        if (j < E) row[(1 - net) * CELLS + i] = condition.coupling[1 - net] * model.cross[i >= E] * gw_uniform(&across);
      }
    GW_TRY(save(cx, "voltage", a.signal[net].data, condition.samples, net ? "ab" : "wb"));
    GW_TRY(save(cx, "rates", a.rate[net], 2, net ? "ab" : "wb"));
  }
  return save(cx, "weights", (const double *)w, ALL * ALL, "wb");
}

int main(int argc, char **argv)
{
  if (argc != 5 || (strcmp(argv[1], "izhikevich") != 0 && strcmp(argv[1], "hodgkin-huxley") != 0)) {
    fputs("usage: networks izhikevich|hodgkin-huxley DRIVE NOISE FOLDER\n", stderr);
    return 2;
  }
  gw_ctx cx = gw_context();
  double seconds = INFINITY;
  folder = argv[4];
  const gw_status status = (strcmp(argv[1], "izhikevich") == 0 ? izhikevich : hodgkin_huxley)(
      &cx, strtod(argv[2], NULL), strtod(argv[3], NULL), &seconds);
  if (status == GW_OK) printf("%g\n", seconds);
  else fprintf(stderr, "%s\n", cx.message);
  gw_release(&cx, NULL);
  return status != GW_OK;
}
