// All points of a pure integer model by backtracking: halve the range of one variable after another, and propagate the
// bounds. Propagation loses no point, and each that it leaves is checked exactly. This suits puzzles.
import type { Model } from "../../lp/model.ts";
import { roughModelOf } from "../../lp/rough-model.ts";
import { Unsuited } from "../../run/portfolio.ts";
import type { Run } from "../../run/run.ts";
import type { Tally } from "../../run/tally.ts";
import { Domain } from "../branch/domain/domain.ts";
import { isWithin } from "../terms.ts";

/** The lower half of a variable's range, which waits while the upper is searched. */
interface Waiting {
  readonly variable: number;
  readonly upper: number;
  /** The number of changes before the split. */
  readonly depth: number;
}

const NODES_IN_STRIDE = 100;

/** Pauses now and then. */
function* walk(model: Model, tally: Tally, run: Run): Generator<void> {
  const rough = roughModelOf(model, run);
  const domain = rough && new Domain(rough, run);
  const isBoxed = domain?.propagate() && [domain.lower, domain.upper].every((ends) => ends.every(Number.isFinite));
  if (!domain || !isBoxed) throw new Unsuited("backtracking needs a range for each variable");
  const { lower, upper } = domain;
  const waiting: Waiting[] = [];
  let [j, isOpen] = [0, true];
  for (let nodes = 1; ; nodes++) {
    if (nodes % NODES_IN_STRIDE === 0) yield;
    while (isOpen && j < lower.length && lower[j] === upper[j]) j++;
    run.spend(100 + lower.length / 4);
    if (isOpen && j < lower.length) {
      const middle = lower[j] + Math.floor((upper[j] - lower[j]) / 2);
      waiting.push({ variable: j, upper: middle, depth: domain.changes.length });
      isOpen = domain.assume(2 * j, middle + 1);
      continue;
    }
    const point = isOpen && Array.from(lower, (x) => BigInt(x));
    if (point && isWithin(model, point, run)) tally.add(() => point);
    const next = waiting.pop();
    if (!next) return;
    domain.undo(next.depth);
    j = next.variable;
    isOpen = domain.assume(2 * j + 1, next.upper);
  }
}

/** For a model that has a point. Gives a search that goes on after the end of a turn. */
export function byBacktracking(model: Model, tally: Tally, run: Run): () => void {
  const work = walk(model, tally, run);
  const stride = (): { steps: number; done: boolean | undefined } => {
    const before = run.steps;
    return { done: work.next().done, steps: run.steps - before };
  };
  return () => {
    while (!run.asOneStride(stride).done) run.expect(0);
  };
}
