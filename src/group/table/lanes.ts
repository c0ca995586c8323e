// Dense tables of costs, one lane for each cell of a group, on the SIMD kernels.

import type { Run } from "../../run/run.ts";
import type { Relax } from "../../wasm/signatures/group.ts";
import { fill, type Workspace } from "../../wasm/workspace.ts";
import { RUN_STEPS, STEPS_PER_BYTE } from "../estimates.ts";
import type { Cells } from "./cells.ts";

export type Table = Uint8Array | Uint16Array | Uint32Array | Float64Array;

export interface Lane {
  readonly bytes: number;
  /** Costs below this are exact. It marks a cell that has not been reached. */
  readonly unreached: number;
  readonly kernel: "relax8" | "relax16" | "relax32" | "relax64";
  readonly allocate: (space: Workspace, length: number) => Table;
}

/** Doubles hold sums exactly up to 2⁵³, and a larger sum never rounds to less than that. */
export const DOUBLE_LANE: Lane = {
  bytes: 8,
  unreached: Infinity,
  kernel: "relax64",
  allocate: (space, length) => space.array(Float64Array, length),
};

const LANES: readonly Lane[] = [
  { bytes: 1, unreached: 2 ** 8 - 1, kernel: "relax8", allocate: (space, length) => space.array(Uint8Array, length) },
  {
    bytes: 2,
    unreached: 2 ** 16 - 1,
    kernel: "relax16",
    allocate: (space, length) => space.array(Uint16Array, length),
  },
  {
    bytes: 4,
    unreached: 2 ** 31 - 1,
    kernel: "relax32",
    allocate: (space, length) => space.array(Uint32Array, length),
  },
  DOUBLE_LANE,
];

/** The narrowest lane that holds costs up to `largest`, if any does. */
export function laneFor(largest: bigint): Lane | undefined {
  return LANES.find(({ unreached }) => largest < Math.min(unreached, 2 ** 52));
}

export class Lanes {
  private readonly lane: Lane;
  private readonly cells: Cells;
  private readonly space: Workspace;
  private readonly kernel: Relax;
  private readonly run: Run;

  constructor(lane: Lane, cells: Cells, space: Workspace, run: Run) {
    this.lane = lane;
    this.cells = cells;
    this.space = space;
    this.kernel = space.kernels[lane.kernel];
    this.run = run;
  }

  /** A table with arbitrary contents. */
  allocate(): Table {
    return this.lane.allocate(this.space, this.cells.size);
  }

  /** A table in which no cell has been reached. */
  blank(): Table {
    const table = this.allocate();
    fill(table, this.lane.unreached, this.run);
    return table;
  }

  /** into[cell + shift] = min(keep[cell + shift], source[cell] + cost), for every cell. */
  relax(into: Table, keep: Table, source: Table, shift: number, cost: number): void {
    const { bytes } = this.lane;
    const [intoAt, keepAt, sourceAt] = [into.byteOffset, keep.byteOffset, source.byteOffset];
    this.cells.eachRun(shift, (to, from, length) => {
      this.kernel(intoAt + to * bytes, keepAt + to * bytes, sourceAt + from * bytes, length, cost);
      this.run.spend(RUN_STEPS + length * bytes * STEPS_PER_BYTE);
    });
  }

  copy(into: Table, source: Table): void {
    this.relax(into, source, source, 0, 0);
  }
}
