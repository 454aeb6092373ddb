#!/bin/sh
# checksum.sh FOLDER: one line that changes with the names or contents of the files in FOLDER,
# but not with their dates or the folder's own name. An empty FOLDER stands for no data.
set -eu
[ -n "$1" ] || { echo none; exit; }
CDPATH='' cd -- "$1"
find -L . -type f -exec cksum {} + | LC_ALL=C sort | cksum
