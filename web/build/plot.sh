#!/bin/sh
# plot.sh SCRIPT TABLES PICTURE: draw one figure from an experiment's tables.
# Gnuplot only warns about a missing file or column, so any message is a failure.
set -u
script=$1 tables=$2 picture=$3
root=$(pwd)
said=$( (cd "$tables" && gnuplot -d -e "format='${picture##*.}'" \
    values.gp "$root/web/book/style.gp" "$root/$script" -e 'unset multiplot') \
    2>&1 >"$picture.part" </dev/null) && [ -z "$said" ] && exec mv "$picture.part" "$picture"
printf '%s: Gnuplot says:\n%s\n' "$script" "$said" >&2
rm -f "$picture.part"
exit 1
