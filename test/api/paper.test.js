// The paper's lemmas as properties, and an input that exposes each of its misprints. Here H has its vectors in
// columns, as in the paper, so H is the transpose of a Hermite form.
import fc from "fast-check";
import { expect, test } from "vitest";
import { hermiteForm, latticePoints, rankMinors, shortestVector, solveIlp } from "../../src/index.ts";
import { between, fill, matrixOf } from "../support/arbitraries.js";
import { abs, big, determinant, minors } from "../support/reference.js";

const nearSquare = (n, m) =>
  matrixOf(n, n + m, between(-3, 3)).filter((rows) => determinant(big(rows.map((row) => row.slice(0, n)))) !== 0n);
const largest = (values) => Math.max(...values.map((x) => Number(abs(x))));

test("Lemma 1: the side rows of a Hermite form are at most (Δ/δ)(δ/2^(k−1) + k − 1), and all entries at most Δ", () => {
  fc.assert(
    fc.property(
      fc.tuple(between(1, 4), between(1, 3)).chain(([n, m]) => nearSquare(n, m)),
      (matrix) => {
        const { form } = hermiteForm({ matrix });
        const Delta = Number(rankMinors({ matrix }).value);
        const pivots = form.map((row, i) => Number(row[i])).filter((pivot) => pivot > 1);
        const [delta, k] = [pivots.reduce((a, b) => a * b, 1), pivots.length];
        expect(largest(form.flatMap((row) => row.slice(form.length)))).toBeLessThanOrEqual(
          (Delta / delta) * (delta / 2 ** (k - 1) + k - 1) + 1e-9,
        );
        expect(largest(form.flat())).toBeLessThanOrEqual(Delta);
      },
    ),
  );
});

test("Lemma 2: for Δ ≥ 2, the minors of order n − 1 are at most Δ²(1 + log Δ)/2", () => {
  fc.assert(
    fc.property(
      between(2, 4).chain((n) => nearSquare(n, 1)),
      (matrix) => {
        const Delta = Number(rankMinors({ matrix }).value);
        fc.pre(Delta >= 2);
        expect(largest(minors(hermiteForm({ matrix }).form, matrix.length - 1))).toBeLessThanOrEqual(
          (Delta ** 2 * (1 + Math.log2(Delta))) / 2,
        );
      },
    ),
  );
});

test("Lemma 2 fails for Δ = 1, where it would bound a minor of 1 by 1/2", () => {
  const matrix = big([
    [1, 0, 1],
    [0, 1, 1],
  ]);
  expect([rankMinors({ matrix }).value, largest(minors(hermiteForm({ matrix }).form, 1))]).toEqual([1n, 1]);
});

test("Theorem 3.1: with more columns than images, the pigeonhole answers", () => {
  const result = shortestVector({ congruences: { matrix: [fill(40, (j) => 1 + ((j * j) % 30))], moduli: [31] } });
  expect([result.method, String(result.value)]).toEqual(["pigeonhole", "2"]);
});

test("for p < 1 a pair of equal columns is not the least: one coordinate of 2 or 3 costs less", () => {
  expect(
    shortestVector({ congruences: { matrix: [[1, 1, 4]], moduli: [12] }, norm: "1/2" }).value.toNumber(),
  ).toBeCloseTo(Math.sqrt(3), 12);
});

test("bound (3) does not hold for m > 0: the table must look past 4.95", () => {
  expect(String(shortestVector({ basis: [fill(9, () => 1)], norm: 1 }, { method: "table" }).value)).toBe("9");
});

test("Theorem 3.2: a vector starts only at its own group element, and zero stays excluded", () => {
  expect(
    String(
      shortestVector(
        {
          basis: [
            [5, 0],
            [1, 3],
          ],
        },
        { method: "table" },
      ).value,
    ),
  ).toBe("10");
});

test("Theorem 4.1: the basis comes from the relaxation, whatever the order of the rows", () => {
  const rows = [
    [-1, 0, 0],
    [0, -1, 0],
    [3, 5, 31],
  ].map(([a, b, max]) => ({ coefficients: [a, b], max }));
  expect(solveIlp({ maximize: [4, 7], constraints: rows }, { method: "group" }).point).toEqual([2n, 5n]);
});

test("Theorem 4.1: the slacks are not negative, and the weights have the sign that makes them costs", () => {
  // A slack of −1 would give x + y = 3. Weights of the printed sign would run the slacks up to nΔ.
  const rows = [
    [2, 1, 4],
    [1, 2, 4],
  ].map(([a, b, max]) => ({ coefficients: [a, b], max }));
  expect(String(solveIlp({ maximize: [1, 1], constraints: rows }, { method: "group" }).value)).toBe("2");
});

test("Theorem 4.1: an unbounded relaxation may hide an infeasible program or an unbounded one", () => {
  const strip = (max) =>
    solveIlp({ maximize: [1, 1], constraints: [{ coefficients: [3, -3], min: 1, max }], lower: 0 }, { method: "group" })
      .status;
  expect([strip(2), strip(3)]).toEqual(["infeasible", "unbounded"]);
});

test("Lemma 5: the origin moves by Q⁻¹, not by Q", () => {
  expect(
    latticePoints({
      basis: [
        [1, 2],
        [0, 1],
      ],
      origin: ["1/3", "1/5"],
    }).points,
  ).toEqual([[1n, 2n]]);
});
