/* Each sample's value tells its trial, channel and place, so no wrong sorting can pass for the right one. */
#include "support.h"
#include <gammaweb/io/recordings/recording.h>

enum { TRIALS = 3, SAMPLES = 40, ROWS = TRIALS * 2 * SAMPLES };
static gw_request s;
static gw_recording r;

static double planted(size_t k, size_t c, size_t i)
{
  return (double)(1000 * k + 100 * c) + sin((double)(i * i + k)) / 4;
}

/* In `row`, K is the trial from 0, Q its condition, C and N the channel as a word and a number, T the time in seconds,
   I the sample, R the row, V the value and W that of the second channel. Rows are taken `stride` apart; one is `lost`. */
static const char *table(const char *header, const char *row, size_t stride, size_t lost)
{
  char *text = zeros(ROWS + 1, 128), *end = text + sprintf(text, "%s\n", header);
  for (size_t n = 0; n < ROWS; n++) {
    const size_t j = n * stride % ROWS, k = j / 2 / SAMPLES, i = j / 2 % SAMPLES, c = j % 2;
    if (j == lost || (c && !strpbrk(row, "CN")) || (k && !strchr(row, 'K'))) continue;
    for (const char *f = row; *f; f++)
      if (*f == 'C' || *f == 'Q') end += sprintf(end, "%s", *f == 'C' ? (c ? "Pz" : "Fz") : k == 1 ? "far" : "near");
      else if (*f == 'V' || *f == 'W') end += sprintf(end, "%.6f", planted(k, c + (*f == 'W'), i));
      else if (*f == 'T') end += sprintf(end, "%.3f", (double)i / 500 - 0.02);
      else if (strchr("KNIR", *f)) end += sprintf(end, "%zu", *f == 'K' ? k : *f == 'N' ? c + 1 : *f == 'I' ? i : j);
      else *end++ = *f;
    *end++ = '\n';
  }
  return write_text("long.csv", text);
}

static gw_status load(const char *source, const char *channel, double rate)
{
  s.channel = channel;
  s.rate = rate;
  return gw_read_recording(cx, source, &s, NULL, &r);
}

static void holds(size_t trials, size_t channel)
{
  EXPECT(r.signal.trials == trials && r.signal.samples == SAMPLES && r.signal.rate == 500);
  for (size_t k = 0; k < trials; k++)
    for (size_t i = 0; i < SAMPLES; i++) NEAR(gw_trial(&r.signal, k)[i], planted(k, channel, i), 1e-6);
}

TEST(keys_sort_the_rows_in_any_order)
{
  const struct {
    const char *header, *row, *channel;
    size_t trials;
    double rate;
  } forms[] = {{"time,channel,value", "T,C,V", "Pz", 1, NAN},
               {"time,channel,value", "T,C,V", "p z", 1, 500},
               {",condition,epoch,time,channel,ch_type,value", "R,Q,K,T,C,eeg,V", "Pz", 3, NAN},
               {"Trial No;Chan;Time (s);uV", "trial K;N;T;V", "2", 3, NAN},
               {"time,condition,epoch,Fz,Pz", "T,Q,K,V,W", "Pz", 3, NAN},
               {"time,ch_index,channel,repeat,trial,value", "T,N,C,Q,K,V", "Pz", 3, NAN},
               {"time,block,variable,value", "T,K,C,V", "Pz", 3, NAN},
               {"trial,sample,electrode,value", "K,I,C,V", "Pz", 3, 500},
               {"trial,Zeit,channel,value", "K,T,C,V", "Pz", 3, 500}};
  s = gw_select_all();
  for (size_t f = 0; f < COUNT(forms); f++)
    for (size_t stride = 1; stride < 100; stride += 76) {
      OK(load(table(forms[f].header, forms[f].row, stride, ROWS), forms[f].channel, forms[f].rate));
      holds(forms[f].trials, 1);
      assert_string_equal(r.warnings, "");
      if (isnan(forms[f].rate)) NEAR(r.signal.start, -0.02, 1e-12);
    }
  OK(load(gw_format(cx, "%s:Pz", table("time,epoch,Fz,Pz", "T,K,V,W", 1, ROWS)), NULL, NAN));
  holds(3, 1);
}

