// The lattice width of a set of points or of a simplex: the flat cases, and the choice among the three methods.
import { commonDenominator, exact, Rational, scaled } from "../../exact/rational.ts";
import { dot, negated, primitive, type Row, type Rows, unitRow } from "../../matrix/basics.ts";
import { frameOf, kernelVector } from "../../matrix/frame.ts";
import type { CheckedPolytope } from "../../model/polytope/check.ts";
import { InputError, verify } from "../../run/errors.ts";
import { type Candidate, runBest } from "../../run/portfolio.ts";
import type { Run } from "../../run/run.ts";
import type { Tally } from "../../run/tally.ts";
import { polytopeOf } from "../polytope.ts";
import { edgesOfFacets, edgesOfPoints, type Facets, facetsOf, facetsOfPoints } from "../simplex.ts";
import { Cones, conesSteps } from "./cones.ts";
import { Heights } from "./heights.ts";
import { Narrowest } from "./narrowest.ts";
import { smallWidth } from "./small.ts";

interface WidthMethod extends Candidate {
  readonly list: (tally: Tally) => void;
}

/** A full-dimensional input, whose two views are each made when first needed. */
interface Shape {
  readonly dimension: number;
  readonly given: "facets" | "simplex" | "points";
  readonly facets: () => Facets;
  readonly heights: () => Heights;
}

function once<T>(make: () => T, run: Run): () => T {
  let made: T | undefined;
  return () => {
    made ??= run.uninterrupted(make);
    return made;
  };
}

const NOT_WEIGHED = { steps: Infinity, bytes: 0, unsure: true };

function methodsFor(shape: Shape, narrowest: Narrowest, run: Run): { quick: WidthMethod; all: () => WidthMethod[] } {
  const { facets, heights } = shape;
  const cones = once(() => new Cones(facets(), run), run);
  const byCones = (weigh: boolean): WidthMethod => ({
    method: "cones",
    ...(weigh ? { steps: conesSteps(facets()), bytes: 0 } : NOT_WEIGHED),
    search() {
      run.expect(conesSteps(facets()));
      cones().prove(narrowest);
    },
    list: (tally) => cones().list(narrowest, tally),
  });
  const byTable = (weigh: boolean): WidthMethod => ({
    method: "table",
    ...(weigh ? heights().tableCost : NOT_WEIGHED),
    search: () => heights().proveByTable(narrowest),
    list: (tally) => heights().listByTable(narrowest, tally),
  });
  const byEnumeration = (weigh: boolean): WidthMethod => ({
    method: "enumeration",
    ...(weigh ? heights().enumerationCost : NOT_WEIGHED),
    unsure: true,
    search: () => heights().proveByEnumeration(narrowest),
    list: (tally) => heights().listByEnumeration(narrowest, tally),
  });
  if (shape.given === "points") return { quick: byEnumeration(true), all: () => [byEnumeration(true)] };
  const native = shape.given === "facets" ? byCones(true) : byTable(true);
  // The other view takes an inverse. It is not made just for an estimate if the given one is cheaper to finish.
  const weigh = native.steps > 200 * shape.dimension ** 3;
  const all = (): WidthMethod[] =>
    shape.given === "facets"
      ? [native, byTable(weigh), byEnumeration(weigh)]
      : [byCones(weigh), native, byEnumeration(true)];
  return { quick: native, all };
}

/** Width 0. Along each integer normal of a flat set all points have one height; only primitive normals are counted. */
function settleFlat(normals: Rows, narrowest: Narrowest, tally: Tally | undefined, run: Run): void {
  const direction = [...primitive(normals[0], run)];
  run.method = "flat";
  run.facts.reason = "the points lie in a hyperplane";
  narrowest.offer(0n, new Rational(1n), () => () => direction);
  if (!tally) return;
  if (normals.length > 1)
    throw new InputError("all: the points lie in more than one hyperplane, so their flat directions have no end");
  for (const signed of [direction, negated(direction)]) tally.add(() => signed);
}

const firstUnits = (n: number): Row[] => (n > 1 ? [unitRow(n, 0), unitRow(n, 1)] : [[1n]]);

