// The host's calls on one reduction: long rows, the triangle of their leading bits, and blocks on that triangle.
// A round factors the rows, works on the triangle, and applies the transform to the long rows.
import { get, set } from "../vector";
import { Blocks } from "./bkz";
import { Digits } from "./digits";
import { enclose, factor } from "./factor";
import { aligned, bitsOf, clear, doubles, padded, powerOfTwo, scale } from "./padded";
import { Triangle } from "./triangle";

/** No two lengths of a triangle differ by more bits than this, so their squares neither overflow nor underflow. */
const RANGE_BITS = 400;

@unmanaged
export class Reduction {
  digits: Digits;
  triangle: Triangle;
  blocks: Blocks;
  /** The entries in doubles, as padded rows; after an enclosure, Q. */
  rows: usize;
  /** For each row as i32: the power of two by which it was divided for the factorisation. */
  units: usize;
  /** About the length of each row at the start of the round, in the triangle's unit. */
  lengths: usize;
  /** The bits from the round's longest row down to its shortest Lₖₖ. */
  spread: i32;

  @inline unit(i: i32): i32 {
    return load<i32>(this.units + ((i as usize) << 2));
  }

  /** The bit length of ‖b*ᵢ‖, before the triangle is scaled. */
  @inline height(i: i32): i32 {
    return this.unit(i) + bitsOf(this.triangle.diagonal(i));
  }
}

/**
 * Lays out the state at `self`, and returns its end. The caller has filled in `layout` and `digitRows`, whose digits
 * may be up to 2⁵³, and the kernel keeps both up to date. Rows that are or become 0 are taken out. See digits.ts.
 */
export function reductionOpen(
  self: Reduction,
  n: i32,
  width: i32,
  columns: i32,
  capacity: i32,
  blockSize: i32,
  digitRows: usize,
  layout: usize,
  rows: usize,
): usize {
  self.units = aligned(changetype<usize>(self) + offsetof<Reduction>());
  self.lengths = self.units + doubles(n);
  const digits = Digits.at(aligned(self.lengths + doubles(n)), n, capacity);
  digits.width = width;
  digits.columns = columns;
  digits.rows = digitRows;
  digits.layout = layout;
  digits.carry();
  digits.dropZeros();
  self.digits = digits;
  self.triangle = Triangle.at(digits.end, n);
  self.blocks = Blocks.at(self.triangle.end, self.triangle, blockSize);
  self.rows = rows;
  return self.blocks.end;
}

/** The rows that are left. */
export function reductionRank(self: Reduction): i32 {
  return self.digits.n;
}

/** No entry has more bits. */
export function reductionTop(self: Reduction): i32 {
  let top = 0;
  for (let i = 0; i < self.digits.n; i++) top = max<i32>(top, self.digits.sizes(i).own);
  return top;
}

/** The most bits by which a row of the transform is longer than the lattice's row. */
export function reductionSay(self: Reduction): i32 {
  let say = i32.MIN_VALUE;
  for (let i = 0; i < self.digits.n; i++) say = max<i32>(say, self.digits.sizes(i).carried - self.digits.sizes(i).own);
  return say;
}

/** Stops carrying the transform. */
export function reductionForget(self: Reduction): void {
  self.digits.columns = self.digits.width;
}

/** Factors the first `width` columns of [rows | 2^weight · transform], with each row divided by 2^unit. */
function factorRows(self: Reduction, width: i32, weight: i32, leastBits: i32): bool {
  const digits = self.digits;
  self.triangle.reset(digits.n);
  for (let i = 0; i < digits.n; i++) {
    const row = self.rows + (i as usize) * doubles(padded(width));
    clear(row + doubles(padded(width) - 4), 4);
    digits.approximate(i, 0, digits.width, -self.unit(i), row);
    digits.approximate(i, digits.width, width, weight - self.unit(i), row);
  }
  self.triangle.steps += (digits.n as f64) * (width as f64) * 5;
  const isFactored = factor(self.triangle, self.rows, width, powerOfTwo(-leastBits));
  self.triangle.report();
  return isFactored;
}

/** The bit length of the longest row as it is lifted. It notes the spread. */
function measure(self: Reduction): i32 {
  let high = i32.MIN_VALUE;
  let low = i32.MAX_VALUE;
  for (let i = 0; i < self.triangle.n; i++) {
    high = max<i32>(high, self.unit(i) + self.triangle.lift(i));
    low = min<i32>(low, self.height(i) + self.triangle.lift(i));
  }
  self.spread = high - low;
  return high;
}

