// Minimises a model. Where the paper's method or another for pure programs promises the most, it has one turn on the
// model as given. Then comes presolve, which may uncover a pure program, and all methods that apply take turns.
import type { Exact } from "../exact/rational.ts";
import type { Model } from "../lp/model.ts";
import { InputError, Stopped } from "../run/errors.ts";
import { type Candidate, runBest } from "../run/portfolio.ts";
import type { Run } from "../run/run.ts";
import { BranchAndCut } from "./branch/branch-and-cut.ts";
import { branchAndCutEstimate } from "./branch/estimates.ts";
import { plainModel } from "./dense.ts";
import { groupAllowance, groupSetupSteps, openingSteps, THIN_HANDICAP } from "./estimates.ts";
import { foldedCandidates } from "./folded.ts";
import { presolve, presolved } from "./presolve/presolve.ts";
import { PureMethods, SETTLED } from "./pure.ts";
import { hasFiniteRelaxation } from "./recession.ts";
import { withoutCost } from "./scale.ts";
import { Standing, View } from "./standing.ts";
import { costAt, isSame, isWithin, leastCost, nearestToZero, type Point } from "./terms.ts";

/** Runs work for at most `steps`, and says whether it finished. Other methods may need less memory than it does. */
function attempt(steps: number, run: Run, work: () => void): boolean {
  try {
    return run.turn(steps, work);
  } catch (error) {
    if (error instanceof Stopped && error.reason === "memory") return false;
    throw error;
  }
}

/** The methods on one model. */
class Stage {
  readonly view: View;
  readonly pure: PureMethods | undefined;
  /** Plain bounds and points, or crossed limits, have ended the search. */
  readonly isSettled: boolean;
  private readonly method: string;
  private readonly run: Run;
  private hasTriedGroup = false;

  constructor(view: View, method: string, run: Run) {
    const { model } = view;
    this.view = view;
    this.method = method;
    this.run = run;
    const plain = model.isInteger.includes(false) ? model : plainModel(model, run);
    this.pure = plain && plain !== model ? new PureMethods(plain, view, run) : undefined;
    this.isSettled = !plain;
    Object.assign(run.facts, { n: model.cost.length, m: this.pure?.shape.sideRows ?? model.rows.length });
    const least = plain && leastCost(plain, run);
    if (least !== undefined) view.raise(least);
  }

  /** Offers the point that is nearest to zero within the bounds, if it meets the rows. */
  offerPlainPoint(): void {
    const { view, run } = this;
    const { cost, lower, upper } = view.model;
    const point = lower.map((low, j): Exact => nearestToZero(low, upper[j]));
    if (isWithin(view.model, point, run)) view.offer(point, costAt(cost, point, run));
  }

  /** Sets the group up now, if that takes no more than it is worth. */
  private tryGroup(pure: PureMethods, rival = Infinity): void {
    const { run, method } = this;
    if (this.hasTriedGroup || !(method === "auto" || method === "group" || run.explains)) return;
    this.hasTriedGroup = true;
    if (method === "group") pure.group = pure.setUpGroup();
    else if (groupSetupSteps(pure.shape) <= Math.min(rival, groupAllowance(pure.shape))) {
      attempt(groupAllowance(pure.shape), run, () => {
        pure.group = pure.setUpGroup();
      });
    }
  }

  private branching(): Candidate {
    const { view, run } = this;
    const { steps, bytes } = branchAndCutEstimate(view.model);
    let tree: BranchAndCut | undefined;
    const search = (): void => {
      run.facts.search = "branch and cut";
      tree ??= new BranchAndCut(view.model, view, run, presolve);
      const ray = tree.search();
      if (ray) view.escape(ray);
    };
    return {
      method: "branch",
      steps: steps * (this.pure?.shape.isThin ? THIN_HANDICAP : 1),
      bytes,
      unsure: true,
      search,
    };
  }

