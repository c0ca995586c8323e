// The searches for a body that a Euclidean ball fits badly, and which of them suits a norm.
import { identity, negated, zeros } from "../../matrix/basics.ts";
import type { Fitted, Reduction, Visitor } from "../method.ts";
import type { Search } from "../search.ts";
import { boxWalk } from "./boxes.ts";
import { byProgram, type FacetGroups } from "./program.ts";
import { tangentWalk } from "./tangent.ts";

/** Nothing for a convex body about zero: there the ball is too large by a factor that depends on the dimension alone. */
export function fittedTo(search: Search, reduction: Reduction): Fitted | undefined {
  const { norm, target, spacing, dimension, run } = search;
  if (norm.isEuclidean || (!target && norm.p >= 1)) return undefined;
  const onGaps = (walk: typeof boxWalk) => (visitor: Visitor) => {
    const rows = reduction.reducedRows().map((row) => row.map((x) => x * spacing));
    walk(search, rows, search.gapsOf(zeros(dimension)), visitor);
  };
  if (norm.isFractional) return { search: "tree walks in boxes that cover the body", walk: onGaps(boxWalk) };
  if (!norm.isMax && norm.p > 1) return { search: "tree walks in tangent ellipsoids", walk: onGaps(tangentWalk) };
  const groups = (): FacetGroups => {
    const pairs = identity(dimension, run).map((unit) => [unit, negated(unit)]);
    return norm.isMax ? [pairs.flat()] : pairs;
  };
  return byProgram(search, groups, reduction);
}
