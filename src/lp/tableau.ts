// The exact dual simplex method, on a fraction-free tableau with one row for each of the program's. The basic
// quantity of row i is entries[i] · (the nonbasic ones) / scale, and the cost is reduced · (the nonbasic ones) / scale.
// A pivot costs O(mn) operations on minors of the program. The basis carries over from one solve to the next.
import { abs, bitLength, compare, productSteps, ratio } from "../exact/integer.ts";
import { addMultiple, dot, entryBits, entryBytes, type Row, range, zeros } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";
import { type Bounds, isFixed, type Program } from "./program.ts";

/** After this many pivots that leave the cost as it was, Bland's rule takes over, and it cannot cycle. */
const STALL_LIMIT = 40;

export class Tableau {
  readonly entries: bigint[][];
  readonly basic: number[];
  readonly nonbasic: number[];
  /** Where each nonbasic quantity rests, and each basic one times `scale`. */
  readonly resting: bigint[];
  values: bigint[];
  reduced: bigint[];
  scale = 1n;
  private readonly atUpper: boolean[];
  private readonly run: Run;
  private steps: number;

  constructor({ cost, rows }: Pick<Program, "cost" | "rows">, run: Run) {
    this.entries = rows.map((row) => [...row]);
    this.reduced = [...cost];
    this.nonbasic = range(cost.length);
    this.basic = rows.map((_, i) => cost.length + i);
    this.resting = zeros(cost.length);
    this.values = zeros(rows.length);
    this.atUpper = new Array<boolean>(cost.length + rows.length).fill(false);
    this.steps = productSteps(entryBits(rows));
    this.run = run;
  }

  /** A tableau of its own at the same basis. */
  copy(): Tableau {
    const copy = new Tableau({ cost: this.reduced, rows: this.entries }, this.run);
    return Object.assign(copy, { basic: [...this.basic], nonbasic: [...this.nonbasic], scale: this.scale });
  }

  /** The cost times `scale`. */
  get objective(): bigint {
    return dot(this.reduced, this.resting);
  }

  /** Every quantity times `scale`. */
  point(): bigint[] {
    const point = zeros(this.atUpper.length);
    for (const [j, k] of this.nonbasic.entries()) point[k] = this.resting[j] * this.scale;
    for (const [i, k] of this.basic.entries()) point[k] = this.values[i];
    return point;
  }

  /** Changes the cost to `sign` times one quantity. */
  minimise(quantity: number, sign: bigint): void {
    this.reduced = this.nonbasic.map((k) => (k === quantity ? sign * this.scale : 0n));
    if (this.basic.includes(quantity)) addMultiple(this.reduced, this.entries[this.basic.indexOf(quantity)], sign);
  }

  /** After "unbounded", `point` is a direction that the bounds allow and that lowers the cost; no point is known. */
  solve(bounds: Bounds): "optimal" | "infeasible" | "unbounded" {
    if (!this.rest(bounds)) {
      // Over the directions in a unit box, the optimum is either such a ray, or 0 at a dual feasible basis.
      this.solve({
        lower: bounds.lower.map((x) => (x === null ? -1n : 0n)),
        upper: bounds.upper.map((x) => (x === null ? 1n : 0n)),
      });
      if (this.objective < 0n) return "unbounded";
    }
    for (let stalled = 0; ; ) {
      this.rest(bounds);
      this.values = this.entries.map((row) => dot(row, this.resting));
      this.run.spend((this.entries.length + 3) * this.resting.length * this.steps * 0.5);
      const leaving = this.leavingRow(bounds, stalled > STALL_LIMIT);
      if (!leaving) return "optimal";
      const column = this.enteringColumn(leaving.row, leaving.excess, bounds, stalled > STALL_LIMIT);
      if (column === undefined) return "infeasible";
      stalled = this.reduced[column] === 0n ? stalled + 1 : 0;
      this.atUpper[this.basic[leaving.row]] = leaving.excess > 0n;
      this.pivot(leaving.row, column);
    }
  }

  /** At an optimum, swaps fixed quantities out of the basis where it can. The basis stays optimal. */
  releaseFixed(bounds: Bounds): void {
    for (let i = 0; i < this.basic.length; i++) {
      if (!isFixed(bounds, this.basic[i])) continue;
      const movable = range(this.nonbasic.length).filter(
        (j) => this.entries[i][j] !== 0n && !isFixed(bounds, this.nonbasic[j]),
      );
      if (movable.length > 0) this.pivot(i, this.byRatio(i, movable)[0]);
    }
    this.solve(bounds);
  }

