// h* and the counts L(t) of the dilates of a lattice polytope of dimension d: Σ L(t) zᵗ = h*(z)/(1 − z)ᵈ⁺¹.
import { bitLength, productSteps } from "../../exact/integer.ts";
import { Rational } from "../../exact/rational.ts";
import { addMultiple, type Row, zeros } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";

/** The first coefficients of a series times (1 − z)ᵈ⁺¹. */
export function numeratorOfSeries(series: Row, dimension: number, run: Run): bigint[] {
  const terms = [...series];
  for (let round = 0; round <= dimension; round++) {
    for (let k = terms.length - 1; k > 0; k--) terms[k] -= terms[k - 1];
    run.spend(40 * terms.length);
  }
  return terms;
}

/** The polynomial times (t + shift), from the constant up. */
const timesLinear = (terms: Row, shift: bigint): bigint[] =>
  [...terms, 0n].map((x, k) => shift * x + (terms[k - 1] ?? 0n));

/** The polynomial over (t + shift), which divides it. */
function overLinear(terms: Row, shift: bigint): bigint[] {
  const quotient = terms.slice(1);
  for (let k = quotient.length - 2; k >= 0; k--) quotient[k] -= shift * quotient[k + 1];
  return quotient;
}

/** d! · L(t) = Σ hᵢ (t + 1 − i) ⋯ (t + d − i), from the constant up. Its constant is d!, since h₀ = 1. */
function wholePolynomial(hStar: Row, run: Run): bigint[] {
  const d = hStar.length - 1;
  const steps = 3 * (d + 1) * productSteps(d * Math.log2(d + 1));
  let product = [1n];
  for (let k = 1; k <= d; k++) {
    product = timesLinear(product, BigInt(k));
    run.spend(steps);
  }
  const sum = zeros(d + 1);
  for (let i = 0; i <= d; i++) {
    addMultiple(sum, product, hStar[i]);
    product = overLinear(timesLinear(product, BigInt(-i)), BigInt(d - i));
    run.spend(steps);
  }
  return sum;
}

export function polynomialOf(hStar: Row, run: Run): Rational[] {
  const terms = wholePolynomial(hStar, run);
  return terms.map((term) => {
    run.spend(500 + 100 * bitLength(term));
    return new Rational(term, terms[0]);
  });
}

/** h* of the polytope's dilate by this factor. */
export function dilated(hStar: bigint[], factor: bigint, run: Run): bigint[] {
  if (factor === 1n) return hStar;
  const terms = wholePolynomial(hStar, run);
  const counts = hStar.map((_, t) => {
    run.spend(terms.length * productSteps(terms.length * bitLength(factor)));
    return terms.reduceRight((sum, term) => sum * factor * BigInt(t) + term) / terms[0];
  });
  return numeratorOfSeries(counts, hStar.length - 1, run);
}