/** The shape, or some normals if it is flat, or nothing if it is empty. */
function shapeOf(problem: CheckedPolytope, narrowest: Narrowest, run: Run): Shape | Rows | undefined {
  const started = (heights: Heights): Heights => {
    heights.start(narrowest);
    return heights;
  };
  if (!("vertices" in problem)) {
    const isSquare = "matrix" in problem && problem.matrix.length === problem.matrix[0].length + 1;
    const facets = isSquare && facetsOf(problem.matrix, problem.rhs, run);
    if (!facets) {
      const polytope = polytopeOf(problem, run);
      const vertices = polytope?.vertices().map((x) => x.coordinates.map((top) => exact(top, x.denominator)));
      return vertices && shapeOf({ vertices }, narrowest, run);
    }
    return {
      dimension: facets.normals.length - 1,
      given: "facets",
      facets: () => facets,
      heights: once(() => started(new Heights(edgesOfFacets(facets, run), run)), run),
    };
  }
  const dimension = problem.vertices[0].length;
  if (problem.vertices.length === 1) return firstUnits(dimension);
  const denominator = commonDenominator(problem.vertices, run);
  const points = problem.vertices.map((point) => scaled(point, denominator, run));
  const edges = edgesOfPoints(points, denominator, run);
  const heights = new Heights(edges, run);
  if (heights.frame.rows.length < dimension) {
    const frame = frameOf(edges.edges, run);
    const normals = frame.otherColumns.slice(0, 2).map((_, k) => kernelVector(frame, k));
    verify(
      edges.edges.every((edge) => dot(edge, normals[0]) === 0n),
      "the normal is flat",
    );
    return normals;
  }
  started(heights);
  if (heights.isSimplex) run.facts.group = heights.quotient.moduli;
  run.facts.m = heights.frame.otherColumns.length + 1;
  const facets = once(() => facetsOfPoints(points, denominator, run) as Facets, run);
  return { dimension, given: heights.isSimplex ? "simplex" : "points", facets, heights: () => heights };
}

/** Says whether the input was small enough to be settled without the methods' set-up. */
function settleSmall(problem: CheckedPolytope, narrowest: Narrowest, run: Run): boolean {
  const found = "vertices" in problem && smallWidth(problem.vertices, run);
  if (!found) return false;
  narrowest.best = { value: new Rational(found.width), direction: () => found.direction };
  narrowest.close();
  run.method = "enumeration";
  run.facts.n = found.direction.length;
  run.facts.m = problem.vertices.length - found.direction.length;
  run.facts.reason = "on so few small points it costs less than setting up any other";
  if (run.explains) {
    const unused = new Narrowest();
    run.facts.estimates = methodsFor(shapeOf(problem, unused, run) as Shape, unused, run).all();
  }
  return true;
}

/** Proves the width into `narrowest`, and lists the flat directions if there is a tally. Says whether there is a point. */
export function findWidth(
  problem: CheckedPolytope,
  method: string,
  narrowest: Narrowest,
  tally: Tally | undefined,
  run: Run,
): boolean {
  if (method === "auto" && !tally && settleSmall(problem, narrowest, run)) return true;
  const shape = shapeOf(problem, narrowest, run);
  if (!shape) return false;
  if (!("given" in shape)) {
    settleFlat(shape, narrowest, tally, run);
    return true;
  }
  if (shape.given === "points" && (method === "cones" || method === "table")) {
    throw new InputError(
      `method: ${method} applies to a simplex only, and these are more than ${shape.dimension + 1} points`,
    );
  }
  run.facts.n = shape.dimension;
  run.facts.m ??= 1;
  const { quick, all } = methodsFor(shape, narrowest, run);
  runBest(all, method, run, quick);
  verify(narrowest.proved, "the search ends with a proof");
  if (!tally) return true;
  const lister = (candidate: WidthMethod): Candidate => ({
    ...candidate,
    unsure: true,
    search() {
      tally.clear();
      candidate.list(tally);
    },
  });
  runBest(() => all().map(lister), method, run);
  return true;
}
