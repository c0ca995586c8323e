// The search over states (group element, counters) of a corner. It picks columns from the dearest down, and is
// bounded by h for the columns that are left. A cache merges equal states and drops dominated ones; it may forget a
// state, which costs time and nothing else. All numbers here are integers below 2⁵³, or rounded to the safe side.
import type { Cells } from "../../group/table/cells.ts";
import { Unsuited } from "../../run/portfolio.ts";
import type { Run } from "../../run/run.ts";

export const EXACT_BELOW = 2 ** 52;
const CAUTION = 1 - 1e-12;

/** A corner in doubles, its columns by rising weight. `uses` has one row for each column. */
export interface Columns {
  readonly cells: Cells;
  readonly goal: number;
  /** The cell of −gⱼ. */
  readonly backward: Float64Array;
  readonly weights: Float64Array;
  readonly most: Float64Array;
  readonly uses: Float64Array;
  readonly room: Float64Array;
  /** Whether the weights are the true ones. If they were rounded down, states cannot be compared by them. */
  readonly isExact: boolean;
}

/** A table on a counter's own use, or on cost + price · use, which bounds the cost by Lagrangian relaxation. */
export interface SideTable {
  readonly counter: number;
  readonly price: number;
  readonly upTo: readonly Float64Array[];
}

export class CornerSearch {
  /** After a pass, the least cost that it did not cover. */
  beyond = Infinity;
  nodes = 0;
  private readonly columns: Columns;
  private readonly count: number;
  private readonly cache: Float64Array;
  private readonly run: Run;
  /** For the first p columns and each counter: the most room that they can make, and the least cost of a unit of it. */
  private readonly relief: Float64Array;
  private readonly rate: Float64Array;
  private cutoff = 0;
  private slots = 0;
  private upTo: readonly Float64Array[] = [];
  private sideTables: readonly SideTable[] = [];
  /** The counters at each depth. */
  private readonly used: Float64Array;

  constructor(columns: Columns, cache: Float64Array, run: Run) {
    const { weights, uses, most, room } = columns;
    const count = room.length;
    this.columns = columns;
    this.count = count;
    this.cache = cache;
    this.run = run;
    this.used = new Float64Array((weights.length + 2) * count);
    this.relief = new Float64Array((weights.length + 1) * count);
    this.rate = new Float64Array((weights.length + 1) * count).fill(Infinity);
    for (let k = 0; k < uses.length; k++) {
      const j = Math.floor(k / count);
      this.relief[k + count] = this.relief[k] + (uses[k] < 0 ? (-uses[k] * most[j]) / CAUTION : 0);
      this.rate[k + count] = Math.min(this.rate[k], uses[k] < 0 ? (weights[j] / -uses[k]) * CAUTION : Infinity);
    }
  }

  /** Whether the state at this depth may still end within the cutoff, using only the first p columns. */
  private isPromising(depth: number, cell: number, cost: number, p: number): boolean {
    const { count, used, relief, rate } = this;
    const { room } = this.columns;
    let rest = this.upTo[p][cell];
    for (let c = 0; c < count; c++) {
      const excess = used[depth * count + c] - room[c];
      if (excess <= 0) continue;
      if (excess > relief[p * count + c]) return false;
      rest = Math.max(rest, Math.floor(excess * rate[p * count + c]));
    }
    for (const { counter, price, upTo } of this.sideTables) {
      const spare = room[counter] - used[depth * count + counter];
      if (price < Infinity)
        rest = Math.max(rest, Math.floor(upTo[p][cell] * CAUTION - price * spare - 1e-12 * Math.abs(price * spare)));
      else if (upTo[p][cell] > spare) return false;
    }
    if (cost + rest <= this.cutoff) return true;
    this.beyond = Math.min(this.beyond, cost + rest);
    return false;
  }

  /** The number of columns that a remembered state, at least as good as this one, has had; or −1. */
  private recall(slot: number, depth: number, cell: number, cost: number): number {
    const { cache, count, used } = this;
    const at = slot * (count + 3);
    if (cache[at] !== cell || cache[at + 1] > cost) return -1;
    for (let c = 0; c < count; c++) if (cache[at + 3 + c] > used[depth * count + c]) return -1;
    return cache[at + 2];
  }

