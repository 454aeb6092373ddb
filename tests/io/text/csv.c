#include "support.h"
#include <gammaweb/io/text/csv.h>
#include <gammaweb/io/files/formats.h>
#include <iconv.h>
#include <locale.h>

static gw_item item;
static double *x;

static gw_status fetch(void)
{
  x = zeros(item.shape[0] * item.shape[1], sizeof *x);
  for (size_t i = 0; i < item.shape[0]; i++) {
    const gw_block row = {{i, 0, 0}, {1, item.lengths ? item.lengths[i] : item.shape[1], 1}};
    if (row.count[1] > 0) GW_TRY(item.read(cx, &item, &row, x + i * item.shape[1]));
  }
  return GW_OK;
}

static gw_status load_file(const char *path, const char *encoding, const char *decimal, const char *delimiter)
{
  const gw_dialect dialect = {.encoding = encoding, .decimal = decimal, .delimiter = delimiter};
  gw_catalogue c;
  GW_TRY(gw_list_file(cx, path, &dialect, &c));
  EXPECT(c.n == 1 && gw_is_text(c.items));
  item = c.items[0];
  return fetch();
}

static const char *file(const char *text)
{
  return write_text("-a b:'ü$.npy", text);
}

static gw_status load(const char *text)
{
  return load_file(file(text), NULL, NULL, NULL);
}

/* The item as one string: names, then rows, each closed by a slash. */
static const char *shown(void)
{
  const char *s = "";
  for (size_t j = 0; item.labels && j < item.shape[1]; j++) s = gw_format(cx, "%s<%s>", s, item.labels[j]);
  for (size_t i = 0; i < item.shape[0]; i++) {
    for (size_t j = 0; j < (item.lengths ? item.lengths[i] : item.shape[1]); j++) {
      const char **words = NULL;
      if (item.words) OK(item.words(cx, &item, j, &words));
      s = gw_format(cx, "%s%s%s", s, j ? " " : "", words ? words[i] : gw_format(cx, "%g", x[i * item.shape[1] + j]));
    }
    s = gw_format(cx, "%s/", s);
  }
  return s;
}

static void reads_as(const char *text, const char *wanted)
{
  const char *got = load(text) == GW_OK ? shown() : cx->message;
  if (strcmp(got, wanted) != 0) give_up(__FILE__, __LINE__, "%s\ngave %s\nnot  %s", text, got, wanted);
}

TEST(a_matrix_is_the_same_however_it_was_saved)
{
  const char *forms[] = {
    "1.5,-2,3\n4,0.25,6000\n", "\ufeff1.5,-2,3\r\n4,0.25,6000", "1.5,-2,3\r4,.25,6e3\r\x1a",
    "1.5\t-2\t3\n4\t0.25\t6,000.0\n", "   1.5  -2 \t 3 \n 4 2.5E-01 +6000\n", "1,5;-2;3\n4;0,25;6.000,0\n",
    "1,5 -2 3\n4 0,25 6000\n", "sep=|\n1.5|-2|3\n4|0.25|6'000\n", "\"1,5\",\"-2\",3\n4,\"0,25\",6000\n",
    "Monkey A, day 2\n\nRate,1000\n1.5, -2, 3\n\n,,\n4, 0.25, 6000\n\n", "1.5,-2,3,,\n4,0.25,6000,,\n",
    "# it's \"raw\n% x\n1.5,−2,3\n// y\n4,0.25,6\u00a0000\n# end", ",0,1,2\n0,1.5,-2,3\n7,4,0.25,6000\n",
    "0,1,2\n1.5,-2,3\n4,0.25,6000\n", "trial,1,2,3\n1,1.5,-2,3\n2,4,0.25,6000\n", ",1.5,-2,3\n,4,0.25,6000\n",
    "Session 12 of monkey A\n1.5 -2 3\n4 0.25 6000\n"};
  for (size_t i = 0; i < COUNT(forms); i++) reads_as(forms[i], "1.5 -2 3/4 0.25 6000/");
  reads_as("0,1,2\n0,0,1\n", "0 1 2/0 0 1/");
  reads_as("0.5,1.5,2.5", "0.5 1.5 2.5/");
  reads_as("100,200,300\n", "100 200 300/");
  reads_as("LFP (mV)\n0.5\n1\n", "<LFP (mV)>0.5/1/");
}

