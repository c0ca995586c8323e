// The `group` method for h*: the sum, over the half-open simplices of a triangulation, of the heights in their
// parallelepipeds. It costs about n/8 operations for each unit of normalised volume.
import { nearest } from "../../exact/machine.ts";
import { randomStream } from "../../exact/random.ts";
import { combine, pick, type Row, type Rows, zeros } from "../../matrix/basics.ts";
import { determinant } from "../../matrix/solve.ts";
import type { Run } from "../../run/run.ts";
import { SharedWork, type Task } from "../../run/share.ts";
import { type Cell, cellOf, LARGEST_VOLUME, tooLarge } from "./cell.ts";
import { simplexSteps, slicePoints } from "./estimates.ts";
import { HeightCounter } from "./heights.ts";
import { SmallCells } from "./small-cells.ts";
import { eachSimplex, type Pyramid, sample, splitInto } from "./triangulation.ts";

/** The triangulation is split into at least this many parts, if it has as many simplices. */
const PARTS = 2000;

interface Input {
  readonly rays: Rows;
  /** A point inside the cone of the rays. */
  readonly inside: Row;
  readonly parts: readonly Pyramid[];
  /** The pieces of part k are those from starts[k] up to starts[k + 1]. Each takes a slice of each simplex. */
  readonly starts: readonly number[];
  /** For a simplex, the cell that all pieces share. */
  readonly only: Cell | undefined;
}

/** The last place with starts[place] ≤ piece. */
function partOf(starts: readonly number[], piece: number): number {
  let [low, high] = [0, starts.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (starts[middle] <= piece) low = middle;
    else high = middle;
  }
  return low;
}

export const heightsTask: Task<Input, Row> = {
  name: "ehrhart heights",
  open({ rays, inside, parts, starts, only }, run) {
    const small = new SmallCells(rays, inside, run);
    const counter = new HeightCounter(inside.length, run);
    return {
      piece(index) {
        const k = partOf(starts, index);
        const count = (simplex: number[]): void => {
          const cell = only ?? small.cellOf(simplex) ?? cellOf(pick(rays, simplex), inside, run);
          counter.add(cell, index - starts[k], starts[k + 1] - starts[k]);
        };
        counter.totals.fill(0);
        eachSimplex(parts[k], count, run);
        return Array.from(counter.totals, BigInt);
      },
      close: () => counter.close(),
    };
  },
  merge: (a, b) => a.map((x, height) => x + b[height]),
};

/** The work on the cone of the rays (1, vertex), weighed by one simplex from each part of its triangulation. */
export class Parallelepipeds {
  readonly steps: number;
  /** These are estimates, unless each part is a simplex. */
  readonly volume: number = 0;
  readonly simplices: number = 0;
  private readonly work: SharedWork<Input, Row> | undefined;
  private readonly run: Run;

  constructor(rays: Rows, whole: Pyramid, run: Run) {
    const n = rays[0].length;
    const random = randomStream();
    const inside = combine(
      rays.map(() => BigInt(1 + (random() >> 10))),
      rays,
      run,
    );
    const small = new SmallCells(rays, inside, run);
    const parts = splitInto(PARTS, whole, run);
    const starts = [0];
    let steps = 0;
    for (const part of parts) {
      const { simplex, weight } = sample(part, random, run);
      const volume = small.volumeOf(simplex) ?? Math.abs(nearest(determinant(pick(rays, simplex), run)));
      steps += volume > LARGEST_VOLUME ? Infinity : weight * simplexSteps(n, volume);
      starts.push(starts[starts.length - 1] + Math.ceil(volume / slicePoints(n)));
      this.volume += weight * volume;
      this.simplices += weight;
    }
    const only = rays.length === n && steps < Infinity ? cellOf(rays, undefined, run) : undefined;
    if (only) run.facts.group = only.orders.map(BigInt);
    const input = { rays, inside, parts, starts, only };
    const plan = { task: heightsTask, input, pieces: starts[parts.length], nothing: zeros(n + 1), isLast: true };
    this.work = steps < Infinity ? new SharedWork(plan) : undefined;
    this.steps = steps;
    this.run = run;
  }

  /** It goes on where it was, if a turn has cut it short. */
  hStar(): bigint[] {
    if (!this.work) throw tooLarge();
    return this.work.finish(this.run).slice(0, -1);
  }
}
