#!/bin/sh
# Tests of `make install` and `make dist`. They reuse this tree's objects; run `make test-install`.
set -eu
MAKE=${MAKE:-make} CC=${CC:-cc} CXX=${CXX:-c++}
root=$(pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
log=$work/log

passed=0
expect() { # DESCRIPTION COMMAND...
    what=$1
    shift
    if "$@" >"$log" 2>&1; then passed=$((passed + 1)); echo "  passed   $what"; else cat "$log"; echo "FAILED: $what"; exit 1; fi
}
says() { words=$1; shift; "$@" | grep -e "$words"; }
never_says() { words=$1; shift; said=$("$@") && ! printf '%s\n' "$said" | grep -e "$words"; }
silent() { said=$("$@" 2>&1) && printf %s "$said" && [ -z "$said" ]; }

# The tarball, unpacked inside somebody else's repository.
version=$(sed -n 's/^VERSION := //p' Makefile)
commit=$(sh web/build/commit.sh)
tarball=generated/gammaweb-$version.tar.gz
source="$work/other repository/gammaweb-$version"
expect "make dist packs the source" "$MAKE" dist
git init -q "$work/other repository"
git -C "$work/other repository" -c user.name=a -c user.email=a@example.org commit -q --allow-empty -m other
(umask 077 && tar -C "$work/other repository" --no-same-permissions -xzf "$tarball")
cd "$source"
expect "the unpacked tarball packs itself" "$MAKE" dist
expect "to the same bytes" cmp "$tarball" "$root/$tarball"
expect "it knows its commit" test "$(sh web/build/commit.sh)" = "$commit"
echo >>README.md
expect "and that it was edited" test "$(sh web/build/commit.sh)" = "${commit%-dirty}-dirty"

# Install from it, without the experiments, and then take it away.
rm -r experiments
echo "# commit $commit" >MANIFEST
sha256sum Makefile >>MANIFEST
find . -type f -exec touch -t 200001010000 {} +
for part in src obj lib bin include man; do cp -Rp "$root/generated/$part" generated; done
prefix="$work/the lab's tools"
lib=$prefix/lib64
expect "make install needs no experiments" "$MAKE" install PREFIX="$prefix" LIBDIR="$lib"
stage="$work/a stage"
expect "DESTDIR stages an installation" "$MAKE" install PREFIX=/opt/gw DESTDIR="$stage"
expect "whose files do not mention it" grep -x libdir=/opt/gw/lib "$stage/opt/gw/lib/pkgconfig/gammaweb.pc"
touch "$stage/opt/gw/lib/libother.a"
expect "make uninstall" "$MAKE" uninstall PREFIX=/opt/gw DESTDIR="$stage"
expect "removes ours and only ours" \
    test "$(find "$stage" ! -type d -o -name gammaweb)" = "$stage/opt/gw/lib/libother.a"
cd "$work"
rm -r "$source"

gammaweb=$prefix/bin/gammaweb
expect "the command gives version and commit" says "^gammaweb $version ($commit)" "$gammaweb" --version
plv=$("$gammaweb" predict --detuning 2.8 --coupling 1.8 --sigma 18 --plot p.png --json |
    sed 's/.*{"plv": \([0-9.]*\).*/\1/' | LC_ALL=C awk '{ printf "PLV %.3f", $1 }')
expect "and plots without the source" says PNG head -c 4 p.png

page=$prefix/share/man/man1/gammaweb.1
expect "the man page draws no warning" silent groff -man -ww -z -Tutf8 "$page"
groff -man -Tascii -P-cbou -rLL=300n "$page" >typeset
documented() {
    for command in $("$gammaweb" --help | awk '/^  [a-z]/ { print $1 }'); do
        "$gammaweb" help "$command" >usage && grep "gammaweb $command " usage || return
        sed -n 's/^  \(--[a-z-]*\).*/\1/p; s/^Example: //p' usage | while read -r words; do
            grep -qF -e "$words" typeset || { echo "no $words"; exit 1; }
        done || return
    done
}
expect "and has every option and example" documented

export PKG_CONFIG_PATH="$lib/pkgconfig${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}"
headers() { (cd "$prefix/include" && find . -name '*.h' | sed 's/..//'); }
alone() {
    eval "set -- $(pkg-config --cflags gammaweb)"
    for header in $(headers); do
        printf '#include <%s>\n' "$header" "$header" |
            $CC -std=c11 -Wall -Wextra -Wno-misleading-indentation -Werror "$@" -fsyntax-only -x c - || return
    done
}
expect "every header compiles alone" alone
together() {
    eval "set -- $(pkg-config --cflags gammaweb)"
    headers | sed 's/.*/#include <&>/' | $CC -std=c11 "$@" -fsyntax-only -x c -
}
expect "and all of them together" together
expect "with its explanation" grep 'Arnold\|weakly coupled' "$prefix/include/gammaweb/models/pair/pair.h"
expect "and no #line" never_says '^#line' find "$prefix/include" -name '*.h' -exec cat {} +

# The manual's program and command lines, the latter in eval as it advises for such a path.
awk '/^```/ { file = "" } file { print > file } /^```[a-z]* file=/ { sub(/.*file=/, ""); file = $0 }' \
    "$root/web/docs/installing.md"
builds() { sh -c "eval \"$(cat "$1")\""; }
expect "the manual's program has ten lines" test "$(wc -l <locking.c)" -le 10
expect "it builds against the shared library" builds shared.sh
expect "by its soname" says "NEEDED.*libgammaweb.so.${version%.*}\$" objdump -p locking
expect "and agrees with the command" says "^$plv\$" env LD_LIBRARY_PATH="$lib" ./locking
expect "it builds against the static library" builds static.sh
expect "needs no shared one" never_says 'NEEDED.*libgammaweb' objdump -p locking
expect "and agrees too" says "^$plv\$" ./locking

# The chosen interface.
strict_cxx() {
    eval "set -- $(pkg-config --cflags gammaweb)"
    for standard in c++11 c++20; do $CXX -std=$standard -Wall -Wextra -Wpedantic -Werror "$@" -fsyntax-only sync.cpp || return; done
}
expect "the manual's C++ program has fifteen lines" test "$(wc -l <sync.cpp)" -le 15
expect "and draws no warning" strict_cxx
expect "it builds" builds sync.sh
"$gammaweb" synth pair pair.mat --trials 20 --detuning 2 >/dev/null
"$gammaweb" sync --a pair.mat:a --b pair.mat:b --window 0.3:2.3 --json >command.json 2>/dev/null
LD_LIBRARY_PATH=$lib ./sync pair.mat:a pair.mat:b >library.json
expect "and prints all that the command does" cmp command.json library.json
expect "warnings too" grep 'do not trust' library.json
expect "a chosen header is not marked internal" never_says INTERNAL cat "$prefix/include/gammaweb/analyses/sync.h"
expect "another is" grep INTERNAL "$prefix/include/gammaweb/analyses/field.h"
expect "and its new functions are in the static library" says ' T gw_field_of$' nm "$lib/libgammaweb.a"
expect "but hidden in the shared one" never_says gw_field_of nm -D "$lib/libgammaweb.so"
echo "$passed passed, 0 failed"
