// The dual simplex method in doubles, for a program whose quantities all have bounds. It proves nothing: it supplies
// a point to branch on, and multipliers from which safe-bound.ts derives bounds that do hold.
import { randomStream } from "../../exact/random.ts";
import type { Run } from "../../run/run.ts";
import type { Kernels } from "../../wasm/signatures.ts";
import { withWorkspace } from "../../wasm/workspace.ts";
import type { SparseRows } from "./sparse-rows.ts";

const FEASIBLE_WITHIN = 1e-7;
const COST_WITHIN = 1e-10;
const SMALLEST_PIVOT = 1e-9;
const STALL_LIMIT = 25;

/** Quantities are the n variables, then the m rows. Rows and cost are scaled to have entries up to about 1. */
export interface RoughProgram {
  readonly n: number;
  readonly m: number;
  readonly rows: SparseRows;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export class RoughSimplex {
  /** The value of each quantity. */
  readonly values: Float64Array;
  /** After "infeasible", the row that shows it. */
  private stuckRow = 0;
  private readonly program: RoughProgram;
  /** m rows that give the basic quantities from the nonbasic ones, and then the reduced costs. */
  private entries: Float64Array;
  /** 1 + the squared length of each row, or 0 where that is out of date. */
  private squares: Float64Array;
  private kernels: Kernels | undefined;
  private readonly basic: Int32Array;
  private readonly nonbasic: Int32Array;
  private readonly candidates: Int32Array;
  private readonly random = randomStream();
  private readonly run: Run;
  private pivots = 0;

  constructor(program: RoughProgram, run: Run) {
    const { n, m } = program;
    this.program = program;
    this.run = run;
    this.values = new Float64Array(n + m);
    this.entries = new Float64Array((m + 1) * n);
    this.squares = new Float64Array(m + 1);
    this.basic = new Int32Array(m);
    this.nonbasic = new Int32Array(n);
    this.candidates = new Int32Array(n);
    this.rebuild();
  }

  get objective(): number {
    const { cost } = this.program;
    let sum = 0;
    for (let j = 0; j < cost.length; j++) sum += cost[j] * this.values[j];
    return sum;
  }

  /** All solving happens inside `work`, while the tableau lies in the kernels' memory. */
  whileLoaded(work: () => void): void {
    const kept = [this.entries, this.squares];
    withWorkspace(kept[0].byteLength + kept[1].byteLength, this.run, (space) => {
      const loaded = kept.map(({ length }) => space.array(Float64Array, length));
      for (const [k, array] of loaded.entries()) array.set(kept[k]);
      [this.entries, this.squares] = loaded;
      this.kernels = space.kernels;
      try {
        work();
      } finally {
        for (const [k, array] of kept.entries()) array.set(loaded[k]);
        [this.entries, this.squares] = kept;
        this.kernels = undefined;
      }
    });
  }

  /** Builds the tableau of the present basis from the program again, which clears the rounding errors. */
  rebuild(): void {
    const { n, m, rows, cost } = this.program;
    const { entries, basic, nonbasic, values } = this;
    const wanted = new Set(this.pivots > 0 ? basic : []);
    entries.fill(0).set(cost, m * n);
    for (let i = 0; i < m; i++) {
      for (let at = rows.starts[i]; at < rows.starts[i + 1]; at++) entries[i * n + rows.columns[at]] = rows.entries[at];
    }
    this.squares.fill(0);
    for (let i = 0; i < m; i++) basic[i] = n + i;
    for (let j = 0; j < n; j++) nonbasic[j] = j;
    for (let j = 0; j < n; j++) {
      if (!wanted.has(j)) continue;
      let [row, size] = [-1, SMALLEST_PIVOT];
      for (let i = 0; i < m; i++)
        if (!wanted.has(basic[i]) && Math.abs(entries[i * n + j]) > size)
          [row, size] = [i, Math.abs(entries[i * n + j])];
      if (row >= 0) this.pivot(row, j);
    }
    for (let i = 0; i < m; i++) {
      let sum = 0;
      for (let j = 0; j < n; j++) sum += entries[i * n + j] * values[nonbasic[j]];
      values[basic[i]] = sum;
    }
    this.run.steps += 2 * m * n;
    this.pivots = 1;
  }

  private pivot(r: number, c: number): void {
    const { n, m } = this.program;
    const { entries, squares, kernels } = this;
    const changed = (kernels as Kernels).simplexPivot(entries.byteOffset, m + 1, n, r, c, squares.byteOffset);
    [this.basic[r], this.nonbasic[c]] = [this.nonbasic[c], this.basic[r]];
    this.pivots++;
    this.run.steps += 0.3 * changed * n + 2 * n + 5 * m;
  }

  /** Moves the nonbasic quantity of column j, and the basic ones with it. */
  private move(j: number, to: number): void {
    const { n, m } = this.program;
    const change = to - this.values[this.nonbasic[j]];
    if (change === 0) return;
    this.values[this.nonbasic[j]] = to;
    for (let i = 0; i < m; i++) this.values[this.basic[i]] += change * this.entries[i * n + j];
    this.run.steps += 2 * m;
  }

  /** The row that is furthest out of bounds for its length, or −1. */
  private leavingRow(): number {
    const { n, m, lower, upper } = this.program;
    const { squares, values } = this;
    let row = -1;
    let best = 0;
    for (let i = 0; i < m; i++) {
      const k = this.basic[i];
      const excess = Math.max(lower[k] - values[k], values[k] - upper[k]);
      if (!(excess > FEASIBLE_WITHIN) || excess * excess <= best) continue;
      if (squares[i] === 0) {
        squares[i] = 1 + (this.kernels as Kernels).squaredLength(this.entries.byteOffset + 8 * i * n, n);
        this.run.steps += 0.3 * n;
      }
      if (!((excess * excess) / squares[i] > best)) continue;
      row = i;
      best = (excess * excess) / squares[i];
    }
    return row;
  }

  /** Harris's ratio test, passing columns whose whole range does not bring the row to `goal`. Gives −1 if none does. */
  private enteringColumn(row: number, goal: number): number {
    const { n, m, lower, upper } = this.program;
    const { entries, nonbasic, values, candidates } = this;
    const sign = Math.sign(goal - values[this.basic[row]]);
    let count = 0;
    for (let j = 0; j < n; j++) {
      const entry = sign * entries[row * n + j];
      const k = nonbasic[j];
      if (entry > SMALLEST_PIVOT ? values[k] < upper[k] : entry < -SMALLEST_PIVOT && values[k] > lower[k])
        candidates[count++] = j;
    }
    while (count > 0) {
      let limit = Infinity;
      for (let c = 0; c < count; c++) {
        limit = Math.min(
          limit,
          (Math.abs(entries[m * n + candidates[c]]) + COST_WITHIN) / Math.abs(entries[row * n + candidates[c]]),
        );
      }
      let chosen = 0;
      let size = 0;
      for (let c = 0; c < count; c++) {
        const entry = Math.abs(entries[row * n + candidates[c]]);
        if (!(entry > size && Math.abs(entries[m * n + candidates[c]]) <= limit * entry)) continue;
        chosen = c;
        size = entry;
      }
      const j = candidates[chosen];
      const k = nonbasic[j];
      this.run.spend(6 * count);
      if (size * (upper[k] - lower[k]) >= Math.abs(goal - values[this.basic[row]]) - FEASIBLE_WITHIN) return j;
      this.move(j, values[k] === lower[k] ? upper[k] : lower[k]);
      candidates[chosen] = candidates[--count];
    }
    return -1;
  }

  /** Goes on from the last basis. "above" means that the cost has passed the cutoff on the way. */
  solve(cutoff: number): "optimal" | "infeasible" | "above" | "lost" {
    const { n, m, lower, upper } = this.program;
    const { entries, nonbasic, basic, values } = this;
    if (this.pivots > 200 + 10 * Math.min(n, m)) this.rebuild();
    for (let j = 0; j < n; j++) {
      const k = nonbasic[j];
      const cost = entries[m * n + j];
      const isLow = Math.abs(cost) > 100 * COST_WITHIN ? cost > 0 : values[k] - lower[k] <= upper[k] - values[k];
      this.move(j, isLow ? lower[k] : upper[k]);
    }
    for (let iteration = 0, stalled = 0; iteration < 200 + 20 * (n + m); iteration++) {
      this.run.spend(100 + 8 * n + 3 * m);
      if (this.objective > cutoff) return "above";
      const row = this.leavingRow();
      if (row < 0) return "optimal";
      const leaving = basic[row];
      const goal = values[leaving] < lower[leaving] ? lower[leaving] : upper[leaving];
      const column = this.enteringColumn(row, goal);
      this.stuckRow = row;
      if (column < 0) return "infeasible";
      stalled = Math.abs(entries[m * n + column]) <= COST_WITHIN ? stalled + 1 : 0;
      this.move(column, values[nonbasic[column]] + (goal - values[leaving]) / entries[row * n + column]);
      values[leaving] = goal;
      this.pivot(row, column);
      if (stalled < STALL_LIMIT) continue;
      // Small random costs break the ties that make it go round in circles.
      for (let j = 0; j < n; j++)
        entries[m * n + j] +=
          (values[nonbasic[j]] === lower[nonbasic[j]] ? 1e-7 : -1e-7) * (1 + this.random() / 2 ** 24);
      stalled = 0;
    }
    return "lost";
  }

  /** Writes the row multipliers of the cost, or those of the row that showed infeasibility. */
  multipliers(into: Float64Array, ofCost: boolean): void {
    const { n, m, lower } = this.program;
    const stuck = this.basic[this.stuckRow];
    const sign = ofCost || !(this.values[stuck] < lower[stuck]) ? 1 : -1;
    into.fill(0);
    for (let j = 0; j < n; j++)
      if (this.nonbasic[j] >= n) into[this.nonbasic[j] - n] = sign * this.entries[(ofCost ? m : this.stuckRow) * n + j];
    if (!ofCost && stuck >= n) into[stuck - n] = -sign;
  }
}
