// All optima of a pure integer model, by splitting boxes. The boxes that are open never overlap, and they hold every
// optimum that is not yet counted. Each optimum takes about two searches, so this suits many variables and few optima.
import { add } from "../exact/arithmetic.ts";
import { max } from "../exact/integer.ts";
import { numeratorOf } from "../exact/rational.ts";
import type { Model, ModelRow } from "../lp/model.ts";
import { dot, pick, type Row, range } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";
import type { Tally } from "../run/tally.ts";
import { minimise } from "./minimise.ts";
import { Standing } from "./standing.ts";

interface Box extends Pick<Model, "lower" | "upper"> {
  /** An optimum within the box, if one is known. */
  readonly point?: Row | undefined;
}

/** A point that costs `least`, where none costs less. */
function pointOfCost(model: Model, least: bigint, run: Run): Row | undefined {
  const standing = new Standing();
  // Costs are whole, so a rival that costs one more makes the search pass over all but the optima.
  const rival = { cost: add(least, 1n), point: () => [] };
  [standing.best, standing.lower] = [rival, least];
  minimise(model, standing, "auto", run);
  return standing.best === rival ? undefined : standing.best.point().map(numeratorOf);
}

/** For a point at a corner of its box: the row that holds at all of the box's other points. */
function awayFrom(point: Row, { lower, upper }: Box): ModelRow {
  const columns = range(point.length).filter((j) => lower[j] !== upper[j]);
  const values = columns.map((j) => (point[j] === lower[j] ? 1n : -1n));
  return { columns, values, min: dot(values, pick(point, columns)) + 1n, max: null };
}

/** The box cut between `at − 1` and `at` in one variable. Each known optimum goes with its side. */
function halves({ lower, upper }: Box, j: number, at: bigint, known: readonly Row[]): Box[] {
  return [
    { lower: lower.with(j, at), upper, point: known.find((x) => x[j] >= at) },
    { lower, upper: upper.with(j, at - 1n), point: known.find((x) => x[j] < at) },
  ];
}

/** Gives a search that can go on after the end of a turn. There must be finitely many optima. */
export function optimaBySplitting(model: Model, least: bigint, first: Row, tally: Tally, run: Run): () => void {
  const open: Box[] = [{ lower: model.lower, upper: model.upper, point: first }];
  const parts = (box: Box): Box[] => {
    const { lower, upper, point } = box;
    if (!point) {
      const found = pointOfCost({ ...model, lower, upper }, least, run);
      return found ? [{ ...box, point: found }] : [];
    }
    const inner = point.findIndex((x, j) => x !== lower[j] && x !== upper[j]);
    if (inner >= 0) return halves(box, inner, point[inner], [point]);
    const other = pointOfCost({ ...model, lower, upper, rows: [...model.rows, awayFrom(point, box)] }, least, run);
    if (!other) {
      run.uninterrupted(() => tally.add(() => [...point]));
      return [];
    }
    const j = point.findIndex((x, j) => x !== other[j]);
    return halves(box, j, max(point[j], other[j]), [point, other]);
  };
  return () => {
    while (open.length > 0) {
      run.need(32 * open.length * first.length);
      run.spend(40 * first.length);
      open.splice(-1, 1, ...parts(open[open.length - 1]));
    }
  };
}
