// Gaussian elimination modulo a prime p < 2²³, in doubles. A reduced entry is below 2²² + 1 in size, so an entry can
// take 256 products before it needs reducing and still stay an exact integer below 2⁵³.
import { spend } from "../host";
import { from, get, set, subtractMultiple, swap } from "../vector";

const UNREDUCED_PRODUCTS = 256;

function reduce(x: f64, p: f64): f64 {
  return x - p * nearest<f64>(x / p);
}

/** into = factor · source, reduced. Each product must be at most 2⁵² + 2⁵¹ in size. */
export function reduceAll(into: usize, source: usize, factor: f64, length: i32, p: f64): void {
  const primes = f64x2.splat(p);
  const factors = f64x2.splat(factor);
  let i = 0;
  for (; i + 2 <= length; i += 2) {
    const x = f64x2.mul(factors, v128.load(from(source, i)));
    v128.store(from(into, i), f64x2.sub(x, f64x2.mul(primes, f64x2.nearest(f64x2.div(x, primes)))));
  }
  if (i < length) set(into, i, reduce(factor * get(source, i), p));
}

function inverse(x: f64, p: f64): f64 {
  let a = p as i32;
  let b = (x < 0 ? x + p : x) as i32;
  let factor = 0;
  let next = 1;
  while (b !== 0) {
    const quotient = a / b;
    const rest = a - quotient * b;
    const later = factor - quotient * next;
    a = b;
    b = rest;
    factor = next;
    next = later;
  }
  return reduce(factor as f64, p);
}

/**
 * Brings the first `columns` columns to row echelon form with pivots 1. `order` is permuted as the rows are, and
 * `pivots` gets the pivot columns, then −1. Returns the signed product of the pivots.
 */
export function eliminate(a: usize, rows: i32, width: i32, columns: i32, p: f64, order: usize, pivots: usize): f64 {
  let rank = 0;
  let product: f64 = 1;
  for (let column = 0; column < columns && rank < rows; column++) {
    let found = -1;
    for (let i = rows - 1; i >= rank; i--) {
      const entry = reduce(get(a, i * width + column), p);
      set(a, i * width + column, entry);
      if (entry !== 0) found = i;
    }
    if (found < 0) continue;
    const length = width - column;
    const top = from(a, rank * width + column);
    if (found !== rank) {
      swap(top, from(a, found * width + column), length);
      swap(from(order, rank), from(order, found), 1);
      product = -product;
    }
    product = reduce(product * get(top, 0), p);
    reduceAll(top, top, 1, length, p);
    reduceAll(top, top, inverse(get(top, 0), p), length, p);
    set(pivots, rank++, column as f64);
    let touched = 2;
    for (let i = rank; i < rows; i++) {
      const row = from(a, i * width + column);
      if (rank % UNREDUCED_PRODUCTS === 0) reduceAll(row, row, 1, length, p);
      if (get(row, 0) === 0) continue;
      subtractMultiple(row, top, get(row, 0), length);
      touched++;
    }
    spend((touched as f64) * (length as f64) * 0.2 + (rows as f64) * 2);
  }
  set(pivots, rank, -1);
  return product;
}

/** After `eliminate` on a nonsingular n × n block, turns the columns to its right into the solutions. */
export function backSubstitute(a: usize, n: i32, width: i32, p: f64): void {
  const length = width - n;
  for (let i = n - 1; i >= 0; i--) {
    const row = from(a, i * width + n);
    for (let j = i + 1; j < n; j++) {
      const factor = get(a, i * width + j);
      if (factor !== 0) subtractMultiple(row, from(a, j * width + n), factor, length);
      if (j % UNREDUCED_PRODUCTS === 0) reduceAll(row, row, 1, length, p);
    }
    reduceAll(row, row, 1, length, p);
    spend(((n - i) as f64) * ((length as f64) * 0.2 + 2));
  }
}