  private remember(slot: number, depth: number, cell: number, cost: number, p: number): void {
    const { cache, count, used } = this;
    const at = slot * (count + 3);
    cache[at] = cell;
    cache[at + 1] = cost;
    cache[at + 2] = p;
    for (let c = 0; c < count; c++) cache[at + 3 + c] = used[depth * count + c];
  }

  /** Looks the state up by its whole self and by its cell alone, and records it if it brings something new. */
  private covered(depth: number, cell: number, cost: number, p: number): number {
    if (!this.columns.isExact) return -1;
    let hash = Math.imul(cell | 0, 0x9e3779b1);
    const byCell = (hash ^ (hash >>> 15)) & (this.slots - 1);
    for (let c = 0; c < this.count; c++)
      hash = Math.imul((hash ^ (hash >>> 15)) + (this.used[depth * this.count + c] | 0), 0x85ebca6b);
    const byState = (hash ^ (hash >>> 15)) & (this.slots - 1);
    const known = Math.max(this.recall(byState, depth, cell, cost), this.recall(byCell, depth, cell, cost));
    if (known < p) {
      this.remember(byState, depth, cell, cost, p);
      this.remember(byCell, depth, cell, cost, p);
    }
    return known;
  }

  /** Adds one more of column j to the counters at this depth. Says whether all are within their room. */
  private use(depth: number, j: number): boolean {
    const { count, used } = this;
    const { uses, room } = this.columns;
    let fits = true;
    for (let c = 0; c < count; c++) {
      const total = used[depth * count + c] + uses[j * count + c];
      if (Math.abs(total) > EXACT_BELOW)
        throw new Unsuited("method: group does not apply, since a side row's sums pass 2^52");
      used[depth * count + c] = total;
      fits &&= total <= room[c];
    }
    return fits;
  }

  /**
   * Finds the solutions within the cutoff, on the columns that `upTo` covers. `found` takes each as the number of
   * uses of each column, and returns the cutoff from then on.
   */
  pass(
    cutoff: number,
    upTo: readonly Float64Array[],
    sideTables: readonly SideTable[],
    found: (y: Float64Array) => number,
  ): void {
    const { cells, goal, backward, weights, most } = this.columns;
    const { count, used } = this;
    this.slots = 2 ** Math.floor(Math.log2(Math.min(this.cache.length / (count + 3), 1024 + 16 * this.nodes)));
    this.cache.fill(-1, 0, this.slots * (count + 3));
    Object.assign(this, { cutoff, upTo, sideTables, beyond: Infinity, nodes: 0 });
    const y = new Float64Array(weights.length);
    if (goal === 0) {
      found(y);
      return;
    }
    // A frame holds a state, the column being tried from it, and the lowest column still to try. The next frame's
    // state is that one after y[column] uses of the column.
    const [cellAt, costAt, columnAt, lowestAt] = [0, 0, 0, 0].map(() => new Float64Array(upTo.length + 1));
    cellAt[0] = goal;
    columnAt[0] = upTo.length - 2;
    for (let depth = 0; depth >= 0 && this.cutoff >= 0; ) {
      const j = columnAt[depth];
      const next = depth + 1;
      this.run.spend(30 + 8 * count);
      if (j < lowestAt[depth] || (y[j] === 0 && !this.isPromising(depth, cellAt[depth], costAt[depth], j + 1))) {
        depth--;
        continue;
      }
      if (y[j] === 0) {
        cellAt[next] = cellAt[depth];
        costAt[next] = costAt[depth];
        for (let c = 0; c < count; c++) used[next * count + c] = used[depth * count + c];
      }
      const cell = cells.add(cellAt[next], backward[j]);
      const cost = costAt[next] + weights[j];
      const fits = this.use(next, j);
      cellAt[next] = cell;
      costAt[next] = cost;
      let goesOn = ++y[j] <= most[j] && this.isPromising(next, cell, cost, j + 1);
      if (goesOn && cell === 0 && fits) {
        this.cutoff = Math.min(this.cutoff, found(y));
        goesOn = false;
      } else if (goesOn && j > 0 && this.isPromising(next, cell, cost, j)) {
        const known = this.covered(next, cell, cost, j);
        goesOn = known <= j;
        if (known < j) {
          this.nodes++;
          columnAt[next] = j - 1;
          lowestAt[next] = Math.max(0, known);
          depth = next;
        }
      }
      if (!goesOn) {
        y[j] = 0;
        columnAt[depth]--;
      }
    }
  }
}
