// Gram–Schmidt data in plain integers, to judge a reduced basis by.
import { expect } from "vitest";
import { abs, hermite, times, transpose } from "../support/reference.js";

export const gramOf = (rows) => times(rows, transpose(rows));
export const wholeRows = (rows) => rows.map((row) => row.map((x) => BigInt(String(x))));
export const spanOf = (rows) => (rows.length === 0 ? [] : hermite(rows).filter((row) => row.some(Boolean)));

/** Bareiss's elimination. Entry (i, j), for j ≤ i, becomes μᵢⱼ times the Gram determinant of the first j + 1 rows. */
export function eliminated(gram) {
  const a = gram.map((row) => [...row]);
  for (let k = 0; k < a.length; k++) {
    for (let i = k + 1; i < a.length; i++) {
      for (let j = k + 1; j <= i; j++) a[i][j] = (a[k][k] * a[i][j] - a[i][k] * a[j][k]) / (k ? a[k - 1][k - 1] : 1n);
    }
  }
  return a;
}

export function expectReduced(gram, [top, bottom] = [99n, 100n]) {
  const a = eliminated(gram);
  const minor = (k) => (k < 0 ? 1n : a[k][k]);
  const faults = a.flatMap((row, i) => [
    ...row.slice(0, i).flatMap((x, j) => (100n * abs(x) <= 51n * minor(j) ? [] : `μ at ${i}, ${j}`)),
    ...(i === 0 || bottom * (minor(i) * minor(i - 2) + row[i - 1] ** 2n) >= top * minor(i - 1) ** 2n
      ? []
      : [`Lovász's condition at ${i}`]),
  ]);
  expect(faults).toEqual([]);
}
