#include "support.h"
#include <gammaweb/base/params.h>
#include <gammaweb/base/text.h>
#include <sys/stat.h>

static const char good[] = "[noise]\nsigma = 18 Hz\n  printed: Fig 4;\n  σ, twice.\n\n"
                           "; a comment\ntrials = 30\n\tcalibrated for a b: tuned\n";
static double sigma;

static gw_status consult(const char *path, const char *override, gw_params **p)
{
  GW_TRY(gw_params_read(cx, path, p));
  if (override) GW_TRY(gw_params_override(cx, *p, override));
  sigma = gw_real(*p, "sigma", "Hz", 0, 100);
  gw_count(*p, "trials", 1, 1000);
  return gw_params_finish(cx, *p);
}

static gw_status attempt(const char *text, const char *override)
{
  gw_params *p;
  return consult(write_text("params.ini", text), override, &p);
}

TEST(values_come_with_unit_origin_and_reason)
{
  gw_params *p;
  OK(consult(write_text("params.ini", good), NULL, &p));
  const gw_setting *s = gw_params_setting(p, 0), *t = gw_params_setting(p, 1);
  EXPECT(sigma == 18 && !gw_params_setting(p, 2));
  assert_string_equal(s->value, "18");
  assert_string_equal(s->units, "Hz");
  assert_string_equal(s->reason, "Fig 4; σ, twice.");
  assert_string_equal(t->origin, "calibrated");
  assert_string_equal(t->claims, "a b");
}

TEST(mistakes_name_the_file_and_line)
{
  const char *const cases[][2] = {
    {"sigmaa = 18\n printed: x\n", "params.ini:3: unknown key sigmaa"},
    {"sigma = -1\n printed: x\n", "params.ini:3: sigma must lie between 0 and 100"},
    {"sigma = 18 ms\n printed: x\n", "params.ini:3: sigma: 'ms' is not a number or the unit Hz"},
    {"sigma = 1,5\n printed: x\n", "params.ini:3: sigma must be one number"},
    {"sigma = nan\n printed: x\n", "params.ini:3: sigma: 'nan'"},
    {"sigma =\n printed: x\n", "params.ini:3: sigma has no value"},
    {"sigma = 18\n", "params.ini:3: sigma needs an indented line"},
    {"sigma = 18\n guessed: x\n", "params.ini:4: expected printed:"},
    {"sigma 18\n", "params.ini:3: expected key = value"},
    {"trials = 4\n printed: x\n", "params.ini:3: trials is already set at"},
    {"sigma = 18\n printed: caf\xe9\n", "params.ini:4: not UTF-8"},
    {"", "params.ini: the key sigma is missing"}};
  for (size_t i = 0; i < COUNT(cases); i++)
    REFUSED(attempt(gw_format(cx, "trials = 3\n assumed: x\n%s", cases[i][0]), NULL), cases[i][1]);
  REFUSED(attempt(gw_format(cx, "sigma = 1%300s2\n", ""), NULL), "params.ini:1: the line is too long");
}

TEST(a_default_serves_only_where_the_file_is_silent)
{
  gw_params *p;
  OK(gw_params_read(cx, write_text("params.ini", "sigma = 18 Hz\n printed: x\n"), &p));
  gw_params_default(p, "sigma", "1");
  gw_params_default(p, "lags", "10");
  EXPECT(gw_real(p, "sigma", "Hz", 0, 100) == 18 && gw_count(p, "lags", 1, 100) == 10);
  OK(gw_params_finish(cx, p));
  assert_string_equal(gw_params_setting(p, 1)->origin, "assumed");
}

TEST(overrides_are_checked_like_the_file)
{
  OK(attempt(good, "sigma=7"));
  EXPECT(sigma == 7);
  REFUSED(attempt(good, "sigma=700"), "SET sigma=700: sigma must lie");
  REFUSED(attempt(good, "trials=2.5"), "a whole number");
  REFUSED(attempt(good, "sgima=7"), "has no key sgima");
  REFUSED(attempt(good, "sigma"), "expected key=value");
}

/* The settings of a file, each as name=value(claims). */
static const char *settings(const char *text)
{
  gw_params *p;
  const gw_setting *s;
  const char *all = "";
  OK(gw_params_read(cx, write_text("params.ini", text), &p));
  for (size_t i = 0; (s = gw_params_setting(p, i)) != NULL; i++)
    all = gw_format(cx, "%s%s=%s(%s) ", all, s->name, s->value, s->claims);
  return all;
}

TEST(an_included_file_stands_in_the_place_of_its_line)
{
  EXPECT(mkdir(scratch("paper"), 0700) == 0);
  write_text("paper/outer.ini", "b = 2\n printed: x\ninclude inner.ini\n");
  write_text("paper/inner.ini", "c = 3\n calibrated for own: x\n");
  const char *const lines[] = {"include paper/outer.ini", "include\tpaper/../paper/outer.ini  ; why: a = b"};
  for (size_t i = 0; i < COUNT(lines); i++)
    assert_string_equal(settings(gw_format(cx, "a = 1\n printed: x\n%s\nd = 4\n printed: x\n", lines[i])),
      "a=1() b=2() c=3(own) d=4() ");
}

TEST(include_is_still_a_name_for_a_key)
{
  write_text("shared.ini", "a = 1\n calibrated: x\n");
  assert_string_equal(settings("include shared.ini\ninclude = 2\n calibrated for c: x\ninclude all: 3\n printed: x\n"),
    "a=1() include=2(c) include all=3() ");
}

