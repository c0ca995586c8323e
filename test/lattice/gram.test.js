import fc from "fast-check";
import { expect, test } from "vitest";
import { closestVector, latticeBall, Rational, shortestVector, successiveMinima } from "../../src/index.ts";
import { between, listOf, matrixOf, straddling, unimodular, wide } from "../support/arbitraries.js";
import { determinant, times, transpose } from "../support/reference.js";
import { E8_GRAM } from "./support.js";

const over = (denominator) => (row) => row.map((x) => new Rational(x, denominator));

test("a Gram matrix and its basis give the same values", () => {
  const entries = fc.constantFrom(wide(2), wide(12), wide(70), fc.oneof(wide(2), straddling));
  const lattices = fc
    .tuple(between(1, 5), between(0, 2), entries)
    .chain(([n, m, entry]) => fc.tuple(matrixOf(n, n + m, entry), unimodular(n), listOf(n, wide(6))));
  fc.assert(
    fc.property(lattices, ([rows, mixer, sevenths]) => {
      const whole = times(mixer, rows);
      const products = times(whole, transpose(whole));
      fc.pre(determinant(products) !== 0n);
      const ways = [
        [{ basis: whole.map(over(3n)) }, over(21n)(times([sevenths], whole)[0])],
        [{ gram: products.map(over(9n)) }, over(7n)(sevenths)],
      ];
      const [byBasis, byGram] = ways.map(([given, target]) => {
        const shortest = shortestVector({ ...given, all: true });
        const closest = closestVector({ ...given, target, all: true });
        const within = new Rational(2n * shortest.value.numerator, shortest.value.denominator);
        const { shells } = latticeBall({ ...given, within });
        return [shortest.value, shortest.count, closest.value, closest.count, shells, successiveMinima(given).values];
      });
      expect(byGram).toEqual(byBasis);
    }),
  );
});

test("the lower triangle will do, and vectors are in the matrix's own coordinates", () => {
  const { vectors, coefficients } = shortestVector({ gram: [[2], [-1, 2]], all: true });
  expect([vectors.join(" "), coefficients]).toEqual(["-1,-1 -1,0 0,-1 0,1 1,0 1,1", undefined]);
});

test("the minima of E8 are all 2", () => {
  expect(successiveMinima({ gram: E8_GRAM }).values.join("")).toBe("22222222");
});

test.each([
  ['{ "gram": [[1, 2], [2, 1]] }', /positive definite matrix, but .* first 2 rows and columns is negative/],
  ['{ "gram": [[1, 1], [1, 1]] }', /positive definite matrix, but .* is zero/],
  ['{ "gram": [[2, 1], [0, 2]] }', /symmetric matrix, but \[0\]\[1\] is 1 and \[1\]\[0\] is 0/],
  ['{ "gram": [[2, 1, 0], [1, 2, 0]] }', /square matrix/],
  ['{ "gram": [[2]], "norm": 1 }', /only Euclidean lengths/],
  ['{ "gram": [[2]], "basis": [[1]] }', /basis/],
])("%s is refused", (problem, message) => {
  expect(() => shortestVector(JSON.parse(problem))).toThrow(message);
});
