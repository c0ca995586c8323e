// Checks problems on polytopes and cones, and makes their numbers exact.
import * as v from "valibot";
import type { Exact } from "../../exact/rational.ts";
import { InputError } from "../../run/errors.ts";
import { conform, field, readList, readMatrix, readNumber, record } from "../fields.ts";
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

export type CheckedPolytope = { readonly vertices: Exact[][] } | { readonly matrix: Exact[][]; readonly rhs: Exact[] };
export type CheckedRegion = CheckedPolytope | { readonly basis: Exact[][]; readonly origin: Exact[] };

export interface CheckedCone {
  readonly apex: Exact[];
  readonly rays: bigint[][];
  readonly objective: Exact[];
  readonly matrix: Exact[][];
  readonly rhs: Exact[];
}

const polytope = { vertices: v.optional(matrix), matrix: v.optional(matrix), rhs: v.optional(vector), limit };
const WIDTH = record({ ...polytope, all: flag, ...common });
const POINTS = record({ ...polytope, basis: v.optional(matrix), origin: v.optional(vector), ...common });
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
function polytopeOf({
  vertices,
  matrix,
  rhs,
}: Partial<Record<"vertices" | "matrix", Exact[][]>> & { rhs?: Exact[] }): CheckedPolytope {
  if (!matrix && rhs) throw new InputError("rhs: this field goes with matrix, which is missing");
  if (!matrix) return { vertices: vertices ?? [] };
  if (!rhs) throw new InputError("rhs: this field is missing; it goes with matrix");
  checkLength("rhs", rhs, matrix.length, "one for each row");
  const n = matrix[0].length;
  if (matrix.length !== n + 1) {
    throw new InputError(`matrix: expected ${n + 1} rows for a simplex in dimension ${n}, got ${matrix.length}`);
  }
  return { matrix, rhs };
}

export function checkWidth(problem: unknown): CheckedPolytope & CheckedListing {
  const checked = conformAs("width", WIDTH, problem);
  checkOneOf(checked, ["vertices", "matrix"]);
  return { all: checked.all, limit: checked.limit, ...polytopeOf(checked) };
}

export function checkPoints(problem: unknown): CheckedRegion & CheckedListing {
  const checked = conformAs("points", POINTS, problem);
  checkOneOf(checked, ["vertices", "matrix", "basis"]);
  const { basis, origin, limit } = checked;
  const region = polytopeOf(checked);
  if (!basis && origin) throw new InputError("origin: this field goes with basis, which is missing");
  if (!basis) return { limit, ...region };
  checkLength("basis", basis, basis[0].length, "one row for each coordinate");
  if (origin) checkLength("origin", origin, basis.length, "one for each coordinate");
  return { basis, origin: origin ?? basis.map(() => 0n), limit };
}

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

export function checkEhrhart(_problem: unknown): void {}
