// The relaxation with its cuts, at the bounds of the domain. Doubles solve it, and a safe bound proves what follows.
import type { RoughModel, RoughRows } from "../../lp/rough-model.ts";
import { down, up, WHOLE_LIMIT } from "../../lp/rounding.ts";
import { SafeBound } from "../../lp/safe-bound.ts";
import { BASIC } from "../../lp/simplex/basis.ts";
import { DualSimplex } from "../../lp/simplex/dual.ts";
import { Lists } from "../../lp/sparse.ts";
import type { Run } from "../../run/run.ts";
import type { Cut } from "../cuts/cut.ts";
import type { Domain } from "./domain/domain.ts";
import type { Learning } from "./domain/learning.ts";
import type { Incumbent } from "./incumbent.ts";

export const WHOLE_WITHIN = 1e-6;

/**
 * "closed": it is proved that no point of interest lies within the bounds. "solved": `values` is the optimum, roughly.
 * "unfinished": the pivots ran out. "doubtful": it looks closed, tied or unbounded, or doubles have failed.
 */
export type Verdict = "closed" | "solved" | "unfinished" | "doubtful";

export const isFractional = (x: number): boolean => Math.abs(x - Math.round(x)) > WHOLE_WITHIN;

/** The reduced costs of a safe bound, with the bounds that they were measured from. */
export interface Slopes {
  readonly bound: number;
  readonly ends: number[];
  readonly slopes: number[];
  readonly bases: number[];
}

/** A basis, with the cuts that it was a basis for. */
export interface Snapshot {
  readonly states: Uint8Array;
  readonly cuts: readonly Cut[];
}

function rowsWith(model: RoughModel, cuts: readonly Cut[]): RoughRows {
  const m = model.rows.count;
  const entries = cuts.reduce((sum, cut) => sum + cut.columns.length, model.rows.size);
  const rows = new Lists(m + cuts.length, entries);
  const [min, max, units] = [model.min, model.max, model.units].map((own) => {
    const longer = new Float64Array(m + cuts.length).fill(-Infinity);
    longer.set(own);
    return longer;
  });
  for (let i = 0; i < m; i++) rows.append(model.rows, i);
  cuts.forEach(({ columns, values, limit, unit }, k) => {
    for (let at = 0; at < columns.length; at++) rows.push(columns[at], values[at]);
    rows.close();
    max[m + k] = limit;
    units[m + k] = unit;
  });
  return { rows, columns: rows.transposed(model.cost.length), min, max, units };
}

export class Relaxation {
  simplex: DualSimplex;
  cuts: readonly Cut[] = [];
  /** Set once a safe bound has come out as −Infinity. */
  hasLackedBound = false;
  private readonly model: RoughModel;
  private readonly domain: Domain;
  private readonly learning: Learning;
  private readonly incumbent: Incumbent;
  private readonly safe: SafeBound;
  private readonly run: Run;

  constructor(model: RoughModel, domain: Domain, learning: Learning, incumbent: Incumbent, run: Run) {
    this.model = model;
    this.domain = domain;
    this.learning = learning;
    this.incumbent = incumbent;
    this.simplex = new DualSimplex(model, model.cost, run);
    this.safe = new SafeBound(model.cost.length);
    this.run = run;
  }

  get values(): Float64Array {
    return this.simplex.values;
  }

  get objective(): number {
    return this.simplex.objective;
  }

  /** The integer variables that are not whole in the last solution. */
  fractional(): number[] {
    const { integers } = this.model;
    const { values } = this.simplex;
    const found: number[] = [];
    for (let k = 0; k < integers.length; k++) if (isFractional(values[integers[k]])) found.push(integers[k]);
    this.run.steps += 4 * integers.length;
    return found;
  }

  /** Whether the row of the k-th cut is at its limit in the basis. */
  isTight(k: number): boolean {
    const { states, n } = this.simplex.basis;
    return states[n + this.model.rows.count + k] !== BASIC;
  }

