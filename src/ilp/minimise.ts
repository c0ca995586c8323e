// Minimises a model. Where the paper's method or another for pure programs promises the most, it has a short time on
// the model as given. Then comes presolve, which may uncover a pure program, and all methods that apply take turns.
import type { Model } from "../lp/model.ts";
import { InputError } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import { lacksWholeSolution } from "./presolve/diophantine.ts";
import { presolved } from "./presolve/presolve.ts";
import { withoutCost } from "./scale.ts";
import { Stage } from "./stage.ts";
import { Standing, View } from "./standing.ts";
import type { Point } from "./terms.ts";

const NEEDS: Readonly<Record<string, string>> = {
  group: "all variables to be integers",
  knapsack: "one constraint and all variables to be integers",
};

function searchPresolved(model: Model, given: Stage, standing: Standing, method: string, run: Run): void {
  run.method = "presolve";
  run.facts.reason = "it comes before branching, and here it left nothing to search";
  run.facts.search = undefined;
  given.offerPlainPoint();
  if (standing.isOver) return;
  const reduced = presolved(model, run);
  if (reduced === "unbounded") standing.isUnbounded = true;
  if (typeof reduced === "string" || lacksWholeSolution(reduced.model, run)) return;
  const stage = new Stage(new View(standing, reduced, run), method, run, given);
  stage.offerPlainPoint();
  if (stage.isEmpty || standing.isOver) return;
  if (!stage.suits) throw new InputError(`method: ${method} needs ${NEEDS[method]}, as given or after presolve`);
  stage.search();
}

/** Leaves the optimum in the standing, or no point if there is none, or the news that the cost falls without end. */
export function minimise(model: Model, standing: Standing, method: string, run: Run): void {
  const given = new Stage(new View(standing, model, run), method, run);
  if (given.isEmpty) return;
  if (method in NEEDS && given.suits) given.search();
  else if (!given.open()) searchPresolved(model, given, standing, method, run);
  if (standing.best && !standing.isUnbounded) standing.raise(standing.best.cost);
}

/** Some point of the model, whatever it costs. */
export function anyPoint(model: Model, method: string, run: Run): Point | undefined {
  const standing = new Standing();
  minimise(withoutCost(model), standing, method, run);
  return standing.best?.point();
}
