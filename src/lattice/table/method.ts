// The `table` method: Theorem 3.2, a coordinate at a time over the group. With min it gives the best vector, with +
// the shells, and read backwards every vector.
import { log2 } from "../../exact/integer.ts";
import { bitTable } from "../../group/table/bits.ts";
import { folded } from "../../group/table/fold.ts";
import { cheapestByTable, eachByTable, shellsByTable } from "../../group/table/method.ts";
import { isWorthFolding } from "../estimates.ts";
import type { Levels } from "../levels.ts";
import type { Method, Visitor } from "../method.ts";

function walk({ shifts }: Levels, { level, take }: Visitor): void {
  const { incumbent, run } = shifts.search;
  for (const found of eachByTable(shifts.walk(level()), run)) {
    take(shifts.vector(found));
    if (level() < incumbent.lower) return;
  }
}

/** Shifts within the level: the cheapest, or in ℓ∞ any. */
function cheapest({ search, shifts }: Levels, level: bigint): number[] | undefined {
  const { norm, incumbent, run } = search;
  if (norm.isMax && shifts.sides === 0) return bitTable(shifts.box(level), run);
  const walk = shifts.walk(level, incumbent.lower);
  const inGroup = shifts.sides > 0 && !norm.isFractional ? folded(walk, run) : undefined;
  if (!inGroup || !isWorthFolding(search, inGroup)) return cheapestByTable(walk, run);
  const { system, goal } = inGroup;
  return norm.isMax ? bitTable({ ...shifts.box(level), system, goal }, run) : cheapestByTable(inGroup, run);
}

function prove(levels: Levels): void {
  const { search, shifts } = levels;
  const { norm, run } = search;
  // A dense table costs about the same at any level, so it starts where an answer is all but sure.
  const isDense = shifts.sides === 0 && !norm.isFractional;
  if (isDense) run.need(2 ** (log2(search.lattice.group().quotient.order) - 3));
  const least = isDense ? (norm.isMax ? 2 : 16) * 2 ** search.volumeBits : 1000;
  levels.deepen(
    (covered) => Math.max(least, covered * (isDense ? Math.max(16, covered / least) : 16)),
    (level) => {
      const found = cheapest(levels, level);
      if (found) search.offer(shifts.vector(found));
    },
  );
}

/** A box has no costs, so in ℓ∞ each shell is the difference of two counts. */
function shellsOfBoxes(
  { search, shifts }: Levels,
  level: bigint,
  counted: (count: bigint) => void,
): Map<bigint, bigint> {
  const { target, incumbent, run } = search;
  const shells = new Map<bigint, bigint>(target ? [] : [[0n, 1n]]);
  let inside = target ? 0n : 1n;
  for (let value = incumbent.lower; value <= level; value = shifts.valueAfter(value)) {
    const count = shellsByTable(shifts.walk(value), run)[0]?.count ?? 0n;
    if (count > inside) shells.set(value, count - inside);
    inside = count;
    counted(count);
  }
  return shells;
}

export function byTable(levels: () => Levels, cost: Method["cost"]): Method {
  return {
    name: "table",
    cost,
    walk: (visitor) => walk(levels(), visitor),
    prove: () => prove(levels()),
    survey(level, _keep, counted) {
      const { search, shifts } = levels();
      const shells = search.norm.isMax
        ? shellsOfBoxes(levels(), level, counted)
        : shifts.shells(shellsByTable(shifts.walk(level), search.run));
      return { shells, listed: [] };
    },
  };
}
