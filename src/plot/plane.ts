// Exact arithmetic on numbers and points of the plane. Pictures stay exact until a point becomes a pixel.
import { abs, ceilDiv, floorDiv, lcm, roundDiv, UNCOUNTED } from "../exact/integer.ts";
import { type Exact, Rational, rational } from "../exact/rational.ts";

export type Point = readonly [Rational, Rational];
/** Two integer rows of determinant ±1. */
export type Unimodular = readonly [Point, Point];

export const pointOf = ([x, y]: readonly Exact[]): Point => [rational(x), rational(y)];

export const ZERO = new Rational(0n);
export const ONE = new Rational(1n);
export const ORIGIN = pointOf([0n, 0n]);
export const UNIT_ROWS: Unimodular = [pointOf([1n, 0n]), pointOf([0n, 1n])];

export const sign = (a: Rational): number => a.compare(0n);
export const negate = (a: Rational): Rational => new Rational(-a.numerator, a.denominator);
export const size = (a: Rational): Rational => new Rational(abs(a.numerator), a.denominator);
export const floor = (a: Rational): bigint => floorDiv(a.numerator, a.denominator);
export const ceiling = (a: Rational): bigint => ceilDiv(a.numerator, a.denominator);

export const add = (a: Rational, b: Rational): Rational =>
  new Rational(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
export const subtract = (a: Rational, b: Rational): Rational =>
  new Rational(a.numerator * b.denominator - b.numerator * a.denominator, a.denominator * b.denominator);
export const times = (a: Rational, b: Rational): Rational =>
  new Rational(a.numerator * b.numerator, a.denominator * b.denominator);
export const divide = (a: Rational, b: Rational): Rational =>
  new Rational(a.numerator * b.denominator, a.denominator * b.numerator);
/** a · top/bottom. */
export const part = (a: Rational, top: bigint, bottom = 1n): Rational =>
  new Rational(a.numerator * top, a.denominator * bottom);

export const least = (list: readonly Rational[]): Rational => list.reduce((a, b) => (a.compare(b) <= 0 ? a : b));
export const greatest = (list: readonly Rational[]): Rational => list.reduce((a, b) => (a.compare(b) >= 0 ? a : b));

export const plus = (p: Point, q: Point): Point => [add(p[0], q[0]), add(p[1], q[1])];
export const minus = (p: Point, q: Point): Point => [subtract(p[0], q[0]), subtract(p[1], q[1])];
export const scale = (p: Point, factor: Rational): Point => [times(p[0], factor), times(p[1], factor)];
export const opposite = (p: Point): Point => [negate(p[0]), negate(p[1])];
/** A quarter turn anticlockwise. */
export const turned = (p: Point): Point => [negate(p[1]), p[0]];
export const dot = (p: Point, q: Point): Rational => add(times(p[0], q[0]), times(p[1], q[1]));
export const cross = (p: Point, q: Point): Rational => subtract(times(p[0], q[1]), times(p[1], q[0]));
export const samePoint = (p: Point, q: Point): boolean => p[0].compare(q[0]) === 0 && p[1].compare(q[1]) === 0;
/** The larger of |x| and |y|. */
export const reach = (p: Point): Rational => greatest(p.map(size));

/** weights · rows. */
export const combination = (weights: Point, rows: readonly Point[]): Point =>
  plus(scale(rows[0], weights[0]), scale(rows[1], weights[1]));

/** The weights that combine two independent rows into the point. */
export function weightsOf(point: Point, [a, b]: readonly Point[]): Point {
  const area = cross(a, b);
  return [divide(cross(point, b), area), divide(cross(a, point), area)];
}

/** The least and the greatest direction · x over the points. */
export function heights(direction: Point, points: readonly Point[]): [Rational, Rational] {
  const all = points.map((point) => dot(direction, point));
  return [least(all), greatest(all)];
}

/** The least multiple of the numbers, by a positive factor, that makes them all whole. */
export function cleared(numbers: readonly Rational[]): bigint[] {
  const common = numbers.reduce((sofar, x) => lcm(sofar, x.denominator, UNCOUNTED), 1n);
  return numbers.map((x) => x.numerator * (common / x.denominator));
}

/**
 * Lagrange's reduction of the form Σ (c · v)² over the given vectors v: a basis of the integer rows c, the first of
 * least value and the second least among those independent of it.
 */
export function reducedRows(vectors: readonly Point[]): Unimodular {
  const entry = (i: number, j: number): Rational => vectors.reduce((sum, v) => add(sum, times(v[i], v[j])), ZERO);
  let [a, b, c] = cleared([entry(0, 0), entry(0, 1), entry(1, 1)]);
  let [first, second] = [
    [1n, 0n],
    [0n, 1n],
  ];
  for (;;) {
    if (c < a) [a, c, first, second] = [c, a, second, first];
    if (2n * abs(b) <= a) return [pointOf(first), pointOf(second)];
    const k = roundDiv(b, a);
    [b, c] = [b - k * a, c - k * (2n * b - k * a)];
    second = [second[0] - k * first[0], second[1] - k * first[1]];
  }
}

/** A basis of the same lattice that is reduced once every point is mapped by the linear `measure`. */
export function reducedBasis(basis: readonly Point[], measure = (vector: Point): Point => vector): readonly Point[] {
  if (basis.length < 2) return basis;
  const [a, b] = basis.map(measure);
  return reducedRows([0, 1].map((j): Point => [a[j], b[j]])).map((weights) => combination(weights, basis));
}
