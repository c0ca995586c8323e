// The whole of `solveIlp` on pure, mixed and linear programs, against brute force.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { order } from "../../src/exact/arithmetic.ts";
import { Rational, solveIlp } from "../../src/index.ts";
import { fill, stream } from "../support/arbitraries.js";
import { bruteForce, meets, mixedPrograms, valueAt } from "../support/mixed.js";

const runs = (factor) => ({ numRuns: factor * fc.readConfigureGlobal().numRuns });
const atZero = (end) => (end === null || end === undefined ? end : 0n);

/** The program that a ray must meet. */
const coneOf = ({ constraints, lower, upper }) => ({
  constraints: constraints.map(({ coefficients, equal, min, max }) => ({
    coefficients,
    ...{ equal: atZero(equal), min: atZero(min), max: atZero(max) },
  })),
  lower: lower.map(atZero),
  upper: upper.map(atZero),
});

/** Brute force sees only part of a region with no end, so the witness vouches for an answer that beats it. */
function expectRight(problem, method) {
  const { status, value, point, ray } = solveIlp(problem, { method });
  const least = bruteForce(problem);
  if (status === "infeasible") return expect(least).toBe("infeasible");
  const isWhole = (x, j) => problem.continuous?.includes(j) || (x.denominator ?? 1n) === 1n;
  expect(meets(problem, point) && point.every(isWhole)).toBe(true);
  if (status === "unbounded") {
    expect(meets(coneOf(problem), ray) && ray.every(isWhole)).toBe(true);
    return expect(order(valueAt(problem.minimize, ray), 0n)).toBe(-1);
  }
  expect([status, order(valueAt(problem.minimize, point), value)]).toEqual(["solved", 0]);
  expect(least).not.toBe("unbounded");
  if (least !== "infeasible") expect(order(value, least)).toBeLessThanOrEqual(0);
}

describe.each([
  ["short", false],
  ["straddling", true],
])("with %s numbers", (_, isLong) => {
  test.each([
    ["pure", 0],
    ["mixed", 40],
    ["linear", 100],
  ])("%s programs agree with brute force", (_, share) => {
    const agrees = (problem) => {
      for (const method of problem.continuous ? ["auto"] : ["auto", "branch"]) expectRight(problem, method);
    };
    fc.assert(fc.property(mixedPrograms({ share, isLong, most: 4 }), agrees), runs(2));
  });
});

test("the dynamic program takes any pure program with one row", () => {
  fc.assert(
    fc.property(mixedPrograms({ share: 0, most: 4 }), ({ constraints: [row], ...rest }) => {
      fc.pre(row?.coefficients.filter(Boolean).length > 1);
      expectRight({ ...rest, constraints: [row] }, "knapsack");
    }),
  );
});

test("a method that does not apply says what it needs", () => {
  const rows = [
    { coefficients: [2, 3, 5], max: 17 },
    { coefficients: [7, 2, 3], max: 19 },
  ];
  const problem = { maximize: [5, 4, 6], constraints: rows, lower: 0 };
  expect(() => solveIlp(problem, { method: "knapsack" })).toThrow("knapsack needs one constraint");
  expect(() => solveIlp({ ...problem, continuous: [0] }, { method: "group" })).toThrow("all variables to be integers");
});

test("points are bigints unless the problem has `continuous`, and named ones come as an assignment too", () => {
  const constraints = [{ coefficients: JSON.parse('{"__proto__":2,"b":3}'), max: 7 }];
  const problem = { maximize: { b: 1 }, constraints, lower: 0 };
  expect(Object.entries(solveIlp(problem).assignment)).toEqual([
    ["b", 2n],
    ["__proto__", 0n],
  ]);
  expect(solveIlp({ ...problem, continuous: [] }).point).toEqual([new Rational(2n), new Rational(0n)]);
  expect(solveIlp({ ...problem, continuous: ["b"] }).assignment.b).toEqual(new Rational(7n, 3n));
  expect(solveIlp({ maximize: [1, 1], upper: 1, variables: ["x", "x"] })).not.toHaveProperty("assignment");
});

test("presolve takes out an objective variable and a continuous slack, and the group solves what is left", () => {
  const random = stream(5);
  const [costs, weights] = [fill(40, () => random(500, 1000)), fill(40, () => random(1000, 9000))];
  const plain = { minimize: costs, constraints: [{ coefficients: weights, equal: 123_456_789 }], lower: 0 };
  const constraints = [
    { coefficients: [...weights, 0, 0], equal: 123_456_789 },
    { coefficients: [...costs, -1, 0], equal: 0 },
    { coefficients: [...costs, 0, -1], max: 0 },
  ];
  const lower = [...fill(40, () => 0), null, 0];
  const result = solveIlp({ minimize: [...fill(40, () => 0), 1, 0], constraints, lower, continuous: [40, 41] });
  expect([result.method, result.value]).toEqual(["group", solveIlp(plain).value]);
});

