#!/bin/sh
# header.sh WEB TANGLED HEADER: write a header that a person can read. Apart from comments and
# white space it must be the tangled one, with which the library was compiled.
set -eu
web=$1 tangled=$2 header=$3
trap 'rm -f "$header.part"' EXIT

# The characters that count. A string or a character constant is taken whole, spaces and all.
code() {
    awk '{ text = text $0 "\n" }
        END {
            gsub(/\\\n/, "", text); gsub(/#line [0-9]+ "[^"]*"/, "", text)
            while (match(text, /\/\*|"([^"\\]|\\.)*"|\047([^\047\\]|\\.)*\047|[A-Za-z0-9_]+|[^ \t\n]/)) {
                token = substr(text, RSTART, RLENGTH); text = substr(text, RSTART + RLENGTH)
                if (token == "/*") text = substr(text, index(text, "*/") + 2); else print token
            }
        }' "$1"
}

export LC_ALL=C
internal=1 name=${web#web/}
if [ "$name" = analyses/gammaweb.w ] || grep -qF "<gammaweb/${name%.w}.h>" web/analyses/gammaweb.w; then internal=0; fi
awk -v internal=$internal -f "$(dirname "$0")/header.awk" "$web" >"$header.part"
if [ "$(code "$header.part")" != "$(code "$tangled")" ]; then
    echo "$web: its header uses CWEB that header.awk does not know; the result differs from $tangled" >&2
    exit 1
fi
mv "$header.part" "$header"
