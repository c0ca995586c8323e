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

/** The gauge of the bounded polytope {y : facets · y ≤ 1}: the value of y is the largest facets[i] · y. */
export interface Facets {
  readonly facets: Matrix;
}

type MeasuredLattice =
  | (Lattice & {
      /** A rational p > 0, `"inf"` or a gauge. The default is 2. */ readonly norm?: Numeric | Facets;
      readonly gram?: undefined;
    })
  | {
      /** A positive definite G, or its lower triangle. The lattice is Zⁿ, and the value of x is x · G · xᵀ. */
      readonly gram: Matrix;
      readonly norm?: Numeric;
      readonly basis?: undefined;
      readonly congruences?: undefined;
    };

/** An `SvpProblem`, or one with a Gram matrix or a gauge: `{ gram: [[2, -1], [-1, 2]] }`. */
export type GeneralSvpProblem = Named<"svp"> & MeasuredLattice & Listing;

/** A `CvpProblem`, or one with a Gram matrix or a gauge. */
export type GeneralCvpProblem = Named<"cvp"> & MeasuredLattice & Listing & { readonly target: Vector };

/** The lattice vectors whose value is at most `within`: `{ basis: [[1, 0], [0, 1]], within: 2 }`. */
export type BallProblem = Named<"ball"> &
  MeasuredLattice &
  Pick<Listing, "limit"> & { readonly within: Numeric; readonly target?: Vector };

/** The successive minima of a lattice: `{ basis: [[5, 0], [1, 3]], norm: 1 }`. */
export type MinimaProblem = Named<"minima"> & MeasuredLattice;
