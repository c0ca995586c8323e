// A simplex by its facets or by its vertices, in integers, and the way from each to the other.
import { abs, lcm } from "../exact/integer.ts";
import { type Exact, Rational, wholeRow } from "../exact/rational.ts";
import {
  combine,
  content,
  difference,
  dot,
  identity,
  isZero,
  negated,
  primitive,
  type Row,
  type Rows,
  transpose,
} from "../matrix/basics.ts";
import { frameOf, kernelVector } from "../matrix/frame.ts";
import { solveRegular, solveScaled } from "../matrix/solve.ts";
import { verify } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import type { Polytope } from "./polytope.ts";

/** normals · x ≤ limits/denominator, with n + 1 primitive normals. */
export interface Facets {
  readonly normals: Rows;
  readonly limits: Row;
  readonly denominator: bigint;
  /** λᵢ is the absolute minor without row i. These are positive, and λ · normals = 0. */
  readonly minors: Row;
}

/** The points first + unit · edges[i], and the first one itself, up to a translation. */
export interface Edges {
  readonly edges: Rows;
  readonly unit: Rational;
}

/** The facets of matrix · x ≤ rhs, with n + 1 rows, if that is a simplex of full dimension. It needs no linear program. */
export function facetsOf(matrix: readonly (readonly Exact[])[], rhs: readonly Exact[], run: Run): Facets | undefined {
  const whole = matrix.map((row, i) => wholeRow([...row, rhs[i]], run));
  const divisors = whole.map((row) => content(row.slice(0, -1), run) || 1n);
  const denominator = divisors.reduce((common, divisor) => lcm(common, divisor, run));
  const normals = whole.map((row, i) =>
    divisors[i] === 1n ? row.slice(0, -1) : row.slice(0, -1).map((x) => x / divisors[i]),
  );
  const limits = whole.map((row, i) => row[row.length - 1] * (denominator / divisors[i]));
  const frame = frameOf(transpose(normals, run), run);
  if (frame.otherColumns.length > 1) return undefined;
  const minors = kernelVector(frame, 0);
  verify(isZero(combine(minors, normals, run)), "the minors give the relation among the normals");
  return minors.every((x) => x > 0n) && dot(minors, limits) > 0n ? { normals, limits, denominator, minors } : undefined;
}

/** The facets, if the polytope is a simplex of full dimension. */
export function simplexFacets(polytope: Polytope, run: Run): Facets | undefined {
  const sides = polytope.simplex();
  if (!sides) return undefined;
  return facetsOf(
    sides.map(({ normal }) => normal),
    sides.map(({ limit }) => limit),
    run,
  );
}

function reducedEdges(edges: Rows, numerator: bigint, denominator: bigint, run: Run): Edges {
  const common = edges.reduce((sofar, row) => content(row, run, sofar), 0n) || 1n;
  return {
    edges: common === 1n ? edges : edges.map((row) => row.map((x) => x / common)),
    unit: new Rational(numerator * common, denominator),
  };
}

export function edgesOfPoints(points: Rows, denominator: bigint, run: Run): Edges {
  run.spend(30 * points.length * points[0].length);
  return reducedEdges(
    points.slice(1).map((point) => difference(point, points[0])),
    1n,
    denominator,
    run,
  );
}

/** Edge i leaves facet i + 1 and stays in the others but the first, until that one's slack (λ · b)/λ₀ is used up. */
export function edgesOfFacets({ normals, limits, denominator, minors }: Facets, run: Run): Edges {
  const inverse = transpose(solveRegular(normals.slice(1), identity(normals.length - 1, run), run).scaled, run);
  const common = minors.reduce((sofar, minor) => lcm(sofar, minor, run));
  const edges = inverse.map((column, i) => {
    run.spend(200 * column.length);
    return column.map((x) => -x * (common / minors[i + 1]));
  });
  return reducedEdges(edges, dot(minors, limits), denominator * common * minors[0], run);
}

/** The facets of the simplex on n + 1 points/denominator; nothing if they lie in a hyperplane. */
export function facetsOfPoints(points: Rows, denominator: bigint, run: Run): Facets | undefined {
  const edges = points.slice(1).map((point) => difference(point, points[0]));
  const solution = solveScaled(edges, identity(edges.length, run), run);
  if (!solution) return undefined;
  // Column i of the inverse is the barycentric coordinate of point i + 1, and all the coordinates add up to 1.
  const inward = transpose(solution.scaled, run);
  const outward = [
    combine(
      inward.map(() => 1n),
      inward,
      run,
    ),
    ...inward.map(negated),
  ];
  const divisors = outward.map((row) => content(row, run));
  const normals = outward.map((row) => primitive(row, run));
  const limits = normals.map((normal, i) => dot(normal, points[i === 0 ? 1 : 0]));
  const product = divisors.reduce((sofar, divisor) => sofar * divisor);
  const minor = abs(solution.determinant) ** BigInt(edges.length - 1);
  return { normals, limits, denominator, minors: divisors.map((divisor) => (minor * divisor) / product) };
}
