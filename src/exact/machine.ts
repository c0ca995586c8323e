// The one door by which a bigint enters a double or a lane. Each function says which way its result may be off, so
// that the caller can show that this way is the safe one. Solvers never call `Number` on a bigint themselves.
import { verify } from "../run/errors.ts";

/** Whether a double holds this integer and every smaller one. */
export const fitsDouble = (a: bigint): boolean => Number.isSafeInteger(Number(a));

/** a itself. The caller has shown that it fits; if it does not, the run crashes and gives no answer. */
export function exactly(a: bigint): number {
  const value = Number(a);
  verify(Number.isSafeInteger(value), "an integer fits a double");
  return value;
}

/** The nearest double, or ±Infinity. It may guide or estimate; a proof must allow for its relative error of 2⁻⁵³. */
export const nearest = (a: bigint): number => Number(a);

/** A double that is at most a, and equal to it if it fits. It is finite for positive a. */
export function below(a: bigint): number {
  const value = Number(a);
  if (Number.isSafeInteger(value)) return value;
  // The nearest double is off by at most 2⁻⁵³ of its size, and so is the difference.
  return value === Infinity ? Number.MAX_VALUE : value - Math.abs(value) * 2 ** -51;
}

/** A double that is at least a, and equal to it if it fits. It is finite for negative a. */
export const above = (a: bigint): number => 0 - below(-a);
