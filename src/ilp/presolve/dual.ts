// Bounds that some optimum meets. Where moving a variable one way costs nothing, only the limits that it moves towards
// can stop it. If they all hold beyond some value, whatever the other variables are, any point can be moved back to there.
import { isNegative } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import { ceilOf, crosses, type End, floorOf, higherEnd, lowerEnd } from "../terms.ts";
import { activityOf, reaching } from "./activity.ts";
import { type Column, type Draft, type Entry, Verdict } from "./draft.ts";
import { onColumns, type Rule } from "./rule.ts";
import { settleLater } from "./settle.ts";

const limitAhead = ({ row, value }: Entry, rises: boolean): End => (value > 0n === rises ? row.max : row.min);
const isCostless = ({ cost }: Column, rises: boolean): boolean => cost === 0n || isNegative(cost) === rises;

/** A variable that no limit stops goes to its bound. With no bound and no cost, it can meet all its rows by itself. */
export const dualFixing: Rule = onColumns((draft, column) => {
  for (const rises of [false, true]) {
    if (!isCostless(column, rises) || column.entries.some((entry) => limitAhead(entry, rises) !== null)) continue;
    const bound = rises ? column.upper : column.lower;
    if (bound !== null) draft.fix(column, bound);
    else if (column.cost !== 0n) throw new Verdict("unbounded");
    else {
      settleLater(draft, column);
      while (column.entries.length > 0) draft.dropRow(column.entries[0].row);
      draft.dropColumn(column);
    }
    return;
  }
});

/** A value to which the variable can rise, or fall, from any point at no cost and past no limit; `null` if none is known. */
function safeReach(draft: Draft, column: Column, rises: boolean): End {
  if (!isCostless(column, rises)) return null;
  let reach: End = null;
  for (const entry of column.entries) {
    const limit = limitAhead(entry, rises);
    if (limit === null) continue;
    const { least, most } = activityOf(draft, entry.row);
    const end = rises ? column.upper : column.lower;
    const own = reaching(limit, entry.value > 0n === rises ? most : least, entry.value, end);
    draft.spend(3);
    if (own === null) return null;
    reach = rises ? lowerEnd(reach, own) : higherEnd(reach, own);
    // It would move no point within the bounds.
    if (rises ? crosses(column.lower, reach) : crosses(reach, column.upper)) return null;
  }
  return reach && column.isInteger ? (rises ? floorOf : ceilOf)(reach) : reach;
}

export const dualBounds: Rule = onColumns((draft, column) => {
  const floor = safeReach(draft, column, true);
  if (floor !== null) draft.narrow(column, lowerEnd(floor, column.upper) as Exact, null);
  const ceiling = column.isLive ? safeReach(draft, column, false) : null;
  if (ceiling !== null) draft.narrow(column, null, higherEnd(ceiling, column.lower) as Exact);
});
