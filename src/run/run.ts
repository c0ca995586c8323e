// The limits of one call. Long loops report their work in steps, each about a nanosecond. Steps decide when to read
// the clock and when a method's turn is over, so the same input takes the same path on every machine.
import { Stopped } from "./errors.ts";
import type { Crew, Splitter } from "./share.ts";

const MEBIBYTE = 2 ** 20;
const STEPS_BETWEEN_CHECKS = 200_000;
/** Under a time limit the clock is read more often, since on very long numbers a step can take far more than it claims. */
const STEPS_BETWEEN_READINGS = 2000;
const SECONDS_BETWEEN_REPORTS = 0.1;
/** A witness that may take more than this to complete is not left until the time is up. */
const GRACE_STEPS = 2e7;
const TURN_IS_OVER = Symbol("turn is over");

export interface Limits {
  readonly timeLimit?: number | undefined;
  readonly memoryLimit?: number | undefined;
  readonly explain?: boolean | undefined;
}

/** What a solver has learned about its input and its choice of method. */
export interface Facts {
  n?: number;
  m?: number;
  /** The orders of the group's cyclic factors, largest first. */
  group?: readonly bigint[];
  estimates?: readonly { readonly method: string; readonly steps: number; readonly bytes: number }[];
  /** Completes "This method ran because …". */
  reason?: string;
  /** Which of a method's searches ran, in a few words. */
  search?: string | undefined;
  setupSeconds?: number;
}

export class Run {
  steps = 0;
  readonly facts: Facts = {};
  /** The method at work. */
  method = "set-up";
  /** Called about ten times a second while work goes on. */
  report: ((seconds: number) => void) | undefined;
  /** The caller wants every method's estimate, even where the choice is plain without them. */
  readonly explains: boolean;
  /** Other threads, and other machines, that share this problem. */
  crew: Crew | undefined;
  splitter: Splitter | undefined;
  private setupSteps = 0;
  private readonly started = performance.now();
  private readonly timeLimit: number;
  private freeBytes: number;
  private leastRoom = Infinity;
  private nextCheck = STEPS_BETWEEN_CHECKS;
  private nextReading = STEPS_BETWEEN_CHECKS;
  private nextReport = SECONDS_BETWEEN_REPORTS;
  private turnEnd = Infinity;

  constructor(limits: Limits = {}) {
    this.explains = limits.explain ?? false;
    this.timeLimit = limits.timeLimit ?? Infinity;
    this.freeBytes = (limits.memoryLimit ?? 2048) * MEBIBYTE;
  }

  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** The bytes that may still be allocated. */
  get room(): number {
    return this.freeBytes;
  }

  /** Counts work. Throws when time is up or the turn is over, so call it only where state is consistent. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps >= this.nextReading) this.check();
  }

  /** Ends the turn now if work of this size, which is wasted unless finished, would not fit in it. */
  expect(steps: number): void {
    if (this.steps + steps > this.turnEnd) throw TURN_IS_OVER;
  }

  /** Stops unless this many more bytes fit. Call it before allocating. */
  need(bytes: number): void {
    if (!(bytes <= this.freeBytes)) throw new Stopped("memory");
    this.leastRoom = Math.min(this.leastRoom, this.freeBytes - bytes);
  }

  /** Counts bytes against the memory limit until they are released. */
  claim(bytes: number): void {
    this.need(bytes);
    this.freeBytes -= bytes;
  }

  release(bytes: number): void {
    this.freeBytes += bytes;
  }

  /** Runs `work` for at most `steps`, and says whether it finished. Turns nest. */
  turn(steps: number, work: () => void): boolean {
    const outerEnd = this.turnEnd;
    const end = this.steps + steps;
    this.turnEnd = Math.min(outerEnd, end);
    try {
      work();
      return true;
    } catch (signal) {
      if (signal !== TURN_IS_OVER || outerEnd <= end) throw signal;
      return false;
    } finally {
      this.turnEnd = outerEnd;
    }
  }

  /** Runs work that a method keeps between turns, so that the end of a turn does not throw it away half done. */
  uninterrupted<T>(work: () => T): T {
    const { turnEnd, steps } = this;
    this.turnEnd = Infinity;
    try {
      return work();
    } finally {
      this.turnEnd = turnEnd + (this.steps - steps);
    }
  }

  /**
   * Runs work that several threads share, with no end of a turn inside it, and then counts the steps that it reports in
   * place of this thread's own. The run thus goes on from the same state however the work was dealt out.
   */
  asOneStride<T extends { readonly steps: number }>(work: () => T): T {
    const { steps, turnEnd } = this;
    this.turnEnd = Infinity;
    try {
      const done = work();
      this.steps = steps + done.steps;
      this.nextCheck = this.steps + STEPS_BETWEEN_CHECKS;
      this.nextReading = this.steps;
      return done;
    } finally {
      this.turnEnd = turnEnd;
    }
  }

  /** Gives a function that tells the most bytes that were needed at once from now on, beyond those in use now. */
  watchMemory(): () => number {
    const room = this.freeBytes;
    this.leastRoom = room;
    return () => room - this.leastRoom;
  }

  /** Marks the end of the linear algebra that comes before a search. */
  endSetup(): void {
    if (this.explains) this.facts.setupSeconds ??= this.seconds;
    this.setupSteps ||= this.steps;
  }

  /**
   * Puts off the completion of a witness, which may cost `steps`, until it is known to be the last.
   * Where that could overrun a time limit, it is done now.
   */
  deferred<T>(complete: (run: Run) => T, steps = this.setupSteps): () => T {
    if (this.timeLimit === Infinity || steps < GRACE_STEPS) return () => complete(new Run());
    const completed = this.uninterrupted(() => complete(this));
    return () => completed;
  }

  /** Reads the clock and reports progress. It throws as `spend` does. */
  check(): void {
    const mayEndTurn = this.steps >= this.nextCheck;
    if (mayEndTurn) this.nextCheck = this.steps + STEPS_BETWEEN_CHECKS;
    this.nextReading = Math.min(
      this.nextCheck,
      this.timeLimit < Infinity ? this.steps + STEPS_BETWEEN_READINGS : Infinity,
    );
    const seconds = this.seconds;
    if (seconds >= this.timeLimit) throw new Stopped("time");
    if (this.report && seconds >= this.nextReport) {
      this.nextReport = seconds + SECONDS_BETWEEN_REPORTS;
      this.report(seconds);
    }
    if (mayEndTurn && this.steps > this.turnEnd) throw TURN_IS_OVER;
  }
}
