// The batch command. Lines are solved on this thread until they have cost as much as starting threads would; the rest
// go to a pool. Either way the output is the same.
import { InputError } from "../../run/errors.ts";
import { EXIT } from "../exit.ts";
import type { BatchFlags, Shard } from "../flags.ts";
import { chunksOf, fileNameOf } from "../input.ts";
import { canShowStatus, clearStatus, isTerminal, writeError } from "../terminal.ts";
import { answerLine, type Settings } from "./answer.ts";
import { type Line, linesOf, polytopesOf } from "./lines.ts";
import type { Pool } from "./pool.ts";
import { Sink, STANDARD_OUTPUT } from "./sink.ts";

/** About what it takes to start a worker thread and warm it up. */
const SECONDS_BEFORE_THREADS = 0.2;
const STATUS_MILLISECONDS = 500;

/** Keeps every `count`-th line of successive blocks. */
function shardFilter({ index, count }: Shard): (lines: readonly Line[]) => readonly Line[] {
  let position = 0;
  return (lines) => (count === 1 ? lines : lines.filter(() => position++ % count === index - 1));
}

class Solver {
  private readonly jobs: number;
  private readonly settings: Settings;
  private readonly sink: Sink;
  private secondsLeft: number;
  private pool: Pool | undefined;

  constructor(jobs: number, settings: Settings, sink: Sink) {
    this.jobs = jobs;
    this.settings = settings;
    this.sink = sink;
    this.secondsLeft = jobs === 1 ? Infinity : SECONDS_BEFORE_THREADS;
  }

  async add(lines: readonly Line[]): Promise<void> {
    const rest = this.pool ? lines : lines.slice(this.solveHere(lines));
    this.sink.pause();
    if (rest.length === 0) return;
    this.pool ??= new (await import("./pool.ts")).Pool(this.jobs, this.settings, this.sink);
    await this.pool.add(rest);
  }

  async finish(): Promise<void> {
    await this.pool?.finish();
    this.sink.flush();
  }

  /** Solves lines while this thread's time lasts, and gives their number. A line that outlasts it is left undone. */
  private solveHere(lines: readonly Line[]): number {
    const { sink } = this;
    const { options, kind } = this.settings;
    const isTrial = this.jobs > 1 && (options.timeLimit ?? Infinity) > SECONDS_BEFORE_THREADS;
    const timeLimit = isTrial ? SECONDS_BEFORE_THREADS : options.timeLimit;
    const settings = { options: Object.freeze({ ...options, timeLimit, onProgress: () => sink.tick() }), kind };
    let count = 0;
    for (let now = performance.now(); count < lines.length && this.secondsLeft > 0; count++) {
      const started = now;
      const answer = answerLine(lines[count], settings);
      if (this.jobs > 1) now = performance.now();
      const seconds = (now - started) / 1000;
      this.secondsLeft -= seconds;
      if (isTrial && answer.code === EXIT.limit && seconds >= SECONDS_BEFORE_THREADS) break;
      sink.write([lines[count]], answer);
    }
    return count;
  }
}

function settingsOf({ method, timeLimit, memoryLimit, rationalize, limit, format, problem }: BatchFlags): Settings {
  if (format === "palp" && !problem) throw new InputError("--format palp needs --problem width, points or ehrhart");
  if (problem && format !== "palp") throw new InputError("--problem needs --format palp; a JSON line names its own");
  return { options: { method, timeLimit, memoryLimit, rationalize, limit }, kind: problem };
}

export async function runBatch(operand: string | undefined, flags: BatchFlags): Promise<number> {
  const { output, quiet, shard = { index: 1, count: 1 } } = flags;
  const settings = settingsOf(flags);
  const jobs = flags.jobs ?? (await import("node:os")).availableParallelism();
  const path = fileNameOf(output);
  const file = path === undefined ? undefined : new (await import("./output-file.ts")).OutputFile(path, flags);
  const earlier = file?.state.results ?? 0;
  if (earlier > 0 && !quiet) writeError(`subdet: resuming after ${earlier} results\n`);
  // Results on the terminal are their own sign of progress.
  const showsProgress = !quiet && (await canShowStatus()) && (file !== undefined || !(await isTerminal(1)));
  const sink = new Sink(file ?? STANDARD_OUTPUT, file?.state.exitCode ?? EXIT.answered, showsProgress);
  if (showsProgress) setInterval(() => sink.showProgress(), STATUS_MILLISECONDS).unref();
  const solver = new Solver(jobs, settings, sink);
  const ownLines = shardFilter(shard);
  const fileName = fileNameOf(operand);
  const blocks = linesOf(chunksOf(fileName), fileName);
  try {
    for await (const block of settings.kind ? polytopesOf(blocks) : blocks) {
      const lines = ownLines(block);
      await solver.add(file ? file.unanswered(lines) : lines);
    }
  } finally {
    // Lines that were read before the input failed still get their answers.
    await solver.finish();
    clearStatus();
  }
  file?.finish();
  return sink.code;
}
