// Searches in a lattice, as callers write them.

import type { Named } from "../parts.ts";
import type { Listing, Matrix, Numeric, Vector } from "../values.ts";

/** The lattice {x ∈ Zᵈ : matrix[i] · x ≡ 0 mod moduli[i]}. Modulus 0 is an equation. */
export interface Congruences {
  readonly matrix: Matrix;
  readonly moduli: Vector;
}

type Lattice =
  | {
      /** Any generating rows: rational, dependent or of low rank. */
      readonly basis: Matrix;
      readonly congruences?: undefined;
    }
  | { readonly congruences: Congruences; readonly basis?: undefined };

interface Measured {
  /** A rational p > 0, or `"inf"`. The default is 2. */
  readonly norm?: Numeric;
}

/** Minimise Σ|xᵢ|ᵖ, or max |xᵢ|, over the nonzero x of a lattice: `{ basis: [[5, 0], [1, 3]], norm: 1 }`. */
export type SvpProblem = Named<"svp"> & Lattice & Measured & Listing;

/** Minimise Σ|xᵢ − tᵢ|ᵖ, or max |xᵢ − tᵢ|, over a lattice: `{ basis: [[5, 0], [1, 3]], target: ["7/2", 7] }`. */
export type CvpProblem = Named<"cvp"> & Lattice & Measured & Listing & { readonly target: Vector };

/** The lattice vectors whose value is at most `within`: `{ basis: [[1, 0], [0, 1]], within: 2 }`. */
export type BallProblem = Named<"ball"> &
  Lattice &
  Measured &
  Pick<Listing, "limit"> & { readonly within: Numeric; readonly target?: Vector };

/** The successive minima of a lattice: `{ basis: [[5, 0], [1, 3]], norm: 1 }`. */
export type MinimaProblem = Named<"minima"> & Lattice & Measured;
