// Checks the witness of a result that came from elsewhere against its problem. Each check is a problem so small that
// it needs no search, so it shares the reading of the problem with the solver, and none of its pruning.
import { add, multiply, order, subtract } from "../exact/arithmetic.ts";
import { denominatorOf, type Exact, numeratorOf } from "../exact/rational.ts";
import type { AnyProblem, AnyResult } from "../model/any.ts";
import { readNumber } from "../model/fields.ts";
import type { Congruences, Matrix, ProgramProblem, ProgramRegion, Vector } from "../model/problems.ts";
import { checkProgram } from "../model/program/check.ts";
import { rationalizeProblem } from "../model/rationalize.ts";
import { InputError } from "../run/errors.ts";
import { solve } from "./solve.ts";

interface Lattice {
  readonly basis?: Matrix;
  readonly congruences?: Congruences;
  readonly gram?: Matrix;
  readonly target?: Vector;
  readonly norm?: unknown;
}

type Polytope = ProgramRegion & { readonly vertices?: Matrix; readonly matrix?: Matrix; readonly rhs?: Vector };

const dot = (row: Vector, x: readonly Exact[]): Exact =>
  row.reduce<Exact>((sum, entry, j) => add(sum, multiply(readNumber(entry), x[j])), 0n);

function optimumOf(problem: object): Exact | undefined {
  const result = solve(problem as AnyProblem);
  return result.status === "solved" && "value" in result ? result.value : undefined;
}

function isMember({ basis, congruences }: Lattice, vector: readonly Exact[], coefficients: readonly bigint[]): boolean {
  if (basis)
    return vector.every(
      (x, j) =>
        order(
          dot(
            basis.map((row) => row[j]),
            coefficients,
          ),
          x,
        ) === 0,
    );
  const { matrix = [], moduli = [] } = congruences ?? {};
  const holds = (row: Vector, i: number): boolean => {
    const [product, modulus] = [dot(row, vector), readNumber(moduli[i])].map(numeratorOf);
    return (modulus === 0n ? product : product % modulus) === 0n;
  };
  return vector.every((x) => denominatorOf(x) === 1n) && matrix.every(holds);
}

function measure({ gram, target, norm }: Lattice, vector: readonly Exact[]): Exact | undefined {
  const gaps = vector.map((x, j) => subtract(readNumber(target?.[j] ?? 0n), x));
  if (gram)
    return dot(
      gram.map((row) => dot(row, gaps)),
      gaps,
    );
  // The distance from the zero lattice to target − vector.
  return optimumOf({ problem: "cvp", basis: [gaps.map(() => 0n)], target: gaps, norm });
}

function objectiveAt(problem: ProgramProblem, point: readonly Exact[]): Exact | undefined {
  const { rows, lower, upper, isInteger, objective, constant } = checkProgram(problem);
  const isWithin = (x: Exact, min: Exact | null, max: Exact | null): boolean =>
    order(x, min ?? x) >= 0 && order(x, max ?? x) <= 0;
  const isFeasible =
    point.every((x, j) => isWithin(x, lower[j], upper[j]) && (!isInteger[j] || denominatorOf(x) === 1n)) &&
    rows.every(({ columns, values, min, max }) =>
      isWithin(
        dot(
          values,
          columns.map((j) => point[j]),
        ),
        min,
        max,
      ),
    );
  return isFeasible ? add(dot(objective, point), constant) : undefined;
}

function widthAlong(polytope: Polytope, direction: readonly bigint[], names?: readonly string[]): Exact | undefined {
  const { vertices, matrix, rhs = [], lower, upper, variables = names } = polytope;
  if (vertices) {
    const heights = vertices.map((vertex) => dot(vertex, direction)).sort(order);
    return subtract(heights[heights.length - 1], heights[0]);
  }
  const constraints = matrix?.map((coefficients, i) => ({ coefficients, max: rhs[i] })) ?? polytope.constraints;
  const program = { problem: "ilp", constraints, lower, upper, variables, continuous: true };
  const [top, bottom] = ["maximize", "minimize"].map((sense) => optimumOf({ ...program, [sense]: direction }));
  return top === undefined || bottom === undefined ? undefined : subtract(top, bottom);
}

/** The value of the result's witness, or nothing if it is no witness. */
function witnessed(problem: AnyProblem, result: AnyResult): Exact | undefined {
  if ("vector" in result && result.vector) {
    const { vector, coefficients = [] } = result;
    const isAllowed = result.problem === "cvp" || vector.some((x) => x.numerator !== 0n);
    return isAllowed && isMember(problem as Lattice, vector, coefficients)
      ? measure(problem as Lattice, vector)
      : undefined;
  }
  if ("direction" in result && result.direction?.some((x) => x !== 0n)) {
    return widthAlong(problem as Polytope, result.direction, result.variables);
  }
  return "point" in result && result.point ? objectiveAt(problem as ProgramProblem, result.point) : undefined;
}

/** Throws `InputError` unless the witness has the result's value. A count has no witness, and passes. */
export function recheck(problem: AnyProblem, result: AnyResult): void {
  if (!("value" in result) || result.value === undefined || typeof result.value === "bigint") return;
  const value = witnessed(problem.rationalize ? rationalizeProblem(problem) : problem, result);
  if (value === undefined || order(value, result.value) !== 0) {
    throw new InputError("the shards' witness does not hold for their problem; run them again");
  }
}
