// Checks a problem of any kind, and says what is wrong and where. Each family has its own checks in its folder.
import { InputError } from "../run/errors.ts";
import { oneOf, suggestion } from "../run/words.ts";
import { checkLinear, checkLll } from "./basis/check.ts";
import { describe, isRecord } from "./fields.ts";
import { checkBall, checkLattice, checkMinima } from "./lattice/check.ts";
import { checkMatrix } from "./matrix/check.ts";
import { checkEhrhart, checkPoints, checkWidth } from "./polytope/check.ts";
import { PROBLEM_KINDS, type ProblemKind } from "./problems.ts";
import { checkProgram } from "./program/check.ts";

/** The `problem` field. */
export function checkKind(problem: unknown): ProblemKind {
  if (!isRecord(problem)) throw new InputError(`problem: expected an object, got ${describe(problem)}`);
  const kind = PROBLEM_KINDS.find((known) => known === problem.problem);
  if (kind) return kind;
  const hint = typeof problem.problem === "string" ? suggestion(problem.problem, PROBLEM_KINDS) : "";
  throw new InputError(`problem: expected ${oneOf(PROBLEM_KINDS)}, got ${describe(problem.problem)}${hint}`);
}

const CHECKS: Readonly<Record<ProblemKind, (problem: unknown) => unknown>> = {
  svp: (problem) => checkLattice("svp", problem),
  cvp: (problem) => checkLattice("cvp", problem),
  ball: checkBall,
  minima: checkMinima,
  lll: checkLll,
  linear: checkLinear,
  ilp: checkProgram,
  width: checkWidth,
  points: checkPoints,
  ehrhart: checkEhrhart,
  hnf: (problem) => checkMatrix("hnf", problem),
  snf: (problem) => checkMatrix("snf", problem),
  minors: (problem) => checkMatrix("minors", problem),
};

/** Checks a problem of any kind without solving it. */
export function checkProblem(problem: unknown): void {
  CHECKS[checkKind(problem)](problem);
}
