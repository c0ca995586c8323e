// The corner method where its numbers leave a double, against brute force.
import fc from "fast-check";
import { expect, test } from "vitest";
import { GroupMethod } from "../../../src/ilp/corner/method.ts";
import { standardOf } from "../../../src/ilp/corner/standard.ts";
import { solveIlp } from "../../../src/index.ts";
import { dot } from "../../../src/matrix/basics.ts";
import { Run } from "../../../src/run/run.ts";
import { between, fill, listOf, straddling } from "../../support/arbitraries.js";

const small = (low, high) => between(low, high).map(BigInt);
const size = fc.oneof(
  small(0, 9),
  straddling,
  straddling,
  straddling.map((x) => x << 1000n),
);
const signed = fc.tuple(size, fc.constantFrom(1n, 1n, -1n)).map(([x, sign]) => x * sign);

const pointsUpTo = (most) =>
  most.reduce((all, top) => all.flatMap((y) => fill(Number(top) + 1, (k) => [...y, BigInt(k)])), [[]]);
const leastOf = (costs) => costs.reduce((a, b) => (a === undefined || b < a ? b : a), undefined);

test("a room past 2⁵² is not capped", () => {
  for (const [minimize, last] of [
    [[0, 1, 100], 1n],
    [[0, 1, 1], 1009000000001009n],
  ]) {
    const constraints = [{ coefficients: [1009n, 10n ** 15n, last], equal: 5000000000001009n }];
    expect(solveIlp({ minimize, constraints, lower: 0 }, { method: "group" }).point).toEqual([1n, 5n, 0n]);
  }
});

/** Each room is what some y uses, give or take a little, so that the last digits decide. */
const corners = fc.tuple(between(1, 4), between(0, 3), fc.constantFrom(2n, 7n, 60n, 1009n)).chain(([n, m, modulus]) =>
  fc
    .tuple(
      listOf(n, size),
      listOf(n, small(1, 6)),
      listOf(n, fc.noBias(fc.bigInt({ min: 0n, max: modulus - 1n }))),
      listOf(n, small(0, 6)),
      listOf(m, fc.tuple(listOf(n, signed), small(-1, 1))),
    )
    .map(([weights, most, row, y, sides]) => ({
      weights,
      most,
      quotient: { rows: [row], moduli: [modulus], order: modulus },
      goal: [dot(row, y) % modulus],
      counters: sides.map(([uses, slack]) => ({ uses, room: dot(uses, y) + slack > 0n ? dot(uses, y) + slack : 0n })),
    })),
);

function searched(corner, isStrong) {
  const costs = [];
  const bounds = [];
  const goal = {
    ceiling: () => (costs.length > 0 ? leastOf(costs) - 1n : undefined),
    offer: (y) => costs.push(dot(corner.weights, y)),
    raise: (cost) => bounds.push(leastOf([...costs, cost])),
  };
  Object.assign(new GroupMethod(corner, goal, new Run({ memoryLimit: 4 })), { isStrong }).search();
  return { best: leastOf(costs), bounds };
}

test("with and without side tables, it finds the optimum of a corner and claims no bound above it", () => {
  fc.assert(
    fc.property(corners, (corner) => {
      const { weights, most, quotient, goal, counters } = corner;
      const holds = (y) =>
        dot(quotient.rows[0], y) % quotient.order === goal[0] &&
        counters.every(({ uses, room }) => dot(uses, y) <= room);
      const optimum = leastOf(
        pointsUpTo(most)
          .filter(holds)
          .map((y) => dot(weights, y)),
      );
      for (const isStrong of [false, true]) {
        const { best, bounds } = searched(corner, isStrong);
        expect(best).toBe(optimum);
        expect(bounds.filter((bound) => bound > optimum)).toEqual([]);
      }
    }),
    { numRuns: 4 * fc.readConfigureGlobal().numRuns },
  );
});

test("a walk whose cost passes 2⁵² units is still found", () => {
  const quotient = { rows: [[1n, 1n]], moduli: [30011n], order: 30011n };
  const corner = { weights: [2n ** 40n - 1n, 2n ** 39n], most: [30000n, 3n], quotient, goal: [20000n], counters: [] };
  expect(searched(corner, false).best).toBe(19997n * (2n ** 40n - 1n) + 3n * 2n ** 39n);
});

test("an equation with one small coefficient and the rest of any size agrees with brute force", () => {
  const programs = between(1, 3).chain((n) =>
    fc.tuple(small(2, 1500), listOf(n, straddling), listOf(n, size), listOf(n, small(0, 6)), small(0, 3)),
  );
  fc.assert(
    fc.property(programs, ([first, rest, costs, planted, times]) => {
      const equal = dot(rest, planted) + first * times;
      const upper = rest.map(() => 6n);
      const fits = (y) => dot(rest, y) <= equal && (equal - dot(rest, y)) % first === 0n;
      const constraints = [{ coefficients: [first, ...rest], equal }];
      const problem = { minimize: [0n, ...costs], constraints, lower: 0, upper: [null, ...upper] };
      const { value } = solveIlp(problem, { method: "group" });
      expect(value.numerator).toBe(
        leastOf(
          pointsUpTo(upper)
            .filter(fits)
            .map((y) => dot(costs, y)),
        ),
      );
    }),
  );
});

test("a ray among thousands of free variables takes little memory", () => {
  const n = 9000;
  for (const rows of [[], [fill(n, () => 1n)]]) {
    const free = fill(n, () => null);
    const cost = fill(n, (j) => (j === n - 1 ? 2n : 1n));
    const program = { cost, rows, lower: [...free, ...rows.map(() => 0n)], upper: [...free, ...rows.map(() => 5n)] };
    const { ray } = standardOf(program, new Run({ memoryLimit: 8 }));
    expect(dot(cost, ray)).toBeLessThan(0n);
    expect(rows.map((row) => dot(row, ray))).toEqual(rows.map(() => 0n));
  }
});