  /** All that apply. In the opening, an equation's knapsack is left out: the group nearly always beats it. */
  candidates(isOpening = false): Candidate[] {
    const { pure, view, run } = this;
    const branching = this.branching();
    const branches = [branching, ...(pure ? [pure.reduced()] : [])].sort((a, b) => a.steps - b.steps);
    if (!isOpening) branches.push(...foldedCandidates(view, run));
    if (!pure) return branches;
    const { rows } = pure.model;
    const isEquation = rows.length === 1 && isSame(rows[0].min, rows[0].max);
    const knapsack = isOpening && isEquation && this.method === "auto" ? undefined : pure.knapsack();
    this.tryGroup(pure, isEquation ? Infinity : knapsack?.steps);
    if (pure.group === SETTLED) return [SETTLED];
    const late = isOpening ? [] : [pure.lateGroup()];
    return [...(pure.group ? [pure.group] : late), ...(knapsack ? [knapsack] : []), ...branches];
  }

  /** Says whether the method that is asked for applies here. */
  suits(): boolean {
    const { method, pure } = this;
    return method === "knapsack" ? pure?.model.rows.length === 1 : method !== "group" || pure !== undefined;
  }

  /** One turn for the cheapest method, unless that is branch and cut. Says whether it ended the search. */
  open(): boolean {
    const { run, method, pure } = this;
    if (!pure) return false;
    const candidates = this.candidates(true);
    const rival = branchAndCutEstimate(pure.model).steps * (pure.shape.isThin ? THIN_HANDICAP : 1);
    const [first] = candidates
      .filter((each) => (each === SETTLED || method === "auto" || each.method === method) && each.bytes <= run.room)
      .sort((a, b) => a.steps - b.steps);
    if (!first || first.steps >= rival) return false;
    run.endSetup();
    run.method = first.method;
    if (first === SETTLED) return true;
    if (run.explains) run.facts.estimates = candidates;
    run.facts.reason =
      method === "auto" ? "its estimate was the cheapest of those that fit in memory" : "it was asked for";
    return attempt(openingSteps(first.steps), run, first.search);
  }

  search(): void {
    const { method, view, run } = this;
    const candidates = this.candidates();
    if (candidates[0] === SETTLED) run.method = SETTLED.method;
    // A knapsack has no candidate if its cost falls for ever.
    else if (method === "knapsack" && !this.pure?.knapsack()) hasFiniteRelaxation(view, run);
    else runBest(() => candidates, method, run);
  }
}

const NEEDS: Readonly<Record<string, string>> = {
  group: "all variables to be integers",
  knapsack: "one constraint and all variables to be integers",
};

function search(model: Model, standing: Standing, method: string, run: Run): void {
  run.facts.reason = "the relaxation has no optimum";
  const given = new Stage(new View(standing, model, run), method, run);
  if (given.isSettled) return;
  if (method in NEEDS && given.suits()) {
    given.search();
    return;
  }
  if (given.open()) return;
  given.offerPlainPoint();
  run.method = "presolve";
  run.facts.reason = "it comes first, and here it left nothing to search";
  if (standing.isOver) return;
  const reduced = presolved(model, run);
  if (reduced === "unbounded") standing.isUnbounded = true;
  if (typeof reduced === "string") return;
  run.facts.group = undefined;
  const stage = new Stage(new View(standing, reduced, run), method, run);
  stage.offerPlainPoint();
  if (stage.isSettled || standing.isOver) return;
  if (!stage.suits()) throw new InputError(`method: ${method} needs ${NEEDS[method]}, as given or after presolve`);
  stage.search();
}

/** Leaves the optimum in the standing, or no point if there is none, or the news that the cost falls without end. */
export function minimise(model: Model, standing: Standing, method: string, run: Run): void {
  search(model, standing, method, run);
  if (standing.best && !standing.isUnbounded) standing.raise(standing.best.cost);
}

/** Some point of the model, whatever it costs. */
export function anyPoint(model: Model, method: string, run: Run): Point | undefined {
  const standing = new Standing();
  search(withoutCost(model), standing, method, run);
  return standing.best?.point();
}
