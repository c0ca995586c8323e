// The solutions of a system as a polytope: whether there are any, whether they are bounded, and which inequalities
// are equations in disguise.
//
// It maximises the total slack of the inequalities that no point so far has left slack. If that stays 0, they are the
// implied equations; if not, at least one more is settled. A ray that is not a line raises the first such total
// without end, and a line shows in the rank. This takes a few linear programs, and lists no vertices.
import { addMultiple, dot, negated, pick, primitive, type Row, unitRow, zeros } from "../matrix/basics.ts";
import { frameOf, kernelVector } from "../matrix/frame.ts";
import { InputError, verify } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import { extremeRays } from "./hull/rays.ts";
import { polytopeOfPoints } from "./of-points.ts";
import { once } from "./once.ts";
import { Optimiser } from "./optimiser.ts";
import type { Polytope } from "./polytope.ts";
import { chord, dehomogenised, type HalfSpace, homogeneous, type Point, sideOf, spanning } from "./space.ts";
import { type System, sidesOf, thicknessOf } from "./system.ts";

/** A ray with more entries is shown by those that are not 0. */
const LONGEST_SHOWN = 30;

/** How an error names the system and its variables. */
export interface Source {
  readonly place: string;
  readonly variables?: readonly string[];
}

export const rayText = (ray: Row, variables: Source["variables"]): string =>
  !variables && ray.length <= LONGEST_SHOWN
    ? `[${ray.join(", ")}]`
    : `with ${ray.flatMap((x, j) => (x === 0n ? [] : [`${variables?.[j] ?? `x[${j}]`} = ${x}`])).join(", ")}`;

function unbounded({ place, variables }: Source, direction: Row, sides: readonly HalfSpace[], run: Run): InputError {
  const ray = primitive(direction, run);
  verify(ray.some((x) => x !== 0n) && sides.every(({ normal }) => dot(normal, ray) <= 0n), "the ray stays inside");
  const shown = rayText(ray, variables);
  return new InputError(`${place}: expected a polytope, but the solutions go on without bound along the ray ${shown}`);
}

/** A direction along which no row changes, if there is one. */
function lineOf({ space, slabs }: System, run: Run): Row | undefined {
  if (slabs.length === 0) return unitRow(space, 0);
  const frame = frameOf(
    slabs.map((slab) => sidesOf(slab)[0].normal),
    run,
  );
  return frame.otherColumns.length > 0 ? kernelVector(frame, 0) : undefined;
}

/** The inequalities that hold with equality throughout; nothing if there is no point. */
function impliedEquations(
  system: System,
  inequalities: readonly HalfSpace[],
  optimiser: Optimiser,
  source: Source,
  run: Run,
): readonly HalfSpace[] | undefined {
  let tight = inequalities;
  do {
    const slack = zeros(system.space);
    for (const { normal } of tight) addMultiple(slack, normal, -1n);
    run.spend(80 * tight.length * system.space);
    const status = optimiser.solve(slack);
    if (status === "infeasible") return undefined;
    const { point } = optimiser;
    const ray = status === "unbounded" ? point.coordinates : tight === inequalities && lineOf(system, run);
    if (ray) {
      if (optimiser.solve(zeros(system.space)) === "infeasible") return undefined;
      throw unbounded(source, ray, system.slabs.flatMap(sidesOf), run);
    }
    const still = tight.filter((side) => sideOf(side, point) === 0);
    if (still.length === tight.length) break;
    tight = still;
  } while (tight.length > 0);
  return tight;
}

/**
 * The facets of a polytope of full dimension, if it is a simplex. Then any n + 1 independent vertices are all of them,
 * and each of their facets is among the rows. A vertex on just n rows shows n facets, and two such often settle it.
 */
function simplexAmong(sides: readonly HalfSpace[], optimiser: Optimiser, run: Run): HalfSpace[] | undefined {
  const n = sides[0].normal.length;
  const facets = new Set<HalfSpace>();
  const farthest = (direction: Row): Point => {
    const vertex = optimiser.farthest(direction);
    const tight = sides.filter((side) => sideOf(side, vertex) === 0);
    run.spend(80 * n * sides.length);
    if (tight.length === n) for (const side of tight) facets.add(side);
    return vertex;
  };
  const vertices = [farthest(zeros(n).fill(1n))];
  farthest(zeros(n).fill(-1n));
  const across = (normal: Row): Row | undefined => {
    for (const direction of facets.size > n + 1 ? [] : [normal, negated(normal)]) {
      const vertex = farthest(direction);
      const edge = chord(vertices[0], vertex, run).coordinates;
      if (dot(edge, normal) === 0n) continue;
      vertices.push(vertex);
      return edge;
    }
    return undefined;
  };
  spanning(n, across, run);
  if (facets.size > n + 1) return undefined;
  const key = ({ normal, limit }: HalfSpace): string => `${normal} ${limit}`;
  const wanted = new Set(polytopeOfPoints(vertices, run).inequalities().map(key));
  const found = sides.filter((side) => wanted.has(key(side)));
  return found.length === n + 1 ? found : undefined;
}

/** Nothing if there is no real point. */
export function polytopeOfSystem(system: System, source: Source, run: Run): Polytope | undefined {
  const { space, slabs } = system;
  const optimiser = new Optimiser(system, run);
  const sides = slabs.filter((slab) => thicknessOf(slab) > 0).flatMap(sidesOf);
  const implied = impliedEquations(system, sides, optimiser, source, run);
  if (!implied) return undefined;
  optimiser.enclose();
  const flat = [...slabs.filter((slab) => thicknessOf(slab) === 0).map((slab) => sidesOf(slab)[0]), ...implied];
  const normals = flat.map(({ normal }) => normal);
  const equations = flat.length < 2 ? flat : pick(flat, frameOf(normals, run).rows);
  const isImplied = new Set(implied);
  const inequalities = sides.filter((side) => !isImplied.has(side));
  const simplex = once(() => {
    if (equations.length > 0) return undefined;
    return inequalities.length === space + 1 ? inequalities : simplexAmong(inequalities, optimiser, run);
  });
  return {
    space,
    dimension: space - equations.length,
    given: "inequalities",
    equations,
    inequalities: () => inequalities,
    vertices: once(() => {
      const rows = [...inequalities.map(homogeneous), unitRow(space + 1, space)];
      return extremeRays(rows, equations.map(homogeneous), run).rays.map(({ vector }) => dehomogenised(vector));
    }),
    farthest: (direction) => optimiser.farthest(direction),
    simplex,
    isSimplex: () => simplex() !== undefined,
  };
}