TEST(headers_name_columns_and_times_become_seconds)
{
  const char *forms[] = {
    "time,V1\n0,1.5\n0.002,3\n", "Time (ms);V1\n0;1,5\n2;3\n", "Title,here\nt_us,V1\n0,1.5\n2000,3\n",
    "t（ms）,V1\n０,１．５\n2,3\n", "```\nt_ms,V1\nms,mV\n0,1.5\n2,3\n```\n",
    "t,V1\nms,mV\n0,1.5\n2,3\n", "# timeMs V1\n0 1.5\n2 3\n", "time [ms] V1\n0 1.5\n2 3\n",
    ",t,V1\n0,0,1.5\n1,0.002,3\n", "\"t\" \"V1\"\n\"1\" 0 1.5\n\"2\" 0.002 3\n", "Run 1,,\nt,V1,\n0,1.5,\n0.002,3,\n"};
  for (size_t i = 0; i < COUNT(forms); i++) reads_as(forms[i], "<time><V1>0 1.5/0.002 3/");
  reads_as("onset_ms,kind,length_ms\n500,\"a, \"\"b\"\"\nc\",200\n900,grating 50,\n",
           "<onset_ms><kind><length_ms>0.5 a, \"b\"\nc 200/0.9 grating 50 nan/");
  reads_as("side,ok\nleft,\nright,yes\n", "<side><ok>left /right yes/");
  reads_as("onset,side\nms,-\n500,left\n900,right\n", "<onset ms><side>0.5 left/0.9 right/");
  reads_as("left,1\nright,2\n", "left 1/right 2/");
  reads_as("contrast\n50\ncatch\n25\ncatch\n100\n", "<contrast>50/catch/25/catch/100/");
}

static const char *encoded(const char *encoding, const char *text)
{
  char bytes[256], *in = gw_format(cx, "%s", text), *out = bytes;
  size_t left = strlen(text), room = sizeof bytes;
  iconv_t converter = iconv_open(encoding, "UTF-8");
  EXPECT(converter != (iconv_t)-1 && iconv(converter, &in, &left, &out, &room) == 0 && iconv_close(converter) == 0);
  return write_bytes("encoded", bytes, sizeof bytes - room);
}

TEST(encodings_and_locales_change_nothing)
{
  const char *encodings[] = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "CP1252"};
  for (size_t i = 0; i < COUNT(encodings); i++) {
    setlocale(LC_NUMERIC, i % 2 ? "de_DE.UTF-8" : "");
    const gw_status status = load_file(encoded(encodings[i], "t (µs)\tgröße\r\n500\t1,5\r\n"), NULL, NULL, NULL);
    setlocale(LC_NUMERIC, "C");
    OK(status);
    assert_string_equal(shown(), "<time><größe>0.0005 1.5/");
  }
  HAS(item.reason, "`encoding`");
  OK(load_file(encoded("CP1251", "канал\n1\n"), "CP1251", NULL, NULL));
  assert_string_equal(shown(), "<канал>1/");
  REFUSED(load_file(file("1\n"), "Klingon", NULL, NULL), "no encoding 'Klingon'");
}

TEST(what_is_ambiguous_is_asked_and_an_option_settles_it)
{
  REFUSED(load("1,5\n2,25\n"), "line 1: '1,5' may be one number or two");
  OK(load_file(file("1,5\n2,25\n"), NULL, ",", NULL));
  assert_string_equal(shown(), "1.5/2.25/");
  OK(load_file(file("1,5\n2,25\n"), NULL, NULL, ","));
  assert_string_equal(shown(), "1 5/2 25/");
  reads_as("1,5\n2,05\n", "1.5/2.05/");
  reads_as("a,b\n1,5\n2,25\n", "<a><b>1 5/2 25/");
  REFUSED(load("7\t8\n1,234\t5\n"), "line 2: the mark in '1,234'");
  REFUSED(load("1.234;987\n"), "'1.234' may be decimal or may group thousands; pass `decimal`");
  OK(load_file(file("1.234;987\n"), NULL, ",", NULL));
  assert_string_equal(shown(), "1234 987/");
  reads_as("1,234;0,5\n", "1.234 0.5/");
  REFUSED(load("1.5;2\n3,5;4\n"), "line 1 has '1.5' and line 2 has '3,5'");
  REFUSED(load_file(file("1\n"), NULL, NULL, "x"), "`delimiter` is");
}

