// Checks a problem of any kind, and says what is wrong and where. Each family has its own checks in its folder.
import { InputError } from "../run/errors.ts";
import { oneOf, suggestion } from "../run/words.ts";
import { describe, isRecord } from "./fields.ts";
import { checkLattice } from "./lattice/check.ts";
import { checkMatrix } from "./matrix/check.ts";
import { checkPoints, checkWidth } from "./polytope/check.ts";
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

/** Checks a problem of any kind without solving it. */
export function checkProblem(problem: unknown): void {
  const kind = checkKind(problem);
  if (kind === "svp" || kind === "cvp") checkLattice(kind, problem);
  else if (kind === "ilp") checkProgram(problem);
  else if (kind === "width") checkWidth(problem);
  else if (kind === "points") checkPoints(problem);
  else if (kind === "hnf" || kind === "snf" || kind === "minors") checkMatrix(kind, problem);
}
