// Fraction-free elimination (Bareiss). Every entry met on the way is a minor of the input, so each division is exact.
// It costs O(n³) operations on bigint: the path for tiny matrices, and the tests' reference for the modular one.
import { productSteps } from "../exact/integer.ts";
import type { Run } from "../run/run.ts";
import { entryBits, entryBytes, type Rows, range } from "./basics.ts";

/** Independent rows, and the leftmost columns on which they stay independent. */
export interface Profile {
  readonly rows: number[];
  readonly columns: number[];
}

/** A's determinant, and X with A · X = |determinant| · sides. */
export interface Solution {
  readonly determinant: bigint;
  readonly scaled: bigint[][];
}

/** Brings the first `columns` columns to echelon form, in place. */
function echelon(a: bigint[][], columns: number, run: Run): Profile & { sign: bigint } {
  const order = range(a.length);
  const pivots: number[] = [];
  const width = a[0].length;
  const bits = entryBits(a);
  run.need(entryBytes(a.length * width, (bits * Math.min(a.length, columns)) / 2));
  let previous = 1n;
  let sign = 1n;
  for (let column = 0; column < columns && pivots.length < a.length; column++) {
    const k = pivots.length;
    let found = k;
    while (found < a.length && a[found][column] === 0n) found++;
    if (found === a.length) continue;
    if (found !== k) {
      [a[k], a[found], order[k], order[found]] = [a[found], a[k], order[found], order[k]];
      sign = -sign;
    }
    const top = a[k];
    const pivot = top[column];
    const steps = 3 * productSteps(bits * (k + 1));
    for (let i = k + 1; i < a.length; i++) {
      const row = a[i];
      const factor = row[column];
      for (let j = column + 1; j < width; j++) {
        if (top[j] !== 0n || row[j] !== 0n) row[j] = (pivot * row[j] - factor * top[j]) / previous;
        run.spend(steps);
      }
    }
    previous = pivot;
    pivots.push(column);
  }
  return { rows: order.slice(0, pivots.length), columns: pivots, sign };
}

export function bareissProfile(matrix: Rows, run: Run): Profile {
  return echelon(
    matrix.map((row) => [...row]),
    matrix[0].length,
    run,
  );
}

/** Solves for a square matrix; nothing if it is singular. */
export function bareissSolve(matrix: Rows, sides: Rows, run: Run): Solution | undefined {
  const n = matrix.length;
  const a = matrix.map((row, i) => row.concat(sides[i]));
  const { columns, sign } = echelon(a, n, run);
  if (columns.length < n) return undefined;
  const last = a[n - 1][n - 1];
  const scale = last < 0n ? -last : last;
  const steps = n * productSteps(entryBits([a[n - 1]]));
  const scaled: bigint[][] = new Array(n);
  for (let i = n - 1; i >= 0; i--) {
    const row = a[i];
    scaled[i] = [];
    for (let k = 0; n + k < row.length; k++) {
      let sum = scale * row[n + k];
      for (let j = i + 1; j < n; j++) if (row[j] !== 0n) sum -= row[j] * scaled[j][k];
      scaled[i].push(sum / row[i]);
      run.spend(steps);
    }
  }
  return { determinant: sign * last, scaled };
}
