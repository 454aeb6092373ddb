/* Plain HDF5 and NWB files, written here with the HDF5 library and read through the catalogue. */
#include "io/hdf5/files.h"
#include <sys/resource.h>

TEST(the_nearest_statement_of_the_rate_wins)
{
  begin();
  put("a/own", H5T_STD_I16BE, 2, 3, six);
  number("a/own", "fs", 250), number("a/own", "t0", -1), WORDS("a/own", "units", "uV");
  PUT("a/beside", 1, 2), PUT("a/srate", 500), number("a", "rate", 30000);
  PUT("b/inherits", 1, 2), number("b", "rate", 100), PUT("b/c/far", 1, 2);
  PUT("torn", 1, 2), number("torn", "fs", 1), number("torn", "rate", 2);
  PUT("raw", 1, 2), number("raw", "gain", 0.5), WORDS("raw", "unit", "V");
  OK(finish());
  EXPECT(item("a/own")->rate == 250 && item("a/own")->start == -1);
  HAS(item("a/own")->unit, "uV"), HAS(item("a/own")->type, "int16");
  EXPECT(fetch("a/own", 0, 2, 1, 1)[1] == 5);
  EXPECT(item("a/beside")->rate == 500 && item("b/inherits")->rate == 100);
  EXPECT(isnan(item("b/c/far")->rate) && isnan(item("a/beside")->start) && isnan(item("torn")->rate));
  HAS(item("torn")->reason, "neither"), HAS(item("raw")->reason, "gain");
  EXPECT(!item("raw")->unit);
}

TEST(cycles_end_and_other_files_are_not_followed)
{
  begin();
  PUT("x", 1, 2);
  H5Fclose(file);
  EXPECT(rename(scratch("x"), scratch("other")) == 0);
  begin();
  PUT("g/x", 3, 4);
  H5Lcreate_hard(file, "/", file, "g/up", H5P_DEFAULT, H5P_DEFAULT);
  H5Lcreate_soft("/g/x", file, "alias", H5P_DEFAULT, H5P_DEFAULT);
  H5Lcreate_soft("/loop", file, "loop", H5P_DEFAULT, H5P_DEFAULT);
  H5Lcreate_soft("/gone", file, "dangling", H5P_DEFAULT, H5P_DEFAULT);
  H5Lcreate_external(scratch("other"), "/", file, "outside", H5P_DEFAULT, H5P_DEFAULT);
  H5Lcreate_soft("/outside/x", file, "through", H5P_DEFAULT, H5P_DEFAULT);
  const hid_t creation = H5Pcreate(H5P_DATASET_CREATE);
  H5Pset_external(creation, scratch("other"), 0, 16);
  H5Dclose(create("stored", H5T_IEEE_F64LE, 2, 0, creation)), H5Pclose(creation);
  OK(finish());
  EXPECT(found.n == 7 && fetch("alias", 1, 1, 0, 1)[0] == 4);
  EXPECT(item("alias")->auxiliary && !item("g/x")->auxiliary);
  HAS(fault("loop"), "nowhere"), HAS(fault("dangling"), "nowhere"), HAS(fault("through"), "nowhere");
  HAS(fault("outside"), "another file"), HAS(fault("stored"), "external storage");
}

TEST(lists_of_varying_length_are_trains)
{
  float times[] = {0.25f, 0.5f, 0.75f};
  const hvl_t lists[] = {{1, times}, {0, NULL}, {3, times}};
  const hid_t type = H5Tvlen_create(H5T_NATIVE_FLOAT);
  begin();
  for (int k = 0; k < 2; k++) {
    const hid_t id = create(k ? "ms" : "spikes", type, 3, 0, H5P_DEFAULT);
    H5Dwrite(id, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, lists), H5Dclose(id);
  }
  H5Tclose(type);
  WORDS("ms", "unit", "ms");
  OK(finish());
  const gw_item *trains = item("spikes");
  EXPECT(trains->kind == GW_ITEM_TRAINS && trains->shape[1] == 3 && trains->lengths[1] == 0);
  EXPECT(fetch("spikes", 2, 1, 1, 2)[1] == 0.75);
  HAS(fault("ms"), "seconds");
}

/* A filter that changes nothing, and counts the chunks that are read through it. */
static size_t expansions;
static size_t counting(unsigned flags, size_t n, const unsigned *settings, size_t bytes, size_t *room, void **data)
{
  (void)n, (void)settings, (void)data;
  *room = bytes;
  if (flags & H5Z_FLAG_REVERSE) expansions++;
  return bytes;
}

