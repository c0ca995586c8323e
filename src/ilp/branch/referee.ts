// Decides in exact numbers what doubles cannot: whether a point is one, and what becomes of a node that looks tied
// with the incumbent. It works on the model's own rows, with no cuts, since a safe cut is weaker than the true one by
// a hair and would leave every tie open. Doubles find the basis, and the exact simplex method finishes from there.
import { order } from "../../exact/arithmetic.ts";
import { abs } from "../../exact/integer.ts";
import { exactly } from "../../exact/machine.ts";
import { type Exact, exact } from "../../exact/rational.ts";
import { sparseDot } from "../../lp/exact/lifting.ts";
import { type ExactBox, type ExactOutcome, ExactSimplex } from "../../lp/exact/simplex.ts";
import type { Model } from "../../lp/model.ts";
import type { Box, RoughModel } from "../../lp/rough-model.ts";
import { roundedDown, WHOLE_LIMIT } from "../../lp/rounding.ts";
import { SafeBound } from "../../lp/safe-bound.ts";
import { DualSimplex, type Outcome } from "../../lp/simplex/dual.ts";
import { dot } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";
import { type Pausing, searchExactly, splitOf } from "./exact-tree.ts";
import type { Incumbent } from "./incumbent.ts";
import { isFractional } from "./relaxation.ts";

/** A node stays open, and is best split at xⱼ ≤ floor. No point in it has a rough cost below `bound`. */
export interface Split {
  readonly variable: number;
  readonly floor: number;
  readonly bound: number;
}

/** Completing the points of heuristics may take this much work, and this share of all. */
const [FREE_STEPS, MOST_SHARE] = [1e8, 0.3];

const isWithin = (x: bigint, low: Exact | null, high: Exact | null): boolean =>
  (low === null || order(low, x) <= 0) && (high === null || order(x, high) <= 0);

export class Referee {
  private readonly model: Model;
  private readonly rough: RoughModel;
  private readonly incumbent: Incumbent;
  /** The model's bounds on continuous variables, with those of the question at hand on integer ones. */
  private readonly box: Box;
  private tools: { plain: DualSimplex; exact: ExactSimplex; safe: SafeBound } | undefined;
  /** The work that has gone into completing the points of heuristics. */
  private completing = 0;
  private readonly run: Run;

  constructor(model: Model, rough: RoughModel, incumbent: Incumbent, run: Run) {
    this.model = model;
    this.rough = rough;
    this.incumbent = incumbent;
    this.box = { lower: rough.lower.slice(), upper: rough.upper.slice() };
    this.run = run;
  }

  private get solvers(): NonNullable<Referee["tools"]> {
    const { model, rough, run } = this;
    this.tools ??= {
      plain: new DualSimplex(rough, rough.cost, run),
      exact: new ExactSimplex(model, run),
      safe: new SafeBound(rough.cost.length),
    };
    return this.tools;
  }

  /** The model's bounds, with those of a box on its integer variables. */
  exactBox({ lower, upper }: Box): ExactBox {
    const { model } = this;
    const merged = (own: ExactBox["lower"], bounds: Float64Array): ExactBox["lower"] =>
      own.map((bound, j) => (model.isInteger[j] && Number.isFinite(bounds[j]) ? BigInt(bounds[j]) : bound));
    this.run.spend(100 * lower.length);
    return { lower: merged(model.lower, lower), upper: merged(model.upper, upper) };
  }

  private solveExactly(): ExactOutcome {
    const { plain, exact } = this.solvers;
    return exact.solve(this.exactBox(this.box), plain.basis.states);
  }

