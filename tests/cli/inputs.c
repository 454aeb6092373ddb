/* From gammaweb info to a result, as a new user goes; the suggestions are run by the shell, as printed. */
#include "cli/shell.h"
#include <matio.h>
#include <unistd.h>

#define INFO(...) GAMMAWEB("info", "--json", __VA_ARGS__)

static const char *text(outcome o, const char *name)
{
  if (o.status != 0) give_up(__FILE__, __LINE__, "%s", o.err);
  return json_string_value(json_object_get(o.json, name));
}

/* Runs the command that info gave, with its plot sent to the scratch folder, and returns its JSON. */
static outcome follow(outcome info, bool plot)
{
  const char *command = text(info, "command"), *program = getenv("GAMMAWEB"), *picture = scratch("spectrum.png");
  if (!command) give_up(__FILE__, __LINE__, "%s", text(info, "advice"));
  const int n = (int)(strlen(command) - strlen("gammaweb") - strlen(" --plot spectrum.png"));
  const char *line = gw_format(cx, "%s%.*s %s%s --json >%s 2>/dev/null",
                               gw_shell_word(cx, program ? program : "generated/bin/gammaweb"), n,
                               command + strlen("gammaweb"), plot ? "--plot " : "", plot ? gw_shell_word(cx, picture) : "",
                               gw_shell_word(cx, scratch("said")));
  EXPECT(system(line) == 0); /* NOLINT(cert-env33-c): the shell's reading of the line is what is tested */
  EXPECT(!plot || (memcmp(read_bytes(picture, NULL), "\x89PNG", 4) == 0 && unlink(picture) == 0));
  outcome o = {0, read_bytes(scratch("said"), NULL), "", NULL};
  return o;
}

static double number(outcome o, const char *name)
{
  const char *at = strstr(o.out, gw_format(cx, "\"%s\": ", name));
  EXPECT(at != NULL);
  return strtod(at + strlen(name) + 4, NULL);
}

static gw_trials rhythm(size_t trials, size_t samples, double frequency, uint64_t seed)
{
  gw_trials x = make_noise(trials, samples, 500, seed);
  for (size_t i = 0; i < gw_trials_size(&x); i++) x.data[i] = 0.1 * x.data[i] + cos(2 * M_PI * frequency * (double)i / 500);
  return x;
}

TEST(the_suggestion_survives_the_shell_and_no_rate_is_made_up)
{
  const gw_trials x = rhythm(4, 500, 47, 1);
  const char *path = write_npy("it's \"a\" $file: `1`.dat", &x);
  EXPECT(text(INFO(path), "command") == NULL);
  HAS(text(INFO(path), "advice"), "add --rate HZ");
  NEAR(number(follow(INFO(path, "--rate", "500"), false), "peak_frequency"), 47, 3);
  HAS(GAMMAWEB("info", path).out, "4 x 500");
  const gw_trials flat = make_trials(4, 500, 500);
  HAS(text(INFO(write_npy("flat.npy", &flat), "--rate", "500"), "advice"), "every trial is flat");
  REJECTED(GAMMAWEB("info", scratch("absent.mat")), "absent.mat");
}

TEST(spikes_and_a_second_signal_get_commands_of_their_own)
{
  static const char script[] = "gammaweb synth %s x.mat --trials 8 >/dev/null; gammaweb info x.mat >said; cat said\n"
                       "sed -n 's/^ *\\(gammaweb s[fy].*\\) --plot.*/\\1/p' said | sh -e";
  const outcome cell = succeeds(gw_format(cx, script, "cell")), pair = succeeds(gw_format(cx, script, "pair"));
  HAS(cell.out, "gammaweb sfc --lfp x.mat:lfp --spikes x.mat:spikes");
  HAS(cell.out, "squared coherence");
  HAS(pair.out, "gammaweb sync --a x.mat:a --b x.mat:b");
  EXPECT(!strstr(cell.out, "gammaweb sync") && !strstr(pair.out, "gammaweb sfc"));
}

