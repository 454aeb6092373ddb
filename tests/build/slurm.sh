#!/bin/sh
# Start a private one-node Slurm on the loopback interface. Send it the two long sweeps, cut short, and two
# seeds of a quick experiment, and compare the results with local ones, byte for byte. Then do the same
# inside an allocation of several tasks, where each run must still happen once.
# Run it as root from the project's root. It needs Debian's slurmctld, slurmd, slurm-client and munge.
set -eu
home=$(mktemp -d)
stop() { cat "$home"/*.pid 2>/dev/null | xargs -r kill; sleep 1; rm -rf "$home"; }
trap stop EXIT
chmod 755 "$home"
mkdir "$home/state" "$home/spool"
export SLURM_CONF="$home/slurm.conf"
cat >"$SLURM_CONF" <<CONF
ClusterName=loopback
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket=$home/munge.socket
SlurmUser=root
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
SlurmctldLogFile=$home/slurmctld.log
SlurmdLogFile=$home/slurmd.log
JobCompType=jobcomp/filetxt
JobCompLoc=$home/jobs
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=$(hostname -s) NodeAddr=127.0.0.1 CPUs=4
PartitionName=all Nodes=ALL Default=YES State=UP
CONF
mungekey --create --keyfile="$home/munge.key"
munged --force --key-file="$home/munge.key" --socket="$home/munge.socket" --pid-file="$home/munged.pid" \
    --log-file="$home/munged.log" --seed-file="$home/munge.seed"
slurmctld
slurmd
timeout 60 srun true || { tail "$home"/*.log; exit 1; }

short='lowet2017-ping.couplings=3 lowet2017-ping.detunings=7 lowet2017-ping.trials=6 lowet2015-lattice.pictures=6'
files="generated/results/lowet2017-ping.h5 generated/results/lowet2015-lattice.h5
    generated/seeds/1/lakshminarasimhan-threshold.h5 generated/seeds/2/lakshminarasimhan-threshold.h5"
# shellcheck disable=SC2086 # the list is meant to be split
remake() {
    rm -rf $files generated/parts generated/inputs/*.h5
    "$@" SET="$short" $files >/dev/null
    cksum $files
}
remake make >"$home/local"
remake make -j 16 LAUNCH=srun PARTS=3 >"$home/cluster"
cmp "$home/local" "$home/cluster"
jobs=$(($(grep -c JobState=COMPLETED "$home/jobs") - 1))
echo "Slurm completed $jobs jobs, and their results are those of the local runs."

printf '%s\n' '#!/bin/sh' "echo run >>$home/runs" 'exec "$@"' >"$home/count"
remake salloc --quiet --ntasks=4 make -j 16 LAUNCH="srun --quiet -c 1 -t 30 sh $home/count" PARTS=3 >"$home/allocation"
cmp "$home/local" "$home/allocation"
runs=$(wc -l <"$home/runs")
echo "Inside an allocation of 4 tasks the same $jobs jobs took $runs runs."
[ "$runs" = "$jobs" ]