test.each([12, 13, 150])("a parity trap among %i rows ends at once, with continuous variables too", (m) => {
  const random = stream(m);
  const name = () => `y${random(1, 8 * m)}`;
  const others = fill(m - 2, () => ({
    coefficients: Object.fromEntries(fill(6, () => [name(), random(1, 9)])),
    min: 30,
  }));
  const constraints = [
    { coefficients: { a: 2, b: -2, c: 3, d: 3, y1: 4 }, equal: 1 },
    { coefficients: { e: 2, f: -2, c: 3, d: -5, y2: 4 }, equal: 0 },
    ...others,
  ];
  const names = constraints.flatMap(({ coefficients }) => Object.keys(coefficients));
  const problem = { minimize: Object.fromEntries(names.map((key) => [key, 1])), constraints, lower: 0 };
  for (const continuous of [[], [names.at(-1)]]) {
    const { status, stats } = solveIlp({ ...problem, continuous });
    expect(status).toBe("infeasible");
    expect(stats.steps).toBeLessThan(2e7);
  }
});

test("a mixed program with an endless direction of equal cost ends", () => {
  // 3(x − y) lies within [1, 2] for any z.
  const constraints = [
    { coefficients: [3, -3, 1, 1], min: 2 },
    { coefficients: [3, -3, -1, 1], max: 2 },
    { coefficients: [0, 0, 1, 1], max: 1 },
    { coefficients: [0, 0, 1, -1], max: 0 },
  ];
  const problem = { constraints, lower: [0, 0, 0, 0], upper: [null, null, 1, 1], continuous: [2, 3] };
  expect(solveIlp(problem).status).toBe("infeasible");
});

test("9,000 free variables fit in 32 MiB and a tenth of a second's steps", () => {
  const n = 9000;
  const even = fill(n, (j) => 2 * j + 2);
  const answers = [
    { minimize: even },
    { minimize: even, constraints: [{ coefficients: fill(n, () => 1), min: 0, max: 5 }] },
    { minimize: even, constraints: [{ coefficients: even, min: 1 }] },
    { minimize: even, constraints: [{ coefficients: even, min: 1 }], continuous: true },
  ].map((problem) => solveIlp(problem, { memoryLimit: 32 }));
  expect(answers.map(({ status, value }) => String(value ?? status))).toEqual(["unbounded", "unbounded", "2", "1"]);
  expect(Math.max(...answers.map(({ stats }) => stats.steps))).toBeLessThan(1e8);
});

test("`auto` leaves a group whose estimate was too low", () => {
  // The determinant is small, and the five side rows and the bounds all bind.
  const random = stream(11);
  const constraints = fill(5, () => ({ coefficients: fill(40, () => random(1, 9)), max: 90 }));
  const problem = { maximize: fill(40, () => random(900, 1000)), constraints, lower: 0, upper: 1 };
  const [auto, branch] = ["auto", "branch"].map((method) => solveIlp(problem, { method }));
  expect(auto.value).toEqual(branch.value);
  expect(auto.stats.steps).toBeLessThan(8 * branch.stats.steps + 5e7);
});

describe("gap", () => {
  const random = stream(7);
  const constraints = fill(5, () => ({ coefficients: fill(30, () => random(100, 999)), max: 8000 }));
  const problem = { maximize: fill(30, () => random(100, 999)), constant: -5000, constraints, lower: 0, upper: 1 };

  test("it stops with a point and a bound on either side of the optimum, within that share of the value", () => {
    const optimum = solveIlp(problem).value.numerator;
    for (const result of [solveIlp(problem, { gap: "1/10" }), solveIlp({ ...problem, gap: 0.1 })]) {
      const [value, bound] = [result.value.numerator, result.bound.numerator];
      expect([result.status, result.reason]).toEqual(["limit", "gap"]);
      expect([value <= optimum, optimum <= bound, 10n * (bound - value) <= value]).toEqual([true, true, true]);
    }
  });

  test("a gap of 0 proves the optimum, and no gap hides an unbounded program", () => {
    expect(solveIlp(problem, { gap: 0 }).status).toBe("solved");
    expect(solveIlp({ maximize: [1, 1], lower: 1, upper: [5, null], continuous: [0], gap: 5 }).status).toBe(
      "unbounded",
    );
  });
});
