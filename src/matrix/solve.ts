// Determinants, linear systems and rank, each by whichever of the two eliminations is cheaper.
import { abs } from "../exact/integer.ts";
import { verify } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import { bareissProfile, bareissSolve, type Profile, type Solution } from "./bareiss.ts";
import { combine, entryBits, type Rows, sameRow, transpose } from "./basics.ts";
import { modularProfile, modularSolve, modularSolveWhole } from "./modular.ts";

/** Up to this order, setting up the kernels costs more than bigint elimination does. */
export const TINY_ORDER = 8;

/** Remaindering is quadratic in the size of the entries, and loses once they have thousands of bits for each row. */
function suitsBareiss(matrix: Rows): boolean {
  const order = Math.min(matrix.length, matrix[0].length);
  return order <= TINY_ORDER || (order <= 30 && entryBits(matrix) > 1000 * order);
}

/** The determinant of a square matrix A, and |det A| · A⁻¹ · sides. Nothing if A is singular. */
export function solveScaled(matrix: Rows, sides: Rows, run: Run): Solution | undefined {
  if (matrix.length === 0) return { determinant: 1n, scaled: [] };
  return suitsBareiss(matrix) ? bareissSolve(matrix, sides, run) : modularSolve(matrix, sides, run);
}

/** The same, for a matrix known to be nonsingular. */
export function solveRegular(matrix: Rows, sides: Rows, run: Run): Solution {
  const solution = solveScaled(matrix, sides, run);
  verify(solution !== undefined, "the matrix is nonsingular");
  return solution;
}

export function determinant(matrix: Rows, run: Run): bigint {
  return (
    solveScaled(
      matrix,
      matrix.map(() => []),
      run,
    )?.determinant ?? 0n
  );
}

/** The T with T · basis = vectors, for a nonsingular basis and vectors of its lattice. */
export function coordinatesIn(basis: Rows, vectors: Rows, run: Run): bigint[][] {
  const [matrix, sides] = [transpose(basis, run), transpose(vectors, run)];
  if (suitsBareiss(matrix)) {
    const { determinant, scaled } = solveRegular(matrix, sides, run);
    return transpose(scaled, run).map((row) => row.map((x) => x / abs(determinant)));
  }
  const holds = (solution: Rows): boolean =>
    transpose(solution, run).every((row, i) => sameRow(combine(row, basis, run), vectors[i]));
  const solution = modularSolveWhole(matrix, sides, holds, run);
  verify(solution !== undefined, "the basis is nonsingular");
  return transpose(solution, run);
}

/** A nonsingular block. For all but a few values of `attempt` it is the matrix's true profile. */
export function likelyProfile(matrix: Rows, attempt: number, run: Run): Profile {
  return suitsBareiss(matrix) ? bareissProfile(matrix, run) : modularProfile(matrix, attempt, run);
}
