// Arithmetic modulo two primes p < 2²⁶ at once, in the two lanes of doubles; q is 1/p. A reduced value is at most
// (p + 1)/2 in size, and anything up to 2⁵² + 2⁵¹ reduces exactly: a product, even if one factor is a sum of four.

export function lanes(array: usize, i: i32): v128 {
  return v128.load(array + ((i as usize) << 4));
}

export function setLanes(array: usize, i: i32, value: v128): void {
  v128.store(array + ((i as usize) << 4), value);
}

export function reduce(x: v128, p: v128, q: v128): v128 {
  return f64x2.sub(x, f64x2.mul(p, f64x2.nearest(f64x2.mul(x, q))));
}

export function times(a: v128, b: v128, p: v128, q: v128): v128 {
  const x = f64x2.mul(a, b);
  return f64x2.sub(x, f64x2.mul(p, f64x2.nearest(f64x2.mul(x, q))));
}

/** By Euclid's algorithm on 0 < x < p. */
function inverseModulo(x: i32, p: i32): f64 {
  if (x === 1) return 1;
  // p = quotient · x + rest gives (1 − p · p⁻¹)/x, with p⁻¹ taken modulo x.
  return (1 - (p as f64) * inverseModulo(p % x, x)) / (x as f64);
}

export function inverseOf(x: i32, p: v128, q: v128): v128 {
  const first = inverseModulo(x, f64x2.extract_lane(p, 0) as i32);
  const second = inverseModulo(x, f64x2.extract_lane(p, 1) as i32);
  return reduce(f64x2.replace_lane(f64x2.splat(first), 1, second), p, q);
}
