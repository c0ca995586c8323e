// A program as the caller wrote it: scaled to a model on the way in, and its point and ray checked against the caller's
// own numbers on the way out.
import { add, isNegative, multiply, negate, subtract } from "../exact/arithmetic.ts";
import { type Exact, type Rational, rational, wholeRow } from "../exact/rational.ts";
import type { Model } from "../lp/model.ts";
import { solveRelaxation } from "../lp/solve.ts";
import { primitive, type Row } from "../matrix/basics.ts";
import type { CheckedProgram } from "../model/program/check.ts";
import { verify } from "../run/errors.ts";
import { Run } from "../run/run.ts";
import { anyPoint, minimise } from "./minimise.ts";
import { modelOf } from "./scale.ts";
import { Standing } from "./standing.ts";
import { costAt, isBelow, isSame, isWithin, type Point } from "./terms.ts";

export type Verdict =
  | { readonly status: "solved" | "infeasible"; readonly model: Model }
  | { readonly status: "unbounded"; readonly point: Point; readonly ray: Row }
  | { readonly status: "within the gap" };

const WITHIN_GAP = Symbol("within the gap");

const size = (x: Exact): Exact => (isNegative(x) ? negate(x) : x);
/** A witness is checked even after a limit has been met. */
const unlimited = (): Run => new Run({ memoryLimit: Infinity });

export class ProgramSolver {
  private readonly problem: CheckedProgram;
  private readonly standing = new Standing();
  private unit: Exact = 1n;

  constructor(problem: CheckedProgram) {
    this.problem = problem;
  }

  /** No point is better. */
  get bound(): Rational | undefined {
    return this.standing.isUnbounded ? undefined : this.inUnits(this.standing.lower);
  }

  get value(): Rational | undefined {
    return this.inUnits(this.standing.best?.cost);
  }

  /** The best point so far, verified. */
  witness(): { readonly value: Rational; readonly point: Point } | undefined {
    const { problem, value } = this;
    const point = this.standing.best?.point();
    if (!point || !value) return undefined;
    const run = unlimited();
    verify(isWithin(problem, point, run), "the point meets the constraints");
    verify(isSame(add(costAt(problem.objective, point, run), problem.constant), value), "the point has its value");
    return { value, point };
  }

  solve(method: string, gap: Exact | undefined, run: Run): Verdict {
    const { standing } = this;
    const { model, unit } = modelOf(this.problem, run);
    this.unit = unit;
    if (gap !== undefined) standing.onChange = () => this.stopWithin(gap);
    try {
      minimise(model, standing, method, run);
    } catch (signal) {
      if (signal === WITHIN_GAP) return { status: "within the gap" };
      throw signal;
    }
    if (standing.isUnbounded) return this.endless(model, method, run);
    return { status: standing.best ? "solved" : "infeasible", model };
  }

  private inUnits(cost: Exact | undefined): Rational | undefined {
    return cost === undefined ? undefined : rational(add(multiply(cost, this.unit), this.problem.constant));
  }

  private stopWithin(gap: Exact): void {
    const { value, bound } = this;
    if (value && bound && !isBelow(multiply(gap, size(value)), size(subtract(value, bound)))) throw WITHIN_GAP;
  }

  /** The cost falls without end if there is any point. The data are rational, so the relaxation then has a whole ray. */
  private endless(model: Model, method: string, run: Run): Verdict {
    const { problem, standing } = this;
    const point = standing.best?.point() ?? anyPoint(model, method, run);
    if (!point) return { status: "infeasible", model };
    const outcome = standing.ray ? { ray: standing.ray } : solveRelaxation(model, run);
    verify("ray" in outcome, "a cost that falls without end has a ray");
    const ray = primitive(wholeRow(outcome.ray, run), run);
    const improves = isNegative(multiply(problem.sense, costAt(problem.objective, ray, run)));
    verify(improves && isWithin(problem, ray, run, true), "the ray improves for ever");
    verify(isWithin(problem, point, run), "the point meets the constraints");
    return { status: "unbounded", point, ray };
  }
}