/**
 * Where every ‖b*ᵢ‖ before a place is below every one after it, LLL swaps nothing across it. The blocks between such
 * places are lifted to one height, so that doubles can hold them all (after Ryan and Heninger, 2023).
 */
function liftBlocks(self: Reduction): void {
  const triangle = self.triangle;
  // For now each lift holds the greatest height up to its row.
  let top = i32.MIN_VALUE;
  for (let i = 0; i < triangle.n; i++) {
    top = max<i32>(top, self.height(i));
    triangle.setLift(i, top);
  }
  for (let i = triangle.n - 1, lowest = i32.MAX_VALUE, lift = 0; i >= 0; i--) {
    if (triangle.lift(i) < lowest) lift = top - triangle.lift(i);
    lowest = min<i32>(lowest, self.height(i));
    triangle.setLift(i, lift);
  }
}

/** Starts a round, with or without the weighted transform. Unless it is forced, it refuses a spread above `mostSpread`. */
export function roundStart(self: Reduction, isWeighted: bool, weight: i32, mostSpread: i32, isForced: bool): bool {
  const digits = self.digits;
  const triangle = self.triangle;
  for (let i = 0; i < digits.n; i++) {
    const sizes = digits.sizes(i);
    store<i32>(self.units + ((i as usize) << 2), isWeighted ? max<i32>(sizes.own, sizes.carried + weight) : sizes.own);
  }
  if (!factorRows(self, isWeighted ? digits.columns : digits.width, weight, isForced ? 60 : mostSpread)) return false;
  let high = measure(self);
  if (self.spread > mostSpread) {
    liftBlocks(self);
    high = measure(self);
  }
  if (self.spread > (isForced ? RANGE_BITS : mostSpread)) return false;
  for (let i = 0; i < digits.n; i++) {
    set(self.lengths, i, powerOfTwo(self.unit(i) + triangle.lift(i) - high));
    scale(triangle.lower(i), get(self.lengths, i), i + 1);
    triangle.setDiagonal(i, triangle.diagonal(i));
  }
  return true;
}

/** LLL. It returns false if the transform grew too large first. */
export function roundReduce(self: Reduction, delta: f64): bool {
  return self.triangle.reduce(1, self.triangle.n, delta);
}

export function roundTour(self: Reduction, blockSize: i32, pruning: f64, isDual: bool): bool {
  return self.blocks.tour(blockSize, pruning, isDual);
}

/** Σ ((n − 1)/2 − k) · log₂ Lₖₖ, which falls as the profile flattens. */
export function roundPotential(self: Reduction): f64 {
  const n = self.triangle.n;
  let potential: f64 = 0;
  for (let k = 0; k < n; k++) potential += (((n - 1 - 2 * k) as f64) / 2) * Math.log2(self.triangle.diagonal(k));
  return potential;
}

/** Size-reduces, and applies the transform to the long rows. Returns 0, or the capacity that it lacked. */
export function roundFinish(self: Reduction): i32 {
  const triangle = self.triangle;
  triangle.polish();
  const lacking = triangle.hasMoved ? self.digits.transform(triangle) : 0;
  self.digits.dropZeros();
  triangle.report();
  return lacking;
}

/** About the bits of precision that the round has cost its shortest row, or 0 if it changed nothing. */
export function roundDrift(self: Reduction): i32 {
  const triangle = self.triangle;
  let largest: f64 = 1;
  let least: f64 = 1;
  for (let k = 0; k < triangle.n; k++) {
    const row = triangle.transform(k);
    for (let j = 0; j < triangle.n; j++) {
      const term = abs<f64>(get(row, j)) * get(self.lengths, j);
      if (term > largest) largest = term;
    }
    least = min<f64>(least, triangle.diagonal(k));
  }
  return triangle.hasMoved ? bitsOf(largest / least) : 0;
}

/** Factors the rows in units of 2^top, writes L as n × n, and returns κ. See factor.ts. */
export function reductionEnclose(self: Reduction, lower: usize): f64 {
  const n = self.digits.n;
  const width = self.digits.width;
  const top = reductionTop(self);
  for (let i = 0; i < n; i++) store<i32>(self.units + ((i as usize) << 2), top);
  if (!factorRows(self, width, 0, RANGE_BITS)) return Infinity;
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) set(lower, i * n + j, get(self.triangle.lower(i), j));
  return enclose(self.triangle, self.rows, width);
}
