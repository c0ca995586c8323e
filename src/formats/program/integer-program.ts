// Turns the model of an LP or MPS file into a pure integer program. A continuous variable is accepted only where it
// is no real unknown: a constant, or the slack with which some solvers write a range.

import { add, divide, isNegative, multiply, order, subtract } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import type { Constraint } from "../../model/problems.ts";
import { quote } from "../../run/words.ts";
import type { IntegerProgram } from "../content.ts";
import type { LinearModel, Row, Variable } from "./linear-model.ts";

const lowerOf = ({ lower = 0n }: Variable): Exact | null => lower;
const upperOf = ({ upper = null }: Variable): Exact | null => upper;
const isEquation = (row: Row): row is Row & { min: Exact } =>
  row.min !== null && row.max !== null && order(row.min, row.max) === 0;

/** The value of each variable that an equation of its own fixes, by index. */
function valuesFromEquations(rows: readonly Row[]): Map<number, Exact> {
  const values = new Map<number, Exact>();
  const isTerm = (entry: Exact): boolean => entry !== 0n;
  for (const row of rows) {
    if (!isEquation(row)) continue;
    const j = row.coefficients.findIndex(isTerm);
    if (j >= 0 && j === row.coefficients.findLastIndex(isTerm)) values.set(j, divide(row.min, row.coefficients[j]));
  }
  return values;
}

/** CPLEX, Gurobi and GLPK write min ≤ a·x ≤ max as an equation with a bounded slack. Restores the range. */
function restoreRange(model: LinearModel, slack: Variable): boolean {
  const { name, index } = slack;
  if (!/^(?:Rg|~r_\d+$)/.test(name) || (model.objective[index] ?? 0n) !== 0n) return false;
  const rows = model.rows.filter(({ coefficients }) => (coefficients[index] ?? 0n) !== 0n);
  const [row] = rows;
  if (rows.length !== 1 || !isEquation(row) || (name.startsWith("Rg") && name !== `Rg${row.name}`)) return false;
  const { min: side, coefficients } = row;
  const ends = [upperOf(slack), lowerOf(slack)].map((end) =>
    end === null ? null : subtract(side, multiply(coefficients[index], end)),
  );
  const [min, max] = isNegative(coefficients[index]) ? ends.reverse() : ends;
  Object.assign(row, { min, max });
  return true;
}

/** Moves a variable with a known value into the limits and the constant. */
function substitute(model: LinearModel, variable: Variable, value: Exact): void {
  const { index, name, at } = variable;
  for (const row of model.rows) {
    const coefficient = row.coefficients[index] ?? 0n;
    if (coefficient === 0n) continue;
    const term = multiply(coefficient, value);
    if (row.min !== null) row.min = subtract(row.min, term);
    if (row.max !== null) row.max = subtract(row.max, term);
  }
  model.constant = add(model.constant, multiply(model.objective[index] ?? 0n, value));
  const [lower, upper] = [lowerOf(variable), upperOf(variable)];
  // A value outside the bounds leaves the constraint 0 ≥ 1, which keeps the program infeasible.
  if ((lower !== null && order(value, lower) < 0) || (upper !== null && order(value, upper) > 0)) {
    model.addRow(name, at).min = 1n;
  }
  model.source.warn(at, `${quote(name)} is fixed at ${value}; it counts as a constant and is left out of the point`);
}

/** The variables that stay, once the continuous ones are accounted for. */
function integerVariables(model: LinearModel, allInteger: boolean): Variable[] {
  const fixed = valuesFromEquations(model.rows);
  const continuous: Variable[] = [];
  const kept = [...model.variables.values()].filter((variable) => {
    if (variable.isInteger) return true;
    if (restoreRange(model, variable)) return false;
    if (allInteger) return true;
    const [lower, upper] = [lowerOf(variable), upperOf(variable)];
    const value = lower !== null && upper !== null && order(lower, upper) === 0 ? lower : fixed.get(variable.index);
    if (value === undefined) continuous.push(variable);
    else if (typeof value !== "bigint") substitute(model, variable, value);
    return typeof value === "bigint";
  });
  if (continuous.length === 0) return kept;
  const [{ name, at }] = continuous;
  const subject =
    continuous.length === 1
      ? `the variable ${quote(name)} is`
      : `${quote(name)} and ${continuous.length - 1} more variables are`;
  throw model.source.error(
    at,
    `${subject} continuous; subdet solves pure integer programs, and --all-integer makes every variable an integer`,
  );
}

export function integerProgram(model: LinearModel, allInteger: boolean): IntegerProgram {
  const { source } = model;
  const variables = integerVariables(model, allInteger);
  if (variables.length === 0) throw source.error(0, "expected a program with an integer variable, got none");
  for (const { name, at, lower, upper } of variables) {
    if (lower === undefined && isNegative(upper ?? 0n)) {
      source.warn(
        at,
        `${quote(name)} has a negative upper bound and no lower one; the lower stays 0, though some solvers make it -infinity`,
      );
    }
  }
  const dense = (coefficients: readonly Exact[]): Exact[] =>
    variables.map(({ index }) => (index < coefficients.length ? coefficients[index] : 0n));
  const constraintOf = (row: Row): Constraint => {
    const { name, min, max } = row;
    const limits = isEquation(row) ? { equal: min } : { ...(min !== null && { min }), ...(max !== null && { max }) };
    return { ...(name !== undefined && { name }), coefficients: dense(row.coefficients), ...limits };
  };
  const program = {
    [model.sense]: dense(model.objective),
    ...(model.constant !== 0n && { constant: model.constant }),
    constraints: model.rows.filter(({ min, max }) => min !== null || max !== null).map(constraintOf),
    lower: variables.map(lowerOf),
    upper: variables.map(upperOf),
    variables: variables.map(({ name }) => name),
  };
  return { holds: "an integer program", program };
}
