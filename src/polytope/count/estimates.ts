// What each way to count is expected to cost, in steps. These only order the methods, size the pieces of a sum, and
// say when a cone is worth splitting. Sizes are kept as logarithms, and a figure that overflows is Infinity.
import { enumerationSteps } from "../../basis/estimates.ts";
import { productSteps } from "../../exact/integer.ts";

/** One line of a walk in bigint through this many rows: a product and a division for each. */
export const lineSteps = (rows: number): number => 400 + 90 * rows;

/** One polygon: each edge is cut by each other one, and then summed as in Euclid's algorithm. */
export const planeSteps = (rows: number): number => 4000 + 1500 * rows + 120 * rows ** 2;

/** A slice of k dimensions: three linear programs, each about k/2 pivots from the last one's basis. */
const sliceSteps = (k: number, rows: number, columns: number): number => 4000 + 40 * k * (rows + k) * (columns + 1);

/** A slice with more values than this in its next coordinate gets a basis of its own, which costs about as many. */
export const WIDE_SLICE = 48;

/** Whether to count so many layers one by one: they are few, and the widest way is over a thousand times as long. */
export const isLayered = (layers: number, widthBits: readonly number[]): boolean =>
  layers <= WIDE_SLICE && 2 ** Math.max(...widthBits) > 1000 * layers;

/** The walk of a box in doubles is taken up to this many lines times facets: the set-up of the others costs as much. */
export const SMALL_BOX = 5e5;

/** The reduced lattice of one equation, and the other methods' estimates. Fitted to knapsacks with 6 to 80 weights. */
export const setupSteps = (n: number): number => 2e6 + 2000 * n ** 3;

function binomialBits(n: number, k: number): number {
  let bits = 0;
  for (let i = 1; i <= k; i++) bits += Math.log2((n - k + i) / i);
  return bits;
}

/** The most vertices that this many facets give in dimension n, and the other way round (McMullen). */
function mostFaces(count: number, n: number): number {
  const [low, high] = [Math.floor(n / 2), Math.ceil(n / 2)];
  return 2 ** binomialBits(count - high, low) + 2 ** binomialBits(count - low - 1, high - 1);
}

/** Whether the facets of this many points are few enough to be found before anything else. */
export const hasFewFacets = (points: number, n: number): boolean => n <= 6 || mostFaces(points, n) <= 40 * points;

/**
 * The usual number of feasible bases. A simplex has the most that it could; the power is fitted to transportation and
 * hive polytopes of dimension 8 to 15.
 */
export const usualBases = (rows: number, n: number): number => (n + 1) * (mostFaces(rows, n) / (n + 1)) ** 0.7;

export const basisSteps = (rows: number, n: number): number => 3000 + 35 * rows * n;

/** The slices that a walk meets, level by level from the top, where `widthBits` are a reduced basis's widths. */
function slicesByLevel(widthBits: readonly number[]): number[] {
  let slices = 1;
  // A simplex has 1/k! of its box in k dimensions. The power is fitted to transportation polytopes and knapsacks.
  return widthBits.map((bits, k) => {
    slices *= Math.max(1, 2 ** bits / (k + 1) ** 0.75 + 0.75);
    return slices;
  });
}

/** The chords of a simplex and their reduction. */
export const reductionSteps = (n: number): number => 1e5 + 300 * n ** 3 * Math.sqrt(n);

/** Ten reductions: if the search for layers finds none, it has wasted a tenth of the other methods' work. */
export const layersSteps = (n: number): number => 10 * reductionSteps(n);

export interface WalkCost {
  readonly setup: number;
  readonly byLines: number;
  readonly byPlanes: number;
  readonly points: number;
}

/** A walk through slices. With `isForm` it has the facets, and so takes the last two levels directly. */
export function slicesCost(widthBits: readonly number[], rows: number, columns: number, isForm: boolean): WalkCost {
  const n = widthBits.length;
  const slices = [1, ...slicesByLevel(widthBits)];
  let above = 0;
  for (let level = 0; level < n - 1; level++) {
    above += slices[level] * sliceSteps(n - level, rows + (isForm ? 0 : level), columns - level);
  }
  const lines = slices[n - 1] * (isForm ? lineSteps(rows + n) : sliceSteps(2, rows + n, columns - n));
  const planes = isForm && n > 1 ? slices[n - 2] * planeSteps(rows + n) : Infinity;
  return { setup: 0, byLines: above + lines, byPlanes: above + Math.min(lines, planes), points: slices[n] };
}

