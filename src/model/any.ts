// The widest problem and result, for the calls that take any kind. `Problem` and `Result` leave out the shapes whose
// fields have other types, so that code which reads those fields needs no further narrowing.
import type { Rational } from "../exact/rational.ts";
import type {
  GeneralCvpProblem,
  GeneralSvpProblem,
  Options,
  PolytopePointsProblem,
  PolytopeWidthProblem,
  ProblemKind,
  Problems,
  ProgramProblem,
  ProgramRequests,
} from "./problems.ts";
import type { ProgramResult, Result, Results } from "./results.ts";

/** Each problem in every shape that it may take, by the value of its `problem` field. */
export interface AnyProblems extends Omit<Problems, "svp" | "cvp" | "ilp" | "width" | "points"> {
  svp: GeneralSvpProblem;
  cvp: GeneralCvpProblem;
  ilp: ProgramProblem;
  width: PolytopeWidthProblem;
  points: PolytopePointsProblem;
}

/** A `Problem`, or one with named rows, continuous variables, a Gram matrix, a gauge or a polytope of constraints. */
export type AnyProblem = { [Kind in ProblemKind]: AnyProblems[Kind] & { readonly problem: Kind } }[ProblemKind];

/** A `Result`, or that of a program with continuous variables or a `gap`. */
export type AnyResult = Result | ProgramResult;

/** The options, with what can be asked of a program. */
export type AnyOptions = Options & ProgramRequests;

/** The result of a problem of this type. */
export type ResultOf<P extends AnyProblem> = P extends { readonly problem: "ilp" }
  ? ProgramResult<
      P extends { readonly continuous: true | object }
        ? Rational
        : "continuous" extends keyof P
          ? bigint | Rational
          : bigint
    >
  : Results[P["problem"]];

/** A program whose result is no `IlpResult`. */
export type MixedOrGapped = AnyProblem & ({ readonly continuous: unknown } | { readonly gap: unknown });
