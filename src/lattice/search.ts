// One shortest- or closest-vector search, in integers: minimise the norm of spacing · x − target over the x of an
// integer lattice. Every method reads its questions from here, and offers its vectors here.
import { bitLength, floorDiv, min, roundDiv } from "../exact/integer.ts";
import { type LatticeGroup, type System, systemOf, volumeBits } from "../group/find.ts";
import { type Box, CHOICE_BYTES, type Choice, type Walk, walkOfBox } from "../group/walk.ts";
import { entryBits, isZero, negated, type Row, zeros } from "../matrix/basics.ts";
import { imageOf } from "../matrix/quotient.ts";
import { Incumbent } from "../run/incumbent.ts";
import type { Run } from "../run/run.ts";
import type { Norm } from "./norm.ts";

export interface Target {
  readonly point: Row;
  readonly spacing: bigint;
}

export class Search<Witness = unknown> {
  readonly reduction: LatticeGroup;
  readonly norm: Norm;
  /** Absent for a shortest vector. */
  readonly target: Row | undefined;
  readonly spacing: bigint;
  readonly dimension: number;
  /** The target rounded to integers, from which shifts count; the gaps there; and their value. */
  readonly rounded: Row;
  readonly offsets: Row;
  readonly floor: bigint;
  readonly incumbent: Incumbent<Witness>;
  readonly system: System;
  readonly run: Run;
  private readonly goal: Row;
  private readonly witnessOf: (x: Row) => Witness;
  private volume: number | undefined;

  constructor(
    reduction: LatticeGroup,
    norm: Norm,
    target: Target | undefined,
    witnessOf: (x: Row) => Witness,
    run: Run,
  ) {
    const { point, spacing = 1n } = target ?? {};
    this.reduction = reduction;
    this.norm = norm;
    this.target = point;
    this.spacing = spacing;
    this.witnessOf = witnessOf;
    this.run = run;
    this.dimension = reduction.columns.length + reduction.otherColumns.length;
    this.rounded = point?.map((t) => roundDiv(t, spacing)) ?? zeros(this.dimension);
    this.offsets = this.gapsOf(this.rounded);
    this.floor = this.valueOf(this.rounded);
    this.system = systemOf(reduction, run);
    this.goal = imageOf(this.system, negated(this.rounded));
    this.incumbent = new Incumbent(point ? this.floor : norm.cost(1n));
  }

  get roundedIsInLattice(): boolean {
    return isZero(this.goal);
  }

  /** log₂ of the number of integer vectors for each one of the lattice, roughly. */
  get volumeBits(): number {
    this.volume ??= this.run.uninterrupted(() => volumeBits(this.reduction, this.run));
    return this.volume;
  }

  private gapsOf(x: Row): Row {
    const { target, spacing } = this;
    return target ? x.map((entry, i) => entry * spacing - target[i]) : x;
  }

  valueOf(x: Row): bigint {
    const gaps = this.gapsOf(x);
    const steps = this.norm.costSteps(entryBits([gaps]));
    let value = 0n;
    for (const gap of gaps) {
      if (gap === 0n) continue;
      value = this.norm.join(value, this.norm.cost(gap));
      this.run.spend(steps);
    }
    return value;
  }

  /** Offers a lattice vector. For a shortest vector, zero is passed over. */
  offer(x: Row): void {
    if (!this.target && isZero(x)) return;
    const value = this.valueOf(x);
    if (this.incumbent.wants(value)) this.incumbent.offer(value, this.witnessOf(x));
  }

  shifted(shifts: readonly number[]): bigint[] {
    return this.rounded.map((x, i) => (shifts[i] === 0 ? x : x + BigInt(shifts[i])));
  }

  /** For ℓ∞: the vectors of at most this value, which is at least `floor`. */
  box(value: bigint): Box {
    const { system, goal, offsets, spacing } = this;
    const low = offsets.map((offset) => -Number((value + offset) / spacing));
    const high = offsets.map((offset) => Number((value - offset) / spacing));
    return { system, goal, low, high, ...(this.target ? {} : { excluded: "zero" }) };
  }

  /** The least value above this one that a vector may have. */
  valueAfter(value: bigint): bigint {
    const { offsets, spacing } = this;
    if (!this.norm.isMax) return value + 1n;
    const next = (offset: bigint): bigint => offset + (floorDiv(value - offset, spacing) + 1n) * spacing;
    return offsets.map((offset) => min(next(offset), next(-offset))).reduce(min);
  }

  /** The vectors of at most this value, with each coordinate's least cost taken off. */
  walk(value: bigint, least = this.incumbent.lower): Walk {
    const { system, goal, norm, spacing, run } = this;
    if (norm.isMax) return walkOfBox(this.box(value), run);
    const budget = value - this.floor;
    const reach = 2 ** (norm.lengthBits(budget + norm.cost(spacing)) - bitLength(spacing) + 1);
    run.need(2 * reach * this.dimension * (CHOICE_BYTES + bitLength(budget) / 8));
    const steps = 100 + norm.costSteps(bitLength(spacing) + Math.log2(reach));
    const byOffset = new Map<bigint, Choice[]>();
    const choicesAt = (offset: bigint): Choice[] => {
      const choices: Choice[] = [];
      const base = norm.cost(offset);
      for (const sign of [1, -1]) {
        for (let shift = sign; ; shift += sign) {
          const cost = norm.cost(offset + BigInt(shift) * spacing) - base;
          if (cost > budget) break;
          choices.push({ shift, cost });
          run.spend(steps);
        }
      }
      byOffset.set(offset, choices);
      return choices;
    };
    const choices = this.offsets.map((offset) => byOffset.get(offset) ?? choicesAt(offset));
    return { system, goal, choices, least: least - this.floor, budget, symmetric: !this.target };
  }
}
