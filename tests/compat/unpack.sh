#!/bin/sh
# unpack.sh COMMIT FOLDER: take a release from git, and apply corrections.tsv to its tests.
set -eu
commit=$1 folder=$2
if ! git cat-file -e "$commit^{commit}" 2>/dev/null; then
    echo "The release $commit is not in this repository; test-compat needs a clone with its whole history." >&2
    exit 1
fi
rm -rf "$folder"
mkdir -p "$folder"
git archive "$commit" | tar -x -C "$folder"

tab=$(printf '\t')
sed 1d tests/compat/corrections.tsv | while IFS=$tab read -r release file old new reason; do
    [ "$release" = "$commit" ] || continue
    if [ -z "$reason" ] || ! grep -qF -e "$old" "$folder/$file"; then
        echo "tests/compat/corrections.tsv: a row for $file has no reason, or '$old' is not in that file" >&2
        exit 1
    fi
    OLD=$old NEW=$new awk '{
        for (done = ""; (at = index($0, ENVIRON["OLD"])); $0 = substr($0, at + length(ENVIRON["OLD"])))
            done = done substr($0, 1, at - 1) ENVIRON["NEW"]
        print done $0
    }' "$folder/$file" >"$folder/$file.part"
    mv "$folder/$file.part" "$folder/$file"
done
