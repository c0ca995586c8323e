// The cost model of the `knapsack` method. It shares out time, and decides no answer.
import { abs, bitLength, log2, productSteps } from "../../exact/integer.ts";
import { entryBits } from "../../matrix/basics.ts";
import type { Knapsack } from "./moves.ts";

/** Fitted to Jooken's instances: one state in one stage, in doubles. In bigint it is a few products. */
export const STATE_STEPS = 8;
export const longStateSteps = (bits: number): number => 5 * productSteps(bits);
/** Fitted to Pisinger's instances and PYAsUKP's, where the bounds keep the lists short: the set-up, and each stage. */
const [SET_UP_STEPS, STAGE_STEPS] = [1e5, 2000];
/** The order from the break outward goes alone for this long, which is enough for all of Pisinger's that were tried. */
export const HEAD_START = 2e7;

/** An inequality nearly always ends early. An equation has no dominance, so its list fills up with every weight. */
export function knapsackSteps({ ups, downs, isEquation }: Knapsack): number {
  const moves = [...ups, ...downs];
  const stages = moves.reduce((sum, { count }) => sum + bitLength(count), 0);
  const setUp = SET_UP_STEPS + STAGE_STEPS * stages;
  if (!isEquation) return setUp;
  const weights = [ups, downs].map((side) => side.reduce((sum, { weight, count }) => sum + count * abs(weight), 1n));
  return setUp + STATE_STEPS * stages * 2 ** Math.min(stages, ...weights.map(log2));
}

/** One sort of the moves for each bit of the price. */
export function cardinalitySteps({ ups, downs }: Knapsack): number {
  const profits = [ups, downs].map((side) => side.map(({ profit }) => profit));
  const bits = entryBits(profits);
  return (4 + bits) * (ups.length + downs.length) * (300 + 6 * productSteps(bits));
}

/** The share of the time for heavy moves first. It pays where few of them fit together, and seldom where they repeat. */
export function heavyShare({ ups, downs }: Knapsack): number {
  const repeated = [...ups, ...downs].filter(({ count }) => count > 1n).length;
  return 2 * repeated > ups.length + downs.length ? 1 / 16 : 1;
}
