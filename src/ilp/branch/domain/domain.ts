// Propagation of bounds: no term of a row can use more than the room that the other terms leave at their best.
// The cost is one more row, with the ceiling as its limit. A running estimate of each row's room only decides when
// the row is visited. A visit computes the room afresh and adds its rounding error, so what it concludes is proved.
import type { RoughModel, RoughRows } from "../../../lp/rough-model.ts";
import { tameAbove, ULP, up, WHOLE_LIMIT } from "../../../lp/rounding.ts";
import { Lists } from "../../../lp/sparse.ts";
import type { Run } from "../../../run/run.ts";
import { ConflictPool } from "./conflict-pool.ts";
import { holds, opposite, type Reason, Trail } from "./trail.ts";

/** A continuous variable's range is narrowed only to this share of it or less, and only by a visible amount. */
const [WORTHWHILE, VISIBLE] = [0.7, 1e-6];
/** A larger bound on a continuous variable would harm the simplex method more than it helps the proofs. */
export const LARGEST_BOUND = 1e11;
/** Two rows can push a pair of wide variables towards each other a unit at a time, so the visits are capped. */
const VISITS_FOR_EACH_SIDE = 5;

export class Domain extends Trail {
  /** The model's rows and then the cost. Side 2i is row i · x ≤ limits[2i], and side 2i + 1 is −row i · x ≤ limits[2i + 1]. */
  readonly rows: Lists;
  readonly limits: Float64Array;
  readonly isInteger: Uint8Array;
  readonly conflicts: ConflictPool;
  /** After propagation has failed, what could not be met. */
  failure: Reason;
  private readonly columns: Lists;
  /** For each side, roughly, its room, and at least the most room that one of its terms could take. */
  private readonly rooms: Float64Array;
  private readonly widest: Float64Array;
  private readonly isWaiting: Uint8Array;
  private readonly waiting: number[] = [];
  /** The changes up to here have been shown to the conflicts. */
  private watched = 0;
  private readonly run: Run;

  constructor(model: RoughModel, run: Run) {
    super(model);
    const [n, m] = [model.cost.length, model.rows.count];
    this.rows = new Lists(m + 1, model.rows.size + n);
    for (let i = 0; i < m; i++) this.rows.append(model.rows, i);
    for (let j = 0; j < n; j++) if (model.cost[j] !== 0) this.rows.push(j, model.cost[j]);
    this.rows.close();
    this.columns = this.rows.transposed(n);
    this.limits = new Float64Array(2 * m + 2).fill(Infinity);
    for (let i = 0; i < m; i++) {
      this.limits[2 * i] = model.max[i];
      this.limits[2 * i + 1] = -model.min[i];
    }
    this.rooms = new Float64Array(2 * m + 2).fill(Infinity);
    this.widest = new Float64Array(2 * m + 2);
    this.isWaiting = new Uint8Array(2 * m + 2);
    this.isInteger = model.isInteger;
    this.conflicts = new ConflictPool(n, run);
    this.run = run;
    for (let side = 0; side < 2 * m; side++) if (this.limits[side] < Infinity) this.wake(side);
  }

  /** Only points that cost at most this are of interest from now on. */
  lowerCeiling(ceiling: number): void {
    const side = this.limits.length - 2;
    if (ceiling >= this.limits[side]) return;
    this.limits[side] = ceiling;
    this.wake(side);
  }

  /** The rows and the cost, with their limits. */
  asRows(): RoughRows {
    const { rows, columns, limits } = this;
    const units = new Float64Array(rows.count);
    return {
      rows,
      columns,
      units,
      min: units.map((_, i) => -limits[2 * i + 1]),
      max: units.map((_, i) => limits[2 * i]),
    };
  }

  private wake(side: number): void {
    if (this.isWaiting[side] === 1) return;
    this.isWaiting[side] = 1;
    this.waiting.push(side);
  }

  /** Sets a bound that is tighter than the present one and does not cross the other. */
  narrow(end: number, value: number, reason: Reason): void {
    const { rooms, widest } = this;
    const { starts, indices, values } = this.columns;
    const j = end >> 1;
    const isUpper = end & 1;
    const step = isUpper ? this.upper[j] - value : value - this.lower[j];
    this.push(end, value, reason);
    for (let at = starts[j], last = starts[j + 1]; at < last; at++) {
      const entry = values[at];
      const side = 2 * indices[at] + (entry > 0 ? isUpper : 1 - isUpper);
      if (step < Infinity) rooms[side] -= Math.abs(entry) * step;
      if (rooms[side] < widest[side] - 1e-9) this.wake(side);
    }
    this.run.steps += 60 + 12 * (starts[j + 1] - starts[j]);
  }

  /** Sets a bound for no stated reason. False if it crosses the other. */
  impose(end: number, value: number): boolean {
    if (holds(this, end, value)) return true;
    this.failure = undefined;
    if (end & 1 ? value < this.lower[end >> 1] : value > this.upper[end >> 1]) return false;
    this.narrow(end, value, undefined);
    return true;
  }

  /** Imposes a bound and follows it through. */
  assume(end: number, value: number): boolean {
    return this.impose(end, value) && this.propagate();
  }

