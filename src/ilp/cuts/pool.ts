// The cuts that are known and not in the relaxation, and the choice among them: deep ones first, and none that is
// nearly parallel to one already chosen.
import type { RoughModel } from "../../lp/rough-model.ts";
import type { Run } from "../../run/run.ts";
import type { Cut, Target } from "./cut.ts";
import { SafeSum } from "./safe-sum.ts";
import { tidied } from "./tidy.ts";

const LEAST_DEPTH = 1e-4;
const MOST_PARALLEL = 0.7;
/** A cut is forgotten after this many choices at which it was not violated. */
const OLDEST = 12;
const ENTRY_BYTES = 16;

function depthOf({ columns, values, limit, norm }: Cut, point: Float64Array): number {
  let sum = -limit;
  for (let k = 0; k < columns.length; k++) sum += values[k] * point[columns[k]];
  return sum / norm;
}

export class CutPool {
  /** Where a separator writes a valid inequality on the variables, before it calls `offer`. */
  readonly draft: SafeSum;
  private cuts: Cut[] = [];
  private entries = 0;
  private readonly longest: number;
  private readonly spread: Float64Array;
  private readonly run: Run;

  constructor({ cost, rows }: RoughModel, run: Run) {
    this.draft = new SafeSum(cost.length);
    this.longest = Math.max(100 + 0.15 * cost.length, (2 * rows.size) / (rows.count + 1));
    this.spread = new Float64Array(cost.length);
    this.run = run;
  }

  /** Keeps the draft if it cuts the target off, and says whether it does. */
  offer(target: Target): boolean {
    this.run.spend(500 + 60 * this.draft.count);
    const cut = tidied(this.draft, target, this.longest);
    if (!cut || !(depthOf(cut, target.values) > LEAST_DEPTH)) return false;
    this.add(cut);
    return true;
  }

  add(cut: Cut): void {
    if (8 * ENTRY_BYTES * this.entries > this.run.room) return;
    cut.age = 0;
    this.cuts.push(cut);
    this.entries += cut.columns.length + 10;
  }

  /** Takes out violated cuts, up to this many and this many entries. */
  choose(point: Float64Array, most: number, mostEntries: number): Cut[] {
    const { spread, run } = this;
    const violated: { cut: Cut; score: number }[] = [];
    for (const cut of this.cuts) {
      const depth = depthOf(cut, point);
      cut.age++;
      if (depth > LEAST_DEPTH) violated.push({ cut, score: depth / (10 + cut.columns.length) ** 0.25 });
    }
    run.spend(3 * this.entries + 300 * violated.length);
    const chosen: Cut[] = [];
    let entries = 0;
    for (const { cut } of violated.sort((a, b) => b.score - a.score).slice(0, 5 * most)) {
      const { columns, values, norm } = cut;
      if (chosen.length >= most || entries > mostEntries) break;
      for (let k = 0; k < columns.length; k++) spread[columns[k]] = values[k] / norm;
      let nearest = 0;
      for (let c = 0; c < chosen.length && nearest <= MOST_PARALLEL; c++) {
        nearest = Math.max(nearest, depthOf(chosen[c], spread) + chosen[c].limit / chosen[c].norm);
      }
      for (const j of columns) spread[j] = 0;
      run.spend(2 * entries + 10 * chosen.length);
      if (nearest > 0.9999) cut.age = Infinity;
      if (nearest > MOST_PARALLEL) continue;
      chosen.push(cut);
      entries += columns.length;
      cut.age = Infinity;
    }
    this.cuts = this.cuts.filter((cut) => cut.age <= OLDEST);
    this.entries = this.cuts.reduce((sum, cut) => sum + cut.columns.length + 10, 0);
    for (const cut of chosen) cut.age = 0;
    return chosen;
  }
}
