// Half-spaces and rational points, in integers.
import { compare } from "../exact/integer.ts";
import { commonDenominator, denominatorOf, type Exact, exact, numeratorOf, scaled } from "../exact/rational.ts";
import { content, dot, identity, primitive, type Row } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";

/** normal · x ≤ limit, or = limit for an equation. The normal is primitive. */
export interface HalfSpace {
  readonly normal: Row;
  readonly limit: Exact;
}

/** coordinates/denominator, with a positive denominator. */
export interface Point {
  readonly coordinates: Row;
  readonly denominator: bigint;
}

export function pointFrom(coordinates: readonly Exact[], run: Run): Point {
  const denominator = commonDenominator([coordinates], run);
  return { coordinates: scaled(coordinates, denominator, run), denominator };
}

/** coefficients · x ≤ top/bottom, for a positive `bottom`. With no coefficient but 0 the normal is 0 too. */
export function halfSpace(coefficients: Row, top: bigint, bottom: bigint, run: Run): HalfSpace {
  const common = content(coefficients, run) || 1n;
  run.spend(100 + 20 * coefficients.length);
  return {
    normal: common === 1n ? coefficients : coefficients.map((x) => x / common),
    limit: exact(top, bottom * common),
  };
}

/** The row r with r · (x, 1) ≥ 0 on the half-space. */
export function homogeneous({ normal, limit }: HalfSpace): Row {
  const factor = -denominatorOf(limit);
  return [...normal.map((x) => x * factor), numeratorOf(limit)];
}

/** Negative, zero or positive as the point is inside, on the boundary or outside. */
export const sideOf = ({ normal, limit }: HalfSpace, { coordinates, denominator }: Point): number =>
  compare(dot(normal, coordinates) * denominatorOf(limit), numeratorOf(limit) * denominator);

/** The vector from one point to another, in lowest terms. */
export function chord(from: Point, to: Point, run: Run): Point {
  const row = to.coordinates.map((x, j) => x * from.denominator - from.coordinates[j] * to.denominator);
  run.spend(150 * row.length);
  return dehomogenised(primitive([...row, from.denominator * to.denominator], run));
}

export const dehomogenised = (row: Row): Point => ({ coordinates: row.slice(0, -1), denominator: row[row.length - 1] });

/**
 * n independent vectors, each chosen by `across` to have a nonzero product with a normal of those before it. It stops
 * early if `across` gives nothing.
 */
export function spanning(n: number, across: (normal: Row) => Row | undefined, run: Run): void {
  let normals: Row[] = identity(n, run);
  while (normals.length > 0) {
    const [first, ...others] = normals;
    const vector = across(first);
    if (!vector) return;
    const pivot = dot(first, vector);
    normals = others.map((normal) => {
      const value = dot(normal, vector);
      run.spend(200 * n);
      return value === 0n
        ? normal
        : primitive(
            normal.map((x, j) => pivot * x - value * first[j]),
            run,
          );
    });
  }
}
