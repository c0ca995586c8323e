// LLL and BKZ on integers of any size, in rounds. Doubles choose a unimodular transform, and it is applied exactly. So
// the rows always generate the same lattice, but nothing here proves them reduced.
//
// Doubles can reduce only rows that are well conditioned. Until the rows B are, the rounds reduce [B | 2^w · U], where U
// is the transform so far, and lower w from B's size by a few dozen bits at a time. Each round thus starts from a basis
// that was reduced for nearly the same lengths (after Saruchi, Morel, Stehlé and Villard, 2014). Dependent rows become 0.
import type { Rows } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";
import { Enclosure } from "./enclosure.ts";
import { roundBits } from "./estimates.ts";
import { type Layout, LongRows, padded } from "./rows.ts";

/** Lovász's factor while the rows are far from reduced, when fine swaps would be wasted. */
const ROUGH_DELTA = 0.8;
/** Doubles that have not settled in this many rounds lack the precision. */
const MOST_REPEATS = 20;
/** A transform that weighs this many bits less than its row no longer helps. */
const NO_SAY_BITS = 100;

export interface Tour {
  readonly blockSize: number;
  /** The share of the squared radius that a block's top level may use, from 0 to 1. With 1 nothing is pruned. */
  readonly pruning: number;
  readonly isDual?: boolean;
}

export interface Wanted {
  /** The largest block of any tour. */
  readonly blockSize?: number;
  readonly transform?: boolean;
}

export class Rounds {
  private long: LongRows;
  private layout: Layout;
  private readonly keepsTransform: boolean;
  private readonly run: Run;

  constructor(rows: Rows, { blockSize = 0, transform = false }: Wanted, run: Run) {
    const width = rows[0].length;
    this.layout = { width, columns: width + rows.length, blockSize: Math.min(blockSize, rows.length), capacity: 0 };
    this.long = new LongRows(rows, this.layout, run);
    this.keepsTransform = transform;
    this.run = run;
  }

  rows(): bigint[][] {
    return this.long.read(0, this.layout.width);
  }

  /** transform · given = rows. */
  transform(): bigint[][] {
    return this.long.read(this.layout.width, this.layout.columns);
  }

  /** The rows' triangular factor with a proved error, if doubles can give one. It also proves the rows independent. */
  enclosure(): Enclosure | undefined {
    const { kernels, self, lower, doubles, count: n } = this.long;
    const error = kernels.reductionEnclose(self, lower.byteOffset);
    if (!(error < 1)) return undefined;
    const [top, directions] = [kernels.reductionTop(self), doubles.slice(0, n * padded(this.layout.width))];
    return new Enclosure({ n, top, lower: lower.slice(0, n * n), directions, error });
  }

  /** LLL. Says whether the rows settled. */
  reduce(delta: number): boolean {
    if (this.long.count === 0) return true;
    if (!this.condition()) return false;
    if (!this.keepsTransform) {
      this.long.kernels.reductionForget(this.long.self);
      this.layout = { ...this.layout, columns: this.layout.width };
    }
    for (let repeats = 0; repeats < MOST_REPEATS; repeats++) {
      const { kernels, self, count } = this.long;
      const isWhole = kernels.roundReduce(self, Math.min(ROUGH_DELTA, delta)) && kernels.roundReduce(self, delta);
      const isPrecise = kernels.roundDrift(self) <= roundBits(count).step;
      if (this.finish() && isWhole && isPrecise) return true;
      if (!this.start(undefined, true)) return false;
    }
    return false;
  }

  /** One tour of BKZ, after `reduce`. Gives the slope of the profile, by a measure that falls as the rows improve. */
  tour({ blockSize, pruning, isDual = false }: Tour): number {
    if (!this.start(undefined, true)) return Infinity;
    const { kernels, self } = this.long;
    kernels.roundTour(self, Math.min(blockSize, this.layout.blockSize), pruning, isDual);
    const potential = kernels.roundPotential(self);
    return this.finish() ? potential : Infinity;
  }

  close(): void {
    this.long.close();
  }

  /** Does weighted rounds until one with no weight can start, and starts it. */
  private condition(): boolean {
    let weight = this.long.kernels.reductionTop(this.long.self);
    let [jump, repeats] = [0, 0];
    while (!this.start(undefined, false)) {
      const { kernels, self, count } = this.long;
      if (repeats === MOST_REPEATS) return false;
      if (weight + kernels.reductionSay(self) < -NO_SAY_BITS) return this.start(undefined, true);
      const { step } = roundBits(count);
      if (!(jump > step && this.start(weight - jump, false))) {
        jump = step;
        if (!this.start(weight - jump, true)) return false;
      }
      const isWhole = kernels.roundReduce(self, ROUGH_DELTA);
      const isIdle = kernels.roundDrift(self) === 0;
      const isDone = this.finish() && isWhole;
      if (isDone) weight -= jump;
      repeats = isDone ? 0 : repeats + 1;
      jump = isIdle ? 2 * jump : 0;
    }
    return true;
  }

  private start(weight: number | undefined, isForced: boolean): boolean {
    const { kernels, self, count } = this.long;
    return kernels.roundStart(self, weight !== undefined, weight ?? 0, roundBits(count).spread, isForced) !== 0;
  }

  /** Applies the round. If the digits lack the room, it moves the rows to a larger workspace, and the round is lost. */
  private finish(): boolean {
    const lacking = this.long.kernels.roundFinish(this.long.self);
    if (lacking === 0) return true;
    this.layout = { ...this.layout, capacity: 2 * lacking };
    const larger = new LongRows(this.long.read(0, this.layout.columns), this.layout, this.run);
    this.long.close();
    this.long = larger;
    return false;
  }
}

export function withRounds<T>(rows: Rows, wanted: Wanted, run: Run, work: (rounds: Rounds) => T): T {
  const rounds = new Rounds(rows, wanted, run);
  try {
    return work(rounds);
  } finally {
    rounds.close();
  }
}
