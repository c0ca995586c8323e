// The search over states (group element, counters) of a corner. It picks columns from the dearest down, and is
// bounded by h for the columns that are left. A cache merges equal states and drops dominated ones; it may forget a
// state, which costs time and nothing else. columns.ts says which way each number may be off.
import type { Run } from "../../run/run.ts";
import { type Columns, EXACT_BELOW } from "./columns.ts";
import type { SideTable } from "./distances.ts";

/** Moves a result to the safe side, past the relative error of the few operations that made it. */
const CAUTION = 1 - 1e-12;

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
  /** The counters at each depth, never overstated. */
  private readonly used: Float64Array;
  /** Whether every cost and counter of this pass has been the true one so far. */
  private isExact = false;

  constructor(columns: Columns, cache: Float64Array, run: Run) {
    const { weights, uses, most, room } = columns;
    const count = room.length;
    this.columns = columns;
    this.count = count;
    this.cache = cache;
    this.run = run;
    run.need(24 * (weights.length + 2) * count);
    run.spend(20 * uses.length);
    this.used = new Float64Array((weights.length + 2) * count);
    this.relief = new Float64Array((weights.length + 1) * count);
    this.rate = new Float64Array((weights.length + 1) * count).fill(Infinity);
    for (let k = 0; k < uses.length; k++) {
      const j = Math.floor(k / count);
      this.relief[k + count] = uses[k] < 0 ? (this.relief[k] - uses[k] * most[j]) / CAUTION : this.relief[k];
      this.rate[k + count] = Math.min(this.rate[k], uses[k] < 0 ? (weights[j] / -uses[k]) * CAUTION : Infinity);
    }
  }

  /** At most the cost of ending the state at this depth with the first p columns. Infinity says that they cannot. */
  private leastRest(depth: number, cell: number, p: number): number {
    const { count, used, relief, rate } = this;
    const { room } = this.columns;
    let rest = this.upTo[p][cell];
    if (rest === Infinity) return rest;
    for (let c = 0; c < count; c++) {
      // A counter that is over its room needs the excess back, from columns that have only so much, at their rate.
      const excess = used[depth * count + c] - room[c];
      if (excess <= 0) continue;
      if (excess > relief[p * count + c]) return Infinity;
      rest = Math.max(rest, Math.floor(excess * rate[p * count + c]));
    }
    for (const { counter, price, upTo } of this.sideTables) {
      if (upTo[p][cell] === Infinity) return Infinity;
      const least = Math.min(upTo[p][cell], EXACT_BELOW);
      const spare = room[counter] - used[depth * count + counter];
      // Any ending has cost + price · use ≥ least and use ≤ spare. Rounding never carries a number past a whole one.
      if (price < Infinity)
        rest = Math.max(rest, Math.floor(least - price * (spare > 0 ? spare / CAUTION : spare * CAUTION)));
      else if (least > spare) return Infinity;
    }
    return Math.min(rest, EXACT_BELOW);
  }

  /** Says whether the state may still end within the cutoff, and if not, notes how far beyond it lies. */
  private admit(depth: number, cell: number, cost: number, p: number): boolean {
    const least = cost + this.leastRest(depth, cell, p);
    if (least <= this.cutoff) return true;
    this.beyond = Math.min(this.beyond, least);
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

  /** Looks the state up by its whole self and by its cell alone, records it if it is new, and gives what `recall` does. */
  private enter(depth: number, cell: number, cost: number, p: number): number {
    if (!this.isExact) return -1;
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

  /** Adds one more of column j to the counters at this depth. Says whether all seem within their room. */
  private use(depth: number, j: number): boolean {
    const { count, used } = this;
    const { uses, room } = this.columns;
    let fits = true;
    for (let c = 0; c < count; c++) {
      let total = used[depth * count + c] + uses[j * count + c];
      if (Math.abs(total) >= EXACT_BELOW) {
        total -= Math.abs(total) * 2 ** -51;
        this.isExact = false;
      }
      used[depth * count + c] = total;
      fits &&= total <= room[c];
    }
    return fits;
  }

  /**
   * Finds a cheapest solution within the cutoff, if there is one on the columns that `upTo` covers. `found` takes the
   * number of uses of each column, and returns the cutoff from then on, or nothing if it is no solution after all.
   *
   * Claim: if a state is entered with p columns left, and an ending e on those makes it a solution that stays within
   * the cutoff, then the pass finds a solution that costs no more. The root is such a state. The induction is on the
   * number of uses in e, and then on the time of entry. Let e's dearest column be j, with k uses.
   * - If j lies below the frame's lowest column, a state entered earlier has the same cell, no more cost, no more use
   *   and more than j columns. So e ends it too.
   * - Otherwise the frame adds j up to k times. The bounds admit each of these states, since the rest of e ends it.
   *   If one is a solution already, it costs no more, as no weight is negative. If one is dropped for an entered state
   *   that covers column j, the rest of e ends that state, which has not used j, and is shorter than e. Else the state
   *   after k uses is entered with j columns, or dropped for one that was, and the rest of e is shorter again.
   * A state need not be finished to stand in for another, since the induction is not on the order of finishing.
   */
  pass(
    cutoff: number,
    upTo: readonly Float64Array[],
    sideTables: readonly SideTable[],
    found: (y: Float64Array) => number | undefined,
  ): void {
    const { cells, goal, backward, weights, most } = this.columns;
    const { count, used } = this;
    this.slots = 2 ** Math.floor(Math.log2(Math.min(this.cache.length / (count + 3), 1024 + 16 * this.nodes)));
    this.cache.fill(-1, 0, this.slots * (count + 3));
    Object.assign(this, { cutoff, upTo, sideTables, beyond: Infinity, nodes: 0, isExact: this.columns.isExact });
    this.run.spend(this.slots * (count + 3) + 5 * weights.length);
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
      if (j < lowestAt[depth] || (y[j] === 0 && !this.admit(depth, cellAt[depth], costAt[depth], j + 1))) {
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
      let goesOn = ++y[j] <= most[j] && this.admit(next, cell, cost, j + 1);
      const wanted = goesOn && cell === 0 && fits ? found(y) : undefined;
      if (wanted !== undefined) {
        this.cutoff = Math.min(this.cutoff, wanted);
        goesOn = false;
      } else if (goesOn && j > 0 && this.admit(next, cell, cost, j)) {
        const known = this.enter(next, cell, cost, j);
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
