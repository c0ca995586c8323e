// Theorem 3.2 and Note 1 for m = 0. Table l holds the least cost of each group element with the first l coordinates,
// and a choice z of the next one is a shifted minimum over the whole array. The cost is O(δ) for each choice.
//
// For a shortest vector the tables count nonzero vectors only: none is reached at first, and each layer starts new
// ones at z · g. The paper's recurrence starts them without looking at the group, and so always answers 1.
import { ceilDiv } from "../../exact/integer.ts";
import { below, exactly } from "../../exact/machine.ts";
import type { Run } from "../../run/run.ts";
import { Workspace, withWorkspace } from "../../wasm/workspace.ts";
import { denseCost, denseListCost } from "../estimates.ts";
import { affordable, choiceCount, costUnit, type Walk } from "../walk.ts";
import { Cells } from "./cells.ts";
import { type Layers, traceBack } from "./checkpoints.ts";
import { type Lane, Lanes, laneFor, type Table } from "./lanes.ts";

export { denseCost };

interface Move {
  readonly shift: number;
  readonly cell: number;
  readonly cost: number;
}

interface Layer {
  readonly coordinate: number;
  /** By rising cost. */
  readonly moves: readonly Move[];
}

/** Cheap coordinates go first: the goal is then reached early, and its cost rules out the dearer choices. */
function layersOf(walk: Walk, unit: bigint, cells: Cells): Layer[] {
  const movesOf = (column: number, coordinate: number): Move[] =>
    walk.choices[coordinate]
      .map(({ shift, cost }) => ({ shift, cell: cells.times(column, shift), cost: exactly(cost / unit) }))
      .sort((a, b) => a.cost - b.cost);
  return cells
    .ofColumns(walk.system, walk.choices.length)
    .map((column, coordinate) => ({ coordinate, moves: movesOf(column, coordinate) }))
    .filter(({ moves }) => moves.length > 0)
    .sort((a, b) => a.moves[0].cost - b.moves[0].cost);
}

function applyMoves(moves: readonly Move[], before: Table, after: Table, lanes: Lanes): void {
  if (moves.length === 0) lanes.copy(after, before);
  moves.forEach(({ cell, cost }, k) => {
    lanes.relax(after, k === 0 ? before : after, before, cell, cost);
  });
}

class CostLayers implements Layers<Table> {
  readonly count: number;
  readonly shifts: number[];
  private readonly layers: Layer[];
  private readonly cells: Cells;
  private readonly lanes: Lanes;
  private readonly symmetric: boolean;
  /** The element that the way back has reached, and bounds on the cost of getting there. */
  private cell: number;
  private least: number;
  private most: number;
  private started = false;

  constructor(walk: Walk, unit: bigint, cells: Cells, lanes: Lanes) {
    this.layers = layersOf(walk, unit, cells);
    this.count = this.layers.length;
    this.shifts = walk.choices.map(() => 0);
    this.cells = cells;
    this.lanes = lanes;
    this.symmetric = walk.symmetric;
    this.cell = cells.of(walk.goal);
    this.least = below(ceilDiv(walk.least, unit));
    this.most = exactly(walk.budget / unit);
  }

  advance(layer: number, before: Table, after: Table): void {
    this.most = Math.min(this.most, before[this.cell]);
    const moves = this.layers[layer].moves.filter(({ cost }) => cost <= this.most);
    applyMoves(moves, before, after, this.lanes);
    if (this.symmetric) for (const { cell, cost } of moves) after[cell] = Math.min(after[cell], cost);
  }

  suffices(table: Table): boolean {
    return this.started || table[this.cell] <= Math.min(this.least, this.most);
  }

  narrowTo(table: Table): void {
    this.most = Math.min(this.most, table[this.cell]);
  }

  stepBack(layer: number, before: Table): boolean {
    const { coordinate, moves } = this.layers[layer];
    let best = { total: before[this.cell], shift: 0, from: this.cell, starts: false };
    for (const { shift, cell, cost } of moves) {
      const from = this.cells.add(this.cell, this.cells.times(cell, -1));
      const starts = this.symmetric && from === 0;
      const total = cost + (starts ? 0 : before[from]);
      if (total < best.total) best = { total, shift, from, starts };
    }
    if (best.total > this.most) return false;
    this.shifts[coordinate] = best.shift;
    this.cell = best.from;
    this.started = best.starts;
    this.least = this.most = before[best.from];
    return true;
  }
}

/** The cheapest shifts within the budget, if any; "too wide" if no lane holds the costs. The system has no equations. */
export function denseTable(given: Walk, run: Run): number[] | undefined | "too wide" {
  const walk = affordable(given, run);
  const unit = costUnit(walk, run);
  const lane = laneFor(walk.budget / unit);
  if (!lane) return "too wide";
  const cells = new Cells(walk.system.moduli);
  const used = walk.choices.filter((list) => list.length > 0);
  const { steps, bytes, fan } = denseCost(cells, lane, used.length, choiceCount(used), run);
  run.need(bytes);
  run.expect(steps);
  return withWorkspace(bytes, run, (space) => {
    const lanes = new Lanes(lane, cells, space, run);
    const layers = new CostLayers(walk, unit, cells, lanes);
    const first = lanes.blank();
    if (!walk.symmetric) first[0] = 0;
    return traceBack(layers, first, () => lanes.allocate(), fan) ? layers.shifts : undefined;
  });
}

/**
 * Every z within the budget, zero included. It keeps all the tables and goes back through them, taking a move only if
 * the table before it can pay for the rest, so it meets no dead end. No choice is above the budget, which fits the lane.
 */
export function* denseWalks(walk: Walk, unit: bigint, lane: Lane, run: Run): Generator<number[]> {
  const cells = new Cells(walk.system.moduli);
  const space = Workspace.open(denseListCost(walk, cells, lane).bytes, run);
  try {
    const lanes = new Lanes(lane, cells, space, run);
    const layers = layersOf(walk, unit, cells);
    const tables = [lanes.blank(), ...layers.map(() => lanes.allocate())];
    tables[0][0] = 0;
    for (const [l, { moves }] of layers.entries()) applyMoves(moves, tables[l], tables[l + 1], lanes);
    const undoings = layers.map(({ moves }) => [
      { shift: 0, cell: 0, cost: 0 },
      ...moves.map((move) => ({ ...move, cell: cells.times(move.cell, -1) })),
    ]);
    // With l layers left: the element to reach, what may be spent on it, and the next move of layer l − 1 to try.
    const [cellAt, leftAt, nextAt] = [0, 0, 0].map(() => new Float64Array(tables.length));
    const top = layers.length;
    [cellAt[top], leftAt[top]] = [cells.of(walk.goal), exactly(walk.budget / unit)];
    const shifts = walk.choices.map(() => 0);
    for (let l = tables[top][cellAt[top]] <= leftAt[top] ? top : top + 1; l <= top; ) {
      run.spend(15);
      if (l === 0) yield [...shifts];
      const move = l === 0 ? undefined : undoings[l - 1][nextAt[l]++];
      if (!move || move.cost > leftAt[l]) {
        nextAt[l++] = 0;
        continue;
      }
      const [cell, left] = [cells.add(cellAt[l], move.cell), leftAt[l] - move.cost];
      if (tables[l - 1][cell] > left) continue;
      shifts[layers[--l].coordinate] = move.shift;
      cellAt[l] = cell;
      leftAt[l] = left;
    }
  } finally {
    space.close();
  }
}
