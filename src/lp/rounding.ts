// Directed rounding, for proofs in doubles. Every double that takes part in a proof is 0, infinite, or between TINY
// and 1/TINY in size, so no product of a few overflows or underflows, and each operation is off by at most 2⁻⁵³ of
// its result.
import { ratio } from "../exact/integer.ts";
import { fitsDouble } from "../exact/machine.ts";
import { denominatorOf, type Exact, exact, numeratorOf } from "../exact/rational.ts";

/** Twice the relative error of one operation. A sum of k products is off by less than (k + 1) · ULP times their sizes. */
export const ULP = 2 ** -52;
export const TINY = 2 ** -200;
/** Whole numbers up to this size, and their sums with one another, are exact. */
export const WHOLE_LIMIT = 2 ** 50;

/** At least the true value of x, if x is the result of up to four products and quotients, or of one sum. */
export const up = (x: number): number => (x > 0 ? x * (1 + 4 * ULP) : x * (1 - 4 * ULP));
export const down = (x: number): number => 0 - up(-x);

/** The nearest double from x upwards that may take part in a proof. */
export function tameAbove(x: number): number {
  const size = Math.abs(x);
  if (size < TINY) return x > 0 ? TINY : 0;
  if (size > 1 / TINY) return x > 0 ? Infinity : -1 / TINY;
  return x;
}

/** x · scale as a guide. */
export const roughly = (x: Exact, scale = 1): number => ratio(numeratorOf(x), denominatorOf(x)) * scale;

/** A tame double that is at least x · scale, for a power of two `scale`. It is exact where x is a short binary fraction. */
export function roundedUp(x: Exact, scale: number): number {
  const [top, bottom] = [numeratorOf(x), denominatorOf(x)];
  const value = ratio(top, bottom) * scale;
  if (Math.abs(value) < TINY) return top > 0n ? 2 * TINY : 0;
  const isExact = fitsDouble(top) && fitsDouble(bottom) && (bottom & (bottom - 1n)) === 0n;
  return tameAbove(isExact ? value : up(value));
}

export function roundedDown(x: Exact, scale: number): number {
  return 0 - roundedUp(typeof x === "bigint" ? -x : exact(-x.numerator, x.denominator), scale);
}

/** The value of a finite double. */
export function exactOf(x: number): Exact {
  let [whole, shift] = [x, 0n];
  for (; !Number.isInteger(whole); shift += 16n) whole *= 2 ** 16;
  return exact(BigInt(whole), 1n << shift);
}
