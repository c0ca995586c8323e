// The facets of a few small integer points, for lists of millions of polytopes. This is the double description method
// of rays.ts on integers held in doubles, with no set-up; it gives up if they grow.
//
// Points and rows stay below 2²⁴, so a slack, a sum of at most nine products, is exact. Two rows are combined only with
// slacks below 2²⁸, which is exact as well.
import { nearest } from "../../exact/machine.ts";
import type { Exact } from "../../exact/rational.ts";
import type { Run } from "../../run/run.ts";
import { sizeOfWord } from "./bits.ts";

const MOST_DIMENSIONS = 8;
const MOST_POINTS = 64;
const MOST_ROWS = 1024;
const LARGEST = 2 ** 24;
const LARGEST_SLACK = 2 ** 28;

/** The arrays are reused by the next call. */
export interface SmallFacets {
  readonly dimension: number;
  readonly count: number;
  /** `count` rows of a primitive normal and its limit: normal · x ≤ limit. */
  readonly rows: Float64Array;
  /** The given points, one after the other. */
  readonly points: Float64Array;
}

// Shared between calls: nothing here calls out, so no other call can start in between.
const points = new Float64Array(MOST_POINTS * MOST_DIMENSIONS);
const rows = new Float64Array(MOST_ROWS * (MOST_DIMENSIONS + 1));
const slacks = new Float64Array(MOST_ROWS);
/** The points on each row's hyperplane, as the two halves of a set of 64. */
const lows = new Int32Array(MOST_ROWS);
const highs = new Int32Array(MOST_ROWS);
const beneath = new Int32Array(MOST_ROWS);
const beyond = new Int32Array(MOST_ROWS);
const waiting = new Int32Array(MOST_POINTS);

/** For a, b ≥ 0. The remainder of doubles is slow, so it gives way to that of 32-bit integers. */
function gcd(a: number, b: number): number {
  while (b !== 0 && (a >= 2 ** 31 || b >= 2 ** 31)) [a, b] = [b, a % b];
  if (b === 0) return a;
  let x = a | 0;
  let y = b | 0;
  while (y > 1) {
    const rest = (x % y) | 0;
    x = y;
    y = rest;
  }
  return y === 1 ? 1 : x;
}

function load(vertices: readonly (readonly Exact[])[], n: number): boolean {
  for (let i = 0; i < vertices.length; i++) {
    const vertex = vertices[i];
    for (let j = 0; j < n; j++) {
      const x = vertex[j];
      const value = typeof x === "bigint" ? nearest(x) : Infinity;
      if (Math.abs(value) >= LARGEST) return false;
      points[i * n + j] = value;
    }
  }
  return true;
}

function measure(point: number, count: number, n: number): void {
  for (let r = 0, at = 0; r < count; r++, at += n + 1) {
    let slack = rows[at + n];
    for (let j = 0; j < n; j++) slack -= rows[at + j] * points[point * n + j];
    slacks[r] = slack;
  }
}

/** Puts in row `into` the primitive row between a, of positive slack, and b that has none. Says whether it is small. */
function combine(into: number, a: number, b: number, width: number): boolean {
  const ofA = -slacks[b];
  const ofB = slacks[a];
  if (Math.abs(ofA) >= LARGEST_SLACK || ofB >= LARGEST_SLACK) return false;
  let common = 0;
  let largest = 0;
  for (let j = 0; j < width; j++) {
    const x = ofA * rows[a * width + j] + ofB * rows[b * width + j];
    const magnitude = Math.abs(x);
    rows[into * width + j] = x;
    if (magnitude > largest) largest = magnitude;
    if (common !== 1) common = gcd(common, magnitude);
  }
  if (common > 1) for (let j = 0; j < width; j++) rows[into * width + j] /= common;
  return largest < LARGEST * common;
}

function mark(row: number, point: number): void {
  if (point < 32) lows[row] |= 1 << point;
  else highs[row] |= 1 << (point - 32);
}

function move(to: number, from: number, width: number): void {
  for (let j = 0; j < width; j++) rows[to * width + j] = rows[from * width + j];
  lows[to] = lows[from];
  highs[to] = highs[from];
}

/** Makes the facets of a simplex on the first independent points. Gives the number of points left waiting, or −1. */
function startSimplex(total: number, n: number): number {
  const width = n + 1;
  for (let r = 0; r < width; r++) {
    for (let j = 0; j < width; j++) rows[r * width + j] = r === j ? 1 : 0;
    lows[r] = highs[r] = 0;
  }
  // A bit for each row that still vanishes on every point taken.
  let open = (1 << width) - 1;
  let left = 0;
  for (let point = 0; point < total; point++) {
    if (open !== 0) measure(point, width, n);
    let pivot = open === 0 ? width : 0;
    while (pivot < width && (((open >> pivot) & 1) === 0 || slacks[pivot] === 0)) pivot++;
    if (pivot === width) {
      waiting[left++] = point;
      continue;
    }
    open ^= 1 << pivot;
    if (slacks[pivot] < 0) for (let j = 0; j < width; j++) rows[pivot * width + j] *= -1;
    slacks[pivot] = Math.abs(slacks[pivot]);
    for (let r = 0; r < width; r++) {
      if (r === pivot) continue;
      if (slacks[r] !== 0 && !combine(r, pivot, r, width)) return -1;
      mark(r, point);
    }
  }
  return open === 0 ? left : -1;
}

/** Two facets meet in a ridge exactly when no third holds all the points that they share. */
function isRidge(low: number, high: number, count: number): boolean {
  let holders = 0;
  for (let r = 0; r < count; r++) if (((low & ~lows[r]) | (high & ~highs[r])) === 0) holders++;
  return holders === 2;
}

/** Adds a point to the hull. Gives the new number of facets, or −1. */
function insert(point: number, count: number, n: number): number {
  measure(point, count, n);
  let kept = 0;
  let lost = 0;
  for (let r = 0; r < count; r++) {
    if (slacks[r] > 0) beneath[kept++] = r;
    else if (slacks[r] < 0) beyond[lost++] = r;
    else mark(r, point);
  }
  let end = count;
  for (let k = 0; k < lost; k++) {
    const b = beyond[k];
    for (let i = 0; i < kept; i++) {
      const a = beneath[i];
      const low = lows[a] & lows[b];
      const high = highs[a] & highs[b];
      if (sizeOfWord(low) + (high === 0 ? 0 : sizeOfWord(high)) < n - 1 || !isRidge(low, high, count)) continue;
      if (end === MOST_ROWS || !combine(end, a, b, n + 1)) return -1;
      lows[end] = low;
      highs[end] = high;
      mark(end++, point);
    }
  }
  while (lost > 0) move(beyond[--lost], --end, n + 1);
  return end;
}

/** Nothing unless the points are few, small, whole and of full dimension. */
export function smallFacets(vertices: readonly (readonly Exact[])[], run: Run): SmallFacets | undefined {
  const n = vertices[0].length;
  if (n > MOST_DIMENSIONS || vertices.length > MOST_POINTS || !load(vertices, n)) return undefined;
  const left = startSimplex(vertices.length, n);
  let count = left < 0 ? -1 : n + 1;
  for (let k = 0; k < left && count > 0; k++) {
    run.steps += count * (30 + count);
    count = insert(waiting[k], count, n);
  }
  return count > 0 ? { dimension: n, count, rows, points } : undefined;
}
