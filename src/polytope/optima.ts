// The optima of a pure integer program are the integer points of a polytope: its region, cut at the optimal cost.
// Counting that polytope suits few variables, with any number of optima. It takes turns with a search for one after another.
import { optimaBySplitting } from "../ilp/optima.ts";
import { flatDirection } from "../ilp/recession.ts";
import { costRow, nonzerosOf } from "../ilp/scale.ts";
import type { Model } from "../lp/model.ts";
import { dot, type Row } from "../matrix/basics.ts";
import { InputError } from "../run/errors.ts";
import { type Candidate, runBest } from "../run/portfolio.ts";
import type { Run } from "../run/run.ts";
import { Tally } from "../run/tally.ts";
import { PointCounter } from "./count/points.ts";
import { rayText } from "./of-system.ts";

/** Fitted to the textbook models: the dense linear programs that open a count, and the first few searches. */
const countingSteps = (n: number, m: number): number => 1e5 + 300 * n * n * (n + m);
const splittingSteps = (n: number, nonzeros: number): number => 1e6 + 1e4 * (n + nonzeros);

/** Counts and lists the points that cost what this optimum does. Endlessly many are an error. */
export function countOptima(
  model: Model,
  optimum: Row,
  variables: readonly string[] | undefined,
  tally: Tally,
  run: Run,
): void {
  const ray = flatDirection(model, run);
  if (ray) throw new InputError(`all: the optima go on without end along the ray ${rayText(ray, variables)}`);
  const [n, least] = [optimum.length, dot(model.cost, optimum)];
  const face = { ...model, rows: [...model.rows, costRow(model, least)], variables: undefined };
  const keep = ({ count, items }: Tally): void => void Object.assign(tally, { count, items });
  const count = (): void => {
    const own = new Tally(tally.limit, run);
    own.count = new PointCounter("auto", own, run).count(face, false)?.count ?? 0n;
    keep(own);
  };
  const listed = new Tally(tally.limit, run);
  const goOn = optimaBySplitting(model, least, optimum, listed, run);
  const split = (): void => {
    goOn();
    keep(listed);
  };
  const candidates: Candidate[] = [
    { method: "counting", steps: countingSteps(n, face.rows.length), bytes: 0, unsure: true, search: count },
    { method: "splitting", steps: splittingSteps(n, nonzerosOf(model)), bytes: 0, unsure: true, search: split },
  ];
  runBest(() => candidates, "auto", run);
}
