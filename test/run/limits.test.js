// Limits, progress and the choice of method. No test here depends on how fast the machine is: a limit of 0 stops at
// the first reading of the clock, and a clock that the test winds on stops at any later one.
import { afterEach, expect, test, vi } from "vitest";
import { InputError, shortestVector, solve } from "../../src/index.ts";
import { Stopped } from "../../src/run/errors.ts";
import { runBest } from "../../src/run/portfolio.ts";
import { Run } from "../../src/run/run.ts";
import { fill, stream } from "../support/arbitraries.js";

afterEach(() => vi.restoreAllMocks());

/** Each reading of the clock is a second after the last. */
function windClock() {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
}

const random = stream(7);
const congruences = (d, modulus) => ({ matrix: [fill(d, () => random(1, modulus))], moduli: [modulus] });
const weights = fill(30, () => random(100, 999));
const CASES = [
  ["table", { problem: "svp", congruences: congruences(30, 3_000_017) }],
  ["collision", { problem: "cvp", congruences: congruences(50, 2 ** 33 + 17), target: fill(50, () => random(0, 99)) }],
  ["enumeration", { problem: "svp", congruences: congruences(17, 2 ** 50 + 55), norm: 1 }],
  ["enumeration", { problem: "width", vertices: fill(21, () => fill(20, () => random(-9, 9))) }],
  [
    "cones",
    {
      problem: "width",
      matrix: [
        [-1, 0, 0],
        [0, -1, 0],
        [0, 0, -1],
        [7, 8, 9],
      ].map(([a, b, c]) => [a + 5 * c, b - 77 * c, 400_009 * c + 3 * a]),
      rhs: [5, 6, 7, 8],
    },
  ],
  [
    "group",
    {
      problem: "ilp",
      minimize: fill(30, () => random(1, 999)),
      constraints: [{ coefficients: fill(30, () => random(1e5, 9e5)), equal: 7_654_321 }],
      lower: 0,
    },
  ],
  [
    "branch",
    {
      problem: "ilp",
      maximize: weights.map((w) => w + 100),
      constraints: [{ coefficients: weights, max: 7777 }],
      lower: 0,
      upper: 1,
    },
  ],
];

test.each(CASES)("%s, stopped anywhere, brackets the optimum with its bound and its witness", (method, problem) => {
  const optimum = solve(problem).value;
  const sense = problem.maximize ? -1 : 1;
  const check = ({ best, bound }) => {
    if (bound) expect(sense * bound.compare(optimum)).toBeLessThanOrEqual(0);
    if (best) expect(sense * best.compare(optimum)).toBeGreaterThanOrEqual(0);
  };
  windClock();
  const onProgress = vi.fn(check);
  let result;
  for (let timeLimit = 0; result?.status !== "solved"; timeLimit = 2 * timeLimit + 3) {
    result = solve(problem, { method, timeLimit, onProgress });
    if (timeLimit === 0) expect(result).toMatchObject({ status: "limit", reason: "time" });
    check({ best: result.value, bound: result.bound });
  }
  expect(result.value).toEqual(optimum);
  expect(onProgress).toHaveBeenCalledWith(expect.objectContaining({ method, bound: expect.anything() }));
});

test.each(["hnf", "snf", "minors"])("%s stops during its linear algebra", (problem) => {
  const matrix = fill(40, () => fill(40, () => random(-999, 999)));
  expect(solve({ problem, matrix }, { timeLimit: 0 })).toMatchObject({ status: "limit", reason: "time" });
});

test("a table that would not fit is never allocated, and auto goes another way", () => {
  const problem = { congruences: congruences(12, 2 ** 31 - 1) };
  const grow = vi.spyOn(WebAssembly.Memory.prototype, "grow");
  expect(shortestVector(problem, { method: "table" })).toMatchObject({ status: "limit", reason: "memory" });
  expect(grow).not.toHaveBeenCalled();
  expect(shortestVector(problem, { memoryLimit: 1 }).status).toBe("solved");
});

test("a solve inside a progress report leaves the outer one intact", () => {
  const [, problem] = CASES[0];
  const expected = solve(problem, { method: "table" });
  windClock();
  const onProgress = () =>
    shortestVector({ congruences: { matrix: [[1, 50, 2500]], moduli: [10_007] } }, { method: "table" });
  expect(solve(problem, { method: "table", onProgress })).toEqual(expected);
});

