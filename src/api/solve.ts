import { checkKind } from "../model/check.ts";
import type { Options, Problem, ProblemKind, Problems } from "../model/problems.ts";
import type { Results } from "../model/results.ts";
import { reduceBasis, solveLinear } from "./basis.ts";
import { hermiteForm, rankMinors, smithForm } from "./forms.ts";
import { solveIlp } from "./ilp.ts";
import { closestVector, latticeBall, shortestVector, successiveMinima } from "./lattice.ts";
import { latticePoints } from "./points.ts";
import { ehrhartPolynomial, latticeWidth } from "./polytope.ts";

type Calls = { [Kind in ProblemKind]: (problem: Problems[Kind], options: Options) => Results[Kind] };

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
export function solve<P extends Problem>(problem: P, options: Options = {}): Results[P["problem"]] {
  const call = CALLS[checkKind(problem)] as (problem: Problem, options: Options) => Results[ProblemKind];
  return call(problem, options) as Results[P["problem"]];
}
