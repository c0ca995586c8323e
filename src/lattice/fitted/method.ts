// The searches for a body that a Euclidean ball fits badly, and which of them suits a norm.
import { identity, negated, zeros } from "../../matrix/basics.ts";
import type { Fitted, Reduction, Visitor } from "../method.ts";
import type { Search } from "../search.ts";
import { boxWalk } from "./boxes.ts";
import { byProgram, type FacetGroups } from "./program.ts";
import { tangentWalk } from "./tangent.ts";

/** Nothing for a convex body about zero: there the ball is too large by a factor that depends on the dimension alone. */
export function fittedTo(search: Search, reduction: Reduction): Fitted[] {
  const { norm, target, spacing, dimension, incumbent, run } = search;
  if (norm.isEuclidean || (!target && norm.top >= norm.bottom)) return [];
  const onGaps = (walk: typeof boxWalk) => (visitor: Visitor) => {
    const rows = reduction.reducedRows().map((row) => row.map((x) => x * spacing));
    walk(search, rows, search.gapsOf(incumbent.best?.witness.vector ?? zeros(dimension)), visitor);
  };
  const boxes = { search: "tree walks in boxes that cover the body", walk: onGaps(boxWalk) };
  const tangents = { search: "tree walks in tangent ellipsoids", walk: onGaps(tangentWalk) };
  if (norm.top < norm.bottom) return [boxes];
  // For p < 2 the body is all but cornered where a gap is near zero, which suits boxes and no ellipsoid.
  if (norm.top > norm.bottom) return norm.top < 2n * norm.bottom ? [tangents, boxes] : [tangents];
  const groups = (): FacetGroups => {
    const pairs = identity(dimension, run).map((unit) => [unit, negated(unit)]);
    return norm.isMax ? [pairs.flat()] : pairs;
  };
  return [byProgram(search, groups, reduction)];
}
