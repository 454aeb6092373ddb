/* The command gain. */
#include "support.h"
#include <gsl/gsl_randist.h>

static const char *lfp, *spikes, *reaction;

/* A rhythm in noise, and an evoked potential from 40 ms on. The response is a Gaussian at 100 ms, scaled by
   1 + gain cos(phase at 40 ms - 1); the reaction is quickest at the same phase. Ongoing firing follows the rhythm. */
static void plant(size_t trials, double f, double gain, double swing, double erp)
{
  gw_trials y = make_noise(trials, 900, 1000, 1), n = make_trials(trials, 900, 1000);
  const gw_trials rt = make_noise(1, trials, 1, 2);
  gw_stream s = gw_stream_root(3);
  const gsl_rng random = gw_stream_gsl(&s);
  for (size_t k = 0; k < trials; k++) {
    const double phase = 2 * M_PI * gw_uniform(&s);
    rt.data[k] = 0.3 + 0.01 * rt.data[k] - swing / 2 * cos(phase - 1);
    for (size_t i = 0; i < 900; i++) {
      const double t = gw_time(&y, i) - 0.64, wave = cos(2 * M_PI * f * t + phase), u = (t - 0.06) / 0.015;
      const double rate = 40 * (1 + 0.8 * wave) + 300 * (1 + gain * cos(phase - 1)) * exp(-u * u / 2);
      gw_trial(&y, k)[i] += 0.7 * wave + (t > 0 && t < 0.1 ? erp * sin(2 * M_PI * 10 * t) : 0);
      gw_trial(&n, k)[i] = gsl_ran_poisson(&random, rate / 1000);
    }
  }
  lfp = write_npy("lfp.npy", &y);
  spikes = write_npy("spikes.npy", &n);
  reaction = write_npy("reaction.npy", &rt);
}

static double item(const json_t *table, const char *curve, size_t i)
{
  const json_t *x = json_array_get(json_object_get(table, curve), i);
  EXPECT(json_is_number(x));
  return json_number_value(x);
}

#define FROM(start, ...) GAMMAWEB("gain", "--lfp", lfp, "--spikes", spikes, "--rate", "1000", "--start", start, __VA_ARGS__)
#define GAIN(...) FROM("-0.6", __VA_ARGS__)

TEST(planted_gain_and_reaction_times_are_recovered)
{
  plant(450, 50, 0.3, 0.02, 2);
  const outcome o = GAIN("--input-time", "0.04", "--reaction", reaction, "--json");
  EXPECT(key(o, "peak_p") < 0.05 && key(o, "reaction_peak_p") < 0.05);
  NEAR(key(o, "peak_frequency"), 50, 10);
  NEAR(key(o, "peak_time"), 0.1, 0.003);
  NEAR(key(o, "preinput_rate"), 40, 3);
  /* The kernel (11 ms) lowers the response's peak, and bins of 60 degrees flatten the cosine by 3 / pi. */
  const double depth = 2 * 0.3 * 300 * 15 / hypot(15, 11) * 3 / M_PI, best = 1;
  const json_t *timed = json_object_get(o.json, "reaction");
  EXPECT(json_array_size(json_object_get(o.json, "frequency")) == 46 && item(o.json, "frequency", 20) == 50);
  NEAR(item(o.json, "depth", 20), depth, 0.2 * depth);
  NEAR(item(o.json, "phase", 20), best, 0.3);
  EXPECT(item(o.json, "bias", 20) < depth / 5 && item(o.json, "depth", 0) < 3 * item(o.json, "bias", 0));
  NEAR(item(timed, "depth", 20), 0.02 * 3 / M_PI, 0.004);
  NEAR(item(timed, "phase", 20), best - M_PI, 0.3);
  EXPECT(item(o.json, "depth_lower", 20) < depth && depth < item(o.json, "depth_upper", 20));
  EXPECT(item(o.json, "depth_lower", 0) == 0 && item(timed, "depth_lower", 20) > 0);
  EXPECT(key(o, "peak_depth_lower") > 0 && key(o, "reaction_peak_depth_lower") > 0);
  EXPECT(key(o, "peak_frequency_lower") <= 50 && 50 <= key(o, "peak_frequency_upper"));
  EXPECT(key(o, "fit_ok") == 1 && key(o, "fitted_input_time") == 0.04);
  NEAR(key(o, "fitted_frequency"), 50, 0.1);
  EXPECT(key(o, "fitted_depth_lower") < depth * M_PI / 3 && depth * M_PI / 3 < key(o, "fitted_depth_upper"));
  NEAR(key(o, "reaction_fitted_depth"), 0.02, 0.003);
  assert_string_equal(o.err, "");
}

