// The methods that apply to one model, as given or as presolved, and the turns that they take on it.
import type { Exact } from "../exact/rational.ts";
import { Stopped } from "../run/errors.ts";
import { type Candidate, runBest } from "../run/portfolio.ts";
import type { Run } from "../run/run.ts";
import { BranchAndCut } from "./branch/branch-and-cut.ts";
import { branchAndCutEstimate } from "./branch/estimates.ts";
import { plainModel } from "./dense.ts";
import {
  branchingHandicap,
  groupAllowance,
  groupSetupSteps,
  isMuchLike,
  openingSteps,
  outrunGroupHandicap,
} from "./estimates.ts";
import { foldedCandidates } from "./folded.ts";
import { presolve } from "./presolve/presolve.ts";
import { PureMethods, SETTLED } from "./pure.ts";
import { hasFiniteRelaxation } from "./recession.ts";
import type { View } from "./standing.ts";
import { costAt, isWithin, leastCost, nearestToZero } from "./terms.ts";

/** Runs work for at most `steps`, and says whether it finished. Other methods may need less memory than it does. */
function attempt(steps: number, run: Run, work: () => void): boolean {
  try {
    return run.turn(steps, work);
  } catch (error) {
    if (error instanceof Stopped && error.reason === "memory") return false;
    throw error;
  }
}

export class Stage {
  /** Limits cross, so there is no point. */
  readonly isEmpty: boolean;
  private readonly view: View;
  private readonly pure: PureMethods | undefined;
  private readonly method: string;
  private readonly run: Run;

  /** The pure methods of an `earlier` stage go on with their work, unless this model is much easier for them. */
  constructor(view: View, method: string, run: Run, earlier?: Stage) {
    const { model } = view;
    const isMixed = model.isInteger.includes(false);
    const plain = isMixed ? model : plainModel(model, run);
    const own = plain && !isMixed ? new PureMethods(plain, view, run) : undefined;
    this.view = view;
    this.method = method;
    this.run = run;
    this.isEmpty = !plain;
    this.pure = own && earlier?.pure && isMuchLike(earlier.pure.shape, own.shape) ? earlier.pure : own;
    if (this.pure === own) {
      const m = own?.shape.sideRows ?? model.rows.length;
      Object.assign(run.facts, { n: model.cost.length, m, group: undefined });
    }
    const least = plain && leastCost(plain, run);
    if (least !== undefined) view.raise(least);
  }

  /** Whether the method that is asked for applies here. */
  get suits(): boolean {
    const { method, pure } = this;
    return method === "knapsack" ? pure?.shape.m === 1 : method !== "group" || pure !== undefined;
  }

  /** Offers the point that is nearest to zero within the bounds, if it meets the rows. */
  offerPlainPoint(): void {
    const { view, run } = this;
    const { cost, lower, upper } = view.model;
    const point = lower.map((low, j): Exact => nearestToZero(low, upper[j]));
    if (isWithin(view.model, point, run)) view.offer(point, costAt(cost, point, run));
  }

  /** A short time for the pure methods that promise more than branch and cut. Says whether that ended the search. */
  open(): boolean {
    const { run, method, pure } = this;
    if (!pure) return false;
    const candidates = this.pureCandidates(pure, true);
    if (this.isSettled()) return true;
    const root = branchAndCutEstimate(pure.model).steps;
    const rival = this.branching();
    const isPromising = (each: Candidate): boolean =>
      (method === "auto" || each.method === method) && each.bytes <= run.room && each.steps < rival.steps;
    const promising = candidates.filter(isPromising);
    if (promising.length === 0) return false;
    const cheapest = Math.min(...promising.map(({ steps }) => steps));
    const steps = openingSteps(cheapest, root);
    pure.leastSteps = steps;
    const isOver = attempt(steps, run, () => runBest(() => promising, method, run));
    if (run.explains) run.facts.estimates = byMethod([...candidates, rival]);
    return isOver;
  }

  /** Returns once no better point is left. */
  search(): void {
    const { method, pure, view, run } = this;
    const candidates = pure ? this.pureCandidates(pure, false) : [];
    if (this.isSettled()) return;
    const all = byMethod([...candidates, this.branching(), ...foldedCandidates(view, run)]);
    // A knapsack has no candidate if its cost falls for ever.
    if (method === "knapsack" && !pure?.knapsack()) hasFiniteRelaxation(view, run);
    else runBest(() => all, method, run);
  }

  private isSettled(): boolean {
    if (this.pure?.group !== SETTLED) return false;
    this.run.endSetup();
    this.run.method = SETTLED.method;
    this.run.facts.reason = "the relaxation has no optimum";
    return true;
  }

  /** In the opening, an equation's knapsack is left out: the group or a reduced basis nearly always beats it. */
  private pureCandidates(pure: PureMethods, isOpening: boolean): Candidate[] {
    const { method, run } = this;
    const { shape } = pure;
    const knapsack = isOpening && shape.equations > 0 && !run.explains ? undefined : pure.knapsack();
    if (method === "group") pure.setUpGroup();
    else if ((method === "auto" || run.explains) && !pure.hasTriedGroup) {
      const rival = knapsack && shape.equations === 0 ? knapsack.steps : Infinity;
      const allowance = groupAllowance(shape);
      if (groupSetupSteps(shape) <= Math.min(rival, allowance)) attempt(allowance, run, () => pure.setUpGroup());
    }
    const group = pure.group ?? (isOpening ? undefined : pure.lateGroup());
    const revised = (each: Candidate): Candidate => {
      const handicap = each === group && knapsack ? outrunGroupHandicap(shape) : 1;
      return each.steps < pure.leastSteps
        ? { ...each, steps: handicap * pure.leastSteps, unsure: each.unsure || handicap > 1 }
        : each;
    };
    return [group, knapsack, pure.reduced()].filter((each) => each !== undefined).map(revised);
  }

  private branching(): Candidate {
    const { view, pure, run } = this;
    const { steps, bytes } = branchAndCutEstimate(view.model);
    let tree: BranchAndCut | undefined;
    const search = (): void => {
      tree ??= new BranchAndCut(view.model, view, run, presolve);
      const ray = tree.search();
      if (ray) view.escape(ray);
    };
    return { method: "branch", steps: steps * (pure ? branchingHandicap(pure.shape) : 1), bytes, unsure: true, search };
  }
}

/** An explanation shows the first estimate of each method, so the searches of `branch` go last, the cheapest first. */
function byMethod(candidates: readonly Candidate[]): Candidate[] {
  const branches = candidates.filter(({ method }) => method === "branch");
  const cheapestFirst = branches.sort((a, b) => (a.steps === b.steps ? 0 : a.steps - b.steps));
  return [...candidates.filter(({ method }) => method !== "branch"), ...cheapestFirst];
}
