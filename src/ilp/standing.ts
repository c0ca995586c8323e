// The best point and the proved bound that all methods share, and how a method on a presolved model sees them.
import { add, divide, multiply, subtract } from "../exact/arithmetic.ts";
import type { Exact } from "../exact/rational.ts";
import type { Model } from "../lp/model.ts";
import { isZero } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";
import type { Goal } from "./branch/goal.ts";
import type { Reduced } from "./presolve/presolve.ts";
import { ceilOf, isBelow, type Point } from "./terms.ts";

export class Standing {
  best: { readonly cost: Exact; readonly point: () => Point } | undefined;
  /** No point costs less. */
  lower: Exact | undefined;
  /** The cost falls without end if there is any point. */
  isUnbounded = false;
  /** A direction that shows it, if a method has met one. */
  ray: Point | undefined;
  isOver = false;
  /** Hears of each change that leaves the search open. It may throw to end it. */
  onChange: (() => void) | undefined;

  offer(cost: Exact, point: () => () => Point): void {
    if (this.best && !isBelow(cost, this.best.cost)) return;
    this.best = { cost, point: point() };
    this.changed();
  }

  /** No point that beats the best costs less than this. */
  raise(cost: Exact): void {
    const bound = this.best && isBelow(this.best.cost, cost) ? this.best.cost : cost;
    if (this.lower !== undefined && !isBelow(this.lower, bound)) return;
    this.lower = bound;
    this.changed();
  }

  private changed(): void {
    const { best, lower } = this;
    this.isOver ||= best !== undefined && lower !== undefined && !isBelow(lower, best.cost);
    if (!this.isOver) this.onChange?.();
  }
}

/** The standing in the units of a model that has the same optimum as the given one. */
export class View implements Goal {
  readonly model: Model;
  /** A relaxation has been solved, and is not unbounded. */
  isBounded = false;
  private readonly standing: Standing;
  private readonly reduced: Reduced | undefined;
  private readonly run: Run;
  /** Only integers have a cost, so every point's is whole. */
  private readonly isWhole: boolean;
  private readonly isCostless: boolean;
  private seen: { readonly best: Standing["best"]; readonly cost: Exact } | undefined;

  constructor(standing: Standing, form: Model | Reduced, run: Run) {
    this.standing = standing;
    this.reduced = "lift" in form ? form : undefined;
    this.model = "lift" in form ? form.model : form;
    this.run = run;
    const { cost, isInteger } = this.model;
    this.isCostless = isZero(cost);
    this.isWhole = cost.every((c, j) => c === 0n || isInteger[j]);
  }

  private inward(cost: Exact): Exact {
    const own = this.reduced ? divide(subtract(cost, this.reduced.constant), this.reduced.unit) : cost;
    return this.isWhole ? ceilOf(own) : own;
  }

  private outward(cost: Exact): Exact {
    return this.reduced ? add(multiply(cost, this.reduced.unit), this.reduced.constant) : cost;
  }

  readonly isOver = (): boolean => this.standing.isOver;

  /** With no cost, methods steer by one of their own, and any point will do for as long as the search is open. */
  readonly best = (): Exact | undefined => {
    const { best, isOver } = this.standing;
    if (this.isCostless && !isOver) return undefined;
    if (best && best !== this.seen?.best) this.seen = { best, cost: this.inward(best.cost) };
    return this.seen?.cost;
  };

  readonly lower = (): Exact | undefined => this.standing.lower && this.inward(this.standing.lower);

  readonly raise = (bound: Exact): void => this.standing.raise(this.outward(this.isWhole ? ceilOf(bound) : bound));

  readonly offer = (point: Point, cost: Exact): void => {
    if (this.reduced) this.offerLater(cost, () => point);
    else this.standing.offer(cost, () => () => point);
  };

  /** Offers a point that is worked out only if it stays the best. */
  offerLater(cost: Exact, complete: (run: Run) => Point): void {
    const lifted = (run: Run): Point => (this.reduced ? this.reduced.lift(complete(run), run) : complete(run));
    this.standing.offer(this.outward(cost), () => this.run.deferred(lifted));
  }

  /** Ends the search: the relaxation is unbounded along this direction. */
  escape(ray: Point): void {
    this.standing.isUnbounded = this.standing.isOver = true;
    if (!this.reduced) this.standing.ray = ray;
  }
}
