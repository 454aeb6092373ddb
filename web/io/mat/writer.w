@* Writing a recording as a MAT file. |gw_mat_save| writes the rate as \.{fs}, the samples' times as \.{time}, and either two signals as \.a and \.b or, if |b| is |NULL|,
one as \.{lfp} with a cell array of \.{spikes}. MATLAB, Octave and SciPy all read the result.
@^MAT files@>

@(writer.h@>=
#pragma once
#include <gammaweb/base/spikes.h>

gw_status gw_mat_save(gw_ctx *cx, const gw_trials *a, const gw_trials *b, const gw_spikes *spikes, const char *path);

@ Matio writes only to a named file, whereas we
compose in memory so that the file arrives whole (\chap{io/results/output}); and the part of version~5 of the format that we need is small.
Each element begins with its type and its length in bytes. A matrix is an element that holds four more: its class, its
dimensions, its name padded to eight bytes, and its numbers, column after column.

@c
#include <gammaweb/io/mat/writer.h>
#include <gammaweb/io/results/output.h>
#include <stdint.h>
#include <string.h>

enum { MI_INT8 = 1, MI_INT32 = 5, MI_UINT32 = 6, MI_DOUBLE = 9, MI_MATRIX = 14, MX_CELL = 1, MX_DOUBLE = 6 };

static void put_words(FILE *f, size_t first, size_t second)
{
  const uint32_t words[] = {(uint32_t)first, (uint32_t)second};
  fwrite(words, sizeof words, 1, f);
}

static void put_heading(FILE *f, const char *name, size_t mx, size_t rows, size_t columns, size_t contents)
{
  const size_t length = strlen(name), padded = (length + 7) / 8 * 8;
  put_words(f, MI_MATRIX, 40 + padded + contents);
  put_words(f, MI_UINT32, 8);
  put_words(f, mx, 0);
  put_words(f, MI_INT32, 8);
  put_words(f, rows, columns);
  put_words(f, MI_INT8, length);
  for (size_t i = 0; i < padded; i++) fputc(i < length ? name[i] : 0, f);
}

static void put_matrix(FILE *f, const char *name, size_t rows, size_t columns, const double *x)
{
  put_heading(f, name, MX_DOUBLE, rows, columns, 8 + 8 * rows * columns);
  put_words(f, MI_DOUBLE, 8 * rows * columns);
  for (size_t j = 0; j < columns; j++)
    for (size_t i = 0; i < rows; i++) fwrite(&x[i * columns + j], sizeof *x, 1, f);
}

@ The header ends with a version and two letters that show the byte order. It has no date, so a seed always gives the same
bytes. A cell holds nameless matrices, each of 56 bytes besides its numbers.

@c
gw_status gw_mat_save(gw_ctx *cx, const gw_trials *a, const gw_trials *b, const gw_spikes *spikes, const char *path)
{
  const uint16_t version[] = {0, 0, 0, 0, 0x100, 'M' * 256 + 'I'};
  gw_draft *draft;
  double *times;
  GW_NEW(cx, times, a->samples);
  for (size_t i = 0; i < a->samples; i++) times[i] = gw_time(a, i);
  GW_TRY(gw_draft_open(cx, &draft));
  FILE *f = draft->file;
  fprintf(f, "%-116s", "MATLAB 5.0 MAT-file, a synthetic recording from gammaweb");
  fwrite(version, sizeof version, 1, f);
  put_matrix(f, "fs", 1, 1, &a->rate);
  put_matrix(f, "time", 1, a->samples, times);
  put_matrix(f, b ? "a" : "lfp", a->trials, a->samples, a->data);
  if (b) put_matrix(f, "b", a->trials, a->samples, b->data);
  else put_heading(f, "spikes", MX_CELL, a->trials, 1, 56 * a->trials + 8 * gw_spikes_count(spikes));
  for (size_t k = 0; !b && k < spikes->trains; k++) put_matrix(f, "", 1, spikes->train[k].n, spikes->train[k].time);
  return gw_draft_save(cx, draft, path);
}
