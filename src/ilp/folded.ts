// Branching need not end where integers have no bounds, so such a model is also searched in a folded form.
// A limit that some direction of equal cost moves away from is dropped: a point that breaks it can move on until it
// holds. Only lines are then left of those directions, and whole steps along each bring one of its variables into a
// finite range. So the folded model has the same optimum, and its points below any cost are bounded. A first point
// comes from the model with no cost, all of which folds to a bounded region. Both searches thus end.
import { add, divide, multiply, subtract } from "../exact/arithmetic.ts";
import { abs, max } from "../exact/integer.ts";
import type { Exact } from "../exact/rational.ts";
import type { Model, ModelRow } from "../lp/model.ts";
import { isZero } from "../matrix/basics.ts";
import { type Candidate, Unsuited } from "../run/portfolio.ts";
import type { Run } from "../run/run.ts";
import { BranchAndCut } from "./branch/branch-and-cut.ts";
import { branchAndCutEstimate } from "./branch/estimates.ts";
import type { Goal } from "./branch/goal.ts";
import { foldingSteps } from "./estimates.ts";
import { presolve } from "./presolve/presolve.ts";
import { hasFiniteRelaxation, innerDirection, linesOf } from "./recession.ts";
import { withoutCost } from "./scale.ts";
import type { View } from "./standing.ts";
import { ceilOf, costAt, type Point, valueAt } from "./terms.ts";

export interface Folded {
  readonly model: Model;
  /** A point of the given model with the same cost. */
  readonly unfold: (point: Point, run: Run) => Point;
}

/** Gives nothing if the model is its own folded form. */
export function folded(given: Model, run: Run): Folded | undefined {
  const direction = innerDirection(given, run);
  const dropped: { readonly row: ModelRow; readonly slope: Exact }[] = [];
  const isKept = (row: ModelRow): boolean => {
    const slope = valueAt(row, direction, run);
    if (slope !== 0n) dropped.push({ row, slope });
    return slope === 0n;
  };
  const rows = given.rows.filter(isKept);
  const [lower, upper] = [[...given.lower], [...given.upper]];
  lower.forEach((min, j) => {
    if ((min === null && upper[j] === null) || isKept({ columns: [j], values: [1n], min, max: upper[j] })) return;
    lower[j] = upper[j] = null;
  });
  const model = { ...given, rows, lower, upper };
  let hasLines = false;
  for (const { variable, direction: line } of linesOf(model, run)) {
    lower[variable] = 0n;
    upper[variable] = abs(line[variable]) - (given.isInteger[variable] ? 1n : 0n);
    hasLines = true;
  }
  const unfold = (point: Point, run: Run): Point => {
    const needed = ({ row, slope }: (typeof dropped)[number]): bigint =>
      ceilOf(divide(subtract((row.min ?? row.max) as Exact, valueAt(row, point, run)), slope));
    const steps = dropped.map(needed).reduce(max, 0n);
    return point.map((x, j) => add(x, multiply(steps, direction[j])));
  };
  return hasLines ? { model, unfold } : undefined;
}

/** The candidate for a model in which some integer lacks a bound. */
export function foldedCandidates(view: View, run: Run): Candidate[] {
  const { model } = view;
  if (!model.isInteger.some((isInteger, j) => isInteger && (model.lower[j] === null || model.upper[j] === null)))
    return [];
  const { steps, bytes } = branchAndCutEstimate(model);
  const treeOn = (given: Model, goal: Omit<Goal, "offer">): BranchAndCut | "plain" => {
    const form = folded(given, run);
    if (!form) return "plain";
    const offer = (point: Point): void => {
      const unfolded = run.uninterrupted(() => form.unfold(point, run));
      view.offer(
        unfolded,
        run.uninterrupted(() => costAt(model.cost, unfolded, run)),
      );
    };
    return new BranchAndCut(form.model, { ...goal, offer }, run, presolve);
  };
  const finish = (tree: BranchAndCut | "plain"): void => {
    if (tree === "plain") throw new Unsuited("plain branching ends on this program");
    run.facts.search = "branch and cut, with the endless directions taken out";
    tree.search();
  };
  const hasPoint = (): boolean => view.best() !== undefined;
  let [finding, improving]: (BranchAndCut | "plain" | undefined)[] = [];
  const search = (): void => {
    run.expect(foldingSteps(steps));
    if (!hasFiniteRelaxation(view, run)) return;
    if (!hasPoint()) {
      finding ??= treeOn(withoutCost(model), { best: () => undefined, isOver: hasPoint, raise() {} });
      finish(finding);
    }
    if (!hasPoint() || isZero(model.cost)) return;
    improving ??= treeOn(model, { best: view.best, isOver: view.isOver, raise: view.raise });
    finish(improving);
  };
  return [{ method: "branch", steps: Infinity, bytes, unsure: true, search }];
}
