// A short branch and cut on a part of the model: where the relaxation's solution agrees with the best point (Danna,
// Rothberg and Le Pape), among the roundings of that solution (Berthold), or on the variables that are cheapest to move.
import type { Model } from "../../lp/model.ts";
import type { Box } from "../../lp/rough-model.ts";
import { WHOLE_LIMIT } from "../../lp/rounding.ts";
import type { Pausing } from "../branch/exact-tree.ts";
import type { Goal } from "../branch/goal.ts";
import type { Parts } from "../branch/parts.ts";
import { isFractional } from "../branch/relaxation.ts";

export type PartSearch = (part: Model, goal: Goal) => Pausing;

/** A part with fewer of the open integer variables fixed is hardly easier than the whole. */
const LEAST_FIXED = 0.4;

const openIn = ({ rough }: Parts, { lower, upper }: Box): number =>
  rough.integers.filter((j) => lower[j] < upper[j]).length;
const rootBox = ({ domain: { root } }: Parts): Box => ({ lower: root.lower.slice(), upper: root.upper.slice() });

/** From a solved relaxation. With no `centre` the part is the roundings. */
export function partAround(parts: Parts, centre: Float64Array | undefined): Box {
  const { values } = parts.relaxation;
  const box = rootBox(parts);
  for (const j of parts.rough.integers) {
    const value = isFractional(values[j]) ? values[j] : Math.round(values[j]);
    if (!(Math.abs(value) < WHOLE_LIMIT) || (centre && centre[j] !== value)) continue;
    box.lower[j] = Math.max(box.lower[j], Math.floor(value));
    box.upper[j] = Math.min(box.upper[j], Math.ceil(value));
  }
  return box;
}

/** Variables with a reduced cost at the root stay at their bounds, the dearest first, until this many others are left. */
export function corePart(parts: Parts, size: number): Box {
  const box = rootBox(parts);
  const { ends, slopes, bases } = parts.rootSlopes[parts.rootSlopes.length - 1];
  const open = [...ends.keys()].filter((k) => box.lower[ends[k] >> 1] < box.upper[ends[k] >> 1] && slopes[k] > 1e-7);
  parts.run.spend(200 * open.length);
  for (const k of open.sort((a, b) => slopes[b] - slopes[a]).slice(0, Math.max(0, openIn(parts, box) - size))) {
    const j = ends[k] >> 1;
    box.lower[j] = Math.max(box.lower[j], Math.min(box.upper[j], bases[k]));
    box.upper[j] = box.lower[j];
  }
  return box;
}

/** Says whether the part was small enough, and has been searched to the end. */
export function* searchPart(parts: Parts, box: Box, search: PartSearch, steps: number): Pausing<boolean> {
  const { model, rough, domain, referee, incumbent, run } = parts;
  run.spend(50 * rough.integers.length);
  if (openIn(parts, box) >= (1 - LEAST_FIXED) * openIn(parts, domain.root)) return false;
  const goal: Goal = {
    best: () => incumbent.best,
    isOver: () => incumbent.isOver,
    offer: (point, value) => incumbent.take(point, value),
    // A bound for a part is none for the whole.
    raise() {},
  };
  const work = search({ ...model, ...referee.exactBox(box) }, goal);
  // Other methods take their turns during a pause, so only the steps between pauses count. Success earns more time.
  for (let left = steps; left > 0; yield) {
    const [before, point] = [run.steps, incumbent.point];
    if (work.next().done) return true;
    left -= run.steps - before;
    if (incumbent.point !== point) left = Math.max(left, steps / 2);
  }
  return false;
}
