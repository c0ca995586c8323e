// Entries, moduli, costs and their sums on both sides of the powers of two at which a lane or a double gives out.
import fc from "fast-check";
import { expect, test } from "vitest";
import { latticeBall, Rational, solve, successiveMinima } from "../../src/index.ts";
import { between, fill, listOf, matrixOf, straddling, unimodular } from "../support/arbitraries.js";
import { box, dot, sortedText, times } from "../support/reference.js";
import { anyPower, METHODS, shellsOf, valueAt, valued } from "./support.js";

const cube = (d, reach) =>
  [
    ...box(
      fill(d, () => -reach),
      fill(d, () => reach),
    ),
  ].map((x) => x.map(BigInt));
const squareRoot = (x) => BigInt(Math.round(Math.sqrt(Number(x))));
/** Beside a threshold, or with a square beside one. */
const size = fc.oneof(straddling, straddling.map(squareRoot));
const ties = (rising) => rising.filter(({ value }) => value.compare(rising[0].value) === 0).map(({ x }) => x);

test("moduli and a target's denominator: every method gives the ball and the optima of brute force", () => {
  const modulus = fc.oneof(straddling, fc.bigInt(2n, 30n), fc.constant(0n));
  const drawn = between(2, 4).chain((d) =>
    fc.tuple(
      listOf(d - 1, fc.oneof(straddling, fc.bigInt(-3n, 3n))),
      listOf(d - 1, fc.bigInt(-1n, 1n)),
      listOf(d, between(-4, 4)),
    ),
  );
  fc.assert(
    fc.property(drawn, modulus, size, anyPower, ([free, planted, eighths], modulus, denominator, measure) => {
      // The lattice holds (planted, 1), which lies within 1/2 of the target on each axis.
      const row = [...free, -dot(free, planted)];
      const numerators = [...planted, 1n].map((x, i) => x * denominator + (denominator * BigInt(eighths[i])) / 8n);
      const has = (x) => (modulus ? dot(row, x) % modulus : dot(row, x)) === 0n;
      const rising = valued(cube(row.length, 3).filter(has), (x) => valueAt(measure, x, numerators, denominator));
      const target = numerators.map((t) => new Rational(t, denominator));
      const problem = { congruences: { matrix: [row], moduli: [modulus] }, norm: measure.norm, target };
      const inside = rising.filter(({ value }) => value.compare(2n) <= 0);
      for (const method of METHODS.filter((method) => method !== "table" || modulus < 2 ** 25)) {
        const { value, vectors } = solve({ problem: "cvp", ...problem, all: true }, { method });
        expect([value, sortedText(vectors)]).toEqual([rising[0].value, sortedText(ties(rising))]);
        expect(latticeBall({ ...problem, within: 2 }, { method }).shells).toEqual(shellsOf(inside));
      }
    }),
  );
});

test("entries of a basis: near ties are told apart", () => {
  const drawn = between(2, 4).chain((d) =>
    fc.tuple(matrixOf(d, d, fc.bigInt(-1n, 1n)), unimodular(d), fc.option(listOf(d, fc.bigInt(-1n, 1n)))),
  );
  fc.assert(
    fc.property(
      drawn,
      size.filter((side) => side > 40n),
      anyPower,
      ([noise, mixer, offsets], side, measure) => {
        // Nearly a cubic lattice, with the target nearly at a cube's centre, so the answers have coefficients of 0 or ±1.
        const rows = noise.map((row, i) => row.with(i, row[i] + side));
        const target = offsets?.map((offset) => side / 2n + offset);
        const near = times(cube(rows.length, 1), rows).filter((x) => target || x.some(Boolean));
        const rising = valued(near, (x) => valueAt(measure, x, target));
        const problem = { basis: times(mixer, rows), norm: measure.norm };
        const { value, vectors } = solve({
          ...problem,
          all: true,
          ...(target ? { problem: "cvp", target } : { problem: "svp" }),
        });
        expect([value, sortedText(vectors)]).toEqual([rising[0].value, sortedText(ties(rising))]);
        if (!target) expect(successiveMinima(problem).values[0]).toEqual(value);
      },
    ),
  );
});
