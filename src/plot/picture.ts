// Checks that a problem has a picture and that the result is one of its own, and picks the scene.

import { Rational } from "../exact/rational.ts";
import type { AnyResult } from "../model/any.ts";
import { checkLll } from "../model/basis/check.ts";
import { checkKind } from "../model/check.ts";
import { describe, isRecord } from "../model/fields.ts";
import { checkBall, checkLattice, checkMinima } from "../model/lattice/check.ts";
import { checkEhrhart, checkPoints, checkWidth, spaceOf } from "../model/polytope/check.ts";
import type { ProblemKind } from "../model/problems.ts";
import { checkProgram } from "../model/program/check.ts";
import type {
  BallResult,
  CvpResult,
  EhrhartResult,
  LllResult,
  MinimaResult,
  PointsResult,
  ProgramResult,
  SvpResult,
  WidthResult,
} from "../model/results.ts";
import { InputError } from "../run/errors.ts";
import { ballScene, minimaScene, nearestScene, reducedScene } from "./lattice.ts";
import { ehrhartScene, pointsScene, widthScene } from "./polytope.ts";
import { programScene } from "./program.ts";
import { layOut, type Picture, type Scene } from "./sheet.ts";
import type { View } from "./view.ts";

const STATUSES: readonly unknown[] = ["solved", "infeasible", "unbounded", "limit"];

/** The problem's dimension, and the way from a result of the same kind to its scene. */
function subjectOf(kind: ProblemKind, problem: unknown): [number, (result: AnyResult) => Scene] {
  if (kind === "svp" || kind === "cvp") {
    const lattice = checkLattice(kind, problem);
    return [lattice.given.dimension, (result) => nearestScene(lattice, result as SvpResult | CvpResult)];
  }
  if (kind === "ball") {
    const ball = checkBall(problem);
    return [ball.given.dimension, (result) => ballScene(ball, result as BallResult)];
  }
  if (kind === "minima") {
    const lattice = checkMinima(problem);
    return [lattice.given.dimension, (result) => minimaScene(lattice, result as MinimaResult)];
  }
  if (kind === "lll") {
    const { given } = checkLll(problem);
    return [given.dimension, (result) => reducedScene(given, result as LllResult)];
  }
  if (kind === "ilp") {
    const program = checkProgram(problem);
    return [program.objective.length, (result) => programScene(program, result as ProgramResult)];
  }
  if (kind === "width") {
    const polytope = checkWidth(problem);
    return [spaceOf(polytope), (result) => widthScene(polytope, result as WidthResult)];
  }
  if (kind === "points") {
    const region = checkPoints(problem);
    return [spaceOf(region), (result) => pointsScene(region, result as PointsResult)];
  }
  if (kind === "ehrhart") {
    const polytope = checkEhrhart(problem);
    return [spaceOf(polytope), (result) => ehrhartScene(polytope, result as EhrhartResult)];
  }
  throw new InputError(
    `plot: only svp, cvp, ball, minima, lll, ilp, width, points and ehrhart have pictures, and this is ${kind}`,
  );
}

function checkResult(result: unknown): void {
  if (!isRecord(result) || !STATUSES.includes(result.status)) {
    throw new InputError(`result: expected what solve returned for the problem, got ${describe(result)}`);
  }
}

function checkWitnesses(result: AnyResult): void {
  const isExact = (x: unknown): boolean => typeof x === "bigint" || x instanceof Rational;
  for (const key of ["vector", "point", "ray", "direction"]) {
    const witness = Reflect.get(result, key);
    if (witness !== undefined && !(Array.isArray(witness) && witness.length === 2 && witness.every(isExact))) {
      throw new InputError(`result.${key}: expected 2 exact numbers, as solve returns them for this problem`);
    }
  }
}

/** The picture of a result, in the given view or else in one that fits it. */
export function pictureOf(problem: unknown, result: AnyResult, view?: View): Picture {
  checkResult(result);
  const kind = checkKind(isRecord(problem) && problem.problem === undefined ? result : problem);
  const [dimension, sceneOf] = subjectOf(kind, problem);
  if (dimension !== 2)
    throw new InputError(`plot: only problems in 2 dimensions can be drawn, and this one has ${dimension}`);
  if (result.problem !== kind)
    throw new InputError(`result: expected one of ${kind}, got one of ${describe(result.problem)}`);
  checkWitnesses(result);
  return layOut(sceneOf(result), view);
}
