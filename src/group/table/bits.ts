// The table for a box, as in ℓ∞ and lattice width: table l has one bit for each group element, set if the first l
// coordinates reach it. A range of r values takes log₂ r shifts, by doubling. Excluded vectors never enter the table:
// each layer starts the vectors that leave them there.

import type { Run } from "../../run/run.ts";
import { fill, type Workspace, withWorkspace } from "../../wasm/workspace.ts";
import { bitCost, RUN_STEPS, STEPS_PER_BYTE } from "../estimates.ts";
import type { Box } from "../walk.ts";
import { Cells } from "./cells.ts";
import { type Layers, traceBack } from "./checkpoints.ts";

export { bitCost };

/** Up to this many values, shifting the old table once for each is no dearer than doubling, which must copy. */
const PLAIN_RANGE = 5;
const COPY_SLICE = 2 ** 22;

const has = (table: Uint8Array, cell: number): boolean => (table[Math.floor(cell / 8)] & (1 << (cell % 8))) !== 0;

function mark(table: Uint8Array, cell: number): void {
  table[Math.floor(cell / 8)] |= 1 << (cell % 8);
}

class BitLayers implements Layers<Uint8Array> {
  readonly count: number;
  readonly shifts: number[];
  private readonly box: Box;
  private readonly cells: Cells;
  private readonly coordinates: number[];
  private readonly columns: number[];
  /** The image of (1, …, 1) on the layers before each. */
  private readonly prefixes = [0];
  private readonly scratch: Uint8Array;
  private readonly space: Workspace;
  private readonly run: Run;
  private cell: number;
  private started = false;

  constructor(box: Box, cells: Cells, space: Workspace, run: Run) {
    this.box = box;
    this.cells = cells;
    this.space = space;
    this.run = run;
    this.columns = cells.ofColumns(box.system, box.low.length);
    this.coordinates = this.columns.map((_, i) => i).filter((i) => box.low[i] < box.high[i]);
    this.count = this.coordinates.length;
    this.shifts = this.columns.map(() => 0);
    for (const i of this.coordinates)
      this.prefixes.push(cells.add(this.prefixes[this.prefixes.length - 1], this.columns[i]));
    this.cell = cells.of(box.goal);
    this.scratch = this.allocate();
  }

  allocate(): Uint8Array {
    return this.space.array(Uint8Array, Math.ceil(this.cells.size / 8));
  }

  private copy(into: Uint8Array, source: Uint8Array): void {
    for (let start = 0; start < into.length; start += COPY_SLICE) {
      into.set(into.length <= COPY_SLICE ? source : source.subarray(start, start + COPY_SLICE), start);
      this.run.spend(Math.min(COPY_SLICE, into.length) * STEPS_PER_BYTE);
    }
  }

  private or(into: Uint8Array, source: Uint8Array, shift: number): void {
    const [intoAt, sourceAt] = [into.byteOffset, source.byteOffset];
    this.cells.eachRun(shift, (to, from, length) => {
      this.space.kernels.orBits(intoAt + Math.floor(to / 8), to % 8, sourceAt + Math.floor(from / 8), from % 8, length);
      this.run.spend(RUN_STEPS + (length * STEPS_PER_BYTE) / 6);
    });
  }

  /** Calls `see` on each vector that is `constant` before this layer and `shift` on it, until it returns true. */
  private eachStart(layer: number, see: (cell: number, constant: number, shift: number) => boolean): boolean {
    const { box, cells } = this;
    if (!box.excluded || (box.excluded === "constant" && layer === 0)) return false;
    const i = this.coordinates[layer];
    const [first, last] = box.excluded === "zero" ? [0, 0] : [box.low[i], box.high[i]];
    for (let constant = first; constant <= last; constant++) {
      let cell = cells.add(cells.times(this.prefixes[layer], constant), cells.times(this.columns[i], box.low[i]));
      for (let shift = box.low[i]; shift <= box.high[i]; shift++, cell = cells.add(cell, this.columns[i])) {
        if (shift !== constant && see(cell, constant, shift)) return true;
        this.run.spend(10);
      }
    }
    return false;
  }

  advance(layer: number, before: Uint8Array, after: Uint8Array): void {
    const i = this.coordinates[layer];
    const [low, high, column] = [this.box.low[i], this.box.high[i], this.columns[i]];
    this.copy(after, before);
    if (high - low < PLAIN_RANGE) {
      for (let shift = low; shift <= high; shift++)
        if (shift !== 0) this.or(after, before, this.cells.times(column, shift));
    } else {
      for (let from = 0, to = 0; from > low || to < high; ) {
        const step = to < high ? Math.min(to - from + 1, high - to) : -Math.min(to - from + 1, from - low);
        this.copy(this.scratch, after);
        this.or(after, this.scratch, this.cells.times(column, step));
        if (step > 0) to += step;
        else from += step;
      }
    }
    this.eachStart(layer, (cell) => {
      mark(after, cell);
      return false;
    });
  }

  suffices(table: Uint8Array): boolean {
    return this.started || has(table, this.cell);
  }

  stepBack(layer: number, before: Uint8Array): boolean {
    const i = this.coordinates[layer];
    for (let shift = this.box.low[i]; shift <= this.box.high[i]; shift++) {
      const from = this.cells.add(this.cell, this.cells.times(this.columns[i], -shift));
      this.run.spend(20);
      if (!has(before, from)) continue;
      this.shifts[i] = shift;
      this.cell = from;
      return true;
    }
    this.started = this.eachStart(layer, (cell, constant, shift) => {
      if (cell !== this.cell) return false;
      for (let earlier = 0; earlier < layer; earlier++) this.shifts[this.coordinates[earlier]] = constant;
      this.shifts[i] = shift;
      return true;
    });
    return this.started;
  }
}

/** Some shifts in the box that reach the goal, if any do. The system has no equations. */
export function bitTable(box: Box, run: Run): number[] | undefined {
  const cells = new Cells(box.system.moduli);
  const { steps, bytes, fan } = bitCost(
    cells,
    box.low.map((low, i) => box.high[i] - low + 1),
    run,
  );
  run.need(bytes);
  run.expect(steps);
  return withWorkspace(bytes, run, (space) => {
    const layers = new BitLayers(box, cells, space, run);
    const first = layers.allocate();
    fill(first, 0, run);
    if (!box.excluded) mark(first, 0);
    return traceBack(layers, first, () => layers.allocate(), fan) ? layers.shifts : undefined;
  });
}
