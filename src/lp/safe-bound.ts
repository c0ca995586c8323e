// Bounds that hold although they are computed in doubles (after Neumaier and Shcherbina). For any multipliers y,
//   cost · x = Σ yᵢ (row i · x) + Σ rⱼ xⱼ,  with r = cost − y · rows,
// and each term is least at one end of its range. Each rⱼ is enclosed first: it is a sum of k products whose factors
// are off by at most 2⁻⁵³ of their size, so it is off by less than (k + 2) · ULP times the sum of their sizes.
import type { Box, RoughRows } from "./rough-model.ts";
import { TINY, ULP } from "./rounding.ts";

export class SafeBound {
  /** After `bound`, each rⱼ lies within errors[j] of reduced[j]. */
  readonly reduced: Float64Array;
  readonly errors: Float64Array;
  /** After `bound`, at most Σ yᵢ (row i · x) at every point of the rows. */
  rowPart = 0;
  /** The entries that the last bound went through. */
  work = 0;

  constructor(variables: number) {
    this.reduced = new Float64Array(variables);
    this.errors = new Float64Array(variables);
  }

  /** A lower bound on cost · x, or with no cost on 0: if that one is positive, there is no x. It may be −Infinity. */
  bound(lp: RoughRows, cost: Float64Array | undefined, multipliers: Float64Array, { lower, upper }: Box): number {
    const { reduced, errors } = this;
    const lengths = lp.columns.starts;
    if (cost) reduced.set(cost);
    else reduced.fill(0);
    errors.fill(0);
    this.subtractRows(lp, multipliers);
    let sum = this.rowPart;
    let size = Math.abs(sum);
    let terms = 3;
    for (let j = 0; j < reduced.length; j++) {
      const r = reduced[j];
      // |costⱼ| is at most |rⱼ| and the sizes of the products.
      const error = (2 * errors[j] + Math.abs(r)) * (lengths[j + 1] - lengths[j] + 3) * ULP;
      errors[j] = error;
      if (error === 0) continue;
      let term: number;
      if (r > error) term = lower[j] * (lower[j] > 0 ? r - error : r + error);
      else if (r < -error) term = upper[j] * (upper[j] > 0 ? r - error : r + error);
      else term = -2 * error * Math.max(-lower[j], upper[j]);
      if (term === 0) continue;
      sum += term;
      size += Math.abs(term);
      terms++;
    }
    const bound = sum - terms * ULP * size;
    return bound < Infinity ? bound : -Infinity;
  }

  /** A multiplier that is not tame, or that asks for a limit which its row lacks, counts as 0. */
  private subtractRows({ rows, min, max }: RoughRows, multipliers: Float64Array): void {
    const { reduced, errors } = this;
    const { starts, indices, values } = rows;
    let sum = 0;
    let size = 0;
    let terms = 2;
    this.work = 3 * reduced.length + rows.count;
    for (let i = 0; i < rows.count; i++) {
      const y = multipliers[i];
      if (!(Math.abs(y) > TINY && Math.abs(y) < 1 / TINY)) continue;
      const term = y * (y > 0 ? min[i] : max[i]);
      if (term === -Infinity) continue;
      sum += term;
      size += Math.abs(term);
      terms++;
      const end = starts[i + 1];
      for (let at = starts[i]; at < end; at++) {
        const product = y * values[at];
        const j = indices[at];
        reduced[j] -= product;
        errors[j] += Math.abs(product);
      }
      this.work += end - starts[i];
    }
    this.rowPart = sum - terms * ULP * size;
  }

  /** The bound rises by at least this for each unit that variable j leaves its lower bound, or if negative its upper. */
  slope(j: number): number {
    const r = this.reduced[j];
    const size = Math.abs(r) - 2 * this.errors[j];
    return size <= 0 ? 0 : r > 0 ? size : -size;
  }
}
