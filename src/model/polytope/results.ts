// The results of problems on polytopes and cones.
import type { Rational } from "../../exact/rational.ts";
import type { Limit, Outcome } from "../outcome.ts";
import type { Counted, Infeasible, Solved } from "../parts.ts";
import type { IlpWitness } from "../program/results.ts";

interface Coordinates {
  /** The variables' names, if the problem has any, in the order of the coordinates. */
  readonly variables?: readonly string[];
}

/** An integer direction c, and max c·x − min c·x. */
export interface WidthWitness {
  readonly value: Rational;
  readonly direction: bigint[];
}

/** The lattice width and a flat direction. A polyhedron with no real point is `infeasible`. */
export type WidthResult = Outcome<"width"> &
  Coordinates &
  (
    | Solved<WidthWitness & Counted & { /** With `all`, the flat directions. */ readonly directions?: bigint[][] }>
    | Infeasible
    | (Limit & Partial<WidthWitness> & { /** No direction is narrower. */ readonly bound: Rational })
  );

/** The integer points. `value` is their full count. */
export type PointsResult = Outcome<"points"> &
  Coordinates &
  (
    | Solved<{
        readonly value: bigint;
        /** The number in the relative interior: on request, and always for a simplex of full dimension. */
        readonly interior?: bigint;
        readonly points: bigint[][];
        readonly truncated?: true;
      }>
    | Infeasible
    | (Limit & { /** There are at least this many points. */ readonly bound: bigint; readonly points: bigint[][] })
  );

/** The best integer point of a cone. */
export type ConeResult = Outcome<"cone"> &
  (Solved<IlpWitness> | Infeasible | (Limit & Partial<IlpWitness> & { readonly bound: Rational }));

/** h*, the Ehrhart polynomial from its constant up, and the normalised volume. */
export type EhrhartResult = Outcome<"ehrhart"> &
  (Solved<{ readonly hStar: bigint[]; readonly polynomial: Rational[]; readonly volume: bigint }> | Infeasible | Limit);
