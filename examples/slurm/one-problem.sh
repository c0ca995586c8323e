#!/bin/sh
# One problem, in 100 shards: sbatch --array=1-100 --cpus-per-task=8 one-problem.sh 100 svp lattice.txt
#SBATCH --requeue
shards=$1
shift
exec subdet "$@" --jobs "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" > "shard-$SLURM_ARRAY_TASK_ID.json"
