// The entry of every thread that the command line starts: one for a batch's lines, or a hand on one problem.
import { workerData } from "node:worker_threads";
import { isHiring, serveCrew } from "../crew/hand.ts";
import { TASKS } from "../crew/tasks.ts";

export { work } from "./batch/worker.ts";

if (isHiring(workerData)) serveCrew(workerData, TASKS);
