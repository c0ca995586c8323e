import { readFileSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { checkProblem } from "../../src/model/check.ts";
import { PROBLEM_KINDS } from "../../src/model/problems.ts";
import { InputError } from "../../src/run/errors.ts";

const schema = JSON.parse(readFileSync("schema/problem.schema.json", "utf8"));
const conforms = new Ajv({ strict: true, allowUnionTypes: true, strictRequired: false }).compile(schema);

const square = [
  [5, 0],
  [1, 3],
];
const simplex = {
  matrix: [
    [-1, 0],
    [0, -1],
    [1, 1],
  ],
  rhs: [0, 0, "7/2"],
};
const GOOD = [
  { problem: "svp", id: { any: [1] }, basis: square, norm: "inf", all: true, limit: 5 },
  { problem: "svp", congruences: { matrix: [[1, 16807]], moduli: ["2147483647"] }, norm: 0.5 },
  { problem: "cvp", basis: square, target: ["7/2", -0.25], norm: "3/2" },
  { problem: "cvp", gram: [[2]], target: [1], rationalize: true },
  { problem: "ball", basis: square, within: 7, target: [1, 2], norm: { facets: simplex.matrix }, limit: 0 },
  { problem: "minima", basis: square, norm: 1 },
  { problem: "lll", basis: square, delta: "3/4", blockSize: 2, transform: true },
  { problem: "linear", matrix: square, rhs: [1, 2], moduli: [0, 7] },
  { problem: "ilp", maximize: { a: 1 }, upper: { a: "7/2" }, continuous: ["a"], conflict: true, gap: 0.01 },
  { problem: "points", constraints: [{ coefficients: [1, 5], equal: 9 }], lower: 0, interior: true },
  { problem: "ehrhart", vertices: square },
  { problem: "ilp", maximize: [5, 4], constant: "1e3", lower: 0, upper: [3, null], variables: ["a", "b"] },
  { problem: "ilp", minimize: [1, 1], constraints: [] },
  { problem: "ilp", constraints: [{ coefficients: [6, 4], min: null, max: 24, name: "wood" }] },
  { problem: "ilp", constraints: [{ coefficients: [6, 4], equal: 24 }] },
  { problem: "width", vertices: square, all: false, limit: 3 },
  { problem: "width", ...simplex },
  { problem: "points", ...simplex, limit: "10" },
  { problem: "points", basis: square, origin: ["1/2", 0] },
  { problem: "hnf", matrix: square, transform: true },
  { problem: "snf", matrix: [["-123456789012345678901234567890"]] },
  { problem: "minors", matrix: square },
];
const ODD_VALUES = [
  null,
  true,
  -1,
  0,
  0.5,
  7,
  "0",
  "-7/2",
  ".5",
  "1/0",
  "",
  "x",
  "inf",
  [],
  {},
  [[]],
  [null, 1],
  square,
];
/** What the schema leaves to the checker: that lengths and names agree, the range of a number in text, and symmetry. */
const BEYOND_SCHEMA = [
  /expected \d+ (entries|rows)|nothing gives the number of variables/,
  /`variables`|is not one of the variables|an index from 0 to/,
  /^(delta|blockSize|gap): expected (a number above|an integer of at least|a share)|^norm: expected a whole p/,
  /^gram: expected a symmetric/,
];

/** True or false, or nothing if the checker's complaint is beyond a schema. */
function verdict(problem) {
  try {
    checkProblem(problem);
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return BEYOND_SCHEMA.some((kind) => kind.test(error.message)) ? undefined : false;
  }
}

/** The value with one part of it, at any depth, replaced or removed. */
function* variants(value) {
  yield* ODD_VALUES;
  if (typeof value !== "object" || value === null) return;
  for (const [key, part] of Object.entries(value)) {
    const put = (other) => (Array.isArray(value) ? value.with(key, other) : { ...value, [key]: other });
    if (!Array.isArray(value))
      yield JSON.parse(JSON.stringify({ ...put(undefined), stray: key === "problem" ? 1 : undefined }));
    for (const other of variants(part)) yield put(other);
  }
}

test("the schema takes good problems of every kind, named or not", () => {
  expect(new Set(GOOD.map(({ problem }) => problem))).toEqual(new Set(PROBLEM_KINDS));
  for (const good of GOOD) {
    const { problem, ...unnamed } = good;
    expect([verdict(good), conforms(good), conforms(unnamed)], JSON.stringify(good)).toEqual([true, true, true]);
  }
});

test("the schema agrees with the checker on changed problems, and on fields taken from others", () => {
  const fields = GOOD.flatMap(Object.entries);
  const changed = GOOD.flatMap((good) => [
    ...variants(good),
    ...fields.map(([key, value]) => ({ ...good, [key]: value })),
  ]);
  const judged = changed.filter((problem) => verdict(problem) !== undefined);
  expect(judged.filter((problem) => conforms(problem) !== verdict(problem))).toEqual([]);
  expect(judged.filter(verdict).length).toBeGreaterThan(300);
  expect(judged.filter((problem) => !verdict(problem)).length).toBeGreaterThan(1000);
});
