// The `group` method (Theorem 4.1 and Corollary 3). It tabulates h on the corner's group, and searches the corner at
// rising cutoffs from h(goal) on. When the cheapest walk meets the side rows, the first pass ends the search, and the
// cost is O(δ) for each of a few dozen columns. Otherwise the search goes on with stronger tables.
import { compare, floorDiv } from "../../exact/integer.ts";
import { above, nearest } from "../../exact/machine.ts";
import { Cells } from "../../group/table/cells.ts";
import { dot, type Row, range, zeros } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";
import { MOST_WORKSPACE_BYTES, withWorkspace } from "../../wasm/workspace.ts";
import { type Columns, columnsOf, costUnitOf, HIGHEST_CUTOFF } from "./columns.ts";
import type { Corner } from "./corner.ts";
import { CornerTables, pricesOf } from "./distances.ts";
import { cornerSteps, FIRST_TRY, STRONG_TRY, sideRowBinds } from "./estimates.ts";
import { CornerSearch } from "./search.ts";

const MOST_STAGES = 200;
/** When the cutoff outgrows a double, the unit of cost grows by this many bits. */
const COARSER_BITS = 12n;

/** What the method needs of the search around it. Costs are w · y. */
export interface CornerGoal {
  /** The highest cost that is still of interest, if there is one; negative once the search is over. */
  readonly ceiling: () => bigint | undefined;
  readonly offer: (y: Row) => void;
  /** No better point costs less than this. */
  readonly raise: (cost: bigint) => void;
}

export class GroupMethod {
  private readonly corner: Corner;
  private readonly goal: CornerGoal;
  private readonly run: Run;
  private readonly cells: Cells;
  private readonly order: number[];
  private unit: bigint;
  /** The next cutoff, and how far the one after lies beyond what this one covers. */
  private cutoff = 0;
  private stride = 0;
  private isStrong: boolean;
  private isOver = false;

  constructor(corner: Corner, goal: CornerGoal, run: Run) {
    const { weights, most, counters, quotient } = corner;
    const sizes = weights.map((_, j) => {
      run.spend(200 + 20 * counters.length);
      return counters.reduce((sum, { uses }) => sum + Math.abs(nearest(uses[j])), 0);
    });
    this.corner = corner;
    this.goal = goal;
    this.run = run;
    this.cells = new Cells(quotient.moduli);
    this.order = range(weights.length)
      .filter((j) => most[j] > 0n)
      .sort((a, b) => compare(weights[a], weights[b]) || (sizes[a] === sizes[b] ? 0 : sizes[a] - sizes[b]));
    this.unit = costUnitOf(weights, run);
    this.isStrong = sideRowBinds(this.cells, this.order.length, counters.length);
  }

  get steps(): number {
    return cornerSteps(this.cells, this.order.length);
  }

  get bytes(): number {
    return 8 * this.cells.size;
  }

  /** The highest cutoff that is still of interest, or more. */
  private ceiling(): number {
    const ceiling = this.goal.ceiling();
    return ceiling === undefined ? Infinity : above(floorDiv(ceiling, this.unit));
  }

  /** Gives the cutoff from now on, or nothing if these uses of the columns break a side row after all. */
  private offer(times: Float64Array): number | undefined {
    const { weights, counters } = this.corner;
    const y = zeros(weights.length);
    for (const [k, j] of this.order.entries()) if (times[k] > 0) y[j] = BigInt(times[k]);
    this.run.spend(y.length * (50 + 5 * counters.length));
    if (counters.some(({ uses, room }) => dot(y, uses) > room)) return undefined;
    this.goal.offer(y);
    return this.ceiling();
  }

  /** Gives the next cutoff. A dearer column cannot be used, so it stays out of the tables until the cutoff reaches it. */
  private extend(tables: CornerTables): number {
    const wanted = (): number => Math.min(Math.max(this.cutoff, tables.cheapestWalk), this.ceiling());
    while (tables.count < this.order.length && tables.nextWeight <= wanted()) tables.addColumn();
    return wanted();
  }

  /** Searches at rising cutoffs. Says whether that ended the search; if not, the cutoff has outgrown a double. */
  private deepen(tables: CornerTables, search: CornerSearch): boolean {
    for (let previousNodes = 0; ; previousNodes = search.nodes) {
      const cutoff = this.extend(tables);
      if (cutoff === Infinity || cutoff < 0) return true;
      if (cutoff > HIGHEST_CUTOFF) return false;
      this.goal.raise(BigInt(Math.min(tables.cheapestWalk, cutoff)) * this.unit);
      search.pass(cutoff, tables.upTo, tables.sides, (times) => this.offer(times));
      const beyond = Math.min(search.beyond, tables.nextWeight);
      if (this.ceiling() <= cutoff || beyond === Infinity) return true;
      this.goal.raise(BigInt(cutoff + 1) * this.unit);
      // Each pass repeats the last, so the stride grows until a pass does a few times the work of the one before.
      const growth = search.nodes / (previousNodes + 20);
      if (growth < 3) this.stride = Math.ceil(Math.max(1.7 * this.stride, beyond / 32));
      else if (growth > 8) this.stride = Math.floor(this.stride / 1.5);
      this.cutoff = Math.max(beyond, cutoff + this.stride);
    }
  }

  /**
   * The first try keeps few tables, since fresh memory costs more than a search that ends at once. It has a budget,
   * which starts once its tables stand: stronger ones would cost no less to build.
   */
  private attempt(columns: Columns): void {
    const { run, bytes, isStrong } = this;
    const allowed = isStrong ? STRONG_TRY : FIRST_TRY;
    const free = Math.min(run.room, MOST_WORKSPACE_BYTES);
    const prices = isStrong ? pricesOf(columns).slice(0, Math.max(0, Math.floor(free / bytes / 2) - 1)) : [];
    const share = Math.min(allowed.tableBytes, free / 2) / (1 + prices.length);
    const stages = Math.max(1, Math.min(Math.floor(share / bytes), columns.weights.length, MOST_STAGES));
    const tableBytes = (1 + prices.length) * stages * (bytes + 64);
    const cacheBytes = Math.min(allowed.cacheBytes, (free - tableBytes) / 2);
    const cacheLength = Math.max(16 * (columns.room.length + 3), Math.floor(cacheBytes / 8));
    const isInBudget = withWorkspace(tableBytes + 8 * cacheLength, run, (space) => {
      const search = new CornerSearch(columns, space.array(Float64Array, cacheLength), run);
      const tables = new CornerTables(columns, prices, stages, space, run);
      this.extend(tables);
      return run.turn(this.steps + allowed.steps, () => {
        this.isOver = this.deepen(tables, search);
      });
    });
    if (!isInBudget) this.isStrong = true;
    else if (!this.isOver) [this.unit, this.cutoff, this.stride] = [this.unit << COARSER_BITS, 0, 0];
  }

  /** Returns once no better point is left. */
  search(): void {
    const { corner, cells, order, run } = this;
    run.need(this.bytes <= MOST_WORKSPACE_BYTES ? this.bytes : Infinity);
    run.expect(this.steps);
    while (!this.isOver) this.attempt(columnsOf(corner, cells, order, this.unit, run));
  }
}
