#include "support.h"
#include <gammaweb/base/params.h>
#include <gammaweb/base/text.h>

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

TEST(overrides_are_checked_like_the_file)
{
  OK(attempt(good, "sigma=7"));
  EXPECT(sigma == 7);
  REFUSED(attempt(good, "sigma=700"), "SET sigma=700: sigma must lie");
  REFUSED(attempt(good, "trials=2.5"), "a whole number");
  REFUSED(attempt(good, "sgima=7"), "has no key sgima");
  REFUSED(attempt(good, "sigma"), "expected key=value");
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
    CASE(overrides_are_checked_like_the_file), CASE(lists_ranges_and_choices),
    CASE(marks_and_line_ends_make_no_difference))
