// The factorisation M = L·Q of rows in doubles, and a proof of how near L is to the true factor (after Villard, 2007).
import { get, set } from "../vector";
import { addMultiple, clear, doubles, padded, product, scale, sumOfSizes } from "./padded";
import { Triangle } from "./triangle";

const UNIT_ROUNDOFF: f64 = 1.1102230246251565e-16;

/**
 * Modified Gram–Schmidt on the triangle's n rows of `width` entries, which leaves Q in their place. It gives up at a
 * length below `least`. Entries are at most 1 and `least` is at least 2⁻⁴⁰⁰, so nothing that matters underflows.
 */
export function factor(triangle: Triangle, rows: usize, width: i32, least: f64): bool {
  const stride = doubles(padded(width));
  for (let k = 0; k < triangle.n; k++) {
    const row = rows + (k as usize) * stride;
    const length = sqrt<f64>(product(row, row, width));
    if (!(length > least)) return false;
    triangle.setDiagonal(k, length);
    scale(row, 1 / length, width);
    for (let i = k + 1; i < triangle.n; i++) {
      const other = rows + (i as usize) * stride;
      const along = inline.always(product(row, other, width));
      set(triangle.lower(i), k, along);
      if (along !== 0) inline.always(addMultiple(other, row, -along, width));
    }
    triangle.steps += ((triangle.n - k) as f64) * (10 + (width as f64) * 0.3);
    if (triangle.steps > 1e6) triangle.report();
  }
  return true;
}

/** Solves L·V = S, where the diagonal S holds the ℓ₁ norms of L's rows, into the place of U. Returns ‖V‖ in Frobenius's norm. */
function invert(triangle: Triangle): f64 {
  let square: f64 = 0;
  for (let i = 0; i < triangle.n; i++) {
    const row = triangle.transform(i);
    clear(row, triangle.n);
    set(row, i, sumOfSizes(triangle.lower(i), i + 1));
    for (let j = 0; j < i; j++) addMultiple(row, triangle.transform(j), -get(triangle.lower(i), j), j + 1);
    scale(row, 1 / triangle.diagonal(i), i + 1);
    square += product(row, row, i + 1);
  }
  return sqrt<f64>(square);
}

/** ‖Q·Qᵀ − I‖ in Frobenius's norm, as computed. */
function skewness(triangle: Triangle, rows: usize, width: i32): f64 {
  const stride = doubles(padded(width));
  let square: f64 = 0;
  for (let i = 0; i < triangle.n; i++) {
    for (let j = 0; j <= i; j++) {
      const entry = product(rows + (i as usize) * stride, rows + (j as usize) * stride, width) - (i === j ? 1 : 0);
      square += 2 * entry * entry;
    }
    triangle.steps += (i as f64) * (10 + ((width + i) as f64) * 0.15);
    if (triangle.steps > 1e6) triangle.report();
  }
  return sqrt<f64>(square);
}

/**
 * After `factor`: a κ such that the true rows are L(I + K)·Q̂, with K lower triangular, Q̂ orthonormal,
 * ‖K‖ ≤ κ and ‖Q − Q̂‖ ≤ κ in Frobenius's norm; or Infinity. Each row of M is within 2⁻⁵⁰ of its length of the true one.
 *
 * Let γ = (n + 16)·2⁻⁵³. Q came from forward substitution, so L·Q = (true rows) + Δ, where row i of Δ is at most γ·Sᵢ
 * long. So did V: L·V = S + R with |R| ≤ γ|L||V|. Let ρ = γ√n‖V‖ ≥ ‖S⁻¹R‖. If ρ ≤ 10⁻³, then L⁻¹S is V within 0.2% in
 * each column, and P = L⁻¹·(true rows) is within 1.01ρ of Q. Then E = P·Pᵀ − I is at most ε: the computed skewness,
 * its rounding error and 2.1ρ. The Cholesky factor I + K of I + E has K + Kᵀ = E − K·Kᵀ, so √2‖K‖ ≤ ε + ‖K‖², and by
 * continuity ‖K‖ ≤ ε. Lastly P = (I + K)·Q̂ gives ‖Q − Q̂‖ ≤ ε + 1.01ρ ≤ 2ε.
 */
export function enclose(triangle: Triangle, rows: usize, width: i32): f64 {
  const n = triangle.n;
  const rho = ((n + 16) as f64) * UNIT_ROUNDOFF * sqrt<f64>(n as f64) * invert(triangle);
  const rounding = (n as f64) * ((width + 4) as f64) * UNIT_ROUNDOFF;
  const epsilon = 1.01 * (skewness(triangle, rows, width) + rounding) + 2.1 * rho;
  return rho <= 1e-3 && epsilon <= 3e-3 ? 2 * epsilon : Infinity;
}
