#!/bin/sh
# Tests of the weaving and of the book's macros, on one small chapter.
set -eu
root=$PWD
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cd "$copy"

passed=0
expect() { # DESCRIPTION COMMAND...
    what=$1
    shift
    if "$@"; then passed=$((passed + 1)); echo "  passed   $what"; else echo "FAILED: $what"; exit 1; fi
}
fails() { ! "$@"; }
weave() { sh "$root/web/build/weave.sh" toy.w "$root/web/book/formats.w" toy; }
woven() { grep -qF -e "$1" toy.tex; }
# Typeset TEXT as part of a whole book (1) or a partial one (0). The log gets the contents of every page.
typeset_as() { # WHOLE TEXT
    printf '%s\n' "\\def\\lastpass{$1}\\input layout \\input symbols \\input verdicts" \
        '\defclaims{here}{}\defval{here}{x:3}{42}\showboxbreadth=9999 \showboxdepth=99 \tracingoutput=1' \
        "$2" '\bye' >page.tex
    max_print_line=1000 TEXINPUTS="$root/web/book:.:" pdftex -interaction=nonstopmode -halt-on-error page.tex >/dev/null
}
# The characters of each page, a page to a line, without spaces or the running head.
pages() {
    awk '/^Completed box/ { print ""; body = 0 } /\\topskip/ { body = 1 }
        body && /^\.+\\(ten|nine)[a-z]* / { printf "%s", $2 }' page.log
}
printed() { pages | grep -q -e "$1"; }

cat >toy.w <<'END'
@* A toy. A |twin| comes later.
\example
first
    indented
\endexample
@c
typedef struct { double twin[2]; } pair;
typedef struct {
  pair p;
} twin;
END
awk 'BEGIN {
    printf "const char *s = \"x"; for (i = 0; i < 40; i++) printf " unbroken"; print "\";"
    print "double first(const twin *t)\n{"
    for (i = 0; i < 60; i++) { print "if (t) {"; for (j = 0; j <= i % 3; j++) print "use(t->p.twin[0]);"; print "}" }
    print "}" }' >>toy.w
weave
expect "a sound web has no warnings" test ! -s toy.warnings
expect "an example keeps its indentation" grep -q '^    indented$' toy.tex
expect "a type is bold before its definition" woven '\PB{\&{twin}}'
expect "and a member of that name is not" woven '.\\{twin}['
chapter='\vsize=45mm \def\source{toy}\input toy'
expect "the chapter is typeset" typeset_as 1 "$chapter"
expect "a long string fits" fails grep -q '^Overfull .hbox' page.log
expect "by breaking after a word" printed 'unbroken""unbroken'
expect "and never within one" test "$(pages | grep -o unbroken | wc -l)" -eq 40
# In TeX's font of symbols, the braces are f and g.
astray() { pages | grep -Eq '^g|\)f$'; }
expect "no brace is parted from its block" fails astray
typeset_as 1 "\\let\\keep\\relax $chapter"
expect "as some would be if breaks were free" astray

edit() { sed "$1" toy.w >edited && mv edited toy.w; }
longest=$(printf '%039d %039d' 0 0)
edit "s/^first$/$longest/"
weave
expect "an example may have 79 columns" test ! -s toy.warnings
expect "which stay on one line" woven "$longest"
edit 's/^00/000/'
weave
expect "a longer line is folded" fails woven "$longest"
expect "and reported" grep -q '^toy.w:3: a line of an example' toy.warnings

expect "a partial book may cite what it lacks" typeset_as 0 '\valof{here}{x} \valof{away}{x} \chap{away}'
expect "and marks it" printed '42\[omitted\]Chapter\[omitted\]'
expect "but not a value that its own experiment lacks" fails typeset_as 0 '\valof{here}{y}'
expect "a whole book has its values" typeset_as 1 '\valof{here}{x}'
expect "and fails on a missing experiment" fails typeset_as 1 '\valof{away}{x}'
expect "or chapter" fails typeset_as 1 '\chap{away}'
echo "$passed passed, 0 failed"
