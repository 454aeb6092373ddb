#!/bin/sh
# order.sh WEB...: print the webs in the order of the book. A first line "% rank N" places a
# web among its neighbours, and a paper (in its paper.tex) among the papers.
LC_ALL=C
export LC_ALL
awk '
    function rank(line) { return sub(/^% rank /, "", line) ? line + 0 : 999 }
    FNR == 1 {
        split(FILENAME, path, "/")
        opening = "experiments/" path[2] "/paper.tex"
        line = ""
        getline line <opening
        close(opening)
        part = index(" signal stats models measures synthetic . cli base io claims ",
                     " " (path[1] == "web" ? path[2] : ".") " ")
        print part, rank(line), path[2], rank($0), FILENAME
    }' "$@" | sort -k1,1n -k2,2n -k3,3 -k4,4n -k5,5 | cut -d ' ' -f 5
