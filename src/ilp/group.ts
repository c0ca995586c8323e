// The `group` method (Theorem 4.1 and Corollary 3). It tabulates h on the corner's group, and searches the corner at
// rising cutoffs from h(goal) on. When the cheapest walk meets the side rows, the first pass ends the search, and the
// cost is O(δ) for each of a few dozen columns. Otherwise the search goes on with stronger tables.
import { bitLength, compare, floorDiv, max, min } from "../exact/integer.ts";
import { Cells } from "../group/cells.ts";
import { STEPS_PER_BYTE } from "../group/lanes.ts";
import { MOST_WORKSPACE_BYTES, withWorkspace } from "../kernel/workspace.ts";
import { content, entryBits, type Row, range, zeros } from "../matrix/basics.ts";
import { Unsuited } from "../run/portfolio.ts";
import type { Run } from "../run/run.ts";
import type { Corner } from "./corner.ts";
import { type Columns, CornerSearch, EXACT_BELOW, type SideTable } from "./corner-search.ts";
import { Distances } from "./distances.ts";

/** Weights are rounded down to this many bits, which leaves room for sums of thousands of them. */
const WEIGHT_BITS = 40;
const USUAL_PASSES = 80;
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

  /** For each counter worth a table: the highest price on it that leaves no column with a negative weight. */
  private prices({ weights, uses, room }: Columns): { counter: number; price: number }[] {
    const priceOf = (c: number): number =>
      weights.reduce(
        (price, w, j) => (uses[j * room.length + c] < 0 ? Math.min(price, w / -uses[j * room.length + c]) : price),
        Infinity,
      );
    return range(room.length)
      .map((counter) => ({ counter, price: priceOf(counter) * (1 - 1e-9) }))
      .filter(({ price }) => price > 0)
      .slice(0, 6);
  }

  private deepen(columns: Columns, isStrong: boolean): void {
    const { cells, run } = this;
    const { weights, uses, room, backward, goal } = columns;
    const free = Math.min(run.room, MOST_WORKSPACE_BYTES);
    const prices = isStrong ? this.prices(columns).slice(0, Math.max(0, Math.floor(free / this.bytes / 2) - 1)) : [];
    const share = Math.min(isStrong ? TABLE_BYTES : 2 ** 21, free / 2) / (1 + prices.length);
    const tables = Math.max(1, Math.min(Math.floor(share / this.bytes), weights.length, 200));
    const tableBytes = (1 + prices.length) * tables * (this.bytes + 64);
    const cacheLength = Math.max(
      16 * (room.length + 3),
      Math.floor(Math.min(isStrong ? CACHE_BYTES : 2 ** 21, (free - tableBytes) / 2) / 8),
    );
    withWorkspace(tableBytes + 8 * cacheLength, run, (space) => {
      const search = new CornerSearch(columns, space.array(Float64Array, cacheLength), run);
      const distances = new Distances(cells, tables, space, run);
      const sides = prices.map((side) => ({ ...side, distances: new Distances(cells, tables, space, run) }));
      const sideTables: SideTable[] = sides.map(({ counter, price, distances }) => ({
        counter,
        price,
        upTo: distances.upTo,
      }));
      let added = 0;
      const addColumn = (): void => {
        const cell = cells.times(backward[added], -1);
        distances.add(cell, weights[added]);
        for (const { counter, price, distances } of sides) {
          const use = uses[added * room.length + counter];
          distances.add(
            cell,
            price === Infinity
              ? use
              : Math.max(0, Math.floor((weights[added] + price * use) * (1 - 1e-9) - 1e-15 * weights[added])),
          );
        }
        added++;
        run.spend(200);
      };
      const found = (uses: Float64Array): number => {
        const y = zeros(this.corner.weights.length);
        for (const [k, j] of this.order.entries()) if (uses[k] > 0) y[j] = BigInt(uses[k]);
        run.spend(50 * y.length);
        this.goal.offer(y);
        return this.ceiling();
      };
      for (let previousNodes = 0; ; previousNodes = search.nodes) {
        // A column dearer than the cutoff cannot be used, so it stays out of the tables until the cutoff reaches it.
        while (
          added < weights.length &&
          weights[added] <= Math.min(Math.max(this.cutoff, distances.current[goal]), this.ceiling())
        )
          addColumn();
        const cutoff = Math.min(Math.max(this.cutoff, distances.current[goal]), this.ceiling());
        if (cutoff === Infinity || cutoff < 0) return;
        if (cutoff > EXACT_BELOW) throw new Unsuited("method: group does not apply, since its costs pass 2^52");
        this.goal.raise(BigInt(Math.min(distances.current[goal], weights[added] ?? cutoff, cutoff)) * this.unit);
        search.pass(cutoff, distances.upTo, sideTables, found);
        const beyond = Math.min(search.beyond, weights[added] ?? Infinity);
        if (this.ceiling() <= cutoff || beyond === Infinity) return;
        this.goal.raise(BigInt(cutoff + 1) * this.unit);
        // Each pass repeats the last, so the stride grows until a pass does a few times the work of the one before.
        if (search.nodes < 3 * previousNodes + 50)
          this.stride = Math.max(Math.ceil(1.7 * this.stride), Math.ceil(beyond / 32));
        else if (search.nodes > 8 * previousNodes) this.stride = Math.floor(this.stride / 1.5);
        this.cutoff = Math.max(Math.min(beyond, EXACT_BELOW + 1), cutoff + this.stride);
      }
    });
  }

  /** Returns once no better point is left. */
  search(): void {
    const { run } = this;
    run.need(this.bytes);
    run.expect(this.steps);
    const columns = this.columns();
    this.isStrong ||= !run.turn(2 * this.steps + 1e6, () => this.deepen(columns, false));
    if (this.isStrong) this.deepen(columns, true);
  }
}
