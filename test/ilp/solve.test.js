import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Brancher } from "../../src/ilp/branch/reduced/method.ts";
import { denseProgram, plainModel } from "../../src/ilp/dense.ts";
import { modelOf } from "../../src/ilp/scale.ts";
import { Rational, solveIlp } from "../../src/index.ts";
import { checkProgram } from "../../src/model/program/check.ts";
import { Run } from "../../src/run/run.ts";
import { between, fill, listOf, permutation, stream, unimodular, wide } from "../support/arbitraries.js";
import { big, box, dot, optima, times } from "../support/reference.js";

const METHODS = ["auto", "group", "branch"];

const constraint = (n, size) =>
  fc
    .tuple(listOf(n, between(-size, size)), between(-3 * size, 3 * size), between(0, 2 * size), between(0, 4))
    .map(([coefficients, low, span, kind]) => {
      const limits = [
        { equal: low },
        { min: low, max: low + span },
        { min: low - span },
        { max: low + span },
        { max: low + 2 * span },
      ][kind];
      return { coefficients, ...limits };
    });
const boxed = fc.tuple(between(1, 5), fc.constantFrom(2, 6, 20)).chain(([n, size]) =>
  fc.record({
    minimize: fc.oneof(listOf(n, between(-9, 9)), listOf(n, between(0, 1))),
    constraints: fc.array(constraint(n, size), { maxLength: 3 }),
    lower: listOf(n, between(-3, 0)),
    upper: listOf(n, between(0, 3)),
  }),
);
const open = between(1, 4).chain((n) =>
  fc.record({
    minimize: listOf(n, between(-3, 5)),
    constraints: fc.array(constraint(n, 6), { maxLength: 4 }),
    lower: listOf(n, fc.option(between(-3, 0), { freq: 3 })),
  }),
);

function bruteForce({ minimize, constraints, lower, upper }) {
  const holds = (x) =>
    constraints.every(
      ({ coefficients, equal, min = equal, max = equal }) =>
        !(dot(coefficients, x) < min || dot(coefficients, x) > max),
    );
  const { value } = optima(box(lower, upper), (x) => (holds(x) ? dot(minimize, x) : undefined));
  return value === Infinity ? "infeasible" : String(value + 0);
}

const answerOf = (result) => (result.status === "solved" ? String(result.value) : result.status);

/** Branching on a reduced basis, alone. */
function byBranching(problem) {
  const run = new Run();
  const { model, unit } = modelOf(checkProgram(problem), run);
  const plain = plainModel(model, run);
  const program = plain && denseProgram(plain, run);
  let best;
  const offer = (x) => {
    if (best === undefined || dot(program.cost, x) < best) best = dot(program.cost, x);
  };
  const isOver = () => best !== undefined && !program.cost.some(Boolean);
  if (program)
    new Brancher(program, { isOver, best: () => best, lower: () => undefined, offer, raise() {} }, new Run()).search();
  return best === undefined ? "infeasible" : String(best * unit);
}

test("every method, and each way to branch, agrees with brute force", () => {
  fc.assert(
    fc.property(boxed, (problem) => {
      const answers = [...METHODS.map((method) => answerOf(solveIlp(problem, { method }))), byBranching(problem)];
      expect(answers).toEqual(answers.map(() => bruteForce(problem)));
    }),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  );
});

test("deep trees, with dives put aside and implications followed, agree with brute force", () => {
  const deep = fc.noBias(fc.nat()).map((seed) => {
    const random = stream(seed + 1);
    const upper = fill(11, (j) => (j < 2 ? 3 : 1));
    const constraints = fill(random(3, 7), (i) => {
      const coefficients = upper.map(() => (random(0, 2) ? random(-9, 30) : 0));
      const middle = Math.floor(dot(coefficients, upper) / 2);
      return i === 0 ? { coefficients, min: middle - 1, max: middle } : { coefficients, max: middle };
    });
    return { minimize: upper.map(() => random(-99, 9)), constraints, lower: upper.map(() => 0), upper };
  });
  fc.assert(
    fc.property(deep, (problem) => {
      expect(answerOf(solveIlp(problem, { method: "branch" }))).toBe(bruteForce(problem));
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) },
  );
});

test("the value stands in the paper's form, under a change of variables, a permutation and a scaling of rows", () => {
  const changed = boxed.chain((problem) => {
    const n = problem.lower.length;
    return fc.tuple(
      fc.constant(problem),
      unimodular(n, fc.oneof(between(-3, 3), wide(30))),
      permutation(n + problem.constraints.length),
      fc.constantFrom(1n, 10n ** 20n),
    );
  });
  fc.assert(
    fc.property(changed, ([problem, mixer, order, divisor]) => {
      const bounds = problem.lower.map((min, j) => ({
        coefficients: problem.lower.map((_, k) => Number(j === k)),
        min,
        max: problem.upper[j],
      }));
      const divided = (x) => new Rational(3n * BigInt(x), divisor);
      const constraints = order
        .map((i) => [...problem.constraints, ...bounds][i])
        .map(({ coefficients, ...limits }) => ({
          coefficients: times(big([coefficients]), mixer)[0].map(divided),
          ...Object.fromEntries(Object.entries(limits).map(([key, limit]) => [key, divided(limit)])),
        }));
      const restated = { minimize: times(big([problem.minimize]), mixer)[0], constraints };
      expect(METHODS.map((method) => answerOf(solveIlp(restated, { method })))).toEqual(
        METHODS.map(() => bruteForce(problem)),
      );
    }),
  );
});

