// Flow path cuts (Van Roy and Wolsey), which take in the (l, S) inequalities of lot sizing and the cut-sets of
// networks with fixed charges. The sums of ever more rows of a path each say Σ aⱼ zⱼ ≥ b, where z ≥ 0 are distances
// from bounds, terms with a < 0 are dropped, and the demand b rises from sum to sum, up to B. Then
//   Σ (greatest aⱼ) zⱼ ≥ B,
// and any term may give way to (B − the demand before it came in) · y, for a whole y ≥ 0 that is 0 only if zⱼ is.
// For take the first such term with y ≥ 1: the last sum before it is met by the terms that stayed, and it pays the rest.
import { up } from "../../lp/rounding.ts";
import type { Run } from "../../run/run.ts";
import type { Separator, Target } from "./cut.ts";
import type { CutPool } from "./pool.ts";
import { SafeSum } from "./safe-sum.ts";
import type { VariableBounds } from "./variable-bounds.ts";

const LONGEST_PATH = 10;
const MOST_TERMS = 300;
const SMALL = 1e-6;

/** z = direction · (quantity − base), which has come in when the demand was `before`. */
interface Inflow {
  readonly direction: number;
  readonly base: number;
  readonly before: number;
  weight: number;
}

/** y = direction · (x[by] − base). Where it is 0, z is at most `leak`. */
interface Gate {
  readonly by: number;
  readonly direction: number;
  readonly base: number;
  readonly leak: number;
}

class FlowPath {
  private readonly equation: SafeSum;
  private readonly sum: SafeSum;
  private readonly inflows = new Map<number, Inflow>();
  private readonly path: number[] = [];
  private demand = 0;
  private readonly target: Target;
  private readonly bounds: VariableBounds;
  private readonly pool: CutPool;
  private readonly run: Run;

  constructor(target: Target, bounds: VariableBounds, pool: CutPool, run: Run) {
    this.equation = new SafeSum(target.values.length);
    this.sum = new SafeSum(target.values.length);
    this.target = target;
    this.bounds = bounds;
    this.pool = pool;
    this.run = run;
  }

  follow(first: number, sign: number): void {
    const { equation, path } = this;
    const { rows, columns } = this.target.lp;
    equation.clear();
    this.inflows.clear();
    path.length = 0;
    this.demand = 0;
    for (let next: number[] | undefined = [first, sign]; next && path.length < LONGEST_PATH; next = this.nextRow()) {
      const [i, multiplier] = next;
      if (equation.count + rows.lengthOf(i) > MOST_TERMS) return;
      path.push(i);
      equation.addRow(rows, i, multiplier);
      equation.add(columns.count + i, -multiplier);
      this.run.spend(300 + 100 * equation.count);
      if (this.raiseDemand()) this.offer();
    }
  }

  /** The row, with its multiplier, that cancels the largest flow which would be dropped. */
  private nextRow(): number[] | undefined {
    const { places, values, count } = this.equation;
    const { lp, modelRows, root, isInteger, values: point } = this.target;
    const { starts, indices, values: entries, count: n } = lp.columns;
    let [largest, next]: [number, number[] | undefined] = [SMALL, undefined];
    for (let k = 0; k < count; k++) {
      const j = places[k];
      const flow = j < n && !isInteger[j] ? values[j] * (point[j] - root.lower[j]) : 0;
      for (let at = starts[j]; flow > largest && at < starts[j + 1] && indices[at] < modelRows; at++) {
        const [i, multiplier] = [indices[at], -values[j] / entries[at]];
        const slack = multiplier > 0 ? lp.max[i] - point[n + i] : point[n + i] - lp.min[i];
        const isFit = slack < SMALL && Math.abs(Math.log2(Math.abs(multiplier))) < 14;
        if (isFit && !this.bounds.isBound[i] && !this.path.includes(i)) {
          [largest, next] = [flow, [i, multiplier]];
        }
      }
    }
    return next;
  }

