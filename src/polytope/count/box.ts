// The points of a small polytope with whole vertices, for lists of millions: a walk through its bounding box in
// doubles, with no set-up. Each coordinate takes the values that the facets allow if the later ones are as favourable
// as the box lets them be. For the last one, which is the box's longest, that is exact.
//
// Points and facets are below 2²⁴, in at most 8 dimensions. So every slack is an exact sum of at most nine products,
// and the floor of a quotient of two such integers is the true one.
import type { Run } from "../../run/run.ts";
import type { Tally } from "../../run/tally.ts";
import type { SmallFacets } from "../hull/small.ts";
import type { Count } from "./body.ts";
import { SMALL_BOX } from "./estimates.ts";

interface Side {
  readonly axis: number;
  readonly low: number;
  readonly high: number;
}

/** The box's sides, the shortest first. */
function boxOf({ dimension, points }: SmallFacets, vertices: number): Side[] {
  const sides: Side[] = [];
  for (let axis = 0; axis < dimension; axis++) {
    let low = points[axis];
    let high = low;
    for (let k = axis + dimension; k < vertices * dimension; k += dimension) {
      if (points[k] < low) low = points[k];
      if (points[k] > high) high = points[k];
    }
    let place = axis;
    for (; place > 0 && sides[place - 1].high - sides[place - 1].low > high - low; place--)
      sides[place] = sides[place - 1];
    sides[place] = { axis, low, high };
  }
  return sides;
}

class BoxWalk {
  count = 0;
  interior = 0;
  /** The levels entered, for the account of work. */
  nodes = 0;
  /** The first point of each line, and then its length, while points are wanted. */
  readonly lines: number[] = [];
  private readonly sides: readonly Side[];
  private readonly facets: number;
  private readonly wanted: number;
  private readonly wantsInterior: boolean;
  private readonly point: number[];
  /** For each level and facet: the normal's entry, the least that the box lets it add, and the room before it. */
  private readonly entries: number[] = [];
  private readonly least: number[] = [];
  private readonly rooms: number[] = [];
  private from = 0;
  private to = 0;

  constructor({ dimension, count, rows }: SmallFacets, sides: Side[], wanted: number, wantsInterior: boolean) {
    this.sides = sides;
    this.facets = count;
    this.wanted = wanted;
    this.wantsInterior = wantsInterior;
    this.point = sides.map(() => 0);
    const { entries, least, rooms } = this;
    for (const { axis, low, high } of sides) {
      for (let i = 0; i < count; i++) {
        const entry = rows[i * (dimension + 1) + axis];
        entries.push(entry);
        least.push(entry * (entry > 0 ? low : high));
        rooms.push(rows[i * (dimension + 1) + dimension]);
      }
    }
    for (let k = count; k < least.length; k += count) for (let i = 0; i < count; i++) rooms[i] -= least[k + i];
  }

  walk(level: number): void {
    const { entries, least, rooms, facets, point } = this;
    this.nodes++;
    if (!this.narrow(level, 0)) return;
    const { from, to } = this;
    const { axis } = this.sides[level];
    if (level + 1 === this.sides.length) {
      point[axis] = from;
      if (this.count < this.wanted) this.lines.push(...point, to - from + 1);
      this.count += to - from + 1;
      if (this.wantsInterior && this.narrow(level, 1)) this.interior += this.to - this.from + 1;
      return;
    }
    const next = (level + 1) * facets;
    for (let x = from; x <= to; x++) {
      point[axis] = x;
      for (let k = level * facets; k < next; k++) rooms[k + facets] = rooms[k] - entries[k] * x + least[k + facets];
      this.walk(level + 1);
    }
  }

  /** Sets the values of a level that leave each facet this margin. Says whether there are any. */
  private narrow(level: number, margin: number): boolean {
    const { entries, rooms, facets } = this;
    let { low: from, high: to } = this.sides[level];
    for (let k = level * facets, end = k + facets; k < end; k++) {
      const entry = entries[k];
      const room = rooms[k] - margin;
      if (entry > 0) {
        if (entry * to > room) to = Math.floor(room / entry);
      } else if (entry * from > room) from = entry === 0 ? Infinity : Math.ceil(room / entry);
      if (from > to) return false;
    }
    this.from = from;
    this.to = to;
    return true;
  }
}

/** Counts and lists the points of the hull of this many vertices. Nothing if its box is too large. */
export function countInBox(
  facets: SmallFacets,
  vertices: number,
  wantsInterior: boolean,
  tally: Tally,
  run: Run,
): Count | undefined {
  const n = facets.dimension;
  const sides = boxOf(facets, vertices);
  let work = facets.count;
  for (let level = 0; level + 1 < n; level++) work *= sides[level].high - sides[level].low + 1;
  if (work > SMALL_BOX) return undefined;
  const walk = new BoxWalk(facets, sides, tally.limit, wantsInterior);
  walk.walk(0);
  run.method = "enumeration";
  run.spend(2 * facets.count * walk.nodes);
  const { lines } = walk;
  for (let k = 0; k < lines.length; k += n + 1) {
    const point = lines.slice(k, k + n).map(BigInt);
    for (let left = lines[k + n]; left > 0 && !tally.isFull; left--, point[sides[n - 1].axis]++) tally.list([...point]);
  }
  return { count: BigInt(walk.count), interior: BigInt(walk.interior) };
}