TEST(faults_are_never_numbers)
{
  reads_as("1,,3\nNaN,NA,-Inf\n#N/A,5,6\n", "1 nan 3/nan nan -inf/nan 5 6/");
  REFUSED(load("1,2,3\n4,0x5,6\n"), "line 2, column 2: '0x5' is not a number");
  REFUSED(load("1.5,oops\n4.5,5\n6.5,7\n"), "line 1, column 2: 'oops'");
  REFUSED(load("1.5,2\n#DIV/0!,5\n6.5,7\n8,9\n"), "line 2, column 1");
  REFUSED(load("#DIV/0!\n1.5\n2.5\n"), "line 1, column 1");
  REFUSED(load("a\n1.5\n(2.5)\n(3.5)\n4\n5\n"), "line 3, column 1: '(2.5)'");
  REFUSED(load("1.5\n2.5\n\n3.5\n"), "blank row above line 4");
  reads_as("1.5\n\n2.5\n\n3.5\n\n", "1.5/2.5/3.5/");
  REFUSED(load("t,a\n0 ms,1\n2 ms,2\n"), "line 2, column 1: '0 ms'");
  REFUSED(load("t,a\n0,1,5\n1,2,5\n"), "line 1 names 2 columns");
  REFUSED(load("1,2,3\n4,5,6\n7,8"), "cut off: line 3 stops after 2 of 3");
  REFUSED(load("t,a,b\n1,2,3\n4,5,6\n7,8"), "cut off: line 4");
  REFUSED(load("1.10\n1.21\n1.32\n1.43\n1.54\n1.65\n1.76\n1.8"), "line 8 ends with '1.8'");
  OK(load("1.12\n1.21\n1.32\n1.43\n1.54\n1.65\n1.76\n1.8"));
  REFUSED(load("a,b\n1,x\n2,\"y"), "line 3: the quote");
  REFUSED(load("\n# nothing\n"), "empty");
  REFUSED(load("PK\3\4"), ".npz");
  REFUSED(load("\1\2\3"), "not a MAT file");
}

static double clock_error(const char *format, double rate, size_t lost)
{
  enum { N = 3000 };
  char *text = zeros(N, 32), *end = text + sprintf(text, "time\n");
  for (size_t i = 0; i < N; i++) end += sprintf(end, format, ((double)(i + (i >= lost)) - 256) / rate);
  OK(load(text));
  double worst = 0;
  for (size_t i = 0; i < N; i++) worst = fmax(worst, fabs(x[i] - ((double)(i + (i >= lost)) - 256) / rate));
  return worst * rate;
}

TEST(rounded_times_return_to_their_grid_but_a_gap_stays)
{
  const double rates[] = {512, 600, 1024, 2048, 30000};
  for (size_t i = 0; i < COUNT(rates); i++) {
    NEAR(clock_error("%.3f\n", rates[i], SIZE_MAX), 0, 1e-9);
    NEAR(clock_error("%.4f\n", rates[i], SIZE_MAX), 0, 1e-9);
    NEAR(clock_error("%g\n", rates[i], SIZE_MAX), 0, 1e-9);
  }
  NEAR(clock_error("%.3f\n", 1000, 1500), 0, 1e-9);
  NEAR(clock_error("%.3f\n", 500, 1500), 0, 1e-9);
  NEAR(clock_error("%.3f\n", 1000.0 / 3, SIZE_MAX), 0, 1e-9);
}

static const char *spikes(const char *text, size_t trials)
{
  OK(load(text));
  const gw_item stored = item;
  if (gw_text_trains(cx, &stored, trials, &item) != GW_OK) return cx->message;
  OK(fetch());
  return shown();
}

TEST(spikes_in_each_layout_reach_the_right_trial)
{
  const char *forms[] = {"0.1,0.2\n\n0.3\n\n", "0.1 0.2\n\n0.3\n\n\n\n", "0.1,0.2\n,\n0.3,\n,\n",
    "0.1,0.2\nNaN\n\n0.3\nNaN\n"};
  for (size_t i = 0; i < COUNT(forms); i++) assert_string_equal(spikes(forms[i], 4), "0.1 0.2//0.3//");
  assert_string_equal(spikes("\n0.1,0.2\n\n0.3\n", 2), "0.1 0.2/0.3/");
  assert_string_equal(spikes("\n0.1,0.2\n0.3,0.4\n", 3), "/0.1 0.2/0.3 0.4/");
  assert_string_equal(spikes("0.1\n0.2\n0.3\n", 1), "0.1 0.2 0.3/");
  HAS(spikes("0.1,0.2\n\n\n0.3\n", 3), "2 rows of spike times and 2 blank rows, but the signal has 3");
  OK(load("1 2\n3 4\n5\n"));
  EXPECT(item.kind == GW_ITEM_TRAINS && item.lengths[2] == 1);
  HAS(item.reason, "line 3");
}

RUN(CASE(a_matrix_is_the_same_however_it_was_saved), CASE(headers_name_columns_and_times_become_seconds),
    CASE(encodings_and_locales_change_nothing), CASE(what_is_ambiguous_is_asked_and_an_option_settles_it),
    CASE(faults_are_never_numbers), CASE(rounded_times_return_to_their_grid_but_a_gap_stays),
    CASE(spikes_in_each_layout_reach_the_right_trial))
