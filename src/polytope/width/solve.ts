// The lattice width of a polytope: the flat cases, and the choice among the three methods.
import { commonDenominator, type Exact, Rational, scaled } from "../../exact/rational.ts";
import { dot, negated, primitive, type Row, type Rows, unitRow } from "../../matrix/basics.ts";
import { frameOf, kernelVector } from "../../matrix/frame.ts";
import type { CheckedPolytope, CheckedRows } from "../../model/polytope/check.ts";
import { InputError, verify } from "../../run/errors.ts";
import { type Candidate, runBest } from "../../run/portfolio.ts";
import type { Run } from "../../run/run.ts";
import type { Tally } from "../../run/tally.ts";
import { once } from "../once.ts";
import { type Polytope, polytopeOf } from "../polytope.ts";
import { edgesOfFacets, edgesOfPoints, type Facets, facetsOf, facetsOfPoints, simplexFacets } from "../simplex.ts";
import { Chords } from "./chords.ts";
import { Cones } from "./cones.ts";
import { conesSteps, otherViewSteps } from "./estimates.ts";
import { Heights } from "./heights.ts";
import { Narrowest } from "./narrowest.ts";
import { smallWidth } from "./small.ts";

interface WidthMethod extends Candidate {
  readonly list: (tally: Tally) => void;
}

/** A simplex, or a set of points, whose two views are each made when first needed. */
interface Views {
  readonly dimension: number;
  readonly given: "facets" | "simplex" | "points";
  readonly facets: () => Facets;
  readonly heights: () => Heights;
}

/** An input of full dimension. */
type Shape = Views | { readonly dimension: number; readonly given: "rows"; readonly polytope: Polytope };

interface Methods {
  /** One of them, whose estimate comes cheaply. */
  readonly quick: WidthMethod;
  readonly all: () => WidthMethod[];
}

/** A view outlives the turn in which it is made. */
const kept = <T>(make: () => T, run: Run): (() => T) => once(() => run.uninterrupted(make));

const NOT_WEIGHED = { steps: Infinity, bytes: 0, unsure: true };

function byChords(polytope: Polytope, narrowest: Narrowest, run: Run): Methods {
  run.method = "enumeration";
  run.facts.search = "a walk on chords, with linear programs";
  const chords = new Chords(polytope, narrowest, run);
  const quick: WidthMethod = {
    method: "enumeration",
    steps: chords.steps,
    bytes: 0,
    search: () => chords.prove(),
    list: (tally) => chords.list(tally),
  };
  return { quick, all: () => [quick] };
}

/** `isLast` says that nothing is to be listed after the proof, so that shards can split it. */
function methodsFor(shape: Shape, narrowest: Narrowest, isLast: boolean, run: Run): Methods {
  if (shape.given === "rows") return byChords(shape.polytope, narrowest, run);
  const { facets, heights } = shape;
  const cones = kept(() => new Cones(facets(), run), run);
  const byCones = (weigh: boolean): WidthMethod => ({
    method: "cones",
    ...(weigh ? { steps: conesSteps(facets()), bytes: 0 } : NOT_WEIGHED),
    splits: isLast,
    search() {
      run.expect(conesSteps(facets()));
      cones().prove(narrowest, isLast);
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
  // The other view is not made just for an estimate if the given one is cheaper to finish.
  const weigh = native.steps > otherViewSteps(shape.dimension);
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

function started(heights: Heights, narrowest: Narrowest): Heights {
  heights.start(narrowest);
  return heights;
}

/** The shape, or some normals if it is flat, or nothing if it is empty. */
function shapeOfRows(problem: CheckedRows, narrowest: Narrowest, run: Run): Shape | Rows | undefined {
  const ofSimplex = (facets: Facets): Shape => ({
    dimension: facets.normals.length - 1,
    given: "facets",
    facets: () => facets,
    heights: kept(() => started(new Heights(edgesOfFacets(facets, run), run), narrowest), run),
  });
  const hasSimplexSize = "matrix" in problem && problem.matrix.length === problem.matrix[0].length + 1;
  const plain = hasSimplexSize && facetsOf(problem.matrix, problem.rhs, run);
  if (plain) return ofSimplex(plain);
  const polytope = polytopeOf(problem, run);
  if (!polytope) return undefined;
  if (polytope.equations.length > 0) return polytope.equations.map(({ normal }) => normal);
  const facets = simplexFacets(polytope, run);
  if (facets) return ofSimplex(facets);
  run.facts.m = polytope.inequalities().length - polytope.space;
  return { dimension: polytope.space, given: "rows", polytope };
}

/** The shape, or some normals if it is flat. */
function shapeOfPoints(vertices: readonly (readonly Exact[])[], narrowest: Narrowest, run: Run): Shape | Rows {
  const dimension = vertices[0].length;
  if (vertices.length === 1) return firstUnits(dimension);
  const denominator = commonDenominator(vertices, run);
  const points = vertices.map((point) => scaled(point, denominator, run));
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
  started(heights, narrowest);
  if (heights.isSimplex) run.facts.group = heights.quotient.moduli;
  run.facts.m = heights.frame.otherColumns.length + 1;
  const facets = kept(() => facetsOfPoints(points, denominator, run) as Facets, run);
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
    run.facts.estimates = methodsFor(shapeOfPoints(problem.vertices, unused, run) as Shape, unused, true, run).all();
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
  const shape =
    "vertices" in problem ? shapeOfPoints(problem.vertices, narrowest, run) : shapeOfRows(problem, narrowest, run);
  if (!shape) return false;
  if (!("given" in shape)) {
    settleFlat(shape, narrowest, tally, run);
    return true;
  }
  if ((shape.given === "points" || shape.given === "rows") && (method === "cones" || method === "table")) {
    const parts = shape.given === "points" ? "points" : "facets";
    throw new InputError(
      `method: ${method} applies to a simplex only, and these are more than ${shape.dimension + 1} ${parts}`,
    );
  }
  run.facts.n = shape.dimension;
  run.facts.m ??= 1;
  const { quick, all } = methodsFor(shape, narrowest, !tally, run);
  runBest(all, method, run, quick);
  verify(narrowest.proved, "the search ends with a proof");
  if (!tally) return true;
  const lister = (candidate: WidthMethod): Candidate => ({
    ...candidate,
    unsure: true,
    splits: false,
    search() {
      tally.clear();
      candidate.list(tally);
    },
  });
  runBest(() => all().map(lister), method, run);
  return true;
}