static hid_t counted_chunks(hsize_t rows, hsize_t columns)
{
  const H5Z_class2_t filter = {H5Z_CLASS_T_VERS, 300, 1, 1, "counting", NULL, NULL, counting};
  const hid_t creation = H5Pcreate(H5P_DATASET_CREATE);
  H5Zregister(&filter);
  H5Pset_chunk(creation, 2, (hsize_t[]){rows, columns});
  H5Pset_filter(creation, 300, 0, 0, NULL);
  expansions = 0;
  return creation;
}

static void write_ramp(hid_t id, hsize_t first, hsize_t rows, hsize_t columns)
{
  const hsize_t count[] = {rows, columns};
  const hid_t space = H5Dget_space(id), memory = H5Screate_simple(2, count, NULL);
  int32_t *x = zeros(rows * columns, sizeof *x);
  for (size_t i = 0; i < rows * columns; i++) x[i] = (int32_t)i;
  H5Sselect_hyperslab(space, H5S_SELECT_SET, (hsize_t[]){first, 0}, NULL, count, NULL);
  EXPECT(H5Dwrite(id, H5T_NATIVE_INT32, memory, space, H5P_DEFAULT, x) >= 0);
  H5Sclose(space), H5Sclose(memory), H5Dclose(id);
}

TEST(each_chunk_is_expanded_once_and_a_missing_filter_is_named)
{
  begin();
  const hid_t creation = counted_chunks(65536, 8); /* twice the library's own cache */
  write_ramp(create("x", H5T_STD_I32LE, 262144, 8, creation), 0, 262144, 8);
  H5Pclose(creation);
  OK(finish());
  EXPECT(expansions == 0);
  EXPECT(fetch("x", 70000, 10, 3, 1)[0] == 560003 && expansions == 1);
  for (size_t k = 0; k < 1000; k++) {
    const size_t first = k * 104729 % 262000;
    EXPECT(fetch("x", first, 100, 5, 1)[99] == (double)(8 * (first + 99) + 5));
  }
  EXPECT(expansions == 4);
  close_listing();
  EXPECT(H5Zunregister(300) >= 0);
  OK(list(scratch("x")));
  HAS(fault("x"), "filter 300 (counting)");
}

TEST(a_long_block_is_put_together_from_parts)
{
  begin();
  const hid_t creation = counted_chunks(3, 2);
  write_ramp(create("x", H5T_STD_I32LE, 2000, 3, creation), 0, 2000, 3);
  H5Pclose(creation);
  OK(finish());
  const double *x = fetch("x", 7, 1990, 1, 2);
  for (size_t i = 0; i < 1990; i++)
    for (size_t j = 0; j < 2; j++) EXPECT(x[2 * i + j] == (double)(3 * (7 + i) + 1 + j));
}

TEST(a_session_has_series_units_and_trials)
{
  const char **text;
  begin_session();
  OK(finish());
  HAS(found.format, "NWB 2.6.0");
  const gw_item *lfp = item("lfp"), *units = item("units"), *trials = item("trials");
  EXPECT(lfp->rate == 1000 && lfp->start == 7 && !lfp->clock && lfp->axis[0] == GW_AXIS_SAMPLE);
  HAS(lfp->labels[0], "12"), HAS(lfp->labels[1], "10"), HAS(lfp->unit, "volts");
  EXPECT(fetch("lfp", 1, 2, 1, 1)[1] == 6 * 0.5 * 4 + 100 && fetch("lfp", 0, 1, 0, 2)[0] == 100.5);
  EXPECT(units->lengths[0] == 2 && units->lengths[1] == 0 && fetch("units", 2, 1, 1, 2)[1] == 2.5);
  HAS(units->labels[2], "9");
  const double *watched = fetch("units/obs_intervals", 1, 2, 0, 3);
  EXPECT(watched[0] == 9 && watched[1] == 3 && watched[5] == 6);
  const double *row = fetch("trials", 1, 1, 0, 4);
  EXPECT(row[0] == 8 && row[1] == 8.5 && isnan(row[2]) && row[3] == 1);
  OK(trials->words(cx, trials, 2, &text));
  HAS(text[1], "right");
  OK(trials->words(cx, trials, 0, &text));
  EXPECT(!text);
}

static long peak_kilobytes(void)
{
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss;
}

