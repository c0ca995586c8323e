import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, reduceBasis, shortestVector } from "../../src/index.ts";
import { anyMatrix, between, fill, listOf, matrixOf, straddling, stream, wide } from "../support/arbitraries.js";
import { abs, big, determinant, dot, times, transpose } from "../support/reference.js";
import { eliminated, expectReduced, gramOf, spanOf, wholeRows } from "./support.js";

const delta = fc.constantFrom([99n, 100n], [3n, 4n], [26n, 100n], [1n, 1n]);
const entry = fc.oneof(between(-9, 9).map(BigInt), straddling, wide(53), wide(300));
const shaped = fc.tuple(between(1, 7), between(1, 6)).chain(([rows, columns]) => matrixOf(rows, columns, entry));

/** Rows and columns whose lengths lie further apart than a double's range. */
const lopsided = fc
  .tuple(matrixOf(5, 5, wide(12)), listOf(5, between(0, 1200)), listOf(5, between(0, 1200)))
  .map(([rows, left, right]) => rows.map((row, i) => row.map((x, j) => x << BigInt(left[i] + right[j]))));

test.each([
  ["dependent rows", anyMatrix(6)],
  ["entries at the limits of doubles", shaped],
  ["lengths far apart", lopsided],
])("the basis is reduced and generates the same lattice, for %s", (_, generators) => {
  fc.assert(
    fc.property(generators, delta, fc.constantFrom(undefined, 4), (given, [top, bottom], blockSize) => {
      const result = reduceBasis({ basis: given, delta: `${top}/${bottom}`, blockSize, transform: true });
      const basis = wholeRows(result.basis);
      expect(spanOf(basis)).toEqual(spanOf(given));
      expect(result.rank).toBe(spanOf(given).length);
      expect(basis).toHaveLength(result.rank);
      if (result.rank === 0) return;
      expect(times(result.left, given)).toEqual(basis);
      expectReduced(gramOf(basis), [top, bottom]);
    }),
  );
});

test("a Gram matrix is reduced by a unimodular transform", () => {
  const square = between(1, 5).chain((n) => matrixOf(n, n, entry));
  fc.assert(
    fc.property(fc.oneof(square, lopsided), delta, (rows, [top, bottom]) => {
      fc.pre(determinant(rows) !== 0n);
      const given = gramOf(rows);
      const { gram, left } = reduceBasis({ gram: given, delta: `${top}/${bottom}`, transform: true });
      expect(times(times(left, given), transpose(left))).toEqual(wholeRows(gram));
      expect(abs(determinant(left))).toBe(1n);
      expectReduced(wholeRows(gram), [top, bottom]);
    }),
  );
});

const random = stream(5);
const digits = (count) => BigInt(fill(count, () => random(0, 9)).join(""));
const knapsack = (n, count) => fill(n, (i) => [digits(count), ...fill(n, (j) => BigInt(i === j))]);
const qAry = (n, q) =>
  fill(n, (i) => fill(n, (j) => BigInt(i === j ? (i < n / 2 ? 1 : q) : i < n / 2 && j >= n / 2 ? random(0, q) : 0)));

test.each([
  ["a knapsack basis", knapsack(30, 200)],
  ["a q-ary basis", qAry(60, 1_000_003)],
  ["long random entries", fill(16, () => fill(16, () => digits(120)))],
])("%s is reduced, and keeps its volume", (_, given) => {
  const { basis, left } = reduceBasis({ basis: given, transform: true });
  const volume = (rows) => eliminated(gramOf(rows)).at(-1).at(-1);
  expect(times(left, given)).toEqual(wholeRows(basis));
  expect(volume(wholeRows(basis))).toBe(volume(given));
  expectReduced(gramOf(wholeRows(basis)));
});

test("BKZ with the whole basis as its block starts with a shortest vector, within its factor", () => {
  const basis = knapsack(28, 85);
  const [first] = wholeRows(reduceBasis({ basis, blockSize: 28 }).basis);
  expect(99n * dot(first, first)).toBeLessThanOrEqual(100n * shortestVector({ basis }).value.numerator);
});

test("a long list of generators is thinned out, and keeps its transform", () => {
  const given = big(fill(60, () => fill(3, () => 6 * random(-1000, 1000)))).with(59, [3n, 0n, 2n]);
  const { basis, left } = reduceBasis({ basis: given, transform: true });
  expect(spanOf(wholeRows(basis))).toEqual(spanOf(given));
  expect(times(left, given)).toEqual(wholeRows(basis));
});

test("rational rows and congruences have bases too", () => {
  const lengths = ({ basis }) => basis.map((row) => row.map((x) => String(x).replace("-", "")).join());
  const basis = [
    ["1/2", 0],
    ["7/2", "2/3"],
  ];
  expect(lengths(reduceBasis({ basis }))).toEqual(["1/2,0", "0,2/3"]);
  expect(lengths(reduceBasis({ congruences: { matrix: [[1, 0]], moduli: [5] } }))).toEqual(["0,1", "5,0"]);
});

test.each([
  [{ basis: [[1]], delta: "1/4" }, /^delta/],
  [{ basis: [[1]], delta: 2 }, /^delta/],
  [{ gram: [[1], [2, 1]] }, /positive definite/],
  [{ congruences: { matrix: [[1]], moduli: [2] }, transform: true }, /^transform/],
])("%j is refused", (problem, message) => {
  expect(() => reduceBasis(problem)).toThrow(InputError);
  expect(() => reduceBasis(problem)).toThrow(message);
});
