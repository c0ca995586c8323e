// The convex hull of a finite set of rational points.
import { compare } from "../exact/integer.ts";
import { dot, matrixOf, negated, pick, type Row, zeros } from "../matrix/basics.ts";
import { frameOf, kernelVector } from "../matrix/frame.ts";
import type { Run } from "../run/run.ts";
import { extremeRays, neededRows } from "./hull/rays.ts";
import { once } from "./once.ts";
import type { Polytope } from "./polytope.ts";
import { type HalfSpace, halfSpace, type Point } from "./space.ts";

export function polytopeOfPoints(points: readonly Point[], run: Run): Polytope {
  const space = points[0].coordinates.length;
  const rows = matrixOf(points.length, space + 1, run, (i) => [points[i].denominator, ...points[i].coordinates]);
  const frame = frameOf(rows, run);
  const dimension = frame.columns.length - 1;
  /** The half-space row · (1, x) ≥ 0. */
  const sideFrom = (row: Row): HalfSpace => halfSpace(negated(row.slice(1)), row[0], 1n, run);
  // The frame's columns are coordinates on the affine hull, so the hull is taken there.
  const projected = once(() => new Map(rows.map((row, i) => [pick(row, frame.columns) as Row, points[i]])));
  const hull = once(() => extremeRays([...projected().keys()], [], run));
  const inequalities = once(() =>
    (dimension === 0 ? [] : hull().rays).map(({ vector }) => {
      const row = zeros(space + 1);
      for (const [k, column] of frame.columns.entries()) row[column] = vector[k];
      return sideFrom(row);
    }),
  );
  const isSimplex = (): boolean =>
    dimension === space && (points.length === space + 1 || inequalities().length === space + 1);
  const vertices = once(() =>
    points.length === dimension + 1 ? points : neededRows(hull(), run).map((row) => projected().get(row) as Point),
  );
  return {
    space,
    dimension,
    given: "vertices",
    equations: matrixOf(space - dimension, space + 1, run, (k) => kernelVector(frame, k)).map(sideFrom),
    inequalities,
    vertices,
    farthest: (direction) =>
      points.reduce((best, point) => {
        run.spend(100 * space);
        const [old, next] = [dot(direction, best.coordinates), dot(direction, point.coordinates)];
        return compare(next * best.denominator, old * point.denominator) > 0 ? point : best;
      }),
    simplex: () => (isSimplex() ? inequalities() : undefined),
    isSimplex,
  };
}
