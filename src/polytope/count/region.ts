// A problem as the methods take it: in the coordinates of the integer points of its affine hull.
import { abs } from "../../exact/integer.ts";
import { commonDenominator, type Exact, exact, scaled } from "../../exact/rational.ts";
import { type Rows, transpose, zeros } from "../../matrix/basics.ts";
import { frameOf } from "../../matrix/frame.ts";
import { solveRegular } from "../../matrix/solve.ts";
import type { CheckedRegion } from "../../model/polytope/check.ts";
import type { Run } from "../../run/run.ts";
import { type AffineLattice, affineLattice, sidesIn } from "../integral.ts";
import { once } from "../once.ts";
import { type Polytope, polytopeOf } from "../polytope.ts";
import { type Form, formOf, type Hull } from "./body.ts";
import { hasFewFacets } from "./estimates.ts";
import { knapsackOf } from "./halving/knapsack.ts";
import { byHalving } from "./halving/method.ts";
import {
  type Methods,
  methodsOfBoth,
  methodsOfCell,
  methodsOfForm,
  methodsOfHull,
  type Offer,
  offer,
} from "./methods.ts";
import { Parallelepiped } from "./parallelepiped.ts";

export interface Region {
  readonly dimension: number;
  readonly wantsInterior: boolean;
  /** A knapsack's own method, which needs no lattice. */
  readonly halving?: Offer | undefined;
  /** Nothing if the affine hull has no integer point. */
  lattice(): AffineLattice | undefined;
  /** For a lattice of dimension 1 or more. */
  methods(lattice: AffineLattice): Methods;
}

type Points = readonly (readonly Exact[])[];

function hullIn({ origin, basis }: AffineLattice, given: Points, wantsInterior: boolean, run: Run): Hull {
  const denominator = commonDenominator(given, run);
  const points: Rows = given.map((point) => scaled(point, denominator, run));
  if (!basis) return { points, denominator, wantsInterior };
  const { columns, block } = frameOf(basis, run);
  const moved = points.map((point) => columns.map((j) => point[j] - denominator * origin[j]));
  const solution = solveRegular(transpose(block, run), transpose(moved, run), run);
  // A lattice's own vectors have whole coordinates, and denominator · (point − origin) is one of them.
  const whole = transpose(solution.scaled, run).map((row) => row.map((x) => x / abs(solution.determinant)));
  return { points: whole, denominator, wantsInterior };
}

function methodsOf(
  polytope: Polytope,
  given: Points | undefined,
  lattice: AffineLattice,
  wantsInterior: boolean,
  run: Run,
): Methods {
  const n = lattice.dimension;
  const form = (): Form => {
    const sides = (polytope.isSimplex() && polytope.simplex()) || polytope.inequalities();
    const found = formOf(sidesIn(lattice, sides, run), wantsInterior);
    run.facts.m = found.rhs.length - n;
    return found;
  };
  if (!given) return methodsOfForm(form(), run);
  if (!polytope.isSimplex() && !hasFewFacets(given.length, n)) {
    return methodsOfHull(hullIn(lattice, given, wantsInterior, run), form, run);
  }
  const vertices = (): Points =>
    polytope.vertices().map(({ coordinates, denominator }) => coordinates.map((x) => exact(x, denominator)));
  return methodsOfBoth(form(), () => hullIn(lattice, vertices(), wantsInterior, run), run);
}

function halvingOf(polytope: Polytope, wantsInterior: boolean, run: Run): Offer | undefined {
  const knapsacks = (wantsInterior ? [false, true] : [false]).map((isStrict) => knapsackOf(polytope, isStrict));
  return knapsacks.every((knapsack) => knapsack !== undefined)
    ? offer("halving", () => byHalving(knapsacks, run))
    : undefined;
}

function regionOfCell(basis: Points, origin: readonly Exact[], wantsInterior: boolean, run: Run): Region {
  const cell = new Parallelepiped(basis, origin, "basis", run);
  const dimension = basis.length;
  return {
    dimension,
    wantsInterior,
    lattice: () => ({ dimension, origin: zeros(dimension), basis: undefined }),
    methods: () => methodsOfCell(cell, wantsInterior, run),
  };
}

/** Nothing if the polytope has no real point. The interior of a simplex of full dimension is always counted. */
export function regionOf(problem: CheckedRegion, interior: boolean | "never", run: Run): Region | undefined {
  if ("basis" in problem) return regionOfCell(problem.basis, problem.origin, interior === true, run);
  const polytope = polytopeOf(problem, run);
  if (!polytope) return undefined;
  const wantsInterior = interior !== "never" && (interior || polytope.isSimplex());
  const given = "vertices" in problem ? problem.vertices : undefined;
  run.facts.n = polytope.dimension;
  return {
    dimension: polytope.dimension,
    wantsInterior,
    halving: halvingOf(polytope, wantsInterior, run),
    lattice: once(() => affineLattice(polytope.equations, polytope.space, run)),
    methods: (lattice) => methodsOf(polytope, given, lattice, wantsInterior, run),
  };
}
