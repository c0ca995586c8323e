// The integer points of an interval, and their number in a polygon, in time that grows with the digits of its
// coefficients and not its size. Each column u holds ⌊top(u)⌋ − ⌈bottom(u)⌉ + 1 points, and along one edge those
// floors add up as in Euclid's algorithm.
import { bitLength, ceilDiv, floorDiv, max, min, productSteps } from "../../exact/integer.ts";
import type { Row } from "../../matrix/basics.ts";
import { verify } from "../../run/errors.ts";
import type { Run } from "../../run/run.ts";

/** across · u + up · v ≤ limit. */
interface HalfPlane {
  readonly across: bigint;
  readonly up: bigint;
  readonly limit: bigint;
}

/** Σ ⌊(slope · i + start)/divisor⌋ over 0 ≤ i < count, for a positive divisor. */
function floorSum(count: bigint, slope: bigint, start: bigint, divisor: bigint, run: Run): bigint {
  const steps = 10 * productSteps(bitLength(count) + bitLength(divisor));
  let [n, a, b, m, sum] = [count, slope, start, divisor, 0n];
  while (n > 0n) {
    const [wholeSlope, wholeStart] = [floorDiv(a, m), floorDiv(b, m)];
    sum += (wholeSlope * n * (n - 1n)) / 2n + wholeStart * n;
    a -= wholeSlope * m;
    // What is left counts the points under a line of slope below 1, and so, read sideways, one of slope above 1.
    const top = a * n + b - wholeStart * m;
    [n, b, a, m] = [top / m, top % m, m, a];
    run.spend(steps);
  }
  return sum;
}

/** The integers from the first to the second. */
export type Interval = readonly [bigint, bigint];

const EMPTY: Interval = [1n, 0n];

export const sizeOf = ([from, to]: Interval): bigint => (from > to ? 0n : to - from + 1n);

/** The t with factors[i] · t ≤ limits[i] for each i. There are factors of both signs. */
export function intervalOf(factors: Row, limits: Row): Interval {
  let from: bigint | undefined;
  let to: bigint | undefined;
  for (let i = 0; i < factors.length; i++) {
    const factor = factors[i];
    const limit = limits[i];
    if (factor > 0n) {
      if (to === undefined || factor * to > limit) to = floorDiv(limit, factor);
    } else if (factor < 0n) {
      if (from === undefined || factor * from > limit) from = ceilDiv(-limit, -factor);
    } else if (limit < 0n) return EMPTY;
  }
  verify(from !== undefined && to !== undefined, "a line leaves the polytope at both ends");
  return [from, to];
}

/** The part of a span where factor · u ≤ limit. */
function cut([from, to]: Interval, factor: bigint, limit: bigint): Interval {
  if (factor === 0n) return limit < 0n ? EMPTY : [from, to];
  return factor > 0n ? [from, min(to, floorDiv(limit, factor))] : [max(from, ceilDiv(-limit, -factor)), to];
}

/** Σ over the span of the greatest v under all the edges, each with `up` above 0. Where two tie, the first counts. */
function sumUnder(edges: readonly HalfPlane[], span: Interval, run: Run): bigint {
  let sum = 0n;
  for (const [i, { across, up, limit }] of edges.entries()) {
    const [from, to] = edges.reduce(
      (part, other, k) =>
        cut(part, other.across * up - across * other.up, other.limit * up - limit * other.up - (k < i ? 1n : 0n)),
      span,
    );
    run.spend(8 * edges.length * productSteps(bitLength(limit)));
    if (from <= to) sum += floorSum(to - from + 1n, -across, limit - across * from, up, run);
  }
  return sum;
}

/** The half-planes bound a polygon, which may be empty. */
export function countInPolygon(sides: readonly HalfPlane[], run: Run): bigint {
  const tops = sides.filter(({ up }) => up > 0n);
  const bottoms = sides.filter(({ up }) => up < 0n).map((side) => ({ ...side, up: -side.up }));
  const walls = sides.filter(({ up }) => up === 0n);
  const [factors, limits] = [walls.map(({ across }) => across), walls.map(({ limit }) => limit)];
  run.need(100 * tops.length * bottoms.length);
  for (const top of tops) {
    for (const bottom of bottoms) {
      factors.push(top.across * bottom.up + bottom.across * top.up);
      limits.push(top.limit * bottom.up + bottom.limit * top.up);
    }
    run.spend(6 * bottoms.length * productSteps(bitLength(top.limit)));
  }
  const span = intervalOf(factors, limits);
  return sizeOf(span) === 0n ? 0n : sumUnder(tops, span, run) + sumUnder(bottoms, span, run) + sizeOf(span);
}
