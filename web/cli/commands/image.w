@* The command \.{image}. It shows any JPEG or PNG picture to the lattice of \cite{lowet2015}, in the working reading of
\chap{measures/coding/lattice_readout}. It reports which oscillators lock to the one at a chosen point, and how much of the picture's
contrast can be read back from frequencies, from phases, and from both.
\example
gammaweb image bear.jpg --point 40,55 --plot bear.png
\endexample
As in the paper, the picture is stretched to the lattice, whatever its own proportions. The point is a site of the lattice,
counted from zero at the top left.

@(image.h@>=
#pragma once
#include <gammaweb/cli/command.h>
extern const gw_command gw_image_command;

@ The user chooses only the lattice's size, the point and the run. The rest is fixed, so that pictures can be compared.

@c
#include <gammaweb/cli/commands/image.h>
#include <gammaweb/base/lanes.h>
#include <gammaweb/cli/commands/image.gp.h>
#include <gammaweb/io/pictures/image.h>
#include <gammaweb/measures/coding/lattice_readout.h>
#include <gammaweb/signal/pictures/contrast.h>
#include <gammaweb/signal/pictures/resize.h>
#include <gammaweb/stats/information.h>
#include <gsl/gsl_statistics_double.h>

static const gw_option options[] = {@/
  {"PICTURE", "FILE", NULL, "a JPEG or PNG file, grey or colour"},@/
  {"point", "X,Y", "", "the site whose field is wanted, from 0,0 at the top left (else the middle)"},@/
  {"size", "W,H", "100,100", "sites across and down; the picture is stretched to fit"},@/
  {"duration", "S", "10", "simulated time"},@/
  {"seed", "N", "1", "for the noise and the starting phases"},@/
  {NULL, NULL, NULL, NULL}};

static const unsigned char plot[] = GW_SCRIPT;

enum { PATCH_RADIUS = 3, BINS = 10, MOST_CONTRAST = 200 };
static const double locked_plv = 0.3; /* the paper's threshold for showing a phase relation */

typedef struct {
  size_t size[2], point[2];
  gw_lattice_reading reading;
  gw_stream random;
  gw_picture grey, contrast; /* on the lattice; the contrast in percent */
  gw_lattice_view view;
} showing;

@ The noise for the whole run is made in advance, so memory grows with the number of sites times the duration. We refuse what would
take more than a few gigabytes, rather than be killed halfway.

@c
static gw_status two_counts(gw_ctx *cx, const gw_call *call, const char *name, size_t least,
  const size_t *most, size_t *out)
{
  gw_list list;
  GW_TRY(gw_option_list(cx, call, name, &list));
  for (size_t k = 0; k < 2 && list.n > 0; k++) {
    GW_REQUIRE(cx, list.n == 2 && list.at[k] == floor(list.at[k]) && list.at[k] >= (double)least
      && list.at[k] <= (double)most[k], "--%s must be two whole numbers from %zu,%zu to %zu,%zu, not '%s'",
      name, least, least, most[0], most[1], gw_option_text(call, name));
    out[k] = (size_t)list.at[k];
  }
  return GW_OK;
}

static gw_status take_options(gw_ctx *cx, const gw_call *call, showing *s)
{
  const size_t largest[] = {1000, 1000};
  double seed, duration;
  GW_TRY(two_counts(cx, call, "size", 8, largest, s->size));
  const size_t last[] = {s->size[0] - 1, s->size[1] - 1};
  for (size_t k = 0; k < 2; k++) s->point[k] = s->size[k] / 2;
  GW_TRY(two_counts(cx, call, "point", 0, last, s->point));
  GW_TRY(gw_option_real(cx, call, "seed", &seed));
  GW_REQUIRE(cx, seed >= 0 && seed < 1e15 && seed == floor(seed), "--seed must be a whole number");
  GW_TRY(gw_option_real(cx, call, "duration", &duration));
  GW_REQUIRE(cx, duration >= 1 && duration <= 1000, "--duration must be from 1 to 1000 s, not %g", duration);
  GW_REQUIRE(cx, (double)(s->size[0] * s->size[1]) * duration <= 1e6,
    "%zu by %zu sites for %g s would need too much memory; keep their product within a million",
    s->size[0], s->size[1], duration);
  s->random = gw_stream_root((uint64_t)seed);
  s->reading = gw_lattice_working();
  s->reading.model.duration = duration;
  return GW_OK;
}

@ Two kinds of picture make the results hard to read. One with fewer pixels than the lattice has its contrast diluted by interpolation.
A drawing on black has contrasts far beyond those for which the paper's line from contrast to frequency was fitted
(\chap{signal/pictures/contrast}), and would drive some sites at hundreds of hertz. Unlike the paper, this command caps the
contrast at 200\%, and says when it has.

@c
static gw_status take_picture(gw_ctx *cx, gw_call *call, showing *s)
{
  gw_picture original;
  size_t extreme = 0;
  GW_TRY(gw_read_picture(cx, gw_option_text(call, "PICTURE"), &original));
  GW_TRY(gw_resize(cx, &original, s->size[0], s->size[1], &s->grey));
  GW_TRY(gw_local_contrast(cx, &s->grey, PATCH_RADIUS, &s->contrast));
  for (size_t i = 0; i < gw_picture_size(&s->contrast); i++) {
    extreme += 100 * s->contrast.data[i] > MOST_CONTRAST;
    s->contrast.data[i] = fmin(100 * s->contrast.data[i], MOST_CONTRAST);
  }
  if (original.width < s->size[0] || original.height < s->size[1])
    GW_TRY(gw_warn(cx, call, "the picture has only %zu by %zu pixels, and was enlarged to fit the lattice",
      original.width, original.height));
  if (extreme > 0)
    GW_TRY(gw_warn(cx, call, "%zu sites next to black had their contrast cut down to %d%%",
      extreme, MOST_CONTRAST));
  return GW_OK;
}

@ Each code is scored by its normalised information about the intrinsic frequencies (\chap{stats/information}). A uniform picture
has none to give.

@c
static gw_status report_codes(gw_ctx *cx, gw_call *call, const showing *s)
{
  const size_t n = gw_picture_size(&s->grey);
  const gw_lattice_view *v = &s->view;
  const char *const names[] = {"phase", "frequency", "combined"};
  const double *const codes[] = {v->phase, v->frequency, v->combined};
  const bool varies = gsl_stats_min(v->intrinsic, 1, n) < gsl_stats_max(v->intrinsic, 1, n);
  if (varies) fputs("information about the contrast (0 to 1)\n", call->summary);
  else GW_TRY(gw_warn(cx, call, "the contrast is the same everywhere, so there is nothing to reconstruct"));
  for (size_t k = 0; k < 3; k++) {
    double information = NAN;
    if (varies) GW_TRY(gw_information(cx, v->intrinsic, codes[k], n, BINS, &information));
    if (varies) fprintf(call->summary, "  in the %-9s code  %6.3f\n", names[k], information);
    gw_put(call->results, gw_format(cx, "mi_%s", names[k]), information, "");
  }
  return GW_OK;
}

@ The size of the synchronisation field is the number of other sites that lock to the point. Chance alone can reach the threshold
in a short run, or where a distant uniform region happens to have the same frequency.

@c
static void report_sites(gw_call *call, const showing *s)
{
  const size_t n = gw_picture_size(&s->grey), width = s->size[0], point = s->point[1] * width + s->point[0];
  const gw_lattice_view *v = &s->view;
  gw_results *r = call->results;
  size_t field = 0;
  gw_table *t = gw_put_table(r, "main", "x y grey contrast[%] intrinsic[Hz] plv relation[rad] "@|
    "phase_code[Hz] frequency_code[Hz] combined_code[Hz]");
  for (size_t y = 0, i = 0; y < s->size[1]; y++)
    for (size_t x = 0; x < width; x++, i++) {
      field += i != point && v->plv[i] > locked_plv;
      GW_ROW(t, (double)x, (double)y, s->grey.data[i], s->contrast.data[i], v->intrinsic[i], v->plv[i],
        v->relation[i], v->phase[i], v->frequency[i], v->combined[i]);
    }
  gw_put(r, "width", (double)width, "");
  gw_put(r, "height", (double)s->size[1], "");
  gw_put(r, "point_x", (double)s->point[0], "");
  gw_put(r, "point_y", (double)s->point[1], "");
  gw_put(r, "locked_plv", locked_plv, "");
  gw_put(r, "field_size", (double)field, "");
  gw_put(r, "mean_contrast", gw_mean(s->contrast.data, n), "%");
  gw_put(r, "mean_frequency", gw_mean(v->frequency, n), "Hz");
  fprintf(call->summary, "mean contrast            %6.1f %%\n"@/
    "mean frequency           %6.1f Hz\n"@/
    "synchronisation field    %6zu of %zu sites have a PLV above %g with site %zu,%zu\n",
    gw_mean(s->contrast.data, n), gw_mean(v->frequency, n), field, n - 1, locked_plv, s->point[0], s->point[1]);
}

@ Two unrelated oscillators of nearly equal frequency keep their phase difference for a long time, so a short run overstates
the field.

@c
static gw_status run(gw_ctx *cx, gw_call *call)
{
  showing s = {0};
  GW_TRY(take_options(cx, call, &s));
  GW_TRY(take_picture(cx, call, &s));
  GW_TRY(gw_lattice_look(cx, &s.reading, s.contrast.data, s.size[0], s.size[1], s.point[0], s.point[1],
    &s.random, &s.view));
  if (s.reading.model.duration < 5)
    GW_TRY(gw_warn(cx, call, "in a run this short, many sites seem to lock by chance"));
  report_sites(call, &s);
  return report_codes(cx, call, &s);
}

const gw_command gw_image_command = {"image", "show a picture to a lattice of coupled gamma oscillators",@/
  "Local contrast sets each oscillator's frequency (Lowet et al. 2015, in the book's working reading).\n"@/
  "The plot has the point's synchronisation field, and the contrast as read back from three codes.\n\n"@/
  "Example: gammaweb image bear.jpg --point 40,55 --plot bear.png\n",@/
  options, run, plot};
