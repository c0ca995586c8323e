// Counting and listing in the tables, against brute force and known series.
import fc from "fast-check";
import { expect, test } from "vitest";
import { countLayout, denseShells } from "../../src/group/table/counts.ts";
import { denseWalks } from "../../src/group/table/dense.ts";
import { folded } from "../../src/group/table/fold.ts";
import { laneFor } from "../../src/group/table/lanes.ts";
import { cheapestByTable, eachByTable, shellsByTable, shellsCost } from "../../src/group/table/method.ts";
import { sparseShells, sparseWalks } from "../../src/group/table/sparse.ts";
import { affordable, ballBits, walkOfBox } from "../../src/group/walk.ts";
import { Run } from "../../src/run/run.ts";
import { fill } from "../support/arbitraries.js";
import { LARGE_GROUPS, SMALL_GROUPS, shellsAmong, solutions, sortedKeys, walksIn } from "./walks.js";

test("the table counts and lists what brute force finds, with numbers of any size", () => {
  fc.assert(
    fc.property(walksIn(fc.oneof(SMALL_GROUPS, LARGE_GROUPS)), (walk) => {
      const found = solutions(walk);
      const keys = sortedKeys(found.map(({ shifts }) => shifts));
      expect(shellsCost(walk, new Run()).steps).toBeGreaterThan(0);
      for (const count of [shellsByTable, sparseShells]) expect(count(walk, new Run())).toEqual(shellsAmong(found));
      for (const list of [eachByTable, sparseWalks]) expect(sortedKeys(list(walk, new Run()))).toEqual(keys);
      expect(2 ** ballBits(walk.choices, walk.budget, new Run())).toBeGreaterThanOrEqual(found.length);
    }),
  );
});

test("the dense tables agree with brute force, with equations folded into the group", () => {
  fc.assert(
    fc.property(walksIn(SMALL_GROUPS), (given) => {
      const run = new Run();
      const walk = folded(affordable(given, run), run);
      fc.pre(walk.system.moduli.reduce((a, b) => a * b, 1n) < 5000n);
      const found = solutions(given);
      const cheapest = cheapestByTable(walk, run);
      expect(found.find(({ shifts }) => String(shifts) === String(cheapest))?.cost).toBe(shellsAmong(found)[0]?.cost);
      if (walk.budget < 2000n) expect(denseShells(walk, countLayout(walk, 1n, run), run)).toEqual(shellsAmong(found));
      const lane = laneFor(walk.budget);
      if (lane)
        expect(sortedKeys(denseWalks(walk, 1n, lane, run))).toEqual(sortedKeys(found.map(({ shifts }) => shifts)));
    }),
  );
});

const squares = (budget) =>
  fill(Math.floor(Math.sqrt(budget)), (k) => k + 1).flatMap((k) =>
    [k, -k].map((shift) => ({ shift, cost: BigInt(k * k) })),
  );

test("counts carry across many limbs: Dₙ has the even shells of Zⁿ", () => {
  const [n, budget] = [90, 70];
  const list = squares(budget);
  let series = fill(budget + 1, (c) => BigInt(c === 0));
  for (let i = 0; i < n; i++) {
    series = series.map((count, c, old) => list.reduce((sum, { cost }) => sum + (old[c - Number(cost)] ?? 0n), count));
  }
  const system = { rows: [fill(n, () => 1n)], moduli: [2n] };
  const walk = { system, goal: [0n], choices: fill(n, () => list), least: 0n, budget: BigInt(budget), symmetric: true };
  const even = series.map((count, c) => ({ cost: BigInt(c), count })).filter((_, c) => c % 2 === 0);
  expect(shellsByTable(walk, new Run())).toEqual(even);
  expect(even.at(-1).count).toBeGreaterThan(2n ** 128n);
});

test("a box is counted exactly as its count passes each power of two, also with an equation", () => {
  let central = 1n;
  for (let n = 1; n <= 70; n++) {
    const count = (modulus, goal) => {
      const system = { rows: [fill(n, () => 1n)], moduli: [modulus] };
      const box = { system, goal: [goal], low: fill(n, () => 0), high: fill(n, () => 1) };
      return shellsByTable(walkOfBox(box, new Run()), new Run());
    };
    central = n % 2 === 0 ? 2n * central : (central * BigInt(n)) / BigInt((n + 1) / 2);
    expect(count(2n, 1n)).toEqual([{ cost: 0n, count: 2n ** BigInt(n - 1) }]);
    expect(count(0n, BigInt(n >> 1))).toEqual([{ cost: 0n, count: central }]);
  }
});
