// The optima of a pure integer program are the integer points of a polytope: its region, cut at the optimal cost.
// Counting that polytope suits few variables, with any number of optima. It takes turns with two searches that list them.
import { listingSteps } from "../ilp/estimates.ts";
import { byBacktracking } from "../ilp/optima/backtracking.ts";
import { type Face, narrowed } from "../ilp/optima/face.ts";
import { bySplitting } from "../ilp/optima/splitting.ts";
import { flatDirection } from "../ilp/recession.ts";
import { costRow } from "../ilp/scale.ts";
import { dot } from "../matrix/basics.ts";
import { InputError } from "../run/errors.ts";
import { type Candidate, runBest } from "../run/portfolio.ts";
import type { Run } from "../run/run.ts";
import { Tally } from "../run/tally.ts";
import { PointCounter } from "./count/points.ts";
import { rayText } from "./of-system.ts";

function tallyOf(face: Face, limit: number, run: Run): Tally {
  const { model, point } = face;
  const cut = { ...model, rows: [...model.rows, costRow(model, dot(model.cost, point))], variables: undefined };
  let found = new Tally(limit, run);
  if (point.length === 0) {
    found.add(() => []);
    return found;
  }
  const counting = (tally: Tally) => (): void => {
    tally.clear();
    tally.count = new PointCounter("auto", tally, run).count(cut, false)?.count ?? 0n;
  };
  const steps = listingSteps(model);
  const candidate = (method: keyof typeof steps, searchOn: (tally: Tally) => () => void): Candidate => {
    const tally = new Tally(limit, run);
    const goOn = searchOn(tally);
    const search = (): void => {
      found = tally;
      goOn();
    };
    return { method, steps: steps[method], bytes: 0, unsure: true, search };
  };
  const candidates = [
    candidate("counting", counting),
    candidate("backtracking", (tally) => byBacktracking(cut, tally, run)),
    candidate("splitting", (tally) => bySplitting(face, tally, run)),
  ];
  runBest(() => candidates, "auto", run);
  return found;
}

/** Counts and lists the points that cost what the face's own does. Endlessly many are an error. */
export function countOptima(face: Face, variables: readonly string[] | undefined, tally: Tally, run: Run): void {
  const ray = flatDirection(face.model, run);
  if (ray) throw new InputError(`all: the optima go on without end along the ray ${rayText(ray, variables)}`);
  const small = narrowed(face, run);
  const { count, items } = tallyOf(small, tally.limit, run);
  for (const item of items) tally.list(small.lift(item));
  tally.count = count;
}
