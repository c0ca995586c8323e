// The Hermite form of any integer matrix: row echelon, positive pivots, entries above a pivot in [0, pivot).
// On a frame's columns the lattice has full rank and its form comes from its group; the other columns follow linearly.
import type { Run } from "../run/run.ts";
import { combine, entryBits, entryBytes, identity, pick, type Row, type Rows, zeros } from "./basics.ts";
import { type Frame, frameOf, type Split } from "./frame.ts";
import { imageOf, type Quotient, quotientOfBlock } from "./quotient.ts";
import { coordinatesIn } from "./solve.ts";
import { hermiteBasis, Subgroup } from "./subgroup.ts";

export interface Hermite {
  readonly form: bigint[][];
  readonly rank: number;
}

/** The Hermite basis on the frame's columns, and those of the other rows that enlarge the block's lattice. */
export function hermiteOnFrame(
  matrix: Rows,
  frame: Frame,
  quotient: Quotient,
  run: Run,
): { basis: bigint[][]; needed: number[] } {
  const subgroup = new Subgroup(quotient.moduli, run);
  const needed = frame.otherRows.filter((i) => {
    run.spend(50 * frame.columns.length * (1 + quotient.moduli.length));
    return subgroup.add(imageOf(quotient, pick(matrix[i], frame.columns))).order > 1n;
  });
  return { basis: hermiteBasis(quotient, frame.columns.length, run, subgroup), needed };
}

/** Extends vectors from the frame's columns to all columns. */
export function extendRows(rows: bigint[][], frame: Split, run: Run): bigint[][] {
  const { columns, otherColumns, side, delta } = frame;
  if (otherColumns.length === 0) return rows;
  const bits = entryBits(side);
  run.need(entryBytes(rows.length * otherColumns.length, bits));
  return rows.map((row) => {
    const whole = zeros(columns.length + otherColumns.length);
    const others = combine(row, side, run, bits);
    for (let k = 0; k < columns.length; k++) whole[columns[k]] = row[k];
    for (let k = 0; k < otherColumns.length; k++) whole[otherColumns[k]] = others[k] / delta;
    return whole;
  });
}

export function hermite(matrix: Rows, run: Run, frame = frameOf(matrix, run)): Hermite {
  const form = extendRows(hermiteOnFrame(matrix, frame, quotientOfBlock(frame, run), run).basis, frame, run);
  const rank = form.length;
  while (form.length < matrix.length) form.push(zeros(matrix[0].length));
  return { form, rank };
}

/**
 * A unimodular U with U · matrix in Hermite form. Unit columns for the dependent rows make the frame's columns into a
 * nonsingular M, whose Hermite form begins with the matrix's own; so U = Hermite(M) · M⁻¹, with small entries.
 */
export function hermiteTransform(matrix: Rows, frame: Frame, run: Run): bigint[][] {
  run.need(entryBytes(8 * matrix.length ** 2, 0));
  if (frame.rows.length === 0) return identity(matrix.length, run);
  const square = matrix.map((row, i) => {
    run.spend(10 * matrix.length);
    return pick(row, frame.columns).concat(frame.otherRows.map((other) => (other === i ? 1n : 0n)));
  });
  const isSame = frame.otherRows.length + frame.otherColumns.length === 0;
  return coordinatesIn(square, hermite(square, run, isSame ? frame : undefined).form, run);
}

/** Whether the matrix is in Hermite form. */
export function isHermite(matrix: Rows): boolean {
  let previous = -1;
  return matrix.every((row: Row, i) => {
    const found = row.findIndex((x) => x !== 0n);
    const column = found < 0 ? Infinity : found;
    const isBelowPrevious = found < 0 || column > previous;
    previous = column;
    if (found < 0 || !isBelowPrevious) return isBelowPrevious;
    for (let k = 0; k < i; k++) if (matrix[k][column] < 0n || matrix[k][column] >= row[column]) return false;
    return row[column] > 0n;
  });
}
