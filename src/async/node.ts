// Threads in Node, which "#platform" resolves to there and nowhere else. This file is also the script of each thread.
import { availableParallelism } from "node:os";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { isHiring, serveCrew } from "../crew/hand.ts";
import { TASKS } from "../crew/tasks.ts";
import { Threads } from "../crew/threads.ts";
import type { Parcel } from "./parcel.ts";
import type { Platform, Request } from "./protocol.ts";
import { serve } from "./serve.ts";

/** Tells our worker from one of the caller's that uses the library. */
const ROLE = "subdet solveAsync";

export const platform: Platform = {
  cores: availableParallelism(),
  start({ reply, fail }) {
    // Some of the caller's flags, such as --input-type, would keep a worker from starting.
    const worker = new Worker(new URL(import.meta.url), { workerData: ROLE, execArgv: [] });
    worker.on("message", reply).on("error", fail);
    worker.on("exit", (code) => fail(new Error(`the worker ended with exit code ${code}`)));
    return {
      send: (parcel) => worker.postMessage(parcel),
      hold: (isHeld) => (isHeld ? worker.ref() : worker.unref()),
      stop: () => void worker.terminate(),
    };
  },
};

if (isHiring(workerData)) serveCrew(workerData, TASKS);
if (workerData === ROLE) {
  parentPort?.on("message", (request: Parcel<Request>) => {
    const crew = new Threads(new URL(import.meta.url), request.content.jobs);
    try {
      serve(request, (reply) => parentPort?.postMessage(reply), crew);
    } finally {
      crew.close();
    }
  });
}
