#!/bin/sh
# weave.sh WEB FORMATS STEM: write STEM.tex, one chapter without a preamble or an
# ending of its own, and STEM.idx, its index.
set -eu
web=$1 formats=$2 stem=$3
scratch=$stem.weaving
here=$(dirname "$0")
export LC_ALL=C
rm -rf "$scratch"
mkdir -p "$scratch"
trap 'rm -rf "$scratch"' EXIT

# A web's own types are declared before its first word. The webs of one experiment share theirs.
case $web in experiments/*) set -- "${web%/*}"/*.w ;; *) set -- "$web" ;; esac
awk -f "$here/types.awk" "$@" >"$scratch/types"
# cweave gives a name one meaning, so a member or an array that is named like a type passes through with a suffix.
sed -E 's/^@s (.*) int/s,(\\.|->)\1\\b,\&QzQ,g; s,\\b(\1)(\\[\\w),\\1QzQ\\2,g/' "$scratch/types" >"$scratch/members.sed"
{
    cat "$formats" "$scratch/types"
    # cweave would indent a function as if the directives above it were its head.
    # It would also drop the indentation of an example, which therefore passes through in disguise.
    awk 'gap && /^[A-Za-z]/ { print "@;" } { gap = directive && $0 == ""; directive = /^#/ }
        /^\\example/, /^\\endexample/ { sub(/^ /, "\001") } { print }' "$web" | sed -E -f "$scratch/members.sed" |
        # Nor can it parse a designator, as in {.lo = 0} or {[N] = 0}, unless told that it is an expression.
        sed -E '/^\\example/,/^\\endexample/! s/(^ +|[{,] *|@[\/|] *)((\.[A-Za-z_][A-Za-z0-9_]*|\[[^][]+\])+) = /\1@[\2@] = /g'
} >"$scratch/chapter.w"
if ! (cd "$scratch" && cweave -bhpo chapter.w) >"$scratch/log" 2>&1; then
    { echo "$web: cweave failed:"; cat "$scratch/log"; echo; } >&2
    exit 1
fi
# cweave does not notice a full disk. It writes the chapter's ending last.
tail -n 2 "$scratch/chapter.tex" | grep -q '^\\\(con\|end\)' ||
    { echo "$stem.tex: cannot write it whole; is the disk full?" >&2; exit 1; }

# With "@1", cweave reports C that it cannot parse, and would set as a jumble.
# Macro definitions and leading directives aside, all should come down to one item; `make lint` insists.
sed 's/^@\* .*/&@1/' "$scratch/chapter.w" >"$scratch/traced.w"
(cd "$scratch" && cweave -bhpo traced.w 2>&1; echo) | sed -e 's/(Did you.*//; s/ @d//; s/: insert /: /; s/ #{[^#]*#}//g' |
    sed -n "s|^Irreducible scrap sequence \\(in section [0-9]*: [^ ]* .*\\)|$web: cweave is lost \\1|p" >"$stem.warnings"
sed -n "s|^@\\*[0-9]* \\([^.]*?\\).*|$web: a heading must end with a full stop: \\1|p" "$web" >>"$stem.warnings"
awk '/^\\example/, /^\\endexample/ { if (length > 79) print FILENAME ":" FNR ": a line of an example may have 79 bytes at most" }' \
    "$web" >>"$stem.warnings"

mv "$scratch/chapter.idx" "$stem.idx"
# cweave cuts a string every 20 bytes, and may fold a line even within a UTF-8 character. Both are undone.
sed -e '/^\\input cwebmac/d' -e '/^\\inx$/,$d' -e 's/^\x01/ /' "$scratch/chapter.tex" |
    sed -z -E 's/\}(%\n)?\\\)(%\n)?\\\.\{//g; s/([\x80-\xff])%\n([\x80-\xbf])/\1\2/g; s/QzQ//g' |
    awk -f "$here/breaks.awk" >"$scratch/body.tex"
mv "$scratch/body.tex" "$stem.tex"
