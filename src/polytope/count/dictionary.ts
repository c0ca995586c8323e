// A polyhedron as the simplex method sees it, in integers. Each row gives one quantity in terms of the nonbasic ones:
// scale · quantity = row[0] + Σⱼ row[j] · nonbasic[j]. The quantities in `rows` and the nonbasic ones are at least 0,
// and those in `free` have no bound. Every entry is a minor of the input, so each division is exact.
//
// A dictionary never changes, and shares with the next one the rows that a pivot leaves alone. So a walk can keep one
// at each of its levels.
import { abs, bitLength, productSteps } from "../../exact/integer.ts";
import { entryBytes, matrixOf, type Row, type Rows, range, unitRow } from "../../matrix/basics.ts";
import { verify } from "../../run/errors.ts";
import type { Run } from "../../run/run.ts";
import type { Form, Hull } from "./body.ts";

/** After this many pivots that leave the cost as it was, Bland's rule takes over, and it cannot cycle. */
const STALL_LIMIT = 40;
/** Stands for a quantity that is not one of the nonnegative ones. */
const NO_QUANTITY = -1;

/** The row, once the quantity of `top` has taken the place of column c. The new scale is |top[c]|. */
export function exchanged(row: Row, top: Row, c: number, scale: bigint): Row {
  const isFalling = top[c] < 0n;
  const pivot = isFalling ? -top[c] : top[c];
  const factor = isFalling ? -row[c] : row[c];
  const keepsScale = pivot === scale;
  if (factor === 0n && keepsScale) return row;
  const next = row.slice();
  for (let j = 0; j < next.length; j++) {
    if (factor !== 0n && top[j] !== 0n) {
      next[j] = keepsScale && scale === 1n ? row[j] - factor * top[j] : (pivot * row[j] - factor * top[j]) / scale;
    } else if (!keepsScale && row[j] !== 0n) next[j] = (pivot * row[j]) / scale;
  }
  next[c] = factor;
  return next;
}

/** The row of the quantity that `top` drives out of column c. */
const drivenOut = (top: Row, c: number, scale: bigint): Row =>
  top[c] < 0n ? top.with(c, -scale) : top.map((x, j) => (j === c ? scale : -x));

export interface Dictionary {
  readonly rows: Rows;
  readonly basic: readonly number[];
  readonly free: Rows;
  /** The quantity of each column from 1 on. */
  readonly nonbasic: readonly number[];
  /** The columns up to this one may change. Any later ones are parameters. */
  readonly width: number;
  readonly scale: bigint;
}

function pivoted(from: Dictionary, top: Row, c: number, quantity: number, run: Run): Dictionary {
  const { scale, width } = from;
  const bits = bitLength(top[c]) + bitLength(top[0]) / top.length;
  const steps = top.length * productSteps(bits + 32);
  run.need(entryBytes((from.rows.length + from.free.length) * top.length, bits));
  const updated = (row: Row): Row => {
    const next = row === top ? drivenOut(top, c, scale) : exchanged(row, top, c, scale);
    run.spend(next === row ? 15 : steps);
    return next;
  };
  const [rows, free] = [from.rows.map(updated), from.free.map(updated)];
  const basic = from.basic.map((other) => (other === quantity ? from.nonbasic[c] : other));
  return { rows, basic, free, nonbasic: from.nonbasic.with(c, quantity), width, scale: abs(top[c]) };
}

/** The quantity of row r and that of column c change places. */
export const pivot = (from: Dictionary, r: number, c: number, run: Run): Dictionary =>
  pivoted(from, from.rows[r], c, from.basic[r], run);

/** The slacks of the form, by row number, and its coordinates as the free quantities. The basis may be infeasible. */
export function dictionaryOfForm({ matrix, rhs }: Form, run: Run): Dictionary {
  const n = matrix[0].length;
  let now: Dictionary = {
    rows: matrixOf(matrix.length, n + 1, run, (i) => [rhs[i], ...matrix[i].map((x) => -x)]),
    basic: range(matrix.length),
    free: matrixOf(n, n + 1, run, (j) => unitRow(n + 1, j + 1)),
    nonbasic: new Array<number>(n + 1).fill(NO_QUANTITY),
    width: n,
    scale: 1n,
  };
  for (let c = 1; c <= n; c++) {
    const r = now.rows.findIndex((row) => row[c] !== 0n);
    verify(r >= 0, "the rows have full rank");
    const next = pivot(now, r, c, run);
    now = { ...next, rows: next.rows.toSpliced(r, 1), basic: next.basic.toSpliced(r, 1) };
  }
  return now;
}

