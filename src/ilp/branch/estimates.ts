// What branching is expected to cost. The size of a tree cannot be told in advance, so this is the cost of getting
// started. No proof rests on it.
import type { Model } from "../../lp/model.ts";
import { searchBytes } from "../../lp/rough-model.ts";

/** The root with its cuts and heuristics, fitted to the steps that it takes on the models of MIPLIB 3. */
export function branchAndCutEstimate({ cost, rows }: Model): { steps: number; bytes: number } {
  const entries = rows.reduce((sum, row) => sum + row.columns.length, 0);
  return { steps: 2e6 + 2e4 * (entries + cost.length), bytes: searchBytes(cost.length + rows.length, entries) };
}
