@* A thin layer over HDF5. The HDF5 library returns identifiers that must be closed, signals failure by a
negative number, and by default prints a trace as well. These few functions fit it to our conventions.
|gw_h5_hold| checks an identifier and gives it to the context to close; the others read the two kinds of thing that
our readers need. Unless HDF5 was built for threads, only one thread at a time may use it.
@^HDF5@>

@(wrapper.h@>=
#pragma once
#include <gammaweb/base/context.h>
#include <hdf5.h>

gw_status gw_h5_quiet(gw_ctx *cx); /* until the context lets go */
gw_status gw_h5_hold(gw_ctx *cx, hid_t id, hid_t *out);
gw_status gw_h5_done(gw_ctx *cx, herr_t outcome);
gw_status gw_h5_file(gw_ctx *cx, const char *path, hid_t *file); /* opens it for reading */
const char *gw_h5_elsewhere(gw_ctx *cx, hid_t place, const char *path); /* a message, if it links to another file */
gw_status gw_h5_text(gw_ctx *cx, hid_t object, const char *attribute, const char **text);
gw_status gw_h5_member(gw_ctx *cx, hid_t group, size_t i, const char **name, hid_t *member);

@ The caller's own error handler is put back afterwards. But a damaged file can leave the library with objects
that it cannot close, and it complains of them when the program ends. So we silence it again at that point.
Functions given to |atexit| run in reverse order, and the library has entered its own by the time we enter ours.

@c
#include <gammaweb/io/hdf5/wrapper.h>
#include <gammaweb/base/text.h>
#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  H5E_auto2_t function;
  void *data;
} error_handler;

static void restore(void *object)
{
  const error_handler *old = object;
  H5Eset_auto2(H5E_DEFAULT, old->function, old->data);
}

static void silence(void)
{
  H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
}

static void silence_at_exit(void)
{
  atexit(silence);
}

gw_status gw_h5_quiet(gw_ctx *cx)
{
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  error_handler *old;
  GW_NEW(cx, old, 1);
  H5Eget_auto2(H5E_DEFAULT, &old->function, &old->data);
  silence();
  pthread_once(&once, silence_at_exit);
  return gw_hold(cx, old, restore);
}

@ After a failure HDF5 has a stack of messages. The innermost names the cause. Lowering an identifier's count
closes it, whatever its type.

@c
static herr_t note_cause(unsigned depth, const H5E_error2_t *error, void *cx)
{
  if (depth == 0) gw_note_failure(cx, GW_EINPUT, "HDF5: %s", error->desc);
  return 0;
}

gw_status gw_h5_done(gw_ctx *cx, herr_t outcome)
{
  if (outcome >= 0) return GW_OK;
  gw_note_failure(cx, GW_EINPUT, "HDF5 failed");
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, note_cause, cx);
  return GW_EINPUT;
}

static void close_id(void *id)
{
  H5Idec_ref(*(hid_t *)id);
}

gw_status gw_h5_hold(gw_ctx *cx, hid_t id, hid_t *out)
{
  GW_TRY(gw_h5_done(cx, id < 0 ? -1 : 0));
  hid_t *held = gw_alloc(cx, 1, sizeof *held);
  if (!held) {
    close_id(&id);
    return GW_ENOMEM;
  }
  *out = *held = id;
  return gw_hold(cx, held, close_id);
}

@ We follow no link into another file, but we can say where it leads.

@c
const char *gw_h5_elsewhere(gw_ctx *cx, hid_t place, const char *path)
{
  H5L_info_t link;
  const char *file, *name;
  if (H5Lget_info(place, path, &link, H5P_DEFAULT) < 0 || link.type != H5L_TYPE_EXTERNAL) return NULL;
  char *value = gw_alloc(cx, link.u.val_size + 2, 1);
  if (!value || H5Lget_val(place, path, value, link.u.val_size, H5P_DEFAULT) < 0
    || H5Lunpack_elink_val(value, link.u.val_size, NULL, &file, &name) < 0) return NULL;
  return gw_format(cx, "it is a link to another file, which is not followed; name %s, which has it as %s", file, name);
}

@ The library locks a file even to read it, and the shared disks of a cluster often grant no locks. Unless the lock was refused
because a writer holds it, we do without. A file records its own length, so one that was cut off is caught on opening. The library gives
the cause only in its own words, which we put into the user's.
@^locks@>

