#!/bin/sh
# typeset.sh BOOK PDF VERSION WHOLE: run TeX until the cross-references have
# settled. If WHOLE is 1, one that leads nowhere is an error, and otherwise it is marked.
set -eu
book=$1 pdf=$2 version=$3 whole=$4

pass() {
    max_print_line=1000 TEXINPUTS="web/book:$book:.:" pdftex -interaction=nonstopmode -halt-on-error \
        -output-directory="$book" -jobname=gammaweb \
        "\\def\\version{$version}\\def\\lastpass{$1}\\input web/book/gammaweb.tex" >/dev/null && return
    grep -a -A8 '^!' "$book/gammaweb.log" >&2
    echo "TeX failed; its log is $book/gammaweb.log" >&2
    exit 1
}

rm -f "$book/gammaweb.aux"
pass 0
pass 0
pass "$whole"
mv "$book/gammaweb.pdf" "$pdf"
