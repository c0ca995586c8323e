// A matrix A of rank n, seen from a nonsingular n × n block B on its leftmost independent columns. With δ = |det B|,
// every x in A's row space has x[others] = x[columns] · side / δ. This is the paper's split into H_B and H_N.
import { abs, productSteps } from "../exact/integer.ts";
import { randomStream } from "../exact/random.ts";
import type { Run } from "../run/run.ts";
import type { Profile } from "./bareiss.ts";
import { combine, complement, entryBits, pick, type Row, type Rows, range, unitRow } from "./basics.ts";
import { likelyProfile, solveScaled, TINY_ORDER } from "./solve.ts";

export interface Frame extends Profile {
  readonly otherRows: number[];
  readonly otherColumns: number[];
  readonly block: Rows;
  readonly delta: bigint;
  /** δ · B⁻¹ · A[rows, otherColumns]. */
  readonly side: Rows;
  /** δ · B⁻¹ · probes, from the same elimination. For a tiny block the probes are the identity. */
  readonly probed: Rows;
}

/** The free coordinates (`columns`), and how the side coordinates (`otherColumns`) follow from them. */
export type Split = Pick<Frame, "columns" | "otherColumns" | "side" | "delta">;

/** Random columns, or all of the identity if that takes no more. */
export function probeColumns(n: number, count: number): Rows {
  if (n <= count) return range(n).map((i) => unitRow(n, i));
  const random = randomStream(count);
  return range(n).map(() => range(count).map(() => BigInt(random() >> 16)));
}

function frameAt(matrix: Rows, { rows, columns }: Profile, run: Run): Frame | undefined {
  const otherColumns = complement(columns, matrix[0].length);
  const m = otherColumns.length;
  const block = rows.map((i) => (m === 0 ? matrix[i] : pick(matrix[i], columns)));
  const probes = probeColumns(rows.length, TINY_ORDER);
  const sides = m === 0 ? probes : rows.map((i, k) => pick(matrix[i], otherColumns).concat(probes[k]));
  const solution = solveScaled(block, sides, run);
  if (!solution) return undefined;
  return {
    rows,
    columns,
    otherRows: complement(rows, matrix.length),
    otherColumns,
    block,
    delta: abs(solution.determinant),
    side: solution.scaled.map((row) => row.slice(0, m)),
    probed: m === 0 ? solution.scaled : solution.scaled.map((row) => row.slice(m)),
  };
}

/** Whether the block has the matrix's whole rank, and no column depends on one to its right. */
function isTrueFrame(matrix: Rows, { columns, otherRows, otherColumns, side, delta }: Frame, run: Run): boolean {
  if (otherColumns.length === 0) return true;
  if (side.some((row, k) => row.some((x, j) => x !== 0n && otherColumns[j] < columns[k]))) return false;
  const bits = entryBits(side);
  const isSpanned = (row: Row): boolean => {
    const sum = side.length === 0 ? [] : combine(pick(row, columns), side, run, bits);
    run.spend(otherColumns.length * productSteps(bits));
    return otherColumns.every((j, k) => row[j] * delta === (sum[k] ?? 0n));
  };
  return otherRows.every((i) => isSpanned(matrix[i]));
}

export function frameOf(matrix: Rows, run: Run): Frame {
  const n = matrix.length;
  if (n <= TINY_ORDER && n === matrix[0].length) {
    const whole = frameAt(matrix, { rows: range(n), columns: range(n) }, run);
    if (whole) return whole;
  }
  for (let attempt = 0; ; attempt++) {
    const { rows, columns } = likelyProfile(matrix, attempt, run);
    const frame = frameAt(matrix, { rows: rows.sort((a, b) => a - b), columns }, run);
    if (frame && isTrueFrame(matrix, frame, run)) return frame;
  }
}

/** A nonzero integer x with A · x = 0, for the k-th of the other columns. */
export function kernelVector({ columns, otherColumns, side, delta }: Frame, k: number): bigint[] {
  const x = new Array<bigint>(columns.length + otherColumns.length).fill(0n);
  x[otherColumns[k]] = delta;
  columns.forEach((column, i) => {
    x[column] = -side[i][k];
  });
  return x;
}
