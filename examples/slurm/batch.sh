#!/bin/sh
# Many problems, in 100 shards: sbatch --array=1-100 --cpus-per-task=8 batch.sh 100 problems.jsonl
#SBATCH --requeue
exec subdet batch "$2" --jobs "${SLURM_CPUS_PER_TASK:-1}" --time-limit 60 \
  --shard "$SLURM_ARRAY_TASK_ID/$1" --output "part-$SLURM_ARRAY_TASK_ID.jsonl"
