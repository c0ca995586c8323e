// The cost model of the tables and of the collision search. It chooses among them, and decides no answer.
import { log2 } from "../exact/integer.ts";
import type { Run } from "../run/run.ts";
import { MOST_WORKSPACE_BYTES } from "../wasm/workspace.ts";
import type { Cells } from "./table/cells.ts";
import { schedule } from "./table/checkpoints.ts";
import type { CountLayout } from "./table/counts.ts";
import type { Lane } from "./table/lanes.ts";
import { ballBits, choiceCount, type Walk } from "./walk.ts";

export interface Cost {
  readonly steps: number;
  readonly bytes: number;
}

/** Fitted to `svp-small-det` and `cvp-small-det`: the kernels move some 25 bytes of a table in a step. */
export const STEPS_PER_BYTE = 0.04;
/** The same families: a kernel's call with its scalar tail, and the first touch of a byte of fresh memory. */
export const [RUN_STEPS, FRESH_BYTE_STEPS] = [25, 0.15];
/** Fitted to lattices with one or two side rows: one move of the sparse table, in bigint and through a Map. */
export const SPARSE_MOVE_STEPS = 500;
/** A sparse state with a few ways into it, from the sizes of V8's objects. */
const SPARSE_STATE_BYTES = 400;

/** The work of shifting a whole table, if one cell takes `cellSteps`. */
export const shiftSteps = (cells: Cells, cellSteps: number): number =>
  cells.size * cellSteps + 2 * RUN_STEPS * cells.rings;

/** The cheapest walk with `moves` choices on `layers` coordinates. Going back skips most of each later pass. */
export function denseCost(cells: Cells, lane: Lane, layers: number, moves: number, run: Run): Cost & { fan: number } {
  const tableBytes = cells.size * lane.bytes;
  const { fan, passes, tables } = schedule(layers, tableBytes, Math.min(run.room, MOST_WORKSPACE_BYTES));
  const bytes = tables * (tableBytes + 64);
  const forward = Math.max(1, moves) * shiftSteps(cells, lane.bytes * STEPS_PER_BYTE);
  return { steps: forward * (0.7 + 0.3 * passes) + bytes * FRESH_BYTE_STEPS, bytes, fan };
}

/** A walk in a box with these numbers of values. */
export function bitCost(cells: Cells, ranges: readonly number[], run: Run): Cost & { fan: number } {
  const tableBytes = Math.ceil(cells.size / 8);
  const used = ranges.filter((range) => range > 1);
  const room = Math.min(run.room, MOST_WORKSPACE_BYTES) - tableBytes - 64;
  const { fan, passes, tables } = schedule(used.length, tableBytes, room);
  const shifts = used.reduce((sum, range) => sum + Math.min(range, 2 * Math.log2(range) + 1), 0);
  const bytes = (tables + 1) * (tableBytes + 64);
  const forward = Math.max(1, shifts) * shiftSteps(cells, STEPS_PER_BYTE / 6);
  return { steps: forward * passes + bytes * FRESH_BYTE_STEPS, bytes, fan };
}

/** The tables from which every walk is listed. */
export function denseListCost(walk: Walk, cells: Cells, lane: Lane): Cost {
  const bytes = (walk.choices.length + 1) * (cells.size * lane.bytes + 64);
  const steps = (1 + choiceCount(walk.choices)) * shiftSteps(cells, lane.bytes * STEPS_PER_BYTE);
  return { steps: steps + bytes * FRESH_BYTE_STEPS, bytes };
}

/** Fitted to `ball-small-det`: one row of the counting table in one layer. */
export const countingSteps = (blocks: number, moves: number, limbs: number): number =>
  10 + 2 * moves + blocks * limbs * (2 + 0.4 * moves);

/** Counts grow from layer to layer, and use about 0.6 of the limbs on average. */
export function denseCountCost({ choices }: Walk, { rows, blocks, planes, bytes }: CountLayout): Cost {
  const row = choices.reduce((sum, list) => sum + countingSteps(blocks, 1 + list.length, Math.max(1, 0.6 * planes)), 1);
  return { steps: rows * row + bytes * FRESH_BYTE_STEPS, bytes };
}

