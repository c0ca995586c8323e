// The points of a lattice that a view shows, as rows along its shortest vector on screen. The work is bounded by the
// size of the panel, however many points there are.
import { max, min } from "../exact/integer.ts";
import { Rational } from "../exact/rational.ts";
import {
  ceiling,
  cross,
  divide,
  dot,
  floor,
  greatest,
  least,
  ORIGIN,
  type Point,
  plus,
  reducedBasis,
  scale,
  sign,
  times,
  weightsOf,
} from "./plane.ts";
import { clip, type HalfPlane, sidesOf, slack } from "./polygon.ts";
import { PANEL, type View } from "./view.ts";

/** Dots, or rows of them, closer than this many pixels run together. */
export const LEAST_GAP = 8;

/** `count` evenly spaced points. */
export interface PointRow {
  readonly first: Point;
  readonly last: Point;
  readonly count: bigint;
}

export interface Rows {
  /** The pixels between neighbours in a row. */
  readonly gap: number;
  /** Absent if even the rows are too close to tell apart. */
  readonly rows: PointRow[] | undefined;
}

/** The points start + k · step inside the half-planes, which must bound k on both sides. */
function rowInside(start: Point, step: Point, sides: readonly HalfPlane[]): PointRow[] {
  const [lows, highs]: bigint[][] = [[], []];
  for (const side of sides) {
    const [room, rate] = [slack(side, start), dot(side.normal, step)];
    if (sign(rate) === 0) {
      if (sign(room) < (side.open ? 1 : 0)) return [];
      continue;
    }
    const edge = divide(room, rate);
    if (sign(rate) > 0) highs.push(side.open ? ceiling(edge) - 1n : floor(edge));
    else lows.push(side.open ? floor(edge) + 1n : ceiling(edge));
  }
  const [low, high] = [lows.reduce(max), highs.reduce(min)];
  const at = (k: bigint): Point => plus(start, scale(step, new Rational(k)));
  return low > high ? [] : [{ first: at(low), last: at(high), count: high - low + 1n }];
}

/** The points of the lattice of up to two independent rows that lie in the view and in the half-planes. */
export function visibleRows(view: View, basis: readonly Point[], sides: readonly HalfPlane[] = []): Rows {
  if (basis.length === 0) {
    return { gap: Infinity, rows: view.shows(ORIGIN) ? [{ first: ORIGIN, last: ORIGIN, count: 1n }] : [] };
  }
  const window = view.window();
  const bounds = [...sidesOf(window), ...sides];
  const [step, rise] = reducedBasis(basis, (vector) => view.measure(vector));
  const along = view.measure(step);
  const gap = PANEL * Math.sqrt(dot(along, along).toNumber());
  if (!rise) return { gap, rows: rowInside(ORIGIN, step, bounds) };
  const cell = cross(along, view.measure(rise));
  const rowGap = PANEL * Math.sqrt(divide(times(cell, cell), dot(along, along)).toNumber());
  if (rowGap < LEAST_GAP) return { gap, rows: undefined };
  const levels = clip(window, sides).map((corner) => weightsOf(corner, [step, rise])[1]);
  const rows: PointRow[] = [];
  if (levels.length === 0) return { gap, rows };
  for (let level = ceiling(least(levels)), top = floor(greatest(levels)); level <= top; level++) {
    rows.push(...rowInside(scale(rise, new Rational(level)), step, bounds));
  }
  return { gap, rows };
}
