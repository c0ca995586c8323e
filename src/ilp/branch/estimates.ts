// What branching is expected to cost. The size of a tree cannot be told in advance, so these are the costs of getting
// started. No proof rests on them.
import type { Model } from "../../lp/model.ts";
import { isFixed, type Program } from "../../lp/program.ts";
import { searchBytes } from "../../lp/rough-model.ts";
import { entryBits } from "../../matrix/basics.ts";

/** Up to here a reduced basis gets a share of the time from the start, since it may end a parity trap at once. */
const FEW_TO_REDUCE = 100;
/** A reduced basis that is estimated below this is tried even where the program does not look thin. */
const CHEAP_STEPS = 1e7;
/** Coefficients of more bits than this count as large. */
const SMALL_BITS = 4;

/** Whether large coefficients meet an equation or a variable with no end, which defeats branching on the variables. */
export function looksThin(program: Program): boolean {
  const { cost, rows, lower, upper } = program;
  const isEndless = cost.some((_, j) => lower[j] === null || upper[j] === null);
  return rows.some((row, i) => (isEndless || isFixed(program, cost.length + i)) && entryBits([row]) > SMALL_BITS);
}

/** The root with its cuts and heuristics, fitted to the steps that it takes on the models of MIPLIB 3. */
export function branchAndCutEstimate({ cost, rows }: Model): { steps: number; bytes: number } {
  const entries = rows.reduce((sum, row) => sum + row.columns.length, 0);
  return { steps: 2e6 + 2e4 * (entries + cost.length), bytes: searchBytes(cost.length + rows.length, entries) };
}

/** Branching on a reduced basis. `setupSteps`, fitted to the first reduction, is wasted unless it fits in one turn. */
export function reducedEstimate(program: Program): { steps: number; bytes: number; unsure: boolean; setupSteps: number } {
  const [n, m] = [program.cost.length, program.rows.length];
  const steps = 5e5 + 500 * n * n * (n + m) * Math.max(1, n / 20);
  const isThin = looksThin(program);
  return {
    steps: isThin || steps < CHEAP_STEPS ? steps : Infinity,
    bytes: 200 * n * (n + m),
    unsure: !isThin || n <= FEW_TO_REDUCE,
    setupSteps: n > FEW_TO_REDUCE ? steps : 0,
  };
}
