// Equations and inequalities in one normal form: primitive normals, one inequality a normal, and two opposite
// inequalities that meet made one equation.
import { compare } from "../exact/integer.ts";
import { denominatorOf, type Exact, numeratorOf } from "../exact/rational.ts";
import { isZero, matrixOf, negated, unitRow } from "../matrix/basics.ts";
import type { CheckedRows } from "../model/polytope/check.ts";
import { denseTerms } from "../model/program/region.ts";
import type { Run } from "../run/run.ts";
import { type HalfSpace, halfSpace, pointFrom } from "./space.ts";

/** The two sides of one normal. At least one is there, and they do not cross. */
export interface Slab {
  readonly upper: HalfSpace | undefined;
  /** Its normal is the opposite one. */
  readonly lower: HalfSpace | undefined;
}

export interface System {
  readonly space: number;
  readonly slabs: readonly Slab[];
}

/** Compares a with sign · b. */
const compareLimits = (a: Exact, b: Exact, sign = 1n): number =>
  compare(numeratorOf(a) * denominatorOf(b), sign * numeratorOf(b) * denominatorOf(a));

/** Negative if the sides cross, and 0 if they meet. */
export const thicknessOf = ({ upper, lower }: Slab): number =>
  upper && lower ? compareLimits(upper.limit, lower.limit, -1n) : 1;

export const sidesOf = ({ upper, lower }: Slab): HalfSpace[] => [upper, lower].filter((side) => side !== undefined);

/** Nothing if one row, or two opposite ones, already leave no point. */
export function systemOf(space: number, sides: readonly HalfSpace[], run: Run): System | undefined {
  const slabs = new Map<string, { upper: HalfSpace | undefined; lower: HalfSpace | undefined }>();
  for (const side of sides) {
    run.spend(200 + 60 * space);
    if (isZero(side.normal)) {
      if (numeratorOf(side.limit) < 0n) return undefined;
      continue;
    }
    const end = (side.normal.find((x) => x !== 0n) as bigint) > 0n ? "upper" : "lower";
    const key = side.normal.map((x) => (x === 0n ? "" : (end === "upper" ? x : -x).toString(16))).join();
    const slab = slabs.get(key) ?? { upper: undefined, lower: undefined };
    const old = slab[end];
    if (!old || compareLimits(side.limit, old.limit) < 0) slab[end] = side;
    if (thicknessOf(slab) < 0) return undefined;
    slabs.set(key, slab);
  }
  return { space, slabs: [...slabs.values()] };
}

/** The system of a problem's rows, or of its constraints and bounds. */
export function givenSystem(problem: CheckedRows, run: Run): System | undefined {
  const sides: HalfSpace[] = [];
  const take = (coefficients: readonly Exact[], min: Exact | null, max: Exact | null): void => {
    const { coordinates: row, denominator: scale } = pointFrom(coefficients, run);
    if (max !== null) sides.push(halfSpace(row, scale * numeratorOf(max), denominatorOf(max), run));
    if (min !== null) sides.push(halfSpace(negated(row), -scale * numeratorOf(min), denominatorOf(min), run));
    run.need(32 * sides.length * (row.length + 8));
  };
  if ("matrix" in problem) {
    for (const [i, row] of problem.matrix.entries()) take(row, null, problem.rhs[i]);
    return systemOf(problem.matrix[0].length, sides, run);
  }
  const { rows, lower, upper } = problem;
  const n = lower.length;
  for (const row of rows) take(denseTerms(row, n), row.min, row.max);
  const bounded = lower.flatMap((low, j) => (low === null && upper[j] === null ? [] : [j]));
  const units = matrixOf(bounded.length, n, run, (k) => unitRow(n, bounded[k]));
  for (const [k, j] of bounded.entries()) take(units[k], lower[j], upper[j]);
  return systemOf(n, sides, run);
}
