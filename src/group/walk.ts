// The questions that the tables and the collision search answer, and the arithmetic on their costs.
import { compare, gcd, ratio } from "../exact/integer.ts";
import type { Row } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";
import type { System } from "./find.ts";

/** One way to move a coordinate. Leaving it at 0 is always allowed, and free. */
export interface Choice {
  readonly shift: number;
  readonly cost: bigint;
}

/** Find shifts z, one choice or 0 for each coordinate, whose image is `goal` and whose cost is least. */
export interface Walk {
  readonly system: System;
  readonly goal: Row;
  readonly choices: readonly (readonly Choice[])[];
  /** Only costs from `least` to `budget` are of interest, and it is known that there is none below. */
  readonly least: bigint;
  readonly budget: bigint;
  /** The goal is 0, z and −z cost the same, and z = 0 is no answer. */
  readonly symmetric: boolean;
}

/** Find shifts with low[i] ≤ zᵢ ≤ high[i] whose image is `goal`. Each range holds 0. */
export interface Box {
  readonly system: System;
  readonly goal: Row;
  readonly low: readonly number[];
  readonly high: readonly number[];
  /** For goal 0: which vectors are no answer. For "constant", all ranges are the same. */
  readonly excluded?: "zero" | "constant";
}

/** The number of shifts that reach the goal at one cost. */
export interface Shell {
  readonly cost: bigint;
  readonly count: bigint;
}

/** Counts by cost, as rising shells. */
export const shellsOf = (counts: ReadonlyMap<bigint, bigint>): Shell[] =>
  Array.from(counts, ([cost, count]) => ({ cost, count })).sort((a, b) => compare(a.cost, b.cost));

/** The bytes that a listed choice takes, with what a search makes of it. */
export const CHOICE_BYTES = 200;

/** A box as a walk in which every choice is free. Constant vectors are for the caller to reject. */
export function walkOfBox({ system, goal, low, high, excluded }: Box, run: Run): Walk {
  run.need(CHOICE_BYTES * low.reduce((count, from, i) => count + high[i] - from, 0));
  const choices = low.map((from, i) => {
    const list: Choice[] = [];
    for (let shift = from; shift <= high[i]; shift++) {
      if (shift !== 0) list.push({ shift, cost: 0n });
      run.spend(30);
    }
    return list;
  });
  return { system, goal, choices, least: 0n, budget: 0n, symmetric: excluded === "zero" };
}

export const choiceCount = (choices: Walk["choices"]): number => choices.reduce((sum, list) => sum + list.length, 0);

/** The walk without the choices that pass its budget by themselves. No cost is negative, so none of them is of use. */
export function affordable(walk: Walk, run: Run): Walk {
  const fits = ({ cost }: Choice): boolean => cost <= walk.budget;
  run.spend(10 * choiceCount(walk.choices));
  return { ...walk, choices: walk.choices.map((list) => (list.every(fits) ? list : list.filter(fits))) };
}

/**
 * At least log₂ of the number of shifts within the budget, whatever their image. For any θ ≥ 0, each of them adds 1 or
 * more to the sum of e^(θ (1 − cost/budget)) over all shifts, which is a product over the coordinates (Chernoff).
 */
export function ballBits(choices: Walk["choices"], budget: bigint, run: Run): number {
  const lists = new Map<readonly Choice[], { shares: number[]; times: number }>();
  for (const list of choices) {
    const entry = lists.get(list) ?? { shares: list.map(({ cost }) => ratio(cost, budget || 1n)), times: 0 };
    entry.times++;
    lists.set(list, entry);
  }
  let least = Infinity;
  for (let theta = 0; ; theta = 1.5 * theta + 1) {
    let bound = theta;
    for (const { shares, times } of lists.values()) {
      bound += times * Math.log(shares.reduce((sum, share) => sum + Math.exp(-theta * share), 1));
      run.spend(30 + 25 * shares.length);
    }
    // The bound is convex in θ. The factor covers the rounding errors.
    if (bound >= least) return (least / Math.LN2) * (1 + 1e-6);
    least = bound;
  }
}

/** The gcd of the costs, or 1 if all are free. */
export function costUnit({ choices }: Walk, run: Run): bigint {
  let unit = 0n;
  for (const list of choices) {
    for (const { cost } of list) if (unit !== 1n && (unit === 0n || cost % unit !== 0n)) unit = gcd(unit, cost, run);
  }
  return unit === 0n ? 1n : unit;
}

/** Multiplies counts by cost: out[c] = Σ counts[c − k] · factor[k], cut off at the same length. */
export function convolve(counts: Float64Array, factor: Float64Array): Float64Array {
  const product = new Float64Array(counts.length);
  for (let k = 0; k < factor.length; k++) {
    const weight = factor[k];
    if (weight === 0) continue;
    for (let c = k; c < counts.length; c++) product[c] += weight * counts[c - k];
  }
  return product;
}

/** Turns counts at each cost into counts up to each cost. */
export function accumulate(counts: Float64Array): Float64Array {
  for (let c = 1; c < counts.length; c++) counts[c] += counts[c - 1];
  return counts;
}
