// The uses of the collision search against brute force, in one pass and in several, whole and in shares.
import fc from "fast-check";
import { expect, test } from "vitest";
import { layOut, pieceCount } from "../../src/group/collision/layout.ts";
import { collide } from "../../src/group/collision/search.ts";
import { cheapestByCollision, surveyByCollision, surveyTask } from "../../src/group/collision/shared.ts";
import { shellsByTable } from "../../src/group/table/method.ts";
import { Run } from "../../src/run/run.ts";
import { between, listOf, THRESHOLDS } from "../support/arbitraries.js";

/** The kernel's costs are rounded from 2²⁸ on. */
const EDGES = [...THRESHOLDS, 2n ** 28n];
const SHIFTS = [1, -1, 2];
const near = (edge) => between(-2, 2).map((k) => edge + BigInt(k));
const residue = (modulus) => fc.noBias(fc.bigInt({ min: 0n, max: modulus - 1n }));
const imageOf = ({ rows, moduli }, shifts) =>
  rows.map(
    (row, i) => ((row.reduce((sum, a, j) => sum + a * BigInt(shifts[j]), 0n) % moduli[i]) + moduli[i]) % moduli[i],
  );
const costOf = ({ choices }, shifts) =>
  shifts.reduce((sum, z, i) => sum + (choices[i].find(({ shift }) => shift === z)?.cost ?? 0n), 0n);

/** The goal is the image of some shifts, so that even a huge group has a hit. Costs and their sums straddle an edge. */
const walks = fc
  .tuple(between(1, 6), fc.oneof(fc.constantFrom(5n, 101n), ...EDGES.map(near)), fc.constantFrom(3n, ...EDGES))
  .chain(([d, modulus, edge]) =>
    fc
      .record({
        row: listOf(d, residue(modulus)),
        planted: listOf(d, fc.constantFrom(0, ...SHIFTS)),
        costs: listOf(d, listOf(3, fc.oneof(fc.constantFrom(0n, 1n), near(edge), near(edge / 2n + 2n)))),
        budget: fc.oneof(near(edge), near(3n * edge)),
      })
      .map(({ row, planted, costs, budget }) => {
        const system = { moduli: [modulus], rows: [row] };
        const choices = costs.map((list) => list.map((cost, k) => ({ shift: SHIFTS[k], cost })));
        return { system, goal: imageOf(system, planted), choices, least: 0n, budget, symmetric: false };
      }),
  );

const allWithin = (walk) =>
  walk.choices
    .reduce((starts) => starts.flatMap((start) => [0, ...SHIFTS].map((z) => [...start, z])), [[]])
    .filter((shifts) => costOf(walk, shifts) <= walk.budget && imageOf(walk.system, shifts)[0] === walk.goal[0]);
const sorted = (list) => list.map(String).sort();
const survey = (walk, run, keep = Infinity) => surveyByCollision(walk, { keep, isLast: false, counted() {} }, run);

function cheapest(walk, run) {
  let last;
  cheapestByCollision(walk, { rarity: 100, isLast: false, offer: (shifts) => (last = shifts) }, run);
  return last;
}

test("the walk, the survey and the cheapest agree with brute force", () => {
  fc.assert(
    fc.property(walks, (walk) => {
      const all = allWithin(walk);
      const costs = all.map((shifts) => costOf(walk, shifts)).sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));
      const met = [];
      collide(walk, (shifts) => met.push(shifts) && walk.budget, new Run());
      expect(sorted(met)).toEqual(sorted(all));
      const { shells, listed } = survey(walk, new Run());
      expect(sorted(listed)).toEqual(sorted(all));
      expect(shells.flatMap(({ cost, count }) => Array(Number(count)).fill(cost))).toEqual(costs);
      const best = cheapest(walk, new Run());
      expect(best && costOf(walk, best)).toBe(costs[0]);
    }),
  );
});

/** The vectors of −1, 0 and 1 with at most `weight` entries that are not 0. */
function signs(dimension, modulus, weight) {
  const row = Array.from({ length: dimension }, (_, i) => 1_234_567n ** BigInt(i + 3) % modulus);
  const choices = row.map(() => [1, -1].map((shift) => ({ shift, cost: 1n })));
  const system = { moduli: [modulus], rows: [row] };
  return { system, goal: [4321n], choices, least: 0n, budget: BigInt(weight), symmetric: false };
}

test("a table that would pass the memory limit is built in passes, with the same outcome", () => {
  const walk = signs(30, 2n ** 31n - 1n, 8);
  const tight = () => new Run({ memoryLimit: 2 });
  expect(layOut(walk, undefined, new Run()).cut.passes).toBe(1);
  expect(layOut(walk, undefined, tight()).cut.passes).toBeGreaterThan(1);
  const [whole, inPasses] = [survey(walk, new Run()), survey(walk, tight())];
  expect(whole.listed.length).toBeGreaterThan(0);
  expect(inPasses.shells).toEqual(whole.shells);
  expect(sorted(inPasses.listed)).toEqual(sorted(whole.listed));
  expect(costOf(walk, cheapest(walk, tight()))).toBe(whole.shells[0].cost);
});

test("slices of the probes, taken in any order, hold each hit once", () => {
  const walk = signs(24, 100_003n, 6);
  const run = new Run();
  const layout = { ...layOut(walk, undefined, run), slices: 7, sliceDepth: 2 };
  const pieces = surveyTask.open(layout, run);
  const nothing = { shells: [], lists: [], keep: 0 };
  const parts = Array.from({ length: pieceCount(layout) }, (_, k) => pieces.piece(pieceCount(layout) - 1 - k, nothing));
  pieces.close();
  expect(parts.filter(({ shells }) => shells.length > 0).length).toBeGreaterThan(1);
  expect(parts.reduce(surveyTask.merge).shells).toEqual(shellsByTable(walk, new Run()));
});
