// A basic solution of A x − s = 0 in doubles. Its quantities are the n variables x and then the m row values s.
// Each nonbasic quantity rests at a bound, or at 0 if it has none.
import type { Run } from "../../run/run.ts";
import type { RoughRows } from "../rough-model.ts";
import { Spread } from "../sparse.ts";
import { Factor, NEGLIGIBLE } from "./factor.ts";

/** Where a quantity is. A list of these names a basis. */
export const [AT_LOWER, AT_UPPER, BASIC] = [0, 1, 2];
/** The move of a nonbasic quantity with no bounds. */
export const EITHER_WAY = 2;

export class Basis {
  readonly n: number;
  readonly m: number;
  readonly lp: RoughRows;
  /** By quantity. `values` is out of date for basic ones until `publish`. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly values: Float64Array;
  readonly costs: Float64Array;
  readonly reduced: Float64Array;
  readonly states: Uint8Array;
  /** The way that a nonbasic quantity can move: 1, −1, EITHER_WAY, or 0 if it is fixed or basic. */
  readonly moves: Int8Array;
  /** By place in the basis: the quantity, its value and bounds, and the squared length of that row of B⁻¹. */
  readonly basic: Int32Array;
  readonly basicValues: Float64Array;
  readonly basicLower: Float64Array;
  readonly basicUpper: Float64Array;
  readonly weights: Float64Array;
  readonly factor: Factor;
  /** The right side of the next solve, which is zero in between. */
  readonly side: Float64Array;
  /** A row of B⁻¹, and that row times [A, −I]. */
  readonly inverseRow: Spread;
  readonly tableauRow: Spread;
  readonly scratch: Spread;
  /** All the arrays above that make up the solution, so that it is saved in one copy. */
  private readonly memory: Uint8Array;
  private saved: Uint8Array | undefined;
  private savedAt = { generation: 0, updates: 0 };
  private readonly run: Run;

  constructor(lp: RoughRows, run: Run) {
    const [n, m] = [lp.columns.count, lp.rows.count];
    this.n = n;
    this.m = m;
    this.lp = lp;
    this.run = run;
    const buffer = new ArrayBuffer(42 * (n + m) + 36 * m);
    let offset = 0;
    const doubles = (length: number): Float64Array => {
      offset += 8 * length;
      return new Float64Array(buffer, offset - 8 * length, length);
    };
    this.memory = new Uint8Array(buffer);
    this.lower = doubles(n + m);
    this.upper = doubles(n + m);
    this.values = doubles(n + m);
    this.costs = doubles(n + m);
    this.reduced = doubles(n + m);
    this.basicValues = doubles(m);
    this.basicLower = doubles(m);
    this.basicUpper = doubles(m);
    this.weights = doubles(m).fill(1);
    this.basic = new Int32Array(buffer, offset, m);
    this.states = new Uint8Array(buffer, offset + 4 * m, n + m).fill(BASIC, n);
    this.moves = new Int8Array(buffer, offset + 5 * m + n, n + m);
    this.factor = new Factor(m, run);
    this.side = new Float64Array(m);
    this.inverseRow = new Spread(m);
    this.tableauRow = new Spread(n + m);
    this.scratch = new Spread(m);
    for (let i = 0; i < m; i++) this.basic[i] = n + i;
  }

  /** The weight of each quantity, with 1 for nonbasic ones. */
  weightsByQuantity(into: Float64Array = new Float64Array(this.n + this.m)): Float64Array {
    into.fill(1);
    for (let p = 0; p < this.m; p++) into[this.basic[p]] = this.weights[p];
    return into;
  }

  /** Factorises the basis that `states` names, or by default the present one. Values and reduced costs are then stale. */
  factorise(states: Uint8Array = this.states, weights?: Float64Array): void {
    const { basic, tableauRow } = this;
    const known = weights ?? this.weightsByQuantity(tableauRow.values);
    let count = 0;
    for (let k = 0; k < states.length; k++) {
      if (states[k] === BASIC) basic[count++] = k;
      this.states[k] = states[k] === AT_UPPER ? AT_UPPER : AT_LOWER;
    }
    this.factor.factorise(this.lp.columns, basic);
    for (let p = 0; p < this.m; p++) {
      this.states[basic[p]] = BASIC;
      this.moves[basic[p]] = 0;
      this.weights[p] = known[basic[p]];
    }
    tableauRow.values.fill(0);
    tableauRow.count = 0;
    this.run.steps += 4 * states.length;
  }

