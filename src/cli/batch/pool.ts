// Shares lines among worker threads and hands on their answers in input order. Tasks are sized to take a few
// hundredths of a second, so that cheap lines travel in bulk and costly ones spread over all threads.
import { join } from "node:path";
import { Piscina } from "piscina";
import type { Settings } from "./answer.ts";
import type { Line } from "./lines.ts";
import type { Sink } from "./sink.ts";
import type { Report, Task } from "./worker.ts";

const TASK_MILLISECONDS = 60;
const MOST_LINES_IN_TASK = 2000;
/** The characters of lines and answers that may wait behind a slow line. */
const MOST_HELD = 2 ** 25;

/** A third of the default. On many small problems it saves about 40 MiB a thread, at no cost in speed. */
const YOUNG_HEAP_MEBIBYTES = 16;

/** Consecutive lines that are waiting, at work, or answered. */
interface Slot {
  lines: readonly Line[];
  isStarted: boolean;
  report?: Report;
}

const heldBy = (lines: readonly Line[], { text }: Report): number =>
  lines.reduce((sum, line) => sum + (line.text?.length ?? 0), text.length);

export class Pool {
  private readonly threads: Piscina<Task, Report>;
  private readonly settings: Settings;
  private readonly sink: Sink;
  /** Two for each thread, so that none waits for the main thread to cut its next task. */
  private readonly mostRunning: number;
  private readonly slots: Slot[] = [];
  private running = 0;
  private held = 0;
  private taskLines = 1;
  private failure: { readonly error: unknown } | undefined;
  private wake: (() => void) | undefined;

  constructor(jobs: number, settings: Settings, sink: Sink) {
    this.threads = new Piscina({
      filename: join(__dirname, "worker.cjs"),
      name: "work",
      minThreads: 0,
      maxThreads: jobs,
      idleTimeout: 60_000,
      recordTiming: false,
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MEBIBYTES },
    });
    this.settings = settings;
    this.sink = sink;
    this.mostRunning = 2 * jobs;
    this.threads.on("error", (error) => this.fail(error));
  }

  /** Takes lines, and returns when there is room for more. */
  async add(lines: readonly Line[]): Promise<void> {
    this.slots.push({ lines, isStarted: false });
    this.dispatch();
    await this.until(() => this.slots.every((slot) => slot.isStarted));
  }

  /** Returns when every line has been answered. */
  async finish(): Promise<void> {
    await this.until(() => this.slots.length === 0);
    await this.threads.destroy();
  }

  private async until(holds: () => boolean): Promise<void> {
    while (!this.failure && !holds()) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    if (this.failure) throw this.failure.error;
  }

  private fail(error: unknown): void {
    this.failure ??= { error };
    this.wake?.();
  }

  /** Keeps the first `count` lines in the slot, and gives the rest a waiting slot after it. */
  private cut(slot: Slot, count: number): void {
    if (count >= slot.lines.length) return;
    this.slots.splice(this.slots.indexOf(slot) + 1, 0, { lines: slot.lines.slice(count), isStarted: false });
    slot.lines = slot.lines.slice(0, count);
  }

  private dispatch(): void {
    for (let i = 0; i < this.slots.length && this.running < this.mostRunning; i++) {
      const slot = this.slots[i];
      if (i > 0 && this.held > MOST_HELD) return;
      if (slot.isStarted) continue;
      this.cut(slot, this.taskLines);
      slot.isStarted = true;
      this.running++;
      this.threads
        .run({ lines: slot.lines, settings: this.settings })
        .then((report) => this.receive(slot, report))
        .catch((error: unknown) => this.fail(error));
    }
  }

  private receive(slot: Slot, report: Report): void {
    if (this.failure) return;
    this.running--;
    const fitting = Math.floor((report.count * TASK_MILLISECONDS) / report.milliseconds);
    this.taskLines = Math.max(1, Math.min(fitting, 4 * this.taskLines, MOST_LINES_IN_TASK));
    this.cut(slot, report.count);
    slot.report = report;
    this.held += heldBy(slot.lines, report);
    for (let first = this.slots[0]; first?.report; first = this.slots[0]) {
      this.slots.shift();
      this.held -= heldBy(first.lines, first.report);
      this.sink.write(first.lines, first.report);
    }
    this.dispatch();
    this.sink.pause();
    this.wake?.();
  }
}
