#!/bin/sh
# bsds.sh find DIR: print the folder at or below DIR that has BSDS500's images and groundTruth;
#   or print what is wrong, and fail.
# bsds.sh fetch URL DIR: download the archive and make that folder of it DIR, whole or not at all.
set -eu

locate() {
    case $1 in \~/*) set -- "$HOME/${1#??}" ;; esac
    [ -d "$1" ] || { echo "there is no such folder"; return 1; }
    for root in "$1" "$1/data" "$1/BSDS500/data" "$1/BSR/BSDS500/data"; do
        [ -d "$root/images/train" ] || continue
        for picture in "$root"/images/train/*.jpg; do
            [ -f "$picture" ] || { echo "images/train has no .jpg files"; return 1; }
            name=${picture##*/}
            truth=groundTruth/train/${name%.jpg}.mat
            [ -f "$root/$truth" ] || { echo "$truth is missing"; return 1; }
        done
        printf '%s\n' "$root"
        return
    done
    echo "not BSDS500, for it has neither images/train nor BSR/BSDS500/data/images/train"
    return 1
}

fail() {
    printf 'make bsds: %s\n' "$1" >&2
    exit 1
}

fetch() {
    if [ -e "$2" ]; then
        why=$(locate "$2") || fail "$2 is in the way ($why). Remove it and try again."
        echo "BSDS500 is already in $2."
        return
    fi
    parent=$(dirname "$2")
    mkdir -p "$parent"
    work=$(mktemp -d "$2.part.XXXXXX")
    trap 'rm -rf "$work"; rmdir "$parent" 2>/dev/null || true' EXIT
    trap 'exit 1' HUP INT TERM
    printf 'Fetching %s\n' "$1"
    curl --fail --location --progress-bar --connect-timeout 30 --output "$work/archive" --url "$1" ||
        fail "cannot download $1. Name another address with BSDS_URL=, or an unpacked copy with BSDS=."
    mkdir "$work/unpacked"
    tar -xzf "$work/archive" -C "$work/unpacked" --no-same-owner ||
        fail "$1 is cut off, or is not a .tgz archive."
    chmod -R u+rwX "$work/unpacked"
    found=$(locate "$work/unpacked") || fail "$1: $found."
    mv "$found" "$2"
    echo "BSDS500 is in $2, and \`make figures\` will use it. Its terms of use are its authors'"
    echo "(Arbelaez, Maire, Fowlkes and Malik 2011); do not pass it on with this project."
}

case $1 in
find) locate "$2" ;;
fetch) fetch "$2" "$3" ;;
*) fail "unknown task $1" ;;
esac
