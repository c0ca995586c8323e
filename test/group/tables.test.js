// The kernels' tables against the plain one.
import fc from "fast-check";
import { expect, test } from "vitest";
import { collide } from "../../src/group/collision/search.ts";
import { bitTable } from "../../src/group/table/bits.ts";
import { denseTable } from "../../src/group/table/dense.ts";
import { laneFor } from "../../src/group/table/lanes.ts";
import { sparseTable } from "../../src/group/table/sparse.ts";
import { walkOfBox } from "../../src/group/walk.ts";
import { imageOf } from "../../src/matrix/quotient.ts";
import { Run } from "../../src/run/run.ts";
import { between, listOf } from "../support/arbitraries.js";

const residues = (modulus) => fc.noBias(fc.bigInt({ min: 0n, max: modulus - 1n }));
const systemAndGoal = (d) =>
  fc.constantFrom([], [5n], [1003n], [64n, 4n], [9n, 3n, 3n], [700n, 7n]).chain((moduli) =>
    fc.record({
      system: fc.record({
        moduli: fc.constant(moduli),
        rows: fc.tuple(...moduli.map((modulus) => listOf(d, residues(modulus)))),
      }),
      goal: fc.tuple(...moduli.map(residues)),
    }),
  );

const walks = fc.tuple(between(1, 9), fc.constantFrom(20, 5000, 2 ** 27, 2 ** 45)).chain(([d, dearest]) =>
  fc
    .tuple(systemAndGoal(d), listOf(d, listOf(3, fc.noBias(fc.bigInt({ min: 0n, max: BigInt(dearest) })))))
    .map(([question, costs]) => ({
      ...question,
      choices: costs.map((list) => list.map((cost, k) => ({ shift: [1, -1, 2][k], cost }))),
      least: 0n,
      budget: BigInt(4 * dearest),
      symmetric: false,
    })),
);
const costOf = (walk, shifts) =>
  shifts?.reduce((sum, z, i) => sum + (walk.choices[i].find(({ shift }) => shift === z)?.cost ?? 0n), 0n);

test("lanes are as narrow as the costs allow", () => {
  const costs = [254n, 255n, 65_534n, 65_535n, 2n ** 31n - 2n, 2n ** 31n - 1n, 2n ** 52n];
  expect(costs.map((cost) => laneFor(cost)?.bytes)).toEqual([1, 2, 2, 4, 4, 8, undefined]);
});

test("every lane width, with all layers kept or with checkpoints, gives the plain table's cost", () => {
  fc.assert(
    fc.property(walks, (walk) => {
      const plain = sparseTable(walk, new Run())?.each().next().value;
      const size = Number(walk.system.moduli.reduce((a, b) => a * b, 1n));
      const tight = (6 * (size * laneFor(walk.budget).bytes + 64)) / 2 ** 20;
      for (const memoryLimit of [64, tight]) {
        const shifts = denseTable(walk, new Run({ memoryLimit }));
        expect(costOf(walk, shifts)).toBe(costOf(walk, plain));
        if (shifts) expect(imageOf(walk.system, shifts.map(BigInt))).toEqual(walk.goal);
      }
    }),
  );
});

test("collision meets each of the plain table's optima exactly once", () => {
  fc.assert(
    fc.property(walks, (given) => {
      const optima = sparseTable(given, new Run());
      fc.pre(optima !== undefined);
      const budget = costOf(given, optima.each().next().value);
      const walk = {
        ...given,
        budget,
        choices: given.choices.map((list) => list.filter(({ cost }) => cost <= budget)),
      };
      const met = [];
      const found = (shifts) => {
        if (costOf(walk, shifts) <= budget) met.push(shifts.join());
        return budget;
      };
      collide(walk, found, new Run());
      expect(met.sort()).toEqual([...optima.each()].map(String).sort());
      expect(BigInt(met.length)).toBe(optima.count);
    }),
  );
});

test("the bit table reaches what the plain table reaches", () => {
  const boxes = between(1, 4).chain((d) =>
    fc.tuple(systemAndGoal(d), listOf(d, between(-7, 0)), listOf(d, between(0, 7))),
  );
  fc.assert(
    fc.property(boxes, ([question, low, high]) => {
      const box = { ...question, low, high };
      const shifts = bitTable(box, new Run());
      expect(shifts !== undefined).toBe(sparseTable(walkOfBox(box, new Run()), new Run()) !== undefined);
      if (!shifts) return;
      expect(imageOf(box.system, shifts.map(BigInt))).toEqual(box.goal);
      expect(shifts.every((z, i) => low[i] <= z && z <= high[i])).toBe(true);
    }),
  );
});
