// Coefficient tightening (Savelsbergh, 1994). Let Σ a·x ≤ b pass its limit by at most e. If an integer x has |a| > e,
// the row can fail only with x at the bound u that raises it. With e in place of |a|, and b changed to match at u,
// the row is the same there, holds at all points elsewhere, and implies the old row. A big M shrinks to what is needed.
import { multiply, subtract } from "../../exact/arithmetic.ts";
import { abs } from "../../exact/integer.ts";
import { denominatorOf, type Exact } from "../../exact/rational.ts";
import { ceilOf, isBelow } from "../terms.ts";
import { impliedActivityOf, totalOf } from "./activity.ts";
import { onRows, type Rule } from "./rule.ts";

/** A row is scaled to make e whole while its entries stay below this. Otherwise e is rounded up, which is as valid. */
const LARGEST_ENTRY = 1n << 44n;

export const coefficientTightening: Rule = onRows((draft, row) => {
  const { min, max, entries } = row;
  if ((min !== null && max !== null) || row.continuous === entries.length) return;
  const { least, most } = impliedActivityOf(draft, row);
  const extreme = totalOf(max === null ? least : most);
  if (extreme === null) return;
  const excess = max === null ? subtract(min as Exact, extreme) : subtract(extreme, max);
  draft.spend(entries.length);
  const large = entries.filter(({ column, value }) => column.isInteger && isBelow(excess, abs(value)));
  if (large.length === 0 || !isBelow(0n, excess)) return;
  const scale = denominatorOf(excess);
  const factor = entries.every(({ value }) => abs(value) * scale < LARGEST_ENTRY) ? scale : 1n;
  draft.scale(row, factor);
  const size = ceilOf(multiply(excess, factor));
  for (const entry of large) {
    const { column, value } = entry;
    if (abs(value) === size) continue;
    entry.value = value > 0n ? size : -size;
    draft.shift(row, value - entry.value, (value > 0n === (max !== null) ? column.upper : column.lower) as Exact);
    draft.touch(row);
  }
});
