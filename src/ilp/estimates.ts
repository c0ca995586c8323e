// What each method for a program may cost, and so when it gets its turn. Nothing here decides an answer.
import { productSteps } from "../exact/integer.ts";
import type { Model } from "../lp/model.ts";
import { entryBits } from "../matrix/basics.ts";
import { nonzerosOf } from "./scale.ts";
import { isSame } from "./terms.ts";

/** The sizes of a pure integer model. */
export interface Shape {
  readonly n: number;
  readonly m: number;
  readonly equations: number;
  readonly free: number;
  /** The rows that are left once each free variable has taken one out. */
  readonly sideRows: number;
  readonly bits: number;
  /** Large coefficients meet an equation or a variable with no end, which defeats branching on the variables. */
  readonly isThin: boolean;
}

/** Coefficients of more bits than this count as large. */
const SMALL_BITS = 4;

export function shapeOf({ rows, lower, upper }: Model): Shape {
  const free = lower.filter((low, j) => low === null && upper[j] === null).length;
  const isEndless = lower.includes(null) || upper.includes(null);
  const sizes = rows.map(({ values }) => entryBits([values]));
  return {
    n: lower.length,
    m: rows.length,
    equations: rows.filter(({ min, max }) => isSame(min, max)).length,
    free,
    sideRows: Math.max(0, rows.length - free),
    bits: sizes.reduce((most, bits) => Math.max(most, bits), 1),
    isThin: rows.some(({ min, max }, i) => sizes[i] > SMALL_BITS && (isEndless || isSame(min, max))),
  };
}

/** Presolve has taken out no row, no digit and less than half of the variables. */
export const isMuchLike = (given: Shape, reduced: Shape): boolean =>
  reduced.m >= given.m && reduced.bits >= given.bits && 2 * reduced.n > given.n;

/**
 * Branching on the variables counts this many times its estimate where large coefficients meet an equation or a free
 * variable, as on `ilp-few-rows` and `ilp-near-square`, or where there is one row, as in Jooken's knapsacks.
 */
export const branchingHandicap = ({ isThin, m, equations, free }: Shape): number =>
  m === 1 || (isThin && equations + free > 0) ? 100 : 1;

/**
 * A group that outruns its estimate on one inequality has met a side row that binds. The dynamic program, whose states
 * dominate one another there, is then the better bet. Fitted to PYAsUKP's knapsacks.
 */
export const outrunGroupHandicap = ({ equations }: Shape): number => (equations === 0 ? 16 : 1);

/** The time before presolve: the portfolio's first turn for the `cheapest`, or what the `root` of a tree would take. */
export const openingSteps = (cheapest: number, root: number): number => Math.min(Math.max(4 * cheapest, root), 1e9);

/**
 * The group sees the side rows only as limits to check, so each makes it less likely that a cheap walk meets them all.
 * On the textbook models it stops paying between 10 and 20 rows.
 */
const reluctance = ({ sideRows }: Shape): number => 2 ** Math.min(sideRows / 3, 200);

/** The dense matrix, the elimination of the free variables, and two pivots for each side row. Fitted to the benchmark. */
export function groupSetupSteps({ n, m, free, sideRows, bits }: Shape): number {
  const pivots = 6 * sideRows * (sideRows + 1) * (n - free + m) * productSteps((sideRows * bits) / 2);
  return 2e4 + 100 * n * m + 3000 * (n + m) + 10 * free * m * Math.min(free, m) + pivots;
}

/** What the group's set-up may take before any other method has had a turn. */
export const groupAllowance = (shape: Shape): number => 2e9 / reluctance(shape) ** 2;

/** The budget at which a set-up that has not been made gets its turn. */
export const lateGroupSteps = (shape: Shape): number => groupSetupSteps(shape) * reluctance(shape);

/** A reduced basis that is estimated below this is as good a start as any, even where nothing is thin or free. */
const CHEAP_STEPS = 1e7;
/** A parity trap ends in the first stage, on the equations alone, which takes about this share of the whole set-up. */
const FIRST_STAGE = 0.01;

/** The size of a tree cannot be told in advance, so this is fitted to the cost of getting started. */
export function reducedEstimate({ n, m, free, isThin }: Shape): { steps: number; bytes: number; leastTurn: number } {
  const steps = 5e5 + 500 * n * n * (n + m) * Math.max(1, n / 20);
  return {
    steps: isThin || free > 0 || steps < CHEAP_STEPS ? steps : Infinity,
    bytes: 200 * n * (n + m),
    leastTurn: FIRST_STAGE * steps,
  };
}

/** Most programs with endless variables end by plain branching, so the search with no endless direction waits this long. */
export const foldingSteps = (branchSteps: number): number => 10 * branchSteps;

/**
 * What each way to find all optima takes to get started, fitted to the textbook models: a count's dense linear
 * programs, a few thousand nodes, and a few searches. How long they go on cannot be told.
 */
export function listingSteps(model: Model): { counting: number; backtracking: number; splitting: number } {
  const [n, m, nonzeros] = [model.cost.length, model.rows.length, nonzerosOf(model)];
  const size = n + nonzeros;
  return { counting: 1e5 + 300 * n * n * (n + m), backtracking: 1e5 + 1e3 * size, splitting: 1e6 + 1e4 * size };
}