  /** At the root, imposes the opposite of each conflict of one bound. False if that leaves no point. */
  imposeUnits(): boolean {
    const units = this.conflicts.units.splice(0);
    return units.every(({ ends: [end], values: [value] }) => this.impose(end ^ 1, opposite(end, value)));
  }

  /** Takes back all but the first `length` changes. */
  undo(length: number): void {
    const { rooms, widest } = this;
    const { starts, indices, values } = this.columns;
    while (this.changes.length > length) {
      const { end, value, old } = this.pop();
      const j = end >> 1;
      const isUpper = end & 1;
      const step = Math.abs(old - value);
      const range = (this.upper[j] - this.lower[j]) * (this.isInteger[j] ? 1 : WORTHWHILE);
      for (let at = starts[j], last = starts[j + 1]; at < last; at++) {
        const size = Math.abs(values[at]);
        const side = 2 * indices[at] + (values[at] > 0 ? isUpper : 1 - isUpper);
        if (step < Infinity) rooms[side] += size * step;
        if (size * range > widest[side]) widest[side] = size * range;
        if (size * range > widest[side ^ 1]) widest[side ^ 1] = size * range;
      }
    }
    this.watched = Math.min(this.watched, length);
  }

  override commit(): void {
    super.commit();
    this.watched = 0;
  }

  /** Follows all changes through. False if they leave no point of interest. */
  propagate(): boolean {
    const { waiting, isWaiting, changes, conflicts } = this;
    let visits = VISITS_FOR_EACH_SIDE * isWaiting.length + 100;
    let next = 0;
    this.failure = conflicts.checkFresh(this);
    while (this.failure === undefined && visits > 0) {
      if (this.watched < changes.length) this.failure = conflicts.follow(changes[this.watched++].end, this);
      else if (next < waiting.length) {
        const side = waiting[next++];
        visits--;
        if (!this.visit(side)) this.failure = side;
        isWaiting[side] = 0;
      } else break;
    }
    for (; next < waiting.length; next++) isWaiting[waiting[next]] = 0;
    waiting.length = 0;
    this.run.spend(50);
    return this.failure === undefined;
  }

  /** Sets the opposite of a bound on an integer variable, which does not hold yet. */
  exclude(end: number, value: number, reason: Reason): void {
    this.narrow(end ^ 1, opposite(end, value), reason);
  }

  private visit(side: number): boolean {
    const { lower, upper, isInteger } = this;
    const { starts, indices, values } = this.rows;
    const from = starts[side >> 1];
    const to = starts[(side >> 1) + 1];
    const sign = side & 1 ? -1 : 1;
    let room = this.limits[side];
    let size = Math.abs(room);
    let open = -1;
    this.run.steps += 40 + 7 * (to - from);
    for (let at = from; at < to; at++) {
      const entry = sign * values[at];
      const term = entry * (entry > 0 ? lower[indices[at]] : upper[indices[at]]);
      if (term > -Infinity) {
        room -= term;
        size += Math.abs(term);
      } else if (open < 0) open = at;
      else {
        open = to;
        break;
      }
    }
    room += (to - from + 3) * ULP * size;
    this.rooms[side] = room;
    if (open >= 0) {
      // Only a term with no least value can be bounded, and only if it is the one such term.
      this.widest[side] = Infinity;
      return open === to || this.limit(indices[open], sign * values[open], 0, room, side);
    }
    if (room < 0) return false;
    let widest = 0;
    for (let at = from; at < to; at++) {
      const j = indices[at];
      const entry = sign * values[at];
      const weight = Math.abs(entry) * (isInteger[j] ? 1 : WORTHWHILE);
      if (weight * (upper[j] - lower[j]) > room) this.limit(j, entry, entry > 0 ? lower[j] : upper[j], room, side);
      if (weight * (upper[j] - lower[j]) > widest) widest = weight * (upper[j] - lower[j]);
    }
    this.widest[side] = widest;
    return true;
  }

  /** Concludes from entry · (xⱼ − base) ≤ room. False if that is past the variable's other bound. */
  private limit(j: number, entry: number, base: number, room: number, side: number): boolean {
    // In terms of v = ±xⱼ, with the sign of the entry, the new bound is an upper one.
    const sign = entry > 0 ? 1 : -1;
    const low = entry > 0 ? this.lower[j] : -this.upper[j];
    const high = entry > 0 ? this.upper[j] : -this.lower[j];
    const reach = up(room / Math.abs(entry));
    let bound: number;
    if (this.isInteger[j]) {
      bound = sign * base + Math.floor(reach);
      if (!(bound < high && Math.abs(bound) <= WHOLE_LIMIT)) return true;
    } else {
      bound = reach === 0 ? sign * base : tameAbove(up(sign * base + reach));
      const isWorthwhile = high === Infinity || high - bound > VISIBLE + (low === -Infinity ? 0.1 * Math.abs(high) : 0);
      if (!(isWorthwhile && Math.abs(bound) <= LARGEST_BOUND)) return true;
    }
    if (bound < low) return false;
    this.narrow(2 * j + (entry > 0 ? 1 : 0), sign * bound + 0, side);
    return true;
  }
}
