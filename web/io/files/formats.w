@* Telling formats apart. |gw_list_file| opens a file and lists what it holds (\chap{io/files/catalogue}). The format is
recognised from the file's first bytes, never from its name. The file stays open in the context, for the items to be read.

@(formats.h@>=
#pragma once
#include <gammaweb/io/files/catalogue.h>

gw_status gw_list_file(gw_ctx *cx, const char *path, const gw_dialect *dialect, gw_catalogue *out);

@ A MAT file of version 5 or later has a header of 128 bytes, which ends with a version and the letters \.{MI}, both in the
writer's byte order. Version 7.3 is HDF5 behind such a header, so we ask about MAT first. The signature of HDF5 stands at the
beginning, or after a user's block of 512 bytes times a power of two. Text has no signature; it is what is left.

@c
#include <gammaweb/io/files/formats.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/text/csv.h>
#include <gammaweb/io/hdf5/listing.h>
#include <gammaweb/io/mat/listing.h>
#include <gammaweb/io/files/npy.h>
#include <string.h>

static bool has(const gw_input *in, size_t offset, const char *signature, size_t n)
{
  char bytes[8];
  const bool found = offset + n <= in->size && fseeko(in->file, (off_t)offset, SEEK_SET) == 0
    && fread(bytes, 1, n, in->file) == n && memcmp(bytes, signature, n) == 0;
  return fseeko(in->file, 0, SEEK_SET) == 0 && found;
}

static gw_lister *recognise(const gw_input *in)
{
  if (has(in, 0, "\x93NUMPY", 6)) return gw_npy_list;
  if (has(in, 124, "\0\1IM", 4) || has(in, 124, "\0\2IM", 4) || has(in, 124, "\1\0MI", 4) || has(in, 124, "\2\0MI", 4))
    return gw_mat_list;
  if (gw_mat_lookalike(in)) return gw_mat_list;
  for (size_t at = 0; at < in->size; at = at ? 2 * at : 512)
    if (has(in, at, "\x89HDF\r\n\x1a\n", 8)) return gw_hdf5_list;
  return gw_text_list;
}

@ Every failure names the file.

@c
gw_status gw_list_file(gw_ctx *cx, const char *path, const gw_dialect *dialect, gw_catalogue *out)
{
  gw_input *in;
  GW_NEW(cx, in, 1);
  memset(out, 0, sizeof *out);
  in->path = path;
  if (dialect) in->dialect = *dialect;
  GW_TRY(gw_open_input(cx, path, &in->file, &in->size));
  GW_REQUIRE(cx, in->size > 0, "%s: the file is empty", path);
  return gw_blame(cx, recognise(in)(cx, in, out), path);
}