test("on open polyhedra the methods agree, and no point near the origin beats them", () => {
  fc.assert(
    fc.property(open, (problem) => {
      const [answer, ...others] = METHODS.map((method) => answerOf(solveIlp(problem, { method })));
      expect(others).toEqual([answer, answer]);
      const nearby = bruteForce({
        ...problem,
        lower: problem.lower.map((low) => low ?? -5),
        upper: problem.lower.map(() => 5),
      });
      if (answer === "infeasible") expect(nearby).toBe("infeasible");
      else if (answer !== "unbounded" && nearby !== "infeasible")
        expect(Number(answer)).toBeLessThanOrEqual(Number(nearby));
    }),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  );
});

test("costs that doubles cannot tell apart are ranked exactly", () => {
  fc.assert(
    fc.property(boxed, (problem) => {
      // The large part ranks by the sum first, and the small part breaks its ties.
      const tied = bruteForce({ ...problem, minimize: problem.minimize.map((c) => c + 1000) });
      fc.pre(tied !== "infeasible");
      const sum = Math.round(Number(tied) / 1000);
      const expected = BigInt(sum) * 10n ** 30n + BigInt(Number(tied) - 1000 * sum);
      const minimize = problem.minimize.map((c) => BigInt(c) + 10n ** 30n);
      for (const method of METHODS)
        expect(answerOf(solveIlp({ ...problem, minimize }, { method }))).toBe(String(expected));
    }),
  );
});

test("knapsacks agree with the textbook recurrence", () => {
  const items = between(5, 25).chain((n) =>
    fc.tuple(
      listOf(n, fc.noBias(between(20, 300))),
      listOf(n, between(0, 30)),
      between(100, 2000),
      fc.boolean(),
      fc.boolean(),
    ),
  );
  fc.assert(
    fc.property(items, ([weights, bonuses, capacity, once, exactly]) => {
      const values = weights.map((weight, j) => weight + bonuses[j]);
      let best = fill(capacity + 1, (used) => (exactly && used > 0 ? -Infinity : 0));
      weights.forEach((weight, j) => {
        const next = [...best];
        for (let used = weight; used <= capacity; used++)
          next[used] = Math.max(next[used], (once ? best : next)[used - weight] + values[j]);
        best = next;
      });
      const problem = {
        maximize: values,
        constraints: [{ coefficients: weights, [exactly ? "equal" : "max"]: capacity }],
        lower: 0,
        upper: once ? 1 : null,
      };
      for (const method of METHODS)
        expect(answerOf(solveIlp(problem, { method }))).toBe(
          best[capacity] < 0 ? "infeasible" : String(best[capacity]),
        );
    }),
    { numRuns: fc.readConfigureGlobal().numRuns / 2 },
  );
});

describe.each(METHODS)("hard kinds, by %s", (method) => {
  const answer = (problem) => answerOf(solveIlp(problem, { method }));

  test("the Frobenius number of Cornuéjols, Urbaniak, Weismantel and Wolsey's first knapsack", () => {
    const paying = (equal) => ({
      minimize: [1, 1, 1, 1, 1],
      constraints: [{ coefficients: [12223, 12224, 36674, 61119, 85569], equal }],
      lower: 0,
    });
    expect([answer(paying(89_643_481)), answer(paying(89_643_482))]).toEqual(["infeasible", "7334"]);
  });

  test("Jeroslow's parity trap", () => {
    expect(
      answer({
        constraints: [{ coefficients: [...fill(60, () => 2), 1], equal: 61 }],
        lower: 0,
        upper: [...fill(60, () => 1), 0],
      }),
    ).toBe("infeasible");
  });

  test("an endless prism over a triangle with no integer point", () => {
    const rows = [
      [3, -1, -2, 1],
      [-1, 3, -2, 1],
      [-1, -1, 2, -1],
    ].map((row) => ({ coefficients: row.slice(0, 3), min: row[3] }));
    expect(answer({ maximize: [1, 1, 1], constraints: rows, lower: 0 })).toBe("infeasible");
  });

  test("an unbounded program comes with a point and a ray", () => {
    const { status, point, ray } = solveIlp(
      { maximize: [1, 1], constraints: [{ coefficients: [3, -5], equal: 1 }], lower: 0 },
      { method },
    );
    expect([status, dot([3n, -5n], point), ray]).toEqual(["unbounded", 1n, [5n, 3n]]);
  });
});

test("a covering program with 70 rows agrees with a search over subsets", () => {
  const random = stream(3);
  const costs = fill(16, () => random(5, 30));
  const rows = fill(70, (i) => fill(16, (j) => Number(j === i % 16 || random(0, 4) === 0)));
  const problem = { minimize: costs, constraints: rows.map((coefficients) => ({ coefficients, min: 1 })), lower: 0 };
  expect(answerOf(solveIlp(problem))).toBe(
    bruteForce({ ...problem, lower: fill(16, () => 0), upper: fill(16, () => 1) }),
  );
});

test("names and the objective's constant reach the result", () => {
  const result = solveIlp({ maximize: ["1/2", 0], constant: "0.25", lower: 0, upper: [3, 0], variables: ["x", "y"] });
  expect(result).toMatchObject({ value: new Rational(7n, 4n), point: [3n, 0n], variables: ["x", "y"] });
});

test("group's steps grow with δ and little more while its side row is slack", () => {
  const stepsPerElement = (order) => {
    const random = stream(5);
    const minimize = [1, ...fill(99, () => random(500, 1000))];
    const coefficients = [order, ...fill(99, () => random(1, order))];
    const constraints = [{ coefficients, equal: order * 1e4 + random(1, order - 1) }];
    return solveIlp({ minimize, constraints, lower: 0 }, { method: "group" }).stats.steps / order;
  };
  expect(stepsPerElement(2 ** 18 + 1)).toBeLessThan(1.3 * stepsPerElement(2 ** 14 + 1));
});
