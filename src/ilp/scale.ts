// A caller's program as a model: each row and the cost scaled to coprime integers, with the same rows and columns.
import { divide, multiply } from "../exact/arithmetic.ts";
import { commonDenominator, type Exact, exact, scaled } from "../exact/rational.ts";
import type { Model, ModelRow } from "../lp/model.ts";
import { content, pick, type Row, range } from "../matrix/basics.ts";
import type { CheckedProgram } from "../model/program/check.ts";
import type { CheckedRow } from "../model/program/region.ts";
import type { Run } from "../run/run.ts";
import { ceilOf, type End, floorOf } from "./terms.ts";

/** The coprime integers, and the positive unit, whose products are the given values. */
export function inUnits(given: readonly Exact[], run: Run): { values: Row; unit: Exact } {
  const denominator = commonDenominator([given], run);
  const whole = scaled(given, denominator, run);
  const common = content(whole, run) || 1n;
  run.spend(50 + 20 * given.length);
  return { values: common === 1n ? whole : whole.map((x) => x / common), unit: exact(common, denominator) };
}

export function coprimeRow({ columns, values: given, min, max }: CheckedRow, run: Run): ModelRow {
  const { values, unit } = inUnits(given, run);
  const inRow = (limit: End): End => (limit === null ? null : divide(limit, unit));
  return { columns, values, min: inRow(min), max: inRow(max) };
}

/** The caller's objective, less its constant, is `unit` times the model's cost. */
export function modelOf(program: CheckedProgram, run: Run): { model: Model; unit: Exact } {
  const { isInteger, sense } = program;
  const rows = program.rows.map((row) => coprimeRow(row, run));
  const { values, unit } = inUnits(program.objective, run);
  const rounded = (ends: readonly End[], round: (x: Exact) => bigint): End[] =>
    ends.map((end, j) => (end !== null && isInteger[j] ? round(end) : end));
  const cost = sense > 0n ? values : values.map((c) => -c);
  const model = {
    cost,
    rows,
    lower: rounded(program.lower, ceilOf),
    upper: rounded(program.upper, floorOf),
    isInteger,
  };
  return { model, unit: multiply(unit, sense) };
}

export const nonzerosOf = ({ rows }: Model): number => rows.reduce((sum, row) => sum + row.columns.length, 0);
export const withoutCost = (model: Model): Model => ({ ...model, cost: model.cost.map(() => 0n) });

/** The row that holds the cost at this value. */
export function costRow({ cost }: Model, value: Exact): ModelRow {
  const columns = range(cost.length).filter((j) => cost[j] !== 0n);
  return { columns, values: pick(cost, columns), min: value, max: value };
}
