// Rows of long integers in the reduction kernel, with the transform that has been applied to them.
// kernels/basis/digits.ts describes the digits.
import { abs, bitLength } from "../exact/integer.ts";
import { nearest } from "../exact/machine.ts";
import { entryBytes, type Rows } from "../matrix/basics.ts";
import { verify } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import type { Kernels } from "../wasm/signatures.ts";
import { Workspace } from "../wasm/workspace.ts";

const DIGIT_BITS = 20;
/** The digits that a column is given beyond its first ones, for a product and for some growth. */
const SPARE_DIGITS = 5;

export const padded = (length: number): number => (length + 3) & ~3;

/** Writes an entry as pairs of digits, which the kernel carries apart. */
function writeEntry(entry: bigint, digits: Float64Array, at: number): void {
  const value = nearest(entry);
  if (Number.isSafeInteger(value)) {
    digits[at] = value;
    return;
  }
  const hex = abs(entry).toString(16);
  for (let end = hex.length, t = at; end > 0; end -= 10, t += 2) {
    digits[t] = Math.sign(value) * Number.parseInt(hex.slice(Math.max(0, end - 10), end), 16);
  }
}

function readEntry(digits: Float64Array, at: number, length: number): bigint {
  if (length <= 2) return BigInt(length === 1 ? digits[at] : digits[at] + digits[at + 1] * 2 ** DIGIT_BITS);
  if (digits[at + length - 1] === 0)
    return readEntry(digits, at, length - (length > 8 ? zerosAtEnd(digits, at, length) : 1));
  const half = (length + 1) >> 1;
  return readEntry(digits, at, half) + (readEntry(digits, at + half, length - half) << BigInt(DIGIT_BITS * half));
}

function zerosAtEnd(digits: Float64Array, at: number, length: number): number {
  let count = 1;
  while (count < length - 1 && digits[at + length - 1 - count] === 0) count++;
  return count;
}

/** The digits that a column needs, with two bits to spare for the signs of digits. */
function columnDigits(rows: Rows, column: number): number {
  let largest = 0;
  for (const row of rows) largest = Math.max(largest, Math.abs(nearest(row[column])));
  if (largest < 2 ** 58) return largest < 2 ** 18 ? 1 : largest < 2 ** 38 ? 2 : 3;
  return Math.ceil((rows.reduce((bits, row) => Math.max(bits, bitLength(row[column])), 0) + 2) / DIGIT_BITS);
}

export interface Layout {
  /** The lattice's own columns. */
  readonly width: number;
  /** With those of the transform. Where the rows end before these, the identity follows. */
  readonly columns: number;
  readonly blockSize: number;
  /** The least number of digits for a row. */
  readonly capacity: number;
}

export class LongRows {
  readonly kernels: Kernels;
  /** The address of the kernel's state. */
  readonly self: number;
  /** The rows in doubles, padded; after an enclosure, Q. */
  readonly doubles: Float64Array;
  /** Room for L. */
  readonly lower: Float64Array;
  private readonly digits: Float64Array;
  /** Where each column's digits start, and how many there are. */
  private readonly spans: Int32Array;
  private readonly capacity: number;
  private readonly space: Workspace;
  private readonly run: Run;

  /** Call `close` when done. */
  constructor(rows: Rows, { width, columns, blockSize, capacity: least }: Layout, run: Run) {
    const [n, given] = [rows.length, rows[0].length];
    const lengths: number[] = [];
    let total = 0;
    for (let c = 0; c < columns; c++) {
      lengths.push(c < given ? columnDigits(rows, c) : 1);
      total += lengths[c];
      run.spend(n * (10 + 4 * lengths[c]));
    }
    const capacity = padded(Math.max(least, total + SPARE_DIGITS * (columns + 1)));
    const stateBytes = 2048 + 8 * n * (capacity + 2 * padded(n) + 12) + 8 * blockSize * (2 * blockSize + 16);
    const space = Workspace.open(stateBytes + 8 * (n * (capacity + padded(columns) + n) + columns), run);
    this.digits = space.array(Float64Array, n * capacity);
    this.spans = space.array(Int32Array, 2 * columns);
    this.doubles = space.array(Float64Array, n * padded(columns));
    this.lower = space.array(Float64Array, n * n);
    this.self = space.array(Uint8Array, stateBytes).byteOffset;
    this.kernels = space.kernels;
    this.capacity = capacity;
    this.space = space;
    this.run = run;
    const { digits, spans, self } = this;
    digits.fill(0);
    for (let c = 0, start = 0; c < columns; start += lengths[c++]) {
      spans[2 * c] = start;
      spans[2 * c + 1] = lengths[c];
      if (c >= given) digits[(c - given) * capacity + start] = 1;
      else for (let i = 0; i < n; i++) writeEntry(rows[i][c], digits, i * capacity + start);
    }
    const arrays = [digits.byteOffset, spans.byteOffset, this.doubles.byteOffset] as const;
    const end = space.kernels.reductionOpen(self, n, width, columns, capacity, blockSize, ...arrays);
    verify((end - self) >>> 0 <= stateBytes, "the reduction fits its workspace");
  }

  /** The rows that are not 0. */
  get count(): number {
    return this.kernels.reductionRank(this.self);
  }

  /** The columns from `first` up to `end`. */
  read(first: number, end: number): bigint[][] {
    const { digits, spans, capacity, count, run } = this;
    let total = 0;
    for (let c = first; c < end; c++) total += spans[2 * c + 1];
    run.need(entryBytes(count * (end - first), (DIGIT_BITS * total) / (end - first)));
    const rows: bigint[][] = [];
    for (let i = 0; i < count; i++) {
      const row: bigint[] = [];
      for (let c = first; c < end; c++) row.push(readEntry(digits, i * capacity + spans[2 * c], spans[2 * c + 1]));
      rows.push(row);
      run.spend(30 * total);
    }
    return rows;
  }

  close(): void {
    this.space.close();
  }
}
