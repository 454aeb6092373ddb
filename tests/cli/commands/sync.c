#include "support.h"
#include <gammaweb/models/pair/density.h>
#include <gammaweb/models/pair/langevin.h>

static const char *a, *b;

static gw_stationary plant(gw_pair pair, size_t trials, size_t samples, double noise)
{
  const gw_recorder recorder = {{trials, samples, 250, -1, NULL}, 42, noise};
  const gw_stream root = gw_stream_root(77);
  gw_trials x[2];
  gw_stationary s;
  OK(gw_pair_record(cx, &pair, &recorder, &root, x));
  OK(gw_pair_solve(cx, &pair, 0, NULL, &s));
  a = write_npy("it's a.npy", &x[0]);
  b = write_npy("b.npy", &x[1]);
  return s;
}

#define SYNC(...) GAMMAWEB("sync", "--a", a, "--b", b, "--rate", "250", "--start", "-1", "--window", "0.2:2", __VA_ARGS__)

TEST(it_recovers_a_planted_pair_without_warnings)
{
  const gw_stationary truth = plant(gw_sine_pair(6, 2, 18), 300, 800, 0);
  const char *methods[] = {"bandpass", "wavelet", "ssd"};
  for (size_t i = 0; i < COUNT(methods); i++) {
    const outcome o = SYNC("--json", "--method", methods[i], "--plot", scratch("p.png"));
    NEAR(key(o, "plv"), truth.locking.length, 0.04);
    NEAR(key(o, "mean_phase"), truth.locking.angle, 0.15);
    NEAR(key(o, "detuning"), 6, 0.2);
    NEAR(key(o, "coupling"), 2, 0.45);
    NEAR(key(o, "sigma"), 18, 1.5);
    NEAR(key(o, "predicted_plv"), truth.locking.length, 0.04);
    EXPECT(key(o, "shuffled_plv") < 0.03 && key(o, "coupling_reliable") == 1);
    assert_string_equal(o.err, "");
  }
}

TEST(a_baseline_undoes_the_damage_of_measurement_noise)
{
  const gw_stationary truth = plant(gw_sine_pair(6, 2.5, 18), 400, 800, 0.015);
  const outcome raw = SYNC("--json", "--band", "28:56"), o = SYNC("--json", "--band", "28:56", "--baseline", "-1:0");
  EXPECT(key(raw, "sigma") > 25 && key(raw, "plv") < 0.85 * truth.locking.length);
  NEAR(key(o, "sigma"), 18, 4);
  NEAR(key(o, "corrected_plv"), truth.locking.length, 0.04);
  NEAR(key(o, "corrected_coupling"), 2.5, 0.5);
}

TEST(it_warns_when_the_coupling_cannot_be_trusted)
{
  plant(gw_sine_pair(0.5, 2, 18), 30, 800, 0);
  outcome o = SYNC("--json");
  HAS(o.err, "warning: the detuning");
  EXPECT(key(o, "coupling_reliable") == 0 && json_array_size(json_object_get(o.json, "warnings")) > 0);
  plant(gw_sine_pair(5, 9, 5), 30, 800, 0);
  HAS(SYNC("--plot", scratch("p.png")).err, "phase coverage is poor");
  plant(gw_sine_pair(6, 0, 18), 1, 800, 0);
  b = a;
  NEAR(key(SYNC("--json", "--plot", scratch("p.png")), "plv"), 1, 1e-12);
}

TEST(noise_does_not_hide_the_detuning)
{
  plant(gw_sine_pair(8, 1.7, 18), 100, 800, 0.026);
  NEAR(key(SYNC("--json"), "detuning"), 8, 0.6);
}

TEST(a_chance_coupling_is_not_called_reliable)
{
  for (size_t trials = 1; trials <= 10; trials += 9) {
    plant(gw_sine_pair(7, 0, 18), trials, 1400, 0);
    const outcome o = SYNC("--json", "--window", "0.2:4.2");
    EXPECT(key(o, "coupling_reliable") == 0 && key(o, "shuffled_coupling") > 0);
  }
  plant(gw_sine_pair(7, 1.5, 18), 300, 500, 0);
  HAS(SYNC("--window", "0.3:0.5").err, "shorter than two beats");
}

