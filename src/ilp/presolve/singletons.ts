// A variable in one row only is that row's slack. Its cost moves to the row's other variables, its range widens the
// row's limits, and it leaves. An objective variable goes this way.
import { add, divide, isNegative, multiply, subtract } from "../../exact/arithmetic.ts";
import { lcm } from "../../exact/integer.ts";
import { denominatorOf, type Exact } from "../../exact/rational.ts";
import type { End } from "../terms.ts";
import { isHeldBy } from "./activity.ts";
import { type Column, type Draft, type Entry, isEquation } from "./draft.ts";
import { onColumns, type Rule } from "./rule.ts";
import { settleLater } from "./settle.ts";
import { normalise, tidyRow } from "./tidy.ts";

/** The costs' common denominator may grow to this. Past it, the smaller model would not repay its longer numbers. */
const LARGEST_COST_SCALE = 1n << 40n;

/** Whether the row gives this variable a value that it may take, bounds aside, wherever the others are. */
export const isSolvable = ({ row, column, value }: Entry): boolean =>
  !column.isInteger || (row.continuous === 0 && (value === 1n || value === -1n));

/** The costs' common denominator once this entry's cost has moved, unless it would be too large. */
export function costScaleAfter(draft: Draft, { column, value }: Entry): bigint | undefined {
  if (column.cost === 0n) return draft.costScale;
  const scale = lcm(draft.costScale, denominatorOf(divide(column.cost, value)), draft.run);
  return scale <= LARGEST_COST_SCALE || draft.costScale === 1n || scale === draft.costScale ? scale : undefined;
}

/** Takes from the cost the multiple of row = `side` that clears this entry's. */
function moveCost(draft: Draft, { row, column, value }: Entry, side: Exact): void {
  const price = divide(column.cost, value);
  for (const entry of row.entries) {
    entry.column.cost = subtract(entry.column.cost, multiply(price, entry.value));
    draft.recentColumns.note(entry.column, ++draft.clock);
  }
  draft.spend(5 * row.entries.length);
  draft.constant = add(draft.constant, multiply(price, side));
}

export function removeSingleton(draft: Draft, column: Column): void {
  const [entry] = column.entries;
  const { row } = entry;
  // An integer slack needs whole limits.
  normalise(draft, row);
  if (!isSolvable(entry)) return;
  if (column.cost !== 0n) {
    // It can move the way that its cost falls until the row stops it, unless its own bound comes first.
    const rises = isNegative(column.cost);
    const side = entry.value > 0n === rises ? row.max : row.min;
    if (side === null || !(isEquation(row) || isHeldBy(draft, entry, rises))) return;
    const costScale = costScaleAfter(draft, entry);
    if (costScale === undefined) return;
    draft.costScale = costScale;
    draft.setLimits(row, side, side);
    moveCost(draft, entry, side);
  }
  settleLater(draft, column);
  const [low, high] = entry.value > 0n ? [column.lower, column.upper] : [column.upper, column.lower];
  const less = (limit: End, end: End): End =>
    limit === null || end === null ? null : subtract(limit, multiply(entry.value, end));
  draft.dropColumn(column);
  draft.setLimits(row, less(row.min, high), less(row.max, low));
  if (row.isLive) tidyRow(draft, row);
}

export const singletonColumns: Rule = onColumns((draft, column) => {
  if (column.entries.length === 1 && isSolvable(column.entries[0])) removeSingleton(draft, column);
});
