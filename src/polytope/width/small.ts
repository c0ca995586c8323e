// The width of a few small integer points, for searches that ask it of millions. The general methods would spend most
// of their time on bigint set-up, so this works on integers held in doubles, and gives up if they or the search grow.
//
// Column operations bring the edges to Hermite form, so that the heights y = edges · c can be chosen one at a time.
// For w = 1, 2, … it tries every y, up to sign, whose entries and 0 span at most w. The first nonzero one is optimal.
import { nearest } from "../../exact/machine.ts";
import type { Exact } from "../../exact/rational.ts";
import { verify } from "../../run/errors.ts";
import type { Run } from "../../run/run.ts";

const [MOST_DIMENSIONS, MOST_POINTS] = [8, 24];
/** Every entry stays below this, so a sum of eight products is exact. */
const LARGEST = 2 ** 24;
/** This many nodes take about as long as the general methods' set-up. */
const MOST_NODES = 6000;
const NODE_STEPS = 15;

export interface SmallWidth {
  readonly width: bigint;
  readonly direction: bigint[];
}

// Shared between calls: nothing here calls out, so no other call can start in between.
const points = new Float64Array(MOST_POINTS * MOST_DIMENSIONS);
/** Rows of n entries: the edges, with the n independent ones first, and then the transform. */
const matrix = new Float64Array((MOST_POINTS + MOST_DIMENSIONS) * MOST_DIMENSIONS);
/** c on the columns of the transform. */
const chosen = new Float64Array(MOST_DIMENSIONS);
let n = 0;
let edges = 0;
let nodesLeft = 0;

function load(vertices: readonly (readonly Exact[])[]): boolean {
  n = vertices[0].length;
  edges = vertices.length - 1;
  if (n > MOST_DIMENSIONS || edges < n || edges >= MOST_POINTS) return false;
  for (let i = 0; i <= edges; i++) {
    for (let j = 0; j < n; j++) {
      const x = vertices[i][j];
      points[i * n + j] = typeof x === "bigint" ? nearest(x) : Infinity;
      if (Math.abs(points[i * n + j]) >= LARGEST / 2) return false;
      if (i > 0) matrix[(i - 1) * n + j] = points[i * n + j] - points[j];
    }
  }
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) matrix[(edges + i) * n + j] = i === j ? 1 : 0;
  return true;
}

/** Takes from column `to` the multiple of column k that leaves the least in row k. Says whether it stayed small. */
function reduceColumn(k: number, to: number): boolean {
  const times = Math.round(matrix[k * n + to] / matrix[k * n + k]);
  if (times === 0) return true;
  for (let at = k * n; at < (edges + n) * n; at += n) {
    matrix[at + to] -= times * matrix[at + k];
    if (Math.abs(matrix[at + to]) >= LARGEST) return false;
  }
  return true;
}

function swap(a: number, b: number, stride: number, count: number): void {
  for (let at = 0; at < count * stride; at += stride) {
    const kept = matrix[a + at];
    matrix[a + at] = matrix[b + at];
    matrix[b + at] = kept;
  }
}

/** Makes the first n rows lower triangular. Fails if the points are flat. */
function triangulate(): boolean {
  for (let k = 0; k < n; k++) {
    let at = k * n + k;
    while (at < edges * n && matrix[at] === 0) at += (at + 1) % n === 0 ? k + 1 : 1;
    if (at >= edges * n) return false;
    swap(k * n, at - (at % n), 1, n);
    for (let j = k + 1; j < n; j++) {
      while (matrix[k * n + j] !== 0) {
        if (matrix[k * n + k] !== 0 && !reduceColumn(k, j)) return false;
        if (matrix[k * n + j] !== 0) swap(k, j, n, edges + n);
      }
    }
    for (let j = 0; j < k; j++) if (!reduceColumn(k, j)) return false;
  }
  return true;
}

function rowTimesChosen(row: number, length: number): number {
  let sum = 0;
  for (let j = 0; j < length; j++) sum += matrix[row * n + j] * chosen[j];
  return sum;
}

/** Whether heights from row k on can be added to ones that span low … high, within this width and not all 0. */
function extend(k: number, low: number, high: number, width: number): boolean {
  if (k === edges) return high > low;
  const rest = rowTimesChosen(k, Math.min(k, n));
  // Heights within the width are small, and `| 0` lets the engine pass them as such.
  if (k >= n) {
    const fits = rest >= high - width && rest <= low + width;
    return fits && extend(k + 1, Math.min(low, rest | 0), Math.max(high, rest | 0), width);
  }
  const pivot = matrix[k * n + k];
  const step = Math.abs(pivot) | 0;
  // While all heights are 0, the next is not negative, which leaves one of each ±y.
  const least = high === low ? 0 : high - width;
  for (let y = (rest + Math.ceil((least - rest) / step) * step) | 0; y <= low + width && --nodesLeft > 0; y += step) {
    chosen[k] = (y - rest) / pivot;
    if (Math.abs(chosen[k]) >= LARGEST) nodesLeft = 0;
    else if (extend(k + 1, Math.min(low, y), Math.max(high, y), width)) return true;
  }
  return false;
}

/** The direction found, checked on the given points. */
function witness(width: number): SmallWidth | undefined {
  const direction: number[] = [];
  for (let j = 0; j < n; j++) direction.push(rowTimesChosen(edges + j, n));
  if (direction.some((c) => Math.abs(c) >= LARGEST)) return undefined;
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i <= edges; i++) {
    let height = 0;
    for (let j = 0; j < n; j++) height += points[i * n + j] * direction[j];
    low = Math.min(low, height);
    high = Math.max(high, height);
  }
  verify(high - low === width, "the direction has its width");
  const sign = Math.sign(direction.find((c) => c !== 0) ?? 1);
  return { width: BigInt(width), direction: direction.map((c) => BigInt((sign * c) | 0)) };
}

/** The width and a flat direction; nothing if the points are not small, whole and of full dimension. */
export function smallWidth(vertices: readonly (readonly Exact[])[], run: Run): SmallWidth | undefined {
  if (!load(vertices) || !triangulate()) return undefined;
  let width = 1;
  for (nodesLeft = MOST_NODES; nodesLeft > 0 && !extend(0, 0, 0, width); ) width++;
  run.steps += NODE_STEPS * (MOST_NODES - nodesLeft + n * n * edges);
  return nodesLeft > 0 ? witness(width) : undefined;
}
