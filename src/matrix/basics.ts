// Small operations on vectors and matrices of bigint. Vectors are rows.
import { bitLength, gcd, productSteps } from "../exact/integer.ts";
import type { Run } from "../run/run.ts";

export type Row = readonly bigint[];
export type Rows = readonly Row[];

/** What an array takes beside its entries. */
const ROW_BYTES = 32;

export function range(length: number): number[] {
  const indices: number[] = [];
  for (let i = 0; i < length; i++) indices.push(i);
  return indices;
}

/** The indices below `length` that are not among `taken`. */
export function complement(taken: readonly number[], length: number): number[] {
  if (taken.length === length) return [];
  const skipped = new Set(taken);
  return range(length).filter((i) => !skipped.has(i));
}

export const pick = <T>(items: readonly T[], indices: readonly number[]): T[] => indices.map((i) => items[i]);
export const zeros = (length: number): bigint[] => new Array<bigint>(length).fill(0n);
export const isZero = (row: Row): boolean => row.every((x) => x === 0n);
export const negated = (row: Row): bigint[] => row.map((x) => -x);
export const difference = (a: Row, b: Row): bigint[] => a.map((x, i) => x - b[i]);
export const sameRow = (a: Row, b: Row): boolean => a.length === b.length && a.every((x, i) => x === b[i]);

export function unitRow(length: number, place: number): bigint[] {
  const row = zeros(length);
  row[place] = 1n;
  return row;
}

/** A matrix made a row at a time. It stops at the memory limit before it starts, and at the time limit on the way. */
export function matrixOf(rows: number, columns: number, run: Run, row: (i: number) => bigint[]): bigint[][] {
  run.need(rows * (ROW_BYTES + 8 * columns));
  const matrix: bigint[][] = [];
  for (let i = 0; i < rows; i++) {
    run.spend(20 + 4 * columns);
    matrix.push(row(i));
  }
  return matrix;
}

export const identity = (n: number, run: Run): bigint[][] => matrixOf(n, n, run, (i) => unitRow(n, i));

export function transpose(rows: Rows, run: Run, columns = rows[0].length): bigint[][] {
  return matrixOf(columns, rows.length, run, (j) => rows.map((row) => row[j]));
}

export function dot(a: Row, b: Row): bigint {
  let sum = 0n;
  for (let i = 0; i < a.length; i++) if (a[i] !== 0n && b[i] !== 0n) sum += a[i] * b[i];
  return sum;
}

/** row += factor · other. */
export function addMultiple(row: bigint[], other: Row, factor: bigint): void {
  if (factor === 0n) return;
  for (let i = 0; i < other.length; i++) if (other[i] !== 0n) row[i] += factor * other[i];
}

/** The bit length of the largest entry. */
export function entryBits(rows: Rows): number {
  let [high, low] = [0n, 0n];
  for (const row of rows) {
    for (let j = 0; j < row.length; j++) {
      if (row[j] > high) high = row[j];
      else if (row[j] < low) low = row[j];
    }
  }
  return bitLength(high > -low ? high : low);
}

/** The bytes that this many entries of this size take. */
export const entryBytes = (entries: number, bits: number): number => entries * (bits === 0 ? 8 : 32 + bits / 8);

/** coefficients · rows. `bits` is about the size of the factors, and only weighs the work. */
export function combine(coefficients: Row, rows: Rows, run: Run, bits = 64): bigint[] {
  const sum = zeros(rows[0].length);
  const steps = sum.length * productSteps(bits);
  for (let i = 0; i < coefficients.length; i++) {
    if (coefficients[i] === 0n) continue;
    addMultiple(sum, rows[i], coefficients[i]);
    run.spend(steps);
  }
  return sum;
}

export function multiply(a: Rows, b: Rows, run: Run): bigint[][] {
  const bits = entryBits(a) + entryBits(b);
  run.need(entryBytes(a.length * (b[0]?.length ?? 0), 0));
  return a.map((row) => combine(row, b, run, bits / 2));
}

/** The gcd of `start` and the entries. */
export function content(row: Row, run: Run, start = 0n): bigint {
  let common = start;
  for (let i = 0; i < row.length && common !== 1n; i++) {
    if (row[i] !== 0n && (common === 0n || row[i] % common !== 0n)) common = gcd(common, row[i], run);
  }
  return common;
}

/** The row divided by the gcd of its entries. */
export function primitive(row: Row, run: Run): Row {
  const common = content(row, run);
  return common > 1n ? row.map((x) => x / common) : row;
}