  /** side += factor · the column of quantity k. */
  addColumn(k: number, factor: number): void {
    if (k < this.n) this.lp.columns.addTo(this.side, k, factor);
    else this.side[k - this.n] -= factor;
  }

  /** Moves the basic values to make up for the moves of nonbasic ones whose columns have been added to `side`. */
  followMoves(): void {
    const { scratch, basicValues } = this;
    this.factor.solve(this.side, scratch);
    for (let k = 0; k < scratch.count; k++) basicValues[scratch.places[k]] -= scratch.values[scratch.places[k]];
  }

  computeReduced(): void {
    const { n, m, basic, costs, reduced, scratch } = this;
    for (let p = 0; p < m; p++) this.side[p] = costs[basic[p]];
    this.factor.solveLeft(this.side, scratch);
    reduced.set(costs);
    for (let k = 0; k < scratch.count; k++) {
      const i = scratch.places[k];
      this.lp.rows.addTo(reduced, i, -scratch.values[i]);
      reduced[n + i] += scratch.values[i];
    }
    for (let p = 0; p < m; p++) reduced[basic[p]] = 0;
    this.run.steps += this.lp.rows.size + 4 * m;
  }

  computeInverseRow(place: number, keeps = false): void {
    this.side[place] = 1;
    this.factor.solveLeft(this.side, this.inverseRow, keeps);
  }

  /** From the inverse row. */
  computeTableauRow(): void {
    const { n, inverseRow, tableauRow } = this;
    const { rows } = this.lp;
    const { starts, indices, values: entries } = rows;
    const { places, values } = tableauRow;
    tableauRow.clear();
    let work = 0;
    for (let k = 0; k < inverseRow.count; k++) work += rows.lengthOf(inverseRow.places[k]);
    const isDense = 2 * work > n;
    let count = 0;
    for (let k = 0; k < inverseRow.count; k++) {
      const i = inverseRow.places[k];
      const y = inverseRow.values[i];
      values[n + i] = -y;
      places[count++] = n + i;
      if (isDense) {
        rows.addTo(values, i, y);
        continue;
      }
      for (let at = starts[i], end = starts[i + 1]; at < end; at++) {
        const j = indices[at];
        const old = values[j];
        if (old === 0) places[count++] = j;
        const sum = old + y * entries[at];
        // An entry that cancels must not look new again.
        values[j] = sum === 0 ? NEGLIGIBLE ** 2 : sum;
      }
    }
    // Written without a branch, which the processor could not predict.
    for (let j = 0; isDense && j < n; j++) {
      places[count] = j;
      count += +(values[j] !== 0);
    }
    tableauRow.count = count;
    this.run.steps += 2 * work + 8 * count;
  }

  /** Brings `values` up to date, and gives their cost. */
  publish(): number {
    const { values, costs, basic, basicValues } = this;
    for (let p = 0; p < this.m; p++) values[basic[p]] = basicValues[p];
    let sum = 0;
    for (let k = 0; k < values.length; k++) sum += costs[k] * values[k];
    return sum;
  }

  save(): void {
    this.saved ??= new Uint8Array(this.memory.length);
    this.saved.set(this.memory);
    this.savedAt = { generation: this.factor.generation, updates: this.factor.updateCount };
  }

  /** Goes back to the saved solution. Says whether its factors were still there; if not, it must be factorised. */
  restore(): boolean {
    this.memory.set(this.saved as Uint8Array);
    this.run.steps += this.memory.length / 16;
    if (this.factor.generation !== this.savedAt.generation) return false;
    this.factor.truncate(this.savedAt.updates);
    return true;
  }
}
