import type { AnyOptions, AnyProblem, AnyResult, MixedOrGapped, ResultOf } from "../model/any.ts";
import { checkKind } from "../model/check.ts";
import type { Options, Problem, ProblemKind, Problems } from "../model/problems.ts";
import type { Results } from "../model/results.ts";
import { reduceBasis, solveLinear } from "./basis.ts";
import { hermiteForm, rankMinors, smithForm } from "./forms.ts";
import { solveIlp } from "./ilp.ts";
import { closestVector, latticeBall, shortestVector, successiveMinima } from "./lattice.ts";
import { latticePoints } from "./points.ts";
import { ehrhartPolynomial, latticeWidth } from "./polytope.ts";

type Calls = { [Kind in ProblemKind]: (problem: Problems[Kind], options: Options) => AnyResult };

const CALLS: Calls = {
  svp: shortestVector,
  cvp: closestVector,
  ball: latticeBall,
  minima: successiveMinima,
  lll: reduceBasis,
  linear: solveLinear,
  ilp: solveIlp,
  width: latticeWidth,
  points: latticePoints,
  ehrhart: ehrhartPolynomial,
  hnf: hermiteForm,
  snf: smithForm,
  minors: rankMinors,
};

/**
 * Solves any problem, by the call that its `problem` field names. Vectors are rows.
 *
 * @example
 * String(solve({ problem: "svp", basis: [[5, 0], [1, 3]] }).value); // => "10"
 */
export function solve<P extends MixedOrGapped>(problem: P, options?: AnyOptions): ResultOf<P>;
export function solve<P extends Problem>(problem: P, options?: Options): Results[P["problem"]];
export function solve<P extends AnyProblem>(problem: P, options?: AnyOptions): ResultOf<P>;
export function solve(problem: AnyProblem, options: AnyOptions = {}): AnyResult {
  const call = CALLS[checkKind(problem)] as (problem: AnyProblem, options: AnyOptions) => AnyResult;
  return call(problem, options);
}
