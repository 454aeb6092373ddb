/* The commands spectrum, sfc and sensitivity. */
#include "support.h"
#include <gsl/gsl_randist.h>

static const char *lfp, *spikes;

/* A 40 Hz wave of amplitude 2 in white noise, with a new phase in each trial, and Poisson counts at rate + g wave. */
static void plant(size_t trials, double rate, double g, uint64_t seed)
{
  gw_trials y = make_noise(trials, 500, 1000, seed), n = make_trials(trials, 500, 1000);
  gw_stream s = gw_stream_root(seed + 1000);
  const gsl_rng random = gw_stream_gsl(&s);
  for (size_t k = 0; k < trials; k++) {
    const double phase = 2 * M_PI * gw_uniform(&s);
    for (size_t i = 0; i < 500; i++) {
      const double wave = 2 * cos(2 * M_PI * 40 * gw_time(&y, i) + phase);
      gw_trial(&y, k)[i] = wave + 0.1 * gw_trial(&y, k)[i];
      gw_trial(&n, k)[i] = gsl_ran_poisson(&random, (rate + g * wave) / 1000);
    }
  }
  lfp = write_npy("lfp.npy", &y);
  spikes = write_npy("spikes.npy", &n);
}

static double at(outcome o, const char *curve, double frequency)
{
  EXPECT(o.status == 0 && o.json);
  const json_t *f = json_object_get(o.json, "frequency");
  for (size_t i = 0; i < json_array_size(f); i++) {
    const json_t *x = json_array_get(json_object_get(o.json, curve), i);
    EXPECT(x);
    if (json_number_value(json_array_get(f, i)) == frequency) return json_is_null(x) ? NAN : json_number_value(x);
  }
  give_up(__FILE__, __LINE__, "no frequency of %g Hz", frequency);
}

#define PAIR(command, ...) GAMMAWEB(command, "--lfp", lfp, "--spikes", spikes, "--rate", "1000", __VA_ARGS__)
#define SFC(...) PAIR("sfc", "--shuffles", "199", __VA_ARGS__)
#define SPECTRUM(...) GAMMAWEB("spectrum", "--lfp", lfp, "--rate", "1000", __VA_ARGS__)

TEST(coherence_follows_the_rate_and_ppc_does_not)
{
  for (size_t i = 0; i < 2; i++) {
    const double rate = i ? 60 : 15, depth = 0.8, snr = depth * depth * rate * 0.5 / 4 / 3;
    plant(200, rate, depth * rate / 2, 1);
    const outcome o = SFC("--nw", "2", "--json");
    const double c = at(o, "coherence", 40);
    NEAR(c, snr / (1 + snr), 0.07);
    NEAR(at(o, "ppc", 40), depth * depth / 4, 0.04);
    NEAR(at(o, "phase", 40), 0, 0.15);
    NEAR(key(o, "rate"), rate, 0.06 * rate);
    EXPECT(at(o, "lower", 40) < c && c < at(o, "upper", 40) && at(o, "p", 40) == 0.005);
    EXPECT(key(o, "tapers") == 3 && key(o, "half_bandwidth") == 4 && isnan(at(o, "ppc", 8)));
    EXPECT(json_array_size(json_object_get(o.json, "frequency")) == 251);
    assert_string_equal(o.err, "");
  }
}

TEST(unlocked_spikes_stay_at_chance_despite_empty_trials)
{
  plant(200, 4, 0, 2);
  const outcome o = SFC("--json", "--pad", "1");
  EXPECT(key(o, "empty_trials") > 10 && key(o, "longest_run") < 8 && at(o, "coherence", 41) < 0.01);
  EXPECT(key(o, "band_coherence") < 3 * key(o, "chance") && fabs(at(o, "ppc", 40)) < 0.01);
}