@c
gw_status gw_h5_file(gw_ctx *cx, const char *path, hid_t *file)
{
  char taken[32];
  hid_t access;
  snprintf(taken, sizeof taken, "errno = %d,", EWOULDBLOCK);
  gw_status status = gw_h5_hold(cx, H5Fopen(path, H5F_ACC_RDONLY, H5P_DEFAULT), file);
  if (status == GW_EINPUT && strstr(cx->message, " lock") && !strstr(cx->message, taken)) {
    GW_TRY(gw_h5_hold(cx, H5Pcreate(H5P_FILE_ACCESS), &access));
    GW_TRY(gw_h5_done(cx, H5Pset_file_locking(access, false, true)));
    status = gw_h5_hold(cx, H5Fopen(path, H5F_ACC_RDONLY, access), file);
  }
  if (status != GW_EINPUT || strstr(cx->message, "unable to open file")) return status;
  if (strstr(cx->message, "truncated")) return GW_FAIL(cx, status, "%s (the file is cut off)", cx->message);
  if (strstr(cx->message, taken) || strstr(cx->message, "open for write"))
    return gw_blame(cx, status, "a program has the file open for writing");
  return gw_blame(cx, status, strstr(cx->message, " lock")
    ? "its disk grants no locks; set HDF5_USE_FILE_LOCKING=FALSE" : "the file is damaged or cut off");
}

@ A string is an attribute of an object or, if |attribute| is null, the contents of a dataset. It may have a fixed
length, or a variable one as Python's h5py prefers.

@c
gw_status gw_h5_text(gw_ctx *cx, hid_t object, const char *attribute, const char **text)
{
  hid_t source = object, type, space;
  char *buffer;
  if (attribute) GW_TRY(gw_h5_hold(cx, H5Aopen(object, attribute, H5P_DEFAULT), &source));
  GW_TRY(gw_h5_hold(cx, attribute ? H5Aget_type(source) : H5Dget_type(source), &type));
  GW_TRY(gw_h5_hold(cx, attribute ? H5Aget_space(source) : H5Dget_space(source), &space));
  GW_REQUIRE(cx, H5Tget_class(type) == H5T_STRING && H5Sget_simple_extent_npoints(space) == 1,
    "%s is not a single string", attribute ? attribute : "a dataset");
  GW_NEW(cx, buffer, H5Tget_size(type) + 1);
  GW_TRY(gw_h5_done(cx, attribute ? H5Aread(source, type, buffer)
    : H5Dread(source, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, buffer)));
  *text = buffer;
  if (H5Tis_variable_str(type) > 0) {
    char *elsewhere = *(char **)buffer;
    *text = gw_format(cx, "%s", elsewhere ? elsewhere : "");
    H5free_memory(elsewhere);
  }
  return *text ? GW_OK : GW_ENOMEM;
}

@ The members of a group come in the order they were made, if the file recorded it, and otherwise by name.
Past the last one, |name| is null.

@c
gw_status gw_h5_member(gw_ctx *cx, hid_t group, size_t i, const char **name, hid_t *member)
{
  H5G_info_t about;
  H5_index_t order = H5_INDEX_CRT_ORDER;
  char *buffer;
  *name = NULL;
  GW_TRY(gw_h5_done(cx, H5Gget_info(group, &about)));
  if (i >= about.nlinks) return GW_OK;
  ssize_t length = H5Lget_name_by_idx(group, ".", order, H5_ITER_INC, i, NULL, 0, H5P_DEFAULT);
  if (length < 0) {
    order = H5_INDEX_NAME;
    length = H5Lget_name_by_idx(group, ".", order, H5_ITER_INC, i, NULL, 0, H5P_DEFAULT);
  }
  GW_TRY(gw_h5_done(cx, length < 0 ? -1 : 0));
  GW_NEW(cx, buffer, (size_t)length + 1);
  H5Lget_name_by_idx(group, ".", order, H5_ITER_INC, i, buffer, (size_t)length + 1, H5P_DEFAULT);
  *name = buffer;
  return gw_h5_hold(cx, H5Oopen(group, buffer, H5P_DEFAULT), member);
}
