// Theorem 3.2 and Note 1 for m = 0. Table l holds the least cost of each group element with the first l coordinates,
// and a choice z of the next one is a shifted minimum over the whole array. The cost is O(δ) for each choice.
//
// For a shortest vector the tables count nonzero vectors only: none is reached at first, and each layer starts new
// ones at z · g. The paper's recurrence starts them without looking at the group, and so always answers 1.
import { ceilDiv } from "../../exact/integer.ts";
import type { Run } from "../../run/run.ts";
import { MOST_WORKSPACE_BYTES, withWorkspace } from "../../wasm/workspace.ts";
import { costUnit, type Walk } from "../walk.ts";
import { Cells } from "./cells.ts";
import { type Layers, schedule, traceBack } from "./checkpoints.ts";
import { type Lane, Lanes, laneFor, STEPS_PER_BYTE, type Table } from "./lanes.ts";

interface Move {
  readonly shift: number;
  readonly cell: number;
  readonly cost: number;
}

/** The work and memory for `moves` choices on `layers` coordinates. Going back skips most of each later pass. */
export function denseCost(
  cells: Cells,
  lane: Lane,
  layers: number,
  moves: number,
  run: Run,
): { steps: number; bytes: number; fan: number } {
  const tableBytes = cells.size * lane.bytes;
  const { fan, passes, tables } = schedule(layers, tableBytes, Math.min(run.room, MOST_WORKSPACE_BYTES));
  const bytes = tables * (tableBytes + 64);
  return {
    steps: moves * cells.shiftSteps(lane.bytes * STEPS_PER_BYTE) * (0.7 + 0.3 * passes) + bytes * 0.15,
    bytes,
    fan,
  };
}

class CostLayers implements Layers<Table> {
  readonly count: number;
  readonly shifts: number[];
  private readonly layers: { coordinate: number; moves: Move[] }[];
  private readonly cells: Cells;
  private readonly lanes: Lanes;
  private readonly symmetric: boolean;
  /** The element that the way back has reached, and bounds on the cost of getting there. */
  private cell: number;
  private least: number;
  private most: number;
  private started = false;

  constructor(walk: Walk, unit: bigint, cells: Cells, lanes: Lanes) {
    const columns = cells.ofColumns(walk.system, walk.choices.length);
    const movesOf = (coordinate: number): Move[] =>
      walk.choices[coordinate]
        .map(({ shift, cost }) => ({ shift, cell: cells.times(columns[coordinate], shift), cost: Number(cost / unit) }))
        .sort((a, b) => a.cost - b.cost);
    // Cheap coordinates go first: the goal is then reached early, and its cost rules out the dearer choices.
    this.layers = columns
      .map((_, coordinate) => ({ coordinate, moves: movesOf(coordinate) }))
      .filter(({ moves }) => moves.length > 0)
      .sort((a, b) => a.moves[0].cost - b.moves[0].cost);
    this.count = this.layers.length;
    this.shifts = columns.map(() => 0);
    this.cells = cells;
    this.lanes = lanes;
    this.symmetric = walk.symmetric;
    this.cell = cells.of(walk.goal);
    this.least = Number(ceilDiv(walk.least, unit));
    this.most = Number(walk.budget / unit);
  }

  advance(layer: number, before: Table, after: Table): void {
    this.most = Math.min(this.most, before[this.cell]);
    const moves = this.layers[layer].moves.filter(({ cost }) => cost <= this.most);
    if (moves.length === 0) this.lanes.copy(after, before);
    moves.forEach(({ cell, cost }, k) => {
      this.lanes.relax(after, k === 0 ? before : after, before, cell, cost);
    });
    if (this.symmetric) for (const { cell, cost } of moves) after[cell] = Math.min(after[cell], cost);
  }

  suffices(table: Table): boolean {
    if (!this.started && table[this.cell] > Math.min(this.least, this.most)) return false;
    this.most = this.least;
    return true;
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
export function denseTable(walk: Walk, run: Run): number[] | undefined | "too wide" {
  const unit = costUnit(walk, run);
  const lane = laneFor(walk.budget / unit);
  if (!lane) return "too wide";
  const cells = new Cells(walk.system.moduli);
  const used = walk.choices.filter((list) => list.length > 0);
  const { steps, bytes, fan } = denseCost(
    cells,
    lane,
    used.length,
    used.reduce((sum, list) => sum + list.length, 0),
    run,
  );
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
