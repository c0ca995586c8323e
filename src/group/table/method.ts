// The three uses of the paper's table: the cheapest walk, the number of walks at each cost, and the walks themselves.
// Each takes a dense table on the kernels where one fits and costs less, and otherwise the sparse one.
import { fitsDouble } from "../../exact/machine.ts";
import type { Run } from "../../run/run.ts";
import { MOST_WORKSPACE_BYTES } from "../../wasm/workspace.ts";
import { type Cost, denseCountCost, denseListCost, sparseCost } from "../estimates.ts";
import { affordable, costUnit, type Shell, type Walk } from "../walk.ts";
import { Cells } from "./cells.ts";
import { type CountLayout, countLayout, denseShells } from "./counts.ts";
import { denseTable, denseWalks } from "./dense.ts";
import { folded } from "./fold.ts";
import { laneFor } from "./lanes.ts";
import { sparseShells, sparseTable, sparseWalks } from "./sparse.ts";

const isBetter = (dense: Cost, sparse: Cost, run: Run): boolean =>
  dense.bytes <= Math.min(run.room, MOST_WORKSPACE_BYTES) && (dense.steps <= sparse.steps || sparse.bytes > run.room);

/** The cheapest shifts within the budget, if there are any. */
export function cheapestByTable(walk: Walk, run: Run): number[] | undefined {
  const dense = walk.system.moduli.includes(0n) ? "too wide" : denseTable(walk, run);
  return dense === "too wide" ? sparseTable(walk, run)?.each().next().value : dense;
}

function planCount(given: Walk, run: Run): { walk: Walk; cost: Cost; layout?: CountLayout } {
  const walk = affordable(given, run);
  const [inGroup, unit] = [folded(walk, run), costUnit(walk, run)];
  const sparse = sparseCost(inGroup, unit, run);
  if (!fitsDouble(walk.budget / unit)) return { walk, cost: sparse };
  const layout = countLayout(inGroup, unit, run);
  const dense = denseCountCost(inGroup, layout);
  return isBetter(dense, sparse, run) ? { walk: inGroup, cost: dense, layout } : { walk, cost: sparse };
}

/** What `shellsByTable` takes. */
export const shellsCost = (walk: Walk, run: Run): Cost => planCount(walk, run).cost;

/** The numbers of shifts that reach the goal at each cost from 0 to the budget, z = 0 included. */
export function shellsByTable(given: Walk, run: Run): Shell[] {
  if (given.budget < 0n) return [];
  const { walk, cost, layout } = planCount(given, run);
  if (!layout) return sparseShells(walk, run);
  run.expect(cost.steps);
  return denseShells(walk, layout, run);
}

/** The shifts that `shellsByTable` counts, each once. */
export function* eachByTable(given: Walk, run: Run): Generator<number[]> {
  if (given.budget < 0n) return;
  const walk = affordable(given, run);
  const [inGroup, unit] = [folded(walk, run), costUnit(walk, run)];
  const lane = laneFor(walk.budget / unit);
  const dense = lane && denseListCost(inGroup, new Cells(inGroup.system.moduli), lane);
  if (dense && isBetter(dense, sparseCost(inGroup, unit, run), run)) yield* denseWalks(inGroup, unit, lane, run);
  else yield* sparseWalks(walk, run);
}