  /** Puts each nonbasic quantity at the bound that its reduced cost asks for. Says whether all those bounds exist. */
  private rest({ lower, upper }: Bounds): boolean {
    for (let j = 0; j < this.nonbasic.length; j++) {
      const k = this.nonbasic[j];
      const cost = this.reduced[j];
      this.atUpper[k] = cost === 0n ? upper[k] !== null && (this.atUpper[k] || lower[k] === null) : cost < 0n;
      const bound = this.atUpper[k] ? upper[k] : lower[k];
      if (bound === null && cost !== 0n) return false;
      this.resting[j] = bound ?? 0n;
    }
    return true;
  }

  /** The row that is furthest out of bounds, or the first by Bland's rule. `excess` is negative below the lower one. */
  private leavingRow({ lower, upper }: Bounds, isBland: boolean): { row: number; excess: bigint } | undefined {
    let best: { row: number; excess: bigint } | undefined;
    this.basic.forEach((k, row) => {
      const [low, high, value] = [lower[k], upper[k], this.values[row]];
      let excess = 0n;
      if (low !== null && value < low * this.scale) excess = value - low * this.scale;
      else if (high !== null && value > high * this.scale) excess = value - high * this.scale;
      if (excess !== 0n && (!best || (isBland ? k < this.basic[best.row] : abs(excess) > abs(best.excess))))
        best = { row, excess };
    });
    return best;
  }

  /** Sorts columns by |reduced cost / entry|, and then by quantity. Doubles decide all but the close calls. */
  private byRatio(i: number, columns: number[]): number[] {
    const { reduced, nonbasic } = this;
    const row = this.entries[i];
    const rough = new Float64Array(row.length);
    for (const j of columns) rough[j] = ratio(abs(reduced[j]), abs(row[j]));
    this.run.spend(400 * columns.length);
    return columns.sort((a, b) => {
      const gap = rough[a] - rough[b];
      if (Math.abs(gap) > 1e-12 * rough[a] + 1e-300) return gap;
      return compare(abs(reduced[a] * row[b]), abs(reduced[b] * row[a])) || nonbasic[a] - nonbasic[b];
    });
  }

  /** The ratio test. A column whose whole range does not bring the row back goes to its other bound and is passed. */
  private enteringColumn(i: number, excess: bigint, bounds: Bounds, isBland: boolean): number | undefined {
    const { lower, upper } = bounds;
    const row = this.entries[i];
    const helps = (j: number): boolean => {
      const k = this.nonbasic[j];
      const mustRise = row[j] > 0n === excess < 0n;
      return row[j] !== 0n && this.resting[j] !== (mustRise ? upper[k] : lower[k]);
    };
    let left = abs(excess);
    for (const j of this.byRatio(i, range(row.length).filter(helps))) {
      const k = this.nonbasic[j];
      const [low, high] = [lower[k], upper[k]];
      if (isBland || low === null || high === null) return j;
      left -= abs(row[j]) * (high - low);
      if (left <= 0n) return j;
      this.atUpper[k] = !this.atUpper[k];
    }
    return undefined;
  }

  /** It builds the new rows aside, so that a pivot that is interrupted changes nothing. */
  private pivot(r: number, c: number): void {
    const { scale, run } = this;
    const top = this.entries[r];
    const sign = top[c] < 0n ? -1n : 1n;
    const pivot = sign * top[c];
    const bits = bitLength(pivot);
    run.need(2 * entryBytes(this.entries.length * top.length, bits));
    this.steps = productSteps(bits + 32);
    const updated = (row: Row): bigint[] => {
      const factor = sign * row[c];
      run.spend(3 * row.length * this.steps);
      if (row === top) return top.map((x, j) => (j === c ? sign * scale : -sign * x));
      return row.map((x, j) =>
        j === c ? factor : x === 0n && top[j] === 0n ? x : (pivot * x - factor * top[j]) / scale,
      );
    };
    const [reduced, entries] = [updated(this.reduced), this.entries.map(updated)];
    for (let i = 0; i < entries.length; i++) this.entries[i] = entries[i];
    this.reduced = reduced;
    this.scale = pivot;
    [this.basic[r], this.nonbasic[c]] = [this.nonbasic[c], this.basic[r]];
  }
}
