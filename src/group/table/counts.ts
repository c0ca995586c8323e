// Theorem 3.2's table with + in place of min: table l holds, for each group element and each cost, the number of
// vectors on the first l coordinates that have both. The cost is O(δ · budget) limbs for each choice.
//
// Counts are whole numbers in limbs, with their carries, so nothing is taken modulo anything. Where z and −z always
// cost the same, an element and its negative have the same counts, and share a row.
import { bitLength } from "../../exact/integer.ts";
import { exactly } from "../../exact/machine.ts";
import { verify } from "../../run/errors.ts";
import type { Run } from "../../run/run.ts";
import { fill, type Workspace, withWorkspace } from "../../wasm/workspace.ts";
import { countingSteps } from "../estimates.ts";
import { ballBits, type Choice, type Shell, type Walk } from "../walk.ts";
import { Cells } from "./cells.ts";

/** The kernel takes costs in blocks of this many. */
const BLOCK = 8;
const SLICE_STEPS = 1e6;

export interface CountLayout {
  readonly cells: Cells;
  readonly unit: bigint;
  readonly isMirrored: boolean;
  readonly blocks: number;
  readonly limbBits: number;
  /** The most limbs that a count can take. */
  readonly planes: number;
  readonly mostMoves: number;
  readonly rows: number;
  readonly rowLength: number;
  readonly bytes: number;
}

function isEven(list: readonly Choice[]): boolean {
  const costs = new Map(list.map(({ shift, cost }) => [shift, cost]));
  return list.every(({ shift, cost }) => costs.get(-shift) === cost);
}

/** How the tables of a walk lie in memory. It has no equations, `unit` divides its costs, and budget/unit fits a double. */
export function countLayout(walk: Walk, unit: bigint, run: Run): CountLayout {
  const cells = new Cells(walk.system.moduli);
  const isMirrored = [...new Set(walk.choices)].every(isEven);
  const blocks = Math.floor(exactly(walk.budget / unit) / BLOCK) + 1;
  const mostMoves = 1 + walk.choices.reduce((most, list) => Math.max(most, list.length), 0);
  const limbBits = 32 - bitLength(BigInt(mostMoves));
  const planes = Math.ceil((ballBits(walk.choices, BigInt(BLOCK * blocks - 1) * unit, run) + 1) / limbBits);
  // An element is its own negative if each of its residues is 0 or half the modulus.
  const selfInverse = 2 ** walk.system.moduli.filter((modulus) => modulus % 2n === 0n).length;
  const rows = isMirrored ? (cells.size + selfInverse) / 2 : cells.size;
  const rowLength = planes * (blocks + 1) * BLOCK;
  const bytes = 8 * rows * rowLength + 12 * cells.size + 12 * mostMoves + 4 * blocks;
  return { cells, unit, isMirrored, blocks, limbBits, planes, mostMoves, rows, rowLength, bytes };
}

class CountTable {
  private readonly layout: CountLayout;
  private readonly space: Workspace;
  private readonly run: Run;
  private current: Uint32Array;
  private spare: Uint32Array;
  /** For each cell, its entry in `cycles`. The kernel describes these arrays. */
  private readonly rowOf: Uint32Array;
  private readonly successor: Uint32Array;
  private readonly cycles: Uint32Array;
  private readonly moves: Uint32Array;
  private readonly sources: Uint32Array;
  private readonly limbs: Uint32Array;

  constructor(layout: CountLayout, space: Workspace, run: Run) {
    const { cells, rows, rowLength, mostMoves, blocks, isMirrored } = layout;
    const zeros = (length: number): Uint32Array => {
      const array = space.array(Uint32Array, length);
      fill(array, 0, run);
      return array;
    };
    this.layout = layout;
    this.space = space;
    this.run = run;
    [this.current, this.spare] = [zeros(rows * rowLength), zeros(rows * rowLength)];
    [this.rowOf, this.successor, this.cycles] = [zeros(cells.size), zeros(cells.size), zeros(cells.size)];
    [this.moves, this.sources, this.limbs] = [zeros(2 * mostMoves), zeros(mostMoves), zeros(blocks)];
    for (let cell = 0, row = 0; cell < cells.size; cell++) {
      const twin = isMirrored ? cells.times(cell, -1) : cell;
      this.rowOf[cell] = twin < cell ? this.rowOf[twin] + 1 : 4 * rowLength * row++;
      run.spend(30);
    }
    this.current[BLOCK] = 1;
  }

