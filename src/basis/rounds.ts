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
const NO_WEIGHT = -Infinity;
/** A round that has cost more bits of precision than this has worked on noise. */
const MOST_DRIFT = 50;
const CAUTION_STEP = 4;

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

/** A plain list, since a typed array with a buffer of its own costs a small lattice more than its walk. */
function copied(doubles: Float64Array, length: number): number[] {
  const copy = new Array<number>(length);
  for (let i = 0; i < length; i++) copy[i] = doubles[i];
  return copy;
}

export class Rounds {
  private long: LongRows;
  private layout: Layout;
  /** The w for which the rows were last reduced. */
  private weight: number;
  /** By how much to lower it, after rounds in which nothing moved. */
  private jump = 0;
  /** The bits by which rounds ask less than usual. */
  private caution = 0;
  private readonly keepsTransform: boolean;
  private readonly run: Run;

  constructor(rows: Rows, { blockSize = 0, transform = false }: Wanted, run: Run) {
    const width = rows[0].length;
    this.layout = { width, columns: width + rows.length, blockSize: Math.min(blockSize, rows.length), capacity: 0 };
    this.long = new LongRows(rows, this.layout, run);
    this.weight = this.long.kernels.reductionTop(this.long.self);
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
    const [top, directions] = [kernels.reductionTop(self), copied(doubles, n * padded(this.layout.width))];
    return new Enclosure({ n, top, lower: copied(lower, n * n), directions, error });
  }

  /** LLL. Says whether the rows settled. */
  reduce(delta: number): boolean {
    for (let [repeats, failures] = [0, 0]; this.long.count > 0; ) {
      if (repeats === MOST_REPEATS || failures === MOST_REPEATS) return false;
      const weight = this.startNext();
      if (weight === undefined) return false;
      const { kernels, self, count } = this.long;
      const isFinal = weight === NO_WEIGHT;
      const isWhole =
        kernels.roundReduce(self, Math.min(ROUGH_DELTA, delta)) && (!isFinal || kernels.roundReduce(self, delta));
      const drift = kernels.roundDrift(self);
      if (!isWhole || drift > MOST_DRIFT) {
        // The round asked too much of doubles. It is dropped, and the next ones ask less.
        if (this.weight === NO_WEIGHT) return false;
        this.caution += CAUTION_STEP;
        this.jump = 0;
        failures++;
        continue;
      }
      if (isFinal && !this.keepsTransform) {
        kernels.reductionForget(self);
        this.layout = { ...this.layout, columns: this.layout.width };
      }
      const isApplied = this.finish();
      if (isApplied || isFinal) this.weight = weight;
      if (isFinal && isApplied && drift <= roundBits(count, 0).step) return true;
      this.jump = drift === 0 ? 2 * this.jump : 0;
      this.caution = Math.max(0, this.caution - CAUTION_STEP / 16);
      [repeats, failures] = [repeats + (isFinal ? 1 : 0), 0];
    }
    return true;
  }

  /** One tour of BKZ, after `reduce`. Gives the slope of the profile, by a measure that falls as the rows improve. */
  tour({ blockSize, pruning, isDual = false }: Tour): number {
    if (!this.start(NO_WEIGHT, true)) return Infinity;
    const { kernels, self } = this.long;
    kernels.roundTour(self, Math.min(blockSize, this.layout.blockSize), pruning, isDual);
    const potential = kernels.roundPotential(self);
    return this.finish() ? potential : Infinity;
  }

  close(): void {
    this.long.close();
  }

  /** Starts the round with the lowest weight that doubles can take, and gives that weight; nothing if there is none. */
  private startNext(): number | undefined {
    const { kernels, self, count } = this.long;
    const isSpent = this.weight + kernels.reductionSay(self) < -NO_SAY_BITS;
    if (this.start(NO_WEIGHT, isSpent)) return NO_WEIGHT;
    if (isSpent) return undefined;
    const { step } = roundBits(count, this.caution);
    if (this.jump > step && this.start(this.weight - this.jump, false)) return this.weight - this.jump;
    this.jump = step;
    return this.start(this.weight - step, true) ? this.weight - step : undefined;
  }

  private start(weight: number, isForced: boolean): boolean {
    const { kernels, self, count } = this.long;
    const { spread } = roundBits(count, this.caution);
    return kernels.roundStart(self, weight !== NO_WEIGHT, weight, spread, isForced) !== 0;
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
