// The walk for a ball with corners: a star of thin spikes for p < 1, and nearly a cross-polytope for p just above 1.
//
// The gaps are cut into disjoint boxes. A coordinate's cost rises with its size, so the least costs of the other
// coordinates cap each range. A box whose enclosing ellipsoid holds few lattice points is walked. If it meets one lattice
// hyperplane only, the search goes on in that, and any other box is cut where its costs spread most.
// The box of least cost goes first.
import { abs, bitLength, ceilDiv, compare, floorDiv, max, min } from "../../exact/integer.ts";
import { Heap } from "../../ilp/branch/heap.ts";
import { difference, pick, type Row, type Rows, range } from "../../matrix/basics.ts";
import { frameOf } from "../../matrix/frame.ts";
import { FEW_NODES } from "../estimates.ts";
import type { Visitor } from "../method.ts";
import type { Search } from "../search.ts";
import { Ellipsoid } from "./ellipsoid.ts";
import { costOf, reach } from "./support.ts";

type Range = readonly [low: bigint, high: bigint];
type Box = readonly Range[];

/** The gaps of start + (the lattice of the rows) that lie in a box. */
interface Part {
  readonly box: Box;
  readonly rows: Rows;
  readonly start: Row;
}

const nearest = ([low, high]: Range): bigint => max(0n, max(low, -high));
const farthest = ([low, high]: Range): bigint => max(abs(low), abs(high));
const isEmpty = ([low, high]: Range): boolean => low > high;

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

/** Cuts the range whose costs spread most into its small gaps and its large ones of either sign. */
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

/** On the span of start + (the lattice), its narrowest free coordinates fix the others, and so bound their ranges. */
function withinSpan({ run }: Search, { box, rows, start }: Part): Box | undefined {
  if (rows.length === box.length) return box;
  const order = range(box.length).sort((i, j) => compare(box[i][1] - box[i][0], box[j][1] - box[j][0]));
  const { columns, otherColumns, side, delta } = frameOf(
    rows.map((row) => pick(row, order)),
    run,
  );
  const tight = [...box];
  for (const [k, j] of pick(order, otherColumns).entries()) {
    let [low, high] = [start[j] * delta, start[j] * delta];
    for (const [place, i] of pick(order, columns).entries()) {
      const [a, b] = box[i].map((end) => (end - start[i]) * side[place][k]);
      [low, high] = [low + min(a, b), high + max(a, b)];
    }
    tight[j] = [max(box[j][0], ceilDiv(low, delta)), min(box[j][1], floorDiv(high, delta))];
  }
  return tight.some(isEmpty) ? undefined : tight;
}

/** Walks a part that holds few lattice points, and otherwise gives smaller parts with the same points. */
function refined(search: Search, { box, rows, start }: Part, { level, take }: Visitor): Part[] {
  // Each gap is within radii[i] of the centre, so any weights give an ellipsoid that holds the box.
  const centre = box.map(([low, high]) => floorDiv(low + high, 2n));
  const radii = box.map(([, high], i) => high - centre[i]);
  const longest = 2n * radii.reduce(max) + 1n;
  const weights = radii.map((radius) => ((4n * longest) / (2n * radius + 1n)) ** 2n);
  const radiusSquare = radii.reduce((sum, radius, i) => sum + weights[i] * radius * radius, 0n);
  const ellipsoid = new Ellipsoid(rows, difference(start, centre), weights, search.run);
  const gapsAt = (point: Row): Row => point.map((x, i) => x + centre[i]);
  const boxes = ellipsoid.size(radiusSquare).nodes > FEW_NODES && cut(search, box);
  if (boxes) {
    const [first, second] = ellipsoid.points(() => radiusSquare, rows.length - 1);
    if (second || rows.length === 1) return boxes.map((box) => ({ box, rows: ellipsoid.rows, start }));
    return first ? [{ box, rows: ellipsoid.rows.slice(0, -1), start: gapsAt(first) }] : [];
  }
  for (const point of ellipsoid.points(() => (level() < 0n ? -1n : radiusSquare))) {
    const gaps = gapsAt(point);
    if (gaps.every((gap, i) => box[i][0] <= gap && gap <= box[i][1])) take(search.vectorAt(gaps));
  }
  return [];
}

/** Gives the vectors whose gaps are in start + (the lattice of the rows). */
export function boxWalk(search: Search, rows: Rows, start: Row, visitor: Visitor): void {
  const { norm, dimension, run } = search;
  const size = reach(search, norm.tiesUpTo(visitor.level()));
  const open = new Heap<Part & { readonly least: bigint }>((a, b) => compare(a.least, b.least));
  open.push({ box: start.map(() => [-size, size]), rows, start, least: 0n });
  for (let node = open.pop(); node && visitor.level() >= 0n; node = open.pop()) {
    const tight = tightened(search, node.box, visitor.level());
    run.need(open.items.length * dimension * (rows.length + 3) * (32 + bitLength(size) / 8));
    for (const part of tight ? refined(search, { ...node, box: tight }, visitor) : []) {
      const box = withinSpan(search, part);
      if (box) open.push({ ...part, box, least: norm.measure(box.map(nearest), run) });
    }
  }
}
