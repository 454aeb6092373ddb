@* The Berkeley segmentation data set. The BSDS500 of \cite{arbelaez2011} has 500 photographs, each divided into regions
by about five people. It may not be passed on with this program; \.{make bsds} fetches it. We read its training
set, as it is laid out in the original archive:
\example
images/train/100075.jpg
groundTruth/train/100075.mat
\endexample
|gw_bsds_list| takes the folder that holds these two, or one up to three levels above it in the archive's
\.{BSR/BSDS500/data}. It lists the pictures in the order of their names as text, so that 100075 comes before 8049.
That is the order in which Matlab lists a folder, and so our reading of ``the first 100'' in \cite{lowet2015}.
|gw_bsds_read| reads one of them, with all its segmentations, and may be called from parallel tasks.
@^BSDS500@>

@(bsds.h@>=
#pragma once
#include <gammaweb/base/picture.h>

typedef struct {
  const char *root; /* the folder with \.{images} and \.{groundTruth} */
  size_t n;
  const char **names;
} gw_bsds;

gw_status gw_bsds_list(gw_ctx *cx, const char *folder, gw_bsds *out);
gw_status gw_bsds_read(gw_ctx *cx, const gw_bsds *set, size_t i, gw_scene *out);

@ People keep the archive unpacked to different depths. The root is the first candidate that has training images.

@c
#include <gammaweb/io/pictures/bsds.h>
#include <gammaweb/io/pictures/image.h>
#include <gammaweb/io/mat/mat.h>
#include <dirent.h>
#include <stdlib.h>
#include <string.h>

static void close_folder(void *listing)
{
  closedir(listing);
}

static gw_status open_training_set(gw_ctx *cx, const char *folder, const char **root, DIR **listing)
{
  static const char *const below[] = {"", "/data", "/BSDS500/data", "/BSR/BSDS500/data"};
  for (size_t k = 0; k < sizeof below / sizeof *below; k++) {
    *root = gw_format(cx, "%s%s", folder, below[k]);
    const char *path = gw_format(cx, "%s%s/images/train", folder, below[k]);
    if (!*root || !path) return GW_ENOMEM;
    *listing = opendir(path);
    if (*listing) return gw_hold(cx, *listing, close_folder);
  }
  return GW_FAIL(cx, GW_EINPUT,@| "%s: not BSDS500, for it has neither images/train "@|
    "nor BSR/BSDS500/data/images/train", folder);
}

@ The archive has a stray \.{Thumbs.db} among its pictures, and some systems add hidden files of their own. Both are passed over.

@c
static int by_name(const void *a, const void *b)
{
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

gw_status gw_bsds_list(gw_ctx *cx, const char *folder, gw_bsds *out)
{
  gw_bsds set = {0};
  DIR *listing;
  GW_TRY(open_training_set(cx, folder, &set.root, &listing));
  for (const struct dirent *e; (e = readdir(listing)) != NULL;) {
    const char *dot = strrchr(e->d_name, '.');
    if (*e->d_name == '.' || !dot || strcmp(dot, ".jpg") != 0) continue;
    const char *name = gw_format(cx, "%.*s", (int)(dot - e->d_name), e->d_name);
    if (!name) return GW_ENOMEM;
    GW_APPEND(cx, set.names, set.n, name);
  }
  GW_REQUIRE(cx, set.n > 0, "%s/images/train: there are no .jpg files", set.root);
  qsort(set.names, set.n, sizeof *set.names, by_name);
  *out = set;
  return GW_OK;
}

@ Each MAT file holds a cell array \.{groundTruth} with a structure for each observer. Its field \.{Segmentation} has the
region numbers. The other field, \.{Boundaries}, is a drawing of thin lines that would not survive resizing.

@c
gw_status gw_bsds_read(gw_ctx *cx, const gw_bsds *set, size_t i, gw_scene *out)
{
  GW_REQUIRE(cx, i < set->n, "%s has only %zu training pictures", set->root, set->n);
  gw_scene s = {.name = set->names[i]};
  const char *photograph = gw_format(cx, "%s/images/train/%s.jpg", set->root, s.name);
  const char *truth = gw_format(cx, "%s/groundTruth/train/%s.mat", set->root, s.name);
  if (!photograph || !truth) return GW_ENOMEM;
  GW_TRY(gw_read_picture(cx, photograph, &s.grey));
  GW_TRY(gw_blame(cx, gw_mat_read_cells(cx, truth, "groundTruth", "Segmentation", &s.labels, &s.observers),
    truth));
  for (size_t k = 0; k < s.observers; k++)
    GW_REQUIRE(cx, s.labels[k].width == s.grey.width && s.labels[k].height == s.grey.height,
      "%s: segmentation %zu has %zu by %zu pixels, but the picture has %zu by %zu", truth, k + 1,
      s.labels[k].width, s.labels[k].height, s.grey.width, s.grey.height);
  *out = s;
  return GW_OK;
}