TEST(an_unknown_key_is_found_or_the_table_is_refused)
{
  const char *forms[][2] = {{"time,wire,value", "T,N,V"}, {"wire,value", "C,V"}, {"wire,value", "N,V"}};
  s = gw_select_all();
  for (size_t f = 0; f < COUNT(forms); f++) {
    const char *path = table(forms[f][0], forms[f][1], 1, ROWS);
    REFUSED(load(path, NULL, 500), "there are 2 channels");
    OK(load(path, "@2", 500));
    holds(1, 1);
    HAS(r.warnings, "the column wire is taken to tell channels apart");
  }
  REFUSED(load(write_text("x.csv", "t,x\n0,1\n1,2\n2,4\n0,3\n1,5\n2,6\n"), NULL, 1), "times repeat");
  REFUSED(load(write_text("x.csv", "t,x\n0,1\n0,9\n1,2\n1,8\n2,1\n2,9\n"), NULL, 1), "channels or trials in turn");
}

TEST(conditions_choose_trials_and_missing_rows_shift_nothing)
{
  const char *header = "epoch,kind,time,channel,value", *path = table(header, "K,Q,T,C,V", 7, 2 * (SAMPLES + 5));
  s = gw_select_all();
  REFUSED(load(path, "Fz", NAN), "trial 2, sample 6 is NaN");
  OK(load(path, "Pz", NAN));
  holds(3, 1);
  s.where = "kind=near";
  OK(load(path, "Fz", NAN));
  EXPECT(r.signal.trials == 2 && !*r.warnings);
  NEAR(gw_trial(&r.signal, 1)[9], planted(2, 0, 9), 1e-6);
  s.where = NULL, s.trials = "1";
  OK(load(path, "Fz", NAN));
  HAS(r.warnings, "trial 1 is the table's epoch 0");
  s.trials = NULL;
  path = table("trial,time,value", "K,T,V", 1, 2 * SAMPLES);
  REFUSED(load(path, NULL, NAN), "differ in length");
  s.window = (gw_range){0, 0.04};
  OK(load(path, NULL, NAN));
  NEAR(gw_trial(&r.signal, 1)[0], planted(1, 0, 10), 1e-6);
}

TEST(keys_that_are_alike_are_one_unless_they_share_a_time)
{
  s = gw_select_all();
  OK(load(write_text("x.csv", "t,ch,x\n0,Fz,1\n0,Pz,5\n1,FZ,2\n1,Pz,6\n2,Fz,4\n2,Pz,7\n"), "Fz", NAN));
  EXPECT(r.signal.samples == 3 && r.signal.data[1] == 2);
  HAS(r.warnings, "'FZ' in row 3 is taken for 'Fz'");
  OK(load(write_text("x.csv", "t,ch,x\n0,a,1\n0,A,5\n1,a,2\n1,A,6\n2,a,4\n2,A,7\n"), "A", NAN));
  EXPECT(r.signal.samples == 3 && r.signal.data[1] == 6 && !*r.warnings);
}

TEST(one_signal_stays_one)
{
  enum { N = 6000 };
  const gw_trials x = make_noise(2, N, 30000, 1);
  s = gw_select_all();
  for (int timed = 0; timed < 2; timed++) {
    char *text = zeros(N + 1, 64), *end = text + sprintf(text, "%sa,b,sine\n", timed ? "time,trial," : "");
    for (size_t i = 0; i < N; i++) {
      if (timed) end += sprintf(end, "%.3f,%zu,", (double)i / 30000, i / 1000);
      end += sprintf(end, "%.0f,%.0f,%.0f\n", 3 * x.data[i], 3 * x.data[N + i], 99 * sin(2 * M_PI * (double)i / 25));
    }
    OK(load(write_text("x.csv", text), "b", timed ? NAN : 30000));
    EXPECT(r.signal.trials == 1 && r.signal.samples == N && r.signal.rate == 30000 && !*r.warnings);
  }
  OK(load(write_text("x.csv", "time,3,7,12\n0,1.5,2.5,3.5\n0.5,4.5,5.5,6.5\n"), "7", NAN));
  EXPECT(r.signal.rate == 2 && r.signal.data[1] == 5.5);
}

TEST(trials_without_times_can_be_joined_and_cut_anew_but_channels_cannot)
{
  s = gw_select_all();
  s.segments = 0.04;
  OK(load(table("trial,v", "K,V", 1, ROWS), "v", 500));
  EXPECT(r.signal.trials == 6 && r.signal.samples == 20);
  NEAR(gw_trial(&r.signal, 3)[1], planted(1, 0, 21), 1e-6);
  REFUSED(load(table("trial,channel,v", "K,C,V", 1, ROWS), "Fz", 500), "already cut");
}

RUN(CASE(keys_sort_the_rows_in_any_order), CASE(an_unknown_key_is_found_or_the_table_is_refused),
    CASE(conditions_choose_trials_and_missing_rows_shift_nothing), CASE(keys_that_are_alike_are_one_unless_they_share_a_time),
    CASE(one_signal_stays_one), CASE(trials_without_times_can_be_joined_and_cut_anew_but_channels_cannot))
