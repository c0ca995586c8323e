// The ℓp norms on integer gaps, with whole values, and the Euclidean norm of a Gram matrix. A fractional p counts in
// units of 2⁻¹⁶⁰, so that every method works in integers and only the last digits of a value are rounded.
import { abs, floorRoot, log2, max, productSteps, ratio } from "../exact/integer.ts";
import { atLeastPowerOfTwo, POWER_BITS, scaledPower } from "../exact/power.ts";
import { denominatorOf, type Exact, exact, numeratorOf } from "../exact/rational.ts";
import { dot, entryBits, type Row, type Rows } from "../matrix/basics.ts";
import { multiplier } from "../matrix/multiplier.ts";
import type { Run } from "../run/run.ts";

/** For fractional p, values that agree to this many bits are ties. */
const TIE_BITS = 128n;
const CACHED_COSTS = 100_000;
/** The two series of a fractional power take some 200 products of 256 bits. */
const FRACTIONAL_STEPS = 20_000;

/** What a search minimises: a whole value for each row of integer gaps, which is positive except at zero. */
export interface Measure {
  /** Doubling the gaps multiplies the value by 2^degree. */
  readonly degree: number;
  /** No nonzero gaps have a smaller value. */
  readonly leastNonzero: bigint;
  measure(gaps: Row, run?: Run): bigint;
  /** The largest value that ties with this one. */
  tiesUpTo(value: bigint): bigint;
  /** An inner product, and the squared radius of its ball that holds every vector of at most this value. */
  product(a: Row, b: Row): bigint;
  enclosingSquare(value: bigint, dimension: number): bigint;
}

/** A norm as plain data, for another thread. */
export interface PlainNorm {
  readonly p: readonly [top: bigint, bottom: bigint] | "inf";
  readonly form: Rows | undefined;
}

export class Norm implements Measure {
  /** As a double; Infinity for ℓ∞. */
  readonly p: number;
  readonly degree: number;
  readonly isMax: boolean;
  readonly isFractional: boolean;
  readonly isEuclidean: boolean;
  /** A positive definite G, with which the value is gaps · G · gapsᵀ. It is then no sum of the coordinates' costs. */
  readonly form: Rows | undefined;
  /** A finite p is top/bottom. */
  readonly top: bigint;
  readonly bottom: bigint;
  private timesForm: ((x: Row) => Row) | undefined;
  private cache: Map<bigint, bigint> | undefined;

  /** A form goes with p = 2. */
  constructor(p: Exact | "inf", form?: Rows) {
    this.isMax = p === "inf";
    this.top = p === "inf" ? 1n : numeratorOf(p);
    this.bottom = p === "inf" ? 1n : denominatorOf(p);
    this.isFractional = this.bottom !== 1n;
    this.isEuclidean = p === 2n;
    this.degree = this.isEuclidean ? 2 : ratio(this.top, this.bottom);
    this.p = this.isMax ? Infinity : this.degree;
    this.form = form;
  }

  static from({ p, form }: PlainNorm): Norm {
    return new Norm(p === "inf" ? p : exact(...p), form);
  }

  get plain(): PlainNorm {
    return { p: this.isMax ? "inf" : [this.top, this.bottom], form: this.form };
  }

  get leastNonzero(): bigint {
    return this.cost(1n);
  }

  /** What one coordinate's gap adds to the value, or for ℓ∞ the gap's size. */
  cost(gap: bigint): bigint {
    if (!this.isFractional) return this.isEuclidean ? gap * gap : abs(gap) ** this.top;
    const size = abs(gap);
    this.cache ??= new Map();
    const cost = this.cache.get(size) ?? scaledPower(size, this.top, this.bottom);
    if (this.cache.size < CACHED_COSTS) this.cache.set(size, cost);
    return cost;
  }

  measure(gaps: Row, run?: Run): bigint {
    if (this.form) {
      run?.spend(gaps.length ** 2 * productSteps(entryBits([gaps, this.form[0]])));
      return this.product(gaps, gaps);
    }
    const steps = run ? this.costSteps(entryBits([gaps])) : 0;
    let value = 0n;
    for (const gap of gaps) {
      if (gap === 0n) continue;
      run?.spend(steps);
      value = this.isMax ? max(value, abs(gap)) : value + this.cost(gap);
    }
    return value;
  }

  product(a: Row, b: Row): bigint {
    this.timesForm ??= this.form && multiplier(this.form);
    return dot(a, this.timesForm?.(b) ?? b);
  }

  /** The work of measuring one gap of this many bits. */
  costSteps(bits: number): number {
    return this.isFractional ? FRACTIONAL_STEPS : 10 + productSteps(bits * this.degree);
  }

  /** log₂ of the length that has this value. */
  lengthBits(value: bigint): number {
    return (log2(value) - (this.isFractional ? POWER_BITS : 0)) / this.degree;
  }

  /** The squared radius of a Euclidean ball that holds every vector of at most this value. */
  enclosingSquare(value: bigint, dimension: number): bigint {
    if (value <= 0n || this.isEuclidean) return value;
    if (this.isMax) return value * value * BigInt(dimension);
    if (this.p === 1 && !this.isFractional) return value * value;
    // By Hölder's inequality the Euclidean length is at most dimension^(1/2 − 1/p) times this one.
    return atLeastPowerOfTwo(2 * (this.lengthBits(value) + Math.max(0, 0.5 - 1 / this.p) * Math.log2(dimension)));
  }

  /** A lower bound on the value of a vector whose Euclidean length squared is at least `square`. */
  leastValue(square: bigint, dimension: number): bigint {
    if (this.isEuclidean) return square;
    return this.cost(floorRoot(this.top > 2n * this.bottom || this.isMax ? square / BigInt(dimension) : square, 2));
  }

  tiesUpTo(value: bigint): bigint {
    return this.isFractional ? value + (value >> TIE_BITS) : value;
  }
}
