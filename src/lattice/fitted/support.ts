// Ellipsoids that hold the ℓp ball of a finite p > 1 and touch it at given gaps a. Each comes from a parabola that lies
// below |x|ᵖ and touches it at aᵢ. The costs of a fractional p are off by 2⁻¹⁵⁹ of their size, and `tiesUpTo` widens
// their sums by far more than that.
import { abs, bitLength, ceilDiv, max } from "../../exact/integer.ts";
import { atLeastPowerOfTwo } from "../../exact/power.ts";
import { difference, type Row, type Rows } from "../../matrix/basics.ts";
import type { Search } from "../search.ts";
import { Ellipsoid } from "./ellipsoid.ts";

export interface Support {
  readonly ellipsoid: Ellipsoid;
  /** The ellipsoid's squared radius for a level that is not negative. */
  readonly radiusSquare: (level: bigint) => bigint;
  /** The gaps at a point of the ellipsoid, and the lattice vector for one of its rows. */
  readonly gapsAt: (point: Row) => Row;
  readonly rows: Rows;
}

export function costOf({ norm, run }: Search, gap: bigint): bigint {
  run.spend(norm.costSteps(bitLength(gap)));
  return norm.cost(gap);
}

/** No gap of at most this cost is larger. */
export const reach = ({ norm }: Search, cost: bigint): bigint =>
  cost > 0n ? atLeastPowerOfTwo(norm.lengthBits(cost)) : 0n;

/**
 * For p > 2, |x|ᵖ is convex in x², so for any a > 0 it is at least (p/2)·aᵖ⁻²x² − (p/2 − 1)·aᵖ. Gaps of value at most K
 * thus have p·Σ aᵢᵖ⁻²xᵢ² ≤ 2K + (p − 2)·Σ aᵢᵖ, and rounding a weight down keeps that true. For p < 2 the parabola lies
 * above the curve, so the ellipsoid only guides.
 */
export function weighted(search: Search, rows: Rows, gaps: Row, sizes: Row): Support {
  const { norm, run } = search;
  const { top, bottom } = norm;
  const costs = sizes.map((size) => costOf(search, size));
  const lift = top > 2n * bottom ? 1n : sizes.reduce(max) ** 2n;
  const weights = costs.map((cost, i) => (lift * cost) / sizes[i] ** 2n);
  const base = (top - 2n * bottom) * costs.reduce((total, cost) => total + cost);
  const ellipsoid = new Ellipsoid(rows, gaps, weights, run);
  const radiusSquare = (level: bigint): bigint => norm.tiesUpTo(2n * bottom * level + base) / top;
  return { ellipsoid, radiusSquare, gapsAt: (point) => point, rows: ellipsoid.rows };
}

/**
 * For p < 2 and |x|, |a| ≤ R, the second derivative of |x|ᵖ is at least 2c = p(p − 1)·Rᵖ⁻². So |x|ᵖ is at least
 * |a|ᵖ + c·(x − a + s)² − c·s², where 2cs is its slope at a. Gaps of value at most K ≤ `level` thus lie in the Euclidean
 * ball Σ (xᵢ − aᵢ + sᵢ)² ≤ (K − Σ |aᵢ|ᵖ)/c + Σ sᵢ². It is scaled by S, so that s can be whole. Rounding Ss by at most 1
 * changes a coordinate's left side less its right by at most 2S·|x − a| ≤ 4SR.
 */
export function shifted(search: Search, rows: Rows, gaps: Row, level: bigint): Support {
  const { norm, dimension, run } = search;
  const { top, bottom } = norm;
  const size = gaps.map(abs).reduce(max, reach(search, norm.tiesUpTo(level)) + 1n);
  const [sizeCost, rounding] = [costOf(search, size), 4n * size * BigInt(dimension)];
  const scale = 1n << BigInt(bitLength(16n * rounding));
  const shifts = gaps.map(
    (gap) => gap && (scale * size * size * bottom * costOf(search, gap)) / (gap * (top - bottom) * sizeCost),
  );
  const base = shifts.reduce((total, shift) => total + shift * shift, scale * rounding);
  const most = sizeCost * BigInt(dimension);
  const spent = norm.measure(gaps, run) - (norm.tiesUpTo(most) - most);
  const scaledRows = rows.map((row) => row.map((x) => x * scale));
  const ellipsoid = new Ellipsoid(
    scaledRows,
    shifts,
    gaps.map(() => 1n),
    run,
  );
  const unscaled = (row: Row): Row => row.map((x) => x / scale);
  return {
    ellipsoid,
    radiusSquare: (level) =>
      base + ceilDiv(2n * (scale * size * bottom) ** 2n * (level - spent), top * (top - bottom) * sizeCost),
    gapsAt: (point) => difference(gaps, unscaled(difference(shifts, point))),
    rows: ellipsoid.rows.map(unscaled),
  };
}
