import { describe, expect, test } from "vitest";
import { solve, solveAsync } from "../../dist/index.js";
import { recheck } from "../../src/api/recheck.ts";
import * as source from "../../src/index.ts";
import { fill, stream } from "../support/arbitraries.js";
import { hardBasis, scratch, subdet } from "./support.js";

const random = stream(5);
const simplex = (n, volume) => [
  fill(n, () => 0),
  ...fill(n - 1, (i) => fill(n, (j) => Number(i === j))),
  [...fill(n - 1, () => random(1, volume)), volume],
];
const code = (n, modulus) => ({
  matrix: [fill(n, () => String(BigInt(random(2, 2 ** 30)) ** 30n % modulus))],
  moduli: [String(modulus)],
});
/** The equations of a contingency table with unequal margins. */
const margins = (rows, columns) => [
  ...fill(rows, (i) => ({ coefficients: fill(rows * columns, (k) => Number(k % rows === i)), equal: 1000 + 7 ** i })),
  ...fill(columns - 1, (j) => ({
    coefficients: fill(rows * columns, (k) => Number(Math.floor(k / rows) === j)),
    equal: 700 + 3 ** j,
  })),
];
const LONG = {
  svp: { congruences: code(42, 2n ** 420n + 1n), method: "enumeration" },
  cvp: { congruences: code(60, 2n ** 34n + 1n), target: fill(60, (j) => j ** 3), norm: 1, method: "collision" },
  points: { constraints: margins(4, 5), lower: 0, limit: 0, method: "cones" },
  ehrhart: { vertices: simplex(12, 30_000_001) },
};

const shardsOf = (kind, { method = "auto", ...problem }, count, ...flags) =>
  fill(count, (k) =>
    subdet([kind, "--method", method, "--shard", `${k + 1}/${count}`, ...flags], JSON.stringify(problem)),
  );
const merge = (shards, ...flags) =>
  subdet(["merge", ...shards.map(({ stdout }, k) => scratch(`${k}.json`, stdout)), ...flags]);
/** The steps tell how much this one process did. */
const answerOf = ({ stdout }) => ({ ...JSON.parse(stdout), stats: undefined });

describe.each(Object.entries(LONG))("%s", (kind, { method = "auto", ...problem }) => {
  const whole = (jobs) => subdet([kind, "--method", method, "--json", "--jobs", jobs], JSON.stringify(problem));

  test("gives the same bytes on any number of threads, and the same answer from three shards", () => {
    const alone = whole("1");
    expect(JSON.parse(alone.stdout).status).toBe("solved");
    expect(whole("3")).toEqual(alone);
    const shards = shardsOf(kind, LONG[kind], 3);
    expect(shards.map(({ status, stdout }) => [status, JSON.parse(stdout).status])).toEqual(
      fill(3, () => [0, "shard"]),
    );
    const merged = merge(shards.toReversed(), "--json");
    expect(answerOf(merged)).toEqual(answerOf(alone));
    expect(JSON.parse(merged.stdout).stats.steps).toBeLessThan(JSON.parse(alone.stdout).stats.steps);
  });

  test("gives the same result from solveAsync with jobs", async () => {
    const given = { problem: kind, ...problem };
    expect(await solveAsync(given, { method, jobs: 2 })).toEqual(solve(given, { method }));
  });
});

test("work that is not split merges too, also from one stream", () => {
  const program = { id: 7, maximize: { x: 1, y: 2 }, upper: { x: "7/2", y: "7/2" }, continuous: ["y"] };
  const stream = shardsOf("ilp", program, 2).map(({ stdout }) => stdout);
  expect(subdet(["merge", "-", "--json"], stream.join(""))).toEqual(subdet(["ilp", "--json"], JSON.stringify(program)));
});

test("merge names a missing, doubled, foreign or damaged shard", () => {
  const [first, second, third] = shardsOf("svp", { basis: [[5, 0]] }, 3);
  const [foreign] = shardsOf("svp", { basis: [[6, 0]] }, 1);
  const [ofOne] = shardsOf("svp", { basis: [[5, 0]] }, 1);
  const changed = { stdout: third.stdout.replace('"shard":3', '"shard":2') };
  for (const [shards, message] of [
    [[first, third], "shard 2/3 is missing"],
    [[first, second, third, second], "shard 2/3 is doubled"],
    [[first, foreign], "different problem"],
    [[first, ofOne], "is not one of 3"],
    [[first, changed, third], "changed or damaged"],
    [[first, second, { stdout: "" }], "has not finished"],
    [[first, second, { stdout: third.stdout.slice(0, 50) }], "only a part"],
  ]) {
    expect(merge(shards)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  }
});

test("shards that meet a limit merge to a limit", () => {
  const shards = shardsOf("svp", { basis: hardBasis() }, 2, "--time-limit", "0.2");
  expect(shards[0].status).toBe(3);
  const merged = merge(shards, "--json");
  expect([merged.status, JSON.parse(merged.stdout).status]).toEqual([3, "limit"]);
});

test("solveAsync refuses a bad number of jobs", async () => {
  await expect(solveAsync({ problem: "snf", matrix: [[2]] }, { jobs: 0 })).rejects.toThrow("jobs: expected");
});

const square = [
  [5, 0],
  [1, 3],
];
const triangle = {
  matrix: [
    [-1, 0],
    [0, -1],
    [2, 3],
  ],
  rhs: [0, 0, 13],
};
test.each([
  [{ problem: "svp", basis: square, norm: "3/2" }, "vector"],
  [
    {
      problem: "svp",
      gram: [
        [2, -1],
        [-1, 5],
      ],
    },
    "vector",
  ],
  [{ problem: "cvp", congruences: { matrix: [[1, 3]], moduli: [11] }, target: ["1/2", 4] }, "vector"],
  [{ problem: "cvp", basis: square, target: [4, 7], norm: { facets: triangle.matrix } }, "vector"],
  [{ problem: "ilp", maximize: [5, 4], constraints: [{ coefficients: [6, 4], max: 23 }], lower: 0 }, "point"],
  [{ problem: "width", vertices: [[0, 0], ...square] }, "direction"],
  [{ problem: "width", ...triangle }, "direction"],
])("the witness of %j is checked again", (problem, key) => {
  const result = source.solve(problem);
  recheck(problem, result);
  const moved = result[key].map((x) => (typeof x === "bigint" ? x + 3n : new source.Rational(x.numerator + 3n)));
  expect(() => recheck(problem, { ...result, [key]: moved })).toThrow("does not hold");
  expect(() => recheck(problem, { ...result, value: new source.Rational(1n, 7n) })).toThrow("does not hold");
});
