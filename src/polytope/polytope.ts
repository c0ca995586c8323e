// A polytope in any of its shapes: bounded, with a real point, and of any dimension within its space. It knows its
// affine hull at once. The description that it was not given in is made only when it is asked for.
import { type CheckedPolytope, namesOf } from "../model/polytope/check.ts";
import type { Run } from "../run/run.ts";
import { polytopeOfPoints } from "./of-points.ts";
import { polytopeOfSystem } from "./of-system.ts";
import { type HalfSpace, type Point, pointFrom } from "./space.ts";
import { givenSystem } from "./system.ts";

export type { HalfSpace, Point };

export interface Polytope {
  readonly space: number;
  readonly dimension: number;
  readonly given: "vertices" | "inequalities";
  /** The affine hull, as space − dimension independent equations. */
  readonly equations: readonly HalfSpace[];
  /** None is an implied equation, and no two have one normal. Those that were given may be redundant. */
  inequalities(): readonly HalfSpace[];
  /** The extreme points. */
  vertices(): readonly Point[];
  /** A point at which direction · x is greatest. */
  farthest(direction: readonly bigint[]): Point;
  /** The space + 1 facets, if it is a simplex of full dimension. */
  simplex(): readonly HalfSpace[] | undefined;
  isSimplex(): boolean;
}

/** Nothing if there is no real point. An unbounded polyhedron is an error that shows a ray. */
export function polytopeOf(problem: CheckedPolytope, run: Run): Polytope | undefined {
  if ("vertices" in problem) {
    return polytopeOfPoints(
      problem.vertices.map((vertex) => pointFrom(vertex, run)),
      run,
    );
  }
  const system = givenSystem(problem, run);
  return (
    system &&
    polytopeOfSystem(system, { place: "matrix" in problem ? "matrix" : "constraints", ...namesOf(problem) }, run)
  );
}
