// Finds a knapsack in a polytope: one row, and bounds on the variables. Each variable is measured from the bound at
// which it adds least to the row, and an inequality's slack is one more variable.
import { abs } from "../../../exact/integer.ts";
import { negated, type Row, sameRow } from "../../../matrix/basics.ts";
import type { HalfSpace, Polytope } from "../../polytope.ts";
import { wholeLimit } from "../body.ts";

/** `factor` times the number of whole x with Σ weight · x = total and 0 ≤ x ≤ most, where there is a `most`. */
export interface Knapsack {
  readonly items: readonly { readonly weight: bigint; readonly most: bigint | undefined }[];
  readonly total: bigint;
  readonly factor: bigint;
}

const NO_SOLUTION: Knapsack = { items: [], total: 0n, factor: 0n };

/** Whole limits on each x, and on each −x. */
type Bounds = readonly (readonly (bigint | undefined)[])[];

/** For low ≤ normal · x ≤ high. Nothing if some variable can lower the row without a bound of its own. */
function measured(normal: Row, low: bigint | undefined, high: bigint, [upper, lower]: Bounds): Knapsack | undefined {
  const items: Knapsack["items"][number][] = [];
  let [total, factor] = [high, 1n];
  for (const [j, entry] of normal.entries()) {
    const [back, ahead] = entry < 0n ? [upper[j], lower[j]] : [lower[j], upper[j]];
    if (back === undefined || (entry === 0n && ahead === undefined)) return undefined;
    const most = ahead === undefined ? undefined : ahead + back;
    if (most !== undefined && most < 0n) return NO_SOLUTION;
    total += abs(entry) * back;
    if (entry !== 0n) items.push({ weight: abs(entry), most });
    else if (most !== undefined) factor *= most + 1n;
  }
  if (total < 0n || (low !== undefined && low > high)) return NO_SOLUTION;
  if (low !== high) items.push({ weight: 1n, most: low === undefined ? undefined : high - low });
  return { items, total, factor };
}

/** The knapsack of a polytope's integer points, or of those in its relative interior; nothing if it is not one. */
export function knapsackOf(polytope: Polytope, isStrict: boolean): Knapsack | undefined {
  const { equations } = polytope;
  if (polytope.given === "vertices" || equations.length > 1) return undefined;
  const bounds: bigint[][] = [[], []];
  const rows: HalfSpace[] = [];
  for (const side of polytope.inequalities()) {
    const j = side.normal.findIndex((x) => x !== 0n);
    if (j !== side.normal.findLastIndex((x) => x !== 0n)) rows.push(side);
    else bounds[side.normal[j] > 0n ? 0 : 1][j] = wholeLimit(side, isStrict);
  }
  const isEquation = equations.length > 0;
  const [first, second] = isEquation ? equations : rows;
  if (!first || rows.length > (isEquation ? 0 : 2)) return undefined;
  const opposite = negated(first.normal);
  if (second && !sameRow(second.normal, opposite)) return undefined;
  // An equation is the two half-spaces at its limit, in the relative interior too.
  const high = wholeLimit(first, isStrict && !isEquation);
  const low = isEquation ? wholeLimit(first, true) + 1n : second && -wholeLimit(second, isStrict);
  return (
    measured(first.normal, low, high, bounds) ?? (low === undefined ? low : measured(opposite, -high, -low, bounds))
  );
}
