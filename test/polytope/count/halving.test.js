import fc from "fast-check";
import { expect, test } from "vitest";
import { latticePoints } from "../../../src/index.ts";
import { between, fill, listOf, straddling } from "../../support/arbitraries.js";
import { binomial, countsOf } from "./support.js";

const HALVING = { method: "halving" };

test("one row with any bounds has the count and interior that enumeration finds", () => {
  const half = (low, high) => between(2 * low, 2 * high).map((x) => `${x}/2`);
  const limits = fc.oneof(
    fc.record({ equal: half(-9, 9) }),
    fc.record({ max: half(-9, 9) }),
    fc.record({ min: half(-9, 0), max: half(1, 9) }),
  );
  const problems = between(2, 4).chain((n) =>
    fc.tuple(listOf(n, between(-6, 6)), limits, listOf(n, half(-4, -1)), listOf(n, half(0, 4))),
  );
  fc.assert(
    fc.property(problems, ([coefficients, limit, lower, upper]) => {
      const problem = { constraints: [{ coefficients, ...limit }], lower, upper, interior: true, limit: 0 };
      const expected = latticePoints(problem, { method: "enumeration" });
      fc.pre(coefficients.filter((x) => x !== 0).length > 1 && expected.stats.n >= coefficients.length - 1);
      fc.pre(expected.stats.n === coefficients.length || "equal" in limit);
      expect(countsOf(latticePoints(problem, HALVING))).toEqual(countsOf(expected));
    }),
  );
});

test("an equation has the count of the plain recurrence", () => {
  fc.assert(
    fc.property(fc.array(between(1, 40), { minLength: 2, maxLength: 30 }), between(1, 1500), (coefficients, equal) => {
      const ways = fill(equal + 1, (total) => (total === 0 ? 1n : 0n));
      for (const weight of coefficients) for (let t = weight; t <= equal; t++) ways[t] += ways[t - weight];
      const { value } = latticePoints({ constraints: [{ coefficients, equal }], lower: 0, limit: 0 }, HALVING);
      expect(value).toBe(ways[equal]);
    }),
  );
});

test("digits carry at every threshold, with either sign", () => {
  fc.assert(
    fc.property(between(2, 45), straddling, (n, equal) => {
      const problem = { constraints: [{ coefficients: fill(n, () => -1), equal }], upper: 0, limit: 0 };
      expect(latticePoints(problem, HALVING).value).toBe(binomial(equal + BigInt(n - 1), BigInt(n - 1)));
    }),
    { numRuns: 30 },
  );
  for (const n of [47, 48, 49, 63, 64, 65, 130]) {
    const subsets = { constraints: [{ coefficients: fill(n, () => 1), equal: n >> 1 }], lower: 0, upper: 1, limit: 0 };
    expect(latticePoints(subsets)).toMatchObject({ method: "halving", value: binomial(BigInt(n), BigInt(n >> 1)) });
  }
});

test("weights that no polynomial could hold stop halving at the memory limit, and leave auto the cones", () => {
  const problem = {
    constraints: [{ coefficients: [2n ** 53n + 1n, 2n ** 31n, 3n], equal: 10n ** 30n }],
    lower: 0,
    limit: 0,
  };
  expect(latticePoints(problem, HALVING)).toMatchObject({ status: "limit", reason: "memory", bound: 0n });
  expect(latticePoints(problem).value).toBe(latticePoints(problem, { method: "cones" }).value);
});
