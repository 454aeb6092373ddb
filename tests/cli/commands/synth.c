/* The command synth: the commands that it prints must find what it says it planted. */
#include "cli/shell.h"

static outcome truth;

static void synth(const char *arguments)
{
  truth = succeeds(gw_format(cx, "gammaweb synth %s x.mat --json", arguments));
}

static outcome suggested(const char *command)
{
  const char *all = json_string_value(json_object_get(truth.json, "commands"));
  const char *line = all ? strstr(all, gw_format(cx, "gammaweb %s ", command)) : NULL;
  EXPECT(line);
  return succeeds(gw_format(cx, "%.*s --json", (int)strcspn(line, "\n"), line));
}

#define FINDS(o, name, tolerance) NEAR(key(o, name), key(truth, name), tolerance)

TEST(sync_finds_the_pair_and_no_coupling_in_its_null)
{
  synth("pair --detuning -7 --coupling 3 --sigma 15 --frequency 60");
  outcome o = suggested("sync");
  EXPECT(key(truth, "detuning") == -7 && key(truth, "coupling") == 3 && key(o, "coupling_reliable") == 1);
  FINDS(o, "detuning", 0.3);
  FINDS(o, "coupling", 0.45);
  FINDS(o, "sigma", 1.5);
  FINDS(o, "plv", 0.03);
  FINDS(o, "mean_phase", 0.15);
  synth("pair --coupling 0");
  o = suggested("sync");
  EXPECT(key(o, "plv") < 0.04 && key(o, "coupling") < 0.5 && key(o, "coupling_reliable") == 0);
}

TEST(granger_finds_the_flow_and_none_in_its_null)
{
  synth("flow --weight 0.8 --trials 100");
  outcome o = suggested("granger");
  NEAR(key(truth, "a_to_b"), log(1.64), 1e-12);
  FINDS(o, "a_to_b", 0.03);
  FINDS(o, "b_to_a", 0.002);
  EXPECT(key(o, "direction") == 1);
  synth("flow --weight 0 --trials 100");
  o = suggested("granger");
  EXPECT(key(o, "direction") == 0 && key(o, "a_to_b") < 0.002);
}

TEST(the_cell_is_locked_and_its_null_is_not)
{
  synth("cell --frequency 55 --firing 40 --depth 0.6 --trials 100");
  NEAR(key(suggested("spectrum"), "peak_frequency"), 55, 2);
  const outcome o = suggested("sfc");
  NEAR(key(o, "rate"), 40, 2);
  NEAR(key(o, "peak_ppc"), 0.6 * 0.6 / 4, 0.03); /* the resultant of 1 + d cos is d / 2 */
  NEAR(key(truth, "g"), 24 / sqrt(2), 1e-9);
  FINDS(suggested("sensitivity"), "g", 3.5); /* over seeds it has a deviation of 1, and is 0.2 low */
  synth("cell --depth 0 --trials 100");
  NEAR(key(suggested("sfc"), "peak_ppc"), 0, 0.005);
  const outcome null = suggested("sensitivity");
  NEAR(key(null, "radicand"), 0, 3 * key(null, "radicand_error"));
}

TEST(gain_is_found_and_an_additive_rhythm_is_not_taken_for_it)
{
  synth("gain");
  const outcome o = suggested("gain");
  EXPECT(key(o, "peak_p") < 0.05);
  NEAR(key(o, "peak_frequency"), key(truth, "frequency"), 12);
  NEAR(key(o, "input_time"), key(truth, "input_time") - 0.015, 0.014); /* early, but by under 30 ms */
  FINDS(o, "peak_time", 0.003);
  FINDS(o, "peak_depth", 0.25 * key(truth, "peak_depth"));
  EXPECT(key(o, "fitted_depth_lower") < key(truth, "peak_depth") && key(truth, "peak_depth") < key(o, "fitted_depth_upper"));
  synth("gain --depth 0");
  EXPECT(key(suggested("gain"), "peak_p") > 0.05);
}

TEST(a_seed_fixes_the_bytes_and_every_kind_is_drawn)
{
  succeeds("for kind in pair flow cell gain; do\n"
           "  gammaweb synth $kind 1.mat --trials 3 --plot $kind.png; test -s $kind.png\n"
           "  gammaweb synth $kind 2.mat --trials 3; cmp 1.mat 2.mat\n"
           "  gammaweb synth $kind 2.mat --trials 3 --seed 2; if cmp 1.mat 2.mat; then exit 1; fi\n"
           "done; gammaweb synth cell silent.mat --trials 1 --firing 0.1");
}

TEST(bad_requests_write_nothing)
{
  REJECTED(shell("gammaweb synth brain x.mat"), "KIND must be");
  REJECTED(shell("gammaweb synth pair x.npy"), "must end in .mat");
  REJECTED(shell("gammaweb synth pair x.mat --depth 1"), "--depth means nothing for the kind pair");
  REJECTED(shell("gammaweb synth cell x.mat --depth 2"), "--depth must be from 0 to 1");
  REJECTED(shell("gammaweb synth cell x.mat --trials 5000"), "at most 4096");
  EXPECT(scratch_files() == 0);
}

TEST(the_examples_in_the_readme_run_as_they_stand)
{
  char *section = strstr(read_bytes("README.md", NULL), "## On your own data");
  char *script = section ? strstr(section, "```sh\n") : NULL, *end = script ? strstr(script, "\n```\n") : NULL;
  EXPECT(end);
  *end = '\0';
  const outcome o = succeeds(script + strlen("```sh\n"));
  HAS(o.out, "stronger from a to b");
  assert_string_equal(o.err, "");
}

RUN(CASE(sync_finds_the_pair_and_no_coupling_in_its_null), CASE(granger_finds_the_flow_and_none_in_its_null),
    CASE(the_cell_is_locked_and_its_null_is_not), CASE(gain_is_found_and_an_additive_rhythm_is_not_taken_for_it),
    CASE(a_seed_fixes_the_bytes_and_every_kind_is_drawn), CASE(bad_requests_write_nothing),
    CASE(the_examples_in_the_readme_run_as_they_stand))
