// Arithmetic on exact numbers, for the way in and out of a solver. Searches themselves work in integers.
import { compare } from "./integer.ts";
import { denominatorOf, type Exact, exact, numeratorOf } from "./rational.ts";

export const negate = (x: Exact): Exact => (typeof x === "bigint" ? -x : exact(-x.numerator, x.denominator));

export function add(x: Exact, y: Exact): Exact {
  if (x === 0n) return y;
  if (typeof x === "bigint" && typeof y === "bigint") return x + y;
  const [p, q] = [denominatorOf(x), denominatorOf(y)];
  return exact(numeratorOf(x) * q + numeratorOf(y) * p, p * q);
}

export const subtract = (x: Exact, y: Exact): Exact => (y === 0n ? x : add(x, negate(y)));

export const multiply = (x: Exact, y: Exact): Exact =>
  exact(numeratorOf(x) * numeratorOf(y), denominatorOf(x) * denominatorOf(y));

/** x/y for y ≠ 0. */
export const divide = (x: Exact, y: Exact): Exact =>
  y === 1n ? x : exact(numeratorOf(x) * denominatorOf(y), denominatorOf(x) * numeratorOf(y));

export const order = (x: Exact, y: Exact): number =>
  compare(numeratorOf(x) * denominatorOf(y), numeratorOf(y) * denominatorOf(x));

export const isNegative = (x: Exact): boolean => numeratorOf(x) < 0n;
