// Problems on polytopes and cones, as callers write them.

import type { Named } from "../parts.ts";
import type { ProgramRegion } from "../program/problems.ts";
import type { Listing, Matrix, Vector } from "../values.ts";

type Listed =
  | { readonly vertices: Matrix; readonly matrix?: undefined }
  | {
      /** The polytope matrix · x ≤ rhs. Rows may be redundant. */
      readonly matrix: Matrix;
      readonly rhs: Vector;
      readonly vertices?: undefined;
    };

type Constrained = ProgramRegion & { readonly vertices?: undefined; readonly matrix?: undefined };

interface PointsRequests extends Pick<Listing, "limit"> {
  /** Also count the points of the relative interior. A simplex of full dimension always does. */
  readonly interior?: boolean;
}

/** Minimise max c·x − min c·x over nonzero integer c, for points or rows: `{ vertices: [[0, 0], [3, 1], [1, 3]] }`. */
export type WidthProblem = Named<"width"> & Listed & Listing;

/** A {@link WidthProblem}, or the same for a program's constraints and bounds: `{ lower: [0, 0], upper: [3, 5] }`. */
export type PolytopeWidthProblem = WidthProblem | (Named<"width"> & Constrained & Listing);

/** The integer points of a polytope, or of origin + [0,1)ⁿ · basis: `{ basis: [[2, 1], [0, 3]], origin: ["1/2", 0] }`. */
export type PointsProblem = Named<"points"> &
  (Listed | { readonly basis: Matrix; readonly origin?: Vector }) &
  PointsRequests;

/**
 * A {@link PointsProblem}, or the same for a program's constraints and bounds:
 * `{ constraints: [{ coefficients: [1, 5, 10, 25], equal: 100 }], lower: 0 }`.
 */
export type PolytopePointsProblem = PointsProblem | (Named<"points"> & Constrained & PointsRequests);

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
export type EhrhartProblem = Named<"ehrhart"> & (Listed | Constrained);
