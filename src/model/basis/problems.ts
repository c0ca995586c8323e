// Problems whose answer is a reduced basis, as callers write them.

import type { Congruences } from "../lattice/problems.ts";
import type { Named } from "../parts.ts";
import type { Matrix, Numeric, Vector } from "../values.ts";

/** A reduced basis of a lattice: `{ basis: [[5, 0], [1, 3]], transform: true }`. */
export type LllProblem = Named<"lll"> &
  ({ readonly basis: Matrix } | { readonly gram: Matrix } | { readonly congruences: Congruences }) & {
    readonly delta?: Numeric;
    readonly blockSize?: Numeric;
    readonly transform?: boolean;
  };

/** Every integer x with matrix · x = rhs, row i modulo moduli[i] if that is not 0: `{ matrix: [[6, 10, 15]], rhs: [1] }`. */
export type LinearProblem = Named<"linear"> & {
  readonly matrix: Matrix;
  readonly rhs?: Vector;
  readonly moduli?: Vector;
};