  /** Takes in the sum so far, if its demand is the highest yet. */
  private raiseDemand(): boolean {
    const { sum, inflows, demand: before } = this;
    const { lp, root, values: point } = this.target;
    const n = lp.columns.count;
    const found: [number, Inflow][] = [];
    sum.copy(this.equation, 1);
    for (let k = 0; k < sum.count; k++) {
      const quantity = sum.places[k];
      const low = quantity < n ? root.lower[quantity] : lp.min[quantity - n];
      const high = quantity < n ? root.upper[quantity] : lp.max[quantity - n];
      const coefficient = sum.settle(
        quantity,
        low,
        high,
        high - low < 1e-9 * (1 + Math.abs(point[quantity])) ? Infinity : 1e-11,
      );
      if (coefficient === 0) continue;
      const isLow = quantity < n ? low > -Infinity : point[quantity] - low < high - point[quantity];
      const [direction, base] = isLow ? [1, low] : [-1, high];
      sum.addToLimit(-coefficient * base);
      if (direction * coefficient < 0)
        found.push([quantity, { direction, base, before, weight: Math.abs(coefficient) }]);
    }
    const demand = -sum.limit;
    if (!(demand > before + SMALL && demand < 1e12)) return false;
    this.demand = demand;
    for (const [quantity, inflow] of found) {
      const known = inflows.get(quantity);
      if (known) known.weight = Math.max(known.weight, inflow.weight);
      else inflows.set(quantity, inflow);
    }
    return true;
  }

  /** An integer variable is its own gate, and a continuous one may have one in its variable upper bound. */
  private gateOf(j: number, { direction, base }: Inflow): Gate | undefined {
    const { root, isInteger } = this.target;
    if (j >= isInteger.length) return undefined;
    if (isInteger[j]) return { by: j, direction, base, leak: 0 };
    const bound = direction > 0 ? this.bounds.nearest[2 * j + 1] : undefined;
    if (!bound) return undefined;
    const { by, slope, limit } = bound;
    const shut = slope < 0 ? root.lower[by] : root.upper[by];
    const leak = Math.max(0, up(up(limit + up(-slope * shut)) - base));
    return leak < SMALL ? { by, direction: -Math.sign(slope), base: shut, leak } : undefined;
  }

  private offer(): void {
    const { demand, target } = this;
    const { draft } = this.pool;
    const { rows, columns } = target.lp;
    let [supply, isGated] = [0, false];
    draft.clear();
    draft.addToLimit(-demand);
    for (const [quantity, inflow] of this.inflows) {
      const { direction, base, weight } = inflow;
      const gate = this.gateOf(quantity, inflow);
      const rest = up(demand - inflow.before);
      const own = weight * direction * (target.values[quantity] - base);
      const gated = gate ? rest * gate.direction * (target.values[gate.by] - gate.base) : Infinity;
      if (gate && (gated < own - SMALL || (gated <= own + SMALL && (gate.by !== quantity || rest < weight)))) {
        draft.add(gate.by, -rest * gate.direction);
        draft.addToLimit(-rest * gate.direction * gate.base);
        draft.addToLimit(weight * gate.leak);
        isGated = true;
      } else {
        if (quantity < columns.count) draft.add(quantity, -weight * direction);
        else draft.addRow(rows, quantity - columns.count, -weight * direction);
        draft.addToLimit(-weight * direction * base);
      }
      supply += Math.min(own, gated);
    }
    if (isGated && supply < 0.999 * demand) this.pool.offer(target);
  }
}

export function flowCuts(bounds: VariableBounds, pool: CutPool, run: Run): Separator {
  return {
    separate(target) {
      const { lp, modelRows } = target;
      const path = new FlowPath(target, bounds, pool, run);
      for (let i = 0; i < modelRows; i++) {
        if (bounds.isBound[i] || lp.units[i] > 0) continue;
        if (lp.max[i] < Infinity) path.follow(i, 1);
        if (lp.min[i] > -Infinity) path.follow(i, -1);
      }
    },
  };
}
