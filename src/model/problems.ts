// Problems and options, as callers write them. One problem has one shape in the library, in JSON and in a batch.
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

/** The lattice {x ∈ Zᵈ : matrix[i] · x ≡ 0 mod moduli[i]}. Modulus 0 is an equation. */
export interface Congruences {
  readonly matrix: Matrix;
  readonly moduli: Vector;
}

/** Asks for every optimum, not one. */
export interface Listing {
  /** List every shortest or closest vector, or flat direction, and count them. v and −v count as two. */
  readonly all?: boolean;
  /** The most that a list holds; 100,000 by default. Counts are always in full. */
  readonly limit?: Numeric;
}

interface Named<Kind> {
  readonly problem?: Kind;
  /** A label of the caller's. The command line echoes it. */
  readonly id?: unknown;
}

type Lattice =
  | {
      /** Any generating rows: rational, dependent or of low rank. */
      readonly basis: Matrix;
      readonly congruences?: undefined;
    }
  | { readonly congruences: Congruences; readonly basis?: undefined };

interface Measured {
  /** A rational p > 0, or `"inf"`. The default is 2. */
  readonly norm?: Numeric;
}

/** Minimise Σ|xᵢ|ᵖ, or max |xᵢ|, over the nonzero x of a lattice: `{ basis: [[5, 0], [1, 3]], norm: 1 }`. */
export type SvpProblem = Named<"svp"> & Lattice & Measured & Listing;

/** Minimise Σ|xᵢ − tᵢ|ᵖ, or max |xᵢ − tᵢ|, over a lattice: `{ basis: [[5, 0], [1, 3]], target: ["7/2", 7] }`. */
export type CvpProblem = Named<"cvp"> & Lattice & Measured & Listing & { readonly target: Vector };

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

type Polytope =
  | { readonly vertices: Matrix; readonly matrix?: undefined }
  | {
      /** The simplex matrix · x ≤ rhs, with n + 1 rows. */
      readonly matrix: Matrix;
      readonly rhs: Vector;
      readonly vertices?: undefined;
    };

/** Minimise max c·x − min c·x over nonzero integer c, for points or a simplex: `{ vertices: [[0, 0], [3, 1], [1, 3]] }`. */
export type WidthProblem = Named<"width"> & Polytope & Listing;

/** The integer points of a simplex, or of origin + [0,1)ⁿ · basis: `{ basis: [[2, 1], [0, 3]], origin: ["1/2", 0] }`. */
export type PointsProblem = Named<"points"> &
  (Polytope | { readonly basis: Matrix; readonly origin?: Vector }) &
  Pick<Listing, "limit">;

interface Form {
  /** Integers, of any shape and rank. */
  readonly matrix: Matrix;
  /** Also compute the unimodular transforms. */
  readonly transform?: boolean;
}

/** left · matrix = form, in row echelon: `{ matrix: [[2, 4], [3, 1]], transform: true }`. */
export type HnfProblem = Named<"hnf"> & Form;
/** left · matrix · right = diagonal: `{ matrix: [[2, 4], [3, 1]] }`. */
export type SnfProblem = Named<"snf"> & Form;
/** The minors of order rank(matrix): `{ matrix: [[1, 0], [0, 1], [2, 3]] }`. */
export type MinorsProblem = Named<"minors"> & Pick<Form, "matrix">;

/**
 * Maximise objective · x over the integer x in apex + cone(rays) with matrix · x ≤ rhs. No ray may raise the objective
 * or lower a row: `{ apex: ["1/2", 0], rays: [[2, 1], [0, 3]], objective: [-1, -1] }`.
 */
export interface ConeProblem {
  readonly apex: Vector;
  /** n independent integer rows. */
  readonly rays: Matrix;
  readonly objective: Vector;
  readonly matrix?: Matrix;
  readonly rhs?: Vector;
}

/** Each problem's shape, by the value of its `problem` field. */
export interface Problems {
  svp: SvpProblem;
  cvp: CvpProblem;
  ilp: IlpProblem;
  width: WidthProblem;
  points: PointsProblem;
  hnf: HnfProblem;
  snf: SnfProblem;
  minors: MinorsProblem;
}

/** A value of the `problem` field, such as `"svp"`. */
export type ProblemKind = keyof Problems;

/** Any problem that names its kind: `{ problem: "svp", basis: [[5, 0], [1, 3]] }`. */
export type Problem = { [Kind in ProblemKind]: Problems[Kind] & { readonly problem: Kind } }[ProblemKind];

/** A method to force. Each applies to some problems only; `"auto"` takes the cheapest. */
export type Method = "auto" | "table" | "collision" | "enumeration" | "group" | "branch" | "cones";

/** The methods that each kind of problem can be forced to use, besides `auto`. */
export const METHODS: Readonly<Record<ProblemKind, readonly Method[]>> = {
  svp: ["table", "collision", "enumeration"],
  cvp: ["table", "collision", "enumeration"],
  ilp: ["group", "branch"],
  width: ["cones", "table", "enumeration"],
  points: ["group", "enumeration"],
  hnf: [],
  snf: [],
  minors: [],
};

export const PROBLEM_KINDS = Object.keys(METHODS) as readonly ProblemKind[];

/** The state of a search. The optimum lies between `bound` and `best`. */
export interface Progress {
  readonly seconds: number;
  /** The method at work. */
  readonly method: string;
  /** The value of the best witness so far. */
  readonly best?: Rational | undefined;
  /** No witness is better than this. */
  readonly bound?: Rational | undefined;
}

/** How to solve, as in `{ method: "table", timeLimit: 10 }`. `all` and `limit` override the problem's own. */
export interface Options extends Listing {
  readonly method?: Method;
  /** Seconds. There is none by default. */
  readonly timeLimit?: number;
  /** MiB of working memory; 2048 by default. */
  readonly memoryLimit?: number;
  /** Called about ten times a second. */
  readonly onProgress?: (progress: Progress) => void;
  /** Adds an `explanation` to the result. */
  readonly explain?: boolean;
}
