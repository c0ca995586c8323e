// A matrix of long integers, as digits of 20 bits in doubles, and its exact product with a transform.
//
// A row is one array, in which each column has a span of digits, lowest first. Digits lie in [−2¹⁹, 2¹⁹], and the
// transform is cut into such digits too. A digit of the product is then a sum of at most 4n terms up to 2³⁸, which
// doubles hold exactly for n < 8000; more rows fit no workspace. So it is a plain product of matrices, with carries.
import { from, get, set } from "../vector";
import { addMultiple, aligned, bitsOf, clear, doubles, padded, powerOfTwo } from "./padded";
import { Triangle } from "./triangle";

const DIGIT_BITS = 20;
const BASE: f64 = 1048576;
/** An approximation that would be below 2 to this power is 0. */
const LEAST_EXPONENT = -900;

@unmanaged
export class Column {
  /** Its span starts at this digit of a row. */
  start: i32;
  /** The digits in use. The rest of the span is 0. */
  length: i32;
}

/** The bit lengths of a row's largest entries, or one more. */
@unmanaged
export class Sizes {
  own: i32;
  carried: i32;
}

@unmanaged
export class Digits {
  n: i32;
  /** The lattice's own columns come first. The others are carried along, and record the transform. */
  width: i32;
  columns: i32;
  /** The digits that a row has room for, a multiple of 4. */
  capacity: i32;
  rows: usize;
  /** A `Column` for each. */
  layout: usize;
  end: usize;
  private sizeTable: usize;
  private spare: usize;

  static at(address: usize, n: i32, capacity: i32): Digits {
    const digits = changetype<Digits>(address);
    digits.n = n;
    digits.capacity = capacity;
    digits.sizeTable = aligned(address + offsetof<Digits>());
    digits.spare = aligned(digits.sizeTable + n * offsetof<Sizes>());
    digits.end = aligned(digits.spare + (n as usize) * doubles(capacity));
    return digits;
  }

  @inline column(c: i32): Column {
    return changetype<Column>(this.layout + (c as usize) * offsetof<Column>());
  }

  @inline sizes(i: i32): Sizes {
    return changetype<Sizes>(this.sizeTable + (i as usize) * offsetof<Sizes>());
  }

  @inline private row(matrix: usize, i: i32): usize {
    return matrix + (i as usize) * doubles(this.capacity);
  }

  /** Carries through each column's `length` digits, which must hold the result, and notes lengths and sizes. */
  carry(): void {
    memory.fill(this.sizeTable, 0, this.n * offsetof<Sizes>());
    for (let c = 0; c < this.columns; c++) {
      const column = this.column(c);
      let longest = 1;
      for (let i = 0; i < this.n; i++) {
        const entry = from(this.row(this.rows, i), column.start);
        let carried: f64 = 0;
        let length = 0;
        for (let t = 0; t < column.length; t++) {
          const sum = get(entry, t) + carried;
          carried = nearest<f64>(sum * (1 / BASE));
          const digit = sum - carried * BASE;
          set(entry, t, digit);
          length = select<i32>(t + 1, length, digit !== 0);
        }
        if (length === 0) continue;
        longest = max<i32>(longest, length);
        const size = DIGIT_BITS * (length - 1) + bitsOf(get(entry, length - 1));
        const sizes = this.sizes(i);
        if (c < this.width) sizes.own = max<i32>(size, sizes.own);
        else sizes.carried = max<i32>(size, sizes.carried);
      }
      column.length = longest;
    }
  }

  /** Takes out the rows whose own entries are all 0. */
  dropZeros(): void {
    let kept = 0;
    for (let i = 0; i < this.n; i++) {
      if (this.sizes(i).own === 0) continue;
      if (kept < i) {
        memory.copy(this.row(this.rows, kept), this.row(this.rows, i), doubles(this.capacity));
        this.sizes(kept).own = this.sizes(i).own;
        this.sizes(kept).carried = this.sizes(i).carried;
      }
      kept++;
    }
    this.n = kept;
  }