/** The weights of a convex combination, and its coordinates times the hull's denominator as the free quantities. */
export function dictionaryOfHull({ points }: Hull, run: Run): Dictionary {
  const [first] = points;
  return {
    rows: [points.map((_, k) => (k === 0 ? 1n : -1n))],
    basic: [0],
    free: matrixOf(first.length, points.length, run, (j) => points.map((p, k) => (k === 0 ? p[j] : p[j] - first[j]))),
    nonbasic: range(points.length),
    width: points.length - 1,
    scale: 1n,
  };
}

/** Makes the last free quantity the first parameter, at the value 0. Nothing if no column moves it. */
export function withParameter(from: Dictionary, run: Run): Dictionary | undefined {
  const { width } = from;
  const top = from.free[from.free.length - 1];
  const c = top.findLastIndex((x, j) => j >= 1 && j <= width && x !== 0n);
  if (c < 0) return undefined;
  const next = pivoted(from, top, c, NO_QUANTITY, run);
  const moved = <T>(row: readonly T[]): readonly T[] =>
    c === width ? row : row.with(c, row[width]).with(width, row[c]);
  return {
    rows: [...next.rows, next.free[next.free.length - 1]].map(moved),
    basic: [...next.basic, from.nonbasic[c]],
    free: next.free.slice(0, -1).map(moved),
    nonbasic: moved(next.nonbasic),
    width: width - 1,
    scale: next.scale,
  };
}

function withRows(from: Dictionary, change: (row: Row) => Row, run: Run): Dictionary {
  run.spend((from.rows.length + from.free.length) * (50 + 3 * from.width));
  return { ...from, rows: from.rows.map(change), free: from.free.map(change) };
}

/** Raises the first parameter by `step`. */
export function advanced(from: Dictionary, step: bigint, run: Run): Dictionary {
  const c = from.width + 1;
  return withRows(from, (row) => (row[c] === 0n ? row : row.with(0, row[0] + step * row[c])), run);
}

/** Keeps the parameters at their values for good. */
export const withoutParameters = (from: Dictionary, run: Run): Dictionary =>
  withRows(from, (row) => row.slice(0, from.width + 1), run);

/** A feasible basis, by the dual simplex method on a cost that the present basis minimises. Nothing if there is none. */
export function feasible(from: Dictionary, run: Run): Dictionary | undefined {
  let cost: Row | undefined;
  for (let now = from, stalled = 0; ; ) {
    const { rows, basic, nonbasic, width, scale } = now;
    let r = -1;
    for (let i = 0; i < rows.length; i++) {
      if (rows[i][0] >= 0n) continue;
      if (r < 0 || (stalled > STALL_LIMIT ? basic[i] < basic[r] : rows[i][0] < rows[r][0])) r = i;
    }
    run.spend(15 * rows.length + 60 * width);
    if (r < 0) return now;
    const top = rows[r];
    // Unequal costs make ties rare.
    cost ??= top.map((_, j) => scale * BigInt(64 + ((37 * j) % 61)));
    let c = -1;
    for (let j = 1; j <= width; j++) {
      if (top[j] <= 0n) continue;
      const gap = c < 0 ? -1n : cost[j] * top[c] - cost[c] * top[j];
      if (gap < 0n || (gap === 0n && nonbasic[j] < nonbasic[c])) c = j;
    }
    if (c < 0) return undefined;
    stalled = cost[c] === 0n ? stalled + 1 : 0;
    cost = exchanged(cost, top, c, scale);
    now = pivot(now, r, c, run);
  }
}

/** The row that first falls to 0 as column c rises, or −1. `precedes` decides between two that tie. */
export function blockingRow(rows: Rows, c: number, precedes: (i: number, k: number) => boolean): number {
  let r = -1;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (row[c] >= 0n) continue;
    if (r < 0) r = i;
    else if (rows[r][0] === 0n) {
      if (row[0] === 0n && precedes(i, r)) r = i;
    } else {
      const gap = rows[r][0] * row[c] - row[0] * rows[r][c];
      if (gap < 0n || (gap === 0n && precedes(i, r))) r = i;
    }
  }
  return r;
}

/** From a feasible basis of a bounded polyhedron, one at which the quantity of this row is least. */
export function minimising(from: Dictionary, objective: Row, run: Run): Dictionary {
  for (let now = from, cost = objective, stalled = 0; ; ) {
    const { rows, basic, nonbasic, width } = now;
    let c = -1;
    for (let j = 1; j <= width; j++) {
      if (cost[j] < 0n && (c < 0 || (stalled > STALL_LIMIT ? nonbasic[j] < nonbasic[c] : cost[j] < cost[c]))) c = j;
    }
    run.spend(15 * width);
    if (c < 0) return now;
    const r = blockingRow(rows, c, (i, k) => basic[i] < basic[k]);
    verify(r >= 0, "the polyhedron is bounded");
    run.spend(40 * rows.length + 30 * width);
    stalled = rows[r][0] === 0n ? stalled + 1 : 0;
    cost = exchanged(cost, rows[r], c, now.scale);
    now = pivot(now, r, c, run);
  }
}
