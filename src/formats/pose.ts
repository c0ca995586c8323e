// Gives what a file holds its meaning as a problem of one kind.

import { isNegative, negate } from "../exact/arithmetic.ts";
import type { Exact } from "../exact/rational.ts";
import { describe } from "../model/fields.ts";
import type { ProblemKind } from "../model/problems.ts";
import { InputError } from "../run/errors.ts";
import { type Content, type Fields, IGNORED_OBJECTIVE, type Inequalities } from "./content.ts";
import { wholeGram } from "./matrix/gram.ts";
import { polytopeFields, programFields } from "./program/fields.ts";
import type { Source } from "./source.ts";

/** What to make of a file. */
export interface Posing {
  readonly kind: ProblemKind;
  /** The vectors of its matrix stand in columns. */
  readonly columns: boolean;
  /** Its matrix is a Gram matrix. */
  readonly gram: boolean;
  readonly allInteger: boolean;
  /** A pure integer program gets lists for its rows, not objects keyed by name. */
  readonly asLists: boolean;
}

/** The field that a plain matrix fills. */
const MATRIX_FIELD = {
  svp: "basis",
  cvp: "basis",
  ball: "basis",
  minima: "basis",
  lll: "basis",
  linear: "matrix",
  ehrhart: "vertices",
  ilp: undefined,
  width: "vertices",
  points: "vertices",
  hnf: "matrix",
  snf: "matrix",
  minors: "matrix",
} as const;

const NEEDS = {
  basis: "a basis",
  vertices: "vertices or inequalities",
  matrix: "a matrix",
  program: "a program in the format lp, mps, cdd, latte or json",
};

function constraintsOf({ rows, dimension, equations, nonnegative }: Inequalities): Fields {
  return {
    constraints: rows.map((row, i) => ({
      coefficients: row.slice(1),
      [equations.has(i) ? "equal" : "min"]: negate(row[0]),
    })),
    lower: Array.from({ length: dimension }, (_, j) => (nonnegative.has(j) ? 0n : null)),
  };
}

function programOf(content: Inequalities): Fields {
  const { objective } = content;
  const goal = objective && { [objective.sense]: objective.row.slice(1), constant: objective.row[0] };
  return { ...goal, ...constraintsOf(content) };
}

function polytopeOf(content: Inequalities, source: Source): Fields {
  const { rows, dimension, equations, nonnegative, objective } = content;
  if (objective) source.warnings.push(IGNORED_OBJECTIVE);
  // cdd adds the row 1 ≥ 0 to some of its output.
  const facets = rows.filter((row) => isNegative(row[0]) || row.some((entry, j) => j > 0 && entry !== 0n));
  const count = facets.length + nonnegative.size;
  if (equations.size > 0 || count === 0) return constraintsOf(content);
  source.checkEntries(count * dimension, 0);
  const signs = [...nonnegative].map((j): Exact[] =>
    Array.from({ length: dimension + 1 }, (_, k) => (k === j + 1 ? 1n : 0n)),
  );
  const all = [...facets, ...signs];
  return { matrix: all.map((row) => row.slice(1).map(negate)), rhs: all.map((row) => row[0]) };
}

function fieldsOf(content: Content, { kind, gram, allInteger, asLists }: Posing, source: Source): Fields {
  const field = MATRIX_FIELD[kind];
  if (content.holds === "JSON") {
    const { problem = kind } = content.fields;
    if (problem !== kind) throw new InputError(`problem: expected "${kind}", got ${describe(problem)}`);
    return content.fields;
  }
  if (content.holds === "a Gram matrix" && (field === "basis" || field === "matrix")) {
    return { [field === "basis" ? "gram" : field]: content.rows };
  }
  if (content.holds === "a matrix" && field) {
    if (content.gramAt !== undefined && field === "basis" && !gram) {
      source.warn(content.gramAt, "the rows were read as a basis; give --gram if they are a Gram matrix");
    }
    if (!content.target) return { [field]: content.rows };
    if (kind === "linear") return { matrix: content.rows, rhs: content.target.entries };
    if (kind === "cvp" || kind === "ball") return { basis: content.rows, target: content.target.entries };
    throw source.error(
      content.target.at,
      `expected the end of the input, got a vector after the matrix; only cvp takes a target, as may ball and linear`,
    );
  }
  if (content.holds === "vertices" && field === "vertices") return { vertices: content.rows };
  if (content.holds === "inequalities" && field === "vertices") return polytopeOf(content, source);
  if (content.holds === "inequalities" && kind === "ilp") return programOf(content);
  if (content.holds === "a program" && kind === "ilp") return programFields(content.model, allInteger, asLists);
  if (content.holds === "a program" && field === "vertices") {
    return polytopeFields(content.model, kind !== "width" && !allInteger);
  }
  throw new InputError(`expected ${NEEDS[field ?? "program"]} for ${kind}, got ${content.holds}`);
}

/** Swaps rows and columns. What is no matrix stays as it is, for the problem's checks to describe. */
function transposed(matrix: unknown): unknown {
  if (!Array.isArray(matrix) || !matrix.every((row) => Array.isArray(row) && row.length === matrix[0].length))
    return matrix;
  return (matrix[0] ?? []).map((_: unknown, j: number) => matrix.map((row) => row[j]));
}

/** The fields of the problem, not yet checked. */
export function pose(content: Content, posing: Posing, source: Source): Fields {
  const { kind } = posing;
  const fields: Fields = { problem: kind, ...fieldsOf(content, posing, source) };
  if (posing.gram && fields.gram === undefined) {
    if (MATRIX_FIELD[kind] !== "basis" || !fields.basis)
      throw new InputError("--gram applies only to the matrix of a lattice");
    fields.gram = fields.basis;
    delete fields.basis;
  }
  const { gram } = fields;
  // A Gram matrix is symmetric, so that its columns are its rows.
  if (Array.isArray(gram) && gram.length > 0 && gram.every(Array.isArray))
    return { ...fields, gram: wholeGram(gram, source) };
  if (!posing.columns) return fields;
  const field = kind === "points" && fields.basis ? "basis" : MATRIX_FIELD[kind];
  if (!field || !fields[field] || (content.holds !== "a matrix" && content.holds !== "JSON")) {
    throw new InputError("--columns applies only to a basis, a list of vertices or a plain matrix");
  }
  return { ...fields, [field]: transposed(fields[field]) };
}
