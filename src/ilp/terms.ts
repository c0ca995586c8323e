// Exact sums and roundings, for sparse rows at rational points.
import { order } from "../exact/arithmetic.ts";
import { bitLength, ceilDiv, floorDiv, gcd, productSteps } from "../exact/integer.ts";
import { denominatorOf, type Exact, exact, numeratorOf } from "../exact/rational.ts";
import type { Model } from "../lp/model.ts";
import type { CheckedRegion, SparseTerms } from "../model/program/region.ts";
import type { Run } from "../run/run.ts";

/** `null` is no limit. */
export type End = Exact | null;

export type Point = readonly Exact[];

const WORD = 1n << 64n;

export const floorOf = (x: Exact): bigint => (typeof x === "bigint" ? x : floorDiv(x.numerator, x.denominator));
export const ceilOf = (x: Exact): bigint => (typeof x === "bigint" ? x : ceilDiv(x.numerator, x.denominator));
export const isBelow = (x: Exact, y: Exact): boolean =>
  typeof x === "bigint" && typeof y === "bigint" ? x < y : order(x, y) < 0;
export const isSame = (x: End, y: End): boolean =>
  x === y || (x !== null && y !== null && numeratorOf(x) === numeratorOf(y) && denominatorOf(x) === denominatorOf(y));
export const higherEnd = (a: End, b: End): End => (a === null || (b !== null && isBelow(a, b)) ? b : a);
export const lowerEnd = (a: End, b: End): End => (a === null || (b !== null && isBelow(b, a)) ? b : a);
export const crosses = (low: End, high: End): boolean => low !== null && high !== null && isBelow(high, low);

/** The number between the ends that is nearest to 0. */
export const nearestToZero = (low: End, high: End): Exact => lowerEnd(higherEnd(0n, low), high) as Exact;

/** A sum of products, kept over a common denominator so that most terms need no gcd. */
export class Sum {
  private whole = 0n;
  private numerator = 0n;
  private denominator = 1n;
  private readonly run: Run;

  constructor(run: Run) {
    this.run = run;
  }

  get value(): Exact {
    const { whole, numerator, denominator } = this;
    return numerator === 0n ? whole : exact(whole * denominator + numerator, denominator);
  }

  add(a: Exact, x: Exact): void {
    if (x === 0n) return;
    if (typeof a === "bigint" && typeof x === "bigint") {
      this.whole += x === 1n ? a : a * x;
      return;
    }
    const bottom = denominatorOf(a) * denominatorOf(x);
    if (this.denominator % bottom !== 0n) {
      const factor = bottom / gcd(this.denominator, bottom, this.run);
      this.numerator *= factor;
      this.denominator *= factor;
    }
    this.numerator += numeratorOf(a) * numeratorOf(x) * (this.denominator / bottom);
    this.run.spend(this.denominator < WORD ? 200 : 5 * productSteps(bitLength(this.denominator)));
  }
}

export function valueAt({ columns, values }: SparseTerms, x: readonly Exact[], run: Run): Exact {
  const sum = new Sum(run);
  for (let k = 0; k < columns.length; k++) sum.add(values[k], x[columns[k]]);
  run.spend(30 + 20 * columns.length);
  return sum.value;
}

export function costAt(cost: readonly Exact[], x: readonly Exact[], run: Run): Exact {
  const sum = new Sum(run);
  for (let j = 0; j < cost.length; j++) if (cost[j] !== 0n) sum.add(cost[j], x[j]);
  run.spend(20 * cost.length);
  return sum.value;
}

/** The least cost within the bounds, if there is one. */
export function leastCost({ cost, lower, upper }: Model, run: Run): Exact | undefined {
  const ends = cost.map((c, j) => (c === 0n ? 0n : c > 0n ? lower[j] : upper[j]));
  return ends.includes(null) ? undefined : costAt(cost, ends as Point, run);
}

/** What a caller's program and a model have in common. */
export type Mixed = Pick<CheckedRegion, "rows" | "lower" | "upper"> & { readonly isInteger: readonly boolean[] };

/** Whether x is whole where it must be and meets every limit; for a ray, whether it moves towards none. */
export function isWithin(region: Mixed, x: readonly Exact[], run: Run, isRay = false): boolean {
  const { rows, lower, upper, isInteger } = region;
  const holds = (value: Exact, low: End, high: End): boolean =>
    (low === null || !isBelow(value, isRay ? 0n : low)) && (high === null || !isBelow(isRay ? 0n : high, value));
  return (
    x.length === lower.length &&
    x.every((entry, j) => holds(entry, lower[j], upper[j]) && (!isInteger[j] || denominatorOf(entry) === 1n)) &&
    rows.every((row) => holds(valueAt(row, x, run), row.min, row.max))
  );
}
