// Programs, as callers write them.

import type { Named } from "../parts.ts";
import type { Listing, Numeric, Vector } from "../values.ts";

/** Coefficients, as a list or keyed by name. What an object leaves out is 0: `[3, 0, 1]` or `{ tables: 3, oil: 1 }`. */
export type Terms = Vector | Readonly<Record<string, Numeric>>;

/** One bound for all variables, a list with `null` for none, or an object that leaves out those with none. */
export type VariableBounds = Numeric | null | readonly (Numeric | null)[] | Readonly<Record<string, Numeric | null>>;

/** min ≤ coefficients · x ≤ max, or coefficients · x = equal: `{ coefficients: { tables: 3, oil: 1 }, max: 20 }`. */
export interface ProgramConstraint {
  readonly coefficients: Terms;
  readonly min?: Numeric | null;
  readonly max?: Numeric | null;
  readonly equal?: Numeric | null;
  readonly name?: string;
}

/** A {@link ProgramConstraint} whose coefficients are a list: `{ coefficients: [6, 4], max: 24 }`. */
export interface Constraint extends ProgramConstraint {
  readonly coefficients: Vector;
}

/** The points that meet some constraints and bounds. Variables are free unless bounded. */
export interface ProgramRegion {
  readonly constraints?: readonly ProgramConstraint[];
  readonly lower?: VariableBounds;
  readonly upper?: VariableBounds;
  /** The variables' names, in order. Without it, keyed variables come in the order of first mention. */
  readonly variables?: readonly string[];
}

/** What can be asked of a program besides its optimum. Each is a field of the problem, and also an option. */
export interface ProgramRequests {
  /** For an infeasible program, find constraints that have no solution together, though they do if any is dropped. */
  readonly conflict?: boolean;
  /** Stop once the bound is within this share of the value, such as 0.01. */
  readonly gap?: Numeric;
}

/**
 * Optimise objective · x + constant, where x is integer but for the `continuous` variables. With no objective it asks
 * for any point: `{ maximize: { a: 5, b: 4 }, constraints: [{ coefficients: { a: 6, b: 4 }, max: 25 }], lower: 0 }`.
 */
export interface ProgramProblem extends Named<"ilp">, ProgramRegion, ProgramRequests, Listing {
  readonly maximize?: Terms;
  readonly minimize?: Terms;
  /** Added to the objective's value. */
  readonly constant?: Numeric;
  /** Names, or indices from 0, or `true` for all. */
  readonly continuous?: true | readonly (string | number)[];
}

/**
 * A {@link ProgramProblem} in lists, with integer variables only:
 * `{ maximize: [5, 4], constraints: [{ coefficients: [6, 4], max: 24 }], lower: 0 }`.
 */
export interface IlpProblem extends Named<"ilp">, Listing, Pick<ProgramRequests, "conflict"> {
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
