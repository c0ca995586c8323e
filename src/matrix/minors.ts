// The minors of order n = rank A. With a frame's block B, each is (a minor on B's columns) · (a minor on B's rows) / δ,
// and those on B's rows are δ and the k × k minors of R = δB⁻¹ · (the other m columns), divided by δ^(k−1).
// So the cost is C(n + m, m) small steps, and no n × n determinant beyond the first.
import { abs, bitLength, gcd, productSteps } from "../exact/integer.ts";
import type { Run } from "../run/run.ts";
import { pick, type Rows, transpose } from "./basics.ts";
import { frameOf } from "./frame.ts";
import { solveRegular } from "./solve.ts";

export interface Minors {
  /** The largest seen so far; Δ in the end. */
  largest: bigint;
  gcd: bigint;
  nondegenerate: boolean;
  rank: number;
}

/** Calls `see` on every maximal minor of the rows, choosing columns from the left and eliminating as Bareiss does. */
function eachMinor(rows: Rows, previous: bigint, see: (minor: bigint) => void, steps: number, run: Run): void {
  const width = rows[0].length;
  if (rows.length === 1) {
    for (const minor of rows[0]) see(minor);
    return;
  }
  for (let column = 0; column + rows.length <= width; column++) {
    const top = rows.find((row) => row[column] !== 0n);
    if (!top) {
      see(0n);
      continue;
    }
    const pivot = top[column];
    const below: bigint[][] = [];
    for (const row of rows) {
      if (row === top) continue;
      const reduced: bigint[] = [];
      for (let j = column + 1; j < width; j++) reduced.push((pivot * row[j] - row[column] * top[j]) / previous);
      below.push(reduced);
      run.spend(reduced.length * steps);
    }
    eachMinor(below, pivot, see, steps, run);
  }
}

/** Takes the minors that exchange columns of B for those behind `side` into the totals, which stand for B alone. */
function exchange(side: Rows, delta: bigint, totals: Minors, run: Run): void {
  if (side[0].length === 0) return;
  const short = side.length <= side[0].length ? side : transpose(side, run);
  const rows = short.map((row, i) => [...short.map((_, k) => (k === i ? delta : 0n)), ...row]);
  const { largest: largestBefore, gcd: gcdBefore } = totals;
  let [largest, common] = [delta, delta];
  const see = (minor: bigint): void => {
    if (minor === 0n) totals.nondegenerate = false;
    if (common !== 1n && minor % common !== 0n) common = gcd(common, minor, run);
    if (abs(minor) <= largest) return;
    largest = abs(minor);
    totals.largest = (largestBefore * largest) / delta;
  };
  eachMinor(rows, delta, see, 4 * productSteps(bitLength(delta)), run);
  totals.gcd = (gcdBefore * common) / delta;
}

/** Fills in the totals as it goes, so that a stopped run has a lower bound on Δ. The empty minor of rank 0 is 1. */
export function findMinors(matrix: Rows, totals: Minors, run: Run): void {
  const { rows, columns, otherRows, block, side, delta } = frameOf(matrix, run);
  Object.assign(totals, { largest: delta, gcd: delta, nondegenerate: true, rank: rows.length });
  if (rows.length === 0) return;
  exchange(side, delta, totals, run);
  if (otherRows.length === 0) return;
  const others = transpose(
    otherRows.map((i) => pick(matrix[i], columns)),
    run,
  );
  exchange(solveRegular(transpose(block, run), others, run).scaled, delta, totals, run);
}
