// Convex polygons, exactly: hulls of points, and the regions that inequalities cut out.
import { abs, max } from "../exact/integer.ts";
import { Rational } from "../exact/rational.ts";
import {
  ceiling,
  cleared,
  cross,
  divide,
  dot,
  minus,
  negate,
  ORIGIN,
  opposite,
  type Point,
  plus,
  reach,
  samePoint,
  scale,
  sign,
  subtract,
  turned,
} from "./plane.ts";

/** normal · x ≤ limit, or < if it is open. */
export interface HalfPlane {
  readonly normal: Point;
  readonly limit: Rational;
  readonly open?: boolean;
}

/** The solutions of some inequalities. */
export interface Region {
  /** Its part inside a square that holds every corner; empty if there is no solution. */
  readonly outline: readonly Point[];
  /** Its vertices or, if it has none, a point on each side. */
  readonly corners: readonly Point[];
  readonly bounded: boolean;
}

export const slack = ({ normal, limit }: HalfPlane, point: Point): Rational => subtract(limit, dot(normal, point));
export const hasBoundary = ({ normal }: HalfPlane): boolean => !samePoint(normal, ORIGIN);
/** The closed half-plane on the other side of the same line. */
export const flipped = ({ normal, limit }: HalfPlane): HalfPlane => ({
  normal: opposite(normal),
  limit: negate(limit),
});

/** The point of the boundary line nearest to `from`. */
export const foot = (side: HalfPlane, from: Point): Point =>
  plus(from, scale(side.normal, divide(slack(side, from), dot(side.normal, side.normal))));

/** The square centre ± radius, anticlockwise. */
export function square(centre: Point, radius: Rational): Point[] {
  const diagonal: Point = [radius, radius];
  return [diagonal, turned(diagonal), opposite(diagonal), opposite(turned(diagonal))].map((to) => plus(centre, to));
}

/** The vertices of the convex hull, anticlockwise, by the monotone chain. */
export function hull(points: readonly Point[]): Point[] {
  const sorted = points
    .toSorted((p, q) => p[0].compare(q[0]) || p[1].compare(q[1]))
    .filter((point, i, all) => i === 0 || !samePoint(point, all[i - 1]));
  const chain = (ordered: readonly Point[]): Point[] => {
    const kept: Point[] = [];
    for (const point of ordered) {
      while (
        kept.length > 1 &&
        sign(cross(minus(kept[kept.length - 2], point), minus(kept[kept.length - 1], point))) <= 0
      ) {
        kept.pop();
      }
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  return sorted.length < 3 ? sorted : [...chain(sorted), ...chain(sorted.toReversed())];
}

/** The half-planes whose intersection is an anticlockwise polygon of positive area. */
export function sidesOf(polygon: readonly Point[]): HalfPlane[] {
  return polygon.map((vertex, i) => {
    const normal = turned(minus(vertex, polygon[(i + 1) % polygon.length]));
    return { normal, limit: dot(normal, vertex) };
  });
}

function cut(polygon: readonly Point[], side: HalfPlane): readonly Point[] {
  const slacks = polygon.map((vertex) => slack(side, vertex));
  if (slacks.every((room) => sign(room) >= 0)) return polygon;
  const kept = polygon.flatMap((vertex, i) => {
    const next = (i + 1) % polygon.length;
    const own = sign(slacks[i]) >= 0 ? [vertex] : [];
    if (sign(slacks[i]) * sign(slacks[next]) >= 0) return own;
    const share = divide(slacks[i], subtract(slacks[i], slacks[next]));
    return [...own, plus(vertex, scale(minus(polygon[next], vertex), share))];
  });
  return kept.filter((vertex, i) => i === 0 || !(samePoint(vertex, kept[i - 1]) || samePoint(vertex, kept[0])));
}

/** The part of a convex polygon that lies in the closure of every half-plane. */
export const clip = (polygon: readonly Point[], sides: readonly HalfPlane[]): readonly Point[] =>
  sides.reduce(cut, polygon);

/** By Cramer's rule, boundary lines with whole numbers up to k meet within 2k² of the origin. */
function cornerBound(sides: readonly HalfPlane[], near: Point): Rational {
  const largest = sides.flatMap(({ normal, limit }) => cleared([...normal, limit]).map(abs)).reduce(max, 1n);
  return new Rational(4n * (largest ** 2n + ceiling(reach(near))));
}

/** The region of the half-planes. Where it has no vertex, its corners are taken close to `near`. */
export function regionOf(sides: readonly HalfPlane[], near: Point = ORIGIN): Region {
  const bound = cornerBound(sides, near);
  const outline = clip(square(ORIGIN, bound), sides);
  const vertices = outline.filter((vertex) => reach(vertex).compare(bound) < 0);
  if (vertices.length > 0 || outline.length === 0) {
    return { outline, corners: vertices, bounded: vertices.length === outline.length };
  }
  const touching = sides.filter(
    (side) => hasBoundary(side) && outline.some((vertex) => sign(slack(side, vertex)) === 0),
  );
  return { outline, corners: touching.map((side) => foot(side, near)), bounded: false };
}

/** Of half-planes with no common point, a few that have none either. By Helly's theorem they are three at most. */
export function conflictAmong(sides: readonly HalfPlane[]): HalfPlane[] {
  const everything = square(ORIGIN, cornerBound(sides, ORIGIN));
  const conflict: HalfPlane[] = [];
  for (let left = clip(everything, conflict); left.length > 0; left = clip(everything, conflict)) {
    const last = sides.find((side) => {
      left = cut(left, side);
      return left.length === 0;
    });
    if (!last) return [];
    conflict.push(last);
  }
  return conflict;
}
