// Every kind of problem under tiny limits of steps and of memory. Each input is a small problem that was made wide, tall
// or long-numbered in a way that keeps its answer, so the small one says whether a bound or a witness is valid.
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Rational, solve } from "../../src/index.ts";
import { PROBLEM_KINDS } from "../../src/model/problems.ts";
import { Run } from "../../src/run/run.ts";
import { between, fill, stream } from "../support/arbitraries.js";
import { dot, times, transpose } from "../support/reference.js";

afterEach(() => vi.restoreAllMocks());

const MANY = 600;
const DIGITS = 300;
/** A run reads its clock only every so often, and may finish a witness that it had put off. */
const SLACK_STEPS = 5e7;

/** The ways to make inputs from one seed. */
function maker(seed) {
  const random = stream(seed);
  const matrix = (rows, columns, size) => fill(rows, () => fill(columns, () => BigInt(random(-size, size))));
  const long = () => BigInt(`1${fill(DIGITS, () => random(0, 9)).join("")}`);
  const triangular = (n, entry) => fill(n, (i) => fill(n, (j) => (j < i ? entry() : BigInt(i === j))));
  return {
    random,
    matrix,
    long,
    /** Square and nonsingular, since its diagonal dominates. */
    square: (n) => matrix(n, n, 9).map((row, i) => row.with(i, BigInt(random(10 * n, 20 * n)))),
    unimodular: (n) => times(triangular(n, long), transpose(triangular(n, long))),
    /** The rows, and many integer combinations of them. */
    combined: (rows, least = -3) => [
      ...rows,
      ...times(
        fill(MANY, () => rows.map(() => BigInt(random(least, 3)))),
        rows,
      ),
    ],
  };
}

const padded = (row) => [...row, ...fill(MANY, () => 0n)];

function lattices(make, n, fields = {}) {
  const basis = make.square(n);
  const { target } = fields;
  return {
    small: { basis, ...fields },
    wide: { basis: basis.map(padded), ...fields, ...(target && { target: padded(target) }) },
    tall: { basis: make.combined(basis), ...fields },
    long: { basis: times(make.unimodular(n), basis), ...fields },
  };
}

function matrices(make) {
  const { small, wide, tall, long } = lattices(make, 6);
  return {
    small: { matrix: small.basis },
    wide: { matrix: wide.basis },
    tall: { matrix: tall.basis },
    long: { matrix: long.basis },
  };
}

/** Rows [a, b] for a · x ≤ b: a box about 0, and a few cuts that keep 0. */
const inequalities = (make, n) => [
  ...fill(2 * n, (i) => [...fill(n, (j) => BigInt(j === i % n) * (i < n ? 1n : -1n)), BigInt(make.random(2, 9))]),
  ...make.matrix(3, n, 9).map((row) => [...row, BigInt(make.random(10, 40))]),
];
const system = (rows) => ({ matrix: rows.map((row) => row.slice(0, -1)), rhs: rows.map((row) => row.at(-1)) });

function polytopes(make, n) {
  const vertices = [fill(n, () => 0n), ...make.square(n), ...make.matrix(2, n, 30)];
  return {
    small: { vertices },
    wide: { vertices: vertices.map(padded) },
    tall: { vertices: fill(MANY, (k) => vertices[k % vertices.length]) },
    long: { vertices: times(vertices, make.unimodular(n)) },
  };
}

function programs(make) {
  const rows = inequalities(make, 6);
  const [minimize] = make.matrix(1, 6, 20);
  const program = ({ matrix, rhs }, change = (same) => same) => ({
    minimize: change([minimize])[0],
    constraints: change(matrix).map((coefficients, i) => ({ coefficients, max: rhs[i] })),
  });
  const change = make.unimodular(6);
  return {
    small: program(system(rows)),
    wide: program(system(rows), (matrix) => matrix.map(padded)),
    tall: program(system(make.combined(rows, 0))),
    long: program(system(rows), (matrix) => times(matrix, change)),
  };
}

const norm = (make) => [1, 2, 3, "inf"][make.random(0, 3)];
const order = (a, b) => (typeof a === "bigint" ? new Rational(a) : a).compare(b);
const nonzero = (rows) => rows.map((row) => row.slice(0, 6)).filter((row) => row.some(Boolean));

