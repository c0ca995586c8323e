// The public interface. Whatever is exported here is kept working in every later release.

export { reduceBasis, solveLinear } from "./api/basis.ts";
export { hermiteForm, rankMinors, smithForm } from "./api/forms.ts";
export { solveIlp } from "./api/ilp.ts";
export { closestVector, latticeBall, shortestVector, successiveMinima } from "./api/lattice.ts";
export { iterateLatticePoints, latticePoints } from "./api/points.ts";
export { ehrhartPolynomial, latticeWidth, maximizeOverCone } from "./api/polytope.ts";
export { solve } from "./api/solve.ts";
export { type AsyncOptions, solveAsync } from "./async/index.ts";
export { Rational } from "./exact/rational.ts";
export type { AnyOptions, AnyProblem, AnyProblems, AnyResult, ResultOf } from "./model/any.ts";
export type * from "./model/problems.ts";
export type * from "./model/results.ts";
export { plot } from "./plot/index.ts";
export { InputError } from "./run/errors.ts";
export { resultJson } from "./text/json.ts";
