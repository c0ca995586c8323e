// Problems on polytopes and cones, as callers write them.

import type { Named } from "../parts.ts";
import type { Listing, Matrix, Vector } from "../values.ts";

type Polytope =
  | { readonly vertices: Matrix; readonly matrix?: undefined }
  | {
      /** The simplex matrix · x ≤ rhs, with n + 1 rows. */
      readonly matrix: Matrix;
      readonly rhs: Vector;
      readonly vertices?: undefined;
    };

/** Minimise max c·x − min c·x over nonzero integer c, for points or a simplex: `{ vertices: [[0, 0], [3, 1], [1, 3]] }`. */
export type WidthProblem = Named<"width"> & Polytope & Listing;

/** The integer points of a simplex, or of origin + [0,1)ⁿ · basis: `{ basis: [[2, 1], [0, 3]], origin: ["1/2", 0] }`. */
export type PointsProblem = Named<"points"> &
  (Polytope | { readonly basis: Matrix; readonly origin?: Vector }) &
  Pick<Listing, "limit">;

/**
 * Maximise objective · x over the integer x in apex + cone(rays) with matrix · x ≤ rhs. No ray may raise the objective
 * or lower a row: `{ apex: ["1/2", 0], rays: [[2, 1], [0, 3]], objective: [-1, -1] }`.
 */
export interface ConeProblem {
  readonly apex: Vector;
  /** n independent integer rows. */
  readonly rays: Matrix;
  readonly objective: Vector;
  readonly matrix?: Matrix;
  readonly rhs?: Vector;
}

/** The Ehrhart polynomial of a polytope with integer vertices: `{ vertices: [[0, 0], [3, 1], [1, 3]] }`. */
export type EhrhartProblem = Named<"ehrhart"> & Polytope;
