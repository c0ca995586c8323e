// Results. Each is a union on `status`. A value that is always whole is a bigint, and any other a Rational.

import type { LinearResult, LllResult } from "./basis/results.ts";
import type { BallResult, CvpResult, MinimaResult, SvpResult } from "./lattice/results.ts";
import type { HnfResult, MinorsResult, SnfResult } from "./matrix/results.ts";
import type { EhrhartResult, PointsResult, WidthResult } from "./polytope/results.ts";
import type { ProblemKind } from "./problems.ts";
import type { IlpResult } from "./program/results.ts";

export type * from "./basis/results.ts";
export type * from "./lattice/results.ts";
export type * from "./matrix/results.ts";
export type * from "./outcome.ts";
export type * from "./polytope/results.ts";
export type * from "./program/results.ts";

/** Each problem's result, by the value of its `problem` field. */
export interface Results {
  svp: SvpResult;
  cvp: CvpResult;
  ball: BallResult;
  minima: MinimaResult;
  lll: LllResult;
  linear: LinearResult;
  ilp: IlpResult;
  width: WidthResult;
  points: PointsResult;
  ehrhart: EhrhartResult;
  hnf: HnfResult;
  snf: SnfResult;
  minors: MinorsResult;
}

/** The result of any problem: a union on `problem` and on `status`. */
export type Result = Results[ProblemKind];
