/* Every output says which channel, unit and trials it rests on. */
#include "cli/shell.h"

TEST(the_summary_the_json_the_results_and_the_plot_name_what_was_used)
{
  const gw_trials channels = make_noise(3, 8000, 1000, 1);
  const char *lfp = write_npy("three.npy", &channels);
  succeeds("awk 'BEGIN { print \"time,unit\"; for (i = 1; i < 800; i++) print i / 100.3 \",\" 5 + i % 2 }' >units.csv");
#define SFC(...) GAMMAWEB("sfc", "--lfp", lfp, "--rate", "1000", "--channel", "2", "--segments", "1", "--exclude", "3", \
                          "--spikes", scratch("units.csv"), "--unit", "6", __VA_ARGS__)
  const outcome said = SFC("--plot", scratch("named.svg"), "--out", scratch("named.h5")), json = SFC("--json");
  HAS(said.out, "--lfp is channel 2\n7 of 8 trials kept: 1-2,4-8\n--spikes is unit 6\n");
  assert_string_equal(json_string_value(json_object_get(json.json, "lfp_channel")), "2");
  assert_string_equal(json_string_value(json_object_get(json.json, "spikes_unit")), "6");
  HAS(read_bytes(scratch("named.svg"), NULL), "three.npy, channel 2; trials 1-2,4-8 of 8; units.csv, unit 6");
  succeeds("grep -aq 'channel 2; trials 1-2,4-8 of 8' named.h5");
}

RUN(CASE(the_summary_the_json_the_results_and_the_plot_name_what_was_used))
