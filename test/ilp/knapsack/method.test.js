// The knapsack method against brute force and a plain table of weights.
import fc from "fast-check";
import { expect, test } from "vitest";
import { cardinalityBound } from "../../../src/ilp/knapsack/cardinality.ts";
import { knapsackCandidate } from "../../../src/ilp/knapsack/method.ts";
import { knapsackOf } from "../../../src/ilp/knapsack/moves.ts";
import { KnapsackSearch } from "../../../src/ilp/knapsack/search.ts";
import { dot } from "../../../src/matrix/basics.ts";
import { Run } from "../../../src/run/run.ts";
import { between, fill, listOf, straddling, stream } from "../../support/arbitraries.js";

const small = (low, high) => between(low, high).map(BigInt);
const signed = (size) => fc.tuple(size, fc.constantFrom(1n, 1n, -1n)).map(([x, sign]) => x * sign);
const leastOf = (costs) => costs.reduce((a, b) => (a === undefined || b < a ? b : a), undefined);
const within = (x, low, high) => x >= (low ?? x) && x <= (high ?? x);

function modelOf(cost, row, min, max, lower, upper) {
  const columns = row.map((_, j) => j).filter((j) => row[j] !== 0n);
  const rows = [{ columns, values: columns.map((j) => row[j]), min, max }];
  return { cost, rows, lower, upper, isInteger: cost.map(() => true) };
}

function isPoint({ rows: [{ columns, values, min, max }], lower, upper }, x) {
  const activity = dot(
    values,
    columns.map((j) => x[j]),
  );
  return within(activity, min, max) && x.every((entry, j) => within(entry, lower[j], upper[j]));
}

/** A missing bound counts as ±reach. */
function bruteForce(model, reach) {
  const points = model.cost.reduce(
    (all, _, j) => {
      const [low, high] = [model.lower[j] ?? -reach, model.upper[j] ?? reach];
      return all.flatMap((x) => fill(Number(high - low) + 1, (k) => [...x, low + BigInt(k)]));
    },
    [[]],
  );
  return leastOf(points.filter((x) => isPoint(model, x)).map((x) => dot(model.cost, x)));
}

/** Solves in turns of this many steps, and checks each point and bound on the way. */
function solved(model, run = new Run(), turn = Infinity) {
  let [best, highest] = [];
  const offer = (x) => {
    expect(isPoint(model, x)).toBe(true);
    best = leastOf([best, dot(model.cost, x)]);
  };
  const raise = (cost) => {
    if (!(cost <= highest)) highest = cost;
  };
  const candidate = knapsackCandidate(model, { best: () => best, offer, raise }, run);
  if (!candidate) return "unbounded";
  while (!run.turn(turn, candidate.search));
  expect(highest > best).toBe(false);
  return best;
}

/** One order alone, with no greedy point and no other bound. */
function inOrder(model, order) {
  const knapsack = knapsackOf(model, new Run());
  if (knapsack === "infeasible") return undefined;
  const search = new KnapsackSearch(knapsack, order, new Run());
  let profit;
  while (!search.isOver) {
    profit = search.advance()?.reduce((sum, { move, times }) => sum + times * move.profit, 0n) ?? profit;
    if (profit !== undefined) search.want(profit + 1n);
  }
  if (profit === undefined) return undefined;
  expect(cardinalityBound(knapsack, profit, new Run())).toBeGreaterThanOrEqual(profit);
  return dot(model.cost, knapsack.start) - profit;
}

/** The row's limits lie at some point's value or next to it. Costs are free, or follow the weights. */
const modelsOf = (count, size, low, high) =>
  count.chain((n) =>
    fc
      .tuple(
        listOf(n, fc.tuple(signed(size), signed(size), low, high, small(0, 2), small(-1, 1))),
        small(-1, 1),
        between(0, 4),
        fc.boolean(),
      )
      .map(([variables, offset, kind, follows]) => {
        const [row, free, lower, upper, x, noise] = fill(6, (k) => variables.map((variable) => variable[k]));
        const limit = dot(row, x) + offset;
        const limits = [
          [null, limit],
          [limit, null],
          [null, limit],
          [limit, limit],
          [limit - 2n, limit],
        ][kind];
        return modelOf(
          follows ? row.map((a, j) => noise[j] + (kind === 1 ? a : -a)) : free,
          row,
          ...limits,
          lower,
          upper,
        );
      }),
  );

