@* Names and attributes in HDF5. An object in an HDF5 file is reached by a |path| from a |place|, which is the file or one of its groups.
It may bear {\it attributes}, small named values such as a unit or a sampling rate. These functions open objects and fetch
attributes by name. An attribute that is absent, or is not of the kind asked for, gives NaN or |NULL|. The caller of |gw_h5_open|
closes the object.
@^HDF5@>

A file can name other files as the home of its data. We never open them: a recording that came from a stranger
should not be able to pass off one of the user's own files as samples.

@s H5T_class_t int
@(attributes.h@>=
#pragma once
#include <gammaweb/io/hdf5/wrapper.h>

hid_t gw_h5_open(hid_t place, const char *path); /* negative if there is none in this file */
bool gw_h5_has(hid_t place, const char *path); /* a link of that name, even a broken one */
bool gw_h5_has_attribute(hid_t place, const char *path, const char *attribute);
double gw_h5_number(hid_t place, const char *path, const char *attribute);
const char *gw_h5_word(gw_ctx *cx, hid_t place, const char *path, const char *attribute);
gw_status gw_h5_words(gw_ctx *cx, hid_t place, const char *path, const char *attribute, const char ***words,
  size_t *n);
const char *gw_h5_unit(gw_ctx *cx, hid_t place, const char *path);
double gw_h5_per_second(const char *unit); /* 0 if it is no unit of time that we know */

@ Datasets (\chap{io/hdf5/dataset}) need the same care with links, numbers and strings.

@(attributes.h@>=
hid_t gw_h5_staying_inside(void); /* access properties, for the caller to close */
bool gw_h5_is_numeric(hid_t type);
gw_status gw_h5_strings(gw_ctx *cx, hid_t source, const char ***words, size_t *n);

@ An ordinary link may lead through an external one, so it is not enough to look at the last step of a path. The
library offers to ask before it leaves the file, and we always refuse. If the file is too damaged to say whether
a name exists, we answer that it does: the attempt to read it then fails aloud, where its absence might have
meant a default.

@c
#include <gammaweb/io/hdf5/attributes.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/text/table_finder.h>
#include <math.h>
#include <string.h>

static herr_t refuse(const char *from, const char *group, const char *file, const char *object,
  unsigned *flags, hid_t access, void *data)
{
  (void)from;
  (void)group;
  (void)file;
  (void)object;
  (void)access;
  (void)data;
  *flags = H5F_ACC_RDONLY;
  return -1;
}

hid_t gw_h5_staying_inside(void)
{
  const hid_t access = H5Pcreate(H5P_DATASET_ACCESS);
  H5Pset_elink_cb(access, refuse, NULL);
  return access;
}

hid_t gw_h5_open(hid_t place, const char *path)
{
  const hid_t access = gw_h5_staying_inside(), object = H5Oopen(place, path, access);
  H5Pclose(access);
  return object;
}

bool gw_h5_has(hid_t place, const char *path)
{
  const hid_t access = gw_h5_staying_inside();
  const bool found = H5Lexists(place, path, access) != 0;
  H5Pclose(access);
  return found;
}

bool gw_h5_has_attribute(hid_t place, const char *path, const char *attribute)
{
  const hid_t access = gw_h5_staying_inside();
  const bool found = H5Aexists_by_name(place, path, attribute, access) != 0;
  H5Pclose(access);
  return found;
}

@*1 Values. The library converts integers and floating-point numbers of any width and byte order to doubles.
An enumeration, which is how h5py stores truth values, converts as the integer beneath it. A number whose bits
do not fit in its bytes is the mark of a damaged file, and the library would convert it without looking.

@c
bool gw_h5_is_numeric(hid_t type)
{
  const H5T_class_t kind = H5Tget_class(type);
  if (kind != H5T_INTEGER && kind != H5T_FLOAT && kind != H5T_ENUM) return false;
  const size_t bytes = H5Tget_size(type), bits = H5Tget_precision(type);
  size_t sign, exponent, exponent_bits, mantissa, mantissa_bits;
  if (bytes > 16 || bits == 0 || bits + (size_t)H5Tget_offset(type) > 8 * bytes) return false;
  return kind != H5T_FLOAT || (H5Tget_fields(type, &sign, &exponent, &exponent_bits, &mantissa, &mantissa_bits) >= 0
    && sign < bits && exponent + exponent_bits <= bits && mantissa + mantissa_bits <= bits);
}

@ Strings arrive either as pointers to memory that the library has allocated, or side by
side in fields of one width, padded with zeros or blanks. This function reads all those of a dataset or an
attribute. It goes on to the end even if memory runs out, so that all the library's strings are freed.

@c
gw_status gw_h5_strings(gw_ctx *cx, hid_t source, const char ***words, size_t *n)
{
  const bool attribute = H5Iget_type(source) == H5I_ATTR;
  hid_t type, space;
  char *raw;
  GW_TRY(gw_h5_hold(cx, attribute ? H5Aget_type(source) : H5Dget_type(source), &type));
  GW_TRY(gw_h5_hold(cx, attribute ? H5Aget_space(source) : H5Dget_space(source), &space));
  const size_t width = H5Tget_size(type);
  const bool pointers = H5Tis_variable_str(type) > 0, blanks = H5Tget_strpad(type) == H5T_STR_SPACEPAD;
  *n = (size_t)H5Sget_simple_extent_npoints(space);
  GW_REQUIRE(cx, *n == 0 || H5Tget_class(type) == H5T_STRING, "it is not text");
  GW_REQUIRE(cx, *n <= 10000000 && (double)*n * (double)width <= 1e9, "it is over the limit of 1e7 strings or 1 GB");
  GW_NEW(cx, *words, *n);
  GW_NEW(cx, raw, *n * width);
  if (*n) GW_TRY(gw_h5_done(cx, attribute ? H5Aread(source, type, raw)
    : H5Dread(source, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, raw)));
  bool complete = true;
  for (size_t i = 0; i < *n; i++) {
    char *text = raw + i * width;
    if (pointers) memcpy(&text, raw + i * width, sizeof text);
    size_t length = 0;
    if (text) length = pointers ? strlen(text) : strnlen(text, width);
    while (blanks && length && text[length - 1] == ' ') length--;
    (*words)[i] = gw_format(cx, "%.*s", (int)length, text ? text : "");
    if (!(*words)[i]) complete = false;
    if (pointers) H5free_memory(text);
  }
  return complete ? GW_OK : GW_ENOMEM;
}

@ An attribute is small and is read whole. A single value may be stored as a scalar or as an array of one.

@c
static gw_status open_attribute(gw_ctx *cx, hid_t place, const char *path, const char *name, hid_t *out)
{
  hid_t access;
  GW_REQUIRE(cx, gw_h5_has_attribute(place, path, name), "it has no attribute %s", name);
  GW_TRY(gw_h5_hold(cx, gw_h5_staying_inside(), &access));
  return gw_h5_hold(cx, H5Aopen_by_name(place, path, name, H5P_DEFAULT, access), out);
}

gw_status gw_h5_words(gw_ctx *cx, hid_t place, const char *path, const char *attribute, const char ***words,
  size_t *n)
{
  hid_t id;
  GW_TRY(open_attribute(cx, place, path, attribute, &id));
  return gw_blame(cx, gw_h5_strings(cx, id, words, n), attribute);
}

@ A single word or number is read in a context of its own, so that a missing attribute leaves no failure
behind.

@c
const char *gw_h5_word(gw_ctx *cx, hid_t place, const char *path, const char *attribute)
{
  gw_ctx aside = gw_context();
  const char **words, *word = NULL;
  size_t n;
  if (gw_h5_words(&aside, place, path, attribute, &words, &n) == GW_OK && n == 1) word = gw_format(cx, "%s", words[0]);
  gw_release(&aside, NULL);
  return word;
}

double gw_h5_number(hid_t place, const char *path, const char *attribute)
{
  gw_ctx aside = gw_context();
  hid_t id, type, space;
  double value = NAN;
  const bool found = open_attribute(&aside, place, path, attribute, &id) == GW_OK
    && gw_h5_hold(&aside, H5Aget_type(id), &type) == GW_OK && gw_h5_hold(&aside, H5Aget_space(id), &space) == GW_OK
    && gw_h5_is_numeric(type) && H5Sget_simple_extent_npoints(space) == 1
    && H5Aread(id, H5T_NATIVE_DOUBLE, &value) >= 0;
  gw_release(&aside, NULL);
  return found ? value : NAN;
}

@ A unit has one of two names. Units of time are spelt as they are in the heading of a column (\chap{io/text/table_finder}),
and may go on to say since when.

@c
const char *gw_h5_unit(gw_ctx *cx, hid_t place, const char *path)
{
  const char *unit = gw_h5_word(cx, place, path, "unit");
  return unit ? unit : gw_h5_word(cx, place, path, "units");
}

double gw_h5_per_second(const char *unit)
{
  char heading[40], stem[64];
  if (!unit) return 0;
  snprintf(heading, sizeof heading, "t %.*s", (int)strcspn(unit, " "), unit);
  if (gw_has_word("min minute minutes", heading + 2)) return 1.0 / 60;
  if (gw_has_word("h hour hours", heading + 2)) return 1.0 / 3600;
  return gw_label_stem(heading, stem);
}
