// The dense table's step, into[i] = min(keep[i], source[i] + cost), in four lane widths. The 8- and 16-bit sums
// saturate. The 32-bit sum cannot wrap, because entries and costs stay below 2³¹.

function relaxLanes<T>(keep: v128, source: v128, costs: v128): v128 {
  if (sizeof<T>() === 1) return i8x16.min_u(keep, i8x16.add_sat_u(source, costs));
  if (sizeof<T>() === 2) return i16x8.min_u(keep, i16x8.add_sat_u(source, costs));
  if (sizeof<T>() === 4) return i32x4.min_u(keep, i32x4.add(source, costs));
  return f64x2.pmin(keep, f64x2.add(source, costs));
}

function relaxAt<T>(into: usize, keep: usize, source: usize, costs: v128, i: usize): void {
  v128.store(into + i, inline.always(relaxLanes<T>(v128.load(keep + i), v128.load(source + i), costs)));
}

function relax<T>(into: usize, keep: usize, source: usize, length: usize, cost: T): void {
  const costs = v128.splat<T>(cost);
  const bytes = length * sizeof<T>();
  let i: usize = 0;
  for (; i + 64 <= bytes; i += 64) {
    inline.always(relaxAt<T>(into, keep, source, costs, i));
    inline.always(relaxAt<T>(into, keep, source, costs, i + 16));
    inline.always(relaxAt<T>(into, keep, source, costs, i + 32));
    inline.always(relaxAt<T>(into, keep, source, costs, i + 48));
  }
  for (; i + 16 <= bytes; i += 16) inline.always(relaxAt<T>(into, keep, source, costs, i));
  for (; i < bytes; i += sizeof<T>()) {
    store<T>(into + i, min<f64>(load<T>(keep + i) as f64, (load<T>(source + i) as f64) + (cost as f64)) as T);
  }
}

export function relax8(into: usize, keep: usize, source: usize, length: usize, cost: u8): void {
  relax<u8>(into, keep, source, length, cost);
}

export function relax16(into: usize, keep: usize, source: usize, length: usize, cost: u16): void {
  relax<u16>(into, keep, source, length, cost);
}

export function relax32(into: usize, keep: usize, source: usize, length: usize, cost: u32): void {
  relax<u32>(into, keep, source, length, cost);
}

export function relax64(into: usize, keep: usize, source: usize, length: usize, cost: f64): void {
  relax<f64>(into, keep, source, length, cost);
}
