// Turns what a caller wrote into checked problems with exact numbers, or says what is wrong and where.
import * as v from "valibot";
import { denominatorOf, type Exact, numeratorOf } from "../exact/rational.ts";
import { InputError } from "../run/errors.ts";
import { oneOf, suggestion } from "../run/words.ts";
import {
  checkEntries,
  conform,
  describe,
  field,
  isRecord,
  readInteger,
  readList,
  readMatrix,
  readNumber,
  record,
  satisfying,
} from "./fields.ts";
import { LIMITS } from "./limits.ts";
import { METHODS, type Method, type Options, PROBLEM_KINDS, type ProblemKind } from "./problems.ts";

export interface CheckedListing {
  readonly all?: boolean | undefined;
  readonly limit?: number | undefined;
}

export type CheckedLattice = CheckedListing & {
  readonly norm: Exact | "inf";
  /** Absent for a shortest vector. */
  readonly target: Exact[] | undefined;
  readonly dimension: number;
} & ({ readonly basis: Exact[][] } | { readonly congruences: { matrix: bigint[][]; moduli: bigint[] } });

export interface CheckedProgram {
  /** 1 to minimise and −1 to maximise. */
  readonly sense: 1n | -1n;
  readonly objective: Exact[];
  readonly constant: Exact;
  /** An equation has min = max. A constraint with both an equation and a limit becomes two rows. */
  readonly rows: { readonly coefficients: Exact[]; readonly min: Exact | null; readonly max: Exact | null }[];
  readonly lower: (Exact | null)[];
  readonly upper: (Exact | null)[];
  readonly variables: string[] | undefined;
}

export type CheckedPolytope = { readonly vertices: Exact[][] } | { readonly matrix: Exact[][]; readonly rhs: Exact[] };
export type CheckedRegion = CheckedPolytope | { readonly basis: Exact[][]; readonly origin: Exact[] };

export interface CheckedCone {
  readonly apex: Exact[];
  readonly rays: bigint[][];
  readonly objective: Exact[];
  readonly matrix: Exact[][];
  readonly rhs: Exact[];
}

export type CheckedOptions = Omit<Options, "limit" | "method"> & CheckedListing & { readonly method: Method };

function readNorm(value: unknown): Exact | "inf" {
  if (value === Infinity || (typeof value === "string" && /^(inf|infinity|∞)$/i.test(value))) return "inf";
  const limit = BigInt(LIMITS.norm);
  const wanted = `expected "inf" or a rational p with 1/${limit} ≤ p ≤ ${limit}, got ${describe(value)}`;
  if (typeof value === "string" && !/^[\d\s+.\-−]/.test(value)) throw new InputError(wanted);
  const p = readNumber(value);
  if (numeratorOf(p) * limit < denominatorOf(p) || numeratorOf(p) > denominatorOf(p) * limit)
    throw new InputError(wanted);
  return p;
}

function readCount(value: unknown): bigint {
  const count = readInteger(value);
  if (count < 0n) throw new InputError(`expected an integer that is not negative, got ${describe(value)}`);
  return count;
}

function readName(value: unknown): string {
  if (typeof value === "string") return value;
  throw new InputError(`expected a name, got ${describe(value)}`);
}

const readBound = (value: unknown): Exact | null => (value === null || value === undefined ? null : readNumber(value));

const flag = v.optional(satisfying<boolean>("true or false", (value) => typeof value === "boolean"));
const vector = field((value) => readList(value, readNumber));
const matrix = field((value) => readMatrix(value, readNumber));
const integerMatrix = field((value) => readMatrix(value, readInteger));
const bound = v.optional(field(readBound), null);
const bounds = v.optional(field((value) => (Array.isArray(value) ? readList(value, readBound) : readBound(value))));
const limit = v.optional(field((value) => (value === Infinity ? value : Number(readCount(value)))));
const amount = (unit: string): v.GenericSchema<unknown, number | undefined> =>
  v.optional(satisfying<number>(`a number of ${unit}`, (value) => typeof value === "number" && value >= 0));

