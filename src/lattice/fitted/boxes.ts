// The walk for a fractional p, whose ball may be a star of thin spikes, or graze the lattice's span far from its centre.
//
// The gaps are cut into disjoint boxes. A coordinate's cost rises with its size, so the least costs of the other
// coordinates cap each range. A box whose enclosing ellipsoid holds few lattice points is walked, and any other is cut
// where its costs spread most.
import { abs, bitLength, floorDiv, max, min } from "../../exact/integer.ts";
import { atLeastPowerOfTwo } from "../../exact/power.ts";
import { difference, type Row, type Rows } from "../../matrix/basics.ts";
import { FEW_NODES } from "../estimates.ts";
import type { Visitor } from "../method.ts";
import type { Search } from "../search.ts";
import { Ellipsoid } from "./ellipsoid.ts";

type Range = readonly [low: bigint, high: bigint];
type Box = readonly Range[];

const nearest = ([low, high]: Range): bigint => max(0n, max(low, -high));
const farthest = ([low, high]: Range): bigint => max(abs(low), abs(high));
const isEmpty = ([low, high]: Range): boolean => low > high;

function costOf({ norm, run }: Search, size: bigint): bigint {
  run.spend(norm.costSteps(bitLength(size)));
  return norm.cost(size);
}

/** No gap of at most this cost is larger. */
const reach = ({ norm }: Search, cost: bigint): bigint => (cost > 0n ? atLeastPowerOfTwo(norm.lengthBits(cost)) : 0n);

/** The part of the box that may hold gaps within the level. The level is widened by far more than costs are rounded. */
function tightened(search: Search, box: Box, level: bigint): Box | undefined {
  const least = box.map((range) => costOf(search, nearest(range)));
  const room = least.reduce((left, cost) => left - cost, search.norm.tiesUpTo(level));
  if (room < 0n) return undefined;
  const tight = box.map(([low, high], i): Range => {
    const size = reach(search, least[i] + room);
    return [max(low, -size), min(high, size)];
  });
  return tight.some(isEmpty) ? undefined : tight;
}

/** Cuts the range whose costs spread most into its small gaps and its large ones of either sign, the small ones last. */
function cut(search: Search, box: Box): Box[] | undefined {
  const costs = box.map((range) => [costOf(search, nearest(range)), costOf(search, farthest(range))]);
  const spreads = costs.map(([least, most], i) => (box[i][0] === box[i][1] ? -1n : abs(most - least)));
  const i = spreads.indexOf(spreads.reduce(max));
  if (spreads[i] < 0n) return undefined;
  const [[low, high], near, far] = [box[i], nearest(box[i]), farthest(box[i])];
  const middle = 2n * near > far ? (near + far) / 2n : reach(search, (costs[i][0] + costs[i][1]) / 2n);
  const size = max(near, min(middle, far - 1n));
  const parts: Range[] = [
    [low, min(high, -size - 1n)],
    [max(low, size + 1n), high],
    [max(low, -size), min(high, size)],
  ];
  return parts.filter((part) => !isEmpty(part)).map((part) => box.with(i, part));
}

/** Gives the vectors whose gaps are in start + (the lattice of the rows). */
export function boxWalk(search: Search, rows: Rows, start: Row, { level, take }: Visitor): void {
  const { norm, dimension, run } = search;
  const size = reach(search, norm.tiesUpTo(level()));
  const open: { box: Box; rows: Rows }[] = [{ box: start.map(() => [-size, size]), rows }];
  for (let node = open.pop(); node && level() >= 0n; node = open.pop()) {
    const box = tightened(search, node.box, level());
    if (!box) continue;
    // Each gap is within radii[i] of the centre, so any weights give an ellipsoid that holds the box.
    const centre = box.map(([low, high]) => floorDiv(low + high, 2n));
    const radii = box.map(([, high], i) => high - centre[i]);
    const longest = 2n * radii.reduce(max) + 1n;
    const weights = radii.map((radius) => ((4n * longest) / (2n * radius + 1n)) ** 2n);
    const radiusSquare = radii.reduce((sum, radius, i) => sum + weights[i] * radius * radius, 0n);
    const ellipsoid = new Ellipsoid(node.rows, difference(start, centre), weights, run);
    const parts = ellipsoid.size(radiusSquare).nodes > FEW_NODES && cut(search, box);
    if (parts) {
      run.need(open.length * dimension * (rows.length + 2) * (32 + bitLength(size) / 8));
      for (const part of parts) open.push({ box: part, rows: ellipsoid.rows });
      continue;
    }
    for (const point of ellipsoid.points(() => (level() < 0n ? -1n : radiusSquare))) {
      const gaps = point.map((x, i) => x + centre[i]);
      if (gaps.every((gap, i) => box[i][0] <= gap && gap <= box[i][1])) take(search.vectorAt(gaps));
    }
  }
}
