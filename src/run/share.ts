// Work that is cut into numbered pieces, so that threads and machines can share it. The pieces go in rounds, and each
// sees only what the earlier rounds found. What is found, and the steps that it takes, thus never depend on timing.
import type { Run } from "./run.ts";

/** A round grows until it takes about this long, or this share of the work so far: a round's end idles the threads. */
const ROUND_STEPS = 1e8;
const ROUND_SHARE = 1 / 8;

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
    const { task, input, pieces } = this.plan;
    const worker = run.uninterrupted(() => task.open(input, run));
    try {
      while (this.done < pieces) {
        const [before, end] = [run.steps, Math.min(pieces, this.done + this.size)];
        let found = this.known;
        run.uninterrupted(() => {
          for (let k = this.done; k < end; k++) found = task.merge(found, worker.piece(k, this.known));
        });
        [this.known, this.done] = [found, end];
        const steps = run.steps - before;
        this.steps += steps;
        if (steps < Math.max(ROUND_STEPS, ROUND_SHARE * this.steps)) this.size *= 2;
        if (afterRound?.(found) === true) break;
        if (this.done < pieces) run.charge(steps);
      }
      return this.known;
    } finally {
      worker.close?.();
    }
  }
}