const common = { problem: v.optional(v.unknown()), id: v.optional(v.unknown()) };
const lattice = {
  // First, so that a norm past its limit is refused before a large basis is converted.
  norm: v.optional(field(readNorm), 2),
  basis: v.optional(matrix),
  congruences: v.optional(record({ matrix: integerMatrix, moduli: field((value) => readList(value, readCount)) })),
  all: flag,
  limit,
};
const polytope = { vertices: v.optional(matrix), matrix: v.optional(matrix), rhs: v.optional(vector), limit };
const constraint = record({
  coefficients: vector,
  min: bound,
  max: bound,
  equal: bound,
  name: v.optional(field(readName)),
});

const SVP = record({ ...lattice, ...common });
const CVP = record({ ...lattice, target: vector, ...common });
const ILP = record({
  maximize: v.optional(vector),
  minimize: v.optional(vector),
  constant: v.optional(field(readNumber), 0),
  constraints: v.optional(
    v.array(constraint, (issue) => `: expected a list, got ${describe(issue.input)}`),
    [],
  ),
  lower: bounds,
  upper: bounds,
  variables: v.optional(field((value) => readList(value, readName))),
  ...common,
});
const WIDTH = record({ ...polytope, all: flag, ...common });
const POINTS = record({ ...polytope, basis: v.optional(matrix), origin: v.optional(vector), ...common });
const FORM = record({ matrix: integerMatrix, transform: flag, ...common });
const MINORS = record({ matrix: integerMatrix, ...common });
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
const OPTIONS = record({
  method: v.optional(v.unknown(), "auto"),
  timeLimit: amount("seconds"),
  memoryLimit: amount("MiB"),
  onProgress: v.optional(
    satisfying<NonNullable<Options["onProgress"]>>("a function", (value) => typeof value === "function"),
  ),
  explain: flag,
  all: flag,
  limit,
});

function checkLength(place: string, list: readonly unknown[], length: number, meaning: string): void {
  if (list.length !== length)
    throw new InputError(`${place}: expected ${length} entries, ${meaning}, got ${list.length}`);
}

function checkOneOf(problem: object, keys: readonly string[]): void {
  const given = keys.filter((key) => Reflect.get(problem, key) !== undefined);
  if (given.length !== 1) {
    throw new InputError(`problem: expected exactly one of ${oneOf(keys)}, got ${given.join(" and ") || "none"}`);
  }
}

function conformAs<T>(kind: ProblemKind, schema: v.GenericSchema<unknown, T>, problem: unknown): T {
  if (isRecord(problem) && problem.problem !== undefined && problem.problem !== kind) {
    throw new InputError(`problem: expected "${kind}", got ${describe(problem.problem)}`);
  }
  return conform(schema, problem, "problem");
}

/** The `problem` field. */
export function checkKind(problem: unknown): ProblemKind {
  if (!isRecord(problem)) throw new InputError(`problem: expected an object, got ${describe(problem)}`);
  const kind = PROBLEM_KINDS.find((known) => known === problem.problem);
  if (kind) return kind;
  const hint = typeof problem.problem === "string" ? suggestion(problem.problem, PROBLEM_KINDS) : "";
  throw new InputError(`problem: expected ${oneOf(PROBLEM_KINDS)}, got ${describe(problem.problem)}${hint}`);
}

/** A batch passes the same frozen options with each line, and their check would cost as much as a small problem. */
let lastOptions: { readonly kind: string; readonly given: unknown; readonly checked: CheckedOptions } | undefined;

export function checkOptions(kind: ProblemKind | "cone", options: unknown): CheckedOptions {
  if (lastOptions?.kind === kind && lastOptions.given === options) return lastOptions.checked;
  const checked = readOptions(kind, options);
  if (Object.isFrozen(options)) lastOptions = { kind, given: options, checked };
  return checked;
}

