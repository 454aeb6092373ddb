#!/bin/sh
# interface.sh RELEASE COMPILER: list all that a program may have relied on, in the release's folder
# and in this one, and fail if anything is gone. It needs GCC, for -aux-info.
set -eu
release=$1 cc=$2 root=$(pwd)
export LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
headers=$(cd "$release/generated/include" && find gammaweb -name '*.h' | sort)

# shellcheck disable=SC2086 # $cc is a command with its flags, and $headers a list
library() {
    for header in $headers; do
        echo "#include <$header>" | $cc -Igenerated/include -E -dD -P - | grep -Eow '(gw|GW)_[A-Za-z0-9_]+' |
            sed "s|^|$header gives |"
    done
    printf '#include <%s>\n' $headers >"$work/all.c"
    $cc -Igenerated/include -fsyntax-only -aux-info "$work/prototypes" "$work/all.c"
    sed -n 's|^/\* [^ ]*gammaweb/[^ ]* \*/ \([^;]*\);.*|prototype \1|p' "$work/prototypes"
    $cc -Igenerated/include -E "$work/all.c" | awk -f "$root/tests/compat/declarations.awk"
    nm -D --defined-only "generated/lib/libgammaweb.so.$(sed -n 's/^VERSION := //p' Makefile)" | awk '$3 ~ /^gw_/ { print "symbol", $3 }'
}

options() {
    for command in $(generated/bin/gammaweb --help | awk '/^  [a-z]/ { print $1 }'); do
        generated/bin/gammaweb help "$command" | awk -v c="$command" '/^  --/ { print "option", c, $1 }'
    done
    MAKEFLAGS='' ${MAKE:-make} -pn FORCE | sed -n 's/^\.PHONY://p' | tr ' ' '\n' | sed 's/^/target /'
}

# The keys of the JSON, and the columns of the CSV with their places. The results stay, for files.sh.
call() {
    n=$((n + 1))
    "$gammaweb" "$@" --json >$n.json 2>/dev/null || return 0 # it may be newer than the release
    grep -o '"[a-z0-9_]*":' $n.json | sed "s/^/$*: key /"
    [ "$1" != info ] || return 0
    for type in h5 csv; do "$gammaweb" "$@" --out $n.$type >/dev/null 2>&1; done
    head -n 1 $n.csv | tr , '\n' | grep -n . | sed "s/^/$*: column /"
}
outputs() (
    gammaweb=$(pwd)/generated/bin/gammaweb n=0
    # shellcheck source=tests/cli/calls.sh
    mkdir -p "$1" && cd "$1" && . "$root/tests/cli/calls.sh"
)

(cd "$release" && library && options && outputs stored) >"$work/then"
(library && options && outputs "$work/stored") >"$work/now"
for kind in ' gives ' '^prototype ' '^member ' '^symbol ' '^option ' '^target ' ': key ' ': column '; do
    grep -q -e "$kind" "$work/then" || { echo "Found no '$kind' in $release; this test is broken." >&2; exit 1; }
done
sort -u -o "$work/then" "$work/then"
if sort -u "$work/now" | comm -23 "$work/then" - | grep .; then
    echo "FAILED: the above were in $release, and are gone or changed." >&2
    exit 1
fi
echo "  passed   all $(wc -l <"$work/then") names, members, prototypes, symbols, options, targets and keys of $release"
