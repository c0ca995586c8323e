// Diving: one fractional variable after another is rounded, and the relaxation solved again, until it is whole.
// A rounding that fails is turned round, once.
import { opposite } from "../branch/domain/trail.ts";
import type { Parts } from "../branch/parts.ts";
import { isSplittable } from "../branch/referee.ts";
import { roundFreely } from "./rounding.ts";

/** The price of setting this end, which moves its variable this far. The cheapest rounding is made. */
export type DivingRule = (end: number, distance: number) => number;

export function divingRules({ rough, history, incumbent, relaxation }: Parts, locks: Int32Array): DivingRule[] {
  const byLength: DivingRule = (end, distance) => {
    const cost = rough.cost[end >> 1];
    const isAgainstCost = cost >= 0 === ((end & 1) === 0);
    return isAgainstCost ? ((Math.abs(cost) + 1e-6) * distance) / (1 + rough.columns.lengthOf(end >> 1)) : Infinity;
  };
  const byHistory: DivingRule = (end, distance) =>
    (distance * (history.rises.at(end) + 1e-6)) / ((1 - distance) * (history.rises.at(end ^ 1) + 1e-6));
  // The way that more rows mind settles more of the others.
  const byLocks: DivingRule = (end, distance) => distance + (locks[end] > locks[end ^ 1] ? 0 : end & 1 ? 2 : 1);
  const byIncumbent: DivingRule = (end, distance) => {
    const { point } = incumbent;
    if (!point) return distance;
    return point[end >> 1] > relaxation.values[end >> 1] === ((end & 1) === 0) ? distance : Infinity;
  };
  return [byLength, byLocks, byIncumbent, byHistory];
}

/** From a solved relaxation. It leaves the bounds and the basis as they were, and the relaxation to be solved again. */
export function dive(parts: Parts, rule: DivingRule, locks: Int32Array, steps: number): void {
  const { domain, relaxation, incumbent, run } = parts;
  const [start, basis, limit] = [domain.changes.length, relaxation.snapshot(), run.steps + steps];
  const goes = (end: number, value: number): boolean => parts.assume(end, value) && relaxation.solve() === "solved";
  while (run.steps < limit && !incumbent.isOver) {
    const { values } = relaxation;
    const fractional = relaxation.fractional();
    roundFreely(parts, locks, fractional);
    let [chosen, least] = [-1, Infinity];
    for (const j of fractional) {
      if (!isSplittable(domain, j, values[j])) continue;
      const part = values[j] - Math.floor(values[j]);
      const [up, down] = [rule(2 * j, 1 - part), rule(2 * j + 1, part)];
      if (Math.min(up, down) < least) [chosen, least] = [up <= down ? 2 * j : 2 * j + 1, Math.min(up, down)];
    }
    run.steps += 50 * fractional.length;
    if (chosen < 0) break;
    const value = chosen & 1 ? Math.floor(values[chosen >> 1]) : Math.ceil(values[chosen >> 1]);
    const mark = domain.changes.length;
    if (goes(chosen, value)) continue;
    domain.undo(mark);
    if (!goes(chosen ^ 1, opposite(chosen, value))) break;
  }
  domain.undo(start);
  relaxation.resume(basis);
}