  /** Lists the cosets of this element in `cycles`, and gives its order. */
  private orderAlong(element: number): number {
    const { successor, cycles, rowOf, run } = this;
    const { cells } = this.layout;
    const listed = cells.size;
    cells.eachRun(element, (to, from, length) => {
      for (let i = 0; i < length; i++) successor[from + i] = to + i;
      run.spend(10 + 4 * length);
    });
    let order = 0;
    for (let start = 0, place = 0; place < cells.size; start++) {
      for (let cell = start; successor[cell] !== listed; ) {
        const next = successor[cell];
        cycles[place++] = rowOf[cell];
        successor[cell] = listed;
        cell = next;
      }
      if (start === 0) order = place;
    }
    return order;
  }

  /** Takes in a coordinate with this image. */
  advance(element: number, choices: readonly Choice[]): void {
    const { cells, unit, blocks, planes, limbBits, rows } = this.layout;
    const { current, spare, cycles, moves, sources, limbs } = this;
    const order = this.orderAlong(element);
    const sorted = [{ shift: 0, cost: 0n }, ...choices]
      .map(({ shift, cost }) => [(order - (shift % order)) % order, exactly(cost / unit)])
      .sort((a, b) => a[1] - b[1]);
    moves.set(sorted.flat());
    const limbsInUse = limbs.reduce((most, count) => Math.max(most, count), 1);
    const cellSteps = (countingSteps(blocks, sorted.length, limbsInUse) * rows) / cells.size;
    const slice = Math.ceil(SLICE_STEPS / cellSteps);
    for (let from = 0; from < cells.size; from += slice) {
      const to = Math.min(cells.size, from + slice);
      const fits = this.space.kernels.countCells(
        spare.byteOffset,
        current.byteOffset,
        cycles.byteOffset,
        order,
        from,
        to,
        moves.byteOffset,
        sorted.length,
        sources.byteOffset,
        limbs.byteOffset,
        blocks,
        planes,
        limbBits,
      );
      verify(fits !== 0, "no count passes the size of the ball");
      this.run.spend((to - from) * cellSteps);
    }
    [this.current, this.spare] = [spare, current];
  }

  countAt(cell: number, cost: number): bigint {
    const { blocks, planes, limbBits } = this.layout;
    const first = (this.rowOf[cell] >>> 2) + BLOCK + cost;
    let count = 0n;
    for (let limb = planes - 1; limb >= 0; limb--) {
      count = (count << BigInt(limbBits)) + BigInt(this.current[first + limb * (blocks + 1) * BLOCK]);
    }
    this.run.spend(planes * (60 + planes));
    return count;
  }
}

/** The shells of a walk with no equations, and no choice above its budget. */
export function denseShells(walk: Walk, layout: CountLayout, run: Run): Shell[] {
  const { cells, unit } = layout;
  return withWorkspace(layout.bytes, run, (space) => {
    const table = new CountTable(layout, space, run);
    cells.ofColumns(walk.system, walk.choices.length).forEach((element, i) => {
      if (walk.choices[i].length > 0) table.advance(element, walk.choices[i]);
    });
    const [goal, budget] = [cells.of(walk.goal), exactly(walk.budget / unit)];
    const shells: Shell[] = [];
    for (let cost = 0; cost <= budget; cost++) {
      const count = table.countAt(goal, cost);
      if (count > 0n) shells.push({ cost: BigInt(cost) * unit, count });
      run.need(shells.length * (120 + 4 * layout.planes));
    }
    return shells;
  });
}
