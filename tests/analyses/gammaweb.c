/* The chosen interface, as a caller with arrays of their own sees it. What the estimates are worth is
   tested through the commands, in tests/cli; here they must be the commands' own. */
#include "cli/shell.h"
#include <gammaweb/analyses/gammaweb.h>
#include <gammaweb/base/parallel.h>
#include <hdf5.h>

static gw_synthetic made(const char *kind, size_t trials)
{
  gw_synthesis_query q = gw_default_synthesis();
  gw_synthetic x;
  gw_results *truth;
  q.kind = kind;
  q.trials = trials;
  OK(gw_synthesise(cx, &q, &x, &truth));
  succeeds(gw_format(cx, "gammaweb synth %s x.mat --trials %zu", kind, trials));
  return x;
}

static void same_as(const gw_results *r, const char *arguments)
{
  FILE *f = fopen(scratch("library.json"), "w");
  EXPECT(f);
  OK(gw_print_json(cx, f, r));
  fclose(f);
  EXPECT(r->n_values > 3 && r->n_tables > 0);
  assert_string_equal(read_bytes(scratch("library.json"), NULL), succeeds(gw_format(cx, "gammaweb %s --json", arguments)).out);
}

TEST(a_pair_by_default_gives_what_the_commands_give)
{
  const gw_synthetic x = made("pair", 10);
  gw_results *r;
  OK(gw_analyse_sync(cx, &x.signal[0], &x.signal[1], NULL, &r));
  same_as(r, "sync --a x.mat:a --b x.mat:b");
  const gw_synthetic flow = made("flow", 20);
  OK(gw_analyse_granger(cx, &flow.signal[0], &flow.signal[1], NULL, &r));
  EXPECT(gw_get_number(r, "direction") == 1);
  same_as(r, "granger --a x.mat:a --b x.mat:b");
}

TEST(so_do_a_field_and_its_spikes)
{
  const gw_synthetic x = made("cell", 12);
  gw_results *r;
  OK(gw_analyse_spectrum(cx, x.signal, NULL, &r));
  same_as(r, "spectrum --lfp x.mat:lfp");
  OK(gw_analyse_sfc(cx, x.signal, &x.spikes, NULL, &r));
  same_as(r, "sfc --lfp x.mat:lfp --spikes x.mat:spikes");
  OK(gw_analyse_sensitivity(cx, x.signal, &x.spikes, NULL, &r));
  same_as(r, "sensitivity --lfp x.mat:lfp --spikes x.mat:spikes");
}

TEST(so_do_gain_a_picture_and_the_theory)
{
  const gw_synthetic x = made("gain", 230);
  gw_gain_query gain = gw_default_gain();
  gw_image_query image = gw_default_image();
  gw_predict_query theory = gw_default_predict();
  gw_picture picture;
  gw_results *r;
  gain.itc_frequency = 30;
  gain.frequencies = (gw_list){.n = 2, .at = (const double[]){30, 50}};
  OK(gw_analyse_gain(cx, x.signal, &x.spikes, NULL, &gain, &r));
  same_as(r, "gain --lfp x.mat:lfp --spikes x.mat:spikes --itc-frequency 30 --frequencies 30,50");

  size_t size;
  const char *bytes = read_bytes("figures/previews/tongue.png", &size);
  image.size[0] = image.size[1] = 8;
  OK(gw_read_picture(cx, write_bytes("p.png", bytes, size), &picture));
  OK(gw_analyse_image(cx, &picture, &image, &r));
  same_as(r, "image p.png --size 8,8");

  REFUSED(gw_predict(cx, NULL, &r), "give `detuning`");
  theory.detuning = 5;
  theory.coupling = 3;
  theory.sigma = 0;
  OK(gw_predict(cx, &theory, &r));
  NEAR(gw_get_number(r, "frequency_difference"), 4, 1e-6); /* Adler's root of 5^2 - 3^2 */
  same_as(r, "predict --detuning 5 --coupling 3 --sigma 0");
}

TEST(warnings_name_fields_for_a_caller_and_flags_for_a_user)
{
  const gw_synthetic x = made("cell", 12);
  gw_spectrum_query q = gw_default_spectrum();
  gw_results *r;
  OK(gw_analyse_spectrum(cx, x.signal, &q, &r));
  assert_string_equal(gw_get_text(r, "warnings"), "");
  q.nw = 20;
  OK(gw_analyse_spectrum(cx, x.signal, &q, &r));
  HAS(gw_get_text(r, "warnings"), "NW is not in Hz, `smoothing` is\n");
  HAS(succeeds("gammaweb spectrum --lfp x.mat:lfp --nw 20").err, "NW is not in Hz, --smoothing is\n");
  HAS(shell("gammaweb spectrum --lfp 'x.mat:`rate`'").err, "no variable `rate`");
}

