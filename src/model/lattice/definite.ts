// Sylvester's criterion: a symmetric matrix is positive definite exactly when each leading minor is positive. They are
// the pivots of fraction-free elimination, which takes n³/6 products on the lower triangle.
import { bitLength, productSteps } from "../../exact/integer.ts";
import { InputError } from "../../run/errors.ts";
import type { Run } from "../../run/run.ts";

/** The determinant of a Gram matrix that has been scaled to integers. It is an error unless that is positive definite. */
export function requireDefinite(gram: readonly (readonly bigint[])[], run: Run): bigint {
  run.need(4 * gram.length ** 2);
  const lower = gram.map((row, i) => row.slice(0, i + 1));
  let previous = 1n;
  for (let k = 0; k < lower.length; k++) {
    const pivot = lower[k][k];
    if (pivot <= 0n) {
      const minor = k === 0 ? "its first entry" : `the determinant of its first ${k + 1} rows and columns`;
      throw new InputError(`gram: expected a positive definite matrix, but ${minor} is ${pivot ? "negative" : "zero"}`);
    }
    const bits = bitLength(pivot);
    run.need(((lower.length - k) ** 2 * (32 + bits / 8)) / 2);
    for (let i = k + 1; i < lower.length; i++) {
      const row = lower[i];
      for (let j = k + 1; j <= i; j++) row[j] = (pivot * row[j] - row[k] * lower[j][k]) / previous;
      run.spend(3 * (i - k) * productSteps(bits));
    }
    previous = pivot;
  }
  return previous;
}
