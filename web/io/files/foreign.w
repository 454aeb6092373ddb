@s foreign int
@* Formats that we only recognise. Makers of amplifiers each have a format, and kept libraries read them all. We do not try to. But
whoever hands us such a file should be told what it is and how to convert it, which |gw_refuse_foreign| does; it lets any other file pass.
It judges by the file's |gw_head|, which also says whether the file is binary. |gw_refuse_name| judges by the name alone.
@^formats, other@>

@(foreign.h@>=
#pragma once
#include <gammaweb/io/files/catalogue.h>

typedef struct {
  char bytes[4097]; /* the first of the file, and zeros after them */
  bool binary;
} gw_head;

gw_status gw_read_head(gw_ctx *cx, const gw_input *in, gw_head *out);
gw_status gw_refuse_foreign(gw_ctx *cx, const gw_input *in, const gw_head *head);
gw_status gw_refuse_name(gw_ctx *cx, const char *path);

@ Text has hardly any control characters, and a table has some \.{ASCII} in whatever encoding it is. The second test is needed
because a first sample of $-2$ is also the mark of \.{UTF-16}. Small positive samples pass for that encoding too, but
fall among Unicode's second range of controls, from 128 to 159, if they miss the first. If the decoding fails, we judge the bytes without their zeros, and leave
it to the reader of text to say what is wrong. Once the user speaks of a type, we ask more of text: a line's end, or mostly digits.

@c
#include <gammaweb/io/files/foreign.h>
#include <gammaweb/base/text.h>
#include <gammaweb/io/rigs/sidecar.h>
#include <ctype.h>
#include <string.h>

gw_status gw_read_head(gw_ctx *cx, const gw_input *in, gw_head *out)
{
  char *text = out->bytes;
  size_t controls = 0, plain = 0, digits = 0;
  memset(out, 0, sizeof *out);
  size_t n = fread(out->bytes, 1, sizeof out->bytes - 1, in->file);
  GW_REQUIRE(cx, n > 0 && fseeko(in->file, 0, SEEK_SET) == 0, "the file cannot be read");
  const bool decoded = gw_decode_text(cx, in->dialect.encoding, &text, &n) == GW_OK;
  for (size_t i = 0; i < n; i++) {
    const unsigned char c = (unsigned char)text[i];
    controls += c ? c < ' ' && !strchr("\t\n\r\f\x1a", c) : decoded;
    controls += c == 0x7f || (text != out->bytes && c == 0xc2 && (unsigned char)text[i + 1] < 0xa0);
    plain += c < 0x7f;
    digits += c >= '0' && c <= '9';
  }
  out->binary = 100 * controls > n || 20 * plain < n
    || (in->dialect.type && !memchr(text, '\n', n) && !memchr(text, '\r', n) && 3 * digits < n);
  return GW_OK;
}

@ A format is known by a signature near the beginning, or failing that by the ending of its name. The advice names a reader that knows
the rate; the manual has whole recipes.

@d MNE(reader) "convert it with mne.io." reader " in Python, and save the rate with it"
@d NEO(reader) "convert it with neo.io." reader " in Python, and save the rate with it"
@d SHEET "save the sheet as CSV, with all its digits"
@d UNPACK "unpack it first"
@d FRAME "load it in Python, and save it with numpy.save or as CSV"
@c
typedef struct {
  const char *name, *signature, *endings, *advice;
  size_t offset; /* of the signature */
} foreign;

static const foreign edf = {"an EDF file", NULL, "", MNE("read_raw_edf"), 0};
static const foreign brainvision = {"part of a BrainVision recording", NULL, "",
  "convert the .vhdr with mne.io.read_raw_brainvision in Python, and save the rate with it", 0};
static const foreign npz = {"a NumPy .npz archive", NULL, "", "unzip it, and give one of its .npy files", 0};
static const foreign xlsx = {"an Excel .xlsx workbook", NULL, "", SHEET, 0};

static const foreign others[] = {@/
  {"a BioSemi BDF file", "\377BIOSEMI", ".bdf", MNE("read_raw_bdf"), 0},@/
  {"an EyeLink EDF file", "SR_RESEARCH", "", "convert it with edf2asc", 0},@/
  {"an EDF file", NULL, ".edf", MNE("read_raw_edf"), 0},@/
  {"a Neuralynx file", "######## Neuralynx", ".ncs .ntt .nse .nst", NEO("NeuralynxIO"), 0},@/
  {"a Blackrock NSx file", "NEURALCD", ".ns1 .ns2 .ns3 .ns4 .ns5 .ns6", NEO("BlackrockIO"), 0},@/
  {"a Blackrock NSx file", "NEURALSG", "", NEO("BlackrockIO"), 0},@/
  {"a Blackrock NSx file", "BRSMPGRP", "", NEO("BlackrockIO"), 0},@/
  {"a Blackrock NEV file", "NEURALEV", "", NEO("BlackrockIO"), 0},@/
  {"a Blackrock NEV file", "BREVENTS", "", NEO("BlackrockIO"), 0},@/
  {"a Blackrock or Neuralynx file of events", NULL, ".nev", NEO("BlackrockIO or NeuralynxIO"), 0},@/
  {"a Plexon PLX file", "PLEX", ".plx", NEO("PlexonIO"), 0},@/
  {"a Plexon PL2 file", "PLEXON", ".pl2", NEO("Plexon2IO"), 10},@/
  {"a NeuroExplorer file, as Plexon exports", "NEX1", ".nex", NEO("NeuroExplorerIO"), 0},@/
  {"a NeuroExplorer file, as Plexon exports", "NEX5", ".nex5", "export it from NeuroExplorer to MATLAB", 0},@/
  {"an Intan RHD file", "\x02\x27\x91\xc6", ".rhd", NEO("IntanIO"), 0},@/
  {"an Intan RHS file", "\xac\x27\x91\xd6", ".rhs", NEO("IntanIO"), 0},@/
  {"in Open Ephys's older format", "header.format = 'Open Ephys", ".continuous .spikes", NEO("OpenEphysIO"), 0},@/
  {"a FIF file", NULL, ".fif", MNE("read_raw_fif"), 0},@/
  {"part of a TDT block", NULL, ".tsq .tev .sev .tbk .tdx", NEO("TdtIO"), 0},@/
  {"a Spike2 file", "(C) CED", ".smr .smrx", NEO("Spike2IO"), 2},@/
  {"an Axon ABF file", "ABF2", ".abf", NEO("AxonIO"), 0},@/
  {"the samples of an EEGLAB dataset", NULL, ".fdt", "give its .set", 0},@/
  {"compressed with mtscomp", NULL, ".cbin", "unpack it with mtsdecomp", 0},@/
  {"an old Office file, such as .xls", "\xd0\xcf\x11\xe0", ".xls", SHEET, 0},@/
  {"an OpenDocument file, such as .ods", "mimetypeapplication/vnd.oasis", "", SHEET, 30},@/
  {"a zip archive, as .npz and .xlsx are", "PK\3\4", "", UNPACK, 0},@/
  {"compressed with gzip", "\x1f\x8b\x08", ".gz", UNPACK, 0},@/
  {"compressed with bzip2", "1AY&SY", ".bz2", UNPACK, 4},@/
  {"compressed with xz", "\3757zXZ", ".xz", UNPACK, 0},@/
  {"a Python pickle", "\x80\x04\x95", ".pkl .pickle", FRAME, 0},@/
  {"a Python pickle", "\x80\x05\x95", "", FRAME, 0},@/
  {"a Parquet file", "PAR1", ".parquet", FRAME, 0},@/
  {"an Arrow or Feather file", "ARROW1", ".feather", FRAME, 0}};

@ Text is never refused for its name, nor for a signature that could begin a line of a table. The headers of EDF and BrainVision are text,
and need more care. That of EDF is 256 bytes without a line's end, with a date at a fixed place. BrainVision's samples have no
header, and other programs call flat binary \.{.eeg} too, so we look for the \.{.vhdr}. A zip archive begins with the name of its first member.

@c
static const foreign *by_contents(gw_ctx *cx, const gw_input *in, const gw_head *head)
{
  const char *b = head->bytes, *title = b + (strncmp(b, "\xef\xbb\xbf", 3) == 0 ? 3 : 0);
  if (strncmp(b, "0       ", 8) == 0 && strcspn(b, "\r\n") >= 256 && ((b[170] == '.' && b[173] == '.' && b[178] == '.')
    || gw_ends_with(in->path, ".edf"))) return &edf;
  if (strncmp(title, "Brain Vision ", 13) == 0 || strncmp(title, "BrainVision ", 12) == 0)
    return strstr(b, "Infos]") || gw_ends_with(in->path, ".vhdr") || gw_ends_with(in->path, ".vmrk") ? &brainvision : NULL;
  if (!head->binary && strncmp(b, "header.format", 13) != 0) return NULL;
  if (gw_with_ending(cx, in->path, ".eeg", ".vhdr") || gw_with_ending(cx, in->path, ".dat", ".vhdr")) return &brainvision;
  if (strncmp(b, "PK\3\4", 4) == 0) {
    if (gw_ends_with(in->path, ".npz") || strstr(b + 30, ".npy")) return &npz;
    if (gw_ends_with(in->path, ".xlsx") || strncmp(b + 30, "[Content_Types]", 15) == 0 || strncmp(b + 30, "xl/", 3) == 0)
      return &xlsx;
  }
  for (const foreign *f = others; f < others + sizeof others / sizeof *others; f++)
    if (f->signature && strncmp(b + f->offset, f->signature, strlen(f->signature)) == 0) return f;
  return NULL;
}

@ A name is weak evidence, and the message says that it is all we have.

@c
static const foreign *by_name(const char *path)
{
  static const foreign eeg = {"a .eeg file without a .vhdr", NULL, "", "if it is BrainVision's, " @|
    MNE("read_raw_brainvision") "; if flat binary, pass `type`, `channel_count` and `rate`", 0};
  char ending[16] = "";
  const char *point = strrchr(path, '.');
  for (size_t i = 0; point && point[i] && i + 1 < sizeof ending; i++) ending[i] = (char)tolower((unsigned char)point[i]);
  for (const foreign *f = others; *ending && f < others + sizeof others / sizeof *others; f++)
    if (gw_has_word(f->endings, ending)) return f;
  return gw_ends_with(path, ".npz") ? &npz : gw_ends_with(path, ".xlsx") ? &xlsx : gw_ends_with(path, ".eeg") ? &eeg : NULL;
}

static gw_status refuse(gw_ctx *cx, const char *lead, const foreign *f)
{
  GW_REQUIRE(cx, !f, "%s %s, which is not read; %s (see docs/rigs.md)", lead, f->name, f->advice);
  return GW_OK;
}

gw_status gw_refuse_foreign(gw_ctx *cx, const gw_input *in, const gw_head *head)
{
  return refuse(cx, "this is", by_contents(cx, in, head));
}

gw_status gw_refuse_name(gw_ctx *cx, const char *path)
{
  return refuse(cx, "by its name this is", by_name(path));
}
