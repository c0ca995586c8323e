import fc from "fast-check";
import { expect, test } from "vitest";
import { closestVector, shortestVector, solve } from "../../src/index.ts";
import { between, fill, listOf, matrixOf, unimodular, wide } from "../support/arbitraries.js";
import { big, box, sortedText, times, transpose } from "../support/reference.js";
import { gauge, lattice, valueAt, valued } from "./support.js";

const kindOf = (target) => (target ? { problem: "cvp", target } : { problem: "svp" });

test("a lopsided gauge has the optima that brute force finds", () => {
  const small = between(1, 3).chain((d) =>
    fc.tuple(lattice(d), gauge(d), fc.option(listOf(d, between(-9, 9))), between(1, 4), fc.constant(d)),
  );
  fc.assert(
    fc.property(small, ([{ given, has }, measure, numerators, denominator, d]) => {
      const target = numerators?.map((t) => `${t}/${denominator}`);
      const result = solve({ ...given, ...kindOf(target), norm: measure.norm, all: true });
      const centre = numerators?.map((t) => t / denominator) ?? fill(d, () => 0);
      const reach = measure.reach(result.value?.toNumber() ?? 2) + 1e-6;
      fc.pre((2 * reach) ** d < 10_000);
      const candidates = [
        ...box(
          centre.map((t) => Math.ceil(t - reach)),
          centre.map((t) => t + reach),
        ),
      ];
      const allowed = candidates.filter((x) => has(x) && (target || x.some(Boolean)));
      const rising = valued(allowed, (x) => valueAt(measure, x, numerators ?? undefined, denominator));
      const best = rising.filter(({ value }) => value.compare(rising[0].value) === 0).map(({ x }) => x);
      expect([result.value, sortedText(result.vectors ?? [])]).toEqual([rising[0]?.value, sortedText(best)]);
    }),
  );
});

test("the facets of a cube and of a cross-polytope give ℓ∞ and ℓ₁, on long entries too", () => {
  const large = fc
    .tuple(between(1, 4), between(0, 1), fc.constantFrom(4, 30, 70))
    .chain(([n, m, bits]) => fc.tuple(matrixOf(n, n + m, wide(bits)), fc.option(listOf(n + m, wide(bits)))));
  fc.assert(
    fc.property(large, fc.constantFrom(1, "inf"), ([basis, target], norm) => {
      const d = basis[0].length;
      const facets =
        norm === 1
          ? fill(2 ** d, (k) => fill(d, (j) => ((k >> j) & 1 ? 1 : -1)))
          : fill(2 * d, (k) => fill(d, (j) => (j === k % d ? (k < d ? 1 : -1) : 0)));
      const problem = { basis, ...kindOf(target) };
      expect(solve({ ...problem, norm: { facets } }).value).toEqual(solve({ ...problem, norm }).value);
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 2) },
  );
});

test("a linear map of the lattice, undone in the facets, keeps the value and the count", () => {
  const mapped = between(2, 4).chain((d) =>
    fc.tuple(gauge(d), matrixOf(d, d, between(-9, 9)), unimodular(d, wide(20))),
  );
  fc.assert(
    fc.property(mapped, ([{ norm }, basis, map]) => {
      const [moved, undone] = [
        { basis: times(big(basis), map), norm },
        { basis, norm: { facets: times(big(norm.facets), transpose(map)) } },
      ].map((problem) => shortestVector({ ...problem, all: true, limit: 0 }));
      expect([moved.value, moved.count]).toEqual([undone.value, undone.count]);
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 2) },
  );
});

test("v and −v are judged apart", () => {
  const norm = { facets: [[1], [-3]] };
  expect(shortestVector({ basis: [[-2]], norm, all: true }).vectors.join()).toBe("2");
  expect(closestVector({ basis: [[10]], target: [3], norm }).vector.join()).toBe("10");
});

test.each([
  ["[[1, 0], [-1, 0]]", /unbounded: it holds the ray \(0, -?1\)/],
  ["[[1, 0], [0, 1], [-1, 0]]", /unbounded: it holds the ray \(0, -1\)/],
  ["[[1], [-1]]", /norm.facets\[0\]/],
])("the facets %s are refused in the plane", (facets, message) => {
  expect(() => shortestVector({ basis: [[1, 2]], norm: { facets: JSON.parse(facets) } })).toThrow(message);
});
