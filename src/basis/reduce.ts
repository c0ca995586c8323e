// Basis reduction for entries of any size. As in Lehmer's gcd, the leading bits decide a transform in doubles, and
// the transform is applied exactly; each round takes off some 30 bits. Exact LLL then finishes and certifies.
import { combine, entryBits, type Rows } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";
import { reduceDoubles } from "./floating.ts";
import { Gram } from "./gram.ts";
import { NODE_STEPS } from "./tree.ts";

/** Entries up to this size are reduced as they are. Larger ones are cut to their leading bits. */
const WHOLE_BITS = 40;
const LEADING_BITS = 34;
const BLOCK_SIZES = [10, 20, 25, 30, 35, 40];

function reduceWhole(rows: bigint[][], count: number, blockSize: number, run: Run): void {
  const width = rows[0].length;
  const write = (doubles: Float64Array): void => {
    for (let i = 0; i < count; i++) for (let j = 0; j < width; j++) doubles[i * width + j] = Number(rows[i][j]);
  };
  const reduced = reduceDoubles(count, width, blockSize, write, run);
  for (let i = 0; i < count; i++) for (let j = 0; j < width; j++) rows[i][j] = BigInt(reduced[i * width + j]);
  run.spend(60 * count * width);
}

/** Reduces [leading bits | I]. The identity records the transform, and keeps it small by counting in the length. */
function reduceLeading(rows: bigint[][], count: number, bits: number, blockSize: number, run: Run): void {
  const columns = rows[0].length;
  const width = columns + count;
  const shift = BigInt(bits - LEADING_BITS);
  const half = 1n << (shift - 1n);
  const write = (doubles: Float64Array): void => {
    doubles.fill(0);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < columns; j++)
        if (rows[i][j] !== 0n) doubles[i * width + j] = Number((rows[i][j] + half) >> shift);
      doubles[i * width + columns + i] = 1;
    }
  };
  const reduced = reduceDoubles(count, width, blockSize, write, run);
  const next: bigint[][] = [];
  for (let i = 0; i < count; i++) {
    const transform: bigint[] = [];
    for (let j = columns; j < width; j++) transform.push(BigInt(reduced[i * width + j]));
    next.push(combine(transform, rows, run, bits / 4));
  }
  rows.splice(0, count, ...next);
}

/** Rounds of floating reduction while they help. Rows that stay far longer than the others are set aside. */
function reduceRoughly(rows: bigint[][], run: Run): void {
  const sizes = (count: number): number[] => rows.slice(0, count).map((row) => entryBits([row]));
  const total = (bits: number[]): number => bits.reduce((sum, x) => sum + x, 0);
  let leastTotal = Infinity;
  for (let count = rows.length; count > 1; ) {
    const before = sizes(count);
    const bits = Math.max(...before);
    if (bits <= WHOLE_BITS) {
      reduceWhole(rows, count, 2, run);
      return;
    }
    reduceLeading(rows, count, bits, 2, run);
    const after = sizes(count);
    const longest = Math.max(...after);
    // Many rounds leave a skewed basis. Its last rounds gain only a bit or so a row, yet spare thousands of exact swaps.
    const isShorter = total(after) < Math.min(leastTotal, total(before)) - count / 4;
    leastTotal = Math.min(leastTotal, total(after));
    if (isShorter || (longest < bits - 4 && total(after) < total(before) + count * LEADING_BITS)) continue;
    const isShort = (_: unknown, i: number): boolean => after[i] < longest - LEADING_BITS / 2;
    const [short, long] = [
      rows.slice(0, count).filter(isShort),
      rows.slice(0, count).filter((row, i) => !isShort(row, i)),
    ];
    rows.splice(0, count, ...short, ...long);
    count = short.length;
  }
}

/** LLL-reduces independent rows in place. */
export function lll(rows: bigint[][], run: Run): Gram {
  if (rows.length > 2) reduceRoughly(rows, run);
  return new Gram(rows, run);
}

/** The nodes of a walk of radius 2^radiusBits, by the Gaussian heuristic. `profile` holds each log₂ ‖b*ₖ‖. */
export function expectedNodes(profile: readonly number[], radiusBits: number): number {
  let [nodes, bits, ball, previousBall] = [0, 0, 1, 0];
  for (let k = 1; k <= profile.length; k++) {
    // A level longer than the ball holds one node at most, not a fraction of one.
    bits += Math.max(radiusBits - profile[profile.length - k], -1);
    nodes += 1 + 2 ** (bits + ball);
    [ball, previousBall] = [previousBall + Math.log2((2 * Math.PI) / (k + 1)), ball];
  }
  return nodes;
}

/** log₂ Γ(1 + x), by Stirling's series. */
const gammaBits = (x: number): number =>
  ((x + 1.5) * Math.log(x + 2) - (x + 2) + 0.9189 + 1 / (12 * (x + 2)) - Math.log(x + 1)) / Math.LN2;

/** log₂ of the Euclidean radius that holds the ℓp ball with the volume of one cell. */
export function usualRadiusBits(n: number, p: number, volumeBits: number): number {
  return (volumeBits + gammaBits(n / p)) / n - 1 - gammaBits(1 / p) + Math.max(0, 0.5 - 1 / p) * Math.log2(n);
}

function bkzSteps(n: number, width: number, blockSize: number): number {
  return 4 * n * (NODE_STEPS * 2 ** (0.016 * blockSize ** 2 + 4.5) + 2 * n * blockSize * width) + 60 * n ** 3;
}

/** The work to reduce and walk a typical lattice of this rank and cell volume. */
export function enumerationSteps(n: number, width: number, volumeBits: number, radiusBits: number): number {
  const reduction = 20_000 + n * n * width * (60 + volumeBits * 0.1 * Math.sqrt(n));
  const walk = (slope: number): number => {
    const profile = Array.from({ length: n }, (_, k) => volumeBits / n + ((n - 1) / 2 - k) * slope);
    return NODE_STEPS * expectedNodes(profile, radiusBits);
  };
  return reduction + Math.min(walk(0.057), bkzSteps(n, width, 20) + walk(0.037));
}

/** A basis that is reduced as far as the walk ahead repays. It keeps its progress when a turn ends. */
export class Reducer {
  private readonly rows: bigint[][];
  private readonly run: Run;
  private gram: Gram | undefined;
  private readonly form: Rows | undefined;
  private stage = 0;

  constructor(rows: readonly (readonly bigint[])[], run: Run, form?: Rows) {
    this.form = form;
    this.rows = rows.map((row) => [...row]);
    this.run = run;
  }

  /** `radiusBits` sees each better basis, and says how wide a walk on it would be. */
  reduced(radiusBits: (gram: Gram) => number): Gram {
    const { rows, run } = this;
    for (; ; this.stage++) {
      this.gram ??= this.form ? new Gram(rows, run, undefined, this.form) : lll(rows, run);
      const steps = NODE_STEPS * expectedNodes(this.gram.profile(), radiusBits(this.gram));
      const blockSize = BLOCK_SIZES[this.stage];
      if (this.form || !(blockSize < rows.length - 4) || steps < 3 * bkzSteps(rows.length, rows[0].length, blockSize))
        return this.gram;
      this.gram = undefined;
      const bits = entryBits(rows);
      if (bits <= WHOLE_BITS) reduceWhole(rows, rows.length, blockSize, run);
      else reduceLeading(rows, rows.length, bits, blockSize, run);
    }
  }
}