TEST(bad_input_names_the_file_and_the_cause)
{
  plant(gw_sine_pair(6, 2, 18), 4, 800, 0);
  REJECTED(SYNC("--band", "30:130"), "Nyquist frequency, 125 Hz");
  REJECTED(SYNC("--band", "60:30"), "LO below HI");
  REJECTED(SYNC("--window", "0:9"), "a.npy: the window 0:9 s reaches outside the data");
  REJECTED(SYNC("--window", "0:0.004"), "a.npy: ");
  REJECTED(SYNC("--method", "magic"), "--method must be");
  REJECTED(SYNC("--method", "ssd", "--band", "60:100", "--window", "1:1.02"), "a.npy: singular spectrum");
  REJECTED(SYNC("--baseline", "-1:0"), "--baseline: ");
  REJECTED(GAMMAWEB("sync", "--a", a, "--b", b), "pass --rate");
  const gw_trials flat = make_trials(4, 800, 250), fewer = make_noise(3, 800, 250, 1);
  REJECTED(SYNC("--b", write_npy("flat.npy", &flat)), "flat.npy: trial 1 is flat");
  REJECTED(SYNC("--b", write_npy("fewer.npy", &fewer)), "4 trials of 800 samples against 3 of 800");
}

TEST(the_real_v1_pair_gives_scipys_values_and_a_warning)
{
  const char *methods[] = {"bandpass", "wavelet"};
  a = outside_data("v1_contrast/elec29c100.mat");
  b = outside_data("v1_contrast/elec83c100.mat");
  for (size_t i = 0; i < 2; i++) {
    const outcome o = SYNC("--start", "-1.498", "--window", "0.5:1.5", "--band", "35:75", "--method", methods[i], "--json");
    NEAR(key(o, "plv"), 0.605, i ? 0.05 : 0.002);
    NEAR(key(o, "mean_phase"), -0.207, i ? 0.02 : 0.002);
    EXPECT(key(o, "coupling_reliable") == 0);
  }
  const char *bands[] = {"40:60", "40:70", "30:80"};
  for (size_t i = 0; i < COUNT(bands); i++)
    EXPECT(key(SYNC("--start", "-1.498", "--window", "0.5:1.5", "--band", bands[i], "--json"), "coupling_reliable") == 0);
}

TEST(ssd_warns_when_the_rounds_stop_before_gamma)
{
  const gw_trials x = make_tone(800, 250, 10, 1, 0), faint = make_tone(800, 250, 40, 0.01, 0);
  for (size_t t = 0; t < x.samples; t++) x.data[t] += faint.data[t];
  a = write_npy("a.npy", &x);
  b = write_npy("b.npy", &faint);
  const outcome o = SYNC("--method", "ssd");
  HAS(o.err, "in 1 of 1 trials the SSD component of signal a");
  EXPECT(!strstr(o.err, "component of signal b"));
}

TEST(the_three_methods_agree_on_the_real_v1_pair)
{
  const char *methods[] = {"bandpass", "wavelet", "ssd"};
  outcome o[3];
  a = outside_data("v1_contrast/elec29c100.mat");
  b = outside_data("v1_contrast/elec83c100.mat");
  for (size_t i = 0; i < 3; i++) {
    o[i] = SYNC("--start", "-1.498", "--window", "0.5:1.5", "--band", "35:75", "--method", methods[i], "--json");
    EXPECT(key(o[i], "shuffled_plv") < 0.05 && key(o[i], "coupling_reliable") == 0);
    for (size_t j = 0; j < i; j++) {
      NEAR(key(o[i], "plv"), key(o[j], "plv"), 0.05);
      NEAR(key(o[i], "mean_phase"), key(o[j], "mean_phase"), 0.02);
      NEAR(key(o[i], "detuning"), key(o[j], "detuning"), 1);
    }
  }
}

RUN(CASE(ssd_warns_when_the_rounds_stop_before_gamma), CASE(the_three_methods_agree_on_the_real_v1_pair),
    CASE(it_recovers_a_planted_pair_without_warnings), CASE(a_baseline_undoes_the_damage_of_measurement_noise),
    CASE(it_warns_when_the_coupling_cannot_be_trusted), CASE(noise_does_not_hide_the_detuning),
    CASE(a_chance_coupling_is_not_called_reliable), CASE(bad_input_names_the_file_and_the_cause),
    CASE(the_real_v1_pair_gives_scipys_values_and_a_warning))
