// Rows that have no point together, though they do if any one is dropped. Rows are dropped in runs for as long as the
// rest is proved to have no point. A row that is kept was needed among more rows than remain, so it is needed still.
import type { Model } from "../lp/model.ts";
import { solveRelaxation } from "../lp/solve.ts";
import { pick, range } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";
import { anyPoint } from "./minimise.ts";
import { presolved } from "./presolve/presolve.ts";
import { withoutCost } from "./scale.ts";
import { isWithin, type Point } from "./terms.ts";

type Refutes = (model: Model) => boolean;

/** A run doubles when it goes and halves when it stays, so k rows among m take about k·log(m/k) tests. */
function narrowed(model: Model, given: readonly number[], refutes: Refutes): readonly number[] {
  let rows = given;
  let length = Math.ceil(rows.length / 2);
  for (let kept = 0; kept < rows.length; ) {
    length = Math.min(length, rows.length - kept);
    const rest = rows.toSpliced(kept, length);
    if (refutes({ ...model, rows: pick(model.rows, rest) })) [rows, length] = [rest, 2 * length];
    else if (length > 1) length = Math.ceil(length / 2);
    else kept++;
  }
  return rows;
}

/** For a model with no point. Gives rising indices of rows, and none if the bounds alone have no point. */
export function conflictOf(given: Model, run: Run): number[] {
  const model = withoutCost(given);
  // Showing that many rows have a point may be as hard as any program. So a cheap proof narrows them first, if one applies.
  const cheapProofs: Refutes[] = [
    (part) => presolved(part, run, false) === "infeasible",
    (part) => solveRelaxation(part, run).status === "infeasible",
  ];
  const cheap = cheapProofs.find((refutes) => refutes(model));
  const all = range(model.rows.length);
  const suspects = cheap ? narrowed(model, all, cheap) : all;
  // A run that stays is tried again in halves, and the point that it let in often serves for one of them.
  const last: { point?: Point } = {};
  const hasNoPoint = (part: Model): boolean => {
    if (last.point && isWithin(part, last.point, run)) return false;
    const point = anyPoint(part, "auto", run);
    if (point) last.point = point;
    return !point;
  };
  return [...narrowed(model, suspects, hasNoPoint)];
}