test("work that takes far longer than it claims still stops within 0.2 s of the limit", () => {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  const run = new Run({ timeLimit: 1 });
  run.spend(1e6);
  expect(() => {
    for (;;) {
      now += 10;
      run.spend(200);
    }
  }).toThrow(Stopped);
  expect(now).toBeGreaterThanOrEqual(1000);
  expect(now).toBeLessThanOrEqual(1200);
});

test("a time limit does not move the end of a turn", () => {
  const endOfTurn = (limits) => {
    const run = new Run(limits);
    run.turn(450_000, () => {
      for (;;) run.spend(700);
    });
    return run.steps;
  };
  expect(endOfTurn({ timeLimit: 1e9 })).toBe(endOfTurn({}));
});

test("a method with a wrong estimate gives way, and one out of memory drops out", () => {
  const run = new Run();
  const working = (steps) => () => {
    for (let done = 0; done < steps; done += 1e5) run.spend(1e5);
  };
  const starved = () => {
    throw new Stopped("memory");
  };
  const candidates = [
    { method: "starved", steps: 1, bytes: 0, search: starved },
    { method: "endless", steps: 2, bytes: 0, search: working(Infinity) },
    { method: "honest", steps: 1e8, bytes: 0, search: working(1e8) },
  ];
  runBest(() => candidates, "auto", run);
  expect(run.method).toBe("honest");
  expect(run.steps).toBeLessThan(4e8);
});

test("the explanation gives the sizes, the group, every estimate and the reason", () => {
  const { explanation, method } = shortestVector(
    {
      basis: [
        [6, 0, 1],
        [0, 4, 1],
      ],
    },
    { explain: true },
  );
  expect(explanation).toMatchObject({ n: 2, m: 1, delta: 24n, group: [2n, 12n] });
  expect(explanation.estimates.map((estimate) => estimate.method)).toEqual(["table", "collision", "enumeration"]);
  expect(explanation.reason).toMatch(new RegExp(`^${method} ran because`));
});

test.each([
  [{ problem: "svp", basis: [[1, 2], [3]] }, {}, /^basis\[1\]: expected 2 entries/],
  [{ problem: "svp", basis: [[1, "x"]] }, {}, /^basis\[0\]\[1\]: expected a number.*"x"/],
  [{ problem: "svp", basis: [[2 ** 60]] }, {}, /unsafe integer/],
  [{ problem: "svp", basis: [[2]], nrom: 1 }, {}, /unknown key "nrom"; did you mean "norm"/],
  [{ problem: "svp", basis: [[2]], norm: 0 }, {}, /^norm: expected "inf" or a rational/],
  [{ problem: "cvp", basis: [[2]] }, {}, /^target: this field is missing/],
  [{ problem: "svp" }, {}, /exactly one of basis, congruences or gram/],
  [
    { problem: "ilp", maximize: [1], constraints: [{ coefficients: [1], mxa: 2 }] },
    {},
    /^constraints\[0\]: unknown key "mxa"/,
  ],
  [
    { problem: "ilp", maximize: [1], constraints: [{ coefficients: [1, 2], max: 2 }] },
    {},
    /^constraints\[0\].coefficients: expected 1/,
  ],
  [{ problem: "hnf", matrix: [["1/2"]] }, {}, /^matrix\[0\]\[0\]: expected an integer/],
  [
    {
      problem: "points",
      basis: [
        [1, 2],
        [2, 4],
      ],
    },
    {},
    /^basis: expected independent rows/,
  ],
  [{ problem: "svp", basis: [[2]] }, { method: "cones" }, /^method: expected auto, table, collision or enumeration/],
  [{ problem: "svp", basis: [[2]] }, { timelimit: 1 }, /did you mean "timeLimit"/],
  [{ problem: "widht" }, {}, /did you mean "width"/],
  [null, {}, /expected an object, got null/],
])("bad input %j %j names its place and cause", (problem, options, message) => {
  expect(() => solve(problem, options)).toThrow(InputError);
  expect(() => solve(problem, options)).toThrow(message);
});
