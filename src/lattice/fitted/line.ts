// A convex measure along a lattice line. Once it has risen past the level, it only rises further.
import { max } from "../../exact/integer.ts";
import { difference, negated, type Row } from "../../matrix/basics.ts";
import type { Visitor } from "../method.ts";
import type { Measure } from "../norm.ts";
import type { Search } from "../search.ts";

/** Gives every vector first + k · step within the level. It is quick if `first` is within it, or is the line's least. */
export function lineWalk(search: Search<Measure>, first: Row, step: Row, { level, take }: Visitor): void {
  const start = search.valueOf(first);
  take(first);
  for (const back of [step, negated(step)]) {
    for (let [x, before] = [first, start]; level() >= 0n; take(x)) {
      x = difference(x, back);
      const value = search.valueOf(x);
      if (value > search.norm.tiesUpTo(max(before, level()))) break;
      before = value;
    }
  }
}
