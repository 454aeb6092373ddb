@* Showing what a file holds. The command \.{info} begins by showing a catalogue (\chap{io/files/catalogue}). |gw_print_contents|
does so for a person, an item to a line. |gw_print_contents_json| does it for a program, and adds the suggested |command|, which may be
|NULL|, and the |advice|. No samples are read for either.

@(contents.h@>=
#pragma once
#include <gammaweb/io/recordings/source.h>

void gw_print_contents(gw_ctx *cx, FILE *f, const gw_catalogue *all);
gw_status gw_print_contents_json(gw_ctx *cx, FILE *f, const gw_source *file, const char *command,
  const char *advice);
size_t gw_shortest(const gw_item *item); /* of its trials or trains */

@ Labels belong to the columns of a table, and otherwise to the channels.

@c
#include <gammaweb/cli/commands/contents.h>
#include <gammaweb/io/results/export.h>
#include <gammaweb/io/recordings/axes.h>
#include <jansson.h>
#include <math.h>

static const char *const kinds[] = {"array", "trials", "trains", "table", "other"};
static const char *const axes[] = {"unknown", "trial", "channel", "sample"};

static size_t count_labels(const gw_item *item)
{
  if (!item->labels) return 0;
  if (item->kind == GW_ITEM_TABLE) return item->shape[1];
  for (size_t a = 0; a < item->rank; a++)
    if (item->axis[a] == GW_AXIS_CHANNEL) return item->shape[a];
  return 0;
}

size_t gw_shortest(const gw_item *item)
{
  const size_t n = item->shape[0] * (item->kind == GW_ITEM_TRAINS && item->rank == 3 ? item->shape[1] : 1);
  size_t least = item->shape[item->rank - 1];
  for (size_t k = 0; k < n; k++) least = item->lengths[k] < least ? item->lengths[k] : least;
  return least;
}

@ A shape is printed with a word for each axis whose meaning is known. Where trials or trains differ in length, the
last axis runs from the shortest to the longest.

@c
static const char *axis_word(const gw_item *item, size_t a)
{
  if (item->kind == GW_ITEM_TABLE) return a ? "column" : "row";
  if (item->kind != GW_ITEM_TRAINS) return item->axis[a] ? axes[item->axis[a]] : NULL;
  if (a + 1 == item->rank) return "value";
  return item->axis[a] == GW_AXIS_CHANNEL ? "unit" : "list";
}

static void print_shape(FILE *f, const gw_item *item)
{
  for (size_t a = 0; a < item->rank; a++) {
    const bool last = a + 1 == item->rank;
    fputs(a ? " x " : "", f);
    if (last && item->lengths && gw_shortest(item) < item->shape[a]) fprintf(f, "%zu to ", gw_shortest(item));
    fprintf(f, "%zu", item->shape[a]);
    const char *word = axis_word(item, a);
    if (word) fprintf(f, " %s%s", word, item->shape[a] == 1 ? "" : "s");
  }
}

@ Settings saved with a recording can run to hundreds of items. In a long list we only count those that describe others or
cannot be used, except for tables, where conditions are found, and the recording itself. The JSON has them all.

@c
void gw_print_contents(gw_ctx *cx, FILE *f, const gw_catalogue *all)
{
  size_t hidden = 0, shown = 0;
  for (const gw_item *item = all->items; item < all->items + all->n; item++) {
    const bool minor = item->kind == GW_ITEM_OTHER ? !gw_signal_fitness(all, item)
      : item->auxiliary && item->kind != GW_ITEM_TABLE;
    if ((all->n > 20 && minor) || ++shown > 100) {
      hidden++;
      continue;
    }
    fprintf(f, "  %-24s ", *item->name ? gw_printable(cx, item->name, false) : "(no name)");
    if (item->kind != GW_ITEM_OTHER) {
      print_shape(f, item);
      fputs(*item->type ? ", " : "", f);
    }
    fputs(item->type, f);
    if (item->unit && *item->unit) fprintf(f, ", in %s", item->unit);
    if (!isnan(item->rate)) fprintf(f, ", %.9g Hz", item->rate);
    if (!isnan(item->start)) fprintf(f, ", from %.9g s", item->start);
    if (item->clock) fputs(", with time stamps", f);
    if (item->reason) fprintf(f, " (%s)", item->reason);
    if (count_labels(item)) fprintf(f, "\n  %-24s %s", "", gw_some_labels(cx, item->labels, count_labels(item)));
    if (item->slices) fprintf(f, "\n  %-24s slices %s", "", gw_some_labels(cx, item->slices, item->shape[2]));
    fputc('\n', f);
  }
  if (hidden) fprintf(f, "  and %zu more, which --json lists\n", hidden);
}

@ Items have more structure than results can hold (\chap{io/results/results}), so this command makes its own JSON.

@c
static json_t *string(gw_ctx *cx, const char *text)
{
  return text ? json_string(gw_printable(cx, text, true)) : json_null();
}

static json_t *describe(gw_ctx *cx, const gw_item *item)
{
  json_t *shape = json_array(), *roles = json_array(), *labels = json_array();
  for (size_t a = 0; a < item->rank && item->kind != GW_ITEM_OTHER; a++) {
    json_array_append_new(shape, json_integer((json_int_t)item->shape[a]));
    json_array_append_new(roles, json_string(axes[item->axis[a]]));
  }
  for (size_t k = 0; k < count_labels(item); k++) json_array_append_new(labels, string(cx, item->labels[k]));
  return json_pack("{so ss so so so so so so so sb sb so}", "name", string(cx, item->name), "kind", kinds[item->kind],
    "type", string(cx, item->type), "shape", shape, "axes", roles, "labels", labels, "unit", string(cx, item->unit),
    "rate", isfinite(item->rate) ? json_real(item->rate) : json_null(),
    "start", isfinite(item->start) ? json_real(item->start) : json_null(),
    "timestamps", item->clock != NULL, "auxiliary", item->auxiliary, "remark", string(cx, item->reason));
}

gw_status gw_print_contents_json(gw_ctx *cx, FILE *f, const gw_source *file, const char *command,
  const char *advice)
{
  json_t *items = json_array();
  for (size_t i = 0; i < file->all.n; i++) json_array_append_new(items, describe(cx, &file->all.items[i]));
  const bool complete = json_array_size(items) == file->all.n;
  json_t *root = json_pack("{so so so so so}", "file", string(cx, file->path), "format", string(cx, file->all.format),
    "items", items, "command", string(cx, command), "advice", string(cx, advice));
  const bool done = complete && root && json_dumpf(root, f, 0) == 0 && fputc('\n', f) != EOF;
  json_decref(root);
  return done ? GW_OK : GW_FAIL(cx, GW_ENOMEM, "out of memory");
}
