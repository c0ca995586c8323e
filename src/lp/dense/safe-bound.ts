// Bounds that hold although they are computed in doubles (after Neumaier and Shcherbina). For any multipliers y,
//   cost · x = Σ yᵢ (row i · x) + Σ rⱼ xⱼ,  with r = cost − y · rows,
// and each term is least at one end of its quantity's range. The data are integers times powers of two, held exactly.
// A sum of k products is off by less than k · 2⁻⁵² times the sum of their sizes, and that much is taken off.
import type { RoughProgram } from "./rough-simplex.ts";

export class SafeBound {
  readonly multipliers: Float64Array;
  private readonly program: RoughProgram;
  private readonly reduced: Float64Array;
  private readonly sizes: Float64Array;
  private readonly gamma: number;

  constructor(program: RoughProgram) {
    this.program = program;
    this.multipliers = new Float64Array(program.m);
    this.reduced = new Float64Array(program.n);
    this.sizes = new Float64Array(program.n);
    this.gamma = (program.n + 2 * program.m + 8) * 2 ** -51;
  }

  /** A lower bound on cost · x, or with no cost on 0: if that one is positive, there is no x. NaN compares false. */
  bound(withCost: boolean): number {
    const { n, m, rows, cost, lower, upper } = this.program;
    const { starts, columns, entries } = rows;
    const { reduced, sizes, multipliers } = this;
    let [sum, size] = [0, 1e-280];
    for (let j = 0; j < n; j++) {
      reduced[j] = withCost ? cost[j] : 0;
      sizes[j] = Math.abs(reduced[j]);
    }
    for (let i = 0; i < m; i++) {
      const y = multipliers[i];
      if (y === 0) continue;
      const term = y * (y > 0 ? lower[n + i] : upper[n + i]);
      sum += term;
      size += Math.abs(term);
      for (let at = starts[i]; at < starts[i + 1]; at++) {
        const product = y * entries[at];
        reduced[columns[at]] -= product;
        sizes[columns[at]] += Math.abs(product);
      }
    }
    for (let j = 0; j < n; j++) {
      sum += reduced[j] * (reduced[j] > 0 ? lower[j] : upper[j]);
      size += sizes[j] * Math.max(-lower[j], upper[j]);
    }
    return sum - this.gamma * size;
  }

  /** After `bound(true)`: the cost rises by at least this for each unit that variable j leaves its lower bound, or if negative its upper. */
  slope(j: number): number {
    return Math.sign(this.reduced[j]) * Math.max(0, Math.abs(this.reduced[j]) - this.gamma * this.sizes[j]);
  }
}