TEST(superposition_alone_is_not_gain)
{
  plant(450, 12, 0, 0, 2);
  const outcome o = GAIN("--reaction", reaction, "--json");
  EXPECT(key(o, "peak_p") > 0.05 && key(o, "reaction_peak_p") > 0.05);
  /* The spike density lets a rhythm this slow through, so there was something to subtract. */
  EXPECT(item(o.json, "total_depth", 1) > 2.5 * item(o.json, "bias", 1) && item(o.json, "p", 1) > 0.05);
  EXPECT(key(o, "input_time") >= 0 && key(o, "input_time") <= 0.04);
  EXPECT(key(o, "peak_depth_lower") == 0 && key(o, "fitted_depth_lower") == 0 && key(o, "fit_ok") == 1);
  NEAR(key(o, "peak_phase_upper") - key(o, "peak_phase_lower"), 2 * M_PI, 1e-6);
  NEAR(key(o, "fitted_input_time"), 0.04, 0.004);
  EXPECT(0.025 < key(o, "forecast_from") && key(o, "forecast_from") <= 0.04);
}

TEST(the_summary_gives_one_verdict)
{
  plant(200, 36, 0.3, 0, 2); /* with 39 shuffles the paper's test cannot pass */
  const outcome o = GAIN("--nearest", "30", "--shuffles", "39");
  HAS(o.out, "modulated by the phase");
  HAS(o.out, "the paper's test is weaker");
  EXPECT(!strstr(o.out, "no evidence"));
  plant(200, 36, 0, 0, 2);
  const outcome null = GAIN("--nearest", "30", "--shuffles", "39");
  HAS(null.out, "no evidence of modulation");
  EXPECT(!strstr(null.out, "modulated"));
}

TEST(files_are_written_and_doubts_are_voiced)
{
  size_t size;
  plant(120, 50, 0.3, 0.02, 5);
  const outcome o = GAIN("--reaction", reaction, "--frequencies", "10,50", "--input-time", "0.09", "--shuffles", "20",
                         "--out", scratch("gain.csv"), "--plot", scratch("gain.svg"));
  EXPECT(o.status == 0);
  HAS(o.out, "0.0900 s (given)");
  HAS(o.err, "may be too late");
  HAS(o.err, "smaller --nearest");
  HAS(o.err, "39 shuffles");
  HAS(read_bytes(scratch("gain.csv"), &size), "bias");
  HAS(read_bytes(scratch("gain.svg"), &size), "Reaction time");
  HAS(GAIN("--frequencies", "50").err, "too early");
  HAS(GAMMAWEB("gain", "--help").out, "Example: gammaweb gain");
}

TEST(without_a_rhythm_only_the_fit_is_missing)
{
  plant(120, 300, 0, 0, 0);
  const outcome o = GAIN("--input-time", "0.04", "--nearest", "20", "--frequencies", "40,50", "--json", "--plot",
                         scratch("gain.svg"));
  EXPECT(key(o, "fit_ok") == 0 && json_is_null(json_object_get(o.json, "fitted_depth")) && key(o, "peak_depth_upper") > 0);
  HAS(o.err, "no clear rhythm");
}

TEST(refusals_say_what_is_needed)
{
  plant(60, 50, 0, 0, 0);
  REJECTED(GAIN("--json"), "at least 113 trials");
  REJECTED(FROM("-0.3", "--nearest", "10", "--input-time", "0.04"), "0.51 s of data before the event");
  REJECTED(FROM("0", "--nearest", "10"), "--start");
  REJECTED(GAIN("--nearest", "10"), "no evoked response");
  REJECTED(GAIN("--nearest", "10", "--reaction", lfp), "60 trials need");
  REJECTED(GAIN("--frequencies", "50,120"), "111 Hz");
}

RUN(CASE(planted_gain_and_reaction_times_are_recovered), CASE(superposition_alone_is_not_gain),
    CASE(files_are_written_and_doubts_are_voiced), CASE(without_a_rhythm_only_the_fit_is_missing),
    CASE(the_summary_gives_one_verdict), CASE(refusals_say_what_is_needed))
