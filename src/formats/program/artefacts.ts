// Takes out of a model the continuous variables that are no real unknowns: the slack with which some solvers write a
// range, and constants. Each step is one pass over the terms.

import { add, divide, isNegative, multiply, order, subtract } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import { quote } from "../../run/words.ts";
import type { LinearModel, Row, Variable } from "./linear-model.ts";

export const lowerOf = ({ lower = 0n }: Variable): Exact | null => lower;
export const upperOf = ({ upper = null }: Variable): Exact | null => upper;
export const isEquation = (row: Row): row is Row & { min: Exact } =>
  row.min !== null && row.max !== null && order(row.min, row.max) === 0;

const namesIn = ({ terms }: Row): string[] => Object.keys(terms).filter((name) => terms[name] !== 0n);

/** The rows in which each of these variables has a term. */
function rowsWith(model: LinearModel, variables: readonly Variable[]): Map<string, Row[]> {
  const found = new Map(variables.map(({ name }): [string, Row[]] => [name, []]));
  if (found.size > 0) for (const row of model.rows) for (const name of namesIn(row)) found.get(name)?.push(row);
  return found;
}

/** CPLEX, Gurobi and GLPK write min ≤ a·x ≤ max as an equation with a bounded slack. Restores each such range. */
export function restoreRanges(model: LinearModel): void {
  const slacks = [...model.variables.values()].filter(
    ({ name, isInteger }) => !isInteger && /^(?:Rg|~r_\d+$)/.test(name) && (model.objective.terms[name] ?? 0n) === 0n,
  );
  const rowsOf = rowsWith(model, slacks);
  for (const slack of slacks) {
    const { name } = slack;
    const [row, second] = rowsOf.get(name) ?? [];
    if (!row || second || !isEquation(row) || (name.startsWith("Rg") && name !== `Rg${row.name}`)) continue;
    const { min: side, terms } = row;
    const ends = [upperOf(slack), lowerOf(slack)].map((end) =>
      end === null ? null : subtract(side, multiply(terms[name], end)),
    );
    const [min, max] = isNegative(terms[name]) ? ends.reverse() : ends;
    Object.assign(row, { min, max });
    model.variables.delete(name);
  }
}

/** The value of each of the variables, if its bounds or an equation of its own fix every one. */
function fixedValues(model: LinearModel, variables: readonly Variable[]): Map<Variable, Exact> | undefined {
  const fromEquations = new Map<string, Exact>();
  for (const row of model.rows) {
    if (!isEquation(row)) continue;
    const names = namesIn(row).filter((name) => model.variables.has(name));
    if (names.length === 1) fromEquations.set(names[0], divide(row.min, row.terms[names[0]]));
  }
  const values = new Map<Variable, Exact>();
  for (const variable of variables) {
    const [lower, upper] = [lowerOf(variable), upperOf(variable)];
    const isPinned = lower !== null && upper !== null && order(lower, upper) === 0;
    const value = isPinned ? lower : fromEquations.get(variable.name);
    if (value === undefined) return undefined;
    values.set(variable, value);
  }
  return values;
}

/** Moves a variable with a known value into the limits of its rows and the constant. */
function substitute(model: LinearModel, variable: Variable, value: Exact, rows: readonly Row[]): void {
  const { name, at } = variable;
  for (const row of rows) {
    const term = multiply(row.terms[name], value);
    if (row.min !== null) row.min = subtract(row.min, term);
    if (row.max !== null) row.max = subtract(row.max, term);
  }
  model.constant = add(model.constant, multiply(model.objective.terms[name] ?? 0n, value));
  const [lower, upper] = [lowerOf(variable), upperOf(variable)];
  // A value outside the bounds leaves the constraint 0 ≥ 1, which keeps the program infeasible.
  if ((lower !== null && order(value, lower) < 0) || (upper !== null && order(value, upper) > 0)) {
    model.addRow(name, at).min = 1n;
  }
  model.variables.delete(name);
  model.source.warn(at, `${quote(name)} is fixed at ${value}; it counts as a constant and is left out of the point`);
}

/** Makes the program a pure integer one if all its continuous variables are fixed, unless no variable would be left. */
export function foldConstants(model: LinearModel): void {
  const continuous = [...model.variables.values()].filter(({ isInteger }) => !isInteger);
  const values = continuous.length > 0 && fixedValues(model, continuous);
  if (!values) return;
  const fractional = continuous.filter((variable) => typeof values.get(variable) !== "bigint");
  if (fractional.length === model.variables.size) return;
  const rowsOf = rowsWith(model, fractional);
  for (const [variable, value] of values) {
    if (typeof value === "bigint") variable.isInteger = true;
    else substitute(model, variable, value, rowsOf.get(variable.name) ?? []);
  }
}
