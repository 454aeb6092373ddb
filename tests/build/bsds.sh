#!/bin/sh
# Tests of BSDS= and `make bsds`, in a scratch copy. They use no network: the archives are made
# here and fetched by file:// addresses. The experiment is a toy that counts the pictures.
set -eu
unset MAKEFLAGS MAKELEVEL MFLAGS BSDS
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
mkdir -p "$copy/a folder/experiments/mine/toy" "$copy/a folder/experiments/mine/other"
cp -R Makefile web "$copy/a folder"
cp experiments/lowet2015/lattice/data.mk "$copy/a folder/experiments/mine/toy"
cd "$copy/a folder"

passed=0
expect() { # DESCRIPTION COMMAND...
    what=$1
    shift
    if "$@"; then passed=$((passed + 1)); echo "  passed   $what"; else cat log; echo "FAILED: $what"; exit 1; fi
}
makes() { make CFLAGS=-O0 SEEDS=5 BSDS_URL="file://$copy/$archive" "$@" >log 2>&1; }
refuses() { ! makes "$@"; }
said() { grep -q -e "$1" log; }
never_said() { ! said "$1"; }
counted() { # PICTURES EXPERIMENT: in the reference run
    awk -F '\t' -v n="$1" -v id="mine-$2.count" '$1 == id && $5 == n && $8 == "reference" { found = 1 }
        END { exit !found }' generated/claims.tsv
}

for name in toy other; do
    printf 'unit = 1\n    printed: Nowhere.\n' >experiments/mine/$name/params.ini
    printf 'id\tkind\tpublished\trule\tclaim\tfigures\ttest\tvalue\ttruth\tnote\n%b\n' \
        "mine-$name.count\tmodel\t-\tholds\tPictures\t-\tn >= 0\tn\t-\t-" >experiments/mine/$name/claims.tsv
    cat >experiments/mine/$name/experiment.w <<'WEB'
% rank 10
@* A toy.
@c
#include <gammaweb/claims/experiment.h>
#include <gammaweb/io/pictures/bsds.h>
#include <stdlib.h>
static gw_status run(gw_ctx *cx, const gw_experiment *ex)
{
  const char *folder = getenv("GAMMAWEB_INPUT");
  gw_bsds set = {0};
  if (*folder) GW_TRY(gw_bsds_list(cx, folder, &set));
  gw_put(ex->results, "n", (double)set.n * gw_real(ex->params, "unit", "", 1, 1), "");
  gw_put_text(ex->results, "variant", *folder ? "photographs" : "generated");
  return GW_OK;
}
int main(int argc, char **argv) { return gw_experiment_main(argc, argv, run); }
WEB
done

mine="$copy/it's my #1, \$copy"
data=$mine/BSR/BSDS500/data
add_picture() { echo "$1" | tee "$data/images/train/$1.jpg" >"$data/groundTruth/train/$1.mat"; }
mkdir -p "$data/images/train" "$data/groundTruth/train"
add_picture 1
add_picture 2
tar -czf "$copy/whole.tgz" -C "$mine" BSR
tar -czf "$copy/partial.tgz" -C "$mine" BSR/BSDS500/data/images
tar -czf "$copy/foreign.tgz" Makefile
head -c "$(($(wc -c <"$copy/whole.tgz") - 20))" "$copy/whole.tgz" >"$copy/cut.tgz"
archive=absent.tgz

expect "without photographs the figures are made" makes figures
expect "from none" counted 0 toy
expect "BSDS= takes a folder of any name" makes figures BSDS="$mine"
expect "and reaches the experiment, still as the reference run" counted 2 toy
expect "but no other" never_said 'run .*other'
makes figures BSDS="$data"
expect "the same files under another name rerun nothing" never_said '^  run '
makes figures
expect "nor does going back to earlier data" never_said '^  run '
expect "whose results return" counted 0 toy
makes figures SEED=2
makes figures BSDS="$data" SEED=2
expect "unless something else has changed meanwhile" said 'run .*mine-toy'
makes figures BSDS="$data"
add_picture 3
makes figures BSDS="$data"
expect "changed files are read anew" counted 3 toy
expect "a missing folder is refused" refuses figures BSDS="$copy/no where"
expect "by name" said 'no where: there is no such folder'
expect "so is a folder of something else" refuses figures BSDS=web
expect "with the reason" said 'not BSDS500'

makes record BSDS="$mine"
makes record
expect "seed runs are redone for other data" said 'run .*mine-toy with seed 5'
expect "and the bands of one set" makes check
expect "are not those of the other" makes check BSDS="$mine"
expect "which has a file of its own" test -f experiments/mine/toy/bands-photographs.tsv

for archive in absent.tgz cut.tgz foreign.tgz partial.tgz; do
    expect "make bsds refuses $archive" refuses bsds
    expect "says so" said "^make bsds: .*$archive"
    expect "and leaves nothing" test ! -e data
done
archive=whole.tgz
expect "make bsds unpacks a whole archive" makes bsds
expect "and keeps only the data" test "$(echo data/*)" = data/bsds500
makes figures
expect "later runs find it" counted 2 toy
makes figures BSDS=
expect "unless told not to" counted 0 toy
archive=absent.tgz
makes clean
expect "it outlasts make clean, and is not fetched twice" makes bsds
echo "$passed passed, 0 failed"
