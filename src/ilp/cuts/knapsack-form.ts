// A sum of rows, restated on distances from bounds: Σ weightₖ · zₖ ≤ capacity, where each zₖ ≥ 0 is the distance of
// one quantity from one of its bounds. It holds exactly as its doubles stand. Cuts are derived on this form, and
// `expand` takes them back to the variables.
import { ULP } from "../../lp/rounding.ts";
import type { Target } from "./cut.ts";
import { SafeSum } from "./safe-sum.ts";
import type { VariableBound, VariableBounds } from "./variable-bounds.ts";

const NEGLIGIBLE = 1e-11;
export const AT_BOUND = 1e-7;

/** z = direction · (quantity − base)/unit, or if there is a variable bound, the room that it leaves. */
export interface Term {
  quantity: number;
  weight: number;
  /** At the target. */
  value: number;
  /** z is at most this. It is exact for an integer term. */
  range: number;
  direction: number;
  base: number;
  unit: number;
  bound: VariableBound | undefined;
}

export class KnapsackForm {
  readonly integers: Term[] = [];
  /** Only those of negative weight. The others are dropped, which relaxes the inequality. */
  readonly continuous: Term[] = [];
  capacity = 0;
  private readonly spare: Term[] = [];
  private readonly sum: SafeSum;
  private readonly target: Target;
  private readonly bounds: VariableBounds;

  constructor(target: Target, bounds: VariableBounds) {
    this.sum = new SafeSum(target.values.length);
    this.target = target;
    this.bounds = bounds;
  }

  /** How far a continuous variable is from its nearest bound at this end, variable or not. */
  roomAt(end: number): number {
    const { root, values } = this.target;
    const j = end >> 1;
    return Math.min(this.bounds.rooms[end], end & 1 ? root.upper[j] - values[j] : values[j] - root.lower[j]);
  }

  /** Restates ±(an equation on the quantities). Says whether it has an integer term that is off its bounds. */
  load(equation: SafeSum, sign: number, withWholeRows: boolean): boolean {
    const { sum } = this;
    const { root, isInteger } = this.target;
    const n = isInteger.length;
    this.integers.length = 0;
    this.continuous.length = 0;
    sum.copy(equation, sign);
    // Variable bounds add to the integer variables, so those come last.
    for (let k = 0; k < equation.count; k++) {
      const quantity = sum.places[k];
      if (quantity >= n) this.addRow(quantity, withWholeRows);
      else if (!isInteger[quantity]) this.addContinuous(quantity);
    }
    let isFractional = false;
    for (let k = 0; k < sum.count; k++) {
      const j = sum.places[k];
      if (j >= n || !isInteger[j]) continue;
      const low = root.lower[j];
      const high = root.upper[j];
      const coefficient = sum.settle(j, low, high, low === high ? Infinity : NEGLIGIBLE);
      if (coefficient === 0) continue;
      const term = this.measure(
        j,
        coefficient,
        low,
        high,
        2 * this.target.values[j] <= low + high || high === Infinity,
      );
      this.integers.push(term);
      isFractional ||= term.value > AT_BOUND;
    }
    this.capacity = sum.limit;
    return isFractional && Math.abs(this.capacity) < 1e15;
  }

  /** The term for the distance from one bound. */
  private measure(quantity: number, coefficient: number, low: number, high: number, isLow: boolean): Term {
    const used = this.integers.length + this.continuous.length;
    if (used === this.spare.length) {
      this.spare.push({
        quantity,
        weight: 0.5,
        value: 0.5,
        range: 0.5,
        direction: 1,
        base: 0.5,
        unit: 0.5,
        bound: undefined,
      });
    }
    const term = this.spare[used];
    term.quantity = quantity;
    term.direction = isLow ? 1 : -1;
    term.base = isLow ? low : high;
    term.weight = term.direction * coefficient;
    term.value = Math.max(0, term.direction * (this.target.values[quantity] - term.base));
    term.range = high - low;
    term.unit = 1;
    term.bound = undefined;
    this.sum.addToLimit(-coefficient * term.base);
    return term;
  }

  private addRow(quantity: number, mayBeWhole: boolean): void {
    const { lp, values } = this.target;
    const i = quantity - lp.columns.count;
    const unit = Math.abs(values[quantity]) < 1e9 * lp.units[i] ? lp.units[i] : 0;
    const low = unit > 0 ? Math.ceil(lp.min[i] / unit) * unit : lp.min[i];
    const high = unit > 0 ? Math.floor(lp.max[i] / unit) * unit : lp.max[i];
    const isFixed = high - low <= 32 * ULP * Math.abs(values[quantity]);
    const coefficient = this.sum.settle(quantity, low, high, isFixed ? Infinity : 0);
    if (coefficient === 0) return;
    const term = this.measure(quantity, coefficient, low, high, values[quantity] - low < high - values[quantity]);
    if (unit > 0 && mayBeWhole) {
      term.weight *= unit;
      term.value /= unit;
      term.range = Infinity;
      term.unit = unit;
      this.integers.push(term);
    } else if (term.weight < 0) this.continuous.push(term);
  }

  private addContinuous(j: number): void {
    const { sum, bounds } = this;
    const { root, values } = this.target;
    const low = root.lower[j];
    const high = root.upper[j];
    const coefficient = sum.settle(j, low, high, high - low < 1e-9 ? Infinity : NEGLIGIBLE);
    if (coefficient === 0) return;
    // The nearer end serves, and of equals the one at which the term is dropped.
    const lead = this.roomAt(2 * j + 1) - this.roomAt(2 * j);
    const isLow = Math.abs(lead) > AT_BOUND ? lead > 0 : coefficient > 0;
    const end = isLow ? 2 * j : 2 * j + 1;
    const gain = (isLow ? values[j] - low : high - values[j]) - bounds.rooms[end];
    const isDropped = isLow === coefficient > 0;
    const bound = gain > (isDropped ? -AT_BOUND : AT_BOUND) ? bounds.nearest[end] : undefined;
    const term = this.measure(j, coefficient, bound ? -bound.limit : low, bound ? bound.limit : high, isLow);
    if (bound) {
      term.bound = bound;
      term.value = bounds.rooms[end];
      sum.add(bound.by, term.weight * bound.slope);
    }
    if (!isDropped) this.continuous.push(term);
  }

  /** Measures an integer term of finite range from its other bound. */
  complement(term: Term): void {
    const taken = term.weight * term.range;
    this.capacity += 2 * ULP * (Math.abs(taken) + Math.abs(this.capacity)) - taken;
    term.base += term.direction * term.range;
    term.direction = -term.direction;
    term.weight = -term.weight;
    term.value = term.range - term.value;
  }

  /** Adds coefficient · z to the left side of an inequality on the variables. */
  expand({ quantity, direction, base, unit, bound }: Term, coefficient: number, into: SafeSum): void {
    const { rows, columns } = this.target.lp;
    const factor = (direction * coefficient) / unit;
    if (quantity < columns.count) into.add(quantity, factor);
    else into.addRow(rows, quantity - columns.count, factor);
    if (bound) into.add(bound.by, -coefficient * bound.slope);
    into.addToLimit(factor * base);
  }
}
