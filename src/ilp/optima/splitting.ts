// All optima by splitting boxes. The open boxes never overlap, and they hold every optimum that is not yet counted.
// Each optimum takes about two full searches, so this suits a few that are hard to find.
import { max } from "../../exact/integer.ts";
import type { Model } from "../../lp/model.ts";
import { type Row, range } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";
import type { Tally } from "../../run/tally.ts";
import { type Face, pointAway, pointLike } from "./face.ts";

interface Box extends Pick<Model, "lower" | "upper"> {
  /** An optimum within the box, if one is known. */
  readonly point: Row | undefined;
}

/** The box cut between `at − 1` and `at` in one variable. Each known optimum goes with its side. */
function halves({ lower, upper }: Box, j: number, at: bigint, known: readonly Row[]): Box[] {
  return [
    { lower: lower.with(j, at), upper, point: known.find((x) => x[j] >= at) },
    { lower, upper: upper.with(j, at - 1n), point: known.find((x) => x[j] < at) },
  ];
}

/** Gives a search that goes on after the end of a turn. There must be finitely many optima. */
export function bySplitting(face: Face, tally: Tally, run: Run): () => void {
  const open: Box[] = [{ lower: face.model.lower, upper: face.model.upper, point: face.point }];
  const parts = (box: Box): Box[] => {
    const { lower, upper, point } = box;
    const model = { ...face.model, lower, upper };
    if (!point) {
      const found = pointLike(face.point, model, run);
      return found ? [{ ...box, point: found }] : [];
    }
    const inner = point.findIndex((x, j) => x !== lower[j] && x !== upper[j]);
    if (inner >= 0) return halves(box, inner, point[inner], [point]);
    const movable = range(point.length).filter((j) => lower[j] !== upper[j]);
    const other = pointAway({ model, point }, movable, run);
    if (!other) {
      run.uninterrupted(() => tally.add(() => [...point]));
      return [];
    }
    const j = point.findIndex((x, j) => x !== other[j]);
    return halves(box, j, max(point[j], other[j]), [point, other]);
  };
  return () => {
    while (open.length > 0) {
      run.need(32 * open.length * face.point.length);
      run.spend(40 * face.point.length);
      open.splice(-1, 1, ...parts(open[open.length - 1]));
    }
  };
}
