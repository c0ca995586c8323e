// The step that gives a value back to a variable which left together with some limits of its rows.
import { divide, subtract } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import { ceilOf, type End, floorOf, higherEnd, lowerEnd, nearestToZero, valueAt } from "../terms.ts";
import type { Column, Draft } from "./draft.ts";

/** Any value within the bounds at which the column's present rows hold will do. The rule shows that there is one. */
export function settleLater(draft: Draft, column: Column): void {
  const { index, isInteger, lower, upper } = column;
  const saved = column.entries.map(({ row: { entries, min, max }, value }) => {
    draft.spend(entries.length);
    const terms = { columns: entries.map((entry) => entry.column.index), values: entries.map((entry) => entry.value) };
    return { terms, value, min, max };
  });
  draft.undo.push((x, run) => {
    let [low, high] = [lower, upper];
    for (const { terms, value, min, max } of saved) {
      // The variable itself is still 0.
      const others = valueAt(terms, x, run);
      const at = (limit: End): End => (limit === null ? null : divide(subtract(limit, others), value));
      low = higherEnd(low, at(value > 0n ? min : max));
      high = lowerEnd(high, at(value > 0n ? max : min));
    }
    x[index] = chosen(low, high, isInteger);
  });
}

export const chosen = (low: End, high: End, isInteger: boolean): Exact =>
  isInteger ? nearestToZero(low && ceilOf(low), high && floorOf(high)) : nearestToZero(low, high);
