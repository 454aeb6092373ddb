/* The limits and guards of sync and granger, on rhythms that share signal. */
#include "support.h"
#include <gammaweb/analyses/granger.h>
#include <gammaweb/analyses/sync.h>
#include <gammaweb/base/text.h>
#include <gammaweb/measures/granger/unlike.h>
#include <gammaweb/measures/synchrony/likeness.h>
#include <gammaweb/synthetic/stress/nuisances.h>

static gw_trials x[2];
static gw_results *r;

static double get(const char *name) { return gw_get_number(r, name); }

static bool holds(const char *name, double truth)
{
  return get(gw_format(cx, "%s_lower", name)) <= truth && truth <= get(gw_format(cx, "%s_upper", name));
}

/* Swelling rhythms from time 0 on, over a background that falls as 1/f^2. */
static void plant(gw_trials layout, double coupling, uint64_t seed)
{
  const gw_unruly u = {.temper = GW_DIFFUSING, .frequency = 47, .width = gw_width_of_sigma(18), .detuning = 6, .coupling = coupling};
  const gw_stream root = gw_stream_root(seed);
  OK(gw_unruly_pair(cx, &u, &layout, &root, x));
  for (size_t s = 0; s < 2; s++) {
    const gw_stream own = gw_stream_child(&root, "background", s);
    for (size_t i = 0; i < gw_trials_size(x); i++) x[s].data[i] *= gw_time(x, i % x->samples) >= 0;
    OK(gw_add_slope(cx, &u, 20, 2, &own, &x[s]));
  }
}

static void hear(double aa, double ab, double ba, double bb)
{
  for (size_t i = 0; i < gw_trials_size(x); i++) {
    const double a = x[0].data[i], b = x[1].data[i];
    x[0].data[i] = aa * a + ab * b;
    x[1].data[i] = ba * a + bb * b;
  }
}

static const gw_trials standard = {.trials = 100, .samples = 300, .rate = 250};

static void analyse(void)
{
  gw_sync_query q = gw_default_sync();
  q.band = (gw_range){30, 65};
  q.window = (gw_range){0.1, 1.1};
  q.no_twin = true;
  OK(gw_analyse_sync(cx, &x[0], &x[1], &q, &r));
}

TEST(shared_signal_is_not_a_coupling)
{
  const double weights[][4] = {{1, 0.1, 0.1, 1}, {1, 0.4, 2, 5}, {1, -0.2, 0, 1}, {-1, -0.2, 0.2, 1}};
  for (size_t i = 0; i < COUNT(weights); i++) {
    plant(standard, 0, i);
    hear(weights[i][0], weights[i][1], weights[i][2], weights[i][3]);
    analyse();
    EXPECT(get("coupling_lower") > 0 && get("coupling_reliable") == 0 && get("shared_signal") == 2);
    HAS(gw_get_text(r, "warnings"), "may all be shared signal");
  }
}

TEST(a_true_coupling_passes_until_mixing_inflates_it)
{
  plant(standard, 2, 1);
  analyse();
  const double upper = get("coupling_upper");
  EXPECT(get("coupling_reliable") == 1 && get("shared_signal") == 0 && get("plv_lower") > 0.05 && isnan(get("sigma")));
  EXPECT(holds("mean_phase", atan(3)) && holds("detuning", 6) && holds("peak_a", 49.9) && holds("peak_b", 44.1));
  hear(1, 0.2, 0.2, 1);
  analyse();
  EXPECT(get("coupling") > upper && get("coupling_reliable") == 0 && get("shared_signal") == 1);
  HAS(gw_get_text(r, "warnings"), "may inflate");
}

TEST(unrelated_rhythms_seldom_have_a_positive_lower_limit)
{
  const gw_rhythm_method method = gw_rhythm_defaults((gw_range){30, 65}, (gw_range){0.1, 1.1});
  double locked = 0, lagged = 0;
  for (uint64_t seed = 0; seed < 200; seed++) {
    const gw_holding *mark = gw_mark(cx);
    gw_rhythm rhythm[2];
    gw_interaction seen;
    gw_certainty sure;
    plant((gw_trials){.trials = seed % 2 ? 12 : 3, .samples = 300, .rate = 250}, 0, seed);
    for (size_t s = 0; s < 2; s++) OK(gw_rhythm_of(cx, &x[s], &method, &rhythm[s]));
    OK(gw_interaction_of(cx, &rhythm[0], &rhythm[1], &seen));
    OK(gw_certainty_of(cx, &rhythm[0], &rhythm[1], &seen, &sure));
    if (sure.plv.lo == 0) NEAR(sure.phase.hi - sure.phase.lo, 2 * M_PI, 1e-12);
    locked += sure.plv.lo > 0;
    lagged += sure.lag_p < 0.01;
    gw_release(cx, mark);
  }
  EXPECT(locked <= 12 && lagged <= 6);
}

