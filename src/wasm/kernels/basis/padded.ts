// Rows of doubles that are padded with zeros to a multiple of four, so that their loops need no tail.

export function padded(length: i32): i32 {
  return (length + 3) & ~3;
}

/** The bytes of this many doubles. */
export function doubles(count: i32): usize {
  return (count as usize) << 3;
}

/** The first address at or after this one that starts a cache line. */
export function aligned(address: usize): usize {
  return (address + 63) & ~63;
}

/** row += factor · other, on `length` entries and the padding after them. The length is positive. */
export function addMultiple(row: usize, other: usize, factor: f64, length: i32): void {
  const factors = f64x2.splat(factor);
  const end = row + doubles(length);
  do {
    v128.store(row, f64x2.add(v128.load(row), f64x2.mul(factors, v128.load(other))));
    v128.store(row, f64x2.add(v128.load(row, 16), f64x2.mul(factors, v128.load(other, 16))), 16);
    row += 32;
    other += 32;
  } while (row < end);
}

/** result = row + factor · other. */
export function setSum(result: usize, row: usize, other: usize, factor: f64, length: i32): void {
  const factors = f64x2.splat(factor);
  for (let at: usize = 0; at < doubles(padded(length)); at += 16)
    v128.store(result + at, f64x2.add(v128.load(row + at), f64x2.mul(factors, v128.load(other + at))));
}

export function scale(row: usize, factor: f64, length: i32): void {
  const factors = f64x2.splat(factor);
  for (let at: usize = 0; at < doubles(length); at += 16) v128.store(row + at, f64x2.mul(factors, v128.load(row + at)));
}

export function clear(row: usize, length: i32): void {
  for (let at: usize = 0; at < doubles(padded(length)); at += 16) v128.store(row + at, f64x2.splat(0));
}

export function laneSum(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

function laneMax(lanes: v128): f64 {
  return max<f64>(f64x2.extract_lane(lanes, 0), f64x2.extract_lane(lanes, 1));
}

export function product(a: usize, b: usize, length: i32): f64 {
  const end = a + doubles(length);
  let even = f64x2.splat(0);
  let odd = even;
  do {
    even = f64x2.add(even, f64x2.mul(v128.load(a), v128.load(b)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(a, 16), v128.load(b, 16)));
    a += 32;
    b += 32;
  } while (a < end);
  return laneSum(f64x2.add(even, odd));
}

export function largestSize(row: usize, length: i32): f64 {
  let largest = f64x2.splat(0);
  for (let at: usize = 0; at < doubles(length); at += 16) largest = f64x2.pmax(largest, f64x2.abs(v128.load(row + at)));
  return laneMax(largest);
}

export function sumOfSizes(row: usize, length: i32): f64 {
  let sum = f64x2.splat(0);
  for (let at: usize = 0; at < doubles(length); at += 16) sum = f64x2.add(sum, f64x2.abs(v128.load(row + at)));
  return laneSum(sum);
}

/** 2^exponent, for an exponent from −1022 to 1023. */
export function powerOfTwo(exponent: i32): f64 {
  return reinterpret<f64>(((exponent + 1023) as u64) << 52);
}

/** The e with 2^(e − 1) ≤ |x| < 2^e. */
export function bitsOf(x: f64): i32 {
  return (((reinterpret<u64>(x) >> 52) & 2047) as i32) - 1022;
}