TEST(a_table_with_labels_and_a_gap_gets_a_channel_and_a_window)
{
  const gw_trials x = rhythm(1, 900, 61, 2);
  const char *table = "time,left V1,right V1\n";
  for (size_t i = 0; i < 900; i++)
    table = gw_format(cx, "%s%.3f,%.4f,0\n", table, (double)(i < 300 ? i : i + 700) / 500, x.data[i]);
  const outcome info = INFO(write_text("x.csv", table)), o = follow(info, false);
  HAS(text(info, "command"), "--channel 'left V1' --window 2:3.2 ");
  NEAR(number(o, "peak_frequency"), 61, 3);
}

TEST(a_mat_file_is_known_by_its_contents_and_not_by_its_name)
{
  const char *names[] = {"x_v73.mat", "x_v6.mat"};
  const enum mat_ft versions[] = {MAT_FT_MAT5, MAT_FT_MAT73};
  gw_trials x = rhythm(1, 500, 52, 3);
  size_t dims[] = {500, 1};
  for (size_t i = 0; i < 2; i++) {
    mat_t *mat = Mat_CreateVer(scratch(names[i]), NULL, versions[i]);
    matvar_t *v = Mat_VarCreate("x", MAT_C_DOUBLE, MAT_T_DOUBLE, 2, dims, x.data, 0);
    EXPECT(Mat_VarWrite(mat, v, MAT_COMPRESSION_NONE) == 0);
    Mat_VarFree(v);
    Mat_Close(mat);
    const outcome info = INFO(scratch(names[i]), "--rate", "500");
    EXPECT((strstr(text(info, "format"), "7.3") != NULL) == (i == 1));
    NEAR(number(follow(info, false), "peak_frequency"), 52, 3);
  }
  NEAR(number(follow(INFO(write_npy("numpy.mat", &x), "--rate", "500"), false), "peak_frequency"), 52, 3);
}

/* Trimmed first, as in the second run, a window of five cycles is mostly the edge effect of filter and transform. */
TEST(the_window_is_cut_after_the_hilbert_transform)
{
  gw_trials x[2] = {make_noise(20, 1000, 500, 4), make_noise(20, 1000, 500, 5)}, cut[2];
  const char *whole[2], *trimmed[2];
  for (size_t s = 0; s < 2; s++) {
    for (size_t i = 0; i < 20000; i++)
      x[s].data[i] = 0.001 * x[s].data[i] + cos(2 * M_PI * 41.3 * (double)i / 500 - 1.5 * (double)s);
    OK(gw_trials_crop(cx, &x[s], (gw_range){0.9, 1.04}, &cut[s]));
    whole[s] = write_npy(s ? "b.npy" : "a.npy", &x[s]);
    trimmed[s] = write_npy(s ? "d.npy" : "c.npy", &cut[s]);
  }
  const outcome o = GAMMAWEB("sync", "--a", whole[0], "--b", whole[1], "--rate", "500", "--window", "0.9:1.04", "--json");
  NEAR(key(o, "plv"), 1, 1e-4);
  NEAR(key(o, "mean_phase"), 1.5, 1e-3);
  EXPECT(key(GAMMAWEB("sync", "--a", trimmed[0], "--b", trimmed[1], "--rate", "500", "--json"), "plv") < 0.999);
}

TEST(each_side_has_its_own_channel)
{
  gw_trials x = make_noise(3, 2000, 500, 6);
  for (size_t i = 1; i < 2000; i++) gw_trial(&x, 0)[i] += gw_trial(&x, 2)[i - 1];
  const char *path = write_npy("x.npy", &x);
#define GRANGER(a, b, ...) GAMMAWEB("granger", "--a", path, "--b", path, "--rate", "500", "--channel-a", a, \
                                    "--channel-b", b, "--segments", "0.4", "--lags", "2", "--json", __VA_ARGS__)
  const outcome o = GRANGER("3", "1", "--exclude", "2");
  EXPECT(key(o, "trials") == 9 && key(o, "a_to_b") > 0.5 && key(o, "b_to_a") < 0.01);
  HAS(o.out, "\"selected\": {\"trial\": [1, 3, 4,");
  EXPECT(key(GRANGER("2", "1", "--exclude", "2"), "a_to_b") < 0.01);
  REJECTED(GRANGER("4", "1", "--exclude", "2"), "no channel 4");
  REJECTED(GRANGER("3", "1", "--exclude", "2", "--exclude", "3"), "given twice");
}

