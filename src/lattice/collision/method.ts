// The `collision` method: a vector splits into two small ones whose images match, so the work is near √δ.
import { collide } from "../../group/collision/search.ts";
import { cheapestByCollision, surveyByCollision } from "../../group/collision/shared.ts";
import type { Levels } from "../levels.ts";
import { type Method, type Survey, surveyByWalking, type Visitor } from "../method.ts";
import type { Search } from "../search.ts";

function walk({ search, shifts }: Levels, { level, take }: Visitor): void {
  const found = (hit: number[]): bigint => {
    take(shifts.vector(hit));
    if (level() < search.incumbent.lower) return -1n;
    return search.norm.isMax ? 0n : level() - shifts.floor;
  };
  collide(shifts.walk(level()), found, search.run);
}

function prove(levels: Levels): void {
  const { search, shifts } = levels;
  const { norm, incumbent, run } = search;
  const usual = 2 ** search.volumeBits;
  // The work goes as the root of the count, so a sixteenfold count repeats only a quarter of it. Near the count that
  // should hold an answer the strides shorten, since going far past it costs more than repeating does.
  const nextCount = (covered: number): number =>
    Math.max(Math.min(4 * usual, 2 ** 22), Math.min(16 * covered, Math.max(2 * usual, 4 * covered)));
  levels.deepen(nextCount, (level) => {
    // A good code has no vector where a random lattice has many, so the levels found empty count as evidence.
    const rarity = usual + 2 * levels.covered;
    const isLast = !norm.isMax && (level >= search.improving || levels.census.count(level) >= rarity);
    const offer = (hit: number[]): void => search.offer(shifts.vector(hit));
    cheapestByCollision(shifts.walk(level, incumbent.lower), { rarity, isLast, offer }, run);
  });
}

function survey({ search, shifts }: Levels, ...[level, keep, counted]: Parameters<Method["survey"]>): Survey {
  const { shells, listed } = surveyByCollision(shifts.walk(level), { keep, isLast: true, counted }, search.run);
  return { shells: shifts.shells(shells), listed: listed.map((hit) => shifts.vector(hit)) };
}

export function byCollision(search: Search, levels: () => Levels, cost: Method["cost"]): Method {
  const walker = (visitor: Visitor): void => walk(levels(), visitor);
  return {
    name: "collision",
    cost,
    walk: walker,
    prove: () => prove(levels()),
    // A box has no costs, so in ℓ∞ each vector is valued by itself.
    survey: search.norm.isMax ? surveyByWalking(search, walker) : (...wanted) => survey(levels(), ...wanted),
    splits: search.norm.isMax ? [] : ["proof", "survey"],
  };
}