  /** Drops the cuts that are not tight and not to be kept, and adds others. The basis carries over. */
  changeCuts(keeps: (cut: Cut) => boolean, added: readonly Cut[]): void {
    const { basis } = this.simplex;
    const first = basis.n + this.model.rows.count;
    const [states, weights] = [new Uint8Array(basis.states.length + added.length), basis.weightsByQuantity()];
    states.fill(BASIC).set(basis.states.subarray(0, first));
    const kept: Cut[] = [];
    this.cuts.forEach((cut, k) => {
      if (!this.isTight(k) && !keeps(cut)) return;
      states[first + kept.length] = basis.states[first + k];
      weights[first + kept.length] = weights[first + k];
      kept.push(cut);
    });
    if (added.length === 0 && kept.length === this.cuts.length) return;
    this.cuts = kept.concat(added);
    const lp = rowsWith(this.model, this.cuts);
    const known = new Float64Array(first + this.cuts.length).fill(1);
    known.set(weights.subarray(0, first + kept.length));
    this.run.spend(50_000 + 15 * lp.rows.size);
    this.simplex = new DualSimplex(lp, this.model.cost, this.run, states.subarray(0, known.length), known);
  }

  snapshot(): Snapshot {
    return { states: this.simplex.basis.states.slice(), cuts: this.cuts };
  }

  /** Goes back to a basis, unless the cuts have changed since. */
  resume({ states, cuts }: Snapshot): void {
    if (cuts === this.cuts) this.simplex.load(states);
  }

  solve(mostPivots?: number): Verdict {
    const { simplex, domain } = this;
    const { ceiling, doubt } = this.incumbent;
    let outcome = simplex.solve(domain, ceiling + 1e-7 * (1 + Math.abs(ceiling)), mostPivots);
    for (let attempt = 0; ; attempt++) {
      if (outcome === "optimal" && simplex.objective <= Math.min(ceiling, doubt)) return "solved";
      if (outcome === "unfinished" && mostPivots !== undefined) return "unfinished";
      const excess = outcome === "infeasible" ? this.safeBound(false) : down(this.safeBound(true) - ceiling);
      if (excess > 0) {
        this.learning.fromBound(this.safe, excess);
        return "closed";
      }
      if (outcome === "optimal") return simplex.objective <= doubt ? "solved" : "doubtful";
      if (attempt > 0) return "doubtful";
      if (outcome !== "above") simplex.load();
      outcome = simplex.solve(domain, Infinity, mostPivots);
    }
  }

  private safeBound(withCost: boolean): number {
    const { simplex, safe } = this;
    const multipliers = withCost ? simplex.multipliers() : simplex.farkas();
    const bound = safe.bound(simplex.basis.lp, withCost ? this.model.cost : undefined, multipliers, this.domain);
    this.run.spend(200 + 3 * safe.work);
    this.hasLackedBound ||= bound === -Infinity;
    return bound;
  }

  /** A safe bound from the last solution, with the slopes of the integer variables that are not fixed. */
  prove(): Slopes {
    const { domain, safe } = this;
    const found: Slopes = { bound: this.safeBound(true), ends: [], slopes: [], bases: [] };
    if (found.bound === -Infinity) return found;
    const { integers } = this.model;
    for (let k = 0; k < integers.length; k++) {
      const j = integers[k];
      const slope = domain.isFixed(j) ? 0 : safe.slope(j);
      if (slope === 0) continue;
      found.ends.push(slope > 0 ? 2 * j + 1 : 2 * j);
      found.slopes.push(Math.abs(slope));
      found.bases.push(slope > 0 ? domain.lower[j] : domain.upper[j]);
    }
    return found;
  }

  /** A variable can leave the bound that it was measured from only as far as the gap pays for. False if no point is left. */
  narrowBy({ bound, ends, slopes, bases }: Slopes): boolean {
    const gap = up(this.incumbent.ceiling - bound);
    if (gap < 0) return false;
    for (let k = 0; gap < Infinity && k < ends.length; k++) {
      const reach = Math.floor(up(gap / slopes[k]));
      const value = ends[k] & 1 ? bases[k] + reach : bases[k] - reach;
      if (Math.abs(value) <= WHOLE_LIMIT && !this.domain.impose(ends[k], value)) return false;
    }
    this.run.steps += 20 * ends.length;
    return true;
  }
}
