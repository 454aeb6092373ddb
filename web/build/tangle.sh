#!/bin/sh
# tangle.sh WEB STEM: write STEM.c and STEM.h, whose #line directives name WEB
# from the project's root, so that compilers and debuggers point into the web.
set -eu
web=$1 stem=$2
name=${stem##*/} scratch=$stem.tangling
[ ! -e "$scratch" ] || rm -rf "$scratch"
mkdir -p "$scratch/${web%/*}"
trap 'rm -rf "$scratch"' EXIT

# ctangle writes into the current directory, so it works on a copy at the same path.
# Without the rest of TeX it has no search path, not even that directory.
cp "$web" "$scratch/$web"
if ! (cd "$scratch" && CWEBINPUTS=. ctangle -bhp "$web" - "$name.c") >"$scratch/log" 2>&1; then
    { echo "$web: ctangle failed:"; cat "$scratch/log"; echo; } >&2
    exit 1
fi
# ctangle does not notice a full disk. Whatever it finishes ends by closing a section.
for file in "$scratch/$name.c" "$scratch/$name.h"; do
    [ -e "$file" ] || continue
    case $(tail -n 1 "$file") in *'/*:'[0-9]*'*/') continue ;; esac
    echo "$stem.${file##*.}: cannot write it whole; is the disk full?" >&2
    exit 1
done
: >>"$scratch/$name.h"
mv "$scratch/$name.h" "$scratch/$name.c" "${stem%/*}"