/** The sparse table with a state for each cost. A half has no more states than vectors, or than elements and costs. */
export function sparseCost({ system, choices, budget }: Walk, unit: bigint, run: Run): Cost {
  const half = choices.filter((_, i) => i % 2 === 0);
  const placeBits = system.moduli.reduce((sum, modulus) => sum + log2(modulus), log2(budget / unit + 1n));
  const before = 2 ** Math.min(ballBits(half.slice(1), budget, run), placeBits);
  const ways = Math.min(2 ** ballBits(half, budget, run), before * (1 + choiceCount(half)));
  // The halves meet in as many pairs as there are walks, or as two costs at an element.
  const elementBits = placeBits - log2(budget / unit + 1n);
  const pairs = 2 ** Math.min(ballBits(choices, budget, run) - elementBits, 2 * placeBits - elementBits);
  return { steps: 2 * SPARSE_MOVE_STEPS * ways + 100 * pairs, bytes: 2 * SPARSE_STATE_BYTES * ways };
}

/** A collision's entry: its node, buckets and share of the filter, with room to spare. */
const ENTRY_BYTES = 36;
/** Fitted to `svp-other-norms`: a set that is stored, and one that a pass meets and leaves to another. */
const [STORE_STEPS, SKIP_STEPS] = [25, 3];
/** The same family: a probe slows down once the filter, of about two bytes an entry, leaves the cache. */
const probeSteps = (entries: number): number => (entries < 3e5 ? 2 : entries < 5e6 ? 3 : 10);
/** The part of the free memory that a table may take. The rest lets it double if it was misjudged, or a thread help. */
const TABLE_SHARE = 0.4;
/** Each pass walks all the sets, so with more than this a collision has lost its point, and stops at the memory limit. */
const MOST_PASSES = 256;

/** A pass keeps its entries' parents too. That is most for a binomial tree, where it is half of the lost depth. */
export const nodesPerEntry = (passes: number): number => 1 + Math.log2(passes) / 2;

/** A collision between these numbers of sets, in as few passes as fit in `room` bytes. */
export function collisionPasses(stored: number, probing: number, room: number): Cost & { passes: number } {
  const tables = (ENTRY_BYTES * stored) / (TABLE_SHARE * Math.min(room, MOST_WORKSPACE_BYTES));
  let passes = Math.max(1, Math.ceil(tables));
  while (passes <= MOST_PASSES && passes < tables * nodesPerEntry(passes)) passes++;
  if (!(passes <= MOST_PASSES)) return { steps: Infinity, bytes: Infinity, passes: Infinity };
  const skipped = passes === 1 ? 0 : (passes - 1) * (stored + probing);
  const steps = STORE_STEPS * stored + probeSteps(stored / passes) * probing + SKIP_STEPS * skipped;
  return { steps, bytes: (ENTRY_BYTES * stored * nodesPerEntry(passes)) / passes, passes };
}

/** A slice of the probes is about this many of them, and walks the starts of all slices first, which are far fewer. */
const [SLICE_PROBES, MOST_STARTS] = [2 ** 22, 2 ** 16];
/** A slice of more starts is nearer the average, and more slices than this would gain nothing. */
const [STARTS_IN_SLICE, MOST_SLICES] = [4, 2 ** 12];

/** Into how many slices the probes with a list of this length go, and how many first choices name a slice. */
export function slicing(probes: number, length: number): { slices: number; sliceDepth: number } {
  let [sliceDepth, starts] = [1, length];
  while (2 * sliceDepth < length && (starts * (length - sliceDepth)) / (sliceDepth + 1) <= MOST_STARTS) {
    starts *= (length - sliceDepth) / ++sliceDepth;
  }
  const most = Math.min(probes / Math.max(SLICE_PROBES, 64 * starts), starts / STARTS_IN_SLICE, MOST_SLICES);
  return most < 2 ? { slices: 1, sliceDepth: 0 } : { slices: Math.floor(most), sliceDepth };
}
