// Against the built package, since a worker loads the built files.
import { spawnSync } from "node:child_process";
import { getEventListeners } from "node:events";
import { availableParallelism } from "node:os";
import { expect, test } from "vitest";
import { InputError, Rational, solve, solveAsync } from "../../dist/index.js";

const basis = [
  [5, 0],
  [1, 3],
];
const QUICK = { problem: "svp", basis };
const modulus = 2n ** 521n - 1n;
const row = Array.from({ length: 80 }, (_, k) => 3n ** BigInt(79 * k) % modulus);
const ENDLESS = { problem: "svp", congruences: { matrix: [row], moduli: [modulus] } };

test.each([
  { problem: "svp", basis, all: true, id: () => "a label that cannot be sent" },
  { problem: "cvp", basis, target: [new Rational(7n, 2n), 7], norm: "1/2" },
  { problem: "ilp", maximize: [5, "4/3"], constraints: [{ coefficients: [6, 4], max: 25 }], lower: 0 },
  {
    problem: "width",
    vertices: [
      [0, 0],
      ["7/2", 1],
      [1, 3],
    ],
  },
  { problem: "points", basis: new Proxy(basis, {}) },
  { problem: "snf", matrix: [[10n ** 40n, 6]], transform: true },
])("$problem gives what solve gives, classes and all", async (problem) => {
  const [result, expected] = [await solveAsync(problem), solve(problem)];
  expect(result).toStrictEqual(expected);
  expect(String(result.value)).toBe(String(expected.value));
});

test("options reach the solver", async () => {
  const result = await solveAsync(QUICK, { method: "enumeration", explain: true, all: true });
  expect(result).toMatchObject({ method: "enumeration", count: 2n, explanation: { delta: 15n } });
  expect(await solveAsync(ENDLESS, { timeLimit: 0 })).toMatchObject({ status: "limit", reason: "time" });
});

test("the problem is taken as it was at the call", async () => {
  const matrix = [[6]];
  const promise = solveAsync({ problem: "snf", matrix });
  matrix[0][0] = 7;
  expect((await promise).diagonal).toEqual([6n]);
});

test.each([
  [{ problem: "svp", basis: [[1, 2], [3]] }, {}, /^basis\[1\]: expected 2 entries/],
  [{ problem: "svp", basis: [[() => 1]] }, {}, /^basis\[0\]\[0\]: expected a number, got a function/],
  [null, {}, /^problem: expected an object/],
  [QUICK, null, /^options: expected an object/],
  [QUICK, { timelimit: 1 }, /did you mean "timeLimit"/],
  [QUICK, { signal: new AbortController() }, /^signal: expected an AbortSignal/],
])("bad input is an InputError: %#", async (problem, options, message) => {
  const error = await solveAsync(problem, options).catch((reason) => reason);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test("an abort ends an endless search, with its reason, and nothing is reported after it", async () => {
  const controller = new AbortController();
  const reports = [];
  const onProgress = (progress) => {
    reports.push(progress);
    controller.abort("enough");
  };
  await expect(solveAsync(ENDLESS, { signal: controller.signal, onProgress })).rejects.toBe("enough");
  expect(String((await solveAsync(QUICK)).value)).toBe("10");
  expect(reports).toHaveLength(1);
  expect(reports[0].bound).toBeInstanceOf(Rational);
  await expect(solveAsync(ENDLESS, { signal: controller.signal })).rejects.toBe("enough");
});

test("an error in onProgress ends the search", async () => {
  const onProgress = () => {
    throw new RangeError("mine");
  };
  await expect(solveAsync(ENDLESS, { onProgress })).rejects.toThrow(RangeError);
});

test("many calls each get their own answer, and leave no listener on a shared signal", async () => {
  const { signal } = new AbortController();
  const sizes = Array.from({ length: 8 }, (_, i) => BigInt(i + 1));
  const results = await Promise.all(sizes.map((k) => solveAsync({ problem: "snf", matrix: [[k]] }, { signal })));
  expect(results.map(({ diagonal }) => diagonal[0])).toEqual(sizes);
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

test("a waiting call can be aborted, and runs once others are", async () => {
  const controllers = Array.from({ length: availableParallelism() + 2 }, () => new AbortController());
  const endless = controllers.map(({ signal }) => solveAsync(ENDLESS, { signal }).catch((error) => error.name));
  const quick = solveAsync(QUICK);
  await new Promise(setImmediate);
  for (const controller of controllers.toReversed()) controller.abort();
  expect(new Set(await Promise.all(endless))).toEqual(new Set(["AbortError"]));
  expect(String((await quick).value)).toBe("10");
});

test("a process waits for each answer, and then ends by itself, also after an abort", () => {
  const code = `
    import { solveAsync } from "subdet";
    const stop = new AbortController();
    const endless = ${JSON.stringify(ENDLESS, (_, x) => (typeof x === "bigint" ? String(x) : x))};
    await solveAsync(endless, { signal: stop.signal, onProgress: () => stop.abort() }).catch((e) => console.log(e.name));
    for (const k of [2, 3]) console.log((await solveAsync({ problem: "snf", matrix: [[k]] })).diagonal[0]);`;
  const run = spawnSync(process.execPath, ["--input-type=module", "-e", code], {
    encoding: "utf8",
    env: { ...process.env, FORCE_COLOR: "0" },
    timeout: 100_000,
  });
  expect(run).toMatchObject({ status: 0, stdout: "AbortError\n2n\n3n\n" });
});
