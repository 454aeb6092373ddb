#!/bin/sh
# files.sh RELEASE COMPILER LIBRARIES: today's code must read the release's files as the release did.
# The commands' results are those that interface.sh has left in RELEASE/stored.
set -eu
release=$1 cc=$2 libraries=$3
stored=$release/stored id=lowet2015-sparse-ring folder=$release/experiments/lowet2015/sparse-ring
same() { diff "$stored/then" "$stored/now" && [ -s "$stored/now" ] && echo "  passed   $1"; }

for seed in 1 2; do
    mkdir -p "$stored/$seed"
    [ -f "$stored/$seed/$id.h5" ] ||
        "$release/generated/bin/$id" $id "$folder/params.ini" "$stored/$seed/$id.h5" $seed release
done

# shellcheck disable=SC2086 # commands and lists of flags
show() {
    $cc -I"$1/generated/include" tests/compat/show.c "$1/generated/lib/libgammaweb.a" $libraries -lm -o "$stored/show"
    "$stored/show" "$stored"/*.h5 "$stored"/*/*.h5 "$release"/tests/io/*.h5 "$release"/experiments/*/*/params.ini
}
show "$release" >"$stored/then"
show . >"$stored/now"
same "the results files and every params.ini of $release open whole"

# Later versions may add columns to the two reports, so only the release's are compared.
report() {
    "$1/generated/bin/gammaweb-report" check "$stored/1" - "$folder" >/dev/null
    "$1/generated/bin/gammaweb-report" claims "$stored/1" "$stored/claims.tsv" "$folder"
    "$1/generated/bin/gammaweb-report" spread "$stored" 2 "$folder" >"$stored/ensemble.tsv"
    cut -f 1-13 "$stored/claims.tsv"
    cut -f 1-11 "$stored/ensemble.tsv"
}
report "$release" >"$stored/then"
report . >"$stored/now"
same "its claims.tsv and bands.tsv give the same verdicts, and the same ensemble.tsv"

# An experiment asks for all its parameters before it computes, so a second of processor time shows that it has accepted them.
accepts() {
    status=0
    sh -c 'ulimit -c 0; ulimit -t 1; "$@"' sh "generated/bin/$1" "$1" "$2" "$stored/accepted" 1 today >"$stored/log" 2>&1 || status=$?
    case $status in 0 | 137 | 152) ;; *) return 1 ;; esac
}
for file in "$release"/experiments/*/*/params.ini; do
    name=$(echo "${file#"$release"/experiments/}" | sed 's|/|-|; s|/.*||')
    accepts "$name" "$file" || { cat "$stored/log"; exit 1; }
done
: >"$stored/empty.ini"
if accepts $id "$stored/empty.ini"; then echo "An empty params.ini passed; this test is broken." >&2; exit 1; fi
echo "  passed   today's experiments accept its params.ini files"
