// Arrays of doubles.

export function get(array: usize, i: i32): f64 {
  return load<f64>(array + ((i as usize) << 3));
}

export function set(array: usize, i: i32, value: f64): void {
  store<f64>(array + ((i as usize) << 3), value);
}

/** The address of entry i. */
export function from(array: usize, i: i32): usize {
  return array + ((i as usize) << 3);
}

/** row −= factor · other. */
export function subtractMultiple(row: usize, other: usize, factor: f64, length: i32): void {
  const factors = f64x2.splat(factor);
  const end = from(row, length);
  for (; row + 32 <= end; row += 32, other += 32) {
    v128.store(row, f64x2.sub(v128.load(row), f64x2.mul(factors, v128.load(other))));
    v128.store(row, f64x2.sub(v128.load(row, 16), f64x2.mul(factors, v128.load(other, 16))), 16);
  }
  for (; row < end; row += 8, other += 8) store<f64>(row, load<f64>(row) - factor * load<f64>(other));
}

export function dot(a: usize, b: usize, length: i32): f64 {
  const end = from(a, length);
  let even = f64x2.splat(0);
  let odd = even;
  for (; a + 32 <= end; a += 32, b += 32) {
    even = f64x2.add(even, f64x2.mul(v128.load(a), v128.load(b)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(a, 16), v128.load(b, 16)));
  }
  even = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
  for (; a < end; a += 8, b += 8) sum += load<f64>(a) * load<f64>(b);
  return sum;
}

export function swap(a: usize, b: usize, length: i32): void {
  for (let i = 0; i < length; i++) {
    const kept = get(a, i);
    set(a, i, get(b, i));
    set(b, i, kept);
  }
}
