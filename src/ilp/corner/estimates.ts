// The cost model of the `group` method, and how it shares out memory. Nothing here decides an answer.
import { STEPS_PER_BYTE, shiftSteps } from "../../group/estimates.ts";
import type { Cells } from "../../group/table/cells.ts";

/** Fitted to the benchmark's `ilp-few-rows`: the shifted minima that building h takes, however many columns there are. */
const USUAL_PASSES = 80;
/** The same family: the set-up, and what each column adds to it. */
const [SET_UP_STEPS, COLUMN_STEPS] = [1e5, 500];
/** Fitted to `ilp-knapsack`: with few columns the side row binds, and past a tiny group a try without its table is wasted. */
const [FEW_COLUMNS, TINY_GROUP] = [12, 1000];

/** What the first try may spend beyond its tables, and the bytes for its tables and for its cache. */
export const FIRST_TRY = { steps: 1e6, tableBytes: 2 ** 21, cacheBytes: 2 ** 21 };
export const STRONG_TRY = { steps: Infinity, tableBytes: 96 * 2 ** 20, cacheBytes: 128 * 2 ** 20 };

/** The work when the cheapest walk meets the side rows. */
export function cornerSteps(cells: Cells, columns: number): number {
  const passes = Math.min(USUAL_PASSES, 20 * Math.max(1, columns));
  return SET_UP_STEPS + passes * shiftSteps(cells, 8 * STEPS_PER_BYTE) + COLUMN_STEPS * columns;
}

export const sideRowBinds = (cells: Cells, columns: number, counters: number): boolean =>
  counters === 1 && columns <= FEW_COLUMNS && cells.size > TINY_GROUP;
