// LLL on the lower triangular factor L of a basis, kept triangular by Givens rotations. L is rounded and only guides.
// Each row carries its row of the transform U, in whole doubles below 2⁵², so U is exact and unimodular at all times.
// A swap or a row operation costs O(n), and no inner product is ever taken.
import { spend } from "../host";
import { get, set } from "../vector";
import { addMultiple, aligned, clear, doubles, largestSize, padded } from "./padded";

const EXACT_BELOW: f64 = 4.5e15;
/** A coefficient up to this size is left alone, so that rounding cannot send it to and fro. */
const HALF: f64 = 0.501;
/** Coefficients off the subdiagonal bear on no swap, and are left up to this size until the end. */
const LAX: f64 = 0.6;
const STEPS_BETWEEN_REPORTS: f64 = 50_000;

/** A row's head. Its row of U follows it, and then its row of L, so that one loop changes both. */
@unmanaged
class Head {
  /** No entry of the row of U is larger. */
  bound: f64;
}
const HEAD_BYTES: usize = 32;

@unmanaged
export class Triangle {
  /** The rows in use, and that number padded. */
  n: i32;
  span: i32;
  /** The address of each row of U. A swap exchanges addresses. */
  table: usize;
  /** 1/Lₖₖ for each k. */
  inverses: usize;
  /** The power of two by which the row at each place was scaled up, as i32. Rows of unequal lifts are never swapped. */
  lifts: usize;
  storage: usize;
  end: usize;
  /** Work that the host has not heard of yet. */
  steps: f64;
  hasMoved: bool;

  /** Lays out a triangle of at most n rows. */
  static at(address: usize, n: i32): Triangle {
    const triangle = changetype<Triangle>(address);
    triangle.table = aligned(address + offsetof<Triangle>());
    triangle.inverses = aligned(triangle.table + doubles(n));
    triangle.lifts = aligned(triangle.inverses + doubles(padded(n)));
    triangle.storage = aligned(triangle.lifts + doubles(n));
    triangle.end = aligned(triangle.storage + (n as usize) * (HEAD_BYTES + doubles(2 * padded(n))));
    triangle.steps = 0;
    return triangle;
  }

  @inline transform(k: i32): usize {
    return load<usize>(this.table + ((k as usize) << 2));
  }

  @inline lower(k: i32): usize {
    return this.transform(k) + doubles(this.span);
  }

  @inline diagonal(k: i32): f64 {
    return get(this.lower(k), k);
  }

  @inline mu(k: i32, j: i32): f64 {
    return get(this.lower(k), j) * get(this.inverses, j);
  }

  @inline lift(k: i32): i32 {
    return load<i32>(this.lifts + ((k as usize) << 2));
  }

  @inline setLift(k: i32, lift: i32): void {
    store<i32>(this.lifts + ((k as usize) << 2), lift);
  }

  @inline private head(k: i32): Head {
    return changetype<Head>(this.transform(k) - HEAD_BYTES);
  }

  @inline setDiagonal(k: i32, length: f64): void {
    set(this.lower(k), k, length);
    set(this.inverses, k, 1 / length);
  }

  /** Makes U the identity and L zero, on n rows. */
  reset(n: i32): void {
    this.n = n;
    this.span = padded(n);
    this.hasMoved = false;
    for (let k = 0; k < n; k++) {
      const row = this.storage + (k as usize) * (HEAD_BYTES + doubles(2 * this.span)) + HEAD_BYTES;
      store<usize>(this.table + ((k as usize) << 2), row);
      clear(row, 2 * this.span);
      set(row, k, 1);
      this.head(k).bound = 1;
      this.setLift(k, 0);
    }
  }

  /** The largest entry of row k of U. */
  tighten(k: i32): f64 {
    const largest = largestSize(this.transform(k), this.span);
    this.head(k).bound = largest;
    return largest;
  }

  report(): void {
    const steps = this.steps;
    this.steps = 0;
    spend(steps);
  }

