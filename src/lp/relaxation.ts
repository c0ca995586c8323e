import { type Row, type Rows, zeros } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";
import { Tableau } from "./tableau.ts";

/** Whether rows · x ≤ limits has a real solution. */
export function hasRealPoint(rows: Rows, limits: Row, run: Run): boolean {
  const cost = zeros(rows[0].length);
  const free = cost.map(() => null);
  return (
    new Tableau({ cost, rows }, run).solve({
      lower: [...free, ...rows.map(() => null)],
      upper: [...free, ...limits],
    }) === "optimal"
  );
}
