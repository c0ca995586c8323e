// The Cholesky factor of a Gram matrix G in fixed point, at any precision. It serves where doubles cannot: for a lattice
// that has no rows, and for the proof on a basis whose lengths lie far apart. Its numbers are about as long as the range
// of those lengths, where exact Gram–Schmidt data are as long as the determinant.
import { abs, bitLength, floorRoot, log2, productSteps, roundDiv } from "../exact/integer.ts";
import { addMultiple, dot, entryBits, entryBytes, identity, multiply, type Rows, zeros } from "../matrix/basics.ts";
import { requireDefinite } from "../model/lattice/definite.ts";
import type { Run } from "../run/run.ts";
import type { Delta } from "./gram.ts";

/** The proof leaves each entry of L in doubt by at most 2 to minus this power of the shortest Lₖₖ. */
const PROOF_BITS = 40;
const FIRST_BITS = 64;

/** The lower triangle of a · bᵀ. */
export function productsOf(a: Rows, b: Rows, run: Run): Rows {
  const bits = entryBits(a) + entryBits(b);
  run.need(entryBytes(a.length ** 2 / 2, bits));
  return a.map((row, i) =>
    b.slice(0, i + 1).map((other) => {
      run.spend(row.length * productSteps(bits / 2));
      return dot(row, other);
    }),
  );
}

/** A lower triangle L with L·Lᵀ = 4^bits · G + E, where |Eᵢⱼ| ≤ 3Lⱼⱼ for j ≤ i; nothing if a pivot is not positive. */
function cholesky(gram: Rows, bits: number, run: Run): bigint[][] | undefined {
  const size = bits + entryBits(gram) / 2;
  const [shift, steps] = [BigInt(2 * bits), productSteps(size)];
  run.need(entryBytes(gram.length ** 2 / 2, size));
  const lower: bigint[][] = [];
  for (const [i, products] of gram.entries()) {
    const row: bigint[] = [];
    for (let j = 0; j < i; j++) {
      row.push(((products[j] << shift) - dot(row, lower[j])) / lower[j][j]);
      run.spend((j + 4) * steps);
    }
    const pivot = (products[i] << shift) - dot(row, row);
    if (pivot <= 0n) return undefined;
    run.spend((i + 40) * steps);
    lower.push([...row, floorRoot(pivot, 2)]);
  }
  return lower;
}

/**
 * Rows whose inner products are nearly proportional to G, of which only the lower triangle is read. They only guide.
 * The precision doubles until the diagonal no longer changes. If that takes long, G must be shown positive definite.
 */
export function embedding(gram: Rows, run: Run): Rows {
  const size = entryBits(gram);
  let before: number[] | undefined;
  for (let [bits, isDefinite] = [FIRST_BITS / 2, false]; ; bits *= 2) {
    const lower = cholesky(gram, bits, run);
    const profile = lower?.map((row, k) => log2(row[k]) - bits);
    if (lower && profile?.every((x, k) => before && Math.abs(x - before[k]) < 1e-3))
      return lower.map((row) => [...row, ...zeros(gram.length - row.length)]);
    before = profile;
    if (!isDefinite && bits > 4 * size + FIRST_BITS) isDefinite = requireDefinite(gram, run) > 0n;
  }
}

/** The length that the shortest Lₖₖ needs for a proof, in bits, if the longest is `range` bits longer. */
const provingBits = (n: number, range: number): number => PROOF_BITS + 2 * range + 1.21 * n + 3.5 * Math.log2(n) + 4;

/**
 * Whether L proves that G is reduced. If L has every |μ| ≤ 0.51, no entry of the inverse of the μ is above 1.51ⁿ. With m
 * and M the least and the greatest Lₖₖ, F = L⁻¹·E·L⁻ᵀ is then at most (n·1.51ⁿ/m)² · 3nM, in Frobenius's norm. The true
 * factor is L(I + K), where I + K is that of I − F, so ‖K‖ ≤ ‖F‖. Rows of L are at most M√n long, so each entry is off
 * by at most 3n^3.5 · 1.51²ⁿ(M/m)², which `provingBits` keeps below 2⁻⁴⁰m. The margins here are wider than that.
 */
function provesReduced(lower: Rows, [top, bottom]: Delta, run: Run): boolean {
  const sizes = lower.map((row, k) => log2(row[k]));
  const least = Math.min(...sizes);
  if (least < provingBits(lower.length, Math.max(...sizes) - least)) return false;
  const margin = BigInt(PROOF_BITS - 5);
  return lower.every((row, i) => {
    run.spend((i + 8) * productSteps(sizes[i]));
    if (i === 0) return true;
    const [square, before] = [row[i] ** 2n + row[i - 1] ** 2n, lower[i - 1][i - 1] ** 2n];
    const isOrdered = bottom * (square - (square >> margin)) >= top * (before + (before >> margin));
    return isOrdered && row.every((x, j) => j === i || 1000n * abs(x) <= 509n * lower[j][j]);
  });
}

/** Size-reduces the rows of L, and those of `change` along with them. Says whether any changed. */
function sizeReduce(lower: bigint[][], change: bigint[][], run: Run): boolean {
  let hasChanged = false;
  for (const [i, row] of lower.entries()) {
    const steps = productSteps(bitLength(row[i]));
    for (let j = i - 1; j >= 0; j--) {
      run.spend(steps);
      if (1000n * abs(row[j]) <= 505n * lower[j][j]) continue;
      const quotient = roundDiv(row[j], lower[j][j]);
      addMultiple(row, lower[j], -quotient);
      addMultiple(change[i], change[j], -quotient);
      run.spend(2 * (j + 2) * steps);
      hasChanged = true;
    }
  }
  return hasChanged;
}

/**
 * For the Gram matrix of rows that lack at most their size reduction: the unimodular transform that completes it, with
 * the result proved reduced. Nothing for any other rows.
 */
export function provingTransform(gram: Rows, delta: Delta, run: Run): Rows | undefined {
  const n = gram.length;
  const sizes = gram.map((row, k) => log2(row[k]) / 2);
  // In such a basis a b*ₖ is shorter than its row by well under a bit for each row.
  const least = Math.min(...sizes) - n / 4 - 16;
  const bits = Math.ceil(provingBits(n, Math.max(...sizes) - least) + FIRST_BITS - least);
  const change = identity(n, run);
  const lower = Number.isFinite(bits) ? cholesky(gram, bits, run) : undefined;
  if (!lower) return undefined;
  if (!sizeReduce(lower, change, run)) return provesReduced(lower, delta, run) ? change : undefined;
  const full = gram.map((_, i) => gram.map((_, j) => (j <= i ? gram[i][j] : gram[j][i])));
  const again = cholesky(productsOf(change, multiply(change, full, run), run), bits, run);
  return again && provesReduced(again, delta, run) ? change : undefined;
}