TEST(the_twin_allows_for_a_swell_and_a_sloping_background)
{
  gw_sync_query q = gw_default_sync();
  gw_spectrum baseline;
  gw_likeness like;
  q.band = (gw_range){30, 65};
  q.window = (gw_range){0.2, 1.2};
  q.baseline = (gw_range){-1, 0};
  double mean = 0, covered = 0;
  for (q.seed = 1; q.seed <= 4; q.seed++) {
    plant((gw_trials){.trials = 200, .samples = 600, .rate = 250, .start = -1}, 2, q.seed);
    OK(gw_analyse_sync(cx, &x[0], &x[1], &q, &r));
    mean += get("sigma") / 4;
    covered += holds("sigma", 18) + holds("corrected_coupling", 2) + holds("corrected_plv", 0.16);
    EXPECT(get("sigma_lower") > 12 && get("sigma_upper") < 25);
  }
  NEAR(mean, 18, 2);
  EXPECT(covered >= 10);
  const gw_rhythm_method method = gw_rhythm_defaults(q.band, q.window);
  OK(gw_window_spectrum(cx, x, q.baseline, &baseline));
  OK(gw_likeness_of(cx, x, &method, &baseline, 200, &like));
  NEAR(sqrt(like.all.swell), 0.25, 0.04);
}

static void granger(void)
{
  OK(gw_analyse_granger(cx, &x[0], &x[1], NULL, &r));
}

TEST(the_limits_of_an_influence_hold_its_closed_form_and_zero)
{
  double reliable = 0, covered = 0, false_positives = 0;
  for (uint64_t seed = 0; seed < 30; seed++) {
    for (size_t s = 0; s < 2; s++) x[s] = make_noise(seed % 2 ? 20 : 1, seed % 2 ? 100 : 2000, 200, 2 * seed + s);
    for (size_t i = 2; i < 2000; i++) x[1].data[i] += 0.3 * x[0].data[i - 2];
    granger();
    covered += holds("a_to_b", log(1.09)) + holds("band_a_to_b", log(1.09));
    false_positives += get("b_to_a_lower") > 0 || get("band_b_to_a_lower") > 0;
    EXPECT(get("a_to_b_lower") > 0.02 && get("a_to_b_upper") < 0.2);
    reliable += get("direction_reliable");
  }
  EXPECT(reliable >= 25 && covered >= 52 && false_positives <= 1);
}

TEST(unlike_filtering_is_named_and_a_true_delay_is_not)
{
  const char *named[] = {"low-pass near", "high-pass near", "skew of 2 ms in signal b", NULL};
  for (size_t kind = 0; kind < COUNT(named); kind++) {
    plant((gw_trials){.trials = 60, .samples = 500, .rate = 500}, 0, kind);
    const size_t n = gw_trials_size(x);
    double *b = x[1].data, slow = 0;
    for (size_t i = 3; kind == 3 && i < n; i++) b[i] += 0.3 * x[0].data[i - 3];
    gw_mix(x, 0.3);
    for (size_t i = 1; kind == 0 && i < n; i++) b[i] += 0.4 * (b[i - 1] - b[i]);
    for (size_t i = 0; kind == 1 && i < n; i++) b[i] -= slow += 0.06 * (b[i] - slow);
    if (kind == 2) memmove(b + 1, b, (n - 1) * sizeof *b);
    for (size_t s = 0; s < 2; s++) {
      const gw_trials hiss = make_noise(60, 500, 500, s);
      for (size_t i = 0; i < n; i++) x[s].data[i] += 0.5 * hiss.data[i];
    }
    granger();
    const gw_blemish planted[] = {GW_LOW_PASS, GW_HIGH_PASS, GW_SKEW};
    gw_unlike u;
    OK(gw_unlike_of(cx, x, 500, &u));
    EXPECT(named[kind] ? u.explains && u.kind == planted[kind] && u.side == 1 : !u.explains);
    EXPECT(get("direction_reliable") == !named[kind]);
    if (named[kind] && get("direction") != 0) HAS(gw_get_text(r, "warnings"), named[kind]);
  }
}

RUN(CASE(shared_signal_is_not_a_coupling), CASE(a_true_coupling_passes_until_mixing_inflates_it),
    CASE(unrelated_rhythms_seldom_have_a_positive_lower_limit), CASE(the_twin_allows_for_a_swell_and_a_sloping_background),
    CASE(the_limits_of_an_influence_hold_its_closed_form_and_zero), CASE(unlike_filtering_is_named_and_a_true_delay_is_not))