const MORE_RUNS = { numRuns: 4 * fc.readConfigureGlobal().numRuns };

test("each order agrees with brute force, for any signs, limits and sizes", () => {
  const sizes = fc.constantFrom(
    small(0, 6),
    small(1, 60),
    straddling,
    fc.oneof(
      small(0, 3),
      straddling.map((x) => x << 1100n),
    ),
  );
  const models = sizes.chain((size) =>
    fc.oneof(
      modelsOf(between(1, 3), size, small(-3, 0), small(0, 9)),
      modelsOf(between(4, 9), size, small(0, 0), small(1, 1)),
    ),
  );
  fc.assert(
    fc.property(models, (model) => {
      const answers = [
        solved(model),
        solved(model, new Run(), 300),
        inOrder(model, "outward"),
        inOrder(model, "heavy"),
      ];
      expect(answers).toEqual(fill(4, () => bruteForce(model)));
    }),
    MORE_RUNS,
  );
});

test("with missing bounds it finds the optimum, or leaves a program whose cost falls for ever", () => {
  const models = modelsOf(
    between(1, 3),
    small(0, 3),
    fc.option(small(-2, 0), { freq: 3 }),
    fc.option(small(0, 2), { freq: 2 }),
  );
  fc.assert(
    fc.property(models, (model) => {
      const answer = solved(model);
      if (answer !== "unbounded") return void expect(answer).toBe(bruteForce(model, model.cost.length < 3 ? 40n : 18n));
      const cone = (limit) => (limit === null ? null : 0n);
      const rows = model.rows.map((row) => ({ ...row, min: cone(row.min), max: cone(row.max) }));
      expect(
        bruteForce({ ...model, rows, lower: model.lower.map(cone), upper: model.upper.map(cone) }, 3n),
      ).toBeLessThan(0n);
    }),
  );
});

function byTable(weights, profits, counts, capacity) {
  const best = new Float64Array(capacity + 1);
  weights.forEach((weight, j) => {
    for (let k = Math.min(counts[j] ?? Infinity, Math.floor(capacity / weight)); k > 0; k--) {
      for (let c = capacity; c >= weight; c--) best[c] = Math.max(best[c], best[c - weight] + profits[j]);
    }
  });
  return -BigInt(best[capacity]);
}

const packing = (weights, profits, counts, capacity) =>
  modelOf(
    profits.map((profit) => -BigInt(profit)),
    weights.map(BigInt),
    null,
    BigInt(capacity),
    weights.map(() => 0n),
    counts.map((count) => (count === null ? null : BigInt(count))),
  );

test("on correlated items that repeat, each order agrees with a table of all weights", () => {
  fc.assert(
    fc.property(fc.nat(), between(0, 3), fc.constantFrom(1, 7, null), (seed, kind, most) => {
      const random = stream(seed);
      const weights = fill(40, () => random(60, 400));
      const profits = weights.map((w) => [w + 40, w - 40, w + random(-9, 9), Math.floor(w ** 1.1)][kind]);
      const [counts, capacity] = [weights.map(() => most && random(1, most)), random(500, 4000)];
      const model = packing(weights, profits, counts, capacity);
      const optimum = byTable(weights, profits, counts, capacity);
      expect([solved(model), inOrder(model, "outward"), inOrder(model, "heavy")]).toEqual([optimum, optimum, optimum]);
    }),
  );
});

test("the number of items ends a strongly correlated knapsack with large weights", () => {
  const random = stream(5);
  const weights = fill(300, () => random(1, 1e5));
  const capacity = 6e6;
  const rising = weights.toSorted((a, b) => a - b);
  let most = 0;
  for (let left = capacity; rising[most] <= left; most++) left -= rising[most];
  const model = packing(
    weights,
    weights.map((w) => w + 1e4),
    weights.map(() => 1),
    capacity,
  );
  const run = new Run();
  expect(solved(model, run)).toBe(-BigInt(capacity + 1e4 * most));
  expect(run.steps).toBeLessThan(3e7);
});

test("a list that outgrows the memory limit stops the search", () => {
  const random = stream(1);
  const weights = fill(60, () => random(1e11, 1e12));
  const model = packing(
    weights,
    weights,
    weights.map(() => 1),
    1.5e13,
  );
  expect(() => solved(model, new Run({ memoryLimit: 2 }))).toThrow("memory limit");
});
