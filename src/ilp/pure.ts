// The methods that need all variables to be integers, as candidates on one model: the paper's group, the dynamic
// program for one row, and branching on a reduced basis. Each builds what it needs on first use, and keeps it.
import { ceilDiv } from "../exact/integer.ts";
import type { Model } from "../lp/model.ts";
import type { Program } from "../lp/program.ts";
import { Tableau } from "../lp/tableau.ts";
import { dot, isZero, type Row } from "../matrix/basics.ts";
import type { Candidate } from "../run/portfolio.ts";
import type { Run } from "../run/run.ts";
import { Brancher, type BranchGoal } from "./branch/reduced/method.ts";
import { cornerOf } from "./corner/corner.ts";
import { GroupMethod } from "./corner/method.ts";
import { type Standard, standardOf } from "./corner/standard.ts";
import { denseProgram } from "./dense.ts";
import { lateGroupSteps, reducedEstimate, type Shape, shapeOf } from "./estimates.ts";
import { knapsackCandidate } from "./knapsack/method.ts";
import { hasFiniteRelaxation } from "./recession.ts";
import type { View } from "./standing.ts";

/** The relaxation has settled the program, so nothing is left to search. */
export const SETTLED: Candidate = { method: "relaxation", steps: 0, bytes: 0, search() {} };

/** For a program with no cost: one that is bounded below and favours a basis of small columns, so a small group. */
function guideFor({ cost, rows, lower }: Program): Row {
  return cost.map((_, j) => rows.reduce((sum, row) => sum + row[j] * row[j], 1n) * (lower[j] === null ? -1n : 1n));
}

export class PureMethods {
  readonly model: Model;
  readonly shape: Shape;
  /** Set once `setUpGroup` has finished. */
  group: Candidate | undefined;
  hasTriedGroup = false;
  /** These methods have had this long without an end, so an estimate below it is too low. */
  leastSteps = 0;
  private readonly view: View;
  private readonly goal: BranchGoal;
  private readonly run: Run;
  private dense: Program | undefined;
  private brancher: Brancher | undefined;
  private oneRow: { readonly candidate: Candidate | undefined } | undefined;

  /** `model` is the view's in its plain form. */
  constructor(model: Model, view: View, run: Run) {
    this.model = model;
    this.shape = shapeOf(model);
    this.view = view;
    this.run = run;
    // The view of a pure model rounds every cost to a whole one.
    this.goal = {
      isOver: view.isOver,
      best: view.best as BranchGoal["best"],
      lower: view.lower as BranchGoal["lower"],
      offer: (x) => view.offer(x, dot(model.cost, x)),
      raise: view.raise,
    };
  }

  private get program(): Program {
    this.dense ??= denseProgram(this.model, this.run);
    return this.dense;
  }

  /** Takes the free variables out, solves the relaxation exactly, and finds the group of its basis. */
  setUpGroup(): Candidate {
    this.hasTriedGroup = true;
    this.group ??= this.relaxed();
    return this.group;
  }

  private relaxed(): Candidate {
    const { program, view, run } = this;
    const standard = standardOf(program, run);
    if ("ray" in standard) {
      view.escape(standard.ray);
      return SETTLED;
    }
    const relaxed = isZero(program.cost) ? { ...standard.program, cost: guideFor(standard.program) } : standard.program;
    const tableau = new Tableau(relaxed, run);
    const status = tableau.solve(relaxed);
    if (status === "unbounded") {
      const factor = standard.congruences.moduli[0] ?? 1n;
      const direction = tableau.point().slice(0, relaxed.cost.length);
      const stretched = direction.map((x) => x * factor);
      view.escape(standard.lift(stretched, run, true));
    }
    return status === "optimal" ? this.atCorner(standard, tableau) : SETTLED;
  }

  private atCorner(standard: Standard, tableau: Tableau): Candidate {
    const { view, goal, run } = this;
    // With no cost, the tableau's is only a guide.
    const isGuided = isZero(this.model.cost);
    view.isBounded = true;
    tableau.releaseFixed(standard.program);
    // The program's cost is (base + w · y)/unit.
    const unit = standard.denominator * tableau.scale;
    const base = standard.constant * tableau.scale + tableau.objective;
    const raise = (cost: bigint): void => view.raise(isGuided ? 0n : ceilDiv(base + cost, unit));
    raise(0n);
    const corner = cornerOf(standard, tableau, run);
    const ceiling = (): bigint | undefined => {
      const best = goal.best();
      return goal.isOver() ? -1n : best === undefined ? undefined : (best - 1n) * unit - base;
    };
    const offer = (y: Row): void =>
      view.offerLater(isGuided ? 0n : (base + dot(corner.weights, y)) / unit, (run) =>
        standard.lift(corner.quantities(y), run),
      );
    const method = new GroupMethod(corner, { ceiling, offer, raise }, run);
    const sizes = { n: corner.weights.length, m: standard.program.rows.length };
    Object.assign(run.facts, sizes, { group: corner.quotient.moduli });
    const search = (): void => {
      run.facts.search = undefined;
      method.search();
    };
    return { method: "group", steps: method.steps, bytes: method.bytes, search };
  }

  /** The group method, which sets itself up once its turns are long enough. */
  lateGroup(): Candidate {
    const steps = lateGroupSteps(this.shape);
    const search = (): void => {
      if (!this.group) this.run.expect(steps);
      this.setUpGroup().search();
    };
    return { method: "group", steps, bytes: 100 * this.shape.n * this.shape.m, search };
  }

  knapsack(): Candidate | undefined {
    this.oneRow ??= { candidate: knapsackCandidate(this.model, this.goal, this.run) };
    return this.oneRow.candidate;
  }

  reduced(): Candidate {
    const { view, run } = this;
    const { steps, bytes, leastTurn } = reducedEstimate(this.shape);
    const search = (): void => {
      run.expect(leastTurn);
      if (!hasFiniteRelaxation(view, run)) return;
      run.facts.search = "branching on a reduced basis";
      this.brancher ??= new Brancher(this.program, this.goal, run);
      this.brancher.search();
    };
    return { method: "branch", steps, bytes, unsure: true, search };
  }
}
