// Branch and bound in exact numbers alone, for models and nodes whose numbers are beyond doubles. It takes the
// cheapest node first, and of equals the oldest, so it finds an optimum even if the region has no end.
import { order } from "../../exact/arithmetic.ts";
import { floorDiv } from "../../exact/integer.ts";
import type { Exact } from "../../exact/rational.ts";
import type { ExactBox, ExactOutcome, ExactSimplex } from "../../lp/exact/simplex.ts";
import type { Model } from "../../lp/model.ts";
import type { Run } from "../../run/run.ts";
import { Heap } from "./heap.ts";
import type { Incumbent } from "./incumbent.ts";

/** Work that pauses where a turn may end. */
export type Pausing<T = void> = Generator<void, T, void>;

/** A relaxation whose optimum has this variable strictly between `floor` and the next integer. */
export interface ExactSplit {
  readonly variable: number;
  readonly floor: bigint;
  readonly value: Exact;
}

/** Hands a whole point or a ray to the incumbent. Gives nothing if the relaxation settles its node. */
export function splitOf(outcome: ExactOutcome, { isInteger }: Model, incumbent: Incumbent): ExactSplit | undefined {
  if (outcome.status === "unbounded") incumbent.ray = outcome.ray;
  if (outcome.status !== "optimal" || !incumbent.admits(outcome.value)) return undefined;
  const { point, value } = outcome;
  const { numerators, denominator } = point;
  let [variable, furthest] = [-1, 0n];
  numerators.forEach((x, j) => {
    if (!isInteger[j]) return;
    const rest = x - floorDiv(x, denominator) * denominator;
    const distance = 2n * rest < denominator ? rest : denominator - rest;
    if (distance > furthest) [variable, furthest] = [j, distance];
  });
  if (variable >= 0) return { variable, floor: floorDiv(numerators[variable], denominator), value };
  incumbent.offer(point, value);
  return undefined;
}

/** `isAll` says that the box holds every point of interest, so that its bound is the model's. */
export function* searchExactly(
  model: Model,
  simplex: ExactSimplex,
  whole: ExactBox,
  isAll: boolean,
  incumbent: Incumbent,
  run: Run,
): Pausing {
  const open = new Heap<ExactSplit & { box: ExactBox; age: number }>(
    (a, b) => order(a.value, b.value) || a.age - b.age,
  );
  let age = 0;
  const visit = (box: ExactBox): void => {
    const split = splitOf(simplex.solve(box), model, incumbent);
    if (split) open.push({ ...split, box, age: age++ });
  };
  visit(whole);
  for (let node = open.pop(); node && !incumbent.isOver && incumbent.admits(node.value); node = open.pop()) {
    const { box, variable, floor } = node;
    if (isAll) incumbent.raiseExactly(node.value);
    run.need(open.items.length * (400 + 8 * model.cost.length));
    visit({ lower: box.lower, upper: box.upper.with(variable, floor) });
    visit({ lower: box.lower.with(variable, floor + 1n), upper: box.upper });
    yield;
  }
}
