// Random polytopes, and their vertices by brute force. They share no code with the library.
import fc from "fast-check";
import { between, fill, listOf, matrixOf } from "./arbitraries.js";
import { big, determinant, dot, gcd, subsets } from "./reference.js";

/** The vertices of matrix · x ≤ rhs, for bigint data, each as its coordinates and then their least denominator. */
export function cornersOf(matrix, rhs) {
  const corners = new Map();
  for (const chosen of subsets(matrix.length, matrix[0].length)) {
    const bottom = determinant(chosen.map((i) => matrix[i]));
    if (bottom === 0n) continue;
    const tops = chosen.map((_, j) => determinant(chosen.map((i) => matrix[i].with(j, rhs[i]))));
    const common = tops.reduce(gcd, gcd(bottom, 0n)) * (bottom < 0n ? -1n : 1n);
    const corner = [...tops, bottom].map((x) => x / common);
    if (matrix.every((row, i) => dot(row, corner) <= rhs[i] * corner.at(-1))) corners.set(corner.join(), corner);
  }
  return [...corners.values()];
}

export const asFractions = (corner) => corner.slice(0, -1).map((x) => `${x}/${corner.at(-1)}`);

/** The rows −x ≤ size and Σ x ≤ size, and a few more with small entries: often degenerate, flat or empty. */
export function boundedSystem(n, { size = 3, least = -1 } = {}) {
  const frame = [...fill(n, (i) => fill(n, (j) => (i === j ? -1 : 0))), fill(n, () => 1)];
  return fc.array(fc.tuple(listOf(n, between(-2, 2)), between(least, 3)), { maxLength: 6 }).map((more) => ({
    matrix: big([...more.map(([row]) => row), ...frame]),
    rhs: [...more.map(([, limit]) => limit), ...frame.map(() => size)].map(BigInt),
  }));
}

/** Up to n + 5 integer points in n coordinates. */
export const pointSet = (n, size) => between(1, n + 5).chain((count) => matrixOf(count, n, between(-size, size)));

/** The 2ⁿ lists of n entries from the two. */
export const cubeCorners = (n, low, high) => fill(2 ** n, (k) => fill(n, (j) => ((k >> j) & 1 ? high : low)));
