// The ℓp norms on integer gaps, with whole values. A fractional p counts in units of 2⁻¹⁶⁰, so that every method works
// in integers and only the last digits of a value are rounded.
import { abs, bitLength, floorRoot, log2, max, ratio } from "../exact/integer.ts";
import { atLeastPowerOfTwo, POWER_BITS, scaledPower } from "../exact/power.ts";
import { Decimal, denominatorOf, type Exact, numeratorOf, Rational } from "../exact/rational.ts";
import type { Row } from "../matrix/basics.ts";

const DECIMAL_DIGITS = 30;
/** For fractional p, values that agree to this many bits are ties. */
const TIE_BITS = 128n;
const CACHED_COSTS = 100_000;

export class Norm {
  /** As a double; Infinity for ℓ∞. */
  readonly p: number;
  readonly isMax: boolean;
  readonly isFractional: boolean;
  readonly isEuclidean: boolean;
  private readonly top: bigint;
  private readonly bottom: bigint;
  private readonly cache = new Map<bigint, bigint>();

  constructor(p: Exact | "inf") {
    this.isMax = p === "inf";
    [this.top, this.bottom] = p === "inf" ? [1n, 1n] : [numeratorOf(p), denominatorOf(p)];
    this.p = this.isMax ? Infinity : ratio(this.top, this.bottom);
    this.isFractional = this.bottom !== 1n;
    this.isEuclidean = p === 2n;
  }

  /** What one coordinate's gap adds to the value, or for ℓ∞ the gap's size. */
  cost(gap: bigint): bigint {
    if (!this.isFractional) return this.isEuclidean ? gap * gap : abs(gap) ** this.top;
    const size = abs(gap);
    const cost = this.cache.get(size) ?? scaledPower(size, this.top, this.bottom);
    if (this.cache.size < CACHED_COSTS) this.cache.set(size, cost);
    return cost;
  }

  join(a: bigint, b: bigint): bigint {
    return this.isMax ? max(a, b) : a + b;
  }

  measure(gaps: Row): bigint {
    return gaps.reduce((value, gap) => (gap === 0n ? value : this.join(value, this.cost(gap))), 0n);
  }

  /** The work of measuring one gap of this many bits. */
  costSteps(bits: number): number {
    return this.isFractional ? 20_000 : 40 + ((bits * Number(this.top)) / 64) ** 1.6 * 3;
  }

  /** log₂ of the length that has this value. */
  lengthBits(value: bigint): number {
    return this.isMax ? log2(value) : (log2(value) - (this.isFractional ? POWER_BITS : 0)) / this.p;
  }

  /** log₂ of the most by which the Euclidean length can exceed this norm in that many dimensions. */
  private euclideanBits(dimension: number): number {
    return Math.max(0, 0.5 - 1 / this.p) * Math.log2(dimension);
  }

  /** The squared radius of a Euclidean ball that holds every vector of at most this value. */
  enclosingSquare(value: bigint, dimension: number): bigint {
    if (value <= 0n || this.isEuclidean) return value;
    if (this.isMax) return value * value * BigInt(dimension);
    if (!this.isFractional && this.top === 1n) return value * value;
    return atLeastPowerOfTwo(2 * (this.lengthBits(value) + this.euclideanBits(dimension)));
  }

  /** A lower bound on the value of a vector whose Euclidean length squared is at least `square`. */
  leastValue(square: bigint, dimension: number): bigint {
    if (this.isEuclidean) return square;
    return this.cost(floorRoot(this.p > 2 ? square / BigInt(dimension) : square, 2));
  }

  /** The largest value that ties with this one. */
  tiesUpTo(value: bigint): bigint {
    return this.isFractional ? value + (value >> TIE_BITS) : value;
  }

  /** The value in the caller's units, where a gap of 1 stands for `unit`. A bound is rounded down. */
  inUnits(value: bigint, unit: Rational, isBound = false): Rational {
    const [top, bottom] = [this.cost(unit.numerator), this.cost(unit.denominator)];
    if (!this.isFractional) return new Rational(value * top, bottom);
    if (value === 0n) return new Decimal(0n, 0);
    const [numerator, denominator] = [value * top, bottom << BigInt(POWER_BITS)];
    const digitsAt = (exponent: number): bigint => {
      const power = 10n ** BigInt(Math.abs(exponent));
      const doubled = exponent < 0 ? (2n * numerator * power) / denominator : (2n * numerator) / (denominator * power);
      return isBound ? (doubled - 1n) / 2n : (doubled + 1n) / 2n;
    };
    let exponent = Math.floor((bitLength(numerator) - bitLength(denominator) - 1) * Math.log10(2)) - DECIMAL_DIGITS + 1;
    while (digitsAt(exponent) >= 10n ** BigInt(DECIMAL_DIGITS)) exponent++;
    return new Decimal(digitsAt(exponent), exponent);
  }
}
