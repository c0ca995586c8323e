// Work that is cut into numbered pieces, so that threads and machines can share it. The pieces go in rounds, and each
// sees only what the earlier rounds found. What is found, and the steps that it takes, thus never depend on timing.
import type { Run } from "./run.ts";

/** A round grows until it takes about this long, or this share of the work so far: a round's end idles the threads. */
const ROUND_STEPS = 1e8;
const ROUND_SHARE = 1 / 8;
/** Rounds grow to this many pieces in any case, and no further than that: their findings are held until their end. */
const FEWEST_IN_ROUND = 32;
const MOST_IN_ROUND = 4096;

/** One thread's state for the pieces of a task. */
export interface Pieces<Part> {
  /** Does one piece. Neither its result nor its steps may depend on the pieces that this thread did before. */
  piece(index: number, known: Part): Part;
  close?(): void;
}

/** `Input` and `Part` are plain data: numbers, bigints, strings, arrays, typed arrays and records of these. */
export interface Task<Input, Part> {
  /** The name by which another thread finds the task. */
  readonly name: string;
  open(input: Input, run: Run): Pieces<Part>;
  /** Associative and commutative, so a tie between witnesses goes to the piece with the lower number. */
  merge(a: Part, b: Part): Part;
  /** Whether one piece's part ends the work. The pieces after it then count for nothing, even if they were done. */
  isEnough?(part: Part): boolean;
}

export interface Plan<Input, Part> {
  readonly task: Task<Input, Part>;
  readonly input: Input;
  readonly pieces: number;
  /** What no piece at all finds: `merge` leaves the other part as it is. */
  readonly nothing: Part;
  /** The end of this work is the end of the search, so that shards can split it. */
  readonly isLast?: boolean;
}

/** The pieces first, first + stride, …, `count` of them, and what was known before them. */
export interface Round<Part> {
  readonly first: number;
  readonly stride: number;
  readonly count: number;
  readonly known: Part;
}

/** What the piece at one place of a round found. Its steps are whole, so that they do not depend on the thread. */
export interface Finding<Part> {
  readonly place: number;
  readonly part: Part;
  readonly steps: number;
}

/** Other threads that help with rounds. */
export interface Crew {
  /**
   * Gives the findings of a round in order: all of them, or those up to the first that is enough. `own` does pieces on
   * this thread, from a counter that all threads share, and takes `bytes` of memory for them.
   */
  round<Part>(
    plan: Plan<unknown, Part>,
    round: Round<Part>,
    own: (counter: Int32Array) => Finding<Part>[],
    bytes: number,
    run: Run,
  ): Finding<Part>[];
  /** Hears that work of about this many steps is coming, so that threads can start while it is being prepared. */
  expect(steps: number, run: Run): void;
  /** The threads drop the plan, and free its memory. */
  rest(): void;
}

/** This run's part in a problem that several machines share. They all follow one path up to the work that is split. */
export interface Splitter {
  /** Gives what all the pieces find, or throws. `share` does the pieces first, first + stride, …. */
  split<Part>(plan: Plan<unknown, Part>, share: (first: number, stride: number) => Part): Part;
  /** Hears that long work which cannot be split comes next. It throws unless this run is to do all of it. */
  keepWhole(): void;
}

/** Does the pieces of a round whose places this thread takes from the counter. */
export function takePieces<Part>(
  task: Task<unknown, Part>,
  pieces: Pieces<Part>,
  { first, stride, count, known }: Round<Part>,
  counter: Int32Array,
  run: Run,
): Finding<Part>[] {
  const findings: Finding<Part>[] = [];
  for (let place = Atomics.add(counter, 0, 1); place < count; place = Atomics.add(counter, 0, 1)) {
    const before = run.steps;
    const part = pieces.piece(first + place * stride, known);
    findings.push({ place, part, steps: Math.round(run.steps - before) });
    if (task.isEnough?.(part)) Atomics.store(counter, 0, count);
  }
  return findings;
}

const withSteps = <Part>(findings: Finding<Part>[]): { findings: Finding<Part>[]; steps: number } => ({
  findings,
  steps: findings.reduce((sum, finding) => sum + finding.steps, 0),
});

/** A plan at work. It outlives a turn, and goes on with the round after the last whole one. */
export class SharedWork<Input, Part> {
  /** What the pieces have found so far. */
  known: Part;
  /** The pieces below this number are done. */
  done = 0;
  private size = 1;
  private steps = 0;
  private readonly plan: Plan<Input, Part>;

  constructor(plan: Plan<Input, Part>) {
    this.plan = plan;
    this.known = plan.nothing;
  }

  /** Does the pieces that are left. `afterRound` hears what is known, and may return true if that is enough. */
  finish(run: Run, afterRound?: (known: Part) => unknown): Part {
    const { splitter } = run;
    if (!splitter || !this.plan.isLast) return this.rounds(0, 1, run, afterRound);
    run.splitter = undefined;
    // A share proves no bound for the whole, so the solver hears nothing of its rounds.
    const share = (first: number, stride: number): Part => new SharedWork(this.plan).rounds(first, stride, run);
    this.known = splitter.split(this.plan, (first, stride) => run.uninterrupted(() => share(first, stride)));
    this.done = this.plan.pieces;
    afterRound?.(this.known);
    return this.known;
  }

  private rounds(first: number, stride: number, run: Run, afterRound?: (known: Part) => unknown): Part {
    const { task, input } = this.plan;
    const total = Math.ceil((this.plan.pieces - first) / stride);
    const bytesInUse = run.watchMemory();
    const pieces = run.uninterrupted(() => task.open(input, run));
    try {
      while (this.done < total) {
        const count = Math.min(this.size, total - this.done);
        const round = { first: first + this.done * stride, stride, count, known: this.known };
        const own = (counter: Int32Array): Finding<Part>[] => takePieces(task, pieces, round, counter, run);
        const alone = (): Finding<Part>[] => own(new Int32Array(1));
        const together = (): Finding<Part>[] => run.crew?.round(this.plan, round, own, bytesInUse(), run) ?? alone();
        // The first piece is always this thread's, so a turn may end inside it: its size may have been misjudged.
        const { findings, steps } = this.done === 0 ? withSteps(alone()) : run.asOneStride(() => withSteps(together()));
        for (const { part } of findings) this.known = task.merge(this.known, part);
        this.done += findings.length;
        this.steps += steps;
        const isShort = count < FEWEST_IN_ROUND || steps < Math.max(ROUND_STEPS, ROUND_SHARE * this.steps);
        if (isShort) this.size = Math.min(2 * this.size, MOST_IN_ROUND);
        if (afterRound?.(this.known) === true || task.isEnough?.(findings[findings.length - 1].part)) break;
        if (this.done < total) run.expect(0);
      }
      return this.known;
    } finally {
      run.crew?.rest();
      pieces.close?.();
    }
  }
}