TEST(an_experiment_lists_the_claims_of_shared_calibrated_values)
{
  write_text("shared.ini", "a = 1\n calibrated: x\nb = 2\n calibrated: x\nc = 3\n calibrated: x\nd = 4\n assumed: x\n");
  const char *const cases[][2] = {
    {"", "a=1() b=2() c=3()"},
    {" calibrated for p q\n", "a=1(p q) b=2(p q) c=3(p q)"},
    {" calibrated for p: a  c\n", "a=1(p) b=2() c=3(p)"},
    {" calibrated for p: b\n calibrated for q\n", "a=1(q) b=2(p) c=3(q)"}};
  for (size_t i = 0; i < COUNT(cases); i++)
    assert_string_equal(
      settings(gw_format(cx, "y = 0\n calibrated: x\ninclude shared.ini\n%sz = 5\n calibrated: x\n", cases[i][0])),
      gw_format(cx, "y=0() %s d=4() z=5() ", cases[i][1]));
}

TEST(a_shared_value_can_be_overridden)
{
  write_text("shared.ini", good);
  OK(attempt("include shared.ini\n", NULL));
  EXPECT(sigma == 18);
  OK(attempt("include shared.ini\n", "sigma=7"));
  EXPECT(sigma == 7);
}

TEST(mistakes_with_shared_files_name_the_file_and_the_cause)
{
  write_text("shared.ini", good);
  write_text("loop.ini", "\ninclude ./params.ini\n");
  write_text("again.ini", "include shared.ini\n");
  write_text("bare.ini", "\nsigma = 1\n");
  write_text("spare.ini", "spare = 1\n printed: x\n");
  const char *const cases[][3] = { /* the text, the place and the cause */
    {"include absent.ini\n", "params.ini:1: ", "absent.ini: No such file"},
    {"include .\n", "params.ini:1: ", "not a regular file"},
    {"include params.ini\n", "params.ini:1: ", "params.ini includes itself"},
    {"include loop.ini\n", "loop.ini:2: ", "params.ini includes itself"},
    {"include shared.ini\ninclude again.ini\n", "again.ini:1: ", "shared.ini is already included at"},
    {"include shared.ini\nsigma = 2\n printed: x\n", "params.ini:2: sigma is already set at", "shared.ini:2"},
    {"sigma = 2\n printed: x\ninclude shared.ini\n", "shared.ini:2: sigma is already set at", "params.ini:1"},
    {"include shared.ini\n[h]\n sigma = 2\n", "params.ini:3: sigma is already set at", "shared.ini:2"},
    {"include bare.ini\n printed: x\n", "bare.ini:2: ", "sigma needs an indented line"},
    {"include shared.ini\ninclude spare.ini\n", "spare.ini:1: ", "unknown key spare"},
    {"include = shared.ini\n", "params.ini:1: ", "write include FILE, without ="},
    {"include\n", "params.ini:1: ", "or include FILE"},
    {"include shared.ini spare.ini\n", "params.ini:1: ", "one relative path"},
    {"include /shared.ini\n", "params.ini:1: ", "one relative path"},
    {"include shared.ini\n printed: x\n", "params.ini:2: ", "expected 'calibrated for CLAIMS'"},
    {"include shared.ini\n calibrated for c:\n", "params.ini:2: ", "expected keys"},
    {"include shared.ini\n calibrated for c: sigma\n", "params.ini:2: ", "has no calibrated sigma"},
    {"include shared.ini\n calibrated for c\n", "params.ini:2: ", "no calibrated value that is still without claims"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    REFUSED(attempt(cases[i][0], NULL), cases[i][1]);
    HAS(cx->message, cases[i][2]);
  }
}

TEST(lists_ranges_and_choices)
{
  gw_params *p;
  OK(gw_params_read(cx, write_text("p.ini", "l = 1, -2  3e1 s\n assumed: x\nr = 2 1\n assumed: x\n"
                                            "c = band\n assumed: x\n"), &p));
  const gw_list l = gw_reals(p, "l", "s", -99, 99);
  EXPECT(l.n == 3 && l.at[1] == -2 && l.at[2] == 30 && gw_choice(p, "c", "peak band") == 1);
  gw_interval(p, "r", "", 0, 9);
  REFUSED(gw_params_finish(cx, p), "p.ini:3: r must be two rising numbers");
}

TEST(marks_and_line_ends_make_no_difference)
{
  const char wide[] = "\xff\xfe" "a\0\r\0\n\0\xc3\x03", *forms[] = {"\xef\xbb\xbf" "a\nσ", "a\r\nσ", "a\rσ"};
  char *text;
  for (size_t i = 0; i < COUNT(forms); i++) {
    OK(gw_read_text(cx, write_text("t", forms[i]), &text));
    assert_string_equal(text, "a\nσ");
  }
  OK(gw_read_text(cx, write_bytes("t", wide, sizeof wide - 1), &text));
  assert_string_equal(text, "a\nσ");
  REFUSED(gw_read_text(cx, write_bytes("t", wide, sizeof wide - 2), &text), "cut off");
  REFUSED(gw_read_text(cx, write_bytes("t", "a\0b", 3), &text), "not UTF-8");
  REFUSED(gw_read_text(cx, scratch("absent"), &text), "absent: No such file");
}

RUN(CASE(values_come_with_unit_origin_and_reason), CASE(mistakes_name_the_file_and_line),
    CASE(overrides_are_checked_like_the_file), CASE(an_included_file_stands_in_the_place_of_its_line),
    CASE(include_is_still_a_name_for_a_key), CASE(an_experiment_lists_the_claims_of_shared_calibrated_values),
    CASE(a_shared_value_can_be_overridden), CASE(mistakes_with_shared_files_name_the_file_and_the_cause),
    CASE(lists_ranges_and_choices), CASE(a_default_serves_only_where_the_file_is_silent),
    CASE(marks_and_line_ends_make_no_difference))
