// The three ways to give a lattice, which every call on lattices shares.
import * as v from "valibot";
import { type Exact, rational } from "../../exact/rational.ts";
import { InputError } from "../../run/errors.ts";
import { checkEntries, describe, field, readList, readMatrix, readNumber, record } from "../fields.ts";
import { checkLength, checkOneOf, integerMatrix, matrix, readCount } from "../schemas.ts";

interface Ways {
  readonly basis: Exact[][];
  readonly congruences: { matrix: bigint[][]; moduli: bigint[] };
  /** Square and symmetric. `requireDefinite` does the rest of the check, which takes real work. */
  readonly gram: Exact[][];
}

export type GivenLattice = { readonly dimension: number } & (
  | Pick<Ways, "basis">
  | Pick<Ways, "congruences">
  | Pick<Ways, "gram">
);

const WAYS = ["basis", "congruences", "gram"];

/** Reads a symmetric matrix, or its lower triangle. */
function readGram(value: unknown): Exact[][] {
  if (Array.isArray(value) && value.every((row, i) => Array.isArray(row) && row.length === i + 1)) {
    checkEntries(value.length ** 2);
    const lower = readList(value, (row) => readList(row, readNumber));
    return lower.map((row, i) => lower.map((other, j) => (j <= i ? row[j] : other[i])));
  }
  const rows = readMatrix(value, readNumber);
  if (rows.length !== rows[0].length) {
    throw new InputError(`expected a square matrix or its lower triangle, got ${rows.length} × ${rows[0].length}`);
  }
  for (const [i, row] of rows.entries()) {
    const j = row.findIndex((x, j) => x !== rows[j][i] && rational(x).compare(rows[j][i]) !== 0);
    if (j >= 0) {
      const entries = `[${i}][${j}] is ${describe(row[j])} and [${j}][${i}] is ${describe(rows[j][i])}`;
      throw new InputError(`expected a symmetric matrix, but ${entries}`);
    }
  }
  return rows;
}

/** The entries of a problem's schema. */
export const latticeFields = {
  basis: v.optional(matrix),
  congruences: v.optional(record({ matrix: integerMatrix, moduli: field((value) => readList(value, readCount)) })),
  gram: v.optional(field(readGram)),
};

/** The lattice of a problem that conforms to `latticeFields`. */
export function checkGiven(checked: { readonly [Way in keyof Ways]?: Ways[Way] | undefined }): GivenLattice {
  checkOneOf(checked, WAYS);
  const { basis = [], congruences, gram } = checked;
  if (gram) return { gram, dimension: gram.length };
  if (!congruences) return { basis, dimension: basis[0].length };
  checkLength("congruences.moduli", congruences.moduli, congruences.matrix.length, "one for each row");
  return { congruences, dimension: congruences.matrix[0].length };
}