TEST(sfc_writes_its_files_and_pseudo_coherence)
{
  size_t size;
  plant(60, 20, 8, 3);
  const outcome o = SFC("--pseudo", "--json", "--out", scratch("c.csv"), "--plot", scratch("c.svg"));
  EXPECT(key(o, "pseudo_spikes_rho") > 0);
  EXPECT(json_array_size(json_object_get(json_object_get(o.json, "by_trial"), "pseudo_coherence")) == 60);
  HAS(read_bytes(scratch("c.csv"), &size), "frequency,coherence,lower,upper,p,");
  HAS(read_bytes(scratch("c.svg"), &size), "Pseudo-coherence");
  HAS(SFC("--out", scratch("c.h5")).out, "NW 4 with 7 tapers, smoothing +-8 Hz");
  plant(1, 200, 80, 3);
  const outcome one = SFC("--json", "--plot", scratch("one.svg"));
  EXPECT(at(one, "coherence", 40) > 0.3 && isnan(at(one, "p", 40)));
  HAS(one.err, "at least 5 trials");
  REJECTED(SFC("--nw", "1"), "always has a coherence of 1");
}

TEST(mistakes_about_tapers_and_inputs_are_caught)
{
  plant(10, 30, 5, 4);
  REJECTED(SFC("--nw", "2", "--tapers", "7"), "--tapers 7 is too many");
  REJECTED(SFC("--tapers", "2.5"), "whole number");
  REJECTED(SFC("--nw", "2", "--smoothing", "4"), "not both");
  REJECTED(SFC("--nw", "0"), "at least 0.5");
  REJECTED(SFC("--pad", "1024"), "--pad is in seconds");
  REJECTED(SFC("--band", "30:600"), "Nyquist");
  REJECTED(SFC("--alpha", "0.001"), "too few");
  REJECTED(SFC("--window", "0:2"), "lfp.npy: the window");
  HAS(SFC("--nw", "10").err, "NW is not in Hz");
  HAS(SFC("--nw", "2", "--tapers", "4").err, "leaks");
  NEAR(key(SFC("--smoothing", "6", "--json"), "nw"), 3, 0);
  gw_trials none = make_trials(10, 500, 1000);
  const gw_trials fewer = make_trials(9, 500, 1000);
  const char *commands[] = {"sfc", "sensitivity"};
  for (size_t i = 0; i < 2; i++) {
    none.data[0] = 0;
    REJECTED(PAIR(commands[i], "--spikes", write_npy("none.npy", &none)), "none.npy: there are no spikes");
    REJECTED(PAIR(commands[i], "--lfp", scratch("none.npy")), "every trial is flat");
    REJECTED(PAIR(commands[i], "--spikes", write_npy("fewer.npy", &fewer)), "9 trials");
    REJECTED(PAIR(commands[i], "--spikes", lfp), "whole number");
    none.data[0] = 1;
    REJECTED(PAIR(commands[i], "--spikes", write_npy("one.npy", &none), "--window", "0.1:0.5"), "in the window");
    HAS(PAIR(commands[i], "--spikes", scratch("one.npy")).err, "too few spikes");
    HAS(GAMMAWEB(commands[i], "--help").out, "Example: gammaweb");
  }
}

TEST(sensitivity_recovers_the_planted_gain)
{
  plant(300, 30, 10, 5);
  const outcome o = PAIR("sensitivity", "--json", "--plot", scratch("g.svg"));
  NEAR(key(o, "g"), 10, 1);
  NEAR(key(o, "rate"), 30, 1.5);
  NEAR(key(o, "peak_frequency"), 40, 0);
  assert_string_equal(o.err, "");
  NEAR(key(PAIR("sensitivity", "--json", "--reach", "1000"), "g"), 10, 1.5);
}

TEST(a_negative_radicand_is_reported_and_g_stays_a_number)
{
  size_t negative = 0;
  for (uint64_t seed = 0; seed < 10; seed++) {
    plant(40, 20, 0, seed);
    const outcome o = PAIR("sensitivity", "--json");
    EXPECT(fabs(key(o, "radicand")) < 5 * key(o, "radicand_error"));
    if (key(o, "radicand") >= 0) continue;
    negative++;
    EXPECT(key(o, "g") == 0 && key(o, "signed_g") < 0);
    HAS(o.err, "the radicand is negative");
  }
  EXPECT(negative > 0 && negative < 10);
}

