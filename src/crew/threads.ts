// Node's threads as a crew. A solver never yields to the event loop, so the hands' reports are polled, and a hand that
// dies is known by its silence. A round ends only when every piece of it is accounted for.
import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { Stopped } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import type { Crew, Finding, Plan, Round } from "../run/share.ts";
import { CELL, type Hiring, type Order, type Report } from "./protocol.ts";

/** A thread takes about this long to start, so shorter work starts none. */
const SECONDS_BEFORE_THREADS = 0.05;
/** Work that is only expected must be a good deal longer, since an estimate may be too high. */
const STEPS_FOR_EARLY_THREADS = 5e8;
/** What a thread takes before it does any work. */
const THREAD_BYTES = 16 * 2 ** 20;
const WAIT_MILLISECONDS = 20;
/** A hand at work gives ten signs of life a second. Waits are counted, not timed, so a suspended process loses none. */
const MOST_SILENT_WAITS = 1000;

interface Hand {
  readonly worker: Worker;
  readonly port: MessagePort;
}

export class Threads implements Crew {
  private readonly script: string | URL;
  private readonly jobs: number | undefined;
  private readonly hands: Hand[] = [];
  private readonly cells = new Int32Array(new SharedArrayBuffer(4 * Object.keys(CELL).length));
  /** The first hands, which have been given the plan at work. */
  private enlisted = 0;
  private rounds = 0;
  private seconds = 0;

  /** `script` starts a hand. `jobs` counts the solving thread too, and is all cores by default. */
  constructor(script: string | URL, jobs: number | undefined) {
    this.script = script;
    this.jobs = jobs;
  }

  round<Part>(
    plan: Plan<unknown, Part>,
    round: Round<Part>,
    own: (counter: Int32Array) => Finding<Part>[],
    bytes: number,
    run: Run,
  ): Finding<Part>[] {
    const started = run.seconds;
    if (this.seconds >= SECONDS_BEFORE_THREADS && round.count > 1) this.enlist(plan, bytes, run);
    const counter = new Int32Array(new SharedArrayBuffer(4));
    this.tell({ kind: "round", round, number: ++this.rounds, counter });
    const findings = this.gather(plan, round.count, own(counter), run);
    this.seconds += run.seconds - started;
    return findings;
  }

  expect(steps: number, run: Run): void {
    if (steps < STEPS_FOR_EARLY_THREADS) return;
    this.seconds = Math.max(this.seconds, SECONDS_BEFORE_THREADS);
    for (const wanted = this.roomFor(0, run); this.hands.length < wanted; ) this.hands.push(this.hire());
  }

  rest(): void {
    Atomics.add(this.cells, CELL.plan, 1);
    this.tell({ kind: "rest" });
    this.enlisted = 0;
  }

  /** Ends the threads. */
  close(): void {
    for (const { worker } of this.hands.splice(0)) void worker.terminate();
  }

  private tell(order: Order): void {
    for (const { port } of this.hands.slice(0, this.enlisted)) port.postMessage(order);
  }

  /** The hands that may work, if each takes this much for its pieces. */
  private roomFor(bytes: number, run: Run): number {
    return Math.min((this.jobs ?? availableParallelism()) - 1, Math.floor(run.room / (bytes + THREAD_BYTES)));
  }

  /** Gives the plan to as many hands as the memory limit has room for. */
  private enlist({ task, input }: Plan<unknown, unknown>, bytes: number, run: Run): void {
    const wanted = this.roomFor(bytes, run);
    const order: Order = { kind: "open", plan: this.cells[CELL.plan], task: task.name, input };
    for (; this.enlisted < wanted; this.enlisted++) {
      this.hands[this.enlisted] ??= this.hire();
      this.hands[this.enlisted].port.postMessage(order);
    }
  }

  private hire(): Hand {
    const { port1, port2 } = new MessageChannel();
    const workerData: Hiring = { role: "subdet hand", port: port2, cells: this.cells };
    // Some of the caller's flags, such as --input-type, would keep a worker from starting.
    const worker = new Worker(this.script, { workerData, transferList: [port2], execArgv: [] });
    // This event comes only after the call has ended. A hand that fails with a piece in hand has failed the call.
    worker.on("error", () => {}).unref();
    return { worker, port: port1 };
  }

  private gather<Part>({ task }: Plan<unknown, Part>, count: number, own: Finding<Part>[], run: Run): Finding<Part>[] {
    const { cells } = this;
    const byPlace = new Map(own.map((finding) => [finding.place, finding]));
    const findings: Finding<Part>[] = [];
    for (let [pulse, silence] = [-1, 0]; ; silence++) {
      const replies = Atomics.load(cells, CELL.replies);
      for (const finding of this.received()) byPlace.set(finding.place, finding as Finding<Part>);
      if (Atomics.load(cells, CELL.pulse) !== pulse) [pulse, silence] = [Atomics.load(cells, CELL.pulse), 0];
      if (Atomics.load(cells, CELL.ended) || silence > MOST_SILENT_WAITS) {
        throw new Error("a worker thread died before its work was done");
      }
      for (let next = byPlace.get(findings.length); next; next = byPlace.get(findings.length)) {
        findings.push(next);
        if (findings.length === count || task.isEnough?.(next.part)) return findings;
      }
      Atomics.wait(cells, CELL.replies, replies, WAIT_MILLISECONDS);
      run.check();
    }
  }

  /** The findings of the present round that have come in. */
  private *received(): Generator<Finding<unknown>> {
    for (const { port } of this.hands) {
      for (let post = receiveMessageOnPort(port); post; post = receiveMessageOnPort(port)) {
        const report: Report = post.message;
        if ("fault" in report) throw new Error(`a worker thread failed: ${report.fault}`);
        if (report.number !== this.rounds) continue;
        if ("isOutOfMemory" in report) throw new Stopped("memory");
        yield* report.findings;
      }
    }
  }
}
