#include "support.h"
#include <gammaweb/io/results/archive.h>

#define PREDICT(...) GAMMAWEB("predict", "--detuning", "-2.8", "--coupling=1.8", "--sigma", "18", __VA_ARGS__)

TEST(it_prints_the_prediction_for_any_shape)
{
  NEAR(key(GAMMAWEB("predict", "--detuning", "0", "--coupling", "1.7", "--sigma", "18", "--json"), "plv"), 0.384918, 1e-6);
  NEAR(key(GAMMAWEB("predict", "--detuning", "1", "--coupling", "2", "--sigma", "0", "--json"), "mean_phase"), M_PI / 6, 1e-9);
  const double phase = key(PREDICT("--json"), "mean_phase");
  NEAR(phase, -0.90, 0.01);
  NEAR(key(PREDICT("--json", "--cos", "0,1"), "mean_phase"), phase + M_PI / 2, 1e-9);
  HAS(GAMMAWEB("predict", "--detuning", "2.8", "--coupling", "1.8", "--sigma", "18").out, "0.2591");
}

TEST(it_writes_each_kind_of_output_under_any_name)
{
  const char *const plots[][2] = {{"it's `a` $b;.png", "\x89PNG"}, {"p.PDF", "%PDF"}, {"p.svg", "<?xml"}};
  gw_results *r;
  for (size_t i = 0; i < COUNT(plots); i++) {
    EXPECT(PREDICT("--plot", scratch(plots[i][0])).status == 0);
    EXPECT(strncmp(read_bytes(scratch(plots[i][0]), NULL), plots[i][1], strlen(plots[i][1])) == 0);
  }
  EXPECT(PREDICT("--out", scratch("r.csv")).status == 0);
  HAS(read_bytes(scratch("r.csv"), NULL), "plv,mean_phase,");
  const double plv = key(PREDICT("--json", "--out", scratch("r.h5")), "plv");
  OK(gw_results_load(cx, scratch("r.h5"), &r));
  EXPECT(gw_get(r, "plv")->value == plv && gw_get_provenance(r, "commit") && scratch_files() == 5);
  assert_string_equal(gw_get_setting(r, "detuning")->value, "-2.8");
}

TEST(bad_usage_exits_with_2_and_other_trouble_with_1)
{
  REJECTED(GAMMAWEB("predict", "--detuning", "1", "--sigma", "1"), "--coupling is required");
  REJECTED(PREDICT("--sigma", "-1"), "sigma must lie");
  REJECTED(PREDICT("--sigma", "1,5"), "--sigma must be a number, not '1,5'");
  REJECTED(PREDICT("--sigma"), "--sigma needs a value");
  REJECTED(PREDICT("--sig", "1"), "'--sig' is not an option");
  REJECTED(PREDICT("--plot", "x.jpg"), "must end in one of: png pdf svg");
  REJECTED(GAMMAWEB("predcit"), "not a command");
  const outcome o = PREDICT("--out", scratch("absent/r.h5"));
  EXPECT(o.status == 1 && !*o.out);
  HAS(o.err, "absent/r.h5: cannot write");
  HAS(GAMMAWEB("predict", "--help").out, "Example: gammaweb predict");
}

RUN(CASE(it_prints_the_prediction_for_any_shape), CASE(it_writes_each_kind_of_output_under_any_name),
    CASE(bad_usage_exits_with_2_and_other_trouble_with_1))