/** `inputs` gives the four shapes of a problem, and `answer` what they share. A minimum lies below any witness's value. */
const KINDS = {
  svp: { inputs: (make) => lattices(make, 8, { norm: norm(make) }), isMinimum: true },
  cvp: {
    inputs: (make) => lattices(make, 7, { norm: norm(make), target: make.matrix(1, 7, 500)[0] }),
    isMinimum: true,
  },
  ball: { inputs: (make) => lattices(make, 5, { within: 60_000, limit: 50 }) },
  minima: {
    inputs: (make) => lattices(make, 6, { norm: norm(make) }),
    answer: ({ values }) => values,
    bounded: ({ values }) => values.at(-1),
  },
  lll: { inputs: (make) => lattices(make, 8, { transform: true }), answer: ({ rank }) => rank },
  linear: {
    inputs(make) {
      const [point] = make.matrix(1, 6, 99);
      const withSides = ({ matrix }) => ({ matrix, rhs: matrix.map((row) => dot(point, row)) });
      return Object.fromEntries(Object.entries(matrices(make)).map(([shape, given]) => [shape, withSides(given)]));
    },
    answer: ({ point }) => point.slice(0, 6),
  },
  ilp: { inputs: programs, isMinimum: true },
  width: {
    inputs(make) {
      const rows = inequalities(make, 5);
      const { matrix, rhs } = system(rows);
      // In a larger space it would be flat, so the wide one is a product with a cube that is wider still.
      const cube = fill(60, (i) => fill(35, (j) => BigInt(j === 5 + (i % 30)) * (i < 30 ? 1n : -1n)));
      return {
        small: { matrix, rhs },
        wide: {
          matrix: [...matrix.map((row) => padded(row).slice(0, 35)), ...cube],
          rhs: [...rhs, ...cube.map(() => 10n)],
        },
        tall: system(make.combined(rows, 0)),
        long: { matrix: times(matrix, make.unimodular(5)), rhs },
      };
    },
    isMinimum: true,
  },
  points: { inputs: (make) => polytopes(make, 3) },
  ehrhart: { inputs: (make) => polytopes(make, 3), answer: ({ hStar }) => hStar },
  hnf: { inputs: matrices, answer: ({ form }) => nonzero(form) },
  snf: { inputs: matrices, answer: ({ diagonal }) => diagonal },
  minors: {
    inputs(make) {
      const { small, wide, long } = matrices(make);
      return { small, wide, long, tall: { matrix: fill(MANY, (k) => small.matrix[k % 6]) } };
    },
  },
};

test("no kind of problem is left out", () => expect(Object.keys(KINDS).sort()).toEqual(PROBLEM_KINDS.toSorted()));

describe.each(Object.entries(KINDS))(
  "%s",
  (problem, { inputs, answer = ({ value }) => value, bounded = ({ value }) => value, isMinimum }) => {
    test.each(["wide", "tall", "long"])("stops with a valid bound on a %s input", (shape) => {
      // The clock shows the steps, so a time limit is one of steps.
      vi.spyOn(Run.prototype, "seconds", "get").mockImplementation(function () {
        return this.steps;
      });
      const stops = new Set();
      const check = (seed, power, memoryLimit) => {
        const given = inputs(maker(seed));
        const truth = solve({ problem, ...given.small });
        const timeLimit = 4 ** power;
        const result = solve({ problem, ...given[shape] }, { timeLimit, memoryLimit });
        expect(result.stats.steps).toBeLessThan(timeLimit + SLACK_STEPS);
        if (result.status !== "limit")
          return expect([result.status, answer(result)]).toEqual(["solved", answer(truth)]);
        stops.add(result.reason);
        if (result.bound !== undefined) expect(order(result.bound, bounded(truth))).toBeLessThanOrEqual(0);
        if (isMinimum && result.value) expect(order(result.value, truth.value)).toBeGreaterThanOrEqual(0);
      };
      const memory = fc.constantFrom(0.01, 0.1, 1, 8, 2048);
      const examples = [
        [1, 0, 2048],
        [1, 14, 0],
      ];
      const numRuns = Math.ceil(fc.readConfigureGlobal().numRuns / 10);
      fc.assert(
        fc.property(between(1, 1e9), between(8, 13), memory, (...drawn) => void check(...drawn)),
        { examples, numRuns },
      );
      expect(stops.size).toBeGreaterThan(0);
    });
  },
);
