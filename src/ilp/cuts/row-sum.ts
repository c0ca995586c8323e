// A sum of multiples of the equations row i · x − sᵢ = 0, and the cuts that come of it. Any multipliers give a valid
// equation, so they need not be accurate.
import type { Run } from "../../run/run.ts";
import { coverCut } from "./cover.ts";
import type { Target } from "./cut.ts";
import { KnapsackForm } from "./knapsack-form.ts";
import type { CutPool } from "./pool.ts";
import { roundedCut } from "./rounding.ts";
import { SafeSum } from "./safe-sum.ts";
import type { VariableBounds } from "./variable-bounds.ts";

/** Multipliers outside this range are left out. */
const [LEAST, MOST] = [1e-11, 1e11];

export class RowSum {
  readonly equation: SafeSum;
  readonly form: KnapsackForm;
  private readonly target: Target;
  private readonly pool: CutPool;
  private readonly run: Run;

  constructor(target: Target, bounds: VariableBounds, pool: CutPool, run: Run) {
    this.equation = new SafeSum(target.values.length);
    this.form = new KnapsackForm(target, bounds);
    this.target = target;
    this.pool = pool;
    this.run = run;
  }

  add(i: number, multiplier: number): void {
    const { rows, columns } = this.target.lp;
    if (!(Math.abs(multiplier) > LEAST && Math.abs(multiplier) < MOST)) return;
    this.equation.addRow(rows, i, multiplier);
    this.equation.add(columns.count + i, -multiplier);
    this.run.steps += 20 + 6 * rows.lengthOf(i);
  }

  /** Offers the pool the cuts of the sum times a sign, and says whether it took one. */
  cut(sign: number, withWholeRows: boolean): boolean {
    const { form, pool, target } = this;
    this.run.spend(300 + 60 * this.equation.count);
    if (!form.load(this.equation, sign, withWholeRows)) return false;
    this.run.steps += 1000 + 80 * form.integers.length;
    const isRounded = roundedCut(form, pool.draft) && pool.offer(target);
    return (!withWholeRows && coverCut(form, pool.draft) && pool.offer(target)) || isRounded;
  }
}
