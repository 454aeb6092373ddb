#!/bin/sh
# layers.sh FOLDER...: complain if a web includes a header from a later folder,
# if a web of the library prints or exits, or if a kernel would not link.
status=0
allowed='book|version'
for folder in "$@"; do
    allowed="$allowed|$folder"
    [ -d "web/$folder" ] || continue
    if grep -rn --include='*.w' '^#include <gammaweb/' "web/$folder" | grep -Ev "<gammaweb/($allowed)[/.]"; then
        echo "web/$folder may use only the folders before it in: $*" >&2
        status=1
    fi
    case $folder in claims | cli) continue ;; esac
    if find "web/$folder" -name '*.w' -exec sed '/^\\example/,/^\\endexample/d' {} + |
        grep -E '(^|[^a-z_])((printf|puts|putchar|perror|exit|abort|assert) *\(|stdout|stderr)'; then
        echo "web/$folder is part of the library, which must not print or exit" >&2
        status=1
    fi
done
# Clang 14 cannot link a call to a kernel in another file, nor two kernels of one name.
if grep -rhE --include='*.w' '^GW_KERNEL ' web experiments |
    awk '{ sub(/\(.*/, "") } $2 != "static" || seen[$NF]++' | grep .; then
    echo "a kernel must be static, and have a name of its own" >&2
    status=1
fi
exit $status