  /** Rounds the integer variables, and finds the best values of the others. Says whether that gave a better point. */
  tryPoint(values: Float64Array): boolean {
    const { model, rough, box, incumbent } = this;
    for (const j of rough.integers) {
      const value = Math.min(rough.upper[j], Math.max(rough.lower[j], Math.round(values[j])));
      if (!(Math.abs(value) <= WHOLE_LIMIT)) return false;
      box.lower[j] = value;
      box.upper[j] = value;
    }
    if (rough.integers.length < model.cost.length) return this.complete();
    const x = Array.from(box.lower, BigInt);
    const value = dot(model.cost, x);
    this.run.spend(100 * x.length + 20 * rough.rows.size);
    if (!incumbent.admits(value) || !model.rows.every((row) => isWithin(sparseDot(row, x), row.min, row.max)))
      return false;
    return incumbent.offer({ numerators: x, denominator: 1n }, value);
  }

  /** Finds the continuous variables, with the integer ones fixed in the box. */
  private complete(): boolean {
    const { model, box, incumbent, run } = this;
    const { plain, exact: simplex } = this.solvers;
    if (this.completing > FREE_STEPS + MOST_SHARE * run.steps) return false;
    const before = run.steps;
    let isBetter = false;
    if (plain.solve(box) === "optimal" && plain.objective <= incumbent.doubt) {
      const found = simplex.pointOf(this.exactBox(box), plain.basis.states);
      const outcome = found ? undefined : this.solveExactly();
      const point = outcome?.status === "optimal" ? outcome.point : found;
      if (point) isBetter = incumbent.offer(point, exact(dot(model.cost, point.numerators), point.denominator));
    }
    this.completing += run.steps - before;
    return isBetter;
  }

  private solveRoughly(node: Box): Outcome {
    const { rough, box } = this;
    for (const j of rough.integers) {
      box.lower[j] = node.lower[j];
      box.upper[j] = node.upper[j];
    }
    return this.solvers.plain.solve(box);
  }

  /** A lower bound on the rough cost in a node, from the exact optimum of its relaxation if it has one. */
  boundOf(node: Box): number {
    this.solveRoughly(node);
    const outcome = this.solveExactly();
    return outcome.status === "optimal" ? roundedDown(outcome.value, this.rough.costScale) : -Infinity;
  }

  /** Settles the node with these bounds, or says where to split it. */
  *settle(node: Box): Pausing<Split | undefined> {
    const { model, rough, box, incumbent, run } = this;
    const { plain, exact } = this.solvers;
    const outcome = this.solveRoughly(node);
    if (this.isClosed(outcome, node)) return undefined;
    if (outcome === "optimal" && plain.objective < incumbent.doubt) {
      const variable = this.mostFractional(plain.values);
      if (variable >= 0) return { variable, floor: Math.floor(plain.values[variable]), bound: -Infinity };
    }
    const split = splitOf(this.solveExactly(), model, incumbent);
    if (!split) return undefined;
    const { variable, floor, value } = split;
    if (abs(floor) < WHOLE_LIMIT)
      return { variable, floor: exactly(floor), bound: roundedDown(value, rough.costScale) };
    yield* searchExactly(model, exact, this.exactBox(box), false, incumbent, run);
    return undefined;
  }

  private isClosed(outcome: Outcome, node: Box): boolean {
    const { rough } = this;
    const { plain, safe } = this.solvers;
    this.run.spend(5 * (rough.rows.size + rough.cost.length));
    if (outcome === "infeasible") return safe.bound(rough, undefined, plain.farkas(), node) > 0;
    return safe.bound(rough, rough.cost, plain.multipliers(), node) > this.incumbent.ceiling;
  }

  private mostFractional(values: Float64Array): number {
    let [chosen, furthest] = [-1, 0];
    for (const j of this.rough.integers) {
      const distance = Math.abs(values[j] - Math.round(values[j]));
      if (distance > furthest && isFractional(values[j]) && isSplittable(this.box, j, values[j]))
        [chosen, furthest] = [j, distance];
    }
    return chosen;
  }
}

/** Whether both sides of a split at this value are smaller than the box, and have exact bounds. */
export const isSplittable = ({ lower, upper }: Box, j: number, value: number): boolean =>
  value > lower[j] && value < upper[j] && Math.abs(value) < WHOLE_LIMIT;
