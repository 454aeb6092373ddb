#include "cli/shell.h"
#include <gammaweb/io/recordings/overlap.h>

/* Windows of 400 samples, `hop` apart and in reverse order, each less its own first value and in single precision. */
static gw_trials windows(const gw_trials *x, size_t hop)
{
  gw_trials out = make_trials(40, 400, 1000);
  for (size_t k = 0; k < 40; k++)
    for (size_t i = 0; i < 400; i++)
      gw_trial(&out, 39 - k)[i] = (double)(float)(x->data[k * hop + i] - x->data[k * hop + 5]);
  return out;
}

static gw_overlap found(gw_trials x)
{
  gw_overlap o;
  OK(gw_find_overlap(cx, &x, &o));
  return o;
}

TEST(shared_samples_are_counted_exactly)
{
  gw_trials x = make_noise(1, 16000, 1000, 1);
  for (size_t i = 1; i < x.samples; i++) x.data[i] += 0.95 * x.data[i - 1];
  const size_t hops[] = {1, 100, 380};
  for (size_t i = 0; i < COUNT(hops); i++) {
    const gw_overlap o = found(windows(&x, hops[i]));
    EXPECT(o.trials == 39 && o.copies == 0 && o.closest == hops[i] && o.samples == 39 * (400 - hops[i]));
  }
  const gw_trials apart = windows(&x, 400);
  EXPECT(found(apart).trials == 0);
  memcpy(gw_trial(&apart, 30), gw_trial(&apart, 2), 400 * sizeof(double));
  const gw_overlap o = found(apart);
  EXPECT(o.trials == 1 && o.copies == 1 && o.pair[0] == 2 && o.pair[1] == 30);
}

TEST(regular_flat_and_coarse_signals_raise_no_alarm)
{
  const gw_trials noise = make_noise(1, 16000, 1000, 2), x = make_trials(1, 16000, 1000);
  for (int kind = 0; kind < 7; kind++) {
    for (size_t i = 0; i < x.samples; i++) {
      const double t = (double)i / 1000, tone = sin(2 * M_PI * 41.37 * t), z = noise.data[i];
      const double value[] = {sin(2 * M_PI * 40 * t),          tone + cos(2 * M_PI * 7.1 * t), round(100 * tone),
                              fmod(37 * t, 1),                 noise.data[i % 25],             z > 2.5,
                              i % 400 < 60 || i % 400 > 300 ? 0 : z};
      x.data[i] = value[kind];
    }
    EXPECT(found(windows(&x, 400)).trials == 0);
  }
}

TEST(every_command_warns_once_and_its_advice_works)
{
  gw_trials x = make_noise(2, 12000, 1000, 3), spikes = make_trials(1, 600, 1), events = make_trials(1, 20, 1);
  for (size_t j = 0; j < 600; j++) spikes.data[j] = 0.02 * (double)j + 0.003 * fabs(x.data[j]);
  for (size_t k = 0; k < 20; k++) events.data[k] = 0.5 * (double)k;
  write_npy("x.npy", &x), write_npy("s.npy", &spikes), write_npy("e.npy", &events);
  for (size_t i = 0; i < 24000; i++) x.data[i] = sin(0.3 * (double)i);
  write_npy("sine.npy", &x);
  const char *calls[] = {"spectrum --lfp x.npy --channel 1",
                         "sfc --lfp x.npy --channel 1 --spikes s.npy",
                         "sfc --lfp sine.npy --channel 1 --spikes s.npy",
                         "sensitivity --lfp x.npy --channel 1 --spikes s.npy",
                         "granger --a x.npy --b x.npy --channel-a 1 --channel-b 2",
                         "sync --a x.npy --b x.npy --channel-a 1 --channel-b 2"};
  for (size_t i = 0; i < COUNT(calls); i++) {
    const char *call = gw_format(cx, "gammaweb %s --rate 1000 --events e.npy --epoch 0:1", calls[i]);
    const char *said = succeeds(call).err;
    HAS(said, "19 of 20 run into another");
    HAS(said, "--window of at most 0.5 s");
    EXPECT(!strstr(strstr(said, "overlap") + 1, "overlap"));
    EXPECT(!strstr(succeeds(gw_format(cx, "%s --window 0.2:0.7", call)).err, "overlap"));
  }
}

RUN(CASE(shared_samples_are_counted_exactly), CASE(regular_flat_and_coarse_signals_raise_no_alarm),
    CASE(every_command_warns_once_and_its_advice_works))
