// Rows in their plainest form: coprime, with whole limits if their variables are integers, and on two variables or more.
import { divide, isNegative } from "../../exact/arithmetic.ts";
import { gcd } from "../../exact/integer.ts";
import { ceilOf, crosses, type End, floorOf, nearestToZero } from "../terms.ts";
import { type Draft, type Row, Verdict } from "./draft.ts";
import { onRows, type Rule } from "./rule.ts";

const over = (limit: End, divisor: bigint): End => limit && divide(limit, divisor);

/** Divides by the gcd. A sum of integers is whole, so its limits round inwards. */
export function normalise(draft: Draft, row: Row): void {
  let common = 0n;
  for (const { value } of row.entries) {
    if (common === 0n || value % common !== 0n) common = gcd(common, value, draft.run);
    draft.spend(0);
    if (common === 1n) break;
  }
  let { min, max } = row;
  if (common > 1n) {
    for (const entry of row.entries) entry.value /= common;
    [min, max] = [over(min, common), over(max, common)];
  }
  if (row.continuous === 0) [min, max] = [min && ceilOf(min), max && floorOf(max)];
  if (common > 1n || min !== row.min || max !== row.max) draft.setLimits(row, min, max);
}

export function tidyRow(draft: Draft, row: Row): void {
  const { entries, min, max } = row;
  if (crosses(min, max)) throw new Verdict("infeasible");
  if (entries.length === 0 || (min === null && max === null)) {
    if (crosses(min, 0n) || crosses(0n, max)) throw new Verdict("infeasible");
    draft.dropRow(row);
  } else if (entries.length === 1) {
    const [{ column, value }] = entries;
    draft.dropRow(row);
    draft.narrow(column, over(value > 0n ? min : max, value), over(value > 0n ? max : min, value));
  } else normalise(draft, row);
}

export const tidyRows: Rule = onRows(tidyRow);

/** A variable in no row goes to the bound that its cost asks for. Those that came fixed are among them. */
export const looseColumns: Rule = (draft, { since }) => {
  for (const column of draft.recentColumns.after(since)) {
    const { lower, upper, cost } = column;
    draft.run.spend(15);
    if (!column.isLive || column.entries.length > 0) continue;
    const best = cost === 0n ? nearestToZero(lower, upper) : isNegative(cost) ? upper : lower;
    if (best === null) throw new Verdict("unbounded");
    draft.fix(column, best);
  }
};
