// The cost model of the lattice methods, in steps of about a nanosecond. It orders the methods and sets their budgets.
// No answer, and no loop's end, depends on it. The tree walk's own model is in basis/, and the tables' in group/.
import { usualRadiusBits } from "../basis/estimates.ts";
import { log2, max, ratio } from "../exact/integer.ts";
import { atLeastPowerOfTwo } from "../exact/power.ts";
import { PRIME_BITS } from "../exact/primes.ts";
import { bitCost, collisionPasses, denseCost, SPARSE_MOVE_STEPS, sparseCost } from "../group/estimates.ts";
import { Cells } from "../group/table/cells.ts";
import { laneFor } from "../group/table/lanes.ts";
import { shellsCost } from "../group/table/method.ts";
import { choiceCount, costUnit, type Walk } from "../group/walk.ts";
import type { Row } from "../matrix/basics.ts";
import { MOST_WORKSPACE_BYTES } from "../wasm/workspace.ts";
import { Census } from "./census.ts";
import type { Levels } from "./levels.ts";
import type { Cost, Method } from "./method.ts";
import type { Measure } from "./norm.ts";
import type { Search } from "./search.ts";

/** A search by image takes the root of the cell's volume at best, and 2⁵⁰ steps are weeks. */
export const HOPELESS_BITS = 100;
/** Past this, which is minutes, the tree walk is out of reach, and a vector far shorter than usual is the only hope. */
const OUT_OF_REACH_STEPS = 1e11;
export const HOPELESS: Cost = { steps: Infinity, bytes: Infinity };
export const NEGLIGIBLE: Cost = { steps: 0, bytes: 0 };

/** The census and the list of choices of one level, by profiles of `svp-small-det`. */
const SET_UP_STEPS = 4e5;
/** One choice put in the kernel's terms, and one set stored or probed, by profiles of `svp-other-norms`. */
const [CHOICE_STEPS, SET_STEPS] = [300, 30];
/** A set that one more pass of a collision meets again, by the same profiles. */
const PASS_STEPS = 4;
/** A hit of the collision search is rebuilt and checked in bigint. A leaf of the tree costs a tenth of that. */
const [HIT_STEPS, LEAF_STEPS] = [3000, 300];
/** A state of the sparse table, from the sizes of V8's objects. */
const STATE_BYTES = 400;
/** Listing more choices than this, only to weigh a table, would cost as much as many a search. */
const MOST_WEIGHED_CHOICES = 1e6;
/** A counter's sum is about normal, and so takes √(2πe) values for each unit of its deviation. */
const COUNTER_SPREAD = 4;
/** A fitted search in the plane, by far targets in ℓ₁, ℓ₃ and ℓ∞. Each further dimension about doubles it. */
const FITTED_STEPS = 2e6;
/** A walk of this many nodes costs about as much as fitting a new ellipsoid. */
export const FEW_NODES = 300;
/** A second: a walk that should take less is not worth sharing among machines. */
export const LONG_WALK_STEPS = 1e9;

/** Up to this dimension the tree's proof is over in microseconds, by the spectral test, and estimating it would show. */
export const isTiny = ({ dimension }: Search<Measure>): boolean => dimension <= 12;

/** Solving a system of this order, whose determinant has this many bits, modulo primes. */
export const eliminationSteps = (order: number, bits: number): number =>
  (order ** 3 / 3 + order * bits) * (1 + bits / PRIME_BITS);

/** The cost of a method by image when the determinant is too large for it. */
export function hopelessCost(tree: Cost): Cost {
  return { ...HOPELESS, unsure: tree.steps > OUT_OF_REACH_STEPS };
}

/** Whether the ball fits badly shows only at work, so a fitted search comes due once the tree has outrun its estimate. */
export function fittedCost({ rank, incumbent, norm }: Search<Measure>, tree: Method, level?: bigint): Cost {
  // At the optimum the body only touches the lattice, however many points the ball about it holds.
  const isTouching = level !== undefined && incumbent.proved && level <= norm.tiesUpTo(incumbent.lower);
  const { steps, bytes } = tree.cost(isTouching ? undefined : level);
  return { steps: 4 * steps + FITTED_STEPS * 2 ** (rank - 2), bytes, unsure: true };
}

/** The level whose body has some four times the volume of this one's, so that the walks before the last cost little. */
export function nextMinimaLevel({ norm, rank }: Search<Measure>, level: bigint): bigint {
  return max(level, atLeastPowerOfTwo(log2(level) + (2 * norm.degree) / rank) - 2n);
}

/** The walks up to the first value past `seen` meet about next/λ multiples of each minimum λ before it. */
export function spanSteps({ norm }: Search<Measure>, values: readonly bigint[], seen: bigint): number {
  const next = values.find((value) => value > seen) ?? seen;
  const bits = values.reduce((sum, value) => sum + Math.max(0, log2(next) - log2(value)), 0);
  return HIT_STEPS * 2 ** (bits / norm.degree);
}

/** The leaves of the tree within a level, by the ball's volume. */
export function leafSteps({ norm, rank, spacing, volumeBits }: Search, level: bigint): number {
  const radiusBits = log2(norm.enclosingSquare(level, rank)) / 2 - log2(spacing);
  return LEAF_STEPS * 2 ** (rank * (radiusBits - usualRadiusBits(rank, norm.p, volumeBits)));
}

