// A short branch and cut on a part of the model: where the relaxation's solution agrees with the best point (Danna,
// Rothberg and Le Pape), or among the roundings of that solution (Berthold).
import type { Model } from "../../lp/model.ts";
import { WHOLE_LIMIT } from "../../lp/rounding.ts";
import type { Pausing } from "../branch/exact-tree.ts";
import type { Goal } from "../branch/goal.ts";
import type { Parts } from "../branch/parts.ts";
import { isFractional } from "../branch/relaxation.ts";

export type PartSearch = (part: Model, goal: Goal) => Pausing;

/** A part with fewer of the open integer variables fixed is hardly easier than the whole. */
const LEAST_FIXED = 0.4;

/** From a solved relaxation, which it leaves as it is. With no `centre` the part is the roundings. */
export function* searchAround(
  parts: Parts,
  centre: Float64Array | undefined,
  search: PartSearch,
  steps: number,
): Pausing {
  const { model, rough, domain, relaxation, referee, incumbent, run } = parts;
  const { values } = relaxation;
  const box = { lower: domain.root.lower.slice(), upper: domain.root.upper.slice() };
  let [open, fixed] = [0, 0];
  for (const j of rough.integers) {
    const value = isFractional(values[j]) ? values[j] : Math.round(values[j]);
    if (box.lower[j] === box.upper[j] || !(Math.abs(value) < WHOLE_LIMIT)) continue;
    open++;
    if (centre && centre[j] !== value) continue;
    box.lower[j] = Math.floor(value);
    box.upper[j] = Math.ceil(value);
    if (box.lower[j] === box.upper[j]) fixed++;
  }
  run.spend(20 * rough.integers.length);
  if (fixed === 0 || fixed < LEAST_FIXED * open) return;
  const goal: Goal = {
    best: () => incumbent.best,
    isOver: () => incumbent.isOver,
    offer: (point, value) => incumbent.take(point, value),
    // A bound for a part is none for the whole.
    raise() {},
  };
  const work = search({ ...model, ...referee.exactBox(box) }, goal);
  // Other methods take their turns during a pause, so only the steps between pauses count.
  for (let left = steps; left > 0; yield) {
    const before = run.steps;
    if (work.next().done) return;
    left -= run.steps - before;
  }
}
