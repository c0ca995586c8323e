// The walk for a finite p > 1, when the target lies far off the lattice's span or the scales differ widely.
//
// Newton's method finds good gaps, and the ellipsoid that touches the ℓp ball there holds few lattice points. If it
// still holds many, each lattice hyperplane that crosses it is searched in the same way, with an ellipsoid of its own.
// The ellipsoid holds the ball wherever it touches, so the choice of that point only decides the speed.
import { abs, log2, max, min } from "../../exact/integer.ts";
import { atLeastPowerOfTwo } from "../../exact/power.ts";
import { difference, isZero, type Row, type Rows } from "../../matrix/basics.ts";
import { FEW_NODES } from "../estimates.ts";
import type { Visitor } from "../method.ts";
import type { Search } from "../search.ts";
import type { Ellipsoid } from "./ellipsoid.ts";
import { lineWalk } from "./line.ts";
import { type Support, shifted, weighted } from "./support.ts";

type Sized = Support & ReturnType<Ellipsoid["size"]>;

const sized = (support: Support, level: bigint): Sized => ({
  ...support,
  ...support.ellipsoid.size(support.radiusSquare(level)),
});

const sizesOf = (gaps: Row, least: bigint): Row => gaps.map((gap) => max(least, abs(gap)));

/**
 * For p > 2 a gap near zero has next to no weight, which makes the ellipsoid far too long and Newton's step overshoot.
 * Raising every size to τ damps the step, and adds up to dimension · τᵖ to the squared radius. This bisects for the τ at
 * which that is a fair share of the whole.
 */
function damped(search: Search, rows: Rows, gaps: Row, level: bigint): Sized {
  const { norm, dimension } = search;
  const shareBits = Math.log2(4 * dimension) + log2(norm.leastNonzero);
  const from = (rows: Rows, least: bigint): Sized => sized(weighted(search, rows, gaps, sizesOf(gaps, least)), level);
  let best = from(rows, 1n);
  let low = norm.p * log2(sizesOf(gaps, 1n).reduce(min)) + shareBits;
  for (let high = best.roomBits; best.nodes > FEW_NODES && high - low > 2; ) {
    const middle = (low + high) / 2;
    const next = from(best.rows, atLeastPowerOfTwo((middle - shareBits) / norm.p));
    if (next.nodes < best.nodes || next.roomBits < best.roomBits) best = next;
    if (next.roomBits > middle) low = middle;
    else high = middle;
  }
  return best;
}

/** The best gaps on the line to the ellipsoid's centre: Newton's step is 1/(p − 1) of the way, and the others are halvings. */
function descended({ norm, run }: Search, ellipsoid: Ellipsoid, gaps: Row): Row {
  const { top, bottom } = norm;
  let best = { gaps, value: norm.measure(gaps, run) };
  const tryPart = (part: bigint): boolean => {
    const step = ellipsoid.near(gaps.map((gap) => (gap * bottom) / part));
    const moved = difference(gaps, step);
    const value = norm.measure(moved, run);
    if (value < best.value) best = { gaps: moved, value };
    return !isZero(step);
  };
  tryPart(bottom);
  for (let part = 2n * bottom; part < top - bottom; part *= 2n) tryPart(part);
  for (let part = top - bottom; tryPart(part) && best.gaps === gaps; ) part *= 2n;
  return best.gaps;
}

/** Gives the vectors whose gaps are in start + (the lattice of the rows), and offers the search those on its way. */
export function tangentWalk(search: Search, rows: Rows, start: Row, visitor: Visitor): void {
  const { norm, run } = search;
  const { level, take } = visitor;
  const isSteep = norm.top > 2n * norm.bottom;
  let [gaps, basis] = [start, rows];
  for (let before: Row | undefined; gaps !== before; ) {
    const guide = isSteep
      ? damped(search, basis, gaps, norm.measure(gaps, run))
      : weighted(search, basis, gaps, sizesOf(gaps, 1n));
    [before, gaps, basis] = [gaps, descended(search, guide.ellipsoid, gaps), guide.rows];
    search.offer(search.vectorAt(gaps));
  }
  if (level() < 0n) return;
  if (basis.length === 1) {
    lineWalk(
      search,
      search.vectorAt(gaps),
      basis[0].map((x) => x / search.spacing),
      visitor,
    );
    return;
  }
  const around = isSteep ? damped(search, basis, gaps, level()) : sized(shifted(search, basis, gaps, level()), level());
  const skipped = around.nodes <= FEW_NODES ? 0 : basis.length - 1;
  for (const point of around.ellipsoid.points(() => (level() < 0n ? -1n : around.radiusSquare(level())), skipped)) {
    if (skipped === 0) take(search.vectorAt(around.gapsAt(point)));
    else tangentWalk(search, around.rows.slice(0, skipped), around.gapsAt(point), visitor);
  }
}