  /** Row i times 2^shift, in the columns from `first` to `end`: each with a relative error below 2⁻⁵¹ or an absolute one below 2⁻⁸⁰⁰. */
  approximate(i: i32, first: i32, end: i32, shift: i32, result: usize): void {
    for (let c = first; c < end; c++) {
      const entry = from(this.row(this.rows, i), this.column(c).start);
      let t = this.column(c).length - 1;
      while (t > 0 && get(entry, t) === 0) t--;
      // Four digits from a nonzero one make at least 2⁵⁸, and those after them less than 1. Only the last two sums round.
      let value = get(entry, t);
      for (const last = max<i32>(0, t - 3); t > last; t--) value = value * BASE + get(entry, t - 1);
      const exponent = DIGIT_BITS * t + shift;
      set(result, c, value !== 0 && exponent >= LEAST_EXPONENT ? value * powerOfTwo(exponent) : 0);
    }
  }

  /** Copies the rows to `spare`, with `extra` more digits for each column. */
  private spread(extra: i32, total: i32): void {
    for (let i = 0; i < this.n; i++) {
      let target = this.row(this.spare, i);
      clear(target, total);
      for (let c = 0; c < this.columns; c++) {
        const length = this.column(c).length;
        const entry = from(this.row(this.rows, i), this.column(c).start);
        for (let t = 0; t < length; t++) set(target, t, get(entry, t));
        target = from(target, length + extra);
      }
    }
    for (let c = 0, start = 0; c < this.columns; c++) {
      const column = this.column(c);
      column.start = start;
      column.length += extra;
      start += column.length;
    }
  }

  /** The most bits that the product can add to an entry, with two to spare for the signs of digits. */
  private growth(triangle: Triangle): i32 {
    let bits = 1;
    for (let i = 0; i < this.n; i++) {
      bits = max<i32>(bits, bitsOf(triangle.tighten(i)));
      for (let j = 0; triangle.lift(j) > triangle.lift(i); j++) {
        const entry = get(triangle.transform(i), j);
        if (entry !== 0) bits = max<i32>(bits, bitsOf(entry) + triangle.lift(j) - triangle.lift(i));
      }
    }
    return bits + bitsOf(this.n as f64) + 2;
  }

  /**
   * Replaces the rows by D⁻¹·U·D times them, where the diagonal D holds 2^lift. Lifts do not rise from row to row, and U
   * is 0 above the blocks of equal lift, so this is whole and unimodular. Returns 0, or the capacity that is lacking,
   * and then changes nothing.
   */
  transform(triangle: Triangle): i32 {
    const extra = (this.growth(triangle) + DIGIT_BITS - 1) / DIGIT_BITS;
    let total = 0;
    for (let c = 0; c < this.columns; c++) total += this.column(c).length + extra;
    // A shifted row runs past its end by up to `extra` zeros and its padding.
    if (padded(total) + extra > this.capacity) return padded(total) + extra;
    this.spread(extra, total);
    for (let i = 0; i < this.n; i++) {
      const result = this.row(this.rows, i);
      clear(result, total);
      let terms = 0;
      for (let j = 0; j < this.n; j++) {
        let factor = get(triangle.transform(i), j);
        if (factor === 0) continue;
        const other = this.row(this.spare, j);
        const lift = triangle.lift(j) - triangle.lift(i);
        factor *= powerOfTwo(lift % DIGIT_BITS);
        for (let place = lift / DIGIT_BITS; factor !== 0; place++, terms++) {
          const rest = nearest<f64>(factor * (1 / BASE));
          inline.always(addMultiple(from(result, place), other, factor - rest * BASE, total));
          factor = rest;
        }
      }
      triangle.steps += (terms as f64) * (4 + (total as f64) * 0.2) + (total as f64) * 4;
      if (triangle.steps > 1e6) triangle.report();
    }
    this.carry();
    return 0;
  }
}