TEST(arrays_that_no_reader_would_give_are_refused)
{
  gw_synthetic x = made("cell", 6);
  gw_trials empty = {0}, other = make_noise(5, 1000, 1000, 1), unclocked = x.signal[0];
  gw_spikes fewer = gw_spikes_part(&x.spikes, 0, 5);
  gw_picture bright = {.width = 1, .height = 1, .data = (double[]){255}};
  gw_sync_query q = gw_default_sync();
  gw_results *r;
  unclocked.rate = 0;
  q.window = (gw_range){1, 0};
  REFUSED(gw_analyse_sync(cx, x.signal, NULL, NULL, &r), "`b`: there are no samples");
  REFUSED(gw_analyse_sync(cx, x.signal, x.signal, &q, &r), "`window`");
  REFUSED(gw_analyse_granger(cx, &empty, x.signal, NULL, &r), "`a`: there are no samples");
  REFUSED(gw_analyse_granger(cx, x.signal, &other, NULL, &r), "`a` and `b`");
  REFUSED(gw_analyse_spectrum(cx, &unclocked, NULL, &r), "sampled at 0 Hz");
  REFUSED(gw_analyse_sfc(cx, x.signal, &fewer, NULL, &r), "a train for each of the LFP's 6 trials");
  REFUSED(gw_analyse_image(cx, &bright, NULL, &r), "between 0 and 1");
  fewer = x.spikes;
  fewer.span.hi = INFINITY;
  REFUSED(gw_analyse_sfc(cx, x.signal, &fewer, NULL, &r), "the span");
  gw_gain_query gain = gw_default_gain();
  gain.frequencies.n = 2;
  REFUSED(gw_analyse_gain(cx, x.signal, &x.spikes, NULL, &gain, &r), "`frequencies` has a count but no values");
  REFUSED(gw_analyse_spectrum(cx, x.signal, NULL, NULL), "nowhere to put");
  x.spikes.train[2].time[0] = NAN;
  REFUSED(gw_analyse_sensitivity(cx, x.signal, &x.spikes, NULL, &r), "train 3 has a time that is not finite");
  gw_trial(x.signal, 1)[4] = INFINITY;
  REFUSED(gw_analyse_gain(cx, x.signal, &x.spikes, NULL, NULL, &r), "`lfp`: trial 2, sample 5 is not finite");
}

TEST(the_arrays_are_only_read)
{
  const gw_synthetic x = made("pair", 4), copy = made("pair", 4);
  gw_results *r;
  OK(gw_analyse_sync(cx, &x.signal[0], &x.signal[1], NULL, &r));
  OK(gw_analyse_spectrum(cx, &x.signal[0], NULL, &r));
  for (size_t i = 0; i < 2; i++)
    assert_memory_equal(x.signal[i].data, copy.signal[i].data, gw_trials_size(x.signal) * sizeof(double));
}

TEST(results_are_read_by_name_and_joined)
{
  gw_results *first, *second;
  OK(gw_results_new(cx, &first));
  OK(gw_results_new(cx, &second));
  gw_put_warning(first, "doubt %d", 1);
  gw_put_warning(second, "doubt 2");
  gw_put_warning(second, "doubt 3");
  gw_put(second, "g", 2.5, "Hz");
  GW_ROW(gw_put_table(second, "t", "time[s] theta"), 0.5, -1);
  gw_put_all(first, second);
  OK(gw_results_check(cx, first));
  const gw_table *t = gw_get_table(first, "t");
  assert_string_equal(gw_get_text(first, "warnings"), "doubt 1\ndoubt 2\ndoubt 3\n");
  assert_string_equal(t->column[0].text, "s");
  EXPECT(gw_get_number(first, "g") == 2.5 && gw_get_cell(t, "theta", 0) == -1);
  EXPECT(isnan(gw_get_number(first, "h")) && isnan(gw_get_cell(t, "theta", 1)) && isnan(gw_get_cell(t, "phi", 0)));
  gw_put_all(first, second);
  REFUSED(gw_results_check(cx, first), "already have a 'g'");
}

static gw_status save_one(gw_ctx *own, size_t i, void *job)
{
  const char *const *paths = job;
  gw_results *r;
  GW_TRY(gw_results_new(own, &r));
  gw_put(r, "i", (double)i, "");
  return gw_results_save(own, r, paths[i]);
}

TEST(threads_can_save_at_once)
{
  const char *paths[100];
  hbool_t safe = false;
  gw_results *r;
  if (H5is_library_threadsafe(&safe) < 0 || !safe) skip();
  for (size_t i = 0; i < COUNT(paths); i++) paths[i] = scratch(gw_format(cx, "%zu.h5", i));
  OK(gw_parallel(cx, "saving", COUNT(paths), save_one, (void *)paths));
  OK(gw_results_load(cx, paths[57], &r));
  EXPECT(gw_get_number(r, "i") == 57);
}

RUN(CASE(threads_can_save_at_once), CASE(a_pair_by_default_gives_what_the_commands_give), CASE(so_do_a_field_and_its_spikes),
    CASE(so_do_gain_a_picture_and_the_theory), CASE(warnings_name_fields_for_a_caller_and_flags_for_a_user),
    CASE(arrays_that_no_reader_would_give_are_refused), CASE(the_arrays_are_only_read),
    CASE(results_are_read_by_name_and_joined))
