import fc from "fast-check";
import { expect, test } from "vitest";
import { successiveMinima } from "../../src/index.ts";
import { between, fill, listOf, stream, unimodular } from "../support/arbitraries.js";
import { big, box, hermite, times } from "../support/reference.js";
import { anyPower, lattice, METHODS, measure, valueAt, valued } from "./support.js";

const rankOf = (rows) => (rows.length === 0 ? 0 : hermite(big(rows)).filter((row) => row.some(Boolean)).length);

test("every method finds the minima that a greedy choice from a box finds", () => {
  const small = between(1, 4).chain((d) => fc.tuple(lattice(d), measure(d), fc.constant(d)));
  fc.assert(
    fc.property(small, ([{ given, has }, measure, d]) => {
      const problem = { ...given, norm: measure.norm };
      const { values, stats } = successiveMinima(problem);
      const reach = Math.floor(measure.reach(values.at(-1)?.toNumber() ?? 2) + 1e-6);
      fc.pre((2 * reach) ** d < 10_000);
      const candidates = [
        ...box(
          fill(d, () => -reach),
          fill(d, () => reach),
        ),
      ].filter(has);
      const chosen = [];
      for (const point of valued(candidates, (x) => valueAt(measure, x))) {
        if (chosen.length < d && rankOf([...chosen, point].map(({ x }) => x)) > chosen.length) chosen.push(point);
      }
      expect(chosen).toHaveLength(stats.n);
      for (const method of METHODS) {
        const result = successiveMinima(problem, { method });
        const vectors = result.vectors.map((x) => x.map(Number));
        expect(result.values).toEqual(chosen.map(({ value }) => value));
        expect(vectors.map((x) => has(x) && valueAt(measure, x))).toEqual(result.values);
        expect(rankOf(vectors)).toBe(vectors.length);
        if (given.basis) expect(times(result.coefficients, big(given.basis))).toEqual(big(vectors));
      }
    }),
  );
});

test("the minima of a box's lattice are its sides, however far apart they lie", () => {
  const side = fc.tuple(fc.constantFrom(0n, 8n, 31n, 53n, 200n), between(1, 9)).map(([bits, k]) => BigInt(k) << bits);
  const boxes = between(2, 5).chain((n) => fc.tuple(listOf(n, side), unimodular(n)));
  fc.assert(
    fc.property(boxes, anyPower, ([sides, mixer], { norm, degree }) => {
      const basis = times(
        mixer,
        sides.map((side, i) => sides.map((_, j) => (i === j ? side : 0n))),
      );
      const rising = sides.toSorted((a, b) => Number(a - b));
      expect(successiveMinima({ basis, norm }).values.join()).toBe(rising.map((side) => side ** degree).join());
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) },
  );
});

test("the vectors of the minima need not generate the lattice", () => {
  const basis = [...fill(4, (i) => fill(5, (j) => Number(i === j))), fill(5, () => "1/2")];
  const { values, vectors } = successiveMinima({ basis });
  expect([values.join(), vectors.flat().every((x) => x.denominator === 1n)]).toEqual(["1,1,1,1,1", true]);
});

test("a fractional p gives decimals", () => {
  const { values, approximate } = successiveMinima({
    basis: [
      [4, 9],
      [4, 0],
    ],
    norm: "1/2",
  });
  expect([values.map(Number), approximate]).toEqual([[2, 3], true]);
});

test("the methods agree in dimension 16", () => {
  const random = stream(3);
  const problem = { congruences: { matrix: [fill(16, () => random(1, 10_006))], moduli: [10_007] }, norm: 1 };
  const answers = METHODS.map((method) => successiveMinima(problem, { method }).values.join());
  expect(answers).toEqual(METHODS.map(() => answers[0]));
});
