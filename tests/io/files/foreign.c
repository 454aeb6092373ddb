/* Formats that are only recognised, and flat binary that only the user can describe. */
#include "cli/shell.h"
#include "io/rigs/rig.h"

static void write_with(const char *name, const char *signature, size_t offset)
{
  size_t size;
  char *bytes = read_bytes(write_stream(name, 2, 3000, 0), &size);
  for (size_t i = 0; signature[i]; i++) bytes[offset + i] = signature[i];
  write_bytes(name, bytes, size);
}

TEST(a_format_is_named_by_its_signature_or_else_by_its_ending)
{
  const char *edf = gw_format(cx, "%-168s01.01.2000.00.00%-5000s", "0", "8448");
  const struct { const char *ending, *signature, *name; size_t offset; } cases[] = {
    {"edf", edf, "EDF", 0}, {"bdf", "\377BIOSEMI", "BDF", 0}, {"ncs", "######## Neuralynx Data File Header", "Neuralynx", 0},
    {"nev", "######## Neuralynx", "Neuralynx", 0}, {"NEV", "NEURALEV", "Blackrock", 0}, {"ns5", "NEURALCD", "Blackrock", 0},
    {"plx", "PLEX", "Plexon", 0}, {"pl2", "PLEXON", "Plexon", 10}, {"nex", "NEX1", "NeuroExplorer", 0},
    {"rhd", "\x02\x27\x91\xc6", "Intan", 0}, {"rhs", "\xac\x27\x91\xd6", "Intan", 0}, {"gz", "\x1f\x8b\x08", "gzip", 0},
    {"npz", "PK\3\4..........................lfp.npy", ".npz", 0},
    {"xlsx", "PK\3\4..........................[Content_Types].xml", ".xlsx", 0}};
  gw_request s = channel("1");
  for (size_t i = 0; i < COUNT(cases); i++) {
    const char *name = gw_format(cx, "a.%s", cases[i].ending);
    write_with(name, "", 0);
    s.dialect = (gw_dialect){0};
    REFUSED(try_signal(name, s), "by its name");
    HAS(strstr(cx->message, "by its name"), cases[i].name);
    write_with("a.dat", cases[i].signature, cases[i].offset);
    s.dialect = (gw_dialect){.type = "int16", .channel_count = "2"};
    REFUSED(try_signal("a.dat", s), cases[i].name);
  }
  REFUSED(try_signal("", s), "a.ncs: by its name this is a Neuralynx file");
  write_text("b.vhdr", "Brain Vision Data Exchange Header File Version 1.0\r\n[Common Infos]\r\n");
  write_with("b.eeg", "", 0);
  REFUSED(try_signal("b.vhdr", s), "read_raw_brainvision");
  REFUSED(try_signal("b.eeg", s), "read_raw_brainvision");
}

TEST(a_misleading_name_does_not_hide_a_format_that_is_read)
{
  const char *names[] = {"a.edf", "a.ncs", "a.xlsx", "a.npz", "a.vhdr", "a.meta", "a.oebin", "b.bin", "params.py", "continuous.dat"};
  const gw_trials x = make_noise(1, 50, 1000, 1);
  gw_request s = gw_select_all();
  s.rate = 1000;
  s.dialect = (gw_dialect){.type = "int16", .channel_count = "1"};
  for (size_t i = 0; i < COUNT(names); i++) {
    write_npy(names[i], &x);
    EXPECT(signal_of(names[i], s).signal.data[3] == x.data[3]);
    write_text(names[i], "0       5       7.5     2\n");
    EXPECT(signal_of(names[i], s).signal.data[2] == 7.5);
  }
}

TEST(flat_binary_needs_a_type_and_a_count_that_fit)
{
  gw_request s = channel("3");
  s.rate = 1000;
  write_with("marked.dat", "\xfe\xff", 0);
  REFUSED(try_signal("marked.dat", s), "pass `type` (such as int16), `channel_count`");
  write_stream("a.dat", 3, 1000, 7);
  s.dialect.type = "int16";
  REFUSED(try_signal("a.dat", s), "both `type` and `channel_count`");
  s.dialect.channel_count = "3";
  REFUSED(try_signal("a.dat", s), "leave 1 over");
  s.dialect.header_bytes = "7";
  const gw_recording r = signal_of("a.dat", s);
  EXPECT(r.signal.samples == 1000 && r.signal.data[999] == stored(2, 999));
  s.dialect.type = ">u2";
  EXPECT(signal_of("a.dat", s).signal.data[0] == 0x2c01);
  s.dialect.type = "int12";
  REFUSED(try_signal("a.dat", s), "not 'int12'");
}

TEST(the_command_takes_the_same_settings)
{
  write_stream("a.dat", 2, 4000, 4);
  write_text("events.txt", "0.5\n2\n");
  write_sorting("ks", NULL, 18000, 63000);
  const char *flat = "--type int16 --channel-count 2 --header-bytes 4 --rate 1000";
  HAS(shell("gammaweb info a.dat").err, "--channel-count");
  HAS(succeeds(gw_format(cx, "gammaweb info a.dat %s", flat)).out, "gammaweb spectrum --lfp a.dat");
  const char *sfc = gw_format(cx, "gammaweb sfc --lfp a.dat %s --channel 2 --events events.txt --epoch 0:1 --spikes ks --unit 7", flat);
  HAS(shell(sfc).err, "pass --spike-rate");
  EXPECT(key(succeeds(gw_format(cx, "%s --spike-rate 30000 --json", sfc)), "spikes") == 2);
}

RUN(CASE(a_format_is_named_by_its_signature_or_else_by_its_ending), CASE(a_misleading_name_does_not_hide_a_format_that_is_read),
    CASE(flat_binary_needs_a_type_and_a_count_that_fit), CASE(the_command_takes_the_same_settings))
