// The walk for whole p ≥ 3, when the target lies far off the lattice's span or the scales differ widely.
//
// |x|ᵖ is convex in x², so for any a > 0 it is at least (p/2)·aᵖ⁻²x² − (p/2 − 1)·aᵖ. Gaps of value at most K thus lie
// in the ellipsoid p·Σ aᵢᵖ⁻²xᵢ² ≤ 2K + (p − 2)·Σ aᵢᵖ, which touches the ℓp ball at a. With a at the best gaps that
// Newton's method finds, it holds few lattice points. If it still holds many, each lattice hyperplane that crosses it
// is searched in the same way, with an ellipsoid of its own. Any a is valid, so its choice only decides the speed.
import { abs, bitLength, log2, max, min } from "../../exact/integer.ts";
import { atLeastPowerOfTwo } from "../../exact/power.ts";
import { difference, isZero, type Row, type Rows } from "../../matrix/basics.ts";
import { FEW_NODES } from "../estimates.ts";
import type { Visitor } from "../method.ts";
import type { Search } from "../search.ts";
import { Ellipsoid } from "./ellipsoid.ts";

interface Tangent {
  readonly ellipsoid: Ellipsoid;
  readonly radiusSquare: (level: bigint) => bigint;
  readonly roomBits: number;
  readonly nodes: number;
}

/** The ellipsoid for a = |gaps|, with no entry below `least`, and its size at this level. */
function tangentAt({ norm, run }: Search, rows: Rows, gaps: Row, least: bigint, level: bigint): Tangent {
  const p = BigInt(norm.p);
  const sizes = gaps.map((gap) => max(least, abs(gap)));
  const weights = sizes.map((size) => {
    run.spend(norm.costSteps(bitLength(size)));
    return size ** (p - 2n);
  });
  const base = (p - 2n) * norm.measure(sizes, run);
  const radiusSquare = (level: bigint): bigint => (level < 0n ? -1n : (2n * level + base) / p);
  const ellipsoid = new Ellipsoid(rows, gaps, weights, run);
  return { ellipsoid, radiusSquare, ...ellipsoid.size(radiusSquare(level)) };
}

/**
 * A gap near zero has next to no weight, which makes the ellipsoid far too long and Newton's step overshoot. Raising
 * every aᵢ to τ damps the step, and adds up to dimension · τᵖ to the squared radius. This bisects for the τ at which
 * that is a fair share of the whole.
 */
function dampedTangent(search: Search, rows: Rows, gaps: Row, level: bigint): Tangent {
  const { norm, dimension } = search;
  const shareBits = Math.log2(4 * dimension);
  let best = tangentAt(search, rows, gaps, 1n, level);
  let low = norm.p * log2(max(1n, gaps.map(abs).reduce(min))) + shareBits;
  for (let high = best.roomBits; best.nodes > FEW_NODES && high - low > 2; ) {
    const middle = (low + high) / 2;
    const damped = tangentAt(
      search,
      best.ellipsoid.rows,
      gaps,
      atLeastPowerOfTwo((middle - shareBits) / norm.p),
      level,
    );
    if (damped.nodes < best.nodes || damped.roomBits < best.roomBits) best = damped;
    if (damped.roomBits > middle) low = middle;
    else high = middle;
  }
  return best;
}

/** The best gaps on the way to the ellipsoid's centre. Newton's step is 1/(p − 1) of it; the others are halves. */
function descended({ norm, run }: Search, ellipsoid: Ellipsoid, gaps: Row): Row {
  let best = { gaps, value: norm.measure(gaps, run) };
  const tryPart = (part: bigint): boolean => {
    const step = ellipsoid.near(gaps.map((gap) => gap / part));
    const moved = difference(gaps, step);
    const value = norm.measure(moved, run);
    if (value < best.value) best = { gaps: moved, value };
    return !isZero(step);
  };
  tryPart(1n);
  for (let part = BigInt(norm.p) - 1n; tryPart(part) && best.gaps === gaps; ) part *= 2n;
  return best.gaps;
}

/** Gives the vectors whose gaps are in start + (the lattice of the rows), and offers the search those on its way. */
export function tangentWalk(search: Search, rows: Rows, start: Row, visitor: Visitor): void {
  const { norm, run } = search;
  const { level, take } = visitor;
  let [gaps, basis] = [start, rows];
  for (let before: Row | undefined; gaps !== before; ) {
    const { ellipsoid } = dampedTangent(search, basis, gaps, norm.measure(gaps, run));
    [before, gaps, basis] = [gaps, descended(search, ellipsoid, gaps), ellipsoid.rows];
  }
  search.offer(search.vectorAt(gaps));
  if (level() < 0n) return;
  const { ellipsoid, radiusSquare, nodes } = dampedTangent(search, basis, gaps, level());
  const skipped = nodes <= FEW_NODES ? 0 : basis.length - 1;
  for (const point of ellipsoid.points(() => radiusSquare(level()), skipped)) {
    if (skipped === 0) take(search.vectorAt(point));
    else tangentWalk(search, ellipsoid.rows.slice(0, skipped), point, visitor);
  }
}
