// The numbers, vectors and matrices that callers write.
import type { Rational } from "../exact/rational.ts";

/**
 * An exact number: a `bigint`, a {@link Rational}, text such as `"7/2"` or `"0.25"`, or a `number`. A `number` is read
 * from its shortest decimal form, so `0.1` is 1/10; one that is an unsafe integer is refused.
 */
export type Numeric = number | bigint | string | Rational;
/** A list of exact numbers, such as `[1, "7/2", 3n]`. */
export type Vector = readonly Numeric[];
/** Rows of equal length, such as `[[5, 0], [1, 3]]`. Vectors are always rows. */
export type Matrix = readonly Vector[];

/** Asks for every optimum, not one. */
export interface Listing {
  /** List every shortest or closest vector, or flat direction, and count them. v and −v count as two. */
  readonly all?: boolean;
  /** The most that a list holds; 100,000 by default. Counts are always in full. */
  readonly limit?: Numeric;
}
