// The two questions that the tables and the collision search answer, and the arithmetic on their costs.
import { gcd } from "../exact/integer.ts";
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
