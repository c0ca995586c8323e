// h* of a half-open lattice simplex: the number of points of its parallelepiped at each height Σ tᵢ.
//
// The points are numbered by their digits kᵢ, the first the most significant. A table holds the first few, and every
// block of points is that table plus one base point, so a point costs the kernel one comparison a coordinate. Points
// come in opposite pairs: if t has height h with each coordinate in the other half-open interval, −t has n − h. So only
// half of them are visited, and where no coordinate is 0 one visit serves both.
import { gcd, UNCOUNTED } from "../../exact/integer.ts";
import { exactly } from "../../exact/machine.ts";
import type { Run } from "../../run/run.ts";
import { Workspace } from "../../wasm/workspace.ts";
import type { Cell } from "./cell.ts";
import { blockSteps } from "./estimates.ts";

/** A table of this many points stays in the second-level cache. */
const LONGEST_TABLE = 2048;
const GROUP_BYTES = 64;

function productModulo(a: number, b: number, modulus: number): number {
  return a * b < 2 ** 53 ? (a * b) % modulus : exactly((BigInt(a) * BigInt(b)) % BigInt(modulus));
}

/** point += step, modulo the modulus. */
function advance(point: number[], step: readonly number[], modulus: number): void {
  for (let i = 0; i < point.length; i++) {
    const sum = point[i] + step[i];
    point[i] = sum < modulus ? sum : sum - modulus;
  }
}

function pointAt(index: number, { modulus, orders, generators, open }: Cell): number[] {
  const point = open.map(() => 0);
  for (let k = orders.length - 1, rest = index; rest > 0; k--) {
    const digit = rest % orders[k];
    rest = (rest - digit) / orders[k];
    if (digit === 0) continue;
    advance(
      point,
      generators[k].map((x) => productModulo(digit, x, modulus)),
      modulus,
    );
  }
  return point;
}

/** The table's extent: `inner` points for all the digits after the `outer` one, times `count` values of that. */
interface Layout {
  readonly outer: number;
  readonly inner: number;
  readonly count: number;
}

function layoutFor({ orders }: Cell, points: number): Layout {
  // Filling an entry costs about a sixteenth of starting a block.
  const length = Math.min(LONGEST_TABLE, points, 4 * Math.sqrt(points));
  let [outer, inner] = [orders.length - 1, 1];
  while (outer > 0 && inner * orders[outer] <= length) inner *= orders[outer--];
  return { outer, inner, count: Math.max(1, Math.min(orders[outer], Math.floor(length / inner))) };
}

export class HeightCounter {
  /** The points counted so far at each height up to n. No run lasts long enough for one to pass 2⁵³. */
  readonly totals: Float64Array;
  private readonly n: number;
  private readonly space: Workspace;
  /** The table and then the cuts, in both widths of lane. */
  private readonly narrow: Int32Array;
  private readonly wide: Float64Array;
  private readonly heights: Int32Array;
  private readonly sums: Int32Array;
  private readonly histogram: Uint32Array;
  private readonly run: Run;
  private lanes: Int32Array | Float64Array;

  /** For cells with n coordinates. Call `close` when done. */
  constructor(n: number, run: Run) {
    const entries = n * (LONGEST_TABLE + 1);
    this.space = Workspace.open(8 * entries + 16 * LONGEST_TABLE + 16 * (n + 1), run);
    this.wide = this.space.array(Float64Array, entries);
    this.narrow = new Int32Array(this.wide.buffer, this.wide.byteOffset, entries);
    this.heights = this.space.array(Int32Array, 2 * LONGEST_TABLE);
    this.sums = this.space.array(Int32Array, 2 * LONGEST_TABLE);
    this.histogram = this.space.array(Uint32Array, 4 * (n + 1)).fill(0);
    this.totals = new Float64Array(n + 1);
    this.lanes = this.narrow;
    this.n = n;
    this.run = run;
  }

  close(): void {
    this.space.close();
  }