/** The level that should hold about this many lattice vectors. */
function usualLevel({ search, census }: Levels, vectors: number): bigint {
  const { incumbent } = search;
  return census.level(vectors * 2 ** search.volumeBits, incumbent.lower, incumbent.best?.value);
}

/** A dense table on this group with this many moves, if its lanes can hold the costs. */
function denseProofCost({ norm, dimension, run }: Search, moduli: Row, moves: number, budget: bigint): Cost {
  const cells = new Cells(moduli);
  if (!(cells.size * moves < Number.MAX_SAFE_INTEGER)) return HOPELESS;
  if (norm.isMax) return bitCost(cells, new Array(dimension).fill(1 + moves / dimension), run);
  const lane = !norm.isFractional && laneFor(budget);
  return lane ? denseCost(cells, lane, dimension, moves, run) : HOPELESS;
}

/** Whether a walk whose equations are folded into its group is cheaper in a dense table than in the sparse one. */
export function isWorthFolding(search: Search, inGroup: Walk): boolean {
  const { run } = search;
  const unit = costUnit(inGroup, run);
  const dense = denseProofCost(search, inGroup.system.moduli, choiceCount(inGroup.choices), inGroup.budget / unit);
  return dense.bytes <= Math.min(run.room, MOST_WORKSPACE_BYTES) && dense.steps <= sparseCost(inGroup, unit, run).steps;
}

/** The cheapest walk in the table. Eight vectors make an answer all but sure; bisecting in ℓ∞ takes some three tables. */
export function tableProofCost(levels: Levels): Cost {
  const { search, shifts, census } = levels;
  const { norm, dimension, spacing, volumeBits } = search;
  const { sides } = shifts;
  const level = usualLevel(levels, 8);
  const moves = census.choices(level);
  // Folded into the group, each side coordinate multiplies its order by about the diameter of the body.
  const diameterBits = Math.max(1, 1 + log2(norm.enclosingSquare(level, dimension) + 1n) / 2 - log2(spacing));
  const moduli = sides === 0 ? shifts.system.moduli : [atLeastPowerOfTwo(volumeBits + sides * diameterBits)];
  const table = denseProofCost(search, moduli, moves, (level - shifts.floor) / spacing);
  const dense = { steps: SET_UP_STEPS + (norm.isMax ? 3 : 1) * table.steps + CHOICE_STEPS * moves, bytes: table.bytes };
  if (sides === 0 && table !== HOPELESS) return dense;
  // Each half of the sparse table has a state for each image, or for each vector on its coordinates if those are fewer.
  const half = shifts.offsets.filter((_, i) => i % 2 === 0);
  const states = Math.min(2 ** volumeBits * COUNTER_SPREAD ** sides, new Census(shifts, half).count(level));
  const sparse = { steps: SET_UP_STEPS + SPARSE_MOVE_STEPS * states * moves, bytes: STATE_BYTES * states };
  return { ...(dense.steps < sparse.steps ? dense : sparse), unsure: sides > 0 };
}

/** Counting in the table. In ℓ∞ that takes a table for each shell. */
export function tableSurveyCost({ search, shifts, census }: Levels, level: bigint): Cost {
  if (census.choices(level) > MOST_WEIGHED_CHOICES) return HOPELESS;
  const { norm, target, spacing, incumbent, run } = search;
  const { steps, bytes } = shellsCost(shifts.walk(level), run);
  const perUnit = target ? 2 * new Set(shifts.offsets).size : 1;
  const tables = norm.isMax ? 1 + perUnit * ratio(level - incumbent.lower, spacing) : 1;
  return { steps: SET_UP_STEPS + tables * steps, bytes, unsure: shifts.sides > 0 };
}

/**
 * The sets on each side of a collision search, by the better of its two cuts. By cost, a side holds the vectors of
 * half the value. By coordinate it holds half the coordinates with the whole value, which is 2^(dimension/2p) times
 * the root of the count.
 */
function collisionSets({ search, shifts, census }: Levels, level: bigint): number {
  const { norm, dimension } = search;
  const root = Math.sqrt(census.count(level));
  if (norm.isMax) return 2 * root;
  const byCost = Math.max(2 * root, census.count((shifts.floor + level) / 2n));
  return Math.min(byCost, root * 2 ** (dimension / (2 * norm.p)));
}

/** A proof may store the smaller side, an eighth of the sets. A walk stores a whole side, and takes every hit. */
export function collisionCost(levels: Levels, level?: bigint): Cost {
  const { search, census } = levels;
  const sets = collisionSets(levels, level ?? usualLevel(levels, 4));
  const { passes, bytes } = collisionPasses(level === undefined ? sets / 8 : sets, sets, search.run.room);
  const hits = level === undefined ? 0 : census.count(level) / 2 ** search.volumeBits;
  const setUp = (level === undefined ? 2 : 1) * SET_UP_STEPS;
  return { steps: setUp + (SET_STEPS + PASS_STEPS * (passes - 1)) * sets + HIT_STEPS * hits, bytes, unsure: true };
}
