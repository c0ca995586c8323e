// The least and the greatest value of a row over the bounds of its variables, and the bounds that follow from them.
import { add, divide, multiply, subtract } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import { type End, isBelow, Sum } from "../terms.ts";
import type { Draft, Entry, Row } from "./draft.ts";

/** One end of a row's range: the sum of its finite terms, and the number of the others. */
export interface Extreme {
  readonly sum: Exact;
  readonly open: number;
}

export interface Activity {
  readonly least: Extreme;
  readonly most: Extreme;
}

function measure(draft: Draft, row: Row, isImplied: boolean): Activity {
  const [least, most] = [new Sum(draft.run), new Sum(draft.run)];
  let [openBelow, openAbove] = [0, 0];
  for (const { column, value } of row.entries) {
    const lower = isImplied ? column.impliedLower : column.lower;
    const upper = isImplied ? column.impliedUpper : column.upper;
    const low = value > 0n ? lower : upper;
    const high = value > 0n ? upper : lower;
    if (low === null) openBelow++;
    else least.add(value, low);
    if (high === null) openAbove++;
    else most.add(value, high);
  }
  draft.spend(row.entries.length);
  return { least: { sum: least.value, open: openBelow }, most: { sum: most.value, open: openAbove } };
}

/** The range with one term put in, if `times` is 1, or taken out, if it is −1. */
export function withTerm({ least, most }: Activity, value: bigint, lower: End, upper: End, times: 1 | -1): Activity {
  const moved = (extreme: Extreme, end: End): Extreme => {
    const { sum, open } = extreme;
    if (end === null) return { sum, open: open + times };
    return end === 0n ? extreme : { sum: add(sum, multiply(times > 0 ? value : -value, end)), open };
  };
  return { least: moved(least, value > 0n ? lower : upper), most: moved(most, value > 0n ? upper : lower) };
}

export function activityOf(draft: Draft, row: Row): Activity {
  row.activity ??= measure(draft, row, false);
  return row.activity;
}

/** Over the implied bounds. It may show what all points meet, but never that a limit can go: it may rest on that limit. */
export function impliedActivityOf(draft: Draft, row: Row): Activity {
  row.impliedActivity ??= row.continuous === 0 ? activityOf(draft, row) : measure(draft, row, true);
  return row.impliedActivity;
}

export const totalOf = ({ sum, open }: Extreme): End => (open === 0 ? sum : null);

/** The x at which value · x and the other terms come to `limit`, when `extreme` has them all and x is at `end` in it. */
export function reaching(limit: End, extreme: Extreme, value: bigint, end: End): End {
  if (limit === null || extreme.open > (end === null ? 1 : 0)) return null;
  const others = end === null || end === 0n ? extreme.sum : subtract(extreme.sum, multiply(value, end));
  return divide(subtract(limit, others), value);
}

/** The bound that a row and the bounds of its other variables put on a variable that rises, or falls. */
function boundFrom(draft: Draft, { row, column, value }: Entry, rises: boolean): End {
  const raisesRow = value > 0n === rises;
  const limit = raisesRow ? row.max : row.min;
  if (limit === null) return null;
  const { least, most } = activityOf(draft, row);
  return reaching(limit, raisesRow ? least : most, value, rises ? column.lower : column.upper);
}

/** Whether a variable's bound in this direction is absent, or follows from this row and the other variables' bounds. */
export function isHeldBy(draft: Draft, entry: Entry, rises: boolean): boolean {
  const bound = rises ? entry.column.upper : entry.column.lower;
  if (bound === null) return true;
  const held = boundFrom(draft, entry, rises);
  return held !== null && !(rises ? isBelow(bound, held) : isBelow(held, bound));
}
