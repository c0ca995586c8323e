// Small random lattices and measures, and a search of a box that judges them in exact arithmetic.
import fc from "fast-check";
import { Rational } from "../../src/index.ts";
import { between, fill, listOf, matrixOf } from "../support/arbitraries.js";
import { abs, dot, largest, membership } from "../support/reference.js";

export const METHODS = ["auto", "table", "collision", "enumeration"];

/** The fields of a lattice in this dimension, and a test of whether it holds a vector of small numbers. */
export const lattice = (d) =>
  fc.oneof(
    between(1, d + 1)
      .chain((rows) => matrixOf(rows, d, between(-4, 4)))
      .map((basis) => ({ given: { basis }, has: membership(basis) })),
    between(1, 3)
      .chain((rows) => fc.tuple(matrixOf(rows, d, between(-5, 5)), listOf(rows, fc.constantFrom(0, 1, 2, 3, 4, 6, 7))))
      .map(([matrix, moduli]) => ({
        given: { congruences: { matrix, moduli } },
        has: (x) => matrix.every((row, i) => (moduli[i] ? dot(row, x) % moduli[i] : dot(row, x)) === 0),
      })),
  );

/** A norm, its `value` on bigint gaps, which is homogeneous of this `degree`, and the largest gap within a value. */
export function power(p) {
  if (p === "inf") return { norm: p, degree: 1n, value: (gaps) => largest(gaps.map(abs)), reach: (value) => value };
  const degree = BigInt(p);
  const value = (gaps) => gaps.reduce((sum, gap) => sum + abs(gap) ** degree, 0n);
  return { norm: p, degree, value, reach: (value) => value ** (1 / p) };
}

/** A simplex about zero, with every yᵢ ≤ 1 and so every yᵢ ≥ −d, cut by a few more facets. */
export const gauge = (d) =>
  fc
    .tuple(
      listOf(d, between(1, 3)),
      between(0, 3).chain((rows) => matrixOf(rows, d, between(-3, 3))),
    )
    .map(([sides, cuts]) => {
      const facets = [...sides.map((side, i) => fill(d, (j) => (i === j ? side : 0))), fill(d, () => -1), ...cuts];
      const value = (gaps) => largest(facets.map((facet) => dot(facet.map(BigInt), gaps)));
      return { norm: { facets }, degree: 1n, value, reach: (value) => d * value };
    });

export const anyPower = fc.constantFrom(1, 2, 3, "inf").map(power);
export const measure = (d) => fc.oneof(anyPower, gauge(d));

/** The value of x − numerators/denominator. */
export function valueAt({ value, degree }, x, numerators = x.map(() => 0), denominator = 1) {
  const gaps = x.map((entry, i) => BigInt(entry) * BigInt(denominator) - BigInt(numerators[i]));
  return new Rational(value(gaps), BigInt(denominator) ** degree);
}

/** Each point with its value, rising. */
export const valued = (points, valueAt) =>
  points.map((x) => ({ x, value: valueAt(x) })).sort((a, b) => a.value.compare(b.value));

/** The shells of rising points, as a ball's result has them. */
export function shellsOf(points) {
  const shells = [];
  for (const { value } of points) {
    if (shells.at(-1)?.[0].compare(value) === 0) shells.at(-1)[1]++;
    else shells.push([value, 1n]);
  }
  return shells;
}

export const E8_GRAM = fill(8, (i) =>
  fill(8, (j) => (i === j ? 2 : (Math.abs(i - j) === 1 && i + j < 13) || (i * j === 28 && i + j === 11) ? -1 : 0)),
);
