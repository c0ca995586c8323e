// The number of integer points in a polygon, in time that grows with the digits of its coefficients and not its size.
// Each column u holds ⌊top(u)⌋ − ⌈bottom(u)⌉ + 1 points, and along one edge those floors add up as in Euclid's algorithm.
import { abs, ceilDiv, floorDiv, max, min } from "../../exact/integer.ts";

/** across · u + up · v ≤ limit. */
export interface HalfPlane {
  readonly across: bigint;
  readonly up: bigint;
  readonly limit: bigint;
}

/** Σ ⌊(slope · i + start)/divisor⌋ over 0 ≤ i < count, for a positive divisor. */
function floorSum(count: bigint, slope: bigint, start: bigint, divisor: bigint): bigint {
  let [n, a, b, m, sum] = [count, slope, start, divisor, 0n];
  while (n > 0n) {
    const [wholeSlope, wholeStart] = [floorDiv(a, m), floorDiv(b, m)];
    sum += (wholeSlope * n * (n - 1n)) / 2n + wholeStart * n;
    a -= wholeSlope * m;
    // What is left counts the points under a line of slope below 1, and so, read sideways, one of slope above 1.
    const top = a * n + b - wholeStart * m;
    [n, b, a, m] = [top / m, top % m, m, a];
  }
  return sum;
}

type Span = readonly [bigint, bigint];

/** The part of a span where factor · u ≤ limit. */
function cut([from, to]: Span, factor: bigint, limit: bigint): Span {
  if (factor === 0n) return limit < 0n ? [1n, 0n] : [from, to];
  return factor > 0n ? [from, min(to, floorDiv(limit, factor))] : [max(from, ceilDiv(-limit, -factor)), to];
}

/** Σ over the span of the greatest v under all the edges, each with `up` above 0. Where two tie, the first counts. */
function sumUnder(edges: readonly HalfPlane[], span: Span): bigint {
  let sum = 0n;
  for (const [i, { across, up, limit }] of edges.entries()) {
    const [from, to] = edges.reduce(
      (part, other, k) =>
        cut(part, other.across * up - across * other.up, other.limit * up - limit * other.up - (k < i ? 1n : 0n)),
      span,
    );
    sum += floorSum(to - from + 1n, -across, limit - across * from, up);
  }
  return sum;
}

/** The half-planes bound a polygon, which may be empty. */
export function countInPolygon(sides: readonly HalfPlane[]): bigint {
  const tops = sides.filter(({ up }) => up > 0n);
  const bottoms = sides.filter(({ up }) => up < 0n).map((side) => ({ ...side, up: -side.up }));
  const crossings = tops.flatMap((top) =>
    bottoms.map((bottom) => ({
      across: top.across * bottom.up + bottom.across * top.up,
      limit: top.limit * bottom.up + bottom.limit * top.up,
    })),
  );
  const walls = [...crossings, ...sides.filter(({ up }) => up === 0n)];
  const far = walls.reduce((sofar, { limit }) => max(sofar, abs(limit)), 0n);
  const span = walls.reduce((part: Span, { across, limit }) => cut(part, across, limit), [-far, far]);
  return span[0] > span[1] ? 0n : sumUnder(tops, span) + sumUnder(bottoms, span) + span[1] - span[0] + 1n;
}
