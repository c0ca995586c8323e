// Random inputs for the property tests.
import fc from "fast-check";
import { big, times } from "./reference.js";

export const between = (min, max) => fc.integer({ min, max });
export const listOf = (length, item) => fc.array(item, { minLength: length, maxLength: length });
export const matrixOf = (rows, columns, entry) => listOf(rows, listOf(columns, entry));

/** Entries of up to this many bits, spread evenly: fast-check's own bias would make most matrices singular. */
export const wide = (bits) => fc.noBias(fc.bigInt({ min: -(2n ** BigInt(bits)), max: 2n ** BigInt(bits) }));

/** A product of row additions and swaps. */
export function unimodular(n, factor = between(-3, 3)) {
  return listOf(3 * n, fc.tuple(between(0, n - 1), between(0, n - 1), factor)).map((steps) => {
    const rows = Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => BigInt(i === j)));
    for (const [i, j, multiple] of steps) {
      if (i !== j) [rows[i], rows[j]] = [rows[j], rows[i].map((x, k) => x + BigInt(multiple) * rows[j][k])];
    }
    return rows;
  });
}

export const permutation = (n) => fc.shuffledSubarray([...Array(n).keys()], { minLength: n });

/** A bigint matrix of any shape up to `size`, often of low rank and with common factors. */
export function anyMatrix(size, entry = between(-6, 6)) {
  return fc
    .tuple(between(1, size), between(1, size), between(1, size + 2))
    .chain(([rows, columns, rank]) =>
      fc
        .tuple(matrixOf(rows, rank, between(-2, 2)), matrixOf(rank, columns, entry))
        .map(([left, right]) => times(big(left), big(right))),
    );
}

/** A seeded stream of integers in [low, high], for fixed instances that are too long to write out. */
export function stream(seed) {
  let state = BigInt(seed);
  return (low, high) => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return low + Number((state >> 11n) % BigInt(high - low + 1));
  };
}

export const fill = (length, make) => Array.from({ length }, (_, i) => make(i));

/** The powers of two at which a lane, a word or a double gives out. */
export const THRESHOLDS = [8, 16, 24, 31, 32, 52, 53, 64].map((bits) => 2n ** BigInt(bits));

/** A positive bigint beside a threshold, or beside a small fraction of one, so that a sum of a few lands on it. */
export const straddling = fc
  .tuple(fc.noBias(fc.constantFrom(...THRESHOLDS)), between(1, 5), between(-3, 3))
  .map(([threshold, parts, offset]) => threshold / BigInt(parts) + BigInt(offset));
