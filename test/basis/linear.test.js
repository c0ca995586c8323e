import fc from "fast-check";
import { expect, test } from "vitest";
import { solveLinear } from "../../src/index.ts";
import { between, fill, listOf, matrixOf, straddling, wide } from "../support/arbitraries.js";
import { dot, transpose } from "../support/reference.js";
import { expectReduced, gramOf, spanOf } from "./support.js";

const small = between(-6, 6).map(BigInt);

const system = (entry, modulus) =>
  fc.tuple(between(1, 3), between(1, 5)).chain(([m, n]) =>
    fc.record({
      matrix: matrixOf(m, n, entry),
      rhs: listOf(m, entry),
      moduli: listOf(m, fc.oneof(fc.constant(0n), modulus)),
    }),
  );

/** The (t, x) with matrix · x = t · rhs are the rows of a Hermite form whose images, in the first columns, are zero. */
function solutions({ matrix, rhs, moduli }) {
  const [m, n] = [matrix.length, matrix[0].length];
  const images = [rhs.map((b) => -b), ...transpose(matrix)];
  return spanOf([
    ...images.map((image, k) => [...image, ...fill(n + 1, (j) => BigInt(j === k))]),
    ...moduli.map((modulus, i) => fill(m + n + 1, (j) => (j === i ? modulus : 0n))),
  ])
    .filter((row) => !row.slice(0, m).some(Boolean))
    .map((row) => row.slice(m));
}

test.each([
  ["small numbers", system(small, between(1, 12).map(BigInt))],
  ["numbers at the limits of doubles", system(fc.oneof(small, straddling, wide(90)), straddling)],
])("the point and the kernel give every solution, for %s", (_, systems) => {
  fc.assert(
    fc.property(systems, (problem) => {
      const [first, ...others] = solutions(problem);
      const { status, point, kernel } = solveLinear(problem);
      expect(status).toBe(first?.[0] === 1n ? "solved" : "infeasible");
      if (status !== "solved") return;
      expect(spanOf([[1n, ...point], ...kernel.map((row) => [0n, ...row])])).toEqual([first, ...others]);
      expect(kernel).toHaveLength(others.length);
      if (kernel.length > 0) expectReduced(gramOf(kernel));
    }),
  );
});

test("the point is short, however large the numbers on the way", () => {
  const row = fill(8, (k) => 3n ** BigInt(40 + k) / 7n ** BigInt(k) + BigInt(k * k));
  const { point } = solveLinear({ matrix: [row], rhs: [1] });
  expect(dot(row, point)).toBe(1n);
  expect(dot(point, point)).toBeLessThan(2n ** 64n);
});
