// The state of a width search, which its methods share. Each counts widths in a unit of its own.
import { ceilDiv } from "../../exact/integer.ts";
import { Rational } from "../../exact/rational.ts";

const ZERO = new Rational(0n);

export class Narrowest {
  best: { readonly value: Rational; readonly direction: () => bigint[] } | undefined;
  /** No direction is narrower. */
  lower = ZERO;

  get proved(): boolean {
    return this.best !== undefined && this.lower.compare(this.best.value) >= 0;
  }

  /** The best width so far in this unit, rounded up. */
  bestIn(unit: Rational): bigint | undefined {
    return this.best && countIn(this.best.value, unit);
  }

  lowerIn(unit: Rational): bigint {
    return countIn(this.lower, unit);
  }

  /** Offers a width of `count` units. `direction` is called only if that is an improvement. */
  offer(count: bigint, unit: Rational, direction: () => () => bigint[]): void {
    const best = this.bestIn(unit);
    if (best === undefined || count < best) this.best = { value: times(count, unit), direction: direction() };
  }

  /** Records that no direction better than the best one is narrower than `count` units. */
  raise(count: bigint, unit: Rational): void {
    const bound = times(count, unit);
    if (bound.compare(this.lower) > 0)
      this.lower = this.best && this.best.value.compare(bound) < 0 ? this.best.value : bound;
  }

  close(): void {
    if (this.best) this.lower = this.best.value;
  }
}

const times = (count: bigint, unit: Rational): Rational => new Rational(count * unit.numerator, unit.denominator);
const countIn = (value: Rational, unit: Rational): bigint =>
  ceilDiv(value.numerator * unit.denominator, value.denominator * unit.numerator);
