import fc from "fast-check";
import { expect, test } from "vitest";
import { nthPrime } from "../../src/exact/primes.ts";
import { hermiteForm, rankMinors, smithForm } from "../../src/index.ts";
import { bareissSolve } from "../../src/matrix/bareiss.ts";
import { modularSolve } from "../../src/matrix/modular.ts";
import { determinant } from "../../src/matrix/solve.ts";
import { Run } from "../../src/run/run.ts";
import { anyMatrix, between, fill, matrixOf, straddling, stream, unimodular, wide } from "../support/arbitraries.js";
import {
  abs,
  big,
  gcd,
  hermite,
  largest,
  minors,
  determinant as plainDeterminant,
  times,
} from "../support/reference.js";

const isUnimodular = (matrix) =>
  abs(
    bareissSolve(
      matrix,
      matrix.map(() => []),
      new Run(),
    ).determinant,
  ) === 1n;
const diagonalMatrix = (diagonal, columns = diagonal.length, rows = diagonal.length) =>
  fill(rows, (i) => fill(columns, (j) => (i === j ? diagonal[i] : 0n)));

test("modular elimination agrees with Bareiss", () => {
  const system = fc
    .tuple(between(1, 12), between(0, 3), fc.constantFrom(1, 8, 52, 53, 200))
    .chain(([n, k, bits]) => fc.tuple(matrixOf(n, n, wide(bits)), matrixOf(n, k, wide(bits))));
  fc.assert(
    fc.property(
      system,
      ([a, sides]) => void expect(modularSolve(a, sides, new Run())).toEqual(bareissSolve(a, sides, new Run())),
    ),
  );
});

test("past 256 rows, unreduced sums still stay exact", () => {
  const random = stream(1);
  const lower = fill(300, (i) => fill(300, (j) => (j < i ? random(-1, 1) : Number(i === j))));
  const upper = fill(300, (i) => fill(300, (j) => (j > i ? random(-1, 1) : i === j ? 1 + Number(i % 100 === 0) : 0)));
  const product = lower.map((row) => upper.map((_, j) => row.reduce((sum, x, k) => sum + x * upper[k][j], 0)));
  expect(abs(determinant(big(product.reverse()), new Run()))).toBe(8n);
});

test("a matrix that is singular modulo the first primes keeps its rank and its pivots", () => {
  const unlucky = BigInt(nthPrime(0)) * BigInt(nthPrime(1));
  const matrix = diagonalMatrix(fill(10, (i) => (i === 3 ? unlucky : 1n))).map((row) => [...row, 1n]);
  expect(hermiteForm({ matrix }).form).toEqual(hermite(matrix));
});

test("the Hermite form is the plain one, with a unimodular transform, for any shape and rank", () => {
  fc.assert(
    fc.property(fc.oneof(anyMatrix(5), anyMatrix(13), anyMatrix(4, wide(90))), (matrix) => {
      const { form, rank, left } = hermiteForm({ matrix, transform: true });
      expect(form).toEqual(hermite(matrix));
      expect(rank).toBe(form.filter((row) => row.some(Boolean)).length);
      expect(times(left, matrix)).toEqual(form);
      expect(isUnimodular(left)).toBe(true);
    }),
  );
});

test("the Smith diagonal gives the gcds of the minors", () => {
  fc.assert(
    fc.property(anyMatrix(5), (matrix) => {
      const { diagonal } = smithForm({ matrix });
      const products = diagonal.map((_, k) => diagonal.slice(0, k + 1).reduce((a, b) => a * b));
      expect(products).toEqual(diagonal.map((_, k) => minors(matrix, k + 1).reduce(gcd)));
    }),
  );
});

test("the Smith transforms are unimodular and reach the same diagonal", () => {
  fc.assert(
    fc.property(fc.oneof(anyMatrix(5), anyMatrix(11)), (matrix) => {
      const { diagonal, left, right } = smithForm({ matrix, transform: true });
      expect(diagonal).toEqual(smithForm({ matrix }).diagonal);
      expect(times(times(left, matrix), right)).toEqual(diagonalMatrix(diagonal, matrix[0].length, matrix.length));
      expect(isUnimodular(left) && isUnimodular(right)).toBe(true);
    }),
  );
});

test("a group with more factors than the first probes is found whole", () => {
  const diagonal = fill(40, (i) => (i < 3 ? 1n : i < 30 ? 2n : i < 39 ? 6n : 60n));
  const [left, right] = fc.sample(unimodular(40), 2);
  expect(smithForm({ matrix: times(times(left, diagonalMatrix(diagonal)), right) }).diagonal).toEqual(diagonal);
});

test("the rank minors are those that brute force finds", () => {
  fc.assert(
    fc.property(anyMatrix(6), (matrix) => {
      const result = rankMinors({ matrix });
      const all = minors(matrix, result.rank);
      expect(minors(matrix, result.rank + 1).some(Boolean)).toBe(false);
      expect(result).toMatchObject({
        value: largest(all),
        gcd: all.reduce(gcd),
        nondegenerate: !all.includes(0n),
      });
    }),
  );
});

test("entries that straddle the limits of doubles give the plain Hermite form, Smith diagonal and minors", () => {
  const entry = fc.oneof(
    between(-2, 2).map(BigInt),
    straddling,
    straddling.map((x) => -x),
  );
  const matrices = fc.tuple(between(1, 4), between(1, 4)).chain(([rows, columns]) => matrixOf(rows, columns, entry));
  fc.assert(
    fc.property(matrices, (matrix) => {
      const { form, rank } = hermiteForm({ matrix });
      expect(form).toEqual(hermite(matrix));
      fc.pre(rank > 0);
      const all = minors(matrix, rank);
      expect(rankMinors({ matrix })).toMatchObject({ value: largest(all), gcd: all.reduce(gcd) });
      const factors = smithForm({ matrix }).diagonal.slice(0, rank);
      expect(factors.reduce((product, x) => product * x)).toBe(all.reduce(gcd));
    }),
  );
});

test("modular elimination is exact on entries that straddle the limits of doubles", () => {
  const systems = between(1, 6).chain((n) => fc.tuple(matrixOf(n, n, straddling), matrixOf(n, 2, straddling)));
  fc.assert(
    fc.property(systems, ([matrix, sides]) => {
      const solution = modularSolve(matrix, sides, new Run());
      const volume = plainDeterminant(matrix);
      expect(solution?.determinant ?? 0n).toBe(volume);
      if (solution) expect(times(matrix, solution.scaled)).toEqual(sides.map((row) => row.map((x) => x * abs(volume))));
    }),
  );
});