function readOptions(kind: ProblemKind | "cone", options: unknown): CheckedOptions {
  const checked = conform(OPTIONS, options, "options");
  const methods: Method[] = ["auto", ...(kind === "cone" ? [] : METHODS[kind])];
  const method = methods.find((known) => known === checked.method);
  if (method) return { ...checked, method };
  const hint = typeof checked.method === "string" ? suggestion(checked.method, methods) : "";
  throw new InputError(`method: expected ${oneOf(methods)} for ${kind}, got ${describe(checked.method)}${hint}`);
}

export function checkLattice(kind: "svp" | "cvp", problem: unknown): CheckedLattice {
  const checked =
    kind === "svp" ? { ...conformAs(kind, SVP, problem), target: undefined } : conformAs(kind, CVP, problem);
  checkOneOf(checked, ["basis", "congruences"]);
  const { basis = [], congruences, norm, target, all, limit } = checked;
  const dimension = (congruences?.matrix ?? basis)[0].length;
  if (target) checkLength("target", target, dimension, "one for each coordinate");
  if (!congruences) return { basis, norm, target, dimension, all, limit };
  checkLength("congruences.moduli", congruences.moduli, congruences.matrix.length, "one for each row");
  return { congruences, norm, target, dimension, all, limit };
}

export function checkProgram(problem: unknown): CheckedProgram {
  const constraintList = isRecord(problem) && Array.isArray(problem.constraints) ? problem.constraints : [];
  checkEntries(
    constraintList.reduce((sum, row) => sum + (Array.isArray(row?.coefficients) ? row.coefficients.length : 0), 0),
  );
  const { maximize, minimize, constant, constraints, lower, upper, variables } = conformAs("ilp", ILP, problem);
  if (maximize && minimize) throw new InputError("problem: expected one objective, got both maximize and minimize");
  const lists = Object.entries({ maximize, minimize, variables, lower, upper });
  constraints.forEach(({ coefficients }, i) => {
    lists.push([`constraints[${i}].coefficients`, coefficients]);
  });
  const [source, first] = lists.find(([, list]) => Array.isArray(list)) ?? [];
  if (!Array.isArray(first))
    throw new InputError("problem: nothing gives the number of variables; add an objective or a constraint");
  for (const [place, list] of lists) if (Array.isArray(list)) checkLength(place, list, first.length, `as in ${source}`);
  const rows = constraints.flatMap(({ coefficients, min, max, equal }, i) => {
    if (min === null && max === null && equal === null) {
      throw new InputError(`constraints[${i}]: expected at least one of min, max or equal, got none`);
    }
    const limits = min === null && max === null ? [] : [{ coefficients, min, max }];
    return equal === null ? limits : [...limits, { coefficients, min: equal, max: equal }];
  });
  const each = (given: typeof lower): (Exact | null)[] =>
    Array.isArray(given) ? given : first.map(() => given ?? null);
  const objective = maximize ?? minimize ?? first.map(() => 0n);
  return { sense: maximize ? -1n : 1n, objective, constant, rows, lower: each(lower), upper: each(upper), variables };
}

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

export function checkMatrix(
  kind: "hnf" | "snf" | "minors",
  problem: unknown,
): { matrix: bigint[][]; transform?: boolean | undefined } {
  return conformAs(kind, kind === "minors" ? MINORS : FORM, problem);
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

/** Checks a problem of any kind without solving it. */
export function checkProblem(problem: unknown): void {
  const kind = checkKind(problem);
  if (kind === "svp" || kind === "cvp") checkLattice(kind, problem);
  else if (kind === "ilp") checkProgram(problem);
  else if (kind === "width") checkWidth(problem);
  else if (kind === "points") checkPoints(problem);
  else checkMatrix(kind, problem);
}
