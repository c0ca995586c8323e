// The directions along which a model's region has no end and its cost does not rise.
import type { Model, ModelRow } from "../lp/model.ts";
import { solveRelaxation } from "../lp/solve.ts";
import { isZero, matrixOf, pick, primitive, type Row, range, zeros } from "../matrix/basics.ts";
import { frameOf, kernelVector } from "../matrix/frame.ts";
import { denseTerms } from "../model/program/region.ts";
import { verify } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import { costRow } from "./scale.ts";
import type { View } from "./standing.ts";
import { type End, leastCost } from "./terms.ts";

/** Says whether the relaxation has an optimum. If not, the search is over, and the view has heard of any ray. */
export function hasFiniteRelaxation(view: View, run: Run): boolean {
  if (view.isBounded || leastCost(view.model, run) !== undefined) return true;
  const outcome = solveRelaxation(view.model, run);
  if (outcome.status === "unbounded") view.escape(outcome.ray);
  view.isBounded = outcome.status === "optimal";
  return view.isBounded;
}

const atZero = (end: End): End => (end === null ? null : 0n);

/**
 * A whole direction of equal cost that moves away from every limit that any such direction moves away from. It
 * maximises the sum of the distances gained, each counted up to 1: directions add, so all that can be 1 are.
 */
export function innerDirection(model: Model, run: Run): Row {
  const n = model.cost.length;
  const bounds = model.lower.map((min, j): ModelRow => ({ columns: [j], values: [1n], min, max: model.upper[j] }));
  const isOneSided = ({ min, max }: ModelRow): boolean => (min === null) !== (max === null);
  let gains = 0;
  const rows = [...model.rows, ...bounds.filter(isOneSided), costRow(model, 0n)].map((row): ModelRow => {
    run.spend(100 + 10 * row.columns.length);
    const limits = { min: atZero(row.min), max: atZero(row.max) };
    if (!isOneSided(row)) return { ...row, ...limits };
    return { columns: [...row.columns, n + gains++], values: [...row.values, row.max === null ? -1n : 1n], ...limits };
  });
  const forGains = <T>(value: T): T[] => new Array<T>(gains).fill(value);
  const cone: Model = {
    cost: zeros(n).concat(forGains(-1n)),
    rows,
    lower: model.lower.map(atZero).concat(forGains(0n)),
    upper: model.upper.map(atZero).concat(forGains(1n)),
    isInteger: new Array<boolean>(n + gains).fill(false),
  };
  const outcome = solveRelaxation(cone, run);
  verify(outcome.status === "optimal", "the directions of a region have an inner one");
  return primitive(outcome.point.numerators.slice(0, n), run);
}

/** A line along which no cost and no limited quantity changes. Of the lines' own variables, it moves only `variable`. */
export interface Line {
  readonly variable: number;
  readonly direction: Row;
}

/** A basis of the lines in the region along which the cost is flat. */
export function* linesOf(model: Model, run: Run): Generator<Line, undefined> {
  const n = model.cost.length;
  const free = range(n).filter((j) => model.lower[j] === null && model.upper[j] === null);
  if (free.length === 0) return;
  const isFree = new Set(free);
  const rows = [costRow(model, 0n), ...model.rows.filter(({ columns }) => columns.some((j) => isFree.has(j)))];
  const matrix = matrixOf(rows.length, free.length, run, (i) => pick(denseTerms(rows[i], n) as bigint[], free));
  const frame = frameOf(matrix, run);
  for (const [k, column] of frame.otherColumns.entries()) {
    const values = primitive(kernelVector(frame, k), run);
    run.spend(20 * n);
    yield { variable: free[column], direction: denseTerms({ columns: free, values }, n) as bigint[] };
  }
}

/** A whole direction along which the region has no end and the cost is flat, if there is one. */
export function flatDirection(model: Model, run: Run): Row | undefined {
  if (!model.lower.includes(null) && !model.upper.includes(null)) return undefined;
  const inner = innerDirection(model, run);
  return isZero(inner) ? linesOf(model, run).next().value?.direction : inner;
}
