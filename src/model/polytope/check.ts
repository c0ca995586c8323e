// Checks problems on polytopes and cones, and makes their numbers exact.
import * as v from "valibot";
import type { Exact } from "../../exact/rational.ts";
import { InputError } from "../../run/errors.ts";
import { conform, field, readList, readMatrix, readNumber, record } from "../fields.ts";
import { type CheckedRegion as CheckedConstraints, checkRegion, regionFields } from "../program/region.ts";
import {
  type CheckedListing,
  checkLength,
  checkOneOf,
  common,
  conformAs,
  flag,
  integerMatrix,
  limit,
  matrix,
  vector,
} from "../schemas.ts";

export type CheckedRows = { readonly matrix: Exact[][]; readonly rhs: Exact[] } | CheckedConstraints;
export type CheckedPolytope = { readonly vertices: Exact[][] } | CheckedRows;
export type CheckedRegion = CheckedPolytope | { readonly basis: Exact[][]; readonly origin: Exact[] };

export interface CheckedCone {
  readonly apex: Exact[];
  readonly rays: bigint[][];
  readonly objective: Exact[];
  readonly matrix: Exact[][];
  readonly rhs: Exact[];
}

const polytope = {
  vertices: v.optional(matrix),
  matrix: v.optional(matrix),
  rhs: v.optional(vector),
  ...regionFields,
  ...common,
};
const WIDTH = record({ ...polytope, all: flag, limit });
const POINTS = record({ ...polytope, basis: v.optional(matrix), origin: v.optional(vector), interior: flag, limit });
const EHRHART = record(polytope);
const CONE = record({
  apex: vector,
  rays: integerMatrix,
  objective: vector,
  matrix: v.optional(
    field((value) => readMatrix(value, readNumber, true)),
    [],
  ),
  rhs: v.optional(
    field((value) => readList(value, readNumber, true)),
    [],
  ),
});

type Fields = v.InferOutput<typeof EHRHART> & { readonly basis?: unknown };

/** Bounds alone give a box, so they stand for `constraints` where those are missing. */
function checkOneShape(fields: Fields, shapes: readonly string[]): void {
  const { vertices, matrix, basis, constraints, lower, upper, variables } = fields;
  const other = vertices ?? matrix ?? basis;
  const extra = lower !== undefined ? "lower" : upper !== undefined ? "upper" : variables && "variables";
  if (other && extra && constraints === undefined)
    throw new InputError(`${extra}: this field goes with constraints, which is missing`);
  if (other || !extra) checkOneOf(fields, shapes);
  if (!matrix && fields.rhs) throw new InputError("rhs: this field goes with matrix, which is missing");
}

function polytopeOf({ vertices, matrix, rhs }: Fields, problem: unknown): CheckedPolytope {
  if (vertices) return { vertices };
  if (!matrix) return checkRegion(problem as object);
  if (!rhs) throw new InputError("rhs: this field is missing; it goes with matrix");
  checkLength("rhs", rhs, matrix.length, "one for each row");
  return { matrix, rhs };
}

const SHAPES = ["vertices", "matrix", "constraints"];
const REGIONS = [...SHAPES, "basis"];

export function checkWidth(problem: unknown): CheckedPolytope & CheckedListing {
  const checked = conformAs("width", WIDTH, problem);
  checkOneShape(checked, SHAPES);
  return { all: checked.all, limit: checked.limit, ...polytopeOf(checked, problem) };
}

export function checkPoints(
  problem: unknown,
): CheckedRegion & CheckedListing & { readonly interior: boolean | undefined } {
  const checked = conformAs("points", POINTS, problem);
  checkOneShape(checked, REGIONS);
  const { basis, origin, limit, interior } = checked;
  if (!basis && origin) throw new InputError("origin: this field goes with basis, which is missing");
  if (!basis) return { limit, interior, ...polytopeOf(checked, problem) };
  checkLength("basis", basis, basis[0].length, "one row for each coordinate");
  if (origin) checkLength("origin", origin, basis.length, "one for each coordinate");
  return { basis, origin: origin ?? basis.map(() => 0n), limit, interior };
}

export function checkEhrhart(problem: unknown): CheckedPolytope {
  const checked = conformAs("ehrhart", EHRHART, problem);
  checkOneShape(checked, SHAPES);
  return polytopeOf(checked, problem);
}

/** The number of coordinates. */
export function spaceOf(region: CheckedRegion): number {
  if ("rows" in region) return region.lower.length;
  return ("basis" in region ? region.basis : "vertices" in region ? region.vertices : region.matrix)[0].length;
}

/** The result field that says which variable each coordinate is, where they have names. */
export const namesOf = (region: CheckedRegion): { readonly variables?: readonly string[] } =>
  "rows" in region && region.variables ? { variables: region.variables } : {};

export function checkCone(problem: unknown): CheckedCone {
  const cone = conform(CONE, problem, "problem");
  const n = cone.apex.length;
  checkLength("rays", cone.rays, n, "one row for each coordinate of apex");
  checkLength("rays[0]", cone.rays[0], n, "as in apex");
  checkLength("objective", cone.objective, n, "as in apex");
  if (cone.matrix.length > 0) checkLength("matrix[0]", cone.matrix[0], n, "as in apex");
  checkLength("rhs", cone.rhs, cone.matrix.length, "one for each row of matrix");
  return cone;
}
