// Branch and cut against brute force, with each of its steps held against the known points.
import fc from "fast-check";
import { expect, test } from "vitest";
import { order } from "../../../src/exact/arithmetic.ts";
import { BranchAndCut } from "../../../src/ilp/branch/branch-and-cut.ts";
import { Run } from "../../../src/run/run.ts";
import { between, fill } from "../../support/arbitraries.js";
import { audited } from "./audit.js";
import {
  allPoints,
  fixedCharge,
  isPoint,
  isSame,
  logical,
  openEnded,
  relaxed,
  rowOf,
  scattered,
  symmetric,
  valueAt,
} from "./models.js";

const seeds = fc.noBias(between(0, 2 ** 30));
/** It lets the search start afresh and look at parts, on the same variables. */
const unchanged = (model) => ({ model, unit: 1n, constant: 0n, kept: [...model.cost.keys()], lift: (x) => x });

/** A goal that checks each point, and each bound against the optimum. */
function goalFor(model, optimum) {
  let best;
  return {
    best: () => best,
    isOver: () => false,
    offer(x, value) {
      expect(isPoint(model, x) && isSame(valueAt(model.cost, x), value)).toBe(true);
      expect(best === undefined || order(value, best) < 0).toBe(true);
      best = value;
    },
    raise(bound) {
      if (optimum !== undefined) expect(order(bound, optimum)).toBeLessThanOrEqual(0);
    },
  };
}

function holdsOn(make, kinds) {
  const counts = {};
  fc.assert(
    fc.property(seeds, (seed) => {
      const model = make(seed);
      fc.pre(relaxed(model).status !== "unbounded");
      const points = allPoints(model);
      const goal = goalFor(model, points[0]?.value);
      const search = new BranchAndCut(model, goal, new Run(), seed % 3 ? unchanged : undefined);
      expect(audited(model, points.slice(0, 60), goal.best, counts, () => search.search())).toBeUndefined();
      expect(goal.best()).toEqual(points[0]?.value);
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 2) },
  );
  expect(Object.keys(counts)).toEqual(expect.arrayContaining(kinds));
}

const EVERY_STEP = ["propagation", "probe", "bound", "reduced cost", "cut"];

test("pure programs", () => holdsOn((seed) => scattered(seed, { integers: 10 }), [...EVERY_STEP, "conflict"]));
test("mixed programs", () => holdsOn((seed) => scattered(seed, { integers: 5, continuous: 4 }), EVERY_STEP));
test("fixed charges", () => holdsOn((seed) => fixedCharge(seed, 7), EVERY_STEP));
test("variables that propagation cannot bound", () => holdsOn(openEnded, [...EVERY_STEP, "return to the root"]));
test("packing and covering", () => holdsOn((seed) => logical(seed, 16), EVERY_STEP));
test("bins that are alike", () => holdsOn((seed) => symmetric(seed, 6, 3), ["symmetry"]));
test("pure programs that straddle the machine's thresholds", () =>
  holdsOn((seed) => scattered(seed, { integers: 9, large: true }), EVERY_STEP));
test("mixed programs that straddle the machine's thresholds", () =>
  holdsOn((seed) => scattered(seed, { integers: 5, continuous: 3, large: true }), EVERY_STEP));

test("numbers beyond the range of doubles", () => {
  const stretched = (seed) => {
    const model = scattered(seed, { integers: 4, continuous: 2 });
    return { ...model, cost: model.cost.map((c, j) => c * 10n ** 400n + BigInt(j)) };
  };
  holdsOn(stretched, []);
});

test("an unbounded relaxation gives an improving ray", () => {
  const model = {
    cost: [-1n, -1n, 0n],
    rows: [rowOf([3n, -7n, 1n], 1n, 2n)],
    lower: [0n, 0n, 0n],
    upper: [null, null, 1n],
    isInteger: [true, true, false],
  };
  const [x, y, z] = new BranchAndCut(model, goalFor(model), new Run()).search();
  expect([x > 0n, 3n * x - 7n * y, z]).toEqual([true, 0n, 0n]);
});

test("a search that is cut into turns ends as one that is not, and its bounds hold on the way", () => {
  for (const model of fill(4, (seed) => scattered(seed, { integers: 45, continuous: seed }))) {
    if (relaxed(model).status !== "optimal") continue;
    const whole = goalFor(model);
    new BranchAndCut(model, whole, new Run(), unchanged).search();
    const [run, goal] = [new Run(), goalFor(model, whole.best())];
    const search = new BranchAndCut(model, goal, run, unchanged);
    while (!run.turn(1e4, () => search.search()));
    expect(goal.best()).toEqual(whole.best());
  }
});