TEST(every_real_recording_leads_to_a_plot_or_to_the_reason_why_not)
{
  const char *timed[] = {"v1_spike_lfp/elec34.mat", "v1_spike_lfp/elec90.mat", "v1_contrast/elec29c25.mat",
                         "v1_contrast/elec29c50.mat", "v1_contrast/elec29c100.mat", "v1_contrast/elec83c100.mat",
                         "kramer/spikes-LFP-1.mat", "fieldtrip/raw_v7.mat", "fieldtrip/epoched_v7.mat",
                         "fieldtrip/not_uniform_time.mat", "nwb/test_LFP.nwb"};
  const char *untimed[][2] = {{"npy/ca1.npy", "1250"}, {"npy/ec3.npy", "1250"}, {"npy/sample_data_2.npy", "1000"}};
  const char *no_field[][2] = {{"nwb/A8604-211122.nwb", "--unit ID"}, {"v1_spike_lfp/elec34_SID0.mat", "--spikes"},
                               {"v1_spike_lfp/elec90_SID0.mat", "--spikes"}, {"v1_spike_lfp/badTrials.mat", "--exclude"},
                               {"v1_spike_lfp/lfpInfo.mat", "--timing"}, {"v1_contrast/lfpInfo.mat", "--timing"},
                               {"v1_spike_lfp/parameterCombinations.mat", "--trials"}};
  for (size_t i = 0; i < COUNT(timed); i++) follow(INFO(outside_data(timed[i])), true);
  for (size_t i = 0; i < COUNT(untimed); i++) {
    HAS(text(INFO(outside_data(untimed[i][0])), "advice"), "--rate HZ");
    follow(INFO(outside_data(untimed[i][0]), "--rate", untimed[i][1]), true);
  }
  for (size_t i = 0; i < COUNT(no_field); i++) {
    const outcome o = INFO(outside_data(no_field[i][0]));
    HAS(text(o, "advice"), no_field[i][1]);
    EXPECT(text(o, "command") == NULL);
  }
}

TEST(the_v7_and_v73_twins_give_the_same_spectrum)
{
  for (size_t i = 0; i < 2; i++) {
    const char *stem = i ? "fieldtrip/raw" : "fieldtrip/epoched";
    const outcome old = follow(INFO(outside_data(gw_format(cx, "%s_v7.mat", stem))), false);
    assert_string_equal(old.out, follow(INFO(outside_data(gw_format(cx, "%s_v73.mat", stem))), true).out);
  }
}

/* The first condition has 15 trials, of which 48 and 64 are bad. */
TEST(a_real_condition_without_its_bad_trials)
{
#define V1(name) outside_data("v1_spike_lfp/" name)
#define SFC(...) GAMMAWEB("sfc", "--lfp", V1("elec34.mat"), "--spikes", V1("elec34_SID0.mat"), "--timing", \
                          V1("lfpInfo.mat"), "--window", "0.25:0.75", "--nw", "2", "--json", __VA_ARGS__)
  const outcome o = SFC("--trials", gw_format(cx, "%s:parameterCombinations{1}", V1("parameterCombinations.mat")),
                        "--exclude", V1("badTrials.mat"));
  EXPECT(key(o, "trials") == 13 && key(o, "sampling_rate") == 2000);
  assert_string_equal(o.out, SFC("--trials", "4,10,15,21,28,35,38,44,55,71,77,81,86").out);
  EXPECT(key(SFC("--trials", "1-40"), "spikes") + key(SFC("--exclude", "1-40"), "spikes") == 1545);
}

RUN(CASE(the_suggestion_survives_the_shell_and_no_rate_is_made_up),
    CASE(spikes_and_a_second_signal_get_commands_of_their_own),
    CASE(a_table_with_labels_and_a_gap_gets_a_channel_and_a_window),
    CASE(a_mat_file_is_known_by_its_contents_and_not_by_its_name), CASE(the_window_is_cut_after_the_hilbert_transform),
    CASE(each_side_has_its_own_channel), CASE(every_real_recording_leads_to_a_plot_or_to_the_reason_why_not),
    CASE(the_v7_and_v73_twins_give_the_same_spectrum), CASE(a_real_condition_without_its_bad_trials))
