// Solves with a basis B = L U, and keeps up with changes of its columns by Forrest and Tomlin's update.
// An update only appends: the old pivot is marked dead, and the new column (the spike) goes last in U. Entries in a
// dead pivot's row and column stay where they are. They do no harm, because a solve reads from one vector and writes
// to another: they write where nothing is read any more, and read where nothing is written yet.
// So updates are taken back by cutting them off.
import type { Run } from "../../run/run.ts";
import { Lists, Spread } from "../sparse.ts";
import { Markowitz } from "./markowitz.ts";

export const NEGLIGIBLE = 1e-14;
const MOST_UPDATES = 120;

export class Factor {
  /** Counts the factorisations. */
  generation = 0;
  private readonly lu: Markowitz;
  private readonly spikes = new Lists();
  /** List t holds the multiples of other rows that update t takes from its own. */
  private readonly etas = new Lists();
  private readonly updates: { readonly row: number; readonly pivot: number; readonly replaced: number }[] = [];
  /** For each row, the update whose pivot is alive there, or −1 for the first pivot. */
  private readonly owners: Int32Array;
  /** What the last solves with `keeps` had on the way, for the update. */
  private readonly spike: Spread;
  private readonly eta: Spread;
  private readonly held: Float64Array;
  /** The work that solves have spent on updates. */
  private drag = 0;
  private readonly run: Run;

  constructor(m: number, run: Run) {
    this.lu = new Markowitz(m);
    this.owners = new Int32Array(m);
    this.spike = new Spread(m);
    this.eta = new Spread(m);
    this.held = new Float64Array(m);
    this.run = run;
  }

  get updateCount(): number {
    return this.updates.length;
  }

  /** Whether factorising afresh would pay. */
  get isStale(): boolean {
    return this.updates.length >= MOST_UPDATES || this.drag > this.lu.work;
  }

  /** Reorders `basic`, and may replace columns that depend on others. */
  factorise(columns: Lists, basic: Int32Array): void {
    const { run, lu } = this;
    lu.factorise(columns, basic, (steps) => {
      run.need(100 * lu.lower.size);
      run.spend(steps);
    });
    run.steps += lu.work % 1e5;
    this.truncate(0);
    this.owners.fill(-1);
    this.drag = 0;
    this.generation++;
  }

  /** Takes back all but the first `count` updates. */
  truncate(count: number): void {
    const { updates } = this;
    for (let t = updates.length - 1; t >= count; t--) this.owners[updates[t].row] = updates[t].replaced;
    if (count < updates.length) this.drag *= (count / updates.length) ** 2;
    updates.length = count;
    this.spikes.truncate(count);
    this.etas.truncate(count);
  }

  /** into = B⁻¹ x. It leaves x zero. `keeps` is for the column that is to enter. */
  solve(x: Float64Array, into: Spread, keeps = false): void {
    const { lu, updates, etas, spikes, owners } = this;
    const { lower, lowerRows, order, pivots, slacks } = lu;
    into.clear();
    for (let k = 0; k < lower.count; k++) {
      const value = x[lowerRows[k]];
      if (value !== 0) lower.addTo(x, k, -value);
    }
    for (let t = 0; t < updates.length; t++) x[updates[t].row] -= etas.dot(t, x);
    if (keeps) this.spike.values.set(x);
    const { places, values: result } = into;
    let count = 0;
    for (let t = updates.length - 1; t >= 0; t--) {
      const { row, pivot } = updates[t];
      if (owners[row] !== t || Math.abs(x[row]) <= NEGLIGIBLE) continue;
      const value = x[row] / pivot;
      result[row] = value;
      places[count++] = row;
      spikes.addTo(x, t, -value);
    }
    const { starts, indices, values } = lu.upperColumns;
    let work = 0;
    for (let k = order.length - 1; k >= slacks; k--) {
      const row = order[k];
      if (Math.abs(x[row]) <= NEGLIGIBLE || owners[row] >= 0) continue;
      const value = x[row] / pivots[row];
      result[row] = value;
      places[count++] = row;
      const end = starts[row + 1];
      for (let at = starts[row]; at < end; at++) x[indices[at]] -= value * values[at];
      work += end - starts[row];
    }
    for (let k = 0; k < slacks; k++) {
      const row = order[k];
      if (Math.abs(x[row]) <= NEGLIGIBLE || owners[row] >= 0) continue;
      result[row] = -x[row];
      places[count++] = row;
    }
    into.count = count;
    x.fill(0);
    this.run.steps += 100 + 2 * (order.length + work + etas.size) + 10 * count + lower.size + spikes.size;
  }

  /** into = x B⁻¹. It leaves x zero. `keeps` is for the unit row of the place that is to be given up. */
  solveLeft(x: Float64Array, into: Spread, keeps = false): void {
    const { lu, updates, etas, spikes, owners, held } = this;
    const { lower, lowerRows, order, pivots } = lu;
    const { starts, indices, values } = lu.upperRows;
    into.clear();
    const result = into.values;
    for (let t = 0; t < updates.length; t++) held[updates[t].row] = x[updates[t].row];
    let work = 0;
    for (let k = 0; k < order.length; k++) {
      const row = order[k];
      if (Math.abs(x[row]) <= NEGLIGIBLE || owners[row] >= 0) continue;
      const value = x[row] / pivots[row];
      result[row] = value;
      const end = starts[row + 1];
      for (let at = starts[row]; at < end; at++) x[indices[at]] -= value * values[at];
      work += 5 + end - starts[row];
    }
    for (let t = 0; t < updates.length; t++) {
      const { row, pivot } = updates[t];
      if (owners[row] === t) result[row] = (held[row] - spikes.dot(t, result)) / pivot;
    }
    if (keeps) this.eta.values.set(result);
    for (let t = updates.length - 1; t >= 0; t--) {
      const value = result[updates[t].row];
      if (value !== 0) etas.addTo(result, t, -value);
    }
    for (let k = lower.count - 1; k >= 0; k--) result[lowerRows[k]] -= lower.dot(k, result);
    into.gather(NEGLIGIBLE);
    x.fill(0);
    this.run.steps += 100 + 3 * order.length + 2 * (work + lower.size + spikes.size) + etas.size;
  }

  /** Puts the kept column in the kept place, `row`, where its solve has the entry `entry`. */
  update(row: number, entry: number): void {
    const { spikes, etas, owners, updates } = this;
    const replaced = owners[row];
    const pivot = replaced < 0 ? this.lu.pivots[row] : updates[replaced].pivot;
    const [spike, eta] = [this.spike.values, this.eta.values];
    spike[row] = 0;
    eta[row] = 0;
    for (let i = 0; i < spike.length; i++) {
      if (Math.abs(spike[i]) > NEGLIGIBLE) spikes.push(i, spike[i]);
      if (Math.abs(eta[i]) > NEGLIGIBLE) etas.push(i, -pivot * eta[i]);
    }
    spikes.close();
    etas.close();
    owners[row] = updates.length;
    updates.push({ row, pivot: pivot * entry, replaced });
    this.drag += 2 * (spikes.size + etas.size) + 10 * updates.length;
    this.run.steps += 2 * spike.length;
  }
}
