// A pure integer model in the plain form that the group, a knapsack and a reduced basis work on.
import { nearest } from "../exact/machine.ts";
import type { Model, ModelRow } from "../lp/model.ts";
import type { Bound, Program } from "../lp/program.ts";
import { matrixOf } from "../matrix/basics.ts";
import { denseTerms } from "../model/program/region.ts";
import type { Run } from "../run/run.ts";
import { ceilOf, crosses, floorOf, higherEnd, lowerEnd } from "./terms.ts";

const turned = (limit: Bound): Bound => limit && -limit;

/** With whole limits, and a positive first value. */
function upright({ columns, values, min, max }: ModelRow): ModelRow {
  const [low, high] = [min && ceilOf(min), max && floorOf(max)];
  if (!(values[0] < 0n)) return { columns, values, min: low, max: high };
  return { columns, values: values.map((a) => -a), min: turned(high), max: turned(low) };
}

/** Equal rows have equal keys. */
const keyOf = ({ columns, values }: ModelRow): number =>
  columns.reduce((key, j, k) => Math.imul(key + j, 0x9e3779b1) ^ (nearest(values[k]) % 0x3fffffd), 0) >> 2;

const hasSameTerms = (a: ModelRow, b: ModelRow): boolean =>
  a.columns.length === b.columns.length && a.columns.every((j, k) => j === b.columns[k] && a.values[k] === b.values[k]);

/**
 * Rounds the limits inwards. Parallel rows become one, and a row on one variable becomes its bounds. Gives nothing if
 * limits cross.
 */
export function plainModel(model: Model, run: Run): Model | undefined {
  const [lower, upper] = [[...model.lower], [...model.upper]];
  const rows: ModelRow[] = [];
  const places = new Map<number, number>();
  for (const row of model.rows.map(upright)) {
    const { columns, values, min, max } = row;
    run.spend(200 + 60 * columns.length);
    if (columns.length === 0) {
      if (crosses(min, 0n) || crosses(0n, max)) return undefined;
    } else if (columns.length === 1 && values[0] === 1n) {
      lower[columns[0]] = higherEnd(lower[columns[0]], min);
      upper[columns[0]] = lowerEnd(upper[columns[0]], max);
    } else {
      const key = model.rows.length === 1 ? 0 : keyOf(row);
      const known = places.get(key);
      const place = known !== undefined && hasSameTerms(rows[known], row) ? known : rows.length;
      const kept = rows[place] ?? row;
      places.set(key, place);
      rows[place] = { columns, values, min: higherEnd(kept.min, min), max: lowerEnd(kept.max, max) };
    }
  }
  const isEmpty = rows.some(({ min, max }) => crosses(min, max)) || lower.some((low, j) => crosses(low, upper[j]));
  return isEmpty ? undefined : { ...model, rows, lower, upper };
}

/** A plain model as a dense matrix. */
export function denseProgram({ cost, rows, lower, upper }: Model, run: Run): Program {
  return {
    cost,
    rows: matrixOf(rows.length, cost.length, run, (i) => denseTerms(rows[i], cost.length) as bigint[]),
    lower: lower.concat(rows.map(({ min }) => min)) as Bound[],
    upper: upper.concat(rows.map(({ max }) => max)) as Bound[],
  };
}
