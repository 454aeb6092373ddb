/* What every command does around its work: help, progress, odd names, and care of existing files. */
#include "cli/shell.h"
#include <gammaweb/base/text.h>
#include <gammaweb/claims/gallery.h>
#include <gammaweb/claims/typeset.h>
#include <gammaweb/io/results/output.h>

#define PREDICT "\"$GW\" predict --detuning 1 --coupling 1 --sigma 9 "

/* Each name, and how an SVG file should show it. */
static const char *const names[][2] = {
  {"'a", "'a"}, {"a''b'", "a''b'"}, {"\"q\" \\", "\"q\" \\"}, {"`echo x` $HOME", "`echo x` $HOME"},
  {"'@guide x_1^{2}", "'@guide x_1^{2}"}, {"|a", "|a"}, {"<a&b", "&lt;a&amp;b"}, {"-a", "-a"}, {"=1+1,%s#", "=1+1,%s#"},
  {"a\n\nb\n", "a??b?"}, {"\xff\x1b[2Jσ", "??[2Jσ"}, {"12", "12"}, {"\"@x'@'", "\"@x'@'"}};

TEST(a_name_stays_text_in_the_shell_the_plot_the_json_and_the_csv)
{
  succeeds("gammaweb synth pair x.mat --trials 2");
  const gw_trials x = make_noise(2, 500, 250, 1);
  write_npy("b.npy", &x);
  for (size_t i = 0; i < COUNT(names); i++) {
    const char *word = gw_shell_word(cx, names[i][0]);
    assert_string_equal(succeeds(gw_format(cx, "printf %%s %s", word)).out, names[i][0]);
    write_npy(names[i][0], &x);
    const outcome o = succeeds(gw_format(cx, "gammaweb sync --a %s --b b.npy --rate 250 --json --plot %s.svg "
                                         "--out %s.csv", word, word, word));
    NEAR(key(o, "plv"), 1, 1e-9);
    HAS(read_bytes(scratch(gw_format(cx, "%s.svg", names[i][0])), NULL), gw_format(cx, "a: %s, b:", names[i][1]));
    const char *csv = read_bytes(scratch(gw_format(cx, "%s.csv", names[i][0])), NULL);
    EXPECT(!csv[strspn(csv, "abcdefghijklmnopqrstuvwxyzN0123456789_.,+-\n")]);
  }
  EXPECT(scratch_files() == 2 + 3 * COUNT(names));
  REJECTED(shell("gammaweb spectrum --lfp 'no\x1b[2J\xff'"), "no?[2J?");
}

TEST(a_suggested_command_can_be_pasted_whatever_the_name)
{
  for (size_t i = 0; i < COUNT(names); i++)
    HAS(succeeds(gw_format(cx, "gammaweb synth flow ./%s.mat --trials 9 | sed -n '/^gammaweb/,$p' | sh",
                           gw_shell_word(cx, names[i][0]))).out, "9 trials");
}

TEST(a_label_stays_text_in_tex_and_html)
{
  gw_study s = {0};
  gw_figure figure = {0};
  gw_results *r;
  gw_draft *page, *tex;
  OK(gw_results_new(cx, &r));
  gw_put_provenance(r, "commit", "none");
  s.id = s.paper = s.run = "p";
  s.results = r;
  s.figures = &figure;
  s.n_figures = 1;
  figure.name = "a #1?";
  figure.claims = "";
  figure.title = figure.caption = "<b>'\"&\\x{$}%?`\n\n\xffσ";
  OK(gw_draft_open(cx, &page));
  gw_print_gallery(page->file, &s, 1);
  OK(gw_draft_finish(cx, page));
  HAS(page->text, "src='p/a%20%231%3F.png' alt='&#60;b&#62;&#39;&#34;&#38;\\x{$}%?`  ?σ'");
  s.n_figures = 0;
  s.folder = scratch("");
  gw_put_text(r, "label", figure.title);
  OK(gw_draft_open(cx, &tex));
  OK(gw_print_tex(cx, tex->file, &s, 1));
  OK(gw_draft_finish(cx, tex));
  HAS(tex->text, "\\ascii{92}x\\ascii{123}\\ascii{36}\\ascii{125}\\ascii{37}?\\ascii{96}  ?σ}");
}

TEST(units_get_their_signs_and_other_words_do_not)
{
  gw_study s = {0};
  gw_results *r;
  gw_draft *page, *tex;
  OK(gw_results_new(cx, &r));
  gw_put_provenance(r, "commit", "uV, 4 uA/mm^3, s^-12; us umpire x_uV muV 2^0.5 ^2 a^b u, -2 1-2 1e-5 e-5");
  s.id = s.paper = s.run = "p";
  s.results = r;
  s.folder = scratch("");
  OK(gw_draft_open(cx, &page));
  gw_print_gallery(page->file, &s, 1);
  OK(gw_draft_finish(cx, page));
  HAS(page->text, "µV, 4 µA/mm³, s⁻¹²; us umpire x_uV muV 2^0.5 ^2 a^b u, −2 1-2 1e−5 e-5.");
  OK(gw_draft_open(cx, &tex));
  OK(gw_print_tex(cx, tex->file, &s, 1));
  OK(gw_draft_finish(cx, tex));
  HAS(tex->text, "{µV, 4 µA\\ascii{47}mm³, s⁻¹²; us umpire x\\ascii{95}uV muV 2\\ascii{94}0.5 ");
}

