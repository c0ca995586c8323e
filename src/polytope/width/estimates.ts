// The cost model of the width's methods, in steps. Nothing here affects an answer.
import { enumerationSteps, usualRadiusBits } from "../../basis/estimates.ts";
import { log2, min } from "../../exact/integer.ts";
import { nearest } from "../../exact/machine.ts";
import { bitCost } from "../../group/table/bits.ts";
import { Cells } from "../../group/table/cells.ts";
import type { Quotient } from "../../matrix/quotient.ts";
import type { Run } from "../../run/run.ts";
import type { Facets } from "../simplex.ts";

export interface Cost {
  readonly steps: number;
  readonly bytes: number;
}

/** The largest group that `cones` can scan exactly, and that a table of bits could hold. */
export const LARGEST_GROUP = 2n ** 40n;
/** One point of the scan in `cones`, which most points leave after two coordinates. Fitted to the family width-facets. */
export const POINT_STEPS = 12;

/** The set-up is fitted to simplices with a minor of 1 in dimensions 2 to 50. */
export function conesSteps({ minors }: Facets): number {
  const delta = minors.reduce(min);
  return delta > LARGEST_GROUP ? Infinity : 30_000 + 500 * minors.length ** 2 + (POINT_STEPS * nearest(delta)) / 2;
}

/** About the cost of a simplex's other view, which takes an inverse: some 200 steps for each of n³ operations. */
export const otherViewSteps = (n: number): number => 200 * n ** 3;

/** log₂ of the width at which a simplex has as many heights, up to a constant, as its group has elements. */
export const usualWidthBits = (n: number, volume: bigint): number => Math.max(0, (log2(volume) - Math.log2(n + 1)) / n);

/** A search by halving takes about 2 + log₂ w tables for the width w. */
export function tableCost(n: number, volume: bigint, quotient: () => Quotient, run: Run): Cost {
  if (volume > LARGEST_GROUP) return { steps: Infinity, bytes: Infinity };
  const range = Math.round(2 ** usualWidthBits(n, volume)) + 1;
  const { steps, bytes } = bitCost(new Cells(quotient().moduli), new Array<number>(n + 1).fill(range), run);
  return { steps: (2 + Math.log2(range)) * (steps + 10 * range * range * n), bytes };
}

/**
 * The walk prunes by the range, so it behaves like a ball between the shortest vector's and the one around the usual
 * width. That midpoint and the factor 2 are fitted to the family width-vertices.
 */
export function enumerationCost(n: number, points: number, volume: bigint): Cost {
  const volumeBits = log2(volume);
  const radiusBits = (usualRadiusBits(n, 2, volumeBits) + usualWidthBits(n, volume) + Math.log2(points) / 2 - 1) / 2;
  return { steps: 2 * enumerationSteps(n, points, volumeBits, radiusBits), bytes: n * points * (100 + volumeBits / 4) };
}

/** log₂ of the radius for which a basis is worth reducing: the best so far will shrink to about the usual one. */
export const walkRadiusBits = (n: number, radiusSquare: bigint, volumeBits: number): number =>
  Math.min(log2(radiusSquare) / 2, usualRadiusBits(n, Infinity, volumeBits));

/** The linear programs dominate, and they grow from those of the first n chords. Fitted to random rows up to n = 20. */
export const chordsSteps = (n: number, firstSteps: number): number => firstSteps * (1 + 1.25 ** n / n) + 1e5;
