// A corner in doubles. This file holds the invariant on which the tables and the search rest:
//
//   The corner in doubles is a relaxation. Weights and uses are never overstated; rooms and upper bounds never understated.
//
// So every y of the true corner is feasible here and costs no more, and a y that is found here is checked exactly.
// All entries are whole. A sum of them is exact below 2⁵³, and a true sum past 2⁵³ never rounds to less than 2⁵³.
import { bitLength, max } from "../../exact/integer.ts";
import { above, below, exactly, fitsDouble } from "../../exact/machine.ts";
import type { Cells } from "../../group/table/cells.ts";
import { content, entryBits, type Row } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";
import type { Corner } from "./corner.ts";

/** A computed sum of at least this says only that the true one is at least this. */
export const EXACT_BELOW = 2 ** 53;
/** A cost within such a cutoff stays exact when one more weight is added. */
export const HIGHEST_CUTOFF = 2 ** 52;
/** Weights are rounded down to this many bits, which leaves room for sums of thousands of them. */
const WEIGHT_BITS = 40;
/** Uses are rounded down to this many bits, so that no sum or product of them overflows. */
const USE_BITS = 500;

/** The columns go by rising weight. `uses` has one row for each column. */
export interface Columns {
  readonly cells: Cells;
  readonly goal: number;
  /** The cell of −gⱼ. */
  readonly backward: Float64Array;
  readonly weights: Float64Array;
  readonly most: Float64Array;
  readonly uses: Float64Array;
  /** At least 0, since y = 0 is the relaxation's optimum. It may be Infinity. */
  readonly room: Float64Array;
  /** Whether the weights and uses are the true ones. Otherwise states cannot be compared by them. */
  readonly isExact: boolean;
}

/** The finest unit of cost in which the weights are short enough. */
export function costUnitOf(weights: Row, run: Run): bigint {
  const common = content(weights, run) || 1n;
  return common << BigInt(Math.max(0, bitLength(weights.reduce(max, 0n) / common) - WEIGHT_BITS));
}

/** `order` lists the columns to take, and `unit` is a multiple of `costUnitOf` the weights. */
export function columnsOf(corner: Corner, cells: Cells, order: readonly number[], unit: bigint, run: Run): Columns {
  const { counters, weights } = corner;
  run.need(8 * order.length * (4 + counters.length));
  const images = cells.ofColumns(corner.quotient, weights.length);
  const uses = new Float64Array(order.length * counters.length);
  const room = new Float64Array(counters.length);
  let isExact = order.every((j) => weights[j] % unit === 0n);
  counters.forEach((counter, c) => {
    // For y ≥ 0, Σ ⌊use/2ˢ⌋ y is whole and at most room/2ˢ, so it is at most ⌊room/2ˢ⌋.
    const shift = BigInt(Math.max(0, entryBits([counter.uses]) - USE_BITS));
    room[c] = above(counter.room >> shift);
    order.forEach((j, k) => {
      uses[k * counters.length + c] = below(counter.uses[j] >> shift);
      isExact &&= shift === 0n && fitsDouble(counter.uses[j]);
    });
    run.spend(60 * order.length);
  });
  return {
    cells,
    goal: cells.of(corner.goal),
    backward: Float64Array.from(order, (j) => cells.times(images[j], -1)),
    weights: Float64Array.from(order, (j) => exactly(weights[j] / unit)),
    most: Float64Array.from(order, (j) => above(corner.most[j])),
    uses,
    room,
    isExact,
  };
}
