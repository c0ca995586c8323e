// The Smith form. Its diagonal is the list of cyclic factors of a group. Its transforms come from Hermite forms of the
// rows and the columns in turn (Kannan and Bachem), which keep the entries small.
import { extendedGcd } from "../exact/integer.ts";
import type { Run } from "../run/run.ts";
import { entryBytes, identity, multiply, type Row, type Rows, range, transpose } from "./basics.ts";
import { frameOf } from "./frame.ts";
import { hermite, hermiteTransform } from "./hermite.ts";
import { quotientOfBlock } from "./quotient.ts";

export interface Smith {
  readonly diagonal: bigint[];
  readonly rank: number;
}

export function smith(matrix: Rows, run: Run): Smith {
  let frame = frameOf(matrix, run);
  const rank = frame.rows.length;
  let current = matrix;
  while (rank > 0 && frame.otherRows.length + frame.otherColumns.length > 0) {
    current = transpose(hermite(current, run, frame).form.slice(0, rank), run);
    frame = frameOf(current, run);
  }
  const { moduli } = quotientOfBlock(frame, run);
  const length = Math.min(matrix.length, matrix[0].length);
  return { diagonal: range(length).map((i) => (i < rank ? (moduli[rank - 1 - i] ?? 1n) : 0n)), rank };
}

const isDiagonal = (matrix: Rows): boolean => matrix.every((row, i) => row.every((x, j) => x === 0n || i === j));
const mix = (x: bigint, a: Row, y: bigint, b: Row): bigint[] => a.map((entry, k) => x * entry + y * b[k]);

/** Makes each entry divide the next, by turning pairs (a, b) into (gcd, lcm). `right` is transposed. */
function orderDiagonal(diagonal: bigint[], left: bigint[][], right: bigint[][], run: Run): void {
  for (let i = 0; i < diagonal.length; i++) {
    for (let j = i + 1; j < diagonal.length && diagonal[i] > 1n; j++) {
      if (diagonal[j] % diagonal[i] === 0n) continue;
      const [common, x, y] = extendedGcd(diagonal[i], diagonal[j], run);
      const [a, b] = [diagonal[i] / common, diagonal[j] / common];
      [left[i], left[j]] = [mix(x, left[i], y, left[j]), mix(-b, left[i], a, left[j])];
      [right[i], right[j]] = [mix(1n, right[i], 1n, right[j]), mix(-y * b, right[i], x * a, right[j])];
      [diagonal[i], diagonal[j]] = [common, a * diagonal[j]];
      run.spend(400 * (left.length + right.length));
    }
  }
}

export function smithWithTransforms(matrix: Rows, run: Run): Smith & { left: bigint[][]; right: bigint[][] } {
  const sizes = [matrix.length, matrix[0].length];
  run.need(entryBytes(sizes[0] ** 2 + sizes[1] ** 2, 0));
  const transforms = sizes.map((n) => identity(n, run));
  let current = matrix;
  for (let turn = 0; turn < 2 || !isDiagonal(current); turn++) {
    const transform = hermiteTransform(current, frameOf(current, run), run);
    transforms[turn % 2] = turn < 2 ? transform : multiply(transform, transforms[turn % 2], run);
    current = transpose(multiply(transform, current, run), run);
  }
  const diagonal = range(Math.min(...sizes)).map((i) => current[i][i]);
  orderDiagonal(diagonal, transforms[0], transforms[1], run);
  return {
    diagonal,
    rank: diagonal.filter((x) => x !== 0n).length,
    left: transforms[0],
    right: transpose(transforms[1], run),
  };
}