/** The share of a walk that gives this many points, where they are spread evenly. */
export const stepsForSome = (steps: number, points: number, wanted: number): number =>
  wanted >= points ? steps : Math.min(steps, 1e300) * (wanted / Math.min(points, 1e300));

/** The walk over a simplex's slacks, where the k-th has room for 2^roomBits[k] steps. */
export function slackWalkSteps(roomBits: readonly number[]): number {
  // With room for r steps, k + 1 slacks take (r + k)/(k + 1) times as many values as k do; r/(k + 1) if r < 1.
  let [bits, nodes] = [0, 1];
  for (const [k, sizeBits] of roomBits.entries()) {
    const room = 2 ** Math.max(-1000, Math.min(1000, sizeBits));
    bits += Math.log2((room + (room > 1 ? k : 0)) / (k + 1));
    nodes += 2 ** bits;
  }
  return 500 * nodes + lineSteps(3 * roomBits.length + 6) * 2 ** bits;
}

/** The walk of the ball around a simplex. Its points lie on about points^(1 − 1/n) lines, and it meets some more. */
export function ballWalkSteps(n: number, volumeBits: number, radiusBits: number, widthBits: number): number {
  let pointBits = 0;
  for (let k = 1; k <= n; k++) pointBits += widthBits - Math.log2(k);
  const levels = Math.max(1, n - 1);
  const walk = enumerationSteps(levels, n + 1, (volumeBits * levels) / n, radiusBits - 1);
  return (n > 2 ? 2 * walk : 0) + 4 * lineSteps(3 * n + 3) * 2 ** (pointBits * (1 - 1 / n));
}

/** The cones of one sum: their dimension, and about log₂ of the direction's value on a vertex. */
export interface ConeSize {
  readonly n: number;
  readonly valueBits: number;
  /** No larger group is summed. */
  readonly largestOrder: number;
}

/** The sum over one group: bigint set-up, and for each pair of primes a series and n products an element. */
export function termSteps({ n, valueBits }: ConeSize, order: number): number {
  const pairs = 1 + (n * (valueBits + 2 * Math.log2(order))) / 52;
  return 4000 + 900 * n + 40 * n * n + pairs * (200 + 2 * n * n + order * (n + 10) + 6 * pairs);
}

/** One lattice reduction, and the children's data. */
export const splitSteps = (n: number, indexBits: number): number => 20_000 + 4 * n ** 3 * productSteps(indexBits);

/** log₂ of a usual child's index. Minkowski's theorem gives the power; the factor is fitted to random cones. */
const childBits = (n: number, indexBits: number): number => Math.min(indexBits - 1, indexBits * (1 - 1 / n) - 1.9);

/** A cone of index 2^indexBits, split for as long as that pays. */
export function coneSteps(size: ConeSize, indexBits: number): number {
  let [best, splitting] = [Infinity, 0];
  for (let [bits, cones] = [indexBits, 1]; splitting < best; bits = childBits(size.n, bits), cones *= size.n) {
    const order = 2 ** Math.max(0, bits);
    if (order <= size.largestOrder) best = Math.min(best, splitting + cones * termSteps(size, order));
    splitting += cones * splitSteps(size.n, Math.max(0, bits));
  }
  return best;
}

/** Adding two digits of 64 bits in lanes, in the cache and out of it. */
export const digitSteps = (length: number): number => (length < 1e5 ? 0.15 : 0.3);

/** The nodes of a walk through a parallelepiped, whose i-th level from the top takes 2^valueBits[i] values. */
export function choicesOf(valueBits: readonly number[]): number {
  // A level with less than one value may still have one, so it is not counted on to thin the walk out.
  let [nodes, bits] = [1, 0];
  for (const size of valueBits) {
    bits += Math.max(0, size);
    nodes += 2 ** bits;
  }
  return nodes;
}

/** The hull of this many points, if it has the usual number of facets: pairs of them are compared. */
export const hullSteps = (points: number, n: number): number => 10 * usualBases(points, n) ** 2;

/** Setting up the factors of a product costs about a millisecond. */
export const isWorthFactoring = (steps: number): boolean => steps > 1e6;