TEST(a_spectrum_has_the_power_of_the_wave_and_the_density_of_the_noise)
{
  plant(100, 1, 0, 6);
  const char *methods[] = {"multitaper", "welch"};
  for (size_t i = 0; i < 2; i++) {
    const outcome o = SPECTRUM("--method", methods[i], "--band", "20:70", "--json", "--plot", scratch("s.svg"));
    NEAR(key(o, "band_power"), 2, 0.02);
    NEAR(key(o, "peak_frequency"), 40, i ? 0 : 2); /* one bin, under a blur of eight */
    NEAR(at(o, "power", 450), 2 * 0.01 / 1000, 0.8e-5);
    assert_string_equal(o.err, "");
  }
  const outcome same = SPECTRUM("--window", "0.25:0.5", "--baseline", "0:0.25", "--nw", "2", "--json",
                                "--plot", scratch("s.svg"));
  NEAR(at(same, "change", 40), 0, 0.1);
  NEAR(key(SPECTRUM("--segment", "0.1", "--method", "welch", "--json"), "total_power"), 2.01, 0.02);
  HAS(SPECTRUM("--band", "200:300").err, "no clear peak");
  REJECTED(SPECTRUM("--baseline", "0:0.1"), "--baseline is shorter");
  REJECTED(SPECTRUM("--segment", "3"), "--segment must be");
  REJECTED(SPECTRUM("--method", "welch", "--nw", "2"), "do not apply");
}

#define V1(command, file, window, ...) \
  GAMMAWEB(command, "--lfp", file, "--rate", "2000", "--start", "-0.8475", "--window", window, "--json", __VA_ARGS__)

/* The reference values were computed with SciPy 1.10. */
TEST(real_v1_gives_scipys_coherence)
{
  const char *own = outside_data("v1_spike_lfp/elec34.mat"), *other = outside_data("v1_spike_lfp/elec90.mat");
  const double frequency[] = {20, 40, 50, 60, 100};
  const struct {
    const char *lfp, *window;
    double spikes, coherence[5];
  } rows[] = {{own, "0.25:0.75", 1545, {0.0044, 0.0859, 0.2264, 0.1539, 0.0423}},
              {other, "0.25:0.75", 1545, {0.0033, 0.0203, 0.0375, 0.0366, 0.0005}},
              {own, "-0.5:0", 637, {0.0060, 0.0095, 0.0019, 0.0275, 0.0094}}};
  spikes = outside_data("v1_spike_lfp/elec34_SID0.mat");
  for (size_t r = 0; r < COUNT(rows); r++) {
    const outcome o = V1("sfc", rows[r].lfp, rows[r].window, "--spikes", spikes, "--nw", "2", "--tapers", "3");
    NEAR(key(o, "spikes"), rows[r].spikes, 0);
    for (size_t i = 0; i < 5; i++) NEAR(at(o, "coherence", frequency[i]), rows[r].coherence[i], 0.002);
  }
  const outcome o = V1("sensitivity", own, "0.25:0.75", "--spikes", spikes);
  NEAR(key(o, "peak_frequency"), 50, 4);
  assert_string_equal(o.err, ""); /* a clear peak, and a radicand beyond chance */
}

RUN(CASE(coherence_follows_the_rate_and_ppc_does_not), CASE(unlocked_spikes_stay_at_chance_despite_empty_trials),
    CASE(sfc_writes_its_files_and_pseudo_coherence), CASE(mistakes_about_tapers_and_inputs_are_caught),
    CASE(sensitivity_recovers_the_planted_gain), CASE(a_negative_radicand_is_reported_and_g_stays_a_number),
    CASE(a_spectrum_has_the_power_of_the_wave_and_the_density_of_the_noise), CASE(real_v1_gives_scipys_coherence))
