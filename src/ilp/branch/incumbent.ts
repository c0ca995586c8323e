// The best point so far, as the search in doubles sees it. Points and bounds go to the goal in exact numbers.
import { divide, order } from "../../exact/arithmetic.ts";
import { bitLength, ceilDiv } from "../../exact/integer.ts";
import { denominatorOf, type Exact, exact, numeratorOf } from "../../exact/rational.ts";
import type { Fractions } from "../../lp/exact/lifting.ts";
import type { Model } from "../../lp/model.ts";
import { exactOf, roughly, roundedUp } from "../../lp/rounding.ts";
import type { Run } from "../../run/run.ts";
import type { Goal } from "./goal.ts";

/** Doubles are not expected to tell costs apart that are closer than this share of them. */
const CLOSE = 1e-9;

const ceilingOf = (x: Exact): bigint => ceilDiv(numeratorOf(x), denominatorOf(x));

export class Incumbent {
  /** The best point that this search has found, roughly. Only its integer variables are on the rough model's scale. */
  point: Float64Array | undefined;
  /** Set if the relaxation turns out to be unbounded, which ends the search. */
  ray: readonly bigint[] | undefined;
  /** Only integer variables have a cost, so every point's is whole. */
  readonly isWhole: boolean;
  private readonly goal: Goal;
  private readonly scale: number;
  private seen: { best: Exact | undefined; ceiling: number; doubt: number };
  private raised = -Infinity;
  private readonly run: Run;

  /** Rough costs are the true ones times `scale`. */
  constructor({ cost, isInteger }: Model, scale: number, goal: Goal, run: Run) {
    this.isWhole = cost.every((c, j) => c === 0n || isInteger[j]);
    this.goal = goal;
    this.scale = scale;
    this.seen = { best: undefined, ceiling: Infinity, doubt: Infinity };
    this.run = run;
  }

  get best(): Exact | undefined {
    return this.goal.best();
  }

  get isOver(): boolean {
    return this.ray !== undefined || this.goal.isOver();
  }

  /** No point of interest has a higher rough cost. */
  get ceiling(): number {
    return this.levels().ceiling;
  }

  /** A relaxation that costs more than this looks as if it could be closed. */
  get doubt(): number {
    return this.levels().doubt;
  }

  private levels(): Incumbent["seen"] {
    const best = this.goal.best();
    if (best === undefined || best === this.seen.best) return this.seen;
    const ceiling = roundedUp(this.isWhole ? ceilingOf(best) - 1n : best, this.scale);
    const margin = CLOSE * (1 + Math.abs(ceiling));
    const tie = roughly(this.isWhole ? ceilingOf(best) : best, this.scale) - margin;
    this.seen = { best, ceiling, doubt: ceiling < Infinity ? Math.min(tie, ceiling + 1000 * margin) : Infinity };
    return this.seen;
  }

  /** Whether a relaxation of this exact cost may hold a point of interest. */
  admits(value: Exact): boolean {
    const best = this.goal.best();
    return best === undefined || order(this.isWhole ? ceilingOf(value) : value, best) < 0;
  }

  /** Takes a point of the model, and says whether it is the best so far. */
  offer({ numerators, denominator }: Fractions, value: Exact): boolean {
    if (!this.admits(value)) return false;
    this.run.spend(numerators.length * (100 + 20 * bitLength(denominator)));
    this.take(denominator === 1n ? numerators : numerators.map((x) => exact(x, denominator)), value);
    return true;
  }

  /** Takes a point of the model that is the best so far. */
  take(point: readonly Exact[], value: Exact): void {
    this.point = new Float64Array(point.map((x) => roughly(x)));
    this.goal.offer(point, value);
  }

  /** No point of interest has a lower rough cost. */
  raise(bound: number): void {
    if (!(bound > this.raised && bound < Infinity)) return;
    this.raised = bound;
    this.raiseExactly(divide(exactOf(bound), exactOf(this.scale)));
  }

  raiseExactly(bound: Exact): void {
    const least = this.isWhole ? ceilingOf(bound) : bound;
    this.goal.raise(this.admits(least) ? least : (this.goal.best() as Exact));
  }
}
