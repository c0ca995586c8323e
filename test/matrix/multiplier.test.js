import fc from "fast-check";
import { expect, test } from "vitest";
import { multiplier } from "../../src/matrix/multiplier.ts";
import { between, listOf, matrixOf, straddling, wide } from "../support/arbitraries.js";
import { times } from "../support/reference.js";

test("a product is exact on either side of the limit of doubles", () => {
  const small = between(-3, 3).map(BigInt);
  const entries = fc.constantFrom(small, wide(26), wide(51), fc.oneof(small, straddling, wide(1100)));
  const factors = fc.tuple(entries, entries).chain(([a, b]) => fc.tuple(listOf(3, a), matrixOf(3, 2, b)));
  fc.assert(
    fc.property(factors, ([x, rows]) => {
      expect([multiplier(rows)(x)]).toEqual(times([x], rows));
    }),
  );
});
