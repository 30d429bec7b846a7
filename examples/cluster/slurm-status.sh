#!/bin/sh
# Tells Snakemake how a Slurm job is doing. Without this it would wait for ever for a job that was killed.
state=$(squeue --noheader --states=all --format=%T --jobs="$1" 2>&1)

# The queue forgets a job some minutes after its end. The accounts, where a cluster keeps them, do not.
case $state in
  '' | *'Invalid job id'*) state=$(sacct --noheader --allocations --parsable2 --format=State --jobs="$1" 2>/dev/null) ;;
esac

case $state in
  COMPLETED) echo success ;;
  '' | BOOT_FAIL | CANCELLED* | DEADLINE | FAILED | NODE_FAIL | OUT_OF_MEMORY | PREEMPTED | TIMEOUT) echo failed ;;
  *) echo running ;; # also while the controller does not answer
esac