  /** Row k −= quotient · row j, for j < k. It refuses if U might not stay exact. */
  subtract(k: i32, j: i32, quotient: f64): bool {
    let bound = this.head(k).bound + abs<f64>(quotient) * this.head(j).bound;
    if (!(bound < EXACT_BELOW)) {
      bound = this.tighten(k) + abs<f64>(quotient) * this.tighten(j);
      if (!(bound < EXACT_BELOW)) return false;
    }
    this.head(k).bound = bound;
    const row = this.transform(k);
    const other = this.transform(j);
    const length = this.span + j + 1;
    inline.always(addMultiple(row, other, -quotient, length));
    this.steps += (8 + ((this.span + j) >> 3)) as f64;
    this.hasMoved = true;
    return true;
  }

  /** Exchanges rows k − 1 and k, and reflects columns k − 1 and k so that L is triangular again. */
  swap(k: i32): void {
    const place = this.table + ((k as usize) << 2);
    const rising = load<usize>(place);
    store<usize>(place, load<usize>(place - 4));
    store<usize>(place - 4, rising);
    const pair = doubles(this.span + k - 1);
    const along = load<f64>(rising + pair);
    const across = load<f64>(rising + pair, 8);
    const length = sqrt<f64>(along * along + across * across);
    const inverse = 1 / length;
    const cosines = f64x2(along * inverse, -along * inverse);
    const sines = f64x2.splat(across * inverse);
    for (let next = place, end = this.table + ((this.n as usize) << 2); next < end; next += 4) {
      const at = load<usize>(next) + pair;
      const entries = v128.load(at);
      const crossed = v128.shuffle<f64>(entries, entries, 1, 0);
      v128.store(at, f64x2.add(f64x2.mul(entries, cosines), f64x2.mul(crossed, sines)));
    }
    v128.store(rising + pair, f64x2(length, 0));
    set(this.inverses, k - 1, inverse);
    set(this.inverses, k, 1 / this.diagonal(k));
    this.steps += (25 + this.n - k) as f64;
    this.hasMoved = true;
  }

  /** Size-reduces row k against the rows below `below`, where a coefficient is above `tolerance`. */
  private sizeReduce(k: i32, below: i32, tolerance: f64): bool {
    const row = this.lower(k);
    const inverses = this.inverses;
    for (let j = below - 1; j >= 0; j--) {
      const mu = get(row, j) * get(inverses, j);
      if (abs<f64>(mu) > tolerance && !this.subtract(k, j, nearest<f64>(mu))) return false;
    }
    this.steps += (5 + below) as f64;
    return true;
  }

  /**
   * Reduces the rows from `start` to `end`, given that those before `start` are reduced. Each swap lowers the product
   * of the leading minors by the factor delta < 1, so the loop ends. Returns false if U grew too large first.
   */
  reduce(start: i32, end: i32, delta: f64): bool {
    for (let k = max<i32>(start, 1); k < end; ) {
      if (this.steps > STEPS_BETWEEN_REPORTS) this.report();
      const mu = this.mu(k, k - 1);
      if (abs<f64>(mu) > HALF && !this.subtract(k, k - 1, nearest<f64>(mu))) return false;
      const along = get(this.lower(k), k - 1);
      const across = this.diagonal(k);
      const before = this.diagonal(k - 1);
      if (along * along + across * across < delta * before * before && this.lift(k) === this.lift(k - 1)) {
        this.swap(k);
        k = max<i32>(k - 1, 1);
      } else if (this.sizeReduce(k, k - 1, LAX)) k++;
      else return false;
    }
    return true;
  }

  /** Size-reduces every row in full, as far as U stays exact. */
  polish(): void {
    for (let k = 1; k < this.n && this.sizeReduce(k, k, HALF); k++) {
      if (this.steps > STEPS_BETWEEN_REPORTS) this.report();
    }
  }
}
