// Problems on an integer matrix, as callers write them.

import type { Named } from "../parts.ts";
import type { Matrix } from "../values.ts";

interface Form {
  /** Integers, of any shape and rank. */
  readonly matrix: Matrix;
  /** Also compute the unimodular transforms. */
  readonly transform?: boolean;
}

/** left · matrix = form, in row echelon: `{ matrix: [[2, 4], [3, 1]], transform: true }`. */
export type HnfProblem = Named<"hnf"> & Form;
/** left · matrix · right = diagonal: `{ matrix: [[2, 4], [3, 1]] }`. */
export type SnfProblem = Named<"snf"> & Form;
/** The minors of order rank(matrix): `{ matrix: [[1, 0], [0, 1], [2, 3]] }`. */
export type MinorsProblem = Named<"minors"> & Pick<Form, "matrix">;
