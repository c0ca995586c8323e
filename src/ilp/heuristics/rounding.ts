// Points without a relaxation of their own: by rounding where no row minds, and by fixing one variable after another
// with propagation in between. Like every heuristic, these only propose; the referee checks each point exactly.
import type { RoughModel } from "../../lp/rough-model.ts";
import { WHOLE_LIMIT } from "../../lp/rounding.ts";
import type { Parts } from "../branch/parts.ts";

/** For each end, the rows that a move away from it may break: at 2j those that mind a rise of xⱼ. */
export function locksOf({ rows, min, max, cost }: RoughModel): Int32Array {
  const locks = new Int32Array(2 * cost.length);
  for (let i = 0; i < rows.count; i++) {
    for (let at = rows.starts[i]; at < rows.starts[i + 1]; at++) {
      const end = 2 * rows.indices[at] + (rows.values[at] > 0 ? 0 : 1);
      if (max[i] < Infinity) locks[end]++;
      if (min[i] > -Infinity) locks[end ^ 1]++;
    }
  }
  return locks;
}

/** Rounds the relaxation's solution, if each of its fractional variables can go a way that no row minds. */
export function roundFreely(
  { relaxation, rough, incumbent, referee }: Parts,
  locks: Int32Array,
  fractional: readonly number[],
): void {
  const { values } = relaxation;
  const rounded = (j: number): number => (locks[2 * j] === 0 ? Math.ceil(values[j]) : Math.floor(values[j]));
  let cost = relaxation.objective;
  for (const j of fractional) {
    if (locks[2 * j] > 0 && locks[2 * j + 1] > 0) return;
    cost += rough.cost[j] * (rounded(j) - values[j]);
  }
  if (cost > incumbent.doubt) return;
  const point = values.slice();
  for (const j of fractional) point[j] = rounded(j);
  referee.tryPoint(point);
}

/** Fixes the integer variables in this order, each as near to what is wanted as propagation allows. */
export function fixInTurn(parts: Parts, order: Iterable<number>, wanted: (j: number) => number, steps: number): void {
  const { domain, referee, run } = parts;
  const start = domain.changes.length;
  const end = run.steps + steps;
  const fix = (j: number, value: number): boolean => {
    const mark = domain.changes.length;
    const isWithin = Math.abs(value) <= WHOLE_LIMIT && value >= domain.lower[j] && value <= domain.upper[j];
    if (isWithin && domain.impose(2 * j, value) && parts.assume(2 * j + 1, value)) return true;
    domain.undo(mark);
    return false;
  };
  let isPossible = true;
  for (const j of order) {
    if (domain.isFixed(j)) continue;
    const value = Math.max(domain.lower[j], Math.min(domain.upper[j], wanted(j)));
    isPossible = run.steps < end && (fix(j, value) || fix(j, value + 1) || fix(j, value - 1));
    if (!isPossible) break;
  }
  if (isPossible) referee.tryPoint(domain.lower);
  domain.undo(start);
}
