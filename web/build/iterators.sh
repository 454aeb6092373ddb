#!/bin/sh
# iterators.sh SCRIPT...: fail if a Gnuplot script gives the variable of a `plot for` a second job.
# Gnuplot 6 restores that variable only when the next plot begins. By then a `do for` or an assignment
# may have set it, and the new value is lost: with an error if it had none before, and else in silence.
exec awk '
function note(pattern, names,    rest, name) {
    for (rest = line; match(rest, pattern); rest = substr(rest, RSTART + RLENGTH)) {
        name = substr(rest, RSTART, RLENGTH)
        sub(/ *(=| in )$/, "", name)
        sub(/.*[^A-Za-z0-9_]/, "", name)
        names[FILENAME ": " name]
    }
}
/^ *#/ { next }
{
    line = ";" $0
    gsub(/do for *\[/, ";", line)
    gsub(/set for *\[/, "set ", line)
    note("for *\\[ *[A-Za-z0-9_]+ *(=| in )", plotted)
    note("[;{] *[A-Za-z0-9_]+ *(=| in )", assigned)
}
END {
    for (name in plotted)
        if (name in assigned) {
            print name " is the variable of a `plot for` and is also set elsewhere; rename one of them."
            failed = 1
        }
    exit failed
}' "$@" >&2