TEST(a_trial_of_a_huge_series_costs_one_chunk_and_shows_its_gap)
{
  const size_t samples = 2000000000, first = 1500000000; /* 16 GB of data and as much of stamps, nearly all unwritten */
  const double stamps[] = {5, 5.001, 9};
  double times[3];
  begin_session();
  hid_t creation = counted_chunks(10000, 2);
  write_ramp(create("lfp/data", H5T_STD_I32LE, samples, 2, creation), first, 30000, 2);
  H5Pset_chunk(creation, 1, (hsize_t[]){10000});
  const hid_t id = create("lfp/timestamps", H5T_IEEE_F64LE, samples, 0, creation), space = H5Dget_space(id);
  const hid_t memory = H5Screate_simple(1, (hsize_t[]){3}, NULL);
  H5Sselect_hyperslab(space, H5S_SELECT_SET, (hsize_t[]){first}, NULL, (hsize_t[]){3}, NULL);
  H5Dwrite(id, H5T_NATIVE_DOUBLE, memory, space, H5P_DEFAULT, stamps);
  H5Dclose(id), H5Sclose(space), H5Sclose(memory), H5Pclose(creation);
  const long before = peak_kilobytes();
  OK(finish());
  EXPECT(fetch("lfp", first, 1000, 1, 1)[999] == 4 * 1999 && expansions == 1);
  OK(item("lfp")->clock(cx, item("lfp"), 0, first, 3, times));
  EXPECT(times[1] == 5.001 && times[2] == 9 && expansions == 2);
  EXPECT(peak_kilobytes() - before < 50000);
}

#define SPOILT(change, name, text) (begin_session(), change, OK(finish()), HAS(fault(name), text))

TEST(an_inconsistent_item_says_why_and_spares_the_rest)
{
  SPOILT(PUT("units/spike_times_index", 3, 2, 5), "units", "out of order");
  SPOILT(PUT("units/spike_times_index", -1, 2, 5), "units", "out of order");
  SPOILT(PUT("units/spike_times_index", 2, 2, 6), "units", "beyond the 5 values");
  SPOILT(PUT("units/spike_times_index", 2, 2, 4), "units", "ends at 4");
  SPOILT(PUT("units/spike_times_index", 2, 5), "units", "2 rows, but id has 3");
  EXPECT(item("lfp")->kind == GW_ITEM_ARRAY);
  SPOILT(PUT("units/obs_intervals", 1, 2, 3), "units/obs_intervals", "pairs");
  SPOILT(PUT("trials/stop_time", 1), "trials", "stop_time has 1 rows");
  SPOILT(H5Ldelete(file, "trials/side", H5P_DEFAULT), "trials", "side is missing");
  SPOILT(PUT("lfp/timestamps", 1, 2), "lfp", "2 timestamps for 3 samples");
  SPOILT(PUT("lfp/channel_conversion", 1), "lfp", "1 factors for 2 channels");
  SPOILT(PUT("sites/id", 10, 11), "lfp", "row 2 of a table of 2");
  SPOILT(put("lfp/data", H5T_STD_I16LE, 1, 6, six), "lfp", "2 electrodes for 6");
  SPOILT(number("lfp/starting_time", "rate", 0), "lfp", "rate");
  SPOILT(WORDS("lfp/data", "conversion", "half"), "lfp", "conversion");
  SPOILT(H5Ldelete(file, "lfp/starting_time", H5P_DEFAULT), "lfp", "neither");
  SPOILT(WORDS("lfp", "neurodata_type", "SpikeEventSeries"), "lfp", "waveforms");
}

TEST(old_and_cut_off_files_are_refused)
{
  size_t size;
  begin();
  WORDS("nwb_version", NULL, "NWB-1.0.6");
  REFUSED(finish(), "NWB 1.0.6, which is not supported");
  begin_session();
  OK(finish());
  close_listing();
  const char *bytes = read_bytes(scratch("x"), &size);
  for (size_t kept = 8; kept < size; kept += kept / 4) REFUSED(list(write_bytes("cut", bytes, kept)), "cut off");
}

TEST(recorded_sessions_open)
{
  OK(list(outside_data("nwb/A8604-211122.nwb")));
  const size_t *n = item("units")->lengths;
  EXPECT(item("units")->shape[0] == 3 && n[0] + n[1] + n[2] == 21354);
  for (size_t k = 0; k < found.n; k++) EXPECT(found.items[k].kind != GW_ITEM_OTHER);
  OK(list(outside_data("nwb/test_LFP.nwb")));
  EXPECT(item("acquisition/LFP/test_eS1")->clock && item("acquisition/LFP/test_eS1")->shape[1] == 2);
}

RUN(FILE_CASE(a_trial_of_a_huge_series_costs_one_chunk_and_shows_its_gap),
    FILE_CASE(the_nearest_statement_of_the_rate_wins),
    FILE_CASE(cycles_end_and_other_files_are_not_followed),
    FILE_CASE(lists_of_varying_length_are_trains),
    FILE_CASE(each_chunk_is_expanded_once_and_a_missing_filter_is_named),
    FILE_CASE(a_long_block_is_put_together_from_parts),
    FILE_CASE(a_session_has_series_units_and_trials),
    FILE_CASE(an_inconsistent_item_says_why_and_spares_the_rest),
    FILE_CASE(old_and_cut_off_files_are_refused),
    FILE_CASE(recorded_sessions_open))