  private fillTable({ modulus, orders, generators }: Cell, { outer, inner, count }: Layout): void {
    this.lanes = modulus < 2 ** 31 ? this.narrow : this.wide;
    const { lanes, heights, n } = this;
    const group = GROUP_BYTES / lanes.BYTES_PER_ELEMENT;
    const placeOf = (k: number): number => (k & -group) * n + (k & (group - 1));
    for (let i = 0; i < n; i++) lanes[i * group] = 0;
    heights[0] = 0;
    for (let digit = orders.length - 1, size = 1; digit >= outer; size *= orders[digit--]) {
      const generator = generators[digit];
      const end = digit === outer ? inner * count : size * orders[digit];
      for (let k = size; k < end; k++) {
        const from = placeOf(k - size);
        const to = placeOf(k);
        let total = 0;
        for (let i = 0; i < n; i++) {
          const sum = lanes[from + i * group] + generator[i];
          lanes[to + i * group] = sum < modulus ? sum : sum - modulus;
          total += lanes[to + i * group];
        }
        // The height is a whole number below n, so rounding it undoes any error in the total.
        heights[(k * lanes.BYTES_PER_ELEMENT) >> 2] = Math.round(total / modulus);
      }
    }
    this.run.spend(4 * n * inner * count);
  }

  /** Counts the table's first points plus the base: as they are, or their opposites, or both if none has a 0. */
  private countBlock({ modulus, open }: Cell, base: number[], length: number, own: boolean, opposite: boolean): void {
    const { lanes, histogram, totals, n } = this;
    const cuts = n * LONGEST_TABLE;
    let total = 0;
    for (let i = 0; i < n; i++) {
      const isOpen = open[i] === own;
      const start = isOpen && base[i] === 0 ? modulus : base[i];
      lanes[cuts + i] = modulus - start - (isOpen ? 0 : 1);
      total += start;
    }
    const { countHeights32, countHeights64 } = this.space.kernels;
    (lanes === this.narrow ? countHeights32 : countHeights64)(
      lanes.byteOffset,
      this.heights.byteOffset,
      lanes.byteOffset + cuts * lanes.BYTES_PER_ELEMENT,
      n,
      length,
      Math.round(total / modulus),
      this.sums.byteOffset,
      histogram.byteOffset,
    );
    for (let h = 0; h <= n; h++) {
      let points = 0;
      for (let at = 4 * h; at < 4 * h + 4; at++) {
        points += histogram[at];
        histogram[at] = 0;
      }
      if (own) totals[h] += points;
      if (opposite) totals[n - h] += points;
    }
    this.run.spend(blockSteps(n, length));
  }

  /** Counts one of `slices` parts of the cell. */
  add(cell: Cell, slice: number, slices: number): void {
    const { modulus, orders, generators, open } = cell;
    if (orders.length === 0) {
      if (slice === 0) this.totals[open.filter((isOpen) => isOpen).length]++;
      return;
    }
    // The points with k₀ = 0 or k₀ = orders[0]/2 are opposite one another, and those between stand for two.
    const layer = orders.slice(1).reduce((product, order) => product * order, 1);
    const [pairsEnd, end] = [Math.ceil(orders[0] / 2) * layer, (Math.floor(orders[0] / 2) + 1) * layer];
    const layout = layoutFor(cell, end / slices);
    const { outer, inner, count } = layout;
    const share = Math.ceil(end / inner / slices) * inner;
    const last = Math.min(end, (slice + 1) * share);
    if (slice * share >= end) return;
    this.fillTable(cell, layout);
    const [block, span] = [inner * count, inner * orders[outer]];
    const step = generators[outer].map((x) => productModulo(count, x, modulus));
    // In a cyclic group a coordinate is 0 only at the multiples of its period.
    const periods =
      orders.length === 1 && share > LONGEST_TABLE
        ? [...new Set(generators[0].map((x) => modulus / exactly(gcd(BigInt(x), BigInt(modulus), UNCOUNTED))))]
        : [1];
    for (let index = slice * share; index < last; ) {
      const isPaired = index >= layer && index < pairsEnd;
      const stop = Math.min(last, index < layer ? layer : isPaired ? pairsEnd : end, index - (index % span) + span);
      const base = pointAt(index, cell);
      for (; index < stop; advance(base, step, modulus)) {
        const length = Math.min(block, stop - index);
        const hasZero = isPaired && periods.some((period) => (index + length - 1) % period < length);
        this.countBlock(cell, base, length, true, isPaired && !hasZero);
        if (hasZero) this.countBlock(cell, base, length, false, true);
        index += length;
      }
    }
  }
}
