// The group's methods for a lattice, `table` and `collision`. Each asks "is there a vector of at most this value?" at
// rising levels, so it needs no bound beforehand: the paper's bound (3) does not hold for m > 0.
import { log2, min } from "../exact/integer.ts";
import { collide, ENTRY_BYTES } from "../group/collision/search.ts";
import { bitCost, bitTable } from "../group/table/bits.ts";
import { Cells } from "../group/table/cells.ts";
import { denseCost, denseTable } from "../group/table/dense.ts";
import { laneFor } from "../group/table/lanes.ts";
import { SPARSE_MOVE_STEPS, sparseTable } from "../group/table/sparse.ts";
import type { Candidate } from "../run/portfolio.ts";
import type { Census } from "./census.ts";
import type { Search } from "./search.ts";

/** Past this cell volume no search by image can finish, unless the optimum is far below the usual. */
const HOPELESS_BITS = 100;
const SET_UP_STEPS = 4e5;

/** `goal` gives the number of vectors to cover next, from the number covered. `attempt` offers the best it finds. */
function deepen(
  search: Search,
  census: Census,
  goal: (covered: number) => number,
  attempt: (level: bigint) => void,
): void {
  const { incumbent, norm } = search;
  while (!incumbent.proved) {
    const { lower, best } = incumbent;
    const covered = lower > search.floor ? census.count(lower - 1n) : 1;
    let level = census.level(Math.min(goal(covered), 1e290), lower, best && best.value - 1n);
    // In ℓ∞ a level finds some vector and not the best, so the last gap is bisected.
    if (norm.isMax && best) level = min(level, (lower + best.value - 1n) / 2n);
    attempt(level);
    if (incumbent.wants(level)) incumbent.raise(search.valueAfter(level));
    else if (!norm.isMax) incumbent.close();
  }
}

/** The level that should hold about this many lattice vectors. */
function usualLevel(search: Search, census: Census, vectors: number): bigint {
  const { incumbent } = search;
  return census.level(vectors * 2 ** search.volumeBits, incumbent.lower, incumbent.best?.value);
}

/** The states of one half of the sparse table. */
export function sparseStates(search: Search, census: Census, level: bigint): number {
  const spread = 4 ** search.reduction.otherColumns.length;
  return Math.min(2 ** search.volumeBits * spread, census.count(level) ** 0.8);
}

function tableCost(search: Search, census: Census): Pick<Candidate, "steps" | "bytes"> {
  const { reduction, norm, dimension, run } = search;
  if (search.volumeBits > HOPELESS_BITS) return { steps: Infinity, bytes: Infinity };
  const level = usualLevel(search, census, 8);
  const moves = census.choices(level);
  if (reduction.otherColumns.length === 0) {
    const cells = new Cells(reduction.quotient.moduli);
    const lane = laneFor((level - search.floor) / search.spacing);
    const { low, high } = search.box(norm.isMax ? level : search.spacing);
    const cost = norm.isMax
      ? bitCost(
          cells,
          low.map((from, i) => high[i] - from + 1),
          run,
        )
      : lane && !norm.isFractional && denseCost(cells, lane, dimension, moves, run);
    if (cost) return { steps: SET_UP_STEPS + (norm.isMax ? 3 : 1) * cost.steps + 300 * moves, bytes: cost.bytes };
  }
  const states = sparseStates(search, census, level);
  return { steps: SET_UP_STEPS + SPARSE_MOVE_STEPS * states * moves, bytes: 400 * states };
}

export function byTable(search: Search, census: Census): Candidate {
  const { norm, run } = search;
  const isSquare = search.reduction.otherColumns.length === 0;
  const shiftsAt = (level: bigint): number[] | undefined => {
    if (isSquare && norm.isMax) return bitTable(search.box(level), run);
    const walk = search.walk(level);
    const dense = isSquare ? denseTable(walk, run) : "too wide";
    return dense === "too wide" ? sparseTable(walk, run)?.each().next().value : dense;
  };
  const attempt = (level: bigint): void => {
    const shifts = shiftsAt(level);
    if (shifts) search.offer(search.shifted(shifts));
  };
  const searchLevels = (): void => {
    // A dense table costs about the same at any level, so it starts where an answer is all but sure.
    const isDense = isSquare && !norm.isFractional;
    if (isDense) run.need(2 ** (log2(search.reduction.quotient.order) - 3));
    const least = isDense ? (norm.isMax ? 2 : 16) * 2 ** search.volumeBits : 1000;
    deepen(
      search,
      census,
      (covered) => Math.max(least, covered * (isDense ? Math.max(16, covered / least) : 16)),
      attempt,
    );
  };
  return { method: "table", ...tableCost(search, census), unsure: !isSquare, search: searchLevels };
}

/** The sets on each side of a collision search at this level, by the better of the two ways to cut. */
export function collisionSets(search: Search, census: Census, level: bigint): number {
  const { norm, floor, dimension } = search;
  const root = Math.sqrt(census.count(level));
  if (norm.isMax) return 2 * root;
  return Math.min(
    Math.max(2 * root, census.count(floor + (level - floor) / 2n)),
    root * 2 ** (dimension / (2 * norm.p)),
  );
}

export function byCollision(search: Search, census: Census): Candidate {
  const { norm, incumbent, floor, run } = search;
  const attempt = (level: bigint): void => {
    const found = (shifts: number[]): bigint => {
      search.offer(search.shifted(shifts));
      if (incumbent.wants(level)) return level - floor;
      return norm.isMax ? -1n : (incumbent.best?.value ?? 0n) - 1n - floor;
    };
    // A good code has no vector where a random lattice has many, so the levels found empty count as evidence.
    const empty = incumbent.lower > floor ? census.count(incumbent.lower - 1n) : 0;
    collide(search.walk(level), { once: false, rarity: 2 ** search.volumeBits + 2 * empty, found }, run);
  };
  // The work goes as the root of the count, so a sixteenfold count repeats only a quarter of it. Near the count that
  // should hold an answer the strides shorten, since going far past it costs more than repeating does.
  const nextCount = (covered: number): number => {
    const usual = 2 ** search.volumeBits;
    return Math.max(Math.min(4 * usual, 2 ** 22), Math.min(16 * covered, Math.max(2 * usual, 4 * covered)));
  };
  const sets =
    search.volumeBits > HOPELESS_BITS ? Infinity : collisionSets(search, census, usualLevel(search, census, 4));
  return {
    method: "collision",
    steps: 2 * SET_UP_STEPS + 30 * sets,
    bytes: (ENTRY_BYTES * sets) / 8,
    unsure: true,
    search: () => deepen(search, census, nextCount, attempt),
  };
}
