@* The manual page. A page written by hand falls behind the program. |gw_print_manual| writes ours from the tables that
the parser itself obeys (\chap{cli/command}), in the \.{man} macros of \.{troff}.
@^manual page@>

@(manual.h@>=
#pragma once
#include <gammaweb/cli/command.h>

gw_status gw_print_manual(gw_ctx *cx, FILE *f, const gw_command *const *commands); /* ended by |NULL| */

@ To \.{troff} a backslash begins an escape, and a point at the start of a line a request. It would also turn hyphens
and quotes into typographic ones, which no shell accepts when they are pasted.

@c
#include <gammaweb/cli/manual.h>
#include <gammaweb/version.h>
#include <ctype.h>
#include <string.h>

static void print_text(FILE *f, const char *text, size_t n)
{
  fputs("\\&", f);
  for (const char *c = text; c < text + n && *c; c++)
    if (*c == '\\') fputs("\\e", f);
    else if (*c == '-') fputs("\\-", f);
    else if (*c == '\'') fputs("\\(aq", f);
    else fputc(*c, f);
}

static void print_all(FILE *f, const char *before, const char *text, const char *after)
{
  fputs(before, f);
  print_text(f, text, strlen(text));
  fputs(after, f);
}

@ An option is a tagged paragraph, with the same facts as its line in \.{--help}.

@c
static void print_option(FILE *f, const gw_option *o)
{
  const bool operand = isupper((unsigned char)*o->name);
  print_all(f, operand ? ".TP\n\\fI" : ".TP\n\\fB\\-\\-", o->name, "\\fR");
  if (o->argument && !operand) print_all(f, " \\fI", o->argument, "\\fR");
  print_all(f, "\n", o->help, o->fallback ? "" : " (required)");
  if (o->fallback && o->argument && *o->fallback) print_all(f, " (default ", o->fallback, ")");
  fputc('\n', f);
}

@ The rest of a command's help is filled into paragraphs. An example or an indented line starts a line of its own.

@c
static void print_about(FILE *f, const char *text)
{
  fputs(".PP\n", f);
  for (size_t n; *text; text += n + (text[n] == '\n')) {
    n = strcspn(text, "\n");
    if (n == 0) fputs(".PP", f);
    else if (*text == ' ' || strncmp(text, "Example", 7) == 0) fputs(".br\n", f);
    if (n > 0) print_text(f, text, n);
    fputc('\n', f);
  }
}

@ Asking the parser for a command's help gives us all its options, its own and those that every command has.

@c
gw_status gw_print_manual(gw_ctx *cx, FILE *f, const gw_command *const *commands)
{
  char help[] = "--help", *argv[] = {help};
  fprintf(f, ".TH GAMMAWEB 1 \"\" \"gammaweb %s\" \"User Commands\"\n", GW_VERSION);
  fputs(@<The opening of the page@>, f);
  for (; *commands; commands++) {
    gw_call call = {0};
    GW_TRY(gw_parse_call(cx, *commands, 1, argv, &call));
    print_all(f, ".SS gammaweb ", call.command->name, "\n");
    print_all(f, "", call.command->purpose, "\n");
    for (size_t i = 0; i < call.n_options; i++) print_option(f, &call.options[i]);
    print_about(f, call.command->about);
  }
  fputs(@<The close of the page@>, f);
  return GW_OK;
}

@ Only what holds for all commands is written out here.

@<The opening of the page@>=
".nh\n.ad l\n.SH NAME\ngammaweb \\- analyse and model cortical gamma rhythms\n"@/
".SH SYNOPSIS\n.B gammaweb\n.I COMMAND\n.RI [ OPTION \" ...]\"\n.br\n"@/
".B gammaweb help\n.RI [ COMMAND ]\n.br\n.B gammaweb \\-\\-version\n"@/
".SH DESCRIPTION\nEach command prints a summary, or JSON, on standard output.\n"@/
"Warnings and progress go to standard error.\nTimes are in seconds and frequencies in hertz.\n"@/
"An existing file is replaced only by a complete one.\n"@/
"To try the commands without data, begin with\n.BR \"gammaweb synth\" .\n.SH COMMANDS\n"

@ The environment and the exit status come last, as is the custom.

@<The close of the page@>=
".SH ENVIRONMENT\n.TP\n.B GAMMAWEB_PROGRESS\nSeconds before progress is shown (2), or\n.BR off .\n"@/
".TP\n.B OMP_NUM_THREADS\nHow many threads to use. The results do not depend on it.\n"@/
".TP\n.B TMPDIR\nWhere Gnuplot works.\n"@/
".SH EXIT STATUS\n0 for success, 2 for bad usage or input, and 1 for anything else.\n"@/
".SH SEE ALSO\n.BR gnuplot (1)\n"
