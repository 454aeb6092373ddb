#!/bin/sh
# order.sh [--subjects | --check] WEB...: print the webs in the order of the book.
# The table in web/README.md places those under web/. A first line "% rank N" places an
# experiment's web among its neighbours, and a paper (in its paper.tex) among the papers.
# --subjects adds the subject to the first web of each folder, in layers that have several.
# --check prints nothing, and fails unless the table lists exactly these webs.
LC_ALL=C
export LC_ALL
case ${1-} in --*) mode=$1 && shift ;; *) mode= ;; esac
placed=$(awk -v mode="$mode" '
    function rank(line) { return sub(/^% rank /, "", line) ? line + 0 : 999 }
    function complain(text) { print "web/README.md " text >"/dev/stderr"; status = 1 }
    FILENAME == "web/README.md" {
        if (split($0, cell, / *\| */) < 4 || !sub(/^\[.*\]\(/, "", cell[2])) next
        sub(/\)$/, "", cell[2])
        if (cell[2] == "cli") experiments = ++places
        for (i = 1; i <= split(cell[4], name, " "); i++) {
            web = "web/" cell[2] "/" name[i] ".w"
            place[web] = ++places
            if (i == 1 && cell[2] ~ /\/|^cli$/ && mode == "--subjects") subject[web] = " " cell[3]
        }
        next
    }
    FNR == 1 && FILENAME ~ /^web\// {
        if (mode == "--check" && !(FILENAME in place)) complain("does not list " FILENAME)
        print (FILENAME in place ? place[FILENAME] : places + 1), 0, "-", 0, FILENAME subject[FILENAME]
        delete place[FILENAME]
    }
    FNR == 1 && FILENAME !~ /^web\// {
        split(FILENAME, path, "/")
        opening = "experiments/" path[2] "/paper.tex"
        line = ""
        getline line <opening
        close(opening)
        print experiments, rank(line), path[2], rank($0), FILENAME
    }
    END {
        if (mode == "--check") for (web in place) complain("lists " web ", which does not exist")
        exit status
    }' web/README.md "$@") || exit
[ "$mode" = --check ] || printf '%s\n' "$placed" | sort -k1,1n -k2,2n -k3,3 -k4,4n -k5,5 | cut -d ' ' -f 5-
