// A limit that the variables' bounds cannot pass is dropped. One that they cannot reach leaves no point.
import { crosses, isBelow } from "../terms.ts";
import { activityOf, totalOf } from "./activity.ts";
import { isEquation, Verdict } from "./draft.ts";
import { onRows, type Rule } from "./rule.ts";

export const redundantLimits: Rule = onRows((draft, row) => {
  const activity = activityOf(draft, row);
  const [least, most] = [totalOf(activity.least), totalOf(activity.most)];
  const { min, max } = row;
  if (crosses(least, max) || crosses(min, most)) throw new Verdict("infeasible");
  const needsMin = min !== null && (least === null || isBelow(least, min));
  const needsMax = max !== null && (most === null || isBelow(max, most));
  if (isEquation(row) && needsMin !== needsMax) {
    // The row is at an end of its range, and so is each of its terms.
    const ends = row.entries.map(({ column, value }) => (value > 0n === needsMin ? column.upper : column.lower));
    for (const [k, { column }] of [...row.entries].entries()) draft.narrow(column, ends[k], ends[k]);
  } else if (needsMin !== (min !== null) || needsMax !== (max !== null)) {
    draft.setLimits(row, needsMin ? min : null, needsMax ? max : null);
  }
});
