// An integer program in integers: minimise cost · x over the integer x whose quantities lie within their bounds.
// The quantities are the n variables and then the m values rows[i] · x. A two-sided row is thus one row.
import { log2, max, min } from "../exact/integer.ts";
import { atLeastPowerOfTwo } from "../exact/power.ts";
import { dot, type Row, type Rows } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";

/** `null` is no bound. */
export type Bound = bigint | null;

export interface Bounds {
  readonly lower: readonly Bound[];
  readonly upper: readonly Bound[];
}

export interface Program extends Bounds {
  readonly cost: Row;
  readonly rows: Rows;
}

export const higher = (a: Bound, b: Bound): Bound => (a === null || b === null ? (a ?? b) : max(a, b));
export const lesser = (a: Bound, b: Bound): Bound => (a === null || b === null ? (a ?? b) : min(a, b));
export const isFixed = ({ lower, upper }: Bounds, k: number): boolean => lower[k] !== null && lower[k] === upper[k];
export const isFree = ({ lower, upper }: Bounds, k: number): boolean => lower[k] === null && upper[k] === null;
export const isCrossed = ({ lower, upper }: Bounds): boolean =>
  lower.some((low, k) => low !== null && low > (upper[k] ?? low));

export function isFeasible({ rows, lower, upper }: Program, x: Row): boolean {
  const holds = (value: bigint, k: number): boolean => value >= (lower[k] ?? value) && value <= (upper[k] ?? value);
  return x.every(holds) && rows.every((row, i) => holds(dot(row, x), x.length + i));
}

/** The least of row · x over the bounds on x, if there is one. */
export function leastOver(row: Row, { lower, upper }: Bounds): Bound {
  let sum = 0n;
  for (let j = 0; j < row.length; j++) {
    if (row[j] === 0n) continue;
    const end = row[j] > 0n ? lower[j] : upper[j];
    if (end === null) return null;
    sum += row[j] * end;
  }
  return sum;
}

/**
 * n times Hadamard's bound on the minors. If the program has an optimum, one lies this near any optimum of its
 * relaxation in every variable (Cook, Gerards, Schrijver and Tardos). This is the paper's box (5).
 */
export function proximity({ cost, rows }: Program, run: Run): bigint {
  const order = Math.min(rows.length, cost.length);
  const rowBits = rows.map((row) => {
    run.spend(40 * row.length);
    return log2(dot(row, row) + 1n) / 2;
  });
  const columnBits = cost.map((_, j) => log2(rows.reduce((sum, row) => sum + row[j] * row[j], 1n)) / 2);
  const largest = (bits: number[]): number =>
    bits
      .sort((a, b) => b - a)
      .slice(0, order)
      .reduce((sum, x) => sum + x, 0);
  return BigInt(cost.length) * atLeastPowerOfTwo(Math.min(largest(rowBits), largest(columnBits)));
}
