// The convex hull of a finite set of rational points.
import { dot, matrixOf, negated, pick, type Row, zeros } from "../matrix/basics.ts";
import { frameOf, kernelVector } from "../matrix/frame.ts";
import type { Run } from "../run/run.ts";
import { extremeRays, neededRows } from "./hull/rays.ts";
import { once } from "./once.ts";
import type { Polytope } from "./polytope.ts";
import { chord, type HalfSpace, halfSpace, type Point, sideOf, spanning } from "./space.ts";

/** Of the points that are farthest in a direction, the last in lexicographic order, which is a vertex. */
function farthest(points: readonly Point[], direction: Row, run: Run): Point {
  return points.reduce((best, point) => {
    run.spend(150 * direction.length);
    const step = point.coordinates.map((x, j) => x * best.denominator - best.coordinates[j] * point.denominator);
    return (dot(direction, step) || (step.find((x) => x !== 0n) ?? 0n)) > 0n ? point : best;
  });
}

/** Whether points that span their space lie within n + 1 independent vertices. Their hull may be far too large to ask. */
function fillSimplex(points: readonly Point[], run: Run): boolean {
  const space = points[0].coordinates.length;
  const corners = [farthest(points, zeros(space), run)];
  const across = (normal: Row): Row => {
    const ends = [normal, negated(normal)].map((direction) => farthest(points, direction, run));
    const edges = ends.map((end) => chord(corners[0], end, run).coordinates);
    const k = dot(edges[0], normal) === 0n ? 1 : 0;
    corners.push(ends[k]);
    return edges[k];
  };
  spanning(space, across, run);
  const facets = polytopeOfPoints(corners, run).inequalities();
  return points.every((point) => {
    run.spend(50 * space * facets.length);
    return facets.every((side) => sideOf(side, point) <= 0);
  });
}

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
  const isSimplex = once(() => dimension === space && (points.length === space + 1 || fillSimplex(points, run)));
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
    farthest: (direction) => farthest(points, direction, run),
    simplex: () => (isSimplex() ? inequalities() : undefined),
    isSimplex,
  };
}
