// The `knapsack` method, for a program with one row. It starts from a greedy point, and runs the dynamic program in two
// orders by turns: outward from the break item, as Pisinger's minknap does, and heavy items first. Either ends the search.
import { floorDiv, min } from "../../exact/integer.ts";
import type { Model } from "../../lp/model.ts";
import { dot, type Row } from "../../matrix/basics.ts";
import { Stopped } from "../../run/errors.ts";
import type { Candidate } from "../../run/portfolio.ts";
import type { Run } from "../../run/run.ts";
import { cardinalityBound } from "./cardinality.ts";
import { cardinalitySteps, HEAD_START, heavyShare, knapsackSteps } from "./estimates.ts";
import { type Knapsack, knapsackOf } from "./moves.ts";
import { KnapsackSearch, type Order, type Taken } from "./search.ts";

/** What the method needs of the search around it. Costs are those of the model. */
export interface KnapsackGoal {
  readonly best: () => bigint | undefined;
  readonly offer: (x: Row) => void;
  /** No better point costs less than this. */
  readonly raise: (cost: bigint) => void;
}

interface Runner {
  readonly order: Order;
  readonly share: number;
  /** The steps that it has had, over its share. The least goes next. */
  clock: number;
  search?: KnapsackSearch;
}

function greedy({ ups, room }: Knapsack): Taken {
  let left = room;
  return ups.map((move) => {
    const times = min(move.count, left / move.weight);
    left -= times * move.weight;
    return { move, times };
  });
}

class KnapsackMethod {
  private readonly knapsack: Knapsack;
  private readonly goal: KnapsackGoal;
  private readonly run: Run;
  private readonly startCost: bigint;
  private runners: Runner[];
  /** No better point has a higher profit. */
  private bound: bigint;
  private steps = 0;
  private nextBoundAt: number;

  constructor(knapsack: Knapsack, cost: Row, goal: KnapsackGoal, run: Run) {
    const { rate, room, start } = knapsack;
    this.knapsack = knapsack;
    this.goal = goal;
    this.run = run;
    this.startCost = dot(cost, start);
    this.bound = floorDiv(rate.profit * room, rate.weight);
    this.nextBoundAt = cardinalitySteps(knapsack);
    this.runners = [
      { order: "outward", share: 1, clock: 0 },
      { order: "heavy", share: heavyShare(knapsack), clock: HEAD_START },
    ];
  }

  private offer(taken: Taken): void {
    const x = [...this.knapsack.start];
    for (const { move, times } of taken) if (move.variable >= 0) x[move.variable] += times * move.step;
    this.goal.offer(x);
    this.run.spend(40 * x.length);
  }

  /** Gives one order one stage. Says whether that ended the search. An order that runs out of memory leaves. */
  private advance(wanted: bigint | undefined): boolean {
    const { run } = this;
    const runner = this.runners.reduce((first, other) => (other.clock < first.clock ? other : first));
    const others = this.runners.filter((other) => other !== runner);
    const held = others.reduce((sum, { search }) => sum + (search?.bytes ?? 0), 0);
    const before = run.steps;
    run.claim(held);
    try {
      runner.search ??= new KnapsackSearch(this.knapsack, runner.order, run);
      if (wanted !== undefined) runner.search.want(wanted);
      const taken = runner.search.advance();
      if (taken) this.offer(taken);
      return runner.search.isOver;
    } catch (error) {
      this.runners = others;
      if (error instanceof Stopped && error.reason === "memory" && others.length > 0) return false;
      throw error;
    } finally {
      run.release(held);
      runner.clock += (run.steps - before) / runner.share;
      this.steps += run.steps - before;
    }
  }

  /** Returns once no better point is left. */
  search(): void {
    const { knapsack, goal, run, startCost } = this;
    run.facts.search = undefined;
    if (this.steps === 0 && !knapsack.isEquation) this.offer(greedy(knapsack));
    for (;;) {
      const best = goal.best();
      const wanted = best === undefined ? undefined : startCost - best + 1n;
      if (wanted !== undefined && this.steps >= this.nextBoundAt) {
        this.bound = min(
          this.bound,
          run.uninterrupted(() => cardinalityBound(knapsack, wanted, run)),
        );
        this.nextBoundAt *= 8;
      }
      goal.raise(best !== undefined && best < startCost - this.bound ? best : startCost - this.bound);
      if (wanted !== undefined && wanted > this.bound) return;
      // A stage is never cut short, so that the next turn can go on from it.
      const before = run.steps;
      if (run.asOneStride(() => ({ isOver: this.advance(wanted), steps: run.steps - before })).isOver) return;
      run.expect(0);
    }
  }
}

/** The method for a model with one row and whole variables, unless its cost can fall for ever. */
export function knapsackCandidate(model: Model, goal: KnapsackGoal, run: Run): Candidate | undefined {
  const knapsack = knapsackOf(model, run);
  if (knapsack === undefined) return undefined;
  if (knapsack === "infeasible") return { method: "knapsack", steps: 0, bytes: 0, search() {} };
  const method = new KnapsackMethod(knapsack, model.cost, goal, run);
  const [steps, unsure] = [knapsackSteps(knapsack), !knapsack.isEquation];
  return { method: "knapsack", steps, bytes: 0, unsure, search: () => method.search() };
}
