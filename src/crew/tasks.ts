// Every task that threads can share. A hand finds a plan's task here, by its name.
import { cheapestTask, surveyTask } from "../group/collision/shared.ts";
import { bestLeafTask } from "../lattice/enumeration/shared.ts";
import { coneSumTask } from "../polytope/count/cones/sum.ts";
import { heightsTask } from "../polytope/ehrhart/group.ts";
import { scanTask } from "../polytope/width/scan.ts";
import type { Task } from "../run/share.ts";

export const TASKS: readonly Task<unknown, unknown>[] = [
  bestLeafTask,
  cheapestTask,
  surveyTask,
  coneSumTask,
  heightsTask,
  scanTask,
];
