#!/bin/sh
# exports.sh TANGLED OBJECT...: the linker's list of what the shared library exports. That is whatever
# gammaweb.h and the headers that it names declare, and whatever released.txt has. The rest is hidden.
set -eu
source=$1
shift
chosen=$(sed -n 's|^#include *<gammaweb/\(.*\)>.*|\1|p' "$source/analyses/gammaweb.h")
# shellcheck disable=SC2086 # a list
names=$({ cat "$(dirname "$0")/released.txt"; cd "$source" && cat analyses/gammaweb.h $chosen; } | grep -ow 'gw_[A-Za-z0-9_]*')
echo '{ global:'
${NM:-nm} -g --defined-only "$@" | awk 'NF == 3 { print $3 }' | grep -xF "$names" | sed 's/$/;/'
echo 'local: *; };'