TEST(an_old_picture_outlives_every_failure_of_gnuplot)
{
  const char *fakes[][2] = {{"rm -f bin/gnuplot", "is it installed?"},
    {"printf '#!/bin/sh\\necho half; echo broken >&2; exit 1' >bin/gnuplot; chmod +x bin/gnuplot", "broken"},
    {"printf '#!/bin/sh\\n' >bin/gnuplot", "drew nothing"}};
  const char *picture = write_text("p.png", "old"), *table = write_text("p.csv", "old");
  for (size_t i = 0; i < COUNT(fakes); i++) {
    const outcome o = shell(gw_format(cx, "mkdir -p bin; %s; TMPDIR=$PWD PATH=$PWD/bin " PREDICT
                                      "--plot p.png --out p.csv", fakes[i][0]));
    HAS(o.err, fakes[i][1]);
    EXPECT(o.status == 1 && !*o.out && scratch_files() == 3);
    EXPECT(strcmp(read_bytes(picture, NULL), "old") == 0 && strcmp(read_bytes(table, NULL), "old") == 0);
  }
  HAS(succeeds("chmod 600 p.png; " PREDICT "--plot p.png; ls -l p.png").out, "-rw-------");
  HAS(read_bytes(picture, NULL), "PNG");
}

TEST(a_write_that_is_cut_short_leaves_the_old_file)
{
  const char *old = write_text("x.mat", "old");
  HAS(shell("trap '' XFSZ; ulimit -f 8; gammaweb synth pair x.mat --trials 3").err, "x.mat: cannot write");
  EXPECT(strcmp(read_bytes(old, NULL), "old") == 0 && scratch_files() == 1);
  succeeds(gw_format(cx, PREDICT "--out %0251d.csv", 0));
}

TEST(an_output_may_not_be_an_input)
{
  succeeds("gammaweb synth cell x.mat --trials 2; cp x.mat a:b.h5; ln -s a:b.h5 link.h5; " PREDICT "--plot p.png");
  REJECTED(shell("gammaweb spectrum --lfp a:b.h5:lfp --out ./a:b.h5"), "would overwrite the input a:b.h5");
  REJECTED(shell("gammaweb spectrum --lfp link.h5:lfp --out a:b.h5"), "would overwrite the input link.h5");
  REJECTED(shell("gammaweb image p.png --plot p.png"), "would overwrite the input p.png");
  succeeds("cmp x.mat a:b.h5; gammaweb spectrum --lfp x.mat:lfp --out a:b.h5");
}

TEST(an_unwritable_output_is_noticed_before_the_input_is_even_opened)
{
  HAS(shell("gammaweb spectrum --lfp absent --out no/x.h5").err, "no/x.h5: cannot write");
  HAS(shell("mkdir d.png; gammaweb spectrum --lfp absent --plot d.png").err, "d.png: not a regular file");
  HAS(shell("PATH=$PWD \"$GW\" spectrum --lfp absent --plot p.png").err, "is it installed?");
  REJECTED(shell("gammaweb spectrum --lfp absent --out x.h5"), "absent");
  EXPECT(scratch_files() == 1);
}

TEST(every_command_has_help_with_an_example)
{
  char *rest = gw_format(cx, "%s", succeeds("gammaweb help | awk '/^  [a-z]/ { print $1 }'").out);
  size_t n = 0;
  for (const char *name; (name = gw_split(&rest, '\n')) != NULL && *name; n++) {
    const char *help = GAMMAWEB("help", name).out;
    assert_string_equal(help, GAMMAWEB(name, "--help").out);
    HAS(help, gw_format(cx, "Example: gammaweb %s ", name));
    HAS(GAMMAWEB("help", "--man").out, gw_format(cx, ".SS gammaweb \\&%s\n", name));
  }
  EXPECT(n >= 9);
  REJECTED(GAMMAWEB("help", "me"), "'me' is not a command");
}

TEST(progress_waits_and_keeps_out_of_the_json)
{
  const outcome slow = succeeds("GAMMAWEB_PROGRESS=0 gammaweb synth gain x.mat --trials 2000 --json");
  EXPECT(key(slow, "trials") == 2000 && !strchr(slow.err, '\r'));
  HAS(slow.err, "gammaweb synth: working (0 s)\n");
  assert_string_equal(succeeds("GAMMAWEB_PROGRESS=600 " PREDICT).err, "");
  REJECTED(shell("GAMMAWEB_PROGRESS=soon " PREDICT), "GAMMAWEB_PROGRESS must be");
}

RUN(CASE(a_name_stays_text_in_the_shell_the_plot_the_json_and_the_csv),
    CASE(a_suggested_command_can_be_pasted_whatever_the_name), CASE(a_label_stays_text_in_tex_and_html),
    CASE(units_get_their_signs_and_other_words_do_not),
    CASE(an_old_picture_outlives_every_failure_of_gnuplot), CASE(a_write_that_is_cut_short_leaves_the_old_file),
    CASE(an_output_may_not_be_an_input), CASE(an_unwritable_output_is_noticed_before_the_input_is_even_opened),
    CASE(every_command_has_help_with_an_example), CASE(progress_waits_and_keeps_out_of_the_json))
