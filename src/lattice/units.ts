// Between the whole values of a search and the caller's: a gap of 1 stands for `gapUnit`, and a Gram matrix or a gauge
// was multiplied by `scale` to make it whole.
import { bitLength, floorDiv } from "../exact/integer.ts";
import { POWER_BITS } from "../exact/power.ts";
import { Decimal, denominatorOf, type Exact, numeratorOf, overPower, Rational } from "../exact/rational.ts";
import type { Run } from "../run/run.ts";
import { type Measure, Norm } from "./norm.ts";

const DECIMAL_DIGITS = 30;

/** The fraction to 30 digits: the nearest, or for a bound, one below it. */
function decimal(numerator: bigint, denominator: bigint, isBound: boolean): Decimal {
  if (numerator === 0n) return new Decimal(0n, 0);
  const digitsAt = (exponent: number): bigint => {
    const power = 10n ** BigInt(Math.abs(exponent));
    const doubled = exponent < 0 ? (2n * numerator * power) / denominator : (2n * numerator) / (denominator * power);
    return isBound ? (doubled - 1n) / 2n : (doubled + 1n) / 2n;
  };
  let exponent = Math.floor((bitLength(numerator) - bitLength(denominator) - 1) * Math.log10(2)) - DECIMAL_DIGITS + 1;
  while (digitsAt(exponent) >= 10n ** BigInt(DECIMAL_DIGITS)) exponent++;
  return new Decimal(digitsAt(exponent), exponent);
}

export class Units {
  readonly isApproximate: boolean;
  /** A whole value of 1 stands for top/bottom. */
  private readonly top: bigint;
  private readonly bottom: bigint;
  /** If `bottom` is a power of this, it is cheap to reduce a fraction over it, however large p is. */
  private readonly base: bigint | undefined;
  private readonly degree: number;

  constructor(norm: Measure, gapUnit: Rational, scale: bigint, run: Run) {
    const { numerator, denominator } = gapUnit;
    const power = (x: bigint): bigint => (norm instanceof Norm ? norm.cost(x) : x);
    if (norm instanceof Norm) run.spend(2 * norm.costSteps(bitLength(numerator * denominator)));
    this.isApproximate = norm instanceof Norm && norm.isFractional;
    this.top = power(numerator);
    this.bottom = this.isApproximate ? power(denominator) << BigInt(POWER_BITS) : power(denominator) * scale;
    this.base = scale === 1n && denominator > 1n ? denominator : undefined;
    this.degree = norm.degree;
  }

  /** A bound is rounded down. */
  ofValue(value: bigint, isBound = false): Rational {
    const { top, bottom, base } = this;
    if (this.isApproximate) return decimal(value * top, bottom, isBound);
    return base ? overPower(value * top, base, this.degree) : new Rational(value * top, bottom);
  }

  /** The highest whole value that is at most this one of the caller's. */
  levelOf(value: Exact): bigint {
    return floorDiv(numeratorOf(value) * this.bottom, denominatorOf(value) * this.top);
  }
}
