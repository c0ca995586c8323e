// The `group` method (Theorem 4.1 and Corollary 3). It tabulates h on the corner's group, and searches the corner at
// rising cutoffs from h(goal) on. When the cheapest walk meets the side rows, the first pass ends the search, and the
// cost is O(δ) for each of a few dozen columns. Otherwise the search goes on with stronger tables.
import { bitLength, compare, floorDiv, max, min } from "../../exact/integer.ts";
import { Cells } from "../../group/table/cells.ts";
import { STEPS_PER_BYTE } from "../../group/table/lanes.ts";
import { content, entryBits, type Row, range, zeros } from "../../matrix/basics.ts";
import { Unsuited } from "../../run/portfolio.ts";
import type { Run } from "../../run/run.ts";
import { MOST_WORKSPACE_BYTES, withWorkspace } from "../../wasm/workspace.ts";
import type { Corner } from "./corner.ts";
import { CornerTables, pricesOf } from "./distances.ts";
import { type Columns, CornerSearch, EXACT_BELOW } from "./search.ts";

/** Weights are rounded down to this many bits, which leaves room for sums of thousands of them. */
const WEIGHT_BITS = 40;
const USUAL_PASSES = 80;
/** In a knapsack with few columns the side row tends to bind. Past a tiny group, a first try without its table is wasted. */
const [FEW_COLUMNS, TINY_GROUP] = [12, 1000];
const MOST_STAGES = 200;
const FIRST_TRY_STEPS = 1e6;
const FIRST_TRY_BYTES = 2 ** 21;
const TABLE_BYTES = 96 * 2 ** 20;
const CACHE_BYTES = 128 * 2 ** 20;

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
  private readonly unit: bigint;
  private readonly isExact: boolean;
  /** The next cutoff, and how far the one after lies beyond what this one covers. */
  private cutoff = 0;
  private stride = 0;
  private isStrong = false;

  constructor(corner: Corner, goal: CornerGoal, run: Run) {
    const { weights, most, counters, quotient } = corner;
    const sizes = weights.map((_, j) => counters.reduce((sum, { uses }) => sum + Math.abs(Number(uses[j])), 0));
    const common = content(weights, run) || 1n;
    const extraBits = Math.max(0, bitLength(weights.reduce(max, 0n) / common) - WEIGHT_BITS);
    this.corner = corner;
    this.goal = goal;
    this.run = run;
    this.cells = new Cells(quotient.moduli);
    this.order = range(weights.length)
      .filter((j) => most[j] > 0n)
      .sort((a, b) => compare(weights[a], weights[b]) || sizes[a] - sizes[b]);
    this.unit = common << BigInt(extraBits);
    this.isExact = extraBits === 0;
  }

  get steps(): number {
    const passes = Math.min(USUAL_PASSES, 20 * this.order.length);
    return 1e5 + passes * this.cells.shiftSteps(8 * STEPS_PER_BYTE) + 500 * this.order.length;
  }

  get bytes(): number {
    return 8 * this.cells.size;
  }

  private columns(): Columns {
    const { corner, cells, order, unit } = this;
    if (entryBits(corner.counters.map(({ uses }) => uses)) > 51) {
      throw new Unsuited("method: group does not apply, since a side row has entries above 2^51");
    }
    const images = cells.ofColumns(corner.quotient, corner.weights.length);
    return {
      cells,
      goal: cells.of(corner.goal),
      backward: Float64Array.from(order, (j) => cells.times(images[j], -1)),
      weights: Float64Array.from(order, (j) => Number(corner.weights[j] / unit)),
      most: Float64Array.from(order, (j) => Number(corner.most[j])),
      uses: Float64Array.from(order.flatMap((j) => corner.counters.map(({ uses }) => Number(uses[j])))),
      // No sum gets past 2⁵², so a larger room is as good as this one.
      room: Float64Array.from(corner.counters, ({ room }) => Number(min(room, BigInt(EXACT_BELOW)))),
      isExact: this.isExact,
    };
  }

  /** The highest cutoff that is still of interest. */
  private ceiling(): number {
    const ceiling = this.goal.ceiling();
    return ceiling === undefined ? Infinity : Number(floorDiv(ceiling, this.unit));
  }

  private offer(uses: Float64Array): number {
    const y = zeros(this.corner.weights.length);
    for (const [k, j] of this.order.entries()) if (uses[k] > 0) y[j] = BigInt(uses[k]);
    this.run.spend(50 * y.length);
    this.goal.offer(y);
    return this.ceiling();
  }

  /** Gives the next cutoff. A dearer column cannot be used, so it stays out of the tables until the cutoff reaches it. */
  private extend(tables: CornerTables): number {
    const wanted = (): number => Math.min(Math.max(this.cutoff, tables.cheapestWalk), this.ceiling());
    while (tables.count < this.order.length && tables.nextWeight <= wanted()) tables.addColumn();
    return wanted();
  }

  private deepen(tables: CornerTables, search: CornerSearch): void {
    for (let previousNodes = 0; ; previousNodes = search.nodes) {
      const cutoff = this.extend(tables);
      if (cutoff === Infinity || cutoff < 0) return;
      if (cutoff > EXACT_BELOW) throw new Unsuited("method: group does not apply, since its costs pass 2^52");
      this.goal.raise(BigInt(Math.min(tables.cheapestWalk, cutoff)) * this.unit);
      search.pass(cutoff, tables.upTo, tables.sides, (uses) => this.offer(uses));
      const beyond = Math.min(search.beyond, tables.nextWeight);
      if (this.ceiling() <= cutoff || beyond === Infinity) return;
      this.goal.raise(BigInt(cutoff + 1) * this.unit);
      // Each pass repeats the last, so the stride grows until a pass does a few times the work of the one before.
      const growth = search.nodes / (previousNodes + 20);
      if (growth < 3) this.stride = Math.ceil(Math.max(1.7 * this.stride, Math.min(beyond, EXACT_BELOW) / 32));
      else if (growth > 8) this.stride = Math.floor(this.stride / 1.5);
      this.cutoff = Math.max(Math.min(beyond, EXACT_BELOW + 1), cutoff + this.stride);
    }
  }

  /**
   * Says whether the search ended. The first try keeps few tables, since fresh memory costs more than a search that
   * ends at once. It has a budget, which starts once its tables stand: stronger ones would cost no less to build.
   */
  private attempt(columns: Columns, isStrong: boolean): boolean {
    const { run, bytes } = this;
    const free = Math.min(run.room, MOST_WORKSPACE_BYTES);
    const prices = isStrong ? pricesOf(columns).slice(0, Math.max(0, Math.floor(free / bytes / 2) - 1)) : [];
    const share = Math.min(isStrong ? TABLE_BYTES : FIRST_TRY_BYTES, free / 2) / (1 + prices.length);
    const stages = Math.max(1, Math.min(Math.floor(share / bytes), columns.weights.length, MOST_STAGES));
    const tableBytes = (1 + prices.length) * stages * (bytes + 64);
    const cacheBytes = Math.min(isStrong ? CACHE_BYTES : FIRST_TRY_BYTES, (free - tableBytes) / 2);
    const cacheLength = Math.max(16 * (columns.room.length + 3), Math.floor(cacheBytes / 8));
    return withWorkspace(tableBytes + 8 * cacheLength, run, (space) => {
      const search = new CornerSearch(columns, space.array(Float64Array, cacheLength), run);
      const tables = new CornerTables(columns, prices, stages, space, run);
      this.extend(tables);
      return run.turn(isStrong ? Infinity : this.steps + FIRST_TRY_STEPS, () => this.deepen(tables, search));
    });
  }

  /** Returns once no better point is left. */
  search(): void {
    const { run } = this;
    run.need(this.bytes);
    run.expect(this.steps);
    const columns = this.columns();
    this.isStrong ||= columns.room.length === 1 && this.order.length <= FEW_COLUMNS && this.cells.size > TINY_GROUP;
    this.isStrong ||= !this.attempt(columns, false);
    if (this.isStrong) this.attempt(columns, true);
  }
}
