@s H5L_info_t int
@s H5L_type_t int
@s hobj_ref_t int
@s gw_h5_link int
@s link_list int
@* The names in an HDF5 file. Names are attached to objects by {\it links}. A hard link is the object's address, and a group may
well contain itself. A soft link is a path, which may lead nowhere, and an external link names another file. |gw_h5_links|
gives every path by which something can be reached. One that is or passes through a soft link, or passes through a group
that already has another name, is an {\it alias}. NWB's writers make these whenever a series belongs in two places.
@^HDF5@>

@(links.h@>=
#pragma once
#include <gammaweb/io/files/catalogue.h>
#include <gammaweb/io/hdf5/attributes.h>

typedef struct {
  const char *path;
  H5L_type_t type; /* of the last step */
  bool alias;
} gw_h5_link;

gw_status gw_h5_links(gw_ctx *cx, hid_t file, gw_h5_link **links, size_t *n);

@ The library's walk enters each group once, and reports soft and external links without following them. It names what it finds
from the group where it began, which is |within|.

@c
#include <gammaweb/io/hdf5/links.h>
#include <string.h>

typedef struct {
  gw_ctx *cx;
  const char *within; /* |NULL| for the root */
  gw_h5_link *links;
  size_t n;
  gw_status status;
} link_list;

static gw_status append(link_list *list, const char *path, H5L_type_t type)
{
  const gw_h5_link entry = {.type = type, .alias = list->within || type == H5L_TYPE_SOFT,@|
    .path = list->within ? gw_format(list->cx, "%s/%s", list->within, path) : gw_format(list->cx, "%s", path)};
  if (!entry.path) return GW_ENOMEM;
  GW_REQUIRE(list->cx, list->n < (size_t)10 * GW_MOST_ITEMS, "the file holds more than %d names, which is the limit",
    10 * GW_MOST_ITEMS);
  GW_APPEND(list->cx, list->links, list->n, entry);
  return GW_OK;
}

static herr_t gather(hid_t root, const char *path, const H5L_info_t *about, void *data)
{
  link_list *list = data;
  (void)root;
  list->status = append(list, path, about->type);
  return list->status != GW_OK;
}

static gw_status walk(link_list *list, hid_t group)
{
  const herr_t outcome = H5Lvisit(group, H5_INDEX_NAME, H5_ITER_INC, gather, list);
  GW_TRY(gw_blame(list->cx, gw_h5_done(list->cx, outcome), "the file is damaged"));
  return list->status;
}

@ A path goes in a circle if it ends at a group that it has already passed through. Groups are told apart by their addresses.

@c
static bool circles(gw_ctx *cx, hid_t file, hid_t group, const char *path)
{
  hobj_ref_t end, passed;
  char *head = gw_format(cx, "./%s", path);
  if (!head || H5Rcreate(&end, group, ".", H5R_OBJECT, -1) < 0) return true;
  for (char *slash; (slash = strrchr(head, '/')) != NULL;) {
    *slash = '\0';
    if (H5Rcreate(&passed, file, head, H5R_OBJECT, -1) < 0 || passed == end) return true;
  }
  return false;
}

@ A group that was entered is followed in the list by its members. We walk from each of the others, which may add more such groups.
Even without circles the number of paths can double at every level, so there is a limit to the aliases.

@d MOST_ALIASES 20000
@c
gw_status gw_h5_links(gw_ctx *cx, hid_t file, gw_h5_link **links, size_t *n)
{
  link_list list = {.cx = cx, .status = GW_OK};
  GW_TRY(walk(&list, file));
  const size_t most = list.n + MOST_ALIASES;
  for (size_t k = 0; k < list.n && list.n < most; k++) {
    const char *path = list.within = list.links[k].path, *next = k + 1 < list.n ? list.links[k + 1].path : "";
    if (strncmp(next, path, strlen(path)) == 0 && next[strlen(path)] == '/') continue;
    const hid_t object = gw_h5_open(file, path);
    if (object < 0) continue;
    const bool enter = H5Iget_type(object) == H5I_GROUP && !circles(cx, file, object, path);
    const size_t before = list.n;
    const gw_status status = enter ? walk(&list, object) : GW_OK;
    H5Oclose(object);
    GW_TRY(status);
    if (list.n > before) list.links[k].alias = true;
  }
  *links = list.links;
  *n = list.n;
  return GW_OK;
}
