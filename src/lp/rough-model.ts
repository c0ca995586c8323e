// A model in doubles. Rows, continuous variables and the cost are scaled by powers of two, which loses nothing.
// Each coefficient is the nearest double to the true one, so it is off by at most 2⁻⁵³ of its size, and every proof
// allows for that. Bounds and limits are rounded outwards.
import { nearest } from "../exact/machine.ts";
import type { Run } from "../run/run.ts";
import type { Model } from "./model.ts";
import { roundedDown, roundedUp, TINY, WHOLE_LIMIT } from "./rounding.ts";
import { Lists } from "./sparse.ts";

export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** min[i] ≤ row i · x ≤ max[i]. */
export interface RoughRows {
  readonly rows: Lists;
  readonly columns: Lists;
  readonly min: Float64Array;
  readonly max: Float64Array;
  /** At integer points the row's value is a multiple of this power of two; 0 if none is known. */
  readonly units: Float64Array;
}

export interface RoughModel extends RoughRows, Box {
  readonly cost: Float64Array;
  readonly isInteger: Uint8Array;
  readonly integers: Int32Array;
  /** The rough cost is the true one times this. */
  readonly costScale: number;
}

/** What the search holds for each variable, row and entry, in all its copies. */
export const searchBytes = (lines: number, entries: number): number => 700 * lines + 120 * entries;
/** Coefficients up to this size leave room to scale them. */
const LARGEST = TINY ** -0.5;
const SCALING_PASSES = 3;

const powerNear = (x: number): number => 2 ** Math.round(Math.log2(x));

/** For each list, the power of two that brings its entries, each times the scale of its index, around 1. */
function balancing({ count, starts, indices, values }: Lists, scales: Float64Array, leaning: number): Float64Array {
  const balances = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    let least = Infinity;
    let most = 0;
    for (let at = starts[k]; at < starts[k + 1]; at++) {
      const size = Math.abs(values[at]) * scales[indices[at]];
      least = Math.min(least, size);
      most = Math.max(most, size);
    }
    balances[k] = most === 0 ? 1 : 1 / powerNear(most ** leaning * least ** (1 - leaning));
  }
  return balances;
}

/** Integer variables keep their scale. The largest entry of a row counts for more in the last pass. */
function scalesOf(rows: Lists, isInteger: Uint8Array): { ofRows: Float64Array; ofColumns: Float64Array } {
  let ofColumns: Float64Array = new Float64Array(isInteger.length).fill(1);
  if (isInteger.includes(0)) {
    const columns = rows.transposed(isInteger.length);
    for (let pass = 0; pass < SCALING_PASSES; pass++) {
      ofColumns = balancing(columns, balancing(rows, ofColumns, 0.5), 0.5);
      for (let j = 0; j < ofColumns.length; j++) if (isInteger[j]) ofColumns[j] = 1;
    }
  }
  return { ofRows: balancing(rows, ofColumns, 0.75), ofColumns };
}

/** Brings the typical cost near 1, unless that leaves the largest far above it. */
function costScaleOf(cost: Float64Array): number {
  let [logs, count, most] = [0, 0, 0];
  for (const c of cost) {
    if (c === 0) continue;
    logs += Math.log2(Math.abs(c));
    count++;
    most = Math.max(most, Math.abs(c));
  }
  return count === 0 ? 1 : 1 / powerNear(Math.max(2 ** (logs / count), most * 1e-5));
}

const isTame = (x: number): boolean => x === 0 || (Math.abs(x) >= TINY && Math.abs(x) <= 1 / TINY);

/** Nothing if the coefficients are too far apart for doubles. */
export function roughModelOf(model: Model, run: Run): RoughModel | undefined {
  const [n, m] = [model.cost.length, model.rows.length];
  const entries = model.rows.reduce((sum, row) => sum + row.columns.length, 0);
  run.need(searchBytes(n + m, entries));
  const rows = new Lists(m, entries);
  for (const { columns, values } of model.rows) {
    for (let k = 0; k < columns.length; k++) rows.push(columns[k], nearest(values[k]));
    rows.close();
    run.spend(300 + 80 * columns.length);
  }
  const cost = new Float64Array(n);
  const isInteger = new Uint8Array(n);
  const integers: number[] = [];
  for (let j = 0; j < n; j++) {
    cost[j] = nearest(model.cost[j]);
    if (!model.isInteger[j]) continue;
    isInteger[j] = 1;
    integers.push(j);
  }
  const fits = (x: number): boolean => Math.abs(x) <= LARGEST;
  if (!rows.values.every(fits) || !cost.every(fits)) return undefined;

  const { ofRows, ofColumns } = scalesOf(rows, isInteger);
  const [min, max, units] = [new Float64Array(m), new Float64Array(m), ofRows.slice()];
  model.rows.forEach((row, i) => {
    min[i] = row.min === null ? -Infinity : roundedDown(row.min, ofRows[i]);
    max[i] = row.max === null ? Infinity : roundedUp(row.max, ofRows[i]);
    for (let at = rows.starts[i]; at < rows.starts[i + 1]; at++) {
      rows.values[at] *= ofRows[i] * ofColumns[rows.indices[at]];
      if (!isInteger[rows.indices[at]]) units[i] = 0;
    }
  });
  const [lower, upper] = [new Float64Array(n), new Float64Array(n)];
  for (let j = 0; j < n; j++) {
    const [low, high] = [model.lower[j], model.upper[j]];
    lower[j] = low === null ? -Infinity : roundedDown(low, 1 / ofColumns[j]);
    upper[j] = high === null ? Infinity : roundedUp(high, 1 / ofColumns[j]);
    cost[j] *= ofColumns[j];
    if (!isInteger[j]) continue;
    // A bound on an integer variable is infinite or within WHOLE_LIMIT, so that a step of 1 from it is exact.
    if (lower[j] > WHOLE_LIMIT || upper[j] < -WHOLE_LIMIT) return undefined;
    if (lower[j] < -WHOLE_LIMIT) lower[j] = -Infinity;
    if (upper[j] > WHOLE_LIMIT) upper[j] = Infinity;
  }
  run.spend(400 * n);
  const costScale = costScaleOf(cost);
  for (let j = 0; j < n; j++) cost[j] *= costScale;
  if (!rows.values.every(isTame) || !cost.every(isTame) || !isTame(costScale)) return undefined;
  const columns = rows.transposed(n);
  return {
    rows,
    columns,
    min,
    max,
    units,
    lower,
    upper,
    cost,
    isInteger,
    integers: Int32Array.from(integers),
    costScale,
  };
}
