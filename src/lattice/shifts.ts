// A search as the group's methods see it: shifts of the rounded target, with a cost for each coordinate's shift.
import { bitLength, floorDiv, min, roundDiv } from "../exact/integer.ts";
import { exactly, fitsDouble } from "../exact/machine.ts";
import { type System, systemOf } from "../group/find.ts";
import { type Box, CHOICE_BYTES, type Choice, type Shell, type Walk, walkOfBox } from "../group/walk.ts";
import { negated, type Row, zeros } from "../matrix/basics.ts";
import { imageOf } from "../matrix/quotient.ts";
import type { Search } from "./search.ts";

export const roundedTarget = ({ target, spacing, dimension }: Search): Row =>
  target?.map((t) => roundDiv(t, spacing)) ?? zeros(dimension);

export class Shifts {
  readonly search: Search;
  /** The gaps at the target rounded to integers, and their value. No vector has a smaller one. */
  readonly offsets: Row;
  readonly floor: bigint;
  readonly system: System;
  /** The number of side coordinates. */
  readonly sides: number;
  private readonly rounded: Row;
  private readonly goal: Row;

  constructor(search: Search) {
    const { lattice, run } = search;
    this.search = search;
    this.rounded = roundedTarget(search);
    this.offsets = search.gapsOf(this.rounded);
    this.floor = search.valueOf(this.rounded);
    this.system = systemOf(lattice.group(), run);
    this.sides = search.dimension - search.rank;
    this.goal = imageOf(this.system, negated(this.rounded));
    search.incumbent.raise(this.floor);
  }

  vector(shifts: readonly number[]): bigint[] {
    return this.rounded.map((x, i) => (shifts[i] === 0 ? x : x + BigInt(shifts[i])));
  }

  /** The shells of a walk, by their values. */
  shells(byCost: readonly Shell[]): Map<bigint, bigint> {
    return new Map(byCost.map(({ cost, count }) => [this.floor + cost, count]));
  }

  /** For ℓ∞: the vectors of at most this value, which is at least `floor`. */
  box(value: bigint): Box {
    const { system, goal, offsets } = this;
    const { spacing, target, run } = this.search;
    // A range is never cut short: one that no double holds would not fit in memory either.
    if (!fitsDouble(2n * (value / spacing) + 2n)) run.need(Infinity);
    const low = offsets.map((offset) => exactly(-((value + offset) / spacing)));
    const high = offsets.map((offset) => exactly((value - offset) / spacing));
    return { system, goal, low, high, ...(target ? {} : { excluded: "zero" }) };
  }

  /** The least value above this one that a vector may have. */
  valueAfter(value: bigint): bigint {
    const { norm, spacing } = this.search;
    if (!norm.isMax) return value + 1n;
    const next = (offset: bigint): bigint => offset + (floorDiv(value - offset, spacing) + 1n) * spacing;
    return this.offsets.map((offset) => min(next(offset), next(-offset))).reduce(min);
  }

  /**
   * The vectors of at most this value, which is at least `floor`, with each coordinate's least cost taken off. It is
   * known that none but zero has a value below `least`.
   */
  walk(value: bigint, least = this.floor): Walk {
    const { system, goal } = this;
    const { norm, spacing, target, dimension, run } = this.search;
    if (norm.isMax) return walkOfBox(this.box(value), run);
    const budget = value - this.floor;
    const reach = 2 ** (norm.lengthBits(budget + norm.cost(spacing)) - bitLength(spacing) + 1);
    run.need(2 * reach * dimension * (CHOICE_BYTES + bitLength(budget) / 8));
    const steps = 100 + norm.costSteps(bitLength(spacing) + Math.log2(reach));
    const byOffset = new Map<bigint, Choice[]>();
    const choicesAt = (offset: bigint): Choice[] => {
      const choices: Choice[] = [];
      const base = norm.cost(offset);
      for (const sign of [1, -1]) {
        for (let shift = sign; ; shift += sign) {
          run.spend(steps);
          const cost = norm.cost(offset + BigInt(shift) * spacing) - base;
          if (cost > budget) break;
          choices.push({ shift, cost });
        }
      }
      byOffset.set(offset, choices);
      return choices;
    };
    const choices = this.offsets.map((offset) => byOffset.get(offset) ?? choicesAt(offset));
    return { system, goal, choices, least: least - this.floor, budget, symmetric: !target };
  }
}
