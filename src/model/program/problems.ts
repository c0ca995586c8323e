// Programs, as callers write them.

import type { Named } from "../parts.ts";
import type { Numeric, Vector } from "../values.ts";

/** min ≤ coefficients · x ≤ max, or coefficients · x = equal: `{ coefficients: [6, 4], max: 24 }`. */
export interface Constraint {
  readonly coefficients: Vector;
  readonly min?: Numeric | null;
  readonly max?: Numeric | null;
  readonly equal?: Numeric | null;
  readonly name?: string;
}

/**
 * Optimise objective · x + constant over integer x, free unless bounded. With no objective it asks for any point:
 * `{ maximize: [5, 4], constraints: [{ coefficients: [6, 4], max: 24 }], lower: 0 }`.
 */
export interface IlpProblem extends Named<"ilp"> {
  readonly maximize?: Vector;
  readonly minimize?: Vector;
  /** Added to the objective's value. */
  readonly constant?: Numeric;
  readonly constraints?: readonly Constraint[];
  /** One bound for all variables, or a list with `null` for none. */
  readonly lower?: Numeric | null | readonly (Numeric | null)[];
  readonly upper?: Numeric | null | readonly (Numeric | null)[];
  /** The variables' names, which the result repeats. */
  readonly variables?: readonly string[];
}
