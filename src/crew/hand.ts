// A thread that helps with one problem. It opens each plan for itself, and takes pieces from each round's counter.
import { Stopped, verify } from "../run/errors.ts";
import { Run } from "../run/run.ts";
import { type Pieces, type Task, takePieces } from "../run/share.ts";
import { CELL, type Hiring, type Order, type Report } from "./protocol.ts";

const DROPPED = Symbol("the plan is no longer at work");

interface Job {
  readonly plan: number;
  readonly task: Task<unknown, unknown> | undefined;
  readonly input: unknown;
  readonly run: Run;
  pieces?: Pieces<unknown>;
}

export const isHiring = (data: unknown): data is Hiring => (data as Hiring | undefined)?.role === "subdet hand";

export function serveCrew({ port, cells }: Hiring, tasks: readonly Task<unknown, unknown>[]): void {
  let job: Job | undefined;

  function open(plan: number, name: string, input: unknown): Job {
    // The solving thread hires only as many hands as its memory limit has room for.
    const run = new Run({ memoryLimit: Infinity });
    run.report = () => {
      Atomics.add(cells, CELL.pulse, 1);
      if (Atomics.load(cells, CELL.plan) !== plan) throw DROPPED;
    };
    return { plan, task: tasks.find((task) => task.name === name), input, run };
  }

  function work(job: Job, { round, number, counter }: Order & { kind: "round" }): Report | undefined {
    const { plan, task, input, run } = job;
    if (Atomics.load(cells, CELL.plan) !== plan || Atomics.load(counter, 0) >= round.count) return undefined;
    try {
      verify(task !== undefined, "every task is listed for the hands");
      job.pieces ??= task.open(input, run);
      return { number, findings: takePieces(task, job.pieces, round, counter, run) };
    } catch (error) {
      if (error === DROPPED) return undefined;
      return error instanceof Stopped ? { number, isOutOfMemory: true } : { number, fault: String(error) };
    }
  }

  process.on("exit", () => Atomics.store(cells, CELL.ended, 1));
  port.on("message", (order: Order) => {
    if (order.kind !== "round") {
      job?.pieces?.close?.();
      job = order.kind === "open" ? open(order.plan, order.task, order.input) : undefined;
      return;
    }
    const report = job && work(job, order);
    if (!report) return;
    port.postMessage(report);
    Atomics.add(cells, CELL.replies, 1);
    Atomics.notify(cells, CELL.replies);
  });
}
