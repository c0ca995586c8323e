// The heights of a block of points of a parallelepiped. Each is a point of a table plus one base point, and it loses a
// unit of height for each coordinate that wraps, which is where the table's entry is above that coordinate's cut.
//
// The table comes in groups of 64 bytes a coordinate: 16 points in 32-bit integers, or 8 in doubles. `heights` has the
// table's own heights as 32-bit integers, each at the start of a lane of the same width. The histogram has four
// counters for each height, so that neighbouring points seldom wait for the same one.

function countHeights<T>(
  table: usize,
  heights: usize,
  cuts: usize,
  coordinates: i32,
  length: i32,
  baseHeight: i32,
  sums: usize,
  histogram: usize,
): void {
  const bytes = (length as usize) * sizeof<T>();
  const lastCut = cuts + (coordinates as usize) * sizeof<T>();
  const start = i32x4.splat(baseHeight);
  for (let at: usize = 0; at < bytes; at += 64) {
    let a = i32x4.add(start, v128.load(heights + at));
    let b = i32x4.add(start, v128.load(heights + at, 16));
    let c = i32x4.add(start, v128.load(heights + at, 32));
    let d = i32x4.add(start, v128.load(heights + at, 48));
    for (let place = cuts; place < lastCut; place += sizeof<T>(), table += 64) {
      const cut = v128.load_splat<T>(place);
      a = i32x4.add(a, v128.gt<T>(v128.load(table), cut));
      b = i32x4.add(b, v128.gt<T>(v128.load(table, 16), cut));
      c = i32x4.add(c, v128.gt<T>(v128.load(table, 32), cut));
      d = i32x4.add(d, v128.gt<T>(v128.load(table, 48), cut));
    }
    v128.store(sums + at, i32x4.shl(a, 4));
    v128.store(sums + at, i32x4.shl(b, 4), 16);
    v128.store(sums + at, i32x4.shl(c, 4), 32);
    v128.store(sums + at, i32x4.shl(d, 4), 48);
  }
  const end = sums + bytes;
  for (; sums + 4 * sizeof<T>() <= end; sums += 4 * sizeof<T>()) {
    inline.always(increment(histogram + load<u32>(sums)));
    inline.always(increment(histogram + 4 + load<u32>(sums + sizeof<T>())));
    inline.always(increment(histogram + 8 + load<u32>(sums + 2 * sizeof<T>())));
    inline.always(increment(histogram + 12 + load<u32>(sums + 3 * sizeof<T>())));
  }
  for (; sums < end; sums += sizeof<T>()) increment(histogram + load<u32>(sums));
}

function increment(counter: usize): void {
  store<u32>(counter, load<u32>(counter) + 1);
}

export function countHeights32(
  table: usize,
  heights: usize,
  cuts: usize,
  coordinates: i32,
  length: i32,
  baseHeight: i32,
  sums: usize,
  histogram: usize,
): void {
  countHeights<i32>(table, heights, cuts, coordinates, length, baseHeight, sums, histogram);
}

export function countHeights64(
  table: usize,
  heights: usize,
  cuts: usize,
  coordinates: i32,
  length: i32,
  baseHeight: i32,
  sums: usize,
  histogram: usize,
): void {
  countHeights<f64>(table, heights, cuts, coordinates, length, baseHeight, sums, histogram);
}
