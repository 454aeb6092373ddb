/* A sorter's folder, and spike times in samples. */
#include "io/rigs/rig.h"
#include <gammaweb/io/files/formats.h>
#include <unistd.h>

static gw_recording field(double start)
{
  gw_request s = gw_select_all();
  const gw_trials x = make_noise(1, 2000, 1000, 1);
  write_npy("lfp.npy", &x);
  s.rate = 1000;
  s.start = start;
  return signal_of("lfp.npy", s);
}

TEST(a_cluster_is_read_from_the_folder_or_any_of_its_files)
{
  gw_recording lfp = field(0);
  write_sorting("ks", "dat_path = r'D:\\caf\xe9\\a.bin'\r\nsample_rate = 20000. # Hz\r\n", 5000, 30010);
  const char *sources[] = {"ks", "ks/", "ks/spike_times.npy", "ks/params.py"};
  for (size_t i = 0; i < COUNT(sources); i++) {
    NEAR(spike(sources[i], channel(NULL), &lfp, 0), 0.25, 1e-12);
    NEAR(spike(sources[i], channel(NULL), &lfp, 1), 1.5005, 1e-12);
    QUIET(lfp.spike_warnings);
    assert_string_equal(lfp.unit, "7");
  }
  VECTOR("ks/spike_templates.npy", "u4", 7, 1, 1, 1);
  NEAR(spike("ks", channel(NULL), &lfp, 0), 0.25, 1e-12);
  unlink(scratch("ks/spike_clusters.npy"));
  NEAR(spike("ks", channel(NULL), &lfp, 0), 0.0005, 1e-12);
}

TEST(clusters_are_never_pooled_or_exchanged_in_silence)
{
  gw_recording lfp = field(0);
  gw_request s = gw_select_all();
  write_sorting("ks", "sample_rate = np.float64(3e4)", 3000, 6000);
  REFUSED(try_spikes("ks/spike_times.npy", s, &lfp), "choose one with `unit`: 0, 3, 7");
  VECTOR("ks/spike_times_sec.npy", "f8", 0.01, 0.125, 0.2, 0.3);
  REFUSED(try_spikes("ks/spike_times_sec.npy", s, &lfp), "3 units");
  NEAR(spike("ks/spike_times_sec.npy", channel(NULL), &lfp, 0), 0.125, 1e-12);
  s.unit = "2";
  REFUSED(try_spikes("ks", s, &lfp), "no spike is of cluster 2");
  VECTOR("ks/spike_clusters.npy", "i4", 7, 7);
  REFUSED(try_spikes("ks", s, &lfp), "has 4 spikes, but spike_clusters.npy has 2");
  unlink(scratch("ks/spike_clusters.npy"));
  OK(try_spikes("ks/spike_times.npy", gw_select_all(), &lfp));
  HAS(lfp.spike_warnings, "pooled");
}

TEST(the_curator_has_the_last_word_on_noise)
{
  gw_recording lfp = field(0);
  gw_catalogue all;
  write_sorting("ks", "sample_rate=30_000", 3000, 6000);
  write_text("ks/cluster_KSLabel.tsv", "cluster_id\tKSLabel\n0\tmua\n3\tgood\n7\tgood\n");
  write_text("ks/cluster_group.tsv", "cluster_id\tgroup\n");
  OK(try_spikes("ks", channel(NULL), &lfp));
  QUIET(lfp.spike_warnings);
  write_text("ks/cluster_info.tsv", "id\tamp\tKSLabel\tgroup\n0\t1.5\tmua\t\n7\t2.5\tgood\tnoise\n");
  OK(try_spikes("ks", channel(NULL), &lfp));
  HAS(lfp.spike_warnings, "cluster 7 is labelled noise");
  write_text("ks/cluster_group.tsv", "cluster_id\tgroup\r\n3\tNoise\r\n7\tgood\r\n");
  OK(gw_list_file(cx, scratch("ks"), NULL, &all));
  assert_string_equal(all.items->reason, "good: 7; mua: 0; noise: 3");
}

TEST(sample_numbers_in_any_format_take_a_rate)
{
  gw_recording lfp = field(0);
  gw_request s = channel(NULL);
  write_sorting("ks", NULL, 3000, 6000);
  write_text("rows.csv", "unit,time\n7,3000\n2,4000\n7,6000\n");
  write_text("seconds.csv", "unit,time\n7,0.1\n7,0.2\n");
  VECTOR("plain.npy", "i8", 3000, 6000);
  REFUSED(try_spikes("ks/spike_times.npy", s, &lfp), "pass `spike_rate`");
  REFUSED(try_spikes("plain.npy", gw_select_all(), &lfp), "`spike_rate`");
  s.spike_rate = 30000;
  NEAR(spike("ks", s, &lfp, 1), 0.2, 1e-12);
  NEAR(spike("rows.csv", s, &lfp, 1), 0.2, 1e-12);
  REFUSED(try_spikes("seconds.csv", s, &lfp), "no sample number");
  s.unit = NULL;
  NEAR(spike("plain.npy", s, &lfp, 1), 0.2, 1e-12);
  QUIET(lfp.spike_warnings);
  lfp = field(0.05);
  NEAR(spike("plain.npy", s, &lfp, 1), 0.2, 1e-12);
  HAS(lfp.spike_warnings, "the signal begins at 0.05 s");
}

TEST(the_file_that_was_sorted_is_described_by_the_parameters)
{
  const char *types[] = {"'int16'", "\"<i2\" # a.b", "np.int16", "\"<class 'numpy.int16'>\"", "np.dtype('int16')"};
  const char *sources[] = {"raw.dat", "ks", "ks/params.py"};
  write_stream("raw.dat", 3, 2000, 10);
  for (size_t i = 0; i < COUNT(types); i++) {
    write_sorting("ks", gw_format(cx, "dat_path = [\n 'C:/x/raw.dat',\n]\nn_channels_dat = 3\ndtype = %s\noffset = 10\n"
                                      "sample_rate = 2e4\nhp_filtered = False\n", types[i]), 100, 200);
    gw_recording lfp = signal_of(sources[i % 3], channel("2"));
    EXPECT(lfp.signal.rate == 20000 && lfp.signal.samples == 2000 && lfp.signal.data[5] == stored(1, 5));
    QUIET(lfp.warnings);
    NEAR(spike("ks", channel("2"), &lfp, 1), 0.01, 1e-12);
  }
  write_text("ks/params.py", "dat_path='../raw.dat'\nn_channels_dat=5\ndtype='int16'\nsample_rate=2e4\nhp_filtered=True");
  HAS(signal_of("raw.dat", channel("2")).warnings, "high-passed");
  write_stream("raw.dat", 3, 2001, 0);
  REFUSED(try_signal("raw.dat", channel("2")), "do not divide into 5 channels");
}

RUN(CASE(a_cluster_is_read_from_the_folder_or_any_of_its_files), CASE(clusters_are_never_pooled_or_exchanged_in_silence),
    CASE(the_curator_has_the_last_word_on_noise), CASE(sample_numbers_in_any_format_take_a_rate),
    CASE(the_file_that_was_sorted_is_described_by_the_parameters))
