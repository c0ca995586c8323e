// Gram–Schmidt data in doubles, with a proved error. In units of 2^top the rows are exactly L(I + K)·Q̂, where Q̂ is
// orthonormal, K is lower triangular, and both ‖K‖ and ‖Q − Q̂‖ are at most κ. kernels/basis/factor.ts has the proof.
// κ is above 2n(width + 4)·2⁻⁵³, so a second κ covers the rounding of any inner product or short formula here.
import { ratio } from "../exact/integer.ts";
import { combine, difference, dot, entryBits, type Row, type Rows, zeros } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";

/** The bound on |μ| that `lll` promises. */
const ETA = 0.51;
/** Each pass of Babai's method in doubles decides this many bits of the coefficients. */
const PASS_BITS = 40;

export interface Factors {
  readonly n: number;
  readonly top: number;
  /** L, as n × n. */
  readonly lower: readonly number[];
  /** Q, as padded rows. */
  readonly directions: readonly number[];
  /** κ. */
  readonly error: number;
}

/** A target, less a lattice vector near it. */
export interface Residual {
  readonly nearest: bigint[];
  /** The residual t in units of 2^top, its length, and τ = t·Qᵀ, which is within 2κ‖t‖ of t·Q̂ᵀ. */
  readonly entries: number[];
  readonly length: number;
  readonly along: number[];
  /** Its squared distance to the rows' span is at least this. */
  readonly outside: bigint;
}

/** ⌈x · 2^bits⌉ for x ≥ 0. */
function ceiling(x: number, bits: number): bigint {
  const shift = Math.max(0, bits - 900);
  return BigInt(Math.ceil(x * 2 ** (bits - shift))) << BigInt(shift);
}

const lengthOf = (entries: readonly number[]): number => Math.sqrt(entries.reduce((sum, x) => sum + x * x, 0));

export class Enclosure implements Factors {
  readonly n: number;
  readonly top: number;
  readonly lower: readonly number[];
  readonly directions: readonly number[];
  readonly error: number;

  constructor({ n, top, lower, directions, error }: Factors) {
    this.n = n;
    this.top = top;
    this.lower = lower;
    this.directions = directions;
    this.error = error;
  }

  /** Lₖₖ, which is ‖b*ₖ‖ within a factor 1 ± κ. */
  length(k: number): number {
    return this.lower[k * (this.n + 1)];
  }

  private get leastLength(): number {
    let least = Infinity;
    for (let k = 0; k < this.n; k++) least = Math.min(least, this.length(k));
    return least;
  }

  /** A lower bound on each ⌈‖b*ₖ‖²⌉. */
  leastSquare(): bigint {
    return ceiling((this.leastLength * (1 - 2 * this.error)) ** 2, 2 * this.top);
  }

  /** Whether every |μ| ≤ 0.51 and Lovász's condition are proved. */
  provesReduced(delta: number): boolean {
    const { n, lower } = this;
    const error = 2 * this.error;
    for (let i = 1; i < n; i++) {
      // Entry j of a row of L·K is at most κ times the length of that row of L from j on.
      let square = this.length(i) ** 2;
      for (let j = i - 1; j >= 0; j--) {
        square += lower[i * n + j] ** 2;
        const isOrdered = j < i - 1 || square * (1 - error) ** 2 >= delta * (this.length(j) * (1 + error)) ** 2;
        const isSmall = Math.abs(lower[i * n + j]) + error * Math.sqrt(square) <= ETA * this.length(j) * (1 - error);
        if (!(isOrdered && isSmall)) return false;
      }
    }
    return true;
  }

  /** Subtracts Babai's point from a target. Nothing if what is left is too long for doubles to place it among the rows. */
  locate(rows: Rows, target: Row, run: Run): Residual | undefined {
    const { n, top } = this;
    const nearest = zeros(n);
    let [rest, leastBits] = [target, Infinity];
    for (let stalls = 0; stalls < 4; ) {
      const bits = entryBits([rest]);
      const shift = Math.max(0, bits - top);
      const unit = 1n << BigInt(top + shift);
      const entries = rest.map((x) => ratio(x, unit));
      const along = this.project(entries);
      const step = this.nearestPlane([...along], shift);
      run.spend(entries.length * (2 * n + 100 + bits / 4));
      if (step.every((x) => x === 0n)) return this.placed(nearest, rest, entries, along, shift);
      for (let k = 0; k < n; k++) nearest[k] += step[k];
      rest = difference(rest, combine(step, rows, run, bits));
      if (bits >= leastBits) stalls++;
      leastBits = Math.min(leastBits, bits);
    }
    return undefined;
  }

  private project(entries: readonly number[]): number[] {
    const stride = this.directions.length / this.n;
    const along: number[] = [];
    for (let k = 0; k < this.n; k++) {
      let sum = 0;
      for (let c = 0; c < entries.length; c++) sum += entries[c] * this.directions[k * stride + c];
      along.push(sum);
    }
    return along;
  }

  /** The leading bits of Babai's coefficients, for the point with the coordinates along · 2^shift. */
  private nearestPlane(along: number[], shift: number): bigint[] {
    const { n, lower } = this;
    const fine = Math.min(shift, PASS_BITS);
    const step = zeros(n);
    for (let k = n - 1; k >= 0; k--) {
      const centre = (along[k] / this.length(k)) * 2 ** fine;
      if (!(Math.abs(centre) > ETA && Math.abs(centre) < Infinity)) continue;
      const x = Math.round(centre);
      step[k] = BigInt(x) << BigInt(shift - fine);
      for (let j = 0; j < k; j++) along[j] -= x * 2 ** -fine * lower[k * n + j];
    }
    return step;
  }

  private placed(nearest: bigint[], rest: Row, scaled: number[], along: number[], shift: number): Residual | undefined {
    // Far off the span, the error in the squared distance to it would widen a walk by many cells.
    const doubt = 2 * this.error * lengthOf(scaled);
    const inSpan = lengthOf(along) + doubt;
    if (!(2 * doubt * inSpan * 4 ** shift <= 1e-3 * this.leastLength ** 2)) return undefined;
    const entries = scaled.map((x) => x * 2 ** shift);
    const excess = dot(rest, rest) - ceiling((inSpan * (1 + this.error)) ** 2, 2 * (this.top + shift));
    const outside = excess > 0n && this.n < rest.length ? excess : 0n;
    return { nearest, entries, length: lengthOf(entries), along: along.map((x) => x * 2 ** shift), outside };
  }
}
