// Continuous variables that are whole at every point, or at some optimum, are marked as integers.
import { denominatorOf, numeratorOf } from "../../exact/rational.ts";
import type { End } from "../terms.ts";
import { type Draft, type Entry, isEquation } from "./draft.ts";
import { onColumns, type Rule } from "./rule.ts";

const isMultiple = (end: End, divisor: bigint): boolean =>
  end === null || (denominatorOf(end) === 1n && numeratorOf(end) % divisor === 0n);

/** Whether the row meets its limits only at whole values of this variable, its only continuous one. */
function hasWholeEnds(draft: Draft, { row, value }: Entry): boolean {
  if (row.continuous > 1 || !isMultiple(row.min, value) || !isMultiple(row.max, value)) return false;
  draft.spend(row.entries.length);
  return row.entries.every((entry) => entry.value % value === 0n);
}

export const impliedIntegers: Rule = onColumns((draft, column) => {
  if (column.isInteger) return;
  const { entries, lower, upper, impliedLower, impliedUpper } = column;
  const isForced = entries.some((entry) => isEquation(entry.row) && hasWholeEnds(draft, entry));
  // With the others held, it ranges over an interval with whole ends, and an end of that costs no more.
  const mayRound = (): boolean =>
    isMultiple(lower, 1n) && isMultiple(upper, 1n) && entries.every((entry) => hasWholeEnds(draft, entry));
  if (!isForced && !mayRound()) return;
  column.isInteger = true;
  for (const { row } of entries) row.continuous--;
  draft.touchColumn(column);
  // Where it has no implied bounds of its own, this only rounds the bounds.
  draft.narrow(column, impliedLower, impliedUpper);
});
