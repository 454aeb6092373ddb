#!/bin/sh
# Jobs, ensembles and faults. makefile.sh reads this file in its scratch copy, where the toy
# experiment has been built, reference.h5 holds its results, and the helpers are defined.
# shellcheck disable=SC2154 # $toy comes from makefile.sh

makes mine
cp generated/claims.tsv claims.reference
cp figures/mine/locking.png picture.reference
unharmed() {
    cmp "$toy" reference.h5 && cmp generated/claims.tsv claims.reference &&
        cmp figures/mine/locking.png picture.reference
}
recovers() { makes mine && unharmed; }
runs() { test "$(grep -c '^  run ' log)" = "$1"; }
forget() { rm -rf generated/results generated/parts generated/tables generated/claims.tsv figures; }

# Jobs. The launcher stands in for srun and counts what passes through it.
printf '%s\n' '#!/bin/sh' 'echo job >>launched' 'exec "$@"' >launcher
forget
expect "a sweep divides into jobs" makes mine LAUNCH='sh launcher' PARTS=3
expect "each goes through LAUNCH" test "$(wc -l <launched)" = 4
expect "and the bytes are those of one run" unharmed
makes mine PARTS=7
expect "finished results need no new parts" runs 0
rm "$toy" generated/parts/this/mine-toy.2-of-3
makes mine PARTS=3
expect "only the missing part is redone" runs 2
rm "$toy"
printf x | dd of=generated/parts/this/mine-toy.1-of-3 conv=notrunc 2>/dev/null
makes mine PARTS=3
expect "and only the damaged one" runs 2
expect "to the same bytes" unharmed
forget
makes mine PARTS=7
expect "more jobs than tasks do no harm" unharmed
forget
# This srun is inside an allocation of three tasks, and like the real one starts them all unless told otherwise.
cat >srun <<'SRUN'
#!/bin/sh
tasks=3
while [ "$1" != env ]; do
    case $1 in --ntasks=*) tasks=${1#*=} ;; esac
    shift
done
for task in $(seq "$tasks"); do echo "$task" >>tasks && "$@" || exit; done
SRUN
chmod +x srun
expect "srun may be inside an allocation" makes mine LAUNCH='./srun -c 8 -t 30' PARTS=3
expect "and starts each run once" test "$(wc -l <tasks)" = 4
forget
expect "a launcher that fails stops make" refuses mine LAUNCH=false
expect "and leaves no results" test ! -e "$toy"
expect "PARTS must be a number" refuses mine PARTS=0

# A rule at the mean over seeds must split them.
expect "an ensemble is reported" makes ensemble ONLY=mine
expect "a safe verdict holds for every seed" grep -q '^mine-toy.locks.reproduced.10.10.-.plv' generated/ensemble.tsv
mean=$(awk '$6 == "plv" { print $8 }' generated/ensemble.tsv)
cp experiments/mine/toy/claims.tsv claims.kept
edit experiments/mine/toy/claims.tsv "s/plv > 0.5/plv > $mean/"
makes ensemble ONLY=mine
expect "one at the mean does not" grep -Eq '^mine-toy.locks.[a-z]+.[1-9].10.(differs|reproduced) [1-9]' generated/ensemble.tsv
expect "and no seed was run again" runs 0
mv claims.kept experiments/mine/toy/claims.tsv
mv generated/seeds/2/mine-toy.h5 seed.h5
makes ensemble ONLY=mine PARTS=2
expect "a missing seed is redone alone, in parts" runs 3
expect "to the same bytes" cmp generated/seeds/2/mine-toy.h5 seed.h5

# Damage.
makes mine
for size in 0 100 3000; do
    truncate -s $size "$toy"
    expect "results cut to $size bytes are made again" recovers
    expect "with the file named" said "$toy is damaged"
done
printf x | dd of="$toy" bs=1 seek=2500 conv=notrunc 2>/dev/null
expect "so are results with one wrong byte" recovers
rm "$toy.sum"
truncate -s 3000 "$toy"
expect "without its checksum, a cut file stops make" refuses mine
expect "which names it" said "$toy"
rm "$toy"

# Kills, at seeded random moments: of a make that also tangles and compiles, and of one that only runs and plots.
milliseconds() { echo $(($(date +%s%N) / 1000000)); }
rewrite() { forget; touch experiments/mine/toy/experiment.w; }
midway=0
for spoil in rewrite forget; do
    $spoil
    begun=$(milliseconds)
    makes mine PARTS=12
    moments=$(awk -v span=$(($(milliseconds) - begun)) \
        'BEGIN { srand(1); for (i = 0; i < 8; i++) printf "%.3f ", (i + rand()) / 8 * span / 1000 + 0.001 }')
    for moment in $moments; do
        $spoil
        (timeout -s KILL "$moment" make mine PARTS=12 >log 2>&1 || :) 2>/dev/null
        finished=$(find generated/parts generated/results -name '*-of-12' -o -name '*.h5' 2>/dev/null | wc -l)
        [ "$finished" = 0 ] || midway=$((midway + 1))
        makes mine PARTS=12
        expect "after a kill at $moment s the numbers are the same" unharmed
        expect "and the $finished finished runs were kept" runs $((13 - finished))
    done
done
echo "           $midway of the kills came after some run had finished"

# A full disk, with room for ever more of the same make. This needs a small file system of our own.
cat >full.sh <<'SCRIPT'
set -e
mkdir -p small
mount -t tmpfs -o size=1g none small
cp -a Makefile web experiments generated small
cd small
for room in 0 8 16 32 64 256 1024 2048 3072; do
    rm -rf generated/results generated/parts generated/tables generated/claims.tsv figures
    touch experiments/mine/toy/experiment.w
    fallocate -l $(($(df -k --output=avail . | tail -n 1) - room))K filler
    make mine >>../log 2>&1 || echo stopped >>../stops
    rm filler
    make mine >>../log 2>&1
    cmp generated/results/mine-toy.h5 ../reference.h5
    cmp generated/claims.tsv ../claims.reference
    cmp figures/mine/locking.png ../picture.reference
done
SCRIPT
if unshare -rm mount -t tmpfs none . 2>/dev/null; then
    expect "a full disk loses nothing" unshare -rm sh full.sh
    expect "and did stop make" test "$(wc -l <stops)" -ge 5
else
    echo "  skipped  a full disk: this system lets us mount no file system"
fi

# A limit on the size of files makes writing fail in the same way, on any system.
printf '%s\n' "trap '' XFSZ" 'ulimit -f 4' 'exec "$@"' >limit
limited() { { "$@" 2>&1 || echo "it failed"; } | cat >log && said 'it failed'; }
forget
expect "results that cannot be written stop make" limited make mine LAUNCH='sh limit'
expect "which names the file" said "$toy: cannot write"
expect "and leaves none behind" test ! -e "$toy"
expect "the next make ends with the same numbers" recovers
expect "a picture that cannot be written is an error" \
    limited sh limit sh web/build/plot.sh experiments/mine/toy/locking.gp generated/tables/mine-toy figures/mine/locking.png
expect "and the old one stays" unharmed
