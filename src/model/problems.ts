// Problems and options, as callers write them. One problem has one shape in the library, in JSON and in a batch.
import type { Rational } from "../exact/rational.ts";
import type { LinearProblem, LllProblem } from "./basis/problems.ts";
import type { BallProblem, CvpProblem, MinimaProblem, SvpProblem } from "./lattice/problems.ts";
import type { HnfProblem, MinorsProblem, SnfProblem } from "./matrix/problems.ts";
import type { EhrhartProblem, PointsProblem, WidthProblem } from "./polytope/problems.ts";
import type { IlpProblem } from "./program/problems.ts";
import type { Listing } from "./values.ts";

export type * from "./basis/problems.ts";
export type * from "./lattice/problems.ts";
export type * from "./matrix/problems.ts";
export type * from "./polytope/problems.ts";
export type * from "./program/problems.ts";
export type * from "./values.ts";

/** Each problem's shape, by the value of its `problem` field. */
export interface Problems {
  svp: SvpProblem;
  cvp: CvpProblem;
  ball: BallProblem;
  minima: MinimaProblem;
  lll: LllProblem;
  linear: LinearProblem;
  ilp: IlpProblem;
  width: WidthProblem;
  points: PointsProblem;
  ehrhart: EhrhartProblem;
  hnf: HnfProblem;
  snf: SnfProblem;
  minors: MinorsProblem;
}

/** A value of the `problem` field, such as `"svp"`. */
export type ProblemKind = keyof Problems;

/** Any problem that names its kind: `{ problem: "svp", basis: [[5, 0], [1, 3]] }`. */
export type Problem = { [Kind in ProblemKind]: Problems[Kind] & { readonly problem: Kind } }[ProblemKind];

/** A method to force. Each applies to some problems only; `"auto"` takes the cheapest. */
export type Method =
  "auto" | "table" | "collision" | "enumeration" | "group" | "knapsack" | "branch" | "cones" | "halving" | "dilates";

/** The methods that each kind of problem can be forced to use, besides `auto`. */
export const METHODS: Readonly<Record<ProblemKind, readonly Method[]>> = {
  svp: ["table", "collision", "enumeration"],
  cvp: ["table", "collision", "enumeration"],
  ball: ["table", "collision", "enumeration"],
  minima: ["table", "collision", "enumeration"],
  lll: [],
  linear: [],
  ilp: ["group", "knapsack", "branch"],
  width: ["cones", "table", "enumeration"],
  points: ["group", "enumeration", "cones", "halving"],
  ehrhart: ["group", "dilates"],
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
  /** Reads each decimal of 15 or more significant digits as the simplest fraction that agrees with it to 15. */
  readonly rationalize?: boolean;
}
