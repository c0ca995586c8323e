// Theorem 4.1's table without its side rows: h, the cheapest way to each group element with the first columns, each
// used any number of times. A column goes in by doubling: shifted minima with g, 2g, 4g, … on the SIMD kernel, until
// h shows that the earlier columns already reach that multiple as cheaply. Most columns fail this test at once.
import type { Cells } from "../../group/table/cells.ts";
import { DOUBLE_LANE, Lanes } from "../../group/table/lanes.ts";
import type { Run } from "../../run/run.ts";
import type { Workspace } from "../../wasm/workspace.ts";
import { type Columns, EXACT_BELOW } from "./columns.ts";

const MOST_SIDE_TABLES = 6;

/**
 * h with cost + price · use as the weight, which bounds the cost by Lagrangian relaxation. The price is Infinity for a
 * counter that no column relieves, and the weight is then the use alone.
 */
export interface SideTable {
  readonly counter: number;
  readonly price: number;
  readonly upTo: readonly Float64Array[];
}

type Price = Pick<SideTable, "counter" | "price">;

class Distances {
  /** upTo[p] is h for the first p columns, or for more of them, which is still a lower bound. */
  readonly upTo: Float64Array[];
  private readonly lanes: Lanes;
  private readonly cells: Cells;
  private readonly growth: number;
  private spare: number;
  private changes = 0;
  private nextCopy = 1;

  /** Keeps up to `tables` stages of h, more of the early ones. */
  constructor(cells: Cells, tables: number, space: Workspace, run: Run) {
    this.cells = cells;
    this.lanes = new Lanes(DOUBLE_LANE, cells, space, run);
    this.upTo = [this.lanes.blank() as Float64Array];
    this.upTo[0][0] = 0;
    this.spare = tables - 1;
    this.growth = tables >= 32 ? 1 : 40 ** (1 / tables);
  }

  get current(): Float64Array {
    return this.upTo[this.upTo.length - 1];
  }

  add(cell: number, weight: number): void {
    const { cells, lanes } = this;
    let table = this.current;
    const passes: [number, number][] = [];
    for (
      let [shift, times] = [cell, 1];
      times < cells.exponent && table[shift] > times * weight;
      shift = cells.add(shift, shift)
    ) {
      passes.push([shift, times * weight]);
      times *= 2;
    }
    let source = table;
    if (passes.length > 0 && this.changes++ >= this.nextCopy && this.spare > 0) {
      table = lanes.allocate() as Float64Array;
      this.spare--;
      this.nextCopy = this.changes * this.growth - 1;
    }
    // In place, a pass may use its shift more than once, which only anticipates a later pass.
    for (const [shift, cost] of passes) {
      lanes.relax(table, source, source, shift, cost);
      source = table;
    }
    this.upTo.push(table);
  }
}

/** For each counter worth a table: the highest price on it that leaves no column with a negative weight. */
export function pricesOf({ weights, uses, room }: Columns): Price[] {
  const prices = Array.from(room, (_, counter) => ({ counter, price: Infinity }));
  uses.forEach((use, k) => {
    const side = prices[k % room.length];
    if (use < 0) side.price = Math.min(side.price, (weights[Math.floor(k / room.length)] / -use) * (1 - 1e-9));
  });
  return prices.filter(({ price }) => price > 0).slice(0, MOST_SIDE_TABLES);
}

/** h on the cost, and on each priced counter, for the cheapest columns of a corner. */
export class CornerTables {
  /** The columns taken in so far. */
  count = 0;
  readonly upTo: readonly Float64Array[];
  readonly sides: (SideTable & { readonly distances: Distances })[];
  private readonly costs: Distances;
  private readonly columns: Columns;
  private readonly run: Run;

  constructor(columns: Columns, prices: readonly Price[], stages: number, space: Workspace, run: Run) {
    this.columns = columns;
    this.run = run;
    this.costs = new Distances(columns.cells, stages, space, run);
    this.upTo = this.costs.upTo;
    this.sides = prices.map((side) => {
      const distances = new Distances(columns.cells, stages, space, run);
      return { ...side, distances, upTo: distances.upTo };
    });
  }

  get cheapestWalk(): number {
    return this.costs.current[this.columns.goal];
  }

  get nextWeight(): number {
    return this.columns.weights[this.count] ?? Infinity;
  }

  addColumn(): void {
    const { cells, backward, uses, room } = this.columns;
    const [cell, weight] = [cells.times(backward[this.count], -1), this.nextWeight];
    this.costs.add(cell, weight);
    for (const { counter, price, distances } of this.sides) {
      const use = uses[this.count * room.length + counter];
      // A priced weight is rounded down, past the error of the sum.
      const priced = Math.max(0, Math.floor((weight + price * use) * (1 - 1e-9) - 1e-15 * weight));
      distances.add(cell, Math.min(price === Infinity ? use : priced, EXACT_BELOW));
    }
    this.count++;
    this.run.spend(200);
  }
}
